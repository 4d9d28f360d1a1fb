"""A motion by a formula, as a problem in words and its working. Both are in the formula's own units."""

from collections.abc import Iterator

import numpy as np

from kinedraft.basics.motion.model import END, MotionModel
from kinedraft.basics.motion.quantities import ACCELERATION, DISPLACEMENT, TIME, VELOCITY
from kinedraft.basics.motion.results import result_name
from kinedraft.errors import listed
from kinedraft.formulas.derivatives import ONE, derivative, over, plus, times
from kinedraft.formulas.formula import Formula
from kinedraft.formulas.powers import integral_of, powers_of, sum_of
from kinedraft.formulas.terms import Sort, Term, number
from kinedraft.formulas.writing import written, written_size
from kinedraft.mechanism.problem import GIVEN_DIGITS, WORKING_DIGITS, Problem, Working, figure
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.units.showing import format_amount

LONGEST_WRITTEN = 60  # terms: a longer derivative is no help on a page
_VARIABLE = Term(Sort.VARIABLE)
_PLACES = {"T": "at T", END: "at the end"}


def formula_problem(model: MotionModel) -> Problem:
    """Return the problem."""
    design = model.design
    measures = model.measures

    def amount(name: str, value: float) -> str:
        return format_amount(value, measures[name].unit, GIVEN_DIGITS)

    mover = "A shaft turns" if design.is_angular else "A point moves along a line"
    units = listed(
        f"{measures[name].letter} in {_unit_in_words(measures[name].unit)}" for name in (design.given, model.base)
    )
    data = [f"{mover} so that {design.formula_in_words}, with {units}."]
    initial = design.initial_values
    starts = []
    if design.given == ACCELERATION:
        starts.append(f"at {amount(VELOCITY, initial[VELOCITY])}" if initial[VELOCITY] else "from rest")
    if design.given != DISPLACEMENT:
        starts.append(f"where {measures[DISPLACEMENT].letter} = {amount(DISPLACEMENT, initial[DISPLACEMENT])}")
        data.append(f"It starts {', '.join(starts)}.")
    stated = {END: design.stated_end}
    ending = f"the {stated[END][0]} is {amount(*stated[END])}"
    data.append(f"It is followed until {'it comes to rest' if stated[END] == (VELOCITY, 0) else ending}.")
    if design.stated_t:
        stated = {"T": design.stated_t} | stated
        first = "" if design.stated_t[0] in (TIME, model.base) else "first "
        data.append(f"T is where the {design.stated_t[0]} is {first}{amount(*design.stated_t)}.")

    to_find = {}
    for station, (known, _) in stated.items():
        for name in measures:
            if name not in (known, design.given):
                to_find[result_name(model, station, name)] = f"the {name} {_PLACES[station]}"
    sought = listed(name for name in measures if name not in (model.base, design.given))
    task = f"Plot its {design.given} against {model.base}, and from that construct the curves of {sought}."
    return Problem(" ".join(data), task, to_find)


def _unit_in_words(unit: str) -> str:
    return {"s": "seconds", "min": "minutes", "h": "hours", "°": "degrees", "in": "inches"}.get(unit, unit)


def formula_working(model: MotionModel) -> Iterator[Working]:
    """Yield each quantity at T and at the end."""
    for station in _PLACES:
        if station in model.reading_places:
            yield from _Worker(model, station).lines()


class _Worker:
    """Works out the motion at one place. A sum of powers is integrated by rule, and anything else by its mean."""

    def __init__(self, model: MotionModel, station: str) -> None:
        design = model.design
        assert design.equation
        self.model = model
        self.given = design.equation.formula.term
        self.initial = design.initial_values
        self.place = model.reading_places[station]
        self.start = self.initial[model.base]
        self.values = {}
        for name, values in model.values_at(np.array([self.place])).items():
            is_zero = abs(values[0]) <= COINCIDENT * model.greatest_samples[name]
            self.values[name] = 0.0 if is_zero else float(values[0])
        self.letters = {name: measure.letter for name, measure in model.measures.items()}
        self.letter = self.letters[model.base]
        self.where = f"{_PLACES[station]}, where {self.letter} = {self._answer(model.base)}"

    def lines(self) -> Iterator[Working]:
        """Yield the given quantity, and then those that follow from it."""
        name = self.model.design.given
        yield self._substituted(name, "", self.given)
        if self.model.base == TIME:
            yield from self._in_time(name)
            return
        _, s, v, a = self.letters.values()
        if self.model.base == VELOCITY:
            yield self._integrated(TIME, f"∫ d{v} / {a}", over(ONE, self.given))
            yield self._integrated(DISPLACEMENT, f"{s}₀ + ∫ {v} d{v} / {a}", over(_VARIABLE, self.given))
        elif name == VELOCITY:
            yield self._substituted(
                ACCELERATION, f"{v} d{v}/d{s}", _simplest(times(self.given, derivative(self.given)))
            )
            yield self._integrated(TIME, f"∫ d{s} / {v}", over(ONE, self.given))
        else:
            area = self._area(self.given, (self.values[VELOCITY] ** 2 - self.initial[VELOCITY] ** 2) / 2)
            sign = "−" if self.values[VELOCITY] < 0 else ""
            formula = f"{v} = {sign}√({v}₀² + 2 ∫ {a} d{s})"
            numbers = f"{sign}√({figure(self.initial[VELOCITY])}² + 2 × ({area}))"
            yield self._line(VELOCITY, formula, numbers if self.values[VELOCITY] else "0", self._how(self.given))
            yield self._integrated(TIME, f"∫ d{s} / {v}", None)

    def _in_time(self, given: str) -> Iterator[Working]:
        names = (DISPLACEMENT, VELOCITY, ACCELERATION)
        order = names.index(given)
        term = self.given
        for source, name in zip(names[order:], names[order + 1 :], strict=False):
            term = _simplest(derivative(term))
            yield self._substituted(name, f"d{self.letters[source]}/dt", term)
        powers = powers_of(self.given)
        for index in reversed(range(order)):
            name = names[index]
            rule = f"{self.letters[name]}₀ + ∫ {self.letters[names[index + 1]]} dt"
            if powers is None:
                yield self._integrated(name, rule, None)
                continue
            term = plus(number(self.initial[name]), integral_of(powers, _VARIABLE))
            yield self._substituted(name, rule, term)
            powers = powers_of(term)

    def _substituted(self, name: str, rule: str, term: Term) -> Working:
        sides = [self.letters[name], rule]
        if written_size(term) > LONGEST_WRITTEN and rule:
            return self._line(name, " = ".join(sides), figure(self.values[name]))
        sides.append(written(term, self.letter))
        return self._line(name, " = ".join(filter(None, sides)), written(term, figure(self.place)))

    def _integrated(self, name: str, rule: str, rate: Term | None) -> Working:
        numbers = self._area(rate, self.values[name] - self.initial[name])
        if self.initial[name]:
            numbers = f"{figure(self.initial[name])} + ({numbers})"
        return self._line(name, f"{self.letters[name]} = {rule}", numbers, self._how(rate))

    def _area(self, rate: Term | None, area: float) -> str:
        """Return the arithmetic of an integral from the start to the place."""
        if integral := _integral(rate):
            is_zero_at_start = Formula(integral)(np.array([self.start]))[0] == 0
            taken_off = "" if is_zero_at_start else f" − ({written(integral, figure(self.start))})"
            return f"{written(integral, figure(self.place))}{taken_off}"
        width = self.place - self.start
        return f"{figure(area / width if width else 0.0)} × ({figure(self.place)} − {figure(self.start)})"

    def _how(self, rate: Term | None) -> str:
        if integral := _integral(rate):
            return f" and the integral is {written(integral, self.letter)}"
        return ", from the mean height that numerical integration gives"

    def _line(self, name: str, formula: str, numbers: str, how: str = "") -> Working:
        return Working(f"The {name} {self.where}{how}", formula, numbers, self._answer(name))

    def _answer(self, name: str) -> str:
        return format_amount(self.values[name], self.model.measures[name].unit, WORKING_DIGITS)


def _simplest(term: Term) -> Term:
    powers = powers_of(term)
    return term if powers is None else sum_of(powers, _VARIABLE)


def _integral(rate: Term | None) -> Term | None:
    powers = None if rate is None else powers_of(rate)
    return None if powers is None else integral_of(powers, _VARIABLE)
