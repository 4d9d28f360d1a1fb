"""Taking a link's mass from its part, as that is cut."""

from functools import partial
from typing import NamedTuple, cast

from kinedraft.document.machining import machining_of
from kinedraft.document.table import unchecked
from kinedraft.errors import DesignError
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.parts import link_part
from kinedraft.mechanism.model import kept_by_model
from kinedraft.mechanism.parts import Feature, Part
from kinedraft.shop.finished_parts import FinishedParts
from kinedraft.shop.mass import bulk_of
from kinedraft.shop.orders import stock_of
from kinedraft.shop.setup import thickness_of


class Weighed(NamedTuple):
    """A part's mass, center and inertia, or else why it has none."""

    mass: float = 0.0
    center: complex = 0j
    inertia: float = 0.0
    obstacle: str = ""


@kept_by_model
def weighed(model: LinkageModel, link: str) -> Weighed:
    """Return what a link's part weighs, with its features and the cuts that are drawn in it."""
    design = model.design
    density = stock_of(link, machining_of(design)).density
    if not density:
        return Weighed(obstacle="It has no material. Give one, or a density, under [machining].")
    if design.part_cuts:
        design = unchecked(design, features=design.part_cuts.features)
    parts = FinishedParts(design, {name: partial(_drawn_part, model, name) for name in model.chain.moving_links})
    try:
        part = parts.make(link, parts.usual_tolerance)
    except DesignError as error:
        return Weighed(obstacle=error.reason)
    bulk = bulk_of(part, thickness_of(part, design))
    meters = model.units.meters
    inertia = density * bulk.second_moment_about_center * meters**5
    return Weighed(density * bulk.volume * meters**3, bulk.center, inertia)


def _drawn_part(model: LinkageModel, link: str, _tolerance: float) -> Part:
    cuts = model.design.part_cuts
    drawn = dict(cuts.drawn).get(link, ()) if cuts else ()
    return link_part(model, link)._replace(features=cast(tuple[Feature, ...], drawn))
