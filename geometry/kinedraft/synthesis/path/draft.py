"""A path's sheet. The four-bar comes from a search, and is then checked by construction, point by point."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

from kinedraft.drawing.framing import HEADING
from kinedraft.drawing.layout.panels import Block, Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Sheet, bounds
from kinedraft.drawing.tables import Tabulation, size_of_table
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.linkages.construction.space_diagram import SpaceDiagram
from kinedraft.numerics.arrays import spaced
from kinedraft.plane.figures import Circle, Line
from kinedraft.synthesis.compass import cut_arcs, point_on_coupler
from kinedraft.synthesis.coordinates import draw_axes
from kinedraft.synthesis.draft import LETTER_GAP, SynthesisDraft
from kinedraft.synthesis.path.cards import CARDS, cards_panel, draw_cards, miss_in_figures
from kinedraft.synthesis.path.model import PathModel
from kinedraft.synthesis.path.shaper import PathShaper, corner_handles, point_handles
from kinedraft.synthesis.wording import on_the_coupler
from kinedraft.units.showing import format_number, place_in_words

MISSES = "misses"
MOST_CHECKED = 16  # points, at which the four-bar is constructed
RING_RADIUS = 1.1  # millimeters of paper, round each place of E
SAME_MISS = 1e-6  # of the path's size
WIDEST_ROW = ("Point", "Crank, °", "Miss, mm")


class Position(NamedTuple):
    """The pins and the coupler point, as they are constructed for one point of the path."""

    a: complex
    b: complex
    e: complex


class PathDraft(SynthesisDraft[PathModel]):
    """The points, the four-bars that were found, and the chosen one at each point."""

    title = "A four-bar for a path"
    has_axes = True
    # The four-bar is a search's, and the construction only checks it against the points.
    takes_as_given = ("fits", "fit", "joints", "crank_angles", "points")

    def construction_points(self) -> Sequence[complex]:
        """Return the points, the box for the pivots, and all that the pins pass."""
        pins = self.model.linkage.sampled.position.ravel()
        return [*self.model.points, *(self.model.wanted.pivot_corners or ()), *bounds(pins).corners]

    def other_panels(self) -> Sequence[Panel]:
        """Return the cards of the four-bars, and the table of misses."""
        size = size_of_table([WIDEST_ROW] * (len(self.checked) + 1)) + 1j * HEADING
        return [cards_panel(), Block(MISSES, "Misses", [size])]

    def spare_views(self) -> Sequence[str]:
        """Return the cards, which a small print can do without."""
        return (CARDS,)

    @cached_property
    def checked(self) -> list[int]:
        """The indices of the points that are checked: all of them, or else some at even steps, with the worst."""
        misses = self.model.fit.misses
        if len(misses) <= MOST_CHECKED:
            return list(range(len(misses)))
        indices = [round(index) for index in spaced(0, len(misses) - 1, MOST_CHECKED)]
        worst = misses.index(max(misses))
        nearest = min(range(1, MOST_CHECKED), key=lambda place: abs(indices[place] - worst))
        if worst:
            indices[nearest] = worst
        return indices

    def construct(self) -> None:
        """Draw the steps."""
        pen = self.pen(SPACE)
        self._plot_the_path(pen)
        self._show_the_search()
        crank_circle = self._draw_the_frame(pen)
        first = self._draw_first_position(pen, crank_circle)
        others = self._draw_other_positions(pen, crank_circle)
        self._measure_the_misses([first, *others])

    def _plot_the_path(self, pen: Pen) -> None:
        model = self.model
        points = model.points
        shape = "closed" if model.wanted.is_closed else "open"
        timing = " at equal steps of the crank" if model.design.timed else ""
        caption = (
            f"Draw the axes, and plot the {len(points)} points. A point of the coupler is to pass through them in "
            f"order{timing}. The path is {shape}."
        )
        if model.wanted.pivot_corners:
            caption += " Draw the box that must hold the fixed pivots."
        with self.step("The path", caption):
            self.title_view(pen, "Four-bar and path")
            draw_axes(pen, self.extent())
            pen.curve(points, Role.CONSTRUCTION, closed=model.wanted.is_closed)
            middle = sum(points) / len(points)
            for index, point in enumerate(points):
                if index in self.checked:
                    pen.point(f"P_{index + 1}", point, point - middle)
                else:
                    pen.dot(point)
            if model.wanted.pivot_corners:
                corners = bounds(model.wanted.pivot_corners).corners
                pen.hidden(corners, closed=True)
                pen.name_line("Box for the pivots", corners[0], corners[1], side=-1)
            for handle in (*point_handles(model, SPACE), *corner_handles(model, SPACE)):
                self.add_handle(handle)

    def _show_the_search(self) -> None:
        caption = (
            "This step is a search, and not a construction. It matches the path against an atlas of coupler curves, "
            "and adjusts the likeliest four-bars by least squares. "
        )
        if self.model.refitted:
            caption += "These are kept from an earlier search in their order, and are refitted to the points."
        else:
            caption += (
                "The best is first. A poor transmission angle, long links or a detour count against a four-bar as its "
                "miss does, so the first is not always the closest."
            )
        with self.step("The search", caption):
            for handle in draw_cards(self.pen(CARDS), self.model):
                if self.board.shows(CARDS):
                    self.add_handle(handle)

    def _span(self, one: str, other: str) -> float:
        """Return a length that the search has given."""
        return abs(self.model.joints[other] - self.model.joints[one])

    def _draw_the_frame(self, pen: Pen) -> Circle:
        o = self.model.joints["O"]
        q = self.model.joints["Q"]
        caption = (
            f"Take four-bar {self.model.design.candidate}. Mark its fixed pivots O at {place_in_words(o)} and Q at "
            f"{place_in_words(q)}. Draw the crank's circle about O, of radius {self.length(self._span('O', 'A'))}."
        )
        with self.step("The fixed pivots", caption):
            pen.point("O", o, o - q, clear=LETTER_GAP)
            pen.point("Q", q, q - o, clear=LETTER_GAP)
            pen.line(o, q, Role.CENTER)
            self.measure("O.position", o)
            self.measure("Q.position", q)
            self.measure("ground", abs(q - o))
            return pen.circle(o, self._span("O", "A"))

    @property
    def _place_of_e(self) -> complex:
        """E, as the search has given it: along AB from A, and across."""
        joints = self.model.joints
        base = Line.through(joints["A"], joints["B"])
        return complex(base.along(joints["E"]), base.across(joints["E"]))

    def _position(self, pen: Pen, crank_circle: Circle, index: int) -> Position:
        """Construct the four-bar with its crank set for one point."""
        joints = self.model.joints
        side = 1 if Line.through(joints["A"], joints["Q"]).across(joints["B"]) > 0 else -1
        a = crank_circle.at(self.model.crank_angles[index])
        b = cut_arcs(pen, Circle(a, self._span("A", "B")), Circle(joints["Q"], self._span("Q", "B")), side)
        return Position(a, b, point_on_coupler(a, b, self._place_of_e))

    def _draw_first_position(self, pen: Pen, crank_circle: Circle) -> Position:
        joints = self.model.joints
        place = self._place_of_e
        caption = (
            f"Set the crank OA at {self._crank_degrees(0)}°. Draw arcs of {self.length(self._span('A', 'B'))} about A "
            f"and of {self.length(self._span('Q', 'B'))} about Q, which cross at B. Mark E at "
            f"{on_the_coupler(place, self.length)}."
        )
        with self.step("The first position", caption):
            a, b, e = position = self._position(pen, crank_circle, 0)
            pen.curve([joints["O"], a, e, b, a, b, joints["Q"]], Role.POSITION)
            for name, pin in zip("ABE", position, strict=True):
                self.mark_pin(name, pin, pin - sum(position) / 3)
        self.measure("crank", abs(a - joints["O"]))
        self.measure("coupler", abs(b - a))
        self.measure("rocker", abs(b - joints["Q"]))
        self.measure("crank.angle", math.degrees(cmath.phase(a - joints["O"])) % 360)
        return position

    def _draw_other_positions(self, pen: Pen, crank_circle: Circle) -> list[Position]:
        sense = "counterclockwise" if self.model.fit.pose.sense > 0 else "clockwise"
        caption = (
            f"Turn the crank {sense} to each angle in the table. Find B and E again in the same way, with B always "
            "on the same side of AQ. Ring each place of E."
        )
        positions = []
        with self.step("The other positions", caption):
            self._write_table([""] * len(self.checked))
            for index in self.checked[1:]:
                a, b, e = position = self._position(pen, crank_circle, index)
                pen.curve([a, b, e], Role.ASIDE, closed=True)
                pen.aside(str(index + 1), a, a - crank_circle.center)
                pen.dot(b, Role.ASIDE)
                pen.circle(e, RING_RADIUS * pen.mm, Role.POSITION)
                positions.append(position)
        return positions

    def _measure_the_misses(self, positions: Sequence[Position]) -> None:
        model = self.model
        misses = [abs(each.e - model.points[index]) for index, each in zip(self.checked, positions, strict=True)]
        greatest = max(misses)
        worst = self.checked[misses.index(greatest)]
        figures = miss_in_figures(model, greatest)
        caption = "Measure from each point to its place of E. "
        if figures == "0":
            caption += "No miss is large enough to measure."
        else:
            caption += f"The greatest miss is {figures} {self.units}, at point {worst + 1}."
        if len(misses) < len(model.points):
            caption += f" Only {len(misses)} of the points are checked here, and the worst is among them."
        with self.step("The misses", caption):
            for index, position in zip(self.checked, positions, strict=True):
                self.pen(SPACE).line(model.points[index], position.e, Role.DIMENSION)
            self._write_table([miss_in_figures(model, miss) for miss in misses])
        self.measure("greatest_miss", greatest)
        # The curve may pass nearer to a point at another time, and the drawing then does not show the deviation.
        if max(model.fit.misses) - model.fit.deviation <= SAME_MISS * model.size:
            self.measure("deviation", greatest)

    def _crank_degrees(self, index: int) -> str:
        return format_number(round(math.degrees(self.model.crank_angles[index]), 1) % 360)

    def _write_table(self, misses: Sequence[str]) -> None:
        """Write the crank's angles if the misses are blank, and else fill in only the misses."""
        pen = self.pen(MISSES)
        box = pen.view.box._replace(top=pen.view.box.top - HEADING)
        table = Tabulation(pen, box, [WIDEST_ROW] * (len(misses) + 1))
        rows = [["Point", "Crank, °", f"Miss, {self.units}"]]
        for index, miss in zip(self.checked, misses, strict=True):
            rows.append(["", "", miss] if miss else [str(index + 1), self._crank_degrees(index), ""])
        table.rows = rows
        if not any(misses):
            pen.title("Misses")
            table.write(0)
        for number in range(1, len(rows)):
            table.write(number)

    def lettered_points(self) -> Sequence[str]:
        """Return all the points, which are lettered in the first position."""
        return list(self.model.joints)

    def linkage_caption(self) -> str:
        """Return the caption of the finished linkage."""
        return "Draw the links, and the whole curve that E traces as the crank goes round."

    def draw_with_linkage(self, pen: Pen, space: SpaceDiagram) -> None:
        """Draw the coupler curve."""
        self.draw_coupler_curve(pen, space)

    def summary(self) -> str:
        """Return how near the four-bar comes."""
        model = self.model
        miss = miss_in_figures(model, max(model.fit.misses))
        nearness = "E passes through every point" if miss == "0" else f"the greatest miss is {miss} {self.units}"
        return f"In four-bar {model.design.candidate} of the {len(model.fits)} that were found, {nearness}"

    def sheet(self) -> Sheet:
        """Return the sheet, whose path the pointer can shape."""
        sheet = super().sheet()
        return replace(sheet, shaper=partial(PathShaper, self.model, sheet.views[SPACE]))
