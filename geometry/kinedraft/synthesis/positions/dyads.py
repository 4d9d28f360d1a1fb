"""One side of the linkage: a pin of the body, and the pivot or the guide that holds it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kinedraft.errors import DesignError
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.figures import Line
from kinedraft.plane.points import circumcenters, unit
from kinedraft.synthesis.positions.poses import Poses


class Side(NamedTuple):
    """The names that belong to the crank's side, or to the rocker's."""

    point: int  # which of the body's two stated points it starts from
    link: str
    pivot: str
    pin: str
    mark: str  # the letter of the stated point, if the pin is elsewhere
    guide: tuple[str, str]  # the ends of a guide that takes the place of its link

    @property
    def pivot_field(self) -> str:
        """The field that may give its pivot."""
        return f"{self.link}_pivot"

    @property
    def offset_field(self) -> str:
        """The field that makes its free choice, with two positions."""
        return f"{self.link}_offset"


SIDES = (Side(0, "crank", "O", "A", "C", ("U", "V")), Side(1, "rocker", "Q", "B", "D", ("X", "Y")))


class Choice(NamedTuple):
    """What a side is free to choose. With neither, its pin is the stated point, whose places fix its pivot."""

    pivot: complex | None = None  # with this, the pin is found by inversion
    offset: float | None = None  # along the bisector, where there are only two places


class Dyad(NamedTuple):
    """A pin in each position, and the center of the circle through those places."""

    pins: tuple[complex, ...]
    pivot: complex | None  # None if they are in line, so that the pin slides


def different(places: Sequence[complex], size: float) -> list[int]:
    """Return the numbers of the places, without any that repeats an earlier one."""
    numbers: list[int] = []
    for number, place in enumerate(places):
        if all(abs(place - places[earlier]) > NUDGE * size for earlier in numbers):
            numbers.append(number)
    return numbers


def are_in_line(places: Sequence[complex], size: float) -> bool:
    """Tell whether all the places lie on one straight line."""
    line = Line.through(places[0], max(places, key=lambda place: abs(place - places[0])))
    return all(abs(line.across(place)) < NUDGE * size for place in places)


def center_of(places: Sequence[complex], offset: float | None, size: float) -> complex | None:
    """Return a point that is equally far from the first three different places, or None if those are in line."""
    kept = [places[number] for number in different(places, size)][:3]
    if len(kept) == 1:
        return kept[0]
    if len(kept) == 2:
        return (kept[0] + kept[1]) / 2 + (offset or 0.0) * 1j * unit(kept[1] - kept[0])
    return None if are_in_line(kept, size) else complex(circumcenters(*np.array(kept)))


def circled_places(poses: Poses, side: Side, pivot: complex | None) -> list[complex]:
    """Return the places that a circle must pass through: the stated point's, or those of a given pivot, inverted."""
    return poses.places(side.point) if pivot is None else list(poses.inverted(pivot).tolist())


def dyad_of(poses: Poses, side: Side, choice: Choice, size: float) -> Dyad:
    """Return the side that a choice gives, or raise `DesignError` if its pin would be infinitely far off."""
    places = circled_places(poses, side, choice.pivot)
    center = center_of(places, choice.offset, size)
    if choice.pivot is None:
        return Dyad(tuple(places), center)
    if center is None:
        reason = f"Seen from the body, this pivot moves in a straight line, so no pin {side.pin} suits it. Move it."
        raise DesignError(reason, (side.pivot_field,))
    return Dyad(tuple(poses.carried(center).tolist()), choice.pivot)
