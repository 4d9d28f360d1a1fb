"""Whether a linkage passes through its stops in order, without being taken apart."""

import math
from collections.abc import Mapping, Sequence
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.numerics.tolerances import NUDGE

REACHED = 1e-3  # of the chain's size. At a dead point, a pin errs by the square root of the driver's error


class Stop(NamedTuple):
    """A position that the linkage must pass through."""

    driver: float  # the crank's angle in degrees from +x, or the driving slider's place along its guide
    places: Mapping[str, complex]  # where points of the linkage must then be. The last is where a defect is marked


class Defect(StrEnum):
    """Why a linkage that fits each stop cannot be driven through them all."""

    CIRCUIT = "circuit"  # it must be taken apart to get there
    BRANCH = "branch"  # it gets there only through a dead point, where the driver cannot move it
    ORDER = "order"  # it gets to them all, but not one after another


class Passage(NamedTuple):
    """How a linkage that is assembled at its first stop goes to the others."""

    moves: tuple[float, ...]  # of the driver from the first stop to each, in radians or in length. None with a defect
    defect: Defect | None = None
    stops: tuple[int, ...] = ()  # counted from 0: those that it misses, or else all of them in the order it meets them


def passage_of(linkage: LinkageModel, stops: Sequence[Stop]) -> Passage:
    """Return how the linkage goes through the stops. Its design states it at the first."""
    if not stops:
        return Passage(())
    chain = linkage.chain
    cycle = linkage.cycle
    travel = cycle.solver.travel  # all that the chain allows, whatever travel is stated
    found = [_position_of(linkage, stop) for stop in stops]
    missed = tuple(number for number, position in enumerate(found) if position is None)
    if missed:
        # Where the driver can get to a stop's angle and the chain is then elsewhere, the stop is the other assembly.
        # A driver that rocks has dead points at which the two assemblies meet. One that goes round has none.
        drivers = [stops[number].driver / chain.shown_scale for number in missed]
        is_within = [travel.find(chain, driver, cycle.start) is not None for driver in drivers]
        if travel.goes_round:
            return Passage((), Defect.CIRCUIT, missed)
        beyond = tuple(number for number, within in zip(missed, is_within, strict=True) if not within)
        return Passage((), Defect.CIRCUIT, beyond) if beyond else Passage((), Defect.BRANCH, missed)

    moves = [position - cycle.start for position in found if position is not None]
    ways = _ways_round(moves, travel.span) if travel.goes_round else [moves]
    for way in ways:
        steps = [later - earlier for earlier, later in pairwise(way)]
        if all(step > -NUDGE for step in steps) or all(step < NUDGE for step in steps):
            return Passage(tuple(way))
    met = sorted(range(len(stops)), key=lambda number: abs(ways[0][number]) if travel.goes_round else moves[number])
    if not travel.goes_round and met.index(0) > met.index(len(stops) - 1):
        met.reverse()
    return Passage((), Defect.ORDER, tuple(met))


def _position_of(linkage: LinkageModel, stop: Stop) -> float | None:
    """Return the position of the driver, as the solver counts it, at which the chain is at a stop."""
    chain = linkage.chain
    cycle = linkage.cycle
    travel = cycle.solver.travel
    position = travel.find(chain, stop.driver / chain.shown_scale, cycle.start)
    if position is None:
        return None
    turns = round(travel.span / math.tau) if travel.goes_round else 1  # a change point may make the cycle two turns
    candidates = position + math.tau * np.arange(turns)
    if chain.crank and not travel.goes_round:  # likewise it may rock through more than a turn
        others = [position + way * math.tau for way in (-1, 1)]
        candidates = np.array([position, *(other for other in others if travel.low <= other <= travel.high)])
    placed = cycle.solve(candidates).placement.position
    misses = np.zeros(candidates.size)
    for point, place in stop.places.items():
        misses = np.maximum(misses, np.abs(placed[chain.point_row[point]] - place))
    return float(candidates[misses.argmin()]) if misses.min() <= REACHED * chain.size else None


def _ways_round(moves: Sequence[float], period: float) -> list[list[float]]:
    """Return the moves of a crank that goes round, counterclockwise and clockwise, with the shorter way first."""
    forward = [(move + NUDGE) % period - NUDGE for move in moves]
    backward = [NUDGE - (NUDGE - move) % period for move in moves]
    return sorted([forward, backward], key=lambda way: abs(way[-1]))
