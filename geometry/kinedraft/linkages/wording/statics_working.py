"""The free bodies worked by arithmetic, in the order in which they are drawn."""

import math
from collections.abc import Iterator, Sequence

from kinedraft.linkages.analysis import words
from kinedraft.linkages.statics.balances import Balance, Found, Method
from kinedraft.linkages.statics.forces import Force, is_nothing, meeting
from kinedraft.linkages.statics.members import Group, called
from kinedraft.linkages.statics.rulings import Ruling
from kinedraft.linkages.statics.solution import Statics
from kinedraft.linkages.wording.polygon_working import MOST_EXTRA_DIGITS, degrees
from kinedraft.mechanism.problem import WORKING_DIGITS, Working, figure
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, format_number, shown_unit


def _extra_digits(terms: Sequence[float], total: float) -> int:
    """Return how many leading digits cancel when these terms come to this total."""
    if not total:
        return MOST_EXTRA_DIGITS
    return min(math.floor(math.log10(max(abs(total), *map(abs, terms)) / abs(total))), MOST_EXTRA_DIGITS)


class StaticsWorking:
    """The lines of working for a construction. Each force comes from one equation of its free body."""

    def __init__(self, statics: Statics) -> None:
        self.statics = statics
        chain = statics.structure.figure.chain
        units = chain.design.units
        self.least_arm = COINCIDENT * chain.size
        self.force = shown_unit(Dimension.FORCE, units)
        self.torque = shown_unit(Dimension.TORQUE, units)
        # So many of a shown force times a length make one of a shown torque. It is 1000 for newtons and millimeters.
        self.per_torque = self.torque.size / (self.force.size * units.meters)

    def lines(self) -> Iterator[Working]:
        """Yield a line for each force that takes any arithmetic."""
        for case in self.statics.parts:
            yield from self._of_moves(case.moves)
        for addition in self.statics.sums:
            if addition.total.vector:
                yield self._by_parts(f"{addition.total.name}, by superposition", addition.total, addition.parts)
        yield from self._of_moves(self.statics.whole.moves)

    def _of_moves(self, moves: Sequence[Ruling | Balance]) -> Iterator[Working]:
        for move in moves:
            if isinstance(move, Balance):
                yield from self._of_balance(move)
            elif move.part and move.part.vector and not move.pivot.direction:
                known = [*move.known, *(other.part for other in move.others if other.part)]
                yield self._by_moments(move.group, move.part, known, move.pivot.at)

    def _of_balance(self, balance: Balance) -> Iterator[Working]:
        if balance.is_idle:
            return
        group = balance.group
        known = list(balance.given)
        forces = [found for found in balance.found if not found.unknown.axis or found.unknown.axis.vector]
        pivot = self._pivot(balance)
        if pivot is not None:
            first = forces.pop(0 if balance.method is Method.CULMANN else 1)
            yield self._by_moments(group, first.side, known, pivot)
            known.append(first.side)
        if len(forces) == 2:
            for found, other in (forces[::-1], forces):
                yield from self._by_resolving(group, found.side, self._direction(found), self._direction(other), known)
        elif forces and sum(bool(force.vector) for force in known) > 1:
            side = forces[0].side
            yield self._by_parts(f"{side.name}, which closes the polygon of {self._the(group)}", side, known)
        for found in balance.found:
            part = found.unknown.part
            if part and part.vector and found.side.vector:
                yield self._by_parts(f"{found.total.name}, from its components", found.total, [part, found.side])
        if balance.method is Method.TORQUE and balance.pivot is not None:
            others = [*balance.given, *(found.side for found in balance.found[:-1])]
            yield self._by_moments(group, balance.found[-1].side, others, balance.pivot, is_couple=True)

    @staticmethod
    def _pivot(balance: Balance) -> complex | None:
        """Return the point about which moments give one force, if the balance needs them."""
        if balance.method is Method.CULMANN:
            return meeting(*(found.unknown.axis or found.side for found in balance.found[1:]))
        if balance.method is Method.CONCURRENCE:
            return balance.found[0].unknown.pole.at
        return balance.pivot if balance.method is Method.MOMENTS else None

    @staticmethod
    def _direction(found: Found) -> complex:
        return found.unknown.axis.vector if found.unknown.axis else found.unknown.pole.direction

    def _the(self, group: Group) -> str:
        return words.listed(f"the {called(self.statics.structure, member)}" for member in group)

    def _size(self, vector: complex, extra_digits: int = 0) -> str:
        return format_number(abs(vector) / self.force.size, WORKING_DIGITS + extra_digits)

    def _answer(self, force: Force) -> str:
        amount = format_amount(abs(force.vector) / self.force.size, self.force.name, WORKING_DIGITS)
        return f"{amount} at {degrees(force.vector)}" if force.vector else amount

    def _by_moments(
        self, group: Group, force: Force, known: Sequence[Force], pivot: complex, *, is_couple: bool = False
    ) -> Working:
        """A term is positive if it turns counterclockwise. A couple is put in as a force times a length."""
        moments = [each.moment_about(pivot) for each in known]
        extra = _extra_digits(moments, 0.0 if is_nothing(force) else sum(moments))
        terms = []
        for each, moment in zip(known, moments, strict=True):
            sign = "+" if moment > 0 else "−"
            if each.vector and abs(moment / each.vector) > self.least_arm:
                arm = format_number(abs(moment / each.vector), WORKING_DIGITS + extra)
                terms.append(f"{sign} {self._size(each.vector, extra)} × {arm}")
            elif not each.vector and moment:
                terms.append(f"{sign} {self._size(moment, extra)}")
        total = f"|{' '.join(terms).removeprefix('+ ')}|".replace("|− ", "|−")
        if is_nothing(force) or not terms:
            total = "0"
        subject = f"{force.name}, by moments on {self._the(group)}"
        if is_couple:
            numbers = total if math.isclose(self.per_torque, 1) else f"{total} / {figure(self.per_torque)}"
            size = abs(force.couple) / self.force.size / self.per_torque
            answer = f"{format_amount(size, self.torque.name, WORKING_DIGITS)} {words.sense(force.couple)}".strip()
            return Working(subject, f"{force.name} = |Σ F h|", numbers, answer)
        numbers = f"{total} / {figure(abs(force.line.across(pivot)))}" if force.vector else "0"
        return Working(subject, f"{force.name} = |Σ F h| / its own arm", numbers, self._answer(force))

    def _by_resolving(
        self, group: Group, force: Force, own: complex, other: complex, known: Sequence[Force]
    ) -> Iterator[Working]:
        vectors = [each.vector for each in known if each.vector]
        if not force.vector or not vectors:
            return
        extra = _extra_digits([*map(abs, vectors), abs(force.vector)], (sum(vectors) / other).imag)
        datum = degrees(other, extra)
        terms = " + ".join(f"{self._size(each, extra)} × sin({degrees(each, extra)} − {datum})" for each in vectors)
        yield Working(
            f"{force.name}, by resolving on {self._the(group)}, perpendicular to the other unknown force",
            f"{force.name} = |Σ F sin(θ − θ₂)| / |sin(θ₁ − θ₂)|",
            f"|{terms}| / |sin({degrees(own, extra)} − {datum})|",
            self._answer(force),
        )

    def _by_parts(self, subject: str, force: Force, known: Sequence[Force]) -> Working:
        vectors = [each.vector for each in known if each.vector]
        extra = _extra_digits(list(map(abs, vectors)), abs(force.vector))
        x, y = (
            " + ".join(f"{self._size(each, extra)} × {function}({degrees(each, extra)})" for each in vectors)
            for function in ("cos", "sin")
        )
        numbers = f"√(({x})² + ({y})²)" if force.vector else "0"
        return Working(subject, f"{force.name} = √((Σ F cos θ)² + (Σ F sin θ)²)", numbers, self._answer(force))
