"""The tables of a linkage's design: its links, slides, wheels and driver."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from enum import StrEnum
from typing import Annotated, Any

from kinedraft.document.entries import Entries
from kinedraft.document.fields import LEAST_LENGTH, MOST_LENGTH, Choice, Each, Name, Names, Position, Quantity
from kinedraft.document.rotation import Rotation, rotation_of
from kinedraft.document.table import Table
from kinedraft.errors import DesignError, quoted
from kinedraft.linkages.design.loads import LinkMass, friction_of, mass_of
from kinedraft.plane.points import unit
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number

LENGTH = Quantity("Length", "Between two points of a link.")
PLACE = Position("Place", "Along the link's base from its first point, and across it to the left.")
FLAT = 1e-7  # a triangle that misses by less than this share of its size is a straight link
EXACTLY_FLAT = 1e-13  # so is one that has only this share to spare, since its height would be rounding error
LENGTHS_AGREE = 10 * FLAT  # the share by which a stated length may differ from what the others make it


def angle_of_crank(when: Callable[[Any], bool] = lambda _: True, blank: str = "") -> Quantity:
    """Return the field for the crank's angle."""
    help = "Of the crank, from its first point to its second, counterclockwise from +x."
    return Quantity(
        "Crank angle", help, Dimension.ANGLE, -3600, 3600, when=when, blank=blank, aliases="theta crank_angle"
    )


SPEED = Quantity(
    "Speed",
    "Of the driver: rpm for a crank, length per second for a slider.",
    Dimension.SPEED,
    0,
    1e6,
    blank="none",
    aliases="omega rpm n velocity",
    hint="Its sense is given apart, by rotation or direction.",
)
ACCELERATION = Quantity(
    "Acceleration",
    "Of the driver, positive when speeding up: rad/s² for a crank, length per second² for a slider.",
    Dimension.ANGULAR_ACCELERATION,
    -1e9,
    1e9,
    aliases="alpha",
)


class LinkLook(StrEnum):
    """What a link is drawn as."""

    BAR = "bar"
    DISK = "disk"
    ROAD_WHEEL = "road-wheel"


class SlideLook(StrEnum):
    """What a block and its guide are drawn as."""

    BLOCK = "block"
    SLOT = "slot"
    PISTON = "piston"
    CYLINDER = "cylinder"
    RAM = "ram"


class FrameLook(StrEnum):
    """What holds the fixed pivots."""

    PEDESTALS = "pedestals"
    BEAM = "beam"


class LinkShape(Table):
    """The points that a rigid link carries, and how it is drawn."""

    points: Annotated[tuple[str, ...], Names("Points", "All rigidly joined. The first two are its base.", 2, 24)]
    lengths: Annotated[
        Entries[float], Each("Lengths", "Of the base, or from an end of it to a further point.", LENGTH, '"A-B" = 50')
    ] = Entries()
    places: Annotated[
        Entries[tuple[float, float]],
        Each("Places", "Of further points, as [along, across] the base from its first point.", PLACE, "E = [40, 15]"),
    ] = Entries()

    look: Annotated[
        LinkLook,
        Choice(
            "Look",
            "How it is drawn. A disk is about its first point, and a road wheel is at its last.",
            LinkLook,
            {"disk": "disc, flange, flywheel", "road-wheel": "tire, tyre"},
        ),
    ] = LinkLook.BAR
    size: Annotated[
        float | None,
        Quantity(
            "Diameter",
            "Of a disk or a road wheel, as it is drawn.",
            when=lambda link: link.look is not LinkLook.BAR,
            kept=True,
            blank="to suit",
        ),
    ] = None

    def key(self, one: str, other: str) -> str:
        """Return the name that `lengths` has, or would have, for the length between two points."""
        plain = f"{one}-{other}"
        if plain in self.lengths:
            return plain
        for key in self.lengths:
            if set(ends_of(key)) == {one, other}:
                return key
        return plain

    def shape(self, sketch: Mapping[str, complex]) -> dict[str, complex]:
        """Return where its points lie, with the first at the origin and the second on +x.

        Whatever the link does not state is taken from the `sketch`.
        """
        first, second, *further = self.points
        self._verify_keys()
        sketched_base = sketch[second] - sketch[first]
        base = self.lengths.get(self.key(first, second), abs(sketched_base))
        if base < LEAST_LENGTH:
            raise DesignError(f"{first} and {second} are at one place. Move one, or state the length.", ("points",))
        shape = {first: 0j, second: complex(base)}
        for point in further:
            sketched_place = (sketch[point] - sketch[first]) * base / (sketched_base or base)
            shape[point] = self._further_place(point, base, sketched_place)
        self._verify_lengths(shape, base)
        return shape

    def _verify_keys(self) -> None:
        for key in self.lengths:
            ends = ends_of(key)
            if len(ends) != 2 or ends[0] == ends[1] or not set(ends) <= set(self.points):
                sample = "-".join(self.points[:2])
                raise DesignError(f'Name two points of this link, like "{sample}".', ("lengths", key))
        for point in self.places:
            if point not in self.points[2:]:
                reason = f"{quoted(point)} is not a further point of this link. List it in points, after the first two."
                raise DesignError(reason, ("places", point))

    def _verify_lengths(self, shape: Mapping[str, complex], base: float) -> None:
        """Refuse a length that the others have already settled differently."""
        first, second = self.points[:2]
        for key, length in self.lengths.items():
            one, other = ends_of(key)
            actual = abs(shape[one] - shape[other])
            if abs(actual - length) > LENGTHS_AGREE * max(length, base):
                reason = (
                    f"The link's other figures make this {format_number(actual, 7)}. "
                    f"Give a further point its lengths to {first} and {second}, or its place, and no more."
                )
                raise DesignError(reason, ("lengths", key))

    def _further_place(self, point: str, base: float, sketched: complex) -> complex:
        if point in self.places:
            return complex(*self.places[point])
        from_first = self.lengths.get(self.key(self.points[0], point))
        from_second = self.lengths.get(self.key(self.points[1], point))
        if from_first is not None and from_second is not None:
            apex = _apex(point, base, from_first, from_second)
            return apex.conjugate() if sketched.imag < 0 else apex
        # A single length keeps the sketched direction from its end of the base.
        if from_first is not None:
            return from_first * unit(sketched)
        if from_second is not None:
            return base + from_second * unit(sketched - base)
        return sketched


class Link(LinkMass, LinkShape):
    """A rigid link, with the points that it carries and any mass."""


def ends_of(key: str) -> list[str]:
    """Return the points that a key of `Link.lengths` names, such as "A-B"."""
    return [end.strip() for end in key.split("-")]


def _apex(point: str, base: float, from_first: float, from_second: float) -> complex:
    """Return the third corner of a triangle, to the left of its base."""
    miss = max(abs(from_first - from_second) - base, base - from_first - from_second)
    if miss > FLAT * max(base, from_first):
        sides = ", ".join(map(format_number, (base, from_first, from_second)))
        reason = f"The lengths {sides} make no triangle with {point}: they miss by {format_number(miss)}. Change one."
        raise DesignError(reason, ("lengths",))
    along = (base**2 + from_first**2 - from_second**2) / (2 * base)
    if miss > -EXACTLY_FLAT * base:
        return complex(along, 0.0)
    return complex(along, math.sqrt(max(from_first**2 - along**2, 0.0)))


class Slide(Table):
    """A block that is pinned at a point and slides along a guide."""

    point: Annotated[str, Name("Point", "A block is pinned here.")]
    along: Annotated[
        tuple[str, str], Names("Along", "Two points of the ground, or of one link, that the guide runs through.", 2, 2)
    ]
    look: Annotated[SlideLook, Choice("Look", "How the block and its guide are drawn.", SlideLook)] = SlideLook.BLOCK
    size: Annotated[
        float | None,
        Quantity(
            "Bore",
            "Of a piston or a cylinder, as it is drawn.",
            when=lambda slide: slide.look in (SlideLook.PISTON, SlideLook.CYLINDER),
            kept=True,
            blank="to suit",
        ),
    ] = None
    rod: Annotated[
        float | None,
        Quantity(
            "Rod",
            "From the pin to a piston or to a ram's tool, toward the guide's second point. It may be negative.",
            least=-MOST_LENGTH,
            when=lambda slide: slide.look in (SlideLook.PISTON, SlideLook.RAM),
            kept=True,
            blank="to suit",
        ),
    ] = None
    mass: Annotated[float | None, mass_of("Mass", "Of the block, at its pin.", blank="none", aliases="weight")] = None
    friction: Annotated[
        float | None, friction_of("Friction", "The coefficient between the block and its guide.", blank="none")
    ] = None


def _has_round_track(wheel: "Wheel") -> bool:
    return wheel.around is not None


class Wheel(Table):
    """A link that rolls without slipping on a straight or a round track."""

    link: Annotated[str, Name("Link", "The link that is the wheel. Its first point is the center.")]
    radius: Annotated[float, Quantity("Wheel radius", "Of the rim that rolls.")]
    along: Annotated[
        tuple[str, str] | None,
        Names("Along", "Two points of a straight track. The wheel rolls on the side sketched.", 2, 2),
    ] = None
    around: Annotated[str | None, Name("Around", "The center of a round track, instead.")] = None
    track_radius: Annotated[
        float | None,
        Quantity(
            "Track radius",
            "Of a round track. The wheel rolls outside or inside it, as sketched.",
            when=_has_round_track,
        ),
    ] = None
    track: Annotated[
        str | None,
        Name("Track", "The link that a round track is on, if not the ground.", when=_has_round_track),
    ] = None


class Direction(StrEnum):
    """The way in which a driving slider moves along its guide."""

    FORWARD = "forward"
    BACKWARD = "backward"


def _turns(driver: "Driver") -> bool:
    return driver.point is None


def _slides(driver: "Driver") -> bool:
    return driver.point is not None


def _verify_sliding_rates(fields: Mapping[str, object]) -> None:
    """Refuse a slider's speed or acceleration in a slider's terms. The fields' own advice is for a crank."""
    rates = {
        "speed": replace(SPEED, dimension=Dimension.VELOCITY),
        "acceleration": replace(ACCELERATION, dimension=Dimension.ACCELERATION),
    }
    for name, spec in rates.items():
        try:
            if fields.get(name) is not None:
                spec.read(fields[name])
        except DesignError as error:
            raise error.under(name) from None


_DRIVERS_PLACES = ("angle", "position", "travel")  # they mean nothing for another driver


class Driver(Table):
    """The crank or the slider that drives, with where it is and how it moves."""

    def __init__(self, /, **data: Any) -> None:
        if data.get("point") is not None:
            _verify_sliding_rates(data)
        super().__init__(**data)

    link: Annotated[
        str | None,
        Name(
            "Crank",
            "The link that drives by turning.",
            lambda design: design.links,
            blank="none",
            excludes=("point", *_DRIVERS_PLACES),
        ),
    ] = None
    point: Annotated[
        str | None,
        Name(
            "Slider",
            "The point whose block drives by sliding, instead.",
            lambda design: dict.fromkeys(slide.point for slide in design.slides),
            blank="none",
            excludes=("link", *_DRIVERS_PLACES),
        ),
    ] = None
    angle: Annotated[float | None, angle_of_crank(_turns, "as sketched")] = None
    rotation: Annotated[Rotation, rotation_of("the crank", _turns)] = Rotation.CCW
    position: Annotated[
        float | None,
        Quantity(
            "Position", "Of the slider, from its guide's first point.", least=-1e4, when=_slides, blank="as sketched"
        ),
    ] = None
    direction: Annotated[
        Direction,
        Choice("Direction", "Forward is from the guide's first point toward its second.", Direction, when=_slides),
    ] = Direction.FORWARD
    speed: Annotated[float | None, SPEED] = None
    acceleration: Annotated[float, ACCELERATION] = 0.0
    travel: Annotated[
        tuple[float, float] | None,
        Position(
            "Travel",
            "The two angles or positions between which the driver is to rock.",
            Dimension.TRAVEL,
            blank="as far as it can",
            advice="This is the two ends of the travel. Write it like [-30, 30].",
        ),
    ] = None
