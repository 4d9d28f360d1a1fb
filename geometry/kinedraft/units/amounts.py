"""The numbers that a problem, a caption or a label states, each with its unit."""

import re
from collections.abc import Iterator
from typing import NamedTuple

AGREEMENT = 0.006  # relative: a rounder number than this does not state a value
TELLING_DIGITS = 3  # a number with fewer may agree with a value by chance
HALF_A_DIGIT = 0.51

_SIMPLE_UNIT = r"(?:mm|cm|km|m|in|ft|rad|deg|rpm|min|s|h|k?N|k?J|k?W|hp|lbf?|oz|k?g|Hz|[kMG]?Pa|psi|ksi|slug)[²³⁴]?"
_UNIT = rf"°|%| {_SIMPLE_UNIT}(?:[·/]{_SIMPLE_UNIT})*(?![\w'’])"
# A digit that follows a letter is part of a name, as in P12. But R35 is a radius, and Ø40 a diameter.
_AMOUNT = re.compile(
    r"(?:(?<![\w.^])|(?<=\bR)|(?<=Ø))(?P<sign>[−+-]?)(?P<whole>[0-9]+)"
    rf"(?:\.(?P<decimals>[0-9]+)|/(?P<under>[1-9][0-9]*)(?!\.?[0-9]))?(?![0-9′″])(?P<unit>{_UNIT})?"
)
SCALE_NOTE = re.compile(r"\bscale\b|\b1 (?:cm|in) = ")  # whose numbers are no amounts of the mechanism
# What may follow a size, to give its direction or its sense.
SENSE = re.compile(
    r" (?:at|(?:up|down) and (?:left|right),) (?P<degrees>[0-9.]+)°| (?P<turning>(?:counter)?clockwise)"
    r"| to the (?:left|right)| (?:up|down)ward| [AB][TB]DC"
)


class Amount(NamedTuple):
    """A number as it is written in some words."""

    value: float
    unit: str
    rounding: float  # the most by which it may differ from what it stands for
    digits: int  # that are significant. A fraction is exact, so it counts as having enough
    start: int
    end: int  # past its unit
    written_unit: str  # with the space before it

    @property
    def is_telling(self) -> bool:
        """Whether it has so many digits that it would not agree with a value by chance."""
        return self.digits >= TELLING_DIGITS


class Size(NamedTuple):
    """A value without its sign, in one of the units in which it may be written."""

    value: float
    unit: str

    def is_stated_by(self, amount: Amount, *, unit_optional: bool = False) -> bool:
        """Tell whether an amount is this size, as far as it is written."""
        lacks_only_the_unit = unit_optional and not amount.unit and self.unit != "°"  # which is never left out
        if amount.unit != self.unit and not lacks_only_the_unit:
            return False
        return abs(abs(amount.value) - self.value) <= min(amount.rounding, AGREEMENT * self.value)


def amounts_in(words: str, *, with_terms: bool = False) -> Iterator[Amount]:
    """Yield the amounts in their order. `with_terms` yields a fraction's two numbers too, which may count teeth."""
    for match in _AMOUNT.finditer(words):
        sign = -1 if match["sign"] in ("−", "-") else 1
        decimals = match["decimals"] or ""
        unit = match["unit"] or ""
        value = sign * float(f"{match['whole']}.{decimals}0")
        digits = len((match["whole"] + decimals).lstrip("0"))
        rounding = HALF_A_DIGIT * 10 ** -len(decimals)
        if match["under"]:
            value /= int(match["under"])
            digits = TELLING_DIGITS
            rounding = abs(value) * 1e-6
        yield Amount(value, unit.strip(), rounding, digits, match.start(), match.end(), unit)
        if match["under"] and with_terms:
            for term in ("whole", "under"):
                yield Amount(float(match[term]), "", HALF_A_DIGIT, len(match[term]), *match.span(term), "")


def terms_in(words: str) -> Iterator[Amount]:
    """Yield the numbers as they are written, so that a fraction gives its two terms and not its value."""
    return (amount for amount in amounts_in(words, with_terms=True) if "/" not in _digits_of(amount, words))


def _digits_of(amount: Amount, words: str) -> str:
    return words[amount.start : amount.end - len(amount.written_unit)]


def size_of(amount: Amount) -> Size:
    """Return the size that an amount states."""
    return Size(abs(amount.value), amount.unit)
