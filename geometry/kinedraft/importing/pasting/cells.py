"""A table while it is edited. Unlike a design's, it may have cells that are empty or that cannot be read."""

import math
from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kinedraft.document.row_columns import NEEDED_COLUMNS, RowColumn
from kinedraft.errors import DesignError
from kinedraft.numerics.arrays import Flags, Floats, Indices

COPIED_DIGITS = 12
LEAST_IN_FULL = 1e-9  # the zeros of a smaller number could not be counted, so it keeps its exponent


class BadCell:
    """Text that could not be read. It is kept, so that it can be mended."""

    def __init__(self, text: str, reason: str) -> None:
        self.text = text
        self.reason = reason


class Gap(NamedTuple):
    """A cell that keeps the table out of the design."""

    row: int
    column: int
    reason: str


class Cells:
    """The numbers are as a design holds them, and NaN where there is none. Each edit returns new `Cells`."""

    def __init__(self, numbers: Floats, bad: NDArray[np.object_] | None = None, needed: int = NEEDED_COLUMNS) -> None:
        self.needed = needed  # so many columns may not be left empty
        self.numbers = numbers
        self.bad = np.full(numbers.shape, None) if bad is None else bad  # a `BadCell`, or None, for each

    def __len__(self) -> int:
        return len(self.numbers)

    @classmethod
    def empty(cls, rows: int, columns: int) -> "Cells":
        """Return a table with nothing in it."""
        return cls(np.full((rows, columns), np.nan))

    @classmethod
    def holding(cls, rows: Floats | None, columns: int) -> "Cells":
        """Return a design's rows, with empty cells for any column that they leave out."""
        if rows is None:
            return cls.empty(0, columns)
        cells = cls.empty(len(rows), columns)
        cells.numbers[:, : rows.shape[1]] = rows
        return cells

    @classmethod
    def typed(cls, text: str, column: RowColumn) -> "Cells":
        """Return the one cell that a user has typed."""
        cell = cls.empty(1, 1)
        try:
            cell.numbers[0, 0] = column.read(text) if text.strip() else np.nan
        except DesignError as error:
            cell.bad[0, 0] = BadCell(text, error.reason)
        return cell

    @cached_property
    def _is_bad(self) -> Flags:
        return self.bad.astype(np.bool_)

    @cached_property
    def _is_used(self) -> Flags:
        """Whether each row has anything in it. An empty row is only room to type in."""
        return np.asarray((~np.isnan(self.numbers) | self._is_bad).any(axis=1))

    @cached_property
    def is_gap(self) -> Flags:
        """Whether each cell is bad, or is empty in a row that needs it."""
        is_missing = np.isnan(self.numbers) & self._is_used[:, None]
        is_missing[:, self.needed :] = False
        return is_missing | self._is_bad

    @property
    def row_count(self) -> int:
        """How many rows have anything in them."""
        return int(self._is_used.sum())

    def first_gap(self) -> Gap | None:
        """Return the first cell that must be mended, if there is one. A bad one comes before any that is empty."""
        for is_wrong in (self._is_bad, self.is_gap):
            if is_wrong.any():
                row, column = divmod(int(is_wrong.argmax()), is_wrong.shape[1])
                bad = self.bad[row, column]
                return Gap(row, column, bad.reason if bad else "This needs a number.")
        return None

    @cached_property
    def rows(self) -> Floats | None:
        """The rows for a design, or None if there are none. It must have no gap.

        A column that may be left out is left out if it is all empty. Otherwise its empty cells are zeros.
        """
        rows = self.numbers[self._is_used]
        if not len(rows):
            return None
        if np.isnan(rows[:, NEEDED_COLUMNS:]).all():
            return rows[:, :NEEDED_COLUMNS]
        return np.where(np.isnan(rows), 0.0, rows)

    def text(self, row: int, column: int, shown_as: RowColumn, digits: int) -> str:
        """Return a cell as the user reads it."""
        if bad := self.bad[row, column]:
            return str(bad.text)
        number = self.numbers.item(row, column) / shown_as.unit.size + 0.0  # which leaves no negative zero
        if math.isnan(number):
            return ""
        text = f"{number:.{digits}g}"
        return f"{Decimal(text):f}" if "e" in text and abs(number) >= LEAST_IN_FULL else text

    def copied(self, rows: Indices, places: range, columns: Sequence[RowColumn]) -> str:
        """Return some cells as a spreadsheet takes them, in the units shown."""
        lines = []
        for row in rows.tolist():
            lines.append("\t".join(self.text(row, place, columns[place], COPIED_DIGITS) for place in places) + "\n")
        return "".join(lines)

    def overwritten(self, rows: Indices, first_column: int, block: "Cells") -> "Cells":
        """Return the table with a block's rows written over these. It grows to take any that are past its end."""
        rows_short = max(int(rows.max(initial=-1)) + 1 - len(self), 0)
        cells = self.with_room(len(self), rows_short)
        places = slice(first_column, first_column + block.numbers.shape[1])
        cells.numbers[rows, places] = block.numbers
        cells.bad[rows, places] = block.bad
        return cells

    def with_room(self, before: int, count: int) -> "Cells":
        """Return the table with so many empty rows ahead of a row."""
        places = np.full(count, before)
        return Cells(np.insert(self.numbers, places, np.nan, axis=0), np.insert(self.bad, places, np.array(None), 0))

    def without(self, rows: Indices) -> "Cells":
        """Return the table without these rows."""
        return Cells(np.delete(self.numbers, rows, axis=0), np.delete(self.bad, rows, axis=0))

    def order_by(self, column: int, *, falling: bool = False) -> Indices:
        """Return the rows in the order of a column. Equal ones keep their order, and empty ones come last."""
        numbers = self.numbers[:, column]
        return np.argsort(-numbers if falling else numbers, kind="stable")

    def reordered(self, order: Indices) -> "Cells":
        """Return the table with its rows in this order."""
        return Cells(self.numbers[order], self.bad[order])
