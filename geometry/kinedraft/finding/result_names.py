"""Which number a user means by a name such as `stroke`, `E.position.x` or `B.velocity.direction`."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace

from kinedraft.document.fields import bare
from kinedraft.errors import DesignError, quoted, suggest
from kinedraft.mechanism.results import Result
from kinedraft.units.dimensions import Dimension

_COMPONENT = re.compile(r"(?P<pair>.+?)(?:\.(?P<word>x|y|size|direction)|\[(?P<number>[12])\])", re.IGNORECASE)
_NUMBERED = {"1": "x", "2": "y"}


def number_in(results: Mapping[str, Result], name: str) -> Result | None:
    """Return the result of this name as one number, or None if there is none.

    A velocity or an acceleration that is a vector stands for its size. Any other pair raises `DesignError`.
    """
    if key := _key_meant(name, results):
        result = results[key]
        if not isinstance(result.value, tuple):
            return result
        if not result.dimension.is_rate:
            raise DesignError(f"{quoted(key)} is a pair of numbers. Name one, like {quoted(f'{key}[1]')}.")
        return _component(result, "size")
    match = _COMPONENT.fullmatch(name.strip())
    key = _key_meant(match["pair"], results) if match else None
    if match is None or key is None or not isinstance(results[key].value, tuple):
        return None
    if match["number"]:
        part = _component(results[key], _NUMBERED[match["number"]])
        return replace(part, label=f"{results[key].label}, {match['number']}")
    return _component(results[key], match["word"].lower())


def parts_of_name(results: Mapping[str, Result], name: str) -> tuple[str, str]:
    """Return the result that `number_in` reads for a name, and which part: "x", "y", "size", "direction" or ""."""
    if key := _key_meant(name, results):
        return key, "size" if isinstance(results[key].value, tuple) else ""
    match = _COMPONENT.fullmatch(name.strip())
    key = _key_meant(match["pair"], results) if match else None
    if match is None or key is None:
        raise no_such_result(name, results)
    return key, _NUMBERED[match["number"]] if match["number"] else match["word"].lower()


def no_such_result(name: str, results: Mapping[str, Result]) -> DesignError:
    """Return the error for a name that is not among the results."""
    advice = suggest(name, results) if results else "It has none."
    return DesignError(f"{quoted(name)} is not a result of this design. {advice}")


def _key_meant(name: str, results: Mapping[str, Result]) -> str | None:
    if name in results:
        return name
    word = bare(name).replace("centre", "center")
    alike = [key for key in results if bare(key) == word]
    return alike[0] if len(alike) == 1 else None


def _component(pair: Result, word: str) -> Result:
    assert isinstance(pair.value, tuple)
    x, y = pair.value
    if word == "size":
        return replace(pair, value=math.hypot(x, y), words="")
    part = replace(pair, label=f"{pair.label}, {word}", words="")
    if word == "direction":
        return replace(part, value=math.degrees(math.atan2(y, x)) % 360, dimension=Dimension.ANGLE, unit="°")
    return replace(part, value=x if word == "x" else y)
