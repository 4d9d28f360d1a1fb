"""A kind's own problem, with a symbol in place of each found field."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from kinedraft.catalog import kind_of
from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField
from kinedraft.document.fields import Count, Numbers, Quantity
from kinedraft.finding.reporting import FOUND
from kinedraft.kinds.posing.masking import Letter, Masked, Wording, masked, sentences_of
from kinedraft.kinds.posing.nouns import noun_for
from kinedraft.kinds.posing.stand_ins import far_stand_ins, near_stand_ins, unit_of
from kinedraft.mechanism.problem import DataTable, Problem, Unknown
from kinedraft.units.dimensions import Dimension

NEAR_WORDINGS = 2
HALF_TURN = 180
_FOR_COUNTS = "nkj"
_FOR_ANGLES = "θβγδ"
_FOR_ANY = "xyzuwq"
_SPARE = "λσξηζκνχ"


def with_unknowns(machine: Design, fields: Sequence[NamedField], taken: str = "") -> Problem:
    """Return the problem of a design as found, with none of these fields' values. No symbol is a word in `taken`."""
    problem = _own_problem(machine)
    model = machine
    for named in fields:
        model = next(near_stand_ins(model, named), model)
    symbols = _symbols_for(machine, fields, " ".join([*passages_of(problem), taken]))
    letters = [_letter(model, fields, named, symbol) for named, symbol in zip(fields, symbols, strict=True)]
    hidden = masked(_wording(machine, fields), _wording(model, fields), letters)
    unknowns = [_unknown(machine, named, symbol, hidden) for named, symbol in zip(fields, symbols, strict=True)]
    return with_passages(problem, iter(hidden.passages))._replace(unknowns=unknowns)


def _unknown(machine: Design, named: NamedField, symbol: str, hidden: Masked) -> Unknown:
    spec = named.spec
    is_an_angle = named.dimension_in(machine) is Dimension.ANGLE
    return Unknown(
        FOUND + named.name,
        noun_for(machine, named),
        symbol if symbol in hidden.used else "",
        is_by_size=symbol in hidden.by_size,
        is_whole=isinstance(spec, Count),
        is_a_direction=is_an_angle and isinstance(spec, Quantity) and spec.least < -HALF_TURN,
    )


def _own_problem(machine: Design) -> Problem:
    """The model is made afresh, so that a stand-in pushes none that is in use out of `model_of`."""
    words_for = kind_of(machine).problem
    return words_for(kind_of(machine).model(machine)) if words_for else Problem("", "", {})


def passages_of(problem: Problem) -> list[str]:
    """Return the sentences of a problem, and then the cells of its tables."""
    cells = [cell for table in problem.tables for row in table.rows for cell in row]
    return [*sentences_of(problem.given), *sentences_of(problem.task), *cells]


def with_passages(problem: Problem, passages: Iterator[str]) -> Problem:
    """Return the problem with other passages, which come in the order of `passages_of`."""
    given = " ".join(filter(None, islice(passages, len(sentences_of(problem.given)))))
    task = " ".join(filter(None, islice(passages, len(sentences_of(problem.task)))))
    tables = [
        DataTable(table.title, [list(islice(passages, len(row))) for row in table.rows]) for table in problem.tables
    ]
    return problem._replace(given=given, task=task, tables=tables)


def _wording(machine: Design, fields: Sequence[NamedField]) -> Wording:
    return Wording([machine.find(named.path) for named in fields], passages_of(_own_problem(machine)))


def _letter(model: Design, fields: Sequence[NamedField], named: NamedField, symbol: str) -> Letter:
    near = [_wording(other, fields) for other in islice(near_stand_ins(model, named), NEAR_WORDINGS)]
    far = next(far_stand_ins(model, named), None)
    return Letter(symbol, unit_of(model, named), near, _wording(far, fields) if far else None)


def _symbols_for(machine: Design, fields: Sequence[NamedField], words: str) -> list[str]:
    """Return a letter for each field, which suits its sort and has no other meaning in the `words`."""
    taken = set(re.findall(r"\w+", words))
    has_coordinates = any(named.entry and not isinstance(named.spec, Numbers) for named in fields)
    if has_coordinates or taken & {"x", "y"}:  # the axes
        taken |= {"x", "y"}
    symbols = []
    for number, named in enumerate(fields, 1):
        spec = named.spec
        usual = _FOR_COUNTS if isinstance(spec, Count) else _FOR_ANY
        if named.dimension_in(machine) is Dimension.ANGLE:
            usual = _FOR_ANGLES
        if named.name == "k":  # a formula's constant has its letter already
            usual = named.name + usual
        symbols.append(next((symbol for symbol in usual + _SPARE if symbol not in taken), f"x{number}"))
        taken.add(symbols[-1])
    return symbols
