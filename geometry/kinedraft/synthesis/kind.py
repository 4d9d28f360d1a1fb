"""Synthesis, as the window and the command line know it. Each function hands its work to the design's task."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from kinedraft.drawing.draft import Draft
from kinedraft.drawing.paper import Page
from kinedraft.drawing.sheet import Sheet
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.kind import Kind
from kinedraft.linkages.analysis.sweep import sweep
from kinedraft.linkages.kind import LINKAGE
from kinedraft.mechanism.edits import EditRule
from kinedraft.mechanism.faults import Fault, checks_from
from kinedraft.mechanism.model import kept_by_model
from kinedraft.mechanism.problem import Working
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.mechanism.sweep import Column
from kinedraft.synthesis.checks import linkage_faults
from kinedraft.synthesis.design import FIELDS_OF, Synthesis
from kinedraft.synthesis.fields import Task
from kinedraft.synthesis.method import Method
from kinedraft.synthesis.model import SynthesisModel, serve
from kinedraft.synthesis.results import linkage_results
from kinedraft.synthesis.tasks import METHODS

for _task, _its_method in METHODS.items():
    serve(_task, _its_method.model)


def _method(model: SynthesisModel) -> Method[Any]:
    return METHODS[model.design.task]


def _model(design: Synthesis) -> SynthesisModel:
    model: SynthesisModel = METHODS[design.task].model(design)
    return model


def _results(model: SynthesisModel) -> NamedResults:
    own = dict(_method(model).results(model))
    shared = {name: own.pop(name, result) for name, result in linkage_results(model)}
    by_group: dict[str, list[tuple[str, Result]]] = {}
    for name, result in (shared | own).items():
        by_group.setdefault(result.group, []).append((name, result))
    return [named for group in by_group.values() for named in group]


@kept_by_model
def _faults(model: SynthesisModel) -> list[Fault]:
    method = _method(model)
    return [*method.faults(model), *linkage_faults(model, partial(method.cures, model))]


def _sweep(model: SynthesisModel, steps: int) -> Mapping[str, Column]:
    return {**sweep(model.linkage, steps), **_method(model).columns(model, steps)}


def _draft(model: SynthesisModel, page: Page, held: Sheet | None) -> Draft[SynthesisModel]:
    draft = _method(model).draft(model, page, held)
    draft.faults_of = _faults
    return draft


def _working(model: SynthesisModel, results: Mapping[str, Result]) -> Iterable[Working]:
    return _method(model).working(model, results)


def _edit_rules() -> list[EditRule[SynthesisModel]]:
    """Return the rules of all the tasks. Each does nothing to a design of another task."""

    def work_out(
        task: Task, rule: Callable[..., Changes], model: SynthesisModel, path: FieldPath, value: Any
    ) -> Changes:
        return rule(model, path, value) if model.design.task is task else {}

    return [
        replace(rule, work_out=partial(work_out, task, rule.work_out))
        for task, method in METHODS.items()
        for rule in method.edit_rules
    ]


SYNTHESIS: Kind[SynthesisModel] = Kind(
    design=Synthesis,
    starter={"task": Task.POSITIONS, **FIELDS_OF[Task.POSITIONS].starter},
    model=_model,
    results=_results,
    checks=checks_from(_faults),
    sweep=_sweep,
    draft=_draft,
    problem=lambda model: _method(model).problem(model),
    working=_working,
    parts=lambda model: LINKAGE.parts(model.linkage),
    linkage=lambda model: model.opened,
    edit_rules=_edit_rules(),
    aids={path: aid for method in METHODS.values() for path, aid in method.aids.items()},
)
