"""The words that ask for a result."""

import re
from collections.abc import Mapping

from kinedraft.mechanism.results import Result

LONGEST_LETTER = 3  # characters: a longer name is a word, such as "rocker", and takes "the"
LONGEST_SUBSCRIPTED = 4  # characters, as in "P_12"
_LETTER = re.compile(r"[^\W\d_][\d₀-₉′″]*")
_SHORT_WORD = re.compile("[a-z]{3}")  # such as "rod"
_AT_THE_END = "At the end"
_LABELS_THAT_NEED_THEIR_GROUP = ("Greatest", "Peak", "Least", "at ")


def asking_for(name: str, results: Mapping[str, Result], worded: str = "") -> str:
    """Return the words for one of the results, such as "The velocity of B". The problem may have `worded` it."""
    words = worded or _question(name, results[name]) + _place(name, results)
    if words.startswith(("the ", "its ", "each ")):  # any other first word may be a symbol, whose case matters
        return words[0].upper() + words[1:]
    return words


def _question(name: str, result: Result) -> str:
    """Return words for a result that can stand alone. Its label may lean on its group's heading."""
    label = result.label
    if label.startswith(_LABELS_THAT_NEED_THEIR_GROUP):
        return f"{result.group}: {label.lower()}"
    owner, _, quantity = name.rpartition(".")
    if owner == "end":  # of a motion. Either its label or its heading names the quantity
        return f"{result.group if label == _AT_THE_END else label} at the end"
    label_ends_with_owner = bool(owner and re.search(rf"\b\w+ {re.escape(owner)}$", label))
    if label_ends_with_owner:
        names_its_quantity = label.count(" ") > 1
        return label if names_its_quantity else f"{result.group} {label[0].lower()}{label[1:]}"

    words = quantity.replace("_", " ").capitalize()
    is_lettered = bool(_LETTER.fullmatch(label))  # a lesson may have given it a letter other than that in its name
    if not owner:
        if is_lettered and isinstance(result.value, tuple):
            return f"Position of {label}"
        return label if name == "at" else words
    if relative := _of_a_relative_motion(words, result):
        return relative
    if is_lettered and len(owner.rpartition(".")[2]) <= LONGEST_LETTER:
        return f"{words} of {label}"
    owner = owner.replace("_", " " if len(owner) > LONGEST_SUBSCRIPTED else "")
    is_a_word = len(owner) > LONGEST_LETTER or _SHORT_WORD.fullmatch(owner)
    return f"{words} of the {owner}" if is_a_word else f"{words} of {owner}"


def _of_a_relative_motion(quantity: str, result: Result) -> str:
    """Return words for the motion of one point of a linkage about another, or along a guide, if the result is such."""
    if quantity.startswith("Coincident "):
        what = quantity.removeprefix("Coincident ").capitalize()
        about = result.label.partition(",")[2]
        return f"{what} of the p{result.group[1:]}{',' if about else ''}{about}"
    end, is_relative, start = result.label.partition("/")
    if is_relative and result.dimension.is_rate:
        return f"{quantity.removeprefix('Relative ').capitalize()} of {end} relative to {start}"
    point, is_on_a_guide, guide = result.label.partition(" on ")
    if is_on_a_guide and result.dimension.is_rate:
        return f"{'Coriolis acceleration' if quantity == 'Coriolis' else quantity} of {point} on the {guide}"
    return ""


def _place(name: str, results: Mapping[str, Result]) -> str:
    """Return the place of a cam's lettered point or of a motion's station, which its name alone does not give."""
    label = results[name].label
    if label.startswith("At ") and label not in ("At T", _AT_THE_END):
        return f", at {label.removeprefix('At ')}"
    point = name.removeprefix("conjugate.").rpartition(".")[0]
    ordinate = results.get(f"{point}.displacement")
    if ordinate and ordinate.group == "Ordinates":
        return f", at {ordinate.label.rpartition(' at ')[2]}"
    return ""
