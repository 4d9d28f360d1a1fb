"""The fields and the results of a design that can be paired, and their values as they are shown and typed."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeAlias

from kinedraft.document.design import Design
from kinedraft.document.field_names import NOT_OF_THE_MECHANISM, NamedField, field_named, numbers_of
from kinedraft.document.fields import Choice, Flag, Quantity
from kinedraft.document.find_rows import FindRow
from kinedraft.document.table import Field
from kinedraft.errors import DesignError, field_name
from kinedraft.finding.conditions import condition_of, read_value
from kinedraft.finding.reporting import FOUND
from kinedraft.finding.result_names import names_of_parts, number_in
from kinedraft.finding.trials import Trials
from kinedraft.finding.unknowns import unknown_of
from kinedraft.kinds import machine_of, results_of
from kinedraft.mechanism.result_forms import Form, form_of
from kinedraft.mechanism.result_words import shown
from kinedraft.mechanism.results import Result
from kinedraft.numerics.rounding import tidy
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.reading import Stated, read_quantity, unitless_number
from kinedraft_app.handouts.progress import Progress, counted
from kinedraft_app.window.document.playhead import restated
from kinedraft_app.window.finding.choice_list import Candidate
from kinedraft_app.window.finding.conditions import Condition, conditions_of
from kinedraft_app.window.finding.report import amount_of, result_title, whole_name
from kinedraft_app.window.inspector.field_text import text_of, value_of

Dependence: TypeAlias = Mapping[str, frozenset[str]]  # the results that move with each field

# The values at which a field is tried, in turn, until one gives a mechanism. They are shares of its usual size.
STEPS = (0.03, -0.03, 0.4, -0.4, 2.0, -0.8)
UNMOVED = 1e-6  # a result that changes by less than this share has only the noise of a search for a peak
NOTHING = 1e-9  # likewise, of a result that is zero
TYPED_DIGITS = 10


class Survey:
    """It is made on a job's thread, of the design as found and in the position that is shown."""

    def __init__(self, design: Design, phase: float = 0.0, more_fields: Sequence[str] = ()) -> None:
        """`more_fields` are offered too, though the design does not list them, as with a link's length."""
        self.phase = phase
        self.conditions = conditions_of(design)
        self.design = restated(machine_of(design), phase)
        self._data = self.design.data()
        named_in_rows = [name for condition in self.conditions for name in condition.fields]
        numbers = [*numbers_of(self.design), *map(self._named_field, (*more_fields, *named_in_rows))]
        numbers.sort(key=lambda named: self.design.find(named.path) is None)
        self._named = {named.name: named for named in numbers}
        self.fields = {name: self._as_field(named) for name, named in self._named.items()}
        self.settings = {**self.fields, **dict(self._choices())}
        self.results = dict(_numbers_among(results_of(self.design), self.design.kind))
        for condition in self.conditions:  # a file may name one that is not listed, or that only its state has
            self._add_results_of(condition)

    # Fields

    def field_title(self, name: str) -> str:
        """Return the words for a field."""
        return self._named_field(name).label

    def field_candidates(self, replaced: Condition | None) -> list[Candidate]:
        """Return the fields that can be found, without those that a condition other than `replaced` finds."""
        taken = {name for condition in self.conditions for name in condition.fields}
        taken -= set(replaced.fields if replaced else ())
        return [self._candidate(name) for name in self.fields if name not in taken]

    def field_text(self, name: str, value: object) -> str:
        """Return the text for a value of a field, as a row has it."""
        if isinstance(value, list | tuple):
            return ", ".join(self.field_text("", part) for part in value)
        if isinstance(value, int | float):
            field = self.fields.get(name)
            return text_of(self.design, field._replace(value=float(value))) if field else f"{value:g}"
        return "" if value is None else str(value)

    def field_value(self, name: str, text: str) -> object:
        """Return what a row must have for a text. A bare number is in the unit that the field shows."""
        if name not in self.fields:
            return text
        value = value_of(self.design, self.fields[name], text)
        number = self._named[name].bare_number(self.design, value)
        return text if isinstance(read_quantity(value, Dimension.RATIO), Stated) else number

    # Results

    def result_title(self, name: str) -> str:
        """Return the words for a result."""
        return result_title(name, self.results.get(name))

    def result_unit(self, name: str) -> str:
        """Return the unit in which a result is shown and typed."""
        return self.results[name].shown_unit.name if name in self.results else ""

    def result_candidates(self) -> list[Candidate]:
        """Return the results that can be held."""
        candidates = []
        for name, result in self.results.items():
            value = shown(result.value, result.shown_unit)
            as_listed = f"{result.group}: {result.label}."
            candidates.append(Candidate(name, self.result_title(name), value, help=as_listed, aliases=as_listed))
        return candidates

    def as_a_result(self, field: str) -> Candidate:
        """Return a field as the result that is to be least or greatest."""
        return self._candidate(field)._replace(name=FOUND + field)

    def listed_name(self, result: str) -> str:
        """Return the name under which a row's result is listed. A row may name a field there, with no prefix."""
        return FOUND + result if result in self.fields and result not in self.results else result

    def first_number_of(self, name: str) -> str:
        """Return the name of the result, or of its first part if it is a pair. It is empty if that cannot be held."""
        return next((each for each in self.results if name in (each, whole_name(each))), "")

    def present_text(self, name: str) -> str:
        """Return a result as it is now, without its unit."""
        result = self.results.get(name)
        return shown(result.value, result.shown_unit._replace(name="")) if result else ""

    def result_text(self, name: str, value: Any, units: str | None = None) -> str:
        """Return the text for a wanted value, as a row has it. Its bare number may be in other `units`."""
        result = self.results.get(name)
        if value is None or result is None or unitless_number(value) is None:
            return "" if value is None else str(value)
        number = read_value(value, result, Units(units) if units else None) / result.shown_unit.size
        sign = "+" if number > 0 and _is_shown_reversed(result) else ""
        return f"{sign}{number:.{TYPED_DIGITS}g}"

    def result_value(self, name: str, text: str) -> float | str:
        """Return what a row must have for a text, or raise `DesignError` if that does not suit the result.

        A bare number is in the unit shown. A size with no sign and no sense keeps the sense that is shown.
        """
        result = self.results.get(name)
        if result is None:
            raise DesignError("A field can be made least or greatest. To give it a value, type that in its own box.")
        number = unitless_number(text)
        value = text if number is None else _in_shown_unit(number, result)
        wanted = condition_of(FindRow(field=name, result=name, value=value), {}, result, self.design.kind)
        if wanted.may_be_a_size and _is_shown_reversed(result) and not text.startswith("+"):
            return -wanted.target
        return value

    # Which moves which

    def dependence(self, names: Sequence[str], progress: Progress) -> Dependence:
        """Return the results that move when each of these fields is changed a little."""
        trials = Trials(self.design)
        return {name: self._moved_by(self._named[name], trials) for name in counted(names, progress)}

    def _moved_by(self, named: NamedField, trials: Trials) -> frozenset[str]:
        unknown = unknown_of(self.design, named)
        for step in STEPS:
            value = unknown.start + step * unknown.size
            if unknown.is_whole:
                value = math.ceil(value) if step > 0 else math.floor(value)
            is_within = unknown.low <= value <= unknown.high
            if is_within and (results := trials.setting({named: value}).results):
                now = dict(_numbers_among(results, self.design.kind))
                return frozenset(name for name in now.keys() & self.results if _differ(now[name], self.results[name]))
        return frozenset()

    def _candidate(self, name: str) -> Candidate:
        field = self.fields[name]
        named = self._named[name]
        value = "left out" if field.value is None else amount_of(self.design, named, field.value)
        return Candidate(name, named.label, value, field.spec.help, field.spec.aliases)

    def _named_field(self, name: str) -> NamedField:
        return field_named(type(self.design), self._data, name)

    def _as_field(self, named: NamedField) -> Field:
        """One number of a pair or a list is shown and typed as any other quantity is."""
        spec = named.spec
        if named.entry and isinstance(spec, Quantity):
            spec = Quantity(spec.label, spec.help, spec.dimension, spec.least, spec.most)
        value = self.design.find(named.path)
        return Field(named.path, spec, value, applies=True, stated=value is not None)

    def _choices(self) -> Iterator[tuple[str, Field]]:
        for field in self.design.walk():
            if field.applies and field.path[0] not in NOT_OF_THE_MECHANISM and isinstance(field.spec, Choice | Flag):
                yield field_name(field.path, whole=True), field

    def _add_results_of(self, condition: Condition) -> None:
        for name in (condition.result, *(limit.result for limit in condition.limits)):
            if name not in self.results:
                state = {self._named_field(field): value for field, value in condition.states.items()}
                if result := number_in(Trials(self.design).setting(state).results, name):
                    self.results[name] = result


def _numbers_among(results: Mapping[str, Result], kind: str) -> Iterator[tuple[str, Result]]:
    """Yield the results that are listed and are numbers, and after them the parts of those that are pairs."""
    parts = []
    for name, result in results.items():
        if not result.group or name.startswith(FOUND) or form_of(name, result, kind) is Form.CLASS:
            continue
        if not isinstance(result.value, tuple):
            yield name, result
        else:
            parts += names_of_parts(name, result)
    for name in sorted(parts, key=lambda name: name not in results):
        if number := number_in(results, name):
            yield name, number


def _differ(one: Result, other: Result) -> bool:
    assert not isinstance(one.value, tuple)
    assert not isinstance(other.value, tuple)
    return not math.isclose(one.value, other.value, rel_tol=UNMOVED, abs_tol=NOTHING)


def _is_shown_reversed(result: Result) -> bool:
    """Tell whether a result is negative, and yet is shown as a size with its sense in words."""
    return bool(result.words) and not isinstance(result.value, tuple) and result.value < 0


def _in_shown_unit(number: float, result: Result) -> float | str:
    """A file has 75 pounds as "75 lb", if it reads that unit back, and not as so many newtons."""
    unit = result.shown_unit
    if unit.size == 1:
        return number
    bare = tidy(number * unit.size)
    written = f"{number:.{TYPED_DIGITS}g} {unit.name}"
    with suppress(DesignError):
        if math.isclose(read_value(written, result), bare):
            return written
    return bare
