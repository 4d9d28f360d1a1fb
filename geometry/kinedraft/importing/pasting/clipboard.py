"""Reading the text that a spreadsheet or an editor has copied, as cells for a table."""

import csv
import math
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from kinedraft.document.row_columns import NEEDED_COLUMNS, RowColumn
from kinedraft.document.typed_rows import unit_in_heading
from kinedraft.errors import DesignError, quoted
from kinedraft.importing.choices import Degrees
from kinedraft.importing.pasting.cells import BadCell, Cells
from kinedraft.importing.tables import headings
from kinedraft.importing.tables.cells import MOST_LINES, Row, cell_text, number_and_unit, too_many_rows
from kinedraft.importing.tables.text import LONGEST_QUOTED_LINE, read_text_grid
from kinedraft.importing.wording import counted
from kinedraft.units.dimensions import Dimension

MOST_HEADINGS = 2  # lines: names, and then units
_BEGINS_A_NUMBER = re.compile(r"""\s*(['"=(]*[-+−–]? ?[.,]?[\d¼-¾⅐-⅞]|π)""")
_REMARK = re.compile(r"^#(\s|$)|[:=]$")
_COMMA_NUMBER = re.compile(r"[-−]?\d+,\d+")
_TWO_NUMBERS = re.compile(r"[;|]|,\s|,.*,|\..*,|,.*\.|,[-−]|[^\d\s],|\d[^\d\s]*\s+[-−]?[\d.,]+(?![\d/])")
# A mark before just three digits may part thousands. One anywhere else can only be a decimal point.
_MAY_PART_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,])\d{3}(?![\d.,]|[eE][-+]?\d)")
_MARK_IN_A_NUMBER = re.compile(r"([.,])\d+(?![\d.,])")


class Pasted(NamedTuple):
    """The cells that were read, and some sentences on how."""

    cells: Cells
    notes: list[str]


def read_pasted(text: str, columns: Sequence[RowColumn]) -> Pasted:
    """Read text that is pasted into the first of these columns. Raise `DesignError` if it cannot go there at all.

    A cell that cannot be read is kept as a bad one. Rows of words at the top are headings, and may name units.
    """
    notes: list[str] = []
    rows = _split(text, len(columns), notes)
    first = next((index for index, row in enumerate(rows) if _has_a_number(row)), None)
    if first is None:
        raise DesignError("There are no numbers on the clipboard. Copy some cells first.")
    head = rows[:first]
    body = rows[first:]
    places = _places_to_read(body, len(columns))
    names = [_heading_at(place, head, places) for place in places]
    if head:
        notes.append(f"{counted(len(head), 'line')} at the top held headings.")
    sources = _by_their_names(names, columns, notes)
    texts = [[cell_text(row, places[source]) for row in body] for source in sources]
    decimal_mark = _decimal_mark(texts)
    titles = [" ".join(map(str, row)) for row in head]
    cells = Cells.empty(len(body), len(sources))
    for index, source in enumerate(sources):
        column = _as_headed(columns[index], names[source], titles, notes)
        _read_column(texts[index], column, decimal_mark, cells, index)
    return Pasted(cells, notes)


def _has_a_number(row: Row) -> bool:
    """Tell a row of numbers from a heading, or from a title that has a number after its words."""
    filled = [text for cell in row if (text := str(cell).strip())]
    numbers = [text for text in filled if _BEGINS_A_NUMBER.match(text)]
    if not numbers or _REMARK.search(filled[0]):
        return False
    return 2 * len(numbers) >= len(filled)


def _split(text: str, room: int, notes: list[str]) -> list[Row]:
    """Cut the text into cells. A spreadsheet parts them with tabs, and any other text is cut as a file would be."""
    lines = text.lstrip("\ufeff").strip("\r\n\0\x1a").splitlines()
    if len(lines) > MOST_LINES:
        raise too_many_rows()
    if len(lines) == 1 and ", " in lines[0]:  # such as "30, 4; 60, 15"
        lines = lines[0].split(";")
    if "\t" in text:
        return [_at_tabs(line) for line in lines if line.strip()]
    numbers = [line.strip() for line in lines if _BEGINS_A_NUMBER.match(line)]
    if not any(map(_TWO_NUMBERS.search, numbers)) and not text.lstrip().startswith(("[", "(")):
        # Each line is one number, unless it is two whole ones and a comma.
        may_be_pairs = room > 1 and len(numbers) > 1 and all(map(_COMMA_NUMBER.fullmatch, numbers))
        if not may_be_pairs:
            return [[line] for line in lines]
        notes.append("Each comma was taken to part two columns. For decimals, copy both columns together.")
    return read_text_grid("\n".join(lines).encode(errors="replace")).rows


def _at_tabs(line: str) -> Row:
    if '"' in line:
        return next(csv.reader([line[:LONGEST_QUOTED_LINE]], delimiter="\t"))
    return line.split("\t")


def _places_to_read(body: list[Row], room: int) -> list[int]:
    """Return the columns of the text. Empty ones are passed over at its end, and elsewhere if it would not fit."""
    width = max(map(len, body))
    filled = [place for place in range(width) if any(cell_text(row, place) for row in body)]
    if filled[-1] < room and filled[-1] - filled[0] < len(filled):
        return list(range(filled[-1] + 1))
    return filled


def _heading_at(place: int, head: list[Row], places: list[int]) -> str:
    """Return the words over a column. A line with one cell over several columns is a title."""
    lines = [row for row in head if len(places) == 1 or any(cell_text(row, other) for other in places[1:])]
    return " ".join(cell_text(row, place) for row in lines[-MOST_HEADINGS:]).strip()


def _by_their_names(names: list[str], columns: Sequence[RowColumn], notes: list[str]) -> list[int]:
    """Return the pasted column that goes into each of the table's: the one of its name, or else the next."""
    in_turn = list(range(len(names)))
    named: list[int] = []
    for column in columns:
        matches = [place for place in in_turn if headings.says(rf"\b{column.name}\b", names[place])]
        if len(matches) != 1 or matches[0] in named:
            break
        named += matches
    if named != in_turn and len(named) >= NEEDED_COLUMNS:
        others = [place for place in in_turn if place not in named]
        if len(names) > len(columns) or not others:
            left_out = f", which leaves out {counted(len(others), 'other')}" if others else ""
            notes.append(f"The columns were matched by their headings{left_out}.")
            return named
    if len(names) > len(columns):
        raise DesignError(
            f"The clipboard has {len(names)} columns, and there is room for {len(columns)} from this cell. "
            "Copy only the columns that belong here, and paste them into the first."
        )
    return in_turn


def _as_headed(column: RowColumn, heading: str, titles: list[str], notes: list[str]) -> RowColumn:
    """Return the column with the unit that its heading, or a title, gives to bare numbers."""
    size = _size_of_unit(column, heading, titles)
    if not math.isclose(size, column.unit.size):
        notes.append(f"The {column.name} was converted to {column.unit.name or 'a plain number'}.")
    if column.counts_cam_degrees and headings.degrees_in_heading(heading) is Degrees.CRANK:
        notes.append("The crank's angles were halved, to give the cam's.")
        size /= 2
    return column._replace(unit=column.unit._replace(size=size))


def _size_of_unit(column: RowColumn, heading: str, titles: list[str]) -> float:
    """Return what a bare 1 under this heading stands for, or raise `DesignError` if its unit does not suit."""
    named = unit_in_heading(heading, column.dimension)
    among_words: str | None = None  # as in "Angle (cam deg)"
    if column.dimension is Dimension.ANGLE:
        among_words = headings.angle_unit(heading)
    elif column.dimension is Dimension.LENGTH:
        in_titles, _ = headings.units_in_titles(titles)
        among_words = headings.length_unit(heading) or (in_titles[0] if len(in_titles) == 1 and not named else None)
    if headings.has_a_factor(heading):
        raise DesignError(f"The factor in {quoted(heading)} may mean two things. Give the true values.")
    if named in ("", "-", column.unit.name) and not among_words:
        return column.unit.size
    for unit in filter(None, (named, among_words)):
        with suppress(DesignError):
            return column.read_pasted(f"1 {unit}") * headings.counting_step(heading)
    reason = f"The heading {quoted(heading)} names a unit that does not suit {quoted(column.heading)}."
    raise DesignError(f"{reason} Check the order of the columns, or copy them without headings.")


def _decimal_mark(texts: list[list[str]]) -> str:
    """Return the mark that the cells show to be their decimal point, or nothing if they leave that in doubt."""
    marks = set()
    for column in texts:
        for text in column:
            if "," in text or ("." in text and "." not in marks):
                marks.update(_MARK_IN_A_NUMBER.findall(_MAY_PART_THOUSANDS.sub("", text)))
    return marks.pop() if len(marks) == 1 else ""


def _read_column(texts: list[str], column: RowColumn, decimal_mark: str, cells: Cells, place: int) -> None:
    """Fill one column of the cells."""
    numbers = []
    for row, text in enumerate(texts):
        try:
            numbers.append(_read_cell(text, column, decimal_mark))
        except DesignError as error:
            numbers.append(np.nan)
            cells.bad[row, place] = BadCell(text, error.reason)
    cells.numbers[:, place] = numbers


def _read_cell(text: str, column: RowColumn, decimal_mark: str) -> float:
    if not text:
        return math.nan
    if decimal_mark == ",":
        if "." in text and _MAY_PART_THOUSANDS.search(text):
            raise DesignError(f"Other cells have decimal commas, so {quoted(text)} may be in thousands. Type it again.")
        text = text if "." in text else text.replace(",", ".")
    elif decimal_mark and "," in text and _MAY_PART_THOUSANDS.search(text):
        text = text.replace(",", "")
    try:
        # Most cells are plain, and this is far quicker. Python would also take 1_000 and "nan" for numbers.
        value = float(text) * column.unit.size
        if "_" not in text and abs(value) <= column.most:
            return value
    except ValueError:
        pass
    try:
        return column.read_pasted(text)
    except DesignError:
        number, unit = number_and_unit(text)  # a spreadsheet's own spellings, such as (5) for −5
        if not abs(number) <= column.most or _MAY_PART_THOUSANDS.search(text):
            raise
        return column.read_pasted(f"{number!r} {unit}")
