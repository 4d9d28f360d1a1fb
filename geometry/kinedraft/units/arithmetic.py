"""Arithmetic in a numeric field: "3*25.4", "2 in + 3 mm", "40 cos 30°". Only a field that has some loads this."""

import math
import re
from contextlib import suppress

from kinedraft.errors import DesignError, quoted
from kinedraft.formulas.parsing import Parser, signed
from kinedraft.formulas.terms import Sort, Term, in_order, names_in, number
from kinedraft.numerics.rounding import tidy
from kinedraft.units.constants import GRAVITY, METERS_PER_FOOT, METERS_PER_INCH
from kinedraft.units.dimensional import ANGLE, MEASURES, PLAIN, Amount, amount_of
from kinedraft.units.dimensions import Dimension
from kinedraft.units.literals import DECIMAL, MAY_BE_ANGLES, POUND_MASSES, Stated, read_literal, unit_named
from kinedraft.units.table import UNITS

_MIXED_NUMBER = re.compile(r"[0-9]+ [0-9]+ ?/ ?[0-9]+(?![.,]?[0-9])")
_HYPHENATED = re.compile(r"([0-9]+)-([0-9]+)/([0-9]+)(?![.,]?[0-9])")
_FRACTION = re.compile(r"[0-9]+/[0-9]+(?![.,]?[0-9])")
# A unit has a figure only as a power, straight after a letter or a ^.
_UNIT_TEXT = re.compile(r"(?:[^\d()\[\]{}+√]|(?<=[a-z^])[23](?![\d.,])){1,30}")
_IN_TWO_UNITS = re.compile(r"[0-9]+ ?[a-z°'′’]+\.?[ -]*(?P<rest>[0-9][0-9a-z ./'′’\"”]*)")
_UNIT_ENDS = "°%'′’\"”."

_GRAVITIES = (GRAVITY, GRAVITY / METERS_PER_FOOT, GRAVITY / METERS_PER_INCH)
_NEAR_GRAVITY = 0.002  # as a share, which takes in 9.8, 32.2 and 386
_MASS_AND_WEIGHT = {Dimension.MASS, Dimension.FORCE}


class _Parser(Parser):
    """Reads numbers as any field does, and a unit after any of them."""

    def number(self) -> Term:
        """Read a decimal, a mixed number, or a quantity in two units such as 5 ft 3 in."""
        start = self.at
        if self.text[:start].rstrip(" +-").endswith("^"):
            return super().number()
        if compound := self._compound():
            return compound
        hyphenated = _HYPHENATED.match(self.text, start)
        if hyphenated and int(hyphenated[2]) < int(hyphenated[3]):
            self.at = hyphenated.end()
            whole, above, below = hyphenated.groups()
            raise self.ambiguity(start, f"Write {whole} {above}/{below}, or {whole} - ({above}/{below}).")
        digits = _MIXED_NUMBER.match(self.text, start) or DECIMAL.match(self.text, start)
        if digits is None:
            return super().number()
        self.at = digits.end()
        return number(read_literal(digits[0], Dimension.RATIO))

    def factor(self, before: Term | None = None) -> Term:
        """Read a factor. After one that has a unit, "3/4 in" is one length, and is not divided by inches."""
        start = self.skip_space()
        fraction = _FRACTION.match(self.text, start)
        if fraction and before and _has_unit(before):
            self.at = fraction.end()
            if unit := self._unit():
                above, below = (number(float(digits)) for digits in fraction[0].split("/"))
                return Term(Sort.PRODUCT, (Term(Sort.QUOTIENT, (above, below)), unit))
            self.at = start
        return super().factor(before)

    def divided(self, dividend: Term) -> Term:
        """Read a divisor. If the dividend has no unit, one that follows is the whole quotient's, as in 100.5/3 mm."""
        if not _has_unit(dividend):
            sign = self.take("+-")
            return self.with_unit(Term(Sort.QUOTIENT, (dividend, signed(sign, self.power()))))
        if unit := self._unit():  # as in (2 in + 3 in)/s
            return Term(Sort.QUOTIENT, (dividend, unit))
        return super().divided(dividend)

    def with_unit(self, term: Term) -> Term:
        """Read any unit that follows a term which has none yet, and return their product."""
        unit = None if _has_unit(term) else self._unit()
        return Term(Sort.PRODUCT, (term, unit)) if unit else term

    def unknown_name(self, word: str) -> str:
        """Return the reason for refusing a word."""
        if word == "x":
            return "To multiply, write * in place of x."
        if unit_named(word):
            return f"The unit {quoted(word)} has no number of its own."
        return f"{quoted(word)} is no unit or function that Kinedraft knows."

    def _unit(self) -> Term | None:
        """Read the longest text that names a unit, with any power of it."""
        start = self.skip_space()
        for end in self._word_ends(_UNIT_TEXT.match(self.text, start)):
            if name := unit_named(self.text[start:end].replace("’", "'")):
                self.at = end
                unit = Term(Sort.UNIT, name=name)
                return Term(Sort.POWER, (unit, self.exponent())) if self.take("^") else unit
        return None

    def _compound(self) -> Term | None:
        start = self.at
        match = _IN_TWO_UNITS.match(self.text, start)
        for end in self._word_ends(match):
            assert match
            # With no unit of its own, the second number might be the first of another factor.
            if end <= match.start("rest") or self.text[end - 1].isdigit():
                continue
            try:
                amount = read_literal(self.text[start:end], Dimension.RATIO)
            except DesignError:
                continue
            if not isinstance(amount, Stated):  # the letter was the e of an exponent
                continue
            self.at = end
            if "-" in self.text[start:end]:
                raise self.ambiguity(start, "Leave out the dash, or to subtract, put the second part in brackets.")
            return Term(Sort.PRODUCT, (number(amount / UNITS[amount.unit].size), Term(Sort.UNIT, name=amount.unit)))
        return None

    def _word_ends(self, match: re.Match[str] | None) -> list[int]:
        """Return the places within a match at which a unit might end, with the last first."""
        ends = []
        for end in range(match.end(), match.start(), -1) if match else ():
            last = self.text[end - 1]
            if last in _UNIT_ENDS or (last.isalnum() and not self.text[end : end + 1].isalpha()):
                ends.append(end)
        return ends


def _has_unit(term: Term) -> bool:
    """Tell whether a term has a unit. The degrees in cos 30° are none of its own, and nor is a percent sign."""
    if term.sort is Sort.UNIT:
        return UNITS[term.name].dimension is not Dimension.RATIO
    if term.sort is Sort.CALL and term.name not in ("sqrt", "abs"):
        return False
    return any(map(_has_unit, term.parts))


def read_arithmetic(text: str, dimension: Dimension) -> float:
    """Return what the text comes to: a bare float, or `Stated` if it has a unit. Raise `DesignError` if it is wrong."""
    root = _Parser(text, {}).whole()
    try:
        amount = _amount_for(root, dimension)
    except DesignError as error:
        raise DesignError(f"Cannot work out {quoted(text)}. {error.reason}") from None
    units = [term.name for term in reversed(in_order(root)) if term.sort is Sort.UNIT]
    if {amount.dimension, dimension} <= _MASS_AND_WEIGHT:
        is_converted = amount.dimension is not dimension or not set(units).isdisjoint(POUND_MASSES)
        if is_converted and (gravity := _bare_gravity(root)):
            raise DesignError(
                f"The {gravity:g} in {quoted(text)} looks like gravity, which Kinedraft already allows for between a "
                "mass and its weight. Write it without that, or give that its unit, as in 9.81 m/s²."
            )
    if amount.exponents != PLAIN or amount.is_percent:
        return _stated(amount, text, units)
    if dimension not in MAY_BE_ANGLES or units or amount.pi_power <= 0:
        return tidy(amount.value)
    if amount.pi_power != 1:
        if dimension is not Dimension.ANGLE:
            return tidy(amount.value)
        raise DesignError(f"{quoted(text)} is ambiguous. Give each angle its unit, as in 90° + π/2 rad.")
    radians = _stated(amount._replace(exponents=ANGLE), text, ["rad"])
    radians.if_no_angle = tidy(amount.value)
    return radians


def _bare_gravity(root: Term) -> float | None:
    """Return a number that is about g and has no unit of its own, such as the 9.81 of "3 kg * 9.81"."""
    terms = in_order(root)
    with_units = {term.parts[0] for term in terms if term.sort is Sort.PRODUCT and term.parts[1].sort is Sort.UNIT}
    for term in terms:
        is_bare = term.sort is Sort.NUMBER and term not in with_units
        if is_bare and any(math.isclose(term.value, gravity, rel_tol=_NEAR_GRAVITY) for gravity in _GRAVITIES):
            return term.value
    return None


def _amount_for(root: Term, dimension: Dimension) -> Amount:
    """A pound is a mass, unless the arithmetic suits the field only with it as a force."""
    if not names_in(root, Sort.UNIT).isdisjoint(POUND_MASSES) and dimension in MEASURES:
        with suppress(DesignError):
            amount = amount_of(root, pounds_are_forces=True)
            if amount.exponents == MEASURES[dimension][0]:
                return amount
    return amount_of(root, pounds_are_forces=False)


def _stated(amount: Amount, text: str, units: list[str]) -> Stated:
    dimension = amount.dimension
    if dimension is None:
        raise DesignError(f"The units of {quoted(text)} come to nothing that a field measures. Check each of them.")
    value = amount.value / MEASURES[dimension][1]
    if not math.isfinite(value):
        raise DesignError(f"{quoted(text)} does not come to a finite number.")
    alike = [name for name in units if UNITS[name].dimension is dimension]
    pounds = ["lbf" for name in units if name in POUND_MASSES and dimension is Dimension.FORCE]
    return Stated.of(value, dimension, text, next(iter(alike + pounds), ""))
