"""The free bodies and the polygons that a construction needs, in the order in which it comes to them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.construction.statics.force_polygons import ForcePolygon, polygon_of_balance, polygon_of_sum
from kinedraft.linkages.construction.statics.free_bodies import FreeBody
from kinedraft.linkages.statics.balances import Balance, Method
from kinedraft.linkages.statics.forces import Force, is_nothing
from kinedraft.linkages.statics.members import Group, Member, Pair, called
from kinedraft.linkages.statics.planner import Move
from kinedraft.linkages.statics.rulings import Ruling
from kinedraft.linkages.statics.solution import Case, Statics
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import shown_unit

FARTHEST_POINT = 1.5  # of the chain's size, from a free body: no room is made for a point beyond this
MOST_LETTERS = 14  # of a link's name, in a title


class Arm(NamedTuple):
    """The perpendicular from a pivot to a force's line. A couple has none."""

    force: Force
    pivot: complex
    foot: complex


def arms_in(move: Move) -> list[Arm]:
    """Return the arms that a move measures: those of the known forces, and then that of the one that they give."""
    if isinstance(move, Ruling):
        if move.part is None or move.pivot.direction:
            return []
        pivot = move.pivot.at
        forces = [*move.known, *(other.part for other in move.others if other.part)]
    elif move.pivot is None:
        return []
    else:
        pivot = move.pivot
        # A torque balances the forces that were found before it, and they act at the pivot or have arms too.
        sides = [found.side for found in move.found]
        forces = [*move.given, *(sides[:-1] if move.method is Method.TORQUE else sides[1:2])]
    return [Arm(force, pivot, force.line.foot(pivot) if force.vector else pivot) for force in forces]


def _is_drawn_whole(move: Move) -> bool:
    """Tell whether a move needs all its members in one figure. A polygon that needs only directions does not."""
    return len(move.group) == 1 or isinstance(move, Ruling) or move.pivot is not None or bool(move.meetings)


class Figures:
    """Each case's moves that are worth a step, with the figures in which they are drawn."""

    def __init__(self, statics: Statics) -> None:
        self.statics = statics
        self.structure = statics.structure
        self.newtons = shown_unit(Dimension.FORCE, self.structure.figure.chain.design.units).size
        self.bodies: dict[tuple[str, Group], FreeBody] = {}  # by the prime of the case, and the members
        self.polygons: list[ForcePolygon] = []
        self.polygon_of: dict[Balance, ForcePolygon] = {}
        self.sum_polygons: list[ForcePolygon | None] = []
        for case in statics.parts:
            self._add_case(case)
        crank = self.structure.figure.chain.crank
        for addition in statics.sums:
            polygon = polygon_of_sum(
                self._next_polygon, f"Sum at {self._place(addition.joint.point)}", self.newtons, addition
            )
            self.sum_polygons.append(polygon)
            if polygon:
                polygon.is_lesser = addition.joint.first != crank or addition.joint.pair is not Pair.PIN
                self.polygons.append(polygon)
        self._add_case(statics.whole)

    @staticmethod
    def _place(point: str) -> str:
        return str(Letter.of(point)) if point else "the contact"

    @property
    def _next_polygon(self) -> str:
        return f"polygon_{len(self.polygons) + 1}"

    def idle_members(self, case: Case) -> list[Member]:
        """Return the members that none of a case's loads reach."""
        busy: set[Member] = {load.body for load in case.loads}
        for joint in self.structure.joints:
            if joint not in case.found or not is_nothing(case.found[joint]):
                busy |= {joint.first, joint.second}
        return [member for member in self.structure.members if member not in busy]

    def moves_of(self, case: Case) -> list[Move]:
        """Return a case's moves, without those that only show a member to be idle."""
        idle = set(self.idle_members(case))
        return [move for move in case.moves if not idle.issuperset(move.group)]

    def bodies_for(self, case: Case, move: Move) -> list[FreeBody]:
        """Return the figures that a move is drawn in."""
        return [self.bodies[case.prime, group] for group in self._groups(move)]

    @staticmethod
    def _groups(move: Move) -> Iterator[Group]:
        if _is_drawn_whole(move):
            yield move.group
        else:
            yield from ((member,) for member in move.group)

    def title_of(self, group: Group, prime: str) -> str:
        """Return the title of a figure, such as "Rocker 4"."""
        numbers = [f"{number}{prime}" for number in sorted(map(self.structure.numbers.__getitem__, group))]
        name = called(self.structure, group[0])
        if len(group) > 1:
            return f"Links {words.listed(numbers)}"
        return f"{words.capital(name if len(name) <= MOST_LETTERS else 'link')} ({numbers[0]})"

    def _add_case(self, case: Case) -> None:
        for move in self.moves_of(case):
            for group in self._groups(move):
                if (case.prime, group) not in self.bodies:
                    title = self.title_of(group, case.prime)
                    view = f"body_{len(self.bodies) + 1}"
                    self.bodies[case.prime, group] = FreeBody(view, title, self.statics, case, group)
            body = self.bodies_for(case, move)[0]
            points = [place for arm in arms_in(move) for place in (arm.pivot, arm.foot)]
            if isinstance(move, Ruling):
                body.is_two_force = move.is_two_force and len(move.group) == 1
                body.parts += [move.part] if move.part and move.part.vector else []
                points += [] if move.pivot.direction else [move.pivot.at]
            else:
                points += move.meetings
                self._add_polygon(case, move)
            body.points += self._near(body, points)

    def _near(self, body: FreeBody, points: Sequence[complex]) -> list[complex]:
        farthest = FARTHEST_POINT * self.structure.figure.chain.size
        return [point for point in points if abs(point - body.middle) <= farthest]

    def _add_polygon(self, case: Case, balance: Balance) -> None:
        if balance.crosses in self.polygon_of:
            return
        polygon = polygon_of_balance(
            self._next_polygon, self.title_of(balance.group, case.prime), self.newtons, balance
        )
        if polygon:
            self.polygons.append(polygon)
            self.polygon_of[balance] = polygon
