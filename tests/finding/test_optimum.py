"""A least or a greatest, against closed forms, counting and the cams' own sizing."""

import math
import os
import random

import numpy as np
import pytest

import kinedraft
from kinedraft.cams.analysis.sizing import smallest_size
from kinedraft.errors import DesignError
from kinedraft.finding.goal import Goal
from kinedraft.finding.optimum import Optimum
from kinedraft.kinds import design_from_text, model_of, with_answer_as_guess
from ordinary import example

ROUNDS = int(os.environ.get("KINEDRAFT_ROUNDS", "1"))
FOUR_BAR = 'kind = "four-bar"\nground = 100\ncrank = 40\ncoupler = 90\nrocker = 80'
SLIDER = 'kind = "slider-crank"\ncrank = 60\nrod = 240\nspeed = 300'
GEARS = 'kind = "gear-pair"\nmodule = 4\npinion = { teeth = 30 }\nwheel = { teeth = 60 }'


def stated(text):
    return design_from_text(f"format = 1\n{text}")


def cam(law="cycloidal", lift=30, rise=110, fall=130, tip='tip = "roller", radius = 10', more=""):
    strokes = [f'{{ action = "{way}", law = "{law}", lift = {lift}, angle = {angle} }}' for way, angle in
               (("rise", rise), ("return", fall))]  # fmt: skip
    segments = f'segments = [{", ".join(strokes)}, {{ action = "dwell" }}]'
    return stated(f'kind = "plate-cam"\nbase_radius = 50\nfollower = {{ {tip} }}\n{segments}\n{more}')


def row(field, result, value="least", **more):
    return {"field": field, "result": result, "value": value, **more}


def seeking(design, *rows):
    return design.changed({("find",): list(rows)})


def solved(design, *rows):
    return kinedraft.solve(seeking(design, *rows) if rows else design, measure=False)


def value(solution, name):
    return solution.results[name].value


def codes(solution):
    return [check.code for check in solution.checks]


@pytest.fixture
def attempts(monkeypatch):
    made = []
    attempt = Goal.attempt
    monkeypatch.setattr(Goal, "attempt", lambda goal, *given: made.append(given[0]) or attempt(goal, *given))
    return made


def least_prime_radius(lift, rise, fall, rise_limit, return_limit):
    """The textbook's construction: the axis is where the two limiting tangents to the diagram of s′ against s cross."""
    share = np.linspace(0, 1, 20001)
    travel = lift * (share - np.sin(math.tau * share) / math.tau)
    speed = lift * (1 - np.cos(math.tau * share))
    up, down = math.tan(math.radians(rise_limit)), math.tan(math.radians(return_limit))
    of_rise = (speed / math.radians(rise) - travel * up).max()  # offset + height × up may be no less
    of_return = (speed / math.radians(fall) - travel * down).max()  # nor may −offset + height × down
    height = (of_rise + of_return) / (up + down)
    offset = of_rise - height * up
    return math.hypot(height, offset), abs(offset)


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_the_smallest_cam_over_radius_and_offset_is_where_the_limiting_tangents_cross(seed, attempts):
    chance = random.Random(seed)
    lift, rise, fall, limit = (chance.randint(*ends) for ends in ((25, 45), (80, 110), (90, 130), (32, 38)))
    design = cam(
        lift=lift, rise=rise, fall=fall, tip='tip = "knife-edge"', more=f"return_pressure_angle_limit = {limit}"
    )
    design = seeking(design, row("base_radius", "prime_radius"), row("follower.offset", "prime_radius"))
    solution = solved(design)
    radius, offset = least_prime_radius(lift, rise, fall, 30, limit)
    assert value(solution, "prime_radius") == pytest.approx(radius, rel=2e-5)
    assert abs(value(solution, "found.follower.offset")) == pytest.approx(offset, abs=2e-3)
    assert solution.checks == ()
    assert solution.results["held.follower.offset"].words == "the pressure-angle check"

    # Its answer, once it is the guess, is confirmed by a short search and stays as it is.
    first_count = len(attempts)
    again = Optimum(with_answer_as_guess(design))
    assert again.changes == {}
    assert len(attempts) - first_count < first_count / 5


def test_the_example_states_its_own_answer():
    assert Optimum(example("cams/41-smallest-cam")).changes == {}


@pytest.mark.parametrize("tip", ['tip = "roller", radius = 10, offset = 4', 'tip = "flat"'])
def test_over_the_radius_alone_it_agrees_with_the_cams_own_sizing(tip):
    design = cam(tip=tip, rise=80)
    found = value(solved(design, row("base_radius", "base_radius")), "found.base_radius")
    assert smallest_size(model_of(design)) - 0.1 <= found <= smallest_size(model_of(design)) + 1e-4


def test_a_warning_that_the_field_cannot_change_is_set_aside_and_named():
    solution = solved(cam("harmonic"), row("base_radius", "outside_radius"))
    assert value(solution, "rise_pressure_angle") == pytest.approx(30, abs=1e-4)
    assert codes(solution) == ["acceleration-jump"]
    assert "acceleration-jump" in solution.results["set_aside"].words


def test_a_warning_that_fails_throughout_the_range_still_counts_until_it_is_ignored():
    design = seeking(cam(), row("base_radius", "outside_radius", between=[15, 20]))
    [error] = solved(design).errors
    assert error.code == "not-found"
    assert "pressure-angle" in error.message
    ignoring = solved(design.changed(error.remedies[0].changes))
    assert value(ignoring, "found.base_radius") == 15
    assert ignoring.results["held.base_radius"].words == "the lower end of its range"


@pytest.mark.parametrize("guess", [50, 90, 140, None])
def test_a_greatest_that_nothing_holds_is_the_same_from_any_guess(guess):
    """The worst transmission angle of a crank-rocker has a greatest that is known in closed form."""
    design = seeking(stated(FOUR_BAR), row("coupler", "least_transmission_angle", "greatest", between=[45, 100]))
    solution = solved(design.changed({("coupler",): guess, ("rocker",): 100, ("crank",): 20, ("ground",): 100}))
    # The angle that faces the shortest diagonal, of 80, is greatest when that is perpendicular to the coupler.
    assert value(solution, "found.coupler") == pytest.approx(60, abs=1e-3)
    assert value(solution, "least_transmission_angle") == pytest.approx(math.degrees(math.asin(0.8)), abs=1e-6)
    assert value(solution, "held.coupler") == 0


@pytest.mark.skipif(ROUNDS == 1, reason="It solves a whole grid.")
def test_nothing_on_a_fine_grid_betters_the_quickest_return():
    design = stated(FOUR_BAR)
    rows = [row("coupler", "time_ratio", "greatest", at_least={"stroke": 60}), row("rocker", "time_ratio", "greatest")]
    best = 0.0
    for coupler in range(70, 125, 2):
        for rocker in range(60, 100, 2):
            solution = solved(design.changed({("coupler",): coupler, ("rocker",): rocker}))
            if not solution.checks and value(solution, "stroke") >= 60:
                best = max(best, value(solution, "time_ratio"))
    assert best <= value(solved(design, *rows), "time_ratio") < best + 0.03


def test_a_bound_holds_it_and_keeps_its_meaning_in_other_units():
    design = seeking(stated(SLIDER), row("crank", "stroke", "greatest", at_most={"peak_velocity": 1500}))
    solution = solved(design)
    assert 1500 - 1e-3 < value(solution, "peak_velocity") <= 1500
    assert solution.results["held.crank"].words == "peak_velocity at most 1500 mm/s"
    in_inches = solved(design.in_units("in"))
    assert value(in_inches, "found.crank") * 25.4 == pytest.approx(value(solution, "found.crank"), rel=1e-5)
    assert design.in_units("in").changed({("find", 0, "value"): "least"}).finds[0].units == "mm"


def test_it_mixes_with_a_row_that_must_be_met():
    shortest = row("rod", "rod", at_most={"greatest_rod_angle": "30 deg"}, between=[80, 400])
    solution = solved(stated(f"{SLIDER}\noffset = 10"), row("crank", "stroke", 100), shortest)
    crank, rod = value(solution, "found.crank"), value(solution, "found.rod")
    assert math.sqrt((rod + crank) ** 2 - 100) - math.sqrt((rod - crank) ** 2 - 100) == pytest.approx(100)
    assert (crank + 10) / rod == pytest.approx(0.5, abs=1e-6)


def test_the_fewest_teeth_are_those_that_counting_gives():
    design = stated(GEARS)
    counted = next(n for n in range(8, 40) if not solved(design.changed({("pinion", "teeth"): n})).checks)
    solution = solved(design, row("pinion.teeth", "center_distance", between=[8, 40]))
    assert value(solution, "found.pinion.teeth") == counted
    assert "undercut" in solution.results["held.pinion.teeth"].words


def test_a_whole_number_and_a_smooth_one_are_sought_together():
    rows = [
        row("pinion.teeth", "pinion.teeth", between=[12, 22]),
        row("pinion.shift", "pinion.teeth", between=[0, 0.2]),
    ]
    # A rack of 20° does not undercut z teeth that are shifted by 1 − z sin²20° / 2.
    fewest = math.ceil(2 * (1 - 0.2) / math.sin(math.radians(20)) ** 2)
    assert value(solved(stated(GEARS), *rows), "found.pinion.teeth") == fewest


def test_with_sets_the_state_in_which_it_is_judged():
    longest = row("crank", "stroke", "greatest", at_most={"mean_velocity": 2000}, **{"with": {"speed": 600}})
    assert value(solved(stated(SLIDER), longest), "stroke") == pytest.approx(2000 / 20, rel=1e-6)


def test_it_warns_when_only_the_limit_of_the_field_stops_it():
    solution = solved(stated(SLIDER), row("speed", "peak_velocity", "greatest"))
    assert value(solution, "found.speed") == stated(SLIDER).spec_of(("speed",)).most
    assert "no-limit" in codes(solution)


def test_it_says_when_the_field_has_no_effect_and_keeps_the_guess():
    solution = solved(stated(SLIDER), row("speed", "stroke", between=[100, 500]))
    assert value(solution, "found.speed") == 300
    assert "no effect" in solution.results["held.speed"].words


def test_its_progress_rises_and_can_cancel_it():
    shares = []

    def progress(share):
        shares.append(share)
        if len(shares) == 20:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        Optimum(seeking(cam(), row("base_radius", "outside_radius")), progress)
    assert shares == sorted(shares)
    assert 0 < shares[-1] < 1


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([row("crank", "stroke"), row("rod", "time_ratio")], "Only one result"),
        ([row("crank", "stroke"), row("rod", "stroke", "greatest")], "Only one result"),
        ([row(name, "stroke") for name in ("crank", "rod", "offset", "speed")], "at most 3 fields"),
        ([row("crank", "stroke", 100, at_most={"time_ratio": 2})], 'goes with a value of "least"'),
        ([row("crank", "stroke", at_most={"time_ration": 2})], 'Did you mean "time_ratio"'),
        ([row("crank", "stroke", at_least={"stroke": "3 kg"})], r"find\[1\].at_least.stroke"),
        ([row("crank", "stroke", at_least={"stroke": [1, 2]})], "one number"),
        ([row("crank", "stroke", at_least=3)], "Write a table"),
    ],
)
def test_a_row_that_makes_no_sense_is_refused(rows, words):
    with pytest.raises(DesignError, match=words):
        solved(stated(SLIDER), *rows)
