"""A linkage's loads as a problem states them, and the forces that it asks for."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from kinedraft.errors import listed
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.loads import BY_DRIVER, Force, Sited, Spring, Stroke
from kinedraft.linkages.forces.equilibrium import forces_at
from kinedraft.linkages.forces.joints import pin_friction, slide_friction
from kinedraft.linkages.forces.masses import own_mass
from kinedraft.linkages.forces.quantities import driver_name
from kinedraft.linkages.forces.results import force_results
from kinedraft.linkages.forces.sites import body_words, site_of, slider_under, slides_of, stroke_member
from kinedraft.linkages.forces.tables import pushes_backward
from kinedraft.linkages.solver.chain import Body, Slider
from kinedraft.mechanism.problem import GIVEN_DIGITS, DataTable, Stating
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number, shown_unit

MOST_ROWS = 120  # of a table that is printed whole
_MEASURES = {"force": Dimension.FORCE, "torque": Dimension.TORQUE, "pressure": Dimension.STRESS}


class GivenLoads:
    """The sentences and the tables for the loads of a chain that runs."""

    def __init__(self, model: LinkageModel) -> None:
        self.model = model
        self.chain = model.chain
        self.design = model.chain.design
        self.say = Stating(model.units)

    def in_words(self) -> str:
        """Return all of the loads."""
        sentences = [*self._masses(), *self._forces(), *map(self._spring, self.design.springs), *self._friction()]
        return " ".join(map(words.capital, sentences))

    def tables(self) -> list[DataTable]:
        """Return each load's table, as the design itself states it."""
        return [self._table(number, row) for number, row in enumerate(self.model.design.forces, 1) if row.table]

    # Places.

    def _base(self, link: str) -> str:
        return "".join(str(Letter.of(point)) for point in self.chain.base_points(link))

    def _place_on(self, link: str, place: complex) -> str:
        """Return a place on a link, such as "80 mm along AB from A and 5 mm to its left"."""
        for point, own in self.chain.shapes[link].items():
            if abs(own - place) <= COINCIDENT * self.chain.size:
                return f"at {Letter.of(point)}"
        first = Letter.of(self.chain.base_points(link)[0])
        along = self.say.length(abs(place.real))
        where = f"{along} along {self._base(link)} from {first}"
        if place.real < 0:
            where = f"{along} behind {first} on the line {self._base(link)}"
        if abs(place.imag) > COINCIDENT * self.chain.size:
            where += f" and {self.say.length(abs(place.imag))} to its {'left' if place.imag > 0 else 'right'}"
        return where

    def _site(self, row: Sited) -> str:
        """Return the body and the place of a row, such as "the rocker at B"."""
        body, place = site_of(self.chain, row)
        if isinstance(body, Slider):
            return f"the block at {Letter.of(body.point)}"
        if row.point:
            return f"{body_words(self.chain, body)} at {Letter.of(row.point)}"
        where = self._place_on(body, place)
        return f"{body_words(self.chain, body)}{' ' if where.startswith('at ') else ', '}{where}"

    def _guide(self, slider: Slider, *, forward: bool) -> str:
        """Return a way along a guide, such as "to the left" or "toward Q"."""
        if slider.guide == GROUND:
            return words.direction(slider.line.direction * (1 if forward else -1))
        start, end = (Letter.of(point) for point in slider.along[:: 1 if forward else -1])
        return f"in the direction from {start} to {end}"

    # Masses.

    def _masses(self) -> Iterator[str]:
        amount = self.say.amount
        has_any = bool(self.design.masses)
        for link, stated in self.design.links.items():
            mass = own_mass(self.model, link)
            name = body_words(self.chain, link)
            spread = f"a moment of inertia of {amount(mass.inertia, Dimension.INERTIA)}"
            if stated.gyration and stated.mass:
                spread = f"a radius of gyration of {self.say.length(stated.gyration)}"
            if mass.mass:
                sentence = f"{name} has a mass of {amount(mass.mass, Dimension.MASS)}"
                where = self._place_on(link, mass.center)
                if mass.inertia:
                    yield f"{sentence}, with its center {where}, and {spread} about that center."
                else:
                    yield f"{sentence}, which is taken to be all {where}."
            elif mass.inertia:
                yield f"{name} has {spread}."
            has_any = has_any or bool(mass.mass or mass.inertia)
        for slider in self.chain.sliders:
            if sliding := sum(slide.mass or 0.0 for slide in slides_of(self.chain, slider)):
                has_any = True
                yield f"the slider at {Letter.of(slider.point)} has a mass of {amount(sliding, Dimension.MASS)}."
        for row in self.design.masses:
            own = f", with an inertia of {amount(row.inertia, Dimension.INERTIA)} of its own," if row.inertia else ""
            noun = "counterweight" if row.counterweight else "mass"
            yield f"a {noun} of {amount(row.mass, Dimension.MASS)}{own} is fixed to {self._site(row)}."
        if not has_any:
            yield "neglect the masses."
        elif self.design.gravity:
            yield f"gravity is {amount(self.design.gravity, Dimension.GRAVITY)}, downward. Neglect any other mass."
        else:
            yield "neglect gravity, and any other mass."
        if has_any and not self.chain.has_speed:
            yield "neglect inertia."

    # Forces and torques.

    def _forces(self) -> Iterator[str]:
        for number, row in enumerate(self.design.forces, 1):
            table = f"given by {self._table_name(number)}" if row.table else ""
            if row.is_torque:
                sentence = self._torque(row, table)
            elif row.is_pressure:
                sentence = self._pressure(row, table)
            else:
                sentence = self._force(row, table)
            yield f"{sentence}{self._stroke(row)}."

    def _torque(self, row: Force, table: str) -> str:
        torque = row.torque or 0.0
        size = table or f"of {self.say.amount(abs(torque), Dimension.TORQUE)}"
        link = body_words(self.chain, row.link or GROUND)
        if row.opposes:
            return f"a torque {size} opposes the turning of {link}"
        return f"a torque {size} acts {words.sense(torque or 1.0)} on {link}"

    def _pressure(self, row: Force, table: str) -> str:
        slider = slider_under(self.chain, row)
        assert slider
        size = table or f"of {self.say.amount(row.pressure or 0.0, Dimension.STRESS)}"
        way = "against its motion" if row.opposes else self._guide(slider, forward=not pushes_backward(row))
        bore = self.say.length(row.bore or 0.0)
        if row.piston_rod:
            bore += f", less a piston rod of diameter {self.say.length(row.piston_rod)},"
        return f"a pressure {size} acts on a bore of {bore} and pushes {self._site(row)} {way}"

    def _force(self, row: Force, table: str) -> str:
        if row.force:
            vector = complex(*row.force)
            size = abs(vector)
            degrees: float | None = math.degrees(cmath.phase(vector))
        else:
            size = abs(row.size or 0.0)
            degrees = None if row.direction is None else row.direction + (180 if (row.size or 0) < 0 else 0)
        sentence = f"a force {table or f'of {self.say.amount(size, Dimension.FORCE)}'} acts on {self._site(row)}"
        if degrees is None:
            return f"{sentence}, against its motion"
        way = self._way(degrees % 360, site_of(self.chain, row).body if row.turns else GROUND)
        return f"{sentence}, {way} or the reverse, so as to oppose the motion" if row.opposes else f"{sentence}, {way}"

    def _way(self, degrees: float, turning_with: Body) -> str:
        angle = self.say.angle(degrees)
        if isinstance(turning_with, Slider):
            return f"always at {angle} counterclockwise from the way {self._guide(turning_with, forward=True)}"
        if turning_with != GROUND:
            return f"always at {angle} counterclockwise from {self._base(turning_with)}"
        on_an_axis = {0.0: "to the right", 90.0: "upward", 180.0: "to the left", 270.0: "downward"}
        return on_an_axis.get(degrees, f"at {angle} from +x")

    def _stroke(self, row: Force) -> str:
        if row.stroke is Stroke.BOTH:
            return ""
        if row.stroke in (Stroke.RESISTING, Stroke.DRIVING):
            return f", but only while it {'resists' if row.stroke is Stroke.RESISTING else 'helps'} the motion"
        is_forward = row.stroke is Stroke.FORWARD
        member = stroke_member(self.model, row)
        if isinstance(member, Slider):
            return f", but only while {Letter.of(member.point)} moves {self._guide(member, forward=is_forward)}"
        return f", but only while {body_words(self.chain, member)} turns {words.sense(1 if is_forward else -1)}"

    def _table_name(self, number: int) -> str:
        return f"table {number}" if sum(bool(row.table) for row in self.design.forces) > 1 else "the table"

    def _table(self, number: int, row: Force) -> DataTable:
        assert row.table
        noun = row.amount.partition("_")[0]
        is_angle = row.amount in BY_DRIVER and bool(self.chain.crank)
        if row.amount in BY_DRIVER:
            against = "Crank angle" if is_angle else "Driver's position"
        else:
            against = "Travel from the end of the stroke, in the load's direction"
        units = [
            shown_unit(each, self.model.units)
            for each in (Dimension.ANGLE if is_angle else Dimension.LENGTH, _MEASURES[noun])
        ]
        every = math.ceil(len(row.table) / MOST_ROWS)
        rows = [
            [format_number(value / unit.size, GIVEN_DIGITS) for value, unit in zip(values, units, strict=True)]
            for values in _thinned(row.table.rows, every).tolist()
        ]
        headings = [f"{name} ({unit.name})" for name, unit in zip((against, noun.capitalize()), units, strict=True)]
        title = f"{self._table_name(number).capitalize()}, with straight lines between its rows"
        if every > 1:
            title += f" (one row in {every})"
        return DataTable(title, [headings, *rows])

    # Springs and friction.

    def _spring(self, row: Spring) -> str:
        amount = self.say.amount
        things = []
        if row.is_torsion:
            link = row.link or GROUND
            other = row.against or GROUND
            if row.torsion_rate is not None:
                datum = "+x" if other == GROUND else self._base(other)
                free = f"untwisted with {self._base(link)} at {self.say.angle(row.free_angle or 0.0)} from {datum}"
                things.append(f"a torsion spring of {amount(row.torsion_rate, Dimension.TORSION_RATE)} ({free})")
            if row.torsion_damping is not None:
                things.append(f"a damper of {amount(row.torsion_damping, Dimension.TORSION_DAMPING)}")
            near = body_words(self.chain, link)
            far = body_words(self.chain, other)
        else:
            if row.rate is not None:
                free = f"{self.say.length(row.free_length or 0.0)} long when free"
                things.append(f"a spring of {amount(row.rate, Dimension.STIFFNESS)} ({free})")
            if row.push is not None:
                verb = "pushes" if row.push >= 0 else "pulls"
                things.append(f"a strut that {verb} with {amount(abs(row.push), Dimension.FORCE)}")
            if row.damping is not None:
                things.append(f"a damper of {amount(row.damping, Dimension.DAMPING)}")
            near = self._end(row)
            far = self._fixed_place(complex(*row.anchor)) if row.anchor else self._end(Sited(point=row.to))
        if "," in near:  # its place is set off on both sides, or "from Q to the frame" would read as one phrase
            near += ","
        return f"{listed(things)} {'join' if things[1:] else 'joins'} {near} to {far}."

    def _end(self, row: Sited) -> str:
        body, place = site_of(self.chain, row)
        return self._fixed_place(place) if body == GROUND and row.point in self.chain.hidden_points else self._site(row)

    def _fixed_place(self, place: complex) -> str:
        frame = self.chain.shapes[GROUND]
        datum = self.chain.crank_pivot or next((name for name in frame if name not in self.chain.hidden_points), "")
        span = place - frame.get(datum, 0j)
        across = f"{self.say.length(abs(span.real))} to the {'left' if span.real < 0 else 'right'} of"
        upward = f"{self.say.length(abs(span.imag))} {'below' if span.imag < 0 else 'above'}"
        name = Letter.of(datum) if datum else "the origin"
        if span.real and span.imag:
            return f"a fixed point {across} {name} and {upward} it"
        return f"a fixed point {across if span.real else upward} {name}" if span else f"the frame at {name}"

    def _friction(self) -> Iterator[str]:
        pins: dict[tuple[float, float], list[str]] = {}
        for pin in self.chain.pins:
            if coefficient := pin_friction(self.chain, pin):
                pins.setdefault((coefficient, self.model.diameter_at(pin)), []).append(str(Letter.of(pin)))
        for (coefficient, diameter), letters in pins.items():
            subject = f"the pins {listed(letters)} have" if letters[1:] else f"the pin {letters[0]} has"
            friction = format_number(coefficient, GIVEN_DIGITS)
            yield f"{subject} a diameter of {self.say.length(diameter)}, and a coefficient of friction of {friction}."
        sliders = [slider for slider in self.chain.sliders if slide_friction(self.chain, slider)]
        for slider in sliders:
            friction = format_number(slide_friction(self.chain, slider), GIVEN_DIGITS)
            guide = "its guide" if slider.guide == GROUND else body_words(self.chain, slider.guide)
            yield f"the coefficient of friction between {Letter.of(slider.point)} and {guide} is {friction}."
        if not (pins or sliders):
            yield "there is no friction."


def load_questions(model: LinkageModel, *, of_the_cycle: bool) -> dict[str, str]:
    """Return the words that ask for the drive's effort and the chief forces, of those that are finite."""
    chain = model.chain
    name = driver_name(chain)
    effort = "the driving force" if chain.driving_slider else f"the torque on the {chain.called(chain.crank or '')}"
    questions = {name: effort}
    if of_the_cycle:
        questions[f"peak_{name}"] = f"the peak driving {'force' if chain.driving_slider else 'torque'}"
        questions["mean_power"] = "the mean power"
    else:
        forces = forces_at(model)
        moving_pins = [pin for pin in forces.pins if pin not in chain.shapes[GROUND]]
        for pin in moving_pins[-1:]:
            questions[f"{pin}.force"] = f"the force at the pin {Letter.of(pin)}"
        for slider in [slider for slider in forces.guides if slider.guide == GROUND][-1:]:
            questions[f"{slider.point}.{GROUND}.thrust"] = f"the thrust of the guide on {Letter.of(slider.point)}"
    values = {name: result.value for name, result in force_results(model)}
    finite = {name for name, value in values.items() if isinstance(value, float) and math.isfinite(value)}
    return {name: asking for name, asking in questions.items() if name in finite}


def _thinned(rows: Floats, every: int) -> Floats:
    """Return one row in every few, with the last row and both sides of each jump."""
    is_kept = np.arange(len(rows)) % every == 0
    is_jump = np.diff(rows[:, 0]) == 0
    is_kept[:-1] |= is_jump
    is_kept[1:] |= is_jump
    is_kept[-1] = True
    return np.asarray(rows[is_kept])
