"""Which number a user means by a name such as `stroke`, `E.position.x` or `tight_tension / slack_tension`."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from kinedraft.document.fields import bare
from kinedraft.errors import DesignError, quoted, suggest
from kinedraft.mechanism.asking import asking_for
from kinedraft.mechanism.results import Result
from kinedraft.units.dimensions import Dimension

_COMPONENT = re.compile(r"(?P<pair>.+?)(?:\.(?P<word>x|y|size|direction)|\[(?P<number>[12])\])", re.IGNORECASE)
_NUMBERED = {"1": "x", "2": "y"}
# A minus needs its spaces, since a name such as A-B.velocity has a dash.
_COMPARISON = re.compile(r"(?P<first>[^/÷\s]+)(?: *(?P<over>[/÷]) *| +[-−] +)(?P<second>[^/÷\s]+)")


class Comparison(NamedTuple):
    """Two results, of which one is divided by the other or else less the other."""

    first: str
    second: str
    is_ratio: bool


def comparison_in(name: str) -> Comparison | None:
    """Return the two results of a name such as "a / b" or "a - b", or None if it is the name of one."""
    match = _COMPARISON.fullmatch(name.strip())
    return Comparison(match["first"], match["second"], bool(match["over"])) if match else None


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
    if comparison := comparison_in(name):
        return _compared(results, comparison)
    match = _COMPONENT.fullmatch(name.strip())
    key = _key_meant(match["pair"], results) if match else None
    if match is None or key is None or not isinstance(results[key].value, tuple):
        return None
    if match["number"]:
        part = _component(results[key], _NUMBERED[match["number"]])
        return replace(part, label=f"{results[key].label}, {match['number']}")
    return _component(results[key], match["word"].lower())


def value_in(results: Mapping[str, Result], name: str) -> float:
    """Return a result that is one number, or a part of one. It is not a number if there is none."""
    result = number_in(results, name)
    return math.nan if result is None or isinstance(result.value, tuple) else float(result.value)


def names_of_parts(name: str, pair: Result) -> list[str]:
    """Return the names of the numbers that a pair gives. A vector's own name stands for its size."""
    if pair.dimension.is_rate:
        return [name, f"{name}.direction", f"{name}.x", f"{name}.y"]
    if pair.dimension is Dimension.FORCE:
        return [f"{name}.size", f"{name}.x", f"{name}.y"]
    is_a_point = pair.dimension is Dimension.LENGTH and "limits" not in name
    return [f"{name}.x", f"{name}.y"] if is_a_point else [f"{name}[1]", f"{name}[2]"]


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
    if comparison := comparison_in(name):
        name = comparison.second if number_in(results, comparison.first) else comparison.first
    advice = suggest(name, results) if results else "It has none."
    return DesignError(f"{quoted(name)} is not a result of this design. {advice}")


def _compared(results: Mapping[str, Result], comparison: Comparison) -> Result | None:
    first = number_in(results, comparison.first)
    second = number_in(results, comparison.second)
    if first is None or second is None:
        return None
    if first.unit != second.unit:
        sorts = (f"in {result.unit}" if result.unit else "a plain number" for result in (first, second))
        raise DesignError(
            f"{quoted(comparison.first)} is {next(sorts)}, and {quoted(comparison.second)} is {next(sorts)}. "
            "Only two results in one unit can be compared."
        )
    assert not isinstance(first.value, tuple)
    assert not isinstance(second.value, tuple)
    sign = " ÷ " if comparison.is_ratio else " − "
    label = sign.join(_title(results, name) for name in (comparison.first, comparison.second))
    if not comparison.is_ratio:
        return replace(first, value=first.value - second.value, label=label, measured=None, words="")
    ratio = first.value / second.value if second.value else math.inf
    return Result(ratio, Dimension.RATIO, label, first.group, units=first.units)


def _title(results: Mapping[str, Result], name: str) -> str:
    key, part = parts_of_name(results, name)
    return asking_for(key, results) + (f", {part}" if part not in ("", "size") else "")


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
