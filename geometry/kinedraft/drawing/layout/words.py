"""The words on a print: the problem, and the table of what was found. Sizes are millimeters of paper."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from kinedraft.drawing import marks
from kinedraft.drawing.layout.panels import Block, Setting
from kinedraft.drawing.lettering import BOLD, NO_BREAK, ems, printable, wrapped
from kinedraft.drawing.marks import Role
from kinedraft.drawing.paper import Page, PrintedWords
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box, ViewChoice
from kinedraft.drawing.tables import Tabulation, width_of
from kinedraft.mechanism.problem import DataTable, Problem
from kinedraft.mechanism.result_words import in_words, measured_in_words
from kinedraft.mechanism.results import Value

# The names by which a user hides them.
PROBLEM = "problem"
ANSWERS = "answers"
WORDS = "words"  # the name of their view, if a kind makes them a panel

SIZE = marks.NORMAL
LINE = 4.7
INDENT = 1.0
GAP = 2.5  # between the words and the views, with a rule along its middle
COLUMN_GAP = 4.0
TABLE_GAP = 8.0  # between two tables abreast
LEAST_COLUMN = 72.0
MOST_COLUMN = 0.42  # of the page's width
MOST_PROBLEM = 0.3  # of the page's height, for a problem across its top
LINE_FILL = 0.975  # of its room, since the widths of letters are only estimated
MOST_ROWS_QUOTED = 25
PANEL_WIDTHS = 9  # that are tried
NARROWEST_PANEL = 0.36  # of the page's width. A narrower one could stand in a column of its own, and waste most of it
TALLEST_PANEL = 0.55  # of the page's height, for the problem in a panel
HEADINGS = ("Answers", "Computed", "Measured")
CUT_SHORT = "… The worked solution gives the rest of the data."
# A point's coordinates with its letter, or a symbol with the start of its value.
_KEPT_WHOLE = re.compile(r"(?:\b[A-Z][₀-₉]* )?\(−?[\d.]+, −?[\d.]+\)|\b[a-zα-ω] = (?=\S)")
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=[^\s\d]{1,3}(?:[/·]\S+|[,.;]?(?: |$)))")


class _Places(NamedTuple):
    """One way to share a page between the words and the views."""

    room: Box  # for the views
    problem: Box
    answers: Box
    tables: Box | None = None  # if the data have room to be set out as tables


class _Row(NamedTuple):
    """A line of the problem that is one column of a table, laid on its side. The first cell is its heading."""

    cells: Sequence[str]
    widths: Sequence[float]
    is_first: bool


@dataclass(frozen=True)
class WordsPanel(Block):
    """The problem over its answers, placed among the views. A tall figure can then have all the page's height."""

    def choices(self, setting: Setting) -> list[ViewChoice]:
        """The problem and the answers are hidden by their own names."""
        return []

    def at_width(self, width: float, page: Page) -> "WordsPanel":
        """Return it with the one size that it has when its lines are so long."""
        return replace(self, sizes=[_panel_size(width, page)])


def words_panels(page: Page) -> list[WordsPanel]:
    """Return the panel of the page's words, for a kind to list among its own. A page with no words has none."""
    words = page.words
    if words is None or not (words.problem or words.answers):
        return []
    whole = page.room
    most_lines = _most_lines_in_panel(page)
    narrowest = min(max(sum(_column_widths(words)), NARROWEST_PANEL * whole.width), whole.width)
    sizes = []
    for number in range(PANEL_WIDTHS):
        width = narrowest * (whole.width / narrowest) ** (number / (PANEL_WIDTHS - 1))
        is_cut_short = _problem_height(words, width - 2 * GAP, most_lines + 1) > LINE * most_lines
        if not is_cut_short or number == PANEL_WIDTHS - 1:
            sizes.append(_panel_size(min(width, whole.width), page))
    return [WordsPanel(WORDS, "Problem and answers", sizes)]


def write_words_in(pen: Pen, page: Page, cell: Box, measured: Mapping[str, Value]) -> None:
    """Write the page's words in the cell that their panel was given, with a frame round them."""
    assert page.words
    words = page.words
    top = cell.top
    if words.problem:
        lines = _problem_lines(words.problem, cell.width - 2 * GAP, _most_lines_in_panel(page))
        _write_lines(pen, lines, complex(cell.left + GAP / 2, top - GAP / 2))
        top -= LINE * len(lines) + GAP
    if words.problem and words.answers:
        pen.line(complex(cell.left, top), complex(cell.right, top), Role.AXIS)
    if words.answers:
        _write_answers(pen, cell._replace(left=cell.left + GAP / 2, top=top - GAP / 2), words, measured)
        top -= _answers_height(words, cell.width - GAP / 2) + GAP
    pen.curve(cell._replace(bottom=top).corners, Role.AXIS, closed=True)


def _panel_size(width: float, page: Page) -> complex:
    assert page.words
    problem_height = _problem_height(page.words, width - 2 * GAP, _most_lines_in_panel(page))
    return complex(width, problem_height + _answers_height(page.words, width - GAP / 2) + 2 * GAP)


def _most_lines_in_panel(page: Page) -> int:
    return math.floor(TALLEST_PANEL * page.room.height / LINE)


def _write_lines(pen: Pen, lines: Sequence[str | _Row], top_left: complex) -> None:
    for number, line in enumerate(lines):
        start = top_left + complex(INDENT, -(number + 0.5) * LINE)
        if isinstance(line, _Row):
            _write_row(pen, line, start)
        else:
            pen.text(line, start, size=SIZE, align=-1)


def _write_row(pen: Pen, row: _Row, start: complex) -> None:
    heading, *cells = row.cells
    pen.cell(heading, start, Role.NOTE, size=SIZE, align=-1, bold=True)
    for cell, right in zip(cells, list(accumulate(row.widths))[1:], strict=True):
        if cell:
            pen.cell(cell, start + right, Role.NOTE, size=SIZE, align=1)
    if row.is_first:
        under = start - 0.5j * LINE
        pen.line(under, under + sum(row.widths), Role.AXIS)


def rooms_on(page: Page) -> list[Box]:
    """Return each part of the page that its words could leave for the views."""
    return [places.room for places in _ways_to_place(page)] if page.words else [page.room]


def write_words(pen: Pen, page: Page, room: Box, measured: Mapping[str, Value]) -> None:
    """Write the page's words round the `room` that the views have taken."""
    words = page.words
    if words is None:
        return
    places = next(places for places in _ways_to_place(page) if places.room == room)
    if words.problem:
        most_lines = round(places.problem.height / LINE)
        problem = words.problem._replace(tables=()) if places.tables else words.problem
        lines = _problem_lines(problem, places.problem.width, most_lines)
        _write_lines(pen, lines, complex(places.problem.left, places.problem.top))
        if places.tables:
            _write_tables(pen, places.tables, words.problem.tables)
    if words.answers:
        _write_answers(pen, places.answers, words, measured)
    _rule_off(pen, page.room, room)


@lru_cache(maxsize=2)  # a sheet asks when it is laid out, and again when it is finished
def _ways_to_place(page: Page) -> list[_Places]:
    """Return the problem across the top with the answers across the foot or down the side, and both down the side."""
    assert page.words
    words = page.words
    whole = page.room
    problem_height = _problem_height(words, whole.width, math.floor(MOST_PROBLEM * whole.height / LINE))
    across_top = whole._replace(bottom=whole.top - problem_height)
    rest = whole._replace(top=across_top.bottom - GAP) if problem_height else whole
    answers_height = _answers_height(words, whole.width)
    across_foot = rest._replace(top=rest.bottom + answers_height)
    ways = [_Places(rest._replace(bottom=across_foot.top + GAP) if answers_height else rest, across_top, across_foot)]

    width = max(sum(_column_widths(words)), LEAST_COLUMN)
    if width > MOST_COLUMN * whole.width or not words.answers:
        return ways
    column = whole._replace(left=whole.right - width)
    beside = whole._replace(right=column.left - GAP)
    answers_height = _answers_height(words, width)
    problem_height = _problem_height(words, width, math.ceil(whole.height / LINE))
    if tabled := _with_tables(words, column, beside):
        ways.append(tabled)
    elif problem_height + GAP + answers_height <= whole.height:
        in_column = column._replace(bottom=column.top - problem_height)
        ways.append(_Places(beside, in_column, column._replace(top=in_column.bottom - GAP)))
    elif answers_height <= rest.height:
        ways.append(_Places(beside._replace(top=rest.top), across_top, column._replace(top=rest.top)))
    return ways


def _with_tables(words: PrintedWords, column: Box, room: Box) -> _Places | None:
    """Return the problem, its tables and the answers one under another, if it has tables and the column holds all."""
    problem = words.problem
    if not problem or not problem.tables or any(len(table.rows) - 1 > MOST_ROWS_QUOTED for table in problem.tables):
        return None
    lines = _problem_lines(problem._replace(tables=()), column.width, math.ceil(column.height / LINE))
    problem_box = column._replace(bottom=column.top - LINE * len(lines))
    tables_height = sum(map(_table_height, problem.tables))
    tables = column._replace(top=problem_box.bottom - GAP, bottom=problem_box.bottom - GAP - tables_height)
    answers = column._replace(top=tables.bottom)
    is_narrow_enough = all(width_of(table.rows) <= column.width for table in problem.tables)
    if is_narrow_enough and _answers_height(words, column.width) <= answers.height:
        return _Places(room, problem_box, answers, tables)
    return None


def _table_height(table: DataTable) -> float:
    return LINE * (1 + len(table.rows)) + GAP


def _write_tables(pen: Pen, box: Box, tables: Sequence[DataTable]) -> None:
    for table in tables:
        pen.text(printable(table.title), complex(box.left + INDENT, box.top - LINE / 2), size=SIZE, align=-1, bold=True)
        rows_box = box._replace(top=box.top - LINE, bottom=box.top - LINE * (1 + len(table.rows)))
        tabulation = Tabulation(pen, rows_box, [list(map(printable, row)) for row in table.rows])
        for number in range(len(table.rows)):
            tabulation.write(number)
        box = box._replace(top=box.top - _table_height(table))


def _problem_height(words: PrintedWords, width: float, most_lines: int) -> float:
    return LINE * len(_problem_lines(words.problem, width, most_lines)) if words.problem else 0.0


def _problem_lines(problem: Problem, width: float, most_lines: int) -> Sequence[str | _Row]:
    room = LINE_FILL * width - 2 * INDENT
    if rows := _on_its_side(problem.tables, room):
        prose = _lines(f"{problem.given} {problem.task} {problem.question}", room)
        if len(prose) + len(rows) <= most_lines:
            return [*prose, *rows]
    data = " ".join((problem.given, *map(_run_in, problem.tables)))
    question = f"{problem.task} {problem.question}"
    lines = _lines(f"{data} {question}", room)
    if len(lines) <= most_lines:
        return lines
    ending = _lines(f"{CUT_SHORT} {question}", room)
    return lines[: max(most_lines - len(ending), 0)] + ending


def _on_its_side(tables: Sequence[DataTable], room: float) -> list[_Row]:
    """Return a lone table of pairs as two lines, if they fit in the room."""
    if len(tables) != 1 or len(tables[0].rows[0]) != 2 or len(tables[0].rows) - 1 > MOST_ROWS_QUOTED:
        return []
    headings, *pairs = [list(map(printable, row)) for row in tables[0].rows]
    widths = [SIZE * BOLD * max(map(ems, headings)), *(SIZE * max(map(ems, pair)) + COLUMN_GAP for pair in pairs)]
    if sum(widths) > room:
        return []
    return [_Row(cells, widths, number == 0) for number, cells in enumerate(zip(headings, *pairs, strict=True))]


def _lines(text: str, room: float) -> list[str]:
    """Return the text in lines. A number stays on the same line as its unit."""
    tied = _BEFORE_A_UNIT.sub(NO_BREAK, printable(text))
    tied = _KEPT_WHOLE.sub(lambda match: match[0].replace(" ", NO_BREAK), tied)
    return [line.replace(NO_BREAK, " ") for line in wrapped(tied, SIZE, room)]


def _run_in(table: DataTable) -> str:
    """Return a table as a sentence, since a sheet has little height to spare."""
    headings = table.rows[0]
    if len(table.rows) - 1 > MOST_ROWS_QUOTED:
        return f"{table.title}: {len(table.rows) - 1:,} rows, which are in the worked solution."
    rows = ", ".join(f"({', '.join(cell for cell in row if cell)})" for row in table.rows[1:])
    return f"{table.title}, as [{', '.join(headings)}]: {rows}."


def _rows(words: PrintedWords, measured: Mapping[str, Value]) -> list[tuple[str, str, str]]:
    rows = []
    for name, (phrase, result) in words.answers.items():
        label = printable(phrase).removeprefix("the ")
        if label.split()[0].isascii() and len(label.split()[0]) > 1:  # a symbol keeps its case
            label = label[0].upper() + label[1:]
        is_measured_by_lesson = result.measured is not None
        drawn = measured_in_words(result if is_measured_by_lesson else replace(result, measured=measured.get(name)))
        rows.append((label, _abridged(in_words(result)), drawn))
    return rows


def _abridged(answer: str) -> str:
    return answer.replace("counterclockwise", "ccw").replace("clockwise", "cw")


def _column_widths(words: PrintedWords) -> list[float]:
    """Nothing has been measured when the page is laid out. So that column has room for a copy of each value."""
    rows = _rows(words, {name: result.value for name, (_, result) in words.answers.items()})
    return [
        SIZE * max(BOLD * ems(heading), *map(ems, cells)) + COLUMN_GAP
        for heading, *cells in zip(HEADINGS, *rows, strict=True)
        if cells
    ]


def _rows_in_a_table(words: PrintedWords, width: float) -> int:
    abreast = math.floor((width + TABLE_GAP) / (sum(_column_widths(words)) + TABLE_GAP))
    return math.ceil(len(words.answers) / max(abreast, 1))


def _answers_height(words: PrintedWords, width: float) -> float:
    return LINE * (1 + _rows_in_a_table(words, width)) if words.answers else 0.0


def _write_answers(pen: Pen, box: Box, words: PrintedWords, measured: Mapping[str, Value]) -> None:
    rows = _rows(words, measured)
    widths = _column_widths(words)
    depth = _rows_in_a_table(words, box.width)
    for number, first in enumerate(range(0, len(rows), depth)):
        left = box.left + number * (sum(widths) + TABLE_GAP)
        table = box._replace(left=left, right=min(left + sum(widths), box.right))
        own_rows = rows[first : first + depth]
        headings = HEADINGS if any(row[-1] for row in own_rows) else (*HEADINGS[:-1], "")
        for line, row in enumerate([headings, *own_rows]):
            for cell, column in zip(row, table.columns(*widths), strict=True):
                start = complex(column.left + INDENT, table.top - (line + 0.5) * LINE)
                if cell:
                    pen.text(cell, start, size=SIZE, align=-1, bold=line == 0)


def _rule_off(pen: Pen, whole: Box, room: Box) -> None:
    """Rule a line along each side of the views' room that has words beyond it."""
    edge = room.grown(GAP / 2)
    if room.top < whole.top:
        pen.line(complex(whole.left, edge.top), complex(whole.right, edge.top), Role.AXIS)
    if room.bottom > whole.bottom:
        pen.line(complex(whole.left, edge.bottom), complex(whole.right, edge.bottom), Role.AXIS)
    if room.right < whole.right:
        pen.line(complex(edge.right, room.bottom), complex(edge.right, room.top), Role.AXIS)
