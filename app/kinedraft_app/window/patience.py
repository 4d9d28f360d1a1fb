"""Waiting for the engine without freezing the window."""

import gc
import itertools
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from typing import ParamSpec, TypeVar

from PySide6.QtCore import QEventLoop, Qt
from PySide6.QtWidgets import QApplication

P = ParamSpec("P")
T = TypeVar("T")
PATIENCE, FRAME = 0.05, 0.02  # seconds: a wait and the work on either side of it should not come to a tenth
UNSIGNALED = 4  # frames before the cursor changes, so that it does not flicker at a short wait
_worker = ThreadPoolExecutor(1)  # so that the engine's caches are filled by one such call at a time
_waits: list[object] = []


def busy() -> bool:
    return bool(_waits)


def patiently(work: Callable[P, T], *arguments: P.args, **named: P.kwargs) -> T:
    """Call `work`, which must not touch Qt. If it takes long the window goes on painting, under a waiting cursor,
    and clicks and keys are kept for afterward. Timers still fire, so one that changes a design must ask `busy`."""
    collecting = gc.isenabled()
    gc.disable()  # or the other thread might come to free a widget
    try:
        outcome = _worker.submit(work, *arguments, **named)
        if wait([outcome], PATIENCE).not_done:
            _paint_until(outcome)
        return outcome.result()
    finally:
        if collecting:
            gc.enable()


def _paint_until(outcome: Future[T]) -> None:
    with ExitStack() as stack:
        _waits.append(outcome)
        stack.callback(_waits.pop)
        for frame in itertools.count():
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            if frame == UNSIGNALED:
                QApplication.setOverrideCursor(Qt.CursorShape.BusyCursor)
                stack.callback(QApplication.restoreOverrideCursor)
            if wait([outcome], FRAME).done:
                break
