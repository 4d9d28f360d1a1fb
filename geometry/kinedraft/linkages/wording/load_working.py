"""The working of a linkage's forces: its weights and inertia forces, and the drive's effort by virtual work."""

import math
from collections.abc import Iterable, Iterator, Mapping

from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.forces.actions import Source
from kinedraft.linkages.forces.equilibrium import Forces, forces_at
from kinedraft.linkages.forces.joints import friction_radius, pin_friction
from kinedraft.linkages.forces.masses import masses_of
from kinedraft.linkages.forces.quantities import driver_name
from kinedraft.linkages.forces.sites import body_words
from kinedraft.mechanism.arithmetic import Arithmetic
from kinedraft.mechanism.problem import Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.points import dot
from kinedraft.units.dimensions import Dimension, Units

MOST_TERMS = 16  # of a sum that is written out
LEAST_REMAINDER = 0.02  # of its greatest term: a smaller sum would not come out from five figures


def load_working(
    model: LinkageModel, results: Mapping[str, Result], free_bodies: Iterable[Working] = ()
) -> Iterator[Working]:
    """Yield the working in the stated position, unless that is a dead point.

    Any working of the `free_bodies` follows the loads. Virtual work is then a check on it.
    """
    forces = forces_at(model)
    effort = results.get(driver_name(model.chain))
    if effort is None or not math.isfinite(forces.driver[0]) or forces.motion.is_dead[0]:
        return
    put = Arithmetic(model.units)
    yield from _of_masses(model, forces, put)
    for pin in model.chain.pins:
        if friction_radius(model, pin):
            friction = figure(pin_friction(model.chain, pin))
            numbers = f"{figure(model.diameter_at(pin))} / 2 × {friction} / √(1 + {friction}²)"
            radius = put.answer(friction_radius(model, pin), Dimension.LENGTH)
            yield Working(f"The friction circle at {Letter.of(pin)}", "ρ = (d / 2) μ / √(1 + μ²)", numbers, radius)
    yield from free_bodies
    yield from _virtual_work(forces, effort, put)
    if "power" in results:
        is_slider = bool(model.chain.driving_slider)
        speed = float(forces.motion.speed[0])
        numbers = (
            f"{put.shown(forces.driver[0], effort.dimension)} × {put.length(speed) if is_slider else figure(speed)}"
        )
        formula = "P = F v" if is_slider else "P = T ω"
        yield worked("The power", formula, put.converted(numbers, Dimension.POWER), results["power"])


def _of_masses(model: LinkageModel, forces: Forces, put: Arithmetic) -> Iterator[Working]:
    motion = forces.motion
    for action in forces.given:
        if action.source not in (Source.WEIGHT, Source.INERTIA):
            continue
        whole = masses_of(model)[action.body]
        mass = put.term(whole.mass, Dimension.MASS)
        name = body_words(model.chain, action.body)
        load = action.load()
        size = put.answer(abs(load.force), Dimension.FORCE)
        if action.source is Source.WEIGHT:
            gravity = put.length((model.design.gravity or 0.0) / motion.meters)
            yield Working(f"The weight of {name}", "W = m g", f"{mass} × {gravity}", size)
            continue
        if abs(load.force) > NUDGE:
            acceleration = put.length(abs(motion.acceleration(action.body, action.at)[0]))
            subject = f"The inertia force of {name}, opposite to its center's acceleration"
            yield Working(subject, "F = m a", f"{mass} × {acceleration}", size)
        if abs(load.couple) > NUDGE:
            numbers = f"{put.term(whole.inertia, Dimension.INERTIA)} × {figure(abs(motion.alpha(action.body)[0]))}"
            couple = put.answer(abs(load.couple), Dimension.TORQUE)
            yield Working(f"The inertia couple of {name}, opposite to its α", "C = I α", numbers, couple)


def _virtual_work(forces: Forces, effort: Result, put: Arithmetic) -> Iterator[Working]:
    """Each term is a load's size, times how far it is pushed back for a unit of the driver's move."""
    motion = forces.motion
    is_slider = bool(forces.chain.driving_slider)
    # The driver's move is in radians, or else in the working's unit of length: the meter or the inch.
    per_length = 1.0 if put.units is Units.IN else motion.meters
    per_move = 1 / per_length if is_slider else 1.0
    in_si = 1 / motion.meters if is_slider else 1.0
    terms: list[tuple[float, str]] = []
    for action in (*forces.given, *forces.frictions()):
        load = action.load()
        if load.force:
            back = -float(dot(load.force, motion.steady_velocity(load.body, action.at))[0]) / abs(load.force)
            numbers = f"{put.force(abs(load.force))} × {figure(back * per_length * per_move)}"
            terms.append((abs(load.force) * back * motion.meters * in_si, numbers))
        if load.couple:
            back = -math.copysign(1, load.couple) * float(motion.steady_omega(load.body)[0])
            numbers = f"{put.shown(abs(load.couple), Dimension.TORQUE)} × {figure(back * per_move)}"
            terms.append((abs(load.couple) * back * in_si, numbers))
    greatest = max((abs(work) for work, _ in terms), default=0.0)
    written = [numbers for work, numbers in terms if abs(work) > NUDGE * greatest]
    total = float(forces.driver[0])
    can_be_written = 0 < len(written) <= MOST_TERMS and abs(total) > LEAST_REMAINDER * greatest
    symbol, move = ("F", "dx") if is_slider else ("T", "dθ")
    noun, positive = ("force", "forward") if is_slider else ("torque", "counterclockwise")
    subject = f"The driving {noun} by virtual work, {positive} positive, with each ds and dφ against its load"
    formula = f"{symbol} = Σ P ds/{move} + Σ C dφ/{move}"
    if can_be_written:
        yield Working(subject, formula, " + ".join(written), put.answer(total, effort.dimension))
