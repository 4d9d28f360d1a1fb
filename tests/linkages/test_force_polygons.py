"""The construction of a linkage's forces, against the computed forces, closed forms, and the marks on the sheet."""

import math
import os

import numpy as np
import pytest

import kinedraft
from answers import codes
from arithmetic import evaluated, number_in
from chains import FAMILIES, chain, polar, values
from kinedraft.drawing import marks
from kinedraft.drawing.marks import Role
from kinedraft.drawing.paper import PAPERS, SCREEN
from kinedraft.kinds import model_of, sheet_of, working_of
from kinedraft.linkages import FourBar, SliderCrank
from kinedraft.linkages.construction.statics.draft import ForcesDraft
from kinedraft.linkages.forces.equilibrium import forces_at
from kinedraft.linkages.forces.quantities import quantities_of
from kinedraft.linkages.statics.loading import statics_at
from kinedraft.linkages.statics.readings import readings
from kinedraft.linkages.wording.statics_working import StaticsWorking
from kinedraft.plane.figures import Line
from kinedraft_resources import examples
from loaded_chains import SORTS, loaded
from ordinary import EXAMPLES, selection

ROUNDS = int(os.environ.get("KINEDRAFT_ROUNDS", "1"))
NOT_DRAWN = ("shaking_", "power", "springs", "working_velocity")


def example(word, **changes):
    (name,) = (name for name in EXAMPLES if name.startswith("linkages/") and name.endswith(word))
    return kinedraft.load(EXAMPLES[name]).changed({tuple(key.split("__")): value for key, value in changes.items()})


def titles(design):
    return [step.title.partition(":")[0] for step in sheet_of(design, SCREEN).steps]


def assert_drawn_as_computed(model, phase=0.0):
    """Returns whether the forces could be drawn. If they could not, the analysis must have found no answer either."""
    statics = statics_at(model, phase)
    forces = forces_at(model, phase)
    computed = {each.name: each.read(forces)[0].item() for each in quantities_of(model)}
    computed = {name: value for name, value in computed.items() if not name.startswith(NOT_DRAWN)}
    if statics.obstacle:
        assert not np.isfinite(list(computed.values())).all(), statics.obstacle
        return False
    measured = dict(readings(statics))
    largest = max(map(abs, measured.values()))
    for name, value in computed.items():
        assert np.isnan(value) or abs(measured[name] - value) <= 1e-7 * largest, name
    return True


@pytest.mark.parametrize("family", FAMILIES)
def test_the_polygons_of_any_chain_agree_with_the_computed_forces(family):
    for seed in range(ROUNDS):
        for sort in SORTS:
            is_drawn = assert_drawn_as_computed(model_of(loaded(family, seed, sort)))
            assert is_drawn or sort == "friction"  # which may lock it


def arrows_in(sheet, view):
    """The vectors that are drawn in a polygon, in its own unit of force."""
    lines = [mark for mark in sheet.marks() if type(mark) is marks.Line and mark.view == view]
    return [line.end - line.start for line in lines if line.role is Role.FORCE]


@pytest.mark.parametrize("family", selection(list(FAMILIES), 3))
def test_any_chain_has_a_sheet_whose_polygons_close(family):
    number = list(FAMILIES).index(family)
    for seed in range(ROUNDS):
        design = loaded(family, seed, SORTS[(number // 3 + seed) % len(SORTS)])
        sheet = sheet_of(design, SCREEN)
        for each in (sheet, sheet.motion.redraw(130.0, 0, True)):
            texts = [mark for mark in each.marks() if type(mark) is marks.Text]
            sums = {text.view for text in texts if text.text.startswith("Sum at")}
            for view in {text.view for text in texts if text.view.startswith("polygon_")} - sums:
                arrows = arrows_in(each, view)
                assert abs(sum(arrows)) < 1e-6 * max(map(abs, arrows))


def test_the_engine_of_the_textbooks():
    measured = values(example("forces-engine"), "measured")
    assert measured["driver_torque"] == pytest.approx(-488.5, abs=0.05)
    assert (measured["A.force"], measured["B.ground.thrust"]) == pytest.approx((5121, 1109), abs=0.5)


def test_a_polygon_is_to_its_stated_scale_in_pounds():
    sheet = sheet_of(example("forces-shaper"), SCREEN)
    (note,) = (mark.text for mark in sheet.marks() if getattr(mark, "text", "").startswith("1 in ="))
    assert note.endswith(" lb")
    inches = arrows_in(sheet, "polygon_1")[0] * sheet.views["polygon_1"].scale / 25.4
    assert inches * float(note.split()[3]) == pytest.approx(-3000)
    stated = sheet_of(example("forces-shaper", sheet__scales={"force_polygons": "1 in = 2000 lb"}), SCREEN)
    assert stated.views["polygon_1"].scale == pytest.approx(25.4 / 2000)


def rocker_loaded(**load):
    rows = [{"link": "rocker", **load}]
    return FourBar(ground=300, crank=120, coupler=280, rocker=220, angle=70, construction="forces", forces=rows)


def test_lines_that_give_no_concurrence_take_moments():
    coupler = values(rocker_loaded(torque=10))["coupler.angle"]
    crossing = rocker_loaded(at=[110, 0], size=100, direction=coupler + 50)
    assert "Concurrence" in titles(crossing)
    loads = {
        "are parallel": {"at": [110, 0], "size": 100, "direction": coupler},
        "too far off": {"at": [110, 0], "size": 100, "direction": coupler + 3},
        "is a couple": {"torque": 10},
    }
    for reason, load in loads.items():
        design = rocker_loaded(**load)
        (step,) = (step for step in sheet_of(design, SCREEN).steps if step.title.startswith("Moments"))
        assert reason in step.caption
        assert_drawn_as_computed(model_of(design))


def test_the_three_lines_pass_through_the_lettered_point():
    sheet = sheet_of(example("forces-shaper"), SCREEN)
    (point,) = (mark for mark in sheet.marks() if getattr(mark, "name", "") == "Z_1")
    arrows = [mark for mark in sheet.marks() if type(mark) is marks.Line and mark[:2] == (point.view, Role.FORCE)]
    assert [Line.through(arrow.start, arrow.end).across(point.at) for arrow in arrows] == pytest.approx(
        [0] * 3, abs=1e-9
    )


def test_a_triad_is_opened_by_culmanns_line_or_by_an_assur_point():
    push = {"at": [30, 10], "force": [300, -400]}
    on_the_plate = example("stephenson", construction="forces", forces=[{"link": "plate", **push}])
    on_a_rocker = example("stephenson", construction="forces", forces=[{"link": "rocker", **push}])
    assert "Culmann's line" in titles(on_the_plate)
    assert "Line at C" in titles(on_a_rocker)
    assert all(assert_drawn_as_computed(model_of(design)) for design in (on_the_plate, on_a_rocker))


def test_a_pin_that_joins_several_links_is_a_free_body():
    design = example("toggle-press", construction="forces", forces=[{"point": "C", "force": [0, 5000]}])
    assert "Force triangle: pin B" in [step.title for step in sheet_of(design, SCREEN).steps]
    results = kinedraft.solve(design).results
    assert results["B.toggle.force_vector"].measured == pytest.approx(results["B.toggle.force_vector"].value)


def test_two_loads_are_superposed_or_resolved():
    superposed = example("forces-two-loads")
    resolved = example("forces-two-loads", several_loads="resolved")
    assert "Add the parts" in titles(superposed)
    assert {"Across at A", "Across at Q", "Force at B"} < set(titles(resolved))
    assert "Add the parts" not in titles(resolved) + titles(example("forces-two-loads", pin_friction=0.1))
    statics = statics_at(model_of(superposed), 0.0)
    for case, row in zip(statics.parts, superposed.data()["forces"], strict=True):
        alone = values(superposed.changed({("forces",): [row]}))
        (at_b,) = (force for joint, force in case.found.items() if joint.point == "B")
        assert at_b.vector == pytest.approx(alone["B.force_vector"])


@pytest.mark.parametrize("angle", [55, 125, 235, 305])
@pytest.mark.parametrize("rotation", ["cw", "ccw"])
def test_the_rods_line_touches_both_friction_circles_so_as_to_waste_work(angle, rotation):
    design = example("forces-friction", angle=angle, rotation=rotation)
    draft = ForcesDraft(model_of(design), SCREEN)
    (step,) = (step for step in draft.board.steps if step.title == "Two forces: rod")
    circles = [mark for mark in step.marks if type(mark) is marks.Circle]
    (line,) = (mark for mark in step.marks if type(mark) is marks.Line and mark.role is Role.CONSTRUCTION)
    gaps = [abs(Line.through(line.start, line.end).across(circle.center)) for circle in circles]
    assert gaps == pytest.approx([30 * math.sin(math.atan(0.25))] * 2)
    smooth = forces_at(model_of(design.changed({("pin_friction",): None, ("slider_friction",): None}))).driver[0]
    assert (draft.measured["driver_torque"] - smooth) * design.rotation.sense > 0
    assert abs(draft.measured["B.ground.friction"] / draft.measured["B.ground.thrust"]) == pytest.approx(0.2)


@pytest.mark.parametrize("word", ["forces-engine", "forces-two-loads", "forces-shaper", "forces-friction"])
def test_an_example_is_drawn_all_through_its_cycle(word):
    """These phases take in the dead centers, where a slider is at rest and its friction is about to act."""
    model = model_of(example(word))
    for phase in range(0, 360, 5 if word == "forces-friction" else 30):
        assert assert_drawn_as_computed(model, float(phase))


def test_a_load_that_is_off_its_stroke_leaves_nothing_to_draw():
    sheet = sheet_of(example("forces-shaper", driver__angle=270), SCREEN)
    assert "No load here" in [step.title for step in sheet.steps]
    cutting = sheet.motion.redraw(180.0, 0, False)
    assert {"body_5", "polygon_2"} < {mark.view for mark in cutting.marks()}


def test_what_cannot_be_drawn_is_said():
    unloaded = SliderCrank(crank=50, rod=200, construction="forces")
    locked = example("forces-friction", slider_friction=1, rod=110, angle=80, rotation="cw")
    points = {"O": 0, "Q": 100, "R": 50 - 60j} | {name: at + polar(40, 60) for name, at in (("A", 0), ("B", 100))}
    points["C"] = points["R"] + polar(40, 60)
    links = {"crank": "O A", "plate": "A B C", "second": "Q B", "third": "R C"}
    push = [{"point": "B", "force": [100, 0]}]
    redundant = chain("O Q R", points, links, driver={"link": "crank"}, construction="forces", forces=push)
    for design, reason in ((unloaded, "no force"), (locked, "Friction locks"), (redundant, "redundant link")):
        (check,) = (check for check in kinedraft.solve(design).checks if check.code == "construction")
        assert reason in check.message
        assert any(reason in step.caption for step in sheet_of(design, SCREEN).steps)
        assert working_of(design)
    assert "construction" not in codes(example("forces-friction"), "warning")


def test_a_small_print_leaves_off_the_lesser_views():
    def views_on(paper, **changes):
        return {mark.view for mark in sheet_of(example("forces-shaper", **changes), PAPERS[paper]).marks()}

    lesser = {"body_1", "body_2", "force_table"}  # the link and the block in the slot are two-force members
    assert lesser < views_on("A3")
    assert lesser.isdisjoint(views_on("A4"))
    assert {"body_3", "body_4", "body_5", "polygon_1", "polygon_2"} < views_on("A4")
    assert not any(view.startswith("body") for view in views_on("A4", sheet__hide=["free_bodies"]))


def test_a_small_print_counts_the_lesser_polygons_that_it_leaves_off():
    design = next(kinedraft.load(path) for path in examples() if path.stem.endswith("forces-two-loads"))
    sheets = [sheet_of(design, page) for page in (SCREEN, PAPERS["A4"])]
    on_screen, printed = ({mark.view for mark in sheet.marks() if mark.view.startswith("polygon_")} for sheet in sheets)
    assert any(getattr(mark, "text", "").endswith(f"{len(on_screen - printed)} left off") for mark in sheets[1].marks())


def test_a_long_chain_on_a_small_print_says_how_many_figures_are_left_off():
    design = example("peaucellier", construction="forces", gravity=9.81)
    design = design.changed({("links", link, "mass"): 1 for link in design.links})
    sheet = sheet_of(design, PAPERS["A4"])
    assert any(getattr(mark, "text", "").endswith("left off") for mark in sheet.marks())
    assert [step.title for step in sheet.steps if "Free body" in step.title] == [
        step.title for step in sheet_of(design, PAPERS["A1"]).steps if "Free body" in step.title
    ]


@pytest.mark.parametrize("family", selection(list(FAMILIES), 4, turn=1))
def test_the_working_of_each_free_body_comes_to_its_answer(family):
    for sort in SORTS:
        for line in StaticsWorking(statics_at(model_of(loaded(family, 0, sort)), 0.0)).lines():
            assert evaluated(line.numbers) == pytest.approx(number_in(line.answer), rel=2e-3, abs=2e-4), line
