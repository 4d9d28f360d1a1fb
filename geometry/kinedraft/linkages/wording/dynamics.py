"""The problems of inertia forces, of virtual work and of an engine's efforts: what they ask, and their working."""

import math
from collections.abc import Iterator, Mapping

from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.engine import engine_of
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.options import Construction
from kinedraft.linkages.dynamics.obstacles import has_friction
from kinedraft.linkages.dynamics.results import EngineResults, dynamics_results, lever_result, result_prefix
from kinedraft.linkages.forces.actions import Source
from kinedraft.linkages.forces.equilibrium import forces_at
from kinedraft.linkages.forces.masses import masses_of
from kinedraft.linkages.forces.sites import body_words
from kinedraft.linkages.solver.chain import Chain
from kinedraft.linkages.wording.load_working import load_working
from kinedraft.mechanism.arithmetic import Arithmetic, in_degrees
from kinedraft.mechanism.problem import ALL_DIGITS, WORKING_DIGITS, Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number, shown_unit

LEAST_REMAINDER = 0.1  # of its greatest term: a smaller sum would not come out from five figures

ENGINE_QUESTIONS = {
    "piston_effort": "the piston effort",
    "rod_thrust": "the thrust in the rod",
    "crank_effort": "the crank effort",
    "turning_moment": "the turning moment",
    "inertia_torque": "the inertia torque",
    "correction_couple": "the correction couple",
    "equivalent_mass": "the second equivalent mass",
    "equivalent_distance": "its distance from the rod's center",
    "side_thrust": "the side thrust",
    "bearing_thrust": "the thrust on the bearings",
}
# With masses in the rod, these give way to its own questions.
LESSER_QUESTIONS = ("rod_thrust", "crank_effort")


def dynamics_task(model: LinkageModel) -> str:
    """Return the sentences that say what is to be drawn."""
    chain = model.chain
    if model.design.construction is Construction.INERTIA:
        return "Draw the acceleration polygon, and each inertia force with the offset that carries its couple."
    if model.design.construction is Construction.VIRTUAL_WORK:
        friction = " Leave friction out." if has_friction(chain) else ""
        speed = "" if chain.has_speed else f" {trial_speed(chain)}"
        return f"Use virtual work, on the velocity polygon turned through 90°.{speed}{friction}"
    drawn = "the triangles of forces"
    engine = engine_of(chain)
    if engine and "equivalent_mass" in dict(dynamics_results(model)):
        drawn = f"the rod's equivalent masses, with one at {Letter.of(engine.slider.point)}, and {drawn}"
    return f"Draw {drawn}. Count as positive a force toward the shaft, and whatever helps the crank round."


def trial_speed(chain: Chain) -> str:
    """Return the sentence that gives virtual work a speed, in a problem that states none."""
    speed = words.size(chain.speed, chain.design.units, order=1) if chain.driving_slider else "1 rad/s"
    return f"Draw the polygon for a driver at {speed}, since any speed gives the same answer."


def dynamics_asked(model: LinkageModel) -> Iterator[tuple[str, str]]:
    """Yield the name of each result that is asked for and the words for it, with the chief ones first."""
    chain = model.chain
    if model.design.construction is Construction.VIRTUAL_WORK:
        yield lever_result(chain), "the driving force" if chain.driving_slider else "the driving torque"
        return
    results = dict(dynamics_results(model))
    if model.design.construction is Construction.EFFORTS:
        left_out = LESSER_QUESTIONS if "equivalent_mass" in results else ()
        yield from ((name, noun) for name, noun in ENGINE_QUESTIONS.items() if name in results and name not in left_out)
        return
    yield "shaking_force", "the shaking force"
    for body in sorted(masses_of(model), key=lambda body: body == chain.crank):
        name = result_prefix(chain, body)
        called = body_words(chain, body)
        force, couple, offset = (results.get(f"{name}.inertia_{ending}") for ending in ("force", "couple", "offset"))
        if force and force.value:
            yield f"{name}.inertia_force", f"the inertia force of {called}"
        if offset and offset.value:
            yield f"{name}.inertia_offset", f"the offset for {called}"
        elif couple and couple.value:
            yield f"{name}.inertia_couple", f"the inertia couple of {called}"


def dynamics_working(model: LinkageModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield the working that follows the polygons'."""
    put = Arithmetic(model.units)
    if model.design.construction is Construction.EFFORTS:
        if "piston_effort" in results:
            yield from _EngineWorking(model, results).lines()
        return
    yield from load_working(model, results)
    if model.design.construction is Construction.INERTIA:
        yield from _offsets(model, results, put)
        inertias = [action.load().force for action in forces_at(model).given if action.source is Source.INERTIA]
        if not forces_at(model).motion.is_dead[0]:
            across = _sum([force.real for force in inertias], Dimension.FORCE, put)
            upward = _sum([force.imag for force in inertias], Dimension.FORCE, put)
            subject = "The shaking force, from the x and y of the inertia forces"
            yield worked(subject, "√((Σx)² + (Σy)²)", f"√(({across})² + ({upward})²)", results["shaking_force"])
    elif has_friction(model.chain) and (smooth := results.get(lever_result(model.chain))):
        rough = float(forces_at(model).driver[0])
        if math.isfinite(rough):
            numbers = _sum([rough, _number(smooth) - rough], smooth.dimension, put)
            yield worked("The same without friction", "the whole, less the terms of friction", f"|{numbers}|", smooth)


def _sum(terms: list[float], dimension: Dimension, put: Arithmetic) -> str:
    """Return terms to be added. If they nearly cancel, they have more digits."""
    greatest = max(map(abs, terms), default=0.0)
    digits = WORKING_DIGITS if abs(sum(terms)) > LEAST_REMAINDER * greatest else ALL_DIGITS
    size = shown_unit(dimension, put.units).size
    return " + ".join(format_number(term / size, digits) for term in terms if term).replace("+ −", "− ") or "0"


def _number(result: Result) -> float:
    assert not isinstance(result.value, tuple)
    return result.value


def _offsets(model: LinkageModel, results: Mapping[str, Result], put: Arithmetic) -> Iterator[Working]:
    for body in masses_of(model):
        name = result_prefix(model.chain, body)
        offset = results.get(f"{name}.inertia_offset")
        if offset and offset.value:
            couple = put.shown(abs(_number(results[f"{name}.inertia_couple"])), Dimension.TORQUE)
            numbers = put.converted(
                f"{couple} / {put.force(_number(results[f'{name}.inertia_force']))}", Dimension.LENGTH
            )
            yield worked(f"The offset for {body_words(model.chain, body)}", "h = I α / (m a)", numbers, offset)


class _EngineWorking:
    """The usual formulas, with φ for the rod's angle to the guide and β for its angle to the crank."""

    def __init__(self, model: LinkageModel, results: Mapping[str, Result]) -> None:
        engine = engine_of(model.chain)
        assert engine
        self.results = results
        self.put = Arithmetic(model.units)
        self.solved = EngineResults(forces_at(model), engine)
        self.a = Letter.of(engine.pin)
        self.b = Letter.of(engine.slider.point)

    def lines(self) -> Iterator[Working]:
        """Yield the masses, the forces and the torques."""
        yield from self._masses()
        yield from self._forces()
        yield from self._torques()

    def _line(self, name: str, subject: str, formula: str, numbers: str) -> Working:
        return worked(subject, formula, numbers, self.results[name])

    def _shown(self, name: str) -> str:
        return self.put.shown(_number(self.results[name]), self.results[name].dimension)

    def _masses(self) -> Iterator[Working]:
        put = self.put
        rod = self.solved.rod
        a, b = self.a, self.b
        if not rod.mass:
            return
        mass = put.shown(rod.mass, Dimension.MASS)
        near = figure(rod.length - rod.center)
        piston = put.shown(self.solved.reciprocating - rod.at_slider, Dimension.MASS)
        numbers = f"{piston} + {mass} × {figure(rod.center)} / {figure(rod.length)}"
        subject = "The reciprocating mass, with G for the rod's center of mass"
        yield self._line("reciprocating_mass", subject, f"R = piston + m {a}G / {a}{b}", numbers)
        if not rod.has_equivalent:
            return
        numbers = f"{figure(rod.gyration)}² / {near}"
        subject = "The place D of the second equivalent mass, with k for the radius of gyration"
        yield self._line("equivalent_distance", subject, f"GD = k² / G{b}", numbers)
        numbers = f"{mass} × {near} / ({near} + {self._shown('equivalent_distance')})"
        yield self._line("equivalent_mass", "The mass at D", f"m G{b} / (G{b} + GD)", numbers)

    def _forces(self) -> Iterator[Working]:
        put = self.put
        solved = self.solved
        if "reciprocating_inertia" in self.results:
            numbers = f"−{put.term(solved.reciprocating, Dimension.MASS)} × {put.length(solved.acceleration)}"
            subject = "The inertia force of the reciprocating mass, toward the crank"
            yield self._line("reciprocating_inertia", subject, f"−R a({self.b})", numbers)
        formula = "P = load + inertia + weight + friction"
        yield self._line("piston_effort", "The piston effort", formula, _sum(solved.parts, Dimension.FORCE, put))
        effort = self._shown("piston_effort")
        obliquity = in_degrees(abs(solved.obliquity))
        subject = "The thrust in the rod, which is at φ to the guide"
        yield self._line("rod_thrust", subject, "Q = P / cos φ", f"{effort} / cos({obliquity})")
        size = put.force(abs(_number(self.results["piston_effort"])))
        yield self._line("side_thrust", "The side thrust", "|P| tan φ", f"{size} × tan({obliquity})")
        thrust = self._shown("rod_thrust")
        angle = in_degrees(math.remainder(math.pi - solved.sense * solved.from_crank, math.tau))
        subject = "The crank effort, with β for the angle from the crank to the rod, extended"
        yield self._line("crank_effort", subject, "F = Q sin β", f"{thrust} × sin({angle})")
        yield self._line("bearing_thrust", "The thrust on the bearings", "Q cos β", f"{thrust} × cos({angle})")

    def _torques(self) -> Iterator[Working]:
        put = self.put
        solved = self.solved
        results = self.results
        numbers = f"{self._shown('crank_effort')} × {put.length(abs(solved.crank))}"
        yield self._line("effort_torque", "The torque of the piston effort", "F r", numbers)
        terms = [_number(results["effort_torque"])]
        if "correction_couple" in results:
            rod = solved.engine.rod
            excess = put.term(abs(solved.rod.excess_inertia), Dimension.INERTIA)
            numbers = f"{excess} × {figure(abs(float(solved.motion.alpha(rod)[0])))}"
            formula = f"C = m |{self.a}G × G{self.b} − k²| α"
            yield self._line("correction_couple", "The correction couple", formula, numbers)
            ratio = figure(solved.sense * float(solved.motion.steady_omega(rod)[0]))
            subject = "Its torque on the crank, with C and the rod's ω counterclockwise positive"
            numbers = f"{self._shown('correction_couple')} × {ratio}"
            yield self._line("correction_torque", subject, "C ω(rod) / |ω|", numbers)
            terms.append(_number(results["correction_torque"]))
        if "inertia_torque" in results:
            of_piston = _number(results["inertia_torque"]) - sum(terms[1:])
            numbers = _sum([of_piston, *terms[1:]], Dimension.TORQUE, put)
            formula = "inertia force × OW + correction torque"
            yield self._line("inertia_torque", "The inertia torque", formula, numbers)
        gravity = solved.chain.design.gravity or 0.0
        terms.append(-solved.sense * solved.rod.at_crank_pin * gravity * solved.crank.real * solved.motion.meters)
        if "turning_moment" in results:
            formula = f"F r + correction torque + moment of the weight at {self.a}"
            yield self._line("turning_moment", "The turning moment", formula, _sum(terms, Dimension.TORQUE, put))
