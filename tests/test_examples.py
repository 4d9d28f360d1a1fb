"""What holds for every example, whatever its kind."""

import gc
import itertools
import re
import weakref

import numpy as np
import pytest

import kinedraft
from answers import codes
from kinedraft.drawing import marks
from kinedraft.drawing.board import Board
from kinedraft.drawing.lettering import box_of
from kinedraft.drawing.paper import PAPERS, SCREEN
from kinedraft.kinds import sheet_of
from kinedraft_app.painting.steps import marks_at
from ordinary import EXAMPLES, selection

SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
# These capitals are not points.
SYMBOLS = {"flywheel": "ICE", "brake": "F", "chain-drive": "N", "screw": "V", "gear": "FY", "gear-pair": "Y"}
SYMBOLS |= dict.fromkeys(("four-bar", "slider-crank", "linkage"), "I")  # a moment of inertia
STEPWISE = ("flywheel", "brake", "motion-diagram")  # drawn by chords, whose error their own tests bound
PHASES = (0.0, 77.0, 160.0, 290.0)


@pytest.fixture(params=EXAMPLES, scope="module")
def name(request):
    return request.param


@pytest.fixture(scope="module")
def design(name):
    return kinedraft.load(EXAMPLES[name])


@pytest.fixture(scope="module")
def sheet(design):
    return sheet_of(design, SCREEN)


def texts(drawn):
    return [mark for mark in drawn if type(mark) is marks.Text]


def assert_legible(sheet, drawn, views):
    boxes = np.array([box_of(text, views[text.view]) for text in drawn]).reshape(-1, 4)
    left, bottom, right, top = boxes.T
    off = (left < 0) | (bottom < 0) | (right > sheet.box.right) | (top > sheet.box.top)
    assert not [text.text for text, wrong in zip(drawn, off, strict=True) if wrong]
    meets = (left[:, None] < right) & (bottom[:, None] < top)
    assert not [(drawn[a].text, drawn[b].text) for a, b in np.argwhere(np.triu(meets & meets.T, 1))]


def test_no_label_lies_on_another_or_off_the_sheet(name, design, sheet):
    """The examples take the sizes of paper in turn."""
    papers = selection(("A4", "A2", "Letter"), 3, turn=list(EXAMPLES).index(name))
    for each in (sheet, *(sheet_of(design, PAPERS[paper]) for paper in papers)):
        assert_legible(each, texts(each.marks()), each.views)


def test_nor_at_any_phase_at_rest_or_in_play(name, sheet):
    """The sheets that are drawn afresh at each phase take the phases in turn."""
    redraw = sheet.motion.redraw
    phases = selection(PHASES, len(PHASES), turn=list(EXAMPLES).index(name)) if redraw else PHASES
    for phase, playing in itertools.product(phases, {False, bool(redraw)}):
        turned = redraw(phase, 0, playing) if redraw else sheet
        views, drawn = marks_at(turned, len(turned.steps) - 1, phase)
        assert_legible(turned, texts(mark for _, mark in drawn if mark.role is not marks.Role.ASIDE), views)


def test_nor_do_a_step_s_own_numbers_lie_on_a_letter_or_on_one_another(sheet):
    lasting = []
    for step in sheet.steps:
        lasting += [text for text in texts(step.marks) if text.role is not marks.Role.ASIDE]
        asides = [text for text in texts(step.marks) if text.role is marks.Role.ASIDE]
        assert_legible(sheet, [*lasting, *asides], sheet.views)


def test_a_board_goes_with_its_sheet_and_does_not_wait_for_a_garbage_collection(design, sheet, monkeypatch):
    """A drag makes sixty of them in a second, and collecting them would stall it."""
    boards, finish = [], Board.finish
    monkeypatch.setattr(Board, "finish", lambda board, *rest: boards.append(weakref.ref(board)) or finish(board, *rest))
    gc.disable()
    try:
        sheet_of(design, SCREEN, sheet).motion.pose(0.0, 0)
        assert boards[-1]() is None
    finally:
        gc.enable()


def test_every_point_that_a_caption_names_is_lettered_by_then(design, sheet):
    lettered, missing = set(SYMBOLS.get(design.kind, "")), []
    moving = sheet.motion.pose(0.0, 0).marks
    for number, step in enumerate(sheet.steps):
        for text in texts([*step.marks, *(mark for first, mark in moving if first == number)]):
            lettered |= {*re.findall(r"[A-Z]\d*", (text.text + text.subscript).translate(SUBSCRIPTS))}
        caption = re.sub(r"(^|[.:] )A (?=[a-z0-9])|\d[ \u00a0\u202f]?(k?N(·m)?|k?[WJ]|MPa)\b", " ", step.caption)
        for run in re.findall(r"\b(?:[A-Z][₀-₉]*){1,3}(?![a-z])", caption):
            for name in re.findall(r"[A-Z]\d*", run.translate(SUBSCRIPTS)):
                if not any(re.fullmatch(rf"{name}\d*", other) for other in lettered):
                    missing.append((step.title, name))
    assert not missing


def test_it_is_sound_and_what_is_measured_is_what_is_computed(design):
    assert not codes(design, "error")
    for name, result in kinedraft.solve(design).results.items():
        if result.measured is not None and design.kind not in STEPWISE:
            assert result.measured == pytest.approx(result.value, rel=1e-5, abs=1e-5), name


def test_it_is_saved_whole(design, tmp_path):
    kinedraft.save(design, tmp_path / "kept.kine")
    kinedraft.save(design.with_source(""), tmp_path / "fresh.kine")
    assert (tmp_path / "kept.kine").read_text(encoding="utf-8") == design.source
    assert kinedraft.load(tmp_path / "fresh.kine") == design
