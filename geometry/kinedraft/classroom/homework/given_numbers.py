"""Telling the numbers that a problem gives from those that a student is to find."""

import re

from kinedraft.document.design import Design
from kinedraft.kinds import problem_of
from kinedraft.units.amounts import terms_in

_NAMED_BY_NUMBER = re.compile(
    r"\b(?:[Ll]ink|[Bb]elt|[Pp]osition|[Ss]tation|[Pp]oint|[Ss]egment)s? [0-9]+\b(?![.,][0-9])"
)


def numbers_in(words: str) -> set[float]:
    """Return the sizes of the numbers in some words, but for those that only name a thing."""
    return {abs(amount.value) for amount in terms_in(_NAMED_BY_NUMBER.sub("", words))}


class GivenNumbers:
    """The numbers in a problem's words and tables."""

    def __init__(self, design: Design) -> None:
        problem = problem_of(design)
        texts = [problem.given, problem.task] if problem else []
        for table in problem.tables if problem else ():
            texts += [cell for row in table.rows for cell in row]
        self._numbers = numbers_in(" ".join(texts))

    def lacks_any_in(self, words: str) -> bool:
        """Tell whether some words have a number that the problem does not give."""
        return not numbers_in(words) <= self._numbers
