"""What can be wrong with a body's positions, and the changes that may cure a poor linkage."""

import math
from collections.abc import Iterator

from kinedraft.errors import DesignError, listed
from kinedraft.field_paths import Edits
from kinedraft.mechanism.checks import Level, Remedy
from kinedraft.mechanism.edits import can_be_built
from kinedraft.mechanism.faults import Fault, Ladder
from kinedraft.synthesis.passage import Defect
from kinedraft.synthesis.positions.burmester import NEAR
from kinedraft.synthesis.positions.choices import best_afresh
from kinedraft.synthesis.positions.drive import NARROWEST_SWING, WIDEST_SWING
from kinedraft.synthesis.positions.dyads import SIDES
from kinedraft.synthesis.positions.edits import stating, written
from kinedraft.synthesis.positions.model import PositionsModel
from kinedraft.synthesis.positions.poses import LENGTH_DIGITS, numbered, stated_lengths
from kinedraft.units.showing import format_amount, format_number, place_in_words

UNNOTICED = 1e-5  # of the body's length: it is what the last digit of a dragged place may leave
SHIFT_DIGITS = 2


def faults(model: PositionsModel) -> Iterator[Fault]:
    """Yield a warning for whatever is not just as the design states it."""
    if message := stretch_in_words(model):
        exact: Edits = {("positions", index, 1): written(place) for index, place in enumerate(model.body.places(1))}
        remedy = Remedy("State the moved places", exact)
        yield _warning("unequal-lengths", "", message, remedy)
    yield from _moved_pivots(model)
    if model.design.drive and model.drive is None:
        undriven = Remedy("Leave the drive out", {("drive",): None})
        yield _warning("no-drive", "", _why_undriven(model), undriven)


def stretch_in_words(model: PositionsModel) -> str:
    """Return what was done to make the positions those of a rigid body, or nothing if they were."""
    lengths = stated_lengths(model.design)
    shifts = {index: abs(length - lengths[0]) for index, length in enumerate(lengths)}
    moved = [index for index, shift in shifts.items() if shift > UNNOTICED * lengths[0]]
    if not moved:
        return ""
    first, second = model.letters
    most = format_amount(max(shifts.values()), model.units, SHIFT_DIGITS)
    return (
        f"The length {first}{second} is not the same in every position. It is taken as "
        f"{format_amount(lengths[0], model.units, LENGTH_DIGITS)}, as in position 1, by moving "
        f"{listed(numbered(second, index) for index in moved)} along it by up to {most}."
    )


def _warning(code: str, part: str, message: str, remedy: Remedy) -> Fault:
    return Fault(Level.WARNING, code, part, message, None, lambda: [[remedy]])


def _moved_pivots(model: PositionsModel) -> Iterator[Fault]:
    for side, choice in zip(SIDES, model.choices, strict=True):
        stated = getattr(model.design, side.pivot_field)
        if stated is None or choice.pivot is None:
            continue
        if model.hinge is not None:
            if abs(model.hinge - complex(*stated)) > NEAR * model.body.size:
                message = (
                    f"The body only turns about {place_in_words(model.hinge)}, so it is hinged there. "
                    f"The pivot that is stated for the {side.link} is not used."
                )
                yield _warning("moved-pivot", side.link, message, Remedy("Leave it out", {(side.pivot_field,): None}))
            continue
        shift = abs(choice.pivot - complex(*stated))
        if shift > NEAR * model.body.size:
            message = (
                f"With four positions, {side.pivot} must be on the center-point curve. It is taken at the nearest "
                f"point, which is {format_amount(shift, model.units)} from where it is stated."
            )
            remedy = Remedy(f"State {side.pivot} there", {(side.pivot_field,): written(choice.pivot)})
            yield _warning("moved-pivot", side.link, message, remedy)


def _why_undriven(model: PositionsModel) -> str:
    if model.passage.defect:
        return "No driving dyad is added, since the linkage cannot be driven through its positions."
    if model.swing is None:
        return "No driving dyad is added, since A slides and there is no crank for it to rock."
    swing = format_number(round(abs(math.degrees(model.swing)), 1))
    return (
        f"No driving dyad is added. The crank swings {swing}°, and a crank and rod can rock it only through "
        f"{format_number(NARROWEST_SWING)}° to {format_number(WIDEST_SWING)}°."
    )


def cures(model: PositionsModel, _code: str) -> Iterator[Ladder]:
    """Yield the changes that may cure a defect, or a poor transmission angle."""
    design = model.design
    positions = design.positions or ()
    if model.hinge is not None:
        return
    yield [Remedy("Drive it from the other side", _sides_exchanged(model))]
    if len(positions) == 2:
        no_pivots: Edits = {(side.pivot_field,): None for side in SIDES}
        yield [Remedy("Hinge it at the pole", no_pivots | {("common_pivot",): True})]
    if model.passage.defect is Defect.ORDER:
        order = model.passage.stops
        reordered: Edits = {("positions",): [positions[number] for number in order]}
        label = f"Take the positions as {listed(number + 1 for number in order)}"
        yield [Remedy(label, stating(model.choices) | reordered)]
    try:
        changes = stating(best_afresh(design, model.body))
    except DesignError:
        return
    if can_be_built(model, changes):
        yield [Remedy("Choose other pivots" if len(positions) == 2 else "Choose other pivots and pins", changes)]


def _sides_exchanged(model: PositionsModel) -> Edits:
    """Return the changes that make the rocker the crank. The linkage is otherwise the same."""
    design = model.design
    edits: Edits = {(field,): None for side in SIDES for field in (side.pivot_field, side.offset_field)}
    edits |= stating((model.choices[1], model.choices[0]))
    edits["positions",] = [[second, first] for first, second in design.positions or ()]
    if design.body:
        edits["body",] = [written(model.body.length - complex(*corner)) for corner in design.body]
    return edits
