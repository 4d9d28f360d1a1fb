"""Adding a feature to a part and taking one away. A new one is sized for its part, and put where there is room."""

from itertools import pairwise

import numpy as np
import shapely

from kinedraft.document.design import Design
from kinedraft.document.features import BoreShape, FeatureType, StatedFeature
from kinedraft.errors import DesignError, quoted
from kinedraft.field_paths import Changes
from kinedraft.mechanism.parts import Part
from kinedraft.numerics.rounding import ONES_AND_FIVES, round_up, snap
from kinedraft.plane.points import points_of
from kinedraft.plane.stroke_font import can_be_lettered
from kinedraft.shop.feature_faults import polyline_of
from kinedraft.shop.feature_layout import FeatureLayout
from kinedraft.shop.free_metal import metal_of
from kinedraft.shop.profiles import profiles_of, size_of
from kinedraft.shop.setup import thickness_of

SAG = 1e-3  # of the part's size, for the polygons in which room is looked for
GRAINS_IN_ROOM = 12  # a new size is a whole number of round steps, of which the room holds about so many
LONGEST_LABEL = 8  # letters


def without_feature(design: Design, number: int) -> Changes:
    """Return the changes that take a row away."""
    return {("features",): [row for place, row in enumerate(design.features) if place != number] or None}


def with_feature(design: Design, name: str, part: Part, sort: FeatureType) -> Changes:
    """Return the changes that add a row to a part, which has the design's other features already."""
    row = {"type": sort, "part": name, **_Room(design, name, part).fields_for(sort)}
    return {("features",): [*design.features, row]}


class _Room:
    """The metal of a part that is free. The shares that size each feature only have to look right."""

    def __init__(self, design: Design, name: str, part: Part) -> None:
        self.design = design
        self.name = name
        self.part = part
        self.layout = FeatureLayout(lambda: part, design.units)
        self.sag = SAG * size_of(profiles_of(part).edge.contour)
        self.free, self.taken = metal_of(part, self.sag)
        if self.free.is_empty:
            raise DesignError(f"The part {quoted(name)} has no metal left for another feature.")

    def fields_for(self, sort: FeatureType) -> dict[str, object]:
        if sort is FeatureType.TIMING_MARK:
            return self.timing_mark()
        if sort is FeatureType.BORE:
            return self.bore()
        if sort is FeatureType.HUB:
            return self.hub()
        if sort in (FeatureType.HOLE, FeatureType.DOWEL, FeatureType.SLOT, FeatureType.LABEL):
            return self.single(sort)
        return self.ring(sort)

    def roomiest(self) -> tuple[list[float], float]:
        """Return the center and the radius of the largest circle of free metal."""
        center, at_edge = points_of(shapely.maximum_inscribed_circle(self.free, self.sag)).tolist()
        room = abs(at_edge - center)
        return [self.size(center.real, room), self.size(center.imag, room)], room

    def timing_mark(self) -> dict[str, object]:
        """It is where the cycle starts, unless something is in the way there."""
        turned: list[dict[str, object]] = [{}]
        for angle in range(0, 360, 45):
            turned.append({"angle": angle})
        moved: list[dict[str, object]] = [{**each, "at": self.roomiest()[0]} for each in turned]
        for fields in (*turned, *moved):
            laid = self.layout.lay(StatedFeature(type=FeatureType.TIMING_MARK, **fields))
            if laid.features and self.free.contains(polyline_of(laid.features[0].outline, self.sag)):
                return fields
        raise DesignError(f"The part {quoted(self.name)} has no room near its edge for a timing mark.")

    def single(self, sort: FeatureType) -> dict[str, object]:
        at, room = self.roomiest()
        if sort is FeatureType.SLOT:
            return {"at": at, "length": self.size(1.5 * room, room), "width": self.size(room / 2, room)}
        if sort is FeatureType.LABEL:
            text = "".join(filter(can_be_lettered, self.name.upper()))[:LONGEST_LABEL].strip() or "A"
            height = 1.6 * room / (len(text) + 1)
            return {"at": at, "text": text, "height": self.size(height, 2 * height)}
        return {"at": at, "diameter": self.size(room / 2, room)}

    def ring(self, sort: FeatureType) -> dict[str, object]:
        inner, outer = max(self.free_rings(), key=lambda ring: ring[1] - ring[0])
        room = outer - inner
        middle = (inner + outer) / 2
        circle = self.size(2 * middle, room)
        small = self.size(min(room, middle) / 4, min(room, middle))
        if sort is FeatureType.BOLT_CIRCLE:
            return {"count": 4, "diameter": small, "circle": circle, "angle": 45}
        if sort is FeatureType.CURVED_SLOTS:
            return {"count": 3, "width": small, "circle": circle, "span": 30}
        if sort is FeatureType.LIGHTENING_HOLES:
            return {"count": 6, "diameter": self.size(0.65 * min(room, middle), room), "circle": circle}
        return {
            "count": 5,
            "width": self.size(min(outer / 7, room / 3), room / 2),
            "hub": self.size(2 * (inner + room / 5), room),
            "rim": self.size(self.layout.least_radius(0j) - outer + room / 7, room / 2),
            "fillet": self.size(room / 14, room / 2),
        }

    def hub(self) -> dict[str, object]:
        inner, outer = self.free_rings()[0]
        radius = min(max(1.8 * inner, outer / 4), (inner + outer) / 2)
        thickness = thickness_of(self.part, self.design)
        return {"diameter": self.size(2 * radius, radius - inner), "length": self.size(1.5 * thickness, thickness)}

    def bore(self) -> dict[str, object]:
        if own := self.layout.own_hole_at(0j):
            return {"shape": BoreShape.FLAT, "across": self.size(1.8 * own.radius, own.radius / 2)}
        inner, outer = self.free_rings()[0]
        if inner:
            raise DesignError(f"The part {quoted(self.name)} has a keyed or shaped bore. Take that away first.")
        diameter = self.size(outer / 2, outer)
        return {"shape": BoreShape.FLAT, "diameter": diameter, "across": self.size(0.9 * diameter, diameter / 4)}

    def free_rings(self) -> list[tuple[float, float]]:
        """Return the inner and outer radius of each free ring about the origin, from the middle outward."""
        origin = shapely.Point(0, 0)
        reach = self.layout.least_radius(0j)
        spans = [
            (float(shapely.distance(shape, origin)), float(np.abs(points_of(shape)).max())) for shape in self.taken
        ]
        radii = sorted({0.0, reach, *(radius for span in spans for radius in span if radius < reach)})
        rings = [
            (inner, outer)
            for inner, outer in pairwise(radii)
            if outer - inner > self.sag and shapely.contains_xy(self.free, (inner + outer) / 2, 0)
            if not any(near < outer and inner < far for near, far in spans)
        ]
        if not rings:
            raise DesignError(f"The part {quoted(self.name)} has no free ring of metal about its origin for this.")
        return rings

    def size(self, length: float, room: float) -> float:
        """Return a round number near a length, which is true to a small share of the room."""
        return snap(length, round_up(room / GRAINS_IN_ROOM / 2, ONES_AND_FIVES))
