"""Klein's construction: the velocities and accelerations of a slider-crank, drawn on the mechanism itself."""

import cmath
import math

from kinedraft.drawing.marks import Dot, Role
from kinedraft.drawing.sheet import Box, bounds
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.engine import engine_of
from kinedraft.linkages.analysis.klein_points import TOO_CLOSE, KleinPoints, klein_points
from kinedraft.linkages.analysis.letters import Letter, spare_letter
from kinedraft.linkages.analysis.relative import arms_of
from kinedraft.linkages.construction import klein_polygons
from kinedraft.linkages.construction.draft import LinkageDraft
from kinedraft.linkages.construction.klein_table import TABLE, KleinTable, further_points
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.linkages.construction.rows import write_note
from kinedraft.linkages.solver.figure import Figure
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import unit

ROOM_ROUND_SHAFT = 1.3  # crank lengths
ROOM_ON_A_PRINT = 5.0  # likewise: a construction that reaches farther is cut off
LARGEST_CIRCLE = 4  # rod lengths: the radius of the largest Klein's circle that is drawn
ARC_OVERRUN = 0.2  # radians by which the circle on the rod runs past its crossings
LEAN = 0.02  # of the rod: the letter W goes toward the crank when W itself is at O

# Millimeters of paper.
DOT = 0.2  # a smaller circle is a point
SHORTEST_NAMED = 7.0  # a shorter side or radius is too small to point to
LONGEST_OVERRUN = 11.0
THINNEST_NAMED = 15.0
BESIDE = 2.0
W_OVERRUN = 3
H_OVERRUN = 6


def extent_of(figure: Figure, *, is_still: bool) -> Box:
    """Return the room for Klein's circle, which in an in-line engine is never larger than the crank's."""
    engine = engine_of(figure.chain)
    assert engine
    center = figure.at[engine.center]
    pin = figure.at[engine.pin]
    crank = abs(pin - center)
    found = klein_points(figure, engine)
    if is_still and found and abs(found.h - center) + found.kleins_circle.radius < ROOM_ON_A_PRINT * crank:
        return bounds([center, found.h]).joined(bounds([pin]).grown(found.kleins_circle.radius))
    return bounds([center]).grown(ROOM_ROUND_SHAFT * crank).joined(bounds([pin]).grown(crank))


def _lies_between(point: complex, start: complex, end: complex) -> bool:
    """Tell whether a point of the line through two others is on the stretch that joins them."""
    return -COINCIDENT <= ((point - start) / (end - start)).real <= 1 + COINCIDENT


class Klein:
    """Lengths on the space diagram stand for velocities when multiplied by ω, and for accelerations by ω².

    The shaft is O, the crank pin A and the slider B. A caption has each letter in braces, to take the chain's own.
    """

    def __init__(self, draft: LinkageDraft, first_note: int = 0) -> None:
        figure = draft.figure
        engine = engine_of(figure.chain)
        assert engine
        self.draft = draft
        self.engine = engine
        self.first_note = first_note  # the first line under the title that is free
        self.pen = draft.pen(SPACE)
        self.units = draft.units
        self.omega = figure.velocity
        self.points = {"O": engine.center, "A": engine.pin, "B": engine.slider.point}
        self.o = figure.at[engine.center]
        self.a = figure.at[engine.pin]
        self.b = figure.at[engine.slider.point]
        self.slide = figure.guide(engine.slider)
        self.found = klein_points(figure, engine)
        self.rod = Line.through(self.a, self.b)
        self.letters = {letter: str(Letter.of(point)) for letter, point in self.points.items()}
        self.letters |= {letter: spare_letter(letter, figure.chain) for letter in "WMTJPH"}
        self.images: dict[str, list[tuple[Letter, complex]]] = {}  # of each further point, as they are found
        # What a print names in a view of its own is not named here too.
        self.is_apart = {order: klein_polygons.is_shown(draft, order) for order in (1, 2)}
        self.data = {
            "rod": engine.rod,
            "rod_length": draft.length(abs(self.b - self.a)),
            "omega": words.angular_size(self.omega, order=1),
        }

    @property
    def can_be_drawn(self) -> bool:
        """Whether there is a point W, which there is not if the rod is perpendicular to the slide."""
        return self.found is not None

    def draw(self) -> None:
        """Draw the velocities, and then the accelerations, each with those of any further points of the rod."""
        further = further_points(self.draft.chain)
        found = self.found
        assert found
        w = found.w
        self._point_w(w)
        self._velocity_triangle(w, found.p)
        for point in further:
            self._velocity_on_rod(point, w)
        self.draw_accelerations()
        for point in further:
            self._acceleration_on_rod(point, found.h)
        KleinTable(self.draft, self.letters).draw(found, self.o, self.a, self.images)
        klein_polygons.draw(self.draft)

    def draw_accelerations(self) -> None:
        """Go on from W to the quadrilateral of accelerations."""
        found = self.found
        assert found
        self._kleins_circle(found.kleins_circle)
        self._circle_on_rod(found.rod_circle, found.kleins_circle)
        self._common_chord(found)
        self._point_h(found)
        self._acceleration_polygon(found.p, found.h)

    def _point_w(self, w: complex) -> None:
        extended = "" if _lies_between(w, self.a, self.b) else ", extended,"
        caption = (
            "Through {O}, draw a line at {slope}, perpendicular to the slider's path. Mark {W} where the rod{extended} "
            "meets it."
        )
        caption = self._say(caption, slope=words.slope(1j * self.slide.direction), extended=extended)
        with self.draft.step(self._say("The point {W}"), caption):
            self.pen.rule(self.o, w, way=1j * self.slide.direction, over=W_OVERRUN)
            self.pen.rule(self.a, w, way=self.rod.direction)
            if self._is_at_pin(w):
                self._letter_at_pin("W", w)
            elif self._is_folded:  # straight out, the letter would seem to be at the end of the line OW
                self._letter("W", w, unit(w - self.o) + self.rod.direction)
            else:
                self._letter("W", w, w - self.o + (self.a - self.b) * LEAN)

    def _velocity_triangle(self, w: complex, p: complex) -> None:
        draft = self.draft
        rod = self.engine.rod
        velocity = 1j * self.omega * (w - self.o)
        turning = self.omega * ((w - self.a) / (self.b - self.a)).real
        middle = (self.o + self.a + w) / 3
        caption = self._say(
            "Measure {O}{W}. Each side of {O}{A}{W} is perpendicular to one term of the equation, so the triangle is "
            "the velocity polygon turned through 90°.\n"
            "v({B}) = v({A}) + v({B}/{A})\n"
            "v({B}) = ω × {O}{W} = {omega} × {length} = {velocity}",
            length=draft.length(abs(w - self.o)),
            velocity=words.at_bearing(velocity, self.units, order=1),
        )
        with draft.step("The velocity triangle", caption):
            shift = 0j
            if self._is_at_pin(w):  # the line is drawn beside the crank, which it would hide
                shift = BESIDE * self.pen.mm * unit(self.b - Line.through(self.o, self.a).foot(self.b))
                self.pen.curve([self.o, self.o + shift, w + shift, w], Role.CONSTRUCTION)
            self.pen.rule(self.o + shift, w + shift, role=Role.VELOCITY, over=0)
            self._name_side("v_{B}", self.o + shift, w + shift, Role.VELOCITY, middle)
            draft.tie(self.pen, self.o, w, f"{self.points['B']}.velocity", [rod])
        caption = self._say(
            "Measure {A}{W}, which stands for v({B}/{A}). Divide that velocity by the length of the {rod}.\n"
            "ω({rod}) = ω × {A}{W} ÷ {A}{B} = {omega} × {length} ÷ {rod_length} = {turning}",
            length=draft.length(abs(w - self.a)),
            turning=words.turning(turning, order=1),
        )
        with draft.step(f"Angular velocity of the {rod}", caption):
            self.pen.rule(self.a, w, role=Role.ASIDE if self.is_apart[1] else Role.VELOCITY, over=0)
            clear_of_the_normal = p if w != self.a and _lies_between(p, self.a, w) else self.a  # PA may lie on AW
            if not (self._is_folded or self._is_left_to_table(abs(w - self.a))):
                self._name_side("v_{B}/{A}", clear_of_the_normal, w, Role.VELOCITY, middle)
            draft.tie(self.pen, self.a, w, f"{rod}.angular_velocity", [rod])
        draft.measure(f"{self.points['A']}.velocity", 1j * self.omega * (self.a - self.o))
        draft.measure(f"{self.points['B']}.velocity", velocity)
        draft.measure(f"{rod}.angular_velocity", turning)
        self._measure_on_rod("relative_velocity", 1j * self.omega * (w - self.a))

    def _measure_on_rod(self, ending: str, vector: complex) -> None:
        """Measure a component of the motion of B about A. The rod's own order may make the result that of A about B."""
        ends = self.points["A"], self.points["B"]
        for arm in arms_of(self.draft.chain):
            if set(arm.ends) == set(ends):
                self.draft.measure(f"{arm.end}.{arm.start}.{ending}", vector if arm.ends == ends else -vector)

    def _velocity_on_rod(self, point: str, w: complex) -> None:
        pen = self.pen
        letter = Letter.of(point)
        image_letter = klein_polygons.velocity_image(letter)
        image = self.a + (w - self.a) * self._share_of_rod(point)
        velocity = 1j * self.omega * (image - self.o)
        caption = self._say(
            "Place {e} on {A}{W} as {E} lies on {A}{B}, since {A}{W} is the velocity image of the {rod}. "
            "Join {O}{e}. The velocity of {E} is perpendicular to that line.\n"
            "v({E}) = ω × {O}{e} = {omega} × {length} = {velocity}",
            E=letter,
            e=image_letter,
            length=self.draft.length(abs(image - self.o)),
            velocity=words.at_bearing(velocity, self.units, order=1),
        )
        with self.draft.step(f"Velocity of {letter}", caption):
            is_aside = self._is_at_pin(w) or self.is_apart[1]
            pen.rule(self.o, image, role=Role.ASIDE if is_aside else Role.VELOCITY, over=0)
            if not (is_aside or self._is_left_to_table(abs(w - self.a))):
                self._name_side(f"v_{letter.body}{letter.subscript}", self.o, image, Role.VELOCITY, self.a)
            for end in (self.a, w):
                pen.rule(end, image, role=Role.ASIDE if self.is_apart[1] else Role.CONSTRUCTION, over=0)
            self.draft.tie(pen, self.o, image, f"{point}.velocity", [self.engine.rod])
            if self.is_apart[1]:
                pen.point(image_letter.written, image, image - self.o, Role.ASIDE)
            elif is_aside:
                pen.aside(str(image_letter), image, image - self.o)
                pen.put(Dot(SPACE, Role.POINT, image, image_letter.written))
            elif pen.shows(image):
                pen.point(image_letter.written, image, image - self.o)
        self.images[point] = [(image_letter, image)]
        self.draft.measure(f"{point}.velocity", velocity)

    def _kleins_circle(self, circle: Circle) -> None:
        caption = "With center {A}, draw Klein's circle through {W}. Its radius, {radius}, stands for v({B}/{A})."
        if circle.radius < DOT * self.pen.mm:
            caption = (
                "Klein's circle has its center at {A} and passes through {W}. Here {W} is at {A}, so it is a point."
            )
        elif circle.radius >= LARGEST_CIRCLE * abs(self.b - self.a):
            caption = "Klein's circle has its center at {A} and passes through {W}. Here it is too large to draw."
        with self.draft.step("Klein's circle", self._say(caption, radius=self.draft.length(circle.radius))):
            if circle.radius < DOT * self.pen.mm:
                at_pin = [self.letters["W"], self.letters["P"], *(images[0][0] for images in self.images.values())]
                note = "Here {at_pin} are at {A}, so Klein's circle is a point. {A}{H} is perpendicular to {A}{B}."
                write_note(self.pen, self._say(note, at_pin=words.listed(at_pin)), self.first_note)
            elif circle.radius < LARGEST_CIRCLE * abs(self.b - self.a):
                self.pen.circle(circle.center, circle.radius, Role.POSITION)
                outward = unit(self.a - self.o) + 1.5 * unit(self.a - self.b)
                if circle.radius > SHORTEST_NAMED * self.pen.mm and self.pen.shows(circle.at(cmath.phase(outward))):
                    self.pen.name_circle("Klein's circle", circle, outward, Role.POSITION)

    def _circle_on_rod(self, circle: Circle, kleins_circle: Circle) -> None:
        """Only the arc that crosses Klein's circle is drawn."""
        diameter = abs(self.b - self.a)
        to_crossing = 2 * math.asin(min(kleins_circle.radius / diameter, 1))
        overrun = min(ARC_OVERRUN, LONGEST_OVERRUN * self.pen.mm / circle.radius)
        half_arc = min(to_crossing + overrun, math.pi)
        role = Role.POSITION if kleins_circle.radius >= DOT * self.pen.mm else Role.ASIDE
        caption = (
            "Mark {M} at the middle of the {rod}. With center {M}, draw an arc of the circle on {A}{B} as diameter."
        )
        with self.draft.step("The circle on the rod", self._say(caption)):
            pen = self.pen
            pen.aside(self.letters["M"], circle.center, 1j * self.rod.direction)
            pen.put(Dot(pen.view.name, Role.ASIDE, circle.center, self.letters["M"]))
            pen.arc(circle.center, circle.step(self.a, -half_arc), 2 * half_arc, role)
            # It is named past the crossing that is farther from the shaft, where it is alone.
            side = max((-1, 1), key=lambda side: abs(circle.step(self.a, side * half_arc) - self.o))
            end = circle.step(self.a, side * half_arc)
            if pen.shows(end):
                name = self._say("Circle on {A}{B}")
                pen.name_arc(name, circle.center, end, -side * overrun / 2, role, leader=True)

    def _common_chord(self, found: KleinPoints) -> None:
        _, kleins_circle, _, t, j, p, _ = found
        is_a_point = kleins_circle.radius < DOT * self.pen.mm
        if j is not None:
            lines = [(t, j)]
            lettered = {"T": t, "J": j}
            caption = (
                "Join {T} and {J}, where the circles cross. This common chord is perpendicular to the {rod}. "
                "Mark {P} where it crosses {A}{B}."
            )
            if is_a_point:
                caption = (
                    "Here Klein's circle is a point, so the common chord is the tangent at {A}, and {P} is at {A}."
                )
        else:
            lines = [(self.b, t), (t, p), (self.b, p)]
            lettered = {"T": t}
            caption = (
                "Here the circles do not cross. Instead, draw {B}{T} perpendicular to the {rod}, as far as Klein's "
                "circle. Mark {P} where the tangent at {T} meets {A}{B} extended."
            )
        caption += (
            " By similar triangles, {P}{A} stands for aⁿ({B}/{A}).\n"
            "{P}{A} = {A}{W}² ÷ {A}{B} = ({radius})² ÷ {rod_length} = {length}"
        )
        radius = self.draft.length(kleins_circle.radius)
        caption = self._say(caption, radius=radius, length=self.draft.length(abs(p - self.a)))
        with self.draft.step("The common chord", caption):
            for start, end in lines:
                self.pen.rule(start, end, way=end - start or 1j * self.rod.direction)
            if not is_a_point:
                for letter, place in lettered.items():
                    self._letter(letter, place, place - p)
            if is_a_point:
                self._letter_at_pin("P", p)
            else:
                self._letter("P", p, self.rod.direction * (1 + 1j))

    def _point_h(self, found: KleinPoints) -> None:
        _, kleins_circle, _, _, j, p, h = found
        if j is None or kleins_circle.radius < DOT * self.pen.mm:  # there is no chord
            where = "the perpendicular to the {rod} at {P} meets it"
        elif abs(h - self.a) <= kleins_circle.radius:
            where = "the chord {T}{J} crosses it"
        else:
            where = "the chord {T}{J}, extended, meets it"
        is_in_line = abs(self.slide.across(self.o)) < DOT * self.pen.mm
        line = (
            "Extend the slider's path to {O}."
            if is_in_line
            else "Through {O}, draw a line parallel to the slider's path."
        )
        caption = line + " Mark {H} where " + where + "."
        with self.draft.step(self._say("The point {H}"), self._say(caption)):
            self.pen.rule(p, h, way=1j * self.rod.direction)
            self.pen.rule(self.o, h, way=self.slide.direction, over=H_OVERRUN)
            self._letter("H", h, h - p or -1j)

    def _acceleration_polygon(self, p: complex, h: complex) -> None:
        draft = self.draft
        pen = self.pen
        rod = self.engine.rod
        acceleration = self.omega**2 * (self.o - h)
        turning = self.omega**2 * ((p - h) / (self.b - self.a)).imag
        middle = (self.o + self.a + p + h) / 4
        caption = self._say(
            "Draw the arrows {H}{O}, {A}{O}, {P}{A} and {H}{P}. Times ω², they are the four terms of the equation, in "
            "that order. So {O}{A}{P}{H} is the acceleration polygon.\n"
            "a({B}) = a({A}) + aⁿ({B}/{A}) + aᵗ({B}/{A})\n"
            "a({B}) = ω² × {H}{O} = ({omega})² × {length} = {acceleration}",
            length=draft.length(abs(h - self.o)),
            acceleration=words.at_bearing(acceleration, self.units, order=2),
        )
        sides = (
            ("a_{B}", h, self.o, f"{self.points['B']}.acceleration", rod),
            ("aᵗ_{B}/{A}", h, p, f"{rod}.angular_acceleration", rod),
            ("aⁿ_{B}/{A}", p, self.a, f"{rod}.angular_velocity", rod),
            ("a_{A}", self.a, self.o, f"{self.points['A']}.acceleration", self.engine.crank),
        )
        with draft.step("The acceleration polygon", caption):
            if draft.page.printed and not self.is_apart[2] and abs(h - self.o) <= SHORTEST_NAMED * pen.mm:
                note = self._say(
                    "a({B}) = ω² × {H}{O}, and {H}{O} is only {length}.", length=draft.length(abs(h - self.o))
                )
                write_note(pen, note, self.first_note + self._is_at_pin(p), Role.ACCELERATION)
            if pen.shows(h) and pen.shows(p):
                pen.shape([self.o, self.a, p, h], Role.BODY)
            for name, start, end, result, link in sides:
                if link == rod:
                    self._acceleration_vector(start, end, result, link)
                else:  # a line would hide the crank
                    pen.arrowhead(end, end - start, Role.ASIDE if self.is_apart[2] else Role.ACCELERATION)
                    draft.tie(pen, start, end, result, [link])
                if link == rod or not (self._is_folded or self._is_left_to_table(abs(h - self.o))):
                    self._name_side(name, start, end, Role.ACCELERATION, middle)
        caption = self._say(
            "Measure {H}{P}, which stands for aᵗ({B}/{A}). Divide that acceleration by the length of the {rod}.\n"
            "α({rod}) = ω² × {H}{P} ÷ {A}{B} = ({omega})² × {length} ÷ {rod_length} = {turning}",
            length=draft.length(abs(p - h)),
            turning=words.turning(turning, order=2),
        )
        with draft.step(f"Angular acceleration of the {rod}", caption):
            pen.rule(h, p, role=Role.ASIDE, over=0)
        draft.measure(f"{self.points['A']}.acceleration", self.omega**2 * (self.o - self.a))
        draft.measure(f"{self.points['B']}.acceleration", acceleration)
        draft.measure(f"{rod}.angular_acceleration", turning)
        self._measure_on_rod("normal_acceleration", self.omega**2 * (self.a - p))
        self._measure_on_rod("tangential_acceleration", self.omega**2 * (p - h))

    def _acceleration_on_rod(self, point: str, h: complex) -> None:
        pen = self.pen
        letter = Letter.of(point)
        place = self.draft.figure.at[point]
        share = self._share_of_rod(point)
        is_off_the_line = abs(share.imag) > COINCIDENT
        bh = Line.through(self.b, h)
        image = self.a + (h - self.a) * share
        if is_off_the_line:
            how = "On it, draw the triangle {A}{H}{e} similar to {A}{B}{E}."
        elif abs(bh.across(self.a)) > TOO_CLOSE * max(abs(h - self.a), abs(self.b - self.a)):
            image = bh.parallel(place).meet(Line.through(self.a, h))
            how = "Through {E}, draw a line parallel to {B}{H}, and mark {e} where it meets the line {A}{H}."
        else:
            how = "Divide it at {e} as {E} divides {A}{B}."
        acceleration = self.omega**2 * (self.o - image)
        caption = self._say(
            "Join {A}{H}, which is the acceleration image of the {rod}. " + how + "\n"
            "a({E}) = ω² × {e}{O} = ({omega})² × {length} = {acceleration}",
            E=letter,
            e=letter.image(),
            length=self.draft.length(abs(image - self.o)),
            acceleration=words.at_bearing(acceleration, self.units, order=2),
        )
        with self.draft.step(f"Acceleration of {letter}", caption):
            lines, letters = (Role.ASIDE, Role.ASIDE) if self.is_apart[2] else (Role.CONSTRUCTION, Role.POINT)
            pen.rule(self.a, h, role=lines, over=0)
            for end in (self.a, h) if is_off_the_line else (place, self.a):
                pen.rule(end, image, role=lines, over=0)
            self._acceleration_vector(image, self.o, f"{point}.acceleration", self.engine.rod)
            self._name_side(f"a_{letter.body}{letter.subscript}", image, self.o, Role.ACCELERATION, self.a)
            if pen.shows(image):
                pen.point(letter.image().written, image, image - self.o, letters)
        self.images[point].append((letter.image(), image))
        self.draft.measure(f"{point}.acceleration", acceleration)

    def _share_of_rod(self, point: str) -> complex:
        """Return where a point of the rod lies from A, along AB and across it, as shares of AB."""
        return (self.draft.figure.at[point] - self.a) / (self.b - self.a)

    def _acceleration_vector(self, start: complex, end: complex, result: str, link: str) -> None:
        """One that leaves the view has no head."""
        is_chief = result == f"{self.points['B']}.acceleration"
        role = Role.ASIDE if self.is_apart[2] and not is_chief else Role.ACCELERATION
        if self.pen.shows(start) and self.pen.shows(end):
            self.pen.vector(start, end, role)
        else:
            self.pen.rule(start, end, role=role, over=0)
        self.draft.tie(self.pen, start, end, result, [link])

    def _is_left_to_table(self, width: float) -> bool:
        """Tell whether a polygon of this width is too thin for the names inside it, which the table gives anyway."""
        return width < THINNEST_NAMED * self.pen.mm and self.draft.board.shows(TABLE)

    def _name_side(self, name: str, start: complex, end: complex, role: Role, middle: complex) -> None:
        """Name a side of a polygon, on the outside, if it is in view and long enough to point to."""
        pen = self.pen
        if abs(end - start) > SHORTEST_NAMED * pen.mm and pen.shows(start) and pen.shows(end):
            side = -1 if Line.through(start, end).across(middle) > 0 else 1
            is_apart = self.is_apart[1 if role is Role.VELOCITY else 2] and not name.endswith("_{B}")
            pen.name_vector(self._say(name), start, end, Role.ASIDE if is_apart else role, side)

    def _letter(self, letter: str, place: complex, toward: complex) -> None:
        if self.pen.shows(place):
            self.pen.point(self.letters[letter], place, toward)

    @property
    def _is_folded(self) -> bool:
        """Whether a print's velocity triangle lies between the crank and the rod, where its table names the sides."""
        is_tabled = self.draft.page.printed and self.draft.board.shows(TABLE)
        return bool(is_tabled and self.found and _lies_between(self.found.w, self.a, self.b))

    def _is_at_pin(self, place: complex) -> bool:
        return abs(place - self.a) < DOT * self.pen.mm

    def _letter_at_pin(self, letter: str, place: complex) -> None:
        """A point that falls on the crank pin is lettered only during its step. The note says where it is."""
        self.pen.aside(self.letters[letter], place, self.a - self.o)
        self.pen.put(Dot(SPACE, Role.POINT, place, self.letters[letter]))

    def _say(self, text: str, **values: object) -> str:
        return text.format(**self.letters, **self.data, **values)
