"""A four-bar for a body's positions, against four-bars that are simulated here with no help from the engine."""

import cmath
import math
import os
import random
from typing import NamedTuple

import numpy as np
import pytest

import kinedraft
from kinedraft import DesignError
from kinedraft.drawing.paper import PAPERS, SCREEN
from kinedraft.kinds import model_of, problem_of, sheet_of, working_of
from kinedraft.synthesis import Synthesis
from kinedraft.synthesis.positions.soundness import UNSOUND, worst_transmission

ROUNDS = int(os.environ.get("KINEDRAFT_ROUNDS", "1"))
THREE = [[[0, 60], [96, 88]], [[25, 80], [125, 80]], [[75, 70], [171, 42]]]
FOUR = [[[0, 0], [100, 0]], [[60, 60], [140, 120]], [[60, 110], [156, 138]], [[70, 220], [130, 140]]]


class Bars(NamedTuple):
    o: complex
    q: complex
    crank: float
    coupler: float
    rocker: float

    def pins(self, angle, side):
        """A and B by the law of cosines, or None if the links do not meet."""
        a = self.o + cmath.rect(self.crank, angle)
        diagonal = abs(self.q - a)
        cosine = (self.coupler**2 + diagonal**2 - self.rocker**2) / (2 * self.coupler * diagonal)
        if abs(cosine) > 1:
            return None
        return a, a + cmath.rect(self.coupler, cmath.phase(self.q - a) + side * math.acos(cosine))


def random_bars(rng):
    while True:
        lengths = [rng.uniform(20, 120) for _ in range(4)]
        shortest, one, other, longest = sorted(lengths)
        if longest < shortest + one + other - 10 and abs(shortest + longest - one - other) > 2:
            o = complex(rng.uniform(-50, 50), rng.uniform(-50, 50))
            return Bars(o, o + cmath.rect(lengths[0], rng.uniform(0, math.tau)), *lengths[1:])


def poses_in_order(rng, count):
    """Return a random four-bar, and some poses that it passes through one after another."""
    while True:
        bars = random_bars(rng)
        side = rng.choice((1, -1))
        angles = rng.uniform(0, math.tau) + rng.choice((1, -1)) * np.cumsum(
            [rng.uniform(0.3, 0.8) for _ in range(count)]
        )
        if all(bars.pins(angle, side) for angle in np.linspace(angles[0], angles[-1], 200)):
            return bars, [bars.pins(angle, side) for angle in angles]


def xy(place):
    return [place.real, place.imag]


def design_of(poses, **fields):
    rows = [[xy(point) if isinstance(point, complex) else point for point in pose] for pose in poses]
    return Synthesis(task="positions", positions=rows, **fields)


def other_points(poses):
    """The same body, stated by two points that are not its pins."""
    return [(a + (0.2 + 0.5j) * (b - a), a + (1.3 + 0.4j) * (b - a)) for a, b in poses]


def assert_is(bars, design):
    solution = kinedraft.solve(design)
    wanted = {"O.position": xy(bars.o), "Q.position": xy(bars.q), "ground": abs(bars.q - bars.o)}
    wanted |= {"crank": bars.crank, "coupler": bars.coupler, "rocker": bars.rocker}
    for name, value in wanted.items():
        result = solution.results[name]
        assert result.value == pytest.approx(value, abs=1e-6), name
        assert result.measured == pytest.approx(value, abs=1e-6) or name.endswith("position"), name
    assert "branch" not in [check.code for check in solution.checks]


def assert_passes_through(design):
    """The linkage is opened and swept. Its body must come to each stated position, one after another."""
    letters = model_of(design).letters
    table = kinedraft.sweep(kinedraft.linkage_of(design), 4000, [f"{letter}.position" for letter in letters])
    paths = np.array(list(table.values()))[:, :2001]
    step = np.linalg.norm(np.diff(paths, axis=1), axis=2).max()
    misses = [np.linalg.norm(paths - np.array(row)[:, None], axis=2).max(axis=0) for row in design.positions]
    assert max(miss.min() for miss in misses) <= step
    assert [miss.argmin() for miss in misses] == sorted(miss.argmin() for miss in misses)
    assert misses[0][0] < 1e-6 and misses[-1][-1] < 1e-4


def codes(design):
    return [check.code for check in kinedraft.solve(design, measure=False).checks]


@pytest.mark.parametrize("count", [3, 4])
def test_the_poses_of_a_random_four_bar_give_it_back(count):
    rng = random.Random(count)
    for _ in range(8 * ROUNDS):
        bars, poses = poses_in_order(rng, count)
        assert_is(bars, design_of(poses))
        inverted = design_of(other_points(poses), crank_pivot=xy(bars.o), rocker_pivot=xy(bars.q))
        assert_is(bars, inverted)
        assert kinedraft.solve(inverted).results["B.position"].measured == pytest.approx(xy(poses[0][1]), abs=1e-6)
        assert_passes_through(inverted)


@pytest.mark.parametrize("count", [2, 4])
def test_the_choices_that_are_left_open_give_a_linkage_that_passes_through_in_any_units(count):
    rng = random.Random(10 + count)
    for _ in range(5 * ROUNDS):
        design = design_of(other_points(poses_in_order(rng, count)[1]))
        assert "branch" not in codes(design)
        assert_passes_through(design)
        metric, inch = (kinedraft.solve(each).results for each in (design, design.in_units("in")))
        assert 25.4 * inch["ground"].value == pytest.approx(metric["ground"].value, rel=1e-5)
        for name, result in metric.items():
            assert result.measured is None or result.measured == pytest.approx(result.value, abs=1e-5), name


def simulated_defect(bars, stops):
    """Turn the crank a degree at a time, each way from the first stop. A stop is a whole angle and an assembly."""
    start, side = stops[0]
    reached = {}
    for sense in (1, -1):
        reached[sense] = []
        for turned in range(360):
            angle = (start + sense * turned) % 360
            if not bars.pins(math.radians(angle), side):
                break
            reached[sense].append(angle)
    goes_round = len(reached[1]) == 360
    within = {*reached[1], *reached[-1]}
    if any(angle not in within or (goes_round and other != side) for angle, other in stops):
        return "circuit"
    if any(other != side for _, other in stops):
        return "branch"
    wanted = [angle for angle, _ in stops]
    return None if any([angle for angle in way if angle in wanted] == wanted for way in reached.values()) else "order"


def test_the_branch_check_agrees_with_a_simulation():
    rng = random.Random(5)
    seen = set()
    for _ in range(120 * ROUNDS):
        bars = random_bars(rng)
        possible = [angle for angle in range(0, 360, 5) if bars.pins(math.radians(angle), 1)]
        if len(possible) < 4:
            continue
        stops = [(angle, rng.choice((1, 1, 1, 1, -1))) for angle in rng.sample(possible, rng.choice((3, 4)))]
        poses = [bars.pins(math.radians(angle), side) for angle, side in stops]
        wanted = simulated_defect(bars, stops)
        seen.add(wanted)
        solution = kinedraft.solve(design_of(poses), measure=False)
        messages = [check.message for check in solution.checks if check.code == "branch"]
        assert [message.split()[1] for message in messages] == ([wanted] if wanted else []), (bars, stops)
        a, b = np.array(poses).T
        angle = worst_transmission(np.array(bars.o), a, b, np.array(bars.q))
        assert (angle == UNSOUND) == bool(wanted)
        if not wanted:
            least, greatest = (solution.results[f"{end}_transmission_angle"].value for end in ("least", "greatest"))
            assert angle == pytest.approx(min(least, 180 - greatest), abs=1e-3)
    assert seen == {None, "circuit", "branch", "order"}


def test_each_defect_has_a_remedy_that_cures_it():
    bars = Bars(0j, 100 + 0j, 80, 60, 70)  # a triple rocker
    for stops in ([(20, 1), (50, 1), (70, -1)], [(20, 1), (70, 1), (45, 1)]):
        design = design_of([bars.pins(math.radians(angle), side) for angle, side in stops])
        (check,) = kinedraft.solve(design).checks
        assert check.code == "branch" and check.remedies
        for remedy in check.remedies:
            assert "branch" not in codes(design.changed(remedy.changes)), remedy.label
            assert_passes_through(design.changed(remedy.changes))


def test_two_positions_have_their_pivots_on_the_bisectors_or_a_hinge_at_the_pole():
    poses = [[[0, 0], [40, 0]], [[60, 0], [60, -40]]]  # a quarter turn clockwise about (30, −30)
    results = kinedraft.solve(design_of(poses, crank_offset=-40, rocker_offset=10 * math.sqrt(5))).results
    assert results["O.position"].measured == pytest.approx((30, -40))
    assert results["Q.position"].measured == pytest.approx((70, -10))
    assert (results["P12.position"].measured, results["P12.rotation"].measured) == (
        pytest.approx((30, -30)),
        pytest.approx(-90),
    )
    hinged = design_of(poses, common_pivot=True)
    assert kinedraft.solve(hinged).results["O.position"].value == pytest.approx((30, -30))
    assert_passes_through(hinged)
    assert_passes_through(design_of(poses, crank_pivot=[10, -60], rocker_pivot=[70, -70]))


@pytest.mark.parametrize("offset", [None, 150, -90])
def test_the_driving_crank_goes_round_and_rocks_the_linkage_between_its_ends(offset):
    design = design_of(THREE, drive=True, drive_offset=offset)
    table = kinedraft.sweep(design, 720)
    assert np.ptp(table["drive crank.angle"]) == pytest.approx(359.5)
    assert np.ptp(table["crank.angle"]) == pytest.approx(abs(kinedraft.solve(design).results["crank_swing"].value))
    assert table["B.position"][[0, 360]] == pytest.approx(np.array([THREE[0][1], THREE[2][1]]))
    assert_passes_through(design)


def test_a_drive_that_cannot_be_is_said_so():
    bars = Bars(0j, 100 + 0j, 30, 100, 80)
    assert "no-drive" in codes(design_of([bars.pins(angle, 1) for angle in (0, 2, 4)], drive=True))
    with pytest.raises(DesignError, match="within the swing"):
        kinedraft.solve(design_of(THREE, drive=True, drive_offset=5))


def turned_about(center, angles):
    return [[center + cmath.rect(1, angle) * arm for arm in (30 + 10j, 70 - 20j)] for angle in angles]


ENGINE = [[[x, y], [x + math.sqrt(50**2 - y**2), 0]] for x, y in ((0, 30), (18, 24), (24, 18))]
SPECIAL = {
    "B slides": (ENGINE, {"crank", "coupler"}),
    "A slides": ([pose[::-1] for pose in ENGINE], {"coupler", "rocker"}),
    "a trammel": ([[[0, 48], [14, 0]], [[0, 40], [30, 0]], [[0, 30], [40, 0]]], {"coupler"}),
    "a straight shift": ([[[0, 0], [30, 40]], [[20, 0], [50, 40]], [[70, 0], [100, 40]]], {"coupler"}),
    "a parallelogram": (
        [[[-30, 40], [50, 40]], [[0, 50], [80, 50]], [[30, 40], [110, 40]]],
        {"crank", "coupler", "rocker"},
    ),
    "a shift": ([[[0, 0], [50, 0]], [[30, 10], [80, 10]]], {"crank", "coupler", "rocker"}),
    "a shift along itself": ([[[0, 0], [50, 0]], [[30, 0], [80, 0]]], {"crank", "coupler", "rocker"}),
    "mirror images": ([[[-60, 0], [-20, 30]], [[60, 0], [20, 30]]], {"crank", "coupler", "rocker"}),
    "half a turn": ([[[25, -25], [75, -25]], [[50, 50], [0, 50]]], {"crank", "coupler", "rocker"}),
    "a turn": (turned_about(5 + 5j, (0, 0.5, 1.2)), {"crank"}),
    "a turn in four": (turned_about(5 + 5j, (0, 0.5, 1.2, 2)), {"crank"}),
    "B comes back": ([[[0, 30], [40, 0]], [[12, 44], [52, 14]], [[10, 40], [40, 0]]], {"crank", "coupler", "rocker"}),
}


@pytest.mark.parametrize("name", SPECIAL)
def test_special_positions_give_the_mechanism_that_suits_them(name):
    poses, links = SPECIAL[name]
    design = design_of(poses)
    assert set(kinedraft.linkage_of(design).links) == links
    solution = kinedraft.solve(design)
    for key, result in solution.results.items():
        assert result.measured is None or result.measured == pytest.approx(result.value, abs=1e-6), key
    if "branch" not in codes(design):
        assert_passes_through(design)
    assert "branch" not in codes(design) or name in ("B comes back", "mirror images")
    assert sheet_of(design, PAPERS["A4"]).steps and working_of(design)
    assert set(problem_of(design).to_find) <= set(solution.results)


def test_mirror_images_are_offered_a_hinge_since_any_four_bar_on_their_pins_changes_its_assembly():
    design = design_of(SPECIAL["mirror images"][0])
    (check,) = kinedraft.solve(design).checks
    (remedy,) = (remedy for remedy in check.remedies if "pole" in remedy.label)
    assert not codes(design.changed(remedy.changes))
    assert_passes_through(design.changed(remedy.changes))


def test_a_body_that_turns_about_one_of_its_pins_is_hinged_there():
    design = design_of([[[10, 10], [60, 10]], [[10, 10], [50, 40]], [[10, 10], [10, 60]]])
    results = kinedraft.solve(design).results
    assert (results["O.position"].measured, results["crank_swing"].value) == ((10, 10), pytest.approx(90))
    assert sheet_of(design, SCREEN).moves


@pytest.mark.parametrize(
    ("poses", "fields", "words"),
    [
        (THREE[:1], {}, "two, three or four"),
        ([*FOUR, THREE[0]], {}, "two, three or four"),
        ([THREE[0], [[1, 2]]], {}, r"positions\[2\]: A position is"),
        ([*THREE[:2], THREE[0]], {}, "same as position 1"),
        ([THREE[0], [[5, 5], [5, 5]]], {}, "at one place"),
        ([THREE[0], [[0, 0], [90, 0]]], {}, "90 mm apart, but those of position 1 are 100 mm"),
        ([[[0, 0], [0, 50]], [[100, 0.01], [130, 40.01]], [[200, 0], [240, 30]]], {}, "nearly in line"),
        (SPECIAL["a shift"][0], {"common_pivot": True}, "no pole"),
        ([[[-50, 100], [0, 100]], [[-50, -100], [0, -100]], [[50, 0], [50, 50]]], {}, "O and Q fall at one place"),
        (SPECIAL["a straight shift"][0], {"crank_pivot": [0, -50]}, "straight line"),
        ([[[x, y], [x + 50, y]] for x, y in ((0, 0), (10, 30), (40, 45), (90, 20))], {}, "no four-bar will do"),
    ],
)
def test_impossible_positions_are_refused_with_the_cause(poses, fields, words):
    with pytest.raises(DesignError, match=words):
        kinedraft.solve(design_of(poses, **fields))


def test_rounded_coordinates_are_made_rigid_and_that_is_said():
    design = design_of([THREE[0], [[25, 80], [125.4, 80]], THREE[2]])
    solution = kinedraft.solve(design)
    (check,) = solution.checks
    assert check.code == "unequal-lengths" and "B₂ along it by up to 0.4 mm" in check.message
    assert design.changed(check.remedies[0].changes) == design_of(THREE)
    assert solution.results["rocker"].value == pytest.approx(kinedraft.solve(design_of(THREE)).results["rocker"].value)


def test_a_pivot_off_the_curve_is_moved_onto_it_and_that_is_said():
    design = design_of(FOUR, crank_pivot=[0, 60])
    (check,) = (check for check in kinedraft.solve(design).checks if check.code == "moved-pivot")
    assert "moved-pivot" not in codes(design.changed(check.remedies[0].changes))
    assert_passes_through(design)


def test_the_two_circles_on_the_poles_quadrilateral_cross_at_the_pivot():
    design = design_of(FOUR)
    step = next(step for step in sheet_of(design, SCREEN).steps if step.title == "The center-point curve")
    pivot = complex(*kinedraft.solve(design).results["O.position"].value)
    dots = [mark.at for mark in step.marks if type(mark).__name__ == "Dot"]
    assert min(abs(dot - pivot) for dot in dots) < 1e-6


@pytest.mark.parametrize(
    "design",
    [design_of(THREE[:2], drive=True), design_of(THREE), design_of(FOUR), design_of(THREE[:2], crank_pivot=[30, 0])],
)
def test_any_drag_keeps_the_body_rigid_and_gives_a_sheet_or_a_reason(design):
    rng = random.Random(3)
    sheet = sheet_of(design, SCREEN)
    drawn = 0
    for _ in range(20 * ROUNDS):
        _, handle = rng.choice(sheet.motion.pose(0.0, 0).handles)
        pointer = handle.at + cmath.rect(rng.choice((5, 40)), rng.uniform(0, math.tau))
        try:
            dragged = design.changed(handle.drag(pointer, rng.choice((0.2, 6))))
            sheet = sheet_of(dragged, SCREEN, sheet)
        except DesignError:
            continue
        design = dragged
        drawn += 1
        assert [math.dist(*row) for row in design.positions] == pytest.approx([100] * len(design.positions), abs=1e-4)
        assert not {"unequal-lengths", "moved-pivot"} & set(codes(design))
    assert drawn > 15 * ROUNDS


def test_a_stated_pivot_that_a_hinged_body_has_no_use_for_is_warned_of():
    poses = turned_about(5 + 5j, (0, 0.5, 1.2))
    design = design_of(poses, rocker_pivot=[80, -60])
    (check,) = kinedraft.solve(design).checks
    assert check.code == "moved-pivot" and "turns about (5, 5)" in check.message
    assert design.changed(check.remedies[0].changes) == design_of(poses)
    assert not codes(design_of(poses, crank_pivot=[5, 5]))


def test_inversion_may_find_a_pin_that_is_a_stated_point():
    poses = [[[100, 0], [130, 40]], [[0, 100], [40, 130]], [[0, 100], [-50, 100]]]
    results = kinedraft.solve(design_of(poses, crank_pivot=[0, 0], rocker_pivot=[100, -50])).results
    assert results["A.position"].measured == pytest.approx((100, 0), abs=1e-6)
