"""The editor of a linkage's dimensions and names."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from kinedraft.document.errors import DesignError
from kinedraft.document.fields import Spec
from kinedraft.document.table import Field
from kinedraft.drawing.handles import FieldPath
from kinedraft.drawing.numbers import figure
from kinedraft.linkages.linkage import POINT, Linkage
from kinedraft.linkages.members import LENGTH, PLACE
from kinedraft_app.window.editors import TextEditor
from kinedraft_app.window.entry import Entry, OwnEditor
from kinedraft_app.window.widgets import boxed, column, label

ACROSS = 6  # names of joints in a row
Row = tuple[
    str, str, str, FieldPath, Spec, str
]  # the table and the name it heads, its label, its field, and a blank's value


class LinkTable(OwnEditor):
    def __init__(self, entry: Entry) -> None:
        super().__init__(entry)
        self._shape: object = None
        self._editors: dict[FieldPath, TextEditor] = {}
        self._stops: list[QWidget] = []
        self._body, self._reason = QWidget(), label(part="wrong", wrap=True)
        self._column = column(self._body, self._reason)
        self.setLayout(self._column)

    @property
    def design(self) -> Linkage:
        assert isinstance(self.entry.document.design, Linkage)
        return self.entry.document.design

    def tab_stops(self) -> list[QWidget]:
        return self._stops

    def _rows(self, fields: Mapping[FieldPath, Field]) -> list[Row]:
        design, shapes = self.design, self.design.shapes()
        rows: list[Row] = [("points", point, "at", ("points", point), POINT, "") for point in design.ground]
        for name, link in design.links.items():
            (first, second, *further), shape = link.points, shapes[name]
            rows.append(
                ("links", name, f"{first}–{second}", design.length_field(name), LENGTH, figure(shape[second].real, 6))
            )
            for point in further:
                keys = [key for end in (first, second) if (key := link.key(end, point)) in link.lengths]
                rows += [("", "", key.replace("-", "–"), ("links", name, "lengths", key), LENGTH, "") for key in keys]
                place = f"{figure(shape[point].real, 6)}, {figure(shape[point].imag, 6)}"
                rows += [("", "", f"{point} at", ("links", name, "places", point), PLACE, place)] * (not keys)
            for path in (
                ("wheels", k, field)
                for k, w in enumerate(design.wheels)
                if w.link == name
                for field in ("radius", "track_radius")
            ):
                rows += [
                    ("", "", "track" if "track_radius" in path else "radius", path, fields[path].spec, "")
                ] * fields[path].applies
        return rows

    def refresh(self, fields: Mapping[FieldPath, Field]) -> bool:
        rows, joints = self._rows(fields), [point for point in self.design.points if point not in self.design.ground]
        rebuilt = self._shape != (shape := ([row[:4] for row in rows], joints))
        if rebuilt:
            self._shape = shape
            self._rebuild(rows, joints)
        for *_, path, spec, blank in rows:
            self._editors[path].show_field(fields.get(path) or Field(path, spec, None, True, False))
            self._editors[path].setPlaceholderText(blank)
        self._say(next((reason for path, reason in self.entry.reasons.items() if path in self._editors), ""))
        return rebuilt

    def _rebuild(self, rows: list[Row], joints: list[str]) -> None:
        grid, names = QGridLayout(), QGridLayout()
        grid.setSpacing(3)
        grid.setColumnStretch(2, 1)
        names.setSpacing(3)
        self._editors, self._stops = {}, []
        for at, (table, name, words, path, spec, _) in enumerate(rows):
            if name:
                grid.addWidget(self._namer(table, name, 88), at, 0)
            self._editors[path] = editor = TextEditor(self.entry, Field(path, spec, None, True, False))
            editor.setAccessibleName(f"{name} {words}".strip())
            self._stops.append(editor)
            grid.addWidget(label(words[:14], "muted"), at, 1)
            grid.addWidget(editor, at, 2)
        for at, joint in enumerate(joints):
            names.addWidget(self._namer("points", joint, 38), at // ACROSS, at % ACROSS)
        names.setColumnStretch(ACROSS, 1)
        note = "The joints' names" if joints else "" if rows else "Use the tools over the drawing."
        old, self._body = self._body, boxed(column(grid, label(note, "muted"), names))
        self._column.replaceWidget(old, self._body)
        old.hide()
        old.deleteLater()

    def _namer(self, table: str, name: str, width: int) -> QLineEdit:
        box = QLineEdit(name, maxLength=50)
        box.setToolTip("Its name; type to change it.")
        box.setObjectName(f"name of {name}")
        box.setAccessibleName(f"Name of {name}")
        box.setFixedWidth(width)
        box.setCursorPosition(0)
        box.editingFinished.connect(partial(self._rename, table, name, box))
        self._stops.append(box)
        return box

    def _rename(self, table: str, name: str, box: QLineEdit) -> None:
        from kinedraft.linkages.editing import renamed

        new = box.text().strip()
        box.setText(name)  # a change of name builds the table anew
        try:
            if new != name and name in getattr(self.design, table):
                self.entry.document.edit("Rename", renamed(self.design, table, name, new))
        except DesignError as error:
            self._say(error.reason)

    def _say(self, reason: str) -> None:
        self._reason.setText(reason)
        self._reason.setVisible(bool(reason))
