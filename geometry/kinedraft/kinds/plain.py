"""The model, the construction and the parts of a plain machine, with the caches that let callers share them.

A **plain machine** is a design that has no `[[find]]` rows, marks, features or lesson, and a number in each field.
`models.machine_of` makes one of any design.
"""

from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any

from kinedraft.catalog import kind_of
from kinedraft.document.design import Design
from kinedraft.drawing.paper import SCREEN, DoesNotFitError, Page
from kinedraft.drawing.sheet import Sheet
from kinedraft.errors import DesignError
from kinedraft.mechanism.model import Model
from kinedraft.mechanism.parts import Part, PartMaker

if TYPE_CHECKING:
    from kinedraft.drawing.draft import Draft

MODELS_KEPT = 16  # enough for the open tabs, and for the last few steps of undo
PARTS_KEPT = 32
GROWTH = 1.15  # of a screen's page, each time that the views do not fit
MOST_GROWTHS = 14


def plain_model(machine: Design) -> Model[Any]:
    """Return the machine's model, or raise `DesignError` if it cannot be built."""
    return _recent_model(machine.unassigned().without_any())


def plain_draft(machine: Design, page: Page, held: Sheet | None = None) -> "Draft[Any]":
    """Return the construction. A screen has no true size, so its page grows until it holds any stated scales."""
    machine.refuse_homework()
    if held and machine.sheet.scales and not page.printed:
        page = page._replace(width=held.box.width, height=held.box.height)
    for _ in range(MOST_GROWTHS):
        try:
            return kind_of(machine).draft(plain_model(machine), page, held)
        except DoesNotFitError:
            if page.printed:
                raise
            page = page._replace(width=GROWTH * page.width, height=GROWTH * page.height)
    raise DesignError("At these scales, no paper would hold the views. State smaller ones.", ("sheet", "scales"))


@lru_cache(maxsize=1)  # the drawn parts ask, and so do a lesson's checks, its problem and its results
def recent_bare_sheet(machine: Design) -> Sheet:
    """Return the window's sheet of the machine."""
    return plain_draft(machine, SCREEN).sheet()


def plain_parts(machine: Design) -> dict[str, PartMaker]:
    """Return the function that makes each of the kind's own parts, with nothing added to it."""
    return {name: partial(_recent_part, machine, name) for name in kind_of(machine).parts(plain_model(machine))}


@lru_cache(maxsize=MODELS_KEPT)
def _recent_model(machine: Design) -> Model[Any]:
    """Callers pass designs about, and not models. So this one cache lets loading, solving and drawing share a model."""
    model: Model[Any] = kind_of(machine).model(machine)
    return model


@lru_cache(maxsize=PARTS_KEPT)  # a kind's own part outlasts every change to its marks and features, and is slow to fit
def _recent_part(machine: Design, name: str, tolerance: float) -> Part:
    return kind_of(machine).parts(plain_model(machine))[name](tolerance)
