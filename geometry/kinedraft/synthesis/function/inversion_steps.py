"""The steps that find a function generator by inversion on its rocker."""

import cmath
import math
from collections.abc import Sequence
from itertools import combinations

from kinedraft.drawing.draft import Draft
from kinedraft.drawing.handles import slider
from kinedraft.drawing.marks import Role
from kinedraft.errors import listed
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.plane.figures import Line
from kinedraft.synthesis.compass import bisector
from kinedraft.synthesis.draft import LETTER_GAP
from kinedraft.synthesis.function.freudenstein import Lengths
from kinedraft.synthesis.function.inversion import Inversion, are_apart, center_of, center_on
from kinedraft.synthesis.function.model import FunctionModel
from kinedraft.units.showing import format_amount, subscripted


class InversionSteps:
    """Draws the steps, given the lines of the crank and the rocker for two or three pairs."""

    def __init__(self, draft: Draft[FunctionModel], cranks: Sequence[Line], rockers: Sequence[Line]) -> None:
        self.draft = draft
        self.pen = draft.pen(SPACE)
        self.cranks = cranks
        self.rockers = rockers
        self.q = rockers[0].point
        self.inversion = Inversion.of(cranks, rockers)

    def construct(self) -> Lengths:
        """Draw the steps, and return the lengths that they find."""
        given_crank = self.draft.model.given_crank
        self._invert(given_crank or self.draft.model.lengths.crank)
        if given_crank:
            a, b = self._for_a_crank(given_crank)
        elif not are_apart(self.inversion.pins(closing := self.inversion.closing_crank(abs(self.q)))):
            a, b = self._for_mirrored_angles(closing)
        else:
            b = self._by_trials(closing)
            a = self._invert_on_the_crank(b)
        rocker = (b - self.q) / self.rockers[0].direction
        return Lengths(abs(self.q), self.cranks[0].along(a), abs(b - a), rocker)

    def _invert(self, reach: float) -> None:
        pen = self.pen
        later = range(2, len(self.cranks) + 1)
        turns = [cmath.phase(self.rockers[0].direction / rocker.direction) for rocker in self.rockers[1:]]
        caption = (
            "Hold the rocker on its line 1, and turn the rest of the figure back about Q instead. "
            f"Turn QO through {listed(format_amount(math.degrees(turn), '°') for turn in turns)}, to "
            f"{listed(subscripted('O', number) for number in later)}. From there, draw the crank's line for that pair, "
            "at its own angle to the turned ground. These are the lines φ′."
        )
        with self.draft.step("Inversion on the rocker", caption):
            for number, turn, line in zip(later, turns, self.inversion.cranks[1:], strict=True):
                pen.arc(self.q, 0j, turn)
                pen.line(self.q, pen.point(f"O_{number}", line.point, line.point - self.q))
                pen.rule(line.point, line.at(reach), over=0)
                pen.label(subscripted("φ′", number), line.at(reach), line.direction, Role.DIMENSION)

    def _for_a_crank(self, crank: float) -> tuple[complex, complex]:
        draft = self.draft
        pen = self.pen
        pins = self.inversion.pins(crank)
        names = ["A₁", "A′₂", "A′₃"][: len(pins)]
        caption = (
            f"Mark off the crank, {draft.length(crank)}, along those lines and along its line 1, to {listed(names)}."
        )
        if not draft.model.design.crank:
            caption += " With two pairs any length will do. This one gives a good transmission angle."
        with draft.step("The crank", caption):
            self._letter_pins(pins)
            draft.add_handle(slider("Crank", SPACE, pins[0], ("crank",), crank, self.cranks[0].direction))
        if len(pins) == 2:
            b = bisector(pins[0], pins[1]).meet(self.rockers[0])
            move = "Draw the perpendicular bisector of A₁A′₂. It cuts the rocker's line 1 at B₁."
        else:
            b = center_of(*pins)
            lead = math.degrees(cmath.phase((b - self.q) / self.rockers[0].direction))
            draft.measure("rocker_lead", lead)
            move = (
                "Draw the perpendicular bisectors of A₁A′₂ and A₁A′₃. They cross at B₁. The rocker's line is only a "
                f"pointer, and QB is fixed to it at {format_amount(lead, '°')}."
            )
        with draft.step("The rocker's pin", f"B stands still, so it is equally far from each place of A. {move}"):
            self._bisect(pins, b, Role.CONSTRUCTION)
            pen.point("B_1", b, 1 + 1j, clear=LETTER_GAP)
            pen.rule(self.q, b)
        return pins[0], b

    def _letter_pins(self, pins: Sequence[complex]) -> None:
        for name, pin in zip(("A_1", "A′_2", "A′_3"), pins, strict=False):
            self.pen.point(name, pin, pin - self.q, clear=LETTER_GAP if pin == pins[0] else 0.0)

    def _bisect(self, places: Sequence[complex], center: complex, role: Role) -> None:
        for place in places[1:]:
            middle = (places[0] + place) / 2
            self.pen.line(places[0], place, role)
            self.pen.rule(middle, center, role=role)
            self.pen.square(middle, place, center, role)

    def _for_mirrored_angles(self, closing: float) -> tuple[complex, complex]:
        """Every trial's center would lie on one line through Q, so no curve of them could find B."""
        draft = self.draft
        pen = self.pen
        lines = self.inversion.cranks
        near = self.inversion.pins(closing)
        one, other = min(combinations(range(3), 2), key=lambda two: abs(near[two[0]] - near[two[1]]))
        crank = lines[other].along(lines[one].meet(lines[other]))
        pins = self.inversion.pins(crank)
        line_names = ("φ₁", "φ′₂", "φ′₃")
        caption = (
            f"The crank's angles {one + 1} and {other + 1} mirror each other in OQ, so its pin has one place for both. "
            f"That is where the lines {line_names[one]} and {line_names[other]} cross. Measure to there from "
            f"{subscripted('O', other + 1)}, and mark off the same length on the third line.\n"
            f"OA = {draft.length(abs(crank))}"
        )
        with draft.step("The crank", caption):
            self._letter_pins(pins)
        second = 2 if other == 1 else 1
        caption = (
            "B stands still, so it is equally far from each place of A. Draw the perpendicular bisector of "
            f"A₁{subscripted('A′', second + 1)}. It cuts the rocker's line 1 at B₁."
        )
        with draft.step("The rocker's pin", caption):
            b = pen.point("B_1", bisector(pins[0], pins[second]).meet(self.rockers[0]), 1 + 1j, clear=LETTER_GAP)
            self._bisect([pins[0], pins[second]], b, Role.CONSTRUCTION)
            pen.rule(self.q, b)
        return pins[0], b

    def _by_trials(self, closing: float) -> complex:
        draft = self.draft
        pen = self.pen
        lengths, curve = self.inversion.trials(closing, abs(self.q))
        backward = " backward" if closing < 0 else ""
        for number, length in enumerate(lengths, 1):
            name = subscripted("T", number)
            caption = f"Do the same with a crank of {draft.length(abs(length))}. The bisectors cross at {name}."
            if number == 1:
                caption = (
                    f"Try a crank of {draft.length(abs(length))}. Mark it off{backward} along the crank's line 1 "
                    "and the lines φ′. The rocker's pin stands still, so it is equally far from those places. "
                    f"Draw the perpendicular bisectors between them. They cross at {name}, off the rocker's line."
                )
            with draft.step(f"Trial {number}", caption):
                pins = self.inversion.pins(length)
                center = center_of(*pins)
                for line, pin in zip(self.inversion.cranks, pins, strict=True):
                    pen.line(line.point, pen.dot(pin, Role.ASIDE), Role.ASIDE)
                self._bisect(pins, center, Role.ASIDE)
                pen.point(f"T_{number}", center, 1j * (curve[-1] - curve[0]))
        caption = (
            "Draw a smooth curve through T₁, T₂ and T₃. It is the path of the pin as the crank is lengthened. Where it "
            "crosses the rocker's line 1 is B₁."
        )
        with draft.step("The rocker's pin", caption):
            pen.curve(curve, Role.PITCH)
            b = pen.point("B_1", center_on(self.rockers[0], self.inversion.pins(closing)), 1 + 0.3j, clear=LETTER_GAP)
            pen.rule(self.q, b)
        return b

    def _invert_on_the_crank(self, b: complex) -> complex:
        draft = self.draft
        pen = self.pen
        rocker = self.rockers[0].along(b)
        places = [line.at(rocker) for line in self.rockers]
        turns = [self.cranks[0].direction / line.direction for line in self.cranks]
        turned = [place * turn for place, turn in zip(places, turns, strict=True)]
        angles = listed(format_amount(math.degrees(cmath.phase(turn)), "°") for turn in turns[1:])
        caption = (
            "About Q, draw the arc through B₁, to cut the rocker's other lines at B₂ and B₃. Now hold the crank on its "
            f"line 1. Turn B₂ and B₃ back about O, through {angles}, to B′₂ and B′₃."
        )
        with draft.step("Inversion on the crank", caption):
            for number in (2, 3):
                place = pen.point(f"B_{number}", places[number - 1], places[number - 1] - self.q)
                pen.arc(self.q, b, cmath.phase((place - self.q) / (b - self.q)), Role.CENTER)
                pen.arc(0j, place, cmath.phase(turns[number - 1]))
                pen.point(f"B′_{number}", turned[number - 1], turned[number - 1])
        caption = (
            "Draw the perpendicular bisectors of B₁B′₂ and B₁B′₃. They cross at A₁. It should fall on the crank's "
            "line 1, which checks the curve."
        )
        if are_apart(turned):
            a = center_of(*turned)
        else:
            a = center_on(self.cranks[0], turned)
            turned = [b, max(turned, key=lambda place: abs(place - b))]
            caption = (
                "Two of those places are one. Draw the perpendicular bisector between it and the other. It cuts the "
                "crank's line 1 at A₁."
            )
        with draft.step("The crank pin", caption):
            self._bisect(turned, a, Role.CONSTRUCTION)
            return pen.point("A_1", a, -1 + 1j, clear=LETTER_GAP)
