"""The results of an engine, and its sweep."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from kinedraft.balancing.reciprocating.cylinders import (
    datum_of,
    has_planes,
    measures_of,
    shakes_along_one_line,
)
from kinedraft.balancing.reciprocating.harmonics import Effect, Harmonic
from kinedraft.balancing.reciprocating.model import EngineModel
from kinedraft.balancing.rotating.results import results as rotor_results
from kinedraft.balancing.shared_fields import Type
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.mechanism.sweep import Column
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.peaks import peak
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.points import Points, as_xy, bearing, headings
from kinedraft.units.constants import METERS_PER_FOOT
from kinedraft.units.dimensions import RPM, Dimension, Units
from kinedraft.units.showing import ShownUnit

PEAK_SAMPLES = 721  # in a turn
SECONDS_PER_HOUR = 3600
FEET_PER_MILE = 5280
TRAIN_SPEEDS = {  # their sizes are in m/s
    Units.MM: ShownUnit(1000 / SECONDS_PER_HOUR, "km/h"),
    Units.IN: ShownUnit(FEET_PER_MILE * METERS_PER_FOOT / SECONDS_PER_HOUR, "mph"),
}


def dimension_of(is_couple: bool) -> Dimension:
    """Return the dimension of a couple or of a force."""
    return Dimension.TORQUE if is_couple else Dimension.FORCE


def results(model: EngineModel) -> NamedResults:
    """Yield what was unknown, the balance masses, and the forces and couples that are left."""
    if model.design.type is Type.LOCOMOTIVE:
        yield from _of_locomotive(model)
        return
    if model.rotor:
        yield from rotor_results(model.rotor)
    if not model.cylinders:
        return
    yield from _balance_masses(model)
    for effect, harmonic in model.harmonics.items():
        if not (model.rotor and effect.order == 1):  # the unknowns have canceled those
            yield from _of_one_effect(model, effect, harmonic)
    if model.design.stated_angle is not None:
        yield from _at_stated_angle(model, model.design.stated_angle)
    if model.cylinders[0].rod:
        yield from _peaks(model)


def _group(model: EngineModel, title: str) -> str:
    return title if model.design.has_speed else f"{title}, with the shaft at 1 rad/s"


def _mass(model: EngineModel, mass: float, label: str, group: str) -> Result:
    return Result(mass, Dimension.MASS, label, group, shown_in=measures_of(model.design, model.cylinders).mass)


def _balance_masses(model: EngineModel) -> NamedResults:
    group = "Balance"
    masses = model.balance_masses
    if model.design.stated_balance_mass:
        cylinder = model.cylinders[0]
        yield "balanced", Result(-cylinder.excess / cylinder.amplitude(1), Dimension.RATIO, "Fraction balanced", group)
    elif model.design.balanced is None:
        return
    elif len(set(masses.values())) == 1:
        label = "Balance mass" if len(masses) == 1 else "Balance mass, each crank"
        yield "balance_mass", _mass(model, masses["1"], label, group)
    else:
        for name, mass in masses.items():
            yield f"{name}.balance_mass", _mass(model, mass, f"Balance mass of {name}", group)


def _of_one_effect(model: EngineModel, effect: Effect, harmonic: Harmonic) -> NamedResults:
    group = _group(model, effect.words.capitalize())
    dimension = dimension_of(effect.is_couple)
    yield effect.name, Result(harmonic.greatest, dimension, f"Greatest {effect.words}", group)
    if harmonic.greatest_at is not None:
        yield f"{effect.name}_at", Result(harmonic.greatest_at, Dimension.ANGLE, "Shaft then", group)
    if not shakes_along_one_line(model.cylinders):
        yield f"least_{effect.name}", Result(harmonic.least, dimension, f"Least {effect.words}", group)
        yield f"direct_{effect.name}", Result(abs(harmonic.direct), dimension, f"Direct {effect.words}", group)
        yield f"reverse_{effect.name}", Result(abs(harmonic.reverse), dimension, f"Reverse {effect.words}", group)


def _at_stated_angle(model: EngineModel, degrees: float) -> NamedResults:
    group = _group(model, "At that angle")
    angle = np.radians([degrees])
    for effect, harmonic in model.harmonics.items():
        size = _cleared(abs(harmonic.at(angle)[0]), harmonic.greatest)
        label = f"{effect.words.capitalize()} at θ"
        yield f"{effect.name}_now", Result(size, dimension_of(effect.is_couple), label, group)
    force = complex(model.series(angle)[0])
    scale = model.force_of(model.cylinders[0].amplitude(1))
    yield "force_along", Result(_cleared(force.real, scale), Dimension.FORCE, "Along the center line", group)
    yield "force_across", Result(_cleared(force.imag, scale), Dimension.FORCE, "Across it", group)
    yield "resultant_force", Result(_cleared(abs(force), scale), Dimension.FORCE, "Resultant force at θ", group)


def _cleared(value: float, scale: float) -> float:
    """Return a value, or zero if it is only the rounding of numbers of this size."""
    return float(value) if abs(value) > COINCIDENT * scale else 0.0


def _peaks(model: EngineModel) -> NamedResults:
    group = _group(model, "Over a turn")
    force = model.force_of(model.cylinders[0].amplitude(1))
    length = np.ptp([each.plane for each in model.cylinders]) * model.units.meters
    for is_couple in (False, True) if has_planes(model.cylinders) else (False,):
        noun = Effect(1, is_couple).noun
        for prefix, source, label in (("", model.series, "two terms"), ("exact_", model.exact, "exact")):
            height = _cleared(_peak_of(partial(source, is_couple=is_couple)), force * length if is_couple else force)
            yield f"{prefix}peak_{noun}", Result(height, dimension_of(is_couple), f"Peak {noun}, {label}", group)


def _peak_of(vectors: Callable[[Floats], Points]) -> float:
    def size(angles: Floats) -> Floats:
        return np.abs(vectors(angles))

    angles = spaced(0, math.tau, PEAK_SAMPLES)
    # Search a turn that has the peak at its middle, and so not at an end.
    angles += angles[size(angles).argmax()] - math.pi
    return peak(size, angles, size(angles))[1]


def _of_locomotive(model: EngineModel) -> NamedResults:
    design = model.design
    radius = design.balance_radius or model.cylinders[0].crank
    for name, weight in model.wheel_weights.items():
        yield f"{name}.mass", _mass(model, abs(weight) / radius, f"Balance mass in {name}", "Wheels")
        if weight:
            yield f"{name}.angle", Result(bearing(weight), Dimension.ANGLE, f"Its angle in {name}", "Wheels")
    group = _group(model, "What is left")
    tractive = model.harmonics[Effect(1, is_couple=False)].greatest_along
    swaying = model.harmonics[Effect(1, is_couple=True)].greatest_along
    yield "hammer_blow", Result(model.hammer_blow, Dimension.FORCE, "Hammer blow", group)
    yield "tractive_variation", Result(tractive, Dimension.FORCE, "Variation of tractive effort", group)
    yield "swaying_couple", Result(swaying, Dimension.TORQUE, "Swaying couple", group)
    if design.wheel_load and model.hammer_blow:
        lifting = model.speed * math.sqrt(design.wheel_load / model.hammer_blow)
        yield "lifting_speed", Result(lifting / RPM, Dimension.SPEED, "A wheel lifts at", "Limit")
        if design.wheel_diameter:
            train = lifting * design.wheel_diameter / 2 * model.units.meters
            unit = TRAIN_SPEEDS[model.units]
            yield (
                "lifting_train_speed",
                Result(train, Dimension.RIM_SPEED, "Train's speed then", "Limit", shown_in=unit),
            )


def rail_force(model: EngineModel, wheel: str, angles: Floats) -> Floats:
    """Return the force that a wheel's balance mass adds to its load on the rail. Upward, it is negative."""
    weight = model.wheel_weights[wheel] * model.hammer_share
    return np.asarray(-model.force_of(1.0) * (weight * headings(angles)).imag)


def sweep(model: EngineModel, steps: int) -> dict[str, Column]:
    """Return one turn of the shaft. Each force and couple has an x and a y, as the end view shows them."""
    angles = model.driver.steps(steps)
    datum = datum_of(model.design)

    def column(source: Callable[[Floats], Points], is_couple: bool) -> Column:
        return Column(lambda: as_xy(datum * source(angles)), dimension_of(is_couple))

    columns = {"angle": Column(np.degrees(angles), Dimension.ANGLE)}
    if not model.cylinders:
        return columns
    for effect, harmonic in model.harmonics.items():
        columns[effect.name] = column(harmonic.at, effect.is_couple)
    columns["shaking_force"] = column(model.exact, is_couple=False)
    if has_planes(model.cylinders):
        columns["shaking_couple"] = column(partial(model.exact, is_couple=True), is_couple=True)
    if model.design.type is Type.LOCOMOTIVE:
        for wheel in model.wheel_weights:
            columns[f"{wheel}.rail_force"] = Column(partial(rail_force, model, wheel, angles), Dimension.FORCE)
    return columns
