"""The design's fields, laid out from their own descriptions."""

import math
import time
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QLineEdit, QPushButton, QWidget

from kinedraft.catalog import CATALOG
from kinedraft.document.design import Design
from kinedraft.document.table import Field, Slot, Table, slots
from kinedraft.errors import DesignError
from kinedraft.field_paths import FieldPath
from kinedraft.kind import Aid
from kinedraft.kinds import aid_for
from kinedraft_app.handouts.progress import Progress
from kinedraft_app.window.document.document import Document
from kinedraft_app.window.document.drawn import Drawer, Drawn
from kinedraft_app.window.inspector.editors import TextEditor, finish_typing
from kinedraft_app.window.inspector.entry import Entry
from kinedraft_app.window.inspector.feature_table import FeatureTable
from kinedraft_app.window.inspector.field_row import COLUMNS, FieldRow, is_shown
from kinedraft_app.window.inspector.notice import Notice
from kinedraft_app.window.inspector.rows.editor import RowsEditor
from kinedraft_app.window.inspector.table_editor import CELL_GAP, TableEditor
from kinedraft_app.window.jobs.job import Job
from kinedraft_app.window.loads.names import LINKAGE_KINDS
from kinedraft_app.window.widgets.basic import Scroller, boxed, column, label, push_button, show_text, text_width

if TYPE_CHECKING:
    from kinedraft_app.window.inspector.load_table import LoadTable

LAYOUT_MS = 30  # for a new label to have found its place
# In pixels.
PAGE_MARGIN = 10
ROOM_ROUND_A_REASON = 12
PARTS_TITLE = "Parts"
CAMS_OF_SEGMENTS = ("plate-cam", "rocking-cam", "cylindrical-cam", "translating-cam")


class _Section(NamedTuple):
    heading: QLabel
    grid: QGridLayout
    paths: list[FieldPath]


class _Place(NamedTuple):
    """The line that is kept for a field. Most fields never apply, and get no row in it."""

    grid: QGridLayout
    line: int


class _Aided(NamedTuple):
    label: str
    drawn: Drawn


def _table_editor(entry: Entry, kind: str, name: str) -> TableEditor[Any] | None:
    """Return the editor of a field that has its own. Each is imported here, since it brings its topic with it."""
    if kind in CAMS_OF_SEGMENTS and name == "segments":
        from kinedraft_app.window.inspector.segment_table import SegmentTable

        return SegmentTable(entry)
    if kind == "linkage" and name == "links":
        from kinedraft_app.window.inspector.link_table import LinkTable

        return LinkTable(entry)
    if kind == "gear-train" and name == "gears":
        from kinedraft_app.window.inspector.gear_table import GearTable

        return GearTable(entry)
    if kind == "balancing" and name == "masses":
        from kinedraft_app.window.inspector.mass_table import MASSES
        from kinedraft_app.window.inspector.row_table import RowTable

        return RowTable(entry, MASSES)
    if kind == "balancing" and name == "cylinders":
        from kinedraft_app.window.inspector.cylinder_table import CYLINDERS
        from kinedraft_app.window.inspector.row_table import RowTable

        return RowTable(entry, CYLINDERS)
    return None


class Inspector(Scroller):
    """It is empty until `fill` has been called, so that a new tab can show its drawing first."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.entry = Entry(document, self)
        self.filled = False
        self._rows: dict[FieldPath, FieldRow] = {}
        self._places: dict[FieldPath, _Place] = {}
        self._tables: dict[str, TableEditor[Any]] = {}  # by the field that each edits
        self._loads: LoadTable | None = None  # it is among those too, and edits several fields
        self._sections: dict[str, _Section] = {}
        self._aid_notes: list[QLabel] = []
        self._aid_buttons: dict[FieldPath, QWidget] = {}
        self._column = column(margin=PAGE_MARGIN, gap=2)
        self._page = boxed(self._column)
        self._notice = Notice(self.entry, self)
        self._filling = self._fill_by_pieces()
        self.setWidget(self._page)

    def fill(self, seconds: float = math.inf) -> None:
        """Go on making the panel for about so long.

        It must be in its window first, since each move of a parent restyles all that it holds.
        """
        deadline = time.perf_counter() + seconds
        for _ in self._filling:
            if time.perf_counter() > deadline:
                return
        self.filled = True

    def refresh(self) -> None:
        """Show the design's fields, and the reasons why any values are refused."""
        fields = self._fields()
        new_rows = [self._add_row(field) for field in self._without_rows(fields)]
        for path, row in self._rows.items():
            row.show(fields.get(path))
        tables_rebuilt = [table.refresh(fields) for table in self._tables.values()]
        for section in self._sections.values():
            has_a_field = any(is_shown(fields.get(path)) for path in section.paths)
            section.heading.setVisible(has_a_field or not section.paths)
        for name, table in self._tables.items():
            title = PARTS_TITLE if name == "features" else slots(type(self.document.design))[name].spec.label
            if table.is_empty:
                self._sections[title].heading.hide()
        for note in self._aid_notes:
            note.hide()
        for path, button in self._aid_buttons.items():
            button.setVisible(is_shown(fields.get(path)))
        self._notice.refresh()
        self._place_notice()
        if self.filled and (new_rows or any(tables_rebuilt)):
            self._chain_tabs()
        if self.entry.reasons:
            QTimer.singleShot(LAYOUT_MS, self, self._reveal_reason)

    def finish_typing(self) -> None:
        """Send whatever is being typed to the design."""
        finish_typing(self)

    def reasons(self) -> list[str]:
        """Return why each value or table on show is not in the design."""
        tables = [table for table in self.findChildren(RowsEditor) if table.isVisibleTo(self) and table.rows.is_loose]
        of_tables = {table.rows.field.path: table.why_loose() for table in tables}
        return list((of_tables | self.entry.reasons).values())

    def focused_path(self) -> FieldPath | None:
        """Return the path of the field whose box has the keys, if one has."""
        editor = self.window().focusWidget()
        return editor.field.path if isinstance(editor, TextEditor) and self.isAncestorOf(editor) else None

    def press_aid(self, label: str) -> None:
        """Press the button of an aid."""
        if button := self.findChild(QPushButton, label):
            button.click()
            self.ensureWidgetVisible(button)

    def can_go_to(self, path: FieldPath) -> bool:
        """Tell whether a field has an editor here, or is in a table that may have one folded away."""
        table = self._table_with(path)
        if table and (table.folds_fields or not path[1:]):
            return True
        return path in self._places or self._editor_of(path) is not None

    def go_to(self, path: FieldPath) -> bool:
        """Scroll to a field and give it the keys. Return whether it has an editor."""
        table = self._table_with(path)
        if table:
            path = table.unfold(path)
        editor = self._editor_of(path)
        if table and not path[1:] and editor is None:
            editor = next(iter(table.tab_stops()), None)
        if editor is None:
            return False
        editor.setFocus()
        if isinstance(editor, QLineEdit):
            editor.selectAll()
        if table is self._loads and self._loads:
            self._reveal(*self._loads.opened_ends)
        self._reveal(editor)
        return True

    def show_load(self, name: str) -> None:
        """Open the fields of the load that has a handle of this name. The keys stay where they are."""
        if self._loads and self._loads.open_named(name):
            self._reveal(*self._loads.opened_ends)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Keep the notice at the foot."""
        super().resizeEvent(event)
        self._place_notice()

    def _fill_by_pieces(self) -> Iterator[None]:
        """The design may change between two pieces. Whoever shows the panel then refreshes it, as at any change."""
        self._page.hide()  # or each row would be laid out as it came
        self._lay_out()
        for table in self._tables.values():
            yield from table.grow()
        for field in self._without_rows(self._fields()):
            self._add_row(field).show(field)
            yield
        self.refresh()
        yield
        self.entry.judged.connect(self.refresh)
        self._chain_tabs()
        self._page.show()
        self.setFocusProxy(next(iter(self._rows.values())).editor)

    def _reveal(self, *widgets: QWidget) -> None:
        """Scroll to each in turn, once they have found their places."""
        for widget in widgets:
            QTimer.singleShot(LAYOUT_MS, widget, partial(self.ensureWidgetVisible, widget))

    def _table_with(self, path: FieldPath) -> TableEditor[Any] | None:
        return self._loads if self._loads and self._loads.holds(path) else self._tables.get(str(path[0]))

    def _editor_of(self, path: FieldPath) -> QWidget | None:
        editors = self.findChildren(QWidget, ".".join(map(str, path)))
        return next((editor for editor in editors if editor.isVisibleTo(self)), None)

    def _fields(self) -> dict[FieldPath, Field]:
        return {field.path: field for field in self.document.design.walk()}

    def _without_rows(self, fields: dict[FieldPath, Field]) -> list[Field]:
        return [fields[path] for path in self._places if path not in self._rows and is_shown(fields.get(path))]

    def _add_row(self, field: Field) -> FieldRow:
        place = self._places[field.path]
        self._rows[field.path] = FieldRow(place.grid, self.entry, field, place.line)
        return self._rows[field.path]

    def _place_notice(self) -> None:
        """It takes its room from the foot of the panel, so that no field moves under the pointer."""
        width = self.width() - self.verticalScrollBar().sizeHint().width()
        height = 0 if self._notice.isHidden() else self._notice.heightForWidth(width)
        self._notice.setGeometry(0, self.height() - height, width, height)
        if self.viewportMargins().bottom() != height:
            self.setViewportMargins(0, 0, 0, height)

    def _reveal_reason(self) -> None:
        for words in self.findChildren(QLabel):
            if words.property("part") == "wrong" and words.isVisible():
                self.ensureWidgetVisible(words, 0, ROOM_ROUND_A_REASON)
        if focused := self.focusWidget():
            self.ensureWidgetVisible(focused, 0, ROOM_ROUND_A_REASON)

    def _lay_out(self) -> None:
        """Keep a place for each field: first the kind's own and its tables, then other sections, and last the shop."""
        design = self.document.design
        design_slots = slots(type(design))
        main_title = CATALOG[design.kind].title
        self._section(main_title)
        if design.kind in LINKAGE_KINDS:
            from kinedraft_app.window.inspector.load_table import LoadTable

            self._loads = LoadTable(self.entry)
        late_names: list[str] = []
        for name, slot in design_slots.items():
            if table := _table_editor(self.entry, design.kind, name):
                self._tables[name] = table
                self._section(slot.spec.label).grid.addWidget(table, 0, 0, 1, COLUMNS)
            elif slot.spec.hidden or name == "machining" or (self._loads and self._loads.holds((name,))):
                continue
            elif self._goes_late(slot, any_before=bool(late_names)):
                late_names.append(name)
            else:
                self._keep_places(self._section(_title_of(slot) or main_title), type(design), (name,))
        if self._loads:
            self._tables["forces"] = self._loads
            self._section(self._loads.title).grid.addWidget(self._loads, 0, 0, 1, COLUMNS)
        for name in late_names:
            self._keep_places(self._section(design_slots[name].spec.section), type(design), (name,))
        if machining := design_slots.get("machining"):
            self._tables["features"] = FeatureTable(self.entry)
            self._section(PARTS_TITLE).grid.addWidget(self._tables["features"], 0, 0, 1, COLUMNS)
            self._keep_places(self._section(machining.spec.label), type(design), ("machining",))
        self._column.addStretch()

    def _goes_late(self, slot: Slot, *, any_before: bool) -> bool:
        """A table with a section waits its turn behind the late fields, except in a cam, which has its own order."""
        if not slot.spec.section:
            return False
        return not slot.inner or (any_before and not self._tables)

    def _section(self, title: str) -> _Section:
        if title not in self._sections:
            grid = QGridLayout()
            grid.setVerticalSpacing(CELL_GAP)
            grid.setColumnMinimumWidth(0, text_width(self, "Keyway direction"))
            grid.setColumnMinimumWidth(2, text_width(self, "rpm"))
            grid.setColumnStretch(1, 1)
            heading = label(title, "heading")
            self._column.addWidget(heading)
            self._column.addLayout(grid)
            self._sections[title] = _Section(heading, grid, [])
        return self._sections[title]

    def _keep_places(self, section: _Section, table: type[Table], path: FieldPath) -> None:
        """Keep the lines of a field, of any fields within it, and of its aid."""
        grid = section.grid
        slot = slots(table)[str(path[-1])]
        is_always_there = slot.inner is not None and slot.default is not None  # such a table needs no switch
        if not slot.spec.hidden and not is_always_there:
            self._places[path] = _Place(grid, grid.rowCount())
            section.paths.append(path)
            grid.setRowStretch(grid.rowCount() + 1, 0)  # which keeps two lines for it
        if slot.inner and not slot.many:
            for name in slots(slot.inner):
                self._keep_places(section, slot.inner, (*path, name))
        if aid := self.document.kind.aids.get(path):
            note = label(part="muted", wrap=True)
            self._aid_notes.append(note)
            button = push_button(aid.label, partial(self._ask_aid, path, aid, note), aid.help)
            self._aid_buttons[path] = button
            grid.addWidget(button, grid.rowCount(), 1)
            grid.addWidget(note, grid.rowCount(), 0, 1, COLUMNS)

    def _chain_tabs(self) -> None:
        """Tab goes down the panel, whatever order its editors were made in."""
        stops: list[QWidget] = []
        for section in self._sections.values():
            for widget in _in_reading_order(section.grid):
                if isinstance(widget, TableEditor):
                    stops += widget.tab_stops()
                elif not isinstance(widget, QLabel) and widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
                    stops.append(widget)
        for first, second in pairwise(stops):
            self.setTabOrder(first, second)

    def _ask_aid(self, path: FieldPath, aid: Aid[Any], note: QLabel) -> None:
        document = self.document

        def begin() -> Job[_Aided]:
            return Job(f"{aid.label}…", partial(_aided, document.design, path, document.drawer), take, refuse)

        def take(aided: _Aided) -> None:
            words = "It is that already." if aided.drawn.design == document.design else aid.help
            document.take(aided.label, aided.drawn)
            show_text(note, aided.drawn.news or words)

        def refuse(error: DesignError) -> None:
            show_text(note, error.reason)

        self.finish_typing()
        document.jobs.queue(begin)


def _aided(design: Design, path: FieldPath, drawer: Drawer, progress: Progress) -> _Aided:
    remedy = aid_for(design, path)
    return _Aided(remedy.label, drawer.draw_edited(design, lambda old: old.changed(remedy.changes), progress))


def _title_of(slot: Slot) -> str:
    """Return the heading of a table that has one. A table that can be switched off has none unless it names one."""
    if not slot.inner:
        return ""
    if slot.spec.section or slot.default is None:
        return slot.spec.section
    return slot.spec.label


def _in_reading_order(grid: QGridLayout) -> list[QWidget]:
    def position(index: int) -> Any:
        return grid.getItemPosition(index)

    items = [grid.itemAt(index) for index in sorted(range(grid.count()), key=position)]
    widgets = [item.widget() for item in items if item]
    return [widget for widget in widgets if widget]
