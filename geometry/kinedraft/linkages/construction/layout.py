"""The panel of a linkage's space diagram, and what it must take in."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

import numpy as np

from kinedraft.drawing import marks
from kinedraft.drawing.frame_plate import shown_frame
from kinedraft.drawing.framing import HEADING
from kinedraft.drawing.layout import panels
from kinedraft.drawing.layout.arranging import Shape
from kinedraft.drawing.paper import paper_unit
from kinedraft.drawing.sheet import Axis, Box, View, bounds
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.mounts import mounts
from kinedraft.linkages.construction.looks import Looks, has_crankcase, rim
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.solver.chain import Chain
from kinedraft.linkages.solver.cycle import Cycle
from kinedraft.linkages.solver.figure import Figure
from kinedraft.numerics.rounding import SCALES, round_up
from kinedraft.plane.points import Points
from kinedraft.units.dimensions import Units

Views: TypeAlias = Mapping[str, View]

# Two views share the mechanism's place: what moves is in one, so that the window need not paint the other again.
SPACE = "space"
FRAME = "frame"

LEAST_EXTENT = 1e-3  # of the chain's size, so that a chain that lies at one point still has a scale
USUAL_SIZE = 80.0  # millimeters of paper to the chain's size, which is assumed until the scale is known
NAMED_DISK = 1.45  # of its radius
TALL = 1.5  # a figure's height over its width
USUAL_ZOOM = 0.55  # that the panels of a full sheet reach
SPACE_WEIGHT = 3.0  # its share of the sheet, where each polygon has about half as much
WEIGHT_FOR_COPIES = 2.5  # times that, since the chain itself is then only a part of the figure

# Millimeters of paper.
LEGEND = 5.0  # for the answer, under the mechanism on a screen
PRINTED_FOOT = 3.0  # for a dimension under the pedestals
ROOM_AMONG_COPIES = 7.0  # of the pad, which is not needed if the dimensions can go among copies of the chain
ARC_POINTS = 17  # which are enough to tell how far an arc reaches
PAD = 10.0  # round the mechanism, for pedestals, dimensions and letters


def space_panel(
    chain: Chain, extent: Box, pad: float = PAD, foot: float = 0.0, weight: float = SPACE_WEIGHT
) -> panels.Figure:
    """Return the panel of the space diagram's two views, which show the `extent` with `pad` millimeters round it."""
    extent = extent.grown(LEAST_EXTENT * chain.size)
    if chain.design.copies > 1 and not has_crankcase(chain):
        weight *= WEIGHT_FOR_COPIES
        pad = max(pad - ROOM_AMONG_COPIES, 0.0)
    return panels.Figure(SPACE, "Space diagram", extent, weight=weight, margin=pad, foot=foot, twins=(FRAME,))


def phase_axis(cycle: Cycle) -> Axis:
    """Return the axis along which the motion is played."""
    if cycle.chain.driving_slider:
        return Axis("s", cycle.chain.design.units.value, high=cycle.length)
    return Axis("θ", "°", high=cycle.length)


def swept_extent(model: LinkageModel) -> Box:
    """Return the box round all that the mechanism covers in its cycle, and its frame plate if that is shown."""
    poses = model.sampled
    return _extent(model, poses.position, poses.origin, poses.turn)


def posed_extent(model: LinkageModel, figures: Sequence[Figure], traced: Sequence[str]) -> Box:
    """Return the box round the mechanism in these positions, and round the paths of `traced` points."""
    chain = model.chain
    positions = np.array([[figure.at[point] for figure in figures] for point in chain.points])
    origins = np.array([[figure.origin[link] for figure in figures] for link in chain.links])
    turns = np.array([[figure.turn[link] for figure in figures] for link in chain.links])
    extent = _extent(model, positions, origins, turns, figures)
    for position in model.cycle.travel.dead_points:  # each limit of the driver is marked
        limit = model.cycle.pose(position).position[chain.point_row[drivers_point(chain)]]
        extent = extent.joined(bounds(limit))
    # A tall figure can spare the width of the crank's circle, in which the driver's figures go.
    if chain.crank_pin and chain.crank_pin in chain.pins and extent.height > TALL * extent.width:
        circle = bounds(model.sampled.position[chain.point_row[chain.crank_pin]])
        extent = extent._replace(left=min(extent.left, circle.left), right=max(extent.right, circle.right))
    for point in traced:
        extent = extent.joined(bounds(model.sampled.position[chain.point_row[point]]))
    return extent


def drivers_point(chain: Chain) -> str:
    """Return the point by which the driver's position is marked."""
    if chain.driving_slider:
        return chain.driving_slider.point
    return chain.crank_pin or chain.points_of(chain.crank or GROUND)[0]


def at_least_wide(shape: Shape, width: float) -> Shape:
    """Return a shape that is never narrower than `width`. That stands for the first part of its own growth."""
    added = max(width - shape.fixed.real, 0.0)
    growing_width = max(shape.grows.real - added / USUAL_ZOOM, 0.0)
    return shape._replace(fixed=shape.fixed + added, grows=complex(growing_width, shape.grows.imag))


def _extent(
    model: LinkageModel, positions: Points, origins: Points, turns: Points, only_in: Sequence[Figure] = ()
) -> Box:
    """Each array has a row for each point or link, and a column for each position of the mechanism."""
    chain = model.chain
    shown_rows = [row for point, row in chain.point_row.items() if point not in chain.hidden_points]
    places = [positions[shown_rows].ravel()]
    for roller in chain.rollers:
        for center, radius in ((roller.center, roller.radius), (roller.hub or roller.center, roller.track_radius)):
            centers = positions[chain.point_row[center]]
            places += [centers + radius * (1 + 1j), centers - radius * (1 + 1j)]

    def take_in(link: str, in_its_frame: Points | Sequence[complex]) -> None:
        row = chain.link_row[link]
        places.append((origins[row] + turns[row] * np.array(in_its_frame)[:, None]).ravel())

    for slider in chain.sliders:
        if slider.guide in chain.moving_links:  # the block may run past the link's own points
            take_in(slider.guide, [slider.line.at(distance) for distance in model.sliding_range(slider)])
    looks = Looks(model, chain.size / USUAL_SIZE, only_in)
    for link, radius in looks.disks.items():
        take_in(link, rim(radius))
        if len(looks.disks) > 1:  # each is named beside its rim
            places += [origins[chain.link_row[link]] + side * NAMED_DISK * radius for side in (-1, 1)]
    for link, pieces in looks.on_link.items():
        for piece in pieces:
            take_in(link, piece.outline)
    for slider, pieces in looks.on_block.items():
        pins = positions[chain.point_row[slider.point]]
        along = turns[chain.link_row[slider.guide]] * slider.line.direction
        places += [(pins + along * piece.outline[:, None]).ravel() for piece in pieces]
    if model.fault:  # a link that does not reach is drawn at its own length
        for link in chain.moving_links:
            take_in(link, list(chain.shapes[link].values()))
    return bounds(np.concatenate([*places, *shown_frame(model, mounts).outlines]))


def widened(extent: Box, points: Sequence[complex], share: float) -> Box:
    """Return the extent widened to take in those of `points` that lie within `share` of its size from it."""
    neighborhood = extent.grown(share * max(extent.width, extent.height))
    near_points = [point for point in points if neighborhood.holds(point)]
    return extent.joined(bounds([extent.center, *near_points]))


def extremes_of(drawn: Sequence[marks.Mark]) -> list[complex]:
    """Return points that lie round the lines, circles, arcs and dots, in their own view."""
    points = []
    for mark in drawn:
        if type(mark) is marks.Line:
            points += [mark.start, mark.end]
        elif type(mark) is marks.Circle:
            points += bounds([mark.center]).grown(mark.radius).corners
        elif type(mark) is marks.Arc:
            angles = mark.start + np.linspace(0, mark.sweep, ARC_POINTS)
            points += (mark.center + mark.radius * np.exp(1j * angles)).tolist()
        elif type(mark) is marks.Dot:
            points.append(mark.at)
    return points


def under_heading(box: Box) -> Box:
    """Return a view's box without the room for its title."""
    return box._replace(top=box.top - HEADING)


def above_legend(box: Box) -> Box:
    """Return the space diagram's box without the room for its legend."""
    return box._replace(bottom=box.bottom + LEGEND)


def round_scale(most: float, units: Units) -> float:
    """Return the largest scale up to `most` at which a centimeter, or an inch, stands for a round value."""
    paper_length, _ = paper_unit(units)
    return paper_length / round_up(paper_length / most, SCALES)


def scale_in_words(scale: float, units: Units, order: int) -> str:
    """Return the scale of a velocity or an acceleration, such as "1 cm = 50 mm/s"."""
    paper_length, name = paper_unit(units)
    return f"{name} = {words.size(paper_length / scale, units, order)}"
