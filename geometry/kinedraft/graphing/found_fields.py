"""Setting a graph's field, in a design that may have found fields. They stay found, unless the field is one of them."""

from collections.abc import Mapping

from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField
from kinedraft.document.find_rows import FindRow
from kinedraft.document.guesses import limits_of, unknown_fields
from kinedraft.errors import listed
from kinedraft.finding.trials import Trials
from kinedraft.graphing.graph import Across
from kinedraft.kinds import finding_of, machine_of


class Setter:
    """Makes the design at any value of the field, with what an edit of that would bring along."""

    def __init__(self, design: Design, across: Across) -> None:
        self._design = design
        self._across = across
        self._trials = Trials(machine_of(design))
        finding = finding_of(design)
        self._as_found = {**finding.changes, ("find",): _rows_left(design, across) or None} if finding else {}

    def at(self, value: float, guesses: Mapping[NamedField, float]) -> Design:
        """Return the design with the field at a value, and with these guesses for its found fields."""
        settings = {**guesses, self._across.named: round(value) if self._across.is_whole else value}
        return self._design.changed({**self._as_found, **self._trials.setting(settings).changes})


def found_values(design: Design) -> dict[NamedField, float]:
    """Return the value of each found field."""
    finding = finding_of(design)
    return {each.named: value for each, value in zip(finding.unknowns, finding.values, strict=True)} if finding else {}


def has_goal(design: Design, across: Across) -> bool:
    """Tell whether a least or a greatest must be sought at each value of the field."""
    return any(row.goal for named, row in _rows_of(design) if named.path != across.named.path)


def stated_range(design: Design, across: Across) -> tuple[float, float] | None:
    """Return the range in which the field is sought, if it is a found one that has any."""
    for named, row in _rows_of(design):
        if named.path == across.named.path and row.between:
            return limits_of(design, named, row.between)
    return None


def note_on(design: Design, across: Across) -> str:
    """Return what becomes of the found fields along the graph, or nothing if there are none."""
    others = [named.name for named, _ in _rows_of(design) if named.path != across.named.path]
    notes = [f"Found again at each value: {listed(others)}."] if others else []
    if len(others) < len(design.finds):
        notes.append(f"Here {across.named.name} is stated, and not found.")
    return " ".join(notes)


def _rows_of(design: Design) -> list[tuple[NamedField, FindRow]]:
    return list(zip(unknown_fields(design), design.finds, strict=True)) if design.finds else []


def _rows_left(design: Design, across: Across) -> list[dict[str, object]]:
    """Return the rows of the other fields. The bounds of a least or a greatest pass to another of its rows."""
    left = [row for named, row in _rows_of(design) if named.path != across.named.path]
    rows = [row.data() for row in left]
    gone = next((row for row in design.finds if row not in left), None)
    heir = next((data for data, row in zip(rows, left, strict=True) if row.goal), None)
    if gone and heir:
        for key, bounds in (("at_most", gone.at_most), ("at_least", gone.at_least)):
            if bounds:
                heir[key] = {**dict(bounds.items()), **heir.get(key, {})}
                heir["units"] = heir.get("units") or gone.units
        heir["ignore"] = list(dict.fromkeys([*heir.get("ignore", ()), *gone.ignore]))
    return rows
