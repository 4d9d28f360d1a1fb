"""The results, checks and remedies of the design that is on show, worked out by jobs."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from kinedraft.document.design import Design
from kinedraft.kinds import as_found, finding_of, has_checked_marks, results_of, solution_at, solution_of
from kinedraft.mechanism.checks import Check, Remedy
from kinedraft.mechanism.results import Solution
from kinedraft_app.handouts.progress import Progress, counted
from kinedraft_app.window.document.playhead import Playhead
from kinedraft_app.window.jobs.job import Job
from kinedraft_app.window.jobs.runner import JobRunner

Remedies = list[tuple[Remedy, ...]]  # for each check


class Solved(NamedTuple):
    """The solutions of one design."""

    design: Design
    phase: float
    stated: Solution  # in the position that the design states; its checks are the ones listed
    shown: Solution  # at the phase
    is_whole: bool = True  # or else the other answers of its found fields, and their checks, are yet to be sought


class Solver(QObject):
    """Keeps the last solution until a newer one is ready, so that the panels are never blank between two."""

    changed = Signal()

    def __init__(self, playhead: Playhead) -> None:
        super().__init__(playhead)
        self._playhead = playhead
        self._document = playhead.document
        self.jobs = JobRunner(self)
        self.solved: Solved | None = None
        self.remedies: Remedies | None = None  # None until they have been found
        self.was_stopped = False
        self._asked: tuple[Design, float] | None = None  # what is being solved

    @property
    def is_current(self) -> bool:
        """Whether the solution is that of the design and the phase on show."""
        return self.solved is not None and (self.solved.design, self.solved.phase) == self._wanted()

    def solve(self) -> None:
        """Start on the design that is on show, in place of any other work, unless that is solved or being solved."""
        wanted = self._wanted()
        if self.is_current:
            self._drop_stale_solving()
            return
        if self._asked == wanted:
            return
        self._asked = wanted
        work = partial(_solve, *wanted, self.solved)
        self.jobs.start(Job("Solving…", work, self._take), self._stop)

    def find_remedies(self) -> None:
        """Start the search for any other answers, or else for remedies if the design on show has none yet."""
        if self.solved is None or not self.is_current or self.remedies is not None or self.jobs.busy:
            return
        if not self.solved.is_whole:
            self.jobs.start(Job("Looking for other answers…", partial(_with_all_answers, self.solved), self._take))
        elif checks := self.solved.stated.checks:
            self.jobs.start(Job("Looking for remedies…", partial(_remedies, checks), self._take_remedies))

    @property
    def is_solving(self) -> bool:
        """Whether a solution is in flight."""
        return self._asked is not None

    def _wanted(self) -> tuple[Design, float]:
        phase = self._playhead.phase if self._document.kind.by_phase else 0.0
        design = self._document.design
        return design if has_checked_marks(design) else design.unmarked(), phase

    def _drop_stale_solving(self) -> None:
        if self.is_solving:
            self._asked = None
            self.jobs.drop_all()

    def _take(self, solved: Solved) -> None:
        if self.solved is None or solved.stated is not self.solved.stated:
            self.remedies = None
        self._asked = None
        self.solved = solved
        self.was_stopped = False
        self.changed.emit()

    def _take_remedies(self, remedies: Remedies) -> None:
        self.remedies = remedies
        self.changed.emit()

    def _stop(self) -> None:
        """The last solution is another design's, and must not be left to pass for this one's."""
        self._asked = None
        self.solved = None
        self.remedies = None
        self.was_stopped = True
        self.changed.emit()


def _solve(design: Design, phase: float, earlier: Solved | None, progress: Progress) -> Solved:
    """The search for other answers is many times longer than that for one, so the results do not wait for it."""
    is_known = earlier is not None and earlier.design == design and earlier.is_whole
    finding = finding_of(design, progress)
    is_plain = not design.any_fields and not any(row.goal for row in design.finds)
    if finding and finding.is_met and not is_known and is_plain:
        solved = _solve(as_found(design), phase, None, progress)
        found = {name: result for name, result in results_of(design).items() if name not in solved.stated.results}
        stated = replace(solved.stated, results=found | dict(solved.stated.results))
        shown = replace(solved.shown, results=found | dict(solved.shown.results))
        return Solved(design, phase, stated, shown, is_whole=False)
    return _whole(design, phase, earlier.stated if earlier and is_known else solution_of(design))


def _with_all_answers(solved: Solved, progress: Progress) -> Solved:
    if finding := finding_of(solved.design, progress):
        finding.answers(progress)  # now, so that the search can be cancelled
    return _whole(solved.design, solved.phase, solution_of(solved.design))


def _whole(design: Design, phase: float, stated: Solution) -> Solved:
    return Solved(design, phase, stated, solution_at(design, phase) if phase else stated)


def _remedies(checks: tuple[Check, ...], progress: Progress) -> Remedies:
    if len(checks) == 1:  # a bar that stood at nothing until the end would look stuck
        return [checks[0].remedies]
    return [check.remedies for check in counted(checks, progress)]
