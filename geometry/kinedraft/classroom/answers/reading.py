"""Reading what a student has typed. Nothing is guessed, and the right answer is never looked at."""

import cmath
import math
import re

from kinedraft.classroom.answers.amounts import AnswerError, plain, read_amount
from kinedraft.classroom.answers.directions import DIRECTION_ADVICE, DIRECTION_START, read_direction
from kinedraft.classroom.answers.questions import Answer, Question
from kinedraft.errors import quoted
from kinedraft.mechanism.result_forms import CLASSES, TURNING, Form, Senses
from kinedraft.units.dimensions import Dimension

__all__ = ["AnswerError", "complaint_about", "read_answer"]

MOST_CHARACTERS = 200

_REMARK = re.compile(r"\(estimate\)|at ø[\d.]+|,? ?just after .*")  # as a key or the window writes them
_NAMED_COORDINATE = re.compile(r"\b[xy] ?= ?")
_NAMED_ANGLE = re.compile(r"[,;] ?(?:θ|theta|angle|direction) ?=")
_SEVERAL_ANSWERS = re.compile(r"\bor\b|\band\b|;|, ")
_ANOTHER_NUMBER = re.compile(r"\bor [-+]?\d")
_ABOUT = re.compile(r"^(?:about|approx\.?|approximately|[~≈]) ?")
_UNBOUNDED = re.compile(r"[-+(]?(?:∞|(?:at )?infinit[ey]\b|inf\b|unbounded\b)")
_ZERO = ("zero", "nil", "at rest", "locks itself", "self-locking")
_THINGS_COUNTED = re.compile(r" ?(?:teeth|tooth|links?|belts?|lobes?|pitches|times|turns?|revs?|revolutions?)$")
_PROPORTION = re.compile(r"(.+?) ?(?::|/|÷| to ) ?(.+)")
_MIXED_NUMBER = re.compile(r"[-+]?\d+[ -]\d+/\d+")
_TIMING = re.compile(r"(?:at |(.+?) ?(a|b|after |before ))([tb])dc")
_ENDS_IN_AN_ANGLE = re.compile(r"(?:°|deg\w*)$")
_TRAILING_UNIT = re.compile(r"[-+]? ?[\d.,/ ]*\d(?:e[-+]?\d+)?(.*)")


def read_answer(question: Question, text: str) -> Answer:
    """Return what the text means, in the unit of the question's result, or raise `AnswerError`."""
    if len(text) > MOST_CHARACTERS:
        raise AnswerError(f"That is too long for an answer. {question.how}")
    text = _only_the_answer(plain(text))
    if not text:
        raise AnswerError(question.how)
    if question.form is Form.CLASS:
        return _read_class(question, text)
    if _UNBOUNDED.match(text):
        return math.inf
    if text in _ZERO:
        return 0.0
    if question.form is Form.VECTOR:
        return _read_vector(question, text)
    if question.form is Form.PAIR:
        return _read_pair(question, text)
    if question.form is Form.TIMING:
        return _read_timing(question, text)
    if question.name.endswith("direction") and not any(char.isdigit() for char in text):
        return math.degrees(cmath.phase(read_direction(text)))
    if "peak_" in question.name:  # the window and a key go on to say where in the cycle it comes
        text = text.partition(" at ")[0]
    number = _read_signed(question, text)
    if question.form is Form.WHOLE and not number.is_integer():
        raise AnswerError(question.how)
    return number


def complaint_about(question: Question, text: str) -> str:
    """Return the sentence that says why an answer cannot be read. It is empty if it can, or if it is blank."""
    try:
        if text.strip():
            read_answer(question, text)
    except AnswerError as error:
        return str(error)
    return ""


def _only_the_answer(text: str) -> str:
    """Return the text without any symbol or working before it, as in "v = ω r = 3 m/s", or any remark after it."""
    text = _NAMED_ANGLE.sub(" at ", _NAMED_COORDINATE.sub("", _REMARK.sub("", text)))
    working, _, answer = text.rpartition("=")
    if _SEVERAL_ANSWERS.search(working) or _ANOTHER_NUMBER.search(answer):
        raise AnswerError("Give just one answer.")
    return _ABOUT.sub("", answer.strip(" ").removesuffix("."))


def _amount(question: Question, text: str) -> float:
    result = question.result
    text = text.strip(" ,;")
    if not text:
        raise AnswerError(f"The size is missing. {question.how}")
    if result.dimension in (Dimension.RATIO, Dimension.TEETH, Dimension.TURNS):
        return _read_ratio(_THINGS_COUNTED.sub("", text) or text)
    measures = f"a quantity in {result.unit}" if result.dimension is Dimension.OTHER else result.dimension.value
    return read_amount(text, result.unit, measures, question.unit.name)


def _read_ratio(text: str) -> float:
    """Read a plain number, a percentage, or a proportion such as 1/11, 2.5:1 or 3 to 2."""
    measures = Dimension.RATIO.value
    proportion = _PROPORTION.fullmatch(text)
    if not proportion or _MIXED_NUMBER.fullmatch(text) or re.search("[a-z]/", text):
        return read_amount(text, "", measures)
    first, second = (read_amount(part, "", measures) for part in proportion.groups())
    if not second:
        raise AnswerError(f"{quoted(text)} divides by zero. If you mean that it has no bound, write unbounded.")
    return first / second


def _read_signed(question: Question, text: str) -> float:
    """Read a number whose sign may be given by a word."""
    senses = question.senses
    size_text, sign = _without_sense(text, senses or TURNING)
    if senses is None and sign:
        raise AnswerError("No sense of turning is asked for here. Leave it out.")
    number = _amount(question, size_text)
    if sign and number < 0:
        raise AnswerError("That has both a minus sign and a sense. Give the size with no sign, and then the sense.")
    if senses and question.form is Form.SENSED and number and not sign:
        # Books differ on which way is positive, so a sign alone is not taken for a sense.
        raise AnswerError(f"Give the sense too, in words: {senses.positive[0]} or {senses.negative[0]}.")
    return sign * number if sign else number


def _without_sense(text: str, senses: Senses) -> tuple[str, int]:
    """Return the text without its sense, and the sign that this stands for, which is zero if it has none."""
    signs = dict.fromkeys(senses.positive, 1) | dict.fromkeys(senses.negative, -1)
    spellings = "|".join(map(re.escape, sorted(signs, key=len, reverse=True)))
    sense = re.compile(rf"\(?(?<![a-z])({spellings})(?![a-z])\)?")
    found = {signs[word] for word in sense.findall(text)}
    if len(found) > 1:
        raise AnswerError("That has both senses. Give one.")
    return sense.sub("", text), sum(found)


def _read_vector(question: Question, text: str) -> complex:
    parts = _two_parts(text)
    if parts and _is_bare(parts[0]) and _TRAILING_UNIT.fullmatch(parts[1]) and not _ENDS_IN_AN_ANGLE.search(text):
        return _read_pair(question, text)  # its x and y
    start = DIRECTION_START.search(text)
    size_text, turning = _without_sense(text[: start.start()] if start else text, TURNING)
    if turning:
        raise AnswerError(f"This has a direction, and no sense of turning. {DIRECTION_ADVICE}")
    size = _amount(question, size_text)
    if size < 0:
        raise AnswerError(f"Give the size with no sign. {DIRECTION_ADVICE}")
    if not size:
        return 0j
    if start is None:
        raise AnswerError(f"The direction is missing. {DIRECTION_ADVICE}")
    return size * read_direction(text[start.start() :])


def _read_pair(question: Question, text: str) -> complex:
    """Read two numbers. A unit after the second serves for both."""
    parts = _two_parts(text)
    if parts is None:
        raise AnswerError(question.how)
    first, second = parts
    unit = _TRAILING_UNIT.fullmatch(second)
    if unit and _is_bare(first):
        first += unit[1]
    return complex(_amount(question, first), _amount(question, second))


def _two_parts(text: str) -> tuple[str, str] | None:
    """Split at the plainest mark, so that "1,5; 2" keeps its decimal comma. A bare comma serves only in brackets."""
    marks = [";", ", ", " and "]
    if text.startswith(("(", "[")):
        marks.append(",")
    inner = re.sub(r"[()\[\]]", "", text)
    parts = next((inner.split(mark) for mark in marks if mark in inner), [])
    return (parts[0].strip(), parts[1].strip()) if len(parts) == 2 else None


def _is_bare(text: str) -> bool:
    unit = _TRAILING_UNIT.fullmatch(text)
    return unit is not None and not unit[1]


def _read_timing(question: Question, text: str) -> float:
    """Return the crank's degrees after top dead center."""
    timing = _TIMING.fullmatch(f"at {text}" if text in ("tdc", "bdc") else text)
    if timing is None:
        raise AnswerError(question.how)
    angle, side, dead_center = timing.groups(default="")
    degrees = _amount(question, f"{angle}°" if _is_bare(angle) else angle) if angle else 0.0
    return (180 if dead_center == "b" else 0) + (-degrees if side.startswith("b") else degrees)


def _read_class(question: Question, text: str) -> str:
    for name, other_names in CLASSES[question.name].items():
        if _telling_words(text) in map(_telling_words, (name, *other_names)):
            return name
    raise AnswerError(f"{quoted(text)} is not one of the choices. {question.how}")


def _telling_words(text: str) -> list[str]:
    idle_words = ("a", "an", "and", "mechanism", "linkage")
    return [word for word in re.findall(r"\w+", text.lower()) if word not in idle_words]
