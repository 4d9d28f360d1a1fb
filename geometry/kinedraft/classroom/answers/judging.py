"""Judging a typed answer. The words of a judgment never hold the right answer."""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

from kinedraft.classroom.answers.numerical import numerical_parts
from kinedraft.classroom.answers.questions import Answer, Question
from kinedraft.classroom.answers.reading import AnswerError, read_answer
from kinedraft.classroom.answers.tolerances import (
    USUAL_TOLERANCE,
    Error,
    Tolerance,
    allowance,
    error_of,
    tolerance_in_words,
)
from kinedraft.classroom.mistakes.slips import slips_of
from kinedraft.mechanism.mistakes import Mistake
from kinedraft.mechanism.result_forms import Form

__all__ = ["Judgment", "Outcome", "Tolerance", "allowance", "judge_answer", "numerical_parts", "tolerance_in_words"]

CLOSE = 2.5  # times what is allowed: such an answer was probably found in the right way, but roughly
SAME_ERROR = 3  # decimals of the allowance, to which two mistakes fit equally well


class Outcome(StrEnum):
    """How an answer stands."""

    RIGHT = "right"
    WRONG_SENSE = "wrong sense"  # its size is right, but its sign, sense or direction is not
    WRONG = "wrong"
    UNREADABLE = "unreadable"
    BLANK = "blank"


class Judgment(NamedTuple):
    """What is made of one answer."""

    outcome: Outcome
    words: str  # for the student
    mistake: Mistake | None = None  # that would give this answer

    @property
    def is_right(self) -> bool:
        """Whether it is within the tolerance."""
        return self.outcome is Outcome.RIGHT


def judge_answer(
    question: Question, text: str, tolerance: Tolerance = USUAL_TOLERANCE, mistakes: Iterable[Mistake] = ()
) -> Judgment:
    """Judge a typed answer. A wrong one is compared with the design's `mistakes`, and then with the general slips."""
    if not text.strip():
        return Judgment(Outcome.BLANK, "No answer is given.")
    try:
        given = read_answer(question, text)
    except AnswerError as complaint:
        return Judgment(Outcome.UNREADABLE, str(complaint))
    error = error_of(question, given, question.meant_by(), tolerance)
    if error.passes:
        return Judgment(Outcome.RIGHT, "That is right.")

    own = [
        (mistake, question.meant_by(mistake.results[question.name]))
        for mistake in mistakes
        if question.name in mistake.results
    ]
    mistake = _best_fit(question, given, own, tolerance)
    if mistake is None:  # with the floor, any tiny number would pass for a slip in the units
        mistake = _best_fit(question._replace(ordinary=0.0), given, slips_of(question), tolerance)
    outcome = Outcome.WRONG_SENSE if error.size_passes else Outcome.WRONG
    return Judgment(outcome, mistake.words if mistake else _what_is_wrong(question, error), mistake)


def _best_fit(
    question: Question, given: Answer, wrong_answers: Iterable[tuple[Mistake, Answer]], tolerance: Tolerance
) -> Mistake | None:
    """Return the mistake whose answer is nearest, if any is within the tolerance. Of equals, the first is taken."""
    errors = [(error_of(question, given, wrong, tolerance), mistake) for mistake, wrong in wrong_answers]
    fits = [(round(error.whole, SAME_ERROR), mistake) for error, mistake in errors if error.passes]
    return min(fits, key=lambda fit: fit[0])[1] if fits else None


def _what_is_wrong(question: Question, error: Error) -> str:
    if error.whole <= CLOSE:
        return "That is close, but not close enough. Measure with more care, and keep more figures."
    if error.size_passes:
        return f"The size is right, but the {'direction' if question.form is Form.VECTOR else 'sense'} is not."
    return "That is not right."
