"""Joining a desk to Find. The rest of this package is loaded only when a design or the user first wants it."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu

from kinedraft.field_paths import FieldPath
from kinedraft_app.window.desk import Desk


class FindWiring(QObject):
    """It belongs to its desk. A student's desk has no fields or results, and so never calls on it."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._desk = desk
        self._has_a_panel = False
        desk.fields_shown.connect(self._add_panel)
        desk.find_wanted.connect(self._find_field)
        desk.typed_over.connect(self._hold_result)
        desk.field_menu_opened.connect(self._fill_field_menu)
        desk.result_menu_opened.connect(self._fill_result_menu)

    def _add_panel(self) -> None:
        if self._has_a_panel or self._desk.document.drawn.report is None:
            return
        from kinedraft_app.window.finding.panel import FindPanel

        self._has_a_panel = True
        panel = FindPanel(self._desk)
        self._desk.put_under_fields(panel)
        panel.refresh()

    def _find_field(self, path: FieldPath, entry: int) -> None:
        from kinedraft_app.window.finding.actions import find_field

        find_field(self._desk, path, entry)

    def _hold_result(self, name: str, text: str) -> None:
        from kinedraft_app.window.finding.actions import hold_result

        hold_result(self._desk, name, text)

    def _fill_field_menu(self, menu: QMenu, path: FieldPath) -> None:
        from kinedraft_app.window.finding.actions import fill_field_menu

        fill_field_menu(self._desk, menu, path)

    def _fill_result_menu(self, menu: QMenu, name: str) -> None:
        from kinedraft_app.window.finding.actions import fill_result_menu

        fill_result_menu(self._desk, menu, name)
