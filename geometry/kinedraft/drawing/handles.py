"""Points on the sheet that change the design when they are dragged."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from kinedraft.field_paths import Changes, FieldPath
from kinedraft.numerics.rounding import round_up, snap

FINEST_STEP = 1.5  # pixels between two values that a drag can give
ROUND_STEPS = (1, 5)  # times a power of ten


class Handle(NamedTuple):
    """A point that can be dragged, with the function that turns a drag into changes."""

    name: str
    view: str
    at: complex
    # From the pointer and the size of a pixel, both in the view's coordinates. The pixel lets it pick round values.
    drag: Callable[[complex, float], Changes]
    note: str = ""  # its numbers, which are shown beside it while it is in hand. It then needs a name of its own
    remove: Callable[[], Changes] | None = None  # what the Delete key does to it. It then needs a name of its own
    stem: complex | None = None  # the point that it turns about, if it is the end of an arm
    shown_with: str = ""  # the name of a handle that must be pressed before this one shows
    area: tuple[complex, ...] = ()  # for a button: the corners of the box, in which any click makes its change


def grain_for(pixel: float) -> float:
    """Return the step between the round values that a handle gives, which is as fine as the zoom can show."""
    return round_up(FINEST_STEP * pixel, ROUND_STEPS)


def size_at(length: float, pixel: float) -> float:
    """Return a dragged size as a round number that is over zero."""
    grain = grain_for(pixel)
    return max(snap(length, grain), grain)


def place_at(pointer: complex, pixel: float) -> list[float]:
    """Return a dragged place as two round numbers."""
    grain = grain_for(pixel)
    return [snap(pointer.real, grain), snap(pointer.imag, grain)]


def slider(
    name: str, view: str, at: complex, field: FieldPath, value: float, rate: complex, least: float | None = None
) -> Handle:
    """Return a handle for a field that grows by one as it moves by `rate`. With no `least`, it stays over zero."""

    def drag(pointer: complex, pixel: float) -> Changes:
        grain = grain_for(pixel / abs(rate))
        dragged = value + ((pointer - at) / rate).real
        lowest = grain if least is None else least
        return {field: max(snap(dragged, grain), lowest)}

    return Handle(name, view, at, drag)


def counter(name: str, view: str, at: complex, field: FieldPath, value: int, rate: complex, least: int) -> Handle:
    """Return a slider for a whole number."""

    def drag(pointer: complex, _pixel: float) -> Changes:
        dragged = value + ((pointer - at) / rate).real
        return {field: max(round(dragged), least)}

    return Handle(name, view, at, drag)


def point_handles(view: str, points: Iterable[tuple[float, float]]) -> list[Handle]:
    """Return a handle for each of a design's `points`, through which a curve is faired."""

    def drag(index: int, pointer: complex, pixel: float) -> Changes:
        return {("points", index): place_at(pointer, pixel)}

    handles = []
    for index, (x, y) in enumerate(points):
        handles.append(Handle(f"Point {index + 1}", view, complex(x, y), partial(drag, index)))
    return handles
