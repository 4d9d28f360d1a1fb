"""A belt that is given by its wrap or by its own speed."""

import math

import pytest

import kinedraft
from answers import codes, computed
from drawing.test_working import evaluated, number_in
from kinedraft.classroom.unsaid import unsaid_fields
from kinedraft.drawing.paper import PAPERS, SCREEN
from kinedraft.drives import BeltDrive
from kinedraft.kinds import checked, dependent_edits, problem_of, sheet_of, working_of

ON_ONE_PULLEY = {"driver_diameter": 600, "speed": 200, "wrap": 160, "friction": 0.25, "max_tension": 2500}
WAYS = [
    ON_ONE_PULLEY,
    {"wrap": 165, "belt_speed": "20 m/s", "power": 9000, "belt_mass": 0.4, "section": "v", "belts": 3},
    {"wrap": "2.5 turns", "max_tension": 6000},
    {"wrap": 720},
    {"wrap": 100, "max_tension": 1400, "belt_mass": 0.8},
    {"driver_diameter": 200, "driven_diameter": 500, "wrap": 160, "belt_speed": "9 m/s", "power": 3000},
    {"driver_diameter": 500, "driven_speed": 900, "wrap": 230, "type": "crossed", "belt_speed": "9 m/s"},
    {"driver_diameter": 200, "driven_diameter": 500, "center_distance": 900, "max_tension": 900, "belt_mass": 0.3},
]


def test_the_power_of_a_belt_on_one_pulley():
    found = computed(BeltDrive(**ON_ONE_PULLEY))
    slack = 2500 / math.exp(0.25 * math.radians(160))
    assert found["slack_tension"] == pytest.approx(slack)
    assert found["power"] == pytest.approx((2500 - slack) * math.pi * 0.6 * 200 / 60)
    assert not {"length", "driven_speed", "center_distance"} & set(found)


def test_no_result_depends_on_the_size_of_a_pulley_that_is_only_sketched():
    sketched = computed(BeltDrive(**WAYS[1]))
    sized = computed(BeltDrive(**WAYS[1], driver_diameter=130))
    assert sketched == pytest.approx({name: sized[name] for name in sketched})
    assert {"torque", "driver_speed"} == set(sized) - set(sketched)


@pytest.mark.parametrize("belt", ["open", "crossed"])
@pytest.mark.parametrize("diameters", [(200, 500), (450, 180)])
def test_a_wrap_gives_back_the_center_distance(belt, diameters):
    pulleys = {"type": belt, "driver_diameter": diameters[0], "driven_diameter": diameters[1], "thickness": 4}
    laid_out = computed(BeltDrive(**pulleys, center_distance=930))
    wrap = min(laid_out["driver_wrap"], laid_out["driven_wrap"])
    assert computed(BeltDrive(**pulleys, wrap=wrap)) == pytest.approx(laid_out)


def test_with_no_speed_a_heavy_belt_runs_where_it_carries_the_most():
    best = computed(BeltDrive(**WAYS[4]))
    for share in (0.99, 1.01):
        assert computed(BeltDrive(**WAYS[4], belt_speed=share * best["belt_speed"]))["power"] < best["power"]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"driver_diameter": 200, "driven_diameter": 200, "wrap": 170}, "Equal pulleys"),
        ({"driver_diameter": 200, "driven_diameter": 500, "wrap": 200}, "between 129.2° and 180°"),
        ({"driver_diameter": 200, "wrap": 160, "center_distance": 900}, "only one"),
        ({"wrap": 160, "speed": 300}, "driver_diameter"),
        ({"wrap": 160, "power": 300}, "speed"),
    ],
)
def test_a_wrap_that_cannot_be_is_refused(fields, cause):
    with pytest.raises(kinedraft.DesignError, match=cause):
        checked(BeltDrive(**fields))


@pytest.mark.parametrize("units", ["mm", "in"])
@pytest.mark.parametrize("fields", WAYS)
def test_each_way_is_worded_worked_and_drawn(fields, units):
    design = BeltDrive(**fields).in_units(units)
    assert "unused-field" not in codes(design)
    assert [field.path for field in unsaid_fields(design, problem_of(design).to_find)] == []
    for line in working_of(design):
        assert evaluated(line.numbers) == pytest.approx(number_in(line.answer), rel=2e-3), line
    measured = [result for result in kinedraft.solve(design).results.values() if result.measured is not None]
    assert measured
    assert [result.measured for result in measured] == pytest.approx([result.value for result in measured])
    assert sheet_of(design, SCREEN if units == "mm" else PAPERS["A4"]).steps


@pytest.mark.parametrize("fields", WAYS)
@pytest.mark.parametrize("edit", [{"center_distance": 2500}, {"type": "quarter-turn"}, {"power": 500}])
def test_an_edit_leaves_a_whole_design(fields, edit):
    design = BeltDrive(**fields)
    changes = {(name,): value for name, value in edit.items()}
    assert "tension_ratio" in computed(design.changed(changes | dependent_edits(design, changes)))


def test_a_belts_speed_is_worded_as_a_rims_is():
    assert "travels at 20 m/s" in problem_of(BeltDrive(**WAYS[1])).given
    assert "travels at 4500 ft/min" in problem_of(BeltDrive(units="in", wrap=160, belt_speed="4500 fpm")).given


def test_slip_has_no_effect_with_one_pulley():
    assert "unused-field" in codes(BeltDrive(**ON_ONE_PULLEY, slip=0.02))
