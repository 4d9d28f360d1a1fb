"""The base of the editors that show a list of a design as a table: segments, links and gears."""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Generic, cast

from PySide6.QtWidgets import QLayout, QLineEdit, QWidget

from kinedraft.document.design import Design
from kinedraft.document.names import MOST_CODE_POINTS
from kinedraft.document.table import Field
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.mechanism.model import D
from kinedraft_app.window.inspector.editors import finish_typing
from kinedraft_app.window.inspector.entry import Entry
from kinedraft_app.window.widgets.basic import FieldBox, boxed, column, label, show_text

CELL_GAP = 3  # pixels
DETAIL_MARGINS = (10, 2, 0, 8)  # left, top, right and bottom, of the fields that a line opens to show


class TableEditor(QWidget, Generic[D]):
    """It has a body, which a subclass lays out, and under that the reason why a value or a change was refused."""

    folds_fields = False  # some of its fields have no editor until they are asked for

    def __init__(self, entry: Entry) -> None:
        super().__init__()
        self.entry = entry
        self.body = QWidget()
        self._reason = label(part="wrong", wrap=True)
        self.column = column(self.body, self._reason)
        self.setLayout(self.column)

    @property
    def design(self) -> D:
        """The design that is on show."""
        return cast(D, self.entry.document.design)

    @property
    def is_empty(self) -> bool:
        """Whether the design has no use for it, so that its heading is hidden."""
        return False

    def tab_stops(self) -> list[QWidget]:
        """Return the widgets that Tab goes through, in order."""
        raise NotImplementedError

    def refresh(self, fields: Mapping[FieldPath, Field]) -> bool:
        """Show the design's fields, and return whether editors came or went."""
        raise NotImplementedError

    def grow(self) -> Iterator[None]:
        """Make editors ahead of the first refresh, a few at each turn."""
        return iter(())

    def unfold(self, path: FieldPath) -> FieldPath:
        """Bring out a field's editor if it is folded away, and return the path of the editor that takes its value."""
        return path

    def set_body(self, layout: QLayout) -> None:
        """Put a new body in place of the old, which may be in the middle of its own click."""
        old = self.body
        self.body = boxed(layout)
        self.column.replaceWidget(old, self.body)
        old.hide()
        old.deleteLater()

    def edit(self, label: str, changes_for: Callable[[D], Changes]) -> None:
        """Make the changes that suit the design as it is when their turn comes."""

        def changed(design: Design) -> Design:
            return design.changed(changes_for(cast(D, design)))

        finish_typing(self)
        self.entry.document.change(label, changed, self._refused)

    def name_box(self, name: str, renamed: Callable[[D, str], Changes]) -> QLineEdit:
        """Return a box in which to rename a member. `renamed` is given the design and the new name."""
        box = FieldBox(name, maxLength=MOST_CODE_POINTS)
        box.setObjectName(f"name of {name}")
        box.setAccessibleName(f"Name of {name}")

        def rename() -> None:
            new_name = box.text().strip()
            box.setText(name)  # a change of name builds the table anew
            if new_name != name:
                self.edit("Rename", lambda design: renamed(design, new_name))

        box.editingFinished.connect(rename)
        return box

    def show_reason_for(self, paths: Collection[FieldPath]) -> None:
        """Say why the latest value among these fields was refused, if any was."""
        reasons = [reason for path, reason in self.entry.reasons.items() if path in paths]
        show_text(self._reason, reasons[-1] if reasons else "")

    def _refused(self, error: DesignError) -> None:
        show_text(self._reason, error.reason)
