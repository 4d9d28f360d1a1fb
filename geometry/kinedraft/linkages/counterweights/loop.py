"""A chain as one loop of a coupler and the arms that carry it."""

from typing import NamedTuple

from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.solver.chain import Chain, Slider

NO_LOOP = "Counterweights are found for a four-bar or a slider-crank, and this chain is neither."
NO_MASS = "No link has a mass, so there is nothing to balance. Give the links their masses first."


class Arm(NamedTuple):
    """A link that turns about a fixed pivot, and holds the coupler by a pin."""

    link: str
    pivot: str
    pin: str


class Loop(NamedTuple):
    """A four-bar, which has two arms, or a slider-crank, which has one and a block."""

    coupler: str
    arms: tuple[Arm, ...]  # the driver first
    block: Slider | None = None

    def far_pin(self, arm: Arm) -> str:
        """Return the pin at the coupler's other end."""
        return self.block.point if self.block else next(other.pin for other in self.arms if other != arm)


def loop_of(chain: Chain) -> Loop | None:
    """Return the chain's loop, or None if it is neither a four-bar nor a slider-crank. It may carry other points."""
    links = [link for link in chain.moving_links if link not in chain.fixtures]
    pivoted = sorted((link for link in links if chain.pivot(link)), key=lambda link: link != chain.crank)
    floating = [link for link in links if link not in pivoted]
    if chain.rollers or len(floating) != 1 or not pivoted or len(pivoted) + len(chain.sliders) != 2:
        return None
    coupler = chain.shapes[floating[0]]
    arms = []
    for link in pivoted:
        pins = [point for point in chain.shapes[link] if point in coupler]
        if len(pins) != 1:
            return None
        arms.append(Arm(link, chain.pivot(link) or "", pins[0]))
    block = next(iter(chain.sliders), None)
    if block and (block.guide != GROUND or block.point not in coupler):
        return None
    loop = Loop(floating[0], tuple(arms), block)
    return loop if coupler[arms[0].pin] != coupler[loop.far_pin(arms[0])] else None


def counterweight_obstacle(chain: Chain) -> str:
    """Return why a chain can have no counterweights, or nothing if it can."""
    if loop_of(chain) is None:
        return NO_LOOP
    design = chain.design
    masses = [link.mass for link in design.links.values()] + [slide.mass for slide in design.slides]
    masses += [row.mass for row in design.masses if not row.counterweight]
    return "" if any(masses) or design.masses_from_parts else NO_MASS
