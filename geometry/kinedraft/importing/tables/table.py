"""The table in a grid of cells: its numbers, its headings, and the words that stand round it."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kinedraft.document.errors import DesignError, quoted
from kinedraft.importing.choices import Notes
from kinedraft.importing.tables.cells import (
    CELL_UNITS,
    MOST_COLUMNS,
    Grid,
    Row,
    cell_text,
    is_missing,
    is_number,
    is_words,
    number,
    number_and_unit,
)
from kinedraft.importing.tables.text import splittings
from kinedraft.importing.tables.workbook import Unworked
from kinedraft.importing.wording import columns_named, counted, was_or_were
from kinedraft.plane.points import Floats

LEAST_ROWS = 4
LEAST_FILL = 0.25  # of the rows: a column with fewer numbers holds notes
LONG_ROW = 12  # cells: a few rows longer than this are columns that lie on their side
MOST_TITLES = 60
UNIT_SAMPLES = 200
CARRIES_ON = 2.5  # steps: the angles of a column that starts so near the end of another go on from it
_DECIMAL = re.compile(r"\d[.,]\d")
_MINUTES = re.compile(r"(arc ?)?min(utes?|s|\.)?|['′]", re.IGNORECASE)
_SENTENCE = re.compile(r"(all|units?|dimensions|lengths|values) ", re.IGNORECASE)  # as in "All sizes in cm"


class Pair(NamedTuple):
    """The rows that have a number in each of two columns."""

    first: Floats
    second: Floats
    rows: NDArray[np.intp]  # where each is in the table


@dataclass(frozen=True)
class Table:
    grid: Grid
    numbers: Floats  # with NaN where a cell holds none
    filled: list[int]  # the columns that hold numbers
    headings: list[str]  # one for each column, with any unit that its cells carry; empty where there is none
    titles: list[str]  # the sheet's name, and the lines above and below the table
    shifts: NDArray[np.intp]  # for each row, how many columns to the right it stands in the file
    report: str = ""  # how the file's layout was changed

    def pair(self, first: int, second: int, notes: Notes) -> Pair:
        """Return the rows that have both numbers, and report those that lack one. A mistyped number is refused."""
        known = ~np.isnan(self.numbers[:, [first, second]])
        whole = np.flatnonzero(known.all(axis=1))
        if whole.size < LEAST_ROWS:
            named = columns_named((first, second))
            raise DesignError(f"{named} hold fewer than {LEAST_ROWS} rows of numbers. Name others.", ("columns",))
        gaps = 0
        for row in np.flatnonzero(known.sum(axis=1) == 1).tolist():
            column = second if known[row, 0] else first
            text = cell_text(self.grid.rows[row], column)
            inside = whole[0] < row < whole[-1]
            # Outside the data, a word beside a number is a title or a total; but not one that is nearly a number.
            beside_an_end = (column == second or _DECIMAL.search(text)) and row in (whole[0] - 1, whole[-1] + 1)
            no_words = is_missing(text) and not any(is_words(str(cell).strip()) for cell in self.grid.rows[row])
            if not (
                inside or no_words or re.match(r"[-+.,=]?\d|#[A-Z]", text) or (beside_an_end and re.search(r"\d", text))
            ):
                continue
            if not is_missing(text):
                raise self._not_a_number(row, column)
            gaps += 1
        if gaps:
            notes.found.append(f"{counted(gaps, 'row')} with a value missing {was_or_were(gaps)} left out.")
        return Pair(self.numbers[whole, first], self.numbers[whole, second], whole)

    def _not_a_number(self, row: int, column: int) -> DesignError:
        cell = self.grid.rows[row][column]
        if isinstance(cell, Unworked):
            return _unworked(self.grid.lines[row])
        named = columns_named([column + int(self.shifts[row])]).lower()
        reason = f"{quoted(str(cell).strip())} in {named} is not a number. Correct it."
        return DesignError(reason, line=self.grid.lines[row])

    def column_named(self, name: str) -> int:
        """Find a column by its number from 1, by its heading, or by a part of its heading."""
        wanted = name.strip().lower()
        if wanted.isdecimal() and 1 <= int(wanted[:9]) <= len(self.headings):
            return int(wanted) - 1
        headings = [heading.lower() for heading in self.headings]
        found = [column for column, heading in enumerate(headings) if heading == wanted]
        found = found or [column for column, heading in enumerate(headings) if wanted in heading]
        if len(found) != 1:
            known = ", ".join(map(self.label, self.filled[:8]))
            reason = f"{quoted(name)} does not name one column. Those with numbers are {known}."
            raise DesignError(reason, ("columns",))
        return found[0]

    def label(self, column: int) -> str:
        """Name a column by its number and its heading."""
        heading = self.headings[column]
        return f"{column + 1} {quoted(heading)}" if heading else str(column + 1)


def read_table(grid: Grid) -> Table:
    """Find the table in a grid. One that lies on its side, or goes on in further columns, is rearranged."""
    grid = _upright(grid)
    refuse_unworked_formulas(grid)
    numbers = _numbers(grid)
    known = ~np.isnan(numbers)
    data = known.sum(axis=1) >= 2
    filled = np.flatnonzero(known[data].sum(axis=0) >= max(LEAST_ROWS, LEAST_FILL * data.sum())).tolist()
    if len(filled) < 2:
        raise DesignError(f"There is no table here. It needs two columns of numbers, and {LEAST_ROWS} rows or more.")
    first, last = _first_and_last(grid, numbers, filled)
    headings, titles = _headings(grid, first, filled)
    headings += [""] * (numbers.shape[1] - len(headings))
    for column in filled:
        unit = _unit_in_cells(grid, column, np.flatnonzero(~np.isnan(numbers[:, column])).tolist())
        headings[column] = f"{headings[column]} ({unit})".strip() if unit else headings[column]
    around = [*titles[-MOST_TITLES:], *grid.rows[last + 1 : last + 1 + MOST_TITLES]]
    words = [grid.name, *map(row_text, around)]
    shifts = np.zeros(len(numbers), np.intp)
    return _with_minutes_added(_stacked(Table(grid, numbers, filled, headings, words, shifts), first, last))


def _with_minutes_added(table: Table) -> Table:
    """Add a column of minutes of arc to the degrees before it."""
    for degrees, minutes in pairwise(table.filled):
        if _MINUTES.fullmatch(table.headings[minutes]) and np.nanmax(np.abs(table.numbers[:, minutes])) < 60:
            numbers = table.numbers.copy()
            numbers[:, degrees] += np.copysign(np.nan_to_num(numbers[:, minutes]) / 60, numbers[:, degrees])
            filled = [column for column in table.filled if column != minutes]
            report = f"{table.report} The minutes in column {minutes + 1} are added to the degrees.".lstrip()
            return replace(table, numbers=numbers, filled=filled, report=report)
    return table


def _first_and_last(grid: Grid, numbers: Floats, filled: list[int]) -> tuple[int, int]:
    """Find the table's first row and its last. The numbers in a title, such as a date, are struck out."""
    rows = np.flatnonzero((~np.isnan(numbers[:, filled])).sum(axis=1) >= 2).tolist()
    for end in (0, -1):
        while len(rows) > 1 and _starts_with_words(grid.rows[rows[end]], filled):
            numbers[rows.pop(end)] = np.nan
    return (rows[0], rows[-1]) if rows else (0, 0)


def _starts_with_words(row: Row, filled: list[int]) -> bool:
    """A row with only one cell of words, which has a decimal in it, is a mistyped row of the table."""
    words = [text for column in filled if is_words(text := cell_text(row, column))]
    return len(words) > 1 or (is_words(cell_text(row, filled[0])) and not _DECIMAL.search(words[0]))


def row_text(row: Row) -> str:
    """Put a row's cells together again as one line."""
    return " ".join(text for cell in row if (text := str(cell).strip()))[:500]


def refuse_unworked_formulas(grid: Grid) -> None:
    """A few, such as a total under the table, do no harm."""
    if grid.name:
        lines = [line for line, row in zip(grid.lines, grid.rows, strict=True) if Unworked in map(type, row)]
        if len(lines) >= max(LEAST_ROWS, LEAST_FILL * len(grid.rows)):
            raise _unworked(lines[0])


def _unworked(line: int) -> DesignError:
    reason = "This workbook holds formulas without their values. Open it in a spreadsheet program and save it again."
    return DesignError(reason, line=line)


def _upright(grid: Grid) -> Grid:
    """Turn a table whose few long rows are its columns. Its short rows stay above it, as titles."""
    long_rows = [row for row in grid.rows[:MOST_TITLES] if sum(map(is_number, row[: 2 * LONG_ROW])) > LONG_ROW]
    if len(long_rows) < 2 or len(grid.rows) > MOST_TITLES or len(long_rows[0]) <= len(grid.rows):
        return grid
    titles: list[Row] = [[row_text(row)] for row in grid.rows if row not in long_rows]
    turned: list[Row] = list(zip_longest(*long_rows, fillvalue=""))
    line = grid.lines[grid.rows.index(long_rows[0])]
    return grid._replace(rows=titles + turned, lines=[line] * (len(titles) + len(turned)))


def _numbers(grid: Grid) -> Floats:
    width = min(max(map(len, grid.rows), default=0), MOST_COLUMNS)
    numbers = np.full((len(grid.rows), width), np.nan)
    for index, row in enumerate(grid.rows):
        if len(row) > width and any(map(is_number, row[width:])):
            reason = f"This table is over the limit of {MOST_COLUMNS} columns. Save just those of the cam."
            raise DesignError(reason, line=grid.lines[index])
        numbers[index, : len(row)] = [number(cell) for cell in row[:width]]
    return numbers


def _unit_in_cells(grid: Grid, column: int, rows: list[int]) -> str:
    """Return the unit that a column's cells carry, though some may leave it out."""
    if not any(number_and_unit(grid.rows[row][column])[1] for row in rows[:: 1 + len(rows) // UNIT_SAMPLES]):
        return ""
    found = ""
    for row in rows:
        unit = number_and_unit(grid.rows[row][column])[1]
        if found and unit and unit != found:
            reason = f"Column {column + 1} changes from {found} to {unit} here. Keep to one unit."
            raise DesignError(reason, line=grid.lines[row])
        found = found or unit
    return found


def _headings(grid: Grid, first: int, filled: list[int]) -> tuple[list[str], list[Row]]:
    """Return the headings over the row `first`, and the rows of titles above those."""
    above = [row for row in grid.rows[:first] if not set(row_text(row)) <= set("-=_+| ")]
    width = len(grid.rows[first])

    if grid.spaced:
        above = [_cut_to_width(row, width) for row in above[-MOST_TITLES:]]

    def heads_the_columns(row: Row) -> bool:
        if grid.spaced and len(row) != width:  # there is no telling which words go with which column
            return False
        if grid.spaced and _SENTENCE.match(row_text(row)):
            return False
        texts = [cell_text(row, column) for column in filled]
        return any(texts[1:]) and not any(map(is_number, texts)) and not texts[0].endswith(":")

    if not above or not heads_the_columns(above[-1]):
        return [], above
    layers = [[cell_text(above[-1], column) for column in range(width)]]
    above.pop()
    if _only_units(layers[0]) and above and heads_the_columns(above[-1]):
        layers.insert(0, [cell_text(above[-1], column) for column in range(width)])
        above.pop()
    names = [layers[0][column] for column in filled if column < width]
    if len(set(names)) < len(names) and above and heads_the_columns(above[-1]):
        layers.insert(0, _spread(above.pop(), width))
    headings = [" ".join(filter(None, parts)).lstrip("#;% ") for parts in zip(*layers, strict=True)]
    return headings[:MOST_COLUMNS], above


def _cut_to_width(row: Row, width: int) -> Row:
    """Cut a line of spaced headings again, if that gives one for each column."""
    if len(row) == width:
        return row
    return next((cells for cells in splittings(row_text(row))[:-1] if len(cells) == width), row)


def _only_units(cells: list[str]) -> bool:
    units = (*CELL_UNITS, "-", "s", "btdc", "atdc", "bbdc", "abdc")
    return all(cell.startswith(("(", "[")) or re.split("[/^]", cell.lower())[0] in units for cell in cells)


def _spread(row: Row, width: int) -> list[str]:
    """A heading that spans several columns is saved over the first of them."""
    spread = [""]
    for column in range(width):
        spread.append(cell_text(row, column) or spread[-1])
    return spread[1:]


def _stacked(table: Table, first: int, last: int) -> Table:
    """A printed table often goes on in further columns. Put those under the first."""
    count = len(table.filled)
    for width in range(2, count // 2 + 1):
        panels = [table.filled[start : start + width] for start in range(0, count, width)]
        if count % width == 0 and all(map(_goes_on, [table] * count, panels, panels[1:])):
            break
    else:
        return table
    shifts = [panel[0] - table.filled[0] for panel in panels]
    body = slice(first, last + 1)
    size = panels[0][-1] + 1
    rows = [row[shift : shift + size] for shift in shifts for row in table.grid.rows[body]]
    return replace(
        table,
        grid=table.grid._replace(rows=rows, lines=table.grid.lines[body] * len(panels)),
        numbers=np.concatenate([table.numbers[body, shift : shift + size] for shift in shifts]),
        filled=panels[0],
        headings=table.headings[:size],
        shifts=np.repeat(shifts, last + 1 - first),
        report=f"The table goes on in {columns_named(table.filled[width:]).lower()}.",
    )


def _goes_on(table: Table, panel: list[int], following: list[int]) -> bool:
    """Tell whether two groups of columns are alike, and the first column of one climbs on through the other."""
    shift = following[0] - panel[0]
    if [column + shift for column in panel] != following:
        return False
    if any(table.headings[column] != table.headings[column + shift] for column in panel):
        return False
    before = _known(table.numbers[:, panel[0]])
    after = _known(table.numbers[:, following[0]])
    steps = np.diff(before)
    return bool((steps > 0).all() and 0 <= after[0] - before[-1] <= CARRIES_ON * steps.max() and after[1] > after[0])


def _known(values: Floats) -> Floats:
    return values[~np.isnan(values)]
