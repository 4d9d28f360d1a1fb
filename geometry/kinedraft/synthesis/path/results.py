"""How closely a four-bar traces its path."""

import math

from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.synthesis.path.model import PathModel
from kinedraft.synthesis.results import LINKAGE_GROUP
from kinedraft.units.dimensions import Dimension

FIT_GROUP = "The fit"


def results(model: PathModel) -> NamedResults:
    """Yield the place of E on the coupler, the crank's start, and the misses."""
    fit = model.fit
    place = model.linkage.chain.shapes["coupler"]["E"]
    yield "point", Result((place.real, place.imag), Dimension.LENGTH, "Point E, from A", LINKAGE_GROUP)
    start = math.degrees(model.crank_angles[0])
    yield "crank.angle", Result(start, Dimension.ANGLE, "Crank at point 1", FIT_GROUP)
    turn = math.degrees(fit.turns[-1])
    yield "crank_turn", Result(turn, Dimension.ANGLE, "Turn to the last", FIT_GROUP)
    yield "deviation", Result(fit.deviation, Dimension.LENGTH, "Deviation", FIT_GROUP)
    label = "Greatest miss, on time" if model.design.timed else "Greatest miss, in order"
    yield "greatest_miss", Result(max(fit.misses), Dimension.LENGTH, label, FIT_GROUP)
    yield "path_size", Result(model.size, Dimension.LENGTH, "Size of the path", FIT_GROUP)
