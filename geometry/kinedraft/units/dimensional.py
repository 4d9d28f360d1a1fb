"""Amounts with dimensions, and the rules by which they are added, multiplied and put through functions."""

import math
from typing import NamedTuple

import numpy as np

from kinedraft.errors import DesignError
from kinedraft.formulas.terms import CONSTANTS, FUNCTIONS, OPERATIONS, Sort, Term, in_order
from kinedraft.numerics.tolerances import ROUNDING_ERROR
from kinedraft.units.constants import GRAVITY, PASCALS_PER_MPA
from kinedraft.units.dimensions import MM_PER_METER, RPM, SECONDS_PER_MINUTE, Dimension
from kinedraft.units.literals import POUND_MASSES
from kinedraft.units.table import UNITS

_OF_ANGLES = ("sin", "cos", "tan")
_GIVING_ANGLES = ("asin", "acos", "atan")


class Exponents(NamedTuple):
    """The power of each base quantity in a dimension. An angle counts as one, so that a turn is never taken for 1."""

    length: float = 0
    mass: float = 0
    time: float = 0
    angle: float = 0
    modules: float = 0

    def plus(self, other: "Exponents") -> "Exponents":
        """Return those of a product. An angle times a length is a length, as an arc is."""
        total = Exponents(*(own + added for own, added in zip(self, other, strict=True)))
        return total._replace(angle=0) if total.length else total

    def times(self, power: float) -> "Exponents":
        """Return those of a power."""
        return Exponents(*(own * power for own in self))


PLAIN = Exponents()
ANGLE = Exponents(angle=1)
MM = 1 / MM_PER_METER

# The exponents of each dimension, and the size in SI units of the unit that `units.table` holds it in.
MEASURES: dict[Dimension, tuple[Exponents, float]] = {
    Dimension.RATIO: (PLAIN, 1.0),
    Dimension.LENGTH: (Exponents(1), MM),
    Dimension.ANGLE: (ANGLE, math.radians(1)),
    Dimension.SPEED: (Exponents(time=-1, angle=1), RPM),
    Dimension.FEED: (Exponents(1, 0, -1), MM / SECONDS_PER_MINUTE),
    Dimension.ACCELERATION: (Exponents(1, 0, -2), MM),
    Dimension.JERK: (Exponents(1, 0, -3), MM),
    Dimension.ANGULAR_ACCELERATION: (Exponents(time=-2, angle=1), 1.0),
    Dimension.TIME: (Exponents(time=1), 1.0),
    Dimension.MASS: (Exponents(mass=1), 1.0),
    Dimension.MASS_PER_LENGTH: (Exponents(-1, 1), 1.0),
    Dimension.UNBALANCE: (Exponents(1, 1), 1.0),
    Dimension.DENSITY: (Exponents(-3, 1), 1.0),
    Dimension.INERTIA: (Exponents(2, 1), 1.0),
    Dimension.FORCE: (Exponents(1, 1, -2), 1.0),
    Dimension.STIFFNESS: (Exponents(0, 1, -2), MM_PER_METER),
    Dimension.DAMPING: (Exponents(0, 1, -1), 1.0),
    Dimension.STRESS: (Exponents(-1, 1, -2), PASCALS_PER_MPA),
    Dimension.TORQUE: (Exponents(2, 1, -2), 1.0),  # which serves for an energy too
    Dimension.ENERGY: (Exponents(2, 1, -2), 1.0),
    Dimension.TORSION_RATE: (Exponents(2, 1, -2), 1.0),
    Dimension.TORSION_DAMPING: (Exponents(2, 1, -1), 1.0),
    Dimension.POWER: (Exponents(2, 1, -3), 1.0),
    Dimension.PER_INCH: (Exponents(-1), 1 / (UNITS["in"].size * MM)),
    Dimension.MODULES: (Exponents(modules=1), 1.0),
}


class Amount(NamedTuple):
    """A value in SI units and radians."""

    value: float
    exponents: Exponents = PLAIN
    is_percent: bool = False
    # The power of π in it, which tells that a bare angle is in radians. It is NaN for a sum such as 90 + π/2.
    pi_power: float = 0

    @property
    def dimension(self) -> Dimension | None:
        """What it measures, if that is anything that a field can have."""
        return next((dimension for dimension, (own, _) in MEASURES.items() if own == self.exponents), None)

    @property
    def in_words(self) -> str:
        """What it measures, for a message."""
        if self.is_percent:
            return Dimension.PERCENT.value
        dimension = Dimension.VELOCITY if self.dimension is Dimension.FEED else self.dimension
        return dimension.value if dimension else "a quantity of another sort"


def amount_of(root: Term, *, pounds_are_forces: bool) -> Amount:
    """Return what some arithmetic comes to, or raise `DesignError` with the reason why it comes to nothing."""
    amounts: dict[Term, Amount] = {}
    for term in in_order(root):
        parts = [amounts[part] for part in term.parts]
        with np.errstate(all="ignore"):
            if term.sort is Sort.CALL:
                amount = _through_function(term.name, *parts)
            elif parts:
                amount = _operated(term.sort, *parts)
            elif term.sort is Sort.UNIT:
                amount = _one_unit(term.name, pounds_are_forces=pounds_are_forces)
            else:
                amount = Amount(CONSTANTS.get(term.name, term.value), pi_power=1 if term.name == "π" else 0)
        if math.isnan(amount.value):
            raise DesignError(f"{term.name or 'A power'} has no value for {parts[0].value:g}.")
        if math.isinf(amount.value):
            raise DesignError("It does not come to a finite number.")
        amounts[term] = amount
    return amounts[root]


def _one_unit(name: str, *, pounds_are_forces: bool) -> Amount:
    dimension, size = UNITS[name]
    if pounds_are_forces and name in POUND_MASSES:
        dimension = Dimension.FORCE
        size *= GRAVITY
    exponents, held_size = MEASURES[dimension]
    return Amount(size * held_size, exponents, is_percent=dimension is Dimension.RATIO)


def _operated(sort: Sort, left: Amount, right: Amount | None = None) -> Amount:
    if right is None:
        return left._replace(value=-left.value)
    value = float(OPERATIONS[sort](left.value, right.value))
    if sort is Sort.POWER:
        if right.exponents != PLAIN:
            raise DesignError(f"A power is a plain number, and not {right.in_words}.")
        return Amount(value, left.exponents.times(right.value), pi_power=left.pi_power * right.value)
    if sort in (Sort.PRODUCT, Sort.QUOTIENT):
        if sort is Sort.QUOTIENT and not right.value:
            raise DesignError("It divides by zero.")
        sign = 1 if sort is Sort.PRODUCT else -1
        exponents = left.exponents.plus(right.exponents.times(sign))
        is_percent = exponents == PLAIN and left.is_percent != right.is_percent
        return Amount(value, exponents, is_percent, left.pi_power + sign * right.pi_power)

    if left.exponents != right.exponents or left.is_percent != right.is_percent:
        advice = " Give each its unit." if PLAIN in (left.exponents, right.exponents) else ""
        if left.is_percent or right.is_percent:
            advice = " To add a tenth, write * 1.1."
        raise DesignError(f"It adds or subtracts {left.in_words} and {right.in_words}.{advice}")
    if abs(value) < ROUNDING_ERROR * abs(left.value):  # so that 1 in − 25.4 mm is nothing
        value = 0.0
    return left._replace(value=value, pi_power=left.pi_power if left.pi_power == right.pi_power else math.nan)


def _through_function(name: str, argument: Amount) -> Amount:
    value = float(FUNCTIONS[name](np.asarray(argument.value)))
    if name == "abs":
        return argument._replace(value=value)
    if name == "sqrt":
        return Amount(value, argument.exponents.times(1 / 2), pi_power=argument.pi_power / 2)
    if name in _OF_ANGLES:
        if argument.exponents not in (PLAIN, ANGLE):
            raise DesignError(f"{name} takes an angle, and not {argument.in_words}.")
        if argument.exponents == PLAIN and argument.pi_power != 1:
            raise DesignError(f"Give the angle its unit, as in {name}(30°) or {name}(0.5 rad).")
        if abs(value) * ROUNDING_ERROR > 1:  # the tangent of a right angle, but for rounding
            return Amount(math.inf)
        return Amount(0.0 if abs(value) < ROUNDING_ERROR * abs(argument.value) else value)
    if argument.exponents != PLAIN:
        raise DesignError(f"{name} takes a plain number, and not {argument.in_words}.")
    return Amount(value, ANGLE if name in _GIVING_ANGLES else PLAIN)
