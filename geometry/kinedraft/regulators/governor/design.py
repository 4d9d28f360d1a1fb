"""The design of a governor."""

from collections.abc import Callable, Mapping
from enum import StrEnum
from typing import Annotated, ClassVar

from kinedraft.document.design import Design
from kinedraft.document.exclusive_fields import of_type, one_of
from kinedraft.document.fields import Choice, Flag, Numbers, Quantity, Spec
from kinedraft.document.machining import Cutting, Machining, tolerance_of
from kinedraft.document.table import Table
from kinedraft.errors import DesignError
from kinedraft.field_paths import FieldPath
from kinedraft.units.constants import TEXTBOOK_GRAVITY
from kinedraft.units.dimensions import Dimension

LEAST_ANGLE = 1  # these two are degrees of an arm from the vertical
MOST_ANGLE = 85
LEAST_STOP_RATIO = 1.001  # of the highest limit to the lowest
END_NAMES = ("lowest", "highest")  # of the two limits

# Sections of the inspector
_LOADS = "Loads"
_LIMITS = "Limits"
_RUNNING = "Running"


class Type(StrEnum):
    """How the balls are hung, and what holds them in."""

    WATT = "watt"
    PORTER = "porter"
    PROELL = "proell"
    HARTNELL = "hartnell"
    SPRING = "spring"
    PARABOLIC = "parabolic"
    FARCOT = "farcot"
    RANKINE = "rankine"


class Action(StrEnum):
    """How the governor works its engine's valve."""

    NONE = "none"
    POSITION = "position"
    DISENGAGEMENT = "disengagement"
    DIFFERENTIAL = "differential"


JOINTED = (Type.WATT, Type.PORTER, Type.PROELL, Type.FARCOT)  # a link joins each arm to the sleeve
SPRUNG = (Type.HARTNELL, Type.SPRING)  # springs hold the balls in
GUIDED = (Type.PARABOLIC, Type.FARCOT)  # the balls follow a parabola, or a circle that fits one
_STARTERS: dict[Type, dict[str, object]] = {
    Type.WATT: {"ball_mass": 4, "arm": "300 mm", "link_at": 0.6, "angles": [30, 50]},
    Type.PORTER: {"ball_mass": 4, "sleeve_mass": 20, "arm": "250 mm", "angles": [32, 48]},
    Type.PROELL: {"ball_mass": 4, "sleeve_mass": 40, "arm": "250 mm", "extension": "80 mm", "angles": [35, 44]},
    Type.HARTNELL: {
        "ball_mass": 2,
        "arm": "120 mm",
        "sleeve_arm": "80 mm",
        "radii": ["90 mm", "140 mm"],
        "speeds": [290, 315],
    },
    Type.SPRING: {"ball_mass": 1, "spring_rate": "4 N/mm", "free_radius": "30 mm", "radii": ["80 mm", "130 mm"]},
    Type.PARABOLIC: {"ball_mass": 4, "height": "200 mm", "angles": [25, 42]},
    Type.FARCOT: {"ball_mass": 4, "height": "200 mm", "middle": 30, "link_at": 0.7, "angles": [30, 45]},
    Type.RANKINE: {"ball_mass": 2, "sleeve_mass": 16, "arm": "280 mm", "lever": "100 mm", "angles": [35, 55]},
}
STARTERS: Mapping[Type, Mapping[str, object]] = {name: {"type": name, **fields} for name, fields in _STARTERS.items()}


def _all_but(*types: Type) -> Callable[["Governor"], bool]:
    return lambda design: design.type not in types


def _stated_spring(*types: Type) -> Callable[["Governor"], bool]:
    return lambda design: design.type in types and design.speeds is None


def _has_only_balls(design: "Governor") -> bool:
    """Tell whether the balls' weight is all that holds them in, so that no speed depends on their mass."""
    is_unloaded = not (design.friction or design.sleeve_load or design.rod_mass)
    return design.type in (Type.WATT, *GUIDED) and is_unloaded


def _acts(*actions: Action) -> Callable[["Hunting"], bool]:
    return lambda table: table.action in actions if actions else table.action is not Action.NONE


def _limits(
    label: str,
    help: str,
    dimension: Dimension,
    least: float,
    most: float,
    when: Callable[["Governor"], bool],
    excludes: tuple[str, ...],
) -> Numbers:
    """Return a field that gives a value at each of the sleeve's two stops."""
    return Numbers(
        label,
        help,
        dimension,
        least,
        most,
        fewest=2,
        longest=2,
        when=when,
        blank="lowest, highest",
        section=_LIMITS,
        excludes=excludes,
    )


class Hunting(Table):
    """The engine that the governor controls, and the step in load that disturbs it."""

    action: Annotated[
        Action,
        Choice(
            "Action",
            "How the governor works the valve. With none, no engine is shown.",
            Action,
            {"disengagement": "disengaging, relay"},
        ),
    ] = Action.NONE
    load_step: Annotated[
        float,
        Quantity("Step in load", "As a share of the full torque.", Dimension.RATIO, -1, 1, when=_acts(), kept=True),
    ] = -0.2
    run_up: Annotated[
        float,
        Quantity(
            "Run-up time",
            "In which full torque would bring the engine up to speed.",
            Dimension.TIME,
            0.1,
            1000,
            when=_acts(),
            kept=True,
        ),
    ] = 8.0
    self_regulation: Annotated[
        float,
        Quantity(
            "Self-regulation",
            "The share of full torque lost, for each share of speed gained.",
            Dimension.RATIO,
            0,
            10,
            when=_acts(),
            kept=True,
        ),
    ] = 1.0
    dashpot: Annotated[
        float,
        Quantity(
            "Dashpot",
            "Its drag on the sleeve.",
            Dimension.DAMPING,
            0,
            1e7,
            when=_acts(Action.POSITION, Action.DISENGAGEMENT),
            kept=True,
        ),
    ] = 0.0
    dead_band: Annotated[
        float,
        Quantity(
            "Dead band",
            "The share of the lift in which neither train is in gear.",
            Dimension.RATIO,
            0.01,
            0.9,
            when=_acts(Action.DISENGAGEMENT),
            kept=True,
        ),
    ] = 0.2
    closing_time: Annotated[
        float,
        Quantity(
            "Closing time",
            "In which a train takes the valve from open to shut.",
            Dimension.TIME,
            0.1,
            1e4,
            when=_acts(Action.DISENGAGEMENT),
            kept=True,
        ),
    ] = 30.0
    arm_travel: Annotated[
        float,
        Quantity(
            "Arm's travel",
            "The turn of the differential's arm that takes the valve from open to shut.",
            Dimension.ANGLE,
            10,
            36000,
            when=_acts(Action.DIFFERENTIAL),
            kept=True,
        ),
    ] = 180.0
    duration: Annotated[
        float | None,
        Quantity("Duration", "Of the record.", Dimension.TIME, 0.1, 1000, when=_acts(), kept=True, blank="to suit"),
    ] = None


class Governor(Design):
    """Balls that fly out as their spindle gains speed, and so lift a sleeve between two stops."""

    kind: ClassVar[str] = "governor"

    type: Annotated[
        Type,
        Choice(
            "Type",
            "Whose governor it is.",
            Type,
            {"watt": "pendulum, simple", "porter": "loaded", "proell": "pröll, proll"},
            {name: name.capitalize() for name in Type},
            starters=STARTERS,
            keeps=lambda _design: ("hunting",),
        ),
    ] = Type.PORTER
    arm: Annotated[
        float | None,
        Quantity(
            "Arm",
            "From its pivot to the ball, or in Proell's to the joint.",
            least=0.1,
            when=_all_but(Type.SPRING, *GUIDED),
        ),
    ] = None
    pivot_offset: Annotated[
        float,
        Quantity(
            "Pivot offset",
            "From the axis, toward the ball. A negative one crosses the arms.",
            least=-1e4,
            when=of_type(Type.WATT, Type.PORTER, Type.PROELL),
        ),
    ] = 0.0
    link: Annotated[
        float | None,
        Quantity(
            "Link", "From the arm down to the sleeve.", least=0.1, when=of_type(*JOINTED), blank="as the arm above it"
        ),
    ] = None
    link_at: Annotated[
        float,
        Quantity(
            "Link joins at",
            "This share of the way along the arm.",
            Dimension.RATIO,
            0.1,
            1,
            when=of_type(Type.WATT, Type.PORTER, Type.FARCOT),
        ),
    ] = 1.0
    sleeve_offset: Annotated[
        float | None,
        Quantity(
            "Sleeve offset",
            "From the axis to the link's lower pin.",
            least=0,
            when=of_type(*JOINTED),
            blank="as an open pivot",
        ),
    ] = None
    extension: Annotated[
        float | None,
        Quantity(
            "Extension", "Of the link, to the ball. It is upright at the lowest position.", when=of_type(Type.PROELL)
        ),
    ] = None
    sleeve_arm: Annotated[
        float | None,
        Quantity("Sleeve arm", "Of the bell crank, square to the ball's arm.", least=0.1, when=of_type(Type.HARTNELL)),
    ] = None
    fulcrum: Annotated[
        float | None, Quantity("Fulcrum", "Its distance from the axis.", when=of_type(Type.HARTNELL), blank="midway")
    ] = None
    height: Annotated[
        float | None, Quantity("Height", "The subnormal of the parabola.", least=0.1, when=of_type(*GUIDED))
    ] = None
    middle: Annotated[
        float | None,
        Quantity(
            "True at",
            "The arm's angle at which its circle fits the parabola.",
            Dimension.ANGLE,
            5,
            60,
            when=of_type(Type.FARCOT),
            blank="lowest position",
        ),
    ] = None
    lever: Annotated[float | None, Quantity("Lever", "CD, which equals CA.", least=0.1, when=of_type(Type.RANKINE))] = (
        None
    )

    ball_mass: Annotated[
        float | None,
        Quantity(
            "Ball",
            "The mass of each ball, or its weight. A pendulum with no other load and no friction needs none.",
            Dimension.MASS,
            1e-4,
            1e4,
            section=_LOADS,
            cancels=_has_only_balls,
        ),
    ] = None
    ball_diameter: Annotated[
        float | None,
        Quantity("Ball diameter", "A heavy arm ends at the ball's surface.", section=_LOADS, blank="small"),
    ] = None
    arm_mass: Annotated[
        float,
        Quantity(
            "Arm's mass",
            "Of each, as a uniform rod.",
            Dimension.MASS,
            0,
            1e4,
            when=of_type(Type.WATT, Type.PORTER, Type.FARCOT),
            section=_LOADS,
        ),
    ] = 0.0
    sleeve_mass: Annotated[
        float,
        Quantity(
            "Sleeve load",
            "The mass of the sleeve, plate or platform, with what it carries.",
            Dimension.MASS,
            0,
            1e5,
            when=_all_but(Type.WATT, Type.SPRING),
            section=_LOADS,
        ),
    ] = 0.0
    spring_rate: Annotated[
        float | None,
        Quantity(
            "Spring rate",
            "Give it, or the two speeds that it must suit.",
            Dimension.STIFFNESS,
            1e-6,
            1e6,
            when=_stated_spring(*SPRUNG),
            section=_LOADS,
        ),
    ] = None
    preload: Annotated[
        float | None,
        Quantity(
            "Preload",
            "The spring's force at the lowest position.",
            Dimension.FORCE,
            0,
            1e7,
            when=_stated_spring(Type.HARTNELL),
            section=_LOADS,
        ),
    ] = None
    free_radius: Annotated[
        float | None,
        Quantity(
            "Free radius",
            "Of the ball, at which its spring would be slack.",
            least=-1e4,
            when=_stated_spring(Type.SPRING),
            section=_LOADS,
        ),
    ] = None
    obliquity: Annotated[
        bool,
        Flag(
            "Count the balls' weight",
            "It has a moment when the arms lean. Many problems neglect it.",
            when=of_type(Type.HARTNELL),
            section=_LOADS,
        ),
    ] = True
    friction: Annotated[
        float, Quantity("Friction", "As a force at the sleeve.", Dimension.FORCE, 0, 1e6, section=_LOADS)
    ] = 0.0
    gravity: Annotated[
        float | None,
        Quantity(
            "Gravity",
            "Its acceleration.",
            Dimension.ACCELERATION,
            50,
            1e6,
            hint='Name its unit, like "9.81 m/s²".',
            when=_all_but(Type.SPRING),
            section=_LOADS,
            blank="9.81 m/s²",
            kept=True,
        ),
    ] = None

    radii: Annotated[
        tuple[float, float] | None,
        _limits(
            "Radii",
            "Of the balls' path, at the two stops.",
            Dimension.LENGTH,
            0.01,
            1e4,
            _all_but(),
            excludes=("angles",),
        ),
    ] = None
    angles: Annotated[
        tuple[float, float] | None,
        _limits(
            "Or angles",
            "Of the arms from the vertical, at the two stops.",
            Dimension.ANGLE,
            LEAST_ANGLE,
            MOST_ANGLE,
            _all_but(*SPRUNG),
            excludes=("radii", "speeds"),
        ),
    ] = None
    speeds: Annotated[
        tuple[float, float] | None,
        _limits(
            "Speeds",
            "At the two stops. They settle a pendulum's radii, or else the spring.",
            Dimension.SPEED,
            1,
            1e5,
            of_type(Type.WATT, Type.PORTER, *SPRUNG),
            excludes=("angles", "spring_rate", "preload", "free_radius"),
        ),
    ] = None

    speed: Annotated[
        float | None,
        Quantity(
            "Speed", "At which it is shown running.", Dimension.SPEED, 0.1, 1e6, section=_RUNNING, blank="at half lift"
        ),
    ] = None
    speed_rise: Annotated[
        float,
        Quantity(
            "Rise in speed",
            "From the lowest, for the effort and the power.",
            Dimension.RATIO,
            1e-4,
            0.5,
            section=_RUNNING,
        ),
    ] = 0.01
    hunting: Annotated[Hunting, Spec("Hunting", "A [hunting] table couples it to an engine.", section="Hunting")] = (
        Hunting()
    )
    machining: Cutting = Machining()

    @property
    def g(self) -> float:
        """The acceleration of gravity, in m/s²."""
        return self.gravity * self.units.meters if self.gravity else TEXTBOOK_GRAVITY

    @property
    def sleeve_load(self) -> float:
        """The mass at the sleeve, or zero for a type that has none."""
        return 0.0 if self.type in (Type.WATT, Type.SPRING) else self.sleeve_mass

    @property
    def rod_mass(self) -> float:
        """The mass of an arm, or zero for a type whose arms are taken as light."""
        return self.arm_mass if self.type in (Type.WATT, Type.PORTER, Type.FARCOT) else 0.0

    @property
    def counts_ball_weight(self) -> bool:
        """Whether the balls' weight is allowed for. Only a problem on Hartnell's governor may neglect it."""
        return self.obliquity or self.type is not Type.HARTNELL

    @property
    def spring_count(self) -> int:
        """How many springs share the load on the sleeve. Sliding balls have one each."""
        return 2 if self.type is Type.SPRING else 1

    @property
    def joint_share(self) -> float:
        """The share of the way along the arm at which the link joins it."""
        return 1.0 if self.type is Type.PROELL else self.link_at

    @property
    def limited_by(self) -> str:
        """The name of the field that sets the stops."""
        if self.type in SPRUNG:
            return "radii"
        if self.type in (Type.WATT, Type.PORTER):
            return one_of(self, "radii", "angles", "speeds")
        return one_of(self, "radii", "angles")

    @property
    def stops(self) -> tuple[float, float]:
        """The lowest and the highest limit, as the field `limited_by` states them."""
        stated: tuple[float, float] = getattr(self, self.limited_by)
        return stated

    def has_effect(self, path: FieldPath) -> bool:
        """Tell whether a field matters. Only a parabolic governor has a part to machine."""
        return path[0] != "machining" or self.type is Type.PARABOLIC

    def verify(self) -> None:
        """Refuse a design that lacks what its type needs, or whose limits are out of order."""
        self.require("ball_mass", "arm", "extension", "sleeve_arm", "height", "lever")
        self.require("spring_rate", "preload", "free_radius")
        if self.type in SPRUNG:
            self.require("radii")
        lowest, highest = self.stops
        if highest < LEAST_STOP_RATIO * lowest:
            raise DesignError("Give the lowest first, and then a greater one.", (self.limited_by,))
        if self.type is Type.FARCOT and self.middle is None and self.angles is None:
            raise DesignError("With radii for its limits, this must be given.", ("middle",))
        tolerance_of(self)
