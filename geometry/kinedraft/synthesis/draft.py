"""What the construction of every task shares: its main view, and the finished linkage in motion."""

from abc import abstractmethod
from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import Any, TypeVar

from kinedraft.drawing.draft import Draft
from kinedraft.drawing.frame_plate import shown_frame
from kinedraft.drawing.layout.panels import MAIN_WEIGHT, Figure, Panel
from kinedraft.drawing.layout.words import words_panels
from kinedraft.drawing.marks import Dot, Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box, Motion, Seat, bounds
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.mounts import mounts
from kinedraft.linkages.construction import frame, layout
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.linkages.construction.space_diagram import SpaceDiagram, seat_of_link
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.solver.figure import Figure as PosedChain
from kinedraft.mechanism.faults import Fault
from kinedraft.plane.curves import thinned
from kinedraft.synthesis.checks import TRANSMISSION
from kinedraft.synthesis.coordinates import AXES_MARGIN
from kinedraft.synthesis.model import SynthesisModel

S = TypeVar("S", bound=SynthesisModel)

# These are millimeters of paper.
LETTER_GAP = 2.0  # from a point to its letter, which clears the pin that is drawn later
GUIDE_NORMAL = 7.0  # each way from a slider, for its transmission angle


class SynthesisDraft(Draft[S]):
    """A task's construction, and then the linkage that it finds. The main view is named `SPACE`.

    A subclass gives `title`, `construction_points`, `construct` and `summary`.
    """

    faults_of: Callable[[Any], Sequence[Fault]] = staticmethod(lambda _model: ())  # the kind gives this to each draft
    has_axes = False  # its points are given by their coordinates, so it leaves room for `draw_axes`

    # What each task supplies.

    @abstractmethod
    def construction_points(self) -> Sequence[complex]:
        """Return the points that the main view must take in, besides the linkage."""

    def other_panels(self) -> Sequence[Panel]:
        """Return any panels after the main one, such as a graph."""
        return ()

    def lettered_points(self) -> Collection[str]:
        """Return the points of the linkage that the construction has lettered, so that they are not lettered again."""
        return self.model.linkage.chain.shapes[GROUND].keys()

    def linkage_caption(self) -> str:
        """Return the caption of the step that draws the finished linkage."""
        return "Draw the links between their pins."

    def draw_with_linkage(self, pen: Pen, space: SpaceDiagram) -> None:
        """Draw what else belongs to that step. By default it is the path of each tracing point."""
        frame.draw_traced_paths(pen, self.model.linkage, space)

    # Laying out.

    def extent(self) -> Box:
        """Return what the main view takes in: on a print only what is drawn, and on a screen all that moves."""
        linkage = self.model.linkage
        if self.page.printed:
            extent = layout.posed_extent(linkage, [linkage.figure], linkage.chain.traced)
        else:
            extent = layout.swept_extent(linkage)
        return extent.joined(bounds([extent.center, *self.construction_points()]))

    def panels(self) -> Sequence[Panel]:
        """Return the main figure, the task's other panels, and a print's words."""
        margin = AXES_MARGIN if self.has_axes else layout.PAD
        main = Figure(SPACE, "Construction", self.extent(), weight=MAIN_WEIGHT, margin=margin)
        return [main, *self.other_panels(), *words_panels(self.page)]

    # Drawing.

    def mark_pin(self, name: str, at: complex, toward: complex) -> None:
        """Mark a point of the linkage in its first position. Its letter goes with it when the motion plays."""
        pen = self.pen(SPACE)
        pen.put(Dot(SPACE, Role.POINT, at, name))
        self.animate(pen, partial(_letter_pin, self.model, name, at, toward))

    def draw_coupler_curve(self, pen: Pen, space: SpaceDiagram) -> None:
        """Draw the whole path of E, in a pen that no link hides."""
        linkage = self.model.linkage
        curve = linkage.cycle.finely_sampled.position[linkage.chain.point_row["E"]]
        pen.curve(thinned(curve, frame.CURVE_TOLERANCE * pen.mm), Role.PATH)
        frame.name_path(pen, linkage, space, "E", Role.PATH)

    # Finishing.

    def faults(self) -> Sequence[Fault]:
        """Return the task's faults, and its linkage's."""
        return self.faults_of(self.model)

    def conclude(self) -> None:
        """Draw the finished linkage, which measures nothing, and then mark the faults."""
        linkage = self.model.linkage
        pen = self.pen(SPACE)
        space = SpaceDiagram(linkage, pen.view, solid=True, only_in=[linkage.figure] if self.page.printed else [])
        with self.step("The linkage", self.linkage_caption()):
            shown_frame(linkage, mounts).show(self, pen)
            frame.draw_frame(pen, linkage, space)
            self.animate(pen, partial(_draw_links, linkage, space, frozenset(self.lettered_points())))
            self.draw_with_linkage(pen, space)
        if any(fault.code == TRANSMISSION for fault in self.faults()):
            _draw_worst_angle(self.board.cropped_pen(SPACE), linkage)  # it joins the step that marks the faults
        super().conclude()

    def motion(self) -> Motion:
        """Return the linkage's cycle. A mover is given its phase, for `model.linkage.figure_at`."""
        linkage = self.model.linkage
        cycle = linkage.cycle
        pose = self.take_pose()
        axis = layout.phase_axis(cycle)
        seat = partial(_seat, linkage)
        return Motion((), axis, lambda phase, _mode: pose(phase), cycle.reading, cycle.phase_at, seat=seat)


def _draw_worst_angle(pen: Pen, linkage: LinkageModel) -> None:
    """Draw the links in thin lines where the transmission angle is worst, so that its ring is not in empty space."""
    worst = linkage.worst_transmission
    assert worst
    chain = linkage.chain
    posed = PosedChain.of(chain, linkage.cycle.pose(worst.worst_at))
    for link in chain.moving_links:
        one, other = chain.base_points(link)
        pen.line(posed.at[one], posed.at[other], Role.POSITION)
    for slider in chain.sliders:
        if slider.point == worst.joint:
            across = 1j * posed.guide(slider).direction
            pen.rule(posed.at[slider.point], role=Role.POSITION, over=GUIDE_NORMAL, way=across)


def _letter_pin(model: SynthesisModel, name: str, first: complex, toward: complex, pen: Pen, phase: float) -> None:
    pen.name_point(name, model.places_at(phase)[name] if phase else first, toward, clear=LETTER_GAP)


def _draw_links(linkage: LinkageModel, space: SpaceDiagram, lettered: Collection[str], pen: Pen, phase: float) -> None:
    space.draw_links(pen, linkage.figure_at(phase), unlettered=lettered)


def _seat(linkage: LinkageModel, part: str, phase: float, mode: int) -> Seat | None:
    return seat_of_link(linkage.figure_at(phase), part, phase, mode)
