"""What can be wrong with an engine's balance."""

import math

from kinedraft.balancing.reciprocating.model import EngineModel
from kinedraft.balancing.reciprocating.unknowns import as_engine_changes
from kinedraft.balancing.rotating.checks import checks_of as rotor_checks
from kinedraft.balancing.shared_fields import Type
from kinedraft.mechanism.checks import Check, Level, Remedy
from kinedraft.mechanism.faults import Fault, Ladder, checks_from
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number, format_quantity

SHORT_ROD = 2.5  # cranks. The true secondary force is then over 4% more than m r ω² / n


def checks_of(model: EngineModel) -> list[Check]:
    """Return what is wrong with the unknowns, if there are any, and then the engine's own faults."""
    of_unknowns = [_as_engine_check(check) for check in rotor_checks(model.rotor)] if model.rotor else []
    return of_unknowns + checks_from(faults_of)(model)


def _as_engine_check(check: Check) -> Check:
    def remedies() -> list[Remedy]:
        renamed = [Remedy(remedy.label, as_engine_changes(remedy.changes)) for remedy in check.remedies]
        return [remedy for remedy in renamed if remedy.changes]

    message = check.message
    if check.code == "negative-mass":  # a rotor's advice is to drill a hole
        message = f"{message.partition('. ')[0]}. Put its crank opposite."
    return Check(check.level, check.code, message, remedies)


def faults_of(model: EngineModel) -> list[Fault]:
    """Return warnings of a rod that is too short for the two-term series, and of a wheel that leaves its rail."""
    design = model.design
    faults = []
    ratio = min((each.rod / each.crank for each in model.cylinders if each.rod), default=SHORT_ROD)
    if ratio < SHORT_ROD:
        message = (
            f"A rod is only {format_number(ratio, 3)} cranks long. The primary and the secondary then leave out much "
            "of the force, so go by the exact peak."
        )
        faults.append(Fault(Level.WARNING, "short-rod", "", message, None))
    if design.type is Type.LOCOMOTIVE and design.has_speed and model.hammer_blow > (design.wheel_load or math.inf):
        blow = format_quantity(model.hammer_blow, Dimension.FORCE, model.units)
        message = f"The hammer blow of {blow} is more than the wheel's load, so the wheel lifts off the rail."
        faults.append(Fault(Level.WARNING, "wheel-lift", "", message, None, lambda: [_less_balanced(model)]))
    return faults


def _less_balanced(model: EngineModel) -> Ladder:
    percents = range(round(100 * (model.design.balanced or 0.0)) - 1, -1, -1)
    return [Remedy(f"Balance only {percent}%", {("balanced",): percent / 100}) for percent in percents]
