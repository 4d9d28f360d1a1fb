"""The task "straight-line", as the kind knows it."""

from kinedraft.synthesis.method import Method
from kinedraft.synthesis.rival_edits import one_at_a_time
from kinedraft.synthesis.straight_line.draft import StraightLineDraft
from kinedraft.synthesis.straight_line.fields import rivals
from kinedraft.synthesis.straight_line.model import StraightLineModel
from kinedraft.synthesis.straight_line.problem import problem, working
from kinedraft.synthesis.straight_line.results import cures, faults, results

STRAIGHT_LINE = Method(
    model=StraightLineModel,
    draft=StraightLineDraft,
    problem=problem,
    working=working,
    results=results,
    faults=faults,
    cures=cures,
    edit_rules=[one_at_a_time(("swing", "crank", "distance", "apart"), rivals)],
)
