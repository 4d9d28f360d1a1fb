"""What each move of a polygon says: what to draw and why, and then its equation with the numbers put in."""

from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.notation import Notation
from kinedraft.linkages.analysis.polygon_moves import Arm, Find, Gauge, Route, Seed, Slip, is_backward
from kinedraft.linkages.analysis.polygons import AccelerationPolygon, Component, Polygon, Stroke
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.numerics.tolerances import COINCIDENT

# For the sheets of forces that use an acceleration polygon without showing it.
ACCELERATIONS_ELSEWHERE = "The accelerations come from a polygon that the construction “inertia forces” draws."

NO_SLIP = "The wheel does not slip, so its point of contact has the velocity of the track's."
MOST_READINGS = 3


class PolygonCaptions(Notation):
    """The captions of one polygon's steps. Each equation has a line to itself."""

    def vector(self, value: complex) -> str:
        """Return the size and the direction of one of the polygon's vectors."""
        return words.at_bearing(value, self.units, self.order)

    def reading(self, point: str) -> str:
        """Return such as "v(B) = 12 mm/s at 150°"."""
        return f"{self.absolute_term(point)} = {self.vector(self.polygon.images[point])}"

    def _length(self, arm: Arm) -> str:
        return words.size(self.plan.span(arm), self.units, order=0)

    def _is_nothing(self, value: complex) -> bool:
        return words.is_nothing(value, self.units, self.order)

    # Finding an image.

    def plan_of(self, move: Find) -> str:
        """Return the caption that gives the equation of a move in which two lines meet."""
        first, second = map(self.free_term, move.routes)
        return (
            f"Write the equation for {self.name(move.point)}. The directions of {first} and {second} are known, but "
            f"not their sizes. So each gives a line, and the two will meet at {self.image_letter(move.point)}.\n"
            f"{self.equation(move) or f'{first} = {second}'}"
        )

    def auxiliary(self, move: Find, link: str) -> str:
        """Return why and where an auxiliary point is added to a link."""
        lines = []
        for route in move.routes:
            leg = route.free[0]
            if isinstance(leg, Arm):
                lines.append(f"the line {self.line(leg)}")
            else:
                lines.append(f"the perpendicular to the guide at {self.name(leg.point)}")
        name = self.name(move.point)
        return (
            f"Mark {name} where {' meets '.join(lines)}, and treat it as a point of the {link}. "
            f"No other point of the {link} has two known lines, but this auxiliary point has both."
        )

    def coincident(self, twin: str) -> str:
        """Return what a point is that the chain does not name: a guide's point under a slider, or one of contact."""
        link = next(link for link, members in self.plan.members.items() if twin in members)
        opening = f"{self.name(twin)} is the point of the {link} that"
        for slip in self.plan.slips:
            if slip.twin == twin:
                slider = self.name(slip.point)
                return f"{opening} lies under {slider} at this instant. It moves with the {link}."
        return f"{opening} is at the point of contact at this instant."

    def _place(self, route: Route, previous: Stroke | None) -> str:
        """Return the place in the polygon that a route has reached."""
        if previous:
            end = "tail" if is_backward(previous.leg) else "tip"
            return f"the {end} of {self.term(previous.component, previous.leg)}"
        letter = self.image_letter(route.start)
        return f"the pole {letter}" if self.is_fixed(route.start) else f"the point {letter}"

    def known_term(self, route: Route, stroke: Stroke, previous: Stroke | None) -> str:
        """Return the caption that marks off a term whose size and direction are both known."""
        term = self.term(stroke.component, stroke.leg)
        place = self._place(route, previous)
        if self._is_nothing(stroke.vector):
            instruction = f"In this position {term} is zero, so there is nothing to mark off from {place}."
        elif is_backward(stroke.leg):
            instruction = (
                f"Draw {term} at {words.bearing(-stroke.vector)}, so that it ends at {place}. "
                "It ends there, and does not start there, because the equation subtracts it."
            )
        else:
            instruction = f"From {place}, mark off {term} at {words.bearing(stroke.vector)}. {self._reason(stroke)}"
        return f"{instruction}\n{term} = {self._worked_out(stroke)}{self.size(stroke.vector)}"

    def _reason(self, stroke: Stroke) -> str:
        """Return why a known term points as it does."""
        leg = stroke.leg
        if isinstance(leg, Arm) and stroke.component is Component.NORMAL:
            return f"A normal component points toward the center, from {self.name(leg.end)} to {self.name(leg.start)}."
        if isinstance(leg, Arm):
            sense = words.sense(self.polygon.turning[leg.link])
            link = self.chain.called(leg.link)
            return f"It is perpendicular to {self.line(leg)}, in the sense of the {link}'s {self.greek}: {sense}."
        if stroke.component is Component.CORIOLIS:
            return "It is perpendicular to the guide."
        if stroke.component is Component.SLIDING:
            return "It lies along the guide."
        return "With it the wheel's rim leaves the track, along their common normal."

    def _worked_out(self, stroke: Stroke) -> str:
        """Return a term's formula and numbers, each followed by an equals sign, unless an earlier step gave them."""
        leg = stroke.leg
        polygon = self.polygon
        if isinstance(leg, Arm) and stroke.component is Component.TANGENTIAL:
            turning = words.angular_size(polygon.turning[leg.link], self.order)
            return f"{self.greek} × {self.line(leg)} = {turning} × {self._length(leg)} = "
        if not isinstance(polygon, AccelerationPolygon) or isinstance(leg, Slip) or leg in polygon.right_angles:
            return ""
        velocities = polygon.velocities
        if isinstance(leg, Arm):
            speed = words.size(velocities.image(leg.end) - velocities.image(leg.start), self.units, order=1)
            return f"v² ÷ {self.line(leg)} = ({speed})² ÷ {self._length(leg)} = "
        roller = leg.roller
        omega = words.angular_size(velocities.turning[roller.wheel] - velocities.turning[roller.track], order=1)
        radius, track, reach = (
            words.size(length, self.units, order=0) for length in (roller.radius, roller.track_radius, roller.reach)
        )
        if roller.line:
            return f"ω² × r = ({omega})² × {radius} = "
        sign = "+" if roller.side > 0 else "−"
        return f"ω² × r × R ÷ |R {sign} r| = ({omega})² × {radius} × {track} ÷ {reach} = "

    def free_line(self, route: Route, previous: Stroke | None) -> str:
        """Return the caption that draws the line of a term whose size is unknown."""
        leg = route.free[0]
        opening = f"Through {self._place(route, previous)}, draw a line at {words.slope(route.direction)}"
        outcome = f"so {self.free_term(route)} lies along this line."
        if isinstance(leg, Slip):
            guide = "guide" if leg.slider.guide == GROUND else f"{leg.slider.guide}'s guide"
            return f"{opening}, parallel to the {guide}. {self.name(leg.point)} slides on that, {outcome}"
        assert isinstance(leg, Arm)
        center = self.name(leg.start)
        seen = "" if self.is_fixed(leg.start) else f"Relative to {center}, "
        reason = f"{seen}{self.name(leg.end)} can only turn about {center}"
        return f"{opening}, perpendicular to {self.line(leg)}. {reason}, {outcome}"

    def meeting(self, move: Find) -> str:
        """Return the caption that marks where two lines meet, and reads off what they give."""
        letter = self.image_letter(move.point)
        readings = [self.reading(move.point)]
        for route, path in zip(move.routes, self.polygon.strokes[move.point], strict=True):
            stroke = path[-1]
            if len(path) > 1 or not self.is_fixed(route.start):  # else it is the point's own vector
                vector = -stroke.vector if is_backward(stroke.leg) else stroke.vector
                readings.append(f"{self.free_term(route)} = {self.vector(vector)}")
        instruction = f"Mark {letter} where the two lines meet. Draw the arrow to it from the pole, and measure."
        if self._is_nothing(self.polygon.images[move.point]):
            instruction = f"Mark {letter} where the two lines meet, which in this position is at the pole."
        return "\n".join([instruction, *readings])

    def end_of_route(self, move: Find, last: Stroke | None) -> str:
        """Return the caption that finishes a point whose terms are all known. It marks off the `last` of them."""
        (route,) = move.routes
        letter = self.image_letter(move.point)
        if last is None:
            is_rolling = not isinstance(route.legs[0], Arm | Slip)
            reason = NO_SLIP if is_rolling else f"{self.name(move.point)} moves as {self.name(route.start)} does."
            return f"Mark {letter} at {self._place(route, None)}. {reason}\n{self.reading(move.point)}"
        strokes = self.known_strokes(route, self.polygon.strokes[move.point][0])
        previous = strokes[-2] if len(strokes) > 1 else None
        instruction, _, size = self.known_term(route, last, previous).partition("\n")
        lines = [f"{instruction} Mark {letter} at its {'tail' if is_backward(last.leg) else 'tip'}.", size]
        equation = self.equation(move)
        if equation:
            lines.append(f"{equation} = {self.vector(self.polygon.images[move.point])}")
        return "\n".join(lines)

    # The other moves.

    def similar_images(self, arm: Arm, points: list[str]) -> str:
        """Return the caption of the step that finds further points of a link from the image of an `arm`."""
        letters = words.listed(map(self.image_letter, points))
        names = words.listed(map(self.name, points))
        if arm.start == arm.end:
            sentences = [
                f"Mark {letters} at {self.image_letter(arm.start)}. "
                f"The {arm.link} does not turn, so all its points move as {self.name(arm.start)} does."
            ]
        else:
            base = "".join(str(self.image_letter(point)) for point in arm.ends)
            shares = [self.plan.span(arm._replace(end=point)) / self.plan.span(arm) for point in points]
            if all(abs(share.imag) < COINCIDENT for share in shares):
                extended = "" if all(0 <= share.real <= 1 for share in shares) else ", extended"
                lie = "lie" if len(points) > 1 else "lies"
                ratio = f"in the same ratio as {names} {lie} on {self.line(arm)}"
                instruction = f"Mark {letters} on the line {base}{extended}, {ratio}."
            else:
                corners = [*arm.ends, *points]
                image = "".join(str(self.image_letter(point)) for point in corners)
                figure = "".join(map(self.name, corners))
                instruction = (
                    f"On {base}, draw {image} similar to {figure}, with its letters in the same order around it."
                )
            sentences = [instruction, f"The image of the {arm.link} has the shape of the {arm.link} itself."]
        twins = [point for point in points if point not in self.chain.holders]
        sentences += map(self.coincident, twins)
        return "\n".join([" ".join(sentences), *map(self.reading, points[:MOST_READINGS])])

    def gauges(self, moves: list[Gauge]) -> str:
        """Return the caption that gives the turning of some links."""
        sentences = []
        equations = []
        for move in moves:
            if isinstance(move.source, str):
                sentences.append(f"The {move.link} turns with the {move.source}, since one slides on the other.")
                continue
            arm = move.source
            rate = self.polygon.turning[move.link]
            equations.append(
                f"{self.greek}({self.chain.called(move.link)}) = "
                f"{self.term(Component.TANGENTIAL, arm)} ÷ {self.line(arm)} = "
                f"{self.size(rate * self.plan.span(arm))} ÷ {self._length(arm)} = {words.turning(rate, self.order)}"
            )
        if equations:
            what = "velocity" if self.is_velocity else "tangential acceleration"
            sentences.insert(
                0,
                f"Divide the {what} of one point of a link about another by the distance between them. "
                f"Its direction gives the sense of {self.greek}.",
            )
        return "\n".join([" ".join(sentences), *equations])

    def trial(self, trial: Polygon, task: str = "draw the polygon lightly") -> str:
        """Return how a trial polygon, drawn from another link than the driver, gives that link's true rate."""
        plan = self.plan
        seed = self.seed_name(plan.seed)
        driver = self.seed_name(plan.driver)
        trial_rate = self._seed_rate(plan.driver, trial.drivers_rate)
        true_rate = self._seed_rate(plan.driver, self.polygon.drivers_rate)
        outcome = f"It gives {driver} {trial_rate}, and not {true_rate}."
        conclusion = f"so {seed} really has {self._seed_rate(plan.seed, self.polygon.given)}."
        if self.is_velocity:
            return (
                f"Suppose that {seed} moves at {self._seed_rate(plan.seed, trial.given)}, and {task}, since no start "
                f"can be made from {driver}. {outcome} Velocities are in proportion, {conclusion}"
            )
        return (
            f"Suppose that {seed} moves steadily, and {task}. "
            f"{outcome} The difference is shared out in the ratio of the velocities, {conclusion}"
        )

    def _seed_rate(self, seed: Seed, rate: float) -> str:
        return words.turning(rate, self.order) if isinstance(seed, str) else self.vector(rate * seed.direction)
