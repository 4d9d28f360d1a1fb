"""The two views of a shaft: from its end, for the angles, and from its side, for the planes."""

import math
from collections.abc import Collection, Iterable
from itertools import pairwise

from kinedraft.drawing import symbols
from kinedraft.drawing.framing import size_of
from kinedraft.drawing.layout.panels import Figure
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.points import heading
from kinedraft.units.showing import format_amount

PLANES = "planes"

# Millimeters of paper
END_MARGIN = 14.0
SIDE_MARGIN = 6.0
RING_GAP = 6.0  # from the largest radius to the ring on which the angles are figured
HUB = 1.6  # its radius
PLANE_REACH = 13.0  # to each side of the shaft
SHAFT_HALF_WIDTH = 0.8
SHAFT_OVERRUN = 5.0
DIMENSION_DROP = 3.0  # under the foot of a plane
DIMENSION_PITCH = 8.0  # between two lines of dimensions
BEARING_GAP = 3.0
BEARING_LENGTH = 4.5
REFERENCE_RISE = 7.5  # over the top of a plane, clear of its name

SIDE_HEIGHT = 2 * (PLANE_REACH + REFERENCE_RISE)


def end_panel(view: str, title: str, radius: float, weight: float = 1.0) -> Figure:
    """Return an end view that takes in this radius, with the ring of angles outside it."""
    return Figure(view, title, Box(-radius, -radius, radius, radius), weight=weight, margin=END_MARGIN)


def begin_end_view(pen: Pen, title: str, radius: float) -> None:
    """Draw the title, the ring on which the angles are figured, and the line from which they are measured."""
    ring = radius + RING_GAP * pen.mm
    pen.title(title, size_of(pen.view))
    pen.curve([ring * heading(math.radians(degrees)) for degrees in range(0, 360, 3)], Role.GRID, closed=True)
    pen.line(0j, ring + 0j, Role.CENTER)
    pen.curve([HUB * pen.mm * heading(math.radians(degrees)) for degrees in range(0, 360, 20)], Role.EDGE, closed=True)


def draw_direction(pen: Pen, degrees: float, radius: float, role: Role = Role.DIMENSION) -> None:
    """Draw a radial line out to the ring of an end view of this `radius`, and figure its angle there."""
    end = (radius + RING_GAP * pen.mm) * heading(math.radians(degrees))
    pen.line(0j, end, Role.CONSTRUCTION)
    pen.label(format_amount(round(degrees, 6) % 360, "°"), end, end, role)


class _SideFigure(Figure):
    """A shaft from the side. Its length is to scale, and its height is fixed on the paper."""

    @property
    def _surround_of_one(self) -> complex:
        return super()._surround_of_one + complex(2 * SHAFT_OVERRUN, SIDE_HEIGHT)


def planes_panel(places: Collection[float], weight: float = 1.0, more_lines: int = 0) -> Figure:
    """Return the side view of planes at these places, which are not all the same, with room for lines of dimensions."""
    foot = DIMENSION_DROP + more_lines * DIMENSION_PITCH
    extent = Box(min(places), 0.0, max(places), 0.0)
    return _SideFigure(PLANES, "Planes", extent, weight=weight, margin=SIDE_MARGIN, foot=foot)


def begin_side_view(pen: Pen, places: Collection[float]) -> None:
    """Draw the title, and a shaft that runs past these places."""
    pen.title("Planes", size_of(pen.view))
    left = min(places) - SHAFT_OVERRUN * pen.mm
    right = max(places) + SHAFT_OVERRUN * pen.mm
    half_width = SHAFT_HALF_WIDTH * pen.mm
    pen.body(Box(left, -half_width, right, half_width).corners, edge=Role.EDGE)


def top_of_plane(pen: Pen, place: float) -> complex:
    """Return the upper end of a plane's line."""
    return complex(place, PLANE_REACH * pen.mm)


def draw_plane(pen: Pen, name: str, place: float, role: Role = Role.NOTE) -> None:
    """Draw a plane across the shaft, with its name over it."""
    top = top_of_plane(pen, place)
    pen.line(top.conjugate(), top, Role.CENTER)
    pen.label(name, top, 1j, role)


def draw_bearing(pen: Pen, name: str, place: float) -> None:
    """Draw a bearing on the shaft, and its plane."""
    symbols.guide(pen, complex(place), 1 + 0j, BEARING_GAP, BEARING_LENGTH)
    draw_plane(pen, name, place)


def dimension_planes(pen: Pen, places: Iterable[float], line: int = 0) -> None:
    """Dimension the gaps between planes, under the shaft. The next `line` of dimensions is lower."""
    foot = -1j * PLANE_REACH * pen.mm
    for left, right in pairwise(sorted(places)):
        if right - left > NUDGE * pen.mm:
            pen.length(left + foot, right + foot, -DIMENSION_DROP - line * DIMENSION_PITCH)


def mark_reference(pen: Pen, place: float) -> None:
    """Mark the reference plane, with the sign that distances have on each side of it."""
    top = top_of_plane(pen, place)
    pen.line(top.conjugate(), top, Role.DIMENSION)
    middle = top + 1j * REFERENCE_RISE * pen.mm
    pen.text("− ← R.P. → +", middle, Role.DIMENSION)
