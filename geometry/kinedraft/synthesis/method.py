"""What a task provides, so that the kind can treat all of them alike."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic

from kinedraft.field_paths import FieldPath
from kinedraft.kind import Aid
from kinedraft.mechanism.edits import EditRule
from kinedraft.mechanism.faults import Fault, Ladder
from kinedraft.mechanism.problem import Problem, Working
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.mechanism.sweep import Column
from kinedraft.synthesis.draft import S, SynthesisDraft


@dataclass(frozen=True, kw_only=True)
class Method(Generic[S]):
    """One task's way of finding its linkage, and of drawing and wording that."""

    model: type[S]
    draft: type[SynthesisDraft[S]]
    problem: Callable[[S], Problem]
    working: Callable[[S, Mapping[str, Result]], Iterable[Working]]
    # These are added to the linkage's own. A result or a column takes the place of one that has its name.
    results: Callable[[S], NamedResults] = lambda _model: ()
    columns: Callable[[S, int], Mapping[str, Column]] = lambda _model, _steps: {}
    faults: Callable[[S], Iterable[Fault]] = lambda _model: ()
    # The changes that may cure one of the shared checks, given its code. Each is tried before it is offered.
    cures: Callable[[S, str], Iterable[Ladder]] = lambda _model, _code: ()
    edit_rules: Sequence[EditRule[S]] = ()  # these two are only for the task's own fields
    aids: Mapping[FieldPath, Aid[S]] = field(default_factory=dict)
