"""A formula written as a textbook prints it, with its letter or with a number put in for that."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from kinedraft.formulas.terms import Sort, Term, in_order

DIGITS = 10
_RAISED = str.maketrans("-.0123456789", "⁻·⁰¹²³⁴⁵⁶⁷⁸⁹")  # there is no raised full stop, so a raised dot serves


class _Binding(IntEnum):
    """How tightly a piece of text holds together. A looser one needs brackets inside a tighter."""

    SUM = 0
    NEGATIVE = 1
    QUOTIENT = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


class _Text(NamedTuple):
    words: str
    binding: _Binding

    def held(self, binding: _Binding) -> str:
        """Return the words, in brackets unless they hold together so tightly."""
        return self.words if self.binding >= binding else f"({self.words})"


def written(root: Term, variable: str) -> str:
    """Return a formula's text, with `variable` for its variable: a letter, or a number with its own brackets."""
    texts: dict[Term, _Text] = {}
    for term in in_order(root):
        texts[term] = _text_of(term, [texts[part] for part in term.parts], variable)
    return texts[root].words


def written_size(root: Term) -> int:
    """Return how many terms a formula has once it is written out, with those that it shares repeated."""
    sizes: dict[Term, int] = {}
    for term in in_order(root):
        sizes[term] = 1 + sum(sizes[part] for part in term.parts)
    return sizes[root]


def _text_of(term: Term, parts: list[_Text], variable: str) -> _Text:
    match term.sort, parts:
        case Sort.NUMBER, _:
            digits = np.format_float_positional(term.value, DIGITS, fractional=False, trim="-").replace("-", "−")
            return _Text(digits, _Binding.NEGATIVE if term.value < 0 else _Binding.ATOM)
        case Sort.VARIABLE, _:
            return _Text(variable, _Binding.ATOM)
        case Sort.CALL, [argument] if term.name == "sqrt" and argument.words == variable and variable.isalpha():
            return _Text(f"√{argument.words}", _Binding.POWER)
        case Sort.CALL, [argument]:
            names = {"sqrt": "√", "log10": "log₁₀"} if variable.isalpha() else {"sqrt": "√"}
            return _Text(f"{names.get(term.name, term.name)}({argument.words})", _Binding.POWER)
        case Sort.NEGATIVE, [only]:
            return _Text(f"−{only.held(_Binding.QUOTIENT)}", _Binding.NEGATIVE)
        case Sort.SUM | Sort.DIFFERENCE, [left, right]:
            return _Text(f"{left.words} {term.sort.value} {right.held(_Binding.QUOTIENT)}", _Binding.SUM)
        case Sort.PRODUCT, [left, right]:
            return _product(left, right, has_letters=variable.isalpha())
        case Sort.QUOTIENT, [left, right]:
            binding = min(left.binding, _Binding.QUOTIENT) or _Binding.QUOTIENT
            return _Text(f"{left.held(_Binding.NEGATIVE)}/{right.held(_Binding.POWER)}", binding)
        case Sort.POWER, [base, exponent]:
            figures = exponent.words.replace("−", "-")
            digits = figures.removeprefix("-")
            if variable.isalpha():  # among figures, a raised dot might be read as a sign of multiplication
                digits = digits.replace(".", "")
            is_raised = digits.isdecimal() and term.parts[1].sort is not Sort.VARIABLE
            power = figures.translate(_RAISED) if is_raised else f"^({exponent.words})"
            return _Text(base.held(_Binding.ATOM) + power, _Binding.POWER)
    return _Text(term.name, _Binding.ATOM)


def _product(left: _Text, right: _Text, *, has_letters: bool) -> _Text:
    is_negative = left.binding is _Binding.NEGATIVE and "/" not in left.words
    first = left.words if is_negative else left.held(_Binding.PRODUCT)
    second = right.held(_Binding.PRODUCT)
    if second == "°":
        sign = ""
    elif second[0].isdigit() or not has_letters or "e" in (first[-1], second[0]) or first[-2:-1] == "√":
        sign = " × "
    elif second[:2].isascii() and second[:2].isalpha() and len(second) > 1:  # it starts with a function's name
        sign = " "
    else:
        sign = " " if first[-1].isascii() and first[-1].isalpha() and second[0] != "(" else ""
    return _Text(f"{first}{sign}{second}", _Binding.NEGATIVE if is_negative else _Binding.PRODUCT)
