"""Making the free choices that a design leaves open, so as to give a sound and compact linkage."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from kinedraft.errors import DesignError
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.rounding import ONES_AND_FIVES, round_up, snap
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.figures import Line
from kinedraft.plane.points import Points
from kinedraft.synthesis.design import Synthesis
from kinedraft.synthesis.positions.burmester import curves_of
from kinedraft.synthesis.positions.dyads import (
    SIDES,
    Choice,
    Dyad,
    Side,
    are_in_line,
    center_of,
    circled_places,
    different,
    dyad_of,
)
from kinedraft.synthesis.positions.fields import MOST_POSITIONS
from kinedraft.synthesis.positions.poses import Poses
from kinedraft.synthesis.positions.soundness import UNSOUND, worst_transmission

# These are shares of the positions' size.
OFFSETS = (0.5, -0.5, 0.25, -0.25, 0.75, -0.75, 1.0, -1.0, 1.5, -1.5, 0.1, -0.1)  # that are tried along a bisector
PIVOT_GRID = np.linspace(-1.2, 1.2, 11)  # each way from the middle, where any pivot will do
SHORT_LINK = 0.3
CLEARANCE = 0.15  # of a pivot from the body, in each position
PIVOT_GRAIN = 0.02

MOST_TRIED = 120  # of the center points

# A linkage's merit is its worst transmission angle in degrees, with these added or taken away.
GOOD_ANGLE = 45.0
AMPLE_ANGLE = 60.0  # more than this is no better
FOR_A_GOOD_ANGLE = 20.0
FOR_BULK = 10.0  # for a crank and a rocker that together are as long as the positions' size
FOR_DISTANT_PINS = 30.0  # likewise, for the distances from the pins to the body's stated points
FOR_A_SHORT_LINK = 100.0  # at the most
FOR_A_PIVOT_IN_THE_WAY = 25.0  # at the most
FOR_A_DEFECT = 1000.0
MERIT_DECIMALS = 6  # so that a tie is settled alike in any units

Choices = tuple[Choice, Choice]


def choices_of(design: Synthesis, poses: Poses) -> Choices:
    """Return each side's choice: what the design states, and the best of what it leaves open."""
    return best_of(poses, [_allowed(design, poses, side) for side in SIDES])


def best_afresh(design: Synthesis, poses: Poses) -> Choices:
    """Return the best choices, whatever the design states. Those for three positions have other pins."""
    if len(poses.origins) == MOST_POSITIONS:
        return best_of(poses, [_center_points(poses)] * 2)
    if len(poses.origins) == 2:
        return best_of(poses, [_along_the_bisector(design, poses, side, _stated_pivot(design, side)) for side in SIDES])
    lines = poses.size * PIVOT_GRID
    places = (poses.middle + lines + 1j * lines[:, None]).ravel().tolist()
    grain = round_up(design.in_usual_units(PIVOT_GRAIN * poses.size), ONES_AND_FIVES) * design.usual_length
    pivots = [Choice(complex(snap(place.real, grain), snap(place.imag, grain))) for place in places]
    return best_of(poses, [pivots] * 2)


def _rounded(design: Synthesis, length: float) -> float:
    return float(np.sign(length)) * design.round_size(abs(length)) if abs(length) > NUDGE else 0.0


def _stated_pivot(design: Synthesis, side: Side) -> complex | None:
    place = getattr(design, side.pivot_field)
    return None if place is None else complex(*place)


def _allowed(design: Synthesis, poses: Poses, side: Side) -> list[Choice]:
    """Return the choices that the design leaves to one side."""
    pivot = _stated_pivot(design, side)
    count = len(different(circled_places(poses, side, pivot), poses.size))
    if count == MOST_POSITIONS:
        return _on_the_curves(poses, side, pivot)
    if count != 2:
        return [Choice(pivot)]
    offset = getattr(design, side.offset_field)
    return _along_the_bisector(design, poses, side, pivot) if offset is None else [Choice(pivot, offset)]


def _along_the_bisector(design: Synthesis, poses: Poses, side: Side, pivot: complex | None) -> list[Choice]:
    """A pivot is tried on each side of the chord. A pin is tried near the stated point."""
    places = circled_places(poses, side, pivot)
    start = 0.0
    if pivot is not None:
        chord = Line.through(places[0], places[different(places, poses.size)[-1]])
        start = chord.across(poses.places(side.point)[0])
    shares = OFFSETS if pivot is None else (0.0, *(share / 2 for share in OFFSETS))
    return [Choice(pivot, _rounded(design, start + share * poses.size)) for share in shares]


def _on_the_curves(poses: Poses, side: Side, pivot: complex | None) -> list[Choice]:
    """The stated point is the pin if it is a circle point, and if no pivot is picked."""
    centers, circle_points = curves_of(poses)
    if pivot is not None:
        nearest = centers.nearest(pivot)
        return _center_points(poses) if nearest is None else [Choice(nearest)]
    places = poses.places(side.point)
    if are_in_line(places, poses.size):
        return [Choice()]
    center = center_of(places, None, poses.size)
    if center is not None and abs(abs(places[-1] - center) - abs(places[0] - center)) < NUDGE * poses.size:
        return [Choice()]
    if circle_points.is_near(places[0]):
        pins = poses.carried(circle_points.settled(np.array(places[0]))).tolist()
        center = center_of(pins, None, poses.size)
        if center is not None:
            return [Choice(center)]
    return _center_points(poses)


def _center_points(poses: Poses) -> list[Choice]:
    centers, _ = curves_of(poses)
    if not centers.branches:
        reason = "No point near the body has its four places on a circle, so no four-bar will do. Turn or move one."
        raise DesignError(reason, ("positions",))
    points = np.concatenate(centers.branches)
    return [Choice(point) for point in centers.settled(points[:: 1 + points.size // MOST_TRIED]).tolist()]


def best_of(poses: Poses, allowed: Sequence[Sequence[Choice]]) -> Choices:
    """Return the crank's choice and the rocker's that have the most merit together."""
    first = allowed[0][0], allowed[1][0]
    if len(allowed[0]) == len(allowed[1]) == 1:
        return first
    size = poses.size
    cranks, rockers = (_pivoted(poses, side, choices, size) for side, choices in zip(SIDES, allowed, strict=True))
    if not (cranks and rockers):  # one side slides, so there is no four-bar to judge
        return first
    o = np.array([dyad.pivot for dyad in cranks.values()])[:, None]
    a = np.array([dyad.pins for dyad in cranks.values()]).T[:, :, None]
    q = np.array([dyad.pivot for dyad in rockers.values()])[None, :]
    b = np.array([dyad.pins for dyad in rockers.values()]).T[:, None, :]

    angle = worst_transmission(o, a, b, q)
    merit = np.where(angle == UNSOUND, -FOR_A_DEFECT, np.minimum(angle, AMPLE_ANGLE))
    merit += np.where(angle >= GOOD_ANGLE, FOR_A_GOOD_ANGLE, 0.0)
    crank, coupler, rocker, ground = np.broadcast_arrays(*map(np.abs, (a[0] - o, b[0] - a[0], b[0] - q, q - o)))
    off_the_body = np.abs(a[0] - poses.places(0)[0]) + np.abs(b[0] - poses.places(1)[0])
    merit -= (FOR_BULK * (crank + rocker) + FOR_DISTANT_PINS * off_the_body) / size
    shortest = np.min([crank, coupler, rocker, ground], axis=0)
    merit -= FOR_A_SHORT_LINK * np.maximum(1 - shortest / (SHORT_LINK * size), 0.0)
    for pivots in (o, q):
        merit -= FOR_A_PIVOT_IN_THE_WAY * np.maximum(1 - _clearance(poses, pivots) / (CLEARANCE * size), 0.0)
    merit[shortest < NUDGE * size] = -np.inf
    row, column = np.unravel_index(merit.round(MERIT_DECIMALS).argmax(), merit.shape)
    return list(cranks)[row], list(rockers)[column]


def _clearance(poses: Poses, pivots: Points) -> Floats:
    """Return how near each pivot comes to the line between the body's two points, in any position."""
    in_body = (poses.inverted(pivots) - poses.origins[0]) / poses.turns[0]
    return np.asarray(np.abs(in_body - np.clip(in_body.real, 0.0, poses.length)).min(axis=0))


def _pivoted(poses: Poses, side: Side, choices: Sequence[Choice], size: float) -> dict[Choice, Dyad]:
    """Return the side that each choice gives, if that has both a pin and a pivot."""
    dyads = {}
    for choice in choices:
        with suppress(DesignError):
            dyads[choice] = dyad_of(poses, side, choice, size)
    return {choice: dyad for choice, dyad in dyads.items() if dyad.pivot is not None}
