"""Virtual work by Zhukovsky's lever.

Turn the velocity polygon through a right angle, and move each force to the image of its point. The force's moment
about the pole is then its power. So the polygon balances like a rigid lever, and no joint's force is needed.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.polygons import Polygon
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.dynamics.drawn_loads import letters_of
from kinedraft.linkages.dynamics.inertia import Inertia, image_of, turning_link
from kinedraft.linkages.forces.actions import Load, Source
from kinedraft.linkages.forces.sites import site_of_slider
from kinedraft.linkages.solver.chain import CLOSE, Body, Slider
from kinedraft.linkages.solver.figure import Figure
from kinedraft.plane.figures import Line
from kinedraft.plane.points import unit

FARTHEST_CROSSING = 0.2  # of a link's base: an offset force is taken where it crosses that, up to so far past an end
LEAST_CROSSING = 0.02  # the sine of the angle at which it must cross


class Carried(NamedTuple):
    """A force, which is moved without turning from its place on the space diagram to that place's image."""

    place: complex
    image: complex
    force: complex

    @property
    def line(self) -> Line:
        """Its line of action on the lever."""
        return Line(self.image, unit(self.force))


class LeverLoad(NamedTuple):
    """One row of the table: a force, or a pair of equal and opposite ones."""

    letter: Letter
    load: Load
    force: Carried
    partner: Carried | None = None
    span: tuple[str, str] | None = None  # the points between which a couple is made into a pair

    @property
    def arm_ends(self) -> tuple[complex, complex]:
        """The perpendicular to the force's line from the pole, or from its partner."""
        start = self.partner.image if self.partner else 0j
        return start, self.force.line.foot(start)

    @property
    def arm(self) -> float:
        """The length of that, as a velocity. It is positive if the force turns the lever counterclockwise."""
        return self.force.line.across(self.arm_ends[0])

    @property
    def moment(self) -> float:
        """Its moment about the pole, in newtons times the design's unit of velocity."""
        return abs(self.force.force) * self.arm


class Lever:
    """The turned polygon with its loads, and the `effort` of the driver that balances them."""

    def __init__(
        self, figure: Figure, velocities: Polygon, stated: Sequence[Load], inertias: Sequence[Inertia]
    ) -> None:
        self.figure = figure
        self.chain = chain = figure.chain
        self.velocities = velocities
        self.meters = chain.design.units.meters
        self.turn = -1j * math.copysign(1, figure.velocity)  # this way, the crank's image points as the crank does
        loads = [*stated, *(load for inertia in inertias for load in self._inertia_loads(inertia))]
        loads = [load for load in loads if self._can_do_work(load)]
        self.loads = list(map(self._on_lever, letters_of(chain, loads), loads))
        self.total = sum(load.moment for load in self.loads)
        trial = self._effort(1.0)
        self.driver = -self.total / trial.moment  # a torque, or the force on a driving slider
        self.effort = self._effort(self.driver) if self.driver else trial
        self.effort_size = abs(self.effort.force.force) if self.driver else 0.0

    def image(self, point: str) -> complex:
        """Return a point's image on the lever."""
        return self.turn * self.velocities.image(point)

    def corners(self) -> list[complex]:
        """Return all the points that a view of the lever must take in."""
        corners = [0j, *map(self.image, self.chain.points)]
        for load in (*self.loads, self.effort):
            corners += [load.force.image, *load.arm_ends]
        return corners

    def _inertia_loads(self, inertia: Inertia) -> Iterator[Load]:
        """Yield the offset force where its line crosses its link, or else the force at the center and the couple."""
        crossing = self._crossing(inertia)
        if inertia.force:
            at = inertia.center if crossing is None else crossing
            yield Load(Source.INERTIA, inertia.body, "", at, inertia.force, 0.0)
        if inertia.couple and crossing is None:
            yield Load(Source.INERTIA, inertia.body, "", inertia.center, 0j, inertia.couple)

    def _crossing(self, inertia: Inertia) -> complex | None:
        if isinstance(inertia.body, Slider) or not (inertia.force and inertia.couple):
            return None
        start, end = (self.figure.at[point] for point in self.chain.base_points(inertia.body))
        base = Line.through(start, end)
        action = Line(inertia.foot, unit(inertia.force))
        if abs((action.direction / base.direction).imag) < LEAST_CROSSING:
            return None
        crossing = base.meet(action)
        share = base.along(crossing) / abs(end - start)
        return crossing if -FARTHEST_CROSSING <= share <= 1 + FARTHEST_CROSSING else None

    def _can_do_work(self, load: Load) -> bool:
        """A couple on what never turns does none, and nor does a force at a fixed point."""
        chain = self.chain
        if not load.force:
            return turning_link(load.body) not in (GROUND, *chain.translating_links, *chain.fixtures)
        fixed = [self.figure.at[point] for point in chain.points_of(load.body) if point in chain.shapes[GROUND]]
        return load.body not in chain.fixtures and all(abs(load.at - pivot) > CLOSE * chain.size for pivot in fixed)

    def _carried(self, body: Body, place: complex, force: complex) -> Carried:
        return Carried(place, self.turn * image_of(self.velocities, self.figure, body, place), force)

    def _on_lever(self, letter: Letter, load: Load) -> LeverLoad:
        if load.force:
            return LeverLoad(letter, load, self._carried(load.body, load.at, load.force))
        link = turning_link(load.body)
        span = self._span_of(link)
        start, end = (self.figure.at[point] for point in span)
        force = 1j * unit(end - start) * load.couple / (abs(end - start) * self.meters)
        return LeverLoad(letter, load, self._carried(link, end, force), self._carried(link, start, -force), span)

    def _span_of(self, link: str) -> tuple[str, str]:
        """Return the points for a couple's two forces. The first is the link's pivot, if it has one."""
        chain = self.chain
        pivot = chain.pivot(link)
        if pivot is None:
            return chain.base_points(link)
        shape = chain.shapes[link]
        apart = [point for point, place in shape.items() if abs(place - shape[pivot]) > CLOSE * chain.size]
        return pivot, next((point for point in apart if point in chain.pins), apart[0])

    def _effort(self, amount: float) -> LeverLoad:
        """Return a torque on the crank, or a force on the driving slider with its reaction on a guide that moves."""
        chain = self.chain
        letter = Letter("Fᵈ")
        slider = chain.driving_slider
        if slider is None:
            assert chain.crank
            return self._on_lever(letter, Load(Source.DRIVER, chain.crank, "", 0j, 0j, amount))
        body = site_of_slider(chain, slider).body
        place = self.figure.at[slider.point]
        force = amount * self.figure.guide(slider).direction
        reaction = None if slider.guide == GROUND else self._carried(slider.guide, place, -force)
        load = Load(Source.DRIVER, body, slider.point, place, force, 0.0)
        return LeverLoad(letter, load, self._carried(body, place, force), reaction)
