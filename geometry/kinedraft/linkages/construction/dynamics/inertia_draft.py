"""Inertia forces from the acceleration polygon, offset to carry their couples, and their sum."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from kinedraft.drawing.layout.panels import Block, Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.sheet import bounds
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import PRIME, Letter
from kinedraft.linkages.analysis.polygons import Polygons, polygons_of
from kinedraft.linkages.construction.dynamics import offset_forces
from kinedraft.linkages.construction.dynamics.draft import DynamicsDraft
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.linkages.construction.polygon_layout import POLYGON_VIEWS, PolygonPanel
from kinedraft.linkages.construction.rows import Row, size_of, write_rows
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.dynamics.inertia import NOISE, Inertia, inertias_of
from kinedraft.linkages.dynamics.results import result_prefix
from kinedraft.linkages.forces.masses import masses_of
from kinedraft.linkages.forces.sites import body_words
from kinedraft.linkages.solver.chain import CLOSE, Slider
from kinedraft.linkages.solver.figure import Figure
from kinedraft.plane.points import cross, unit
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number, shown_unit, subscripted

SHAKING = "shaking"
TABLE = "inertias"
WEIGHTS = {"space": 3.2, "velocity": 0.4, "acceleration": 1.5, SHAKING: 0.45}
MOST_ROWS = 8  # of bodies. The results have the rest

# Millimeters of paper.
COLUMNS = (18.0, 14.0, 28.0, 17.0, 28.0, 17.0, 14.0)
SHAKING_MARGIN = 7.0
SHORTEST_NAMED = 9.0


class Inertias(NamedTuple):
    """The polygons of one position, and the inertia forces that they give."""

    polygons: Polygons
    inertias: list[Inertia]

    @property
    def sums(self) -> list[complex]:
        """The corners of the polygon of the forces, from the origin to the shaking force."""
        return list(accumulate((inertia.force for inertia in self.inertias), initial=0j))


class InertiaDraft(DynamicsDraft[Inertias]):
    """The two polygons, then each body's inertia force on the space diagram, and last the shaking force."""

    def solve(self, figure: Figure, phase: float) -> Inertias | None:
        """Return the polygons and what they give."""
        polygons = polygons_of(figure)
        return Inertias(polygons, inertias_of(figure, polygons, masses_of(self.model))) if polygons else None

    @property
    def _sums_forces(self) -> bool:
        return sum(bool(mass.mass) for mass in masses_of(self.model).values()) > 1

    def vector_panels(self, solved: Inertias | None) -> list[PolygonPanel]:
        """Return the two polygons, and that of the forces if there are several."""
        velocities: list[complex] = []
        accelerations: list[complex] = []
        sums: list[complex] = []
        if solved:
            velocities = solved.polygons.velocity.corners()
            accelerations = solved.polygons.acceleration.corners() + [each.acceleration for each in solved.inertias]
            sums = list(map(self.drawn, solved.sums))
        panels = [
            self.polygon_panel(1, velocities, WEIGHTS["velocity"]),
            self.polygon_panel(2, accelerations, WEIGHTS["acceleration"]),
        ]
        if self._sums_forces:
            panels.append(self.force_panel(SHAKING, "Shaking force", bounds(sums), WEIGHTS[SHAKING], SHAKING_MARGIN))
        return panels

    def method_panels(self) -> Sequence[Panel]:
        """Return the space diagram, which takes in the offset forces, the polygons and the table."""
        extent = offset_forces.with_offsets(self.extent(), self.fitted.inertias if self.fitted else [])
        rows = 2 + min(len(masses_of(self.model)), MOST_ROWS)
        table = Block(TABLE, "Table of inertia forces", [size_of(COLUMNS, rows)])
        return [self.space_panel(extent, weight=WEIGHTS["space"]), *self.fitted_panels(), table]

    def spare_views(self) -> Sequence[str]:
        """Return the table, since the answers have the forces and their offsets."""
        return [TABLE]

    def draw_method(self) -> None:
        """Draw the polygons, and then take the bodies in turn."""
        solved = self.solved
        if solved is None:
            self.say_no_construction()
            return
        for polygon in solved.polygons:
            self.draw_polygon(polygon)
        self.letter_centers(inertia.body for inertia in solved.inertias)
        for inertia in solved.inertias:
            self._center_image(inertia, solved.polygons)
            self._force_and_couple(inertia)
            if inertia.force and inertia.couple:
                self._offset(inertia)
            self._measure_inertia(inertia)
        self._table(solved.inertias)
        self._shaking(solved)

    def _point_at(self, inertia: Inertia) -> str | None:
        """Return the body's own point that is at its center of mass, if there is one."""
        near = CLOSE * self.chain.size
        points = self.chain.points_of(inertia.body)
        return next((point for point in points if abs(self.figure.at[point] - inertia.center) <= near), None)

    def _center_image(self, inertia: Inertia, polygons: Polygons) -> None:
        body = inertia.body
        if isinstance(body, Slider) or self._point_at(inertia) or not inertia.mass.mass:
            return  # the polygon has its acceleration already
        pen = self.pen(POLYGON_VIEWS[1])
        letter = inertia.letter.image(PRIME)
        ends = self.chain.base_points(body)
        names = [Letter.of(point) for point in ends]
        base = "".join(map(str, names))
        image = "".join(str(name.image(PRIME)) for name in names)
        if body in self.chain.translating_links:
            how = f"Mark {letter} at {names[0].image(PRIME)}. All the points of {self._called(inertia)} move alike."
        elif abs(inertia.mass.center.imag) <= CLOSE * self.chain.size:
            how = f"Mark {letter} on the line {image}, in the same ratio as {inertia.letter} lies on {base}."
        else:
            how = f"On {image}, draw the triangle {image}{letter} similar to {base}{inertia.letter}."
        acceleration = words.at_bearing(inertia.acceleration, self.units, order=2)
        caption = (
            f"{how} Draw the arrow to it from the pole, and measure the acceleration of the center of mass.\n"
            f"a({inertia.letter}) = {acceleration}"
        )
        with self.step(f"Acceleration of {inertia.letter}", caption):
            self.show_link(body)
            tip = inertia.acceleration
            images = [polygons.acceleration.image(point) for point in ends]
            for corner in images:
                pen.line(corner, tip, Role.CONSTRUCTION)
            pen.vector(0j, tip, Role.ACCELERATION)
            is_on_a_longer_one = any(abs(cross(unit(corner), tip)) < pen.mm for corner in images if corner)
            if abs(tip) > SHORTEST_NAMED * pen.mm:
                role = Role.ASIDE if is_on_a_longer_one else Role.ACCELERATION
                pen.name_vector(f"a_G{inertia.number}", 0j, tip, role)
            pen.point(letter.written, tip, 1j * tip if is_on_a_longer_one else tip)
            self.tie(pen, 0j, tip, f"{body}.center_acceleration", [body])

    def _called(self, inertia: Inertia) -> str:
        return body_words(self.chain, inertia.body)

    def _force_and_couple(self, inertia: Inertia) -> None:
        pen = self.pen(SPACE)
        center = Letter.of(point) if (point := self._point_at(inertia)) else inertia.letter
        sentences = []
        equations = []
        if inertia.force:
            sentences.append(f"At {center}, draw the inertia force against the acceleration of {center}.")
            acceleration = words.size(inertia.acceleration, self.units, order=2)
            equations.append(
                f"{inertia.force_letter} = m × a({center}) = {self.mass(inertia.mass.mass)} × {acceleration} = "
                f"{self.force_at_bearing(inertia.force)}"
            )
        elif inertia.mass.mass:
            sentences.append(f"{center} has no acceleration, so {self._called(inertia)} has no inertia force.")
        if inertia.couple:
            alone = "" if inertia.force else " It is a pure couple, which no offset force can carry."
            sentences.append(f"Draw the inertia couple against the angular acceleration.{alone}")
            moment = self.quantity(inertia.mass.inertia, Dimension.INERTIA)
            equations.append(
                f"{subscripted('Mⁱ', inertia.number)} = I × α = {moment} × {words.angular_size(inertia.alpha, 2)} = "
                f"{self.couple(inertia.couple)}"
            )
        elif inertia.alpha:
            sentences.append("No moment of inertia is given, so there is no couple.")
        else:
            sentences.append("There is no angular acceleration, and so no couple.")
        remark = self.pounds_remark() if equations else ""
        caption = "\n".join([" ".join(sentences) + remark, *equations])
        with self.step(f"Inertia of {self._called(inertia)}", caption):
            if isinstance(inertia.body, str):
                self.show_link(inertia.body)
            is_replaced = inertia.force and inertia.couple and offset_forces.has_room(pen, inertia)
            offset_forces.draw_at_center(pen, inertia, Role.ASIDE if is_replaced else Role.FORCE)

    def _offset(self, inertia: Inertia) -> None:
        pen = self.pen(SPACE)
        sense = words.sense(inertia.couple)
        radius = subscripted("h", inertia.number)
        has_room = offset_forces.has_room(pen, inertia)
        if has_room:
            how = (
                f"About {inertia.letter}, draw a circle of radius {radius}. Move the force, parallel to itself, until "
                f"it touches the circle and turns {sense} about {inertia.letter}. It then carries the couple too."
            )
        else:
            how = (
                f"The force would carry the couple if it passed {inertia.letter} at a distance {radius}, turning "
                f"{sense} about it. Here that is off the drawing, so keep the force and the couple apart."
            )
        equation = (
            f"{radius} = I α ÷ (m a) = {self.torque(abs(inertia.couple))} ÷ {self.force(abs(inertia.force))} = "
            f"{self.length(inertia.offset)}"
        )
        with self.step(f"Offset of {inertia.force_letter}", f"{how}\n{equation}"):
            if has_room:
                offset_forces.draw_offset(pen, inertia)

    def _measure_inertia(self, inertia: Inertia) -> None:
        name = result_prefix(self.chain, inertia.body)
        self.measure(f"{name}.center_acceleration", inertia.acceleration)
        self.measure(f"{name}.inertia_force", abs(inertia.force))
        self.measure(f"{name}.inertia_couple", inertia.couple)
        if inertia.force:
            self.measure(f"{name}.inertia_offset", inertia.offset)

    def _table(self, inertias: list[Inertia]) -> None:
        dimensions = (
            Dimension.MASS,
            Dimension.ACCELERATION,
            Dimension.ANGULAR_ACCELERATION,
            Dimension.FORCE,
            Dimension.TORQUE,
            Dimension.LENGTH,
        )
        units = [shown_unit(dimension, self.units) for dimension in dimensions]
        rows = [Row(["", "m", "a", "α", "Force", "Couple", "h"], is_heading=True)]
        rows.append(Row(["", *(each.name for each in units)]))
        for inertia in inertias[:MOST_ROWS]:
            values = (inertia.mass.mass, inertia.acceleration, inertia.alpha, inertia.force, inertia.couple)
            cells = [_cell(value / each.size) for value, each in zip(values, units, strict=False)]
            point = self._point_at(inertia) if isinstance(inertia.body, Slider) else None
            center = Letter.of(point) if point else inertia.letter
            offset = format_number(inertia.offset) if inertia.force else "none"
            rows.append(Row([f"{inertia.force_letter} at {center}", *cells, offset]))
        if len(inertias) > MOST_ROWS:
            rows[-1] = Row(["The results have the rest."])
        caption = "List each body's inertia force, couple and offset. Directions are counterclockwise from +x."
        with self.step("The table of inertia forces", caption):
            pen = self.pen(TABLE)
            pen.title("Inertia forces", "counterclockwise is +")
            write_rows(pen, COLUMNS, rows)

    def _shaking(self, solved: Inertias) -> None:
        total = solved.sums[-1]
        if abs(total) <= NOISE * max(map(abs, solved.sums)):
            total = 0j
        pivot = self.chain.shapes[GROUND].get(self.chain.crank_pivot or "", 0j)
        loads = [inertia.load for inertia in solved.inertias]
        moment = sum(float(cross(load.at - pivot, load.force)) * self.units.meters + load.couple for load in loads)
        self.measure("shaking_force", total)
        self.measure("shaking_moment", moment)
        if not self._sums_forces:
            return
        pen = self.pen(SHAKING)
        corners = list(map(self.drawn, solved.sums))
        middle = sum(corners) / len(corners)
        caption = (
            "Draw the inertia forces to scale, each from the tip of the last. Join the first tail to the last tip. "
            "This sum is the shaking force, which the moving links put on the frame.\n"
            f"Shaking force = {self.force_at_bearing(total)}"
        )
        sides = [
            (inertia.force_letter.written, *ends, Role.FORCE)
            for inertia, ends in zip(solved.inertias, pairwise(corners), strict=True)
        ]
        with self.step("The shaking force", caption):
            pen.title("Shaking force", self.force_scale(pen.view.scale))
            pen.dot(0j)
            for name, tail, tip, role in (*sides, ("ΣFⁱ", 0j, corners[-1], Role.GRAPH)):
                pen.named_vector(name, tail, tip, role, 1 if cross(tip - tail, tail - middle) >= 0 else -1)
            self.tie(pen, 0j, corners[-1], "shaking_force", [])

    def answer(self) -> str:
        """Return the shaking force."""
        total = self.measured.get("shaking_force")
        return f"Shaking force: {self.force_at_bearing(complex(*total))}" if isinstance(total, tuple) else ""

    def closing_remark(self) -> str:
        """Return the last caption, which says how to go on."""
        return (
            f"{super().closing_remark()} With these forces as loads, the linkage is a problem of statics: choose the "
            "force polygons for the forces at its pins, or virtual work for the driver's effort alone."
        )


def _cell(value: complex) -> str:
    """Return a number, or a vector's size and direction."""
    if not isinstance(value, complex):
        return format_number(value)
    return f"{format_number(abs(value))} at {words.bearing(value)}" if value else "0"
