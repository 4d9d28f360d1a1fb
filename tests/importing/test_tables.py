"""Tables as people save them. Each must read like the clean one, or say what is ambiguous."""

import numpy as np
import openpyxl
import pytest
from click.testing import CliRunner

import kinedraft
from kinedraft.importing.choices import Choices, Holds
from kinedraft.importing.source import Source
from kinedraft_app.cli import cli
from makers import cam

TRUE = cam("dwell 40; rise 12 cycloidal 100; return 12 cycloidal 120; dwell")
SWEEP = kinedraft.sweep(TRUE, 180)
ROWS = list(zip(SWEEP["angle"].tolist(), SWEEP["displacement"].round(3).tolist(), strict=True))


def text(form="{:g},{:.3f}", head="angle,lift\n", rows=ROWS):
    return head + "".join(form.format(*row) + "\n" for row in rows)


def imported(folder, content, **choices):
    (folder / "t.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return Source(folder / "t.csv").imported(Choices(**choices))


def lifts(design):
    return kinedraft.sweep(design, 180)["displacement"] * design.units.mm


FORMS = {
    "clean": text(),
    "no header": text(head=""),
    "tabs": text("{:g}\t{:.3f}"),
    "spaced": text("  {:6.1f}   {:8.3f}", "Cam 12 of 2024\n\nAngle (deg)  Lift (mm)\n---------  -----\n"),
    "decimal commas": text("{:.1f};{:.3f}", "Winkel;Hub\n").replace(".", ","),
    "spaced decimal commas": text("{:.1f} {:.3f}", "").replace(".", ","),
    "quoted decimal commas": text('"{:g}","{:.3f}"').replace(".", ","),
    "utf-16": text("{:g}\t{:.3f}", "θ °\tlift\n").replace("\n", "\r\n").encode("utf-16"),
    "code page": text("{:g};{:.3f}", "Úhel ř °;Zdvih ť\n").encode("cp1250"),
    "title and blanks": text("{:g},{:.3f}\n,", "Exhaust cam,\nBase radius,40\n\nangle,lift\ndeg,mm\n") + "Max,12\n",
    "repeated 360": text(rows=[*ROWS, (360, 0)]),
    "lobe only": text(rows=ROWS[20:131]),
    "lobe through zero": text(rows=[(angle - 360 * (angle > 100), lift) for angle, lift in ROWS[20:131]]),
    "backward": text(rows=ROWS[::-1]),
    "crank degrees": text(head="", rows=[(2 * angle, lift) for angle, lift in ROWS]),
    "crank lobe": text(head="crank angle,lift\n", rows=[(2 * angle, lift) for angle, lift in ROWS[20:131]]),
    "radians": text("{:.6f},{:.3f}", "", [(np.radians(angle), lift) for angle, lift in ROWS]),
    "columns swapped": text("{1:.3f},{0:g}", "lift,angle\n"),
    "numbered rows": text("{},{:g},{:.3f}", "", [(k, *row) for k, row in enumerate(ROWS, 1)]),
    "units in the cells": text("{:g}°,{:.3f} mm", ""),
    "inches": text("{:g},{:.5f}", "deg,lift [in]\n", [(angle, lift / 25.4) for angle, lift in ROWS]),
    "inch marks": text('{:g},{:.5f}"', "", [(angle, lift / 25.4) for angle, lift in ROWS]).replace('0.00000"', "0"),
    "hundredths": text("{:g},{:.1f}", "deg,lift (0.01 mm)\n", [(angle, 100 * lift) for angle, lift in ROWS]),
    "thousandths": text("{:g},{:.2f}", "deg,lift [1/1000 in]\n", [(angle, lift / 0.0254) for angle, lift in ROWS]),
    "minutes": text(
        "{:g}°60',{:.3f}", "", [(angle - 1 + 360 * (not angle), lift) for angle, lift in [*ROWS[1:], ROWS[0]]]
    ),
    "side by side": text("{:g},{},,{:g},{}", "deg,lift,,deg,lift\n", [(*ROWS[k], *ROWS[k + 90]) for k in range(90)]),
    "a slipped point": text(rows=[(angle, lift * (10 if angle == 100 else 1)) for angle, lift in ROWS]),
    "two wrong digits": text(rows=[(angle, lift + 0.3 * (angle in (80, 300))) for angle, lift in ROWS]),
    "a missing value": text().replace("100,", "99,\n100,"),
    "on its side": "\n".join(",".join(map(str, column)) for column in zip(*ROWS, strict=True)),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_lift_table_reads_like_the_clean_one(tmp_path, form):
    design = imported(tmp_path, FORMS[form]).design
    assert design.kind == "plate-cam" and not kinedraft.solve(design).checks
    assert lifts(design) == pytest.approx(SWEEP["displacement"], abs=0.0015)
    found = kinedraft.sweep(design, 180)["acceleration"] * design.units.mm
    assert found == pytest.approx(SWEEP["acceleration"], abs=0.08 * SWEEP["acceleration"].max())


def test_a_workbook_is_read_from_its_first_sheet_that_holds_a_table(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    for row in (["Exhaust"], [], [None, "Angle", "Lift"], *([None, angle, str(lift)] for angle, lift in ROWS)):
        sheet.append(row)
    book.save(tmp_path / "t.xlsx")
    assert lifts(Source(tmp_path / "t.xlsx").imported(Choices()).design) == pytest.approx(
        SWEEP["displacement"], abs=0.0015
    )


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (text().replace(".", ","), "line 2: .* a comma may part two columns"),
        (text(head="").replace(".", ","), "a comma may part two columns"),
        (text().replace("100,", "99,1O.5\n100,"), 'line 52: "1O.5" in column 2 is not a number'),
        (text().replace("0,0.000", "0,about 0.0", 1), 'line 2: "about 0.0" in column 2'),
        (text(rows=ROWS[:70]), "stops at 138° with 12 mm"),
        (text(rows=[*ROWS, (360, 5)]), "At 0° and 360° the table gives both 0 and 5"),
        (text(rows=[(5 * angle, lift) for angle, lift in ROWS]), "over one turn"),
        (text(head="cam angle,lift\n", rows=[(2 * angle, lift) for angle, lift in ROWS]), "over one turn"),
        (text(head="Time (ms),lift\n"), "is not an angle"),
        (text(rows=[(angle, angle / 20) for angle, _ in ROWS]), "jumps from 17.9 at 358° to 0 at 360°"),
        (text("{:g},{:.3f} mm").replace("12.000 mm", "0.472 in"), "changes from mm to in"),
        (
            text("{},{},{}", "lift,opens,closes\n", [(k, 10 * k, 100 + 9 * k) for k in range(9)]),
            "do not meet at the greatest lift",
        ),
        (text(rows=[(angle, 3) for angle, _ in ROWS]), "Only one column"),
        ("Dear reader,\nthis is a letter.\n", "no table here"),
        (b"PK\x03\x04 and no more", "not a workbook"),
        (b"", "no table here"),
    ],
    ids=lambda value: "" if len(value) > 60 else None,
)
def test_what_is_ambiguous_or_wrong_is_named(tmp_path, content, words):
    with pytest.raises(kinedraft.DesignError, match=f"t.csv.*{words}"):
        imported(tmp_path, content)


@pytest.mark.parametrize(("decimals", "shift", "noise"), [(8, 0, 0), (2, 0, 0), (3, 200 + 150j, 0), (4, 0, 0.004)])
def test_measured_points_become_an_outline_with_a_usable_acceleration(tmp_path, decimals, shift, noise):
    points = (
        kinedraft.sweep(TRUE, 720)["profile"] @ [1, 1j]
        + shift
        + np.random.default_rng(2).normal(0, noise, (720, 2)) @ [1, 1j]
    )
    content = text(f"{{:.{decimals}f}}\t{{:.{decimals}f}}\t0", "", zip(points.real, points.imag, strict=True))
    found = imported(tmp_path, content, radius="10")
    table, error = kinedraft.sweep(found.design, 180), max(10.0**-decimals, 3 * noise, 1e-4)
    assert found.design.kind == "cam-outline" and ("dwell" in found.notes.assumed["axis"]) == bool(shift)
    assert table["displacement"] == pytest.approx(SWEEP["displacement"], abs=2 * error)
    assert table["acceleration"] == pytest.approx(SWEEP["acceleration"], abs=0.15 * SWEEP["acceleration"].max())
    assert kinedraft.solve(found.design).results["departure"].value < 2 * error


def test_a_timing_table_becomes_strokes_and_dwells(tmp_path):
    found = imported(tmp_path, "0,0\n40,0\n140,12\n260,0\n360,0\n")
    assert lifts(found.design) == pytest.approx(SWEEP["displacement"]) and "only the timing" in found.notes.found[-1]


@pytest.mark.parametrize("law", ["harmonic", "cycloidal", "uniform"])
@pytest.mark.parametrize("count", [12, 24, 36, 72])
def test_a_sparse_table_keeps_its_dwells_and_all_its_rows(tmp_path, law, count):
    true = cam(f"rise 25 {law} 120; dwell 60; return 25 {law} 120; dwell")
    table = kinedraft.sweep(true, count)
    found = imported(tmp_path, text(rows=zip(table["angle"], table["displacement"], strict=True)))
    assert found.notes.found[0].startswith(f"{count} rows")
    assert lifts(found.design)[65:85] == pytest.approx(lifts(true)[65:85], abs=0.6 if law == "uniform" else 0.12)


def test_crank_degrees_about_top_center_are_halved(tmp_path):
    rows = [(angle, 4 + 4 * np.cos(np.radians(angle))) for angle in range(-180, 181, 4)]
    found = lifts(imported(tmp_path, text(head="Crank deg,lift\n", rows=rows)).design)
    assert found[[0, 15, 90]] == pytest.approx([8, 6, 0], abs=0.01)


def test_a_scan_may_overrun_its_start_and_points_in_a_line_are_no_outline(tmp_path):
    points = SWEEP["profile"].tolist()
    found = imported(tmp_path, text("{:.4f},{:.4f}", "x,y\n", points + points[:9]), radius="10", base_radius="30")
    assert lifts(found.design) == pytest.approx(SWEEP["displacement"], abs=0.002)
    assert "the last 9 were left out" in found.notes.found[1] and "no use for the base radius" in found.notes.found[-1]
    with pytest.raises(kinedraft.DesignError, match="does not close"):
        imported(tmp_path, text(rows=[(angle, angle / 18) for angle in range(0, 360, 5)]), holds=Holds.OUTLINE)


def test_radii_are_a_knife_edges_lifts(tmp_path):
    content = text(head="angle,radius\n", rows=[(angle, 40 + lift) for angle, lift in ROWS])
    for rotation in ("cw", "ccw"):
        design = imported(tmp_path, content, tip="knife-edge", rotation=rotation).design
        assert lifts(design) == pytest.approx(SWEEP["displacement"], abs=0.003)


def test_the_command_says_what_it_assumed_and_stores_the_data(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.txt").write_text(text("{:g} 7 {:.5f}", "", [(2 * angle, lift / 12) for angle, lift in ROWS]))
    asked = CliRunner().invoke(cli, "import t.txt -o a.kine")
    assert asked.exit_code == 2 and "shares of the stroke" in asked.output
    said = CliRunner().invoke(cli, "import t.txt -o a.kine --lift 12")
    assert said.exit_code == 0
    for words in (
        "(--degrees): The angles span 716°, and are crank",
        "(--base-radius)",
        "largest departure",
    ):
        assert words in said.output
    flags = "--units in --columns 1,3 --degrees crank --lift 12mm --base-radius 2 --follower flat --rotation ccw"
    assert "Assumed" not in CliRunner().invoke(cli, f"import t.txt -o a.kine {flags}").output
    (tmp_path / "t.txt").unlink()
    design = kinedraft.load("a.kine")
    assert (design.units, design.base_radius, design.follower.tip) == ("in", 2, "flat")
    assert lifts(design) == pytest.approx(SWEEP["displacement"], abs=0.0015)
    kinedraft.save(design.in_units("mm"), "b.kine")
    assert kinedraft.load("b.kine") == design.in_units("mm") and lifts(kinedraft.load("b.kine")) == pytest.approx(
        lifts(design), abs=1e-5
    )
    assert CliRunner().invoke(cli, "import t.txt -o a.kine").exit_code == 2
