"""What each step of the forces says."""

import math
from collections.abc import Mapping, Sequence

from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter, contact_letter
from kinedraft.linkages.construction.polygon_captions import ACCELERATIONS_ELSEWHERE
from kinedraft.linkages.construction.statics.figures import Arm
from kinedraft.linkages.statics.balances import Balance, Method
from kinedraft.linkages.statics.forces import Force, are_parallel
from kinedraft.linkages.statics.members import Group, Joint, Knuckle, Pair, called
from kinedraft.linkages.statics.rulings import Ruling, Unknown
from kinedraft.linkages.statics.solution import Case, Statics, Sum
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, format_quantity

MOST_LISTED = 12


class Captions:
    """The words for one construction. A value that is read off the drawing has a line of its own."""

    def __init__(self, statics: Statics) -> None:
        self.statics = statics
        self.structure = statics.structure
        self.chain = statics.structure.figure.chain
        self.units = self.chain.design.units
        self._has_told_of_reactions = False

    # Names and amounts.

    def the(self, group: Group) -> str:
        """Return the members of a free body, such as "the rod and the block B"."""
        return words.listed(f"the {called(self.structure, member).removeprefix('the ')}" for member in group)

    def size(self, newtons: float) -> str:
        """Return the size of a force, with its unit."""
        return format_quantity(abs(newtons), Dimension.FORCE, self.units)

    def torque(self, couple: float) -> str:
        """Return the size of a couple, with its unit."""
        return format_quantity(abs(couple) * self.units.meters, Dimension.TORQUE, self.units)

    def length(self, length: float) -> str:
        """Return a length with its unit."""
        return format_amount(length, self.units)

    def amount(self, force: Force) -> str:
        """Return the size and the direction of a force, or the size and the sense of a couple."""
        if force.vector:
            return words.force_at_bearing(force.vector, self.units)
        return words.couple(force.couple * self.units.meters, self.units) if force.couple else "0"

    def stated(self, force: Force) -> str:
        """Return a force's name with its amount."""
        return f"{force.name} = {self.amount(force)}"

    def _readings(self, forces: Sequence[Force]) -> str:
        return "".join(f"\n{self.stated(force)}" for force in forces)

    def place(self, joint: Joint) -> str:
        """Return the letter of a joint."""
        return contact_letter(self.chain, joint.roller) if joint.roller else str(Letter.of(joint.point))

    def force_at(self, unknown: Unknown, group: Group) -> str:
        """Return what an unknown force is called before it has been drawn."""
        joint = unknown.joint
        member = joint.side_in(group)
        if joint.pair is Pair.DRIVER:
            return "the driving force" if joint.slider else "the driving torque"
        if joint.pair is Pair.TRACK:
            return f"the force at the contact {self.place(joint)}"
        if joint.pair is Pair.GUIDE:
            who = "guide" if member == joint.second else "slider"
            return f"the {who}'s force at {self.place(joint)}"
        has_twin = any(
            other is not joint and other.pair is Pair.PIN and other.point == joint.point and other.first == member
            for other in self.structure.joints
        )
        if has_twin:
            return f"the force of {self.the((joint.other(member),))}"
        return f"the force at {self.place(joint)}"

    def _through(self, joint: Joint) -> str:
        """Return what is known of a line at its own joint, such as "passes through A"."""
        rub = self.statics.rubs.get(joint)
        if joint.pair is Pair.GUIDE and rub:
            return f"leans {words.friction_angle(rub.coefficient)} from the guide's normal so as to oppose the sliding"
        if joint.pair is Pair.GUIDE:
            return "runs perpendicular to the guide"
        if joint.pair is Pair.DRIVER:
            return "acts along the guide"
        return f"touches the friction circle at {self.place(joint)}" if rub else f"passes through {self.place(joint)}"

    def _pivot(self, joint: Joint) -> str:
        where = self.place(joint)
        return f"the point of tangency at {where}" if joint in self.statics.rubs else where

    # The steps.

    def free_body(self, group: Group, known: Sequence[Force]) -> str:
        """Say what is known of a free body when it is first drawn."""
        opening = f"Draw {self.the(group)} apart from the rest"
        if len(group) > 1:
            opening = f"Take {self.the(group)} as one free body, so that the forces between them drop out"
        elif isinstance(group[0], Knuckle):
            opening = f"{words.capital(self.the(group))} joins several links. Draw it as a free body of its own"
        if not known:
            return f"{opening}. It has no load."
        caption = f"{opening}. Put on it what is known."
        loads = {load.force.name for load in self.statics.whole.loads}
        if not self._has_told_of_reactions and any(force.name not in loads for force in known):
            self._has_told_of_reactions = True
            caption += " A force that was found on a neighbor acts here in reverse."
        return caption + self._readings(known)

    def two_forces(self, ruling: Ruling) -> str:
        """Say which line the two forces of an unloaded member share."""
        pins = [each.joint for each in (ruling.sought, *ruling.others) if not each.pole.direction]
        guides = [each.joint for each in (ruling.sought, *ruling.others) if each.pole.direction]
        subject = words.capital(self.the(ruling.group))
        has = "has" if len(ruling.group) == 1 else "together have"
        opening = f"{subject} {has} no load and only two joints. So the two forces are equal, opposite and in line."
        if not pins:
            return f"{subject} {has} no load and only two slides. Their forces cannot cancel, so each is a pure couple."
        slope = words.slope(ruling.axis.vector)
        if guides:
            return f"{opening} Draw the line that {self._through(pins[0])} and {self._through(guides[0])}, at {slope}."
        if any(joint in self.statics.rubs for joint in pins):
            return (
                f"{opening} Draw the tangent to the friction circles at {words.listed(map(self.place, pins))}, at "
                f"{slope}. At each end it passes on the side where the force's moment opposes the turning."
            )
        return f"{opening} Draw the line {''.join(map(self.place, pins))}, at {slope}."

    def ruling(self, ruling: Ruling, meeting: Letter | None, arms: Mapping[Arm, Letter]) -> str:
        """Say how the line of a force, and any component across it, is found."""
        sought = self.force_at(ruling.sought, ruling.group)
        other = ruling.others[0].joint
        on = f"On {self.the(ruling.group)}"
        if ruling.pivot.direction:
            slope = words.slope(ruling.pivot.direction)
            caption = f"{on}, every unknown force but {sought} is a couple, or lies at {slope}."
            if ruling.part is None:
                return f"{caption} The known forces have no component across that direction, so {sought} has none."
            caption += f" So the component of {sought} across that direction balances that of the known forces."
            return caption + self._readings([ruling.part])
        pivot = str(meeting) if meeting else self._pivot(other)
        caption = f"{on}, extend the two known lines to meet at {pivot}. " if meeting else ""
        if ruling.part is None:
            subject = "No other force has" if meeting else f"{on}, no other force has"
            return f"{caption}{subject} a moment about {pivot}, so the line of {sought} passes through it too."
        if not ruling.part.vector:
            caption += f"Take moments about {pivot}, for {self.the(ruling.group)}. The guide must take this couple."
            working = self._moment_sum(Letter("couple"), list(arms), arms, "", self.torque(ruling.part.couple))
            return f"{caption}\n{working}"
        caption += (
            f"Resolve {sought} along and across the line to {pivot}, whose length is l. Only the component across it "
            f"has a moment about that point. Measure the arms of the loads on {self.the(ruling.group)} from there."
        )
        length = self.length(abs(ruling.part.at - ruling.pivot.at))
        answer = self.size(abs(ruling.part.vector))
        return f"{caption}\n{self._moment_sum(ruling.part.name, list(arms), arms, 'l', answer, length)}"

    def _moment_sum(
        self,
        name: Letter,
        terms: Sequence[Arm],
        letters: Mapping[Arm, Letter],
        over: str,
        answer: str,
        length: str = "",
    ) -> str:
        """Return the line of working for a sum of moments, which is divided by the arm `over` if there is one."""
        if not terms:
            return f"{name} = {answer}"
        moments = [arm.force.moment_about(arm.pivot) for arm in terms]
        sense = math.copysign(1, sum(moments))
        formula = ""
        arithmetic = ""
        for moment, arm in sorted(zip(moments, terms, strict=True), key=lambda term: -sense * term[0]):
            sign = "" if not formula else (" + " if sense * moment > 0 else " − ")
            if arm.force.vector:
                formula += f"{sign}{arm.force.name} × {letters[arm]}"
                arithmetic += f"{sign}{self.size(abs(arm.force.vector))} × {self.length(abs(arm.foot - arm.pivot))}"
            else:
                formula += f"{sign}{arm.force.name}"
                arithmetic += f"{sign}{self.torque(arm.force.couple)}"
        if over and len(terms) > 1:
            formula = f"({formula})"
            arithmetic = f"({arithmetic})"
        if over:
            formula += f" / {over}"
            arithmetic += f" / {length}"
        return " = ".join(dict.fromkeys((str(name), formula, arithmetic, answer)))

    def resultant(self, balance: Balance, scale: str, is_through_meeting: bool) -> str:
        """Say how the known forces are replaced by one."""
        forces = [str(force.name) for force in balance.given if force.vector]
        resultant = balance.resultant
        if len(forces) == 1:
            aside = (
                self.length(abs(balance.given[0].line.across(resultant.line.point))) if balance.given[0].vector else ""
            )
            by = f" by {aside}," if aside else ""
            return (
                f"Move {forces[0]} parallel to itself{by} so that it carries the couple as well. The distance is the "
                f"couple over the force. Call it {resultant.name}."
            )
        where = "the point where their lines meet" if is_through_meeting else "a point about which their moments cancel"
        return (
            f"Draw {words.listed(forces, MOST_LISTED)} tip to tail, to a scale of {scale}. Their resultant joins the "
            f"first tail to the last tip. On the free body, draw its line through {where}.{self._readings([resultant])}"
        )

    def concurrence(self, balance: Balance, point: Letter) -> str:
        """Say how a three-force member's last line is found."""
        last, other = (found.unknown for found in balance.found)
        return (
            f"Three forces in balance meet at one point. Extend the line of {balance.resultant.name} and the known "
            f"line of {self.force_at(other, balance.group)} to meet at {point}. Then draw the line of "
            f"{self.force_at(last, balance.group)} through {point}. It also {self._through(last.joint)}."
        )

    def culmann(self, balance: Balance, first: Letter, second: Letter) -> str:
        """Say how a four-force member's forces are paired."""
        alone, *pair = (self.force_at(found.unknown, balance.group) for found in balance.found)
        return (
            f"There are four forces, and all their lines are known. Extend {balance.resultant.name} and {alone} to "
            f"meet at {first}. Extend {words.listed(pair)} to meet at {second}. The resultants of the two pairs must "
            f"cancel, so both lie along {first}{second}, which is Culmann's line."
        )

    def moments(self, balance: Balance, arms: Mapping[Arm, Letter], meeting: Letter | None) -> str:
        """Say how one force is found from measured arms, when the lines give no point to draw through."""
        force = balance.found[1].side
        if not balance.resultant.vector:
            reason = "The load is a couple, which has no line to meet the others."
        elif are_parallel(balance.resultant.vector, force.vector):
            reason = "The lines are parallel, so they have no point of concurrence."
        else:
            reason = "The lines would meet too far off to be drawn."
        pivot = f"{meeting}, where two of them meet" if meeting else self._pivot(balance.found[0].unknown.joint)
        caption = f"{reason} Measure each arm from {pivot}, and take moments about that point."
        own = next((arm for arm in arms if arm.force == force), None)
        if own is None:
            return f"{caption} The known forces have none.\n{force.name} = 0"
        terms = [arm for arm in arms if arm is not own]
        length = self.length(abs(own.foot - own.pivot))
        working = self._moment_sum(force.name, terms, arms, str(arms[own]), self.size(abs(force.vector)), length)
        return f"{caption}\n{working}"

    def driving_torque(self, balance: Balance, arms: Mapping[Arm, Letter]) -> str:
        """Say how the last couple is found from measured arms."""
        couple = balance.found[-1].side
        if not any(arm.force.vector for arm in arms):
            caption = f"No force on {self.the(balance.group)} has an arm to measure."
        else:
            pivot = self._pivot(balance.found[0].unknown.joint)
            caption = f"From {pivot}, draw the perpendicular to the line of each other force, and measure it."
        is_driver = balance.found[-1].unknown.joint.pair is Pair.DRIVER
        caption += f" The {'driving torque' if is_driver else 'couple at the slide'} balances the sum of the moments"
        caption += f", so it is {words.sense(couple.couple)}." if couple.couple else ", which is zero."
        return f"{caption}\n{self._moment_sum(couple.name, list(arms), arms, '', self.torque(couple.couple))}"

    def to_scale(self, forces: Sequence[Force], scale: str) -> str:
        """Say how a polygon is begun."""
        names = words.listed((force.name for force in forces), MOST_LISTED)
        return f"From the dot, draw {names}{' tip to tail,' if len(forces) > 1 else ''} to a scale of {scale}."

    def polygon(self, balance: Balance, scale: str, is_begun: bool) -> str:
        """Say how a polygon is closed. If it `is_begun`, the known forces are there already."""
        sides = [found for found in balance.found if not found.unknown.axis or found.unknown.axis.vector]
        known = [force for force in balance.given if force.vector]
        if balance.method is Method.MOMENTS:
            known.append(sides.pop(1).side)
        caption = "" if is_begun else f"{self.to_scale(known, scale)} "
        last, *others = sides
        if not others:
            caption += "The last force closes the polygon, from the last tip back to the first tail."
        elif balance.method is Method.CULMANN:
            alone = self.force_at(last.unknown, balance.group)
            caption += (
                f"Close a triangle with parallels to Culmann's line and to {alone}. "
                "Then split the side on Culmann's line into the other two forces, by parallels to their lines."
            )
        else:
            caption += (
                f"From the tip, draw a parallel to {self._line_of(others[0].unknown, balance.group)}. From the tail, "
                f"draw a parallel to {self._line_of(last.unknown, balance.group)}. They meet at the last corner."
            )
        if any(found.unknown.part and found.unknown.part.vector for found in sides):
            caption += " Join each force's two components."
        caption += " The arrows follow one another round the polygon. Measure them."
        return caption + self._readings([found.total for found in (*others, last)])

    def _line_of(self, unknown: Unknown, group: Group) -> str:
        name = self.force_at(unknown, group)
        if unknown.joint.pair is Pair.GUIDE and unknown.joint.pole:
            return f"{name}, which {self._through(unknown.joint)}"
        return f"the other component of {name}" if unknown.part and unknown.part.vector else name

    def passed_on(self, balance: Balance) -> str:
        """Say what the last force is on a member that needs no polygon."""
        sides = [
            found.total
            for found in balance.found
            if found.unknown.joint.pair is not Pair.DRIVER or found.unknown.joint.slider
        ]
        if balance.method is Method.MOMENTS:  # the other has been given already
            sides = sides[:1]
        subject = words.capital(self.the(balance.group))
        if balance.method is Method.CLOSING:
            return (
                f"{subject} is in balance, so the last force is equal and opposite to the first.{self._readings(sides)}"
            )
        if balance.resultant.vector:
            return (
                f"The forces on {self.the(balance.group)} cancel: they are equal and opposite.{self._readings(sides)}"
            )
        return f"The forces on {self.the(balance.group)} cancel, and make a couple.{self._readings(sides)}"

    def diagonal(self, balance: Balance) -> str:
        """Say how the force between a pair of links is read off their polygon."""
        (found,) = balance.found
        sought = self.force_at(found.unknown, balance.group)
        return (
            f"The forces on {self.the(balance.group)} alone must close too. So {sought} "
            f"is the diagonal that joins their last tip to their first tail.{self._readings([found.total])}"
        )

    def case(self, case: Case, is_first: bool) -> str:
        """Say which loads one case of a superposition takes."""
        caption = (
            "More than one link is loaded. Without friction, the forces that the loads cause can be added. "
            if is_first
            else ""
        )
        return (
            f"{caption}Take the load on {self.the((case.loads[0].body,))} alone, and mark its forces with {case.prime}."
        )

    def sums(self, sums: Sequence[Sum]) -> str:
        """Say how the parts are added."""
        lines = [f"\n{each.total.name} = {self.amount(each.total)}" for each in sums]
        return (
            "At each joint, draw the parts of the force tip to tail. Their sum joins the first tail to the last tip. "
            f"Parts that lie along one line are simply added.{''.join(lines)}"
        )

    def inertia(self) -> str:
        """Say where the inertia forces come from."""
        return (
            "Each mass has an inertia force, which is the mass times the acceleration of its center, reversed. "
            f"{ACCELERATIONS_ELSEWHERE} Draw the force aside from the center, by the inertia couple over the "
            "force, so that it carries that couple too. The links can then be balanced as if they were at rest."
        )

    def wheels_on_arms(self, joints: Sequence[Joint]) -> str:
        """Say what is assumed of a force that equilibrium does not settle."""
        return (
            f"Both an arm and a track hold {self.the(tuple(joint.second for joint in joints))} at the same radius, so "
            "equilibrium cannot share the radial force between them. Let the arm take it all, so that the track's "
            "force is tangential. The forces at the arm's pins depend on this choice."
        )

    def table(self) -> str:
        """Say what the table holds, and how exact friction leaves it."""
        caption = "List one force for each joint. That on its other member is equal and opposite."
        if not self.statics.rubs:
            return caption
        return (
            f"{caption} Where a line touches a friction circle depends on its own direction. So it was drawn again "
            "from each trial until no line moved, and no error is left. By hand, one drawing is close enough."
        )

    def friction(self, diameters: Mapping[str, float]) -> str:
        """Say how friction moves the lines of action."""
        rubs = self.statics.rubs
        sentences = [
            "Find the sense of each force from a trial without friction, and the sense of each joint's motion from the "
            "velocities. With friction, the loads cannot be taken one at a time."
        ]
        lines: dict[tuple[str, str], dict[str, None]] = {}  # the places that have each line of working
        if any(rub.radius for rub in rubs.values()):
            sentences.append(
                "At a pin of diameter d, the force touches a friction circle of radius ρ, on the side where its moment "
                "opposes the turning."
            )
        if any(rub.coefficient for rub in rubs.values()):
            sentences.append("A slide's force leans from the normal by the friction angle φ, against the sliding.")
        for joint, rub in rubs.items():
            if rub.radius:
                diameter = diameters[joint.point]
                angle = format_amount(math.degrees(math.asin(2 * rub.radius / diameter)), "°")
                working = f"(d / 2) sin φ = ({self.length(diameter)} / 2) × sin {angle} = {self.length(rub.radius)}"
                lines.setdefault(("ρ", working), {})[self.place(joint)] = None
            else:
                working = f"arctan {format_amount(rub.coefficient, '')} = {words.friction_angle(rub.coefficient)}"
                lines.setdefault(("φ", working), {})[self.place(joint)] = None
        workings = [f"\n{symbol} at {words.listed(places)} = {working}" for (symbol, working), places in lines.items()]
        return " ".join(sentences) + "".join(workings)
