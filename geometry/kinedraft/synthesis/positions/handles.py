"""What can be dragged: each position as a rigid body, the pivots, and the free choices.

Each drag also states the choices that were left open, so that the rest of the linkage does not jump about.
"""

import cmath
import math
from functools import partial

import numpy as np

from kinedraft.drawing.handles import Handle, grain_for, place_at, slider
from kinedraft.field_paths import Changes, Edits
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.numerics.rounding import snap
from kinedraft.plane.figures import Line
from kinedraft.synthesis.positions.burmester import curves_of
from kinedraft.synthesis.positions.choices import Choices
from kinedraft.synthesis.positions.dyads import Side, center_of
from kinedraft.synthesis.positions.edits import stating, written
from kinedraft.synthesis.positions.fields import MOST_POSITIONS
from kinedraft.synthesis.positions.poses import Poses


def position_handles(poses: Poses, choices: Choices, index: int) -> list[Handle]:
    """Return the handle that moves a position by its first point, and the one that turns it about that."""
    origin = poses.origins[index]
    bar = poses.length * poses.turns[index]

    def placed(first: complex, new_bar: complex) -> Changes:
        edits: Edits = {("positions", index): [written(first), written(first + new_bar)]}
        if len(poses.origins) == MOST_POSITIONS:  # the curve moves, and the pivots ride along on it
            origins = list(poses.origins)
            turns = list(poses.turns)
            origins[index] = first
            turns[index] = new_bar / poses.length
            centers, _ = curves_of(Poses(tuple(origins), tuple(turns), poses.length))
            crank, rocker = (
                choice if choice.pivot is None else choice._replace(pivot=centers.nearest(choice.pivot))
                for choice in choices
            )
            return stating((crank, rocker)) | edits
        return stating(choices) | edits

    def move(pointer: complex, pixel: float) -> Changes:
        return placed(complex(*place_at(pointer, pixel)), bar)

    def turn(pointer: complex, pixel: float) -> Changes:
        degrees = snap(math.degrees(cmath.phase(pointer - origin)), grain_for(math.degrees(pixel / poses.length)))
        return placed(origin, cmath.rect(poses.length, math.radians(degrees)))

    return [
        Handle(f"Position {index + 1}", SPACE, origin, move),
        Handle(f"Angle of position {index + 1}", SPACE, origin + bar, turn),
    ]


def offset_handle(choices: Choices, side: Side, line: Line) -> Handle:
    """Return the handle that slides a pivot, or a pin, along its bisector."""
    choice = choices[side.point]
    offset = choice.offset or 0.0
    name = f"Pivot {side.pivot}" if choice.pivot is None else f"Pin {side.pin}"
    plain = slider(name, SPACE, line.at(offset), (side.offset_field,), offset, line.direction, -math.inf)
    return plain._replace(drag=lambda pointer, pixel: {**stating(choices), **plain.drag(pointer, pixel)})


def pivot_handle(poses: Poses, choices: Choices, side: Side, at: complex) -> Handle:
    """Return the handle that puts a pivot anywhere, or with four positions anywhere on the center-point curve."""

    def drag(pointer: complex, pixel: float) -> Changes:
        pivot: complex | None = complex(*place_at(pointer, pixel))
        if len(poses.origins) == MOST_POSITIONS:
            pivot = curves_of(poses)[0].nearest(pointer)
        return _with_pivot(choices, side, pivot)

    remove = None if choices[side.point].pivot is None else partial(dict.fromkeys, [(side.pivot_field,)])
    return Handle(f"Pivot {side.pivot}", SPACE, at, drag, remove=remove)


def circle_point_handle(poses: Poses, choices: Choices, side: Side, at: complex) -> Handle:
    """Return the handle that picks a pin from the circle-point curve, and so its pivot from the other."""

    def drag(pointer: complex, _pixel: float) -> Changes:
        pin = curves_of(poses)[1].nearest(pointer)
        pivot = None if pin is None else center_of(poses.carried(np.array(pin)).tolist(), None, poses.size)
        return _with_pivot(choices, side, pivot)

    return Handle(f"Pin {side.pin}", SPACE, at, drag)


def _with_pivot(choices: Choices, side: Side, pivot: complex | None) -> Changes:
    edits = stating(choices)
    if pivot is not None:
        edits[side.pivot_field,] = written(pivot)
    return edits
