"""Keeping a found field's value out of what a student is given: a figure, a sheet to draw on, and a file."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeGuard

import numpy as np

from kinedraft.catalog import kind_of
from kinedraft.classroom.homework.given_numbers import GivenNumbers
from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField
from kinedraft.document.guesses import unknown_fields
from kinedraft.document.table import unchecked
from kinedraft.drawing import marks
from kinedraft.drawing.marks import Mark, Role
from kinedraft.errors import DesignError, listed
from kinedraft.kinds import as_found, checked, model_of, problem_of, restated_at, results_of
from kinedraft.kinds.posing.stand_ins import far_stand_ins, near_stand_ins, unit_of
from kinedraft.mechanism.checks import Level
from kinedraft.mechanism.problem import Unknown
from kinedraft.units.amounts import SCALE_NOTE, Size, amounts_in
from kinedraft.units.showing import SHOWN_AS_ZERO

MOST_GUESSES = 6  # that are tried for a student's file
SAME_DECIMALS = 6  # of two places on a sheet
SAME_RESULT = 1e-3  # relative


def unknowns_of(design: Design) -> Sequence[Unknown]:
    """Return a design's found fields, as its problem asks for them."""
    problem = problem_of(design) if design.finds else None
    return problem.unknowns if problem else ()


def decoys_of(version: Design) -> Iterator[Design]:
    """Yield the version as found, but with plainly other values in its found fields. It has no `[[find]]`."""
    first, *others = unknown_fields(version)
    given = GivenNumbers(version)
    for decoy in _decoys_in(as_found(version), first, given):
        whole: Design | None = decoy
        for named in others:
            whole = whole and next(_decoys_in(whole, named, given), None)
        if whole:
            yield whole


def _decoys_in(design: Design, named: NamedField, given: GivenNumbers) -> Iterator[Design]:
    """Those that work come first. So do those whose number the problem does not give, or a label would be mistaken."""
    poorer = []
    for decoy in far_stand_ins(design, named):
        is_new = given.lacks_any_in(f"{_size_in(decoy, named).value:g}")
        if is_new and all(check.level is not Level.ERROR for check in kind_of(decoy).checks(model_of(decoy))):
            yield decoy
        else:
            poorer.append(decoy)
    yield from poorer


def _size_in(design: Design, named: NamedField) -> Size:
    unit = unit_of(design, named)
    return Size(abs(design.find(named.path)) / unit.size, unit.name)


def lettered(drawn: Iterable[Mark], decoy: Design, version: Design) -> list[Mark]:
    """Return a decoy's marks, with an unknown's symbol in each label and dimension that states its value."""
    pairs = zip(unknown_fields(version), unknowns_of(version), strict=True)
    sizes = {_size_in(decoy, named): unknown.symbol or "?" for named, unknown in pairs}

    def with_symbols(mark: Mark) -> Mark:
        if type(mark) is marks.Dimension:
            return mark._replace(parts=tuple(map(with_symbols, mark.parts)))
        if type(mark) is not marks.Text or mark.role is Role.POINT or mark.bold or SCALE_NOTE.search(mark.text):
            return mark
        words = mark.text
        for amount in reversed(list(amounts_in(words))):
            for size, symbol in sizes.items():
                if size.is_stated_by(amount, unit_optional=True):
                    before = words[: amount.start]
                    words = f"{before}{' = ' if before.endswith('R') else ''}{symbol}{words[amount.end :]}"
                    break
        return mark._replace(text=words)

    return list(map(with_symbols, drawn))


def without_false_axes(drawn: Sequence[Mark], true: Iterable[Mark], given: GivenNumbers) -> list[Mark]:
    """Return a decoy's marks. If its axes are not figured as the `true` ones are, they keep only the given numbers."""

    def is_on_an_axis(mark: Mark) -> TypeGuard[marks.Text]:
        return type(mark) is marks.Text and mark.role is Role.AXIS and not SCALE_NOTE.search(mark.text)

    if {mark.text for mark in drawn if is_on_an_axis(mark)} == {mark.text for mark in true if is_on_an_axis(mark)}:
        return list(drawn)
    return [mark for mark in drawn if not (is_on_an_axis(mark) and given.lacks_any_in(mark.text))]


def nudged(version: Design) -> list[Design | None]:
    """Return, for each found field, the version as found with that field a little changed, if it can be."""
    found = as_found(version)
    return [next(near_stand_ins(found, named), None) for named in unknown_fields(version)]


def marks_in_common(drawn: Iterable[Mark], others: Iterable[Mark]) -> list[Mark]:
    """Return those of some marks that are also among the `others`, in the same places."""
    shapes = set(map(_shape_of, others))
    return [mark for mark in drawn if _shape_of(mark) in shapes]


def _shape_of(mark: Mark) -> Hashable:
    """Return what is the same in two marks that tell a student the same, wherever their labels have been put."""
    if type(mark) is marks.Text:
        is_a_heading = mark.bold or SCALE_NOTE.search(mark.text)  # which stands over its figure, wherever that is
        fields: Iterable[object] = (mark.view, mark.text, mark.subscript, None if is_a_heading else mark.at)
    elif type(mark) is marks.Dimension:
        fields = tuple(map(_shape_of, mark.parts))
    else:
        fields = mark
    is_numeric = (float, complex, np.ndarray)
    return tuple(
        tuple(np.round(np.ravel(field), SAME_DECIMALS).tolist()) if isinstance(field, is_numeric) else field
        for field in fields
    )


def with_other_guesses(version: Design) -> Design:
    """Return the same problem, with guesses that are not its answers. Raises `DesignError` if none leads to them."""
    if not version.finds:
        return version
    for decoy in islice(decoys_of(version), MOST_GUESSES):
        try:
            # A linkage's sketch would show its true lengths.
            sketched = decoy.changed(restated_at(decoy, 0.0))
            disguised = checked(unchecked(sketched, finds=version.finds))
            if _is_same_problem(version, disguised):
                return disguised
        except DesignError:
            continue
    names = listed(unknown.noun for unknown in unknowns_of(version))
    advice = "Give its [[find]] a `between`, or set it as a worksheet."
    reason = f"The search finds {names} only from the answer itself, which a student's file may not hold."
    raise DesignError(f"{reason} {advice}")


def _is_same_problem(version: Design, other: Design) -> bool:
    ours = results_of(version)
    theirs = results_of(other)
    problem = problem_of(version)
    return all(
        name in theirs and np.allclose(ours[name].value, theirs[name].value, rtol=SAME_RESULT, atol=SHOWN_AS_ZERO)
        for name in (problem.to_find if problem else ())
    )
