"""Reading the formula of a motion, such as "s = 2t³ + t²" or "a = 1/v"."""

import re
from functools import lru_cache
from typing import NamedTuple

from kinedraft.basics.motion.quantities import ACCELERATION, DISPLACEMENT, TIME, VELOCITY, FormulaUnits
from kinedraft.errors import DesignError, quoted
from kinedraft.formulas.formula import Formula, read_formula
from kinedraft.formulas.parsing import UnknownNameError

# The letter that each spelling stands for, and the quantity of each letter.
_VARIABLES = {"t": "t", "s": "s", "x": "s", "v": "v", "θ": "θ", "theta": "θ", "ω": "ω", "omega": "ω", "w": "ω"}
_SUBJECTS = _VARIABLES | {"y": "s", "a": "a", "f": "a", "α": "α", "alpha": "α"}
_QUANTITIES = {"t": TIME} | dict.fromkeys("sθ", DISPLACEMENT) | dict.fromkeys("vω", VELOCITY)
_QUANTITIES |= dict.fromkeys("aα", ACCELERATION)
_ANGULAR = ("θ", "ω", "α")
_ARGUMENT = re.compile(r"\(\w+\)$")  # as in s(t)
_UNIT_AT_END = re.compile(rf"\b(?:{'|'.join(FormulaUnits)}|feet|inches|[fi]p[sm])\b")


class Equation(NamedTuple):
    """One quantity of a motion, as a formula in another."""

    subject: str  # the quantity that it gives, or nothing if it has no equals sign
    base: str  # the quantity that it is in, which is the time if it is a constant
    formula: Formula
    is_angular: bool  # by its letters


@lru_cache(maxsize=16)  # a drag makes a new design with the same formula in every frame
def read_equation(text: str, k: float = 1.0) -> Equation:
    """Return what a formula states for this constant k, or raise `DesignError` for the field `formula`."""
    try:
        typed_subject, formula = read_formula(text, _VARIABLES, k=k)
    except DesignError as error:
        names_a_unit = isinstance(error, UnknownNameError) and _UNIT_AT_END.search(text)
        advice = " Its units go in formula_units and formula_time." if names_a_unit else ""
        raise DesignError(error.reason + advice, ("formula",)) from None
    letter = _SUBJECTS.get(_ARGUMENT.sub("", typed_subject), "")
    if typed_subject and letter in ("", "t"):
        reason = f"A formula gives s, v or a, or else θ, ω or α, and not {quoted(typed_subject)}."
        raise DesignError(reason, ("formula",))
    is_angular = letter in _ANGULAR or formula.variable in _ANGULAR
    return Equation(_QUANTITIES.get(letter, ""), _QUANTITIES.get(formula.variable, TIME), formula, is_angular)
