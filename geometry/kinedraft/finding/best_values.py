"""The values of a few fields at which a score is least while nothing fails. It knows nothing of designs.

A grid over the fields' ranges shows where to start, and `numerics.lattice_search` goes downhill from its best spots.
Values that pass, and that nothing near them or on a coarse grid betters, are kept as they are. So an answer that has
been saved is confirmed by a short search, and does not wander.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np

from kinedraft.numerics.lattice_search import Line, Spot, Verdict, descend, hollows_of
from kinedraft.numerics.rounding import round_up, tidy
from kinedraft.numerics.tolerances import NUDGE

Values: TypeAlias = tuple[float, ...]

DIGITS = 7  # to which a field is found: as many as the inspector shows
LEAST_GAIN = 3e-6  # of the score's size. A guess is kept unless it can be bettered by more
MOST_ROUNDS = 4
MOST_COUNTED = 1500  # where every field is a whole number, and they have no more values than this, all are tried
MOST_COUNTED_ON_A_LINE = 200
# These are by the number of fields.
GRID_PLACES = {1: 41, 2: 11, 3: 7}
COARSE_PLACES = {1: 41, 2: 4, 3: 3}
MOST_STARTS = {1: 3, 2: 2, 3: 1}
USUAL_TRIALS = {1: 100, 2: 800, 3: 5000}
# These are shares of a field's size.
FIRST_STRIDE = 0.1
NEAR = 5e-4
JUST_PAST = 1e-5
TELLING_CHANGE = 0.02  # enough to change the numbers in a check's message
FINEST_OUTER_STEP = {2: 5e-6, 3: 1e-4}  # by the number of fields. Each costs a whole search of the inner fields
GRID_REACH = 10  # how many times larger or smaller than the guess the grid goes, if no range is stated
WIDE_RATIO = 20  # of the ends of a range, over which its grid is spaced by ratios


class Free(NamedTuple):
    """A field that may be chosen."""

    low: float
    high: float
    has_range: bool  # or else those are only the limits of the field
    is_whole: bool
    least_size: float  # what counts as its size when its value is less, as an offset's may be zero

    def size_at(self, value: float) -> float:
        """Return the size by which its steps are measured."""
        return max(abs(value), self.least_size)

    def grain_at(self, value: float) -> float:
        """Return the least step that it takes."""
        return 1.0 if self.is_whole else 10.0 ** (math.floor(math.log10(self.size_at(value))) + 1 - DIGITS)

    def moved(self, value: float, share: float) -> float:
        """Return a value that is a share of its size from this one, and within its range."""
        step = share * self.size_at(value)
        if self.is_whole:
            step = math.copysign(max(round(abs(step)), 1), share)
        return min(max(tidy(value + step), self.low), self.high)


class Failure(NamedTuple):
    """One thing that is wrong with some values."""

    name: str  # such as "the pressure-angle check"
    message: str
    is_warning: bool = False


class Tried(NamedTuple):
    """How some values have fared."""

    score: float | None  # the less the better; None if there is none, and then something fails
    failures: tuple[Failure, ...]


class Search:
    """It keeps every trial. A warning that is word for word the same in all of them is no fault of these fields."""

    def __init__(
        self,
        attempt: Callable[[Values], Tried],
        fields: Sequence[Free],
        progress: Callable[[float], None],
        *,
        is_dear: bool = False,
    ) -> None:
        """If each attempt `is_dear`, since it is a search itself, the grids are as coarse as for one more field."""
        self._effort = min(len(fields) + 1 if is_dear else len(fields), max(GRID_PLACES))
        self._attempt = attempt
        self._fields = fields
        self._progress = progress
        self.tried: dict[Values, Tried] = {}
        self.standing: set[Failure] = set()  # those warnings

    def best(self, guess: Values) -> Values | None:
        """Return the best values, or None if none that pass were met."""
        values = guess
        for _ in range(MOST_ROUNDS):  # the grid and the grains go by the guess, so the answer is made the next guess
            if self._effort > 1 and self._is_settled(values):
                break
            found = self._search(values)
            if found is None or (self._passes(values) and not self._betters(found, values)):
                break
            values = found
        return values if self._passes(values) else None

    def least_failing(self, guess: Values) -> Values:
        """Return those of the values tried that fail in the fewest and mildest ways, and of such the nearest."""

        def badness(values: Values) -> tuple[bool, int, int, float]:
            failures = self.failures_at(values)
            serious = sum(not failure.is_warning for failure in failures)
            sizes = [field.size_at(value) for field, value in zip(self._fields, guess, strict=True)]
            apart = sum(abs(one - other) / size for one, other, size in zip(values, guess, sizes, strict=True))
            return self.tried[values].score is None, serious, len(failures), apart

        return min(list(self.tried), key=badness)

    def failures_at(self, values: Values) -> list[Failure]:
        """Return what is wrong with some values, apart from the `standing` warnings."""
        return [failure for failure in self._try(values).failures if failure not in self.standing]

    def held_by(self, values: Values, number: int) -> list[Failure]:
        """Return what fails if one field is moved a little, in any way that would not make the score worse."""
        score = self._score(values)
        failures: dict[str, Failure] = {}
        for share in (JUST_PAST, -JUST_PAST, NEAR, -NEAR):
            near = self._moved(values, number, share)
            if self._score(near) <= score + self._least_gain(values):
                failures |= {failure.name: failure for failure in self.failures_at(near)}
        return list(failures.values())

    def depends_on(self, values: Values, number: int) -> bool:
        """Tell whether the score changes as one field is moved."""
        return any(
            self._score(self._moved(values, number, share)) != self._score(values)
            for share in (FIRST_STRIDE, -FIRST_STRIDE)
        )

    def _try(self, values: Values) -> Tried:
        if values not in self.tried:
            self._progress(1 - math.exp(-len(self.tried) / USUAL_TRIALS[len(self._fields)] * 2))
            self.tried[values] = self._attempt(values)
        return self.tried[values]

    def _score(self, values: Values) -> float:
        score = self._try(values).score
        return -math.inf if score is None else score

    def _passes(self, values: Values) -> bool:
        is_in_range = all(field.low <= value <= field.high for field, value in zip(self._fields, values, strict=True))
        return is_in_range and not self.failures_at(values)

    def _moved(self, values: Values, number: int, share: float) -> Values:
        return (*values[:number], self._fields[number].moved(values[number], share), *values[number + 1 :])

    def _slope(self, values: Values, number: int) -> float:
        """Return how much the score would change, if a field changed by its own size."""
        changes = [
            abs(self._score(self._moved(values, number, share)) - self._score(values))
            for share in (TELLING_CHANGE, -TELLING_CHANGE)
        ]
        return max((change for change in changes if math.isfinite(change)), default=0.0) / TELLING_CHANGE

    def _least_gain(self, values: Values) -> float:
        slopes = [self._slope(values, number) for number in range(len(values))]
        return LEAST_GAIN * max(abs(self._score(values)), *slopes)

    def _betters(self, values: Values, than: Values) -> bool:
        return self._passes(values) and self._score(values) < self._score(than) - self._least_gain(than)

    def _note_standing(self, guess: Values, grid: Sequence[Sequence[float]]) -> None:
        near = [self._moved(guess, number, way * TELLING_CHANGE) for number in range(len(guess)) for way in (1, -1)]
        standing: set[Failure] | None = None
        for values in (guess, *near, *product(*grid)):
            tried = self._try(values)
            if tried.score is not None:
                warnings = {failure for failure in tried.failures if failure.is_warning}
                standing = warnings if standing is None else standing & warnings
                if not standing:
                    break
        self.standing = standing or set()

    def _is_settled(self, guess: Values) -> bool:
        if self._is_countable():
            return False
        grid = self._grid(guess, COARSE_PLACES)
        self._note_standing(guess, grid)
        if not self._passes(guess):
            return False
        if any(self._betters(values, guess) for values in product(*grid)):
            return False
        return not self._betters(self._descend(guess, NEAR, finest=NEAR), guess)

    def _search(self, guess: Values) -> Values | None:
        grid = self._grid(guess, GRID_PLACES)
        self._note_standing(guess, grid)
        starts = list(self._hollows(guess, grid))[: MOST_STARTS[self._effort]]
        if len(guess) == 1:
            return self._best_on_a_line(guess, grid[0], starts)
        known = [values for values in self.tried if self._passes(values)]  # which may be better than any on the grid
        starts = list(dict.fromkeys([min(known, key=self._score), *starts[1:]])) if known else [guess]
        ends = [self._descend(start, FIRST_STRIDE, TELLING_CHANGE) for start in starts]
        best = min(filter(self._passes, ends), key=self._score, default=None)
        return self._descend(best, TELLING_CHANGE, FINEST_OUTER_STEP[len(guess)]) if best else None

    def _best_on_a_line(self, guess: Values, places: Sequence[float], starts: Sequence[Values]) -> Values | None:
        """A guess that is the best of its own neighborhood saves the descent from the grid's spot beside it."""
        near = [self._moved(guess, 0, way * share) for share in (JUST_PAST, NEAR) for way in (1, -1)]
        ends = []
        if self._passes(guess) and all(self._score(each) >= self._score(guess) for each in filter(self._passes, near)):
            after = bisect_left(places, guess[0])
            beside = [(place,) for place in places[max(after - 1, 0) : after + 1]]
            starts = [start for start in starts if start not in beside or self._betters(start, guess)]
            ends.append(guess)
        ends += [self._descend(start, FIRST_STRIDE) for start in starts]
        best = min(filter(self._passes, ends), key=self._score, default=None)
        if best is None or (self._passes(guess) and self._score(guess) < self._score(best)):
            best = self._descend(guess, FIRST_STRIDE)
        return best if self._passes(best) else None

    def _is_countable(self) -> bool:
        count = math.prod(field.high - field.low + 1 for field in self._fields)
        most = MOST_COUNTED if self._effort == len(self._fields) else MOST_COUNTED_ON_A_LINE
        return all(field.is_whole for field in self._fields) and count <= most

    def _grid(self, guess: Values, places: dict[int, int]) -> list[list[float]]:
        grid = []
        for field, value in zip(self._fields, guess, strict=True):
            count = places[self._effort]
            if field.is_whole and (self._is_countable() or self._effort == 1):
                count = MOST_COUNTED if field.has_range or len(guess) > 1 else MOST_COUNTED_ON_A_LINE
            grid.append(_places_for(field, value, count))
        return grid

    def _hollows(self, guess: Values, grid: Sequence[Sequence[float]]) -> Iterator[Values]:
        lattice = _Lattice(self._fields, guess, range(len(guess)))
        places = [sorted({lattice.place_of(number, value) for value in line}) for number, line in enumerate(grid)]
        for hollow in hollows_of(lambda spot: self._verdict(lattice, spot), places):
            yield lattice.values_at(hollow.spot)

    def _descend(self, start: Values, stride: float, finest: float = 0.0) -> Values:
        """The field that tells most on the score is searched innermost, and whole numbers outermost."""
        order = sorted(range(len(start)), key=lambda each: (self._fields[each].is_whole, -self._slope(start, each)))
        lattice = _Lattice(self._fields, start, order)
        inner, *outer = (lattice.line_of(number) for number in order)
        outer = [line if line.is_whole else line._replace(finest=max(round(finest * line.size), 1)) for line in outer]
        spot = tuple(lattice.place_of(number, start[number]) for number in order)
        best = descend(lambda each: self._verdict(lattice, each), [inner, *outer], spot, stride)
        return lattice.values_at(best.spot)

    def _verdict(self, lattice: "_Lattice", spot: Spot) -> Verdict:
        values = lattice.values_at(spot)
        return Verdict(spot, self._score(values), frozenset(failure.name for failure in self.failures_at(values)))


class _Lattice:
    """The fields counted in grains, which suit the values near by. A spot lists them in the given `order`."""

    def __init__(self, fields: Sequence[Free], near: Values, order: Sequence[int]) -> None:
        self._fields = fields
        self._near = near
        self._order = list(order)
        self._grains = [field.grain_at(value) for field, value in zip(fields, near, strict=True)]

    def line_of(self, number: int) -> Line:
        """Return the places of one field. Its ends may be a little outside the range, and stand for the true ends."""
        field = self._fields[number]
        grain = self._grains[number]
        size = max(round(field.size_at(self._near[number]) / grain), 1)
        low = math.floor(field.low / grain + NUDGE)
        high = math.ceil(field.high / grain - NUDGE)
        return Line(low, high, size, is_whole=field.is_whole)

    def place_of(self, number: int, value: float) -> int:
        """Return the place of a field that is nearest to a value."""
        return self.line_of(number).clipped(round(value / self._grains[number]))

    def values_at(self, spot: Spot) -> Values:
        """Return the fields' values, in their own order."""
        places = dict(zip(self._order, spot, strict=True))
        return tuple(
            min(max(tidy(places[number] * grain), field.low), field.high)
            for number, (field, grain) in enumerate(zip(self._fields, self._grains, strict=True))
        )


def _places_for(field: Free, guess: float, count: int) -> list[float]:
    """Return about so many values of a field. With no stated range, they are the same for any guess of a like size."""
    low = field.low
    high = field.high
    if field.is_whole and high - low < count:
        return list(map(float, range(round(low), round(high) + 1)))
    if not field.has_range:
        size = round_up(field.size_at(guess), (1, 3))
        if low > 0:
            low = max(low, size / GRID_REACH)
            high = max(min(high, size * GRID_REACH / 2), low)
        else:
            low = max(low, -2 * size)
            high = min(high, 2 * size)
    places = np.geomspace(low, high, count) if 0 < WIDE_RATIO * low < high else np.linspace(low, high, count)
    grain = field.grain_at(guess)
    return sorted({min(max(tidy(round(place / grain) * grain), field.low), field.high) for place in places.tolist()})
