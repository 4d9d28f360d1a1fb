"""The construction "counterweights": the coupler's mass is shared between its pins, and each arm's polygon closed."""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from kinedraft.drawing.framing import broadened, scale_of
from kinedraft.drawing.layout import panels
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import TITLE_INDENT, Pen
from kinedraft.drawing.sheet import Box, bounds
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.construction import load_signs
from kinedraft.linkages.construction.draft import LinkageDraft
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.linkages.counterweights.fitting import usual_radius
from kinedraft.linkages.counterweights.loop import Arm, Loop, loop_of
from kinedraft.linkages.counterweights.needs import counterweights_on, unbalanced_mass
from kinedraft.linkages.counterweights.reporting import arm_letters
from kinedraft.linkages.forces.masses import Mass, masses_of
from kinedraft.linkages.solver.figure import Figure
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.points import bearing, cross, unit
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import ShownUnit, format_amount, format_number
from kinedraft.units.unbalances import unbalance_unit

SPACE_WEIGHT = 4.0
FITTED_POSITIONS = 12  # of the cycle, in which a screen has room for each weight
LEAST_BREADTH = 0.35  # of a polygon's view, over its length
FLAT = 0.04  # a polygon's breadth over its length, below which its sides would hide one another

# Millimeters of paper.
MARGIN = 11.0
SIDESTEP = 4.0  # between sides that would lie on one another
DATUM = 9.0  # the arrow that shows the arm's direction
DATUM_DROP = 9.0  # from the top of its view, so that it is under the title
LEAST_NAMED_SIDE = 0.5


class _Side(NamedTuple):
    """One m r, in kg·m, as it lies when its arm points to the right."""

    name: str
    vector: complex
    how: str  # its arithmetic
    why: str


class CounterweightDraft(LinkageDraft):
    """Each polygon is drawn with its arm pointing to the right, so it is the same in every position."""

    numbers_links = False

    @cached_property
    def loop(self) -> Loop:
        """The coupler and its arms."""
        loop = loop_of(self.chain)
        assert loop
        return loop

    @cached_property
    def coupler(self) -> Mass:
        """The coupler's mass, with its center where that is on the space diagram."""
        mass = masses_of(self.model).get(self.loop.coupler, Mass(0.0))
        return mass._replace(center=self.figure.carried(self.loop.coupler, mass.center))

    @cached_property
    def sides(self) -> dict[Arm, list[_Side]]:
        """The sides of each arm's polygon, without the one that closes it. An arm with no mass has no polygon."""
        sides = {arm: [side for side in self._sides_of(arm) if side.vector] for arm in self.loop.arms}
        return {arm: each for arm, each in sides.items() if each}

    @cached_property
    def unit(self) -> ShownUnit:
        """The unit of the polygons."""
        sums = [abs(sum(side.vector for side in sides)) for sides in self.sides.values()]
        return unbalance_unit(self.model.units, max(sums, default=0.0))

    def method_panels(self) -> Sequence[panels.Panel]:
        """Return the space diagram, and a polygon for each arm."""
        return [self.space_panel(self.extent(), weight=SPACE_WEIGHT), *map(self._panel, self.sides)]

    def extent(self) -> Box:
        """Return what the space diagram takes in, with the counterweights that are yet to be fitted."""
        figures = [self.figure]
        if not self.page.printed:
            phases = np.linspace(0.0, self.model.cycle.length, FITTED_POSITIONS, endpoint=False)
            figures = [self.model.figure_at(phase) for phase in phases.tolist()]
        extent = super().extent()
        arms = [arm for arm in self.sides if self._lacks_weight(arm)]
        places = [self._place_of_weight(arm, figure) for arm in arms for figure in figures]
        return extent.joined(bounds([extent.center, *places]))

    def _lacks_weight(self, arm: Arm) -> bool:
        return bool(self._closing_side(arm)) and not counterweights_on(self.chain, arm.link)

    def _place_of_weight(self, arm: Arm, figure: Figure) -> complex:
        pivot = figure.at[arm.pivot]
        way = unit(figure.at[arm.pin] - pivot) * unit(self._closing_side(arm))
        return pivot + usual_radius(self.chain, arm) * way

    def _closing_side(self, arm: Arm) -> complex:
        corners = self._corners(arm)
        closing = corners[0] - corners[-1]
        return closing if abs(closing) > COINCIDENT * max(map(abs, corners)) else 0j

    def _panel(self, arm: Arm) -> panels.Figure:
        extent = broadened(bounds(self._corners(arm)), LEAST_BREADTH)
        return panels.Figure(self._view(arm), self._title(arm), extent, margin=MARGIN, unit=self.unit.name)

    def _view(self, arm: Arm) -> str:
        return f"counterweight-{self.loop.arms.index(arm) + 1}"

    def _title(self, arm: Arm) -> str:
        return f"m r of the {self.chain.called(arm.link)}"

    def _corners(self, arm: Arm) -> list[complex]:
        return list(accumulate((side.vector / self.unit.size for side in self.sides[arm]), initial=0j))

    # What is read off the space diagram.

    def _share(self, pin: str, far_pin: str) -> complex:
        """Return the coupler's mass at a pin, by the lever rule. Its angle is the one at the far pin, from pin to G."""
        at = self.figure.at
        share = (self.coupler.center - at[far_pin]) / (at[pin] - at[far_pin])
        return self.coupler.mass * share if abs(share) > COINCIDENT else 0j

    def _sides_of(self, arm: Arm) -> Iterator[_Side]:
        at = self.figure.at
        reach = at[arm.pin] - at[arm.pivot]
        name = self.chain.called(arm.link)
        meters = self.model.units.meters
        pin = Letter.of(arm.pin)

        def side(name: str, mass: complex, radius: complex, why: str) -> _Side:
            how = f"{self._mass(abs(mass))} × {self.length(abs(radius))}"
            return _Side(name, mass * radius * meters, how, why)

        own = unbalanced_mass(self.model, arm.link)
        to_center = (self.figure.carried(arm.link, own.center) - at[arm.pivot]) / unit(reach)
        if abs(to_center) > COINCIDENT * abs(reach):
            yield side("own mass", own.mass, to_center, f"the {name}'s own mass, toward its center")
        far_pin = self.loop.far_pin(arm)
        yield side(f"share at {pin}", self._share(arm.pin, far_pin), abs(reach), f"the share at {pin}")
        if self.loop.block:
            factor = self.model.design.balance_factor
            sliding = self._share(far_pin, arm.pin) + masses_of(self.model).get(self.loop.block, Mass(0.0)).mass
            why = f"{format_number(factor)} of the {self._mass(abs(sliding))} that slides, as if that were at {pin}"
            yield side("sliding mass", factor * sliding, abs(reach), why)

    # The steps.

    def draw_method(self) -> None:
        """Share the coupler's mass, and draw and close each polygon."""
        if self.coupler.mass:
            self._share_the_coupler()
        for arm in self.loop.arms:
            if arm in self.sides:
                self._balance(arm)
            else:
                self.measure(f"{arm.link}.counterweight.unbalance", 0.0)

    def _share_the_coupler(self) -> None:
        pins = (self.loop.arms[0].pin, self.loop.far_pin(self.loop.arms[0]))
        at = self.figure.at
        center = self.coupler.center
        name = self.chain.called(self.loop.coupler)
        letter = next(each for each in ("G", "G′", "G″") if each not in self.chain.points)
        first, second = map(Letter.of, pins)
        lines = [f"Measure from the {name}'s center of mass {letter} to each pin, and share its mass as on a lever."]
        for pin, far_pin in (pins, pins[::-1]):
            share = self._share(pin, far_pin)
            lengths = f"{format_number(abs(center - at[far_pin]))} / {format_number(abs(at[pin] - at[far_pin]))}"
            lines.append(
                f"Share at {Letter.of(pin)} = m × {letter}{Letter.of(far_pin)} / {first}{second} = "
                f"{self._mass(self.coupler.mass)} × {lengths} = {self._mass(abs(share))}"
            )
        turns = [round(math.degrees(cmath.phase(self._share(*pair))), 2) for pair in (pins, pins[::-1])]
        if any(turns):
            turned = [f"{format_amount(abs(turn), '°')} {words.sense(turn)}".strip() for turn in turns]
            lines.append(
                f"Each share is turned by the angle of the triangle {first}{letter}{second} at the other pin: "
                f"{turned[0]} at {first}, and {turned[1]} at {second}."
            )
        pen = self.pen(SPACE)
        with self.step(f"Share the {name}'s mass", "\n".join(lines)):
            self.show_link(self.loop.coupler)
            for pin in pins:
                pen.line(center, at[pin])
            pen.point(letter, center, toward=center - self.figure.middle)

    def _balance(self, arm: Arm) -> None:
        view = self._view(arm)
        corners = self._corners(arm)
        closing = self._closing_side(arm)
        self.measure(f"{arm.link}.counterweight.unbalance", abs(closing) * self.unit.size)
        if closing:
            self.measure(f"{arm.link}.counterweight.angle", bearing(closing))
        if view not in self.board.views:  # a drag keeps the views that it began with
            return

        pen = self.pen(view)
        name = self.chain.called(arm.link)
        line = arm_letters(arm)
        shifts = _sidesteps([*corners, corners[0]], SIDESTEP * pen.mm)
        for number, side in enumerate(self.sides[arm]):
            tail, head = corners[number : number + 2]
            start = "From its head" if number else f"Take {line} as pointing to the right. From a pole"
            angle = format_amount(round(bearing(side.vector), 2) % 360, "°")
            caption = f"{start}, draw the m r of {side.why}, at {angle} from {line}.\n"
            with self.step(
                f"{words.capital(name)}'s polygon: {side.name}",
                f"{caption}m r = {side.how} = {self._size(head - tail)}",
            ):
                self.show_link(arm.link)
                if not number:
                    self._begin_polygon(pen, arm)
                _draw_side(pen, side.name, tail, head, shifts[number], Role.GRAPH)
        if not closing:
            self.board.remark(f"No counterweight on the {name}", f"The polygon closes, so the {name} needs none.")
            return
        caption = (
            "Close the polygon, and measure the closing side. A counterweight with this m r, in this direction from "
            f"{Letter.of(arm.pivot)}, balances all that turns with the {name}. It is {self._in_words(arm)}."
        )
        with self.step(f"Counterweight on the {name}", caption):
            self.show_link(arm.link)
            _draw_side(pen, "counterweight", corners[-1], corners[0], shifts[-1], Role.FORCE)
        if self._lacks_weight(arm):
            self._place_weight(arm)

    def _place_weight(self, arm: Arm) -> None:
        radius = usual_radius(self.chain, arm)
        closing = self._closing_side(arm)
        mass = self._mass(abs(closing) * self.unit.size / (radius * self.model.units.meters))
        caption = (
            f"Choose a radius, such as {self.length(radius)}, and mark it off from {Letter.of(arm.pivot)} at that "
            "angle. This weight is not in the forces until the design is balanced with it.\n"
            f"m = m r / r = {self._size(closing)} / {self.length(radius)} = {mass}"
        )
        with self.step(f"Place it on the {self.chain.called(arm.link)}", caption):
            at = self._place_of_weight(arm, self.figure)
            pivot = self.figure.at[arm.pivot]
            pen = self.pen(SPACE)
            load_signs.counterweight(pen, pivot, at, f"add {mass}")
            pen.name_vector(f"R{format_number(radius)}", pivot, at, Role.DIMENSION)

    def _begin_polygon(self, pen: Pen, arm: Arm) -> None:
        view = pen.view
        pen.title(self._title(arm), scale_of(view, view.x, self.units))
        pen.dot(0j)
        tail = view.from_paper(complex(view.box.left + TITLE_INDENT, view.box.top - DATUM_DROP))
        pen.arrow(tail, tail + DATUM * pen.mm, Role.AXIS)
        pen.label(arm_letters(arm), tail + DATUM * pen.mm, 1, Role.AXIS)

    # The words.

    def _mass(self, mass: float) -> str:
        return self.quantity(mass, Dimension.MASS)

    def _size(self, side: complex) -> str:
        return format_amount(abs(side), self.unit.name)

    def _in_words(self, arm: Arm) -> str:
        name = f"{arm.link}.counterweight"
        size = self.measured[f"{name}.unbalance"]
        angle = self.measured.get(f"{name}.angle")
        if not (isinstance(size, float) and isinstance(angle, float)):
            return "none"
        return f"{self._size(size / self.unit.size)} at {format_amount(angle, '°')} from {arm_letters(arm)}"

    def answer(self) -> str:
        """Return each counterweight."""
        return ";  ".join(f"{self.chain.called(arm.link)}: {self._in_words(arm)}" for arm in self.loop.arms)

    def closing_remark(self) -> str:
        """Return what the counterweights do, and what they do not."""
        if self.loop.block:
            return (
                "This counterweight balances all that revolves. It trades a part of the primary force along the guide "
                "for one across it, and leaves the secondary force as it was."
            )
        return (
            "With these counterweights the center of mass of the whole stays still, so there is no shaking force at "
            "any speed. The shaking moment remains, and the torque and the pins' forces may be greater."
        )


def _sidesteps(corners: list[complex], step: float) -> list[complex]:
    """Return how far each side is drawn from its place. In a flat polygon, one that turns back takes a new line."""
    sides = [head - tail for tail, head in pairwise(corners)]
    longest = max(sides, key=abs)
    along = unit(longest) * (1 if longest.real >= 0 else -1)
    if max(abs(float(cross(along, corner))) for corner in corners) > FLAT * abs(longest):
        return [0j] * len(sides)
    reversals = [int((side * before.conjugate()).real < 0) for before, side in pairwise(sides)]
    return [-1j * along * step * lane for lane in accumulate(reversals, initial=0)]


def _draw_side(pen: Pen, name: str, tail: complex, head: complex, shift: complex, role: Role) -> None:
    if shift:
        for corner in (tail, head):
            pen.line(corner, corner + shift)
    if abs(head - tail) < LEAST_NAMED_SIDE * pen.mm:
        pen.line(tail + shift, head + shift, role)
        return
    outward = shift or (tail + head) / 2 - pen.view.from_paper(pen.view.box.center)
    side = 1 if cross(head - tail, outward) >= 0 else -1
    pen.named_vector(f"{name} ({format_number(abs(head - tail))})", tail + shift, head + shift, role, side)
