"""The steps that draw the imaginary cranks of each order, add up their polygons, and read the resultants."""

import math
from collections.abc import Sequence
from typing import Any

from kinedraft.balancing.mass_table import TABLE, TITLE, MassTable, table_panel
from kinedraft.balancing.reciprocating.construction import sums
from kinedraft.balancing.reciprocating.cylinders import datum_of, has_planes, orders_of
from kinedraft.balancing.reciprocating.harmonics import ORDER_NAMES, Effect, first_agreement
from kinedraft.balancing.reciprocating.results import dimension_of
from kinedraft.balancing.reciprocating.tabulated import DIRECT, REVERSE, SENSE_NAMES, Side, Tabulated
from kinedraft.balancing.reciprocating.working import times_speed_squared
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.framing import HEADING
from kinedraft.drawing.layout.panels import Block, Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.figures import Line
from kinedraft.units.showing import format_amount, format_number

# These are millimeters of paper.
STAR = 9.0  # the radius of a diagram of cranks, which has no scale
STAR_CELL = complex(36, 29)
STAR_FOOT = 5.0  # for the words "Direct" and "Reverse"
CENTER_OVERRUN = 1.0

POLYGON_WEIGHT = 0.2
PAIR_WEIGHT = 0.5  # of a view that has two polygons
CAPTION_DIGITS = 4
ORIGINS = {DIRECT: "o", REVERSE: "o′"}
LETTERS = {DIRECT: "D", REVERSE: "R"}


def cranks_view(order: int) -> str:
    """Return the name of the view of one order's cranks."""
    return f"{ORDER_NAMES[order]}_cranks"


def _cranks_title(order: int) -> str:
    return f"{ORDER_NAMES[order].capitalize()} cranks"


def title_of(effect: Effect) -> str:
    """Return the title of an effect's polygon."""
    return f"{effect.words.capitalize()}s"


class CrankSteps:
    """What both methods share. Each resultant is kept in `resultants`, in the engine's frame and in N or N·m."""

    def __init__(self, draft: Draft[Any], table: Tabulated, table_view: str = TABLE) -> None:
        self.draft = draft
        self.table = table
        self.table_view = table_view
        self.table_title = TITLE if table_view == TABLE else "Secondary"
        self.datum = datum_of(table.design)
        self.resultants: dict[Effect, list[complex]] = {}

    def loaded(self, effect: Effect, on_sheet: complex) -> complex:
        """Return the force or the couple that a vector on a polygon stands for."""
        return on_sheet / self.datum * self.table.unit_of(effect).size * self.table.design.angular_speed**2

    def amount(self, effect: Effect, value: float) -> str:
        """Return a force or a couple with its unit."""
        return self.draft.quantity(value, dimension_of(effect.is_couple))

    def equation(self, subject: str, effect: Effect, length: float) -> str:
        """Return the line of a caption that turns a length on a polygon into its force or its couple."""
        numbers = f"{format_number(length)}{times_speed_squared(self.table, effect, CAPTION_DIGITS)}"
        return f"\n{subject} = length × ω² = {numbers} = {self.amount(effect, abs(self.loaded(effect, length)))}"

    def draw_resultant(
        self, pen: Pen, runs: Sequence[sums.Run], origin: complex, head: complex, letter: str = ""
    ) -> None:
        """Draw a resultant with its length, or else say that there is none."""
        if head == origin:
            pen.label(f"{letter} = 0" if letter else "closed", origin, -1j, Role.FORCE)
        else:
            length = format_number(abs(head - origin))
            shift = len(runs) * sums.aside(pen, runs)
            side = -1 if (shift / (head - origin)).imag < 0 else 1
            for end in (origin, head):
                pen.line(end, end + shift)
            name = f"{letter} = {length}" if letter else length
            pen.named_vector(name, origin + shift, head + shift, Role.FORCE, side)

    def table_block(self, rows: Sequence[Sequence[str]]) -> Panel:
        """Return the paper for the table."""
        return table_panel(rows, self.table_view, self.table_title)

    def write_table(self, rows: Sequence[Sequence[str]], title: str, caption: str, note: str = "") -> None:
        """Make the step that writes the table."""
        measures = self.table.measures
        units = f"m r in {measures.unbalance.name}"
        if has_planes(self.table.cylinders):
            plane = "middle" if self.table.design.couples_about is None else "stated"
            caption += f" Measure l from the {plane} plane. It is negative to the left."
            units += f", m r l in {measures.couple.name}"
        with self.draft.step(title, caption):
            written = MassTable(self.draft.pen(self.table_view), rows)
            written.begin(units + note, self.table_title)
            for number, row in enumerate(rows[1:], 1):
                written.write_row(number, row)

    def draw_star(self, pen: Pen, cell: Box, sides: Sequence[Side]) -> None:
        """Draw cranks about the middle of a cell. Those that coincide share a name."""
        center = cell.center
        pen.circle(center, STAR, Role.GRID)
        pen.rule(center - STAR * self.datum, center + STAR * self.datum, role=Role.CENTER, over=CENTER_OVERRUN)
        for run in sums.runs_of([side._replace(length=1.0) for side in sides if side.name.isdigit()], self.datum):
            pin = center + STAR * run.direction
            pen.line(center, pin, Role.GRAPH)
            pen.point(sums.names_in_short(run.names), pin, run.direction)


class InLineSteps(CrankSteps):
    """Each whole mass is put at its crankpin. The part of their resultant along the stroke is the true force."""

    def panels(self, orders: Sequence[int], weight: float = POLYGON_WEIGHT) -> list[Panel]:
        """Return the table, and the cranks and the polygons of these orders."""
        panels = [self.table_block(self.table.whole_rows(orders))]
        for order in orders:
            panels.append(Block(cranks_view(order), _cranks_title(order), [STAR_CELL + 1j * HEADING]))
            for effect in self._effects(order):
                unit = self.table.unit_of(effect).name
                panels.append(sums.sum_panel(effect.name, title_of(effect), [self._runs(effect)], unit, weight))
        return panels

    def draw(self, orders: Sequence[int]) -> None:
        """Make all the steps of these orders."""
        caption = "List each crank's angle φ from the center line, and its reciprocating mass m times its radius r."
        if 1 not in orders and self.table.shaft:  # the table of the unknowns has the shaft at zero
            caption += (
                f" Add the shaft's θ = {format_amount(self.table.shaft, '°')} to each angle that is in the first table."
            )
        if 2 in orders:
            caption += " For the secondary, double the angle and divide by n, which is the rod over the crank."
        self.write_table(self.table.whole_rows(orders), "The table" if 1 in orders else "The secondary table", caption)
        for order in orders:
            self._draw_cranks(order)
            for effect in self._effects(order):
                self._draw_polygon(effect)

    def _effects(self, order: int) -> list[Effect]:
        return [effect for effect in self.table.effects if effect.order == order]

    def _runs(self, effect: Effect) -> list[sums.Run]:
        return sums.runs_of(self.table.whole_sides(effect), self.datum)

    def _draw_cranks(self, order: int) -> None:
        caption = (
            "Draw each crank at its angle φ. A piston's primary force is m r ω² cos φ. That is the part along the "
            "stroke of the force that its mass would have at the crankpin."
        )
        if order == 2:
            caption = (
                "Draw each crank again at 2φ. A piston's secondary force is m r ω² cos 2φ / n, so these cranks turn at "
                "twice the shaft's speed."
            )
        with self.draft.step(f"The {_cranks_title(order).lower()}", caption):
            pen = self.draft.pen(cranks_view(order))
            pen.title(_cranks_title(order))
            box = pen.view.box
            sides = self.table.whole_sides(Effect(order, is_couple=False))
            self.draw_star(pen, box._replace(top=box.top - HEADING), sides)

    def _draw_polygon(self, effect: Effect) -> None:
        draft = self.draft
        pen = draft.pen(effect.name)
        runs = self._runs(effect)
        caption = (
            f"From o draw each {effect.product} head to tail, parallel to its {ORDER_NAMES[effect.order]} crank. Take "
            f"them in the order {sums.order_in_words(runs)}."
        )
        if any(side.length < 0 for side in self.table.whole_sides(effect)):
            caption += " A negative one runs the opposite way."
        if sums.aside(pen, runs):
            caption += " They all lie on one line, so any that comes back is drawn a little to one side."
        with draft.step(f"The {effect.words} polygon", caption):
            sums.write_title(pen, title_of(effect), draft.units)
            head = sums.draw_sides(pen, runs, 0j, "o")
        resultant = self.loaded(effect, head)
        self.resultants[effect] = [resultant]
        draft.measure(effect.name, abs(resultant))
        caption = f"The polygon closes, so the {effect.words}s cancel at every angle of the shaft."
        if head:
            angle = first_agreement(effect.order, resultant, resultant.conjugate(), self.table.shaft)
            draft.measure(f"{effect.name}_at", angle)
            caption = (
                f"Join o to the last head. This resultant turns with the cranks, "
                f"and the {effect.noun} is its part along "
                f"the stroke. So that is greatest when it lies along the stroke, with the shaft at "
                f"{format_amount(angle, '°')}."
            )
        caption += self.equation(f"Greatest {effect.noun}", effect, abs(head))
        with draft.step(f"The {effect.words}", caption):
            self.draw_resultant(pen, runs, 0j, head)
        if self.table.design.stated_angle is not None:
            self._project(pen, effect, head)

    def _project(self, pen: Pen, effect: Effect, head: complex) -> None:
        foot = Line(0j, self.datum).foot(head)
        self.resultants[effect] = [self.loaded(effect, foot)]
        self.draft.measure(f"{effect.name}_now", abs(self.loaded(effect, foot)))
        if abs(head - foot) > NUDGE * abs(head):
            caption = (
                "Drop a perpendicular from the resultant's head to a line through o along the stroke. Measure from o."
            )
            caption += self.equation(f"{effect.noun.capitalize()} at θ", effect, abs(foot))
            with self.draft.step(f"The {effect.words} at θ", caption):
                pen.rule(0j, foot, role=Role.CENTER, over=CENTER_OVERRUN, way=self.datum)
                pen.line(head, pen.dot(foot))


class DirectAndReverseSteps(CrankSteps):
    """Half of each mass is put on a crank that turns with the shaft, and half on its image in the line of stroke."""

    def panels(self) -> list[Panel]:
        """Return the table, and the cranks and the polygons of each order."""
        panels = [self.table_block(self.table.half_rows())]
        size = complex(2 * STAR_CELL.real, STAR_CELL.imag + STAR_FOOT + HEADING)
        for effect in self.table.effects:
            if not effect.is_couple:
                panels.append(Block(cranks_view(effect.order), _cranks_title(effect.order), [size]))
            unit = self.table.unit_of(effect).name
            panels.append(sums.sum_panel(effect.name, title_of(effect), self._pair(effect), unit, PAIR_WEIGHT))
        return panels

    def draw(self) -> None:
        """Make all the steps."""
        cylinders = self.table.cylinders
        caption = (
            "List each cylinder's angle α, and its crank's angle ψ from it. Half its mass is on a direct crank at "
            "α + ψ, and half on a reverse one at α − ψ."
        )
        if 2 in orders_of(cylinders):
            caption += " For the secondary, use 2ψ and divide by n = rod ÷ crank."
        if any(each.excess for each in cylinders):
            has_masses = self.table.design.has_balance_masses
            what = (
                "B is the revolving m r less the balance mass's" if has_masses else "Column rev. is the revolving m r"
            )
            caption += f" {what}, per cylinder."
        self.write_table(self.table.half_rows(), "The table", caption, "; angles in degrees")
        for effect in self.table.effects:
            if not effect.is_couple:
                self._draw_cranks(effect)
            self._draw_pair(effect)

    def _pair(self, effect: Effect) -> list[list[sums.Run]]:
        return [sums.runs_of(self.table.half_sides(effect, sense), self.datum) for sense in SENSE_NAMES]

    def _draw_cranks(self, effect: Effect) -> None:
        pen = self.draft.pen(cranks_view(effect.order))
        box = pen.view.box
        height = min(box.height - HEADING, STAR_CELL.imag + STAR_FOOT)
        middle = (box.top - HEADING + box.bottom) / 2
        cells = box._replace(top=middle + height / 2, bottom=middle - height / 2 + STAR_FOOT).columns(1, 1)
        speed = "ω" if effect.order == 1 else "2ω"
        angle = "ψ" if effect.order == 1 else "2ψ"
        captions = {
            DIRECT: f"Draw each direct crank at α + {angle}. These turn with the shaft, at {speed}.",
            REVERSE: f"Draw each reverse crank at α − {angle}. It is the direct crank's image in its cylinder's axis, "
            f"so these turn the other way at {speed}.",
        }
        for (sense, name), cell in zip(SENSE_NAMES.items(), cells, strict=True):
            with self.draft.step(f"The {ORDER_NAMES[effect.order]} {name} cranks", captions[sense]):
                if sense == DIRECT:
                    pen.title(_cranks_title(effect.order))
                self.draw_star(pen, cell, self.table.half_sides(effect, sense))
                foot = complex(cell.center.real, cell.bottom - STAR_FOOT / 2)
                pen.text(f"{name.capitalize()}, {'+' if sense == DIRECT else '−'}{speed}", foot, Role.AXIS)

    def _draw_pair(self, effect: Effect) -> None:
        draft = self.draft
        pen = draft.pen(effect.name)
        pair = self._pair(effect)
        found = []
        for (sense, name), runs, origin in zip(SENSE_NAMES.items(), pair, sums.origins_of(pair), strict=True):
            start = ORIGINS[sense]
            caption = f"From {start} draw each ½ {effect.product} head to tail, parallel to its {name} crank."
            if not runs:
                caption = f"Every ½ {effect.product} is zero, so the polygon from {start} has no sides."
            else:
                caption += f" Take them in the order {sums.order_in_words(runs)}."
            if any(side.length < 0 for side in self.table.half_sides(effect, sense)):
                caption += " A negative side runs the opposite way."
            with draft.step(f"The {name} {effect.words} polygon", caption):
                if sense == DIRECT:
                    sums.write_title(pen, title_of(effect), draft.units)
                head = sums.draw_sides(pen, runs, origin, start)
            letter = LETTERS[sense]
            caption = f"The polygon closes, so the {name} cranks have no resultant {letter}."
            if head != origin:
                caption = f"Join {start} to the last head, for the resultant."
            caption += self.equation(letter, effect, abs(head - origin))
            with draft.step(f"The {name} {effect.words}", caption):
                self.draw_resultant(pen, runs, origin, head, letter)
            found.append(self.loaded(effect, head - origin))
            draft.measure(f"{name}_{effect.name}", abs(found[-1]))
        self.resultants[effect] = found
        self._combine(effect, *found)

    def _combine(self, effect: Effect, direct: complex, reverse: complex) -> None:
        draft = self.draft
        greatest = abs(direct) + abs(reverse)
        least = 0.0 if math.isclose(abs(direct), abs(reverse), rel_tol=NUDGE) else abs(abs(direct) - abs(reverse))
        draft.measure(effect.name, greatest)
        draft.measure(f"least_{effect.name}", least)
        if direct and reverse:
            angle = first_agreement(effect.order, direct, reverse, self.table.shaft)
            draft.measure(f"{effect.name}_at", angle)
            caption = (
                f"D and R turn opposite ways. They agree with the shaft at {format_amount(angle, '°')}, "
                "and are opposed "
                f"{format_amount(90 / effect.order, '°')} later.\nGreatest = D + R = {self.amount(effect, greatest)}"
                f"\nLeast = |D − R| = {self.amount(effect, least)}"
            )
        elif greatest:
            way = "with" if direct else "against"
            caption = (
                f"Only {'D' if direct else 'R'} is left. So the {effect.words} is a steady "
                f"{self.amount(effect, greatest)}, which turns {way} the shaft."
            )
            if effect.order == 1 and direct:
                caption += " Masses on the crankshaft can cancel it."
        else:
            caption = f"Both polygons close, so the {effect.words}s cancel at every angle of the shaft."
            caption += f"\nGreatest = D + R = {self.amount(effect, greatest)}"
        if draft.board.shows(effect.name):
            draft.board.remark(f"The {effect.words}", caption)
