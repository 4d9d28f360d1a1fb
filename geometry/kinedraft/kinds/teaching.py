"""A design's lesson, with all that it needs to know of the design."""

from functools import lru_cache, partial
from typing import TYPE_CHECKING

from kinedraft.document.design import Design
from kinedraft.document.lesson import Lesson
from kinedraft.drawing.labels.keys import pins_of
from kinedraft.drawing.paper import PlainMark
from kinedraft.drawing.sheet import Sheet
from kinedraft.kinds.additions import with_marks_of
from kinedraft.kinds.models import machine_of, model_of, results_of
from kinedraft.kinds.plain import recent_bare_sheet
from kinedraft.mechanism.results import Value

if TYPE_CHECKING:  # a design that has no use for these never loads them
    from kinedraft.lessons.relettering import Relettering
    from kinedraft.lessons.taught import Taught, Teaching


def teaching_of(design: Design, bare: Sheet | None = None) -> "Teaching":
    """Return the design's lesson with all that it needs, or an empty one. Give its `bare` sheet, if that is at hand."""
    from kinedraft.lessons.taught import Teaching

    results_at = lru_cache(maxsize=1)(partial(results_of, design))
    driver = model_of(design).driver if design.lesson else None
    relettering = relettering_of(design, bare)
    pins = pins_of(design.sheet.labels)
    return Teaching(design.lesson or Lesson(), results_at, relettering, driver.name if driver else "", pins)


def lesson_on(design: Design, bare: Sheet, phase: float = 0.0) -> "Taught":
    """Return the steps, words and findings of the design's lesson at a phase, given its `bare` sheet."""
    from kinedraft.lessons.taught import Taught

    with_marks = with_marks_of(bare, design, hasty=True)
    return Taught(with_marks.at(phase) if phase else with_marks, teaching_of(design, bare), phase, hasty=True)


def relettering_of(design: Design, bare: Sheet | None = None) -> "Relettering | None":
    """Return what gives the design's points their new letters, if its lesson has any."""
    if not (design.lesson and design.lesson.letters):
        return None
    from kinedraft.lessons.relettering import Relettering, letters_on

    return Relettering(design.lesson.letters, letters_on(bare or recent_bare_sheet(machine_of(design).unassigned())))


def measured_by_lesson(design: Design, phase: float = 0.0) -> dict[str, Value | None]:
    """Return the values that a teacher's own steps read off their lines."""
    if not (design.lesson and any(step.finds for step in design.lesson.steps)):
        return {}
    lesson = lesson_on(design, recent_bare_sheet(machine_of(design)), phase)
    return {name: result.measured for name, result in lesson.measured().items()}


def lesson_lines(design: Design) -> tuple[PlainMark, ...]:
    """Return the lines of a teacher's own steps, for a print to make room for."""
    hidden = {step.id for step in design.lesson.steps if step.hide} if design.lesson else set()
    steps = {mark.step for mark in design.marks if mark.step} - hidden
    if not steps:
        return ()
    from kinedraft.drafting.user_marks import lines_of_steps

    return lines_of_steps(recent_bare_sheet(machine_of(design)), design.marks, design.units, steps)
