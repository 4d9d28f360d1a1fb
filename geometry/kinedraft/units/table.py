"""Every unit that Kinedraft reads, with what it measures and its size.

Sizes are in the unit that a quantity is held in as it is read: mm, degrees, rpm, mm/min for any velocity, N/mm for a
spring rate, MPa, and otherwise SI. The names are in lower case, with nothing between their words but a slash.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

from kinedraft.units.constants import (
    GRAVITY,
    INCHES_PER_FOOT,
    JOULES_PER_FOOT_POUND,
    KG_PER_POUND,
    METERS_PER_FOOT,
    METERS_PER_INCH,
    MPA_PER_PSI,
    NEWTONS_PER_POUND,
    WATTS_PER_HORSEPOWER,
)
from kinedraft.units.dimensions import MM_PER_INCH, SECONDS_PER_MINUTE, Dimension

MM_PER_FOOT = INCHES_PER_FOOT * MM_PER_INCH
MINUTES_PER_HOUR = 60
OUNCES_PER_POUND = 16
MPA_PER_ATMOSPHERE = 0.101325
KG_PER_SLUG = NEWTONS_PER_POUND / METERS_PER_FOOT
POUND_INCH = JOULES_PER_FOOT_POUND / INCHES_PER_FOOT  # in N·m

_SHORT_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": MM_PER_INCH, "ft": MM_PER_FOOT}
_LONG_LENGTHS = {"yd": 36 * MM_PER_INCH, "km": 1e6, "mi": 5280 * MM_PER_FOOT}
_KG_PER_TON = {"longton": 2240 * KG_PER_POUND, "shortton": 2000 * KG_PER_POUND, "tonne": 1000.0}
_SPRING_TORQUES = {
    "nm": 1.0,
    "nmm": 0.001,
    **dict.fromkeys(("lbin", "lbfin", "inlb", "inlbf"), POUND_INCH),
    **dict.fromkeys(("lbft", "lbfft", "ftlb", "ftlbf"), JOULES_PER_FOOT_POUND),
}


class Unit(NamedTuple):
    """What a unit measures, and its size."""

    dimension: Dimension
    size: float


def _of_each(pattern: str, sizes: Mapping[str, float], factor: float = 1.0) -> dict[str, float]:
    """Return the units that `pattern` makes of each of some others, which take the place of its {0}."""
    return {pattern.format(name): size * factor for name, size in sizes.items()}


# Each key lists the names of one unit.
_SIZES: dict[Dimension, dict[str, float]] = {
    Dimension.LENGTH: {
        "mm millimeter millimeters millimetre millimetres": 1.0,
        "cm centimeter centimeters centimetre centimetres": 10.0,
        "m meter meters metre metres": 1000.0,
        "um μm micron microns": 0.001,
        "in inch inches \" '' ′′ ”": MM_PER_INCH,
        "ft foot feet ' ′": MM_PER_FOOT,
        "yd": _LONG_LENGTHS["yd"],
        "thou mil mils": MM_PER_INCH / 1000,
    },
    Dimension.ANGLE: {
        "° deg degs degree degrees": 1,
        "rad radian radians": 180 / math.pi,
        "turn turns rev revs": 360,
    },
    Dimension.SPEED: {
        "rpm r.p.m rev/min r/min /min": 1,
        "rps rev/s hz": SECONDS_PER_MINUTE,
        "rev/h rph": 1 / MINUTES_PER_HOUR,
        "rad/s rad/sec": SECONDS_PER_MINUTE / math.tau,
        "rad/min": 1 / math.tau,
        "°/s deg/s": SECONDS_PER_MINUTE / 360,
    },
    Dimension.FEED: {
        "ipm": MM_PER_INCH,
        **_of_each("{0}/s {0}/sec", _SHORT_LENGTHS, SECONDS_PER_MINUTE),
        **_of_each("{0}/min", _SHORT_LENGTHS | _LONG_LENGTHS),
        **_of_each("{0}/h", _SHORT_LENGTHS | _LONG_LENGTHS, 1 / MINUTES_PER_HOUR),
    },
    Dimension.ACCELERATION: _of_each("{0}/s2 {0}/s^2", _SHORT_LENGTHS),
    Dimension.JERK: _of_each("{0}/s3 {0}/s^3", _SHORT_LENGTHS),
    Dimension.ANGULAR_ACCELERATION: {"rad/s2 rad/s^2": 1, "°/s2 °/s^2 deg/s2 deg/s^2": math.pi / 180},
    Dimension.TIME: {"s sec secs second seconds": 1, "ms": 0.001, "min minute minutes": SECONDS_PER_MINUTE},
    Dimension.MASS: {
        "kg": 1,
        "g gram grams": 0.001,
        "t tonnes": 1000,
        "lb lbs lbm": KG_PER_POUND,
        "oz": KG_PER_POUND / OUNCES_PER_POUND,
        "slug slugs": KG_PER_SLUG,
        "blob blobs lbs2/in lbfs2/in": KG_PER_SLUG * INCHES_PER_FOOT,  # the mass of the inch-pound-second system
        **_KG_PER_TON,
    },
    Dimension.MASS_PER_LENGTH: {"kg/m": 1, "g/m": 0.001, "lb/ft": KG_PER_POUND / METERS_PER_FOOT},
    # An ounce-inch and a pound-inch are among the torques, and `Stated` takes either as an unbalance too.
    Dimension.UNBALANCE: {
        "kgm": 1,
        "kgcm": 0.01,
        "kgmm": 0.001,
        "gcm": 1e-5,
        "gmm": 1e-6,
        "gin": METERS_PER_INCH / 1000,
    },
    Dimension.DENSITY: {
        "kg/m3": 1,
        "g/cm3": 1000,
        "lb/ft3": KG_PER_POUND / METERS_PER_FOOT**3,
        "lb/in3": KG_PER_POUND / METERS_PER_INCH**3,
    },
    Dimension.INERTIA: {
        "kgm2": 1,
        "kgcm2": 1e-4,
        "kgmm2": 1e-6,
        "gcm2": 1e-7,
        "gmm2": 1e-9,
        "lbfins2 lbins2 inlbfs2 inlbs2 blobin2": POUND_INCH,  # the inch-pound-second unit of the American texts
        "slugft2 lbffts2 lbfts2 ftlbfs2 ftlbs2": JOULES_PER_FOOT_POUND,
        "lbft2": KG_PER_POUND * METERS_PER_FOOT**2,
        "lbin2": KG_PER_POUND * METERS_PER_INCH**2,
        **_of_each("{0}ft2", _KG_PER_TON, METERS_PER_FOOT**2),
    },
    Dimension.FORCE: {
        "n newton newtons": 1,
        "dan": 10,
        "kn": 1000,
        "kgf": GRAVITY,
        "lbf": NEWTONS_PER_POUND,
        "kip kips": 1000 * NEWTONS_PER_POUND,
        **_of_each("{0}f", _KG_PER_TON, GRAVITY),
    },
    Dimension.STIFFNESS: {
        **{f"n/{name}": 1 / size for name, size in _SHORT_LENGTHS.items()},
        "kn/m": 1,
        "kgf/mm": GRAVITY,
        "kgf/cm": GRAVITY / 10,
        "lbf/ft": NEWTONS_PER_POUND / MM_PER_FOOT,
        "lbf/in lb/in": NEWTONS_PER_POUND / MM_PER_INCH,
        **_of_each("{0}/in {0}f/in", _KG_PER_TON, GRAVITY / MM_PER_INCH),
    },
    Dimension.DAMPING: {
        "ns/m kg/s": 1,
        "ns/mm kns/m": 1000,
        "lbfs/in": NEWTONS_PER_POUND / METERS_PER_INCH,
        "lbfs/ft": NEWTONS_PER_POUND / METERS_PER_FOOT,
    },
    Dimension.STRESS: {
        "pa n/m2": 1e-6,
        "kpa kn/m2": 0.001,
        "n/cm2": 0.01,
        "bar bars": 0.1,
        "atm": MPA_PER_ATMOSPHERE,
        "kgf/cm2 kg/cm2": GRAVITY / 100,
        "kgf/mm2 kg/mm2": GRAVITY,
        "mpa n/mm2 n/mm^2 mn/m2": 1,
        "gpa gn/m2 kn/mm2": 1000,
        "psi lb/in2 lbf/in2": MPA_PER_PSI,
        "ksi kpsi": 1000 * MPA_PER_PSI,
        **_of_each("{0}/in2 {0}f/in2", _KG_PER_TON, GRAVITY / MM_PER_INCH**2),
    },
    Dimension.TORQUE: {
        "nmm": 0.001,
        "ncm": 0.01,
        "nm": 1,
        "danm": 10,
        "knm": 1000,
        "kgfm": GRAVITY,
        "kgfcm": GRAVITY / 100,
        "ozin inoz ozfin": POUND_INCH / OUNCES_PER_POUND,
        "lbfin inlbf lbin inlb": POUND_INCH,
        "lbfft ftlbf lbft ftlb": JOULES_PER_FOOT_POUND,
        **_of_each("{0}in in{0} {0}fin in{0}f", _KG_PER_TON, GRAVITY * METERS_PER_INCH),
        **_of_each("{0}ft ft{0} {0}fft ft{0}f", _KG_PER_TON, GRAVITY * METERS_PER_FOOT),
    },
    Dimension.TORSION_RATE: {
        **_of_each("{0}/rad", _SPRING_TORQUES),
        **_of_each("{0}/deg {0}/°", _SPRING_TORQUES, 180 / math.pi),
        **_of_each("{0}/rev", _SPRING_TORQUES, 1 / math.tau),
    },
    Dimension.TORSION_DAMPING: _of_each("{0}s/rad", _SPRING_TORQUES),
    Dimension.ENERGY: {"j joule joules": 1, "kj": 1000},
    Dimension.POWER: {"w watt watts": 1, "kw": 1000, "hp": WATTS_PER_HORSEPOWER},
    Dimension.RATIO: {"% percent": 0.01},
    Dimension.PER_INCH: {"/in /inch perinch dp tpi": 1},
    Dimension.MODULES: {"module modules": 1},
}

UNITS = {
    name: Unit(dimension, size)
    for dimension, sizes in _SIZES.items()
    for names, size in sizes.items()
    for name in names.split()
}
