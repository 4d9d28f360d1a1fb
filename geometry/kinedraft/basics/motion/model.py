"""The motion of a point along a line, and the places on its diagram at which it is read."""

import math
from functools import cached_property

import numpy as np

from kinedraft.basics.motion.curves import curves_of
from kinedraft.basics.motion.design import T_FIELDS, MotionDiagram
from kinedraft.basics.motion.formula_curves import formula_curves
from kinedraft.basics.motion.jumps import SAME_PLACE, Jump, jumps_in
from kinedraft.basics.motion.quantities import ACCELERATION, DISPLACEMENT, TIME, VELOCITY
from kinedraft.document.samples import FEW_ROWS
from kinedraft.errors import DesignError
from kinedraft.mechanism.model import BodyPose, DriverRange, Model, Output
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.peaks import narrow_minimum
from kinedraft.numerics.roots import zero_between
from kinedraft.numerics.tolerances import COINCIDENT, NUDGE
from kinedraft.plane.curves import subdivide
from kinedraft.units.dimensions import Dimension

END = "end"  # the station at which a formula's motion ends
CURVE_SAMPLES = 961
BEFORE_KNOT = 1e-10  # of the base line: where a curve is sampled, to show a jump at that knot
USUAL_DIVISIONS = 12
USUAL_DIVISIONS_OF_LINES = 8
STRIP_ERROR = 0.002  # of the whole time: a strip that would err by more is halved
MOST_HALVINGS = 10
FEWEST_SMOOTH_STATIONS = 4  # these two are how many rows a table needs, to serve as the stations by itself
FEWEST_CORNER_STATIONS = 6


class MotionModel(Model[MotionDiagram]):
    """The driver is the diagram's base line: the time, unless a table or a formula is in another quantity.

    A `place` is a position on the base line, counted as the design's table counts it, or from the start of its law.
    Places and values are in the design's `measures`. Only the driver and the outputs are in its units, or in radians.
    """

    def __init__(self, design: MotionDiagram) -> None:
        super().__init__(design)
        self.base = design.base
        self.measures = design.measures
        if design.equation:
            self.curves = formula_curves(design)
            self.first, self.last = self.curves.knots.tolist()
            design.verify_poles((self.last - self.first) * self.measures[self.base].field_size)
        else:
            self.curves = curves_of(design)
            self.first, self.last = design.base_line
        self.span = self.last - self.first
        # The place of the point T, or None if the design asks for none.
        self.place_of_t = self._first_place_at(*design.stated_t) if design.stated_t else None

    @property
    def driver(self) -> DriverRange:
        """The base line, from end to end."""
        size = self._size_of(self.base)
        name = "time" if self.base == TIME else "point"
        return DriverRange(name, self.measures[self.base].dimension, self.first * size, self.last * size, endless=False)

    def outputs(self, positions: Floats) -> dict[str, Output]:
        """Return the displacement, and the time too unless that is the driver."""
        base_size = self._size_of(self.base)
        places = positions / base_size
        values = self.values_at(places)
        outputs = {}
        for name, (first, second) in self._rates_by_base(places, values[VELOCITY], values[ACCELERATION]).items():
            size = self._size_of(name)
            rates = first * size / base_size, second * size / base_size**2
            outputs[name] = Output(self.measures[name].dimension, values[name] * size, *rates)
        return outputs

    def poses(self, positions: Floats) -> dict[str, BodyPose]:
        """Return the point, which slides along +x, or turns about the origin."""
        places = positions / self._size_of(self.base)
        displacements = self.curves.functions[DISPLACEMENT](places) * self._size_of(DISPLACEMENT)
        if self.design.is_angular:
            return {"point": BodyPose.turning(0j, displacements)}
        return {"point": BodyPose.sliding(displacements.astype(np.complex128))}

    def _size_of(self, name: str) -> float:
        measure = self.measures[name]
        return math.radians(measure.size) if measure.dimension is Dimension.ANGLE else measure.size

    def _rates_by_base(self, places: Floats, v: Floats, a: Floats) -> dict[str, tuple[Floats, Floats]]:
        """Return the first and second derivatives of the outputs, by the quantity along the base line."""
        if self.base == TIME:
            return {DISPLACEMENT: (v, a)}
        with np.errstate(divide="ignore", invalid="ignore"):  # the time's have no bound where the point is at rest
            if self.base == DISPLACEMENT:
                return {DISPLACEMENT: (np.ones(v.shape), np.zeros(v.shape)), TIME: (1 / v, -a / v**3)}
            assert self.design.equation
            bend = -self.design.equation.formula.rate(places) / a**2
            return {DISPLACEMENT: (v / a, 1 / a + v * bend), TIME: (1 / a, bend)}

    def values_at(self, places: Floats) -> dict[str, Floats]:
        """Return the time, the displacement, the velocity and the acceleration, by their names."""
        return {name: function(places) for name, function in self.curves.functions.items()}

    @cached_property
    def sample_places(self) -> Floats:
        """Places that are close enough to draw by, with one on each side of every knot."""
        knots = self.curves.knots
        evenly = spaced(self.first, self.last, CURVE_SAMPLES)
        if self.has_halved_strips:  # a narrow strip needs samples of its own
            evenly = subdivide(self.stations, np.full(self.stations.size - 1, CURVE_SAMPLES // USUAL_DIVISIONS))
        return np.unique(np.concatenate((evenly, knots, knots[1:] - BEFORE_KNOT * self.span)))

    @cached_property
    def samples(self) -> dict[str, Floats]:
        """Each quantity at the `sample_places`."""
        return self.values_at(self.sample_places)

    @property
    def given_samples(self) -> Floats:
        """The given quantity at the `sample_places`."""
        return self.samples[self.design.given]

    @cached_property
    def greatest_samples(self) -> dict[str, float]:
        """The greatest size among the samples of each quantity."""
        return {name: float(np.abs(values).max()) for name, values in self.samples.items()}

    def peak(self, name: str) -> float:
        """Return the greatest size of a quantity, which may lie between two samples."""
        greatest = int(np.abs(self.samples[name]).argmax())
        start = self.sample_places[max(greatest - 2, 0)]
        end = self.sample_places[min(greatest + 2, self.sample_places.size - 1)]
        _, depth = narrow_minimum(lambda places: -np.abs(self.curves.functions[name](places)), start, end)
        return max(self.greatest_samples[name], -depth)

    @cached_property
    def stations(self) -> Floats:
        """The places at which ordinates are raised: the rows of a short table, or else equal divisions."""
        design = self.design
        rows = np.unique(design.table.rows[:, 0]) if design.table else None
        if rows is not None and rows.size <= FEW_ROWS + 1:
            rows_needed = FEWEST_CORNER_STATIONS if design.is_joined_by_lines else FEWEST_SMOOTH_STATIONS
            if not design.divisions and rows.size >= rows_needed:
                return rows
            if design.is_joined_by_lines:  # no strip may straddle a corner
                shares = np.diff(rows) / self.span
                parts = np.ceil(shares * (design.divisions or USUAL_DIVISIONS_OF_LINES) - NUDGE)
                return subdivide(rows, parts.astype(np.intp))
        stations = spaced(self.first, self.last, 1 + (design.divisions or USUAL_DIVISIONS))
        return self._halved(stations) if self._may_halve_strips else stations

    @property
    def _may_halve_strips(self) -> bool:
        return bool(self.design.equation) and self.base != TIME and not self.design.divisions

    @property
    def has_halved_strips(self) -> bool:
        """Whether some strips are divided further, since equal ones would give a wrong time."""
        return self._may_halve_strips and self.stations.size > 1 + USUAL_DIVISIONS

    def _halved(self, stations: Floats) -> Floats:
        """Halve each strip whose time is far from its width over its mean rate, which is how the time is drawn."""
        rate = self.curves.functions[VELOCITY if self.base == DISPLACEMENT else ACCELERATION]
        for _ in range(MOST_HALVINGS):
            rates = np.abs(rate(stations))
            times = np.abs(np.diff(self.curves.functions[TIME](stations)))
            means = (rates[1:] + rates[:-1]) / 2
            is_rough = np.abs(np.diff(stations) - times * means) > STRIP_ERROR * times.sum() * means
            if not is_rough.any():
                break
            stations = subdivide(stations, 1 + is_rough.astype(np.intp))
        return stations

    @cached_property
    def jumps(self) -> list[Jump]:
        """The jumps of the velocity, and then those of the acceleration."""
        jumps = []
        for name in (VELOCITY, ACCELERATION):
            jumps += jumps_in(self.curves, name, self.greatest_samples[name])
        return jumps

    def jumps_at(self, place: float) -> dict[str, Jump]:
        """Return the jumps at one place, by the quantity's name."""
        return {jump.name: jump for jump in self.jumps if abs(jump.place - place) < SAME_PLACE * self.span}

    @cached_property
    def reading_places(self) -> dict[str, float]:
        """The places of T, a formula's end, and the stations S0, S1 and so on. One at a jump is put just after it."""
        asked = {} if self.place_of_t is None else {"T": self.place_of_t}
        if self.design.equation:
            asked[END] = self.first if self.curves.runs_backward else self.last
        asked |= {f"S{number}": place for number, place in enumerate(self.stations.tolist())}
        places = {}
        for name, place in asked.items():
            places[name] = max((jump.place for jump in self.jumps_at(place).values()), default=place)
        return places

    def _first_place_at(self, name: str, value: float) -> float:
        """Return where the motion first has this value of a quantity, or raise `DesignError`."""
        way = -1 if self.curves.runs_backward else 1
        values = self.samples[name][::way]
        excess = values - value
        excess[np.abs(excess) < COINCIDENT * np.ptp(values)] = 0
        passes = np.flatnonzero(excess[1:] * excess[:-1] <= 0)
        if not passes.size:
            least, most = (self.measures[name].in_words(float(end)) for end in (values.min(), values.max()))
            extent = "It moves" if name == DISPLACEMENT else f"Its {name} is"
            field = T_FIELDS[name] if self.design.at is None else "at"
            raise DesignError(f"The point never gets there. {extent} between {least} and {most}.", (field,))
        if name == self.base:
            return min(max(value, self.first), self.last)
        before, after = self.sample_places[::way][passes[0] : passes[0] + 2]
        return zero_between(lambda places: self.curves.functions[name](places) - value, before, after)
