"""Balancing, as the window and the command line know it. Each function is that of the design's own type."""

from typing import Any

from kinedraft.balancing.design import Balancing
from kinedraft.balancing.method import Method
from kinedraft.balancing.reciprocating.method import RECIPROCATING
from kinedraft.balancing.rotating.method import ROTATING
from kinedraft.balancing.shared_fields import STARTERS, Type
from kinedraft.kind import EXPORT_THE_SHEET, Kind
from kinedraft.mechanism.model import Model

METHODS: dict[Type, Method[Any]] = dict.fromkeys(Type, RECIPROCATING) | {Type.ROTATING: ROTATING}


def _method(model: Model[Balancing]) -> Method[Any]:
    return METHODS[model.design.type]


BALANCING: Kind[Model[Balancing]] = Kind(
    design=Balancing,
    starter=STARTERS[Type.ROTATING],
    model=lambda design: METHODS[design.type].model(design),
    results=lambda model: _method(model).results(model),
    checks=lambda model: _method(model).checks(model),
    sweep=lambda model, steps: _method(model).sweep(model, steps),
    draft=lambda model, page, held: _method(model).draft(model, page, held),
    problem=lambda model: _method(model).problem(model),
    working=lambda model, results: _method(model).working(model, results),
    mistakes=lambda model: _method(model).mistakes(model),
    measures_only_answers=True,
    no_parts=f"A problem in balancing has no parts. {EXPORT_THE_SHEET}",
)
