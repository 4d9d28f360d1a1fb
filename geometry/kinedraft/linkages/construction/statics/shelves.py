"""Several small figures that share one panel and one scale, set out in rows or in columns.

Sizes are millimeters of paper, with the width as the real part and the height as the imaginary.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from kinedraft.drawing.layout.arranging import Shape
from kinedraft.drawing.lettering import ems
from kinedraft.drawing.marks import NORMAL
from kinedraft.drawing.sheet import Box

TITLE = 4.5  # over each figure
GUTTER = 1.5
USUAL_ZOOM = 0.5  # at which a panel has its usual scale
SIZE_DECIMALS = 1  # a figure that grows by less, as a block alone does, has a fixed size
MOST_LINES = 3  # that a panel asks for
NEXT_SMALLER = 0.99  # a factor that takes a round scale past itself
SPARE = 0.2 + 0.2j  # so that rounding keeps no figure out of a panel that was made for it
ROUNDING_LOSS = 1.25  # a usual step from one round scale to the next
LEAST_SIDE = 17.0  # of the largest figure. Others are left off rather than draw it smaller


class Need(NamedTuple):
    """The paper that one figure needs."""

    name: str  # of its view
    title: str
    spots: Sequence[tuple[complex, complex]]  # each is a point of the figure, and millimeters from there
    is_lesser: bool = False
    can_be_enlarged: bool = True  # a block is only a sign, of a fixed size
    times: int = 1  # the panel's scale, at which it is drawn

    @property
    def span(self) -> float:
        """The longer side of the figure, in its own coordinates."""
        xs = [point.real for point, _ in self.spots]
        ys = [point.imag for point, _ in self.spots]
        return max(max(xs) - min(xs), max(ys) - min(ys))

    def box_at(self, scale: float) -> Box:
        """Return what the figure covers at a scale, about its origin and without its title."""
        places = [point * scale * self.times + offset for point, offset in self.spots]
        xs = [place.real for place in places]
        ys = [place.imag for place in places]
        return Box(min(xs), min(ys), max(xs), max(ys))

    def size_at(self, scale: float) -> complex:
        """Return the size of its cell."""
        box = self.box_at(scale)
        return complex(max(box.width, NORMAL * ems(self.title)) + GUTTER, box.height + TITLE + GUTTER)


def round_about(point: complex, half: complex, offset: complex = 0j) -> list[tuple[complex, complex]]:
    """Return the spots of a rectangle of paper, whose middle is at an `offset` from a point."""
    return [(point, offset + half), (point, offset - half)]


def enlarged(needs: Sequence[Need], factors: Sequence[int], most_share: float) -> list[Need]:
    """Return the figures with each small one enlarged by a factor, up to a share of the largest. Its title says so."""
    most = most_share * max((need.span for need in needs), default=0.0)
    chosen = []
    for need in needs:
        fitting = [times for times in factors if need.can_be_enlarged and 0 < times * need.span <= most]
        chosen.append(need._replace(times=fitting[-1], title=f"{need.title} ×{fitting[-1]}") if fitting else need)
    return chosen


class Shelving(NamedTuple):
    """An arrangement: which figures are shown, how many are in each row or column, and their scale."""

    names: tuple[str, ...]
    counts: tuple[int, ...]
    in_columns: bool
    scale: float


def _flipped(size: complex, in_columns: bool) -> complex:
    """Columns are worked out as rows, with width and height exchanged."""
    return complex(size.imag, size.real) if in_columns else size


def _lines(sizes: Sequence[complex], counts: Sequence[int]) -> Iterator[Sequence[complex]]:
    start = 0
    for count in counts:
        yield sizes[start : start + count]
        start += count


def _whole_size(sizes: Sequence[complex], counts: Sequence[int], in_columns: bool) -> complex:
    lines = list(_lines([_flipped(size, in_columns) for size in sizes], counts))
    length = max(sum(size.real for size in line) for line in lines)
    depth = sum(max(size.imag for size in line) for line in lines)
    return _flipped(complex(length, depth), in_columns)


def _fits(sizes: Sequence[complex], counts: Sequence[int], in_columns: bool, room: Box) -> bool:
    size = _whole_size(sizes, counts, in_columns)
    return size.real <= room.width and size.imag <= room.height


def _filling(sizes: Sequence[complex], length: float, in_columns: bool) -> tuple[int, ...]:
    """Return how many go in each line, if each takes as many as fit in this length."""
    counts: list[int] = []
    used = math.inf
    for size in sizes:
        along = _flipped(size, in_columns).real
        if used + along > length:
            counts.append(0)
            used = 0.0
        counts[-1] += 1
        used += along
    return tuple(counts)


def legible_scale(needs: Sequence[Need]) -> float:
    """Return a scale that can still be read when it has been rounded down."""
    span = max(need.span for need in needs)
    return ROUNDING_LOSS * LEAST_SIDE / span if span else 0.0


def shapes_for(needs: Sequence[Need], least: float, usual: float, heading: complex, weight: float) -> list[Shape]:
    """Return the forms of a panel, whose scale grows with the zoom from the `least`. Its title needs the `heading`."""
    smallest = [need.size_at(least) for need in needs]
    sizes = [need.size_at(usual) for need in needs]
    shapes = {}
    for in_columns in (False, True):
        along = [_flipped(size, in_columns).real for size in sizes]
        lengths = sorted({sum(along[start:end]) for end in range(len(along) + 1) for start in range(end)})
        for lines in range(1, min(MOST_LINES, len(needs)) + 1):
            fillings = (_filling(sizes, length + GUTTER, in_columns) for length in lengths if length >= max(along))
            counts = next(filling for filling in fillings if len(filling) <= lines)
            size = _whole_size(sizes, counts, in_columns)
            fixed = _whole_size(smallest, counts, in_columns)
            grows = (size - fixed) / USUAL_ZOOM
            grows = complex(*(max(round(part, SIZE_DECIMALS), 0.0) for part in (grows.real, grows.imag)))
            widened = max(heading.real - size.real, 0.0)
            shapes[size] = Shape(fixed + widened + 1j * heading.imag + SPARE, grows, weight)
    return list(shapes.values())


def _scales(needs: Sequence[Need], most: float, rounded: Callable[[float], float]) -> Iterator[float]:
    """Yield the round scales from the `most` down to the least that can be read."""
    span = max(need.span for need in needs)
    scale = rounded(most)
    yield scale
    while span * (scale := rounded(NEXT_SMALLER * scale)) >= LEAST_SIDE:
        yield scale


def shelved_at(scale: float, needs: Sequence[Need], room: Box) -> Shelving | None:
    """Return the arrangement of all these figures at one scale, if they fit."""
    sizes = [need.size_at(scale) for need in needs]
    for in_columns in (False, True):
        counts = _filling(sizes, room.height if in_columns else room.width, in_columns)
        if _fits(sizes, counts, in_columns, room):
            return Shelving(tuple(need.name for need in needs), counts, in_columns, scale)
    return None


def shelve(
    needs: Sequence[Need], room: Box, most: float, rounded: Callable[[float], float], *, is_stated: bool = False
) -> Shelving:
    """Return the arrangement with the largest round scale up to `most`, or with that very scale if it `is_stated`.

    If they cannot all be read, the lesser figures are left off, and then others from the last but one.
    """
    scales = [most] if is_stated or not needs else list(_scales(needs, most, rounded))
    needs = list(needs)
    while needs:
        for scale in scales:
            if shelving := shelved_at(scale, needs, room):
                return shelving
        lesser = [need for need in needs if need.is_lesser]
        needs.remove(lesser[-1] if lesser else needs[-2:][0])
    return Shelving((), (), False, most if is_stated else rounded(most))


def kept_up(held: Shelving, needs: Sequence[Need], room: Box, rounded: Callable[[float], float]) -> Shelving | None:
    """Return an arrangement as it was, for a frame of motion, at a smaller scale if need be. None if it will not do."""
    shown = [need for need in needs if need.name in held.names]
    if not shown or len(shown) != len(held.names) or len(needs) > len(shown):
        return None
    for scale in _scales(shown, held.scale / NEXT_SMALLER, rounded):
        if _fits([need.size_at(scale) for need in shown], held.counts, held.in_columns, room):
            return held._replace(scale=scale)
    return None


def cells_of(shelving: Shelving, needs: Sequence[Need], room: Box) -> dict[str, Box]:
    """Return the cell of each figure that is shown. The paper that is left over is shared out in proportion."""
    shown = [need for need in needs if need.name in shelving.names]
    if not shown:
        return {}
    in_columns = shelving.in_columns
    lines = list(_lines([_flipped(need.size_at(shelving.scale), in_columns) for need in shown], shelving.counts))
    depths = [max(size.imag for size in line) for line in lines]
    cells = []
    for line, strip in zip(lines, room.columns(*depths) if in_columns else room.rows(*depths), strict=True):
        lengths = [size.real for size in line]
        cells += strip.rows(*lengths) if in_columns else strip.columns(*lengths)
    return {need.name: cell for need, cell in zip(shown, cells, strict=True)}
