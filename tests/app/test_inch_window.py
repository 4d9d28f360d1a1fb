"""An inch design shows pounds, and takes a bare number in the unit that it shows. Its file stays in newtons."""

import re

import pytest

import kinedraft
from hands import Key, editor, open_design, paste_rows, pick, save, solution, type_in, words
from kinedraft.catalog import CATALOG, new_design
from kinedraft.document.fields import Quantity
from kinedraft.linkages import FourBar
from kinedraft_app.window.inspector.field_text import text_of, unit_name, unit_of, value_of, with_shown_unit
from kinedraft_resources import examples

POUND = 4.4482216152605  # newtons


@pytest.fixture
def tackle(window):
    return open_design(window, new_design("tackle").changed({("load",): 1000}).in_units("in"))


def test_a_load_is_shown_and_typed_in_pounds_and_saved_in_newtons(qtbot, tackle, tmp_path):
    assert editor(tackle, "load").text() == "224.8089" and " lb " in words(tackle.inspector)
    box = type_in(qtbot, tackle, "load", "333.3")
    assert box.text() == "333.3"
    save(tackle, tmp_path / "a.kine")
    saved = re.search(r"^load = ([\d.]+)$", (tmp_path / "a.kine").read_text(), re.MULTILINE)
    assert float(saved[1]) == pytest.approx(333.3 * POUND, rel=1e-12)
    type_in(qtbot, tackle, "load", "100 N")
    assert (tackle.document.design.load, box.text()) == (100, "22.48089")


def test_the_results_are_in_pounds(qtbot, tackle):
    type_in(qtbot, tackle, "load", "500")
    effort = solution(tackle).results["effort"].value
    shown = {line.name: item.text(1) for line, item in tackle.panels.results.items.items()}
    assert shown["effort"] == f"{effort / POUND:.5g} lb"


def test_a_field_does_not_drift(qtbot, tackle):
    qtbot.keyClick(editor(tackle, "load"), Key.Key_Return)
    type_in(qtbot, tackle, "load", editor(tackle, "load").text())
    pick(tackle, "units", "mm")
    assert (tackle.document.design.load, editor(tackle, "load").text()) == (1000, "1000")


def test_a_nudge_is_a_pound(qtbot, tackle):
    box = type_in(qtbot, tackle, "load", "500")
    qtbot.keyClick(box, Key.Key_Up)
    assert (box.text(), tackle.document.design.load) == ("501", pytest.approx(501 * POUND))


@pytest.mark.parametrize("typed", ["1e15", "1e15 lbf"])
def test_a_range_is_told_in_pounds_and_its_limit_is_taken(qtbot, tackle, typed):
    type_in(qtbot, tackle, "load", typed)
    told = re.fullmatch(
        r"1e\+15 lb is out of range. Use a value from [\d.]+ lb to (\d+) lb\.", tackle.inspector.entry.reasons["load",]
    )
    type_in(qtbot, tackle, "load", told[1])
    assert not tackle.inspector.entry.reasons


def test_a_table_of_torques_is_in_pound_inches(qtbot, window):
    desk = open_design(window, new_design("flywheel").in_units("in"))
    pick(desk, "type", "table")
    view = paste_rows(qtbot, desk, "points", "0, 0; 90, 1200; 180, 100 N·m; 360, 0")
    assert desk.document.design.points.rows[1:3, 1] == pytest.approx([1200 * POUND * 0.0254, 100])
    assert [view.model().index(row, 1).data() for row in range(4)] == ["0", "1200", "885.0746", "0"]


def fields_in_other_units():
    designs = [*map(new_design, CATALOG), *map(kinedraft.load, examples())]
    for design in designs:
        design = design.in_units("in")
        for field in design.walk():
            if field.value is not None and unit_of(design, field.spec).size != 1:
                yield design, field


def test_every_converted_field_reads_back_as_it_is_shown():
    units = set()
    for design, field in fields_in_other_units():
        text = text_of(design, field)
        retyped = design.changed({field.path: value_of(design, field, text)})
        assert text_of(design, field._replace(value=retyped.find(field.path))) == text
        assert retyped == design
        if isinstance(field.value, float):
            with_unit = design.changed({field.path: with_shown_unit(design, field.spec, text)})
            assert with_unit.find(field.path) == pytest.approx(field.value, rel=1e-6)
        units.add(unit_name(design, field.spec))
    assert units >= {"lb", "lb·in", "psi", "hp", "lb/in"}


def test_a_millimeter_design_s_fields_are_as_in_its_file():
    for design in map(new_design, CATALOG):
        design = design.in_units("mm")
        for field in design.walk():
            if isinstance(field.spec, Quantity):
                assert unit_of(design, field.spec) == (1, design.dimension_of(field.spec).unit(design.units))


def test_an_empty_box_gives_its_default_in_the_unit_beside_it(window):
    desk = open_design(window, new_design("governor"))
    assert editor(desk, "gravity").placeholderText() == "9.81 m/s²"
    pick(desk, "units", "in")
    assert editor(desk, "gravity").placeholderText() == "386.2205"
    pick(desk, "units", "mm")
    assert editor(desk, "gravity").placeholderText() == "9.81 m/s²"


def test_a_bare_torque_with_a_sense_is_in_the_unit_that_is_shown():
    design = FourBar(units="in", ground=4, crank=1, coupler=4, rocker=3, forces=[{"link": "rocker", "torque": 1}])
    field = next(field for field in design.walk() if field.path == ("forces", 0, "torque"))
    typed = design.changed({field.path: value_of(design, field, "30 cw")})
    assert typed.forces[0].torque == pytest.approx(-30 * 4.4482216 * 0.0254)
    assert with_shown_unit(design, field.spec, "30 cw") == "-30 lb·in"
