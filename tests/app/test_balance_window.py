"""Counterweights and balance holes are offered in a dialog, and are one step of undo."""

import math

import pytest
from PySide6.QtWidgets import QPushButton

from hands import click, command, drag, edit, pick, settle, solution, undo, words
from kinedraft.converting.balancing.holes import hole_offer
from kinedraft.kinds import problem_of
from kinedraft.numerics.progress import reporting_to
from kinedraft_app.window.converting.balancing import BalanceDialog
from kinedraft_app.window.panels.results import ResultTable
from kinedraft_app.window.search.offers import matching, offers_in


def offered(window):
    return next(dialog for dialog in window.findChildren(BalanceDialog) if dialog.isVisible())


def codes(desk):
    return [check.code for check in solution(desk).checks]


def test_a_four_bar_is_balanced_and_stays_so_when_a_weight_is_dragged(qtbot, window, opened):
    desk = opened("four-bar-counterweights")
    command(window, "counterweights")
    assert "Peak shaking moment" in words(offered(window)) and not desk.document.design.masses
    click(offered(window).findChild(QPushButton, "Add the counterweights"))
    first = desk.document.design.masses[0]
    drag(qtbot, desk, "Counterweight 1", -15 - 15j)
    dragged = desk.document.design.masses[0]
    assert math.hypot(*dragged.at) > math.hypot(*first.at) + 10 and dragged.mass < first.mass
    assert solution(desk).results["peak_shaking_force"].value == pytest.approx(0, abs=1e-6) and not codes(desk)
    undo(desk)
    undo(desk)
    assert not desk.document.design.masses


def test_a_cam_that_is_put_out_of_balance_is_drilled_again_from_the_inspector(window, opened):
    desk = opened("cam-balanced-by-a-hole")
    edit(desk, {("segments", 1, "angle"): 20})
    assert codes(desk) == ["unbalance"]
    desk.inspector.findChildren(QPushButton, "Add a feature")[-1].menu().actions()[-1].trigger()
    settle()
    click(offered(window).findChild(QPushButton, "Replace the balance hole"))
    assert len(desk.document.design.features) == 1 and not codes(desk)


def test_the_search_finds_both_and_a_refusal_is_explained(window, opened):
    opened("four-bar-counterweights")
    assert matching(offers_in(window), "shaking vibration")[0].title == "Balance with counterweights…"
    matching(offers_in(window), "balance cam")[0].act()
    settle()
    assert "no flat part that turns" in words(offered(window))
    offered(window).reject()


def test_the_type_goes_from_an_engine_to_a_rotor_and_back_and_the_answers_are_listed(window, opened):
    desk = opened("engine-v-twin")
    for chosen, answer in (("rotating", "X.mass"), ("locomotive", "A.mass"), ("v-engine", "primary_force")):
        pick(desk, "type", chosen)
        assert desk.document.design.type == chosen and answer in solution(desk).results
        assert answer in [line.name for line in desk.findChild(ResultTable).items]


def test_a_cam_tells_of_its_hole_and_a_long_search_for_holes_only_goes_forward(opened):
    design = opened("cam-balanced-by-a-hole").document.design
    assert "a hole of diameter 43 mm is centered 37.87 mm from the axis" in problem_of(design).given
    shares = []
    with reporting_to(shares.append):
        offer = hole_offer(design.changed({("segments", 0, "lift"): 22, ("segments", 2, "lift"): 22}))
    assert offer.label == "Balance it partly" and len(set(shares)) > 2 and shares == sorted(shares)
