"""An open design: its drawing, its undo history and its file.

Every change is a job, which makes the new design, checks it and draws it. The document takes it only when all that
has worked. Changes wait for one another, so each is made to the design that the one before it left.
"""

import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

import kinedraft
from kinedraft.catalog import kind_of
from kinedraft.document.design import Design
from kinedraft.document.files import write_whole
from kinedraft.document.user_marks import UserMark
from kinedraft.drawing.sheet import Sheet
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes
from kinedraft_app.handouts.progress import CancelledError, Progress
from kinedraft_app.window.document.design_file import DesignFile, Loss
from kinedraft_app.window.document.drawn import Drawer, Drawn, OtherDrawing
from kinedraft_app.window.document.history import Change, History
from kinedraft_app.window.jobs.job import Action, Job, OnRefusal, do_nothing
from kinedraft_app.window.jobs.runner import JobRunner

# Seconds. A drag whose last sheet took less is drawn at once, since a job would nearly double the time of each frame.
QUICK_FRAME = 0.07
DRAWING = "Drawing…"
FINDING = "Finding…"
_DRAG = "drag"  # the key of a drag's turns


class Document(QObject):
    """The design of one tab. Its methods return at once, and its signals tell when it has changed."""

    changed = Signal()  # the design, or only its sheet
    status_changed = Signal()  # the name, the history, or whether it is saved
    grabbed = Signal()  # a drag is about to begin
    refused = Signal(str)  # why a change was not made, if whoever asked for it does not say so
    told = Signal(str)  # what an edit did to the found fields, or would have done
    took_away = Signal(str)  # the same, if Undo can take it back

    def __init__(self, drawn: Drawn, file: DesignFile | None = None) -> None:
        super().__init__()
        self.drawn = drawn
        self.kind = kind_of(drawn.design)
        self.file = file or DesignFile.holding(drawn.design)
        self.loss: Loss | None = None  # as `check_file` last found it
        self.history = History()
        self.jobs = JobRunner(self)
        self._other_drawing: OtherDrawing | None = None
        self._before_drag: Drawn | None = None

    @property
    def design(self) -> Design:
        """The design that is on show."""
        return self.drawn.design

    @property
    def sheet(self) -> Sheet:
        """The sheet that is on show."""
        return self.drawn.sheet

    @property
    def drawer(self) -> Drawer:
        """What a job needs in order to draw for this document."""
        return Drawer(self._other_drawing, self.drawn)

    @property
    def work_words(self) -> str:
        """What stands beside the progress of a change."""
        return FINDING if self.design.finds else DRAWING

    @property
    def name(self) -> str:
        """The name on its tab."""
        return self.file.path.name if self.file.path else self.sheet.title

    @property
    def modified(self) -> bool:
        """Whether the design differs from the one that was last read or saved."""
        return self.design != self.file.design

    @property
    def unsaved(self) -> bool:
        """Whether closing would lose it: it has been edited, or its file no longer holds it."""
        return self.modified or self.loss is not None

    @property
    def dragging(self) -> bool:
        """Whether a handle is held."""
        return self._before_drag is not None

    # Changes

    def edit(self, label: str, changes: Changes, refused: OnRefusal | None = None) -> None:
        """Set some fields, as one step of undo."""
        self.change(label, lambda design: design.changed(changes), refused)

    def change(
        self,
        label: str,
        changed: Callable[[Design], Design],
        refused: OnRefusal | None = None,
        cancelled: Action = do_nothing,
        words: str = "",
    ) -> None:
        """Put what `changed` makes of the design in its place, as one step of undo. It is called on a job's thread.

        Any `words` stand beside its progress, in place of the usual ones.
        """

        def begin() -> Job[Drawn]:
            work = partial(self.drawer.draw_edited, self.design, changed)
            return Job(words or self.work_words, work, partial(self.take, label), refused or self._tell_refusal)

        self.jobs.queue(begin, cancelled)

    def edit_marks(self, label: str, marks: Sequence[UserMark], done: Action = do_nothing) -> None:
        """Put other marks on the same sheet, as one step of undo. Call it in a turn, with no change in flight."""
        design = self.design
        drawer = self.drawer

        def take(drawn: Drawn) -> None:
            self.take(label, drawn)
            done()

        job = Job(DRAWING, lambda _: drawer.mark(design.marked(marks)), take, self._tell_refusal)
        has_a_locus = any(mark.locus for mark in marks)  # for which the construction is drawn all round its cycle
        if has_a_locus or self.drawn.seconds >= QUICK_FRAME:
            self.jobs.queue(lambda: job)
        else:
            job.run_here()

    def take(self, label: str, drawn: Drawn, run: object = None) -> None:
        """Take the design that a job has drawn. Changes with the same `run` are undone together."""
        self._record_drag(label)
        if drawn.design != self.design:
            self.history.record(Change(label, self.design, drawn.design, run))
            self._show(drawn)
            if drawn.news:
                self.took_away.emit(drawn.news)
        if drawn.news:
            self.told.emit(drawn.news)

    def rewrite(self, changed: Callable[[Design], Design]) -> None:
        """Make a change that leaves the sheet as it is, and that Undo keeps. Call it with no change in flight."""
        self.cancel_drag()
        self.history.rewrite(changed)
        self._show(self.drawn._replace(design=changed(self.design)))

    def undo(self) -> None:
        """Go back a step, once the changes in flight have been made."""

        def begin() -> Job[Drawn] | None:
            if not self.history.done:
                return None
            return self._travel(self.history.done[-1].before, self.history.step_back)

        self.jobs.queue(begin)

    def redo(self) -> None:
        """Make again the change that was last undone."""

        def begin() -> Job[Drawn] | None:
            if not self.history.undone:
                return None
            return self._travel(self.history.undone[-1].after, self.history.step_on)

        self.jobs.queue(begin)

    def _travel(self, design: Design, move_in_history: Action) -> Job[Drawn]:
        self.cancel_drag()
        return self._drawing_job(design, before_showing=move_in_history)

    def _drawing_job(self, design: Design, before_showing: Action = do_nothing) -> Job[Drawn]:
        drawer = self.drawer

        def show(drawn: Drawn) -> None:
            before_showing()
            self._show(drawn)

        return Job(self.work_words, partial(drawer.draw, design, None), show)

    def _show(self, drawn: Drawn) -> None:
        self.drawn = drawn
        self.changed.emit()
        if not self.dragging:
            self.status_changed.emit()

    def _tell_refusal(self, error: DesignError) -> None:
        self.refused.emit(error.reason)

    # Other ways to draw it

    def draw_with(self, drawing: OtherDrawing | None) -> None:
        """Show another sheet than the kind's own, or with None go back to that. Another sheet must be quick to draw."""
        self._other_drawing = drawing
        if drawing is None or self.jobs.busy:
            self._draw_again()
        else:
            self._show(self.drawer.draw(self.design))

    def _draw_again(self) -> None:
        self.jobs.queue(lambda: self._drawing_job(self.design))

    # Dragging

    def begin_drag(self) -> None:
        """Note the design as a drag finds it. No change may be in flight."""
        self.grabbed.emit()
        self._before_drag = self.drawn

    def drag(self, changes: Changes) -> None:
        """Show the design as the drag found it, with these changes, in the layout that it had.

        If frames are slow, one is in flight while the latest waits, and those between are never drawn.
        """

        def draw(drawer: Drawer, before: Drawn, on_show: Drawn, progress: Progress) -> Drawn:
            if before.design.finds:
                return drawer.draw_edited(before.design, lambda design: design.changed(changes), progress, before.sheet)
            design = before.design.changed(changes)
            return on_show if design == on_show.design else drawer.draw(design, before.sheet)

        self.jobs.queue(partial(self._begin_frame, draw), self.cancel_drag, key=_DRAG)

    def drag_marks(self, make_marks: Callable[[], Sequence[UserMark]]) -> None:
        """Show the design as the drag found it, with other marks."""

        def draw(drawer: Drawer, before: Drawn, on_show: Drawn, _progress: Progress) -> Drawn:
            design = before.design.marked(make_marks())
            return on_show if design == on_show.design else drawer.mark(design, hasty=True)

        self.jobs.queue(partial(self._begin_frame, draw), self.cancel_drag, key=_DRAG)

    def _begin_frame(self, draw: Callable[[Drawer, Drawn, Drawn, Progress], Drawn]) -> Job[Drawn] | None:
        if self._before_drag is None:
            return None
        draw_frame = partial(draw, self.drawer, self._before_drag, self.drawn)
        if self.drawn.seconds < QUICK_FRAME:
            at_once = Job(DRAWING, lambda _: draw_frame(_for_one_frame()), self._show_frame, self._tell_refusal)
            at_once.run()
            if not isinstance(at_once.error, CancelledError):  # or else a search has turned out to be long
                at_once.deliver()
                return None
        return Job(self.work_words, draw_frame, self._show_frame, self._tell_refusal)

    def _show_frame(self, drawn: Drawn) -> None:
        if drawn is not self.drawn:
            self._show(drawn)
            if drawn.news:
                self.told.emit(drawn.news)

    def end_drag(self, label: str) -> None:
        """Keep what the drag has made, as one step of undo, and lay the sheet out afresh."""

        def end() -> None:
            if self._record_drag(label):
                self._draw_again()

        self.jobs.after(end, self.cancel_drag)

    def _record_drag(self, label: str) -> bool:
        """End any drag, and return whether it has changed the sheet."""
        before = self._before_drag
        if before is None:
            return False
        self._before_drag = None
        if before.design != self.design:
            self.history.record(Change(label, before.design, self.design))
        self._show(self.drawn)
        return before is not self.drawn

    def cancel_drag(self) -> None:
        """Go back to the design and the sheet that the drag found."""
        if before := self._before_drag:
            self._before_drag = None
            self._show(before)
            self.jobs.drop(_DRAG)

    # Its file

    def save(self, path: Path, saved: Action = do_nothing, refused: OnRefusal | None = None) -> None:
        """Write the design, once the changes in flight have been made. The file is not touched until that is sure."""

        def begin() -> Job[str]:
            design = self.design
            file = self.file
            return Job("Saving…", lambda _: file.text_for(design), partial(write, design))

        def write(design: Design, text: str) -> None:
            try:
                write_whole(path, text.encode())
            except DesignError as error:
                (refused or self._tell_refusal)(error)
                return
            self._agree_with(DesignFile(path, text, design))
            saved()

        self.jobs.queue(begin)

    def reload(self, reloaded: Action, refused: OnRefusal) -> None:
        """Take the file as it is on disk, in a step that can be undone."""
        path = self.file.path
        assert path
        before = self.design
        drawer = self.drawer

        def load(progress: Progress) -> Drawn:
            design = kinedraft.load(path)
            if design.kind != before.kind:
                raise DesignError("This is now another kind of design. Close its tab, and open it.", file=str(path))
            if _homework_set_by(design) != _homework_set_by(before):
                raise DesignError("This is now another problem. Close its tab, and open it.", file=str(path))
            return drawer.draw(design, progress=progress)

        def take(drawn: Drawn) -> None:
            self.take("Reload", drawn)
            self._agree_with(DesignFile.holding(drawn.design, path))
            reloaded()

        def refuse(error: DesignError) -> None:
            self.check_file()
            refused(error)

        self.jobs.queue(lambda: Job(f"Reloading {path.name}…", load, take, refuse), self.check_file)

    def check_file(self) -> None:
        """Look whether the file still holds what was saved in it, and set `loss`."""
        loss = self.file.look_for_loss()
        if loss is not self.loss:
            self.loss = loss
            self.status_changed.emit()

    def changed_on_disk(self) -> bool:
        """Tell whether another program has written the file."""
        return self.file.look_for_loss() is Loss.CHANGED

    def _agree_with(self, file: DesignFile) -> None:
        self.file = file
        self.loss = None
        self.status_changed.emit()


def _for_one_frame() -> Progress:
    """Return a watcher of progress that stops the work once it has taken longer than a quick frame."""
    deadline = time.perf_counter() + QUICK_FRAME

    def watch(_share: float) -> None:
        if time.perf_counter() > deadline:
            raise CancelledError

    return watch


def _homework_set_by(design: Design) -> Design | None:
    """Return a student's homework without their work. Its desk is made for that, and for no other."""
    return design.unmarked().assigned(design.homework.blank()) if design.homework else None
