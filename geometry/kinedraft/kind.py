"""What a kind of design provides. The window and the command line know kinds only through this."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic

from kinedraft.document.design import Design
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.paper import Page
from kinedraft.drawing.sheet import Sheet
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.mechanism.checks import Check, Remedy
from kinedraft.mechanism.edits import EditRule
from kinedraft.mechanism.mistakes import Mistake
from kinedraft.mechanism.model import M
from kinedraft.mechanism.parts import PartMaker
from kinedraft.mechanism.problem import Problem, Working
from kinedraft.mechanism.results import NamedResults, Result, Value
from kinedraft.mechanism.roller_path import RollerPath
from kinedraft.mechanism.sweep import Column

EXPORT_THE_SHEET = "Export the drawing as DXF with --sheet."  # advice, where there is no part


@dataclass(frozen=True)
class Aid(Generic[M]):
    """A button in the inspector that works a value out. `find` raises `DesignError` if there is none."""

    label: str
    help: str
    find: Callable[[M], Remedy]


@dataclass(frozen=True)
class ByPhase(Generic[M]):
    """What a kind adds if it is stated in one position and can be shown in others, as a linkage is."""

    results: Callable[[M, float], NamedResults]
    measured: Callable[[M, float], Mapping[str, Value]]
    restate: Callable[[M, float], Changes]  # the changes that state the design at that phase


def _has_no_parts(_model: object) -> Mapping[str, PartMaker]:
    return {}


@dataclass(frozen=True, kw_only=True)
class Kind(Generic[M]):
    """One kind of design. Everything is worked out from its model, and only `draft` draws."""

    design: type[Design]
    starter: Mapping[str, Any]  # the fields of a new design
    model: Callable[[Any], M]  # from the design. It is the class of the model, unless the kind has several
    results: Callable[[M], NamedResults]
    checks: Callable[[M], Iterable[Check]]
    sweep: Callable[[M, int], Mapping[str, Column]]  # in so many steps
    draft: Callable[[M, Page, Sheet | None], Draft[M]]  # given an earlier sheet, it keeps that one's layout
    problem: Callable[[M], Problem] | None = None
    working: Callable[[M, Mapping[str, Result]], Iterable[Working]] | None = None  # it is given the results
    mistakes: Callable[[M], Iterable[Mistake]] | None = None  # that students often make with this kind
    parts: Callable[[M], Mapping[str, PartMaker]] = _has_no_parts
    roller_path: Callable[[M], RollerPath] | None = None  # if it has a groove that a rotary axis can cut
    usual_solid: str | None = None  # the part that a solid's file is of if none is named, where the first is a template
    has_drawn_parts: bool = False  # its parts are whatever the user draws, edge and all
    no_parts: str = "This design has no parts yet."  # what to say if one is asked for and there is none
    edit_rules: Sequence[EditRule[M]] = ()
    aids: Mapping[FieldPath, Aid[M]] = field(default_factory=dict)  # each stands under its field
    full_size: bool = False  # it is printed at full size, on paper as large as that takes
    measures_only_answers: bool = False  # and no lists of points, so all that it measures is among its chief results
    by_phase: ByPhase[M] | None = None
    position_field: str = ""  # for any other kind: the field that may name a position of the driver to give results at
    linkage: Callable[[M], Design] | None = None  # for a kind that finds a linkage: that linkage's own design
    spell_out: Callable[[Any], Design] | None = None  # for a short form: the general design that it stands for
