"""Choosing the order in which the free bodies are drawn.

The two-force members come first. Then any member that has enough known is balanced, with the driver last. Only if none
has, the planner looks further: for a line that needs no moments, for a pair of loaded links, for components across
links, and at last for several members that can be taken as one free body.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import TypeAlias

from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.statics.balances import EQUATIONS, Balance, Reach, balance, crossing
from kinedraft.linkages.statics.forces import Force, Tolerance, is_nothing
from kinedraft.linkages.statics.members import Applied, Group, Joint, Knuckle, Member, Pair, Structure
from kinedraft.linkages.statics.rulings import ACROSS, Ruling, Unknown, component, rule
from kinedraft.numerics.tolerances import COINCIDENT, NUDGE

Move: TypeAlias = Ruling | Balance

LARGEST_GROUP = 6  # members
# How far from a free body's middle a point can be drawn.
REACH = 2.6  # times the distance to its farthest point
LEAST_REACH = 0.6  # of the chain's size


def tolerance_for(structure: Structure, loads: Sequence[Applied]) -> Tolerance:
    """Return what is too small to matter beside these loads."""
    size = structure.figure.chain.size
    largest = max((abs(load.force.vector) + abs(load.force.couple) / size for load in loads), default=0.0)
    return Tolerance(COINCIDENT * largest, NUDGE * size, size)


class Planner:
    """Finds as many of the forces as its moves can, and keeps those moves."""

    def __init__(
        self,
        structure: Structure,
        loads: Sequence[Applied],
        tolerance: Tolerance,
        *,
        prime: str = "",
        found: Mapping[Joint, Force] | None = None,
        leaves: Member | None = None,
    ) -> None:
        """Each name takes the `prime`. Some forces may be `found` already, and it `leaves` one member for later."""
        self.structure = structure
        self.loads = loads
        self.tolerance = tolerance
        self.prime = prime
        self.found = dict(found or {})  # the force of each joint on its second member
        self._rulings: dict[Joint, Ruling] = {}
        self._moves: list[Move] = []
        driven = structure.joints[-1].second
        self._members = sorted(
            (member for member in structure.members if member != leaves),
            key=lambda member: (member == driven, -structure.numbers[member]),
        )
        self._joints = {
            member: [joint for joint in structure.joints if member in (joint.first, joint.second)]
            for member in self._members
        }
        self._rule_two_force_members()
        while self._open_members() and self._next_move():
            pass

    @property
    def is_complete(self) -> bool:
        """Whether every force on its members has been found."""
        return not self._open_members()

    @property
    def moves(self) -> list[Move]:
        """The moves in order, without the rulings that came to nothing."""
        used: set[Ruling | None] = set()
        moves = []
        for move in reversed(self._moves):
            if isinstance(move, Balance):
                used.update(found.unknown.ruling for found in move.found)
            elif move in used or (move.is_two_force and len(move.group) == 1):
                used.update(other.ruling for other in move.others)
            else:
                continue
            moves.append(move)
        return moves[::-1]

    def _next_move(self) -> bool:
        singles: list[Group] = [(member,) for member in self._open_members()]
        return (
            any(map(self._balance, singles))
            or any(self._rule(group, with_part=False) for group in (*singles, *self._jack()))
            or any(map(self._balance_dyad, combinations(reversed(self._open_members()), 2)))
            or any(self._rule(group, with_part=True) for group in singles)
            or any(self._balance(group) or self._rule(group, with_part=True) for group in self._groups())
        )

    # What is known of a free body.

    def _open_joints(self, group: Group) -> list[Joint]:
        """Return the joints round a free body whose forces are still unknown."""
        return [joint for joint in self._outer_joints(group) if joint not in self.found]

    def _outer_joints(self, group: Group) -> list[Joint]:
        return [joint for member in group for joint in self._joints[member] if joint.other(member) not in group]

    def _open_members(self) -> list[Member]:
        return [member for member in self._members if any(joint not in self.found for joint in self._joints[member])]

    def _known(self, group: Group) -> list[Force]:
        known = []
        for member in group:
            for joint in self._joints[member]:
                if joint in self.found and joint.other(member) not in group:
                    name = self.structure.name_of(joint, member, self.prime)
                    known.append(self.found[joint].times(1 if member == joint.second else -1, name))
            known += [load.force for load in self.loads if load.body == member]
        return [force for force in known if not is_nothing(force)]

    def _unknown(self, joint: Joint, group: Group, *, with_own_rulings: bool = True) -> Unknown:
        member = joint.side_in(group)
        name = self.structure.name_of(joint, member, self.prime)
        ruling = self._rulings.get(joint)
        if ruling is None or (ruling.group == group and not with_own_rulings):
            return Unknown(joint, name, joint.axis)
        sign = 1 if member in ruling.group else -1
        part = ruling.part.times(sign, component(name, ACROSS)) if ruling.part else None
        return Unknown(joint, name, ruling.axis, part, ruling)

    def _reach(self, group: Group) -> Reach:
        places = [place for member in group for place in self.structure.places_of(member)]
        corners = set(places)
        center = sum(corners) / len(corners)
        farthest = max(abs(place - center) for place in places)
        return Reach(center, max(REACH * farthest, LEAST_REACH * self.tolerance.size))

    # The moves. Each tells whether it could be made.

    def _rule_two_force_members(self) -> None:
        for member in self._members:
            group = (member,)
            joints = self._joints[member]
            if len(joints) != 2 or self._known(group) or not all(joint.pole for joint in joints):
                continue
            sought, other = (self._unknown(joint, group) for joint in joints)
            if self._open_joints(group) and (ruling := rule(group, [], sought, [other], self.tolerance)):
                self._keep(ruling)

    def _keep(self, ruling: Ruling) -> None:
        self._moves.append(ruling)
        for unknown in (ruling.sought, *(ruling.others if ruling.is_two_force else ())):
            self._rulings.setdefault(unknown.joint, ruling)

    def _rule(self, group: Group, *, with_part: bool, only: Joint | None = None) -> bool:
        joints = self._open_joints(group)
        # A line at the frame helps no other member, so it is tried last.
        for joint in sorted(joints, key=lambda joint: joint.first == GROUND):
            if joint.axis or joint in self._rulings or len(joints) < 2 or only not in (None, joint):
                continue
            others = [self._unknown(other, group, with_own_rulings=False) for other in joints if other is not joint]
            ruling = rule(group, self._known(group), self._unknown(joint, group), others, self.tolerance)
            if ruling and (with_part or ruling.part is None):
                self._keep(ruling)
                return True
        return False

    def _balance(self, group: Group) -> bool:
        joints = self._open_joints(group)
        if not joints or len(joints) > EQUATIONS:
            return False
        if len(joints) == 1:  # it closes the polygon, whatever was known of it
            name = self.structure.name_of(joints[0], joints[0].side_in(group), self.prime)
            attempts = [[Unknown(joints[0], name, joints[0].axis)]]
        else:  # a free body is simpler without the lines that were found on itself
            attempts = [
                [self._unknown(joint, group, with_own_rulings=own) for joint in joints] for own in (False, True)
            ]
        known = self._known(group)
        for unknowns in attempts:
            move = balance(group, known, unknowns, self._reach(group), self.tolerance, self.prime)
            if move:
                self._moves.append(move)
                for found in move.found:
                    joint = found.unknown.joint
                    name = self.structure.name_of(joint, joint.second, self.prime)
                    self.found[joint] = found.total.times(1 if joint.second in group else -1, name)
                return True
        return False

    def _balance_dyad(self, pair: Group) -> bool:
        """Resolve the outer forces of two pinned members across and along them, and close one polygon for both."""
        first, second = (self._open_joints((member,)) for member in pair)
        inner = [joint for joint in first if joint in second]
        if (len(first), len(second), len(inner)) != (2, 2, 1) or inner[0].pair is not Pair.PIN:
            return False
        if any(isinstance(member, Knuckle) for member in pair):
            return False
        for member, joints in zip(pair, (first, second), strict=True):
            self._rule((member,), with_part=True, only=next(joint for joint in joints if joint is not inner[0]))
        if not self._balance(pair):
            return False
        both = self._moves[-1]
        if self._balance(pair[:1]):
            diagonal = self._moves.pop()
            assert isinstance(both, Balance)
            assert isinstance(diagonal, Balance)
            is_in_order = both.found[0].unknown.joint in first and both.pivot is None
            self._moves.append(crossing(diagonal, both) if is_in_order else diagonal)
        return True

    # The free bodies of several members.

    def _jack(self) -> list[Group]:
        """Return a driving slider with its moving guide. The drive holds them together, as one link."""
        driver = self.structure.joints[-1]
        is_jack = driver not in self.found and driver.first in self._joints and driver.second in self._joints
        return [(driver.first, driver.second)] if is_jack else []

    def _groups(self) -> Iterator[Group]:
        """Yield the sets of members that unknown forces hold together, the smallest first."""
        members = self._open_members()
        numbers = self.structure.numbers
        groups: list[Group] = [(member,) for member in members]
        for _ in range(LARGEST_GROUP - 1):
            larger: dict[Group, None] = {}
            for group in groups:
                for joint in self._open_joints(group):
                    neighbor = joint.other(joint.side_in(group))
                    if neighbor in members:
                        larger[tuple(sorted((*group, neighbor), key=numbers.__getitem__))] = None
            groups = list(larger)
            yield from (group for group in groups if len(self._open_joints(group)) <= EQUATIONS)
