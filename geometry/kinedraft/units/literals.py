"""Reading one quantity as people write it: "1 3/4 in", "12,5 mm", "120°", "10 rad/s"."""

import math
import re
import unicodedata

from kinedraft.errors import DesignError, quoted
from kinedraft.numerics.rounding import tidy
from kinedraft.units.constants import GRAVITY, TEXTBOOK_GRAVITY
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.spellings import ANY_TON, TONS, short_form
from kinedraft.units.table import UNITS

MOST_CHARACTERS = 100  # of one quantity
SIXTIETHS = 60  # minutes in a degree, and seconds in a minute
_EXAMPLES = {
    Dimension.LENGTH: '40, "40 mm" or "1 3/4 in"',
    Dimension.ANGLE: '120, "120°" or "1/3 turn"',
    Dimension.SPEED: '1200, "1200 rpm" or "10 rad/s"',
    Dimension.FEED: '300 or "300 mm/min"',
    Dimension.VELOCITY: '500 or "0.5 m/s"',
    Dimension.ACCELERATION: '2000 or "2 m/s²"',
    Dimension.ANGULAR_ACCELERATION: '50 or "50 rad/s²"',
    Dimension.JERK: '5000 or "5 m/s³"',
    Dimension.TIME: '0.5 or "500 ms"',
    Dimension.MASS: '0.5, "500 g" or "2 lb"',
    Dimension.FORCE: '100, "100 N" or "20 lbf"',
    Dimension.STIFFNESS: '"10 N/mm" or "50 lbf/in"',
    Dimension.STRESS: '1200, "1200 MPa" or "150 ksi"',
    Dimension.TORQUE: '150, "150 N·m" or "100 lbf ft"',
    Dimension.ENERGY: '2000 or "2 kJ"',
    Dimension.POWER: '"40 kW" or "50 hp"',
    Dimension.INERTIA: '40, "40 kg·m²" or "900 lb ft²"',
    Dimension.DENSITY: '7200 or "7200 kg/m³"',
    Dimension.MASS_PER_LENGTH: '0.4, "0.4 kg/m" or "0.3 lb/ft"',
    Dimension.UNBALANCE: '0.4, "0.4 kg·m", "250 g·mm" or "3 oz·in"',
    Dimension.DAMPING: '500 or "500 N·s/m"',
    Dimension.TORSION_RATE: '5, "5 N·m/rad" or "2 lb·in/deg"',
    Dimension.TORSION_DAMPING: '0.5 or "0.5 N·m·s/rad"',
    Dimension.GRAVITY: '9.81 or "32.2 ft/s²"',
    Dimension.CYCLE: '2, "2 s" or "2 mm"',
    Dimension.RATIO: '0.25 or "25%"',
    Dimension.MODULE: '2.5 or "2.5 mm"',
    Dimension.PER_INCH: '12 or "12 /in"',
    Dimension.MODULES: '1.25, or as a length: "8 mm"',
    Dimension.TRAVEL: '25, "25 mm" or "20°"',
}
_HELD_AS = {
    Dimension.VELOCITY: Dimension.FEED,
    Dimension.MODULE: Dimension.LENGTH,
    Dimension.GRAVITY: Dimension.ACCELERATION,
}
FRACTION = re.compile(r"(?:(\d+)[ -]+)?(\d+) ?/ ?(\d+)")
_PI = re.compile(r"(\d{1,6}(?:\.\d{1,6})?)? ?[*×]? ?(?:π|pi\b)(?: ?/ ?([1-9]\d{0,5}))?")
DECIMAL = re.compile(r"(\d{1,3}(?: \d{3})+(?:[.,]\d+)?|[\d.,]*\d\.?)(e[-+]?\d+)?")
_RETYPED = str.maketrans("º˚−–—‐‑⁄’‘“", "°°-----/''”", "\u200b\u2060\ufeff")  # by a word processor
_PRIME = "'|′"
_DOUBLE_PRIME = "\"|”|''|′′"
# A quantity in two units: the one that it is held in, the spellings of each, and how many of the second make the first.
_COMPOUNDS = (
    ("ft", f"ft|foot|feet|{_PRIME}", f"|in|ins|inch|inches|{_DOUBLE_PRIME}", 12),
    ("°", "°|deg|degs|degrees?", f"min|mins|minutes?|{_PRIME}", 60),
    ("lb", "lbs?|pounds?", "oz|ounces?", 16),
    ("min", "min|mins|minutes?", "s|secs?|seconds?", 60),
)
_ARC_SECONDS = re.compile(rf"(\d+) ?° ?(\d+) ?(?:{_PRIME}) ?(\d+(?:\.\d+)?) ?(?:{_DOUBLE_PRIME})")
POUND_MASSES = ("lb", "lbs", "oz", "longton", "shortton")  # whose weight is by the standard gravity
_NEWTON_TORQUES = ("nmm", "ncm", "nm", "danm", "knm")
MAY_BE_ANGLES = (Dimension.ANGLE, Dimension.TRAVEL, Dimension.CYCLE, Dimension.OTHER)


class Stated(float):
    """A value that named its unit. It is held as `units.table` says, until a design says what it needs."""

    dimension: Dimension
    text: str  # as it was typed
    unit: str  # as the table of units names it
    if_no_angle: float | None = None  # for a bare multiple of π, which is in radians only where an angle is wanted

    @classmethod
    def of(cls, value: float, dimension: Dimension, text: str, unit: str) -> "Stated":
        """Return a value with all that is known of its unit."""
        stated = cls(value)
        stated.dimension = dimension
        stated.text = text
        stated.unit = unit
        return stated

    def to(self, dimension: Dimension, units: Units) -> float:
        """Return it as the bare number of a field, or raise `DesignError` if it measures something else."""
        if self.if_no_angle is not None and dimension is not Dimension.ANGLE:
            return self.if_no_angle
        if self.dimension is Dimension.MASS and dimension is Dimension.FORCE:  # its weight is meant
            gravity = GRAVITY if self.unit in POUND_MASSES else TEXTBOOK_GRAVITY
            return tidy(self * gravity)
        if self.dimension is Dimension.FORCE and dimension is Dimension.MASS:  # the mass that weighs this is meant
            gravity = GRAVITY if self.unit.endswith("f") else TEXTBOOK_GRAVITY
            return tidy(self / gravity)
        if self.dimension is Dimension.TORQUE and dimension is Dimension.UNBALANCE:  # a weight times a radius is meant
            gravity = TEXTBOOK_GRAVITY if self.unit in _NEWTON_TORQUES else GRAVITY
            return tidy(self / gravity)
        # N·m and ft·lb serve for work too, and for the torque to a radian.
        is_work = self.dimension is Dimension.TORQUE and dimension in (Dimension.ENERGY, Dimension.TORSION_RATE)
        if self.dimension is not _HELD_AS.get(dimension, dimension) and not is_work:
            measures = Dimension.VELOCITY if self.dimension is Dimension.FEED else self.dimension
            reason = f"{quoted(self.text)} is {measures.value}, but this is {dimension.value}."
            raise DesignError(f"{reason} {advice_for(dimension)}")
        return tidy(self / dimension.size(units))


def one_of_unit(unit: str) -> Stated | None:
    """Return one of a unit, unless it is of a user's own making or is in no table."""
    try:
        one = read_literal(f"1 {unit}", Dimension.OTHER)
    except DesignError:
        return None
    return one if isinstance(one, Stated) else None


def advice_for(dimension: Dimension) -> str:
    """Return a sentence that shows how to write a value of this dimension."""
    return f"Write it like {_EXAMPLES.get(dimension, '12.5')}."


def read_literal(value: object, dimension: Dimension) -> float:
    """Return a bare number as a float, or one with a unit as `Stated`. The `dimension` is only for advice."""
    advice = advice_for(dimension)
    if isinstance(value, Stated):
        return value
    try:
        if isinstance(value, str):
            number = _read_text(value, dimension)
        elif isinstance(value, bool) or not hasattr(value, "__float__"):
            raise DesignError(f"{quoted(value)} is not {dimension.value}. {advice}")
        else:
            number = float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise DesignError(f"{number} is not a finite number. {advice}".replace("nan", "NaN", 1))
    return number


def _read_text(original: str, dimension: Dimension) -> float:
    advice = advice_for(dimension)
    text = in_plain_characters(original[: MOST_CHARACTERS + 1])
    sign = -1 if text.startswith("-") else 1
    text = text[1:].lstrip() if text.startswith(("+", "-")) else text
    number, unit = _number_and_unit(text, original, advice)
    if not unit:
        return sign * number
    if unit.replace(" ", "").removesuffix(".").endswith(("cw", "clockwise")):
        raise DesignError(
            f"Leave the sense out of {quoted(original)}. Give it as the rotation, or if there is no such field, write "
            "clockwise as negative."
        )
    name = unit_named(unit)
    if name is None:
        if re.match(r"/ ?0+(?![\d.])", unit):
            raise DesignError(f"{quoted(original)} divides by zero. {advice}")
        _ask_which_ton(original, unit, dimension)
        raise DesignError(f"{quoted(original)} has no unit that Kinedraft knows. {advice}")
    measures, size = UNITS[name]
    return Stated.of(sign * number * size, measures, original, name)


def in_plain_characters(text: str) -> str:
    """Return the text in lower case, with single spaces, and with a word processor's signs made plain."""
    # These two come before normalizing, which would run "1¾" together as "13/4" and turn "º" into "o".
    text = re.sub("([¼-¾⅐-⅞])", r" \1", text)
    text = text.translate(_RETYPED)
    text = unicodedata.normalize("NFKC", text).replace("⁄", "/")
    return " ".join(text.lower().split())


def _number_and_unit(text: str, original: str, advice: str) -> tuple[float, str]:
    """Split a quantity that has no sign. One in two units, such as 4 ft 3 in, is given in the larger."""
    if match := _ARC_SECONDS.fullmatch(text):
        minutes = int(match[2]) + float(match[3]) / SIXTIETHS
        return int(match[1]) + minutes / SIXTIETHS, "°"
    number, rest = _leading_number(text, original, advice)
    for unit, larger, smaller, share in _COMPOUNDS:
        match = re.fullmatch(rf"(?:{larger})\.?[ ,-]*(\.?\d.*)", rest)
        if match is None or not number.is_integer():
            continue
        part, part_unit = _number_and_unit(match[1], original, advice)
        if re.fullmatch(rf"(?:{smaller})\.?", part_unit):
            return number + part / share, unit
    return number, rest


def _leading_number(text: str, original: str, advice: str) -> tuple[float, str]:
    """Return the number that `text` starts with, and what follows it."""
    if match := _PI.match(text):
        number = math.pi * float(match[1] or 1) / int(match[2] or 1)
        return number, text[match.end() :].strip() or "rad"
    if (match := FRACTION.match(text)) and int(match[3]):
        number = int(match[1] or 0) + int(match[2]) / int(match[3])
    elif (match := DECIMAL.match(text)) and len(original) <= MOST_CHARACTERS:
        number = float(_plain_digits(match[1], original) + (match[2] or ""))
    else:
        raise DesignError(f"{quoted(original)} is not a number. {advice}")
    rest = text[match.end() :].strip()
    return number, "" if rest == "." else rest


def unit_named(unit: str) -> str | None:
    """Return the name under which the table of units has `unit`, if it has it."""
    joined = unit.replace(" ", "").removesuffix(".")
    undotted = re.sub(r"(?<=[a-z])[·⋅*.^-](?=\w)", "", joined)  # N·m, N-m, kg*m^2
    return next((name for name in (joined, undotted, short_form(unit)) if name in UNITS), None)


def _ask_which_ton(original: str, unit: str, dimension: Dimension) -> None:
    """Raise an error that spells out each meaning, if `unit` lacks only the sort of its ton."""
    if not all(unit_named(ANY_TON.sub(ton, unit)) for ton in TONS.values()):
        return
    answers = {weight: ANY_TON.sub(ton, original) for weight, ton in TONS.items()}
    if original in answers.values():  # it is in letters that only look like "ton"
        return
    readings = [_read_text(answer, dimension) for answer in answers.values()]
    if isinstance(reading := readings[0], Stated):
        reading.text = original
        reading.to(dimension, Units.MM)  # which refuses it, if no ton would suit this field
    choices = [f"{quoted(answer)} if it is {weight}" for weight, answer in answers.items()]
    raise DesignError(f"Which ton is meant in {quoted(original)}? Write {', '.join(choices[:-1])}, or {choices[-1]}.")


def _plain_digits(digits: str, original: str) -> str:
    """Return digits as Python reads them, with no marks between thousands and with a decimal point."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        whole = digits.replace(",", "")
        decimal = digits.replace(",", ".")
        raise DesignError(f"{quoted(original)} is ambiguous. Write {whole} or {decimal}, whichever you mean.")
    digits = digits.replace(" ", "")
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    if re.fullmatch(r"\d{1,3}(,\d{3})+(\.\d*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"\d{1,3}(\.\d{3})+,\d+", digits):
        return digits.replace(".", "").replace(",", ".")
    raise DesignError(f"{quoted(original)} is not a number. Use one decimal point and no other marks.")
