"""A straight-line motion or a pantograph as a linkage, and how far its point departs from the line."""

import cmath
import math
from functools import cached_property

import numpy as np

from kinedraft.linkages.design.linkage import Linkage
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.peaks import peak
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.figures import Line
from kinedraft.plane.points import Points
from kinedraft.synthesis.chains import four_bar, link_of, linkage_of, sketch_of
from kinedraft.synthesis.model import SynthesisModel, Synthesized
from kinedraft.synthesis.passage import Stop
from kinedraft.synthesis.straight_line.fields import Guiding
from kinedraft.synthesis.straight_line.proportions import Bar, Pantograph, Watt, bar_of, pantograph_of, watt_of
from kinedraft.units.dimensions import SECONDS_PER_MINUTE

PATH_SAMPLES = 97
FOLDED = 0.01  # of an arm: a tracer that comes so near to O has passed through it
SHORT_OF_FOLDING = 0.9  # of the way to O: how far a tracer is driven, if its stroke passes through O


class StraightLineModel(SynthesisModel):
    """A motion is stated at the top of its stroke, and a pantograph at the middle."""

    @cached_property
    def sizes(self) -> Watt | Bar | Pantograph:
        """The proportions."""
        if self.design.motion is Guiding.WATT:
            return watt_of(self.design)
        return pantograph_of(self.design) if self.design.motion is Guiding.PANTOGRAPH else bar_of(self.design)

    def synthesize(self) -> Synthesized:
        """Return the linkage, which must pass through the top, the middle and the bottom of its stroke."""
        sizes = self.sizes
        if isinstance(sizes, Pantograph):
            return Synthesized(self._pantograph(sizes))
        poses = [sizes.places(end) for end in (1, 0, -1)]
        stops = [Stop(math.degrees(cmath.phase(at["A"] - at["O"])), {"B": at["B"], "P": at["P"]}) for at in poses]
        places = poses[0]
        if "Q" in places:
            return Synthesized(four_bar(self.design, places, output="P"), stops, rocks_between_stops=True)
        places |= {"X": places["B"], "Y": poses[1]["B"]}
        linkage = linkage_of(
            self.design,
            Linkage,
            ground=["O", "X", "Y"],
            points=sketch_of(places),
            links={"crank": link_of(places, "O", "A"), "coupler": link_of(places, "A", "B", "P")},
            slides=[{"point": "B", "along": ["X", "Y"]}],
            driver={"link": "crank"},
            output="P",
        )
        return Synthesized(linkage, stops, rocks_between_stops=True)

    def _pantograph(self, sizes: Pantograph) -> Linkage:
        half = sizes.stroke / 2
        places = {**sizes.places, "X": -half * sizes.direction, "Y": half * sizes.direction}
        links = {
            "arm": link_of(places, "O", "A", *(copy.on_arm for copy in sizes.copies)),
            "forearm": link_of(places, "A", "T", *(copy.on_forearm for copy in sizes.copies)),
        }
        for copy in sizes.copies:
            which = copy.prefix.replace("_", " ")
            links[f"{which}bar"] = link_of(places, copy.on_arm, copy.point)
            links[f"{which}tie"] = link_of(places, copy.on_forearm, copy.point)
        travel = [0.0, sizes.stroke]
        if self.folds:
            clear = SHORT_OF_FOLDING * sizes.distance
            travel = [half - clear, sizes.stroke] if sizes.direction.real > 0 else [0.0, half + clear]
        # The tracer slides, so a speed in rpm is taken as so many strokes out and back in a minute.
        speed = self.design.speed and 2 * sizes.stroke * self.design.speed / SECONDS_PER_MINUTE
        return linkage_of(
            self.design,
            Linkage,
            ground=["O", "X", "Y"],
            points=sketch_of(places),
            links=links,
            slides=[{"point": "T", "along": ["X", "Y"]}],
            driver={"point": "T", "travel": travel, "speed": speed},
            output="P",
            trace=[copy.point for copy in sizes.copies],
        )

    @property
    def folds(self) -> bool:
        """Whether a pantograph's tracer passes through the fixed point, where the arms fold flat."""
        sizes = self.sizes
        if not isinstance(sizes, Pantograph):
            return False
        half = sizes.stroke / 2
        nearest = min(max(-sizes.distance * sizes.direction.real, -half), half) * sizes.direction
        return abs(nearest + sizes.distance) < FOLDED * sizes.arm and abs(nearest) > sizes.distance / 2

    @property
    def line(self) -> Line:
        """The line that P should follow, from the middle of its stroke."""
        sizes = self.sizes
        if isinstance(sizes, Pantograph):
            return Line(sizes.places["P"], sizes.direction)
        return Line(sizes.places(0)["P"], 1j)

    def path_at(self, positions: Floats) -> Points:
        """Return P at these positions of the driver, as its distance along the line and to the right of it."""
        line = self.line
        return np.asarray((self.outputs(positions)["P.position"].value - line.point) / line.direction).conj()

    @cached_property
    def positions(self) -> Floats:
        """Positions of the driver from one end of the stroke to the other."""
        driver = self.driver
        assert driver is not None
        return spaced(driver.start, driver.end, PATH_SAMPLES)

    @cached_property
    def path(self) -> Points:
        """P at each of the `positions`."""
        return self.path_at(self.positions)

    @cached_property
    def deviation(self) -> float:
        """The farthest that P gets from the line."""
        departures = np.abs(self.path.imag)
        if departures.max() < COINCIDENT * self.linkage.chain.size:
            return 0.0
        return peak(lambda positions: np.abs(self.path_at(positions).imag), self.positions, departures)[1]
