import json
import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from PySide6.QtGui import QImage

import kinedraft
from kinedraft_app import qt
from kinedraft_app.cli import cli
from kinedraft_app.sheets import printed_sheet
from kinedraft_resources import examples
from makers import TEXT, cam
from ordinary import EXAMPLES, example, kind_of, selection

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cam.kine").write_text(TEXT, encoding="utf-8")
    kinedraft.save(cam("rise 30 uniform 60; fall 30 uniform", speed=10), "undercut.kine")
    return tmp_path


def run(line):
    return CliRunner().invoke(cli, line.split(), catch_exceptions=False)


def run_apart(line):
    """In a process of its own, with no display."""
    bare = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    return subprocess.run(
        [sys.executable, "-m", "kinedraft_app", *line.split()], env=bare, capture_output=True, text=True
    )


def test_solve_prints_results_and_checks():
    result = run("solve cam.kine")
    assert result.exit_code == 0
    assert re.search(r"rise_peak_velocity +2356.2 mm/s", result.stdout)
    assert "warning [acceleration-jump]" in result.stdout


def test_json_is_strict_and_an_error_check_is_status_1():
    result = run("solve undercut.kine --json")
    answer = json.loads(result.stdout, parse_constant=pytest.fail)
    assert (result.exit_code, answer["kind"]) == (1, "plate-cam")
    assert answer["results"]["rise_peak_acceleration"] == {"value": None, "unit": "mm/s²"}
    assert answer["results"]["b.displacement"]["measured"] == pytest.approx(5)
    assert (answer["checks"][0]["level"], answer["checks"][0]["code"]) == ("error", "undercut")


def test_examples_are_listed_and_written_but_never_over_a_users_changes(folder):
    assert len(run("examples").stdout.splitlines()) >= 8
    assert run("examples --to out").exit_code == run("examples --to out").exit_code == 0
    files = sorted((folder / "out").iterdir())
    assert len(files) >= len(EXAMPLES)
    for file in selection(files, 12):
        assert run(f"solve out/{file.name}").exit_code == 0, file.name
    files[0].write_text("mine")
    assert run("examples --to out").exit_code == 2
    assert files[0].read_text() == "mine"


def test_a_part_reports_its_arcs_and_deviation():
    assert re.search(
        r"\d+ arcs, measured deviation 0\.000\d+ mm", run("export cam.kine -o a.dxf --tolerance 0.001").stdout
    )


def test_a_faulty_design_gives_a_drawing_but_no_part_without_force(folder):
    refused = run("export undercut.kine -o a.dxf")
    assert (refused.exit_code, (folder / "a.dxf").exists()) == (1, False)
    assert "--force" in refused.stderr
    run("export undercut.kine -o a.dxf --force")
    assert (folder / "a.dxf").exists()
    assert run("export undercut.kine -o a.svg").exit_code == 1
    assert "undercut" in (folder / "a.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve none.kine", "none.kine"),
        ("none.kine", "no such file"),
        ("solv cam.kine", 'Did you mean "solve"'),
        ("export cam.kine -o a.iges", ".dxf, .nc"),
        ("export cam.kine -o no/a.dxf", "Cannot write"),
        ("export cam.kine -o a.dxf --part wheel", "cam"),
        ("export cam.kine -o a.dxf --part cam --sheet", "--part"),
        ("export cam.kine -o a.dxf --tolerance nan", "tolerance"),
        ("export cam.kine -o a.pdf --scale big", "1:2"),
        ("export cam.kine -o a.pdf --scale 5:1 --paper a4", "does not fit on A4"),
        ("export cam.kine", "--output"),
    ],
)
def test_a_wrong_call_is_status_2(folder, line, words):
    result = run(line)
    assert (result.exit_code, len(list(folder.iterdir()))) == (2, 2)
    assert words in result.stderr


FIRST_COLUMNS = (b"angle,", b"travel,", b"time,", b"radius,", b"speed,", b"friction,", b"displacement,", b"position,")
STARTS = {"pdf": b"%PDF", "svg": b"<?xml", "png": b"\x89PNG", "csv": FIRST_COLUMNS, "dxf": b"  0\nSECTION"}
UNCUT = (
    "balancing",
    "belt-drive",
    "stepped-pulleys",
    "friction-drive",
    "screw",
    "tackle",
    "bevel-pair",
    "hooke-joint",
)
CANNOT = {
    ("08-differential", "dxf"): "--sheet",
    ("30-worm", "dxf"): ".step or .stl",
    ("31-hyperboloids", "dxf"): "--sheet",
    ("17-conjugate", "dxf"): "Give the driver's teeth",
    **{(path.stem, "dxf"): "no parts" for path in examples() if path.parent.name == "basics"},
    **{(path.stem, "csv"): "no motion" for path in examples() if path.parent.name == "basics" and path.stem < "05"},
    ("32-single-gear", "csv"): "no motion",
    ("35-draftsmans-arc", "csv"): "no motion",
    ("10-bracket", "csv"): "no motion",
    ("10-bracket", "dxf"): "",
    **{
        (path.stem, "dxf"): "--sheet"
        for path in examples()
        if path.parent.name == "regulators" and "parabolic" not in path.stem
    },
}


PICTURED = selection(EXAMPLES, 8, by=kind_of)


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_exports_its_part_and_its_sweep_and_each_kind_its_drawing(folder, name):
    """One painter makes all three pictures, so a selection of the examples take turns at those."""
    path = EXAMPLES[name]
    kinedraft.save(design := example(name), "example.kine")
    drawings = [("pdf", "svg", "png")[PICTURED.index(name) % 3], "dxf --sheet"] if name in PICTURED else []
    for suffix in ("csv", "dxf", *drawings):
        result = run(f"export example.kine -o out.{suffix}")
        if reason := CANNOT.get((path.stem, suffix)) or "--sheet" * (suffix == "dxf" and design.kind in UNCUT):
            assert (result.exit_code, reason in result.stderr) == (2, True)
        else:
            assert result.exit_code == 0
            assert (folder / f"out.{suffix[:3]}").read_bytes().startswith(STARTS[suffix[:3]])


@pytest.mark.parametrize(
    ("paper", "width", "height"),
    [("A4", 297, 210), ("A3", 420, 297), ("A1", 841, 594), ("Letter", 279.4, 215.9), ("Tabloid", 431.8, 279.4)],
)
def test_pages_have_their_true_size(folder, paper, width, height):
    for suffix in ("pdf", "svg"):
        run(f"export cam.kine -o a.{suffix} --paper {paper}")
    root = ElementTree.parse(folder / "a.svg").getroot()
    assert (root.get("width"), root.get("height")) == (f"{width}mm", f"{height}mm")
    box = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)", (folder / "a.pdf").read_bytes())
    assert [float(side) * 25.4 / 72 for side in box.groups()] == pytest.approx([width, height], abs=0.2)


def test_the_picture_is_true_to_scale(folder):
    disk = cam("dwell", 30, {"tip": "knife-edge"})
    kinedraft.save(disk, "disk.kine")
    assert "scale 1:1" in run("export disk.kine -o a.png --scale 1:1").stdout
    image = QImage(str(folder / "a.png"))
    sheet, page = printed_sheet(disk, scale=1.0)
    dots = image.width() / page.width
    axis_x = round(dots * sheet.main.origin.real)
    axis_y = round(dots * (page.height - sheet.main.origin.imag))
    tint = image.pixel(axis_x + round(12 * dots), axis_y - round(12 * dots))
    across = range(axis_x - round(35 * dots), axis_x + round(35 * dots))
    widest = max(
        max(xs) - min(xs)
        for y in range(axis_y - 20, axis_y + 20, 4)
        if (xs := [x for x in across if image.pixel(x, y) == tint])
    )
    assert (widest + 1) / image.dotsPerMeterX() * 1000 == pytest.approx(60 - 0.65, abs=0.4)


def test_chain_lines_in_svg_have_their_length_in_millimeters(folder):
    run("export cam.kine -o a.svg")
    groups = ElementTree.parse(folder / "a.svg").iter(f"{SVG}g")
    assert {group.get("stroke-dasharray") for group in groups} == {None, "6.0,1.1,0.8,1.1"}


def test_a_title_stays_text_in_svg(folder):
    title = '<script>&amp; "x" ]]> font-family="y"'
    kinedraft.save(cam(title=title + "\x07"), "odd.kine")
    run("export odd.kine -o a.svg")
    root = ElementTree.parse(folder / "a.svg").getroot()
    assert title in [element.text for element in root.iter(f"{SVG}text")]
    assert root.find(f"{SVG}title").text == title


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_exports_work_and_the_window_says_why_not(folder):
    assert run_apart("export cam.kine -o a.png").returncode == 0
    assert not QImage(str(folder / "a.png")).isNull()
    refused = run_apart("cam.kine")
    assert refused.returncode == 2
    assert "no display" in refused.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux needs system libraries")
def test_a_missing_library_names_its_package(monkeypatch):
    monkeypatch.setattr(qt, "_DEBIAN_X11", {"libxcb-absent.so.0": "libxcb-absent0"})
    monkeypatch.setenv("DISPLAY", ":none")
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    result = run("cam.kine")
    assert result.exit_code == 2
    assert "sudo apt install libxcb-absent0" in result.stderr
