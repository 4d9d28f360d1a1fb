"""Which step of a sheet is shown, and where its motion stands."""

from functools import partial

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from kinedraft.document.design import Design
from kinedraft.drawing.marks import Role
from kinedraft.drawing.sheet import Sheet
from kinedraft.field_paths import Changes
from kinedraft.kinds import dependent_edits, restated_at
from kinedraft_app.window.document.document import Document

NUDGE = 5.0  # of the phase, for one press of a key
TURN_SECONDS = 6.0
PHASE_PER_MS = 360 / (1000 * TURN_SECONDS)
FRAME_MS = 16
KEPT_DECIMALS = 3


def restated(design: Design, phase: float) -> Design:
    """Return the design stated in the position that it has at this phase. Most kinds state no position."""
    changes = restated_at(design.unmarked(), phase) if phase else {}
    return design.changed(changes) if changes else design


def _stated_at(field: str, position: float, design: Design) -> Design:
    change: Changes = {(field,): position}
    return design.changed({**change, **dependent_edits(design, change)})


class Playhead(QObject):
    """The step, the phase and the layers that one tab shows. None of them is part of the design."""

    stepped = Signal()
    moved = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self.phase = 0.0
        self.mode = 0  # which of the sheet's ways of moving is shown
        self.turning = False  # by hand
        self.hidden: frozenset[Role] = frozenset()
        self._step: int | None = None  # None stays on the last, however many there come to be
        # Each of these two sheets is kept beside what it was made from.
        self._layered: tuple[object, Sheet] | None = None
        self._redrawn: tuple[object, Sheet] | None = None
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, interval=FRAME_MS)
        self._timer.setTimerType(Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._advance)
        document.changed.connect(self._design_changed)

    @property
    def playing(self) -> bool:
        """Whether the motion runs by itself."""
        return self._timer.isActive()

    @property
    def moving(self) -> bool:
        """Whether the motion runs by itself, or is being turned by hand."""
        return self.playing or self.turning

    @property
    def sheet(self) -> Sheet:
        """The document's sheet without its hidden layers, drawn again if its construction depends on the phase."""
        sheet = self._without_hidden_layers()
        if sheet.motion.sheet_for and self.mode:
            return sheet.motion.sheet_for(self.mode)
        as_stated = not (self.phase or self.mode or self.moving)
        dragged_as_stated = self.document.dragging and not self.phase
        if not sheet.motion.redraw or as_stated or dragged_as_stated:
            return sheet
        made_from = (sheet, self.phase, self.mode, self.moving)
        if not self._redrawn or self._redrawn[0] != made_from:
            self._redrawn = (made_from, sheet.motion.redraw(self.phase, self.mode, self.moving))
        return self._redrawn[1]

    def _without_hidden_layers(self) -> Sheet:
        made_from = (self.document.sheet, self.hidden)
        if not self._layered or self._layered[0] != made_from:
            self._layered = (made_from, self.document.sheet.without(self.hidden))
        return self._layered[1]

    @property
    def design(self) -> Design:
        """The design, stated in the position that is shown."""
        return restated(self.document.design, self.phase)

    @property
    def last(self) -> int:
        """The index of the last step."""
        return len(self.sheet.steps) - 1

    @property
    def step(self) -> int:
        """The index of the step that is shown."""
        return self.last if self._step is None else min(self._step, self.last)

    def go_to(self, step: int) -> None:
        """Show a step, or the nearest that there is."""
        self._step = None if step >= self.last else max(step, 0)
        self.stepped.emit()

    def step_by(self, count: int) -> None:
        """Go on by so many steps, or back if it is negative."""
        self.go_to(self.step + count)

    def turn_to(self, phase: float, *, turning: bool = False) -> None:
        """Put the motion at a phase. `turning` says that more is to come, as in a drag."""
        motion = self.document.sheet.motion
        self.turning = turning
        self.phase = phase if motion.endless else motion.on_axis(phase)
        self.moved.emit()

    def stop_turning(self) -> None:
        """Note that the hand has let go."""
        self.turn_to(self.phase)

    def nudge(self, by: float) -> None:
        """Stop the motion, and turn it from the nearest round phase."""
        self.play(False)
        self.turn_to(NUDGE * round(self.phase / NUDGE) + by)

    def set_mode(self, mode: int) -> None:
        """Show one of the sheet's ways of moving."""
        self.mode = mode
        self.stepped.emit()
        self.moved.emit()

    def next_mode(self) -> None:
        """Show the next way of moving, or the first after the last."""
        self.set_mode((self.mode + 1) % self._mode_count())

    def hide_layers(self, roles: frozenset[Role]) -> None:
        """Hide the marks that have these roles, and show all others."""
        self.hidden = roles
        self.moved.emit()

    def play(self, playing: bool) -> None:
        """Start or stop the motion."""
        if playing:
            self._clock.start()
            self._timer.start()
        else:
            self._timer.stop()
        self.moved.emit()

    def play_or_pause(self) -> None:
        """Start the motion if it stands, and stop it if it runs."""
        self.play(not self.playing)

    @property
    def phase_matters(self) -> bool:
        """Whether the results on show are for another position than the one that the design states."""
        return self.document.kind.by_phase is not None and self.phase != 0

    def keep_position(self) -> None:
        """Write the position that is shown into the design."""
        if field := self.document.kind.position_field:
            self.play(False)
            motion = self.document.sheet.motion
            position = round(motion.reading(self.phase), KEPT_DECIMALS)
            self.document.change("Keep this position", partial(_stated_at, field, position))
        else:
            self.document.change("Keep this position", partial(restated, phase=self.phase))

    def _mode_count(self) -> int:
        return max(len(self.document.sheet.motion.modes), 1)

    def _design_changed(self) -> None:
        if self.mode >= self._mode_count():
            self.mode = 0
        if not self.document.sheet.moves and (self.playing or self.phase):  # as when a drawn cam's outline is opened
            self.play(False)
            self.turn_to(0)
        if self.document.kind.by_phase and self.phase and not self.playing:
            self.turn_to(0)  # or the drawing would not be in the position that the fields state

    def _advance(self) -> None:
        self.turn_to(self.phase + PHASE_PER_MS * self._clock.restart())
