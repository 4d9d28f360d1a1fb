"""Placing labels: each in the emptiest spot beside its point, and none on another."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

import numpy as np

from kinedraft.drawing import marks
from kinedraft.drawing.lettering import HALF_HEIGHT, box_of, width
from kinedraft.drawing.marks import Mark, Role, Text
from kinedraft.drawing.sheet import Box, Sheet, View, bounds
from kinedraft.plane.points import Floats, Points, headings, spaced, unit

WORD_GAP = 0.5  # millimeters, so that 10 and 11 never read as 1011
CELLS = 300  # across the map of what is drawn where
_CROWDING = {
    **dict.fromkeys((Role.GRID, *marks.TINTS, Role.ASIDE, Role.CURSOR), 0.0),
    **dict.fromkeys((Role.CONSTRUCTION, Role.CENTER, Role.POSITION, Role.AXIS), 0.7),
    **dict.fromkeys((Role.OUTLINE, Role.LINK, Role.FAULT, Role.CAUTION), 5.0),
}
_RANKS = {Role.FAULT: 0, Role.CAUTION: 0, Role.POINT: 1, Role.ASIDE: 3}
_RING = headings(spaced(0, 2 * np.pi, 33))

# The spots that are tried: twelve directions at each of three gaps, and the cost of not being the first.
_DETOURS, _GAPS = np.tile(spaced(-5, 6, 12), 3), np.repeat([0.7, 2.0, 3.6], 12)
_TURNS = headings(_DETOURS * np.pi / 6)
_COSTS = 0.9 * np.abs(_DETOURS) + 4 * _GAPS

Placed = dict[int, Text | None]  # by the id of the text as it was drawn; None if it found no room


def place_texts(paper: Box, views: Mapping[str, View], drawn: Sequence[Mark]) -> Placed:
    """Fixed texts choose first, then faults, then letters, then numbers."""
    texts = [mark for mark in drawn if type(mark) is Text and mark.role is not Role.ASIDE]
    taken = _Taken(paper)
    placed: Placed = {}
    for text in texts:
        if not text.toward:
            left, bottom, right, top = box_of(text, views[text.view])
            placed[id(text)] = text if taken.claim(left, bottom, right + WORD_GAP, top) else None
    labels = [text for text in drawn if type(text) is Text and text.toward]
    if not labels:
        return placed
    labels.sort(key=lambda text: (_RANKS.get(text.role, 2), text.text.isdigit()))
    anchors = np.array([views[text.view].to_paper(text.at) for text in labels])[:, None]
    halves = np.array([_half_size(text) for text in labels])[:, None]
    offsets = _offsets(np.array([unit(text.toward) for text in labels])[:, None] * _TURNS, halves, _GAPS)
    lows, highs = anchors + offsets - halves, anchors + offsets + halves
    orders = (_Ink(paper, views, drawn).within(lows, highs) + _COSTS).argsort(axis=1, kind="stable")
    for row, (text, order) in enumerate(zip(labels, orders.tolist(), strict=True)):
        placed[id(text)] = None
        for spot in order:
            low, high = complex(lows[row, spot]), complex(highs[row, spot])
            if taken.claim(low.real, low.imag, high.real + WORD_GAP, high.imag):
                placed[id(text)] = _moved(text, complex(offsets[row, spot]))
                break
    return placed


def place_as_before(drawn: Sequence[Mark], before: Sheet) -> Placed:
    """Each label keeps the side of its point that it had, so that none jumps about during a drag."""
    known = _offsets_on(before)
    placed: Placed = {}
    for text in drawn:
        if type(text) is not Text:
            continue
        held = known.get((text.view, text.text, text.subscript))
        if text.toward:
            if held is None or len(text.text) > 2:  # words may move far with their point
                held = complex(_offsets(np.array(unit(text.toward)), _half_size(text), 0.7))
            placed[id(text)] = _moved(text, held)
        elif held is None and text.role is Role.AXIS and text.text.isdigit():
            placed[id(text)] = None  # it had no room
    return placed


@lru_cache(maxsize=1)
def _offsets_on(sheet: Sheet) -> dict[tuple[str, str, str], complex]:
    texts = (mark for step in sheet.steps for mark in step.marks if type(mark) is Text)
    return {(text.view, text.text, text.subscript): text.offset for text in texts if text.role is not Role.ASIDE}


def place_in_haste(drawn: Sequence[Mark]) -> Placed:
    """Each label on the side that it asks for, so that it glides as its point moves."""
    labels = [text for text in drawn if type(text) is Text and text.toward]
    ways, halves = (
        np.array(values, np.complex128) for values in ([unit(t.toward) for t in labels], [*map(_half_size, labels)])
    )
    offsets = _offsets(ways, halves, 1.2).tolist()
    return {id(text): _moved(text, at) for text, at in zip(labels, offsets, strict=True)}


def inked(views: Mapping[str, View], drawn: Iterable[Mark]) -> Box:
    """The paper that the lines among `drawn` take up."""
    return bounds(np.concatenate(_chords(views, drawn)[:2]))


def _moved(text: Text, offset: complex) -> Text:
    return Text(text.view, text.role, text.at, text.text, text.subscript, text.size, 0, offset, 0j, text.bold)


def _half_size(text: Text) -> complex:
    return complex(width(text) / 2, text.size * HALF_HEIGHT)


def _offsets(ways: Points, halves: Points | complex, gaps: Floats | float) -> Points:
    """To the middles of boxes that have a side or a corner `gaps` from a point, along `ways`."""
    across, up = np.clip(1.8 * ways.real, -1, 1), np.clip(1.8 * ways.imag, -1, 1)
    return np.asarray(ways * gaps + across * halves.real + 1j * up * halves.imag)


class _Taken:
    """The boxes of the texts placed so far, filed by the strips of paper that they cross."""

    STRIP = 6.0

    def __init__(self, paper: Box) -> None:
        self.paper = paper
        self.strips: defaultdict[int, list[tuple[float, float, float, float]]] = defaultdict(list)

    def claim(self, left: float, bottom: float, right: float, top: float) -> bool:
        if not (left >= 0 and bottom >= 0 and right <= self.paper.right and top <= self.paper.top):
            return False
        strips = [self.strips[strip] for strip in range(int(bottom / self.STRIP), int(top / self.STRIP) + 1)]
        for strip in strips:
            for other in strip:
                if left < other[2] and other[0] < right and bottom < other[3] and other[1] < top:
                    return False
        for strip in strips:
            strip.append((left, bottom, right, top))
        return True


class _Ink:
    """Samples of every line on the sheet, summed so that the ink in any box is four look-ups."""

    def __init__(self, paper: Box, views: Mapping[str, View], drawn: Iterable[Mark]) -> None:
        self.cell = paper.width / CELLS
        self.rows = int(paper.height / self.cell) + 1
        starts, ends, weights = _chords(views, drawn)
        lengths = np.minimum(np.abs(ends - starts), paper.width)
        counts = (lengths / self.cell).astype(np.intp) + 1
        shares = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts) + 0.5
        spots = np.repeat(starts, counts) + np.repeat((ends - starts) / counts, counts) * shares
        rows, columns = self._cells(spots, 1.0)
        ink = np.repeat(weights * lengths / counts, counts)
        table = np.bincount(rows * (CELLS + 1) + columns, ink, (self.rows + 1) * (CELLS + 1))
        self.sums = table.reshape(self.rows + 1, CELLS + 1)
        for axis in (0, 1):
            np.add.accumulate(self.sums, axis, out=self.sums)

    def _cells(self, points: Points, shift: float) -> tuple[np.ndarray, np.ndarray]:
        rows = np.clip(points.imag / self.cell + shift, 0, self.rows).astype(np.intp)
        return rows, np.clip(points.real / self.cell + shift, 0, CELLS).astype(np.intp)

    def within(self, lows: Points, highs: Points) -> Floats:
        (bottom, left), (top, right), sums = self._cells(lows, 0.3), self._cells(highs, 0.7), self.sums
        return np.asarray(sums[top, right] - sums[top, left] - sums[bottom, right] + sums[bottom, left]).round(6)


def _chords(views: Mapping[str, View], drawn: Iterable[Mark]) -> tuple[Points, Points, Floats]:
    """The starts, ends and weights of straight pieces that stand for the marks, on paper."""
    lines: list[tuple[complex, complex, float]] = []
    paths: list[tuple[Points, float]] = []
    for mark in drawn:
        weight, view = _CROWDING.get(mark.role, 2.5), views[mark.view]
        if not weight or type(mark) is Text:
            continue
        if type(mark) is marks.Line:
            lines.append((view.to_paper(mark.start), view.to_paper(mark.end), weight))
        elif type(mark) is marks.Dot:
            lines.append((view.to_paper(mark.at) - 0.4, view.to_paper(mark.at) + 0.4, 8.0))
        elif type(mark) is marks.Circle:
            paths.append((view.to_paper(mark.center) + mark.radius * view.scale * _RING, weight))
        elif type(mark) is marks.Arc:
            turns = headings(spaced(mark.start, mark.start + mark.sweep, 2 + int(5 * abs(mark.sweep))))
            paths.append((view.to_paper(mark.center + mark.radius * turns), weight))
        elif type(mark) is marks.Polyline:
            paths.append((view.to_paper(mark.points), weight))
    table = np.array(lines, dtype=np.complex128).reshape(-1, 3)
    starts = np.concatenate([table[:, 0], *(points[:-1] for points, _ in paths)])
    ends = np.concatenate([table[:, 1], *(points[1:] for points, _ in paths)])
    weights = [np.full(points.size - 1, weight) for points, weight in paths]
    return starts, ends, np.concatenate((table[:, 2].real, *weights))
