"""A list of fields or of results to choose one from, with a box that narrows it."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHeaderView, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from kinedraft.document.fields import MOST_LETTERS
from kinedraft_app.window.search.words import begins_words_of, plain, plain_words
from kinedraft_app.window.widgets.basic import column, label, tip

# In pixels.
VALUE_WIDTH = 105
LEAST_HEIGHT = 210
INDENT = 8

_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)
_NAME = Qt.ItemDataRole.UserRole


class Candidate(NamedTuple):
    """One line of the list."""

    name: str  # as a design file has it
    title: str
    value: str  # as it is now
    help: str = ""
    aliases: str = ""  # more words that find it

    @property
    def words(self) -> str:
        """All the words by which it can be found."""
        return f"{self.title} {self.name} {self.aliases}"


class Group(NamedTuple):
    """Some lines under a heading."""

    heading: str
    candidates: Sequence[Candidate]


class ChoiceList(QWidget):
    """The box keeps the keys, and passes to the list those that move through it.

    Until the user or the program has picked a line, the first is the one that is chosen.
    """

    changed = Signal()  # another line is chosen
    double_clicked = Signal()

    def __init__(self, heading: str, noun: str) -> None:
        super().__init__()
        self.chosen = ""  # its name
        self._is_picked = False
        self._groups: Sequence[Group] = ()
        self.box = QLineEdit(placeholderText=f"Type part of the {noun}'s name", maxLength=MOST_LETTERS)
        self.box.setAccessibleName(f"Search for a {noun}")
        self.box.textEdited.connect(self._narrow)
        self.box.installEventFilter(self)
        self.list = QTreeWidget(columnCount=2)
        self.list.setAccessibleName(f"The {noun}s")
        self.list.setRootIsDecorated(False)
        self.list.setItemsExpandable(False)
        self.list.setIndentation(INDENT)
        self.list.setHeaderHidden(True)
        self.list.setMinimumHeight(LEAST_HEIGHT)
        self.list.header().setStretchLastSection(False)
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.list.setColumnWidth(1, VALUE_WIDTH)
        self.list.setFocusProxy(self.box)
        self.list.currentItemChanged.connect(self._pick)
        self.list.itemDoubleClicked.connect(lambda: self.double_clicked.emit())
        self.setFocusProxy(self.box)
        self.setLayout(column(label(heading, "heading"), self.box, self.list))

    def choose(self, name: str) -> None:
        """Pick the line of this name, so that it stays chosen however the list is sorted."""
        self.chosen = name
        self._is_picked = True
        self._fill()

    def show_groups(self, groups: Sequence[Group]) -> None:
        """List these lines, in place of the last."""
        if groups != self._groups:
            self._groups = groups
            self._fill()

    def lines(self) -> list[QTreeWidgetItem]:
        """Return the lines on show that can be chosen, in their order."""
        items = self.list.findItems("", Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive)
        return [item for item in items if item.parent()]

    def eventFilter(self, _box: QObject, event: QEvent) -> bool:
        """Pass Up and Down to the list."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _LIST_KEYS:
            self.list.keyPressEvent(event)
            return True
        return False

    def _narrow(self) -> None:
        self._is_picked = False
        self._fill()

    def _fill(self) -> None:
        was_chosen = self.chosen
        self.list.blockSignals(True)
        self.list.clear()
        for group in self._groups:
            self._add_group(group)
        self.list.expandAll()
        line = self._line_to_choose()
        self.chosen = line.data(0, _NAME) if line else ""
        if line:
            self.list.setCurrentItem(line)
            self.list.scrollToItem(line)
        self.list.blockSignals(False)
        if self.chosen != was_chosen:
            self.changed.emit()

    def _add_group(self, group: Group) -> None:
        typed = plain_words(self.box.text())
        found = [each for each in group.candidates if begins_words_of(typed, each.words)]
        if not found:
            return
        bold = self.font()
        bold.setBold(True)
        heading = QTreeWidgetItem(self.list, [group.heading])
        heading.setFont(0, bold)
        heading.setFirstColumnSpanned(True)
        heading.setFlags(Qt.ItemFlag.ItemIsEnabled)
        for candidate in sorted(found, key=lambda each: not _is_called(each, typed)):
            item = QTreeWidgetItem(heading, [candidate.title, candidate.value])
            item.setData(0, _NAME, candidate.name)
            item.setToolTip(0, tip(f"{candidate.title} ({candidate.name}). {candidate.help}".strip()))
            item.setToolTip(1, tip(candidate.value))

    def _line_to_choose(self) -> QTreeWidgetItem | None:
        lines = self.lines()
        if self._is_picked:
            return next((line for line in lines if line.data(0, _NAME) == self.chosen), None)
        return lines[0] if lines else None

    def _pick(self, item: QTreeWidgetItem | None, earlier: QTreeWidgetItem | None) -> None:
        """A heading cannot be chosen, so the choice goes on past it."""
        if item is None:
            return
        if item.parent() is None:
            is_going_up = earlier is item.child(0)
            above = self.list.itemAbove(item) if is_going_up else None
            if line := above or item.child(0):
                self.list.setCurrentItem(line)
            return
        self._is_picked = True
        if item.data(0, _NAME) != self.chosen:
            self.chosen = item.data(0, _NAME)
            self.changed.emit()


def _is_called(candidate: Candidate, typed: Sequence[str]) -> bool:
    """Tell whether the words are the whole of its name or of its title, so that "rod" is not taken for "rod angle"."""
    return " ".join(typed) in (plain(candidate.name), plain(candidate.title.rpartition(": ")[2]))
