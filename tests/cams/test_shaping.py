"""Polynomials, blends, splines, tables and times."""

import numpy as np
import pytest

import kinedraft
import rig
from answers import codes
from kinedraft.cams import PlateCam
from makers import cam

BACK = {"action": "return", "law": "cycloidal", "lift": 20}


def plate(*rows, **fields):
    return PlateCam(base_radius=60, follower={"tip": "roller", "radius": 8}, segments=rows, **fields)


def rise(law, **more):
    return {"action": "rise", "law": law, "lift": 20, "angle": 120, **more}


@pytest.mark.parametrize(
    ("conditions", "law"), [({}, "polynomial-345"), ({"start_jerk": 0, "end_jerk": 0}, "polynomial-4567")]
)
def test_a_polynomial_between_dwells_is_the_classic_one(conditions, law):
    one, other = (kinedraft.sweep(plate(row, BACK)) for row in (rise("polynomial", **conditions), rise(law)))
    assert one["acceleration"] == pytest.approx(other["acceleration"], abs=1e-7)


def test_a_polynomial_meets_its_stated_ends_in_either_unit_and_its_neighbor_follows():
    rows = rise("polynomial", end_velocity="0.05 m/s", end_acceleration=-900), {**BACK, "law": "polynomial"}
    design = plate(*rows, speed=60)
    for each, mm in ((design, 1), (design.in_units("in"), 25.4)):
        table = kinedraft.sweep(each)
        assert [mm * table[name][120] for name in ("displacement", "velocity", "acceleration")] == pytest.approx(
            [20, 50, -900]
        )
    assert not codes(design)
    assert kinedraft.solve(design).results["stroke"].value == pytest.approx(
        kinedraft.sweep(design, 36000)["displacement"].max()
    )
    assert kinedraft.solve(design).results["stroke"].value > 20.5


@pytest.mark.parametrize(("rounding", "mean"), [("parabolic", 0.5), ("cycloidal", 0.5), ("harmonic", 2 / np.pi)])
def test_blends_meet_the_constant_velocity_with_no_step(rounding, mean):
    design = plate(rise("modified-uniform", blend=0.2, end_blend=0.4, blend_law=rounding), BACK)
    velocity = kinedraft.sweep(design, 3600)["velocity"]
    assert velocity[240:720] == pytest.approx(20 / np.radians(120) / (0.4 + 0.6 * mean))
    assert np.abs(np.diff(velocity)).max() < 0.01 * velocity.max()
    assert ("acceleration-jump" in codes(design)) == (rounding != "cycloidal")
    assert all(
        r.measured is None or r.measured == pytest.approx(r.value) for r in kinedraft.solve(design).results.values()
    )


@pytest.mark.parametrize("angle", [280, 360])
def test_a_spline_passes_its_points_and_its_cam_gives_it(tmp_path, angle):
    points = [[50, 8], [100, 20], [150, 12], [200, 15], [240, 3]]
    design = plate({"action": "lobe", "law": "spline", "angle": angle, "points": points}, {"action": "dwell"})
    table = kinedraft.sweep(design, 3600)
    lift = table["displacement"] - table["displacement"][0]
    assert lift[[10 * at for at, _ in points]] == pytest.approx([height for _, height in points], abs=1e-5)
    assert table["displacement"].min() == pytest.approx(0, abs=1e-4)
    for name, rate in (("displacement", "velocity"), ("velocity", "acceleration")):
        slope = (np.roll(table[name], -1) - np.roll(table[name], 1)) / np.radians(0.2)
        assert slope == pytest.approx(table[rate], abs=0.01 * np.abs(table[rate]).max())
    kinedraft.export(design, tmp_path / "a.dxf")
    assert np.abs(rig.error(design, tmp_path / "a.dxf", kinedraft.sweep(design, 359))).max() < 0.00504


@pytest.mark.parametrize(
    ("rows", "count", "noise"), [(72, 0.01, 0), (360, 0.01, 0), (360, 0.001, 0.01), (5000, 0.005, 0)]
)
def test_a_rounded_or_noisy_table_has_a_usable_acceleration(rows, count, noise):
    given, true = kinedraft.sweep(cam(), rows), kinedraft.sweep(cam(), 720)
    lifts = np.round((given["displacement"] + np.random.default_rng(1).normal(0, noise, rows)) / count) * count
    design = plate({"action": "lobe", "law": "table", "points": np.column_stack((given["angle"], lifts))})
    table, results = kinedraft.sweep(design, 720), kinedraft.solve(design).results
    assert np.abs(table["acceleration"] - true["acceleration"]).max() < 0.12 * true["acceleration"].max()
    assert np.abs(table["displacement"] - true["displacement"]).max() < 1.2 * count + 3 * noise
    apart = kinedraft.sweep(design, rows)["displacement"] - lifts
    assert results["segment_1.departure"].value == pytest.approx(np.abs(apart).max(), abs=1e-9)
    assert not codes(design)


def test_times_give_the_angles_and_with_no_speed_the_speed():
    rows = [{**rise("harmonic"), "angle": None, "time": 0.5}, {"action": "dwell", "time": "250 ms"}]
    timed = plate(*rows, {**BACK, "time": 1.25})
    assert kinedraft.solve(timed).results["speed"].value == 30
    stated = kinedraft.sweep(plate(rise("harmonic", angle=90), {"action": "dwell", "angle": 45}, BACK, speed=30))
    for design in (timed, plate(*rows, BACK, speed=30)):
        assert kinedraft.sweep(design)["velocity"] == pytest.approx(stated["velocity"])
    with pytest.raises(kinedraft.DesignError, match=r"segments\[1\].time: A time needs the cam's speed"):
        plate(*rows, BACK)


def test_laws_are_compared_on_the_first_stroke():
    results = kinedraft.solve(cam(speed=60, graphs="laws", compare=["SHM", "uniform"])).results
    assert [
        results[f"{law}.peak_velocity"].value / 75 for law in ("cycloidal", "harmonic", "uniform")
    ] == pytest.approx([2, np.pi / 2, 1])
    assert results["uniform.peak_acceleration"].value == np.inf
    assert results["cycloidal.pressure_angle"].value == pytest.approx(results["rise_pressure_angle"].value, abs=0.01)


@pytest.mark.parametrize(
    ("points", "words"),
    [
        ([[60, 5], [30, 9]], "Point 2, at 30, is not past"),
        ([[60, 5], [130, 9]], "outside the segment"),
        ([[0, 1], [60, 9]], "At 0 the follower has moved 0"),
        ("30 4\n60 x", 'Row 2, "60 x"'),
        ([[30, 4], [60]], "Row 2"),
        (None, "needs points"),
    ],
)
def test_wrong_points_are_named(points, words):
    with pytest.raises(kinedraft.DesignError, match=words):
        plate(rise("spline", points=points), BACK)


def test_a_table_that_is_rougher_than_its_precision_is_offered_more_smoothing():
    table = kinedraft.sweep(cam(), 180)
    rows = np.column_stack((table["angle"], table["displacement"].round(1)))
    design = plate({"action": "lobe", "law": "table", "points": rows, "precision": 0.001})
    check = next(check for check in kinedraft.solve(design).checks if check.code == "rough-table")
    smooth = kinedraft.sweep(design.changed(check.remedies[0].changes), 180)["acceleration"]
    assert smooth == pytest.approx(table["acceleration"], abs=0.3 * table["acceleration"].max())
