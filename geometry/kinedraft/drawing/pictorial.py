"""Things in space, seen in parallel projection. A place is a row of x, y and z, with z up."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.plane.points import Floats, Points

X, Y, Z = np.eye(3)
BOX = 6  # faces
# The corners of a bar's faces, as multiples of its start, its end and its two half widths.
_CORNERS = np.array([(1 - end, end, *way) for end in (0, 1) for way in ((1, 1), (-1, 1), (-1, -1), (1, -1))], float)
_ROD = _CORNERS[[[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [0, 1, 2, 3], [4, 5, 6, 7]]]


def vector_product(one: Floats, other: Floats) -> Floats:
    """`np.cross` is ten times slower for one pair."""
    (a, b, c), (d, e, f) = one.tolist(), other.tolist()
    return np.array([b * f - c * e, c * d - a * f, a * e - b * d])


class Eye(NamedTuple):
    right: Floats
    up: Floats

    @classmethod
    def at(cls, bearing: float, height: float) -> "Eye":
        """So many degrees round from the front, which is the side of −y, and above the level."""
        turn, rise = math.radians(bearing), math.radians(height)
        right = math.cos(turn) * X + math.sin(turn) * Y
        return cls(right, math.cos(rise) * Z + math.sin(rise) * vector_product(Z, right))

    def sees(self, places: Floats) -> Points:
        return np.asarray(places @ self.right + 1j * (places @ self.up))

    def paint(self, pen: Pen, faces: Iterable[Floats]) -> None:
        """From the farthest to the nearest. Each array holds faces of four corners, and six of them are one box."""
        groups = list(faces)
        corners, sizes = np.concatenate(groups), np.array([len(group) for group in groups])
        depths = (corners @ vector_product(self.right, self.up)).mean(axis=1)
        middles = np.repeat(np.add.reduceat(depths, sizes.cumsum() - sizes) / sizes, sizes)
        boxed = np.repeat(sizes == BOX, sizes)
        shown = np.flatnonzero(~boxed | (depths > middles))
        for face in self.sees(corners[shown[np.where(boxed, middles, depths)[shown].argsort(kind="stable")]]):
            pen.shape(face, Role.LINK)


FRONT, SIDE, PLAN = Eye(X, Z), Eye(Y, Z), Eye(X, Y)


def direction(vector: Floats) -> Floats:
    return np.asarray(vector / math.hypot(*vector.tolist()))


def circling(center: Floats, first: Floats, second: Floats, angles: Floats) -> Floats:
    """Places on the circle of which `first` and `second` are two square radii."""
    return np.asarray(center + np.cos(angles)[:, None] * first + np.sin(angles)[:, None] * second)


def band(one: Floats, other: Floats) -> Floats:
    """The four-cornered faces between two rows of places."""
    return np.array((one[:-1], one[1:], other[1:], other[:-1])).swapaxes(0, 1)


def rod(start: Floats, end: Floats, across: Floats) -> Floats:
    """The six faces of a square bar. `across` reaches from its middle to one of them."""
    return np.asarray(_ROD @ np.array((start, end, across, vector_product(direction(end - start), across))))
