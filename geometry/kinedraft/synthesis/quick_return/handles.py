"""What a drag does to a quick return."""

import cmath
import math

from kinedraft.drawing.handles import grain_for, size_at
from kinedraft.field_paths import Changes
from kinedraft.numerics.rounding import snap
from kinedraft.synthesis.quick_return.choosing import Settling
from kinedraft.synthesis.quick_return.fields import AxisSide
from kinedraft.synthesis.quick_return.limits import ABOVE, BELOW, Axis, Chord

LEAST_RATIO = 1.01  # at 1 there is no circle, and so no handle
MOST_RATIO = 20.0
WIDEST_SWING = 179
LEAN_DIGITS = 3
END_MARGIN = 0.01  # the share of its range by which a dragged lean stays short of each end


def moved_axis(chord: Chord, middle: complex, settling: Settling, pointer: complex, pixel: float) -> Changes:
    """Return the changes that take the crank's axis toward the pointer, along the arc on which the linkage works."""
    place = pointer - middle
    if not chord.advance:
        size = abs(place.real + 1j * chord.drop) if settling.field == "ground" else abs(place.real)
        return {(settling.field,): size_at(size, pixel)}
    is_above = place.imag > 0 and bool(chord.swing) and chord.greatest_lean(ABOVE) > 0
    side = ABOVE if is_above else BELOW
    greatest = chord.greatest_lean(side)
    lean = min(max(chord.axis_toward(side, place).lean, END_MARGIN * greatest), (1 - END_MARGIN) * greatest)
    size = chord.size(settling.field, Axis(side, lean))
    # A crank changes little as its axis moves, so a length is given one more digit than the angle is.
    digits = LEAN_DIGITS if settling.field == "lean" else LEAN_DIGITS + 1
    changes: Changes = {(settling.field,): float(f"{size:.{digits}g}")}
    if not chord.swing:
        return changes
    return {**changes, ("axis_side",): AxisSide.ABOVE if is_above else AxisSide.BELOW}


def moved_center(half_chord: float, middle: complex, side: int, pointer: complex, pixel: float) -> Changes:
    """Return the time ratio whose circle through the limits has its center level with the pointer."""
    drop = side * (pointer - middle).imag
    return _ratio_for(math.atan2(half_chord, drop), pixel * half_chord / (half_chord**2 + drop**2))


def moved_crank_pin(pointer: complex, pixel: float) -> Changes:
    """Return the time ratio for which a lever's crank, on an axis at the origin, ends a stroke toward the pointer."""
    return _ratio_for(2 * math.atan2(-pointer.imag, abs(pointer.real)), 2 * pixel / max(abs(pointer), pixel))


def moved_limit(pointer: complex, _pixel: float) -> Changes:
    """Return the swing of a rocker, pivoted at the origin, that has a limit toward the pointer."""
    swing = round(2 * abs(math.degrees(cmath.phase(pointer / 1j))))
    return {("swing",): min(max(swing, 1), WIDEST_SWING)}


def _ratio_for(advance: float, step: float) -> Changes:
    """Return a round ratio for an advance angle, which changes by `step` as the pointer moves a pixel."""
    quick_turn = max(math.pi - advance, math.pi / MOST_RATIO)
    ratio = math.tau / quick_turn - 1
    grain = grain_for(step * math.tau / quick_turn**2)
    return {("time_ratio",): min(max(snap(ratio, grain), LEAST_RATIO), MOST_RATIO)}
