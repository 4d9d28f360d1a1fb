"""The loads of springs and dampers."""

import math
from typing import NamedTuple

import numpy as np

from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.loads import Spring
from kinedraft.linkages.forces.actions import Action, Source
from kinedraft.linkages.forces.motion import ChainMotion
from kinedraft.linkages.forces.sites import Site, site_at, site_of
from kinedraft.linkages.solver.chain import Chain
from kinedraft.mechanism.model import kept_by_model
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.tolerances import TINY_DIVISOR
from kinedraft.plane.points import Points, dot


class Stretched(NamedTuple):
    """A linear spring or damper in some positions."""

    near: Points  # the end that its row's site names
    far: Points
    toward_far: Points
    tension: Floats  # a push is negative


def spring_ends(chain: Chain, row: Spring) -> tuple[Site, Site]:
    """Return the two ends of a linear spring."""
    far = site_at(chain, row.to) if row.to else Site(GROUND, complex(*(row.anchor or (0, 0))))
    return site_of(chain, row), far


def stretched(motion: ChainMotion, row: Spring) -> Stretched:
    """Return where a linear spring is, and how hard it pulls."""
    one, other = spring_ends(motion.chain, row)
    near = motion.place(*one)
    far = motion.place(*other)
    length = np.abs(far - near)
    toward_far = (far - near) / np.maximum(length, TINY_DIVISOR)
    parting = dot(toward_far, motion.velocity(other.body, far) - motion.velocity(one.body, near)) * motion.meters
    elastic = (row.rate or 0.0) * (length - (row.free_length or 0.0))
    return Stretched(near, far, toward_far, elastic + (row.damping or 0.0) * parting - (row.push or 0.0))


def spring_torque(motion: ChainMotion, row: Spring) -> Floats:
    """Return the torque of a torsion spring or damper on its link."""
    link = row.link or GROUND
    torque = -(row.torsion_damping or 0.0) * (motion.omega(link) - motion.omega(row.against or GROUND))
    if row.torsion_rate:
        angles = _angles_between(motion.model, row, motion.positions, motion.steady.turn)
        torque -= row.torsion_rate * (angles - untwisted_angle(motion.model, row))
    return torque


def spring_actions(motion: ChainMotion, row: Spring) -> list[Action]:
    """Return the loads on the bodies at a spring's two ends."""
    if row.is_torsion:
        link = row.link or GROUND
        action = Action.of_couple(Source.SPRING, link, motion.origin(link), spring_torque(motion, row))
        return action.with_reaction(row.against or GROUND)
    one, other = spring_ends(motion.chain, row)
    spring = stretched(motion, row)
    pull = Action.of_force(Source.SPRING, one.body, row.point or "", spring.near, spring.tension * spring.toward_far)
    on_near, on_far = pull.with_reaction(other.body)
    return [on_near, on_far._replace(name=row.to or "", at=spring.far)]


@kept_by_model
def untwisted_angle(model: LinkageModel, row: Spring) -> float:
    """Return the free angle in radians, with the whole turns that bring it nearest to the middle of the link's swing.

    So it is the same spring in whatever position the design is stated.
    """
    angles = _sampled_angles(model, row)
    middle = (angles.min() + angles.max()) / 2
    return float(middle + math.remainder(math.radians(row.free_angle or 0.0) - middle, math.tau))


def winds_up(model: LinkageModel, row: Spring) -> bool:
    """Tell whether a torsion spring would gain whole turns in every cycle."""
    if not (row.torsion_rate and model.cycle.goes_round):
        return False
    angles = _sampled_angles(model, row)
    return bool(abs(angles[-1] - angles[0]) > math.pi)


def _sampled_angles(model: LinkageModel, row: Spring) -> Floats:
    return _angles_between(model, row, model.cycle.samples, model.cycle.sampled.turn)


def _angles_between(model: LinkageModel, row: Spring, positions: Floats, turns: Points) -> Floats:
    own, other = (
        model.cycle.link_angle(link, positions, turns[model.chain.link_row[link]])
        for link in (row.link or GROUND, row.against or GROUND)
    )
    return own - other
