"""The linkage that has a time ratio. Its crank turns so that the slow stroke is to the right."""

import cmath
import math
from functools import cached_property
from typing import Any

from kinedraft.errors import DesignError
from kinedraft.linkages.design.linkage import Linkage
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import heading, unit
from kinedraft.synthesis.chains import four_bar, link_of, linkage_of, sketch_of
from kinedraft.synthesis.model import SynthesisModel, Synthesized
from kinedraft.synthesis.quick_return.choosing import Placed, Settling, placed_axis
from kinedraft.synthesis.quick_return.fields import SLOTTED, Mechanism
from kinedraft.synthesis.quick_return.levers import Lever, advance_of, lever_of
from kinedraft.synthesis.quick_return.limits import BELOW

# The linkage is stated partway through its slow stroke, so that it hides neither of its limits.
SHORT_OF_FAR_LIMIT = math.radians(80)
LEVER_CRANK_ANGLE = math.radians(60)
FOLDS_FLAT = 1e-6  # of the longest link: the least margin in Grashof's rule
SLOT_OVERRUN = 1.15  # of Whitworth's slot, past the farthest place of its block


class QuickReturnModel(SynthesisModel):
    """A crank-rocker or a slider-crank, which has an `axis`, or a slotted link, which has `sizes`."""

    @property
    def is_slotted(self) -> bool:
        """Whether the crank drives a block in a slot."""
        return self.design.mechanism in SLOTTED

    @property
    def advance(self) -> float:
        """The angle α by which each stroke differs from half a turn of the crank."""
        return advance_of(self.design)

    @property
    def time_ratio(self) -> float:
        """The slow stroke's time over the quick one's, whether it is stated or found."""
        return self.design.time_ratio or (math.pi + self.advance) / (math.pi - self.advance)

    @cached_property
    def axis(self) -> Placed:
        """Where the crank's axis is, from the middle of the chord between the limits."""
        return placed_axis(self.design)

    @property
    def settling(self) -> Settling:
        """What settles that."""
        return self.axis.settling

    @cached_property
    def sizes(self) -> Lever:
        """The sizes of a slotted link's mechanism."""
        return lever_of(self.design)

    @property
    def chord_middle(self) -> complex:
        """The middle of the chord. A rocker's pivot is at the origin, or else the middle of a slider's stroke is."""
        chord = self.axis.chord
        return 1j * chord.drop if chord.swing else 0j

    def synthesize(self) -> Synthesized:
        """Return the linkage."""
        return Synthesized(self._slotted() if self.is_slotted else self._pinned(), must_go_round=True)

    def _pinned(self) -> Linkage:
        chord = self.axis.chord
        o = self.chord_middle + self.axis.at
        far = self.chord_middle + chord.length / 2
        near = self.chord_middle - chord.length / 2
        crank = (abs(far - o) - abs(near - o)) / 2
        rod = abs(far - o) - crank
        is_clockwise = self.settling.side == BELOW
        a = o + crank * unit(far - o) * heading(SHORT_OF_FAR_LIMIT if is_clockwise else -SHORT_OF_FAR_LIMIT)
        driver = {"link": "crank", "rotation": "cw" if is_clockwise else "ccw"}
        if chord.swing:
            _refuse_change_point([abs(o), crank, rod, abs(far)])
            assembly = 1 if Line.through(o, 0j).across(far) > 0 else -1
            b = Circle(a, rod).meet(Circle(0j, abs(far)), assembly)
            return four_bar(self.design, {"O": o, "Q": 0j, "A": a, "B": b}, driver=driver)
        places = {"O": o, "X": near, "Y": far, "A": a, "B": Line.through(near, far).leave(Circle(a, rod))}
        links = {"crank": link_of(places, "O", "A"), "rod": link_of(places, "A", "B")}
        slides = [{"point": "B", "along": ["X", "Y"]}]
        return self._linkage(places, ["O", "X", "Y"], links, slides, driver)

    def _slotted(self) -> Linkage:
        sizes = self.sizes
        q = -1j * sizes.ground
        a = cmath.rect(sizes.crank, LEVER_CRANK_ANGLE)
        along_slot = unit(a - q)
        guide = Line(1j * sizes.ram_height, 1 + 0j)
        places = {"O": 0j, "Q": q, "X": guide.point, "Y": guide.at(sizes.rod), "A": a}
        places["B"] = q + sizes.lever * along_slot
        on_lever = ["Q", "B"]
        if self.design.mechanism is Mechanism.WHITWORTH:  # its rod is pinned on the other side of Q from its slot
            places["B"] = q - sizes.lever * along_slot
            places["S"] = q + SLOT_OVERRUN * (sizes.crank + sizes.ground) * along_slot
            on_lever.append("S")
        places["C"] = guide.leave(Circle(places["B"], sizes.rod))
        links = {
            "crank": link_of(places, "O", "A"),
            "lever": link_of(places, *on_lever),
            "rod": link_of(places, "B", "C"),
        }
        slides = [{"point": "A", "along": ["Q", on_lever[-1]], "look": "slot"}, {"point": "C", "along": ["X", "Y"]}]
        driver = {"link": "crank", "rotation": "ccw" if "S" in places else "cw"}
        return self._linkage(places, ["O", "Q", "X", "Y"], links, slides, driver)

    def _linkage(
        self,
        places: dict[str, complex],
        ground: list[str],
        links: dict[str, Any],
        slides: list[dict[str, Any]],
        driver: dict[str, str],
    ) -> Linkage:
        points = sketch_of(places)
        return linkage_of(
            self.design, Linkage, ground=ground, points=points, links=links, slides=slides, driver=driver, trace=[]
        )


def _refuse_change_point(lengths: list[float]) -> None:
    """A linkage that is so near to folding flat would be run as one that does, and would have twice the swing."""
    shortest, short, long, longest = sorted(lengths)
    if abs(short + long - shortest - longest) < FOLDS_FLAT * longest:
        raise DesignError(
            "This crank-rocker would fold flat once in each turn, within a millionth of its size. Use a lower time "
            "ratio, or a swing that is nearer to 90°.",
            ("time_ratio",),
        )
