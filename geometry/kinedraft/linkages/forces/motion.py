"""How any place of any body moves, at many phases of the cycle at once."""

import numpy as np

from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.solver.chain import Body, Slider
from kinedraft.numerics.arrays import Flags, Floats
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.points import Points, dot

LOOK_AHEAD = 1e-7  # strides: what is at rest for an instant is judged by the way that it goes so much later
STANDING = 1e-10  # of an ordinary rate: a smaller one is rounding error


class ChainMotion:
    """The chain at some phases. A `steady` rate is by the driver's position, and any other is by time.

    As in a sweep, the driver has its stated speed and acceleration in every position. With no speed, all is at rest,
    but what is about to move still has a sense.
    """

    def __init__(self, model: LinkageModel, phases: Floats) -> None:
        self.model = model
        self.chain = chain = model.chain
        self.meters = model.units.meters
        self.phases = phases
        self.positions, senses = model.cycle.driver_at(phases)
        self.senses = np.broadcast_to(senses, phases.shape)
        self.steady = model.cycle.at(self.positions)
        self.speed = self.senses * (chain.speed if chain.has_speed else 0.0)
        self.speeding = self.senses * (chain.acceleration if chain.has_speed else 0.0)
        self.is_dead = self.is_near(model.cycle.travel.dead_points, COINCIDENT)

    def is_near(self, positions: list[float], strides: float) -> Flags:
        """Tell at which phases the driver is within so many strides of any of these positions."""
        travel = self.model.cycle.travel
        apart = self.positions[:, None] - np.array(positions)
        if travel.goes_round:
            apart = (apart + travel.span / 2) % travel.span - travel.span / 2
        return np.asarray((np.abs(apart) < strides * self.chain.stride).any(axis=1))

    # Where a body is.

    def _turning_row(self, body: Body) -> int:
        return self.chain.link_row[body.guide if isinstance(body, Slider) else body]

    def _first_point_row(self, body: Body) -> int:
        return self.chain.point_row[body.point if isinstance(body, Slider) else self.chain.base_points(body)[0]]

    def point(self, name: str) -> Points:
        """Return where a point of the chain is."""
        return np.asarray(self.steady.position[self.chain.point_row[name]])

    def origin(self, body: Body) -> Points:
        """Return where a link's first point is, or a block's pin."""
        return self.point(body.point) if isinstance(body, Slider) else self.steady.origin[self.chain.link_row[body]]

    def turn(self, body: Body) -> Points:
        """Return the direction of a link's base, or of a slider's guide."""
        turn = self.steady.turn[self._turning_row(body)]
        return np.asarray(turn * body.line.direction if isinstance(body, Slider) else turn)

    def place(self, body: Body, local: complex) -> Points:
        """Return where a place in a body's own frame is."""
        return self.origin(body) + self.turn(body) * local

    # Its rates by the driver's position.

    def steady_omega(self, body: Body) -> Floats:
        """Return the first derivative of a body's angle."""
        return np.asarray(self.steady.omega[self._turning_row(body)])

    def steady_alpha(self, body: Body) -> Floats:
        """Return the second derivative of a body's angle."""
        return np.asarray(self.steady.alpha[self._turning_row(body)])

    def steady_velocity(self, body: Body, at: Points) -> Points:
        """Return the first derivative of the body's point that lies `at` these places."""
        if body == GROUND:
            return np.zeros_like(at)
        about_origin = 1j * self.steady_omega(body) * (at - self.origin(body))
        return np.asarray(self.steady.velocity[self._first_point_row(body)] + about_origin)

    def steady_acceleration(self, body: Body, at: Points) -> Points:
        """Return the second derivative of the same."""
        if body == GROUND:
            return np.zeros_like(at)
        about_origin = (1j * self.steady_alpha(body) - self.steady_omega(body) ** 2) * (at - self.origin(body))
        return np.asarray(self.steady.acceleration[self._first_point_row(body)] + about_origin)

    # Its rates with time.

    def omega(self, body: Body) -> Floats:
        """Return a body's angular velocity."""
        return np.asarray(self.steady_omega(body) * self.speed)

    def alpha(self, body: Body) -> Floats:
        """Return a body's angular acceleration."""
        return np.asarray(self.steady_alpha(body) * self.speed**2 + self.steady_omega(body) * self.speeding)

    def velocity(self, body: Body, at: Points) -> Points:
        """Return the velocity of the body's point that lies `at` these places, in the design's units."""
        return np.asarray(self.steady_velocity(body, at) * self.speed)

    def acceleration(self, body: Body, at: Points) -> Points:
        """Return the acceleration of the same."""
        with_speed = self.steady_acceleration(body, at) * self.speed**2
        return np.asarray(with_speed + self.steady_velocity(body, at) * self.speeding)

    # Which way things are going. Each is a share of an ordinary rate, and is exactly zero for what stays at rest.

    def going(self, body: Body, at: Points, along: Points | None = None) -> Points:
        """Return the way in which a body's point is going, or only the part of that `along` a direction, as a real."""
        first = self.steady_velocity(body, at)
        second = self.steady_acceleration(body, at)
        if along is not None:
            first = dot(along, first).astype(np.complex128)
            second = dot(along, second).astype(np.complex128)
        return self._ahead(first, second, self.chain.size)

    def turning(self, body: Body, against: Body = GROUND) -> Floats:
        """Return the way in which a body is turning on another, counterclockwise positive."""
        first = self.steady_omega(body) - self.steady_omega(against)
        second = self.steady_alpha(body) - self.steady_alpha(against)
        return self._ahead(first, second, 1.0).real

    def sliding(self, slider: Slider) -> Floats:
        """Return the way in which a slider is going along its guide, forward positive."""
        along = self.model.sliding(slider, self.steady)
        return self._ahead(along.first, along.second, self.chain.size).real

    def _ahead(self, first: Points | Floats, second: Points | Floats, size: float) -> Points:
        stride = self.chain.stride
        step = np.where(np.abs(first) * stride < LOOK_AHEAD * size, LOOK_AHEAD * stride, 0.0)
        ahead = (self.senses * first + step * second) * stride / size
        return np.where(np.abs(ahead) > STANDING, ahead, 0j)
