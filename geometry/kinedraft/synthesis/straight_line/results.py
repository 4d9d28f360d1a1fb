"""What a straight-line motion gives beside its linkage's own results, and what can be wrong with it."""

from collections.abc import Iterator

import numpy as np

from kinedraft.mechanism.checks import Level, Remedy
from kinedraft.mechanism.faults import Fault, Ladder
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.synthesis.checks import BRANCH
from kinedraft.synthesis.results import LINKAGE_GROUP
from kinedraft.synthesis.straight_line.model import StraightLineModel
from kinedraft.synthesis.straight_line.proportions import Bar, Pantograph
from kinedraft.units.dimensions import Dimension

GROUP = "The line"
_CHOSEN_TO_SUIT = ("left_reach", "right_reach", "height", "bar", "overhang", "arm")


def results(model: StraightLineModel) -> NamedResults:
    """Yield where P is, its stroke, and its departure from the line."""
    sizes = model.sizes
    if isinstance(sizes, Pantograph):
        yield from _of_a_pantograph(model, sizes)
    else:
        places = sizes.places(0)
        yield "overhang", Result(abs(places["P"] - places["A"]), Dimension.LENGTH, "A to P", LINKAGE_GROUP)
        if isinstance(sizes, Bar):
            yield "bar", Result(sizes.bar, Dimension.LENGTH, "Bar, BP", LINKAGE_GROUP)
        yield "swing", Result(2 * abs(model.found.stops[0].driver), Dimension.ANGLE, "Crank's swing", GROUP)
        if model.passage.defect:  # it does not make its stroke
            return
        yield "stroke", Result(float(np.ptp(model.path.real)), Dimension.LENGTH, "Stroke of P", GROUP)
    yield "deviation", Result(model.deviation, Dimension.LENGTH, "Departure from the line", GROUP)
    if model.deviation:
        yield (
            "deviation_percent",
            Result(100 * model.deviation / sizes.stroke, Dimension.PERCENT, "Of the stroke", GROUP),
        )


def _of_a_pantograph(model: StraightLineModel, sizes: Pantograph) -> NamedResults:
    yield "distance", Result(sizes.distance, Dimension.LENGTH, "O to T", LINKAGE_GROUP)
    for copy in sizes.copies:
        name = copy.prefix or "copy_"
        ratio = abs(copy.ratio)
        yield f"{name}distance", Result(ratio * sizes.distance, Dimension.LENGTH, f"O to {copy.point}", LINKAGE_GROUP)
        yield f"{name}ratio", Result(copy.ratio, Dimension.RATIO, f"Motion of {copy.point} / T's", GROUP)
    if not model.folds:
        stroke = float(model.path[-1].real - model.path[0].real)
        yield "copy_stroke", Result(stroke, Dimension.LENGTH, "Stroke of P", GROUP)


def faults(model: StraightLineModel) -> Iterator[Fault]:
    """Yield a fault if a pantograph's tracer passes through its fixed point."""
    if model.folds:
        message = (
            "The tracer's stroke takes it through the fixed point O. The bars are long enough, but there they fold "
            "flat, and may open crossed. The motion that is shown stops short of O."
        )
        across = Remedy("Move T across the line OT", {("stroke_angle",): 90})
        yield Fault(Level.WARNING, BRANCH, "", message, model.linkage.figure.at["O"], lambda: [[across]], "folds flat")


def cures(model: StraightLineModel, _code: str) -> list[Ladder]:
    """Return the change that leaves the free sizes to be chosen."""
    stated = [(name,) for name in _CHOSEN_TO_SUIT if getattr(model.design, name)]
    return [[Remedy("Use the usual proportions", dict.fromkeys(stated))]] if stated else []
