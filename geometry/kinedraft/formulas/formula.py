"""A formula in one variable, with its exact derivatives."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from kinedraft.errors import DesignError, listed
from kinedraft.formulas.derivatives import derivative
from kinedraft.formulas.parsing import Parser, plain_text
from kinedraft.formulas.terms import Sort, Term, in_order, names_in, values_of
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


def read_formula(text: str, variables: Mapping[str, str]) -> tuple[str, Formula]:
    """Return what stands before any equals sign, and the formula after it, or raise `DesignError`.

    `variables` gives the name of each variable by all of its spellings. The formula may have any one of them.
    """
    subject, sign, _ = text.partition("=")
    parser = Parser(text, variables, len(subject) + 1 if sign else 0)
    term = parser.whole()
    used = sorted(names_in(term, Sort.VARIABLE))
    if len(used) > 1:
        raise DesignError(f"This formula has {listed(used)} in it. It may have only one of them.")
    return plain_text(subject).replace(" ", "") if sign else "", Formula(term)
