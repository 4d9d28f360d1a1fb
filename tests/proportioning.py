"""What the tests of quick returns, function generators and straight-line motions share."""

import os

import numpy as np
import pytest

import kinedraft
from drawing.test_working import evaluated, number_in
from kinedraft.drawing.paper import SCREEN
from kinedraft.kinds import model_of, sheet_of, working_of

ROUNDS = int(os.environ.get("KINEDRAFT_ROUNDS", "1"))


def values_of(design):
    return {name: result.value for name, result in kinedraft.solve(design, measure=False).results.items()}


def codes_of(design):
    return {check.code for check in kinedraft.solve(design, measure=False).checks}


def opened(design):
    """Return the ordinary linkage that a synthesis opens as, which knows nothing of what was asked."""
    linkage = model_of(design).linkage.design
    return type(linkage)(**linkage.data())


def places_of(linkage, points, steps=720):
    """Return each point's places through a cycle, as the linkages' own solver finds them."""
    model = model_of(linkage)
    outputs = model.outputs(np.linspace(model.driver.start, model.driver.end, steps + 1))
    return [outputs[f"{point}.position"].value for point in points]


def assert_drawn_and_worked(design, *names):
    """The construction measures these results, it agrees with all that it measures, and the arithmetic is right."""
    results = kinedraft.solve(design).results
    assert [name for name in names if results[name].measured is None] == []
    for name, result in results.items():
        if result.measured is not None:
            assert result.measured == pytest.approx(result.value, rel=1e-4, abs=1e-5), (name, design)
    for line in working_of(design):
        assert evaluated(line.numbers) == pytest.approx(number_in(line.answer), rel=5e-3, abs=5e-3), (line, design)


def handles_of(design):
    return {handle.name: handle for _, handle in sheet_of(design, SCREEN).motion.pose(0.0, 0).handles}


def assert_handles_follow(design, nudge):
    """Each handle changes the design when it is dragged one way or another, and stays put when it is not."""
    handles = handles_of(design)
    assert len(handles) >= 2
    for name, handle in handles.items():
        still = handles_of(design.changed(handle.drag(handle.at, nudge / 1000)))[name]
        assert abs(still.at - handle.at) < nudge / 5, name
        dragged = [design.changed(handle.drag(handle.at + way * nudge, nudge / 1000)) for way in (1, 1j, -1)]
        assert len(set(dragged)) > 1, name
