"""A design's whole sheet."""

from dataclasses import replace

from kinedraft.document.design import Design
from kinedraft.drawing.board import PAPER
from kinedraft.drawing.lettering import shortened
from kinedraft.drawing.marks import SMALL, Mark, Role, Text
from kinedraft.drawing.paper import MARGIN, PADDING, SCREEN, Page
from kinedraft.drawing.sheet import Sheet
from kinedraft.kinds.additions import with_features_of, with_marks_of
from kinedraft.kinds.drafts import draft_of, views_drawn_on
from kinedraft.kinds.teaching import lesson_lines, teaching_of
from kinedraft.kinds.words import printed_words


def sheet_of(design: Design, page: Page, held: Sheet | None = None) -> Sheet:
    """Return the kind's own drawing, with what the user has drawn on it. It keeps the layout of the sheet `held`."""
    if page.printed:
        page = page._replace(words=printed_words(design), drawn_on=views_drawn_on(design))
        page = page._replace(is_built_on=_is_built_on(design), features=tuple(design.features))
        page = page._replace(
            lesson_lines=lesson_lines(design), is_main_drawn_on=any(not mark.view for mark in design.marks)
        )
    sheet = draft_of(design, page, held).sheet()
    if page.printed and (design.marks or design.lesson):
        sheet = replace(sheet, on_screen=draft_of(design, SCREEN).sheet())
    if design.any_fields:
        sheet = _with_stand_in_note(sheet, design, page)
    return marked(sheet, design, hasty=held is not None)


def marked(sheet: Sheet, design: Design, *, hasty: bool = False) -> Sheet:
    """Return the sheet as the design's lesson shows it, with the user's marks and the parts' features on it.

    For a `hasty` frame of a drag, the loci are rough, and nothing is checked.
    """
    with_marks = with_features_of(with_marks_of(sheet, design, hasty=hasty), design, hasty=hasty)
    if design.lesson is not None or any(mark.step for mark in design.marks):
        from kinedraft.lessons.taught import taught

        with_marks = taught(with_marks, teaching_of(design, sheet.on_screen or sheet), hasty=hasty)
    if not design.finds or design.homework:
        return with_marks
    from kinedraft.kinds.posing.posed import found_note

    return _with_opening_note(with_marks, found_note(design))


def _with_stand_in_note(sheet: Sheet, design: Design, page: Page) -> Sheet:
    """Return the sheet with its stand-ins in the first caption, and in one line along its edge."""
    from kinedraft.kinds.cancelling.wording import stand_in_note

    note = stand_in_note(design)
    start = complex(MARGIN, page.height - MARGIN + SMALL) if page.printed else complex(PADDING, SMALL / 2)
    line = shortened(note, SMALL, sheet.box.width - 2 * start.real)
    caption = f"{note} Sizes and readings that follow from a stand-in hold for this drawing alone."
    return _with_opening_note(sheet, caption, Text(PAPER, Role.NOTE, start, line, size=SMALL, align=-1))


def _with_opening_note(sheet: Sheet, note: str, *marks: Mark) -> Sheet:
    """Return the sheet with a note before its first caption, and with these marks in that step, at every phase."""
    if not sheet.steps:
        return sheet
    first, *others = sheet.steps
    motion = sheet.motion
    if redraw := motion.redraw:
        motion = motion._replace(redraw=lambda *at: _with_opening_note(redraw(*at), note, *marks))
    if sheet_for := motion.sheet_for:
        motion = motion._replace(sheet_for=lambda mode: _with_opening_note(sheet_for(mode), note, *marks))
    first = first._replace(caption=f"{note}\n{first.caption}".rstrip(), marks=(*first.marks, *marks))
    return replace(sheet, steps=(first, *others), motion=motion)


def _is_built_on(design: Design) -> bool:
    """Tell whether any recipe names a figure or an unlettered point of the construction."""
    recipes = (point.made for mark in design.marks for point in mark.points)
    return any(name in recipe for recipe in recipes for name in ("drawn", "dot"))
