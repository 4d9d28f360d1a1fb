"""The fields that every type of balancing problem has."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated

from kinedraft.document.design import Design
from kinedraft.document.fields import Choice, Quantity
from kinedraft.units.dimensions import Dimension

LEAST_SPEED = 0.001  # these two are in rpm
MOST_SPEED = 500_000.0


class Type(StrEnum):
    """What is to be balanced."""

    ROTATING = "rotating"
    SINGLE_CYLINDER = "single-cylinder"
    IN_LINE = "in-line"
    V_ENGINE = "v-engine"
    RADIAL = "radial"
    LOCOMOTIVE = "locomotive"
    ENGINE = "engine"  # of any layout, cylinder by cylinder


_MOVING_PARTS = {"crank": "40 mm", "rod": "150 mm", "reciprocating_mass": 0.6, "speed": 3000}


STARTERS: dict[Type, Mapping[str, object]] = {
    Type.ROTATING: {
        "masses": [
            {"name": "A", "mass": 6, "radius": "100 mm", "angle": 0},
            {"name": "B", "mass": 4, "radius": "120 mm", "angle": 70},
            {"name": "C", "mass": 5, "radius": "80 mm", "angle": 150},
            {"name": "X", "radius": "110 mm"},
        ]
    },
    Type.SINGLE_CYLINDER: {
        **_MOVING_PARTS,
        "revolving_mass": 0.5,
        "balanced": 0.5,
        "balance_radius": "50 mm",
        "crank_angle": 40,
    },
    Type.IN_LINE: {**_MOVING_PARTS, "firing_order": "1-3-4-2", "pitch": "90 mm"},
    Type.V_ENGINE: {**_MOVING_PARTS, "v_angle": 60},
    Type.RADIAL: {**_MOVING_PARTS, "count": 3},
    Type.LOCOMOTIVE: {
        "crank": "300 mm",
        "reciprocating_mass": 240,
        "revolving_mass": 180,
        "balanced": 0.6,
        "balance_radius": "650 mm",
        "pitch": "700 mm",
        "wheel_spacing": "1500 mm",
        "speed": 240,
    },
    Type.ENGINE: {
        "crank": "40 mm",
        "rod": "150 mm",
        "speed": 3000,
        "cylinders": [{"angle": 120 * index, "plane": f"{90 * index} mm", "mass": 0.6} for index in range(3)],
    },
}


class SharedFields(Design):
    """The type of problem, and the shaft's speed. Each type's own fields are in a subclass of this."""

    type: Annotated[
        Type,
        Choice(
            "Type",
            "What is to be balanced.",
            Type,
            {
                "rotating": "rotor, revolving, rotating masses",
                "single-cylinder": "single",
                "in-line": "straight",
                "v-engine": "v, vee, v-twin",
                "engine": "reciprocating, cylinders",
            },
            {
                "rotating": "rotating masses",
                "single-cylinder": "single cylinder",
                "in-line": "in-line engine",
                "v-engine": "V engine",
                "radial": "radial engine",
                "engine": "any engine",
            },
            starters=STARTERS,
        ),
    ] = Type.ROTATING
    speed: Annotated[
        float | None,
        Quantity("Speed", "Of the shaft. The forces need it.", Dimension.SPEED, LEAST_SPEED, MOST_SPEED, aliases="rpm"),
    ] = None
