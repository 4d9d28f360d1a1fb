"""A formula in one variable, with its exact derivatives."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from kinedraft.errors import DesignError, listed
from kinedraft.formulas.derivatives import derivative
from kinedraft.formulas.parsing import MOST_POWER, Parser, plain_text, signed
from kinedraft.formulas.terms import Sort, Term, constant_value, in_order, names_in, number, values_of
from kinedraft.formulas.writing import written
from kinedraft.numerics.arrays import Floats


class Formula:
    """A function of one variable. Call it with an array for its values, which are not finite where it has none."""

    def __init__(self, term: Term) -> None:
        self.term = term
        self._terms = in_order(term)

    def __call__(self, places: Floats) -> Floats:
        return values_of(self._terms, places)[self.term] + np.zeros(places.shape)

    @cached_property
    def variable(self) -> str:
        """The name of its variable, which is empty if it is a constant."""
        return min(names_in(self.term, Sort.VARIABLE), default="")

    @cached_property
    def rate(self) -> "Formula":
        """Its derivative."""
        return Formula(derivative(self.term))

    def derivatives(self, count: int) -> list["Formula"]:
        """Return itself, and then so many of its derivatives."""
        formulas = [self]
        for _ in range(count):
            formulas.append(formulas[-1].rate)
        return formulas

    def text(self, variable: str = "") -> str:
        """Return it as a textbook prints it, with its own letter unless another is given."""
        return written(self.term, variable or self.variable or "x")


def read_formula(text: str, variables: Mapping[str, str], **constants: float) -> tuple[str, Formula]:
    """Return what stands before any equals sign, and the formula after it, or raise `DesignError`.

    `variables` gives the name of each variable by all of its spellings. The formula may have any one of them.
    Each of the `constants` is a letter, in whose place its number is put.
    """
    subject, sign, _ = text.partition("=")
    parser = Parser(text, {**variables, **{letter: letter for letter in constants}}, len(subject) + 1 if sign else 0)
    term = _with_numbers(parser.whole(), constants) if constants else parser.whole()
    used = sorted(names_in(term, Sort.VARIABLE))
    if len(used) > 1:
        raise DesignError(f"This formula has {listed(used)} in it. It may have only one of them.")
    return plain_text(subject).replace(" ", "") if sign else "", Formula(term)


def _with_numbers(term: Term, constants: Mapping[str, float]) -> Term:
    if term.sort is Sort.VARIABLE and term.name in constants:
        value = constants[term.name]
        return signed("-" if value < 0 else "", number(abs(value)))
    parts = tuple(_with_numbers(part, constants) for part in term.parts)
    if term.sort is Sort.POWER and abs(constant_value(parts[1]) or 0.0) > MOST_POWER:
        raise DesignError(f"With this {listed(constants)}, a power is too large. It may be up to {MOST_POWER}.")
    return replace(term, parts=parts)
