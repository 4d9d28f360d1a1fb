"""A path that is missed, and the changes that may give a better four-bar."""

from collections.abc import Iterator
from functools import partial

from kinedraft.field_paths import Changes
from kinedraft.mechanism.checks import Level, Remedy
from kinedraft.mechanism.faults import Fault, Ladder
from kinedraft.numerics.rounding import round_up
from kinedraft.synthesis.checks import TRANSMISSION
from kinedraft.synthesis.path.fields import STEEPEST_ASKED
from kinedraft.synthesis.path.model import SEARCH_AGAIN, PathModel
from kinedraft.units.showing import format_amount, format_number

MISS_DIGITS = 2
LIMITS = ("least_transmission", "longest_link", "pivots_from", "pivots_to")


def faults(model: PathModel) -> Iterator[Fault]:
    """Yield a warning if E passes too far from a point."""
    misses = model.fit.misses
    miss = max(misses)
    if miss <= model.deviation_limit:
        return
    worst = misses.index(miss)
    amount = format_amount(miss, model.units, MISS_DIGITS)
    share = format_number(100 * miss / model.size, 2)
    message = (
        f"E misses point {worst + 1} by {amount}, which is {share}% of the path's size. "
        "A four-bar cannot trace every curve."
    )
    yield Fault(Level.WARNING, "path-missed", "", message, model.points[worst], partial(_closer, model), "missed")


def cures(model: PathModel, code: str) -> Iterator[Ladder]:
    """Yield the changes that may give a better transmission angle."""
    limit = model.design.transmission_limit
    if code != TRANSMISSION:
        return
    yield from _first_other(model, [fit.least_transmission >= limit for fit in model.fits])
    if limit <= STEEPEST_ASKED:
        changes = {**SEARCH_AGAIN, ("least_transmission",): limit}
        yield [Remedy(f"Search among those of {format_number(limit)}° or more", changes)]


def _closer(model: PathModel) -> Iterator[Ladder]:
    yield from _first_other(model, [max(fit.misses) <= model.deviation_limit for fit in model.fits])
    if model.refitted:
        yield [Remedy("Search again", SEARCH_AGAIN)]
    if model.design.timed:
        yield [Remedy("Free the timing", {**SEARCH_AGAIN, ("timed",): None})]
    limits: Changes = {(name,): None for name in LIMITS if getattr(model.design, name)}
    if limits:
        yield [Remedy("Search with no limits", {**SEARCH_AGAIN, **limits})]
    accepted = round_up(max(model.fit.misses))
    yield [Remedy(f"Accept {format_amount(accepted, model.units)}", {("deviation_limit",): accepted})]


def _first_other(model: PathModel, would_do: list[bool]) -> Iterator[Ladder]:
    if any(would_do):
        number = would_do.index(True) + 1
        yield [Remedy(f"Use four-bar {number}", {("candidate",): number})]
