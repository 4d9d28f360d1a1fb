"""Shaping a path with the pointer: moving, adding and deleting its points, and drawing it afresh."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from kinedraft.drawing.handles import Handle, place_at
from kinedraft.drawing.shaping import MenuGroup, MenuItem, Outcome
from kinedraft.drawing.sheet import View
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes
from kinedraft.plane.points import Points, width_of
from kinedraft.synthesis.path.fields import FEWEST_POINTS, Ends
from kinedraft.synthesis.path.model import SEARCH_AGAIN, PathModel
from kinedraft.synthesis.path.sampling import evenly_along

# These are pixels.
CURVE_REACH = 5
SMALLEST_DRAWN = 20

CLOSING_SHARE = 0.2  # of a freehand line's size: if it ends so near its start, it is closed
OVERRUN_SHARE = 0.25  # of its points, at its end, that may have run on past its start


def point_handles(model: PathModel, view: str) -> list[Handle]:
    """Return a handle for each point. A drag refits the four-bars in hand, which is far quicker than a search."""
    handles = []
    for index, point in enumerate(model.points):
        remove = partial(_without, model, index) if len(model.points) > FEWEST_POINTS else None
        drag = partial(_with_point, model, slice(index, index + 1))
        handles.append(Handle(f"Point {index + 1}", view, point, drag, remove=remove))
    return handles


def corner_handles(model: PathModel, view: str) -> list[Handle]:
    """Return handles for the corners of the pivots' box, if there is one."""

    def drag(field: str, pointer: complex, pixel: float) -> Changes:
        return {**model.keeping(), (field,): place_at(pointer, pixel)}

    corners = zip(("pivots_from", "pivots_to"), model.wanted.pivot_corners or (), strict=False)
    return [Handle("Corner of the pivots' box", view, corner, partial(drag, field)) for field, corner in corners]


def _with_rows(model: PathModel, rows: slice, new_rows: list[list[float]]) -> Changes:
    """The path stays closed or open, however its ends then lie."""
    points = [[point.real, point.imag] for point in model.points]
    points[rows] = new_rows
    return {("points",): points, ("ends",): Ends.of(is_closed=model.wanted.is_closed), **model.keeping()}


def _with_point(model: PathModel, rows: slice, pointer: complex, pixel: float) -> Changes:
    return _with_rows(model, rows, [place_at(pointer, pixel)])


def _without(model: PathModel, index: int) -> Changes:
    return _with_rows(model, slice(index, index + 1), [])


class PathShaper:
    """The edits of a path, in the main view."""

    first_step = 0
    is_open = False
    hint = "With Shift, click to add a point to the path, or drag to draw a new path. Right-click for more."
    curve_hint = "Click to add a point here, and drag to move it."

    def __init__(self, model: PathModel, view: View) -> None:
        self._model = model
        self._view = view
        self.view = view.name
        points = np.array(model.points)
        self._starts = points if model.wanted.is_closed else points[:-1]  # of the chords
        self._ends = np.roll(points, -1)[: self._starts.size]

    def covers(self, pointer: complex, pixel: float) -> bool:
        """Tell whether the place is in the main view."""
        return self._view.box.holds(self._view.to_paper(pointer))

    def on_curve(self, pointer: complex, pixel: float) -> complex | None:
        """Return the nearest place on a chord from one point to the next, if the pointer is on one."""
        chords = self._ends - self._starts
        shares = ((pointer - self._starts) / np.where(chords == 0, 1, chords)).real
        feet = self._starts + np.clip(shares, 0, 1) * chords
        nearest = complex(feet[np.abs(feet - pointer).argmin()])
        return nearest if abs(nearest - pointer) <= CURVE_REACH * pixel else None

    def new_point(self, at: complex) -> Handle:
        """Return the handle of a new point, which goes wherever in the order it lengthens the path least."""
        detours = np.abs(at - self._starts) + np.abs(at - self._ends) - np.abs(self._ends - self._starts)
        lengthening = dict(enumerate(detours.tolist(), 1))
        points = self._model.points
        if not self._model.wanted.is_closed:
            lengthening |= {0: abs(at - points[0]), len(points): abs(at - points[-1])}
        index = min(lengthening, key=lambda index: lengthening[index])
        return Handle(f"Point {index + 1}", self.view, at, partial(_with_point, self._model, slice(index, index)))

    def freehand(self, line: Sequence[complex], pixel: float) -> Outcome:
        """Return the change that puts points along the line, in place of the whole path."""
        drawn = np.array(line)
        if width_of(drawn) < SMALLEST_DRAWN * pixel:
            raise DesignError("That is too small for a path. Draw it larger, or zoom in.")
        once_round = _once_round(drawn)
        is_closed = bool(abs(once_round[-1] - drawn[0]) <= CLOSING_SHARE * width_of(drawn))
        sampled = evenly_along(once_round if is_closed else drawn, is_closed=is_closed)
        shape = "a closed" if is_closed else "an open"
        return Outcome(sampled.changes(), f"The line is now {shape} path of {len(sampled.points)} points.")

    def menu(self, pointer: complex, pixel: float) -> Sequence[MenuGroup]:
        """Return the edits of the path, and the choice of four-bars."""
        model = self._model
        is_closed = model.wanted.is_closed
        edits = [
            _item("Add a point here", self.new_point(pointer).drag(pointer, pixel)),
            _item("Closed", {**SEARCH_AGAIN, ("ends",): Ends.of(is_closed=not is_closed)}, is_chosen=is_closed),
        ]
        if len(model.points) > FEWEST_POINTS:
            nearest = int(np.abs(np.array(model.points) - pointer).argmin())
            edits.insert(1, _item(f"Delete point {nearest + 1}", _without(model, nearest)))
        choices = [
            _item(f"Four-bar {number}", {("candidate",): number}, is_chosen=number == model.design.candidate)
            for number in range(1, len(model.fits) + 1)
        ]
        if model.refitted:
            choices.append(_item("Search again", SEARCH_AGAIN))
        return [MenuGroup("The path", edits), MenuGroup("The four-bar", choices)]


def _item(label: str, changes: Changes, *, is_chosen: bool | None = None) -> MenuItem:
    return MenuItem(label, partial(Outcome, changes), is_chosen=is_chosen)


def _once_round(line: Points) -> Points:
    """Return a line as far as where its last stretch comes nearest to its start."""
    tail = int((1 - OVERRUN_SHARE) * line.size)
    return line[: tail + int(np.abs(line[tail:] - line[0]).argmin()) + 1]
