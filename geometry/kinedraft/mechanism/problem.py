"""A design as a textbook would set it and work it: the problem in words, and each formula with its numbers put in."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from kinedraft.errors import listed
from kinedraft.mechanism.result_words import in_words
from kinedraft.mechanism.results import Result
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.showing import format_number, format_quantity

GIVEN_DIGITS = 6
CHOSEN_DIGITS = 4  # of a size that the design chose for itself
ALL_DIGITS = 9
WORKING_DIGITS = 5
_A_COORDINATE = re.compile(r"the [xy] coordinate of (?P<point>.+)")
_OF_A_ROW = re.compile(r"(?P<quantity>.+) of (?P<row>[a-z]+ (?:[0-9A-Z].*|.))")  # "the lift of segment 2"


class DataTable(NamedTuple):
    """Data that are too many for a sentence."""

    title: str
    rows: Sequence[Sequence[str]]  # the first has the headings


class Unknown(NamedTuple):
    """A field that is found by search, as a problem asks for it."""

    name: str  # of its result, such as "found.base_radius"
    noun: str  # such as "the base radius"
    symbol: str  # empty if the problem's data have no need to mention it
    is_by_size: bool = False  # it is negative, but the words give its sense and the symbol stands for its size
    is_whole: bool = False
    is_a_direction: bool = False

    @property
    def words(self) -> str:
        """The words that follow "Find", such as "the base radius x"."""
        if not self.symbol:
            return self.noun
        if coordinate := _A_COORDINATE.fullmatch(self.noun):  # the axis's letter would be confused with the symbol
            return f"the coordinate {self.symbol} of {coordinate['point']}"
        if named := _OF_A_ROW.fullmatch(self.noun):
            return f"{named['quantity']} {self.symbol} of {named['row']}"
        if self.noun[-1].isupper():  # "the length OA", whose letters would run into the symbol
            return f"{self.noun} = {self.symbol}"
        return f"{self.noun} {self.symbol}"


class Problem(NamedTuple):
    """The words of a problem. They give everything that fixes its answers, and none of the answers."""

    given: str  # whole sentences
    task: str  # what is to be drawn, such as "Draw the cam's profile."
    to_find: Mapping[str, str]  # by the name of each chief result, words that follow "Find": "the crank's radius"
    tables: Sequence[DataTable] = ()
    unknowns: Sequence[Unknown] = ()  # the design's found fields, which are among those `to_find`
    required: Sequence[str] = ()  # the names of the results whose values it gives, for those fields to meet

    @property
    def question(self) -> str:
        """The sentence that asks for the chief results."""
        return f"Find {listed(self.to_find.values())}." if self.to_find else ""

    def answers_among(self, results: Mapping[str, Result]) -> dict[str, Result]:
        """Return the results as the words mean them. If they give an unknown's sense, its answer is only its size."""
        answers = dict(results)
        for unknown in self.unknowns:
            result = results.get(unknown.name)
            if result and not isinstance(result.value, tuple):
                value = abs(result.value) if unknown.is_by_size else result.value
                answers[unknown.name] = replace(result, value=value, words="")
        return answers


class Working(NamedTuple):
    """One line of a solution. The `numbers` are arithmetic that comes to the number in the `answer`."""

    subject: str  # such as "The crank's radius"
    formula: str  # "r = c sin(180° / n)"
    numbers: str  # "100 × sin(180° / 4)". It is empty for a value that no formula gives
    answer: str  # "70.711 mm"


def worked(subject: str, formula: str, numbers: str, result: Result) -> Working:
    """Return a line of working whose answer is one of the design's results."""
    return Working(subject, formula, numbers, in_words(result))


class Stating(NamedTuple):
    """Writes a problem's data with their units, and with all the digits that a user is likely to have stated."""

    units: Units

    def amount(self, value: float, dimension: Dimension) -> str:
        """Return any quantity, in the unit that the design shows it in. One that is no round number is shortened."""
        stated = format_quantity(value, dimension, self.units, GIVEN_DIGITS)
        is_exact = stated == format_quantity(value, dimension, self.units, ALL_DIGITS)
        return stated if is_exact else format_quantity(value, dimension, self.units, CHOSEN_DIGITS)

    def length(self, value: float) -> str:
        """Return a length."""
        return self.amount(value, Dimension.LENGTH)

    def angle(self, degrees: float) -> str:
        """Return an angle."""
        return self.amount(degrees, Dimension.ANGLE)

    def speed(self, rpm: float) -> str:
        """Return a speed of rotation."""
        return self.amount(rpm, Dimension.SPEED)


def figure(value: float) -> str:
    """Return a number to put into a formula. A negative one is in brackets."""
    text = format_number(value, WORKING_DIGITS)
    return f"({text})" if text.startswith("−") else text
