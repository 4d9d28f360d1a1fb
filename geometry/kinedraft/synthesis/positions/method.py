"""The task "positions", as the kind knows it."""

from kinedraft.synthesis.method import Method
from kinedraft.synthesis.positions.checks import cures, faults
from kinedraft.synthesis.positions.draft import PositionsDraft
from kinedraft.synthesis.positions.model import PositionsModel
from kinedraft.synthesis.positions.problem import problem, working
from kinedraft.synthesis.positions.results import results

POSITIONS = Method(
    model=PositionsModel,
    draft=PositionsDraft,
    problem=problem,
    working=working,
    results=results,
    faults=faults,
    cures=cures,
)
