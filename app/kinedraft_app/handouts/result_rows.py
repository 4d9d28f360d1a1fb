"""A problem's results as rows for a page: all of them for a solution, or as questions for a worksheet."""

from collections.abc import Iterable, Mapping

from kinedraft.mechanism.asking import asking_for
from kinedraft.mechanism.result_words import in_words, measured_in_words
from kinedraft.mechanism.results import Result
from kinedraft_app.handouts.rows import Row, under_headings


def result_rows(results: Iterable[Result]) -> list[Row]:
    """Return each result's label, computed value and measured value, under the headings of their groups."""
    groups: dict[str, list[Row]] = {}
    for result in results:
        row = (result.label, _answer(result), measured_in_words(result))
        groups.setdefault(result.group, []).append(row)
    return under_headings(groups)


def asked_rows(results: Mapping[str, Result], names: Iterable[str], worded: Mapping[str, str]) -> list[Row]:
    """Return a question for each name, with its answer. A result that this version lacks is left out.

    Some results have been `worded` by the problem itself.
    """
    asked = [name for name in names if name in results]
    return [(asking_for(name, results, worded.get(name, "")), _answer(results[name])) for name in asked]


def _answer(result: Result) -> str:
    return in_words(result).replace("counterclockwise", "ccw").replace("clockwise", "cw")
