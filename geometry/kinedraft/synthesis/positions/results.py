"""The results of the task "positions", beyond those of its linkage."""

import math

from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.synthesis.positions.model import PositionsModel
from kinedraft.synthesis.positions.poses import numbered
from kinedraft.synthesis.results import LINKAGE_GROUP
from kinedraft.units.dimensions import Dimension

POLES_GROUP = "Poles"


def pole_name(first: int, second: int) -> str:
    """Return the name of a pole in the results, such as "P12". The positions are counted from 0."""
    return f"P{first + 1}{second + 1}"


def results(model: PositionsModel) -> NamedResults:
    """Yield the pins in position 1, the crank's swing, and each pole with the body's turn about it."""
    for pin in ("A", "B"):
        place = model.carried[pin][0]
        label = f"Pin {pin}, in position 1"
        yield f"{pin}.position", Result((place.real, place.imag), Dimension.LENGTH, label, LINKAGE_GROUP)
    if model.swing is not None:
        yield "crank_swing", _turn(model.swing, "Crank's swing", LINKAGE_GROUP)
    for pair in model.body.pairs:
        pole = model.body.pole(*pair)
        if pole is not None:
            name = pole_name(*pair)
            letter = numbered("P", *pair)
            yield f"{name}.position", Result((pole.real, pole.imag), Dimension.LENGTH, f"Pole {letter}", POLES_GROUP)
            yield f"{name}.rotation", _turn(model.body.rotation(*pair), f"Turn about {letter}", POLES_GROUP)


def _turn(radians: float, label: str, group: str) -> Result:
    return Result(math.degrees(radians), Dimension.ANGLE, label, group)
