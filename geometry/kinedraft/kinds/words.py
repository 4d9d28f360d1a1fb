"""A design's problem and working, in the words and letters of its lesson."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from kinedraft.catalog import kind_of
from kinedraft.document.design import Design
from kinedraft.drawing.layout.words import ANSWERS, PROBLEM
from kinedraft.drawing.paper import PrintedWords
from kinedraft.kinds.found import with_stand_ins
from kinedraft.kinds.models import model_of, results_of
from kinedraft.kinds.teaching import measured_by_lesson, relettering_of
from kinedraft.mechanism.problem import Problem, Stating, Working
from kinedraft.units.showing import format_amount

if TYPE_CHECKING:
    from kinedraft.kinds.posing.posed import Posing


def problem_of(design: Design) -> Problem | None:
    """Return the design as a problem in words. A blank sheet has none."""
    model = model_of(design)
    words_for = kind_of(design).problem
    if words_for is None:
        return None
    if design.any_fields:
        problem = _problem_with_letters(design)
    else:
        problem = _posing(design).problem if design.finds else words_for(model)
    results = results_of(design)  # a mechanism that fails may lack some
    problem = problem._replace(to_find={name: words for name, words in problem.to_find.items() if name in results})
    problem = problem._replace(given=" ".join([problem.given, *_balance_holes(design)]))
    if relettering := relettering_of(design):
        problem = relettering.problem(problem)
    if not (design.lesson and design.lesson.task):
        return problem
    from kinedraft.lessons.quotes import filled_task

    return problem._replace(task=filled_task(design.lesson.task, problem.task).words)


def _balance_holes(design: Design) -> Iterator[str]:
    """Yield a sentence for each hole that is for balance, since nothing else on the sheet says why it is there."""
    say = Stating(design.units)
    for row in design.features:
        if row.balances and row.diameter:
            distance = format_amount(abs(row.center), design.units)
            yield f"For balance, a hole of diameter {say.length(row.diameter)} is centered {distance} from the axis."


def working_of(design: Design) -> list[Working]:
    """Return the formulas that give the design's chief results, each with its numbers put in."""
    design.refuse_homework()
    if design.any_fields:
        from kinedraft.kinds.cancelling.variants import variants_of
        from kinedraft.kinds.cancelling.wording import common_working

        others = [working_of(variant) for variant in variants_of(design).sound]
        return list(common_working(design, working_of(with_stand_ins(design)), others))
    working = kind_of(design).working
    lines = list(working(model_of(design), results_of(design))) if working else []
    if design.finds:
        posing = _posing(design)
        lines = [*posing.working(results_of(design)), *lines, *posing.checks()]
    relettering = relettering_of(design)
    return list(map(relettering.working, lines)) if relettering else lines


def printed_words(design: Design) -> PrintedWords | None:
    """Return the problem and the answers that go on a print, except what the user has hidden."""
    problem = problem_of(design)
    if problem is None:
        return None
    results = results_of(design)
    for name, value in measured_by_lesson(design).items():
        results[name] = replace(results[name], measured=value)
    answers = {name: (words, results[name]) for name, words in problem.to_find.items()}
    if design.finds:
        relettering = relettering_of(design)
        rows = _posing(design).printed_answers({**results_of(with_stand_ins(design)), **results})
        rows = {name: row for name, row in rows.items() if name in results or not name.startswith("found.")}
        if relettering:
            rows = {name: (relettering.words(words), result) for name, (words, result) in rows.items()}
        answers = {**rows, **answers, **rows}  # they come first, and replace the rows of the same names
    hidden = design.sheet.hide
    return PrintedWords(None if PROBLEM in hidden else problem, {} if ANSWERS in hidden else answers)


def _problem_with_letters(design: Design) -> Problem:
    """Return the problem of a design that has an "any", with no number in it that comes of a stand-in."""
    from kinedraft.kinds.cancelling.variants import variants_of
    from kinedraft.kinds.cancelling.wording import common_problem

    words_for = kind_of(design).problem
    assert words_for
    own, *others = (
        _posing(each).problem if each.finds else words_for(model_of(each))
        for each in (with_stand_ins(design), *variants_of(design).sound)
    )
    return common_problem(design, own, others)


def _posing(design: Design) -> "Posing":
    from kinedraft.kinds.posing.posed import posing_of

    return posing_of(design, " ".join(design.lesson.letters.values()) if design.lesson else "")
