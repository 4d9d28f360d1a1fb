"""Which step of a sheet is shown, and where its motion stands."""

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from kinedraft_app.window.document import Document

CYCLE_SECONDS = 6.0
FRAME_MS = 16


class Playhead(QObject):
    stepped = Signal()
    moved = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self.phase, self.mode = 0.0, 0
        self._step: int | None = None  # None stays on the last, however many there come to be
        self._clock, self._timer = QElapsedTimer(), QTimer(self, interval=FRAME_MS)
        self._timer.setTimerType(Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._advance)

    @property
    def last(self) -> int:
        return len(self.document.sheet.steps) - 1

    @property
    def step(self) -> int:
        return self.last if self._step is None else min(self._step, self.last)

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    def go_to(self, step: int) -> None:
        self._step = None if step >= self.last else max(step, 0)
        self.stepped.emit()

    def turn_to(self, phase: float) -> None:
        axis = self.document.sheet.motion.axis
        self.phase = axis.low + (phase - axis.low) % (axis.high - axis.low)
        self.moved.emit()

    def set_mode(self, mode: int) -> None:
        self.mode = mode
        self.moved.emit()

    def play(self, playing: bool) -> None:
        if playing:
            self._clock.start()
            self._timer.start()
        else:
            self._timer.stop()
        self.moved.emit()

    def _advance(self) -> None:
        axis = self.document.sheet.motion.axis
        self.turn_to(self.phase + (axis.high - axis.low) * self._clock.restart() / 1000 / CYCLE_SECONDS)
