"""Tables whose layout has to be worked out or asked about, and what is reported of each."""

import io
import re
import zipfile

import numpy as np
import openpyxl
import pytest

import kinedraft
from kinedraft.importing.choices import Choices, Question
from kinedraft.importing.source import Source
from kinedraft.importing.tables import workbook
from table_layouts import Motion

INTAKE = Motion(9, 20, 70, 0, 70)
EXHAUST = Motion(8, 200, 60, 10, 60)
TURN = np.arange(0, 361, 5.0)
LOBE = np.arange(20, 161, 2.0)
OUTLINE = (40 + INTAKE(TURN)) * np.exp(1j * np.radians(TURN))


def table(head, *columns):
    return f"{head}\n" + "".join(",".join(f"{value:.4f}" for value in row) + "\n" for row in zip(*columns, strict=True))


@pytest.fixture
def read(tmp_path):
    def imported(content, **choices):
        (tmp_path / "t.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return Source(tmp_path / "t.csv").imported(Choices(**choices))

    return imported


def lifts(design):
    return kinedraft.sweep(design, 72)["displacement"] * design.units.mm


def book(sheets):
    made = openpyxl.Workbook()
    made.active.append(["Notes"])
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        sheet.sheet_state = "hidden" if name == "old" else "visible"
        for row in rows:
            sheet.append(row)
    made.save(content := io.BytesIO())
    return content.getvalue()


def rows_of(motion):
    return list(zip(TURN.tolist(), motion(TURN).round(4).tolist(), strict=True))


def columns(*numbers, holds="lift"):
    return {"columns": tuple(map(str, numbers)), "holds": holds}


QUESTIONS = {
    "two lobes": (table("Angle,Intake,Exhaust", TURN, INTAKE(TURN), EXHAUST(TURN)), [columns(1, 2), columns(1, 3)]),
    "two lobes under merged headings": (
        table("Intake,,Exhaust,\nAngle,Lift,Angle,Lift", TURN, INTAKE(TURN), TURN, EXHAUST(TURN)),
        [columns(1, 2), columns(3, 4)],
    ),
    "one under another": (
        table("Intake\nangle,lift", TURN, INTAKE(TURN)) + table("Exhaust\nangle,lift", TURN, EXHAUST(TURN)),
        [{"block": "1"}, {"block": "2"}, {"block": "all"}],
    ),
    "an angle beside x and y": (
        table("", TURN, OUTLINE.real, OUTLINE.imag),
        [columns(2, 3, holds="outline"), columns(1, 2), columns(1, 3)],
    ),
    "lift or radius": (table("", TURN, INTAKE(TURN) + 40), [columns(1, 2), columns(1, 2, holds="radius")]),
    "a small stroke": (table("angle,lift", TURN, INTAKE(TURN) / 4), [{"units": unit} for unit in ("mm", "in", "cm")]),
    "a unit that cannot be": (
        table("angle,lift (mm)", TURN, INTAKE(TURN) / 1000),
        [{"units": u} for u in ("m", "mm", "in")],
    ),
    "a rocker": (
        table("Oscillating follower\nangle,lift", TURN, INTAKE(TURN)),
        [{"units": u} for u in ("deg", "mm", "cm", "in")],
    ),
    "one turn of the crank": (
        table("crank angle,lift", TURN, INTAKE(TURN)),
        [{"degrees": "crank"}, {"degrees": "cam"}],
    ),
    "two turns": (table("", 2 * TURN, INTAKE(2 * TURN)), [{"degrees": "crank"}, {"degrees": "cam"}]),
    "a wide lobe of a valve": (
        table("angle,valve lift", 2 * LOBE, INTAKE(LOBE)),
        [{"degrees": "crank"}, {"degrees": "cam"}],
    ),
    "a lobe under words that are not known": (
        table("Gradi albero motore,Alzata (mm)", LOBE, INTAKE(LOBE)),
        [{"degrees": "crank"}, {"degrees": "cam"}],
    ),
    "a unit that is not known": (
        table("angle,lift (counts)", TURN, INTAKE(TURN)),
        [{"units": u} for u in ("mm", "cm", "in")],
    ),
    "another code page": (
        table("Угол,Подъём см", TURN, INTAKE(TURN)).encode("cp1251"),
        [{"units": unit} for unit in ("mm", "cm", "in")],
    ),
    "a pitch curve in the title": (
        table("Pitch curve\nx,y", OUTLINE.real, OUTLINE.imag),
        [columns(1, 2, holds="outline"), columns(1, 2, holds="pitch")],
    ),
    "two sheets": (book({"In": rows_of(INTAKE), "Ex": rows_of(EXHAUST)}), [{"sheet": "In"}, {"sheet": "Ex"}]),
    "only a hidden sheet": (book({"old": rows_of(INTAKE)}), [{"sheet": "old"}]),
}


@pytest.mark.parametrize("name", QUESTIONS)
def test_a_table_that_leaves_a_doubt_is_asked_about(read, name):
    content, readings = QUESTIONS[name]
    with pytest.raises(Question) as asked:
        read(content)
    assert [reading.choices for reading in asked.value.readings] == readings


@pytest.mark.parametrize(
    "content",
    [
        table("Angle,Lift (in),Lift (mm)", TURN, INTAKE(TURN) / 25.4, INTAKE(TURN)),
        table("Crank deg,Cam deg,Lift", 2 * TURN, TURN, INTAKE(TURN)),
        table("angle,lift,radius", TURN, INTAKE(TURN), INTAKE(TURN) + 40),
        table("angle,x,y,lift", TURN, OUTLINE.real, OUTLINE.imag, INTAKE(TURN)),
        table("x,y", TURN, INTAKE(TURN)),
        table("Angles are crankshaft degrees\nAngle,Lift", 2 * LOBE, INTAKE(LOBE)),
        table("Cam Angle Lift (cm)", TURN, INTAKE(TURN) / 10).replace(",", " "),
        table("Measured 12 May 2026", TURN, INTAKE(TURN), INTAKE.rate(TURN, 1), INTAKE.rate(TURN, 2)).replace(",", " "),
        "angle,lift,stroke\n" + "".join(f"{a},{s},{'rise' if a < 90 else 'return'}\n" for a, s in rows_of(INTAKE)),
        f'{{"lift": {[list(row) for row in rows_of(INTAKE)]}}}',
        table("Angle (gon),Lift", TURN / 0.9, INTAKE(TURN)),
        table("Deg,Min,Lift", *np.divmod(np.arange(0, 360 * 60, 150), 60), INTAKE(np.arange(0, 360, 2.5))),
        table("转角,升程(厘米)", TURN, INTAKE(TURN) / 10),
        table("Rise,70\nDwell,220\nReturn,70\n\nAngle,Lift", TURN, INTAKE(TURN)),
        book({"Cam": [*rows_of(INTAKE), ("Most", "=MAX(B1:B73)")]}),
    ],
    ids=range(15),
)
def test_a_table_whose_evidence_is_clear_is_read(read, content):
    assert lifts(read(content).design) == pytest.approx(INTAKE(TURN[:-1]), abs=0.004)


def test_several_lobes_round_one_turn_are_one_cam(read):
    both = INTAKE(TURN) + EXHAUST(TURN)
    assert lifts(read(table("angle,lift", TURN, both)).design) == pytest.approx(both[:-1], abs=0.01)


@pytest.mark.parametrize(
    "content",
    [
        "Duration,Lift\n90,20\n90,0\n120,-20\n60,0\n",
        "Start,End,Lift\n0,90,20\n90,180,20\n180,300,0\n300,360,0\n",
        "Start,End,Lift,Motion\n0,90,20,Cycloidal\n90,180,0,Dwell\n180,300,-20,Cycloidal\n300,360,0,Dwell\n",
        "End angle,Lift,Law\n90,20,Cycloidal\n180,0,Dwell\n300,20,Cycloidal\n360,0,Dwell\n",
        "Start,Lift,Law\n0,0,Cycloidal\n90,20,Dwell\n180,20,Cycloidal\n300,0,Dwell\n",
        "No,Type,From,To,Start lift,End lift\n1,Rise,0,90,0,20\n"
        "2,Dwell,90,180,20,20\n3,Fall,180,300,20,0\n4,Dwell,300,360,0,0",
        "Rise cycloidal 20 90\nDwell 90\nReturn cycloidal 20 120\nDwell\n",
        "Motion;Lift (cm);Crank angle\nRise (cycloidal);2;180\nDwell;;180\nCycloidal return;;240\nDwell;;120\n",
        "Action,Lift,Angle\nrise,20,90\ndwell,0,90\nreturn,20,120\n",
        "Action,To angle,Lift\nrise,90,20\n  \ndwell,180,\nreturn,300,20\n",
    ],
    ids=range(10),
)
def test_lists_of_segments_in_each_form_give_one_motion(read, content):
    assert lifts(read(content).design) == pytest.approx(Motion(20, 0, 90, 90, 120)(TURN[:-1]), abs=1e-9)


@pytest.mark.parametrize(
    ("heading", "opens", "closes", "nose"),
    [
        ("Opens BTDC,Closes ABDC", lambda half: half - 110, lambda half: half - 70, 55),
        ("Opens BBDC,Closes ATDC", lambda half: half - 70, lambda half: half - 110, 125),
        ("Opening (crank deg before nose),Closing (crank deg after)", lambda half: half, lambda half: half, 0),
    ],
)
def test_a_cam_card_is_counted_from_its_dead_centers(read, heading, opens, closes, nose):
    heights = np.array([0.006, 0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.28, 0.3])
    half = 140 / (np.pi / 2) * np.arccos(np.sqrt(heights / 0.3))  # of a lobe that is 0.3 cos² over 280 crank degrees
    design = read(table(f"Lift (in),{heading}", heights, opens(half), closes(half))).design
    sweep = kinedraft.sweep(design, 360)
    gone = (sweep["angle"] - nose + 180) % 360 - 180
    true = 0.3 * np.cos(np.pi / 2 * np.clip(gone / 70, -1, 1)) ** 2
    assert sweep["displacement"] == pytest.approx(true, abs=0.001)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (table("angle,lift", TURN, INTAKE(TURN) + 40), "counted from the lowest place, at 40 mm"),
        (table("angle,lift", LOBE[10:-10], INTAKE(LOBE[10:-10])), "A ramp of 1.2 mm was added"),
        (table("angle,lift", [*TURN, 90], [*INTAKE(TURN), 8.9]), "At 90° the table gives both 8.9 and 9"),
        (table("angle,lift", TURN, INTAKE(TURN)).replace("\n200", "\npage two\n200"), 'line 42: "page two"'),
        (table("angle,radius", LOBE, INTAKE(LOBE) + 40), "no rows from 160° to 20°, so that is a dwell"),
        (table("x,y", *np.transpose([(z.real, z.imag) for z in (*OUTLINE[:55], OUTLINE[0])])), "widest is 56.57 mm"),
    ],
    ids=range(6),
)
def test_whatever_is_added_dropped_or_closed_is_reported(read, content, words):
    assert words in " ".join(read(content).notes.found)


@pytest.mark.parametrize(("step", "decimals"), [(1, 2), (5, 3), (10, 1), (15, 4)])
def test_the_reported_departure_is_that_of_the_follower_from_the_rows(read, step, decimals):
    rows = INTAKE(np.arange(0, 360, step)).round(decimals)
    found = read(table("angle,lift", np.arange(0, 360, step), rows))
    true = np.abs(kinedraft.sweep(found.design, rows.size)["displacement"] - rows).max()
    reported = float(re.search(r"departure from a row is ([\d.]+)", " ".join(found.notes.found))[1])
    assert true <= reported <= 1.1 * true + 1e-6


@pytest.mark.parametrize(
    ("heading", "places"), [("Master (%)", TURN / 3.6), ("Step", range(72)), ("Time (s)", TURN / 500)]
)
def test_shares_steps_or_times_may_be_spread_over_one_turn(read, heading, places):
    content = table(f"{heading},Lift", places, INTAKE(TURN)[: len(places)])
    with pytest.raises(Question) as asked:
        read(content)
    design = read(content, **asked.value.readings[0].choices).design
    assert lifts(design) == pytest.approx(INTAKE(TURN[:-1]), abs=0.004)


@pytest.mark.parametrize(
    ("titles", "base_radius", "follower"),
    [
        ("Base circle radius: 40 mm\nRoller dia = 0.5 in", 40, {"tip": "roller", "radius": 6.35}),
        ("Follower: flat-faced\nBase circle diameter (cm),18", 90, {"tip": "flat"}),
    ],
)
def test_the_sizes_that_the_titles_state_are_used(read, titles, base_radius, follower):
    design = read(table(f"{titles}\nangle,lift (mm)", TURN, INTAKE(TURN))).design
    assert (design.base_radius, design.follower.data()) == (base_radius, follower)


def test_each_radius_goes_with_its_own_angle(read):
    own = TURN + 4 * np.sin(np.radians(TURN))
    content = table(
        "Pitch angle,Pitch radius,Profile angle,Profile radius", TURN, 50 + INTAKE(TURN), own, 40 + INTAKE(own)
    )
    assert lifts(read(content, tip="knife-edge").design) == pytest.approx(INTAKE(TURN[:-1]), abs=0.01)


def test_a_cam_card_may_name_a_dead_center_in_each_cell(read):
    rows = [(0.006, 32, 68), (0.05, 6, 40), (0.1, -9, 25), (0.2, -37, -3), (0.25, -54, -20)]
    plain = read(table("Lift (in),Opens BTDC,Closes ABDC", *np.transpose(rows))).design
    lettered = "".join(
        f"{lift} {abs(opens)} {'BTDC' if opens > 0 else 'ATDC'} {abs(closes)} {'ABDC' if closes > 0 else 'BBDC'} 1\n"
        for lift, opens, closes in rows
    )
    assert read("Lift(in) Opens Closes Cylinder\n" + lettered).design == plain


def with_rows(count):
    """A workbook whose sheet has so many rows, made without openpyxl's slow writer."""
    source = zipfile.ZipFile(io.BytesIO(book({})))
    rows = b'<row><c t="n"><v>1</v></c><c t="n"><v>2</v></c></row>' * count
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as made:
        for name in source.namelist():
            made.writestr(name, source.read(name).replace(b"</sheetData>", rows + b"</sheetData>"))
    return content.getvalue()


def test_a_workbook_past_the_limit_is_refused_without_being_parsed(read, monkeypatch):
    monkeypatch.setattr(workbook, "_sheets", lambda *_, **__: pytest.fail("It was parsed."))
    with pytest.raises(kinedraft.DesignError, match="limit of 500,000 rows"):
        read(with_rows(600_000))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("1,2\n" * 600_000, "limit of 500,000 rows"),
        (table("", *[TURN] * 70), "limit of 64 columns"),
        (table("Division,Lift", range(13), INTAKE(np.arange(13) * 30)), "count rows or divisions"),
        (table("No.,Lift", range(73), INTAKE(TURN)), "is not an angle"),
        (table("angle,lift %", TURN, INTAKE(TURN) * 10), "shares of the stroke"),
        (table("x (mm),y (in)", OUTLINE.real, OUTLINE.imag), "in and mm. Keep to one unit"),
        (table("angle,lift (mm x 10)", TURN, INTAKE(TURN) * 10), "Give the stroke"),
        ("Lift (in),Duration (deg)\n0.006,280\n0.05,226\n0.1,196\n0.2,140\n", "opening and closing angles"),
        (table("angle,velocity", TURN, INTAKE.rate(TURN, 1)), "neither a lift nor a radius"),
        (table("angle,lift", TURN, INTAKE(TURN)).replace("0.0000", "#DIV/0!", 1), 'line 2: "#DIV/0!"'),
        ("Action,Lift,Angle\nRise,30,60\nDwell,0,120\nReturn,30,170\n", "make one turn"),
        ("120,30\n30,0\n60,30\n150,0\n", "does not say which are returns"),
        ("Action,Law,Lift,Angle\nRise,wobbly,30,180\nReturn,SHM,30,180\n", 'line 2: "wobbly" is not a law'),
        ("Action,Lift,Angle\nRise,30,180\nReturn,20,180\nDwell,5,0\n", "lifts that suit its actions"),
    ],
    ids=range(14),
)
def test_what_cannot_be_read_is_refused_by_name(read, content, words):
    with pytest.raises(kinedraft.DesignError, match=words):
        read(content)
