"""The results of a rotor: its unknowns, what is left unbalanced, and the loads on its bearings."""

import numpy as np

from kinedraft.balancing.rotating.design import BEARING_KEYS, BEARINGS
from kinedraft.balancing.rotating.masses import Masses, Rotating, unknown_keys, values_of
from kinedraft.balancing.rotating.model import RotorModel
from kinedraft.errors import listed
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.mechanism.sweep import Column
from kinedraft.plane.points import as_xy, bearing, headings
from kinedraft.units.dimensions import Dimension

FOR_BALANCE = "For balance"  # these two are groups of results
UNBALANCE = "Unbalance"
LABELS = {"mass": "Mass", "radius": "Radius", "unbalance": "m r", "angle": "Angle", "plane": "Plane", "depth": "Depth"}
_DIMENSIONS = {"mass": Dimension.MASS, "unbalance": Dimension.UNBALANCE, "angle": Dimension.ANGLE}


def results(model: RotorModel) -> NamedResults:
    """Yield the results of the answer that is taken, and then the unknowns of any others."""
    if model.answer is None:
        return
    for given, mass in zip(model.given, model.masses, strict=True):
        for key, value in found_values(model, given, mass).items():
            yield f"{mass.name}.{key}", row_result(model, key, value, f"{LABELS[key]} of {mass.name}", FOR_BALANCE)
    yield from _of_the_unbalance(model)
    yield from _of_the_bearings(model)
    if model.omega:
        for mass in model.masses:
            force = abs(mass.vector) * model.omega**2
            yield f"{mass.name}.force", Result(force, Dimension.FORCE, f"Of {mass.name}", "Centrifugal forces")
    if len(model.answers) > 1:
        for number, answer in enumerate(model.answers, 1):
            if number != model.answer_index + 1:
                yield from _of_another_answer(model, number, answer.masses)


def found_values(model: RotorModel, given: Rotating, found: Rotating) -> dict[str, float]:
    """Return the values of a row that were not stated, with its m r and its hole's depth where those follow."""
    values = values_of(model.design, found)
    keys = unknown_keys(model.design, given)
    if given.size is None and "unbalance" not in keys:
        keys.append("unbalance")
    if "angle" in keys and not found.size:  # a mass of nothing has no angle
        keys.remove("angle")
    return {key: values[key] for key in (*keys, "depth") if key in values}


def row_result(model: RotorModel, key: str, value: float, label: str, group: str) -> Result:
    """Return one value of a row as a result, in the unit of the table."""
    shown = {"mass": model.measures.mass, "unbalance": model.measures.unbalance}.get(key)
    return Result(value, _DIMENSIONS.get(key, Dimension.LENGTH), label, group, shown_in=shown)


def sweep(model: RotorModel, steps: int) -> dict[str, Column]:
    """Return the unbalance through a turn, and with a speed, the shaking force and the load on each bearing."""
    angles = model.driver.steps(steps)
    turns = headings(angles)
    columns = {"angle": Column(np.degrees(angles), Dimension.ANGLE)}
    if model.answer is None:
        return columns
    columns["unbalance"] = Column(as_xy(model.unbalance * turns), Dimension.UNBALANCE)
    if model.plan.has_couples:
        columns["couple"] = Column(as_xy(model.couple * turns), Dimension.INERTIA)
    if model.omega:
        squared = model.omega**2
        columns["shaking_force"] = Column(as_xy(model.unbalance * squared * turns), Dimension.FORCE)
        weights = model.bearing_weights or [0.0, 0.0]
        for key, share, weight in zip(BEARING_KEYS, model.bearing_shares, weights, strict=False):
            columns[f"{key}.load"] = Column(as_xy(share * squared * turns - 1j * weight), Dimension.FORCE)
    return columns


def _of_another_answer(model: RotorModel, number: int, masses: Masses) -> NamedResults:
    for given, mass in zip(model.given, masses, strict=True):
        values = values_of(model.design, mass)
        for key in unknown_keys(model.design, given):
            result = row_result(model, key, values[key], f"{LABELS[key]} of {mass.name}", f"Answer {number}")
            yield f"answer_{number}.{mass.name}.{key}", result


def _of_the_unbalance(model: RotorModel) -> NamedResults:
    """What the unknowns have canceled is left out."""
    plan = model.plan
    omega = model.omega
    if not plan.unknowns:
        size = abs(model.unbalance)
        yield "unbalance", Result(size, Dimension.UNBALANCE, "Σ m r", UNBALANCE, shown_in=model.measures.unbalance)
        if size:
            yield "unbalance.direction", _direction(model.unbalance, "Direction of the force", UNBALANCE)
        if omega:
            yield "unbalanced_force", Result(size * omega**2, Dimension.FORCE, "Unbalanced force", UNBALANCE)
    if plan.has_couples and not (plan.unknowns and plan.is_complete):
        size = abs(model.couple)
        label = f"Σ m r l about {plan.reference_name}"
        yield "couple", Result(size, Dimension.INERTIA, label, UNBALANCE, shown_in=model.measures.couple)
        if size:
            yield "couple.direction", _direction(model.couple, "Direction of the couple", UNBALANCE)
        if omega:
            yield "unbalanced_couple", Result(size * omega**2, Dimension.TORQUE, "Unbalanced couple", UNBALANCE)


def _of_the_bearings(model: RotorModel) -> NamedResults:
    shown = model.measures.unbalance
    for index, share in enumerate(model.bearing_shares):
        key = BEARING_KEYS[index]
        name = BEARINGS[index]
        group = name.capitalize()
        yield f"{key}.unbalance", Result(abs(share), Dimension.UNBALANCE, f"m r on {name}", group, shown_in=shown)
        if share:
            yield f"{key}.direction", _direction(share, f"Direction on {name}", group)
        force = abs(share) * (model.omega or 0.0) ** 2
        if model.omega:
            yield f"{key}.force", Result(force, Dimension.FORCE, f"Dynamic load on {name}", group)
        if not model.bearing_weights:
            continue
        weight = model.bearing_weights[index]
        yield f"{key}.weight", Result(weight, Dimension.FORCE, f"Weight on {name}{_unweighed(model)}", group)
        if model.omega:
            yield f"{key}.greatest", Result(weight + force, Dimension.FORCE, f"Greatest load down on {name}", group)
            yield f"{key}.least", Result(weight - force, Dimension.FORCE, f"Least load down on {name}", group)


def _unweighed(model: RotorModel) -> str:
    names = [mass.name for mass in model.masses if "mass" not in values_of(model.design, mass)]
    return f", without {listed(names)}" if names else ""


def _direction(vector: complex, label: str, group: str) -> Result:
    return Result(bearing(vector), Dimension.ANGLE, label, group)
