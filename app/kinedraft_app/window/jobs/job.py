"""One piece of work for the engine, and what the window does when it ends."""

import itertools
import time
import traceback
from collections.abc import Callable
from typing import Generic, TypeAlias, TypeVar

from kinedraft.errors import DesignError
from kinedraft.numerics.progress import reporting_to
from kinedraft_app.handouts.progress import CancelledError, Progress

T = TypeVar("T")
Action: TypeAlias = Callable[[], object]
OnRefusal: TypeAlias = Callable[[DesignError], object]

_numbers = itertools.count(1)


def do_nothing(*_: object) -> None:
    """Stand in for a callback that has nothing to do."""


class Job(Generic[T]):
    """`work` runs on another thread, so it must touch no widget, and change nothing that the window reads.

    Then, on the window's thread, `done` is given what it returned, or `refused` the `DesignError` that it raised.
    Any other error is raised there, as is a `DesignError` if there is no `refused`.
    """

    def __init__(
        self,
        words: str,
        work: Callable[[Progress], T],
        done: Callable[[T], object],
        refused: OnRefusal | None = None,
    ) -> None:
        self.number = next(_numbers)
        self.words = words  # beside its progress bar
        self.share_done: float | None = None  # None if the work does not count
        self.abandoned = False
        self._work = work
        self._done = done
        self._refused = refused
        self._began = time.monotonic()
        self._answer: T
        self.error: BaseException | None = None

    @property
    def seconds(self) -> float:
        """How long ago it began."""
        return time.monotonic() - self._began

    def run(self) -> None:
        """Do the work, and keep its answer or its error."""
        try:
            with reporting_to(self._note_progress):
                self._answer = self._work(self._note_progress)
        except BaseException as error:
            traceback.clear_frames(error.__traceback__)  # so that this thread frees any fonts that it was painting with
            self.error = error

    def run_here(self) -> None:
        """Do the work and call back at once, for work that takes less than a frame."""
        self.run()
        self.deliver()

    @property
    def broke(self) -> bool:
        """Whether it ended in an error that it has no callback for."""
        is_refusal = isinstance(self.error, DesignError) and self._refused is not None
        return self.error is not None and not is_refusal

    def deliver(self) -> None:
        """Call back with how the work ended."""
        if self.error is None:
            self._done(self._answer)
        elif isinstance(self.error, DesignError) and self._refused:
            self._refused(self.error)
        else:
            raise self.error

    def _note_progress(self, share: float) -> None:
        if self.abandoned:
            raise CancelledError
        self.share_done = share
