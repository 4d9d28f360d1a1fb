"""What a designer would object to in a four-bar, besides its missing the points, and the limits that it must keep."""

import numpy as np

from kinedraft.numerics.arrays import Flags, Floats, spaced
from kinedraft.synthesis.path.fitting.target import Target
from kinedraft.synthesis.path.fitting.trials import Trials

# Each objection is nothing up to its first number, and grows by one with each step of its second.
GOOD_TRANSMISSION = np.radians(42)
TRANSMISSION_STEP = np.radians(15)
GOOD_SIZE = 1.8  # the longest link, in sizes of the path
GOOD_SPREAD = 6.0  # the longest link over the shortest
RATIO_STEP = np.log(1.6)
GOOD_DETOUR = 1.15  # E's travel from one point to the next, over the chord
DETOUR_STEP = 0.1  # of the path's size, and the chord is added: a long gap says little of the way across it

LOOP = 1.6  # travel of more than so many chords, and the longest chord besides, is taken for a loop
LOOP_AS_MISS = 0.1
GOOD_ENOUGH = 0.002  # of the path's size. Below this, a closer fit counts for less than a better machine
LIMIT_MARGIN = 0.004  # of the path's size. The search aims so far inside a limit, since it holds limits by a spring
DETOUR_SAMPLES = 9


def misses_of(trials: Trials, target: Target) -> Floats:
    """Return how far E is from each point, with the crank at its angle for that point."""
    return np.asarray(np.abs(trials.traced(trials.angles) - target.points))


def objections(trials: Trials) -> Floats:
    """Return three columns: for a poor transmission angle, for long links, and for links of very unlike lengths."""
    spans = trials.spans
    longest = spans.max(axis=1, keepdims=True)
    shortest = spans[:, :4].min(axis=1, keepdims=True)
    columns = (
        (GOOD_TRANSMISSION - trials.lengths.least_transmission) / TRANSMISSION_STEP,
        np.log(longest / GOOD_SIZE) / RATIO_STEP,
        np.log(longest / shortest / GOOD_SPREAD) / RATIO_STEP,
    )
    return np.asarray(np.maximum(np.hstack(columns), 0))


def overruns(trials: Trials, target: Target, margin: float = LIMIT_MARGIN) -> Floats:
    """Return a column for each of the user's limits on lengths and pivots, with how far it is overrun."""
    columns = [np.zeros((len(trials), 0))]
    if target.longest_link is not None:
        columns.append(trials.spans - target.longest_link)
    if target.pivot_corners is not None:
        from_middle = trials.pivots - target.pivot_corners.mean()
        half_diagonal = (target.pivot_corners[1] - target.pivot_corners[0]) / 2
        columns.append(np.abs(from_middle.real) - abs(half_diagonal.real))
        columns.append(np.abs(from_middle.imag) - abs(half_diagonal.imag))
    return np.maximum(np.hstack(columns) + margin, 0)


def keeps_limits(trials: Trials, target: Target) -> Flags:
    """Tell which of the four-bars overrun none of the user's limits."""
    return np.asarray(~overruns(trials, target, margin=0).any(axis=1))


def demerits(trials: Trials, target: Target) -> Floats:
    """Return the number by which the four-bars are ranked: the greatest miss, enlarged by the objections."""
    greatest_miss = misses_of(trials, target).max(axis=1)
    chords = target.chords
    travels = _travels(trials, target)
    detours = np.maximum(travels - GOOD_DETOUR * chords, 0) / (DETOUR_STEP + chords)
    squares = (objections(trials) ** 2).sum(axis=1) + detours.max(axis=1) ** 2
    # A loop is added to the miss, so that passing exactly through the points does not excuse it.
    loop = np.maximum(travels - LOOP * chords - chords.max(), 0).max(axis=1)
    demerit = (greatest_miss + LOOP_AS_MISS * loop + GOOD_ENOUGH) * np.sqrt(1 + squares)
    demerit += overruns(trials, target, 0).sum(axis=1)
    return np.asarray(np.nan_to_num(demerit, nan=np.inf))


def _travels(trials: Trials, target: Target) -> Floats:
    """Return how far E goes from each point to the next."""
    angles = trials.angles
    if target.is_closed:
        angles = np.hstack((angles, angles[:, :1] + 2 * np.pi * trials.sense))
    between = angles[:, :-1, None] + np.diff(angles)[:, :, None] * spaced(0, 1, DETOUR_SAMPLES)
    places = trials.traced(between.reshape(len(trials), -1)).reshape(between.shape)
    return np.asarray(np.abs(np.diff(places)).sum(axis=2))
