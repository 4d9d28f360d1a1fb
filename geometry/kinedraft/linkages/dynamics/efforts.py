"""An engine's efforts, with rule and compass. The shaft is O, the crank pin A, the slider B and the rod's center G.

The rod's mass is shared between its pins, and a correction couple makes up the difference. The rod is then a strut.
A force along the guide is positive toward the crank, and a torque is positive in the crank's own sense.
"""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from kinedraft.linkages.analysis.engine import Engine
from kinedraft.linkages.analysis.klein_points import KleinPoints
from kinedraft.linkages.dynamics.drawn_loads import DrawnMotion, stated_loads
from kinedraft.linkages.dynamics.inertia import NOISE
from kinedraft.linkages.forces.actions import Source
from kinedraft.linkages.forces.joints import slide_friction
from kinedraft.linkages.forces.masses import Mass
from kinedraft.linkages.forces.sites import site_of_slider
from kinedraft.linkages.solver.chain import CLOSE, Body, Chain
from kinedraft.linkages.solver.figure import Figure
from kinedraft.plane.figures import Line
from kinedraft.plane.points import cross, unit

LEAST_CROSSING = 1e-4  # the sine of an angle: lines that are nearer to parallel give no point


class Rod(NamedTuple):
    """The rod alone, laid along +x with A at the origin."""

    length: float
    center: float  # AG
    mass: float
    inertia: float
    meters: float  # in one of the design's units

    @classmethod
    def of(cls, chain: Chain, engine: Engine, masses: Mapping[Body, Mass]) -> "Rod":
        """Return an engine's rod, which may have no mass."""
        shape = chain.shapes[engine.rod]
        axis = Line.through(shape[engine.pin], shape[engine.slider.point])
        mass = masses.get(engine.rod, Mass(0.0))
        length = axis.along(shape[engine.slider.point])
        return cls(length, axis.along(mass.center), mass.mass, mass.inertia, chain.design.units.meters)

    @property
    def gyration(self) -> float:
        """The radius of gyration k about G."""
        return math.sqrt(self.inertia / self.mass) / self.meters

    @property
    def at_slider(self) -> float:
        """The share of the mass that goes to B, if the rest is at A."""
        return self.mass * self.center / self.length

    @property
    def at_crank_pin(self) -> float:
        """The rest of the mass."""
        return self.mass - self.at_slider

    @property
    def excess_inertia(self) -> float:
        """By how much those two masses have more inertia about G than the rod has."""
        return self.mass * self.center * (self.length - self.center) * self.meters**2 - self.inertia

    @property
    def has_equivalent(self) -> bool:
        """Whether two masses, with one at B, can stand for it exactly."""
        return bool(self.mass and self.inertia and self.length - self.center > CLOSE * self.length)


class EquivalentMasses(NamedTuple):
    """Masses at B and D that have the rod's mass, center and inertia. The points are in the frame of `Rod`."""

    k: complex  # the radius of gyration is marked off to this, perpendicular to the rod
    d: complex
    at_slider: float
    at_d: float

    @classmethod
    def of(cls, rod: Rod) -> "EquivalentMasses":
        """Find D by a right angle at K. The height of that triangle gives GK² = GB × GD."""
        axis = Line(0j, 1 + 0j)
        g = axis.at(rod.center)
        b = axis.at(rod.length)
        k = axis.perpendicular(g).at(rod.gyration)
        d = axis.meet(Line.through(b, k).perpendicular(k))
        return cls(k, d, rod.mass * abs(g - d) / abs(b - d), rod.mass * abs(b - g) / abs(b - d))


class Efforts:
    """The forces of one position. Its vectors of force are drawn from the origin of their own diagram."""

    def __init__(
        self, figure: Figure, engine: Engine, klein: KleinPoints, motion: DrawnMotion, masses: Mapping[Body, Mass]
    ) -> None:
        chain = figure.chain
        self.engine = engine
        self.klein = klein
        self.meters = chain.design.units.meters
        self.o = figure.at[engine.center]
        self.a = figure.at[engine.pin]
        self.b = figure.at[engine.slider.point]
        self.sense = float(motion.senses[0])
        self.omega = figure.velocity if chain.has_speed else 0.0
        self.gravity = -1j * (chain.design.gravity or 0.0)
        guide = figure.guide(engine.slider).direction
        toward_crank = math.copysign(1, ((self.a - self.b) / guide).real)
        self.stroke = Line(0j, toward_crank * guide)  # these two are in the diagram of forces
        self.strut = Line(0j, unit(self.a - self.b))
        self.rod = Rod.of(chain, engine, masses)
        piston = site_of_slider(chain, engine.slider).body
        self.piston_mass = masses.get(piston, Mass(0.0)).mass
        self.reciprocating_mass = self.piston_mass + self.rod.at_slider
        loads = stated_loads(motion)
        self.load = sum((each.force for each in loads if each.body == piston and each.source is not Source.WEIGHT), 0j)
        self.crank_loads = [each for each in loads if each.body == engine.crank]
        self.coefficient = slide_friction(chain, engine.slider)
        going = float(motion.sliding(engine.slider)[0]) * toward_crank
        self.going = math.copysign(1, going) if going else 0.0  # +1 while the slider goes toward the crank

    # Accelerations, from Klein's quadrilateral.

    def on_rod(self, distance: float) -> complex:
        """Return the point of the rod that is so far from A."""
        return Line.through(self.a, self.b).at(distance)

    def image(self, distance: float) -> complex:
        """Return that point's image on AH."""
        return self.a + (self.klein.h - self.a) * distance / self.rod.length

    def acceleration(self, distance: float) -> complex:
        """Return that point's acceleration."""
        return self.omega**2 * self._unless_noise(self.o - self.image(distance))

    @property
    def alpha(self) -> float:
        """The rod's angular acceleration."""
        return self.omega**2 * (self._unless_noise(self.klein.p - self.klein.h) / (self.b - self.a)).imag

    def _unless_noise(self, span: complex) -> complex:
        return span if abs(span) > NOISE * self.rod.length else 0j

    # The rod's own inertia force.

    @property
    def rod_force(self) -> complex:
        """The rod's mass times the acceleration of G, reversed."""
        return -self.rod.mass * self.acceleration(self.rod.center) * self.meters

    def concurrence(self, equivalent: EquivalentMasses) -> complex | None:
        """Return where the inertia forces of the masses at B and D meet, or None if they are parallel."""
        distance = equivalent.d.real
        way = unit(self.acceleration(distance))
        if not self.acceleration(distance) or abs((way / self.stroke.direction).imag) < LEAST_CROSSING:
            return None
        return self.stroke.parallel(self.b).meet(Line(self.on_rod(distance), way))

    # Along the guide.

    @property
    def gas_force(self) -> float:
        """The part of the slider's loads that is along the guide."""
        return self.stroke.along(self.load)

    @property
    def inertia(self) -> float:
        """The inertia force of the reciprocating mass."""
        return -self.reciprocating_mass * self.stroke.along(self.acceleration(self.rod.length)) * self.meters

    @property
    def weight(self) -> float:
        """The part of that mass's weight that is along the guide."""
        along = self.stroke.along(self.gravity)
        return self.reciprocating_mass * along if abs(along) > NOISE * abs(self.gravity) else 0.0

    @property
    def is_jammed(self) -> bool:
        """Whether the rod lies within the angle of friction of the guide's normal, so that no triangle is sure."""
        slope = self.strut.direction / self.stroke.direction
        return self.coefficient * abs(slope.imag) >= slope.real * (1 - LEAST_CROSSING)

    @cached_property
    def known_at_slider(self) -> complex:
        """All that acts at B, but for the rod and the guide."""
        weight = self.reciprocating_mass * self.gravity
        return self.load + weight + self.inertia * self.stroke.direction + self.correction_force

    @cached_property
    def guide_reaction(self) -> complex:
        """The guide's whole force. It leans back from the normal by the angle of friction."""
        known = self.known_at_slider
        smooth = self.strut.meet(self.stroke.perpendicular(known)) - known
        pressing = math.copysign(1, self.stroke.across(smooth))
        leaning = self.stroke.direction * complex(-self.going * self.coefficient, pressing)
        return self.strut.meet(Line(known, unit(leaning))) - known

    @property
    def friction(self) -> float:
        """The part of that which is along the guide."""
        return self.stroke.along(self.guide_reaction) if self.coefficient else 0.0

    @property
    def piston_effort(self) -> float:
        """The sum of the forces along the guide."""
        return self.gas_force + self.inertia + self.weight + self.friction

    # The two triangles.

    @property
    def effort_tip(self) -> complex:
        """The end of the piston effort."""
        return self.stroke.at(self.piston_effort)

    @cached_property
    def thrust_tip(self) -> complex:
        """The end of the rod's thrust, as it acts on the crank pin."""
        return self.strut.meet(self.stroke.perpendicular(self.effort_tip))

    @property
    def tangent(self) -> Line:
        """The way in which the crank pin goes."""
        return Line(0j, 1j * self.sense * unit(self.a - self.o))

    @property
    def crank_effort(self) -> float:
        """The part of the rod's thrust that is perpendicular to the crank."""
        return self.tangent.along(self.thrust_tip)

    @property
    def bearing_thrust(self) -> float:
        """The part of it that is along the crank, toward the shaft."""
        return Line(0j, unit(self.o - self.a)).along(self.thrust_tip)

    # Torques on the crank.

    def _torque(self, at: complex, force: complex) -> float:
        return self.sense * float(cross(at - self.o, force)) * self.meters

    @property
    def effort_torque(self) -> float:
        """The piston effort times OW. At W, the side thrust passes through the shaft."""
        return self._torque(self.klein.w, self.effort_tip)

    @property
    def correction_couple(self) -> float:
        """What must be added to the inertia of the masses at the pins to give the rod's, counterclockwise."""
        return self.rod.excess_inertia * self.alpha

    @property
    def correction_span(self) -> float:
        """The distance along the guide from B to A."""
        return self.stroke.along(self.a - self.b)

    @property
    def correction_force(self) -> complex:
        """The force at B of a pair across the guide that makes that couple. Its partner is at A."""
        return -1j * self.stroke.direction * self.correction_couple / (self.correction_span * self.meters)

    @property
    def correction_torque(self) -> float:
        """The moment of that partner about the shaft."""
        return self._torque(self.a, -self.correction_force)

    @property
    def weight_torque(self) -> float:
        """The moment of the weight that is put at the crank pin. The inertia force of that mass has none."""
        return self._torque(self.a, self.rod.at_crank_pin * self.gravity)

    @property
    def inertia_torque(self) -> float:
        """The part of the turning moment that comes from the inertia of the slider and the rod."""
        return self._torque(self.klein.w, self.stroke.at(self.inertia)) + self.correction_torque

    @property
    def turning_moment(self) -> float:
        """The whole torque of the rod on the crank."""
        return self.effort_torque + self.correction_torque + self.weight_torque

    @property
    def crank_torque(self) -> float:
        """The torque of the loads on the crank itself, with its weight."""
        return sum(self._torque(load.at, load.force) + self.sense * load.couple for load in self.crank_loads)

    @property
    def driver_torque(self) -> float:
        """What the drive must put on the crank to keep its speed steady, counterclockwise."""
        return -self.sense * (self.turning_moment + self.crank_torque)
