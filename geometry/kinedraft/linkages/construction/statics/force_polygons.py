"""A polygon of forces, drawn to scale. Its coordinates are newtons, or pounds in an inch design."""

from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.linkages.construction.statics.shelves import Need, round_about
from kinedraft.linkages.statics.balances import Balance, Method
from kinedraft.linkages.statics.forces import Force, are_parallel
from kinedraft.linkages.statics.solution import Sum
from kinedraft.plane.points import unit

FEWEST_SIDES = 3

# Millimeters of paper.
ROUND_A_CORNER = 4.0 + 3.0j
HALF_NAME = 4.0 + 2.6j
NAME_GAP = 4.5  # from a side to the middle of its name
SIDESTEP = 3.0  # between sides that would lie on one another


class Side(NamedTuple):
    """One vector of a polygon."""

    force: Force
    tail: complex
    aside: complex = 0j  # millimeters from its place, if it would lie on another
    outward: complex = 0j  # where its name would rather be, if that is settled

    @property
    def tip(self) -> complex:
        """Where it ends."""
        return self.tail + self.force.vector


def tip_to_tail(forces: Sequence[Force]) -> list[Side]:
    """Return the forces as sides that follow one another from the origin. One that doubles back is drawn aside."""
    tails = accumulate((force.vector for force in forces), initial=0j)
    sides = [Side(force, tail) for force, tail in zip(forces, tails, strict=False)]
    middle = sum(side.tail + side.tip for side in sides) / (2 * len(sides))
    vectors = [force.vector for force in forces if force.vector]
    is_flat = all(are_parallel(vector, vectors[0]) for vector in vectors)
    last = 0j
    aside = 0j
    for number, side in enumerate(sides):
        vector = side.force.vector
        outward = -1j * unit(vectors[0]) if is_flat else _outward(side, middle)
        if vector and last and are_parallel(vector, last) and (vector / last).real < 0:
            aside += SIDESTEP * outward
        elif not is_flat:
            aside = 0j
        # The first run of a flat polygon has its names on the side away from the later ones.
        sides[number] = side._replace(aside=aside, outward=-outward if is_flat and not aside else outward)
        last = vector or last
    return sides


def _outward(side: Side, middle: complex) -> complex:
    left = 1j * unit(side.force.vector)
    return left if ((side.tail - middle) / left).real > 0 else -left


class ForcePolygon:
    """The sides that are `given`, those that are `found` to close them, and any `diagonals`."""

    def __init__(self, view: str, title: str, newtons: float, given: Sequence[Force], found: Sequence[Force]) -> None:
        """One of its own coordinates stands for so many `newtons`."""
        self.view = view
        self.title = title
        self.newtons = newtons
        sides = tip_to_tail([*given, *found])
        self.given = sides[: len(given)]
        self.found = sides[len(given) :]
        self.diagonals: list[Side] = []
        self.is_lesser = False
        self._middle = sum(side.tail + side.tip for side in sides) / (2 * len(sides))

    @cached_property
    def need(self) -> Need:
        """The room that it asks for."""
        spots = []
        for side in (*self.given, *self.found, *self.diagonals):
            shift = side.aside
            outward = side.outward or _outward(side, self._middle)
            spots += round_about(side.tail / self.newtons, ROUND_A_CORNER, shift)
            spots += round_about(side.tip / self.newtons, ROUND_A_CORNER, shift)
            spots += round_about((side.tail + side.tip) / 2 / self.newtons, HALF_NAME, shift + NAME_GAP * outward)
        return Need(self.view, self.title, spots, self.is_lesser)

    def ends(self, pen: Pen, side: Side) -> tuple[complex, complex]:
        """Return where a side is drawn."""
        shift = side.aside * pen.mm
        return side.tail / self.newtons + shift, side.tip / self.newtons + shift

    def draw(self, pen: Pen, side: Side, role: Role = Role.FORCE, *, is_ruled: bool = False) -> None:
        """Draw a side with its name. One that `is_ruled` was found on a line, which runs on past its ends."""
        if not side.force.vector:
            return
        tail, tip = self.ends(pen, side)
        if is_ruled:
            pen.rule(tail, tip)
        is_left = ((side.outward or _outward(side, self._middle)) / side.force.vector).imag > 0
        pen.named_vector(side.force.name.written, tail, tip, role, 1 if is_left else -1)


def polygon_of_balance(view: str, title: str, newtons: float, balance: Balance) -> ForcePolygon | None:
    """Return the polygon of a free body, unless it has only two forces."""
    given = [force for force in balance.given if force.vector]
    last, *others = balance.found
    found = [each for each in (*others, last) if not each.unknown.axis or each.unknown.axis.vector]
    if not given or len(given) + len(found) < FEWEST_SIDES:
        return None
    polygon = ForcePolygon(view, title, newtons, given, [each.side for each in found])
    for each, side in zip(found, polygon.found, strict=True):
        part = each.unknown.part
        if part and part.vector and each.side.vector:
            is_first = each is found[0] and each is not last
            polygon.diagonals.append(Side(each.total, side.tail - part.vector if is_first else side.tail))
    polygon.is_lesser = balance.method is Method.CLOSING
    return polygon


def polygon_of_sum(view: str, title: str, newtons: float, addition: Sum) -> ForcePolygon | None:
    """Return the polygon that adds a force's parts, unless they lie along one line."""
    parts = [part for part in addition.parts if part.vector]
    if all(are_parallel(part.vector, parts[0].vector) for part in parts):
        return None
    polygon = ForcePolygon(view, title, newtons, parts, [])
    polygon.diagonals.append(Side(addition.total, 0j))
    return polygon
