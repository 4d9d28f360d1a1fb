"""A row of a cam's timing: a rise, a dwell, a return or a lobe."""

from enum import StrEnum
from typing import Annotated, Any

from kinedraft.document.fields import Choice, Flag, Quantity, Words
from kinedraft.document.samples import Rows, Samples
from kinedraft.document.table import Table
from kinedraft.plane.laws import FREE, SYNONYMS, Blend, Law, Rounding
from kinedraft.units.dimensions import Dimension

END_CONDITIONS = "End conditions"  # the inspector's heading for them
LARGEST_RATE = 1e15


class Action(StrEnum):
    """What the follower does during a segment."""

    RISE = "rise"
    DWELL = "dwell"
    RETURN = "return"
    LOBE = "lobe"  # out and back, by a spline or a table

    @property
    def sign(self) -> int:
        """+1 if the follower ends higher than it starts, −1 if lower, and otherwise 0."""
        if self is Action.RISE:
            return 1
        return -1 if self is Action.RETURN else 0


class End(StrEnum):
    """One end of a segment."""

    START = "start"
    END = "end"


_ACTION_SYNONYMS = {
    "rise": "lift, up, outstroke, ascent",
    "dwell": "rest, pause, hold, wait",
    "return": "fall, drop, down, descent, return stroke",
    "lobe": "rise and return, rise and fall, event",
}
_ABBREVIATIONS = {"modified": "mod.", "accelerating": "accel.", "retarding": "ret.", "polynomial-": "poly. ", "-": " "}


def _abbreviated(name: str) -> str:
    for word, short in _ABBREVIATIONS.items():
        name = name.replace(word, short)
    return name


_LAW = Choice(
    "Law",
    "How it moves; instant is a drop.",
    Law,
    SYNONYMS,
    {law.value: _abbreviated(law) for law in Law},
    when=lambda segment: segment.moves,
    refits=True,
)
_ACTION = Choice("Action", "What the follower does.", Action, _ACTION_SYNONYMS)


def read_action(name: object) -> Action:
    """Return the action that has this name or synonym, or raise `DesignError`."""
    return Action(str(_ACTION.read(name)))


def read_law(name: object) -> Law:
    """Return the law that has this name or synonym, or raise `DesignError`."""
    return Law(str(_LAW.read(name)))


def _is_blended(segment: "Segment") -> bool:
    return segment.moves and segment.law is Law.MODIFIED_UNIFORM


def _is_spline(segment: "Segment") -> bool:
    return segment.moves and segment.law is Law.SPLINE


def _blend(label: str, help: str, blank: str = "") -> Quantity:
    return Quantity(label, help, Dimension.RATIO, least=0.01, most=0.99, when=_is_blended, blank=blank)


def _condition(end: str, name: str, dimension: Dimension) -> Quantity:
    """Return the field of a rate at one end. Only a polynomial can be given a jerk."""
    is_jerk = dimension is Dimension.JERK
    laws = (Law.POLYNOMIAL,) if is_jerk else FREE
    return Quantity(
        f"{end} {name}",
        f"As on its graph, upward positive. By default it is {'free' if is_jerk else 'matched to the neighbor'}.",
        dimension,
        -LARGEST_RATE,
        LARGEST_RATE,
        when=lambda segment: segment.law in laws,
        blank="free" if is_jerk else "matched",
        section=END_CONDITIONS,
    )


class Segment(Table):
    """One row of the timing. It says how long it takes by an angle, a length or a time."""

    action: Annotated[Action, _ACTION]
    law: Annotated[Law | None, _LAW] = None
    lift: Annotated[
        float | None,
        Quantity(
            "Lift",
            "How far it moves: a length, or degrees if it oscillates.",
            Dimension.TRAVEL,
            least=0,
            when=lambda segment: bool(segment.action.sign),
        ),
    ] = None
    angle: Annotated[
        float | None,
        Quantity(
            "Angle",
            "How far the cam turns meanwhile. The last segment may leave it out, and a drop has none.",
            Dimension.ANGLE,
            least=0,
            most=7200,
            blank="rest",
            hint="A duration in seconds goes under time.",
        ),
    ] = None
    length: Annotated[float | None, Quantity("Length", "How far a translating cam moves meanwhile.", least=0)] = None
    time: Annotated[float | None, Quantity("Time", "Instead of an angle or a length.", Dimension.TIME, 0, 1e6)] = None
    formula: Annotated[
        str,
        Words(
            "Formula",
            "The share of the lift, from 0 to 1, in terms of the share u of the stroke. One is 3u² − 2u³.",
            when=lambda segment: segment.moves and segment.law is Law.FORMULA,
        ),
    ] = ""
    blend: Annotated[float, _blend("Blend", "The share of a modified uniform stroke that is rounded at each end.")] = (
        0.25
    )
    end_blend: Annotated[float | None, _blend("End blend", "If the end's share differs.", "the same")] = None
    blend_law: Annotated[
        Rounding, Choice("Blend law", "Each blend is half a stroke of this law.", Rounding, when=_is_blended)
    ] = Rounding.PARABOLIC
    points: Annotated[
        Samples | None,
        Rows(
            "Points",
            "Of a spline or a table: the cam's angle from the segment's start, and how far the follower has moved.",
            (Dimension.CYCLE, Dimension.TRAVEL),
            "[[30, 4], [60, 15]]",
            when=lambda segment: segment.moves and segment.law in (Law.SPLINE, Law.TABLE),
            blank="angle, lift; …",
        ),
    ] = None
    slopes: Annotated[
        Samples | None,
        Rows(
            "Slopes",
            "Each row gives the angle of one of a spline's points or ends, and the slope there: the lift per degree, "
            "or per unit of travel, upward positive. The other slopes are free.",
            (Dimension.CYCLE, Dimension.RATIO),
            "[[60, 0.25]]",
            names=("angle", "slope"),
            when=_is_spline,
            blank="free",
            section=END_CONDITIONS,
        ),
    ] = None
    overshoot: Annotated[
        bool,
        Flag(
            "May overshoot",
            "Without this, a spline turns back only at its points, and dwells between two of the same height.",
            when=_is_spline,
        ),
    ] = True
    precision: Annotated[
        float | None,
        Quantity(
            "Precision",
            "The least count of a table, to which it is smoothed. By default it is judged from the rows.",
            Dimension.TRAVEL,
            least=0,
            when=lambda segment: segment.moves and segment.law is Law.TABLE,
            blank="its own",
        ),
    ] = None
    start_velocity: Annotated[float | None, _condition("Start", "velocity", Dimension.VELOCITY)] = None
    start_acceleration: Annotated[float | None, _condition("Start", "acceleration", Dimension.ACCELERATION)] = None
    start_jerk: Annotated[float | None, _condition("Start", "jerk", Dimension.JERK)] = None
    end_velocity: Annotated[float | None, _condition("End", "velocity", Dimension.VELOCITY)] = None
    end_acceleration: Annotated[float | None, _condition("End", "acceleration", Dimension.ACCELERATION)] = None
    end_jerk: Annotated[float | None, _condition("End", "jerk", Dimension.JERK)] = None

    def __init__(self, /, **data: Any) -> None:
        if data.get("formula") and data.get("law") is None:  # the law goes without saying
            data["law"] = Law.FORMULA
        super().__init__(**data)

    @property
    def moves(self) -> bool:
        """Whether it is anything but a dwell."""
        return self.action is not Action.DWELL

    @property
    def drops(self) -> bool:
        """Whether the follower moves in no time."""
        return self.moves and (self.law is Law.INSTANT or 0 in (self.angle, self.length, self.time))

    @property
    def is_untimed(self) -> bool:
        """Whether it leaves out how long it takes, as a drop or the last segment may."""
        return self.angle is None and self.time is None and self.length is None

    @property
    def blends(self) -> Blend:
        """How a modified uniform stroke is rounded at its two ends."""
        return Blend(self.blend, self.end_blend or self.blend, self.blend_law)

    def stretched_rows(self, along: float, up: float) -> dict[str, Samples]:
        """Return its points and slopes by their fields' names, for so many times the duration and the lift."""
        rows = {}
        if self.points:
            rows["points"] = self.points.scaled(along, up)
        if self.slopes and along:
            rows["slopes"] = self.slopes.scaled(along, up / along)
        return rows

    def conditions(self, end: End) -> list[float | None]:
        """Return the velocity, acceleration and jerk that are stated for one end."""
        if end is End.START:
            return [self.start_velocity, self.start_acceleration, self.start_jerk]
        return [self.end_velocity, self.end_acceleration, self.end_jerk]
