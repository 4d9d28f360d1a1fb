"""The results that say what counterweights a linkage needs, and the check of those that it has."""

from collections.abc import Iterator

from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.counterweights.fitting import with_counterweights
from kinedraft.linkages.counterweights.loop import Arm
from kinedraft.linkages.counterweights.needs import Need, needs_of
from kinedraft.mechanism.checks import Check, Level, Remedy
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import ShownUnit, format_amount
from kinedraft.units.unbalances import unbalance_unit

GROUP = "Counterweights needed"
MOST_MISS = 0.005  # of the m r that is needed, which sizes typed to three figures can meet


def arm_letters(arm: Arm) -> str:
    """Return an arm's line, such as "OA"."""
    return f"{Letter.of(arm.pivot)}{Letter.of(arm.pin)}"


def unit_of_needs(model: LinkageModel) -> ShownUnit:
    """Return the unit in which a linkage's m r are shown."""
    return unbalance_unit(model.units, max(abs(need.wanted) for need in needs_of(model)))


def counterweight_results(model: LinkageModel) -> NamedResults:
    """Yield the m r and the angle of each arm's counterweight, whether or not it has one."""
    for need in needs_of(model):
        name = f"{need.arm.link}.counterweight"
        label = f"{model.chain.called(need.arm.link)}, m r"
        size = Result(abs(need.wanted), Dimension.UNBALANCE, label, GROUP, shown_in=unit_of_needs(model))
        yield f"{name}.unbalance", size
        if need.wanted:
            yield f"{name}.angle", Result(need.angle, Dimension.ANGLE, f"From {arm_letters(need.arm)}", GROUP)


def counterweight_checks(model: LinkageModel) -> Iterator[Check]:
    """Warn if the linkage has counterweights, and they do not balance it."""
    needs = needs_of(model)
    missed = [need for need in needs if not _is_met(need)]
    if not missed or not any(need.rows for need in needs):
        return
    unit = unit_of_needs(model)
    misses = [
        f"the {model.chain.called(need.arm.link)} by {format_amount(need.left_over / unit.size, unit.name)}"
        for need in missed
    ]
    message = f"The counterweights leave it out of balance: {words.listed(misses)}."

    def remedies() -> Iterator[Remedy]:
        yield Remedy("Balance it again", with_counterweights(model, model.design.masses))

    yield Check(Level.WARNING, "unbalance", message, remedies)


def _is_met(need: Need) -> bool:
    return need.left_over <= MOST_MISS * abs(need.wanted)
