"""The flywheel, as the window and the command line know it."""

from kinedraft.kind import EXPORT_THE_SHEET, Kind
from kinedraft.mechanism.faults import checks_from
from kinedraft.regulators.flywheel.checks import faults_of
from kinedraft.regulators.flywheel.design import STARTERS, Flywheel, Type
from kinedraft.regulators.flywheel.draft import FlywheelDraft
from kinedraft.regulators.flywheel.edits import EDIT_RULES
from kinedraft.regulators.flywheel.mistakes import mistakes
from kinedraft.regulators.flywheel.model import FlywheelModel
from kinedraft.regulators.flywheel.problem import problem
from kinedraft.regulators.flywheel.results import results, sweep
from kinedraft.regulators.flywheel.working import working

FLYWHEEL: Kind[FlywheelModel] = Kind(
    design=Flywheel,
    starter=STARTERS[Type.ENGINE],
    model=FlywheelModel,
    results=results,
    mistakes=mistakes,
    checks=checks_from(faults_of),
    sweep=sweep,
    draft=FlywheelDraft,
    problem=problem,
    working=working,
    no_parts=f"A flywheel is sized here, and not detailed. {EXPORT_THE_SHEET}",
    edit_rules=EDIT_RULES,
)
