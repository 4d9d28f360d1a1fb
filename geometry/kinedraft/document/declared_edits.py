"""The edits that follow from what the fields declare about one another."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from kinedraft.document.design import Design
from kinedraft.document.fields import Choice, Spec
from kinedraft.document.table import Table, slots, unchecked
from kinedraft.field_paths import Changes, Edits, FieldPath


class _Place(NamedTuple):
    """Where a field stands in a design."""

    table_class: type[Table]
    table: Table | None  # None if the design leaves the whole table out
    table_path: FieldPath
    name: str

    @property
    def spec(self) -> Spec:
        return slots(self.table_class)[self.name].spec

    @property
    def path(self) -> FieldPath:
        return (*self.table_path, self.name)

    @property
    def value(self) -> object:
        return self.table.find((self.name,)) if self.table else None

    def beside(self, name: str) -> "_Place":
        """Return the place of another field of the same table."""
        return self._replace(name=name)


def declared_edits(design: Design, changes: Changes) -> Edits:
    """Return the changes that the fields declare to go with `changes`. No field of `changes` is among them."""
    edits: Edits = {}
    for path, value in changes.items():
        place = _place_of(design, path)
        if place is not None:
            edits.update(_edits_for(design, place, value))
    return {path: value for path, value in edits.items() if path not in changes}


def type_switch_edits(design: Design, changes: Changes, can_be_built: Callable[[Changes], bool]) -> Edits:
    """If `changes` choose another type of mechanism, return the fields of that type's starter. Else return nothing.

    The fields that the choice `keeps` stay as they are, provided that the mechanism can be built with them.
    """
    own_slots = slots(type(design))
    for name, slot in own_slots.items():
        choice = slot.spec
        if not isinstance(choice, Choice) or not choice.starters or (name,) not in changes:
            continue
        chosen = slot.default if changes[name,] is None else choice.read(changes[name,])
        if chosen == getattr(design, name):
            continue
        starter = choice.starters[chosen]
        replaced = [other for other in own_slots if other != name and other not in slots(Design)]
        fresh: Edits = {(other,): starter.get(other) for other in replaced}
        switched = unchecked(design, **{name: chosen})
        data = design.data()
        kept: Edits = {
            (other,): data.get(other) for other in choice.keeps(design) if own_slots[other].spec.when(switched)
        }
        return fresh | kept if can_be_built(fresh | kept | {(name,): chosen}) else fresh
    return {}


def _edits_for(design: Design, place: _Place, value: object) -> Iterator[tuple[FieldPath, object]]:
    """Yield the changes that go with setting one field to `value`."""
    spec = place.spec
    is_stated = value is not None and value is not False
    left_out = list(spec.excludes if is_stated else spec.takes_away)
    if value != place.value:
        left_out += spec.resets
    for name in left_out:
        yield place.beside(name).path, None
    if is_stated:
        for needed in map(place.beside, spec.needs):
            if not needed.value:
                yield from _started(design, needed)
    if value == {}:  # a table is switched on
        yield from _started(design, place)
    if isinstance(spec, Choice) and spec.refits and place.table is not None and is_stated:
        yield from _refitted(design, place, unchecked(place.table, **{place.name: spec.read(value)}))


def _refitted(design: Design, choice: _Place, after: Table) -> Iterator[tuple[FieldPath, object]]:
    """Leave out the fields that have no effect `after` a choice, and start those that it brings into use."""
    for place in map(choice.beside, slots(choice.table_class)):
        applied_before = place.spec.when(choice.table)
        if not place.spec.when(after):
            if not place.spec.kept:
                yield place.path, None
        elif not applied_before and not place.value:
            yield from _started(design, place)


def _started(design: Design, place: _Place) -> Iterator[tuple[FieldPath, object]]:
    """Yield the changes that give a field its `start`, if it declares one."""
    start = place.spec.start
    if callable(start):
        start = start(design)
    if isinstance(start, dict):
        for name, value in start.items():
            yield (*place.path, name), value
    elif start is not None:
        yield place.path, start


def _place_of(design: Design, path: FieldPath) -> _Place | None:
    """Return the field at `path`, or None if that is a row, or a part of one field's value."""
    place = _Place(type(design), design, (), str(path[0]))
    while place.name in slots(place.table_class):
        if place.path == path:
            return place
        slot = slots(place.table_class)[place.name]
        table_path = path[: len(place.path) + 1] if slot.many else place.path
        if slot.inner is None or table_path == path:
            break
        place = _Place(slot.inner, design.find(table_path), table_path, str(path[len(table_path)]))
    return None
