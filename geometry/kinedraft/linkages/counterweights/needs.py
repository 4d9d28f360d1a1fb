"""The mass times radius that each arm needs.

A coupler of mass m has its center at G = A + k (B − A), where the complex number k is the same in every position. So
m G = m (1 − k) A + m k B: its mass is shared between its pins, and a share is complex if G is off the line AB. Each
pin's share turns with an arm. If each arm's m r, with its share, sums to nothing about its pivot, then the center of
mass of the whole stays still, and there is no shaking force.
"""

from typing import NamedTuple

from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.counterweights.loop import Arm, Loop, counterweight_obstacle, loop_of
from kinedraft.linkages.forces.masses import Mass, combined, masses_of, own_mass
from kinedraft.linkages.forces.sites import site_of
from kinedraft.linkages.solver.chain import Chain
from kinedraft.mechanism.model import kept_by_model
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.points import bearing


class Need(NamedTuple):
    """What one arm needs. Each m r is in kg·m, about the pivot, and in the link's own frame."""

    arm: Arm
    reach: complex  # from the pivot to the pin, in the design's units
    own: complex  # of the link, with all that is fixed to it but its counterweights
    at_pin: complex  # of the mass that is balanced at its pin
    fitted: complex  # by the counterweights that it has
    rows: tuple[int, ...]  # their places in `[[masses]]`

    @property
    def wanted(self) -> complex:
        """The m r that balances those two. It is zero if they balance one another."""
        total = self.own + self.at_pin
        return -total if abs(total) > COINCIDENT * abs(self.own) else 0j

    @property
    def angle(self) -> float:
        """The degrees from the arm to its counterweight, counterclockwise."""
        return bearing(self.wanted / self.reach)

    @property
    def left_over(self) -> float:
        """The m r by which its counterweights miss."""
        return abs(self.wanted - self.fitted)


@kept_by_model
def needs_of(model: LinkageModel) -> list[Need]:
    """Return what each arm needs. There are none if the chain can have no counterweights."""
    loop = loop_of(model.chain)
    if loop is None or counterweight_obstacle(model.chain):
        return []
    return [_need(model, loop, arm) for arm in loop.arms]


def counterweights_on(chain: Chain, link: str) -> tuple[int, ...]:
    """Return the places in `[[masses]]` of a link's counterweights."""
    rows = enumerate(chain.design.masses)
    return tuple(number for number, row in rows if row.counterweight and site_of(chain, row).body == link)


def unbalanced_mass(model: LinkageModel, link: str) -> Mass:
    """Return an arm's mass with all that is fixed to it, except for its counterweights."""
    pieces = [own_mass(model, link)]
    for row in model.chain.design.masses:
        body, place = site_of(model.chain, row)
        if body == link and not row.counterweight:
            pieces.append(Mass(row.mass, place, row.inertia))
    return combined(pieces, model.units.meters)


def _need(model: LinkageModel, loop: Loop, arm: Arm) -> Need:
    chain = model.chain
    meters = model.units.meters
    pivot = chain.shapes[arm.link][arm.pivot]
    reach = chain.shapes[arm.link][arm.pin] - pivot
    own = unbalanced_mass(model, arm.link)
    at_pin = _mass_at_pin(model, loop, arm) * reach * meters
    rows = counterweights_on(chain, arm.link)
    weights = [chain.design.masses[number] for number in rows]
    fitted = sum((row.mass * (site_of(chain, row).place - pivot) for row in weights), 0j) * meters
    return Need(arm, reach, own.mass * (own.center - pivot) * meters, at_pin, fitted, rows)


def _mass_at_pin(model: LinkageModel, loop: Loop, arm: Arm) -> complex:
    """Return the complex mass that is to be balanced at an arm's pin."""
    masses = masses_of(model)
    coupler = masses.get(loop.coupler, Mass(0.0))
    shape = model.chain.shapes[loop.coupler]
    near = shape[arm.pin]
    at_far_pin = coupler.mass * (coupler.center - near) / (shape[loop.far_pin(arm)] - near)
    revolving = coupler.mass - at_far_pin
    if abs(revolving) <= COINCIDENT * coupler.mass:
        revolving = 0j
    if loop.block is None:
        return revolving
    reciprocating = at_far_pin + masses.get(loop.block, Mass(0.0)).mass
    return revolving + model.design.balance_factor * reciprocating
