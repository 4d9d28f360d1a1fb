"""Where a follower touches its cam, seen from the frame of the machine."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kinedraft.cams.motion import State
from kinedraft.plane import envelopes
from kinedraft.plane.points import Flags, Floats, Points, cross, dot, headings


class Contact(NamedTuple):
    trace: Points  # the follower's trace point
    point: Points
    normal: Points  # from the cam to the follower
    radius: Floats  # of curvature of the profile, positive where convex
    forward: Flags  # false where the profile doubles back
    pressure: Floats  # the pressure angle, as a magnitude


@dataclass(frozen=True)
class Mechanism:
    """A follower seated on a cam's base circle. Its displacement is a length if it slides, and radians if it swings."""

    sense: int  # of the cam: +1 counterclockwise
    rest: complex  # the trace point at its lowest
    radius: float = 0.0  # of a round tip
    face: complex | None = None  # the normal of a flat one, at its lowest
    pivot: complex = 0j
    swing: int = 0  # the sense in which a lift turns the follower; 0 if it slides

    @property
    def lever(self) -> float:
        """How far the trace point travels for one unit of displacement."""
        return abs(self.rest - self.pivot) if self.swing else 1.0

    def carry(self, point: complex, displacement: Floats) -> Points:
        """Where a point of the follower goes."""
        if self.swing:
            return self.pivot + (point - self.pivot) * headings(self.swing * displacement)
        return np.asarray(point + 1j * displacement, dtype=np.complex128)

    def travel(self, points: Points) -> Points | complex:
        """The velocity of points of the follower, for a unit rate of displacement."""
        return 1j * self.swing * (points - self.pivot) if self.swing else 1j

    def to_cam(self, angles: Floats) -> Points:
        """The factors that take points of the frame to the cam, as it stands at angle 0."""
        return headings(-self.sense * angles)

    def contact(self, state: State) -> Contact:
        displacement, rate, change = state.rates[:3]
        trace = self.carry(self.rest, displacement)
        spin = self.sense * state.turning
        if self.face is None:
            way = self.travel(trace)
            velocity = way * rate - 1j * spin * trace
            acceleration = way * (change + 1j * rate * (self.swing * rate - 2 * spin)) - spin**2 * trace
            envelope = envelopes.of_circles(trace, velocity, acceleration, self.radius, -self.sense)
        else:
            normal = self.face * headings(self.swing * displacement)
            # The face's distance from the axis grows as the follower's point at the axis moves along the normal.
            drift = self.travel(np.zeros(1, dtype=np.complex128))
            growth = dot(normal, drift)
            distance = dot(normal, trace), growth * rate, growth * change + self.swing * cross(normal, drift) * rate**2
            turning = self.swing * rate - spin, self.swing * change
            envelope = envelopes.of_lines(normal, distance, turning, -self.sense)
            way = self.travel(envelope.points)
        push = envelope.normals * np.conj(way)
        pressure = np.arctan2(np.abs(push.imag), np.abs(push.real))
        return Contact(trace, *envelope, pressure * (pressure > 1e-12))  # or rounding would have a peak

    def resting_on(self, points: Points) -> Floats:
        """The displacement at which the follower, let down from above, meets each of `points`."""
        if not self.swing:
            if self.face is not None:
                return dot(self.face, points - self.rest) / self.face.imag
            apart = points - self.rest
            return apart.imag + np.sqrt(np.maximum(self.radius**2 - apart.real**2, 0))
        apart = points - self.pivot
        reach = np.maximum(np.abs(apart), 1e-12)
        if self.face is None:
            start, cosine = (
                self.rest - self.pivot,
                (self.lever**2 + reach**2 - self.radius**2) / (2 * self.lever * reach),
            )
            turned = apart * headings(self.swing * np.arccos(np.clip(cosine, -1, 1)))
        else:
            start, cosine = self.face, dot(self.face, self.pivot - self.rest) / reach
            turned = -apart * headings(-self.swing * np.arccos(np.clip(cosine, -1, 1)))
        return np.asarray(self.swing * np.angle(turned / start))
