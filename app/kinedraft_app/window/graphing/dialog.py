"""The window that graphs results against a field. It stays open beside its design, and follows that."""

from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QMenu, QPushButton

from kinedraft.document.design import Design
from kinedraft.errors import DesignError, field_name
from kinedraft.field_paths import FieldPath
from kinedraft.graphing.choices import Choices, Span
from kinedraft.graphing.graph import Across, Graph, Reading
from kinedraft.graphing.sampling import graph_of, moved_to, taking
from kinedraft_app.graph_files import FORMATS, write_graph
from kinedraft_app.handouts.progress import Progress
from kinedraft_app.painting.missing_letters import noting_missing_letters
from kinedraft_app.window.desk import Desk
from kinedraft_app.window.files.file_dialogs import ask_where_to_write
from kinedraft_app.window.files.preferences import Preferences
from kinedraft_app.window.graphing.form import END_DIGITS, GraphForm, Request
from kinedraft_app.window.graphing.view import GraphView
from kinedraft_app.window.jobs.job import Job
from kinedraft_app.window.jobs.progress_bar import bar_for
from kinedraft_app.window.jobs.runner import JobRunner
from kinedraft_app.window.widgets.basic import DIALOG_MARGIN, column, label, lines_height, push_button, row

SIZE = (1040, 640)  # pixels
AFTER_EDIT_MS = 150
READOUT_LINES = 3
HINT = "Point at the graph to read it, and click to take that value. The arrow keys and Enter do the same."
STOPPED = "The graph was stopped. Change what is graphed to start it again."


class _Made(NamedTuple):
    choices: Choices
    request: Request  # with the field and the results filled in
    across: Across | None = None
    span: Span | None = None
    graph: Graph | None = None
    why_not: str = ""


def open_graph(desk: Desk, result: str | None = None, field: FieldPath | None = None) -> "GraphDialog":
    """Show a desk's graph. What is not named stays as it was, if the graph is open already."""
    dialog = desk.findChild(GraphDialog)
    if dialog is None or dialog.isHidden():
        dialog = GraphDialog(desk)
    request = dialog.form.request
    if field:
        request = Request(field_name(field, whole=True), request.results)
    dialog.form.request = request._replace(results=(result,)) if result else request
    dialog.show()
    dialog.raise_()
    dialog.activateWindow()
    desk.when_up_to_date(dialog.refresh_soon)
    return dialog


class GraphDialog(QDialog):
    """A click on its graph gives the field that value, as one step of undo."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(f"Graph of {desk.document.name}")
        self.resize(*SIZE)
        self._desk = desk
        self._made: _Made | None = None
        self.jobs = JobRunner(self)
        self.form = GraphForm(self, Request())
        self.view = GraphView()
        self.readout = label(wrap=True)
        self.readout.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.readout.setFixedHeight(lines_height(self.readout, READOUT_LINES))
        self.save_button = self._save_button()
        close = push_button("Close", self.reject)
        close.setAutoDefault(False)  # Enter belongs to the range and to the graph
        buttons = row(bar_for(self, self.jobs), None, self.save_button, close)
        beside = column(self.view, self.readout, buttons, gap=DIALOG_MARGIN // 2)
        self.setLayout(row(self.form.widget, beside, margin=DIALOG_MARGIN, gap=DIALOG_MARGIN))

        self._timer = QTimer(self, singleShot=True, interval=AFTER_EDIT_MS)
        self._timer.timeout.connect(self.refresh)
        self.form.changed.connect(self.refresh)
        self.view.pointed.connect(self._read_out)
        self.view.taken.connect(self._take_value)
        self.finished.connect(self._stop_work)
        self.destroyed.connect(partial(_abandon, self.jobs))
        desk.document.changed.connect(self._design_changed)
        QShortcut(QKeySequence("Ctrl+Z"), self, desk.undo)
        QShortcut(QKeySequence("Ctrl+Shift+Z"), self, desk.redo)
        QShortcut(QKeySequence("Ctrl+Y"), self, desk.redo)
        self.view.setFocus()

    @property
    def is_busy(self) -> bool:
        """Whether a graph is being made, or is about to be."""
        return self.jobs.busy or self._timer.isActive()

    def refresh_soon(self) -> None:
        """Make the graph again, once the changes stop coming."""
        self._timer.start()

    def refresh(self) -> None:
        """Make the graph that the form asks for, of the design as it is now."""
        self._timer.stop()
        self.view.go_stale()
        self.save_button.setEnabled(False)
        work = partial(_make, self._desk.document.design, self.form.request, self._made)
        self.jobs.start(Job("Graphing…", work, self._show, self._refuse), partial(self._say, STOPPED))

    def save(self, suffix: str) -> None:
        """Ask for a file of this format, and write the graph in it."""
        made = self._made
        if made is None or made.graph is None:
            return
        # The main window opens this one, and so cannot be named here.
        preferences: Preferences | None = getattr(self._desk.window(), "preferences", None)
        path = preferences.path_for(self._desk.document) if preferences else Path("design")
        target = ask_where_to_write(
            self, "Save the graph", path.with_name(f"{path.stem}-graph{suffix}"), FORMATS[suffix]
        )
        if target is None:
            return
        try:
            with noting_missing_letters() as missing:
                write_graph(made.graph, made.choices.design, target)
        except DesignError as error:
            self._refuse(error)
        else:
            self._say(f"Saved {target.name}. {missing.warning}".strip())

    def _save_button(self) -> QPushButton:
        button = QPushButton("Save as", autoDefault=False)
        menu = QMenu(button)
        for suffix, words in FORMATS.items():
            menu.addAction(f"{words} ({suffix})…", partial(self.save, suffix))
        button.setMenu(menu)
        button.setEnabled(False)
        return button

    def _design_changed(self) -> None:
        if not self.isHidden():
            self.jobs.drop_all()
            self.refresh_soon()

    def _stop_work(self) -> None:
        self._timer.stop()
        self.jobs.drop_all()

    def _show(self, made: _Made) -> None:
        self._made = made
        self.form.show_choices(made.choices, made.request, made.span)
        self.view.show_graph(made.graph)
        self.save_button.setEnabled(made.graph is not None)
        if made.why_not:
            self._say(made.why_not, "wrong")

    def _refuse(self, error: DesignError) -> None:
        self._say(str(error), "wrong")

    def _say(self, words: str, part: str = "") -> None:
        self.readout.setText(words)
        self.readout.setProperty("part", part)
        self.readout.style().polish(self.readout)

    def _read_out(self) -> None:
        graph = self.view.graph
        reading = self.view.reading
        if graph is None or self.view.is_stale:
            return
        if reading is None:
            self._say(HINT, "muted")
            return
        reasons = " ".join(reading.troubles[trouble] for trouble in graph.telling(reading))
        all_well = "No other check fails." if graph.standing else "All checks pass."
        self._say(f"{graph.field.label} {graph.field.written(reading.place, END_DIGITS)}. {reasons or all_well}")

    def _take_value(self, reading: Reading) -> None:
        made = self._made
        assert made
        assert made.across
        change = partial(taking, across=made.across, reading=reading)
        self._desk.document.change(f"Change {made.across.measure.label}", change, self._refuse)


def _abandon(jobs: JobRunner) -> None:
    """A tab that closes takes its graph with it, and the work must not run on."""
    if jobs.job:
        jobs.job.abandoned = True


def _make(design: Design, request: Request, earlier: _Made | None, progress: Progress) -> _Made:
    choices = Choices(design)
    try:
        results = choices.results_near(request.results)
        across = choices.field_near(request.field) if request.field else choices.usual_field(results)
        if earlier is None and not results:
            results = [choices.usual_result(across)]
        request = request._replace(field=across.measure.name, results=tuple(result.name for result in results))
        shown = earlier.graph if earlier and earlier.request == request else None
        # The curves are the same if only the field itself has moved.
        if earlier and shown and (moved := moved_to(shown, earlier.choices, choices, across)):
            return _Made(choices, request, across, earlier.span, moved)
        span = choices.span_of(across, request.low, request.high, is_as_shown=True)
        if earlier and earlier.span and _keeps_its_span(earlier, request, across):
            span = earlier.span
        return _Made(choices, request, across, span, graph_of(choices, across, results, span, None, progress))
    except DesignError as error:
        return _Made(choices, request, why_not=error.reason)


def _keeps_its_span(earlier: _Made, request: Request, across: Across) -> bool:
    """A range that was chosen for the user stays as it is, for as long as the field's value is in it."""
    if earlier.across is None or earlier.span is None or across.value is None:
        return False
    is_typed = request.low or request.high or earlier.request.low or earlier.request.high
    is_same_field = earlier.across.measure == across.measure
    return is_same_field and not is_typed and earlier.span.low <= across.value <= earlier.span.high
