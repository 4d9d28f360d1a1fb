"""Arithmetic in numeric fields."""

import math
import subprocess
import sys

import pytest

import kinedraft
from kinedraft import DesignError
from kinedraft.classroom.answers.amounts import AnswerError, read_amount
from kinedraft.document.stock import Size
from kinedraft.drafting.typing_in import typed_value
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.reading import read_quantity, split_pair

LENGTH, ANGLE, VELOCITY = Dimension.LENGTH, Dimension.ANGLE, Dimension.VELOCITY
BY_HAND = """kind = plate-cam
base_radius = 3*25.4   # three inches
speed = (100 + 20)*2
[follower]
tip = roller
radius = 1/4 in + 3 mm
[[segments]]
action = rise
law = spline
lift = 2*10
angle = 360/3
points = [[(20 + 10), 2*(1 + 1)], [2*30, sqrt(100)]]
[[segments]]
action = return
formula = (1 - cos(πu))/2
lift = "10 + 10"
[[features]]
type = hole
at = (10 + 2)*2, 3*(1 + 2)
diameter = 4
[[features]]
type = bolt-circle
count = 2*3
diameter = 5
circle = 90
"""


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("3*25.4", LENGTH, 76.2),
        ("2 in + 3 mm", LENGTH, 53.8),
        ("100.5/3 mm", LENGTH, 33.5),
        ("1 1/2 in + 3/4 in", LENGTH, 57.15),
        ("5 ft 3 in + 2 in", LENGTH, 1651),
        ("12,5 + 1", LENGTH, 13.5),
        ("40 mm cos 60°", LENGTH, 20),
        ("√((3 in)² + (4 in)²)", LENGTH, 127),
        ("20*pi", LENGTH, 20 * math.pi),
        ("20π", LENGTH, 20 * math.pi),
        ("10²", LENGTH, 100),
        ("1e2 mm * 2", LENGTH, 200),
        ("360/7", ANGLE, 360 / 7),
        ("30°15' * 2", ANGLE, 60.5),
        ("pi*2/3", ANGLE, 120),
        ("atan(1)", ANGLE, 45),
        ("10 m/s*2", VELOCITY, 20000),
        ("(2 in + 4 in)/min", VELOCITY, 2.54),
        ("10 rad/s * 50 mm", VELOCITY, 500),
        ("1 turn / 0.5 s", Dimension.SPEED, 120),
        ("10 lb * 2 ft", Dimension.TORQUE, 27.116358966628),
        ("100 N / 20 mm²", Dimension.STRESS, 5),
        # These were read before there was any arithmetic.
        ("1 1/2 in", LENGTH, 38.1),
        ("1-1/2", LENGTH, 1.5),
        ("5 ft 3 in", LENGTH, 1600.2),
        ("5'-3\"", LENGTH, 1600.2),
        ("30°15'", ANGLE, 30.25),
        ("2π/3", ANGLE, 120),
        ("12,5 mm", LENGTH, 12.5),
        ("2 N*m", Dimension.TORQUE, 2),
    ],
)
def test_what_arithmetic_comes_to(text, dimension, value):
    assert typed_value(text, dimension, Units.MM) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2 in + 3 s", "a length and a time"),
        ("2 in + 3", "Give each its unit"),
        ("2 in * 3 in", "nothing that a field measures"),
        ("2 s * 3", "is a time, but this is a length"),
        ("40 + 10%", "write * 1.1"),
        ("1/(2 - 2)", "divides by zero"),
        ("sqrt(-4)", "no value for -4"),
        ("40 cos 30", "Give the angle its unit"),
        ("2 in + 3 mmm", '"mmm" is no unit'),
        ("1e3.s*2", "has no meaning there"),
        ("3 x 4", "write *"),
        ("1-1/2 + 3", "ambiguous"),
        ("5 ft - 3 in + 1 in", "ambiguous"),
    ],
)
def test_wrong_arithmetic_is_refused(text, words):
    with pytest.raises(DesignError) as error:
        typed_value(text, LENGTH, Units.MM)
    assert words in error.value.reason


@pytest.mark.parametrize(
    ("text", "dimension"),
    [
        ("3 kg*9.81", Dimension.FORCE),
        ("9.8 * (2 kg + 1 kg)", Dimension.FORCE),
        ("30 N/9.81", Dimension.MASS),
        ("10 lb/32.2", Dimension.MASS),
        ("10 lbf/386", Dimension.MASS),
    ],
)
def test_gravity_is_never_taken_twice(text, dimension):
    with pytest.raises(DesignError, match="looks like gravity"):
        typed_value(text, dimension, Units.MM)


@pytest.mark.parametrize("text", ["3 kg*9.81 m/s²", "3*9.81", "9.81*3 N", "2*1.5 kg"])
def test_a_weight_may_be_worked_out(text):
    assert typed_value(text, Dimension.FORCE, Units.MM) == pytest.approx(29.43)


def test_a_file_typed_by_hand_keeps_its_arithmetic(tmp_path):
    path = tmp_path / "cam.kine"
    path.write_text(BY_HAND, encoding="utf-8")
    design = kinedraft.load(path)
    assert (design.base_radius, design.speed, design.follower.radius) == (76.2, 240, 9.35)
    assert design.segments[0].points.rows.tolist() == [[30, 4], [60, 10]]
    assert (design.features[0].at, design.features[1].count) == ((24, 9), 6)
    changed = design.changed({("speed",): 300})
    kinedraft.save(changed, path)
    assert kinedraft.load(path) == changed
    for typed in ('"3*25.4"   # three inches', '"1/4 in + 3 mm"', '"10 + 10"', '"2*(1 + 1)"'):
        assert typed in path.read_text(encoding="utf-8")


def test_a_pair_keeps_the_brackets_of_its_arithmetic():
    assert split_pair("(1 + 2)*3, 4*(5 + 6)") == ["(1 + 2)*3", "4*(5 + 6)"]
    assert split_pair("((1 + 2), (3 + 4))") == ["(1 + 2)", "(3 + 4)"]
    assert split_pair("(80, 25)") == ["80", "25"]
    assert [Size("", "").read(text) for text in ("600*400", "2*300 x 400", "2*300, 400")] == [(600, 400)] * 3


def test_an_answer_takes_no_arithmetic():
    with pytest.raises(AnswerError):
        read_amount("3*25.4 mm", "mm", "a length")


def test_a_plain_number_does_not_load_the_parser():
    program = (
        "import sys, kinedraft, kinedraft.basics\nfrom kinedraft.cams import PlateCam\n"
        "kinedraft.solve(PlateCam(base_radius='1 1/2 in', speed='10 rad/s', segments=[{'action': 'dwell'}],"
        " follower={'tip': 'knife-edge'}))\nassert 'kinedraft.formulas' not in sys.modules"
    )
    outcome = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False)
    assert outcome.returncode == 0, outcome.stderr


def test_a_dash_before_an_improper_fraction_subtracts():
    assert read_quantity("360 - 90/2", ANGLE) == 315
    assert read_quantity("1-1/2", ANGLE) == 1.5
