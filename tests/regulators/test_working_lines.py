"""The working of the regulators that no example shows, in both systems of units."""

import pytest

from drawing.test_working import evaluated, number_in
from kinedraft.classroom.unsaid import unsaid_fields
from kinedraft.kinds import problem_of, working_of
from ordinary import example

VARIANTS = [
    ("01-watt-governor", {"angles": None, "speeds": [60, 68], "friction": 2}),
    ("02-open-arms", {"type": "porter", "sleeve_mass": 12, "friction": 9}),
    ("05-proell", {"angles": None, "radii": [170, 220], "friction": 20}),
    ("06-hartnell", {"speeds": None, "spring_rate": 15, "preload": 500, "obliquity": False}),
    ("07-spring-governor", {"spring_rate": None, "free_radius": None, "speeds": [450, 500], "friction": 9}),
    ("08-parabolic-governor", {"angles": None, "radii": [90, 170], "friction": 3}),
    ("09-farcot", {"sleeve_mass": 10}),
    ("10-rankine", {"friction": 5}),
    ("14-steam-engine", {"rod": None, "double_acting": False, "rim_share": 0.9, "cranks": [0, 120, 240]}),
    ("15-two-cylinders", {"cutoff": 0.4, "rim_radius": None}),
    ("17-torque-table", {"smooth": True, "driven": True}),
    ("18-loop-areas", {"angle_scale": None, "torque_scale": 1}),
    ("18-loop-areas", {}),
    ("20-press", {}),
    ("20-press", {"cycle": None, "holes_per_minute": 20, "speed": None, "speed_before": 240}),
    ("20-press", {"cycle": None, "motor_power": 3000, "fluctuation": None, "rim_mass": 500, "rim_share": 0.9}),
    ("26-riveter", {}),
    ("27-coefficient-of-energy", {}),
    ("27-coefficient-of-energy", {"energy_coefficient": None, "energy_fluctuation": 9000}),
    (
        "27-coefficient-of-energy",
        {"energy_coefficient": None, "energy_fluctuation": 9000, "power": None, "cycle": None},
    ),
    ("21-block-brake", {"contact_angle": 80, "offset": -40, "torque": None, "power": 3000, "mass": 400}),
    ("21-block-brake", {"contact_angle": 80, "offset": 900, "torque": None, "effort": 100}),
    ("22-band-brake", {"rotation": "ccw", "back_arm": -40, "wheel_radius": 400}),
    ("23-differential-band", {"back_arm": 70}),
    ("24-pump-brake", {"pipe_length": 500, "density": 870}),
    ("25-fan-brake", {"slant": 50, "inertia": 3}),
]


def variant(name, changes):
    return example(f"regulators/{name}").changed({(field,): value for field, value in changes.items()})


@pytest.mark.parametrize("units", ["mm", "in"])
@pytest.mark.parametrize(("name", "changes"), VARIANTS)
def test_the_numbers_come_to_the_answer(name, changes, units):
    lines = working_of(variant(name, changes).in_units(units))
    assert lines
    for line in lines:
        assert evaluated(line.numbers) == pytest.approx(number_in(line.answer), rel=2e-3), line


@pytest.mark.parametrize(("name", "changes"), VARIANTS)
def test_the_words_give_all_that_fixes_the_answers(name, changes):
    design = variant(name, changes)
    assert [field.path for field in unsaid_fields(design, problem_of(design).to_find)] == []
