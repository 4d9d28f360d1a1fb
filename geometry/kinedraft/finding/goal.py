"""What the rows that ask for a least or a greatest want, and how values of their fields fare."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from kinedraft.document.design import Design
from kinedraft.document.find_rows import GREATEST
from kinedraft.errors import DesignError, listed
from kinedraft.finding.best_values import Failure, Tried
from kinedraft.finding.conditions import read_value
from kinedraft.finding.equations import Equations, Progress, Values, unwatched
from kinedraft.finding.reporting import FOUND
from kinedraft.finding.result_names import no_such_result, number_in, value_in
from kinedraft.finding.search import Finding, search
from kinedraft.finding.trials import Trial
from kinedraft.mechanism.checks import Level
from kinedraft.mechanism.result_words import shown
from kinedraft.mechanism.results import Result

NO_MECHANISM = "the edge of what can be built"
UNMET = "the other rows, which cannot be met beyond it"
NO_FAULTS = ("unused-field",)  # these warnings say nothing against a mechanism


class GoalEquations(Equations):
    """Here a found field counts as a result, so that it can itself be made least."""

    def trial(self, values: Values, row: int | None = None) -> Trial:
        """Return the design at these values, with those among its results."""
        trial = super().trial(values, row)
        for unknown, value in zip(self.unknowns, values, strict=True) if trial.model else ():
            result = Result(value, unknown.dimension, unknown.named.label, "").completed(unknown.units, None)
            trial.results[FOUND + unknown.name] = result
            trial.results.setdefault(unknown.name, result)
        return trial


class Bound(NamedTuple):
    """A value that a result may not pass."""

    name: str  # of the result
    limit: float
    is_upper: bool
    words: str  # such as "rise_pressure_angle at most 25°"

    def is_kept_by(self, trial: Trial) -> bool:
        """Tell whether a design has the result, on the right side of the limit."""
        value = value_in(trial.results, self.name)
        return value <= self.limit if self.is_upper else value >= self.limit


class Goal:
    """Making one raises `DesignError` if a row names no result, or bounds one by a value that does not suit it."""

    def __init__(self, design: Design, progress: Progress = unwatched) -> None:
        self.equations = GoalEquations(design, progress)
        self.rows = [index for index, row in enumerate(design.finds) if row.goal]  # of the free fields
        self.other_rows = [index for index, row in enumerate(design.finds) if not row.goal]
        self.first_row = design.finds[self.rows[0]]
        self.ignored = {code for row in design.finds for code in row.ignore}
        self.bounds = list(self._bounds())
        self.met: dict[Values, Finding] = {}  # the other rows, by the values of the free fields
        self.warning_codes: dict[str, str] = {}  # by the names of their failures

    @property
    def guess(self) -> Values:
        """The values of the free fields from which a search starts."""
        return tuple(self.equations.first_sound[row] for row in self.rows)

    def all_values(self, free: Values) -> Values:
        """Return a value for every row. The other rows have their answers at these values, or at the nearest known."""
        values = list(self.equations.first_sound)
        for row, value in zip(self.rows, free, strict=True):
            values[row] = round(value) if self.equations.unknowns[row].is_whole else value
        if self.met:
            nearest = min(self.met, key=lambda other: self._apart(free, other))
            for row, value in zip(self.other_rows, self.met[nearest].values, strict=True):
                values[row] = value
        return tuple(values)

    def attempt(self, free: Values, progress: Progress = unwatched) -> Tried:
        """Meet the other rows at these values of the free fields, and judge the design."""
        if self.other_rows and not self._meet_others(free, progress):
            asked = listed(self.equations.conditions[row].name for row in self.other_rows)
            return Tried(None, (Failure(UNMET, f"The value of {asked} cannot be met."),))
        values = self.all_values(free)
        shown_trial = self.equations.trial(values)
        trial = self.equations.trial(values, self.rows[0]) if self.first_row.state else shown_trial
        if refusal := shown_trial.refusal or trial.refusal:
            return Tried(None, (Failure(NO_MECHANISM, refusal.reason),))
        failures = dict.fromkeys([*self._failed_checks(shown_trial), *self._failed_checks(trial)])
        for bound in self.bounds:
            if not bound.is_kept_by(trial):
                failures[Failure(bound.words, "")] = None
        value = value_in(trial.results, self.first_row.result)
        if not math.isfinite(value):
            return Tried(None, (*failures, Failure(NO_MECHANISM, f"There is no finite {self.first_row.result}.")))
        return Tried(-value if self.first_row.goal == GREATEST else value, tuple(failures))

    def _apart(self, one: Values, other: Values) -> float:
        sizes = [self.equations.unknowns[row].size for row in self.rows]
        return sum(abs(first - second) / size for first, second, size in zip(one, other, sizes, strict=True))

    def _meet_others(self, free: Values, progress: Progress) -> bool:
        design = self.equations.design
        changes = self.equations.trial(self.all_values(free)).changes
        try:
            rest = design.changed({**changes, ("find",): [design.finds[row] for row in self.other_rows]})
            finding = search(rest, progress)
        except DesignError:
            return False
        if finding.is_met:
            self.met[free] = finding
        return finding.is_met

    def _failed_checks(self, trial: Trial) -> Iterator[Failure]:
        for check in trial.checks:
            name = f"the {check.code} check"
            if check.level is Level.ERROR:
                yield Failure(name, check.message)
            elif check.code not in (*self.ignored, *NO_FAULTS):
                self.warning_codes[name] = check.code
                yield Failure(name, check.message, is_warning=True)

    def _bounds(self) -> Iterator[Bound]:
        results = self.equations.trial(self.equations.first_sound, self.rows[0]).results
        for index, row in enumerate(self.equations.rows):
            for key, limits in (("at_most", row.at_most), ("at_least", row.at_least)):
                for name, typed in limits.items():
                    try:
                        result = number_in(results, name)
                        if result is None:
                            raise no_such_result(name, results)
                        assert isinstance(typed, float | str)
                        limit = read_value(typed, result, row.units)
                    except DesignError as error:
                        raise error.under("find", index, key, name) from None
                    words = f"{name} {key.replace('_', ' ')} {shown(limit, result.shown_unit)}"
                    yield Bound(name, limit, key == "at_most", words)
