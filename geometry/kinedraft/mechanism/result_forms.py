"""What sort of answer each result takes. This follows from its name and dimension, so it gives no answer away."""

from enum import StrEnum
from typing import NamedTuple

from kinedraft.mechanism.results import Result
from kinedraft.units.dimensions import Dimension


class Form(StrEnum):
    """What a student must give."""

    NUMBER = "number"  # with its sign
    SENSED = "sensed"  # a size, and one of two senses
    VECTOR = "vector"  # a size and a direction
    ANGLE = "angle"  # a direction or a place in a turn, whose error is counted in degrees
    TIMING = "timing"  # a crank's angle from a dead center
    PAIR = "pair"
    WHOLE = "whole"
    CLASS = "class"


class Senses(NamedTuple):
    """The ways of writing the two senses of a quantity. The first of each is the one that Kinedraft writes."""

    positive: tuple[str, ...]
    negative: tuple[str, ...]


TURNING = Senses(
    (
        *(f"{start}{gap}clockwise" for start in ("counter", "anti") for gap in ("", "-", " ")),
        "ccw",
        "acw",
        "c.c.w",
        "↺",
    ),
    ("clockwise", "cw", "c.w", "↻"),
)
HANDS = Senses(
    ("right hand", "right-hand", "right handed", "right-handed", "right", "rh"),
    ("left hand", "left-hand", "left handed", "left-handed", "left", "lh"),
)
PULLS = Senses(("tension", "tensile"), ("compression", "compressive"))
ALONG_A_PATH = Senses(("forward", "forwards"), ("backward", "backwards"))

# By the name of a result, each class that it may have, with its other names.
CLASSES: dict[str, dict[str, tuple[str, ...]]] = {
    "grashof": {
        "crank and rocker": ("rocker crank", "crank lever"),
        "double crank (drag link)": ("double crank", "drag link", "crank crank"),
        "double rocker": ("rocker rocker", "double lever"),
        "change point": (),
        "triple rocker (not Grashof)": ("triple rocker", "not Grashof", "non-Grashof"),
    },
    "stability": {"stable": (), "isochronous": ("neutral",), "unstable": ()},
    "contact": {"external": (), "internal": (), "crown": ("crown wheel", "crown gear")},
}

_LINKAGES = ("four-bar", "slider-crank", "linkage")
_GEARS_WITH_SENSES = ("gear-pair", "cycloidal-pair", "conjugate-profile")
# These are the last parts of the names of results.
_TURNINGS = ("angular_velocity", "angular_acceleration")
_SLIDINGS = ("sliding_velocity", "sliding_acceleration")
_FORCES_ON_LINES = ("thrust", "friction", "driver_force", "frictionless_driver_force", "inertia_force")
_COUPLES = (
    *("driver_torque", "mean_driver_torque", "tangential_force", "couple", "torque", "shaking_moment"),
    *("frictionless_driver_torque", "inertia_couple", "correction_couple"),
)
_TIMINGS = ("opening", "closing", "centerline", "seat_opening", "seat_closing")
_DIRECTIONS = ("direction", "angle", "tangent_angle")
_COUNTS = (
    *("teeth", "span_teeth", "least_pinion_teeth", "least_teeth_for_wheel", "least_ring_teeth", "teeth_per_cycle"),
    *("belts_needed", "links", "lobes", "spread", "mobility", "freedom", "pairs", "trains_found"),
)


def ending_of(name: str) -> str:
    """Return the part of a result's name that says what it measures, such as "velocity" for "B.velocity"."""
    return name.rpartition(".")[2]


def _is_a_springs_force(name: str) -> bool:
    return name.startswith("springs[") and ending_of(name) == "force"


def form_of(name: str, result: Result, kind: str) -> Form:
    """Return the form of the answer to a result of this kind of design."""
    ending = ending_of(name)
    if isinstance(result.value, tuple):
        is_a_force = kind in _LINKAGES and result.dimension is Dimension.FORCE
        return Form.VECTOR if result.dimension.is_rate or is_a_force else Form.PAIR
    if result.words in CLASSES.get(name, ()):
        return Form.CLASS
    if kind in _LINKAGES and ending in (*_SLIDINGS, *_FORCES_ON_LINES):
        return Form.VECTOR
    if (kind in _LINKAGES and ending in (*_TURNINGS, *_COUPLES)) or name == "lead_cut" or _is_a_springs_force(name):
        return Form.SENSED
    if result.dimension is Dimension.ANGLE and name in _TIMINGS:
        return Form.TIMING
    if result.dimension is Dimension.ANGLE and (ending in _DIRECTIONS or ending.endswith("_at")):
        return Form.ANGLE
    if result.dimension is Dimension.RATIO and ending in _COUNTS and float(result.value).is_integer():
        return Form.WHOLE
    return Form.NUMBER


def senses_of(name: str, result: Result, kind: str) -> Senses | None:
    """Return the words that may stand for a result's sign, if any do."""
    if name == "lead_cut":
        return HANDS
    if _is_a_springs_force(name):
        return PULLS
    if kind in (*_LINKAGES, *_GEARS_WITH_SENSES) and ending_of(name) in _TURNINGS:
        return TURNING
    if kind in _LINKAGES and ending_of(name) in _COUPLES:
        return TURNING
    if kind == "gear-train" and result.dimension in (Dimension.SPEED, Dimension.TORQUE):
        return TURNING
    if kind == "motion-diagram" and result.dimension.is_rate and "." in name:
        return ALONG_A_PATH
    return None


def lap_of(name: str, kind: str) -> float:
    """Return the degrees after which an angle means the same again, or zero if it may be one of several turns."""
    ending = ending_of(name)
    if ending == "tangent_angle":  # a line has no sense
        return 180.0
    if ending.endswith("_at") and kind in ("flywheel", "cylindrical-cam"):
        return 0.0
    return 360.0
