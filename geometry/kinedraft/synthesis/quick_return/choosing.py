"""The place of the crank's axis for a crank-rocker or a slider-crank: as a stated size settles it, or else the best."""

import math
from typing import NamedTuple

import numpy as np

from kinedraft.errors import DesignError
from kinedraft.numerics.arrays import spaced
from kinedraft.synthesis.design import Synthesis
from kinedraft.synthesis.quick_return.fields import AxisSide, Mechanism, rivals
from kinedraft.synthesis.quick_return.limits import ABOVE, BELOW, Axis, Chord, advance_angle
from kinedraft.units.showing import format_amount, format_number

USUAL_ROD = 4  # cranks. With equal strokes a longer rod is always better, so there is no best
RANGE_SAMPLES = 201


class Settling(NamedTuple):
    """The one size or angle that settles the free choice."""

    field: str
    value: float
    is_stated: bool
    side: int = BELOW


class Placed(NamedTuple):
    """The crank's axis, with the limits that it serves."""

    chord: Chord
    at: complex
    settling: Settling


def chord_of(design: Synthesis) -> Chord:
    """Return the line between the output's limits."""
    advance = advance_angle(design.time_ratio or 1.0)
    if design.mechanism is Mechanism.SLIDER_CRANK:
        return Chord(design.stroke or 0.0, advance)
    swing = math.radians(design.swing or 0.0)
    return Chord(2 * (design.rocker or 0.0) * math.sin(swing / 2), advance, swing)


def placed_axis(design: Synthesis) -> Placed:
    """Return the crank's axis, or raise `DesignError` if no linkage has the stated sizes."""
    chord = chord_of(design)
    (choices,) = rivals(design)
    stated = next((name for name in choices if getattr(design, name) is not None), None)
    if not chord.advance:
        return _in_line(design, chord, stated)
    sides = _usable_sides(design, chord)
    if stated is None:
        axis = min(map(chord.best_axis, sides), key=chord.worst_cosine)
        return Placed(chord, chord.place(axis), Settling("lean", math.degrees(axis.lean), False, axis.side))
    value = getattr(design, stated)
    axes = [Axis(side, lean) for side in sides if (lean := _lean_for(chord, side, stated, value))]
    if not axes:
        raise DesignError(f"No such linkage has this. {range_of(design, stated)}", (stated,))
    axis = min(axes, key=lambda axis: (not chord.is_sound(axis), chord.worst_cosine(axis)))
    if not chord.swing and not chord.is_sound(axis):
        raise DesignError(f"With this the crank could not turn fully. {range_of(design, stated)}", (stated,))
    return Placed(chord, chord.place(axis), Settling(stated, value, True, axis.side))


def range_of(design: Synthesis, field: str) -> str:
    """Return the sentence that gives the values of a field for which the linkage works."""
    chord = chord_of(design)
    unit = "°" if field == "lean" else design.units
    ranges = []
    for side in _usable_sides(design, chord):
        leans = spaced(0, chord.greatest_lean(side), RANGE_SAMPLES).tolist()
        values = np.array([chord.size(field, Axis(side, lean)) for lean in leans])
        ranges.append((float(values.min()), float(values.max())))
    ranges.sort()
    if len(ranges) == 2 and ranges[1][0] <= ranges[0][1]:
        ranges = [(ranges[0][0], max(high for _, high in ranges))]
    spans = ", or ".join(f"between {format_number(low)} and {format_amount(high, unit)}" for low, high in ranges)
    return f"Use a value {spans}, or leave it out."


def _lean_for(chord: Chord, side: int, field: str, value: float) -> float | None:
    if field == "lean":
        return math.radians(value) if math.radians(value) < chord.widest_lean else None
    if field == "ground":
        return chord.lean_for_ground(side, value)
    if field == "offset":
        return chord.lean_for_offset(value) if value > 0 else None
    return chord.lean_for_crank(value) if field == "crank" else chord.lean_for_rod(value)


def _usable_sides(design: Synthesis, chord: Chord) -> list[int]:
    sides = [BELOW, ABOVE] if chord.swing else [BELOW]
    if chord.swing and design.axis_side:
        sides = [BELOW if design.axis_side is AxisSide.BELOW else ABOVE]
    usable = [side for side in sides if chord.greatest_lean(side) > 0]
    if usable:
        return usable
    most_advance = math.pi / 2 - sides[0] * chord.swing / 2
    most = format_number((math.pi + most_advance) / (math.pi - most_advance))
    linkage = "With this swing, a crank-rocker" if chord.swing else "A slider-crank"
    where = " whose axis is above the chord" if sides == [ABOVE] else ""
    raise DesignError(
        f"{linkage}{where} has a time ratio under {most}. Use a lower one, or a slotted lever.", ("time_ratio",)
    )


def _in_line(design: Synthesis, chord: Chord, stated: str | None) -> Placed:
    """With equal strokes the axis is on the chord's extension, a rod's length from its middle."""
    crank = chord.length / 2
    if not chord.swing and design.offset:
        raise DesignError(
            "With an offset the strokes take unequal times. Leave it out, or change the ratio.", ("offset",)
        )
    if stated is None:
        rod = design.round_size(USUAL_ROD * crank)
        return Placed(chord, complex(-rod), Settling("coupler" if chord.swing else "rod", rod, False))
    value = getattr(design, stated)
    least = math.hypot(crank, chord.drop) if stated == "ground" else crank
    if value <= least:
        longer_than = "rocker" if stated == "ground" else "crank"
        reason = f"For equal strokes this must be longer than the {longer_than}, {format_amount(least, design.units)}."
        raise DesignError(reason, (stated,))
    rod = math.sqrt(value**2 - chord.drop**2) if stated == "ground" else value
    return Placed(chord, complex(-rod), Settling(stated, value, True))
