"""The methods of construction. Each lists its own panels, and draws its steps after the space diagram."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import ClassVar

import numpy as np

from kinedraft.drawing.layout.panels import MAIN_WEIGHT, Panel
from kinedraft.drawing.lettering import ems
from kinedraft.drawing.marks import NORMAL
from kinedraft.drawing.sheet import Box, bounds
from kinedraft.linkages.analysis.checks import construction_obstacle
from kinedraft.linkages.analysis.instant_centers import locate_centers
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.polygons import polygons_of
from kinedraft.linkages.analysis.stations import stations_of
from kinedraft.linkages.construction import (
    composition,
    crank_detail,
    graphs,
    klein,
    klein_inset,
    klein_polygons,
    klein_table,
    layout,
    output_arrows,
    paths,
    resolution,
    stroke_diagrams,
    stroke_graphs,
)
from kinedraft.linkages.construction.center_steps import CIRCLE, CenterSteps, circle_panel
from kinedraft.linkages.construction.center_velocities import CenterVelocities, working_panel
from kinedraft.linkages.construction.draft import LinkageDraft
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.linkages.construction.polygon_draft import PolygonDraft
from kinedraft.linkages.construction.rows import write_note
from kinedraft.linkages.design.options import OF_DYNAMICS, Construction, Graphs
from kinedraft.linkages.solver.figure import Figure
from kinedraft.mechanism.model import kept_by_model
from kinedraft.numerics.tolerances import ROUNDING_ERROR

# Millimeters of paper.
LONGEST_ARROW = 36.0  # a usual velocity on the space diagram
POINTERS_PAD = 17.0  # round a print's mechanism, for the arrows toward far centers
PLAIN_TITLE_WIDTH = 56.0  # of the space diagram's title, with its own scale

WIDE = 2.2  # a figure's width over its height
WEIGHT_FOR_WIDE = 4.0  # times the usual weight, or it would be squeezed into a strip
WEIGHT_BESIDE_DETAIL = 2.0  # likewise, so that the graphs give up the room for a view of the driver
FEW_BODIES = 4  # their instant centers leave room for dimensions
ROWS_FOR_PINS = 3  # in the key of a larger chain, for centers that have no room for their names
USUAL_SPEEDS = (0.5, 0.9)  # the quantiles of the cycle between which the arrows' scale is chosen
# How far a view is widened to take in instant centers, as shares of the mechanism's size.
FARTHEST_CENTER = 0.7
FARTHEST_CENTRODE = 0.35
ROOM_TO_DRAW = 0.04  # likewise, round a space diagram that has no method


class _ScaledDraft(LinkageDraft):
    """A method with both velocities and accelerations on the space diagram, whose scales may not fit in its title."""

    @abstractmethod
    def scales_in_words(self) -> list[str]:
        """Return the scales of its vectors."""

    def vector_scales(self) -> list[str]:
        """Return the scales for the title. A narrow view has them under it instead."""
        return [] if self.scales_under_title else self.scales_in_words()

    @property
    def scales_under_title(self) -> list[str]:
        """The scales, if the title has no room for them."""
        scales = self.scales_in_words()
        is_narrow = self.board.views[SPACE].box.width < PLAIN_TITLE_WIDTH + NORMAL * ems(";  ".join(scales))
        return scales if is_narrow else []

    def write_scales_under_title(self) -> None:
        """Write them, a line for each."""
        for line, note in enumerate(self.scales_under_title):
            write_note(self.pen(SPACE), note, line)


class KleinDraft(_ScaledDraft):
    """Klein's construction, on the space diagram of a slider-crank."""

    numbers_links = False

    def method_panels(self) -> Sequence[Panel]:
        """Return the space diagram, with room for Klein's circle, and the table of lengths."""
        extent = self.extent().joined(klein.extent_of(self.fitted_figure, is_still=self.page.printed))
        polygons = klein_polygons.panels_of(self.figure, self.units) if self.page.printed else []
        return [self.space_panel(extent), *polygons, klein_table.table_panel(self.chain)]

    def spare_views(self) -> Sequence[str]:
        """Return the table, unless a polygon is too flat to have a view that says as much."""
        return [klein_table.TABLE] if len(klein_polygons.panels_of(self.figure, self.units)) > 1 else []

    def scales_in_words(self) -> list[str]:
        """Return the space diagram's scale times ω and times ω², for each polygon that has no view of its own."""
        omega = abs(self.figure.velocity)
        if not omega:
            return []
        scale = self.board.views[SPACE].scale
        velocities = layout.scale_in_words(scale / omega, self.units, order=1)
        accelerations = layout.scale_in_words(scale / omega**2, self.units, order=2)
        scales = {1: f"velocities (turned 90°) {velocities}", 2: f"accelerations {accelerations}"}
        return [scale for order, scale in scales.items() if not klein_polygons.is_shown(self, order)]

    def draw_method(self) -> None:
        """Draw the construction, unless the rod is perpendicular to the slide."""
        construction = klein.Klein(self, first_note=len(self.scales_under_title))
        if construction.can_be_drawn:
            self.write_scales_under_title()
            construction.draw()
        else:
            self.say_no_construction()


@kept_by_model
def _arrow_scale(model: LinkageModel) -> float:
    """Return the millimeters of paper to a unit of velocity that suit the stated position and most of the cycle."""
    cycle = model.cycle
    fastest = np.abs(cycle.sampled.velocity).max(axis=0) * model.chain.speed
    stated = np.abs(cycle.pose(cycle.start).velocity).max() * model.chain.speed
    least, most = np.quantile(fastest, USUAL_SPEEDS)
    usual = float(np.clip(stated, least, most))
    return layout.round_scale(LONGEST_ARROW / usual if usual > ROUNDING_ERROR else 1.0, model.units)


class _ArrowDraft(LinkageDraft):
    """A method that draws each velocity from its own point on the space diagram."""

    longest_printed_arrow: ClassVar[float]  # as a share of the mechanism's size

    @cached_property
    def _fitted_seconds(self) -> float:
        """The time that suits a print's own position, before its scale is rounded."""
        extent = bounds([self.figure.at[point] for point in self._velocities])
        fastest = max(map(abs, self._velocities.values()), default=0.0)
        size = max(extent.width, extent.height)
        return self.longest_printed_arrow * size / fastest if fastest > ROUNDING_ERROR else 1.0

    @cached_property
    def _velocities(self) -> dict[str, complex]:
        """The velocity of each point, for making room."""
        polygons = polygons_of(self.figure)
        return {point: polygons.velocity.images[point] for point in self.chain.points} if polygons else {}

    def panel_with_arrows(self, extent: Box, pad: float = layout.PAD) -> Panel:
        """Return the space diagram. A print takes in just the arrows that it has."""
        if not self.page.printed:
            return self.space_panel(extent, LONGEST_ARROW / 2)
        tips = [self.figure.at[point] + rate * self._fitted_seconds for point, rate in self._velocities.items()]
        return self.space_panel(extent.joined(bounds([extent.center, *tips])), pad)

    @property
    def arrow_scale(self) -> float:
        """The millimeters of paper to a unit of velocity."""
        if self.page.printed and self._velocities:
            return layout.round_scale(self._fitted_seconds * self.board.views[SPACE].scale, self.units)
        return _arrow_scale(self.model)

    @property
    def seconds(self) -> float:
        """A velocity is drawn as the way that is made in this time."""
        return self.arrow_scale / self.board.views[SPACE].scale

    def vector_scales(self) -> list[str]:
        """Return the scale of the velocities."""
        return [f"velocities {layout.scale_in_words(self.arrow_scale, self.units, order=1)}"]


class ResolutionDraft(_ArrowDraft):
    """Velocities by resolution and composition."""

    longest_printed_arrow = 0.6

    def panels(self) -> Sequence[Panel]:
        """Return the composition and the table last, so that they go under a print's words."""
        return sorted(super().panels(), key=lambda panel: panel.name in (composition.VIEW, resolution.TABLE))

    def method_panels(self) -> Sequence[Panel]:
        """Return the space diagram, with room for the arrows, and the table of their sizes."""
        polygons = polygons_of(self.figure) if self.page.printed else None
        triangle = composition.panels_of(polygons.velocity, self.units) if polygons else []
        return [self.panel_with_arrows(self.extent()), *triangle, resolution.table_panel(self.chain)]

    def draw_method(self) -> None:
        """Draw the velocities in the order in which a polygon would find them."""
        polygons = polygons_of(self.figure)
        if polygons:
            resolution.Resolution(self, polygons.velocity, self.seconds).draw()
            if composition.VIEW in self.board.views:
                composition.draw(self, polygons.velocity)
        else:
            self.say_no_construction()


class CentersDraft(_ArrowDraft):
    """The instant centers with their circle diagram, and the velocities that follow from them."""

    numbers_links = True
    longest_printed_arrow = 0.35

    @property
    def lists_lengths(self) -> bool:
        """A print with many centers does, if each link has just one length."""
        chain = self.chain
        are_plain_bars = all(len(chain.shapes[link]) == 2 for link in chain.moving_links)
        has_key = self.page.printed and CIRCLE not in self.view_plan.hidden
        return has_key and are_plain_bars and len(chain.numbers) > FEW_BODIES

    def method_panels(self) -> Sequence[Panel]:
        """Return the space diagram, which takes in the nearer centers, and the circle diagram."""
        places = [center.at for center in locate_centers(self.fitted_figure).values() if center.is_finite]
        extent = layout.widened(self.extent(), places, FARTHEST_CENTER)
        far_centers = sum(not extent.grown(ROUNDING_ERROR).holds(place) for place in places) if self.page.printed else 0
        pad = POINTERS_PAD if far_centers else layout.PAD
        is_large_print = self.page.printed and len(self.chain.numbers) > FEW_BODIES
        circle = circle_panel(len(self.chain.numbers), far_centers + (ROWS_FOR_PINS if is_large_print else 0))
        return [
            self.panel_with_arrows(extent, pad),
            circle,
            *([working_panel(self.chain)] if self.page.printed else []),
        ]

    def draw_method(self) -> None:
        """Locate the centers, and then carry the driver's velocity through them."""
        centers = locate_centers(self.figure)
        CenterSteps(self, centers).draw()
        CenterVelocities(self, centers, self.seconds).draw()


class PathsDraft(_ScaledDraft):
    """What the linkage does over its cycle: paths, limit positions, centrodes and graphs."""

    has_solid_links = True
    numbers_links = False

    def method_panels(self) -> Sequence[Panel]:
        """Return the space diagram, which takes in the nearer part of a centrode, and the graphs."""
        extent = self.extent()
        if self.page.printed and self.model.output.is_link:
            extent = extent.joined(bounds([extent.center, *paths.swing_places(self.model)]))
        link = self.model.design.centrodes
        if link:
            extent = layout.widened(extent, paths.fixed_centrode(self.model, link).tolist(), FARTHEST_CENTRODE)
            if self.page.printed:
                center = paths.instant_center(self.model, link, self.phase)
                extent = layout.widened(extent, [center], FARTHEST_CENTRODE)
        weight = MAIN_WEIGHT
        if self.page.printed:
            extent = output_arrows.with_room(extent, self.model, self.figure)
            weight *= WEIGHT_FOR_WIDE if extent.width > WIDE * extent.height else 1.0
        graph_panels = graphs.graph_panels(self.model, is_printed=self.page.printed)
        details: list[Panel] = []
        if self.page.printed:
            details += crank_detail.panels_of(self.model, self.figure, extent)
            if details and self.model.design.graphs is not Graphs.POLAR:  # those have no room to give
                weight = max(weight, MAIN_WEIGHT * WEIGHT_BESIDE_DETAIL)
            details += output_arrows.panels_of(self.model, self.figure)
        return [self.space_panel(extent, weight=weight), *details, *graph_panels]

    @cached_property
    def _rates(self) -> list[output_arrows.Rate]:
        """Only a print has arrows. On a screen, the motion shows how the output moves."""
        if not self.page.printed or output_arrows.VIEW in self.board.views:
            return []
        return output_arrows.rates_of(self.model, self.figure, self.board.views[SPACE])

    def scales_in_words(self) -> list[str]:
        """Return the scales of the output's arrows."""
        return output_arrows.scales_of(self._rates, self.model)

    def printed_figures(self) -> list[Figure]:
        """Return the limit positions too, if they have a slider's stroke to show."""
        if self.model.output.is_link:
            return [self.figure]
        return [self.figure, *paths.limit_figures(self.model)]

    def traced_points(self) -> list[str]:
        """Return the tracing points, whose paths have a step of their own."""
        return self.chain.traced

    def draw_method(self) -> None:
        """Draw the paths, and then the graphs."""
        paths.draw_paths(self)
        self.write_scales_under_title()
        output_arrows.draw(self, self._rates)
        if output_arrows.VIEW in self.board.views:
            output_arrows.draw_apart(self)
        graphs.draw_graphs(self)


class StrokeDraft(LinkageDraft):
    """The slider's velocity and acceleration, constructed in several positions and plotted along its stroke."""

    numbers_links = False

    def method_panels(self) -> Sequence[Panel]:
        """Return the space diagram, the two diagrams and their table."""
        extent = self.extent().joined(stroke_diagrams.extent_of(self.model, with_sample=not self.page.printed))
        diagrams, table = stroke_graphs.panels_of(self.model)
        inset = klein_inset.panels_of(self.model, self.figure) if self.page.printed else []
        space = self.space_panel(extent, stroke_diagrams.PAD)
        if self.page.printed and stroke_diagrams.row_drop(self.model):
            foot, weight = stroke_diagrams.ROW_FOOT, stroke_diagrams.PRINTED_WEIGHT
            space = layout.space_panel(self.chain, extent, layout.PAD, foot, weight)
        return [space, diagrams, *inset, table]

    def spare_views(self) -> Sequence[str]:
        """Return the table, whose ordinates can be read off the diagrams."""
        return [stroke_graphs.ORDINATES] if klein_inset.panels_of(self.model, self.figure) else []

    def printed_figures(self) -> list[Figure]:
        """Return the numbered positions too, unless their guide would run through the crank."""
        if stroke_diagrams.row_drop(self.model):
            return [self.figure]
        return [self.figure, *(station.figure for station in stations_of(self.model))]

    def draw_method(self) -> None:
        """Draw the positions and the diagrams."""
        stroke_diagrams.StrokeDiagrams(self).draw()
        if klein_inset.VIEW in self.board.views:
            klein_inset.draw(self)


class SpaceDraft(LinkageDraft):
    """Only the space diagram, for a teacher to draw a method on. It measures nothing."""

    numbers_links = False

    def method_panels(self) -> Sequence[Panel]:
        """Return the space diagram. On a screen it has room round it to draw in."""
        extent = self.extent()
        room = 0.0 if self.page.printed else ROOM_TO_DRAW * max(extent.width, extent.height)
        return [self.space_panel(extent.grown(room))]

    def draw_method(self) -> None:
        """Draw nothing more."""

    def measure_the_rest(self) -> None:
        """Leave the measuring to the teacher's steps."""


_DRAFTS: Mapping[Construction, type[LinkageDraft]] = {
    Construction.POLYGONS: PolygonDraft,
    Construction.KLEIN: KleinDraft,
    Construction.CENTERS: CentersDraft,
    Construction.RESOLUTION: ResolutionDraft,
    Construction.PATHS: PathsDraft,
    Construction.STROKE: StrokeDraft,
    Construction.NONE: SpaceDraft,
}


def draft_class(model: LinkageModel) -> type[LinkageDraft]:
    """Return the draft for the method that the design asks for, or the polygons' if that does not apply."""
    if construction_obstacle(model.chain):
        return PolygonDraft
    if model.design.construction is Construction.FORCES:
        from kinedraft.linkages.construction.statics.draft import ForcesDraft  # which brings the forces with it

        return ForcesDraft
    if model.design.construction is Construction.TORQUE:
        from kinedraft.linkages.construction.over_cycle.draft import TorqueDraft

        return TorqueDraft
    if model.design.construction is Construction.COUNTERWEIGHTS:
        from kinedraft.linkages.construction.counterweight_draft import CounterweightDraft

        return CounterweightDraft
    if model.design.construction in OF_DYNAMICS:
        from kinedraft.linkages.construction.dynamics.drafts import DRAFTS

        return DRAFTS[model.design.construction]
    return _DRAFTS[model.design.construction]
