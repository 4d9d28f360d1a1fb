"""A change that balances a design, with what it does and what it costs."""

from typing import NamedTuple

from kinedraft.field_paths import Changes

HEADINGS = ("", "Without", "With")


class Comparison(NamedTuple):
    """One quantity without what is offered, and with it."""

    label: str
    before: str
    after: str


class BalanceOffer(NamedTuple):
    """It has no `changes` if nothing is needed, or if nothing would help. Its words then say which."""

    title: str
    paragraphs: list[str]
    comparisons: list[Comparison]
    changes: Changes
    label: str = ""  # of the change, for its button and for Undo
