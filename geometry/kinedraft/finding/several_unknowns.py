"""The search for several unknowns: Newton's method, damped, from the guess and then from scattered starts.

A whole number is first let go between its values, with the misses interpolated. It is then tried at the whole numbers
on each side, and the other unknowns are found again for each.

`numerics.least_squares` needs the derivatives at every trial, and knows of no limits and no gaps.
"""

import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np

from kinedraft.finding.equations import CLOSE, MET, Equations, Values
from kinedraft.finding.one_unknown import EXACT
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.tolerances import COINCIDENT, NUDGE

MOST_STEPS = 40
LONGEST_STEP = 1.2  # in levels
DAMPINGS = (1e-12, 1e-4, 1e-2, 0.1, 1.0, 10.0, 300.0)  # tried in turn, until a step gains
SLOW_GAIN = 0.97  # a step that leaves more than this share of the miss is slow
MOST_SLOW_STEPS = 4
SAME_ANSWER = 1e-3  # in levels
BOUND_FOR = 0.03  # in levels: a descent that comes so near a known answer would end at it
NEAR = 0.3  # in levels: an answer that lies so near the guess is taken with no search for others
SAMPLES = 24  # for each unknown, of which those that miss least are the starts
STARTS = 6  # when the answer is known, and only others are sought
MOST_STARTS = 24
LOOSE = 1e-5  # the conditions leave the unknowns free, if some way of moving them has less effect than this


class Landscape:
    """The misses of all the conditions, over all the unknowns."""

    def __init__(self, equations: Equations) -> None:
        self._equations = equations
        self._unknowns = equations.unknowns
        self._wholes = [index for index, unknown in enumerate(self._unknowns) if unknown.is_whole]
        self._ends: list[Values] = []  # of every descent, whether or not it found an answer
        self._found: list[Values] = []

    def answers(self, *, only_nearest: bool = False) -> list[Values]:
        """Return the values that meet the conditions, the nearest to the guesses first."""
        self._try_from(self._equations.first_sound)
        is_near = any(self._distance(answer) < NEAR for answer in self._found)
        if not (only_nearest and is_near) and not any(map(self.is_loose_at, self._found)):
            for count, start in enumerate(itertools.islice(self._starts(), MOST_STARTS)):
                if self._found and count >= STARTS:
                    break
                self._try_from(start)
        found = self._found
        if not found and self._wholes:
            found = self._distinct([end for end in self._ends if self._equations.is_within_rounding(end)])
        return sorted(found, key=self._distance)

    def nearest(self) -> Values:
        """Return the values at which the misses are least. Call it after `answers` has found none."""
        ends = [end for end in (*self._ends, self._equations.first_sound) if self._equations.misses(end)]
        least = min(map(self._length, ends))
        return min((end for end in ends if self._length(end) <= least * (1 + CLOSE)), key=self._distance)

    def idle_unknowns(self, values: Values) -> list[int]:
        """Return the rows whose unknowns have no effect on any of the results, near these values."""
        slopes = self._slopes(self._levels(values), range(len(values)))
        return [] if slopes is None else [row for row in range(len(values)) if not slopes[:, row].any()]

    def is_loose_at(self, values: Values) -> bool:
        """Tell whether an answer is one of an endless many, since the conditions do not settle every unknown."""
        slopes = self._slopes(self._levels(values), range(len(values)))
        if slopes is None:
            return False
        sizes = np.linalg.norm(slopes, axis=1, keepdims=True)
        return not sizes.all() or bool(np.linalg.svd(slopes / sizes, compute_uv=False)[-1] < LOOSE)

    def _length(self, values: Values) -> float:
        misses = self._equations.misses(values)
        return math.inf if misses is None else math.hypot(*misses)

    def _levels(self, values: Values) -> Floats:
        return np.array([unknown.level_of(value) for unknown, value in zip(self._unknowns, values, strict=True)])

    def _values(self, levels: Floats) -> Values:
        values = [unknown.value_at(float(level)) for unknown, level in zip(self._unknowns, levels, strict=True)]
        for index in self._wholes:  # which may have been whole until they were turned into levels
            if abs(values[index] - round(values[index])) < COINCIDENT:
                values[index] = round(values[index])
        return tuple(values)

    def _apart(self, one: Values, other: Values) -> float:
        return float(np.linalg.norm(self._levels(one) - self._levels(other)))

    def _distance(self, values: Values) -> float:
        return self._apart(values, self._equations.start)

    def _distinct(self, answers: Sequence[Values]) -> list[Values]:
        kept: list[Values] = []
        for answer in sorted(answers, key=self._length):
            if all(self._apart(answer, other) > SAME_ANSWER for other in kept):
                kept.append(answer)
        return kept

    def _starts(self) -> Iterator[Values]:
        """Yield scattered values that give a mechanism, those that miss least first."""
        scattered = self._equations.scattered()
        for _ in range(MOST_STARTS // STARTS):
            samples = dict.fromkeys(itertools.islice(scattered, SAMPLES * len(self._unknowns)))
            yield from sorted(filter(self._equations.misses, samples), key=self._length)[:STARTS]

    def _try_from(self, start: Values) -> None:
        every_row = range(len(start))
        ends = [self._descended(start, every_row)]
        if self._wholes:
            continuous = [row for row in every_row if row not in self._wholes]
            ends = [self._descended(corner, continuous) for corner, _ in self._corners(ends[0])]
        self._ends += ends
        met = [end for end in ends if self._equations.worst_miss(end) <= CLOSE]
        self._found = self._distinct([*self._found, *met])

    def _corners(self, values: Values) -> Iterator[tuple[Values, float]]:
        """Yield the values with whole numbers that surround these, each with its weight in an interpolation."""
        choices = []
        for unknown, value in zip(self._unknowns, values, strict=True):
            share = value % 1 if unknown.is_whole else 0.0
            below = math.floor(value) if unknown.is_whole else value
            choices.append([(below, 1 - share), (below + 1, share)] if share else [(below, 1.0)])
        for corner in itertools.product(*choices):
            yield tuple(value for value, _ in corner), math.prod(weight for _, weight in corner)

    def _misses(self, levels: Floats) -> Floats | None:
        total = np.zeros(len(levels))
        for corner, weight in self._corners(self._values(levels)):
            misses = self._equations.misses(corner)
            if misses is None:
                return None
            total += weight * np.array(misses)
        return total

    def _slopes(self, levels: Floats, free: Sequence[int]) -> Floats | None:
        """Return the derivatives of the misses by the levels of the `free` unknowns, from whichever side has them."""
        misses = self._misses(levels)
        if misses is None:
            return None
        slopes = np.zeros((len(levels), len(free)))
        for column, row in enumerate(free):
            for step in (NUDGE, -NUDGE):
                moved = levels.copy()
                moved[row] += step
                is_within_limits = abs(self._levels(self._values(moved))[row] - moved[row]) < NUDGE / 2
                beside = self._misses(moved) if is_within_limits else None
                if beside is not None:
                    slopes[:, column] = np.where(np.abs(beside - misses) > EXACT, beside - misses, 0.0) / step
                    break
        return slopes

    def _descended(self, start: Values, free: Sequence[int]) -> Values:
        """Return where the misses are least, going downhill from `start` and moving only the `free` unknowns."""
        values = start
        slow_steps = 0
        for _ in range(MOST_STEPS if free else 0):
            stepped = self._stepped(self._levels(values), free)
            if stepped is None:
                break
            values, share_left = stepped
            slow_steps = slow_steps + 1 if share_left > SLOW_GAIN else 0
            known = [answer for answer in self._found if self._apart(values, answer) < BOUND_FOR]
            if known and not self._wholes:
                return known[0]
            if slow_steps >= MOST_SLOW_STEPS:
                break
        return values

    def _stepped(self, levels: Floats, free: Sequence[int]) -> tuple[Values, float] | None:
        """Return the next values and the share of the miss that they leave, or None if no step gains."""
        misses = self._misses(levels)
        if misses is None or np.abs(misses).max() <= EXACT:
            return None
        slopes = self._slopes(levels, free)
        assert slopes is not None
        # A target of zero has no size of its own, so its miss is weighed by how fast it changes.
        rates = np.linalg.norm(slopes, axis=1)
        is_zero = np.array([not condition.target for condition in self._equations.conditions])
        weights = np.where(is_zero, 1 / np.maximum(rates, 1.0), 1.0)
        slopes = slopes * weights[:, None]
        downhill = -slopes.T @ (weights * misses)
        is_held = self._are_held(levels, free, downhill)
        slopes[:, is_held] = 0.0
        downhill[is_held] = 0.0
        normal = slopes.T @ slopes
        if not downhill.any():
            return None
        size = float(np.linalg.norm(weights * misses))
        for damping in DAMPINGS[:1] if size < MET else DAMPINGS:
            step = np.linalg.lstsq(normal + damping * np.diag(np.diag(normal)), downhill, rcond=None)[0]
            moved = levels.copy()
            moved[list(free)] += step / max(np.abs(step).max() / LONGEST_STEP, 1.0)
            after = self._misses(moved)
            if after is not None and np.linalg.norm(weights * after) < size:
                return self._values(moved), float(np.linalg.norm(weights * after)) / size
        return None

    def _are_held(self, levels: Floats, free: Sequence[int], downhill: Floats) -> list[bool]:
        """Tell of each free unknown whether it is at a limit that it would pass."""
        held = []
        for row, way in zip(free, downhill, strict=True):
            unknown = self._unknowns[row]
            limit = unknown.high if way > 0 else unknown.low
            held.append(abs(unknown.level_of(limit) - levels[row]) < COINCIDENT)
        return held
