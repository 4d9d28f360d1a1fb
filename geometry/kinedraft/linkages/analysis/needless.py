"""The points and lengths of a design on which no answer depends. A problem and its print leave them out."""

from typing import NamedTuple

from kinedraft.linkages.analysis.checks import drawn_construction
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.members import LinkLook
from kinedraft.linkages.design.options import WHOLE_CYCLE
from kinedraft.linkages.solver.chain import CLOSE, Chain, Slider
from kinedraft.mechanism.model import kept_by_model


class Needless(NamedTuple):
    """What is left out."""

    points: frozenset[str] = frozenset()  # they are not lettered
    lengths: frozenset[str] = frozenset()  # the links whose bases are not measured
    coupling: str | None = None  # a disk that only carries a tongue for each of two flanges


def guides_across(chain: Chain, link: str) -> dict[tuple[str, str], Slider]:
    """Return the link's guides that are perpendicular to its base, and whose ends have no other job."""
    busy = {*chain.base_points(link), *chain.traced, chain.design.output}
    busy.update(slider.point for slider in chain.sliders)
    return {
        slider.along: slider
        for slider in chain.sliders
        if slider.guide == link
        and abs(slider.line.direction.real) <= CLOSE
        and chain.guide_ends.issuperset(slider.along)
        and busy.isdisjoint(slider.along)
    }


@kept_by_model
def needless(model: LinkageModel) -> Needless:
    """Return what can be left out. All of a chain that does not run is needed, to see why."""
    if model.fault or model.design.has_loads:  # a load may be placed from any point
        return Needless()
    chain = model.chain
    working = {*chain.pins, *chain.traced, *chain.shapes[GROUND], *(roller.center for roller in chain.rollers)}
    # A construction at one instant finds the rates of the other points too, and so they must be given.
    is_of_cycle = drawn_construction(chain) in WHOLE_CYCLE
    spare = set(chain.points) - working - {model.output.name} if is_of_cycle else set()
    if (coupling := _coupling(chain)) and all(
        spare.issuperset(list(chain.shapes[link])[1:]) for link in chain.moving_links
    ):
        centers = {chain.base_points(link)[0] for link in chain.moving_links}
        return Needless(frozenset(spare - centers), frozenset(chain.moving_links), coupling)
    on_guides = {point for slider in chain.sliders for point in (slider.point, *slider.along)} | chain.guide_ends
    points: set[str] = set()
    lengths = set()
    for link in chain.moving_links:
        shape = chain.shapes[link]
        _, second, *further = shape
        points.update(spare.intersection(further) - on_guides)
        points.update(end for along in guides_across(chain, link) for end in along)
        only_slides = link in chain.translating_links and working.isdisjoint(shape)
        are_behind = all(shape[point].real < 0 and not shape[point].imag for point in further)
        if only_slides or (second in spare & chain.guide_ends and are_behind):
            lengths.add(link)
    return Needless(frozenset(points), frozenset(lengths))


def _coupling(chain: Chain) -> str | None:
    """Return the middle one of three disks, if it slides along the base of each flange, through both their centers."""
    are_disks = all(link.look is LinkLook.DISK for link in chain.design.links.values())
    flanges = [link for link in chain.moving_links if chain.base_points(link)[0] == chain.pivot(link)]
    riders = {pair.rider for pair in chain.pairs}
    if not (are_disks and len(riders) == 1 and chain.crank in flanges and len(flanges) == len(chain.pairs) == 2):
        return None
    (rider,) = riders
    center, _ = chain.base_points(rider)
    sliding_at_center = {slider.guide for slider in chain.sliders if slider.point == center}
    are_along_bases = all(
        slider.guide in flanges and slider.along == chain.base_points(slider.guide) for slider in chain.sliders
    )
    return rider if are_along_bases and sliding_at_center == set(flanges) and len(chain.moving_links) == 3 else None
