"""The steps that draw a curve from the areas under its rate, those that plot one from another, and the time's."""

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from kinedraft.basics.motion.graphs import HAIR, Graphs, points_between, smooth_curve
from kinedraft.basics.motion.layout import ENERGY, QUOTIENT
from kinedraft.basics.motion.quantities import ACCELERATION, TIME, VELOCITY
from kinedraft.drawing import calculus
from kinedraft.drawing.marks import Role
from kinedraft.plane.points import Points
from kinedraft.units.showing import format_amount

_PLURALS = {VELOCITY: "velocities", ACCELERATION: "accelerations"}


def integrate(graphs: Graphs, rate: str, integral: str, start: float) -> None:
    """Draw the graph named `integral`, from the value `start`, by the areas under the one named `rate`."""
    board = graphs.board
    # A break bounds a strip, as a station does. A table of straight lines has its stations there already.
    stretches = [graphs.edges] if graphs.design.is_joined_by_lines else graphs.stretches()
    edges = graphs.edges[:1]
    for stretch in stretches:
        edges += stretch[1:]
    letter, distance = graphs.pole_in_words(rate)
    noun = graphs.noun(integral)
    with_article = graphs.the(integral)

    opening = "The" if graphs.base == TIME else f"Since {graphs.in_own_letters('v dv = a ds')}, the"
    caption = (
        f"{opening} area of a strip of {graphs.the(rate)} is the gain in {noun}. "
        "Across each, draw the level line that cuts off as much as it adds."
    )
    with board.step(f"Mean {_PLURALS.get(rate, f'values of {graphs.noun(rate)}')}", caption):
        means = calculus.mean_ordinates(board.pen(rate), graphs.curves[rate], edges)
    caption = (
        f"Mark a pole {letter}, and an upright {distance} from it. Carry each mean height across to the upright, and "
        f"join it to {letter}. The slope of each ray then stands for that {rate}."
    )
    with board.step(f"Rays of {graphs.the(rate)}", caption):
        pole = graphs.draw_pole(rate)
        rays = calculus.rays_to(board.pen(rate), pole, means)

    axis = graphs.views[integral].y
    side = ", on the right" if graphs.runs_backward else ""
    caption = (
        f"Start at {format_amount(start, axis.unit)}{side}. Across each strip draw a parallel to its ray, from where "
        f"the last one ended. The new scale is the last one times {distance}: {graphs.scale_in_words(integral)}."
    )
    with board.step(f"Chords of {with_article}", caption):
        graphs.draw_axes(integral)
        points = graphs.chained(integral, rays, edges, start / axis.per)
    with board.step(_title_of(graphs, integral), f"Draw a smooth curve through the points. This is {with_article}."):
        graphs.draw_curve(integral, _curve_through(graphs, rate, points, stretches))


def draw_velocity_from_energy(graphs: Graphs) -> None:
    """Plot the velocity from the ordinates of ½v²."""
    sense = -1 if graphs.runs_backward else 1
    move = f"double it and take its {'negative ' if graphs.runs_backward else ''}square root"
    _plot_from(graphs, ENERGY, VELOCITY, move, lambda _, energy: sense * math.sqrt(2 * max(energy, 0)))


def draw_energy_from_velocity(graphs: Graphs) -> None:
    """Plot ½v² from the ordinates of the velocity."""
    _plot_from(graphs, VELOCITY, ENERGY, "square it and halve that", lambda _, velocity: velocity**2 / 2)


def draw_quotient_from_acceleration(graphs: Graphs) -> None:
    """Plot v/a from the ordinates of the acceleration."""
    move = "and divide the velocity there by it"
    _plot_from(graphs, ACCELERATION, QUOTIENT, move, lambda velocity, rate: velocity / rate if rate else 0.0)


def _plot_from(graphs: Graphs, source: str, name: str, move: str, work_out: Callable[[float, float], float]) -> None:
    """`work_out` is given what a point of the `source` reads, along the base line and upward."""
    pen = graphs.board.pen(name)
    caption = f"Read each ordinate of {graphs.the(source)}, {move}. Plot that, and draw a smooth curve."
    points = []
    with graphs.board.step(_title_of(graphs, name), caption):
        graphs.draw_axes(name)
        for edge in graphs.edges:
            value = work_out(*graphs.views[source].reading(calculus.height_at(graphs.curves[source], edge)))
            points.append(pen.dot(complex(edge, value / pen.view.y.per)))
        graphs.draw_curve(name, smooth_curve(points))
    graphs.found_points[name] = points


def _title_of(graphs: Graphs, name: str) -> str:
    return f"The curve of {graphs.noun(name)}" if name in (ENERGY, QUOTIENT) else f"The {name}"


def draw_time_from(graphs: Graphs, rate: str) -> None:
    """Draw the time, by chords that are perpendicular to the rays of the rate of the base line's own quantity."""
    board = graphs.board
    letter, distance = graphs.pole_in_words(rate)
    points = graphs.found_points.get(rate) or [calculus.height_at(graphs.curves[rate], edge) for edge in graphs.edges]
    means = [(start + end) / 2 for start, end in pairwise(points)]
    caption = (
        f"A strip takes its width divided by its mean {rate}. Carry the middle of each chord to an upright, and join "
        f"it to a pole {letter} that lies {distance} beyond."
    )
    with board.step(f"Rays of the {rate}", caption):
        for (left, right), mean in zip(graphs.strips(), means, strict=True):
            board.pen(rate).line(complex(left, mean.imag), complex(right, mean.imag), Role.ORDINATE)
        pole = graphs.draw_pole(rate, beyond=True)
        rays = calculus.rays_to(board.pen(rate), pole, means)
    caption = (
        "Across each strip draw a line perpendicular to its ray, because that has the inverse slope. The scale of "
        f"time follows from the other two and the pole: {graphs.scale_in_words(TIME)}."
    )
    if graphs.runs_backward:
        caption = f"Start on the right, since the {graphs.base} falls. {caption}"
    with board.step("Chords of the time", caption):
        graphs.draw_axes(TIME)
        points = graphs.chained(TIME, [ray.perpendicular(0j) for ray in rays], graphs.edges, 0.0)
    with board.step("The time", "Draw a smooth curve through the points. This is the time taken to get so far."):
        graphs.draw_curve(TIME, smooth_curve(points))


def _curve_through(graphs: Graphs, rate: str, points: list[complex], stretches: list[list[float]]) -> Points:
    """A jump in a given table leaves a corner in the next curve. A smooth curve would round that, so use the chords."""
    design = graphs.design
    if design.points and rate == design.given and (np.diff(design.points.rows[:, 0]) == 0).any():
        return np.array(points)
    # Each stretch starts from the point at which the last one ended, just across the break.
    pieces = [smooth_curve(points_between(points, edges[0] - 2 * HAIR, edges[-1])) for edges in stretches]
    return np.concatenate(pieces)
