"""What can be wrong with a belt drive."""

import math
from collections.abc import Iterator
from functools import partial

from kinedraft.drives.belt.design import MOST_BELTS, Type, has_one_pulley
from kinedraft.drives.belt.model import BeltModel
from kinedraft.drives.wrapping import LEAST_WRAP
from kinedraft.mechanism.checks import Level, Remedy
from kinedraft.mechanism.faults import Fault, Ladder
from kinedraft.numerics.rounding import round_up, steps_from
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.points import heading
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, format_number, format_quantity

STEEPEST_LEAN = 25  # degrees, at which a quarter-turn belt may leave a pulley's plane
RING_PLACE = 0.72  # of the way along a span, past its arrow
FARTHEST_REMEDY = 12  # center distances, by which a remedy may move a shaft
REMEDY_STEPS = 40  # to a center distance, roughly


def faults_of(model: BeltModel) -> list[Fault]:
    """Return the faults of the belt's route, and then of its load."""
    return [*_short_wrap(model), *_steep_lean(model), *_overload(model)]


def _short_wrap(model: BeltModel) -> Iterator[Fault]:
    wrap = math.degrees(min(model.route.wraps))
    if wrap < LEAST_WRAP:
        message = (
            f"The belt wraps only {format_number(wrap, 3)}° of the smaller pulley. Under {LEAST_WRAP}° it slips easily."
        )
        if has_one_pulley(model.design):
            yield Fault(Level.WARNING, "wrap", "", message, 0j, label=f"wrap under {LEAST_WRAP}°")
            return
        smaller = complex(model.center_distance) if model.driven_diameter < model.driver_diameter else 0j
        yield Fault(
            Level.WARNING, "wrap", "", message, smaller, partial(_wider_centers, model), f"wrap under {LEAST_WRAP}°"
        )


def _steep_lean(model: BeltModel) -> Iterator[Fault]:
    lean = math.degrees(max(model.route.leans))
    if model.design.type is Type.QUARTER_TURN and lean > STEEPEST_LEAN:
        message = (
            f"The belt leaves a pulley at {format_number(lean, 3)}° to its plane. "
            f"Over {STEEPEST_LEAN}° its edges are strained."
        )
        # The ring is on the steeper span, in the elevation that shows its slant.
        leans = model.route.leans
        b = 1j * model.center_distance
        if leans.driver >= leans.driven:
            spot = b - RING_PLACE * b * heading(leans.driver)
        else:
            spot = RING_PLACE * b * heading(-leans.driven)
        label = f"too steep: over {STEEPEST_LEAN}°"
        yield Fault(Level.WARNING, "fleet-angle", "", message, spot, partial(_wider_centers, model), label)


def _overload(model: BeltModel) -> Iterator[Fault]:
    def shown(force: float) -> str:
        return format_quantity(force, Dimension.FORCE, model.units)

    limit = model.greatest_tension
    if not limit:
        return
    if model.centrifugal_tension >= limit:
        message = (
            f"At this speed the centrifugal tension alone is {shown(model.centrifugal_tension)}, so the belt "
            "can carry nothing. Use a smaller driver."
        )
        yield Fault(Level.WARNING, "overload", "", message, None)
    elif model.tensions and model.tensions.tight > limit * (1 + COINCIDENT):
        message = f"The tight side needs {shown(model.tensions.tight)}, and a belt can have only {shown(limit)}."
        yield Fault(Level.WARNING, "overload", "", message, None, partial(_more_belts, model))


def _wider_centers(model: BeltModel) -> list[Ladder]:
    present = model.center_distance
    grain = round_up(present / REMEDY_STEPS, (1, 5))
    ladder = []
    for distance in steps_from(present, 1, FARTHEST_REMEDY * present, grain):
        label = f"Use centers of {format_amount(distance, model.units)}"
        ladder.append(Remedy(label, {("center_distance",): distance, ("belt_length",): None, ("wrap",): None}))
    return [ladder]


def _more_belts(model: BeltModel) -> list[Ladder]:
    counts = range(model.design.belts + 1, MOST_BELTS + 1)
    return [[Remedy(f"Use {count} belts", {("belts",): count}) for count in counts]]
