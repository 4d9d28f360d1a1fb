"""How a long search, however deep in the engine, tells of its progress and is stopped."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_listener: ContextVar[Callable[[float], None] | None] = ContextVar("listener", default=None)


@contextmanager
def reporting_to(listener: Callable[[float], None]) -> Iterator[None]:
    """Pass on whatever this thread reports meanwhile. The listener may raise an error, to stop the work."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def report_progress(share: float) -> None:
    """Tell any listener what share of the work is done."""
    if listener := _listener.get():
        listener(share)


@contextmanager
def stage(number: int, count: int) -> Iterator[None]:
    """Take what is reported meanwhile as the progress of one of `count` equal stages. The first is number 0."""
    listener = _listener.get() or (lambda _share: None)
    with reporting_to(lambda share: listener((number + share) / count)):
        report_progress(0.0)
        yield
