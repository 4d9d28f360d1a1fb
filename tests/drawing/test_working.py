"""Every line of working is done again here as arithmetic, and must come to its answer."""

import math
import os

import pytest

from arithmetic import evaluated, number_in
from kinedraft.catalog import kind_of
from kinedraft.kinds import working_of
from ordinary import EXAMPLES, example, varied

SEEDS = range(1 + int(os.environ.get("KINEDRAFT_ROUNDS", "1")))


def test_the_arithmetic_is_read_as_a_person_reads_it():
    assert evaluated("2 × π × 60 / 60") == pytest.approx(math.tau)
    assert evaluated("√(3² + (−4)²) − |1 − 2| × sin(180° / 6)") == pytest.approx(4.5)
    assert evaluated("arctan(1) + e^(0)") == pytest.approx(46)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_numbers_come_to_the_answer(name):
    if not kind_of(example(name)).working:
        pytest.skip("It is no problem to be worked.")
    assert working_of(example(name))
    for seed in SEEDS:
        for line in working_of(varied(name, seed)):
            assert line.subject and line.formula
            if not line.numbers:  # a found value and the check of it have no arithmetic, and must say what they are
                assert "found by a numerical search" in line.subject or line.subject.startswith("Check. "), line
                assert example(name).finds
                continue
            # The numbers put in are rounded, so a difference is only as good as the terms that it is made from.
            assert evaluated(line.numbers) == pytest.approx(number_in(line.answer), rel=2e-3, abs=2e-4), (seed, line)
