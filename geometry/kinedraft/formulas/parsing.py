"""Reading a formula as a textbook prints it: "2t³ + t²", "3 sin 2t", "u − sin(2πu)/(2π)".

A form that books use in two senses, such as 1/2t, is refused. The grammar, from the loosest binding to the tightest:

    sum      product, then any more after + or -
    product  run, then any more after * or /. A divisor is one factor
    run      factors side by side, which are multiplied, with perhaps a sign in front
    factor   power, with perhaps a unit after it
    power    atom, with perhaps ^ and an exponent
    atom     a number, a name, a function of something, or a sum in brackets
"""

import math
import re
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from kinedraft.errors import DesignError, listed, quoted
from kinedraft.formulas.terms import FUNCTIONS, Sort, Term, call, constant_value, number

MOST_CHARACTERS = 200
MOST_DEPTH = 12  # of brackets and functions, one within another
MOST_POWER = 100
CHARACTERS_QUOTED = 16  # of the text that leads up to a fault

_FUNCTION_NAMES = {name: name for name in FUNCTIONS if name != "sign"}
_FUNCTION_NAMES |= {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "log": "log"}
_CONSTANT_NAMES = {"π": "π", "pi": "π", "e": "e"}
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_SIGNS = str.maketrans("−–—‐‑×·⋅∙∗÷⁄∕º˚", "-----*****///°°", "\u200b\u2060\ufeff")
_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴-⁹]+(?:[.][⁰¹²³⁴-⁹]+)?")
_RAISED_POINT = re.compile("(?<=[⁰¹²³⁴-⁹])[·⋅˙](?=[⁰¹²³⁴-⁹])")
_VULGAR_FRACTION = re.compile(r"(?:(?<![\d.,^])([0-9]+) ?)?([¼-¾⅐-⅞])")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?")
_LETTERS = re.compile(r"[^\W\d_]+(?:(?<=log)10)?")


class UnknownNameError(DesignError):
    """A formula has a word that is no function, constant or variable of its own."""


def plain_text(text: str) -> str:
    """Return a formula in lower case and with single spaces, with its signs and powers as a keyboard has them."""
    text = _RAISED_POINT.sub(".", text)
    text = _VULGAR_FRACTION.sub(_fraction_in_brackets, text.translate(_SIGNS))
    text = _RAISED.sub(lambda figures: f"^{figures[0]} ", text)
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS)
    return " ".join(text.lower().replace("**", "^").split())


def _fraction_in_brackets(match: re.Match[str]) -> str:
    return f"({match[1]} + {match[2]})" if match[1] else f"({match[2]})"


class Parser:
    """Reads one formula. Each method that returns a term reads one piece of the grammar, from the place `at`."""

    def __init__(self, typed: str, variables: Mapping[str, str], start: int = 0) -> None:
        """`variables` gives the name of each by all of its spellings. The formula is what follows `start`."""
        if len(typed) > MOST_CHARACTERS:
            raise DesignError(f"This has {len(typed)} characters. Shorten it to {MOST_CHARACTERS}.")
        self.typed = typed
        self.text = plain_text(typed[start:])
        self.at = 0
        self.variables = variables
        self._names = sorted([*_FUNCTION_NAMES, *_CONSTANT_NAMES, *variables], key=len, reverse=True)
        self._depth = 0

    def whole(self) -> Term:
        """Return the formula's tree, or raise `DesignError`."""
        term = self.sum()
        if self.next_character:
            raise self._stray()
        return term

    def refusal(self, reason: str) -> DesignError:
        """Return the error for a fault in this formula."""
        return DesignError(f"Cannot read {quoted(self.typed)}. {reason}")

    def ambiguity(self, start: int, advice: str) -> DesignError:
        """Return the error for the text from `start` to here, which could mean two things."""
        return self.refusal(f"{quoted(self.text[start : self.at].strip())} is ambiguous. {advice}")

    @property
    def next_character(self) -> str:
        """The next character that is no space. It is empty at the end."""
        return self.text[self.at :].lstrip()[:1]

    def skip_space(self) -> int:
        """Move to the next character that is no space, and return its place."""
        if self.text.startswith(" ", self.at):
            self.at += 1
        return self.at

    def take(self, characters: str) -> str:
        """Read the next character and return it, if it is one of these. Otherwise return nothing."""
        character = self.next_character
        if not character or character not in characters:
            return ""
        self.at = self.skip_space() + 1
        return character

    def sum(self) -> Term:
        """Read terms that are added and subtracted."""
        term = self.product()
        while sign := self.take("+-"):
            start = self.at - 1
            if self.take("+-"):  # "40 +- 0.1" is a tolerance
                raise self.ambiguity(start, "Use one sign, or put the second in brackets with its number.")
            term = Term(Sort.SUM if sign == "+" else Sort.DIFFERENCE, (term, self.product()))
        return term

    def product(self) -> Term:
        """Read factors that are multiplied and divided."""
        start = self.at
        term = self._run()
        while sign := self.take("*/"):
            if sign == "*":
                term = Term(Sort.PRODUCT, (term, self._run(term)))
                continue
            term = self.divided(term)
            if self._sees_a_factor():
                self.factor(term)
                raise self.ambiguity(start, "Put the divisor in brackets, as in 1/(2π), or the fraction: (1/2)π.")
        return term

    def divided(self, dividend: Term) -> Term:
        """Read a divisor, and return the quotient."""
        sign = self.take("+-")
        return Term(Sort.QUOTIENT, (dividend, signed(sign, self.factor(dividend))))

    def factor(self, before: Term | None = None) -> Term:
        """Read a power with its unit. `before` is what it multiplies or divides, if anything."""
        return self.with_unit(self.power())

    def with_unit(self, term: Term) -> Term:
        """Read any unit that follows a term, and return their product. A formula has only the degree."""
        return Term(Sort.PRODUCT, (term, Term(Sort.CONSTANT, name="°"))) if self.take("°") else term

    def power(self) -> Term:
        """Read an atom, and any power that it is raised to."""
        start = self.skip_space()
        base = self._atom()
        if not self.take("^"):
            return base
        exponent = self.exponent()
        is_figure = self.text[self.at - 1].isdigit()
        if self.take("^"):
            self._atom()
            raise self.ambiguity(start, "Put one of the powers in brackets.")
        if is_figure and exponent.value == 1 and self.take("/"):
            self._atom()
            raise self.ambiguity(start, "Put a fraction that is a power in brackets, as in ^(1/2).")
        touches_a_name = self.text[self.at : self.at + 1].isalpha() and self._next_name() not in ("", *_FUNCTION_NAMES)
        is_bracketed = self.text[self.at - 1] in _CLOSING.values()
        if (touches_a_name and not is_bracketed) or (base.name == "e" and is_figure and self._sees_a_factor()):
            self._atom()
            raise self.ambiguity(start, "Put the whole power in brackets, as in e^(2π), or write * after it.")
        return Term(Sort.POWER, (base, exponent))

    def exponent(self) -> Term:
        """Read what follows a ^."""
        sign = self.take("+-")
        with self._nested():
            exponent = signed(sign, self._atom())
        size = constant_value(exponent)
        if size is not None and abs(size) > MOST_POWER:
            raise self.refusal(f"The power {size:g} is too large. Use one from −{MOST_POWER} to {MOST_POWER}.")
        return exponent

    def number(self) -> Term:
        """Read a number, which is known to be next."""
        digits = _NUMBER.match(self.text, self.at)
        if digits is None:
            raise self._stray()
        self.at = digits.end()
        if not math.isfinite(float(digits[0])):
            raise self.refusal(f"{quoted(digits[0])} is too large a number.")
        return number(float(digits[0]))

    def unknown_name(self, word: str) -> str:
        """Return the reason for refusing a word."""
        letters = listed(dict.fromkeys(self.variables.values()))
        return f"{quoted(word)} is no function that Kinedraft knows, and this formula may have only {letters} in it."

    def _run(self, before: Term | None = None) -> Term:
        sign = self.take("+-")
        term = self.factor(before)
        while self._sees_a_factor():
            term = Term(Sort.PRODUCT, (term, self.factor(term)))
        return signed(sign, term)

    def _sees_a_factor(self) -> bool:
        """A number is never taken for one, since "t2" and "2 3" are more likely slips than products."""
        character = self.next_character
        return character.isalpha() or character in (*_CLOSING, "√")

    def _sees_a_function(self) -> bool:
        return self.next_character == "√" or self._next_name() in _FUNCTION_NAMES

    def _next_name(self) -> str:
        """Return the first name in the next word, provided that all of the word is names, as "πt" and "sint" are."""
        word = _LETTERS.match(self.text[self.at :].lstrip())
        rest = word[0] if word else ""
        names = []
        while rest:
            names.append(next((name for name in self._names if rest.startswith(name)), ""))
            if not names[-1]:
                return ""
            rest = rest.removeprefix(names[-1])
        return names[0] if names else ""

    def _atom(self) -> Term:
        start = self.skip_space()
        character = self.next_character
        if character in _CLOSING:
            return self._bracketed()
        if self.take("√"):
            return self._root(start)
        if character.isdigit() or character == ".":
            return self.number()
        word = _LETTERS.match(self.text, start)
        if word is None:
            if character and character not in "+-*/^)]}":
                raise self._stray()
            raise self.refusal(f"A number is missing {self._here()}.")
        name = self._next_name()
        if not name:
            raise UnknownNameError(self.refusal(self.unknown_name(word[0])).reason)
        self.at += len(name)
        if name in self.variables:
            return Term(Sort.VARIABLE, name=self.variables[name])
        if name in _CONSTANT_NAMES:
            return Term(Sort.CONSTANT, name=_CONSTANT_NAMES[name])
        with self._nested():
            return self._function(_FUNCTION_NAMES[name], start)

    def _bracketed(self) -> Term:
        closing = _CLOSING[self.take("([{")]
        with self._nested():
            term = self.sum()
        if self.take(closing):
            return term
        if self.next_character in ("", *_CLOSING.values()):
            raise self.refusal(f'A "{closing}" is missing {self._here()}.')
        raise self._stray()

    def _root(self, start: int) -> Term:
        """A typed root has no bar to show how far it reaches."""
        is_bracketed = self.next_character in _CLOSING
        with self._nested():
            root = call("sqrt", self._atom())
        if not is_bracketed and self._next_name() and not self._sees_a_function():
            self._atom()
            raise self.ambiguity(start, "Put all that is under the root in brackets.")
        return root

    def _function(self, name: str, start: int) -> Term:
        if name == "log":
            raise self.ambiguity(start, "Write ln for the natural logarithm, or log10.")
        exponent = self.exponent() if self.take("^") else None  # as in sin² t
        if exponent and not exponent.value > 0:
            raise self.ambiguity(start, "For an inverse write asin, acos or atan. Put any other power after a bracket.")
        argument = self._bracketed() if self.next_character in _CLOSING else self._open_argument(name, start)
        term = call(name, argument)
        return Term(Sort.POWER, (term, exponent)) if exponent else term

    def _open_argument(self, name: str, start: int) -> Term:
        """Read an argument that has no brackets. It runs to the next function or sign, or ends with its unit."""
        sign = self.take("+-")
        argument = self.factor()
        while self._next_name() and not self._sees_a_function():
            argument = Term(Sort.PRODUCT, (argument, self.factor(argument)))
        end = self.at
        has_unit = any(part.sort is Sort.UNIT or part.name == "°" for part in argument.parts)
        goes_on = self.take("/([{") or (self.take("*") and not self._sees_a_function())
        if goes_on and not has_unit:
            raise self.ambiguity(start, f"Put all that {name} applies to in brackets.")
        self.at = end
        return signed(sign, argument)

    @contextmanager
    def _nested(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > MOST_DEPTH:
            raise self.refusal(f"It has brackets, powers or functions more than {MOST_DEPTH} deep.")
        yield
        self._depth -= 1

    def _here(self) -> str:
        before = self.text[: self.at].strip()
        if not before:
            return "at the start"
        return f"after {quoted(before if len(before) <= CHARACTERS_QUOTED else '…' + before[-CHARACTERS_QUOTED:])}"

    def _stray(self) -> DesignError:
        character = self.next_character
        if character.isdigit():
            return self.refusal(f"A sign such as * or ^ is missing {self._here()}.")
        if character in _CLOSING.values():
            return self.refusal(f'The "{character}" {self._here()} closes no bracket.')
        advice = " Use a decimal point." if character == "," else ""
        return self.refusal(f"The {quoted(character)} {self._here()} has no meaning there.{advice}")


def signed(sign: str, term: Term) -> Term:
    """Return a term with the sign that was typed before it, if any."""
    return Term(Sort.NEGATIVE, (term,)) if sign == "-" else term
