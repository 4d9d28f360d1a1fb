"""The planar linkages, as the window and the command line know them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from kinedraft.drawing.draft import Draft
from kinedraft.drawing.paper import SCREEN, Page
from kinedraft.drawing.sheet import Sheet
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.kind import Aid, ByPhase, Kind
from kinedraft.linkages.analysis.checks import checks_of
from kinedraft.linkages.analysis.edits import EDIT_RULES
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.mounts import mounts
from kinedraft.linkages.analysis.parts import parts
from kinedraft.linkages.analysis.results import results
from kinedraft.linkages.analysis.sweep import sweep
from kinedraft.linkages.construction.methods import draft_class
from kinedraft.linkages.design.linkage import Linkage
from kinedraft.linkages.design.short_forms import AnyLinkage, FourBar, SliderCrank
from kinedraft.linkages.mistakes import mistakes
from kinedraft.linkages.sketcher.draft import SketchDraft
from kinedraft.linkages.sketcher.editing import restated
from kinedraft.linkages.sketcher.flipping import FLIP, flip
from kinedraft.linkages.wording.problem import problem
from kinedraft.linkages.wording.working import working
from kinedraft.mechanism.frame_plate import with_frame
from kinedraft.mechanism.results import Value


def _draft(model: LinkageModel, page: Page, held: Sheet | None) -> Draft[LinkageModel]:
    """Return the construction, or the bare sketch of a chain that does not run."""
    if model.fault:
        return SketchDraft(model, page, held.main if held else None)
    return draft_class(model)(model, page, held, hasty=held is not None)


def _measured_at(model: LinkageModel, phase: float) -> Mapping[str, Value]:
    return {} if model.fault else draft_class(model)(model, SCREEN, phase=phase).measured


def _restated_at(model: LinkageModel, phase: float) -> Changes:
    if model.fault:
        return {}
    figure = model.figure_at(phase)
    return restated(model.design, figure, figure.position)


def _kind(design: type[AnyLinkage], starter: Mapping[str, Any], flip_under: FieldPath) -> Kind[LinkageModel]:
    return Kind(
        design=design,
        starter=starter,
        model=LinkageModel,
        results=results,
        mistakes=mistakes,
        checks=checks_of,
        sweep=sweep,
        draft=_draft,
        problem=problem,
        working=working,
        parts=with_frame(parts, mounts),
        aids={flip_under: Aid(FLIP, "The same links, put together another way.", flip)},
        by_phase=ByPhase(results, _measured_at, _restated_at),
    )


FOUR_BAR = replace(
    _kind(FourBar, {"ground": 100, "crank": 40, "coupler": 100, "rocker": 90, "speed": 120}, flip_under=("assembly",)),
    spell_out=FourBar.as_linkage,
)
SLIDER_CRANK = replace(
    _kind(SliderCrank, {"crank": 50, "rod": 200, "speed": 300}, flip_under=("side",)),
    spell_out=SliderCrank.as_linkage,
)
LINKAGE = replace(
    _kind(Linkage, {"driver": {"speed": 60}}, flip_under=("driver", "travel")),
    edit_rules=EDIT_RULES,
)
