"""The finding of a design in which a result is to be least or greatest, and what is said of it."""

from collections.abc import Iterator
from dataclasses import replace

from kinedraft.document.design import Design
from kinedraft.document.find_rows import LEAST
from kinedraft.errors import listed
from kinedraft.finding.best_values import Failure, Free, Search
from kinedraft.finding.equations import Progress, Values, unwatched
from kinedraft.finding.goal import Goal
from kinedraft.finding.reporting import answer_in_words, without_rows
from kinedraft.finding.search import Answers, Finding
from kinedraft.finding.unknowns import Unknown
from kinedraft.mechanism.checks import Check, Level, Remedy
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.units.dimensions import Dimension

HELD = "held."  # the start of the name of the result that says what stops a field
SET_ASIDE = "set_aside"
LEAST_SHARE_OF_SIZE = 0.1  # of a field that may be zero, but no less: its steps stop shrinking there
NO_EFFECT = "nothing: it has no effect here"
FREE = "nothing: either way is worse"


class Optimum(Finding):
    """If no values pass, it has those that fail least."""

    def __init__(self, design: Design, progress: Progress = unwatched) -> None:
        """The design has no marks. Raises `DesignError` if a row makes no sense."""
        share_done = 0.0

        def note(share: float) -> None:
            nonlocal share_done
            share_done = share
            progress(share)

        def stand_still(_share: float) -> None:
            """A search within the search can be cancelled, but does not move the bar."""
            progress(share_done)

        goal = Goal(design, stand_still)
        self._goal = goal
        self._free = [goal.equations.unknowns[row] for row in goal.rows]
        fields = [_as_free(unknown) for unknown in self._free]
        search = Search(lambda free: goal.attempt(free, stand_still), fields, note, is_dear=bool(goal.other_rows))
        best = search.best(goal.guess)
        free = best or search.least_failing(goal.guess)
        values = goal.all_values(free)
        if goal.equations.readings(values) is None:
            values = goal.equations.first_sound
        self.failures = search.failures_at(free)
        self.set_aside = sorted({goal.warning_codes[failure.name] for failure in search.standing})
        self.stops = [self._stop(search, best, number) for number in range(len(free))] if best else []
        self._settle_conditions(free, values)
        super().__init__(goal.equations, values, is_met=best is not None)

    def answers(self, progress: Progress = unwatched) -> Answers:
        """Return the one answer, if there is any."""
        return Answers((self.values,) if self.is_met else ())

    def further_results(self) -> NamedResults:
        """Yield what stops each free field going further. Its value is 1 if anything does."""
        group = f"{self._goal.first_row.goal.capitalize()} {self._label}: held by"
        for unknown, stop in zip(self._free, self.stops, strict=False):
            is_held = stop not in (NO_EFFECT, FREE)
            yield HELD + unknown.name, Result(float(is_held), Dimension.RATIO, unknown.named.label, group, words=stop)
        if self.set_aside and self.is_met:
            words = f"not {listed(self.set_aside)}, which fails alike at every value"
            yield SET_ASIDE, Result(len(self.set_aside), Dimension.RATIO, "Set aside", group, words=words)

    def own_checks(self) -> Iterator[Check]:
        """Yield the error if nothing passes, or a warning if only a field's own limit stops the search."""
        row = self._goal.first_row
        if not self.is_met:
            yield Check(Level.ERROR, "not-found", self._why_none(), self._remedies)
        for unknown, stop in zip(self._free, self.stops, strict=False):
            if stop in (_at_end(unknown, unknown.low), _at_end(unknown, unknown.high)) and not unknown.has_limits:
                message = (
                    f"No check stops {row.result} getting {'less' if row.goal == LEAST else 'greater'}, so "
                    f"{unknown.name} has gone to {stop}. Give it a range, or bound another result."
                )
                yield Check(Level.WARNING, "no-limit", message)

    @property
    def _label(self) -> str:
        label = self.conditions[self._goal.rows[0]].wanted.label
        return label[0].lower() + label[1:] if label[1:2].islower() else label

    def _settle_conditions(self, free: Values, values: Values) -> None:
        """Each free field's condition now wants the value that was reached. The others are as they were met."""
        goal = self._goal
        conditions = list(goal.equations.conditions)
        readings = goal.equations.readings(values)
        assert readings is not None
        for row in goal.rows:
            conditions[row] = replace(conditions[row], wanted=replace(conditions[row].wanted, value=readings[row]))
        if free in goal.met:
            for row, condition in zip(goal.other_rows, goal.met[free].conditions, strict=True):
                conditions[row] = condition
        goal.equations.conditions = tuple(conditions)

    def _stop(self, search: Search, best: Values, number: int) -> str:
        unknown = self._free[number]
        stops = [failure.name for failure in search.held_by(best, number)]
        has_effect = search.depends_on(best, number)
        if best[number] in (unknown.low, unknown.high) and (has_effect or stops):
            stops.insert(0, _at_end(unknown, best[number]))
        return listed(stops) if stops else FREE if has_effect else NO_EFFECT

    def _why_none(self) -> str:
        ranges = [
            f"{unknown.name} from {unknown.in_words(unknown.low)} to {unknown.in_words(unknown.high)}"
            if unknown.has_limits
            else unknown.name
            for unknown in self._free
        ]
        kept = " and keeps the bounds" if self._goal.bounds else ""
        reasons = " ".join(dict.fromkeys(map(_reason, self.failures)))
        if all(failure.is_warning for failure in self.failures):
            reasons += " A warning that does not matter can be listed under ignore."
        return (
            f"No value of {listed(ranges)} was found that passes the checks{kept}, so there is no "
            f"{self._goal.first_row.goal} {self._goal.first_row.result}. The one shown fails least: "
            f"{answer_in_words(self, self.values)}. {reasons}"
        )

    def _remedies(self) -> Iterator[Remedy]:
        goal = self._goal
        if all(failure.is_warning for failure in self.failures):
            codes = list(dict.fromkeys(goal.warning_codes[failure.name] for failure in self.failures))
            yield Remedy(
                f"Ignore {listed(codes)}", {("find", goal.rows[0], "ignore"): [*goal.first_row.ignore, *codes]}
            )
        yield Remedy(f"Keep {answer_in_words(self, self.values)}, and stop finding", without_rows(self))


def _as_free(unknown: Unknown) -> Free:
    least_size = unknown.low
    if unknown.low <= 0:
        least_size = unknown.size if unknown.low < 0 else LEAST_SHARE_OF_SIZE * unknown.size
    return Free(unknown.low, unknown.high, unknown.has_limits, unknown.is_whole, least_size)


def _at_end(unknown: Unknown, end: float) -> str:
    if unknown.has_limits:
        return f"the {'lower' if end == unknown.low else 'upper'} end of its range"
    return f"the {'least' if end == unknown.low else 'most'} that the field may be"


def _reason(failure: Failure) -> str:
    """A check's own message is listed with the checks, so it is only named here."""
    if failure.name.endswith(" check"):
        return f"It fails {failure.name}."
    return failure.message or f"It does not have {failure.name}."
