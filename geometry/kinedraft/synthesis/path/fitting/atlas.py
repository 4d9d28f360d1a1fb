"""Where the search starts: the curves of an atlas that are most like the path, as one would pick them from a book.

A curve may be moved, turned, scaled and mirrored, and may be begun anywhere and run either way. The best place, turn
and scale are a linear fit, so that all the curves are tried in all those ways by a few products of matrices.
"""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from kinedraft.numerics.arrays import Floats, stepped
from kinedraft.plane.points import Points
from kinedraft.synthesis.path.fitting.merit import objections, overruns
from kinedraft.synthesis.path.fitting.target import Target
from kinedraft.synthesis.path.fitting.trials import Trials

CURVES = 2400
SAMPLES = 48  # along each curve
DRAG_LINK_EVERY = 6  # the other curves are of crank-rockers
PROPORTION_RANGES = np.array([1.25, 1.25, 0.55])  # on each side of zero
FARTHEST_POINT = 2.2  # from the middle of the coupler, in couplers
OPEN_SHARES = (0.2, 0.3, 0.42, 0.55, 0.7, 0.85)  # of a whole curve, that an open path may be
OPEN_BEGINNINGS = 24
LIKE_ENOUGH = 0.02  # of the path's size: refining removes a miss as small as this, so objections then decide
OBJECTION_WEIGHT = 0.15
OVERRUN_WEIGHT = 0.05


class Atlas(NamedTuple):
    """Four-bars, and their curves in equal steps of the crank or else in equal steps along the curve."""

    trials: Trials  # whose angles are those of the samples, with the first again at the end
    curves: Points


def starts(target: Target, count: int, *, by_time: bool) -> Trials:
    """Return the likeliest four-bars. `by_time` takes the points to be evenly timed, and not just along the curve."""
    atlas = _atlas(target.transmission_range, by_time=by_time)
    stations = _stations(target, by_time=by_time)
    weights = _interpolation(stations)
    point_count = len(target.points)

    # With the path p about its own center, the best scale of a curve c is Σ p c̄ / Σ |c − mean|².
    path = target.points - target.points.mean()
    mean_weights = weights.mean(axis=1).T
    means = atlas.curves @ mean_weights
    spreads = point_count * (np.abs(atlas.curves) ** 2 @ mean_weights - np.abs(means) ** 2)
    spreads = np.maximum(spreads, np.finfo(float).eps)
    path_weights = np.einsum("p,wps->sw", path, weights)

    # The rows of the atlas come twice: as they are, and then mirrored.
    products = np.vstack((atlas.curves.conj() @ path_weights, atlas.curves @ path_weights))
    explained = (products.real**2 + products.imag**2).reshape(2, CURVES, -1) / spreads
    ways = explained.argmax(axis=2).ravel()
    rows = np.tile(np.arange(CURVES), 2)
    is_mirrored = np.arange(2 * CURVES) >= CURVES
    product = products[np.arange(2 * CURVES), ways]
    scales = product / spreads[rows, ways]
    misses = np.sqrt(np.maximum(np.vdot(path, path).real - (product.conj() * scales).real, 0) / point_count)

    trials = atlas.trials.rows(rows)
    placing = trials.placing.copy()
    placing[:, 0] -= means[rows, ways]
    placing = scales[:, None] * np.where(is_mirrored[:, None], placing.conj(), placing)
    placing[:, 0] += target.points.mean()
    mirror = np.where(is_mirrored, -1.0, 1.0)[:, None]
    trials = replace(trials, placing=placing, side=mirror)

    demerits = (misses + LIKE_ENOUGH) * (1 + OBJECTION_WEIGHT * objections(trials).sum(axis=1))
    demerits += OVERRUN_WEIGHT * overruns(trials, target).sum(axis=1)
    best = np.argsort(demerits, kind="stable")[:count]
    trials = trials.rows(best)
    stations = stations[ways[best]]
    sense = np.sign(stations[:, -1:] - stations[:, :1])
    return replace(trials, angles=trials.side * _angles_at(trials.angles, stations), sense=trials.side * sense)


@lru_cache(maxsize=2)  # an atlas is the same for every path
def _atlas(transmission_range: float, *, by_time: bool) -> Atlas:
    # Multiples of irrational numbers fill a box more evenly than random numbers do.
    numbers = np.arange(1, CURVES + 1)
    shares = np.asarray(numbers[:, None] * np.sqrt([2, 3, 5, 7, 11]) % 1, np.float64)
    proportions = (2 * shares[:, :3] - 1) * PROPORTION_RANGES
    proportions[:, :2].sort(axis=1)
    ones = np.ones((CURVES, 1))
    angles = np.tile(np.arange(SAMPLES + 1) * 2 * np.pi / SAMPLES, (CURVES, 1))
    is_drag_link = numbers[:, None] % DRAG_LINK_EVERY == 0
    trials = Trials(proportions, np.zeros((CURVES, 3), complex), angles, ones, ones, is_drag_link, transmission_range)
    arms = 0.5 + FARTHEST_POINT * shares[:, 3:4] * np.exp(2j * np.pi * shares[:, 4:])
    trials = replace(trials, placing=np.hstack((0 * ones, trials.lengths.crank, trials.lengths.coupler * arms)))
    if not by_time:
        trials = replace(trials, angles=_evenly_along(trials.traced(angles), angles))
    return Atlas(trials, trials.traced(trials.angles[:, :-1]))


def _evenly_along(curves: Points, angles: Floats) -> Floats:
    """Return the angles at which each curve is cut into equal lengths."""
    travel = np.abs(np.diff(curves, prepend=curves[:, :1])).cumsum(axis=1)
    offsets = 2 * np.arange(len(curves))[:, None]  # which keep the rows apart, so that one call serves for all
    wanted = offsets + np.arange(SAMPLES + 1) / SAMPLES
    return np.asarray(np.interp(wanted, (offsets + travel / travel[:, -1:]).ravel(), angles.ravel()))


def _stations(target: Target, *, by_time: bool) -> Floats:
    """Return a row for each way to lay the path along a curve, with the share of the curve at which each point lies."""
    steps = np.ones_like(target.chords) if by_time else target.chords
    shares = np.append(0, steps.cumsum())[: len(target.points)] / steps.sum()
    extents = np.array((1.0,) if target.is_closed else OPEN_SHARES)
    beginnings = stepped(0, 1, SAMPLES if target.is_closed else OPEN_BEGINNINGS)
    runs = np.concatenate((extents, -extents))[:, None] * shares
    return np.asarray((beginnings[:, None, None] + runs).reshape(-1, shares.size))


def _interpolation(stations: Floats) -> Floats:
    """Return the weight that each sample of a closed curve has in the point at each station."""
    apart = (stations[:, :, None] * SAMPLES - np.arange(SAMPLES) + SAMPLES / 2) % SAMPLES - SAMPLES / 2
    return np.asarray(np.maximum(1 - np.abs(apart), 0))


def _angles_at(sample_angles: Floats, stations: Floats) -> Floats:
    """Return the crank's angle at each station, counting on past a whole turn."""
    turns, shares = np.divmod(stations, 1)
    sample_shares = np.arange(SAMPLES + 1) / SAMPLES
    within_a_turn = [np.interp(row, sample_shares, angles) for row, angles in zip(shares, sample_angles, strict=True)]
    return np.asarray(2 * np.pi * turns + within_a_turn)
