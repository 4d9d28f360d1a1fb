"""Finding where a formula has no value, has no bound, or jumps, even between two samples.

Across a smooth stretch, a formula gains just the integral of its derivative. A stretch where it does not is cut up and
tried again. One that is merely steep passes once it is cut finely enough, and a true break never does.
"""

from enum import Enum
from typing import NamedTuple

import numpy as np

from kinedraft.formulas.formula import Formula
from kinedraft.numerics.arrays import spaced
from kinedraft.numerics.integrals import gauss_nodes
from kinedraft.numerics.tolerances import COINCIDENT

LARGEST = 1e12  # a greater value is taken to have no bound
FIRST_STRETCHES = 256
CUTS = 16  # of a stretch that fails
ROUNDS = 9  # after which a stretch is about 1e-12 of the whole
MOST_FOLLOWED = 64  # stretches in one round
MISMATCH = 1e-4  # of the formula's size: a smaller jump counts as none
SOARING = 1e3  # times its usual size, which a formula passes beside a pole and not beside a jump


class Fault(Enum):
    """What is wrong at a break, in words that follow a subject."""

    NO_VALUE = "has no value"
    NO_BOUND = "has no bound"
    JUMP = "jumps"
    TOO_QUICK = "changes too quickly to follow"


class Break(NamedTuple):
    """The place up to which a formula is smooth, and what is wrong there."""

    place: float
    fault: Fault


def first_break(formula: Formula, start: float, end: float) -> Break | None:
    """Return the break that is met first on the way from `start` to `end`, which may be the lesser, or else None."""
    edges = spaced(start, end, FIRST_STRETCHES + 1)
    sizes = np.abs(formula(edges))
    if not sizes[0] < LARGEST:
        return Break(start, Fault.NO_VALUE if np.isnan(sizes[0]) else Fault.NO_BOUND)
    if start == end:
        return None
    usual = float(np.median(sizes[sizes < LARGEST])) + COINCIDENT
    rows = edges[None, :]
    for round_number in range(ROUNDS):
        values = formula(rows)
        befores = values[:, :-1].ravel()
        afters = values[:, 1:].ravel()
        starts = rows[:, :-1].ravel()
        ends = rows[:, 1:].ravel()
        places, weights = gauss_nodes(starts, ends)
        with np.errstate(all="ignore"):
            mismatches = np.abs(afters - befores - (formula.rate(places) * weights).sum(axis=1))
        is_lost = ~(np.abs(afters) < LARGEST)
        fails = is_lost | ~(mismatches <= MISMATCH * (usual + np.abs(befores)))
        failures = np.flatnonzero(fails[: is_lost.argmax() + 1] if is_lost.any() else fails)
        if not failures.size:
            return None
        if round_number and failures.size > CUTS * MOST_FOLLOWED / 2:
            return Break(float(starts[failures[0]]), Fault.TOO_QUICK)
        failures = failures[: MOST_FOLLOWED if round_number else None]
        rows = np.linspace(starts[failures], ends[failures], CUTS + 1, axis=1)

    first = failures[0]
    if abs(befores[first]) > SOARING * usual or abs(afters[first]) >= LARGEST:
        return Break(float(starts[first]), Fault.NO_BOUND)
    return Break(float(starts[first]), Fault.NO_VALUE if np.isnan(afters[first]) else Fault.JUMP)
