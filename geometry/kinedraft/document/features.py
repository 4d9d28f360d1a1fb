"""The features that a design adds to its parts: holes, slots, spokes, hubs, shaped bores and engravings."""

import math
from collections.abc import Callable
from enum import StrEnum
from typing import Annotated

from kinedraft.document.fields import Choice, Count, Flag, Name, Position, Quantity, Words
from kinedraft.document.table import Table, slots
from kinedraft.errors import DesignError, quoted
from kinedraft.field_paths import FieldPath
from kinedraft.plane.stroke_font import SIGNS, can_be_lettered
from kinedraft.units.dimensions import Dimension

MOST_FEATURES = 200
MOST_IN_A_RING = 360


class FeatureType(StrEnum):
    """What a row of `[[features]]` adds."""

    HOLE = "hole"
    DOWEL = "dowel"
    BOLT_CIRCLE = "bolt-circle"
    SLOT = "slot"
    CURVED_SLOTS = "curved-slots"
    LIGHTENING_HOLES = "lightening-holes"
    SPOKES = "spokes"
    HUB = "hub"
    BORE = "bore"
    TIMING_MARK = "timing-mark"
    LABEL = "label"

    @property
    def words(self) -> str:
        """Its name in a sentence."""
        return self.value.replace("-", " ")


class BoreShape(StrEnum):
    """The shape of a shaft's end."""

    ROUND = "round"
    FLAT = "flat"
    TWO_FLATS = "two-flats"
    SQUARE = "square"
    HEXAGON = "hexagon"


class Face(StrEnum):
    """A side of a flat part. The front is the one that is drawn, and from which it is cut."""

    FRONT = "front"
    BACK = "back"


SINGLE_HOLES = (FeatureType.HOLE, FeatureType.DOWEL)
RINGS_OF_HOLES = (FeatureType.BOLT_CIRCLE, FeatureType.LIGHTENING_HOLES)
ROUND_HOLES = (*SINGLE_HOLES, *RINGS_OF_HOLES)
RINGS = (*RINGS_OF_HOLES, FeatureType.CURVED_SLOTS)
SLOTS = (FeatureType.SLOT, FeatureType.CURVED_SLOTS)
ENGRAVINGS = (FeatureType.TIMING_MARK, FeatureType.LABEL)
POLYGONS = (BoreShape.SQUARE, BoreShape.HEXAGON)

_NEEDED: dict[FeatureType, tuple[str, ...]] = {
    FeatureType.HOLE: ("at", "diameter"),
    FeatureType.DOWEL: ("at", "diameter"),
    FeatureType.BOLT_CIRCLE: ("count", "diameter", "circle"),
    FeatureType.SLOT: ("at", "length", "width"),
    FeatureType.CURVED_SLOTS: ("count", "circle", "width", "span"),
    FeatureType.LIGHTENING_HOLES: ("count", "diameter", "circle"),
    FeatureType.SPOKES: ("count", "width", "hub", "rim"),
    FeatureType.HUB: ("diameter", "length"),
    FeatureType.BORE: ("across",),
    FeatureType.TIMING_MARK: (),
    FeatureType.LABEL: ("at", "text", "height"),
}
_TYPE_WORDS = {"bolt-circle": "bolts, pcd", "dowel": "dowels, pin", "hub": "boss", "label": "text", "hole": "holes"}
_SHAPE_WORDS = {"flat": "D, one flat", "two-flats": "flats, double D", "hexagon": "hex"}


def _for(*types: FeatureType) -> Callable[["StatedFeature"], bool]:
    return lambda feature: feature.type in types


def _has_a_diameter(feature: "StatedFeature") -> bool:
    if feature.type is FeatureType.BORE:
        return feature.shape not in POLYGONS
    return feature.type in (*ROUND_HOLES, FeatureType.HUB)


def _has_flats(feature: "StatedFeature") -> bool:
    return feature.type is FeatureType.BORE and feature.shape is not BoreShape.ROUND


def _has_a_direction(feature: "StatedFeature") -> bool:
    if feature.type is FeatureType.BORE:
        return _has_flats(feature)
    return feature.type not in (*SINGLE_HOLES, FeatureType.HUB)


class StatedFeature(Table):
    """One row of `[[features]]`. Its places are in its part's own frame, as that part is exported."""

    type: Annotated[FeatureType, Choice("Type", "This says what is added.", FeatureType, _TYPE_WORDS)]
    part: Annotated[str | None, Name("Part", "It is in this part, or else in the design's first.", blank="first")] = (
        None
    )
    shape: Annotated[
        BoreShape,
        Choice("Shape", "The bore has this shape.", BoreShape, _SHAPE_WORDS, when=_for(FeatureType.BORE), refits=True),
    ] = BoreShape.ROUND
    text: Annotated[str, Words("Text", "The label says this.", when=_for(FeatureType.LABEL))] = ""
    at: Annotated[
        tuple[float, float] | None,
        Position("Center", "This is its center. A single hole, a slot and a label need one.", blank="0, 0"),
    ] = None
    count: Annotated[
        int | None,
        Count("Count", "So many are evenly spaced.", 1, MOST_IN_A_RING, when=_for(*RINGS, FeatureType.SPOKES)),
    ] = None
    diameter: Annotated[
        float | None,
        Quantity(
            "Diameter",
            "Each hole, or the hub, has this diameter. A bore that leaves it out takes that of the part's own.",
            when=_has_a_diameter,
        ),
    ] = None
    across: Annotated[
        float | None,
        Quantity("Across flats", "The bore measures this from a flat to the opposite side.", when=_has_flats),
    ] = None
    circle: Annotated[
        float | None,
        Quantity("Circle", "The holes or slots are centered on a circle of this diameter.", when=_for(*RINGS)),
    ] = None
    length: Annotated[
        float | None,
        Quantity(
            "Length",
            "A slot is so long from end to end, a hub stands so far off its face, and a timing mark is so long.",
            when=_for(FeatureType.SLOT, FeatureType.HUB, FeatureType.TIMING_MARK),
        ),
    ] = None
    width: Annotated[
        float | None, Quantity("Width", "Each slot or spoke is so wide.", when=_for(*SLOTS, FeatureType.SPOKES))
    ] = None
    span: Annotated[
        float | None,
        Quantity(
            "Span",
            "A bolt can move through this angle in each curved slot.",
            Dimension.ANGLE,
            0.1,
            350,
            when=_for(FeatureType.CURVED_SLOTS),
        ),
    ] = None
    hub: Annotated[
        float | None, Quantity("Hub", "The spokes leave this diameter round the bore.", when=_for(FeatureType.SPOKES))
    ] = None
    rim: Annotated[
        float | None,
        Quantity("Rim", "The spokes leave this width inside the part's least radius.", when=_for(FeatureType.SPOKES)),
    ] = None
    fillet: Annotated[
        float,
        Quantity(
            "Fillet",
            "The corners between the spokes, or those of a square or a hexagon, have this radius.",
            least=0,
            when=lambda row: row.type is FeatureType.SPOKES or (row.type is FeatureType.BORE and row.shape in POLYGONS),
        ),
    ] = 0.0
    height: Annotated[
        float | None, Quantity("Height", "The label's capitals are so high.", when=_for(FeatureType.LABEL))
    ] = None
    angle: Annotated[
        float | None,
        Quantity(
            "Angle",
            "The first hole, spoke or flat, or the slot or label, lies this way from +x, counterclockwise. "
            "A timing mark that leaves it out is where the part's cycle starts.",
            Dimension.ANGLE,
            -360,
            360,
            when=_has_a_direction,
        ),
    ] = None
    side: Annotated[
        Face, Choice("Side", "The hub stands on this face. The front is drawn.", Face, when=_for(FeatureType.HUB))
    ] = Face.FRONT
    depth: Annotated[
        float | None,
        Quantity(
            "Depth",
            "It is cut so deep from the front. With none, a hole goes through, and an engraving is left to the shop.",
            when=_for(*ROUND_HOLES, *SLOTS, *ENGRAVINGS),
            blank="usual",
        ),
    ] = None
    note: Annotated[
        str,
        Words(
            "Note",
            'The shop drawing gives these words with its size, such as "tap M6".',
            when=lambda row: row.type not in ENGRAVINGS,
        ),
    ] = ""
    balances: Annotated[
        bool,
        Flag(
            "For balance",
            "The hole is meant to balance its part. That is checked, and it is replaced when such holes are asked for.",
            when=_for(FeatureType.HOLE),
        ),
    ] = False

    @property
    def center(self) -> complex:
        """Its center, in its part's frame."""
        return complex(*self.at) if self.at else 0j

    def verify(self, path: FieldPath) -> None:
        """Raise `DesignError` if a size is missing, or if its sizes contradict one another."""
        for name in _NEEDED[self.type]:
            spec = slots(StatedFeature)[name].spec
            if spec.when(self) and getattr(self, name) in (None, ""):
                raise DesignError(f"This is missing, so add it. {spec.help}", (*path, name))
        if self.type is FeatureType.SLOT and self.length and self.width and self.length <= self.width:
            reason = f"A slot's length includes its round ends. Use more than its width, {self.width:g}."
            raise DesignError(reason, (*path, "length"))
        if self.type is FeatureType.CURVED_SLOTS:
            self._verify_curved_slots(path)
        if self.type is FeatureType.SPOKES and self.count == 1:
            raise DesignError("One spoke cannot hold a rim. Use two or more.", (*path, "count"))
        if self.type is FeatureType.LABEL:
            self._verify_text((*path, "text"))

    def _verify_curved_slots(self, path: FieldPath) -> None:
        assert self.width and self.circle and self.span
        if self.width >= self.circle:
            raise DesignError(f"Use less than the circle's diameter, {self.circle:g}.", (*path, "width"))
        longest = 360 - 2 * math.degrees(math.asin(self.width / self.circle))
        if self.span >= longest:
            raise DesignError(f"The slot's two ends would meet. Use less than {math.floor(longest)}°.", (*path, "span"))

    def _verify_text(self, path: FieldPath) -> None:
        if not self.text.strip():
            raise DesignError("This has nothing to engrave. Give the label some letters.", path)
        for letter in self.text:
            if not can_be_lettered(letter):
                advice = f"Use the letters A to Z, digits, spaces and {' '.join(SIGNS)}"
                raise DesignError(f"{quoted(letter)} cannot be engraved. {advice}", path)
