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


STARTERS: dict[Type, Mapping[str, object]] = {
    Type.ROTATING: {
        "masses": [
            {"name": "A", "mass": 6, "radius": 100, "angle": 0},
            {"name": "B", "mass": 4, "radius": 120, "angle": 70},
            {"name": "C", "mass": 5, "radius": 80, "angle": 150},
            {"name": "X", "radius": 110},
        ]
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
            {"rotating": "rotor, revolving, rotating masses"},
            {"rotating": "rotating masses"},
            starters=STARTERS,
            keeps=lambda _design: ("speed",),
        ),
    ] = Type.ROTATING
    speed: Annotated[
        float | None,
        Quantity("Speed", "Of the shaft. The forces need it.", Dimension.SPEED, LEAST_SPEED, MOST_SPEED, aliases="rpm"),
    ] = None
