"""A shaft with its masses, once the unknowns have been found."""

from functools import cached_property

import numpy as np

from kinedraft.balancing.design import Balancing
from kinedraft.balancing.rotating.answers import Answer, answers_to
from kinedraft.balancing.rotating.masses import Masses, couples_of, given_masses, measures_of, total_of, values_of
from kinedraft.balancing.rotating.plan import plan_of
from kinedraft.mechanism.model import BodyPose, DriverRange, Model, Output
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.units.constants import GRAVITY, TEXTBOOK_GRAVITY
from kinedraft.units.dimensions import RPM, Dimension, Units

SHAFT = "shaft"


class RotorModel(Model[Balancing]):
    """The shaft is rigid, and turns counterclockwise from the stated angles. Its vectors are for that position.

    A problem with no answer still has a model, so that it can be drawn while its unknowns are being changed.
    """

    angle_letter = "θ"  # for a mass's angle, in the table

    def __init__(self, design: Balancing) -> None:
        super().__init__(design)
        self.given = given_masses(design)
        self.measures = measures_of(design)
        self.plan = plan_of(design)
        self.outcome, self.answers = answers_to(self.given, self.plan)

    @property
    def answer_index(self) -> int:
        """Which answer is taken. It is the last, if the design asks for one that is beyond that."""
        return min(self.design.answer or 1, len(self.answers)) - 1

    @property
    def answer(self) -> Answer | None:
        """The answer that is taken, if there is any."""
        return self.answers[self.answer_index] if self.answers else None

    @property
    def masses(self) -> Masses:
        """The masses as they are found, or with no answer, as they are given."""
        return self.answer.masses if self.answer else self.given

    @property
    def omega(self) -> float | None:
        """The speed in rad/s."""
        return self.design.speed and self.design.speed * RPM

    @cached_property
    def unbalance(self) -> complex:
        """Σ m r, in kg·m. It is zero if there were unknowns, since they have canceled it."""
        return 0j if self.plan.unknowns else total_of(mass.vector for mass in self.masses)

    @cached_property
    def couple(self) -> complex:
        """Σ m r l about the reference plane, in kg·m²."""
        if self.plan.unknowns and self.plan.is_complete:
            return 0j
        return total_of(couples_of(self.masses, self.plan.reference))

    @cached_property
    def bearing_shares(self) -> list[complex]:
        """The m r that each bearing carries, by moments about the other."""
        places = self._bearing_places
        if not places or not (self.unbalance or self.couple):
            return [0j for _ in places]
        shares = []
        for own, other in (places, places[::-1]):
            shares.append(total_of(couples_of(self.masses, other), NUDGE) / (own - other))
        return shares

    @cached_property
    def weighed(self) -> list[tuple[float, float]]:
        """The mass in kg and the plane in meters of each row whose mass is known. What is removed is negative."""
        design = self.design
        rows = [(values_of(design, mass), mass.sign) for mass in self.masses]
        for row, plane in zip(design.masses, design.planes, strict=True):
            if row.is_on_the_axis:
                rows.append(({"mass": row.mass or 0.0, "plane": plane or 0.0}, -1 if row.removed else 1))
        return [(sign * row["mass"], row["plane"] * self.units.meters) for row, sign in rows if "mass" in row]

    @property
    def gravity(self) -> float:
        """In m/s². In an inch design, a pound weighs exactly a pound."""
        return GRAVITY if self.design.usual_units is Units.IN else TEXTBOOK_GRAVITY

    @cached_property
    def bearing_weights(self) -> list[float]:
        """The weight that each bearing of a level shaft carries, in N. There are none if no mass is known."""
        places = self._bearing_places
        if not places or not self.weighed:
            return []
        weights = []
        for own, other in (places, places[::-1]):
            moment = sum(mass * (plane - other) for mass, plane in self.weighed)
            weights.append(self.gravity * moment / (own - other))
        return weights

    @property
    def _bearing_places(self) -> list[float]:
        return [place * self.units.meters for place in self.design.supports or ()] if self.answer else []

    @property
    def driver(self) -> DriverRange:
        """The shaft, through one turn."""
        return DriverRange(SHAFT)

    def outputs(self, positions: Floats) -> dict[str, Output]:
        """Return the shaft's angle, which is the only thing that changes."""
        return {f"{SHAFT}.angle": Output.geared(Dimension.ANGLE, 1.0, positions)}

    def poses(self, positions: Floats) -> dict[str, BodyPose]:
        """Return the pose of the shaft, with all that it carries."""
        return {SHAFT: BodyPose.turning(0j, np.asarray(positions))}
