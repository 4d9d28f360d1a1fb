"""The conventional signs of a machine drawing. Their sizes are fixed on paper."""

import math

from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.plane.points import heading, unit

HATCH = 1.5  # millimeters, both the pitch and the depth
ARMS = 6  # of a wheel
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


def spring(pen: Pen, start: complex, end: complex, half_width: float, coils: int = 6) -> None:
    """`half_width` is on paper."""
    across = 1j * unit(end - start) * half_width * pen.mm
    turns = (start + (end - start) * (k + 0.5) / (2 * coils) + across * (-1) ** k for k in range(2 * coils))
    pen.curve([start, *turns, end], Role.LINK)


def force(pen: Pen, name: str, at: complex, way: complex, length: float = 11.0, *, pushes: bool = False) -> None:
    """A lettered arrow that is not to scale. It leaves `at`, or if it `pushes` ends there."""
    far = at + unit(way) * length * pen.mm * (-1 if pushes else 1)
    pen.arrow(*((far, at) if pushes else (at, far)), Role.FORCE)
    letter, _, subscript = name.partition("_")
    pen.label(letter, far, far - at, Role.FORCE, subscript)


def wheel(pen: Pen, center: complex, radius: float, turn: float) -> None:
    """The hub and the arms of a wheel whose rim is at `radius`, turned by so many radians."""
    hub = max(radius / 6, 1.2 * pen.mm)
    for arm in range(ARMS):
        way = heading(turn + math.tau * arm / ARMS)
        corners = (complex(0, 0.45 * hub), complex(radius, 0.25 * hub), complex(radius, -0.25 * hub), -0.45j * hub)
        pen.shape([center + way * corner for corner in corners], Role.LINK)
    pen.circle(center, hub, Role.LINK, filled=True)
    pen.circle(center + 0.85 * radius * heading(turn), 0.5 * pen.mm, Role.LINK, filled=True)
