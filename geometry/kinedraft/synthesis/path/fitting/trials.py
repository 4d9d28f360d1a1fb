"""Many four-bars at once, each a row of arrays, and each with a crank that goes right round.

A row's proportions are three numbers. Two give the transmission angle μ where AQ is shortest and where it is longest,
and the third gives the ratio of the coupler to the rocker. Each goes through a sine, so that no value of it makes a
four-bar that locks, and the search needs no bounds. With the coupler at φ while the crank is at θ,

    E = O + u exp(iθ) + v exp(iφ),

which is linear in O, u and v. So those three complex numbers place the four-bar, size it, and put E on its coupler.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from kinedraft.numerics.arrays import Flags, Floats, Indices
from kinedraft.plane.points import Points, headings

LOG_RATIO_RANGE = 2.3  # the coupler is from a tenth of the rocker to ten times it
_ARRAYS = ("proportions", "placing", "angles", "side", "sense", "is_drag_link")


class Lengths(NamedTuple):
    """Each is a column, with the rocker as the unit. A negative crank or ground only points the other way."""

    ground: Floats
    crank: Floats
    coupler: Floats
    least_transmission: Floats  # radians


@dataclass(frozen=True)
class Trials:
    """The arrays have a row for each four-bar."""

    proportions: Floats  # three columns
    placing: Points  # O, u and v
    angles: Floats  # θ at each point of the path, from the line OQ
    side: Floats  # one column: 1 if B is to the left of the way from A to Q, or else −1
    sense: Floats  # one column: 1 if the crank turns counterclockwise, or else −1
    is_drag_link: Flags  # one column: the ground is the shortest link, and not the crank
    transmission_range: float

    def __len__(self) -> int:
        return len(self.proportions)

    def rows(self, chosen: Indices | Flags) -> Self:
        """Return some of the four-bars."""
        arrays: dict[str, Any] = {name: getattr(self, name)[chosen] for name in _ARRAYS}
        return replace(self, **arrays)

    def joined(self, other: "Trials") -> Self:
        """Return these four-bars and then the others."""
        arrays: dict[str, Any] = {name: np.vstack((getattr(self, name), getattr(other, name))) for name in _ARRAYS}
        return replace(self, **arrays)

    def replaced_by(self, other: "Trials", where: Flags) -> Self:
        """Return these four-bars, with the rows of `other` wherever the flag is set."""
        column = where[:, None]
        return replace(
            self,
            proportions=np.where(column, other.proportions, self.proportions),
            placing=np.where(column, other.placing, self.placing),
            angles=np.where(column, other.angles, self.angles),
        )

    @cached_property
    def lengths(self) -> Lengths:
        """The links' lengths, from the cosine rule for AQ where the crank lies along the ground."""
        sines = np.sin(self.proportions)
        leans = self.transmission_range * sines[:, :2]  # μ less a right angle
        coupler = np.exp(LOG_RATIO_RANGE * sines[:, 2:])
        diagonals = np.sqrt(coupler**2 + 1 + 2 * coupler * np.sin(leans))
        longer = (diagonals[:, 1:] + diagonals[:, :1]) / 2
        shorter = (diagonals[:, 1:] - diagonals[:, :1]) / 2
        ground = np.where(self.is_drag_link, shorter, longer)
        crank = np.where(self.is_drag_link, longer, shorter)
        return Lengths(ground, crank, coupler, np.pi / 2 - np.abs(leans).max(axis=1, keepdims=True))

    def coupler_directions(self, crank_directions: Points) -> Points:
        """Return exp(iφ) for each exp(iθ). Both angles are from the line OQ."""
        ground, crank, coupler, _ = self.lengths
        to_pivot = ground - crank * crank_directions
        diagonal = np.abs(to_pivot)
        cosine = (coupler**2 + diagonal**2 - 1) / (2 * coupler * diagonal)
        sine = self.side * np.sqrt(np.maximum(1 - cosine**2, 0))
        return np.asarray(to_pivot / diagonal * (cosine + 1j * sine))

    def placed(self, crank_directions: Points, coupler_directions: Points) -> Points:
        """Return E, when the crank and the coupler lie in these directions."""
        placing = self.placing
        return placing[:, :1] + placing[:, 1:2] * crank_directions + placing[:, 2:] * coupler_directions

    def traced(self, angles: Floats) -> Points:
        """Return E at these angles of the crank."""
        crank_directions = headings(angles)
        return self.placed(crank_directions, self.coupler_directions(crank_directions))

    @property
    def scale(self) -> Points:
        """A column: the rocker's true length, in the direction from which the angles are counted."""
        return self.placing[:, 1:2] / self.lengths.crank

    @property
    def pivots(self) -> Points:
        """Two columns: O and Q."""
        o = self.placing[:, :1]
        return np.hstack((o, o + self.scale * self.lengths.ground))

    @property
    def spans(self) -> Floats:
        """Six columns of true lengths: OQ, OA, AB, QB, AE and BE."""
        ground, crank, coupler, _ = self.lengths
        scale = self.scale
        arm = self.placing[:, 2:]
        return np.abs(np.hstack((scale * ground, scale * crank, scale * coupler, scale, arm, arm - scale * coupler)))

    @property
    def joints(self) -> Points:
        """Five columns: O, Q, A, B and E, with E at the first point of the path."""
        crank_direction = headings(self.angles[:, :1])
        coupler_direction = self.coupler_directions(crank_direction)
        a = self.placing[:, :1] + self.placing[:, 1:2] * crank_direction
        b = a + self.scale * self.lengths.coupler * coupler_direction
        return np.hstack((self.pivots, a, b, self.placed(crank_direction, coupler_direction)))

    @classmethod
    def from_joints(cls, joints: Points, sense: Floats, transmission_range: float) -> Self:
        """Return the four-bars that have these `joints`, with one angle each.

        One whose crank would not go round, or whose transmission angle is out of range, gives one near it that is not.
        """
        o, q, a, b, e = np.hsplit(joints, 5)
        rocker = np.abs(b - q)
        ground = np.abs(q - o) / rocker
        crank = np.abs(a - o) / rocker
        coupler = np.abs(b - a) / rocker
        diagonals = np.hstack((np.abs(ground - crank), ground + crank))
        leans = np.arcsin(np.clip((diagonals**2 - coupler**2 - 1) / (2 * coupler), -1, 1))
        sines = np.hstack((leans / transmission_range, np.log(coupler) / LOG_RATIO_RANGE))
        along_ground = headings(np.angle(q - o))
        coupler_direction = headings(np.angle((b - a) / along_ground))
        return cls(
            proportions=np.arcsin(np.clip(sines, -1, 1)),
            placing=np.hstack((o, np.abs(a - o) * along_ground, (e - a) / coupler_direction)),
            angles=np.angle((a - o) / along_ground),
            side=np.where(((b - a) * (q - a).conj()).imag < 0, -1.0, 1.0),
            sense=sense,
            is_drag_link=ground < crank,
            transmission_range=transmission_range,
        )
