"""The slips that can spoil an answer of any kind: its sense, its scale or its unit."""

import cmath
import math
from collections.abc import Iterator

from kinedraft.classroom.answers.questions import Question
from kinedraft.classroom.answers.tolerances import is_in_degrees
from kinedraft.mechanism.mistakes import Mistake
from kinedraft.mechanism.result_forms import Form, ending_of
from kinedraft.units.constants import GRAVITY, INCHES_PER_FOOT
from kinedraft.units.dimensions import (
    ANGULAR_RATES,
    LINEAR_RATES,
    MM_PER_INCH,
    MM_PER_METER,
    RPM,
    SECONDS_PER_MINUTE,
    Dimension,
)

REVERSED_SENSE = Mistake(
    "reversed-sense", "Sense reversed", "The sense is reversed. Check which way it goes, and from which point."
)
WRONG_SCALE = Mistake(
    "wrong-scale", "Wrong scale", "This is what the wrong scale gives. Use the scale of the view that you work in."
)
SCALED_TWICE = Mistake(
    "scaled-twice",
    "Length scaled twice",
    "This is what a length on the paper gives. Type the true length, since the instruments allow for the scale.",
)
UNIT_SLIP = Mistake(
    "unit-slip",
    "Slip in the units",
    "This looks like a slip in the units. Check each conversion, and your unit.",
)
RPM_FOR_RADIANS = Mistake(
    "rpm-for-radians",
    "rpm for rad/s",
    "It looks as if rpm and rad/s have been mixed. A speed of N rpm is ω = 2πN / 60 rad/s.",
)
RADIANS_FOR_DEGREES = Mistake(
    "radians-for-degrees", "Radians for degrees", "It looks as if radians and degrees have been mixed."
)
MASS_FOR_WEIGHT = Mistake(
    "mass-for-weight", "Mass for weight", "It looks as if a mass and a weight have been mixed. A weight is m g."
)
RADIUS_FOR_DIAMETER = Mistake(
    "radius-for-diameter", "Radius for diameter", "It looks as if a radius and a diameter have been mixed."
)
RATIO_UPSIDE_DOWN = Mistake(
    "ratio-upside-down", "Ratio upside down", "The ratio is upside down. Check which is divided by which."
)
ANGLE_CLOCKWISE = Mistake(
    "angle-clockwise", "Angle taken clockwise", "The angle is measured the wrong way. Go counterclockwise from +x."
)
NOT_TURNED = Mistake(
    "not-turned",
    "Velocity not turned",
    "The size is right, but it points a quarter turn away. A point moves perpendicular to the line from its center.",
)
PAIR_SWAPPED = Mistake("pair-swapped", "Numbers swapped", "The two numbers are in the wrong order.")

SCALE_SLIPS = (2.0, 2.5, 5.0, 10.0)  # between the scales of 1, 2 and 5 that views are drawn to
PERCENT = 100.0

_READ_TO_SCALE = (*LINEAR_RATES, *ANGULAR_RATES[1:], Dimension.FORCE)
_MADE_OF_LENGTHS = (
    *LINEAR_RATES,
    *(Dimension.RIM_SPEED, Dimension.DISTANCE, Dimension.TORQUE, Dimension.ENERGY, Dimension.STIFFNESS),
)
_BY_THE_SECOND = (Dimension.VELOCITY, Dimension.RIM_SPEED, Dimension.SPEED, Dimension.ANGULAR_VELOCITY, Dimension.POWER)
_WITH_PREFIXES = (Dimension.FORCE, Dimension.MASS, Dimension.POWER, Dimension.STRESS, Dimension.PRESSURE)


def slips_of(question: Question) -> Iterator[tuple[Mistake, complex]]:
    """Yield each slip that suits a question, with the answer that it gives. The likelier come first."""
    right = question.meant_by()
    if isinstance(right, str) or cmath.isinf(right) or not right or question.form in (Form.WHOLE, Form.TIMING):
        return
    if question.form is Form.PAIR:
        yield PAIR_SWAPPED, complex(right.imag, right.real)
    elif question.form is not Form.ANGLE:
        if not question.is_unsigned:
            yield REVERSED_SENSE, -right
    elif ending_of(question.name) in ("direction", "angle"):
        yield REVERSED_SENSE, right + 180
        yield ANGLE_CLOCKWISE, -right
    if question.form is Form.VECTOR:
        yield ANGLE_CLOCKWISE, right.conjugate()
        if question.result.dimension is Dimension.VELOCITY:
            yield from ((NOT_TURNED, right * turn) for turn in (1j, -1j))
    if question.result.dimension is Dimension.RATIO:
        yield RATIO_UPSIDE_DOWN, 1 / right
    if not is_in_degrees(question):
        for slip, factor in _factors(question):
            yield slip, right * factor
            yield slip, right / factor


def _factors(question: Question) -> Iterator[tuple[Mistake, float]]:
    """Yield each factor by which a size may be too large or too small, with its cause."""
    dimension = question.result.dimension
    if dimension is Dimension.LENGTH and any(word in question.name for word in ("radius", "diameter")):
        yield RADIUS_FOR_DIAMETER, 2.0
    if dimension in (Dimension.SPEED, Dimension.ANGULAR_VELOCITY):
        yield RPM_FOR_RADIANS, RPM
    if dimension is Dimension.ANGLE:
        yield RADIANS_FOR_DEGREES, math.degrees(1)
    if dimension is Dimension.MASS or dimension is Dimension.FORCE:
        yield MASS_FOR_WEIGHT, GRAVITY
    if dimension in _MADE_OF_LENGTHS:
        yield from ((UNIT_SLIP, factor) for factor in (MM_PER_METER, MM_PER_INCH, INCHES_PER_FOOT))
    if dimension in _BY_THE_SECOND:
        yield UNIT_SLIP, SECONDS_PER_MINUTE
    if dimension in _WITH_PREFIXES:
        yield UNIT_SLIP, MM_PER_METER
    if dimension in (Dimension.RATIO, Dimension.PERCENT):
        yield UNIT_SLIP, PERCENT
    if dimension in _READ_TO_SCALE or dimension is Dimension.OTHER:
        yield from ((WRONG_SCALE, factor) for factor in SCALE_SLIPS)
