"""Finding where a smooth function of one variable is greatest."""

import math
from collections.abc import Callable

from kinedraft.plane.points import Floats, spaced


def peak(function: Callable[[Floats], Floats], at: Floats, values: Floats) -> tuple[float, float]:
    """The place and height of the greatest value, refined from evenly spaced samples that include both ends."""
    for _ in range(2):
        best = int(values.argmax())
        if not math.isfinite(values[best]):
            return float(at[best]), float(values[best])
        at = spaced(at[max(best - 1, 0)], at[min(best + 1, at.size - 1)], 33)
        values = function(at)
    best = int(values.argmax())
    if 0 < best < at.size - 1:
        before, top, after = values[best - 1 : best + 2].tolist()
        bend = before - 2 * top + after
        if -math.inf < bend < 0:
            shift = (before - after) / (2 * bend)
            return float(at[best] + shift * (at[1] - at[0])), top - bend * shift**2 / 2
    return float(at[best]), float(values[best])
