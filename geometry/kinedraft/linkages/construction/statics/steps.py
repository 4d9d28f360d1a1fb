"""The steps of the forces: each free body in turn, with its lines of action and then its polygon."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import count

from kinedraft.drawing.framing import scale_in_words
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter, spare_letter
from kinedraft.linkages.construction.draft import LinkageDraft
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.linkages.construction.statics.captions import Captions
from kinedraft.linkages.construction.statics.figures import Arm, Figures, arms_in
from kinedraft.linkages.construction.statics.force_polygons import ForcePolygon, Side
from kinedraft.linkages.construction.statics.free_bodies import NOT_A_WHOLE_FORCE, FreeBody
from kinedraft.linkages.statics.balances import Balance, Method
from kinedraft.linkages.statics.forces import UNNAMED, Force, meeting
from kinedraft.linkages.statics.members import Group, Joint, Pair, called
from kinedraft.linkages.statics.planner import Move
from kinedraft.linkages.statics.rulings import Ruling
from kinedraft.linkages.statics.solution import Case
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.units.showing import format_number

ARM_DIGITS = 3
LIT_RADIUS = 3.5  # millimeters, of the ring that picks out a block or a pin


class ForceSteps:
    """Draws the steps. A force's arrow appears on every free body that is there, in the step that finds it."""

    def __init__(self, draft: LinkageDraft, figures: Figures, head: Callable[[str], None]) -> None:
        """`head` writes the titles over a view, before anything is drawn in it."""
        self.draft = draft
        self.figures = figures
        self.statics = figures.statics
        self.captions = Captions(self.statics)
        self.head = head
        self.size = draft.chain.size
        self._point_numbers = count(1)
        self._arm_numbers = count(1)
        self._solved: set[Joint] = set()
        self._parts: set[Letter] = set()  # the names of the components that have been found
        self._waiting: dict[FreeBody, list[int]] = {}  # the numbers of the arrows that each has still to draw

    def draw(self) -> None:
        """Draw each case of a superposition and the sums, and then whatever takes all the loads at once."""
        statics = self.statics
        for case in statics.parts:
            with self._step(
                f"Load {case.prime}", self.captions.case(case, case is statics.parts[0]), (case.loads[0].body,)
            ):
                pass
            self._draw_case(case, solved=())
        if statics.sums:
            self._draw_sums()
        self._draw_case(statics.whole, solved=[addition.joint for addition in statics.sums])

    def _draw_case(self, case: Case, solved: Sequence[Joint]) -> None:
        self._solved = set(solved)
        self._waiting = {}
        idle = self.figures.idle_members(case)
        if idle and not solved:
            caption = f"No load reaches {self.captions.the(tuple(idle))}, so the forces there are zero."
            with self._step("Members with no force", caption, tuple(idle)):
                pass
        for move in self.figures.moves_of(case):
            bodies = self.figures.bodies_for(case, move)
            if isinstance(move, Ruling) and move.is_two_force:
                self._two_forces(move, bodies[0])
                continue
            for body in bodies:
                self._introduce(body)
            if isinstance(move, Ruling):
                self._rule(move, bodies[0])
            else:
                self._balance(move, bodies[0])

    @contextmanager
    def _step(self, title: str, caption: str, group: Group) -> Iterator[None]:
        """The step picks out its members on the space diagram, and ends with the arrows that it has found."""
        with self.draft.step(title, caption):
            for member in group:
                if isinstance(member, str):
                    self.draft.show_link(member)
                else:
                    space = self.draft.pen(SPACE)
                    space.circle(self.draft.figure.at[member.point], LIT_RADIUS * space.mm, Role.ASIDE)
            yield
            for body, numbers in self._waiting.items():
                for number in [number for number in numbers if self._is_known(body, number)]:
                    body.draw_arrow(self._pen(body), body.arrows[number])
                    numbers.remove(number)

    def _is_known(self, body: FreeBody, number: int) -> bool:
        arrow = body.arrows[number]
        if body.is_part(arrow):
            return arrow.force.name in self._parts
        return arrow.joint is None or arrow.joint in self._solved

    def _pen(self, figure: FreeBody | ForcePolygon) -> Pen:
        self.head(figure.view)
        return self.draft.pen(figure.view)

    def _scale_of(self, polygon: ForcePolygon | None) -> str:
        return scale_in_words(self.draft.board.views[polygon.view], self.draft.units) if polygon else ""

    def _title(self, what: str, group: Group) -> str:
        """Return a step's title, with its members and the prime of its case."""
        structure = self.statics.structure
        prime = next(iter(self._waiting)).case.prime if self._waiting else ""
        return f"{what}: {words.listed(called(structure, member) for member in group)}{' ' + prime if prime else ''}"

    def _new_point(self) -> Letter:
        return Letter(spare_letter("Z", self.draft.chain), str(next(self._point_numbers)))

    # A free body, and its lines.

    def _open(self, body: FreeBody) -> bool:
        """Note that a free body is on the sheet from now on, and tell whether it is new."""
        is_new = body not in self._waiting
        self._waiting.setdefault(body, list(range(len(body.arrows))))
        return is_new

    def _introduce(self, body: FreeBody) -> None:
        if not self._open(body):
            return
        known = [arrow.force for number, arrow in enumerate(body.arrows) if self._is_known(body, number)]
        with self._step(self._title("Free body", body.group), self.captions.free_body(body.group, known), body.group):
            body.draw_outline(self._pen(body))

    def _two_forces(self, ruling: Ruling, body: FreeBody) -> None:
        is_new = self._open(body)
        with self._step(self._title("Two forces", ruling.group), self.captions.two_forces(ruling), ruling.group):
            if is_new:
                body.draw_outline(self._pen(body))
            self._rule_line(body, ruling.axis, ruling.sought.pole.at, ruling.pivot.at)

    def _rule_line(self, body: FreeBody, force: Force, *points: complex, role: Role = Role.CONSTRUCTION) -> None:
        """Rule a line of action from a force's own place, as far as is level with these points."""
        if force.vector:
            line = force.line
            self._pen(body).rule(*map(line.foot, points), way=line.direction, role=role)

    def _extend(self, body: FreeBody, force: Force, to: complex, joint: Joint | None = None) -> None:
        start = joint.at if joint else force.at
        self._rule_line(body, force, start, to)

    def _mark_point(self, body: FreeBody, letter: Letter, at: complex) -> None:
        pen = self._pen(body)
        if pen.shows(at):
            pen.point(letter.written, at, at - body.middle)

    def _arms(self, move: Move) -> dict[Arm, Letter]:
        """Letter the arms of a move. A force that passes through the pivot has none."""
        arms = {}
        for arm in arms_in(move):
            if abs(arm.foot - arm.pivot) > NUDGE * self.size:
                arms[arm] = Letter("h", str(next(self._arm_numbers)))
            elif not arm.force.vector and arm.force.couple:
                arms[arm] = UNNAMED
        return arms

    def _draw_arms(self, body: FreeBody, arms: dict[Arm, Letter]) -> None:
        pen = self._pen(body)
        for arm, letter in arms.items():
            if not arm.force.vector:
                continue
            self._extend(body, arm.force, arm.foot)
            if pen.shows(arm.pivot) and pen.shows(arm.foot):
                pen.line(arm.pivot, arm.foot, Role.DIMENSION)
                pen.square(arm.foot, arm.pivot, arm.force.line.foot(arm.force.at))
                figure = f" = {format_number(abs(arm.foot - arm.pivot), ARM_DIGITS)}" if len(arms) == 1 else ""
                side = 1 if ((arm.pivot - body.middle) / (arm.foot - arm.pivot)).imag > 0 else -1
                pen.name_line(f"{letter}{figure}", arm.pivot, arm.foot, Role.DIMENSION, side)

    def _rule(self, ruling: Ruling, body: FreeBody) -> None:
        has_meeting = any(other.axis for other in ruling.others) and not ruling.pivot.direction
        point = self._new_point() if has_meeting else None
        arms = self._arms(ruling)
        title = f"{'Across' if ruling.part else 'Line'} at {self.captions.place(ruling.sought.joint)}"
        with self._step(self._title(title, ruling.group), self.captions.ruling(ruling, point, arms), ruling.group):
            if point:
                for other in ruling.others:
                    assert other.axis
                    self._extend(body, other.axis, ruling.pivot.at, other.joint)
                self._mark_point(body, point, ruling.pivot.at)
            ends = [pole.at for pole in (ruling.sought.pole, ruling.pivot) if not pole.direction]
            self._rule_line(body, ruling.axis, *ends)
            self._draw_arms(body, arms)
            if ruling.part:
                self._parts.add(ruling.part.name)

    # Balancing it.

    def _balance(self, balance: Balance, body: FreeBody) -> None:
        polygon = self.figures.polygon_of.get(balance)
        if balance.crosses in self.figures.polygon_of:
            self._diagonal(balance, balance.crosses)
            return
        is_begun = False
        if self._needs_concurrence(balance):
            if len(balance.given) > 1:
                self._resultant(balance, body, polygon)
                is_begun = True
            self._meet(balance, body)
        elif balance.method is Method.MOMENTS:
            self._moments(balance, body)
        forces = [found for found in balance.found if not found.unknown.axis or found.unknown.axis.vector]
        self._solved.update(found.unknown.joint for found in forces)
        if polygon:
            self._close(balance, polygon, is_begun)
        elif forces:
            with self._step(self._title("Last force", balance.group), self.captions.passed_on(balance), balance.group):
                pass
        if balance.method is Method.TORQUE:
            self._torque(balance, body)

    def _needs_concurrence(self, balance: Balance) -> bool:
        """A block whose forces all pass through its pin needs no more than its triangle."""
        if balance.method is Method.DIRECTIONS and balance.meetings:
            return abs(balance.meetings[0] - balance.found[0].unknown.joint.at) > NUDGE * self.size
        return bool(balance.meetings)

    def _resultant(self, balance: Balance, body: FreeBody, polygon: ForcePolygon | None) -> None:
        given = balance.given
        resultant = balance.resultant
        is_through_meeting = len(given) == 2 and meeting(*given) == resultant.at
        caption = self.captions.resultant(balance, self._scale_of(polygon), is_through_meeting)
        with self._step(self._title("Resultant", balance.group), caption, balance.group):
            if polygon:
                self._begin(polygon)
                if len(polygon.given) > 1:
                    polygon.draw(self._pen(polygon), Side(resultant, 0j), NOT_A_WHOLE_FORCE)
            for force in given if is_through_meeting else ():
                self._extend(body, force, resultant.at)
            pen = self._pen(body)
            start = resultant.line.foot(resultant.at)
            self._rule_line(body, resultant, start, balance.meetings[0], role=NOT_A_WHOLE_FORCE)
            if pen.shows(start):
                pen.name_line(resultant.name.written, start, balance.meetings[0] + NUDGE * pen.mm, NOT_A_WHOLE_FORCE)

    def _meet(self, balance: Balance, body: FreeBody) -> None:
        points = balance.meetings
        letters = [self._new_point() for _ in points]
        if balance.method is Method.CULMANN:
            title = "Culmann's line"
            caption = self.captions.culmann(balance, *letters)
        else:
            title = "Concurrence"
            caption = self.captions.concurrence(balance, letters[0])
        with self._step(self._title(title, balance.group), caption, balance.group):
            if len(balance.given) == 1:
                self._extend(body, balance.resultant, points[0])
            for found, point in zip(balance.found, (points[0], points[-1], points[-1]), strict=False):
                line = found.unknown.axis or found.side
                self._extend(body, line, point, found.unknown.joint)
            if len(points) > 1:
                self._pen(body).rule(*points, role=NOT_A_WHOLE_FORCE)
            for letter, point in zip(letters, points, strict=True):
                self._mark_point(body, letter, point)

    def _moments(self, balance: Balance, body: FreeBody) -> None:
        assert balance.pivot is not None
        first, by_moments, *last = balance.found
        point = self._new_point() if last else None
        arms = self._arms(balance)
        with self._step(
            self._title("Moments", balance.group), self.captions.moments(balance, arms, point), balance.group
        ):
            if point:
                for found in (first, *last):
                    self._extend(body, found.side, balance.pivot, found.unknown.joint)
                self._mark_point(body, point, balance.pivot)
            self._draw_arms(body, arms)
            self._solved.add(by_moments.unknown.joint)

    def _begin(self, polygon: ForcePolygon) -> None:
        """Draw the known forces, from a dot at the first tail."""
        pen = self._pen(polygon)
        pen.dot(0j, Role.FORCE)
        for side in polygon.given:
            polygon.draw(pen, side)

    def _close(self, balance: Balance, polygon: ForcePolygon, is_begun: bool) -> None:
        shape = "Force triangle" if len(polygon.given) + len(polygon.found) == 3 else "Force polygon"
        is_ruled = len(polygon.found) > (2 if balance.method is Method.MOMENTS else 1)
        if is_ruled and not is_begun and balance.method is not Method.MOMENTS:
            caption = self.captions.to_scale([side.force for side in polygon.given], self._scale_of(polygon))
            with self._step(self._title("Known forces", balance.group), caption, balance.group):
                self._begin(polygon)
            is_begun = True
        caption = self.captions.polygon(balance, self._scale_of(polygon), is_begun)
        with self._step(self._title(shape, balance.group), caption, balance.group):
            pen = self._pen(polygon)
            if not is_begun:
                self._begin(polygon)
            if balance.method is Method.CULMANN:
                tail, _ = polygon.ends(pen, polygon.found[0])
                pen.rule(tail, polygon.ends(pen, polygon.found[1])[1], role=NOT_A_WHOLE_FORCE)
            for side in polygon.found:
                polygon.draw(pen, side, is_ruled=is_ruled)
            for side in polygon.found[:-1] if is_ruled else ():
                pen.dot(side.tip / polygon.newtons, Role.FORCE)
            for side in polygon.diagonals:
                polygon.draw(pen, side, Role.NOTE)

    def _diagonal(self, balance: Balance, both: Balance) -> None:
        (found,) = balance.found
        polygon = self.figures.polygon_of[both]
        tail = balance.resultant.vector - both.found[0].side.vector
        self._solved.add(found.unknown.joint)
        title = f"Force at {self.captions.place(found.unknown.joint)}"
        with self._step(self._title(title, balance.group), self.captions.diagonal(balance), balance.group):
            polygon.draw(self._pen(polygon), Side(found.total, tail), Role.NOTE)

    def _torque(self, balance: Balance, body: FreeBody) -> None:
        arms = self._arms(balance)
        joint = balance.found[-1].unknown.joint
        title = "Driving torque" if joint.pair is Pair.DRIVER else self._title("Couple", balance.group)
        with self._step(title, self.captions.driving_torque(balance, arms), balance.group):
            self._draw_arms(body, arms)
            self._solved.add(joint)

    def _draw_sums(self) -> None:
        with self.draft.step("Add the parts", self.captions.sums(self.statics.sums)):
            for polygon in filter(None, self.figures.sum_polygons):
                self._begin(polygon)
                polygon.draw(self._pen(polygon), polygon.diagonals[0], Role.NOTE)
