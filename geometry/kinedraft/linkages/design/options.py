"""What every kind of linkage states beside its dimensions: what to draw, what to judge, and how to cut the links."""

import math
from enum import StrEnum
from typing import Annotated, Any

from kinedraft.document.design import Design
from kinedraft.document.entries import Entries
from kinedraft.document.fields import Choice, Each, Flag, Name, Names, Quantity, Spec
from kinedraft.document.frame_plate import SinglePlate, frame_name
from kinedraft.document.machining import Cutting, Machining
from kinedraft.linkages.design.loads import LOADS, Force, PointMass, Spring, friction_of, table_turns
from kinedraft.units.dimensions import Dimension


class Construction(StrEnum):
    """The method that is drawn."""

    POLYGONS = "polygons"
    KLEIN = "klein"
    CENTERS = "instant-centers"
    RESOLUTION = "resolution"
    PATHS = "paths"
    STROKE = "stroke-diagrams"
    FORCES = "forces"
    INERTIA = "inertia-forces"
    VIRTUAL_WORK = "virtual-work"
    EFFORTS = "engine-efforts"
    TORQUE = "torque"
    COUNTERWEIGHTS = "counterweights"
    NONE = "space-diagram"  # on which a teacher draws a method of their own


WHOLE_CYCLE = (Construction.PATHS, Construction.STROKE, Construction.TORQUE)  # the others are of one instant
OF_DYNAMICS = (Construction.INERTIA, Construction.VIRTUAL_WORK, Construction.EFFORTS)
OF_FORCES = (Construction.TORQUE, Construction.FORCES, *OF_DYNAMICS, Construction.COUNTERWEIGHTS)  # these need loads
MOST_GRAPHED_PINS = 4


class Normals(StrEnum):
    """How the normal accelerations of a polygon are found."""

    COMPUTED = "computed"
    DRAWN = "drawn"


class SeveralLoads(StrEnum):
    """How the forces are drawn when more than one link is loaded."""

    TO_SUIT = "to-suit"
    SUPERPOSED = "superposed"
    RESOLVED = "resolved"


class Graphs(StrEnum):
    """How the output is graphed."""

    PLAIN = "plain"
    POLAR = "polar"


CONSTRUCTION_TITLES = {
    "polygons": "polygons",
    "klein": "Klein's construction",
    "instant-centers": "instant centers",
    "resolution": "resolution",
    "paths": "paths and graphs",
    "stroke-diagrams": "stroke diagrams",
    "forces": "force polygons",
    "inertia-forces": "inertia forces",
    "virtual-work": "virtual work",
    "engine-efforts": "engine efforts",
    "torque": "torque over the cycle",
    "counterweights": "counterweights",
    "space-diagram": "space diagram",
}
_CONSTRUCTION_SYNONYMS = {
    "polygons": "polygon, relative velocity",
    "klein": "klein's, kleins, klein's construction",
    "instant-centers": "instant centres, instantaneous centers, instantaneous centres, centros, kennedy",
    "resolution": "resolution and composition, components",
    "paths": "graphs, coupler curves, paths and graphs",
    "stroke-diagrams": "stroke, velocity diagram, acceleration diagram, velocity and acceleration diagrams",
    "forces": "force polygons, force polygon, free bodies, statics, static forces, friction circles",
    "inertia-forces": "inertia, d'alembert, offset inertia forces, shaking force",
    "virtual-work": "zhukovsky, zhukovsky's lever, joukowski, turned velocity polygon",
    "engine-efforts": "engine, piston effort, crank effort, equivalent masses",
    "torque": "torque over the cycle, motor torque, driving torque, polar diagrams",
    "counterweights": "counterweight, balance, balancing, force balance",
    "space-diagram": "none, own, space diagram only",
}

# The inspector's headings.
DRAWING = "Drawing"
MAKING = "Pins and limits"


def _moving_points_and_links(design: Any) -> list[str]:
    linkage = design.as_linkage()
    moving_points = [point for point in linkage.points if point not in linkage.ground]
    return [*moving_points, *linkage.links]


def _draws_paths(design: "LinkageOptions") -> bool:
    return design.construction is Construction.PATHS


class LinkageOptions(Design):
    """The fields that the general linkage and its short forms share."""

    construction: Annotated[
        Construction,
        Choice("Construction", "The method that is drawn.", Construction, _CONSTRUCTION_SYNONYMS, CONSTRUCTION_TITLES),
    ] = Construction.POLYGONS
    normals: Annotated[
        Normals,
        Choice(
            "Normals",
            "How the polygon's normal accelerations are found: as v²/r, or with a right angle on the space diagram.",
            Normals,
            {"computed": "calculated, semigraphical", "drawn": "strict, graphical"},
            when=lambda design: design.construction is Construction.POLYGONS,
            kept=True,
            section=DRAWING,
        ),
    ] = Normals.COMPUTED
    several_loads: Annotated[
        SeveralLoads,
        Choice(
            "Several loads",
            "How loads on several links are drawn: one link at a time and then added, or all at once, by components "
            "along and across the links. To suit, a chain of four links is superposed. Friction is always resolved.",
            SeveralLoads,
            {"to-suit": "to suit, automatic", "superposed": "superposition", "resolved": "components"},
            when=lambda design: design.construction is Construction.FORCES,
            kept=True,
            section=DRAWING,
        ),
    ] = SeveralLoads.TO_SUIT
    output: Annotated[
        str | None,
        Name(
            "Output",
            "The point or link whose stroke, time ratio, mechanical advantage and graphs are given.",
            _moving_points_and_links,
            section=DRAWING,
            blank="the last driven",
        ),
    ] = None
    graphs: Annotated[
        Graphs,
        Choice(
            "Graphs",
            "How the output is graphed, with the paths.",
            Graphs,
            when=_draws_paths,
            kept=True,
            section=DRAWING,
        ),
    ] = Graphs.PLAIN
    graphed_pins: Annotated[
        tuple[str, ...] | None,
        Names(
            "Pins graphed",
            "The pins whose forces have a graph and a polar diagram, with the torque.",
            most=MOST_GRAPHED_PINS,
            when=lambda design: design.construction is Construction.TORQUE,
            kept=True,
            section=DRAWING,
            blank="the most loaded",
        ),
    ] = None
    trace: Annotated[
        tuple[str, ...] | None,
        Names("Trace", "The points whose paths are drawn.", section=DRAWING, blank="tracing points"),
    ] = None
    centrodes: Annotated[
        str | None,
        Name(
            "Centrodes of",
            "The link whose fixed and moving centrodes are drawn, with the paths.",
            lambda design: design.as_linkage().links,
            when=_draws_paths,
            kept=True,
            section=DRAWING,
            blank="none",
        ),
    ] = None
    pin_diameter: Annotated[
        float | None,
        Quantity(
            "Pin diameter", "For the rubbing speeds, and the holes in the links.", section=MAKING, blank="to suit"
        ),
    ] = None
    pins: Annotated[
        Entries[float],
        Each("Pins", "Diameters of single pins.", Quantity("Pin diameter", "Of this pin."), "A = 12", hidden=True),
    ] = Entries()
    link_width: Annotated[
        float | None, Quantity("Link width", "Of the links as they are cut.", section=MAKING, blank="to suit")
    ] = None
    transmission_limit: Annotated[
        float,
        Quantity(
            "Transmission ≥", "A smaller transmission angle is warned of.", Dimension.ANGLE, 0, 90, section=MAKING
        ),
    ] = 40.0
    gravity: Annotated[
        float | None,
        Quantity(
            "Gravity",
            "It acts toward −y. A bare number is in m/s², even in an inch design.",
            Dimension.GRAVITY,
            0,
            1000,
            section=LOADS,
            blank="none",
            aliases="g",
        ),
    ] = None
    masses_from_parts: Annotated[
        bool,
        Flag(
            "Weigh the parts",
            "Each link that has no mass of its own takes its part's, from the material, the thickness and the cuts.",
            section=LOADS,
        ),
    ] = False
    balance_factor: Annotated[
        float,
        Quantity(
            "Balance factor",
            "The fraction of a slider-crank's reciprocating mass that its counterweight is to balance.",
            Dimension.RATIO,
            0,
            1,
            when=lambda design: design.kind == "slider-crank" or len(getattr(design, "slides", ())) == 1,
            kept=True,
            section=LOADS,
        ),
    ] = 0.5
    pin_friction: Annotated[
        float | None,
        friction_of(
            "Pin friction", "The coefficient at every pin. It acts at the pin's diameter.", section=LOADS, blank="none"
        ),
    ] = None
    pin_frictions: Annotated[
        Entries[float],
        Each(
            "Pins' friction",
            "Coefficients at single pins.",
            friction_of("Friction", "At this pin."),
            "A = 0.1",
            hidden=True,
        ),
    ] = Entries()
    masses: Annotated[
        tuple[PointMass, ...],
        Spec("Point masses", "One [[masses]] table for each that is fixed to a link.", hidden=True),
    ] = ()
    forces: Annotated[
        tuple[Force, ...],
        Spec("Forces", "One [[forces]] table for each force or torque.", hidden=True, aliases="loads torques"),
    ] = ()
    springs: Annotated[
        tuple[Spring, ...],
        Spec("Springs", "One [[springs]] table for each spring or damper.", hidden=True, aliases="dampers"),
    ] = ()
    frame_plate: SinglePlate = None
    machining: Cutting = Machining()

    @property
    def has_loads(self) -> bool:
        """Whether it has any mass, force or spring, and so has forces among its results."""
        raise NotImplementedError

    @property
    def shows_loads(self) -> bool:
        """Whether its space diagram has any load on it, if only the arrow for gravity."""
        return self.has_loads or bool(self.gravity)

    @property
    def weighs_parts(self) -> bool:
        """It does if it takes its masses from them."""
        return self.masses_from_parts

    @property
    def load_turns(self) -> int:
        """The turns of a crank after which its tables of loads repeat. A four-stroke engine's angle counts two."""
        return math.lcm(*map(table_turns, self.forces))

    def angle_at(self, position: float) -> float:
        """Return the angle that the design would state for a crank at `position` from +x, with its whole turns."""
        return position

    @property
    def angle_datum(self) -> float:
        """The degrees from +x of the line that the crank's stated angle is counted from."""
        return 0.0

    def position_as_stated(self, position: float) -> float:
        """Return what the design would state for the driver's `position`, which for a crank is counted from +x."""
        return position

    @property
    def frame_part(self) -> str:
        """The name of the frame plate as a part. Only a general linkage has links that the user names."""
        return frame_name(getattr(self, "links", ()))
