"""Reading a direction: "left", "at 150°", "up and left, 150°" or "30° cw from +x"."""

import cmath
import math
import re

from kinedraft.classroom.answers.amounts import AnswerError, read_amount
from kinedraft.errors import quoted
from kinedraft.mechanism.result_forms import TURNING

DIRECTION_ADVICE = "Give the direction in degrees counterclockwise from +x, or as left, right, up or down."
NEAR_AN_AXIS = math.cos(math.radians(45))  # the least cosine between an angle and the one word that goes with it

_WAYS = {"right": 1 + 0j, "up": 1j, "left": -1 + 0j, "down": -1j}
_ARROWS = {"→": " right ", "↑": " up ", "←": " left ", "↓": " down "}
_WAY = r"\b(right|up|left|down)(?:wards?)?\b"
_ANGLE = re.compile(r"[-+]?(?:\d+(?:[.,]\d+)?|\.\d+) ?(°|deg(?:ree)?s?\b|rad(?:ian)?s?\b)?")
_FROM_X = re.compile(r"from (?:the )?(?:positive |\+ ?)?x(?:[ -]axis)?")
_FILLERS = {"at", "to", "the", "and", "toward", "towards", "pointing", "direction", "horizontally", "vertically"}

# Where the direction begins, in a text that starts with a size and its unit.
DIRECTION_START = re.compile(
    rf"[@∠<→↑←↓;]|, |{_WAY}|\b(?:{'|'.join(sorted(_FILLERS))})\b|(?<=[a-z]) [-+]?\d(?=[\d.°]| ?deg)|(?<=s\d) [-+]?\d"
)


def read_direction(text: str) -> complex:
    """Return a direction as a vector of unit size, given its words in plain characters, or raise `AnswerError`."""
    rest = _FROM_X.sub(" ", text.translate(str.maketrans(_ARROWS)))
    ways = {_WAYS[word] for word in re.findall(_WAY, rest)}
    angle = _ANGLE.search(rest)
    rest = _ANGLE.sub(" ", re.sub(_WAY, " ", rest), count=1)
    other_words = set(re.findall(r"[^\s,;@∠<().-]+", rest)) - _FILLERS
    is_clockwise = bool(other_words.intersection(TURNING.negative))
    senses = TURNING.negative if is_clockwise else TURNING.positive
    if other_words.difference(senses if angle else ()) or any(-way in ways for way in ways):
        raise AnswerError(f"{quoted(text.strip(' ,;'))} is not a direction that Kinedraft knows. {DIRECTION_ADVICE}")
    if angle is None:
        if len(ways) != 1:
            raise AnswerError(f"That does not settle the direction. {DIRECTION_ADVICE}")
        return ways.pop()

    degrees = read_amount(angle[0] if angle[1] else f"{angle[0]}°", "°", "an angle")
    direction = cmath.rect(1, math.radians(-degrees if is_clockwise else degrees))
    least_cosine = NEAR_AN_AXIS if len(ways) == 1 else 0.0
    if any((direction / way).real < least_cosine for way in ways):
        raise AnswerError(f"Your words and your angle point different ways. {DIRECTION_ADVICE}")
    return direction
