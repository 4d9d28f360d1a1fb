"""The wheel that a turning moment calls for. Energies are in joules, inertia in kg·m², and speeds in rpm."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kinedraft.errors import DesignError
from kinedraft.mechanism.model import BodyPose, DriverRange, Model, Output
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.points import headings
from kinedraft.regulators.flywheel.cylinder import Cylinder
from kinedraft.regulators.flywheel.design import Flywheel, Type
from kinedraft.regulators.flywheel.givens import givens_of
from kinedraft.regulators.flywheel.torque import TorqueCurve, TurningMoment, stated_curve
from kinedraft.units.constants import PASCALS_PER_MPA
from kinedraft.units.dimensions import RPM, Dimension
from kinedraft.units.showing import format_quantity

USUAL_DEPTH = 0.125  # of its radius: the depth of a rim that is left to suit
LEAST_WORK = 1e-3  # in joules: the cycle against which a torque with no mean is judged to be steady
YOKE_REACH = 2.5  # cranks, from the slot of a yoke to its piston. A yoke stands for an infinite rod
# The other types have their fields' names.
_TORQUE_FIELDS = {Type.TABLE: "points", Type.ENGINE: "forces", Type.ENERGY: "energy_coefficient"}


class Rim(NamedTuple):
    """A thin ring. Its lengths are in the design's units."""

    radius: float  # to its middle
    depth: float  # along the radius
    width: float
    mass: float
    stress: float  # round it at the highest speed, in MPa


class FlywheelModel(Model[Flywheel]):
    """The driver is the wheel's angle, as in the turning-moment diagram. An engine's is from the inner dead center.

    The shaft is at the origin, and an engine's cylinders lie along +x. A press has no stated sizes, so only its wheel
    is given.
    """

    def __init__(self, design: Flywheel) -> None:
        super().__init__(design)
        self.givens = givens_of(design)
        self.mean_speed = self.givens.mean_speed
        self.cylinder: Cylinder | None = None
        self.stated_curve: TorqueCurve | None = None
        if design.type is Type.ENGINE:
            self.cylinder = Cylinder(design)
            self.moment = TurningMoment(design, self.givens, TorqueCurve(self.cylinder.knots(), self.cylinder.torque))
        else:
            self.stated_curve = stated_curve(design, self.givens)
            self.moment = TurningMoment(design, self.givens, self.stated_curve)

        self._extreme_angles = self.moment.extreme_angles()
        self._extreme_energies = self.moment.energy(self._extreme_angles)
        self.least_energy = float(self._extreme_energies.min())
        self.energy_fluctuation = float(np.ptp(self._extreme_energies))
        if self.energy_fluctuation <= COINCIDENT * max(abs(self.moment.work_per_cycle), LEAST_WORK):
            field = _TORQUE_FIELDS.get(design.type, design.type.value)
            raise DesignError("This torque is steady, so it needs no flywheel.", (field,))

        self.inertia, self.speed_fluctuation = inertia_and_fluctuation(design, self.energy_fluctuation)
        if self.speed_fluctuation >= 2:
            least = format_quantity(self.inertia * self.speed_fluctuation / 2, Dimension.INERTIA, self.units)
            raise DesignError(
                f"So light a wheel would stop in every cycle. It needs over {least}.", (design.wheel_field,)
            )
        self.lowest_speed = self.mean_speed * (1 - self.speed_fluctuation / 2)
        self.highest_speed = self.mean_speed * (1 + self.speed_fluctuation / 2)

    @property
    def driver(self) -> DriverRange:
        """One cycle of the torque, which may take more than one turn."""
        return DriverRange("wheel", start=math.radians(self.moment.first), end=math.radians(self.moment.last))

    def outputs(self, positions: Floats) -> dict[str, Output]:
        """Return the wheel's angle, and each piston's travel toward the crank: "piston", "piston_2" and so on."""
        outputs = {"wheel": Output.geared(Dimension.ANGLE, 1.0, positions)}
        if self.cylinder:
            for suffix, lag in self._lags_by_suffix.items():
                outputs[f"piston{suffix}"] = self.cylinder.travel(np.degrees(positions) - lag)
        return outputs

    def poses(self, positions: Floats) -> dict[str, BodyPose]:
        """Return the wheel, and each crank, rod and piston. A rod's own +x runs from the crank's pin to the piston."""
        poses = {"wheel": BodyPose.turning(0j, positions)}
        if not self.cylinder:
            return poses
        crank = self.cylinder.crank
        inner_dead_center = crank + (self.design.rod or YOKE_REACH * crank)
        for suffix, lag in self._lags_by_suffix.items():
            angles = positions - math.radians(lag)
            pins = crank * headings(angles)
            pistons = inner_dead_center - self.cylinder.travel(np.degrees(angles)).value + 0j
            poses[f"crank{suffix}"] = BodyPose.turning(0j, angles)
            poses[f"piston{suffix}"] = BodyPose.sliding(pistons)
            if self.design.rod:
                poses[f"rod{suffix}"] = BodyPose(pins, np.angle(pistons - pins))
        return poses

    def speed_with(self, energies: Floats) -> Floats:
        """Return the speed of the wheel when it has gained these energies, from E = ½ I ω²."""
        spin_squared = (self.lowest_speed * RPM) ** 2 + 2 * (energies - self.least_energy) / self.inertia
        return np.sqrt(np.maximum(spin_squared, 0)) / RPM

    @property
    def slowest_at(self) -> float:
        """The first angle at which the speed is least, in degrees."""
        return self._first_angle_with(self.least_energy)

    @property
    def fastest_at(self) -> float:
        """The first angle at which the speed is greatest, in degrees."""
        return self._first_angle_with(self.least_energy + self.energy_fluctuation)

    @cached_property
    def rim(self) -> Rim:
        """The rim at the stated radius. If none is stated it has the usual depth, unless that would overstress it."""
        design = self.design
        meters = self.units.meters
        inertia = design.rim_share * self.inertia
        safe_rim_speed = math.sqrt(design.allowed_stress * PASCALS_PER_MPA / design.density)  # σ = ρ v²
        safe_radius = safe_rim_speed / (self.highest_speed * RPM)
        # I = 2π ρ r³ b d, where the depth d and the width b are both in proportion to r.
        usual_radius = (inertia / (math.tau * design.density * design.rim_aspect * USUAL_DEPTH**2)) ** (1 / 5)
        radius = design.rim_radius * meters if design.rim_radius else min(usual_radius, safe_radius)

        mass = inertia / radius**2
        section = mass / (design.density * math.tau * radius)
        depth = math.sqrt(section / design.rim_aspect) / meters
        stress = design.allowed_stress * (radius / safe_radius) ** 2
        return Rim(radius / meters, depth, depth * design.rim_aspect, mass, stress)

    @property
    def _lags_by_suffix(self) -> dict[str, float]:
        return {f"_{number}" if number > 1 else "": lag for number, lag in enumerate(self.design.lags, 1)}

    def _first_angle_with(self, energy: float) -> float:
        has_energy = np.abs(self._extreme_energies - energy) < COINCIDENT * self.energy_fluctuation
        return float(self._extreme_angles[has_energy.argmax()])


def inertia_and_fluctuation(design: Flywheel, energy_fluctuation: float) -> tuple[float, float]:
    """Return I and C from ΔE = I ω² C, where C is the range of speed over its mean. The design states one of them."""
    givens = givens_of(design)
    spin = givens.mean_speed * RPM
    inertia = givens.inertia or energy_fluctuation / ((design.fluctuation or 1.0) * spin**2)
    return inertia, energy_fluctuation / (inertia * spin**2)
