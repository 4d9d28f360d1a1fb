"""The design of a belt drive."""

import math
from dataclasses import replace
from enum import StrEnum
from functools import partial
from typing import Annotated, ClassVar

from kinedraft.document.design import Design
from kinedraft.document.exclusive_fields import of_type, one_of
from kinedraft.document.fields import Choice, Count, Quantity
from kinedraft.document.rotation import driver_speed
from kinedraft.errors import DesignError
from kinedraft.numerics.rounding import roughly
from kinedraft.units.dimensions import Dimension

USUAL_SPEED = 960  # rpm
USUAL_WRAP = 160  # degrees
MOST_BELTS = 100
MOST_WRAP = 3600  # degrees, as of a rope round a capstan


class Type(StrEnum):
    """How the belt runs between the two pulleys."""

    OPEN = "open"
    CROSSED = "crossed"
    QUARTER_TURN = "quarter-turn"
    GUIDE_PULLEY = "guide-pulley"


class Section(StrEnum):
    """The belt's cross section."""

    FLAT = "flat"
    V = "v"


has_parallel_shafts = of_type(Type.OPEN, Type.CROSSED)
has_guide = of_type(Type.GUIDE_PULLEY)


def has_one_pulley(design: "BeltDrive") -> bool:
    """Tell whether the design states only the wrap on the driver, and nothing of the other pulley."""
    return has_parallel_shafts(design) and bool(design.wrap) and not (design.driven_diameter or design.driven_speed)


_belt = partial(Quantity, section="Belt")
_duty = partial(Quantity, least=1e-3, section="Duty", blank="none")


class BeltDrive(Design):
    """A belt on two pulleys, whose shafts are parallel or at right angles."""

    kind: ClassVar[str] = "belt-drive"

    type: Annotated[
        Type,
        Choice(
            "Type",
            "How the belt runs. The last two join shafts at right angles.",
            Type,
            {"crossed": "cross"},
            refits=True,
        ),
    ] = Type.OPEN
    driver_diameter: Annotated[float | None, Quantity("Driver diameter", "Of the pulley that drives.", least=0.1)] = (
        None
    )
    driven_diameter: Annotated[
        float | None, Quantity("Driven diameter", "Of the other pulley.", least=0.1, excludes=("driven_speed",))
    ] = None
    center_distance: Annotated[
        float | None,
        Quantity(
            "Center distance",
            "Between the shafts.",
            least=0.1,
            most=1e5,
            aliases="centre_distance",
            excludes=("belt_length", "wrap"),
        ),
    ] = None
    belt_length: Annotated[
        float | None,
        Quantity(
            "Belt length",
            "In place of the center distance.",
            least=0.1,
            most=1e6,
            when=has_parallel_shafts,
            excludes=("center_distance", "wrap"),
        ),
    ] = None
    wrap: Annotated[
        float | None,
        Quantity(
            "Wrap",
            "On the smaller pulley, in place of the center distance. With it, the driven pulley may be left out.",
            Dimension.ANGLE,
            least=1,
            most=MOST_WRAP,
            when=has_parallel_shafts,
            aliases="lap angle_of_lap angle_of_contact",
            excludes=("center_distance", "belt_length"),
            cancels=has_one_pulley,
            usual=USUAL_WRAP,
        ),
    ] = None
    speed: Annotated[float | None, replace(driver_speed(), excludes=("belt_speed",))] = None
    belt_speed: Annotated[
        float | None,
        Quantity(
            "Belt's speed",
            "In place of the driver's. With a wrap too, no diameter is needed.",
            Dimension.VELOCITY,
            least=1e-3,
            most=1e6,
            hint='Name its unit, like "20 m/s".',
            excludes=("speed",),
        ),
    ] = None
    driven_speed: Annotated[
        float | None,
        Quantity(
            "Driven speed",
            "In place of the driven diameter.",
            Dimension.SPEED,
            least=1e-3,
            most=1e6,
            excludes=("driven_diameter",),
        ),
    ] = None
    guide_diameter: Annotated[
        float | None,
        Quantity(
            "Guide diameter",
            "Of the guide pulley.",
            when=has_guide,
            start=lambda design: roughly((design.driver_diameter or 0) / 2),
        ),
    ] = None
    guide_at: Annotated[
        float | None,
        Quantity(
            "Guide at", "From the driver's shaft, along the tight side.", most=1e5, when=has_guide, blank="halfway"
        ),
    ] = None

    section: Annotated[
        Section,
        Choice(
            "Section",
            "A rope in a groove grips as a V belt does.",
            Section,
            {"v": "vee, v-belt, rope"},
            {"v": "V"},
            section="Belt",
            refits=True,
        ),
    ] = Section.FLAT
    groove_angle: Annotated[
        float,
        _belt(
            "Groove angle",
            "Between the two sides.",
            Dimension.ANGLE,
            least=20,
            most=120,
            when=lambda design: design.section is Section.V,
        ),
    ] = 38.0
    friction: Annotated[
        float,
        _belt(
            "Friction",
            "Its coefficient, μ.",
            Dimension.RATIO,
            least=0.01,
            most=1,
            when=lambda design: not design.tension_ratio,
            kept=True,
        ),
    ] = 0.3
    tension_ratio: Annotated[
        float | None,
        _belt("Tension ratio", "Tight over slack, if it is given.", Dimension.RATIO, 1.01, 1000, blank="from friction"),
    ] = None
    thickness: Annotated[float, _belt("Thickness", "It is added to each diameter.", least=0, most=1000)] = 0.0
    slip: Annotated[
        float,
        _belt(
            "Slip",
            "The share of speed that is lost in all, such as 2%.",
            Dimension.RATIO,
            least=0,
            most=0.5,
            when=lambda design: not has_one_pulley(design),
        ),
    ] = 0.0
    belt_mass: Annotated[
        float,
        _belt(
            "Mass",
            "Of a meter of one belt, for its centrifugal tension.",
            Dimension.MASS_PER_LENGTH,
            least=0,
            most=1000,
        ),
    ] = 0.0
    belts: Annotated[int, Count("Belts", "Side by side, sharing the load.", most=MOST_BELTS, section="Belt")] = 1

    power: Annotated[float | None, _duty("Power", "That all the belts must carry.", Dimension.POWER, most=1e9)] = None
    max_tension: Annotated[
        float | None,
        _duty("Greatest tension", "That one belt may bear.", Dimension.FORCE, most=1e8, excludes=("initial_tension",)),
    ] = None
    initial_tension: Annotated[
        float | None,
        _duty(
            "Initial tension",
            "With which one belt is put on, in place of its greatest.",
            Dimension.FORCE,
            most=1e8,
            excludes=("max_tension",),
        ),
    ] = None
    tension_per_width: Annotated[
        float | None,
        _duty("Tension per width", "That a flat belt may bear, to find its width.", Dimension.STIFFNESS, most=1e6),
    ] = None

    def verify(self) -> None:
        """Refuse a drive that is stated twice over or not fully, and a belt that is thicker than its pulley."""
        self.require("guide_diameter")
        has_layout = self.driven_diameter or self.driven_speed or self.center_distance or self.belt_length
        if (self.speed or self.belt_speed) and not has_layout:
            self.require("wrap")  # which cancels from a problem of speed, power and pull
        if not has_one_pulley(self):
            self.require("driver_diameter")
            one_of(self, "driven_diameter", "driven_speed")
        self._verify_speed()
        if self.max_tension and self.initial_tension:
            one_of(self, "max_tension", "initial_tension")
        if has_parallel_shafts(self):
            one_of(self, "center_distance", "wrap", "belt_length")
        else:
            self.require("center_distance")
        if self.thickness > (self.driver_diameter or math.inf):
            raise DesignError("The belt is thicker than the driver is wide. Check its unit.", ("thickness",))

    @property
    def runs_at_best_speed(self) -> bool:
        """Whether it has no stated speed, and is taken to run at the one that gives the most power."""
        is_unstated = not (self.speed or self.belt_speed or self.driven_speed or self.power)
        return is_unstated and bool(self.belt_mass and self.max_tension)

    def _verify_speed(self) -> None:
        if self.speed:
            self.require("driver_diameter")
        if self.belt_speed:
            one_of(self, "speed", "belt_speed")
        elif (self.driven_speed or self.power or self.belt_mass) and not self.runs_at_best_speed:
            self.require("speed")
