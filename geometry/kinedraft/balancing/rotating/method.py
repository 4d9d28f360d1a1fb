"""The functions of a problem in rotating masses, gathered for the kind."""

from kinedraft.balancing.method import Method
from kinedraft.balancing.rotating.checks import checks_of
from kinedraft.balancing.rotating.draft import RotorDraft
from kinedraft.balancing.rotating.mistakes import mistakes
from kinedraft.balancing.rotating.model import RotorModel
from kinedraft.balancing.rotating.problem import problem
from kinedraft.balancing.rotating.results import results, sweep
from kinedraft.balancing.rotating.working import working

ROTATING: Method[RotorModel] = Method(
    model=RotorModel,
    results=results,
    checks=checks_of,
    sweep=sweep,
    draft=RotorDraft,
    problem=problem,
    working=working,
    mistakes=mistakes,
)
