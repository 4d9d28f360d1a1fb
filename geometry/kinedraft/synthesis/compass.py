"""The moves by which a four-bar of known lengths is drawn in one position."""

from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.plane.figures import Circle, Line

ARC_LENGTH = 10.0  # millimeters of paper
WIDEST_ARC = 1.0  # radians


def cut_arcs(pen: Pen, one: Circle, other: Circle, side: int) -> complex:
    """Draw short arcs of two circles across each other, and return where they cross. `side` is as for `Circle.meet`."""
    crossing = one.meet(other, side)
    for circle in (one, other):
        sweep = min(ARC_LENGTH * pen.mm / circle.radius, WIDEST_ARC)
        pen.arc(circle.center, circle.step(crossing, -sweep / 2), sweep, Role.ASIDE)
    return crossing


def point_on_coupler(a: complex, b: complex, place: complex) -> complex:
    """Return the point that is so far along AB from A, and so far to the left of it."""
    base = Line.through(a, b)
    return base.perpendicular(base.at(place.real)).at(place.imag)
