"""The offer of the holes that balance a cam, or any other flat part that turns about its bore."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from kinedraft.converting.balancing.offer import BalanceOffer, Comparison
from kinedraft.document.design import Design
from kinedraft.errors import DesignError, quoted, suggest
from kinedraft.kinds import as_found, finished_parts_of, solution_of
from kinedraft.kinds.part_speeds import rpm_of_part
from kinedraft.numerics.progress import stage
from kinedraft.numerics.rounding import roughly
from kinedraft.plane.points import bearing
from kinedraft.shop.balance_holes import Drilling, is_stock_drill, with_balance_holes
from kinedraft.shop.finished_parts import FinishedParts
from kinedraft.shop.hole_search import MOST_HOLES
from kinedraft.shop.part_balance import PartBalance
from kinedraft.shop.unbalance import DIGITS, Unbalance
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.showing import ShownUnit, format_amount, format_quantity, format_size

LARGER_BASES = (1.15, 1.3, 1.5, 1.75, 2.0, 2.5)  # times a cam's base radius, which are tried if no holes fit
SEARCHES = 1 + len(LARGER_BASES)  # at most


def hole_offer(design: Design, name: str | None = None) -> BalanceOffer:
    """Return the holes for a part: the one named, or else the first that is out of balance.

    Raises `DesignError` if there is no such part, or if it is not a flat one that turns.
    """
    design.refuse_homework()
    design.refuse_any()
    parts = finished_parts_of(design)
    name = name or _usual_part(parts)
    if name not in parts.makers:
        raise DesignError(f"There is no part {quoted(name)}. {suggest(name, parts.makers)}")
    title = f"Balance of the part {quoted(name)}"
    balance = PartBalance(parts, name)
    kept = [row for row in design.features if not balance.is_for_balance(row)]
    has_some = balance.has_holes
    before = balance.undrilled.unbalance
    if balance.undrilled.is_balanced:
        words = "Its center of mass is on its axis with no hole for balance."
        changes = with_balance_holes(kept, name, ()) if has_some else {}
        return BalanceOffer(title, [words], [], changes, "Remove the balance holes")

    with stage(0, SEARCHES):
        drilling = balance.drilling()
    changes = with_balance_holes(kept, name, drilling.holes) if drilling.holes else {}
    after = _balance_of(design.changed(changes), name).unbalance if changes else before
    paragraphs = [f"With no hole for balance, it is out by {before.in_words()}, counterclockwise from its +x."]
    if drilling.holes:
        paragraphs.append("\n".join(_holes(drilling, design)))
    paragraphs.append(_verdict(drilling, design))
    if not drilling.is_exact:
        paragraphs.append(_what_would_do(design, name, after, before.unit))
    paragraphs.append("Only this part is counted, and not a key, a pin or anything else that is fixed to it.")
    if not before.mass:
        paragraphs.append("The holes suit any material. Give the part one to have its unbalance as a mass and a force.")
    comparisons = list(_comparisons(before, after, rpm_of_part(design, name))) if changes else []
    label = f"{'Replace' if has_some else 'Add'} the balance hole{'s' if drilling.holes[1:] else ''}"
    if not drilling.is_exact:
        label = "Balance it partly"
    return BalanceOffer(title, paragraphs, comparisons, changes, label)


def _balance_of(design: Design, name: str) -> PartBalance:
    return PartBalance(finished_parts_of(design), name)


def _usual_part(parts: FinishedParts) -> str:
    turning = [name for name in parts.makers if parts.makers[name](parts.usual_tolerance).timing]
    if not turning:
        raise DesignError("This design has no flat part that turns about a bore, so no hole can balance it.")
    for name in turning:
        with suppress(DesignError):  # if no part can be balanced, the first one's reason is given
            if not PartBalance(parts, name).is_balanced:
                return name
    return turning[0]


def _holes(drilling: Drilling, design: Design) -> Iterator[str]:
    units = design.units
    for center, radius in drilling.holes:
        verb = "Drill" if is_stock_drill(2 * radius, units) else "Bore"
        x, y, diameter = (format_size(size, units) for size in (center.real, center.imag, 2 * radius))
        if units is Units.IN:  # whose drills are known by their fractions
            whole, part = divmod(Fraction(2 * radius), 1)
            diameter = " ".join(str(each) for each in (whole, part) if each)
        yield f"{verb} Ø{diameter} {units} through, at ({x}, {y})."


def _verdict(drilling: Drilling, design: Design) -> str:
    wall = format_amount(drilling.least_wall, design.units, DIGITS)
    if drilling.is_exact:
        thinnest = format_amount(drilling.thinnest_wall, design.units, DIGITS)
        verdict = f"That brings its center of mass to its axis. The thinnest wall is {thinnest}, where {wall} is asked."
    elif drilling.holes:
        verdict = f"That is the nearest that was found with {MOST_HOLES} holes or fewer, and walls of {wall}."
    else:
        verdict = f"No room was found for a hole that would help, with walls of {wall}."
    if drilling.has_no_bore:
        verdict += " The part has no bore, so some metal is kept for one. A keyway would change the balance."
    return verdict


def _what_would_do(design: Design, name: str, left: Unbalance, unit: ShownUnit) -> str:
    opposite = format_amount(round(bearing(-left.center), 1) % 360, "°")
    weight = "a counterweight"
    if left.mass:
        weight += f" of {left.size_in(unit)}"
    sentences = [f"That leaves it out by {left.in_words(unit)}. To cure that, fix {weight} beside it, at {opposite}."]
    if radius := _base_that_would_do(design, name):
        sentences.append(f"Or make its base radius {format_amount(radius, design.units)}, and holes will balance it.")
    sentences.append("A thinner wall gives more room, and so does moving any feature from the heavy side.")
    return " ".join(sentences)


def _base_that_would_do(design: Design, name: str) -> float | None:
    """Return a larger base radius with which a cam can be balanced, since its room grows faster than its unbalance."""
    stated = getattr(as_found(design), "base_radius", None)
    if design.finds or design.kind != "plate-cam" or not stated:
        return None
    for number, growth in enumerate(LARGER_BASES, 1):
        radius = roughly(stated * growth)
        with stage(number, SEARCHES), suppress(DesignError):
            kept = _balance_of(design, name).other_features
            larger = design.changed({("base_radius",): radius, ("features",): list(kept) or None})
            if _balance_of(larger, name).drilling().is_exact and not solution_of(larger, measure=False).errors:
                return radius
    return None


def _comparisons(before: Unbalance, after: Unbalance, rpm: float | None) -> Iterator[Comparison]:
    units = before.units
    both = (before, after)
    offsets = (f"{format_size(abs(each.center), units)} {units}" for each in both)
    yield Comparison("Center of mass off the axis", *offsets)
    if not before.mass:
        return
    yield Comparison("Unbalance, m r", *(each.size_in(before.unit) for each in both))
    if rpm:
        forces = (each.force_in_words(rpm) for each in both)
        yield Comparison(f"Its force at {format_quantity(rpm, Dimension.SPEED, units)}", *forces)
    yield Comparison("Mass", *(format_quantity(each.mass or 0.0, Dimension.MASS, units) for each in both))
