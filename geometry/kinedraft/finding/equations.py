"""A design's rows as equations: how far each condition is missed, at any values of the unknowns."""

import copy
import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import Self, TypeAlias

from kinedraft.document.design import Design
from kinedraft.document.guesses import stand_in_changes, state_of, unknown_fields
from kinedraft.errors import DesignError, listed
from kinedraft.finding.conditions import condition_of
from kinedraft.finding.result_names import no_such_result, number_in
from kinedraft.finding.trials import Trial, Trials
from kinedraft.finding.unknowns import unknown_of
from kinedraft.mechanism.results import Result

Values: TypeAlias = tuple[float, ...]  # one for each row
Progress: TypeAlias = Callable[[float], None]  # given the share that is done; it may raise, to cancel the search

# These two are shares of a condition's scale.
MET = 1e-9  # a guess that misses by less is the answer
CLOSE = 1e-6  # so is the end of a search, since a result that comes of a peak or an integral is no smoother than this

USUAL_TRIALS = 60  # for each unknown. The progress bar is then half full
SCATTERED = 240  # places at which to look for any mechanism at all
REACHES = (1.0, 2.5, 1.5, 6.0)  # in levels, in turn
PRIMES = (2, 3, 5, 7, 11, 13, 17, 19)  # one for each unknown


def unwatched(_share: float) -> None:
    """Stand in for the progress of a search that nobody watches."""


class Equations:
    """Making these raises `DesignError` if a row names no result, or if no values at all give a mechanism."""

    def __init__(self, design: Design, progress: Progress = unwatched) -> None:
        self.design = design
        self.rows = design.finds
        named_fields = unknown_fields(design)
        self.unknowns = tuple(
            unknown_of(design, named, row.between) for named, row in zip(named_fields, self.rows, strict=True)
        )
        self.trials = self._sound_trials()
        self._states = [state_of(design, row) for row in self.rows]
        self._readings: dict[Values, Values | None] = {}
        self._progress = progress
        self._count = 0
        self.first_sound, samples = self._first_sound()
        conditions = []
        for index, row in enumerate(self.rows):
            try:
                conditions.append(condition_of(row, self._states[index], samples[index], design.kind))
            except DesignError as error:
                raise error.under("find", index, "value") from None
        self.conditions = tuple(conditions)

    @property
    def start(self) -> Values:
        """The guesses, with a likely value for any that is left out."""
        return tuple(unknown.start for unknown in self.unknowns)

    def watched_by(self, progress: Progress) -> Self:
        """Return the same equations, which tell this of their progress. What has been worked out is shared."""
        watched = copy.copy(self)
        watched._progress = progress
        watched._count = 0
        return watched

    def reversing(self, rows: Sequence[int]) -> Self:
        """Return the equations in which the results of these rows have the other sense."""
        other = copy.copy(self)
        other.conditions = tuple(each.reversed() if row in rows else each for row, each in enumerate(self.conditions))
        return other

    def trial(self, values: Values, row: int | None = None) -> Trial:
        """Return the design at these values, as it is shown or else in the state of one row."""
        settings = {unknown.named: value for unknown, value in zip(self.unknowns, values, strict=True)}
        return self.trials.setting(settings if row is None else {**self._states[row], **settings})

    def readings(self, values: Values) -> Values | None:
        """Return each row's result, or None if there is no mechanism at these values or it lacks one of them."""
        if values not in self._readings:
            self._read(values)
        return self._readings[values]

    def misses(self, values: Values) -> Values | None:
        """Return how far each row's result is from its target, or None where there are no `readings`."""
        readings = self.readings(values)
        if readings is None:
            return None
        return tuple(condition.miss(value) for condition, value in zip(self.conditions, readings, strict=True))

    def worst_miss(self, values: Values) -> float:
        """Return the largest of the misses, which is infinite where there are none."""
        misses = self.misses(values)
        return math.inf if misses is None else max(map(abs, misses))

    def is_within_rounding(self, values: Values) -> bool:
        """Tell whether each result is its target, to the figures with which that was typed."""
        misses = self.misses(values)
        return misses is not None and all(
            abs(miss) <= CLOSE + condition.rounding / condition.scale
            for condition, miss in zip(self.conditions, misses, strict=True)
        )

    def scattered(self) -> Iterator[Values]:
        """Yield values that lie evenly about the start, near and far, in Halton's sequence."""
        for number in itertools.count(1):
            reach = REACHES[number // len(PRIMES) % len(REACHES)]
            yield tuple(
                unknown.spread(_mirrored(number, prime), reach)
                for unknown, prime in zip(self.unknowns, PRIMES, strict=False)
            )

    def _read(self, values: Values) -> list[Result] | None:
        self._count += 1
        self._progress(self._count / (self._count + USUAL_TRIALS * len(self.unknowns) ** 2))
        results = self._results_at(values)
        self._readings[values] = None if results is None else tuple(_number(result) for result in results)
        return results

    def _results_at(self, values: Values) -> list[Result] | None:
        shown = self.trial(values)
        if shown.refusal:
            return None
        results = []
        for index, row in enumerate(self.rows):
            trial = self.trial(values, index) if row.state else shown
            try:
                result = number_in(trial.results, row.result)
            except DesignError as error:
                raise error.under("find", index, "result") from None
            if result is None or not math.isfinite(_number(result)):
                return None
            results.append(result)
        return results

    def _sound_trials(self) -> Trials:
        """What follows from an edit is worked out from a mechanism, so start from one if the guesses give none."""
        trials = Trials(self.design.without_finds())
        named_fields = [unknown.named for unknown in self.unknowns]
        if not any(trials.has_rule_for(named.field) for named in named_fields) or trials.as_it_stands.model:
            return trials
        for changes in stand_in_changes(named_fields, self.rows, trials.data):
            trial = Trial(trials.design, changes)
            if trial.model:
                return Trials(trial.design)
        return trials

    def _first_sound(self) -> tuple[Values, list[Result]]:
        """Return the first values at which every row has its result, and those results."""
        for values in self._places():
            if values not in self._readings and (results := self._read(values)):
                return values, results
        raise self._why_none()

    def _places(self) -> Iterator[Values]:
        yield self.start
        held = tuple(self.trials.design.find(unknown.named.path) for unknown in self.unknowns)
        if None not in held:
            yield tuple(unknown.within_limits(value) for unknown, value in zip(self.unknowns, held, strict=True))
        if len(self.unknowns) == 1:
            unknown = self.unknowns[0]
            yield from ((place,) for place in sorted(unknown.places(), key=lambda place: abs(place - unknown.start)))
        yield from itertools.islice(self.scattered(), SCATTERED)

    def _why_none(self) -> DesignError:
        """Return the error for rows whose results no values give. A sound mechanism tells most of what is wrong."""
        trials = ((values, self.trial(values)) for values in self._readings)
        values, trial = next(((values, trial) for values, trial in trials if not trial.fault), (None, None))
        names = listed(unknown.name for unknown in self.unknowns)
        if values is None or trial is None:
            values = self.start
            trial = self.trial(values)
        if trial.refusal:
            reason = f"{trial.refusal.reason} No value of {names} that was tried makes a mechanism."
            return DesignError(reason, trial.refusal.field)
        for index, row in enumerate(self.rows):
            in_state = self.trial(values, index)
            if in_state.refusal:
                return DesignError(f"With these there is no mechanism. {in_state.refusal}", ("find", index, "with"))
            if number_in(in_state.results, row.result) is None:
                error = no_such_result(row.result, in_state.results)
                error.reason = f"{error.reason} {in_state.fault}".rstrip()
                return error.under("find", index, "result")
        return DesignError(f"The results are unbounded at every value of {names} that was tried.", ("find",))


def _number(result: Result) -> float:
    assert not isinstance(result.value, tuple)
    return float(result.value)


def _mirrored(number: int, base: int) -> float:
    """Return the fraction whose digits in this base are those of the number, backward."""
    share = 0.0
    weight = 1.0
    while number:
        number, digit = divmod(number, base)
        weight /= base
        share += digit * weight
    return share
