"""Hints for homework: the steps of the construction in words, with every value that they find taken out."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import takewhile

from kinedraft.classroom.disguises import unknowns_of
from kinedraft.classroom.homework.given_numbers import GivenNumbers, numbers_in
from kinedraft.classroom.homework.sheets import whole_sheet
from kinedraft.document.design import Design
from kinedraft.document.fields import MOST_ENTRIES, Paragraph
from kinedraft.drawing.lettering import NUMBER
from kinedraft.errors import listed
from kinedraft.kinds import results_of
from kinedraft.mechanism.results import Result

CONSTANTS = {1.0, 2.0}  # that a formula may have
WORKING_BACKWARD = (
    "Work backward\nThe steps that follow are for a design whose data are all known. Write them as equations, and "
    "solve those for {}. Or else follow the steps with trial values, until what the problem requires is met."
)
_SENTENCE_END = re.compile(r"(?<=[.?!]) +")
_DIRECTION = re.compile(rf", at {NUMBER}°,| at {NUMBER}°,(?= perpendicular| parallel)|,? at {NUMBER}°(?=[,.]| so)")
_SIZE_IN_PASSING = re.compile(rf", {NUMBER} ?[^\s,]{{0,6}}(?:,|(?=\.$))")  # "Its radius, 47.06 mm, stands for"
_SENSE = re.compile(r"[,:] (?:counter)?clockwise(?=[,.])")
_RIGHT_ANGLE = re.compile(r"(?:through|turned|by) (?:90|180)°")
_COUNT = re.compile(r"(?<![\w.])[0-9]+(?= equal\b|[,.](?: |$)| and\b| to\b|$)")  # of parts, or the name of a station
_IS_A_VALUE = re.compile(rf"{NUMBER}(?:$|[\s°:/%])")


def hints_of(version: Design, answers: Iterable[Result]) -> list[str]:
    """Return a hint for each step that the student is to make. None states or names one of the `answers`."""
    unknowns = unknowns_of(version)
    found = [results_of(version)[unknown.name] for unknown in unknowns]  # whether or not they are asked for
    censor = _Censor(GivenNumbers(version), [*answers, *(replace(result, words="") for result in found)])
    hints = [WORKING_BACKWARD.format(listed(unknown.words for unknown in unknowns))] if unknowns else []
    for step in whole_sheet(version).steps[1:-1]:
        lines = [line for line in map(censor.line, step.caption.split("\n")) if line]
        if lines:
            title = [step.title] if censor.allows(step.title) else []
            hints.append("\n".join([*title, *lines])[: Paragraph.longest])
    return list(dict.fromkeys(hints))[:MOST_ENTRIES]


class _Censor:
    """Takes the findings out of a caption. A sentence that would mean nothing without its number goes whole."""

    def __init__(self, given: GivenNumbers, answers: list[Result]) -> None:
        self._given = given
        self._answer_words = {answer.words.lower() for answer in answers if answer.words}
        self._answer_sizes = {abs(answer.value) for answer in answers if not isinstance(answer.value, tuple)}

    def line(self, line: str) -> str:
        """Return what may be said of one line of a caption, which is an equation or some sentences."""
        if " = " in line and not line.endswith("."):
            formulas = list(takewhile(self._is_a_formula, line.split(" = ")))
            return " = ".join(formulas) if len(formulas) > 1 else ""
        sentences = map(_without_asides, _SENTENCE_END.split(line))
        return " ".join(filter(self.allows, sentences))

    def allows(self, words: str) -> bool:
        """Tell whether some words are free of all that is to be found."""
        if self._names_an_answer(words) or numbers_in(words) & self._answer_sizes:
            return False
        return not self._given.lacks_any_in(_COUNT.sub("", _RIGHT_ANGLE.sub("", words)))

    def _is_a_formula(self, side: str) -> bool:
        return numbers_in(side) <= CONSTANTS and not _IS_A_VALUE.match(side) and not self._names_an_answer(side)

    def _names_an_answer(self, words: str) -> bool:
        return any(answer in words.lower() for answer in self._answer_words)


def _without_asides(sentence: str) -> str:
    for aside in (_DIRECTION, _SIZE_IN_PASSING, _SENSE):
        sentence = aside.sub("", sentence)
    return sentence
