"""Reading one number of an answer, in any unit that measures the right thing.

An answer takes no arithmetic, since working it out is a part of what is asked.
"""

import math
import re

from kinedraft.errors import DesignError, quoted
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.literals import POUND_MASSES, Stated, in_plain_characters, one_of_unit, read_literal
from kinedraft.units.spellings import short_form

_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_RAISED_POWER = re.compile(r"(?<=10)[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_TIMES_TEN = re.compile(r"(?<=\d) ?[x×*·] ?10 ?(?:\^|\*\*) ?\(?([-+]?\d+)\)?")
_NUMBER_AND_REST = re.compile(r"([-+]? ?[\d.,/ ]*\d(?:e[-+]?\d+)?) ?(.*)")
_PER_SECOND = re.compile(r"(?<=[a-z])[ ·⋅*.]?s\^?-([123])\b")  # as in m s⁻¹
_ADVICE_FOR_A_FIELD = " Write it like"  # which would offer a bare number


class AnswerError(ValueError):
    """An answer cannot be read. The text tells the student why, and says nothing of the right answer."""


def plain(text: str) -> str:
    """Return typed text in lower case and plain characters, with a power of ten written as in 1.2e3."""
    text = _RAISED_POWER.sub(lambda power: f"^{power[0].translate(_RAISED)}", text)
    text = in_plain_characters(text).replace("−", "-")  # a raised minus has just become a true one
    text = _TIMES_TEN.sub(r"e\1", text)
    return _PER_SECOND.sub(lambda power: "/s" if power[1] == "1" else f"/s{power[1]}", text)


def read_amount(text: str, unit: str, measures: str, usual_unit: str = "") -> float:
    """Return a plain text's value in this `unit`, which is empty for a ratio, or raise `AnswerError`.

    A message says that the answer `measures` something, such as "a velocity", and offers the `usual_unit`.
    """
    usual_unit = usual_unit or unit
    example = "deg" if usual_unit == "°" else usual_unit
    advice = f"Use a unit such as {example}." if unit else "It has no unit."
    parts = _NUMBER_AND_REST.fullmatch(text)
    if parts and unit and short_form(parts[2]) == short_form(plain(unit)):  # even one that is in no table
        return _quantity(parts[1], advice)

    value = _quantity(text, advice)
    if not isinstance(value, Stated):
        if unit and value:  # nothing is nothing in any unit
            raise AnswerError(f"Give the unit too, such as {example}.")
        return value
    wanted = one_of_unit(unit or "%")
    if wanted is None:
        raise AnswerError(f"Give this in {unit}.")
    try:
        _refuse_mass_for_weight(value, wanted)
        amount = value.to(wanted.dimension, Units.MM)
    except DesignError:
        typed = Dimension.VELOCITY if value.dimension is Dimension.FEED else value.dimension
        raise AnswerError(f"{quoted(text)} is {typed.value}, but {measures} is asked for. {advice}") from None
    if not math.isfinite(amount):
        raise AnswerError(f"{quoted(text)} is too large a number.")
    return amount / wanted.to(wanted.dimension, Units.MM) if unit else amount


def _quantity(text: str, advice: str) -> float:
    try:
        return read_literal(text, Dimension.OTHER)
    except DesignError as error:
        reason, has_advice, _ = error.reason.partition(_ADVICE_FOR_A_FIELD)
        if "has no unit" in reason:
            reason = f"{reason} {advice}"
        elif has_advice:
            reason = f"{reason} Start with the number."
        raise AnswerError(reason) from None


def _refuse_mass_for_weight(value: Stated, wanted: Stated) -> None:
    """A design may give a weight in kilograms, but in an answer that is an error. A pound is either."""
    if {value.dimension, wanted.dimension} == {Dimension.MASS, Dimension.FORCE}:
        mass = value if value.dimension is Dimension.MASS else wanted
        if mass.unit not in POUND_MASSES:
            raise DesignError("A mass is not a force.")
