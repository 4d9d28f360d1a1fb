"""The sheet of a function generator."""

from collections.abc import Collection, Sequence
from functools import partial

import numpy as np

from kinedraft.drawing.handles import Handle
from kinedraft.drawing.layout.panels import Block, Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.tables import Tabulation, size_of_table
from kinedraft.errors import listed
from kinedraft.field_paths import FieldPath
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.numerics.arrays import Floats
from kinedraft.plane.figures import Line
from kinedraft.synthesis.draft import LETTER_GAP, SynthesisDraft
from kinedraft.synthesis.function import graphs
from kinedraft.synthesis.function.freudenstein import Lengths
from kinedraft.synthesis.function.handles import turned_line
from kinedraft.synthesis.function.inversion import Inversion, are_apart, rays
from kinedraft.synthesis.function.inversion_steps import InversionSteps
from kinedraft.synthesis.function.model import EXACT_PAIRS, FunctionModel
from kinedraft.synthesis.function.results import is_rocker_turned
from kinedraft.synthesis.function.scales import Scales, scales_of
from kinedraft.units.showing import format_amount, format_number, subscripted

LENGTHS = "lengths"
LINE_PAST_PIN = 1.25  # of a link: how far its given lines are drawn
SHORTEST_LINE = 0.35  # of the ground
STANDOFF = 13.0  # millimeters of paper
TABLE_DIGITS = 5
MOST_LISTED = 5  # pairs, in a caption and on the lines


class FunctionDraft(SynthesisDraft[FunctionModel]):
    """The construction for pairs of angles, or for a formula."""

    title = "Function generator"
    # With two pairs the crank is chosen. With more than three, no construction can find the lengths.
    takes_as_given = ("given_crank", "fitted")

    @property
    def _reaches(self) -> tuple[float, float]:
        """How far the lines of the crank and of the rocker are drawn."""
        ground, crank, _, rocker = self.model.lengths
        shortest = SHORTEST_LINE * ground
        return max(LINE_PAST_PIN * abs(crank), shortest), max(LINE_PAST_PIN * abs(rocker), shortest)

    def construction_points(self) -> Sequence[complex]:
        """Return the ends of the given lines, and the points of both inversions."""
        model = self.model
        lengths = model.lengths
        cranks, rockers = np.degrees(model.pairs).tolist()
        crank_lines = rays(0j, cranks)
        rocker_lines = rays(complex(lengths.ground), rockers)
        crank_reach, rocker_reach = self._reaches
        a_places, b_places = lengths.pins(*model.pairs)
        points = [*a_places.tolist(), *b_places.tolist()]
        points += [line.at(crank_reach) for line in crank_lines] + [line.at(rocker_reach) for line in rocker_lines]
        if model.fitted:
            return points
        inversion = Inversion.of(crank_lines, rocker_lines)
        points += inversion.pins(0.0) + inversion.pins(lengths.crank)
        if not model.given_crank and are_apart(inversion.pins(lengths.crank)):
            points += inversion.trials(lengths.crank, lengths.ground)[1]
            points += (b_places * a_places[0] / a_places).tolist()
        return points

    def other_panels(self) -> Sequence[Panel]:
        """Return the graphs, and the table that sets the construction beside the equation."""
        panels = graphs.graph_panels(self.model)
        if self.model.fitted:
            return panels
        return [*panels, Block(LENGTHS, "Lengths", [size_of_table(self._rows(self.model.lengths))])]

    def spare_views(self) -> Sequence[str]:
        """Return the table, whose lengths a print has among its answers."""
        return (LENGTHS,)

    def lettered_points(self) -> Collection[str]:
        """Return all four pins, since the linkage is first drawn at A₁ and B₁."""
        return ("O", "Q", "A", "B")

    def construct(self) -> None:
        """Draw the steps."""
        scales = scales_of(self.model.design)
        if scales:
            xs = graphs.spaced_points(self, scales)
            cranks, rockers = scales.pairs(xs)
        else:
            cranks, rockers = np.array(self.model.design.pairs, float).T
        crank_lines, rocker_lines = self._given_lines(scales, cranks, rockers)
        fitted = self.model.fitted
        if fitted:
            drawn = fitted
            self._fit(fitted, cranks, rockers)
        else:
            drawn = InversionSteps(self, crank_lines, rocker_lines).construct()
            self._lengths(drawn, crank_lines[0], rocker_lines[0])
        assembly = float(drawn.assemblies(np.radians(cranks), np.radians(rockers))[0])
        if scales:
            graphs.graph_error(self, drawn, assembly, scales, xs)
        else:
            graphs.graph_angles(self, drawn, assembly, cranks, rockers)

    def _given_lines(self, scales: Scales | None, cranks: Floats, rockers: Floats) -> tuple[list[Line], list[Line]]:
        pen = self.pen(SPACE)
        ground = self.model.design.ground or 0.0
        with self.step("The ground", f"Mark the fixed pivots O and Q, {self.length(ground)} apart."):
            self.title_view(pen, "Function generator")
            q = pen.point("Q", complex(ground), 1 - 0.3j, clear=3.0)
            pen.line(pen.point("O", 0j, -1 - 0.3j, clear=3.0), q, Role.CENTER)
            pen.length(0j, q, -STANDOFF)
            self.add_slider("Ground", pen, q, "ground", 1)
        self.measure("ground", abs(q))

        def in_words(angles: Floats) -> str:
            if angles.size > MOST_LISTED:
                return "each of its angles"
            return listed(format_amount(angle, "°") for angle in angles.tolist())

        caption = (
            f"From O, draw the crank's lines at {in_words(cranks)}. From Q, draw the rocker's at {in_words(rockers)}. "
            "All are counterclockwise from the direction of OQ."
        )
        if scales:
            caption = f"Work out y at each point. The links turn in proportion to x and y. {caption}"
        crank_lines = rays(0j, cranks.tolist())
        rocker_lines = rays(q, rockers.tolist())
        crank_reach, rocker_reach = self._reaches
        with self.step("The pairs of angles", caption):
            self._draw_lines("crank", crank_lines, cranks.tolist(), crank_reach)
            self._draw_lines("rocker", rocker_lines, rockers.tolist(), rocker_reach)
        return crank_lines, rocker_lines

    def _draw_lines(self, link: str, lines: Sequence[Line], angles: Sequence[float], reach: float) -> None:
        pen = self.pen(SPACE)
        for row, (line, angle) in enumerate(zip(lines, angles, strict=True)):
            end = line.at(reach)
            pen.line(line.point, end, Role.POSITION)
            if len(lines) <= MOST_LISTED or row in (0, len(lines) - 1):
                symbol = subscripted("φ" if link == "crank" else "ψ", row + 1)
                pen.label(f"{symbol} {format_amount(angle, '°')}", end, line.direction, Role.DIMENSION)
            if field := self._field_of(link, row, len(lines)):
                value = self.model.design.find(field)
                drag = partial(turned_line, field, value, line.point, end)
                self.add_handle(Handle(f"{link.capitalize()}'s line {row + 1}", SPACE, end, drag))

    def _field_of(self, link: str, row: int, count: int) -> FieldPath:
        """Return the field that turning one of the given lines changes. A formula's middle lines have none."""
        if self.model.design.formula is None:
            return ("pairs", row, 0 if link == "crank" else 1)
        if row == count - 1:
            return (f"{link}_swing",)
        return () if row else (f"{link}_start",)

    def _fit(self, fitted: Lengths, cranks: Floats, rockers: Floats) -> None:
        pen = self.pen(SPACE)
        assemblies = fitted.assemblies(np.radians(cranks), np.radians(rockers))
        misses = graphs.misses_of(fitted, assemblies, cranks, rockers)
        caption = (
            f"Only {EXACT_PAIRS} pairs can be exact. Least squares gives a crank of {self.length(fitted.crank)}, a "
            f"coupler of {self.length(fitted.coupler)} and a rocker of {self.length(abs(fitted.rocker))}. Set the "
            "crank on each line, and find B with compasses. Measure the rocker's greatest miss.\n"
            f"Δψ = {format_amount(float(np.abs(misses).max()), '°')}"
        )
        with self.step("The nearest four-bar", caption):
            a_places, b_places = fitted.pins(np.radians(cranks), np.radians(rockers + misses))
            for row, (a, b) in enumerate(zip(a_places.tolist(), b_places.tolist(), strict=True)):
                pen.line(pen.dot(a), pen.dot(b))
                if not row:
                    pen.point("A_1", a, -1 + 1j, clear=LETTER_GAP)
                    pen.point("B_1", b, 1 + 1j, clear=LETTER_GAP)
        self.measure("pair_error", float(np.abs(misses).max()))

    def _rows(self, drawn: Lengths) -> list[list[str]]:
        def sizes(lengths: Lengths) -> list[str]:
            values = [lengths.crank, lengths.coupler]
            values += [abs(lengths.rocker)] if is_rocker_turned(self.model) else [lengths.rocker.real, *lengths.ratios]
            return [format_number(value, TABLE_DIGITS) for value in values]

        names = [*(f"{link} ({self.units})" for link in ("Crank", "Coupler", "Rocker")), "K₁", "K₂", "K₃"]
        rows = zip(names, sizes(drawn), sizes(self.model.lengths), strict=False)
        return [["", "Inversion", "Freudenstein"], *map(list, rows)]

    def _lengths(self, drawn: Lengths, crank: Line, rocker: Line) -> None:
        caption = (
            f"Join A₁ to B₁, and measure the links.\nOA = {self.length(abs(drawn.crank))}\n"
            f"AB = {self.length(drawn.coupler)}\nQB = {self.length(abs(drawn.rocker))}"
        )
        with self.step("The lengths", caption):
            pins = [0j, crank.at(drawn.crank), rocker.point + drawn.rocker * rocker.direction, rocker.point]
            self.pen(SPACE).curve(pins, Role.POSITION)
        self.measure("crank", abs(drawn.crank))
        self.measure("coupler", drawn.coupler)
        self.measure("rocker", abs(drawn.rocker))
        caption = (
            "Freudenstein's equation gives the same lengths with no drawing. Write it for each pair, and solve for the "
            "three ratios, of which K₁ is OQ / OA and K₂ is OQ / QB.\nK₁ cos ψ − K₂ cos φ + K₃ = cos(φ − ψ)"
        )
        if is_rocker_turned(self.model):
            caption = "Freudenstein's equation gives the same lengths, if the angle from the pointer to QB is unknown."
        else:
            ratios = enumerate(self.model.lengths.ratios, 1)
            caption += "\n" + ", ".join(f"{subscripted('K', number)} = {format_number(k)}" for number, k in ratios)
        with self.step("Freudenstein's equation", caption):
            pen = self.pen(LENGTHS)
            rows = self._rows(drawn)
            table = Tabulation(pen, pen.view.box, rows)
            for number in range(len(rows)):
                table.write(number)

    def summary(self) -> str:
        """Return what the four-bar does."""
        scales = self.model.scales
        if scales:
            return f"A four-bar that generates y = {scales.formula.text()}"
        return f"A four-bar for {self.model.count} pairs of angles"
