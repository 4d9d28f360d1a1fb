"""The belt drive, as the window and the command line know it."""

from kinedraft.drawing.paper import Page
from kinedraft.drawing.sheet import Sheet
from kinedraft.drives.belt.checks import faults_of
from kinedraft.drives.belt.design import USUAL_SPEED, BeltDrive, has_one_pulley, has_parallel_shafts
from kinedraft.drives.belt.draft import BeltDraft
from kinedraft.drives.belt.edits import EDIT_RULES
from kinedraft.drives.belt.lone_draft import LoneBeltDraft
from kinedraft.drives.belt.mistakes import mistakes
from kinedraft.drives.belt.model import BeltModel
from kinedraft.drives.belt.parallel_draft import ParallelBeltDraft
from kinedraft.drives.belt.problem import problem
from kinedraft.drives.belt.results import results, sweep
from kinedraft.drives.belt.skew_draft import SkewBeltDraft
from kinedraft.drives.belt.working import working
from kinedraft.kind import EXPORT_THE_SHEET, Kind
from kinedraft.mechanism.faults import checks_from


def _draft(model: BeltModel, page: Page, held: Sheet | None) -> BeltDraft:
    if has_one_pulley(model.design):
        return LoneBeltDraft(model, page, held)
    if has_parallel_shafts(model.design):
        return ParallelBeltDraft(model, page, held)
    return SkewBeltDraft(model, page, held)


BELT_DRIVE: Kind[BeltModel] = Kind(
    design=BeltDrive,
    starter={
        "driver_diameter": 250,
        "driven_diameter": 500,
        "center_distance": 1200,
        "speed": USUAL_SPEED,
        "power": 7500,
    },
    model=BeltModel,
    results=results,
    mistakes=mistakes,
    checks=checks_from(faults_of),
    sweep=sweep,
    draft=_draft,
    problem=problem,
    working=working,
    no_parts=f"A belt drive has no parts to cut. {EXPORT_THE_SHEET}",
    edit_rules=EDIT_RULES,
)
