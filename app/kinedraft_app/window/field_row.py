"""One field in a panel: its name, its editor, its unit, and what is wrong with it."""

from PySide6.QtWidgets import QGridLayout

from kinedraft.document.fields import Quantity
from kinedraft.document.table import Field
from kinedraft_app.window.editors import Editor
from kinedraft_app.window.entry import Entry
from kinedraft_app.window.widgets import label


def is_shown(field: Field | None) -> bool:
    return field is not None and (field.applies or field.stated)


class FieldRow:
    def __init__(self, grid: QGridLayout, editor: Editor, field: Field, at: int | None = None) -> None:
        """It takes two rows of the grid: those `at` a place kept for it, or else the next."""
        self.editor, self.unit = editor, label(part="muted")
        self.reason = label(part="wrong", wrap=True)
        self.name = label(field.spec.label if field.spec.label != editor.property("text") else "")
        self._state: tuple[bool, str] | None = None
        at = grid.rowCount() if at is None else at
        for place, widget in enumerate((self.name, editor, self.unit)):
            grid.addWidget(widget, at, place)
        grid.addWidget(self.reason, at + 1, 0, 1, 3)

    def show(self, field: Field | None, entry: Entry) -> None:
        shown = is_shown(field)
        reason = entry.reasons.get(field.path, "") if field else ""
        if (shown, reason) != self._state:
            self._state = shown, reason
            for widget in (self.name, self.editor, self.unit):
                widget.setVisible(shown)
            self.reason.setText(reason)
            self.reason.setVisible(bool(reason))
        if field and shown:
            self.editor.show_field(field)
            design = entry.document.design
            if isinstance(field.spec, Quantity):
                self.unit.setText(design.dimension_of(field.spec).unit(design.units))
