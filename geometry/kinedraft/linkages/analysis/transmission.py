"""Transmission angles, in degrees: between the two links at a joint, or between a rod and the normal to its guide."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from kinedraft.linkages.solver.cycle import Cycle
from kinedraft.linkages.solver.dyads import RodDyad
from kinedraft.linkages.solver.poses import Placed
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.peaks import peak

TIE_DECIMALS = 7  # joints whose angles agree to so many decimals are equally flat


class SampledJoint(NamedTuple):
    """A joint with its transmission angle at each of the cycle's samples."""

    dyad: RodDyad
    angles: Floats

    @property
    def flatness(self) -> Floats:
        """How far each angle is from a right angle."""
        return np.abs(self.angles - 90)


class Transmission(NamedTuple):
    """The range of the transmission angle at one joint, over the cycle."""

    joint: str
    least: float
    greatest: float
    worst_at: float  # the driver's position

    @property
    def worst(self) -> float:
        """The nearest that the joint comes to flat."""
        return min(self.least, 180 - self.greatest)


def transmission_angles(dyad: RodDyad, placed: Placed) -> Floats:
    """Return the angle at a dyad's joint in each pose."""
    joint = placed.position[dyad.point]
    first_normal = dyad.first.normal(placed, joint)
    second_normal = dyad.second.normal(placed, joint)
    return np.degrees(np.abs(np.angle(first_normal * np.conj(second_normal))))


def flattest_joint(dyads: Iterable[RodDyad], cycle: Cycle) -> SampledJoint | None:
    """Return the joint that comes nearest to flat. Of two that are equal, it is the first."""
    joints = [SampledJoint(dyad, transmission_angles(dyad, cycle.sampled)) for dyad in dyads]
    return max(joints, key=lambda joint: joint.flatness.max().round(TIE_DECIMALS), default=None)


def transmission_range(joint: SampledJoint, cycle: Cycle) -> Transmission:
    """Return the joint's least and greatest angles, refined between the samples."""

    def angles_at(positions: Floats) -> Floats:
        return transmission_angles(joint.dyad, cycle.solve(positions).placement)

    least_at, negated_least = _peak_in(cycle, lambda positions: -angles_at(positions), -joint.angles)
    greatest_at, greatest = _peak_in(cycle, angles_at, joint.angles)
    least = min(max(-negated_least, 0.0), 180.0)
    greatest = min(max(greatest, 0.0), 180.0)
    return Transmission(joint.dyad.joint, least, greatest, least_at if least < 180 - greatest else greatest_at)


def _peak_in(cycle: Cycle, function: Callable[[Floats], Floats], values: Floats) -> tuple[float, float]:
    """The first and last samples of a whole turn are one place, and the peak may lie to either side of it."""
    samples = cycle.samples
    if not cycle.goes_round or 0 < values.argmax() < values.size - 1:
        return peak(function, samples, values)
    span = samples[-1] - samples[0]
    about_start = np.array([samples[-2] - span, samples[0], samples[1]])
    place, height = peak(function, about_start, values[[-2, 0, 1]])
    return (place if place >= samples[0] else place + span), height
