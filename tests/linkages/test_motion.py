"""The solvers, against numerical derivatives, the rigidity of links, and each other."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

import kinedraft
from answers import codes
from chains import FAMILIES, as_complex, chain, polar, random_chain, values
from kinedraft import kinds
from kinedraft.kinds import model_of
from kinedraft.linkages import FourBar, SliderCrank
from kinedraft.linkages.sketcher.flipping import flip
from kinedraft.linkages.solver import poses
from kinedraft.linkages.solver.branches import DyadSolver
from kinedraft.linkages.solver.continuation import NewtonSolver
from kinedraft.linkages.solver.equations import Equations
from kinedraft_resources import examples
from ordinary import selection

CHAINS = [(family, seed) for family in FAMILIES for seed in range(4)]
NO_DYAD = {"coupler-driven", "hydraulic-ram", "stephenson-triad", "stephenson-loop", "sliding-triad"}
NO_DYAD |= {"wheel", "wheel-on-a-lever", "planet"}


def differentiated(design):
    """Velocities and accelerations from the positions alone, at seven instants."""
    linkage, cycle = model_of(design).chain, model_of(design).cycle
    step = 0.002 * linkage.stride / linkage.speed
    times = step * np.arange(-3, 4)
    poses = cycle.at(cycle.start + linkage.sense * (linkage.speed * times + linkage.acceleration * times**2 / 2))
    slope, bend = np.array([-1, 9, -45, 0, 45, -9, 1]) / 60, np.array([2, -27, 270, -490, 270, -27, 2]) / 180
    for rate, weights in (("velocity", slope / step), ("acceleration", bend / step**2)):
        for point, row in linkage.point_row.items():
            yield f"{point}.{rate}", (poses.position[row] - poses.position[row, 3]) @ weights
        for link, row in list(linkage.link_row.items())[1:]:
            yield f"{link}.angular_{rate}", np.angle(poses.turn[row] / poses.turn[row, 3]) @ weights


def largest(found, name):
    """Of the results of the same sort, which sets the scale for an error."""
    sort = name.rpartition(".")[2].removeprefix("sliding_").replace("coriolis", "acceleration")
    return max(abs(value) for other, value in found.items() if other.endswith(f".{sort}")) or 1


@pytest.mark.parametrize(("family", "seed"), selection(CHAINS, 4, turn=1, by=lambda case: case[0]))
def test_computed_measured_and_differentiated_values_agree(family, seed):
    design = random_chain(family, seed)
    computed = values(design)
    drawn = [design.changed({("construction",): method}) for method in ("resolution", "instant-centers")]
    readings = [values(each, "measured") for each in (design, design.changed({("normals",): "drawn"}), *drawn)]
    for name, derivative in differentiated(design):
        for value in (derivative, *(measured[name] for measured in readings)):
            assert abs(value - computed[name]) <= 1e-6 * largest(computed, name), name
    for name, value in readings[0].items():
        if "sliding" in name or "coriolis" in name:
            assert abs(value - computed[name]) <= 1e-6 * largest(computed, name), name
    for name, center in values(drawn[1]).items():
        if name.startswith("center"):
            assert readings[3][name] == (
                center if math.isinf(center.real) else pytest.approx(center, rel=1e-6, abs=1e-6)
            )


@pytest.mark.parametrize(("family", "seed"), selection(CHAINS, 2, by=lambda case: case[0]))
def test_through_the_cycle_no_link_stretches_and_nothing_jumps(family, seed):
    design = random_chain(family, seed)
    table, shapes = kinedraft.sweep(design, 1440), design.shapes()
    at = {point: as_complex(table[f"{point}.position"]) for point in design.points}
    for link, shape in shapes.items():
        for point, place in list(shape.items())[1:] if link != "ground" else ():
            turn = np.exp(1j * np.radians(table[f"{link}.angle"]))
            assert at[point] - at[next(iter(shape))] == pytest.approx(turn * place, abs=1e-6)
    for slide in design.slides:
        start, end = (at[point] for point in slide.along)
        assert np.abs(((at[slide.point] - start) / (end - start)).imag).max() < 1e-8
    assert {point: path[0] for point, path in at.items()} == pytest.approx(design.sketch, abs=1e-6)
    for path in at.values():  # a jump to another assembly would be far longer than the steps beside it
        steps = np.abs(np.diff(path, append=path[0]))
        assert (steps <= 3 * (np.roll(steps, 1) + np.roll(steps, -1)) + 1e-9).all()


@pytest.mark.parametrize(
    "family", [family for family in FAMILIES if family not in NO_DYAD and family != "crossed-slots"]
)
def test_newtons_method_finds_what_the_dyads_do(family):
    model = model_of(random_chain(family, 5))
    assert isinstance(model.cycle.solver, DyadSolver)
    equations, cycle = Equations(model.chain), model.cycle
    newton = NewtonSolver(equations, equations.sketch)
    assert newton.travel.goes_round == cycle.goes_round
    assert newton.travel[:2] == pytest.approx(cycle.travel[:2], abs=1e-8)
    inner = cycle.samples[20:-20]
    for ours, theirs in zip(cycle.at(inner), newton.solve(inner).with_rates(poses.STEADY), strict=True):
        assert ours == pytest.approx(theirs, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("angle", [0, 1, 60, 179.9, 180, 200, 270, 360])
@pytest.mark.parametrize("rotation", ["cw", "ccw"])
def test_a_parallelogram_stays_one(angle, rotation):
    short = FourBar(ground=100, crank=40, coupler=100, rocker=40, angle=angle, speed=60, rotation=rotation)
    links, driver = {"crank": "O A", "coupler": "A B", "rocker": "Q B"}, short.as_linkage().driver
    sketched = [chain("O Q", {"O": 0, "Q": 100, "A": a, "B": a + 100}, links, driver=driver) for a in (40, 40j, -40)]
    for design in (short, *sketched):
        table = kinedraft.sweep(design, 3600)
        assert table["angle"][1] == pytest.approx(angle + 0.1 * short.rotation.sense)
        assert as_complex(table["B.position"] - table["A.position"]) == pytest.approx(100, abs=1e-7)
        assert table["B.velocity"] == pytest.approx(table["A.velocity"], abs=1e-6)
        assert table["B.acceleration"] == pytest.approx(table["A.acceleration"], abs=1e-4)
        assert "dead-point" in codes(design)


def test_a_third_parallel_crank_does_not_lock_the_chain():
    points = {"O": 0, "Q": 100, "R": 50 + 20j}
    points |= {name: at + polar(30, 50) for name, at in zip("ABC", points.values(), strict=True)}
    links = {"crank": "O A", "rod": "A B C", "second": "Q B", "third": "R C"}
    table = kinedraft.sweep(chain("O Q R", points, links, driver={"link": "crank"}), 360)
    assert table["third.angular_velocity"] == pytest.approx(1, abs=1e-6)
    assert table["third.angle"] == pytest.approx(50 + np.arange(360), abs=1e-6)


@pytest.mark.parametrize(
    "design",
    [
        FourBar(ground=40, crank=40, coupler=90, rocker=90),
        FourBar(ground=60, crank=24, coupler=48, rocker=36),
        SliderCrank(crank=50, rod=50),
        chain(
            "O Q",
            {"O": 0, "Q": -50j, "A": 50, "B": 80 + 30j},
            {"c": "O A", "lever": "Q B"},
            ["A Q B"],
            driver={"link": "c"},
        ),
    ],
    ids=["kite", "flat once", "isosceles", "pin through the pivot"],
)
def test_the_motion_is_smooth_through_change_points(design):
    table = kinedraft.sweep(design, 7200)
    step = math.radians(table["angle"][1] - table["angle"][0])
    assert step == pytest.approx(math.tau / 7200 * (1 if isinstance(design, SliderCrank) else 2))
    for series, rate in (("position", "velocity"), ("velocity", "acceleration")):
        slope = (np.roll(table[f"B.{series}"], -1, 0) - np.roll(table[f"B.{series}"], 1, 0)) / (2 * step)
        assert slope == pytest.approx(table[f"B.{rate}"], abs=5e-3)


def test_a_driver_that_cannot_turn_rocks_between_its_limits():
    design = FourBar(ground=100, crank=70, coupler=60, rocker=50, angle=20, speed=30)
    limit = math.degrees(math.acos((100**2 + 70**2 - 110**2) / (2 * 100 * 70)))
    assert values(design)["driver_limits"] == pytest.approx(complex(-limit, limit), abs=1e-9)
    table = kinedraft.sweep(design, 1000)
    assert all(np.isfinite(column).all() for column in table.values())
    assert np.abs(np.diff(table["angle"])).max() == pytest.approx(4 * limit / 1000)
    assert table["angle"][0] == 20 and table["angle"].argmax() < table["angle"].argmin()
    assert set(np.round(table["crank.angular_velocity"], 9)) == {round(math.pi, 9), -round(math.pi, 9)}
    at_limit = design.changed({("angle",): limit})
    assert {"limited-travel", "dead-point"} <= set(codes(at_limit))
    assert kinedraft.solve(at_limit).as_json()["results"]["rocker.angular_velocity"]["value"] is None


def test_a_planet_takes_as_many_turns_as_its_ratio_needs():
    wheel = {"link": "wheel", "radius": 30, "around": "O", "track_radius": 20}
    design = chain(
        "O", {"O": 0, "C": 50, "P": 20}, {"arm": "O C", "wheel": "C P"}, driver={"link": "arm"}, wheels=[wheel]
    )
    table = kinedraft.sweep(design, 90)
    turned = np.radians(table["angle"])
    assert table["angle"][1] == pytest.approx(12)
    assert as_complex(table["P.position"]) == pytest.approx(50 * np.exp(1j * turned) - 30 * np.exp(5j / 3 * turned))


def test_the_sweep_does_not_depend_on_its_steps(linkage):
    coarse, fine = kinedraft.sweep(linkage, 6), kinedraft.sweep(linkage, 720)
    for name, column in coarse.items():
        assert column == pytest.approx(fine[name][::120], rel=1e-7, abs=1e-5), name


@pytest.mark.parametrize("family", ["four-bar", "slider-crank", "watt-six-bar", "stephenson-triad", "coupler-driven"])
def test_flipping_visits_other_assemblies_and_comes_back(family):
    design = first = random_chain(family, 1)
    seen = []
    for _ in range(8):
        design = design.changed(flip(model_of(design)).changes)
        found = values(design)
        for link, shape in first.shapes().items():
            assert design.shapes()[link] == pytest.approx(shape, abs=1e-4)
        assert found[f"{design.driver.link}.angle"] == pytest.approx(
            values(first)[f"{design.driver.link}.angle"], abs=1e-5
        )
        seen.append(max(abs(found[f"{point}.position"] - at) for point, at in first.sketch.items()))
    assert seen[0] > 1 and min(seen) < 1e-3


@pytest.mark.parametrize(("name", "x"), [("peaucellier", (130**2 - 65**2) / 80), ("scott-russell", 0)])
def test_an_exact_straight_line_holds_over_the_whole_travel(name, x):
    design = kinedraft.load(next(path for path in examples() if name in path.name))
    table = kinedraft.sweep(design.changed({("driver", "travel"): None}), 1440)
    assert np.ptp(table["P.position"][:, 1]) > 200
    assert table["P.position"][:, 0] == pytest.approx(x, abs=1e-6)


@pytest.mark.parametrize("family", FAMILIES)
def test_no_row_of_a_pose_is_read_or_given_before_it_is_set(monkeypatch, family):
    design, empty = random_chain(family, 1), np.empty
    honest = kinedraft.sweep(design, 24)
    poisoned = SimpleNamespace(**vars(np) | {"empty": lambda *how: np.full_like(empty(*how), complex(np.nan, np.nan))})
    monkeypatch.setattr(poses, "np", poisoned)
    kinds.plain._recent_model.cache_clear()
    assert all(np.isfinite(rows).all() for rows in model_of(design).cycle.sampled)
    for name, column in kinedraft.sweep(design, 24).items():
        assert np.array_equal(column, honest[name]), name


@pytest.mark.parametrize(("pivot", "words"), [([12, 12], "cannot go on turning"), ([-14, -14], "cannot turn fully")])
def test_a_crank_that_rocks_through_more_than_a_turn_is_not_said_to_make_less(pivot, words):
    design = kinedraft.load(next(path for path in examples() if "stephenson" in path.stem))
    design = design.changed({("points", "O"): pivot})
    (check,) = (check for check in kinedraft.solve(design).checks if check.code == "limited-travel")
    assert words in check.message and (np.ptp(kinedraft.sweep(design)["angle"]) > 360) == ("go on" in words)
