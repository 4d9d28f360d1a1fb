"""The computed values that these constructions are checked against: each body's inertia, and an engine's efforts."""

import cmath
import math

from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.engine import Engine, engine_of
from kinedraft.linkages.analysis.letters import Letter, spare_letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.polygon_plan import PARALLEL
from kinedraft.linkages.dynamics.efforts import Rod
from kinedraft.linkages.dynamics.inertia import NOISE
from kinedraft.linkages.dynamics.obstacles import engine_obstacle, has_friction
from kinedraft.linkages.forces.actions import Source
from kinedraft.linkages.forces.equilibrium import Forces, forces_at, forces_over
from kinedraft.linkages.forces.masses import Mass, masses_of
from kinedraft.linkages.forces.quantities import DRIVE_GROUP, driver_name
from kinedraft.linkages.forces.sites import body_name, body_words, site_of_slider
from kinedraft.linkages.solver.chain import Body, Chain, Slider
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.plane.points import cross, dot
from kinedraft.units.dimensions import Dimension

FORCE_GROUP = "Engine: forces"
TORQUE_GROUP = "Engine: forward torques"
MASS_GROUP = "Engine: the rod as two masses"


def dynamics_results(model: LinkageModel, phase: float = 0.0) -> NamedResults:
    """Yield the results at a phase. At a dead point, where they are unbounded, there are none."""
    forces = forces_at(model, phase)
    if forces.motion.is_dead[0]:
        return
    chain = model.chain
    if has_friction(chain):
        yield from _without_friction(forces)
    engine = engine_of(chain)
    if engine and not engine_obstacle(chain):
        yield from EngineResults(forces, engine).results()
    if chain.has_speed:
        for body, mass in masses_of(model).items():
            yield from _inertia(forces, body, mass)


def result_prefix(chain: Chain, body: Body) -> str:
    """Return what comes before the dot in the name of a body's result, such as "rod" or "B.block"."""
    name = body_name(chain, body)
    return f"{body.point}.{name}" if isinstance(body, Slider) else name


def lever_result(chain: Chain) -> str:
    """Return the name of what virtual work finds. It knows nothing of friction."""
    return f"frictionless_{driver_name(chain)}" if has_friction(chain) else driver_name(chain)


def _without_friction(forces: Forces) -> NamedResults:
    """Yield the driver's effort as it would be with no friction, and the efficiency that the true one then has."""
    chain = forces.chain
    smooth = forces_over(forces.motion.model, forces.motion.phases, friction=False)
    ideal = float(smooth.driver[0])
    if chain.driving_slider:
        way = words.direction(ideal * complex(smooth.motion.turn(chain.driving_slider)[0]), with_angle=True)
        yield lever_result(chain), Result(ideal, Dimension.FORCE, "Force, without friction", DRIVE_GROUP, words=way)
    else:
        sense = words.sense(ideal)
        yield lever_result(chain), Result(ideal, Dimension.TORQUE, "Torque, without friction", DRIVE_GROUP, words=sense)
    true = float(forces.driver[0])
    # Whether the drive or the load gives the power, the lesser effort stands for what comes out. If the two efforts
    # are opposed, the drive and the load both work against friction, and nothing does.
    if ideal and not math.isnan(true):
        efficiency = min(true / ideal, ideal / true) if true * ideal > 0 else 0.0
        yield "efficiency", Result(efficiency, Dimension.RATIO, "Efficiency, in this position", DRIVE_GROUP)


def _inertia(forces: Forces, body: Body, mass: Mass) -> NamedResults:
    motion = forces.motion
    chain = motion.chain
    least = NOISE * (chain.speed / chain.stride) ** 2 * chain.size
    acceleration = complex(motion.acceleration(body, motion.place(body, mass.center))[0])
    alpha = float(motion.alpha(body)[0])
    if not cmath.isfinite(acceleration + alpha):
        return
    if abs(acceleration) <= least:
        acceleration = 0j
    if abs(alpha) * chain.size <= least:
        alpha = 0.0
    force = mass.mass * abs(acceleration) * motion.meters
    couple = -mass.inertia * alpha + 0.0
    name = result_prefix(chain, body)
    group = f"Inertia of {body_words(chain, body)}"
    way = words.direction(acceleration, with_angle=True)
    vector = acceleration.real, acceleration.imag
    label = "Acceleration of its center"
    yield f"{name}.center_acceleration", Result(vector, Dimension.ACCELERATION, label, group, words=way)
    against = words.direction(-acceleration if force else 0j, with_angle=True)
    yield f"{name}.inertia_force", Result(force, Dimension.FORCE, "Force", group, words=against)
    if mass.inertia:
        yield f"{name}.inertia_couple", Result(couple, Dimension.TORQUE, "Couple", group, words=words.sense(couple))
    if mass.inertia and force:
        offset = abs(couple) / force / motion.meters
        yield f"{name}.inertia_offset", Result(offset, Dimension.LENGTH, "The force's offset", group)


class EngineResults:
    """By trigonometry and by power, from the solver's rates. The signs are those of `efforts.py`."""

    def __init__(self, forces: Forces, engine: Engine) -> None:
        self.forces = forces
        self.engine = engine
        self.motion = motion = forces.motion
        self.chain = chain = motion.chain
        masses = masses_of(motion.model)
        self.rod = Rod.of(chain, engine, masses)
        self.piston = site_of_slider(chain, engine.slider).body
        self.reciprocating = masses.get(self.piston, Mass(0.0)).mass + self.rod.at_slider
        self.sense = float(motion.senses[0])
        o, a, b = (complex(motion.point(point)[0]) for point in (engine.center, engine.pin, engine.slider.point))
        self.crank = a - o
        self.strut = a - b
        self.guide = complex(motion.turn(engine.slider)[0])
        self.inward = self.guide * math.copysign(1, (self.strut / self.guide).real)
        self.obliquity = cmath.phase(self.strut / self.inward)
        self.from_crank = cmath.phase(self.strut / self.crank)

    def results(self) -> NamedResults:
        """Yield those that are bounded."""
        if math.cos(self.obliquity) > PARALLEL:
            for name, result in (*self._efforts(), *self._torques()):
                if isinstance(result.value, float) and math.isfinite(result.value):
                    yield name, result
        yield from self._masses()

    @property
    def acceleration(self) -> float:
        """The slider's, toward the crank."""
        acceleration = self.motion.acceleration(self.piston, self.motion.point(self.engine.slider.point))
        return float(dot(self.inward, acceleration)[0])

    @property
    def parts(self) -> list[float]:
        """The load, the inertia force, the weight and the friction that make up the piston effort."""
        on_piston = [action for action in self.forces.given if action.body == self.piston]
        applied = [action.force for action in on_piston if action.source in (Source.APPLIED, Source.SPRING)]
        gas = float(sum(dot(self.inward, force)[0] for force in applied))
        inertia = -self.reciprocating * self.acceleration * self.motion.meters
        weight = -self.reciprocating * (self.chain.design.gravity or 0.0) * self.inward.imag
        guide = self.forces.guides.get(self.engine.slider)
        friction = float(guide.friction[0]) * (self.guide / self.inward).real if guide else 0.0
        return [gas, inertia, weight, friction]

    def _efforts(self) -> NamedResults:
        motion = self.motion
        gas, inertia, weight, friction = self.parts
        effort = gas + inertia + weight + friction
        thrust = effort / math.cos(self.obliquity)
        crank_effort = self.sense * thrust * math.sin(self.from_crank)
        rows = {"gas_force": (gas, "Piston load")}
        if self.chain.has_speed and self.reciprocating:
            rows["reciprocating_inertia"] = inertia, "Inertia force"
        rows["piston_effort"] = effort, "Piston effort"
        rows["rod_thrust"] = thrust, "Rod thrust"
        rows["side_thrust"] = abs(effort * math.tan(self.obliquity)), "Side thrust"
        rows["crank_effort"] = crank_effort, "Crank effort"
        rows["bearing_thrust"] = -thrust * math.cos(self.from_crank), "Bearing thrust"
        least = NOISE * (abs(gas) + abs(inertia) + abs(weight))
        for name, (force, label) in rows.items():
            yield name, Result(0.0 if abs(force) <= least else force, Dimension.FORCE, label, FORCE_GROUP)
        torque = 0.0 if abs(crank_effort) <= least else crank_effort * abs(self.crank) * motion.meters
        yield "effort_torque", Result(torque, Dimension.TORQUE, "Of the piston effort", TORQUE_GROUP)

    def _torques(self) -> NamedResults:
        motion = self.motion
        engine = self.engine
        on_crank = complex(self.forces.pins[engine.pin][engine.crank][0])
        if self.chain.has_speed and (self.rod.mass or self.rod.inertia):
            couple = self.rod.excess_inertia * float(motion.alpha(engine.rod)[0])
            label = "Correction couple"
            yield "correction_couple", Result(couple, Dimension.TORQUE, label, FORCE_GROUP, words=words.sense(couple))
            torque = self.sense * couple * float(motion.steady_omega(engine.rod)[0])
            yield "correction_torque", Result(torque, Dimension.TORQUE, "Of the correction couple", TORQUE_GROUP)
        inertias = [each for each in self.forces.given if each.source is Source.INERTIA and each.body != engine.crank]
        if inertias:
            work = 0.0  # for each radian of the crank
            for action in inertias:
                work += dot(action.force, motion.steady_velocity(action.body, action.at))[0] * motion.meters
                work += action.couple[0] * motion.steady_omega(action.body)[0]
            yield "inertia_torque", Result(self.sense * float(work), Dimension.TORQUE, "Inertia torque", TORQUE_GROUP)
        if cmath.isfinite(on_crank):
            moment = self.sense * float(cross(self.crank, on_crank)) * motion.meters
            yield "turning_moment", Result(moment, Dimension.TORQUE, "Turning moment", TORQUE_GROUP)

    def _masses(self) -> NamedResults:
        rod = self.rod
        if not rod.mass:
            return
        b = Letter.of(self.engine.slider.point)
        d = spare_letter("D", self.chain)
        yield "reciprocating_mass", Result(self.reciprocating, Dimension.MASS, "Reciprocating", MASS_GROUP)
        yield "revolving_mass", Result(rod.at_crank_pin, Dimension.MASS, "Revolving", MASS_GROUP)
        if not rod.has_equivalent:
            return
        near = rod.length - rod.center
        far = rod.gyration**2 / near
        at_slider = rod.mass * far / (near + far)
        yield "equivalent_slider_mass", Result(at_slider, Dimension.MASS, f"Equivalent, at {b}", MASS_GROUP)
        yield "equivalent_mass", Result(rod.mass - at_slider, Dimension.MASS, f"Equivalent, at {d}", MASS_GROUP)
        yield "equivalent_distance", Result(far, Dimension.LENGTH, f"From G to {d}", MASS_GROUP)
