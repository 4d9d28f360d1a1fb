"""Splitting a free curve of displacement into its rises, dwells and returns."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from kinedraft.cams.design.segments import Action
from kinedraft.cams.design.timing import Stroke
from kinedraft.cams.kinematics.motion import DISPLACEMENT, ORDERS, VELOCITY
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.roots import zero_between
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.laws import Law, Piece

Rates: TypeAlias = Callable[[Floats], Floats]  # from degrees to the height and its three derivatives

SAMPLES = 2881
HAIR = 1e-11  # of the range: keeps each end of a piece on its own side of a break
SLIVER = 4  # hairs: a narrower stroke is left out
CREEP = 12  # samples, for which a gentle start cannot be told from a dwell

# The follower counts as still when its velocity is under the greatest of these three.
STILL = 1e-7  # of the greatest velocity
DRIFT = 10  # times the noise, over the whole curve
ROUNDED_VELOCITY = 1e-10  # of the greatest height

# These are shares of the stroke.
RINGING = 0.002  # what a faired curve may overshoot by at a dwell, however exact its rows
MOST_NOISE = 1 / 30
EXACT = 1e-5  # a curve with less noise may have short dwells

SHORTEST_EXACT_DWELL = 6  # samples
SHORTEST_NOISY_DWELL = SAMPLES // 30
LEVEL_SAMPLES = 9
LEVEL = 1e-11  # of the height: a piece that varies by less is a true arc about the axis
DWELL_SAMPLES = 257

ORDER_COLUMN = np.arange(float(ORDERS))[:, None]
_ACTIONS = {1: Action.RISE, 0: Action.DWELL, -1: Action.RETURN}


@dataclass(frozen=True, eq=False)
class _Stretch:
    """A piece of the curve, as its stroke sees it: from 0 to 1, and from the stroke's own level."""

    curve: Rates
    start: float
    width: float
    level: float
    within: tuple[float, float]

    def rates(self, u: Floats) -> Floats:
        angles = (self.start + u * self.width).clip(*self.within)
        rates = self.curve(angles) * self.width**ORDER_COLUMN
        rates[DISPLACEMENT] -= self.level
        return rates


class _Run(NamedTuple):
    """Samples through which the follower goes one way."""

    sign: int  # of its velocity
    first: int
    after: int  # the sample after its last


def split_into_strokes(
    curve: Rates, whole: Stroke, breaks: Sequence[float] = (), noise: float = 0.0, *, exact_dwells: bool = False
) -> list[Stroke]:
    """Return the strokes of a curve that is smooth between `breaks`.

    A wiggle within its `noise` is part of a dwell. With `exact_dwells`, it dwells only where it is exactly level.
    """
    hair = HAIR * whole.end
    angles = spaced(whole.start + hair, whole.end - hair, SAMPLES)
    step = whole.angle / (SAMPLES - 1)
    runs = _runs(angles, curve(angles), noise, exact_dwells=exact_dwells)
    edges = [whole.start]
    for run, next_run in pairwise(runs):
        low = float(angles[run.after - 1])
        high = float(angles[next_run.first])
        if run.sign and next_run.sign:
            low = max(low - step, angles[0])
            high = min(high + step, angles[-1])
            turning_point = zero_between(lambda places: curve(places)[VELOCITY], low, high)
            edge = _snapped(turning_point, breaks, step)
        else:
            edge = _snapped((low + high) / 2, breaks, CREEP * step)
        edges.append(min(max(edge, edges[-1]), whole.end))
    edges.append(whole.end)
    return [
        _stroke(curve, whole, run.sign, start, end, breaks)
        for run, (start, end) in zip(runs, pairwise(edges), strict=True)
        if end - start > SLIVER * hair
    ]


def grounded(strokes: Sequence[Stroke]) -> tuple[tuple[Stroke, ...], float]:
    """Return the strokes with their lowest point at level 0, and how high that point was."""
    lowest = min(min(stroke.level, stroke.end_level) for stroke in strokes)
    for stroke in strokes:
        if stroke.curve and not stroke.lift:  # a faired dwell may dip
            dip = float(heights_of(stroke, spaced(0, 1, DWELL_SAMPLES)).min())
            lowest = min(lowest, stroke.level + dip)
    return tuple(stroke._replace(level=stroke.level - lowest) for stroke in strokes), lowest


def heights_of(stroke: Stroke, shares: Floats) -> Floats:
    """Return the follower's heights above the stroke's start, at these shares of the way through it."""
    heights = np.zeros(shares.size)
    if stroke.law is Law.INSTANT:
        return heights
    for piece in stroke.pieces:
        reached = shares >= piece.start
        heights[reached] = piece.rates(shares[reached])[DISPLACEMENT] * stroke.gain
    return heights


def _snapped(edge: float, breaks: Sequence[float], reach: float) -> float:
    nearest = min(breaks, key=lambda angle: abs(angle - edge), default=math.inf)
    return nearest if abs(nearest - edge) < reach else edge


def _runs(angles: Floats, rates: Floats, noise: float, *, exact_dwells: bool) -> list[_Run]:
    """Return the runs of samples, with wiggles taken into the dwells and the shortest dwells left out."""
    heights = rates[DISPLACEMENT]
    velocities = rates[VELOCITY]
    stroke = float(np.ptp(heights))
    if noise:
        noise = min(max(noise, RINGING * stroke), MOST_NOISE * stroke)
    least_velocity = max(
        STILL * float(np.abs(velocities).max()),
        DRIFT * noise / float(angles[-1] - angles[0]),
        ROUNDED_VELOCITY * float(np.abs(heights).max()),
    )
    signs = np.where(np.abs(velocities) > least_velocity, np.sign(velocities), 0).astype(np.intp)
    if exact_dwells and signs.any():  # the gentlest end of a stroke goes the way of the nearest sample that moves
        moving = np.flatnonzero(signs)
        nearest = np.interp(np.arange(signs.size), moving, np.arange(moving.size)).round().astype(np.intp)
        signs = np.where(velocities == 0, 0, signs[moving[nearest]])
    for run in _runs_of_one_sign(signs):
        if abs(heights[run.after - 1] - heights[run.first]) < 2 * noise:
            signs[run.first : run.after] = 0

    shortest_dwell = SHORTEST_NOISY_DWELL if noise > EXACT * stroke else SHORTEST_EXACT_DWELL
    kept = [run for run in _runs_of_one_sign(signs) if run.sign or run.after - run.first >= shortest_dwell]
    joined = []
    for sign, group in groupby(kept, lambda run: run.sign):
        neighbors = list(group)
        joined.append(_Run(sign, neighbors[0].first, neighbors[-1].after))
    return joined


def _runs_of_one_sign(signs: NDArray[np.intp]) -> list[_Run]:
    changes = np.flatnonzero(np.diff(signs)) + 1
    edges = [0, *changes.tolist(), signs.size]
    return [_Run(int(signs[first]), first, after) for first, after in pairwise(edges)]


def _stroke(curve: Rates, whole: Stroke, sign: int, start: float, end: float, breaks: Sequence[float]) -> Stroke:
    hair = HAIR * whole.end
    width = end - start
    level, end_level = curve(np.array([start + hair, end - hair]))[DISPLACEMENT].tolist()
    inner_breaks = [angle for angle in breaks if start + NUDGE < angle < end - NUDGE]
    pieces = []
    for first, last in pairwise([start, *inner_breaks, end]):
        within = first + hair, last - hair
        is_level = not sign and _variation(curve, *within) <= LEVEL * (1 + abs(level))
        stretch = _Stretch(curve, start, width, level, within)
        pieces.append(Piece((first - start) / width, (last - start) / width, stretch, level=is_level))
    lift = end_level - level if sign else 0.0
    return Stroke(
        _ACTIONS[sign], whole.law, start, width, level, lift, whole.row, curve=tuple(pieces), formula=whole.formula
    )


def _variation(curve: Rates, start: float, end: float) -> float:
    return float(np.ptp(curve(spaced(start, end, LEVEL_SAMPLES))[DISPLACEMENT]))
