"""Problems in the style of examination papers, typed in as worded and with no guess. Each answer is a closed form."""

import json
import math

import pytest

import kinedraft
from kinedraft import DesignError
from kinedraft.kinds import dependent_edits, design_from_text, problem_of, with_answer_as_guess, working_of
from kinedraft.synthesis import Synthesis

RPM = math.pi / 30
POUND = 4.4482216152605
GEARS = 'kind = "gear-pair"; module = 10; pinion.teeth = 20; wheel.teeth = 40'
HALF_APPROACH = ("wheel.addendum", "path_of_approach / longest_path_of_approach", 0.5)
DRAG = 'kind = "motion-diagram"; formula = "a = -kv"; formula_units = "m"; initial_velocity = "6 m/s"; duration = 3'
CAM = (
    'kind = "plate-cam"; base_radius = 40; speed = 300; follower.tip = "knife-edge"; segments = ['
    '{ action = "rise", law = "cycloidal", angle = 120 }, { action = "return", law = "cycloidal" }]'
)
SHAPER = (
    'kind = "synthesis"; task = "quick-return"; mechanism = "slotted-lever"; ground = 300; crank = 120; lever = 450'
)


def stated(fields, *rows):
    tables = (f'[[find]]\nfield = "{a}"\nresult = "{b}"\nvalue = {json.dumps(value)}' for a, b, value in rows)
    return design_from_text("\n".join([*fields.split("; "), *tables]))


def values(design):
    return {name: result.value for name, result in kinedraft.solve(design, measure=False).results.items()}


def case(name, fields, rows, answers):
    return pytest.param(fields, rows, answers, id=name)


PAPERS = [
    case(
        "the pulley for a belt's speed",
        'kind = "belt-drive"; units = "in"; speed = 1450',
        [("driver_diameter", "belt_speed", "4000 fpm")],
        {"found.driver_diameter": 4000 * 12 / (1450 * math.pi)},
    ),
    case(
        "a belt's power from its tensions alone",
        'kind = "belt-drive"; belt_speed = "3000 fpm"; tension_ratio = 2.5; max_tension = "6*150 lb"',
        [],
        {"power": 900 * POUND * 0.6 * 3000 * 0.3048 / 60},
    ),
    case(
        "the turns of a rope on a capstan",
        'kind = "belt-drive"; driver_diameter = 300; friction = 0.25; speed = 20; max_tension = "9 kN"',
        [("wrap", "slack_tension", 150)],
        {"found.wrap": math.degrees(math.log(60) / 0.25)},
    ),
    case(
        "the sleeve of a Porter governor",
        'kind = "governor"; arm = 250; ball_mass = 5; radii = [150, 200]',
        [("sleeve_mass", "lowest_speed", 160)],
        {"found.sleeve_mass": 5 * ((160 * RPM) ** 2 * 0.2 / 9.81 - 1)},
    ),
    case(
        "the spring that makes Hartnell's governor isochronous",
        'kind = "governor"; type = "hartnell"; arm = 120; sleeve_arm = 80; ball_mass = 2.5; radii = [80, 120]; '
        "obliquity = false; preload = 500",
        [("spring_rate", "highest_speed - lowest_speed", 0)],
        {"highest_spring_force": 750},
    ),
    case(
        "a rim for a range of speed to either side",
        'kind = "flywheel"; type = "energy"; power = "300 kW"; speed = 90; energy_coefficient = 0.1; rim_radius = 2000',
        [("rim_mass", "speed_fluctuation", "±0.5%")],
        {"found.rim_mass": 20000 / (2**2 * (90 * RPM) ** 2 * 0.01)},
    ),
    case(
        "the wheel of a press",
        'kind = "flywheel"; type = "press"; work = "10 kJ"; motor_power = "3 kW"; punching_time = 1; '
        "speed_before = 300; rim_radius = 600",
        [("rim_mass", "speed_after", 260)],
        {"found.rim_mass": 2 * 7000 / (0.6**2 * (300**2 - 260**2) * RPM**2)},
    ),
    case(
        "the arm at which a band brake locks",
        'kind = "brake"; type = "band"; drum_radius = 250; friction = 0.3; rotation = "cw"; wrap = 240; lever = 700; '
        "arm = 130; torque = 500",
        [("back_arm", "effort", 0)],
        {"found.back_arm": 130 / math.exp(0.3 * math.radians(240))},
    ),
    case(
        "an approach that is half the longest", GEARS, [HALF_APPROACH], {"path_of_approach": 50 * math.sin(math.pi / 9)}
    ),
    case(
        "both counts of teeth",
        'kind = "gear-pair"; module = 10',
        [("pinion.teeth", "center_distance", 600), ("wheel.teeth", "gear_ratio", 3)],
        {"found.pinion.teeth": 30, "found.wheel.teeth": 90},
    ),
    case(
        "the ring and the planet for a reduction",
        'kind = "gear-train"; [gears]; S = { teeth = 16, speed = 500 }; P = { meshes = ["S", "R"], carrier = "arm" }; '
        'R = { form = "ring", speed = 0 }',
        [("gears.R.teeth", "S.speed / arm.speed", 5)],
        {"found.gears.R.teeth": 64, "P.teeth": 24},
    ),
    case(
        "the coarsest thread that holds its load",
        'kind = "screw"; diameter = 50; load = "20 kN"; handle = 500; friction = 0.12',
        [("pitch", "lowering_effort", 0)],
        {"found.pitch": 0.12 * math.pi * 50 / (1 + 0.06 * math.pi)},
    ),
    case(
        "Hooke's joint from its two extreme speeds",
        'kind = "hooke-joint"',
        [("shaft_angle", "greatest_velocity", "1100 rpm"), ("speed", "least_velocity", "900 rpm")],
        {"found.speed": math.sqrt(1100 * 900), "found.shaft_angle": math.degrees(math.acos(math.sqrt(9 / 11)))},
    ),
    case(
        "Hooke's joint for a range to either side",
        'kind = "hooke-joint"; speed = 500; fluctuation = "±6%"',
        [],
        {"greatest_velocity": 500 * RPM * (0.06 + math.hypot(1, 0.06))},
    ),
    case(
        "a lift that neither stroke states",
        CAM,
        [("segments[1].lift", "rise_peak_velocity", "0.9 m/s")],
        {"found.segments[1].lift": 30, "return_peak_velocity": 450},
    ),
    case(
        "where a piston has no acceleration",
        'kind = "slider-crank"; crank = 100; rod = 400; speed = 200',
        [("angle", "B.acceleration", 0)],
        # x = sin²θ is the root of x³ − n²x² − n⁴x + n⁴ = 0, for a rod of n = 4 cranks.
        {"found.angle": math.degrees(math.asin(math.sqrt(0.947240)))},
    ),
    case(
        "an offset to either side",
        'kind = "slider-crank"; crank = 40; rod = 200',
        [("offset", "greatest_rod_angle", 30)],
        {"found.offset": 60},
    ),
    case(
        "a Geneva wheel of any size",
        'kind = "geneva"; speed = 60; center_distance = "any"; pin_diameter = "any"',
        [("slots", "moving_time", 0.375)],
        {"found.slots": 8},
    ),
    case("the constant of a drag", DRAG, [("k", "end.v", 3)], {"found.k": math.log(2) / 3}),
    case(
        "a shaper's time ratio",
        SHAPER,
        [],
        {"time_ratio": math.pi / math.acos(0.4) - 1, "stroke": 360},
    ),
    case(
        "Whitworth's crank for a time ratio",
        'kind = "synthesis"; task = "quick-return"; mechanism = "whitworth"; ground = 50; stroke = 200',
        [("crank", "quick_turn", 120)],
        {"found.crank": 100, "time_ratio": 2},
    ),
]


@pytest.mark.parametrize(("fields", "rows", "answers"), PAPERS)
def test_a_problem_is_answered_as_it_is_worded(fields, rows, answers):
    solution = kinedraft.solve(stated(fields, *rows), measure=False)
    assert not solution.errors
    assert {name: solution.results[name].value for name in answers} == pytest.approx(answers, rel=1e-5)


def test_a_belt_with_no_wrap_gives_no_tensions_that_need_one():
    results = values(stated('kind = "belt-drive"; driver_diameter = 400; speed = 600; power = 5000'))
    assert results["pull"] == pytest.approx(5000 / (600 * RPM * 0.2))
    assert not {"tight_tension", "driver_wrap", "shaft_load"} & set(results)


def test_a_comparison_and_a_constant_are_worded_without_their_answers():
    assert "The ratio of the path of approach to the longest" in problem_of(stated(GEARS, HALF_APPROACH)).given
    drag = problem_of(stated(DRAG, ("k", "end.displacement", "12 m")))
    assert "a = −kv," in drag.given
    assert "The displacement at the end must be" in drag.given
    assert drag.to_find["found.k"] == "the constant k"


def test_the_lift_that_follows_is_kept_with_the_answer():
    design = with_answer_as_guess(stated(CAM, ("segments[1].lift", "rise_peak_velocity", "1.5 m/s")))
    assert [segment["lift"] for segment in design.data()["segments"]] == [50, 50]


@pytest.mark.parametrize(
    ("fields", "row", "words"),
    [
        (GEARS, ("addendum", "path_of_approach", "longest_path_of_approach/2"), "path_of_approach / OTHER"),
        (GEARS, ("addendum", "path_of_approach / contact_ratio", 9), "Only two results in one unit"),
        (GEARS, ("addendum", "path_of_approach / path_of_reces", 1), 'Did you mean "path_of_recess"'),
        (GEARS, ("addendum", "contact_ratio", "±1%"), "Give one value"),
        (GEARS, ("addendum", "contact_ratio", "1/0"), "divides by zero"),
        (
            'kind = "geneva"; speed = 60; center_distance = "any"; pin_diameter = "any"',
            ("slots", "moving_tim", 0.375),
            'Did you mean "moving_time"',
        ),
        (DRAG, ("duration", "end.v", 3), "k: This is missing"),
        (DRAG.replace("-kv", "t^k") + "; k = 500", ("duration", "end.v", 9), "a power is too large"),
        (SHAPER.replace("120", "320"), ("lever", "stroke", 400), "must be more than the crank"),
    ],
)
def test_a_slip_is_named(fields, row, words):
    with pytest.raises(DesignError, match=words):
        values(stated(fields, row))


@pytest.mark.parametrize("sizes", [("slotted-lever", 120, 300), ("whitworth", 120, 50)])
def test_a_slotted_link_of_given_sizes_is_measured_worded_and_edited(sizes):
    design = Synthesis(task="quick-return", **dict(zip(("mechanism", "crank", "ground"), sizes, strict=True)))
    ratio = kinedraft.solve(design).results["time_ratio"]
    assert ratio.measured == pytest.approx(ratio.value)
    assert "time_ratio" in problem_of(design).to_find
    assert "The time ratio" in [line.subject for line in working_of(design)]

    def edited(design, ratio):
        change = {("time_ratio",): ratio}
        return design.changed({**dependent_edits(design, change), **change})

    by_ratio = edited(design, 2)
    assert by_ratio.ground is None
    assert values(edited(by_ratio, None))["time_ratio"] == pytest.approx(2)


@pytest.mark.parametrize(("swing", "ratio"), [(179, 1.2), (179, 2.9), (1, 2)])
def test_an_extreme_swing_is_measured_as_it_is_computed(swing, ratio):
    results = kinedraft.solve(Synthesis(task="quick-return", time_ratio=ratio, rocker=100, swing=swing)).results
    for name in ("stroke", "time_ratio", "worst_transmission_angle"):
        assert results[name].measured == pytest.approx(results[name].value, rel=1e-4)


def test_a_crank_rocker_that_would_fold_flat_is_refused():
    with pytest.raises(DesignError, match="fold flat"):
        kinedraft.solve(Synthesis(task="quick-return", time_ratio=2.9, rocker=100, swing=1))
