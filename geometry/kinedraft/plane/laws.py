"""The laws of motion, each from 0 to 1 as u goes from 0 to 1.

Every piece of every law is a polynomial plus sinusoids, so a law is stated once and its derivatives follow by rule.
"""

import cmath
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property, lru_cache
from math import pi
from typing import NamedTuple, Protocol, TypeAlias

import numpy as np

from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.peaks import peak
from kinedraft.numerics.tolerances import ROUNDING_ERROR

CONTENDING = 0.8  # of the greatest sample: a piece that falls short of this does not hold the peak
WAVE_SAMPLES = 65  # on a piece, to look for its peak
FREE_SAMPLES = 513  # likewise, on a piece that is shaped by data


class Law(StrEnum):
    """How a follower moves from one end of a stroke to the other."""

    UNIFORM = "uniform"
    MODIFIED_UNIFORM = "modified-uniform"
    PARABOLIC = "parabolic"
    HARMONIC = "harmonic"
    CYCLOIDAL = "cycloidal"
    DOUBLE_HARMONIC = "double-harmonic"
    POLYNOMIAL_345 = "polynomial-345"
    POLYNOMIAL_4567 = "polynomial-4567"
    MODIFIED_SINE = "modified-sine"
    MODIFIED_TRAPEZOID = "modified-trapezoid"
    ACCELERATING_HARMONIC = "accelerating-harmonic"
    RETARDING_HARMONIC = "retarding-harmonic"
    ACCELERATING_PARABOLIC = "accelerating-parabolic"
    RETARDING_PARABOLIC = "retarding-parabolic"
    INSTANT = "instant"
    POLYNOMIAL = "polynomial"  # these three are shaped by their segment's own data
    SPLINE = "spline"
    TABLE = "table"
    FORMULA = "formula"  # the user's own


FREE = (Law.POLYNOMIAL, Law.SPLINE, Law.TABLE)
SYNONYMS = {
    "uniform": "uniform velocity, constant velocity, linear, UV",
    "modified-uniform": "modified uniform velocity, modified constant velocity, blended",
    "parabolic": "UARM, UAR, gravity, gravitational, constant acceleration, uniform acceleration, "
    "uniform acceleration and retardation, uniform acceleration and deceleration",
    "harmonic": "SHM, simple harmonic, simple harmonic motion",
    "cycloidal": "cycloid",
    "polynomial-345": "345, 345 polynomial, poly 345",
    "polynomial-4567": "4567, 4567 polynomial, poly 4567",
    "modified-sine": "mod sine, modified sinusoidal",
    "modified-trapezoid": "mod trap, modified trapezoidal",
    "retarding-harmonic": "decelerating harmonic",
    "retarding-parabolic": "decelerating parabolic",
    "polynomial": "poly, general polynomial",
    "table": "tabulated, measured, lift table",
    "formula": "equation, expression, custom",
    "instant": "instantaneous, sudden, drop, instant drop",
}
# What a stroke starts with when it is given a formula in place of its law. Any other starts as a cycloidal one.
_FORMULAS = {
    Law.UNIFORM: "u",
    Law.HARMONIC: "(1 - cos(πu))/2",
    Law.CYCLOIDAL: "u - sin(2πu)/(2π)",
    Law.POLYNOMIAL_345: "10u³ - 15u⁴ + 6u⁵",
    Law.POLYNOMIAL_4567: "35u⁴ - 84u⁵ + 70u⁶ - 20u⁷",
    Law.ACCELERATING_HARMONIC: "1 - cos(πu/2)",
    Law.RETARDING_HARMONIC: "sin(πu/2)",
    Law.ACCELERATING_PARABOLIC: "u²",
    Law.RETARDING_PARABOLIC: "2u - u²",
}


def formula_like(law: Law | None) -> str:
    """Return a law as a formula in u. For one that has no single formula, it is that of the cycloidal law."""
    return _FORMULAS.get(law or Law.CYCLOIDAL, _FORMULAS[Law.CYCLOIDAL])


class Rounding(StrEnum):
    """The curve that rounds each end of a modified uniform stroke."""

    PARABOLIC = "parabolic"
    HARMONIC = "harmonic"
    CYCLOIDAL = "cycloidal"


class Blend(NamedTuple):
    """The shares of a modified uniform stroke that are rounded, and how."""

    start: float = 0.25
    end: float = 0.25
    rounding: Rounding = Rounding.PARABOLIC


class Shape(Protocol):
    """A smooth function of u."""

    def __hash__(self) -> int: ...

    def rates(self, u: Floats) -> Floats:
        """Return four rows: the value and its first three derivatives."""


Sinusoid: TypeAlias = tuple[complex, float]  # (c, ω), for the real part of c·exp(iωu)


@dataclass(frozen=True)
class Wave:
    """The sum of a·uⁿ over `powers`, and of the real part of c·exp(iωu) over the pairs (c, ω) of `sinusoids`."""

    powers: tuple[float, ...] = ()
    sinusoids: tuple[Sinusoid, ...] = ()

    def derivative(self) -> "Wave":
        """Return its derivative by u."""
        powers = tuple(n * a for n, a in enumerate(self.powers[1:], 1))
        sinusoids = tuple((c * 1j * omega, omega) for c, omega in self.sinusoids)
        return Wave(powers, sinusoids)

    def integral(self, u: float, value: float) -> "Wave":
        """Return the integral that has `value` at `u`."""
        powers = tuple(a / n for n, a in enumerate(self.powers, 1))
        sinusoids = tuple((c / (1j * omega), omega) for c, omega in self.sinusoids)
        constant = value - Wave((0.0, *powers), sinusoids).at(u)
        return Wave((constant, *powers), sinusoids)

    def times(self, factor: float) -> "Wave":
        """Return it multiplied by a number."""
        powers = tuple(a * factor for a in self.powers)
        sinusoids = tuple((c * factor, omega) for c, omega in self.sinusoids)
        return Wave(powers, sinusoids)

    def at(self, u: float) -> float:
        """Return its value at one place."""
        return float(self.rates(np.array([u]))[0, 0])

    def rates(self, u: Floats) -> Floats:
        """Return four rows: the value and its first three derivatives."""
        terms = [u**n for n in range(len(self.powers))]
        for _, omega in self.sinusoids:
            terms += [np.cos(omega * u), np.sin(omega * u)]
        return self._coefficients @ np.array(terms).reshape(len(terms), u.size)

    @cached_property
    def _coefficients(self) -> Floats:
        """A row for each order of derivative, with a column for each power and then for each cosine and sine."""
        rows = []
        wave = self
        for _ in range(4):
            row = list(wave.powers) + [0.0] * (len(self.powers) - len(wave.powers))
            for c, _ in wave.sinusoids:
                row += [c.real, -c.imag]
            rows.append(row)
            wave = wave.derivative()
        return np.array(rows)


class Piece(NamedTuple):
    """A smooth stretch of a law."""

    start: float
    end: float
    wave: Shape
    mirrored: bool = False  # the wave is run backward and upside down
    level: bool = False  # known to stand still

    def rates(self, u: Floats) -> Floats:
        """Return four rows: the law's value and its first three derivatives."""
        if not self.mirrored:
            return self.wave.rates(u)
        # This is 1 − f(1 − u), whose odd derivatives keep their signs.
        rates = self.wave.rates(1 - u)
        rates[0] = 1 - rates[0]
        rates[2] = -rates[2]
        return rates


@lru_cache(maxsize=256)  # a drag asks for the same laws in every frame, and some must be integrated
def pieces_of(law: Law, blend: Blend, *, returning: bool = False) -> tuple[Piece, ...]:
    """Return a law's pieces in order. Only a modified uniform law uses the `blend`."""
    match law:
        case Law.UNIFORM | Law.INSTANT:
            return _whole((0, 1))
        case Law.MODIFIED_UNIFORM:
            return _blended(blend)
        case Law.PARABOLIC:
            return _from_acceleration((1 / 2, 1), (1, -1))
        case Law.HARMONIC:  # (1 − cos πu) / 2
            return _whole((1 / 2,), (-1 / 2, pi))
        case Law.CYCLOIDAL | Law.FORMULA:  # u − sin(2πu) / (2π), which is what a new formula starts as
            return _whole((0, 1), _sine(-1 / (2 * pi), 2 * pi))
        case Law.DOUBLE_HARMONIC:  # (1 − cos πu) / 2 − (1 − cos 2πu) / 8
            # It is meant for a rise and return with no dwell between, so its gentle end is always the low one.
            rise = _whole((3 / 8,), (-1 / 2, pi), (1 / 8, 2 * pi))
            return _mirror(rise) if returning else rise
        case Law.POLYNOMIAL_345 | Law.POLYNOMIAL | Law.SPLINE | Law.TABLE:  # as they are with no data
            return _whole((0, 0, 0, 10, -15, 6))
        case Law.POLYNOMIAL_4567:
            return _whole((0, 0, 0, 0, 35, -84, 70, -20))
        case Law.MODIFIED_SINE:
            quick = _sine(1, 4 * pi)
            slow = _sine(-1, 4 * pi / 3, 1 / 2)
            return _from_acceleration((1 / 8, quick), (7 / 8, slow), (1, quick))
        case Law.MODIFIED_TRAPEZOID:
            up = _sine(1, 4 * pi)
            down = _sine(-1, 4 * pi)
            return _from_acceleration((1 / 8, up), (3 / 8, 1), (5 / 8, down), (7 / 8, -1), (1, up))
        case Law.ACCELERATING_HARMONIC:  # 1 − cos (πu / 2)
            return _whole((1,), (-1, pi / 2))
        case Law.RETARDING_HARMONIC:
            return _mirror(pieces_of(Law.ACCELERATING_HARMONIC, blend))
        case Law.ACCELERATING_PARABOLIC:
            return _whole((0, 0, 1))
        case Law.RETARDING_PARABOLIC:
            return _mirror(pieces_of(Law.ACCELERATING_PARABOLIC, blend))


def _sine(amplitude: float, omega: float, zero: float = 0.0) -> Sinusoid:
    """Return amplitude · sin ω(u − zero)."""
    return -1j * amplitude * cmath.exp(-1j * omega * zero), omega


def _whole(powers: tuple[float, ...], *sinusoids: Sinusoid) -> tuple[Piece, ...]:
    return (Piece(0.0, 1.0, Wave(powers, sinusoids)),)


def _from_acceleration(*stretches: tuple[float, float | Sinusoid]) -> tuple[Piece, ...]:
    """Integrate from rest, and scale the rise to 1. Each stretch is where it ends, and its acceleration."""
    unscaled = []
    start = 0.0
    velocity_so_far = 0.0
    rise_so_far = 0.0
    for end, term in stretches:
        if end <= start + ROUNDING_ERROR:
            continue
        acceleration = Wave(sinusoids=(term,)) if isinstance(term, tuple) else Wave(powers=(term,))
        velocity = acceleration.integral(start, velocity_so_far)
        rise = velocity.integral(start, rise_so_far)
        unscaled.append((start, end, rise))
        start = end
        velocity_so_far = velocity.at(end)
        rise_so_far = rise.at(end)
    return tuple(Piece(start, end, rise.times(1 / rise_so_far)) for start, end, rise in unscaled)


def _blended(blend: Blend) -> tuple[Piece, ...]:
    """Return a modified uniform law. Each blend gains or loses a velocity of 1, so both meet the straight part."""
    straight_end = 1 - blend.end
    gaining: float | Sinusoid
    losing: float | Sinusoid
    if blend.rounding is Rounding.PARABOLIC:
        gaining = 1 / blend.start
        losing = -1 / blend.end
    elif blend.rounding is Rounding.CYCLOIDAL:  # half of a sine wave
        gaining = _sine(pi / (2 * blend.start), pi / blend.start)
        losing = _sine(-pi / (2 * blend.end), pi / blend.end, straight_end)
    else:  # a quarter of one, which is zero where it meets the straight part
        gaining = _sine(-pi / (2 * blend.start), pi / (2 * blend.start), blend.start)
        losing = _sine(-pi / (2 * blend.end), pi / (2 * blend.end), straight_end)
    return _from_acceleration((blend.start, gaining), (straight_end, 0), (1, losing))


def _mirror(pieces: tuple[Piece, ...]) -> tuple[Piece, ...]:
    return tuple(Piece(1 - piece.end, 1 - piece.start, piece.wave, not piece.mirrored) for piece in reversed(pieces))


class _Survey(NamedTuple):
    """Samples of one piece."""

    piece: Piece
    places: Floats
    sizes: Floats  # the magnitudes of the value and its derivatives, a row for each


@lru_cache(maxsize=256)  # a drag asks for the peaks of the same laws in every frame
def greatest(pieces: tuple[Piece, ...], order: int) -> float:
    """Return the largest magnitude of a law's derivative of this order."""
    least_contender = CONTENDING * greatest_sample(pieces, order)
    peaks = []
    for survey in _surveyed(pieces):
        if survey.sizes[order].max() < least_contender:
            continue
        peaks.append(_peak_of(survey, order))
    return max(peaks)


def greatest_sample(pieces: tuple[Piece, ...], order: int) -> float:
    """Return a quick estimate of `greatest`, which may fall a little short."""
    return max(float(survey.sizes[order].max()) for survey in _surveyed(pieces))


def _peak_of(survey: _Survey, order: int) -> float:
    _, height = peak(lambda u: np.abs(survey.piece.rates(u)[order]), survey.places, survey.sizes[order])
    return height


@lru_cache(maxsize=16)  # each order of derivative is asked for in turn, and a table's are slow to sample
def _surveyed(pieces: tuple[Piece, ...]) -> list[_Survey]:
    surveys = []
    for piece in pieces:
        count = WAVE_SAMPLES if isinstance(piece.wave, Wave) else FREE_SAMPLES
        places = spaced(piece.start, piece.end, count)
        surveys.append(_Survey(piece, places, np.abs(piece.rates(places))))
    return surveys
