"""Laws and contact geometry, against numerical derivatives and the handbook's peak factors."""

import itertools
import math

import numpy as np
import pytest

import kinedraft
from makers import MOTIONS, TIMED, TIPS, cam, random_cam

STEPS = 36_000
STEP = math.tau / STEPS


def slope(values):
    return (np.roll(values, -1, axis=0) - np.roll(values, 1, axis=0)) / (2 * STEP)


def agree(found, expected, tolerance):
    """Everywhere but at the few rows beside a join."""
    off = np.abs(found - expected) > tolerance * (np.abs(expected) + np.abs(np.median(np.abs(expected))) + 1)
    return off.sum() < 60


@pytest.mark.parametrize("law", TIMED)
def test_each_rate_is_the_slope_of_the_one_before(law):
    table = kinedraft.sweep(cam(f"rise 20 {law} 100; dwell 50; fall 20 {law} 140; dwell"), STEPS)
    names = ("displacement", "velocity", "acceleration", "jerk")
    for name, rate in itertools.pairwise(names):
        assert agree(slope(table[name]), table[rate], 1e-4), rate
    assert table["displacement"][[0, 10_000, 15_000, 29_000]] == pytest.approx([0, 20, 20, 0], abs=1e-12)
    assert np.abs(np.diff(table["displacement"])).max() < 0.01


@pytest.mark.parametrize(
    ("law", "velocity", "acceleration"),
    [
        ("uniform", 1, math.inf),
        ("modified-uniform", 4 / 3, 16 / 3),
        ("parabolic", 2, 4),
        ("harmonic", math.pi / 2, math.pi**2 / 2),
        ("cycloidal", 2, math.tau),
        ("double-harmonic", 3 * math.sqrt(3) * math.pi / 8, math.pi**2),
        ("polynomial-345", 1.875, 10 / math.sqrt(3)),
        ("polynomial-4567", 2.1875, 7.513188),
        ("modified-sine", 1.759603, 5.527957),
        ("modified-trapezoid", 2, 4.888124),
    ],
)
def test_peak_factors(law, velocity, acceleration):
    # A lift of 1 in one second.
    results = kinedraft.solve(cam(f"rise 1 {law} 90; dwell 90; fall 1 {law} 90; dwell", speed=15)).results
    for action in ("rise", "return"):
        assert results[f"{action}_peak_velocity"].value == pytest.approx(velocity, rel=1e-6)
        assert results[f"{action}_peak_acceleration"].value == pytest.approx(acceleration, rel=1e-6)


def test_each_of_several_strokes_has_its_own_peaks():
    results = kinedraft.solve(cam("rise 1 cycloidal 90; rise 3 cycloidal 90; fall 4 cycloidal", speed=15)).results
    assert [results[f"segment_{n}.peak_velocity"].value for n in (1, 2, 3)] == pytest.approx([2, 6, 4])
    assert results["rise_peak_velocity"].value == pytest.approx(6)


def test_results_that_need_a_speed_are_left_out_without_one():
    assert not [name for name in kinedraft.solve(cam()).results if "peak" in name]


def test_an_oscillating_follower_has_angular_rates():
    follower = {"tip": "roller", "radius": 8, "motion": "oscillating", "pivot_distance": 90, "arm_length": 75}
    design = cam("rise 20 cycloidal 90; fall 20 cycloidal", follower=follower, speed=15)
    result = kinedraft.solve(design).results["rise_peak_velocity"]
    assert (result.value, result.unit) == (pytest.approx(2 * math.radians(20)), "rad/s")
    x, y = kinedraft.sweep(design, 4)["pitch_curve"][0]
    assert (math.hypot(x, y), math.hypot(x - 90, y)) == pytest.approx((48, 75))
    assert y > 0


@pytest.mark.parametrize("motion", MOTIONS)
@pytest.mark.parametrize("tip", TIPS)
@pytest.mark.parametrize("seed", range(3))
def test_curvature_and_pressure_angle_match_the_profile_itself(seed, tip, motion):
    design = random_cam(seed, tip, motion)
    table, results = kinedraft.sweep(design, STEPS), kinedraft.solve(design).results
    profile, sense = table["profile"] @ [1, 1j], 1 if design.rotation == "cw" else -1
    velocity = slope(profile)
    curvature = sense * (velocity.conj() * slope(velocity)).imag / np.abs(velocity) ** 3
    if results["least_radius_of_curvature"].value > 1:
        assert agree(100 * curvature, 100 / table["radius_of_curvature"], 1e-3)
        assert table["radius_of_curvature"][table["radius_of_curvature"] > 0].min() == pytest.approx(
            results["least_radius_of_curvature"].value, rel=2e-3
        )

    to_frame = np.exp(-1j * sense * np.radians(table["angle"]))
    driven = (profile if tip == "flat" else table["pitch_curve"] @ [1, 1j]) * to_frame
    travel = 1j * (driven - complex(*design.follower.pivot)) if motion == "oscillating" else 1j
    slant = np.degrees(np.arcsin(np.abs((velocity * to_frame / travel).real / np.abs(velocity / travel))))
    assert agree(slant, table["pressure_angle"], 1e-3)
    rising = table["velocity"] > 1e-12
    assert table["pressure_angle"][rising].max() == pytest.approx(results["rise_pressure_angle"].value, abs=0.05)


@pytest.mark.parametrize("motion", MOTIONS)
@pytest.mark.parametrize("seed", range(4))
def test_face_width_is_the_spread_of_the_contact(seed, motion):
    design = random_cam(seed, "flat", motion)
    table, results = kinedraft.sweep(design, STEPS), kinedraft.solve(design).results
    to_frame = np.exp(1j * np.radians(table["angle"]) * (-1 if design.rotation == "cw" else 1))
    contact, follower = table["profile"] @ [1, 1j] * to_frame, design.follower
    if motion == "translating":
        along = contact.real / math.cos(math.radians(follower.face_tilt))
    else:
        along = np.sqrt(np.abs(contact - complex(*follower.pivot)) ** 2 - follower.face_offset**2)
        extremes = results["contact_nearest"].value, results["contact_farthest"].value
        assert extremes == pytest.approx((along.min(), along.max()), abs=0.01)
    assert results["face_width"].value == pytest.approx(np.ptp(along), abs=0.01)


def test_the_sweep_leaves_out_the_end_point():
    table = kinedraft.sweep(cam(), steps=8)
    assert table["angle"].tolist() == [0, 45, 90, 135, 180, 225, 270, 315]
    assert next(iter(table)) == "angle"
    assert table["profile"].shape == table["pitch_curve"].shape == (8, 2)


@pytest.mark.parametrize("steps", [0, -1, 2.5, "12", True, 10**9])
def test_a_wrong_number_of_steps_is_refused(steps):
    with pytest.raises(kinedraft.DesignError, match="whole number"):
        kinedraft.sweep(cam(), steps)
