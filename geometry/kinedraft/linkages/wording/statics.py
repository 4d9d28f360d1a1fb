"""What a problem asks when its forces are to be drawn."""

from collections.abc import Iterator

from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.options import SeveralLoads
from kinedraft.linkages.solver.chain import Chain

MOST_GUIDES_ASKED = 1

_WAYS = {
    SeveralLoads.TO_SUIT: "",
    SeveralLoads.SUPERPOSED: ", by superposition where it applies",
    SeveralLoads.RESOLVED: ", with all the loads at once",
}


def forces_task(chain: Chain) -> str:
    """Return the sentence that says what is to be drawn."""
    return f"Draw the free bodies and their force polygons{_WAYS[chain.design.several_loads]}."


def forces_asked(chain: Chain) -> Iterator[tuple[str, str]]:
    """Yield the name of each result that is asked for and the words for it, with the chief ones first."""
    if chain.driving_slider:
        yield "driver_force", "the driving force"
    else:
        yield "driver_torque", "the driving torque"
    on_the_frame = [block for block in chain.blocks if block.guide == GROUND]
    for block in on_the_frame[:MOST_GUIDES_ASKED]:
        yield f"{block.point}.{GROUND}.thrust", f"the guide's thrust at {Letter.of(block.point)}"
    # They are found from the far end of the chain, and last at the crank's own bearing.
    far_end_first = chain.pins[::-1]
    for pin in sorted(far_end_first, key=lambda pin: pin == chain.crank_pivot):
        joins_several = len(chain.holders[pin]) + sum(block.point == pin for block in chain.blocks) > 2
        yield f"{pin}.force", f"the {'greatest ' if joins_several else ''}force at {Letter.of(pin)}"
