"""The whole search for a path's four-bars, and the quick refitting of four-bars that are in hand."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kinedraft.numerics.arrays import Floats, Indices, spaced, stepped
from kinedraft.plane.points import Points
from kinedraft.synthesis.path.fitting.atlas import starts
from kinedraft.synthesis.path.fitting.merit import demerits, keeps_limits, misses_of
from kinedraft.synthesis.path.fitting.refining import in_order, leveled, refined
from kinedraft.synthesis.path.fitting.target import Target, Wanted
from kinedraft.synthesis.path.fitting.trials import Trials

MOST_FITS = 5
# The search is a tournament. Each round refines its four-bars by so many steps, and passes on so many of the best.
STARTS = 96  # of each timing
ROUNDS = ((8, 72), (14, 40), (20, 24))
CLOSE_ENOUGH = 0.005  # of the path's size. If the winner misses by more, a wider tournament is held too
WIDER = 4  # times the starts and the survivors
LAST_STEPS = 24
REFITTING_STEPS = 8
WORTH_MOVING = 0.85  # a kept four-bar stays exactly as it is, unless refitting leaves less than this share of its miss
MOST_POINTS = 24  # that the tournament heeds. Its winners are then fitted to all

# Two four-bars are alike if no joint of one is farther from the other's than this share of their longest link.
ALIKE = 0.6
NEARLY_THE_SAME = 0.25  # this serves in the rounds, and at the end if too few are left otherwise
FEWEST_FITS = 3
OTHER_PATH = 0.08  # of its size: if most points are farther than this from a kept curve, that was for another path

MATCHING_SAMPLES = 180
MATCHING_OVERLAP = 0.1  # of a turn, before the first point's old angle and after it comes round again
NEAREST_SAMPLES = 720
NEAREST_TRIES = 6  # of the nearest samples, since a curve may pass a point several times
ZOOMS = 8
ZOOM = 4
CURVE_SAMPLES = 72


class Pose(NamedTuple):
    """A four-bar with E at the first point of the path."""

    joints: tuple[complex, ...]  # O, Q, A, B and E
    sense: int  # 1 if its crank turns counterclockwise from each point to the next, or else −1


class Fit(NamedTuple):
    """A four-bar for a path. Its lengths are in the design's units."""

    pose: Pose
    turns: tuple[float, ...]  # radians that the crank has turned at each point, counterclockwise, since the first
    misses: tuple[float, ...]  # how far E is from each point then
    deviation: float  # the farthest that a point is from the whole coupler curve
    least_transmission: float  # degrees
    longest_link: float
    is_within_limits: bool
    curve: Points  # the whole coupler curve, roughly


def search(wanted: Wanted, progress: Callable[[float], None]) -> list[Fit]:
    """Return up to five unlike four-bars, best first. They are outside the limits only if none was found within."""
    target = Target(wanted)
    fewer = Target(wanted._replace(points=_thinned(wanted)))
    with np.errstate(all="ignore"):  # a step may make nonsense of a four-bar, and is then not taken
        winners = _tournament(fewer, 1, lambda share: progress(share / (WIDER + 1)))
        if misses_of(winners, fewer)[0].max() > CLOSE_ENOUGH:
            others = _tournament(fewer, WIDER, lambda share: progress((1 + WIDER * share) / (WIDER + 1)))
            winners = _best_unlike(winners.joined(others), fewer, ROUNDS[-1][1], NEARLY_THE_SAME)
        if len(fewer.points) < len(target.points):
            winners = _matched(_poses(winners, fewer), target)
        winners = leveled(refined(winners, target, LAST_STEPS), target)
        is_within = keeps_limits(winners, target)
        if is_within.any():
            winners = winners.rows(is_within)
        best = _best_unlike(winners, target, MOST_FITS, ALIKE)
        if len(best) < FEWEST_FITS:
            best = _best_unlike(winners, target, MOST_FITS, NEARLY_THE_SAME)
        progress(1.0)
        return _fits(_settled(best, target), target)


def refit(wanted: Wanted, poses: Sequence[Pose]) -> list[Fit] | None:
    """Return these four-bars, in the same order, fitted to the path. There are none if they were for another path."""
    target = Target(wanted)
    with np.errstate(all="ignore"):
        kept = _settled(_matched(poses, target), target)
        misses = misses_of(kept, target)
        if not np.isfinite(misses).all() or np.median(misses, axis=1).min() > OTHER_PATH:
            return None
        moved = _settled(leveled(refined(kept, target, REFITTING_STEPS), target), target)
        is_closer = misses_of(moved, target).max(axis=1) < WORTH_MOVING * misses.max(axis=1)
        return _fits(kept.replaced_by(moved, is_closer | ~keeps_limits(kept, target)), target)


def _thinned(wanted: Wanted) -> tuple[complex, ...]:
    """Return some of the points, as evenly picked as can be."""
    count = len(wanted.points)
    if count <= MOST_POINTS:
        return wanted.points
    last = count - count / MOST_POINTS if wanted.is_closed else count - 1
    return tuple(wanted.points[round(number)] for number in spaced(0, last, MOST_POINTS))


def _tournament(target: Target, width: int, progress: Callable[[float], None]) -> Trials:
    progress(0.0)
    if target.is_timed:
        trials = starts(target, 2 * width * STARTS, by_time=True)
    else:  # points that were not meant to be evenly timed often are
        trials = starts(target, width * STARTS, by_time=True).joined(starts(target, width * STARTS, by_time=False))
    for number, (steps, survivors) in enumerate(ROUNDS, 1):
        progress(number / (len(ROUNDS) + 2))
        trials = _best_unlike(refined(trials, target, steps), target, width * survivors, NEARLY_THE_SAME)
    progress((len(ROUNDS) + 1) / (len(ROUNDS) + 2))
    return trials


def _best_unlike(trials: Trials, target: Target, count: int, alike: float) -> Trials:
    """Return so many of the best four-bars in order, without any that is like a better one."""
    joints = trials.joints
    sizes = trials.spans.max(axis=1)
    chosen: list[int] = []
    for row in np.argsort(demerits(trials, target), kind="stable").tolist():
        apart = np.abs(joints[chosen] - joints[row]).max(axis=1)
        if (apart > alike * np.minimum(sizes[chosen], sizes[row])).all():
            chosen.append(row)
        if len(chosen) == count:
            break
    return trials.rows(np.array(chosen))


def _poses(trials: Trials, target: Target) -> list[Pose]:
    rows = zip(target.unscaled(trials.joints).tolist(), trials.sense[:, 0].tolist(), strict=True)
    return [Pose(tuple(joints), int(sense)) for joints, sense in rows]


def _matched(poses: Sequence[Pose], target: Target) -> Trials:
    """Return these four-bars, each with the crank's angles at which it best meets the points in their order."""
    joints = target.scaled(np.array([pose.joints for pose in poses]))
    sense = np.array([[float(pose.sense)] for pose in poses])
    trials = Trials.from_joints(joints, sense, target.transmission_range)
    samples = trials.angles + sense * 2 * np.pi * spaced(-MATCHING_OVERLAP, 1 + MATCHING_OVERLAP, MATCHING_SAMPLES)
    chosen = _nearest_in_order(trials.traced(samples), target.points)
    angles = in_order(np.take_along_axis(samples, chosen, axis=1), sense)
    if target.is_timed:
        count = len(target.points)
        whole = sense * 2 * np.pi * (count - 1) / count if target.is_closed else angles[:, -1:] - angles[:, :1]
        angles = angles[:, :1] + whole * spaced(0, 1, count)
    return replace(trials, angles=angles)


def _nearest_in_order(curves: Points, points: Points) -> Indices:
    """Return a sample of each curve for each point, never going back, with the least sum of squared misses."""
    totals = []  # for each point: the least sum so far, if that point is at each sample
    before = np.zeros(curves.shape)
    for point in points:
        totals.append(before + np.abs(curves - point) ** 2)
        before = np.minimum.accumulate(totals[-1], axis=1)
    numbers = np.arange(curves.shape[1])
    chosen = [np.full(len(curves), numbers[-1])]
    for total in reversed(totals):
        chosen.append(np.where(numbers <= chosen[-1][:, None], total, np.inf).argmin(axis=1))
    return np.column_stack(chosen[:0:-1])


def _distances_to_curve(trial: Trials, points: Points) -> Floats:
    """Return how far each point is from the whole coupler curve of one four-bar."""
    step = 2 * np.pi / NEAREST_SAMPLES
    distances = np.abs(trial.traced(stepped(0, 2 * np.pi, NEAREST_SAMPLES)[None]) - points[:, None])
    nearest = np.argpartition(distances, NEAREST_TRIES, axis=1)[:, :NEAREST_TRIES]
    angles = np.hstack((step * nearest, trial.angles.T))
    each_try = points.repeat(NEAREST_TRIES + 1)
    nearest_angles = _nearest_angles(trial, angles.reshape(1, -1), each_try, step)
    return np.asarray(np.abs(trial.traced(nearest_angles) - each_try).reshape(angles.shape).min(axis=1))


def _nearest_angles(trials: Trials, angles: Floats, points: Points, step: float) -> Floats:
    """Return the angles, within about a step of these, at which E is nearest to the point of each column."""
    for _ in range(ZOOMS):
        around = angles[:, :, None] + step * spaced(-1, 1, 2 * ZOOM + 1)
        places = trials.traced(around.reshape(len(trials), -1)).reshape(around.shape)
        nearest = np.abs(places - points[:, None]).argmin(axis=2)
        angles = np.take_along_axis(around, nearest[:, :, None], axis=2)[:, :, 0]
        step /= ZOOM
    return angles


def _settled(trials: Trials, target: Target) -> Trials:
    """Return the same four-bars, with each crank turned on or back until E is nearest to its point."""
    if target.is_timed:
        return trials
    angles = _nearest_angles(trials, trials.angles, target.points, 2 * np.pi / MATCHING_SAMPLES)
    return replace(trials, angles=in_order(angles, trials.sense))


def _fits(trials: Trials, target: Target) -> list[Fit]:
    misses = target.size * misses_of(trials, target)
    is_within = keeps_limits(trials, target)
    longest = target.size * trials.spans.max(axis=1)
    curves = target.unscaled(trials.traced(stepped(0, 2 * np.pi, CURVE_SAMPLES)[None]))
    fits = []
    for row, pose in enumerate(_poses(trials, target)):
        fit = Fit(
            pose=pose,
            turns=tuple((trials.angles[row] - trials.angles[row, 0]).tolist()),
            misses=tuple(misses[row].tolist()),
            deviation=target.size * float(_distances_to_curve(trials.rows(np.array([row])), target.points).max()),
            least_transmission=float(np.degrees(trials.lengths.least_transmission[row, 0])),
            longest_link=float(longest[row]),
            is_within_limits=bool(is_within[row]),
            curve=curves[row],
        )
        fits.append(fit)
    return fits
