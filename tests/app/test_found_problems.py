"""A design with found fields as a problem: nothing that a student is given holds the answer, and the key has it."""

import math
import re
import tomllib
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner
from PySide6.QtWidgets import QCheckBox

import kinedraft
from hands import open_file, settle, words
from kinedraft.classroom.answers.judging import judge_answer, numerical_parts
from kinedraft.classroom.answers.questions import questions_of
from kinedraft.classroom.answers.tolerances import USUAL_TOLERANCE
from kinedraft.classroom.disguises import with_other_guesses
from kinedraft.classroom.homework.hints import hints_of
from kinedraft.classroom.homework.key import alterations, read_key
from kinedraft.classroom.homework.sheets import opening_sheet, starting_sheet
from kinedraft.classroom.practice.course import Course
from kinedraft.classroom.versions import read_range, variable_fields, versions_of
from kinedraft.document.field_names import number_named
from kinedraft.document.saving import design_text
from kinedraft.drawing.marks import Dot, Role, Text
from kinedraft.drawing.paper import PAPERS, SCREEN
from kinedraft.errors import DesignError, field_name
from kinedraft.finding.trials import Trials
from kinedraft.kinds import design_from_text, machine_of, problem_of, sheet_of, solution_of, working_of
from kinedraft.units.showing import shown_unit
from kinedraft_app.cli import cli
from kinedraft_app.handouts.papers import Paper, posed_versions, usually_asked
from kinedraft_app.window.classroom.worksheet_dialog import WorksheetDialog
from ordinary import EXAMPLES, LONG_SEARCH, example, selection

ODD_FACTOR = 1.0731  # so that the answer is like no number of the example's
NUMBER = re.compile(r"(?<![\d.])\d+(?:\.\d+)?")
JACK = """
format = 1
kind = "screw"
type = "jack"
units = "in"
diameter = 3
handle = "2.25 ft"
effort = "75 lb"
efficiency = 0.25

[[find]]
field = "pitch"
result = "load"
value = "3500 lb"
"""
JACK_PITCH = 0.25 * 75 * math.tau * 27 / 3500  # the work put in, less what is lost, lifts the load by a pitch


def finding(design, *rows):
    return design.changed({("find",): list(rows)})


def row(field, result, value, **others):
    return {"field": field, "result": result, "value": value, **others}


def named(ending):
    return example(next(name for name in EXAMPLES if name.endswith(ending)))


def all_words(problem):
    cells = [cell for table in problem.tables for line in table.rows for cell in line]
    return " ".join([problem.given, problem.task, problem.question, *cells])


def states(text, value):
    """Tell whether any number of three figures or more is the value. The product's own readers play no part."""
    numbers = [number for number in NUMBER.findall(text) if len(number.replace(".", "").lstrip("0")) >= 3]
    return any(abs(float(number) - abs(value)) <= 0.51 * 10 ** -len(number.partition(".")[2]) for number in numbers)


def labels(sheet):
    return " | ".join(mark.text for mark in sheet.steps[0].marks if type(mark) is Text and mark.role is not Role.AXIS)


def run(line):
    return CliRunner().invoke(cli, line.split(), catch_exceptions=False)


@pytest.fixture
def folder(tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)
    Path("jack.kine").write_text(JACK, encoding="utf-8")


@cache
def made_found(name):
    """Return an example with a field that its words state made found, from one of its problem's results."""
    design = machine_of(example(name))
    problem = problem_of(design)
    trials = Trials(design)
    for field in variable_fields(design) if problem and not example(name).drawn_part else ():
        if not (field.stated and isinstance(field.value, float) and field.value):
            continue
        unknown = number_named(design, field_name(field.path, whole=True))
        answer = float(f"{field.value * ODD_FACTOR:.4g}")
        trial = trials.setting({unknown: answer})
        shown = answer / shown_unit(unknown.dimension_in(design), design.units).size
        if trial.fault or not states(all_words(problem_of(trial.design)), shown):
            continue
        for result in problem.to_find:
            before, after = (each.results.get(result) for each in (trials.as_it_stands, trial))
            if not (before and after and isinstance(after.value, float)) or abs(after.value - before.value) < 1e-3:
                continue
            if math.isinf(after.value) or states(f"{after.value / after.shown_unit.size:.5g}", shown):
                continue
            between = sorted(float(f"{field.value * factor:.2g}") for factor in (0.9, 1.25))
            posed = finding(design, row(unknown.name, result, after.value, between=between))
            codes = {check.code for check in solution_of(posed, measure=False).checks}
            if not {"not-found", "several-answers"} & codes:
                return posed, unknown, shown
    return None


# Each trial of a path is a search of its own, so only a long run takes those.
@pytest.mark.parametrize("name", [name for name in selection(EXAMPLES, 16) if LONG_SEARCH or "-path" not in name])
def test_nothing_for_a_student_holds_the_answer_and_the_right_answer_is_right(name):
    if made_found(name) is None:
        pytest.skip("None of its results settles one of its stated quantities.")
    design, unknown, shown = made_found(name)
    problem = problem_of(design)
    (asked,) = usually_asked(design)
    assert asked == f"found.{unknown.name}"
    data = all_words(problem._replace(given=problem.given.rpartition(" must be ")[0], to_find={}))
    assert problem.unknowns[0].symbol and re.search(rf"\b2?{problem.unknowns[0].symbol}\b", data)
    handout = with_other_guesses(design)
    handed_out = {
        "problem": all_words(problem),
        "figure": labels(opening_sheet(design)),
        "desk": labels(starting_sheet(handout)),
        "hints": " ".join(hints_of(design, ())),
    }
    for place, text in handed_out.items():
        assert not states(text, shown), place
    assert abs(handout.find(unknown.path) / machine_of(design).find(unknown.path) - 1) > 0.04

    (question,) = questions_of(design_from_text(design_text(handout)), [asked])
    unit = question.unit.name
    assert judge_answer(question, f"{abs(shown) if question.is_unsigned else shown:.4g} {unit}").is_right
    assert not judge_answer(question, f"{1.06 * shown + 3 * (unit == '°'):.4g} {unit}").is_right
    assert float(NUMBER.search(working_of(design)[0].answer)[0]) == pytest.approx(abs(shown), rel=3e-3)


def test_a_jack_reads_as_a_textbook_sets_it():
    design = design_from_text(JACK)
    problem = problem_of(design)
    assert "with a pitch of x and one start" in problem.given
    assert problem.given.endswith("The load must be 3500 lb.")
    assert problem.question.startswith("Find the pitch x, ")
    assert "load" not in problem.to_find
    first, *_, last = working_of(design)
    assert "search" in first.subject and states(first.answer, JACK_PITCH)
    assert last.subject.startswith("Check") and last.answer == "3500 lb"
    printed = " ".join(mark.text for mark in sheet_of(design, PAPERS["A4"]).marks() if type(mark) is Text)
    assert "Pitch x (by search)" in printed and "Load (check)" in printed
    assert "numerical search" in sheet_of(design, SCREEN).steps[0].caption


def test_numbers_that_follow_an_unknown_are_written_in_its_symbol():
    cam = named("1-roller")
    by_lift = problem_of(finding(cam, row("segments[1].lift", "rise_pressure_angle", 25)))
    assert "rises x in 120°, dwells for 60°, returns x in 120°" in by_lift.given
    assert by_lift.question.startswith("Find the lift x of segment 1")
    by_angle = problem_of(finding(cam, row("segments[1].angle", "rise_pressure_angle", 25)))
    assert "rises 25 mm in θ" in by_angle.given and "(180° − θ)" in by_angle.given


def test_a_number_that_only_happens_to_equal_the_answer_stays_and_a_count_is_exact():
    pair = named("spur-gears").changed({("wheel", "teeth"): 23})
    design = finding(pair.changed({("wheel", "teeth"): 40}), row("wheel.teeth", "center_distance", 184))
    assert "A pinion of 23 teeth" in problem_of(design).given and "a wheel of n." in problem_of(design).given
    (question,) = questions_of(design, ["found.wheel.teeth"])
    assert [judge_answer(question, typed).is_right for typed in ("23", "23.2", "24")] == [True, False, False]


def test_an_answer_that_has_words_of_its_own_is_not_given_away_by_them():
    screw = named("screw-thread")
    assert "n starts" in problem_of(finding(screw, row("starts", "lead", 0.25))).given


def test_a_negative_answer_whose_side_is_in_the_words_is_asked_for_by_its_size():
    design = finding(named("03-offset-slider-crank"), row("offset", "stroke", 102, between=[-60, 0]))
    problem = problem_of(design)
    assert "a horizontal line z below O" in problem.given and "is between 0 mm and 60 mm" in problem.given
    offset = solution_of(design).results["found.offset"].value
    (question,) = questions_of(design, ["found.offset"])
    assert offset < 0 and question.result.value == -offset
    assert all(judge_answer(question, f"{value:.1f} mm").is_right for value in (offset, -offset))
    assert numerical_parts(question, USUAL_TOLERANCE)[0].also == (offset,)


def test_two_unknowns_in_two_states():
    rows = (
        row("crank", "stroke", 100),
        row("rod", "B.position.x", 150, **{"with": {"angle": 90}}),
    )
    design = finding(named("02-slider-crank"), *rows)
    given = problem_of(design).given
    assert "The crank OA is z long and the rod AB = u." in given
    assert re.search(r"When the crank angle is 90°, the x component of .* must be 150 mm\.", given)
    ranges = [read_range(design, text) for text in ("stroke=80..120:10", "find[2].with.angle=60..120:30")]
    for version, solution in versions_of(design, ranges, 1, 1):
        stroke, angle = version.finds[0].value, version.finds[1].state["angle"]
        assert solution.results["found.crank"].value == pytest.approx(stroke / 2)
        assert f"When the crank angle is {angle:g}°" in problem_of(version).given


def test_a_coordinate_has_a_symbol_that_is_no_axis():
    design = finding(named("oscillating-cylinder"), row("points.T.x", "rod.angular_velocity", 3))
    problem = problem_of(design)
    assert "with T z to the right of O" in problem.given
    assert problem.question.startswith("Find the coordinate z of point T")


def test_an_optimum_is_asked_for_with_its_bounds_which_may_vary():
    smallest = row("base_radius", "outside_radius", "least", at_most={"rise_pressure_angle": 25})
    design = finding(named("1-roller"), smallest)
    bound = read_range(design, "find[1].at_most.rise_pressure_angle=22..22:1")
    (posed,) = posed_versions(design, Paper([bound], 1, 1))
    assert "base radius x" in posed.problem.given and "as small as it can be" in posed.problem.given
    unbounded = finding(design, row("base_radius", "outside_radius", "least"))
    assert "limited by the pressure angle check" in problem_of(unbounded).given
    assert "must be at most 22°." in posed.problem.given
    assert posed.asked == ["found.base_radius"]
    assert posed.solution.results["rise_pressure_angle"].value == pytest.approx(22, abs=0.05)


def test_a_found_field_cannot_be_varied_and_a_given_result_cannot_be_asked(folder):
    assert "is found, so it is each version's answer" in run("worksheets jack.kine -o q.pdf --vary pitch=1..2").stderr
    assert "The problem gives" in run("worksheets jack.kine -o q.pdf --vary handle=20..30 --count 2 --ask load").stderr


def test_versions_with_no_answer_are_passed_over_and_those_with_several_are_refused():
    crank = named("02-slider-crank")
    design = finding(crank, row("crank", "stroke", 100, between=[30, 52]))
    versions = versions_of(design, [read_range(design, "stroke=80..130:10")], 3, 1)
    assert sorted(version.finds[0].value for version, _ in versions) == [80, 90, 100]
    either_side = finding(crank, row("offset", "stroke", 122))
    with pytest.raises(DesignError, match="must have one answer"):
        list(versions_of(either_side, [read_range(either_side, "stroke=121..123:1")], 1, 1))


def test_the_data_that_a_condition_needs_are_given_and_a_found_field_is_not_among_them():
    linkage = named("01-four-bar").changed({("pin_diameter",): 7})
    for field, is_listed in (("speed", True), ("pin_diameter", False)):
        design = finding(linkage, row(field, "A.rubbing_speed", 50, between=[1, 400]))
        (posed,) = posed_versions(design, Paper([read_range(design, "crank=40..40")], 1, 1))
        assert ("Pin diameter 7 mm" in all_words(posed.problem)) == is_listed
        assert bool(posed.problem.tables) == is_listed


def test_the_sheet_to_draw_on_has_no_point_that_could_be_measured_for_the_answer():
    linkage = named("01-four-bar")
    design = finding(linkage, row("coupler", "rocker.angle", 70))

    def points(each):
        return {mark.name for mark in starting_sheet(each).steps[0].marks if type(mark) is Dot}

    assert points(linkage) - points(design) == {"B", "E"}
    assert {"O", "Q", "A"} <= points(design)
    assert "Velocity polygon" in labels(starting_sheet(design))


def test_a_figure_drawn_with_another_value_does_not_put_that_on_an_axis():
    design = finding(named("1-roller"), row("segments[1].angle", "rise_pressure_angle", 25))
    texts = [mark.text for mark in opening_sheet(design).steps[0].marks if type(mark) is Text]
    assert "rise θ" in texts and "return 120°" in texts
    assert not [text for text in texts if re.fullmatch(r"[\d.]+°", text) and text not in problem_of(design).given]


def test_practice_gives_the_found_value_and_says_so():
    course = Course(design_from_text(JACK))
    assert states(course.problem.given, JACK_PITCH) and "need not find it again" in course.problem.given
    assert any(stage.work for stage in course.stages)


def test_a_lesson_quotes_a_found_value():
    design = design_from_text(JACK)
    title = sheet_of(design, SCREEN).steps[1].title
    taught = design.changed({("lesson",): {"steps": [{"of": title, "caption": "The pitch is {found.pitch}."}]}})
    assert any(step.caption.startswith("The pitch is 0.90") for step in sheet_of(taught, SCREEN).steps)


def test_moodle_has_the_answer_only_where_it_is_marked(folder):
    assert run("worksheets jack.kine -o q.xml --count 1 --vary load=3500lb..3500lb:100lb").exit_code == 0
    xml = Path("q.xml").read_text(encoding="utf-8")
    assert xml.count('type="numerical"') == 1
    shown, marked = re.sub(r"<file .*?</file>", "", xml, flags=re.DOTALL).split("</questiontext>")
    assert not states(shown, JACK_PITCH) and states(marked, JACK_PITCH)


def test_homework_is_worked_saved_and_marked_with_no_answer_in_its_file(folder, window):
    assert run("homework jack.kine -o week --count 1 --vary load=3500lb..3500lb:100lb").exit_code == 0
    (file,) = Path("week").glob("*.kine")
    open_file(window, file)
    assert "a pitch of x" in words(window.desk) and not states(words(window.desk), JACK_PITCH)
    box = window.desk.answer_boxes["found.pitch"]
    box.setText("23.1 mm")
    box.textEdited.emit(box.text())
    settle()
    window.desk.panel.save_button.click()
    settle()
    text = file.read_text(encoding="utf-8")
    assert "23.1 mm" in text and not states(text, JACK_PITCH)
    assert abs(tomllib.loads(text)["pitch"] / JACK_PITCH - 1) > 0.05
    (version,) = read_key(Path("week-key.kinekey")).versions
    assert alterations(version, kinedraft.load(file)) == []
    eased = kinedraft.load(file).changed({("find", 0, "value"): "3000 lb"})
    assert alterations(version, eased) == ["The problem has been changed, in find."]
    assert run("mark week -o marks.csv").exit_code == 0
    assert ",right," in Path("marks.csv").read_text(encoding="utf-8")


def test_the_dialog_offers_the_condition_and_asks_for_the_found_field(qtbot, tmp_path):
    design = design_from_text(JACK)
    dialog = WorksheetDialog(None, design, solution_of(design), tmp_path / "q.pdf")
    qtbot.addWidget(dialog)
    assert dialog.findChild(QCheckBox, "pitch") is None
    dialog.findChild(QCheckBox, "find[1].value").setChecked(True)
    paper = dialog._paper()
    assert paper.asked == ["found.pitch"]
    (posed,) = posed_versions(design, paper._replace(versions=1))
    assert re.search(r"The load must be \d\d[05]0 lb\.", posed.problem.given)
