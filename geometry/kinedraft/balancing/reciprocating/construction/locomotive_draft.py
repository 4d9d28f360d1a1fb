"""The sheet of a locomotive: the balance masses in its wheels, and the forces that they leave."""

from collections.abc import Sequence
from functools import cached_property, partial

import numpy as np

from kinedraft.balancing.mass_table import TABLE, MassTable, table_panel
from kinedraft.balancing.measures import amount_in, number_in
from kinedraft.balancing.reciprocating.construction import shaking, sums
from kinedraft.balancing.reciprocating.construction.crank_steps import CrankSteps
from kinedraft.balancing.reciprocating.construction.engine_draft import EngineDraft
from kinedraft.balancing.reciprocating.construction.picture import Weight
from kinedraft.balancing.reciprocating.harmonics import Effect
from kinedraft.balancing.reciprocating.results import rail_force
from kinedraft.balancing.reciprocating.tabulated import Side
from kinedraft.drawing import diagrams
from kinedraft.drawing.layout.graphs import curve_graph, stack
from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Axis
from kinedraft.numerics.arrays import Floats
from kinedraft.plane.points import bearing, unit
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, format_number, shown_unit

FORCE = Effect(1, is_couple=False)
COUPLE = Effect(1, is_couple=True)
COUPLES = "couples"
FORCES = "forces"
RAILS = "rails"
TITLES = {
    COUPLES: "Couples about A",
    FORCES: "Forces",
    "tractive_variation": "Tractive effort",
    "swaying_couple": "Swaying couple",
    RAILS: "Added to the rail",
}
LEFT = {"tractive_variation": FORCE, "swaying_couple": COUPLE}  # by the names of their views and results
ENGINE_WEIGHT = 1.4
SUM_WEIGHTS = {COUPLES: 0.4, FORCES: 0.4, **dict.fromkeys(LEFT, 0.15)}  # an angle is read off each of the first two


class LocomotiveDraft(EngineDraft):
    """What is to be balanced is put at the crankpins, and two masses in the wheels cancel it as they would a rotor."""

    title = "Locomotive balance"
    follows = RAILS

    def panels(self) -> Sequence[Panel]:
        """Return the wheels, the table, the polygons of what is balanced and of what is left, and the rails' graph."""
        table = self.table
        framing = self.model.wheel_weights["B"]
        polygons = {
            COUPLES: (COUPLE, self._couple_sides()),
            FORCES: (FORCE, self._force_sides(table.size(1.0) * framing)),
            **{name: (effect, self._sides_left(effect)) for name, effect in LEFT.items()},
        }
        panels: list[Panel] = [self.picture.panel(ENGINE_WEIGHT), table_panel(self._widest_rows)]
        for view, (effect, sides) in polygons.items():
            runs = [sums.runs_of(sides, 1 + 0j)]
            panels.append(sums.sum_panel(view, TITLES[view], runs, table.unit_of(effect).name, SUM_WEIGHTS[view]))
        y = Axis("A", shown_unit(Dimension.FORCE, self.units).name)
        values = np.concatenate(list(self._rail_forces.values()))
        return [
            *panels,
            stack(curve_graph(RAILS, TITLES[RAILS], shaking.turn_axis(0.0), y, values, shaking.GRAPH_WEIGHT)),
        ]

    def spare_views(self) -> Sequence[str]:
        """Return the graph, which the problem does not ask for."""
        return (RAILS,)

    def summary(self) -> str:
        """Give the hammer blow."""
        speed = "" if self.model.design.has_speed else " at 1 rad/s"
        return f"The hammer blow is {self.quantity(self.model.hammer_blow, Dimension.FORCE)}{speed}"

    def construct(self) -> None:
        """Close the couple polygon for B, and the force polygon for A. Then add up what is not balanced."""
        self.draw_engine()
        table = self.table
        reading = CrankSteps(self, table)
        written = self._write_table()
        span = (self.model.design.wheel_spacing or 0.0) / table.measures.length.size
        in_b = self._close(COUPLES, COUPLE, self._couple_sides(), "B") / span
        self._read_off(written, "B", in_b, f"Divide that side by l = {format_number(span)} for its m r.")
        in_a = self._close(FORCES, FORCE, self._force_sides(in_b), "A")
        self._read_off(written, "A", in_a, "That side is its m r.")
        self._state_hammer_blow(reading, max(abs(in_a), abs(in_b)))
        for name, effect in LEFT.items():
            self._draw_what_is_left(reading, name, effect)
        self._draw_rails()

    def _couple_sides(self) -> list[Side]:
        table = self.table
        wheel = self.picture.wheels["A"]
        return [
            Side(each.name, table.size(each.counterweight, each.plane - wheel), each.angle) for each in table.cylinders
        ]

    def _force_sides(self, in_b: complex) -> list[Side]:
        table = self.table
        sides = [Side(each.name, table.size(each.counterweight), each.angle) for each in table.cylinders]
        return [*sides, Side("B", abs(in_b), np.degrees(np.angle(in_b)).item())]

    def _sides_left(self, effect: Effect) -> list[Side]:
        share = 1 - (self.model.design.balanced or 0.0)
        return [side._replace(length=share * side.length) for side in self.table.whole_sides(effect)]

    def _row(
        self, name: str, mass: str, radius: float, angle: str, unbalance: str, plane: float, couple: str
    ) -> list[str]:
        length = self.table.measures.length
        arm = number_in(plane - self.picture.wheels["A"], length)
        return [name, mass, number_in(radius, length), angle, unbalance, arm, couple]

    @cached_property
    def _given_rows(self) -> list[list[str]]:
        table = self.table
        measures = table.measures
        wheels = self.picture.wheels
        radius = self.picture.balance_radius
        rows = [
            [
                "",
                f"m ({measures.mass.name})",
                f"r ({measures.length.name})",
                "φ (°)",
                "m r",
                f"l ({measures.length.name})",
                "m r l",
            ]
        ]
        rows.append(self._row("A", "", radius, "", "", wheels["A"], "0"))
        for each, couple in zip(table.cylinders, self._couple_sides(), strict=True):
            mass = number_in(each.counterweight / each.crank, measures.mass)
            unbalance = format_number(table.size(each.counterweight))
            rows.append(
                self._row(
                    each.name,
                    mass,
                    each.crank,
                    format_number(each.angle),
                    unbalance,
                    each.plane,
                    format_number(couple.length),
                )
            )
        return [*rows, self._row("B", "", radius, "", "", wheels["B"], "")]

    @property
    def _widest_rows(self) -> list[list[str]]:
        """The table with room in its empty cells for what will be found."""
        headings, *rows = self._given_rows
        return [headings, *([cell or "00.000" for cell in row] for row in rows)]

    def _write_table(self) -> MassTable:
        measures = self.table.measures
        caption = (
            "At each crankpin put all the revolving mass, and the fraction c = "
            f"{format_number(self.model.design.balanced or 0.0)} of the reciprocating mass. "
            "Take couples about the wheel A, so that its unknown mass drops out."
        )
        with self.step("The table", caption):
            written = MassTable(self.pen(TABLE), self._widest_rows)
            written.begin(f"m r in {measures.unbalance.name}, m r l in {measures.couple.name}")
            for number, row in enumerate(self._given_rows[1:], 1):
                written.write_row(number, row)
        return written

    def _draw_sides(self, view: str, sides: Sequence[Side], product: str) -> complex:
        runs = sums.runs_of(sides, 1 + 0j)
        caption = f"Every {product} is zero, so this polygon has no sides."
        if runs:
            caption = (
                f"From o draw each {product} head to tail, at its own angle. "
                f"Take them in the order {sums.order_in_words(runs)}."
            )
        if any(side.length < 0 for side in sides):
            caption += " A negative one runs the opposite way."
        with self.step(f"{TITLES[view]}: the polygon", caption):
            sums.write_title(self.pen(view), TITLES[view], self.units)
            return sums.draw_sides(self.pen(view), runs, 0j, "o")

    def _close(self, view: str, effect: Effect, sides: Sequence[Side], wheel: str) -> complex:
        """Return the closing side, which is a wheel's."""
        head = self._draw_sides(view, sides, effect.product)
        amount = format_amount(abs(head), self.table.unit_of(effect).name)
        caption = (
            f"Join the last head to o. The {effect.noun}s balance if the polygon closes, "
            f"so this is the side of {wheel}. It measures {amount}."
        )
        with self.step(f"The side of {wheel}", caption):
            self.pen(view).named_vector(f"{wheel} ({format_number(abs(head))})", head, 0j, Role.FORCE, side=-1)
        return -head

    def _read_off(self, written: MassTable, wheel: str, unbalance: complex, opening: str) -> None:
        measures = self.table.measures
        radius = self.picture.balance_radius
        shown_radius = radius / measures.length.size
        mass = abs(unbalance) / shown_radius * measures.mass.size
        angle = bearing(unbalance)
        caption = (
            f"{opening} Put the mass in the wheel parallel to that side, at {format_amount(angle, '°')}."
            f"\nMass in {wheel} = m r / r = "
            f"{format_number(abs(unbalance))} / {format_number(shown_radius)} = {amount_in(mass, measures.mass)}"
        )
        with self.step(f"The balance mass in {wheel}", caption):
            found = {1: mass / measures.mass.size, 3: angle, 4: abs(unbalance)}
            if wheel == "B":
                found[6] = abs(unbalance) * (self.model.design.wheel_spacing or 0.0) / measures.length.size
            for column, value in found.items():
                written.write_cell(
                    1 if wheel == "A" else len(self._given_rows) - 1, column, format_number(value), is_found=True
                )
            if unbalance:
                self.show_weights([Weight(radius * unit(unbalance), wheel)])
        self.measure(f"{wheel}.mass", mass)
        self.measure(f"{wheel}.angle", angle)

    def _state_hammer_blow(self, reading: CrankSteps, heavier: float) -> None:
        first = self.table.cylinders[0]
        share = -first.excess / first.counterweight if first.counterweight else 0.0
        caption = (
            f"A share of {format_number(share)} of each balance mass is there for the reciprocating parts. "
            "Nothing cancels its vertical force, which beats on the rail. Take that share of a wheel's m r."
            f"{reading.equation('Hammer blow', FORCE, share * heavier)}"
        )
        self.board.remark("The hammer blow", caption)
        self.measure("hammer_blow", abs(reading.loaded(FORCE, share * heavier)))

    def _draw_what_is_left(self, reading: CrankSteps, view: str, effect: Effect) -> None:
        product = "(1 − c) m r l, with l from the middle," if effect.is_couple else "(1 − c) m r"
        head = self._draw_sides(view, self._sides_left(effect), product)
        what = "sways the engine from side to side" if effect.is_couple else "is added to the pull and taken from it"
        caption = f"Join o to the last head. This resultant turns with the cranks, and its part along the track {what}."
        with self.step(f"The {TITLES[view].lower()}", caption + reading.equation("Greatest", effect, abs(head))):
            reading.draw_resultant(self.pen(view), sums.runs_of(self._sides_left(effect), 1 + 0j), 0j, head)
        self.measure(view, abs(reading.loaded(effect, head)))

    def _draw_rails(self) -> None:
        caption = (
            "Plot what each wheel adds to its load on the rail. A wheel lifts if this falls by more than that load."
        )
        forces = self._rail_forces
        with self.step("The load on the rails", caption):
            pen = self.graph(RAILS, TITLES[RAILS], shaking.DEGREES, forces["A"], Role.FORCE, "Wheels' angle θ")
            diagrams.plot(pen, shaking.DEGREES, forces["B"], Role.GRAPH)
            for wheel, role in (("A", Role.FORCE), ("B", Role.GRAPH)):
                points = diagrams.plotted(pen.view, shaking.DEGREES, forces[wheel])
                pen.name_curve(wheel, points, role, share=int(forces[wheel].argmin()) / len(points))
            self.animate(pen, partial(_move_cursor, forces["A"]))

    @cached_property
    def _rail_forces(self) -> dict[str, Floats]:
        size = shown_unit(Dimension.FORCE, self.units).size
        return {wheel: rail_force(self.model, wheel, np.radians(shaking.DEGREES)) / size for wheel in "AB"}


def _move_cursor(forces: Floats, pen: Pen, phase: float) -> None:
    diagrams.cursor(pen, phase, float(np.interp(phase % 360, shaking.DEGREES, forces)))
