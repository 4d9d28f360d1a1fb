"""What a number measures, and the unit that it has when none is written."""

import math
from enum import Enum, StrEnum

MM_PER_INCH = 25.4
MM_PER_METER = 1000.0
SECONDS_PER_MINUTE = 60
RPM = math.tau / SECONDS_PER_MINUTE  # one turn a minute, in radians a second


class Units(StrEnum):
    """A design's unit of length. Masses, forces and energies are held in SI units whichever it is."""

    MM = "mm"
    IN = "in"

    @property
    def mm(self) -> float:
        """The size of this unit in millimeters."""
        return MM_PER_INCH if self is Units.IN else 1.0

    @property
    def meters(self) -> float:
        """The size of this unit in meters."""
        return self.mm / MM_PER_METER

    @property
    def decimals(self) -> int:
        """The decimals to which a shop works: a micron, or a ten-thousandth of an inch."""
        return 4 if self is Units.IN else 3


class Dimension(Enum):
    """What a field or a result measures. Each value is the phrase for it in a message."""

    LENGTH = "a length"
    ANGLE = "an angle"
    SPEED = "a speed of rotation"
    FEED = "a feed rate"
    VELOCITY = "a velocity"
    ACCELERATION = "an acceleration"
    ANGULAR_ACCELERATION = "an angular acceleration"
    JERK = "a jerk"
    TIME = "a time"
    MASS = "a mass"
    FORCE = "a force"
    STIFFNESS = "a spring rate"
    STRESS = "a stress"
    TORQUE = "a torque"
    ENERGY = "an energy"
    POWER = "a power"
    INERTIA = "a moment of inertia"
    DENSITY = "a density"
    MASS_PER_LENGTH = "a mass for a unit of length"
    UNBALANCE = "a mass times a radius"
    DAMPING = "a force for a unit of velocity"
    TORSION_RATE = "a torque for a unit of twist"
    TORSION_DAMPING = "a torque for a unit of angular velocity"
    GRAVITY = "an acceleration of gravity"  # which is in m/s² whatever the design's units
    RATIO = "a plain number"
    MODULE = "a module"  # a length that is in millimeters whatever the design's units
    PER_INCH = "a number of teeth to the inch"

    # Only fields have these. The design says what each is in its own case.
    MODULES = "a number of modules"  # or a length, which the design divides by its module
    TRAVEL = "a length or an angle"  # as with a follower's lift
    CYCLE = "a length or an angle of the cam"

    # Only results have these.
    ANGULAR_VELOCITY = "an angular velocity"
    ANGULAR_JERK = "an angular jerk"
    RIM_SPEED = "the speed of a rim, a belt or a vehicle"
    DISTANCE = "a distance that is traveled"
    PRESSURE = "a pressure"
    PERCENT = "a percentage"
    TURNS = "a number of turns"
    TEETH = "a number of teeth"
    OTHER = "a quantity that names its own unit"

    def unit(self, units: Units) -> str:
        """Return the unit of a bare number, in a design file, in JSON and in CSV."""
        return _BARE_UNITS.get(self, "{}").format(units)

    def size(self, units: Units) -> float:
        """Return the size of a bare number's unit, in the unit in which a quantity of this dimension is read."""
        if self is Dimension.VELOCITY:
            return SECONDS_PER_MINUTE * units.mm  # it is read as a feed is, by the minute
        if self is Dimension.GRAVITY:
            return MM_PER_METER
        if self is Dimension.STIFFNESS:
            return 1 / units.mm
        if self in (Dimension.LENGTH, Dimension.FEED, Dimension.ACCELERATION, Dimension.JERK):
            return units.mm
        return 1.0

    @property
    def is_load(self) -> bool:
        """Whether this is a force, a torque or a power, whose result's words give its sense or where it comes."""
        return self in (Dimension.FORCE, Dimension.TORQUE, Dimension.POWER)

    @property
    def is_rate(self) -> bool:
        """Whether this is a velocity or one of its rates, which is stated as a size with a sense."""
        return self in LINEAR_RATES[1:] or self in ANGULAR_RATES[1:] or self is Dimension.RIM_SPEED


# A place and its rates with time, by the order of the derivative.
LINEAR_RATES = (Dimension.LENGTH, Dimension.VELOCITY, Dimension.ACCELERATION, Dimension.JERK)
ANGULAR_RATES = (Dimension.ANGLE, Dimension.ANGULAR_VELOCITY, Dimension.ANGULAR_ACCELERATION, Dimension.ANGULAR_JERK)

# The braces stand for the design's unit of length. A dimension that is not listed has just that unit.
_BARE_UNITS = {
    Dimension.ANGLE: "°",
    Dimension.SPEED: "rpm",
    Dimension.RATIO: "",
    Dimension.MODULE: "mm",
    Dimension.PER_INCH: "/in",
    Dimension.MODULES: "× m",
    Dimension.FEED: "{}/min",
    Dimension.VELOCITY: "{}/s",
    Dimension.ACCELERATION: "{}/s²",
    Dimension.JERK: "{}/s³",
    Dimension.ANGULAR_VELOCITY: "rad/s",
    Dimension.ANGULAR_ACCELERATION: "rad/s²",
    Dimension.ANGULAR_JERK: "rad/s³",
    Dimension.TIME: "s",
    Dimension.MASS: "kg",
    Dimension.FORCE: "N",
    Dimension.STIFFNESS: "N/{}",
    Dimension.STRESS: "MPa",
    Dimension.TORQUE: "N·m",
    Dimension.ENERGY: "J",
    Dimension.POWER: "W",
    Dimension.INERTIA: "kg·m²",
    Dimension.DENSITY: "kg/m³",
    Dimension.MASS_PER_LENGTH: "kg/m",
    Dimension.UNBALANCE: "kg·m",
    Dimension.DAMPING: "N·s/m",
    Dimension.TORSION_RATE: "N·m/rad",
    Dimension.TORSION_DAMPING: "N·m·s/rad",
    Dimension.GRAVITY: "m/s²",
    Dimension.RIM_SPEED: "m/s",
    Dimension.DISTANCE: "m",
    Dimension.PRESSURE: "Pa",
    Dimension.PERCENT: "%",
    Dimension.TURNS: "turns",
    Dimension.TEETH: "teeth",
    Dimension.OTHER: "",
}
