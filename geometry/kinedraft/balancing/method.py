"""What each type of balancing problem provides."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Generic

from kinedraft.balancing.design import Balancing
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.paper import Page
from kinedraft.drawing.sheet import Sheet
from kinedraft.mechanism.checks import Check
from kinedraft.mechanism.mistakes import Mistake
from kinedraft.mechanism.model import M
from kinedraft.mechanism.problem import Problem, Working
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.mechanism.sweep import Column


@dataclass(frozen=True, kw_only=True)
class Method(Generic[M]):
    """The functions of one type. Each is as in `Kind`."""

    model: Callable[[Balancing], M]
    results: Callable[[M], NamedResults]
    checks: Callable[[M], Iterable[Check]]
    sweep: Callable[[M, int], Mapping[str, Column]]
    draft: Callable[[M, Page, Sheet | None], Draft[M]]
    problem: Callable[[M], Problem]
    working: Callable[[M, Mapping[str, Result]], Iterable[Working]]
    mistakes: Callable[[M], Iterable[Mistake]]
