"""The sheet of a chain that is being sketched, or that does not run: the links with their lengths, and no more."""

import math
from collections.abc import Sequence
from functools import partial

from kinedraft.drawing.draft import Draft
from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.paper import SCREEN, Page
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Axis, Box, Motion, Sheet, View, bounds
from kinedraft.linkages.analysis.checks import fault_check
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.construction.driver_marks import DriverMarks
from kinedraft.linkages.construction.fault_marks import mark_fault
from kinedraft.linkages.construction.frame import draw_frame
from kinedraft.linkages.construction.handles import pose_with_handles
from kinedraft.linkages.construction.layout import FRAME, SPACE, Views, space_panel, swept_extent
from kinedraft.linkages.construction.load_room import with_loads
from kinedraft.linkages.construction.space_diagram import HALF_BAR, SpaceDiagram, seat_of_link
from kinedraft.linkages.sketcher.picking import grid_pitch
from kinedraft.plane.points import unit
from kinedraft.units.dimensions import Units
from kinedraft.units.showing import format_number

BLANK_EXTENTS = {Units.MM: Box(-140, -100, 260, 140), Units.IN: Box(-5.5, -4, 10.5, 5.5)}  # what a new sheet shows
ROOM_TO_SKETCH = 0.3  # chain sizes round the mechanism

# Millimeters of paper.
GRID_DROP = 6.0  # under the view's title


def sketch_sheet(model: LinkageModel, page: Page = SCREEN, held: View | None = None, *, squared: bool = False) -> Sheet:
    """Return the bare sketch of any linkage, whether it runs or not. The arguments are those of `SketchDraft`."""
    return SketchDraft(model, page, held, squared=squared).sheet()


class SketchDraft(Draft[LinkageModel]):
    """The chain in one step, with its fault marked if it has one. It measures nothing."""

    takes_as_given = ("chain", "figure")

    def __init__(
        self, model: LinkageModel, page: Page = SCREEN, held_view: View | None = None, *, squared: bool = False
    ) -> None:
        """The space diagram stays in `held_view`, if there is one. It may be drawn on `squared` paper."""
        self.title = model.design.kind.capitalize()
        self.chain = model.chain
        self.figure = model.figure
        self.held_view = held_view
        self.squared = squared
        super().__init__(model, page)

    def choose_views(self) -> Views:
        """Return the views of the space diagram, where they were if they are held."""
        if self.held_view:
            return {name: self.held_view._replace(name=name) for name in (SPACE, FRAME)}
        return super().choose_views()

    def panels(self) -> Sequence[Panel]:
        """Return the space diagram, with room round it if it is being sketched."""
        if not self.chain.moving_links:
            extent = BLANK_EXTENTS[self.units].joined(bounds([0j, *self.figure.at.values()]))
        elif self.squared:
            extent = swept_extent(self.model).grown(ROOM_TO_SKETCH * self.chain.size)
        else:
            extent = swept_extent(self.model)
        return [space_panel(self.chain, with_loads(extent, self.model))]

    def construct(self) -> None:
        """Draw the chain."""
        pen = self.pen(SPACE)
        frame_pen = self.pen(FRAME)
        self.space = SpaceDiagram(self.model, pen.view, solid=True)
        scale = f"scale {self.scale}"
        if self.squared:
            scale += f", squares of {self.length(grid_pitch(pen.view))}"
        with self.step("The sketch", self.summary()):
            frame_pen.title("Sketch", scale)
            if self.squared:
                _draw_squares(frame_pen)
            draw_frame(frame_pen, self.model, self.space)
            self.space.draw_links(pen, self.figure)
            DriverMarks(pen, self.space, self.figure).draw_arrow()
            if self.model.design.shows_loads:
                from kinedraft.linkages.construction.given_loads import GivenLoads  # which brings the forces with it

                GivenLoads(pen, self.model, self.space, self.figure, 0.0, {}).draw()
            self._letter_guide_ends(pen)
            self._write_lengths(pen)
            if self.model.fault:
                self.board.spots.update(mark_fault(pen, self.space, self.figure, self.model.fault))

    def _letter_guide_ends(self, pen: Pen) -> None:
        """A construction hides these, but the inspector lists them."""
        for point in sorted(self.chain.hidden_points):
            if pen.shows(self.figure.at[point]):
                pen.point(Letter.of(point).written, self.figure.at[point], 1j, Role.AXIS)

    def _write_lengths(self, pen: Pen) -> None:
        for link in self.chain.moving_links:
            start = self.figure.origin[link]
            end = self.figure.carried(link, self.chain.base_length(link))
            outward = 1j * unit(end - start)
            beside_bar = (start + end) / 2 + HALF_BAR * pen.mm * outward
            pen.label(format_number(abs(end - start)), beside_bar, outward, Role.DIMENSION)

    def summary(self) -> str:
        """Return why the chain does not run, or that it does."""
        if self.model.fault:
            return fault_check(self.model, self.model.fault).message
        return "The chain has one degree of freedom and a driver, so it runs. Press Esc to see its construction."

    def conclude(self) -> None:
        """Add nothing, since a sketch has just the one step."""

    def motion(self) -> Motion:
        """Return the motion of a chain that stays where it is stated."""
        position = self.figure.position
        axis = Axis("θ", self.units if self.chain.driving_slider else "°", high=360.0)
        pose = pose_with_handles(self.model, self.space, self.figure)
        return Motion((), axis, pose, lambda _phase: position, seat=partial(seat_of_link, self.figure))


def _draw_squares(pen: Pen) -> None:
    """Rule the view, with heavier lines for the two axes."""
    box = pen.view.box
    pitch = grid_pitch(pen.view)
    low = pen.view.from_paper(complex(box.left, box.bottom))
    high = pen.view.from_paper(complex(box.right, box.top - GRID_DROP))

    def multiples(start: float, end: float) -> list[float]:
        return [count * pitch for count in range(math.ceil(start / pitch), math.floor(end / pitch) + 1)]

    for x in multiples(low.real, high.real):
        pen.line(complex(x, low.imag), complex(x, high.imag), Role.GRID if x else Role.CONSTRUCTION)
    for y in multiples(low.imag, high.imag):
        pen.line(complex(low.real, y), complex(high.real, y), Role.GRID if y else Role.CONSTRUCTION)
