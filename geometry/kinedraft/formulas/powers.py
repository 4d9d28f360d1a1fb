"""Formulas that are sums of powers of their variable, as most of a textbook's are. Those can be integrated by rule."""

import math
from fractions import Fraction
from typing import TypeAlias

from kinedraft.formulas.derivatives import ZERO, over, plus, times
from kinedraft.formulas.terms import Sort, Term, call, constant_value, in_order, number

Powers: TypeAlias = dict[float, float]  # the coefficient of each power, by its exponent

MOST_POWERS = 6  # a longer sum is no help in a line of working
# A coefficient is written as a fraction, as in t³/3, if its denominator is small and does not divide the second.
LARGEST_DENOMINATOR = 360
ENDS_IN_DECIMALS = 1000


def powers_of(root: Term) -> Powers | None:
    """Return a formula multiplied out, or None if it is no short sum of powers."""
    found: dict[Term, Powers] = {}
    for term in in_order(root):
        try:
            powers = _combined(term, [found[part] for part in term.parts])
        except (OverflowError, ZeroDivisionError):
            return None
        if powers is None or len(powers) > MOST_POWERS or not all(map(math.isfinite, powers.values())):
            return None
        found[term] = {exponent: coefficient for exponent, coefficient in powers.items() if coefficient}
    return found[root]


def sum_of(powers: Powers, variable: Term) -> Term:
    """Return the formula of these powers, with the highest first."""
    total = ZERO
    for exponent in sorted(powers, reverse=True):
        total = plus(total, _monomial(powers[exponent], variable, exponent))
    return total


def integral_of(powers: Powers, variable: Term) -> Term:
    """Return the integral of these powers, with no constant."""
    total = ZERO
    for exponent in sorted(powers, reverse=True):
        coefficient = powers[exponent]
        raised = exponent + 1
        if not raised:
            part = times(number(coefficient), call("ln", call("abs", variable)))
        else:
            part = _monomial(coefficient / raised, variable, raised)
        total = plus(total, part)
    return total


def _monomial(coefficient: float, variable: Term, exponent: float) -> Term:
    fraction = Fraction(coefficient if math.isfinite(coefficient) else 0).limit_denominator(LARGEST_DENOMINATOR)
    if exponent > 0 and ENDS_IN_DECIMALS % fraction.denominator and math.isclose(fraction, coefficient):
        return over(_monomial(float(fraction.numerator), variable, exponent), number(fraction.denominator))
    factor = times(number(coefficient), number(1.0))
    if not exponent:
        return factor
    power = variable if abs(exponent) == 1 else Term(Sort.POWER, (variable, number(abs(exponent))))
    return times(factor, power) if exponent > 0 else over(factor, power)


def _combined(term: Term, parts: list[Powers]) -> Powers | None:
    if term.sort is Sort.VARIABLE:
        return {1.0: 1.0}
    if not any(exponent for part in parts for exponent in part) and (value := constant_value(term)) is not None:
        return {0.0: value}
    match term.sort, parts:
        case Sort.NEGATIVE, [only]:
            return _product(only, {0.0: -1.0})
        case Sort.SUM, [left, right]:
            return _sum(left, right)
        case Sort.DIFFERENCE, [left, right]:
            return _sum(left, _product(right, {0.0: -1.0}))
        case Sort.PRODUCT, [left, right]:
            return _product(left, right)
        case Sort.QUOTIENT, [left, right]:
            inverse = _raised(right, -1.0)
            return None if inverse is None else _product(left, inverse)
        case Sort.POWER, [left, right] if not any(right):
            return _raised(left, right.get(0.0, 0.0))
        case Sort.CALL, [only] if term.name == "sqrt":
            return _raised(only, 1 / 2)
    return None


def _sum(left: Powers, right: Powers) -> Powers:
    return {exponent: left.get(exponent, 0.0) + right.get(exponent, 0.0) for exponent in left | right}


def _product(left: Powers, right: Powers) -> Powers:
    total: Powers = {}
    for exponent, coefficient in left.items():
        total = _sum(total, {exponent + other: coefficient * factor for other, factor in right.items()})
    return total


def _raised(base: Powers, exponent: float) -> Powers | None:
    if len(base) == 1:
        [(own, coefficient)] = base.items()
        keeps_its_sign = coefficient > 0 and own % 2 != 0  # the root of x² is not x
        return {own * exponent: coefficient**exponent} if exponent.is_integer() or keeps_its_sign else None
    if not exponent.is_integer() or not 0 <= exponent < MOST_POWERS:
        return None
    total = {0.0: 1.0}
    for _ in range(int(exponent)):
        total = _product(total, base)
    return total
