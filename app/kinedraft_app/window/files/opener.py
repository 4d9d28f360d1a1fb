"""Opening designs: new ones, examples and files. Each is read and drawn by a job, in the order asked."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

import kinedraft
from kinedraft.catalog import CATALOG, new_design
from kinedraft.document.design import Design
from kinedraft.errors import DesignError
from kinedraft_app.file_names import is_lecture
from kinedraft_app.window.document.design_file import DesignFile
from kinedraft_app.window.document.document import Document
from kinedraft_app.window.document.drawn import Drawn, draw
from kinedraft_app.window.files.file_dialogs import IMPORTS, ask_what_to_import, ask_what_to_open
from kinedraft_app.window.files.import_queue import ImportQueue
from kinedraft_app.window.files.preferences import Preferences
from kinedraft_app.window.jobs.job import Job, OnRefusal, T
from kinedraft_app.window.jobs.runner import JobRunner
from kinedraft_app.window.tabs import Tabs
from kinedraft_app.window.widgets.basic import complain


class Opener(QObject):
    """It makes the documents, and the window gives each a desk."""

    opened = Signal(object)  # the document
    lecture_opened = Signal(object, object)  # the lecture, and its file
    news = Signal(str)

    def __init__(self, tabs: Tabs, preferences: Preferences) -> None:
        super().__init__(tabs)
        self._tabs = tabs
        self._preferences = preferences
        self.jobs = JobRunner(self)
        self.imports = ImportQueue(tabs.window(), self.jobs)
        self.imports.imported.connect(self.add_unsaved)

    @property
    def runners(self) -> list[JobRunner]:
        """The runners of its jobs."""
        return [self.jobs, self.imports.jobs]

    def new(self, kind: str) -> None:
        """Open the design that a kind starts with."""
        self.open_design(f"a new {CATALOG[kind].noun}", partial(new_design, kind))

    def open_example(self, path: Path) -> None:
        """Open a copy of a design, which is not tied to its file."""
        self.open_design("the example", partial(kinedraft.load, path))

    def open_design(self, name: str, make: Callable[[], Design], add: Callable[[Drawn], None] | None = None) -> None:
        """Open what `make` returns on a job's thread. `add` gives it a tab, if it is not to have the usual one."""
        self.jobs.queue(lambda: self._opening(name, make, add or self._add), independent=True)

    def prepare(self, name: str, make: Callable[[], T], add: Callable[[T], None]) -> None:
        """Make anything else that a tab needs on a job's thread, and have `add` give it that tab."""
        self.jobs.queue(lambda: Job(f"Opening {name}…", lambda _: make(), add, self._complain), independent=True)

    def add_unsaved(self, drawn: Drawn) -> None:
        """Give a tab to a design that has been imported or converted, and would be lost if that were closed."""
        self.opened.emit(Document(drawn, DesignFile()))

    def open_file(self, path: Path) -> None:
        """Open a design's file or a lecture's, or bring its tab to the front. A table or a drawing is imported."""
        is_a_design = ".kine" in path.name.lower()  # some editors add .txt to whatever they save
        if is_lecture(path):
            self.open_lecture(path)
        elif path.suffix.lower() in IMPORTS and not is_a_design:
            self.imports.add(path)
        else:
            self.jobs.queue(partial(self._begin_file, path), independent=True)

    def open_lecture(self, path: Path, *, as_copy: bool = False) -> None:
        """Open a lecture, or bring its tab to the front. A copy is not tied to its file."""
        from kinedraft.classroom.lectures.lecture import Lecture
        from kinedraft.classroom.lectures.reading import load_lecture

        def add(loaded: tuple[Lecture, str]) -> None:
            lecture, text = loaded
            self.lecture_opened.emit(lecture, DesignFile() if as_copy else DesignFile(path.resolve(), text))
            if not as_copy:
                self._preferences.remember(path.resolve())

        def begin() -> Job[Any] | None:
            for tab in self._tabs.others:
                if tab.file.path == path.resolve():
                    self._tabs.setCurrentWidget(tab)
                    tab.look_for_outside_changes()
                    return None
            return Job(f"Opening {path.name}…", lambda _: load_lecture(path), add, self._complain)

        self.jobs.queue(begin, independent=True)

    def ask_to_open(self) -> None:
        """Open the files that the user picks."""
        for path in ask_what_to_open(self._tabs.window(), self._preferences.folder):
            self.open_file(path)

    def ask_to_import(self) -> None:
        """Import the file that the user picks."""
        if path := ask_what_to_import(self._tabs.window(), self._preferences.folder):
            self.imports.add(path)

    def look_for_outside_changes(self) -> None:
        """Reload each file that another program has changed, unless its tab has changes too. Note any that is lost."""
        for desk in self._tabs.desks:
            document = desk.document
            if not (document.modified or document.jobs.busy) and document.changed_on_disk():
                self._reload(document, lambda error: self.news.emit(str(error)))
            else:
                document.check_file()
        for tab in self._tabs.others:
            tab.look_for_outside_changes()

    def stop(self) -> None:
        """Open nothing more, as the window closes."""
        self.jobs.drop_all()
        self.imports.stop()

    def _opening(self, name: str, make: Callable[[], Design], add: Callable[[Drawn], None]) -> Job[Drawn]:
        return Job(f"Opening {name}…", lambda progress: draw(make(), progress), add, self._complain)

    def _begin_file(self, path: Path) -> Job[Drawn] | None:
        for desk in self._tabs.desks:
            if desk.document.file.path == path.resolve():
                self._tabs.setCurrentWidget(desk)
                if desk.document.changed_on_disk():
                    self._reload(desk.document, self._complain)
                return None
        return self._opening(path.name, partial(kinedraft.load, path), partial(self._add_file, path.resolve()))

    def _reload(self, document: Document, refused: OnRefusal) -> None:
        words = f"{document.name} was changed outside Kinedraft, and has been reloaded. Undo goes back."
        document.reload(partial(self.news.emit, words), refused)

    def _add(self, drawn: Drawn) -> None:
        self.opened.emit(Document(drawn))

    def _add_file(self, path: Path, drawn: Drawn) -> None:
        self.opened.emit(Document(drawn, DesignFile.holding(drawn.design, path)))
        self._preferences.remember(path)

    def _complain(self, error: DesignError) -> None:
        window = self._tabs.window()
        window.show()  # at launch the message would stand alone
        complain(window, str(error))
