"""The four-bars that trace a path, and the one of them that is chosen."""

import cmath
import math
from functools import cached_property, lru_cache

import numpy as np

from kinedraft.errors import DesignError, listed
from kinedraft.field_paths import Changes
from kinedraft.numerics.progress import report_progress
from kinedraft.plane.points import width_of
from kinedraft.synthesis import chains
from kinedraft.synthesis.model import SynthesisModel, Synthesized
from kinedraft.synthesis.path.fields import Ends
from kinedraft.synthesis.path.fitting.search import Fit, Pose, refit, search
from kinedraft.synthesis.path.fitting.target import Wanted

CLOSING_GAP = 1.5  # times the longest step: a path whose ends are no farther apart is closed
USUAL_DEVIATION_LIMIT = 0.03  # of the path's size
KEPT_DIGITS = 7
SEARCHES_KEPT = 8
JOINTS = ("O", "Q", "A", "B", "E")
_KEPT_FIELDS = ("pivot_o", "pivot_q", "pin_a", "pin_b", "point_e")
SEARCH_AGAIN: Changes = {("kept",): None, ("candidate",): None}


class PathModel(SynthesisModel):
    """It runs the chosen four-bar, which is stated with E at the first point."""

    @cached_property
    def wanted(self) -> Wanted:
        """The path and the limits. A closed path that repeats its first point at the end has it only once."""
        design = self.design
        points = [complex(*point) for point in design.points or ()]
        is_closed = design.ends is Ends.CLOSED
        if design.ends is Ends.AUTO:
            is_closed = bool(abs(points[-1] - points[0]) <= CLOSING_GAP * np.abs(np.diff(points)).max())
        if is_closed and points[-1] == points[0]:
            points.pop()
        corners = None
        if design.pivots_from and design.pivots_to:
            corners = complex(*design.pivots_from), complex(*design.pivots_to)
        least_transmission = design.least_transmission or 0.0
        return Wanted(tuple(points), is_closed, design.timed, least_transmission, design.longest_link, corners)

    @property
    def points(self) -> tuple[complex, ...]:
        """The points of the path."""
        return self.wanted.points

    @cached_property
    def size(self) -> float:
        """The longer side of the upright box round the points."""
        return width_of(np.array(self.points))

    @property
    def deviation_limit(self) -> float:
        """The greatest miss that is not warned of."""
        return self.design.deviation_limit or USUAL_DEVIATION_LIMIT * self.size

    @cached_property
    def refitted(self) -> list[Fit] | None:
        """The kept four-bars, fitted to the points as they now are. They count only if they suit the path."""
        poses = [Pose(kept.joints, kept.rotation.sense) for kept in self.design.kept]
        fits = refit(self.wanted, poses) if poses else None
        return fits if fits and all(fit.is_within_limits for fit in fits) else None

    @cached_property
    def fits(self) -> list[Fit]:
        """The four-bars from which the user chooses."""
        fits = self.refitted or _searched(self.wanted)
        if not fits[0].is_within_limits:
            field = "longest_link" if self.design.longest_link else "pivots_from"
            raise DesignError("The search found no four-bar within the limits. Widen them.", (field,))
        return fits

    @property
    def fit(self) -> Fit:
        """The one that is chosen."""
        fits = self.fits
        if self.design.candidate > len(fits):
            numbers = listed(range(1, len(fits) + 1))
            raise DesignError(f"No such four-bar was found. There are only: {numbers}.", ("candidate",))
        return fits[self.design.candidate - 1]

    @property
    def joints(self) -> dict[str, complex]:
        """Where O, Q, A, B and E are, with E at the first point."""
        return dict(zip(JOINTS, self.fit.pose.joints, strict=True))

    @property
    def crank_angles(self) -> list[float]:
        """The crank's angle at each point, in radians from +x."""
        first = cmath.phase(self.joints["A"] - self.joints["O"]) % math.tau
        return [first + turn for turn in self.fit.turns]

    def synthesize(self) -> Synthesized:
        """Return the chosen four-bar. The search keeps its points in order on one branch, so it needs no stops."""
        driver = {"rotation": _rotation(self.fit.pose)}
        return Synthesized(chains.four_bar(self.design, self.joints, driver=driver), must_go_round=True)

    def keeping(self) -> Changes:
        """Return the change that keeps the four-bars in the design, so that they are refitted and not sought again."""
        return {("kept",): [_kept_table(fit.pose) for fit in self.fits]}


@lru_cache(maxsize=SEARCHES_KEPT)  # a search outlasts its design: choosing another of its four-bars needs no new one
def _searched(wanted: Wanted) -> list[Fit]:
    return search(wanted, report_progress)


def _rotation(pose: Pose) -> str:
    return "ccw" if pose.sense > 0 else "cw"


def _kept_table(pose: Pose) -> dict[str, object]:
    places = [[float(f"{part:.{KEPT_DIGITS}g}") for part in (joint.real, joint.imag)] for joint in pose.joints]
    return {**dict(zip(_KEPT_FIELDS, places, strict=True)), "rotation": _rotation(pose)}
