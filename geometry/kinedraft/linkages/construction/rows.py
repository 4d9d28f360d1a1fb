"""The rows of a linkage's tables. Their columns are fixed, so that nothing shifts as the mechanism moves."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from kinedraft.drawing.marks import SMALL, Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box

# Millimeters of paper.
ROW = 4.2
HEADING = 6.0  # for the view's title
NOTE_PITCH = 4.6
INDENT = 1.0
FOOT = 1.5
UNDER_FIGURE = 10.0  # from a figure to the words under it, which leaves room for its letters


class Row(NamedTuple):
    """One row. A heading is bold, and has a rule under it. A sum is bold, and has a rule over it."""

    cells: Sequence[str]
    is_heading: bool = False
    is_sum: bool = False


def size_of(columns: Sequence[float], count: int) -> complex:
    """Return the paper that a table of so many rows needs, with its title."""
    return complex(sum(columns), HEADING + ROW * count + FOOT)


def write_note(pen: Pen, note: str, line: int = 0, role: Role = Role.AXIS) -> None:
    """Write a line of words under a view's title."""
    box = pen.view.box
    start = complex(box.left + INDENT, box.top - HEADING - (line + 0.5) * NOTE_PITCH)
    pen.text(note, pen.view.from_paper(start), role, align=-1)


def write_foot(pen: Pen, notes: Sequence[tuple[str, Role]], figure: Box | None = None) -> None:
    """Write lines of words, each in its own role, under a `figure` or else at the view's foot."""
    box = pen.view.box
    top = box.bottom + len(notes) * NOTE_PITCH
    if figure:
        top = max(top, pen.view.to_paper(1j * figure.bottom).imag - UNDER_FIGURE)
    for line, (note, role) in enumerate(notes):
        pen.text(note, pen.view.from_paper(complex(box.center.real, top - (line + 0.5) * NOTE_PITCH)), role)


def write_rows(pen: Pen, columns: Sequence[float], rows: Sequence[Row], indent: float = 0.0) -> None:
    """Write the rows under the view's title, `indent` millimeters from its left edge."""
    box = pen.view.box
    for number, row in enumerate(rows):
        start = complex(box.left + INDENT + indent, box.top - HEADING - (number + 0.5) * ROW)
        stands_out = row.is_heading or row.is_sum
        for cell, offset in zip(row.cells, accumulate(columns, initial=0.0), strict=False):
            pen.cell(cell, start + offset, size=SMALL, align=-1, bold=stands_out)
        if stands_out:
            rule = start + (0.5j if row.is_sum else -0.5j) * ROW
            pen.line(rule, rule + sum(columns) - 2 * INDENT, Role.AXIS)
