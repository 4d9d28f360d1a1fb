"""Marking a linkage's checks on its drawing."""

import cmath

import numpy as np

from kinedraft.drawing.board import Board
from kinedraft.drawing.marks import Role
from kinedraft.drawing.numbers import amount
from kinedraft.drawing.pen import Pen
from kinedraft.linkages import words
from kinedraft.linkages.assembly import Fault
from kinedraft.linkages.figure import Figure
from kinedraft.linkages.layout import SPACE
from kinedraft.linkages.linkage import GROUND
from kinedraft.linkages.space import SpaceDiagram

Spots = dict[str, list[tuple[str, complex]]]


def mark_fault(board: Board, space: SpaceDiagram, figure: Figure, fault: Fault) -> None:
    pen, chain = board.pen(SPACE), figure.chain
    code = "cannot-assemble" if fault.gap and fault.mobility > 0 else "mobility"
    for link in {*fault.locked, *fault.loose} & set(chain.links[1:]):
        ends = [end for bone in space.lit(figure, link) for end in (bone.start, bone.end)]
        board.spots[code].append((SPACE, sum(ends) / len(ends)))
    if fault.gap and fault.joint in figure.at:
        ends = [figure.carried(link, chain.shapes[link][fault.joint]) for link in chain.holders[fault.joint]]
        ends += [figure.guide(each).foot(figure.at[each.point]) for each in chain.sliders if each.point == fault.joint]
        for end in ends:
            pen.circle(end, 2.4 * pen.mm, Role.FAULT)
            pen.line(ends[0], end, Role.FAULT)
        middle = sum(ends) / len(ends)
        pen.label(f"misses by {amount(fault.gap, chain.design.units)}", middle + 3j * pen.mm, 1j, Role.FAULT)
        board.spots[code] = [(SPACE, middle)]


def mark_warnings(pen: Pen, space: SpaceDiagram) -> Spots:
    """The driver's limits and the change points. They belong to the frame, since they are the same at every phase."""
    analysis, chain, cycle = space.analysis, space.chain, space.analysis.cycle
    spots: Spots = {}
    point = chain.ram.point if chain.ram else space.crank_pin or next(iter(chain.shapes[chain.crank or GROUND]))
    ends = [end for end, dead in zip(cycle.travel[:2], cycle.travel.dead, strict=True) if dead]
    dead = [cycle.start] * cycle.is_dead(cycle.start)
    for code, positions in (("limited-travel", ends), ("dead-point", [*cycle.changes, *dead])):
        poses = cycle.at(np.array(positions)) if positions else None
        for column, position in enumerate(positions if poses else ()):
            assert poses
            figure = Figure.of(chain, poses, column)
            at, pivot = figure.at[point], chain.crank and chain.pivot(chain.crank)
            spots.setdefault(code, []).append((SPACE, at))
            if position in ends:
                if space.solid:  # over a skeleton it would be taken for part of the construction
                    space.ghost(pen, figure, Role.CONSTRUCTION)
                out = at - figure.at[pivot] if pivot else figure.guide(chain.ram).direction * 1j if chain.ram else 1j
                tick = cmath.rect(2 * pen.mm, cmath.phase(out))
                pen.line(at - tick, at + tick, Role.CAUTION)
                pen.label(
                    f"limit {words.driver_at(chain, round(float(cycle.shown(position)), 1 if chain.crank else 3))}",
                    at + tick,
                    out,
                    Role.CAUTION,
                )
    if worst := analysis.worst_transmission:
        spots["transmission-angle"] = [(SPACE, complex(cycle.at(np.array([worst.worst_at])).at[worst.dyad.point, 0]))]
    return spots
