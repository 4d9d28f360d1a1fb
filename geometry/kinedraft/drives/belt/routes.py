"""The way that a belt takes round its pulleys: its wraps and its length. Angles are in radians."""

import math
from typing import NamedTuple

from kinedraft.drives.wrapping import span_slope, true_length
from kinedraft.errors import DesignError
from kinedraft.units.showing import format_number


class OnPulleys(NamedTuple):
    """One number for each of the two pulleys."""

    driver: float
    driven: float


class Route(NamedTuple):
    """A belt's length, and how far it wraps each pulley.

    With shafts at right angles, both pulleys touch the line in which their planes meet. The belt comes to the far side
    of each from a point on that line.
    """

    length: float
    wraps: OnPulleys
    heights: OnPulleys = OnPulleys(0.0, 0.0)  # of that point, from each shaft
    leans: OnPulleys = OnPulleys(0.0, 0.0)  # of the belt that comes to each pulley, from that line
    guide_wrap: float = 0.0
    guide_reach: float = 0.0  # from that point to where the belt touches the guide


def parallel_route(diameters: OnPulleys, distance: float, crossed: bool) -> Route:
    """Return the route of an open or a crossed belt."""
    slope = float(span_slope(diameters.driver, diameters.driven, distance, crossed))
    driver_wrap = math.pi + 2 * slope
    driven_wrap = driver_wrap if crossed else math.pi - 2 * slope
    length = float(true_length(diameters.driver, diameters.driven, distance, crossed))
    return Route(length, OnPulleys(driver_wrap, driven_wrap))


def lone_route(diameter: float, wrap: float) -> Route:
    """Return the piece of a belt that lies on one pulley. Its length is that of the arc alone."""
    return Route(wrap * diameter / 2, OnPulleys(wrap, wrap))


def quarter_turn_route(diameters: OnPulleys, distance: float) -> Route:
    """Return the route of a belt that comes to each pulley from where it left the other."""
    return _route_at_right_angles(diameters, distance, OnPulleys(distance, distance))


def guided_route(diameters: OnPulleys, distance: float, guide_height: float, guide_radius: float) -> Route:
    """Return the route of a belt whose slack side is bent round a guide. Raises `DesignError` if that does not fit."""
    if guide_height >= distance:
        reason = f"The guide lies between the shafts. Use less than {format_number(distance)}."
        raise DesignError(reason, ("guide_at",))
    route = _route_at_right_angles(diameters, distance, OnPulleys(guide_height, distance - guide_height))
    guide_wrap = math.acos(math.cos(route.leans.driver) * math.cos(route.leans.driven))
    guide_reach = guide_radius * math.tan(guide_wrap / 2)
    if guide_reach >= min(route.heights) or guide_radius > distance:
        raise DesignError("There is no room for this guide. Make it smaller, or move it.", ("guide_diameter",))
    corner_cut = 2 * guide_reach - guide_radius * guide_wrap
    return route._replace(length=route.length - corner_cut, guide_wrap=guide_wrap, guide_reach=guide_reach)


def _route_at_right_angles(diameters: OnPulleys, distance: float, heights: OnPulleys) -> Route:
    leans = OnPulleys(
        2 * math.atan(diameters.driver / 2 / heights.driver),
        2 * math.atan(diameters.driven / 2 / heights.driven),
    )
    wraps = OnPulleys(math.pi + leans.driver, math.pi + leans.driven)
    # The two tangents from a point to a circle are equal, so the spans add up to twice the center distance.
    arcs = (diameters.driver * wraps.driver + diameters.driven * wraps.driven) / 2
    return Route(2 * distance + arcs, wraps, heights, leans)
