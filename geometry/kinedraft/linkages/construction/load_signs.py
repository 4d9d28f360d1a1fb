"""The conventional signs for loads. Their sizes are fixed, in millimeters of paper.

What follows an underscore in a `name` is its subscript. A sign with no name has no words.
"""

import cmath
import math

import numpy as np

from kinedraft.drawing import symbols
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.plane.points import heading, headings, unit

ARROW = 13.0
GRAVITY_ARROW = 8.0
COUPLE_RADIUS = 5.5
CENTER_RADIUS = 1.6
BALL_RADIUS = 2.2
WEIGHT_DEPTH = 2.4  # of a counterweight, each way from its center along its arm
WEIGHT_SPAN = 6.5  # and each way round its pivot
COIL_HALF_WIDTH = 1.6
COIL_PITCH = 4.0
COIL_LEAD = 3.5  # the straight wire at each end
DASHPOT = 7.0 + 1.7j  # its length, and half of its width
ANCHOR_SIZE = 0.6  # of a pivot's pedestal
SPIRAL_RADII = (2.0, 5.6)

COUPLE_SWEEP = math.radians(230)
FEWEST_COILS = 4
MOST_COILS = 12
MOST_WEIGHT_SWEEP = math.radians(65)  # each way
WEIGHT_POINTS = 13  # on each of its arcs
MOST_LEAD = 0.2  # of a spring's length
MOST_DASHPOT = 0.6  # likewise
PISTON_PLACE = 0.55  # along its dashpot
PISTON_WIDTH = 0.7  # of the dashpot's
SPIRAL_TURNS = 2  # and a part of another
SPIRAL_POINTS = 97
_QUARTER = np.append(0j, headings(np.linspace(0.0, math.pi / 2, 7)))


def force(
    pen: Pen,
    name: str,
    at: complex,
    way: complex,
    *,
    pushes: bool = False,
    length: float = ARROW,
    role: Role = Role.FORCE,
    clear: float = 0.0,
) -> None:
    """Draw an arrow that is not to scale. It leaves `at`, or if it `pushes` it ends there, but keeps `clear` of it."""
    outward = (-1 if pushes else 1) * unit(way) * pen.mm
    near_end = at + clear * outward
    free_end = near_end + length * outward
    if pushes:
        pen.arrow(free_end, near_end, role)
    else:
        pen.arrow(near_end, free_end, role)
    _label(pen, name, free_end, outward, role)


def couple(
    pen: Pen,
    name: str,
    center: complex,
    sense: float,
    *,
    facing: complex = 1j,
    radius: float = COUPLE_RADIUS,
    role: Role = Role.FORCE,
) -> None:
    """Draw a turning arrow, counterclockwise if `sense` is positive. The middle of its arc is `facing` that way."""
    sweep = math.copysign(COUPLE_SWEEP, sense)
    start = center + radius * pen.mm * unit(facing) * heading(-sweep / 2)
    pen.turning_arrow(center, start, sweep, role)
    if name:
        pen.name_arc(name, center, start, sweep, role)


def mass_center(pen: Pen, at: complex, name: str = "", toward: complex = 1 + 1j) -> None:
    """Draw the quartered circle that marks a center of mass."""
    radius = CENTER_RADIUS * pen.mm
    pen.circle(at, radius, Role.POINT)
    for side in (1, -1):
        pen.shape(at + side * radius * _QUARTER, Role.POINT)
    if name:
        pen.name_point(name, at, toward, Role.POINT, clear=CENTER_RADIUS)


def point_mass(pen: Pen, at: complex, name: str = "", toward: complex = 1 + 1j) -> None:
    """Draw a ball, for a mass that is fixed to a link."""
    pen.circle(at, BALL_RADIUS * pen.mm, Role.FORCE, filled=True)
    if name:
        pen.name_point(name, at, toward, Role.FORCE, clear=BALL_RADIUS)


def counterweight(pen: Pen, pivot: complex, at: complex, name: str = "") -> None:
    """Draw a sector on an arm from its pivot. The middle of the sector is the center of its mass."""
    outward = unit(at - pivot)
    radius = abs(at - pivot)
    depth = WEIGHT_DEPTH * pen.mm
    sweep = min(WEIGHT_SPAN * pen.mm / max(radius, depth), MOST_WEIGHT_SWEEP)
    arc = outward * headings(np.linspace(-sweep, sweep, WEIGHT_POINTS))
    inner = max(radius - depth, 0.0)
    pen.line(pivot, pivot + inner * outward, Role.LINK)
    pen.body(pivot + np.concatenate(((radius + depth) * arc, inner * arc[::-1])), edge=Role.FORCE)
    pen.dot(at, Role.FORCE)
    if name:
        pen.name_point(name, at, outward, Role.FORCE, clear=WEIGHT_DEPTH)


def gravity(pen: Pen, at: complex, name: str = "g") -> None:
    """Draw an arrow down from a place."""
    tip = at - 1j * GRAVITY_ARROW * pen.mm
    pen.arrow(at, tip, Role.FORCE)
    if name:
        pen.name_vector(name, at, tip, Role.FORCE, side=-1)


def coil(pen: Pen, start: complex, end: complex, name: str = "", usual_length: float = 0.0) -> None:
    """Draw a coil spring. Its count of coils suits its `usual_length`, so that it is seen to stretch from that."""
    along = unit(end - start)
    lead = along * min(COIL_LEAD * pen.mm, MOST_LEAD * abs(end - start))
    coils = round((usual_length or abs(end - start)) / pen.mm / COIL_PITCH)
    bends = np.arange(2 * min(max(coils, FEWEST_COILS), MOST_COILS))
    middles = start + lead + (end - start - 2 * lead) * (bends + 0.5) / bends.size
    zigzag = middles + 1j * along * COIL_HALF_WIDTH * pen.mm * (-1.0) ** bends
    pen.curve([start, start + lead, *zigzag.tolist(), end - lead, end], Role.FORCE)
    _name_beside(pen, name, start, end, COIL_HALF_WIDTH)


def damper(pen: Pen, start: complex, end: complex, name: str = "") -> None:
    """Draw a dashpot, whose cylinder is on the side of the `start`."""
    along = unit(end - start)
    length = along * min(DASHPOT.real * pen.mm, MOST_DASHPOT * abs(end - start))
    across = 1j * along * DASHPOT.imag * pen.mm
    bottom = (start + end - length) / 2
    piston = bottom + PISTON_PLACE * length
    pen.line(start, bottom, Role.FORCE)
    pen.curve([bottom + length + across, bottom + across, bottom - across, bottom + length - across], Role.FORCE)
    pen.line(piston + PISTON_WIDTH * across, piston - PISTON_WIDTH * across, Role.FORCE)
    pen.line(piston, end, Role.FORCE)
    _name_beside(pen, name, start, end, DASHPOT.imag)


def spiral(pen: Pen, center: complex, start_way: complex, end_way: complex, name: str = "") -> None:
    """Draw a torsion spring, which winds out from one direction to another, and so is seen to wind up."""
    sweep = math.tau * SPIRAL_TURNS + cmath.phase(unit(end_way) / unit(start_way)) % math.tau
    radii = np.linspace(*SPIRAL_RADII, SPIRAL_POINTS) * pen.mm
    points = center + unit(start_way) * radii * headings(np.linspace(0.0, sweep, SPIRAL_POINTS))
    pen.curve(points, Role.FORCE)
    pen.dot(complex(points[-1]), Role.FORCE)
    if name:
        pen.name_point(name, center, -end_way, Role.FORCE, clear=SPIRAL_RADII[1])


def anchor(pen: Pen, at: complex, toward: complex) -> None:
    """Draw the fixed end of a spring that leaves it `toward` that direction."""
    symbols.pedestal(pen, at, unit(toward), ANCHOR_SIZE)
    pen.dot(at, Role.FORCE)


def _label(pen: Pen, name: str, at: complex, toward: complex, role: Role) -> None:
    if name:
        words, _, subscript = name.partition("_")
        pen.label(words, at, toward, role, subscript)


def _name_beside(pen: Pen, name: str, start: complex, end: complex, half_width: float) -> None:
    """The name slides along the upper side of the sign."""
    if not name:
        return
    left = 1j * unit(end - start)
    side = 1 if left.imag >= 0 else -1
    offset = side * left * half_width * pen.mm
    pen.name_line(name, start + offset, end + offset, Role.FORCE, side)
