"""The functions of a problem in reciprocating masses, gathered for the kind."""

from typing import Any

from kinedraft.balancing.method import Method
from kinedraft.balancing.reciprocating.checks import checks_of
from kinedraft.balancing.reciprocating.construction.cranks_draft import DirectAndReverseDraft, InLineDraft
from kinedraft.balancing.reciprocating.construction.locomotive_draft import LocomotiveDraft
from kinedraft.balancing.reciprocating.construction.single_draft import SingleCylinderDraft
from kinedraft.balancing.reciprocating.construction.unknowns_draft import UnknownsDraft
from kinedraft.balancing.reciprocating.cylinders import shakes_along_one_line, stated_cylinders
from kinedraft.balancing.reciprocating.mistakes import mistakes
from kinedraft.balancing.reciprocating.model import EngineModel
from kinedraft.balancing.reciprocating.problem import problem
from kinedraft.balancing.reciprocating.results import results, sweep
from kinedraft.balancing.reciprocating.working import working
from kinedraft.balancing.shared_fields import Type
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.paper import Page
from kinedraft.drawing.sheet import Sheet


def _draft(model: EngineModel, page: Page, held: Sheet | None) -> Draft[Any]:
    design = model.design
    if design.unknowns:
        return UnknownsDraft(model, page, held)
    if design.type is Type.SINGLE_CYLINDER:
        return SingleCylinderDraft(model, page, held)
    if design.type is Type.LOCOMOTIVE:
        return LocomotiveDraft(model, page, held)
    if shakes_along_one_line(stated_cylinders(design)):
        return InLineDraft(model, page, held)
    return DirectAndReverseDraft(model, page, held)


RECIPROCATING: Method[EngineModel] = Method(
    model=EngineModel,
    results=results,
    checks=checks_of,
    sweep=sweep,
    draft=_draft,
    problem=problem,
    working=working,
    mistakes=mistakes,
)
