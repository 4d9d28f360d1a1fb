"""Motions by a formula, against their integrals in closed form. Roman numbers are problems of Elements of Mechanism."""

import math

import numpy as np
import pytest

import kinedraft
from kinedraft import DesignError
from kinedraft.basics import MotionDiagram
from kinedraft.drawing.paper import SCREEN
from kinedraft.kinds import checked, dependent_edits, model_of, sheet_of

FEET = {"units": "in", "formula_units": "ft"}
MINUTES = FEET | {"formula_time": "min"}
FROM_5_FPS = FEET | {"initial_velocity": "5 fps"}
CUBE_ROOT = 200 ** (1 / 3)
CASES = {
    "II-1": (FEET | {"formula": "s = 2t", "duration": 1, "at_displacement": 0}, {"T.v": 2, "T.a": 0}),
    "II-3": (
        FEET | {"formula": "s = 2t³ + t²", "duration": 10, "at": 5},
        {"T.a": 62, "end.v": 620, "T.acceleration": 744},
    ),
    "II-4": ({"units": "in", "formula": "a = 3", "end_displacement": 27}, {"end.t": 18**0.5, "end.v": 162**0.5}),
    "II-7": (
        MINUTES | {"formula": "a = 60", "initial_velocity": "40 fpm", "end_displacement": "2000 ft"},
        {"end.v": 241600**0.5},
    ),
    "II-8": (
        MINUTES | {"formula": "a = v + 3", "end_velocity": "12 fpm"},
        {"end.t": math.log(5), "end.s": 12 - 3 * math.log(5), "end.time": 60 * math.log(5)},
    ),
    "II-9": (
        FROM_5_FPS | {"formula": "a = 1/v", "end_displacement": "25 ft"},
        {"end.v": CUBE_ROOT, "end.t": (CUBE_ROOT**2 - 25) / 2},
    ),
    "II-10": (
        FROM_5_FPS | {"formula": "a = 4s", "duration": 4},
        {"end.s": 2.5 * math.sinh(8), "end.v": 5 * math.cosh(8)},
    ),
    "II-11": (
        FEET | {"formula": "a = 2s + 3", "end_displacement": "7 ft"},
        {"end.a": 17, "end.v": 140**0.5, "end.t": math.acosh(17 / 3) / 2**0.5},
    ),
    "II-14": (
        {"units": "in", "formula": "a = -16s", "initial_displacement": -3, "end_velocity": 0, "at": -1.5},
        {"T.a": 24, "T.v": 108**0.5, "T.t": math.pi / 12, "end.t": math.pi / 4},
    ),
    "II-15": (FROM_5_FPS | {"formula": "a = t²", "end_displacement": "21.75 ft"}, {"end.t": 3, "end.v": 14}),
    "II-16": (
        FEET | {"formula": "a = -t", "initial_velocity": "800 fps", "end_velocity": 0},
        {"end.t": 40, "end.s": 64000 / 3},
    ),
    "from rest in s": ({"formula": "v = 4√s", "duration": 3, "at_velocity": 8}, {"end.s": 36, "end.a": 8, "T.t": 1}),
    "leftward": (
        {"formula": "v = -s", "initial_displacement": 9, "end_displacement": 3},
        {"end.t": math.log(3), "end.a": 3},
    ),
    "touching rest": ({"formula": "v = 3(t - 1.3)²", "end_velocity": 0}, {"end.t": 1.3}),
    "a fan runs down": (
        {"formula": "α = -0.02ω²", "initial_velocity": "20 rad/s", "duration": 5, "at_time": 2.5},
        {"T.velocity": 10, "end.s": 50 * math.log(3), "end.displacement": math.degrees(50 * math.log(3))},
    ),
    "in turns": (
        {"formula": "θ = 30t²", "formula_units": "rev", "formula_time": "min", "duration": "2 min"},
        {"end.v": 120, "end.velocity": 4 * math.pi},
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_a_problem_as_it_is_worded(name):
    fields, answers = CASES[name]
    design = MotionDiagram(**fields)
    solution = kinedraft.solve(design)
    assert not solution.checks
    for result, answer in answers.items():
        assert solution.results[result].value == pytest.approx(answer, rel=1e-6, abs=1e-9), result
    measured = {name: result for name, result in solution.results.items() if result.measured is not None}
    assert len(measured) > 24
    for result_name, result in measured.items():
        alike = [abs(other.value) for other in measured.values() if other.unit == result.unit]
        assert result.measured == pytest.approx(result.value, abs=0.04 * max(alike) + 1e-6), result_name


@pytest.mark.parametrize("name", ["II-3", "II-9", "leftward", "a fan runs down"])
def test_the_outputs_have_their_derivatives_and_the_sheet_plays_forward(name):
    design = MotionDiagram(**CASES[name][0])
    model = model_of(design)
    positions = np.linspace(model.driver.start, model.driver.end, 401)
    for output in model.outputs(positions).values():
        for values, rates in ((output.value, output.first), (output.first, output.second)):
            assert np.gradient(values, positions)[1:-1] == pytest.approx(
                rates[1:-1], abs=1e-3 * abs(rates).max() + 1e-9
            )
    assert (np.diff(kinedraft.sweep(design, 20)["time"]) > 0).all()
    start = sheet_of(design, SCREEN).motion.reading(0)
    assert model.values_at(np.array([start]))["time"][0] == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"formula": "a = 1/v", "duration": 1}, "no bound at the start"),
        ({"formula": "s = tan t", "duration": 2}, "no bound at t = 1.571 s"),
        ({"formula": "s = √t", "duration": 2}, "velocity has no bound at t = 0 s"),
        ({"formula": "v = s^(1/3)", "duration": 2}, "acceleration has no bound"),
        ({"formula": "s = abs(t - 1.1)", "duration": 2}, "velocity jumps at t = 1.1 s"),
        ({"formula": "v = s", "duration": 1}, "never changes"),
        ({"formula": "v = e^-t", "end_velocity": 0}, "never gets there"),
        ({"formula": "a = -2v", "initial_velocity": 9, "end_velocity": 0}, "ever nearer to v = 0"),
        ({"formula": "a = -2v", "initial_velocity": 9, "end_displacement": 5}, "to 4.5 mm"),
        ({"formula": "a = -16s", "initial_displacement": 3, "duration": 2}, "comes to rest at s = −3 mm"),
        ({"formula": "a = v + 3", "end_velocity": -1}, "rises from"),
        ({"formula": "s = 2t", "duration": 1, "at": 2}, "at: The point never gets there"),
        ({"formula": "s = 2t", "duration": 1, "initial_velocity": 3}, "starts at 2 mm/s"),
        ({"formula": "s = 2t"}, "Say where the motion ends"),
        ({"formula": "s = 2v", "duration": 1}, "Give s in t"),
        ({"formula": "a = s + v", "duration": 1}, "only one of them"),
        ({"formula": "s = 2t ft", "duration": 1}, "formula_units"),
        ({"formula": "θ = 2t", "duration": 1, "formula_units": "m"}, "turning"),
        ({"formula": "s = 2t", "duration": 1, "given": "velocity"}, "gives the displacement"),
    ],
)
def test_a_motion_that_cannot_be_drawn_says_why(fields, words):
    with pytest.raises(DesignError) as error:
        checked(MotionDiagram(**fields))
    assert words in str(error.value)


def test_a_change_of_units_keeps_the_motion():
    design = MotionDiagram(formula="a = 2s + 3", end_displacement=7)
    assert kinedraft.solve(design.in_units("in")).results["end.time"].value == pytest.approx(1.711107, abs=1e-5)


def test_one_source_of_motion_is_changed_for_another():
    design = MotionDiagram(law="cycloidal", stroke=80, duration=2)
    for field, value in (("law", "formula"), ("formula", "a = 30 - v"), ("formula", "v = 40"), ("law", "table")):
        changes = {(field,): value}
        design = design.changed(changes | dependent_edits(design, changes))
        assert not kinedraft.solve(design, measure=False).checks
    assert kinedraft.solve(design).results["stroke"].value == pytest.approx(80)
