"""The table of a balancing problem. The cells that are unknown stay empty until the construction finds them."""

from collections.abc import Sequence

from kinedraft.drawing.framing import HEADING
from kinedraft.drawing.layout.panels import Block
from kinedraft.drawing.marks import NORMAL, SMALL, Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.tables import INDENT, Tabulation, size_of_table

TABLE = "table"
TITLE = "Table"
FOOT = 2.0  # millimeters


def table_panel(rows: Sequence[Sequence[str]], view: str = TABLE, title: str = TITLE) -> Block:
    """Return the paper for a table of these rows, of which the first has the headings."""
    size = size_of_table(rows)
    surround = 1j * (HEADING + FOOT)
    return Block(view, title, [size + surround, size * SMALL / NORMAL + surround])


class MassTable:
    """Writes a table a row or a cell at a time. Call its methods inside a step."""

    def __init__(self, pen: Pen, rows: Sequence[Sequence[str]]) -> None:
        """The `rows` size the columns. The first has the headings."""
        self.pen = pen
        box = pen.view.box
        self._layout = Tabulation(pen, box._replace(top=box.top - HEADING), rows)

    def begin(self, note: str = "", title: str = TITLE) -> None:
        """Write the title, with a note after it, and the headings."""
        self.pen.title(title, note)
        self._layout.write(0)

    def write_row(self, row: int, cells: Sequence[str]) -> None:
        """Write the cells that are not empty. The row under the headings is number 1."""
        for column, words in enumerate(cells):
            if words:
                self.write_cell(row, column, words)

    def write_cell(self, row: int, column: int, words: str, *, is_found: bool = False) -> None:
        """Write one cell. A value that has been found is bold, and in the color of the side that gave it."""
        layout = self._layout
        level = layout.box.top - (row + 0.5) * layout.height
        box = layout.columns[column]
        place = complex(box.right - INDENT if column else box.left + INDENT, level)
        role = Role.FORCE if is_found else Role.NOTE
        self.pen.cell(words, place, role, size=layout.size, align=1 if column else -1, bold=is_found)
