"""What the user may ask of Find: from a field, from a result, from a condition's card or from the menu."""

from collections.abc import Callable, Collection
from functools import partial

from PySide6.QtWidgets import QMenu

from kinedraft.document.design import Design
from kinedraft.document.field_names import number_named, numbers_of
from kinedraft.errors import DesignError, field_name
from kinedraft.field_paths import FieldPath
from kinedraft.finding.reporting import FOUND
from kinedraft_app.window.desk import Desk
from kinedraft_app.window.finding.conditions import GOALS, Condition, Unknown, goal_in, released, with_condition
from kinedraft_app.window.finding.dialog import FindDialog
from kinedraft_app.window.finding.survey import Survey
from kinedraft_app.window.jobs.job import Job

NOT_A_NUMBER = "That is not one of the mechanism's numbers, so it cannot be found."
CANNOT_BE_HELD = "That result is not a number that a field could be found from."
NOTHING_TO_FIND = "This design has no numbers to find, or no results to find them from."


def find_something(desk: Desk) -> None:
    """Ask for the field that has the keys, or for the result that has them, or else leave both to be chosen."""
    desk.fill()
    path = desk.inspector.focused_path()
    result = desk.panels.focused_result()
    if path and names_at(desk.document.design, path):
        find_field(desk, path)
    elif result:
        hold_result(desk, result)
    else:
        add_condition(desk)


def add_condition(desk: Desk) -> None:
    """Open the dialog with nothing chosen."""
    _survey(desk, lambda survey: _open(desk, survey, Condition()))


def find_field(desk: Desk, path: FieldPath, entry: int = 0) -> None:
    """Ask for a field to be found, or edit its condition if it is found. `entry` picks one number of several."""
    names = names_at(desk.document.design, path)
    if not names:
        desk.canvas.told.emit(NOT_A_NUMBER)
        return
    name = names[min(entry, len(names) - 1)]
    report = desk.document.drawn.report
    for named, condition in report.on_field(path) if report else ():
        if named.name == name:
            edit_condition(desk, condition)
            return
    _survey(desk, lambda survey: _open(desk, survey, Condition((Unknown(name),))), more_fields=[name])


def hold_result(desk: Desk, name: str, text: str = "") -> None:
    """Take a text that was typed over a result. If the result is held already, that is only a new value."""
    if name.startswith(FOUND):
        _edit_found(desk, name.removeprefix(FOUND))
        return
    report = desk.document.drawn.report
    held = report.on_result(name) if report and not desk.playhead.phase_matters else None
    if held and text and held.result != name:  # only a part of it is held, such as a velocity's direction
        held = None
    if held and text and not goal_in(text) and not held.goal:
        _survey(desk, partial(_retype, desk, held, text))
    elif held:
        edit_condition(desk, held, text)
    else:
        _survey(desk, partial(_open_on_result, desk, name, text))


def edit_condition(desk: Desk, condition: Condition, text: str = "") -> None:
    """Open the dialog on one of the design's conditions."""
    _survey(desk, lambda survey: _open(desk, survey, condition, condition, text), is_as_stated=True)


def release(desk: Desk, names: Collection[str]) -> None:
    """Stop finding some fields, which keep their values."""
    desk.inspector.finish_typing()
    desk.document.change("Release", partial(released, fields=names))


def release_all(desk: Desk) -> None:
    """Stop finding any field."""
    if report := desk.document.drawn.report:
        release(desk, [unknown.name for unknown in report.finding.unknowns])


def fill_field_menu(desk: Desk, menu: QMenu, path: FieldPath) -> None:
    """Add Find's lines to the menu of a field's box, if that holds one of the mechanism's numbers."""
    design = desk.document.design
    names = names_at(design, path)
    if not names:
        return
    report = desk.document.drawn.report
    found = {named.name for named, _ in report.on_field(path)} if report else set()
    menu.addSeparator()
    for entry, name in enumerate(names):
        which = f"“{number_named(design, name).label}”".replace("&", "&&") if names[1:] else "it"
        words = f"Edit what {which} is found from…" if name in found else f"Find {which} from a result…"
        menu.addAction(words, partial(find_field, desk, path, entry))
        if name in found:
            menu.addAction(f"Release {which}, and keep its value", partial(release, desk, [name]))
        elif not names[1:]:
            for goal in GOALS:
                menu.addAction(f"Make it {goal}…", partial(_make_extreme, desk, name, goal))
    menu.addAction("Graph a result against it…", partial(_graph, desk, field=path))


def fill_result_menu(desk: Desk, menu: QMenu, name: str) -> None:
    """Add Find's lines to the menu of a result."""
    if name.startswith(FOUND):
        menu.addAction("Edit what it is found from…", partial(hold_result, desk, name))
        menu.addAction("Release it, and keep its value", partial(release, desk, [name.removeprefix(FOUND)]))
        return
    report = desk.document.drawn.report
    held = report.on_result(name) if report else None
    menu.addAction("Edit its condition…" if held else "Give it a value…", partial(hold_result, desk, name))
    for goal in GOALS:
        menu.addAction(f"Make it {goal}…", partial(hold_result, desk, name, goal))
    if held:
        menu.addAction("Release it", partial(release, desk, held.fields))
    menu.addSeparator()
    menu.addAction("Graph it against a field…", partial(_graph, desk, result=name))


def names_at(design: Design, path: FieldPath) -> list[str]:
    """Return the name of each number in a field that could be found."""
    names = [named.name for named in numbers_of(design) if named.field == path]
    if names or path[0] == "machining" or any(field.path == path for field in design.walk()):
        return names
    try:  # a box for what the design does not list, such as the distance between two points of a link
        return [number_named(design, field_name(path, whole=True)).name]
    except DesignError:
        return []


def _survey(
    desk: Desk, then: Callable[[Survey], None], more_fields: Collection[str] = (), *, is_as_stated: bool = False
) -> None:
    document = desk.document
    phase = desk.playhead.phase if desk.playhead.phase_matters and not is_as_stated else 0.0

    def begin() -> Job[Survey]:
        design = document.design
        return Job("Listing the results…", lambda _: Survey(design, phase, list(more_fields)), then, refuse)

    def refuse(error: DesignError) -> None:
        desk.canvas.told.emit(error.reason)

    desk.playhead.play(False)
    desk.inspector.finish_typing()
    document.jobs.queue(begin)


def _open(desk: Desk, survey: Survey, asked: Condition, replaced: Condition | None = None, text: str = "") -> None:
    if survey.fields and survey.results:
        FindDialog(desk, desk.document, survey, asked, replaced, text).open()
    else:
        desk.canvas.told.emit(NOTHING_TO_FIND)


def _open_on_result(desk: Desk, name: str, text: str, survey: Survey) -> None:
    if number := survey.first_number_of(name):
        _open(desk, survey, Condition(result=number), text=text)
    else:
        desk.canvas.told.emit(CANNOT_BE_HELD)


def _make_extreme(desk: Desk, name: str, goal: str) -> None:
    asked = Condition((Unknown(name),), FOUND + name, goal)
    _survey(desk, lambda survey: _open(desk, survey, asked), more_fields=[name])


def _graph(desk: Desk, result: str | None = None, field: FieldPath | None = None) -> None:
    from kinedraft_app.window.graphing.dialog import open_graph  # few who find a field want it

    open_graph(desk, result, field)


def _edit_found(desk: Desk, field: str) -> None:
    report = desk.document.drawn.report
    for said in report.said if report else ():
        if field in said.condition.fields:
            edit_condition(desk, said.condition)


def _retype(desk: Desk, held: Condition, text: str, survey: Survey) -> None:
    """A text that cannot be read goes to the dialog, which says why and lets it be mended."""

    def explain(_error: DesignError) -> None:
        dialog = FindDialog(desk, desk.document, survey, held, held, text)
        dialog.open()
        dialog.accept()

    try:
        new = held._replace(value=survey.result_value(held.result, text), units=None)
    except DesignError as error:
        explain(error)
    else:
        label = f"Change {survey.result_title(held.result)}"
        desk.document.change(label, partial(with_condition, new=new, replaced=held), explain)
