"""The lines that can be added to a condition: another state, a limit on a result, or one more field to vary."""

from collections.abc import Callable, Mapping
from typing import Generic, TypeVar

from PySide6.QtWidgets import QLineEdit, QWidget

from kinedraft.document.fields import MOST_LETTERS, Choice, Flag
from kinedraft.errors import DesignError
from kinedraft_app.window.finding.conditions import AT_LEAST, AT_MOST, Limit, Unknown
from kinedraft_app.window.finding.survey import Survey
from kinedraft_app.window.inspector.field_text import text_of, unit_name
from kinedraft_app.window.lesson.edit_dialog import side_button
from kinedraft_app.window.widgets.basic import Item, Picker, column, icon_button, label, row

# In pixels.
BOX_WIDTH = 110
END_WIDTH = 84
UNIT_WIDTH = 48


def _box(name: str, width: int) -> QLineEdit:
    box = QLineEdit(maxLength=MOST_LETTERS)
    box.setAccessibleName(name)
    box.setFixedWidth(width)
    return box


def _picker(name: str, titles: Mapping[str, str], chosen: str) -> Picker:
    picker = Picker()
    picker.setAccessibleName(name)
    picker.setSizeAdjustPolicy(Picker.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    for key, title in titles.items():
        picker.addItem(title, key)
    if chosen and chosen not in titles:  # a file may name more than is offered here
        picker.addItem(chosen, chosen)
    picker.setCurrentIndex(max(picker.findData(chosen), 0))
    return picker


class RangeBoxes(QWidget):
    """The two ends of the range in which a field is sought. Both may be empty."""

    def __init__(self, survey: Survey) -> None:
        super().__init__()
        self._survey = survey
        self._name = ""
        self.low = _box("Least value to try", END_WIDTH)
        self.high = _box("Greatest value to try", END_WIDTH)
        self._unit = label(part="muted")
        for box in (self.low, self.high):
            box.setPlaceholderText("any")
        self.setLayout(row(label("between"), self.low, label("and"), self.high, self._unit, None))

    def show_unknown(self, unknown: Unknown) -> None:
        """Show the range of this field."""
        self._name = unknown.field
        field = self._survey.fields.get(unknown.field)
        self._unit.setText(unit_name(self._survey.design, field.spec) if field else "")
        for box, end in zip((self.low, self.high), unknown.between or (None, None), strict=True):
            box.setText(self._survey.field_text(unknown.field, end))

    def unknown(self) -> Unknown:
        """Return the field with the range that is typed, or raise `DesignError`."""
        ends = [box.text().strip() for box in (self.low, self.high)]
        if not any(ends):
            return Unknown(self._name)
        if not all(ends):
            raise DesignError("Give both ends of the range, or neither.")
        return Unknown(self._name, tuple(self._survey.field_value(self._name, end) for end in ends))


class Line(QWidget):
    """Some editors side by side, and a button that takes them away."""

    def lay_out(self, picker: Picker, *items: Item) -> None:
        """Put the editors in place. The picker takes the spare room, and the keys."""
        layout = row(picker, *items, icon_button("close", "Remove this line", self.hide))
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.setFocusProxy(picker)


class UnknownLine(Line):
    """One more field that is varied to make a result least or greatest."""

    def __init__(self, survey: Survey, unknown: Unknown) -> None:
        super().__init__()
        titles = {name: survey.field_title(name) for name in survey.fields}
        self.picker = _picker("Another field to vary", titles, unknown.field)
        self.range = RangeBoxes(survey)
        self.range.show_unknown(unknown._replace(field=self.picker.currentData()))
        self.picker.currentIndexChanged.connect(lambda: self.range.show_unknown(Unknown(self.picker.currentData())))
        self.lay_out(self.picker, self.range)


class StateLine(Line):
    """A field that has another value for one condition alone."""

    def __init__(self, survey: Survey, name: str = "", value: object = None) -> None:
        super().__init__()
        self._survey = survey
        self.picker = _picker("Field of the state", {each: survey.field_title(each) for each in survey.settings}, name)
        self.box = _box("Its value in that state", BOX_WIDTH)
        self.options = _picker("Its choice in that state", {}, "")
        self.options.setFixedWidth(BOX_WIDTH)
        self._unit = label(part="muted")
        self._unit.setFixedWidth(UNIT_WIDTH)
        self.lay_out(self.picker, label("is"), self.box, self.options, self._unit)
        self.picker.currentIndexChanged.connect(lambda: self._show(None))
        self._show(value)

    def state(self) -> tuple[str, object]:
        """Return the field's name and its value, or raise `DesignError`."""
        name = self.picker.currentData()
        if self.options.count():
            return name, self.options.currentData()
        if not self.box.text().strip():
            raise DesignError(f"Give “{self.picker.currentText()}” its value in that state, or remove its line.")
        return name, self._survey.field_value(name, self.box.text().strip())

    def _show(self, value: object) -> None:
        name = self.picker.currentData()
        field = self._survey.settings.get(name)
        spec = field.spec if field else None
        self.options.clear()
        if isinstance(spec, Choice):
            for option in spec.options:
                self.options.addItem(spec.wording.get(option, option.replace("-", " ")), option.value)
        elif isinstance(spec, Flag):
            self.options.addItem("on", True)
            self.options.addItem("off", False)
        if self.options.count() and spec and value is not None:
            chosen = spec.read(value) if isinstance(spec, Choice | Flag) else value
            self.options.setCurrentIndex(self.options.findData(getattr(chosen, "value", chosen)))
        self.options.setVisible(self.options.count() > 0)
        self.box.setVisible(self.options.count() == 0)
        self.box.setText("" if self.options.count() else self._survey.field_text(name, value))
        self.box.setPlaceholderText(text_of(self._survey.design, field) if field else "")
        self._unit.setText(unit_name(self._survey.design, spec) if spec else "")


class LimitLine(Line):
    """A bound on another result, within which the least or the greatest is sought."""

    def __init__(self, survey: Survey, limit: Limit | None = None, units: str | None = None) -> None:
        super().__init__()
        self._survey = survey
        titles = {name: survey.result_title(name) for name in survey.results}
        self.picker = _picker("Result to limit", titles, limit.result if limit else "")
        self.sense = _picker("Sort of limit", {AT_MOST: "at most", AT_LEAST: "at least"}, limit.sense if limit else "")
        self.sense.setFixedWidth(END_WIDTH)
        self.box = _box("Its limit", BOX_WIDTH)
        self.box.setText(survey.result_text(limit.result, limit.value, units) if limit else "")
        self._unit = label(part="muted")
        self._unit.setFixedWidth(UNIT_WIDTH)
        self.lay_out(self.picker, self.sense, self.box, self._unit)
        self.picker.currentIndexChanged.connect(self._show_unit)
        self._show_unit()

    def limit(self) -> Limit:
        """Return the limit that is typed, or raise `DesignError`."""
        name = self.picker.currentData()
        if not self.box.text().strip():
            raise DesignError(f"Give “{self.picker.currentText()}” its limit, or remove its line.")
        return Limit(name, self.sense.currentData(), self._survey.result_value(name, self.box.text().strip()))

    def _show_unit(self) -> None:
        self._unit.setText(self._survey.result_unit(self.picker.currentData()))


L = TypeVar("L", bound=Line)


class LineList(QWidget, Generic[L]):
    """Lines of one sort, under a heading that shows only while there are any. Its `button` is placed by its owner."""

    def __init__(self, heading: str, words: str, hint: str, make: Callable[[], L]) -> None:
        super().__init__()
        self._lines: list[L] = []
        self._column = column(label(heading, "heading"))
        self.setLayout(self._column)
        self.button = side_button(words, lambda: self.add(make()).setFocus(), hint)

    @property
    def lines(self) -> list[L]:
        """The lines that have not been removed."""
        return [line for line in self._lines if line.isVisibleTo(self)]

    def add(self, line: L) -> L:
        """Put a line under the others, and return it."""
        self._lines.append(line)
        self._column.addWidget(line)
        line.show()
        self.show()
        return line
