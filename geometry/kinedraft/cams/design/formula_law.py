"""A stroke's law from the user's own formula: the share of the lift, against the share u of the stroke."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from kinedraft.errors import DesignError, quoted
from kinedraft.formulas.breaks import Fault, first_break
from kinedraft.formulas.formula import Formula, read_formula
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.units.showing import format_number

VARIABLES = {"u": "u", "x": "u"}
RATE_NAMES = ("lift", "velocity", "acceleration", "jerk")
END_SLOP = 1e-7  # of the lift, by which a formula may miss its ends
END_DIGITS = 9
TURN_SAMPLES = 2881
_SUBJECT = re.compile(r"(?:[fhsy](?:\([ux]\)|/h)?)?")  # what may stand before an equals sign


@dataclass(frozen=True, eq=False)
class FormulaLaw:
    """The `Shape` of a formula."""

    formulas: tuple[Formula, ...]  # the law and its first three derivatives
    turns_back: bool  # it is not one way from start to end

    @property
    def text(self) -> str:
        """The law as a textbook prints it."""
        return self.formulas[0].text()

    def rates(self, u: Floats) -> Floats:
        """Return four rows: the value and its first three derivatives."""
        within = u.clip(0, 1)  # rounding may pass an end, where a root has no value
        return np.array([formula(within) for formula in self.formulas])


@lru_cache(maxsize=64)  # a drag makes a new design with the same formulas in every frame
def formula_law(text: str) -> FormulaLaw:
    """Return the law of a formula, or raise `DesignError` unless it goes smoothly from 0 to 1."""
    subject, formula = read_formula(text, VARIABLES)
    if not _SUBJECT.fullmatch(subject):
        raise DesignError(f"This is the share of the lift, and not {quoted(subject)}. Write it like 3u² − 2u³.")
    formulas = formula.derivatives(len(RATE_NAMES) - 1)
    for name, rate in zip(RATE_NAMES, formulas, strict=True):
        if fault := first_break(rate, 0.0, 1.0):
            place = format_number(round(fault.place, 4))
            advice = "Split the stroke into two segments there." if fault.fault is Fault.JUMP else "Change the formula."
            raise DesignError(f"By this formula, the {name} {fault.fault.value} at u = {place}. {advice}")
        if rate is formula:
            _verify_ends(formula)
    turns_back = bool(formula.rate(spaced(0, 1, TURN_SAMPLES)).min() < -COINCIDENT)
    return FormulaLaw(tuple(formulas), turns_back)


def _verify_ends(formula: Formula) -> None:
    start, end = formula(np.array([0.0, 1.0])).tolist()
    if abs(start) <= END_SLOP and abs(end - 1) <= END_SLOP:
        return
    first, last = (format_number(value, END_DIGITS) for value in (start, end))
    advice = "It is the share of the lift, so it must go from 0 to 1, even in a return."
    if abs(start) <= END_SLOP < abs(end):
        advice += f" To keep its shape, divide it by {last}."
    raise DesignError(f"This formula gives {first} at u = 0 and {last} at u = 1. {advice}")
