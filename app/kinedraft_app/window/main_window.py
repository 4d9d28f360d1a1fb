"""The main window. It holds the tabs, and joins them to what opens, saves, exports and recovers their designs.

The classroom, the manual and the dialogs are imported where they are used, to keep the launch short.
"""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QEvent, QSize, Qt, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon, QKeyEvent
from PySide6.QtWidgets import QMainWindow

from kinedraft.document.design import Design
from kinedraft.kinds import as_found, left_with_synthesis, linkage_found_by
from kinedraft_app.painting.themes import DARK, LIGHT
from kinedraft_app.window.commands import Commands
from kinedraft_app.window.desk import Desk
from kinedraft_app.window.document.design_file import DesignFile
from kinedraft_app.window.document.document import Document
from kinedraft_app.window.document.drawn import Drawn
from kinedraft_app.window.document.playhead import restated
from kinedraft_app.window.files.exporter import Exporter
from kinedraft_app.window.files.file_dialogs import PICTURES
from kinedraft_app.window.files.opener import Opener
from kinedraft_app.window.files.preferences import Preferences
from kinedraft_app.window.files.recovery import Recovery
from kinedraft_app.window.files.saver import Saver
from kinedraft_app.window.finding.wiring import FindWiring
from kinedraft_app.window.jobs.runner import JobRunner
from kinedraft_app.window.status_bar import StatusBar
from kinedraft_app.window.tabs import Tabs
from kinedraft_app.window.widgets import style
from kinedraft_app.window.widgets.basic import is_escape
from kinedraft_resources import CONTENTS, ICON, page_of

if TYPE_CHECKING:
    from kinedraft.classroom.lectures.lecture import Lecture
    from kinedraft_app.window.board.drafting_bar import DraftingBar
    from kinedraft_app.window.classroom.presenter import Presenter
    from kinedraft_app.window.lecture.tab import LectureTab

USUAL_SIZE = QSize(1600, 900)  # a screen that is no higher is filled
MOST_OF_THE_SCREEN = 0.9


class MainWindow(QMainWindow):
    """Make one with `start.new_window`, which also gives it its menus."""

    picture_dropped = Signal(object)  # its path
    cam_wanted = Signal(object, object)  # the desk, and the numbers of the marks that are to be its outline

    def __init__(self, home: Path) -> None:
        """`home` is the folder for settings and recovery copies."""
        super().__init__()
        self.preferences = Preferences(home)
        style.apply(self.preferences.theme)
        self.setWindowIcon(QIcon(str(ICON)))
        self.setWindowTitle("Kinedraft")
        self.setAcceptDrops(True)
        self.presenter: Presenter | None = None

        self.tabs = Tabs(self)
        self.commands = Commands(self.tabs)
        self.opener = Opener(self.tabs, self.preferences)
        self.saver = Saver(self.tabs, self.preferences)
        self.exporter = Exporter(self, self.preferences)
        self.recovery = Recovery(
            self, home / "recovery", lambda: [desk.document for desk in self.desks], lambda: self.tabs.others
        )
        self.status = StatusBar(self, self._runners_on_show)
        self.setCentralWidget(self.tabs)
        self.setStatusBar(self.status)
        self._connect_the_parts()
        self._restore_geometry()

    @property
    def desk(self) -> Desk | None:
        """The desk in front, or None if the gallery or a lecture is."""
        return self.tabs.desk

    @property
    def desks(self) -> list[Desk]:
        """All the desks, in the order of their tabs."""
        return self.tabs.desks

    def close_desk(self, desk: Desk) -> None:
        """Close a tab, once its work is saved or the user has given it up."""
        if self.saver.may_close([desk], try_again=partial(self.close_desk, desk)):
            self.tabs.remove_desk(desk)
            self.recovery.keep()

    def recover(self) -> None:
        """Open the work that crashed windows have left."""
        self.recovery.recover(self.opener.jobs, self._add_recovered)

    def draft(self, desk: Desk) -> None:
        """Take the instruments out, or put them away."""
        self.set_drafting(desk, not desk.drafting)

    def set_drafting(self, desk: Desk, on: bool) -> None:
        """Have the instruments out or away, and show which on the tool bar."""
        desk.set_drafting(on)
        self.commands.refresh()

    def instruments_of(self, desk: Desk) -> "DraftingBar":
        """Return a desk's instruments, which are taken out if they were away."""
        self.set_drafting(desk, True)
        assert desk.instruments
        return desk.instruments

    def spell_out(self, desk: Desk) -> None:
        """Open the general design that a short form stands for, in the position shown."""

        def open_it() -> None:
            spell_out = desk.document.kind.spell_out
            assert spell_out
            design = desk.document.design
            phase = desk.playhead.phase

            def spelled_out() -> Design:
                design.refuse_any()
                return spell_out(as_found(restated(design, phase)))

            self.opener.open_design("the sketcher", spelled_out)

        desk.when_up_to_date(open_it)

    def open_linkage(self, desk: Desk) -> None:
        """Open the linkage that a synthesis has found, in a tab of its own."""

        def open_it() -> None:
            design = desk.document.design
            self.opener.open_design("the linkage", partial(linkage_found_by, design), partial(add, design))

        def add(synthesis: Design, drawn: Drawn) -> None:
            self.opener.add_unsaved(drawn)
            if left := left_with_synthesis(synthesis):
                self.status.announce(left)

        desk.when_up_to_date(open_it)

    def practice(self, desk: Desk) -> None:
        """Open a tab in which to draw the construction: from the step that is shown, or from the start at the last."""
        from kinedraft_app.window.classroom.practice import PracticeDesk, prepared

        def open_it() -> None:
            playhead = desk.playhead
            first_step = 0 if playhead.step == playhead.last else playhead.step
            make = partial(prepared, desk.document.design, playhead.phase)
            self.opener.prepare("the exercise", make, lambda made: self._add_desk(PracticeDesk(made, first_step)))

        desk.when_up_to_date(open_it)

    def present(self, desk: Desk) -> None:
        """Show the desk's construction on the whole screen, once the changes in flight are made."""
        if desk.sketcher:
            desk.sketcher.put_down_tool()
        desk.inspector.finish_typing()
        desk.document.cancel_drag()
        desk.document.jobs.after(partial(self._show_presenter, desk))

    def add_lecture(self, lecture: "Lecture", file: DesignFile, *, is_saved: bool = True) -> "LectureTab":
        """Give a lecture a tab."""
        from kinedraft_app.window.lecture.host import Host
        from kinedraft_app.window.lecture.tab import LectureTab

        tab = LectureTab(
            Host(self.tabs, self.preferences, self.saver, self._add_part), lecture, file, is_saved=is_saved
        )
        tab.news.connect(self.status.announce)
        self.status.job_bar.watch(tab.jobs)
        self.tabs.add_other(tab)
        return tab

    def help(self, link: str = "") -> None:
        """Open the manual at a link, or else at the page for the design in front."""
        from kinedraft_app.window.manual import manual_of

        if not link and self.tabs.other:
            link = "lectures.md"
        elif not link:
            link = page_of(self.desk.document.design.kind) if self.desk else CONTENTS
        manual_of(self).turn_to(link)

    def switch_theme(self) -> None:
        """Go from the light theme to the dark, or back."""
        self.preferences.theme = LIGHT if style.theme() is DARK else DARK
        style.apply(self.preferences.theme)
        self.tabs.gallery.redraw()

    def stop_work(self) -> None:
        """Abandon every job, and delete the recovery copies."""
        self.opener.stop()
        for desk in self.desks:
            desk.stop_work()
        for other in self.tabs.others:
            other.stop_work()
        self.recovery.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        """Close if no work would be lost. If any must first be finished or saved, this is tried again after that."""
        desks_may_close = self.saver.may_close(self.desks, try_again=self.close)  # first, as they may change a lecture
        event.setAccepted(desks_may_close and all(other.may_close(self.close) for other in self.tabs.others))
        if event.isAccepted():
            self.stop_work()
            self.preferences.save_geometry(self.saveGeometry())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Hand the drawing an Esc for which no field had a use, and with it the keys."""
        if is_escape(event) and self.desk:
            self.desk.canvas.setFocus()
            self.desk.canvas.keyPressEvent(event)
            event.accept()
        else:
            super().keyPressEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        """Look at the designs' files when the user comes back from another program."""
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow() and not self.saver.is_asking:
            self.opener.look_for_outside_changes()
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        """Offer to take files."""
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        """Open or import the files that are dropped. A picture is laid under the sheet."""
        for path in (Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()):
            if path.suffix.lower() in PICTURES:
                self.picture_dropped.emit(path)
            else:
                self.opener.open_file(path)

    def _connect_the_parts(self) -> None:
        gallery = self.tabs.gallery
        gallery.example_chosen.connect(self.opener.open_example)
        gallery.file_chosen.connect(self.opener.open_file)
        gallery.kind_chosen.connect(self.opener.new)
        gallery.show_recent(self.preferences.recent)
        self.preferences.recent_changed.connect(lambda: gallery.show_recent(self.preferences.recent))
        self.opener.opened.connect(self._add_document)
        self.opener.lecture_opened.connect(self.add_lecture)
        self.recovery.lecture_recovered.connect(self._add_recovered_lecture)
        for part in (self.opener, self.saver, self.exporter, self.recovery):
            part.news.connect(self.status.announce)
        self.status.job_bar.watch(*self.opener.runners)
        self.status.job_bar.escape.activated.connect(self._focus_the_drawing)
        self.tabs.close_asked.connect(self.close_desk)
        self.tabs.currentChanged.connect(lambda: self.status.show_desk(self.desk))
        self.tabs.status_changed.connect(self._show_status)

    def _focus_the_drawing(self) -> None:
        if self.desk:
            self.desk.canvas.setFocus()

    def _restore_geometry(self) -> None:
        geometry = self.preferences.geometry
        if isinstance(geometry, QByteArray) and self.restoreGeometry(geometry):
            return
        room = self.screen().availableSize()
        self.resize((room * MOST_OF_THE_SCREEN).boundedTo(USUAL_SIZE))
        if room.height() <= USUAL_SIZE.height():
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _runners_on_show(self) -> list[JobRunner]:
        return [
            *self.opener.runners,
            *(self.desk.runners if self.desk else ()),
            *(tab.jobs for tab in self.tabs.others),
        ]

    def _add_document(self, document: Document) -> None:
        if document.design.homework:
            from kinedraft_app.window.classroom.homework_desk import HomeworkDesk

            self._add_desk(HomeworkDesk(document, self.saver.save))
            return
        desk = Desk(document)
        self._add_desk(desk)
        if document.design.kind == "blank":
            self.draft(desk)

    def _add_recovered(self, documents: list[Document]) -> None:
        for document in documents:
            self._add_document(document)
        if documents:
            names = ", ".join(document.name for document in documents)
            self.status.announce(f"Recovered unsaved work: {names}.")

    def _add_recovered_lecture(self, lecture: "Lecture", file: DesignFile) -> None:
        self.status.announce(f"Recovered unsaved work: {self.add_lecture(lecture, file, is_saved=False).name}.")

    def _add_part(self, drawn: Drawn) -> Desk:
        desk = Desk(Document(drawn))
        self._add_desk(desk)
        return desk

    def _add_desk(self, desk: Desk) -> None:
        desk.document.grabbed.connect(self.recovery.keep_if_due)
        desk.document.jobs.changed.connect(self._job_changed)
        desk.cam_wanted.connect(partial(self.cam_wanted.emit, desk))
        desk.command_wanted.connect(lambda name: self.commands.actions[name].trigger())
        FindWiring(desk)
        self.status.listen_to(desk)
        self.tabs.add_desk(desk)

    def _job_changed(self) -> None:
        """A change that is still in flight can be undone."""
        if self.desk and not self.desk.document.dragging:
            self.commands.refresh()

    def _show_presenter(self, desk: Desk) -> None:
        from kinedraft_app.window.classroom.presenter import Presenter

        if desk.playhead.step == desk.playhead.last:
            desk.playhead.go_to(0)
        self.presenter = Presenter(self, desk.playhead)
        desk.setUpdatesEnabled(False)  # it would paint every frame too, unseen
        self.presenter.closed.connect(partial(desk.setUpdatesEnabled, True))
        self.presenter.setWindowModality(Qt.WindowModality.WindowModal)
        self.presenter.setGeometry(self.screen().geometry())
        self.presenter.showFullScreen()

    def _show_status(self) -> None:
        work = self.desk.document if self.desk else self.tabs.other
        if work:
            name = work.name.replace("[*]", "[*][*]")  # Qt puts its sign for unsaved work in place of a lone one
            self.setWindowTitle(f"{name}[*] — Kinedraft")
        else:
            self.setWindowTitle("Kinedraft")
        modified = work is not None and work.unsaved
        if modified != self.isWindowModified():  # setting it waits for the display's answer
            self.setWindowModified(modified)
        self.commands.refresh()
        self.recovery.keep_soon()
