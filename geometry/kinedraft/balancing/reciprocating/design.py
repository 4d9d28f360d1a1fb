"""The fields of an engine: a short form for each usual layout, and rows of cylinders for any other."""

import re
from collections.abc import Callable
from enum import StrEnum
from typing import Annotated

from kinedraft.balancing.rotating.design import MOST_MASSES
from kinedraft.balancing.shared_fields import SharedFields, Type
from kinedraft.document.fields import MOST_LENGTH, Choice, Count, Numbers, Quantity, Spec, Words
from kinedraft.document.table import Table
from kinedraft.errors import DesignError, quoted
from kinedraft.units.dimensions import RPM, Dimension

MOST_CYLINDERS = 16
MOST_CRANKS = 12
MOST_RADIAL = 11
LEAST_MASS = 1e-6  # these two are in kg
MOST_MASS = 1e6
LEAST_ROD_RATIO = 1.05
MOST_ROD_RATIO = 100.0
MOST_TRAIN_SPEED = 200_000.0  # in the design's units a second
MOST_WHEEL_LOAD = 1e8  # N
UNKNOWN = "?"


class Cycle(StrEnum):
    """How many strokes go by from one firing of a cylinder to the next."""

    FOUR_STROKE = "four-stroke"
    TWO_STROKE = "two-stroke"


class FiringOrder(Words):
    """The cylinders' numbers, in the order in which they fire."""

    def read(self, value: object) -> object:
        """Return the order as a text like "1-3-4-2", from that or from a list."""
        parts = value if isinstance(value, list | tuple) else re.split(r"[\s,\-–−]+", str(super().read(value)).strip())
        numbers = [str(part) for part in parts]
        if not 2 <= len(numbers) <= MOST_CRANKS:
            raise DesignError(f'List 2 to {MOST_CRANKS} cylinders, like "1-3-4-2".')
        if set(numbers) != {str(number + 1) for number in range(len(numbers))}:
            raise DesignError(f"{quoted('-'.join(numbers))} must have each number from 1 to {len(numbers)} once.")
        return "-".join(numbers)


class CylinderRow(Table):
    """One cylinder, with its crank."""

    angle: Annotated[
        float | None,
        Quantity(
            "Angle",
            "Of its crank, counterclockwise from the center line with the shaft at 0°. Leave it out to find it.",
            Dimension.ANGLE,
            -360,
            360,
            blank=UNKNOWN,
            aliases="crank_angle phase",
        ),
    ] = None
    plane: Annotated[
        float | None,
        Quantity(
            "Plane",
            "Its place along the shaft. Leave it out to find it. If no row has one, all are in one plane.",
            least=-MOST_LENGTH,
            blank=UNKNOWN,
            aliases="position distance",
        ),
    ] = None
    mass: Annotated[
        float | None,
        Quantity(
            "Mass",
            "Of its reciprocating parts, if not the engine's. If neither is stated, it is found.",
            Dimension.MASS,
            LEAST_MASS,
            MOST_MASS,
            blank=UNKNOWN,
            aliases="reciprocating_mass weight",
        ),
    ] = None
    axis: Annotated[
        float,
        Quantity(
            "Axis",
            "Its line of stroke, counterclockwise from the center line.",
            Dimension.ANGLE,
            -360,
            360,
            aliases="bank",
        ),
    ] = 0.0
    crank: Annotated[float | None, Quantity("Crank", "Its radius, if not the engine's.", aliases="radius")] = None
    rod: Annotated[float | None, Quantity("Rod", "Its length, if not the engine's.")] = None
    revolving_mass: Annotated[
        float, Quantity("Revolving mass", "At its crankpin.", Dimension.MASS, 0, MOST_MASS, aliases="rotating_mass")
    ] = 0.0


def _is(*types: Type) -> Callable[[SharedFields], bool]:
    return lambda design: design.type in types


def _is_not(*types: Type) -> Callable[[SharedFields], bool]:
    return lambda design: design.type not in (Type.ROTATING, *types)


_is_engine = _is_not()
_has_cranks_in_a_row = _is(Type.IN_LINE, Type.V_ENGINE, Type.LOCOMOTIVE)
_is_locomotive = _is(Type.LOCOMOTIVE)


def _has_pitch(design: "EngineFields") -> bool:
    return _has_cranks_in_a_row(design) and len(design.throws) > 1


def _has_couples(design: "EngineFields") -> bool:
    if design.type is Type.ENGINE:
        return any(row.plane is not None for row in design.cylinders)
    return _has_pitch(design) and not _is_locomotive(design) and bool(design.pitch or design.gaps)


class EngineFields(SharedFields):
    """The moving parts of an engine, and the layout of its cylinders."""

    firing_order: Annotated[
        str | None,
        FiringOrder(
            "Firing order",
            'Such as "1-3-4-2". The cylinders fire at equal intervals, which settles the cranks\' angles.',
            when=_is(Type.IN_LINE),
            excludes=("crank_angles",),
            resets=("gaps",),
            aliases="order firing",
        ),
    ] = None
    cycle: Annotated[
        Cycle,
        Choice(
            "Cycle",
            "Each cylinder fires once in two turns, or once in every turn.",
            Cycle,
            {"four-stroke": "4, four, 4-stroke", "two-stroke": "2, two, 2-stroke"},
            when=lambda design: design.type is Type.IN_LINE and bool(design.firing_order),
            aliases="strokes",
        ),
    ] = Cycle.FOUR_STROKE
    v_angle: Annotated[
        float | None,
        Quantity(
            "V angle",
            "Between the two banks. Each crankpin drives one piston of each.",
            Dimension.ANGLE,
            1,
            180,
            when=_is(Type.V_ENGINE),
            aliases="bank_angle vee",
        ),
    ] = None
    crank_angles: Annotated[
        tuple[float, ...] | None,
        Numbers(
            "Cranks' angles",
            "Of each crank along the shaft, in the sense of rotation. With none, a V engine has one crank, and a "
            "locomotive has two at 90°.",
            Dimension.ANGLE,
            -360,
            360,
            longest=MOST_CRANKS,
            when=_has_cranks_in_a_row,
            excludes=("firing_order",),
            aliases="cranks throws",
        ),
    ] = None
    count: Annotated[
        int | None,
        Count("Cylinders", "Equally spaced round one crankpin.", 2, MOST_RADIAL, when=_is(Type.RADIAL)),
    ] = None
    pitch: Annotated[
        float | None,
        Quantity(
            "Pitch",
            "From each crank to the next, along the shaft. The couples need it.",
            when=_has_pitch,
            excludes=("gaps",),
            aliases="spacing",
        ),
    ] = None
    gaps: Annotated[
        tuple[float, ...] | None,
        Numbers(
            "Gaps",
            "From each crank to the next, where they are not all alike.",
            least=0.001,
            longest=MOST_CRANKS - 1,
            when=_has_pitch,
            excludes=("pitch",),
        ),
    ] = None
    crank: Annotated[
        float | None, Quantity("Crank", "Its radius.", when=_is_engine, excludes=("stroke",), aliases="throw")
    ] = None
    stroke: Annotated[float | None, Quantity("Stroke", "Twice the crank.", when=_is_engine, excludes=("crank",))] = None
    rod: Annotated[
        float | None,
        Quantity(
            "Rod",
            "The connecting rod's length. The secondary forces need it.",
            when=_is_not(Type.LOCOMOTIVE),
            excludes=("rod_ratio",),
            aliases="connecting_rod",
        ),
    ] = None
    rod_ratio: Annotated[
        float | None,
        Quantity(
            "Rod ÷ crank",
            "The ratio n, in place of the rod's length.",
            Dimension.RATIO,
            LEAST_ROD_RATIO,
            MOST_ROD_RATIO,
            when=_is_not(Type.LOCOMOTIVE),
            excludes=("rod",),
            aliases="n obliquity",
        ),
    ] = None
    reciprocating_mass: Annotated[
        float | None,
        Quantity(
            "Reciprocating mass",
            "Of each cylinder: the piston, and the share of the rod that goes with it.",
            Dimension.MASS,
            LEAST_MASS,
            MOST_MASS,
            when=_is_engine,
            aliases="piston_mass",
        ),
    ] = None
    revolving_mass: Annotated[
        float,
        Quantity(
            "Revolving mass",
            "Of each crank: its own unbalance, and the big ends of its rods.",
            Dimension.MASS,
            0,
            MOST_MASS,
            when=_is_not(Type.ENGINE),
            aliases="rotating_mass",
        ),
    ] = 0.0
    revolving_radius: Annotated[
        float | None,
        Quantity(
            "Its radius",
            "At which the revolving mass acts.",
            when=lambda design: _is_not(Type.ENGINE)(design) and design.revolving_mass > 0,
            blank="the crank's",
        ),
    ] = None
    balanced: Annotated[
        float | None,
        Quantity(
            "Fraction balanced",
            "Of the reciprocating mass. The balance masses cancel this, and all the revolving mass.",
            Dimension.RATIO,
            0,
            1,
            when=_is_engine,
            excludes=("balance_mass",),
            blank="no balance mass",
            aliases="fraction balance_factor c",
        ),
    ] = None
    balance_mass: Annotated[
        float | None,
        Quantity(
            "Balance mass",
            "Opposite each crank, where it is given in place of the fraction.",
            Dimension.MASS,
            LEAST_MASS,
            MOST_MASS,
            when=_is_not(Type.ENGINE, Type.LOCOMOTIVE),
            excludes=("balanced",),
            aliases="counterweight",
        ),
    ] = None
    balance_radius: Annotated[
        float | None,
        Quantity(
            "Balance radius",
            "At which the balance masses act.",
            when=lambda design: _is_engine(design) and design.has_balance_masses,
            blank="the crank's",
        ),
    ] = None
    crank_angle: Annotated[
        float | None,
        Quantity(
            "Shaft at",
            "An angle θ for the forces. At 0°, a crank of angle 0 is on the engine's center line, toward the head.",
            Dimension.ANGLE,
            -360,
            360,
            when=_is_not(Type.LOCOMOTIVE),
            aliases="theta",
        ),
    ] = None
    couples_about: Annotated[
        float | None,
        Quantity(
            "Couples about",
            "The place of the reference plane. With a pitch or gaps, the first crank is at 0.",
            least=-MOST_LENGTH,
            when=_has_couples,
            blank="the middle",
        ),
    ] = None
    wheel_spacing: Annotated[
        float | None,
        Quantity(
            "Wheels apart", "Between the planes of the balance masses. The cranks are central.", when=_is_locomotive
        ),
    ] = None
    wheel_diameter: Annotated[
        float | None, Quantity("Wheel diameter", "Of the driving wheels' treads.", when=_is_locomotive)
    ] = None
    train_speed: Annotated[
        float | None,
        Quantity(
            "Train's speed",
            'Such as "80 km/h", in place of the shaft\'s speed.',
            Dimension.VELOCITY,
            0.01,
            MOST_TRAIN_SPEED,
            when=_is_locomotive,
            excludes=("speed",),
        ),
    ] = None
    wheel_load: Annotated[
        float | None,
        Quantity(
            "Wheel load",
            "The dead load on each driving wheel, for the speed at which it lifts.",
            Dimension.FORCE,
            0.001,
            MOST_WHEEL_LOAD,
            when=_is_locomotive,
        ),
    ] = None
    cylinders: Annotated[
        tuple[CylinderRow, ...],
        Spec("Cylinders", "One [[cylinders]] table for each. They are numbered from 1.", when=_is(Type.ENGINE)),
    ] = ()

    @property
    def throws(self) -> tuple[float, ...]:
        """The angle of each crank of a short form in degrees, in their order along the shaft."""
        if self.type is Type.IN_LINE and self.firing_order:
            order = [int(number) for number in self.firing_order.split("-")]
            # A cylinder that fires later comes to the top later, so its crank is behind the first's.
            lags = [order.index(number + 1) - order.index(1) for number in range(len(order))]
            return tuple(-lag * self.firing_interval % 360 for lag in lags)
        if self.crank_angles and _has_cranks_in_a_row(self):
            return self.crank_angles
        return (0.0, 90.0) if self.type is Type.LOCOMOTIVE else (0.0,)

    @property
    def firing_interval(self) -> float:
        """The degrees from one firing to the next, if there is a firing order."""
        turns = 2 if self.cycle is Cycle.FOUR_STROKE else 1
        return turns * 360 / len((self.firing_order or "").split("-"))

    @property
    def crank_radius(self) -> float | None:
        """The radius of the cranks, however it is stated."""
        return self.stroke / 2 if self.stroke else self.crank

    @property
    def stated_balance_mass(self) -> float | None:
        """The balance mass, in a type that takes one."""
        return None if self.type in (Type.ENGINE, Type.LOCOMOTIVE) else self.balance_mass

    @property
    def has_balance_masses(self) -> bool:
        """Whether anything stands opposite the cranks, or in the wheels."""
        return self.balanced is not None or self.stated_balance_mass is not None

    @property
    def stated_angle(self) -> float | None:
        """The shaft's angle in degrees, if the forces are asked for at one."""
        return None if self.type is Type.LOCOMOTIVE else self.crank_angle

    @property
    def has_speed(self) -> bool:
        """Whether the shaft's speed is stated, or follows from the train's."""
        return bool(self.speed or (self.type is Type.LOCOMOTIVE and self.train_speed))

    @property
    def angular_speed(self) -> float:
        """The shaft's speed in rad/s. It is 1 if none is stated."""
        if self.type is Type.LOCOMOTIVE and self.train_speed and self.wheel_diameter:
            return 2 * self.train_speed / self.wheel_diameter
        return self.speed * RPM if self.speed else 1.0

    @property
    def unknowns(self) -> list[tuple[int, str]]:
        """The number of the row and the key of each value that is to be found."""
        if self.type is not Type.ENGINE:
            return []
        is_wanted = {"mass": self.reciprocating_mass is None, "angle": True, "plane": _has_couples(self)}
        keys = [key for key, wanted in is_wanted.items() if wanted]
        return [(index, key) for index, row in enumerate(self.cylinders) for key in keys if getattr(row, key) is None]

    def rod_for(self, crank: float) -> float | None:
        """Return the length of the rod that goes with a crank, if the engine states one."""
        if self.type is Type.LOCOMOTIVE:
            return None
        return self.rod_ratio * crank if self.rod_ratio else self.rod

    def verify_engine(self) -> None:
        """Refuse fields that are missing, or that contradict one another."""
        for one, other in (("crank", "stroke"), ("rod", "rod_ratio"), ("balanced", "balance_mass"), ("pitch", "gaps")):
            self._refuse_both(one, other)
        if self.type is Type.ENGINE:
            self._verify_rows()
            return
        if self.cylinders:
            raise DesignError('Rows of cylinders need type = "engine". Use that, or leave them out.', ("cylinders",))
        self.require("reciprocating_mass")
        if self.crank_radius is None:
            raise DesignError("Give the crank's radius, or the stroke.", ("crank",))
        self._verify_rod(self.rod_for(self.crank_radius), self.crank_radius, ("rod",))
        if self.type is Type.IN_LINE:
            self._refuse_both("firing_order", "crank_angles")
            if len(self.throws) < 2:
                raise DesignError("Give the angles of two cranks or more, or a firing_order.", ("crank_angles",))
        elif self.type is Type.V_ENGINE:
            self.require("v_angle")
            if 2 * len(self.throws) > MOST_CYLINDERS:
                raise DesignError(f"A V engine may have up to {MOST_CYLINDERS // 2} cranks.", ("crank_angles",))
        elif self.type is Type.RADIAL:
            self.require("count")
        elif self.type is Type.LOCOMOTIVE:
            self._verify_locomotive()
        if self.gaps and _has_pitch(self) and len(self.gaps) != len(self.throws) - 1:
            cranks = len(self.throws)
            raise DesignError(f"{cranks} cranks have {cranks - 1} between them, and not {len(self.gaps)}.", ("gaps",))

    def _verify_locomotive(self) -> None:
        self.require("balanced", "wheel_spacing")
        self._refuse_both("speed", "train_speed")
        if len(self.throws) < 2:
            raise DesignError("A locomotive has two cranks or more.", ("crank_angles",))
        if not self.gaps:
            self.require("pitch")
        if self.train_speed:
            self.require("wheel_diameter")
        for key, radius in (("balance_radius", self.balance_radius), ("wheel_diameter", self.crank_radius)):
            if self.wheel_diameter and radius and radius >= self.wheel_diameter / 2:
                raise DesignError("The cranks and the balance masses must lie inside the wheels' treads.", (key,))

    def _verify_rows(self) -> None:
        if not 1 <= len(self.cylinders) <= MOST_CYLINDERS:
            raise DesignError(
                f"Give 1 to {MOST_CYLINDERS} cylinders, each under its own [[cylinders]].", ("cylinders",)
            )
        has_rods = any(row.rod for row in self.cylinders)
        for index, row in enumerate(self.cylinders):
            crank = row.crank or self.crank_radius
            if crank is None:
                raise DesignError("Give the crank's radius or the stroke, for the engine or in each row.", ("crank",))
            rod = row.rod or self.rod_for(crank)
            if rod is None and has_rods:
                raise DesignError("Another cylinder has a rod, so give this one's too.", ("cylinders", index, "rod"))
            self._verify_rod(rod, crank, ("cylinders", index, "rod") if row.rod else ("rod",))
        is_in_line = not any(row.axis % 360 or row.revolving_mass for row in self.cylinders)
        can_find = is_in_line and self.balanced is None and 2 <= len(self.cylinders) <= MOST_MASSES
        if self.unknowns and not can_find:
            index, key = self.unknowns[0]
            reason = (
                f"It can be found only for 2 to {MOST_MASSES} cylinders in line, with no revolving or balance masses."
            )
            raise DesignError(f"This is missing, so add it. {reason}", ("cylinders", index, key))

    @staticmethod
    def _verify_rod(rod: float | None, crank: float, path: tuple[str | int, ...]) -> None:
        if rod is not None and rod < LEAST_ROD_RATIO * crank:
            raise DesignError(f"The rod is too short. Make it at least {LEAST_ROD_RATIO} times the crank.", path)

    def _refuse_both(self, one: str, other: str) -> None:
        if getattr(self, one) is not None and getattr(self, other) is not None:
            raise DesignError(f'This and "{one}" settle the same thing. Leave one out.', (other,))
