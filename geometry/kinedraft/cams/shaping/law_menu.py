"""The laws as a menu shows them: with both their names, and a small picture of each."""

from typing import NamedTuple

import numpy as np

from kinedraft.numerics.arrays import spaced
from kinedraft.numerics.splines.steered import steered
from kinedraft.plane.laws import Blend, Law, pieces_of
from kinedraft.plane.points import Points, headings

PICTURE_SAMPLES = 17  # on each piece of a law
ACCELERATION_HEIGHT = 0.42  # of the picture, each way from its middle
GREATEST_ACCELERATION = 7.6  # of all the usual laws, so that their pictures share one scale
SPLINE_POINTS = np.array([0, 0.35 + 0.55j, 0.65 + 0.4j, 1 + 1j])
DOT_RADIUS = 0.07
LETTER_F = (
    (0.28 + 0.04j, 0.36, 0.43 + 0.08j, 0.57 + 0.92j, 0.64 + 1j, 0.72 + 0.96j),
    (0.38 + 0.62j, 0.66 + 0.62j),
)


class LawNames(NamedTuple):
    """A law's name, and the other one by which the trade knows it."""

    name: str
    other_name: str


USUAL_LAWS = {
    Law.UNIFORM: LawNames("Uniform", "constant velocity"),
    Law.MODIFIED_UNIFORM: LawNames("Modified uniform", "with rounded ends"),
    Law.PARABOLIC: LawNames("Parabolic", "uniform acceleration"),
    Law.HARMONIC: LawNames("Simple harmonic", "SHM"),
    Law.CYCLOIDAL: LawNames("Cycloidal", "sine acceleration"),
    Law.MODIFIED_SINE: LawNames("Modified sine", "MS"),
    Law.MODIFIED_TRAPEZOID: LawNames("Modified trapezoid", "MT"),
    Law.POLYNOMIAL_345: LawNames("3-4-5 polynomial", "fifth degree"),
}
OTHER_LAWS = {
    Law.POLYNOMIAL_4567: LawNames("4-5-6-7 polynomial", "seventh degree"),
    Law.DOUBLE_HARMONIC: LawNames("Double harmonic", "no dwell at the top"),
    Law.ACCELERATING_HARMONIC: LawNames("Accelerating harmonic", "first half of SHM"),
    Law.RETARDING_HARMONIC: LawNames("Retarding harmonic", "second half of SHM"),
    Law.ACCELERATING_PARABOLIC: LawNames("Accelerating parabolic", "uniform acceleration only"),
    Law.RETARDING_PARABOLIC: LawNames("Retarding parabolic", "uniform retardation only"),
    Law.POLYNOMIAL: LawNames("Polynomial", "matched to its neighbors"),
}
SPLINE = LawNames("Spline", "through points")
FORMULA = LawNames("Formula", "your own, in u")


def picture_of(law: Law, *, returning: bool) -> list[Points]:
    """Return a law's displacement and acceleration, in the unit square. The displacements alone look much alike."""
    if law is Law.SPLINE:
        return _spline_picture(returning=returning)
    if law is Law.FORMULA:  # which has no shape of its own
        return [np.array(stroke) for stroke in LETTER_F]
    shares = []
    rates = []
    for piece in pieces_of(law, Blend(), returning=returning):
        shares.append(spaced(piece.start, piece.end, PICTURE_SAMPLES))
        rates.append(piece.rates(shares[-1]))
    along = np.concatenate(shares)
    displacement, _, acceleration, _ = np.concatenate(rates, axis=1)
    if returning:
        displacement = 1 - displacement
        acceleration = -acceleration
    scale = ACCELERATION_HEIGHT / max(np.abs(acceleration).max(), GREATEST_ACCELERATION)
    from_rest_to_rest = [0.5j, *(along + 1j * (0.5 + scale * acceleration)), 1 + 0.5j]
    return [along + 1j * displacement, np.array(from_rest_to_rest)]


def _spline_picture(*, returning: bool) -> list[Points]:
    heights = 1 - SPLINE_POINTS.imag if returning else SPLINE_POINTS.imag
    ends = [heights[0], 0.0, 0.0], [heights[-1], 0.0, 0.0]
    spline = steered(SPLINE_POINTS.real, heights, np.full(heights.size, np.nan), ends, overshoot=False)
    along = spaced(0, 1, 2 * PICTURE_SAMPLES)
    ring = DOT_RADIUS * headings(spaced(0, 2 * np.pi, PICTURE_SAMPLES))
    dots = [point + ring for point in (SPLINE_POINTS.real + 1j * heights)[1:-1]]
    return [along + 1j * spline.rates(along)[0], *dots]
