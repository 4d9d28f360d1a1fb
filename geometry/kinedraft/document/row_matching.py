"""Which row of a new list is which of the old one.

An edit that adds, removes or exchanges rows replaces the whole list, and may adjust the numbers of the other rows. So
a row is known by its values if they are kept, and otherwise by its likeness. Rows are as a file states them.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

MOST_ROWS_MATCHED = 2  # that one edit adds or removes. With more, only a row that is unchanged is known
WEIGHT_OF_A_WORD = 3  # against a number, since an edit adjusts the numbers of other rows but seldom their actions


def index_after(index: int, old: Sequence[object], new: Sequence[object]) -> int | None:
    """Return the place in `new` of the row that had this place in `old`, or None if it has gone."""
    row = old[index]
    if len(old) == len(new) and row == new[index]:
        return index
    if old.count(row) == 1 == new.count(row):
        return new.index(row)
    unlikeness = [[_unlikeness(one, other) for other in new] for one in old]

    def total(matching: Mapping[int, int]) -> int:
        return sum(unlikeness[was][now] for was, now in matching.items())

    best: Mapping[int, int] = min(_matchings(len(old), len(new)), key=total, default={})
    return best.get(index)


def _matchings(old_count: int, new_count: int) -> Iterator[dict[int, int]]:
    """Yield each way in which one edit may have moved the rows, from old places to new. The least change is first."""
    if abs(old_count - new_count) > MOST_ROWS_MATCHED:
        return
    if old_count == new_count:
        unmoved = {place: place for place in range(old_count)}
        yield unmoved
        for place in range(old_count - 1):
            yield unmoved | {place: place + 1, place + 1: place}
    elif old_count < new_count:
        for places in combinations(range(new_count), old_count):
            yield dict(enumerate(places))
    else:
        for places in combinations(range(old_count), new_count):
            yield {was: now for now, was in enumerate(places)}


def _unlikeness(one: object, other: object) -> int:
    if not (isinstance(one, Mapping) and isinstance(other, Mapping)):
        return int(one != other)
    pairs = [(one.get(key), other.get(key)) for key in {*one, *other}]
    return sum(WEIGHT_OF_A_WORD if isinstance(old or new, str) else 1 for old, new in pairs if old != new)
