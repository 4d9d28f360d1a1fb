"""The short search from a guess that is nearly right, held to closed forms and to the wide search."""

import math
import random

import pytest

from kinedraft.finding.equations import Equations
from kinedraft.finding.near_guess import answer_near_guess
from kinedraft.finding.one_unknown import Line
from kinedraft.linkages import SliderCrank

OFFSET = 20


def engine(*rows, **fields):
    find = [dict(zip(("field", "result", "value"), row, strict=True)) for row in rows]
    return SliderCrank(**{"crank": 50, "rod": 200, "offset": OFFSET, "find": find, **fields})


def stroke(crank, rod):
    return math.sqrt((rod + crank) ** 2 - OFFSET**2) - math.sqrt((rod - crank) ** 2 - OFFSET**2)


def answer_and_trials(design):
    trials = []
    return answer_near_guess(Equations(design, trials.append)), len(trials)


@pytest.mark.parametrize("seed", range(3))
def test_a_drags_step_takes_few_trials(seed):
    chance = random.Random(seed)
    crank, rod = (size * chance.uniform(0.98, 1.02) for size in (50, 200))
    answer, trials = answer_and_trials(engine(("crank", "stroke", stroke(crank, 200))))
    assert answer == pytest.approx((crank,), rel=1e-8)
    assert trials <= 5
    rod_angle = math.degrees(math.asin((crank + OFFSET) / rod))
    both = engine(("crank", "stroke", stroke(crank, rod)), ("rod", "greatest_rod_angle", rod_angle))
    answer, trials = answer_and_trials(both)
    assert answer == pytest.approx((crank, rod), rel=1e-7)
    assert trials <= 9


@pytest.mark.parametrize("row", [("crank", "stroke", 180), ("speed", "stroke", 101), ("offset", "stroke", 99)])
def test_it_gives_up_on_an_answer_that_is_far_or_missing(row):
    answer, trials = answer_and_trials(engine(row, speed=100))
    assert answer is None
    assert trials <= 4


@pytest.mark.parametrize("guess", [-0.3, 0.02, 0.3, 3])
def test_beside_a_hollow_it_never_takes_the_farther_of_two_answers(guess):
    """The stroke is least with no offset, and is the same for an offset to either side."""
    design = engine(("offset", "stroke", 100.002), offset=guess)
    answer, _ = answer_and_trials(design)
    nearest = Line(Equations(design)).answers(only_nearest=True)[0]
    assert answer is None or answer == pytest.approx((nearest,), rel=1e-5)
