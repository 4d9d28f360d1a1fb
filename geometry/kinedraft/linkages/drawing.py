"""A linkage's sheet, by whichever method is asked for and at any phase."""

import math
from functools import lru_cache

import numpy as np

from kinedraft.document.solution import Value
from kinedraft.drawing.board import Board
from kinedraft.drawing.handles import Changes
from kinedraft.drawing.marks import Mark, Role
from kinedraft.drawing.numbers import amount
from kinedraft.drawing.paper import SCREEN, Page, ratio
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Axis, Box, Motion, Pose, Sheet, View, bounds
from kinedraft.linkages import centers, grips, klein, layout, polygon_steps, words
from kinedraft.linkages.analysis import analyze
from kinedraft.linkages.center_steps import CIRCLE, CenterSteps
from kinedraft.linkages.checks import obstacle
from kinedraft.linkages.draft import Draft
from kinedraft.linkages.dyads import Ring
from kinedraft.linkages.faults import mark_warnings
from kinedraft.linkages.figure import Figure, Letter
from kinedraft.linkages.layout import FRAME, POLYGONS, SPACE
from kinedraft.linkages.moves import plan_for
from kinedraft.linkages.paths import Paths, phase_axis
from kinedraft.linkages.polygons import Polygons, construct
from kinedraft.linkages.resolution import Resolution
from kinedraft.linkages.sketch import sketch_sheet
from kinedraft.linkages.space import SpaceDiagram
from kinedraft.linkages.study import Construction, Normals, Study

MODES = ("Refit when still", "Hold the scales")
LONGEST = 34.0  # millimeters: a velocity on the space diagram
STUCK = (
    "No polygon can be drawn here. Either links lie in line, so that the lines that should cross are parallel, or the "
    "chain is one that no auxiliary point or inverted driver opens. The computed results still hold."
)


def draw(design: Study, page: Page, held: Sheet | None = None) -> Sheet:
    if analyze(design).fault:
        return sketch_sheet(design, page, held.main if held else None)
    return (Drafter(design, page, held) if held else drafter(design, page)).sheet(0.0, 0, held is not None)


def restate(design: Study, phase: float) -> Changes:
    return {} if analyze(design).fault else grips.restated(design, drafter(design, SCREEN).figure(phase))


@lru_cache(maxsize=16)
def drafter(design: Study, page: Page) -> "Drafter":
    return Drafter(design, page, None)


@lru_cache(maxsize=1)
def _moving_views(sheet: Sheet) -> dict[str, View]:
    assert sheet.motion.redraw
    return dict(sheet.motion.redraw(0.0, 0, True).views)


class Drafter:
    """Holds what is the same at every phase: the layout, the shapes of the links, and the frame."""

    def __init__(self, design: Study, page: Page, held: Sheet | None) -> None:
        self.design, self.page, self.analysis = design, page, analyze(design)
        self.chain, self.cycle, self.units = self.analysis.chain, self.analysis.cycle, design.units.value
        self.obstacle = obstacle(self.analysis)
        self.method = Construction.POLYGONS if self.obstacle else design.construction
        self.strict = self.method is Construction.POLYGONS and design.normals is Normals.DRAWN
        self.paths = Paths(self.analysis) if self.method is Construction.PATHS else None
        self.views = _moving_views(held) if held and held.motion.redraw else self._lay_out(self.figure(0.0))
        if held:  # it may be a bare sketch, whose place the mechanism keeps until the drag ends
            self.views = self.views | {
                name: self.views[name]._replace(origin=held.main.origin, scale=held.main.scale)
                for name in (SPACE, FRAME)
            }
        solid = self.method in (Construction.POLYGONS, Construction.PATHS) and not self.strict
        self.space = SpaceDiagram(self.analysis, self.views[SPACE], solid=solid)
        self.frame: list[Mark] = []
        pen = Pen(self.views[FRAME], self.frame)
        self.space.frame(pen)
        self.space.paths(pen, traced=self.method is Construction.POLYGONS)
        self.spots = mark_warnings(pen, self.space)
        speeds = np.abs(self.cycle.sampled.velocity).max(axis=0) * self.chain.speed
        self.velocity_scale = layout.round_scale(LONGEST / (float(np.quantile(speeds, 0.6)) or 1.0), self.units)

    def figure(self, phase: float) -> Figure:
        positions, senses = self.cycle.drive(np.array([phase]))
        sense, shown = float(np.ravel(senses)[0]), float(self.cycle.shown(positions[0]))
        drive = (
            shown % 360 if phase and self.cycle.round else shown,
            sense * self.chain.speed,
            sense * self.chain.speeding,
        )
        return Figure.of(self.chain, self.cycle.at(positions), 0, drive)

    def _polygons(self, figure: Figure, seconds: float | None = None) -> Polygons | None:
        plan = plan_for(figure)
        return construct(figure, plan, seconds) if plan else None

    def _lay_out(self, figure: Figure) -> dict[str, View]:
        analysis, page, room, extent = self.analysis, self.page, self.page.room, layout.reach(self.analysis)
        if self.paths:
            place = room._replace(right=room.left + 0.62 * room.width)
            link = self.design.centrodes
            extent = layout.widened(extent, self.paths.centrode(link).tolist() if link else [], 0.35)
            return layout.space_views(analysis, page, place, extent) | self.paths.views(room._replace(left=place.right))
        if self.method is Construction.POLYGONS:
            return self._lay_out_polygons(figure, extent)
        if self.method is Construction.KLEIN:
            return layout.space_views(analysis, page, room, extent.joined(klein.reach(figure)))
        if self.method is Construction.RESOLUTION:
            return layout.space_views(analysis, page, room, extent, 0.75 * LONGEST)
        place, side = room._replace(right=room.right - 52), room._replace(left=room.right - 52)
        extent = layout.widened(extent, [center.at for center in centers.locate(figure).values() if center.finite], 0.7)
        circle = View(CIRCLE, side, complex(side.center.real, side.top - 33), 18.0, Axis("x", ""), Axis("y", ""))
        return layout.space_views(analysis, page, place, extent, 16) | {CIRCLE: circle}

    def _lay_out_polygons(self, figure: Figure, extent: Box) -> dict[str, View]:
        place, *boxes = layout.split(self.page.room, extent)
        views = layout.space_views(self.analysis, self.page, place, extent, layout.PAD * (1 + self.strict))
        polygons = self._polygons(figure)
        first, second = [bounds(each.corners()) for each in polygons] if polygons else [Box(0, 0, 0, 0)] * 2
        extents = layout.polygon_reach(self.analysis, (first, second))
        return views | layout.polygon_views(boxes, extents, self.units, views[SPACE].scale if self.strict else None)

    def _fitted(self, figure: Figure, hold: bool) -> tuple[dict[str, View], Polygons | None]:
        """Each polygon as large as it can be; or, to `hold` them, at the scales for the cycle unless it outgrows those."""
        views, polygons = self.views, self._polygons(figure)
        if polygons:
            extents, own = [bounds(each.corners()) for each in polygons], [views[name] for name in POLYGONS]
            fits = [hold and layout.holds(view, extent) for view, extent in zip(own, extents, strict=True)]
            if not all(fits):
                anew = layout.polygon_views(
                    [view.box for view in own], extents, self.units, views[SPACE].scale if self.strict else None
                )
                views = views | {
                    name: anew[name] for name, fit in zip(POLYGONS, fits, strict=True) if self.strict or not fit
                }
            if self.strict:
                polygons = construct(figure, polygons.velocity.plan, views[POLYGONS[0]].scale / views[SPACE].scale)
        return views, polygons

    def _draft(self, phase: float, mode: int, hasty: bool) -> Draft:
        figure, method = self.figure(phase), self.method
        views, polygons = (
            self._fitted(figure, hasty or bool(mode)) if method is Construction.POLYGONS else (self.views, None)
        )
        draft = Draft(Board(self.page, views, hasty=hasty), self.space, figure)
        self._space_diagram(draft)
        seconds = self.velocity_scale / views[SPACE].scale
        if self.paths:
            self.paths.draw(draft, phase)
        elif method is Construction.KLEIN and (engine := klein.engine_of(self.chain)):
            klein.Klein(draft, engine).draw()
        elif method is Construction.CENTERS:
            CenterSteps(draft, seconds).draw()
        elif method is Construction.RESOLUTION and (polygons := self._polygons(figure)):
            Resolution(draft, polygons.velocity, seconds).draw()
        elif polygons:
            for polygon in polygons:
                polygon_steps.PolygonSteps(draft, polygon).draw()
                polygon_steps.measure(draft, polygon)
        else:
            with draft.board.step("No construction here", STUCK):
                pass
        return draft

    def measure(self, phase: float) -> dict[str, Value]:
        """What the method drawn reads off its own drawing, and the rest as the polygons give it."""
        draft = self._draft(phase, 0, True)
        own, draft.measured = draft.measured, {}
        for polygon in (self._polygons(draft.figure) or ()) if self.method is not Construction.POLYGONS else ():
            polygon_steps.measure(draft, polygon)
        return draft.measured | own

    def sheet(self, phase: float, mode: int, hasty: bool) -> Sheet:
        draft = self._draft(phase, mode, hasty)
        board, summary = draft.board, self._summary(draft.figure)
        advice = "Play the motion, or drag a handle, and every step follows."
        if self.method is Construction.POLYGONS and not klein.obstacle(self.chain):
            advice += " Klein's construction applies here too."
        with board.step("The finished drawing", f"{summary}. {advice}"):
            board.spots.update(self.spots)
        pose = Pose({}, (), tuple((0, handle) for handle in grips.handles(self.space, draft.figure)))
        modes = MODES if self.method is Construction.POLYGONS else ()
        motion = Motion(
            modes, phase_axis(self.cycle), lambda _phase, _mode: pose, self._reading, self._phase_at, self.sheet
        )
        scale = ratio(self.views[SPACE].scale / self.design.units.mm)
        return board.finish(self.design.title or self.design.kind.capitalize(), summary, scale, self.units, motion)

    def _reading(self, phase: float) -> float:
        shown = float(self.cycle.shown(self.cycle.drive(np.array([phase]))[0])[0])
        return shown % 360 if self.cycle.round else shown

    def _phase_at(self, shown: float) -> float:
        chain, cycle = self.chain, self.cycle
        return cycle.phase_at(
            cycle.samples[0] + math.radians(shown) if cycle.round else cycle.start + shown / chain.per - chain.stated
        )

    def _summary(self, figure: Figure) -> str:
        chain, speed = self.chain, self.chain.design.driver.speed
        if chain.ram:
            moving = words.vector(figure.rate * figure.guide(chain.ram).direction, self.units, 1)
            return f"Slider {chain.ram.point} at {words.driver_at(chain, figure.position)}, moving at {moving}"
        turning = (
            words.turning(figure.rate, 1)
            if speed is None
            else f"{amount(speed, 'rpm')} {words.sense(figure.rate)}".strip()
        )
        change = f", {'gaining' if chain.speeding > 0 else 'losing'} {words.rate(chain.speeding, 'rad', 2)}" * bool(
            chain.speeding
        )
        name = chain.crank or ""
        return (
            f"{name[:1].upper()}{name[1:]} at {words.driver_at(chain, figure.position)}, turning at {turning}{change}"
        )

    def _space_diagram(self, draft: Draft) -> None:
        board, figure, chain, pen = draft.board, draft.figure, self.chain, draft.board.pen(SPACE)
        scale = self.views[SPACE].scale
        note = f"scale {ratio(scale / self.design.units.mm)}"
        if self.method is Construction.KLEIN and figure.rate:
            note += "".join(
                f";  {layout.scale_words(scale / abs(figure.rate) ** order, self.units, order)}" for order in (1, 2)
            )
        elif self.method in (Construction.CENTERS, Construction.RESOLUTION):
            note += f";  {layout.scale_words(self.velocity_scale, self.units, 1)}"
        joints = words.listed(Letter.of(dyad.joint) for dyad in self.analysis.dyads)
        caption = f"Draw the mechanism to scale. {self._summary(figure)}."
        caption += " No speed is stated, so that one is taken." * (chain.design.driver.speed is None)
        caption += f" Arcs struck with the lengths of the links give {joints}." * bool(joints)
        caption += " The polygons' scales are chosen so that Ka = Kv²/Ks, which lets normals be drawn." * self.strict
        caption += f" The polygons are drawn, since the method asked for does not apply. {self.obstacle}" * bool(
            self.obstacle
        )
        with board.step("Space diagram", caption):
            board.name_view(FRAME, "Space diagram", note)
            pen.drawn += self.frame
            self.space.links(pen, figure)
            self.space.driver(pen, figure)
            if (
                self.method is Construction.CENTERS
                or (not self.paths and any(s.guide != chain.links[0] for s in chain.sliders))
                or chain.rollers
            ):
                self.space.numbers(pen, figure)
            for dyad in self.analysis.dyads:
                for ring in (locus for locus in (dyad.first, dyad.second) if isinstance(locus, Ring)):
                    center, sweep = figure.at[chain.points[ring.center]], min(16 * pen.mm / ring.radius, 1.0)
                    pen.arc(
                        center,
                        center + (figure.at[dyad.joint] - center) * complex(math.cos(sweep / 2), -math.sin(sweep / 2)),
                        sweep,
                        Role.ASIDE,
                    )
