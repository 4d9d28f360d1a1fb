"""The motion that a formula gives, from its start to any place on its base line. All is in the formula's own units.

The base line is the formula's own variable, so each other quantity is a derivative or a plain integral:

    in time          v = ds/dt and a = dv/dt, or the reverse
    in displacement  v dv = a ds, and dt = ds / v
    in velocity      dt = dv / a, and ds = v dv / a
"""

from typing import NamedTuple

import numpy as np

from kinedraft.basics.motion.curves import Function
from kinedraft.basics.motion.design import MotionDiagram
from kinedraft.basics.motion.quantities import ACCELERATION, DISPLACEMENT, TIME, VELOCITY
from kinedraft.errors import DesignError
from kinedraft.formulas.breaks import first_break
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.graded_integrals import GradedIntegral
from kinedraft.numerics.roots import last_nonnegative
from kinedraft.numerics.tolerances import NUDGE, ROUNDING_ERROR, TINY_DIVISOR

SAMPLES = 1025
AT_REST = 1e-14  # of the greatest v², which is about the error of its integral
LEAST_DIVISOR = 1e-15  # of the greatest v or a: it keeps a quotient finite at the very end, where that is zero


class Stop(NamedTuple):
    """The place past which a motion cannot be followed, and a sentence that says why."""

    place: float
    reason: str
    is_rest: bool  # the base quantity has stopped changing, and there is nothing wrong with the formula


class FormulaMotion:
    """A formula with its initial values. Making it raises `DesignError` if the motion cannot start."""

    def __init__(self, design: MotionDiagram) -> None:
        assert design.equation
        self.formula = design.equation.formula
        self.given = design.given.value
        self.base = design.base
        self.measures = design.measures
        self.initial = design.initial_values
        self.start = self.initial[self.base]
        if fault := first_break(self.formula, self.start, self.start):
            advice = "" if self.base == TIME else f" Give another initial {self.base}."
            reason = f"The formula {fault.fault.value} at the start, where {self.where(self.start)}.{advice}"
            raise DesignError(reason, ("formula",))
        self.sense = self._sense()  # −1 if the base quantity falls

    def where(self, place: float) -> str:
        """Return a place on the base line as "v = 5 ft/s"."""
        measure = self.measures[self.base]
        return f"{measure.letter} = {measure.in_words(round(place, 8))}"

    def stop_before(self, end: float) -> Stop | None:
        """Return what first stops the motion on its way to `end`, if anything does."""
        stop = None
        if fault := first_break(self.formula, self.start, end):
            end = fault.place
            stop = Stop(end, f"The formula {fault.fault.value} at {self.where(end)}.", is_rest=False)
        if self.base == TIME or end == self.start:
            return stop
        # The area under a pole has no value, so a rest is sought a little short of any break.
        reached = end - (end - self.start) * NUDGE if stop else end
        progress = self._progress(reached)
        places = spaced(self.start, reached, SAMPLES)
        has_stopped = progress(places[1:]) < 0
        if not has_stopped.any():
            return stop
        first = int(has_stopped.argmax())
        place = last_nonnegative(progress, places[first], places[first + 1])
        return Stop(place, self.rest_in_words(place), is_rest=True)

    def rest_in_words(self, place: float) -> str:
        """Return the sentence which says that the base quantity goes no farther than this."""
        cause = "It comes to rest" if self.base == DISPLACEMENT else "The acceleration dies away"
        return f"{cause} at {self.where(place)}, and a diagram against {self.base} ends there."

    def functions_to(self, end: float) -> dict[str, Function]:
        """Return each quantity as a function of the base line, or raise `DivergenceError`."""
        if self.base == TIME:
            found = self._in_time(end)
        elif self.base == DISPLACEMENT:
            found = self._in_displacement(end)
        else:
            found = self._in_velocity(end)
        found |= {self.base: np.asarray, self.given: self.formula}
        return {name: found[name] for name in self.measures}

    def _sense(self) -> int:
        if self.base == TIME:
            return 1
        if self.base == DISPLACEMENT and self.given == ACCELERATION and self.initial[VELOCITY]:
            return 1 if self.initial[VELOCITY] > 0 else -1
        # Otherwise it goes the way that the formula points. That may be zero at the very start, as √s is.
        step = NUDGE * (abs(self.start) or 1)
        here, ahead, behind = self.formula(self.start + np.array([0, step, -step])).tolist()
        if here > 0 or (here == 0 and ahead > 0):
            return 1
        if here < 0 or behind < 0:
            return -1
        raise self.never_starts()

    def never_starts(self) -> DesignError:
        """Return the error for a motion that stays as it starts."""
        field = VELOCITY if self.given == ACCELERATION else DISPLACEMENT
        reason = f"The {self.given} is zero at {self.where(self.start)}, so the {self.base} never changes from that."
        return DesignError(f"{reason} Give another initial {field}.", (f"initial_{field}",))

    def _progress(self, end: float) -> Function:
        """Return a function that is positive for as long as the base quantity goes on changing."""
        if self.base == DISPLACEMENT and self.given == ACCELERATION:
            return self._velocity_squared(end)
        return lambda places: self.sense * self.formula(places)

    def _integral(self, name: str, rate: Function, end: float) -> Function:
        gained = GradedIntegral(rate, self.start, end)
        return lambda places: self.initial[name] + gained(places)

    def _inverse(self, rate: Function, end: float, least_share: float = LEAST_DIVISOR) -> Function:
        least = least_share * np.abs(rate(spaced(self.start, end, SAMPLES))).max() + TINY_DIVISOR
        return lambda places: self.sense / np.maximum(self.sense * rate(places), least)

    def _in_time(self, end: float) -> dict[str, Function]:
        if self.given == DISPLACEMENT:
            return {VELOCITY: self.formula.rate, ACCELERATION: self.formula.rate.rate}
        if self.given == VELOCITY:
            return {DISPLACEMENT: self._integral(DISPLACEMENT, self.formula, end), ACCELERATION: self.formula.rate}
        velocity = self._integral(VELOCITY, self.formula, end)
        return {DISPLACEMENT: self._integral(DISPLACEMENT, velocity, end), VELOCITY: velocity}

    def _velocity_squared(self, end: float) -> Function:
        work = GradedIntegral(self.formula, self.start, end)
        return lambda places: self.initial[VELOCITY] ** 2 + 2 * work(places)

    def _in_displacement(self, end: float) -> dict[str, Function]:
        if self.given == VELOCITY:
            low, high = sorted(
                self.start + (end - self.start) * share for share in (ROUNDING_ERROR, 1 - ROUNDING_ERROR)
            )

            def acceleration(places: Floats) -> Floats:
                within = places.clip(low, high)  # at rest, v may be zero and its slope have no bound
                return np.asarray(self.formula(within) * self.formula.rate(within))

            return {TIME: self._integral(TIME, self._inverse(self.formula, end), end), ACCELERATION: acceleration}

        squared = self._velocity_squared(end)
        least_square = AT_REST * squared(spaced(self.start, end, SAMPLES)).max()

        def velocity(places: Floats) -> Floats:
            squares = squared(places)
            return np.asarray(self.sense * np.sqrt(np.where(squares > least_square, squares, 0.0)))

        return {TIME: self._integral(TIME, self._inverse(velocity, end, AT_REST**0.5), end), VELOCITY: velocity}

    def _in_velocity(self, end: float) -> dict[str, Function]:
        inverse = self._inverse(self.formula, end)
        return {
            TIME: self._integral(TIME, inverse, end),
            DISPLACEMENT: self._integral(DISPLACEMENT, lambda places: places * inverse(places), end),
        }
