"""Running integrals of a function that may be steep anywhere, and may have no bound at an end."""

import math
from collections.abc import Callable

import numpy as np

from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.integrals import RunningIntegral, gauss_nodes

FIRST_INTERVALS = 32
HALVINGS = 14  # after which a place is hardly to be told from the end that it lies beside
MOST_HALVED = 1024  # intervals in one round

# Shares of the whole area: an interval is halved while that changes its own by more than the first.
AGREEMENT = 1e-9
LAST_AGREEMENT = 1e-6  # which is enough in the last round


class DivergenceError(ArithmeticError):
    """An integral has no finite value, or its function changes too quickly to follow."""

    def __init__(self, place: float) -> None:
        super().__init__(place)
        self.place = place


class GradedIntegral:
    """The integral of a function from `start` to any place on the way to `end`, which may be the lesser.

    It is taken by an angle φ, with x = start + (end − start) sin²(φ/2). That slows at both ends, and so makes a smooth
    function of one that grows there as 1/√x. Making it raises `DivergenceError` if there is no such integral.
    """

    def __init__(self, function: Callable[[Floats], Floats], start: float, end: float) -> None:
        self._function = function
        self._start = start
        self._reach = end - start
        self._bounds = min(start, end), max(start, end)
        self._by_angle = RunningIntegral(self._per_radian, self._knots())

    def __call__(self, places: Floats) -> Floats:
        shares = ((places - self._start) / self._reach).clip(0, 1)
        return self._by_angle(2 * np.arctan2(np.sqrt(shares), np.sqrt(1 - shares)))

    def _places_at(self, angles: Floats) -> Floats:
        return np.asarray((self._start + self._reach * np.sin(angles / 2) ** 2).clip(*self._bounds))

    def _per_radian(self, angles: Floats) -> Floats:
        return np.asarray(self._function(self._places_at(angles)) * np.sin(angles) * self._reach / 2)

    def _areas(self, starts: Floats, ends: Floats) -> Floats:
        angles, weights = gauss_nodes(starts, ends)
        return np.asarray((self._per_radian(angles.ravel()).reshape(angles.shape) * weights).sum(axis=1))

    def _knots(self) -> Floats:
        """Return angles between which Gauss's rule is good enough."""
        knots = [spaced(0, math.pi, FIRST_INTERVALS + 1)]
        starts = knots[0][:-1]
        ends = knots[0][1:]
        whole_area = np.nansum(np.abs(self._areas(starts, ends)))
        for halving in range(1, HALVINGS + 1):
            middles = (starts + ends) / 2
            knots.append(middles)
            with np.errstate(invalid="ignore"):
                changes = self._areas(starts, middles) + self._areas(middles, ends) - self._areas(starts, ends)
            agreement = AGREEMENT if halving < HALVINGS else LAST_AGREEMENT
            is_rough = ~(np.abs(changes) <= agreement * whole_area)
            if not is_rough.any():
                return np.sort(np.concatenate(knots))
            starts = np.concatenate((starts[is_rough], middles[is_rough]))
            ends = np.concatenate((middles[is_rough], ends[is_rough]))
            if starts.size > MOST_HALVED:
                break
        raise DivergenceError(float(self._places_at(starts.min(keepdims=True))[0]))
