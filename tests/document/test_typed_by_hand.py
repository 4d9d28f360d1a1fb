"""A design that is typed by hand is read whenever its meaning is plain, and is otherwise refused at its line."""

import random
import re
import tomllib
from pathlib import Path

import pytest

import kinedraft
from kinedraft.catalog import design_class
from kinedraft.document.reading import valid_toml
from kinedraft.document.saving import design_text
from kinedraft.kinds import design_from_text
from kinedraft_resources import examples
from makers import TEXT

FILES = [*examples(), *sorted((Path(__file__).parent.parent / "samples").glob("*.kine"))]

TYPED_CAM = """\
```toml
// From the notebook
Kind = Plate Cam
Title = Bob's cam, problem #3  # as set
Base Radius\u00a0= 40mm
speed: 1 200 rpm;
Bore = 1/2"

[ Follower ]
Tip = “Roller”
radius = .5 cm
offset = –5.

[[Segment]]
action = rise  # up
law = SHM
LIFT = 12,5
angle = 1/3 turn

[segments]
action = ‘fall’
law = cycloidal
lift = 12½
```
"""
STRICT_CAM = """\
kind = "plate-cam"
title = "Bob's cam, problem #3"
base_radius = 40
speed = 1200
bore = 12.7
follower = { tip = "roller", radius = 5, offset = -5 }
segments = [
  { action = "rise", law = "harmonic", lift = 12.5, angle = 120 },
  { action = "return", law = "cycloidal", lift = 12.5 },
]
"""
TYPED_LINKAGE = """\
kind = linkage
Ground = O, X
Points = {
  O = (0, 0),  # the shaft
  X = [1 m; 0,0],
  a = [−.5, 30],
  A = [4cm, 0],
}
Slides = [{ Point = A, Along = [O, X] }]
Driver = { Link = Big Crank, Speed = 62,5 rpm, Rotation = CW }

[Link.Big Crank]
Points = [O, a]
Lengths = { O–a = 1 1/4 in }

[LINKS.rod]
points = [“a”, “A”]
"""
STRICT_LINKAGE = """\
kind = "linkage"
ground = ["O", "X"]
points = { O = [0, 0], X = [1000, 0], a = [-0.5, 30], A = [40, 0] }
slides = [{ point = "A", along = ["O", "X"] }]
driver = { link = "Big Crank", speed = 62.5, rotation = "cw" }
links."Big Crank" = { points = ["O", "a"], lengths = { O-a = 31.75 } }
links.rod.points = ["a", "A"]
"""
GOVERNOR = 'kind = "governor"\ntype = "porter"\narm = 250\nball_mass = 5\nsleeve_mass = 15\n'


def read(text):
    return design_from_text(text)


def refusal(text):
    with pytest.raises(kinedraft.DesignError) as caught:
        read(text)
    return caught.value


@pytest.mark.parametrize(("typed", "strict"), [(TYPED_CAM, STRICT_CAM), (TYPED_LINKAGE, STRICT_LINKAGE)])
def test_a_typed_design_is_read_and_is_saved_as_toml_with_its_comments(typed, strict):
    design = read(typed)
    assert design == read(strict)
    for saved in (design, design.changed({("title",): "Another"})):
        text = design_text(saved)
        fields = tomllib.loads(text)
        assert fields.pop("format") == 1
        assert design_class(fields.pop("kind"))(**fields) == saved
        assert all(comment in text for comment in re.findall("# .*", typed))


def test_saving_leaves_each_comment_on_its_line_and_each_unit_as_typed():
    lines = design_text(read(TYPED_CAM).changed({("follower", "radius"): 6})).splitlines()
    assert {"# From the notebook", 'action = "rise"  # up', 'base_radius = "40mm"', "offset = -5"} <= set(lines)


@pytest.mark.parametrize(
    ("typed", "title"),
    [
        ("Exhaust valve", "Exhaust valve"),
        ("2024", "2024"),
        ("3.10", "3.10"),
        ("True", "True"),
        ("[Draft] Cam {A}", "[Draft] Cam {A}"),
        ('A 2" cam; C# # a note', 'A 2" cam; C#'),
        ('"The "big" cam"', 'The "big" cam'),
        ("„Nocken“", "Nocken"),
        ('"C:\\cams"', "C:\\cams"),
        ('"A “quoted” – one"', "A “quoted” – one"),
        ("see http://example.org/a", "see http://example.org/a"),
    ],
)
def test_a_title_keeps_every_character(typed, title):
    assert read(TEXT.replace('"Exhaust valve, 120°"', typed)).title == title


@pytest.mark.parametrize(("typed", "value"), [("True", True), ("FALSE", False), ("Yes", True), ("off", False)])
def test_a_flag(typed, value):
    text = f"kind = gear pair\nmodule = 2\npinion.teeth = 20\nWheel = {{ Teeth = 60, Internal = {typed} }}"
    assert read(text).wheel.internal is value


def test_a_table_of_rows_takes_loose_numbers_and_fractions():
    text = "kind = motion diagram\npoints = [(0, 0), [.5, 1/4], [1., 2 1/2], [2, –1]]"
    assert read(text).points.rows.tolist() == [[0, 0], [0.5, 0.25], [1, 2.5], [2, -1]]


@pytest.mark.parametrize("typed", ["[150, 200mm]", "150, 200", "[150,0; 200,0]", "[150,200]", "(15 cm, .2 m)"])
def test_a_list_of_numbers(typed):
    assert read(f"{GOVERNOR}Radii = {typed}").radii == (150, 200)


@pytest.mark.parametrize("typed", ["[150,5 mm]", "150,200", "[150 200]"])
def test_a_list_that_may_be_one_number_or_two_is_refused(typed):
    error = refusal(f"{GOVERNOR}radii = {typed}")
    assert error.line == 6 and "ambiguous" in error.reason


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("40mm", "1,250", 5, "ambiguous"),
        ("40mm", "4O mm", 5, "base_radius"),
        ("40mm", "2 * 20 s", 5, "base_radius"),
        ("40mm", "40 50", 5, "base_radius"),
        ("40mm", "", 5, "value is missing"),
        ("Bore", "base-radius", 7, "given twice"),
        ("“Roller”", "“Roller", 10, "closing quote"),
        ("[ Follower ]", "[Follower", 9, "heading"),
        ("radius = .5 cm", "radius .5 cm", 11, "key = value"),
        ("offset = –5.", "pivot = [1, 2", 12, "close it with ]"),
        ("offset = –5.", "pivot = [1, 2,\nface_tilt = 0", 12, "no closing ]"),
        ("law = cycloidal", "Law = cycloydal", 22, 'segments[2].law: "cycloydal"'),
        ("LIFT", "LIFFT", 17, 'Did you mean "lift"'),
        ("Plate Cam", "Plate Can", 3, 'Did you mean "plate-cam"'),
    ],
)
def test_what_is_not_plain_is_refused_at_its_line(old, new, line, words):
    error = refusal(TYPED_CAM.replace(old, new))
    assert error.line == line and words in str(error)


def test_lines_are_counted_within_and_after_a_table_or_a_list_of_several_lines():
    assert refusal(TYPED_LINKAGE.replace("4cm", "4 kg")).line == 7
    assert refusal(TYPED_LINKAGE + "Points = [a, A]").line == 18
    assert refusal(STRICT_CAM.replace('"cycloidal"', '"none"')).line == 9


def test_an_apostrophe_does_not_hide_a_file_past_the_limit():
    text = "kind = blank\nb = [it's, " + "[" * 5000
    assert "nested" in refusal(text).reason


def test_links_that_are_typed_as_rows_are_asked_for_their_names():
    assert "[links.first]" in refusal("kind = linkage\n" + "[[links]]\npoints = [A, B]\n" * 2).reason


def test_valid_files_are_not_touched():
    for path in FILES:
        design = kinedraft.load(path)
        assert valid_toml(design) == design.source, path.name


def retyped(design, chance):
    """Write a design's fields as a hasty typist might. It starts from the values, and not from the file."""
    own_names = {field.path[-1] for field in design.walk() if field.path[-2:-1] in [("points",), ("pins",)]}
    free_text = ("text", "made", "task", "caption", "title", "of", "after")  # a comma in these would end a bare word

    def key(name, theirs):
        spellings = [name.upper(), name.title(), name.replace("_", " "), name.replace("_", "-")]
        if ":" in name:  # a label's key is no bare word
            return f'"{name}"'
        return name if theirs or name in own_names else chance.choice(spellings)

    def value(held, name):
        if isinstance(held, dict):
            theirs = name in (
                "links",
                "lengths",
                "places",
                "gears",
                "arms",
                "points",
                "pins",
                "parts",
                "scales",
                "letters",
            )
            pairs = (f"{key(each, theirs)} = {value(part, '' if theirs else each)}" for each, part in held.items())
            return f"{{{', '.join(pairs)}}}"
        if isinstance(held, list) or hasattr(held, "rows"):
            parts = held if isinstance(held, list) else held.rows.tolist()
            return f"[{', '.join(value(part, '') for part in parts)}]"
        if isinstance(held, str):
            if "\n" in held:  # only straight quotes take an escape
                return '"' + held.replace("\n", "\\n") + '"'
            return chance.choice([held, f"“{held}”"]) if name not in free_text else f"“{held}”"
        number = re.sub(r"\.0$", ".", str(held))
        return re.sub(r"^(-?)0\.(?=\d)", r"\1.", number).replace("-", chance.choice("-−–"))

    fields = {"kind": design.kind, **design.data()}
    equals = chance.choice(["=", " = ", "\u00a0=\u00a0"])
    return "\n".join(f"{key(name, False)}{equals}{value(held, name)}" for name, held in fields.items())


def test_every_example_is_the_same_when_it_is_typed_hastily():
    chance = random.Random(19)
    for path in FILES:
        design = kinedraft.load(path).underlaid(None)  # nobody types a picture
        text = retyped(design, chance)
        assert read(text) == design, text


def test_mangled_typing_is_read_or_refused_and_what_is_read_is_saved_whole():
    chance = random.Random(4)
    accepted = 0
    for _ in range(400):
        text = chance.choice([TYPED_CAM, TYPED_LINKAGE])
        at = chance.randrange(len(text))
        text = text[:at] + chance.choice(["", *"\"'“”[]{}(),;=:#.\n\\/ \x07"]) + text[at + chance.randrange(3) :]
        try:
            design = read(text)
        except kinedraft.DesignError as error:
            assert error.line <= text.count("\n") + 1
            continue
        accepted += 1
        saved = design_text(design)
        assert tomllib.loads(saved) and read(saved) == design
    assert accepted > 20
