"""How a long export tells of its progress, and is stopped. Each is made whole in memory before any file is touched."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias, TypeVar

T = TypeVar("T")
Progress: TypeAlias = Callable[[float], None]  # given the share that is done; it may raise CancelledError


class CancelledError(Exception):
    """The user has stopped an export."""


def unwatched(_share: float) -> None:
    pass


def counted(items: Sequence[T], progress: Progress) -> Iterator[T]:
    for done, item in enumerate(items):
        progress(done / len(items))
        yield item
    progress(1.0)


def part_of(progress: Progress, start: float, end: float) -> Progress:
    return lambda share: progress(start + (end - start) * share)
