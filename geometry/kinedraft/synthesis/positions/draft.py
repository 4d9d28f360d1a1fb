"""The construction of a linkage for a body's positions."""

import math
from collections.abc import Collection, Sequence
from functools import partial

import numpy as np

from kinedraft.drawing.cropping import window_of
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box, bounds
from kinedraft.errors import listed
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.construction.layout import SPACE, widened
from kinedraft.linkages.construction.space_diagram import SpaceDiagram
from kinedraft.plane.points import Points
from kinedraft.synthesis.compass import bisector
from kinedraft.synthesis.coordinates import draw_axes
from kinedraft.synthesis.draft import LETTER_GAP
from kinedraft.synthesis.positions import burmester_steps, handles
from kinedraft.synthesis.positions.base_draft import BodyDraft
from kinedraft.synthesis.positions.checks import stretch_in_words
from kinedraft.synthesis.positions.drive_steps import draw_drive
from kinedraft.synthesis.positions.dyads import SIDES, Dyad, Side
from kinedraft.synthesis.positions.moves import pole_of
from kinedraft.synthesis.positions.poses import numbered, turn_between
from kinedraft.synthesis.positions.problem import COUNTS
from kinedraft.synthesis.positions.results import pole_name
from kinedraft.synthesis.positions.side_steps import DrawnSide, draw_arc_over, side_from_pin, side_from_pivot
from kinedraft.units.showing import place_in_words

NEAR_POLE = 0.35  # of the size of the rest of the figure: the view takes in a pole that is so near


class PositionsDraft(BodyDraft):
    """The positions, then each side of the linkage, and then any drive."""

    title = "Synthesis for given positions"
    has_axes = True
    takes_as_given = ("choices", "drive.sizes")  # the free choices, where the design leaves them to be made

    # Laying out.

    def _outlines(self) -> list[Points]:
        corners = np.array([complex(*corner) for corner in self.model.design.body or ()], np.complex128)
        return [origin + turn * corners for origin, turn in zip(self.body.origins, self.body.turns, strict=True)]

    def construction_points(self) -> Sequence[complex]:
        """Return the body in each position, the places of its pins, and those of any inverted pivot."""
        points = [place for places in self.model.carried.values() for place in places]
        points += np.concatenate(self._outlines()).tolist()
        for choice in self.model.choices:
            if choice.pivot is not None:
                points += self.body.inverted(choice.pivot).tolist()
        if drive := self.model.drive:
            points += bounds([drive.shaft]).grown(abs(drive.crank_pin - drive.shaft)).corners
        return points

    def extent(self) -> Box:
        """Take in the poles that are near, if they are drawn."""
        extent = super().extent()
        if self._draws_poles:
            poles = [pole for pair in self.body.pairs if (pole := self.body.pole(*pair)) is not None]
            extent = widened(extent, poles, NEAR_POLE)
        return extent

    @property
    def _draws_poles(self) -> bool:
        """An inversion for two or three positions makes no use of them."""
        return self.has_curves or all(choice.pivot is None for choice in self.model.choices)

    # The steps.

    def construct(self) -> None:
        """Draw the steps, and measure the linkage that they find."""
        self._draw_positions()
        dyads = self._draw_sides() if self.model.hinge is None else self._draw_hinge()
        if self.model.drive:
            pin = self.model.working.chain.base_points("crank")[1]
            pins, pivot = dyads[0 if pin == "A" else 1]
            assert pivot is not None
            draw_drive(self, self.model.drive.sizes, pivot, pins, pin)

    def _draw_positions(self) -> None:
        pen = self.ink
        first, second = self.letters
        names = listed(numbered(first, index) + numbered(second, index) for index in range(len(self.bars)))
        caption = (
            f"Draw the axes, to a scale of {self.scale}. Plot the body in its {COUNTS[len(self.bars)]} positions, "
            f"{names}. {stretch_in_words(self.model)}"
        )
        with self.step("The positions", caption.strip()):
            self.title_view(self.pen(SPACE), "Construction")
            draw_axes(self.pen(SPACE), window_of(pen.view) if self.has_curves else self.extent())
            for index, ((start, end), outline) in enumerate(zip(self.bars, self._outlines(), strict=True)):
                pen.curve(outline, Role.POSITION, closed=True)
                pen.line(start, end, Role.POSITION if outline.size else Role.EDGE)
                pen.point(f"{first}_{index + 1}", start, start - end, clear=LETTER_GAP if index == 0 else 0.0)
                pen.point(f"{second}_{index + 1}", end, end - start, clear=LETTER_GAP if index == 0 else 0.0)
                for handle in handles.position_handles(self.body, self.model.choices, index):
                    self.add_handle(handle)

    def _draw_sides(self) -> list[Dyad]:
        choices = self.model.choices
        if self.has_curves:
            burmester_steps.draw_curves(self, self._draw_poles(), choices[0].pivot)
        if any(choice.pivot is not None for choice in choices):
            self._draw_given_pivots()
        dyads = []
        for side, choice in zip(SIDES, choices, strict=True):
            if choice.pivot is None:
                drawn = side_from_pin(self, side, choice.offset)
            else:
                drawn = side_from_pivot(self, side, choice.pivot, choice.offset)
            self._add_handles(side, drawn)
            dyads.append(drawn.dyad)
        if self.has_curves:
            if not self.page.printed:  # they are a guide for dragging, and only crowd a print
                burmester_steps.draw_sound_stretches(self, dyads)
        elif self._draws_poles:
            self._draw_poles()
        self._measure_sides(dyads)
        return dyads

    def _draw_given_pivots(self) -> None:
        choices = self.model.choices
        given = {side: choice.pivot for side, choice in zip(SIDES, choices, strict=True) if choice.pivot is not None}
        names = listed(f"{side.pivot} at {place_in_words(pivot)}" for side, pivot in given.items())
        if self.has_curves:
            caption = f"On the center-point curve, pick {names}. Any of its points will do, so drag to try others."
        else:
            caption = f"Mark {names}, where the frame is to hold the linkage. The pins must be found to suit."
        with self.step("The fixed pivots", caption):
            for side, pivot in given.items():
                self.mark_center(side.pivot, pivot, self.middle)
                self.add_handle(handles.pivot_handle(self.body, choices, side, pivot))

    def _add_handles(self, side: Side, drawn: DrawnSide) -> None:
        choices = self.model.choices
        pins, pivot = drawn.dyad
        step = len(self.board.steps) - 1
        if drawn.free_line:
            self.add_handle(handles.offset_handle(choices, side, drawn.free_line), step)
        elif pivot is not None and choices[side.point].pivot is None:
            self.add_handle(handles.pivot_handle(self.body, choices, side, pivot), step)
        if self.has_curves and self.letters[side.point] != side.pin:
            self.add_handle(handles.circle_point_handle(self.body, choices, side, pins[0]), step)

    def _measure_sides(self, dyads: Sequence[Dyad]) -> None:
        for side, choice, (pins, pivot) in zip(SIDES, self.model.choices, dyads, strict=True):
            if choice.pivot is not None:
                self.measure(f"{side.pin}.position", pins[0])
            elif pivot is not None:
                self.measure(f"{side.pivot}.position", pivot)
            if pivot is not None:
                self.measure(side.link, abs(pins[0] - pivot))
        crank, rocker = dyads
        self.measure("coupler", abs(rocker.pins[0] - crank.pins[0]))
        if crank.pivot is not None and rocker.pivot is not None:
            self.measure("ground", abs(rocker.pivot - crank.pivot))

    def _found_poles(self) -> dict[tuple[int, int], complex]:
        """Return the pole of every two positions that have one, and measure the body's turn about it."""
        poles = {}
        for first, second in self.body.pairs:
            pole = pole_of(self.bars[first], self.bars[second])
            if pole is not None:
                poles[first, second] = pole
                chords = zip(self.bars[first], self.bars[second], strict=True)
                before, after = max(chords, key=lambda chord: abs(chord[1] - chord[0]))
                turn = math.degrees(turn_between(before - pole, after - pole))
                self.measure(f"{pole_name(first, second)}.position", pole)
                self.measure(f"{pole_name(first, second)}.rotation", turn)
        return poles

    def _rule_bisectors(self, pair: tuple[int, int], pole: complex, role: Role) -> None:
        for before, after in zip(self.bars[pair[0]], self.bars[pair[1]], strict=True):
            if before != after:
                self.ink.line(before, after, role)
                line = bisector(before, after)
                self.ink.rule(line.point, pole, role=role, way=line.direction)

    def _draw_poles(self) -> dict[tuple[int, int], complex]:
        poles = self._found_poles()
        if not poles:
            return poles
        first, second = self.letters
        shown = [pair for pair, pole in poles.items() if self.ink.shows(pole)]
        pair = (shown or list(poles))[0]
        name = f"the pole {numbered('P', *pair)}" if shown else "a pole, off the sheet"
        chords = listed(numbered(letter, pair[0]) + numbered(letter, pair[1]) for letter in (first, second))
        caption = (
            f"The bisectors of {chords} meet at {name}. "
            f"A single turn about it takes the body from position {pair[0] + 1} to position {pair[1] + 1}."
        )
        if len(self.bars) == 2:
            caption += " So it could be the pivot of both links, and the body would then simply be hinged there."
        elif len(poles) > 1:
            caption += " Find the pole of every other two positions in the same way."
        if shown and len(shown) < len(poles):
            caption += " Not all of them are on the sheet."
        with self.step("The poles" if len(self.bars) > 2 else "The pole", caption):
            for (one, other), pole in poles.items():
                is_extended = not self.has_curves and other == one + 1 and self.ink.shows(pole)
                if is_extended or (one, other) == pair or not self.has_curves:
                    self._rule_bisectors((one, other), pole, Role.CONSTRUCTION if is_extended else Role.ASIDE)
                self.ink.point(f"P_{one + 1}{other + 1}", pole, pole - self.middle)
        return poles

    def _draw_hinge(self) -> list[Dyad]:
        poles = self._found_poles()
        pair, hinge = max(poles.items(), key=lambda pole: abs(self.body.rotation(*pole[0])))
        chords = listed(numbered(letter, pair[0]) + numbered(letter, pair[1]) for letter in self.letters)
        with self.step("Bisectors", f"Draw the perpendicular bisectors of {chords}, for each point that moves."):
            self._rule_bisectors(pair, hinge, Role.CONSTRUCTION)
        caption = (
            "Mark O, which is equally far from every place of each point. It is the pole: "
            "the body needs no links, and simply turns about it."
        )
        with self.step("The hinge O", caption):
            self.mark_center("O", hinge, self.middle)
            for side in SIDES:
                draw_arc_over(self, hinge, self.body.places(side.point), Role.CENTER)
        self.measure("O.position", hinge)
        return [Dyad(tuple(self.body.places(side.point)), hinge) for side in SIDES]

    # The finished linkage.

    def lettered_points(self) -> Collection[str]:
        """Every point has been lettered, in each of its places."""
        return self.model.linkage.chain.sketch.keys()

    def linkage_caption(self) -> str:
        """Name the links."""
        chain = self.model.linkage.chain
        links = []
        for link in chain.moving_links:
            first, second = (numbered(point, 0) if point in "ABFN" else point for point in chain.base_points(link))
            links.append(f"the {link} {first}{second}")
        return f"Draw {listed(links)}. This is the linkage in position 1."

    def draw_with_linkage(self, pen: Pen, space: SpaceDiagram) -> None:
        """The body moves with the link that carries it."""
        if self.model.design.body:
            linkage = self.model.linkage
            link = "coupler" if self.model.hinge is None else "crank"
            figure = linkage.figure
            in_link = (self._outlines()[0] - figure.origin[link]) / figure.turn[link]
            self.animate(pen, partial(_draw_body, linkage, link, in_link))

    def summary(self) -> str:
        """Say what sort of linkage it is."""
        sliders = sum(dyad.pivot is None for dyad in self.model.dyads)
        sort = ("A four-bar", "A linkage with a slider", "A linkage with two sliders")[sliders]
        if self.model.hinge is not None:
            sort = "A hinge"
        verb = "fits" if self.model.passage.defect else "carries the body through"
        return f"{sort} that {verb} {COUNTS[len(self.bars)]} positions"


def _draw_body(linkage: LinkageModel, link: str, outline: Points, pen: Pen, phase: float) -> None:
    figure = linkage.figure_at(phase)
    pen.body(figure.origin[link] + figure.turn[link] * outline, Role.MATE, Role.EDGE)
