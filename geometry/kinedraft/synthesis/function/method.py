"""The task "function", as the kind knows it."""

from kinedraft.kind import Aid
from kinedraft.synthesis.function.draft import FunctionDraft
from kinedraft.synthesis.function.model import FunctionModel
from kinedraft.synthesis.function.problem import problem, working
from kinedraft.synthesis.function.results import KEEPING_PAIRS, faults, results
from kinedraft.synthesis.function.starts import better_starts, cures
from kinedraft.synthesis.method import Method

FUNCTION = Method(
    model=FunctionModel,
    draft=FunctionDraft,
    problem=problem,
    working=working,
    results=results,
    faults=faults,
    cures=cures,
    aids={
        ("rocker_start",): Aid(
            "Find good starts", "Choose both starts for compact links that push well.", better_starts
        )
    },
    edit_rules=[KEEPING_PAIRS],
)
