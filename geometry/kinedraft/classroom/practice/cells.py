"""Filling in a table. Any table that a construction writes a row at a time is the student's to fill in."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from kinedraft.classroom.answers.judging import Judgment, Outcome
from kinedraft.classroom.answers.reading import AnswerError
from kinedraft.classroom.mistakes.slips import RATIO_UPSIDE_DOWN, REVERSED_SENSE
from kinedraft.classroom.practice.linear import Sum, read_sum
from kinedraft.classroom.practice.source import Source
from kinedraft.drawing.marks import Mark, Sort, Text
from kinedraft.mechanism.mistakes import Mistake
from kinedraft.mechanism.result_forms import TURNING
from kinedraft.mechanism.results import Result

ROUNDING = 0.005  # relative. A cell is worked out, and not measured, so it is allowed only this
SAME_VALUE = 1e-4  # relative, since a cell is written with five figures
_UNIT = re.compile(r"\((\S+)\)$")  # at the end of a row's heading


class Cell(NamedTuple):
    """One cell that is to be filled in."""

    mark: Text
    row: str  # the headings of its row and of its column
    column: str

    @property
    def answer(self) -> str:
        """What belongs in it."""
        return self.mark.text


class Row(NamedTuple):
    """The cells that one step fills in. A teacher who merges steps makes it several rows."""

    step: int
    cells: tuple[Cell, ...]

    def in_words(self) -> str:
        """Return the instruction to the student."""
        return "Fill in the table's row in the boxes beside the drawing. Give each sign."


def row_at(source: Source, number: int) -> Row | None:
    """Return the cells that a step writes, if it writes one row of a table and they are numbers or sums."""
    sheet = source.sheet
    levels: set[tuple[str, float]] = set()
    for original in source.originals[number]:
        rows = _rows_among(original.marks)
        row_names = {cells[0].text for cells in rows.values()}  # the same row of two tables is still one row
        if len(row_names) == 1:
            levels |= rows.keys()
    if not levels:
        return None
    headings = [mark for step in sheet.steps[: number + 1] for mark in _cells_among(step.marks) if mark.bold]
    cells = []
    for level, texts in _rows_among(sheet.steps[number].marks).items():
        for text in texts if level in levels else ():
            above = [each for each in headings if _is_above(each, text)]
            names = [each for each in texts if each.align < 0 and each.at.real < text.at.real]
            if above and names and any(map(str.isalpha, names[-1].text)) and _can_be_read(text.text):
                column = min(above, key=lambda heading: heading.at.imag)
                cells.append(Cell(text, names[-1].text, column.text))
    return Row(number, tuple(cells)) if cells else None


def judge_cell(cell: Cell, typed: str, results: Mapping[str, Result], mistakes: Iterable[Mistake]) -> Judgment:
    """Judge what is typed in a cell. It may be in any form that comes to the same."""
    if not typed.strip():
        return Judgment(Outcome.BLANK, "Nothing is written here.")
    try:
        given = _read_cell(cell, typed)
    except AnswerError as complaint:
        return Judgment(Outcome.UNREADABLE, str(complaint))
    right = read_sum(cell.answer)
    if _agree(given, right):
        return Judgment(Outcome.RIGHT, "That is right.")
    for mistake, wrong in _wrong_sums(right, cell, results, mistakes):
        if _agree(given, wrong):
            return Judgment(Outcome.WRONG, mistake.words, mistake)
    if missing := sorted(right.keys() - given.keys() - {""}):
        return Judgment(Outcome.WRONG, f"It should have {' and '.join(missing)} in it.")
    return Judgment(Outcome.WRONG, "That is not right.")


def _cells_among(drawn: Iterable[Mark]) -> list[Text]:
    return [mark for mark in drawn if type(mark) is Text and mark.owner.sort is Sort.CELL]


def _rows_among(drawn: Iterable[Mark]) -> dict[tuple[str, float], list[Text]]:
    """Return the rows under the headings, each from left to right, by their views and their levels."""
    rows = defaultdict(list)
    for text in sorted(_cells_among(drawn), key=lambda text: text.at.real):
        if not text.bold:
            rows[text.view, text.at.imag].append(text)
    return {level: texts for level, texts in rows.items() if len(texts) > 1}


def _is_above(heading: Text, text: Text) -> bool:
    return heading.view == text.view and math.isclose(heading.at.real, text.at.real) and heading.at.imag > text.at.imag


def _can_be_read(text: str) -> bool:
    try:
        read_sum(text)
    except AnswerError:
        return False
    return True


def _read_cell(cell: Cell, typed: str) -> Sum:
    """The row's own unit may follow the number, and a sense may stand for its sign."""
    typed = typed.strip()
    sign = 1
    for senses, sense_sign in ((TURNING.positive, 1), (TURNING.negative, -1)):
        if sense := next((each for each in senses if typed.lower().endswith(f" {each}")), None):
            typed = typed[: -len(sense)].strip()
            sign = sense_sign
            break
    if unit := _UNIT.search(cell.row):
        typed = typed.removesuffix(unit[1])
    return {letter: sign * factor for letter, factor in read_sum(typed).items()}


def _agree(one: Sum, other: Sum) -> bool:
    return one.keys() == other.keys() and all(math.isclose(one[key], other[key], rel_tol=ROUNDING) for key in one)


def _wrong_sums(
    right: Sum, cell: Cell, results: Mapping[str, Result], mistakes: Iterable[Mistake]
) -> Sequence[tuple[Mistake, Sum]]:
    """Return what each mistake would put in a cell. A factor stands for a result of its column that has its value."""
    owners = tuple(f"{name.strip()}." for name in cell.column.split("+"))
    wrong_sums: list[tuple[Mistake, Sum]] = []
    for mistake in mistakes:
        for name, wrong in mistake.results.items():
            value = results[name].value if name.startswith(owners) and name in results else None
            for letter, factor in right.items():
                if isinstance(value, float) and math.isclose(value, factor, rel_tol=SAME_VALUE):
                    wrong_sums.append((mistake, right | {letter: float(wrong) if not isinstance(wrong, tuple) else 0}))
    for letter, factor in right.items():
        wrong_sums.append((REVERSED_SENSE, right | {letter: -factor}))
        wrong_sums.append((RATIO_UPSIDE_DOWN, right | {letter: 1 / factor}))
    return wrong_sums
