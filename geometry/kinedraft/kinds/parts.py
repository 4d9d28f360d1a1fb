"""A design's parts, with what the user has drawn in them and added to them."""

from collections.abc import Mapping
from functools import lru_cache, partial
from typing import TYPE_CHECKING

from kinedraft.catalog import kind_of
from kinedraft.document.design import Design
from kinedraft.document.machining import machining_of
from kinedraft.drawing.sheet import Sheet
from kinedraft.errors import quoted
from kinedraft.kinds.found import as_found
from kinedraft.kinds.models import machine_of
from kinedraft.kinds.plain import plain_parts, recent_bare_sheet
from kinedraft.mechanism.parts import Part, PartMaker

if TYPE_CHECKING:  # a design that has no use for these never loads them
    from kinedraft.drafting.cuts.drawn_parts import DrawnParts
    from kinedraft.shop.finished_parts import FinishedParts


def parts_of(design: Design) -> Mapping[str, PartMaker]:
    """Return the function that makes each part, by the part's name. A part has all that is added to it."""
    design.refuse_homework()
    if not is_finished(design):
        return _unfinished_parts(design)
    finished = finished_parts_of(design)
    return {name: partial(finished.make, name) for name in finished.makers}


def refuse_part_of_any_size(design: Design, name: str, tolerance: float) -> None:
    """Raise `DesignError` if a part depends on a field that is "any", so that its size would be made up."""
    if not design.any_fields:
        return
    from kinedraft.kinds.cancelling.comparing import refuse_if_it_depends

    def shape_in(variant: Design) -> object:
        maker = parts_of(variant).get(name)
        part = maker(tolerance) if maker else None
        if part is None or part.in_space is None:
            return part and part._replace(notes=())
        return part._replace(notes=()), part.in_space(tolerance)

    refuse_if_it_depends(design, f"The shape of {quoted(name)}", shape_in)


@lru_cache(maxsize=2)  # the sheet, the checks and the results all ask
def finished_parts_of(design: Design) -> "FinishedParts":
    """Return the design's parts with their features and materials."""
    from kinedraft.shop.finished_parts import FinishedParts

    return FinishedParts(as_found(design), _unfinished_parts(design.featureless()))


def is_finished(design: Design) -> bool:
    """Tell whether the design says more of its parts than their outlines."""
    return bool(design.features) or machining_of(design).orders_parts


def asks_for_balance(design: Design) -> bool:
    """Tell whether any of the design's parts is meant to be in balance."""
    orders = machining_of(design).parts.values()
    return any(row.balances for row in design.features) or any(order.balanced for order in orders)


def _unfinished_parts(design: Design) -> dict[str, PartMaker]:
    """Return the kind's own parts, with what the user has drawn in them."""
    kind = kind_of(design)
    makers = own_parts_of(design)
    if has_marks_in_parts(design):
        from kinedraft.drafting.cuts.drawn_parts import drawn_part_names

        for name in drawn_part_names(design):
            if name in makers or kind.has_drawn_parts:
                makers[name] = partial(_drawn_part, design, name)
    return makers


def own_parts_of(design: Design) -> dict[str, PartMaker]:
    """Return the function that makes each of the kind's own parts, with nothing added to it."""
    return plain_parts(machine_of(design))


def has_marks_in_parts(design: Design) -> bool:
    """Tell whether the design's parts depend on its marks."""
    return any(row.in_part for row in design.marks)


def left_out_of(design: Design, name: str, part: Part) -> tuple[str, ...]:
    """Return notes that name the user's marks which are on a part, and which its export does not cut."""
    if not design.marks:
        return ()
    from kinedraft.drafting.cuts.left_out import left_out_notes

    return tuple(left_out_notes(recent_drawn_parts(design.featureless()), name, part))


def drawn_parts_of(design: Design, bare: Sheet) -> "DrawnParts":
    """Return the design's parts as its marks make them, on a sheet that has only the kind's own drawing."""
    from kinedraft.drafting.cuts.drawn_parts import DrawnParts

    return DrawnParts(design, bare, None if kind_of(design).has_drawn_parts else own_parts_of(design))


@lru_cache(maxsize=2)  # an export asks for the checks, the part and its notes
def recent_drawn_parts(design: Design) -> "DrawnParts":
    """Return the drawn parts. A mark may rest on the construction, so that is drawn even for numbers."""
    return drawn_parts_of(design, recent_bare_sheet(machine_of(design)))


def _drawn_part(design: Design, name: str, tolerance: float) -> Part:
    return recent_drawn_parts(design).make(name, tolerance)
