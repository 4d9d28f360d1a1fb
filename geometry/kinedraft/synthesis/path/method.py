"""The task "path", as the kind knows it."""

from kinedraft.errors import DesignError
from kinedraft.kind import Aid
from kinedraft.mechanism.checks import Remedy
from kinedraft.synthesis.method import Method
from kinedraft.synthesis.path.checks import cures, faults
from kinedraft.synthesis.path.draft import PathDraft
from kinedraft.synthesis.path.model import SEARCH_AGAIN, PathModel
from kinedraft.synthesis.path.problem import problem, working
from kinedraft.synthesis.path.results import results


def _search_again(model: PathModel) -> Remedy:
    if not model.design.kept:
        raise DesignError("These four-bars are from a search for this very path. Another would find the same.")
    return Remedy("Search again", SEARCH_AGAIN)


PATH = Method(
    model=PathModel,
    draft=PathDraft,
    problem=problem,
    working=working,
    results=results,
    faults=faults,
    cures=cures,
    aids={("candidate",): Aid("Search again", "Give up the kept four-bars, and seek the best anew.", _search_again)},
)
