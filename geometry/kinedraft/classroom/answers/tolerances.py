"""How near an answer must be, and how far off one is."""

import cmath
import math
from typing import NamedTuple

from kinedraft.classroom.answers.questions import Answer, Question
from kinedraft.errors import DesignError
from kinedraft.mechanism.result_forms import Form
from kinedraft.mechanism.result_words import DIGITS
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import SHOWN_AS_ZERO, format_amount

FLOOR_SHARE = 0.1  # of the greatest of its like: a smaller answer is allowed the same error as one of this size
ZERO_FLOOR = 0.1  # of the usual unit: this is that size for an answer of zero that has no like
MOST_RELATIVE = 0.5
MOST_DEGREES = 45.0
# Kinedraft's own answers are rounded, so no tolerance is taken as less than these.
LEAST_RELATIVE = 6e-4
LEAST_DEGREES = 0.06
ON_THE_LIMIT = 1 + 1e-9  # of the allowance, so that an answer just on it passes
TOLERANCE_DIGITS = 3


class Tolerance(NamedTuple):
    """The error that is allowed: a share of a size, and degrees of a direction."""

    relative: float = 0.02
    degrees: float = 2.0

    @classmethod
    def checked(cls, relative: float, degrees: float) -> "Tolerance":
        """Return a tolerance that a user has given, or raise `DesignError`."""
        if not 0 <= relative <= MOST_RELATIVE:
            raise DesignError(f"The tolerance of a size must be from 0 to {MOST_RELATIVE:.0%}.")
        if not 0 <= degrees <= MOST_DEGREES:
            raise DesignError(f"The tolerance of a direction must be from 0° to {MOST_DEGREES:g}°.")
        return cls(relative, degrees)


USUAL_TOLERANCE = Tolerance()


class Error(NamedTuple):
    """How far an answer is from another, in shares of what is allowed."""

    whole: float
    of_size: float  # leaving out its sign or its direction

    @property
    def passes(self) -> bool:
        """Whether it is within the tolerance."""
        return self.whole <= ON_THE_LIMIT

    @property
    def size_passes(self) -> bool:
        """Whether its size is."""
        return self.of_size <= ON_THE_LIMIT


def is_in_degrees(question: Question) -> bool:
    """Tell whether an answer is a place in a turn, or two, so that a share of it would mean nothing."""
    is_two_angles = question.form is Form.PAIR and question.result.dimension is Dimension.ANGLE
    return question.form in (Form.ANGLE, Form.TIMING) or is_two_angles


def allowance(question: Question, tolerance: Tolerance, wanted: Answer | None = None) -> float:
    """Return the error that is allowed in the size of the right answer or of another, in the result's own unit."""
    wanted = question.meant_by() if wanted is None else wanted
    if isinstance(wanted, str) or question.form is Form.WHOLE or cmath.isinf(wanted):
        return 0.0
    if is_in_degrees(question):
        return max(tolerance.degrees, LEAST_DEGREES)
    size = max(abs(wanted), FLOOR_SHARE * question.ordinary)
    if size < SHOWN_AS_ZERO * question.unit.size:
        size = ZERO_FLOOR * question.unit.size
    return max(tolerance.relative, LEAST_RELATIVE) * size


def turn_allowed(question: Question, tolerance: Tolerance, wanted: complex) -> float:
    """Return the degrees by which a vector may point amiss. A very short one may point anywhere."""
    floor = max(tolerance.relative, LEAST_RELATIVE) * FLOOR_SHARE * question.ordinary
    if abs(wanted) <= max(floor, SHOWN_AS_ZERO * question.unit.size):
        return 180.0
    return max(tolerance.degrees, LEAST_DEGREES, math.degrees(math.asin(floor / abs(wanted))))


def error_of(question: Question, given: Answer, wanted: Answer, tolerance: Tolerance) -> Error:
    """Return how far one answer is from another."""
    if isinstance(given, str) or isinstance(wanted, str):
        return _all_or_nothing(given == wanted)
    if cmath.isinf(given) or cmath.isinf(wanted):
        return _all_or_nothing(cmath.isinf(given) and cmath.isinf(wanted))
    if question.is_unsigned:
        given = abs(given)
    if question.form is Form.WHOLE:
        return _all_or_nothing(given == wanted)
    allowed = allowance(question, tolerance, wanted)
    gap = given - wanted
    if is_in_degrees(question):
        gaps = [math.remainder(part, question.lap) if question.lap else part for part in (gap.real, gap.imag)]
        share = max(map(abs, gaps)) / allowed
        return Error(share, share)
    if question.form is Form.PAIR:
        share = math.hypot(gap.real, gap.imag) / allowed
        return Error(share, share)
    of_size = abs(math.hypot(given.real, given.imag) - abs(wanted)) / allowed
    if question.form is not Form.VECTOR:
        return Error(abs(gap) / allowed, of_size)
    turn = math.remainder(math.degrees(cmath.phase(given) - cmath.phase(wanted)), 360)
    return Error(max(of_size, abs(turn) / turn_allowed(question, tolerance, wanted)), of_size)


def tolerance_in_words(question: Question, tolerance: Tolerance) -> str:
    """Return what is allowed for one question, such as "± 153 mm/s, ± 2°", for a key."""
    allowed = allowance(question, tolerance)
    if not allowed:
        return "exact"
    words = f"± {format_amount(allowed / question.unit.size, question.unit.name, TOLERANCE_DIGITS)}"
    wanted = question.meant_by()
    if question.form is Form.VECTOR and isinstance(wanted, complex):
        turn = turn_allowed(question, tolerance, wanted)
        if turn < 180:
            words += f", ± {format_amount(round(turn, 1), '°', DIGITS)}"
    return words


def _all_or_nothing(is_same: bool) -> Error:
    return Error(0.0, 0.0) if is_same else Error(math.inf, math.inf)
