"""The results that every task has: the sizes of the linkage that was found, and how it moves."""

from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.results import grashof_class, over_the_cycle
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.synthesis.model import SynthesisModel
from kinedraft.units.dimensions import Dimension

LINKAGE_GROUP = "The linkage"


def length_name(link: str) -> str:
    """Return the name of the result that is a link's length, such as `drive_rod` for the drive rod."""
    return link.replace(" ", "_")


def linkage_results(model: SynthesisModel) -> NamedResults:
    """Yield the fixed pivots and the links' lengths, Grashof's class, and what happens over the working range."""
    yield from _sizes(model.linkage)
    yield from grashof_class(model.working.chain)
    yield from over_the_cycle(model.linkage)


def _sizes(linkage: LinkageModel) -> NamedResults:
    chain = linkage.chain
    pivots = {point: place for point, place in chain.shapes[GROUND].items() if point not in chain.guide_ends}
    for point, place in pivots.items():
        position = (place.real, place.imag)
        yield f"{point}.position", Result(position, Dimension.LENGTH, f"Fixed pivot {point}", LINKAGE_GROUP)
    if "O" in pivots and "Q" in pivots:
        yield "ground", Result(abs(pivots["Q"] - pivots["O"]), Dimension.LENGTH, "Ground, OQ", LINKAGE_GROUP)
    for link in chain.moving_links:
        label = f"{link.capitalize()}, {''.join(chain.base_points(link))}"
        yield length_name(link), Result(chain.base_length(link), Dimension.LENGTH, label, LINKAGE_GROUP)
