"""A design's results and checks."""

from collections.abc import Mapping
from functools import partial

from kinedraft.catalog import kind_of
from kinedraft.document.design import Design
from kinedraft.document.frame_plate import plate_stated_by
from kinedraft.drawing.layout.view_warnings import view_checks
from kinedraft.drawing.paper import PAPERS, SCREEN
from kinedraft.kinds.additions import with_marks_of
from kinedraft.kinds.drafts import draft_of, plan_of, views_drawn_on
from kinedraft.kinds.found import as_found, finding_of, with_stand_ins
from kinedraft.kinds.models import machine_of, model_of, results_of
from kinedraft.kinds.parts import (
    asks_for_balance,
    finished_parts_of,
    has_marks_in_parts,
    is_finished,
    own_parts_of,
    recent_drawn_parts,
)
from kinedraft.kinds.plain import recent_bare_sheet
from kinedraft.kinds.teaching import measured_by_lesson, relettering_of, teaching_of
from kinedraft.mechanism.checks import Level
from kinedraft.mechanism.results import NamedResults, Solution, Value


def solution_of(design: Design, *, measure: bool = True) -> Solution:
    """Return the results and checks. If `measure`, make the construction too, and put its values beside them."""
    if design.any_fields:
        return _whatever_the_stand_ins(design, solution_of(with_stand_ins(design), measure=measure), 0.0)
    kind = kind_of(design)
    model = model_of(design)
    measured = {**draft_of(design, SCREEN).measured, **measured_by_lesson(design)} if measure else {}
    return _solution(design, kind.results(model), measured)


def solution_at(design: Design, phase: float) -> Solution:
    """Return the solution at a phase of the motion. It differs from `solution_of` only for a kind `by_phase`."""
    by_phase = kind_of(design).by_phase
    if by_phase is None:
        return solution_of(design)
    if design.any_fields:
        return _whatever_the_stand_ins(design, solution_at(with_stand_ins(design), phase), phase)
    model = model_of(design)
    measured = {**by_phase.measured(model, phase), **measured_by_lesson(design, phase)}
    return _solution(design, by_phase.results(model, phase), measured)


def has_checked_marks(design: Design) -> bool:
    """Tell whether any of the design's checks depend on its marks."""
    return has_marks_in_parts(design) or bool(views_drawn_on(design)) or design.lesson is not None


def _whatever_the_stand_ins(design: Design, solution: Solution, phase: float) -> Solution:
    from kinedraft.finding.reporting import finding_checks
    from kinedraft.kinds.cancelling.comparing import common_solution

    by_phase = kind_of(design).by_phase
    finding = finding_of(design)
    of_the_search = tuple(finding_checks(finding)) if finding else ()

    def solve(variant: Design) -> Solution:
        """It is solved as found, since the search for all its other answers would take many times as long."""
        found = as_found(variant)
        model = model_of(found)
        results = by_phase.results(model, phase) if by_phase and phase else kind_of(found).results(model)
        solved = _solution(found, results, {})
        with_found = {**results_of(variant, phase), **solved.results} if finding else solved.results
        return Solution(solved.kind, with_found, (*of_the_search, *solved.checks))

    return common_solution(design, solution, solve)


def _solution(design: Design, results: NamedResults, measured: Mapping[str, Value | None]) -> Solution:
    design.refuse_homework()
    checks = list(kind_of(design).checks(model_of(design)))
    finding = finding_of(design)
    if finding:
        from kinedraft.kinds.found_remedies import with_remedies_for_rows

        checks = [with_remedies_for_rows(check, design, finding) for check in checks]
    own_checks = len(checks)
    if plate_stated_by(design):
        from kinedraft.mechanism.frame_plate import frame_checks

        checks += frame_checks(as_found(design), own_parts_of(design))
    drawn_on = views_drawn_on(design)
    if design.sheet.hide or design.sheet.scales or drawn_on:
        checks += view_checks(design.sheet, plan_of(design, SCREEN), plan_of(design, PAPERS["A4"]), drawn_on)
    if has_marks_in_parts(design):
        checks += recent_drawn_parts(design.featureless()).checks()
    if is_finished(design):
        checks += finished_parts_of(design).checks()
        results = [*results, *finished_parts_of(design).results()]
    if asks_for_balance(design):
        from kinedraft.kinds.part_speeds import rpm_of_part
        from kinedraft.shop.part_balance import balance_report

        of_balance, warnings = balance_report(finished_parts_of(design), partial(rpm_of_part, design))
        results = [*results, *of_balance]
        checks += warnings
    if design.lesson:
        from kinedraft.lessons.checks import lesson_checks
        from kinedraft.lessons.edits import own_letters

        bare = recent_bare_sheet(machine_of(design))
        letters = own_letters(design).values()
        checks += lesson_checks(with_marks_of(bare, design, hasty=True), teaching_of(design, bare), letters)
    if relettering := relettering_of(design):
        results = [(name, relettering.result(result)) for name, result in results]
    if len(checks) > own_checks:
        checks.sort(key=lambda check: check.level is not Level.ERROR)
    completed = {name: result.completed(design.units, measured.get(name)) for name, result in results}
    solution = Solution(design.kind, completed, tuple(checks))
    if finding is None:
        return solution
    from kinedraft.finding.reporting import with_finding

    return with_finding(solution, finding)
