"""How much room a text takes, and placing labels so that none lies on another."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

import numpy as np

from kinedraft.drawing import marks
from kinedraft.drawing.marks import Mark, Role, Text
from kinedraft.drawing.sheet import Box, View
from kinedraft.plane.points import Floats, Points, heading, headings, spaced, unit

# In ems, a little over what common sans-serif faces take. The painter narrows a face that is wider.
_WIDTHS = {
    **dict.fromkeys("ijl'|′", 0.25),
    **dict.fromkeys(" .,:;!/ftI()[]", 0.31),
    **dict.fromkeys("r-°²³⁶⁹", 0.39),
    **dict.fromkeys("cksvxyzJ", 0.52),
    **dict.fromkeys("abdeghnopqu0123456789LθφρØ−×=", 0.58),
    **dict.fromkeys("ABCDEFGHKNOPQRSTUVXYZw∞", 0.73),
}
BOLD = 1.08
WORD_GAP = 0.5  # millimeters, so that 10 and 11 never read as 1011
CELL = 0.5  # millimeters, of the map of what is drawn where
_CROWDING = {
    Role.GRID: 0.0,
    Role.BODY: 0.0,
    Role.CONSTRUCTION: 0.6,
    Role.CENTER: 0.8,
    Role.POSITION: 0.8,
    Role.LINK: 6.0,
}
_TURNS = [(heading(k * np.pi / 6), abs(k)) for k in (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6)]
_RING = headings(spaced(0, 2 * np.pi, 33))


@lru_cache(maxsize=4096)
def ems(text: str) -> float:
    return sum(_WIDTHS.get(char, 0.0 if unicodedata.combining(char) else 0.95) for char in text)


def width(text: Text) -> float:
    return text.size * (ems(text.text) + marks.SUBSCRIPT * ems(text.subscript)) * (BOLD if text.bold else 1)


def box_of(text: Text, view: View) -> Box:
    at = view.to_paper(text.at) + text.offset * view.turn
    left = at.real - width(text) * (1 + text.align) / 2
    return Box(left, at.imag - text.size * 0.48, left + width(text), at.imag + text.size * 0.48)


def shortened(text: str, size: float, room: float) -> str:
    if size * ems(text) <= room:
        return text
    while text and size * ems(text + "…") > room:
        text = text[:-1]
    return text.rstrip() + "…"


def uncovered(texts: Sequence[Text], others: Iterable[Text], views: Mapping[str, View]) -> list[Text]:
    """Those of `texts` that, with the views turned as they now are, lie on no other text."""
    taken = [box_of(text, views[text.view]) for text in others]
    boxes = np.array([*taken, *(box_of(text, views[text.view]) for text in texts)]).reshape(-1, 4)
    own = boxes[len(taken) :, None]
    clash = (own[..., :2] < boxes[:, 2:]).all(axis=2) & (own[..., 2:] > boxes[:, :2]).all(axis=2)
    return [text for text, row in zip(texts, np.tril(clash, len(taken) - 1), strict=True) if not row.any()]


class Letterer:
    """Keeps a map of the sheet's ink, and finds each label the emptiest place beside its point."""

    def __init__(self, box: Box, views: Mapping[str, View], drawn: Iterable[Mark]) -> None:
        self.box, self.views = box, views
        shape = int(box.height / CELL) + 1, int(box.width / CELL) + 1
        self.ink = np.zeros(shape, dtype=np.float32)
        self.taken = np.zeros(shape, dtype=np.bool_)
        self._trace(drawn)

    def place(self, text: Text) -> Text | None:
        """The text where it should stand, or None if it has no room."""
        view = self.views[text.view]
        if not text.toward:
            box = box_of(text, view)
            return text if self._take(box._replace(right=box.right + WORD_GAP)) else None
        at, half_width, half_height = view.to_paper(text.at), width(text) / 2, text.size * 0.48
        best: tuple[float, complex, Box] | None = None
        for gap in (0.9, 2.4):
            for turn, detour in _TURNS:
                cost = 1.2 * detour + 6 * (gap - 0.9)
                if best and cost >= best[0]:
                    break
                way = unit(text.toward) * turn
                edge = min(half_width / (abs(way.real) + 1e-9), half_height / (abs(way.imag) + 1e-9))
                middle = at + way * (edge + gap)
                box = Box(
                    middle.real - half_width,
                    middle.imag - half_height,
                    middle.real + half_width,
                    middle.imag + half_height,
                )
                cells = self._cells(box)
                if cells and not self.taken[cells].any():
                    cost += float(self.ink[cells].sum())
                    if not best or cost < best[0]:
                        best = cost, middle - at, box
        if not best:
            return None
        self._take(best[2])
        return text._replace(offset=best[1], toward=0j, align=0)

    def _cells(self, box: Box) -> tuple[slice, slice] | None:
        if box.left < 0 or box.bottom < 0 or box.right > self.box.right or box.top > self.box.top:
            return None
        return (
            slice(int(box.bottom / CELL), int(box.top / CELL) + 1),
            slice(int(box.left / CELL), int(box.right / CELL) + 1),
        )

    def _take(self, box: Box) -> bool:
        cells = self._cells(box)
        if not cells or self.taken[cells].any():
            return False
        self.taken[cells] = True
        return True

    def _trace(self, drawn: Iterable[Mark]) -> None:
        lines: list[tuple[complex, complex, float]] = []
        paths: list[tuple[Points, float]] = []
        for mark in drawn:
            weight = _CROWDING.get(mark.role, 2.0)
            if not weight:
                continue
            view = self.views[mark.view]
            if isinstance(mark, marks.Line):
                lines.append((view.to_paper(mark.start), view.to_paper(mark.end), weight))
            elif isinstance(mark, marks.Dot):
                lines.append((view.to_paper(mark.at) - 0.4, view.to_paper(mark.at) + 0.4, 6.0))
            elif isinstance(mark, marks.Circle):
                paths.append((view.to_paper(mark.center) + mark.radius * view.scale * _RING, weight))
            elif isinstance(mark, marks.Arc):
                turns = headings(spaced(mark.start, mark.start + mark.sweep, 2 + int(5 * abs(mark.sweep))))
                paths.append((view.to_paper(mark.center + mark.radius * turns), weight))
            elif isinstance(mark, marks.Polyline):
                paths.append((view.to_paper(mark.points), weight))
        table = np.array(lines, dtype=np.complex128).reshape(-1, 3)
        starts = np.concatenate([table[:, 0], *(points[:-1] for points, _ in paths)])
        steps = np.concatenate([table[:, 1], *(points[1:] for points, _ in paths)]) - starts
        weights: Floats = np.concatenate([table[:, 2].real, *(np.full(p.size - 1, weight) for p, weight in paths)])
        counts = (np.minimum(np.abs(steps), self.box.width) / (1.5 * CELL)).astype(np.intp) + 1
        shares = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        spots = (np.repeat(starts, counts) + np.repeat(steps / counts, counts) * shares) / CELL
        rows = np.clip(spots.imag, 0, self.ink.shape[0] - 1).astype(np.intp)
        columns = np.clip(spots.real, 0, self.ink.shape[1] - 1).astype(np.intp)
        self.ink[rows, columns] = np.repeat(weights, counts)
