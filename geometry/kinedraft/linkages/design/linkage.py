"""The design of any planar linkage."""

from collections.abc import Collection
from typing import Annotated, ClassVar, TypeAlias

from kinedraft.document.entries import Entries
from kinedraft.document.fields import LEAST_LENGTH, Choice, Count, Each, Names, Position, Quantity, Spec
from kinedraft.document.machining import tolerance_of
from kinedraft.errors import DesignError, quoted, suggest
from kinedraft.field_paths import FieldPath
from kinedraft.linkages.design.loads import BY_DRIVER, BY_TRAVEL, MOST_LOADS, Force, PointMass, Sited, Spring
from kinedraft.linkages.design.members import ACCELERATION, SPEED, Driver, FrameLook, Link, Slide, Wheel
from kinedraft.linkages.design.options import DRAWING, LinkageOptions
from kinedraft.units.dimensions import Dimension

GROUND = "ground"
MOST_LINKS = 120
MOST_COPIES = 12
MOST_TABLE_TURNS = 4  # of the crank, in a table of loads
MOST_SUGGESTED = 30  # names among which a likely one is sought for a misspelling
POINT = Position("Position", "x and y. It is exact for a point of the ground.")

Shapes: TypeAlias = dict[str, dict[str, complex]]  # by link, and then by point


class Linkage(LinkageOptions):
    """Any planar chain of pins, slides and wheels, stated point by point and link by link."""

    kind: ClassVar[str] = "linkage"

    ground: Annotated[tuple[str, ...], Names("Ground", "The points that are fixed.", hidden=True)] = ()
    points: Annotated[
        Entries[tuple[float, float]],
        Each(
            "Points", "Exact for the ground; else a sketch, which picks the assembly.", POINT, "O = [0, 0]", hidden=True
        ),
    ] = Entries()
    links: Annotated[Entries[Link], Spec("Dimensions", "One [links.NAME] table for each moving link.")] = Entries()
    slides: Annotated[tuple[Slide, ...], Spec("Slides", "One [[slides]] table for each block.", hidden=True)] = ()
    wheels: Annotated[tuple[Wheel, ...], Spec("Wheels", "One [[wheels]] table for each that rolls.", hidden=True)] = ()
    driver: Annotated[Driver, Spec("Driver", "A [driver] table names the crank or the slider.")] = Driver()
    frame_look: Annotated[
        FrameLook,
        Choice(
            "Frame's look", "A pedestal under each pivot, or one beam through them all.", FrameLook, section=DRAWING
        ),
    ] = FrameLook.PEDESTALS
    copies: Annotated[
        int,
        Count(
            "Copies",
            "The chain is drawn so many times, at equal steps of the driver, as the cylinders of a rotary engine are.",
            most=MOST_COPIES,
            section=DRAWING,
        ),
    ] = 1

    def as_linkage(self) -> "Linkage":
        """Return the machine point by point and link by link, which is how this kind states it."""
        return self

    @property
    def has_loads(self) -> bool:
        """Whether it has any mass, force or spring, and so has forces among its results."""
        if self.forces or self.springs or self.masses or self.masses_from_parts:
            return True
        return any(link.mass or link.inertia for link in self.links.values()) or any(row.mass for row in self.slides)

    def position_field(self) -> FieldPath:
        """Return where the driver's position is stated."""
        return ("driver", "position") if self.driver.point else ("driver", "angle")

    def length_field(self, link: str) -> FieldPath:
        """Return where the length of a link's base is stated."""
        first, second = self.links[link].points[:2]
        return "links", link, "lengths", self.links[link].key(first, second)

    @property
    def sketch(self) -> dict[str, complex]:
        """Where each point is sketched."""
        return {name: complex(*place) for name, place in self.points.items()}

    def shapes(self) -> Shapes:
        """Return the points of the ground and of each link, in its own frame."""
        sketch = self.sketch
        shapes = {GROUND: {name: sketch[name] for name in self.ground}}
        for name, link in self.links.items():
            try:
                shapes[name] = link.shape(sketch)
            except DesignError as error:
                raise DesignError(error.reason, ("links", name, *error.field)) from None
        return shapes

    def carrier(self, points: Collection[str]) -> str | None:
        """Return the ground or the link that holds all of the `points`, if one does."""
        wanted = set(points)
        if wanted.issubset(self.ground):
            return GROUND
        for name, link in self.links.items():
            if wanted.issubset(link.points):
                return name
        return None

    def dimension_of(self, spec: Quantity) -> Dimension:
        """Return what a field measures. The driver's fields are angular for a crank, and linear for a slider."""
        slides = self.driver.point is not None
        if spec.dimension is Dimension.TRAVEL:
            return Dimension.LENGTH if slides else Dimension.ANGLE
        if slides and spec is SPEED:
            return Dimension.VELOCITY
        if slides and spec is ACCELERATION:
            return Dimension.ACCELERATION
        return spec.dimension

    def verify(self) -> None:
        """Refuse a name that is not defined, and a link, guide, wheel or driver that makes no sense."""
        self._verify_names()
        shapes = self.shapes()
        for index, slide in enumerate(self.slides):
            self._verify_guide(slide.point, slide.along, shapes, ("slides", index))
        for index, wheel in enumerate(self.wheels):
            self._verify_wheel(wheel, shapes, ("wheels", index))
        self._verify_driver()
        self._verify_loads()
        tolerance_of(self)

    def _joins_bodies(self, point: str) -> bool:
        bodies = [self.ground, *(link.points for link in self.links.values()), *([row.point] for row in self.slides)]
        return sum(point in body for body in bodies) > 1

    def _verify_names(self) -> None:
        for name in self.points:
            if "-" in name or " " in name:
                raise DesignError("A point's name has no hyphen or space. Rename it.", ("points", name))
        if GROUND in self.links:
            raise DesignError("This name is the frame's. List fixed points in ground = [...].", ("links", GROUND))
        for name, count in (("links", len(self.links)), ("slides", len(self.slides)), ("wheels", len(self.wheels))):
            if count > MOST_LINKS:
                raise DesignError(f"There are {count} of these. Use at most {MOST_LINKS}.", (name,))
        for field, names in (("ground", self.ground), ("trace", self.trace or ()), ("pins", self.pins)):
            _verify_known(names, self.points, "point", (field,))
        joints = [point for point in self.points if self._joins_bodies(point)] if self.graphed_pins else []
        _verify_known(self.graphed_pins or (), joints, "pin", ("graphed_pins",))
        _verify_known(self.pin_frictions, self.points, "point", ("pin_frictions",))
        for name, link in self.links.items():
            _verify_known(link.points, self.points, "point", ("links", name, "points"))
        _verify_known([self.output], [*self.points, *self.links], "point or link", ("output",))
        _verify_known([self.centrodes], self.links, "link", ("centrodes",))

    def _verify_guide(self, point: str, along: tuple[str, str], shapes: Shapes, path: FieldPath) -> None:
        _verify_known([point], self.points, "point", (*path, "point"))
        path = (*path, "along")
        _verify_known(along, self.points, "point", path)
        guide = self.carrier(along)
        one, other = along
        if guide is None:
            raise DesignError(
                f"No link holds both {one} and {other}. Name two points of the ground or of one link.", path
            )
        if abs(shapes[guide][one] - shapes[guide][other]) < LEAST_LENGTH:
            raise DesignError(f"{one} and {other} are at one place, so they give no line. Move one.", path)
        if point in shapes[guide]:
            raise DesignError(f"{point} is fixed in {quoted(guide)}, so it cannot move along it. Name another.", path)

    def _verify_wheel(self, wheel: Wheel, shapes: Shapes, path: FieldPath) -> None:
        _verify_known([wheel.link], self.links, "link", (*path, "link"))
        center = self.links[wheel.link].points[0]
        if (wheel.along is None) == (wheel.around is None):
            raise DesignError("Give either along, for a straight track, or around, for a round one.", path)
        if wheel.along:
            self._verify_guide(center, wheel.along, shapes, path)
            return
        _verify_known([wheel.track], shapes, "link", (*path, "track"))
        track = shapes[wheel.track or GROUND]
        _verify_known([wheel.around], track, f"point of {quoted(wheel.track or GROUND)}", (*path, "around"))
        if center in track:
            raise DesignError(f"The wheel's center {center} is fixed in its own track. Name another track.", path)
        if wheel.track_radius is None:
            raise DesignError("This is missing, so add it. A round track has a radius.", (*path, "track_radius"))

    def _verify_driver(self) -> None:
        driver = self.driver
        if driver.link and driver.point:
            raise DesignError("There is one driver. Name a link or a point, and not both.", ("driver", "point"))
        _verify_known([driver.link], self.links, "link", ("driver", "link"))
        _verify_known([driver.point], [slide.point for slide in self.slides], "sliding point", ("driver", "point"))
        if driver.travel and abs(driver.travel[0] - driver.travel[1]) < LEAST_LENGTH:
            raise DesignError("The two ends are the same. Part them, or leave this out.", ("driver", "travel"))

    def _verify_loads(self) -> None:
        for name, link in self.links.items():
            if link.inertia is not None and link.gyration is not None:
                raise DesignError("The inertia settles this. Give one of the two.", ("links", name, "gyration"))
        for table in ("masses", "forces", "springs"):
            rows: tuple[PointMass | Force | Spring, ...] = getattr(self, table)
            if len(rows) > MOST_LOADS:
                raise DesignError(f"There are {len(rows)} of these. Use at most {MOST_LOADS}.", (table,))
            for index, row in enumerate(rows):
                try:
                    row.verify()
                    self._verify_site(row)
                    if isinstance(row, Force):
                        self._verify_force(row)
                    elif isinstance(row, Spring):
                        self._verify_spring(row)
                except DesignError as error:
                    raise DesignError(error.reason, (table, index, *error.field)) from None

    def _verify_site(self, row: Sited) -> None:
        _verify_known([row.link], self.links, "link", ("link",))
        if row.point is None:
            return
        self._verify_carried(row.point, "point")
        if row.link and row.point not in self.links[row.link].points:
            advice = "Name one of its points, or give a place on it as at = [along, across]."
            raise DesignError(f"{row.point} is not on the {row.link}. {advice}", ("point",))
        if not row.link and row.point in self.ground and not isinstance(row, Spring):
            raise DesignError(
                f"{row.point} is fixed, so this would load only the frame. Name a moving point.", ("point",)
            )

    def _verify_carried(self, point: str, field: str) -> None:
        _verify_known([point], self.points, "point", (field,))
        if self.carrier([point]) is None and all(slide.point != point for slide in self.slides):
            raise DesignError(f"{point} is on no link. List it in a link, or name another point.", (field,))

    def _verify_force(self, row: Force) -> None:
        if row.is_pressure or row.amount in BY_TRAVEL:
            sliding = [slide.point for slide in self.slides]
            if row.point not in sliding:
                needs = "A pressure acts on a piston" if row.is_pressure else "This table is by a slider's travel"
                advice = f"Name a sliding point, such as {sliding[0]}." if sliding else "This linkage has no slider."
                raise DesignError(f"{needs}. {advice}", ("point",))
        if row.table and row.amount in BY_DRIVER and self.driver.link:
            span = row.table.rows[-1, 0] - row.table.rows[0, 0]
            if span > 360 * MOST_TABLE_TURNS:
                raise DesignError(f"This covers {span:g}°. Use at most {MOST_TABLE_TURNS} turns.", (row.amount,))

    def _verify_spring(self, row: Spring) -> None:
        if row.is_torsion:
            _verify_known([row.against], [*self.links, GROUND], "link", ("against",))
            if row.against == row.link:
                raise DesignError("Both ends are on one link, so it never twists. Name another.", ("against",))
            return
        if row.to:
            self._verify_carried(row.to, "to")
        near = self.links[row.link].points if row.link else [row.point or ""]
        is_fixed = not row.link and row.point in self.ground
        if (row.to and self.carrier([*near, row.to])) or (row.anchor and is_fixed):
            raise DesignError("Both ends are on one body, so it never stretches. Name another point.", ("to",))


def _verify_known(names: Collection[str | None], known: Collection[str], what: str, path: FieldPath) -> None:
    for name in names:
        if name is not None and name not in known:
            advice = suggest(name, list(known)[:MOST_SUGGESTED]) if known else "There is none yet."
            raise DesignError(f"{quoted(name)} is not a {what}. {advice}", path)
