"""The controls that say what is to be graphed."""

from typing import NamedTuple

from PySide6.QtCore import QObject, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem

from kinedraft.graphing.choices import Choices, Span
from kinedraft.graphing.graph import Measure
from kinedraft.graphing.sampling import MOST_RESULTS
from kinedraft_app.window.search.words import begins_words_of, plain_words
from kinedraft_app.window.widgets.basic import Picker, TextBox, boxed, column, label, row, tip

WIDTH = 270  # pixels
END_DIGITS = 7
_NAME = Qt.ItemDataRole.UserRole


class Request(NamedTuple):
    """What is to be graphed. Whatever is empty is chosen for the user."""

    field: str = ""
    results: tuple[str, ...] = ()
    low: str = ""  # as it is typed, in the unit that is shown
    high: str = ""


class GraphForm(QObject):
    """A field with its range, and a list of results to tick."""

    changed = Signal()

    def __init__(self, parent: QObject, request: Request) -> None:
        super().__init__(parent)
        self.request = request
        self._listed: tuple[list[Measure], list[Measure]] = ([], [])
        self.field = Picker()
        self.field.setAccessibleName("Field")
        self.field.setSizeAdjustPolicy(Picker.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.low = TextBox()
        self.low.setAccessibleName("From")
        self.high = TextBox()
        self.high.setAccessibleName("To")
        self.unit = label(part="muted")
        self.search = QLineEdit(placeholderText="Search the results")
        self.search.setAccessibleName("Search the results")
        self.results = QListWidget()
        self.results.setAccessibleName("Results")
        self.results.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        ends = row(label("From"), self.low, label("to"), self.high, self.unit)
        heading = row(label("Results", "heading"), None, label(f"up to {MOST_RESULTS}", "muted"))
        self.widget = boxed(column(label("Against", "heading"), self.field, ends, heading, self.search, self.results))
        self.widget.setFixedWidth(WIDTH)

        self.field.activated.connect(self._pick_field)
        self.low.editingFinished.connect(self._take_ends)
        self.high.editingFinished.connect(self._take_ends)
        self.search.textChanged.connect(self._filter)
        self.results.itemChanged.connect(self._tick)

    def show_choices(self, choices: Choices, request: Request, span: Span | None) -> None:
        """List what the design offers, and show the request as it was completed."""
        self.request = request
        listed = ([across.measure for across in choices.fields], choices.results)
        with QSignalBlocker(self.results):
            if listed != self._listed:
                self._listed = listed
                self._list(*listed)
            self._show_ticks()
        self.field.setCurrentIndex(self.field.findData(request.field))
        unit = next((field.unit for field in listed[0] if field.name == request.field), None)
        self.unit.setText(unit.name if unit else "")
        for box, typed, end in ((self.low, request.low, 0), (self.high, request.high, 1)):
            if not box.isModified():
                box.setText(typed)
            box.setPlaceholderText(f"{span[end] / unit.size:.{END_DIGITS}g}" if span and unit else "")

    def _list(self, fields: list[Measure], results: list[Measure]) -> None:
        self.field.clear()
        for field in fields:
            self.field.addItem(field.label, field.name)
        self.results.clear()
        for result in results:
            item = QListWidgetItem(result.label, self.results)
            item.setData(_NAME, result.name)
            item.setToolTip(tip(f"{result.label} ({result.name})"))
            if result.name in self.request.results[:1]:
                self.results.scrollToItem(item)
        self._filter()

    def _items(self) -> list[QListWidgetItem]:
        return [self.results.item(line) for line in range(self.results.count())]

    def _show_ticks(self) -> None:
        for item in self._items():
            is_ticked = item.data(_NAME) in self.request.results
            item.setCheckState(Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked)

    def _filter(self) -> None:
        typed = plain_words(self.search.text())
        for item in self._items():
            item.setHidden(not begins_words_of(typed, f"{item.text()} {item.data(_NAME)}"))

    def _pick_field(self) -> None:
        if self.field.currentData() != self.request.field:
            self.low.setText("")
            self.high.setText("")
            self._ask(self.request._replace(field=self.field.currentData(), low="", high=""))

    def _take_ends(self) -> None:
        self.low.setModified(False)
        self.high.setModified(False)
        self._ask(self.request._replace(low=self.low.text().strip(), high=self.high.text().strip()))

    def _tick(self, item: QListWidgetItem) -> None:
        others = tuple(name for name in self.request.results if name != item.data(_NAME))
        is_ticked = item.checkState() is Qt.CheckState.Checked
        self._ask(self.request._replace(results=(*others, item.data(_NAME)) if is_ticked else others))

    def _ask(self, request: Request) -> None:
        if request != self.request:
            self.request = request
            self.changed.emit()
