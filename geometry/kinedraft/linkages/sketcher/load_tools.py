"""The tools that put a load on a linkage, and what each makes of its clicks. They serve the short forms too."""

import cmath
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from kinedraft.document.design import Design
from kinedraft.document.fields import LEAST_LENGTH
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.construction.given_loads import stated_way
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.loads import AMOUNTS, BY_TRAVEL, Force
from kinedraft.linkages.design.short_forms import AnyLinkage, Side, SliderCrank
from kinedraft.linkages.forces.masses import usual_center
from kinedraft.linkages.forces.sites import slider_at
from kinedraft.linkages.sketcher.editing import as_pair
from kinedraft.linkages.sketcher.load_list import slide_field, with_row
from kinedraft.linkages.sketcher.picking import Pick
from kinedraft.linkages.solver.figure import Figure
from kinedraft.numerics.rounding import round_up, snap, tidy
from kinedraft.plane.points import dot, heading
from kinedraft.units.constants import GRAVITY, PASCALS_PER_MPA, TEXTBOOK_GRAVITY
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.showing import shown_unit

# The size that a new load has until another is typed, in the unit shown: for millimeters, and for inches.
FIRST_SIZES = {
    Dimension.FORCE: (100, 25),
    Dimension.TORQUE: (10, 100),
    Dimension.MASS: (1, 2),
    Dimension.STIFFNESS: (1, 5),
    Dimension.DAMPING: (100, 1),
    Dimension.TORSION_RATE: (10, 100),
    Dimension.TORSION_DAMPING: (1, 10),
}
FIRST_BORE = 0.4  # of the chain's size
FIRST_REACH = 0.6  # likewise, of a spring that is added with no clicks
ANCHOR_GRAIN = 0.01  # likewise, to which its fixed end is rounded
LENGTH_DIGITS = 4  # of a new spring's free length
DIRECTION_DECIMALS = 4  # of a degree, in a force that is stated in another way


class NewLoad(NamedTuple):
    """The changes that add a load, and the field in which its size is then typed."""

    changes: Changes
    size_field: FieldPath


class LoadTool(NamedTuple):
    """One of the tools."""

    name: str
    prompts: tuple[str, ...]  # one for each click
    make: Callable[[AnyLinkage, Figure, Sequence[Pick]], NewLoad]
    has_two_ends: bool = False  # either may be fixed. Any other starts on a body, and a second click aims it

    def load_from(self, model: LinkageModel, figure: Figure, picks: Sequence[Pick]) -> NewLoad | None:
        """Return what the clicks add, or None while it wants another. Raise `DesignError` if they will not do."""
        if not self.has_two_ends and not is_on_a_body(figure, picks[0]):
            raise DesignError("That is on nothing that moves.")
        if len(picks) < len(self.prompts):
            return None
        new_load = self.make(model.design, figure, picks)
        model.design.changed(new_load.changes)  # which gives the reason, if it is refused
        return new_load

    def usual_load(self, model: LinkageModel) -> NewLoad:
        """Return a load of its sort at the output, for a user who would rather type than click."""
        chain = model.chain
        figure = model.figure
        if not chain.moving_links:
            raise DesignError("There is nothing to load yet. Draw a link first.")
        link = model.output.name if not model.fault and model.output.is_link else chain.moving_links[-1]
        first = Pick(figure.carried(link, usual_center(chain, link)), link=link)
        if not model.fault and not model.output.is_link and self.make is not _torque:
            first = Pick(figure.at[model.output.name], model.output.name)
        below = first.at - 1j * FIRST_REACH * chain.size
        grain = round_up(ANCHOR_GRAIN * chain.size, (1, 5))
        below = below if self.make is _force else complex(snap(below.real, grain), snap(below.imag, grain))
        return self.make(model.design, figure, [first, Pick(below)])


def usual_gravity(design: Design) -> float:
    """Return the gravity that is switched on. Under an inch design's, a pound of mass weighs just a pound."""
    return GRAVITY if design.units is Units.IN else TEXTBOOK_GRAVITY


def first_size(design: AnyLinkage, dimension: Dimension) -> float:
    """Return a round size for a new load, as the design's file states it."""
    metric, inch = FIRST_SIZES[dimension]
    return tidy((inch if design.units is Units.IN else metric) * shown_unit(dimension, design.units).size)


def is_on_a_body(figure: Figure, pick: Pick) -> bool:
    """Tell whether a pick is on something that moves."""
    return pick.point not in figure.chain.shapes[GROUND] if pick.point else bool(pick.moving_link)


def site_fields(figure: Figure, pick: Pick) -> dict[str, object]:
    """Return the fields that put a row where a pick is."""
    if pick.point:
        return {"point": pick.point}
    assert pick.link
    return {"link": pick.link, "at": as_pair(_on_link(figure, pick.link, pick.at))}


def _on_link(figure: Figure, link: str, place: complex) -> complex:
    return (place - figure.origin[link]) / figure.turn[link]


def whole_degrees(way: complex) -> int:
    """Return a direction to the nearest degree, counterclockwise from +x."""
    return round(math.degrees(cmath.phase(way))) % 360


def _new_row(design: AnyLinkage, table: str, row: dict[str, object], size_key: str) -> NewLoad:
    return NewLoad(with_row(design, table, row), (table, len(getattr(design, table)), size_key))


def _force(design: AnyLinkage, figure: Figure, picks: Sequence[Pick]) -> NewLoad:
    site, aim = picks
    if abs(aim.at - site.at) < LEAST_LENGTH:
        raise DesignError("A second place gives the force its direction.")
    row = {"size": first_size(design, Dimension.FORCE), "direction": whole_degrees(aim.at - site.at)}
    return _new_row(design, "forces", site_fields(figure, site) | row, "size")


def _torque(design: AnyLinkage, figure: Figure, picks: Sequence[Pick]) -> NewLoad:
    pick = picks[0]
    links = [link for link in figure.chain.holders[pick.point] if link != GROUND] if pick.point else [pick.link]
    if len(links) != 1:
        raise DesignError("A torque acts on one link, so click between the joints.")
    return _new_row(design, "forces", {"link": links[0], "torque": first_size(design, Dimension.TORQUE)}, "torque")


def _mass(design: AnyLinkage, figure: Figure, picks: Sequence[Pick]) -> NewLoad:
    """The first mass on a link or a block is its own. Any other is a point mass."""
    pick = picks[0]
    linkage = figure.chain.design
    mass = first_size(design, Dimension.MASS)
    for number, slide in enumerate(linkage.slides):
        if slide.point == pick.point and slide.mass is None:
            field = slide_field(design, number, "mass")
            return NewLoad({field: mass}, field)
    if pick.link and linkage.links[pick.link].mass is None and not design.masses_from_parts:
        table = ("links", pick.link)
        center = as_pair(_on_link(figure, pick.link, pick.at))
        return NewLoad({(*table, "mass"): mass, (*table, "center"): center}, (*table, "mass"))
    return point_mass(design, figure, picks)


def point_mass(design: AnyLinkage, figure: Figure, picks: Sequence[Pick]) -> NewLoad:
    """Return a point mass at the first pick."""
    row = site_fields(figure, picks[0]) | {"mass": first_size(design, Dimension.MASS)}
    return _new_row(design, "masses", row, "mass")


def _spring(design: AnyLinkage, figure: Figure, picks: Sequence[Pick]) -> NewLoad:
    """It is at its free length, or has no twist, in the position shown."""
    one, other = picks
    if one.point and one.point == other.point:
        row = _hinge(figure, one.point)
        turn = figure.turn[str(row["link"])] / figure.turn[str(row.get("against", GROUND))]
        row |= {"torsion_rate": first_size(design, Dimension.TORSION_RATE), "free_angle": whole_degrees(turn)}
        return _new_row(design, "springs", row, "torsion_rate")
    length = float(f"{abs(other.at - one.at):.{LENGTH_DIGITS}g}")
    row = _ends(figure, one, other) | {"rate": first_size(design, Dimension.STIFFNESS), "free_length": length}
    return _new_row(design, "springs", row, "rate")


def _damper(design: AnyLinkage, figure: Figure, picks: Sequence[Pick]) -> NewLoad:
    one, other = picks
    if one.point and one.point == other.point:
        row = _hinge(figure, one.point) | {"torsion_damping": first_size(design, Dimension.TORSION_DAMPING)}
        return _new_row(design, "springs", row, "torsion_damping")
    row = _ends(figure, one, other) | {"damping": first_size(design, Dimension.DAMPING)}
    return _new_row(design, "springs", row, "damping")


def _hinge(figure: Figure, pin: str) -> dict[str, object]:
    """Return the two links that a torsion spring at a pin joins."""
    holders = figure.chain.holders[pin]
    if len(holders) < 2:
        raise DesignError(f"No two links are hinged at {pin}.")
    return {"link": holders[-1]} if holders[0] == GROUND else {"link": holders[-1], "against": holders[0]}


def _ends(figure: Figure, one: Pick, other: Pick) -> dict[str, object]:
    """Only the first end of a row can be between a link's joints, and only the second can be on the bare paper."""
    if abs(other.at - one.at) < LEAST_LENGTH:
        raise DesignError("The two ends are at one place.")
    near, far = sorted((one, other), key=lambda pick: (not is_on_a_body(figure, pick), bool(pick.point)))
    if not is_on_a_body(figure, near):
        raise DesignError("One end must be on something that moves.")
    if far.moving_link:
        raise DesignError("One end must be at a joint, or fixed to the frame at a place clear of the links.")
    return site_fields(figure, near) | ({"to": far.point} if far.point else {"anchor": as_pair(far.at)})


_ANY_END = "Click one end: a link, a joint, or a fixed place."
LOAD_TOOLS = (
    LoadTool("Force", ("Click the joint, link or block that it acts on.", "Click the way that it points."), _force),
    LoadTool("Torque", ("Click the link that it acts on.",), _torque),
    LoadTool("Mass", ("Click a link at its center of mass, or a block. Any further mass is a point mass.",), _mass),
    LoadTool("Spring", (_ANY_END, "Click the other end, or the same pin again for a torsion spring."), _spring, True),
    LoadTool("Damper", (_ANY_END, "Click the other end, or the same pin again for a rotary damper."), _damper, True),
)
POINT_MASS = LoadTool("Point mass", ("Click where it is.",), point_mass)


# Stating a force in another way.


def amounts_for(design: AnyLinkage, row: Force) -> list[str]:
    """Return the ways in which a row of `[[forces]]` could state its size, where it acts."""
    is_on_a_slider = any(slide.point == row.point for slide in design.as_linkage().slides)
    amounts = [amount for amount in AMOUNTS if amount.startswith("torque") == row.is_torque]
    return [each for each in amounts if is_on_a_slider or not (each in BY_TRAVEL or each.startswith("pressure"))]


def with_amount(model: LinkageModel, number: int, amount: str) -> Changes:
    """Return the change that states a row by another of the `AMOUNTS`. A table gives way to its greatest value."""
    design = model.design
    row = design.forces[number]
    bore = row.bore or design.round_size(FIRST_BORE * model.chain.size)
    area = row.area if row.is_pressure else math.pi / 4 * bore**2
    newtons_per_mpa = PASCALS_PER_MPA * area * design.units.meters**2
    size, direction = _size_and_direction(model, row)
    if row.is_pressure:
        size *= newtons_per_mpa
    restated = (*AMOUNTS, "direction", "bore", "piston_rod")
    data = {key: value for key, value in row.data().items() if key not in restated}
    if amount.startswith("pressure"):
        size /= newtons_per_mpa
        data = {key: value for key, value in data.items() if key != "turns"} | {"bore": bore}
        if row.is_pressure:
            data |= {key: value for key, value in row.data().items() if key in ("direction", "piston_rod")}
        elif direction is not None:
            data |= _aim_of_pressure(model, row)
    elif amount != "force" and not row.is_torque and direction is not None:
        data["direction"] = tidy(direction)
    if amount == "force":
        vector = size * heading(math.radians(direction or 0.0))
        data[amount] = [_shortened(part) for part in as_pair(vector)]
    elif amount in ("size", "torque", "pressure"):
        data[amount] = _shortened(size)
    else:
        data[amount] = [[_shortened(place), _shortened(size)] for place in _ends_of_table(model, row, amount)]
    return {("forces", number): data}


def _aim_of_pressure(model: LinkageModel, row: Force) -> dict[str, float]:
    """Return the `direction` with which a pressure pushes as a force does, unless it would do so with none."""
    slider = slider_at(model.chain, row.point)
    assert slider
    is_forward = dot(stated_way(model.figure, row), model.figure.guide(slider).direction) > 0
    is_usually_forward = isinstance(model.design, SliderCrank) and model.design.side is Side.LEFT
    if is_forward == is_usually_forward:
        return {}
    return {"direction": 0.0 if is_forward else 180.0}


def _shortened(value: float) -> float:
    return float(f"{value:.7g}")


def _size_and_direction(model: LinkageModel, row: Force) -> tuple[float, float | None]:
    if row.force:
        vector = complex(*row.force)
        return abs(vector), _degrees(vector)
    size = max(row.table.rows[:, 1].tolist(), key=abs) if row.table else getattr(row, row.amount)
    if row.is_pressure:
        general_row = model.chain.design.forces[model.design.forces.index(row)]
        return size, _degrees(stated_way(model.figure, general_row))
    return size, row.direction


def _degrees(way: complex) -> float:
    return round(math.degrees(cmath.phase(way)), DIRECTION_DECIMALS) % 360


def _ends_of_table(model: LinkageModel, row: Force, amount: str) -> tuple[float, float]:
    slider = slider_at(model.chain, row.point) if amount in BY_TRAVEL else model.chain.driving_slider
    if slider is None:
        return 0.0, 360.0
    low, high = model.sliding_range(slider)
    span = (high - low) or model.chain.size
    return (0.0, span) if amount in BY_TRAVEL else (low, low + span)
