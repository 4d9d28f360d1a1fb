"""Finding an input: the texts' problems as they are worded, the table, and all that is made of a found design."""

import json
import math
import random

import pytest
from click.testing import CliRunner

import kinedraft
from kinedraft import DesignError
from kinedraft.cams import PlateCam
from kinedraft.converting.standard_cam import with_standard_laws
from kinedraft.document.saving import design_text
from kinedraft.kinds import (
    as_found,
    dependent_edits,
    design_from_text,
    finding_of,
    problem_of,
    restated_at,
    with_answer_as_guess,
)
from kinedraft.linkages import SliderCrank
from kinedraft_app.cli import cli

ENGINE = 'kind = "slider-crank"\ncrank = 50\nrod = 200\nspeed = 300\n'
GEARS = 'kind = "gear-pair"\nunits = "in"\ndiametral_pitch = 2\n[pinion]\nteeth = 40\n'
JACK = 'kind = "screw"\nunits = "in"\nhandle = "2.25 ft"\nload = "3500 lb"\nefficiency = "25%"\n'
SEGMENTS = [
    {"action": "rise", "law": "cycloidal", "lift": 30, "angle": 120},
    {"action": "dwell", "angle": 60},
    {"action": "return", "law": "cycloidal", "lift": 30, "angle": 120},
    {"action": "dwell", "angle": 60},
]
SHAPER = """kind = "linkage"
units = "in"
ground = ["O", "Q", "X", "Y"]
slides = [{ point = "A", along = ["Q", "B"] }, { point = "C", along = ["X", "Y"] }]
driver = { link = "crank", angle = 90, speed = 60 }
points = { O = [0, 0], Q = [0, -3.5], X = [0, 3], Y = [5, 3], A = [0, 2], B = [0, 3.5], C = [10, 3] }
links.crank = { points = ["O", "A"], lengths = { "O-A" = 2 } }
links.lever = { points = ["Q", "B"], lengths = { "Q-B" = 7 } }
links.link = { points = ["B", "C"], lengths = { "B-C" = 10 } }
"""


def row(field, result, value, more=""):
    return f'\n[[find]]\nfield = "{field}"\nresult = "{result}"\nvalue = {json.dumps(value)}\n{more}\n'


def solved(design):
    return kinedraft.solve(design_from_text(design) if isinstance(design, str) else design, measure=False)


def found(design):
    return [result.value for name, result in solved(design).results.items() if name.startswith("found.")]


def check(design, code):
    (only,) = [check for check in solved(design).checks if check.code == code]
    return only


def cam(field="base_radius", value=25, **fields):
    find = {"field": field, "result": "rise_pressure_angle", "value": value, **fields.pop("row", {})}
    return PlateCam(**{"follower": {"tip": "roller", "radius": 10}, "segments": SEGMENTS, "find": [find], **fields})


def rise_pressure_angle(base_radius, lift=30, angle=120):
    """The greatest, by sampling tan φ = s′ / (R + s) for a cycloidal rise."""
    shares = [step / 4000 for step in range(4000)]
    slopes = [lift / math.radians(angle) * (1 - math.cos(math.tau * share)) for share in shares]
    lifts = [lift * (share - math.sin(math.tau * share) / math.tau) for share in shares]
    return math.degrees(math.atan(max(slope / (base_radius + 10 + s) for slope, s in zip(slopes, lifts, strict=True))))


def test_the_lead_of_a_jack():
    solution = solved(JACK + row("pitch", "effort", "75 lb"))
    assert solution.results["found.pitch"].value == pytest.approx(0.9088, abs=5e-5)
    assert solution.results["found.pitch"].unit == "in"
    assert not solution.errors


def test_the_teeth_of_a_mate():
    solution = solved(GEARS + row("wheel.teeth", "center_distance", 15))
    assert solution.results["found.wheel.teeth"].value == 20
    assert solution.answers == ({"found.wheel.teeth": 20},)


def test_a_crank_and_a_rod_with_no_guesses():
    text = 'kind = "slider-crank"\nunits = "in"' + row("crank", "stroke", 4) + row("rod", "greatest_rod_angle", 30)
    assert found(text) == [2, 4]


def test_a_porter_governors_sleeve_and_friction():
    text = 'kind = "governor"\ntype = "porter"\narm = 200\nball_mass = 4\nangles = [30, 40]'
    rows = row("sleeve_mass", "lowest_speed_with_friction", 200) + row("friction", "highest_speed_with_friction", 230)
    assert found(text + rows) == pytest.approx([29.61, 25.80], abs=0.005)
    rising = row("friction", "highest_speed_with_friction", 230, "with = { angles = [20, 40] }")
    rows = row("sleeve_mass", "lowest_speed_with_friction", 200) + rising
    assert found(text.replace("40]", "55]") + rows) == pytest.approx([29.61, 25.80], abs=0.005)


def test_the_centers_of_a_shaper_and_then_its_speed():
    rows = row("points.Q.y", "time_ratio", 2)
    assert found(SHAPER + rows) == pytest.approx([-4])
    # In mid-cut the crank is upright, and the ram moves as the lever's end does: 2ω × 7/6.
    rows += row("driver.speed", "C.velocity", "1.8 fps")
    assert found(SHAPER + rows) == pytest.approx([-4, 21.6 * 6 / 14 * 60 / math.tau])


def test_a_links_length_by_either_order_of_its_ends():
    solution = solved(SHAPER + row("links.crank.lengths.A-O", "time_ratio", 2))
    assert solution.results["found.links.crank.lengths.O-A"].value == pytest.approx(1.75)


def test_a_number_in_a_table_of_rows():
    text = 'kind = "vectors"\nunit = "N"\nvectors = [[30, 0], [10, 90]]' + row("vectors[2][1]", "resultant.size", 50)
    design = design_from_text(text)
    assert found(design) == [40]
    assert found(design_from_text(design_text(with_answer_as_guess(design)))) == [40]
    assert "resultant.size" in kinedraft.solve(design).results
    assert problem_of(design)


def test_conditions_at_two_positions():
    rows = row("crank", "B.position.x", 260, "with = { angle = 0 }")
    rows += row("rod", "B.position[1]", "14 cm", 'with = { angle = "1/2 turn" }')
    assert found(ENGINE + rows) == [60, 200]
    assert as_found(design_from_text(ENGINE + rows)).angle == 60


@pytest.mark.parametrize("guess", [None, -4, 0.001, 40, 9000, "3 in"])
def test_any_guess_or_none_gives_the_answer_and_is_saved_as_it_was(guess):
    design = cam(base_radius=guess)
    assert rise_pressure_angle(*found(design)) == pytest.approx(25, abs=1e-4)
    assert design.data().get("base_radius") == (76.2 if guess == "3 in" else guess)
    assert design_from_text(design_text(design)) == design


def test_a_guess_that_makes_no_mechanism():
    assert found(ENGINE.replace("200", "5") + row("rod", "greatest_rod_angle", 30)) == [100]
    segments = [{**SEGMENTS[0], "lift": None}, *SEGMENTS[1:]]
    (lift,) = found(cam("segments[1].lift", base_radius=40, segments=segments))
    assert rise_pressure_angle(40, lift) == pytest.approx(25, abs=1e-4)


def test_the_fields_that_must_follow_a_found_one_do_and_are_listed():
    results = solved(cam("segments[1].angle", 22, base_radius=40)).results
    angle = results["found.segments[1].angle"].value
    assert rise_pressure_angle(40, angle=angle) == pytest.approx(22, abs=1e-4)
    assert [result.value for name, result in results.items() if "adjusted" in name] == pytest.approx([180 - angle])


def test_a_stated_field_that_excludes_the_found_one_is_named():
    text = JACK + "threads_per_inch = 4" + row("pitch", "effort", "75 lb")
    assert found(text) == pytest.approx([0.9088], abs=5e-5)
    assert "threads_per_inch" in check(text, "unused-field").message


def test_several_answers_are_listed_and_a_remedy_takes_another():
    design = design_from_text(ENGINE + row("angle", "A.position.y", 25))
    assert [answer["found.angle"] for answer in solved(design).as_json()["answers"]] == [30, 150]
    several = check(design, "several-answers")
    assert "30°" in several.message and "150°" in several.message
    assert found(design.changed(several.remedies[0].changes)) == [150]
    assert found(design.changed({("angle",): 350})) == [30]


def test_two_answers_close_together_and_one_that_only_touches():
    answers = solved(ENGINE + "angle = 20" + row("angle", "A.position.y", 49.99)).answers
    off = math.degrees(math.acos(49.99 / 50))
    assert [answer["found.angle"] for answer in answers] == pytest.approx([90 - off, 90 + off])
    assert found(ENGINE + "angle = 20" + row("angle", "A.position.y", 50)) == pytest.approx([90], abs=0.01)


def test_two_unknowns_may_have_several_answers():
    rows = row("angle", "A.position.y", 25) + row("rod", "greatest_rod_angle", 30)
    answers = solved(ENGINE + rows).answers
    assert [answer["found.angle"] % 360 for answer in answers] == pytest.approx([30, 150])


def test_a_direction_is_met_modulo_a_turn_and_its_jump_is_no_answer():
    solution = solved(ENGINE + row("angle", "A.velocity.direction", -60))
    assert solution.answers == ({"found.angle": 210},)


def test_a_pole_is_no_answer():
    text = 'kind = "screw"\ntype = "differential"\npitch = 5\nsecond_lead = 3\ntravel = 10'
    assert check(text + row("second_lead", "turns", 1e-3, "between = [1, 9]"), "not-found")
    answers = solved(text + row("second_lead", "turns", 100)).answers
    assert [answer["found.second_lead"] for answer in answers] == pytest.approx([4.9, 5.1])


def test_an_answer_beside_a_range_that_has_no_mechanism():
    assert found(ENGINE + row("rod", "greatest_rod_angle", 88)) == pytest.approx([50 / math.sin(math.radians(88))])


def test_none_says_how_near_and_exports_no_part(tmp_path):
    design = cam(value=5, row={"between": [20, 90]})
    error = check(design, "not-found")
    assert f"{rise_pressure_angle(90):.3f}°" in error.message
    assert found(design) == [90]
    assert with_answer_as_guess(design) == design
    assert not solved(design.changed(error.remedies[0].changes)).errors
    with pytest.raises(DesignError, match="nearest"):
        kinedraft.export(design, tmp_path / "cam.dxf")
    assert kinedraft.export(design, tmp_path / "cam.dxf", force=True).arcs
    kinedraft.save(design, tmp_path / "cam.kine")
    ran = CliRunner().invoke(cli, ["solve", str(tmp_path / "cam.kine")])
    assert ran.exit_code == 1 and "error [not-found]" in ran.output


def test_a_result_that_does_not_depend_on_the_field():
    assert "does not depend" in check(ENGINE + row("speed", "stroke", 90), "not-found").message
    assert found(ENGINE + row("speed", "stroke", 90)) == [300]
    assert "does not depend" in check(ENGINE + row("speed", "stroke", 100), "several-answers").message
    twice = row("crank", "stroke", 80) + row("rod", "A.position.x", 20)
    assert "do not settle" in check(ENGINE + twice, "several-answers").message


def test_a_result_that_is_met_over_a_range():
    text = 'kind = "gear-pair"\nmodule = 2\n[pinion]\nteeth = 20\n[wheel]\nteeth = 40'
    least = solved(text).results["least_pinion_teeth"].value
    assert (
        "any pressure_angle from"
        in check(text + row("pressure_angle", "least_pinion_teeth", least), "several-answers").message
    )


def test_whole_numbers_meet_a_value_to_its_figures_and_no_further():
    assert "nearest is 15 in" in check(GEARS + row("wheel.teeth", "center_distance", 15.1), "not-found").message
    text = GEARS.replace("pitch = 2", "pitch = 7")
    assert found(text + row("wheel.teeth", "center_distance", 6.64)) == [53]  # 93/14 = 6.6429
    assert "6.6429" in check(text + row("wheel.teeth", "center_distance", 6.64), "not-exact").message
    assert check(text + row("wheel.teeth", "center_distance", 6.641), "not-found")


def test_whole_numbers_with_others():
    rows = row("wheel.teeth", "wheel.pitch_diameter", 150) + row("module", "center_distance", 105)
    assert found('kind = "gear-pair"\n[pinion]\nteeth = 20' + rows) == [50, 3]
    rows = row("wheel.teeth", "wheel.pitch_diameter", 150) + row("pinion.teeth", "center_distance", 105)
    assert found('kind = "gear-pair"\nmodule = 3' + rows) == [50, 20]


def test_senses():
    omega = solved(ENGINE).results["rod.angular_velocity"].value
    assert omega < 0
    for value in (2 * omega, f"{-2 * omega} rad/s clockwise", f"{-2 * omega * 60 / math.tau} rpm cw"):
        assert found(ENGINE + row("speed", "rod.angular_velocity", value)) == pytest.approx([600])
    size = ENGINE + row("speed", "rod.angular_velocity", -2 * omega)
    assert found(size) == pytest.approx([600])
    assert check(size, "other-sense")
    assert check(ENGINE + row("speed", "rod.angular_velocity", "4 rad/s ccw"), "not-found")


@pytest.mark.parametrize(
    ("rows", "words", "line"),
    [
        (row("crnk", "stroke", 90), 'Did you mean "crank"', 7),
        (row("side", "stroke", 90), "not a number", 7),
        (row("point", "stroke", 90), "point.x", 7),
        (row("title", "stroke", 90), "no part of the mechanism", 7),
        (row("crank", "strok", 90), 'Did you mean "stroke"', 8),
        (row("crank", "B.position", 90), "pair", 8),
        (row("crank", "stroke", "5 kg"), "is a mass", 9),
        (row("crank", "stroke", 90, "between = [5]"), "two ends", 10),
        (row("crank", "stroke", 90, "between = [-9, -5]"), "nothing to choose", 10),
        (row("crank", "stroke", 90, "with = { crank = 5 }"), "to be found", 10),
        (row("crank", "stroke", 90, "with = { sped = 5 }"), 'Did you mean "speed"', 10),
        (row("crank", "stroke", 90, 'with = { speed = "5 mm" }'), "is a length", 10),
        (row("crank", "stroke", 90) * 2, "two rows", 13),
        (row("point.x", "stroke", 90), "Only some", 0),
    ],
)
def test_a_wrong_row_is_refused_at_its_line(rows, words, line):
    with pytest.raises(DesignError, match=words) as refusal:
        design_from_text(ENGINE + rows)
    assert refusal.value.line == line


@pytest.mark.parametrize(
    ("lines", "words"), [('crank = "long"\nrod = 9', "not a number"), ("", "^rod: This is missing")]
)
def test_a_row_hides_no_other_mistake(lines, words):
    with pytest.raises(DesignError, match=words):
        design_from_text(f'kind = "slider-crank"\n{lines}' + row("crank", "stroke", 90))


def test_a_row_typed_by_hand_keeps_its_comments():
    text = ENGINE + "[Find]  # the rod\nField = Rod\nresult = B.position.x\nvalue = 0.3 m  # measured\n"
    design = design_from_text(text + "between = 100..400\nwith = {angle = 0°}\n")
    assert found(design) == [250]
    saved = design_text(with_answer_as_guess(design))
    assert "# the rod" in saved and "# measured" in saved and "rod = 250" in saved
    assert design_from_text(saved) == with_answer_as_guess(design)


def test_a_change_of_units_resizes_nothing():
    rows = [{"field": "rod", "result": "B.position.x", "value": 254, "between": [127, "1 m"], "with": {"crank": 25.4}}]
    design = SliderCrank(crank=50, angle=0, find=rows)
    inches = design.in_units("in")
    assert found(inches) == pytest.approx([9])
    assert inches.finds[0].between == (5, "1 m")
    assert "rod" not in inches.data()
    assert design_from_text(design_text(inches)).in_units("mm") == design
    assert found(inches.changed({("find", 0, "value"): 12})) == [11]


def test_parts_sweeps_and_sheets_are_of_the_design_as_found(tmp_path):
    design = cam(base_radius=90, features=[{"type": "hole", "at": [20, 0], "diameter": 4}])
    plain = design.changed({("find",): None, ("base_radius",): found(design)[0]})
    for name in ("cam.svg", "cam.nc", "sweep.csv"):
        kinedraft.export(plain, tmp_path / name)
        expected = (tmp_path / name).read_bytes()
        kinedraft.export(design, tmp_path / name)
        assert (tmp_path / name).read_bytes() == expected
    drawn = kinedraft.solve(design).results
    assert all(drawn[name] == result for name, result in kinedraft.solve(plain).results.items())


def test_a_guess_that_is_right_costs_one_trial_and_a_search_can_be_cancelled():
    design = cam(value=26.5)

    def cancel(_share):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        finding_of(design, cancel)
    shares = []
    assert finding_of(with_answer_as_guess(design), shares.append).changes == {}
    assert len(shares) == 1


def test_every_remedy_cures_its_check_when_the_field_is_found_again():
    design = cam(value=38)
    remedies = check(design, "pressure-angle").remedies
    assert any("stop finding base_radius" in remedy.label for remedy in remedies)
    for remedy in remedies:
        after = solved(design.changed(remedy.changes)).checks
        assert check(design, "pressure-angle").message not in [each.message for each in after]


def test_edits_keep_the_design_whole():
    design = cam("segments[1].angle", 22, base_radius=40)
    change = {("segments", 2, "angle"): 100}
    edited = design.changed({**change, **dependent_edits(design, change)})
    assert found(edited) == pytest.approx(found(design))
    jack = design_from_text(JACK + row("pitch", "effort", "75 lb"))
    change = {("threads_per_inch",): 4}
    assert not jack.changed({**change, **dependent_edits(jack, change)}).finds


def test_a_row_follows_its_segment():
    design = cam("segments[1].lift", base_radius=40)
    dwell = {"action": "dwell", "angle": 30}
    longer = design.changed({("segments",): [dwell, *SEGMENTS[:3], dwell]})
    assert longer.finds[0].field == "segments[2].lift"
    assert found(longer) == pytest.approx(found(design))
    with pytest.raises(DesignError, match="Stop finding"):
        design.changed({("segments",): [{"action": "dwell"}]})


@pytest.mark.parametrize("field", ["rod", "angle"])
def test_another_position_is_of_the_same_mechanism(field):
    design = design_from_text(ENGINE + row(field, "B.position.x", 230))
    before = as_found(design)
    after = as_found(design.changed(restated_at(design, 90.0)))
    assert (after.rod, after.angle) == pytest.approx((before.rod, before.angle + 90))


@pytest.mark.parametrize("seed", range(4))
def test_a_random_engine_is_found_from_its_closed_forms(seed):
    chance = random.Random(seed)
    crank = 10 ** chance.uniform(-1, 2.5)
    rod = crank * chance.uniform(1.5, 8)
    offset = crank * chance.uniform(0, 0.4)
    stroke = math.sqrt((rod + crank) ** 2 - offset**2) - math.sqrt((rod - crank) ** 2 - offset**2)
    rows = [
        {"field": "crank", "result": "stroke", "value": stroke},
        {"field": "rod", "result": "greatest_rod_angle", "value": math.degrees(math.asin((crank + offset) / rod))},
    ]
    assert finding_of(SliderCrank(offset=offset, find=rows)).values == pytest.approx((crank, rod), rel=1e-6)


def test_a_row_s_result_and_state_follow_their_segments():
    find = {"field": "speed", "result": "segment_3.peak_velocity", "value": 600, "with": {"segments[1].angle": 120}}
    segments = [SEGMENTS[0], SEGMENTS[1], {**SEGMENTS[2], "lift": 10, "angle": 60}, {**SEGMENTS[2], "lift": 20}]
    design = PlateCam(base_radius=60, follower={"tip": "knife"}, segments=segments, find=[find])
    moved = design.changed({("segments",): [segments[1], segments[0], segments[3], segments[2]]})
    assert moved.finds[0].result == "segment_4.peak_velocity"
    assert list(moved.finds[0].state) == ["segments[2].angle"]
    assert found(moved) + found(design) == pytest.approx([300, 300])
    with pytest.raises(DesignError, match=r"segment_3\.peak_velocity, so its row must stay"):
        design.changed({("segments",): segments[:2]})


def test_a_cam_is_restated_in_standard_laws_as_it_is_found():
    design = cam("base_radius", 22)
    restated = with_standard_laws(
        design.changed({("segments", 0, "law"): "spline", ("segments", 0, "points"): [[60, 15]]})
    )
    assert not restated.design.finds
    assert kinedraft.solve(restated.design).results["rise_pressure_angle"].value == pytest.approx(22, abs=1)
