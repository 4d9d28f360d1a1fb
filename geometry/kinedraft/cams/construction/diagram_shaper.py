"""Shaping the displacement diagram with the pointer: what a press, a freehand line and the menu do at each place."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from kinedraft.cams.analysis.model import AnyCamModel
from kinedraft.cams.construction.point_handles import DiagramPoints, angle_grain, point_name, round_angle
from kinedraft.cams.design import editing
from kinedraft.cams.design.cam import Graphs
from kinedraft.cams.design.timing import Stroke
from kinedraft.cams.shaping import freehand, law_menu, point_edits, stroke_edits
from kinedraft.cams.shaping.few_knots import Fineness
from kinedraft.cams.shaping.stated_curve import StatedCurve
from kinedraft.drawing.handles import Handle, grain_for
from kinedraft.drawing.shaping import MenuGroup, MenuItem, Outcome
from kinedraft.drawing.sheet import View
from kinedraft.field_paths import Changes
from kinedraft.numerics.arrays import spaced
from kinedraft.numerics.rounding import snap
from kinedraft.plane.laws import Law
from kinedraft.units.showing import format_amount

# These are pixels.
CURVE_REACH = 5
POINT_REACH = 10
MARGIN = 8  # round the diagram, so that a line can start on its edge
TREMOR = 3  # of a hand that draws with a mouse

LEAST_TREMOR = 1 / 80  # of the diagram's height: a large diagram does not make the hand any steadier
CURVE_SAMPLES = 41  # within reach of the pointer
LIFT_GRAIN = 1e-4

CURVE_HINT = "Click to add a point here, and drag to move it. Right-click to pick a law, or to split the segment."
OPEN_HINT = "Click to add a point, or drag to draw the motion freehand. Right-click to pick a law."
HINT = "Drag to move the mechanism. With Shift, click to add a point or drag to draw. Right-click for more."


class DiagramShaper:
    """The `Shaper` of a cam whose motion is stated."""

    def __init__(self, model: AnyCamModel, view: View, first_step: int) -> None:
        self.view = view.name
        self.first_step = first_step
        self.is_open = model.design.shown_graphs is Graphs.SHAPING
        self.hint = OPEN_HINT if self.is_open else HINT
        self.curve_hint = CURVE_HINT
        self._model = model
        self._diagram = view
        self._curve = StatedCurve(model)
        self._points = DiagramPoints(self._curve, view)

    def covers(self, pointer: complex, pixel: float) -> bool:
        """Tell whether a place is on the part of the diagram that the segments state."""
        corner = self._diagram.plot(self._curve.end, self._diagram.y.high)
        margin = MARGIN * pixel
        return -margin <= pointer.real <= corner.real + margin and -margin <= pointer.imag <= corner.imag + margin

    def on_curve(self, pointer: complex, pixel: float) -> complex | None:
        """Return the place on the curve that is within reach of the pointer, at a round angle."""
        curve = self._curve
        reach = CURVE_REACH * pixel
        angles = spaced(pointer.real - reach, pointer.real + reach, CURVE_SAMPLES) * self._diagram.x.per
        heights = (curve.heights(angles) + curve.datum) / self._diagram.y.per
        places = angles / self._diagram.x.per + 1j * heights
        nearest = complex(places[np.abs(places - pointer).argmin()])
        angle = round_angle(curve.design, self._diagram, nearest, pixel)
        row = curve.row_at(angle)
        is_too_long = curve.has_points(row) and not curve.shows_points(row)
        if abs(nearest - pointer) > reach or is_too_long or not 0 < angle < curve.end:
            return None
        return self._points.plot(angle, curve.height_at(angle))

    def new_point(self, at: complex) -> Handle:
        """Return the handle that adds a point there."""
        return self._points.new_point(at)

    def freehand(self, line: Sequence[complex], pixel: float) -> Outcome:
        """Return the change that puts a spline of few points along the line."""
        view = self._diagram
        tremor = max(TREMOR * pixel, LEAST_TREMOR * view.y.high / view.y.per)
        grains = angle_grain(self._curve.design, view, pixel), grain_for(pixel * view.y.per)
        fineness = Fineness(tremor * view.x.per, tremor * view.y.per, *grains)
        angles, readings = np.array([view.reading(point) for point in line]).T
        fitted = freehand.sketched(self._curve, angles, readings - self._curve.datum, fineness)
        return Outcome(fitted.changes, f"The line is now a spline through {_points_in_words(fitted.point_count)}.")

    def menu(self, pointer: complex, pixel: float) -> list[MenuGroup]:
        """Return the menu of the point that is under the pointer, or else of the stroke that is above or below it."""
        curve = self._curve
        angle = min(max(round_angle(curve.design, self._diagram, pointer, pixel), 0.0), curve.end)
        groups = []
        if found := self._point_at(pointer, pixel):
            row, index = found
            angle = curve.knots(row)[index].angle
            groups.append(MenuGroup(point_name(row, index), self._point_items(row, index)))
        else:
            stroke = curve.stroke_at(angle)
            row = stroke.row
            add = partial(self._add_point, pointer, pixel)
            groups.append(MenuGroup(self._stroke_in_words(stroke), self._law_items(stroke)))
            groups.append(MenuGroup("", [MenuItem("Add a point here", add)]))
        groups.append(MenuGroup(f"Segment {row + 1}", self._segment_items(row, angle)))
        graphs = None if self.is_open else Graphs.SHAPING
        enlarge = MenuItem("Large diagram", lambda: Outcome({("graphs",): graphs}), is_chosen=self.is_open)
        return [*groups, MenuGroup("", [enlarge])]

    def _point_at(self, pointer: complex, pixel: float) -> tuple[int, int] | None:
        """Return the row and the index of the nearest point that is within reach."""
        gaps = {}
        for place in self._curve.places:
            knots = self._curve.knots(place.row) if self._curve.shows_points(place.row) else []
            for index, knot in enumerate(knots):
                if place.start < knot.angle < place.end:
                    gaps[place.row, index] = abs(self._points.plot(knot.angle, knot.height) - pointer)
        nearest = min(gaps, key=gaps.__getitem__, default=None)
        return nearest if nearest and gaps[nearest] <= POINT_REACH * pixel else None

    def _point_items(self, row: int, index: int) -> list[MenuItem]:
        curve = self._curve
        knot = curve.knots(row)[index]
        items = [MenuItem("Delete the point", _doing(point_edits.delete_point, curve, row, index))]
        if curve.places[row].law is Law.SPLINE:
            set_slope = partial(_doing, point_edits.set_slope, curve, row, index)
            _, slope, _ = curve.rates_at(knot.angle)
            items += [
                MenuItem("Free slope", set_slope(None), is_chosen=knot.slope is None),
                MenuItem("Level", set_slope(0.0), is_chosen=knot.slope == 0),
                MenuItem("Hold its slope", set_slope(snap(slope, stroke_edits.FINEST)), is_chosen=bool(knot.slope)),
            ]
        return items

    def _stroke_in_words(self, stroke: Stroke) -> str:
        model = self._model
        lift = f" of {format_amount(abs(stroke.lift), model.design.lift_unit)}" if stroke.lift else ""
        return f"{stroke.action.capitalize()}{lift}, from {model.place(stroke.start)} to {model.place(stroke.end)}"

    def _law_items(self, stroke: Stroke) -> list[MenuItem]:
        curve = self._curve
        law = curve.places[stroke.row].law

        def item(choice: Law, names: law_menu.LawNames, act: Callable[[], Outcome]) -> MenuItem:
            picture = law_menu.picture_of(choice, returning=stroke.lift < 0)
            return MenuItem(names.name, act, names.other_name, picture, is_chosen=choice is law)

        def items(laws: dict[Law, law_menu.LawNames]) -> list[MenuItem]:
            give = partial(_doing, stroke_edits.give_law, curve, stroke)
            return [item(choice, names, give(choice)) for choice, names in laws.items()]

        spline = item(Law.SPLINE, law_menu.SPLINE, partial(self._make_spline, stroke))
        if law is Law.TABLE:
            return [spline]
        if not stroke.lift:
            return []
        formula = item(Law.FORMULA, law_menu.FORMULA, partial(self._give_formula, stroke))
        more = MenuItem("More laws", children=[*items(law_menu.OTHER_LAWS), formula])
        return [*items(law_menu.USUAL_LAWS), spline, more]

    def _give_formula(self, stroke: Stroke) -> Outcome:
        changes = {} if stroke.law is Law.FORMULA else stroke_edits.give_law(self._curve, stroke, Law.FORMULA)
        return Outcome(changes, "Type its formula under its row in the table of segments.")

    def _segment_items(self, row: int, angle: float) -> list[MenuItem]:
        design = self._curve.design
        law = self._curve.places[row].law
        items = [MenuItem(f"Split it at {self._model.place(angle)}", partial(self._split, row, angle))]
        if law is Law.SPLINE:
            may = design.segments[row].overshoot
            switch = Outcome({("segments", row, "overshoot"): not may})
            items.append(MenuItem("May overshoot its points", lambda: switch, is_chosen=may))
        if len(design.segments) > 1:
            items.append(MenuItem("Remove it", _doing(editing.remove, design, row)))
        return items

    def _add_point(self, pointer: complex, pixel: float) -> Outcome:
        at = self.on_curve(pointer, pixel) or pointer
        return Outcome(self.new_point(at).drag(at, pixel))

    def _split(self, row: int, angle: float) -> Outcome:
        place = self._curve.places[row]
        pauses = place.lift and place.law not in (Law.SPLINE, Law.UNIFORM)
        news = "Each half has the whole law, so look at the velocity where they meet." if pauses else ""
        return Outcome(stroke_edits.split_at(self._curve, angle), news)

    def _make_spline(self, stroke: Stroke) -> Outcome:
        curve = self._curve
        row = stroke.row
        if not curve.has_points(row):
            middle = snap((stroke.start + stroke.end) / 2, point_edits.least_gap(curve))
            return Outcome(point_edits.add_point(curve, row, 1, middle, snap(curve.height_at(middle), LIFT_GRAIN)))
        if curve.places[row].law is Law.SPLINE and curve.shows_points(row):
            return Outcome({})
        fitted = freehand.thinned_table(curve, row)
        departure = format_amount(fitted.departure, curve.design.lift_unit, 2)
        news = (
            f"It is now a spline through {_points_in_words(fitted.point_count)}, within {departure} of its old curve."
        )
        return Outcome(fitted.changes, news)


def _doing(edit: Callable[..., Changes], *arguments: object) -> Callable[[], Outcome]:
    return lambda: Outcome(edit(*arguments))


def _points_in_words(count: int) -> str:
    return {0: "its two ends", 1: "one point"}.get(count, f"{count} points")
