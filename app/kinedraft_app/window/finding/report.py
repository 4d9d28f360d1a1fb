"""What the window says of a design's conditions. It is worked out with the drawing, on a job's thread."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField, field_named
from kinedraft.document.guesses import unknown_fields
from kinedraft.errors import listed
from kinedraft.field_paths import FieldPath
from kinedraft.finding.conditions import read_value
from kinedraft.finding.reporting import FOUND
from kinedraft.finding.result_names import comparison_in, number_in
from kinedraft.finding.search import Finding
from kinedraft.kinds import results_of
from kinedraft.mechanism.asking import asking_for
from kinedraft.mechanism.result_words import DIGITS, shown
from kinedraft.mechanism.results import Result
from kinedraft.units.dimensions import Units
from kinedraft.units.showing import format_quantity
from kinedraft_app.window.finding.conditions import Condition, Limit, conditions_of

_PART = re.compile(r"\.(?:x|y|size|direction)$|\[[12]\]$")  # of a result that is a pair


class Said(NamedTuple):
    """One condition in words."""

    condition: Condition
    found: str  # such as "Pitch = 0.9 in", with a line for each field
    reason: str  # such as "so that Effort is 75 lb"
    shortfall: str  # how near the search came, if the condition is not met


class Report(NamedTuple):
    """All the conditions of a design, and what is found for them."""

    finding: Finding
    said: tuple[Said, ...]
    by_field: Mapping[FieldPath, str]  # what each field is found from, in a sentence
    by_result: Mapping[str, str]  # a word or two on how each result is held

    def on_result(self, name: str) -> Condition | None:
        """Return the condition that holds a result in the design as it is shown, if one does."""
        held = [each.condition for each in self.said if whole_name(each.condition.result) == name]
        return next((condition for condition in held if not condition.states), None)

    def on_field(self, path: FieldPath) -> list[tuple[NamedField, Condition]]:
        """Return each number of a field that is found, with its condition."""
        numbers = [unknown.named for unknown in self.finding.unknowns if unknown.named.field == path]
        return [
            (named, each.condition) for named in numbers for each in self.said if named.name in each.condition.fields
        ]


def report_on(design: Design, finding: Finding) -> Report:
    """Return the words for a design that has rows."""
    wording = _Wording(design, finding)
    said = tuple(map(wording.said, conditions_of(design)))
    by_field: dict[FieldPath, str] = {}
    by_result: dict[str, str] = {}
    opening = "Found" if finding.is_met else "Not found. It is sought"
    for each in said:
        for name in each.condition.fields:
            path = wording.named[name].field
            by_field[path] = f"{by_field.get(path, '')} {opening} {each.reason}.".strip()
        name = whole_name(each.condition.result)
        if each.condition.states:
            by_result.setdefault(name, "held in another state")
        else:
            by_result[name] = (each.condition.goal or "held") if finding.is_met else "not met"
    return Report(finding, said, by_field, by_result)


def whole_name(name: str) -> str:
    """Return the name of a result without that of any part of it, such as the x of a position."""
    return _PART.sub("", name)


def result_title(name: str, result: Result | None) -> str:
    """Return words for a result that need no heading, such as "Velocity of B" or "Position of B, x"."""
    if result is None:
        return name
    if comparison_in(name):
        return result.label
    whole = whole_name(name)
    part = name.removeprefix(whole).strip(".[]")
    if not part:
        return asking_for(name, {name: result})
    of_whole = Result((0.0, 0.0), result.dimension, result.label.removesuffix(f", {part}"), result.group)
    return f"{asking_for(whole, {whole: of_whole})}, {part}"


def amount_of(design: Design, named: NamedField, value: float) -> str:
    """Return a value of a field, with the unit in which it is shown."""
    return format_quantity(value, named.dimension_in(design), design.units, DIGITS)


class _Wording:
    def __init__(self, design: Design, finding: Finding) -> None:
        self._design = design
        self._finding = finding
        self.named = {named.name: named for named in unknown_fields(design)}
        self._values = {unknown.name: value for unknown, value in zip(finding.unknowns, finding.values, strict=True)}

    def said(self, condition: Condition) -> Said:
        named = [self.named[name] for name in condition.fields]
        amounts = [amount_of(self._design, each, self._values[each.name]) for each in named]
        reason = self._reason(condition)
        if self._finding.is_met:
            lines = [f"{each.label} = {amount}" for each, amount in zip(named, amounts, strict=True)]
            return Said(condition, "\n".join(lines), reason, "")
        lines = [f"{each.label}: not found" for each in named]
        return Said(condition, "\n".join(lines), reason, self._shortfall(condition, amounts))

    def _reason(self, condition: Condition) -> str:
        solved = self._finding.conditions[self._row_of(condition)]
        is_a_field = not solved.wanted.group and condition.result.removeprefix(FOUND) in self.named
        title = solved.wanted.label if is_a_field else result_title(condition.result, solved.wanted)
        words = f"so that {title} is {condition.goal or solved.in_words(solved.target)}"
        if condition.states:
            words += f" when {listed(self._state(name, value) for name, value in condition.states.items())}"
        if condition.limits:
            words += f", while {listed(self._limit(limit, condition.units) for limit in condition.limits)}"
        for unknown in condition.unknowns:
            if unknown.between:
                named = self.named[unknown.field]
                low, high = (self._typed_amount(named, end) for end in unknown.between)
                words += f". {named.label} is sought from {low} to {high}"
        return words

    def _shortfall(self, condition: Condition, amounts: list[str]) -> str:
        if condition.goal:
            return f"Nothing passes the checks. The drawing is at {listed(amounts)}, which fails least."
        row = self._row_of(condition)
        reached = self._finding.conditions[row].in_words(self._finding.readings[row])
        return f"The nearest is {reached}, at {amounts[0]}, as drawn."

    def _row_of(self, condition: Condition) -> int:
        return list(self.named).index(condition.fields[0])

    def _state(self, name: str, value: object) -> str:
        named = field_named(type(self._design), self._design.unmarked().data(), name)
        if named.is_number:
            return f"{named.label} is {self._typed_amount(named, value)}"
        if isinstance(value, bool):
            return f"{named.label} is {'on' if value else 'off'}"
        parts = value if isinstance(value, list) else [value]
        return f"{named.label} is {', '.join(f'{part:g}' if isinstance(part, float) else str(part) for part in parts)}"

    def _limit(self, limit: Limit, units: str | None) -> str:
        result = number_in(results_of(self._design), limit.result)
        bound = limit.value
        if result:
            bound = shown(read_value(limit.value, result, Units(units) if units else None), result.shown_unit)
        return f"{result_title(limit.result, result)} is {limit.sense.replace('_', ' ')} {bound}"

    def _typed_amount(self, named: NamedField, typed: object) -> str:
        return amount_of(self._design, named, named.bare_number(self._design, typed))
