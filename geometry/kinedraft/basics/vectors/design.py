"""The design of a problem in vectors."""

import cmath
import math
from collections.abc import Mapping
from contextlib import suppress
from enum import StrEnum
from typing import Annotated, ClassVar

from kinedraft.document.design import Design
from kinedraft.document.fields import Choice, Flag, Numbers, Quantity, Spec, Words
from kinedraft.document.samples import Rows, Samples
from kinedraft.document.table import Table
from kinedraft.errors import DesignError
from kinedraft.field_paths import FieldPath
from kinedraft.numerics.rounding import tidy
from kinedraft.units.dimensions import Dimension
from kinedraft.units.literals import Stated, read_literal

MOST_VECTORS = 20
LEAST_SIZE = 1e-4
LONGEST_UNIT = 12  # characters
LEAST_SINE = 0.01  # of the angle between two lines to resolve along
SIDE_LETTERS = {"first": "A", "second": "B", "resultant": "R"}  # of a triangle


class Problem(StrEnum):
    """What is to be found."""

    SUM = "sum"
    TRIANGLE = "triangle"


STARTERS: dict[Problem, Mapping[str, object]] = {
    Problem.SUM: {"problem": Problem.SUM, "vectors": [[40, 20], [30, 100]]},
    Problem.TRIANGLE: {
        "problem": Problem.TRIANGLE,
        "first": {"size": 40, "direction": 0},
        "second": {"direction": 110},
        "resultant": {"direction": 45},
    },
}


class Side(Table):
    """One vector of a triangle. Its size, its direction or both may be unknown."""

    size: Annotated[
        float | None, Quantity("Size", "If it is known.", Dimension.TRAVEL, LEAST_SIZE, 1e5, blank="unknown")
    ] = None
    direction: Annotated[
        float | None,
        Quantity("Direction", "Counterclockwise from +x, if known.", Dimension.ANGLE, -360, 360, blank="unknown"),
    ] = None

    @property
    def unknowns(self) -> int:
        """How many of its size and its direction are unknown."""
        return [self.size, self.direction].count(None)

    @property
    def heading(self) -> complex:
        """The unit vector in its direction, or along +x if that is unknown."""
        return cmath.rect(1, math.radians(self.direction or 0.0))

    @property
    def vector(self) -> complex:
        """The vector, as far as it is known. With no size it is zero."""
        return (self.size or 0.0) * self.heading


def _adds(design: "Vectors") -> bool:
    return design.problem is Problem.SUM


def _rows(label: str, help: str) -> Rows:
    return Rows(
        label, help, (Dimension.TRAVEL, Dimension.ANGLE), "[[40, 30], [25, 120]]", when=_adds, blank="size, angle; …"
    )


class Vectors(Design):
    """Vectors to be added and resolved, or a triangle of three with two unknowns."""

    kind: ClassVar[str] = "vectors"

    problem: Annotated[
        Problem,
        Choice(
            "Problem",
            "A sum, which may then be resolved; or first + second = resultant, with two unknowns.",
            Problem,
            {"sum": "difference, resolution, polygon", "triangle": "equation"},
            {"sum": "sum, resolution"},
            starters=STARTERS,
            keeps=lambda _design: ("unit",),
        ),
    ] = Problem.SUM
    unit: Annotated[
        str, Words("Unit", "Of the sizes, such as N or m/s. With none they are lengths.", blank="a length")
    ] = ""
    vectors: Annotated[Samples | None, _rows("Add", "A row for each vector: its size and its direction.")] = None
    subtract: Annotated[Samples | None, _rows("Subtract", "Those that are taken from the sum.")] = None
    lines: Annotated[
        tuple[float, float] | None,
        Numbers(
            "Resolve along",
            "The directions of two lines.",
            Dimension.ANGLE,
            -360,
            360,
            fewest=2,
            longest=2,
            when=_adds,
            blank="angle, angle",
        ),
    ] = None
    other: Annotated[
        bool, Flag("The other solution", "Where a triangle has two.", when=lambda design: not _adds(design))
    ] = False
    first: Annotated[Side, Spec("First", "The first of the two that are added.")] = Side()
    second: Annotated[Side, Spec("Second", "The second of the two.")] = Side()
    resultant: Annotated[Side, Spec("Resultant", "Their sum.")] = Side()

    @property
    def sides(self) -> dict[str, Side]:
        """The three vectors of a triangle, by their names."""
        return {"first": self.first, "second": self.second, "resultant": self.resultant}

    @property
    def known_side(self) -> str:
        """The name of the first vector of a triangle that is wholly known."""
        return next(name for name, side in self.sides.items() if not side.unknowns)

    @property
    def other_sides(self) -> list[str]:
        """The names of the other two. The better known comes first, and of two alike, one whose direction is known."""
        names = [name for name in self.sides if name != self.known_side]
        return sorted(names, key=lambda name: (self.sides[name].unknowns, self.sides[name].direction is None))

    @property
    def added(self) -> list[complex]:
        """The vectors of a sum."""
        return _vectors_in(self.vectors)

    @property
    def subtracted(self) -> list[complex]:
        """The vectors that are taken from that sum."""
        return _vectors_in(self.subtract)

    @property
    def size_unit(self) -> str:
        """The unit of the vectors' sizes."""
        return self.unit.strip() or self.units.value

    def dimension_of(self, spec: Quantity) -> Dimension:
        """Return what a field measures. A size is a length, unless the design names a unit of its own."""
        if spec.dimension is Dimension.TRAVEL:
            return Dimension.RATIO if self.unit.strip() else Dimension.LENGTH
        return spec.dimension

    def bare_value(self, value: Stated, spec: Quantity) -> float:
        """Return a value as a bare number. A size may name the design's own unit, or another of the same sort."""
        if spec.dimension is Dimension.TRAVEL and self.unit.strip():
            with suppress(DesignError):  # the design's unit may be any words
                one_unit = read_literal(f"1 {self.unit}", Dimension.RATIO)
                if isinstance(one_unit, Stated) and one_unit.dimension is value.dimension:
                    return tidy(value / one_unit)
        return super().bare_value(value, spec)

    def has_effect(self, path: FieldPath) -> bool:
        """Tell whether a field matters. A sum has no use for the sides of a triangle."""
        return path[0] not in SIDE_LETTERS or not _adds(self)

    def verify(self) -> None:
        """Refuse a unit that cannot be lettered, and a problem that is not whole."""
        if len(self.unit) > LONGEST_UNIT or not self.unit.isprintable():
            raise DesignError(f"This is a unit, such as N or m/s. Use up to {LONGEST_UNIT} characters.", ("unit",))
        if _adds(self):
            self._verify_sum()
        else:
            self._verify_triangle()

    def _verify_sum(self) -> None:
        self.require("vectors")
        for name, table in (("vectors", self.vectors), ("subtract", self.subtract)):
            if table and (len(table) > MOST_VECTORS or table.rows[:, 0].min() < LEAST_SIZE):
                raise DesignError(f"Give up to {MOST_VECTORS} vectors, each with a size over zero.", (name,))
        if self.lines and abs(math.sin(math.radians(self.lines[0] - self.lines[1]))) < LEAST_SINE:
            raise DesignError("These lines are parallel, or nearly. Give two that cross.", ("lines",))

    def _verify_triangle(self) -> None:
        count = sum(side.unknowns for side in self.sides.values())
        if count != 2:
            reason = f"Of the three sizes and three directions, {count} {'is' if count == 1 else 'are'} unknown."
            raise DesignError(f"{reason} Leave out exactly two.", ("resultant",))


def _vectors_in(table: Samples | None) -> list[complex]:
    rows = table.rows.tolist() if table else []
    return [cmath.rect(size, math.radians(angle)) for size, angle in rows]
