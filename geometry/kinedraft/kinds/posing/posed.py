"""The problem, the working and the printed answers of a design that has found fields."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from kinedraft.document.design import Design
from kinedraft.document.guesses import unknown_fields
from kinedraft.errors import listed
from kinedraft.finding.search import Finding
from kinedraft.kinds.found import finding_of, with_stand_ins
from kinedraft.kinds.models import machine_of
from kinedraft.kinds.posing.conditions import (
    Requirement,
    capitalized,
    deciding_checks,
    ranges_in_words,
    requirements_of,
)
from kinedraft.kinds.posing.nouns import noun_for
from kinedraft.kinds.posing.unknowns import with_unknowns
from kinedraft.kinds.stripping import posed_machine
from kinedraft.mechanism.problem import WORKING_DIGITS, Problem, Working
from kinedraft.mechanism.result_words import in_words
from kinedraft.mechanism.results import Result
from kinedraft.units.showing import format_quantity

POSINGS_KEPT = 4  # a handout asks for one problem several times, and each needs the kind's words for a few designs


class Posing(NamedTuple):
    """A design's problem, with its found fields as the unknowns."""

    problem: Problem
    requirements: list[Requirement]
    is_met: bool

    def working(self, results: Mapping[str, Result]) -> Iterator[Working]:
        """Yield the value of each unknown. No formula gave it, and each line says so."""
        how = "found by a numerical search" if self.is_met else "not found: this is the nearest that a search came"
        answers = self.problem.answers_among(results)
        for unknown in self.problem.unknowns:
            symbol = unknown.symbol or capitalized(unknown.noun)
            yield Working(f"{capitalized(unknown.noun)}, {how}", symbol, "", in_words(answers[unknown.name]))

    def checks(self) -> Iterator[Working]:
        """Yield each requirement, with what the design as found makes of it."""
        for each in self.requirements:
            subject = capitalized(each.subject).rstrip(",")
            yield Working(f"Check. {each.sentence.removesuffix('.')}", subject, "", in_words(each.reached))

    def printed_answers(self, results: Mapping[str, Result]) -> dict[str, tuple[str, Result]]:
        """Return the rows for a print's answers: the unknowns, the checks of them, and then the other results."""
        how = "by search" if self.is_met else "not found; nearest"
        answers = self.problem.answers_among(results)
        rows = {each.name: (f"{each.words} ({how})", answers[each.name]) for each in self.problem.unknowns}
        for number, each in enumerate(self.requirements, 1):
            # Under the result's own name, a row has the construction's measured value beside it.
            name = each.name if each.is_given else f"check {number}"
            state = f", when {each.state}" if each.state else ""
            rows[name] = (f"{each.subject.partition(',')[0]}{state} (check)", each.reached)
        return rows


def posing_of(design: Design, letters: str = "") -> Posing:
    """Return the problem of a design that has `[[find]]` rows. None of these `letters` stands for an unknown."""
    return _recent_posing(posed_machine(with_stand_ins(design)).unassigned(), letters)


def found_note(design: Design) -> str:
    """Return sentences that give a design's found values, and say that no construction gave them."""
    finding = _finding(design)
    found = finding.design
    values = []
    for named in unknown_fields(design):
        value = format_quantity(found.find(named.path), named.dimension_in(found), found.units, WORKING_DIGITS)
        values.append(f"{noun_for(found, named)} is {value}")
    if not finding.is_met:
        return f"No answer was found. This is drawn for the nearest that a search came, where {listed(values)}."
    return f"A numerical search, and not a construction, has found that {listed(values)}. The drawing starts from that."


def _finding(design: Design) -> Finding:
    finding = finding_of(design)
    assert finding is not None
    return finding


@lru_cache(maxsize=POSINGS_KEPT)
def _recent_posing(design: Design, letters: str) -> Posing:
    finding = _finding(design)
    found = machine_of(design)
    fields = unknown_fields(design)
    problem = with_unknowns(found, fields, letters)
    requirements = requirements_of(design.finds, finding, problem.to_find)
    required = [each.name for each in requirements if each.is_given]
    sentences = [each.sentence for each in requirements]
    sentences += deciding_checks(finding)
    sentences += ranges_in_words(design.finds, found, fields, problem.unknowns)
    to_find = {unknown.name: unknown.words for unknown in problem.unknowns}
    # A kind may ask for a field that it has chosen, or for a result that is named after one.
    spoken_for = {*required, *(named.name for named in fields)}
    to_find |= {name: words for name, words in problem.to_find.items() if name not in spoken_for}
    given = " ".join(filter(None, (problem.given, *sentences)))
    return Posing(problem._replace(given=given, to_find=to_find, required=required), requirements, finding.is_met)
