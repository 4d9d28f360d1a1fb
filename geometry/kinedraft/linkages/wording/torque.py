"""What a problem asks when its forces are to be graphed over the cycle."""

import math
from collections.abc import Iterator

from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.forces.over_cycle import force_cycle
from kinedraft.linkages.forces.quantities import driver_name


def _effort(model: LinkageModel) -> str:
    return "force" if model.chain.driving_slider else "torque"


def torque_task(model: LinkageModel) -> str:
    """Return the sentence that says what is to be drawn."""
    return f"Graph the driving {_effort(model)} through the cycle, and draw polar diagrams of the forces at the pins."


def torque_asked(model: LinkageModel) -> Iterator[tuple[str, str]]:
    """Yield the name of each result that is asked for and the words for it. None is undetermined."""
    cycle = force_cycle(model)
    name = driver_name(model.chain)
    effort = _effort(model)
    if not math.isnan(cycle.forces.driver[0]):
        yield name, f"the {effort} in this position"
    if name in cycle.peaks:
        yield f"peak_{name}", f"the peak {effort}"
    if math.isfinite(cycle.mean_driver):
        yield f"rms_{name}", f"the root mean square {effort}"
        yield f"mean_{name}", f"the mean {effort}"
        if model.chain.has_speed:
            yield "peak_power", "the peak power"
    pins = model.design.graphed_pins or model.chain.pins
    peaks = {pin: cycle.peaks[f"{pin}.force"].size for pin in pins if f"{pin}.force" in cycle.peaks}
    if peaks:
        # Of two that are loaded alike, such as the ends of a link with no mass, it is the later.
        pin = max(reversed(peaks), key=lambda pin: float(f"{peaks[pin]:.6g}"))
        yield f"{pin}.peak_force", f"the peak force at {Letter.of(pin)}"
    else:
        yield "mobility", "the degrees of freedom"
