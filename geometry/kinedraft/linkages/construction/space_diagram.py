"""The moving parts of the space diagram: the links, blocks and wheels at one instant."""

import math
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely

from kinedraft.drawing import marks, symbols
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Seat, View
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.needless import Needless, needless
from kinedraft.linkages.construction import passing
from kinedraft.linkages.construction.disks import draw_disks
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.linkages.construction.looks import RAIL, Looks, draw_pieces, draw_trunnion, ram_length, region, slide_of
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.members import LinkLook, SlideLook
from kinedraft.linkages.design.options import Construction
from kinedraft.linkages.solver.chain import Slider
from kinedraft.linkages.solver.dyads import RodDyad, rings_of
from kinedraft.linkages.solver.figure import Figure
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import Points, as_xy, points_of, unit
from kinedraft.plane.shapes import hull

# Millimeters of paper.
HALF_BAR = 1.6  # half the width of a link
SLIMMEST_HALF_BAR = 0.55  # a print's bars are between these two, to suit its shortest link
WIDEST_HALF_BAR = 1.1
PIN_RADIUS = 1.1
GHOST_PIN_RADIUS = 0.6
SHORTEST_BONE = 1e-3
GUIDE_OVERRUN = 1.5  # of a fixed guide, past its block
STILL_GUIDE = 9.0  # each way from the middle of a block that does not move
LETTER_GAP = 0.6  # between a link or a block and its point's letter
COMPASS_ARC = 16.0
BLOCK_NUMBER = 3.0 + 1.5j  # from a block's pin to the end of its number's leader

HALF_BARS_IN_LINK = 28  # on a print, in the shortest
HALF_BARS_IN_GAP = 3  # and between a tracing point and another link
INSIDE_A_DISK = 0.45  # of its radius, where its number goes
HELD_RAM = 0.6  # of its length
SKETCHED_GUIDE_FACTOR = 3  # a chain that does not run has no stroke, so its fixed guides are drawn longer
QUARTER_CIRCLE_SEGMENTS = 4
LEFTWARD_PREFERENCE = 0.4  # a block's letter goes above a fixed guide, or to the left of a steep one
LETTER_SLANTS = (-0.4 - 1j, 0.4 - 1j, -0.4 + 1j, 0.4 + 1j)  # from a block in a fixed slot, along it and across it
PIVOT_LETTER_RISE = 0.2  # a pivot's letter goes to one side, and this much up, clear of its pedestal

Bone: TypeAlias = tuple[complex, complex]  # a line of a link's skeleton


class LinkBody(NamedTuple):
    """A link as it is drawn, in its own frame."""

    bones: list[Bone]
    plate: Points | None  # its corners, if it has more than two
    outline: Points | None  # a disk may need no bars
    slots: list[Points]


@lru_cache(maxsize=128)  # a drag changes few links, and each outline costs a call to shapely
def _outline(bones: tuple[Bone, ...], half_width: float) -> Points:
    skeleton = shapely.multilinestrings(as_xy(np.array(bones)))
    pieces = shapely.get_parts(shapely.buffer(skeleton, half_width, quad_segs=QUARTER_CIRCLE_SEGMENTS))
    largest = max(pieces, key=lambda piece: piece.area)
    return points_of(largest.exterior)[:-1]


def _slotted(outline: Points | None, slots: list[Points], mm: float) -> tuple[Points, list[Points]]:
    """Return a link's outline with metal added round its slots, and the openings in that."""
    cuts = shapely.union_all([region(slot) for slot in slots])
    metal: shapely.Geometry = cuts.buffer(RAIL * mm, quad_segs=QUARTER_CIRCLE_SEGMENTS)
    if outline is not None:
        metal = shapely.union(metal, region(outline))
    largest = max(shapely.get_parts(metal), key=lambda piece: piece.area)
    return points_of(largest.exterior)[:-1], [points_of(cut.exterior)[:-1] for cut in shapely.get_parts(cuts)]


def clearance(figure: Figure, link: str, place: complex) -> float:
    """Return the distance from a place to the line or the polygon that joins a link's points."""
    return float(shapely.distance(_hull_of(figure, link), shapely.Point(place.real, place.imag)))


def nearest_on(figure: Figure, link: str, place: complex) -> complex:
    """Return the nearest part of that line or polygon to a place."""
    gap = shapely.shortest_line(_hull_of(figure, link), shapely.Point(place.real, place.imag))
    return complex(points_of(gap)[0])


def _hull_of(figure: Figure, link: str) -> shapely.Geometry:
    return shapely.MultiPoint(as_xy(np.array([figure.at[point] for point in figure.chain.shapes[link]]))).convex_hull


def guide_run(model: LinkageModel, slider: Slider, view: View, only_in: Sequence[Figure] = ()) -> Bone:
    """Return the ends of the guide that a slider needs, in the guide's frame.

    If the mechanism is drawn `only_in` some positions, a fixed guide need reach no farther than those.
    """
    overrun = symbols.BLOCK.real
    if slider.guide == GROUND:
        overrun += GUIDE_OVERRUN
        if model.fault:
            overrun *= SKETCHED_GUIDE_FACTOR
    low, high = model.sliding_range(slider)
    is_whole = slide_of(model.chain, slider).look is SlideLook.SLOT and not slider.rider
    if only_in and slider.guide == GROUND and not is_whole:
        distances = [slider.line.along(figure.at[slider.point]) for figure in only_in]
        low, high = min(distances), max(distances)
        overrun = STILL_GUIDE
        slide = slide_of(model.chain, slider)
        if slide.look is SlideLook.RAM:  # it is held along most of its length
            held_length = HELD_RAM * ram_length(model.chain, slide)
            low, high = min(low, low + held_length), max(high, high + held_length)
    return slider.line.at(low - overrun / view.scale), slider.line.at(high + overrun / view.scale)


class SpaceDiagram:
    """The shapes of the links at one view's scale, which it draws in any position."""

    def __init__(self, model: LinkageModel, view: View, *, solid: bool, only_in: Sequence[Figure] = ()) -> None:
        """Links are `solid` bars, or else plain lines. A print shows them `only_in` a few positions."""
        self.design = model.design
        self.chain = model.chain
        self.view = view
        self.solid = solid
        self.only_in = only_in
        self.mm = 1 / view.scale
        self.wheels = {roller.wheel: roller for roller in self.chain.rollers}
        self.guide_runs = {slider: guide_run(model, slider, view, only_in) for slider in self.chain.sliders}
        self.looks = Looks(model, self.mm, only_in)
        self.left_out = needless(model) if only_in else Needless()
        self.half_bar = self._printed_half_bar() if only_in else HALF_BAR  # in millimeters of paper
        self.bodies = {link: self._body(link) for link in self.chain.moving_links}

    def _printed_half_bar(self) -> float:
        shortest = min(map(self.chain.base_length, self.chain.moving_links), default=0.0) / self.mm
        clear_of_points = (self._least_clearance(self.only_in[0]) / self.mm - PIN_RADIUS) / HALF_BARS_IN_GAP
        return min(max(min(shortest / HALF_BARS_IN_LINK, clear_of_points), SLIMMEST_HALF_BAR), WIDEST_HALF_BAR)

    def _least_clearance(self, figure: Figure) -> float:
        """Return how near a tracing point comes to a link that does not carry it."""
        chain = self.chain
        gaps = [
            clearance(figure, link, figure.at[point])
            for point in chain.traced
            for link in chain.moving_links
            if point not in chain.shapes[link]
        ]
        return min(gaps, default=math.inf)

    def _body(self, link: str) -> LinkBody:
        chain = self.chain
        shape = chain.shapes[link]
        places = [place for point, place in shape.items() if point not in chain.guide_ends] or [0j]
        corners = hull(places)
        is_plate = len(corners) > 2 and chain.design.links[link].look is LinkLook.BAR
        if is_plate:
            bones = list(pairwise([*corners, corners[0]]))
        else:
            bones = [(places[0], place) for place in places[1:]] if len(corners) > 2 else list(pairwise(corners))
        sliders = [slider for slider in chain.sliders if slider.guide == link]
        for slider in sliders:
            bones += self._guide_bones(slider, corners)
        if not sliders:  # it may carry a wheel's track
            bones += [(corners[0], place) for point, place in shape.items() if point in chain.guide_ends]
        bones = [(start, end) for start, end in bones if abs(end - start) > SHORTEST_BONE * self.mm]
        bones = bones or [(0j, complex(self.mm))]

        outline: Points | None = _outline(tuple(bones), self.half_bar * self.mm)
        slots = self.looks.slots[link]
        if link in self.looks.disks:
            reach = self.looks.disks[link]
            ends = [*places, *(self.looks.mouths.get(slider, 0j) for slider in sliders)]
            has_bare_guide = any(self.looks.of[slider] not in (SlideLook.SLOT, SlideLook.PISTON) for slider in sliders)
            if not has_bare_guide and max(map(abs, ends)) <= reach + HALF_BAR * self.mm:
                outline = None
        elif slots:
            outline, slots = _slotted(outline, slots, self.mm)
        return LinkBody(bones, np.array(corners) if is_plate else None, outline, slots)

    def _guide_bones(self, slider: Slider, corners: list[complex]) -> list[Bone]:
        """Return the bones of a guide, and of what joins it to the rest of its link."""
        nearest = min(corners, key=lambda corner: abs(slider.line.across(corner)))
        if slider in self.looks.mouths:
            return [(nearest, self.looks.mouths[slider])]
        on_guide = [self.chain.shapes[slider.guide][end] for end in slider.along]
        if self.looks.of[slider] is not SlideLook.CYLINDER:  # a piston's rod ends at the piston
            on_guide += [*self.guide_runs[slider], slider.line.foot(nearest)]
        on_guide.sort(key=slider.line.along)
        return [(on_guide[0], on_guide[-1]), (nearest, slider.line.foot(nearest))]

    def bones(self, figure: Figure, link: str) -> list[Bone]:
        """Return the lines of a moving link's skeleton, where they are in this figure."""
        return [(figure.carried(link, start), figure.carried(link, end)) for start, end in self.bodies[link].bones]

    def lit(self, figure: Figure, link: str) -> tuple[marks.Line, ...]:
        """Return the lines that light a link up. The ground has none."""
        if link == GROUND:
            return ()
        return tuple(marks.Line(self.view.name, Role.ASIDE, start, end) for start, end in self.bones(figure, link))

    def cover(self, figure: Figure) -> shapely.Geometry:
        """Return the region that solid bars hide."""
        bars = [
            region(figure.origin[link] + figure.turn[link] * body.outline)
            for link, body in self.bodies.items()
            if self.solid and body.outline is not None and body.plate is None and link not in self.wheels
        ]
        return shapely.union_all(bars)

    def draw_links(self, pen: Pen, figure: Figure, unlettered: Collection[str] = ()) -> None:
        """Draw the disks and pistons, the links with the crank on top, and then the blocks, pins and letters."""
        chain = self.chain
        draw_disks(pen, self.looks, figure, {link: self.bodies[link].slots for link in self.looks.disks})
        for slider, half_width in self.looks.trunnions.items():
            draw_trunnion(pen, figure.at[slider.point], figure.guide(slider).direction, half_width)
        for slider, pieces in self.looks.on_block.items():
            draw_pieces(pen, pieces, figure.at[slider.point], figure.guide(slider).direction, solid=self.solid)
        blocks = [slider for slider in chain.sliders if slider not in self.looks.on_block]
        # On a print, a block in a slot lies behind the link that is pinned to it.
        sunk = [slider for slider in blocks if self.only_in and self.looks.of[slider] is SlideLook.SLOT]
        for slider in sunk:
            symbols.block(pen, figure.at[slider.point], figure.guide(slider).direction, filled=self.solid)
        for link in sorted(self.bodies, key=lambda link: (link == chain.crank, not self._is_bare_plate(link))):
            self._draw_link(pen, figure, link)
        for slider in blocks:
            if slider not in sunk:
                symbols.block(pen, figure.at[slider.point], figure.guide(slider).direction, filled=self.solid)
        for roller in chain.rollers:
            if roller.track != GROUND and roller.hub:
                pen.circle(figure.at[roller.hub], roller.track_radius, Role.LINK)
        for point, place in figure.at.items():
            is_pivot = point in chain.shapes[GROUND] and point not in chain.guide_ends
            # A pin on a trunnion would seem to hold the rod that passes in front of it.
            is_behind = self.only_in and any(slider.point == point for slider in self.looks.trunnions)
            if (is_pivot or point in chain.pins or point in chain.traced) and not is_behind:
                pen.circle(place, PIN_RADIUS * self.mm, Role.LINK, filled=bool(self.only_in) and self.solid)
            if point not in chain.hidden_points and point not in unlettered:
                self._letter(pen, figure, point)

    def _is_bare_plate(self, link: str) -> bool:
        """Tell whether a link is drawn as just the polygon of its pins, as a print has a plate with no guide."""
        is_guide = any(slider.guide == link for slider in self.chain.sliders)
        return bool(self.only_in) and self.bodies[link].plate is not None and not is_guide

    def _draw_link(self, pen: Pen, figure: Figure, link: str) -> None:
        body = self.bodies[link]
        origin = figure.origin[link]
        turn = figure.turn[link]
        wheel = self.wheels.get(link)
        if wheel:
            pen.circle(origin, wheel.radius, Role.BODY, filled=True)
            pen.circle(origin, wheel.radius, Role.EDGE)  # which is painted under the bars
        if body.outline is not None:
            self._draw_bars(pen, figure, link, origin + turn * body.outline)
        draw_pieces(pen, self.looks.on_link[link], origin, turn, solid=self.solid)

    def _draw_bars(self, pen: Pen, figure: Figure, link: str, outline: Points) -> None:
        body = self.bodies[link]
        origin = figure.origin[link]
        turn = figure.turn[link]
        slots = [] if link in self.looks.disks else [origin + turn * slot for slot in body.slots]
        first_slot = slots[0] if slots else None
        if self.only_in and body.plate is None and link not in self.wheels and link not in self.looks.disks:
            bar = passing.Bar(link, self.bones(figure, link), outline if self.solid else None, slots)
            if pivot := passing.pivot_passed(figure, bar, self.mm):
                passing.draw_behind(pen, figure, bar, pivot)
                return
        if body.plate is not None and self.solid and self._is_bare_plate(link):
            pen.body(origin + turn * body.plate, edge=Role.LINK)
            return
        if body.plate is not None:
            pen.shape(outline if self.solid else origin + turn * body.plate, Role.BODY)
        if link in self.wheels or not self.solid:
            for start, end in self.bones(figure, link):
                pen.line(start, end, Role.LINK if link in self.wheels else Role.OUTLINE)
        elif body.plate is None:
            pen.shape(outline, Role.LINK, hole=first_slot)
        else:  # a plate lies behind the bars that are pinned to it
            pen.curve(outline, Role.EDGE, closed=True)
        for slot in slots:
            pen.curve(slot, Role.LINK, closed=True)

    def _letter(self, pen: Pen, figure: Figure, point: str) -> None:
        chain = self.chain
        away = figure.outward(point)
        clear = max(self.half_bar, PIN_RADIUS) + LETTER_GAP if self.solid or point in chain.pins else 0.0
        slider = next((slider for slider in chain.sliders if slider.point == point), None)
        if self.looks.tongues and self.looks.disks.keys() >= set(chain.holders[point]) - {GROUND}:  # it has no block
            clear = LETTER_GAP
        elif slider:
            across = 1j * figure.guide(slider).direction
            side = across.imag - LEFTWARD_PREFERENCE * across.real if slider.guide == GROUND else (away / across).real
            away = across * math.copysign(1, side)
            clear = symbols.BLOCK.imag + LETTER_GAP
        elif point in chain.shapes[GROUND]:
            away = complex(math.copysign(1, away.real), PIVOT_LETTER_RISE)
        role = Role.ASIDE if point in self.left_out.points else Role.POINT
        name = Letter.of(point).written
        walled = [each for each in chain.sliders if self.looks.of[each] in (SlideLook.SLOT, SlideLook.PISTON)]
        is_in_slot = point in chain.guide_ends and any(point in each.along for each in walled)
        is_in_cylinder = slider is not None and slider.guide != GROUND and bool(self.looks.on_block.get(slider))
        is_walled_in = slider is not None and self.looks.of[slider] is SlideLook.SLOT and not self.looks.tongues
        if slider and is_walled_in and slider.guide == GROUND and self.only_in:
            pen.point(name, figure.at[point], self._clear_side(figure, slider), role, clear + RAIL)
        elif (is_in_slot or is_in_cylinder or is_walled_in) and self.only_in:  # its letter stands outside the walls
            pen.put(marks.Dot(pen.view.name, role, figure.at[point], name))
            is_trunnion = slider in self.looks.trunnions
            pen.name_part(f"Trunnion {name}" if is_trunnion else name, figure.at[point], away, role)
        else:
            pen.point(name, figure.at[point], away, role, clear)

    def _clear_side(self, figure: Figure, slider: Slider) -> complex:
        """Return the way across a guide, a little aslant, that is farthest from the links at its block."""
        pin = figure.at[slider.point]
        others = {point for link in self.chain.holders[slider.point] for point in self.chain.shapes[link]}
        bars = [unit(figure.at[point] - pin) for point in others - {slider.point}]
        ways = [figure.guide(slider).direction * slant for slant in LETTER_SLANTS]
        return max(ways, key=lambda way: round(min((abs(unit(way) - bar) for bar in bars), default=0.0), 3))

    def draw_compass_arcs(self, pen: Pen, figure: Figure, dyad: RodDyad) -> None:
        """Draw the arcs that find a dyad's joint."""
        for ring in rings_of(dyad):
            circle = Circle(figure.at[self.chain.points[ring.center]], ring.radius)
            sweep = min(COMPASS_ARC * self.mm / ring.radius, 1.0)
            pen.arc(circle.center, circle.step(figure.at[dyad.joint], -sweep / 2), sweep, Role.ASIDE)

    def draw_numbers(self, pen: Pen, figure: Figure) -> None:
        """Number each body for its instant centers or its forces, or else only the guides and the wheels."""
        chain = self.chain
        numbers_all = self.design.construction in (Construction.CENTERS, Construction.FORCES)
        if self.only_in and not numbers_all:  # a print's problem says whose point a subscript means
            return
        referred_to = {*self.wheels, *(slider.guide for slider in chain.sliders), *(w.track for w in chain.rollers)}
        for body, number in chain.numbers.items():
            if body == GROUND or not (numbers_all or body in referred_to):
                continue
            name = str(number) if numbers_all else f"Link {number}"
            if self.design.construction is Construction.FORCES:  # as in the titles of the free bodies
                name = f"({number})"
            if isinstance(body, Slider):
                along = figure.guide(body).direction
                across = 1j * along * math.copysign(1, ((figure.middle - figure.at[body.point]) / along).imag)
                inside = (BLOCK_NUMBER.real * along + BLOCK_NUMBER.imag * across) * self.mm
                pen.name_part(name, figure.at[body.point] + inside, along + across, Role.LINK)
            elif body in self.looks.disks or body in self.wheels:
                radius = self.looks.disks.get(body) or self.wheels[body].radius
                outward = figure.turn[body] * unit(-1 + 1j)
                pen.label(name, figure.origin[body] + outward * radius * INSIDE_A_DISK, outward, Role.LINK)
            else:
                start, end = self.bones(figure, body)[0]
                if self.solid:
                    self._name_bar(pen, figure, body, name)
                else:
                    pen.name_line(name, start + (end - start) / 5, end - (end - start) / 5, Role.LINK, -1, share=0.3)

    def _name_bar(self, pen: Pen, figure: Figure, link: str, name: str) -> None:
        """Name a bar by a leader to its edge, where that is farthest from all the points."""
        outline = self.bodies[link].outline
        if outline is not None:
            corners = figure.origin[link] + figure.turn[link] * outline
            edge = (corners + np.linspace(0, 1, 7)[:, None] * (np.roll(corners, 1) - corners)).ravel()
            points = np.array(list(figure.at.values()))
            place = complex(edge[np.abs(edge[:, None] - points).min(axis=1).argmax()])
            nearest = min(self.bones(figure, link), key=lambda bone: abs(Line.through(*bone).across(place)))
            pen.name_part(name, place, place - Line.through(*nearest).foot(place), Role.LINK)

    def draw_ghost(self, pen: Pen, figure: Figure, role: Role = Role.POSITION) -> None:
        """Draw the links in another position, as thin lines."""
        for link in self.bodies:
            for start, end in self.bones(figure, link):
                pen.line(start, end, role)
        for pin in self.chain.pins:
            pen.circle(figure.at[pin], GHOST_PIN_RADIUS * self.mm, role)


def seat_of_link(figure: Figure, link: str, _phase: float, _mode: int) -> Seat | None:
    """Return where the space diagram shows a link. A sheet has the one figure, whatever phase is asked for."""
    if link not in figure.chain.moving_links:
        return None
    return Seat(SPACE, figure.origin[link], figure.turn[link], Role.LINK, is_sketched=True)
