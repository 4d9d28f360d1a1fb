"""The edits that the pointer makes on a displacement diagram, judged by the sweep of the design that they give."""

import os
import random

import numpy as np
import pytest

import kinedraft
from kinedraft.drawing.paper import SCREEN
from kinedraft.kinds import checked, sheet_of
from kinedraft_resources import examples
from makers import cam
from ordinary import quick_to_edit, selection

PIXEL = 0.3  # millimeters of paper
SHAPEABLE = [path for path in examples() if path.parent.name == "cams" and "[[segments]]" in path.read_text("utf-8")]
ROUNDS = int(os.environ.get("KINEDRAFT_ROUNDS", "1"))


def example(name):
    return kinedraft.load(next(path for path in SHAPEABLE if path.stem.endswith(name)))


class Diagram:
    def __init__(self, design):
        self.take({("graphs",): "large-diagram"}, design)

    def take(self, changes, design=None):
        self.design = checked((design or self.design).changed(changes))
        self.sheet = sheet_of(self.design, SCREEN)
        self.shaper = self.sheet.shaper()
        self.view = self.sheet.views[self.shaper.view]

    def click(self, angle, height):
        at = self.view.plot(angle, height)
        self.take(self.shaper.new_point(at).drag(at, PIXEL))

    def draw(self, angles, heights):
        self.take(self.shaper.freehand(list(map(self.view.plot, angles, heights)), PIXEL).changes)

    def items(self, angle, height):
        items = [item for group in self.shaper.menu(self.view.plot(angle, height), PIXEL) for item in group.items]
        return [child for item in items for child in item.children or [item]]

    def choose(self, angle, height, label):
        outcome = next(item for item in self.items(angle, height) if item.label.startswith(label)).act()
        self.take(outcome.changes)
        return outcome.news

    @property
    def handles(self):
        return [handle for _, handle in self.sheet.motion.pose(0.0, 0).handles if handle.view == self.view.name]

    @property
    def lifts(self):
        return kinedraft.sweep(self.design, 360, columns=["displacement"])["displacement"]

    @property
    def timing(self):
        return [(stroke.action, stroke.law, stroke.angle) for stroke in self.design.strokes()]


def cycloid(shares):
    shares = np.clip(shares, 0, 1)
    return shares - np.sin(2 * np.pi * shares) / (2 * np.pi)


@pytest.fixture
def flat():
    return Diagram(example("draw-the-motion"))


def test_clicks_and_two_laws_make_a_textbook_cam_from_a_flat_diagram(flat):
    for point in (100, 20), (170, 20), (290, 0):
        flat.click(*point)
    flat.choose(50, 25, "Simple harmonic")
    flat.choose(230, 25, "Cycloidal")
    assert flat.timing == [
        ("rise", "harmonic", 100),
        ("dwell", "uniform", 70),
        ("return", "cycloidal", 120),
        ("dwell", "uniform", 70),
    ]
    degrees = np.arange(360)
    wanted = 10 * (1 - np.cos(np.pi * np.minimum(degrees / 100, 1))) - 20 * cycloid((degrees - 170) / 120)
    assert flat.lifts == pytest.approx(wanted, abs=1e-9)


def test_a_point_in_a_return_is_where_it_was_put_and_the_other_segments_are_untouched():
    diagram = Diagram(cam().changed({("start",): 330}))
    before = diagram.design
    fall = next(stroke for stroke in before.strokes() if stroke.lift < 0)
    diagram.click(fall.start + 30, 9)
    assert diagram.lifts[round(330 + fall.start + 30) % 360] == pytest.approx(9)
    assert [row for row, each in enumerate(before.segments) if each != diagram.design.segments[row]] == [fall.row]


def test_a_point_cannot_pass_its_neighbor_or_the_base_line_and_the_last_one_leaves_a_dwell(flat):
    flat.click(100, 20)
    flat.click(200, 10)
    flat.take(flat.handles[0].drag(flat.view.plot(300, -8), PIXEL))
    assert flat.design.segments[0].points.rows.tolist() == [[199, 0], [200, 10]]
    for _ in range(2):
        flat.take(flat.handles[0].remove())
    assert flat.design.segments == example("draw-the-motion").segments


def test_a_split_spline_keeps_its_points_and_goes_on_through_the_joint():
    diagram = Diagram(example("spline"))
    before = diagram.lifts
    diagram.choose(80, 0, "Split")
    assert [angle for *_, angle in diagram.timing] == [80, 210, 70]
    kept = [60, 79, 80, 81, 110, 160, 200, 250]
    assert diagram.lifts[kept] == pytest.approx(before[kept], abs=0.005)
    assert not kinedraft.solve(diagram.design).checks


def test_a_click_within_a_pixel_of_five_degrees_takes_it_and_a_farther_one_does_not(flat):
    degrees = PIXEL * flat.view.x.per
    flat.click(110 - 1.1 * degrees, 18)
    flat.click(182, 10)
    assert degrees > 0.5
    assert flat.design.segments[0].points.rows[:, 0].tolist() == [110, 182]


@pytest.mark.parametrize(("law", "lift"), [("cycloidal", 8.85), ("uniform", 8.9174)])
def test_a_split_stroke_has_round_lifts_unless_that_would_jolt_the_follower(law, lift):
    diagram = Diagram(cam(f"rise 18 {law} 109; return 18 {law} 120; dwell"))
    diagram.choose(54, 0, "Split")
    assert [segment.lift for segment in diagram.design.segments[:2]] == pytest.approx([lift, 18 - lift])


def test_split_segments_that_are_timed_keep_the_speed():
    diagram = Diagram(example("timed-feed"))
    before = diagram.design
    diagram.choose(before.strokes()[0].angle / 2, 0, "Split")
    assert len(diagram.design.segments) == len(before.segments) + 1
    assert diagram.design.pace == pytest.approx(before.pace)


@pytest.mark.parametrize("backward", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_a_shaky_line_becomes_a_few_points_with_a_true_dwell(flat, seed, backward):
    angles = np.linspace(30, 320, 150)
    meant = 20 * (cycloid((angles - 30) / 100) - cycloid((angles - 200) / 120))
    shake = np.convolve(np.random.default_rng(seed).normal(size=158), np.ones(9) / 3, "valid")
    way = -1 if backward else 1
    flat.draw(angles[::way], (meant + shake * PIXEL * flat.view.y.per)[::way])
    assert sum(len(segment.points or ()) for segment in flat.design.segments) <= 5
    assert flat.lifts[np.rint(angles).astype(int)] == pytest.approx(meant, abs=1.0)
    assert np.ptp(flat.lifts[140:190]) == 0
    assert not kinedraft.solve(flat.design).checks


def test_a_line_over_part_of_a_spline_leaves_its_other_points():
    diagram = Diagram(example("spline"))
    diagram.draw(np.linspace(135, 215, 40), np.linspace(18, 14, 40))
    rows = diagram.design.segments[0].points.rows.tolist()
    assert all(row in rows for row in ([60, 9], [110, 20], [250, 4])) and [160, 15] not in rows


def test_a_long_table_is_not_edited_in_part_and_is_thinned_within_what_is_stated(flat):
    angles = np.arange(0, 360.0, 2)
    lifts = (12 + 9 * np.sin(np.radians(angles)) + 2 * np.cos(np.radians(2 * angles))).round(3)
    flat.take({("segments",): [{"action": "lobe", "law": "table", "points": np.column_stack((angles, lifts))}]})
    before = flat.lifts
    for refused in (
        lambda: flat.click(50, 5),
        lambda: flat.draw([40, 200], [5, 9]),
        lambda: flat.choose(90, 0, "Split"),
    ):
        with pytest.raises(kinedraft.DesignError, match="Spline"):
            refused()
    news = flat.choose(90, 0, "Spline")
    stated = float(news.split("within ")[1].split()[0])
    assert len(flat.design.segments[0].points) < 12 and stated < 0.1
    assert np.ptp(flat.lifts - before) <= 2 * stated * 1.05


def test_every_law_in_the_menu_has_two_names_and_its_own_picture():
    laws = [item for item in Diagram(cam()).items(30, 0) if item.picture]
    assert len(laws) == 17 and all(item.other_name for item in laws)
    assert ("Simple harmonic", "SHM") in [(item.label, item.other_name) for item in laws]
    harmonic = next(item for item in laws if item.other_name == "SHM").picture[0]
    assert harmonic.imag == pytest.approx((1 - np.cos(np.pi * harmonic.real)) / 2)


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.parametrize(
    "path", selection(SHAPEABLE, 6, by=lambda path: "find" in path.stem), ids=lambda path: path.stem
)
def test_random_edits_give_a_design_that_can_be_saved_or_a_reason(tmp_path, path, seed):
    rng = random.Random(f"{path.stem} {seed}")
    diagram = Diagram(quick_to_edit(kinedraft.load(path)))
    span = diagram.design.strokes()[-1].end
    for _ in range(8):
        place = rng.uniform(0, span), rng.uniform(0, diagram.view.y.high)
        act = rng.choice("ccdhhmmm")
        try:
            if act == "c":
                diagram.click(*place)
            elif act == "d":
                angles = np.linspace(place[0], rng.uniform(-5, span + 5), 30)
                diagram.draw(angles, place[1] * (1 + np.sin(angles / span * 9)) / 2)
            elif act == "m":
                diagram.take(rng.choice(diagram.items(*place)[:-1]).act().changes)
            elif diagram.handles:
                handle = rng.choice(diagram.handles)
                deletes = handle.remove and rng.random() < 0.3
                diagram.take(handle.remove() if deletes else handle.drag(diagram.view.plot(*place), PIXEL))
        except kinedraft.DesignError as error:
            # The edit itself may be refused, but it must never make segments that do not fit together.
            # A row that finds a field refuses an edit that takes its result away.
            assert len(error.field) < 3 or error.field == ("find", 0, "result"), error
        span = diagram.design.strokes()[-1].end
    kinedraft.save(diagram.design, tmp_path / "cam.kine")
    assert kinedraft.load(tmp_path / "cam.kine") == diagram.design
