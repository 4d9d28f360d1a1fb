"""The search for one unknown.

It works outward from the start, through a fixed row of places, so the nearest answer costs the fewest trials. An
answer may lie where the miss changes sign, beside a range in which there is no mechanism, or in a dip of the miss
between two places. A pole or a jump changes the sign too, and is told from an answer by the miss that remains.

scipy's root finders cannot go round a gap, and would keep an opening drawing waiting while they load.
"""

import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise

from kinedraft.finding.equations import CLOSE, MET, Equations
from kinedraft.finding.unknowns import Unknown
from kinedraft.numerics.golden_section import GOLDEN
from kinedraft.numerics.tolerances import ROUNDING_ERROR

EXACT = 1e-13  # a miss that no further step could lessen
MOST_STEPS = 60  # of any one narrowing
FEWEST_STEPS = 5  # before a narrowing is given up as hopeless
HOPELESS = 8  # a miss that is so many times all that a narrowing is still gaining will never come to nothing
JUMP_WIDTH = 1e-4  # of its first width: a bracket that is so narrow, and whose misses are no less, holds a jump
FEW_SOUND = 6  # if fewer places than this give a mechanism, more are tried between them
FINER = 6  # times as many
MOST_COUNTED = 120  # whole numbers that are tried each way, when no other means finds one
BESIDE = 2e-3  # of the unknown's size: an answer that is still one at this distance lies in a range of them
RANGE_STEPS = 20
NEAREST_STEPS = 32
CORNER_STEPS = 80  # into a dip that is still deepening, as the size of a velocity does where it turns back
TIE_DIGITS = 7  # two answers whose distances from the guess agree to so many figures are equally near


class Line:
    """The miss of one condition, along one unknown."""

    def __init__(self, equations: Equations, unknown: Unknown | None = None) -> None:
        self._equations = equations
        self.unknown = unknown or equations.unknowns[0]
        self._misses: dict[float, float | None] = {}
        self._origin = self.unknown.start if self.unknown.guess is None else self.unknown.guess
        self._places = sorted({*self.unknown.places(), self.unknown.within_limits(equations.first_sound[0])})

    def miss(self, place: float) -> float | None:
        """Return the miss at a value of the unknown, or None if there is no mechanism there."""
        if place not in self._misses:
            misses = self._equations.misses((place,))
            self._misses[place] = None if misses is None else misses[0]
        return self._misses[place]

    def answers(self, *, only_nearest: bool = False) -> list[float]:
        """Return the values that meet the condition, the nearest to the guess first, and of two such the greater."""
        found = self._answers_among(self._places, only_nearest)
        if not found and self.unknown.is_whole:
            found = self._answers_among(self._every_count(), only_nearest)
        elif not found and sum(self.miss(place) is not None for place in self._places) < FEW_SOUND:
            finer = [low + (high - low) * step / FINER for low, high in pairwise(self._places) for step in range(FINER)]
            found = self._answers_among([*finer, self._places[-1]], only_nearest)
        if not found and self.unknown.is_whole:
            found = self._rounded_answers()
        return sorted(found, key=lambda answer: (float(f"{self._distance(answer):.{TIE_DIGITS}g}"), -answer))

    def nearest(self) -> float:
        """Return the value at which the miss is least. Call it after `answers` has found none."""
        if self.is_level():
            return min((place for place in self._misses if self.miss(place) is not None), key=self._distance)
        places = sorted(self._misses)
        least = min(map(self._size, places))
        best = min((place for place in places if self._size(place) <= least + EXACT), key=self._distance)
        index = places.index(best)
        if index in (0, len(places) - 1):
            return best
        return self._least_between(places[index - 1], best, places[index + 1], give_up=False)

    def is_level(self) -> bool:
        """Tell whether the result is the same at all of several places. Call it after the `answers`."""
        misses = [miss for miss in self._misses.values() if miss is not None]
        return len(misses) > 1 and max(misses) - min(misses) <= MET * max(1.0, abs(misses[0]))

    def range_about(self, answer: float) -> tuple[float, float]:
        """Return the ends of the range of values, about an answer, that all meet the condition. They may be equal."""
        low, high = (self._end_of_range(answer, way) for way in (-1, 1))
        return low, high

    def _distance(self, place: float) -> float:
        return abs(place - self._origin)

    def _size(self, place: float) -> float:
        miss = self.miss(place)
        return math.inf if miss is None else abs(miss)

    def _between(self, one: float, other: float, share: float = 0.5) -> float | None:
        """Return the place at a share of the way between two, or None if no other lies between them."""
        place = one + share * (other - one)
        if self.unknown.is_whole:
            low, high = sorted((one, other))
            return min(max(round(place), low + 1), high - 1) if high - low > 1 else None
        return place if abs(other - one) > ROUNDING_ERROR * max(abs(one), abs(other), MET * self.unknown.size) else None

    def _answers_among(self, places: list[float], only_nearest: bool) -> list[float]:
        searches: list[tuple[tuple[float, ...], Callable[[], list[float]]]] = []
        searches += [((place,), partial(self._met_at, place, MET)) for place in places]
        searches += [(ends, partial(self._across, *ends)) for ends in pairwise(places)]
        searches += [
            (three, partial(self._in_dip, *three)) for three in zip(places, places[1:], places[2:], strict=False)
        ]
        found: list[float] = []
        for ends, search in sorted(searches, key=lambda each: (self._distance_to(each[0]), len(each[0]))):
            if only_nearest and found and self._distance_to(ends) >= min(map(self._distance, found)):
                break
            found += [answer for answer in search() if answer not in found]
        return found

    def _distance_to(self, ends: tuple[float, ...]) -> float:
        return max(ends[0] - self._origin, self._origin - ends[-1], 0.0)

    def _met_at(self, place: float, tolerance: float = CLOSE) -> list[float]:
        return [place] if self._size(place) <= tolerance else []

    def _across(self, one: float, other: float) -> list[float]:
        """Return the answers that lie between two places, if their misses show that there are any."""
        one_miss = self.miss(one)
        other_miss = self.miss(other)
        if min(self._size(one), self._size(other)) <= MET or (one_miss is None and other_miss is None):
            return []
        if one_miss is None:
            return self._toward_gap(other, one)
        if other_miss is None:
            return self._toward_gap(one, other)
        return self._crossing(one, one_miss, other, other_miss) if one_miss * other_miss < 0 else []

    def _crossing(self, older: float, older_miss: float, newer: float, newer_miss: float) -> list[float]:
        """Narrow a change of sign by chords, in the way of Anderson and Björck. Every third step may be a halving."""
        first_width = abs(newer - older)
        first_size = min(abs(older_miss), abs(newer_miss))
        for step in range(1, MOST_STEPS):
            is_slow = step % 3 == 0 and abs(newer_miss) > first_size * 0.5 ** (step + 1)
            place = self._between(newer, older, 0.5 if is_slow else newer_miss / (newer_miss - older_miss))
            if place is None or place in (newer, older):
                break
            miss = self.miss(place)
            if miss is None:
                return self._toward_gap(older, place) + self._toward_gap(newer, place)
            if miss * newer_miss < 0:
                older = newer
                older_miss = newer_miss
            else:
                gain = 1 - miss / newer_miss
                older_miss *= gain if gain > 0 else 0.5
            newer = place
            newer_miss = miss
            width = abs(newer - older)
            is_jump = width < JUMP_WIDTH * first_width and min(self._size(older), abs(miss)) > first_size / 2
            if abs(miss) <= EXACT or is_jump:
                break
        return self._met_at(min(older, newer, key=self._size))

    def _toward_gap(self, sound: float, unsound: float) -> list[float]:
        """Go by halves toward the edge of a range that has no mechanism, while the miss may come to nothing."""
        for step in range(MOST_STEPS):
            place = self._between(sound, unsound)
            if place is None:
                break
            miss = self.miss(place)
            last_miss = self.miss(sound)
            assert last_miss is not None
            if miss is None:
                unsound = place
                if step >= 2 * FEWEST_STEPS and abs(last_miss) > HOPELESS * self._last_gain(sound, unsound):
                    break
                continue
            if abs(miss) <= MET:
                return [place]
            if miss * last_miss < 0:
                return self._crossing(sound, last_miss, place, miss)
            sound = place
            if step >= FEWEST_STEPS and abs(miss) > HOPELESS * (abs(last_miss) - abs(miss)):
                break
        return self._met_at(sound)

    def _last_gain(self, sound: float, unsound: float) -> float:
        """Return how much the miss falls over a step as long as the one that is left, just before it."""
        before = self.unknown.within_limits(2 * sound - unsound)
        return self._size(before) - self._size(sound)

    def _in_dip(self, low: float, middle: float, high: float) -> list[float]:
        """Return the one answer where the miss touches zero between three places, or the two where it passes it."""
        miss = self.miss(middle)
        if miss is None or abs(miss) <= MET:
            return []
        for side in sorted((low, high), key=self._distance):
            side_miss = self.miss(side)
            if side_miss is None or side_miss / miss < 1 + MET:
                return []
        best = self._least_between(low, middle, high, give_up=True)
        if (self.miss(best) or 0.0) * miss < 0 and self._size(best) > MET:
            return self._across(low, best) + self._across(best, high)
        return self._met_at(best)

    def _least_between(self, low: float, best: float, high: float, *, give_up: bool) -> float:
        """Return the place of the least miss, by golden sections, or the first at which the miss has the other sign."""
        sign = math.copysign(1, self.miss(best) or 1.0)
        for step in range(CORNER_STEPS if give_up else NEAREST_STEPS):
            if step >= NEAREST_STEPS and self._size(best) <= MET:
                break
            far = max(low, high, key=lambda end: abs(end - best))
            place = self._between(best, far, 1 - GOLDEN)
            if place is None:
                break
            if give_up and (self.miss(place) or 0.0) * sign < 0:
                return place
            if self._size(place) < self._size(best):
                best, place = place, best
            if place < best:
                low = place
            else:
                high = place
            depth = max(self._size(low), self._size(high)) - self._size(best)
            if give_up and step >= FEWEST_STEPS and self._size(best) > HOPELESS * depth:
                break
        return best

    def _every_count(self) -> list[float]:
        start = round(self.unknown.start)
        counts = range(start - MOST_COUNTED, start + MOST_COUNTED + 1)
        return sorted({*self._places, *map(self.unknown.within_limits, counts)})

    def _rounded_answers(self) -> list[float]:
        """Return the whole numbers that come nearer than their neighbors, and are right to the figures typed."""
        near = [place for place in list(self._misses) if self._equations.is_within_rounding((place,))]
        return [
            place
            for place in near
            if all(self._size(place) <= self._size(self.unknown.within_limits(place + way)) for way in (1, -1))
        ]

    def _end_of_range(self, answer: float, way: int) -> float:
        step = 1 if self.unknown.is_whole else BESIDE * max(abs(answer), BESIDE * self.unknown.size)
        beyond = sorted((place for place in self._places if way * (place - answer) > step), reverse=way < 0)
        met = answer
        for place in (self.unknown.within_limits(answer + way * step), *beyond):
            if self._size(place) > MET:
                return met if met == answer else self._last_met(met, place)
            met = place
        return met

    def _last_met(self, met: float, missed: float) -> float:
        for _ in range(RANGE_STEPS):
            place = self._between(met, missed)
            if place is None:
                break
            if self._size(place) <= MET:
                met = place
            else:
                missed = place
        return met
