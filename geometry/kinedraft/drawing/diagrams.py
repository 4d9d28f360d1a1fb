"""Graphs, as views on the sheet: axes with round ticks, curves and a cursor."""

import math
from functools import lru_cache

import numpy as np

from kinedraft.drawing import marks
from kinedraft.drawing.lettering import ems
from kinedraft.drawing.marks import Mark, Role
from kinedraft.drawing.pen import Pen, note_offset
from kinedraft.drawing.sheet import Axis, Box, View
from kinedraft.numerics.arrays import Floats, runs
from kinedraft.numerics.rounding import round_up
from kinedraft.numerics.tolerances import COINCIDENT, NUDGE
from kinedraft.plane.curves import thinned
from kinedraft.plane.points import Points
from kinedraft.units.showing import ShownUnit, customary, format_amount, format_number

# These are millimeters of paper. First is the room round a graph, for its title and its figures.
LEFT_MARGIN = 13
RIGHT_MARGIN = 4
TOP_MARGIN = 6
FOOT = 11.0
TITLE_RISE = 3.0  # from the top of a graph to the middle of its title
FIGURE_GAP = 1.8  # from the vertical axis to its figures
FIGURE_DROP = 3.6  # from the foot to the middle of its figures
BASE_TITLE_DROP = 7.4
TICK_PITCH = 4.6  # the least between figures on a vertical axis
RULED_PITCH = 1.25 * TICK_PITCH  # the least between the round values to which a graph of a given scale is widened
WINDOW_PITCH = 9  # likewise, for a graph that need not take in zero
BASE_PITCH = 11  # the least between figures along the foot
BASE_FIGURE_GAP = 3
END_FIGURE_GAP = 1.5  # about the least between the figure at the start of a lap and a round one
FAIR = 0.01  # how closely a graph is drawn

# These are shares of a graph's height.
GRAZE = 0.005  # a curve that passes its edge by less, as a faired dwell may, is not broken
READS_AS_ZERO = 1e-7
READS_AS_INFINITE = 1e4

ROUND_STEPS = (1, 2, 5)  # each of these three may be multiplied by a power of ten
RULED_STEPS = (1, 2, 2.5, 5)
TICK_STEPS = (1, 1.5, 2, 2.5, 3, 4, 5)
DEGREE_STEPS = (1, 2, 5, 10, 15, 30, 45, 90, 180, 360)
MOST_GRAINS = 5  # from zero to the farther end of a graph
LEAST_REACH = 1e-6  # of a graph from zero, so that one of nothing has a scale
LEAST_WINDOW = 0.02  # of a window's greatest value: its least range
FEWEST_WINDOW_GRAINS = 1.5
ROOMY_TICKS = 1.2  # these three are in tick pitches
SPARSEST_TICKS = 3.5
NEAREST_TO_TICK = 0.7  # that an end may be, and still be figured
NEXT_STEP = 1.01  # a factor that takes a round step past itself
LEAST_PLAIN_FIGURE = 0.01  # outside these two, an axis is figured in a power of ten
MOST_PLAIN_FIGURE = 1e5
_POWERS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


# Laying out.


def graph_box(cell: Box, foot: float = FOOT) -> Box:
    """Return what is left of `cell`, with room round it for the title and the figures."""
    return Box(cell.left + LEFT_MARGIN, cell.bottom + foot, cell.right - RIGHT_MARGIN, cell.top - TOP_MARGIN)


def graph_view(name: str, box: Box, x: Axis, y: Axis) -> View:
    """Return a view that fills `box`, with the range of `y` widened to round values and to take in zero."""
    reach = max(y.high, -y.low, LEAST_REACH)
    y = _widened_from_zero(y, round_up(reach / MOST_GRAINS, ROUND_STEPS))
    return filling(name, box, x, y)


def ruled_view(name: str, corner: complex, x: Axis, y: Axis, right: float = 0.0) -> View:
    """Return a graph whose scales are given, hung from its top left `corner`. Its box may reach `right` for a pole."""
    y = _widened_from_zero(y, round_up(RULED_PITCH * y.per, RULED_STEPS))
    left = corner.real
    top = corner.imag
    width = (x.high - x.low) / x.per
    height = (y.high - y.low) / y.per
    box = Box(left, top - height, max(left + width, right), top)
    return View(name, box, complex(left - x.low / x.per, top - y.high / y.per), 1.0, x, y)


def window_view(name: str, box: Box, x: Axis, y: Axis, *, exact_x: bool = False) -> View:
    """Return a graph that fills `box`, and need not take in zero. Its ranges are widened to round values."""
    if not exact_x:
        x = _widened_about_middle(x, box.width)
    return filling(name, box, x, _widened_about_middle(y, box.height))


def filling(name: str, box: Box, x: Axis, y: Axis) -> View:
    """Return the view in which these ranges just fill the box. Its own coordinates are millimeters of paper."""
    x = x._replace(per=(x.high - x.low) / box.width)
    y = y._replace(per=(y.high - y.low) / box.height)
    return View(name, box, complex(box.left - x.low / x.per, box.bottom - y.low / y.per), 1.0, x, y)


def _widened_from_zero(axis: Axis, grain: float) -> Axis:
    low = _multiple_below(min(axis.low, 0.0), grain)
    high = _multiple_above(max(axis.high, 0.0), grain)
    return axis._replace(low=low, high=max(high, low + grain))


def _widened_about_middle(axis: Axis, paper_length: float) -> Axis:
    spread = max(axis.high - axis.low, LEAST_WINDOW * abs(axis.high), COINCIDENT)
    grains = max(paper_length / WINDOW_PITCH - 1, FEWEST_WINDOW_GRAINS)
    grain = round_up(spread / grains, ROUND_STEPS)
    middle = (axis.low + axis.high) / 2
    low = _multiple_below(middle - spread / 2, grain)
    high = _multiple_above(middle + spread / 2, grain)
    return axis._replace(low=low, high=high)


def _multiple_below(value: float, grain: float) -> float:
    return math.floor(value / grain + NUDGE) * grain


def _multiple_above(value: float, grain: float) -> float:
    return math.ceil(value / grain - NUDGE) * grain


# The axes.


def axes(pen: Pen, title: str, rise: float = TITLE_RISE, note: str = "", *, figured: bool = True) -> None:
    """Draw the title, the vertical axis with its figures, and the zero line."""
    pen.drawn += _axis_marks(pen.view, title, rise, note, figured)


def abscissa(pen: Pen, step: float) -> None:
    """Write figures along the foot of a graph, which serve those stacked above it too."""
    view = pen.view
    sign = "°" if view.x.unit == "°" else ""
    values = _round_readings(view.x, step)
    if view.x.start:  # both ends are figured, and the round figures make way for them
        end_figure = format_amount(view.x.start, sign)
        room = (marks.SMALL * ems(end_figure) + END_FIGURE_GAP) * view.x.per
        values = [
            view.x.low,
            *(value for value in values if view.x.low + room < value < view.x.high - room),
            view.x.high,
        ]
    for value in values:
        tick = view.plot(value, view.y.low)
        pen.line(tick, tick - 1j * pen.mm, Role.AXIS)
        pen.text(format_amount(view.x.figure(value), sign), tick, Role.AXIS, size=marks.SMALL, offset=-1j * FIGURE_DROP)


def rule_uprights(pen: Pen, step: float) -> None:
    """Rule a faint upright at each multiple of the step along a graph, with its figure just under the top."""
    view = pen.view
    sign = "°" if view.x.unit == "°" else ""
    for value in _round_readings(view.x, step):
        figure = format_amount(view.x.figure(value), sign)
        room = (marks.SMALL * ems(figure) / 2 + END_FIGURE_GAP) * view.x.per
        if view.x.low + room < value < view.x.high - room:
            top = view.plot(value, view.y.high)
            pen.line(view.plot(value, view.y.low), top - 1j * FIGURE_DROP * pen.mm, Role.GRID)
            pen.text(figure, top, Role.AXIS, size=marks.SMALL, offset=-0.5j * FIGURE_DROP)


def _round_readings(x: Axis, step: float) -> list[float]:
    """Return the readings along an axis whose figures are multiples of the step."""
    first = math.ceil((x.low + x.start) / step - COINCIDENT)
    last = math.floor((x.high + x.start) / step + COINCIDENT)
    return [number * step - x.start for number in range(first, last + 1)]


def base_line(pen: Pen, title: str) -> None:
    """Write figures at a round step along the foot of a graph, and under them what they measure."""
    view = pen.view
    x = view.x
    foot = view.y.low
    if foot:  # or else it is the zero line, which has been drawn
        pen.line(view.plot(x.low, foot), view.plot(x.high, foot), Role.AXIS)
    abscissa(pen, _base_step(x))
    if title:
        words = title if x.unit in ("°", "") else f"{title} ({x.unit})"
        middle = view.plot((x.low + x.high) / 2, foot)
        pen.text(words, middle, Role.AXIS, offset=-1j * BASE_TITLE_DROP)


def peak_note(view: View, peak: float) -> str:
    """Return the note of a peak for a graph's title, since the axis has room for few figures."""
    if not 0 < peak < math.inf:
        return ""
    return f"peak {format_number(peak / _legible_unit(view.y).size)}"


@lru_cache(maxsize=64)  # a drag holds its views, so each frame has the same axes
def _axis_marks(view: View, title: str, rise: float, note: str, figured: bool) -> list[Mark]:
    pen = Pen(view, [])
    x = view.x
    y = view.y
    unit = _legible_unit(y) if figured else customary(y.unit)
    ticks = _ticks(view) if figured else [0.0]
    for value in ticks:
        tick = view.plot(x.low, value)
        pen.line(tick, view.plot(x.high, value), Role.GRID if value else Role.AXIS)
        pen.line(tick, tick - pen.mm, Role.AXIS)
        pen.text(format_number(value / unit.size), tick, Role.AXIS, size=marks.SMALL, align=1, offset=-FIGURE_GAP)
    top_left = view.plot(x.low, y.high)
    pen.line(view.plot(x.low, y.low), top_left, Role.AXIS)

    unit_name = "degrees" if unit.name == "°" else unit.name
    heading = f"{title} ({unit_name})" if unit_name else title
    pen.text(heading, top_left, align=-1, offset=1j * rise, bold=True)
    if note:
        pen.text(note, top_left, Role.AXIS, align=-1, offset=complex(note_offset(heading), rise))
    return pen.drawn


def _legible_unit(axis: Axis) -> ShownUnit:
    """Return a unit that keeps the figures of an axis short, with a power of a thousand if need be."""
    unit = customary(axis.unit)
    largest = max(axis.high, -axis.low) / unit.size
    if LEAST_PLAIN_FIGURE <= largest < MOST_PLAIN_FIGURE:
        return unit
    power = 3 * math.floor(math.log10(largest) / 3)
    return ShownUnit(unit.size * 10.0**power, f"10{str(power).translate(_POWERS)} {unit.name}".rstrip())


def _ticks(view: View) -> list[float]:
    """Return the values to figure on the vertical axis: equal steps from end to end, if there is room for them."""
    low = view.y.low
    high = view.y.high
    pitch = TICK_PITCH * view.y.per / view.scale
    step = round_up(pitch * ROOMY_TICKS, TICK_STEPS)
    while step < min(max(high, -low), SPARSEST_TICKS * pitch):
        if all(abs(math.remainder(end, step)) < NUDGE * step for end in (low, high)):
            return [number * step for number in range(round(low / step), round(high / step) + 1)]
        step = round_up(step * NEXT_STEP, TICK_STEPS)

    # Otherwise there are equal steps from zero, and a shorter one to each end that has room for its figure.
    step = round_up(pitch, ROUND_STEPS)
    ticks = [number * step for number in range(math.ceil(low / step - NUDGE), math.floor(high / step + NUDGE) + 1)]
    ends = [end for end in (low, high) if all(abs(end - tick) > NEAREST_TO_TICK * pitch for tick in ticks)]
    return ticks + ends


def _base_step(x: Axis) -> float:
    if x.unit == "°":
        for step in DEGREE_STEPS:
            if step >= BASE_PITCH * x.per:
                return step
    widest_figure = marks.SMALL * max(ems(format_number(x.low)), ems(format_number(x.high)))
    pitch = max(BASE_FIGURE_GAP + widest_figure, BASE_PITCH)
    return round_up(pitch * x.per, ROUND_STEPS)


# Curves, and the cursor.


def plotted(view: View, xs: Floats, ys: Floats) -> Points:
    """Return the points of a graph that have these readings."""
    return np.asarray(xs / view.x.per + 1j * (ys / view.y.per), dtype=np.complex128)


def plot(pen: Pen, xs: Floats, ys: Floats, role: Role) -> None:
    """Draw a curve, broken off where it leaves the graph."""
    y = pen.view.y
    slack = (y.high - y.low) * GRAZE
    points = plotted(pen.view, xs, np.clip(ys, y.low, y.high))
    is_within = (ys >= y.low - slack) & (ys <= y.high + slack)
    for run in runs(is_within):
        to_the_edges = points[max(run.start - 1, 0) : run.stop + 1]
        pen.curve(thinned(to_the_edges, FAIR * pen.mm), role)


def cursor(pen: Pen, x: float, y: float, rise: float = TITLE_RISE) -> None:
    """Draw a line across the graph at `x`, with the reading `y` beside the title."""
    view = pen.view
    axis = view.y
    pen.line(view.plot(x, axis.low), view.plot(x, axis.high), Role.CURSOR)
    if axis.low <= y <= axis.high:
        pen.dot(view.plot(x, y), Role.CURSOR)
    reading = f"{axis.symbol} = {_reading(y, axis)}"
    top_right = view.plot(view.x.high, axis.high)
    pen.text(reading, top_right, Role.CURSOR, align=1, offset=1j * rise)


def _reading(value: float, axis: Axis) -> str:
    unit = customary(axis.unit)
    height = axis.high - axis.low
    if abs(value) > READS_AS_INFINITE * height:
        return format_amount(math.copysign(math.inf, value), unit.name)
    if abs(value) < READS_AS_ZERO * height:
        return format_amount(0.0, unit.name)
    return format_amount(value / unit.size, unit.name)
