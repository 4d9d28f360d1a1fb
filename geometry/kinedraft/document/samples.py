"""A table of numbers in a design. It may have a hundred thousand rows, so it is held as one array."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kinedraft.document.errors import DesignError, quoted
from kinedraft.document.fields import MOST_LENGTH, Value
from kinedraft.document.quantities import Dimension
from kinedraft.plane.points import Floats

MOST_ROWS = 500_000
FEW_ROWS = 24  # that are written as a list, and can be typed in the inspector


class Samples:
    def __init__(self, rows: Floats) -> None:
        self.rows = np.array(rows, np.float64) + 0.0  # which leaves no negative zero to upset the hash
        self.rows.flags.writeable = False
        self._hash = hash(self.rows.tobytes())

    def __len__(self) -> int:
        return len(self.rows)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Samples) and np.array_equal(self.rows, other.rows))

    def __repr__(self) -> str:
        return f"Samples({len(self)} rows, {self._hash:x})"

    def __str__(self) -> str:
        """For the inspector and the handouts."""
        if len(self) > FEW_ROWS:
            return f"{len(self):,} rows"
        return "; ".join(", ".join(f"{value:.7g}" for value in row) for row in self.rows.tolist())

    @cached_property
    def text(self) -> str:
        """A line for each row, which reads back to the last bit."""
        lines = "".join(" ".join(map(repr, row)) + " \n" for row in self.rows.tolist())
        return lines.replace(".0 ", " ").replace(" \n", "\n")

    def scaled(self, *factors: float) -> "Samples":
        """Column by column; any further ones stay as they are."""
        return Samples((self.rows * [*factors, 1.0, 1.0][: self.rows.shape[1]]).round(11))


@dataclass(frozen=True, eq=False)
class Rows(Value):
    dimensions: tuple[Dimension, ...]  # of the columns; a third may be left out
    sample: str

    def read(self, value: object) -> object:
        if isinstance(value, Samples):
            return value
        advice = f"Write rows of numbers like {self.sample}, or one row to a line between triple quotes."
        if isinstance(value, str):
            value = [line.replace(",", " ").split() for line in value.replace(";", "\n").split("\n") if line.strip()]
        if not isinstance(value, list | tuple | np.ndarray) or not 0 < len(value) <= MOST_ROWS:
            raise DesignError(f"This is a table of 1 to {MOST_ROWS:,} rows. {advice}")
        try:
            rows = np.array(value, np.float64)
        except (ValueError, TypeError, OverflowError):
            rows = np.zeros(0)
        if rows.ndim == 2 and 2 <= rows.shape[1] <= len(self.dimensions) and (np.abs(rows) <= 10 * MOST_LENGTH).all():
            return Samples(rows)
        number, row = next(((k, row) for k, row in enumerate(value, 1) if not self._is_row(row, value[0])), (1, ""))
        written = " ".join(map(str, row[:5])) if isinstance(row, list | tuple | np.ndarray) else row
        raise DesignError(f"Row {number}, {quoted(written)}, will not do. {advice}")

    def _is_row(self, row: object, first: object) -> bool:
        try:
            numbers = np.array(row, np.float64)
            alike = numbers.ndim == 1 and numbers.shape == np.shape(np.array(first, np.float64))
        except (ValueError, TypeError, OverflowError):
            return False
        return alike and 2 <= numbers.size <= len(self.dimensions) and bool((np.abs(numbers) <= 10 * MOST_LENGTH).all())
