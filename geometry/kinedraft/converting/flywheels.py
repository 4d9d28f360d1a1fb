"""Making a flywheel's design from the torque that a loaded linkage needs."""

import math

import numpy as np

from kinedraft.document.design import Design
from kinedraft.document.fields import MOST_LETTERS
from kinedraft.errors import DesignError
from kinedraft.kinds import model_of
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.forces.equilibrium import forces_over
from kinedraft.linkages.forces.over_cycle import BESIDE, force_cycle
from kinedraft.numerics.arrays import Floats
from kinedraft.regulators.flywheel.design import MOST_ROWS, STARTERS, Flywheel, Type

STEPS = (2.0, 1.0, 0.5, 0.25)  # degrees between rows
CLOSE_ENOUGH = 5e-4  # of the torque: by how much the lines between the rows may miss it, on the whole
JUMP_DECIMALS = 2  # of a degree
JUMP_SIDE = 0.006  # degrees from such a rounded angle, which is surely to one side of the jump
TORQUE_DIGITS = 7  # of the greatest
STEADY = 1e-6  # of the greatest torque: one that varies by less needs no wheel
LEAST_TORQUE = 1e-9  # N·m
NO_WORK = 1e-3  # of the greatest torque: a mean that is less is taken as that of a machine with no losses


def flywheel_for(design: Design) -> Flywheel:
    """Return the flywheel for a linkage's crank, or raise `DesignError` if it cannot have one.

    The table's angle is how far the crank has turned from +x, in its own sense. Its torque is the machine's resistance,
    or the turning moment if the linkage drives its crank as an engine does.
    """
    design.refuse_homework()
    design.refuse_any()
    model = _running_model(design)
    cycle = force_cycle(model)
    _verify_torques(cycle.forces.driver)
    angles, torques = _table(model)
    _verify_torques(torques)
    resistances = model.chain.sense * torques
    is_engine = model.chain.sense * cycle.mean_driver < -NO_WORK * np.abs(resistances).max()
    return Flywheel(
        title=f"Flywheel: {design.title or design.kind}"[:MOST_LETTERS],
        units=design.units,
        type=Type.TABLE,
        points=_rows(angles, -resistances if is_engine else resistances),
        driven=not is_engine,
        speed=model.chain.design.driver.speed,
        fluctuation=STARTERS[Type.TABLE]["fluctuation"],
    )


def _running_model(design: Design) -> LinkageModel:
    model = model_of(design)
    if not isinstance(model, LinkageModel):
        advice = " Open this synthesis as a linkage, and load that." if design.kind == "synthesis" else ""
        raise DesignError(f"Only a linkage, a four-bar or a slider-crank sends its torque to a flywheel.{advice}")
    if model.fault:
        raise DesignError("This linkage does not run. Put that right first.")
    if not model.design.has_loads:
        raise DesignError("This linkage has no loads, so it needs no torque. Give it masses or forces first.")
    if not model.cycle.goes_round:
        raise DesignError("A flywheel needs a crank that goes right round, and this driver only goes to and fro.")
    if not model.chain.design.driver.speed:
        speed_field = (*model.design.position_field()[:-1], "speed")
        raise DesignError("A flywheel is sized for a speed. State the crank's speed first.", speed_field)
    return model


def _verify_torques(torques: Floats) -> None:
    if np.isnan(torques).any():
        raise DesignError("Equilibrium does not settle this linkage's torque, so no flywheel can be sized for it.")
    if np.isinf(torques).any():
        raise DesignError("In a part of its cycle this linkage's torque has no bound, so no flywheel can carry it.")
    greatest = np.abs(torques).max()
    if greatest < LEAST_TORQUE or np.ptp(torques) < STEADY * greatest:
        raise DesignError("This linkage's torque is steady, so it needs no flywheel.")


def _table(model: LinkageModel) -> tuple[Floats, Floats]:
    """Return angles from 0° to the end of the cycle, and the drive's torque at each. A jump has two at one angle.

    They are at the widest round step that follows the torque closely.
    """
    cycle = force_cycle(model)
    start = model.chain.sense * model.chain.shown_position  # how far the crank has turned at phase 0
    torques = cycle.forces.driver
    greatest = np.abs(torques).max()
    are_beside = np.diff(cycle.phases, append=cycle.phases[0] + cycle.length) < 3 * BESIDE
    is_jump = are_beside & (np.abs(np.diff(torques, append=torques[0])) > CLOSE_ENOUGH * greatest)
    jumps = np.unique(np.round(start + cycle.phases[is_jump] + BESIDE / 2, JUMP_DECIMALS) % cycle.length)
    steps = [step for step in STEPS if cycle.length / step + 2 * jumps.size < MOST_ROWS]
    if not steps:
        raise DesignError("This linkage's torque has more jumps than a flywheel's table can hold.")
    for step in steps:
        smooth = np.setdiff1d(np.arange(0.0, cycle.length, step), jumps)
        angles = np.concatenate((smooth, jumps, jumps))
        sides = np.repeat([0.0, -JUMP_SIDE, JUMP_SIDE], [smooth.size, jumps.size, jumps.size])
        places = (angles + sides) % cycle.length
        order = places.argsort()
        values = forces_over(model, (places[order] - start) % cycle.length).driver
        joined = np.interp(start + cycle.phases, places[order], values, period=cycle.length)
        if cycle.mean_of(np.abs(joined - torques)) < CLOSE_ENOUGH * cycle.rms_driver:
            break
    angles = np.where(places - angles > 1, cycle.length, angles)[order]  # the near side of a jump at 0°
    return np.append(angles, cycle.length), np.append(values, values[0])


def _rows(angles: Floats, torques: Floats) -> list[list[float]]:
    decimals = TORQUE_DIGITS - 1 - math.floor(math.log10(np.abs(torques).max()))
    # Adding zero drops the sign of a negative zero.
    rows: list[list[float]] = (np.column_stack((angles, np.round(torques, decimals))) + 0.0).tolist()
    return rows
