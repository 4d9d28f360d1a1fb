"""An editor for each sort of field. There is no Apply: a value goes in after a pause in typing.

A pause never removes anything. An empty field, or a value that displaces another, waits until the user has finished.
While a value is in flight, its editor goes on showing it.
"""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction, QContextMenuEvent, QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QCheckBox, QMenu, QWidget

from kinedraft.document.fields import MOST_LETTERS, Choice, Count, Flag, Name, Names, Positions, Quantity, Spec, Words
from kinedraft.document.samples import Rows
from kinedraft.document.table import Field
from kinedraft.field_paths import FieldPath
from kinedraft.units.reading import split_pair
from kinedraft_app.window.inspector.entry import Entered, Entry
from kinedraft_app.window.inspector.field_text import blank_text, nudged, range_fault, text_of, value_of
from kinedraft_app.window.inspector.rows.editor import RowsEditor
from kinedraft_app.window.widgets.basic import INTERRUPTIONS, FieldBox, Picker, is_enter, is_escape, mark_wrong, tip
from kinedraft_app.window.widgets.icons import icon

PAUSE_MS = 450
UNKNOWN = "?"  # typed in place of a number, it asks for that number to be found
LEAST_WIDTH_FOR_A_SIGN = 100  # pixels
_NUDGES: dict[int, int] = {Qt.Key.Key_Up: 1, Qt.Key.Key_Down: -1}


def empty_field(path: FieldPath, spec: Spec) -> Field:
    """Return a field with no value, to make an editor from, or to show where the design leaves one out."""
    return Field(path, spec, None, applies=True, stated=False)


def finish_typing(panel: QWidget) -> None:
    """Send whatever is being typed in the panel's editors to the design."""
    for editor in panel.findChildren(TextEditor):
        if editor.hasFocus() or editor.isModified():
            editor.finish()
    for table in panel.findChildren(RowsEditor):
        table.finish()


def _set_up(widget: QWidget, field: Field) -> None:
    widget.setObjectName(".".join(map(str, field.path)))
    widget.setAccessibleName(field.spec.label)
    widget.setToolTip(tip(field.spec.help))


class TextEditor(FieldBox):
    """Edits a number, a list or some words."""

    def __init__(self, entry: Entry, field: Field) -> None:
        super().__init__(placeholderText=field.spec.blank)
        self.setMaxLength(MOST_LETTERS)
        _set_up(self, field)
        self.entry = entry
        self.field = field
        self._run = object()  # all that is typed in one visit is one step to undo
        self._typing = False  # the text is the user's, and must not be written over
        self.found_from = ""  # in a sentence, if its field is found
        self._sign: QAction | None = None  # of a found field. It is made when it is first needed
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)  # it runs while there is text to send
        self._pause.timeout.connect(self._enter_text)
        self.textEdited.connect(self._edited)
        entry.cancelled.connect(self._cancelled)

    def show_field(self, field: Field) -> None:
        """Show the design's value, unless the box holds one of the user's that the design has not taken."""
        self.field = field
        wrong = field.path in self.entry.waiting
        mark_wrong(self, wrong)
        self._show_whether_found()
        if field.spec.blank:  # or else a table may have given the box words of its own
            self.setPlaceholderText(blank_text(self.entry.document.design, field.spec))
        if wrong or self._typing or field.path in self.entry.in_flight:
            return
        text = text_of(self.entry.document.design, field)
        if self.text() != text:
            self.setText(text)
            self.setCursorPosition(len(text) if self.hasFocus() else 0)

    def finish(self) -> None:
        """End the visit: what has been typed goes in, whatever it takes away."""
        if self._pause.isActive():
            self._enter_text()
        self._typing = False
        self.entry.finish(self.field.path)
        self._run = object()
        self.show_field(self.field)

    def has_loose_text(self) -> bool:
        """Tell whether it holds text that is half typed or refused."""
        path = self.field.path
        return self._pause.isActive() or self.entry.is_unfinished(path) or path in self.entry.waiting

    def give_up_text(self) -> None:
        """Go back to the design's value."""
        self._drop_typing()
        self.entry.withdraw(self.field.path)

    def menu(self) -> QMenu:
        """Return the menu of the right button. It deletes itself when it closes."""
        menu = self.createStandardContextMenu()
        menu.aboutToHide.connect(menu.deleteLater)
        self.entry.menu_opened.emit(menu, self.field.path)
        return menu

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """Open the usual menu of a text, with what can be asked of its field."""
        self.menu().popup(event.globalPos())

    def _show_whether_found(self) -> None:
        """A found field has a dashed edge and slanted figures, and a sign if there is room for one."""
        report = self.entry.document.drawn.report
        found_from = report.by_field.get(self.field.path, "") if report else ""
        if found_from == self.found_from:
            return
        self.found_from = found_from
        self.setProperty("found", ("yes" if report.finding.is_met else "no") if report and found_from else "")
        self.style().polish(self)
        self.setToolTip(tip(f"{found_from} Type a value to release it." if found_from else self.field.spec.help))
        self.setAccessibleDescription(found_from)
        has_room = self.maximumWidth() >= LEAST_WIDTH_FOR_A_SIGN and self.field.path[0] not in ("gears", "arms")
        if self._sign is None and has_room:
            self._sign = self.addAction(icon("found"), self.ActionPosition.TrailingPosition)
            self._sign.triggered.connect(self._edit_condition)
        if self._sign:
            self._sign.setVisible(bool(found_from))
            self._sign.setToolTip(tip(f"{found_from} Click to edit that."))

    def _edit_condition(self) -> None:
        report = self.entry.document.drawn.report
        for named, _ in report.on_field(self.field.path)[:1] if report else ():
            self.entry.find_wanted.emit(self.field.path, named.entry[-1] if named.entry else 0)

    def _edited(self) -> None:
        parts = [part.strip() for part in split_pair(self.text())]
        if UNKNOWN in parts and isinstance(self.field.spec, Quantity | Count):
            self.give_up_text()
            self.show_field(self.field)
            self.entry.find_wanted.emit(self.field.path, parts.index(UNKNOWN))
            return
        self._typing = True
        self._pause.start()

    def _drop_typing(self) -> None:
        self._pause.stop()
        self._typing = False

    def _cancelled(self, path: FieldPath) -> None:
        if path == self.field.path and not self._pause.isActive():
            self._typing = False

    def _enter_text(self) -> None:
        self._pause.stop()
        self._enter(value_of(self.entry.document.design, self.field, self.text().strip()), typing=True)

    def _enter(self, value: object, *, typing: bool) -> None:
        spec = self.field.spec
        fault = range_fault(self.entry.document.design, spec, value)
        self.entry.enter(Entered(spec.label, self.field.path, value, self._run, typing, fault))

    def _nudge(self, steps: int) -> None:
        """A key that is held down goes on from the value in flight, so that no press is lost."""
        value = self.field.value
        in_flight = self.entry.in_flight.get(self.field.path)
        if in_flight and isinstance(in_flight.value, float):
            value = in_flight.value
        design = self.entry.document.design
        value = nudged(design, self.field, value, steps)
        self._drop_typing()
        self.setText(text_of(design, self.field._replace(value=value)))
        self._enter(value, typing=False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Take Up and Down. An Enter that ends typing goes no further, but any other may press a button."""
        if event.key() in _NUDGES and isinstance(self.field.value, int | float):
            self._nudge(_NUDGES[event.key()])
        elif is_enter(event):
            event.setAccepted(self._typing)
            self.finish()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        """Finish, unless the user has only gone to look a number up in another window, or opened a menu to paste it."""
        super().focusOutEvent(event)
        unfinished = self._pause.isActive() or self.entry.is_unfinished(self.field.path)
        if not (unfinished and event.reason() in INTERRUPTIONS):
            self.finish()


class ChoiceEditor(Picker):
    """Offers the words of a `Choice`."""

    def __init__(self, entry: Entry, field: Field, spec: Choice) -> None:
        super().__init__()
        _set_up(self, field)
        self.entry = entry
        self.field = field
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        for option in spec.options:
            self.addItem(spec.wording.get(option, option.replace("-", " ")), option.value)
        if spec.blank:
            self.addItem(spec.blank, None)
        self.activated.connect(self._enter)

    def show_field(self, field: Field) -> None:
        """Show the design's choice, or else the one that it has refused."""
        mark_wrong(self, field.path in self.entry.waiting)
        if field.path not in self.entry.in_flight:
            value = self.entry.waiting.get(field.path, field.value)
            self.setCurrentIndex(self.findData(None if value is None else str(value)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Take a refused choice back on Esc."""
        if is_escape(event) and self.field.path in self.entry.waiting:
            self.entry.withdraw(self.field.path)
        else:
            super().keyPressEvent(event)

    def _enter(self) -> None:
        self.entry.enter(Entered(self.field.spec.label, self.field.path, self.currentData()))


class NameEditor(Picker):
    """Offers the names that the design has to choose from."""

    def __init__(self, entry: Entry, field: Field, spec: Name) -> None:
        super().__init__()
        _set_up(self, field)
        self.entry = entry
        self.field = field
        self._spec = spec
        self._names: list[str] | None = None
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.activated.connect(self._enter)

    def show_field(self, field: Field) -> None:
        """List the design's names, and show the one that is chosen."""
        if field.path in self.entry.in_flight:
            return
        names = list(self._spec.options(self.entry.document.design))
        if names != self._names:
            self._names = names
            self.clear()
            self.addItem(self._spec.blank, None)
            for name in names:
                self.addItem(name, name)
        self.setCurrentIndex(max(self.findData(field.value), 0))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Take a refused choice back on Esc."""
        if is_escape(event) and self.field.path in self.entry.waiting:
            self.entry.withdraw(self.field.path)
        else:
            super().keyPressEvent(event)

    def _enter(self) -> None:
        self.entry.enter(Entered(self._spec.label, self.field.path, self.currentData()))


class Switch(QCheckBox):
    """Sets a flag, or puts an optional table in the design."""

    def __init__(self, entry: Entry, field: Field) -> None:
        super().__init__(field.spec.label)
        _set_up(self, field)
        self.entry = entry
        self.field = field
        self.clicked.connect(self._enter)

    def show_field(self, field: Field) -> None:
        """Show whether the flag is set, or the table is there."""
        if field.path not in self.entry.in_flight:
            self.setChecked(bool(field.value))

    def _enter(self, checked: bool) -> None:
        value: object = {} if checked else None
        if isinstance(self.field.spec, Flag):
            value = checked
        self.entry.enter(Entered(self.field.spec.label, self.field.path, value))


Editor = TextEditor | ChoiceEditor | NameEditor | RowsEditor | Switch


def editor_for(entry: Entry, field: Field) -> Editor:
    """Return a new editor of the sort that suits the field."""
    if isinstance(field.spec, Choice):
        return ChoiceEditor(entry, field, field.spec)
    if isinstance(field.spec, Name):
        return NameEditor(entry, field, field.spec)
    if isinstance(field.spec, Rows | Positions):
        return RowsEditor(entry, field, field.spec)
    if isinstance(field.spec, Quantity | Count | Words | Names):
        return TextEditor(entry, field)
    return Switch(entry, field)
