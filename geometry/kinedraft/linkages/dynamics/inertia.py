"""Each body's inertia force and couple, from the acceleration polygon."""

from collections.abc import Mapping
from typing import NamedTuple

from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.polygons import Polygon, Polygons
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.forces.actions import Load, Source
from kinedraft.linkages.forces.masses import Mass
from kinedraft.linkages.solver.chain import Body, Slider
from kinedraft.linkages.solver.figure import Figure
from kinedraft.plane.points import unit

NOISE = 1e-9  # of the polygon's size: a shorter vector is nothing


class Inertia(NamedTuple):
    """The force −m a at a body's center of mass and the couple −I α, and the one force that does the work of both."""

    body: Body
    number: int
    mass: Mass
    center: complex  # on the space diagram
    acceleration: complex  # of that center, which is its image in the polygon
    alpha: float
    force: complex
    couple: float
    foot: complex  # where the offset force's line touches its circle. It is the center, if there is no force

    @property
    def letter(self) -> Letter:
        """The letter of the center of mass."""
        return Letter("G", str(self.number))

    @property
    def force_letter(self) -> Letter:
        """The letter of the inertia force."""
        return Letter("Fⁱ", str(self.number))

    @property
    def offset(self) -> float:
        """The distance h = I α / (m a) from the center to the force's line."""
        return abs(self.foot - self.center)

    @property
    def load(self) -> Load:
        """The force on its offset line, or the pure couple of a body whose center has no acceleration."""
        return Load(Source.INERTIA, self.body, "", self.foot, self.force, 0.0 if self.force else self.couple)


def turning_link(body: Body) -> str:
    """Return the link that a body turns with. A block turns with its guide."""
    return body.guide if isinstance(body, Slider) else body


def center_of(figure: Figure, body: Body, mass: Mass) -> complex:
    """Return where a body's center of mass is. A block's is at its pin."""
    return figure.at[body.point] if isinstance(body, Slider) else figure.carried(body, mass.center)


def image_of(polygon: Polygon, figure: Figure, body: Body, place: complex) -> complex:
    """Return the image of a body's point, by a triangle on the image of its base that is similar to the true one."""
    if isinstance(body, Slider):
        return polygon.image(body.point)
    if body == GROUND:
        return 0j
    first, second = figure.chain.base_points(body)
    share = (place - figure.at[first]) / (figure.at[second] - figure.at[first])
    start = polygon.image(first)
    return start + share * (polygon.image(second) - start)


def inertias_of(figure: Figure, polygons: Polygons, masses: Mapping[Body, Mass]) -> list[Inertia]:
    """Return the inertia of each body that has a mass. With no stated speed, there is none."""
    chain = figure.chain
    if not chain.has_speed:
        return []
    polygon = polygons.acceleration
    meters = chain.design.units.meters
    ordinary = (figure.velocity / chain.stride) ** 2 * chain.size
    least = NOISE * max(ordinary, *map(abs, polygon.corners()))
    inertias = []
    for body, mass in masses.items():
        center = center_of(figure, body, mass)
        image = image_of(polygon, figure, body, center)
        if abs(image) <= least:
            image = 0j
        alpha = polygon.turning[turning_link(body)]
        if abs(alpha) * chain.size <= least:
            alpha = 0.0
        force = -mass.mass * image * meters
        couple = -mass.inertia * alpha
        foot = center
        if force:  # a force that passes to the right of a point turns counterclockwise about it
            foot += -1j * unit(force) * couple / abs(force) / meters
        inertias.append(Inertia(body, chain.numbers[body], mass, center, image, alpha, force, couple, foot))
    return inertias
