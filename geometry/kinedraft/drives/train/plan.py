"""A train seen from above, with its axes upright: what is fixed to what, and what is carried or held."""

from kinedraft.document.draft import Draft
from kinedraft.drawing import marks, symbols
from kinedraft.drawing.framing import size_of
from kinedraft.drawing.handles import counter
from kinedraft.drawing.marks import Role
from kinedraft.drawing.sheet import Box, bounds
from kinedraft.drives.train.analysis import Analysis
from kinedraft.drives.train.checks import keeping_centers
from kinedraft.drives.train.design import GearTrain
from kinedraft.drives.train.mounting import FACE
from kinedraft.drives.train.planes import seats_of, slot_of

PLAN = "plan"


class Plan:
    def __init__(self, own: Analysis) -> None:
        self.own, self.train, self.mounting = own, own.train, own.mounting
        self.seats, self.slot = seats_of(own), slot_of(own)
        self.outlines = {name: self._outline(name) for name in self.train.gears}
        corners = [corner for shapes in self.outlines.values() for shape in shapes for corner in shape]
        box = bounds([*corners, *map(self._hub, self.train.members)])
        self.extent = box.grown(0.6 * self.slot).corners

    def _at(self, member: str) -> complex:
        return complex(self.mounting.center(member).real, -self.seats[member].depth)

    def _bevel(self, name: str) -> tuple[complex, complex]:
        """The middle of its base, from the apex, and a radius of that base."""
        side, radius, height = self.train.gears[name].side, self.mounting.radius(name), self.mounting.height(name)
        way = self.mounting.lean(name).conjugate()
        return (-1j * side * height, radius + 0j) if side else (height * way, 1j * radius * way)

    def _outline(self, name: str) -> list[list[complex]]:
        at, radius, half = self._at(name), self.mounting.radius(name), 0.5j * self.seats[name].width
        if self.train.meshes_of(name)[0].bevel:
            base, across = self._bevel(name)
            face = 1 - min(FACE, 0.7 * self.slot / abs(base + across))
            cone = [base - across, base + across, face * (base + across), face * (base - across)]
            twin = self.train.carried(name) and self.train.arms[self.train.carried(name)].planets % 2 == 0
            return [[at + corner for corner in cone], *[[at - corner.conjugate() for corner in cone]] * bool(twin)]
        if self.train.gears[name].internal:
            rim = self.mounting.reach(name)
            return [
                [at + way * x + up * half for x, up in ((radius, 1), (rim, 1), (rim, -1), (radius, -1))]
                for way in (1, -1)
            ]
        return [[at + corner for corner in Box(-radius, -half.imag, radius, half.imag).corners]]

    def _hub(self, member: str) -> complex:
        """Where it is joined to its shaft."""
        at, gear = self._at(member), self.train.gears.get(member)
        if gear and gear.internal:
            return complex(at.real, -self._web_depth(member))
        return at + self._bevel(member)[0] if gear and self.train.meshes_of(member)[0].bevel else at

    def _web_depth(self, ring: str) -> float:
        """A ring's web lies toward the rest of its shaft, or else away from the arm, and clears the planets."""
        train, seats = self.train, self.seats
        shafts = {train.shaft[name] for name in train.gears if train.plane[name] == train.plane[ring]}
        planets = [name for name in train.gears if train.shaft[name] in shafts and train.carried(name)]
        inside = [seats[name] for name in (ring, *planets, *{train.carried(name) for name in planets})]
        others = [seats[name].depth for name in train.on(train.shaft[ring]) if name != ring]
        first, last = min(seat.depth - seat.width / 2 for seat in inside), max(s.depth + s.width / 2 for s in inside)
        nearer_last = last - seats[ring].depth < seats[ring].depth - first
        if others[0] > seats[ring].depth if others else nearer_last:
            return last + 0.2 * self.slot
        return first - 0.2 * self.slot

    def draw(self, draft: Draft[GearTrain]) -> None:
        pen, train, own = draft.pen(PLAN), self.train, self.own
        pen.title("Plan", size_of(pen.view, "by pitch surfaces"))
        top, bottom = self.extent[2].imag, self.extent[0].imag
        for axis in dict.fromkeys(
            train.axis[s] for s in train.shafts if not train.carried(s) and s not in train.crossed
        ):
            x = self.mounting.center(axis).real
            pen.line(complex(x, top), complex(x, bottom), Role.CENTER)
        for name, shapes in self.outlines.items():
            for shape in shapes:
                pen.body(shape, Role.MATE if train.carried(name) else Role.BODY, Role.EDGE)
            self._name(draft, name, shapes[0])
        for arm in train.arms:
            self._arm(draft, arm)
        spans = {shaft: bounds([self._hub(name) for name in train.on(shaft)]) for shaft in train.shafts}
        for shaft in sorted(train.shafts, key=lambda shaft: spans[shaft].height):
            self._shaft(draft, shaft, spans)
        for shaft, speed in own.speeds.given.items():
            if not speed and not train.carried(shaft):
                name = train.on(shaft)[0]
                edge = min(self.outlines[name][-1], key=lambda at: at.real) if name in train.gears else self._at(name)
                end = complex(
                    edge.real,
                    self._at(name).imag if name not in train.gears or not train.gears[name].side else edge.imag,
                )
                symbols.ground(pen, end + 2j * pen.mm, end - 2j * pen.mm)

    def _name(self, draft: Draft[GearTrain], name: str, shape: list[complex]) -> None:
        pen, box, gear = draft.pen(PLAN), bounds(shape), self.train.gears[name]
        words = f"{name} {self.own.teeth[name]}"
        bevel = self.train.meshes_of(name)[0].bevel
        if bevel or gear.internal or box.width < 16 * pen.mm or box.height < 2.6 * pen.mm:
            way = self._bevel(name)[0] if bevel else 1 + 0j if gear.internal else 1j
            edge = (
                (3 * shape[1] + shape[0]) / 4
                if bevel
                else complex(box.right, box.center.imag)
                if gear.internal
                else complex(box.center.real + box.width / 4, box.top)
            )
            pen.label(words, edge, way)
        else:
            pen.text(words, complex(box.center.real + box.width / 4, box.center.imag), size=marks.SMALL)
        if self.own.stated and gear.teeth:
            rate = self.mounting.module(name) / 2
            at, way = (shape[0], -self._bevel(name)[1]) if bevel else (shape[0], 1 if gear.internal else -1)
            own = counter(f"Teeth of {name}", PLAN, at, ("gears", name, "teeth"), gear.teeth, rate * way / abs(way), 3)
            draft.grip(
                own._replace(drag=lambda *pointer: keeping_centers(self.own, name, *own.drag(*pointer).values()))
            )

    def _arm(self, draft: Draft[GearTrain], arm: str) -> None:
        pen, train, at = draft.pen(PLAN), self.train, self._at(arm)
        reach = at
        for shaft in (shaft for shaft, own in train.carrier.items() if own == arm):
            hubs = [self._hub(name) for name in train.gears if train.axis[name] == train.axis[shaft]]
            if shaft in train.crossed:
                out = max(hubs, key=lambda hub: hub.real) + 0.5 * self.slot * self.mounting.lean(shaft).conjugate()
                corner = complex(out.real, at.imag)
                apex = self._at(shaft)
                twin = [apex - (out - apex).conjugate()] * (train.arms[arm].planets % 2 == 0)
                if self.mounting.lean(shaft).imag:  # it turns on the main axis, between the bevels
                    pen.curve([*twin, apex, reach := out], Role.LINK)
                    continue
                pen.curve([*twin, apex, out, corner], Role.LINK)
            else:
                corner = complex(hubs[0].real, at.imag)
                pen.line(max(hubs, key=lambda hub: hub.imag) + 0.4j * self.slot, corner, Role.LINK)
            symbols.bar(pen, at, corner, 0.6)
            reach = max(reach, corner, key=lambda end: abs(end - at))
        pen.label(arm, reach + pen.mm, 1 - 0.3j, Role.LINK)

    def _shaft(self, draft: Draft[GearTrain], shaft: str, spans: dict[str, Box]) -> None:
        """The longer of two on one axis passes through the shorter, which is drawn as a sleeve."""
        pen, train, span = draft.pen(PLAN), self.train, spans[shaft]
        members = train.on(shaft)
        for ring in (name for name in members if name in train.gears and train.gears[name].internal):
            if len(members) > 1 or self.own.speeds.given.get(shaft) != 0:
                hub, rim = self._hub(ring), self.mounting.reach(ring)
                pen.curve([self._at(ring) - rim, hub - rim, hub + rim, self._at(ring) + rim], Role.LINK)
        if shaft in train.crossed:
            if len(members) > 1 or not train.carried(shaft):
                hubs = sorted(map(self._hub, members), key=lambda hub: hub.real)
                symbols.bar(pen, hubs[0], hubs[-1] + (0 if train.carried(shaft) else 0.6 * self.slot), 0.9)
        elif len(members) == 1 and shaft in train.gears and (side := train.gears[shaft].side):
            symbols.bar(pen, self._hub(shaft), self._hub(shaft) - 0.5j * side * self.slot, 0.9)
        elif len(members) > 1:
            inner = sum(
                train.axis[other] == train.axis[shaft]
                and len(train.on(other)) > 1
                and (own.height, other) > (span.height, shaft)
                and own.bottom < span.top
                and own.top > span.bottom
                for other, own in spans.items()
            )
            half = (0.9 + 0.9 * inner) * pen.mm
            pen.shape(Box(span.left - half, span.bottom, span.left + half, span.top).corners, Role.LINK)
