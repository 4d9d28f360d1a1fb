"""A formula y = f(x), with the even scales on which the crank shows x and the rocker shows y. Angles are in degrees."""

from typing import NamedTuple

import numpy as np

from kinedraft.errors import DesignError
from kinedraft.formulas.formula import Formula, read_formula
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.synthesis.design import Synthesis
from kinedraft.units.showing import format_number

CHECKED_PLACES = 721
MOST_ROCKER_TURN = 720.0  # a formula that asks for more has a pole, or all but comes back to where it began


class Scale(NamedTuple):
    """A link's angle, in proportion to a variable."""

    first: float
    last: float
    start: float
    swing: float

    def angles(self, values: Floats) -> Floats:
        """Return the link's angle for each value."""
        return self.start + self.swing * (values - self.first) / self.span

    @property
    def span(self) -> float:
        """The change of the variable over the swing."""
        return self.last - self.first


class Scales(NamedTuple):
    """The formula and both scales."""

    formula: Formula
    x: Scale
    y: Scale

    def pairs(self, xs: Floats) -> tuple[Floats, Floats]:
        """Return the angles that the crank and the rocker should have for these values of x."""
        return self.x.angles(xs), self.y.angles(self.formula(xs))

    def chebyshev_points(self, count: int) -> Floats:
        """Return values of x that crowd toward the ends, so that the error has peaks of nearly equal height."""
        angles = np.pi * (2 * np.arange(count) + 1) / (2 * count)
        return np.asarray(self.x.first + self.x.span * (1 - np.cos(angles)) / 2)


def scales_of(design: Synthesis) -> Scales | None:
    """Return the design's formula on its scales, if it has one. Raises `DesignError` if no rocker could follow it."""
    if design.formula is None or design.x_range is None:
        return None
    try:
        subject, formula = read_formula(design.formula, {"x": "x"})
    except DesignError as error:
        raise error.under("formula") from None
    if subject not in ("", "y", "f(x)", "y(x)"):
        raise DesignError('This gives y in terms of x. Write it like "y = log10(x)".', ("formula",))
    xs = spaced(*design.x_range, CHECKED_PLACES)
    ys = formula(xs)
    if not np.isfinite(ys).all():
        place = format_number(float(xs[np.isfinite(ys).argmin()]))
        raise DesignError(f"The formula has no value at x = {place}. Change it, or the range.", ("x_range",))
    if abs(ys[-1] - ys[0]) <= NUDGE * np.ptp(ys):
        reason = (
            "y is the same at both ends, so the rocker's swing gives it no scale. Use a range over which it changes."
        )
        raise DesignError(reason, ("x_range",))
    x = Scale(*design.x_range, design.crank_start or 0.0, design.crank_swing or 0.0)
    y = Scale(float(ys[0]), float(ys[-1]), design.rocker_start or 0.0, design.rocker_swing or 0.0)
    if np.ptp(y.angles(ys)) > MOST_ROCKER_TURN:
        place = format_number(float(xs[np.abs(ys - ys[0]).argmax()]))
        reason = f"Near x = {place}, y is so far from its end values that the rocker would have to turn right round."
        raise DesignError(f"{reason} Change the range.", ("x_range",))
    return Scales(formula, x, y)
