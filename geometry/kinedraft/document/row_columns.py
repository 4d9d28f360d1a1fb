"""The columns of a field that holds rows of numbers: their names, their units, and the reading of one cell."""

from enum import Enum, auto
from typing import NamedTuple

from kinedraft.document.design import Design
from kinedraft.document.fields import Positions, Quantity
from kinedraft.document.samples import Rows
from kinedraft.errors import DesignError, quoted
from kinedraft.numerics.rounding import tidy
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.literals import read_literal
from kinedraft.units.reading import Stated, read_quantity
from kinedraft.units.showing import ShownUnit, shown_unit

COORDINATES = ("x", "y", "bulge")
LOADS = (Dimension.FORCE, Dimension.TORQUE, Dimension.STRESS)
NEEDED_COLUMNS = 2  # any others may be left out


class RowOrder(Enum):
    """What the order of a table's rows means."""

    RISING = auto()  # they follow the first column, such as an angle or a time
    SHAPE = auto()  # they are the points of a curve, one after another
    FREE = auto()


class RowColumn(NamedTuple):
    """One column, as a user reads and types it."""

    name: str
    dimension: Dimension
    unit: ShownUnit
    units: Units  # of the design
    most: float  # the largest size of a number in it, as the design holds it
    counts_cam_degrees: bool = False

    @property
    def heading(self) -> str:
        """Its name and its unit, such as "lift (mm)"."""
        return f"{self.name} ({self.unit.name})" if self.unit.name else self.name

    def read(self, text: str) -> float:
        """Return a cell's number as the design holds it, or raise `DesignError`. A bare one is in the unit shown."""
        return self._held(read_quantity(text, self.dimension), text)

    def read_pasted(self, text: str) -> float:
        """Do the same, but take no arithmetic. From a spreadsheet, 3-4 may be a date, and (5) is −5."""
        return self._held(read_literal(text, self.dimension), text)

    def _held(self, number: float, text: str) -> float:
        value = number.to(self.dimension, self.units) if isinstance(number, Stated) else tidy(number * self.unit.size)
        if abs(value) > self.most:
            limit = f"{self.most / self.unit.size:,.0f} {self.unit.name}".strip()
            raise DesignError(f"{quoted(text)} is over the limit of {limit}.")
        return value


def columns_of(design: Design, spec: Rows | Positions) -> tuple[RowColumn, ...]:
    """Return the columns that a field has in this design, with any that may be left out."""
    declared = _declared_dimensions(spec)
    columns: list[RowColumn] = []
    for name, general in zip(_names(design, spec), declared, strict=False):
        dimension = design.dimension_of(Quantity("", "", general))
        if design.units is Units.IN:
            unit = shown_unit(dimension, design.units)
        else:
            unit = ShownUnit(1.0, dimension.unit(design.units))
        if general is Dimension.RATIO and declared[0] is Dimension.CYCLE:  # it is a slope of the displacement diagram
            lift = design.dimension_of(Quantity("", "", Dimension.TRAVEL)).unit(design.units)
            unit = ShownUnit(1.0, f"{lift}/{columns[0].unit.name}")
        is_cam_angle = general is Dimension.CYCLE and dimension is Dimension.ANGLE
        columns.append(RowColumn(name, dimension, unit, design.units, spec.most, is_cam_angle))
    return tuple(columns)


def order_of_rows(spec: Rows | Positions) -> RowOrder:
    """Return what the order of a field's rows means, which its first column tells."""
    first, second, *_ = _declared_dimensions(spec)
    if first is not Dimension.RATIO and second in LOADS:
        return RowOrder.RISING
    if first is Dimension.LENGTH:
        return RowOrder.SHAPE
    return RowOrder.RISING if first in (Dimension.CYCLE, Dimension.ANGLE) else RowOrder.FREE


def _declared_dimensions(spec: Rows | Positions) -> tuple[Dimension, ...]:
    return spec.dimensions if isinstance(spec, Rows) else (spec.dimension,) * len(spec.columns)


def _names(design: Design, spec: Rows | Positions) -> list[str]:
    if design.kind == "motion-diagram":
        return [str(design.find(("against",))), str(design.find(("given",)))]
    if isinstance(spec, Positions):
        return list(spec.columns)
    if order_of_rows(spec) is RowOrder.SHAPE:
        return list(COORDINATES)
    names = list(spec.names) or spec.blank.partition(";")[0].split(", ")
    return ["travel", *names[1:]] if design.kind == "translating-cam" else names
