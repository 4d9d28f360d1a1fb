"""What can be graphed of a design: its fields, their spans, and its results."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from statistics import median
from typing import NamedTuple

from kinedraft.catalog import title_of
from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField, field_named, number_named, numbers_of
from kinedraft.document.guesses import limits_of
from kinedraft.errors import DesignError
from kinedraft.finding.optimum import HELD, SET_ASIDE
from kinedraft.finding.result_names import names_of_parts, no_such_result, number_in, value_in
from kinedraft.graphing.found_fields import Setter, stated_range
from kinedraft.graphing.graph import Across, Measure
from kinedraft.kinds import as_found, has_marks_in_parts, machine_of, results_of, solution_of
from kinedraft.mechanism.results import Result
from kinedraft.numerics.rounding import round_up, tidy
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.units.dimensions import Units
from kinedraft.units.reading import Stated, read_quantity
from kinedraft.units.showing import ShownUnit, shown_unit

USUAL_RATIO = 2  # of a span's ends to the present value
USUAL_ANGLE = 30.0  # degrees to each side of an angle of nothing
LEAST_WHOLE_REACH = 5
GRAINS_IN_A_SPAN = 20  # at most, to which its ends are rounded
NARROWEST_SPAN = 1e-6  # of the size of its ends
TELLING_CHANGE = 0.01  # of a span, to see which results depend on the field
MOST_FIELDS_TRIED = 12  # for one on which a result depends
_FOLLOW_ON = ("at ", "Same")  # a label that starts so leans on the one before it


class Span(NamedTuple):
    """The least and the greatest values of a field in a graph."""

    low: float
    high: float


class Choices:
    """Making one solves the design."""

    def __init__(self, design: Design) -> None:
        design.refuse_homework()
        self.design = design
        self.title = title_of(design)
        needs_marks = has_marks_in_parts(design) or design.drawn_part
        self.to_solve = (design if needs_marks else design.unmarked()).untaught()
        self._machine = machine_of(design)
        self._results = {**results_of(self.to_solve), **solution_of(as_found(self.to_solve), measure=False).results}
        self.results = list(_measures_of(self._results))
        fields = [_across(self._machine, named) for named in numbers_of(self._machine)]
        # Those that the user has stated come first, then those at their defaults, and then those that are left out.
        self.fields = sorted(fields, key=lambda across: (across.value is None, across.value == across.named.default))

    def field_named(self, name: str) -> Across:
        """Return the field that a user has named, or raise `DesignError`."""
        return _across(self._machine, number_named(self._machine, name))

    def field_near(self, name: str) -> Across:
        """Return the named field or its first number, or else the design's first field that is stated."""
        with suppress(DesignError):
            path = field_named(type(self._machine), self._machine.data(), name).path
            for across in self.fields:
                if across.named.path[: len(path)] == path:
                    return across
        if not self.fields:
            raise DesignError("This design has no number that can be varied.")
        return self.fields[0]

    def result_named(self, name: str) -> Measure:
        """Return the result that a user has named, or raise `DesignError`."""
        return next((each for each in self.results if each.name == name), None) or _measure_of(self._results, name)

    def results_near(self, names: Iterable[str]) -> list[Measure]:
        """Return those of the named results that the design has. A vector gives its size, and a point its x and y."""
        measures = {measure.name: measure for measure in self.results}
        found = []
        for name in names:
            if name in measures:
                found.append(measures[name])
            elif name in self._results:
                found += [measures[part] for part in names_of_parts(name, self._results[name]) if part in measures]
        return found

    def usual_result(self, across: Across) -> Measure:
        """Return the first result that depends on a field, or else the first of all."""
        if not self.results:
            raise DesignError("This design has no results to graph.")
        return (self._moved_by(across, self.results) or self.results)[0]

    def usual_field(self, results: Sequence[Measure]) -> Across:
        """Return the first field on which any of these results depends, or else the first of all."""
        telling = (across for across in self.fields[:MOST_FIELDS_TRIED] if self._moved_by(across, results))
        is_slow = any(row.goal for row in self.design.finds)
        return self.field_near("") if is_slow or not results else next(telling, None) or self.field_near("")

    def _moved_by(self, across: Across, results: Sequence[Measure]) -> list[Measure]:
        """Return those of the results that a small change of the field alters."""
        if across.value is None:
            return []
        for way in (1, -1):
            with suppress(DesignError):
                span = self.span_of(across)
                step = 1 if across.is_whole else TELLING_CHANGE * (span.high - span.low)
                after = results_of(Setter(self.to_solve, across).at(across.value + way * step, {}))
                return [
                    each for each in results if _differ(value_in(self._results, each.name), value_in(after, each.name))
                ]
        return []

    def span_of(self, across: Across, low: str = "", high: str = "", *, is_as_shown: bool = False) -> Span:
        """Return the span between two texts, of which an empty one is chosen for the user, or raise `DesignError`.

        A bare number is in the unit of a design file, unless it `is_as_shown` in the window.
        """
        usual = (math.nan, math.nan) if low and high else self._usual_span(across)
        ends = [
            self._read(across, text, is_as_shown) if text else end for text, end in zip((low, high), usual, strict=True)
        ]
        span = Span(*sorted(ends))
        if span.high - span.low <= NARROWEST_SPAN * max(map(abs, span)):
            raise DesignError("Both ends of the range are the same. Widen it.", across.named.field)
        return span

    def _read(self, across: Across, text: str, is_as_shown: bool) -> float:
        named = across.named
        try:
            number = named.bare_number(self.design, text)
            if is_as_shown and not isinstance(read_quantity(text, named.dimension_in(self.design)), Stated):
                number = tidy(number * across.measure.unit.size)
            named.spec.read(number)  # which refuses what is out of range, or is not whole
        except DesignError as error:
            raise DesignError(error.reason, named.field) from None
        return number

    def _usual_span(self, across: Across) -> Span:
        """From half the present value to twice it, or to each side of one that may be of either sign."""
        if stated := stated_range(self.design, across):
            return Span(*stated)
        if across.value is None:
            raise DesignError(
                "This is left out of the design, so give the graph both ends of a range.", across.named.field
            )
        least, most = limits_of(self.design, across.named)
        size = across.measure.unit.size
        value = across.value
        if across.is_whole:
            low = min(value // USUAL_RATIO, value - LEAST_WHOLE_REACH)
            high = max(value * USUAL_RATIO, value + LEAST_WHOLE_REACH)
            return Span(max(low, least), min(high, most))
        if value > 0 and least >= 0:
            low = value / USUAL_RATIO
            high = value * USUAL_RATIO
        else:
            reach = max(abs(value), self._usual_size(across))
            low = value - reach
            high = value + reach
        grain = round_up((high - low) / size / GRAINS_IN_A_SPAN, (1, 5)) * size
        low = tidy(math.floor(low / grain + NUDGE) * grain)
        high = tidy(math.ceil(high / grain - NUDGE) * grain)
        return Span(max(low, least), min(high, most))

    def _usual_size(self, across: Across) -> float:
        """Return the size of the design's other numbers of the same unit."""
        unit = across.measure.unit
        if unit.name == "°":
            return USUAL_ANGLE
        sizes = [abs(other.value) for other in self.fields if other.value and other.measure.unit == unit]
        return median(sizes) if sizes and unit.name else unit.size


def _differ(before: float, after: float) -> bool:
    return abs(after - before) > NUDGE * max(abs(before), 1.0)


def _measure_of(results: Mapping[str, Result], name: str, label: str = "") -> Measure:
    """Return a result or a part of one, or raise `DesignError` if there is none."""
    result = number_in(results, name)
    if result is None:
        raise no_such_result(name, results)
    label = label or result.label
    group = result.group.replace(":", ",")
    return Measure(name, f"{group}: {label}" if group else label, result.shown_unit)


def _measures_of(results: Mapping[str, Result]) -> Iterator[Measure]:
    last_whole_label = ""
    for name, result in results.items():
        label = result.label
        if label.startswith(_FOLLOW_ON):
            label = f"{last_whole_label}, {label.removeprefix('Same, ')}"
        else:
            last_whole_label = label
        if isinstance(result.value, tuple):
            yield from (_measure_of(results, part) for part in names_of_parts(name, result))
        elif not (name.startswith(HELD) or name == SET_ASIDE):
            yield _measure_of(results, name, label)


def _across(design: Design, named: NamedField) -> Across:
    """A field is shown in the unit that the inspector has for it."""
    dimension = named.dimension_in(design)
    unit = shown_unit(dimension, Units.IN) if design.units is Units.IN else ShownUnit(1.0, dimension.unit(design.units))
    return Across(Measure(named.name, named.label, unit), named, design.find(named.path))
