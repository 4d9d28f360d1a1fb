"""The proportions of each straight-line motion for its stroke.

P is guided along the y axis, and a pantograph's tracer through the origin. A size that is left out is chosen here.
"""

import math
from typing import NamedTuple

from kinedraft.errors import DesignError
from kinedraft.plane.figures import Circle
from kinedraft.plane.points import heading
from kinedraft.synthesis.design import Synthesis
from kinedraft.synthesis.straight_line.fields import Guiding
from kinedraft.units.showing import format_amount

# These are in strokes.
USUAL_REACH = 1.0
USUAL_HEIGHT = 0.7
USUAL_BAR = 1.5
USUAL_DISTANCE = 1.5

USUAL_OVERHANG = 0.4  # of the bar
USUAL_SWING = 60.0  # degrees
ARM_GROWTHS = (1.0, 1.05, 1.1, 1.2, 1.5)  # that are tried, so that rounding does not shorten an arm
WIDEST_OPENING = math.radians(140)  # between a pantograph's arms


class Watt(NamedTuple):
    """Two levers, pivoted at O and Q on opposite sides of the line, with P on the link between their ends."""

    stroke: float
    left_reach: float
    right_reach: float
    height: float

    def overrun(self, reach: float) -> float:
        """Return how far past the line a lever ends at mid-stroke. It falls as far short at each end of the stroke."""
        return self.stroke**2 / (16 * reach)

    def places(self, end: int) -> dict[str, complex]:
        """Return the points at the top of the stroke (+1), its middle (0) or its bottom (−1)."""
        past = -1 if end else 1
        left = self.overrun(self.left_reach)
        right = self.overrun(self.right_reach)
        o = complex(-self.left_reach, self.height / 2)
        q = complex(self.right_reach, -self.height / 2)
        a = complex(past * left, o.imag + end * self.stroke / 2)
        b = complex(-past * right, q.imag + end * self.stroke / 2)
        return {"O": o, "Q": q, "A": a, "B": b, "P": a + (b - a) * left / (left + right)}


class Bar(NamedTuple):
    """A bar PAB, carried at A by a crank. B keeps to the x axis: exactly on a slider, or nearly on a rocker."""

    stroke: float
    bar: float
    overhang: float  # AP
    rocker: float | None

    @property
    def crank(self) -> float:
        """AB is the mean proportional between the crank and AP. In Scott Russell's motion, all three are equal."""
        return (self.bar - self.overhang) ** 2 / self.overhang

    @property
    def tilt(self) -> float:
        """The bar's angle to the x axis at the end of the stroke."""
        return math.asin(self.stroke / 2 / self.bar)

    @property
    def crank_rise(self) -> float:
        """The height of A at the top of the stroke."""
        return self.stroke / 2 * (1 - self.overhang / self.bar)

    def places(self, end: int) -> dict[str, complex]:
        """Return the points at the top of the stroke (+1), its middle (0) or its bottom (−1)."""
        o = complex(self.overhang - self.crank)
        ends_a = o + self.crank * heading(math.asin(self.crank_rise / self.crank))
        ends_b = complex(ends_a.real + (self.bar - self.overhang) * math.cos(self.tilt))
        a = complex(ends_a.real, end * ends_a.imag) if end else complex(self.overhang)
        b = ends_b if end else complex(self.bar)
        places = {"O": o, "A": a, "B": b, "P": b + (a - b) * self.bar / (self.bar - self.overhang)}
        if self.rocker:
            places["Q"] = Circle(ends_b, self.rocker).meet(Circle(complex(self.bar), self.rocker), -1)
        return places


class Copy(NamedTuple):
    """A point of a pantograph that copies the tracer, with the two bars that meet there."""

    point: str
    on_arm: str  # the pin on the line OA, from which a bar parallel to AT leads to it
    on_forearm: str  # the pin on the line AT, from which a bar parallel to OA does
    prefix: str  # of the names of those bars
    ratio: float  # of its motion to the tracer's


class Pantograph(NamedTuple):
    """Two equal arms OA and AT, with a parallelogram for each copy."""

    stroke: float
    direction: complex  # of the stroke
    distance: float  # OT
    arm: float
    copies: tuple[Copy, ...]

    @property
    def places(self) -> dict[str, complex]:
        """The points at mid-stroke."""
        o = complex(-self.distance)
        a = complex(-self.distance / 2, math.sqrt(self.arm**2 - self.distance**2 / 4))
        places = {"O": o, "A": a, "T": 0j}
        for copy in self.copies:
            places[copy.point] = o - copy.ratio * o
            places[copy.on_arm] = o + copy.ratio * (a - o)
            places[copy.on_forearm] = a - copy.ratio * a
        return places


def watt_of(design: Synthesis) -> Watt:
    """Return Watt's motion, or raise `DesignError` if a pivot is too near the line."""
    stroke = design.stroke or 0.0
    left = design.left_reach or design.right_reach or design.round_size(USUAL_REACH * stroke)
    right = design.right_reach or left
    for name in ("left_reach", "right_reach"):
        if (getattr(design, name) or math.inf) <= stroke / 4:
            least = format_amount(stroke / 4, design.units)
            raise DesignError(f"The lever would swing half a turn. Use over a quarter of the stroke, {least}.", (name,))
    return Watt(stroke, left, right, design.height or design.round_size(USUAL_HEIGHT * stroke))


def bar_of(design: Synthesis) -> Bar:
    """Return Scott Russell's motion or the grasshopper, or raise `DesignError` if it cannot make the stroke."""
    stroke = design.stroke or 0.0

    def refuse_under(name: str, size: float, least: float, reason: str) -> None:
        if size <= least:
            raise DesignError(f"{reason} Use more than {format_amount(least, design.units)}.", (name,))

    if design.motion is Guiding.SCOTT_RUSSELL:
        crank = design.crank or stroke / 4 / math.sin(math.radians(design.swing or USUAL_SWING) / 2)
        refuse_under("crank", crank, stroke / 4, "P gets no farther from O than twice the crank.")
        sizes = Bar(stroke, 2 * crank, crank, design.rocker)
    else:
        bar = design.bar or design.round_size(max(USUAL_BAR * stroke, (design.overhang or 0.0) / USUAL_OVERHANG))
        overhang = design.overhang or design.round_size(USUAL_OVERHANG * bar)
        refuse_under("bar", bar, stroke / 2, "P gets no higher than the bar is long.")
        longest = bar**2 / (bar + stroke / 2)  # at which the crank stands upright at the top of the stroke
        if overhang >= longest:
            most = format_amount(longest, design.units)
            raise DesignError(f"The crank would be too short to make the stroke. Use under {most}.", ("overhang",))
        sizes = Bar(stroke, bar, overhang, design.rocker)
    if sizes.rocker:
        travel = sizes.bar - sizes._replace(rocker=None).places(1)["B"].real
        refuse_under("rocker", sizes.rocker, travel / 2, "The rocker must reach both ends of B's travel.")
    return sizes


def pantograph_of(design: Synthesis) -> Pantograph:
    """Return the pantograph, or raise `DesignError` if its arms cannot reach the ends of the stroke."""
    stroke = design.stroke or 0.0
    copies = [Copy("P", "B", "C", "", (design.copy_stroke or 0.0) / stroke)]
    if design.second_stroke is not None:
        copies.append(Copy("R", "D", "E", "second_", design.second_stroke / stroke))
    distance = design.distance or design.round_size(USUAL_DISTANCE * stroke)
    if design.apart:
        distance = design.apart / abs(1 - copies[0].ratio)
    direction = heading(math.radians(design.stroke_angle))
    # Arms that are left out let the tracer go half a stroke in any direction, and open and close about equally.
    farthest = distance + stroke / 2
    nearest = max(distance - stroke / 2, 0.0)
    usual_arm = max(math.hypot(farthest, nearest), farthest / math.sin(WIDEST_OPENING / 2)) / 2
    round_arms = (design.round_size(usual_arm * growth) for growth in ARM_GROWTHS)
    arm = design.arm or next(size for size in round_arms if size >= usual_arm)
    least = max(abs(distance + way * direction * stroke / 2) for way in (1, -1)) / 2
    if arm <= least:
        reason = f"The arms cannot reach the end of the stroke. Use more than {format_amount(least, design.units)}."
        raise DesignError(reason, ("arm",))
    return Pantograph(stroke, direction, distance, arm, tuple(copies))
