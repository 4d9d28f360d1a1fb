"""What the sheets of several tasks share: axes, letters that move, and the mark of a poor transmission angle."""

import cmath
import math
import re

import pytest

import kinedraft
from kinedraft.drawing import marks
from kinedraft.drawing.lettering import box_of
from kinedraft.drawing.marks import Role
from kinedraft.drawing.paper import SCREEN
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import bounds
from kinedraft.kinds import model_of, sheet_of
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.synthesis import Synthesis
from kinedraft.synthesis.path.cards import CARDS, cards_panel, draw_cards
from kinedraft_app.sheets import printed_sheet
from kinedraft_app.window.panels.results import _lists_of_points
from ordinary import varied

POSITIONS = [[[0, 60], [96, 88]], [[25, 80], [125, 80]], [[75, 70], [171, 42]]]


def texts_of(sheet):
    drawn = [*sheet.frame, *(mark for step in sheet.steps for mark in step.marks)]
    return [mark for mark in drawn if isinstance(mark, marks.Text)]


@pytest.mark.parametrize(("units", "size", "shift"), [("mm", 1, 0), ("mm", 3, -5000), ("in", 0.04, 20)])
def test_given_coordinates_can_be_read_off_the_axes(units, size, shift):
    positions = [[[size * x + shift, size * y + shift] for x, y in row] for row in POSITIONS]
    sheet = sheet_of(Synthesis(task="positions", units=units, positions=positions), SCREEN)
    figures = [text for text in texts_of(sheet) if text.role is Role.AXIS and re.fullmatch(r"−?[\d.]+", text.text)]
    along_x = [(text.text, text.at.real) for text in figures if text.offset.imag]
    along_y = [(text.text, text.at.imag) for text in figures if text.offset.real]
    assert len(along_x) >= 3
    assert len(along_y) >= 3
    for words, place in along_x + along_y:
        assert float(words.replace("−", "-")) == pytest.approx(place)


def test_a_printed_line_never_parts_a_letter_from_its_coordinates():
    for shift in range(0, 1200, 300):
        positions = [[[x + shift, y - shift] for x, y in row] for row in POSITIONS]
        sheet, _ = printed_sheet(Synthesis(task="positions", positions=positions))
        assert sum(len(re.findall(r"[AB][₁₂₃] \(", text.text)) for text in texts_of(sheet)) == 6


@pytest.mark.parametrize(("name", "letters"), [("72-synthesis-path", "ABE"), ("74-synthesis-cognates", "ABEDFGH")])
def test_letters_go_with_their_pins(name, letters):
    design = varied(f"linkages/{name}", 0)
    sheet = sheet_of(design, SCREEN)
    assert not [text for text in texts_of(sheet) if text.view == SPACE and text.text in set(letters)]
    for phase in (0, 130):
        moving = {mark.text: mark.at for _, mark in sheet.motion.pose(phase, 0).marks if isinstance(mark, marks.Text)}
        places = model_of(design).places_at(phase)
        assert [moving[letter] for letter in letters] == pytest.approx([places[letter] for letter in letters])


def test_a_poor_transmission_angle_is_drawn_and_figured():
    sheet = sheet_of(Synthesis(task="quick-return", time_ratio=1.4, rocker=75, swing=60), SCREEN)
    step = next(step for step in sheet.steps if step.title == "Checks")
    ring = next(mark for mark in step.marks if isinstance(mark, marks.Circle))
    lines = [mark for mark in step.marks if isinstance(mark, marks.Line)]
    one, other = (line.start - line.end for line in lines if abs(line.end - ring.center) < 1e-6)
    drawn = abs(math.degrees(cmath.phase(one / other)))
    assert f"transmission angle {drawn:.1f}°" in [mark.text for mark in step.marks if isinstance(mark, marks.Text)]


def test_an_opened_linkage_names_its_links_in_words():
    design = Synthesis(task="positions", positions=POSITIONS, drive=True)
    assert {"drive crank", "drive rod"} < set(kinedraft.linkage_of(design).links)
    assert kinedraft.solve(design).results["drive_rod"].measured is not None


@pytest.mark.parametrize("angles", [(140, 180, 220), (150, 210, 240), (110, 150, 210)])
def test_mirrored_crank_angles_are_constructed_without_trials(angles):
    design = Synthesis(task="function", ground=100, pairs=list(zip(angles, (99, 123, 134), strict=True)))
    assert not [step for step in sheet_of(design, SCREEN).steps if step.title.startswith("Trial")]
    results = kinedraft.solve(design).results
    for link in ("crank", "coupler", "rocker"):
        assert results[link].measured == pytest.approx(results[link].value)


def test_a_cards_words_stay_on_it_in_every_grid():
    design = varied("linkages/72-synthesis-path", 0)
    view = sheet_of(design, SCREEN).views[CARDS]
    for size in cards_panel().sizes:
        pen = Pen(view._replace(box=bounds([0j, size])), [])
        for handle in draw_cards(pen, model_of(design)):
            card = bounds(handle.area)
            lines = [mark for mark in pen.drawn if isinstance(mark, marks.Text) and card.holds(mark.at)]
            assert len(lines) == 3
            assert all(line.at.real + box_of(line, view).width <= card.right for line in lines)


def test_the_window_lists_the_lengths_that_were_found():
    results = kinedraft.solve(Synthesis(task="quick-return", time_ratio=1.3, stroke=120)).results
    assert results["crank"].group not in _lists_of_points(results)


def test_a_function_whose_every_trial_has_its_pins_in_line_is_still_constructed():
    results = kinedraft.solve(Synthesis(task="function", ground=100, pairs=[[30, 30], [0, 30], [-30, 0]])).results
    for link in ("crank", "coupler", "rocker"):
        assert results[link].measured == pytest.approx(results[link].value)
