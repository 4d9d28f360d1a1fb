"""The editor of a cam's rises, dwells and returns."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtWidgets import QGridLayout, QLabel, QMenu, QToolButton, QWidget

from kinedraft.cams import editing
from kinedraft.cams.plate import PlateCam
from kinedraft.cams.segments import Segment
from kinedraft.document.errors import DesignError
from kinedraft.document.table import Field, slots
from kinedraft.drawing.handles import Changes, FieldPath
from kinedraft.drawing.numbers import figure
from kinedraft_app.window.editors import Editor, TextEditor, editor_for
from kinedraft_app.window.entry import Entry, OwnEditor
from kinedraft_app.window.widgets import column, icon_button, label, push_button, row

COLUMNS = ("action", "law", "lift", "angle")


class _Row:
    def __init__(self, table: "SegmentTable", grid: QGridLayout, index: int) -> None:
        self.editors: dict[str, Editor] = {}
        for name, (spec, *_) in slots(Segment).items():
            self.editors[name] = editor = editor_for(
                table.entry, Field(("segments", index, name), spec, None, True, False)
            )
            editor.setAccessibleName(f"{spec.label} of segment {index + 1}")
            if isinstance(editor, TextEditor):
                editor.setFixedWidth(editor.fontMetrics().horizontalAdvance("0.000") + 16)
        self.blend = label("Blend at each end", "muted")
        self.menu: QToolButton = icon_button(
            "more",
            f"Add after, move or remove segment {index + 1}",
            lambda: table.menu(index).popup(self.menu.mapToGlobal(self.menu.rect().bottomLeft())),
        )
        self.menu.setFixedWidth(16)
        self.stops: list[QWidget] = [*(self.editors[name] for name in COLUMNS), self.menu, self.editors["blend"]]
        for place, widget in enumerate(self.stops[:-1]):
            grid.addWidget(widget, 2 * index + 1, place)
        grid.addWidget(self.blend, 2 * index + 2, 1, 1, 2)
        grid.addWidget(self.editors["blend"], 2 * index + 2, 3)


class SegmentTable(OwnEditor):
    def __init__(self, entry: Entry) -> None:
        super().__init__(entry)
        self._rows: list[_Row] = []
        self._grid = grid = QGridLayout()
        grid.setSpacing(3)
        grid.setColumnMinimumWidth(0, self.fontMetrics().horizontalAdvance("return") + 28)
        grid.setColumnStretch(1, 1)
        self._headings: list[QLabel] = [label(name.capitalize(), "muted") for name in COLUMNS]
        for place, heading in enumerate(self._headings):
            grid.addWidget(heading, 0, place)
        self._reason = label(part="wrong", wrap=True)
        self._add = push_button(
            "Add a segment", lambda: self._change("Add a segment", editing.split, len(self._rows) - 1)
        )
        self.setLayout(column(grid, self._reason, row(self._add, None)))

    @property
    def design(self) -> PlateCam:
        design = self.entry.document.design
        assert isinstance(design, PlateCam)
        return design

    def tab_stops(self) -> list[QWidget]:
        return [*(stop for each in self._rows for stop in each.stops), self._add]

    def refresh(self, fields: Mapping[FieldPath, Field]) -> bool:
        design, count = self.design, len(self._rows)
        while len(self._rows) > len(design.segments):
            gone = self._rows.pop()
            for widget in (*gone.stops, gone.blend):
                widget.hide()
                widget.deleteLater()
        self._rows += [_Row(self, self._grid, index) for index in range(len(self._rows), len(design.segments))]
        for index, (each, stroke) in enumerate(zip(self._rows, design.strokes(), strict=True)):
            for name, editor in each.editors.items():
                field = fields["segments", index, name]
                editor.show_field(field)
                (editor.setVisible if name == "blend" else editor.setEnabled)(field.applies)
                if name == "angle" and isinstance(editor, TextEditor):
                    editor.setPlaceholderText(figure(stroke.angle))
            each.blend.setVisible(fields["segments", index, "blend"].applies)
        self._headings[2].setText(f"Lift {design.lift_unit}")
        reasons = [reason for path, reason in self.entry.reasons.items() if path[0] == "segments"]
        self._say(reasons[-1] if reasons else "")
        return count != len(self._rows)

    def menu(self, index: int) -> QMenu:
        menu, last = QMenu(self), len(self._rows) - 1
        menu.aboutToHide.connect(menu.deleteLater)
        for words, change, at, possible in (
            ("Add a segment after", editing.split, index, True),
            ("Move up", editing.swap, index - 1, index > 0),
            ("Move down", editing.swap, index, index < last),
            ("Remove", editing.remove, index, last > 0),
        ):
            menu.addAction(words, partial(self._change, words, change, at)).setEnabled(possible)
        return menu

    def _change(self, words: str, change: Callable[[PlateCam, int], Changes], index: int) -> None:
        for editor in self.findChildren(TextEditor):
            editor.finish()
        try:
            self.entry.document.edit(words, change(self.design, index))
        except DesignError as error:
            self._say(error.reason)

    def _say(self, reason: str) -> None:
        self._reason.setText(reason)
        self._reason.setVisible(bool(reason))
