"""The sizes of a shaper's slotted lever, and of Whitworth's slotted crank, which is a lever that goes right round.

The crank's axis O is at the origin, and the lever's pivot Q is below it. The lever's end B drives the ram C by a rod.
"""

import math
from typing import NamedTuple

from kinedraft.errors import DesignError
from kinedraft.synthesis.design import Synthesis
from kinedraft.synthesis.quick_return.fields import Mechanism
from kinedraft.synthesis.quick_return.limits import advance_angle
from kinedraft.units.showing import format_amount

# These are the proportions of sizes that are left out.
LEVER_PAST_BLOCK = 1.3  # the lever, over the farthest that the block gets from Q
ROD_TO_LEVER = 0.35
ROD_TO_LEAST = 2.0  # at least, over the shortest rod that would work
WHITWORTH_CRANK_TO_ARM = 1.3
WHITWORTH_ROD_TO_ARM = 3.0


class LeverData(NamedTuple):
    """What the construction starts from. Of each pair, one is stated or chosen, and the other is None.

    If the time ratio is to be found, there is both a crank and a ground.
    """

    crank: float | None
    ground: float | None
    lever: float | None
    stroke: float | None


class Lever(NamedTuple):
    """All the sizes."""

    data: LeverData
    crank: float
    ground: float
    lever: float
    stroke: float
    rod: float
    ram_height: float  # above O


def advance_of(design: Synthesis) -> float:
    """Return the advance angle α, from the time ratio or else from a slotted link's crank and ground."""
    if design.time_ratio is not None:
        return advance_angle(design.time_ratio)
    assert design.crank
    assert design.ground
    if design.mechanism is Mechanism.WHITWORTH:
        if design.ground >= design.crank:
            reason = 'For the lever to go round, this must be less than the crank. Or use mechanism = "slotted-lever".'
            raise DesignError(reason, ("ground",))
        return 2 * math.asin(design.ground / design.crank)
    if design.ground <= design.crank:
        reason = 'For the lever to rock, this must be more than the crank. Or use mechanism = "whitworth".'
        raise DesignError(reason, ("ground",))
    return 2 * math.asin(design.crank / design.ground)


def lever_of(design: Synthesis) -> Lever:
    """Return the sizes, or raise `DesignError` if there is no such mechanism."""
    is_whitworth = design.mechanism is Mechanism.WHITWORTH
    half_advance = advance_of(design) / 2
    if not half_advance:
        where = "on the crank's axis" if is_whitworth else "infinitely far off, as in a Scotch yoke"
        raise DesignError(
            f"For equal strokes the lever's pivot would be {where}. Use a ratio over 1, or a slider-crank.",
            ("time_ratio",),
        )
    sine = math.sin(half_advance)
    ground_to_crank = sine if is_whitworth else 1 / sine
    stroke_to_lever = 2.0 if is_whitworth else 2 * sine
    lever_to_crank = 1 / WHITWORTH_CRANK_TO_ARM if is_whitworth else LEVER_PAST_BLOCK * (1 + ground_to_crank)

    data = LeverData(design.crank, design.ground, design.lever, design.stroke)
    crank = data.crank or (data.ground or 0.0) / ground_to_crank
    lever = data.lever or (data.stroke or 0.0) / stroke_to_lever
    if not crank:
        crank = design.round_size(lever / lever_to_crank)
        data = data._replace(crank=crank)
    if not lever:
        lever = design.round_size(crank * lever_to_crank)
        data = data._replace(lever=lever)
    ground = crank * ground_to_crank

    if is_whitworth:
        ram_height = -ground
        least_rod = lever
        usual_rod = WHITWORTH_ROD_TO_ARM * lever
    else:
        _refuse_short_lever(design, lever, crank + ground, stroke_to_lever)
        top = lever - ground
        bottom = lever * math.cos(half_advance) - ground
        # Halfway between those, the rod leans least.
        ram_height = (top + bottom) / 2 if design.offset is None else design.offset
        # A rod that came into line with the lever would turn the ram back before the lever's limit.
        least_rod = max(top - ram_height, abs(ram_height - bottom) / math.cos(half_advance))
        usual_rod = max(ROD_TO_LEVER * lever, ROD_TO_LEAST * least_rod)
    rod = design.rod or design.round_size(usual_rod)
    if rod <= least_rod:
        least = format_amount(least_rod, design.units)
        reason = f"To take the ram along its line for the lever's whole swing, the rod must be longer than {least}."
        raise DesignError(reason, ("rod",))
    return Lever(data, crank, ground, lever, lever * stroke_to_lever, rod, ram_height)


def _refuse_short_lever(design: Synthesis, lever: float, block_reach: float, stroke_to_lever: float) -> None:
    if lever > block_reach:
        return
    least = block_reach * stroke_to_lever if design.stroke else block_reach
    raise DesignError(
        f"The block would run off the end of the lever. Use more than {format_amount(least, design.units)}, "
        "or a shorter crank.",
        ("stroke" if design.stroke else "lever",),
    )
