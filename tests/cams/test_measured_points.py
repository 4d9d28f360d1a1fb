"""Only a point that was constructed has a measured value."""

from pathlib import Path

import pytest

import kinedraft
from kinedraft.cams import CylindricalCam, PlateCam, TranslatingCam
from makers import cam

ROLLER = {"tip": "roller", "radius": 10}


def measured(design, quantity, prefix=""):
    """Return the letters of the points that have a measured value."""
    results = kinedraft.solve(design).results
    letters = [name.removesuffix(".displacement") for name in results if name.endswith(".displacement")]
    return "".join(letter for letter in letters if results[f"{prefix}{letter}.{quantity}"].measured is not None)


@pytest.mark.parametrize("quantity", ["displacement", "position"])
def test_a_polynomial_rise_has_only_its_ends_measured(quantity):
    design = kinedraft.load(Path(__file__).parents[1] / "faults" / "polynomial-cam.kine")
    assert measured(design, quantity) == "aghijkmn"


def test_the_second_roller_of_a_conjugate_cam_is_no_better_known():
    design = cam("rise 20 modified-sine 180; return 20 harmonic 180", conjugate={})
    assert measured(design, "position", "conjugate.") == "aghijkm"


def test_cams_that_unroll_follow_the_same_rule():
    rise = {"action": "rise", "law": "polynomial-4567", "lift": 10}
    back = {"action": "return", "law": "modified-trapezoid", "lift": 10}
    cylinder = CylindricalCam(diameter=90, follower=ROLLER, segments=[rise | {"angle": 180}, back])
    assert measured(cylinder, "position") == "ag"
    assert measured(TranslatingCam(follower=ROLLER, segments=[rise | {"length": 90}]), "position") == "ag"


@pytest.mark.parametrize("law", ["spline", "table"])
@pytest.mark.parametrize("quantity", ["displacement", "position"])
def test_the_top_of_a_free_curve_was_worked_out(law, quantity):
    points = [[0, 0], [40, 3], [80, 11], [130, 14], [180, 6], [210, 1], [240, 0]]
    rows = [{"action": "lobe", "law": law, "angle": 240, "points": points}, {"action": "dwell"}]
    results = kinedraft.solve(PlateCam(base_radius=50, follower=ROLLER, segments=rows)).results
    lifted = [name for name, result in results.items() if name.endswith(".displacement") and result.value > 0.5]
    assert len(lifted) > 6
    assert {results[name.replace("displacement", quantity)].measured for name in lifted} == {None}
