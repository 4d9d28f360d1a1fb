"""The data of a linkage's problem, in whole sentences: its frame, links, slides, wheels, driver and assembly."""

import cmath
import math
from collections.abc import Iterator

from kinedraft.errors import listed
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.needless import guides_across, needless
from kinedraft.linkages.analysis.words import capital, sense
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.members import LinkLook, SlideLook
from kinedraft.linkages.design.options import Construction
from kinedraft.linkages.design.short_forms import Datum, FourBar, SliderCrank
from kinedraft.linkages.solver.chain import CLOSE, Roller, Slider
from kinedraft.linkages.solver.cycle import degrees_of
from kinedraft.linkages.wording.assembly import Assembly, letters, side_words
from kinedraft.mechanism.problem import GIVEN_DIGITS, Stating
from kinedraft.plane.figures import Line
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number

ROUGH_DIGITS = 2
BLOCK_NAMES = {SlideLook.PISTON: "piston", SlideLook.CYLINDER: "cylinder", SlideLook.RAM: "ram"}


DRAWING_RATES = (Construction.POLYGONS, Construction.KLEIN, Construction.CENTERS, Construction.RESOLUTION)


class Given:
    """The sentences for one linkage. A four-bar and a slider-crank have shorter ones of their own."""

    def __init__(self, model: LinkageModel) -> None:
        self.model = model
        self.chain = model.chain
        self.say = Stating(model.units)
        self.needless = needless(model)
        frame = self.chain.shapes[GROUND]
        self.pivots = {point: place for point, place in frame.items() if point not in self.chain.hidden_points}

    def in_words(self) -> str:
        """Return all of the data."""
        design = self.model.design
        if not self.chain.moving_links:
            return "The linkage has no links yet."
        if isinstance(design, FourBar):
            sentences = [*self._four_bar(design), *self._driver()]
        elif isinstance(design, SliderCrank):
            sentences = [*self._slider_crank(design), *self._driver()]
        elif self.needless.coupling:
            sentences = [*self._coupling(self.needless.coupling), *self._driver()]
        else:
            sentences = [*self._frame(), *self._links(), *self._slides()]
            sentences += self._other_cylinders()
            sentences += map(self._wheel, self.chain.rollers)
            sentences += [*self._driver(), *self._assembly()]
        return " ".join(sentences)

    # The short forms.

    def _four_bar(self, design: FourBar) -> Iterator[str]:
        ground = self.say.length(design.ground)
        where = f"{ground} to the right of O"
        if design.ground_angle:
            where = f"{ground} from O, with OQ at {self.say.angle(design.ground_angle)}"
        yield f"In the four-bar linkage OABQ, the fixed pivot Q is {where}."
        yield from self._links()
        figure = self.model.figure
        at = figure.at if figure.closes else self.chain.sketch
        diagonal = Line.through(at["A"], at["Q"])
        across = diagonal.across(at["B"])
        if abs(across) <= CLOSE * self.chain.size:  # at a change point, only the name tells which way it goes on
            yield f"The linkage is {design.assembly}."
        else:
            yield f"B lies {side_words(1j * across * diagonal.direction)} the line AQ."

    def _slider_crank(self, design: SliderCrank) -> Iterator[str]:
        line = "through O"
        if design.offset:
            line = f"{self.say.length(abs(design.offset))} {'above' if design.offset > 0 else 'below'} O"
        yield (
            f"In a slider-crank, the crank turns about O. The slider B is to the {design.side} of the crank pin A, "
            f"and moves on a horizontal line {line}."
        )
        yield from self._links()

    def _coupling(self, middle: str) -> Iterator[str]:
        chain = self.chain
        driving, driven = sorted(chain.pairs, key=lambda pair: pair.guide != chain.crank)
        first, second = (chain.base_points(pair.guide)[0] for pair in (driving, driven))
        yield (
            f"The {driving.guide} is on the shaft {Letter.of(first)}, and the {driven.guide} on the parallel shaft "
            f"{Letter.of(second)}, {self._from(self.pivots[second], first)}."
        )
        between = math.degrees(cmath.phase(driving.turn / driven.turn)) % 180
        angle = "right angles" if math.isclose(between, 90) else f"{self.say.angle(between)} counterclockwise"
        yield (
            f"The {middle}, with center {Letter.of(chain.base_points(middle)[0])}, has a tongue that slides in a "
            f"groove across the {driving.guide}. Another, at {angle} to it, slides in the {driven.guide}."
        )

    # The chain.

    def _is_nothing(self, length: float) -> bool:
        return abs(length) <= CLOSE * self.chain.size

    def _from(self, place: complex, pivot: str) -> str:
        """Return where a place is from a fixed point, such as "70 mm to the right of O and 60 mm below it"."""
        span = place - self.pivots[pivot]
        steps = [step for step in (complex(span.real), 1j * span.imag) if not self._is_nothing(abs(step))]
        parts = [
            f"{self.say.length(abs(step))} {side_words(step)} {name}"
            for step, name in zip(steps, (Letter.of(pivot), "it"), strict=False)
        ]
        return listed(parts) if parts else f"at {Letter.of(pivot)}"

    def _where(self, place: complex) -> str:
        """Return where a place is from the first pivot. A chain with no pivot needs coordinates."""
        if self.pivots:
            return self._from(place, next(iter(self.pivots)))
        x, y = (format_number(0 if self._is_nothing(part) else part, GIVEN_DIGITS) for part in (place.real, place.imag))
        return f"at ({x}, {y}) {self.model.units}"

    def _point(self, place: complex) -> str:
        """Return the name of a fixed place."""
        pivot = next((point for point, at in self.pivots.items() if self._is_nothing(abs(at - place))), None)
        return str(Letter.of(pivot)) if pivot else f"the point {self._where(place)}"

    def _frame(self) -> Iterator[str]:
        names = [str(Letter.of(point)) for point in self.pivots]
        if len(names) == 1:
            yield f"A linkage has one fixed pivot, {names[0]}."
        elif names:
            places = [f"{Letter.of(point)} {self._where(place)}" for point, place in self.pivots.items()][1:]
            yield f"A linkage has fixed pivots {listed(names)}, with {', and '.join(places)}."

    def _named(self, link: str) -> str:
        """Return a link's name with the letters of its base. Its name may be those letters."""
        base = letters(*self.chain.base_points(link))
        return f"{self.chain.called(link).removesuffix(base).strip(' -_') or 'link'} {base}"

    def _lengths(self, links: list[str]) -> Iterator[str]:
        """Yield the sentence of the links' lengths. Equal links share one figure."""
        by_length: dict[str, list[str]] = {}
        for link in links:
            by_length.setdefault(self.say.length(self.chain.base_length(link)), []).append(self._named(link))
        phrases: list[str] = []
        equalities = []
        for length, names in by_length.items():
            nouns, bases = zip(*(name.rsplit(" ", 1) for name in names), strict=True)
            if len(names) == 1:
                phrases.append(f"the {names[0]} {length}" if phrases else f"the {names[0]} is {length} long")
                continue
            subject = (
                f"the {nouns[0]}s {listed(bases)}" if len(set(nouns)) == 1 else listed([f"the {n}" for n in names])
            )
            equalities.append(f"{capital(subject)} are each {length} long.")
        if phrases:
            yield f"{capital(listed(phrases))}."
        yield from equalities

    def _links(self) -> Iterator[str]:
        chain = self.chain
        wheels = {roller.wheel for roller in chain.rollers}
        wheels.update(name for name, link in chain.design.links.items() if link.look is LinkLook.DISK)
        measured = [link for link in chain.moving_links if link not in self.needless.lengths]
        yield from self._lengths([link for link in measured if link not in wheels])
        for link in chain.moving_links:
            crossways = guides_across(chain, link)
            if link in measured:
                if link in wheels:
                    center, rim = map(Letter.of, chain.base_points(link))
                    radius = self.say.length(chain.base_length(link))
                    middle = "the pivot" if chain.pivot(link) else "its center"
                    yield f"{rim} is on the {link}, {radius} from {middle} {center}."
                yield from map(self._guide_across, crossways.values())
            left_out = self.needless.points.union(*crossways)
            further = list(chain.shapes[link])[2:]
            yield from (self._further_point(link, point) for point in further if point not in left_out)

    def _guide_across(self, slider: Slider) -> str:
        base = letters(*self.chain.base_points(slider.guide))
        return (
            f"The {slider.guide} has a slot perpendicular to {base}, "
            f"{self._along_base(slider.guide, slider.line.point.real)}."
        )

    def _along_base(self, link: str, distance: float) -> str:
        first, second = self.chain.base_points(link)
        if distance < 0:
            return f"{self.say.length(-distance)} beyond {Letter.of(first)} on {letters(second, first)} extended"
        return f"{self.say.length(distance)} along {letters(first, second)} from {Letter.of(first)}"

    def _further_point(self, link: str, point: str) -> str:
        """Give it as the design does: by two lengths, by its place along the base and across it, or as sketched."""
        chain = self.chain
        first, second = chain.base_points(link)
        place = chain.shapes[link][point]
        start = Letter.of(first)
        base = letters(first, second)
        opening = f"{Letter.of(point)} is on the {link},"
        along = self._along_base(link, place.real)
        if self._is_nothing(place.imag):
            beyond = place.real - chain.base_length(link)
            if self._is_nothing(place.real + beyond):
                return f"{Letter.of(point)} is the midpoint of {base}."
            if beyond > 0:
                along = f"{self.say.length(beyond)} beyond {Letter.of(second)} on {base} extended"
            return f"{opening} {along}."
        side = side_words(1j * place.imag * self.model.figure.turn[link])  # as it is seen on the page
        stated = chain.design.links[link]
        if all(stated.key(end, point) in stated.lengths for end in (first, second)):
            from_first, from_second = (self.say.length(abs(place - chain.shapes[link][end])) for end in (first, second))
            return f"{opening} {from_first} from {start} and {from_second} from {Letter.of(second)}, {side} {base}."
        if point not in stated.places or not place.real:
            angle = self.say.angle(abs(math.degrees(cmath.phase(place))))
            return f"{opening} {self.say.length(abs(place))} from {start} at {angle} {sense(place.imag)} from {base}."
        return f"{opening} {along} and {self.say.length(abs(place.imag))} from that line, {side} it."

    def _line(self, link: str, line: Line, along: tuple[str, str]) -> str:
        """Return a guide or a straight track. The two points that fix one of the frame are not drawn."""
        if link != GROUND:
            if along in guides_across(self.chain, link):
                is_described = link not in self.needless.lengths
                base = letters(*self.chain.base_points(link))
                return f"the {link}'s slot" if is_described else f"a slot in the {link}, perpendicular to {base}"
            return (
                f"the {link} {letters(*along)}"
                if along == self.chain.base_points(link)
                else f"the line {letters(*along)} of the {link}"
            )
        is_level, is_upright = (abs(part) <= CLOSE for part in (line.direction.imag, line.direction.real))
        name = f"a fixed {'horizontal' if is_level else 'vertical'} line"
        if not (is_level or is_upright):
            name = f"a fixed line at {self.say.angle(math.degrees(cmath.phase(line.direction)) % 180)}"
        if self._has_only_crossed_guides():
            return name
        on_line = [place for place in self.pivots.values() if self._is_nothing(line.across(place))]
        if self.pivots and not on_line and (is_level or is_upright):
            return f"{name} {self._where(line.foot(next(iter(self.pivots.values()))))}"
        return f"{name} through {self._point(on_line[0] if on_line else line.point)}"

    def _has_only_crossed_guides(self) -> bool:
        """Tell whether the frame is just two guides that cross, so that it does not matter where they are."""
        chain = self.chain
        lines = list({slider.line for slider in chain.sliders if slider.guide == GROUND})
        if self.pivots or chain.rollers or chain.driving_slider or len(lines) != 2:
            return False
        return abs((lines[0].direction / lines[1].direction).imag) > CLOSE

    def _slides(self) -> Iterator[str]:
        by_guide: dict[str, list[Slider]] = {}
        for slider in self.chain.sliders:
            by_guide.setdefault(self._line(slider.guide, slider.line, slider.along), []).append(slider)
        for guide, sliders in by_guide.items():
            points = listed([str(Letter.of(slider.point)) for slider in sliders])
            slide = next(slide for slide in self.chain.design.slides if slide.point == sliders[0].point)
            block = BLOCK_NAMES.get(slide.look, "block")
            if len(sliders) == 2 and sliders[0].rider and sliders[0].rider == sliders[1].rider:
                yield f"The {sliders[0].rider} slides, with {points} on {guide}."
            elif len(sliders) > 1:
                yield f"{points} slide along {guide}."
            elif sliders[0].point in self.chain.shapes[GROUND]:
                yield f"A {block} swivels on trunnions at {points}, and slides on {guide}."
            elif sliders[0].rider:
                yield f"{points} slides along {guide}."
            else:
                yield f"A {block} pinned at {points} slides along {guide}."

    def _other_cylinders(self) -> Iterator[str]:
        design = self.chain.design
        guides = {slider.guide for slider in self.chain.sliders}
        are_pistons = all(slide.look is SlideLook.PISTON for slide in design.slides)
        if design.copies > 1 and are_pistons and guides == {self.chain.crank}:
            yield f"This is one of the engine's {design.copies} cylinders."

    def _wheel(self, roller: Roller) -> str:
        """How far a wheel has turned at one place on its track is a datum too, and so its pose is given exactly."""
        if roller.line:
            along = next(
                wheel.along for wheel in self.chain.design.wheels if wheel.link == roller.wheel and wheel.along
            )
            track = f"on {self._line(roller.track, roller.line, along)}"
        else:
            circle = "a fixed circle" if roller.track == GROUND else f"the {roller.track}'s circle"
            radius = self.say.length(roller.track_radius)
            track = (
                f"{'outside' if roller.side > 0 else 'inside'} {circle} of radius {radius} about {letters(roller.hub)}"
            )
        figure = self.model.figure
        center = Letter.of(roller.center)
        spoke = letters(*self.chain.base_points(roller.wheel))
        place = figure.at[roller.center]
        where = self._where(place)
        is_led = roller.wheel != self.chain.crank and self.chain.base_points(roller.wheel)[1] in self.chain.pins
        if is_led and roller.line and self.pivots:  # its pin's link fixes its place, given the side
            pivot, at = next(iter(self.pivots.items()))
            distance = self.say.length(float(f"{abs(place - at):.{ROUGH_DIGITS}g}"))
            where = f"roughly {distance} {side_words(place - at)} {Letter.of(pivot)}"
        return (
            f"The {roller.wheel} has a radius of {self.say.length(roller.radius)}, and rolls without "
            f"slipping {track}. Now {center} is {where}, and "
            f"{spoke} is at {self.say.angle(degrees_of(figure.turn[roller.wheel]))}."
        )

    # Its driver.

    def _driver(self) -> Iterator[str]:
        chain = self.chain
        travel = self._travel()
        if chain.driving_slider:
            yield from self._driving_slider(chain.driving_slider)
            if travel:
                yield f"It goes to and fro between {listed([self.say.length(end) for end in travel])}."
        elif chain.crank:
            yield self._crank(chain.crank)
            if travel:
                yield f"It rocks between {listed([self.say.angle(end) for end in travel])}."
            elif self._is_stopped():
                yield "It cannot turn right round, and so rocks between two limits."

    def _is_stopped(self) -> bool:
        """Tell whether the links themselves stop the driver both ways."""
        return not self.model.fault and not self.model.cycle.goes_round and all(self.model.cycle.travel.dead_ends)

    def _travel(self) -> tuple[float, float] | None:
        """Return the stated travel, widened as the motion is if the driver's position lies outside it."""
        travel = self.chain.design.driver.travel
        if travel is None or self.model.fault:
            return travel
        cycle = self.model.cycle
        if cycle.low < cycle.start < cycle.high:
            return travel
        low, high = (
            self.chain.shown_position + (end - cycle.start) * self.chain.shown_scale for end in (cycle.low, cycle.high)
        )
        return low, high

    def _gain(self, dimension: Dimension) -> str:
        acceleration = self.chain.acceleration
        if not acceleration:
            return ""
        amount = self.say.amount(abs(acceleration), dimension)
        return f", {'speeding up' if acceleration > 0 else 'slowing down'} at {amount}"

    def _crank(self, crank: str) -> str:
        chain = self.chain
        design = self.model.design
        driver = chain.design.driver
        speed = "1 rad/s" if driver.speed is None else self.say.speed(driver.speed)
        gain = self._gain(Dimension.ANGULAR_ACCELERATION)
        motion = f"turns {driver.rotation.in_words} at {speed if gain else f'a steady {speed}'}{gain}"
        subject = f"The {crank}"
        if driver.travel or self._is_stopped():  # it cannot keep that speed up
            subject = f"At this instant the {crank}"
            motion = f"turns {driver.rotation.in_words} at {speed}{gain or ' with no acceleration'}"
        if self._is_static():
            motion = f"turns slowly {driver.rotation.in_words}"
        if isinstance(design, SliderCrank) and design.angle_from is not Datum.X_AXIS:
            past = f"{self.say.angle(abs(design.angle))} {'before' if design.angle < 0 else 'past'}"
            short = (
                f" ({self.say.angle(-design.angle % 360)} before it)"
                if design.angle % 360 > 180 and design.angle > 0
                else ""
            )
            return f"{subject} {motion}, and is {past} the {design.angle_from} dead center{short}."
        base = "its groove" if self.needless.coupling else letters(*chain.base_points(crank))
        degrees = chain.shown_position % 360
        short = f" ({self.say.angle(min(degrees - 180, 360 - degrees))} below the horizontal)" if degrees > 180 else ""
        return f"{subject} {motion}, and {base} is at {self.say.angle(chain.shown_position)} from +x{short}."

    def _driving_slider(self, slider: Slider) -> Iterator[str]:
        chain = self.chain
        start, end = (str(Letter.of(point)) for point in slider.along)
        forward = f"from {start} to {end}"
        if slider.guide == GROUND:
            start = self._point(slider.line.point)
            forward = self.say.angle(degrees_of(slider.line.direction))
        yield (
            f"The slider {Letter.of(slider.point)} drives. It is {self.say.length(chain.stated_position)} from {start} "
            f"along its guide, measured in the direction {forward}."
        )
        speed = self.say.amount(chain.speed, Dimension.VELOCITY)
        gain = self._gain(Dimension.ACCELERATION)
        way = "that way" if chain.sense > 0 else "the opposite way"
        if self._is_static():
            yield f"It slides slowly {way}."
        else:
            yield f"It slides {way} at {speed if gain else f'a steady {speed}'}{gain}."

    def _is_static(self) -> bool:
        """Tell whether it is a problem of forces with no speed, and with no velocities to draw at a unit speed."""
        design = self.chain.design
        draws_rates = design.construction in DRAWING_RATES
        return design.has_loads and not self.chain.has_speed and not draws_rates

    def _assembly(self) -> Iterator[str]:
        if choices := Assembly(self.model).phrases():
            yield f"The linkage is assembled with {listed(choices)}."
