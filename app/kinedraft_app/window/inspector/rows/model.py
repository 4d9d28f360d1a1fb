"""The cells of a field that holds rows of numbers, for Qt's views, and their way into the design."""

from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal

from kinedraft.document.fields import Positions
from kinedraft.document.row_columns import RowOrder, columns_of, order_of_rows
from kinedraft.document.samples import Rows, Samples
from kinedraft.document.table import Field
from kinedraft.importing.pasting.cells import COPIED_DIGITS, Cells
from kinedraft.numerics.arrays import Floats, Indices
from kinedraft_app.window.inspector.entry import Entered, Entry
from kinedraft_app.window.inspector.field_text import DIGITS
from kinedraft_app.window.widgets.basic import tip

Index = QModelIndex | QPersistentModelIndex

# Qt asks about every row number that it paints, and plain numbers compare far faster than its names.
_SHOWN = Qt.ItemDataRole.DisplayRole.value
_TYPED = Qt.ItemDataRole.EditRole.value
_TIP = Qt.ItemDataRole.ToolTipRole.value
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
_NO_PARENT = QModelIndex()
_NOTHING_SENT = np.empty(0)  # which no rows equal


class RowsModel(QAbstractTableModel):
    """A "line" is a place in the view, and a "row" a place in the table. They differ while the view is sorted.

    The last line is always empty, to add a row in. Cells that the design cannot take yet are "loose": they stay here
    until they are mended or given up.
    """

    restated = Signal()  # the cells, or what there is to say about them

    def __init__(self, entry: Entry, field: Field, spec: Rows | Positions, parent: QObject) -> None:
        super().__init__(parent)
        self.entry = entry
        self.field = field
        self.spec = spec
        self.columns = columns_of(entry.document.design, spec)
        self.cells = Cells.holding(_array_of(field.value), len(self.columns))
        self.sorted_by: tuple[int, bool] | None = None  # the column, and whether it falls
        self.note = ""  # on what was last done
        self._order = np.arange(len(self.cells))  # the row on each line
        self._earlier: list[Cells] = []  # before each loose edit, which the design's history knows nothing of
        self._sent: Floats | None = _NOTHING_SENT

    # What Qt asks.

    def rowCount(self, parent: Index = _NO_PARENT) -> int:
        """Return the number of lines."""
        return 0 if parent.isValid() else len(self._order) + 1

    def columnCount(self, parent: Index = _NO_PARENT) -> int:
        """Return the number of columns."""
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, _index: Index) -> Qt.ItemFlag:
        """Let every cell be typed in."""
        return _FLAGS

    def data(self, index: Index, role: int = _SHOWN) -> Any:
        """Return a cell's text, or the reason why it cannot be read."""
        if not 0 <= index.row() < len(self._order):
            return None
        row = self._order[index.row()]
        place = index.column()
        if role in (_SHOWN, _TYPED):
            return self.cells.text(row, place, self.columns[place], DIGITS if role == _SHOWN else COPIED_DIGITS)
        bad = self.cells.bad[row, place]
        return tip(bad.reason) if bad and role == _TIP else None

    def shown(self, line: int, place: int) -> tuple[str, bool]:
        """Return a cell's text, and whether it must be mended."""
        if line >= len(self._order):
            return "", False
        row = self._order[line]
        return self.cells.text(row, place, self.columns[place], DIGITS), bool(self.cells.is_gap[row, place])

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _SHOWN) -> Any:
        """Return a column's name and unit, or the number that a row has in the design, however the view is sorted."""
        if role != _SHOWN:
            return None
        if orientation is Qt.Orientation.Vertical:
            return str(self._order[section] + 1) if section < len(self._order) else "+"
        heading = self.columns[section].heading
        if self.sorted_by and self.sorted_by[0] == section:
            return f"{heading} {'▾' if self.sorted_by[1] else '▴'}"
        return heading

    def setData(self, index: Index, value: Any, _role: int = _TYPED) -> bool:
        """Take what was typed in a cell. One that reads as it did keeps its number to the last bit."""
        if value != (self.data(index, _TYPED) or ""):
            cell = Cells.typed(str(value), self.columns[index.column()])
            self.edit(self.cells.overwritten(self.rows_on(index.row(), 1), index.column(), cell))
        return True

    # Lines and rows.

    def rows_on(self, line: int, count: int) -> Indices:
        """Return the rows on so many lines from this one. Lines past the end stand for new rows."""
        known = self._order[line : line + count]
        return np.concatenate((known, len(self._order) + np.arange(count - len(known))))

    def line_of(self, row: int) -> int:
        """Return the line that a row is on."""
        return int((self._order == row).argmax())

    def sort_by(self, place: int) -> None:
        """Show the rows by a column, rising. Asked again, show them falling, and then in their own order.

        Only rows that must follow their first column are ever moved in the design, and only into that order.
        """
        order = order_of_rows(self.spec)
        rising = self.cells.order_by(place)
        if order is RowOrder.RISING and place == 0 and (np.diff(rising) < 0).any():
            self.sorted_by = None
            self.edit(self.cells.reordered(rising), "The rows were put in order.")
            return
        if self.sorted_by == (place, True):
            self.sorted_by = None
        else:
            self.sorted_by = (place, self.sorted_by == (place, False))
        why = ", which makes the shape" if order is RowOrder.SHAPE else ""
        self.note = f"Only the view is sorted. The design keeps its own order{why}." if self.sorted_by else ""
        self._show(self.cells, sort=True)

    # To and from the design.

    @property
    def is_loose(self) -> bool:
        """Whether the cells hold anything that the design has not taken, and is not about to."""
        if self.cells.first_gap():
            return True
        return self.field.path not in self.entry.in_flight and not _same(self.cells.rows, _array_of(self.field.value))

    def edit(self, cells: Cells, note: str = "") -> None:
        """Show other cells, and send them to the design if they have no gap."""
        self._earlier.append(self.cells)
        self.note = note
        self._show(cells)
        self.send()

    def send(self) -> None:
        """Send the cells to the design, as one step of undo, unless they have a gap or it has them already."""
        path = self.field.path
        is_news = path in self.entry.in_flight or not _same(self.cells.rows, _array_of(self.field.value))
        if is_news and not self.cells.first_gap():
            rows = self._sent = self.cells.rows
            value: object = None
            if rows is not None:
                value = Samples(rows) if isinstance(self.spec, Rows) else rows.tolist()
            self.entry.enter(Entered(self.spec.label, path, value))
        elif path in self.entry.waiting:
            self.entry.withdraw(path)
        self.restated.emit()

    def undo(self) -> None:
        """Take back the last edit that the design has not taken, or else the design's own last change."""
        only_made_room = self._earlier and _same(self._earlier[-1].rows, self.cells.rows)
        if self._earlier and (self.is_loose or only_made_room):
            self.note = ""
            self._show(self._earlier.pop())
            self.send()
        else:
            self.entry.document.undo()

    def give_up(self) -> None:
        """Go back to the design's rows."""
        self._take_from_design()
        self.entry.withdraw(self.field.path)

    def say(self, note: str) -> None:
        """Say something under the table."""
        self.note = note
        self.restated.emit()

    def show_field(self, field: Field) -> None:
        """Follow the design, unless its rows are the ones that it had, or the ones that were sent from here."""
        columns = columns_of(self.entry.document.design, self.spec)
        has_changed = field.value != self.field.value and field.path not in self.entry.in_flight
        was_loose = self.is_loose and not _same(self.cells.rows, _array_of(field.value))
        self.field = field
        if columns != self.columns or (has_changed and not _same(_array_of(field.value), self._sent)):
            self.columns = columns
            self._take_from_design("The design's rows changed, so the unfinished ones are gone." if was_loose else "")
        elif not self.is_loose and field.path not in self.entry.in_flight:
            self._earlier.clear()
        self.restated.emit()

    def _take_from_design(self, note: str = "") -> None:
        self.note = note
        self._sent = _NOTHING_SENT
        self._earlier.clear()
        self._show(Cells.holding(_array_of(self.field.value), len(self.columns)), sort=True)

    def _show(self, cells: Cells, *, sort: bool = False) -> None:
        """Lines come and go at the end, which keeps the user's place. A sorted row stays put while it is typed in."""
        if isinstance(self.spec, Positions):  # it has no column that may be left out
            cells = Cells(cells.numbers, cells.bad, needed=len(self.columns))
        old = len(self._order)
        new = len(cells)
        if self.sorted_by is None:
            order = np.arange(new)
        elif sort or new < old:
            order = cells.order_by(self.sorted_by[0], falling=self.sorted_by[1])
        else:
            order = self.rows_on(0, new)
        if new > old:
            self.beginInsertRows(_NO_PARENT, old + 1, new)
        elif new < old:
            self.beginRemoveRows(_NO_PARENT, new + 1, old)
        self.cells = cells
        self._order = order
        if new > old:
            self.endInsertRows()
        elif new < old:
            self.endRemoveRows()
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.columns) - 1)
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, new)
        self.dataChanged.emit(self.index(0, 0), self.index(new, len(self.columns) - 1))
        self.restated.emit()


def _array_of(value: object) -> Floats | None:
    if isinstance(value, Samples):
        return value.rows
    if not value:
        return None
    rows = np.array(value, np.float64)
    return rows.reshape(len(rows), -1)  # a row may hold several points


def _same(one: Floats | None, other: Floats | None) -> bool:
    if one is None or other is None:
        return one is other
    return np.array_equal(one, other)
