"""A belt drive's sizes, speeds and tensions. Diameters are to the middle of the belt, and forces are in newtons."""

import math
from functools import cached_property
from typing import NamedTuple

from kinedraft.drives.belt.design import BeltDrive, Section, Type, has_one_pulley, has_parallel_shafts
from kinedraft.drives.belt.routes import OnPulleys, Route, guided_route, lone_route, parallel_route, quarter_turn_route
from kinedraft.drives.wrapping import size_that_gives, true_length
from kinedraft.errors import DesignError
from kinedraft.mechanism.model import BodyPose, DriverRange, Model, Output
from kinedraft.numerics.arrays import Floats
from kinedraft.units.dimensions import RPM, Dimension
from kinedraft.units.showing import format_amount

GREATEST_RATIO = 50  # of the diameters, if one is found from the speeds
FARTHEST_APART = 200  # the center distance, in diameters of the smaller pulley
SKETCHED_DIAMETER = 400  # millimeters, of a pulley whose size is not stated. No result depends on it


class Tensions(NamedTuple):
    """The tensions in one belt. Those of the two sides take in the centrifugal tension."""

    tight: float
    slack: float
    centrifugal: float

    @property
    def pull(self) -> float:
        """The effective pull, T₁ − T₂."""
        return self.tight - self.slack


class BeltModel(Model[BeltDrive]):
    """The driver's position is its turn in the sense that it runs. At position 0, both pulleys have an angle of 0.

    With only one pulley there is no driven diameter and no center distance, and each is held as zero.
    """

    def __init__(self, design: BeltDrive) -> None:
        super().__init__(design)
        self.is_crossed = design.type is Type.CROSSED
        self.driver_diameter = (design.driver_diameter or SKETCHED_DIAMETER / self.units.mm) + design.thickness
        if has_one_pulley(design):
            self.driven_diameter = 0.0
            self.center_distance = 0.0
            self.route = lone_route(self.driver_diameter, math.radians(design.wrap or 0.0))
            return
        self.driven_diameter = self._driven_diameter()
        self.center_distance = self._center_distance()
        self._verify_distance()
        self.route = self._route()

    @property
    def driver(self) -> DriverRange:
        """One turn of the driving pulley."""
        return DriverRange("driver")

    def outputs(self, positions: Floats) -> dict[str, Output]:
        """Return the driven pulley's turn, which is negative if the belt is crossed, and the belt's travel."""
        travel = Output.geared(Dimension.LENGTH, self.driver_diameter / 2, positions)
        if has_one_pulley(self.design):
            return {"belt": travel} if self.design.driver_diameter else {}
        return {"driven": Output.geared(Dimension.ANGLE, self.train_value, positions), "belt": travel}

    def poses(self, positions: Floats) -> dict[str, BodyPose]:
        """Return the poses of the two pulleys, each in the view of the sheet in which it is round."""
        if has_one_pulley(self.design):
            return {"driver": BodyPose.turning(0j, -positions)}
        driven_turn = self.outputs(positions)["driven"].value
        if has_parallel_shafts(self.design):
            return {
                "driver": BodyPose.turning(0j, -positions),
                "driven": BodyPose.turning(complex(self.center_distance), -driven_turn),
            }
        driver_turn = positions if self.design.type is Type.GUIDE_PULLEY else -positions
        return {
            "driver": BodyPose.turning(complex(self.driver_diameter / 2), driver_turn),
            "driven": BodyPose.turning(complex(self.driven_diameter / 2, self.center_distance), driven_turn),
        }

    @property
    def train_value(self) -> float:
        """The driven pulley's speed over the driver's."""
        size = self.driver_diameter / self.driven_diameter * (1 - self.design.slip)
        return -size if self.is_crossed else size

    @property
    def guide_radius(self) -> float:
        """The radius of the guide pulley."""
        return ((self.design.guide_diameter or 0.0) + self.design.thickness) / 2

    @property
    def belt_speed(self) -> float:
        """The belt's speed v in meters a second, or zero if the design states no speed."""
        design = self.design
        if design.belt_speed:
            return design.belt_speed * self.units.meters
        if design.runs_at_best_speed:
            return self.best_speed
        return (design.speed or 0.0) * RPM * self.driver_diameter / 2 * self.units.meters

    @property
    def best_speed(self) -> float:
        """The meters a second at which a belt carries the most power: a third of its limit is then centrifugal."""
        return math.sqrt((self.design.max_tension or 0.0) / (3 * self.design.belt_mass))

    @property
    def driver_speed(self) -> float:
        """The driver's rpm, or zero if its speed or its size is not known."""
        if not self.design.driver_diameter:
            return 0.0
        return self.design.speed or self.belt_speed / (RPM * self.driver_diameter / 2 * self.units.meters)

    @property
    def effective_friction(self) -> float:
        """The friction that the belt feels: μ, or μ / sin ½α in a groove."""
        if self.design.section is Section.V:
            return self.design.friction / math.sin(math.radians(self.design.groove_angle) / 2)
        return self.design.friction

    @property
    def tension_ratio(self) -> float:
        """T₁ / T₂ = e^μθ, when the belt is about to slip on the pulley that it wraps least."""
        return self.design.tension_ratio or math.exp(self.effective_friction * min(self.route.wraps))

    @property
    def centrifugal_tension(self) -> float:
        """The tension that the belt's own mass gives it, m v²."""
        return self.design.belt_mass * self.belt_speed**2

    @property
    def greatest_tension(self) -> float:
        """The most that one belt can have, or zero if the design sets no limit."""
        initial = self.design.initial_tension
        if not initial:
            return self.design.max_tension or 0.0
        # As the tight side gains on the initial tension, the slack side loses as much.
        gripping = max(initial - self.centrifugal_tension, 0.0)
        return initial + gripping * (self.tension_ratio - 1) / (self.tension_ratio + 1)

    @property
    def greatest_pull(self) -> float:
        """The effective pull of one belt at its greatest tension."""
        gripping = max(self.greatest_tension - self.centrifugal_tension, 0.0)
        return gripping * (1 - 1 / self.tension_ratio)

    @cached_property
    def tensions(self) -> Tensions | None:
        """The tensions for the stated power, or else at the stated limit. It is None if the design has neither."""
        design = self.design
        if design.power:
            pull = design.power / self.belt_speed / design.belts
        elif self.greatest_tension:
            pull = self.greatest_pull
        else:
            return None
        slack = pull / (self.tension_ratio - 1) + self.centrifugal_tension
        return Tensions(slack + pull, slack, self.centrifugal_tension)

    @property
    def power(self) -> float:
        """The watts that all the belts carry: (T₁ − T₂) v for each."""
        if self.tensions is None:
            return 0.0
        return self.tensions.pull * self.belt_speed * self.design.belts

    def _driven_diameter(self) -> float:
        design = self.design
        if design.driven_diameter:
            return design.driven_diameter + design.thickness
        diameter = self.driver_diameter * self.driver_speed * (1 - design.slip) / (design.driven_speed or 1)
        ratio = (diameter - design.thickness) / self.driver_diameter
        if not 1 / GREATEST_RATIO < ratio < GREATEST_RATIO:
            raise DesignError("That is too far from the driver's speed for one belt. Use two.", ("driven_speed",))
        return diameter

    @property
    def _touching_distance(self) -> float:
        return (self.driver_diameter + self.driven_diameter) / 2

    def _center_distance(self) -> float:
        design = self.design
        if design.wrap and has_parallel_shafts(design):
            return self._distance_for_wrap(design.wrap)
        return design.center_distance or self._distance_for(design.belt_length or 0.0)

    def _distance_for_wrap(self, degrees: float) -> float:
        """The spans slope at half of what the wrap lacks of 180°, or for a crossed belt at half of its excess."""
        spread = abs(self.driver_diameter + (self.driven_diameter if self.is_crossed else -self.driven_diameter))
        if not spread:
            reason = "Equal pulleys have a wrap of 180° at any distance. Give the center distance in its place."
            raise DesignError(reason, ("wrap",))
        sense = 1 if self.is_crossed else -1
        steepest = math.degrees(math.asin(min(spread / (2 * self._touching_distance), 1)))
        slope = sense * (degrees - 180) / 2
        if not 0 < slope < steepest:
            least, most = (format_amount(end, "°") for end in sorted((180, 180 + 2 * sense * steepest)))
            reason = (
                f"On these pulleys the wrap lies between {least} and {most}. For any other, as with an idler, leave "
                "out the driven pulley."
            )
            raise DesignError(reason, ("wrap",))
        return spread / (2 * math.sin(math.radians(slope)))

    def _distance_for(self, length: float) -> float:
        def length_for(distance: Floats | float) -> Floats:
            return true_length(self.driver_diameter, self.driven_diameter, distance, self.is_crossed)

        shortest = float(length_for(self._touching_distance))
        if length <= shortest:
            reason = f"This will not go round the pulleys. Use more than {format_amount(shortest, self.units)}."
            raise DesignError(reason, ("belt_length",))
        return size_that_gives(length, length_for, self._touching_distance, length)

    def _verify_distance(self) -> None:
        field = next(name for name in ("center_distance", "wrap", "belt_length") if getattr(self.design, name))
        if self.center_distance <= self._touching_distance:
            least = format_amount(self._touching_distance, self.units)
            raise DesignError(f"The pulleys would touch. Put the shafts over {least} apart.", (field,))
        if self.center_distance > FARTHEST_APART * min(self.driver_diameter, self.driven_diameter):
            raise DesignError(f"The shafts would be over {FARTHEST_APART} pulleys apart. Check the units.", (field,))

    def _route(self) -> Route:
        diameters = OnPulleys(self.driver_diameter, self.driven_diameter)
        if self.design.type is Type.QUARTER_TURN:
            return quarter_turn_route(diameters, self.center_distance)
        if self.design.type is Type.GUIDE_PULLEY:
            guide_height = self.design.guide_at or self.center_distance / 2
            return guided_route(diameters, self.center_distance, guide_height, self.guide_radius)
        return parallel_route(diameters, self.center_distance, self.is_crossed)
