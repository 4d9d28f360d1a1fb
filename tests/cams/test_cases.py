"""Textbook problems against their recomputed answers."""

import math
import re
import tomllib
from pathlib import Path

import numpy as np
import pytest

import kinedraft
from makers import cam

CASES = tomllib.loads((Path(__file__).parent / "cases.toml").read_text())
RESULTS = {
    "prime_radius": "prime_radius",
    "least_convex_radius_profile": "least_radius_of_curvature",
    "least_convex_radius_pitch_curve": "least_pitch_radius_of_curvature",
    "contact_left_of_axis": "contact_left",
    "contact_right_of_axis": "contact_right",
}


def number(text):
    return float(text.split()[0])


def design_of(given):
    offset = number(given["offset"]) * (-1 if given["offset_side"] == "left" else 1)
    radius = number(given.get("roller_radius", "0"))
    motion = re.sub(r" (mm|in|deg)\b", "", given["motion"])
    if "base_radius" in given:
        base = number(given["base_radius"])
    elif "prime_radius" in given:
        base = number(given["prime_radius"]) - radius
    else:
        rises = sum(map(float, re.findall(r"rise (\S+)", motion)))
        lowest = number(given["lowest_height"]) if "lowest_height" in given else number(given["highest_height"]) - rises
        base = math.hypot(lowest, offset) - radius
    follower = {"tip": given["follower"].removeprefix("sliding "), "radius": radius or None, "offset": offset}
    units = given["offset"].split()[1]
    return cam(motion, base, follower, units=units, rotation=given["rotation"], speed=given.get("speed"))


def answer(key, design, results, table):
    if match := re.fullmatch(r"(\w+?)(?:_([xy]))?_at_(\d+)_deg", key):
        row = int(match[3])
        if match[1] == "sine_term":
            return table["displacement"][row] - results["stroke"].value * row / design.segments[0].angle
        value = table[match[1].replace("pitch", "pitch_curve")][row]
        return value["xy".index(match[2])] if match[2] else value
    if match := re.fullmatch(r"(?:max_)?(peak_\w+|pressure_angle)_(rise|return)(_at)?", key):
        return results[f"{match[2]}_{match[1]}{match[3] or ''}"].value
    if key == "lowest_height":
        return math.sqrt((np.linalg.norm(table["pitch_curve"], axis=1) ** 2).min() - design.follower.offset**2)
    if key == "cam_speed":
        per_radian = kinedraft.sweep(design.changed({("speed",): None}))["velocity"]
        return table["velocity"].max() / per_radian.max()
    return results.get(RESULTS[key], results["least_radius_of_curvature"]).value


@pytest.mark.parametrize("name", CASES)
def test_textbook_case(name):
    exact, design = dict(CASES[name]["exact"]), design_of(CASES[name]["given"])
    solution, table = kinedraft.solve(design), kinedraft.sweep(design, 360)
    checks = {check.code: check.message for check in solution.checks}

    assert ("undercut" in checks) == (exact.pop("undercuts") == "yes")
    for code, key in (("undercut", "undercut_at"), ("velocity-jump", "convex_corners")):
        for angle in re.findall(r"([\d.]+) deg", exact.pop(key, "")):
            assert f"{float(angle):g}°" in checks[code]
    for restated in ("offset_circle_diameter", "lift_over_pi"):
        exact.pop(restated, None)
    for key, text in exact.items():
        assert answer(key, design, solution.results, table) == pytest.approx(number(text), rel=2e-6, abs=1e-6), key


@pytest.mark.parametrize(
    ("law", "heights"),
    [
        ("harmonic", [1.223587, 4.774575, 10.30537, 17.27458, 25]),
        ("parabolic", [1, 4, 9, 16, 25]),
        ("cycloidal", [0.3225536, 2.431733, 7.431733, 15.32255, 25]),
    ],
)
def test_ten_steps_of_each_law_as_drawn(law, heights):
    results = kinedraft.solve(cam(f"rise 50 {law} 180; fall 50 {law}", divisions=10)).results
    assert [results[f"{name}.displacement"].measured for name in "bcdef"] == pytest.approx(heights, rel=1e-6)
    assert [50 - results[f"{name}.displacement"].measured for name in "jihg"] == pytest.approx(heights[:4], rel=1e-6)


def test_a_programme_that_does_not_close():
    motion = (
        "rise 1.25 accelerating-harmonic 74.25; rise 1.25 uniform 31.5; rise 1.25 retarding-harmonic 74.25; "
        "dwell 45; fall 4.25 parabolic 90; dwell 45"
    )
    with pytest.raises(kinedraft.DesignError, match=r"rises 3\.75 in and returns 4\.25 in\. Add 0\.5 in to a rise"):
        cam(motion, 2.5, {"tip": "roller", "radius": 0.5, "offset": -1.5}, units="in")


def test_a_step_under_a_thousandth_of_the_peak_is_no_jump():
    checks = kinedraft.solve(design_of(CASES["roller-offset-timed-blend"]["given"])).checks
    assert "velocity-jump" not in [check.code for check in checks]
