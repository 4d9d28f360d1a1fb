"""Solving a design at many values of one field."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField
from kinedraft.errors import DesignError
from kinedraft.finding.reporting import FOUND, finding_checks, found_results
from kinedraft.finding.result_names import value_in
from kinedraft.graphing.choices import Choices, Span
from kinedraft.graphing.found_fields import Setter, found_values, has_goal, note_on
from kinedraft.graphing.graph import Across, Graph, Measure, Reading, Severity, Trouble
from kinedraft.kinds import as_found, finding_of, solution_of
from kinedraft.numerics.rounding import round_up, tidy
from kinedraft.numerics.tolerances import NUDGE

MOST_RESULTS = 4
MOST_STEPS = 10_000
USUAL_STEPS = 100  # at most
STEPS_OF_A_SEARCH = 20  # where each needs a search for a least or a greatest
MOST_WHOLE_STEPS = 200
ROUND_STEPS = (1, 2, 5)
EDGE_GRAINS = 1000  # in a step: how closely the start of a trouble is found
EDGE_GRAINS_OF_A_SEARCH = 10
MOST_BENDS = 150  # readings that are added to smooth the curves
BEND = 0.002  # of a result's spread: a reading so far off the line between its neighbors is a bend
BEND_ROUNDS = 5
STEPS_SHARE = 0.7  # of the work


def graph_of(
    choices: Choices,
    across: Across,
    results: Sequence[Measure],
    span: Span,
    steps: int | None = None,
    progress: Callable[[float], None] = lambda _share: None,
) -> Graph:
    """Return some results over a span of a field. Its other found fields are solved again at each value."""
    if not 1 <= len(results) <= MOST_RESULTS:
        raise DesignError(f"Choose from 1 to {MOST_RESULTS} results to graph.")
    if steps is not None and not 1 <= steps <= MOST_STEPS:
        raise DesignError(f"Use from 1 to {MOST_STEPS:,} steps.", ("steps",))
    is_a_search = has_goal(choices.design, across)
    places = _places(across, span, steps, STEPS_OF_A_SEARCH if is_a_search else USUAL_STEPS)
    sampler = _Sampler(choices, across, results, progress)
    present = None if across.value is None else sampler.read(across.value)
    if present and not span.low <= present.place <= span.high:
        del sampler.readings[present.place]
    # Each is solved from its neighbor, outward from the present value, so that a found field keeps to one answer.
    for done, place in enumerate(sorted(places, key=lambda place: abs(place - (across.value or 0.0)))):
        sampler.share_done = STEPS_SHARE * done / len(places)
        sampler.read(place)

    step = max(after - before for before, after in pairwise(places)) / across.measure.unit.size
    grains = EDGE_GRAINS_OF_A_SEARCH if is_a_search else EDGE_GRAINS
    grain = 1 if across.is_whole else round_up(step / grains, (1,)) * across.measure.unit.size
    rounds = math.ceil(math.log2(max(step * across.measure.unit.size / grain, 1))) + 1
    bends_left = 0 if is_a_search or across.is_whole else MOST_BENDS
    for done in range(rounds):
        sampler.share_done = STEPS_SHARE + (1 - STEPS_SHARE) * done / rounds
        readings = sampler.in_order()
        gaps = [pair for pair in pairwise(readings) if _straddles_an_edge(*pair)]
        bends = _bends(readings)[:bends_left] if done < BEND_ROUNDS else []
        bends_left -= len(bends)
        for before, after in gaps + bends:
            middle = tidy(round((before.place + after.place) / 2 / grain) * grain)
            if before.place < middle < after.place:
                sampler.read(middle)

    at_steps = tuple(sampler.readings[place] for place in places)
    note = note_on(choices.design, across)
    readings = sampler.in_order()
    return Graph(choices.title, across.measure, across.is_whole, tuple(results), readings, at_steps, present, note)


def moved_to(graph: Graph, before: Choices, after: Choices, across: Across) -> Graph | None:
    """Return the graph with a new present value, or None if the design has changed in more than the graph's field."""
    reading = next((each for each in graph.readings if each.place == across.value), None)
    if reading is None or before.title != after.title:
        return None
    try:
        expected = taking(before.design, across, reading)
    except DesignError:
        return None
    if expected != after.design:
        return None
    return replace(graph, present=reading, note=note_on(after.design, across))


def taking(design: Design, across: Across, reading: Reading) -> Design:
    """Return the design with the field at a reading's value, and with the other found fields as they were there."""
    return Setter(design, across).at(reading.place, reading.found)


class _Sampler:
    """Takes readings, and keeps them."""

    def __init__(
        self, choices: Choices, across: Across, results: Sequence[Measure], progress: Callable[[float], None]
    ) -> None:
        self._setter = Setter(choices.to_solve, across)
        self._progress = progress
        self.share_done = 0.0
        self._own_name = FOUND + across.named.name
        self._names = [result.name for result in results]
        self.readings: dict[float, Reading] = {}

    def in_order(self) -> tuple[Reading, ...]:
        """Return all the readings, from the least value of the field."""
        return tuple(self.readings[place] for place in sorted(self.readings))

    def read(self, place: float) -> Reading:
        """Return the reading at a value of the field."""
        if place not in self.readings:
            self._progress(self.share_done)
            try:
                self.readings[place] = self._solved_at(place)
            except DesignError as error:
                nothing = (math.nan,) * len(self._names)
                self.readings[place] = Reading(place, nothing, {Trouble(Severity.INVALID): error.reason}, {})
        return self.readings[place]

    def _solved_at(self, place: float) -> Reading:
        design = self._setter.at(place, self._found_near(place))
        finding = finding_of(design, lambda _share: self._progress(self.share_done))
        if finding and not finding.is_met:
            raise DesignError(next(finding_checks(finding)).message)
        solution = solution_of(as_found(design), measure=False)  # which does not seek every other answer
        found = (
            {name: result.completed(design.units, None) for name, result in found_results(finding)} if finding else {}
        )
        troubles: dict[Trouble, str] = {}
        for check in solution.checks:
            trouble = Trouble(Severity(check.level.value), check.code)
            troubles[trouble] = f"{troubles.get(trouble, '')} {check.message}".lstrip()
        results = {**found, **solution.results}
        values = tuple(place if name == self._own_name else value_in(results, name) for name in self._names)
        return Reading(place, values, troubles, found_values(design))

    def _found_near(self, place: float) -> Mapping[NamedField, float]:
        solved = [reading for reading in self.readings.values() if reading.found]
        return min(solved, key=lambda reading: abs(reading.place - place)).found if solved else {}


def _places(across: Across, span: Span, steps: int | None, usual_steps: int) -> list[float]:
    """Return both ends, with so many equal steps between them, or else with the multiples of a round step."""
    low, high = span
    size = across.measure.unit.size
    if steps:
        inner = [low + (high - low) * number / steps for number in range(1, steps)]
    else:
        most = MOST_WHOLE_STEPS if across.is_whole else usual_steps
        step = round_up((high - low) / size / most, ROUND_STEPS) * size
        step = max(step, 1) if across.is_whole else step
        inner = [number * step for number in range(math.floor(low / step + NUDGE) + 1, math.ceil(high / step - NUDGE))]
    return sorted({float(round(place)) if across.is_whole else tidy(place) for place in (low, *inner, high)})


def _straddles_an_edge(before: Reading, after: Reading) -> bool:
    has_values = [[math.isfinite(value) for value in reading.values] for reading in (before, after)]
    return before.troubles.keys() != after.troubles.keys() or has_values[0] != has_values[1]


def _bends(readings: Sequence[Reading]) -> list[tuple[Reading, Reading]]:
    """Return the gaps on each side of the readings at which a curve turns sharply, the sharpest first."""
    sharpness: dict[int, float] = {}  # by the number of the gap
    for values in zip(*(reading.values for reading in readings), strict=True):
        known = [value for value in values if math.isfinite(value)]
        spread = max(known) - min(known) if known else 0.0
        if not known or spread <= NUDGE * abs(known[0]):
            continue
        for number in range(1, len(readings) - 1):
            before, here, after = (reading.place for reading in readings[number - 1 : number + 2])
            share = (here - before) / (after - before)
            on_the_line = values[number - 1] * (1 - share) + values[number + 1] * share
            off = abs(values[number] - on_the_line) / spread
            if BEND < off < math.inf:
                for gap in (number - 1, number):
                    sharpness[gap] = max(sharpness.get(gap, 0.0), off)
    return [(readings[gap], readings[gap + 1]) for gap in sorted(sharpness, key=lambda gap: -sharpness[gap])]
