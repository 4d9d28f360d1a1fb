"""What one row asks of a result, and how far a design misses it."""

import math
import re
from dataclasses import dataclass, replace

from kinedraft.document.bands import half_of_band
from kinedraft.document.field_names import NamedField
from kinedraft.document.find_rows import FindRow
from kinedraft.errors import DesignError, quoted
from kinedraft.mechanism.result_forms import Form, form_of, lap_of, senses_of
from kinedraft.mechanism.result_words import shown
from kinedraft.mechanism.results import Result
from kinedraft.numerics.rounding import tidy
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.literals import in_plain_characters, one_of_unit
from kinedraft.units.reading import Stated, read_quantity

FEWEST_FIGURES = 3  # a value is taken to be right to so many, even if it is typed with fewer
_A_RANGE = re.compile("fluctuation|speed_range|sensitiveness")  # in the name of a result that "±1%" may give
_A_NAME = re.compile(r"[a-z]{2}_[a-z]|(?<![a-z])[A-Z]\.[a-z]{3}|[a-z]{3}\.[a-z]{4}")
_DECIMAL = re.compile(r"[-+]? ?(\d*\.?\d+)(?![\d/*^+-]| \d)")


@dataclass(frozen=True)
class Condition:
    """A result, and the value that it must have when the fields of `state` are set."""

    name: str  # of the result, as the row has it
    wanted: Result  # that result, with the wanted value
    state: dict[NamedField, object]
    lap: float  # the degrees after which an angle is the same again; zero for any other result
    rounding: float  # how far the true value may lie from one that was typed to its last figure
    may_be_a_size: bool  # the result is read as a size and a sense, and the value is positive and names no sense
    is_reversed: bool = False  # it has been taken as such a size, of a negative value
    goal: str = ""  # "least" or "greatest". Then any value meets it, and `wanted` has the one that is reached

    @property
    def target(self) -> float:
        """The wanted value, in the result's unit."""
        assert not isinstance(self.wanted.value, tuple)
        return self.wanted.value

    @property
    def scale(self) -> float:
        """What a miss is a share of."""
        return self.lap or abs(self.target) or 1.0

    def miss(self, value: float) -> float:
        """Return how far a value of the result lies above the target, as a share of the `scale`."""
        excess = 0.0 if self.goal else value - self.target
        return (math.remainder(excess, self.lap) if self.lap else excess) / self.scale

    def reversed(self) -> "Condition":
        """Return the condition that the result has the same size, in the other sense."""
        return replace(self, wanted=replace(self.wanted, value=-self.target), may_be_a_size=False, is_reversed=True)

    def in_words(self, value: float) -> str:
        """Return a value of the result, with its unit."""
        return shown(value, self.wanted.shown_unit)


def condition_of(row: FindRow, state: dict[NamedField, object], sample: Result, kind: str) -> Condition:
    """Return a row's condition, given its result in some design. Raises `DesignError` if the value does not suit it."""
    if row.goal:
        return Condition(row.result, replace(sample, words=""), state, 0.0, 0.0, may_be_a_size=False, goal=row.goal)
    typed = row.value
    sign = 0
    senses = senses_of(row.result, sample, kind)
    if isinstance(typed, str) and senses:
        typed, sign = _without_sense(typed, senses.positive, senses.negative)
    value = _value_wanted(typed, row, sample)
    if sign and value < 0:
        raise DesignError(f"{quoted(row.value)} has both a sign and a sense. Give one of them.")
    target = -value if sign < 0 else value
    is_direction = form_of(row.result, sample, kind) in (Form.ANGLE, Form.TIMING)
    has_sense = senses is not None or form_of(row.result, sample, kind) is Form.VECTOR
    return Condition(
        name=row.result,
        wanted=replace(sample, value=target, words=""),
        state=state,
        lap=lap_of(row.result, kind) if is_direction else 0.0,
        rounding=abs(target) * _last_figure(typed),
        may_be_a_size=has_sense and not sign and target > 0,
    )


def read_value(typed: float | str, result: Result, units: Units | None = None) -> float:
    """Return a typed value in the unit of a result. A bare number is in that unit, or as it would be in `units`."""
    if isinstance(typed, str) and result.unit and typed.endswith(f" {result.unit}"):
        number = read_quantity(typed.removesuffix(result.unit), result.dimension)
        if not isinstance(number, Stated):  # the result's own unit may be one that no field has
            return number
    number = read_quantity(typed, result.dimension)
    if not isinstance(number, Stated):
        return tidy(number * _unit_size(result, units)) if units and units is not result.units else number
    one = one_of_unit(result.unit)
    if one is None:
        return number.to(result.dimension, result.units)
    dimension = Dimension.VELOCITY if one.dimension is Dimension.FEED else one.dimension
    return tidy(number.to(dimension, result.units) / one.to(dimension, result.units))


def _value_wanted(typed: float | str, row: FindRow, sample: Result) -> float:
    if half := half_of_band(typed):
        if not _A_RANGE.search(row.result) or "energy" in row.result:
            raise DesignError(f"{quoted(typed)} is a range of speed, and this result is not. Give one value.")
        return 2 * read_value(half, sample, row.units)
    try:
        return read_value(typed, sample, row.units)
    except DesignError:
        if not _A_NAME.search(str(typed)):
            raise
        reason = f'To compare it with another result, write result = "{row.result} / OTHER", and their ratio here.'
        raise DesignError(f"{quoted(typed)} is no number. {reason}") from None


def _unit_size(result: Result, units: Units) -> float:
    """Return the result's unit in a design of other `units`, measured in its own."""
    if result.dimension is Dimension.OTHER:  # a rate by the cam's angle, or an area under a lift curve
        is_length = re.match(rf"{result.units}[/·](?:rad|deg|°)", result.unit)
        return units.mm / result.units.mm if is_length else 1.0
    return result.dimension.size(units) / result.dimension.size(result.units)


def _without_sense(typed: str, positive: tuple[str, ...], negative: tuple[str, ...]) -> tuple[str, int]:
    """Return the text without the sense that ends it, and the sign of that sense. The sign is zero if it has none."""
    for sign, spellings in ((1, positive), (-1, negative)):
        for spelling in spellings:
            if match := re.fullmatch(rf"(.*?)[ ,]+{re.escape(spelling)}\.?", typed, re.IGNORECASE):
                return match[1], sign
    return typed, 0


def _last_figure(typed: float | str) -> float:
    """Return half a unit in a typed number's last figure, as a share of the number. A fraction is exact."""
    match = _DECIMAL.match(in_plain_characters(typed if isinstance(typed, str) else f"{typed:.12g}"))
    digits = match[1].replace(".", "").lstrip("0") if match else ""
    if not digits:
        return 0.0
    return 0.5 / int(digits.ljust(FEWEST_FIGURES, "0"))
