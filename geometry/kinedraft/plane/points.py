"""Points and vectors as complex numbers, singly or in arrays."""

import cmath
import math
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from kinedraft.numerics.arrays import Floats

Points: TypeAlias = NDArray[np.complex128]
BEARING_DECIMALS = 10  # which keep a direction of zero from coming out as nearly 360°


def heading(angle: float) -> complex:
    """Return the unit vector at `angle` radians counterclockwise from +x."""
    return cmath.rect(1.0, angle)


def headings(angles: Floats) -> Points:
    """Return the unit vector at each of these angles."""
    directions = np.empty(np.shape(angles), np.complex128)
    directions.real = np.cos(angles)
    directions.imag = np.sin(angles)
    return directions


def bearing(vector: complex) -> float:
    """Return the direction of a vector, from 0° up to 360°."""
    return round(math.degrees(cmath.phase(vector)), BEARING_DECIMALS) % 360


def unit(vector: complex) -> complex:
    """Return the direction of `vector`, or +x if it has none."""
    return vector / abs(vector) if vector else 1 + 0j


def dot(a: Points | complex, b: Points | complex) -> Floats:
    """Return the scalar product a · b."""
    return np.asarray((np.conj(a) * b).real)


def cross(a: Points | complex, b: Points | complex) -> Floats:
    """Return a × b, which is positive where b points to the left of a."""
    return np.asarray((np.conj(a) * b).imag)


def as_xy(points: Points) -> Floats:
    """Return the same points as rows of (x, y)."""
    rows = np.empty((*points.shape, 2))
    rows[..., 0] = points.real
    rows[..., 1] = points.imag
    return rows


def points_of(figure: Any) -> Points:
    """Return the vertices of one of shapely's figures."""
    rows = shapely.get_coordinates(figure)
    return np.asarray(rows[:, 0] + 1j * rows[:, 1])


def width_of(points: Points) -> float:
    """Return the longer side of the box round the points."""
    return float(max(np.ptp(points.real), np.ptp(points.imag)))


def circumcenters(firsts: Points, middles: Points, lasts: Points) -> Points:
    """Return the center of the circle through each three points. It is not finite if they are in line."""
    back = firsts - middles
    ahead = lasts - middles
    with np.errstate(all="ignore"):
        return np.asarray(middles + back * ahead * (back - ahead).conj() / (2j * cross(back, ahead)))
