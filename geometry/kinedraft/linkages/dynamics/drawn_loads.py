"""The loads that are known before any joint is solved, as a construction has them."""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.polygons import Polygons, construct_polygons
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.forces.actions import Load, Source
from kinedraft.linkages.forces.applied import given_actions
from kinedraft.linkages.forces.motion import ChainMotion
from kinedraft.linkages.solver.chain import Chain
from kinedraft.linkages.solver.figure import Figure
from kinedraft.linkages.solver.poses import Poses

SYMBOLS = {Source.APPLIED: "P", Source.SPRING: "S", Source.WEIGHT: "W", Source.INERTIA: "Fⁱ"}
_SUFFIXES = ("", *"bcdefghijklmnopqrstuvwxyz")


class DrawnMotion(ChainMotion):
    """One position, with the places of the space diagram and the rates of the polygons."""

    def __init__(self, model: LinkageModel, phase: float, figure: Figure, polygons: Polygons) -> None:
        super().__init__(model, np.array([float(phase)]))
        chain = figure.chain
        steady = construct_polygons(figure.with_driver(figure.position, velocity=1.0), polygons.velocity.plan)
        assert steady, "whether there is a polygon does not depend on the speed"
        images = [np.array([[polygon.image(point)] for point in chain.points]) for polygon in steady]
        turnings = [np.array([[polygon.turning[link]] for link in chain.links]) for polygon in steady]
        self.steady = Poses(
            position=np.array([[figure.at[point]] for point in chain.points]),
            origin=np.array([[figure.origin[link]] for link in chain.links]),
            turn=np.array([[figure.turn[link]] for link in chain.links]),
            velocity=images[0],
            acceleration=images[1],
            omega=turnings[0],
            alpha=turnings[1],
        )


def stated_loads(motion: ChainMotion) -> list[Load]:
    """Return the forces, springs, dampers and weights that act on moving bodies in this position."""
    loads = [action.load() for action in given_actions(motion) if action.source is not Source.INERTIA]
    return [load for load in loads if load.body != GROUND and (load.force or load.couple)]


def letters_of(chain: Chain, loads: Iterable[Load]) -> list[Letter]:
    """Return a letter for each load, with its body's number. A second force on link 3 is P₃b.

    It takes no prime, since those mark the parts of a superposition.
    """
    used: Counter[Letter] = Counter()
    letters = []
    for load in loads:
        couple = "Mⁱ" if load.source is Source.INERTIA else "M"
        letter = Letter(SYMBOLS[load.source] if load.force else couple, str(chain.numbers[load.body]))
        letters.append(letter._replace(subscript=letter.subscript + _SUFFIXES[used[letter] % len(_SUFFIXES)]))
        used[letter] += 1
    return letters
