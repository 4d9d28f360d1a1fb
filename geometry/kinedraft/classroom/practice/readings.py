"""How a reading is asked for and judged. The direction of a vector that is about to be drawn may be left out."""

import cmath
import math
from collections.abc import Iterable

from kinedraft.classroom.answers.amounts import plain
from kinedraft.classroom.answers.directions import DIRECTION_START
from kinedraft.classroom.answers.judging import Judgment, Outcome, judge_answer
from kinedraft.classroom.practice.findings import Finding
from kinedraft.mechanism.mistakes import Mistake
from kinedraft.mechanism.result_forms import Form


def how_to_give(finding: Finding) -> str:
    """Return the sentence that says how to write the answer."""
    assert finding.question
    question = finding.question._replace(form=Form.NUMBER) if finding.is_only_a_size else finding.question
    return question.how


def answer_to(finding: Finding) -> str:
    """Return the answer, with no more than is asked for."""
    return finding.equation.answer if finding.equation and finding.is_only_a_size else finding.answer


def line_for(finding: Finding) -> str:
    """Return a value that has been found, with any sense or direction that the student gave."""
    assert finding.question
    equation = finding.equation
    if equation is None:
        return f"{finding.label}: {finding.answer}"
    lacks_its_sense = finding.question.form in (Form.VECTOR, Form.SENSED) and not (equation.vector or equation.turning)
    return f"{equation.subject} = {answer_to(finding) if lacks_its_sense else equation.answer}"


def judge_reading(finding: Finding, text: str, mistakes: Iterable[Mistake]) -> Judgment:
    """Judge what is typed for one finding."""
    question = finding.question
    assert question
    words = plain(text)
    direction = DIRECTION_START.search(words)
    meant = question.meant_by()
    if finding.is_only_a_size and words and not direction and not isinstance(meant, str):
        return judge_answer(question, f"{text} at {math.degrees(cmath.phase(meant)):.2f}°", mistakes=mistakes)
    judgment = judge_answer(question, text, mistakes=mistakes)
    if judgment.outcome is Outcome.UNREADABLE and direction and question.form is Form.NUMBER:
        size = judge_answer(question, words[: direction.start()])
        if size.outcome not in (Outcome.UNREADABLE, Outcome.BLANK):
            return judgment._replace(words="Only the size is asked for here. Leave out the direction.")
    return judgment
