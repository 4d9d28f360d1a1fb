"""The method of free bodies and force polygons: its panels, their scales, and its steps."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import NamedTuple

from kinedraft.drawing.framing import HEADING, scale_in_words, size_of
from kinedraft.drawing.layout import panels
from kinedraft.drawing.layout.arranging import Shape
from kinedraft.drawing.layout.panels import FAR_OFF, Panel, Setting
from kinedraft.drawing.layout.small_prints import ROOMY_PAPER
from kinedraft.drawing.marks import Role
from kinedraft.drawing.paper import DoesNotFitError, paper_unit, round_scale
from kinedraft.drawing.sheet import Axis, Box, View
from kinedraft.field_paths import FieldPath
from kinedraft.linkages.construction import rows
from kinedraft.linkages.construction.arrangements import size_on_paper
from kinedraft.linkages.construction.draft import LinkageDraft
from kinedraft.linkages.construction.layout import SPACE, Views
from kinedraft.linkages.construction.statics import force_table, friction_circles, shelves
from kinedraft.linkages.construction.statics.captions import Captions
from kinedraft.linkages.construction.statics.figures import Figures
from kinedraft.linkages.construction.statics.shelves import Need, Shelving
from kinedraft.linkages.construction.statics.steps import ForceSteps
from kinedraft.linkages.statics.loading import roughness_of, statics_at
from kinedraft.linkages.statics.members import Joint, Pair
from kinedraft.linkages.statics.readings import readings
from kinedraft.linkages.statics.solution import Statics
from kinedraft.numerics.rounding import round_up
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import shown_unit

BODIES = "free_bodies"
POLYGONS = "force_polygons"
TITLES = {BODIES: "Free bodies", POLYGONS: "Force polygons"}
KEY = "F₂₃ is the force of 2 on 3. The frame is 1."

SPACE_WEIGHT = 1.7
BODIES_WEIGHT = 2.5
POLYGONS_WEIGHT = 1.5
BODY_SHARE = 1.2  # of the space diagram's scale, which the free bodies ask for
ROUGH_BODY_SHARE = 1.7  # the same, if they have friction circles to show
LEAST_GROWTH = 1.4  # from the least scale that can be read to the usual one
MOST_BODY_SHARE = 2.0  # and which they may reach
FORCE_SCALES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)  # times a power of ten, to the centimeter or the inch
# The factors by which a small figure is enlarged, and the share of the largest figure that it may then reach.
ENLARGING = {BODIES: ((2, 5, 10), 0.75), POLYGONS: ((5, 10, 100), 0.8)}
SOUGHT_POSITIONS = (90.0, 180.0, 270.0)  # phases at which a load is sought, if none acts in the stated position
MOST_ON_A4 = {BODIES: 4, POLYGONS: 3}  # a small print with more makes no room for the lesser ones
FRICTION_CIRCLES_ON_A4 = 3
# What is tried in turn on a crowded page: a share of the figures' usual scales, and of their usual number.
ECONOMIES = ((0.7, 1.0), (0.5, 1.0), (0.5, 0.55), (0.5, 0.35), (0.5, 0.0))

# Millimeters of paper.
LEAST_SPACE = 65.0  # the diagonal of the space diagram
POLYGON_SPAN = 95.0  # of the largest, at a zoom of 1
MOST_POLYGON_SPAN = 120.0
PAPER_FOR_A_BODY = 6500.0  # these two are areas of the whole page, for each figure that the layout makes room for
PAPER_FOR_A_POLYGON = 10_000.0
HEADINGS = {BODIES: complex(74, HEADING + rows.NOTE_PITCH), POLYGONS: complex(66, HEADING)}
EMPTY_PANEL = 30j


class _Shelf(NamedTuple):
    """The figures of one panel, as they have been placed."""

    needs: Mapping[str, Need]  # by their views
    left_off: int  # for want of room


class ForcesDraft(LinkageDraft):
    """Each member as a free body, and the polygons of its forces."""

    takes_as_given = (*LinkageDraft.takes_as_given, "diameter_at")
    has_solid_links = True
    numbers_links = True
    _share_of_scales = 1.0  # these two are lowered by the `ECONOMIES`
    _share_of_figures = 1.0

    @cached_property
    def statics(self) -> Statics:
        """The moves in this position."""
        return statics_at(self.model, self.phase)

    @cached_property
    def figures(self) -> Figures:
        """The figures that they are drawn in."""
        return Figures(self.statics)

    @cached_property
    def _fitted_figures(self) -> Figures:
        """Those that the panels are laid out for. A screen keeps room for a load that is off its stroke just now."""
        if self.page.printed:
            return self.figures
        figures = Figures(statics_at(self.model, 0.0)) if self.phase else self.figures
        for phase in SOUGHT_POSITIONS:
            if not figures.bodies:
                figures = Figures(statics_at(self.model, phase))
        return figures

    @cached_property
    def _diameters(self) -> dict[str, float]:
        return {pin: self.model.diameter_at(pin) for pin in self.chain.pins}

    def letters_of_loads(self) -> Mapping[FieldPath, str]:
        """Return the letters that the loads have on the free bodies."""
        return {load.row: str(load.force.name) for load in reversed(self.statics.whole.loads) if load.row}

    # Laying out.

    def method_panels(self) -> Sequence[Panel]:
        """Return the space diagram, the free bodies and the polygons, any friction circles, and the table."""
        space = self.space_panel(self.extent(), weight=SPACE_WEIGHT)
        assert isinstance(space, panels.Figure)
        shown: list[Panel] = [space]
        for name in (BODIES, POLYGONS):
            forms = partial(self._forms, name, space.growth)
            shown.append(panels.Custom(name, TITLES[name], forms, partial(self._whole_view, name), has_scale=True))
        if self._rough_joints:
            shown.append(friction_circles.panel(len(self._rough_joints)))
        joints = len(self.statics.structure.joints)
        if joints <= force_table.MOST_JOINTS:
            shown.append(force_table.panel(joints))
        return shown

    def usual_views(self) -> Views:
        """Lay the panels out, with smaller or fewer figures if the space diagram would be too small to read."""
        has_stated_scale = self.page.scale or self.model.design.sheet.scales
        for economy in () if has_stated_scale else ECONOMIES:
            with suppress(DoesNotFitError):
                views = self.lay_out()
                if size_on_paper(views[SPACE], self.extent()) >= LEAST_SPACE:
                    return views
            self._share_of_scales, self._share_of_figures = economy
        return self.lay_out()

    def spare_views(self) -> Sequence[str]:
        """Return the table, since a print has its answers, and the friction circles if there are many."""
        has_many = len(self._rough_joints) > FRICTION_CIRCLES_ON_A4
        return [force_table.VIEW, *([friction_circles.VIEW] if has_many else [])]

    @cached_property
    def _rough_joints(self) -> list[Joint]:
        radii = roughness_of(self.model).radii
        return [joint for joint in self.statics.structure.joints if joint.pair is Pair.PIN and joint.point in radii]

    def _needs(self, name: str, figures: Figures) -> list[Need]:
        """Return all the figures of a panel. A scale that the user has stated holds for every one of them."""
        needs = [each.need for each in (figures.bodies.values() if name == BODIES else figures.polygons)]
        return needs if name in self.model.design.sheet.scales else shelves.enlarged(needs, *ENLARGING[name])

    def _chief(self, name: str, needs: list[Need]) -> list[Need]:
        """Return those that room is made for. A small print with many has the lesser ones only if they fit as well."""
        is_small_print = self.page.printed and max(self.page.width, self.page.height) < ROOMY_PAPER
        is_asked_for = self.model.design.sheet.print_all or any(need.name in self.page.drawn_on for need in needs)
        if is_small_print and len(needs) > MOST_ON_A4[name] and not is_asked_for:
            return [need for need in needs if not need.is_lesser] or needs
        return needs

    def _unit(self, name: str) -> str:
        return self.units.value if name == BODIES else shown_unit(Dimension.FORCE, self.units).name

    def _forms(self, name: str, space_growth: float, setting: Setting) -> list[Shape]:
        needs = self._chief(name, self._needs(name, self._fitted_figures))
        if not needs:
            return [Shape(HEADINGS[name] + (0j if self.page.printed else EMPTY_PANEL), spreads=False)]
        least = shelves.legible_scale(needs)
        paper = PAPER_FOR_A_BODY if name == BODIES else PAPER_FOR_A_POLYGON
        most = max(int(self._share_of_figures * self.page.width * self.page.height / paper), 1)
        needs = sorted(needs, key=lambda need: need.is_lesser)[:most] if len(needs) > most else needs
        weight = BODIES_WEIGHT if name == BODIES else POLYGONS_WEIGHT
        stated = setting.stated_scale(name, self._unit(name))
        if stated:
            return shelves.shapes_for(needs, stated, stated, HEADINGS[name], weight)
        share = ROUGH_BODY_SHARE if self._rough_joints else BODY_SHARE
        growth = share * space_growth if name == BODIES else POLYGON_SPAN / max(need.span for need in needs)
        usual = self._share_of_scales * shelves.USUAL_ZOOM * growth
        if any(need.can_be_enlarged for need in needs):
            usual = max(usual, LEAST_GROWTH * least)
        return shelves.shapes_for(needs, min(least, usual), usual, HEADINGS[name], weight)

    def _whole_view(self, name: str, cell: Box, _shape: int, _setting: Setting) -> dict[str, View]:
        unit = self._unit(name)
        return {name: View(name, cell, 0j, 1.0, Axis("x", unit), Axis("y", unit))}

    def choose_views(self) -> Mapping[str, View]:
        """Give each figure a view of its own, within its panel. The panels come last, since they lie under those."""
        views = dict(super().choose_views())
        self._shelves: dict[str, _Shelf] = {}
        for name in (BODIES, POLYGONS):
            if name not in views:  # a drag has brought this method with it
                views[name] = self._whole_view(name, FAR_OFF, 0, self.layout_setting)[name]
                self.view_plan = self.view_plan._replace(hidden=self.view_plan.hidden | {name})
        wholes = {name: views.pop(name) for name in (BODIES, POLYGONS)}
        views = {name: view for name, view in views.items() if not name.startswith(("body_", "polygon_"))}
        hidden = {name for name in self.view_plan.hidden if not name.startswith(("body_", "polygon_"))}
        for name, whole in wholes.items():
            needs = self._needs(name, self.figures)
            room = whole.box._replace(top=whole.box.top - HEADINGS[name].imag)
            chief = self._chief(name, needs)
            shelving = self._shelving(name, chief, room, views[SPACE].scale)
            if len(chief) < len(needs):
                shelving = shelves.shelved_at(shelving.scale, needs, room) or shelving
            cells = {} if name in hidden else shelves.cells_of(shelving, needs, room)
            wholes[name] = whole._replace(scale=shelving.scale, origin=whole.box.center)
            views |= {need.name: self._own_view(wholes[name], need, cells.get(need.name)) for need in needs}
            hidden |= {need.name for need in needs if need.name not in cells}
            shown = {need.name: need for need in needs if need.name in cells}
            self._shelves[name] = _Shelf(shown, left_off=len(needs) - len(shown))
        self.view_plan = self.view_plan._replace(hidden=frozenset(hidden))
        return views | wholes

    @staticmethod
    def _own_view(whole: View, need: Need, cell: Box | None) -> View:
        if cell is None:
            return whole._replace(name=need.name, box=FAR_OFF, origin=FAR_OFF.center)
        origin = cell.center - 0.5j * shelves.TITLE - need.box_at(whole.scale).center
        return whole._replace(name=need.name, box=cell, origin=origin, scale=whole.scale * need.times)

    def _shelving(self, name: str, needs: Sequence[Need], room: Box, space_scale: float) -> Shelving:
        """A frame of motion keeps the arrangement of the last sheet that stood still, so that nothing jumps."""
        rounded: Callable[[float], float] = self._round_force_scale
        most = MOST_POLYGON_SPAN / (max((need.span for need in needs), default=0.0) or 1.0)
        if name == BODIES:
            rounded = self._round_body_scale
            most = MOST_BODY_SHARE * space_scale
        stated = self.layout_setting.stated_scale(name, self._unit(name))
        if stated:
            return shelves.shelve(needs, room, stated, rounded, is_stated=True)
        key = (Shelving, name, self.page)
        held: Shelving | None = self.model.kept.get(key) if self.is_hasty else None
        if held and (kept := shelves.kept_up(held, needs, room, rounded)):
            return kept
        shelving = shelves.shelve(needs, room, most, rounded)
        if needs and not self.page.printed and not held:
            self.model.kept[key] = shelving
        return shelving

    def _round_force_scale(self, scale: float) -> float:
        paper_length, _ = paper_unit(self.units)
        return paper_length / round_up(paper_length / scale, FORCE_SCALES)

    def _round_body_scale(self, scale: float) -> float:
        return round_scale(scale / self.units.mm, self.page) * self.units.mm

    # The steps.

    def opening_remark(self) -> str:
        """Return how the members are numbered."""
        return "Number the links and the blocks. The frame is 1."

    def draw_method(self) -> None:
        """Draw the friction circles, each free body with its polygon, and the table."""
        statics = self.statics
        captions = Captions(statics)
        diameters = self._diameters
        self._headed: set[str] = set()
        for name, reading in readings(statics):
            self.measure(name, reading)
        if not statics.whole.loads and not statics.obstacle:
            with self.step("No load here", "No load acts in this position, so every force is zero."):
                self._say_for_the_figures("No load acts in this position.")
            return
        if any(load.force.name.body.endswith("ⁱ") for load in statics.whole.loads):
            self.board.remark("Inertia forces", captions.inertia())
        if statics.rubs:
            with self.step("Friction", captions.friction(diameters)):
                joints = [joint for joint in self._rough_joints if joint in statics.rubs]
                if joints and friction_circles.VIEW in self.board.views and self.board.shows(friction_circles.VIEW):
                    friction_circles.draw(self.pen(friction_circles.VIEW), statics, joints)
        if held := [joint for joint in statics.structure.joints if joint.roller and joint.axis]:
            self.board.remark("A wheel on an arm", captions.wheels_on_arms(held))
        ForceSteps(self, self.figures, self._head).draw()
        if statics.obstacle:
            with self.step("No construction here", f"{statics.obstacle} The computed results still hold."):
                self._say_for_the_figures("They cannot be drawn in this position.")
        if statics.whole.found and force_table.VIEW in self.board.views:
            with self.step("The forces", captions.table()):
                force_table.draw(self.pen(force_table.VIEW), captions)

    def _say_for_the_figures(self, note: str) -> None:
        """Write a note in the place of the free bodies, if there are none."""
        if BODIES not in self._headed and self.board.shows(BODIES):
            self.pen(BODIES).title(TITLES[BODIES])
            rows.write_note(self.pen(BODIES), note)

    def _head(self, view: str) -> None:
        """Write the title of a figure when it is first drawn in, and that of its panel if it is the first there."""
        name = BODIES if view.startswith("body_") else POLYGONS
        shelf = self._shelves[name]
        if name not in self._headed and self.board.shows(name):
            pen = self.pen(name)
            note = size_of(pen.view) if name == BODIES else scale_in_words(pen.view, self.units)
            pen.title(TITLES[name], f"{note}; {shelf.left_off} left off" if shelf.left_off else note)
            if name == BODIES:
                rows.write_note(pen, KEY)
        is_new = view not in self._headed
        self._headed |= {name, view}
        if not is_new or view not in shelf.needs:
            return
        pen = self.pen(view)
        need = shelf.needs[view]
        top = pen.view.origin.imag + need.box_at(pen.view.scale / need.times).top + shelves.TITLE / 2
        pen.text(need.title, pen.view.from_paper(complex(pen.view.box.center.real, top)), Role.AXIS)

    def answer(self) -> str:
        """Return what the drive must supply."""
        driver = self.statics.structure.joints[-1]
        force = self.statics.whole.found.get(driver)
        if force is None:
            return ""
        amount = Captions(self.statics).amount(force).replace("counterclockwise", "ccw").replace("clockwise", "cw")
        return f"Driving {'force' if driver.slider else 'torque'}: {amount}"
