"""What can be wrong with any linkage that has been synthesized."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from kinedraft.errors import listed
from kinedraft.linkages.analysis.checks import transmission_warnings
from kinedraft.linkages.analysis.results import grashof_class
from kinedraft.mechanism.checks import Level
from kinedraft.mechanism.faults import Fault, Ladder
from kinedraft.synthesis.model import SynthesisModel
from kinedraft.synthesis.passage import Defect
from kinedraft.units.showing import format_amount

BRANCH = "branch"
GRASHOF = "grashof"
TRANSMISSION = "transmission-angle"

Cures = Callable[[str], Iterable[Ladder]]  # from the code of a check, the task's own changes that are worth trying


def linkage_faults(model: SynthesisModel, cures: Cures) -> Iterator[Fault]:
    """Yield a defect of circuit, branch or order, a crank that cannot go round, and a poor transmission angle."""
    if model.passage.defect:
        yield _defect(model, partial(cures, BRANCH))
    if model.found.must_go_round and not model.goes_round:
        yield _locked_crank(model, partial(cures, GRASHOF))
    # With a defect there is no working range, and the whole travel may end at a dead point, which says nothing new.
    if not model.passage.defect:
        yield from _poor_transmission(model, partial(cures, TRANSMISSION))


def _defect(model: SynthesisModel, ladders: Callable[[], Iterable[Ladder]]) -> Fault:
    passage = model.passage
    numbers = listed(number + 1 for number in passage.stops)
    positions = f"position {numbers}" if len(passage.stops) == 1 else f"positions {numbers}"
    marked = passage.stops[0]
    if passage.defect is Defect.CIRCUIT:
        message = f"A circuit defect: from position 1, the linkage cannot reach {positions} without being taken apart."
    elif passage.defect is Defect.BRANCH:
        message = (
            f"A branch defect: from position 1, the linkage reaches {positions} only through a dead point, "
            "where its driver cannot move it."
        )
    else:
        message = f"An order defect: the linkage reaches every position, but its driver meets them as {numbers}."
        marked = next(number for place, number in enumerate(passage.stops) if number != place)
    spots = list(model.found.stops[marked].places.values())
    return Fault(Level.WARNING, BRANCH, "", message, spots[-1] if spots else None, ladders, f"{passage.defect} defect")


def _locked_crank(model: SynthesisModel, ladders: Callable[[], Iterable[Ladder]]) -> Fault:
    message = "The crank cannot turn fully, so a motor cannot drive it."
    for _, result in grashof_class(model.working.chain):
        message += f" By Grashof's rule the linkage is a {result.words}"
        message += ", but its crank is not the shortest link." if result.words == "crank and rocker" else "."
    return Fault(Level.WARNING, GRASHOF, "", message, None, ladders)


def _poor_transmission(model: SynthesisModel, cures: Callable[[], Iterable[Ladder]]) -> Iterator[Fault]:
    """It is the linkage's own warning, marked where the joint is at its worst, and with the task's cures first."""
    linkage = model.linkage
    check = next(transmission_warnings(linkage), None)
    worst = linkage.worst_transmission
    if check and worst:
        spot = complex(linkage.cycle.pose(worst.worst_at).position[linkage.chain.point_row[worst.joint], 0])
        angle = worst.least if worst.least == worst.worst else worst.greatest
        label = f"transmission angle {format_amount(round(angle, 1), '°')}"
        yield Fault(check.level, check.code, "", check.message, spot, lambda: [*cures(), check.remedies], label)
