"""The mass of each body, with its center and its moment of inertia."""

from collections.abc import Sequence
from typing import NamedTuple

from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.members import LinkLook
from kinedraft.linkages.forces.sites import site_of, site_of_slider, slides_of
from kinedraft.linkages.solver.chain import Body, Chain
from kinedraft.mechanism.model import kept_by_model


class Mass(NamedTuple):
    """A mass in kilograms, its center in its body's own frame, and its inertia about that center in kg·m²."""

    mass: float
    center: complex = 0j
    inertia: float = 0.0


@kept_by_model
def masses_of(model: LinkageModel) -> dict[Body, Mass]:
    """Return each body that has any mass or inertia, with whatever is fixed to it, in the order of their numbers."""
    chain = model.chain
    pieces: dict[Body, list[Mass]] = {body: [] for body in chain.numbers}
    for link in chain.moving_links:
        pieces[link].append(own_mass(model, link))
    for slider in chain.sliders:
        body, place = site_of_slider(chain, slider)
        pieces[body] += [Mass(slide.mass, place) for slide in slides_of(chain, slider) if slide.mass]
    for row in chain.design.masses:
        body, place = site_of(chain, row)
        pieces[body].append(Mass(row.mass, place, row.inertia))
    wholes = {body: combined(masses, model.units.meters) for body, masses in pieces.items()}
    return {body: whole for body, whole in wholes.items() if whole.mass or whole.inertia}


def own_mass(model: LinkageModel, link: str) -> Mass:
    """Return a link's mass as it is typed, or else as its part weighs. Nothing that is fixed to it is counted."""
    design = model.chain.design
    stated = design.links[link]
    if stated.mass is None and design.masses_from_parts:
        from kinedraft.linkages.forces.weighing import weighed  # which brings the shop with it

        found = weighed(model, link)
        if found.mass:
            return Mass(found.mass, found.center, found.inertia if stated.inertia is None else stated.inertia)
    mass = stated.mass or 0.0
    center = usual_center(model.chain, link) if stated.center is None else complex(*stated.center)
    gyration = (stated.gyration or 0.0) * model.units.meters
    return Mass(mass, center, stated.inertia or mass * gyration**2)


def usual_center(chain: Chain, link: str) -> complex:
    """Return the center of mass of a link that states none: a wheel's or a disk's axis, or the mean of its points."""
    is_wheel = any(roller.wheel == link for roller in chain.rollers)
    if is_wheel or chain.design.links[link].look is LinkLook.DISK:
        return 0j
    places = chain.shapes[link].values()
    return sum(places) / len(places)


def combined(pieces: Sequence[Mass], meters: float) -> Mass:
    """Return several masses of one body as one, by the theorem of parallel axes. A unit of length is `meters` long."""
    mass = sum(piece.mass for piece in pieces)
    # Each is weighed by its share, so that a lone mass keeps its center exactly, and gains no inertia from rounding.
    center = sum(piece.mass / mass * piece.center for piece in pieces) if mass else 0j
    inertia = sum(piece.inertia + piece.mass * (abs(piece.center - center) * meters) ** 2 for piece in pieces)
    return Mass(mass, center, inertia)
