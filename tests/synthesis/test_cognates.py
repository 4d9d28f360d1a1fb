"""A four-bar's cognates, each run by the linkages' own solver."""

import numpy as np
import pytest

import kinedraft
from coupler_curves import farthest_from
from kinedraft.converting.syntheses import cognates_of
from kinedraft.linkages import FourBar
from kinedraft.synthesis import Synthesis
from ordinary import LONG_SEARCH, example

GIVEN = {"ground": 100, "crank": 30, "coupler": 90, "rocker": 70, "point": [30, 40]}


def cognates(**fields):
    return Synthesis(task="cognates", **GIVEN | fields)


def curve_of(linkage, steps=72, point="E"):
    return kinedraft.sweep(linkage, steps)[f"{point}.position"]


def opened(design, which):
    return kinedraft.linkage_of(design.changed({("opens",): which}))


def random_design(seed):
    """Any four-bar that can be assembled, whether its crank goes round or not."""
    rng = np.random.default_rng(seed)
    while True:
        ground, crank, coupler, rocker = rng.uniform(20, 120, 4)
        angle, ground_angle = rng.uniform(-180, 180, 2)
        diagonal = abs(ground - crank * np.exp(1j * np.radians(angle - ground_angle)))
        if abs(coupler - rocker) + 2 < diagonal < coupler + rocker - 2:
            sizes = {"ground": ground, "crank": crank, "coupler": coupler, "rocker": rocker}
            places = {"point": rng.uniform(-90, 120, 2).tolist(), "origin": rng.uniform(-50, 50, 2).tolist()}
            assembly = ("open", "crossed")[seed % 2]
            return cognates(**sizes, **places, crank_angle=angle, ground_angle=ground_angle, assembly=assembly)


@pytest.mark.parametrize("seed", range(100 if LONG_SEARCH else 8))
def test_the_three_four_bars_trace_one_curve_in_the_same_time(seed):
    design = random_design(seed)
    given = curve_of(opened(design, "given"))
    for which in ("first", "second"):
        assert curve_of(opened(design, which)) == pytest.approx(given, abs=1e-3)


@pytest.mark.parametrize("point", [[30, 40], [45, 0], [130, 0], [-20, -35]])
def test_the_construction_finds_the_lengths_that_the_cognates_have(point):
    design = cognates(point=point)
    results = kinedraft.solve(design).results
    assert results["S.position"].measured == pytest.approx(tuple(np.array(point) * 100 / 90))
    for which in ("first", "second"):
        linkage = opened(design, which)
        for link in ("crank", "coupler", "rocker"):
            (length,) = linkage.links[link].lengths.values()
            assert results[f"{which}.{link}"].measured == pytest.approx(length)


def test_a_four_bar_and_a_general_linkage_are_taken_to_their_cognates_as_they_stand():
    four_bar = FourBar(**GIVEN, assembly="crossed", angle=200, ground_angle=30, units="in")
    assert curve_of(opened(cognates_of(four_bar), "second")) == pytest.approx(curve_of(four_bar), abs=1e-6)
    roberts = example("linkages/18-roberts")
    cognate = opened(cognates_of(roberts), "first")
    assert farthest_from(curve_of(cognate, 3600), curve_of(roberts, point="P")) < 1e-2


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: cognates(point=[90, 0]), "at the pin B"),
        (lambda: cognates(coupler=20, rocker=20), "cannot span"),
        (lambda: cognates_of(example("linkages/24-jansen")), "Only a four-bar"),
        (lambda: cognates_of(example("linkages/02-slider-crank")), "Only a four-bar"),
        (lambda: cognates_of(FourBar(**GIVEN | {"point": None})), "point on the coupler"),
    ],
)
def test_what_has_no_cognates_is_refused(make, words):
    with pytest.raises(kinedraft.DesignError, match=words):
        kinedraft.solve(make())
