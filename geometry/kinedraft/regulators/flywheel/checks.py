"""What can be wrong with a flywheel."""

from collections.abc import Iterator
from functools import partial

from kinedraft.document.samples import Samples
from kinedraft.mechanism.checks import Level, Remedy
from kinedraft.mechanism.faults import Fault, Ladder
from kinedraft.numerics.rounding import round_up, steps_from
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.points import unit
from kinedraft.regulators.flywheel.cycles import force_cycle, torque_cycle
from kinedraft.regulators.flywheel.design import Flywheel, Type
from kinedraft.regulators.flywheel.model import FlywheelModel
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number, format_quantity

# These are shares of the rim's radius.
THICK_RIM = 0.5  # a rim so deep has 6% more inertia than a thin one of its mass
MOST_SHRINKING = 0.95  # that a remedy tries
MOST_GROWTH = 4


def faults_of(model: FlywheelModel) -> list[Fault]:
    """Return the faults of the rim, and then the doubts about the stated torque."""
    return [*_rim_faults(model), *_open_cycle(model), *_assumed_cycle(model.design)]


def _rim_faults(model: FlywheelModel) -> Iterator[Fault]:
    rim = model.rim
    if rim.stress > model.design.allowed_stress * (1 + COINCIDENT):
        stress = format_quantity(rim.stress, Dimension.STRESS, model.units, 3)
        allowed = format_quantity(model.design.allowed_stress, Dimension.STRESS, model.units)
        message = f"At its fastest the rim bears {stress}, and {allowed} is allowed."
        top = complex(0, rim.radius)
        label = f"stress over {allowed}"
        yield Fault(
            Level.WARNING, "rim-stress", "", message, top, lambda: [_radii(rim.radius, -1, MOST_SHRINKING)], label
        )
    if rim.depth > THICK_RIM * rim.radius:
        message = "The rim is over half as deep as its radius, so it is no thin ring. Make it larger or wider."
        larger = partial(_larger_radii, rim.radius)
        yield Fault(Level.WARNING, "thick-rim", "", message, rim.radius * unit(-1 - 1j), larger, "too deep a rim")


def _larger_radii(radius: float) -> list[Ladder]:
    return [_radii(radius, 1, MOST_GROWTH)]


def _radii(radius: float, direction: int, greatest_share: float) -> Ladder:
    grain = round_up(radius / 100, (1, 5))
    sizes = steps_from(radius, direction, greatest_share * radius, grain)
    return [Remedy(f"Rim radius {format_number(size)}", {("rim_radius",): size}) for size in sizes]


def _open_cycle(model: FlywheelModel) -> Iterator[Fault]:
    if model.design.type is not Type.AREAS:
        return
    left_over = abs(sum(model.givens.loops))
    if left_over > COINCIDENT * model.energy_fluctuation:
        energy = format_quantity(left_over, Dimension.ENERGY, model.units, 3)
        message = f"The loops leave {energy} over, so the speed would not come back to where it began."
        yield Fault(Level.WARNING, "open-cycle", "", message, None)


def _assumed_cycle(design: Flywheel) -> Iterator[Fault]:
    if design.type is Type.TABLE and design.points:
        field = "points"
        cycle = torque_cycle(design.points)
    elif design.type is Type.ENGINE and design.forces:
        field = "forces"
        cycle = force_cycle(design.forces)
    else:
        return
    if cycle.closed is not None:
        label = f"Repeat the first row at {format_number(cycle.closed[-1, 0])}°"
        remedy = Remedy(label, {(field,): Samples(cycle.closed)})
        yield Fault(Level.WARNING, "table-cycle", "", cycle.doubt, None, lambda: [[remedy]])
