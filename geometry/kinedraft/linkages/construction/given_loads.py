"""The stated loads on the space diagram: forces and torques, masses, gravity, springs and dampers."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from kinedraft.drawing import symbols
from kinedraft.drawing.framing import HEADING
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import bounds
from kinedraft.field_paths import FieldPath
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.construction import load_signs as signs
from kinedraft.linkages.construction.looks import Looks
from kinedraft.linkages.construction.space_diagram import PIN_RADIUS, SpaceDiagram, nearest_on
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.loads import Force, PointMass, Spring
from kinedraft.linkages.design.options import Construction
from kinedraft.linkages.forces.applied import AppliedLoad
from kinedraft.linkages.forces.masses import Mass, own_mass, usual_center
from kinedraft.linkages.forces.motion import ChainMotion
from kinedraft.linkages.forces.sites import Site, site_of, slider_under
from kinedraft.linkages.forces.springs import spring_ends
from kinedraft.linkages.forces.tables import pushes_backward
from kinedraft.linkages.sketcher.load_list import spring_sizes
from kinedraft.linkages.solver.chain import Body, Chain, Slider
from kinedraft.linkages.solver.figure import Figure
from kinedraft.plane.points import dot, heading, unit
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number, format_quantity

IDLE = Role.POSITION  # the faint pen of a load that is off its stroke
FITTED_POSITIONS = 8  # of the cycle, in which a screen has room for each arrow
WEIGHED_DIGITS = 3
# In these, a force's words start with its letter, and need room so as not to run into the next view.
LETTERING_FORCES = (Construction.FORCES, Construction.VIRTUAL_WORK)

# Millimeters of paper.
GRAVITY_PLACE = -3.0 - 2.0j  # of its arrow's tail, from the view's right edge and the foot of its title
ON_THE_LINK = 2.5  # a load that is farther from its link has a bracket
BLOCK_LEADER = -1.8 - 1.5j  # from a block's pin to the end of the leader for its mass
WORDS_OF_A_FORCE = 14.0  # past the end of a level arrow, and beyond the view's usual margin
DAMPER_OFFSET = 5.0  # from the spring that it works beside
DAMPER_LEAD = 0.15  # of their length


class Arrow(NamedTuple):
    """How a force is drawn."""

    at: complex
    way: complex
    pushes: bool  # its head is at its point, since its line leaves that through the body
    clear: float  # millimeters of paper, of a pin or a block

    def along(self, distance: float, mm: float) -> complex:
        """Return the place so many millimeters of paper from its end at the body, toward its free end."""
        return self.at + (-self.way if self.pushes else self.way) * (self.clear + distance) * mm


# Where the loads are.


def turn_of(figure: Figure, body: Body) -> complex:
    """Return the direction of a link's base, or of a block's guide."""
    return figure.guide(body).direction if isinstance(body, Slider) else figure.turn[body]


def place_of(figure: Figure, site: Site) -> complex:
    """Return where a site is in this figure."""
    return figure.at[site.body.point] if isinstance(site.body, Slider) else figure.carried(site.body, site.place)


def middle_of(figure: Figure, link: str) -> complex:
    """Return the place about which a torque on a link is drawn."""
    return figure.carried(link, usual_center(figure.chain, link))


def upper_side(figure: Figure, link: str) -> complex:
    """Return the direction across a link that is away from the rest of the chain."""
    across = 1j * figure.turn[link]
    return across if dot(across, middle_of(figure, link) - figure.middle) >= 0 else -across


def pivot_of_counterweight(chain: Chain, row: PointMass) -> str | None:
    """Return the fixed point that a counterweight turns about, or None if the mass is no such thing."""
    body = site_of(chain, row).body
    return chain.pivot(body) if row.counterweight and isinstance(body, str) else None


def hinge_of(figure: Figure, row: Spring) -> complex:
    """Return the pin that a torsion spring is wound on, or its link's first point if its two links share none."""
    shapes = figure.chain.shapes
    link = row.link or GROUND
    pins = [point for point in shapes[link] if point in shapes[row.against or GROUND]]
    return figure.at[pins[0]] if pins else figure.origin[link]


def stated_way(figure: Figure, row: Force) -> complex:
    """Return the direction that a force states. One that only opposes the motion is given that of its body."""
    turn = turn_of(figure, site_of(figure.chain, row).body)
    slider = slider_under(figure.chain, row)
    if row.is_pressure and slider:
        return figure.guide(slider).direction * (-1 if pushes_backward(row) else 1)
    if row.force is None and row.direction is None:
        return turn
    way = unit(complex(*row.force)) if row.force else heading(math.radians(row.direction or 0.0))
    return way * turn if row.turns else way


def arrow_of(figure: Figure, row: Force, way: complex, looks: Looks | None = None) -> Arrow:
    """Return a force's arrow. It lies on the side of its point that is clear of the links."""
    site = site_of(figure.chain, row)
    at = place_of(figure, site)
    if row.point is None:
        return Arrow(at, way, bool(dot(way, upper_side(figure, row.link or GROUND)) < 0), 0.0)
    pushes = bool(dot(way, figure.outward(row.point)) < 0)
    if not isinstance(site.body, Slider):
        return Arrow(at, way, pushes, PIN_RADIUS)
    outward = (-way if pushes else way) / turn_of(figure, site.body)
    return Arrow(at, way, pushes, _reach_of_block(site.body, outward, looks))


def _reach_of_block(block: Slider, outward: complex, looks: Looks | None) -> float:
    """Return the millimeters of paper from a block's pin to its edge, or to a piston's crown, in its own frame."""
    corners = np.array([symbols.BLOCK, -symbols.BLOCK])
    if looks and looks.on_block.get(block):
        corners = np.concatenate([piece.outline for piece in looks.on_block[block]]) / looks.mm
    box = bounds(corners)
    within = box.clip(0j, outward * (box.width + box.height))
    return abs(within[1]) if within else PIN_RADIUS


def extremes_of_loads(model: LinkageModel, figures: list[Figure] | None, mm: float) -> list[complex]:
    """Return the places that the loads reach: in these figures, or else all through the cycle."""
    if figures is None and not model.fault:
        phases = np.linspace(0.0, model.cycle.length, FITTED_POSITIONS, endpoint=False).tolist()
        figures = [model.figure_at(phase) for phase in phases]
    return [place for figure in figures or [model.figure] for place in _extremes(figure, mm)]


def _extremes(figure: Figure, mm: float) -> Iterator[complex]:
    chain = figure.chain
    design = chain.design
    for name, link in design.links.items():
        if link.center:
            yield figure.carried(name, complex(*link.center))
    yield from (place_of(figure, site_of(chain, row)) for row in design.masses)
    words = WORDS_OF_A_FORCE * mm if design.construction in LETTERING_FORCES else 0.0
    for force in design.forces:
        if not force.is_torque:
            arrow = arrow_of(figure, force, stated_way(figure, force))
            free_end = arrow.along(signs.ARROW, mm)
            sideways = unit(free_end - arrow.at).real
            yield from (arrow.at, free_end, free_end + sideways * abs(sideways) * words)
    for spring in design.springs:
        if not spring.is_torsion:
            yield from (place_of(figure, end) for end in spring_ends(chain, spring))


# Drawing them.


class GivenLoads:
    """Draws the loads of a chain in one position, each with its size."""

    def __init__(
        self,
        pen: Pen,
        model: LinkageModel,
        space: SpaceDiagram,
        figure: Figure,
        phase: float,
        letters: Mapping[FieldPath, str],
    ) -> None:
        """A row that has one of the `letters` has that written before its size."""
        self.pen = pen
        self.model = model
        self.looks = space.looks
        self.figure = figure
        self.chain = model.chain
        self.phase = phase
        self.letters = letters

    def draw(self) -> None:
        """Draw gravity, the masses and the springs, and then the forces and the torques."""
        design = self.chain.design
        if design.gravity:
            box = self.pen.view.box
            signs.gravity(self.pen, self.pen.view.from_paper(complex(box.right, box.top - HEADING) + GRAVITY_PLACE))
        self._draw_masses()
        for number, spring in enumerate(design.springs):
            name = self._lettered(("springs", number), spring_sizes(spring, design.units))
            if spring.is_torsion:
                self._draw_torsion_spring(spring, name)
            else:
                self._draw_spring(spring, name)
        if design.forces:
            motion = None if self.model.fault else ChainMotion(self.model, np.array([self.phase]))
            for number, force in enumerate(design.forces):
                self._draw_force(number, force, motion)

    def _amount(self, value: float, dimension: Dimension, digits: int = 4) -> str:
        return format_quantity(value, dimension, self.model.units, digits)

    def _lettered(self, path: FieldPath, size: str) -> str:
        return f"{self.letters[path]} = {size}" if path in self.letters else size

    def _draw_bracket(self, site: Site) -> None:
        """Join a place that is off its link to the nearest part of that link."""
        if isinstance(site.body, Slider) or site.body == GROUND:
            return
        at = place_of(self.figure, site)
        nearest = nearest_on(self.figure, site.body, at)
        if abs(nearest - at) > ON_THE_LINK * self.pen.mm:
            self.pen.line(nearest, at, Role.LINK)

    def _draw_masses(self) -> None:
        pen = self.pen
        design = self.chain.design
        for name, link in design.links.items():
            is_weighed = link.mass is None and design.masses_from_parts and not self.model.fault
            mass, center, _ = own_mass(self.model, name) if link.mass or is_weighed else Mass(0.0)
            if mass:  # a part with no material weighs nothing, and a check says so
                self._draw_bracket(Site(name, center))
                words = self._amount(mass, Dimension.MASS, WEIGHED_DIGITS if is_weighed else 4)
                signs.mass_center(pen, self.figure.carried(name, center), words, -upper_side(self.figure, name))
        for slide in design.slides:
            sizes = [self._amount(slide.mass, Dimension.MASS)] if slide.mass else []
            sizes += [f"μ = {format_number(slide.friction)}"] if slide.friction else []
            if sizes:
                pen.name_part(
                    ", ".join(sizes), self.figure.at[slide.point] + BLOCK_LEADER * pen.mm, BLOCK_LEADER, Role.FORCE
                )
        for row in design.masses:
            site = site_of(self.chain, row)
            at = place_of(self.figure, site)
            words = self._amount(row.mass, Dimension.MASS)
            if pivot := pivot_of_counterweight(self.chain, row):
                signs.counterweight(pen, self.figure.at[pivot], at, words)
            else:
                self._draw_bracket(site)
                signs.point_mass(pen, at, words, at - self.figure.middle)

    def _draw_spring(self, row: Spring, name: str) -> None:
        pen = self.pen
        one, other = spring_ends(self.chain, row)
        near = place_of(self.figure, one)
        far = place_of(self.figure, other)
        self._draw_bracket(one)
        pen.dot(near, Role.FORCE)
        if row.anchor:
            signs.anchor(pen, far, near - far)
        if row.rate is None:
            signs.damper(pen, far, near, name)
            return
        signs.coil(pen, far, near, name, row.free_length or 0.0)
        if row.damping or row.push:
            lead = DAMPER_LEAD * (near - far)
            across = 1j * unit(near - far) * DAMPER_OFFSET * pen.mm
            across *= -1 if across.imag > 0 else 1  # the name is above
            pen.line(far, far + lead + across, Role.FORCE)
            signs.damper(pen, far + lead + across, near - lead + across)
            pen.line(near - lead + across, near, Role.FORCE)

    def _draw_torsion_spring(self, row: Spring, name: str) -> None:
        figure = self.figure
        hinge = hinge_of(figure, row)
        toward_link = middle_of(figure, row.link or GROUND) - hinge
        if row.torsion_rate is None:
            self.pen.ring(name, hinge, signs.SPIRAL_RADII[0] + PIN_RADIUS, Role.FORCE)
            self.pen.circle(hinge, signs.SPIRAL_RADII[0] * self.pen.mm, Role.FORCE)
            return
        is_on_frame = row.against in (None, GROUND)
        toward_other = -1j if is_on_frame else middle_of(figure, row.against or GROUND) - hinge
        signs.spiral(self.pen, hinge, toward_other, toward_link, name)

    def _draw_force(self, number: int, row: Force, motion: ChainMotion | None) -> None:
        """A chain that does not run has no `motion`, so each load is drawn as it is stated."""
        size, way, is_acting = _stated(self.figure, row) if motion is None else _now(AppliedLoad(motion, row))
        dimension = Dimension.TORQUE if row.is_torque else Dimension.FORCE
        words = self._amount(abs(size), dimension)
        if motion is None and (row.table or row.is_pressure):
            words = "table" if row.table else self._amount(size, Dimension.STRESS)
        name = self._lettered(("forces", number), words)
        if not is_acting:
            name = "idle" if row.table else f"{words}, idle"
        role = Role.FORCE if is_acting and size else IDLE
        sense = -1 if size < 0 else 1
        if row.is_torque and row.link:
            middle = middle_of(self.figure, row.link)
            signs.couple(self.pen, name, middle, sense, facing=upper_side(self.figure, row.link), role=role)
            return
        arrow = arrow_of(self.figure, row, sense * (way or stated_way(self.figure, row)), self.looks)
        if row.at:
            self._draw_bracket(site_of(self.chain, row))
            self.pen.dot(arrow.at, role)
        signs.force(self.pen, name, arrow.at, arrow.way, pushes=arrow.pushes, role=role, clear=arrow.clear)


def _stated(figure: Figure, row: Force) -> tuple[float, complex, bool]:
    if row.force:
        size = abs(complex(*row.force))
    elif row.table:
        size = 1.0  # which gives its arrow a sense, and is not written
    else:
        size = getattr(row, row.amount)
    return size, 0j if row.is_torque else stated_way(figure, row), True


def _now(load: AppliedLoad) -> tuple[float, complex, bool]:
    """Return a load's signed size, its direction, and whether it is on its stroke."""
    way = complex(load.direction[0])
    if not load.is_acting()[0]:
        return float(load.stated_size[0]), way, False
    acting = load.actions()[0].load()
    return (acting.couple if load.row.is_torque else float(dot(way, acting.force))), way, True
