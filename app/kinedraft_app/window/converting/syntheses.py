"""The commands that begin a path's synthesis, and that go from a four-bar to its cognates and back."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from kinedraft.converting.syntheses import cognate_linkage, cognates_of, drawn_path, path_synthesis
from kinedraft.document.design import Design
from kinedraft.document.fields import MOST_LETTERS
from kinedraft.drawing.shaping import Outcome
from kinedraft.importing.paths import ImportedPath, read_path
from kinedraft.synthesis.design import Synthesis
from kinedraft.synthesis.fields import Task
from kinedraft.synthesis.path.fields import PATH_FIELDS
from kinedraft.units.dimensions import Units
from kinedraft_app.window.board.shaping import carry_out
from kinedraft_app.window.desk import Desk
from kinedraft_app.window.document.document import Document
from kinedraft_app.window.document.drawn import Drawn
from kinedraft_app.window.files.file_dialogs import ask_what_to_import
from kinedraft_app.window.main_window import MainWindow

HOW_TO_DRAW = "Hold Shift and drag to draw your own path, or drag the blue points. Click a four-bar to choose it."


def begin_a_path(window: MainWindow) -> None:
    """Open a path to be redrawn, and say how."""

    def add(drawn: Drawn) -> None:
        window.opener.opened.emit(Document(drawn))
        window.status.announce(HOW_TO_DRAW)

    window.opener.open_design("a new path", partial(Synthesis, task=Task.PATH, **PATH_FIELDS.starter), add)


def ask_to_import_a_path(window: MainWindow) -> None:
    """Import the path in the file that the user picks."""
    if file := ask_what_to_import(window, window.preferences.folder):
        import_a_path(window, file)


def import_a_path(window: MainWindow, file: Path) -> None:
    """Seek four-bars for the path in a DXF or a table."""
    desk = window.desk
    units = desk.document.design.units if desk else Units.MM
    _take_path(window, desk, partial(read_path, file, units), units, file.stem[:MOST_LETTERS])


def fit_to_drawn_curve(window: MainWindow, desk: Desk) -> None:
    """Seek four-bars for the curve that the selected marks make, or else all the marks."""

    def go_on() -> None:
        chosen = tuple(desk.instruments.selection.rows if desk.instruments else ())
        design = desk.document.design

        def read() -> ImportedPath:
            sampled = drawn_path(design, chosen)
            return ImportedPath(sampled, f"The path has {len(sampled.points)} points, evenly spaced along the curve.")

        _take_path(window, desk, read, design.units)

    desk.when_up_to_date(go_on)


def _take_path(
    window: MainWindow, desk: Desk | None, read: Callable[[], ImportedPath], units: Units, title: str = ""
) -> None:
    """The path replaces that of the design in front, if that has one, and otherwise gets a tab of its own."""

    def add(news: str, drawn: Drawn) -> None:
        window.opener.add_unsaved(drawn)
        window.status.announce(news)

    def use(path: ImportedPath) -> None:
        if desk and desk is window.desk and _holds_a_path(desk):
            act = partial(Outcome, path.sampled.changes(), path.news)
            carry_out(desk.document, "New path", act, window.status.announce)
        else:
            make = partial(path_synthesis, path.sampled, units, title)
            window.opener.open_design("the path", make, partial(add, path.news))

    window.opener.prepare("the path", read, use)


def _holds_a_path(desk: Desk) -> bool:
    design = desk.document.design
    is_editable = desk.only_commands is None and desk.document.drawn.drawn_with is None
    return is_editable and isinstance(design, Synthesis) and design.task is Task.PATH


def find_cognates(window: MainWindow, desk: Desk) -> None:
    """Open the construction of the cognates of the four-bar on show."""
    _open(window, desk, "the cognates", partial(cognates_of, phase=desk.playhead.phase))


def open_first_cognate(window: MainWindow, desk: Desk) -> None:
    """Open ODFS as a linkage."""
    _open(window, desk, "the first cognate", partial(cognate_linkage, number=1))


def open_second_cognate(window: MainWindow, desk: Desk) -> None:
    """Open SHGQ as a linkage."""
    _open(window, desk, "the second cognate", partial(cognate_linkage, number=2))


def _open(window: MainWindow, desk: Desk, name: str, convert: Callable[[Design], Design]) -> None:
    desk.when_up_to_date(lambda: window.opener.open_design(name, partial(convert, desk.document.design)))
