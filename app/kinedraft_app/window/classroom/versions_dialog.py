"""Choosing which numbers of a problem vary over a set of versions, and what is asked."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QSpinBox,
    QWidget,
)

from kinedraft.classroom.versions import MOST_VERSIONS, Range, range_of, variable_fields
from kinedraft.document.design import Design
from kinedraft.document.fields import Count
from kinedraft.document.table import Field
from kinedraft.errors import DesignError, field_name
from kinedraft.kinds import as_found
from kinedraft.mechanism.results import Solution
from kinedraft.numerics.rounding import roughly
from kinedraft_app.handouts.field_words import field_names
from kinedraft_app.handouts.papers import Paper, askable, usually_asked
from kinedraft_app.window.inspector.field_text import unit_of, with_shown_unit
from kinedraft_app.window.jobs.job import Job
from kinedraft_app.window.jobs.progress_bar import bar_for
from kinedraft_app.window.jobs.runner import JobRunner
from kinedraft_app.window.widgets.basic import DIALOG_MARGIN, MARGIN, Scroller, boxed, column, label, no_mnemonic, row

USUAL_VERSIONS = 30
MOST_SEED = 999_999
USUAL_SPREAD = 0.25  # of a number, to either side of it
NUMBERS_SIZE = (500, 330)  # pixels
BOX_WIDTH = 64


class _RangeRow:
    """A tick for one number, and the range over which it is to vary, in the unit that the inspector shows."""

    def __init__(self, design: Design, field: Field, words: str) -> None:
        self._design = design
        self._field = field
        self.tick = QCheckBox(no_mnemonic(words))
        self.tick.setObjectName(field_name(field.path))
        unit = unit_of(design, field.spec)
        value = field.value / unit.size
        spread = roughly(abs(value) * USUAL_SPREAD or 1)
        if isinstance(field.spec, Count):
            spread = max(round(spread), 1)
        self._boxes = [QLineEdit(f"{end:.6g}" if value else "") for end in (value - spread, value + spread)]
        self._boxes.append(QLineEdit(placeholderText="round"))
        for box in self._boxes:
            box.setFixedWidth(BOX_WIDTH)
            box.textEdited.connect(lambda: self.tick.setChecked(True))
        self.widgets = [self.tick, *self._boxes, label(unit.name, "muted")]

    def range(self) -> Range:
        """Return the range that is typed, or raise `DesignError`."""
        texts = [with_shown_unit(self._design, self._field.spec, box.text()) for box in self._boxes]
        return range_of(self._design, self._field.path, *texts)


class VersionsDialog(QDialog):
    """The form that worksheets and homework share. A job makes the set, and only then is the user asked for a place."""

    def __init__(self, parent: QWidget, title: str, design: Design, solution: Solution, suggested: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.design = design
        self.suggested = suggested
        self.outcome = ""  # what to announce
        self.warning = ""
        self.jobs = JobRunner(self)
        self._range_rows = _range_rows(design)
        self.asked = _result_list(design, solution)
        self.count = QSpinBox(minimum=1, maximum=MOST_VERSIONS, value=USUAL_VERSIONS)
        self.seed = QSpinBox(maximum=MOST_SEED, value=1)
        self.seed.setToolTip("The same number gives the same set again.")
        self.fault = label(part="wrong", wrap=True)
        self.job_bar = bar_for(self, self.jobs)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = self._buttons.addButton("Make them…", QDialogButtonBox.ButtonRole.AcceptRole)
        self._buttons.accepted.connect(self._make)
        self._buttons.rejected.connect(self.reject)
        self.jobs.changed.connect(self._enable_buttons)
        self._lay_out()

    def done(self, result: int) -> None:
        """Abandon any set that is being made, and close."""
        self.jobs.drop_all()
        super().done(result)

    def job_for(self, paper: Paper) -> Job[Any]:
        """Return the job that makes the set and then writes it, or raise `DesignError`."""
        raise NotImplementedError

    def _lay_out(self) -> None:
        grid = QGridLayout()
        for place, words in enumerate(("From", "To", "Step"), 1):
            grid.addWidget(label(words, "muted"), 0, place)
        for line, range_row in enumerate(self._range_rows, 1):
            for place, widget in enumerate(range_row.widgets):
                grid.addWidget(widget, line, place)
        numbers = Scroller(boxed(column(grid, None)))
        numbers.setMinimumSize(*NUMBERS_SIZE)
        to_vary = column(label("Numbers to vary", "heading"), numbers)
        to_find = column(label("To find", "heading"), self.asked)
        self.lists = row(to_vary, to_find, gap=2 * MARGIN)
        foot = row(label("Versions"), self.count, label("  Set number"), self.seed, None, self._buttons)
        state = row(self.fault, self.job_bar)
        state.setStretch(0, 1)
        self.setLayout(column(self.lists, state, foot, margin=DIALOG_MARGIN, gap=MARGIN))

    def _enable_buttons(self) -> None:
        self._buttons.setEnabled(not self.jobs.busy)

    def _paper(self) -> Paper:
        ranges = [range_row.range() for range_row in self._range_rows if range_row.tick.isChecked()]
        if not ranges:
            raise DesignError("Tick at least one number to vary.")
        items = [self.asked.item(index) for index in range(self.asked.count())]
        asked = [item.data(Qt.ItemDataRole.UserRole) for item in items if item.checkState() == Qt.CheckState.Checked]
        return Paper(ranges, self.count.value(), self.seed.value(), asked)

    def _make(self) -> None:
        self.fault.clear()
        try:
            job = self.job_for(self._paper())
        except DesignError as error:
            self.show_fault(error)
            return
        self.jobs.start(job, lambda: self.fault.setText("Stopped. No file was written."))

    def show_fault(self, error: DesignError) -> None:
        """Say why no set was made."""
        self.fault.setText(str(error))


def _range_rows(design: Design) -> list[_RangeRow]:
    """The limits of the checks come last, since they are seldom what a problem varies."""
    names = field_names(as_found(design))
    rows = []
    for field in sorted(variable_fields(design), key=lambda field: str(field.path[-1]).endswith("limit")):
        words = ": ".join(part for part in names.get(field.path, ("", field.spec.label)) if part)
        rows.append(_RangeRow(design, field, words))
    return rows


def _result_list(design: Design, solution: Solution) -> QListWidget:
    """The results that are usually asked for come first, and are ticked."""
    usual = usually_asked(design)
    results = QListWidget()
    for name in sorted(askable(design, solution), key=lambda name: name not in usual):
        result = solution.results[name]
        if result.group:
            item = QListWidgetItem(f"{result.group}: {result.label}", results)
            item.setData(Qt.ItemDataRole.UserRole, name)
            item.setCheckState(Qt.CheckState.Checked if name in usual else Qt.CheckState.Unchecked)
    return results
