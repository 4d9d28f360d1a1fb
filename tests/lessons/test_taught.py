"""A teacher's lesson on a sheet: reworded, hidden, merged and added steps, quoted values, and new letters."""

import math
import random

import pytest

import kinedraft
from kinedraft.document.saving import design_text
from kinedraft.drawing.marks import Arrowhead, Dot, Role, Text
from kinedraft.drawing.paper import PAPERS, SCREEN
from kinedraft.kinds import design_from_text, problem_of, sheet_of, working_of
from kinedraft.lessons.order import keys_of, on_show
from kinedraft.lessons.quotes import numbers_in, to_reword
from kinedraft.lessons.relettering import Relettering, letters_on
from ordinary import EXAMPLES, example, varied

FOUR_BAR = "linkages/01-four-bar"
MIDDLE = {"shape": "point", "text": "M", "step": 1, "points": [{"made": "middle(line('A', 'B'))"}]}


def taught(name=FOUR_BAR, marks=None, **lesson):
    return example(name).changed({("lesson",): lesson, ("marks",): marks})


def steps_of(design):
    return sheet_of(design, SCREEN).steps


def titles(design):
    return [step.title for step in steps_of(design)]


def warnings(design):
    return " ".join(check.message for check in kinedraft.solve(design).checks if check.code == "lesson")


def test_a_hidden_step_goes_with_its_marks_and_a_merged_one_keeps_them():
    plain = steps_of(example(FOUR_BAR))
    keys = keys_of(plain)
    design = taught(steps=[{"of": keys[1], "hide": True}, {"of": keys[4], "merge": True}])
    shown = steps_of(design)
    assert len(shown) == len(plain) - 2
    assert shown[2].caption == f"{plain[3].caption}\n{plain[4].caption}"
    assert len(shown[2].marks) == len(plain[3].marks) + len(plain[4].marks)
    assert sum(len(step.marks) for step in shown) == sum(len(step.marks) for step in plain) - len(plain[1].marks)
    assert [on_show(plain, design.lesson, step).last for step in range(4)] == [0, 2, 4, 5]


@pytest.mark.parametrize(
    "name", random.Random(25).sample([name for name in sorted(EXAMPLES) if not example(name).finds], 12)
)
def test_a_reworded_caption_follows_the_numbers_of_a_changed_design(name):
    plain = steps_of(example(name))
    rows = [
        {"of": key, "caption": f"Now: {to_reword(step.caption)}", "numbers": len(numbers_in(step.caption))}
        for key, step in zip(keys_of(plain), plain, strict=True)
    ]
    assert [step.caption for step in steps_of(taught(name, steps=rows))] == [f"Now: {step.caption}" for step in plain]
    changed = varied(name, 1)
    for own, reworded in zip(steps_of(changed), steps_of(changed.changed({("lesson", "steps"): rows})), strict=True):
        if numbers_in(own.caption):
            assert numbers_in(reworded.caption) == numbers_in(own.caption)


def test_a_caption_that_would_quote_the_wrong_numbers_gives_way_and_says_so():
    plain = steps_of(example(FOUR_BAR))
    design = taught(steps=[{"of": keys_of(plain)[1], "caption": "It is {number 1}.", "numbers": 99}])
    assert steps_of(design)[1].caption == plain[1].caption
    assert "has other numbers now" in warnings(design)


@pytest.mark.parametrize("phase", [0, 75, 200])
def test_an_own_step_follows_the_mechanism_and_quotes_what_it_measures(phase):
    caption = "{length O M} | {angle O A M} | {rocker.angle} | {{as typed}}"
    design = taught(marks=[MIDDLE], steps=[{"id": 1, "title": "Middle", "caption": caption, "after": "Space diagram"}])
    sheet = sheet_of(design, SCREEN).at(phase)
    (step, dot), *_ = [
        (step, mark) for step, mark in sheet.motion.pose(phase, 0).marks if getattr(mark, "name", "") == "M"
    ]

    results = kinedraft.solve(design.changed({("angle",): 60 + phase})).results
    a, b = (complex(*results[f"{name}.position"].value) for name in "AB")
    middle = (a + b) / 2
    assert (step, sheet.steps[1].title) == (1, "Middle")
    assert dot.at == pytest.approx(middle)
    length, angle, rocker, literal = sheet.steps[1].caption.split(" | ")
    cosine = (abs(a) ** 2 + abs(middle - a) ** 2 - abs(middle) ** 2) / (2 * abs(a) * abs(middle - a))
    assert float(length.removesuffix(" mm")) == pytest.approx(abs(middle), rel=1e-3)
    assert float(angle.removesuffix("°")) == pytest.approx(math.degrees(math.acos(cosine)), abs=0.01)
    assert float(rocker.removesuffix("°")) == pytest.approx(results["rocker.angle"].value, abs=0.01)
    assert literal == "{as typed}"


def test_marks_in_a_step_are_inked_and_go_when_it_is_hidden():
    vector = {"shape": "line", "step": 1, "ink": "velocity", "points": [{"made": "'O'"}, {"made": "'B'"}]}
    counts = []
    for hide in (False, True):
        design = taught(marks=[vector], steps=[{"id": 1, "title": "A vector", "hide": hide}])
        drawn = list(sheet_of(design, PAPERS["A4"]).marks())
        assert not any(mark.role is Role.PENCIL for mark in drawn)
        counts.append(sum(type(mark) is Arrowhead and mark.role is Role.VELOCITY for mark in drawn))
    assert counts[0] == counts[1] + 1


def test_new_letters_reach_the_drawing_the_captions_the_problem_and_the_results():
    design = taught(letters={"A": "P", "a": "p", "O": "O_2", "B": "A", "b": "a"})
    sheet = sheet_of(design, SCREEN)
    assert {"P", "p", "p′", "O_2", "A", "a", "a′"} <= letters_on(sheet)
    assert not {"B", "b", "b′", "O"} & letters_on(sheet)
    assert "A/P" in {mark.subscript for mark in sheet.marks() if type(mark) is Text}
    assert "v(A) = v(P) + v(A/P)" in "\n".join(step.caption for step in sheet.steps)
    assert "O₂P" in problem_of(design).given
    assert not any("B" in line.formula for line in working_of(design))
    assert "B" not in kinedraft.solve(design).results["B.velocity"].label
    assert not warnings(design)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("A crank OA has a pin at A.", "A crank OP has a pin at P."),
        ("A meshes with B. A press is a machine.", "P meshes with B. A press is a machine."),
        ("Join a to b, and draw a circle about a.", "Join p to b, and draw a circle about p."),
        ("a(B) = aⁿ(B/A) + a(A₄), along a′b′", "a(B) = aⁿ(B/P) + a(P₄), along p′b′"),
        ("A's path needs 5 N, as AGMA says.", "P's path needs 5 N, as AGMA says."),
    ],
)
def test_only_the_names_of_points_are_relettered(before, after):
    relettering = Relettering({"A": "P", "a": "p", "N": "K"}, {"O", "A", "A_4", "B", "a", "b", "a′", "b′", "N"})
    assert relettering.words(before) == after


def test_what_no_longer_fits_is_kept_and_named():
    steps = [
        {"of": "Coriolis", "title": "Mine"},
        {"id": 1, "title": "Extra", "after": "Gone", "caption": "{Z.velocity}, {length O Z}"},
    ]
    design = taught(steps=steps, letters={"A": "B"})
    assert titles(design)[-2] == "Extra"
    assert steps_of(design)[-2].caption == "?, ?"
    for words in ('no step "Coriolis"', 'no step "Gone"', "no such result", "points O and Z", 'one point is "B"'):
        assert words in warnings(design)


def test_a_lesson_is_saved_whole_and_changes_no_result():
    design = taught(marks=[MIDDLE], task="Draw it my way.", steps=[{"id": 1, "title": "M", "caption": 'One\n"two"'}])
    assert design_from_text(design_text(design)) == design
    assert problem_of(design).task == "Draw it my way."
    assert kinedraft.solve(design).results == kinedraft.solve(example(FOUR_BAR)).results
    assert any(type(mark) is Dot and mark.name == "M" for mark in sheet_of(design.in_units("in"), SCREEN).marks())


@pytest.mark.parametrize(
    ("lesson", "words"),
    [
        ({"steps": [{"title": "Neither"}]}, "Give `of`"),
        ({"steps": [{"id": 1}]}, "needs this"),
        ({"steps": [{"of": "One", "after": "Two"}]}, "keep their order"),
        ({"steps": [{"of": "One"}, {"of": "One"}]}, "two rows"),
        ({"letters": {"A": "P", "B": "P"}}, "Two points"),
    ],
)
def test_a_wrong_lesson_is_refused_with_its_cause(lesson, words):
    with pytest.raises(kinedraft.DesignError, match=words):
        taught(**lesson)


@pytest.mark.parametrize(
    "name", ["cams/22-translating", "linkages/08-rotary-engine", "regulators/01-watt-governor", "drives/02-back-gears"]
)
def test_a_print_keeps_every_reworded_step_in_its_order_even_one_that_it_does_not_draw(name):
    keys = keys_of(steps_of(example(name)))
    assert set(keys) - set(keys_of(sheet_of(example(name), PAPERS["A4"]).steps))
    captions = [f"My words {number}." for number in range(len(keys))]
    design = taught(name, steps=[{"of": key, "caption": words} for key, words in zip(keys, captions, strict=True)])
    printed = sheet_of(design, PAPERS["A4"])
    assert [step.caption for step in printed.steps if step.caption in captions] == captions
    assert len(list(printed.marks())) == len(list(sheet_of(example(name), PAPERS["A4"]).marks()))


def test_a_caption_on_a_print_quotes_a_point_that_only_the_window_letters():
    name = "linkages/08-rotary-engine"
    assert "c" not in letters_on(sheet_of(example(name), PAPERS["A4"]))
    design = taught(name, steps=[{"id": 1, "title": "Mine", "caption": "{length o c}"}])
    on_screen, printed = (sheet_of(design, page).steps[-2].caption for page in (SCREEN, PAPERS["A4"]))
    assert printed == on_screen != "?"
