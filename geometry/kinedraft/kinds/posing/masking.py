"""Putting symbols for the unknowns into a problem's words, by comparing wordings that have other values for them."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from kinedraft.units.amounts import Amount, Size, amounts_in
from kinedraft.units.showing import ShownUnit, format_amount

NEARLY = 0.05  # relative: a size that the design rounds from an unknown stays as near to it as this
ROUNDING = 6e-4  # relative, of a number that is stated to four digits
CONSTANT_DIGITS = 5
PERCENT = 100
WHOLE_TURN = 360
# How a stated number may follow an unknown, as a diameter follows a radius, and the words for each.
_MULTIPLES = {1.0: "{}", -1.0: "{}", 2.0: "2{}", 0.5: "{}/2"}
_AFTER_AN_ARTICLE = re.compile(r"(?:(?<=first )|(?<=last ))a (?=fraction)")
_AFTER_A_NAME = re.compile(r"\b[A-Z]{2} $")  # "the rod AB 160 mm", which would become "the rod AB x"
_NUMBER_MARK = "#"
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z])")


class Wording(NamedTuple):
    """A problem's sentences and the cells of its tables, for some values of the unknowns."""

    values: Sequence[float]  # as they would stand in the fields
    passages: Sequence[str]


class Letter(NamedTuple):
    """One unknown, with the wordings that show where it is stated."""

    symbol: str
    unit: ShownUnit  # in which a problem usually states it
    near: Sequence[Wording]  # each differs from the model wording in this unknown alone
    far: Wording | None

    def size_of(self, unit: str) -> float:
        """Return the size of a unit in which it is stated. Any but a percentage is taken for its usual one."""
        return 1 / PERCENT if unit == "%" and not self.unit.name else self.unit.size

    def is_stated_by(self, amount: Amount, value: float) -> bool:
        """Tell whether an amount is this value of it, as far as it is written."""
        has_its_unit = amount.unit in (self.unit.name, "") or not self.unit.name
        return has_its_unit and Size(abs(value) / self.size_of(amount.unit), amount.unit).is_stated_by(amount)


class Masked(NamedTuple):
    """Some passages with symbols in them."""

    passages: list[str]  # one for each that was given. Some are empty, if others have taken in their words
    used: set[str]  # the symbols that they have
    by_size: set[str]  # those that stand for the size of a negative value, whose sense is in the words


def sentences_of(words: str) -> list[str]:
    """Return the sentences of a problem's data."""
    return _SENTENCE_END.split(words) if words else []


def masked(found: Wording, model: Wording, letters: Sequence[Letter]) -> Masked:
    """Return the `found` wording with symbols for the unknowns.

    The `model` has other values near those found. Its words are taken where the found value has words of its own, as
    "one start" and "through O" are.
    """
    masker = _Masker(found, model, letters)
    passages: list[str] = []
    matcher = SequenceMatcher(None, _outlines(found), _outlines(model), autojunk=False)
    for change, start, end, model_start, model_end in matcher.get_opcodes():
        own = range(start, end)
        modeled = range(model_start, model_end)
        if change == "equal":
            passages += map(masker.passage, modeled, found.passages[start:end])
        elif own:
            passages += masker.reworded(own, modeled)
        elif passages and (added := masker.with_symbols(modeled)):  # the found value goes without saying
            passages[-1] += f" {added}"
    passages = [_AFTER_AN_ARTICLE.sub("", words) for words in passages]
    return Masked(passages, masker.used, masker.by_size)


def outline_of(passage: str) -> str:
    """Return a passage with a mark for each number, so that two which differ only in numbers are the same."""
    for amount in reversed(list(amounts_in(passage))):
        passage = passage[: amount.start] + _NUMBER_MARK + passage[amount.end :]
    return re.sub(r"(?<=# )(\w+?)s\b", r"\1", passage)  # "1 module" and "1.25 modules"


def _outlines(wording: Wording) -> list[str]:
    return list(map(outline_of, wording.passages))


class _Reading(NamedTuple):
    """One stated number in another wording, with the value that an unknown has there."""

    unknown: float
    amount: Amount


class _Masker:
    def __init__(self, found: Wording, model: Wording, letters: Sequence[Letter]) -> None:
        self._found = found
        self._model = model
        self._letters = letters
        self._near = [[(wording, self._matched(wording)) for wording in letter.near] for letter in letters]
        self._far = [self._matched(letter.far) if letter.far else {} for letter in letters]
        self.used: set[str] = set()
        self.by_size: set[str] = set()

    def passage(self, row: int, own: str) -> str:
        """Return one of the model's passages with its symbols, and with its other numbers as `own` has them."""
        if not self._is_steady(row):
            return self._by_value(own)
        words = self._model.passages[row]
        pairs = list(enumerate(zip(amounts_in(words), amounts_in(own), strict=True)))
        symbols = {place: self._symbols_for(row, place, *pair) for place, pair in pairs}
        if not any(symbols.values()):
            return own
        for place, (amount, own_amount) in reversed(pairs):
            written = symbols[place] or own[own_amount.start : own_amount.end]
            if symbols[place] and _AFTER_A_NAME.search(words[: amount.start]):
                written = f"= {written}"
            words = words[: amount.start] + written + words[amount.end :]
        return words

    def reworded(self, own: range, modeled: range) -> list[str]:
        """Return the passages for some that the found values put in other words than the model's."""
        if words := self.with_symbols(modeled):
            return [words, *[""] * (len(own) - 1)]
        return [self._by_value(self._found.passages[row]) for row in own]

    def with_symbols(self, modeled: range) -> str:
        """Return some of the model's passages, if they have symbols and no number that is true only of the model."""
        if not all(map(self._is_steady, modeled)) or any(map(self._has_a_follower, modeled)):
            return ""
        originals = [self._model.passages[row] for row in modeled]
        passages = list(map(self.passage, modeled, originals))
        return " ".join(passages) if passages != originals else ""

    def _by_value(self, words: str) -> str:
        """Return words with a symbol for each number that equals an unknown. They stay true, whatever it stood for."""
        for amount in reversed(list(amounts_in(words))):
            for letter, value in zip(self._letters, self._found.values, strict=True):
                if letter.is_stated_by(amount, value):
                    sign = -1.0 if value < 0 < amount.value else 1.0
                    words = words[: amount.start] + self._term(letter, sign, amount) + words[amount.end :]
                    break
        return words

    def _term(self, letter: Letter, multiple: float, amount: Amount) -> str:
        """Return what stands for an amount that is a multiple of one unknown, and note that its symbol is used."""
        self.used.add(letter.symbol)
        if multiple < 0 < amount.value:
            self.by_size.add(letter.symbol)
        elif multiple < 0:
            return f"−{letter.symbol}"
        is_a_share = amount.unit == "%" and not letter.unit.name
        return ("a fraction " if is_a_share else "") + _MULTIPLES[multiple].format(letter.symbol)

    def _matched(self, wording: Wording) -> dict[int, list[Amount]]:
        """Return, by the row of each of the model's passages, the numbers of the same passage in another wording."""
        matcher = SequenceMatcher(None, _outlines(self._model), _outlines(wording), autojunk=False)
        return {
            row + step: list(amounts_in(wording.passages[other_row + step]))
            for row, other_row, count in matcher.get_matching_blocks()
            for step in range(count)
        }

    def _is_steady(self, row: int) -> bool:
        """Tell whether a passage keeps its words as the unknowns change."""
        return all(near and all(row in numbers for _, numbers in near) for near in self._near)

    def _readings(self, number: int, row: int, place: int) -> Iterator[_Reading]:
        for wording, numbers in self._near[number]:
            yield _Reading(wording.values[number], numbers[row][place])

    def _has_a_follower(self, row: int) -> bool:
        """Tell whether a passage has a number that changes with an unknown, but that no symbol can stand for."""
        for place, amount in enumerate(amounts_in(self._model.passages[row])):
            readings = (each for number in range(len(self._letters)) for each in self._readings(number, row, place))
            if any(each.amount.value != amount.value for each in readings) and not self._formula(row, place, amount):
                return True
        return False

    def _symbols_for(self, row: int, place: int, amount: Amount, own: Amount) -> str:
        """Return what stands for one number, or nothing if it is plain data."""
        if formula := self._formula(row, place, amount):
            return formula
        for number, letter in enumerate(self._letters):
            if letter.far and row in self._far[number]:
                size = letter.size_of(amount.unit)
                pairs = ((own, self._found), (self._far[number][row][place], letter.far))
                if all(_is_near(stated.value, wording.values[number] / size) for stated, wording in pairs):
                    self.used.add(letter.symbol)
                    return f"about {letter.symbol}"
        return ""

    def _formula(self, row: int, place: int, amount: Amount) -> str:
        """Return a number as a sum of the unknowns, such as "x" or "(180° − x)", if it is one."""
        terms = {}
        constant = amount.value
        for number, letter in enumerate(self._letters):
            readings = list(self._readings(number, row, place))
            if all(each.amount.value == amount.value for each in readings):
                continue
            size = letter.size_of(amount.unit)
            start = _Reading(self._model.values[number], amount)
            multiple = _multiple_in(start, readings, size)
            if multiple is None:
                return ""
            terms[letter.symbol] = multiple
            constant -= multiple * start.unknown / size
        if amount.unit == "°" and len(terms) == 1 and min(terms.values()) > 0:
            constant = (constant + WHOLE_TURN / 2) % WHOLE_TURN - WHOLE_TURN / 2  # a direction is stated in one turn
        if abs(constant) <= ROUNDING * abs(amount.value):
            constant = 0.0
        if not terms or (constant and any(abs(multiple) != 1 for multiple in terms.values())):
            return ""
        if len(terms) == 1 and not constant:
            [(symbol, multiple)] = terms.items()
            return self._term(next(each for each in self._letters if each.symbol == symbol), multiple, amount)
        self.used.update(terms)
        return _sum_in_words(constant, amount.unit, terms)


def _multiple_in(start: _Reading, readings: Sequence[_Reading], unit_size: float) -> float | None:
    """Return the simple multiple of an unknown's change by which a stated number changes, if there is one."""

    def fits(multiple: float, reading: _Reading) -> bool:
        change = multiple * (reading.unknown - start.unknown) / unit_size
        return abs(reading.amount.value - start.amount.value - change) <= NEARLY * abs(change)

    return next((multiple for multiple in _MULTIPLES if all(fits(multiple, each) for each in readings)), None)


def _is_near(stated: float, unknown: float) -> bool:
    return abs(abs(stated) - abs(unknown)) < NEARLY * abs(unknown)


def _sum_in_words(constant: float, unit: str, terms: dict[str, float]) -> str:
    """Return a sum in brackets. Its positive terms come first."""
    parts = [(multiple > 0, _MULTIPLES[multiple].format(symbol)) for symbol, multiple in terms.items()]
    if constant:
        parts.append((constant > 0, format_amount(abs(constant), unit, CONSTANT_DIGITS)))
    parts.sort(key=lambda part: not part[0])
    words = " ".join(f"{'+' if is_added else '−'} {term}" for is_added, term in parts)
    return f"({words.removeprefix('+ ')})"
