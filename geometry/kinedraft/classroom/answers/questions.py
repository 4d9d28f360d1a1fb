"""A question for a student, made from any result of any kind."""

import cmath
import math
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeAlias

from kinedraft.classroom.answers.amounts import plain
from kinedraft.classroom.answers.directions import read_direction
from kinedraft.document.design import Design
from kinedraft.kinds import problem_of, solution_of
from kinedraft.mechanism.asking import asking_for
from kinedraft.mechanism.problem import Problem, Unknown
from kinedraft.mechanism.result_forms import CLASSES, Form, Senses, form_of, lap_of, senses_of
from kinedraft.mechanism.result_words import DIGITS, in_words, shown
from kinedraft.mechanism.results import Result, Solution, Value
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.showing import SHOWN_AS_ZERO, ShownUnit, format_amount

# An answer is in the result's own unit. A vector or a pair is complex, and a class is text.
Answer: TypeAlias = float | complex | str

BEARING_DECIMALS = 1

_OF_A_PART = re.compile(r"parts\..+\.\w+")
_A_REMARK = re.compile(r"held\..+|set_aside")  # on an optimum. These are words, which no number stands for
# The last words of the names of results that are read off a drawing, and may come out near zero.
_DRAWN_TOGETHER = (
    {"velocity"},
    {"acceleration", "coriolis"},
    {"jerk"},
    {"displacement"},
    {"position", "point", "center"},
    {"x", "y", "size"},
)


class Question(NamedTuple):
    """What is asked, and how it is to be answered. Only `result` and `answer` tell the answer."""

    name: str
    words: str
    form: Form
    result: Result
    ordinary: float = 0.0  # the size of its like, against which an answer near zero is judged
    senses: Senses | None = None  # the words that may stand for its sign
    lap: float = 360.0  # for an angle: the degrees after which it is the same again, or zero
    is_unsigned: bool = False  # the problem gives its sense, so a sign in the answer does not count

    @property
    def unit(self) -> ShownUnit:
        """The usual unit. Any other that measures the same thing may be used."""
        return self.result.shown_unit

    @property
    def choices(self) -> tuple[str, ...]:
        """The classes of which the answer is one, if it is a class."""
        return tuple(CLASSES[self.name]) if self.form is Form.CLASS else ()

    @property
    def how(self) -> str:
        """A sentence that says how to write the answer."""
        unit = f"a unit such as {'deg' if self.unit.name == '°' else self.unit.name}"
        if self.form is Form.CLASS:
            return f"Give one of: {', '.join(self.choices)}."
        if self.form is Form.WHOLE:
            return "Give a whole number."
        if self.form is Form.TIMING:
            return "Give the crank's degrees before or after a dead center, with BTDC, ATDC, BBDC or ABDC."
        if self.form is Form.VECTOR:
            return f"Give its size with {unit}, then its direction: left, right, up, down, or degrees ccw from +x."
        if self.form is Form.PAIR:
            return f"Give the two numbers with a comma and a space between them, and then {unit}."
        if self.senses and self.form is Form.SENSED:
            return f"Give its size with {unit}, and then {self.senses.positive[0]} or {self.senses.negative[0]}."
        number = f"Give a number with {unit}." if self.unit.name else "Give a number or a fraction, with no unit."
        return f"{number} {self.senses.positive[0].capitalize()} is positive." if self.senses else number

    @property
    def answer(self) -> str:
        """The right answer in words, for a key."""
        words = in_words(self.result)
        is_only_a_remark = self.form is Form.NUMBER and not any(char.isdigit() for char in words)
        return self.written(self.result.value) if is_only_a_remark else words

    def meant_by(self, value: Value | None = None) -> Answer:
        """Return the right answer as it is judged, or else the answer that another value of the result stands for."""
        value = self.result.value if value is None else value
        if self.form is Form.CLASS:
            return self.result.words
        if isinstance(value, tuple):
            return complex(*value)
        if self.form is Form.VECTOR:
            return complex(value) if math.isinf(value) else value * self._guide()
        return float(value)

    def written(self, value: Value) -> str:
        """Return a value of this result as a student would type it."""
        answer = self.meant_by(value)
        if isinstance(answer, str):
            return answer
        if cmath.isinf(answer):
            return "unbounded"
        size = shown(abs(answer), self.unit)
        if self.form is Form.VECTOR and answer:
            degrees = round(math.degrees(cmath.phase(answer)), BEARING_DECIMALS) % 360
            return f"{size} at {format_amount(degrees, '°')}"
        if self.senses and self.form is Form.SENSED and answer:
            return f"{size} {(self.senses.positive if answer.real > 0 else self.senses.negative)[0]}"
        if self.form is Form.TIMING:
            return f"{format_amount(answer.real % 360, '°', DIGITS)} ATDC"
        return size if self.form is Form.VECTOR else shown(value, self.unit)

    def _guide(self) -> complex:
        """Return the direction in which a sliding is positive. Its result has that only in its words."""
        if not self.result.words or isinstance(self.result.value, tuple):
            return 1 + 0j
        return math.copysign(1, self.result.value) * read_direction(plain(self.result.words))


def answers_in(solution: Solution) -> dict[str, Result]:
    """Return the results that a problem's data fix. It says nothing of how its parts are made, or what they weigh."""
    names = (name for name in solution.results if not (_OF_A_PART.fullmatch(name) or _A_REMARK.fullmatch(name)))
    return {name: solution.results[name] for name in names}


def questions_of(design: Design, names: Iterable[str] | None = None) -> list[Question]:
    """Return a question for each named result that the design has, or else those of its own problem."""
    results = solution_of(design, measure=False).results
    problem = problem_of(design)
    return questions_in(problem or Problem("", "", {}), results, design.kind, names)


def questions_in(
    problem: Problem, results: Mapping[str, Result], kind: str, names: Iterable[str] | None = None
) -> list[Question]:
    """Return a question, in a problem's words, for each named one of the `results`, or else those that it asks for."""
    results = problem.answers_among(results)
    unknowns = {unknown.name: unknown for unknown in problem.unknowns}
    wanted = problem.to_find if names is None else names
    asked = [name for name in wanted if name in results and not _A_REMARK.fullmatch(name)]
    questions = [question_for(name, results, kind, problem.to_find.get(name, "")) for name in asked]
    return [_for_unknown(each, unknowns[each.name]) if each.name in unknowns else each for each in questions]


def _for_unknown(question: Question, unknown: Unknown) -> Question:
    """A found field's form follows from the field. A wedge's angle, for one, is a size and no direction."""
    form = Form.WHOLE if unknown.is_whole else Form.ANGLE if unknown.is_a_direction else Form.NUMBER
    senses = None if unknown.is_by_size else question.senses
    return question._replace(form=form, ordinary=0.0, senses=senses, is_unsigned=unknown.is_by_size)


def question_for(name: str, results: Mapping[str, Result], kind: str, words: str = "") -> Question:
    """Return the question for one of a solution's results. Without `words`, they are made from its name and label."""
    result = results[name]
    form = form_of(name, result, kind)
    ordinary = _ordinary_size(name, results)
    senses = senses_of(name, result, kind)
    return Question(name, asking_for(name, results, words), form, result, ordinary, senses, lap_of(name, kind))


def plain_question(words: str, value: float | complex, dimension: Dimension, units: Units) -> Question:
    """Return a question for a value that is no result, such as a cell of a table. A complex one is a vector."""
    if isinstance(value, complex):
        result = Result((value.real, value.imag), dimension, words, "").completed(units, None)
        return Question("", words, Form.VECTOR, result)
    return Question("", words, Form.NUMBER, Result(value, dimension, words, "").completed(units, None))


def size_of(value: Value) -> float:
    """Return the size of a number or of a pair."""
    return math.hypot(*value) if isinstance(value, tuple) else abs(value)


def _ordinary_size(name: str, results: Mapping[str, Result]) -> float:
    """Return the greatest size that is drawn to the same scale as a result, or zero if it is not one to be drawn.

    A backlash or the output of a great reduction is small in earnest, so it is not compared with its neighbors.
    """
    family = _family_of(name)
    dimension = results[name].dimension
    sizes = [
        size_of(other.value)
        for other_name, other in results.items()
        if family and other.dimension is dimension and _family_of(other_name) is family
    ]
    return max((size for size in sizes if SHOWN_AS_ZERO < size < math.inf), default=0.0)


def _family_of(name: str) -> set[str] | None:
    words = re.split(r"[._]", name)
    if "peak" in words:  # it is of the whole cycle, and not of the position that is drawn
        return None
    last_word = words[0] if words[-1].isdigit() else words[-1]  # as in center_1_3
    return next((family for family in _DRAWN_TOGETHER if last_word in family), None)
