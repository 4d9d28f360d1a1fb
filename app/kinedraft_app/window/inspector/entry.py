"""Taking what is typed in the inspector into the design, and remembering what is still wrong."""

from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from kinedraft.document.design import Design
from kinedraft.document.losses import Losses, losses_between
from kinedraft.document.table import Field
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.kinds import checked, dependent_edits, finding_of
from kinedraft_app.handouts.progress import Progress
from kinedraft_app.window.document.document import Document
from kinedraft_app.window.document.drawn import Drawer, Drawn
from kinedraft_app.window.jobs.job import Job

MOST_NAMED = 5  # fields, in one sentence


@dataclass(eq=False)
class Entered:
    """A value on its way from an editor to the design."""

    label: str  # of its field
    path: FieldPath
    value: object
    run: object = None  # the same for all that is typed in one visit to a field, which is one step of undo
    typing: bool = False  # the user has only paused, so it is held back if it would remove anything
    fault: str = ""  # what to say in place of the design's own reason, if it is refused


class _Visit(NamedTuple):
    """How things stood before the user began to type in a field.

    Each later text is entered from here, so the 2 on the way to 25 leaves no trace in other fields.
    """

    run: object
    design: Design
    waiting: dict[FieldPath, object]


class _Made(NamedTuple):
    design: Design
    changes: Changes
    unfound: tuple[tuple[str, str], ...]  # the label of each field that is no longer found, and the reason


class _Outcome(NamedTuple):
    drawn: Drawn
    changes: Changes
    losses: Losses
    unfound: tuple[tuple[str, str], ...]


class Entry(QObject):
    """Two values may be wrong apart and right together, so each new one is tried with those that wait."""

    judged = Signal()  # the editors must be shown again, though the design has not changed
    cancelled = Signal(object)  # the path of a value that was given up on its way
    find_wanted = Signal(object, int)  # the path of a field that is asked to be found, and which of its numbers
    menu_opened = Signal(object, object)  # the menu of a field's box, and that field's path

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self.waiting: dict[FieldPath, object] = {}  # values that were refused
        self.reasons: dict[FieldPath, str] = {}
        self.in_flight: dict[FieldPath, Entered] = {}  # the latest value of each field, until its job ends
        self.taken = ""  # says what the latest edit took from other fields, or what it did
        self.warning = ""  # says what the text that is being typed would take
        self._held_back: dict[FieldPath, Entered] = {}
        self._visit: _Visit | None = None
        self._entering = False
        document.changed.connect(self._design_changed)
        document.took_away.connect(self.tell)

    def enter(self, entered: Entered) -> None:
        """Put a value in the design, after those in flight, or else keep it waiting with the reason.

        It takes the place of an earlier value of the same run that is still in flight.
        """
        earlier = self.in_flight.get(entered.path)
        if earlier and earlier.run is not None and earlier.run is entered.run:
            self._drop_in_flight(entered.path)
        self._held_back.pop(entered.path, None)
        if entered.typing and entered.value is None:
            self._forget_fault(entered.path)
            self._hold_back(entered)
            return
        self.in_flight[entered.path] = entered
        give_up = partial(self._give_up, entered)
        self.document.jobs.queue(partial(self._begin, entered), give_up, key=entered, independent=True)

    def is_unfinished(self, path: FieldPath) -> bool:
        """Tell whether a field has a value that a pause in typing sent, and that is not yet in the design."""
        entered = self.in_flight.get(path) or self._held_back.get(path)
        return entered is not None and entered.typing

    def finish(self, path: FieldPath) -> None:
        """Note that the user has finished typing in a field, so that its value goes in whatever it removes."""
        if entered := self.in_flight.get(path):
            entered.typing = False
        elif entered := self._held_back.get(path):
            entered.typing = False
            self.enter(entered)

    def withdraw(self, path: FieldPath) -> None:
        """Take back a value that is wrong, held back or in flight."""
        self._drop_in_flight(path)
        self._held_back.pop(path, None)
        self._forget_fault(path)
        self.judged.emit()

    def tell(self, words: str) -> None:
        """Say what the latest change has done, beside a button that undoes it."""
        self.taken = words
        self.judged.emit()

    def _drop_in_flight(self, path: FieldPath) -> None:
        if entered := self.in_flight.pop(path, None):
            self.document.jobs.drop(entered)

    def _forget_fault(self, path: FieldPath) -> None:
        self.waiting.pop(path, None)
        self.reasons.pop(path, None)
        self.warning = ""

    def _begin(self, entered: Entered) -> Job[_Outcome]:
        self._forget_fault(entered.path)
        if entered.run is None or self._visit is None or self._visit.run is not entered.run:
            self._visit = _Visit(entered.run, self.document.design, dict(self.waiting))
        work = partial(_try_value, self._visit, entered.path, entered.value, self.document.drawer)
        return Job(self.document.work_words, work, partial(self._take, entered), partial(self._refuse, entered))

    def _land(self, entered: Entered) -> None:
        if self.in_flight.get(entered.path) is entered:
            del self.in_flight[entered.path]

    def _give_up(self, entered: Entered) -> None:
        self._land(entered)
        self.cancelled.emit(entered.path)
        self.judged.emit()

    def _refuse(self, entered: Entered, error: DesignError) -> None:
        self._land(entered)
        self.waiting[entered.path] = entered.value
        self.reasons[entered.path] = entered.fault or error.reason
        self.judged.emit()

    def _hold_back(self, entered: Entered) -> None:
        self._held_back[entered.path] = entered
        self.judged.emit()

    def _take(self, entered: Entered, outcome: _Outcome) -> None:
        self._land(entered)
        losses = outcome.losses
        if entered.typing and (losses.removed or outcome.unfound):
            taken = f"It takes away {_named(losses.removed)}." if losses.removed else ""
            self.warning = _joined("Press Enter to take this value.", taken, _unfound(outcome, "will no longer be"))
            self._hold_back(entered)
            return
        self.waiting = {path: value for path, value in self.waiting.items() if path not in outcome.changes}
        self.reasons = {path: self.reasons[path] for path in self.waiting}
        if outcome.drawn.design == self.document.design:
            self.document.take("", outcome.drawn)  # which only tells any news
            self.judged.emit()
            return
        # A typed number often moves another to suit, in plain sight. A choice may replace many that are out of it.
        taken = _in_words(losses if entered.run is None else losses._replace(replaced=[]))
        self.taken = _joined(taken, _unfound(outcome, "is no longer"))
        self._entering = True
        try:
            self.document.take(f"Change {entered.label.lower()}", outcome.drawn, entered.run)
        finally:
            self._entering = False

    def _design_changed(self) -> None:
        if self._entering:
            return
        had_words = bool(self.reasons or self.taken or self.warning)
        self.waiting = {}
        self.reasons = {}
        self.taken = ""
        self.warning = ""
        self._visit = None
        if had_words:  # the panel may have been told of the change first
            self.judged.emit()


def _try_value(visit: _Visit, path: FieldPath, value: object, drawer: Drawer, progress: Progress) -> _Outcome:
    made = _first_that_works(visit, path, value, progress)
    edited = [path, *(made.changes.keys() & visit.waiting.keys())]
    drawn = drawer.draw(made.design, progress=progress)
    if made.design.finds and all(field.path != path for field in made.design.walk()):
        from kinedraft_app.window.finding.keeping import overruled

        # A box that stands for other fields, such as the end of a segment, may have asked for one that is found.
        drawn = drawn._replace(news=overruled(visit.design, made.design, drawn.design))
    return _Outcome(drawn, made.changes, losses_between(visit.design, made.design, edited), made.unfound)


def _first_that_works(visit: _Visit, path: FieldPath, value: object, progress: Progress) -> _Made:
    """Try the value with those that wait, and then alone. Raise `DesignError` if it is wrong even so."""
    dependent = dependent_edits(visit.design, {path: value})
    if visit.waiting:
        together = {**visit.waiting, path: value}
        for changes in (together, {**dependent, **together}):
            with suppress(DesignError):
                return _made(visit.design, path, changes, progress)
    return _made(visit.design, path, {path: value, **dependent}, progress)


def _made(design: Design, typed: FieldPath, changes: Changes, progress: Progress) -> _Made:
    rest = dict(changes)
    if units := rest.pop(("units",), None):
        design = design.in_units(str(units))
    if not design.finds:
        return _Made(checked(design.changed(rest)), changes, ())
    from kinedraft_app.window.finding.keeping import kept_through_typing

    kept = kept_through_typing(design, typed, rest)
    finding_of(kept.design, progress)
    return _Made(checked(kept.design), changes, kept.lost)


def _unfound(outcome: _Outcome, verb: str) -> str:
    if not outcome.unfound:
        return ""
    from kinedraft_app.window.finding.keeping import Kept

    return Kept(outcome.drawn.design, outcome.unfound).news(verb)


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def _in_words(losses: Losses) -> str:
    effects = []
    if losses.removed:
        effects.append(f"took away {_named(losses.removed)}")
    if losses.replaced:
        effects.append(f"changed {_named(losses.replaced)}")
    return f"That also {', and '.join(effects)}." if effects else ""


def _named(fields: list[Field]) -> str:
    labels = [f"“{label}”" for label in dict.fromkeys(field.spec.label for field in fields)]
    if len(labels) > MOST_NAMED:
        return f"{', '.join(labels[:MOST_NAMED])} and {len(labels) - MOST_NAMED} more"
    return ", ".join(labels)
