"""A straight-line motion, run by the linkages' own solver, has its stroke and is as straight as it is said to be."""

import math
import random

import numpy as np
import pytest

import kinedraft
from kinedraft.kinds import dependent_edits
from kinedraft.synthesis import Synthesis
from proportioning import ROUNDS, assert_drawn_and_worked, assert_handles_follow, codes_of, opened, places_of, values_of

MOTIONS = ("scott-russell", "grasshopper", "pantograph", "watt")


def guide(motion, **fields):
    return Synthesis(task="straight-line", motion=motion, **fields)


def path_of(design):
    """Return the path of P, having checked the stroke and the departure against it."""
    (path,) = places_of(opened(design), "P")
    assert np.ptp(path.imag) == pytest.approx(design.stroke)
    assert values_of(design)["deviation"] == pytest.approx(np.abs(path.real).max(), rel=1e-3, abs=1e-9)
    assert_drawn_and_worked(design, "crank", "coupler", "overhang", "stroke", "deviation", "swing")
    return path


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_watt_s_point_is_on_the_line_at_the_middle_and_the_ends(seed):
    chance = random.Random(seed)
    stroke = chance.uniform(2, 200)
    left, right, height = (stroke * chance.uniform(0.6, 2) for _ in range(3))
    design = guide("watt", stroke=stroke, left_reach=left, right_reach=right, height=height)
    path = path_of(design)
    assert path.real[[0, len(path) // 2, -1]] == pytest.approx(0, abs=1e-9 * stroke)
    found = values_of(design)
    assert np.subtract(found["Q.position"], found["O.position"]) == pytest.approx([left + right, -height])
    assert 0 < found["deviation_percent"] < 3


def test_scott_russell_s_motion_with_a_slider_and_with_a_rocker():
    """Elements of Mechanism, VI-19."""
    exact = guide("scott-russell", units="in", stroke=6, swing=60)
    found = values_of(exact)
    assert (found["crank"], found["bar"], found["deviation"]) == pytest.approx((3, 6, 0))
    assert np.abs(path_of(exact).real).max() < 1e-12

    modified = exact.changed({("rocker",): 6})
    path = path_of(modified)
    assert path.real[[0, len(path) // 2, -1]] == pytest.approx(0, abs=1e-12)
    assert values_of(modified)["Q.position"][0] == pytest.approx(3 + 3 * math.cos(math.pi / 6))
    assert 0 < values_of(exact.changed({("rocker",): 12}))["deviation"] < values_of(modified)["deviation"]
    assert values_of(guide("scott-russell", stroke=6, crank=3))["swing"] == pytest.approx(60)


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_a_grasshopper_s_bar_is_a_mean_proportional(seed):
    chance = random.Random(seed)
    stroke = chance.uniform(2, 200)
    bar = stroke * chance.uniform(1.3, 3)
    rocker = bar * chance.uniform(0.5, 1) if seed % 2 else None
    design = guide("grasshopper", stroke=stroke, bar=bar, overhang=bar * chance.uniform(0.3, 0.6), rocker=rocker)
    path_of(design)
    found = values_of(design)
    assert found["crank"] / found["coupler"] == pytest.approx(found["coupler"] / found["overhang"])
    assert found["deviation_percent"] < 1.5


@pytest.mark.parametrize("seed", range(6 * ROUNDS))
def test_a_pantograph_copies_its_tracer(seed):
    chance = random.Random(seed)
    stroke = chance.uniform(2, 100)
    ratios = chance.sample([-2, -0.4, 0.3, 0.7, 1.5, 3], 2)
    place = {chance.choice(["distance", "apart"]): stroke * chance.uniform(2, 3)}
    strokes = {"stroke": stroke, "copy_stroke": ratios[0] * stroke, "second_stroke": ratios[1] * stroke}
    design = guide("pantograph", **strokes, **place, stroke_angle=chance.choice([0, 40, 90, 180]))
    tracer, *copies = places_of(opened(design), "TPR")
    assert abs(tracer[-1] - tracer[0]) == pytest.approx(stroke)
    for ratio, copy in zip(ratios, copies, strict=True):
        assert copy - copy[0] == pytest.approx(ratio * (tracer - tracer[0]), abs=1e-7)
    assert_drawn_and_worked(design, "distance", "copy_distance", "second_distance", "copy_stroke", "bar", "second_tie")


def test_the_pantographs_of_the_text():
    """Elements of Mechanism, VI-20 to VI-22."""
    through_the_pivot = guide("pantograph", units="in", stroke=10, copy_stroke=70 / 13, apart=1.5, stroke_angle=0)
    assert values_of(through_the_pivot)["copy_distance"] == pytest.approx(1.75)
    assert "branch" in codes_of(through_the_pivot)
    assert_drawn_and_worked(through_the_pivot, "copy_distance")
    indicator = guide("pantograph", units="in", stroke=12, copy_stroke=3, distance=15)
    assert values_of(indicator)["copy_distance"] == pytest.approx(3.75)
    found = values_of(guide("pantograph", units="in", stroke=8, copy_stroke=-4, second_stroke=6, apart=6))
    assert [found[name] for name in ("distance", "copy_distance", "second_distance")] == pytest.approx([4, 2, 3])
    assert 2 * found["arm"] > 4 + 4


@pytest.mark.parametrize("motion", MOTIONS)
def test_a_stroke_alone_gives_a_sound_linkage_with_handles(motion):
    design = guide(motion, stroke=80, copy_stroke=30 if motion == "pantograph" else None)
    assert not codes_of(design)
    assert values_of(design.in_units("in"))["deviation"] * 25.4 == pytest.approx(values_of(design)["deviation"])
    assert_handles_follow(design, 3)


def test_an_editor_can_change_the_motion():
    design = guide("watt", stroke=50)
    for motion in MOTIONS:
        change = {("motion",): motion}
        design = design.changed(change | dependent_edits(design, change))
        assert design.motion == motion and not codes_of(design)


@pytest.mark.parametrize(
    ("motion", "fields", "words"),
    [
        ("watt", {"left_reach": 25}, "quarter of the stroke"),
        ("scott-russell", {"crank": 25}, "more than 25 mm"),
        ("scott-russell", {"crank": 50, "swing": 60}, "follows from swing"),
        ("scott-russell", {"rocker": 5}, "both ends"),
        ("grasshopper", {"bar": 50}, "more than 50 mm"),
        ("grasshopper", {"bar": 150, "overhang": 120}, "under 112.5 mm"),
        ("pantograph", {}, "copy_stroke"),
        ("pantograph", {"copy_stroke": 100}, "the tracer itself"),
        ("pantograph", {"copy_stroke": 0}, "the fixed point itself"),
        ("pantograph", {"copy_stroke": 30, "second_stroke": 30}, "the first copy itself"),
        ("pantograph", {"copy_stroke": 30, "distance": 120, "arm": 60}, "more than 65 mm"),
    ],
)
def test_what_cannot_be_is_refused_with_its_cause(motion, fields, words):
    with pytest.raises(kinedraft.DesignError, match=words):
        kinedraft.solve(guide(motion, stroke=100, **fields))
