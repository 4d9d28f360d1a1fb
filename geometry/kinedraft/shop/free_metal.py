"""The metal of a flat part in which another feature could be cut."""

from typing import NamedTuple

import shapely

from kinedraft.mechanism.parts import Outline, Part
from kinedraft.plane.shapes import rounded
from kinedraft.shop.feature_faults import polyline_of, region_of
from kinedraft.shop.profiles import profiles_of


class Metal(NamedTuple):
    """A part's face, as polygons."""

    free: shapely.MultiPolygon  # where it has its plain thickness, and nothing is engraved
    taken: list[shapely.Geometry]  # its holes, pockets, engravings, hubs and groove


def metal_of(part: Part, sag: float) -> Metal:
    """Return what is free of a part's face and what is taken. The polygons stray from its lines by `sag` at most."""
    profiles = profiles_of(part)
    plate = region_of(Outline(profiles.edge.contour), sag)
    taken = [region_of(Outline(hole.contour), sag) for hole in profiles.holes]
    taken += [region_of(Outline(pocket.walls[0].contour), sag) for pocket in profiles.pockets]
    taken += [polyline_of(feature.outline, sag).buffer(sag) for feature in part.features]
    taken += [region_of(Outline(rounded([boss.circle.center], boss.circle.radius)), sag) for boss in part.bosses]
    if profiles.walls:
        outer, *island = (region_of(Outline(wall.contour), sag) for wall in profiles.walls)
        taken.append(shapely.Polygon(outer.exterior, [inner.exterior for inner in island]))
    valid = list(shapely.make_valid(taken))
    free = shapely.make_valid(plate).difference(shapely.union_all(valid))
    return Metal(shapely.MultiPolygon([each for each in shapely.get_parts(free) if each.area]), valid)
