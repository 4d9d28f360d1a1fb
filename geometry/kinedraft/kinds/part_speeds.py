"""How fast a design's parts turn."""

import numpy as np

from kinedraft.document.design import Design
from kinedraft.kinds.models import model_of, results_of
from kinedraft.units.dimensions import Dimension

POSITIONS = 13  # of the driver, at which a part is seen to turn steadily


def rpm_of_part(design: Design, name: str) -> float | None:
    """Return a part's speed, or None if the design states none, or the part does not turn steadily on a fixed axis."""
    model = model_of(design)
    driver = model.driver
    if driver is None or driver.dimension is not Dimension.ANGLE or not driver.endless:
        return None
    positions = driver.steps(POSITIONS)
    pose = model.poses(positions).get(name)
    if pose is None:
        return None
    ratios = np.diff(pose.angle) / np.diff(positions)
    if not (np.allclose(ratios, ratios[0]) and np.allclose(pose.origin, pose.origin[0])):
        return None
    results = results_of(design)
    for key, ratio in ((f"{name}.speed", 1.0), ("driver_speed", ratios[0]), ("speed", ratios[0])):
        result = results.get(key)
        if result and result.dimension is Dimension.SPEED and isinstance(result.value, float):
            return abs(result.value * float(ratio))
    stated = next((field.value for field in model.design.walk() if field.path == ("speed",) and field.applies), None)
    return abs(stated * float(ratios[0])) if isinstance(stated, float | int) else None
