"""The quantities of a motion, and the units that a formula may have them in."""

import math
from enum import StrEnum
from typing import NamedTuple

from kinedraft.units.dimensions import RPM, Dimension, Units
from kinedraft.units.showing import customary, format_amount
from kinedraft.units.table import UNITS

TIME = "time"
DISPLACEMENT = "displacement"
VELOCITY = "velocity"
ACCELERATION = "acceleration"
DIMENSIONS = {
    TIME: Dimension.TIME,
    DISPLACEMENT: Dimension.LENGTH,
    VELOCITY: Dimension.VELOCITY,
    ACCELERATION: Dimension.ACCELERATION,
}
LETTERS = {TIME: "t", DISPLACEMENT: "s", VELOCITY: "v", ACCELERATION: "a"}
ANGULAR_LETTERS = {TIME: "t", DISPLACEMENT: "θ", VELOCITY: "ω", ACCELERATION: "α"}


class FormulaUnits(StrEnum):
    """The unit of a formula's displacement. One of an angle makes the motion a turning."""

    MM = "mm"
    CM = "cm"
    M = "m"
    KM = "km"
    IN = "in"
    FT = "ft"
    RAD = "rad"
    DEG = "deg"
    REV = "rev"

    @property
    def is_angle(self) -> bool:
        """Whether it measures an angle."""
        return self in (FormulaUnits.RAD, FormulaUnits.DEG, FormulaUnits.REV)


class FormulaTime(StrEnum):
    """The unit of a formula's time."""

    S = "s"
    MIN = "min"
    H = "h"


_SECONDS = {FormulaTime.S: 1.0, FormulaTime.MIN: 60.0, FormulaTime.H: 3600.0}
_MM_PER_KM = 1e6


class Measure(NamedTuple):
    """The unit in which one quantity is worked out and drawn. It is the design's own, unless a formula has another."""

    letter: str
    unit: str
    dimension: Dimension  # of its results
    size: float  # in the unit of its results

    @property
    def field_dimension(self) -> Dimension:
        """What a field that states it measures. A speed of rotation is stated in rpm, as in every kind."""
        return Dimension.SPEED if self.dimension is Dimension.ANGULAR_VELOCITY else self.dimension

    @property
    def field_size(self) -> float:
        """Its size in the unit of such a field."""
        return self.size / RPM if self.dimension is Dimension.ANGULAR_VELOCITY else self.size

    def in_words(self, value: float, digits: int = 4) -> str:
        """Return a value with its unit, as its graph is figured."""
        shown = customary(self.unit)
        return format_amount(value / shown.size, shown.name, digits)


def measures_in(units: Units, distance: FormulaUnits, time: FormulaTime) -> dict[str, Measure]:
    """Return the measure of each quantity, for a design in these `units` whose motion is in the other two."""
    seconds = _SECONDS[time]
    size = _MM_PER_KM if distance is FormulaUnits.KM else UNITS[distance].size
    unit = "°" if distance is FormulaUnits.DEG else distance.value
    if distance.is_angle:
        letters = ANGULAR_LETTERS
        dimensions = (Dimension.ANGLE, Dimension.ANGULAR_VELOCITY, Dimension.ANGULAR_ACCELERATION)
        size_in_rates = math.radians(size)
    else:
        letters = LETTERS
        dimensions = (Dimension.LENGTH, Dimension.VELOCITY, Dimension.ACCELERATION)
        size /= units.mm
        size_in_rates = size
    return {
        TIME: Measure(letters[TIME], time.value, Dimension.TIME, seconds),
        DISPLACEMENT: Measure(letters[DISPLACEMENT], unit, dimensions[0], size),
        VELOCITY: Measure(letters[VELOCITY], f"{unit}/{time}", dimensions[1], size_in_rates / seconds),
        ACCELERATION: Measure(letters[ACCELERATION], f"{unit}/{time}²", dimensions[2], size_in_rates / seconds**2),
    }
