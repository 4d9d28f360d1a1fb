"""The equations of a caption that come to a value, such as "v(A) = ω × OA = 12.57 rad/s × 40 mm = 502.7 mm/s"."""

import cmath
import math
import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from kinedraft.units.amounts import SENSE, Amount, amounts_in

UNKNOWN = "?"
CONSTANTS = {0.5, 1.0, 2.0, 3.0, 4.0, 60.0, 90.0, 180.0, 360.0}  # that a formula may have
SENTENCE_END = re.compile(r"(?<=[.!]) +")
_NEXT_EQUATION = re.compile(r"(?:, and |, so |; | and |, )(?=[^=,]* = )")


class Equation(NamedTuple):
    """A subject, any formulas and arithmetic, and the value that they come to."""

    written: str
    subject: str
    middle: list[str]
    amount: Amount
    answer: str  # the value, with its direction or its sense
    degrees: float | None  # of its direction
    turning: str  # "clockwise", "counterclockwise" or nothing

    @property
    def vector(self) -> complex | None:
        """The value, if it has a direction in degrees."""
        return None if self.degrees is None else cmath.rect(self.amount.value, math.radians(self.degrees))

    @property
    def working(self) -> str:
        """All of it but the value."""
        return " = ".join([self.subject, *self.middle, UNKNOWN])

    def as_a_task(self, known: Collection[float], *, is_measurable: bool = True) -> str:
        """Return it without the value, and without any arithmetic that has a number which is not `known`.

        If the value cannot be measured, its arithmetic is the only way to it, and so that stays.
        """
        allowed = {*known, *CONSTANTS}
        kept = [side for side in self.middle if all(abs(amount.value) in allowed for amount in amounts_in(side))]
        formula = self.middle[:1] if self.middle and (_is_a_formula(self.middle[0]) or not is_measurable) else kept[:1]
        return " = ".join([self.subject, *formula, UNKNOWN])


def sentences_in(caption: str) -> list[str]:
    """Return a caption's sentences. The end of a line ends one too."""
    return [sentence for line in caption.split("\n") for sentence in SENTENCE_END.split(line)]


def equations_in(caption: str) -> Iterator[Equation]:
    """Yield a caption's equations. Each is on a line that does not end with a full stop, as a sentence does."""
    for line in caption.split("\n"):
        if not line.rstrip().endswith("."):
            for clause in _clauses(SENTENCE_END.split(line.strip())[-1]):
                if equation := _equation(clause):
                    yield equation


def _clauses(line: str) -> Iterator[str]:
    """Yield each equation of a line. Words such as "At the lowest," stay with the one that they lead to."""
    start = 0
    for joint in _NEXT_EQUATION.finditer(line):
        if " = " in line[start : joint.start()] and not line.startswith("at ", joint.end()):
            yield line[start : joint.start()]
            start = joint.end()
    yield line[start:]


def _equation(clause: str) -> Equation | None:
    """A remark may follow the value, after a comma."""
    sides = clause.split(" = ")
    for number, side in enumerate(sides[1:], 1):
        amount = next(amounts_in(side), None)
        if amount is None or amount.start:
            continue
        sense = SENSE.match(side, amount.end)
        end = sense.end() if sense else amount.end
        if side[end:].startswith(", ") or (end == len(side) and number == len(sides) - 1):
            degrees = float(sense["degrees"]) if sense and sense["degrees"] else None
            turning = (sense and sense["turning"]) or ""
            return Equation(clause, sides[0], sides[1:number], amount, side[:end], degrees, turning)
    return None


def _is_a_formula(side: str) -> bool:
    """A formula has letters besides those of its units and functions."""
    for amount in reversed(list(amounts_in(side))):
        side = side[: amount.start] + side[amount.end :]
    return any(map(str.isalpha, re.sub(r"(?:arc)?(?:sin|cos|tan)|π", "", side)))
