"""A function generator, run by the linkages' own solver, has the angles that were asked for."""

import random

import numpy as np
import pytest

import kinedraft
from kinedraft.kinds import aid_for, dependent_edits, model_of, problem_of
from kinedraft.linkages import FourBar
from kinedraft.synthesis import Synthesis
from kinedraft.synthesis.function import model as function_model
from proportioning import ROUNDS, assert_drawn_and_worked, assert_handles_follow, codes_of, opened, values_of

PAIRS = [[60, 65], [90, 80], [120, 96]]
LOGARITHM = {"formula": "y = log10(x)", "x_range": [1, 2]}
LOGARITHM |= {"crank_start": 130, "crank_swing": 90, "rocker_start": 120, "rocker_swing": 45}
LINKS = ("crank", "coupler", "rocker")


def generator(**fields):
    return Synthesis(task="function", **{"ground": 100, **fields})


def rocker_angles(linkage, cranks):
    return np.degrees(model_of(linkage).outputs(np.radians(cranks))["rocker.angle"].value)


def apart(angles, others):
    return np.abs((np.subtract(angles, others) + 180) % 360 - 180).max()


def random_pairs(seed, count):
    """Return a crank-rocker, and some of its own pairs of angles."""
    chance = random.Random(seed)
    lengths = {"crank": chance.uniform(20, 40), "coupler": chance.uniform(85, 120), "rocker": chance.uniform(70, 100)}
    four_bar = FourBar(ground=100, assembly=chance.choice(["open", "crossed"]), **lengths)
    cranks = chance.uniform(-180, 180) + chance.choice([1, -1]) * np.cumsum(
        [chance.uniform(20, 50) for _ in range(count)]
    )
    return lengths, np.column_stack([cranks, rocker_angles(four_bar, cranks)])


def test_three_pairs_as_a_paper_words_them():
    design = generator(pairs=PAIRS)
    assert [values_of(design)[link] for link in LINKS] == pytest.approx([48.78, 127.56, 100.20], abs=0.005)
    assert_drawn_and_worked(design, *LINKS)
    assert not codes_of(design)


@pytest.mark.parametrize("pairs", [[[140, 120], [180, 147], [220, 162]], [[45, -20], [90, 5], [130, 20]]])
def test_angles_that_mirror_each_other_put_two_inverted_places_together(pairs):
    assert_drawn_and_worked(generator(pairs=pairs), *LINKS)


def test_the_construction_owes_nothing_to_the_equation(monkeypatch):
    solved = function_model.solved

    def wrongly(*arguments):
        lengths = solved(*arguments)
        return lengths._replace(crank=1.01 * lengths.crank, rocker=0.99 * lengths.rocker)

    monkeypatch.setattr(function_model, "solved", wrongly)
    results = kinedraft.solve(generator(pairs=PAIRS, title="Wrongly solved")).results
    assert results["crank"].value == pytest.approx(1.01 * 48.779, abs=0.001)
    assert [results[link].measured for link in LINKS] == pytest.approx([48.78, 127.56, 100.20], abs=0.005)


@pytest.mark.parametrize("seed", range(6 * ROUNDS))
def test_pairs_of_a_random_four_bar_give_it_back(seed):
    lengths, pairs = random_pairs(seed, 6)
    for count, crank in ((3, None), (6, None), (2, lengths["crank"]), (3, lengths["crank"]), (5, lengths["crank"])):
        design = generator(pairs=pairs[:count].tolist(), crank=crank)
        assert {link: values_of(design)[link] for link in LINKS} == pytest.approx(lengths, rel=1e-6)
        assert apart(rocker_angles(opened(design), pairs[:count, 0]), pairs[:count, 1]) < 1e-6
        assert "branch" not in codes_of(design)
        assert_drawn_and_worked(design, *(LINKS if count <= 3 else ["pair_error"]))


@pytest.mark.parametrize("seed", range(3 * ROUNDS))
def test_two_pairs_need_no_crank(seed):
    _, pairs = random_pairs(seed, 2)
    design = generator(pairs=pairs.tolist())
    assert apart(rocker_angles(opened(design), pairs[:, 0]), pairs[:, 1]) < 1e-6
    assert not codes_of(design) - {"transmission-angle"}
    assert_drawn_and_worked(design, *LINKS)


def test_with_a_stated_crank_the_rocker_is_turned_from_its_pointer():
    design = generator(pairs=PAIRS, crank=40)
    found = values_of(design)
    cranks, rockers = np.transpose(PAIRS)
    assert found["crank"] == pytest.approx(40) and abs(found["rocker_lead"]) > 1
    assert apart(rocker_angles(opened(design), cranks), rockers + found["rocker_lead"]) < 1e-6
    assert_drawn_and_worked(design, "rocker_lead", *LINKS)


@pytest.mark.parametrize(("link", "turn"), [("crank", [180, 0]), ("rocker", [0, 180])])
def test_a_negative_length_is_a_link_that_points_the_other_way(link, turn):
    design = generator(pairs=np.add(PAIRS, turn).tolist())
    solution = kinedraft.solve(design)
    assert solution.results[link].value == pytest.approx(values_of(generator(pairs=PAIRS))[link])
    assert abs(solution.results[f"{link}_lead"].value) == pytest.approx(180)
    assert_drawn_and_worked(design, *LINKS)
    (check,) = solution.checks
    assert check.code == "reversed-link" and link in check.message
    assert not codes_of(design.changed(check.remedies[0].changes))


def test_more_pairs_are_fitted_and_the_miss_is_the_linkage_s_own():
    pairs = np.array([*PAIRS, [150, 110], [170, 118]])
    design = generator(pairs=pairs.tolist())
    miss = apart(rocker_angles(opened(design), pairs[:, 0]), pairs[:, 1])
    assert 0.01 < miss < 1 and values_of(design)["pair_error"] == pytest.approx(miss)
    assert "least squares" in problem_of(design).task


def test_a_pair_in_the_other_assembly_is_a_branch_defect():
    pairs = [*PAIRS[:2], [120, 0]]
    crossed = FourBar(ground=100, crank=48.7789, coupler=127.5621, rocker=100.1968, assembly="crossed")
    pairs[2][1] = float(rocker_angles(crossed, [120])[0])
    assert "branch" in codes_of(generator(pairs=pairs))


@pytest.mark.parametrize("count", [2, 3, 5])
def test_a_formula_s_error_is_that_of_the_opened_linkage(count):
    design = generator(**LOGARITHM, precision_points=count)
    found = values_of(design)
    points = [found[f"x{number + 1}"] for number in range(count)]
    assert points == pytest.approx(1.5 + np.polynomial.chebyshev.chebpts1(count) / 2)

    def errors(xs):
        rockers = rocker_angles(opened(design), 130 + 90 * (xs - 1)) % 360
        return np.abs((rockers - 120) / 45 * np.log10(2) - np.log10(xs))

    assert found["structural_error"] == pytest.approx(errors(np.linspace(1, 2, 2001)).max(), rel=1e-4)
    assert (errors(np.array(points)).max() < 1e-9) == (count <= 3)
    assert_drawn_and_worked(design, "x1", "structural_error")


def test_poor_starts_are_warned_of_and_better_ones_are_found():
    design = generator(**LOGARITHM | {"crank_start": 45, "rocker_start": 80, "rocker_swing": 60})
    solution = kinedraft.solve(design)
    assert "structural_error" not in solution.results
    (check,) = (check for check in solution.checks if check.code == "branch")
    assert check.remedies[0].changes == aid_for(design, ("rocker_start",)).changes
    assert not codes_of(design.changed(check.remedies[0].changes))


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"pairs": [[30, 30], [60, 60], [90, 90]]}, "settle no four-bar"),
        ({"pairs": [[30, 50], [390, 50], [90, 90]]}, "pair 1 again"),
        ({**LOGARITHM, "pairs": PAIRS}, "follows from formula"),
        ({**LOGARITHM, "x_range": [0, 2]}, "no value at x = 0"),
        ({**LOGARITHM, "x_range": [1, 1]}, "ends are the same"),
        ({**LOGARITHM, "formula": "x^2", "x_range": [-1, 1]}, "same at both ends"),
        ({**LOGARITHM, "formula": "tan(x)"}, "turn right round"),
        ({**LOGARITHM, "formula": "2 q"}, "formula"),
        ({**LOGARITHM, "rocker_swing": 0}, "must turn"),
        ({"formula": "x"}, "x_range"),
    ],
)
def test_what_cannot_be_is_refused_with_its_cause(fields, words):
    with pytest.raises(kinedraft.DesignError, match=words):
        kinedraft.solve(generator(**fields))


@pytest.mark.parametrize("fields", [{"pairs": PAIRS[:2]}, LOGARITHM])
def test_the_handles(fields):
    assert_handles_follow(generator(**fields), 3)


def test_an_editor_goes_from_pairs_to_a_formula_and_back():
    design = generator(pairs=PAIRS)
    cranks = []
    for formula in ("log10(x)", None):
        change = {("formula",): formula}
        design = design.changed(change | dependent_edits(design, change))
        cranks.append(values_of(design)["crank"])
        assert not codes_of(design)
    assert len(design.pairs) == 3 and cranks[1] == pytest.approx(cranks[0], rel=0.01)
