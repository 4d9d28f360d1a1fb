"""The design of a Hooke's joint."""

import math
from enum import StrEnum
from typing import Annotated, ClassVar

from kinedraft.document.bands import Band
from kinedraft.document.design import Design
from kinedraft.document.exclusive_fields import of_type, one_of
from kinedraft.document.fields import Choice, Quantity
from kinedraft.document.rotation import Speed
from kinedraft.errors import DesignError
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number

# These are in degrees.
STEEPEST = 70.0  # the most that one joint can be bent
LEAST_SKEW = 5


class Type(StrEnum):
    """One joint, two in one plane, or two between shafts that neither meet nor are parallel."""

    SINGLE = "single"
    DOUBLE = "double"
    SKEW = "skew"


class Bend(StrEnum):
    """Whether the second joint bends back again, or farther the same way."""

    Z = "z"
    W = "w"


_DOUBLE = of_type(Type.DOUBLE)
_SKEW = of_type(Type.SKEW)
STARTERS: dict[Type, dict[str, object]] = {
    Type.SINGLE: {"type": Type.SINGLE, "shaft_angle": 30},
    Type.DOUBLE: {"type": Type.DOUBLE, "shaft_angle": 30},
    Type.SKEW: {"type": Type.SKEW, "shaft_angle": 40, "offset": "150 mm", "length": "400 mm"},
}


class HookeJoint(Design):
    """Shafts at an angle, each with a fork that holds one arm of a cross."""

    kind: ClassVar[str] = "hooke-joint"

    type: Annotated[
        Type,
        Choice(
            "Type",
            "A skew one is double, for shafts that neither meet nor are parallel.",
            Type,
            starters=STARTERS,
            keeps=lambda _design: ("shaft_angle", "speed", "angle"),
        ),
    ] = Type.SINGLE
    shaft_angle: Annotated[
        float | None,
        Quantity(
            "Shaft angle",
            "From straight, at the first joint. For skew shafts, the whole turn as seen along their common "
            "perpendicular.",
            Dimension.ANGLE,
            least=0,
            most=180,
            excludes=("fluctuation",),
        ),
    ] = None
    fluctuation: Annotated[
        float | None,
        Band(
            "Fluctuation",
            'The range of the driven speed over the driver\'s, in place of the angle: 0.12, or "±6%".',
            Dimension.RATIO,
            least=1e-4,
            most=2.5,
            when=of_type(Type.SINGLE),
            excludes=("shaft_angle",),
        ),
    ] = None
    second_angle: Annotated[
        float | None,
        Quantity(
            "Second angle",
            "At the second joint.",
            Dimension.ANGLE,
            least=0,
            most=STEEPEST,
            when=_DOUBLE,
            blank="the same",
        ),
    ] = None
    bend: Annotated[
        Bend,
        Choice(
            "Second bend",
            "Back again, as in a Z, or farther the same way.",
            Bend,
            wording={"z": "back (Z)", "w": "onward (W)"},
            when=_DOUBLE,
        ),
    ] = Bend.Z
    fork_angle: Annotated[
        float,
        Quantity(
            "Fork angle",
            "Between the two forks of the middle shaft.",
            Dimension.ANGLE,
            least=-90,
            most=90,
            when=_DOUBLE,
        ),
    ] = 0.0
    offset: Annotated[
        float | None, Quantity("Offset", "The shortest distance between the shafts.", least=0, when=_SKEW)
    ] = None
    length: Annotated[
        float | None, Quantity("Length", "Of the middle shaft, between the joints.", least=0.01, when=_SKEW)
    ] = None
    speed: Speed = None
    angle: Annotated[
        float,
        Quantity(
            "Driver's angle",
            "For the construction: of its fork, from the plane of the shafts.",
            Dimension.ANGLE,
            least=-360,
            most=360,
        ),
    ] = 35.0

    @property
    def angle_between_shafts(self) -> float:
        """The shaft angle α in degrees, as it is stated or from the fluctuation, which is 1/cos α − cos α."""
        if self.fluctuation and self.type is Type.SINGLE:
            cosine = (math.hypot(self.fluctuation, 2) - self.fluctuation) / 2
            return math.degrees(math.acos(cosine))
        return self.shaft_angle or 0.0

    def verify(self) -> None:
        """Refuse a missing size, and shafts that no joints of this type can join."""
        if self.type is Type.SINGLE:
            one_of(self, "fluctuation", "shaft_angle")
        else:
            self.require("shaft_angle")
        angle = self.angle_between_shafts
        if _SKEW(self):
            self._verify_skew_shafts()
        elif angle >= 180 - STEEPEST:
            raise DesignError(f"This is measured from straight. Use {format_number(180 - angle)}°.", ("shaft_angle",))

    def jamming_error(self) -> DesignError:
        """Return the refusal of a joint that is bent too far."""
        cure = "Use a smaller angle, or a longer middle shaft." if _SKEW(self) else "Use a smaller angle."
        return DesignError(f"A joint bent by more than {STEEPEST:g}° would jam. {cure}", ("shaft_angle",))

    def _verify_skew_shafts(self) -> None:
        self.require("offset", "length")
        if (self.offset or 0) >= (self.length or 0):
            raise DesignError("The middle shaft must be longer than the offset.", ("length",))
        if self.angle_between_shafts < LEAST_SKEW:
            reason = f"These shafts are nearly parallel. Use the double type, or {LEAST_SKEW}° or more."
            raise DesignError(reason, ("shaft_angle",))
        if self.angle_between_shafts > 2 * STEEPEST:
            raise self.jamming_error()
