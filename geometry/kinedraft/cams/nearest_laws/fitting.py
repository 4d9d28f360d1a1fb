"""Giving each move the standard law that is nearest to it, and the angles at which that law fits best.

A gentle law cannot be told from a dwell for its first few degrees. So each move's ends are found by least squares,
along with its law, and neighbors are then made to meet wherever they overlap or all but meet.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from kinedraft.cams.nearest_laws.moves import FreeMotion, Move
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.least_squares import damped_least_squares
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.laws import FREE, Blend, Law, Rounding

USUAL_LAWS = (
    Law.HARMONIC,
    Law.CYCLOIDAL,
    Law.PARABOLIC,
    Law.POLYNOMIAL_345,
    Law.POLYNOMIAL_4567,
    Law.MODIFIED_SINE,
    Law.MODIFIED_TRAPEZOID,
    Law.DOUBLE_HARMONIC,
)
# These have a step in their velocity, which may undercut the cam. One is taken only if the motion has that step too.
OTHER_LAWS = tuple(
    law for law in Law if law not in (*USUAL_LAWS, *FREE, Law.FORMULA, Law.INSTANT, Law.MODIFIED_UNIFORM)
)
CLEARLY_NEARER = 0.5  # times the departure of a usual law: any other is taken only if it is so near
LITTLE_MORE = 1.15  # times a departure: what a simpler timing may cost, besides the tolerance
ROUGH_FIT = 10  # times the tolerance
LEAST_BLEND = 0.05  # a shorter one is all but a step in the velocity
SHORTEST_DWELL = 1 / 360  # of the cycle
# These are shares of a move's own angle.
FARTHEST_LOOK = 0.3  # into a dwell beside it
LONGEST_STEP = 0.1  # of the search
SLOPE_STEP = 1e-5
CLOSE_ENOUGH = 1e-7  # of its lift


class _Loose(NamedTuple):
    """Which ends of a move may be shifted to fit it."""

    start: bool = True
    end: bool = True


class Timing:
    """The moves of a free motion, each with the samples by which it is judged. They are changed in place."""

    def __init__(self, free: FreeMotion, moves: list[Move], tolerance: float) -> None:
        """A departure within the `tolerance` is of no account."""
        self.free = free
        self.moves = moves
        self.tolerance = tolerance
        self._samples = [free.samples(*self._window(index)) for index in range(len(moves))]

    @property
    def joints(self) -> range:
        """The numbers of the moves that have another before them."""
        return range(0 if self.free.repeats else 1, len(self.moves))

    @property
    def greatest_departure(self) -> float:
        """The most by which any move misses the motion."""
        return max((self.departure(index, move) for index, move in enumerate(self.moves) if not move.drops), default=0)

    def departure(self, index: int, move: Move) -> float:
        """Return the most by which a move would miss the motion, in the place of the one with this number."""
        angles, heights = self._samples[index]
        return float(np.abs(move.heights(angles) - heights).max())

    def allowance(self, departure: float) -> float:
        """Return the greatest departure that is only a little more than this one."""
        return LITTLE_MORE * departure + self.tolerance

    def lap_before(self, index: int) -> float:
        """Return the angle to add to a move's, to compare it with that of the move before it."""
        return 0.0 if index else self.free.end

    def fit(self) -> None:
        """Give every move its nearest law and its angles."""
        found = list(self.moves)
        self.moves[:] = [
            move if move.drops else self._nearest(index, move, _Loose()) for index, move in enumerate(found)
        ]
        for index in self.joints:
            self._join(index, found[index - 1], found[index])
        if self.moves and not self.free.repeats:
            self._keep_within_ends()
        for index, move in enumerate(self.moves):
            if not move.drops and self.departure(index, move) > self.tolerance:
                self._fit_again(index)

    def room_before(self, index: int) -> float:
        """Return the angle of the dwell before a move."""
        if index not in self.joints:
            return self.moves[index].start - self.free.start
        return self.moves[index].start + self.lap_before(index) - self.moves[index - 1].end

    def room_after(self, index: int) -> float:
        """Return the angle of the dwell after a move."""
        following = (index + 1) % len(self.moves)
        return self.room_before(following) if following in self.joints else self.free.end - self.moves[-1].end

    def _fit_again(self, index: int) -> None:
        """Another law may suit a move better, now that an end of it is held where it meets its neighbor."""
        move = self.moves[index]
        before = self.room_before(index)
        after = self.room_after(index)
        if before > NUDGE and after > NUDGE:
            return
        trial = self._nearest(index, move._replace(blend=Blend()), _Loose(before > NUDGE, after > NUDGE))
        shortest = SHORTEST_DWELL * self.free.motion.extent
        keeps_before = before <= NUDGE or before + trial.start - move.start >= shortest
        keeps_after = after <= NUDGE or after + move.end - trial.end >= shortest
        if not (keeps_before and keeps_after):
            start = move.start if keeps_before else move.start - before
            end = move.end if keeps_after else move.end + after
            trial = self._nearest(index, move._replace(start=start, end=end, blend=Blend()), _Loose(False, False))
        self.moves[index] = self._best(index, (move, trial))

    def _window(self, index: int) -> tuple[float, float]:
        free = self.free
        moves = self.moves
        move = moves[index]
        earliest = free.start
        latest = free.end
        if index > 0 or free.repeats:
            earliest = (moves[index - 1].end - self.lap_before(index) + move.start) / 2
        if index + 1 < len(moves) or free.repeats:
            following = (index + 1) % len(moves)
            latest = (move.end + moves[following].start + self.lap_before(following)) / 2
        look = FARTHEST_LOOK * (move.end - move.start)
        return max(earliest, move.start - look), min(latest, move.end + look)

    def _nearest(self, index: int, move: Move, loose: _Loose) -> Move:
        usual = self._best(index, (self._fitted(index, move._replace(law=law), loose) for law in USUAL_LAWS))
        if self.departure(index, usual) <= self.tolerance / 2:
            return usual
        other = self._best(index, (self._fitted(index, move._replace(law=law), loose) for law in OTHER_LAWS))
        blends = [move._replace(law=Law.MODIFIED_UNIFORM, blend=Blend(rounding=rounding)) for rounding in Rounding]
        blended = self._best(index, (self._fitted(index, trial, loose) for trial in blends))
        is_in_the_motion = self.departure(index, other) <= ROUGH_FIT * self.tolerance
        simple = self._preferred(index, usual, other) if is_in_the_motion else usual
        return self._preferred(index, simple, blended)

    def _best(self, index: int, trials: Iterable[Move]) -> Move:
        return min(trials, key=lambda trial: self.departure(index, trial))

    def _preferred(self, index: int, simpler: Move, other: Move) -> Move:
        enough = CLEARLY_NEARER * self.departure(index, simpler) - self.tolerance / 2
        return other if self.departure(index, other) < enough else simpler

    def _fitted(self, index: int, move: Move, loose: _Loose) -> Move:
        """Return the move with the ends, and any blends, at which its law fits best."""
        angles, heights = self._samples[index]
        width = move.end - move.start
        is_blended = move.law is Law.MODIFIED_UNIFORM
        is_unknown = np.array([loose.start, loose.end, is_blended, is_blended])
        if not is_unknown.any():
            return move

        def varied(changes: Floats) -> Move:
            every_change = np.zeros(is_unknown.size)
            every_change[is_unknown] = changes
            start, end, *blends = every_change.tolist()
            trial = move._replace(start=move.start + start * width, end=move.end + end * width)
            return trial._replace(blend=_blend_near(move.blend, *blends)) if is_blended else trial

        def misses(changes: Floats) -> Floats:
            return (varied(changes).heights(angles) - heights) / move.lift

        def misses_and_jacobian(changes: Floats) -> tuple[Floats, Floats]:
            here = misses(changes)
            columns = [(misses(changes + step) - here) / SLOPE_STEP for step in SLOPE_STEP * np.eye(changes.size)]
            return here, np.array(columns).T

        no_changes = np.zeros(np.count_nonzero(is_unknown))
        return varied(damped_least_squares(misses_and_jacobian, no_changes, CLOSE_ENOUGH, LONGEST_STEP).unknowns)

    def _join(self, index: int, found_before: Move, found_after: Move) -> None:
        """Make a move meet the one before it, unless the dwell between them is needed."""
        lap = self.lap_before(index)
        before = self.moves[index - 1]
        after = self.moves[index]
        earlier = (index - 1) % len(self.moves)
        gap = after.start + lap - before.end
        had_a_dwell = found_after.start + lap - found_before.end > NUDGE
        must_meet = gap < SHORTEST_DWELL * self.free.motion.extent
        if before.drops or after.drops:
            meetings = [before.end if before.drops else after.start + lap]
        else:
            found_meeting = (found_before.end + found_after.start + lap) / 2
            meetings = [before.end + gap / 2, before.end, before.end + gap, found_meeting]

        def cost(pair: tuple[Move, Move]) -> float:
            return max(self.departure(earlier, pair[0]), self.departure(index, pair[1]))

        level = after.level
        if had_a_dwell and before.lift * after.lift < 0:  # if they do meet, that was only a flat turning point
            _, heights = self.free.samples(found_before.end, found_after.start + lap)
            level = float(heights.max() if before.lift > 0 else heights.min())

        def meeting_at(angle: float) -> tuple[Move, Move]:
            ending = before._replace(end=angle, end_level=level)
            starting = after._replace(start=angle - lap, level=level)
            return self._with_law(earlier, ending), self._with_law(index, starting)

        pairs = [meeting_at(angle) for angle in meetings]
        met = min(pairs, key=cost)
        if not had_a_dwell and cost(met) > ROUGH_FIT * self.tolerance:  # no law fits well, so keep the turning point
            met = pairs[-1]
        if must_meet or (not had_a_dwell and cost(met) <= self.allowance(cost((before, after)))):
            self.moves[earlier], self.moves[index] = met

    def _keep_within_ends(self) -> None:
        shortest = SHORTEST_DWELL * self.free.motion.extent
        if self.moves[0].start < self.free.start + shortest:
            self.moves[0] = self._with_law(0, self.moves[0]._replace(start=self.free.start))
        if self.moves[-1].end > self.free.end - shortest:
            self.moves[-1] = self._with_law(len(self.moves) - 1, self.moves[-1]._replace(end=self.free.end))

    def _with_law(self, index: int, move: Move) -> Move:
        """Return the move with the law that suits it, now that its ends are settled."""
        if move.drops:
            return move
        usual = self._best(index, (move._replace(law=law, blend=Blend()) for law in USUAL_LAWS))
        return self._preferred(index, usual, move)


def _blend_near(blend: Blend, start_change: float, end_change: float) -> Blend:
    """Return the changed blends, which must leave each other room in the stroke."""
    start = min(max(blend.start + start_change, LEAST_BLEND), 1 - LEAST_BLEND)
    end = min(max(blend.end + end_change, LEAST_BLEND), 1 - LEAST_BLEND)
    both = max(start + end, 1.0)
    return Blend(start / both, end / both, blend.rounding)
