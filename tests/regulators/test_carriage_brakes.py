"""A block or a band that stops a moving mass."""

import math
from pathlib import Path

import pytest

import kinedraft

CARRIAGE = kinedraft.load(Path(__file__).parents[1] / "faults" / "carriage-brake.kine")


def test_the_distance_is_the_energy_over_the_resistance():
    solution = kinedraft.solve(CARRIAGE)
    energy = 1000 * (0.4 * 10 * math.pi) ** 2 / 2
    assert not solution.checks
    assert solution.results["heat"].value == pytest.approx(energy)
    assert solution.results["stopping_distance"].value == pytest.approx(energy / (0.3 * 5000))
    assert solution.results["stopping_distance"].value == pytest.approx(52.6, abs=0.05)


def test_a_band_stops_a_mass_and_an_inertia_together():
    band = {("type",): "band", ("block_at",): None, ("wrap",): 200, ("arm",): 100}
    design = CARRIAGE.changed({**band, ("inertia",): 30, ("wheel_radius",): 600})
    results = kinedraft.solve(design).results
    energy = (1000 * 0.6**2 + 30) * (10 * math.pi) ** 2 / 2
    assert results["stopping_distance"].value == pytest.approx(energy / (results["torque"].value / 0.6))


@pytest.mark.parametrize(("missing", "words"), [("speed", "without a speed"), ("mass", "nothing to stop")])
def test_a_field_that_waits_for_another_says_which(missing, words):
    (check,) = kinedraft.solve(CARRIAGE.changed({(missing,): None})).checks
    assert check.code == "unused-field"
    assert words in check.message
