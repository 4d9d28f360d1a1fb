"""What every construction of a linkage shares. A draft is made at one phase, and a moving sheet is drawn afresh."""

from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import ClassVar

from kinedraft.drawing import marks
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.frame_plate import shown_frame
from kinedraft.drawing.framing import HEADING
from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.layout.words import words_panels
from kinedraft.drawing.marks import Mark, Role
from kinedraft.drawing.paper import SCREEN, Page
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box, Motion, Sheet, Tie, View, ViewPlan
from kinedraft.field_paths import FieldPath
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.checks import construction_obstacle, drawn_construction
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.mounts import mounts
from kinedraft.linkages.analysis.polygons import NO_POLYGON, AccelerationPolygon, Polygon, Polygons, polygons_of
from kinedraft.linkages.analysis.words import RATES
from kinedraft.linkages.construction import crank_detail, exploded, frame, layout, legend
from kinedraft.linkages.construction.copies import copies_of, draw_copies
from kinedraft.linkages.construction.dimensions import Dimensioner
from kinedraft.linkages.construction.fault_marks import Spots, explain_limits, mark_warnings
from kinedraft.linkages.construction.handles import pose_with_handles
from kinedraft.linkages.construction.layout import FRAME, SPACE, Views
from kinedraft.linkages.construction.load_room import with_loads
from kinedraft.linkages.construction.looks import has_crankcase
from kinedraft.linkages.construction.room import Room
from kinedraft.linkages.construction.space_diagram import SpaceDiagram, seat_of_link
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.options import OF_FORCES, Construction
from kinedraft.linkages.solver.figure import Figure

FARTHEST_OWN_MARK = 1.0  # of the mechanism's size: a print takes in a teacher's marks that are so near

# Millimeters of paper.
CUT_SHORT_ARROW = 8.0  # a velocity that leaves the view is lettered this far along
LEAST_LETTERED_ARROW = 3.0


@dataclass
class Setting:
    """What is the same at every phase. The drafts of one sheet share it."""

    views: Views  # laid out for the whole cycle
    plan: ViewPlan
    space: SpaceDiagram
    frame_marks: list[Mark]
    spots: Spots
    still_marks: dict[str, list[Mark]] = field(default_factory=dict)  # see `LinkageDraft.draw_once`


class LinkageDraft(Draft[LinkageModel]):
    """The space diagram, and then one method of construction. A subclass gives `method_panels` and `draw_method`."""

    # The sizes that the design states, and the space diagram with the driver's own rates.
    takes_as_given: ClassVar[tuple[str, ...]] = ("chain", "figure_at")
    traces_paths: ClassVar[bool] = False  # the space diagram has the paths of the tracing points
    modes: ClassVar[tuple[str, ...]] = ()  # the ways in which its motion can be played

    def __init__(
        self,
        model: LinkageModel,
        page: Page = SCREEN,
        held: Sheet | None = None,
        *,
        hasty: bool = False,
        phase: float = 0.0,
        mode: int = 0,
        setting: Setting | None = None,
    ) -> None:
        self.title = model.design.kind.capitalize()
        self.chain = model.chain
        self.phase = phase
        self.figure = model.figure_at(phase)
        self.is_hasty = hasty
        self.holds_scales = hasty or mode > 0
        self._given_setting = setting
        self._lit_links: dict[str, tuple[marks.Line, ...]] = {}
        super().__init__(model, page, held, hasty=hasty)

    # What each method supplies.

    @abstractmethod
    def method_panels(self) -> Sequence[Panel]:
        """Return the space diagram's panel, and then any of the method's own."""

    @abstractmethod
    def draw_method(self) -> None:
        """Draw the steps that follow the space diagram, and measure what they find."""

    @property
    def has_solid_links(self) -> bool:
        """Whether links are bars. Plain lines hide nothing of a construction that is drawn over them."""
        return False

    @property
    def numbers_links(self) -> bool:
        """Whether its steps refer to links by their numbers."""
        return bool(self.chain.rollers) or any(slider.guide != GROUND for slider in self.chain.sliders)

    @property
    def lists_lengths(self) -> bool:
        """Whether the links' lengths are in a key, for want of room. The crank's circle is then left off too."""
        return False

    def draw_key(self, pen: Pen) -> None:
        """Write that key on the space diagram, unless the method has it in a view of its own."""

    def vector_scales(self) -> list[str]:
        """Return the scales of the vectors that it draws on the space diagram."""
        return []

    def letters_of_loads(self) -> Mapping[FieldPath, str]:
        """Return the letter by which its steps know each row of forces or springs, such as ("forces", 0)."""
        return {}

    def opening_remark(self) -> str:
        """Return what it adds to the caption of the space diagram."""
        return ""

    def closing_remark(self) -> str:
        """Return the last caption."""
        return f"{self.summary()}. Play the motion, or drag a handle, and every step follows."

    def answer(self) -> str:
        """Return the line that a screen has under the mechanism."""
        return legend.answer(self.model, self.measured_by_method)

    def measure_the_rest(self) -> None:
        """Measure on the two polygons, without drawing them, whatever the method itself has not given."""
        for polygon in polygons_of(self.figure) or ():
            self.measure_polygon(polygon)
        self.measured |= self.measured_by_method

    # Laying out.

    def panels(self) -> Sequence[Panel]:
        """Return the method's panels, with a picture of a chain that is all disks, and a print's words."""
        space, *others = self.method_panels()
        picture = [exploded.panel(self.chain, self.extent())] if exploded.applies_to(self.chain) else []
        return [space, *picture, *others, *words_panels(self.page)]

    @property
    def fitted_figure(self) -> Figure:
        """The position that the layout suits: a print's own, and on a screen the stated one at every phase."""
        return self.figure if self.page.printed else self.model.figure_at(0.0)

    def printed_figures(self) -> list[Figure]:
        """Return each position in which a print shows the mechanism."""
        return [self.figure]

    def traced_points(self) -> list[str]:
        """Return the points whose paths are on the space diagram."""
        return self.chain.traced if self.traces_paths else []

    def extent(self) -> Box:
        """Return what the space diagram takes in: on a print only what is drawn, and on a screen all that moves."""
        if self.page.printed:
            copies = [] if has_crankcase(self.chain) else copies_of(self.model, self.phase)  # or they are left off
            extent = layout.posed_extent(self.model, [*self.printed_figures(), *copies], self.traced_points())
            extent = with_loads(extent, self.model, [self.figure])
            return layout.widened(extent, layout.extremes_of(self._lesson_lines), FARTHEST_OWN_MARK)
        return with_loads(layout.swept_extent(self.model), self.model)

    @property
    def _lesson_lines(self) -> list[Mark]:
        return [mark for mark in self.page.lesson_lines if mark.view == SPACE]

    def space_panel(self, extent: Box, pad: float = layout.PAD, weight: float = layout.SPACE_WEIGHT) -> Panel:
        """Return the main panel. On a screen it has the answer at its foot."""
        return layout.space_panel(
            self.chain,
            extent,
            pad,
            layout.PRINTED_FOOT if self.page.printed else layout.LEGEND,
            weight,
        )

    def usual_views(self) -> Views:
        """Lay the panels out, and return the views that the sheet keeps while it moves."""
        return self.lay_out()

    def choose_views(self) -> Mapping[str, View]:
        """Return the views of the sheet's setting, which the first of its drafts makes."""
        if self._given_setting:
            self.setting = self._given_setting
        elif self.held:
            self.setting = self._new_setting(self._views_in_a_drag(self.held))
        elif self.page.printed:
            self.setting = self._new_setting(self.usual_views())
        else:
            key = (Setting, self.page)
            if key not in self.model.kept:
                self.model.kept[key] = self._new_setting(self.usual_views())
            self.setting = self.model.kept[key]
        self.view_plan = self.setting.plan
        return self.setting.views

    def _views_in_a_drag(self, held: Sheet) -> Views:
        """The mechanism keeps its place, even if that was on a bare sketch."""
        views = _views_in_motion(held) or self.usual_views()
        space = views[SPACE]._replace(origin=held.main.origin, scale=held.main.scale)
        return {**views, SPACE: space, FRAME: space._replace(name=FRAME)}

    def _new_setting(self, views: Views) -> Setting:
        figures = self.printed_figures() if self.page.printed else []
        space = SpaceDiagram(self.model, views[SPACE], solid=self.has_solid_links, only_in=figures)
        pen = Pen(views[FRAME], [])
        shown_frame(self.model, mounts).draw(pen)
        frame.draw_frame(pen, self.model, space)
        if not self.lists_lengths:
            frame.draw_crank_circle(pen, self.model, space)
        if self.traces_paths:
            frame.draw_traced_paths(pen, self.model, space)
        spots = mark_warnings(pen, self.model, space)
        return Setting(views, self.view_plan, space, pen.drawn, spots)

    # The steps.

    def construct(self) -> None:
        """Draw the space diagram and the method. A frame of motion measures no more than it shows."""
        self._draw_space_diagram()
        if exploded.EXPLODED in self.board.views:
            self._draw_exploded()
        self.draw_method()
        self._add_dimensions()
        self.measured_by_method = dict(self.measured)
        if not self.is_hasty:
            self.measure_the_rest()

    def _draw_space_diagram(self) -> None:
        space = self.setting.space
        pen = self.pen(SPACE)
        with self.step("Space diagram", self._space_caption()):
            self.pen(FRAME).title("Space diagram", ";  ".join([f"scale {self.scale}", *self.vector_scales()]))
            if self.lists_lengths:
                self.draw_key(self.pen(FRAME))
            pen.drawn += self.setting.frame_marks
            shown_frame(self.model, mounts).seat(self, SPACE)
            draw_copies(pen, space, copies_of(self.model, self.phase))
            space.draw_links(pen, self.figure)
            self._draw_loads(pen)
            for dyad in self.model.rod_dyads:
                space.draw_compass_arcs(pen, self.figure, dyad)
            # Only the numbers of instant centers are worth their time in a frame of motion.
            if self.numbers_links and (not self.is_hasty or self.model.design.construction is Construction.CENTERS):
                space.draw_numbers(pen, self.figure)

    def _draw_loads(self, pen: Pen) -> None:
        if self.model.design.shows_loads:
            from kinedraft.linkages.construction.given_loads import GivenLoads  # which brings the forces with it

            loads = GivenLoads(pen, self.model, self.setting.space, self.figure, self.phase, self.letters_of_loads())
            loads.draw()

    def _add_dimensions(self) -> None:
        """They belong to the first step, but are placed last, so as to keep clear of the whole construction."""
        steps = self.board.steps
        if not self.board.shows(SPACE):
            return
        pen = Pen(self.board.views[SPACE], [])
        drawn = [] if self.is_hasty else [mark for step in steps for mark in step.marks] + self._lesson_lines
        dimensioner = Dimensioner(pen, self.setting.space, self.figure, is_hasty=self.is_hasty, drawn=drawn)
        if dimensioner.seeks_room and not self.page.printed and self.model.design.has_loads:
            box = pen.view.box  # its loads leave the figure no spare room above the answer
            dimensioner.room.reserve(box._replace(top=layout.above_legend(box).bottom))
        detail = self._driver_view(dimensioner.room) if dimensioner.is_printed else None
        if detail:
            pen.drawn += crank_detail.draw(detail, self.model, self.setting.space)
        set_apart = crank_detail.points_shown(self.chain) if detail else []
        dimensioner.draw_all(with_links=not self.lists_lengths, set_apart=set_apart)
        if self.page.printed:
            explain_limits(dimensioner, self.model)
            for point in () if self.traces_paths else self.traced_points():
                if note := frame.straightness(self.model, point):
                    dimensioner.write_note(note, Role.PATH)
        steps[0] = steps[0]._replace(marks=(*steps[0].marks, *pen.drawn))

    def _driver_view(self, room: Room) -> View | None:
        """Return a print's view of the driver alone: its panel, or else a clear corner, if it needs one."""
        if crank_detail.VIEW in self.board.views:
            return self.board.views[crank_detail.VIEW] if self.board.shows(crank_detail.VIEW) else None
        view = crank_detail.view_for(self.model, self.setting.space, room)
        if view:
            self.board.views[view.name] = view
            room.reserve(view.box._replace(top=view.box.top + HEADING))
        return view

    def _draw_exploded(self) -> None:
        caption = "Seen end-on, the disks hide one another. So draw them again, apart along their shafts."
        if self.setting.space.looks.tongues:
            caption += " Each tongue slides in the groove that faces it, so those two disks must turn alike."
        with self.step("The parts", caption):
            exploded.draw(self.pen(exploded.EXPLODED), self.setting.space.looks, self.figure)

    def _space_caption(self) -> str:
        sentences = [f"Draw the mechanism to a scale of {self.scale}, from its fixed points. {self.summary()}."]
        if not self.chain.has_speed and not self._is_static:
            sentences.append("No speed is stated, so that one is assumed.")
        joints = words.listed(Letter.of(dyad.joint) for dyad in self.model.rod_dyads)
        if joints:
            sentences.append(f"Find {joints} by drawing arcs whose radii are the lengths of the links.")
        sentences.append(self.opening_remark())
        obstacle = construction_obstacle(self.chain)
        if obstacle:
            sentences.append(f"The polygons are drawn, since the method asked for does not apply. {obstacle}")
        return " ".join(filter(None, sentences))

    @property
    def _is_static(self) -> bool:
        """Whether it is of the forces in a chain with no speed, which are those of a motion too slow for inertia."""
        return drawn_construction(self.chain) in OF_FORCES and not self.chain.has_speed

    def summary(self) -> str:
        """Return where the driver is, and how it moves."""
        return legend.driving(self.figure, is_slow=self._is_static)

    def conclude(self) -> None:
        """Write the answer under the mechanism, unless the sheet is a print, which has a table of them."""
        with self.step("The finished drawing", self.closing_remark()):
            if not self.page.printed:
                legend.write(self.pen(SPACE), self.answer())
        self.board.spots.update(self.setting.spots)

    def motion(self) -> Motion:
        """Return the motion, in which nothing is posed: each phase has a whole sheet of its own."""
        cycle = self.model.cycle
        pose = pose_with_handles(self.model, self.setting.space, self.figure)
        redraw = partial(_redraw, type(self), self.model, self.page, None if self.page.printed else self.setting)
        seat = partial(seat_of_link, self.figure)
        return Motion(self.modes, layout.phase_axis(cycle), pose, cycle.reading, cycle.phase_at, redraw, seat=seat)

    # For the steps of the methods.

    def say_no_construction(self) -> None:
        """Add the step that stands for a construction that cannot be drawn in this position."""
        self.board.remark("No construction here", NO_POLYGON)

    def measure_polygon(self, polygon: Polygon) -> None:
        """Measure the rate of every point, link and slide on a polygon."""
        for name, reading in polygon.readings(self.chain):
            self.measure(name, reading)
        if isinstance(polygon, AccelerationPolygon) and not self.is_hasty:
            for name, vector in Polygons(polygon.velocities, polygon).relative_readings(self.chain):
                self.measure(name, vector)

    def draw_once(self, view: str, name: str, draw: Callable[[Pen], None]) -> None:
        """Add marks that are the same at every phase. Only the first draft of a sheet calls `draw` for them."""
        still_marks = self.setting.still_marks
        if name not in still_marks:
            pen = Pen(self.board.views[view], [])
            draw(pen)
            still_marks[name] = pen.drawn
        self.pen(view).drawn += still_marks[name]

    def tie(self, pen: Pen, start: complex, end: complex, result: str, links: list[str]) -> None:
        """Make a vector light up its links and its row of results."""
        vector = marks.Line(pen.view.name, Role.ASIDE, start, end)
        lit = tuple(line for link in links for line in self._lit(link))
        self.board.ties.append(Tie(vector, result, lit, len(self.board.steps)))

    def point_vector(self, pen: Pen, start: complex, end: complex, point: str, order: int) -> None:
        """Draw the velocity or the acceleration of a point."""
        pen.vector(start, end, Role.VELOCITY if order == 1 else Role.ACCELERATION)
        links = self.chain.holders.get(point)
        if links:
            self.tie(pen, start, end, f"{point}.{RATES[order]}", links)

    def velocity_arrow(self, tail: complex, arrow: complex, point: str, subscript: str) -> None:
        """Draw a velocity on the space diagram. One that would leave the view is cut short, and has no head."""
        pen = self.pen(SPACE)
        if pen.shows(tail + arrow):
            self.point_vector(pen, tail, tail + arrow, point, order=1)
        else:
            pen.rule(tail, tail + arrow, role=Role.VELOCITY, over=0)
            arrow *= CUT_SHORT_ARROW * pen.mm / abs(arrow or 1)
        if abs(arrow) > LEAST_LETTERED_ARROW * pen.mm and pen.shows(tail):
            pen.label("v", tail + arrow, arrow, Role.VELOCITY, subscript)

    def show_link(self, link: str) -> None:
        """Pick out the link that this step is about."""
        self.pen(SPACE).drawn += self._lit(link)

    def _lit(self, link: str) -> tuple[marks.Line, ...]:
        if link not in self._lit_links:
            self._lit_links[link] = self.setting.space.lit(self.figure, link)
        return self._lit_links[link]


def _redraw(
    draft: type[LinkageDraft],
    model: LinkageModel,
    page: Page,
    setting: Setting | None,
    phase: float,
    mode: int,
    hasty: bool,
) -> Sheet:
    """A print has no `setting` to share, since it is fitted to its own position."""
    return draft(model, page, hasty=hasty, phase=phase, mode=mode, setting=setting).sheet()


@lru_cache(maxsize=1)  # every frame of a drag asks this of one sheet, and the answer costs a whole drawing
def _views_in_motion(sheet: Sheet) -> Views | None:
    """Return the views that a sheet has while it moves. A bare sketch has none."""
    return sheet.motion.redraw(0.0, 0, True).views if sheet.motion.redraw else None
