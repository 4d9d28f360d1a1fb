"""Questions made from results, and the reading and judging of what a student types."""

import cmath
import math
import os
import random
import re
from dataclasses import replace
from functools import cache

import pytest

import kinedraft
from kinedraft.classroom.answers.judging import Outcome, Tolerance, judge_answer, numerical_parts, tolerance_in_words
from kinedraft.classroom.answers.questions import answers_in, plain_question, question_for, questions_of
from kinedraft.classroom.answers.reading import complaint_about, read_answer
from kinedraft.errors import DesignError
from kinedraft.mechanism.result_forms import CLASSES, Form
from kinedraft.mechanism.result_words import in_words
from kinedraft.mechanism.results import Result
from kinedraft.regulators.governor.equilibrium import STABILITY_WORDS
from kinedraft.units.dimensions import Dimension, Units
from ordinary import EXAMPLES, example, selection, sort_of

ROUNDS = int(os.environ.get("KINEDRAFT_ROUNDS", "1"))
STRICT = Tolerance(0, 0)
POUND = 4.4482216152605


def asking(name, value, dimension, kind="", units=Units.MM, **more):
    result = Result(value, dimension, "It", "Group", **more).completed(units, None)
    return question_for(name, {name: result}, kind)


@cache
def all_questions(name):
    design = example(name)
    solution = kinedraft.solve(design, measure=False)
    return [question_for(result, solution.results, design.kind) for result in answers_in(solution)]


VELOCITY = asking("B.velocity", (-7600.0, 0.0), Dimension.VELOCITY, "linkage")
SLANTING = asking("E.acceleration", (-1000 * math.sqrt(3), 1000.0), Dimension.ACCELERATION, "linkage")
OMEGA = asking("rod.angular_velocity", 41.0, Dimension.ANGULAR_VELOCITY, "linkage", words="counterclockwise")
SLIDING = asking("A.lever.sliding_velocity", -300.0, Dimension.VELOCITY, "linkage", words="down and left, 240°")
SPEED = asking("G.speed", -160.0, Dimension.SPEED, "gear-train")
RATIO = asking("train_value", 1 / 11, Dimension.RATIO)
TEETH = asking("D.teeth", 72, Dimension.RATIO)
RADIUS = asking("base_radius", 44.45, Dimension.LENGTH)
FORCE = asking("effort", 100 * POUND, Dimension.FORCE, units=Units.IN)
PLACE = asking("T.position", (-25.4, 50.8), Dimension.LENGTH)
BEARING = asking("resultant.direction", 359.5, Dimension.ANGLE)
PRESSURE_ANGLE = asking("rise_pressure_angle", 22.5, Dimension.ANGLE)
GRASHOF = asking("grashof", 30.0, Dimension.LENGTH, words="crank and rocker")
OPENING = asking("opening", -230.0, Dimension.ANGLE, words="50° BBDC")
LEAD = asking("lead_cut", -1.75, Dimension.LENGTH, words="1.75 mm, left hand")
OWN_UNIT = asking("sum.size", 12.0, Dimension.OTHER, unit="knots")

RIGHT = [
    (VELOCITY, "7.6 m/s at 180°|7600 mm/s left|7,6 m/s to the left|v = 7.6 m/s @ -180|299.2 in/s ←|7.6 m/s 180 deg"),
    (VELOCITY, "(-7.6, 0) m/s|7.6×10³ mm/s, leftward|7.6 m s⁻¹ ∠ 3.1416 rad|1496 feet per minute left|7.6m/s 180"),
    (SLANTING, "2 m/s² up and left, 150°|2 m/s^2 at 210° cw from +x|6.562 ft/s2 150°|2 m/s/s at 150 ccw"),
    (OMEGA, "41 rad/s ccw|41rad/s, anti-clockwise|391.5 rpm (CCW)|counterclockwise 41 rad/sec.|≈ 41 rad/s ↺"),
    (SLIDING, "0.3 m/s at 240°|v = 0.3 m/s, θ = 240°|300 mm/s at −120°"),
    (SPEED, "−160 rpm|160 rpm cw|16.755 rad/s clockwise|-480/3 = -160 r.p.m."),
    (RATIO, "1/11|0.0909|1:11|0.5 / 5.5|1 to 11|9.09%|9.09e-2"),
    (TEETH, "72|72 teeth|72.0"),
    (RADIUS, '44.45 mm|1 3/4 in|1¾"|4.445 cm'),
    (FORCE, "100 lb|100 lbf|444.8 N|0.4448 kN|45.36 kgf"),
    (PLACE, "(-1, 2) in|−25.4 mm, 2 in|-2,54; 5,08 cm|(-25.4,50.8) mm|x = -25.4 mm, y = 50.8 mm"),
    (BEARING, "359.5°|-0.5 deg|6.2745 rad"),
    (PRESSURE_ANGLE, "22°30'|22.5 degrees|π/8"),
    (GRASHOF, "Crank-rocker|a crank and rocker mechanism"),
    (OPENING, "50° BBDC|50 before BDC|130 deg ATDC"),
    (LEAD, "1.75 mm left|1.75 mm, left-hand|1.75 mm LH"),
    (OWN_UNIT, "12 knots|12 Knots"),
    (asking("rim_speed", 25.4, Dimension.RIM_SPEED), "5000 ft/min|25.4 m/s"),
    (asking("pressure", 6894.76, Dimension.PRESSURE), "1 psi|6.895 kPa"),
    (asking("heat", 1355.8, Dimension.ENERGY), "1000 ft·lb|1.3558 kJ"),
    (asking("sum.x", POUND, Dimension.OTHER, unit="N"), "1 lb|4.448 N"),
    (asking("radius", math.inf, Dimension.LENGTH), "unbounded|∞|infinite"),
]


@pytest.mark.parametrize(("question", "text"), [(one, text) for one, texts in RIGHT for text in texts.split("|")])
def test_a_right_answer_may_be_written_in_many_ways(question, text):
    assert judge_answer(question, text, Tolerance(0.001, 0.1)).is_right


@pytest.mark.parametrize(
    ("question", "text", "words"),
    [
        (VELOCITY, "7.6 left", "Give the unit too, such as mm/s."),
        (VELOCITY, "7.6, 180°", "Give the unit too"),
        (VELOCITY, "7.6 m/s", "The direction is missing"),
        (VELOCITY, "left", "The size is missing"),
        (VELOCITY, "7.6 m/s² left", "is an acceleration, but a velocity is asked for"),
        (VELOCITY, "7.6 furlongs left", "no unit that Kinedraft knows. Use a unit such as mm/s."),
        (VELOCITY, "-7.6 m/s right", "no sign"),
        (VELOCITY, "7.6 m/s cw", "no sense of turning"),
        (VELOCITY, "7,600 mm/s left", "ambiguous"),
        (VELOCITY, "7.6 m/s left right", "not a direction"),
        (SLANTING, "2 m/s² up and left", "does not settle the direction"),
        (SLANTING, "2 m/s² up and left, 30°", "point different ways"),
        (SLANTING, "2 m/s² at 30° above the rod", "not a direction"),
        (OMEGA, "41 rad/s", "Give the sense too"),
        (OMEGA, "-41 rad/s", "Give the sense too"),
        (OMEGA, "-41 rad/s cw", "both a minus sign and a sense"),
        (OMEGA, "41 rad/s cw or ccw", "both senses"),
        (RATIO, "0.09 mm", "It has no unit"),
        (RATIO, "1/0", "divides by zero"),
        (TEETH, "71.6", "whole number"),
        (RADIUS, "44.45 mm cw", "No sense"),
        (RADIUS, "forty", "not a number"),
        (RADIUS, "40 mm or 44.45 mm", "one answer"),
        (RADIUS, "x = 3 mm or x = 44.45 mm", "one answer"),
        (FORCE, "45.36 kg", "is a mass, but a force"),
        (PLACE, "25 mm", "two numbers"),
        (PRESSURE_ANGLE, "22.5", "such as deg"),
        (GRASHOF, "rocker", "not one of the choices"),
        (OPENING, "50°", "dead center"),
        (LEAD, "1.75 mm", "right hand or left hand"),
        (OWN_UNIT, "6 m/s", "Give this in knots"),
        (RADIUS, "4" * 300, "too long"),
    ],
)
def test_nothing_is_guessed(question, text, words):
    judgment = judge_answer(question, text)
    assert judgment.outcome is Outcome.UNREADABLE
    assert words in judgment.words
    assert complaint_about(question, text) == judgment.words


@pytest.mark.parametrize(
    ("question", "text", "outcome", "code"),
    [
        (VELOCITY, "  ", Outcome.BLANK, None),
        (VELOCITY, "7.75 m/s at 181.9°", Outcome.RIGHT, None),
        (VELOCITY, "7.76 m/s at 180°", Outcome.WRONG, None),
        (VELOCITY, "7.6 m/s at 182.1°", Outcome.WRONG_SENSE, None),
        (VELOCITY, "7.6 m/s right", Outcome.WRONG_SENSE, "reversed-sense"),
        (VELOCITY, "7.6 m/s up", Outcome.WRONG_SENSE, "not-turned"),
        (VELOCITY, "7.6 mm/s left", Outcome.WRONG, "unit-slip"),
        (VELOCITY, "15.2 m/s left", Outcome.WRONG, "wrong-scale"),
        (VELOCITY, "0", Outcome.WRONG, None),
        (VELOCITY, "unbounded", Outcome.WRONG, None),
        (SLANTING, "2 m/s² at 210°", Outcome.WRONG_SENSE, "angle-clockwise"),
        (OMEGA, "41 rad/s cw", Outcome.WRONG_SENSE, "reversed-sense"),
        (OMEGA, "41 rpm ccw", Outcome.WRONG, "rpm-for-radians"),
        (SLIDING, "300 mm/s at 60°", Outcome.WRONG_SENSE, "reversed-sense"),
        (SPEED, "160 rpm", Outcome.WRONG_SENSE, "reversed-sense"),
        (RATIO, "11", Outcome.WRONG, "ratio-upside-down"),
        (TEETH, "73", Outcome.WRONG, None),
        (RADIUS, "88.9 mm", Outcome.WRONG, "radius-for-diameter"),
        (RADIUS, "1.75 mm", Outcome.WRONG, "unit-slip"),
        (FORCE, "45.4 N", Outcome.WRONG, "mass-for-weight"),
        (PLACE, "2, -1 in", Outcome.WRONG, "pair-swapped"),
        (BEARING, "right", Outcome.RIGHT, None),
        (BEARING, "left", Outcome.WRONG, "reversed-sense"),
        (PRESSURE_ANGLE, "0.3927°", Outcome.WRONG, "radians-for-degrees"),
        (GRASHOF, "drag link", Outcome.WRONG, None),
        (OPENING, "50° ABDC", Outcome.WRONG, None),
    ],
)
def test_the_outcome_and_the_slip(question, text, outcome, code):
    judgment = judge_answer(question, text)
    assert judgment.outcome is outcome
    assert (judgment.mistake and judgment.mistake.code) == code


def test_an_answer_near_zero_is_judged_against_its_like():
    (piston,) = questions_of(example("linkages/02-slider-crank").changed({("angle",): 0}), ["B.velocity"])
    # The crank pin moves at 9425 mm/s, so the floor is 2% of a tenth of that.
    assert [judge_answer(piston, text).is_right for text in ("0", "18 mm/s up", "20 mm/s up")] == [True, True, False]
    assert tolerance_in_words(piston, Tolerance()) == "± 18.8 mm/s"


def test_a_great_reduction_has_no_floor():
    speeds = {"A.speed": 1000.0, "D.speed": 0.1}
    results = {name: Result(rpm, Dimension.SPEED, name, "").completed(Units.MM, None) for name, rpm in speeds.items()}
    output = question_for("D.speed", results, "gear-train")
    assert [judge_answer(output, text).is_right for text in ("0.101 rpm", "0.11 rpm", "0")] == [True, False, False]


@pytest.mark.parametrize("name", selection(EXAMPLES, 8, turn=7, by=sort_of))
def test_every_result_as_it_is_written_is_right_and_another_is_not(name):
    for question in all_questions(name):
        result = question.result
        for text in {in_words(result), question.answer, question.written(result.value)}:
            assert judge_answer(question, text, STRICT).is_right, (question.name, text)
        if question.form is Form.CLASS or question.answer.startswith(("unbounded", "at infinity")):
            continue
        far = 7 + 0.3 * max(question.ordinary, abs(question.meant_by()), question.unit.size)
        far = 40 if result.dimension is Dimension.ANGLE and question.form is not Form.NUMBER else round(far)
        other = (result.value[0] + far, result.value[1]) if isinstance(result.value, tuple) else result.value + far
        judgment = judge_answer(question, question.written(other))
        assert judgment.outcome in (Outcome.WRONG, Outcome.WRONG_SENSE), question.name
        assert judgment.mistake or not re.search(r"\d", judgment.words)

        # How to answer, and what is made of a text, are the same whatever the right answer is.
        elsewise = question._replace(result=replace(result, value=other))
        assert elsewise.how == question.how
        assert read_answer(elsewise, question.answer) == read_answer(question, question.answer)


def test_a_problem_asks_its_own_questions_in_its_own_words():
    design = example("linkages/02-slider-crank")
    assert [(question.words, question.form) for question in questions_of(design)][:2] == [
        ("The velocity of B", Form.VECTOR),
        ("The acceleration of B", Form.VECTOR),
    ]
    assert [question.name for question in questions_of(design, ["stroke", "no such result"])] == ["stroke"]


def test_any_result_is_asked_for_in_words_and_by_the_lessons_letters():
    names = ["A.velocity", "A.O.normal_acceleration", "A.lever.sliding_acceleration"]
    names.append("A.lever.coincident_normal_acceleration")
    design = example("linkages/10-shaper").changed({("lesson",): {"letters": {"A": "P"}}})
    assert [question.words for question in questions_of(design, names)] == [
        "Velocity of P",
        "Normal acceleration of P relative to O",
        "Sliding acceleration of P on the lever",
        "Normal acceleration of the point of the lever under P, about Q",
    ]


def test_a_link_that_does_not_turn_is_asked_for_like_any_other():
    still, turning = (
        questions_of(example("linkages/02-slider-crank").changed({("angle",): angle}), ["rod.angular_velocity"])[0]
        for angle in (90, 40)
    )
    assert still.how == turning.how
    assert judge_answer(still, "0 rad/s").is_right


def test_the_classes_are_those_that_the_kinds_give():
    assert set(CLASSES["stability"]) == set(STABILITY_WORDS.values())
    for name in EXAMPLES:
        for question in all_questions(name):
            assert (question.form is Form.CLASS) == (question.name in CLASSES)


def test_a_question_about_a_value_that_is_no_result():
    assert judge_answer(plain_question("P, with the arm held", -4 / 3, Dimension.RATIO, Units.MM), "−4/3").is_right
    assert judge_answer(plain_question("ab", 3 + 4j, Dimension.VELOCITY, Units.IN), "127 mm/s at 53°").is_right


def test_a_question_as_plain_numbers():
    size, direction = numerical_parts(SLANTING, Tolerance(0.05, 3))
    assert (size.value, size.allowance, size.unit) == (pytest.approx(2), pytest.approx(0.1), "m/s²")
    assert (direction.value, direction.allowance) == (pytest.approx(150), 3)
    assert pytest.approx(-210) in direction.also
    (speed,) = numerical_parts(SPEED, Tolerance())
    assert speed.value == -160
    assert speed.words.endswith("in rpm, with counterclockwise positive")
    assert [part.value for part in numerical_parts(FORCE, Tolerance())] == [pytest.approx(100)]
    assert numerical_parts(GRASHOF, Tolerance()) == []
    assert tolerance_in_words(VELOCITY, Tolerance()) == "± 152 mm/s, ± 2°"
    assert tolerance_in_words(TEETH, Tolerance()) == "exact"


@pytest.mark.parametrize(("relative", "degrees"), [(-0.1, 2), (2, 2), (math.nan, 2), (0.02, 90)])
def test_a_senseless_tolerance_is_refused(relative, degrees):
    with pytest.raises(DesignError, match="must be from"):
        Tolerance.checked(relative, degrees)


def test_any_vector_in_any_unit_is_right_just_inside_the_tolerance():
    chance = random.Random(1)
    for _ in range(200 * ROUNDS):
        size, degrees = 10 ** chance.uniform(0, 5), chance.uniform(0, 360)
        question = plain_question("v", cmath.rect(size, math.radians(degrees)), Dimension.VELOCITY, Units.MM)
        unit, millimeters = chance.choice([("m/s", 1000), ("in/s", 25.4), ("ft/min", 5.08), ("km/h", 1000 / 3.6)])
        stretch, turn = chance.uniform(-0.04, 0.04), chance.uniform(-4, 4)
        text = f"{size * (1 + stretch) / millimeters:.9g} {unit} at {degrees + turn:.7f}°"
        assert judge_answer(question, text).is_right == (abs(stretch) < 0.02 and abs(turn) < 2), text


def test_no_text_breaks_the_judge():
    chance = random.Random(2)
    pieces = [
        *("1", "0", "7.6", "-", "−", "/", ":", ",", ", ", ";", " ", " ", "°", "e308", "e999", "e-320", "(", ")", "="),
        *("m/s", "mm", "km", "rad", "rpm", "cw", "left", "at", "up", "π", "%", "×10^", "³", "nan", "btdc", "\n", "٣"),
        *("ton", "ft", "\0", "<b>", "from +x", "."),
    ]
    for _ in range(200 * ROUNDS):
        text = "".join(chance.choices(pieces, k=chance.randint(1, 7)))
        for question, _texts in RIGHT:
            assert judge_answer(question, text).words, text
