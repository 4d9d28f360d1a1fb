"""The results and the sweep's columns that a loaded linkage gains."""

import cmath
import math
from collections.abc import Callable
from functools import cache, partial

import numpy as np

from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.counterweights.reporting import counterweight_results
from kinedraft.linkages.forces.equilibrium import Forces, forces_at, forces_over
from kinedraft.linkages.forces.joints import friction_radius
from kinedraft.linkages.forces.masses import masses_of
from kinedraft.linkages.forces.over_cycle import force_cycle
from kinedraft.linkages.forces.quantities import DRIVE_GROUP, SPRING_GROUP, Varying, driver_name, quantities_of
from kinedraft.linkages.solver.chain import Slider
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.mechanism.sweep import Column
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.rounding import snap
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.points import as_xy
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number

MASS_GROUP = "Masses"


def force_results(model: LinkageModel, phase: float = 0.0) -> NamedResults:
    """Yield the forces at a phase, each with its peak. One that equilibrium does not determine is left out."""
    forces = forces_at(model, phase)
    cycle = force_cycle(model)
    for quantity in quantities_of(model):
        now = quantity.read(forces)[0].item()
        if not quantity.only_peak and (cmath.isinf(now) or not cmath.isnan(now)):
            yield quantity.name, _result(quantity, now, forces)
        if peak := cycle.peaks.get(quantity.name):
            where = f"at {driver_at_phase(model, peak.phase)}" if peak.size else ""
            label = f"{quantity.label}, peak"
            yield quantity.peak_name, Result(peak.size, quantity.dimension, label, quantity.group, words=where)
        for name, result in _means(model, quantity):
            if isinstance(result.value, float) and not math.isnan(result.value):
                yield name, result
    yield from _friction_circles(model)
    yield from _masses(model)
    yield from counterweight_results(model)


def driver_at_phase(model: LinkageModel, phase: float) -> str:
    """Return the driver's position at a phase in words, as the design would state it."""
    cycle = model.cycle
    position, _ = cycle.position_and_drive(phase)
    shown = float(cycle.shown(position))
    if cycle.goes_round:
        shown = model.design.angle_at(shown)
        shown = round(shown, words.ANGLE_DECIMALS) % force_cycle(model).length
    return words.driver_at(model.chain, shown if model.chain.crank else float(f"{shown:.4g}"))


def _result(quantity: Varying, value: complex, forces: Forces) -> Result:
    if isinstance(value, complex):
        direction = words.direction(value, with_angle=True) if cmath.isfinite(value) else ""
        return Result((value.real, value.imag), quantity.dimension, quantity.label, quantity.group, words=direction)
    sense = ""
    if not math.isfinite(value):
        pass
    elif quantity.along:
        sense = words.direction(complex(np.sign(value) * quantity.along(forces)[0]), with_angle=True)
    elif quantity.dimension is Dimension.TORQUE or quantity.name == "tangential_force":
        sense = words.sense(value)
    elif quantity.group == SPRING_GROUP and value:
        sense = "tension" if value > 0 else "compression"
    return Result(value + 0.0, quantity.dimension, quantity.label, quantity.group, words=sense)


def _means(model: LinkageModel, quantity: Varying) -> NamedResults:
    cycle = force_cycle(model)
    name = quantity.name
    result = partial(Result, dimension=quantity.dimension, group=DRIVE_GROUP)
    if name == driver_name(model.chain):
        mean = cycle.mean_driver
        sense = words.sense(mean) if model.chain.crank else ""
        yield f"mean_{name}", result(mean, label=f"{quantity.label}, mean", words=sense)
        yield f"rms_{name}", result(cycle.rms_driver, label=f"{quantity.label}, root mean square")
    elif name == "power":
        yield "mean_power", result(cycle.mean_power, label="Power, mean")


def _friction_circles(model: LinkageModel) -> NamedResults:
    for pin in model.chain.pins:
        if radius := friction_radius(model, pin):
            label = f"{Letter.of(pin)}, at Ø{format_number(model.diameter_at(pin))}"
            result = Result(radius, Dimension.LENGTH, label, "Radii of friction circles")
            yield f"{pin}.friction_radius", result


def _masses(model: LinkageModel) -> NamedResults:
    """Yield each link's mass as it is reckoned with, so that what was left out or weighed can be seen."""
    for body, mass in masses_of(model).items():
        if not isinstance(body, Slider):
            center = (snap(mass.center.real, COINCIDENT), snap(mass.center.imag, COINCIDENT))
            yield f"{body}.mass", Result(mass.mass, Dimension.MASS, body, MASS_GROUP)
            yield f"{body}.center", Result(center, Dimension.LENGTH, "Its center, along and across", MASS_GROUP)
            yield f"{body}.inertia", Result(mass.inertia, Dimension.INERTIA, "Its inertia about that", MASS_GROUP)


def force_columns(model: LinkageModel, phases: Floats) -> dict[str, Column]:
    """Return the columns at these phases. Nothing is solved at them until one is asked for."""
    forces = cache(partial(forces_over, model, phases))
    quantities = [quantity for quantity in quantities_of(model) if not quantity.only_peak]
    return {each.name: Column(partial(_column, each, forces), each.dimension) for each in quantities}


def _column(quantity: Varying, forces: Callable[[], Forces]) -> Floats:
    values = quantity.read(forces())
    return as_xy(values.astype(np.complex128)) if np.iscomplexobj(values) else np.asarray(values.real + 0.0)
