"""The exact derivative of a formula, by the rules of the calculus.

A derivative shares terms with its formula, so it has only a few times as many. Ones and zeros are left out as it is
made. Otherwise the fourth derivative of u³ would be 0 × u⁻¹, which has no value at u = 0.
"""

import math
from collections.abc import Callable

from kinedraft.formulas.terms import Sort, Term, call, constant_value, in_order, number

ZERO = number(0.0)
ONE = number(1.0)
TWO = number(2.0)


def derivative(root: Term) -> Term:
    """Return the derivative of a formula by its one variable."""
    rates: dict[Term, Term] = {}
    for term in in_order(root):
        rates[term] = _rate(term, [rates[part] for part in term.parts])
    return rates[root]


def _rate(term: Term, rates: list[Term]) -> Term:
    """`rates` are the derivatives of the term's parts."""
    if term.sort is Sort.VARIABLE:
        return ONE
    if all(_is(rate, 0) for rate in rates):
        return ZERO
    if term.sort is Sort.NEGATIVE:
        return negative(rates[0])
    if term.sort is Sort.CALL:
        return times(rates[0], _SLOPES[term.name](term.parts[0]))
    left, right = term.parts
    left_rate, right_rate = rates
    match term.sort:
        case Sort.SUM:
            return plus(left_rate, right_rate)
        case Sort.DIFFERENCE:
            return plus(left_rate, negative(right_rate))
        case Sort.PRODUCT:
            return plus(times(left_rate, right), times(left, right_rate))
        case Sort.QUOTIENT:
            return plus(over(left_rate, right), negative(over(times(left, right_rate), _raised(right, 2))))
    exponent = constant_value(right)
    if exponent is not None:
        return times(times(number(exponent), left_rate), _raised(left, exponent - 1))
    logarithm = ONE if left.name == "e" else call("ln", left)
    return times(plus(times(right_rate, logarithm), over(times(right, left_rate), left)), term)


def _is(term: Term, value: float) -> bool:
    return term.sort is Sort.NUMBER and term.value == value


def negative(term: Term) -> Term:
    """Return −term."""
    if term.sort is Sort.NEGATIVE:
        return term.parts[0]
    return term if _is(term, 0) else Term(Sort.NEGATIVE, (term,))


def plus(left: Term, right: Term) -> Term:
    """Return left + right."""
    if _is(left, 0):
        return right
    if _is(right, 0):
        return left
    if right.sort is Sort.NEGATIVE:
        return Term(Sort.DIFFERENCE, (left, right.parts[0]))
    return Term(Sort.SUM, (left, right))


def times(left: Term, right: Term) -> Term:
    """Return left × right, with any sign and any plain numbers gathered in front."""
    left_number, left_rest = _number_and_rest(left)
    right_number, right_rest = _number_and_rest(right)
    coefficient = left_number * right_number
    if not coefficient:
        return ZERO
    term = _product(number(abs(coefficient)), _product(left_rest, right_rest))
    return negative(term) if coefficient < 0 else term


def over(left: Term, right: Term) -> Term:
    """Return left / right."""
    if _is(left, 0) or _is(right, 1):
        return left
    if left.sort is Sort.NEGATIVE:
        return negative(over(left.parts[0], right))
    return Term(Sort.QUOTIENT, (left, right))


def _product(left: Term, right: Term) -> Term:
    if _is(left, 1):
        return right
    return left if _is(right, 1) else Term(Sort.PRODUCT, (left, right))


def _number_and_rest(term: Term) -> tuple[float, Term]:
    if term.sort is Sort.NEGATIVE:
        coefficient, rest = _number_and_rest(term.parts[0])
        return -coefficient, rest
    if term.sort is Sort.NUMBER:
        return term.value, ONE
    if term.sort is Sort.PRODUCT and term.parts[0].sort is Sort.NUMBER:
        return term.parts[0].value, term.parts[1]
    return 1.0, term


def _raised(base: Term, exponent: float) -> Term:
    if exponent == 0:
        return ONE
    return base if exponent == 1 else Term(Sort.POWER, (base, number(exponent)))


def _slope_of_asin(x: Term) -> Term:
    return over(ONE, call("sqrt", plus(ONE, negative(_raised(x, 2)))))


_SLOPES: dict[str, Callable[[Term], Term]] = {
    "sin": lambda x: call("cos", x),
    "cos": lambda x: negative(call("sin", x)),
    "tan": lambda x: over(ONE, _raised(call("cos", x), 2)),
    "asin": _slope_of_asin,
    "acos": lambda x: negative(_slope_of_asin(x)),
    "atan": lambda x: over(ONE, plus(ONE, _raised(x, 2))),
    "sinh": lambda x: call("cosh", x),
    "cosh": lambda x: call("sinh", x),
    "tanh": lambda x: plus(ONE, negative(_raised(call("tanh", x), 2))),
    "exp": lambda x: call("exp", x),
    "ln": lambda x: over(ONE, x),
    "log10": lambda x: over(number(1 / math.log(10)), x),
    "sqrt": lambda x: over(ONE, times(TWO, call("sqrt", x))),
    "abs": lambda x: call("sign", x),
    "sign": lambda _: ZERO,
}
