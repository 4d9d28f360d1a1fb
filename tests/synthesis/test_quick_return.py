"""A linkage for a time ratio, run by the linkages' own solver, has that ratio and the swing or stroke asked for."""

import random
import re

import numpy as np
import pytest

import kinedraft
from kinedraft.kinds import dependent_edits, problem_of
from kinedraft.synthesis import Synthesis
from proportioning import (
    ROUNDS,
    assert_drawn_and_worked,
    assert_handles_follow,
    codes_of,
    handles_of,
    opened,
    places_of,
    values_of,
)

ROCKER = {"time_ratio": 1.2, "rocker": 100, "swing": 45}
SLIDER = {"time_ratio": 1.3, "stroke": 100}
LEVER = {"mechanism": "slotted-lever", "time_ratio": 2}


def quick_return(**fields):
    return Synthesis(task="quick-return", **fields)


def assert_moves_as_asked(design, output, stroke):
    linkage = opened(design)
    run = values_of(linkage)
    assert (run["time_ratio"], run["stroke"]) == pytest.approx((design.time_ratio, stroke), rel=1e-6), design
    (places,) = places_of(linkage, output)
    rightward = (np.diff(places.real) > 0).mean()
    assert rightward == pytest.approx(design.time_ratio / (design.time_ratio + 1), abs=0.005)


def test_a_swinging_block_with_a_crank_of_an_inch():
    """Elements of Mechanism, VI-13."""
    design = quick_return(mechanism="swinging block", units="in", crank=1, time_ratio=2)
    found = values_of(design)
    assert (found["ground"], found["peak_speed_ratio"]) == pytest.approx((2, 1))
    assert_drawn_and_worked(design, "ground")
    assert not codes_of(design)


def test_the_centers_of_a_shaper():
    """Elements of Mechanism, L-17."""
    design = quick_return(mechanism="shaper", units="in", crank=2, lever=7, rod=10, offset=3, time_ratio=2)
    assert values_of(design)["ground"] == pytest.approx(4)
    assert_moves_as_asked(design, "C", 7)


@pytest.mark.parametrize("seed", range(8 * ROUNDS))
def test_any_size_of_a_sound_linkage_gives_a_sound_linkage_with_that_size(seed):
    chance = random.Random(seed)
    size = chance.uniform(2, 300)
    if seed % 2:
        given = {"time_ratio": chance.uniform(1.02, 2.5), "stroke": size}
        choices = ("lean", "crank", "rod", "offset")
    else:
        given = {"time_ratio": chance.uniform(1.02, 2.5 if seed % 4 else 1.3), "rocker": size}
        given["swing"] = chance.uniform(15, 110)
        given["axis_side"] = "below" if seed % 4 else "above"
        choices = ("lean", "crank", "coupler", "ground")
    best = values_of(quick_return(**given))
    other = values_of(quick_return(**given, lean=best["lean"] * chance.choice([0.6, 0.9, 1.1])))
    assert other["worst_transmission_angle"] < best["worst_transmission_angle"]
    for name in choices:
        design = quick_return(**given, **{name: other[name]})
        assert [values_of(design)[each] for each in choices] == pytest.approx([other[each] for each in choices])
        assert_moves_as_asked(design, "B", given.get("swing", size))
        assert_drawn_and_worked(design, "crank", "time_ratio", "worst_transmission_angle", "O.position", name)


def test_the_choice_that_is_left_out_is_the_best_on_either_side_and_says_so():
    design = quick_return(**ROCKER)
    worsts = []
    for side in ("above", "below"):
        for lean in range(2, 50, 4):
            run = values_of(opened(design.changed({("lean",): lean, ("axis_side",): side})))
            worsts.append(min(run["least_transmission_angle"], 180 - run["greatest_transmission_angle"]))
    assert 0 <= values_of(design)["worst_transmission_angle"] - max(worsts) < 0.5
    assert "best transmission angle" in problem_of(design).given


@pytest.mark.parametrize("choice", [{}, {"coupler": 150}, {"ground": 170}, {"stroke": 80}, {"stroke": 80, "rod": 90}])
def test_equal_strokes(choice):
    given = {} if "stroke" in choice else {"rocker": 100, "swing": 60}
    design = quick_return(time_ratio=1, **given, **choice)
    found = values_of(design)
    assert found["crank"] == pytest.approx(40 if "stroke" in choice else 50)
    assert {name: found[name] for name in choice} == pytest.approx(choice)
    assert_moves_as_asked(design, "B", choice.get("stroke", 60))
    assert_drawn_and_worked(design, "crank", "time_ratio")


@pytest.mark.parametrize("mechanism", ["slotted-lever", "whitworth"])
@pytest.mark.parametrize("names", [("crank",), ("ground",), ("stroke",), ("lever",), ("ground", "stroke")])
def test_a_slotted_link_from_any_of_its_sizes(mechanism, names):
    chance = random.Random(f"{mechanism} {names}")
    for _ in range(ROUNDS):
        given = {"mechanism": mechanism, "time_ratio": chance.choice([1.2, 1.5, 2, 3, 4, 12])}
        sizes = values_of(quick_return(**given, crank=chance.uniform(20, 80)))
        design = quick_return(**given, **{name: sizes[name] for name in names})
        found = values_of(design)
        assert [found[name] for name in names] == pytest.approx([sizes[name] for name in names])
        assert_moves_as_asked(design, "C", found["stroke"])
        assert_drawn_and_worked(design, "crank", "ground", "lever", "stroke", "time_ratio")
        assert not codes_of(design)


def test_limits_in_different_assemblies_are_warned_of_and_cured():
    design = quick_return(**ROCKER, lean=75, axis_side="below")
    assert values_of(opened(design))["stroke"] != pytest.approx(45, abs=1)
    (check,) = (check for check in kinedraft.solve(design).checks if check.code == "branch")
    assert "between 0 and 67.5°" in check.message
    assert not codes_of(design.changed(check.remedies[0].changes))


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"time_ratio": 2, "crank": 1}, "slotted-lever"),
        ({**ROCKER, "time_ratio": 0.8}, "longer time over the shorter"),
        ({**ROCKER, "time_ratio": 5}, "under 4.333"),
        ({**SLIDER, "time_ratio": 3}, "under 3"),
        ({**ROCKER, "crank": 30, "ground": 100}, "follows from crank"),
        ({**SLIDER, "offset": 0}, "between 0 and"),
        ({**SLIDER, "rod": 243}, "could not turn fully"),
        ({**SLIDER, "time_ratio": 1, "offset": 5}, "unequal times"),
        ({**ROCKER, "time_ratio": 1, "ground": 90}, "longer than the rocker"),
        ({**LEVER, "time_ratio": 1, "crank": 10}, "Scotch yoke"),
        ({**LEVER, "crank": 10, "lever": 25}, "more than 30 mm"),
        ({**LEVER, "crank": 10, "offset": 100, "rod": 20}, "rod must be longer"),
        (LEVER, "Nothing gives it a size"),
    ],
)
def test_what_cannot_be_is_refused_with_its_cause(fields, words):
    with pytest.raises(kinedraft.DesignError, match=words):
        kinedraft.solve(quick_return(**fields))


@pytest.mark.parametrize(
    ("given", "name"), [(ROCKER, "crank"), (ROCKER, "coupler"), (SLIDER, "rod"), (SLIDER, "offset")]
)
def test_the_range_that_a_refusal_gives_does_work(given, name):
    with pytest.raises(kinedraft.DesignError) as refusal:
        kinedraft.solve(quick_return(**given, **{name: 5000}))
    low, high = map(float, re.search(r"between ([\d.]+) and ([\d.]+)", str(refusal.value)).groups())
    for share in (0.03, 0.97):
        assert "branch" not in codes_of(quick_return(**given, **{name: low + share * (high - low)}))


@pytest.mark.parametrize(
    "fields", [ROCKER, {**SLIDER, "rod": 130}, {**ROCKER, "time_ratio": 1}, {**LEVER, "ground": 100, "stroke": 200}]
)
def test_the_handles(fields):
    assert_handles_follow(quick_return(**fields), 5)


def test_the_axis_can_be_dragged_anywhere_and_the_linkage_stays_sound():
    design = quick_return(**ROCKER)
    drag = handles_of(design)["Crank's axis"].drag
    for pointer in (-150 + 40j, -150 + 160j, 300j, -400j, 200 + 90j):
        assert_moves_as_asked(design.changed(drag(pointer, 0.1)), "B", 45)


def test_an_editor_leaves_out_the_rival_of_a_new_size_and_can_change_the_mechanism():
    design = quick_return(**ROCKER, lean=20)
    assert dependent_edits(design, {("ground",): 120}) == {("lean",): None}
    for mechanism in ("slider-crank", "whitworth", "slotted-lever", "crank-rocker"):
        change = {("mechanism",): mechanism}
        design = design.changed(change | dependent_edits(design, change))
        assert (design.mechanism, values_of(design)["time_ratio"]) == (mechanism, pytest.approx(1.2))
