"""The design of a flywheel, and of the torque that it has to smooth."""

from collections.abc import Mapping
from enum import StrEnum
from functools import partial
from typing import Annotated, ClassVar

import numpy as np

from kinedraft.document.bands import Band
from kinedraft.document.design import Design
from kinedraft.document.exclusive_fields import of_type, one_of
from kinedraft.document.fields import Choice, Flag, Numbers, Quantity
from kinedraft.document.samples import Rows, Samples
from kinedraft.errors import DesignError
from kinedraft.units.dimensions import Dimension

MOST_ROWS = 1441
MOST_ORDER = 24  # of a harmonic
SHORTEST_ROD = 1.2  # cranks
SMALLEST_LOOP = 1e-5  # of the largest
MOST_ANGLE = 1e5  # these three are degrees, in a table
SHORTEST_CYCLE = 10
LEAST_SMOOTH_STEP = 1e-3  # between rows that a curve is faired through
MOST_LOAD = 1e9  # N or N·m
PUNCHING_SHARES = (0.005, 0.5)  # of a cycle: the least and the most
_WHEEL = "Wheel"  # a section of the inspector


class Type(StrEnum):
    """What the turning moment is given by."""

    TABLE = "table"
    AREAS = "areas"
    HARMONICS = "harmonics"
    ENGINE = "engine"
    PRESS = "press"
    ENERGY = "energy"


_STARTERS: dict[Type, dict[str, object]] = {
    Type.TABLE: {"points": [[0, 0], [70, 1800], [180, 0], [270, 1300], [360, 0]], "speed": 150},
    Type.AREAS: {"areas": [520, -1240, 920, -1400, 1200], "speed": 300},
    Type.HARMONICS: {"mean_torque": 1000, "harmonics": [[1, 200, 0], [2, 600, -400]], "speed": 200},
    Type.ENGINE: {"crank": "150 mm", "rod": "600 mm", "piston_force": 20000, "speed": 150},
    Type.PRESS: {"work": 6000, "punching": 0.15, "cycle": 2880, "speed": 200, "fluctuation": 0.1},
    Type.ENERGY: {"power": 100_000, "energy_coefficient": 0.15, "speed": 180},
}
STARTERS: Mapping[Type, Mapping[str, object]] = {
    name: {"type": name, "fluctuation": 0.03, **fields} for name, fields in _STARTERS.items()
}


def _is_steam_engine(design: "Flywheel") -> bool:
    return design.type is Type.ENGINE and design.forces is None


def _cycle_is_stated(design: "Flywheel") -> bool:
    if design.type is Type.PRESS:
        return not (design.motor_power or design.holes_per_minute)
    return design.type is Type.AREAS or (design.type is Type.ENERGY and design.power is not None)


_of_press = partial(Quantity, when=of_type(Type.PRESS))


class Flywheel(Design):
    """A torque that varies through a cycle, and the wheel that keeps the speed within a band."""

    kind: ClassVar[str] = "flywheel"

    type: Annotated[
        Type,
        Choice(
            "Torque from",
            "What the turning-moment diagram is made of.",
            Type,
            {"areas": "loops", "engine": "piston, slider-crank", "press": "punch", "energy": "coefficient"},
            starters=STARTERS,
            keeps=lambda _design: ("density", "allowed_stress", "rim_aspect"),
        ),
    ] = Type.ENGINE
    speed: Annotated[
        float | None,
        Quantity(
            "Mean speed",
            "Midway between the fastest and the slowest.",
            Dimension.SPEED,
            0.1,
            1e6,
            excludes=("speed_before",),
        ),
    ] = None
    speed_before: Annotated[
        float | None,
        _of_press("Or speed before", "Just before the blow.", Dimension.SPEED, 0.1, 1e6, excludes=("speed",)),
    ] = None
    points: Annotated[
        Samples | None,
        Rows(
            "Table",
            "Rows of crank angle and torque in N·m, through one whole cycle.",
            (Dimension.ANGLE, Dimension.TORQUE),
            "[[0, 0], [90, 500], [360, 0]]",
            MOST_LOAD,
            when=of_type(Type.TABLE),
            blank="angle, torque; …",
        ),
    ] = None
    smooth: Annotated[bool, Flag("Fair a curve", "Through the rows, in place of lines.", when=of_type(Type.TABLE))] = (
        False
    )
    areas: Annotated[
        tuple[float, ...] | None,
        Numbers(
            "Loops",
            "Their areas in order, with those below the mean line negative.",
            Dimension.RATIO,
            -1e9,
            1e9,
            fewest=2,
            longest=24,
            when=of_type(Type.AREAS),
        ),
    ] = None
    torque_scale: Annotated[
        float,
        Quantity(
            "Torque scale",
            "What one unit of the diagram's height stands for.",
            Dimension.TORQUE,
            1e-6,
            1e9,
            when=of_type(Type.AREAS),
        ),
    ] = 1.0
    angle_scale: Annotated[
        float | None,
        Quantity(
            "Angle scale",
            "What one unit of its length stands for.",
            Dimension.ANGLE,
            1e-3,
            720,
            when=of_type(Type.AREAS),
            blank="areas in joules",
        ),
    ] = None
    harmonics: Annotated[
        Samples | None,
        Rows(
            "Harmonics",
            "Rows of the order, and the amplitudes of its sine and its cosine in N·m.",
            (Dimension.RATIO, Dimension.TORQUE, Dimension.TORQUE),
            "[[2, 950, -570]]",
            MOST_LOAD,
            when=of_type(Type.HARMONICS),
            blank="order, sine, cosine; …",
        ),
    ] = None
    mean_torque: Annotated[
        float,
        Quantity("Mean torque", "If it is known.", Dimension.TORQUE, 0, 1e9, when=of_type(Type.AREAS, Type.HARMONICS)),
    ] = 0.0
    driven: Annotated[
        bool,
        Flag(
            "It is the load",
            "The diagram is a machine's resistance, and the drive is steady.",
            when=of_type(Type.TABLE, Type.AREAS, Type.HARMONICS, Type.ENERGY),
        ),
    ] = False
    crank: Annotated[
        float | None,
        Quantity(
            "Crank",
            "Its radius: half the stroke. With the power given, and no rod or reciprocating mass, it is not needed.",
            least=0.01,
            when=of_type(Type.ENGINE),
            cancels=lambda design: bool(design.power) and not (design.rod or design.reciprocating_mass),
        ),
    ] = None
    rod: Annotated[
        float | None,
        Quantity("Connecting rod", "Between its centers.", most=1e5, when=of_type(Type.ENGINE), blank="infinite"),
    ] = None
    piston_force: Annotated[
        float | None,
        Quantity(
            "Piston force",
            "Until the cut-off.",
            Dimension.FORCE,
            1e-3,
            1e9,
            when=of_type(Type.ENGINE),
            excludes=("power", "forces"),
        ),
    ] = None
    power: Annotated[
        float | None,
        Quantity(
            "Power",
            "Of the whole engine.",
            Dimension.POWER,
            1e-3,
            1e9,
            when=of_type(Type.ENGINE, Type.ENERGY),
            excludes=("piston_force", "forces"),
            start=STARTERS[Type.ENERGY]["power"],
        ),
    ] = None
    energy_coefficient: Annotated[
        float | None,
        Quantity(
            "Coefficient of energy",
            "The fluctuation of energy, over the work of one cycle.",
            Dimension.RATIO,
            1e-4,
            10,
            when=of_type(Type.ENERGY),
            excludes=("energy_fluctuation",),
            needs=("power",),
        ),
    ] = None
    energy_fluctuation: Annotated[
        float | None,
        Quantity(
            "Or fluctuation of energy",
            "The most that the wheel stores and gives back in a cycle.",
            Dimension.ENERGY,
            1e-3,
            1e9,
            when=of_type(Type.ENERGY),
            excludes=("energy_coefficient",),
        ),
    ] = None
    forces: Annotated[
        Samples | None,
        Rows(
            "Or forces",
            "Rows of crank angle and force toward the crank in N, through a cycle of 360° or 720°.",
            (Dimension.ANGLE, Dimension.FORCE),
            "[[0, 9000], [180, 500], [360, 9000]]",
            MOST_LOAD,
            when=of_type(Type.ENGINE),
            blank="angle, force; …",
            excludes=("piston_force", "power"),
        ),
    ] = None
    cutoff: Annotated[
        float,
        Quantity(
            "Cut-off",
            "The share of the stroke after which the force falls by Boyle's law.",
            Dimension.RATIO,
            0.02,
            1,
            when=_is_steam_engine,
        ),
    ] = 1.0
    double_acting: Annotated[bool, Flag("Double-acting", "It is driven on both strokes.", when=_is_steam_engine)] = True
    reciprocating_mass: Annotated[
        float, Quantity("Reciprocating mass", "Of each cylinder.", Dimension.MASS, 0, 1e5, when=of_type(Type.ENGINE))
    ] = 0.0
    cranks: Annotated[
        tuple[float, ...] | None,
        Numbers(
            "Cranks",
            "How far each cylinder lags, like [0, 120, 240].",
            Dimension.ANGLE,
            0,
            720,
            longest=12,
            when=of_type(Type.ENGINE, Type.TABLE),
            blank="one cylinder",
        ),
    ] = None
    work: Annotated[float | None, _of_press("Work", "Of punching one hole.", Dimension.ENERGY, 1e-3, 1e9)] = None
    punching: Annotated[
        float | None,
        _of_press(
            "Punching takes", "This share of the cycle.", Dimension.RATIO, *PUNCHING_SHARES, excludes=("punching_time",)
        ),
    ] = None
    punching_time: Annotated[
        float | None,
        _of_press(
            "Or its time",
            "It needs the motor's power, or the holes a minute.",
            Dimension.TIME,
            1e-4,
            1e3,
            excludes=("punching",),
        ),
    ] = None
    cycle: Annotated[
        float,
        Quantity(
            "Cycle",
            "How far the flywheel turns in one, such as 8 turns.",
            Dimension.ANGLE,
            10,
            1e5,
            when=_cycle_is_stated,
        ),
    ] = 360.0
    holes_per_minute: Annotated[
        float | None,
        _of_press(
            "Or holes a minute", "In place of the cycle.", Dimension.RATIO, 0.01, 1e4, excludes=("cycle", "motor_power")
        ),
    ] = None
    motor_power: Annotated[
        float | None,
        _of_press(
            "Or motor's power",
            "In place of the cycle. The press then punches as often as its motor allows.",
            Dimension.POWER,
            1e-3,
            1e9,
            excludes=("cycle", "holes_per_minute"),
        ),
    ] = None

    fluctuation: Annotated[
        float | None,
        Band(
            "Fluctuation",
            'The range of speed allowed, as a share of the mean: 0.03, or "±1.5%".',
            Dimension.RATIO,
            1e-4,
            1,
            section=_WHEEL,
            excludes=("inertia", "rim_mass"),
        ),
    ] = None
    inertia: Annotated[
        float | None,
        Quantity(
            "Or inertia",
            "Of the wheel that it has.",
            Dimension.INERTIA,
            1e-9,
            1e9,
            section=_WHEEL,
            excludes=("fluctuation", "rim_mass"),
        ),
    ] = None
    rim_mass: Annotated[
        float | None,
        Quantity(
            "Or mass",
            "Of the rim. For a whole wheel's mass, give its radius of gyration as the rim's radius.",
            Dimension.MASS,
            1e-6,
            1e7,
            section=_WHEEL,
            aliases="mass weight",
            excludes=("fluctuation", "inertia"),
        ),
    ] = None
    rim_radius: Annotated[
        float | None,
        Quantity(
            "Rim radius",
            "To the middle of the rim.",
            least=0.1,
            section=_WHEEL,
            aliases="radius_of_gyration",
            blank="to suit",
        ),
    ] = None
    rim_share: Annotated[
        float,
        Quantity(
            "Rim's share",
            "Of the inertia. The arms and the hub give the rest.",
            Dimension.RATIO,
            0.5,
            1,
            section=_WHEEL,
        ),
    ] = 1.0
    rim_aspect: Annotated[
        float, Quantity("Width ÷ depth", "Of the rim's section.", Dimension.RATIO, 0.2, 10, section=_WHEEL)
    ] = 1.0
    density: Annotated[
        float, Quantity("Density", "Cast iron has 7200.", Dimension.DENSITY, 100, 25000, section=_WHEEL)
    ] = 7200.0
    allowed_stress: Annotated[
        float,
        Quantity(
            "Allowed stress",
            "Round the rim. Textbooks take about 7 MPa for cast iron.",
            Dimension.STRESS,
            0.1,
            5000,
            section=_WHEEL,
        ),
    ] = 7.0

    @property
    def sense(self) -> int:
        """+1 if the diagram is of what drives the wheel, and −1 if of what resists it."""
        if self.type is Type.ENGINE:
            return 1
        return -1 if self.driven or self.type is Type.PRESS else 1

    @property
    def lags(self) -> tuple[float, ...]:
        """The degrees by which each cylinder lags. A type that has no cylinders counts as having one."""
        return self.cranks if self.cranks and self.type in (Type.ENGINE, Type.TABLE) else (0.0,)

    @property
    def has_sketched_loops(self) -> bool:
        """Whether only the areas of the diagram's loops are known, and not their shapes."""
        return self.type in (Type.AREAS, Type.ENERGY)

    @property
    def wheel_field(self) -> str:
        """The name of the field that settles how heavy the wheel is."""
        return one_of(self, "fluctuation", "inertia", "rim_mass")

    def verify(self) -> None:
        """Refuse a design that lacks what its type needs, or whose torque is not stated in order."""
        if self.type is not Type.PRESS:
            self.require("speed")
        self.require("points", "areas", "harmonics", "crank", "work")
        if self.wheel_field == "rim_mass":
            self.require("rim_radius")
        if self.type is Type.ENGINE:
            self._verify_engine()
        elif self.type is Type.PRESS:
            self._verify_press()
        elif self.type is Type.ENERGY:
            if one_of(self, "energy_coefficient", "energy_fluctuation") == "energy_coefficient":
                self.require("power")
        elif self.type is Type.TABLE and self.points:
            _verify_rows(self.points, "points", may_jump=not self.smooth)
        elif self.type is Type.AREAS and self.areas:
            self._verify_areas(self.areas)
        elif self.type is Type.HARMONICS and self.harmonics:
            _verify_harmonics(self.harmonics)

    def _verify_engine(self) -> None:
        if self.rod and self.rod < SHORTEST_ROD * (self.crank or 0):
            raise DesignError(f"The rod must be at least {SHORTEST_ROD} times as long as the crank.", ("rod",))
        one_of(self, "piston_force", "power", "forces")
        if self.forces:
            _verify_rows(self.forces, "forces", may_jump=True)

    def _verify_press(self) -> None:
        one_of(self, "speed_before", "speed")
        one_of(self, "punching_time", "punching")
        if self.punching_time or not _cycle_is_stated(self):
            one_of(self, "holes_per_minute", "motor_power")

    def _verify_areas(self, areas: tuple[float, ...]) -> None:
        if self.torque_scale != 1 and self.angle_scale is None:
            raise DesignError("An area needs both of the diagram's scales, so add this one.", ("angle_scale",))
        sizes = [abs(area) for area in areas]
        if not min(areas) < 0 < max(areas) or min(sizes) < SMALLEST_LOOP * max(sizes):
            raise DesignError("Give loops both above and below the mean line, and none without area.", ("areas",))


def _verify_harmonics(table: Samples) -> None:
    orders = table.rows[:, 0]
    are_whole_or_half = not (2 * orders % 1).any()
    are_in_range = orders.min() > 0 and orders.max() <= MOST_ORDER
    if orders.size > 2 * MOST_ORDER or not are_whole_or_half or not are_in_range:
        raise DesignError(f"Each row starts with a whole or half order, from 0.5 to {MOST_ORDER}.", ("harmonics",))


def _verify_rows(table: Samples, name: str, *, may_jump: bool) -> None:
    angles = table.rows[:, 0]
    steps = np.diff(angles)
    if not 2 <= len(table) <= MOST_ROWS:
        raise DesignError(f"There are {len(table):,} rows. Give from 2 to the limit of {MOST_ROWS:,}.", (name,))
    out_of_order = np.flatnonzero(steps < (0 if may_jump else LEAST_SMOOTH_STEP))
    if out_of_order.size:
        raise DesignError(f"Row {out_of_order[0] + 2} is not past the one before. Put them in order.", (name,))
    if np.abs(angles).max() > MOST_ANGLE:
        raise DesignError(f"An angle is over the limit of {MOST_ANGLE:,.0f}°. Put the angles first.", (name,))
    if steps.sum() < SHORTEST_CYCLE:
        raise DesignError("The rows must span one whole cycle, in degrees.", (name,))
