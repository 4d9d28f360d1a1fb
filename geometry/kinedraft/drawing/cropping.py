"""Views that show only part of a figure. Marks are cut to the view's edge here, so no format needs to clip."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from kinedraft.drawing import marks
from kinedraft.drawing.framing import HEADING, size_of
from kinedraft.drawing.marks import Mark, Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box, View, bounds
from kinedraft.plane.points import Points, as_xy, heading, points_of


class CroppedPen(Pen):
    def put(self, mark: Mark) -> None:
        self.drawn += cropped(mark, self.view)

    def frame(self, title: str) -> None:
        """The view's border, with its title and scale above."""
        pen = Pen(self.view, self.drawn)
        pen.curve(window_of(self.view).corners, Role.AXIS, closed=True)
        pen.title(title, size_of(self.view), HEADING)


class DetailPen(CroppedPen):
    """Draws in an enlarged view and on the whole figure at once. A letter goes on the whole only if it has to."""

    def __init__(self, view: View, whole: View, drawn: list[Mark]) -> None:
        super().__init__(view, drawn)
        self.near, self.whole = CroppedPen(view, drawn), CroppedPen(whole, drawn)

    def put(self, mark: Mark) -> None:
        self.near.put(mark)
        if not isinstance(mark, marks.Dot | marks.Text) or not self.shows(mark.at):
            self.whole.put(mark._replace(view=self.whole.view.name))


@lru_cache(maxsize=32)
def window_of(view: View) -> Box:
    """What a view shows, in its own coordinates."""
    return bounds([view.from_paper(corner) for corner in view.box.corners])


def cropped(mark: Mark, view: View) -> Iterator[Mark]:
    window = window_of(view)
    match mark:
        case marks.Line():
            if ends := window.clip(mark.start, mark.end):
                yield mark._replace(start=ends[0], end=ends[1])
        case marks.Circle() if window.grown(-mark.radius).holds(mark.center):
            yield mark
        case marks.Circle():
            yield from _arcs(marks.Arc(mark.view, mark.role, mark.center, mark.radius, 0.0, math.tau), window)
        case marks.Arc():
            yield from _arcs(mark, window)
        case marks.Polyline():
            yield from _polylines(mark, window)
        case marks.Arrowhead() if window.holds(mark.tip):
            yield mark
        case marks.Dot() | marks.Text() if window.holds(mark.at):
            yield mark
        case marks.Dimension() if window.holds(mark.start) and window.holds(mark.end):
            yield mark


def cropped_curves(
    view: View, role: Role, points: Points, counts: NDArray[np.intp]
) -> list[tuple[int, marks.Polyline]]:
    """Many curves at one stroke, each of so many `points`. Each piece comes with the number of its curve."""
    curves = shapely.linestrings(as_xy(points), indices=np.repeat(np.arange(counts.size), counts))
    pieces, numbers = shapely.get_parts(shapely.clip_by_rect(curves, *window_of(view)), return_index=True)
    ends, kept = [0, *np.cumsum(shapely.get_num_points(pieces)).tolist()], points_of(pieces)
    lines = (marks.Polyline(view.name, role, kept[first:after]) for first, after in pairwise(ends))
    return list(zip(numbers.tolist(), lines, strict=True))


def _arcs(arc: marks.Arc, window: Box) -> Iterator[marks.Arc]:
    start, sweep = min(arc.start, arc.start + arc.sweep), abs(arc.sweep)
    x, y = arc.center.real, arc.center.imag
    cuts = [0.0, sweep]
    for side, reach in enumerate((window.right - x, window.top - y, x - window.left, y - window.bottom)):
        if abs(reach) < arc.radius:
            angles = (side * math.pi / 2 + way * math.acos(reach / arc.radius) - start for way in (1, -1))
            cuts += [angle % math.tau for angle in angles if angle % math.tau < sweep]
    for first, last in pairwise(sorted(cuts)):
        if last > first and window.holds(arc.center + arc.radius * heading(start + (first + last) / 2)):
            yield arc._replace(start=start + first, sweep=last - first)


def _polylines(line: marks.Polyline, window: Box) -> Iterator[marks.Polyline]:
    left, bottom, right, top = bounds(line.points)
    if left > window.right or right < window.left or bottom > window.top or top < window.bottom:
        return
    if left >= window.left and right <= window.right and bottom >= window.bottom and top <= window.top:
        yield line
    elif line.filled:
        body = shapely.Polygon(as_xy(line.points), None if line.hole is None else [as_xy(line.hole)])
        try:
            inside = shapely.clip_by_rect(body, *window)
        except shapely.errors.GEOSException:  # the quick way balks at a body that touches itself
            inside = shapely.intersection(shapely.make_valid(body), shapely.box(*window))
        for part in _parts(inside):
            if isinstance(part, shapely.Polygon):
                rings = shapely.get_rings(part) if shapely.get_num_interior_rings(part) else [part]
                outline, *within = map(points_of, rings)
                yield line._replace(points=outline, hole=within[0] if within else None)
    else:
        points = np.append(line.points, line.points[0]) if line.closed else line.points
        for part in _parts(shapely.clip_by_rect(shapely.linestrings(as_xy(points)), *window)):
            yield line._replace(points=points_of(part), closed=False)


def _parts(figure: Any) -> list[Any]:
    """`get_parts` is slow for what is usually one piece."""
    single = isinstance(figure, shapely.Polygon | shapely.LineString)
    return [part for part in ([figure] if single else shapely.get_parts(figure)) if not part.is_empty]
