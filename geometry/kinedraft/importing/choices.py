"""What a user may say about a file that is imported, and what comes of it."""

from dataclasses import dataclass, field
from enum import StrEnum

from kinedraft.document.design import Design
from kinedraft.document.quantities import Units


class Holds(StrEnum):
    LIFT = "lift"  # an angle and a lift
    OUTLINE = "outline"  # x and y
    RADIUS = "radius"  # an angle and the outline's radius


class Degrees(StrEnum):
    CAM = "cam"
    CRANK = "crank"  # two for each of the cam's


@dataclass(frozen=True)
class Choices:
    """What is None is worked out from the file. Lengths are in its units, or carry their own."""

    units: Units | None = None
    holds: Holds | None = None
    columns: tuple[str, str] | None = None  # each a number from 1, or a heading
    degrees: Degrees | None = None
    axis: tuple[str, str] | None = None
    contour: int | None = None  # from 1, by size
    lift: str | None = None  # the greatest, for a table of fractions
    precision: str | None = None
    base_radius: str | None = None
    tip: str | None = None
    radius: str | None = None
    rotation: str | None = None


@dataclass
class Notes:
    """What was assumed, each under the choice that would change it; and what was found."""

    assumed: dict[str, str] = field(default_factory=dict)
    found: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Imported:
    design: Design
    notes: Notes
