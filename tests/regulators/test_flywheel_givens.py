"""A flywheel that is given by its coefficient of energy, and a press that is given by its times."""

import math

import pytest

import kinedraft
from answers import computed
from kinedraft.kinds import checked, dependent_edits
from kinedraft.regulators import Flywheel
from ordinary import example

RIVETER = {"type": "press", "work": 10_000, "punching_time": 1, "motor_power": 3000, "speed_before": 300}


def test_the_mass_for_a_coefficient_of_energy():
    design = Flywheel(type="energy", power=300e3, speed=90, energy_coefficient=0.1, fluctuation=0.01, rim_radius=2000)
    energy = 0.1 * 300e3 * 60 / 90
    assert computed(design)["rim_mass"] == pytest.approx(energy / (2**2 * (3 * math.pi) ** 2 * 0.01))


def test_an_engine_and_its_own_coefficient_need_the_same_wheel():
    engine = computed(example("regulators/16-four-stroke"))
    speed = (engine["lowest_speed"] + engine["highest_speed"]) / 2
    fields = {name: engine[name] for name in ("power", "energy_coefficient", "inertia")}
    alike = computed(Flywheel(type="energy", cycle=720, speed=speed, **fields))
    for name in ("lowest_speed", "highest_speed", "mean_torque", "energy_fluctuation"):
        assert alike[name] == pytest.approx(engine[name])


def test_the_speed_after_a_blow():
    design = Flywheel(**RIVETER, rim_mass=150, rim_radius=600)
    found = computed(design)
    spin_after = math.sqrt((10 * math.pi) ** 2 - 2 * (10_000 - 3000) / (150 * 0.6**2))
    assert found["speed_after"] == pytest.approx(spin_after * 30 / math.pi)
    assert (found["highest_speed"], found["holes_per_minute"], found["power"]) == pytest.approx((300, 18, 3000))
    assert kinedraft.sweep(design, 4000)["speed"].min() == pytest.approx(found["speed_after"], rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"inertia": 5}, "would stop"),
        ({"rim_mass": 150}, "rim_radius"),
        ({"inertia": 60, "punching_time": 3}, "every 3.333 s"),
        ({"inertia": 60, "motor_power": None}, "holes_per_minute or motor_power"),
        ({"inertia": 60, "speed": 200}, "only one"),
    ],
)
def test_a_press_that_cannot_be_is_refused(changes, cause):
    with pytest.raises(kinedraft.DesignError, match=cause):
        checked(Flywheel(**RIVETER | changes))


@pytest.mark.parametrize(("field", "value"), [("punching_time", 0.3), ("rim_mass", 900), ("speed_before", 250)])
def test_a_value_that_is_typed_in_leaves_a_whole_design(field, value):
    design = example("regulators/20-press").changed({("rim_radius",): None})
    changes = {(field,): value}
    found = computed(design.changed(changes | dependent_edits(design, changes)))
    assert found["highest_speed" if field == "speed_before" else field] == pytest.approx(value)
