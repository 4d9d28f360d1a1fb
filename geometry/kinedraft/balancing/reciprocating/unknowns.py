"""The masses, angles and planes that an in-line engine leaves out, which are found for complete primary balance.

A piston's primary force is the part along its stroke of the force of an equal mass at its crankpin. So the pistons
balance if those masses do, and the problem is that of a rotor.
"""

from collections.abc import Mapping
from typing import Any

from kinedraft.balancing.design import Balancing
from kinedraft.balancing.reciprocating.cylinders import Cylinder, stated_cylinders
from kinedraft.balancing.reciprocating.design import EngineFields
from kinedraft.balancing.rotating.masses import values_of
from kinedraft.balancing.rotating.model import RotorModel
from kinedraft.document.design import Design
from kinedraft.document.table import slots
from kinedraft.field_paths import Changes, FieldPath

ROTOR_KEYS = {"angle": "angle", "plane": "plane", "mass": "mass", "radius": "crank"}  # with a cylinder's own for each


class CrankpinRotor(RotorModel):
    """The masses at an engine's crankpins."""

    angle_letter = "φ"  # since an engine's θ is the angle of its shaft


def as_rotor(design: Balancing) -> Balancing:
    """Return the design of the rotor that has each reciprocating mass at its crankpin."""
    left_out = {"masses", "balance", "bearings", "reference", "density", *slots(EngineFields)} - slots(Design).keys()
    data: dict[str, Any] = {key: value for key, value in design.data().items() if key not in left_out}
    data["masses"] = [
        {
            "name": cylinder.name,
            "mass": row.mass or design.reciprocating_mass,
            "radius": cylinder.crank,
            "angle": row.angle,
            "plane": row.plane,
        }
        for row, cylinder in zip(design.cylinders, stated_cylinders(design), strict=True)
    ]
    return Balancing(**data)


def as_engine_changes(changes: Changes) -> Changes:
    """Return changes of that rotor as those of the engine, or none if the engine has no such fields."""
    renamed: dict[FieldPath, object] = {}
    for path, value in changes.items():
        if path == ("answer",):
            renamed[path] = value
        elif path[0] == "masses" and path[-1] in ROTOR_KEYS:
            renamed["cylinders", path[1], ROTOR_KEYS[str(path[-1])]] = value
        elif value is not None:
            return {}
    return renamed


def filled_in(design: Balancing, found: Mapping[str, Any]) -> tuple[Cylinder, ...]:
    """Return the cylinders with their unknowns put in. Those are given by names such as "2.angle"."""
    cylinders = list(stated_cylinders(design))
    for index, key in design.unknowns:
        # A mass of nothing has no angle.
        cylinders[index] = cylinders[index]._replace(**{key: found.get(f"{cylinders[index].name}.{key}", 0.0)})
    return tuple(cylinders)


def solved_cylinders(design: Balancing, rotor: RotorModel) -> tuple[Cylinder, ...]:
    """Return the cylinders as the rotor's answer has them, or none if no engine can be made of it."""
    if rotor.answer is None or rotor.answer.negative:
        return ()
    found: dict[str, float] = {}
    for mass in rotor.masses:
        found |= {f"{mass.name}.{key}": value for key, value in values_of(rotor.design, mass).items()}
    return filled_in(design, found)
