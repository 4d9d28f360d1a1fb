"""Values that cancel: problems that do not give them, and all that is said or withheld of such a design."""

import json
import math

import pytest
from click.testing import CliRunner

import kinedraft
from kinedraft import DesignError
from kinedraft.cams import PlateCam
from kinedraft.classroom.practice.course import Course
from kinedraft.document.saving import design_text
from kinedraft.drawing.marks import Text
from kinedraft.drawing.paper import PAPERS, SCREEN
from kinedraft.kinds import dependent_edits, design_from_text, problem_of, sheet_of, solution_at, working_of
from kinedraft.kinds.words import printed_words
from kinedraft_app.cli import cli

WATT = 'kind = "governor"\ntype = "watt"\narm = 300\nangles = [30, 50]\n'
ENGINE = 'kind = "flywheel"\npower = "50 kW"\nspeed = 120\nfluctuation = 0.02\n'
GEARS = 'kind = "gear-pair"\nmodule = "any"\npinion = { teeth = 23 }\nwheel = { teeth = 57 }\n'
GENEVA = 'kind = "geneva"\nslots = 6\ncenter_distance = "any"\npin_diameter = "Any"\nspeed = 60\n'
WEDGE = 'kind = "screw"\ntype = "wedge"\nangle = 14\ntravel = 60\nload = "any"\nfriction = 0.12\n'
BAND = (
    'kind = "brake"\ntype = "band"\ndrum_radius = "any"\nfriction = 0.25\nwrap = 240\nlever = 700\narm = 130\n'
    "torque = 300\n"
)
RATCHET = 'kind = "ratchet"\nteeth = 20\npitch_radius = any\n'
JACK = 'kind = "screw"\nunits = "in"\ndiameter = "any"\nhandle = "2.25 ft"\nload = "3500 lb"\nefficiency = "25%"\n'
FIND_LEAD = '[[find]]\nfield = "pitch"\nresult = "effort"\nvalue = "75 lb"\n'
SEGMENTS = [
    {"action": "rise", "law": "harmonic", "lift": 30, "angle": 120},
    {"action": "dwell", "angle": 60},
    {"action": "return", "law": "harmonic", "lift": 30, "angle": 120},
    {"action": "dwell"},
]
PHI = math.radians(20)
SLOPE = math.radians(14)
FRICTION_ANGLE = math.atan(0.12)


def cam(**fields):
    stated = {"base_radius": "any", "speed": 100, "follower": {"tip": "roller", "radius": 10}, "segments": SEGMENTS}
    return PlateCam(**{**stated, **fields})


def with_lifts(rise, fall):
    segments = [{**SEGMENTS[0], "lift": rise}, SEGMENTS[1], {**SEGMENTS[2], "lift": fall}, SEGMENTS[3]]
    return cam(base_radius=60, segments=segments)


def checks_of(design):
    return {check.code: check for check in kinedraft.solve(design, measure=False).checks}


def contact_ratio(*teeth):
    paths = (math.sqrt((n / 2 + 1) ** 2 - (n / 2 * math.cos(PHI)) ** 2) - n / 2 * math.sin(PHI) for n in teeth)
    return sum(paths) / (math.pi * math.cos(PHI))


@pytest.mark.parametrize(
    ("text", "given", "answer", "withheld"),
    [
        (WATT, "lowest_speed", 30 / math.pi * math.sqrt(9.81 / (0.3 * math.cos(math.pi / 6))), "lowest_force"),
        (ENGINE, "mean_torque", 50_000 / (4 * math.pi), "piston_force"),
        (GEARS, "contact_ratio", contact_ratio(23, 57), "center_distance"),
        (GENEVA, "peak_velocity", 2 * math.pi, "crank_radius"),
        (BAND, "tension_ratio", math.exp(0.25 * math.radians(240)), "tight_tension"),
        (RATCHET, "advance", 18, "base_radius"),
        (
            WEDGE,
            "efficiency",
            math.tan(SLOPE) / (math.tan(SLOPE + FRICTION_ANGLE) + 0.12),
            "effort",
        ),
        (JACK + FIND_LEAD, "found.pitch", 2 * math.pi * 27 * 75 * 0.25 / 3500, "lead_angle"),
    ],
    ids=["watt", "engine", "gears", "geneva", "band", "ratchet", "wedge", "jack"],
)
def test_a_problem_that_leaves_a_value_out_gives_only_what_does_not_depend_on_it(text, given, answer, withheld):
    design = design_from_text(text)
    solution = kinedraft.solve(design)
    assert solution.results[given].value == pytest.approx(answer, rel=1e-6)
    assert withheld not in solution.results
    assert not solution.errors
    assert set(problem_of(design).to_find) <= set(solution.results)
    assert design_from_text(design_text(design)) == design

    stated = design.changed(checks_of(design)["any-value"].remedies[0].changes)
    assert "any-value" not in checks_of(stated)
    assert withheld in kinedraft.solve(stated, measure=False).results


def test_a_follower_s_peak_velocity_needs_no_base_radius():
    design = cam()
    results = kinedraft.solve(design).results
    assert results["rise_peak_velocity"].value == pytest.approx(math.pi / 2 * 30 / 0.2)
    assert "rise_pressure_angle" not in results
    assert "pressure-angle" not in checks_of(design)
    assert "pressure-angle" in checks_of(design)["any-value"].message
    assert "acceleration-jump" in checks_of(design)  # which no radius cures
    assert list(kinedraft.sweep(design, 4)) == ["angle", "displacement", "velocity", "acceleration", "jerk"]
    with pytest.raises(DesignError, match='"profile" depends on base_radius'):
        kinedraft.sweep(design, 4, ["angle", "profile"])


def test_a_part_is_exported_only_if_its_shape_does_not_depend_on_the_value(tmp_path):
    with pytest.raises(DesignError, match="depends on base_radius"):
        kinedraft.export(cam(), tmp_path / "cam.dxf", force=True)
    with pytest.raises(DesignError, match="depends on module"):
        kinedraft.export(design_from_text(GEARS), tmp_path / "gears.dxf", all_parts=True)
    assert not list(tmp_path.iterdir())
    kinedraft.export(cam(base_radius=60, speed="any"), tmp_path / "any.xyz")
    kinedraft.export(cam(base_radius=60), tmp_path / "stated.xyz")
    assert (tmp_path / "any.xyz").read_text() == (tmp_path / "stated.xyz").read_text()


def test_the_words_have_a_letter_for_the_value_and_the_sheet_names_its_stand_in():
    design = design_from_text(WATT)
    assert "kg" not in problem_of(design).given
    assert "300 mm" in problem_of(design).given
    assert "load W is not given" in problem_of(design_from_text(WEDGE)).given
    answers = [line.answer for line in working_of(design)]
    assert "58.679 rpm" in answers
    assert not any(answer.endswith(" N") for answer in answers)
    for page in (SCREEN, PAPERS["A4"]):
        words = [mark.text for mark in sheet_of(design, page).marks() if isinstance(mark, Text)]
        assert sum("stand-in of 1 kg for the ball mass" in each for each in words) == 1


def test_practice_gives_the_stand_in_since_a_construction_needs_it():
    assert "a mass of 1 kg" in Course(design_from_text(WATT)).problem.given


def test_a_size_that_follows_the_value_is_a_multiple_of_its_letter():
    given = problem_of(design_from_text(WATT.replace("300", '"any"') + "link_at = 0.6\nball_mass = 4\n")).given
    assert "are x long" in given
    assert "Links of 0.6x" in given


def test_a_found_field_that_depends_on_the_value_is_no_answer():
    design = design_from_text(JACK.replace('"any"', "3").replace('"3500 lb"', '"any"') + FIND_LEAD)
    solution = kinedraft.solve(design)
    assert [check.code for check in solution.errors] == ["depends-on-any"]
    assert "found.pitch" not in solution.results
    assert solution.answers == ()
    assert "found.pitch" not in printed_words(design).answers


def test_any_in_a_found_field_is_only_a_guess_left_out():
    design = design_from_text(JACK.replace('"any"', "3") + 'pitch = "any"\n' + FIND_LEAD)
    assert kinedraft.solve(design).results["found.pitch"].value == pytest.approx(0.9088, abs=1e-4)
    assert "any-value" not in checks_of(design)


def test_a_linkage_withholds_the_same_in_another_position():
    design = design_from_text('kind = "slider-crank"\ncrank = 50\nrod = 200\nspeed = "any"\n')
    results = solution_at(design, 30).results
    assert results["B.position"].value[0] == pytest.approx(math.sqrt(200**2 - 50**2))
    assert "B.velocity" not in results


@pytest.mark.parametrize(
    ("text", "field"),
    [
        (WATT + "friction = 10\n", "ball_mass"),
        (WATT.replace('"watt"', '"porter"') + "sleeve_mass = 20\n", "ball_mass"),
        (WATT.replace("arm = 300\n", ""), "arm"),
        (ENGINE + "rod = 800\n", "crank"),
        ('kind = "slider-crank"\ncrank = "any"\n', "rod"),
    ],
)
def test_any_other_missing_number_is_an_error_that_offers_any(text, field):
    with pytest.raises(DesignError, match="This is missing") as refusal:
        design_from_text(text)
    assert refusal.value.field == (field,)
    assert refusal.value.reason.count('write "any"') == 1


@pytest.mark.parametrize("more", ['angles = ["any", 50]', 'angles = [30, 50]\n[machining]\ntolerance = "any"'])
def test_only_a_whole_number_of_the_mechanism_may_be_any(more):
    with pytest.raises(DesignError, match="any"):
        design_from_text(WATT.replace("angles = [30, 50]", more))


def test_a_value_that_the_others_fix_cannot_be_any():
    assert "30 mm" in checks_of(with_lifts("any", 30))["not-any"].message
    both = kinedraft.solve(with_lifts("any", "any"))
    assert not both.errors
    assert "stroke" not in both.results


def test_it_stays_any_through_edits_and_other_units():
    assert design_from_text(GEARS).in_units("in").data()["module"] == "any"
    assert cam().in_units("in").data()["base_radius"] == "any"
    assert "ball_mass" not in design_from_text(WATT).in_units("in").data()
    assert not cam().changed({("base_radius",): cam().base_radius}).any_fields

    design = with_lifts("any", "any")
    moved = design.changed({("segments",): [{"action": "dwell", "angle": 10}, *design.segments]})
    assert [row.get("lift") for row in moved.data()["segments"]] == [None, "any", None, "any", None]
    change = {("segments", 0, "angle"): 100}
    assert len(design.changed({**change, **dependent_edits(design, change)}).any_fields) == 2


@pytest.mark.usefixtures("qapp")
def test_the_command_line_solves_it_and_sets_it_as_a_worksheet(tmp_path):
    path = tmp_path / "watt.kine"
    path.write_text(WATT)
    solved = CliRunner().invoke(cli, ["solve", str(path), "--json"])
    assert solved.exit_code == 0
    assert [check["code"] for check in json.loads(solved.stdout)["checks"]] == ["any-value"]
    quiz = ["worksheets", str(path), "-o", str(tmp_path / "quiz.pdf"), "--vary", "arm=200..400", "--count", "2"]
    assert CliRunner().invoke(cli, quiz).exit_code == 0
    refused = CliRunner().invoke(cli, [*quiz, "--ask", "lowest_force"])
    assert refused.exit_code == 2
    assert "lowest_force" in refused.output
