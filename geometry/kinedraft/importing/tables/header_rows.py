"""Telling the headings of a table's columns from the titles above them."""

import re

from kinedraft.importing.tables.cells import (
    CELL_UNITS,
    MOST_COLUMNS,
    Grid,
    Row,
    cell_text,
    is_number,
)
from kinedraft.importing.tables.table import MOST_TITLES, row_text
from kinedraft.importing.tables.text import splittings

_SENTENCE = re.compile(r"(all|units?|dimensions|lengths|values) ", re.IGNORECASE)  # as in "All sizes in cm"


def find_headings(grid: Grid, first: int, filled: list[int]) -> tuple[list[str], list[Row]]:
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
