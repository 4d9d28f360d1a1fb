"""A graph of results against a field, as numbers."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from kinedraft.document.field_names import NamedField
from kinedraft.document.fields import Count
from kinedraft.errors import listed
from kinedraft.units.showing import ShownUnit, format_amount

DIGITS = 5


class Severity(StrEnum):
    """How badly a design fails, from the worst."""

    INVALID = "invalid"  # there is no mechanism, and so no results
    ERROR = "error"
    WARNING = "warning"


class Trouble(NamedTuple):
    """One way in which a design fails."""

    severity: Severity
    code: str = ""  # of the check

    @property
    def words(self) -> str:
        """What a graph calls it."""
        return f"{self.code} {self.severity}" if self.code else "no valid design"


class Measure(NamedTuple):
    """What is measured along one axis."""

    name: str  # as a file has it
    label: str
    unit: ShownUnit

    def written(self, bare: float, digits: int = DIGITS) -> str:
        """Return a bare number in the unit that is shown."""
        if math.isnan(bare):
            return "none"
        return "unbounded" if math.isinf(bare) else format_amount(bare / self.unit.size, self.unit.name, digits)


class Across(NamedTuple):
    """A number of the design, against which results can be graphed."""

    measure: Measure
    named: NamedField
    value: float | None  # None if the field is left out

    @property
    def is_whole(self) -> bool:
        """Whether it is a whole number."""
        return isinstance(self.named.spec, Count)


class Reading(NamedTuple):
    """The design at one value of the field. Its numbers are bare, as in a design file."""

    place: float
    values: tuple[float, ...]  # of each result; not a number where the design has no such result
    troubles: Mapping[Trouble, str]  # with the message of each
    found: Mapping[NamedField, float]


class Stretch(NamedTuple):
    """The first and the last of some readings in a row."""

    first: float
    last: float


@dataclass(frozen=True, eq=False)
class Graph:
    """Some results of one design, at many values of one of its fields."""

    title: str
    field: Measure
    is_whole: bool  # the field is a whole number
    results: tuple[Measure, ...]
    readings: tuple[Reading, ...]  # in order. They crowd where a curve bends, and where a check begins to fail
    steps: tuple[Reading, ...]  # those of them that are at the equal steps
    present: Reading | None  # at the field's own value
    note: str = ""  # what becomes of the found fields

    @cached_property
    def troubles(self) -> list[Trouble]:
        """All the ways in which the design fails anywhere, the worst first."""
        met = dict.fromkeys(trouble for reading in self.readings for trouble in reading.troubles)
        return sorted(met, key=lambda trouble: list(Severity).index(trouble.severity))

    @cached_property
    def standing(self) -> list[Trouble]:
        """The warnings that are given wherever the design is valid. They tell no value from another."""
        valid = [reading for reading in self.readings if Trouble(Severity.INVALID) not in reading.troubles]
        warnings = [trouble for trouble in self.troubles if trouble.severity is Severity.WARNING]
        return [trouble for trouble in warnings if all(trouble in reading.troubles for reading in valid)]

    def telling(self, reading: Reading) -> list[Trouble]:
        """Return a reading's troubles, the worst first, but none that is `standing`."""
        return [trouble for trouble in self.troubles if trouble in reading.troubles and trouble not in self.standing]

    def severity_at(self, reading: Reading) -> Severity | None:
        """Return the worst of a reading's `telling` troubles, or None if it has none."""
        return next((trouble.severity for trouble in self.telling(reading)), None)

    def stretches(self, trouble: Trouble) -> Iterator[Stretch]:
        """Yield each stretch of the field's values over which the design fails in this way."""
        for has_it, run in groupby(self.readings, key=lambda reading: trouble in reading.troubles):
            if has_it:
                places = [reading.place for reading in run]
                yield Stretch(places[0], places[-1])

    def where(self, trouble: Trouble) -> str:
        """Return the values at which the design fails in this way, such as "up to 32.41 mm"."""
        return listed(map(self._stretch_in_words, self.stretches(trouble)))

    @cached_property
    def stops(self) -> list[Reading]:
        """The readings at which a pointer rests: the steps, the present value, and the last before each trouble."""
        stops = {reading.place: reading for reading in self.steps}
        for index, reading in enumerate(self.readings):
            neighbors = self.readings[max(index - 1, 0) : index + 2]
            if any(reading.troubles.keys() < neighbor.troubles.keys() for neighbor in neighbors):
                stops[reading.place] = reading
        if self.present and self.holds(self.present.place):
            stops[self.present.place] = self.present
        return [stops[place] for place in sorted(stops)]

    def holds(self, place: float) -> bool:
        """Tell whether a value of the field is within the graph's range."""
        return self.readings[0].place <= place <= self.readings[-1].place

    def _stretch_in_words(self, stretch: Stretch) -> str:
        first, last = (self.field.written(place, DIGITS - 1) for place in stretch)
        is_from_the_start = stretch.first == self.readings[0].place
        is_to_the_end = stretch.last == self.readings[-1].place
        if is_from_the_start and is_to_the_end:
            return "throughout"
        if first == last:
            return f"at {first}"
        if is_from_the_start:
            return f"up to {last}"
        return f"from {first}" if is_to_the_end else f"from {first} to {last}"
