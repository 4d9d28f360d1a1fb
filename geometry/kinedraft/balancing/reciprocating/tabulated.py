"""An engine's data as its table has them, and the sides that they give to each polygon.

All of it is arithmetic on what is given. The sheet adds the sides up by drawing, and the working by components.
"""

from collections.abc import Sequence
from typing import NamedTuple

from kinedraft.balancing.design import Balancing
from kinedraft.balancing.measures import number_in
from kinedraft.balancing.reciprocating.cylinders import (
    Cylinder,
    has_planes,
    measures_of,
    on_one_turn,
    orders_of,
    reference_plane,
)
from kinedraft.balancing.reciprocating.harmonics import Effect, effects_of
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.units.showing import ShownUnit, format_number

DIRECT = 1
REVERSE = -1
SENSE_NAMES = {DIRECT: "direct", REVERSE: "reverse"}


class Side(NamedTuple):
    """One side of a polygon. Its length is in the table's unit, and runs backward if it is negative."""

    name: str
    length: float
    angle: float  # degrees from the center line


class Tabulated:
    """The cylinders, with the shaft at one angle."""

    def __init__(self, design: Balancing, cylinders: Sequence[Cylinder], shaft: float = 0.0) -> None:
        self.design = design
        self.cylinders = cylinders
        self.shaft = shaft
        self.measures = measures_of(design, cylinders)
        self.reference = reference_plane(design, cylinders)
        self.effects = effects_of(cylinders)

    def unit_of(self, effect: Effect) -> ShownUnit:
        """Return the unit of an effect's sides."""
        return self.measures.couple if effect.is_couple else self.measures.unbalance

    def size(self, mass_times_radius: float, arm: float | None = None) -> float:
        """Return an m r in the table's unit, or with an `arm`, its m r l. Both come in the design's units."""
        meters = self.design.units.meters
        if arm is None:
            return mass_times_radius * meters / self.measures.unbalance.size
        return mass_times_radius * arm * meters**2 / self.measures.couple.size

    def arm(self, cylinder: Cylinder) -> float:
        """Return a cylinder's distance from the reference plane. It is exactly zero for one in that plane."""
        arm = cylinder.plane - self.reference
        return arm if abs(arm) > COINCIDENT * abs(self.reference) else 0.0

    def crank_angle(self, cylinder: Cylinder, order: int, sense: int = DIRECT) -> float:
        """Return the angle of a cylinder's primary or secondary crank, either direct or reverse."""
        return on_one_turn(cylinder.axis + sense * order * cylinder.from_axis(self.shaft))

    def whole_sides(self, effect: Effect) -> list[Side]:
        """Return the sides for an in-line engine, in which each whole mass stands at its crankpin."""
        return [
            Side(
                each.name,
                self._size_for(effect, each, each.amplitude(effect.order)),
                self.crank_angle(each, effect.order),
            )
            for each in self.cylinders
        ]

    def half_sides(self, effect: Effect, sense: int) -> list[Side]:
        """Return the sides of the direct cranks or of the reverse ones. What revolves is among the primary direct."""
        sides = []
        for each in self.cylinders:
            length = self._size_for(effect, each, each.amplitude(effect.order) / 2)
            sides.append(Side(each.name, length, self.crank_angle(each, effect.order, sense)))
        if effect.order == 1 and sense == DIRECT:
            name = "B" if self.design.has_balance_masses else "rev."
            turning = [each for each in self.cylinders if each.excess]
            sides += [
                Side(name, self._size_for(effect, each, each.excess), self.crank_angle(each, 1)) for each in turning
            ]
        return sides

    def whole_rows(self, orders: Sequence[int]) -> list[list[str]]:
        """Return the table of an in-line engine for these orders, with its headings first."""
        measures = self.measures
        columns = {
            "": [each.name for each in self.cylinders],
            f"m ({measures.mass.name})": [number_in(each.mass, measures.mass) for each in self.cylinders],
            **self._arm_column(),
        }
        for effect in (effect for effect in self.effects if effect.order in orders):
            sides = self.whole_sides(effect)
            if not effect.is_couple:
                columns["φ (°)" if effect.order == 1 else "2φ (°)"] = [format_number(side.angle) for side in sides]
            columns[effect.product] = [format_number(side.length) for side in sides]
        return _rows_of(columns)

    def half_rows(self) -> list[list[str]]:
        """Return the table of direct and reverse cranks, with its headings first."""
        cylinders = self.cylinders
        columns = {
            "": [each.name for each in cylinders],
            "α": [format_number(on_one_turn(each.axis)) for each in cylinders],
            "ψ": [format_number(on_one_turn(each.from_axis(self.shaft))) for each in cylinders],
            **self._arm_column(),
        }
        if any(each.excess for each in cylinders):
            name = "B" if self.design.has_balance_masses else "rev."
            columns[name] = [format_number(self.size(each.excess)) for each in cylinders]
        for order in orders_of(cylinders):
            product = Effect(order, is_couple=False).product
            columns[f"½ {product}"] = [format_number(self.size(each.amplitude(order) / 2)) for each in cylinders]
            for sense, sign in ((DIRECT, "+"), (REVERSE, "−")):
                angles = [format_number(self.crank_angle(each, order, sense)) for each in cylinders]
                columns[f"α {sign} {'ψ' if order == 1 else '2ψ'}"] = angles
        return _rows_of(columns)

    def _arm_column(self) -> dict[str, list[str]]:
        if not has_planes(self.cylinders):
            return {}
        unit = self.measures.length
        return {f"l ({unit.name})": [number_in(self.arm(each), unit) for each in self.cylinders]}

    def _size_for(self, effect: Effect, cylinder: Cylinder, mass_times_radius: float) -> float:
        return self.size(mass_times_radius, self.arm(cylinder) if effect.is_couple else None)


def _rows_of(columns: dict[str, list[str]]) -> list[list[str]]:
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]
