"""All the moves that find a linkage's forces in one position, with superposition and friction where they are needed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple

from kinedraft.linkages.analysis.polygons import Polygons
from kinedraft.linkages.design.options import SeveralLoads
from kinedraft.linkages.solver.chain import Body
from kinedraft.linkages.solver.figure import Figure
from kinedraft.linkages.statics.forces import Force, Tolerance, is_nothing, summed
from kinedraft.linkages.statics.friction import Roughness, Rub, rub_at, rubbed
from kinedraft.linkages.statics.members import Applied, Joint, Member, Structure, structure_of
from kinedraft.linkages.statics.planner import Move, Planner, tolerance_for
from kinedraft.linkages.statics.rulings import Ruling
from kinedraft.numerics.tolerances import COINCIDENT

PRIMES = ("′", "″", "‴")  # one for each loaded member that can be superposed
MOST_MEMBERS_SUPERPOSED = 3  # unless it is asked for. A longer chain is drawn once, by components
MOST_TRIALS = 40


class Obstacle(StrEnum):
    """Why some forces cannot be drawn."""

    NONE = ""
    STALLED = (
        "Not every force can be drawn here. Either links lie in line, so that the lines that should cross do not, "
        "or the chain has a redundant link, or no part of it has as few as three unknowns."
    )
    LOCKED = "The forces cannot be drawn here. Friction locks the chain, so no lines of action agree with their senses."
    NO_RATES = (
        "The forces cannot be drawn here. These loads depend on the motion, and this position has no velocity polygon."
    )


class Case(NamedTuple):
    """The forces that some of the loads cause."""

    prime: str
    loads: Sequence[Applied]
    moves: Sequence[Move]
    found: Mapping[Joint, Force]  # on each joint's second member


class Sum(NamedTuple):
    """The parts of one joint's force, one from each case."""

    joint: Joint
    parts: Sequence[Force]
    total: Force


@dataclass(frozen=True)
class Statics:
    """A construction of the forces. The `whole` follows any `parts` that are superposed, and their `sums`."""

    structure: Structure
    whole: Case
    obstacle: Obstacle = Obstacle.NONE
    parts: Sequence[Case] = ()
    sums: Sequence[Sum] = ()
    rubs: Mapping[Joint, Rub] = field(default_factory=dict)


def undrawn(figure: Figure, obstacle: Obstacle) -> Statics:
    """Return the statics of a position in which nothing can be drawn."""
    return Statics(structure_of(figure), Case("", (), (), {}), obstacle)


def construct_statics(
    figure: Figure, loads: Sequence[Applied], roughness: Roughness, polygons: Polygons | None
) -> Statics:
    """Return the construction for these loads. Only friction has a use for the `polygons` of the motion."""
    structure = structure_of(figure, roughness.radii, roughness.coefficients)
    tolerance = tolerance_for(structure, loads)
    loads = [load._replace(force=tolerance.cleaned(load.force)) for load in loads]
    loads = [load for load in loads if not is_nothing(load.force) and load.body in structure.members]
    smooth = _at_once(structure, loads, tolerance)
    if smooth.obstacle or not loads:
        return smooth
    if not roughness.radii and not roughness.coefficients:
        return (_superposed(smooth, tolerance) if _is_to_be_superposed(smooth) else None) or smooth
    if polygons is None:
        return undrawn(figure, Obstacle.NO_RATES)
    rubs = [rub_at(joint, roughness, polygons, tolerance.size) for joint in structure.joints]
    return _with_friction(smooth, rubs, tolerance)


def _at_once(structure: Structure, loads: Sequence[Applied], tolerance: Tolerance) -> Statics:
    planner = Planner(structure, loads, tolerance)
    obstacle = Obstacle.NONE if planner.is_complete else Obstacle.STALLED
    return Statics(structure, Case("", loads, planner.moves, planner.found), obstacle)


def _with_friction(smooth: Statics, rubs: Sequence[Rub | None], tolerance: Tolerance) -> Statics:
    """Draw again from the last trial's forces, until no line moves. Each trial squares the error of the one before."""
    structure = smooth.structure
    trial = smooth
    for _ in range(MOST_TRIALS):
        before = [trial.whole.found[joint] for joint in trial.structure.joints]
        joints = list(map(rubbed, structure.joints, rubs, before))
        trial = _at_once(structure._replace(joints=joints), smooth.whole.loads, tolerance)
        if trial.obstacle:
            break
        after = [trial.whole.found[joint] for joint in joints]
        least = max(tolerance.force, COINCIDENT * max(abs(each.vector) for each in after))
        if all(abs(new.vector - old.vector) <= least for new, old in zip(after, before, strict=True)):
            rubbing = {joint: rub for joint, rub in zip(joints, rubs, strict=True) if rub}
            return replace(trial, rubs=rubbing)
    return undrawn(structure.figure, Obstacle.LOCKED)


def _last_member(structure: Structure) -> Member | None:
    """Return a crank on a fixed pivot. It is drawn once, with the forces that have been added."""
    chain = structure.figure.chain
    return chain.crank if chain.crank_pivot else None


def _loaded_bodies(statics: Statics) -> list[Body]:
    bodies = {load.body for load in statics.whole.loads if load.body != _last_member(statics.structure)}
    return sorted(bodies, key=statics.structure.numbers.__getitem__)


def _is_to_be_superposed(statics: Statics) -> bool:
    way = statics.structure.figure.chain.design.several_loads
    if way is SeveralLoads.RESOLVED or not 1 < len(_loaded_bodies(statics)) <= len(PRIMES):
        return False
    needs_components = any(isinstance(move, Ruling) and move.part and move.part.vector for move in statics.whole.moves)
    is_short = len(statics.structure.members) <= MOST_MEMBERS_SUPERPOSED
    return way is SeveralLoads.SUPERPOSED or (needs_components and is_short)


def _superposed(at_once: Statics, tolerance: Tolerance) -> Statics | None:
    structure = at_once.structure
    loads = at_once.whole.loads
    last = _last_member(structure)
    cases = []
    for body, prime in zip(_loaded_bodies(at_once), PRIMES, strict=False):
        own_loads = [load for load in loads if load.body == body]
        planner = Planner(structure, own_loads, tolerance, prime=prime, leaves=last)
        if not planner.is_complete:
            return None
        cases.append(Case(prime, own_loads, planner.moves, planner.found))
    sums = []
    found = {}
    for joint in (joint for joint in structure.joints if joint in cases[0].found):
        whole = summed(structure.name_of(joint, joint.second), [case.found[joint] for case in cases], joint.at)
        found[joint] = tolerance.cleaned(whole)
        on, sign = (joint.first, -1) if joint.first == last else (joint.second, 1)
        parts = [case.found[joint].times(sign, structure.name_of(joint, on, case.prime)) for case in cases]
        sums.append(Sum(joint, parts, found[joint].times(sign, structure.name_of(joint, on))))
    rest = Planner(structure, loads, tolerance, found=found)
    return Statics(structure, Case("", loads, rest.moves, rest.found), parts=cases, sums=sums)
