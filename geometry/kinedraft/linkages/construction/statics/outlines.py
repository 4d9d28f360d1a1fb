"""The outline of a link that is drawn as a free body. Its guides are no longer than they need be."""

from collections.abc import Sequence

import numpy as np
import shapely

from kinedraft.linkages.design.members import LinkLook
from kinedraft.linkages.solver.figure import Figure
from kinedraft.plane.points import Points, as_xy, points_of

QUARTER_CIRCLE_SEGMENTS = 4


def _hull(places: Sequence[complex]) -> shapely.Geometry:
    return shapely.MultiPoint(as_xy(np.array(places))).convex_hull


def outline_of(figure: Figure, link: str, touched: Sequence[complex], half_width: float) -> Points:
    """Return the edge of a link with its guides. An arm reaches out to each place that is `touched` by a force."""
    chain = figure.chain
    pins = [figure.at[point] for point in chain.shapes[link] if point not in chain.guide_ends] or [figure.origin[link]]
    is_plate = chain.design.links[link].look is LinkLook.BAR
    pieces = [_hull(pins)] if is_plate else [_hull([pins[0], pin]) for pin in pins]
    for slider in chain.sliders:
        if slider.guide == link:
            guide = figure.guide(slider)
            nearest = min(pins, key=lambda pin: abs(guide.across(pin)))
            on_guide = [figure.at[point] for point in (slider.point, *slider.along)]
            pieces += [_hull([*on_guide, guide.foot(nearest)]), _hull([nearest, guide.foot(nearest)])]
    skeleton = shapely.geometrycollections(pieces)
    arms = [shapely.shortest_line(skeleton, shapely.Point(place.real, place.imag)) for place in touched]
    pieces += [arm for arm in arms if arm.length > half_width]
    metal = shapely.buffer(shapely.geometrycollections(pieces), half_width, quad_segs=QUARTER_CIRCLE_SEGMENTS)
    largest = max(shapely.get_parts(metal), key=lambda piece: piece.area)
    return points_of(largest.exterior)[:-1]
