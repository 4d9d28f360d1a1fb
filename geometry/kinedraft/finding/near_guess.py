"""The short way to an answer that lies close to the guess, as it does after a small edit or in a drag.

It measures the slopes once, and corrects them at each step by Broyden's rule, which for one unknown is the secant
method. It gives up unless the misses are nearly linear all the way, since only then can no other answer be nearer.
"""

import numpy as np

from kinedraft.finding.equations import MET, Equations, Values
from kinedraft.numerics.arrays import Floats

KEPT_DIGITS = 12
MOST_STEPS = 9
FINE = MET / 10  # a miss at which it stops, so that the answer is still met when it is the next guess
LEAST_GAIN = 4  # times, by which each step must lessen the miss
WORST_CONDITION = 1e4  # of the slopes. Beyond it, the conditions hardly settle the unknowns
# These are shares of an unknown's size.
PROBE = 1e-5
REACH = 0.15
SETTLED = 2e-9  # a step that is not worth a trial


def answer_near_guess(equations: Equations) -> Values | None:
    """Return the answer, to `KEPT_DIGITS`, or None if it takes a wider search."""
    unknowns = equations.unknowns
    if any(unknown.is_whole or unknown.guess != unknown.start for unknown in unknowns):
        return None
    values = equations.start
    sizes = np.array([unknown.size for unknown in unknowns])
    misses = _misses_at(equations, values)
    slopes = None if misses is None else _slopes_at_start(equations, misses, sizes)
    if misses is None or slopes is None:
        return None
    for _ in range(MOST_STEPS):
        step = np.linalg.lstsq(slopes, -misses, rcond=None)[0]
        if np.abs(misses).max() <= FINE and np.abs(step).max() <= SETTLED:
            return values
        moved = tuple(float(f"{value:.{KEPT_DIGITS}g}") for value in values + step * sizes)
        if np.abs(np.subtract(moved, equations.start) / sizes).max() > REACH:
            return None
        after = _misses_at(equations, moved)
        if after is None or LEAST_GAIN * np.linalg.norm(after) >= np.linalg.norm(misses):
            return None
        slopes = slopes + np.outer(after, step) / (step @ step)
        values = moved
        misses = after
    return None


def _misses_at(equations: Equations, values: Values) -> Floats | None:
    """Return None beyond an unknown's limits, or where there is no mechanism."""
    if not all(each.low <= value <= each.high for each, value in zip(equations.unknowns, values, strict=True)):
        return None
    misses = equations.misses(values)
    return None if misses is None else np.array(misses)


def _slopes_at_start(equations: Equations, misses: Floats, sizes: Floats) -> Floats | None:
    """Return how fast the misses change by each unknown's size, or None if that does not settle them all."""
    columns = []
    for probe in PROBE * np.diag(sizes):
        beside = _misses_at(equations, tuple((equations.start + probe).tolist()))
        if beside is None:
            return None
        columns.append((beside - misses) / PROBE)
    slopes = np.column_stack(columns)
    rates = np.linalg.norm(slopes, axis=1, keepdims=True)
    return slopes if rates.all() and np.linalg.cond(slopes / rates) < WORST_CONDITION else None
