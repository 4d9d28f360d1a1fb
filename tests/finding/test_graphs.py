"""Results graphed against a field: the readings, the sheet, the files and the command."""

import csv
import io
import math
from pathlib import Path
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

import kinedraft
from kinedraft.drawing.marks import Circle, Polyline, Role, Text
from kinedraft.drawing.paper import PAPERS
from kinedraft.errors import DesignError
from kinedraft.graphing.choices import Choices
from kinedraft.graphing.graph import Severity, Trouble
from kinedraft.graphing.sampling import graph_of, taking
from kinedraft.graphing.sheet import graph_sheet
from kinedraft.graphing.table import graph_csv
from kinedraft.kinds import design_from_text
from kinedraft_app.cli import cli
from ordinary import EXAMPLES, example, kind_of, selection

SAMPLES = Path(__file__).parents[1] / "samples"
SLIDER = 'format = 1\nkind = "slider-crank"\ncrank = 60\nrod = 240\nspeed = 300\n'
FOUND_CRANK = '[[find]]\nfield = "crank"\nresult = "stroke"\nvalue = 100\n'
GEARS = 'format = 1\nkind = "gear-pair"\nmodule = 4\npinion = { teeth = 30 }\nwheel = { teeth = 60 }\n'


def graphed(design, field, results, low="", high="", steps=None):
    choices = Choices(design_from_text(design) if isinstance(design, str) else design)
    across = choices.field_named(field)
    measures = [choices.result_named(name) for name in results]
    return graph_of(choices, across, measures, choices.span_of(across, low, high), steps)


def marks_of(graph, sort, role):
    return [mark for mark in graph_sheet(graph, PAPERS["A4"]).marks() if type(mark) is sort and mark.role is role]


def test_the_readings_follow_the_closed_form_and_a_trouble_begins_where_it_should():
    graph = graphed(SLIDER, "rod", ["greatest_rod_angle"], "65", "245", 9)
    assert [step.place for step in graph.steps] == list(range(65, 246, 20))
    for reading in graph.readings:
        assert reading.values[0] == pytest.approx(math.degrees(math.asin(60 / reading.place)))
    assert graph.present.place == 240
    limit = design_from_text(SLIDER).transmission_limit
    [stretch] = graph.stretches(Trouble(Severity.WARNING, "transmission-angle"))
    assert stretch == pytest.approx((65, 60 / math.cos(math.radians(limit))), abs=0.1)
    first_to_pass = next(stop for stop in graph.stops if not stop.troubles)
    assert 0 < first_to_pass.place - stretch.last < 0.11


def test_where_there_is_no_design_it_has_the_reason_and_no_curve():
    graph = graphed(example("cams/3-offset-roller"), "base_radius", ["prime_radius"], "1", "9", 4)
    [gap] = graph.stretches(Trouble(Severity.INVALID))
    assert gap == pytest.approx((1, 12 - 7.5), abs=0.02)  # the offset must be less than the prime radius
    assert "offset" in graph.readings[0].troubles[Trouble(Severity.INVALID)].lower()
    assert Trouble(Severity.WARNING, "acceleration-jump") in graph.standing
    view = graph_sheet(graph, PAPERS["A4"]).main
    curves = [
        mark for role in (Role.CAUTION, Role.FAULT) for mark in marks_of(graph, Polyline, role) if not mark.filled
    ]
    assert min(view.reading(curve.points[0])[0] for curve in curves) == pytest.approx(4.5, abs=0.02)
    rows = list(csv.DictReader(io.StringIO(graph_csv(graph).decode())))
    assert [(row["prime_radius"], row["checks"]) for row in rows[:2]] == [("", "invalid")] * 2
    assert float(rows[-1]["prime_radius"]) == 16.5


def test_a_field_and_a_result_are_chosen_that_bear_on_each_other():
    choices = Choices(design_from_text(SLIDER))
    assert choices.usual_field([choices.result_named("greatest_rod_angle")]).named.name in ("crank", "rod")
    assert choices.usual_result(choices.field_named("speed")).name == "peak_velocity"


def test_a_whole_number_is_drawn_as_dots():
    graph = graphed(GEARS, "pinion.teeth", ["center_distance"], "15", "21")
    assert [reading.values[0] for reading in graph.readings] == [2 * (teeth + 60) for teeth in range(15, 22)]
    assert len(marks_of(graph, Circle, Role.CAUTION)) == 3  # 17 teeth and fewer are undercut
    assert len(marks_of(graph, Circle, Role.GRAPH)) == 4
    assert not marks_of(graph, Polyline, Role.GRAPH)


def test_a_curve_is_broken_where_a_direction_wraps_round():
    graph = graphed(SLIDER, "angle", ["A.velocity.direction"], "200", "330", 13)
    assert len(marks_of(graph, Polyline, Role.GRAPH)) == 2


def test_other_found_fields_stay_solved_along_it():
    graph = graphed(SLIDER + FOUND_CRANK, "offset", ["found.crank", "stroke"], "0", "30", 3)
    for reading in graph.steps:
        crank, stroke = reading.values
        reaches = [math.sqrt((240 + way * crank) ** 2 - reading.place**2) for way in (1, -1)]
        assert [stroke, reaches[0] - reaches[1]] == pytest.approx([100, 100])


def test_a_found_field_is_stated_along_its_own_graph_and_when_a_value_is_taken():
    design = design_from_text(SLIDER + FOUND_CRANK)
    graph = graphed(design, "crank", ["stroke"], "20", "80", 3)
    assert [step.values[0] for step in graph.steps] == pytest.approx([40, 80, 120, 160])
    assert graph.present.place == pytest.approx(50)
    assert "crank is stated" in graph.note
    taken = taking(design, Choices(design).field_named("crank"), graph.steps[0])
    assert (taken.crank, taken.finds) == (20, ())


def test_an_inch_design_is_drawn_in_pounds_and_tabled_in_the_units_of_its_file():
    graph = graphed(example("drives/26-screw-jack").in_units("in"), "load", ["effort"], "1000 lb", "3000 lb", 2)
    assert [graph.field.written(step.place) for step in graph.steps] == ["1000 lb", "2000 lb", "3000 lb"]
    assert any(text.text.endswith("(lb)") for text in marks_of(graph, Text, Role.NOTE))
    assert graph_csv(graph).splitlines()[1].startswith(b"4448.22")


@pytest.mark.parametrize("name", selection(EXAMPLES, len(EXAMPLES), by=kind_of))
def test_every_kind_can_be_graphed(name):
    design = example(name)
    choices = Choices(design)
    if not (choices.results and choices.fields and choices.fields[0].value is not None) or design.finds:
        pytest.skip("It has no plain numbers to graph.")
    across = choices.fields[0]
    result = choices.usual_result(across)
    span = choices.span_of(across)
    near = span._replace(low=across.value, high=across.value + (1 if across.is_whole else (span.high - span.low) / 99))
    graph = graph_of(choices, across, [result], near, 1)
    assert graph.steps[0].values == graph.present.values
    solved = kinedraft.solve(design, measure=False).results
    if result.name in solved and not isinstance(solved[result.name].value, tuple):
        assert graph.present.values[0] == pytest.approx(solved[result.name].value)
    assert marks_of(graph, Text, Role.NOTE)


@pytest.fixture
def run(tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.kine").write_text(f'{SLIDER}title = "<b>A & B</b>"\n')
    return lambda line: CliRunner().invoke(cli, ["graph", "a.kine", *line.split()], catch_exceptions=False)


def test_the_command_writes_each_format(run, tmp_path):
    for suffix, start in {
        "csv": b"crank,stroke,time_ratio,checks",
        "pdf": b"%PDF",
        "png": b"\x89PNG",
        "svg": b"<?xml",
    }.items():
        done = run(f"--result stroke --result time_ratio --against crank=1in..2in --steps 2 -o g.{suffix}")
        assert done.exit_code == 0
        assert (tmp_path / f"g.{suffix}").read_bytes().startswith(start)
    assert "3 values of crank, from 25.4 mm to 50.8 mm" in done.output
    assert "<b>A & B</b>" in "".join(ElementTree.parse(tmp_path / "g.svg").getroot().itertext())


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("--result strok --against crank -o g.csv", 'Did you mean "stroke"'),
        ("--result B.position --against crank -o g.csv", "pair of numbers"),
        ("--result stroke --against crnk -o g.csv", 'Did you mean "crank"'),
        ("--result stroke --against crank=5 -o g.csv", "not a range"),
        ("--result stroke --against crank=5..5 -o g.csv", "Both ends"),
        ("--result stroke --against crank=-5..5 -o g.csv", "out of range"),
        ("--result stroke --against crank=5kg..9kg -o g.csv", "crank"),
        ("--result stroke --against crank --steps 0 -o g.csv", "steps"),
        ("--result stroke --against crank -o g.dxf", ".csv, .svg, .pdf or .png"),
        ("--result stroke " * 5 + "--against crank -o g.csv", "1 to 4 results"),
    ],
)
def test_the_command_refuses_what_makes_no_sense(run, tmp_path, line, words):
    done = run(line)
    assert done.exit_code == 2
    assert words in done.output
    assert not list(tmp_path.glob("g.*"))


def test_homework_is_not_graphed():
    with pytest.raises(DesignError, match="homework"):
        Choices(kinedraft.load(next((SAMPLES / "homework").rglob("*.kine"))))
