"""What a field of a design is: its label, help, range and how to read it.

The inspector, the error messages and the reference page are all made from these.
"""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any

from kinedraft.document.errors import DesignError, quoted, suggest
from kinedraft.document.quantities import Dimension, Stated, read_quantity
from kinedraft.drawing.numbers import figure

LEAST_LENGTH = 0.0001  # these two in the design's units
MOST_LENGTH = 10_000.0
MOST_LETTERS = 200


def _always(_table: object) -> bool:
    return True


@dataclass(frozen=True, eq=False)
class Spec:
    """Annotates a field. On its own it describes a nested table or a list of them."""

    label: str
    help: str
    _: KW_ONLY
    when: Callable[[Any], bool] = _always  # given the field's table: does the field have any effect?
    hidden: bool = False  # kept out of the inspector
    section: str = ""  # the inspector's heading for it, if not its table's
    blank: str = ""  # what leaving the field out means


@dataclass(frozen=True, eq=False)
class Value(Spec):
    """A field that holds one typed-in value."""

    def read(self, value: object) -> object:
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class Quantity(Value):
    dimension: Dimension = Dimension.LENGTH
    least: float = LEAST_LENGTH
    most: float = MOST_LENGTH

    def read(self, value: object) -> object:
        number = read_quantity(value, self.dimension)
        return number if isinstance(number, Stated) else self.within_range(number)

    def within_range(self, number: float) -> float:
        if not self.least <= number <= self.most:
            unit = {Dimension.ANGLE: "°", Dimension.SPEED: " rpm"}.get(self.dimension, "")
            span = f"from {figure(self.least)}{unit} to {figure(self.most, 7)}{unit}"
            raise DesignError(f"{number:g}{unit} is out of range. Use a value {span}.")
        return number


@dataclass(frozen=True, eq=False)
class Position(Quantity):
    least: float = -MOST_LENGTH

    def read(self, value: object) -> object:
        if not isinstance(value, list | tuple) or len(value) != 2:
            raise DesignError("A position is two lengths. Write it like [80, 25].")
        return tuple(Quantity.read(self, part) for part in value)


@dataclass(frozen=True, eq=False)
class Count(Value):
    least: int = 1
    most: int = 1000

    def read(self, value: object) -> object:
        advice = f"Use a whole number from {self.least} to {self.most}."
        try:
            number = read_quantity(value, Dimension.RATIO)
        except DesignError:
            raise DesignError(f"This is not a number. {advice}") from None
        if isinstance(number, Stated) or not number.is_integer() or not self.least <= number <= self.most:
            raise DesignError(f"{quoted(value)} will not do. {advice}")
        return int(number)


@dataclass(frozen=True, eq=False)
class Words(Value):
    def read(self, value: object) -> object:
        if not isinstance(value, str):
            raise DesignError("This is text, so put it in quotes.")
        if len(value) > MOST_LETTERS:
            raise DesignError(f"This has {len(value)} characters. Shorten it to {MOST_LETTERS}.")
        return value.encode(errors="replace").decode()


def bare(word: str) -> str:
    return re.sub(r"[\s_.\-–]", "", unicodedata.normalize("NFKC", word[:100])).lower()


@dataclass(frozen=True, eq=False)
class Choice(Value):
    options: type[StrEnum]
    synonyms: Mapping[str, str] = field(default_factory=dict)  # option -> other names, parted by commas
    wording: Mapping[str, str] = field(default_factory=dict)  # option -> how the inspector shows it

    @cached_property
    def _names(self) -> dict[str, StrEnum]:
        names = (
            (name, option) for option in self.options for name in (option, *self.synonyms.get(option, "").split(","))
        )
        return {bare(name): option for name, option in names if name}

    def read(self, value: object) -> object:
        if isinstance(value, self.options):
            return value
        word = value if isinstance(value, str) else quoted(value)
        if option := self._names.get(bare(word)):
            return option
        raise DesignError(f"{quoted(value)} is not a choice here. {suggest(word, self.options)}")
