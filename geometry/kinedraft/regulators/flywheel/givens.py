"""The data of a flywheel's problem in one form, in whichever of its ways the design states each."""

import math
from typing import NamedTuple

from kinedraft.errors import DesignError
from kinedraft.regulators.flywheel.design import MOST_ANGLE, PUNCHING_SHARES, SHORTEST_CYCLE, Flywheel, Type
from kinedraft.units.dimensions import RPM, SECONDS_PER_MINUTE, Dimension
from kinedraft.units.showing import format_amount, format_quantity


class Givens(NamedTuple):
    """What is known before any diagram is drawn."""

    mean_speed: float  # in rpm
    inertia: float | None  # None if it is to be found
    cycle: float  # the degrees that the wheel turns in one, unless a table or an engine settles that
    mean_torque: float = 0.0  # of a diagram whose loops are only sketched
    loops: tuple[float, ...] = ()  # the energy of each such loop
    punching: float = 0.0  # the share of a press's cycle

    @property
    def cycle_time(self) -> float:
        """The seconds that a cycle takes."""
        return math.radians(self.cycle) / (self.mean_speed * RPM)


def givens_of(design: Flywheel) -> Givens:
    """Return the design's data, or raise `DesignError` if they contradict one another."""
    givens = Givens(design.speed or 0.0, _stated_inertia(design), design.cycle)
    if design.type is Type.PRESS:
        return _of_press(design, givens)
    if design.type is Type.ENERGY:
        return _of_energy(design, givens)
    if design.type is Type.AREAS:
        radians_per_unit = math.radians(design.angle_scale) if design.angle_scale else 1
        loops = tuple(area * (design.torque_scale * radians_per_unit) for area in design.areas or ())
        return givens._replace(mean_torque=design.mean_torque, loops=loops)
    return givens


def _stated_inertia(design: Flywheel) -> float | None:
    if design.rim_mass and design.rim_radius:
        return design.rim_mass * (design.rim_radius * design.units.meters) ** 2 / design.rim_share
    return design.inertia


def _of_energy(design: Flywheel, givens: Givens) -> Givens:
    """One loop above the mean line and one below it stand for the whole diagram."""
    mean_torque = (design.power or 0.0) / (givens.mean_speed * RPM)
    work_per_cycle = mean_torque * math.radians(design.cycle)
    energy = design.energy_fluctuation or (design.energy_coefficient or 0.0) * work_per_cycle
    return givens._replace(mean_torque=mean_torque, loops=(energy, -energy))


def _of_press(design: Flywheel, givens: Givens) -> Givens:
    work = design.work or 0.0
    cycle_time = None
    if design.motor_power:
        cycle_time = work / design.motor_power
    elif design.holes_per_minute:
        cycle_time = SECONDS_PER_MINUTE / design.holes_per_minute

    punching = design.punching or _share_of(design.punching_time or 0.0, cycle_time or math.inf)
    givens = givens._replace(punching=punching)
    if design.speed_before:
        givens = givens._replace(mean_speed=_mean_speed(design, givens.inertia, work * (1 - punching)))
    if cycle_time is None:
        return givens

    cycle = math.degrees(givens.mean_speed * RPM * cycle_time)
    if not SHORTEST_CYCLE <= cycle <= MOST_ANGLE:
        reason = (
            f"The wheel would turn {cycle:.4g}° for each hole, and that must be from {SHORTEST_CYCLE}° to "
            f"{MOST_ANGLE:,.0f}°. Check the units."
        )
        raise DesignError(reason, ("motor_power" if design.motor_power else "holes_per_minute",))
    return givens._replace(cycle=cycle)


def _share_of(punching_time: float, cycle_time: float) -> float:
    least, most = PUNCHING_SHARES
    if not least <= punching_time / cycle_time <= most:
        cycle, shortest, longest = (format_amount(share * cycle_time, "s") for share in (1, least, most))
        reason = f"A hole is punched every {cycle}, so the punching may take from {shortest} to {longest}."
        raise DesignError(reason, ("punching_time",))
    return punching_time / cycle_time


def _mean_speed(design: Flywheel, inertia: float | None, energy_given_up: float) -> float:
    """Return the speed midway between the one before the blow and the one after it."""
    before = design.speed_before or 0.0
    if inertia is None:
        return before / (1 + (design.fluctuation or 0.0) / 2)
    stored = inertia * (before * RPM) ** 2 / 2
    if stored <= energy_given_up:
        has, needed = (format_quantity(energy, Dimension.ENERGY, design.units) for energy in (stored, energy_given_up))
        reason = f"The wheel would stop: it stores {has}, and the blow takes {needed} from it. Use a heavier one."
        raise DesignError(reason, (design.wheel_field,))
    after = before * math.sqrt(1 - energy_given_up / stored)
    return (before + after) / 2
