"""The fields that toothed pairs share."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Any, NamedTuple, Protocol

from kinedraft.document.design import Design
from kinedraft.document.fields import Count, Flag, Quantity, Spec
from kinedraft.document.hubs import Hub, verify_hubs
from kinedraft.document.machining import tolerance_of
from kinedraft.errors import DesignError
from kinedraft.numerics.rounding import tidy
from kinedraft.plane.rolling import PitchCircle
from kinedraft.units.dimensions import MM_PER_INCH, Dimension
from kinedraft.units.reading import Stated
from kinedraft.units.showing import format_number

FEWEST_TEETH = 3
MOST_TEETH = 2000
USUAL_RIM = 2.5  # modules of metal behind the roots of a ring or a rack
PROPORTIONS = "Tooth proportions"  # a heading in the inspector
SIZES = ("module", "diametral_pitch", "circular_pitch")

# Each of these has the pinion's entry, and then the wheel's.
GEAR_NAMES = ("pinion", "wheel")
WANTED_ARCS = ("recess", "approach")  # the field that overrules the gear's addendum


def in_modules(label: str, help: str, least: float = 0.0, most: float = 5.0, **more: Any) -> Quantity:
    """Return the field for a height that is stated in modules, or else as a length with its unit."""
    hint = 'It is in modules. Write a length with its unit, like "8 mm".'
    return Quantity(label, help, Dimension.MODULES, least, most, hint=hint, **more)


def _wanted_arc(name: str, gear: str) -> Quantity:
    help = f"In circular pitches. It sets the {gear}'s addendum, and deepens its mate's spaces to suit."
    return Quantity(f"Arc of {name}", help, Dimension.RATIO, 0, 5, blank="from the addenda", section=PROPORTIONS)


INTERNAL = Flag("Internal", "Makes it a ring, with the driver inside.", aliases="ring annular")
RACK = Flag("Rack", "Makes it a rack.", excludes=("bore", "keyway", "internal"), takes_away=("rim",))
PINION = Spec("Pinion", "A [pinion] table gives the teeth of the gear that drives.")
WHEEL = Spec(
    "Wheel", "A [wheel] table gives the teeth of the gear that is driven.", aliases="gear ratio gear_ratio speed_ratio"
)

Teeth = Annotated[int, Count("Teeth", "How many it has.", FEWEST_TEETH, MOST_TEETH, aliases="z n t number_of_teeth")]
WheelTeeth = Annotated[
    int | None,
    Count("Teeth", "How many it has. A rack has as many as the pinion, unless told.", FEWEST_TEETH, MOST_TEETH),
]
Internal = Annotated[bool, replace(INTERNAL, excludes=("bore", "keyway", "rack"), takes_away=("rim",))]
OwnAddendum = Annotated[float | None, in_modules("Addendum", "In modules, if not the pair's.", -1, blank="the pair's")]
OwnDedendum = Annotated[float | None, in_modules("Dedendum", "In modules, if not the pair's.", blank="the pair's")]
Rim = Annotated[
    float | None,
    Quantity(
        "Rim",
        "The metal behind the roots of a ring or a rack.",
        blank=f"{USUAL_RIM} modules",
        when=lambda wheel: wheel.internal or wheel.rack,
    ),
]
Backlash = Annotated[float, Quantity("Backlash", "A length on the pitch circle. Each gear's teeth lose half.", least=0)]
Approach = Annotated[float | None, _wanted_arc("approach", "wheel")]
Recess = Annotated[float | None, _wanted_arc("recess", "pinion")]


class PinionTable(Hub, Protocol):
    """What the table of any driving gear has."""

    @property
    def teeth(self) -> int:
        """How many teeth it has."""


class WheelTable(Hub, Protocol):
    """What the table of any driven gear has."""

    @property
    def teeth(self) -> int | None:
        """How many teeth it has. A rack need not say."""

    @property
    def internal(self) -> bool:
        """Whether it is a ring."""

    @property
    def rack(self) -> bool:
        """Whether it is a rack."""


class GearTables(NamedTuple):
    """The two tables of a toothed pair's design."""

    pinion: PinionTable
    wheel: WheelTable


class Sized(Design):
    """A design whose teeth are sized in any of the three usual ways."""

    module: Annotated[
        float | None,
        Quantity(
            "Module",
            "Pitch diameter per tooth, always in mm.",
            Dimension.MODULE,
            least=0.01,
            most=1000,
            aliases="m",
            excludes=("diametral_pitch", "circular_pitch"),
        ),
    ] = None
    diametral_pitch: Annotated[
        float | None,
        Quantity(
            "Diametral pitch",
            "Teeth per inch of pitch diameter.",
            Dimension.PER_INCH,
            least=0.025,
            most=2500,
            aliases="dp pitch",
            excludes=("module", "circular_pitch"),
        ),
    ] = None
    circular_pitch: Annotated[
        float | None,
        Quantity(
            "Circular pitch",
            "From tooth to tooth on the pitch circle.",
            least=0.001,
            most=3000,
            excludes=("module", "diametral_pitch"),
        ),
    ] = None

    @property
    def size(self) -> float:
        """The module, in the design's units. Raises `DesignError` if none is stated."""
        if self.module:
            return self.module / self.units.mm
        if self.diametral_pitch:
            return MM_PER_INCH / self.diametral_pitch / self.units.mm
        if not self.circular_pitch:
            advice = 'Give module, diametral_pitch or circular_pitch. If it cancels from your problem, write "any".'
            raise DesignError(f"The teeth have no size. {advice}", ("module",))
        if isinstance(self.circular_pitch, Stated):  # the design is being read, and this is still in millimeters
            return self.circular_pitch / math.pi / self.units.mm
        return self.circular_pitch / math.pi

    @property
    def sized_by(self) -> list[str]:
        """The names of those of the three sizes that are stated."""
        return [name for name in SIZES if getattr(self, name)]

    def bare_value(self, value: Stated, spec: Quantity) -> float:
        """Return a value that named its unit as a bare number. A height that is a length is put into modules."""
        if spec.dimension is Dimension.MODULES and value.dimension is Dimension.LENGTH:
            return tidy(value / self.units.mm / self.size)
        return super().bare_value(value, spec)

    def verify(self) -> None:
        """Refuse teeth that are sized twice."""
        stated = self.sized_by
        if len(stated) > 1:
            raise DesignError(f"The teeth are already sized by {stated[0]}. Give only one of the two.", (stated[1],))


class Toothed(Sized):
    """A pinion and a wheel on parallel axes."""

    @property
    def tables(self) -> GearTables:
        """The tables of the pinion and the wheel, which each subclass declares for itself."""
        raise NotImplementedError

    @property
    def counts(self) -> tuple[int, int]:
        """The teeth of the pinion, and of the wheel."""
        pinion, wheel = self.tables
        return pinion.teeth, wheel.teeth or pinion.teeth

    @property
    def hubs(self) -> Mapping[str, Hub]:
        """The tables of the gears that can have a bore, by their names."""
        pinion, wheel = self.tables
        if wheel.internal or wheel.rack:
            return {"pinion": pinion}
        return {"pinion": pinion, "wheel": wheel}

    def pitch_circles(self, pitch: float) -> tuple[PitchCircle, PitchCircle]:
        """Return the circles of the pinion and the wheel, at this circular pitch."""
        pinion_bend, wheel_bend = (math.tau / (teeth * pitch) for teeth in self.counts)
        if self.tables.wheel.rack:
            wheel_bend = 0.0
        elif self.tables.wheel.internal:
            wheel_bend = -wheel_bend
        return PitchCircle(pinion_bend), PitchCircle(wheel_bend)

    def verify(self) -> None:
        """Refuse teeth with no size, a wheel that cannot be, a keyway that does not suit, and a bad tolerance."""
        pinion, wheel = self.tables
        _ = self.size
        super().verify()
        if wheel.internal and wheel.rack:
            raise DesignError("The wheel cannot be both a ring and a rack. Leave one out.", ("wheel", "rack"))
        if wheel.teeth is None and not wheel.rack:
            raise DesignError("This is missing, so add it, or write rack = true.", ("wheel", "teeth"))
        if wheel.internal and (wheel.teeth or 0) <= pinion.teeth:
            raise DesignError(f"A ring needs more teeth than its pinion's {pinion.teeth}.", ("wheel", "teeth"))
        verify_hubs({"pinion": pinion, "wheel": wheel})
        tolerance_of(self)


def verify_backlash(backlash: float, pitch: float) -> None:
    """Raise `DesignError` if this backlash is too much for teeth of this circular pitch."""
    if backlash >= pitch / 2:
        reason = f"This would thin the teeth by half or more. Use less than {format_number(pitch / 2)}."
        raise DesignError(reason, ("backlash",))
