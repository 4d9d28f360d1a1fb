"""Virtual work on the turned velocity polygon, which is Zhukovsky's lever."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from kinedraft.drawing.layout.panels import Block, Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.sheet import bounds
from kinedraft.field_paths import FieldPath
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.notation import Notation
from kinedraft.linkages.analysis.polygons import polygons_of
from kinedraft.linkages.construction import load_signs
from kinedraft.linkages.construction.dynamics import offset_forces
from kinedraft.linkages.construction.dynamics.draft import DynamicsDraft
from kinedraft.linkages.construction.layout import SPACE, scale_in_words
from kinedraft.linkages.construction.polygon_captions import ACCELERATIONS_ELSEWHERE
from kinedraft.linkages.construction.polygon_detail import POLE_RADIUS
from kinedraft.linkages.construction.polygon_layout import PolygonPanel, stout
from kinedraft.linkages.construction.rows import Row, size_of, write_rows
from kinedraft.linkages.construction.shared_labels import gathered
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.dynamics.drawn_loads import DrawnMotion, stated_loads
from kinedraft.linkages.dynamics.inertia import NOISE, Inertia, inertias_of, turning_link
from kinedraft.linkages.dynamics.lever import Carried, Lever, LeverLoad
from kinedraft.linkages.dynamics.obstacles import has_friction
from kinedraft.linkages.dynamics.results import lever_result
from kinedraft.linkages.forces.actions import Source
from kinedraft.linkages.forces.masses import masses_of
from kinedraft.linkages.forces.sites import body_words
from kinedraft.linkages.solver.chain import CLOSE, Slider
from kinedraft.linkages.solver.figure import Figure
from kinedraft.linkages.wording.dynamics import trial_speed
from kinedraft.plane.points import unit
from kinedraft.plane.shapes import hull
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, format_number, shown_unit

LEVER = "lever"
TABLE = "moments"
WEIGHTS = {"space": 2.4, "velocity": 0.35, LEVER: 2.4}
MOST_ROWS = 10  # of loads. The rest share the last
ARMS_FIGURE = 0.7  # of the way from the pole, since arms that are in line share their first part
MOST_ARMS_KEPT = 6  # with more loads, an arm is shown only during its own step

# Millimeters of paper.
COLUMNS = (13.0, 22.0, 20.0, 21.0)
ARROW = 12.0
LEVER_MARGIN = 14.0
SHORTEST_ARM = 0.5
SHORTEST_NAMED = 6.0
SAME_IMAGE = 0.5
CLEAR_OF_IMAGE = 12.0  # an arm that ends nearer to its image lies close by a link, where its figure would be misread

NOUNS = {Source.APPLIED: "load", Source.SPRING: "spring's force", Source.WEIGHT: "weight"}
FRICTION = (
    "Friction is left out. It depends on the forces in the joints, which the lever does not find. "
    "The force polygons allow for it."
)


class Levered(NamedTuple):
    """The lever of one position, and the inertia forces that are on it."""

    lever: Lever
    inertias: list[Inertia]


class LeverDraft(DynamicsDraft[Levered]):
    """The velocity polygon, the same turned and loaded, and the table of moments."""

    takes_as_given = (*DynamicsDraft.takes_as_given, "cycle.driver_at")

    def solve(self, figure: Figure, phase: float) -> Levered | None:
        """Return the lever. A driver that is at rest is given a trial speed, since any will do for virtual work."""
        polygons = polygons_of(figure)
        if polygons is None:
            return None
        inertias = inertias_of(figure, polygons, masses_of(self.model))
        loads = stated_loads(DrawnMotion(self.model, phase, figure, polygons))
        if not figure.velocity:
            figure = figure.with_driver(figure.position, self.chain.sense)
            polygons = polygons_of(figure) or polygons
        return Levered(Lever(figure, polygons.velocity, loads, inertias), inertias)

    def vector_panels(self, solved: Levered | None) -> list[PolygonPanel]:
        """Return the velocity polygon and the lever."""
        velocity = self.polygon_panel(1, solved.lever.velocities.corners() if solved else [], WEIGHTS["velocity"])
        extent = stout(bounds(solved.lever.corners() if solved else []))
        title = "Turned polygon"
        lever = PolygonPanel(LEVER, title, extent, weight=WEIGHTS[LEVER], margin=LEVER_MARGIN, unit=velocity.unit)
        return [velocity, lever]

    def method_panels(self) -> Sequence[Panel]:
        """Return the space diagram, the polygons and the table, which has room for the loads of any position."""
        design = self.chain.design
        count = sum(2 if row.is_pressure else 1 for row in design.forces) + 2 * len(design.springs)
        for mass in masses_of(self.model).values():
            count += bool(design.gravity)
            if self.chain.has_speed:
                count += 2 if mass.inertia else 1
        if self.page.printed and self.solved:
            count = len(self.solved.lever.loads)
        rows = min(count, MOST_ROWS) + 4  # for the heading, the units, the sum and the effort
        table = Block(TABLE, "Table of moments", [size_of(COLUMNS, rows)])
        return [self.space_panel(self.extent(), weight=WEIGHTS["space"]), *self.fitted_panels(), table]

    def letters_of_loads(self) -> Mapping[FieldPath, str]:
        """Return the letters that the forces and the springs have on the lever."""
        letters: dict[FieldPath, str] = {}
        for each in self.solved.lever.loads if self.solved else ():
            if each.load.row is not None:
                table = "forces" if each.load.source is Source.APPLIED else "springs"
                letters.setdefault((table, each.load.row), str(each.letter))
        return letters

    def opening_remark(self) -> str:
        """Return the speed that the polygon is drawn for, if none is stated."""
        return "" if self.chain.has_speed else trial_speed(self.chain)

    def draw_method(self) -> None:
        """Draw the polygon, turn it, load it and balance it."""
        if self.solved is None:
            self.say_no_construction()
            return
        lever, inertias = self.solved
        self.notation = Notation(self.chain, lever.velocities)
        if self.figure.velocity:
            self.draw_polygon(lever.velocities)
        of_masses = (Source.WEIGHT, Source.INERTIA)
        self.letter_centers(dict.fromkeys(each.load.body for each in lever.loads if each.load.source in of_masses))
        self._weights(lever)
        self._inertia_forces(lever, inertias)
        self._turned_polygon(lever)
        self.lettered = [0j, *map(lever.image, self._shown_points())]
        for load in lever.loads:
            self._carry(load, lever)
        self._table(lever)
        self._balance(lever)
        self.measure(lever_result(self.chain), lever.driver)

    # The loads that the space diagram does not have yet.

    def _weights(self, lever: Lever) -> None:
        weights = [load for load in lever.loads if load.load.source is Source.WEIGHT]
        if not weights:
            return
        lines = [f"{weight.letter} = m × g = {self.force(abs(weight.load.force))}" for weight in weights]
        caption = "\n".join(["Draw each weight downward from its center of mass.", *lines[:MOST_ARMS_KEPT]])
        with self.step("The weights", caption):
            for weight in weights:
                self._arrow_in_space(weight.letter, weight.force)

    def _inertia_forces(self, lever: Lever, inertias: list[Inertia]) -> None:
        pen = self.pen(SPACE)
        for inertia in inertias:
            loads = [
                each for each in lever.loads if (each.load.source, each.load.body) == (Source.INERTIA, inertia.body)
            ]
            if not loads:
                continue
            is_offset = inertia.couple and all(each.load.force for each in loads)
            if is_offset:
                where = (
                    f"Offset it from {inertia.letter} by h, to carry the couple, and take it where it crosses the link."
                )
            elif inertia.force:
                where = "Draw it against the acceleration of the center of mass."
            else:
                where = "The center of mass has no acceleration, so there is only a couple."
            lines = []
            if inertia.force:
                acceleration = words.size(inertia.acceleration, self.units, order=2)
                numbers = f"{self.mass(inertia.mass.mass)} × {acceleration}"
                lines.append(f"{inertia.force_letter} = m × a = {numbers} = {self.force_at_bearing(inertia.force)}")
            if inertia.couple:
                lines.append(f"I × α = {self.couple(inertia.couple)}")
            if is_offset:
                lines.append(f"h = I α ÷ (m a) = {self.length(inertia.offset)}")
            opening = f"Find the inertia force. {ACCELERATIONS_ELSEWHERE}"
            caption = "\n".join([f"{opening} {where}{self.pounds_remark()}", *lines])
            with self.step(f"Inertia of {body_words(self.chain, inertia.body)}", caption):
                if is_offset:
                    place = loads[0].force.place
                    pen.line(inertia.center, inertia.foot, Role.ASIDE)
                    pen.line(inertia.foot, place, Role.ASIDE)
                    pen.dot(place)
                    self._arrow_in_space(loads[0].letter, loads[0].force)
                else:
                    offset_forces.draw_at_center(pen, inertia, Role.FORCE)

    def _arrow_in_space(self, letter: Letter, force: Carried, role: Role = Role.FORCE) -> None:
        load_signs.force(self.pen(SPACE), letter.written, force.place, force.force, length=ARROW, role=role)

    # The lever.

    def _shown_points(self) -> list[str]:
        return [point for point in self.chain.points if point not in self.chain.shapes[GROUND]]

    def _turned_polygon(self, lever: Lever) -> None:
        pen = self.pen(LEVER)
        chain = self.chain
        caption = (
            f"Draw the velocity polygon again, turned through 90° {words.sense(lever.turn.imag)}. Each link's image is "
            "now parallel to the link. A force at an image has a moment about the pole that equals its power, so "
            "treat this figure as a rigid lever that turns about the pole."
        )
        images = {point: lever.image(point) for point in self._shown_points()}
        middle = sum(images.values()) / (len(images) + 1)
        with self.step("The turned polygon", caption):
            pen.title("Turned polygon", scale_in_words(pen.view.scale, self.units, order=1))
            for link in chain.moving_links:
                corners = hull([lever.image(point) for point in chain.shapes[link]])
                if len(corners) > 2:
                    pen.body(corners, edge=Role.GRAPH)
                    continue
                for start, end in pairwise(corners):
                    pen.line(start, end, Role.GRAPH)
            places = [(str(self.notation.image_letter(point)), image) for point, image in images.items()]
            for slip in lever.velocities.plan.slips:
                twin = lever.image(slip.twin)
                pen.line(twin, lever.image(slip.point), Role.VELOCITY)
                if slip.slider.guide != GROUND and slip.twin not in images:
                    pen.line(lever.image(chain.base_points(slip.slider.guide)[0]), twin, Role.GRAPH)
                    places.append((str(self.notation.image_letter(slip.twin)), twin))
            pen.circle(0j, POLE_RADIUS * pen.mm, Role.POINT)
            for place, label in gathered([(self.notation.pole, 0j), *places], pen):
                pen.point(label, place, place - middle, clear=0.0 if place else POLE_RADIUS)

    def _image_letter(self, load: LeverLoad) -> Letter | None:
        """Return the letter of the image at which a force acts, if its place has one on the space diagram."""
        body = load.load.body
        near = CLOSE * self.chain.size
        for point in self.chain.points_of(body):
            if abs(self.figure.at[point] - load.force.place) <= near:
                return self.notation.image_letter(point)
        mass = masses_of(self.model).get(body)
        if (
            mass
            and not isinstance(body, Slider)
            and abs(self.figure.carried(body, mass.center) - load.force.place) <= near
        ):
            return Letter("g", str(self.chain.numbers[body]))
        return None

    def _carry(self, load: LeverLoad, lever: Lever) -> None:
        body = body_words(self.chain, load.load.body)
        size = abs(load.force.force)
        letter = self._image_letter(load)
        equations = []
        if load.span:
            start, end = map(Letter.of, load.span)
            span = self.length(abs(self.figure.at[load.span[1]] - self.figure.at[load.span[0]]))
            how = (
                f"Replace the couple {load.letter} on {body} by two opposite forces at {start} and {end}, "
                f"perpendicular to {start}{end}. Move them to their images, and measure the arm between them."
            )
            equations.append(
                f"Each force = {load.letter} ÷ {start}{end} = {self.torque(abs(load.load.couple))} ÷ {span} = "
                f"{self.force(size)}"
            )
        else:
            noun = NOUNS.get(load.load.source, "inertia force")
            place = str(letter) if letter else f"the image of the point of {body} where it acts, found by proportion"
            how = (
                f"Move the {noun} {load.letter} to {place}. Keep its direction, {words.bearing(load.force.force)}. "
                "Draw the perpendicular from the pole to its line, and measure that arm."
            )
        arm = self._arm(load, lever)
        sense = words.sense(arm)
        equations.append(
            f"Moment of {load.letter} = force × arm = {self.force(size)} × {words.size(arm, self.units, order=1)} = "
            f"{self._moment(abs(size * arm))} {sense}".strip()
        )
        with self.step(f"Moment of {load.letter}", "\n".join([how, *equations])):
            self.show_link(turning_link(load.load.body))
            self._letter_image(load, letter, lever)
            self._draw_on_lever(load, Role.FORCE, keeps_arm=len(lever.loads) <= MOST_ARMS_KEPT)

    def _letter_image(self, load: LeverLoad, letter: Letter | None, lever: Lever) -> None:
        """Mark an image that the lever does not have yet, and join it to the image of its link."""
        pen = self.pen(LEVER)
        image = load.force.image
        body = load.load.body
        if isinstance(body, Slider) or any(abs(image - other) < SAME_IMAGE * pen.mm for other in self.lettered):
            return
        self.lettered.append(image)
        for point in self.chain.base_points(body):
            pen.line(lever.image(point), image, Role.CONSTRUCTION)
        if letter:
            pen.point(letter.written, image, -load.force.force)
        else:
            pen.dot(image)

    def _draw_on_lever(self, load: LeverLoad, role: Role, *, keeps_arm: bool) -> None:
        pen = self.pen(LEVER)
        start, foot = load.arm_ends
        way = unit(load.force.force)
        if abs(foot - start) > SHORTEST_ARM * pen.mm and not load.span:  # a couple's arm is its link's image
            pen.rule(load.force.image, foot, role=Role.CONSTRUCTION if keeps_arm else Role.ASIDE, over=1.5, way=way)
            pen.line(start, foot, Role.HIDDEN if keeps_arm else Role.ASIDE)
            pen.square(foot, start, load.force.image, Role.CONSTRUCTION if keeps_arm else Role.ASIDE)
        if abs(foot - start) > SHORTEST_NAMED * pen.mm:
            is_clear = abs(foot - load.force.image) > CLEAR_OF_IMAGE * pen.mm
            role_of_arm = Role.DIMENSION if keeps_arm and is_clear else Role.ASIDE
            pen.name_line(format_number(abs(load.arm)), start, foot, role_of_arm, share=ARMS_FIGURE)
        name = load.letter.written
        if load.span and load.load.source is not Source.DRIVER:  # each force is the couple over its span
            name = f"{load.letter}/{''.join(str(Letter.of(point)) for point in load.span)}"
        load_signs.force(pen, name, load.force.image, way, length=ARROW, role=role)
        if load.partner:  # at the pole it has no moment
            partners_role = role if abs(load.partner.image) > SAME_IMAGE * pen.mm else Role.ASIDE
            load_signs.force(pen, name, load.partner.image, -way, length=ARROW, role=partners_role)

    def _arm(self, load: LeverLoad, lever: Lever) -> float:
        return load.arm if abs(load.arm) > NOISE * max(map(abs, lever.velocities.corners())) else 0.0

    def _moment_number(self, moment: float) -> float:
        return moment * self.units.meters / shown_unit(Dimension.TORQUE, self.units).size

    @property
    def _moment_unit(self) -> str:
        return f"{shown_unit(Dimension.TORQUE, self.units).name}/s"

    def _moment(self, moment: float) -> str:
        return format_amount(self._moment_number(moment), self._moment_unit)

    def _row(self, name: str, size: float, arm: float) -> Row:
        force = format_number(size / shown_unit(Dimension.FORCE, self.units).size)
        return Row([name, force, format_number(abs(arm)), format_number(self._moment_number(size * arm))])

    def _table(self, lever: Lever) -> None:
        units = [shown_unit(dimension, self.units).name for dimension in (Dimension.FORCE, Dimension.VELOCITY)]
        rows = [self._row(str(load.letter), abs(load.force.force), self._arm(load, lever)) for load in lever.loads]
        if len(rows) > MOST_ROWS:
            rest = sum(load.moment for load in lever.loads[MOST_ROWS - 1 :])
            rows[MOST_ROWS - 1 :] = [Row(["The rest", "", "", format_number(self._moment_number(rest))])]
        self.rows = [
            Row(["Load", "Force", "Arm", "Moment"], is_heading=True),
            Row(["", *units, self._moment_unit]),
            *rows,
            Row(["Sum", "", "", format_number(self._moment_number(lever.total))], is_sum=True),
        ]
        opening = "List the moments, with counterclockwise as positive, and add them up."
        if not lever.loads:
            opening = "No load does any work in this position, so there are no moments to add up."
        caption = (
            f"{opening} The forces in the joints do no work, so they have no row.\nΣM = {self._moment(lever.total)}"
        )
        with self.step("The table of moments", caption):
            pen = self.pen(TABLE)
            pen.title("Moments", "without friction" if has_friction(self.chain) else "counterclockwise is +")
            write_rows(pen, COLUMNS, self.rows)

    def _balance(self, lever: Lever) -> None:
        effort = lever.effort
        size = lever.effort_size
        if effort.span and self.chain.crank_pivot:
            start, end = map(Letter.of, effort.span)
            how = (
                f"At {self._image_letter(effort)}, draw the driving force {effort.letter} perpendicular to {start}{end}"
            )
        elif effort.span:
            start, end = map(Letter.of, effort.span)
            how = f"At the images of {start} and {end}, draw a pair of forces {effort.letter} for the driver's torque"
        else:
            reaction = ", and its reaction at the image of the guide's own point" if effort.partner else ""
            how = f"At {self._image_letter(effort)}, draw the driving force {effort.letter} along the guide{reaction}"
        caption = (
            f"{how}. Make it just large enough to balance the lever.\n"
            f"{effort.letter} = ΣM ÷ arm = {self._moment(abs(lever.total))} ÷ "
            f"{words.size(effort.arm, self.units, order=1)} = {self.force(size)}"
        )
        with self.step("The driving force", caption):
            if size:
                self._draw_on_lever(effort, Role.ACCELERATION, keeps_arm=True)
                self._arrow_in_space(effort.letter, effort.force, Role.ASIDE)
            blanks = [Row([])] * len(self.rows)
            write_rows(self.pen(TABLE), COLUMNS, [*blanks, self._row(str(effort.letter), size, effort.arm)])
        if effort.span:
            start, end = map(Letter.of, effort.span)
            span = self.length(abs(self.figure.at[effort.span[1]] - self.figure.at[effort.span[0]]))
            self.board.remark(
                "The driving torque",
                f"Take that force back to the space diagram, and multiply it by its true arm {start}{end}.\n"
                f"Torque = {effort.letter} × {start}{end} = {self.force(size)} × {span} = {self.couple(lever.driver)}",
            )
        if has_friction(self.chain):
            self.board.remark("Friction", FRICTION)

    def answer(self) -> str:
        """Return what the driver must supply."""
        if self.solved is None:
            return ""
        lever = self.solved.lever
        proviso = ", without friction" if has_friction(self.chain) else ""
        if self.chain.driving_slider:
            force = lever.driver * self.figure.guide(self.chain.driving_slider).direction
            return f"Driving force{proviso}: {self.force_at_bearing(force)}"
        return f"Driving torque{proviso}: {self.couple(lever.driver)}"
