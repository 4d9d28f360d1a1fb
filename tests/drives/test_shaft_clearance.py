"""A wheel that reaches another shaft."""

import random
from pathlib import Path

import pytest

import kinedraft
from kinedraft.drawing.paper import SCREEN
from kinedraft.drives import GearTrain
from kinedraft.kinds import sheet_of

STRIKING = kinedraft.load(Path(__file__).parents[1] / "faults" / "wheel-strikes-arbor.kine")


def warnings(design):
    return [check for check in kinedraft.solve(design).checks if check.code == "shaft-clearance"]


def compound(a, b, c, d, bore=None, **fields):
    gears = {
        "a": {"teeth": a, "speed": 1, "bore": bore},
        "b": {"teeth": b, "meshes": "a"},
        "c": {"teeth": c, "fixed_to": "b"},
        "d": {"teeth": d, "meshes": "c"},
    }
    return GearTrain(gears=gears, **fields)


def test_a_wheel_of_radius_82_stands_60_from_the_next_shaft():
    (check,) = warnings(STRIKING)
    assert check.level == "warning"
    assert "82 mm" in check.message and "60 mm" in check.message
    assert "shaft-clearance" in sheet_of(STRIKING, SCREEN).spots


def test_its_remedies_cure_it_and_keep_the_speeds():
    remedies = warnings(STRIKING)[0].remedies
    assert len(remedies) == 2
    for remedy in remedies:
        solution = kinedraft.solve(STRIKING.changed(remedy.changes))
        assert not solution.checks
        assert solution.results["train_value"].value == 8


def test_random_compound_trains_agree_with_the_tip_circles():
    chance = random.Random(3)
    counts = []
    for _ in range(25):
        a, b, c, d = (chance.randint(18, 90) for _ in range(4))
        bore = chance.choice((None, 9, 17))
        # With a module of 2, a pitch radius is the number of teeth, and a tip is 2 beyond it.
        strikes = [c + 2 + (bore or 0) / 2 > a + b, b + 2 > c + d]
        counts.append(len(warnings(compound(a, b, c, d, bore, module=2))))
        assert counts[-1] == sum(strikes), (a, b, c, d, bore)
    assert 0 < sum(counts) < 25


def test_the_shafts_own_size_counts_and_a_thinner_one_is_offered():
    assert not warnings(compound(40, 20, 50, 30, bore=15, module=2))
    thick = compound(40, 20, 50, 30, bore=18, module=2)
    assert "shaft of a" in warnings(thick)[0].remedies[0].label


def test_a_profile_shift_moves_the_tips():
    design = compound(40, 20, 57, 30, module=2)
    assert not warnings(design)
    assert warnings(design.changed({("gears", "c", "shift"): 0.7, ("gears", "d", "shift"): -0.7}))


def test_an_inch_train_is_offered_a_diametral_pitch():
    design = compound(40, 20, 80, 20, units="in", diametral_pitch=12)
    assert warnings(design)[0].remedies[0].label == "Give a and b a diametral pitch of 8"


@pytest.mark.parametrize(("teeth", "strikes"), [(30, False), (45, True)])
def test_a_compound_planet_reaches_the_suns_shaft(teeth, strikes):
    gears = {
        "sun": {"teeth": 24, "speed": 100},
        "p": {"teeth": 20, "meshes": "sun", "carrier": "arm"},
        "q": {"teeth": teeth, "fixed_to": "p"},
        "ring": {"teeth": 44 + teeth, "meshes": "q", "form": "ring", "speed": 0},
    }
    assert bool(warnings(GearTrain(module=2, gears=gears))) == strikes


@pytest.mark.parametrize(("teeth", "strikes"), [(30, True), (70, False)])
def test_a_planet_sweeps_across_a_fixed_shaft(teeth, strikes):
    # The planet sweeps out to a radius of 62, and the pinion's shaft stands at 18 more than the wheel's teeth.
    gears = {
        "wheel": {"teeth": teeth, "fixed_to": "arm"},
        "sun": {"teeth": 20, "speed": 0},
        "p": {"teeth": 20, "meshes": "sun", "carrier": "arm"},
        "pinion": {"teeth": 18, "meshes": "wheel", "speed": 100},
    }
    assert bool(warnings(GearTrain(module=2, gears=gears))) == strikes


def test_a_bevel_wheel_is_checked_and_marked():
    design = STRIKING.changed({("gears", "c", "form"): "near-bevel"})
    assert "Gear c reaches the shaft of a" in warnings(design)[0].message
    assert "shaft-clearance" in sheet_of(design, SCREEN).spots


def test_a_train_that_was_searched_for_is_offered_another_choice():
    design = GearTrain(type="plain", train_value=30)
    (remedy,) = warnings(design)[0].remedies
    solution = kinedraft.solve(design.changed(remedy.changes))
    assert not solution.checks
    assert abs(solution.results["train_value"].value) == 30
