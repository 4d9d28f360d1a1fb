"""A motion diagram where its velocity or its acceleration jumps."""

import pytest

import kinedraft
from kinedraft.basics import MotionDiagram
from kinedraft.drawing.paper import SCREEN
from kinedraft.kinds import sheet_of

# It reaches 80 mm/s in 1.5 s, and starts to slow at 4.5 s.
RAMPS = {"law": "modified-uniform", "stroke": 360, "duration": 6, "ramp": 60}


def test_a_station_at_a_jump_says_so_and_is_measured_on_the_same_side():
    design = MotionDiagram(given="velocity", slopes="chords", **RAMPS)
    results = kinedraft.solve(design).results
    assert results["S9.acceleration"].value == pytest.approx(-80 / 1.5)
    assert results["S9.acceleration"].measured == pytest.approx(-80 / 1.5, rel=1e-4)
    assert results["S9.acceleration"].words == "backward, just after a jump from 0 m/s²"
    assert [name for name, result in results.items() if result.words] == ["S3.acceleration", "S9.acceleration"]
    assert any("jumps at 1.5" in step.caption for step in sheet_of(design, SCREEN).steps)


@pytest.mark.parametrize("given", ["displacement", "velocity", "acceleration"])
@pytest.mark.parametrize("slopes", ["chords", "tangents"])
@pytest.mark.parametrize("divisions", [7, 12])
def test_no_construction_smears_a_jump(given, slopes, divisions):
    results = kinedraft.solve(MotionDiagram(given=given, slopes=slopes, divisions=divisions, at=4.5, **RAMPS)).results
    assert "jump" in results["T.acceleration"].words
    rates = [result for result in results.values() if "/s" in result.unit and result.measured is not None]
    assert len(rates) > 5
    assert [rate.measured for rate in rates] == pytest.approx([rate.value for rate in rates], abs=0.1)


def test_a_corner_of_the_displacement_is_a_jump_of_the_velocity():
    design = MotionDiagram(points=[[0, 0], [1, 30], [3, 10]], join="straight", at=1)
    results = kinedraft.solve(design).results
    assert (results["T.velocity"].value, results["T.velocity"].measured) == pytest.approx((-10, -10))
    assert "jump from 30" in results["T.velocity"].words
    assert "velocity jumps" in results["T.acceleration"].words


def test_a_smooth_motion_has_no_jump():
    results = kinedraft.solve(MotionDiagram(law="cycloidal", stroke=50, duration=2)).results
    assert not any(result.words for result in results.values())


def test_a_jump_through_a_change_of_sign_gives_both_senses():
    design = MotionDiagram(given="velocity", points=[[0, 0], [1, 100], [2, 0]], join="lines", at=1)
    assert kinedraft.solve(design).results["T.acceleration"].words == (
        "backward, just after a jump from 0.1 m/s² forward"
    )
