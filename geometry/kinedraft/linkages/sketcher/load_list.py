"""A design's loads as the user picks among them: each with a name, and the change that takes it away."""

from collections.abc import Iterator
from typing import NamedTuple

from kinedraft.document.table import slots
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.linkages.design.linkage import Linkage
from kinedraft.linkages.design.loads import Force, LinkMass, PointMass, Spring
from kinedraft.linkages.design.short_forms import AnyLinkage
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.showing import format_quantity

ROW_TABLES = ("masses", "forces", "springs")
SPRING_SIZES = {
    "rate": Dimension.STIFFNESS,
    "push": Dimension.FORCE,
    "damping": Dimension.DAMPING,
    "torsion_rate": Dimension.TORSION_RATE,
    "torsion_damping": Dimension.TORSION_DAMPING,
}


class ListedLoad(NamedTuple):
    """One load. Its `path` is that of a row or of a link's table, or for a slider that of the field for its mass."""

    path: FieldPath
    name: str  # which its handle has too
    summary: str


def loads_of(design: AnyLinkage) -> list[ListedLoad]:
    """Return the masses, and then the forces and the springs."""
    listed = list(_masses(design))
    for number, mass in enumerate(design.masses):
        listed.append(ListedLoad(("masses", number), point_mass_name(mass, number), _mass(mass.mass, design.units)))
    for number, force in enumerate(design.forces):
        listed.append(ListedLoad(("forces", number), force_name(force, number), _force_summary(force, design.units)))
    for number, spring in enumerate(design.springs):
        listed.append(ListedLoad(("springs", number), spring_name(spring, number), spring_sizes(spring, design.units)))
    return listed


def _masses(design: AnyLinkage) -> Iterator[ListedLoad]:
    linkage = design.as_linkage()
    for name, link in linkage.links.items():
        if link.mass is not None:
            yield ListedLoad(("links", name), link_mass_name(name), _mass(link.mass, design.units))
        elif design.masses_from_parts or link.inertia is not None:
            summary = "from its part" if design.masses_from_parts else "inertia alone"
            yield ListedLoad(("links", name), link_mass_name(name), summary)
    for number, slide in enumerate(linkage.slides):
        if slide.mass is not None:
            path = slide_field(design, number, "mass")
            yield ListedLoad(path, slider_mass_name(slide.point), _mass(slide.mass, design.units))


def slide_field(design: AnyLinkage, number: int, key: str) -> FieldPath:
    """Return where a slide's "mass" or "friction" is stated."""
    return ("slides", number, key) if isinstance(design, Linkage) else (f"slider_{key}",)


def link_mass_name(link: str) -> str:
    """Return the name of a link's own mass."""
    return f"Mass of {link}"


def slider_mass_name(point: str) -> str:
    """Return the name of a slider's mass."""
    return f"Mass of the slider at {point}"


def point_mass_name(row: PointMass, number: int) -> str:
    """Return the name of a row of `[[masses]]`."""
    return f"{'Counterweight' if row.counterweight else 'Point mass'} {number + 1}"


def force_name(row: Force, number: int) -> str:
    """Return the name of a row of `[[forces]]`."""
    if row.is_pressure:
        return f"Pressure {number + 1}"
    return f"{'Torque' if row.is_torque else 'Force'} {number + 1}"


def spring_name(row: Spring, number: int) -> str:
    """Return the name of a row of `[[springs]]`."""
    if row.rate is not None or row.torsion_rate is not None:
        return f"Spring {number + 1}"
    return f"{'Damper' if row.push is None else 'Strut'} {number + 1}"


def other_end_name(name: str) -> str:
    """Return the name of the handle at the far end of a spring of this name."""
    return f"{name}, other end"


def spring_sizes(row: Spring, units: Units) -> str:
    """Return a spring's rate, push and damping, as far as it has them."""
    stated = [(getattr(row, key), dimension) for key, dimension in SPRING_SIZES.items()]
    return ", ".join(format_quantity(value, dimension, units) for value, dimension in stated if value is not None)


def _mass(mass: float, units: Units) -> str:
    return format_quantity(mass, Dimension.MASS, units)


def _force_summary(row: Force, units: Units) -> str:
    if row.table:
        size = "a table"
    elif row.torque is not None:
        size = format_quantity(row.torque, Dimension.TORQUE, units)
    elif row.pressure is not None:
        size = format_quantity(row.pressure, Dimension.STRESS, units)
    else:
        size = format_quantity(abs(complex(*row.force)) if row.force else row.size or 0.0, Dimension.FORCE, units)
    return f"{size} at {row.point}" if row.point else f"{size} on {row.link}"


def with_row(design: AnyLinkage, table: str, row: dict[str, object]) -> Changes:
    """Return the change that adds a row to one of the `ROW_TABLES`."""
    return {(table,): [*getattr(design, table), row]}


def without_load(design: AnyLinkage, path: FieldPath) -> Changes:
    """Return the changes that take a listed load away."""
    if path[0] in ROW_TABLES:
        rows = getattr(design, str(path[0]))
        return {path[:1]: [row for number, row in enumerate(rows) if number != path[1]] or None}
    if path[0] != "links":
        return {path: None}
    if isinstance(design, Linkage):
        return {(*path, key): None for key in slots(LinkMass)}
    return {("links",): {name: mass for name, mass in design.links.items() if name != path[1]} or None}
