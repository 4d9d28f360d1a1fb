"""A kind's own construction of a design, with nothing of the user's on it."""

from typing import TYPE_CHECKING, Any

from kinedraft.document.design import Design
from kinedraft.drawing.paper import Page
from kinedraft.drawing.sheet import Sheet, ViewPlan
from kinedraft.kinds.models import machine_of
from kinedraft.kinds.plain import plain_draft

if TYPE_CHECKING:
    from kinedraft.drawing.draft import Draft


def draft_of(design: Design, page: Page, held: Sheet | None = None) -> "Draft[Any]":
    """Return the construction of the design as found. It keeps the layout of the sheet `held`."""
    design.refuse_homework()
    return plain_draft(machine_of(design), page, held)


def plan_of(design: Design, page: Page) -> ViewPlan:
    """Return the views that a design has on this sort of page, and which are hidden. Nothing is drawn."""
    if page.printed:  # the plan is wanted even if the stated scales do not fit
        design = machine_of(design).changed({("sheet", "scales"): None})
    return draft_of(design, page._replace(scale=None, is_only_planned=True)).view_plan


def views_drawn_on(design: Design) -> frozenset[str]:
    """Return the names of the views, besides the main one, that hold any of the user's marks."""
    return frozenset(mark.view for mark in design.marks if mark.view)
