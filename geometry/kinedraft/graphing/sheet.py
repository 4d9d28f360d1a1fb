"""A graph as a sheet: one plot for each result, over a lane for each check that fails.

The plots are figured in the units that the window shows. Sizes here are in millimeters of paper.
"""

from collections.abc import Mapping
from itertools import groupby, pairwise

import numpy as np

from kinedraft.drawing import diagrams, marks
from kinedraft.drawing.board import PAPER, Board
from kinedraft.drawing.hatching import hatch_lines
from kinedraft.drawing.lettering import BOLD, ems, printable, shortened
from kinedraft.drawing.marks import Mark, Role
from kinedraft.drawing.paper import MARGIN, Page
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import STILL, Axis, Box, Sheet, Step, View
from kinedraft.graphing.graph import Graph, Measure, Reading, Severity, Trouble
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.rounding import round_up
from kinedraft.plane.points import unit

SCREEN_MARGIN = 3.0
SIDE_ROOM = 4.0  # beyond a graph's usual margins, for long figures
HEADING = 10.0
LINE = 5.5  # of words
LANE = 7.5
LANE_WORDS = 2.2  # from the top of a lane to the middle of its words
LANE_BAR = 5.2  # and to its bar
MOST_LANES = 5
PLOT_GAP = 4.0
LEAST_PLOT = 12.0
LEAST_BAR = 0.6
HATCH_PITCH = 2.5
DOT = 0.8  # the radius of a whole number's
RING = 1.5  # round the present value
READOUT_ROOM = 46.0  # beside a plot's title
FIELD_DIGITS = 7

# A result that runs off to infinity would flatten the rest of its curve, so its plot is cut short.
USUAL_PERCENTILES = (10, 90)
FARTHEST = 6  # times the spread between those, beyond them
LEAP = 0.15  # of a plot's height. Between readings that are very close, so large a change is a break in the curve
CLOSE = 0.1  # of a step

_ROLES = {None: Role.GRAPH, Severity.WARNING: Role.CAUTION, Severity.ERROR: Role.FAULT, Severity.INVALID: Role.AXIS}


def graph_sheet(graph: Graph, page: Page) -> Sheet:
    """Return the graph, filling the page. The plots are its first views, in the order of the results.

    A print has a heading and the present values. The window writes those values itself, or else the cursor's.
    """
    room = page.box.grown(-(MARGIN if page.printed else SCREEN_MARGIN))
    top = room.top - (HEADING if page.printed else 0)
    lanes = [trouble for trouble in graph.troubles if trouble not in graph.standing][:MOST_LANES]
    notes = _notes(graph, lanes)
    foot = room.bottom + LINE * len(notes) + LANE * len(lanes)
    views = _plots(graph, Box(room.left + SIDE_ROOM, foot + diagrams.FOOT, room.right - SIDE_ROOM, top))

    board = Board(page, {view.name: view for view in views})
    drawn: list[Mark] = []
    for number, view in enumerate(views):
        _draw_plot(Pen(view, drawn), graph, number)
    _draw_base(Pen(views[-1], drawn), graph)
    paper = Pen(board.views[PAPER], drawn)
    box = views[-1].box
    for number, trouble in enumerate(lanes):
        _draw_lane(paper, graph, views[-1], trouble, foot - LANE * number)
    for number, note in enumerate(reversed(notes)):
        _write(paper, note, complex(box.left, room.bottom + LINE * (number + 0.5)), box.width)
    title = " ".join(printable(graph.title).split())
    if page.printed:
        heading = shortened(title, marks.LARGE, box.width / BOLD)
        paper.text(heading, complex(box.left, room.top - HEADING / 3), size=marks.LARGE, align=-1, bold=True)
    if page.printed and graph.present:
        drawn += readout_marks(graph, board.views, graph.present, Role.NOTE)
    drawn.sort(key=lambda mark: list(Role).index(mark.role))
    return Sheet(title, page.box, "", board.views, (), (Step(title, "", tuple(drawn)),), STILL, {})


def cursor_marks(graph: Graph, views: Mapping[str, View], reading: Reading) -> list[Mark]:
    """Return a line across the plots at a reading, with each result's value beside its title."""
    drawn = readout_marks(graph, views, reading, Role.CURSOR)
    x = reading.place / graph.field.unit.size
    for view, result, value in zip(views.values(), graph.results, reading.values, strict=False):
        pen = Pen(view, drawn)
        pen.line(view.plot(x, view.y.low), view.plot(x, view.y.high), Role.CURSOR)
        y = value / result.unit.size
        if view.y.low <= y <= view.y.high:
            pen.circle(view.plot(x, y), DOT, Role.CURSOR, filled=True)
    return drawn


def readout_marks(graph: Graph, views: Mapping[str, View], reading: Reading, role: Role) -> list[Mark]:
    """Return each result's value at a reading, written over the right end of its plot."""
    drawn: list[Mark] = []
    place = graph.field.written(reading.place, FIELD_DIGITS)
    for view, result, value in zip(views.values(), graph.results, reading.values, strict=False):
        corner = view.plot(view.x.high, view.y.high)
        words = f"{result.written(value)} at {place}"
        Pen(view, drawn).text(words, corner, role, align=1, offset=1j * diagrams.TITLE_RISE)
    return drawn


def _notes(graph: Graph, lanes: list[Trouble]) -> list[str]:
    notes = [graph.note] if graph.note else []
    if others := [trouble.words for trouble in graph.troubles if trouble not in (*lanes, *graph.standing)]:
        notes.append(f"Also in places: {', '.join(others)}.")
    if graph.standing:
        notes.append(f"Throughout: {', '.join(trouble.words for trouble in graph.standing)}.")
    if graph.present and not graph.holds(graph.present.place):
        notes.append(f"The present value, {graph.field.written(graph.present.place)}, is outside this range.")
    return notes


def _plots(graph: Graph, room: Box) -> list[View]:
    overhang = 0.5 if graph.is_whole else 0.0
    low = graph.readings[0].place / graph.field.unit.size - overhang
    high = graph.readings[-1].place / graph.field.unit.size + overhang
    x = Axis(graph.field.name, graph.field.unit.name, low=low, high=high)
    views = []
    for number, cell in enumerate(room.rows(*[1] * len(graph.results))):
        box = diagrams.graph_box(cell, PLOT_GAP if number < len(graph.results) - 1 else 0.0)
        box = box._replace(bottom=min(box.bottom, box.top - LEAST_PLOT))
        result = graph.results[number]
        y = Axis(result.name, result.unit.name, 1.0, *_range_of(graph, number))
        views.append(diagrams.window_view(f"result {number + 1}", box, x, y, exact_x=True))
    return views


def _shown(graph: Graph, readings: tuple[Reading, ...], number: int) -> Floats:
    size = graph.results[number].unit.size
    return np.array([reading.values[number] / size for reading in readings])


def _range_of(graph: Graph, number: int) -> tuple[float, float]:
    """Return the least and the greatest values that a result's plot must show."""
    values = _shown(graph, graph.readings, number)
    values = values[np.isfinite(values)]
    if not values.size or not values.any():
        return -1.0, 1.0
    low = float(values.min())
    high = float(values.max())
    at_steps = _shown(graph, graph.steps, number)
    at_steps = at_steps[np.isfinite(at_steps)]
    if at_steps.size and not graph.is_whole:
        usual_low, usual_high = np.percentile(at_steps, USUAL_PERCENTILES).tolist()
        reach = FARTHEST * (usual_high - usual_low)
        if reach > diagrams.LEAST_WINDOW * abs(usual_high):
            return max(low, usual_low - reach), min(high, usual_high + reach)
    if low == high:
        return low - abs(low) * diagrams.LEAST_WINDOW, high + abs(high) * diagrams.LEAST_WINDOW
    return low, high


def _draw_plot(pen: Pen, graph: Graph, number: int) -> None:
    view = pen.view
    result = graph.results[number]
    room = view.box.width - READOUT_ROOM - marks.NORMAL * ems(f" ({result.unit.name})")
    diagrams.axes(pen, shortened(printable(result.label), marks.NORMAL, room / BOLD))
    pen.line(view.plot(view.x.low, view.y.low), view.plot(view.x.high, view.y.low), Role.AXIS)
    xs = np.array([reading.place for reading in graph.readings]) / graph.field.unit.size
    ys = _shown(graph, graph.readings, number)
    severities = [graph.severity_at(reading) for reading in graph.readings]
    borders = [view.x.low, *((xs[:-1] + xs[1:]) / 2).tolist(), view.x.high]
    for severity, run in groupby(range(len(xs)), key=severities.__getitem__):
        indexes = list(run)
        if severity:
            is_empty = severity is not Severity.WARNING and bool(np.isnan(ys[indexes]).all())
            _shade(pen, borders[indexes[0]], borders[indexes[-1] + 1], is_empty=is_empty)
        if graph.is_whole:
            _draw_dots(pen, xs[indexes], ys[indexes], _ROLES[severity])
        else:
            joined = slice(indexes[0], indexes[-1] + 2)
            _draw_curve(pen, xs[joined], ys[joined], _ROLES[severity], (xs[-1] - xs[0]) / (len(graph.steps) - 1))
    if graph.present and graph.holds(graph.present.place):
        _mark_present(pen, graph.present.place / graph.field.unit.size, result, graph.present.values[number])


def _shade(pen: Pen, low: float, high: float, *, is_empty: bool) -> None:
    """Tint a stretch in which a check fails, or hatch it if the design is too wrong to have the result."""
    view = pen.view
    corners = Box(low / view.x.per, view.y.low / view.y.per, high / view.x.per, view.y.high / view.y.per).corners
    if not is_empty:
        pen.shape(corners, Role.BODY)
        return
    for start, end in hatch_lines([corners], unit(1 + 1j), HATCH_PITCH):
        pen.line(start, end, Role.CONSTRUCTION)


def _draw_dots(pen: Pen, xs: Floats, ys: Floats, role: Role) -> None:
    view = pen.view
    radius = min(DOT, max(0.3 / view.x.per, DOT / 3))  # so that close dots stay apart
    for x, y in zip(xs.tolist(), ys.tolist(), strict=True):
        if view.y.low <= y <= view.y.high:
            pen.circle(view.plot(x, y), radius, role, filled=True)


def _draw_curve(pen: Pen, xs: Floats, ys: Floats, role: Role, step: float) -> None:
    """Draw it in pieces, parted where it leaps or has no value."""
    view = pen.view
    is_known = np.isfinite(ys)
    rises = np.abs(np.diff(np.where(is_known, ys, 0.0)))
    leaps = (rises > LEAP * (view.y.high - view.y.low)) & (np.diff(xs) < CLOSE * step)
    breaks = np.flatnonzero(leaps | ~is_known[:-1] | ~is_known[1:]) + 1
    for start, stop in pairwise([0, *breaks.tolist(), len(xs)]):
        if stop - start > 1:
            diagrams.plot(pen, xs[start:stop], ys[start:stop], role)


def _mark_present(pen: Pen, x: float, result: Measure, value: float) -> None:
    view = pen.view
    pen.line(view.plot(x, view.y.low), view.plot(x, view.y.high), Role.CENTER)
    y = value / result.unit.size
    if not view.y.low <= y <= view.y.high:
        return
    at = view.plot(x, y)
    pen.circle(at, RING, Role.POINT)
    pen.dot(at)


def _draw_base(pen: Pen, graph: Graph) -> None:
    """Figure the field's values, and say under them what they are and which is the present one."""
    view = pen.view
    if graph.is_whole:
        diagrams.abscissa(pen, max(round_up(diagrams.BASE_PITCH * view.x.per, diagrams.ROUND_STEPS), 1))
    else:
        diagrams.base_line(pen, "")
    field = graph.field
    words = field.label if field.unit.name in ("°", "") else f"{field.label} ({field.unit.name})"
    if graph.present:
        words += f", at present {field.written(graph.present.place, FIELD_DIGITS)}"
    middle = view.plot((view.x.low + view.x.high) / 2, view.y.low)
    words = shortened(printable(words), marks.NORMAL, view.box.width)
    pen.text(words, middle, offset=-1j * (diagrams.BASE_TITLE_DROP + 0.5))


def _draw_lane(pen: Pen, graph: Graph, plot: View, trouble: Trouble, top: float) -> None:
    """Name a trouble, over a bar that lies under the values that have it."""
    box = plot.box
    words = f"{trouble.words[0].upper()}{trouble.words[1:]}: {graph.where(trouble)}"
    _write(pen, words, complex(box.left, top - LANE_WORDS), box.width)
    level = 1j * (top - LANE_BAR)
    pen.line(box.left + level, box.right + level, Role.GRID)
    overhang = 0.5 / plot.x.per if graph.is_whole else 0.0
    for stretch in graph.stretches(trouble):
        left, right = (plot.to_paper(plot.plot(place / graph.field.unit.size, 0)).real for place in stretch)
        left -= overhang
        right = max(right + overhang, left + LEAST_BAR)
        bar = Box(left, level.imag - LEAST_BAR / 2, right, level.imag + LEAST_BAR / 2)
        pen.shape(bar.corners, _ROLES[trouble.severity])


def _write(pen: Pen, words: str, at: complex, room: float) -> None:
    pen.text(shortened(printable(words), marks.NORMAL, room), at, Role.AXIS, align=-1)
