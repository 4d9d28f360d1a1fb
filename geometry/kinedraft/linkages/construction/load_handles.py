"""The handles of a linkage's loads.

Each load has one that moves it, and by which it is chosen or deleted. Those for its size, its direction and its free
length show only once it is chosen, so that a loaded sheet is not covered with them.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial

from kinedraft.drawing.handles import Handle, grain_for, size_at
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.construction import load_signs as signs
from kinedraft.linkages.construction.given_loads import (
    arrow_of,
    hinge_of,
    middle_of,
    pivot_of_counterweight,
    place_of,
    stated_way,
    turn_of,
    upper_side,
)
from kinedraft.linkages.construction.space_diagram import SpaceDiagram
from kinedraft.linkages.counterweights.fitting import weight_near
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.loads import Force, PointMass, Sited, Spring
from kinedraft.linkages.forces.masses import usual_center
from kinedraft.linkages.forces.sites import site_of
from kinedraft.linkages.forces.springs import spring_ends
from kinedraft.linkages.sketcher import load_list
from kinedraft.linkages.sketcher.editing import as_pair, restated
from kinedraft.linkages.sketcher.load_tools import first_size, is_on_a_body, site_fields, whole_degrees
from kinedraft.linkages.sketcher.picking import Picker, round_step
from kinedraft.linkages.solver.figure import Figure
from kinedraft.numerics.rounding import round_up, snap, tidy
from kinedraft.plane.points import heading, unit
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_quantity, shown_unit

SIZE_STEPS = 40  # about so many round values lie between nothing and the size that a drag begins with
ROUND_THE_ARC = math.radians(50)  # from the middle of a torque's arrow, where its size is written, to its handle
PART_DIGITS = 6  # of a dragged force's x and y

# Millimeters of paper.
BESIDE = 4.2  # from a sign to its handle, which would hide it, or be taken for a joint's
SIZE_ARM = 8.0  # from that handle to the one for its size. A drag of so much adds as much again
ON_THE_SHAFT = 0.45 * signs.ARROW
SPRING_END = 4.5  # from an end to its handle

Drag = Callable[[complex, float], Changes]


class LoadHandles:
    """Makes the handles for one position. Each restates the design in that position, as a linkage's own do."""

    def __init__(self, model: LinkageModel, space: SpaceDiagram, figure: Figure) -> None:
        self.model = model
        self.design = model.design
        self.figure = figure
        self.chain = model.chain
        self.view = space.view
        self.looks = space.looks
        self.mm = space.mm

    def all(self) -> Iterator[Handle]:
        """Yield the handles of every load."""
        linkage = self.chain.design
        for name, link in linkage.links.items():
            if link.mass is not None:
                yield from self._of_link(name, link.mass, link.center)
        for number, slide in enumerate(linkage.slides):
            if slide.mass is not None:
                yield from self._of_slider(number, slide.point, slide.mass)
        for number, mass in enumerate(linkage.masses):
            at = place_of(self.figure, site_of(self.chain, mass))
            shift = BESIDE * self.mm * unit(at - self.figure.middle) * 1j
            path = ("masses", number)
            move = partial(self._move, path, mass)
            if pivot := pivot_of_counterweight(self.chain, mass):
                shift = (signs.WEIGHT_SPAN / 2) * self.mm * unit(at - self.figure.at[pivot]) * 1j
                move = partial(self._move_counterweight, path, mass, pivot)
            main = self._main(load_list.point_mass_name(mass, number), path, at, shift, move)
            yield from (main, self._size(main, (*path, "mass"), mass.mass, Dimension.MASS, shift))
        for number, force in enumerate(linkage.forces):
            yield from self._of_torque(number, force) if force.is_torque else self._of_force(number, force)
        for number, spring in enumerate(linkage.springs):
            yield from self._of_torsion_spring(number, spring) if spring.is_torsion else self._of_spring(number, spring)

    # What the handles of all loads share.

    def _restating(self, drag: Drag, shift: complex = 0j) -> Drag:
        """`drag` is given the place of the load, which is `shift` behind its handle."""

        def restating(pointer: complex, pixel: float) -> Changes:
            return {**restated(self.design, self.figure, self.figure.position), **drag(pointer - shift, pixel)}

        return restating

    def _main(self, name: str, path: FieldPath, at: complex, shift: complex, drag: Drag) -> Handle:
        remove = partial(load_list.without_load, self.design, path)
        return Handle(name, self.view.name, at + shift, self._restating(drag, shift), remove=remove)

    def _arm(self, main: Handle, noun: str, at: complex, stem: complex, drag: Drag, note: str) -> Handle:
        name = f"{noun} of {main.name[0].lower()}{main.name[1:]}"
        return Handle(name, main.view, at, self._restating(drag), f"{noun} {note}", stem=stem, shown_with=main.name)

    def _size(
        self,
        main: Handle,
        field: FieldPath,
        size: float,
        dimension: Dimension,
        way: complex,
        stated: Callable[[float], object] | None = None,
    ) -> Handle:
        """Return an arm that is as long as the size is now. `stated` makes the field's value of a dragged size."""
        arm = SIZE_ARM * self.mm * unit(way)
        is_signed = dimension is Dimension.TORQUE  # which is reversed by a drag back past the arm's root

        def drag(pointer: complex, _pixel: float) -> Changes:
            unit_size = shown_unit(dimension, self.design.units).size
            begun_with = size or (1.0 if dimension is Dimension.STRESS else first_size(self.design, dimension))
            grain = round_up(abs(begun_with) / unit_size / SIZE_STEPS, (1, 2, 5)) * unit_size
            share = ((pointer - main.at) / arm).real
            steps = round(abs(begun_with) * share / grain)
            dragged = tidy(math.copysign(grain, begun_with) * ((steps or 1) if is_signed else max(steps, 1)))
            return {field: stated(dragged) if stated else dragged}

        note = format_quantity(size, dimension, self.design.units)
        return self._arm(main, "Size", main.at + arm, main.at, drag, note)

    def _picker(self) -> Picker:
        return Picker(self.model, self.view, self.figure)

    def _move(self, path: FieldPath, row: Sited, place: complex, pixel: float) -> Changes:
        """A load goes to the joint or the link under it. Over the bare paper it stays with the link that it had."""
        picker = self._picker()
        pick = picker.pick_body(place, pixel)
        if not is_on_a_body(self.figure, pick):
            body = site_of(self.chain, row).body
            links = [body] if isinstance(body, str) else self.chain.holders[body.point]
            if not links or links[-1] == GROUND:
                return {}
            pick = picker.on_link(links[-1], place, pixel)
        if pick.point and pick.point == row.point:
            return {(*path, "point"): row.point, (*path, "link"): row.link, (*path, "at"): None}
        fields = {"point": None, "link": None, "at": None} | site_fields(self.figure, pick)
        return {(*path, key): value for key, value in fields.items()}

    # Masses.

    def _of_link(self, link: str, mass: float, center: tuple[float, float] | None) -> Iterator[Handle]:
        path = ("links", link)

        def move(place: complex, pixel: float) -> Changes:
            return {(*path, "center"): site_fields(self.figure, self._picker().on_link(link, place, pixel))["at"]}

        at = self.figure.carried(link, complex(*center) if center else usual_center(self.chain, link))
        shift = BESIDE * self.mm * upper_side(self.figure, link)
        main = self._main(load_list.link_mass_name(link), path, at, shift, move)
        yield from (main, self._size(main, (*path, "mass"), mass, Dimension.MASS, shift))

    def _move_counterweight(self, path: FieldPath, row: PointMass, pivot: str, place: complex, pixel: float) -> Changes:
        """It slides along its radius, and its mass follows, so that its m r and the balance are kept."""
        site = site_of(self.chain, row)
        link = str(site.body)
        origin = self.chain.shapes[link][pivot]
        moment = row.mass * (site.place - origin)
        if not moment:
            return self._move(path, row, place, pixel)
        along = (place - self.figure.at[pivot]) / (self.figure.turn[link] * unit(moment))
        fields = weight_near(max(along.real, BESIDE * self.mm), moment, origin, self.design.units)
        return {(*path, key): value for key, value in {"point": None, "link": link, **fields}.items()}

    def _of_slider(self, number: int, point: str, mass: float) -> Iterator[Handle]:
        """Its mass is at its pin, so it has no place to be moved to."""
        field = load_list.slide_field(self.design, number, "mass")
        shift = -1j * (BESIDE + 1) * self.mm
        main = self._main(
            load_list.slider_mass_name(point), field, self.figure.at[point], shift, lambda _at, _pixel: {}
        )
        yield from (main, self._size(main, field, mass, Dimension.MASS, shift))

    # Forces and torques.

    def _of_force(self, number: int, row: Force) -> Iterator[Handle]:
        path = ("forces", number)
        size = abs(complex(*row.force)) if row.force else row.size if row.pressure is None else row.pressure
        sense = -1 if (size or 0.0) < 0 else 1
        arrow = arrow_of(self.figure, row, sense * stated_way(self.figure, row), self.looks)
        shift = arrow.along(ON_THE_SHAFT, self.mm) - arrow.at
        main = self._main(load_list.force_name(row, number), path, arrow.at, shift, partial(self._move, path, row))
        yield main
        frame = turn_of(self.figure, site_of(self.chain, row).body) if row.turns else 1

        def aim(pointer: complex, pixel: float) -> Changes:
            way = (pointer - arrow.at) * (-sense if arrow.pushes else sense) / frame
            degrees = whole_degrees(round_step(way, pixel) or way)
            if row.force:
                return {(*path, "force"): _parts((size or 0.0) * heading(math.radians(degrees)))}
            return {(*path, "direction"): degrees}

        if not row.is_pressure and (row.force or row.direction is not None):
            note = f"{whole_degrees(sense * arrow.way / frame)}°"
            yield self._arm(main, "Direction", arrow.along(signs.ARROW + 1, self.mm), main.at, aim, note)
        if size is not None:
            along = unit(complex(*row.force)) if row.force else None
            stated = None if along is None else lambda dragged: _parts(dragged * along)
            dimension = Dimension.STRESS if row.is_pressure else Dimension.FORCE
            across = 1j * arrow.way * (1 if arrow.way.real >= 0 else -1)
            yield self._size(main, (*path, row.amount), size, dimension, across, stated)

    def _of_torque(self, number: int, row: Force) -> Iterator[Handle]:
        path = ("forces", number)
        link = row.link or GROUND

        def move(place: complex, pixel: float) -> Changes:
            return {(*path, "link"): self._picker().pick_body(place, pixel).moving_link or link}

        across = upper_side(self.figure, link)
        shift = signs.COUPLE_RADIUS * self.mm * across * heading(ROUND_THE_ARC)
        main = self._main(load_list.force_name(row, number), path, middle_of(self.figure, link), shift, move)
        yield main
        if row.torque is not None:
            along_the_arrow = 1j * shift * (1 if row.torque >= 0 else -1)
            yield self._size(main, (*path, "torque"), row.torque, Dimension.TORQUE, along_the_arrow)

    # Springs and dampers.

    def _of_spring(self, number: int, row: Spring) -> Iterator[Handle]:
        path = ("springs", number)
        name = load_list.spring_name(row, number)
        near, far = (place_of(self.figure, end) for end in spring_ends(self.chain, row))
        along = unit(far - near)

        def move_far_end(place: complex, pixel: float) -> Changes:
            point = self._picker().pick(place, pixel).point
            grain = grain_for(pixel)
            anchor = as_pair(complex(snap(place.real, grain), snap(place.imag, grain)))
            return {(*path, "to"): point, (*path, "anchor"): None if point else anchor}

        def stretch(pointer: complex, pixel: float) -> Changes:
            return {(*path, "free_length"): size_at(((pointer - near) / along).real, pixel)}

        shift = SPRING_END * self.mm * along
        main = self._main(name, path, near, shift, partial(self._move, path, row))
        far_shift = 0j if row.anchor else -shift
        yield from (main, self._main(load_list.other_end_name(name), path, far, far_shift, move_far_end))
        yield self._spring_size(main, path, row, 1j * along)
        if row.rate is not None and row.free_length is not None:
            beside = near - 1j * along * BESIDE * self.mm
            note = format_quantity(row.free_length, Dimension.LENGTH, self.design.units)
            yield self._arm(main, "Free length", beside + row.free_length * along, beside, stretch, note)

    def _of_torsion_spring(self, number: int, row: Spring) -> Iterator[Handle]:
        path = ("springs", number)
        hinge = hinge_of(self.figure, row)
        away = unit(hinge - middle_of(self.figure, row.link or GROUND)) * 1j
        datum = self.figure.turn[row.against or GROUND]

        def move(place: complex, pixel: float) -> Changes:
            pin = self._picker().pick(place, pixel).point
            holders = self.chain.holders[pin] if pin else []
            if len(holders) < 2 or {row.link, row.against or GROUND} <= set(holders):
                return {(*path, "link"): row.link, (*path, "against"): row.against}
            return {(*path, "link"): holders[-1], (*path, "against"): None if holders[0] == GROUND else holders[0]}

        def wind(pointer: complex, _pixel: float) -> Changes:
            return {(*path, "free_angle"): whole_degrees((pointer - hinge) / datum)}

        shift = (signs.SPIRAL_RADII[1] + 1) * self.mm * away
        main = self._main(load_list.spring_name(row, number), path, hinge, shift, move)
        yield from (main, self._spring_size(main, path, row, away))
        if row.torsion_rate is not None and row.free_angle is not None:
            free_end = hinge + signs.ARROW * self.mm * datum * heading(math.radians(row.free_angle))
            note = format_quantity(row.free_angle, Dimension.ANGLE, self.design.units)
            yield self._arm(main, "Free angle", free_end, hinge, wind, note)

    def _spring_size(self, main: Handle, path: FieldPath, row: Spring, way: complex) -> Handle:
        key, dimension = next(each for each in load_list.SPRING_SIZES.items() if getattr(row, each[0]) is not None)
        return self._size(main, (*path, key), getattr(row, key), dimension, way)


def _parts(force: complex) -> list[float]:
    """Return a force's x and y, without the error of turning it."""
    grain = round_up(abs(force) or 1.0, (1,)) * 10.0**-PART_DIGITS
    return [snap(force.real, grain), snap(force.imag, grain)]
