"""Small moves that the constructions for proportions share."""

import math

from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.plane.points import heading

SHORT_ARC = 14.0  # millimeters of paper
WIDEST_SHORT_ARC = math.radians(50)


def arc_through(pen: Pen, center: complex, through: complex, role: Role = Role.CONSTRUCTION) -> None:
    """Draw the short arc that compasses leave where they cut another line."""
    radius = abs(through - center)
    if radius:
        sweep = min(SHORT_ARC * pen.mm / radius, WIDEST_SHORT_ARC)
        pen.arc(center, center + (through - center) * heading(-sweep / 2), sweep, role)
