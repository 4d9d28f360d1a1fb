"""Files that are easy to misread, each with its right value, through the command line."""

import re
import shlex
from pathlib import Path

import ezdxf
import numpy as np
import pytest
import shapely
from click.testing import CliRunner

import kinedraft
from drawing_layouts import ring
from kinedraft.drawing.marks import Role
from kinedraft.drawing.paper import SCREEN
from kinedraft.kinds import sheet_of
from kinedraft_app.cli import cli

FAULTS = Path(__file__).parents[1] / "faults"


@pytest.fixture
def run(tmp_path):
    def import_file(name, flags=""):
        said = CliRunner().invoke(
            cli, ["import", str(FAULTS / name), "-o", str(tmp_path / "a.kine"), *shlex.split(flags)]
        )
        assert said.exit_code in (0, 2), said.output
        return kinedraft.load(tmp_path / "a.kine") if said.exit_code == 0 else None, said.output

    return import_file


def results(design):
    return {name: result.value for name, result in kinedraft.solve(design).results.items()}


def codes(design):
    return [check.code for check in kinedraft.solve(design).checks]


def contours(file):
    """Each closed polyline of a DXF, as a ring."""
    polylines = ezdxf.readfile(file).modelspace().query("LWPOLYLINE")
    return [ring([(complex(x, y), bulge) for x, y, bulge in each.get_points("xyb")]) for each in polylines]


def exported(design, folder):
    kinedraft.export(design, folder / "part.dxf")
    return contours(folder / "part.dxf")


@pytest.mark.parametrize(
    ("name", "flags", "stroke", "unit", "words"),
    [
        ("theta-s-v-a.csv", "", 20, "mm", "a plate-cam"),
        ("velocity-per-degree.csv", "", 20, "mm", 'Columns 1 "Position" and 2 "Lift (mm)"'),
        ("rows-in-parentheses.txt", "", 9, "mm", "crank degrees"),
        ("units-in-a-title.csv", "", 2.5, "in", "inches"),
        ("lift-in-degrees.csv", "", 25, "°", "swinging roller"),
        ("lift-in-meters.txt", "--units m", 9, "mm", ""),
        ("lobe-ends-above-base.txt", "", 8, "mm", "A ramp of 0.35 mm was added"),
        ("table-on-second-sheet.xlsx", "", 15, "mm", 'the sheet "Lift table"'),
        ("hidden-first-sheet.xlsx", "", 25, "mm", 'hidden was not read: "old"'),
        ("hidden-first-sheet.xlsx", "--sheet old", 10, "mm", ""),
        ("insert-on-frozen-layer.dxf", "", 25, "mm", "frozen"),
        ("decimeters.dxf", "", 25, "mm", "105 × 109.2 mm"),
        ("eccentric-bore.dxf", "", 18, "mm", "The axis is at (9, 0)"),
        ("blocks-14-deep.dxf", "", 10, "mm", "60 × 60 mm"),
    ],
)
def test_a_file_gives_its_stroke_and_says_how(run, name, flags, stroke, unit, words):
    design, said = run(name, flags)
    found = kinedraft.solve(design).results["stroke"]
    assert (found.value, found.unit) == (pytest.approx(stroke, abs=0.003), unit)
    assert words in said


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("open-sector.csv", "a gap of 79.83 mm"),
        ("formulas-uncached.xlsx", "Open it in a spreadsheet program and save it again"),
        ("lift-in-meters.txt", "\n  --units m\n"),
    ],
)
def test_a_file_is_refused_by_name(run, name, words):
    design, said = run(name)
    assert design is None and words in said


def test_the_flags_on_offer_give_each_reading(run):
    _, said = run("crank-lobe.txt")
    widths = {}
    for flags in re.findall(r"^  (--.*)$", said, re.MULTILINE):
        lifts = kinedraft.sweep(run("crank-lobe.txt", flags)[0], 720)["displacement"]
        widths[flags] = (lifts > 0.005).sum() / 2
    assert widths == {"--degrees crank": pytest.approx(130, abs=6), "--degrees cam": pytest.approx(260, abs=12)}


def test_the_profile_is_read_and_not_the_pitch_curve(run):
    design, _ = run("pitch-and-profile.csv")
    assert (results(design)["base_radius"], design.follower.radius) == pytest.approx((40, 10), abs=0.002)
    pitch, _ = run("pitch-and-profile.csv", "--columns 2,3 --radius 10")
    assert pitch.base_radius == pytest.approx(40, abs=0.002)
    assert results(pitch)["stroke"] == pytest.approx(results(design)["stroke"], abs=0.005)


def test_a_list_of_segments_keeps_its_order_and_laws(run):
    design, _ = run("segment-list.csv")
    assert design.data()["segments"] == [
        {"action": "rise", "law": "harmonic", "lift": 30, "angle": 120},
        {"action": "dwell", "angle": 30},
        {"action": "return", "law": "harmonic", "lift": 30, "angle": 60},
        {"action": "dwell", "angle": 150},
    ]


def test_opening_and_closing_columns_make_one_lobe(run):
    design, _ = run("opening-and-closing.csv")
    lifts = kinedraft.sweep(design, 36_000)["displacement"]
    assert design.units == "in" and lifts.max() == pytest.approx(0.3, abs=2e-4)
    assert 2 * (lifts > 0.05).sum() / 100 == pytest.approx(221.2, abs=0.1)


def test_bores_are_kept(run):
    assert run("eccentric-bore.dxf")[0].bore == pytest.approx(8)
    design, said = run("drawn-on-xz-plane.dxf")
    assert design.bore == pytest.approx(8) and "50 × 40 mm" in said and "XZ" in said


def test_a_hole_keeps_its_flats_through_saving_units_and_export(run, tmp_path):
    design, _ = run("bore-with-three-flats.dxf")
    kinedraft.save(design.in_units("in"), tmp_path / "b.kine")
    _, hole = exported(kinedraft.load(tmp_path / "b.kine").in_units("mm"), tmp_path)
    space = ezdxf.readfile(FAULTS / "bore-with-three-flats.dxf").modelspace()
    drawn = [(point.x, point.y) for entity in space for point in ezdxf.path.make_path(entity).flattening(1e-4)]
    inner = shapely.MultiPoint([point for point in drawn if np.hypot(*point) < 15])
    assert shapely.hausdorff_distance(hole, inner.convex_hull.exterior) < 0.003


def test_a_coarse_polygon_stays_exact(run, tmp_path):
    (cut,) = exported(run("coarse-star-wheel.dxf")[0], tmp_path)
    (drawn,) = contours(FAULTS / "coarse-star-wheel.dxf")
    assert shapely.hausdorff_distance(cut, drawn, densify=0.1) < 1e-6


def test_the_departure_of_a_smoothed_polygon_is_the_true_one(run):
    design, said = run("coarse-star-wheel.dxf", "--precision 0.05")
    (drawn,) = contours(FAULTS / "coarse-star-wheel.dxf")
    points = design.outline.rim.points
    true = shapely.hausdorff_distance(shapely.LinearRing(np.column_stack((points.real, points.imag))), drawn, 0.05)
    assert float(re.search(r"from the drawn edges is ([\d.]+)", said)[1]) == pytest.approx(true, rel=0.05)


def test_a_closed_spline_is_smooth_all_round(run, tmp_path):
    design, _ = run("closed-fit-spline.dxf")
    points = np.array(exported(design, tmp_path)[0].coords) @ [1, 1j]
    chords = np.diff(points)
    assert np.degrees(np.abs(np.angle(chords / np.roll(chords, 1)))).max() < 0.5 and codes(design) == []


def test_a_roller_that_bridges_hollows_does_not_jam(run):
    design, _ = run("fifteen-lobes.dxf")
    assert "jam" not in codes(design) and results(design)["rise_pressure_angle"] == pytest.approx(23.6, abs=0.1)


def test_a_design_that_is_imported_over_is_kept(run, tmp_path):
    for text, copy in (("mine", "a.old.kine"), ("mine too", "a.old2.kine")):
        (tmp_path / "a.kine").write_text(text)
        _, said = run("segment-list.csv")
        assert (tmp_path / copy).read_text() == text and copy in said
    before = sorted(tmp_path.iterdir())
    run("open-sector.csv")
    assert sorted(tmp_path.iterdir()) == before


def test_a_faired_dwell_at_the_top_of_the_diagram_leaves_no_gap_in_its_curve(run):
    sheet = sheet_of(run("bore-with-three-flats.dxf")[0], SCREEN)
    curves = [mark for mark in sheet.marks() if mark.view == "displacement" and mark.role is Role.GRAPH]
    assert len(curves) == 1
