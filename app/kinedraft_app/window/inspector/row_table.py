"""The editor of like rows, such as a rotor's masses: a line for each, which opens to show its other fields."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtWidgets import QGridLayout, QLabel, QToolButton, QWidget

from kinedraft.document.design import Design
from kinedraft.document.table import Field, plain, slots
from kinedraft.field_paths import Changes, FieldPath
from kinedraft_app.window.inspector.editors import UNKNOWN, Editor, TextEditor, editor_for, empty_field
from kinedraft_app.window.inspector.entry import Entry
from kinedraft_app.window.inspector.field_row import FieldRow
from kinedraft_app.window.inspector.field_text import text_of, unit_name
from kinedraft_app.window.inspector.table_editor import CELL_GAP, DETAIL_MARGINS, TableEditor
from kinedraft_app.window.widgets.basic import column, label, push_button, row

LEAST_CELL_WIDTH = 26  # pixels
NAME_SHARE = 3  # these two are of the table's width
CELL_SHARE = 5
NAME = "name"  # the key of a row's name, if it has one


class RowSort(NamedTuple):
    """What a list's rows are. Each function is given the design."""

    key: str  # of the list
    noun: str  # for one row
    columns: tuple[str, ...]  # the fields that are always shown
    new_row: Callable[[Any], Mapping[str, object]]
    note: str = ""  # under the table
    names: Callable[[Any], tuple[str, ...]] | None = None  # with none, the rows are numbered
    renamed: Callable[[Any, int, str], Changes] | None = None  # it is given the row's number and its new name too
    without: Callable[[Any, int], Changes] | None = None  # if taking a row out changes others


class _UnknownEditor(TextEditor):
    """Edits a value that the design finds for itself when it is left out. A question mark leaves it out."""

    def _edited(self) -> None:
        if self.text().strip() == UNKNOWN:
            self.clear()
        super()._edited()


class RowTable(TableEditor[Design]):
    """It is built anew whenever a row comes, goes, is renamed or is opened."""

    folds_fields = True

    def __init__(self, entry: Entry, sort: RowSort) -> None:
        super().__init__(entry)
        self.sort = sort
        slot = slots(type(self.design))[sort.key]
        assert slot.inner
        self._row_slots = slots(slot.inner)
        self._built_for: object = None
        self._opened: int | None = None  # the row whose other fields are shown
        self._editors: dict[FieldPath, Editor] = {}
        self._detail_rows: dict[FieldPath, FieldRow] = {}
        self._headings: dict[str, QLabel] = {}
        self._others: list[QLabel] = []  # for each row, the stated fields that are folded away
        self._stops: list[QWidget] = []

    @property
    def is_empty(self) -> bool:
        """Whether the design is of a type that has no such rows."""
        path = (self.sort.key,)
        spec = self.design.spec_of(path)
        return not (self.design.find(path) or (spec and spec.when(self.design)))

    def tab_stops(self) -> list[QWidget]:
        """Return the editors, line by line, and then the button."""
        return self._stops

    def refresh(self, fields: Mapping[FieldPath, Field]) -> bool:
        """Show the rows, and return whether the table was built anew."""
        own = fields[self.sort.key,]
        self.setHidden(self.is_empty)
        names = self.sort.names(self.design) if self.sort.names else tuple(map(str, range(1, len(own.value) + 1)))
        rebuilt = self._built_for != (names, self._opened)
        if rebuilt:
            self._built_for = (names, self._opened)
            self._rebuild(names)
        for key, heading in self._headings.items():
            spec = self._row_slots[key].spec
            heading.setText(f"{spec.label}\n{unit_name(self.design, spec)}")
        for path, editor in self._editors.items():
            editor.show_field(fields[path])
        for path, detail_row in self._detail_rows.items():
            detail_row.show(fields.get(path))
        for index, others in enumerate(self._others):
            stated = [fields[self.sort.key, index, key] for key in self._folded_keys]
            others.setText("; ".join(self._in_words(field) for field in stated if field.stated))
            others.setVisible(bool(others.text()) and index != self._opened)
        self.show_reason_for(self._editors)
        return rebuilt

    def unfold(self, path: FieldPath) -> FieldPath:
        """Open the row that has this field, unless the field is in its line."""
        if path[1:] and path not in self._editors and isinstance(path[1], int):
            self._opened = path[1]
            self.entry.judged.emit()
            self.body.show()  # at once, since a hidden field cannot take the focus
        return path

    @property
    def _folded_keys(self) -> list[str]:
        return [key for key in self._row_slots if key not in (*self.sort.columns, NAME)]

    def _in_words(self, field: Field) -> str:
        value = "" if field.value is True else f"{text_of(self.design, field)} {unit_name(self.design, field.spec)}"
        return f"{field.spec.label.lower()} {value}".strip()

    def _rebuild(self, names: tuple[str, ...]) -> None:
        self._editors = {}
        self._detail_rows = {}
        self._others = []
        self._stops = []
        grid = QGridLayout()
        grid.setSpacing(CELL_GAP)
        grid.setColumnStretch(0, NAME_SHARE if self.sort.renamed else 0)
        self._headings = {key: label(part="muted") for key in self.sort.columns}
        for place, heading in enumerate(self._headings.values(), 1):
            grid.setColumnStretch(place, CELL_SHARE)
            grid.addWidget(heading, 0, place)
        for index, name in enumerate(names):
            self._add_line(grid, index, name)
        words = f"Add a {self.sort.noun}"
        adder = push_button(words, partial(self.edit, words, self._with_one_more))
        self._stops.append(adder)
        note = label(self.sort.note, "muted", wrap=True)
        self.set_body(column(grid, row(adder), note))
        note.setVisible(bool(self.sort.note))

    def _add_line(self, grid: QGridLayout, index: int, name: str) -> None:
        sort = self.sort
        cells: list[QWidget] = [self.name_box(name, partial(self._renamed, index)) if sort.renamed else label(name)]
        for key in sort.columns:
            field = empty_field((sort.key, index, key), self._row_slots[key].spec)
            is_found = field.spec.blank == UNKNOWN
            editor = _UnknownEditor(self.entry, field) if is_found else editor_for(self.entry, field)
            editor.setAccessibleName(f"{field.spec.label} of {name}")
            editor.setMinimumWidth(LEAST_CELL_WIDTH)
            self._editors[field.path] = editor
            cells.append(editor)
        cells.append(self._opener(index, name))
        line = grid.rowCount()
        for place, cell in enumerate(cells):
            grid.addWidget(cell, line, place)
        self._stops += [cell for cell in cells if not isinstance(cell, QLabel)]
        self._others.append(label(part="muted", wrap=True))
        grid.addWidget(self._others[-1], line + 1, 1, 1, len(cells) - 1)
        if index == self._opened:
            grid.addLayout(self._details(index, name), line + 2, 0, 1, len(cells))

    def _opener(self, index: int, name: str) -> QToolButton:
        opener = QToolButton()
        opener.setText("▾" if index == self._opened else "▸")
        opener.setObjectName(f"more of row {index + 1}")
        opener.setAccessibleName(f"More of {name}")
        opener.setToolTip("Its other fields, and its removal")
        opener.clicked.connect(partial(self._open_or_close, index))
        return opener

    def _details(self, index: int, name: str) -> QGridLayout:
        grid = QGridLayout()
        grid.setContentsMargins(*DETAIL_MARGINS)
        grid.setColumnStretch(1, 1)
        for key in self._folded_keys:
            field = empty_field((self.sort.key, index, key), self._row_slots[key].spec)
            self._detail_rows[field.path] = FieldRow(grid, self.entry, field)
            self._stops.append(self._detail_rows[field.path].editor)
        words = f"Remove {name}" if self.sort.names else f"Remove {self.sort.noun} {name}"
        remover = push_button(words, partial(self._remove, words, index))
        grid.addWidget(remover, grid.rowCount(), 1)
        self._stops.append(remover)
        return grid

    def _open_or_close(self, index: int) -> None:
        self._opened = None if index == self._opened else index
        self.entry.judged.emit()
        if opener := self.body.findChild(QToolButton, f"more of row {index + 1}"):
            opener.setFocus()

    def _remove(self, words: str, index: int) -> None:
        self._opened = None  # or the next row would open in its place
        self.edit(words, partial(self._without, index))

    def _rows_of(self, design: Design) -> list[object]:
        return [plain(each) for each in design.find((self.sort.key,))]

    def _with_one_more(self, design: Design) -> Changes:
        return {(self.sort.key,): [*self._rows_of(design), dict(self.sort.new_row(design))]}

    # An earlier change, which was still in flight, may have taken the row away.

    def _renamed(self, index: int, design: Design, name: str) -> Changes:
        assert self.sort.renamed
        return self.sort.renamed(design, index, name) if index < len(self._rows_of(design)) else {}

    def _without(self, index: int, design: Design) -> Changes:
        rows = self._rows_of(design)
        if self.sort.without and index < len(rows):
            return self.sort.without(design, index)
        return {(self.sort.key,): rows[:index] + rows[index + 1 :]}
