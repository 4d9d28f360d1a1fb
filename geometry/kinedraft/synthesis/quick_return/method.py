"""The task "quick-return", as the kind knows it."""

from kinedraft.synthesis.method import Method
from kinedraft.synthesis.quick_return.draft import QuickReturnDraft
from kinedraft.synthesis.quick_return.edits import EDIT_RULES
from kinedraft.synthesis.quick_return.model import QuickReturnModel
from kinedraft.synthesis.quick_return.problem import problem, working
from kinedraft.synthesis.quick_return.results import cures, faults, results

QUICK_RETURN = Method(
    model=QuickReturnModel,
    draft=QuickReturnDraft,
    problem=problem,
    working=working,
    results=results,
    faults=faults,
    cures=cures,
    edit_rules=EDIT_RULES,
)
