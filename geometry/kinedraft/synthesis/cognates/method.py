"""The task "cognates", as the kind knows it."""

from kinedraft.synthesis.cognates.draft import CognatesDraft
from kinedraft.synthesis.cognates.model import CognatesModel
from kinedraft.synthesis.cognates.problem import problem, working
from kinedraft.synthesis.cognates.results import results
from kinedraft.synthesis.method import Method

COGNATES_METHOD = Method(model=CognatesModel, draft=CognatesDraft, problem=problem, working=working, results=results)
