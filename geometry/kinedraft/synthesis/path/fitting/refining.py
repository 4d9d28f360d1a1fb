"""Improving many four-bars at once, by the damped least squares of Levenberg and Marquardt.

This is not scipy's, which takes one problem at a time and would spend its time in calls. The unknowns of a four-bar are
its three proportions, the x and y of O, u and v, and two for the timing: a shift of all the crank's angles, and a
stretch of them. Unless the path is timed, each angle is also free. An angle moves only its own point, along the curve,
so it is eliminated before the others are solved for, and the equations are eleven however many the points are.
"""

from dataclasses import replace

import numpy as np

from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.plane.points import Points, headings
from kinedraft.synthesis.path.fitting.merit import keeps_limits, misses_of, objections, overruns
from kinedraft.synthesis.path.fitting.target import Target
from kinedraft.synthesis.path.fitting.trials import Trials

SHAPE_UNKNOWNS = 9  # those that are not of the timing
UNKNOWNS = 11
NUDGE = 1e-6  # for derivatives by differences
FIRST_DAMPING = 1e-3
LEAST_DAMPING = 1e-9
EASING = 4  # the damping is divided by this after a step that gains
STIFFENING = 6  # and multiplied by this after one that does not
LEAST_TURN = 1e-4  # radians of the crank from one point to the next, which keeps them in order

# An objection of one counts as a miss of so much of the path's size, and so much more of the miss that there is.
OBJECTION_FLOOR = 0.0003
OBJECTION_SHARE = 0.35
LIMIT_STIFFNESS = 3.0

LEVELING_ROUNDS = 4
LEVELING_STEPS = 2
LEAST_WEIGHT = 0.1  # of the mean miss: a point that is met exactly must still count for something


def refined(trials: Trials, target: Target, steps: int, weights: Floats | None = None) -> Trials:
    """Return the four-bars after so many steps. The `weights` of the squared misses add up to one in each row."""
    if weights is None:
        weights = np.full(trials.angles.shape, 1 / len(target.points))
    damping = np.full((len(trials), 1), FIRST_DAMPING)
    squares = _mean_squares(trials, target, weights)
    for _ in range(steps):
        objection_weight = OBJECTION_FLOOR + OBJECTION_SHARE * np.sqrt(squares)[:, None]
        penalties = _penalties(trials, target, objection_weight)
        stepped = _stepped(trials, target, weights, damping, objection_weight)
        new_squares = _mean_squares(stepped, target, weights)
        new_penalties = _penalties(stepped, target, objection_weight)
        gains = new_squares + (new_penalties**2).sum(axis=1) < squares + (penalties**2).sum(axis=1)
        trials = trials.replaced_by(stepped, gains)
        squares = np.where(gains, new_squares, squares)
        damping = np.where(gains[:, None], np.maximum(damping / EASING, LEAST_DAMPING), damping * STIFFENING)
    return trials


def leveled(trials: Trials, target: Target) -> Trials:
    """Return the four-bars with their greatest misses lessened, by Lawson's rule: weigh each point by its last miss."""
    weights = np.ones(trials.angles.shape)
    best = trials
    for _ in range(LEVELING_ROUNDS):
        misses = misses_of(trials, target)
        weights *= misses + LEAST_WEIGHT * misses.mean(axis=1, keepdims=True) + np.finfo(float).eps
        weights /= weights.sum(axis=1, keepdims=True)
        trials = refined(trials, target, LEVELING_STEPS, weights)
        is_closer = misses_of(trials, target).max(axis=1) < misses_of(best, target).max(axis=1)
        best = best.replaced_by(trials, is_closer & keeps_limits(trials, target))
    return best


def in_order(angles: Floats, sense: Floats) -> Floats:
    """Return the nearest angles that go one way, and through less than a turn."""
    gaps = LEAST_TURN * np.arange(angles.shape[1])
    onward = np.maximum.accumulate(sense * angles - gaps, axis=1)
    last = onward[:, :1] + 2 * np.pi - gaps[-1] - LEAST_TURN
    return np.asarray(sense * (np.minimum(onward, last) + gaps))


def _mean_squares(trials: Trials, target: Target, weights: Floats) -> Floats:
    return np.asarray((weights * misses_of(trials, target) ** 2).sum(axis=1))


def _penalties(trials: Trials, target: Target, objection_weight: Floats) -> Floats:
    return np.hstack((objection_weight * objections(trials), LIMIT_STIFFNESS * overruns(trials, target)))


def _moved(trials: Trials, step: Floats) -> Trials:
    placing = trials.placing + step[:, 3:6] + 1j * step[:, 6:SHAPE_UNKNOWNS]
    return replace(trials, proportions=trials.proportions + step[:, :3], placing=placing)


def _stepped(trials: Trials, target: Target, weights: Floats, damping: Floats, objection_weight: Floats) -> Trials:
    """Return the four-bars after one step, whether it gains or not."""
    places, tangents, rates = _places_and_rates(trials)
    stretch = spaced(0, 1, len(target.points))
    if target.is_timed and target.is_closed:  # the steps of the crank must then make up one turn
        stretch[:] = 0
    rates = np.dstack((rates, tangents, tangents * stretch))

    # Resolve the misses along the curve and across it. A free angle takes up nearly all of what is along it.
    speeds = np.abs(tangents)
    to_tangent = tangents.conj() / np.maximum(speeds, np.finfo(float).tiny)
    to_tangent[speeds == 0] = 1
    misses = (places - target.points) * to_tangent
    rates *= to_tangent[:, :, None]
    taken_up = np.zeros_like(speeds) if target.is_timed else speeds / (speeds**2 + damping)
    across = np.sqrt(weights)
    along = across * np.sqrt(np.maximum(1 - taken_up * speeds, 0))

    penalties, penalty_rates = _penalties_and_rates(trials, target, objection_weight)
    residuals = np.hstack((along * misses.real, across * misses.imag, penalties))
    jacobian = np.hstack((along[:, :, None] * rates.real, across[:, :, None] * rates.imag, penalty_rates))
    transposed = jacobian.transpose(0, 2, 1)
    normal = transposed @ jacobian + damping[:, :, None] * np.eye(UNKNOWNS)
    step = np.linalg.solve(normal, -transposed @ residuals[:, :, None])

    slips = -taken_up * (misses.real + (rates.real @ step)[:, :, 0])
    angles = trials.angles + step[:, -2] + step[:, -1] * stretch + slips
    ordered = in_order(angles, trials.sense)
    if target.is_timed:  # which must keep the steps equal
        ordered = ordered[:, :1] + (ordered[:, -1:] - ordered[:, :1]) * spaced(0, 1, len(target.points))
    return replace(_moved(trials, step[:, :, 0]), angles=ordered)


def _places_and_rates(trials: Trials) -> tuple[Points, Points, Points]:
    """Return E at each angle, its derivative by that angle, and its derivatives by the unknowns of the shape."""
    crank = headings(trials.angles)
    coupler = trials.coupler_directions(crank)
    places = trials.placed(crank, coupler)
    tangents = (trials.traced(trials.angles + NUDGE) - places) / NUDGE
    rates = []
    for nudge in NUDGE * np.eye(3):
        nudged = replace(trials, proportions=trials.proportions + nudge)
        rates.append(trials.placing[:, 2:] * (nudged.coupler_directions(crank) - coupler) / NUDGE)
    linear = [np.ones_like(crank), crank, coupler]
    return places, tangents, np.dstack((*rates, *linear, *(1j * rate for rate in linear)))


def _penalties_and_rates(trials: Trials, target: Target, objection_weight: Floats) -> tuple[Floats, Floats]:
    """Return the penalties and their derivatives, from one batch that has each four-bar and every nudge of it."""
    nudges = NUDGE * np.eye(SHAPE_UNKNOWNS + 1, SHAPE_UNKNOWNS)  # the last row is no nudge at all
    rows = np.arange(len(trials)).repeat(len(nudges))
    batch = _moved(trials.rows(rows), np.tile(nudges, (len(trials), 1)))
    penalties = _penalties(batch, target, objection_weight[rows]).reshape(len(trials), len(nudges), -1)
    rates = np.zeros((len(trials), penalties.shape[2], UNKNOWNS))
    rates[:, :, :SHAPE_UNKNOWNS] = (penalties[:, :-1] - penalties[:, -1:]).transpose(0, 2, 1) / NUDGE
    return penalties[:, -1], rates
