"""An engine with no drawing: where its pistons are, and what they do to its frame.

Forces are in N and couples in N·m, in the frame of `cylinders.py`. A couple is the sum of each force times its
distance from the reference plane, so it points the way of the force at the far end of the shaft.
"""

import math
from functools import cached_property

import numpy as np

from kinedraft.balancing.design import Balancing
from kinedraft.balancing.reciprocating.cylinders import (
    Cylinder,
    crankpins,
    datum_of,
    reference_plane,
    stated_cylinders,
    toward,
    wheel_planes,
)
from kinedraft.balancing.reciprocating.harmonics import Effect, Harmonic, effects_of, harmonic_of, vector_sum
from kinedraft.balancing.reciprocating.unknowns import CrankpinRotor, as_rotor, solved_cylinders
from kinedraft.mechanism.model import BodyPose, DriverRange, Model, Output
from kinedraft.numerics.arrays import Floats
from kinedraft.plane.points import Points, headings
from kinedraft.units.dimensions import Dimension

SHAFT = "crankshaft"


def piston_travel(cylinder: Cylinder, angles: Floats) -> Output:
    """Return a piston's exact distance from the shaft. With no rod it is harmonic, and is from mid-stroke."""
    crank = cylinder.crank
    from_axis = angles + math.radians(cylinder.from_axis(0.0))
    along = crank * np.cos(from_axis)
    across = crank * np.sin(from_axis)
    if cylinder.rod is None:
        return Output(Dimension.LENGTH, along, -across, -along)
    reach = np.sqrt(cylinder.rod**2 - across**2)
    first = -across - across * along / reach
    second = -along - (along**2 - across**2) / reach - (across * along) ** 2 / reach**3
    return Output(Dimension.LENGTH, along + reach, first, second)


class EngineModel(Model[Balancing]):
    """Any cylinders on one crankshaft, which turns steadily. If its unknowns have no answer, it has no cylinders."""

    def __init__(self, design: Balancing) -> None:
        super().__init__(design)
        self.rotor = CrankpinRotor(as_rotor(design)) if design.unknowns else None
        self.cylinders = solved_cylinders(design, self.rotor) if self.rotor else stated_cylinders(design)
        self.speed = design.angular_speed

    @cached_property
    def reference(self) -> float:
        """The place of the plane about which the couples are taken."""
        return reference_plane(self.design, self.cylinders)

    @property
    def driver(self) -> DriverRange:
        """The crankshaft, through one turn."""
        return DriverRange(SHAFT)

    def outputs(self, positions: Floats) -> dict[str, Output]:
        """Return the travel of each piston."""
        return {f"piston {each.name}": piston_travel(each, positions) for each in self.cylinders}

    def poses(self, positions: Floats) -> dict[str, BodyPose]:
        """Return the poses of the crankshaft and the pistons, as the end view shows them."""
        datum = datum_of(self.design)
        poses = {SHAFT: BodyPose.turning(0j, positions)}
        for each in self.cylinders:
            axis = datum * toward(each.axis)
            poses[f"piston {each.name}"] = BodyPose.sliding(piston_travel(each, positions).value * axis)
        return poses

    @cached_property
    def harmonics(self) -> dict[Effect, Harmonic]:
        """The forces and the couples of each order that the design gives the data for."""
        if not self.cylinders:
            return {}
        effects = effects_of(self.cylinders)
        return {each: harmonic_of(each.order, self.cylinders, self._factors(each.is_couple)) for each in effects}

    def series(self, angles: Floats, *, is_couple: bool = False) -> Points:
        """Return the primary and the secondary together, at these angles of the shaft."""
        total = np.zeros(np.shape(angles), np.complex128)
        for effect, harmonic in self.harmonics.items():
            if effect.is_couple == is_couple:
                total += harmonic.at(angles)
        return total

    def exact(self, angles: Floats, *, is_couple: bool = False) -> Points:
        """Return the shaking force or couple with all its orders, from the pistons' true accelerations."""
        total = np.zeros(np.shape(angles), np.complex128)
        for each, factor in zip(self.cylinders, self._factors(is_couple), strict=True):
            total -= factor * each.mass * piston_travel(each, angles).second * toward(each.axis)
            total += factor * each.excess * toward(each.angle) * headings(angles)
        return total

    def force_of(self, mass_times_radius: float) -> float:
        """Return the force of a mass that turns with the shaft, given in kg times the design's unit of length."""
        return mass_times_radius * self.units.meters * self.speed**2

    @cached_property
    def balance_masses(self) -> dict[str, float]:
        """The mass opposite each crank, by the name of that crank's first cylinder."""
        masses = {}
        for pin in crankpins(self.design, self.cylinders):
            masses[pin[0].name] = sum(each.counterweight for each in pin) / (self.design.balance_radius or pin[0].crank)
        return masses

    @cached_property
    def wheel_weights(self) -> dict[str, complex]:
        """The mass times radius in each wheel of a locomotive. Together they do what the cranks' own weights would."""
        planes = wheel_planes(self.design, self.cylinders)
        weights = {}
        for (name, own), other in zip(planes.items(), reversed(planes.values()), strict=True):
            shares = [(each.plane - other) / (own - other) for each in self.cylinders]
            opposite = [-each.counterweight * toward(each.angle) for each in self.cylinders]
            weights[name] = vector_sum(share * weight for share, weight in zip(shares, opposite, strict=True))
        return weights

    @cached_property
    def hammer_share(self) -> float:
        """The share of a locomotive's balance masses that is there for the reciprocating parts."""
        cylinder = self.cylinders[0]
        return -cylinder.excess / cylinder.counterweight if cylinder.counterweight else 0.0

    @property
    def hammer_blow(self) -> float:
        """The greatest force by which either wheel of a locomotive presses more or less on its rail."""
        return self.force_of(self.hammer_share * max(map(abs, self.wheel_weights.values())))

    def _factors(self, is_couple: bool) -> list[float]:
        """Return what turns each cylinder's mass times radius into its force, or into its couple."""
        to_force = self.force_of(1.0)
        if not is_couple:
            return [to_force] * len(self.cylinders)
        return [to_force * (each.plane - self.reference) * self.units.meters for each in self.cylinders]
