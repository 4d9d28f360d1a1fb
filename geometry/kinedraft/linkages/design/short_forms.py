"""The four-bar and the slider-crank, each typed as a few numbers and read as a `Linkage`."""

import math
from dataclasses import replace
from enum import StrEnum
from typing import Annotated, Any, ClassVar, TypeAlias, cast

from kinedraft.document.entries import Entries
from kinedraft.document.fields import MOST_LENGTH, Choice, Position, Quantity, Spec
from kinedraft.document.rotation import Rotation, rotation_of
from kinedraft.document.samples import Samples
from kinedraft.document.table import slots
from kinedraft.errors import DesignError, suggest
from kinedraft.field_paths import FieldPath
from kinedraft.linkages.design.linkage import Linkage
from kinedraft.linkages.design.loads import BY_DRIVER, LOADS, Force, LinkMass, friction_of, mass_of
from kinedraft.linkages.design.members import ACCELERATION, SPEED, angle_of_crank
from kinedraft.linkages.design.options import DRAWING, LinkageOptions
from kinedraft.numerics.rounding import snap
from kinedraft.numerics.tolerances import ROUNDING_ERROR
from kinedraft.plane.points import heading, unit
from kinedraft.units.dimensions import Dimension

CRANK = Quantity("Crank", "OA, the driver.")
POINT = Position("Point E, from A", "E, as [along, across] AB from A; across is to the left.", blank="none")

LEAST_TILT = 2  # degrees from the ground's line at which a four-bar's crank is sketched, so that it has a side
LEAST_HEIGHT = 1e-3  # of a link's length: a joint is sketched so far to its side, even where the link cannot reach
FINEST_ANGLE = 1e-6  # degrees to which an angle from a dead center is restated
_SPELLED_OUT = "_spelled_out"


class ShortForm(LinkageOptions):
    """A common linkage that is stated by a few numbers. Its driver is always the link named "crank"."""

    links: Annotated[
        Entries[LinkMass], Spec("Masses", "A [links.NAME] table gives the mass of one of its links.", hidden=True)
    ] = Entries()

    @property
    def has_loads(self) -> bool:
        """Whether it has any mass, force or spring, and so has forces among its results."""
        return self.as_linkage().has_loads

    def as_linkage(self) -> Linkage:
        """Return the same machine, point by point and link by link."""
        # Checking the design spells it out, and its model needs that again. A copy with other values must not share it.
        values, linkage = self.__dict__.get(_SPELLED_OUT, (None, None))
        if linkage is None or values != self._values():
            linkage = self._spell_out()
            self.__dict__[_SPELLED_OUT] = (self._values(), linkage)
        return cast(Linkage, linkage)

    def dimension_of(self, spec: Quantity) -> Dimension:
        """Return what a field measures. The driver's position, in a table of loads, is an angle."""
        return Dimension.ANGLE if spec.dimension is Dimension.TRAVEL else spec.dimension

    def position_field(self) -> FieldPath:
        """Return where the driver's position is stated."""
        return ("angle",)

    def length_field(self, link: str) -> FieldPath:
        """Return where the length of a link's base is stated."""
        return (link,)

    @property
    def crank_angle(self) -> float:
        """The crank's angle in degrees, counterclockwise from +x."""
        raise NotImplementedError

    def chain(self) -> dict[str, Any]:
        """Return the fields `ground`, `points`, `links` and `slides` of the linkage."""
        raise NotImplementedError

    def verify(self) -> None:
        """Refuse whatever the linkage that it stands for would refuse."""
        try:
            self.as_linkage()
        except DesignError as error:
            if error.field[0] in slots(LinkageOptions) or self._is_about_a_mass(error.field):
                raise
            # The place that the error names is not in this design.
            raise DesignError(f"The chain reaches past {MOST_LENGTH:,.0f} {self.units}. Use shorter links.") from None

    def _is_about_a_mass(self, path: FieldPath) -> bool:
        return path[0] == "links" and (len(path) == 2 or path[2] in slots(LinkMass))

    def _general_force(self, row: Force) -> dict[str, Any]:
        """Return a row of `[[forces]]` as the general linkage states it."""
        return row.data()

    def _spell_out(self) -> Linkage:
        data = self.unmarked().without_finds().data()  # there may be thousands of marks, which need not be read again
        options = {name: value for name, value in data.items() if name in slots(LinkageOptions)}
        driver = {name: getattr(self, name) for name in ("rotation", "speed", "acceleration")}
        driver["angle"] = self.crank_angle
        chain = self.chain()
        for name, mass in self.links.items():
            if name not in chain["links"]:
                advice = suggest(name, chain["links"])
                if "slides" in chain:
                    advice += " The slider's mass is slider_mass, above the first heading."
                raise DesignError(f"There is no such link. {advice}", ("links", name))
            chain["links"][name] |= mass.data()
        if self.forces:
            options["forces"] = list(map(self._general_force, self.forces))
        linkage = Linkage(**options, **chain, driver={"link": "crank", **driver})
        return linkage.marked(self.marks).underlaid(self.underlay)


AnyLinkage: TypeAlias = Linkage | ShortForm


def _bar(one: str, other: str, length: float, place_of_e: tuple[float, float] | None = None) -> dict[str, Any]:
    """Return the table of a link, which may also carry the point E."""
    lengths = {f"{one}-{other}": length}
    if place_of_e is None:
        return {"points": [one, other], "lengths": lengths}
    return {"points": [one, other, "E"], "lengths": lengths, "places": {"E": place_of_e}}


def _sketch(place_of_e: tuple[float, float] | None, **places: complex) -> dict[str, tuple[float, float]]:
    """Return the table of points, with E on the link AB if there is one."""
    if place_of_e is not None:
        places["E"] = places["A"] + complex(*place_of_e) * unit(places["B"] - places["A"])
    return {name: (place.real, place.imag) for name, place in places.items()}


class Assembly(StrEnum):
    """The two ways in which a four-bar closes."""

    OPEN = "open"
    CROSSED = "crossed"


class FourBar(ShortForm):
    """The crank OA, the coupler AB and the rocker QB, on the fixed pivots O and Q."""

    kind: ClassVar[str] = "four-bar"

    ground: Annotated[float, Quantity("Ground", "OQ, between the fixed pivots.", aliases="frame fixed base")]
    crank: Annotated[float, CRANK]
    coupler: Annotated[float, Quantity("Coupler", "AB.")]
    rocker: Annotated[float, Quantity("Rocker", "QB, the driven link.", aliases="follower lever")]
    angle: Annotated[float, angle_of_crank()] = 60.0
    rotation: Annotated[Rotation, rotation_of("the crank")] = Rotation.CCW
    speed: Annotated[float | None, SPEED] = None
    acceleration: Annotated[float, ACCELERATION] = 0.0
    assembly: Annotated[
        Assembly,
        Choice("Assembly", "Open has B to the left of the way from A to Q, with the crank above OQ.", Assembly),
    ] = Assembly.OPEN
    ground_angle: Annotated[
        float, Quantity("Ground angle", "Of OQ, counterclockwise from +x.", Dimension.ANGLE, -360, 360)
    ] = 0.0
    point: Annotated[tuple[float, float] | None, POINT] = None

    @property
    def crank_angle(self) -> float:
        """It is as stated."""
        return self.angle

    def chain(self) -> dict[str, Any]:
        """Return the chain sketched with its crank above the ground, so that an open parallelogram is always one."""
        along_ground = heading(math.radians(self.ground_angle))
        tilt = abs(math.remainder(self.angle - self.ground_angle, 360))
        tilt = min(max(tilt, LEAST_TILT), 180 - LEAST_TILT)
        a = self.crank * along_ground * heading(math.radians(tilt))
        q = self.ground * along_ground
        links = {
            "crank": _bar("O", "A", self.crank),
            "coupler": _bar("A", "B", self.coupler, self.point),
            "rocker": _bar("Q", "B", self.rocker),
        }
        points = _sketch(self.point, O=0j, Q=q, A=a, B=self._sketched_joint(a, q))
        return {"ground": ["O", "Q"], "points": points, "links": links}

    def link_words(self) -> dict[str, str]:
        """Return another word for the rocker if, by Grashof's rule, it turns right round."""
        shortest, one, other, longest = sorted((self.ground, self.crank, self.coupler, self.rocker))
        is_grashof = shortest + longest <= (one + other) * (1 + ROUNDING_ERROR)
        return {"rocker": "follower"} if is_grashof and shortest in (self.ground, self.rocker) else {}

    def _sketched_joint(self, a: complex, q: complex) -> complex:
        """Return B by the law of cosines, or a place on its side of AQ if the links cannot meet."""
        diagonal = abs(q - a)
        along = (diagonal**2 + self.coupler**2 - self.rocker**2) / (2 * diagonal)
        along = min(max(along, -self.coupler), self.coupler)
        height = max(math.sqrt(self.coupler**2 - along**2), LEAST_HEIGHT * self.coupler)
        if self.assembly is Assembly.CROSSED:
            height = -height
        return a + unit(q - a) * complex(along, height)


class Side(StrEnum):
    """The side of the crank pin on which the slider lies."""

    RIGHT = "right"
    LEFT = "left"


class Datum(StrEnum):
    """What the angle of an engine's crank is counted from."""

    X_AXIS = "x-axis"
    HEAD_END = "head-end"
    CRANK_END = "crank-end"


ANGLE_FROM = Choice(
    "Angle from",
    "From a dead center, the angle is how far the crank has turned past it, in its own sense of rotation. "
    "At the head end the slider is farthest from O, and at the crank end it is nearest.",
    Datum,
    {
        "x-axis": "x",
        "head-end": "head-end dead center, head-end dead centre, top dead center, top dead centre, tdc, "
        "inner dead center, inner dead centre, idc",
        "crank-end": "crank-end dead center, crank-end dead centre, bottom dead center, bottom dead centre, bdc, "
        "outer dead center, outer dead centre, odc",
    },
    {"x-axis": "+x", "head-end": "head-end dead center", "crank-end": "crank-end dead center"},
    aliases="dead_center dead_centre datum",
)


class SliderLook(StrEnum):
    """The looks of a slide that suit a slider-crank."""

    BLOCK = "block"
    SLOT = "slot"
    PISTON = "piston"


class SliderCrank(ShortForm):
    """The crank OA and the rod AB, whose end B slides along a line parallel to x."""

    kind: ClassVar[str] = "slider-crank"

    crank: Annotated[float, CRANK]
    rod: Annotated[float, Quantity("Rod", "AB, the connecting rod.", aliases="connecting_rod conrod coupler")]
    offset: Annotated[float, Quantity("Offset", "The slider B moves on the line y = offset.", least=-MOST_LENGTH)] = 0.0
    angle: Annotated[
        float, replace(angle_of_crank(), help="Of OA: counterclockwise from +x, or past the dead center in angle_from.")
    ] = 60.0
    angle_from: Annotated[Datum, ANGLE_FROM] = Datum.X_AXIS
    rotation: Annotated[Rotation, rotation_of("the crank")] = Rotation.CCW
    speed: Annotated[float | None, SPEED] = None
    acceleration: Annotated[float, ACCELERATION] = 0.0
    side: Annotated[Side, Choice("Slider's side", "Of the crank pin.", Side)] = Side.RIGHT
    look: Annotated[
        SliderLook, Choice("Slider's look", "How the slider and its guide are drawn.", SliderLook, section=DRAWING)
    ] = SliderLook.BLOCK
    point: Annotated[tuple[float, float] | None, POINT] = None
    slider_mass: Annotated[
        float | None,
        mass_of(
            "Slider's mass",
            "Of all that slides with B.",
            section=LOADS,
            blank="none",
            aliases="mass piston_mass reciprocating_mass slides",
        ),
    ] = None
    slider_friction: Annotated[
        float | None,
        friction_of(
            "Slider's friction", "The coefficient on its guide.", section=LOADS, blank="none", aliases="friction"
        ),
    ] = None

    @property
    def _reach_at_datum(self) -> float:
        """OB at the dead center, where the crank and the rod lie in one line."""
        return self.rod + self.crank if self.angle_from is Datum.HEAD_END else self.rod - self.crank

    def verify(self) -> None:
        """Refuse a dead center that the chain does not have."""
        if self.angle_from is not Datum.X_AXIS and self._reach_at_datum <= abs(self.offset):
            sign = "plus" if self.angle_from is Datum.HEAD_END else "minus"
            raise DesignError(
                f"There is no {self.angle_from} dead center, since the rod {sign} the crank is no longer than the "
                "offset. Lengthen the rod, or count the angle from the x-axis.",
                ("angle_from",),
            )
        super().verify()

    @property
    def angle_datum(self) -> float:
        """The crank's angle at the dead center. With an offset, the crank is not parallel to the guide there."""
        if self.angle_from is Datum.X_AXIS:
            return 0.0
        to_slider = math.degrees(math.asin(self.offset / self._reach_at_datum))
        if self.side is Side.LEFT:
            to_slider = 180 - to_slider
        return (to_slider if self.angle_from is Datum.HEAD_END else to_slider + 180) % 360

    @property
    def crank_angle(self) -> float:
        """It is as stated, or else so far past the dead center."""
        if self.angle_from is Datum.X_AXIS:
            return self.angle
        return (self.angle_datum + self.rotation.sense * self.angle) % 360

    def position_as_stated(self, position: float) -> float:
        """Return the `angle` that puts the crank at this angle from +x."""
        if self.angle_from is Datum.X_AXIS:
            return position
        return snap(self.angle_at(position), FINEST_ANGLE) % (360 * self.load_turns)

    def angle_at(self, position: float) -> float:
        """Return the angle that the design would state for a crank at `position` from +x, with its whole turns."""
        if self.angle_from is Datum.X_AXIS:
            return position
        return self.angle + self.rotation.sense * (position - self.crank_angle)

    def _general_force(self, row: Force) -> dict[str, Any]:
        """A pressure pushes toward the crank, and a table's angles are counted as the design's own angle is."""
        data = row.data()
        if row.is_pressure and row.direction is None and self.side is Side.LEFT:
            data["direction"] = 0.0
        if row.table and row.amount in BY_DRIVER and self.angle_from is not Datum.X_AXIS:
            sense = self.rotation.sense
            rows = row.table.rows.copy()
            rows[:, 0] = self.crank_angle + sense * (rows[:, 0] - self.angle)
            data[row.amount] = Samples(rows[::sense]).scaled()
        return data

    def chain(self) -> dict[str, Any]:
        """Return the chain sketched at its stated angle. Its guide runs to X from O, or from G if it is offset."""
        a = self.crank * heading(math.radians(self.crank_angle))
        # It is a sketch, and so B needs a place on its side even where the rod cannot reach the guide.
        reach_squared = self.rod**2 - (a.imag - self.offset) ** 2
        reach = max(math.sqrt(max(reach_squared, 0.0)), LEAST_HEIGHT * self.rod)
        if self.side is Side.LEFT:
            reach = -reach
        b = complex(a.real + reach, self.offset)
        guide_points = {"X": complex(self.rod, self.offset)}
        if self.offset:
            guide_points["G"] = complex(0, self.offset)
        slide: dict[str, Any] = {"point": "B", "along": ["G" if self.offset else "O", "X"]}
        slide |= {"mass": self.slider_mass, "friction": self.slider_friction}
        return {
            "ground": ["O", *guide_points],
            "points": _sketch(self.point, O=0j, **guide_points, A=a, B=b),
            "links": {"crank": _bar("O", "A", self.crank), "rod": _bar("A", "B", self.rod, self.point)},
            "slides": [slide if self.look is SliderLook.BLOCK else {**slide, "look": self.look.value}],
        }
