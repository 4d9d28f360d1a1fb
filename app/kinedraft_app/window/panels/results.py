"""The tables of results."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from PySide6.QtCore import QEvent, QModelIndex, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QMenu, QTreeWidget, QTreeWidgetItem

from kinedraft.catalog import kind_of
from kinedraft.document.design import Design
from kinedraft.mechanism.result_words import in_words, sized
from kinedraft.mechanism.results import Result
from kinedraft_app.window.document.playhead import Playhead
from kinedraft_app.window.document.solver import Solver
from kinedraft_app.window.panels.columns import fit_columns, fit_rows
from kinedraft_app.window.panels.value_box import ValueBox
from kinedraft_app.window.widgets.basic import MARGIN, column, is_enter, label, show_text, tip

SHORT_GROUP = 3  # results
INDENT = 6  # pixels
VALUE_COLUMN = 1
FIRST_KEYS = "0123456789.-+(?"  # any of these begins a wanted value, on the chosen result
TYPE_OVER = "Double-click to type the value that you want, and have a field found for it."


class _Line(NamedTuple):
    heading: str
    name: str


class _ResultTree(QTreeWidget):
    """Results under the headings of their groups. A subclass says which it lists, and how."""

    pointed = Signal(str)  # the name of the result under the pointer
    typed_over = Signal(str, str)  # the name of a result, and the text of the value that is wanted
    menu_opened = Signal(object, str)  # the menu of a result, and its name

    def __init__(self, playhead: Playhead, solver: Solver, columns: list[str]) -> None:
        super().__init__()
        self.playhead = playhead
        self.solver = solver
        self.by_phase = playhead.document.kind.by_phase is not None
        self.items: dict[_Line, QTreeWidgetItem] = {}
        self._rows_are_fitted = True
        self.box = ValueBox(self.viewport())
        self.box.entered.connect(self.typed_over)
        self.doubleClicked.connect(self._type_over_cell)
        self.setMouseTracking(True)
        self.setHeaderLabels(columns)
        self.setRootIsDecorated(False)
        self.setIndentation(INDENT)
        self.setWordWrap(True)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.header().setMinimumSectionSize(0)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)  # or each cell that is set measures them all
        self.itemEntered.connect(self._point)
        self.currentItemChanged.connect(self._point)
        solver.changed.connect(self.refresh)
        playhead.document.status_changed.connect(self._fit_after_a_drag)

    def refresh(self) -> None:
        """Show the solver's latest results, if the table can be seen."""
        if not self.isVisible():
            return
        solved = self.solver.solved
        results = self._listed(solved.shown.results if solved else {})
        is_new = list(results) != list(self.items)
        if is_new:
            self._rebuild(results)
        report = self.playhead.document.drawn.report
        held = report.by_result if report and not self.playhead.phase_matters else {}
        for line, result in results.items():
            item = self.items[line]
            cells = self._cells(result)
            if line.name in held:
                cells[0] += f" ({held[line.name]})"
            for place, text in enumerate(cells):
                if item.text(place) != text:
                    item.setText(place, text)
            if (line.name in held) != item.font(VALUE_COLUMN).italic():
                self._show_whether_held(item, is_held=line.name in held)
        if is_new or not self.playhead.moving:
            self._fit(rows_too=is_new or not self.playhead.document.dragging)

    def light(self, name: str) -> None:
        """Select a result's row, or with no name none."""
        self.clearSelection()
        for line, item in self.items.items():
            if line.name == name:
                item.setSelected(True)
                self.scrollToItem(item)

    def chosen_name(self) -> str:
        """Return the name of the result that the keys are on, if they are on one."""
        return self._name_of(self.currentItem())

    def menu(self, name: str) -> QMenu:
        """Return the menu of a result. It deletes itself when it closes."""
        menu = QMenu(self)
        menu.aboutToHide.connect(menu.deleteLater)
        self.menu_opened.emit(menu, name)
        return menu

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """Open the menu of the chosen result. The right button chooses one as it is pressed."""
        if name := self.chosen_name():
            self.menu(name).popup(event.globalPos())

    def event(self, event: QEvent) -> bool:
        """Keep a key that begins a wanted value from the window's shortcuts."""
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and self._begins_a_value(event)
        ):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Type over the chosen result, on Enter or on the first figure."""
        if is_enter(event):
            self._type_over_cell(self.currentIndex())
        elif not self._begins_a_value(event):
            super().keyPressEvent(event)
        elif event.text() == "?":
            self.typed_over.emit(self.chosen_name(), "")
        else:
            self._type_over_cell(self.currentIndex(), event.text())

    def showEvent(self, _event: QShowEvent) -> None:
        """Catch up with the solutions that came while it was hidden."""
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Share the new width among the columns."""
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit(rows_too=True)

    def leaveEvent(self, _event: QEvent) -> None:
        """Point at nothing."""
        self.pointed.emit("")

    def _listed(self, results: Mapping[str, Result]) -> dict[_Line, Result]:
        raise NotImplementedError

    def _cells(self, result: Result) -> list[str]:
        raise NotImplementedError

    def _fit(self, *, rows_too: bool) -> None:
        """The rows keep their heights in a drag, so that none jumps."""
        rows = list(self.items.values())
        fit_columns(self, rows)
        if rows_too:
            fit_rows(self, rows)
        self._rows_are_fitted = rows_too

    def _fit_after_a_drag(self) -> None:
        if not (self._rows_are_fitted or self.playhead.document.dragging):
            self._fit(rows_too=True)

    def _name_of(self, wanted: QTreeWidgetItem | None) -> str:
        return next((line.name for line, item in self.items.items() if item is wanted), "")

    def _point(self, pointed_item: QTreeWidgetItem | None, _other: object) -> None:
        self.pointed.emit(self._name_of(pointed_item))

    def _begins_a_value(self, event: QKeyEvent) -> bool:
        is_plain = not event.modifiers() & (Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier)
        return is_plain and len(event.text()) == 1 and event.text() in FIRST_KEYS and bool(self.chosen_name())

    def _type_over_cell(self, index: QModelIndex, first_key: str = "") -> None:
        """A pair, a class or a found field has no one value to type over, so it is asked for with none."""
        name = self._name_of(self.itemFromIndex(index))
        solved = self.solver.solved
        result = solved.shown.results.get(name) if solved else None
        if result is None:
            return
        is_a_pair = isinstance(result.value, tuple) and not result.dimension.is_rate
        if is_a_pair or name.startswith("found."):
            self.typed_over.emit(name, "")
            return
        self.playhead.play(False)
        cell = self.visualRect(index.siblingAtColumn(VALUE_COLUMN))
        self.box.open(name, cell, first_key or sized(result, result.value), is_selected=not first_key)

    def _show_whether_held(self, item: QTreeWidgetItem, *, is_held: bool) -> None:
        """A held result is slanted, as a found field is."""
        font = self.font()
        font.setItalic(is_held)
        for place in range(self.columnCount()):
            item.setFont(place, font)

    def _rebuild(self, results: Mapping[_Line, Result]) -> None:
        """The keys stay on their result, so that it can be typed over again."""
        chosen = self.chosen_name() if self.hasFocus() else ""
        self.items = {}
        self.clear()
        bold = self.font()
        bold.setBold(True)
        groups: dict[str, QTreeWidgetItem] = {}
        for line, result in results.items():
            if line.heading not in groups:
                groups[line.heading] = QTreeWidgetItem(self, [line.heading])
                groups[line.heading].setFont(0, bold)
                groups[line.heading].setFirstColumnSpanned(True)
            self.items[line] = QTreeWidgetItem(groups[line.heading])
            self.items[line].setToolTip(0, tip(f"{result.label} ({line.name})"))
            self.items[line].setToolTip(VALUE_COLUMN, tip(TYPE_OVER))
        self.expandAll()
        for line, item in self.items.items():
            if line.name == chosen:
                self.setCurrentItem(item)


class ResultTable(_ResultTree):
    """The computed results, each with its unit."""

    def __init__(self, playhead: Playhead, solver: Solver) -> None:
        super().__init__(playhead, solver, ["", ""])
        self.setAccessibleName("Results")
        self.setHeaderHidden(True)

    def _listed(self, results: Mapping[str, Result]) -> dict[_Line, Result]:
        left_out = {""}
        if self.by_phase:
            left_out |= _measured_groups(results)
        elif not self.playhead.document.kind.measures_only_answers:
            left_out |= _lists_of_points(results)
        return {_Line(result.group, name): result for name, result in results.items() if result.group not in left_out}

    def _cells(self, result: Result) -> list[str]:
        return [result.label, in_words(result)]


class MeasuredTable(_ResultTree):
    """The results that the construction measures, beside their computed values. Each heading gives the unit."""

    def __init__(self, playhead: Playhead, solver: Solver) -> None:
        super().__init__(playhead, solver, ["", "Computed", "Measured", ""])
        self.setAccessibleName("Measured results")
        self._why_empty = label(part="muted", wrap=True)
        self._why_empty.hide()
        self.viewport().setLayout(column(self._why_empty, None, margin=MARGIN))

    def refresh(self) -> None:
        """Show the latest results, or say why none is measured."""
        super().refresh()
        solved = self.solver.solved
        is_empty = self.isVisible() and not self.items
        show_text(self._why_empty, _why_nothing_is_measured(solved.design) if solved and is_empty else "")

    def _listed(self, results: Mapping[str, Result]) -> dict[_Line, Result]:
        groups = _measured_groups(results) - {""}
        listed = {}
        for name, result in results.items():
            if result.group in groups and (self.by_phase or result.measured is not None):
                unit = result.shown_unit.name
                if unit == "°" and result.group.endswith(unit):  # as in "At 30°"
                    unit = "degrees"
                listed[_Line(f"{result.group}, {unit}" if unit else result.group, name)] = result
        return listed

    def _cells(self, result: Result) -> list[str]:
        sense = result.words.partition(",")[0]
        return [result.label, sized(result, result.value), sized(result, result.measured), sense]


def _why_nothing_is_measured(design: Design) -> str:
    speeds = [field for field in design.walk() if field.path[-1] == "speed" and field.applies]
    if kind_of(design).by_phase and speeds and not any(field.value for field in speeds):
        return "Nothing is measured, because the driver has no speed. Give it one, and the velocities are drawn."
    return "This construction measures nothing. All that is known is under Results."


def _measured_groups(results: Mapping[str, Result]) -> set[str]:
    return {result.group for result in results.values() if result.measured is not None}


def _lists_of_points(results: Mapping[str, Result]) -> set[str]:
    """Only a long group that is all measured is a list of points. Any other is an answer.

    So is one that has both places and sizes, as a linkage that has been synthesized does.
    """
    sizes = Counter(result.group for result in results.values())
    partly_computed = {result.group for result in results.values() if result.measured is None}
    with_places = {result.group for result in results.values() if isinstance(result.value, tuple)}
    with_sizes = {result.group for result in results.values() if not isinstance(result.value, tuple)}
    answers = partly_computed | (with_places & with_sizes)
    return {group for group in _measured_groups(results) - answers if sizes[group] > SHORT_GROUP}
