"""The sheet that a student draws homework on. It has the figure to start from, and nothing that is to be found."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from kinedraft.classroom.disguises import decoys_of, lettered, marks_in_common, nudged, without_false_axes
from kinedraft.classroom.homework.given_numbers import GivenNumbers
from kinedraft.document.design import Design
from kinedraft.drafting.places import is_true_shape
from kinedraft.drafting.user_marks import marks_of_rows
from kinedraft.drawing import marks
from kinedraft.drawing.board import PAPER
from kinedraft.drawing.ink import inked
from kinedraft.drawing.marks import Mark, Role
from kinedraft.drawing.paper import SCREEN
from kinedraft.drawing.sheet import STILL, Box, Sheet, Step, View
from kinedraft.kinds import as_found, marked, posed_machine, sheet_of

# It is printed at its true size, so it must fit inside a printer's margins on both A4 and Letter.
WORKING_PAGE = SCREEN._replace(width=264, height=180)
MOST_OVERRUN = 80.0  # millimeters beyond the paper, to which a student's drawing is shown
TITLE = "The figure to start from"
_TELLING = (Role.CURSOR, Role.FAULT, Role.CAUTION, Role.PATH)  # these show how the mechanism behaves


class Comparison(NamedTuple):
    """A student's drawing and the right one, to be shown together."""

    box: Box  # of the paper that they take
    views: Mapping[str, View]
    right: list[Mark]
    drawn: list[Mark]


def starting_sheet(work: Design) -> Sheet:
    """Return the first step of a homework's construction, with the title, scale and origin of each later view."""
    return _starting_sheet(posed_machine(work.unassigned()))


def working_sheet(work: Design) -> Sheet:
    """Return a homework's starting figure, with what the student has drawn on it."""
    return marked(starting_sheet(work), work)


def comparison_of(version: Design, work: Design) -> Comparison:
    """Return the whole construction of a key's version, and the student's marks in the same views."""
    start = starting_sheet(version)
    whole = whole_sheet(version)
    if work.marks:  # some may be on the bare paper, so the views must lie where the student had them
        whole = _with_only(version, whole, start.views)
    right = [mark for mark in replace(whole, frame=()).marks() if mark.role not in (Role.FAULT, Role.CAUTION)]
    rows = marks_of_rows(start, work.marks, work.units)
    drawn = [mark for row in rows for mark in row if mark.view in whole.views]
    # A wrong polygon may run off the paper, but one stray line must not shrink all the rest to nothing.
    reach = whole.box.grown(MOST_OVERRUN)
    used = whole.used[-1].joined(inked(whole.views, [*right, *drawn]))
    low = reach.nearest_to(complex(used.left, used.bottom))
    high = reach.nearest_to(complex(used.right, used.top))
    return Comparison(Box(low.real, low.imag, high.real, high.imag), whole.views, right, drawn)


def opening_sheet(version: Design) -> Sheet:
    """Return a version's construction, with nothing in its first step that is to be found. It does not move.

    If the version has found fields, it is drawn with other values in them, and with their symbols on its dimensions.
    """
    given = GivenNumbers(posed_machine(version))
    decoy = next(decoys_of(version), None) if version.finds else None
    whole = sheet_of(decoy or version, SCREEN)
    drawn = _first_marks(whole)
    if version.finds:
        drawn = lettered(drawn, decoy, version) if decoy else []
        drawn = without_false_axes(drawn, _first_marks(sheet_of(version, SCREEN)), given)
    first = whole.steps[0]._replace(marks=tuple(_without_findings(drawn, given)))
    return replace(whole, steps=(first, *whole.steps[1:]), motion=STILL)


def whole_sheet(version: Design, held: Sheet | None = None) -> Sheet:
    """Return the construction that a student is to make, with all its steps, as the version's lesson words it."""
    # A graph that the construction is not made on would only take room.
    return sheet_of(as_found(version).changed({("sheet", "graphs"): False}), WORKING_PAGE, held)


@lru_cache(maxsize=4)  # it stays as it is while the student draws and types
def _starting_sheet(machine: Design) -> Sheet:
    given = GivenNumbers(machine)
    whole = whole_sheet(machine)
    # A table, for one, would be left empty. Its room is better given to the views that are drawn in.
    whole = _with_only(machine, whole, _views_in_use(whole, _starting_marks(whole, given)))
    shown = _starting_marks(whole, given)
    views = _views_in_use(whole, shown)
    for other in nudged(machine) if machine.finds else ():
        # The sheet is to scale, so any line that moves with an unknown could be measured for the answer.
        shown = marks_in_common(shown, _starting_marks(whole_sheet(other, whole), given) if other else ())
    return Sheet(whole.title, whole.box, whole.scale, views, (), (Step(TITLE, "", tuple(shown)),), STILL, {})


def _with_only(version: Design, whole: Sheet, used: Mapping[str, View]) -> Sheet:
    """Return a version's whole sheet, laid out again without any view that is not `used`."""
    idle = [choice.name for choice in whole.plan.choices if choice.name not in used]
    if not idle:
        return whole
    hidden = list(dict.fromkeys([*version.sheet.hide, *idle]))
    return whole_sheet(as_found(version).changed({("sheet", "hide"): hidden}))


def _starting_marks(whole: Sheet, given: GivenNumbers) -> list[Mark]:
    return [*_without_findings(_first_marks(whole), given), *_later_views(whole)]


def _first_marks(whole: Sheet) -> list[Mark]:
    moving = [mark for step, mark in whole.motion.pose(0.0, 0).marks if step == 0]
    return [mark for mark in (*whole.steps[0].marks, *moving) if mark.role not in _TELLING]


def _views_in_use(whole: Sheet, shown: Iterable[Mark]) -> dict[str, View]:
    """An empty view is left out, or it would catch the student's marks and measure them in its own units."""
    boxes = {whole.main.box, *(whole.views[mark.view].box for mark in shown)}
    return {name: view for name, view in whole.views.items() if view.box in boxes or name == PAPER}


def _without_findings(drawn: list[Mark], given: GivenNumbers) -> Iterator[Mark]:
    """Leave out each label and dimension whose number the problem does not give, since it may be an answer."""

    def is_finding(mark: Mark) -> bool:
        if type(mark) is marks.Dimension:
            return any(map(is_finding, mark.parts))
        if type(mark) is not marks.Text or mark.role is Role.AXIS or mark.bold:
            return False
        numbers_a_station = mark.text.isdigit() and mark.role is not Role.DIMENSION
        return not numbers_a_station and given.lacks_any_in(mark.text)

    dimensions = [mark for mark in drawn if type(mark) is marks.Dimension and is_finding(mark)]
    their_parts = {id(part) for dimension in dimensions for part in dimension.parts}
    for mark in drawn:
        if not is_finding(mark) and id(mark) not in their_parts:
            yield mark


def _later_views(whole: Sheet) -> Iterator[Mark]:
    """Yield what a student needs in order to begin each view that the first step leaves empty."""
    scaled = {choice.name for choice in whole.plan.choices if choice.has_scale or choice.is_main}
    begun = {mark.view for mark in whole.steps[0].marks}
    for step in whole.steps[1:]:
        for name in dict.fromkeys(mark.view for mark in step.marks if mark.view not in begun):
            begun.add(name)
            drawn = [mark for mark in step.marks if mark.view == name]
            if not is_true_shape(whole.views[name]):
                yield from (mark for mark in drawn if mark.role in (Role.AXIS, Role.GRID) or _is_heading(mark))
            elif name in scaled and any(map(_is_heading, drawn)):
                yield from filter(_is_heading, drawn)
                yield from _origin_of(whole, whole.views[name])


def _is_heading(mark: Mark) -> bool:
    """Tell whether a mark is a view's title or its scale."""
    return type(mark) is marks.Text and (mark.bold or mark.role is Role.AXIS)


def _origin_of(whole: Sheet, view: View) -> list[Mark]:
    """Return a view's pole or center with its letter, so that the student's figure lies where the right one does."""
    if not view.box.holds(view.origin):
        return []
    same_paper = {name for name, other in whole.views.items() if (other.box, other.origin) == (view.box, view.origin)}
    drawn = [mark for mark in whole.marks() if mark.view in same_paper]
    dots = [mark for mark in drawn if type(mark) is marks.Dot and mark.at == 0]
    letters = [mark for mark in drawn if type(mark) is marks.Text and mark.role is Role.POINT and mark.at == 0]
    return [*(dots[:1] or [marks.Dot(view.name, Role.POINT, 0j)]), *letters[:1]]
