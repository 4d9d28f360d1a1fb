"""An engine's piston effort, the triangles of its thrusts, and the turning moment."""

from kinedraft.drawing.layout.panels import Block
from kinedraft.drawing.marks import SMALL, Role
from kinedraft.drawing.pen import Pen
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter, spare_letter
from kinedraft.linkages.construction import layout, load_signs, rows
from kinedraft.linkages.construction.dynamics.draft import DynamicsDraft
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.linkages.dynamics.efforts import Efforts
from kinedraft.linkages.dynamics.inertia import NOISE
from kinedraft.plane.points import cross, unit
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number

FRICTION = "friction"
PISTON = "piston"
THRUSTS = "thrusts"
TORQUES = "torques"

# Millimeters of paper.
BAR_COLUMNS = (15.0, 19.0)  # for the name and the size of a force, before its arrow
BAR_ROOM = 34.0
BAR_PITCH = 5.6
TORQUE_COLUMNS = (42.0, 26.0)
SHORTEST_NAMED = 2.0


def piston_panel(count: int) -> Block:
    """Return the panel in which so many forces are added up along the guide."""
    size = complex(sum(BAR_COLUMNS) + BAR_ROOM + 2 * rows.INDENT, rows.HEADING + BAR_PITCH * (count + 2) + rows.FOOT)
    return Block(PISTON, "Piston effort", [size])


def torques_panel(count: int) -> Block:
    """Return the panel for so many rows of torques."""
    return Block(TORQUES, "Table of torques", [rows.size_of(TORQUE_COLUMNS, count)])


def crank_corner(efforts: Efforts) -> complex:
    """Return the right angle of the crank's triangle. It lies across the rod's thrust from that of the slider's."""
    thrust = efforts.thrust_tip
    corner = efforts.tangent.foot(thrust)
    is_on_one_side = cross(thrust, corner) * cross(thrust, efforts.effort_tip) > 0
    return thrust - corner if is_on_one_side else corner


def friction_corners(efforts: Efforts) -> list[complex]:
    """Return the triangle on the slider: its pole, the tip of its known forces, and the tip of the guide's force."""
    return [0j, efforts.known_at_slider, efforts.known_at_slider + efforts.guide_reaction]


class EffortSteps:
    """The steps that follow the accelerations."""

    def __init__(self, draft: DynamicsDraft[Efforts], efforts: Efforts) -> None:
        engine = efforts.engine
        self.draft = draft
        self.efforts = efforts
        self.o, self.a, self.b = (Letter.of(point) for point in (engine.center, engine.pin, engine.slider.point))
        self.w, self.h = (spare_letter(letter, draft.chain) for letter in "WH")
        self.least = NOISE * (abs(efforts.gas_force) + abs(efforts.inertia) + abs(efforts.weight))

    def _force(self, size: float) -> str:
        return self.draft.force(size if abs(size) > self.least else 0.0)

    def draw_piston_effort(self, parts: list[str]) -> None:
        """Add up the forces along the guide, whose names are in `parts`. A lone load needs no drawing."""
        draft = self.draft
        efforts = self.efforts
        draft.measure("gas_force", efforts.gas_force)
        draft.measure("reciprocating_inertia", efforts.inertia)
        draft.measure("piston_effort", efforts.piston_effort)
        if PISTON not in draft.board.views:
            return
        sizes = {
            "Load": efforts.gas_force,
            "Inertia": efforts.inertia,
            "Weight": efforts.weight,
            "Friction": efforts.friction,
        }
        bars = _Bars(draft, efforts, [sizes[part] for part in parts])
        for part in parts:
            if part == "Friction":
                self._draw_friction_triangle()
            title, caption = self._words_for(part)
            with draft.step(title, f"{caption} = {self._force(sizes[part])}"):
                bars.add(part, sizes[part], self._force(sizes[part]))
        terms = " + ".join(self._force(sizes[part]) for part in parts).replace("+ −", "− ")
        caption = (
            "Join the first tail to the last tip. This sum is the piston effort, which the rod must take.\n"
            f"Piston effort = {terms} = {self._force(efforts.piston_effort)}"
        )
        with draft.step("The piston effort", caption):
            bars.close("Effort", self._force(efforts.piston_effort))

    def _words_for(self, part: str) -> tuple[str, str]:
        """Return a step's title, and its caption as far as the last equals sign."""
        draft = self.draft
        efforts = self.efforts
        mass = draft.mass(efforts.reciprocating_mass)
        if part == "Load":
            how = "Mark off the load on the piston along the guide. A force toward the crank is positive."
            return "The load on the piston", f"{how}\nLoad"
        if part == "Inertia":
            along = efforts.stroke.along(efforts.acceleration(efforts.rod.length))
            acceleration = draft.quantity(along, Dimension.ACCELERATION)
            how = f"Add the inertia force of the reciprocating mass, which is against the acceleration of {self.b}."
            factor = f"({acceleration})" if along < 0 else acceleration
            equation = f"Inertia = −m × a({self.b}) = −{mass} × {factor}"
            return "The reciprocating inertia", f"{how}{draft.pounds_remark()}\n{equation}"
        if part == "Weight":
            how = f"Add the part of the weight of the reciprocating mass, {mass}, that is along the guide."
            return "The reciprocating weight", f"{how}\nWeight"
        pressing = self._force(abs(efforts.stroke.across(efforts.guide_reaction)))
        how = "Add the guide's friction, against the motion. It is the part of the guide's force along the guide."
        sign = "−" if efforts.friction < 0 else ""
        numbers = f"{sign}{format_number(efforts.coefficient)} × {pressing}"
        return "Friction", f"{how}\nFriction = μ × the guide's whole thrust = {numbers}"

    def _draw_friction_triangle(self) -> None:
        """Balance the slider, to find the force of a guide that has friction."""
        draft = self.draft
        efforts = self.efforts
        pen = draft.pen(FRICTION)
        pole, known, closing = map(draft.drawn, friction_corners(efforts))
        angle = words.friction_angle(efforts.coefficient)
        correction = ", with the correction couple's" if efforts.correction_force else ""
        caption = (
            f"Draw the sum of the known forces at {self.b}{correction}. Through its tail draw a line parallel to the "
            "rod. Through its tip draw a line that leans from the guide's normal by the angle of friction, against "
            f"the sliding. Measure the guide's force.\nAngle of friction = arctan μ = {angle}\n"
            f"Guide's force = {draft.force_at_bearing(efforts.guide_reaction)}"
        )
        with draft.step("The triangle of friction", caption):
            pen.title("Friction", draft.force_scale(pen.view.scale))
            pen.dot(pole)
            self._side(pen, "Known forces", pole, known, closing, Role.FORCE)
            self._side(pen, "Guide", known, closing, pole, Role.GRAPH)
            self._side(pen, "Rod", closing, pole, known, Role.FORCE)

    def draw_triangles(self) -> None:
        """Resolve the piston effort along the rod, and the rod's thrust across the crank."""
        draft = self.draft
        efforts = self.efforts
        pen = draft.pen(THRUSTS)
        effort, thrust, corner = map(draft.drawn, (efforts.effort_tip, efforts.thrust_tip, crank_corner(efforts)))
        in_rod = efforts.strut.along(efforts.thrust_tip)
        side_thrust = abs(efforts.thrust_tip - efforts.effort_tip)
        remarks = " It is negative here, so the rod is in tension." if in_rod < -self.least else ""
        if abs(efforts.stroke.across(efforts.known_at_slider)) > self.least:
            remarks += " Besides this side thrust, the guide takes whatever acts across it at the slider."
        caption = (
            "Draw the piston effort to scale. Through its tail draw a line parallel to the rod, and through its tip a "
            f"line perpendicular to the guide. Measure the side thrust, and the thrust in the rod.{remarks}\n"
            f"Piston effort = {self._force(efforts.piston_effort)}\n"
            f"Side thrust = {self._force(side_thrust)}\nRod thrust = {self._force(in_rod)}"
        )
        with draft.step("Rod thrust and side thrust", caption):
            pen.title("Thrusts", draft.force_scale(pen.view.scale))
            pen.shape([0j, effort, thrust], Role.BODY)
            pen.dot(0j)
            self._side(pen, "Piston effort", 0j, effort, thrust, Role.FORCE)
            self._side(pen, "Side thrust", effort, thrust, 0j, Role.FORCE)
            self._side(pen, "Rod thrust", 0j, thrust, effort, Role.GRAPH)
            pen.square(effort, 0j, thrust)
            draft.tie(pen, 0j, thrust, "rod_thrust", [efforts.engine.rod])
        caption = (
            f"The rod puts that thrust on the crank pin. Resolve it perpendicular to {self.o}{self.a}, and along "
            f"{self.o}{self.a}. The first part turns the crank. The second only loads the bearings, and is "
            "positive toward the shaft.\n"
            f"Crank effort = {self._force(efforts.crank_effort)}\n"
            f"Thrust on the bearings = {self._force(efforts.bearing_thrust)}"
        )
        tangent = efforts.tangent.direction
        sides = sorted([(0j, corner, thrust), (corner, thrust, 0j)], key=lambda side: _share(side, tangent))
        with draft.step("The crank effort", caption):
            for name, side in zip(("Bearing thrust", "Crank effort"), sides, strict=True):
                self._side(pen, name, *side, Role.FORCE)
            pen.square(corner, 0j, thrust)
            draft.tie(pen, *sides[1][:2], "crank_effort", [efforts.engine.crank])
            parts = {"Crank effort": efforts.crank_effort * tangent}
            parts["Bearing thrust"] = efforts.thrust_tip - parts["Crank effort"]
            for name, force in parts.items():
                if abs(force) > self.least:
                    load_signs.force(draft.pen(SPACE), name, efforts.a, force, role=Role.ASIDE)
        draft.measure("rod_thrust", in_rod)
        draft.measure("side_thrust", side_thrust)
        draft.measure("crank_effort", efforts.crank_effort)
        draft.measure("bearing_thrust", efforts.bearing_thrust)

    def _side(self, pen: Pen, name: str, tail: complex, tip: complex, opposite: complex, role: Role) -> None:
        """Draw a side of a triangle, and name it on the outside."""
        pen.vector(tail, tip, role)
        if abs(tip - tail) > SHORTEST_NAMED * pen.mm:
            pen.name_vector(name, tail, tip, role, -1 if cross(tip - tail, opposite - tail) > 0 else 1)

    def draw_torques(self, *, with_correction: bool, with_weight: bool, with_inertia: bool) -> None:
        """Find the torque of the piston effort, and add what else the rod puts on the crank."""
        draft = self.draft
        efforts = self.efforts
        line = f"{self.o}{self.w}"
        caption = (
            f"Measure {line}. Slide the rod's thrust along the rod to {self.w}. There its side thrust passes through "
            f"{self.o}, so only the piston effort has a moment. A torque that helps the crank round is positive.\n"
            f"Torque = piston effort × {line} = {self._force(abs(efforts.piston_effort))} × "
            f"{draft.length(abs(efforts.klein.w - efforts.o))} = {self._helping(efforts.effort_torque)}"
        )
        table = [rows.Row([f"Piston effort × {line}", draft.torque(efforts.effort_torque)])]
        with draft.step("The torque of the piston effort", caption):
            draft.pen(SPACE).rule(efforts.o, efforts.klein.w, role=Role.FORCE, over=0)
            draft.pen(TORQUES).title("Torques", f"{words.sense(efforts.sense)} is +")
            rows.write_rows(draft.pen(TORQUES), TORQUE_COLUMNS, table)
        draft.measure("effort_torque", efforts.effort_torque)
        if with_correction:
            arm = draft.length(abs(efforts.stroke.along(efforts.a - efforts.o)))
            caption = (
                f"Take the moment about {self.o} of the correction couple's force at {self.a}. Its arm is the distance "
                f"from {self.o} to {self.a}, along the guide.\nCorrection torque = force × arm = "
                f"{draft.force(abs(efforts.correction_force))} × {arm} = {self._helping(efforts.correction_torque)}"
            )
            self._add_row(table, "The correction torque", caption, "Correction torque", efforts.correction_torque)
            draft.measure("correction_torque", efforts.correction_torque)
        if with_weight:
            weight = draft.force(abs(efforts.rod.at_crank_pin * efforts.gravity))
            arm = draft.length(abs((efforts.a - efforts.o).real))
            caption = (
                f"Take the moment about {self.o} of the weight that was put at {self.a}. The inertia force of that "
                f"mass is along the crank, and has no moment.\nTorque of the weight = weight × arm = {weight} × {arm} "
                f"= {self._helping(efforts.weight_torque)}"
            )
            self._add_row(table, "The revolving weight", caption, f"Weight at {self.a}", efforts.weight_torque)
        caption = (
            "Add these torques. The sum is the turning moment, which the rod puts on the crank. At a steady speed, the "
            f"shaft takes as much away.\nTurning moment = {draft.torque(efforts.turning_moment)}"
        )
        self._add_row(table, "The turning moment", caption, "Turning moment", efforts.turning_moment, is_sum=True)
        if with_inertia:
            correction = ", and add the correction torque" if with_correction else ""
            caption = (
                f"To find how much of that is due to inertia, multiply the reciprocating inertia force by {line}"
                f"{correction}.\nInertia torque = {draft.torque(efforts.inertia_torque)}"
            )
            self._add_row(table, "The inertia torque", caption, "Of that, from inertia", efforts.inertia_torque)
            draft.measure("inertia_torque", efforts.inertia_torque)
        draft.measure("turning_moment", efforts.turning_moment)
        draft.measure("driver_torque", efforts.driver_torque)

    def _helping(self, torque: float) -> str:
        """Return a torque that is positive in the crank's sense, as a size and its own sense."""
        return self.draft.couple(torque * self.efforts.sense)

    def _add_row(
        self, table: list[rows.Row], title: str, caption: str, name: str, torque: float, *, is_sum: bool = False
    ) -> None:
        row = rows.Row([name, self.draft.torque(torque)], is_sum=is_sum)
        with self.draft.step(title, caption):
            rows.write_rows(self.draft.pen(TORQUES), TORQUE_COLUMNS, [*[rows.Row([])] * len(table), row])
        table.append(row)


def _share(side: tuple[complex, complex, complex], way: complex) -> float:
    """Return how nearly a side lies along a direction. One of no length lies between the two extremes."""
    tail, tip, opposite = side
    if abs(tip - tail) <= NOISE * abs(opposite - tail):
        return 0.5
    return abs((unit(tip - tail) / way).real)


class _Bars:
    """Forces along one line, each drawn from the tip of the last but a row lower, so that none hides another."""

    def __init__(self, draft: DynamicsDraft[Efforts], efforts: Efforts, sizes: list[float]) -> None:
        self.draft = draft
        self.pen = draft.pen(PISTON)
        self.way = -1 if efforts.stroke.direction.real < 0 else 1
        reaches = [draft.drawn(self.way * sum(sizes[:count])).real for count in range(len(sizes) + 1)]
        self.scale = layout.round_scale(BAR_ROOM / ((max(reaches) - min(reaches)) or 1.0), draft.units)
        box = self.pen.view.box
        middle = box.left + rows.INDENT + sum(BAR_COLUMNS) + BAR_ROOM / 2
        self.start = complex(middle - self.scale * (max(reaches) + min(reaches)) / 2, box.top - rows.HEADING)
        self.start -= 1.5j * BAR_PITCH
        self.tip = self.start
        self.count = 0

    def add(self, name: str, size: float, amount: str) -> None:
        """Draw the next force."""
        if not self.count:
            self.pen.title("Piston effort", self.draft.force_scale(self.scale))
            side = "left" if self.way < 0 else "right"
            self._write(f"Toward the crank is +, and is drawn to the {side}.", 0.0, self.start + 1j * BAR_PITCH)
        tail = self._step_down() if self.count else self.start
        self.tip = tail + self.way * self.scale * self.draft.drawn(size)
        self._draw(name, amount, tail, Role.FORCE)
        self.count += 1

    def close(self, name: str, amount: str) -> None:
        """Draw their sum."""
        self.tip = self._step_down()
        tail = complex(self.start.real, self.tip.imag)
        self.pen.line(self.start, tail, Role.CONSTRUCTION)
        self._draw(name, amount, tail, Role.GRAPH)

    def _step_down(self) -> complex:
        below = self.tip - 1j * BAR_PITCH
        self.pen.line(self.tip, below, Role.CONSTRUCTION)
        return below

    def _draw(self, name: str, amount: str, tail: complex, role: Role) -> None:
        self.pen.vector(tail, self.tip, role)
        self._write(name, 0.0, tail)
        self._write(amount, BAR_COLUMNS[0], tail)

    def _write(self, text: str, indent: float, level: complex) -> None:
        place = complex(self.pen.view.box.left + rows.INDENT + indent, level.imag)
        self.pen.cell(text, place, size=SMALL, align=-1)
