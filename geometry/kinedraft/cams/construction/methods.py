"""The draftsman's method for each law: finding where a stroke's curve cuts its ordinates."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from kinedraft.cams.design.timing import Stroke
from kinedraft.cams.kinematics.split_strokes import heights_of
from kinedraft.drawing.pen import Pen
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.laws import Law, Rounding

TICK = 0.8  # millimeters of paper, to each side of an ordinate


class Panel(NamedTuple):
    """The part of a displacement diagram that one stroke crosses."""

    stroke: Stroke
    start: complex
    end: complex
    ordinates: list[Line]  # the inner ones
    number: int  # of the division at its start
    is_bare: bool = False  # on a finished print, which has no more lines than it needs

    @property
    def parts(self) -> int:
        """The number of equal parts that its ordinates divide it into."""
        return len(self.ordinates) + 1

    @property
    def height(self) -> float:
        """Its height on the diagram, which is negative for a return."""
        return (self.end - self.start).imag


def _upright(point: complex) -> Line:
    return Line(point, 1j)


def _project(pen: Pen, point: complex, ordinate: Line) -> complex:
    foot = ordinate.foot(point)
    pen.line(point, foot)
    return foot


def _uniform(pen: Pen, panel: Panel) -> list[complex]:
    diagonal = pen.line(panel.start, panel.end)
    return [diagonal.meet(ordinate) for ordinate in panel.ordinates]


class _DividedArc(NamedTuple):
    """The circle, or the part of one, whose equal divisions give a stroke's heights."""

    circle: Circle
    first: complex
    sweep: float

    def divisions(self, panel: Panel) -> list[complex]:
        """Return its point for each inner ordinate."""
        return [self.circle.step(self.first, self.sweep * k / panel.parts) for k in range(1, panel.parts)]

    def number(self, pen: Pen, panel: Panel) -> None:
        """Give those points the numbers of their ordinates, for the step in hand."""
        for number, division in enumerate(self.divisions(panel), panel.number + 1):
            pen.aside(str(number), division, division - self.circle.center)


# For each harmonic law: the share of the lift at which its arc is centered, and the arc's start and sweep from the
# direction of travel.
_SEMICIRCLE = (1 / 2, -math.pi, math.pi)
_HARMONIC_ARCS = {
    Law.HARMONIC: _SEMICIRCLE,
    Law.DOUBLE_HARMONIC: _SEMICIRCLE,
    Law.ACCELERATING_HARMONIC: (1, -math.pi, math.pi / 2),
    Law.RETARDING_HARMONIC: (0, -math.pi / 2, math.pi / 2),
}


def _harmonic_arc(pen: Pen, panel: Panel) -> _DividedArc:
    level, start, sweep = _HARMONIC_ARCS[panel.stroke.law]
    rises = panel.height > 0
    radius = abs(panel.height) * max(level, 1 - level)
    # The arc stands on the ordinate at the low end, unless it would then leave the diagram.
    fits_from_start = panel.start.real + radius <= pen.view.box.width
    is_at_start = fits_from_start and (rises or panel.end.real < radius)
    x = panel.start.real if is_at_start else panel.end.real
    circle = Circle(complex(x, panel.start.imag + level * panel.height), radius)
    sense = 1 if is_at_start == rises else -1
    travel = math.copysign(math.pi / 2, panel.height)
    return _DividedArc(circle, circle.at(travel + sense * start), sense * sweep)


def _draw_harmonic_arc(pen: Pen, panel: Panel) -> None:
    arc = _harmonic_arc(pen, panel)
    pen.arc(arc.circle.center, arc.first, arc.sweep)
    for division in arc.divisions(panel):
        pen.line(arc.circle.center, division)
    arc.number(pen, panel)


def _harmonic(pen: Pen, panel: Panel) -> list[complex]:
    arc = _harmonic_arc(pen, panel)
    arc.number(pen, panel)
    return [_project(pen, *pair) for pair in zip(arc.divisions(panel), panel.ordinates, strict=True)]


def _double_harmonic(pen: Pen, panel: Panel) -> list[complex]:
    """Draw s = (h/2)(1 − cos πu) − (h/8)(1 − cos 2πu), with a circle for each term."""
    low_corner = panel.start if panel.height > 0 else panel.end
    radius = abs(panel.height) / 8
    small_circle = Circle(low_corner + 1j * radius, radius)
    inward = math.copysign(1, panel.height)
    if panel.is_bare:  # the other half gives the same heights, and would lie on the figures of the scale
        pen.arc(small_circle.center, low_corner, inward * math.pi)
    else:
        pen.circle(small_circle.center, radius)
    points = []
    for k, harmonic in enumerate(_harmonic(pen, panel), 1):
        division = small_circle.step(low_corner, math.tau * k / panel.parts)
        if panel.is_bare:
            division = complex(low_corner.real + inward * abs((division - low_corner).real), division.imag)
        taken_off = abs(_project(pen, division, _upright(low_corner)) - low_corner)
        point = _upright(harmonic).at(-taken_off)
        pen.line(harmonic, point)
        points.append(point)
    return points


def _ray(pen: Pen, panel: Panel, vertex: complex, end: complex, ordinate: Line) -> complex:
    """Return a point of the parabola that is level at `vertex` and passes through `end`."""
    # The chord cuts off the same share of the height as the ordinate does of the width.
    mark = _upright(end).foot(Line.through(vertex, end).meet(ordinate))
    pen.line(mark - TICK * pen.mm, mark + TICK * pen.mm)
    pen.aside(str(panel.number + 1 + panel.ordinates.index(ordinate)), mark, (end - vertex).real)
    return pen.line(vertex, mark).meet(ordinate)


def _accelerating_parabolic(pen: Pen, panel: Panel) -> list[complex]:
    return [_ray(pen, panel, panel.start, panel.end, ordinate) for ordinate in panel.ordinates]


def _retarding_parabolic(pen: Pen, panel: Panel) -> list[complex]:
    return [_ray(pen, panel, panel.end, panel.start, ordinate) for ordinate in panel.ordinates]


def _parabolic(pen: Pen, panel: Panel) -> list[complex]:
    return _blended(pen, panel, 1 / 2, 1 / 2)


def _modified_uniform(pen: Pen, panel: Panel) -> list[complex]:
    return _blended(pen, panel, panel.stroke.blend.start, panel.stroke.blend.end)


def _blended(pen: Pen, panel: Panel, start_share: float, end_share: float) -> list[complex]:
    """Draw a straight line, with a parabola over such a share of the stroke at each end."""
    width = (panel.end - panel.start).real
    start_width = width * start_share
    end_width = width * end_share
    straight = Line.through(panel.start + start_width / 2, panel.end - end_width / 2)
    first_joint = straight.meet(_upright(panel.start + start_width))
    last_joint = straight.meet(_upright(panel.end - end_width))
    if start_share + end_share < 1:
        pen.line(straight.point, panel.end - end_width / 2)
    pen.line(first_joint, complex(first_joint.real, panel.start.imag))
    pen.line(last_joint, complex(last_joint.real, panel.end.imag))
    points = []
    for ordinate in panel.ordinates:
        if ordinate.point.real < first_joint.real + COINCIDENT:
            points.append(_ray(pen, panel, panel.start, first_joint, ordinate))
        elif ordinate.point.real > last_joint.real:
            points.append(_ray(pen, panel, panel.end, last_joint, ordinate))
        else:
            points.append(straight.meet(ordinate))
    return points


def _rolling_circle(panel: Panel) -> _DividedArc:
    circle = Circle(panel.end if panel.height > 0 else panel.start, abs(panel.height) / math.tau)
    return _DividedArc(circle, circle.at(0), -math.copysign(math.tau, panel.height))


def _draw_rolling_circle(pen: Pen, panel: Panel) -> None:
    rolling = _rolling_circle(panel)
    circle = pen.circle(rolling.circle.center, rolling.circle.radius)
    pen.line(panel.start, panel.end)
    pen.line(circle.at(math.pi / 2), circle.at(-math.pi / 2))
    rolling.number(pen, panel)


def _cycloidal(pen: Pen, panel: Panel) -> list[complex]:
    diagonal = Line.through(panel.start, panel.end)
    rolling = _rolling_circle(panel)
    rolling.number(pen, panel)
    points = []
    for division, ordinate in zip(rolling.divisions(panel), panel.ordinates, strict=True):
        foot = _project(pen, division, _upright(rolling.circle.center))
        point = diagonal.parallel(through=foot).meet(ordinate)
        pen.line(foot, point)
        points.append(point)
    return points


class Aid(NamedTuple):
    """A divided circle that is drawn first, in a step of its own."""

    draw: Callable[[Pen, Panel], None]
    name: str
    words: str  # {parts} stands for the number of divisions


def _tabulated(_pen: Pen, panel: Panel) -> list[complex]:
    """Mark off ordinates that are worked out from the law."""
    shares = heights_of(panel.stroke, np.arange(1, panel.parts) / panel.parts) / panel.stroke.lift
    heights = panel.start.imag + shares * panel.height
    return [ordinate.at(height) for ordinate, height in zip(panel.ordinates, heights.tolist(), strict=True)]


class Method(NamedTuple):
    """A way to find a stroke's points, with the caption that explains it."""

    draw: Callable[[Pen, Panel], list[complex]]
    words: str  # {parts} stands for the number of divisions
    aid: Aid | None = None

    @property
    def constructs(self) -> bool:
        """Whether it finds them with ruler and compass."""
        return self.draw is not _tabulated


_HALF_CIRCLE = Aid(
    _draw_harmonic_arc,
    "Semicircle",
    "Draw a semicircle with the lift as its diameter, and divide it into {parts} equal arcs.",
)
_QUARTER_CIRCLE = Aid(
    _draw_harmonic_arc,
    "Quarter circle",
    "Draw a quarter circle with the lift as its radius, and divide it into {parts} equal arcs.",
)
ROLLING_CIRCLE = Aid(
    _draw_rolling_circle,
    "Rolling circle",
    "Draw the diagonal. About its top, draw a circle whose circumference is the lift, and divide it into {parts} equal "
    "arcs.",
)
_PROJECT = "Project each division of the arc horizontally to the ordinate that has its number. The follower "
_FAN = (
    "Divide the height of the {which} ordinate into {{parts}} equal parts, and draw rays to them from {corner}. Each "
    "ray cuts its own ordinate on a parabola. This gives constant {change}."
)
TABULATED = Method(_tabulated, "This law has no ruler-and-compass method. Work out each ordinate, and mark it off.")
METHODS = {
    Law.UNIFORM: Method(
        _uniform, "Join the ends with a straight line, since the follower moves equal distances in equal times."
    ),
    Law.INSTANT: Method(_uniform, "The cam does not turn meanwhile, so the curve runs straight down the ordinate."),
    Law.HARMONIC: Method(
        _harmonic, _PROJECT + "moves as the shadow of a point that goes steadily round.", _HALF_CIRCLE
    ),
    Law.ACCELERATING_HARMONIC: Method(
        _harmonic, _PROJECT + "starts from rest and ends at full speed.", _QUARTER_CIRCLE
    ),
    Law.RETARDING_HARMONIC: Method(_harmonic, _PROJECT + "starts at full speed and comes to rest.", _QUARTER_CIRCLE),
    Law.DOUBLE_HARMONIC: Method(
        _double_harmonic,
        "Draw a whole circle a quarter of the semicircle's size, and divide it into {parts} equal arcs. Each ordinate "
        "is the height on the semicircle, less the height on the small circle. This softens the low end.",
        _HALF_CIRCLE,
    ),
    Law.PARABOLIC: Method(
        _parabolic,
        _FAN.format(which="middle", corner="the nearer end", change="acceleration, and then constant deceleration"),
    ),
    Law.ACCELERATING_PARABOLIC: Method(
        _accelerating_parabolic,
        _FAN.format(which="last", corner="the start", change="acceleration"),
    ),
    Law.RETARDING_PARABOLIC: Method(
        _retarding_parabolic,
        _FAN.format(which="first", corner="the end", change="deceleration"),
    ),
    Law.MODIFIED_UNIFORM: Method(
        _modified_uniform,
        "Draw a straight line between the middles of the two blends. Round each end with a parabola, by rays from "
        "the corner, so that the follower starts and stops without a shock.",
    ),
    Law.CYCLOIDAL: Method(
        _cycloidal,
        "Project each division of the circle to its vertical diameter. From there, draw a line parallel to the "
        "diagonal, to meet the ordinate that has the same number.",
        ROLLING_CIRCLE,
    ),
}
_WORKED_OUT = {
    Law.POLYNOMIAL: "It is the lowest polynomial that has the velocity and acceleration wanted at each end. Work out",
    Law.SPLINE: "Of all curves through the given points, this has the least jerk. Work out",
    Law.TABLE: "The table is smoothed to its own precision. Read",
}


def method_of(stroke: Stroke) -> Method:
    """Return the method for a stroke's law."""
    if stroke.formula:
        law = f"When a share u of the stroke has gone by, the share of the lift is {stroke.formula.text}."
        return Method(_tabulated, f"{law} Work out each ordinate, and mark it off.")
    if stroke.law in _WORKED_OUT:
        return Method(_tabulated, f"{_WORKED_OUT[stroke.law]} each ordinate, and mark it off.")
    if stroke.law is Law.MODIFIED_UNIFORM and stroke.blend.rounding is not Rounding.PARABOLIC:
        return TABULATED
    return METHODS.get(stroke.law, TABULATED)
