"""The forces of one order, as two vectors that turn opposite ways: the method of direct and reverse cranks.

A piston's force of order k is a cos kψ along its axis α, where ψ is its crank's angle from that axis. That is the sum
of two vectors of length a / 2, at α + kψ and at α − kψ. All the direct ones turn together, and so do all the reverse.
"""

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from kinedraft.balancing.reciprocating.cylinders import ANGLE_DECIMALS, Cylinder, has_planes, orders_of, toward
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.points import Points, headings

ORDER_NAMES = {1: "primary", 2: "secondary"}


class Effect(NamedTuple):
    """The forces of one order, or their couples."""

    order: int
    is_couple: bool

    @property
    def noun(self) -> str:
        """Either "force" or "couple"."""
        return "couple" if self.is_couple else "force"

    @property
    def words(self) -> str:
        """Such as "primary force"."""
        return f"{ORDER_NAMES[self.order]} {self.noun}"

    @property
    def name(self) -> str:
        """The name of its greatest value among the results, and of its polygon's view."""
        return self.words.replace(" ", "_")

    @property
    def product(self) -> str:
        """What is tabulated for it, such as "m r l / n"."""
        product = "m r l" if self.is_couple else "m r"
        return product if self.order == 1 else f"{product} / n"


def effects_of(cylinders: Sequence[Cylinder]) -> list[Effect]:
    """Return the effects that there are data for, in the order in which they are worked."""
    sorts = (False, True) if has_planes(cylinders) else (False,)
    return [Effect(order, is_couple) for order in orders_of(cylinders) for is_couple in sorts]


class Harmonic(NamedTuple):
    """A force or a couple of one order. Its two vectors are as they stand with the shaft at zero."""

    order: int
    direct: complex
    reverse: complex

    def at(self, angles: Floats) -> Points:
        """Return it at these angles of the shaft, in radians."""
        turns = headings(self.order * angles)
        return self.direct * turns + self.reverse * turns.conj()

    @property
    def greatest(self) -> float:
        """Its size when the two vectors agree."""
        return abs(self.direct) + abs(self.reverse)

    @property
    def least(self) -> float:
        """Its size when they are opposed."""
        return abs(vector_sum([abs(self.direct), -abs(self.reverse)]))

    @property
    def greatest_at(self) -> float | None:
        """The shaft's first angle in degrees at which it is greatest, or None if its size never changes."""
        if not self.direct or not self.reverse:
            return None
        return first_agreement(self.order, self.direct, self.reverse)

    @property
    def greatest_along(self) -> float:
        """The greatest value of its part along the center line."""
        return abs(vector_sum([self.direct, self.reverse.conjugate()]))


def first_agreement(order: int, direct: complex, reverse: complex, shaft: float = 0.0) -> float:
    """Return the least angle in degrees at which two vectors agree, given them with the shaft at `shaft` degrees."""
    to_go = math.degrees(cmath.phase(reverse / direct)) / (2 * order)
    return round(shaft + to_go, ANGLE_DECIMALS) % (180 / order)


def vector_sum(vectors: Iterable[complex]) -> complex:
    """Return a sum, which is exactly zero if only rounding is left of it."""
    terms = list(vectors)
    total = sum(terms, 0j)
    return total if abs(total) > COINCIDENT * sum(map(abs, terms)) else 0j


def harmonic_of(order: int, cylinders: Sequence[Cylinder], factors: Sequence[float]) -> Harmonic:
    """Return the sum for one order, with each cylinder's mass times radius multiplied by its own factor."""
    direct = []
    reverse = []
    for cylinder, factor in zip(cylinders, factors, strict=True):
        half = factor * cylinder.amplitude(order) / 2
        turned = order * cylinder.from_axis(0.0)
        direct.append(half * toward(cylinder.axis + turned))
        reverse.append(half * toward(cylinder.axis - turned))
        if order == 1:
            direct.append(factor * cylinder.excess * toward(cylinder.angle))
    return Harmonic(order, vector_sum(direct), vector_sum(reverse))
