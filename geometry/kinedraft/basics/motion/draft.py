"""A motion diagram's sheet. Each curve is drawn from its neighbor: a rate by slopes, and an integral by areas."""

from collections.abc import Callable, Mapping
from functools import lru_cache, partial

import numpy as np

from kinedraft.basics.motion import layout
from kinedraft.basics.motion.area_steps import (
    draw_energy_from_velocity,
    draw_quotient_from_acceleration,
    draw_time_from,
    draw_velocity_from_energy,
    integrate,
)
from kinedraft.basics.motion.choices import Given, Source
from kinedraft.basics.motion.curves import ramp_share
from kinedraft.basics.motion.design import END_FIELDS, T_FIELDS
from kinedraft.basics.motion.graphs import Graphs, draw_span
from kinedraft.basics.motion.layout import ENERGY, QUOTIENT, ROUTES
from kinedraft.basics.motion.model import END, MotionModel
from kinedraft.basics.motion.quantities import ACCELERATION, DISPLACEMENT, LETTERS, TIME, VELOCITY
from kinedraft.basics.motion.results import has_letters
from kinedraft.basics.motion.slope_steps import differentiate
from kinedraft.document.samples import FEW_ROWS, Samples
from kinedraft.drawing import calculus, diagrams, symbols
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.framing import scale_of
from kinedraft.drawing.handles import Handle, grain_for, slider
from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Motion, View
from kinedraft.field_paths import Changes
from kinedraft.numerics.rounding import snap, tidy
from kinedraft.plane.figures import Line
from kinedraft.units.showing import customary, format_amount, format_number

MOST_JUMPS_LISTED = 3  # in a caption
LONGEST_FORMULA = 40  # characters, on the sheet
FORMULA_SHARE = 13 / 24  # of the way along its curve, which is between two of the usual ordinates
TANGENT_GIVES = {Role.VELOCITY: VELOCITY, Role.ACCELERATION: ACCELERATION}
# Beside the graphs that have no pole, by the quantity along the base line and the one that is given.
_TIME_FROM_VELOCITY = ("Since dt = ds/v, this", "curve's chords are at 90°", "to the rays from P₁.")
CHORD_NOTES: dict[tuple[str, str], dict[str, tuple[str, ...]]] = {
    (DISPLACEMENT, ACCELERATION): {
        ENERGY: (
            "Since v dv = a ds, this",
            "curve's chords are parallel",
            "to the rays from P₂. Each",
            "ordinate gives a velocity.",
        ),
        TIME: _TIME_FROM_VELOCITY,
    },
    (DISPLACEMENT, VELOCITY): {
        ENERGY: ("Since v dv = a ds,", "its slopes are those", "of the rays from P₂."),
        TIME: _TIME_FROM_VELOCITY,
    },
    (VELOCITY, ACCELERATION): {
        TIME: ("Since dt = dv/a, this", "curve's chords are at 90°", "to the rays from P₂."),
        DISPLACEMENT: ("Since v dv = a ds,", "its chords are parallel", "to the rays from P₁."),
    },
}

# Millimeters of paper
KEY_UNDER_TOTAL = 6j
KEY_PITCH = 4.7j  # from one entry of the key to the next
KEY_INDENT = 7  # past the end of the graph
KEY_ENTRY = 26  # the width of each, where they stand in a row
KEY_ROW_ENTRY = 44  # likewise, on a print
KEY_ROW_DROP = 15  # under the lowest graph
RAMP_DROP = 4j
PEAK_RING = 1.1
PEAK_WORDS = 25  # their width
KEY_LINE = 7
KEY_WORDS = 8.5
TRACK = 22.0  # past the end of the graph
LONGEST_ARROW = 13.0
VELOCITY_ARROW = 10  # these two are beside the track
ACCELERATION_ARROW = 16


class MotionDraft(Draft[MotionModel]):
    """The construction is handed only the given curve, and the places along the base line at which it works."""

    title = "Motion diagram"
    takes_as_given = (
        "given_samples",
        "sample_places",
        "first",
        "last",
        "span",
        "stations",
        "has_halved_strips",
        "jumps.place",
        "reading_places",
    )

    @property
    def scale(self) -> str:
        """Each graph has its own scale."""
        return "as shown"

    def panels(self) -> list[Panel]:
        """Stack the graphs over one base line."""
        return [layout.Diagram.of(self.model)]

    def choose_views(self) -> Mapping[str, View]:
        """Return the views. During a drag they keep their places, but their scales still follow the poles."""
        if self.held is None:
            return super().choose_views()
        return layout.held_views(self.model.design, self.held.views)

    def construct(self) -> None:
        """Plot the given curve, draw the others from it, and read them at each station."""
        design = self.model.design
        self.follows = design.given
        self.graphs = Graphs(self.board, self.model, is_printed=self.page.printed)
        self._plot_given()
        initial = design.initial_values
        if design.base == VELOCITY:
            draw_time_from(self.graphs, ACCELERATION)
            draw_quotient_from_acceleration(self.graphs)
            integrate(self.graphs, QUOTIENT, DISPLACEMENT, initial[DISPLACEMENT])
        elif design.base == DISPLACEMENT and design.given is Given.VELOCITY:
            draw_time_from(self.graphs, VELOCITY)
            draw_energy_from_velocity(self.graphs)
            differentiate(self.graphs, ENERGY, ACCELERATION)
        elif design.base == DISPLACEMENT:
            integrate(self.graphs, ACCELERATION, ENERGY, initial[VELOCITY] ** 2 / 2)
            draw_velocity_from_energy(self.graphs)
            draw_time_from(self.graphs, VELOCITY)
        elif design.given is Given.ACCELERATION:
            integrate(self.graphs, ACCELERATION, VELOCITY, initial[VELOCITY])
            integrate(self.graphs, VELOCITY, DISPLACEMENT, initial[DISPLACEMENT])
        elif design.given is Given.VELOCITY:
            integrate(self.graphs, VELOCITY, DISPLACEMENT, initial[DISPLACEMENT])
            differentiate(self.graphs, VELOCITY, ACCELERATION)
        else:
            differentiate(self.graphs, DISPLACEMENT, VELOCITY)
            differentiate(self.graphs, VELOCITY, ACCELERATION)
        self._measure_readings()

    def summary(self) -> str:
        """Give the peak velocity and acceleration."""
        velocity = self._in_words(VELOCITY, self.model.peak(VELOCITY))
        return (
            f"Peak velocity {velocity} and acceleration {self._in_words(ACCELERATION, self.model.peak(ACCELERATION))}"
        )

    def conclude(self) -> None:
        """Lay the exact curves over the drawn ones, read them at T, and add what moves."""
        self._draw_exact_curves()
        self._add_handles_on_given()
        if self.model.place_of_t is not None:
            self._read_at_t(self.model.place_of_t)
        self._add_pole_handles()
        # Every graph shows the same instant, so the last one is remembered.
        values_at = lru_cache(maxsize=1)(self._values_at)
        for name, step in self.graphs.graph_steps.items():
            self.animate(self.pen(name), partial(self._move_cursor, values_at), step)
        self.board.remark("The finished diagram", f"{self.summary()}. Play the motion, or drag along any graph.")

    def motion(self) -> Motion:
        """Return what moves. It goes forward in time, even where that is from right to left."""
        motion = super().motion()
        if not self.graphs.runs_backward:
            return motion
        lap = motion.axis.high
        return motion._replace(
            pose=lambda phase, mode: motion.pose(lap - phase, mode),
            reading=lambda phase: motion.reading(lap - phase),
            phase_at=lambda place: lap - motion.phase_at(place),
        )

    def _plot_given(self) -> None:
        design = self.model.design
        name = design.given
        pen = self.pen(name)
        source = f"of the {design.law.replace('-', ' ')} law"
        if design.equation:
            source = f"from {design.formula_in_words}, against the {design.base}"
        elif design.table:
            source = (
                f"from the table, and join the points with {'lines' if design.is_joined_by_lines else 'a smooth curve'}"
            )
        caption = (
            f"Plot the {name} {source}. Along the base line {scale_of(pen.view, pen.view.x, self.units)}, and upward "
            f"{self.graphs.scale_in_words(name)}. Draw an ordinate at each of the {len(self.graphs.edges)} stations."
        )
        if self.model.has_halved_strips:
            rate = VELOCITY if design.base == DISPLACEMENT else ACCELERATION
            caption += f" Where the {rate} is small and changes quickly, halve the strips, or the time will be wrong."
        curve = diagrams.plotted(pen.view, self.model.sample_places, self.model.given_samples)
        with self.step(f"Plot the {name}", caption):
            self.graphs.draw_axes(name)
            self.graphs.draw_curve(name, curve)
            if design.equation:
                self._write_formula(pen)
            for edge in self.graphs.edges:
                pen.dot(calculus.height_at(curve, edge))

    def _write_formula(self, pen: Pen) -> None:
        """Name the given curve by its formula, if that is short enough to lie beside it."""
        words = self.model.design.formula_in_words
        if len(words) <= LONGEST_FORMULA:
            first, *_, last = self.graphs.edges
            middle = calculus.height_at(self.graphs.curves[pen.view.name], first + FORMULA_SHARE * (last - first))
            pen.label(words, middle, 1j, Role.GRAPH)

    def _measure_readings(self) -> None:
        for station, place in self.model.reading_places.items():
            for name in self._found_curves:
                reading = self.graphs.reading(name, place)
                if reading is not None and name in LETTERS:
                    self.measure(f"{station}.{name}", reading * self.model.design.measures[name].size)
                    if has_letters(self.model, station):
                        self.measure(f"{station}.{LETTERS[name]}", reading)

    def _draw_exact_curves(self) -> None:
        places = self.model.sample_places
        samples = layout.with_aids(self.model.samples, self.model.base)
        widest_gap = 0.0
        for name in self._found_curves:
            exact = diagrams.plotted(self.board.views[name], places, samples[name])
            drawn = self.graphs.curves[name]
            gaps = np.interp(drawn.real, exact.real, exact.imag) - drawn.imag
            widest_gap = max(widest_gap, np.abs(gaps).max())
        gap = format_amount(round(widest_gap, 2), "mm", 2)
        caption = (
            f"Plot the calculated curves as a check. The drawn ones lie within {gap} of them on the paper. Areas "
            "smooth a curve's errors, and slopes magnify them."
        )
        with self.step("The exact curves", " ".join([caption, *self._jump_sentences()])):
            for name in self._found_curves:
                # On a finished print it would only hide the drawn curve.
                diagrams.plot(self.pen(name), places, samples[name], Role.ASIDE if self.page.printed else Role.FORCE)
                if name in (VELOCITY, ACCELERATION):
                    self._mark_peak(name)
            self._draw_key()
            self._mark_total()
            if self.model.design.law is Source.MODIFIED_UNIFORM:
                self._dimension_ramp()

    def _mark_total(self) -> None:
        """Figure the end of the last curve that is found by areas, which is the time taken or the stroke."""
        name = TIME if self.model.base in ROUTES else DISPLACEMENT
        if self.page.printed and name in self._found_curves:
            last = 0 if self.graphs.runs_backward else -1
            end = complex(self.graphs.curves[name][last])
            total = self._in_words(name, float(self.model.samples[name][last]))
            self.pen(name).label(
                f"{'time taken' if name == TIME else 'ends at'} {total}", end + PEAK_RING, 1 + 0j, Role.FORCE
            )

    def _dimension_ramp(self) -> None:
        """The acceleration is positive on the first ramp, so there is room under it."""
        pen = self.pen(ACCELERATION)
        time = ramp_share(self.model.design) * self.model.span
        words = f"ramp {self._in_words(TIME, time)}"
        draw_span(pen, 0j, pen.view.plot(time, 0), Line(-RAMP_DROP, 1), words)

    def _mark_peak(self, name: str) -> None:
        pen = self.pen(name)
        peak = self.model.peak(name)
        values = self.model.samples[name]
        greatest = int(np.abs(values).argmax())
        if 0 < peak < np.inf:
            place = pen.view.plot(self.model.sample_places[greatest], values[greatest])
            pole = calculus.pole_of(pen.view, self.graphs.pole_distances[name])
            is_beyond = self.model.design.is_against_displacement and name == VELOCITY
            on_upright = complex((pole.at if is_beyond else pole.upright.point).real, place.imag)
            pen.circle(place, PEAK_RING, Role.FORCE)
            pen.line(place, on_upright, Role.GRID)
            pen.line(on_upright - PEAK_RING, on_upright + PEAK_RING, Role.FORCE)
            figure = format_number(peak / customary(pen.view.y.unit).size)
            if pen.shows(on_upright + PEAK_WORDS):
                pen.label(f"peak {figure}", on_upright + PEAK_RING, 1, Role.FORCE)
            else:
                pen.label(f"peak {figure}", on_upright - PEAK_WORDS / 2, 1j * np.sign(place.imag), Role.FORCE)

    def _draw_key(self) -> None:
        """Say what each sort of line is. A print has room beside the graph that has no pole."""
        design = self.model.design
        if not self.page.printed:
            pen = self.pen(design.given)
            start = pen.view.from_paper(complex(pen.view.box.right, pen.view.box.top + diagrams.TITLE_RISE))
            for role, words in ((Role.FORCE, "exact"), (Role.GRAPH, "drawn")):
                start -= KEY_ENTRY
                _draw_key_entry(pen, start, role, words)
            return
        if design.base in ROUTES:
            self._explain_chords()
            if len({view.box.left for name, view in self.graphs.views.items() if self.board.shows(name)}) > 1:
                self._draw_key_in_a_row()
                return
        pen = self.pen(TIME if design.base in ROUTES else DISPLACEMENT)
        view = pen.view
        place = view.plot(view.x.high, view.y.high) + KEY_INDENT
        entries = [(Role.POSITION, "ray from a pole")]
        entries += [
            (role, f"tangent and ray for {design.measures[TANGENT_GIVES[role]].letter}")
            for role in self.graphs.tangent_roles
        ]
        if design.given is not Given.DISPLACEMENT:
            entries.append((Role.ORDINATE, "mean height"))
            place -= KEY_UNDER_TOTAL
        for role, words in entries:
            place -= KEY_PITCH
            _draw_key_entry(pen, place, role, words)
        place -= KEY_PITCH
        pen.circle(place + KEY_LINE / 2, PEAK_RING, Role.FORCE)
        pen.text("calculated peak", place + KEY_WORDS, align=-1)
        pen.text(f"Base: {scale_of(view, view.x, self.units)}", place - KEY_PITCH, Role.AXIS, align=-1)

    def _draw_key_in_a_row(self) -> None:
        """Write the key under graphs that stand two by two."""
        pen = self.pen(self.model.design.given)
        view = pen.view
        foot = min(other.box.bottom for name, other in self.graphs.views.items() if self.board.shows(name))
        start = view.from_paper(complex(view.box.left, foot - KEY_ROW_DROP))
        _draw_key_entry(pen, start, Role.POSITION, "ray from a pole")
        _draw_key_entry(pen, start + KEY_ROW_ENTRY, Role.ORDINATE, "mean height")
        words = f"Scale of every base line, and of the poles' distances: {scale_of(view, view.x, self.units)}"
        pen.text(words, start + 2 * KEY_ROW_ENTRY, align=-1)

    def _explain_chords(self) -> None:
        """Say beside the foot of each lower graph how it follows from the one above."""
        for name, lines in CHORD_NOTES[self.model.base, self.model.design.given].items():
            pen = self.pen(name)
            corner = pen.view.plot(pen.view.x.high, pen.view.y.low) + KEY_INDENT
            for number, line in enumerate(reversed(lines)):
                pen.text(self.graphs.in_own_letters(line), corner + number * KEY_PITCH, Role.AXIS, align=-1)

    def _jump_sentences(self) -> list[str]:
        sentences = []
        for name in (VELOCITY, ACCELERATION):
            places = [self._in_words(self.model.base, jump.place) for jump in self.model.jumps if jump.name == name]
            if places:
                where = " and ".join(places) if len(places) <= MOST_JUMPS_LISTED else f"{len(places)} places"
                sentences.append(f"The {name} jumps at {where}.")
        if sentences:
            sentences.append("A value at a jump is read just after it.")
        return sentences

    def _read_at_t(self, place: float) -> None:
        views = self.board.views
        readings = {}
        for name in self.graphs.curves:
            reading = self.graphs.reading(name, place)
            if reading is not None:
                readings[name] = reading
        values = ", ".join(
            f"{views[name].y.symbol} = {self._in_words(name, value)}" for name, value in readings.items()
        )
        where = self._in_words(self.model.base, place)
        given = views[self.model.design.given]
        with self.step("Read at T", f"Draw an ordinate at {where}, and read each curve where it crosses.\n{values}"):
            for name, value in readings.items():
                pen = self.pen(name)
                t = pen.point("T", pen.view.plot(place, value), toward=-1 + 1j)
                pen.line(pen.view.plot(place, 0), t, Role.VELOCITY)
            self.add_handle(Handle("Point T", given.name, given.plot(place, 0), partial(_drag_t, self.model, given)))

    def _add_handles_on_given(self) -> None:
        design = self.model.design
        if design.equation:
            self._add_end_handle()
        elif not design.table:
            view = self.board.views[DISPLACEMENT]
            stroke = design.stroke or 0
            handle = slider(
                "Stroke", DISPLACEMENT, view.plot(self.model.last, stroke), ("stroke",), stroke, view.plot(0, 1)
            )
            self.add_handle(handle, self.graphs.graph_steps[DISPLACEMENT])
        elif len(design.table) <= FEW_ROWS + 1:
            view = self.board.views[design.given]
            for row, (place, value) in enumerate(design.table.rows.tolist()):
                drag = partial(_drag_row, design.table, view, row)
                self.add_handle(Handle(f"Row {row + 1}", view.name, view.plot(place, value), drag), from_step=0)

    def _add_end_handle(self) -> None:
        """It is on the graph that shows the quantity by which the motion ends."""
        design = self.model.design
        name, value = design.stated_end
        size = design.measures[name].field_size
        place = self.model.reading_places[END]
        if name == design.base:
            view = self.board.views[design.given]
            at = view.plot(place, self._values_at(place)[design.given])
            per_unit = view.plot(1 / size, 0)
        else:
            view = self.board.views[name]
            at = view.plot(place, value)
            per_unit = view.plot(0, 1 / size)
        handle = slider("End of the motion", view.name, at, (END_FIELDS[name],), value * size, per_unit)
        self.add_handle(handle, self.graphs.graph_steps[view.name])

    def _add_pole_handles(self) -> None:
        design = self.model.design
        size = design.measures[design.base].field_size
        for name, field in layout.pole_fields(design).items():
            view = self.board.views[name]
            distance = self.graphs.pole_distances[name]
            foot = calculus.pole_of(view, distance).upright.point
            handle = slider("Pole distance", name, foot, (field,), distance * size, view.plot(1 / size, 0))
            self.add_handle(handle, self.graphs.pole_steps[name])

    def _values_at(self, place: float) -> dict[str, float]:
        values = layout.with_aids(self.model.values_at(np.array([place])), self.model.base)
        return {name: float(value[0]) for name, value in values.items()}

    def _move_cursor(self, values_at: Callable[[float], dict[str, float]], pen: Pen, place: float) -> None:
        values = values_at(place)
        diagrams.cursor(pen, place, values[pen.view.name])
        if pen.view.name == DISPLACEMENT and not (self.page.printed or self.model.design.is_angular):
            self._draw_block(pen, place, values)

    def _draw_block(self, pen: Pen, place: float, values: dict[str, float]) -> None:
        """Draw the point itself, on a track as high as the graph. Its arrows are in proportion to their peaks."""
        view = pen.view
        x = view.x.high / view.x.per + TRACK
        displacements = self.model.samples[DISPLACEMENT]
        face = x + symbols.BLOCK.imag
        bottom = float(displacements.min()) / view.y.per - symbols.BLOCK.real
        top = float(displacements.max()) / view.y.per + symbols.BLOCK.real
        symbols.ground(pen, complex(face, bottom), complex(face, top))

        on_curve = view.plot(place, values[DISPLACEMENT])
        block = complex(x, on_curve.imag)
        pen.line(on_curve, block, Role.CURSOR)
        symbols.block(pen, block, 1j)
        longest = min(view.box.height / 3, LONGEST_ARROW)
        arrows = (
            (VELOCITY, "v", Role.VELOCITY, VELOCITY_ARROW),
            (ACCELERATION, "a", Role.ACCELERATION, ACCELERATION_ARROW),
        )
        for name, letter, role, offset in arrows:
            share = values[name] / (self.model.greatest_samples[name] or 1)
            tail = block + offset
            pen.vector(tail, tail + 1j * longest * share, role)
            pen.text(letter, tail + 2, role)

    def _in_words(self, name: str, value: float) -> str:
        if name in (ENERGY, QUOTIENT):
            return format_amount(value, self.board.views[name].y.unit)
        return self.model.design.measures[name].in_words(value)

    @property
    def _found_curves(self) -> list[str]:
        return [name for name in self.graphs.curves if name != self.model.design.given]


def _draw_key_entry(pen: Pen, start: complex, role: Role, words: str) -> None:
    pen.line(start, start + KEY_LINE, role)
    pen.text(words, start + KEY_WORDS, align=-1)


def _drag_row(table: Samples, view: View, row: int, pointer: complex, pixel: float) -> Changes:
    rows = table.rows.copy()
    rows[row, 1] = snap(view.reading(pointer)[1], grain_for(pixel * view.y.per))
    return {("points",): rows.tolist()}


def _drag_t(model: MotionModel, view: View, pointer: complex, pixel: float) -> Changes:
    place = snap(view.reading(pointer)[0], grain_for(pixel * view.x.per))
    place = min(max(place, model.first), model.last)
    size = model.measures[model.base].field_size
    return {("at",): place if size == 1 else tidy(place * size)} | {(field,): None for field in T_FIELDS.values()}
