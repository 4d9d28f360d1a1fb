"""What a design's `[[find]]` rows require, as the sentences of a problem and as the checks of its working."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField
from kinedraft.document.find_rows import GREATEST, LEAST, FindRow
from kinedraft.document.guesses import limits_of, state_of
from kinedraft.errors import listed
from kinedraft.finding.conditions import Condition, read_value
from kinedraft.finding.result_names import comparison_in, number_in, parts_of_name
from kinedraft.finding.search import Finding
from kinedraft.finding.trials import Trials
from kinedraft.kinds.posing.nouns import noun_for
from kinedraft.mechanism.asking import asking_for
from kinedraft.mechanism.problem import GIVEN_DIGITS, Stating, Unknown
from kinedraft.mechanism.result_forms import Form, form_of, senses_of
from kinedraft.mechanism.results import Result
from kinedraft.units.showing import format_amount

_GOALS = {LEAST: "as small as it can be", GREATEST: "as great as it can be"}
_A_CHECK = re.compile(r"the ([\w-]+) check")
_ARTICLES = ("the ", "its ", "each ")
_PARTS_OF_A_PAIR = {
    "x": "the x component of {}",
    "y": "the y component of {}",
    "direction": "the direction of {}, counterclockwise from +x,",
}


class Requirement(NamedTuple):
    """One thing that the unknowns must bring about."""

    name: str  # of the result, or of the pair that it is a part of
    subject: str  # such as "the greatest pressure angle"
    state: str  # such as "the speed is 200 rpm"; empty if it is for the design as it is drawn
    demand: str  # such as "must be 25°"
    reached: Result  # in the design as found
    is_given: bool  # the problem gives the whole value of the result that has this name, as the design is drawn

    @property
    def sentence(self) -> str:
        """The requirement as a problem states it."""
        words = f"{self.subject} {self.demand}."
        return f"When {self.state}, {words}" if self.state else capitalized(words)


def capitalized(words: str) -> str:
    """Return words to start a sentence with. A symbol keeps its case."""
    return words[0].upper() + words[1:] if words.startswith(_ARTICLES) else words


def requirements_of(rows: Sequence[FindRow], finding: Finding, worded: Mapping[str, str]) -> list[Requirement]:
    """Return what the rows require. The kind's own problem has `worded` some of the results."""
    found = finding.design
    requirements: list[Requirement] = []
    for row, condition in zip(rows, finding.conditions, strict=True):
        state = state_of(found, row)
        results = Trials(found).setting(state).results
        situation = _Situation(found, results, listed(_settings(found, state)) if state else "", worded)
        if row.goal:
            requirements += situation.of_an_optimum(row)
        else:
            requirements.append(situation.of_a_value(condition))
    return list({requirement.sentence: requirement for requirement in requirements}.values())


def deciding_checks(finding: Finding) -> list[str]:
    """Return a sentence that names the checks which hold an optimum, so that a student knows which to work with."""
    remarks = " ".join(result.words for _, result in finding.further_results())
    checks = [name.replace("-", " ") for name in dict.fromkeys(_A_CHECK.findall(remarks))]
    return [f"The answer is limited by the {listed(checks)} check{'s' if len(checks) > 1 else ''}."] if checks else []


def ranges_in_words(
    rows: Sequence[FindRow], found: Design, fields: Sequence[NamedField], unknowns: Sequence[Unknown]
) -> Iterator[str]:
    """Yield a sentence for each row's `between`, which may be all that chooses among its answers."""
    for row, named, unknown in zip(rows, fields, unknowns, strict=True):
        if row.between:
            low, high = limits_of(found, named, row.between)
            if unknown.is_by_size:
                low, high = max(-high, 0), -low
            ends = (Stating(found.units).amount(end, named.dimension_in(found)) for end in (low, high))
            yield f"{capitalized(unknown.words)} is between {listed(ends)}."


class _Situation(NamedTuple):
    """The design as found, in the state of one row."""

    found: Design
    results: Mapping[str, Result]
    state: str
    worded: Mapping[str, str]

    def of_a_value(self, condition: Condition) -> Requirement:
        if comparison_in(condition.name):
            unit = condition.wanted.shown_unit
            wanted = format_amount(condition.target / unit.size, unit.name, GIVEN_DIGITS)
            return self._requirement(condition.name, f"must be {wanted}")
        key, part = parts_of_name(self.results, condition.name)
        wanted = self._amount(key, condition.wanted, condition.target)
        requirement = self._requirement(condition.name, f"must be {wanted}")
        return requirement._replace(is_given=not (self.state or part))

    def of_an_optimum(self, row: FindRow) -> Iterator[Requirement]:
        excused = f", other than {listed(code.replace('-', ' ') for code in row.ignore)}" if row.ignore else ""
        yield self._requirement(row.result, f"must be {_GOALS[row.goal]} while the design passes its checks{excused}")
        for bounds, words in ((row.at_most, "at most"), (row.at_least, "at least")):
            for name, typed in bounds.items():
                reached = self._reached(name)
                assert isinstance(typed, float | str)
                unit = reached.shown_unit
                bound = format_amount(read_value(typed, reached, row.units) / unit.size, unit.name, GIVEN_DIGITS)
                yield self._requirement(name, f"must be {words} {bound}")

    def _reached(self, name: str) -> Result:
        reached = number_in(self.results, name)
        assert reached is not None  # the search has read it
        return reached

    def _requirement(self, name: str, demand: str) -> Requirement:
        if comparison := comparison_in(name):
            first = self._requirement(comparison.first, demand)
            second = self._requirement(comparison.second, demand)
            wording = "the ratio of {} to {}" if comparison.is_ratio else "{} minus {}"
            return first._replace(subject=wording.format(first.subject, second.subject), reached=self._reached(name))
        key, part = parts_of_name(self.results, name)
        subject = self.worded.get(key, "")
        if not subject.startswith(
            "the "
        ):  # "its speed" leans on a question, and "ω of the rod" cannot start a sentence
            subject = _noun_for_result(key, self.results)
        if part in _PARTS_OF_A_PAIR:
            subject = _PARTS_OF_A_PAIR[part].format(subject)
        elif part:
            subject = f"the size of {subject}"
        reached = self._reached(name)
        if form_of(key, reached, self.found.kind) is Form.NUMBER:
            reached = replace(reached, words="")  # a remark might stand in place of the number
        return Requirement(key, subject, self.state, demand, reached, is_given=False)

    def _amount(self, key: str, result: Result, value: float) -> str:
        """Return a value of a result, with its sense in words if it has one."""
        unit = result.shown_unit
        size = format_amount(abs(value) / unit.size, unit.name, GIVEN_DIGITS)
        senses = senses_of(key, result, self.found.kind)
        if senses and value:
            return f"{size} {(senses.positive if value > 0 else senses.negative)[0]}"
        if form_of(key, result, self.found.kind) is Form.VECTOR and value:
            reached = self.results[key]
            return f"{size} {reached.words}".rstrip()
        return format_amount(value / unit.size, unit.name, GIVEN_DIGITS)


def _noun_for_result(name: str, results: Mapping[str, Result]) -> str:
    """Return words for a result that can be the subject of a sentence."""
    words = asking_for(name, results)
    if ": " in words:  # a heading and a label, which only a table could join
        words = name.replace("_", " ").replace(".", " ")
    is_a_word = words[:2].isascii() and words[:2].isalpha() and words[1:2].islower()
    return f"the {words[0].lower()}{words[1:]}" if is_a_word else words


def _settings(found: Design, state: Mapping[NamedField, object]) -> Iterator[str]:
    """Yield a clause for each field that a row's `with` sets."""
    for named, typed in state.items():
        if named.is_number:
            value = Stating(found.units).amount(named.bare_number(found, typed), named.dimension_in(found))
            yield f"{noun_for(found, named)} is {value}"
        else:
            yield f"{noun_for(found, named)} is {_in_words(found, named, typed)}"


def _in_words(found: Design, named: NamedField, typed: object) -> str:
    """Return the value of a choice, a switch or a list."""
    value = named.spec.read(typed)
    if isinstance(value, bool):
        return "on" if value else "off"
    if not isinstance(value, tuple):
        return str(getattr(named.spec, "wording", {}).get(value, str(value).replace("-", " ")))
    say = Stating(found.units)

    def written(part: object) -> str:
        if isinstance(part, tuple):
            return f"({', '.join(map(written, part))})"
        return say.amount(named.bare_number(found, getattr(part, "text", part)), named.dimension_in(found))

    return written(value)
