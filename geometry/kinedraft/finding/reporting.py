"""What a solution says of a finding: the found values, and its checks."""

from collections.abc import Iterator

from kinedraft.document.field_names import number_named, numeric_fields, value_at
from kinedraft.errors import field_name, listed, quoted
from kinedraft.field_paths import Changes
from kinedraft.finding.conditions import Condition
from kinedraft.finding.equations import Values
from kinedraft.finding.search import Answers, Finding, search
from kinedraft.mechanism.checks import Check, Level, Remedy
from kinedraft.mechanism.results import NamedResults, Result, Solution
from kinedraft.numerics.tolerances import NUDGE

FOUND = "found."  # the start of the name of a found field's result
ADJUSTED = "adjusted."  # likewise for a stated field that has had to change with one
GROUP = "Found"
ADJUSTED_GROUP = "Changed to suit"
NEAREST_GROUP = "Not found: the nearest"


def with_finding(solution: Solution, finding: Finding) -> Solution:
    """Return the solution of the design as found, with the found values, the answers and what must be said of them."""
    found = {name: result.completed(finding.design.units, None) for name, result in found_results(finding)}
    checks = [*finding_checks(finding), *solution.checks]
    checks.sort(key=lambda check: check.level is not Level.ERROR)
    return Solution(solution.kind, {**found, **solution.results}, tuple(checks), found_answers(finding))


def found_results(finding: Finding) -> NamedResults:
    """Yield the value of each unknown, and then of each stated number that has changed along with them."""
    group = GROUP if finding.is_met else NEAREST_GROUP
    for unknown, value in zip(finding.unknowns, finding.values, strict=True):
        yield FOUND + unknown.name, Result(value, unknown.dimension, unknown.named.label, group)
    yield from finding.further_results()
    yield from _adjusted_results(finding)


def found_answers(finding: Finding) -> tuple[dict[str, float], ...]:
    """Return each answer as the values of the found results, by their names."""
    names = [FOUND + unknown.name for unknown in finding.unknowns]
    return tuple(dict(zip(names, values, strict=True)) for values in finding.answers().values)


def finding_checks(finding: Finding) -> Iterator[Check]:
    """Yield whatever the user must be told. This seeks the other answers."""
    if (own_checks := finding.own_checks()) is not None:
        yield from own_checks
        yield from _other_senses(finding)
    elif not finding.is_met:
        yield _not_found(finding)
    else:
        if not finding.is_exact:
            yield Check(Level.WARNING, "not-exact", _no_whole_number(finding))
        yield from _other_senses(finding)
        answers = finding.answers()
        if len(answers.values) > 1 or answers.ranges or answers.is_loose:
            yield _several_answers(finding, answers)
    yield from _displaced_fields(finding)


def answer_in_words(finding: Finding, values: Values) -> str:
    """Return values of the unknowns as "crank = 2 in and rod = 4 in"."""
    pairs = zip(finding.unknowns, values, strict=True)
    return listed(f"{unknown.name} = {unknown.in_words(value)}" for unknown, value in pairs)


def without_rows(finding: Finding) -> Changes:
    """Return the changes that keep the found values, and find them no longer."""
    return {**finding.changes, ("find",): None}


def _adjusted_results(finding: Finding) -> NamedResults:
    unknowns = {unknown.named.field for unknown in finding.unknowns}
    if finding.changes.keys() <= unknowns:
        return
    for field in numeric_fields(finding.equations.design):
        value = finding.design.find(field.path)
        if field.stated and field.path not in unknowns and value not in (None, field.value):
            named = number_named(finding.design, field_name(field.path, whole=True))
            yield ADJUSTED + named.name, Result(value, named.dimension_in(finding.design), named.label, ADJUSTED_GROUP)


def _names(finding: Finding) -> str:
    return listed(unknown.name for unknown in finding.unknowns)


def _asked(condition: Condition) -> str:
    words = f"{condition.name} = {condition.in_words(condition.target)}"
    if not condition.state:
        return words
    settings = (f"{named.name} = {_as_typed(value)}" for named, value in condition.state.items())
    return f"{words} (with {', '.join(settings)})"


def _as_typed(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_as_typed, value))}]"
    return f"{value:g}" if isinstance(value, float) else quoted(value).strip('"')


def _all_asked(finding: Finding) -> str:
    return listed(map(_asked, finding.conditions))


def _all_reached(finding: Finding) -> str:
    return listed(each.in_words(value) for each, value in zip(finding.conditions, finding.readings, strict=True))


def _not_found(finding: Finding) -> Check:
    first = finding.unknowns[0]
    if len(finding.unknowns) > 1:
        opening = f"No values of {_names(finding)} were found that give {_all_asked(finding)}."
    else:
        sort = "whole number for" if first.is_whole else "value of"
        limits = f" from {first.in_words(first.low)} to {first.in_words(first.high)}" if first.has_limits else ""
        opening = f"No {sort} {first.name}{limits} gives {_all_asked(finding)}."
    nearest = f"The nearest is {_all_reached(finding)}, at {answer_in_words(finding, finding.values)}, as shown."
    if finding.idle:
        subject = "The results do" if len(finding.unknowns) > 1 else "That result does"
        nearest += f" {subject} not depend on {listed(unknown.name for unknown in finding.idle)}. Find another field."
    return Check(Level.ERROR, "not-found", f"{opening} {nearest}", lambda: _remedies_for_none(finding))


def _remedies_for_none(finding: Finding) -> Iterator[Remedy]:
    for row, (unknown, value) in enumerate(zip(finding.unknowns, finding.values, strict=True)):
        is_at_limit = min(value - unknown.low, unknown.high - value) <= NUDGE * unknown.size
        if unknown.has_limits and is_at_limit and not finding.idle:
            changes: Changes = {("find", row, "between"): None}
            if search(finding.equations.design.changed(changes)).is_met:
                yield Remedy(f"Look for {unknown.name} outside that range", changes)
    yield Remedy(f"Keep {answer_in_words(finding, finding.values)}, and stop finding", without_rows(finding))


def _no_whole_number(finding: Finding) -> str:
    taken = answer_in_words(finding, finding.values)
    return (
        f"No whole number gives exactly {_all_asked(finding)}. With {taken}, the result is {_all_reached(finding)}, "
        "which agrees to the figures given."
    )


def _other_senses(finding: Finding) -> Iterator[Check]:
    for row, condition in enumerate(finding.conditions):
        if condition.is_reversed:
            message = (
                f"{condition.name} cannot be {condition.in_words(-condition.target)} in its positive sense. "
                f"That is taken as its size, so it is {condition.in_words(condition.target)}."
            )
            remedy = Remedy("Write the value with its sign", {("find", row, "value"): condition.target})
            yield Check(Level.WARNING, "other-sense", message, [remedy].copy)


def _several_answers(finding: Finding, answers: Answers) -> Check:
    first = finding.unknowns[0]
    taken = answer_in_words(finding, finding.values)
    advice = "Change the guess to take another."
    if answers.is_loose and len(finding.unknowns) == 1:
        message = (
            f"{finding.conditions[0].name} does not depend on {first.name}, so any value will do. {taken} is shown."
        )
    elif answers.is_loose:
        message = (
            f"These conditions do not settle {_names(finding)}: there is no end of answers. One is shown, {taken}."
        )
    else:
        count = f"More than {len(answers.values)}" if answers.has_more else str(len(answers.values))
        opening = "Many values give" if answers.ranges else f"{count} answers give"
        choice = "nearest the guess" if any(each.guess is not None for each in finding.unknowns) else "first"
        listing = "; ".join(_answer_or_range(finding, answers, values) for values in answers.values)
        shown = f"{taken} is shown." if answers.ranges else f"The one shown is the {choice}, {taken}."
        message = f"{opening} {_all_asked(finding)}: {listing}. {shown} {advice}"

    def remedies() -> Iterator[Remedy]:
        for values in answers.values[1:]:
            yield Remedy(f"Take {answer_in_words(finding, values)}", finding.changes_for(values))

    return Check(Level.WARNING, "several-answers", message, remedies)


def _answer_or_range(finding: Finding, answers: Answers, values: Values) -> str:
    unknown = finding.unknowns[0]
    for low, high in answers.ranges:
        if low <= values[0] <= high:
            return f"any {unknown.name} from {unknown.in_words(low)} to {unknown.in_words(high)}"
    return answer_in_words(finding, values)


def _displaced_fields(finding: Finding) -> Iterator[Check]:
    """Warn of stated fields that settle the same thing as a found one, and so have had to go."""
    stated = finding.equations.design.data()
    gone = [path for path, value in finding.changes.items() if value is None and value_at(stated, path) is not None]
    if gone:
        message = f"No effect on this design, in which {_names(finding)} is found: {', '.join(map(field_name, gone))}."
        yield Check(Level.WARNING, "unused-field", message, [Remedy("Leave it out", finding.changes)].copy)
