"""The design of a motion diagram."""

from contextlib import suppress
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self

import numpy as np

from kinedraft.basics.motion.choices import Against, Given, Join, Slopes, Source
from kinedraft.basics.motion.quantities import (
    ACCELERATION,
    DISPLACEMENT,
    TIME,
    VELOCITY,
    FormulaTime,
    FormulaUnits,
    Measure,
    measures_in,
)
from kinedraft.document.design import Design
from kinedraft.document.fields import MOST_ENTRIES, Choice, Count, Quantity, Words
from kinedraft.document.samples import Rows, Samples
from kinedraft.errors import DesignError
from kinedraft.field_paths import FieldPath
from kinedraft.plane.laws import SYNONYMS, Rounding
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number

if TYPE_CHECKING:
    from kinedraft.basics.motion.equation import Equation

# The fields that end a formula's motion, and those that place T, by the quantity that each states.
END_FIELDS = {TIME: "duration", DISPLACEMENT: "end_displacement", VELOCITY: "end_velocity"}
T_FIELDS = {TIME: "at_time", DISPLACEMENT: "at_displacement", VELOCITY: "at_velocity"}
_UNIT_WORDS = {
    "mm": "millimeters, millimetres",
    "cm": "centimeters, centimetres",
    "m": "meter, meters, metre, metres",
    "km": "kilometers, kilometres",
    "in": "inch, inches",
    "ft": "foot, feet",
    "rad": "radian, radians",
    "deg": "°, degree, degrees",
    "rev": "turn, turns, revolutions",
}
_TIME_WORDS = {"s": "sec, second, seconds", "min": "minute, minutes", "h": "hr, hour, hours"}

# Shares of the base line
LEAST_ROW_STEP = 1e-5
SHORTEST_POLE = 0.01
LONGEST_POLE = 2

LEAST_STEP = 1e-6  # between two rows, in the base line's own unit
MEASURED_DIGITS = 13  # so that 5 ft/s, which was held in inches or millimeters, is just 5 again
MOST_CONSTANT = 1e9
SHORTEST_RAMP = 1e-4  # of the stroke
_ON_BASE_LINE = ("pole", "acceleration_pole", "at")  # the fields that are measured along it
_DRAFTING = "Construction"  # a section of the inspector
_LAW = Choice("From", "A table, a formula, or the law of one stroke.", Source, SYNONYMS)


def _has_table(design: "MotionDiagram") -> bool:
    return design.law is Source.TABLE


def _has_law(design: "MotionDiagram") -> bool:
    return design.law not in (Source.TABLE, Source.FORMULA)


def _has_formula(design: "MotionDiagram") -> bool:
    return design.law is Source.FORMULA


def _is_formula(law: object) -> bool:
    """Tell whether a law as it was typed is a formula. One that is no law at all is refused in its turn."""
    with suppress(DesignError):
        return law is not None and _LAW.read(law) is Source.FORMULA
    return False


def _equation_in(formula: object, k: float | None = None) -> "Equation | None":
    if not isinstance(formula, str) or not formula.strip():
        return None
    from kinedraft.basics.motion.equation import read_equation  # only a formula needs the parser

    return read_equation(formula, 1.0 if k is None else k)


def _has_constant(design: "MotionDiagram") -> bool:
    return _has_formula(design) and "k" in design.formula.lower()  # no other name in a formula has that letter


def _names_what_it_gives(design: "MotionDiagram") -> bool:
    return bool(design.equation and design.equation.subject)


def _of_formula(label: str, help: str, dimension: Dimension, blank: str, excludes: tuple[str, ...]) -> Quantity:
    return Quantity(label, help, dimension, -1e9, 1e9, when=_has_formula, blank=blank, excludes=excludes)


def _other_ends(name: str) -> tuple[str, ...]:
    return tuple(other for other in END_FIELDS.values() if other != name)


def _other_ts(name: str) -> tuple[str, ...]:
    return tuple(other for other in ("at", *T_FIELDS.values()) if other != name)


def _has_ramps(design: "MotionDiagram") -> bool:
    return design.law is Source.MODIFIED_UNIFORM


def _pole(label: str, help: str) -> Quantity:
    return Quantity(
        label,
        f"{help} It is measured to the scale of the base line.",
        Dimension.CYCLE,
        1e-6,
        1e6,
        blank="to suit",
        section=_DRAFTING,
    )


class MotionDiagram(Design):
    """The motion of a point along a line, given by one of its three curves."""

    kind: ClassVar[str] = "motion-diagram"

    given: Annotated[
        Given,
        Choice(
            "Given",
            "The curve that the others are drawn from.",
            Given,
            {"velocity": "speed"},
            when=lambda design: not _names_what_it_gives(design),
            kept=True,
        ),
    ] = Given.DISPLACEMENT
    law: Annotated[Source, _LAW] = Source.TABLE
    formula: Annotated[
        str,
        Words(
            "Formula",
            "Such as s = 2t³ + t², v = 4√s or a = 1/v. For a turning, write θ, ω and α.",
            when=_has_formula,
            aliases="equation",
        ),
    ] = ""
    k: Annotated[
        float | None,
        Quantity(
            "Constant k",
            "The value of k in a formula such as a = −kv, in the formula's units. It is a field, so it can be found.",
            Dimension.RATIO,
            -MOST_CONSTANT,
            MOST_CONSTANT,
            when=_has_constant,
        ),
    ] = None
    formula_units: Annotated[
        FormulaUnits | None,
        Choice(
            "Its distance in",
            "The formula's unit of length or angle. By default it is the design's, or radians for θ, ω and α.",
            FormulaUnits,
            _UNIT_WORDS,
            when=_has_formula,
            blank="usual",
        ),
    ] = None
    formula_time: Annotated[
        FormulaTime, Choice("Its time in", "The formula's unit of time.", FormulaTime, _TIME_WORDS, when=_has_formula)
    ] = FormulaTime.S
    against: Annotated[
        Against,
        Choice(
            "Against",
            "What a table of accelerations has in its first column.",
            Against,
            {"displacement": "distance, space"},
            resets=_ON_BASE_LINE,
            when=lambda design: _has_table(design) and design.given is Given.ACCELERATION,
        ),
    ] = Against.TIME
    points: Annotated[
        Samples | None,
        Rows(
            "Table",
            "Rows of the time, or the displacement, and what is given.",
            (Dimension.CYCLE, Dimension.TRAVEL),
            "[[0, 0], [0.5, 10], [1, 25]]",
            when=_has_table,
            blank="time, value; …",
        ),
    ] = None
    join: Annotated[
        Join,
        Choice(
            "Joined",
            "By a cubic spline that keeps its bend at the ends, by one that is straight there, or by lines.",
            Join,
            {"smooth": "spline", "straight": "lines, polyline"},
            when=_has_table,
        ),
    ] = Join.SMOOTH
    initial_velocity: Annotated[
        float,
        Quantity(
            "Initial velocity",
            "At the first row, or where a formula starts.",
            Dimension.VELOCITY,
            -1e6,
            1e6,
            when=lambda design: _has_formula(design) or (_has_table(design) and design.given is Given.ACCELERATION),
        ),
    ] = 0.0
    initial_displacement: Annotated[
        float, _of_formula("Starts at", "The displacement at which a formula starts.", Dimension.LENGTH, "", ())
    ] = 0.0
    stroke: Annotated[float | None, Quantity("Stroke", "How far the point moves.", most=1e6, when=_has_law)] = None
    duration: Annotated[
        float | None,
        Quantity(
            "Duration",
            "Of the stroke, or of a formula's motion.",
            Dimension.TIME,
            1e-4,
            1e5,
            when=lambda design: not _has_table(design),
            resets=_ON_BASE_LINE,
            excludes=_other_ends("duration"),
        ),
    ] = None
    end_displacement: Annotated[
        float | None,
        _of_formula(
            "Or until it reaches",
            "A formula's motion ends when it first has this displacement.",
            Dimension.LENGTH,
            "",
            _other_ends("end_displacement"),
        ),
    ] = None
    end_velocity: Annotated[
        float | None,
        _of_formula(
            "Or until its velocity is",
            "It ends when it first has this velocity. For when it comes to rest, give 0.",
            Dimension.VELOCITY,
            "",
            _other_ends("end_velocity"),
        ),
    ] = None
    ramp: Annotated[
        float | None,
        Quantity("Ramp", "The length in which it gets up speed, and again loses it.", most=1e6, when=_has_ramps),
    ] = None
    ramp_law: Annotated[
        Rounding, Choice("Ramp law", "A harmonic one is a quarter wave.", Rounding, SYNONYMS, when=_has_ramps)
    ] = Rounding.PARABOLIC
    at: Annotated[
        float | None,
        Quantity(
            "Read at",
            "Where on the base line the point T is.",
            Dimension.CYCLE,
            -1e6,
            1e6,
            blank="nowhere",
            excludes=_other_ts("at"),
        ),
    ] = None
    at_displacement: Annotated[
        float | None,
        Quantity(
            "Or on reaching",
            "T is where it first has this displacement.",
            least=-1e6,
            most=1e6,
            blank="nowhere",
            excludes=_other_ts("at_displacement"),
        ),
    ] = None
    at_time: Annotated[
        float | None,
        _of_formula(
            "Or at the time",
            "T is at this time, whatever a formula is in.",
            Dimension.TIME,
            "nowhere",
            _other_ts("at_time"),
        ),
    ] = None
    at_velocity: Annotated[
        float | None,
        _of_formula(
            "Or at the velocity",
            "T is where a formula's motion first has this velocity.",
            Dimension.VELOCITY,
            "nowhere",
            _other_ts("at_velocity"),
        ),
    ] = None
    slopes: Annotated[
        Slopes,
        Choice(
            "Slopes by",
            "Tangents at the stations, or the chords between them.",
            Slopes,
            when=lambda design: design.given is not Given.ACCELERATION and not design.is_joined_by_lines,
            kept=True,
            section=_DRAFTING,
        ),
    ] = Slopes.TANGENTS
    divisions: Annotated[
        int | None,
        Count(
            "Divisions",
            "Of the base line. By default at the rows of a short table, or else 12.",
            3,
            48,
            blank="usual",
            section=_DRAFTING,
        ),
    ] = None
    pole: Annotated[float | None, _pole("Pole distance", "On the velocity graph.")] = None
    acceleration_pole: Annotated[float | None, _pole("Second pole", "Its distance, on the acceleration graph.")] = None

    def __init__(self, /, **data: Any) -> None:
        """A formula needs no `law` beside it, and one such as "a = 1/v" needs no `given`."""
        if data.get("formula") and data.get("law") is None and data.get("points") is None:
            data["law"] = Source.FORMULA
        if data.get("given") is None and _is_formula(data.get("law")):
            equation = _equation_in(data.get("formula"))
            data["given"] = equation.subject or None if equation else None
        super().__init__(**data)

    def data(self) -> dict[str, Any]:
        """Return the design as its file states it. What a formula says that it gives is not said again."""
        data = super().data()
        if _names_what_it_gives(self):
            data.pop("given", None)
        return data

    def in_units(self, units: str) -> Self:
        """Return the same motion in other units. A formula stays in those that it was written in."""
        converted = super().in_units(units)
        if converted is self or not _has_formula(self) or self.is_angular:
            return converted
        return converted.changed({("formula_units",): self._distance_unit})

    @property
    def equation(self) -> "Equation | None":
        """What the formula states, if a formula gives the motion."""
        return _equation_in(self.formula, self.k) if _has_formula(self) else None

    @property
    def formula_in_words(self) -> str:
        """The formula as a textbook prints it, such as "s = 2t³ + t²"."""
        assert self.equation
        measures = self.measures
        return f"{measures[self.given].letter} = {self.equation.formula.text(measures[self.base].letter)}"

    @property
    def base(self) -> str:
        """The quantity along the base line."""
        if self.equation:
            return self.equation.base
        takes_against = _has_table(self) and self.given is Given.ACCELERATION
        return self.against.value if takes_against else TIME

    @property
    def is_against_displacement(self) -> bool:
        """Whether the base line is a displacement."""
        return self.base == DISPLACEMENT

    @property
    def _distance_unit(self) -> FormulaUnits:
        if not self.equation:
            return FormulaUnits(self.units)
        return self.formula_units or FormulaUnits("rad" if self.equation.is_angular else self.units)

    @property
    def is_angular(self) -> bool:
        """Whether the motion is a turning."""
        return self._distance_unit.is_angle

    @property
    def measures(self) -> dict[str, Measure]:
        """The units in which the time, the displacement, the velocity and the acceleration are worked and drawn."""
        return measures_in(self.units, self._distance_unit, self.formula_time if _has_formula(self) else FormulaTime.S)

    @property
    def initial_values(self) -> dict[str, float]:
        """The time, the displacement and the velocity that are stated for the start, in their `measures`."""
        displacement = self.initial_displacement if _has_formula(self) else 0.0
        stated = {TIME: 0.0, DISPLACEMENT: displacement, VELOCITY: self.initial_velocity}
        return {name: self._measured(name, value) for name, value in stated.items()}

    @property
    def stated_end(self) -> tuple[str, float]:
        """The quantity by which a formula's motion ends, and its value in its measure."""
        [end] = self._stated(END_FIELDS)
        return end

    @property
    def stated_t(self) -> tuple[str, float] | None:
        """Likewise for the point T, if there is one."""
        if self.at is not None:
            return self.base, self._measured(self.base, self.at)
        return next(iter(self._stated(T_FIELDS if _has_formula(self) else {DISPLACEMENT: "at_displacement"})), None)

    def stated_pole(self, field: str) -> float | None:
        """Return the distance of a pole in the measure of the base line, if it is stated and has an effect."""
        distance = getattr(self, field)
        return self._measured(self.base, distance) if distance and self.has_effect((field,)) else None

    def _stated(self, fields: dict[str, str]) -> list[tuple[str, float]]:
        values = {name: getattr(self, field) for name, field in fields.items()}
        return [(name, self._measured(name, value)) for name, value in values.items() if value is not None]

    def _measured(self, name: str, value: float) -> float:
        size = self.measures[name].field_size
        return value if size == 1 else float(f"{value / size:.{MEASURED_DIGITS}g}")

    @property
    def is_joined_by_lines(self) -> bool:
        """Whether the given curve is made of straight lines."""
        return _has_table(self) and self.join is Join.STRAIGHT

    @property
    def table(self) -> Samples | None:
        """The rows that give the motion, or None if a law gives it."""
        return self.points if _has_table(self) else None

    @property
    def base_line(self) -> tuple[float, float]:
        """The first and the last time, or displacement, of a table or a law. A formula's must be worked out."""
        if self.table:
            return float(self.table.rows[0, 0]), float(self.table.rows[-1, 0])
        return 0.0, self.duration or 0.0

    def dimension_of(self, spec: Quantity) -> Dimension:
        """Return what a field measures, which depends on the base line and on what is given."""
        quantities = {
            Dimension.CYCLE: self.base,
            Dimension.TRAVEL: self.given,
            Dimension.LENGTH: DISPLACEMENT,
            Dimension.VELOCITY: VELOCITY,
        }
        if spec.dimension not in quantities:
            return spec.dimension
        return self.measures[quantities[spec.dimension]].field_dimension

    def has_effect(self, path: FieldPath) -> bool:
        """Tell whether a field matters. The scales settle the pole from which the time is found."""
        if path == ("pole",):
            return self.base != DISPLACEMENT
        return path != ("acceleration_pole",) or self.base != VELOCITY

    def verify(self) -> None:
        """Refuse rows that are out of order, and a ramp, a point T or a pole that does not suit the motion."""
        if _has_formula(self):
            self._verify_formula()
            return
        self.require("points", "stroke", "duration", "ramp")
        first, last = self.base_line
        if self.table:
            self._verify_rows(self.table)
        if _has_ramps(self) and not SHORTEST_RAMP <= (self.ramp or 0) / (self.stroke or 1) <= 0.5:
            raise DesignError("Use from a ten-thousandth of the stroke to half of it.", ("ramp",))
        if self.at is not None and (self.at_displacement is not None or not first <= self.at <= last):
            reason = f"Use from {format_number(first)} to {format_number(last)}, and no at_displacement beside it."
            raise DesignError(reason, ("at",))
        self.verify_poles(last - first)

    def verify_poles(self, span: float) -> None:
        """Refuse a pole that does not suit a base line so long, in the unit of the pole's field."""
        for name, distance in (("pole", self.pole), ("acceleration_pole", self.acceleration_pole)):
            if distance and not SHORTEST_POLE <= distance / span <= LONGEST_POLE:
                reason = f"Use from {format_number(SHORTEST_POLE * span)} to {format_number(LONGEST_POLE * span)}."
                raise DesignError(reason, (name,))

    def _verify_formula(self) -> None:
        equation = self.equation
        if equation is None:
            raise DesignError('This is missing, so add it. One is formula = "s = 2t³ + t²".', ("formula",))
        self.require("k")
        if equation.subject not in ("", self.given):
            raise DesignError(f"The formula gives the {equation.subject}. Leave this out.", ("given",))
        in_order = (TIME, DISPLACEMENT, VELOCITY, ACCELERATION)
        if in_order.index(self.base) >= in_order.index(self.given):
            reason = f"This gives the {self.given} in terms of the {self.base}."
            raise DesignError(f"{reason} Give s in t, or v in t or s, or a in t, s or v.", ("formula",))
        if equation.is_angular and not self.is_angular:
            raise DesignError("The formula is of a turning. Use rad, deg or rev.", ("formula_units",))
        ends = self._stated(END_FIELDS)
        if len(ends) != 1:
            reason = "Say where the motion ends, by just one of duration, end_displacement and end_velocity."
            raise DesignError(reason, (END_FIELDS[ends[-1][0] if ends else TIME],))
        ts = self._stated(T_FIELDS)
        if len(ts) + (self.at is not None) > 1:
            reason = "Place T by just one of at, at_time, at_displacement and at_velocity."
            raise DesignError(reason, (T_FIELDS[ts[-1][0]],))

    def _verify_rows(self, table: Samples) -> None:
        if not 2 <= len(table) <= MOST_ENTRIES:
            raise DesignError(f"Give from 2 to {MOST_ENTRIES} rows.", ("points",))
        first, last = self.base_line
        steps = np.diff(table.rows[:, 0])
        is_too_short = steps <= max(LEAST_ROW_STEP * (last - first), LEAST_STEP)
        if self.given is Given.ACCELERATION and self.join is Join.STRAIGHT:
            # Two rows at one place are a jump, but not at an end, and not straight after another.
            is_jump = steps == 0
            is_jump[[0, -1]] = False
            is_jump[1:] &= ~is_jump[:-1]
            is_too_short &= ~is_jump
        if is_too_short.any():
            reason = (
                f"Row {is_too_short.argmax() + 2} is not clearly past the one before. Put them in order. Only an "
                "acceleration that is joined by lines may jump."
            )
            raise DesignError(reason, ("points",))
