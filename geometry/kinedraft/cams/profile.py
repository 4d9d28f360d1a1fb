"""The cam's working profile: the envelope of its follower, less the loops that no cam can have."""

import cmath
import math
from enum import Enum
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from kinedraft.cams.contact import Mechanism
from kinedraft.cams.motion import VELOCITY, Motion, Span, State
from kinedraft.plane.curves import Curve, Trace, fillet, straight
from kinedraft.plane.peaks import peak
from kinedraft.plane.points import Floats, Points, cross, spaced
from kinedraft.plane.trimming import Corner, trim

SAG = 5e-5  # of the cam's size: how closely it is drawn. Corners and exports are exact whatever this is.
LEAST_SLACK = 0.1


class Cause(Enum):
    BEND = "bend"  # the path turns more tightly than the follower can
    STEP = "step"  # the velocity falls in no time
    DROP = "drop"


class Undercut(NamedTuple):
    cause: Cause
    corner: complex  # the edge that is left on the cam
    loop: Points  # what the motion asked for there
    angle: float  # where most motion is lost
    lost: float
    angles: Floats  # through the stretch in which the follower rides on the edge; they may pass a full turn
    wanted: Floats
    actual: Floats


class _Link(NamedTuple):
    """One curve of the envelope: a span's, or one that bridges a sudden change of direction."""

    curve: Curve
    start: float
    end: float
    span: Span | None = None


class Profile:
    def __init__(self, motion: Motion, mechanism: Mechanism, size: float) -> None:
        """`size` is the farthest that the trace point gets from the axis."""
        self.motion, self.mechanism, self.size = motion, mechanism, size
        self._links = self._chain()
        self.curves, self._corners, self.surface, self._loops = trim([link.curve for link in self._links], SAG * size)

    @cached_property
    def undercuts(self) -> list[Undercut]:
        steps = [jump.angle for jump in self.motion.jumps(VELOCITY) if jump.new < jump.old]
        return [self._undercut(corner, loop, steps) for corner, loop in zip(self._corners, self._loops, strict=True)]

    def followed(self, angle: float, wanted: float) -> float:
        """The displacement that the cam as cut really gives."""
        for undercut in self.undercuts:
            if (angle - undercut.angles[0]) % math.tau < undercut.angles[-1] - undercut.angles[0]:
                return min(wanted, float(self._on_edge(undercut.corner, np.array([angle]))[0]))
        return wanted

    def _trace(self, state: State) -> Trace:
        contact = self.mechanism.contact(state)
        points, forward = contact.point, contact.forward
        if self.mechanism.face is not None:
            # A face's contact can run off to infinity. The cam is nowhere near that far out.
            along, reach = cross(contact.normal, points), 2 * self.size
            distance = (contact.trace / contact.normal).real
            points = contact.normal * (distance + 1j * np.clip(along, -reach, reach))
            forward = forward & (np.abs(along) < reach)
        spin = self.mechanism.to_cam(state.angle)
        # An error square to the profile moves the follower by more, the larger the pressure angle.
        slack = np.cos(contact.pressure)
        if self.mechanism.swing and self.mechanism.face is not None:
            slack *= np.minimum(np.abs(points - self.mechanism.pivot) / self.mechanism.lever, 1)  # and nearer the pivot
        slack = np.maximum(slack, LEAST_SLACK)
        return Trace(points * spin, contact.normal * spin * (-1j * self.mechanism.sense), forward, slack)

    def _trace_span(self, span: Span, shares: Floats) -> Trace:
        return self._trace(span.state(shares))

    def _chain(self) -> list[_Link]:
        """Once round from the base circle, which no loop can cut away."""
        spans = self.motion.spans
        starts = [index for index, span in enumerate(spans) if not span.piece.start]
        first = min(starts, key=lambda index: spans[index].stroke.level)
        rest = State.at_rest(spans[first].start, 0.0)
        links: list[_Link] = []
        previous = rest
        for index in range(first, first + len(spans)):
            span = spans[index % len(spans)]
            lap = math.tau * (index // len(spans))
            links += self._bridge(previous, span.ends, span.start + lap)
            circular = span.drops or not span.stroke.lift
            chords = 24 + int((span.end - span.start) * (55 if circular else 85))
            links.append(
                _Link(
                    Curve(partial(self._trace_span, span), circular=circular, chords=chords),
                    span.start + lap,
                    span.end + lap,
                    span,
                )
            )
            previous = span.ends
        return links + self._bridge(previous, rest, spans[first].start + math.tau)

    def _bridge(self, before: State, after: State, angle: float) -> list[_Link]:
        """Where the velocity steps, the contact runs along the follower's own tip while the cam stands."""
        if before.turning == after.turning and abs(before.rates[1, -1] - after.rates[1, 0]) < 1e-10:
            return []
        old, new = self._trace(before), self._trace(after)
        start, tangent, end = complex(old.points[-1]), complex(old.tangents[-1]), complex(new.points[0])
        if abs(end - start) < 1e-10 * self.size:
            return []
        if self.mechanism.face is not None:
            return [_Link(straight(start, end, tangent), angle, angle)]
        center = start + self.mechanism.radius * 1j * self.mechanism.sense * tangent
        return [_Link(fillet(center, start, tangent, cmath.phase(new.tangents[0] / tangent)), angle, angle)]

    def _on_edge(self, corner: complex, angles: Floats) -> Floats:
        return self.mechanism.resting_on(corner / self.mechanism.to_cam(angles))

    def _shortfall(self, corner: complex, span: Span, shares: Floats) -> Floats:
        state = span.state(shares)
        return np.asarray(state.rates[0] - self._on_edge(corner, state.angle))

    def _undercut(self, corner: Corner, loop: Points, steps: list[float]) -> Undercut:
        states, peaks, cause = [], [], Cause.BEND
        for index in range(int(corner.leaves), min(int(corner.rejoins) + 1, len(self._links))):
            link = self._links[index]
            if link.span is None:
                if cause is Cause.BEND and any(abs(math.remainder(link.start - s, math.tau)) < 1e-9 for s in steps):
                    cause = Cause.STEP
            elif link.span.drops:
                cause = Cause.DROP
            else:
                shares = spaced(max(corner.leaves - index, 0.0), min(corner.rejoins - index, 1.0), 33)
                shortfall = partial(self._shortfall, corner.point, link.span)
                share, lost = peak(shortfall, shares, shortfall(shares))
                peaks.append((lost, link.start + share * (link.end - link.start)))
                states.append(link.span.state(shares)._replace(angle=link.start + shares * (link.end - link.start)))
        if not states:
            start = self._links[int(corner.leaves)].start
            states, peaks = [self.motion.at(np.array([start % math.tau]))], [(0.0, start)]
        lost, angle = max(peaks)
        angles, (wanted, *_), _ = State.join(states)
        actual = np.minimum(wanted, self._on_edge(corner.point, angles))
        return Undercut(cause, corner.point, loop, angle % math.tau, max(lost, 0.0), angles, wanted, actual)
