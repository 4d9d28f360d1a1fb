"""The loads that are known once the motion is: the stated forces and torques, the weights and the inertia forces."""

import math
from collections.abc import Iterator

import numpy as np

from kinedraft.linkages.design.loads import Force, Stroke
from kinedraft.linkages.forces.actions import Action, Source
from kinedraft.linkages.forces.masses import masses_of
from kinedraft.linkages.forces.motion import ChainMotion
from kinedraft.linkages.forces.sites import site_of, slider_under, stroke_member
from kinedraft.linkages.forces.springs import spring_actions
from kinedraft.linkages.forces.tables import pushes_backward, table_value
from kinedraft.linkages.solver.chain import Slider
from kinedraft.numerics.arrays import Flags, Floats
from kinedraft.numerics.tolerances import TINY_DIVISOR
from kinedraft.plane.points import Points, heading, unit
from kinedraft.units.constants import PASCALS_PER_MPA


def given_actions(motion: ChainMotion) -> Iterator[Action]:
    """Yield every load that does not have to be solved for."""
    design = motion.chain.design
    for number, force in enumerate(design.forces):
        for action in AppliedLoad(motion, force).actions():
            yield action._replace(row=number)
    for number, spring in enumerate(design.springs):
        for action in spring_actions(motion, spring):
            yield action._replace(row=number)
    for body, mass in masses_of(motion.model).items():
        center = motion.place(body, mass.center)
        if design.gravity and mass.mass:
            weight = np.full(center.shape, -1j * mass.mass * design.gravity)
            yield Action.of_force(Source.WEIGHT, body, "", center, weight)
        if motion.chain.has_speed:
            force_of_inertia = -mass.mass * motion.acceleration(body, center) * motion.meters
            yield Action(Source.INERTIA, body, "", center, force_of_inertia, -mass.inertia * motion.alpha(body))


class AppliedLoad:
    """One row of `[[forces]]`, as a signed size in a direction. A torque's direction is counterclockwise."""

    def __init__(self, motion: ChainMotion, row: Force) -> None:
        self.motion = motion
        self.row = row
        self.body, place = site_of(motion.chain, row)
        self.at = motion.place(self.body, place)
        self.slider = None if row.is_torque else slider_under(motion.chain, row)
        self.direction = self._direction()
        self.stated_size = self._stated_size()

    def actions(self) -> list[Action]:
        """Return the load on its body. A pressure acts on the cylinder too."""
        size = self.stated_size
        if self.row.opposes:
            size = -np.abs(size) * np.sign(self.going_with_it())
        size = np.where(self.is_acting(), size, 0.0)
        if self.row.is_torque:
            return [Action.of_couple(Source.APPLIED, self.body, self.at, size)]
        action = Action.of_force(Source.APPLIED, self.body, self.row.point or "", self.at, size * self.direction)
        return action.with_reaction(self.slider.guide) if self.slider and self.row.is_pressure else [action]

    def is_acting(self) -> Flags:
        """Tell at which phases it is on its stroke."""
        stroke = self.row.stroke
        if stroke is Stroke.BOTH:
            return np.ones(self.at.shape, bool)
        if stroke in (Stroke.FORWARD, Stroke.BACKWARD):
            going = self.going_forward()
        else:
            going = self.going_with_it() * self.stated_size
        return going > 0 if stroke in (Stroke.FORWARD, Stroke.DRIVING) else going < 0

    def going_with_it(self) -> Floats:
        """Return a rate that is positive while its point goes in its direction."""
        if self.row.is_torque:
            return self.motion.turning(self.body)
        if self.slider and self.row.is_pressure:
            return self.motion.sliding(self.slider) * (-1 if pushes_backward(self.row) else 1)
        return self.motion.going(self.body, self.at, self.direction).real

    def going_forward(self) -> Floats:
        """Return a rate that is positive on the forward stroke."""
        member = stroke_member(self.motion.model, self.row)
        return self.motion.sliding(member) if isinstance(member, Slider) else self.motion.turning(member)

    def _stated_size(self) -> Floats:
        row = self.row
        if row.table:
            size = table_value(self.motion, row)
        else:
            size = np.full(self.at.shape, math.hypot(*row.force) if row.force else getattr(row, row.amount))
        if row.is_pressure:
            return size * PASCALS_PER_MPA * row.area * self.motion.meters**2
        return size

    def _direction(self) -> Points:
        row = self.row
        motion = self.motion
        if isinstance(self.slider, Slider) and row.is_pressure:
            return motion.turn(self.slider) * (-1 if pushes_backward(row) else 1)
        if row.force:
            stated = unit(complex(*row.force))
        elif row.direction is not None:
            stated = heading(math.radians(row.direction))
        else:  # it is along the motion, which it opposes
            going = motion.going(self.body, self.at)
            return np.asarray(going / np.maximum(np.abs(going), TINY_DIVISOR))
        return stated * motion.turn(self.body) if row.turns else np.full(self.at.shape, stated)
