"""Making a flywheel's design from the torque that a loaded linkage needs."""

import numpy as np

from kinedraft.document.design import Design
from kinedraft.document.fields import MOST_LETTERS
from kinedraft.errors import DesignError
from kinedraft.kinds import model_of
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.forces.over_cycle import force_cycle
from kinedraft.numerics.arrays import Floats
from kinedraft.plane.curves import thinned
from kinedraft.regulators.flywheel.design import MOST_ROWS, STARTERS, Flywheel, Type

ANGLE_DECIMALS = 4
TORQUE_DIGITS = 7  # of the greatest
STEADY = 1e-6  # of the greatest torque: one that varies by less needs no wheel
LEAST_TORQUE = 1e-9  # N·m
NO_WORK = 1e-3  # of the greatest torque: a mean that is less is taken as that of a machine with no losses
FIRST_THINNING = 1e-5  # of the greatest torque, and of the cycle


def flywheel_for(design: Design) -> Flywheel:
    """Return the flywheel for a linkage's crank, or raise `DesignError` if it cannot have one.

    The table's angle is how far the crank has turned from +x, in its own sense. Its torque is the machine's resistance,
    or the turning moment if the linkage drives its crank as an engine does.
    """
    model = _running_model(design)
    cycle = force_cycle(model)
    resistances = model.chain.sense * cycle.forces.driver
    _verify_torques(resistances)
    is_engine = model.chain.sense * cycle.mean_driver < -NO_WORK * np.abs(resistances).max()
    turned = (model.chain.sense * model.chain.shown_position + cycle.phases) % cycle.length
    return Flywheel(
        title=f"Flywheel for {design.title or 'the ' + design.kind}"[:MOST_LETTERS],
        units=design.units,
        type=Type.TABLE,
        points=_rows(turned, -resistances if is_engine else resistances, cycle.length),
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


def _rows(angles: Floats, torques: Floats, length: float) -> list[list[float]]:
    """Return a table from 0° to the end of the cycle. A jump is two rows at one angle."""
    order = np.argsort(angles, kind="stable")
    at_start = np.interp(0.0, angles, torques, period=length)
    greatest = float(np.abs(torques).max())
    # Both are scaled to about 1, so that one tolerance serves for the two.
    curve = np.r_[0.0, angles[order], length] / length + 1j * np.r_[at_start, torques[order], at_start] / greatest
    tolerance = FIRST_THINNING
    while curve.size > MOST_ROWS:
        curve = thinned(curve, tolerance)
        tolerance *= 2
    decimals = TORQUE_DIGITS - 1 - int(np.floor(np.log10(greatest)))
    rows = np.column_stack((np.round(curve.real * length, ANGLE_DECIMALS), np.round(curve.imag * greatest, decimals)))
    is_repeat = np.r_[False, (np.diff(rows, axis=0) == 0).all(axis=1)]
    table: list[list[float]] = (rows[~is_repeat] + 0.0).tolist()  # adding zero drops the sign of a negative zero
    return table
