"""What a construction finds, at which step, and how each value is asked for.

No kind declares these. They are the values that its captions' equations come to, and the results that its words state.
"""

import cmath
import math
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from kinedraft.classroom.answers.judging import judge_answer
from kinedraft.classroom.answers.questions import Question, answers_in, plain_question, question_for
from kinedraft.classroom.practice.equations import Equation, equations_in
from kinedraft.classroom.practice.orders import draws_with
from kinedraft.classroom.practice.source import Quote, Source
from kinedraft.drawing.marks import Mark, Role, Sort, Text
from kinedraft.kinds import problem_of, solution_of, working_of
from kinedraft.lessons.relettering import in_a_sentence
from kinedraft.mechanism.result_forms import TURNING, Form
from kinedraft.mechanism.result_words import in_words
from kinedraft.mechanism.results import Result
from kinedraft.units.amounts import SCALE_NOTE, SENSE, Amount, Size, amounts_in, size_of
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.showing import SHOWN_AS_ZERO, shown_unit

SAME_AS_GIVEN = 2e-4  # relative
SAME_DIRECTION = 0.2  # degrees
LEAST_TWO_FIGURES = 10
SURE_DIGITS = 4  # among a design's many lesser results, one may agree with a shorter number by chance
LEAST_COUNT = 3  # any sentence may have a 1 or a 2

_MEASURES = {"length": "The length", "angle": "The angle", "direction": "The direction of"}
_INSTRUCTION = re.compile(r"\b(?:[Dd]raw|[Mm]ark)\b")
_OUTCOME = re.compile(r"\b(?:where|meets?|cross(?:es)?|cuts?|[Mm]easures?|gives?|[Ff]ind)\b")
_OF_A_STATION = re.compile(r"[A-Za-z][0-9]*\.")  # as in "c.displacement"


@dataclass(frozen=True, eq=False)
class Finding:
    """One value that the student is to find."""

    step: int
    label: str  # beside its box
    question: Question | None  # with none it cannot be typed, and is only kept back until its step is done
    answer: str
    sizes: tuple[Size, ...]  # the ways in which words could state it
    equation: Equation | None = None
    is_chief: bool = False  # the problem asks for it, so it is kept out of every step, and not only its own
    is_given: bool = False  # the problem happens to give the same number, which must stay where it is data
    comes_first: bool = False  # it is needed in order to draw its step
    working: str = ""  # for a hint

    @property
    def is_only_a_size(self) -> bool:
        """Whether it is a vector whose direction is left for the drawing to show."""
        is_a_vector = self.question is not None and self.question.form is Form.VECTOR
        return is_a_vector and self.comes_first and self.equation is not None and self.equation.degrees is None

    def is_stated_by(self, amount: Amount, *, in_a_label: bool = False) -> bool:
        """Tell whether an amount is this value. A label may leave the unit out."""
        least = LEAST_TWO_FIGURES if in_a_label else LEAST_COUNT  # a smaller one may be a name, as in "Sheave 4"
        if not amount.unit and amount.value.is_integer() and abs(amount.value) < least:
            return False
        return any(size.is_stated_by(amount, unit_optional=in_a_label) for size in self.sizes)


def may_state_a_value(mark: Mark) -> bool:
    """Tell whether a mark is words other than a scale, its figures, or the number of a station."""
    if type(mark) is not Text:
        return False
    if mark.role is Role.AXIS:
        return any(map(str.isalpha, mark.text)) and not SCALE_NOTE.search(mark.text)
    return not (mark.role in (Role.POINT, Role.ASIDE) and mark.text.replace(", ", "").isdigit())


class Finder:
    """Goes through a construction's words, and lists its findings."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._design = source.design
        self._steps = source.sheet.steps
        self._problem = problem_of(source.design)
        self._to_find = self._problem.to_find if self._problem else {}
        self.results = answers_in(solution_of(source.design))
        self._taken: set[str] = set()  # the names of the results that are asked for

    @cached_property
    def given(self) -> list[Amount]:
        """The amounts that the problem gives."""
        if self._problem is None:
            return []
        cells = [cell for table in self._problem.tables for row in table.rows for cell in row]
        return [amount for words in (self._problem.given, self._problem.task, *cells) for amount in amounts_in(words)]

    def findings(self, cells: Collection[Text] = ()) -> list[Finding]:
        """Return them all. A result that is first stated in one of the `cells` is asked for with its table."""
        found = list(self._of_equations())
        for name in self._askable:
            if name not in self._taken:
                found += self._of_result(name, found, cells)
        for step, quotes in enumerate(self._source.quotes):
            for quote in quotes:
                found += self._of_quote(step, quote, found)
        return sorted(found, key=lambda finding: finding.step)

    @cached_property
    def _quoted(self) -> set[str]:
        names = {re.sub(r"^(size|measured) ", "", quote.asked) for quotes in self._source.quotes for quote in quotes}
        return names & self.results.keys()

    @cached_property
    def _askable(self) -> dict[str, Finding]:
        """The problem's own results, and then any other that the construction measures. Each is for the last step."""
        others = [name for name, result in self.results.items() if result.measured is not None or name in self._quoted]
        workings = {working.answer: working for working in working_of(self._design)}
        findings = {}
        for name in dict.fromkeys([*(name for name in self._to_find if name in self.results), *others]):
            question = question_for(name, self.results, self._design.kind, self._to_find.get(name, ""))
            sizes = tuple(_sizes_of(question))
            working = workings.get(in_words(question.result))
            findings[name] = Finding(
                len(self._steps) - 1,
                question.words,
                question,
                _answer_to(question),
                sizes,
                is_chief=name in self._to_find,
                is_given=self._gives(sizes),
                working=f"Use {working.formula}." if working and name in self._to_find else "",
            )
        return findings

    def _gives(self, sizes: Iterable[Size]) -> bool:
        return any(
            size.unit == amount.unit and math.isclose(size.value, abs(amount.value), rel_tol=SAME_AS_GIVEN)
            for size in sizes
            for amount in self.given
        )

    # Equations.

    def _of_equations(self) -> Iterator[Finding]:
        by_step = [list(equations_in(step.caption)) for step in self._steps[:-1]]
        named = {name for each in by_step for equation in each for name in self._results_named_by(equation)}
        stated: list[Amount] = []  # by the steps so far
        for number, equations in enumerate(by_step):
            for equation in equations:
                if finding := self._of_equation(number, equation, stated, named):
                    yield finding
                stated.append(equation.amount)
            stated += amounts_in(self._steps[number].caption)
            stated += (amount for text in self._labels_of(number) for amount in amounts_in(text.text))

    def _of_equation(self, step: int, equation: Equation, stated: list[Amount], named: set[str]) -> Finding | None:
        """A value that the student has been given, or has found before, is not asked for again."""
        size = size_of(equation.amount)
        is_given = self._gives([size])
        is_stated = equation.amount.is_telling and any(
            size.is_stated_by(each, unit_optional=each.is_telling) for each in stated
        )
        is_only_a_value = not equation.middle
        own_results = self._results_named_by(equation)
        names = [name for name in own_results or self._results_like(equation, named) if name not in self._taken]
        result = self._askable[names[0]] if names else None
        if not (result and result.is_chief) and (is_stated or (is_given and is_only_a_value)):
            return None
        label = equation.subject
        working = equation.working if equation.middle else ""
        if result:
            self._taken.add(names[0])
            if result.is_chief or own_results:
                label = _with_its_symbol(result.label, equation.subject)
            finding = replace(result, step=step, label=label, sizes=(size, *result.sizes))
        else:
            question = _question_of(equation.amount, equation.answer, self._design.units, equation)
            finding = Finding(step, label, question, equation.answer, (size,), is_given=is_given)
        comes_first = not is_only_a_value and draws_with(self._steps[step].caption, equation.subject)
        return replace(finding, equation=equation, working=working or finding.working, comes_first=comes_first)

    def _results_named_by(self, equation: Equation) -> list[str]:
        """Return the results that have the equation's value, and whose point or link its subject names in brackets."""
        names = []
        for name, finding in self._askable.items():
            owner = re.escape(self.results[name].label.partition(" on ")[0])
            if re.search(rf"\({owner}[)/]", equation.subject) and _comes_to(equation, finding):
                names.append(name)
        return names

    def _results_like(self, equation: Equation, named: set[str]) -> list[str]:
        """Return the other results that have its value. Those that share most words with its subject come first."""
        words = set(re.findall(r"[a-z]{3,}", equation.subject.lower()))
        names = []
        for name, finding in self._askable.items():
            assert finding.question
            needs_a_direction = finding.question.form in (Form.VECTOR, Form.PAIR) and equation.degrees is None
            is_clear = finding.is_chief or equation.amount.is_telling
            if name not in named and is_clear and not needs_a_direction and _comes_to(equation, finding):
                names.append(name)
        return sorted(names, key=lambda name: -len(words & set(re.findall(r"[a-z]{3,}", name))))

    # Results that a sentence or a label states.

    def _of_result(self, name: str, found: list[Finding], cells: Collection[Text]) -> list[Finding]:
        """One of the problem's results that no step states is asked for at the end."""
        finding = self._askable[name]
        if not (finding.is_chief or name in self._quoted):
            return self._of_lesser_result(name, found)
        numbers = list(range(len(self._steps) - 1))
        if any(size.unit and size.value in range(LEAST_TWO_FIGURES) for size in finding.sizes[:1]):
            # Such a number may be anywhere by chance. A result comes late, and the others must stay as data.
            numbers.reverse()
            finding = replace(finding, is_chief=False)
        for number in numbers:
            if stated := self._as_stated_in(number, finding, cells):
                return [stated]
        return [finding] if name in self._to_find else []

    def _as_stated_in(self, step: int, finding: Finding, cells: Collection[Text]) -> Finding | None:
        """Return the finding as one of this step, if the step states it."""
        assert finding.question
        prose = _prose_of(self._steps[step].caption)
        labels = [text for text in self._labels_of(step) if _states(text, finding)]
        if finding.is_given:  # then only a table that lists it is sure to mean it
            is_listed = finding.question.form is Form.WHOLE and any(text.owner.sort is Sort.CELL for text in labels)
            return replace(finding, step=step) if is_listed else None
        if amount := next(filter(finding.is_stated_by, amounts_in(prose)), None):
            return replace(finding, step=step, comes_first=_is_to_draw_with(prose, amount))
        if finding.question.form is Form.CLASS and re.search(rf"\b{re.escape(finding.answer)}\b", prose):
            return replace(finding, step=step)
        if any(text in cells for text in labels):
            return replace(finding, step=step, question=None)
        return replace(finding, step=step) if labels else None

    def _of_lesser_result(self, name: str, found: list[Finding]) -> list[Finding]:
        """Ask for a result that the problem does not, if a sentence gives it as the outcome of its step."""
        finding = self._askable[name]
        if finding.is_given or _OF_A_STATION.match(name) or isinstance(self.results[name].value, tuple):
            return []
        for number, step in enumerate(self._steps[:-1]):
            prose = _prose_of(step.caption)
            for amount in filter(finding.is_stated_by, amounts_in(prose)):
                is_taken = any(other.is_stated_by(amount) for other in found)
                is_data = amount.digits < SURE_DIGITS or _is_to_draw_with(prose, amount)
                return [] if is_taken or is_data else [replace(finding, step=number)]
        return []

    def _labels_of(self, step: int) -> list[Text]:
        posed = [mark for number, mark in self._source.sheet.motion.pose(0.0, 0).marks if number == step]
        return [mark for mark in (*self._steps[step].marks, *posed) if type(mark) is Text and may_state_a_value(mark)]

    # What a teacher's caption measures.

    def _of_quote(self, step: int, quote: Quote, found: list[Finding]) -> list[Finding]:
        """A length that only stands in an equation's arithmetic goes with that, and is not asked for by itself."""
        measure, *letters = quote.asked.split()
        amount = next(amounts_in(quote.value), None)
        if measure not in _MEASURES or amount is None or self._gives([size_of(amount)]):
            return []
        earlier = [each for each in found if each.step <= step]
        if any(each.is_stated_by(amount) for each in earlier):
            return []
        is_arithmetic = any(each.equation and quote.value in each.equation.written for each in earlier)
        question = None if is_arithmetic else _question_of(amount, quote.value, self._design.units)
        if question and measure == "direction":
            question = question._replace(form=Form.ANGLE)
        label = f"{_MEASURES[measure]} {''.join(map(in_a_sentence, letters))}"
        return [Finding(step, label, question, quote.value, (size_of(amount),))]


def _with_its_symbol(label: str, subject: str) -> str:
    """Return a result's label, and after it the subject of its equation if that is a symbol which adds something."""
    is_a_symbol = subject[:1].isalpha() and not re.match(r"[^(]*[a-z]{4}", subject)
    is_said = subject in label or label.startswith(f"{subject.partition('(')[0]} of ")
    return f"{label}, {subject}" if is_a_symbol and not is_said else label


def _answer_to(question: Question) -> str:
    """A vector is written as it would be typed, which its words alone are not."""
    return question.written(question.result.value) if question.form is Form.VECTOR else question.answer


def _sizes_of(question: Question) -> Iterator[Size]:
    """Yield each size that would give a result away, whether it is computed or measured."""
    result = question.result
    for value in (result.value, result.measured):
        if value is None or question.form is Form.CLASS:
            continue
        is_a_vector = isinstance(value, tuple) and question.form is Form.VECTOR
        parts = value if isinstance(value, tuple) else (value,)
        for part in [math.hypot(*parts)] if is_a_vector else map(abs, parts):
            if math.isfinite(part):
                size = part if part > SHOWN_AS_ZERO else 0.0
                yield Size(size / question.unit.size, question.unit.name)
                if result.unit != question.unit.name and result.unit in _unit_names(result):
                    yield Size(size, result.unit)
    if question.form is Form.TIMING:
        yield from map(size_of, amounts_in(question.answer))


def _unit_names(result: Result) -> set[str]:
    return {amount.unit for amount in amounts_in(f"1 {result.unit}")}


def _comes_to(equation: Equation, finding: Finding) -> bool:
    """Tell whether an equation's value is a result's, with any direction or sense that it gives."""
    assert finding.question
    if not any(size.is_stated_by(equation.amount) for size in finding.sizes):
        return False
    meant = finding.question.meant_by()
    if equation.vector and finding.question.form is Form.VECTOR and not isinstance(meant, str):
        return abs(math.degrees(cmath.phase(meant / equation.vector))) < SAME_DIRECTION
    return not (equation.turning and finding.question.result.words not in ("", equation.turning))


def _prose_of(caption: str) -> str:
    """Return a caption without its equations' arithmetic, which a task does not show."""
    for equation in equations_in(caption):
        caption = caption.replace(" = ".join([*equation.middle, equation.answer]), equation.answer)
    return caption


def _states(text: Text, finding: Finding) -> bool:
    return any(finding.is_stated_by(amount, in_a_label=True) for amount in amounts_in(text.text, with_terms=True))


def _is_to_draw_with(caption: str, amount: Amount) -> bool:
    """Tell whether a caption has the student draw with a value, and not find it by drawing."""
    before = caption[: amount.start]
    this_sentence = before.rpartition(". ")[2]
    is_used = _INSTRUCTION.search(this_sentence) or re.search(r"\b(?:that|those) \w+", caption[amount.end :])
    return bool(is_used) and not _OUTCOME.search(before) and "For example" not in this_sentence


def _question_of(amount: Amount, answer: str, units: Units, equation: Equation | None = None) -> Question | None:
    """Return the question for a value that is no result, or None if its own words would not pass as the answer."""
    shown: Mapping[str, Dimension] = {
        shown_unit(dimension, units).name: dimension
        for dimension in reversed(Dimension)
        if dimension is not Dimension.OTHER
    }
    value: float | complex = amount.value
    if equation and equation.vector is not None:
        value = equation.vector
    elif equation and equation.turning == TURNING.negative[0]:
        value = -amount.value
    dimension = shown.get(amount.unit, Dimension.OTHER)
    if dimension is Dimension.OTHER:
        question = plain_question("", value, Dimension.RATIO, units)
        question = question._replace(result=replace(question.result, dimension=dimension, unit=amount.unit))
    else:
        question = plain_question("", value * shown_unit(dimension, units).size, dimension, units)
    if equation and equation.turning:
        question = question._replace(form=Form.SENSED, senses=TURNING)
    return question if judge_answer(question, answer).is_right else None


def direction_of(finding: Finding) -> Size | None:
    """Return the direction that a finding's answer has, in degrees, if it is a vector."""
    sense = SENSE.search(finding.answer)
    return Size(float(sense["degrees"]), "°") if sense and sense["degrees"] else None
