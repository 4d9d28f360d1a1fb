"""Constructing the displacement diagram."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kinedraft.cams.analysis.model import AnyCamModel
from kinedraft.cams.construction.base_figures import figure_base_line, has_short_stroke, name_strokes
from kinedraft.cams.construction.charts import figure_step, title_rise
from kinedraft.cams.construction.finished_print import has_letters, is_pruned, mark_station
from kinedraft.cams.construction.forced_half import construct_forced_half
from kinedraft.cams.construction.methods import ROLLING_CIRCLE, Aid, Panel, method_of
from kinedraft.cams.construction.views import DIAGRAM
from kinedraft.cams.design.cam import Graphs
from kinedraft.cams.design.timing import Stroke
from kinedraft.cams.flexing.drawing import draw_wanted_motion, polydyne_words
from kinedraft.cams.kinematics.stations import Station
from kinedraft.cams.shaping.stated_curve import StatedCurve
from kinedraft.drawing import diagrams
from kinedraft.drawing.board import Board
from kinedraft.drawing.marks import Role
from kinedraft.drawing.paper import paper_unit, ratio
from kinedraft.drawing.pen import Pen
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.figures import Line, divide
from kinedraft.plane.laws import Law
from kinedraft.plane.points import Points
from kinedraft.units.showing import format_amount, format_number

MOST_STEPS = 5  # with more strokes than this, those of one law share a step
SCALE_DECIMALS = 3  # a scale that needs more is stated as a ratio
MOST_NAMED_POINTS = 6  # of a spline, on a print
MOST_LISTED = 8  # strokes, in the caption of the base line
SAME_HEIGHT = 1e-7  # of the stroke: heights that differ by less do so only by rounding
SAME_ANGLE = 1e-6  # degrees, likewise

# These are millimeters of paper.
RING = 0.8
NAMED_RING = 1.1


class Ordinate(NamedTuple):
    """The follower's displacement at one station."""

    station: Station
    height: float  # as measured off the drawing, in the unit of the lifts
    constructed: bool = True  # false if it had to be worked out


class Position(NamedTuple):
    """The follower at one station, on the cam."""

    ordinate: Ordinate
    trace: complex
    turn: complex = 1  # from how it stood at its lowest, at cam angle 0


class Diagram(NamedTuple):
    """What the construction of the cam takes from the displacement diagram."""

    ordinates: list[Ordinate]  # once round, without the repeat of the first
    stroke_starts: set[int]  # the numbers of the divisions at which strokes start
    step: int  # the one that completes the curve

    @property
    def example(self) -> Ordinate:
        """An ordinate of some height, for a caption to cite."""
        return next((ordinate for ordinate in self.ordinates[2:] if ordinate.height > COINCIDENT), self.ordinates[0])


def construct_diagram(board: Board, model: AnyCamModel) -> Diagram:
    """Draw the base line, find each stroke's points by its own method, and join them."""
    pen = board.pen(DIAGRAM)
    strokes = model.strokes
    panels = _draw_base_line(board, model)
    inner_points: dict[int, list[complex]] = defaultdict(list)
    if model.polydyne:
        draw_wanted_motion(board, model)
    for indices in _steps_of(strokes, all_at_once=bool(model.polydyne)):
        group = [strokes[index] for index in indices]
        method = method_of(group[0])
        title, opening = _heading(model, group)
        caption = method.words.format(parts=panels[indices[0]].parts)
        if method.aid and not model.polydyne:
            _draw_aid(board, model, method.aid, [panels[index] for index in indices], opening)
        else:
            caption = f"{opening} {caption}"
        if model.polydyne:
            title = "Polydyne correction"
            caption = polydyne_words(model, model.polydyne)
        with board.step(title, caption):
            for index in indices:
                inner_points[index] = [pen.dot(point) for point in method.draw(pen, panels[index])]
            for stroke in group:
                _ring_given_points(pen, model, stroke, named=board.page.printed)
    if model.design.yoke:
        construct_forced_half(board, model, panels, inner_points)
    return _draw_curve(board, model, panels, inner_points)


def draw_diagram_axes(pen: Pen, model: AnyCamModel) -> None:
    """Draw the diagram's title and axes, with its scale."""
    y_axis = pen.view.y
    paper_length, paper_name = paper_unit(model.units)
    is_round = math.isclose(round(y_axis.per * paper_length, SCALE_DECIMALS), y_axis.per * paper_length)
    if y_axis.unit == "in" or not (is_round or model.design.lifts_are_angles):
        scale = f"scale {ratio(1 / (model.units.mm * y_axis.per))}"
    else:
        scale = f"{paper_name} = {format_amount(y_axis.per * paper_length, y_axis.unit)}"
    diagrams.axes(pen, "Displacement", title_rise(model, pen.view), note=scale)
    if model.design.shown_graphs is Graphs.SHAPING:  # a point is aimed by them, where there are no divisions yet
        diagrams.rule_uprights(pen, figure_step(model) / 2)


def ordinate_in_words(model: AnyCamModel, ordinate: Ordinate) -> str:
    """Return an example for a caption, such as "4.2 mm at division 2 gives c"."""
    height = format_amount(ordinate.height, model.design.lift_unit)
    return f"{height} at division {ordinate.station.number} gives {ordinate.station.spoken}"


def _draw_base_line(board: Board, model: AnyCamModel) -> list[Panel]:
    pen = board.pen(DIAGRAM)
    view = pen.view
    rows = list(zip(model.strokes, model.stations_by_stroke, strict=True))
    height = 1j * (model.motion.stroke or view.y.high) / view.y.per
    panels = []
    is_bare = is_pruned(board, model)
    has_spline = all(stroke.law is Law.SPLINE for stroke in model.strokes if stroke.lift)
    with board.step("Base line", _base_line_caption(model)):
        draw_diagram_axes(pen, model)
        for stroke, stations in rows:
            parts = max(len(stations) - 1, 1)
            feet = divide(view.plot(stroke.start, 0), view.plot(stroke.end, 0), parts)
            if stroke.angle:
                tops = [foot + height for foot in feet]
                if is_bare and has_spline:  # which leaves room over the curve for the names of its given points
                    tops = _on_the_curve(pen, model, [foot.real for foot in feet])
                for part in range(1, parts + 1):
                    pen.line(feet[part], tops[part], Role.AXIS if part == parts else Role.CONSTRUCTION)
            start = view.plot(stroke.start, stroke.level)
            end = view.plot(stroke.end, stroke.end_level)
            panels.append(
                Panel(stroke, start, end, [Line(foot, 1j) for foot in feet[1:-1]], stations[0].number, is_bare)
            )
        name_strokes(pen, model, has_two_rows=board.page.printed and has_short_stroke(model))
        figure_base_line(pen, model.design, model.stations_by_stroke)
    return panels


def _on_the_curve(pen: Pen, model: AnyCamModel, xs: Sequence[float]) -> list[complex]:
    """Return the points of the displacement curve over some places on the base line."""
    curve = _plotted_motion(pen, model)
    return [complex(x, np.interp(x, curve.real, curve.imag)) for x in xs]


def _draw_aid(board: Board, model: AnyCamModel, aid: Aid, panels: list[Panel], opening: str) -> None:
    """Add the step that draws the divided circle of some strokes that have one law."""
    stroke = panels[0].stroke
    caption = f"{opening} {aid.words.format(parts=panels[0].parts)}"
    if aid is ROLLING_CIRCLE and len(panels) == 1:
        radius = format_amount(abs(stroke.lift) / math.tau, model.design.lift_unit)
        caption += f"\nradius = lift / 2π = {format_number(abs(stroke.lift))} / 2π = {radius}"
    with board.step(f"{aid.name} for the {stroke.action}" if len(panels) == 1 else f"{aid.name}s", caption):
        for panel in panels:
            aid.draw(board.pen(DIAGRAM), panel)


def _base_line_caption(model: AnyCamModel) -> str:
    turns = round((model.design.cycle_angle or 0) / 360)
    cycle = {0: "the cam's travel", 1: "one turn of the cam"}.get(turns, f"{turns} turns of the cam")
    if model.start:
        cycle += f", starting at cam angle {model.place(0.0)}"
    if model.design.rotates and not model.design.repeats:
        cycle = "the cam's forward swing"
    timing = [
        "a drop" if stroke.law is Law.INSTANT else f"{stroke.action} {model.extent(stroke.angle)}"
        for stroke in model.strokes[:MOST_LISTED]
    ]
    if len(model.strokes) > MOST_LISTED:
        timing.append("and so on")
    caption = f"Draw a base line for {cycle}, and mark off the timing: {', '.join(timing)}."
    if model.design.yoke:
        caption += " The second half repeats the angles of the first."
    parts = max(map(len, model.stations_by_stroke)) - 1
    if parts > 1:
        caption += f" Divide each rise and return into {parts} equal parts, and draw a vertical ordinate at each."
    return caption


def _steps_of(strokes: Sequence[Stroke], *, all_at_once: bool) -> list[list[int]]:
    """Return the indices of the strokes that each step draws."""
    moving = [index for index, stroke in enumerate(strokes) if stroke.lift and not stroke.forced]
    if moving and all_at_once:
        return [moving]
    if len(moving) <= MOST_STEPS:
        return [[index] for index in moving]
    by_law = defaultdict(list)
    for index in moving:
        by_law[strokes[index].law, strokes[index].blend.rounding, strokes[index].formula].append(index)
    return list(by_law.values())


def _heading(model: AnyCamModel, strokes: list[Stroke]) -> tuple[str, str]:
    """Return a step's title, and the first words of its caption."""
    stroke = strokes[0]
    law = stroke.law.replace("-", " ").capitalize()
    if len(strokes) > 1:
        return f"{law} strokes", f"{len(strokes)} strokes follow this law."
    lift = format_amount(abs(stroke.lift), model.design.lift_unit)
    start = model.place(stroke.start)
    if not stroke.angle:
        return "Instant drop", f"The follower drops {lift} at {start}."
    verb = "rises" if stroke.lift > 0 else "returns"
    return (
        f"{law} {stroke.action}",
        f"The {'slide' if model.design.slide else 'follower'} {verb} {lift} from {start} to {model.place(stroke.end)}.",
    )


def _ring_given_points(pen: Pen, model: AnyCamModel, stroke: Stroke, *, named: bool) -> None:
    """Ring those points of a spline or a table that lie in this stroke. A few can be `named` by their figures."""
    curve = StatedCurve(model)
    if not curve.shows_points(stroke.row):
        return
    knots = curve.knots(stroke.row)[1:-1]
    for knot in knots:
        if stroke.start - SAME_ANGLE <= knot.angle < stroke.end - SAME_ANGLE:
            height = knot.height + curve.datum
            center = pen.view.plot(knot.angle, height)
            if named and len(knots) <= MOST_NAMED_POINTS:
                pen.circle(center, NAMED_RING * pen.mm, Role.FORCE)
                words = f"{format_number(height)} at {model.place(knot.angle)}"
                if _is_same_height(model, height, model.motion.stroke):  # the names of the strokes give its angle
                    words = f"lift {format_number(height)}"
                elif model.design.start and not stroke.row:  # the problem counts from the segment's start
                    words += f", {model.extent(knot.angle)} from the start"
                pen.name_point(words, center, 1j - math.copysign(1, stroke.lift), Role.FORCE, NAMED_RING)
            else:
                pen.circle(center, RING * pen.mm, Role.POSITION)


def _draw_curve(
    board: Board, model: AnyCamModel, panels: list[Panel], inner_points: dict[int, list[complex]]
) -> Diagram:
    """Letter the points, measure their heights, and draw the curve through them."""
    pen = board.pen(DIAGRAM)
    rows = model.stations_by_stroke
    last = model.stations[-1]
    names = f"a to {last.spoken}" if last.name != "a" else "a"
    caption = (
        f"Draw a smooth curve through the points {names}. It is level wherever the follower dwells. "
        "The height of each point is the follower's distance from its lowest position."
    )
    ordinates = []
    lettered = has_letters(board, model)

    def letter(station: Station, point: complex, toward: complex, constructed: bool) -> None:
        mark_station(pen, station.name, point, toward, lettered=lettered)
        _, height = pen.view.reading(point)
        ordinates.append(Ordinate(station, height, constructed))

    with board.step("Displacement curve", caption) as step:
        for index, (panel, stations) in enumerate(zip(panels, rows, strict=True)):
            above_curve = 1j - float(np.sign(panel.height))
            if len(stations) > 1:
                letter(stations[0], panel.start, above_curve, _starts_as_stated(model, panel.stroke))
            for station, point in zip(stations[1:-1], inner_points[index], strict=True):
                letter(station, point, above_curve, method_of(panel.stroke).constructs)
        if not model.motion.closed:
            is_stated = _is_same_height(model, model.strokes[-1].end_level, model.segment_strokes[-1].end_level)
            letter(last, panels[-1].end, 1j, is_stated)
        pen.curve([panels[0].start, *_plotted_motion(pen, model).tolist(), panels[-1].end], Role.GRAPH)
    return Diagram(ordinates, {stations[0].number for stations in rows}, step)


def _plotted_motion(pen: Pen, model: AnyCamModel) -> Points:
    lifts = model.motion.survey.displacement / model.motion.lift_scale
    return diagrams.plotted(pen.view, model.survey_degrees, lifts)


def _starts_as_stated(model: AnyCamModel, stroke: Stroke) -> bool:
    """Tell whether the design states the height at which a stroke starts.

    It does not where a free curve turns back within its segment, or where the heights have been smoothed, or are
    counted from the bottom of such a curve. Those heights were worked out.
    """
    if model.polydyne:  # every height of a corrected cam is worked out
        return False
    if stroke.forced:
        stroke = model.strokes[model.strokes.index(stroke) - len(model.strokes) // 2]
    segment = model.segment_strokes[stroke.row]
    starts_segment = math.isclose(stroke.start, segment.start, abs_tol=SAME_ANGLE)
    return starts_segment and _is_same_height(model, stroke.level, segment.level)


def _is_same_height(model: AnyCamModel, one: float, other: float) -> bool:
    return abs(one - other) <= SAME_HEIGHT * model.motion.stroke
