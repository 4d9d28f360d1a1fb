"""The panels beside the drawing, put together."""

from functools import partial

from PySide6.QtWidgets import QLayout, QSplitter, QTabWidget, QToolButton

from kinedraft.mechanism.result_words import in_words
from kinedraft_app.window.board.canvas import Canvas
from kinedraft_app.window.document.solver import Solver
from kinedraft_app.window.panels.checks import CheckList
from kinedraft_app.window.panels.layers import LayerList
from kinedraft_app.window.panels.results import MeasuredTable, ResultTable
from kinedraft_app.window.panels.steps import StepList
from kinedraft_app.window.widgets.basic import NARROW_MARGIN, boxed, column, icon_button, label, row

# Of the steps, and of the checks and the tables together, in pixels.
HEIGHTS = [310, 590]
HEIGHTS_BY_PHASE = [250, 650]


class SidePanels:
    """The steps, the checks and the tables. They point things out on the canvas, and it on them."""

    def __init__(self, side: QSplitter, canvas: Canvas, solver: Solver) -> None:
        self._canvas = canvas
        self._solver = solver
        self._was_solved = False
        playhead = canvas.playhead
        self.steps = StepList(playhead)
        self.checks = CheckList(canvas.document, solver, side)
        self.results = ResultTable(playhead, solver)
        self.measured = MeasuredTable(playhead, solver)
        self.layers = LayerList(playhead)

        self.tables = QTabWidget(documentMode=True)
        self.tables.tabBar().setDrawBase(False)
        self.tables.addTab(self.results, "Results")
        self.tables.addTab(self.measured, "Measured")
        self.tables.addTab(self.layers, "Layers")
        by_phase = canvas.document.kind.by_phase
        if by_phase:  # its answers are what the construction measures
            self.tables.setCurrentWidget(self.measured)
            solver.changed.connect(self._leave_an_empty_table)
        side.addWidget(boxed(column(self._steps_heading(), self.steps, margin=NARROW_MARGIN)))
        side.addWidget(boxed(column(self.checks.heading, self.checks, self.tables, margin=NARROW_MARGIN)))
        side.setSizes(HEIGHTS_BY_PHASE if by_phase else HEIGHTS)

        self.checks.asked_where.connect(self._point_out)
        self.results.pointed.connect(canvas.light)
        self.measured.pointed.connect(canvas.light)
        canvas.lit.connect(self._light)

    def focused_result(self) -> str:
        """Return the name of the result that has the keys, if one has."""
        focused = self.tables.window().focusWidget()
        return next((table.chosen_name() for table in (self.results, self.measured) if table is focused), "")

    def _steps_heading(self) -> QLayout:
        steps = self.steps
        add = icon_button("add step", "Add a step of your own (F3)", partial(steps.asked.emit, "add step"))
        reword = icon_button("reword step", "Reword the step (F2)", partial(steps.asked.emit, "reword step"))
        more: QToolButton = icon_button(
            "more", "Edit the lesson", lambda: steps.open_menu(more.mapToGlobal(more.rect().bottomLeft()))
        )
        return row(label("Steps", "heading"), None, add, reword, more, gap=0)

    def _leave_an_empty_table(self) -> None:
        """Open on the results if the first solution measures nothing. After that the choice is the user's."""
        solved = self._solver.solved
        if solved is None or self._was_solved:
            return
        self._was_solved = True
        if all(result.measured is None for result in solved.shown.results.values()):
            self.tables.setCurrentWidget(self.results)

    def _point_out(self, code: str) -> None:
        playhead = self._canvas.playhead
        playhead.go_to(playhead.last)
        self._canvas.point_out(code)

    def _light(self, name: str) -> None:
        solved = self._solver.solved
        result = solved.shown.results.get(name) if solved else None
        if result:
            self.tables.setCurrentWidget(self.results if result.measured is None else self.measured)
            self._canvas.hinted.emit(f"{result.group}: {result.label}, {in_words(result)}")
        self.results.light(name)
        self.measured.light(name)
