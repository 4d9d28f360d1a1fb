"""What every kind of cam has: a follower, its strokes, its limits and its loads."""

import math
from enum import StrEnum
from typing import Annotated, Self

from kinedraft.cams.design.follower import Follower, Tip
from kinedraft.cams.design.groove_conjugate import Conjugate, Groove
from kinedraft.cams.design.load_fields import Loads, starting_loads
from kinedraft.cams.design.point_rows import is_periodic, rows_of, smoothing_precision
from kinedraft.cams.design.segments import END_CONDITIONS, Action, Segment, read_law
from kinedraft.cams.design.slide import Slide
from kinedraft.cams.design.timing import Cycle, Stroke, strokes_of
from kinedraft.cams.valve.design import Valve
from kinedraft.document.design import Design
from kinedraft.document.fields import Choice, Count, Flag, Names, Quantity, Spec
from kinedraft.document.keyways import Keyway, shaft_hole
from kinedraft.document.machining import tolerance_of
from kinedraft.errors import DesignError, quoted
from kinedraft.field_paths import Changes, Edits, FieldPath
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.arcs import Contour
from kinedraft.plane.laws import FREE, Law
from kinedraft.units.dimensions import SECONDS_PER_MINUTE, Dimension
from kinedraft.units.showing import format_amount

UPRIGHT = 90.0  # degrees: the usual direction of a keyway, toward the follower
ONE_RPM = 360 / SECONDS_PER_MINUTE  # in degrees a second
# The usual limits of the pressure angle, in degrees.
TRANSLATING_LIMIT = 30.0
OSCILLATING_LIMIT = 35.0
ANGLE_DECIMALS = 10  # these clear a sum of two angles of its rounding
CONSTRUCTION_SECTION = "Construction and limits"


class Graphs(StrEnum):
    """What stands under the displacement diagram."""

    MOTION = "motion"
    LOADS = "loads"
    FLEXING = "flexing"
    VALVE = "valve"
    LAWS = "laws"
    MAP = "pressure-map"
    RESOLUTION = "resolution"  # of the follower's velocity, at the stated cam angle
    SHAPING = "large-diagram"  # few graphs, so that the diagram has room to be shaped with the mouse


def _pressure_limit(label: str, help: str, blank: str) -> Quantity:
    return Quantity(label, help, Dimension.ANGLE, least=1, most=89, blank=blank, section=CONSTRUCTION_SECTION)


def bore_spec(excludes: tuple[str, ...] = ()) -> Quantity:
    """Return the field of a round hole for the shaft."""
    help = "The diameter of the hole for the shaft."
    return Quantity("Bore", help, blank="none", excludes=excludes, takes_away=("keyway",))


def start_spec(most: float = 360.0) -> Quantity:
    """Return the field of the cam angle at which the motion starts."""
    help = "The cam angle at which the first segment begins. The part is still exported as it stands at cam angle 0."
    return Quantity("Starts at", help, Dimension.ANGLE, -most, most, aliases="phase timing advance")


def keyway_spec(excludes: tuple[str, ...] = ()) -> Spec:
    """Return the field of the keyway in that hole."""
    return Spec("Keyway", "A [keyway] table cuts one in the bore.", excludes=excludes)


SpeedField = Annotated[
    float | None,
    Quantity("Speed", "Of the cam. Without it, graphs are per radian.", Dimension.SPEED, 1e-6, 1e6, blank="none"),
]
DivisionsField = Annotated[
    int, Count("Divisions", "Of each rise and return, in the construction.", 2, 36, section=CONSTRUCTION_SECTION)
]
LimitField = Annotated[
    float | None,
    _pressure_limit(
        "Pressure limit",
        "A larger pressure angle is warned of: by default 30° translating and 35° oscillating.",
        "usual",
    ),
]
ReturnLimitField = Annotated[
    float | None,
    _pressure_limit(
        "Limit on return", "For a follower that a spring brings back, and that can stand more then.", "the same"
    ),
]
AtField = Annotated[
    float | None,
    Quantity(
        "Results at",
        "The results are also given at this cam angle, or travel, and the follower's velocity there is drawn.",
        Dimension.CYCLE,
        least=-360,
        blank="none",
        aliases="position instant",
    ),
]
GraphsField = Annotated[
    Graphs | None,
    Choice(
        "Graphs",
        "What stands under the diagram. By default it suits any stated angle, flexing, loads or valve, in that order.",
        Graphs,
        {Graphs.MAP: "map"},
        blank="usual",
    ),
]
CompareField = Annotated[
    tuple[str, ...],
    Names(
        "Compare",
        "The laws to try on the first stroke.",
        most=6,
        when=lambda cam: cam.graphs is Graphs.LAWS,
        kept=True,
        blank="the usual ones",
    ),
]
CombField = Annotated[
    bool,
    Flag(
        "Curvature comb",
        "Teeth along the profile show how sharply it bends. They are drawn, and never cut.",
        section=CONSTRUCTION_SECTION,
    ),
]
FollowerField = Annotated[Follower, Spec("Follower", "A [follower] table says what bears on the cam.")]
SegmentsField = Annotated[
    tuple[Segment, ...], Spec("Motion", "One [[segments]] table for each rise, dwell and return, in order.")
]
LoadsField = Annotated[
    Loads | None,
    Spec("Loads", "A [loads] table gives the forces and the stress.", section="Loads", start=starting_loads),
]


class Cam(Design):
    """The base of every kind of cam. Each declares as fields those of these attributes that it has."""

    follower: Follower
    speed: float | None
    start: float = 0.0
    at: float | None = None
    segments: tuple[Segment, ...]
    divisions: int
    pressure_angle_limit: float | None
    return_pressure_angle_limit: float | None = None
    graphs: Graphs | None
    compare: tuple[str, ...] = ()
    curvature_comb: bool = False
    loads: Loads | None
    groove: Groove | None = None
    conjugate: Conjugate | None = None
    slide: Slide | None = None
    valve: Valve | None = None
    yoke: bool = False
    bore: float | None = None
    keyway: Keyway | None = None

    @property
    def sense(self) -> int:
        """The way that the cam goes: +1 if it turns counterclockwise or, laid flat, moves toward −x."""
        raise NotImplementedError

    @property
    def hole(self) -> Contour | None:
        """The hole for the shaft, if there is one."""
        return shaft_hole(self.bore, self.keyway)

    @property
    def has_plain_bore(self) -> bool:
        """Whether that hole is a circle about the axis."""
        return bool(self.bore) and not self.keyway

    @property
    def cycle_angle(self) -> float | None:
        """The degrees that the cam turns in one cycle of the follower, or in one swing, or None if it slides."""
        return 360.0

    @property
    def rotates(self) -> bool:
        """Whether the cam turns about an axis, so that a place in its cycle is an angle. A translating cam does not."""
        return self.cycle_angle is not None

    @property
    def repeats(self) -> bool:
        """Whether the cam goes on and on, so that the end of its cycle is its start. One that comes back does not."""
        return self.rotates

    def to_cam_angle(self, degrees: float) -> float:
        """Return the cam angle that comes so many degrees after the start of the first segment.

        Strokes, stations, the motion and the graphs all count from that start. Users and programs see the cam angle.
        """
        return self._within_cycle(degrees + self.start) if self.start else degrees

    def from_cam_angle(self, angle: float) -> float:
        """Return how many degrees after the start of the first segment this cam angle comes."""
        return self._within_cycle(angle - self.start) if self.start else angle

    @property
    def stated_place(self) -> float:
        """Where the cam angle `at` comes in the cycle, from the start of the first segment."""
        at = self.at or 0.0
        return self._within_cycle(at - self.start) if self.repeats else at

    def _within_cycle(self, degrees: float) -> float:
        cycle = self.cycle_angle or math.inf
        # Rounding must not take an angle at the start of the cycle to its end.
        return round(degrees % cycle, ANGLE_DECIMALS) % cycle

    @property
    def stated_angle(self) -> float | None:
        """The degrees that the segments fill, or None if the cam slides."""
        return self.cycle_angle

    @property
    def pace(self) -> float | None:
        """The cam's degrees or length in a second: from the speed, or else from segments that are all timed."""
        if self.speed:
            return self.speed * ONE_RPM if self.rotates else self.speed
        times = [segment.time or 0.0 for segment in self.segments if not segment.drops]
        if self.stated_angle and times and all(times):
            return self.stated_angle / sum(times)
        return None

    @property
    def graph_pace(self) -> float:
        """The pace or, if there is none, the one that gives rates per radian or per unit of length."""
        return self.pace or (math.degrees(1) if self.rotates else 1.0)

    @property
    def lifts_are_angles(self) -> bool:
        """Whether the segments state the swing of a rocker, and not a length."""
        return self.follower.swings and not self.slide

    @property
    def lift_scale(self) -> float:
        """The factor that takes a stated lift to a displacement: 1 for a length, or from degrees to radians."""
        return math.pi / 180 if self.lifts_are_angles else 1.0

    @property
    def lift_dimension(self) -> Dimension:
        """What a lift measures."""
        return Dimension.ANGLE if self.lifts_are_angles else Dimension.LENGTH

    @property
    def lift_unit(self) -> str:
        """The unit in which the lifts are stated."""
        return "°" if self.lifts_are_angles else self.units.value

    @property
    def cycle_dimension(self) -> Dimension:
        """What a place in the cycle measures."""
        return Dimension.ANGLE if self.rotates else Dimension.LENGTH

    @property
    def cycle_unit(self) -> str:
        """The unit in which a place in the cycle is stated."""
        return "°" if self.rotates else self.units.value

    @property
    def cycle_symbol(self) -> str:
        """The letter for a place in the cycle."""
        return "θ" if self.rotates else "X"

    @property
    def cycle(self) -> Cycle:
        """What the segments are laid along."""
        return Cycle(self.stated_angle, self.pace, self.lift_unit, comes_back=self.repeats)

    @property
    def yoke_gap(self) -> float:
        """How far apart the two faces are that a cam of constant breadth bears on; 0 if it has only one."""
        return 0.0

    @property
    def shown_graphs(self) -> Graphs:
        """The graphs that are drawn. Loads need their table, flexing a speed too, and a resolution its angle."""
        if self.at is not None and self.graphs in (None, Graphs.RESOLUTION):
            return Graphs.RESOLUTION
        can_flex = self.loads and self.loads.stiffness and self.pace
        if can_flex and self.graphs in (None, Graphs.FLEXING):
            return Graphs.FLEXING
        if self.valve and (self.graphs is Graphs.VALVE or not (self.graphs or self.loads)):
            return Graphs.VALVE
        if self.graphs in (None, Graphs.LOADS, Graphs.FLEXING, Graphs.VALVE, Graphs.RESOLUTION):
            return Graphs.LOADS if self.loads else Graphs.MOTION
        return self.graphs or Graphs.MOTION

    @property
    def compared_laws(self) -> list[Law]:
        """The laws that `compare` names."""
        return [read_law(name) for name in self.compare]

    def strokes(self) -> tuple[Stroke, ...]:
        """Return each segment in its place in the cycle. A cam whose outline is given has none."""
        return strokes_of(self.segments, self.cycle)

    def pressure_limit(self, action: Action) -> float:
        """Return the greatest pressure angle, in degrees, that passes without a warning during this action."""
        if action is Action.RETURN and self.return_pressure_angle_limit and not self.yoke:
            return self.return_pressure_angle_limit
        return self.pressure_angle_limit or (OSCILLATING_LIMIT if self.follower.swings else TRANSLATING_LIMIT)

    def in_units(self, units: str) -> Self:
        """Return the same cam in other units. A slope is a lift over an angle or a length, so it may change too."""
        converted = super().in_units(units)
        lift_factor, cycle_factor = (
            dimension.size(self.units) / dimension.size(converted.units)
            for dimension in (self.lift_dimension, self.cycle_dimension)
        )
        slopes: Edits = {}
        for row, segment in enumerate(converted.segments):
            if segment.slopes:
                slopes["segments", row, "slopes"] = segment.slopes.scaled(1, lift_factor / cycle_factor)
        return converted.changed(slopes) if slopes else converted

    def judged_precisions(self) -> Changes:
        """Return the precision of each table of lifts."""
        strokes = self.strokes()
        precisions: Edits = {}
        for segment, stroke in zip(self.segments, strokes, strict=True):
            if stroke.law is Law.TABLE:
                rows = rows_of(segment, stroke, periodic=is_periodic(segment, strokes, closed=self.cycle.comes_back))
                precisions["segments", stroke.row, "precision"] = smoothing_precision(segment, rows)
        return precisions

    def dimension_of(self, spec: Quantity) -> Dimension:
        """Return what a field measures in this cam."""
        if spec.dimension is Dimension.TRAVEL:
            return self.lift_dimension
        if spec.dimension is Dimension.CYCLE:
            return self.cycle_dimension
        if spec.dimension is Dimension.SPEED and not self.rotates:
            return Dimension.VELOCITY
        if self.lifts_are_angles and spec.section == END_CONDITIONS:
            return Dimension.RATIO
        return spec.dimension

    def has_effect(self, path: FieldPath) -> bool:
        """Tell whether a field of a segment, or of the second roller, suits this cam and its follower."""
        match path:
            case ("segments", _, "angle" | "length" as name):
                return name == self.cycle.field
            case ("loads", "polydyne_speed"):
                return bool(self.segments)
            case ("conjugate", "spacing"):
                return not self.follower.swings
            case ("conjugate", "arm_length" | "arm_angle"):
                return self.follower.swings
        return True

    def verify(self) -> None:
        """Refuse what no kind of cam can have. A kind calls this once its own follower is known to be whole."""
        if (self.groove or self.conjugate) and self.follower.tip is not Tip.ROLLER:
            what = "A groove" if self.groove else "A conjugate cam"
            raise DesignError(f'{what} works on a roller. Use tip = "roller".', ("follower", "tip"))
        self._verify_compared_laws()
        self.verify_motion()
        self._verify_stated_place()
        if self.loads:
            self.loads.verify(self.cycle_angle if self.repeats else None)
        if self.keyway:
            self.keyway.verify(self.bore)
        tolerance_of(self)

    def verify_motion(self) -> None:
        """Refuse segments that do not make a cycle, or whose points are out of place."""
        strokes = self.strokes()
        for segment, stroke in zip(self.segments, strokes, strict=True):
            if stroke.law in (Law.SPLINE, Law.TABLE):
                rows_of(segment, stroke, periodic=is_periodic(segment, strokes, closed=self.cycle.comes_back))

    def refuse_drops(self, why: str) -> None:
        """Raise `DesignError` if the follower is to move in no time, with a sentence that says why it cannot."""
        for row, segment in enumerate(self.segments):
            if segment.drops and segment.action is Action.RETURN:
                field = "law" if segment.law is Law.INSTANT else "angle"
                raise DesignError(f"{why} Give this return a law and an angle.", ("segments", row, field))

    def _verify_stated_place(self) -> None:
        if self.at is None or self.repeats:
            return
        end = self.strokes()[-1].end
        if not 0 <= self.at <= end + COINCIDENT:
            reason = f"The cam never gets there. Use a value from 0 to {format_amount(end, self.cycle_unit, 7)}."
            raise DesignError(reason, ("at",))

    def _verify_compared_laws(self) -> None:
        for name in self.compare:
            try:
                law = read_law(name)
            except DesignError as error:
                raise DesignError(error.reason, ("compare",)) from None
            if law in (Law.INSTANT, Law.FORMULA, *FREE):
                raise DesignError(f"{quoted(name)} has no shape of its own to compare. Leave it out.", ("compare",))
