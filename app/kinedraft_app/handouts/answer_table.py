"""The page that starts a key: a row for each version, with every answer and its tolerance.

Sizes are in millimeters. A long table is cut into pieces that stand side by side, and a wide one into pieces that
stand one under another. The letters are made smaller, as far as is legible, if that saves a page.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF

from kinedraft.classroom.answers.questions import Question
from kinedraft.classroom.answers.tolerances import Tolerance, allowance, is_in_degrees, turn_allowed
from kinedraft.classroom.homework.key import PERCENT, Tolerances
from kinedraft.drawing.marks import Role
from kinedraft.drawing.paper import Page
from kinedraft.mechanism.result_forms import Form
from kinedraft.units.showing import format_number
from kinedraft_app.handouts.pages import SMALL_SIZE, Filler, PageWriter, body_of, measure

SIZES = (SMALL_SIZE, 3.2, 2.9)  # the ems to try. The last is over 8 points
ROW_PADDING = 0.25  # over and under the words
COLUMN_GAP = 3.5
PIECE_GAP = 6.0
LEAST_HEAD_WIDTH = 7.0  # ems, to which a column's head may be wrapped
ANSWER_DIGITS = 4
ALLOWANCE_DIGITS = 2
ROWS_TO_A_RULE = 5  # a darker rule, to lead the eye
NOT_ASKED = "—"
_ENDLESS = 1e5
_DIRECTIONS = "Directions are in degrees counterclockwise from +x."
_SHORT_SENSES = {"counterclockwise": "ccw", "clockwise": "cw"}


class _Column(NamedTuple):
    head: str
    cells: list[str]
    width: float = 0.0


class _Piece(NamedTuple):
    """Some columns of some rows, and their place on a page."""

    columns: Sequence[_Column]
    rows: range
    head_height: float
    box: QRectF


def answer_pages(
    versions: Sequence[Sequence[Question]], tolerances: Tolerances, page: Page, title: str, note: str
) -> list[Filler]:
    """Return the pages of each version's answers. There is one, unless they could not be read on one."""
    names = dict.fromkeys(question.name for questions in versions for question in questions)
    if not names:
        return []
    columns = [_Column("No.", [str(number) for number in range(1, len(versions) + 1)])]
    for name in names:
        own = [next((each for each in questions if each.name == name), None) for questions in versions]
        columns.append(_column_of(own, tolerances.of(name)))

    has_vectors = any(question.form is Form.VECTOR for questions in versions for question in questions)
    footnote = _DIRECTIONS if has_vectors else ""
    room = body_of(page).adjusted(0, 0, 0, -_row_height(SMALL_SIZE) if footnote else 0)
    layouts = {size: _laid_out(columns, room, size) for size in SIZES}
    size = min(SIZES, key=lambda size: len(layouts[size]))  # of equals, this takes the largest
    return [partial(_fill, title, note, footnote, size, pieces) for pieces in layouts[size]]


def _column_of(questions: Sequence[Question | None], tolerance: Tolerance) -> _Column:
    """What all the versions share is said once, in the head."""
    asked = [question for question in questions if question]
    first = asked[0]
    units = {question.unit.name for question in asked}
    unit = first.unit.name if len(units) == 1 and first.form not in (Form.CLASS, Form.TIMING) else ""
    degrees = f"± {format_number(tolerance.degrees)}°"
    if first.form in (Form.CLASS, Form.WHOLE):
        rule = "exact"
    elif is_in_degrees(first):
        rule = degrees
    else:
        rule = f"± {format_number(PERCENT * tolerance.relative)}%"
    if first.form is Form.VECTOR:
        rule += f", {degrees}"
    words = f"{first.words}, {'degrees' if unit == '°' else unit}" if unit else first.words
    cells = [_cell(each, tolerance, has_unit=len(units) > 1) if each else NOT_ASKED for each in questions]
    return _Column(f"{words}\n{rule}", cells)


def _cell(question: Question, tolerance: Tolerance, *, has_unit: bool) -> str:
    """Return an answer with what is allowed, such as "1310 ± 26 at 180°" or "1.45 ± 0.029 cw"."""
    answer = question.meant_by()
    if isinstance(answer, str) or cmath.isinf(answer) or question.form in (Form.WHOLE, Form.TIMING):
        return question.answer
    unit = question.unit

    def number(value: float) -> str:
        return format_number(value / unit.size, ANSWER_DIGITS)

    allowed = f"± {format_number(allowance(question, tolerance) / unit.size, ALLOWANCE_DIGITS)}"
    if has_unit:
        allowed += f" {unit.name}"
    if question.form is Form.PAIR:
        return f"({number(answer.real)}, {number(answer.imag)}) {allowed}"
    if question.form is Form.VECTOR:
        return f"{number(abs(answer))} {allowed}{_direction(question, tolerance, answer)}"
    if question.form is Form.SENSED and question.senses and number(abs(answer)) != "0":
        sense = (question.senses.positive if answer.real > 0 else question.senses.negative)[0]
        return f"{number(abs(answer))} {allowed} {_SHORT_SENSES.get(sense, sense)}"
    return f"{number(answer.real)} {allowed}"


def _direction(question: Question, tolerance: Tolerance, vector: complex) -> str:
    """A very short vector is allowed more than the others, and one of no size may point anywhere."""
    turn = turn_allowed(question, tolerance, vector)
    if turn >= 180:
        return ""
    words = f" at {format_number(round(math.degrees(cmath.phase(vector)), 1) % 360)}°"
    wider = round(turn, 1)
    return f"{words} ± {format_number(wider)}°" if wider > round(tolerance.degrees, 1) else words


def _row_height(size: float) -> float:
    return measure("0", _ENDLESS, size)[1] + 2 * ROW_PADDING


def _measured(column: _Column, size: float) -> _Column:
    head = measure(column.head, LEAST_HEAD_WIDTH * size, size, bold=True)[0]
    cells = measure("\n".join(column.cells), _ENDLESS, size)[0]
    return column._replace(width=max(head, cells) + COLUMN_GAP)


def _bands(columns: Sequence[_Column], width: float) -> Iterator[list[_Column]]:
    """Yield as many columns at a time as fit the width, each time after the versions' numbers."""
    numbers, *others = columns
    band = [numbers]
    for column in others:
        if len(band) > 1 and sum(each.width for each in band) + column.width > width:
            yield band
            band = [numbers]
        band.append(column)
    yield band


def _laid_out(columns: Sequence[_Column], room: QRectF, size: float) -> list[list[_Piece]]:
    """Return the pieces of each page. They are put in rows, as words are."""
    row_height = _row_height(size)
    count = len(columns[0].cells)
    pages: list[list[_Piece]] = [[]]
    left = room.left()
    top = room.top()
    for band in _bands([_measured(column, size) for column in columns], room.width()):
        width = sum(column.width for column in band)
        head_height = max(measure(each.head, _room_in(each), size, bold=True)[1] for each in band) + 2 * ROW_PADDING
        most_rows = max(int((room.height() - head_height) / row_height), 1)
        piece_count = math.ceil(count / most_rows)
        rows_each = math.ceil(count / piece_count)
        for first in range(0, count, rows_each):
            rows = range(first, min(first + rows_each, count))
            height = head_height + len(rows) * row_height
            if pages[-1] and left + width > room.right():
                left = room.left()
                top = max(piece.box.bottom() for piece in pages[-1]) + PIECE_GAP
            if pages[-1] and top + height > room.bottom():
                pages.append([])
                left = room.left()
                top = room.top()
            pages[-1].append(_Piece(band, rows, head_height, QRectF(left, top, width, height)))
            left += width + PIECE_GAP
    return pages


def _room_in(column: _Column) -> float:
    return column.width - COLUMN_GAP / 2


def _fill(title: str, note: str, footnote: str, size: float, pieces: Sequence[_Piece], writer: PageWriter) -> None:
    writer.header(title, note)
    row_height = _row_height(size)
    for piece in pieces:
        box = piece.box
        top = box.top() + piece.head_height
        _write_row(writer, piece, [column.head for column in piece.columns], box.top(), top, size, bold=True)
        writer.rule(box.left(), box.right(), top, Role.AXIS)
        for row in piece.rows:
            _write_row(writer, piece, [column.cells[row] for column in piece.columns], top, top + row_height, size)
            top += row_height
            writer.rule(box.left(), box.right(), top, Role.GRID if (row + 1) % ROWS_TO_A_RULE else Role.AXIS)
    foot = QRectF(writer.body)
    foot.setTop(foot.bottom() - measure(footnote, _ENDLESS, SMALL_SIZE)[1])
    writer.write(foot, footnote, SMALL_SIZE, faint=True)


def _write_row(
    writer: PageWriter, piece: _Piece, cells: Sequence[str], top: float, bottom: float, size: float, bold: bool = False
) -> None:
    left = piece.box.left()
    for column, cell in zip(piece.columns, cells, strict=True):
        height = measure(cell, _room_in(column), size, bold)[1]
        words_top = max(top, bottom - ROW_PADDING - height)  # so that a short head stands on the rule
        writer.write(QRectF(left, words_top, _room_in(column), bottom - words_top), cell, size, bold=bold)
        left += column.width
