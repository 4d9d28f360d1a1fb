"""Setting a governor out with rule and compasses. Its right half is found here, and the left is the mirror of that."""

import cmath
import math
from typing import NamedTuple

from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import heading, unit
from kinedraft.regulators.governor.design import JOINTED, Governor, Type

AXIS, LEVEL = Line(0j, 1j), Line(0j, 1 + 0j)


class Stance(NamedTuple):
    place: float  # the arm's angle from the vertical, or the radius if there is no arm
    ball: complex
    pivot: complex  # about which the ball is turning, unless it is Proell's
    joint: complex  # where the sleeve's load comes on to the arm
    sleeve: complex  # where that load acts


class ParabolaPoint(NamedTuple):
    """Rankine's figure 258, with the origin where the directrix meets the axis."""

    c: complex
    d: complex
    e: complex  # on the parabola
    f: complex
    g: complex
    h: complex  # on the evolute


def hanging(pivot: complex, angle: float) -> Line:
    return Line(pivot, -1j * heading(angle))


def parabola_point(height: float, angle: float) -> ParabolaPoint:
    ray = hanging(1j * height, angle)
    c = ray.meet(LEVEL)
    tangent, upright = ray.perpendicular(d := (ray.point + c) / 2), AXIS.parallel(through=c)
    normal = ray.parallel(through=tangent.meet(upright))
    g = tangent.parallel(through=(f := normal.meet(AXIS))).meet(upright)
    return ParabolaPoint(c, d, normal.point, f, g, LEVEL.parallel(through=g).meet(normal))


class Frame:
    """The fixed sizes, from which any stance follows."""

    def __init__(self, design: Governor) -> None:
        self.design, self.type = design, design.type
        self.pivot, self.arm = complex(design.pivot_offset if design.type in JOINTED else 0), design.arm or 0.0
        if self.type is Type.FARCOT:
            self.fitted = parabola_point(design.height or 0.0, math.radians(design.middle or design.stops[0]))
            self.pivot, self.arm = self.fitted.h, abs(self.fitted.h - self.fitted.e)
        elif self.type is Type.HARTNELL:
            self.pivot = complex(design.fulcrum or sum(design.stops) / 2)
        pin = max(self.pivot.real, 0.0) if design.sleeve_offset is None else design.sleeve_offset
        self.slide = AXIS.parallel(through=complex(pin))
        self.bend = 0j  # from the link to its extension
        if self.type is Type.PROELL:
            lowest = self.at(math.radians(design.stops[0]) if design.angles else self.swung_to(design.stops[0]))
            self.bend = 1j / unit(lowest.joint - lowest.sleeve)

    def swung_to(self, radius: float) -> float:
        """The place at which the end of the arm is so far from the axis."""
        if self.type is Type.SPRING:
            return radius
        if self.type is Type.PARABOLIC:
            return cmath.phase((radius - 1j * (self.design.height or 0.0)) / -1j)
        way = 1j if self.type is Type.HARTNELL else -1j
        end = Line(complex(radius), way).leave(Circle(self.pivot, self.arm))
        return -way.imag * cmath.phase((end - self.pivot) / way)

    def at(self, place: float) -> Stance:
        design, pivot = self.design, self.pivot
        match self.type:
            case Type.SPRING:
                return Stance(place, complex(place), 0j, complex(place), 1j * (place - 1.55 * design.stops[1]))
            case Type.PARABOLIC:
                point = parabola_point(design.height or 0.0, place)
                return Stance(place, point.e, point.h, point.e, point.e)
            case Type.HARTNELL:
                arm = AXIS.parallel(through=pivot).turned(-place, pivot)
                roller = arm.perpendicular(pivot).at(design.sleeve_arm or 0.0)
                return Stance(place, arm.at(self.arm), pivot, roller, roller)
            case Type.RANKINE:
                rod, lever = hanging(pivot, place), design.lever or 0.0
                slider = rod.leave(Circle(-1j * lever, lever))
                return Stance(place, rod.at(self.arm), pivot, slider, slider)
        arm, upper = hanging(pivot, place), design.joint_share * self.arm
        joint = arm.at(upper)
        sleeve = Line(self.slide.point, -1j).leave(Circle(joint, design.link or upper))
        ball = joint + (design.extension or 0.0) * self.bend * unit(joint - sleeve) if self.bend else arm.at(self.arm)
        return Stance(place, ball, pivot, joint, sleeve)

    def hung(self, stance: Stance) -> tuple[complex, complex] | None:
        """The end of a pendulum's arm, and where its line meets the axis."""
        if self.type not in (*JOINTED, Type.PARABOLIC):
            return None
        end = stance.joint if self.type is Type.PROELL else stance.ball
        return end, Line.through(stance.pivot, end).meet(AXIS)
