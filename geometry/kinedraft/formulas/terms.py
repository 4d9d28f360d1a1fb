"""The tree that a formula is read into, and its values."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np

from kinedraft.numerics.arrays import Floats

CONSTANTS = {"π": math.pi, "e": math.e, "°": math.pi / 180}
FUNCTIONS: dict[str, Callable[[Floats], Floats]] = {
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "sqrt": np.sqrt,
    "abs": np.abs,
    "sign": np.sign,  # which cannot be typed: it is only the derivative of abs
}


class Sort(Enum):
    """What a term is."""

    NUMBER = "number"
    CONSTANT = "constant"
    VARIABLE = "variable"
    UNIT = "unit"  # only the arithmetic in a field has these
    CALL = "call"
    NEGATIVE = "negative"
    SUM = "+"
    DIFFERENCE = "−"
    PRODUCT = "×"
    QUOTIENT = "/"
    POWER = "^"


OPERATIONS: dict[Sort, Callable[..., Floats]] = {
    Sort.NEGATIVE: np.negative,
    Sort.SUM: np.add,
    Sort.DIFFERENCE: np.subtract,
    Sort.PRODUCT: np.multiply,
    Sort.QUOTIENT: np.divide,
    Sort.POWER: np.power,
}


@dataclass(frozen=True, eq=False)
class Term:
    """A formula, or a part of one. A derivative shares terms with its formula, so each is known by its identity."""

    sort: Sort
    parts: tuple["Term", ...] = ()
    name: str = ""  # of a constant, a variable, a unit or a function
    value: float = 0.0  # of a number


def number(value: float) -> Term:
    """Return the term for a plain number."""
    return Term(Sort.NUMBER, value=value)


def call(name: str, argument: Term) -> Term:
    """Return the term for one of the `FUNCTIONS`."""
    return Term(Sort.CALL, (argument,), name)


def in_order(*roots: Term) -> list[Term]:
    """Return every term under these once, each after its own parts. No depth of tree can exhaust the stack."""
    ordered: dict[Term, None] = {}
    waiting = list(roots)
    while waiting:
        missing = [part for part in waiting[-1].parts if part not in ordered]
        if missing:
            waiting += missing
        else:
            ordered[waiting.pop()] = None
    return list(ordered)


def names_in(root: Term, sort: Sort) -> set[str]:
    """Return the names of the variables, the units or the constants that a formula has."""
    return {term.name for term in in_order(root) if term.sort is sort}


def values_of(terms: Sequence[Term], places: Floats) -> dict[Term, Floats]:
    """Return the values of terms that are `in_order`, with their variable at these places. Some may not be finite."""
    values: dict[Term, Floats] = {}
    with np.errstate(all="ignore"):
        for term in terms:
            parts = [values[part] for part in term.parts]
            if term.sort is Sort.VARIABLE:
                values[term] = places
            elif term.sort is Sort.CALL:
                values[term] = FUNCTIONS[term.name](*parts)
            elif parts:
                values[term] = OPERATIONS[term.sort](*parts)
            else:
                values[term] = np.asarray(CONSTANTS[term.name] if term.sort is Sort.CONSTANT else float(term.value))
    return values


def constant_value(root: Term) -> float | None:
    """Return the value of a term that has no variable and no unit, or else None."""
    terms = in_order(root)
    if any(term.sort in (Sort.VARIABLE, Sort.UNIT) for term in terms):
        return None
    return float(values_of(terms, np.zeros(1))[root])
