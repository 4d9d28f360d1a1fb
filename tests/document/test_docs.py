"""The manual's designs solve to the answers that it quotes, its links lead somewhere, and its fields are the code's.

Run this file to renew the tables of fields.
"""

import importlib
import math
import re
from pathlib import Path

import pytest

import kinedraft
from kinedraft.cams import CamOutline, CylindricalCam, Keyway, PlateCam, RockingCam, TranslatingCam
from kinedraft.catalog import CATALOG, kind_named
from kinedraft.document.entries import Entries
from kinedraft.document.fields import Choice
from kinedraft.document.table import REQUIRED, slots
from kinedraft.linkages import FourBar, Linkage, SliderCrank
from kinedraft_resources import CONTENTS, anchor_of, page_of

DOCS = Path(__file__).parents[2] / "docs"
PAGES = sorted(DOCS.glob("*.md"))

TOPICS = ("balancing", "basics", "cams", "drives", "gears", "intermittent", "linkages", "regulators", "synthesis")
PUBLIC_PACKAGES = ["kinedraft", *(f"kinedraft.{topic}" for topic in TOPICS)]

FIELD_TABLE = re.compile(r"<!-- fields: (.+?) -->\n.*?<!-- end of fields -->", re.DOTALL)
COMMON_FIELDS = {"title", "units", "default_units"}
CAM_FIELDS = {"follower", "segments", "graphs", "compare", "pressure_angle_limit", "return_pressure_angle_limit"}
LINKAGE_FIELDS = (set(slots(FourBar)) & set(slots(SliderCrank)) & set(slots(Linkage))) - {"links"}
LOAD_FIELDS = {"gravity", "masses_from_parts", "pin_friction", "pin_frictions", "masses", "forces", "springs"}

ANSWER_TABLE = re.compile(r"\| To find \| Result \| Answer \|\n\|[-|]+\n((?:\|.*\n)+)")
ANSWER_ROW = re.compile(
    r"\|.+\| `(?P<name>.+)` \| (?P<number>−?\d+(\.(?P<decimals>\d+))?) ?(?P<unit>[^,|]*?)(, (?P<words>.+))? \|"
)
LARGER_UNITS = {"m/s²": ("mm/s²", 1000)}  # as the window shows them


def text_of(page):
    return page.read_text(encoding="utf-8")


def field_rows(table, names, prefix=""):
    """Yield a row of Markdown for each named field of a table, and for each field inside those."""
    for name, (spec, default, inner, many, _) in slots(table).items():
        if name not in names:
            continue
        if inner is Keyway:
            yield f"| `{prefix}{name}` |  | A table for the [keyway](design-files.md#keyways) in the bore. |\n"
        elif inner:
            entry = "NAME." if many is Entries else ""
            yield from field_rows(inner, slots(inner), f"{prefix}{name}.{entry}")
        else:
            yield f"| `{prefix}{name}` | {shown_default(default)} | {meaning(name, spec)} |\n"


def shown_default(default):
    if default is REQUIRED:
        return "required"
    if default is True:
        return "true"
    if isinstance(default, float):
        return f"{default:g}"
    if isinstance(default, tuple) and default:
        return f"`[{', '.join(map(shown_default, default))}]`"
    return default or ""


def meaning(name, spec):
    """Return a field's help with its choices. The laws have a table of their own."""
    if isinstance(spec, Choice) and name != "law":
        return f"{spec.help} One of {', '.join(f'`{option}`' for option in spec.options)}."
    return spec.help


def field_tables():
    """Return the rows of every table of fields, by the name in its marker. A field that kinds share is listed once."""
    everywhere = COMMON_FIELDS | {"find", "sheet", "lesson", "homework", "features", "marks", "underlay", "machining"}
    tables = {
        "common": field_rows(PlateCam, COMMON_FIELDS),
        "keyway": field_rows(Keyway, slots(Keyway), "keyway."),
        "every cam": field_rows(PlateCam, CAM_FIELDS),
        "every linkage": field_rows(Linkage, LINKAGE_FIELDS - everywhere - LOAD_FIELDS),
        "linkage loads": field_rows(Linkage, LOAD_FIELDS),
    }
    cam_extras = {"loads", "groove", "conjugate", "slide", "valve"}
    for name in ("find", "sheet", "lesson", "homework", "features", "marks", "underlay", "machining", *cam_extras):
        tables[name] = field_rows(PlateCam, {name})
    for name in CATALOG:
        design = kind_named(name).design
        own = set(slots(design)) - everywhere
        if design in (PlateCam, CylindricalCam, TranslatingCam, RockingCam, CamOutline):
            own -= CAM_FIELDS | cam_extras
        if design in (FourBar, SliderCrank, Linkage):
            own -= LINKAGE_FIELDS
        tables[name] = field_rows(design, own)
    return {name: "".join(rows) for name, rows in tables.items()}


def with_current_fields(text):
    """Return a page's text with each marked table of fields written afresh."""
    tables = field_tables()

    def written(marker):
        heading = "| Field | Default | Meaning |\n|---|---|---|"
        return f"<!-- fields: {marker[1]} -->\n\n{heading}\n{tables[marker[1]]}\n<!-- end of fields -->"

    return FIELD_TABLE.sub(written, text)


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", text_of(page), re.DOTALL)


def designs_on(page, folder):
    """Yield each whole design on a page. The first is the page's own, which its picture and its answers come from."""
    for text in blocks(page, "toml"):
        if "kind = " in text:
            (folder / "typed.kine").write_text(text, encoding="utf-8")
            yield kinedraft.load(folder / "typed.kine")


def assert_answer_is_right(row, results):
    """Check a row of answers to its last digit. A vector, or a value whose sense is in words, is quoted by its size."""
    answer = ANSWER_ROW.fullmatch(row)
    assert answer, row
    result = results[answer["name"]]
    unit, factor = LARGER_UNITS.get(answer["unit"], (answer["unit"], 1))
    assert unit == result.unit, row
    value = math.hypot(*result.value) if isinstance(result.value, tuple) else result.value
    if answer["words"]:
        assert answer["words"] == result.words, row
        value = abs(value)
    decimals = len(answer["decimals"] or "")
    assert f"{value / factor:.{decimals}f}" == answer["number"].replace("−", "-"), row


def assert_leads_somewhere(link, page):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    assert target.is_file(), link
    if anchor:
        assert anchor in map(anchor_of, re.findall("^#+ (.*)", text_of(target), re.MULTILINE)), link


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_tables_of_fields_are_current(page):
    assert text_of(page) == with_current_fields(text_of(page)), "Run: python tests/document/test_docs.py"


def test_every_table_of_fields_is_in_the_manual_once():
    marked = [name for page in PAGES for name in FIELD_TABLE.findall(text_of(page))]
    assert sorted(marked) == sorted(field_tables())


def test_the_examples_in_the_manual_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec("".join(blocks(DOCS / "programs.md", "python")), {})
    assert next(designs_on(DOCS / "design-files.md", tmp_path)).follower.radius == 9.525


@pytest.mark.parametrize("package", PUBLIC_PACKAGES)
def test_every_public_name_is_in_the_manual(package):
    words = set(re.findall(r"\w+", text_of(DOCS / "programs.md")))
    assert not set(importlib.import_module(package).__all__) - words


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_whole_design_on_a_page_is_sound(page, tmp_path):
    for design in designs_on(page, tmp_path):
        assert not kinedraft.solve(design).errors


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if re.search("## A worked problem|To find . Result", text_of(page))],
    ids=lambda page: page.name,
)
def test_a_worked_problem_has_its_picture_and_the_answers_that_it_quotes(page, tmp_path):
    assert f"(pictures/{page.stem}.png)" in text_of(page)
    results = kinedraft.solve(next(designs_on(page, tmp_path))).results
    rows = "".join(ANSWER_TABLE.findall(text_of(page))).splitlines()
    assert rows
    for row in rows:
        assert_answer_is_right(row, results)


def test_the_first_gear_pair_is_cured_by_the_button_that_its_page_names(tmp_path):
    page = DOCS / "first-gear-pair.md"
    cured = next(designs_on(page, tmp_path))
    unshifted = cured.changed({("pinion", "shift"): 0, ("wheel", "shift"): 0})
    (check,) = kinedraft.solve(unshifted).checks
    (remedy,) = (remedy for remedy in check.remedies if f"**{remedy.label}**" in text_of(page))
    assert check.code == "undercut"
    assert unshifted.changed(remedy.changes) == cured
    assert not kinedraft.solve(cured).checks


def test_every_link_leads_somewhere_and_every_page_and_picture_is_linked():
    linked = set()
    for page in (DOCS.parent / "README.md", *PAGES):
        for link in re.findall(r"\]\((\S+?)\)", text_of(page)):
            assert_leads_somewhere(link, page)
            linked.add((page.parent / link.partition("#")[0]).resolve())
    assert not {file.resolve() for file in DOCS.rglob("*.*")} - linked


@pytest.mark.parametrize("kind", CATALOG)
def test_every_kind_has_its_help_on_the_page_with_its_fields(kind):
    link = page_of(kind)
    assert_leads_somewhere(link, DOCS / CONTENTS)
    assert kind in FIELD_TABLE.findall(text_of(DOCS / link.partition("#")[0]))
    assert f"[`{kind}`]({link})" in text_of(DOCS / "design-files.md")


if __name__ == "__main__":
    for page in PAGES:
        page.write_text(with_current_fields(text_of(page)), encoding="utf-8")
