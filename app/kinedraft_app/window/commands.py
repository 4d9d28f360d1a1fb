"""The window's commands by name, and which of them can be used at the moment."""

from collections.abc import Callable

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from kinedraft.document.design import Design
from kinedraft.document.table import slots
from kinedraft_app.window.desk import Desk
from kinedraft_app.window.document.history import Change
from kinedraft_app.window.loads.names import LOAD_COMMANDS, NEED_LOADS
from kinedraft_app.window.tabs import Tabs
from kinedraft_app.window.widgets.basic import no_mnemonic

UNDERLAY_COMMANDS = {  # that act on one, with their words
    "scale underlay": "&Scale by two points",
    "level underlay": "Scale and le&vel by two points",
    "move underlay": "&Move",
    "fainter underlay": "&Fainter",
    "stronger underlay": "S&tronger",
    "hide underlay": "&Hide or show",
    "remove underlay": "&Remove",
}


class Commands:
    """`menus.py` fills it."""

    def __init__(self, tabs: Tabs) -> None:
        self._tabs = tabs
        self.actions: dict[str, QAction] = {}
        self.menu_titles: dict[str, str] = {}  # by the command's name
        self._need_a_desk: list[str] = []

    def add(self, menu: QMenu, name: str, words: str, keys: str, act: Callable[[], object]) -> None:
        """Put a command in a menu. Its keys are parted by spaces."""
        action = menu.addAction(words)
        action.setShortcuts([QKeySequence(key) for key in keys.split()])
        action.triggered.connect(lambda: act())
        self.actions[name] = action
        self.menu_titles[name] = menu.title()

    def add_for_desk(self, menu: QMenu, name: str, words: str, keys: str, act: Callable[[Desk], object]) -> None:
        """Put a command in a menu that acts on the desk in front. Another sort of tab may take it too, by its name."""

        def act_on_desk() -> None:
            if desk := self._tabs.desk:
                act(desk)
            elif (other := self._tabs.other) and name in other.commands:
                other.commands[name]()

        self.add(menu, name, words, keys, act_on_desk)
        self._need_a_desk.append(name)

    def refresh(self) -> None:
        """Enable the commands that suit the tab in front, and name what Undo and Redo would do."""
        desk = self._tabs.desk
        unusable = _unusable_on(desk) if desk else set(self._need_a_desk)
        if desk and desk.only_commands is not None:
            unusable |= set(self._need_a_desk) - desk.only_commands
        if other := self._tabs.other:
            unusable -= set(other.commands)
        for name in self._need_a_desk:
            self.actions[name].setEnabled(name not in unusable)
        self.actions["draft"].setChecked(desk is not None and desk.drafting)
        self.actions["comb"].setChecked(desk is not None and getattr(desk.document.design, "curvature_comb", False))
        self.actions["undo"].setText(_naming("&Undo", desk.document.history.done if desk else []))
        self.actions["redo"].setText(_naming("&Redo", desk.document.history.undone if desk else []))


def _unusable_on(desk: Desk) -> set[str]:
    document = desk.document
    names = set(desk.unwanted_commands)
    if desk.put_back is None:
        names.add("put back")
    if not document.kind.by_phase:
        names |= {"flip"} if document.kind.position_field else {"keep", "flip"}
    if not document.kind.spell_out:
        names.add("sketch")
    if not getattr(document.design, "segments", None):
        names.add("reshape")
    if not document.design.finds:
        names.add("release fields")
    if not document.design.underlay:
        names.update(UNDERLAY_COMMANDS)
    names |= _unusable_for_cams(document.design) | _unusable_for_synthesis(desk) | _unusable_for_loads(desk)
    if not desk.drafting:
        names |= {"cut marks", "copy marks"}
    has_a_change_in_flight = document.jobs.busy and not document.dragging
    if not (document.history.done or has_a_change_in_flight):
        names.add("undo")
    if not document.history.undone:
        names.add("redo")
    return names


def _unusable_for_cams(design: Design) -> set[str]:
    """The design is known only by its fields, so that the launch need not load the cams."""
    names = set()
    if "curvature_comb" not in slots(type(design)):
        names.add("comb")
    if design.found_edge:  # a copy for practice, which lacks the marks that its file would need
        names |= {"save", "save as"}
    is_users_drawing = design.kind == "blank" or (design.drawn_part and not design.found_edge)
    if not is_users_drawing:
        names.add("make cam")
    has_free_motion = any(segment.law in ("spline", "table") for segment in getattr(design, "segments", ()))
    if design.kind != "cam-outline" and not has_free_motion:
        names.add("standard laws")
    return names


def _unusable_for_synthesis(desk: Desk) -> set[str]:
    """A student's desk, which may not open its design in the sketcher, may not make other designs of it either."""
    design = desk.document.design
    is_students = "sketch" in desk.unwanted_commands
    has_cognates = getattr(design, "task", "") == "cognates"
    names = set()
    if is_students or not desk.document.kind.linkage:
        names.add("linkage")
    if is_students or not design.marks:
        names.add("fit path")
    if is_students or has_cognates or design.kind not in ("four-bar", "linkage", "synthesis"):
        names.add("cognates")
    if is_students or not has_cognates:
        names |= {"first cognate", "second cognate"}
    return names


def _unusable_for_loads(desk: Desk) -> set[str]:
    if not desk.takes_loads:
        return set(LOAD_COMMANDS)
    return set() if getattr(desk.document.design, "has_loads", False) else set(NEED_LOADS)


def _naming(verb: str, changes: list[Change]) -> str:
    return f"{verb} {no_mnemonic(changes[-1].label.lower())}".strip() if changes else verb
