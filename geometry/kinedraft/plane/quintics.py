"""Curves made of polynomials of the fifth degree, which is the least that keeps acceleration smooth."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kinedraft.plane.points import Floats

DEGREE = 5


class Quintics(NamedTuple):
    """Values may be real or complex."""

    knots: Floats  # one more than the pieces
    origins: Floats  # where each piece's own variable is zero
    powers: NDArray[Any]  # a row for each power, from the constant up

    def piece_at(self, at: Floats) -> NDArray[np.intp]:
        return np.clip(np.searchsorted(self.knots, at, side="right") - 1, 0, self.origins.size - 1)

    def rates(self, at: Floats, pieces: NDArray[np.intp] | None = None, orders: int = 4) -> NDArray[Any]:
        """The value and its derivatives, a row for each. `pieces` settles which side of a knot is meant."""
        pieces = self.piece_at(at) if pieces is None else pieces
        run, rows = at - self.origins[pieces], self.powers[:, pieces]
        for order in range(orders):
            for power in range(DEGREE - 1, order - 1, -1):
                rows[power] += run * rows[power + 1]
        return np.asarray(rows[:orders] * np.array([[1], [1], [2], [6]])[:orders])


def hermite(widths: Floats, starts: Floats, ends: Floats) -> Floats:
    """The powers of the pieces that have the given value, slope and bend at each end."""
    value, slope, bend = starts
    rise = ends[0] - value - widths * (slope + widths * bend / 2)
    turn, change = (ends[1] - slope - widths * bend) * widths, (ends[2] - bend) * widths**2
    high = 10 * rise - 4 * turn + change / 2, 7 * turn - 15 * rise - change, 6 * rise - 3 * turn + change / 2
    return np.array([value, slope, bend / 2, *(term / widths**power for power, term in enumerate(high, 3))])


def polynomial(starts: list[float], ends: list[float]) -> Floats:
    """The powers of the lowest polynomial that has these values and derivatives at 0 and at 1."""
    count = len(starts) + len(ends)
    rows = [[math.factorial(order) * (power == order) for power in range(count)] for order in range(len(starts))]
    rows += [[math.perm(power, order) for power in range(count)] for order in range(len(ends))]
    return np.asarray(np.linalg.solve(np.array(rows, np.float64), np.array([*starts, *ends])), np.float64)
