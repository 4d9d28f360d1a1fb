"""The last one or two sides of a polygon, by calculation."""

import math
from collections.abc import Sequence

from kinedraft.balancing.rotating.sides import Side
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.figures import GRAZE


class UndeterminedError(ArithmeticError):
    """The polygon can be closed in endless ways."""


def closings(gap: complex, unknown: Sequence[Side]) -> list[tuple[complex, ...]]:
    """Return each set of vectors for the `unknown` sides that adds up to `gap`.

    Of two sets, the first has its corner farther along the first side's line, or else to the left of the gap. A lone
    side is given the gap whether or not that suits what is known of it, so the caller must check the balance.
    """
    if not unknown:
        return [()]
    if len(unknown) == 1:
        return [(gap,)]
    first, second = unknown
    if first.direction is not None and second.direction is not None:
        firsts = _along_two_lines(gap, first.direction, second.direction)
    elif first.direction is not None:
        firsts = _along_a_line(gap, first.direction, abs(second.length or 0.0))
    else:
        firsts = _of_two_lengths(gap, abs(first.length or 0.0), abs(second.length or 0.0))
    return [(_unless_negligible(vector, gap), _unless_negligible(gap - vector, gap)) for vector in firsts]


def _along_two_lines(gap: complex, one: complex, other: complex) -> list[complex]:
    """This is the rule of sines."""
    sine = (one / other).imag
    if abs(sine) > NUDGE:
        return [one * (gap / other).imag / sine]
    if abs((gap / one).imag) <= NUDGE * abs(gap):
        raise UndeterminedError
    return []


def _along_a_line(gap: complex, direction: complex, other_length: float) -> list[complex]:
    """This is the rule of cosines, as a quadratic in the unknown length."""
    seen = gap / direction
    return [direction * (seen.real + root) for root in _roots(other_length**2 - seen.imag**2, other_length**2)]


def _of_two_lengths(gap: complex, length: float, other_length: float) -> list[complex]:
    """This is the rule of cosines, for the angle between the first side and the gap."""
    if not gap:
        if math.isclose(length, other_length, rel_tol=NUDGE):
            raise UndeterminedError
        return []
    cosine = (abs(gap) ** 2 + length**2 - other_length**2) / (2 * abs(gap) * length)
    return [length * gap / abs(gap) * complex(cosine, sine) for sine in _roots(1 - cosine**2, 1.0)]


def _roots(square: float, scale: float) -> list[float]:
    if abs(square) < GRAZE * scale:
        return [0.0]
    return [math.sqrt(square), -math.sqrt(square)] if square > 0 else []


def _unless_negligible(vector: complex, gap: complex) -> complex:
    return vector if abs(vector) > GRAZE * abs(gap) else 0j
