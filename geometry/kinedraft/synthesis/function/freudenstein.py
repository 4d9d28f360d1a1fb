"""Freudenstein's equation, which is linear in three ratios of a four-bar's lengths.

    K₁ cos ψ − K₂ cos φ + K₃ = cos(φ − ψ),  with K₁ = d / a,  K₂ = d / c,  K₃ = (a² − b² + c² + d²) / (2 a c)

The ground is d, the crank a, the coupler b and the rocker c. O is at the origin, and Q on +x. The crank's angle is φ
and the rocker's is ψ, in radians.
"""

import math
from typing import NamedTuple

import numpy as np

from kinedraft.numerics.arrays import Floats
from kinedraft.plane.points import Points, cross, headings

SINGULAR = 1e-9  # equations that are independent by less than this settle nothing
LONGEST = 1000  # grounds. A link that is longer is as good as a slider


class Lengths(NamedTuple):
    """A four-bar whose links may point away from their stated angles."""

    ground: float
    crank: float  # negative if it points the opposite way
    coupler: float
    rocker: complex  # QB when the rocker's stated angle is zero

    @property
    def ratios(self) -> tuple[float, float, float]:
        """K₁, K₂ and K₃, for a rocker that lies along its stated line."""
        ground, crank, coupler, _ = self
        rocker = self.rocker.real
        return ground / crank, ground / rocker, (crank**2 - coupler**2 + rocker**2 + ground**2) / (2 * crank * rocker)

    def pins(self, cranks: Floats, rockers: Floats) -> tuple[Points, Points]:
        """Return A and B with the links at these angles, whether or not the coupler fits between them."""
        return self.crank * headings(cranks), self.ground + self.rocker * headings(rockers)

    def assemblies(self, cranks: Floats, rockers: Floats) -> Floats:
        """Return +1 for each pair that has B to the left of the way from A to Q, and otherwise −1."""
        a, b = self.pins(cranks, rockers)
        return np.where(cross(self.ground - a, b - a) >= 0, 1.0, -1.0)

    def transmission_cosines(self, cranks: Floats) -> Floats:
        """Return the cosine of the angle at B. Where the chain cannot close, its size is over one."""
        diagonals = np.abs(self.ground - self.crank * headings(cranks))
        rocker = abs(self.rocker)
        return np.asarray((self.coupler**2 + rocker**2 - diagonals**2) / (2 * self.coupler * rocker))

    def misses(self, cranks: Floats, rockers: Floats, assemblies: Floats | float) -> Floats:
        """Return how far the rocker is counterclockwise of each angle. It is NaN where the chain cannot close."""
        to_a = self.crank * headings(cranks) - self.ground
        rocker = abs(self.rocker)
        with np.errstate(all="ignore"):
            cosines = (np.abs(to_a) ** 2 + rocker**2 - self.coupler**2) / (2 * rocker * np.abs(to_a))
            at_q = np.arccos(np.where(np.abs(cosines) < 1 + SINGULAR, np.clip(cosines, -1, 1), np.nan))
            return np.asarray(np.angle(to_a * headings(-assemblies * at_q - rockers) / self.rocker))


def solved(ground: float, crank: float | None, cranks: Floats, rockers: Floats) -> Lengths | None:
    """Return the four-bar that has these pairs of angles, or None if they settle none. Too many are fitted.

    Two pairs need the crank. With more pairs and a crank, B may lie to one side of the rocker's stated line.
    """
    ones = np.ones(cranks.size)
    between = cranks - rockers
    if crank is None:
        ratios = _least_squares([np.cos(rockers), -np.cos(cranks), ones], np.cos(between))
        if ratios is None or np.abs(ratios[:2]).min() < 1 / LONGEST:
            return None
        crank = ground / float(ratios[0])
        rocker = complex(ground / ratios[1])
    else:
        # Divided by K₂, the equation is linear in the rocker's two components.
        along = ground / crank * np.cos(rockers) - np.cos(between)
        across = -ground / crank * np.sin(rockers) - np.sin(between)
        shares = _least_squares([along, ones] if cranks.size == 2 else [along, across, ones], np.cos(cranks))
        if shares is None:
            return None
        rocker = ground * complex(*shares[:-1])
    if not all(1 / LONGEST < abs(link) / ground < LONGEST for link in (crank, rocker)):
        return None
    a, b = Lengths(ground, crank, 0.0, rocker).pins(cranks, rockers)
    coupler = math.sqrt((np.abs(b - a) ** 2).mean())
    return Lengths(ground, crank, coupler, rocker) if coupler > ground / LONGEST else None


def _least_squares(columns: list[Floats], wanted: Floats) -> Floats | None:
    answer, _, _, strengths = np.linalg.lstsq(np.column_stack(columns), wanted)
    return np.asarray(answer, float) if strengths[-1] > SINGULAR * strengths[0] else None
