"""One tab: a design's inspector, drawing and panels."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QElapsedTimer, Qt, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSplitter, QWidget

from kinedraft.field_paths import FieldPath
from kinedraft_app.window.board.canvas import HINT, Canvas
from kinedraft_app.window.board.transport import Transport
from kinedraft_app.window.document.document import Document
from kinedraft_app.window.document.playhead import Playhead
from kinedraft_app.window.document.solver import Solver
from kinedraft_app.window.jobs.job import Action
from kinedraft_app.window.jobs.runner import JobRunner
from kinedraft_app.window.loads.names import LINKAGE_KINDS
from kinedraft_app.window.widgets.basic import boxed, column, row

if TYPE_CHECKING:  # each is loaded when it is first wanted, so that the first drawing does not wait for it
    from kinedraft_app.window.board.cut_offer import CutOffer
    from kinedraft_app.window.board.drafting_bar import DraftingBar
    from kinedraft_app.window.board.sketcher import Sketcher
    from kinedraft_app.window.inspector.inspector import Inspector
    from kinedraft_app.window.loads.bar import LoadBar
    from kinedraft_app.window.panels.side import SidePanels

AFTER_EDIT_MS = 40  # the drawing is painted first. In a drag, the panels catch up whenever the pointer rests so long
LAG_MS = 400  # if the pointer never rests, the fields are refreshed at this interval
QUICK_SHEET = 0.006  # seconds: with a sheet that took less there is time for the results too, which cost as much again
FILLING_SLICE = 0.015  # seconds of making the inspector, between two turns of the window's events
MOVING_MS = 360  # between refreshes of results that follow the motion
REMEDIES_MS = 150  # from a solution to the search for its remedies

# Of the inspector, the drawing and the panels, in pixels.
WIDTHS = [330, 400, 290]
WIDTHS_BY_PHASE = [310, 400, 370]
LEAST_INSPECTOR_WIDTH = 300
LEAST_SIDE_WIDTH = 220


class Desk(QSplitter):
    """It lays a tab out, and decides when each part catches up with the design. The drawing always comes first."""

    cam_wanted = Signal(object)  # the numbers of the marks that are to be its outline
    command_wanted = Signal(str)  # its name
    fields_shown = Signal()  # they have caught up with the design, or the results have
    # These are passed on from the inspector's `Entry` and from the tables of results.
    find_wanted = Signal(object, int)
    field_menu_opened = Signal(object, object)
    typed_over = Signal(str, str)
    result_menu_opened = Signal(object, str)

    unwanted_commands: frozenset[str] = frozenset()
    only_commands: frozenset[str] | None = None  # if it names some, no other command may act on this desk
    offers_cuts = True
    redraws_its_steps = False  # a step's lines come and go, so the user's marks can follow only its letters

    def __init__(self, document: Document) -> None:
        super().__init__(handleWidth=1)
        document.setParent(self)
        self.document = document
        self.playhead = Playhead(document)
        self.solver = Solver(self.playhead)
        self.canvas = Canvas(document, self.playhead)
        self.transport = Transport(self.playhead)
        self.sketcher: Sketcher | None = None
        self.instruments: DraftingBar | None = None
        self.cut_offer: CutOffer | None = None
        self.load_bar: LoadBar | None = None
        self.put_back: Callable[[Action], None] | None = (
            None  # if it is a lecture's part. It calls back when that is done
        )
        self._first_marks = document.design.marks
        self.prompt = HINT  # the canvas's latest, for when the tab comes to the front
        self._lay_out()

        self._since_fields = QElapsedTimer()  # since they were last shown in this drag
        self._catch_up_timer = QTimer(self, singleShot=True)
        self._catch_up_timer.timeout.connect(self._catch_up)
        self._remedy_timer = QTimer(self, singleShot=True, interval=REMEDIES_MS)
        self._remedy_timer.timeout.connect(self._find_remedies)
        document.changed.connect(self._design_changed)
        self.playhead.moved.connect(self._motion_moved)
        self.solver.changed.connect(self._remedy_timer.start)
        self.solver.changed.connect(self.fields_shown)  # by which time a new tab has its fields
        self.canvas.hinted.connect(self._note_prompt)
        self.canvas.chosen.connect(self._show_chosen)
        document.told.connect(self.canvas.told)

    @property
    def runners(self) -> list[JobRunner]:
        """The runners of its jobs, the most urgent first."""
        return [self.document.jobs, self.solver.jobs]

    @cached_property
    def inspector(self) -> "Inspector":
        """The design's fields, which are made when they are first asked for."""
        from kinedraft_app.window.inspector.inspector import Inspector

        inspector = Inspector(self.document)
        inspector.entry.find_wanted.connect(self.find_wanted)
        inspector.entry.menu_opened.connect(self.field_menu_opened)
        self._inspector_place.insertWidget(0, inspector, 1)
        inspector.show()  # at once, since a hidden field cannot take the focus
        return inspector

    @cached_property
    def panels(self) -> "SidePanels":
        """The panels beside the drawing, which are made when they are first asked for."""
        from kinedraft_app.window.panels.side import SidePanels

        panels = SidePanels(self.side, self.canvas, self.solver)
        panels.steps.asked.connect(self.command_wanted)
        for table in (panels.results, panels.measured):
            table.typed_over.connect(self.typed_over)
            table.menu_opened.connect(self.result_menu_opened)
        return panels

    @property
    def drafting(self) -> bool:
        """Whether the instruments are out."""
        return self.instruments is not None and not self.instruments.isHidden()

    @property
    def suits_a_lecture(self) -> bool:
        """Whether its design may be added to a lecture. That of a student's desk may not."""
        return "panels" not in self.unwanted_commands

    @property
    def takes_loads(self) -> bool:
        """Whether its design is a linkage that the user may load."""
        is_students = "sketch" in self.unwanted_commands or self.only_commands is not None
        return self.document.design.kind in LINKAGE_KINDS and not is_students

    def fill(self) -> None:
        """Make the inspector and the panels without more delay. The desk must be in its window."""
        self.inspector.fill()
        self.panels.steps.refresh()

    def when_up_to_date(self, action: Action) -> None:
        """Call `action` once all that the user has typed or asked for is in the design, unless that is cancelled."""
        self.inspector.finish_typing()
        self.document.jobs.after(action)

    def undo(self) -> None:
        """Undo the last change, or give up a drag."""
        self._travel(self.document.undo)

    def redo(self) -> None:
        """Redo the last change that was undone, or give up a drag."""
        self._travel(self.document.redo)

    def set_drafting(self, on: bool) -> None:
        """Take the instruments out, or put them away. They take the sketcher's place, since both want the same keys."""
        if on == self.drafting:
            return
        if self.instruments is None:
            from kinedraft_app.window.board.drafting_bar import DraftingBar

            self.instruments = DraftingBar(self.canvas, by_letters_only=self.redraws_its_steps)
            self._board.insertWidget(0, self.instruments)
        if self.sketcher:
            self.sketcher.set_available(not on)
        self.instruments.setVisible(on)
        if on:
            self.instruments.take(None)
        else:
            self.instruments.put_away()

    def toggle_panels(self) -> None:
        """Hide the inspector and the panels, or show them again."""
        self._catch_up_timer.start(AFTER_EDIT_MS)
        shown = self.inspector_pane.isHidden()
        self.inspector_pane.setVisible(shown)
        self.side.setVisible(shown)

    def toggle_focus(self) -> None:
        """Send the keys to the inspector if the drawing has them, and otherwise to the drawing."""
        self.fill()
        if self.canvas.hasFocus():
            self.inspector.setFocus()
        else:
            self.canvas.setFocus()

    def show_field(self, path: FieldPath) -> bool:
        """Bring the inspector out, and give a field the keys. Return whether it has an editor there."""
        self.fill()
        if self.inspector_pane.isHidden():
            self.toggle_panels()
        if not self.sizes()[0]:  # the user has dragged the fields shut
            self.moveSplitter(self.inspector_pane.minimumWidth(), 1)
        return self.inspector.go_to(path)

    def put_under_fields(self, panel: QWidget) -> None:
        """Give a panel the foot of the inspector's pane."""
        self._inspector_place.addWidget(panel)

    def press_aid(self, label: str) -> None:
        """Press one of the inspector's buttons."""
        self.fill()
        self.inspector.press_aid(label)

    def stop_work(self) -> None:
        """Abandon its jobs and start no more, as its tab closes."""
        self._catch_up_timer.stop()
        self._remedy_timer.stop()
        for runner in self.runners:
            runner.drop_all()

    def showEvent(self, _event: QShowEvent) -> None:
        """Fill the panels, once the drawing has been painted."""
        self._catch_up_timer.start(AFTER_EDIT_MS)

    def _lay_out(self) -> None:
        self._inspector_place = column()
        self.inspector_pane = boxed(self._inspector_place)
        self.inspector_pane.setMinimumWidth(LEAST_INSPECTOR_WIDTH)
        self.side = QSplitter(Qt.Orientation.Vertical, handleWidth=1)
        self.side.setMinimumWidth(LEAST_SIDE_WIDTH)
        self._board = row(self.canvas, gap=0)
        self._board.setStretch(0, 1)  # the instruments take only the width of their buttons
        self.middle = column(self._board, self.transport, gap=0)
        self.middle.setStretch(0, 1)
        if self.document.design.kind == "linkage":
            from kinedraft_app.window.board.sketcher import Sketcher

            self.sketcher = Sketcher(self.canvas)
            self.sketcher.command_wanted.connect(self.command_wanted)
            self.middle.insertWidget(0, self.sketcher)
        self._show_load_bar()
        for widget in (self.inspector_pane, boxed(self.middle), self.side):
            self.addWidget(widget)
        self.setStretchFactor(1, 1)
        self.setCollapsible(1, False)
        self.setSizes(WIDTHS_BY_PHASE if self.document.kind.by_phase else WIDTHS)
        self.setFocusProxy(self.canvas)

    def _show_load_bar(self) -> None:
        """It comes with the first load. It then stays, so that the drawing does not jump at an Undo."""
        if self.load_bar is None and self.takes_loads and getattr(self.document.design, "shows_loads", False):
            from kinedraft_app.window.loads.bar import LoadBar

            self.load_bar = LoadBar(self.document)
            self.load_bar.command_wanted.connect(self.command_wanted)
            self.middle.insertWidget(self.middle.indexOf(self._board), self.load_bar)
        if self.load_bar:
            self.load_bar.refresh()

    def _show_chosen(self, handle_name: str) -> None:
        if self.takes_loads and self.inspector.filled:
            self.inspector.show_load(handle_name)

    def _note_prompt(self, prompt: str) -> None:
        self.prompt = prompt

    def _travel(self, through_history: Action) -> None:
        self.inspector.finish_typing()
        if self.canvas.holds_a_handle:
            self.canvas.cancel()
        else:
            through_history()

    def _motion_moved(self) -> None:
        if not self.document.kind.by_phase:
            return
        if not self.playhead.moving:
            self._catch_up_timer.start(AFTER_EDIT_MS)
        elif not self._catch_up_timer.isActive():
            self._catch_up_timer.start(MOVING_MS)

    def _design_changed(self) -> None:
        self._remedy_timer.stop()
        self._begin_offering_cuts()
        self._show_load_bar()
        if not self.document.dragging:
            self._since_fields.invalidate()
            self._show_fields()
        elif not self._since_fields.isValid():
            self._since_fields.start()
        elif self._since_fields.hasExpired(LAG_MS) and self.inspector.filled:
            self._since_fields.start()
            self._show_fields()
            if self.document.drawn.seconds < QUICK_SHEET:
                self._show_results()
        self._catch_up_timer.start(AFTER_EDIT_MS)

    def _begin_offering_cuts(self) -> None:
        """The offer is made when the marks first change, and follows the document by itself from then on."""
        if self.offers_cuts and self.cut_offer is None and self.document.design.marks != self._first_marks:
            from kinedraft_app.window.board.cut_offer import CutOffer

            self.cut_offer = CutOffer(self.document, self.canvas, self._first_marks)
            self.cut_offer.cam_wanted.connect(self.cam_wanted)

    def _catch_up(self) -> None:
        if not self.inspector.filled:
            self.inspector.fill(FILLING_SLICE)
            self._catch_up_timer.start(AFTER_EDIT_MS if self.inspector.filled else 0)
            return
        if self.document.dragging:
            self._since_fields.start()
            self._show_fields()
        self._show_results()

    def _show_fields(self) -> None:
        self.fill()
        self.inspector.refresh()
        self.fields_shown.emit()
        self.transport.refresh()

    def _show_results(self) -> None:
        self.fill()
        self.panels.layers.refresh()
        more_is_coming = self.document.dragging or self.playhead.moving
        if more_is_coming and self.solver.is_solving:
            # Abandoned solutions would pile up, each on a thread of its own, and none would ever be shown.
            self._catch_up_timer.start(AFTER_EDIT_MS)
            return
        self.solver.solve()
        self._remedy_timer.start()

    def _find_remedies(self) -> None:
        if not self.document.dragging:
            self.solver.find_remedies()
