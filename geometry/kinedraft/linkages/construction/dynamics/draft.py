"""What these sheets share: something that is solved in one position, and views of vectors that are fitted to it."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Generic, TypeVar

from kinedraft.drawing.layout import panels
from kinedraft.drawing.layout.arranging import Shape
from kinedraft.drawing.paper import paper_unit
from kinedraft.drawing.sheet import Box, View, bounds
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.polygons import Polygon
from kinedraft.linkages.construction import layout, load_signs
from kinedraft.linkages.construction.draft import LinkageDraft
from kinedraft.linkages.construction.given_loads import upper_side
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.linkages.construction.polygon_layout import POLYGON_VIEWS, RIM, TITLES, PolygonPanel, has_room, stout
from kinedraft.linkages.construction.polygon_parts import whole
from kinedraft.linkages.construction.polygon_steps import PolygonSteps
from kinedraft.linkages.forces.masses import masses_of, own_mass
from kinedraft.linkages.solver.chain import Body
from kinedraft.linkages.solver.figure import Figure
from kinedraft.numerics.tolerances import ROUNDING_ERROR
from kinedraft.units.dimensions import LINEAR_RATES, Dimension
from kinedraft.units.showing import format_amount, shown_unit

Solved = TypeVar("Solved")

TITLE_WIDTH = 67.0  # millimeters of paper


class NarrowPanel(PolygonPanel):
    """A figure of vectors that has a short title."""

    def shapes(self, setting: panels.Setting) -> list[Shape]:
        """It is never too narrow for that title and its scale."""
        return [layout.at_least_wide(shape, TITLE_WIDTH) for shape in panels.Figure.shapes(self, setting)]


class DynamicsDraft(LinkageDraft, Generic[Solved]):
    """A subclass gives `solve` and `vector_panels`. A view of forces has pounds or newtons for its coordinates."""

    modes = ("Refit when still", "Hold the scales")
    numbers_links = False

    @abstractmethod
    def solve(self, figure: Figure, phase: float) -> Solved | None:
        """Return the construction's points in one position, or None if it cannot be drawn there."""

    @abstractmethod
    def vector_panels(self, solved: Solved | None) -> list[PolygonPanel]:
        """Return the panels whose scales are fitted to each position. They are the same ones in every position."""

    @cached_property
    def solved(self) -> Solved | None:
        """The construction in this draft's position."""
        return self.solve(self.figure, self.phase)

    @cached_property
    def fitted(self) -> Solved | None:
        """The construction in the position that the layout suits."""
        return self.solved if self.page.printed or not self.phase else self.solve(self.fitted_figure, 0.0)

    def fitted_panels(self) -> list[PolygonPanel]:
        """Return those panels, to be laid out. On a screen each is square, since its figure turns with the driver."""
        vector_panels = self.vector_panels(self.fitted)
        if self.page.printed:
            return vector_panels
        return [replace(panel, extent=_squared(panel.extent)) for panel in vector_panels]

    def choose_views(self) -> Mapping[str, View]:
        """Make each figure of vectors as large as it can be. A scale that is held gives way only if it is outgrown."""
        views = dict(super().choose_views())
        for panel in self.vector_panels(self.solved):
            usual = views[panel.name]
            if self.holds_scales and has_room(usual._replace(box=usual.box.grown(RIM - panel.margin)), panel.extent):
                continue
            stated = panel.stated_scale(self.layout_setting)
            scale = layout.round_scale(max(panel.largest_scale_in(usual.box), ROUNDING_ERROR), self.units)
            if self.holds_scales:
                scale = min(scale, usual.scale)
            views |= panel.views_at(stated or scale, usual.box, self.layout_setting)
        return views

    def polygon_panel(self, order: int, corners: list[complex], weight: float) -> PolygonPanel:
        """Return the panel of the velocity polygon, or with an `order` of 2 that of the acceleration polygon."""
        unit = LINEAR_RATES[order].unit(self.units)
        extent = stout(bounds(corners))
        return NarrowPanel(POLYGON_VIEWS[order - 1], TITLES[order - 1], extent, weight=weight, margin=RIM, unit=unit)

    def force_panel(self, name: str, title: str, extent: Box, weight: float, margin: float) -> PolygonPanel:
        """Return a panel for forces. Its extent is in the unit in which they are shown."""
        unit = shown_unit(Dimension.FORCE, self.units).name
        return NarrowPanel(name, title, stout(extent), weight=weight, margin=margin, unit=unit)

    def draw_polygon(self, polygon: Polygon) -> None:
        """Draw a velocity or an acceleration polygon, step by step, and measure it."""
        if self.board.shows(POLYGON_VIEWS[polygon.order - 1]):
            PolygonSteps(self, polygon, whole(polygon), None).draw()
        self.measure_polygon(polygon)

    def letter_centers(self, bodies: Iterable[Body]) -> None:
        """Add the step that letters the centers of mass of these bodies. A block's is its pin."""
        masses = masses_of(self.model)
        links = [body for body in bodies if isinstance(body, str) and body in masses and masses[body].mass]
        if not links:
            return
        letters = {link: Letter("G", str(self.chain.numbers[link])) for link in links}
        listed = words.listed(f"{letter} for the {self.chain.called(link)}" for link, letter in letters.items())
        caption = f"Letter the {'centers' if len(links) > 1 else 'center'} of mass: {listed}."
        merged = [link for link in links if masses[link].center != own_mass(self.model, link).center]
        if merged:
            caption += " Whatever is fixed to a link is counted with it."
        pen = self.pen(SPACE)
        with self.step("Centers of mass", caption):
            for link, letter in letters.items():
                center = self.figure.carried(link, masses[link].center)
                if link in merged:
                    load_signs.mass_center(pen, center)
                pen.point(letter.written, center, upper_side(self.figure, link), clear=load_signs.CENTER_RADIUS)

    # Forces and torques, as they are drawn and said.

    def drawn(self, force: complex) -> complex:
        """Return a force in the coordinates of a view of forces."""
        return force / shown_unit(Dimension.FORCE, self.units).size

    def force_scale(self, scale: float) -> str:
        """Return such as "1 cm = 500 N"."""
        paper_length, name = paper_unit(self.units)
        return f"{name} = {format_amount(paper_length / scale, shown_unit(Dimension.FORCE, self.units).name)}"

    def force(self, size: float) -> str:
        """Return the size of a force, or a signed one, with its unit."""
        return self.quantity(size, Dimension.FORCE)

    def force_at_bearing(self, force: complex) -> str:
        """Return such as "120 N at 35°"."""
        return words.force_at_bearing(force, self.units)

    def torque(self, size: float) -> str:
        """Return the size of a torque, or a signed one, with its unit."""
        return self.quantity(size, Dimension.TORQUE)

    def couple(self, couple: float) -> str:
        """Return such as "12 N·m clockwise"."""
        return words.couple(couple, self.units)

    def mass(self, size: float) -> str:
        """Return a mass with its unit."""
        return self.quantity(size, Dimension.MASS)

    def pounds_remark(self) -> str:
        """Return how a mass in pounds gives a force in pounds, for a design in inches."""
        is_in_pounds = shown_unit(Dimension.MASS, self.units).size != 1
        return " A mass in lb is divided by 386.1 in/s² to give a force in lb." if is_in_pounds else ""


def _squared(extent: Box) -> Box:
    return bounds([extent.center]).grown(max(extent.width, extent.height) / 2)
