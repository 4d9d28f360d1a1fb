"""Roberts's construction of a four-bar's cognates, by parallelograms and similar triangles."""

import cmath
import math
from collections.abc import Mapping, Sequence
from functools import partial

from kinedraft.drawing import symbols
from kinedraft.drawing.handles import Handle, place_at, size_at
from kinedraft.drawing.layout.panels import Figure, Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import bounds
from kinedraft.field_paths import Changes
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.linkages.construction.space_diagram import SpaceDiagram
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import unit
from kinedraft.synthesis.cognates.cayley import CAYLEY, draw_diagram, extent_of_diagram, has_a_diagram
from kinedraft.synthesis.cognates.model import COGNATES, FIRST, SECOND, CognatesModel
from kinedraft.synthesis.compass import cut_arcs, point_on_coupler
from kinedraft.synthesis.draft import SynthesisDraft
from kinedraft.synthesis.wording import on_the_coupler, side_of
from kinedraft.units.showing import format_number

ANGLE_RADIUS = 7.0  # millimeters of paper
CAYLEY_WEIGHT = 1.2
INKS = {FIRST: Role.VELOCITY, SECOND: Role.ACCELERATION}


class CognatesDraft(SynthesisDraft[CognatesModel]):
    """The given four-bar, and then each cognate."""

    title = "A four-bar's cognates"

    def construction_points(self) -> Sequence[complex]:
        """Return the cognates' points: on a print where they are drawn, and on a screen wherever they go."""
        model = self.model
        if self.page.printed:
            return list(model.places.values())
        return bounds(model.swept_places).corners

    def other_panels(self) -> Sequence[Panel]:
        """Return Cayley's diagram, if there is one."""
        if not has_a_diagram(self.model):
            return ()
        return [Figure(CAYLEY, "Cayley's diagram", extent_of_diagram(self.model), weight=CAYLEY_WEIGHT)]

    def lettered_points(self) -> Sequence[str]:
        """Return all the points, which the steps letter."""
        return list(self.model.places)

    def construct(self) -> None:
        """Draw the steps."""
        pen = self.pen(SPACE)
        at = self._draw_given(pen)
        at["D"] = self._parallelogram(pen, at, "OAED", "The first cognate's crank")
        at["F"] = self._similar_triangle(pen, at, "DEF", "The first cognate's coupler")
        at["G"] = self._parallelogram(pen, at, "QBEG", "The second cognate's rocker")
        at["H"] = self._similar_triangle(pen, at, "EGH", "The second cognate's coupler")
        at["S"] = self._parallelogram(pen, at, "FEHS", "The third pivot")
        self._check_the_frame(pen, at)
        if has_a_diagram(self.model):
            self._draw_cayley()
        self.measure("S.position", at["S"])
        for cognate in COGNATES:
            for link, (one, other) in cognate.links.items():
                self.measure(f"{cognate.name}.{link}", abs(at[other] - at[one]))

    def _draw_given(self, pen: Pen) -> dict[str, complex]:
        model = self.model
        design = model.design
        lengths = {link: getattr(design, link) for link in model.lengths}
        ground, crank, coupler, rocker = map(self.length, lengths.values())
        place = complex(*design.point or ())
        caption = (
            f"Draw the ground OQ, {ground} long at {format_number(design.ground_angle)}°, and the crank OA, {crank} "
            f"long at {format_number(design.crank_angle)}°. Draw arcs of {coupler} about A and of {rocker} about Q, "
            f"which cross at B, to the {side_of(model.side)} of AQ. Mark E at {on_the_coupler(place, self.length)}."
        )
        with self.step("The given four-bar", caption):
            self.title_view(pen, "Three four-bars with one curve")
            o = complex(*design.origin or ())
            q = Circle(o, lengths["ground"]).at(math.radians(design.ground_angle))
            a = Circle(o, lengths["crank"]).at(math.radians(design.crank_angle))
            b = cut_arcs(pen, Circle(a, lengths["coupler"]), Circle(q, lengths["rocker"]), model.side)
            e = point_on_coupler(a, b, place)
            at = {"O": o, "Q": q, "A": a, "B": b, "E": e}
            pen.line(o, q, Role.CENTER)
            for one, other in map(tuple, ("OA", "AB", "QB", "AE", "BE")):
                pen.line(at[one], at[other])
            for name, point in at.items():
                self.mark_pin(name, point, point - (o + q + e) / 3)
            self._add_handles(pen, at)
        return at

    def _parallelogram(self, pen: Pen, at: Mapping[str, complex], letters: str, title: str) -> complex:
        """Find the last of four corners from the first three."""
        one, corner, other, new = tuple(letters)
        caption = (
            f"Draw {one}{new} parallel and equal to {corner}{other}, and join {other}{new}. "
            f"{letters} is a parallelogram, and stays one as the linkage moves."
        )
        with self.step(title, caption):
            side = Line.through(at[corner], at[other])
            found = side.parallel(at[one]).at(abs(at[other] - at[corner]))
            pen.line(at[one], found)
            pen.line(at[other], found)
            self.mark_pin(new, found, found - at["E"])
        return found

    def _similar_triangle(self, pen: Pen, at: Mapping[str, complex], letters: str, title: str) -> complex:
        """Find the apex of the triangle on a base that is similar to ABE."""
        start, end, new = tuple(letters)
        base = abs(at[end] - at[start])
        arm = abs(at["E"] - at["A"])
        coupler = abs(at["B"] - at["A"])
        angle = cmath.phase((at["E"] - at["A"]) / (at["B"] - at["A"]))
        side = base * arm / coupler
        sense = "counterclockwise" if angle >= 0 else "clockwise"
        numbers = f"{format_number(base)} × {format_number(arm)} / {format_number(coupler)}"
        caption = (
            f"Make the triangle {letters} similar to ABE. At {start}, copy the angle BAE, "
            f"{format_number(abs(math.degrees(angle)))}° {sense} from {start}{end}, and mark off {start}{new}.\n"
            f"{start}{new} = {start}{end} × AE / AB = {numbers} = {self.length(side)}"
        )
        with self.step(title, caption):
            found = Line.through(at[start], at[end]).turned(angle, at[start]).at(side)
            pen.line(at[start], found)
            pen.line(at[end], found)
            for corner, toward in ((at["A"], at["B"]), (at[start], at[end])):
                pen.arc(corner, corner + ANGLE_RADIUS * pen.mm * unit(toward - corner), angle, Role.ASIDE)
            self.mark_pin(new, found, found - at["E"])
        return found

    def _check_the_frame(self, pen: Pen, at: Mapping[str, complex]) -> None:
        ratio = format_number(abs(at["S"] - at["O"]) / abs(at["Q"] - at["O"]))
        caption = (
            f"Join OS and QS. The triangle OQS is similar to ABE too: OS / OQ and AE / AB are both {ratio}. "
            "So S is at the same place whatever the crank's angle, and can be a fixed pivot."
        )
        with self.step("The frame", caption):
            pen.line(at["O"], at["S"], Role.CENTER)
            pen.line(at["Q"], at["S"], Role.CENTER)

    def _draw_cayley(self) -> None:
        caption = (
            "To check the lengths, lay the crank, the coupler and the rocker along one line, with E′ on the coupler. "
            "Draw parallels to the coupler's three sides through E′, and to its two arms through O′ and Q′. "
            "Each moving link of the cognates is there at its true length."
        )
        with self.step("Cayley's diagram", caption):
            pen = self.pen(CAYLEY)
            self.title_view(pen, "Cayley's diagram")
            draw_diagram(pen, self.model)

    def _add_handles(self, pen: Pen, at: Mapping[str, complex]) -> None:
        o, q, a, b, e = (at[name] for name in "OQABE")

        def drag_crank(pointer: complex, pixel: float) -> Changes:
            length, angle = cmath.polar(pointer - o)
            return {("crank",): size_at(length, pixel), ("crank_angle",): round(math.degrees(angle)) % 360}

        def drag_joint(pointer: complex, pixel: float) -> Changes:
            assembly = "open" if Line.through(a, q).across(pointer) > 0 else "crossed"
            return {
                ("coupler",): size_at(abs(pointer - a), pixel),
                ("rocker",): size_at(abs(pointer - q), pixel),
                ("assembly",): assembly,
            }

        def drag_point(pointer: complex, pixel: float) -> Changes:
            base = Line.through(a, b)
            return {("point",): place_at(complex(base.along(pointer), base.across(pointer)), pixel)}

        self.add_slider("Ground", pen, q, "ground", unit(q - o))
        self.add_handle(Handle("Crank pin", SPACE, a, drag_crank))
        self.add_handle(Handle("Rocker pin", SPACE, b, drag_joint))
        self.add_handle(Handle("Coupler point", SPACE, e, drag_point))

    def linkage_caption(self) -> str:
        """Return the caption of the three linkages."""
        return (
            "Draw the links, and the path of E. The four-bars OABQ, ODFS and SHGQ each carry E along it, alone or "
            "together. DF and SH turn as the crank OA does."
        )

    def draw_with_linkage(self, pen: Pen, space: SpaceDiagram) -> None:
        """Draw the third pivot, the moving cognates, and the curve that all three trace."""
        places = self.model.places
        toward_frame = (places["O"] + places["Q"]) / 2 - places["S"]
        symbols.pedestal(pen, places["S"], -1j if toward_frame.imag < 0 else 1j)
        self.animate(pen, partial(_draw_cognates, self.model))
        self.draw_coupler_curve(pen, space)

    def summary(self) -> str:
        """Name the cognates."""
        return "The cognates ODFS and SHGQ trace the same curve as OABQ"


def _draw_cognates(model: CognatesModel, pen: Pen, phase: float) -> None:
    places = model.places_at(phase)
    e = places["E"]
    for cognate, ink in INKS.items():
        o, a, b, q = (places[name] for name in cognate.letters)
        pen.shape([a, b, e], Role.MATE)
        for start, end in ((o, a), (a, b), (b, q), (a, e), (b, e)):
            pen.line(start, end, ink)
        for pin in (a, b):
            symbols.pin(pen, pin)
        frame_link = (o, a) if cognate is FIRST else (b, q)
        side = 1 if Line.through(*frame_link).across(places["S"]) < 0 else -1
        pen.name_line(f"{cognate.name.capitalize()} cognate", *frame_link, ink, side)
    symbols.pin(pen, places["S"])
