"""A sheet's DXF says what its SVG says: as it is stored, and as CAD programs draw its dimensions again.

The file is read tag by tag, without ezdxf.
"""

import cmath
import math
import re
from collections import Counter
from decimal import ROUND_HALF_UP, Decimal
from xml.etree import ElementTree

import ezdxf
import pytest

import kinedraft
from kinedraft.kinds import parts_of
from kinedraft_app import sheets
from kinedraft_resources import examples
from makers import cam
from ordinary import EXAMPLES, kind_of, selection

LINEAR, ANGULAR, DIAMETER, RADIAL = 0, 2, 3, 4
FIGURE = r"^(?:\d+ × )?[ØR]?(\d+\.?(\d*))"  # on a shop drawing, where words may follow it
LAST_FIGURE = r"(\d+\.?(\d*))°?$"
OVERRIDES = {144: "$DIMLFAC", 271: "$DIMDEC", 179: "$DIMADEC"}
SHOP_EXAMPLES = ("1-roller", "10-groove", "9-two-lifts-inch", "07-inch-gears", "10-rack", "10-shaper", "03-planetary")


def example(name):
    return kinedraft.load(next(path for path in examples() if path.stem == name))


class Dxf:
    def __init__(self, path):
        lines = path.read_text(encoding="utf-8").splitlines()
        records = []
        for code, value in zip(map(int, lines[::2]), lines[1::2], strict=True):
            if code in (0, 9):
                records.append((value, []))
            else:
                records[-1][1].append((code, value))
        self.header = {name: tags for name, tags in records if name.startswith("$")}
        self.texts = [dict(tags) for name, tags in records if name == "TEXT"]
        self.dimensions = [tags for name, tags in records if name == "DIMENSION"]
        self.stored = {}
        for name, tags in records:
            if name == "BLOCK":
                block = dict(tags)[2]
            elif name == "SECTION":
                block = None
            elif name == "MTEXT" and block is None:  # words that mask a line
                self.texts.append(dict(tags))
            elif name == "MTEXT":
                self.stored[block] = dict(tags)[1].split("\\P")

    def setting(self, name):
        return float(self.header[name][0][1])

    def settings(self, dimension=()):
        """The header's, and over them any that the dimension has of its own."""
        settings = {name: self.setting(name) for name in OVERRIDES.values()}
        own = [value for code, value in dimension if code in (1040, 1070)]
        return settings | {OVERRIDES[int(key)]: float(value) for key, value in zip(own[::2], own[1::2], strict=True)}


def point(tags, code):
    return complex(float(tags[code]), float(tags[code + 10]))


def sort_of(tags):
    return int(tags[70]) % 32


def measured(tags, settings):
    if sort_of(tags) == ANGULAR:
        first = point(tags, 14) - point(tags, 13)
        second = point(tags, 10) - point(tags, 15)
        sweep = cmath.phase(second / first)
        assert 0 < cmath.phase((point(tags, 16) - point(tags, 13)) / first) < sweep  # the arc picks the sector
        return math.degrees(sweep)
    if sort_of(tags) in (DIAMETER, RADIAL):
        return abs(point(tags, 15) - point(tags, 10)) * settings["$DIMLFAC"]
    along = cmath.rect(1, math.radians(float(tags.get(50, 0))))
    return abs(((point(tags, 14) - point(tags, 13)) / along).real) * settings["$DIMLFAC"]


def redrawn(tags, settings, radius_sign):
    angular = sort_of(tags) == ANGULAR
    decimals = int(settings["$DIMADEC" if angular else "$DIMDEC"])
    rounded = Decimal(measured(tags, settings)).quantize(Decimal(10) ** -decimals, ROUND_HALF_UP)
    number = f"{rounded.normalize():f}"
    figure = {LINEAR: number, ANGULAR: f"{number}°", RADIAL: f"{radius_sign}{number}"}.get(sort_of(tags))
    return tags[1].replace("<>", figure) if "<>" in tags[1] else tags[1]


def written(design, folder, part=None):
    sheet, _ = sheets.printed_sheet(design, part=part)
    for name in ("sheet.dxf", "sheet.svg"):
        sheets.write_sheet(sheet, design.units, folder / name)
    words = [text.text for text in ElementTree.parse(folder / "sheet.svg").findall(".//{*}text")]
    return sheet, Dxf(folder / "sheet.dxf"), words


def check_same_words(in_dxf, in_svg):
    """Qt breaks a text into several where it has to change the font."""
    assert Counter("".join(in_dxf)) == Counter("".join(in_svg))
    runs = "\n".join(in_svg)
    for text in Counter(in_dxf) - Counter(in_svg):
        assert re.search("^" + "\n?".join(map(re.escape, text)) + "$", runs, re.MULTILINE), text


def check_agreement(design, folder, part=None):
    sheet, dxf, words = written(design, folder, part)
    stored = [line for lines in dxf.stored.values() for line in lines]
    plain = [text[1].replace("^ ", "^") for text in dxf.texts]  # which is how DXF writes a formula's caret
    check_same_words([*plain, *stored], [each.replace("−", "-") for each in words])
    for dimension in dxf.dimensions:
        tags = dict(dimension)
        figure = " ".join(dxf.stored[tags[2]])
        assert redrawn(tags, dxf.settings(), "") == figure  # as LibreCAD does it
        assert redrawn(tags, dxf.settings(dimension), "R") == figure  # and as AutoCAD does
        number, decimals = re.search(FIGURE if part else LAST_FIGURE, figure).groups()
        half_digit = 0.51 * 10 ** -len(decimals)
        assert measured(tags, dxf.settings(dimension)) == pytest.approx(float(number), abs=half_digit)
    for name in ("$DIMTXT", "$DIMASZ"):
        on_paper = dxf.setting(name) * dxf.setting("$DIMSCALE") * sheet.main.scale
        assert 1.5 < on_paper < 3.5
    assert chr(int(dxf.setting("$DIMDSEP"))) == "."
    return dxf


@pytest.mark.parametrize("name", selection(EXAMPLES, 8, turn=2, by=kind_of))
def test_the_dxf_of_each_kind_says_what_its_svg_says(tmp_path, name, qapp):
    check_agreement(kinedraft.load(EXAMPLES[name]), tmp_path)


@pytest.mark.parametrize("units", ["mm", "in"])
@pytest.mark.parametrize("name", SHOP_EXAMPLES)
def test_a_shop_drawing_says_the_same_in_either_unit(tmp_path, name, units):
    design = example(name).in_units(units)
    dxf = check_agreement(design, tmp_path, list(parts_of(design))[-1])
    assert len(dxf.dimensions) >= 2


@pytest.mark.parametrize(
    ("name", "sort", "figure"),
    [
        ("14-steam-engine", LINEAR, "Mean Ø2200"),
        ("25-screw-thread", LINEAR, "pitch 0.25"),
        ("25-bevel-gears", ANGULAR, "56.31°"),
        ("24-circular-arc", RADIAL, "R52.33"),
    ],
)
def test_lengths_in_other_views_and_angles_and_radii_are_real_dimensions(tmp_path, name, sort, figure):
    _, dxf, _ = written(example(name), tmp_path)
    assert (sort, [figure]) in [(sort_of(tags), dxf.stored[tags[2]]) for tags in map(dict, dxf.dimensions)]
    assert not ezdxf.readfile(tmp_path / "sheet.dxf").audit().has_errors


def test_the_lengths_of_a_shop_drawing_are_left_for_cad_to_measure(tmp_path):
    _, dxf, _ = written(cam(bore=16, keyway={"width": 5, "depth": 2.3}), tmp_path, "cam")
    assert [tags[1] for tags in map(dict, dxf.dimensions) if sort_of(tags) == LINEAR] == ["<>", "<>"]


def test_an_inch_drawing_has_its_paper_and_limits_in_inches(tmp_path):
    _, dxf, _ = written(example("07-inch-gears"), tmp_path, "pinion")
    low, high, paper = (point(dict(dxf.header[name]), 10) for name in ("$LIMMIN", "$LIMMAX", "$PLIMMAX"))
    assert (high - low, paper) == pytest.approx((11 + 8.5j, 11 + 8.5j))
