"""The tables that load a linkage: masses, forces and torques, springs and dampers."""

import math
from enum import StrEnum
from typing import Annotated, Any

import numpy as np

from kinedraft.document.fields import Choice, Flag, Name, Position, Quantity
from kinedraft.document.samples import Rows, Samples
from kinedraft.document.table import Table
from kinedraft.errors import DesignError
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.units.dimensions import Dimension

LOADS = "Loads"  # the inspector's heading
MOST_LOAD = 1e9  # of a force or a torque, in N or N·m
MOST_MASS = 1e6
MOST_PRESSURE = 1e4  # MPa
MOST_FRICTION = 2.0
MOST_LOADS = 200  # rows in each table

# A row of `[[forces]]` states one of these, and no more.
BY_DRIVER = ("force_table", "torque_table", "pressure_table")
BY_TRAVEL = ("force_by_travel", "pressure_by_travel")
AMOUNTS = ("force", "size", "torque", "pressure", *BY_DRIVER, *BY_TRAVEL)


def mass_of(label: str, help: str, **more: Any) -> Quantity:
    """Return the field for a mass, which may be typed as a weight."""
    return Quantity(label, f'{help} It may be a weight, like "20 lb" or "50 N".', Dimension.MASS, 0, MOST_MASS, **more)


def friction_of(label: str, help: str, **more: Any) -> Quantity:
    """Return the field for a coefficient of friction."""
    return Quantity(label, help, Dimension.RATIO, 0, MOST_FRICTION, **more)


def _links_of(design: Any) -> list[str]:
    return list(design.as_linkage().links)


def _points_of(design: Any) -> list[str]:
    return list(design.as_linkage().points)


def _has_mass(link: "LinkMass") -> bool:
    return link.mass is not None


class LinkMass(Table):
    """The mass of a link, and how it is spread."""

    mass: Annotated[
        float | None,
        mass_of("Mass", "Of the link.", blank="none", aliases="weight", takes_away=("center", "inertia", "gyration")),
    ] = None
    center: Annotated[
        tuple[float, float] | None,
        Position(
            "Center of mass",
            "As [along, across] the base from its first point. Left out, it is the mean of the link's points, or the "
            "center of a wheel or a disk.",
            when=_has_mass,
            blank="the middle",
            aliases="centre cg center_of_mass center_of_gravity",
        ),
    ] = None
    inertia: Annotated[
        float | None,
        Quantity(
            "Inertia",
            "About the center of mass. With neither this nor gyration, the whole mass is taken to be at that center.",
            Dimension.INERTIA,
            0,
            MOST_LOAD,
            blank="none",
            aliases="moment_of_inertia",
            excludes=("gyration",),
        ),
    ] = None
    gyration: Annotated[
        float | None,
        Quantity(
            "Or gyration",
            "The radius of gyration about the center of mass, instead.",
            least=0,
            when=_has_mass,
            blank="none",
            aliases="radius_of_gyration k",
            excludes=("inertia",),
        ),
    ] = None


class Sited(Table):
    """A row that acts at a point of the chain, or at a place on a link."""

    point: Annotated[
        str | None, Name("Point", "The point at which it is.", _points_of, blank="none", excludes=("at",))
    ] = None
    link: Annotated[
        str | None,
        Name(
            "Link",
            "The link that it is on. Left out, it is the block at the point, or else the last link that holds it.",
            _links_of,
            blank="the point's",
        ),
    ] = None
    at: Annotated[
        tuple[float, float] | None,
        Position(
            "Or place",
            "Instead of a point: [along, across] the link's base from its first point.",
            blank="none",
            excludes=("point",),
        ),
    ] = None

    def verify_site(self) -> None:
        """Refuse a row that does not say where it is, or that says so twice."""
        if self.point and self.at:
            raise DesignError("Give a point, or a place on a link, and not both.", ("at",))
        if self.at and not self.link:
            raise DesignError("This is missing, so add it. It is the link that the place is on.", ("link",))
        if not (self.point or self.at):
            advice = "Name a point, or give a link and a place on it, like at = [40, 0]."
            raise DesignError(f"This is missing, so add it. {advice}", ("point",))

    def _verify_couple(self, noun: str) -> None:
        if not self.link:
            raise DesignError(f"This is missing, so add it. A {noun} acts on a link.", ("link",))
        for name in ("point", "at"):
            if getattr(self, name):
                raise DesignError(f"A {noun} acts on its whole link. Leave this out.", (name,))


class PointMass(Sited):
    """A mass that is fixed to a link, such as a counterweight or a payload."""

    mass: Annotated[float, mass_of("Mass", "It is added to its link's own.", aliases="weight")]
    inertia: Annotated[float, Quantity("Inertia", "About its own center.", Dimension.INERTIA, 0, MOST_LOAD)] = 0.0
    counterweight: Annotated[
        bool,
        Flag(
            "Counterweight",
            "It is meant to balance a four-bar or a slider-crank. It is checked, and is replaced when counterweights "
            "are asked for.",
        ),
    ] = False

    def verify(self) -> None:
        """Refuse a mass that is nowhere."""
        self.verify_site()


class Stroke(StrEnum):
    """The part of the motion in which a load acts."""

    BOTH = "both"
    FORWARD = "forward"
    BACKWARD = "backward"
    RESISTING = "resisting"
    DRIVING = "driving"


def _instead(name: str) -> dict[str, Any]:
    """Return the options of a field that is one of the `AMOUNTS`."""
    return {"excludes": tuple(other for other in AMOUNTS if other != name), "blank": "none"}


def _table(name: str, label: str, help: str, first: Dimension, second: Dimension) -> Rows:
    against = "travel" if name in BY_TRAVEL else "driver"
    sample = "[[0, 0], [90, 5], [360, 0]]" if name in BY_DRIVER else "[[0, 5], [80, 1]]"
    return Rows(label, help, (first, second), sample, MOST_LOAD, (against, name.split("_")[0]), **_instead(name))


class Force(Sited):
    """A force, a pressure or a torque that is put on the linkage."""

    force: Annotated[
        tuple[float, float] | None,
        Position(
            "Force",
            "Its x and y.",
            Dimension.FORCE,
            -MOST_LOAD,
            MOST_LOAD,
            "A force is its x and y, like [-5000, 0]. For one number, write size and direction.",
            **_instead("force"),
        ),
    ] = None
    size: Annotated[
        float | None,
        Quantity(
            "Or size",
            "Of the force, in its direction.",
            Dimension.FORCE,
            -MOST_LOAD,
            MOST_LOAD,
            aliases="magnitude",
            **_instead("size"),
        ),
    ] = None
    direction: Annotated[
        float | None,
        Quantity(
            "Direction",
            "Of a size or a table of forces, counterclockwise from +x. A pressure's is from its guide, and is 180° if "
            "it is left out.",
            Dimension.ANGLE,
            -360,
            360,
            when=lambda row: not (row.is_torque or row.force),
            aliases="angle",
        ),
    ] = None
    turns: Annotated[
        bool,
        Flag(
            "Turns with it",
            "The force turns with its body, and is stated from the link's base or the block's guide.",
            when=lambda row: not (row.is_torque or row.is_pressure),
        ),
    ] = False
    torque: Annotated[
        float | None,
        Quantity(
            "Torque",
            'On the link, counterclockwise positive. It may name its sense instead, like "30 N·m cw".',
            Dimension.TORQUE,
            -MOST_LOAD,
            MOST_LOAD,
            aliases="couple moment",
            has_sense=True,
            **_instead("torque"),
        ),
    ] = None
    pressure: Annotated[
        float | None,
        Quantity(
            "Pressure",
            "On a piston at a sliding point. It pushes toward the guide's first point, or a slider-crank's crank.",
            Dimension.STRESS,
            -MOST_PRESSURE,
            MOST_PRESSURE,
            **_instead("pressure"),
        ),
    ] = None
    bore: Annotated[
        float | None, Quantity("Bore", "The diameter that a pressure acts on.", when=lambda row: row.is_pressure)
    ] = None
    piston_rod: Annotated[
        float | None,
        Quantity(
            "Piston rod",
            "The diameter of a rod on the pressure's side of the piston. Its area is taken from the bore's.",
            when=lambda row: row.is_pressure,
            blank="none",
            aliases="rod rod_diameter",
        ),
    ] = None
    force_table: Annotated[
        Samples | None,
        _table(
            "force_table",
            "Table of forces",
            "Rows of the driver's position and the force's size. A crank's may run through 720°.",
            Dimension.TRAVEL,
            Dimension.FORCE,
        ),
    ] = None
    torque_table: Annotated[
        Samples | None,
        _table("torque_table", "Table of torques", "The same, for a torque.", Dimension.TRAVEL, Dimension.TORQUE),
    ] = None
    pressure_table: Annotated[
        Samples | None,
        _table("pressure_table", "Table of pressures", "The same, for a pressure.", Dimension.TRAVEL, Dimension.STRESS),
    ] = None
    force_by_travel: Annotated[
        Samples | None,
        _table(
            "force_by_travel",
            "Forces by travel",
            "Rows of a slider's travel and the force's size. The travel is in the force's direction, from the end of "
            "the stroke.",
            Dimension.LENGTH,
            Dimension.FORCE,
        ),
    ] = None
    pressure_by_travel: Annotated[
        Samples | None,
        _table(
            "pressure_by_travel", "Pressures by travel", "The same, for a pressure.", Dimension.LENGTH, Dimension.STRESS
        ),
    ] = None
    stroke: Annotated[
        Stroke,
        Choice(
            "Stroke",
            "When it acts. Forward is toward a guide's second point, or counterclockwise. It is resisting while its "
            "point moves against it, and driving while that moves with it.",
            Stroke,
            {"both": "always", "forward": "ccw", "backward": "cw", "resisting": "cutting", "driving": "power"},
        ),
    ] = Stroke.BOTH
    opposes: Annotated[
        bool,
        Flag(
            "Opposes motion",
            "It reverses so as always to resist. With no direction, it is straight against its point's velocity.",
        ),
    ] = False

    @property
    def amount(self) -> str:
        """The name of the field that says how large it is."""
        return next((name for name in AMOUNTS if getattr(self, name) is not None), "")

    @property
    def is_torque(self) -> bool:
        """Whether it is a couple on a link."""
        return self.amount.startswith("torque")

    @property
    def is_pressure(self) -> bool:
        """Whether it is a pressure on a piston."""
        return self.amount.startswith("pressure")

    @property
    def area(self) -> float:
        """What a pressure acts on, in the square of the design's unit."""
        return math.pi / 4 * ((self.bore or 0.0) ** 2 - (self.piston_rod or 0.0) ** 2)

    @property
    def table(self) -> Samples | None:
        """Its table, of whichever sort, if it has one."""
        stated = getattr(self, self.amount, None)
        return stated if isinstance(stated, Samples) else None

    def verify(self) -> None:
        """Refuse a row that does not fix one load."""
        stated = [name for name in AMOUNTS if getattr(self, name) is not None]
        if not stated:
            advice = "Give a force, a size and a direction, a torque, a pressure, or a table."
            raise DesignError(f"This is missing, so add it. {advice}", ("force",))
        if len(stated) > 1:
            raise DesignError(f"This row has {stated[0]} already. Give each load a row of its own.", (stated[1],))
        if self.is_torque:
            self._verify_couple("torque")
        else:
            self.verify_site()
            self._verify_direction()
        if self.opposes and self.stroke in (Stroke.RESISTING, Stroke.DRIVING):
            raise DesignError("A load that opposes the motion always resists. Use forward or backward.", ("stroke",))
        if self.table:
            _verify_table(self.table, self.amount)

    def _verify_direction(self) -> None:
        if self.is_pressure:
            if self.bore is None:
                raise DesignError("This is missing, so add it. It is the piston's diameter.", ("bore",))
            if self.area <= 0:
                raise DesignError("This leaves no area for the pressure. Make it less than the bore.", ("piston_rod",))
            if (self.direction or 0) % 180:
                raise DesignError("A pressure acts along its guide. Use 0° for forward, or 180°.", ("direction",))
        elif self.force is None and self.direction is None and not self.opposes:
            advice = "Give the force's direction in degrees, or write opposes = true."
            raise DesignError(f"This is missing, so add it. {advice}", ("direction",))


def table_turns(row: Force) -> int:
    """Return the turns of a crank after which a row's load repeats."""
    if not row.table or row.amount not in BY_DRIVER:
        return 1
    places = row.table.rows[:, 0]
    return max(math.ceil((places[-1] - places[0]) / 360 - NUDGE), 1)


def _verify_table(table: Samples, name: str) -> None:
    steps = np.diff(table.rows[:, 0])
    if (steps < 0).any():
        row = int(np.argmax(steps < 0)) + 2
        advice = "Put the rows in rising order. Two at one place make a jump."
        raise DesignError(f"Row {row} comes before the one above it. {advice}", (name,))
    if not steps.any():
        raise DesignError("A table needs rows at two places or more.", (name,))


def _is_linear(spring: "Spring") -> bool:
    return not spring.is_torsion


def _is_torsion(spring: "Spring") -> bool:
    return spring.is_torsion


class Spring(Sited):
    """A spring, a damper or a gas strut between two places, or a torsion spring or damper between two links."""

    to: Annotated[
        str | None,
        Name("To", "The point at its other end.", _points_of, when=_is_linear, blank="none", excludes=("anchor",)),
    ] = None
    anchor: Annotated[
        tuple[float, float] | None,
        Position("Or anchor", "The x and y of a fixed end, instead.", when=_is_linear, blank="none", excludes=("to",)),
    ] = None
    rate: Annotated[
        float | None,
        Quantity(
            "Rate",
            "It pulls when it is longer than its free length, and pushes when it is shorter.",
            Dimension.STIFFNESS,
            0,
            MOST_LOAD,
            blank="none",
            aliases="stiffness k",
        ),
    ] = None
    free_length: Annotated[
        float | None,
        Quantity("Free length", "Between its ends, with no load.", least=0, when=lambda row: row.rate is not None),
    ] = None
    push: Annotated[
        float | None,
        Quantity(
            "Push",
            "A constant force that parts its ends, as a gas strut's does. A pull is negative.",
            Dimension.FORCE,
            -MOST_LOAD,
            MOST_LOAD,
            blank="none",
            aliases="preload force",
        ),
    ] = None
    damping: Annotated[
        float | None,
        Quantity(
            "Damping",
            "The force for each unit of its ends' speed apart.",
            Dimension.DAMPING,
            0,
            MOST_LOAD,
            blank="none",
        ),
    ] = None
    against: Annotated[
        str | None,
        Name("Against", "The link at a torsion spring's other end.", _links_of, when=_is_torsion, blank="the frame"),
    ] = None
    torsion_rate: Annotated[
        float | None,
        Quantity(
            "Torsion rate", "The torque for each radian of twist.", Dimension.TORSION_RATE, 0, MOST_LOAD, blank="none"
        ),
    ] = None
    free_angle: Annotated[
        float | None,
        Quantity(
            "Free angle",
            "Of the link's base with no twist, counterclockwise from +x or from the other link's base.",
            Dimension.ANGLE,
            -360,
            360,
            when=lambda row: row.torsion_rate is not None,
        ),
    ] = None
    torsion_damping: Annotated[
        float | None,
        Quantity(
            "Torsion damping", "The torque for each rad/s.", Dimension.TORSION_DAMPING, 0, MOST_LOAD, blank="none"
        ),
    ] = None

    @property
    def is_torsion(self) -> bool:
        """Whether it twists, and does not stretch."""
        return self.torsion_rate is not None or self.torsion_damping is not None

    def verify(self) -> None:
        """Refuse a row that does not fix one spring or damper."""
        linear = [name for name in ("rate", "push", "damping") if getattr(self, name) is not None]
        if self.is_torsion:
            if linear:
                raise DesignError("This row is a torsion spring. Give the other a row of its own.", (linear[0],))
            self._verify_couple("torsion spring")
            if self.torsion_rate is not None and self.free_angle is None:
                raise DesignError("This is missing, so add it. It is the link's angle with no twist.", ("free_angle",))
            return
        if not linear:
            advice = "Give a rate, a push or a damping, or a torsion_rate or a torsion_damping."
            raise DesignError(f"This is missing, so add it. {advice}", ("rate",))
        self.verify_site()
        if (self.to is None) == (self.anchor is None):
            raise DesignError("Give its other end once: to, for a point, or anchor, for a fixed place.", ("to",))
        if self.rate is not None and self.free_length is None:
            raise DesignError("This is missing, so add it. It is the spring's length with no load.", ("free_length",))
