"""The sheet of a single cylinder: its balance mass, and the forces on its shaft at one angle."""

from collections.abc import Sequence
from functools import cached_property

from kinedraft.balancing.reciprocating.construction import shaking, sums
from kinedraft.balancing.reciprocating.construction.crank_steps import CrankSteps
from kinedraft.balancing.reciprocating.construction.engine_draft import EngineDraft
from kinedraft.balancing.reciprocating.cylinders import toward
from kinedraft.balancing.reciprocating.harmonics import Effect
from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.plane.figures import Line
from kinedraft.plane.points import bearing
from kinedraft.units.showing import format_amount, format_number

FORCES = "forces"
FORCES_TITLE = "Forces at θ"
ENGINE_WEIGHT = 0.7
FORCES_WEIGHT = 1.6
STROKE = Line(0j, 1 + 0j)
FORCE = Effect(1, is_couple=False)


class SingleCylinderDraft(EngineDraft):
    """Each force is drawn as its m r. The piston's ends at Q, or with the secondary at U, and all of them at R."""

    title = "Single-cylinder engine"
    usual_angle = 60.0  # at 0° every force would lie on one line

    def panels(self) -> Sequence[Panel]:
        """Return the engine, the diagram of forces, and what is left through a turn."""
        table = self.table
        cylinder = table.cylinders[0]
        radius = table.size(cylinder.amplitude(1))
        piston = radius * toward(table.shaft).real + table.size(cylinder.amplitude(2)) * toward(2 * table.shaft).real
        points = [
            radius * (1 + 1j),
            -radius * (1 + 1j),
            piston,
            piston + table.size(cylinder.excess) * toward(table.shaft),
        ]
        forces = sums.vector_panel(FORCES, FORCES_TITLE, points, table.measures.unbalance.name, FORCES_WEIGHT)
        if cylinder.excess:
            through_a_turn = [shaking.polar_panel(self.model, self._shaking)]
        else:
            through_a_turn = shaking.graphs_panel([self._shaking], table.shaft)
        return [self.picture.panel(ENGINE_WEIGHT), forces, *through_a_turn]

    def construct(self) -> None:
        """Project the piston's forces on to the stroke, and add the force of what revolves."""
        self.draw_engine()
        self.draw_crank_weights()
        pen = self.pen(FORCES)
        reading = CrankSteps(self, self.table)
        cylinder = self.table.cylinders[0]
        head = self._draw_primary(pen, reading)
        letter = "Q"
        if cylinder.rod:
            head = self._draw_secondary(pen, reading, head)
            letter = "U"
        if cylinder.excess:
            head = self._draw_revolving(pen, reading, head, letter)
            shaking.draw_polar(self, self._shaking)
        else:
            caption = f"Nothing else is unbalanced, so measure O{letter} for the whole force."
            self.board.remark("The resultant", caption + reading.equation("Resultant", FORCE, abs(head)))
            shaking.draw_graph(self, self._shaking)
            self.follows = self._shaking.view
        total = reading.loaded(FORCE, head)
        self.measure("force_along", total.real)
        self.measure("force_across", total.imag)
        self.measure("resultant_force", abs(total))

    def _draw_primary(self, pen: Pen, reading: CrankSteps) -> complex:
        table = self.table
        radius = table.size(table.cylinders[0].amplitude(1))
        amount = format_amount(radius, table.measures.unbalance.name)
        with self.step(
            "The mass at the crankpin", f"Draw OP parallel to the crank, for the reciprocating m r = {amount}."
        ):
            sums.write_title(pen, FORCES_TITLE, self.units)
            circle = pen.circle(pen.point("O", 0j, -1 - 1j), radius)
            pen.rule(complex(-radius), complex(radius), role=Role.CENTER)
            p = pen.point("P", Line(0j, toward(table.shaft)).leave(circle), toward(table.shaft))
            pen.line(0j, p)
            pen.name_circle("m r", circle, -1 + 1j)
        q = STROKE.foot(p)
        caption = "Drop a perpendicular from P to the line of stroke at Q. OQ is m r cos θ, for the primary force."
        with self.step("The primary force", caption + reading.equation("Primary force", FORCE, abs(q))):
            pen.line(p, pen.point("Q", q, -1j * p.imag))
            pen.vector(0j, q, Role.GRAPH)
        return q

    def _draw_secondary(self, pen: Pen, reading: CrankSteps, q: complex) -> complex:
        table = self.table
        radius = table.size(table.cylinders[0].amplitude(2))
        amount = format_amount(radius, table.measures.unbalance.name)
        way = toward(2 * table.shaft)
        caption = f"Draw OS at 2θ, for m r / n = {amount}, where n is the rod over the crank."
        with self.step("The secondary crank", caption):
            s = pen.point("S", Line(0j, way).leave(pen.circle(0j, radius)), way)
            pen.line(0j, s)
        along = STROKE.along(s)
        caption = "Project OS on to the line of stroke, and mark off that length from Q to U, in the same sense."
        with self.step("The secondary force", caption + reading.equation("Secondary force", FORCE, abs(along))):
            pen.line(s, STROKE.foot(s))
            u = pen.point("U", STROKE.parallel(through=q).at(along), 1j * toward(table.shaft).imag)
            pen.vector(q, u, Role.ACCELERATION)
        self.measure("secondary_force_now", abs(reading.loaded(FORCE, along)))
        return u

    def _draw_revolving(self, pen: Pen, reading: CrankSteps, start: complex, letter: str) -> complex:
        table = self.table
        excess = table.size(table.cylinders[0].excess)
        amount = format_amount(abs(excess), table.measures.unbalance.name)
        what = (
            "by which the balance mass outweighs what revolves" if excess < 0 else "that revolves and is not balanced"
        )
        caption = (
            f"From {letter} draw {letter}R {'opposite' if excess < 0 else 'parallel'} to the crank, "
            f"for the m r {what}. That is {amount}."
        )
        with self.step("What revolves", caption):
            r = Line(0j, toward(table.shaft)).parallel(through=start).at(excess)
            pen.named_vector(format_number(abs(excess)), start, pen.point("R", r, r - start), Role.GRAPH)
        caption = (
            f"Join O to R. This is the force that is left, at {format_amount(bearing(r), '°')} from the line of stroke."
        )
        with self.step("The resultant", caption + reading.equation("Resultant", FORCE, abs(r))):
            pen.named_vector(format_number(abs(r)), 0j, r, Role.FORCE, side=-1)
        return r

    @cached_property
    def _shaking(self) -> shaking.Shaking:
        return shaking.shakings_of(self.model, self.table.shaft)[0]
