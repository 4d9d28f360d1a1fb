"""The conventional signs of a machine drawing. Their sizes are fixed on paper."""

import math

from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.plane.points import unit

HATCH = 1.5  # millimeters, both the pitch and the depth
BLOCK = 4.2 + 2.6j  # from the middle to a corner


def ground(pen: Pen, start: complex, end: complex) -> None:
    """A fixed surface, hatched on the right of the way from `start` to `end`."""
    pen.line(start, end, Role.GROUND)
    count = max(round(abs(end - start) / (HATCH * pen.mm)), 1)
    slant = unit(end - start) * HATCH * pen.mm * (-1 - 1j)
    for k in range(1, count + 1):
        at = start + (end - start) * k / count
        pen.line(at, at + slant, Role.GROUND)


def guide(pen: Pen, middle: complex, direction: complex, gap: float, length: float) -> None:
    """A fixed guide round a rod; `gap` and `length` are on paper."""
    for side in (1, -1):
        way = side * direction * pen.mm
        ground(pen, middle + way * complex(-length / 2, -gap / 2), middle + way * complex(length / 2, -gap / 2))


def pin(pen: Pen, at: complex) -> None:
    pen.circle(at, 0.9 * pen.mm, Role.LINK)


def pedestal(pen: Pen, at: complex, up: complex = 1j) -> None:
    across = -1j * up * pen.mm
    left, right = (at + complex(side * 3, -5.5) * across for side in (-1, 1))
    pen.curve([left, at, right], Role.GROUND)
    ground(pen, left - 1.5 * across, right + 1.5 * across)


def fixed_pivot(pen: Pen, at: complex) -> None:
    pedestal(pen, at)
    pin(pen, at)


def block(pen: Pen, at: complex, direction: complex, *, filled: bool = True) -> None:
    """A sliding block."""
    corners = [
        at + direction * pen.mm * complex(x * BLOCK.real, y * BLOCK.imag)
        for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))
    ]
    if filled:
        pen.shape(corners, Role.LINK)
    else:
        pen.curve(corners, Role.LINK, closed=True)


def bar(pen: Pen, start: complex, end: complex, half_width: float) -> None:
    """A link with rounded ends; `half_width` is on paper."""
    across = 1j * unit(end - start) * half_width * pen.mm
    half_turn = [complex(math.cos(k * math.pi / 6), math.sin(k * math.pi / 6)) for k in range(7)]
    pen.shape([*(start + across * t for t in half_turn), *(end - across * t for t in half_turn)], Role.LINK)
