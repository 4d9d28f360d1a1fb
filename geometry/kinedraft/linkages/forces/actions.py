"""One force and couple on one body, from whatever cause."""

from enum import StrEnum
from typing import NamedTuple

import numpy as np

from kinedraft.linkages.solver.chain import Body
from kinedraft.numerics.arrays import Floats
from kinedraft.plane.points import Points


class Source(StrEnum):
    """What causes a load. The first four are known from the motion, and the rest are found from equilibrium."""

    APPLIED = "applied"
    SPRING = "spring"  # or a damper
    WEIGHT = "weight"
    INERTIA = "inertia"
    PIN = "pin"
    GUIDE = "guide"
    TRACK = "track"
    DRIVER = "driver"


class Load(NamedTuple):
    """An `Action` in one position."""

    source: Source
    body: Body
    name: str
    at: complex
    force: complex
    couple: float
    other: Body | None = None
    row: int | None = None


class Action(NamedTuple):
    """A force and a couple on a body, in each of some positions."""

    source: Source
    body: Body
    name: str  # of the point at which it acts, if that has one
    at: Points
    force: Points
    couple: Floats
    other: Body | None = None  # the body that exerts it, if that is in the chain
    row: int | None = None  # its place among the design's forces or springs

    @classmethod
    def of_force(cls, source: Source, body: Body, name: str, at: Points, force: Points) -> "Action":
        """Return one that has no couple."""
        return cls(source, body, name, at, force, np.zeros(at.shape))

    @classmethod
    def of_couple(cls, source: Source, body: Body, at: Points, couple: Floats) -> "Action":
        """Return one that has no force."""
        return cls(source, body, "", at, np.zeros_like(at), couple)

    def with_reaction(self, other: Body) -> list["Action"]:
        """Return this action as `other` exerts it, and the equal and opposite one on that body."""
        reaction = self._replace(body=other, other=self.body, force=-self.force, couple=-self.couple)
        return [self._replace(other=other), reaction]

    def load(self, column: int = 0) -> Load:
        """Return it in one of its positions."""
        values = complex(self.at[column]), complex(self.force[column]), float(self.couple[column])
        return Load(self.source, self.body, self.name, *values, self.other, self.row)
