"""A train at work: a spur train from the front with its teeth, and one with bevels as a model in space."""

import math
from collections.abc import Iterator

import numpy as np

from kinedraft.document.hubs import hub_reach
from kinedraft.document.keyways import shaft_hole
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.pictorial import Eye, X, Y, Z, band, circling, direction, rod, vector_product
from kinedraft.drawing.sheet import bounds
from kinedraft.drives.train.analysis import Analysis
from kinedraft.drives.train.mounting import FACE
from kinedraft.drives.train.parts import arm_outline, pins_of
from kinedraft.drives.train.planes import seats_of, slot_of
from kinedraft.plane.arcs import flatten
from kinedraft.plane.points import Floats, Points, heading, headings, spaced, stepped

SAG = 0.02  # millimeters of paper
MOST_TEETH = 3000  # in all: more are too fine to see, and are drawn as pitch circles
FACETS, SPOKES = 40, 4


def pencil_path(own: Analysis, gear: str, angles: Floats) -> Points:
    """The pencil starts on +x from its gear's center."""
    train, mounting = own.train, own.mounting
    arm, center = train.carried(gear), mounting.center(gear)
    axis, rate = (mounting.center(arm), float(own.rates[train.shaft[arm]])) if arm else (center, 0.0)
    spin = (train.gears[gear].pencil or 0.0) * headings(float(own.rates[train.shaft[gear]]) * angles)
    return np.asarray(axis + (center - axis) * headings(rate * angles) + spin)


class Front:
    def __init__(self, own: Analysis) -> None:
        self.own, self.train, self.mounting = own, own.train, own.mounting
        self._edges: dict[tuple[str, float], Points] = {}
        self._arms = {arm: (flatten(arm_outline(own, arm), 0.25), pins_of(own, arm)) for arm in self.train.arms}
        count = sum(len([*own.timing.stances(name, own.turns(0))]) * teeth for name, teeth in own.teeth.items())
        self._toothed = count <= MOST_TEETH

    def extent(self) -> list[complex]:
        """Of all that it sweeps."""
        corners = []
        for name, gear in self.train.gears.items():
            center, reach = self.mounting.center(name), max(self.mounting.reach(name), gear.pencil or 0)
            if (arm := self.train.carried(name)) and (
                self.own.rates[self.train.shaft[arm]] or self.train.arms[arm].planets > 1
            ):
                center, reach = self.mounting.center(arm), reach + abs(center - self.mounting.center(arm))
            corners += [center + reach * (1 + 1j), center - reach * (1 + 1j)]
        return corners

    def _edge(self, name: str, scale: float) -> Points:
        """About its axis, with a tooth on +x."""
        if (name, scale) not in self._edges:
            teeth = self.mounting.toothings[name]
            if self._toothed:
                edge = teeth.teeth(teeth.tooth(SAG / scale), 0, teeth.count - 1) - teeth.circle.center
                self._edges[name, scale] = edge * (1j if teeth.circle.bend < 0 else -1j)
            else:
                self._edges[name, scale] = teeth.circle.radius * headings(spaced(0, math.tau, 121))
        return self._edges[name, scale]

    def draw(self, pen: Pen, angle: float) -> None:
        own, turns = self.own, self.own.turns(angle)
        for name, gear in self.train.gears.items():
            edge, radius = self._edge(name, pen.view.scale), self.mounting.radius(name)
            tint, hole = Role.MATE if self.train.carried(name) else Role.BODY, shaft_hole(gear.bore, gear.keyway)
            for center, turned in own.timing.stances(name, turns):
                way = heading(turned)
                pen.curve(outline := center + edge * way, Role.EDGE)
                if gear.internal:
                    rim = pen.circle(center, self.mounting.reach(name), Role.EDGE).radius
                    pen.shape(center + rim * headings(spaced(0, math.tau, 91)), tint, outline)
                else:
                    pen.shape(outline, tint)
                if hole and not gear.internal and hub_reach(gear) < radius:
                    pen.curve(center + flatten(hole, 0.3) * way, Role.EDGE, closed=True)
                spot = radius + (2.3 if gear.internal else -2.3) * self.mounting.module(name)
                pen.dot(center + spot * way, Role.POSITION)
            if gear.pencil:
                pen.line(
                    next(own.timing.stances(name, turns)).center,
                    at := complex(pencil_path(own, name, np.array([angle]))[0]),
                    Role.LINK,
                )
                pen.dot(at, Role.LINK)
        for arm, (outline, pins) in self._arms.items():
            center, way = self.mounting.center(arm), heading(turns[self.train.shaft[arm]])
            pen.curve(center + outline * way, Role.LINK, closed=True)
            for pin in pins:
                pen.circle(center + pin.center * way, pin.radius, Role.LINK)


class Model:
    """Each gear is the rim of its pitch surface. The axes lie along z."""

    EYE = Eye(direction(0.92 * Z + 0.4 * Y), direction(X + 0.22 * vector_product(X, 0.92 * Z + 0.4 * Y)))

    def __init__(self, own: Analysis) -> None:
        self.own, self.train, self.mounting = own, own.train, own.mounting
        self.seats, self.slot = seats_of(own), slot_of(own)

    def extent(self) -> list[complex]:
        poses = (
            faces.reshape(-1, 3)
            for angle in stepped(0, math.tau, 4)
            for faces in self._faces(dict.fromkeys(self.own.rates, angle))
        )
        return bounds(self.EYE.sees(np.concatenate([*poses]))).corners

    def draw(self, pen: Pen, angle: float) -> None:
        self.EYE.paint(pen, self._faces(turns := self.own.turns(angle)))
        for name in self.train.gears:
            crossed, origin = self.train.shaft[name] in self.train.crossed, self.place(name)
            if self.train.meshes_of(name)[0].bevel:
                axis, _, across = self._bearing(name, turns)
                rim = origin + self.mounting.height(name) * axis
            else:
                rim, across = self.place(name, next(self.own.timing.stances(name, turns)).center), Z
            rim += self.mounting.radius(name) * (across if crossed else -X)
            pen.text(name, complex(self.EYE.sees(rim)), Role.POINT, offset=3 if crossed else -3j)

    def _bearing(self, bevel: str, turns: dict[str, float], copy: int = 0) -> tuple[Floats, Floats, Floats]:
        """Its axis, from the apex, and two ways square to that."""
        train, lean = self.train, self.mounting.lean(bevel)
        if side := train.gears[bevel].side:
            return side * Z, X, Y
        arm = train.carried(bevel)
        swung = turns[train.shaft[arm]] + math.tau * copy / train.arms[arm].planets if arm else 0.0
        out = math.cos(swung) * X + math.sin(swung) * Y
        return lean.real * out + lean.imag * Z, vector_product(Z, out), lean.real * Z - lean.imag * out

    def place(self, member: str, center: complex | None = None) -> Floats:
        at = self.mounting.center(member) if center is None else center
        return np.array([at.real, at.imag, self.seats[member].depth])

    def _faces(self, turns: dict[str, float]) -> Iterator[Floats]:
        train, thick = self.train, 0.09 * self.slot
        for name, gear in train.gears.items():
            shaft, radius = train.shaft[name], self.mounting.radius(name)
            angles = spaced(0, math.tau, min(max(self.own.teeth[name], 12), FACETS) + 1) + turns[shaft]
            arm, bevel = train.carried(name), train.meshes_of(name)[0].bevel
            for copy, stance in enumerate(self.own.timing.stances(name, turns)):
                origin = self.place(name, stance.center)
                if not bevel:
                    rim, half = circling(origin, radius * X, radius * Y, angles), self.seats[name].width / 2 * Z
                    yield band(rim - half, rim + half)
                    hub = origin
                else:
                    axis, first, second = self._bearing(name, turns, copy)
                    hub = origin + self.mounting.height(name) * axis
                    rim = circling(hub, radius * first, radius * second, angles)
                    face = min(FACE, 0.7 * self.slot / float(np.linalg.norm(rim[0] - origin)))
                    yield band(rim, rim + (origin - rim) * face)
                    yield from self._pieces(
                        hub if gear.side or not arm else origin,
                        hub + (0.7 if arm else 1.6) * self.slot * axis,
                        thick * first,
                    )
                yield self._spokes(hub, rim, thick)
        for shaft in train.shafts:
            if shaft not in train.crossed and not train.carried(shaft):
                ends = [
                    self.place(name)
                    + (
                        side * self.mounting.height(name) * Z
                        if (side := getattr(train.members[name], "side", 0))
                        else 0
                    )
                    for name in train.on(shaft)
                ]
                yield from self._pieces(min(ends, key=lambda at: at[2]), max(ends, key=lambda at: at[2]), thick * X)
        for arm in train.arms:
            yield from self._cage(arm, turns[train.shaft[arm]], thick)

    def _spokes(self, hub: Floats, rim: Floats, half_width: float) -> Floats:
        first = rim[0] - hub
        second = vector_product(direction(vector_product(first, rim[1] - hub)), first)
        angles = stepped(0, math.tau, SPOKES)
        ends = circling(hub, first, second, angles)
        across = circling(0 * hub, direction(second), -direction(first), angles) * half_width
        return np.array((hub + across, ends + across / 2, ends - across / 2, hub - across)).swapaxes(0, 1)

    def _cage(self, arm: str, turn: float, thick: float) -> Iterator[Floats]:
        train, planets, hub = self.train, self.train.arms[arm].planets, self.place(arm)
        for shaft in (shaft for shaft, own in train.carrier.items() if own == arm):
            offset = self.mounting.center(shaft) - self.mounting.center(arm)
            if shaft in train.crossed:
                if self.mounting.lean(shaft).imag:
                    continue  # the planet's own spindle is the arm
                offset = max(map(self.mounting.height, train.on(shaft))) + 0.7 * self.slot
            for copy in range(planets):
                out = offset * heading(turn + math.tau * copy / planets)
                corner = hub + np.array([out.real, out.imag, 0])
                yield from self._pieces(hub, corner, thick * Z)
                yield from self._pieces(
                    corner, corner + (self.seats[shaft].depth - hub[2]) * Z, thick * direction(corner - hub)
                )

    def _pieces(self, start: Floats, end: Floats, across: Floats) -> Iterator[Floats]:
        """A bar in short lengths, so that each is hidden by what stands before it."""
        if (length := float(np.linalg.norm(end - start))) > 1e-6 * self.slot:
            count = min(1 + int(length / (2.5 * self.slot)), 4)
            for piece in range(count):
                yield rod(start + (end - start) * piece / count, start + (end - start) * (piece + 1) / count, across)
