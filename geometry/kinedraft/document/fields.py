"""What a field of a design is: its label, help, range and how to read it.

The inspector, the error messages and the reference page are all made from these.
"""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any, ClassVar

from kinedraft.document.entries import Entries
from kinedraft.document.names import read_name
from kinedraft.errors import DesignError, quoted, suggest
from kinedraft.units.dimensions import Dimension
from kinedraft.units.reading import Stated, read_quantity, signed_by_sense, split_pair
from kinedraft.units.showing import format_number

LEAST_LENGTH = 0.0001  # these two in the design's units
MOST_LENGTH = 10_000.0
NOTHING = 1e-30  # less is taken as zero, since its powers would be
MOST_LETTERS = 200
MOST_ENTRIES = 400
LIMIT_DIGITS = 7
ANY = "any"  # in place of a number that cancels from a problem. See `any_values.py`
_TRUTH_WORDS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def is_any(value: object) -> bool:
    """Tell whether a typed value is the word that stands for a number which cancels."""
    return isinstance(value, str) and bare(value) == ANY


def _always(_table: object) -> bool:
    return True


@dataclass(frozen=True, eq=False, repr=False)
class Spec:
    """What annotates a field. This base class describes a nested table, or a list of them."""

    label: str
    help: str
    _: KW_ONLY
    when: Callable[[Any], bool] = _always  # given the field's table: does the field have any effect?
    kept: bool = False  # it is no mistake to leave it set when it has none
    hidden: bool = False  # kept out of the inspector
    section: str = ""  # the inspector's heading for it, if not its table's
    aliases: str = ""  # other words for the key, which its misuse is answered with
    hint: str = ""  # more advice for a value that is refused
    blank: str = ""  # what leaving the field out means
    key: str = ""  # its key in a file and in a constructor, if that cannot be the name of its attribute

    # What an editor does to other fields of the same table, which are named here, when it changes this one.
    excludes: tuple[str, ...] = ()  # they are left out when this is stated, since each settles the same thing
    takes_away: tuple[str, ...] = ()  # they are left out when this is, since they mean nothing without it
    resets: tuple[str, ...] = ()  # they are left out whenever this changes, since they suited its old value
    needs: tuple[str, ...] = ()  # when this is stated, those that are missing take their `start`
    # The value that an editor gives this field when it must have one, or a function of the design that gives it.
    # For a table, it is a dict of the fields that the table has when it is switched on.
    start: object = None


class Value(Spec):
    """A field that holds one typed-in value."""

    def read(self, value: object) -> object:
        """Return the value that a file or a user gave, as the design holds it, or raise `DesignError`."""
        raise NotImplementedError


@dataclass(frozen=True, eq=False, repr=False)
class Quantity(Value):
    """A number with a dimension and a range. It may be typed with any unit."""

    dimension: Dimension = Dimension.LENGTH
    least: float = LEAST_LENGTH
    most: float = MOST_LENGTH
    # Given the design: do its chief results not depend on this field? If so, leaving it out is the same as "any".
    cancels: Callable[[Any], bool] | None = field(default=None, kw_only=True)
    usual: float | None = field(default=None, kw_only=True)  # its first stand-in, if its dimension's would not suit
    has_sense: bool = field(default=False, kw_only=True)  # "cw" or "ccw" may be typed after it, in place of a sign

    def read(self, value: object) -> object:
        """Return a bare number. One that names its unit is returned as `Stated`, for the design to convert."""
        if self.has_sense and isinstance(value, str):
            value = signed_by_sense(value)
        number = read_quantity(value, self.dimension)
        return number if isinstance(number, Stated) else self.within_range(number)

    def within_range(self, number: float) -> float:
        """Return the number, or raise `DesignError` if it is out of range."""
        if not self.least <= number <= self.most:
            unit = {Dimension.ANGLE: "°", Dimension.SPEED: " rpm"}.get(self.dimension, "")
            span = f"from {format_number(self.least)}{unit} to {format_number(self.most, LIMIT_DIGITS)}{unit}"
            raise DesignError(f"{number:g}{unit} is out of range. Use a value {span}. {self.hint}".rstrip())
        return 0.0 if 0 < abs(number) < NOTHING else number


@dataclass(frozen=True, eq=False, repr=False)
class Position(Quantity):
    """A pair of quantities, such as the x and y of a point."""

    depth: ClassVar[int] = 1  # how many indices it takes to reach one of its numbers
    least: float = -MOST_LENGTH
    advice: str = "A position is two lengths. Write it like [80, 25]."

    def read(self, value: object) -> object:
        """Return the pair, from a list or from a text like "80, 25"."""
        parts = split_pair(value) if isinstance(value, str) else value
        if not isinstance(parts, list | tuple) or len(parts) != 2:
            raise DesignError(self.advice)
        return tuple(Quantity.read(self, part) for part in parts)


@dataclass(frozen=True, eq=False, repr=False)
class Positions(Position):
    """The points that a curve passes through, in order."""

    depth: ClassVar[int] = 2
    fewest: int = 2
    columns: tuple[str, ...] = ("x", "y")  # their names, in the inspector's table

    def read(self, value: object) -> object:
        """Return the points, each as a pair."""
        if not isinstance(value, list | tuple) or not self.fewest <= len(value) <= MOST_ENTRIES:
            raise DesignError(
                f"This is a list of {self.fewest} to {MOST_ENTRIES} points. Write it like [[80, 25], [60, 40], …]."
            )
        points = []
        for index, point in enumerate(value):
            try:
                points.append(Position.read(self, point))
            except DesignError as error:
                raise DesignError(error.reason, (index,)) from None
        return tuple(points)


@dataclass(frozen=True, eq=False, repr=False)
class Numbers(Position):
    """A list of quantities of one sort."""

    fewest: int = 1
    longest: int = 60

    def read(self, value: object) -> object:
        """Return the quantities, from a list or from a text like "100, 200, 400"."""
        parts = split_pair(value) if isinstance(value, str) else value
        if not isinstance(parts, list | tuple) or not self.fewest <= len(parts) <= self.longest:
            count = self.fewest if self.fewest == self.longest else f"{self.fewest} to {self.longest}"
            raise DesignError(f"This is a list of {count} numbers, in square brackets and parted by commas.")
        return tuple(Quantity.read(self, part) for part in parts)


class Flag(Value):
    """A field that is true or false."""

    def read(self, value: object) -> object:
        """Return the truth value, which may be typed as yes, no, on or off too."""
        word = bare(str(value)) if isinstance(value, bool | str) else ""
        if word in _TRUTH_WORDS:
            return _TRUTH_WORDS[word]
        raise DesignError(f"{quoted(value)} will not do. Write true or false.")


@dataclass(frozen=True, eq=False, repr=False)
class Count(Value):
    """A whole number within a range."""

    least: int = 1
    most: int = 1000

    def read(self, value: object) -> object:
        """Return the whole number."""
        advice = f"Use a whole number from {self.least} to {self.most}."
        try:
            number = read_quantity(value, Dimension.RATIO)
        except DesignError:
            raise DesignError(f"This is not a number. {advice}") from None
        if isinstance(number, Stated) or not number.is_integer() or not self.least <= number <= self.most:
            raise DesignError(f"{quoted(value)} will not do. {advice}")
        return int(number)


class Words(Value):
    """A line of text."""

    longest: ClassVar[int] = MOST_LETTERS

    def read(self, value: object) -> object:
        """Return the text, with a question mark for anything that is not a character."""
        if not isinstance(value, str):
            raise DesignError("This is text, so put it in quotes.")
        if len(value) > self.longest:
            raise DesignError(f"This has {len(value)} characters. Shorten it to {self.longest}.")
        return value.encode(errors="replace").decode()


class Paragraph(Words):
    """A few lines of text."""

    longest = 2000


def read_entries(value: object, read: Callable[[object], Any], advice: str) -> Entries[Any]:
    """Return a table under names of the user's choosing, with each of its values passed through `read`."""
    if not isinstance(value, Mapping):
        raise DesignError(f"{quoted(value)} will not do. {advice}")
    if len(value) > MOST_ENTRIES:
        raise DesignError(f"There are {len(value)} of these. Use at most {MOST_ENTRIES}.")
    entries = {}
    for key, part in value.items():
        try:
            name = read_name(key)
            if name in entries:
                raise DesignError("It is given twice. Remove one.")
            entries[name] = read(part)
        except DesignError as error:
            raise error.under(str(key)) from None
    return Entries(entries.items())


@dataclass(frozen=True, eq=False, repr=False)
class Name(Value):
    """The name of something else in the design."""

    options: Callable[[Any], Iterable[str]] = lambda _: ()  # given the design: what the inspector offers

    def read(self, value: object) -> object:
        """Return the name in its usual spelling."""
        return read_name(value)


@dataclass(frozen=True, eq=False, repr=False)
class Names(Value):
    """A list of names, each of which is in it once."""

    least: int = 0
    most: int = MOST_ENTRIES

    def read(self, value: object) -> object:
        """Return the names, from a list or from a text like "A, B"."""
        names = value.replace(",", " ").split() if isinstance(value, str) else value
        if not isinstance(names, list | tuple) or not self.least <= len(names) <= self.most:
            count = self.least if self.least == self.most else f"{self.least} to {self.most}"
            raise DesignError(f'This is a list of {count} names. Write it like ["A", "B"].')
        found = tuple(map(read_name, names))
        if twice := [name for name in found if found.count(name) > 1]:
            raise DesignError(f"{quoted(twice[0])} is listed twice. List it once.")
        return found


@dataclass(frozen=True, eq=False, repr=False)
class Each(Value):
    """A table of values of one sort, under names of the user's choosing."""

    of: Value
    sample: str

    def read(self, value: object) -> object:
        """Return the values by their names."""
        return read_entries(value, self.of.read, f"Write a table, like {{ {self.sample} }}.")


def bare(word: str) -> str:
    """Return a word without its capitals, spaces, dots and dashes, so that two spellings of it compare equal."""
    return re.sub(r"[\s_.\-‐–—−\u200b\u2060\ufeff]", "", unicodedata.normalize("NFKC", word[:MOST_LETTERS])).lower()


@dataclass(frozen=True, eq=False, repr=False)
class Choice(Value):
    """One of a few words."""

    options: type[StrEnum]
    synonyms: Mapping[str, str] = field(default_factory=dict)  # option -> other names, parted by commas
    wording: Mapping[str, str] = field(default_factory=dict)  # option -> how the inspector shows it
    _: KW_ONLY
    # After a new choice, an editor leaves out the fields that have no effect, and starts those that have come into use.
    refits: bool = False
    # For a choice between mechanisms that share little: the fields that each option starts with, in place of the old.
    starters: Mapping[Any, Mapping[str, object]] = field(default_factory=dict)
    keeps: Callable[[Any], Iterable[str]] = lambda _design: ()  # the fields that are carried over to a starter

    @cached_property
    def _names(self) -> dict[str, StrEnum]:
        names: dict[str, StrEnum] = {}
        for option in self.options:
            synonyms = self.synonyms.get(option, "").split(",")
            names |= {bare(name): option for name in (option, *synonyms) if name}
        return names

    def read(self, value: object) -> object:
        """Return the option that a word or any of its synonyms names."""
        if isinstance(value, self.options):
            return value
        word = value if isinstance(value, str) else quoted(value)
        if option := self._names.get(bare(word)):
            return option
        raise DesignError(f"{quoted(value)} is not a choice here. {self.hint or suggest(word, self.options)}")
