"""A flywheel's results and its sweep."""

from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.mechanism.sweep import Column
from kinedraft.numerics.arrays import stepped
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.regulators.flywheel.design import Type
from kinedraft.regulators.flywheel.model import FlywheelModel
from kinedraft.units.dimensions import RPM, SECONDS_PER_MINUTE, Dimension

ANGLE_DECIMALS = 7  # which drop the error of finding where the torque crosses its mean


def results(model: FlywheelModel) -> NamedResults:
    """Yield the energy that must be stored, the range of speed, and the wheel."""
    yield from _energy(model)
    yield from _speed(model)
    if model.design.type is Type.PRESS:
        yield from _blow(model)
    yield from _wheel(model)


def sweep(model: FlywheelModel, steps: int) -> dict[str, Column]:
    """Return one cycle of the torque, with the wheel's answer to it."""
    moment = model.moment
    angles = stepped(moment.first, moment.last, steps)
    torques = moment.torque(angles)
    surplus = model.design.sense * (torques - moment.mean)
    return {
        "angle": Column(angles, Dimension.ANGLE),
        "torque": Column(torques, Dimension.TORQUE),
        "energy": Column(lambda: moment.energy(angles), Dimension.ENERGY),
        "speed": Column(lambda: model.speed_with(moment.energy(angles)), Dimension.SPEED),
        "acceleration": Column(surplus / model.inertia, Dimension.ANGULAR_ACCELERATION),
    }


def _energy(model: FlywheelModel) -> NamedResults:
    group = "Energy"
    fluctuation = model.energy_fluctuation
    work = model.moment.work_per_cycle
    mean = model.moment.mean
    yield "energy_fluctuation", Result(fluctuation, Dimension.ENERGY, "Fluctuation of energy", group)
    if abs(work) > COINCIDENT * fluctuation:
        yield "energy_coefficient", Result(fluctuation / abs(work), Dimension.RATIO, "Over the work of a cycle", group)
        yield "mean_torque", Result(mean, Dimension.TORQUE, "Mean torque", group)
        yield "work_per_cycle", Result(work, Dimension.ENERGY, "Work of a cycle", group)
        yield "power", Result(mean * model.mean_speed * RPM, Dimension.POWER, "Power", group)
    if model.cylinder and model.design.power:
        yield "piston_force", Result(model.cylinder.admission_force, Dimension.FORCE, "Piston force", group)


def _speed(model: FlywheelModel) -> NamedResults:
    group = "Speed"
    yield "speed_fluctuation", Result(model.speed_fluctuation, Dimension.RATIO, "Fluctuation of speed", group)
    yield "lowest_speed", Result(model.lowest_speed, Dimension.SPEED, "Lowest", group)
    yield "highest_speed", Result(model.highest_speed, Dimension.SPEED, "Highest", group)
    if not model.design.has_sketched_loops:
        yield "slowest_at", Result(round(model.slowest_at, ANGLE_DECIMALS), Dimension.ANGLE, "Slowest at", group)
        yield "fastest_at", Result(round(model.fastest_at, ANGLE_DECIMALS), Dimension.ANGLE, "Fastest at", group)


def _blow(model: FlywheelModel) -> NamedResults:
    group = "The blow"
    cycle_time = model.givens.cycle_time
    yield "speed_after", Result(model.lowest_speed, Dimension.SPEED, "Speed after it", group)
    yield "speed_drop", Result(model.highest_speed - model.lowest_speed, Dimension.SPEED, "Drop in speed", group)
    yield "punching_time", Result(model.givens.punching * cycle_time, Dimension.TIME, "Its time", group)
    yield "holes_per_minute", Result(SECONDS_PER_MINUTE / cycle_time, Dimension.RATIO, "Holes a minute", group)


def _wheel(model: FlywheelModel) -> NamedResults:
    group = "Wheel"
    rim = model.rim
    rim_speed = rim.radius * model.units.meters * model.highest_speed * RPM
    yield "inertia", Result(model.inertia, Dimension.INERTIA, "Moment of inertia", group)
    yield "rim_radius", Result(rim.radius, Dimension.LENGTH, "Rim radius", group)
    yield "rim_mass", Result(rim.mass, Dimension.MASS, "Rim mass", group)
    yield "rim_width", Result(rim.width, Dimension.LENGTH, "Rim width", group)
    yield "rim_depth", Result(rim.depth, Dimension.LENGTH, "Rim depth", group)
    yield "rim_speed", Result(rim_speed, Dimension.RIM_SPEED, "Highest rim speed", group)
    yield "rim_stress", Result(rim.stress, Dimension.STRESS, "Rim stress", group)
