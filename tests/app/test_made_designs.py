"""The commands that make one design from another: `linkage`, `flywheel` and `balance`."""

from pathlib import Path

import pytest
from click.testing import CliRunner

import kinedraft
from kinedraft.converting.syntheses import cognate_linkage, cognates_of
from kinedraft_app.cli import cli
from ordinary import example

HOMEWORK = Path(__file__).parent.parent / "samples" / "homework" / "format-1-homework.kine"
SOURCES = {
    "linkage": "linkages/60-synthesis-three-positions",
    "flywheel": "linkages/81-compressor",
    "balance": "balancing/21-four-bar-counterweights",
}


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(line, design):
    kinedraft.save(design, Path("a.kine"))
    return CliRunner().invoke(cli, line.split())


def as_homework(name):
    return example(name).assigned(kinedraft.load(HOMEWORK).homework)


@pytest.mark.parametrize(
    ("line", "name"),
    [
        *((f"{command} a.kine -o out.kine", name) for command, name in SOURCES.items()),
        ("balance a.kine -o out.kine", "balancing/22-cam-balanced-by-a-hole"),
        ("graph a.kine -o out.csv --result stroke --against crank", "linkages/81-compressor"),
    ],
)
def test_nothing_is_made_of_homework(line, name):
    outcome = run(line, as_homework(name))
    assert outcome.exit_code == 2 and "a.kine: This is homework" in outcome.stderr
    assert not outcome.stdout and not list(Path().glob("out*"))


@pytest.mark.parametrize("convert", [cognates_of, lambda design: cognate_linkage(design, 1)])
def test_homework_gives_no_cognates(convert):
    with pytest.raises(kinedraft.DesignError, match="This is homework"):
        convert(as_homework("linkages/74-synthesis-cognates"))


@pytest.mark.parametrize("command", SOURCES)
def test_a_file_that_is_replaced_is_kept(command):
    Path("out.kine").write_text("my own work")
    outcome = run(f"{command} a.kine -o out.kine", example(SOURCES[command]))
    assert outcome.exit_code == 0 and "kept as out.old.kine" in outcome.stdout
    assert Path("out.old.kine").read_text() == "my own work"
    kinedraft.load(Path("out.kine"))


def test_a_flywheel_is_not_said_to_lack_what_a_synthesis_has():
    marked = example("linkages/81-compressor").changed({("marks",): [{"shape": "point", "points": [{"at": [70, 90]}]}]})
    outcome = run("flywheel a.kine -o out.kine", marked)
    assert outcome.exit_code == 0 and outcome.stdout == "Wrote out.kine\n"
