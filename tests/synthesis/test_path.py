"""Four-bars for a path. Each is judged by the sweep of the linkage that it opens as, and not by the search's sums."""

import itertools
import os

import ezdxf
import numpy as np
import pytest

import kinedraft
from coupler_curves import SPACINGS, farthest_from, random_points, size_of
from kinedraft.catalog import new_design
from kinedraft.converting.syntheses import drawn_path
from kinedraft.document.user_marks import UserMark
from kinedraft.importing.paths import read_path
from kinedraft.kinds import model_of
from kinedraft.numerics.progress import reporting_to
from kinedraft.synthesis import Synthesis
from kinedraft.synthesis.path.fitting.search import search
from kinedraft.synthesis.path.fitting.target import Wanted
from kinedraft.units.dimensions import Units
from ordinary import LONG_SEARCH, example

FIRST_SEED = int(os.environ.get("KINEDRAFT_SEED", "100"))
STEPS = 7200
D_SHAPE = [[0, 0], [30, 0], [60, 0], [84, 8], [74, 26], [48, 36], [18, 32], [-6, 16]]
KEPT = "linkages/72-synthesis-path"


def path(points=D_SHAPE, **fields):
    return Synthesis(task="path", points=np.asarray(points).tolist(), **fields)


def values(design):
    return {name: result.value for name, result in kinedraft.solve(design, measure=False).results.items()}


def curve_of(design):
    """The curve of the opened linkage, from its stated position and back to it."""
    curve = kinedraft.sweep(kinedraft.linkage_of(design), STEPS, columns=["E.position"])["E.position"]
    return np.vstack((curve, curve[:1]))


def codes(design):
    return {check.code: check for check in kinedraft.solve(design, measure=False).checks}


@pytest.mark.parametrize("spacing", SPACINGS)
def test_12_points_of_a_random_crank_rocker_are_fitted_within_1_percent_nine_times_in_ten(spacing):
    shares = []
    for seed in range(FIRST_SEED, FIRST_SEED + (50 if LONG_SEARCH else 3)):
        points = random_points(seed, spacing)
        design = path(points)
        deviation = farthest_from(curve_of(design), points)
        assert values(design)["deviation"] == pytest.approx(deviation, abs=2e-5 * size_of(points)), seed
        shares.append(deviation / size_of(points))
    close = sum(share <= 0.01 for share in shares)
    print(f"{spacing}: {close} of {len(shares)}, median {np.median(shares):.3%}, worst {max(shares):.3%}")
    assert close >= 0.9 * len(shares)


@pytest.mark.parametrize("points", [D_SHAPE, D_SHAPE[::-1]], ids=["one way", "the other"])
def test_each_four_bar_goes_round_and_meets_the_points_in_order_and_no_two_are_alike(points):
    pivots = []
    for number in range(1, len(model_of(path(points)).fits) + 1):
        design = path(points, candidate=number)
        found = values(design)
        assert found["grashof"] > 0 and "driver_limits" not in found
        gaps = np.linalg.norm(curve_of(design)[None, :-1] - np.array(points)[:, None], axis=2)
        steps = gaps.argmin(axis=1)
        assert steps[0] in (0, 1, STEPS - 1) and (np.diff(steps[1:]) > 0).all()
        assert abs(found["crank_turn"]) == pytest.approx(steps[-1] * 360 / STEPS, abs=0.1)
        pivots.append(np.array([*found["O.position"], *found["Q.position"]]))
    assert len(pivots) >= 3
    assert all(np.abs(one - other).max() > 15 for one, other in itertools.combinations(pivots, 2))


def test_a_search_gives_the_same_answer_each_time_and_in_any_units():
    wanted = Wanted(tuple(complex(*point) for point in D_SHAPE), is_closed=True)
    first, second = ([fit.pose for fit in search(wanted, lambda _: None)] for _ in range(2))
    assert first == second
    assert values(path().in_units("in"))["crank"] * 25.4 == pytest.approx(values(path())["crank"])


@pytest.mark.parametrize(("spacing", "closed"), [("even", True), ("part", False)])
def test_a_timed_path_is_met_at_equal_steps_of_the_crank(spacing, closed):
    points = random_points(7, spacing)
    design = path(points, timed=True, ends="closed" if closed else "open")
    turn = abs(values(design)["crank_turn"])
    assert not closed or turn == pytest.approx(330)
    on_time = curve_of(design)[np.linspace(0, turn / 360 * STEPS, 12).round().astype(int)]
    assert np.linalg.norm(on_time - points, axis=1).max() < 0.005 * size_of(points)


def test_a_four_bar_that_meets_the_points_exactly_by_way_of_a_loop_is_not_preferred():
    points = np.array([[0, 0], [0.2, 1], [0.8, 1.75], [2, 2], [3.5, 2], [5, 2]])
    design = path(points, units="in", least_transmission=40, pivots_from=[-1, -6], pivots_to=[7, -1])
    stroke = curve_of(design)[: round(abs(values(design)["crank_turn"]) / 360 * STEPS)]
    assert farthest_from(points, stroke) < 0.25


def test_the_limits_are_kept():
    design = path(least_transmission=50, longest_link=160, pivots_from=[200, 200], pivots_to=[-100, 60])
    for number in range(1, len(model_of(design).fits) + 1):
        found = values(design.changed({("candidate",): number}))
        assert found["least_transmission_angle"] > 50 - 1e-6 and found["greatest_transmission_angle"] < 130 + 1e-6
        assert max(found[link] for link in ("ground", "crank", "coupler", "rocker")) <= 160
        assert all(-100 <= x <= 200 and 60 <= y <= 200 for x, y in (found["O.position"], found["Q.position"]))


def test_a_path_that_no_four_bar_can_trace_is_warned_of_and_its_misses_are_measured():
    zigzag = [[10 * number, 30 * (number % 2)] for number in range(18)]
    solution = kinedraft.solve(path(zigzag))
    assert "path-missed" in [check.code for check in solution.checks]
    miss = solution.results["greatest_miss"]
    assert miss.measured == pytest.approx(miss.value) and miss.value >= solution.results["deviation"].value - 1e-6


def test_kept_four_bars_follow_a_moved_point_with_no_search_but_are_given_up_for_another_path():
    design = example(KEPT)
    shares = []
    with reporting_to(shares.append):
        moved = design.changed({("points", 6): [66, 37]})
        assert values(moved)["deviation"] == pytest.approx(farthest_from(curve_of(moved), moved.points), abs=1e-3)
        assert values(moved)["deviation"] < farthest_from(curve_of(design), moved.points) / 2
        assert not shares
        points = random_points(11)
        assert values(design.changed({("points",): points.tolist()}))["deviation"] < 0.05 * size_of(points)
    assert shares == sorted(shares) and shares[-1] == 1


def test_a_long_path_is_fitted_at_every_point():
    points = random_points(3, count=400)
    assert farthest_from(curve_of(path(points)), points) < 0.01 * size_of(points)


@pytest.mark.parametrize(
    "points",
    [
        [[0, 0], [50, 0], [100, 0]],
        [[0, 0], [10, 0], [10, 0], [10, 10], [0, 10], [0, 0]],
        [[0, 0], [40, 5], [80, 0], [40, 5]],
        np.column_stack((np.cos(np.arange(12) * np.pi / 6), np.sin(np.arange(12) * np.pi / 6))),
    ],
    ids=["in line", "repeated", "there and back", "a circle"],
)
def test_special_paths_are_fitted(points):
    assert farthest_from(curve_of(path(points)), points) < 0.01 * size_of(np.array(points))


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"points": [[0, 0], [1, 1]]}, "3 to 400 points"),
        ({"points": [[0, 0], [1, 1], [0, 0]]}, "3 different points"),
        ({"pivots_from": [0, 0]}, "missing"),
        ({"pivots_from": [0, 0], "pivots_to": [0, 9]}, "no area"),
        ({"longest_link": 5, "pivots_from": [500, 500], "pivots_to": [500.01, 500.01]}, "no four-bar within"),
    ],
)
def test_what_cannot_be_done_is_refused(fields, words):
    with pytest.raises(kinedraft.DesignError, match=words):
        kinedraft.solve(path(**fields))


def test_a_poor_transmission_angle_has_a_remedy_that_searches_within_the_limit():
    design = path(transmission_limit=65)
    remedy = next(each for each in codes(design)["transmission-angle"].remedies if "Search" in each.label)
    assert "transmission-angle" not in codes(design.changed(remedy.changes))


def test_a_path_is_read_from_a_dxf_in_the_units_that_it_states(tmp_path):
    drawing = ezdxf.new(units=ezdxf.units.IN)
    drawing.modelspace().add_ellipse((1, 1), (2, 0), 0.5)
    drawing.modelspace().add_line((9, 9), (10, 9))
    drawing.saveas(tmp_path / "oval.dxf")
    sampled, news = read_path(tmp_path / "oval.dxf", Units.MM)
    x, y = np.transpose(sampled.points) / 25.4 - 1
    assert sampled.ends == "closed" and np.hypot(x / 2, y) == pytest.approx(1, abs=2e-3)
    assert "inches" in news and "longest of the drawing's 2 curves" in news


def test_a_path_is_read_from_a_table_by_its_headings(tmp_path):
    file = tmp_path / "points.csv"
    file.write_text("n,y (cm),x (cm)\n1,0,0\n2,1,3\n3,2,4\n4,3,1\n")
    assert read_path(file, Units.MM).sampled.points == [[0, 0], [30, 10], [40, 20], [10, 30]]
    file.write_text("1,0,0\n2,1,3\n3,2,4\n4,3,1\n")
    with pytest.raises(kinedraft.DesignError, match="3 columns"):
        read_path(file, Units.MM)


def test_a_drawn_path_is_taken_from_the_marks_that_are_chosen():
    ends = [((20, 20), (80, 20)), ((80, 20), (80, 50)), ((10, 90), (30, 90))]
    marks = [UserMark(id=n, shape="line", points=[{"at": a}, {"at": b}]) for n, (a, b) in enumerate(ends, 1)]
    sheet = new_design("blank").marked(marks)
    sampled = drawn_path(sheet, [1, 2])
    assert sampled.ends == "open" and sorted(sampled.points)[0] == [20, 20] and [80, 26] in sampled.points
    with pytest.raises(kinedraft.DesignError, match="2 curves"):
        drawn_path(sheet)
