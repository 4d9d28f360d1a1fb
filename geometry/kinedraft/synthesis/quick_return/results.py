"""What a quick return gives beside its linkage's own results, and what can be wrong with it."""

import math
from collections.abc import Iterator

from kinedraft.mechanism.checks import Level, Remedy
from kinedraft.mechanism.faults import Fault, Ladder
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.synthesis.checks import BRANCH, TRANSMISSION
from kinedraft.synthesis.quick_return.choosing import range_of
from kinedraft.synthesis.quick_return.fields import Mechanism
from kinedraft.synthesis.quick_return.limits import Axis
from kinedraft.synthesis.quick_return.model import QuickReturnModel
from kinedraft.synthesis.results import LINKAGE_GROUP
from kinedraft.units.dimensions import Dimension

GROUP = "The quick return"


def results(model: QuickReturnModel) -> NamedResults:
    """Yield the crank's turn in each stroke, and what the free choice came to."""
    design = model.design
    advance = math.degrees(model.advance)
    yield "advance", Result(advance, Dimension.ANGLE, "Advance, α", GROUP)
    yield "slow_turn", Result(180 + advance, Dimension.ANGLE, "Crank's turn, slow stroke", GROUP)
    yield "quick_turn", Result(180 - advance, Dimension.ANGLE, "Crank's turn, quick stroke", GROUP)
    if design.mechanism is Mechanism.SLOTTED_LEVER:
        sizes = model.sizes
        label = "Ram above O, at its best" if design.offset is None else "Ram above O"
        yield "offset", Result(sizes.ram_height, Dimension.LENGTH, label, LINKAGE_GROUP)
        yield "swing", Result(advance, Dimension.ANGLE, "Lever's swing", GROUP)
        fastest = sizes.crank / (sizes.ground - sizes.crank)
        yield "peak_speed_ratio", Result(fastest, Dimension.RATIO, "Lever's peak speed / crank's", GROUP)
    if not model.is_slotted:
        yield from _of_the_axis(model)
    if transmission := model.linkage.worst_transmission:
        yield "worst_transmission_angle", Result(transmission.worst, Dimension.ANGLE, "Worst transmission", GROUP)


def _of_the_axis(model: QuickReturnModel) -> NamedResults:
    chord = model.axis.chord
    if model.advance:
        label = "Lean, β" if model.settling.is_stated else "Lean for best transmission"
        yield "lean", Result(math.degrees(lean_of(model)), Dimension.ANGLE, label, GROUP)
    if not chord.swing:
        yield "offset", Result(abs(model.axis.at.imag), Dimension.LENGTH, "Offset", LINKAGE_GROUP)
    elif limits := model.linkage.limits:
        yield "swing", Result(math.degrees(limits.stroke), Dimension.ANGLE, "Rocker's swing", group="")


def lean_of(model: QuickReturnModel) -> float:
    """Return the angle at the far limit, from the near one to the crank's axis."""
    at = model.axis.at
    return math.atan2(abs(at.imag), model.axis.chord.length / 2 - at.real)


def faults(model: QuickReturnModel) -> Iterator[Fault]:
    """Yield a fault if the rocker's two limits belong to different assemblies."""
    if model.is_slotted or not model.advance:
        return
    settling = model.settling
    chord = model.axis.chord
    if not chord.is_sound(Axis(settling.side, lean_of(model))):
        message = (
            "The line OQ passes between the rocker's limits, so the linkage cannot reach both without being taken "
            f"apart. It has another swing and time ratio. Change {settling.field}. "
            + range_of(model.design, settling.field)
        )
        near_limit = model.chord_middle - chord.length / 2
        yield Fault(Level.WARNING, BRANCH, "", message, near_limit, lambda: cures(model, BRANCH), "circuit defect")


def cures(model: QuickReturnModel, code: str) -> list[Ladder]:
    """Return the change that leaves the free choice to be made for the best transmission angle."""
    if code not in (BRANCH, TRANSMISSION):
        return []
    if model.is_slotted:
        return [[Remedy("Choose the rod and its line to suit", {("rod",): None, ("offset",): None})]]
    if not model.settling.is_stated:
        return []
    return [[Remedy("Choose the best place for O", {(model.settling.field,): None, ("axis_side",): None})]]
