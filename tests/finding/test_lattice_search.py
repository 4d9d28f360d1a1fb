"""The search for a least among spots that pass or fail, against closed forms."""

import math
import random

import pytest

from kinedraft.numerics.lattice_search import Line, Verdict, descend, hollows_of

SIZE = 1_000_000
LINE = Line(-10 * SIZE, 10 * SIZE, SIZE)


def judging(score, **tests):
    """Return a judge of numbers that are counted in millionths. Each test is true where it passes."""

    def judge(spot):
        numbers = [place / SIZE for place in spot]
        judge.count += 1
        return Verdict(spot, score(*numbers), frozenset(name for name, test in tests.items() if not test(*numbers)))

    judge.count = 0
    return judge


@pytest.mark.parametrize("seed", range(12))
def test_it_reaches_the_corner_of_a_sharp_and_slanting_wedge(seed):
    chance = random.Random(seed)
    x0, y0 = chance.uniform(-3, 3), chance.uniform(-3, 3)
    steep, shallow = chance.uniform(1, 8), chance.uniform(0.05, 1)
    judge = judging(
        lambda x, y: x, one=lambda x, y: x - x0 >= steep * (y - y0), other=lambda x, y: x - x0 >= shallow * (y0 - y)
    )
    best = descend(judge, [LINE, LINE], (9 * SIZE, round(y0 * SIZE) - SIZE), 0.3)
    assert not best.faults
    assert best.score == pytest.approx(x0, abs=1e-5)
    assert best.spot[1] / SIZE == pytest.approx(y0, abs=1e-4)
    assert judge.count < 700


def test_it_finds_where_a_plane_touches_a_ball():
    judge = judging(lambda x, y, z: 3 * x + 2 * y + z, ball=lambda x, y, z: x * x + y * y + z * z <= 4)
    best = descend(judge, [LINE, *[LINE._replace(finest=100)] * 2], (0, 0, 0), 0.3)
    assert best.score == pytest.approx(-2 * math.sqrt(14), abs=2e-5)


def test_it_finds_a_hollow_that_lies_just_inside_an_edge():
    judge = judging(lambda x: (x - 1.003) ** 2, edge=lambda x: x >= 1)
    assert descend(judge, [LINE], (7 * SIZE,), 0.3).spot == (1_003_000,)


def test_it_stops_at_the_end_of_a_line():
    assert descend(judging(lambda x: -x), [LINE], (0,), 0.1).spot == (LINE.high,)


def test_a_grid_finds_a_narrow_window_between_two_faults():
    judge = judging(lambda x: x, small=lambda x: x > 1.234, large=lambda x: x < 1.235)
    [found] = hollows_of(judge, [range(0, 5 * SIZE, SIZE)])
    assert descend(judge, [LINE], found.spot, 0.1).spot == (1_234_001,)


def test_a_grid_gives_each_hollow_and_the_best_first():
    judge = judging(lambda x: math.cos(math.pi * x) - x / 10)
    assert [each.spot for each in hollows_of(judge, [range(0, 4 * SIZE, SIZE // 2)])] == [(3 * SIZE,), (SIZE,)]


def test_where_nothing_passes_it_says_so():
    judge = judging(lambda x: x, never=lambda x: False)
    assert hollows_of(judge, [range(0, 5 * SIZE, SIZE)]) == []
    assert descend(judge, [LINE], (0,), 0.1).faults == {"never"}
