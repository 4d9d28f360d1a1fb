"""The fields of a shaft that carries rotating masses. Whatever a row leaves out is to be found."""

from enum import StrEnum
from functools import cached_property
from string import ascii_uppercase
from typing import Annotated, Any

from kinedraft.balancing.shared_fields import SharedFields, Type
from kinedraft.document.fields import MOST_LENGTH, Choice, Count, Flag, Name, Numbers, Quantity, Spec
from kinedraft.document.table import Table
from kinedraft.errors import DesignError, quoted, suggest
from kinedraft.units.dimensions import Dimension

MOST_MASSES = 12
MOST_ANSWERS = 16
LEAST_MASS = 1e-7  # these two are in kg
MOST_MASS = 1e6
LEAST_UNBALANCE = 1e-9  # these two are in kg·m
MOST_UNBALANCE = 1e6
LEAST_RADIUS = 1e-6  # but for zero, in the design's units
LEAST_SPAN = 0.01  # between the bearings, in the design's units
STEEL = 7850.0  # kg/m³
BEARINGS = ("bearing 1", "bearing 2")  # their names, as a reference plane's
BEARING_KEYS = tuple(name.replace(" ", "_") for name in BEARINGS)  # with which their results' names begin
UNKNOWN = "?"


class Balance(StrEnum):
    """What the unknowns must bring about."""

    COMPLETE = "complete"
    STATIC = "static"


def _names_in(design: "RotorFields") -> list[str]:
    return list(design.names)


class Mass(Table):
    """One mass on the shaft."""

    name: Annotated[str | None, Name("Name", "With none, the rows are A, B, C and so on.")] = None
    mass: Annotated[
        float | None,
        Quantity(
            "Mass",
            "Leave it out to find it.",
            Dimension.MASS,
            LEAST_MASS,
            MOST_MASS,
            blank=UNKNOWN,
            aliases="m weight",
        ),
    ] = None
    radius: Annotated[
        float | None,
        Quantity(
            "Radius",
            "From the axis to its center of mass. Leave it out to find it. At 0, only its weight counts.",
            least=0,
            blank=UNKNOWN,
            aliases="r eccentricity",
        ),
    ] = None
    angle: Annotated[
        float | None,
        Quantity(
            "Angle",
            "Counterclockwise from +x, in the end view. Leave it out to find it.",
            Dimension.ANGLE,
            -360,
            360,
            blank=UNKNOWN,
            aliases="theta direction",
            takes_away=("angle_from",),
        ),
    ] = None
    plane: Annotated[
        float | None,
        Quantity(
            "Plane",
            "Its place along the shaft. Leave it out to find it. If no row has one, all are in one plane.",
            least=-MOST_LENGTH,
            blank=UNKNOWN,
            aliases="l z position distance",
            takes_away=("plane_from",),
        ),
    ] = None
    unbalance: Annotated[
        float | None,
        Quantity(
            "m r",
            "The mass times the radius, where only that product is given.",
            Dimension.UNBALANCE,
            LEAST_UNBALANCE,
            MOST_UNBALANCE,
            aliases="mr product",
        ),
    ] = None
    angle_from: Annotated[
        str | None,
        Name(
            "Angle from",
            "The mass from which the angle is measured, if not from +x.",
            _names_in,
            when=lambda row: row.angle is not None,
            blank="+x",
        ),
    ] = None
    plane_from: Annotated[
        str | None,
        Name(
            "Plane from",
            "The mass from which the plane is measured, if not from the shaft's zero.",
            _names_in,
            when=lambda row: row.plane is not None,
            blank="zero",
        ),
    ] = None
    removed: Annotated[
        bool, Flag("Removed", "It is metal that is taken away, as by drilling.", takes_away=("drill",))
    ] = False
    drill: Annotated[
        float | None,
        Quantity(
            "Drill",
            "The diameter of a hole that is parallel to the shaft. Its depth is found.",
            when=lambda row: row.removed,
        ),
    ] = None

    def __init__(self, /, **data: Any) -> None:
        """A question mark stands for a value that is left out."""
        super().__init__(**{key: None if value == UNKNOWN else value for key, value in data.items()})

    @property
    def is_on_the_axis(self) -> bool:
        """Whether it has no radius, and so no angle and no unbalance."""
        return self.radius == 0


def _rotates(design: SharedFields) -> bool:
    return design.type is Type.ROTATING


def _has_planes(design: "RotorFields") -> bool:
    return _rotates(design) and any(row.plane is not None for row in design.masses)


def _references_in(design: "RotorFields") -> list[str]:
    return list(design.named_planes)


class RotorFields(SharedFields):
    """The masses, the bearings, and the choices that a solution leaves open."""

    masses: Annotated[
        tuple[Mass, ...], Spec("Masses", "One [[masses]] table for each mass on the shaft.", when=_rotates)
    ] = ()
    balance: Annotated[
        Balance,
        Choice(
            "Balance",
            "The unknowns cancel both the force and the couple, or with static, the force alone.",
            Balance,
            {"complete": "dynamic, running", "static": "standing"},
            when=_has_planes,
        ),
    ] = Balance.COMPLETE
    bearings: Annotated[
        tuple[float, float] | None,
        Numbers(
            "Bearings",
            "The places of the two along the shaft.",
            fewest=2,
            longest=2,
            when=_has_planes,
            blank="first, second",
        ),
    ] = None
    reference: Annotated[
        str | None,
        Name(
            "Reference plane",
            'The mass, or "bearing 1" or "bearing 2", about whose plane the couples are taken.',
            _references_in,
            when=_has_planes,
            blank="automatic",
        ),
    ] = None
    answer: Annotated[
        int | None,
        Count(
            "Answer",
            "Which to draw, where there are several.",
            1,
            MOST_ANSWERS,
            when=lambda design: design.type in (Type.ROTATING, Type.ENGINE),
            blank="the first",
        ),
    ] = None
    density: Annotated[
        float,
        Quantity(
            "Density",
            "Of the metal that is drilled away. It is steel's if left out.",
            Dimension.DENSITY,
            10,
            30_000,
            when=lambda design: _rotates(design) and any(row.removed and row.drill for row in design.masses),
        ),
    ] = STEEL

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The name of each row. One that has none takes the first letter that is free."""
        stated = {row.name for row in self.masses}
        free = (letter for letter in ascii_uppercase if letter not in stated)
        return tuple(row.name or next(free) for row in self.masses)

    @property
    def angles(self) -> list[float | None]:
        """The angle of each row from +x in degrees, or None if it is unknown."""
        return [self._added_up(index, "angle") for index in range(len(self.masses))]

    @property
    def planes(self) -> list[float | None]:
        """The place of each row from the shaft's zero, or None if it is unknown. With no planes, all are at zero."""
        if not _has_planes(self):
            return [0.0] * len(self.masses)
        return [self._added_up(index, "plane") for index in range(len(self.masses))]

    @property
    def supports(self) -> tuple[float, float] | None:
        """The places of the bearings, if the masses have planes to set against them."""
        return self.bearings if _has_planes(self) else None

    @property
    def named_planes(self) -> dict[str, float]:
        """The planes that are stated, by the names of their masses and bearings."""
        of_masses = {name: plane for name, plane in zip(self.names, self.planes, strict=True) if plane is not None}
        return of_masses | dict(zip(BEARINGS, self.supports or (), strict=False))

    def verify_rotor(self) -> None:
        """Refuse rows that contradict themselves or one another. A wrong count of unknowns is left to the checks."""
        if not 1 <= len(self.masses) <= MOST_MASSES:
            raise DesignError(f"Give 1 to {MOST_MASSES} masses, each under its own [[masses]].", ("masses",))
        for index in range(len(self.masses)):
            self._verify_row(index)
        for index in range(len(self.masses)):
            self._added_up(index, "angle")
            self._added_up(index, "plane")
        if all(row.is_on_the_axis for row in self.masses):
            raise DesignError("Every mass is on the axis, so there is nothing to balance.", ("masses", 0, "radius"))
        if self.bearings and abs(self.bearings[1] - self.bearings[0]) < LEAST_SPAN:
            raise DesignError("The two bearings are in one place. Set them apart.", ("bearings",))
        if self.reference and _has_planes(self) and self.reference not in (*self.names, *self.named_planes):
            advice = suggest(self.reference, self.named_planes)
            raise DesignError(f"Nothing on the shaft is named {quoted(self.reference)}. {advice}", ("reference",))

    def _verify_row(self, index: int) -> None:
        row = self.masses[index]
        path = ("masses", index)
        if row.name in (*self.names[:index], *BEARINGS, *BEARING_KEYS):
            raise DesignError(f"The name {quoted(row.name)} is taken. Give this mass another.", (*path, "name"))
        if row.radius and row.radius < LEAST_RADIUS:
            raise DesignError("This is too small to work with. Write 0 for a mass on the axis.", (*path, "radius"))
        if None not in (row.mass, row.radius, row.unbalance):
            raise DesignError("The mass and the radius settle this already. Leave one out.", (*path, "unbalance"))
        if row.is_on_the_axis and row.mass is None:
            raise DesignError("A mass on the axis balances nothing. Give its mass, or a radius.", (*path, "radius"))
        if row.is_on_the_axis and row.plane is None and _has_planes(self):
            raise DesignError("Balancing cannot find the plane of a mass on the axis. State it.", (*path, "plane"))

    def _added_up(self, index: int, key: str) -> float | None:
        """Return a row's angle or plane, with those of the masses from which it is measured added in."""
        total: float | None = getattr(self.masses[index], key)
        path = ("masses", index, f"{key}_from")
        passed = [index]
        while total is not None and (origin := getattr(self.masses[passed[-1]], f"{key}_from")):
            if origin not in self.names:
                raise DesignError(f"No mass is named {quoted(origin)}. {suggest(origin, self.names)}", path)
            row = self.names.index(origin)
            if row in passed:
                raise DesignError(f"This {key} is in the end measured from itself. Start from another mass.", path)
            step = getattr(self.masses[row], key)
            if step is None:
                reason = f"The {key} of {origin} is unknown, so no other can be measured from it."
                advice = f"Measure from a mass whose {key} is stated, or give {origin} 0 and leave out another's {key}."
                raise DesignError(f"{reason} {advice}", path)
            total += step
            passed.append(row)
        return total
