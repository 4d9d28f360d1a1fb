"""What must be worked out when a flywheel is edited."""

from kinedraft.field_paths import Changes, FieldPath
from kinedraft.mechanism.edits import EditRule
from kinedraft.numerics.rounding import roughly
from kinedraft.regulators.flywheel.model import FlywheelModel
from kinedraft.units.dimensions import SECONDS_PER_MINUTE


def _keep_the_radius(model: FlywheelModel, _path: FieldPath, mass: object) -> Changes:
    """A mass gives no inertia without a radius, so the one that was chosen to suit is stated."""
    if mass is None or model.design.rim_radius:
        return {}
    return {("rim_radius",): model.design.round_size(model.rim.radius)}


def _keep_the_rate(model: FlywheelModel, _path: FieldPath, seconds: object) -> Changes:
    """A time is a share of the cycle only if the cycle is timed too."""
    if seconds is None or model.design.motor_power or model.design.holes_per_minute:
        return {}
    return {("cycle",): None, ("holes_per_minute",): roughly(SECONDS_PER_MINUTE / model.givens.cycle_time)}


EDIT_RULES = [EditRule(("rim_mass",), _keep_the_radius), EditRule(("punching_time",), _keep_the_rate)]
