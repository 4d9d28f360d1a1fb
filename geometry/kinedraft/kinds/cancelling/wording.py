"""A problem and its working, in words that hold whatever is put in place of "any"."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from kinedraft.document.any_values import any_numbers
from kinedraft.document.design import Design
from kinedraft.errors import listed
from kinedraft.kinds.cancelling.comparing import stand_in_words
from kinedraft.kinds.posing.conditions import capitalized
from kinedraft.kinds.posing.masking import outline_of
from kinedraft.kinds.posing.nouns import noun_for
from kinedraft.kinds.posing.unknowns import passages_of, with_passages
from kinedraft.mechanism.problem import Problem, Working
from kinedraft.units.amounts import Amount, amounts_in
from kinedraft.units.showing import format_number

IN_PROPORTION = 1.5e-3  # relative, for the ratio of two numbers that are each stated to four digits
MULTIPLE_DIGITS = 4
_LETTERS = {"kg": "mM", "g": "mM", "lb": "WF", "N": "WF", "kN": "WF", "rpm": "N", "°": "θβγ"}  # by the unit
_AFTER_ITS_LETTER = re.compile(r" [A-Z] is $")  # "The load W is 100 N.", which needs no second letter
_OTHER_LETTERS = "xyzuwqλσξηζκνχ"


class _Letter(NamedTuple):
    symbol: str
    unit: str
    values: Sequence[float | None]  # in each wording that has its sentence


class _Varying(NamedTuple):
    row: int  # of its passage
    amount: Amount
    values: Sequence[float | None]  # as for a letter


def stand_in_note(design: Design) -> str:
    """Return a sentence that gives the stand-ins with which a design is drawn."""
    values = listed(f"{stand_in_words(design, named)} for {noun_for(design, named)}" for named in any_numbers(design))
    return f"Drawn with a stand-in of {values}, which may have any value."


def common_problem(design: Design, own: Problem, others: Sequence[Problem]) -> Problem:
    """Return a problem with a letter for each number that the other wordings do not share."""
    passages = passages_of(own)
    taken = set(re.findall(r"\w+", " ".join([*passages, *own.to_find.values()])))
    if taken & {"x", "y"}:  # the axes
        taken |= {"x", "y"}
    stand_ins = {stand_in_words(design, named) for named in any_numbers(design)}
    varying = list(_varying(passages, list(map(passages_of, others))))
    # The stand-ins take their letters first, so that what follows one is given as a multiple of it.
    varying.sort(key=lambda each: passages[each.row][each.amount.start : each.amount.end] not in stand_ins)
    letters: list[_Letter] = []
    terms = {}
    for row, amount, values in varying:
        is_named = _AFTER_ITS_LETTER.search(passages[row][: amount.start]) and passages[row][amount.end :] == "."
        term = "not given" if is_named else _term_for(amount, values, letters, taken)
        terms[row, amount.start, amount.end] = f"{term} rpm" if amount.unit == "rpm" and not is_named else term
    for (row, start, end), term in sorted(terms.items(), reverse=True):
        passages[row] = passages[row][:start] + term + passages[row][end:]
    problem = with_passages(own, iter(passages))
    if not letters:
        return problem
    symbols = listed(letter.symbol for letter in letters)
    closing = f"No value is needed for {symbols}." if len(letters) == 1 else f"No values are needed for {symbols}."
    return problem._replace(given=f"{problem.given} {closing}")


def common_working(design: Design, own: Sequence[Working], others: Sequence[Sequence[Working]]) -> Iterator[Working]:
    """Yield the lines whose answers the other workings share. If a stand-in is among their numbers, it comes first."""
    answers = [{(line.formula, line.answer) for line in lines} for lines in others]
    kept = [line for line in own if all((line.formula, line.answer) in each for each in answers)]
    with_a_stand_in = [line for line in kept if not all(line in lines for lines in others)]
    for named in any_numbers(design) if with_a_stand_in else ():
        noun = capitalized(noun_for(design, named))
        yield Working(f"{noun} may have any value, so take a stand-in", noun, "", stand_in_words(design, named))
    for line in kept:
        yield line._replace(subject=f"{line.subject} (the stand-in cancels)") if line in with_a_stand_in else line


def _varying(passages: Sequence[str], others: Sequence[Sequence[str]]) -> Iterator[_Varying]:
    """Yield the numbers that other wordings change. One that lacks the sentence must have the number somewhere."""
    matches = [_matched(passages, other) for other in others]
    numbers = [{amount.value for words in other for amount in amounts_in(words)} for other in others]
    for row, words in enumerate(passages):
        for place, amount in enumerate(amounts_in(words)):
            values = [match[row][place].value if row in match else None for match in matches]
            pairs = zip(values, numbers, strict=True)
            if not all(amount.value in stated if value is None else value == amount.value for value, stated in pairs):
                yield _Varying(row, amount, [amount.value, *values])


def _matched(own: Sequence[str], other: Sequence[str]) -> dict[int, list[Amount]]:
    """Return, by the row of each passage, the numbers of the same passage in another wording."""
    matcher = SequenceMatcher(None, list(map(outline_of, own)), list(map(outline_of, other)), autojunk=False)
    blocks = matcher.get_matching_blocks()
    return {row + step: list(amounts_in(other[start + step])) for row, start, count in blocks for step in range(count)}


def _term_for(amount: Amount, values: Sequence[float | None], letters: list[_Letter], taken: set[str]) -> str:
    """Return a multiple of one of the letters, if the number keeps in proportion to it. Or else add a new letter."""
    for letter in letters:
        pairs = zip(values, letter.values, strict=True)
        ratios = [value / base for value, base in pairs if value is not None and base]
        is_steady = len(ratios) > 1 and max(ratios) - min(ratios) <= IN_PROPORTION * abs(ratios[0])
        if is_steady and letter.unit == amount.unit:
            multiple = format_number(ratios[0], MULTIPLE_DIGITS)
            return letter.symbol if multiple == "1" else multiple + letter.symbol
    free = (symbol for symbol in _LETTERS.get(amount.unit, "") + _OTHER_LETTERS if symbol not in taken)
    letters.append(_Letter(next(free, f"x{len(letters)}"), amount.unit, values))
    taken.add(letters[-1].symbol)
    return letters[-1].symbol
