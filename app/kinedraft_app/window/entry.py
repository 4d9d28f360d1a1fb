"""Taking what is typed in the inspector into the design, and remembering what is still wrong."""

from collections.abc import Iterator, Mapping

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from kinedraft.document.design import Design
from kinedraft.document.errors import DesignError
from kinedraft.document.table import Field
from kinedraft.drawing.handles import Changes, FieldPath
from kinedraft_app.window.document import Document
from kinedraft_app.window.patience import patiently


class Entry(QObject):
    """Two values may be wrong apart and right together, so each new one is tried with those that wait."""

    judged = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self.waiting: dict[FieldPath, object] = {}
        self.reasons: dict[FieldPath, str] = {}
        self._entering = False
        document.changed.connect(self._design_changed)

    def enter(self, label: str, path: FieldPath, value: object, run: object = None) -> None:
        self.waiting.pop(path, None)
        self.reasons.pop(path, None)
        for changes in self._trials(path, value):
            try:
                design = patiently(self._changed, changes)
            except DesignError as error:
                reason = error.reason
                continue
            self.waiting = {other: held for other, held in self.waiting.items() if other not in changes}
            self.reasons = {other: self.reasons[other] for other in self.waiting}
            self._entering, same = True, design == self.document.design
            try:
                self.document.replace(f"Change {label.lower()}", design, run)
            finally:
                self._entering = False
            if not same:
                return  # the change of design has refreshed the editors
            break
        else:
            self.waiting[path], self.reasons[path] = value, reason
        self.judged.emit()

    def withdraw(self, path: FieldPath) -> None:
        self.waiting.pop(path, None)
        self.reasons.pop(path, None)
        self.judged.emit()

    def _trials(self, path: FieldPath, value: object) -> Iterator[Changes]:
        companions = self.document.design.companions({path: value})
        if self.waiting:
            yield {**self.waiting, path: value}
            yield {**companions, **self.waiting, path: value}
        yield {path: value, **companions}

    def _changed(self, changes: Changes) -> Design:
        design, rest = self.document.design, dict(changes)
        if units := rest.pop(("units",), None):
            design = design.in_units(str(units))
        return design.changed(rest)

    def _design_changed(self) -> None:
        if not self._entering:
            self.waiting, self.reasons = {}, {}


class OwnEditor(QWidget):
    """Edits a list or table of a design in a way of its own."""

    def __init__(self, entry: Entry) -> None:
        super().__init__()
        self.entry = entry

    def tab_stops(self) -> list[QWidget]:
        raise NotImplementedError

    def grow(self) -> Iterator[None]:
        """Make editors ahead of the first refresh, a few at each turn."""
        return iter(())

    def refresh(self, fields: Mapping[FieldPath, Field]) -> bool:
        """True if editors came or went."""
        raise NotImplementedError
