"""The sheets of several cylinders: by plain polygons if they are in line, or else by direct and reverse cranks."""

from collections.abc import Sequence
from functools import cached_property

from kinedraft.balancing.reciprocating.construction import shaking
from kinedraft.balancing.reciprocating.construction.crank_steps import DirectAndReverseSteps, InLineSteps, cranks_view
from kinedraft.balancing.reciprocating.construction.engine_draft import EngineDraft
from kinedraft.balancing.reciprocating.cylinders import orders_of, toward
from kinedraft.balancing.reciprocating.harmonics import ORDER_NAMES, Effect
from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.marks import Role
from kinedraft.plane.figures import Line
from kinedraft.units.dimensions import Dimension

ENGINE_WEIGHT = 0.45  # the polygons are what is measured, so they have most of the paper


class InLineDraft(EngineDraft):
    """The primary and secondary cranks, their force and couple polygons, and the graphs of what is left."""

    title = "In-line engine"

    def panels(self) -> Sequence[Panel]:
        """Return the engine, the table, the cranks and polygons of each order, and the graphs."""
        steps = InLineSteps(self, self.table).panels(orders_of(self.table.cylinders))
        return [self.picture.panel(ENGINE_WEIGHT), *steps, *shaking.graphs_panel(self._shakings, self.table.shaft)]

    def spare_views(self) -> Sequence[str]:
        """Return the graphs, which the problem does not ask for."""
        return [each.view for each in reversed(self._shakings)]

    def construct(self) -> None:
        """Draw the engine, add up each order, and plot what is left."""
        self.draw_engine()
        steps = InLineSteps(self, self.table)
        steps.draw(orders_of(self.table.cylinders))
        if self.model.design.stated_angle is not None:
            force = sum(parts[0] for effect, parts in steps.resultants.items() if not effect.is_couple)
            self.measure("force_along", force.real)
            self.measure("resultant_force", abs(force))
        for each in self._shakings:
            shaking.draw_graph(self, each)
            self.follows = self.follows or each.view

    @cached_property
    def _shakings(self) -> list[shaking.Shaking]:
        return shaking.shakings_of(self.model, self.table.shaft)


class DirectAndReverseDraft(EngineDraft):
    """The direct and reverse cranks of each order, their sums, and the polar diagram of what is left."""

    title = "Direct and reverse cranks"

    def panels(self) -> Sequence[Panel]:
        """Return the engine, the table, the cranks and polygons of each order, and the polar diagram."""
        if self._in_one_line:
            polar = shaking.graphs_panel([self._in_one_line], self.table.shaft)
        else:
            polar = [shaking.polar_panel(self.model, each) for each in self._shakings]
        return [self.picture.panel(ENGINE_WEIGHT), *DirectAndReverseSteps(self, self.table).panels(), *polar]

    def spare_views(self) -> Sequence[str]:
        """Return the polar diagram if nothing is measured on it. With four pairs of polygons, the cranks go too."""
        spare = [each.view for each in self._shakings if not self._is_measured_on(each)]
        if Effect(2, is_couple=True) in self.table.effects:
            spare += map(cranks_view, ORDER_NAMES)
        return spare

    def construct(self) -> None:
        """Draw the engine, add up each order, and draw the path of what is left."""
        self.draw_engine()
        self.draw_crank_weights()
        steps = DirectAndReverseSteps(self, self.table)
        steps.draw()
        if self._in_one_line:
            shaking.draw_graph(self, self._in_one_line)
            self.follows = self._in_one_line.view
            return
        for each in self._shakings:
            shaking.draw_polar(self, each)
            if self._is_measured_on(each):
                self._add_up_at_stated_angle(steps.resultants, each)

    def _is_measured_on(self, polar: shaking.Shaking) -> bool:
        return self.model.design.stated_angle is not None and not polar.is_couple

    @cached_property
    def _in_one_line(self) -> shaking.Shaking | None:
        """What is left, if it keeps to the first cylinder's axis as a flat engine's does. A graph then shows it."""
        if not self._shakings or self._is_measured_on(self._shakings[0]):
            return None
        return self._shakings[0].along(toward(self.table.cylinders[0].axis))

    def _add_up_at_stated_angle(self, resultants: dict[Effect, list[complex]], force: shaking.Shaking) -> None:
        datum = self.picture.datum
        parts = [
            datum * part / force.unit.size
            for effect, pair in resultants.items()
            if not effect.is_couple
            for part in pair
        ]
        corners = [0j]
        for part in filter(None, parts):
            corners.append(Line.through(0j, part).parallel(through=corners[-1]).at(abs(part)))
        total = corners[-1] / datum * force.unit.size
        caption = (
            "On the polar diagram, draw the D and the R of each order head to tail, parallel to those of the polygons. "
            f"Their sum is the force at θ, and measures {self.quantity(abs(total), Dimension.FORCE)}."
        )
        with self.step("The force at θ", caption):
            pen = self.pen(force.view)
            pen.curve(corners, Role.CONSTRUCTION)
            pen.point("at θ", corners[-1], corners[-1])
        self.measure("force_along", total.real)
        self.measure("force_across", total.imag)
        self.measure("resultant_force", abs(total))

    @cached_property
    def _shakings(self) -> list[shaking.Shaking]:
        return shaking.shakings_of(self.model, self.table.shaft)[:1]
