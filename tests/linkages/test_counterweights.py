"""Counterweights hold a four-bar's center of mass still, as its joints' positions alone show."""

import math

import numpy as np
import pytest

import kinedraft
from kinedraft import DesignError
from kinedraft.converting.balancing.counterweights import counterweight_offer
from kinedraft.linkages import FourBar, SliderCrank
from kinedraft.mechanism.result_words import in_words
from proportioning import ROUNDS

STEPS = 720
PLAIN = {"ground": 240, "crank": 70, "coupler": 220, "rocker": 160, "speed": 400}
MASSES = {name: {"mass": mass, "gyration": 30} for name, mass in (("crank", 1), ("coupler", 2), ("rocker", 1.5))}


def random_four_bar(seed):
    """Return a crank and rocker or a drag link, with its masses off the lines of its links."""
    rng = np.random.default_rng(seed)
    short = rng.uniform(20, 35)
    one, coupler, rocker = rng.uniform(90, 120, 3).tolist()
    ground, crank = (short, one) if seed % 3 == 2 else (one, short)
    links = {
        name: {"mass": rng.uniform(0.1, 5), "center": rng.uniform(-40, 90, 2).tolist(), "gyration": 20}
        for name in ("crank", "coupler", "rocker")
    }
    payloads = [{"link": name, "at": rng.uniform(-50, 50, 2).tolist(), "mass": 0.7} for name in ("coupler", "rocker")]
    return FourBar(
        units="in" if seed % 4 == 3 else "mm",
        ground=ground,
        crank=crank,
        coupler=coupler,
        rocker=rocker,
        speed=200,
        ground_angle=rng.uniform(-90, 90),
        assembly="crossed" if seed % 2 else "open",
        links=links,
        masses=payloads[: seed % 3],
    )


def balanced(design):
    return design.changed(counterweight_offer(design).changes)


def shaking(design):
    """Return the second differences of Σ m G, in kg and design units to the radian squared."""
    linkage = design.as_linkage()
    swept = kinedraft.sweep(design, STEPS)
    at = {name: complex(*linkage.points[name]) for name in linkage.ground}
    at |= {name: swept[f"{name}.position"] @ (1, 1j) for name in "AB"}

    def carried(link, place):
        first, second = (at[point] for point in linkage.links[link].points[:2])
        return first + complex(*place) * (second - first) / abs(second - first)

    total = sum(link.mass * carried(name, link.center) for name, link in linkage.links.items() if link.mass)
    total += sum(row.mass * carried(row.link, row.at) for row in linkage.masses)
    total += sum(slide.mass * at[slide.point] for slide in linkage.slides)
    return (np.roll(total, 1) - 2 * total + np.roll(total, -1)) / (math.tau / STEPS) ** 2


def codes(design):
    return [check.code for check in kinedraft.solve(design, measure=False).checks if check.code == "unbalance"]


@pytest.mark.parametrize("seed", range(8 * ROUNDS))
def test_the_shaking_force_of_a_random_four_bar_falls_to_zero(seed):
    design = random_four_bar(seed)
    if seed % 5 == 4:
        design = design.as_linkage()
    after = balanced(design)
    assert abs(shaking(after)).max() < 1e-6 * abs(shaking(design)).max()
    results = kinedraft.solve(after.changed({("construction",): "counterweights"})).results
    assert results["peak_shaking_force"].value == 0 and not codes(after)
    for name in (f"{link}.counterweight.{key}" for link in ("crank", "rocker") for key in ("unbalance", "angle")):
        assert results[name].measured == pytest.approx(results[name].value)


def test_links_in_line_need_what_the_lever_rule_gives():
    results = kinedraft.solve(balanced(FourBar(**PLAIN, links=MASSES))).results
    assert results["crank.counterweight.unbalance"].value == pytest.approx(1 * 0.035 + 1 * 0.070)
    assert results["rocker.counterweight.unbalance"].value == pytest.approx(1.5 * 0.080 + 1 * 0.160)
    assert in_words(results["crank.counterweight.unbalance"]) == "0.105 kg·m"
    assert results["crank.counterweight.angle"].value == results["rocker.counterweight.angle"].value == 180


def test_an_arm_whose_base_starts_at_its_pin_is_balanced_about_its_pivot():
    design = random_four_bar(0).as_linkage()
    rocker = design.links["rocker"].data()
    design = design.changed({("links", "rocker"): rocker | {"points": rocker["points"][::-1]}})
    assert abs(shaking(balanced(design))).max() < 1e-6 * abs(shaking(design)).max()


@pytest.mark.parametrize("factor", [0, 0.6, 1])
def test_a_slider_cranks_counterweight_moves_its_share_of_the_primary_force_across_the_guide(factor):
    rod = {"mass": 1, "center": [50, 0], "gyration": 60}
    design = SliderCrank(crank=50, rod=200, angle=0, slider_mass=0.8, links={"rod": rod}, balance_factor=factor)
    force = shaking(balanced(design))
    along, across = (2 * abs(np.fft.rfft(part)[1]) / STEPS for part in (force.real, force.imag))
    primary = (0.8 + 0.25) * 50
    assert (along, across) == pytest.approx(((1 - factor) * primary, factor * primary), abs=1e-3 * primary)


def test_asking_again_replaces_them_at_their_radii_and_an_edit_is_warned_of():
    first = balanced(random_four_bar(1))
    assert balanced(first) == first
    edited = first.changed({("links", "coupler", "mass"): 9, ("masses", 1, "at"): [-12, 5]})
    (check,) = (check for check in kinedraft.solve(edited, measure=False).checks if check.code == "unbalance")
    cured = edited.changed(check.remedies[0].changes)
    assert len(cured.masses) == 3 and cured.masses[0] == first.masses[0] and not codes(cured)
    assert math.hypot(*cured.masses[1].at) == pytest.approx(13, rel=0.01)


def test_the_offer_gives_the_cost_against_the_linkage_with_no_counterweights():
    design = FourBar(**PLAIN, links=MASSES)
    offer = counterweight_offer(balanced(design))
    lines = {line.label: (line.before, line.after) for line in offer.comparisons}
    assert lines["Moving mass"] == ("4.5 kg", "9.5 kg") and lines["Peak shaking force"][1] == "0 N"
    torques = [kinedraft.solve(each).results["peak_driver_torque"].value for each in (design, balanced(design))]
    assert [float(text.split()[0]) for text in lines["Peak driving torque"]] == pytest.approx(torques, rel=1e-3)
    assert "the peak driving torque" in offer.paragraphs[1] and offer.label == "Replace the counterweights"


def test_what_cannot_be_balanced_is_refused_with_its_reason():
    with pytest.raises(DesignError, match="No link has a mass"):
        counterweight_offer(FourBar(**PLAIN))
    with pytest.raises(DesignError, match="crank cannot be weighed"):
        counterweight_offer(FourBar(**PLAIN, masses_from_parts=True))
    with pytest.raises(DesignError, match="does not run"):
        counterweight_offer(FourBar(**PLAIN | {"ground": 900}, links=MASSES))
    chain = FourBar(**PLAIN, links=MASSES).as_linkage()
    five_bar = chain.changed({("points", "C"): [300, 300], ("links", "tail"): {"points": ["B", "C"]}})
    with pytest.raises(DesignError, match="this chain is neither"):
        counterweight_offer(five_bar)
    on_pivot = {"crank": {"mass": 1, "center": [0, 0]}}
    assert not counterweight_offer(FourBar(**PLAIN, links=on_pivot)).changes
