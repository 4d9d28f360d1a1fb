"""A question as plain numbers with their tolerances, for a quiz program that knows no units, senses or directions."""

import cmath
import math
from typing import NamedTuple

from kinedraft.classroom.answers.questions import Question
from kinedraft.classroom.answers.tolerances import Tolerance, allowance, is_in_degrees, turn_allowed
from kinedraft.mechanism.result_forms import Form
from kinedraft.mechanism.results import Value
from kinedraft.units.dimensions import Dimension


class NumericalPart(NamedTuple):
    """One signed number to ask for. Its words name its unit, and say which sense is positive."""

    words: str
    value: float
    allowance: float
    unit: str
    also: tuple[float, ...] = ()  # other values that are right, such as the same direction a turn less


def numerical_parts(question: Question, tolerance: Tolerance, value: Value | None = None) -> list[NumericalPart]:
    """Return the numbers of the right answer, or of another `value`. A class or an unbounded answer has none."""
    answer = question.meant_by(value)
    if isinstance(answer, str) or cmath.isinf(answer):
        return []
    unit = question.unit
    allowed = allowance(question, tolerance, answer) / unit.size
    in_unit = f", in {'degrees' if unit.name == '°' else unit.name}" if unit.name else ""

    def part(which: str, number: float, convention: str = "") -> NumericalPart:
        also = _laps_from(number, question.lap) if is_in_degrees(question) else ()
        if question.is_unsigned:
            also = (*also, -number / unit.size)
        words = f"{question.words}{which}{in_unit}{convention}"
        return NumericalPart(words, number / unit.size, allowed, unit.name, also)

    if question.form is Form.VECTOR:
        parts = [part(": its size", abs(answer))]
        turn = turn_allowed(question, tolerance, answer)
        if turn < 180:
            degrees = math.degrees(cmath.phase(answer)) % 360
            words = f"{question.words}: its direction, in degrees counterclockwise from +x"
            parts.append(NumericalPart(words, degrees, turn, "°", _laps_from(degrees, 360)))
        return parts
    if question.form is Form.PAIR:
        is_place = question.result.dimension is Dimension.LENGTH and "limits" not in question.name
        first, second = (": its x", ": its y") if is_place else (": the first", ": the second")
        return [part(first, answer.real), part(second, answer.imag)]
    if question.form is Form.TIMING:
        return [part("", answer.real, " of the crank after top dead center")]
    return [part("", answer.real, f", with {question.senses.positive[0]} positive" if question.senses else "")]


def _laps_from(degrees: float, lap: float) -> tuple[float, ...]:
    return (degrees - lap, degrees + lap) if lap else ()
