"""The moves with compasses that the constructions share."""

import math

from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import heading

# These are millimeters of paper.
SHORT_ARC = 14.0
CROSSING_ARC = 8.0  # each of two that cut one another

WIDEST_SHORT_ARC = math.radians(50)
COMPASS_OPENING = 0.7  # of a chord, for the arcs that bisect it


def arc_through(
    pen: Pen, center: complex, through: complex, role: Role = Role.CONSTRUCTION, length: float = SHORT_ARC
) -> None:
    """Draw the short arc that compasses leave where they cut another line."""
    radius = abs(through - center)
    if radius:
        sweep = min(length * pen.mm / radius, WIDEST_SHORT_ARC)
        pen.arc(center, center + (through - center) * heading(-sweep / 2), sweep, role)


def cut_arcs(pen: Pen | None, one: Circle, other: Circle, side: int) -> complex:
    """Return where two circles cross, with `side` as for `Circle.meet`. A `pen` shows their arcs for this step."""
    crossing = one.meet(other, side)
    if pen:
        for circle in (one, other):
            arc_through(pen, circle.center, crossing, Role.ASIDE, CROSSING_ARC)
    return crossing


def bisector(start: complex, end: complex, pen: Pen | None = None) -> Line:
    """Return the perpendicular bisector of a chord, from its middle toward its left. A `pen` shows the arcs."""
    if pen:
        opening = COMPASS_OPENING * abs(end - start)
        for side in (1, -1):
            cut_arcs(pen, Circle(start, opening), Circle(end, opening), side)
    return Line.through(start, end).perpendicular((start + end) / 2)


def point_on_coupler(a: complex, b: complex, place: complex) -> complex:
    """Return the point that is so far along AB from A, and so far to the left of it."""
    base = Line.through(a, b)
    return base.perpendicular(base.at(place.real)).at(place.imag)
