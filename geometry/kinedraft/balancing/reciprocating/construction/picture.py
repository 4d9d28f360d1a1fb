"""The engine itself, running: from the end of its shaft, and from the side."""

import math
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from kinedraft.balancing.design import Balancing
from kinedraft.balancing.reciprocating.cylinders import (
    Cylinder,
    crankpins,
    datum_of,
    has_planes,
    on_one_turn,
    toward,
    wheel_planes,
)
from kinedraft.balancing.shared_fields import Type
from kinedraft.drawing import symbols
from kinedraft.drawing.layout.largest import LargestFigure
from kinedraft.drawing.layout.panels import Companion, Side
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import bounds
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import unit
from kinedraft.units.showing import format_number

END = "engine"
SIDE = "side"
TITLE = "Engine"

# These are in radii of the crank.
USUAL_ROD = 4.0  # for the picture alone, where no rod is stated
LOCOMOTIVE_ROD = 6.0
HALF_BORE = 0.8
HALF_PISTON = 0.45  # along the stroke
HEAD_ROOM = 0.25
WHEEL_HALF_WIDTH = 0.2

BORE_IN_GAP = 0.42  # half a bore, over the room from one cylinder to the next
THROW_IN_BORE = 0.6  # the width of a crank's throw, over the bore
LARGEST_WEIGHT = 0.25  # the radius of a balance mass's ball, over that of all that turns
END_ON = math.sin(math.radians(10))  # a cylinder that leans less toward the center line is seen as a circle
WHEEL_OVER_WEIGHT = 1.3  # the radius of a wheel that has none stated

# These are millimeters of paper.
MARGIN = 8.0
ROD_HALF_WIDTH = 0.55
CRANK_HALF_WIDTH = 0.9
WEIGHT_RADIUS = 2.4


class Weight(NamedTuple):
    """A balance mass, as it stands in the engine's frame with the shaft at zero."""

    place: complex
    name: str


class EnginePicture:
    """Lays the engine out from its stated sizes. The angles that its methods take are the shaft's, in degrees."""

    def __init__(self, design: Balancing, cylinders: Sequence[Cylinder]) -> None:
        self.design = design
        self.cylinders = cylinders
        self.datum = datum_of(design)
        self.is_locomotive = design.type is Type.LOCOMOTIVE
        self.along_shaft = -1j * self.datum  # in the side view
        self.crank = max(each.crank for each in cylinders)
        self.has_side_view = has_planes(cylinders)
        self.planes = sorted({each.plane for each in cylinders})
        self.wheels = wheel_planes(design, cylinders) if self.is_locomotive else {}
        self.on_axes: dict[float, list[Cylinder]] = {}  # these two hold those that hide one another in the end view
        self.on_cranks: dict[tuple[float, float], list[Cylinder]] = {}
        for each in cylinders:
            self.on_cranks.setdefault((on_one_turn(each.angle), each.crank), []).append(each)
            self.on_axes.setdefault(on_one_turn(each.axis), []).append(each)
        self.half_bore = self._half_bore()

    # Sizes and places.

    @property
    def balance_radius(self) -> float:
        """The radius at which the balance masses are drawn."""
        return self.design.balance_radius or self.crank

    @property
    def turning_radius(self) -> float:
        """The radius of all that turns."""
        radius = max(self.crank, self.balance_radius) if self.design.has_balance_masses else self.crank
        if not self.is_locomotive:
            return radius
        return self.design.wheel_diameter / 2 if self.design.wheel_diameter else WHEEL_OVER_WEIGHT * radius

    def rod(self, cylinder: Cylinder) -> float:
        """Return the length of a rod as it is drawn."""
        return cylinder.rod or cylinder.crank * (LOCOMOTIVE_ROD if self.is_locomotive else USUAL_ROD)

    def axis(self, cylinder: Cylinder) -> complex:
        """Return the direction of a cylinder in the end view."""
        return self.datum * toward(cylinder.axis)

    def head(self, cylinder: Cylinder) -> float:
        """Return how far a cylinder's head is from the shaft."""
        return self.rod(cylinder) + cylinder.crank * (1 + HALF_PISTON + HEAD_ROOM)

    def height(self, cylinders: Sequence[Cylinder]) -> float:
        """Return how far some cylinders and their cranks reach along the center line."""
        return max(self.crank, *(self.head(each) * toward(each.axis).real for each in cylinders))

    def crankpin(self, cylinder: Cylinder, shaft: float) -> complex:
        """Return a crankpin in the end view."""
        return cylinder.crank * self.datum * toward(shaft + cylinder.angle)

    def piston(self, cylinder: Cylinder, shaft: float) -> complex:
        """Return a piston's pin in the end view, where an arc of the rod's length cuts the line of stroke."""
        return Line(0j, self.axis(cylinder)).leave(Circle(self.crankpin(cylinder, shaft), self.rod(cylinder)))

    def from_the_side(self, plane: float, point: complex) -> complex:
        """Return where the side view has a point of the end view."""
        return plane * self.along_shaft + (point / self.datum).real * self.datum

    @property
    def foot(self) -> complex:
        """The point of the end view that is level with the foot of the side view."""
        lowest = min((self.head(each) * toward(each.axis)).real for each in self.cylinders)
        return min(lowest, -self.turning_radius) * self.datum

    def panel(self, weight: float) -> LargestFigure:
        """Return the end view, with the side view projected from it if the cylinders are spread along the shaft."""
        points = [self.turning_radius * (1 + 1j), -self.turning_radius * (1 + 1j)]
        for each in self.cylinders:
            points += self._walls(each, 0j, self.axis(each))
        companion = None
        if self.has_side_view:
            ends = [self.planes[0] - self.half_bore, self.planes[-1] + self.half_bore, *self.wheels.values()]
            extent = bounds([self.from_the_side(plane, point) for plane in ends for point in points])
            companion = Companion(SIDE, extent, Side.BELOW if self.is_locomotive else Side.RIGHT)
        return LargestFigure(END, TITLE, bounds(points), weight=weight, margin=MARGIN, companion=companion)

    def _half_bore(self) -> float:
        """It is less than usual where the cylinders would run into one another."""
        limits = [HALF_BORE * self.crank]
        limits += [BORE_IN_GAP * (far - near) for near, far in pairwise(self.planes)]
        mouth = min(self._mouth(each) for each in self.cylinders)
        for one, other in combinations(self.on_axes, 2):
            limits.append(BORE_IN_GAP * mouth * abs(toward(one) - toward(other)))
        return max(min(limits), HALF_BORE * self.crank / 4)

    def _mouth(self, cylinder: Cylinder) -> float:
        return self.rod(cylinder) - cylinder.crank

    def _walls(self, cylinder: Cylinder, base: complex, way: complex) -> list[complex]:
        """Return a cylinder's outline, which is open toward the shaft at `base`."""
        mouth = complex(self._mouth(cylinder), self.half_bore)
        head = complex(self.head(cylinder), self.half_bore)
        return [base + way * corner for corner in (mouth, head, head.conjugate(), mouth.conjugate())]

    def _shows_its_length(self, cylinder: Cylinder) -> bool:
        return abs(toward(cylinder.axis).real) > END_ON

    # What stands still.

    def draw_end_view(self, pen: Pen) -> None:
        """Draw the cylinders with their numbers, and the paths of the crankpins."""
        for radius in {each.crank for each in self.cylinders}:
            circle = pen.circle(0j, radius, Role.CENTER)
            pen.name_circle(f"R{format_number(radius)}", circle, self.datum * (-1 - 2j), Role.DIMENSION)
        if 0 not in self.on_axes:
            first = self.cylinders[0]
            reach = max(self._mouth(first) * toward(first.axis).real, self.turning_radius)
            pen.rule(0j, reach * self.datum, role=Role.CENTER)
        for alike in self.on_axes.values():
            first = alike[0]
            way = self.axis(first)
            pen.rule(0j, self.head(first) * way, role=Role.CENTER, over=1.5)
            pen.curve(self._walls(first, 0j, way), Role.OUTLINE)
            if len(self.on_axes) > 1:
                pen.label(", ".join(each.name for each in alike), self.head(first) * way, way)
        if self.is_locomotive:
            pen.circle(0j, self.turning_radius, Role.OUTLINE)

    def draw_side_view(self, pen: Pen) -> None:
        """Draw the cylinders in their planes, with their numbers and the distances between them."""
        for plane in self.planes:
            alike = [each for each in self.cylinders if each.plane == plane]
            top = self.from_the_side(plane, self.height(alike) * self.datum)
            pen.line(self.from_the_side(plane, self.foot), top, Role.CENTER)
            pen.label(", ".join(each.name for each in alike), top, self.datum)
            if not all(map(self._shows_its_length, alike)):
                pen.circle(plane * self.along_shaft, self.half_bore, Role.EDGE)
            for each in filter(self._shows_its_length, alike):
                slant = toward(each.axis).real
                corners = self._walls(each, 0j, 1 + 0j)
                base = plane * self.along_shaft
                pen.curve([base + self.datum * complex(slant * at.real, at.imag) for at in corners], Role.OUTLINE)
        for name, plane in self.wheels.items():
            half = complex(self.turning_radius, WHEEL_HALF_WIDTH * self.crank)
            middle = plane * self.along_shaft
            pen.body(bounds([middle - half, middle + half]).corners)
            pen.label(name, middle + self.turning_radius, 1)
        places = sorted({*self.planes, *self.wheels.values()})
        for near, far in pairwise(places):
            pen.length(self.from_the_side(near, self.foot), self.from_the_side(far, self.foot), -symbols.BLOCK.imag)

    # What moves.

    def crank_weights(self) -> list[Weight]:
        """Return a balance mass opposite each crank, leaving out any that another hides."""
        pins = [pin for pin in crankpins(self.design, self.cylinders) if any(each.counterweight for each in pin)]
        places = {on_one_turn(pin[0].angle): self.design.balance_radius or pin[0].crank for pin in pins}
        return [Weight(-radius * toward(angle), "") for angle, radius in places.items()]

    def draw_weights(self, pen: Pen, weights: Sequence[Weight], shaft: float) -> None:
        """Draw balance masses in the end view."""
        size = min(WEIGHT_RADIUS * pen.mm, LARGEST_WEIGHT * self.turning_radius)
        for weight in weights:
            place = weight.place * self.datum * toward(shaft)
            if abs(place) > size:
                pen.line(0j, place - size * unit(place), Role.LINK)
            pen.circle(place, size, Role.LINK, filled=True)
            if weight.name:
                pen.name_point(weight.name, place, 1j * place, clear=size / pen.mm)

    def move_end_view(self, pen: Pen, shaft: float) -> None:
        """Draw the cranks, and the nearest rod and piston on each axis. The rods behind those are thin lines."""
        for alike in self.on_axes.values():
            for each in alike[1:]:
                pen.line(self.crankpin(each, shaft), self.piston(each, shaft), Role.POSITION)
        for alike in self.on_cranks.values():
            pin = self.crankpin(alike[0], shaft)
            symbols.bar(pen, 0j, pin, CRANK_HALF_WIDTH)
            if len(self.on_axes) == 1 and len(self.cylinders) > 1:
                pen.name_point(", ".join(each.name for each in alike), pin, pin * (1 + 1j), clear=CRANK_HALF_WIDTH)
        for first, *_ in self.on_axes.values():
            pin = self.piston(first, shaft)
            self._draw_piston(pen, pin, self.axis(first), HALF_PISTON * first.crank)
            symbols.bar(pen, self.crankpin(first, shaft), pin, ROD_HALF_WIDTH)
            symbols.pin(pen, pin)
            symbols.pin(pen, self.crankpin(first, shaft))
        symbols.pin(pen, 0j)

    def move_side_view(self, pen: Pen, shaft: float) -> None:
        """Draw the crankshaft with its throws, and the rods and the pistons."""
        half_throw = THROW_IN_BORE * self.half_bore
        ends = [self.planes[0] - self.half_bore, self.planes[-1] + self.half_bore, *self.wheels.values()]
        crankshaft = [min(ends) * self.along_shaft]
        for each in sorted({each.plane: each for each in self.cylinders}.values(), key=lambda each: each.plane):
            pin = self.crankpin(each, shaft)
            near = each.plane - half_throw
            far = each.plane + half_throw
            crankshaft += [self.from_the_side(*place) for place in ((near, 0j), (near, pin), (far, pin), (far, 0j))]
        for each in filter(self._shows_its_length, self.cylinders):
            piston = self.from_the_side(each.plane, self.piston(each, shaft))
            self._draw_piston(pen, piston, self.datum, HALF_PISTON * each.crank * toward(each.axis).real)
            pen.line(self.from_the_side(each.plane, self.crankpin(each, shaft)), piston, Role.LINK)
        pen.curve([*crankshaft, max(ends) * self.along_shaft], Role.LINK)

    def _draw_piston(self, pen: Pen, pin: complex, way: complex, half_length: float) -> None:
        corner = complex(half_length, self.half_bore)
        corners = (corner, -corner.conjugate(), -corner, corner.conjugate())
        pen.shape([pin + way * each for each in corners], Role.LINK)
