"""The search for a design's unknowns, and what it finds."""

import itertools
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from kinedraft.document.design import Design
from kinedraft.field_paths import Changes
from kinedraft.finding.equations import CLOSE, MET, Equations, Progress, Values, unwatched
from kinedraft.finding.near_guess import KEPT_DIGITS, answer_near_guess
from kinedraft.finding.one_unknown import EXACT, Line
from kinedraft.finding.several_unknowns import Landscape
from kinedraft.finding.unknowns import Unknown
from kinedraft.mechanism.checks import Check, Level
from kinedraft.mechanism.results import NamedResults
from kinedraft.units.dimensions import Dimension

TURN = 360.0
ROUND_DIGITS = 5  # an answer that is as good with so few digits is given so: 4, and not 3.9999999999
NEARLY_ROUND = 1e-7  # of an unknown's size: no rounding that goes farther can suit an answer on a clear slope
SAME = 1e-5  # of an unknown's size: two answers that differ by less are one
MOST_ANSWERS = 12  # that are listed


class Answers(NamedTuple):
    """All that meets the conditions. The answer that was taken is the first."""

    values: tuple[Values, ...]
    ranges: tuple[tuple[float, float], ...] = ()  # in which every value of a single unknown is an answer
    is_loose: bool = False  # the results do not settle the unknowns, so that there is no end of answers
    has_more: bool = False  # than are listed


class Finding:
    """The values that were taken for a design's unknowns, and the design that has them."""

    def __init__(self, equations: Equations, values: Values, *, is_met: bool, idle: tuple[Unknown, ...] = ()) -> None:
        self.equations = equations.watched_by(unwatched)
        self.unknowns = equations.unknowns
        self.conditions = equations.conditions
        self.values = values  # if the conditions are not met, those that come nearest
        self.is_met = is_met
        self.idle = idle  # the unknowns on which no result depends, if the conditions are not met
        self.design = equations.trial(values).design  # which has no rows
        self.changes = self.changes_for(values)
        self._answers: Answers | None = None

    @property
    def readings(self) -> Values:
        """What each row's result is."""
        readings = self.equations.readings(self.values)
        assert readings is not None
        return readings

    @property
    def is_exact(self) -> bool:
        """Whether the conditions are met to more than the figures typed, which whole numbers may not allow."""
        return self.equations.worst_miss(self.values) <= CLOSE

    def changes_for(self, values: Values) -> Changes:
        """Return the changes that make these values the guesses of the design as it was stated."""
        trial = self.equations.trial(values)
        stated = self.equations.design
        typed = dict(stated.typed_guesses)
        fields = [*(unknown.named.field for unknown in self.unknowns), *typed]
        changes = {**trial.changes, **{path: trial.design.find(path) for path in fields}}
        return {path: value for path, value in changes.items() if path in typed or stated.find(path) != value}

    def answers(self, progress: Progress = unwatched) -> Answers:
        """Return all the answers. They are sought on first use, which takes many more trials than finding one."""
        if self._answers is None:
            equations = self.equations.watched_by(progress)
            self._answers = _all_answers(equations, self.values) if self.is_met else Answers(())
        return self._answers

    def further_results(self) -> NamedResults:
        """Return what is told after the found values. Only a least or a greatest has any such."""
        return ()

    def own_checks(self) -> Iterable[Check] | None:
        """Return what takes the place of the usual checks on the answers, or None if nothing does."""
        return None


def search(design: Design, progress: Progress = unwatched) -> Finding:
    """Return what is found for a design that has rows, and no marks. Raises `DesignError` if a row makes no sense."""
    equations = Equations(design, progress)
    if equations.worst_miss(equations.start) <= MET and _is_guessed(equations):
        return Finding(equations, equations.start, is_met=True)
    near = answer_near_guess(equations)
    if near and not _leaves_usual_turn(equations, near):
        return Finding(equations, _tidied(equations, near, is_on_a_slope=True), is_met=True)
    finding = _nearest_answer(equations)
    if finding.is_met:
        return finding
    # A problem may give only the size of a velocity, when the mechanism settles its sense.
    sizes = [row for row, condition in enumerate(equations.conditions) if condition.may_be_a_size]
    for count in range(1, len(sizes) + 1):
        for rows in itertools.combinations(sizes, count):
            other = _nearest_answer(equations.reversing(rows))
            if other.is_met:
                return other
    return finding


def _is_guessed(equations: Equations) -> bool:
    return all(unknown.guess == unknown.start for unknown in equations.unknowns)


def _nearest_answer(equations: Equations) -> Finding:
    has_guess = any(unknown.guess is not None for unknown in equations.unknowns)
    idle: tuple[Unknown, ...]
    if len(equations.unknowns) == 1:
        line = _line_of(equations)
        answers = [_in_usual_turn(equations, line, value) for value in line.answers(only_nearest=has_guess)]
        if not answers:
            nearest = _in_usual_turn(equations, line, line.nearest())
            idle = equations.unknowns if line.is_level() else ()
            return Finding(equations, _tidied(equations, nearest), is_met=False, idle=idle)
    else:
        landscape = Landscape(equations)
        answers = landscape.answers(only_nearest=has_guess)
        if not answers:
            nearest = landscape.nearest()
            idle = tuple(equations.unknowns[row] for row in landscape.idle_unknowns(nearest))
            return Finding(equations, _tidied(equations, nearest), is_met=False, idle=idle)
    if not has_guess and len(answers) > 1:
        answers = answers[:MOST_ANSWERS]
        answers.sort(key=lambda values: any(check.level is Level.ERROR for check in equations.trial(values).checks))
    return Finding(equations, _tidied(equations, answers[0]), is_met=True)


def _all_answers(equations: Equations, taken: Values) -> Answers:
    ranges: list[tuple[float, float]] = []
    if len(taken) == 1:
        line = _line_of(equations)
        found = []
        for value in (taken[0], *line.answers()):
            if not any(low <= value <= high for low, high in ranges):
                low, high = line.range_about(value)
                if low < high:
                    ranges.append((low, high))
                found.append(_in_usual_turn(equations, line, value))
        is_loose = line.is_level()
    else:
        landscape = Landscape(equations)
        is_loose = landscape.is_loose_at(taken)
        found = [] if is_loose else landscape.answers()
    distinct = [taken]
    for values in found:
        if not any(_are_same(equations, values, other) for other in distinct):
            distinct.append(values)
    others = [_tidied(equations, values) for values in distinct[1:MOST_ANSWERS]]
    return Answers((taken, *others), tuple(sorted(ranges)), is_loose, has_more=len(distinct) > MOST_ANSWERS)


def _line_of(equations: Equations) -> Line:
    """An angle that is the same after a turn is sought in the one turn about its guess."""
    unknown = equations.unknowns[0]
    if not _repeats(equations, 0):
        return Line(equations)
    low = unknown.within_limits(unknown.start - TURN / 2)
    high = min(low + TURN, unknown.high)
    return Line(equations, replace(unknown, low=high - TURN, high=high, has_limits=True))


def _repeats(equations: Equations, row: int) -> bool:
    """Tell whether an unknown is an angle that may go round more than once, and gives the same results each time."""
    unknown = equations.unknowns[row]
    if unknown.dimension is not Dimension.ANGLE or unknown.has_limits or unknown.low >= 0:
        return False
    if unknown.high - unknown.low < 2 * TURN:
        return False
    values = list(equations.first_sound)
    before = equations.misses(tuple(values))
    values[row] += TURN if values[row] + TURN <= unknown.high else -TURN
    after = equations.misses(tuple(values))
    if before is None or after is None:
        return False
    return all(abs(one - other) <= CLOSE * max(1.0, abs(one)) for one, other in zip(before, after, strict=True))


def _in_usual_turn(equations: Equations, line: Line, value: float) -> Values:
    """Return an angle from 0° to 360°, if its guess is within those."""
    unknown = equations.unknowns[0]
    return (value % TURN if line.unknown is not unknown and 0 < unknown.start <= TURN else value,)


def _leaves_usual_turn(equations: Equations, values: Values) -> bool:
    """Tell whether a lone angle has gone past 0° or 360°, so that it may have to be brought back by a turn."""
    unknown = equations.unknowns[0]
    is_lone_angle = len(values) == 1 and unknown.dimension is Dimension.ANGLE
    return is_lone_angle and 0 < unknown.start <= TURN and not 0 <= values[0] < TURN


def _are_same(equations: Equations, one: Values, other: Values) -> bool:
    for row, unknown in enumerate(equations.unknowns):
        apart = abs(one[row] - other[row])
        if apart > TURN / 2 and _repeats(equations, row):
            apart = abs((apart + TURN / 2) % TURN - TURN / 2)
        if apart > SAME * max(abs(one[row]), unknown.size if unknown.low <= 0 else 0.0):
            return False
    return True


def _tidied(equations: Equations, values: Values, *, is_on_a_slope: bool = False) -> Values:
    """Return the values without the digits that mean nothing. A guess that is as good is kept as it was typed."""
    miss = equations.worst_miss(values)
    is_guess_as_good = _is_guessed(equations) and equations.worst_miss(equations.start) <= CLOSE
    if is_guess_as_good and _are_same(equations, values, equations.start):
        return equations.start
    for digits, slack in ((ROUND_DIGITS, EXACT), (KEPT_DIGITS, MET / 2)):
        rounded = tuple(_rounded(each, value, digits) for each, value in zip(equations.unknowns, values, strict=True))
        shifts = zip(equations.unknowns, values, rounded, strict=True)
        if is_on_a_slope and any(abs(new - old) > NEARLY_ROUND * each.size for each, old, new in shifts):
            continue
        if equations.worst_miss(rounded) <= miss + slack:
            return rounded
    return values


def _rounded(unknown: Unknown, value: float, digits: int) -> float:
    if unknown.is_whole:
        return round(value)
    is_nothing = abs(value) < unknown.size * 10.0**-digits
    return unknown.within_limits(0.0 if is_nothing and unknown.low <= 0 else float(f"{value:.{digits}g}"))
