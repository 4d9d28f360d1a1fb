"""The starting angles that suit a formula. The function fixes only the swings, and most starts give a poor linkage."""

import math
from itertools import product

import numpy as np

from kinedraft.errors import DesignError
from kinedraft.mechanism.checks import Remedy
from kinedraft.mechanism.faults import Ladder
from kinedraft.synthesis.function.freudenstein import Lengths, solved
from kinedraft.synthesis.function.model import FunctionModel

STARTS = range(0, 360, 15)  # degrees
# These are the longest of the four links over the shortest.
COMPACT = 2.5
MOST_UNEVEN = 8.0


def better_starts(model: FunctionModel) -> Remedy:
    """Return the round starts that give the best transmission angle with handy links, or raise `DesignError`."""
    scales = model.scales
    if scales is None:
        raise DesignError("Only a formula has starting angles.")
    cranks, rockers = model.pairs
    sound = math.cos(math.radians(model.design.transmission_limit))
    ranked = []
    for crank_start, rocker_start in product(STARTS, STARTS):
        crank_turn = math.radians(crank_start - scales.x.start)
        pairs = cranks + crank_turn, rockers + math.radians(rocker_start - scales.y.start)
        lengths = solved(model.lengths.ground, model.given_crank, *pairs)
        if lengths and _unevenness(lengths) <= MOST_UNEVEN and not np.ptp(lengths.assemblies(*pairs)):
            cosine = float(np.abs(lengths.transmission_cosines(model.cranks + crank_turn)).max())
            is_good = cosine <= sound and _unevenness(lengths) <= COMPACT
            if cosine < 1:
                ranked.append((not is_good, cosine, crank_start, rocker_start))
    if not ranked:
        raise DesignError("No starting angles give a handy linkage. Try other swings, or reverse one of them.")
    *_, crank_start, rocker_start = min(ranked)
    label = f"Start the crank at {crank_start}° and the rocker at {rocker_start}°"
    return Remedy(label, {("crank_start",): crank_start, ("rocker_start",): rocker_start})


def _unevenness(lengths: Lengths) -> float:
    """Return the longest link over the shortest. It is infinite if a link points the wrong way."""
    sizes = (lengths.ground, lengths.crank, lengths.coupler, lengths.rocker.real)
    return max(sizes) / min(sizes) if min(sizes) > 0 else math.inf


def cures(model: FunctionModel, _code: str = "") -> list[Ladder]:
    """Return the better starts, if there are any."""
    try:
        return [[better_starts(model)]]
    except DesignError:
        return []
