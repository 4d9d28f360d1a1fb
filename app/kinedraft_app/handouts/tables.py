"""A problem's data and its results, as rows for a page."""

import re
from collections.abc import Iterable, Mapping

import kinedraft
from kinedraft.document.design import Design
from kinedraft.document.fields import Choice, Each, Flag, Quantity, Value
from kinedraft.document.solution import Result
from kinedraft.document.table import Field
from kinedraft.drawing.numbers import amount, figure
from kinedraft_app.handouts.pages import Row
from kinedraft_app.wording import in_words, shown

_UNSAID = ("title", "units", "default_units", "machining")


def _plain(value: object) -> str:
    if isinstance(value, tuple):
        nested = any(isinstance(part, tuple) for part in value)
        return ("; " if nested else ", ").join(map(_plain, value))
    return figure(value, 6) if isinstance(value, float) else str(value)


def said(design: Design, field: Field) -> str:
    if isinstance(field.spec, Quantity):
        unit = design.dimension_of(field.spec).unit(design.units).replace("× m", "× module")
        return (
            f"{_plain(field.value)} {unit}".strip() if isinstance(field.value, tuple) else amount(field.value, unit, 6)
        )
    if isinstance(field.spec, Choice):
        return field.spec.wording.get(field.value, field.value.replace("-", " "))
    return ("yes" if field.value else "no") if isinstance(field.spec, Flag) else _plain(field.value)


def naming(design: Design) -> dict[tuple[str | int, ...], tuple[str, str]]:
    """For each field, the table that it is in and its own name, in words."""
    fields = {field.path: field for field in design.walk()}
    names = {}
    for path, field in fields.items():
        top, entry = (
            fields[path[:1]],
            len(path) > 1 and path[:-1] in fields and isinstance(fields[path[:-1]].spec, Each),
        )
        group = "" if len(path) == 1 else top.spec.label
        if len(path) > 2 and path[:2] not in fields:  # a row of a list, or a link
            group = f"{group} {path[1] + 1}" if isinstance(path[1], int) else str(path[1]).capitalize()
        names[path] = group, str(path[-1]) if entry else field.spec.label
    return names


def data_rows(design: Design) -> list[Row]:
    """What is stated, and the choices and sizes that are taken for granted."""
    if left := [name for name in design.assumed if getattr(design, name) is None]:
        results = kinedraft.solve(design).results
        design = design.changed({(name,): results[name].value for name in left if name in results})
    names, groups = naming(design), dict[str, list[Row]]()
    for field in design.walk():
        if (
            field.path[0] in _UNSAID
            or not field.applies
            or not isinstance(field.spec, Value)
            or isinstance(field.spec, Each)
        ):
            continue
        assumed = not field.spec.section and bool(field.value) and field.value != "none" and not field.spec.hidden
        if field.stated or assumed:
            group, name = names[field.path]
            groups.setdefault(group or "Data", []).append((name, said(design, field)))
    return _headed(groups)


def _in_full(result: Result) -> str:
    return in_words(result).replace("counterclockwise", "ccw").replace("clockwise", "cw")


def result_rows(results: Iterable[Result]) -> list[Row]:
    groups = dict[str, list[Row]]()
    for result in results:
        # A sense in words is the computed value's, so it is said once.
        drawn = "" if result.measured is None else shown(_size(result, result.measured), result.unit)
        groups.setdefault(result.group, []).append((result.label, _in_full(result), drawn))
    return _headed(groups)


def _headed(groups: Mapping[str, list[Row]]) -> list[Row]:
    return [row for group, rows in groups.items() if group for row in ((group,), *rows)]


def _size(result: Result, value: float | tuple[float, float]) -> float | tuple[float, float]:
    if not result.words:
        return value
    return abs(complex(*value)) if isinstance(value, tuple) else abs(value)


def asked_rows(results: Mapping[str, Result], names: Iterable[str], *, answered: bool) -> list[Row]:
    """One that this version does not have is left out."""
    return [(_question(name, results[name]), _in_full(results[name]) * answered) for name in names if name in results]


def _question(name: str, result: Result) -> str:
    """A label leans on its group's heading, but a result's name stands alone."""
    if result.label.startswith(("Greatest", "Peak", "Least", "at ")):
        return f"{result.group}: {result.label.lower()}"
    owner, _, quantity = name.rpartition(".")
    if owner and re.search(rf"\b\w+ {re.escape(owner)}$", result.label):
        return (
            result.label
            if result.label.count(" ") > 1
            else f"{result.group} {result.label[0].lower()}{result.label[1:]}"
        )
    owner = owner.replace("_", " " if len(owner) > 4 else "")
    words = quantity.replace("_", " ").capitalize()
    return f"{words} of {'the ' * (len(owner) > 3)}{owner}" if owner else words
