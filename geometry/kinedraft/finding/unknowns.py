"""A number that is to be found: where it may lie, and the places at which to try it."""

import math
from dataclasses import dataclass

import numpy as np

from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField
from kinedraft.document.fields import Count, Quantity
from kinedraft.document.guesses import USUAL_VALUES, guess_at, likely_values, limits_of
from kinedraft.numerics.arrays import spaced
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.showing import format_quantity

# The places to try, in levels each way from the start. They are close together near it, where a drag's answer lies.
STEPS = (0.02, 0.06, 0.14, 0.26, 0.42, 0.6, 0.8, 1.0, 1.25, 1.5, 1.8, 2.2, 2.7, 3.3, 4, 5, 6.2, 7.7, 9.5, 12, 15)
EVEN_PLACES = 25  # that a narrow range has besides
NARROW = 12  # a range that is no more than so many times the number's own size
CROWDED = 0.012  # in levels: of two places that are closer, one will do
DIGITS = 5  # in a message


@dataclass(frozen=True)
class Unknown:
    """A search moves it by its **level**, which goes as the logarithm of a large value and as a small value itself."""

    named: NamedField
    dimension: Dimension
    units: Units
    guess: float | None  # as it is stated, which may be out of range
    start: float  # the guess, or a likely value; within range
    low: float
    high: float
    size: float  # that is usual for it, and is never zero
    has_limits: bool  # that the user gave

    @property
    def name(self) -> str:
        """The field's name."""
        return self.named.name

    @property
    def is_whole(self) -> bool:
        """Whether it is a count."""
        return isinstance(self.named.spec, Count)

    @property
    def _knee(self) -> float:
        """The value at which levels turn from even steps to even ratios."""
        return self.low if self.low > 0 else self.size

    def level_of(self, value: float) -> float:
        """Return the level of a value."""
        return math.asinh(value / self._knee)

    def value_at(self, level: float) -> float:
        """Return the value at a level, or the nearer limit. A count is not rounded."""
        level = min(max(level, self.level_of(self.low)), self.level_of(self.high))
        return self.within_limits(self._knee * math.sinh(level))

    def within_limits(self, value: float) -> float:
        """Return the value, or the limit that it lies beyond."""
        return min(max(value, self.low), self.high)

    def spread(self, share: float, reach: float) -> float:
        """Return the value at a share of the way across the user's limits, or across `reach` levels each way."""
        first = self.level_of(self.low)
        last = self.level_of(self.high)
        if not self.has_limits:
            first = max(first, self.level_of(self.start) - reach)
            last = min(last, self.level_of(self.start) + reach)
        value = self.value_at(first + share * (last - first))
        return round(value) if self.is_whole else value

    def places(self) -> list[float]:
        """Return the values at which to look for a change of sign, in rising order. The start is among them."""
        level = self.level_of(self.start)
        wanted = [self.value_at(level + way * step) for step in STEPS for way in (1, -1)]
        if self.has_limits or self.high - self.low <= NARROW * self.size:
            wanted += spaced(self.low, self.high, EVEN_PLACES).tolist()
        places = [self.start, self.low, self.high]
        crowded = CROWDED * min(1.0, self.level_of(self.high) - self.level_of(self.low))
        levels = list(map(self.level_of, places))
        for place in wanted:
            if min(abs(self.level_of(place) - other) for other in levels) > crowded:
                places.append(place)
                levels.append(self.level_of(place))
        if self.is_whole:
            neighbors = [self.within_limits(self.start + way) for way in (1, -1)]
            return sorted(set(map(round, places + neighbors)))
        return sorted(set(places))

    def in_words(self, value: float) -> str:
        """Return a value with its unit."""
        return format_quantity(value, self.dimension, self.units, DIGITS)


def unknown_of(design: Design, named: NamedField, between: tuple[object, object] | None = None) -> Unknown:
    """Return one of a design's numbers as an unknown, or raise `DesignError` if `between` leaves it no value."""
    low, high = limits_of(design, named, between)
    dimension = named.dimension_in(design)
    guess = guess_at(design, named)
    start = guess
    if start is None or not low <= start <= high:
        start = _likely_start(design, named, low, high, has_limits=between is not None)
    size = abs(start) or _size_of_others(design, named) or USUAL_VALUES.get(dimension, 1.0)
    if low < 0:  # a number that may pass through zero is small only by chance
        size = max(size, USUAL_VALUES[dimension] if dimension is Dimension.ANGLE else _size_of_others(design, named))
    if isinstance(named.spec, Count):
        start = round(start)
    return Unknown(named, dimension, design.units, guess, start, low, high, size, between is not None)


def _likely_start(design: Design, named: NamedField, low: float, high: float, *, has_limits: bool) -> float:
    stand_in = design.find(named.path)
    if has_limits:
        return (low + high) / 2
    if stand_in is not None:
        return float(stand_in)
    others = _size_of_others(design, named)
    if others and low < others < high:
        return others
    return named.bare_number(design, likely_values(named, {"units": design.units}, None)[0])


def _size_of_others(design: Design, named: NamedField) -> float:
    """Return the middle size of the design's other stated numbers of the same dimension, or zero if it has none."""
    dimension = named.dimension_in(design)
    sizes = []
    for field in design.walk():
        is_alike = isinstance(field.spec, Quantity) and design.dimension_of(field.spec) is dimension
        if is_alike and field.stated and field.path != named.field and field.path[0] != "machining":
            sizes += [abs(number) for number in np.ravel(field.value or ()) if number]
    return float(np.median(sizes)) if sizes else 0.0
