"""The pictures of a press and of a flywheel's rim. Nothing is measured from them."""

import math

from kinedraft.drawing import symbols
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box, bounds
from kinedraft.numerics.arrays import spaced
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import heading, headings
from kinedraft.regulators.flywheel.givens import Givens
from kinedraft.regulators.flywheel.model import Rim
from kinedraft.units.showing import decimals_for, format_number

# The press is only a sketch, so its sizes have no unit.
PRESS_EXTENT = Box(-30, -56, 30, 12)
THROW = 9.0
PITMAN = 28.0
PUNCH_LENGTH = 14.0
PUNCH_RADIUS = 2
PLATE_REACH = 20  # from the punch's axis
PLATE_LABEL_REACH = 16
DIE_HOLE = 2.5
DIE_REACH = 24
PRINTED_SHARE = 0.3  # of the cycle, at which a print shows the press

RING_SAMPLES = 97
ARM_THICKNESS = 0.4  # of the rim's width
SECTION_OFFSET = 1.3  # of the rim's outer radius, from its axis to the section beside it
DIAMETER_STANDOFF = 4  # these two are millimeters of paper
NARROWEST_SECTION = 1.5


def draw_press_frame(pen: Pen, givens: Givens) -> None:
    """Draw the crank's circle, the guide and the plate, which is as thick as the punch's travel while it works."""
    top = _pin_and_ram(0.5 - givens.punching)[1] - 1j * PUNCH_LENGTH
    bottom = _pin_and_ram(0.5)[1] - 1j * PUNCH_LENGTH
    pen.circle(0j, THROW)
    for side in (-1, 1):
        hole = side * PUNCH_RADIUS
        edge = side * PLATE_REACH
        pen.body([top + hole, top + edge, bottom + edge, bottom + hole], edge=Role.EDGE)
        left, right = sorted((side * DIE_HOLE, side * DIE_REACH))
        symbols.ground(pen, bottom + left, bottom + right)
    symbols.guide(pen, -1j * (PITMAN + 1), 1j, 2 * symbols.BLOCK.imag, 2 * THROW / pen.mm)
    pen.name_part("Plate", top + PLATE_LABEL_REACH, 1 + 1j)
    pen.name_part("Die", bottom - DIE_REACH, -1 - 1j)
    symbols.pedestal(pen, 0j, -1j)


def name_moving_parts(pen: Pen) -> None:
    """Name the crank and the punch, where a print shows them."""
    pin, ram = _pin_and_ram(PRINTED_SHARE)
    pen.name_part("Crank", pin / 2, -1 + 0.5j)
    pen.name_part("Punch", ram - 0.8j * PUNCH_LENGTH, -1 + 0.3j)


def draw_running_press(givens: Givens, lead: float, pen: Pen, angle: float) -> None:
    """Draw the crank, the ram and the punch, with the flywheel `lead` degrees past this angle."""
    pin, ram = _pin_and_ram((angle + lead) / givens.cycle)
    tip = ram - 1j * PUNCH_LENGTH
    pen.shape([ram + PUNCH_RADIUS, tip + PUNCH_RADIUS, tip - PUNCH_RADIUS, ram - PUNCH_RADIUS], Role.LINK)
    symbols.block(pen, ram, 1j)
    pen.curve([0j, pin, ram], Role.LINK)
    for joint in (0j, pin, ram):
        symbols.pin(pen, joint)


def draw_rim(pen: Pen, rim: Rim) -> None:
    """Draw the rim's face, and beside that its section, unless that would be a mere line."""
    outer = rim.radius + rim.depth / 2
    inner = max(rim.radius - rim.depth / 2, 0.0)
    ring = headings(spaced(0, math.tau, RING_SAMPLES))
    pen.shape(outer * ring, Role.BODY, inner * ring)
    pen.circle(0j, outer, Role.EDGE)
    pen.circle(0j, inner, Role.EDGE)
    pen.circle(0j, rim.radius, Role.CENTER)
    below = -1j * (outer + DIAMETER_STANDOFF * pen.mm)
    pen.extent(complex(-rim.radius), complex(rim.radius), below, 1, decimals_for(rim.radius), "Mean Ø")
    size = f"Rim {format_number(rim.width, 3)} × {format_number(rim.depth, 3)}"
    if rim.width < NARROWEST_SECTION * pen.mm:
        pen.rule(complex(-outer), complex(outer), role=Role.CENTER)
        pen.name_part(size, rim.radius * heading(math.pi / 4), 1 + 1j, Role.DIMENSION)
    else:
        _draw_section(pen, rim, inner, outer, size)


def _draw_section(pen: Pen, rim: Rim, inner: float, outer: float, size: str) -> None:
    left = SECTION_OFFSET * outer
    middle = left + rim.width / 2
    upper_section = Box(left, inner, left + rim.width, outer).corners
    hub = min(max(inner / symbols.HUBS_IN_WHEEL, symbols.SMALLEST_HUB * pen.mm), inner)
    for side in (1, -1):
        pen.section([complex(corner.real, side * corner.imag) for corner in upper_section])
        arm = Box(middle - ARM_THICKNESS * rim.width / 2, hub, middle + ARM_THICKNESS * rim.width / 2, inner)
        pen.curve([complex(corner.real, side * corner.imag) for corner in arm.corners], Role.EDGE, closed=True)
        edge = middle + side * rim.width / 2
        pen.line(edge - 1j * inner, edge + 1j * inner, Role.EDGE)
        pen.section(bounds([left + 0.5j * side * hub, left + rim.width + 1j * side * hub]).corners)
    pen.name_part(size, complex(middle, outer), -1 + 1j, Role.DIMENSION)
    pen.rule(complex(-outer), complex(left + rim.width), role=Role.CENTER)


def _pin_and_ram(share_of_cycle: float) -> tuple[complex, complex]:
    pin = 1j * THROW * heading(math.tau * share_of_cycle)
    return pin, Line(0j, -1j).leave(Circle(pin, PITMAN))
