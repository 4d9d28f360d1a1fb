"""The sheet of a straight-line motion or a pantograph."""

from collections.abc import Collection, Sequence

from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.sheet import bounds
from kinedraft.synthesis.draft import SynthesisDraft
from kinedraft.synthesis.straight_line.bar_steps import construct_grasshopper, construct_scott_russell
from kinedraft.synthesis.straight_line.departure import departure_panels, draw_stroke
from kinedraft.synthesis.straight_line.fields import Guiding
from kinedraft.synthesis.straight_line.model import StraightLineModel
from kinedraft.synthesis.straight_line.pantograph_steps import construct_pantograph
from kinedraft.synthesis.straight_line.proportions import Pantograph, Watt, pantograph_of, watt_of
from kinedraft.synthesis.straight_line.watt_steps import construct_watt

DIMENSION_ROOM = 0.05  # of the linkage's width, on each side
_NAMES = {
    Guiding.WATT: "Watt's motion",
    Guiding.SCOTT_RUSSELL: "Scott Russell's motion",
    Guiding.GRASSHOPPER: "A grasshopper motion",
    Guiding.PANTOGRAPH: "A pantograph",
}


class StraightLineDraft(SynthesisDraft[StraightLineModel]):
    """The construction for a stroke."""

    title = "Straight-line motion"
    takes_as_given = ("sizes.bar", "sizes.overhang")  # a grasshopper's, which are chosen if they are left out

    def construction_points(self) -> Sequence[complex]:
        """Return the linkage at the ends of its stroke, and the points that only the construction has."""
        sizes = self.model.sizes
        if isinstance(sizes, Pantograph):
            ratios = (1.0, *(copy.ratio for copy in sizes.copies))
            points = [complex((ratio - 1) * sizes.distance, -ratio * sizes.stroke / 2) for ratio in ratios]
            ends = [way * sizes.direction * sizes.stroke / 2 for way in (1, -1)]
            return [*points, *ends, complex(DIMENSION_ROOM * sizes.distance)]
        points = [place for end in (1, 0, -1) for place in sizes.places(end).values()]
        box = bounds(points)
        points += [complex(box.left - DIMENSION_ROOM * box.width), complex(box.right + DIMENSION_ROOM * box.width)]
        if isinstance(sizes, Watt):
            return points
        if self.model.design.motion is Guiding.GRASSHOPPER:
            return [*points, complex(sizes.overhang, sizes.bar - sizes.overhang), sizes.overhang + sizes.crank]
        return [*points, sizes.places(1)["A"] - sizes.crank * (1 + 1j)]

    def other_panels(self) -> Sequence[Panel]:
        """Return the graph of the departure."""
        return departure_panels(self.model)

    def lettered_points(self) -> Collection[str]:
        """Return the points that are lettered where the linkage is first drawn."""
        motion = self.model.design.motion
        if motion is Guiding.WATT:
            return super().lettered_points()
        if motion is Guiding.GRASSHOPPER:
            return [*super().lettered_points(), "B"]
        return self.model.linkage.chain.points

    def construct(self) -> None:
        """Draw the steps."""
        design = self.model.design
        sizes = self.model.sizes
        if isinstance(sizes, Pantograph):
            construct_pantograph(self, pantograph_of(design))
        elif isinstance(sizes, Watt):
            draw_stroke(self, construct_watt(self, watt_of(design)))
        elif design.motion is Guiding.GRASSHOPPER:
            draw_stroke(self, construct_grasshopper(self, sizes.bar, sizes.overhang))
        else:
            draw_stroke(self, construct_scott_russell(self, sizes.bar))

    def summary(self) -> str:
        """Return the motion and its stroke."""
        design = self.model.design
        return f"{_NAMES[design.motion]} for a stroke of {self.length(design.stroke or 0.0)}"
