"""One field in a panel: its name, its editor, its unit, and what is wrong with it."""

from PySide6.QtWidgets import QGridLayout, QLabel

from kinedraft.document.table import Field
from kinedraft_app.window.inspector.editors import Switch, editor_for
from kinedraft_app.window.inspector.entry import Entry
from kinedraft_app.window.inspector.field_text import stand_in_text, unit_name
from kinedraft_app.window.inspector.rows.editor import RowsEditor
from kinedraft_app.window.widgets.basic import label, show_text

COLUMNS = 3  # of the grid: the name, the editor and the unit


def is_shown(field: Field | None) -> bool:
    """Tell whether a field has an effect, or else has a value that the user may want to take out."""
    return field is not None and (field.applies or field.stated)


class FieldRow:
    """It takes two lines of a grid. The second is for the reason why its value is refused, or for its stand-in."""

    def __init__(self, grid: QGridLayout, entry: Entry, field: Field, line: int | None = None) -> None:
        """It goes in the `line` that was kept for it, or else in the next."""
        self._grid = grid
        self._entry = entry
        self._line = grid.rowCount() if line is None else line
        self.editor = editor_for(entry, field)
        self.name = label("" if isinstance(self.editor, Switch) else field.spec.label)
        self.unit = label(part="muted")
        self._remarks: dict[str, QLabel] = {}  # by their look. Each is made when it is first needed, as few are
        self._is_shown: bool | None = None
        is_a_table = isinstance(self.editor, RowsEditor)  # which takes the whole line, and gives its own name
        self._widgets = (self.editor,) if is_a_table else (self.name, self.editor, self.unit)
        for place, widget in enumerate(self._widgets):
            grid.addWidget(widget, self._line, place, 1, COLUMNS if is_a_table else 1)
        grid.setRowStretch(self._line + 1, 0)  # which keeps the second line

    def show(self, field: Field | None) -> None:
        """Show the field, or hide the row if the design has no use for it."""
        shown = is_shown(field)
        if shown != self._is_shown:
            self._is_shown = shown
            for widget in self._widgets:
                widget.setVisible(shown)
        reason = self._entry.reasons.get(field.path, "") if field else ""
        self._remark("wrong", reason)
        self._remark("muted", stand_in_text(self._entry.document.design, field) if field and not reason else "")
        if field and shown:
            self.editor.show_field(field)
            self.unit.setText(unit_name(self._entry.document.design, field.spec))

    def _remark(self, part: str, words: str) -> None:
        if words and part not in self._remarks:
            self._remarks[part] = label(part=part, wrap=True)
            self._grid.addWidget(self._remarks[part], self._line + 1, 0, 1, COLUMNS)
        if part in self._remarks:
            show_text(self._remarks[part], words)
