"""Advice leads somewhere: whoever does as an error says is not refused again."""

import copy
import re
from pathlib import Path

import pytest
import tomlkit

import kinedraft
from kinedraft.catalog import CATALOG, new_design
from kinedraft.document.fields import Count, Quantity
from kinedraft.document.table import Table, slots
from kinedraft.kinds import design_from_text
from makers import TEXT

SAMPLES = Path(__file__).parent.parent / "samples"


def read(text):
    return design_from_text(text)


def reason_for(text):
    with pytest.raises(kinedraft.DesignError) as caught:
        read(text)
    return caught.value.reason


def table_at(data, path):
    for part in path:
        data = data[part] if isinstance(part, int) else data.setdefault(part, {})
    return data


def with_key(data, path, key, value):
    changed = copy.deepcopy(data)
    table_at(changed, path)[key] = value
    return tomlkit.dumps(changed)


def followed(reason, path, key):
    """Return each table and key that the words send the reader to."""
    places = [(path, name) for name in re.findall(r'Did you mean "(\w+)"', reason)]
    if "top of the file" in reason:
        places.append(((), key))
    places += [((name, int(row) - 1), key) for name, row in re.findall(r"\[\[(\w+)\]\] number (\d+)", reason)]
    places += [(tuple(name.split(".")), key) for name in re.findall(r"under \[([^[\]]+)\]", reason)]
    return places


def starter_of(kind):
    """Return a new design's file as data, and one of each sort of table in it."""
    design = kinedraft.load(SAMPLES / "format-1-slider-driven.kine") if kind == "linkage" else None
    design = design or new_design(kind)
    tables = {type(design): ()}
    for field in design.walk():
        rows = dict(enumerate(field.value)) if isinstance(field.value, tuple) else field.value
        if isinstance(field.value, Table):
            tables.setdefault(type(field.value), field.path)
        for name, row in rows.items() if hasattr(rows, "items") else ():
            if isinstance(row, Table):
                tables.setdefault(type(row), (*field.path, name))
    data = {"kind": kind, **design.data()}
    plain = {name: value.rows.tolist() if hasattr(value, "rows") else value for name, value in data.items()}
    return design, plain, tables


@pytest.mark.parametrize("kind", CATALOG)
def test_a_misplaced_key_is_sent_home(kind):
    design, data, tables = starter_of(kind)
    stated = [field for field in design.walk() if field.stated and isinstance(field.spec, Quantity | Count)]
    for field in stated:
        *home, key = field.path
        if tuple(home) not in tables.values():
            continue
        without = copy.deepcopy(data)
        value = table_at(without, home).pop(key)
        for table, path in tables.items():
            if key in slots(table) or any(key in slot.spec.aliases.split() for slot in slots(table).values()):
                continue
            reason = reason_for(with_key(without, path, key, value))
            if "which is" in reason:
                continue  # a radius for a diameter
            designs = [read(with_key(without, *place, value)) for place in followed(reason, path, key)]
            assert design in designs, (field.path, path, reason)


@pytest.mark.parametrize("kind", CATALOG)
def test_a_key_that_has_no_home_is_sent_nowhere(kind):
    _, data, tables = starter_of(kind)
    for table, path in tables.items():
        aliases = {word for slot in slots(table).values() for word in slot.spec.aliases.split()[:1]}
        for key in sorted({"diameter", "angle", "speed", "width", "teeth", *aliases} - slots(table).keys()):
            if key in ("centre", "centre_distance", "arm", "wheels"):
                continue  # these are read as the key that they stand for
            reason = reason_for(with_key(data, path, key, 20))
            places = followed(reason, path, key)
            assert places or "Remove it" in reason or "instead" in reason, reason
            for place, name in places:
                assert name not in table_at(copy.deepcopy(data), place), reason
                read(with_key(data, place, name, 20))


def test_a_roller_that_is_given_a_diameter_is_asked_for_its_radius():
    assert "Give radius instead, which is half the diameter" in reason_for(TEXT.replace("radius = 10", "diameter = 20"))


@pytest.mark.parametrize("line", ["diameter = 20", "angle = 30"])
def test_a_plate_cam_has_no_use_for_these_at_its_top(line):
    reason = reason_for(TEXT.replace("radius = 10", f"radius = 10\n{line}"))
    assert "Remove it" in reason and "top of the file" not in reason


def test_each_of_several_misplaced_keys_is_sent_home():
    assert "top of the file" in reason_for(TEXT + "bore = 8\nrotation = ccw\ndivisions = 8")


def test_a_misplaced_heading_is_given_in_full():
    text = "kind = gear-pair\nmodule = 2\npinion = {teeth = 20, bore = 10}\nwheel.teeth = 40\n"
    assert "heading [pinion.keyway]." in reason_for(text + "[keyway]\nwidth = 3\ndepth = 1.4")


@pytest.mark.parametrize(
    ("old", "new"), [("0.3 m/s", "fast"), ("0.3 m/s", "-5"), ("0.3 m/s", "-1 fps"), ("2 m/s²", "2 g's")]
)
def test_a_slider_is_not_advised_to_turn(old, new):
    text = (SAMPLES / "format-1-slider-driven.kine").read_text(encoding="utf-8")
    reason = reason_for(text.replace(old, new))
    assert "rpm" not in reason and "rad/s" not in reason
    for offered in re.findall(r'"([^"]*)"', reason)[1:]:
        read(text.replace(old, offered))


@pytest.mark.parametrize(
    ("key", "typed"), [("speed", "rpm"), ("tip", "type"), ("lift", "stroke"), ("law", "motion"), ("angle", "duration")]
)
def test_a_usual_word_leads_to_its_key(key, typed):
    assert f'Did you mean "{key}"?' in reason_for(TEXT.replace(f"\n{key} =", f"\n{typed} =", 1))


def test_a_time_in_place_of_an_angle_is_sent_to_its_own_key():
    assert "goes under time" in reason_for(TEXT.replace("angle = 60", "angle = 0.2 s"))


def test_a_vector_may_name_the_designs_own_unit_or_one_like_it():
    text = "kind = vectors\nproblem = triangle\nunit = N\nfirst = {size = 40 N, direction = 0}\n"
    design = read(text + "second = {size = 0.03 kN, direction = 90}")
    assert (design.first.size, design.second.size) == (40, 30)
