"""Giving points the letters of the course's own book, on the drawing and in all the words about it."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from kinedraft.drawing.marks import Dot, Mark, Role, Sort, Text
from kinedraft.drawing.sheet import Sheet
from kinedraft.lessons.point_names import mentions, parted, plain
from kinedraft.mechanism.problem import DataTable, Problem, Working
from kinedraft.mechanism.results import Result
from kinedraft.units.showing import subscripted

_STEM = re.compile(r"[^\W\d_₀-₉]+")  # the letters of a name, before its primes and its subscript


def letters_on(sheet: Sheet) -> set[str]:
    """Return the names of a sheet's lettered points."""
    drawn = [mark for step in sheet.steps for mark in step.marks]
    drawn += [mark for _, mark in sheet.motion.pose(0.0, 0).marks]
    names = set()
    for mark in drawn:
        if type(mark) is Dot:
            names.update(parted(mark.name))
        elif type(mark) is Text and mark.owner.sort is Sort.POINT:
            names.update(_names_in(mark))
    return {name for name in names if _STEM.match(name)}


def stem_of(name: str) -> str:
    """Return a point's name without its primes and its subscript."""
    stem = _STEM.match(name)
    return stem[0] if stem else name


class Relettering:
    """Changes the letters of points. A′ and A₄ follow A, unless they have new letters of their own."""

    def __init__(self, letters: Mapping[str, str], names: Collection[str]) -> None:
        """The `names` are those of all the sheet's points. They tell a word of points, like "AB", from any other."""
        self._letters = {plain(old): new for old, new in letters.items()}
        self._on_the_sheet = set(names)
        self._names = {*letters, *names}

    def name(self, name: str) -> str:
        """Return a point's new name."""
        if plain(name) in self._letters:
            return self._letters[plain(name)]
        stem = stem_of(name)
        if stem not in self._letters:
            return name
        # The new letter may have a subscript of its own, as O_2 has. Primes go before that, and a subscript after.
        letter, _, own_subscript = self._letters[stem].partition("_")
        primes, _, subscript = name.removeprefix(stem).partition("_")
        return f"{letter}{primes}_{own_subscript}{subscript}".removesuffix("_")

    def words(self, words: str) -> str:
        """Return any words, with the new name of each point that they mention."""
        for start, end, names in reversed(list(mentions(words, self._names))):
            new_names = list(map(self.name, names))
            if new_names != names:
                words = words[:start] + "".join(map(in_a_sentence, new_names)) + words[end:]
        return words

    def mark(self, mark: Mark) -> Mark:
        """Return a mark with the new letters. What the user has drawn is left as it is."""
        if mark.role is Role.PENCIL:
            return mark
        if type(mark) is Dot and mark.name:
            return mark._replace(name=", ".join(map(self.name, parted(mark.name))))
        if type(mark) is not Text:
            return mark
        if mark.owner.sort is Sort.POINT:
            return self._letter(mark)
        if mark.subscript:  # the text is then a symbol, such as the "a" of an acceleration
            symbol = mark.text if len(mark.text.split()) == 1 else self.words(mark.text)
            return mark._replace(text=symbol, subscript=self.words(mark.subscript))
        return mark._replace(text=self.words(mark.text))

    def problem(self, problem: Problem) -> Problem:
        """Return a problem in the new letters."""
        to_find = {name: self.words(phrase) for name, phrase in problem.to_find.items()}
        tables = [
            DataTable(self.words(table.title), [list(map(self.words, row)) for row in table.rows])
            for table in problem.tables
        ]
        given = self.words(problem.given)
        return problem._replace(given=given, task=self.words(problem.task), to_find=to_find, tables=tables)

    def working(self, working: Working) -> Working:
        """Return a line of working in the new letters."""
        return working._replace(subject=self.words(working.subject), formula=self.words(working.formula))

    def result(self, result: Result) -> Result:
        """Return a result whose label has the new letters. Its name stays, since programs know it by that."""
        return replace(result, label=self.words(result.label), group=self.words(result.group))

    def clashes(self, own_letters: Iterable[str] = ()) -> list[str]:
        """Return the new names that more than one of the sheet's points would have, with the user's own among them."""
        owners = defaultdict(set)
        for name in self._on_the_sheet:
            owners[plain(self.name(name))].add(plain(name))
        for number, letter in enumerate(own_letters):
            owners[plain(letter)].add(f"#{number}")
        return sorted(name for name, olds in owners.items() if len(olds) > 1)

    def _letter(self, label: Text) -> Text:
        names = _names_in(label)
        new_names = list(map(self.name, names))
        if new_names == names:
            return label
        *first_names, last_name = new_names
        text, _, subscript = last_name.partition("_")
        return label._replace(text=", ".join([*map(in_a_sentence, first_names), text]), subscript=subscript)


def in_a_sentence(name: str) -> str:
    """Return a point's name as plain text has it, such as "P₃" for "P_3"."""
    letter, _, subscript = name.partition("_")
    return subscripted(letter, subscript)


def _names_in(label: Text) -> list[str]:
    return parted(f"{label.text}_{label.subscript}" if label.subscript else label.text)
