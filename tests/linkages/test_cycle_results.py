"""Results over the whole cycle, against closed forms and the sweep."""

import math

import numpy as np
import pytest

import kinedraft
from answers import computed
from kinedraft.linkages import FourBar, SliderCrank


@pytest.mark.parametrize(("offset", "side"), [(0, "right"), (20, "right"), (-35, "left")])
def test_the_greatest_angle_of_a_rod(offset, side):
    found = computed(SliderCrank(crank=50, rod=170, offset=offset, side=side))
    assert found["greatest_rod_angle"] == pytest.approx(math.degrees(math.asin((50 + abs(offset)) / 170)))


def test_the_mean_velocity_is_the_mean_of_the_sweep():
    design = FourBar(ground=100, crank=35, coupler=110, rocker=80, speed=90, rotation="cw")
    swept = kinedraft.sweep(design, 3600)["rocker.angular_velocity"]
    assert computed(design)["mean_velocity"] == pytest.approx(np.abs(swept).mean(), rel=1e-5)
