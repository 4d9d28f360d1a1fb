"""The terms of the manual's glossary, and where a caption uses them."""

import html
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from kinedraft.catalog import CATALOG
from kinedraft_resources import MANUAL, anchor_of

PAGE = "glossary.md"

_CAMS = "Cams"
_LINKAGES = "Linkages"
_GEARS = "Gears and trains"
_DRIVES = "Drives and regulators"
# The sections that a topic's captions draw on. A cam's base circle is not a gear's.
_SECTIONS_BY_TOPIC: dict[str, tuple[str, ...]] = {
    "Cams": (_CAMS,),
    "Linkages": (_LINKAGES,),
    "Gears": (_GEARS,),
    "Regulators": (_DRIVES,),
    "Balancing": ("Balancing",),
    "Drives": (_DRIVES,),
    "Intermittent motion": (_DRIVES,),
}
_SECTIONS_BY_KIND = {"gear-train": (_GEARS,)}
# Captions use these in their everyday senses too, so a link would often mislead.
_EVERYDAY_WORDS = ("face", "frame", "ground", "chain", "ring", "wheel", "arm", "driver")


class Term(NamedTuple):
    """One row of the glossary."""

    name: str  # such as "Addendum, dedendum"
    meaning: str
    section: str

    @property
    def link(self) -> str:
        """The place of its section in the manual."""
        return f"{PAGE}#{anchor_of(self.section)}"


class Glossary:
    """The terms that the captions of one kind may use."""

    def __init__(self, kind: str) -> None:
        own_sections = _SECTIONS_BY_KIND.get(kind) or _SECTIONS_BY_TOPIC.get(CATALOG[kind].topic, ())
        own = [term for section in own_sections for term in _all_terms() if term.section == section]
        foreign = [term for term in _all_terms() if term.section in (_CAMS, _LINKAGES, _GEARS, _DRIVES)]
        self._by_wording: dict[str, Term] = {}
        for term in own:
            for wording in _wordings(term):
                self._by_wording.setdefault(wording, term)
        # A phrase of another topic is safe to link if it has only one meaning, as "instant center" has.
        foreign_wordings = [(wording, term) for term in foreign for wording in _wordings(term)]
        spellings = [wording for wording, _ in foreign_wordings]
        for wording, term in foreign_wordings:
            if " " in wording and spellings.count(wording) == 1:
                self._by_wording.setdefault(wording, term)
        longest_first = sorted(self._by_wording, key=len, reverse=True)
        choices = "|".join(map(re.escape, longest_first))
        self._pattern = re.compile(rf"(?<![\w-])({choices})s?(?![\w-])", re.IGNORECASE)

    def runs(self, caption: str) -> Iterator[tuple[str, Term | None]]:
        """Yield a caption in pieces, each with the term that it is. Only the first use of a term counts."""
        seen = set()
        end = 0
        for match in self._pattern.finditer(caption):
            term = self._by_wording.get(match[1].lower())
            if term and term not in seen:
                seen.add(term)
                yield caption[end : match.start()], None
                yield match[0], term
                end = match.end()
        yield caption[end:], None

    def used_in(self, captions: Iterable[str]) -> list[Term]:
        """Return the terms that these captions use, in the order of the alphabet."""
        return sorted({term for caption in captions for _, term in self.runs(caption) if term})

    def as_html(self, caption: str, attributes: Callable[[Term], str]) -> str:
        """Return a caption with each term as a link that has these attributes. All else in it is escaped."""
        pieces = []
        for words, term in self.runs(caption):
            escaped = html.escape(words)
            pieces.append(f"<a {attributes(term)}>{escaped}</a>" if term else escaped)
        return "".join(pieces)


@cache  # the glossary is the same for every design of a kind
def glossary_of(kind: str) -> Glossary:
    """Return the terms that the captions of a kind may use."""
    return Glossary(kind)


@cache  # the file is read once
def _all_terms() -> list[Term]:
    terms = []
    section = ""
    for line in (MANUAL / PAGE).read_text(encoding="utf-8").splitlines():
        if line.startswith("## "):
            section = line.removeprefix("## ")
        elif line.startswith("| ") and not line.startswith("| Word "):
            name, meaning = (cell.strip() for cell in line.strip("|").split("|", 1))
            terms.append(Term(name, _without_markup(meaning), section))
    return terms


def _without_markup(markdown: str) -> str:
    without_links = re.sub(r"\[([^\]]*)\]\([^)]*\)", r"\1", markdown)
    return without_links.replace("`", "").replace("**", "")


def _wordings(term: Term) -> list[str]:
    """Return the words by which a caption may name a term, in the singular and in small letters."""
    wordings = term.name.lower().split(", ")
    if shared_noun := re.fullmatch(r"(\w+) and (\w+) (\w+)", wordings[0]):  # "normal and tangential components"
        first, second, noun = shared_noun.groups()
        wordings = [f"{first} {noun}", f"{second} {noun}"]
    singular = [re.sub(r"(?<=[et])s$", "", wording) for wording in wordings]
    return [wording for wording in singular if wording not in _EVERYDAY_WORDS]
