"""Friction at pins and slides, which moves the line of a force and so needs that force's sense first.

A pin's force touches its friction circle, on the side where its moment opposes the turning. A guide's force leans from
the normal by the friction angle, against the sliding. The senses of motion are read from the velocity polygon.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from kinedraft.linkages.analysis.polygons import Polygon, Polygons
from kinedraft.linkages.solver.chain import Slider
from kinedraft.linkages.statics.forces import Force, Pole, along
from kinedraft.linkages.statics.members import Joint, Knuckle, Member, Pair
from kinedraft.plane.figures import Line
from kinedraft.plane.points import unit

AT_REST = 1e-8  # of the longest vector in a polygon


class Roughness(NamedTuple):
    """The joints that have friction."""

    radii: Mapping[str, float]  # of each pin's friction circle
    coefficients: Mapping[Slider, float]


class Rub(NamedTuple):
    """How a joint's second member moves on its first, against friction."""

    radius: float = 0.0  # of the friction circle
    turning: int = 0  # +1 counterclockwise
    coefficient: float = 0.0  # of a slide
    sliding: complex = 0j  # its direction


def rub_at(joint: Joint, roughness: Roughness, polygons: Polygons, size: float) -> Rub | None:
    """Return the rubbing at a joint, if it has any. One that is at rest for an instant rubs as it is about to move."""
    for polygon in polygons:
        least = AT_REST * max(map(abs, polygon.images.values()))
        if joint.pair is Pair.PIN and joint.point in roughness.radii:
            turning = _turning(polygon, joint.second) - _turning(polygon, joint.first)
            if abs(turning) * size > least:
                return Rub(roughness.radii[joint.point], 1 if turning > 0 else -1)
        if joint.pair is Pair.GUIDE and joint.slider and joint.slider in roughness.coefficients:
            slip = next(slip for slip in polygon.plan.slips if slip.slider == joint.slider)
            sliding = polygon.sliding(slip)
            if abs(sliding) > least:
                return Rub(coefficient=roughness.coefficients[joint.slider], sliding=unit(sliding * slip.direction))
    return None


def _turning(polygon: Polygon, member: Member) -> float:
    assert not isinstance(member, Knuckle), "a pin that has friction is fixed in a link"
    return polygon.turning[member.guide if isinstance(member, Slider) else member]


def rubbed(joint: Joint, rub: Rub | None, force: Force | None) -> Joint:
    """Return a smooth joint with its line moved for friction, given a trial's `force` on its second member."""
    if rub is None or force is None or not force.vector:
        return joint
    if rub.radius:
        return replace(joint, pole=Pole(joint.at + 1j * unit(force.vector) * rub.turning * rub.radius))
    normal = unit(Line(0j, 1j * rub.sliding).foot(force.vector))
    leaning = unit(normal - rub.coefficient * rub.sliding)
    if joint.axis:
        return replace(joint, axis=along(Line(joint.at, leaning)))
    return replace(joint, pole=Pole(joint.at, leaning))
