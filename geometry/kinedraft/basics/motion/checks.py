"""What can be wrong with a motion diagram."""

import numpy as np

from kinedraft.basics.motion.choices import Given
from kinedraft.basics.motion.design import MotionDiagram
from kinedraft.basics.motion.model import MotionModel
from kinedraft.mechanism.checks import Check, Level, Remedy, unused_fields
from kinedraft.numerics.tolerances import COINCIDENT


def checks_of(model: MotionModel) -> list[Check]:
    """Return a warning if the displacement has a corner, and then any unused fields."""
    checks = []
    if _displacement_has_a_corner(model.design):
        message = "The velocity jumps at each corner of the displacement, and the acceleration there has no bound."
        remedy = Remedy("Fair a curve", {("join",): None})
        checks.append(Check(Level.WARNING, "velocity-jump", message, lambda: [remedy]))
    return checks + unused_fields(model.design)


def _displacement_has_a_corner(design: MotionDiagram) -> bool:
    if not design.table or not design.is_joined_by_lines or design.given is not Given.DISPLACEMENT:
        return False
    times, displacements = design.table.rows.T
    slopes = np.diff(displacements) / np.diff(times)
    return bool(np.ptp(slopes) > COINCIDENT * np.abs(slopes).max())
