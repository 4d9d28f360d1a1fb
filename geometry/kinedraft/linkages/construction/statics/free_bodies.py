"""A member drawn apart from the rest, with the forces on it. The arrows are not to scale."""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import bounds
from kinedraft.linkages.analysis.letters import Letter, contact_letter
from kinedraft.linkages.construction import load_signs
from kinedraft.linkages.construction.statics.outlines import outline_of
from kinedraft.linkages.construction.statics.shelves import Need, round_about
from kinedraft.linkages.solver.chain import Slider
from kinedraft.linkages.solver.figure import GAP_DECIMALS
from kinedraft.linkages.statics.forces import Force, is_nothing
from kinedraft.linkages.statics.members import Group, Joint, Knuckle, Member, Pair
from kinedraft.linkages.statics.solution import Case, Statics
from kinedraft.plane.points import heading, unit

NOT_A_WHOLE_FORCE = Role.HIDDEN  # a component or a resultant is dashed, since it is no force of its own

# Millimeters of paper.
ARROW = 8.5
HALF_BAR = 1.2
PIN_RADIUS = 1.1
KNUCKLE_RADIUS = 1.8
HALF_BLOCK = 6.0 + 3.7j
HALF_ROUGH_BLOCK = 10.0 + 5.5j  # which has a friction circle and a point of concurrence in it
HALF_GUIDE = 4.0  # the stretch of it that is drawn past a block, or each way from a slider
ROUND_AN_ANGLE = 10 + 3j  # for its figure
HALF_NAME = 3.6 + 2.4j  # of a force
NAME_GAP = 3.6  # from an arrow's free end to the middle of its name
ROUND_A_POINT = 4.5 + 4.5j  # for its letter
COUPLE_RADIUS = 7.5  # which has room for a letter inside it
ROUND_A_COUPLE = 11 + 10j
LETTER_CLEAR = 1.3
SAME_PLACE = 0.02  # of the chain's size

FARTHEST_LINE = 0.6  # of the chain's size: a force that a couple moves farther than this is drawn with the couple
SAME_WAY = math.cos(math.radians(22))  # two arrows at one place that are nearer than this would hide each other
ANGLE_PLACE = 0.7  # along an arrow, of the arc of its friction angle


class Arrow(NamedTuple):
    """A force as it is shown on a free body."""

    force: Force
    joint: Joint | None  # that must be solved before it is drawn
    base: complex  # the point of the body that takes it
    at: complex  # where the arrow is, on its line of action
    pushes: bool
    has_couple: bool

    @property
    def outward(self) -> complex:
        """The direction from its place to its free end."""
        return unit(-self.force.vector if self.pushes else self.force.vector)


class FreeBody:
    """One figure. It is told the points of its construction first, so that it can ask for room."""

    def __init__(self, view: str, title: str, statics: Statics, case: Case, group: Group) -> None:
        self.view = view
        self.title = title
        self.structure = structure = statics.structure
        self.rubs = statics.rubs
        self.figure = structure.figure
        self.case = case
        self.group = group
        self.joints = [joint for joint in structure.joints if (joint.first in group) != (joint.second in group)]
        self.points: list[complex] = []  # of the construction
        self.parts: list[Force] = []  # the components that are found before their forces
        self.is_two_force = False

    def places_of(self, member: Member) -> list[complex]:
        """Return the places that a member's outline takes in."""
        touched = [load.touches for load in self.case.loads if load.body == member and load.touches is not None]
        sliding = [self.figure.at[slider.point] for slider in self.figure.chain.sliders if slider.guide == member]
        return [*self.structure.places_of(member), *touched, *sliding]

    @cached_property
    def middle(self) -> complex:
        """The mean of its places."""
        places = {place for member in self.group for place in self.structure.places_of(member)}
        return sum(places) / len(places)

    @cached_property
    def arrows(self) -> list[Arrow]:
        """Its loads, the forces at its joints, and then their parts."""
        arrows: list[Arrow] = []
        for load in self.case.loads:
            if load.body in self.group:
                arrows.append(self._arrow(load.force, None, load.touches, arrows))
        for joint in self.joints:
            if joint in self.case.found and not is_nothing(self.case.found[joint]):
                member = joint.side_in(self.group)
                name = self.structure.name_of(joint, member, self.case.prime)
                force = self.case.found[joint].times(1 if member == joint.second else -1, name)
                arrows.append(self._arrow(force, joint, None, arrows))
        for part in self.parts:
            arrows.append(self._arrow(part, None, None, arrows))
        return arrows

    def is_part(self, arrow: Arrow) -> bool:
        """Tell whether an arrow is only a component of the force at a joint."""
        return any(arrow.force.name == part.name for part in self.parts)

    def _arrow(self, force: Force, joint: Joint | None, base: complex | None, earlier: Sequence[Arrow]) -> Arrow:
        size = self.figure.chain.size
        base = force.at if base is None else base
        at = force.line.foot(base)
        has_couple = not force.vector or abs(at - base) > FARTHEST_LINE * size
        if has_couple:
            force = Force(force.name, force.vector, base, force.moment_about(base))
            at = base
        # An arrow lies outside the body if it can.
        pushes = ((at - self.middle) / unit(force.vector)).real < SAME_PLACE * size
        arrow = Arrow(force, joint, base, at, pushes, has_couple)
        for other in earlier:
            is_beside = other.force.vector and abs(other.at - at) < SAME_PLACE * size
            if is_beside and (other.outward / arrow.outward).real > SAME_WAY:
                return arrow._replace(pushes=not pushes)
        return arrow

    @property
    def _half_block(self) -> complex:
        has_circle = any(self.rubs[joint].radius for joint in self.joints if joint in self.rubs)
        return HALF_ROUGH_BLOCK if has_circle else HALF_BLOCK

    def _clearance(self, arrow: Arrow, mm: float = math.inf) -> float:
        """Return the millimeters from an arrow's place to the edge of the pin or the block that is there.

        One of those is `mm` long. Until the scale is known, a force on a block is taken to be at its middle.
        """
        for member in self.group:
            if isinstance(member, str):
                continue
            pin = self.figure.at[member.point]
            if isinstance(member, Knuckle) and abs(pin - arrow.at) < SAME_PLACE * self.figure.chain.size:
                return KNUCKLE_RADIUS
            if isinstance(member, Slider) and (mm < math.inf or len(self.group) == 1 or arrow.base == pin):
                along = self.figure.guide(member).direction
                start = (arrow.at - pin) / along / mm
                block = bounds([self._half_block, -self._half_block])
                inside = block.clip(start, start + 2 * abs(self._half_block) * arrow.outward / along)
                if inside:
                    return abs(inside[1] - start)
        return 0.0 if arrow.joint in self.rubs else HALF_BAR

    def _leaning(self, arrow: Arrow) -> complex:
        """Return the guide's normal on an arrow's side, if friction leans the arrow from that. Otherwise it is zero."""
        rub = self.rubs.get(arrow.joint) if arrow.joint else None
        if not (rub and rub.coefficient and arrow.force.vector):
            return 0j
        normal = 1j * rub.sliding
        return normal * math.copysign(1, (arrow.outward / normal).real)

    @cached_property
    def need(self) -> Need:
        """The room that it asks for."""
        places = [place for member in self.group for place in self.places_of(member)]
        spots = [spot for point in {*places, *self.points} for spot in round_about(point, ROUND_A_POINT)]
        for roller in self.figure.chain.rollers:
            if roller.wheel in self.group:
                spots += [(self.figure.at[roller.center] + side * roller.radius * (1 + 1j), 0j) for side in (1, -1)]
        for member in self.group:
            if isinstance(member, Slider):
                along = self.figure.guide(member).direction
                corners = bounds([self._half_block + HALF_GUIDE, -self._half_block - HALF_GUIDE]).corners
                spots += [(self.figure.at[member.point], along * corner) for corner in corners]
        for arrow in self.arrows:
            if arrow.force.vector:
                spots += round_about(arrow.at, HALF_NAME, (self._clearance(arrow) + ARROW + NAME_GAP) * arrow.outward)
            if normal := self._leaning(arrow):
                spots += round_about(arrow.at, ROUND_AN_ANGLE, (self._clearance(arrow) + ARROW) * normal)
            if arrow.has_couple:
                spots += round_about(arrow.at, ROUND_A_COUPLE)
        has_a_link = any(isinstance(member, str) for member in self.group)
        return Need(self.view, self.title, spots, self.is_two_force, has_a_link and not self.is_two_force)

    # Drawing.

    def draw_outline(self, pen: Pen) -> None:
        """Draw its members, with their pins or friction circles, and their letters."""
        for member in self.group:
            self._draw_member(pen, member)
        for joint in self.joints:
            rub = self.rubs.get(joint)
            if rub and rub.radius:
                pen.circle(joint.at, rub.radius, Role.DIMENSION)
            elif joint.pair is Pair.PIN and not isinstance(joint.side_in(self.group), Knuckle):
                pen.circle(joint.at, PIN_RADIUS * pen.mm, Role.EDGE)
        letters = dict(self._letters())
        for letter, place in letters.items():
            is_in_block = any(isinstance(each, Slider) and self.figure.at[each.point] == place for each in self.group)
            clear = self._half_block.imag if is_in_block else 0.0
            pen.point(letter.written, place, self._clear_way(place), clear=clear + LETTER_CLEAR)
        loads = [load for load in self.case.loads if load.body in self.group]
        for center, place in dict.fromkeys((load.center, load.touches) for load in loads if load.touches is not None):
            if center:
                load_signs.mass_center(pen, place, center.written, self._clear_way(place))
            elif all(abs(place - lettered) > PIN_RADIUS * pen.mm for lettered in letters.values()):
                pen.dot(place)

    def _draw_member(self, pen: Pen, member: Member) -> None:
        figure = self.figure
        if isinstance(member, Knuckle):
            pen.circle(figure.at[member.point], KNUCKLE_RADIUS * pen.mm, Role.LINK, filled=True)
            return
        if isinstance(member, Slider):
            pin = figure.at[member.point]
            along = figure.guide(member).direction
            corners = bounds([self._half_block, -self._half_block]).corners
            pen.body([pin + along * pen.mm * corner for corner in corners], edge=Role.EDGE)
            step = (self._half_block.real + HALF_GUIDE) * pen.mm * along
            pen.line(pin - step, pin + step, Role.CENTER)
            return
        wheel = next((roller for roller in figure.chain.rollers if roller.wheel == member), None)
        if wheel:
            pen.circle(figure.at[wheel.center], wheel.radius, Role.BODY, filled=True)
            pen.circle(figure.at[wheel.center], wheel.radius, Role.EDGE)
        pen.body(outline_of(figure, member, self.places_of(member), HALF_BAR * pen.mm), edge=Role.EDGE)
        for joint in self.joints:
            if joint.pair is Pair.GUIDE and joint.slider and member in (joint.first, joint.second):
                step = HALF_GUIDE * pen.mm * figure.guide(joint.slider).direction
                pen.line(joint.at - step, joint.at + step, Role.CENTER)

    def _letters(self) -> Iterator[tuple[Letter, complex]]:
        chain = self.figure.chain
        for member in self.group:
            for point in [member.point] if isinstance(member, Knuckle) else chain.points_of(member):
                yield Letter.of(point), self.figure.at[point]
        for joint in self.joints:
            if joint.roller:
                yield Letter(contact_letter(chain, joint.roller)), joint.at
            elif joint.point:
                yield Letter.of(joint.point), joint.at

    def _clear_way(self, place: complex) -> complex:
        """Return the way from a place through the widest gap between its arrows and the rest of the body."""
        near = SAME_PLACE * self.figure.chain.size
        arrows = [arrow for arrow in self.arrows if arrow.force.vector]
        taken = [each.outward for each in arrows if abs((each.joint.at if each.joint else each.at) - place) < near]
        for member in self.group:
            taken += [other - place for other in self.places_of(member) if abs(other - place) > near]
        angles = sorted(map(cmath.phase, taken)) or [-math.pi / 2]
        start, end = max(
            pairwise([*angles, angles[0] + math.tau]), key=lambda gap: round(gap[1] - gap[0], GAP_DECIMALS)
        )
        return heading((start + end) / 2)

    def draw_arrow(self, pen: Pen, arrow: Arrow) -> None:
        """Draw one force, with a thin line to it if it does not act on the body's own point."""
        force = arrow.force
        if force.vector:
            if arrow.joint is None:
                pen.line(arrow.base, arrow.at)
            clear = self._clearance(arrow, pen.mm)
            role = NOT_A_WHOLE_FORCE if self.is_part(arrow) else Role.FORCE
            name = force.name.written
            load_signs.force(
                pen, name, arrow.at, force.vector, pushes=arrow.pushes, length=ARROW, role=role, clear=clear
            )
            if normal := self._leaning(arrow):
                end = arrow.at + (clear + ARROW) * pen.mm * normal
                pen.rule(arrow.at, end, role=Role.CENTER)
                pen.angle(arrow.at, end, arrow.at + arrow.outward, clear + ANGLE_PLACE * ARROW)
        if arrow.has_couple:
            # The gap in its arc is toward the body and the arms.
            crowded = sum(unit(point - arrow.at) for point in {self.middle, *self.points} if point != arrow.at)
            letter = force.name._replace(body=f"M{force.name.body[1:]}") if force.vector else force.name
            load_signs.couple(pen, letter.written, arrow.at, force.couple, facing=-crowded or 1j, radius=COUPLE_RADIUS)
