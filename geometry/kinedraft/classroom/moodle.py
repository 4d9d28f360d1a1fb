"""Versions of a problem as Moodle XML.

A numerical question takes one bare number. So a vector is asked for as a size and a direction, and each question's
words name its unit and its positive sense. A cloze question has a field for every number of one version.
"""

import base64
import html
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from kinedraft.classroom.answers.numerical import NumericalPart, numerical_parts
from kinedraft.classroom.answers.questions import Question
from kinedraft.classroom.answers.tolerances import Tolerance, tolerance_in_words
from kinedraft.classroom.homework.key import Tolerances
from kinedraft.drawing.lettering import printable
from kinedraft.errors import DesignError, listed
from kinedraft.mechanism.mistakes import Mistake
from kinedraft.mechanism.problem import DataTable, Problem

DIGITS = 7
LONGEST_NAME = 120  # characters of a title. Moodle allows a category or a question 255 in all
FULL_MARKS = "100"
NO_UNIT = "3"  # Moodle's code for a field that takes only a number
FIGURE_FILE = "figure.png"
FIGURE_NOTE = "Start as in this figure. It is not to scale, so do not measure it."
ARRANGEMENT_NOTE = "This figure shows only the arrangement. It is not drawn for the answer, so do not measure it."


class Figure(NamedTuple):
    """A PNG file, and the size to show it at, in the pixels of a web page."""

    png: bytes
    width: int
    height: int


class QuizVersion(NamedTuple):
    """All that is put into Moodle of one version."""

    number: int
    problem: Problem
    figure: Figure
    questions: Sequence[Question]
    mistakes: Sequence[Mistake]


class Quiz(NamedTuple):
    """A file for Moodle's question bank."""

    xml: bytes
    questions: int
    notes: list[str]  # of what could not be asked


class _Response(NamedTuple):
    """What a student might enter, and what Moodle then says."""

    text: str
    allowance: str  # none for a choice
    is_right: bool
    feedback: str = ""


class _Field(NamedTuple):
    """One number to type, or one choice to make."""

    words: str
    responses: list[_Response]  # Moodle takes the first that matches
    answer: str  # of the whole question, in words

    @property
    def is_choice(self) -> bool:
        return not self.responses[0].allowance


def moodle_quiz(title: str, versions: Sequence[QuizVersion], tolerances: Tolerances, *, cloze: bool = False) -> Quiz:
    """Return a question for each number of each version, or with `cloze` one for each version."""
    title = title[:LONGEST_NAME]
    categories: dict[tuple[str, ...], list[Element]] = {}
    unbounded: dict[str, list[int]] = {}
    for version in versions:
        name = f"{title}, version {str(version.number).zfill(len(str(len(versions))))}"
        fields = []
        for question in version.questions:
            own = list(_fields_of(question, tolerances.of(question.name), version.mistakes))
            fields += own
            if not own:
                unbounded.setdefault(question.words, []).append(version.number)
        if cloze and fields:
            categories.setdefault((title,), []).append(_cloze(name, version, fields))
        elif not cloze:
            for field in fields:
                categories.setdefault((title, field.words), []).append(_single(name, version, field))
    if not categories:
        raise DesignError("There is nothing here that Moodle can ask for. Name the results that are to be found.")

    quiz = Element("quiz")
    for path, questions in categories.items():
        quiz.append(_category(path))
        quiz.extend(questions)
    indent(quiz)
    notes = [
        f"{words} is unbounded in version {listed(numbers)}, so it is not asked for there."
        for words, numbers in unbounded.items()
    ]
    return Quiz(tostring(quiz, "UTF-8", xml_declaration=True), sum(map(len, categories.values())), notes)


def _fields_of(question: Question, tolerance: Tolerance, mistakes: Sequence[Mistake]) -> Iterator[_Field]:
    answer = f"{question.words}: {question.answer}"
    if question.choices:
        responses = [_Response(choice, "", choice == question.meant_by()) for choice in question.choices]
        yield _Field(question.words, responses, answer)
    for place, part in enumerate(numerical_parts(question, tolerance)):
        responses = [_Response(_number(value), _number(part.allowance), True) for value in (part.value, *part.also)]
        if place == 0:  # a direction alone would not tell one mistake from another
            responses += _mistaken(question, tolerance, part, mistakes)
        yield _Field(part.words, responses, f"{answer} ({tolerance_in_words(question, tolerance)})")


def _mistaken(
    question: Question, tolerance: Tolerance, right: NumericalPart, mistakes: Sequence[Mistake]
) -> Iterator[_Response]:
    """Yield the wrong number of each mistake, unless that could be taken for the right one."""
    wrong = [
        (mistake, part)
        for mistake in mistakes
        if question.name in mistake.results
        for part in numerical_parts(question, tolerance, mistake.results[question.name])[:1]
    ]
    for mistake, part in wrong:
        if not _overlap(part, right):
            names = dict.fromkeys(rival.name for rival, other in wrong if _overlap(part, other))
            feedback = mistake.words if len(names) == 1 else f"Look for one of these mistakes: {'; '.join(names)}."
            yield _Response(_number(part.value), _number(part.allowance), False, feedback)


def _overlap(one: NumericalPart, other: NumericalPart) -> bool:
    return abs(one.value - other.value) <= one.allowance + other.allowance


def _number(value: float) -> str:
    return f"{value + 0.0:.{DIGITS}g}"  # with no negative zero


def _category(path: Sequence[str]) -> Element:
    """A slash parts the names of a path, so one within a name is doubled. Moodle drops the spaces round each name."""
    names = [f" {_name(name).replace('/', '//')} " for name in path]
    category = Element("question", type="category")
    _add_text(category, "category", "/".join(["$course$/top", *names]))
    return category


def _single(name: str, version: QuizVersion, field: _Field) -> Element:
    advice = "" if field.is_choice else " Type the number alone."
    asking = f"<p><strong>{_markup(field.words)}.</strong>{advice}</p>"
    sort = "multichoice" if field.is_choice else "numerical"
    question = _question(sort, f"{name}: {field.words}", version, asking, [field])
    SubElement(question, "defaultgrade").text = "1"
    for response in field.responses:
        answer = SubElement(question, "answer", fraction=FULL_MARKS if response.is_right else "0")
        SubElement(answer, "text").text = response.text
        _add_text(answer, "feedback", _markup(response.feedback), "html")
        if response.allowance:
            SubElement(answer, "tolerance").text = response.allowance
    settings = {"single": "true", "shuffleanswers": "false"} if field.is_choice else {"showunits": NO_UNIT}
    for setting, value in settings.items():
        SubElement(question, setting).text = value
    return question


def _cloze(name: str, version: QuizVersion, fields: Sequence[_Field]) -> Element:
    lines = [f"<p>{_markup(field.words)}: {_embedded(field)}</p>" for field in fields]
    asking = "".join(["<p><strong>Find these.</strong> Type each number alone.</p>", *lines])
    return _question("cloze", name, version, asking, fields)


def _embedded(field: _Field) -> str:
    """Return a field in Moodle's notation, such as {1:NUMERICAL:=5:0.1~%0%10:0.2#Feedback}."""
    responses = []
    for response in field.responses:
        words = ("=" if response.is_right else "%0%") + response.text
        if response.allowance:
            words += f":{response.allowance}"
        if response.feedback:  # Moodle undoes one escaping as it reads the field
            words += f"#{_markup(html.escape(response.feedback))}"
        responses.append(words)
    return f"{{1:{'MULTICHOICE' if field.is_choice else 'NUMERICAL'}:{'~'.join(responses)}}}"


def _question(sort: str, name: str, version: QuizVersion, asking: str, fields: Sequence[_Field]) -> Element:
    question = Element("question", type=sort)
    _add_text(question, "name", _name(name))
    text = _add_text(question, "questiontext", _problem_markup(version) + asking, "html")
    file = SubElement(text, "file", name=FIGURE_FILE, path="/", encoding="base64")
    file.text = base64.b64encode(version.figure.png).decode()
    answers = dict.fromkeys(field.answer for field in fields)
    _add_text(question, "generalfeedback", "".join(map(_paragraph, answers)), "html")
    _add_text(SubElement(question, "tags"), "tag", f"version {version.number}")
    return question


def _problem_markup(version: QuizVersion) -> str:
    problem = version.problem
    figure = version.figure
    picture = (
        f'<p><img src="@@PLUGINFILE@@/{FIGURE_FILE}" alt="The figure of the problem" width="{figure.width}" '
        f'height="{figure.height}" style="max-width: 100%; height: auto"></p>'
    )
    words = [_paragraph(problem.given), *map(_table, problem.tables), _paragraph(problem.task)]
    return "".join([*words, picture, _paragraph(figure_note(problem))])


def figure_note(problem: Problem) -> str:
    """Return what a student is told under the figure of a problem."""
    return ARRANGEMENT_NOTE if problem.unknowns else FIGURE_NOTE


def _table(table: DataTable) -> str:
    rows = []
    for number, cells in enumerate(table.rows):
        tag = "td" if number else "th"
        rows.append("".join(f'<{tag} style="padding: 0 1em 0 0">{_markup(cell)}</{tag}>' for cell in cells))
    return f"{_paragraph(table.title)}<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"


def _paragraph(words: str) -> str:
    return f"<p>{'<br>'.join(map(_markup, words.splitlines()))}</p>" if words else ""


def _markup(words: str) -> str:
    """Return words as HTML, with none of the signs that make a field of a cloze question."""
    return "".join(f"&#{ord(char)};" if char in "{}~\\" else char for char in html.escape(printable(words)))


def _name(words: str) -> str:
    """Moodle strips whatever looks like a tag from a name, so a name has other brackets."""
    return printable(words).replace("<", "‹").replace(">", "›")


def _add_text(parent: Element, tag: str, text: str, text_format: str = "") -> Element:
    element = SubElement(parent, tag, {"format": text_format} if text_format else {})
    SubElement(element, "text").text = text
    return element
