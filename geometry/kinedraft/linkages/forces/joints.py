"""The reactions of a chain's pins, guides, tracks and driver, each as some unknown multiples of unit loads."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.forces.actions import Source
from kinedraft.linkages.forces.motion import ChainMotion
from kinedraft.linkages.forces.sites import site_of_slider, slides_of
from kinedraft.linkages.solver.chain import CLOSE, Body, Chain, Roller, Slider
from kinedraft.numerics.arrays import Floats
from kinedraft.plane.points import Points


class UnitLoad(NamedTuple):
    """The force in newtons, and the couple in newton meters, that one unit of an unknown stands for."""

    force: Points | complex = 0j
    couple: Floats | float = 0.0


class Joint(NamedTuple):
    """What the body `other` does to `body`, at one place."""

    source: Source
    name: str
    body: Body
    other: Body
    at: Points
    unknowns: tuple[UnitLoad, ...]
    friction: UnitLoad | None = None  # for each newton with which the two are pressed together
    pressing: int = 0  # so many of the first unknowns are the components of that force
    slider: Slider | None = None


ALONG_THE_AXES = (UnitLoad(1 + 0j), UnitLoad(1j))


def pin_members(chain: Chain, pin: str) -> list[Body]:
    """Return the bodies that a pin joins, in the order of their numbers. The pin is fixed in the first."""
    links = [link for link in chain.holders[pin] if link not in chain.fixtures]
    blocks = [block for block in chain.blocks if block.point == pin]
    members: list[Body] = [*links, *blocks]
    if len(links) < len(chain.holders[pin]) and GROUND not in links:  # it is on a link that repeats the frame
        members.append(GROUND)
    return sorted(members, key=chain.numbers.__getitem__)


def pin_friction(chain: Chain, pin: str) -> float:
    """Return the coefficient of friction at a pin."""
    return chain.design.pin_frictions.get(pin, chain.design.pin_friction or 0.0)


def friction_radius(model: LinkageModel, pin: str) -> float:
    """Return the radius of a pin's friction circle, r sin φ, where tan φ is the coefficient of friction."""
    coefficient = pin_friction(model.chain, pin)
    return model.diameter_at(pin) / 2 * math.sin(math.atan(coefficient)) if coefficient else 0.0


def slide_friction(chain: Chain, slider: Slider) -> float:
    """Return the coefficient of friction at a slider. A link that slides as a whole has one for both its points."""
    stated = [slide.friction for slide in slides_of(chain, slider) if slide.friction is not None]
    if not stated and slider.rider:
        partners = [other for other in chain.sliders if (other.rider, other.guide) == (slider.rider, slider.guide)]
        stated = [slide.friction for other in partners for slide in slides_of(chain, other) if slide.friction]
    return stated[0] if stated else 0.0


def joints_of(motion: ChainMotion, *, friction: bool) -> list[Joint]:
    """Return every joint, with the driver last."""
    chain = motion.chain
    joints = [*_pins(motion), *_guides(motion), *(_track(motion, roller) for roller in chain.rollers), _driver(motion)]
    return joints if friction else [joint._replace(friction=None) for joint in joints]


def _pins(motion: ChainMotion) -> Iterator[Joint]:
    for pin in motion.chain.pins:
        host, *others = pin_members(motion.chain, pin)
        radius = friction_radius(motion.model, pin) * motion.meters
        for member in others:
            rubbing = UnitLoad(couple=-radius * np.sign(motion.turning(member, host))) if radius else None
            yield Joint(Source.PIN, pin, member, host, motion.point(pin), ALONG_THE_AXES, rubbing, pressing=2)


def _guides(motion: ChainMotion) -> Iterator[Joint]:
    """A block is held by a thrust and a couple. A link that slides as a whole has a thrust at each of two points."""
    chain = motion.chain
    holding_couples = set(chain.blocks)
    idle = set()
    for pair in chain.pairs:
        first, second = (chain.sliders[index] for index in pair.sliders)
        span = (chain.shapes[pair.rider][second.point] - chain.shapes[pair.rider][first.point]) * pair.turn
        if abs((span / first.line.direction).real) < CLOSE * chain.size:  # the two thrusts would be in one line
            holding_couples.add(first)
            idle.add(second)
    for slider in chain.sliders:
        if slider in idle:
            continue
        along = motion.turn(slider)
        unknowns: tuple[UnitLoad, ...] = (UnitLoad(1j * along),)
        if slider in holding_couples:
            unknowns += (_unit_couple(motion),)
        coefficient = slide_friction(chain, slider)
        rubbing = UnitLoad(-coefficient * np.sign(motion.sliding(slider)) * along) if coefficient else None
        body = site_of_slider(chain, slider).body
        at = motion.point(slider.point)
        yield Joint(Source.GUIDE, slider.point, body, slider.guide, at, unknowns, rubbing, pressing=1, slider=slider)


def _track(motion: ChainMotion, roller: Roller) -> Joint:
    center = motion.point(roller.center)
    if roller.line:
        off_track = 1j * motion.turn(roller.track) * roller.line.direction
    else:
        off_track = (center - motion.point(roller.hub)) / roller.reach
    contact = center - roller.side * roller.radius * off_track
    return Joint(Source.TRACK, "", roller.wheel, roller.track, contact, ALONG_THE_AXES)


def _driver(motion: ChainMotion) -> Joint:
    chain = motion.chain
    slider = chain.driving_slider
    if slider:
        body = site_of_slider(chain, slider).body
        push = UnitLoad(motion.turn(slider))
        return Joint(Source.DRIVER, slider.point, body, slider.guide, motion.point(slider.point), (push,))
    crank = chain.crank or GROUND
    at = motion.point(chain.crank_pivot) if chain.crank_pivot else motion.origin(crank)
    return Joint(Source.DRIVER, "", crank, GROUND, at, (_unit_couple(motion),))


def _unit_couple(motion: ChainMotion) -> UnitLoad:
    """Return the couple of one newton at the chain's size, so that all the unknowns are forces of like size."""
    return UnitLoad(couple=motion.chain.size * motion.meters)
