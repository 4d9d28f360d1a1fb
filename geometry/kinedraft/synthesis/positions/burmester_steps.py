"""The steps for four positions: Burmester's two curves, and the stretches that give a sound linkage."""

import cmath
import math
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import TypeAlias

import numpy as np

from kinedraft.drawing.cropping import window_of
from kinedraft.drawing.marks import Role
from kinedraft.numerics.arrays import runs
from kinedraft.numerics.tolerances import TINY_DIVISOR
from kinedraft.plane.figures import Circle, NoMeetingError
from kinedraft.plane.points import Points, circumcenters
from kinedraft.synthesis.compass import bisector
from kinedraft.synthesis.positions.base_draft import BodyDraft
from kinedraft.synthesis.positions.burmester import curves_of
from kinedraft.synthesis.positions.dyads import SIDES, Dyad, Side
from kinedraft.synthesis.positions.poses import numbered
from kinedraft.synthesis.positions.soundness import UNSOUND, worst_transmission

Pair: TypeAlias = tuple[int, int]
Poles: TypeAlias = Mapping[Pair, complex]

# The corners of the three opposite-pole quadrilaterals. Corners that face each other have no position in common.
QUADRILATERALS = (((0, 1), (1, 2), (2, 3), (0, 3)), ((0, 1), (1, 3), (2, 3), (0, 2)), ((0, 2), (1, 2), (1, 3), (0, 3)))
LEAST_SIDE = 1e-3  # of the positions' size, between the corners of one that can be used
LEAST_SINE = 1e-3  # of the angle in a segment, below which its circle is too flat to draw
BAND_OFFSET = 0.8  # millimeters of paper, from the curve to the line that marks a sound stretch
BAND_ROLES = (Role.VELOCITY, Role.ACCELERATION)
MARGIN = 22.0  # millimeters of paper inside the view's edge, in which a curve is not named


def _quadrilateral(draft: BodyDraft, poles: Poles) -> Sequence[Pair]:
    """Return the most compact one, or nothing if each has a corner that is missing or repeated."""

    def is_usable(corners: Sequence[Pair]) -> bool:
        if not all(corner in poles for corner in corners):
            return False
        return all(abs(poles[one] - poles[other]) > LEAST_SIDE * draft.size for one, other in combinations(corners, 2))

    usable = filter(is_usable, QUADRILATERALS)
    return min(usable, key=lambda corners: max(abs(poles[each] - draft.middle) for each in corners), default=())


def _segment(start: complex, end: complex, angle: float) -> Circle:
    """Return the circle from whose points the chord is seen under this angle, from `start` round to `end`."""
    center = bisector(start, end).at(abs(end - start) / 2 / math.tan(angle))
    return Circle(center, abs(start - center))


def draw_curves(draft: BodyDraft, poles: Poles, pivot: complex | None) -> None:
    """Draw the center-point curve, with the two circles that give one `pivot` on it, and the circle-point curve."""
    pen = draft.ink
    centers, circle_points = curves_of(draft.body)
    if not centers.branches:
        return
    corners = _quadrilateral(draft, poles)
    caption = "A center point is equally far from all four places of some point of the body."
    if corners:
        names = [numbered("P", *corner) for corner in corners]
        sides = f"the sides {names[0]}{names[1]} and {names[3]}{names[2]}"
        if not all(pen.shows(poles[corner]) for corner in corners):
            sides = "two opposite sides"
        caption += (
            f" It sees {sides} of the poles' quadrilateral under equal angles. Draw circles on those that hold "
            "equal angles, and mark where they cross. Repeat with other angles."
        )
    else:
        caption += " The poles make no quadrilateral here, so the curve is plotted by trial."
    with draft.step("The center-point curve", caption):
        if corners:
            pen.curve([poles[corner] for corner in corners], Role.ASIDE, closed=True)
            if pivot is not None:
                _draw_equal_angles(draft, [poles[corner] for corner in corners], pivot)
        _draw_named(draft, centers.branches, "Center points", Role.PITCH)
    caption = (
        "Each center point has its circle point in the body, which is found by inversion. "
        "Draw their curve as it lies in position 1."
    )
    with draft.step("The circle-point curve", caption):
        _draw_named(draft, circle_points.branches, "Circle points", Role.HIDDEN)


def _draw_equal_angles(draft: BodyDraft, corners: Sequence[complex], through: complex) -> None:
    first, second, third, fourth = corners
    angle = cmath.phase((second - through) * (first - through).conjugate())
    if abs(math.sin(angle)) < LEAST_SINE:
        return
    circles = _segment(first, second, angle), _segment(fourth, third, angle)
    for circle in circles:
        draft.ink.circle(*circle, Role.ASIDE)
    try:
        for side in (1, -1):
            draft.ink.dot(circles[0].meet(circles[1], side), Role.ASIDE)
    except NoMeetingError:
        return


def _draw_named(draft: BodyDraft, curves: Sequence[Points], name: str, role: Role) -> None:
    """Draw some curves, and name the longest stretch of them that is well inside the view."""
    pen = draft.ink
    window = window_of(pen.view).grown(-MARGIN * pen.mm)
    stretches = []
    for curve in curves:
        pen.curve(curve, role)
        is_inside = np.array([window.holds(point) for point in curve.tolist()])
        stretches += [curve[run] for run in runs(is_inside)]
    longest = max(stretches, key=len, default=None)
    if longest is not None and len(longest) > 1:
        is_start_clearer = abs(longest[0] - draft.middle) > abs(longest[-1] - draft.middle)
        pen.name_curve(name, longest, role, share=0.1 if is_start_clearer else 0.9, leader=True)


def draw_sound_stretches(draft: BodyDraft, dyads: Sequence[Dyad]) -> None:
    """Mark where each pivot could be moved to, with the other held, and still give a linkage with no defect."""
    centers, _ = curves_of(draft.body)
    if not centers.branches or any(dyad.pivot is None for dyad in dyads):
        return
    bands = [_sound_bands(draft, centers.branches, side, dyads[1 - side.point]) for side in SIDES]
    caption = (
        "Not every two center points make a linkage that can be driven through the positions in order. "
        "Beside the curve, mark where O can go while Q stays, and where Q can go while O stays."
    )
    if stuck := [side.pivot for side, band in zip(SIDES, bands, strict=True) if not band]:
        caption += f" There is no such place for {' or '.join(stuck)}, until the other is moved."
    with draft.step("The sound stretches", caption):
        for side, band in zip(SIDES, bands, strict=True):
            _draw_named(draft, band, f"Sound for {side.pivot}", BAND_ROLES[side.point])


def _sound_bands(draft: BodyDraft, branches: Sequence[Points], side: Side, held: Dyad) -> list[Points]:
    bands = []
    held_pivot = np.array([held.pivot])
    held_pins = np.array(held.pins)[:, None]
    for pivots in branches:
        with np.errstate(all="ignore"):
            pins = draft.body.carried(circumcenters(*draft.body.inverted(pivots)[:3]))
            if side is SIDES[0]:
                angles = worst_transmission(pivots, pins, held_pins, held_pivot)
            else:
                angles = worst_transmission(held_pivot, held_pins, pins, pivots)
        along = np.gradient(pivots)
        left = 1j * along / (np.abs(along) + TINY_DIVISOR)
        beside = pivots + (left if side is SIDES[0] else -left) * BAND_OFFSET * draft.ink.mm
        bands += [beside[run] for run in runs(angles != UNSOUND) if len(beside[run]) > 1]
    return bands
