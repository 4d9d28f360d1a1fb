"""The functions that programs call."""

import operator
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from kinedraft.catalog import kind_of, title_of
from kinedraft.document.design import Design
from kinedraft.document.files import read_text, write_whole
from kinedraft.document.machining import machining_of, tolerance_of
from kinedraft.document.reading import MOST_BYTES
from kinedraft.document.stock import StatedSize
from kinedraft.errors import CheckError, DesignError, NoEdgeError, quoted, suggest
from kinedraft.formats.tables import sweep_csv
from kinedraft.kinds import (
    as_found,
    checked,
    design_from_text,
    left_out_of,
    linkage_found_by,
    parts_of,
    refuse_part_of_any_size,
    roller_path_of,
    solution_of,
    sweep_of,
)
from kinedraft.mechanism.checks import Check
from kinedraft.mechanism.parts import Part
from kinedraft.mechanism.results import Solution
from kinedraft.numerics.arrays import Floats

if TYPE_CHECKING:  # the writers are slow to load
    from kinedraft.formats.part_files import Options
    from kinedraft.formats.stock_files import Layout

USUAL_STEPS = 360
MOST_STEPS = 2_000_000
# The share of the tolerance that the arcs may use. A cutter's path and a polygon each need some for themselves.
GCODE_FORMATS = {".nc": 0.8, ".ngc": 0.8, ".gcode": 0.8}
LAYOUT_FORMATS = {".dxf": 1.0, ".svg": 1.0, **GCODE_FORMATS}  # these can hold all the parts
SOLID_FORMATS = {".step": 0.8, ".stp": 0.8, ".stl": 0.5}
PART_FORMATS = {**LAYOUT_FORMATS, **SOLID_FORMATS, ".xyz": 0.5, ".sldcrv": 0.5}


@dataclass(frozen=True)
class Exported:
    """What went into a part's file. Lengths are in the design's units."""

    part: str
    arcs: int  # of the outline, counting a straight line as one. A turned part has no outline, and so 0
    deviation: float  # measured between the arcs and the true curve
    tolerance: float
    notes: tuple[str, ...] = ()  # what the shop should know
    files: tuple[Path, ...] = ()  # that were written
    rotary: bool = False  # if so, `arcs` counts the moves of one layer, and `deviation` is the error of the walls


def load(path: str | os.PathLike[str]) -> Design:
    """Read a design file. Raises `DesignError`, which names the file, the line or field, and the remedy."""
    try:
        return design_from_text(read_text(Path(path), MOST_BYTES))
    except DesignError as error:
        error.file = os.fspath(path)
        raise


def save(design: Design, path: str | os.PathLike[str]) -> None:
    """Write a design file in one step, with the comments of the file that it was loaded from."""
    from kinedraft.document.saving import design_text  # tomlkit is not needed to open a design

    checked(design)  # or the file could not be opened again
    write_whole(Path(path), design_text(design).encode())


def solve(design: Design, *, measure: bool = True) -> Solution:
    """Return the results and checks. Unless `measure` is false, the construction is drawn and measured too."""
    return solution_of(design, measure=measure)


def linkage_of(design: Design) -> Design:
    """Return the linkage that a synthesis finds, as a design of its own. Any other kind raises `DesignError`."""
    return linkage_found_by(design)


def sweep(design: Design, steps: int = USUAL_STEPS, columns: Iterable[str] | None = None) -> dict[str, Floats]:
    """Return one cycle in equal steps of the driver, without the end point. Points have the shape (steps, 2).

    If `columns` names some of the columns, only those are worked out.
    """
    if isinstance(columns, str):
        raise DesignError(f"This is a list of names. Write it like [{quoted(columns)}].", ("columns",))
    swept = sweep_of(design, _whole_steps(steps), columns)
    return {name: column.values for name, column in swept.items()}


def export(
    design: Design,
    path: str | os.PathLike[str],
    *,
    part: str | None = None,
    tolerance: float | str | None = None,
    force: bool = False,
    steps: int = USUAL_STEPS,
    kerf: float | str | None = None,
    r12: bool = False,
    loose: bool = False,
    all_parts: bool = False,
    stock: StatedSize | None = None,
    gap: float | str | None = None,
    rotary: bool = False,
) -> Exported | None:
    """Write a part as `.dxf`, `.svg`, `.nc`, `.step`, `.stl` or `.xyz`, or the sweep in `steps` rows as `.csv`.

    With `all_parts`, every part is laid out on sheets of the size `stock`, `gap` apart. Several sheets are numbered.
    With `rotary`, the `.nc` file cuts a cylindrical cam's groove on the axes X, A and Z.
    A design that fails an error check raises `DesignError` instead of giving a part, unless `force` is set.
    """
    target = Path(path)
    suffix = target.suffix.lower()
    if (suffix != ".dxf" and (r12 or loose)) or (suffix not in (".dxf", ".svg") and kerf is not None):
        reason = "A kerf is for a part's .dxf or .svg file, and R12 and loose entities for its .dxf. Leave them out."
        raise DesignError(reason, file=str(path))
    if not all_parts and (stock is not None or gap is not None):
        raise DesignError("The stock and the gap are for all the parts at once. Leave them out.", file=str(path))
    if rotary and (all_parts or part is not None or suffix not in GCODE_FORMATS):
        raise DesignError("A rotary program cuts one groove. Name a .nc file, and no part or parts.", file=str(path))
    if all_parts and (part is not None or suffix not in LAYOUT_FORMATS):
        raise DesignError("For all the parts at once, name a .dxf, .svg or .nc file, and no part.", file=str(path))
    if suffix == ".csv":
        write_whole(target, sweep_csv(sweep_of(design, _whole_steps(steps))))
        return None
    if suffix not in PART_FORMATS:
        reason = "Name a .dxf, .svg, .nc, .step, .stl or .xyz file for a part, or a .csv file for the sweep."
        raise DesignError(reason, file=str(path))
    from kinedraft.formats.part_files import Options, part_file  # the writers are slow to load
    from kinedraft.formats.solids.files import as_solid

    options = Options(title_of(design), "", tolerance_of(design, tolerance), force, kerf, r12, loose, stock, gap)
    if all_parts:
        return _export_layout(design, target, options)
    errors = solve(design, measure=False).errors
    if rotary:
        return _export_groove(design, target, options, errors)
    if part is None and suffix in SOLID_FORMATS:
        part = kind_of(design).usual_solid
    made, report = _sound_part(design, part, tolerance, PART_FORMATS[suffix], errors, force=force)
    if suffix in SOLID_FORMATS:
        made = as_solid(made, design.units)
    content, notes = part_file(design, made, suffix, options._replace(part=report.part))
    write_whole(target, content)
    return replace(report, notes=(*made.notes, *report.notes, *notes), files=(target,))


def _export_groove(design: Design, target: Path, options: "Options", errors: Sequence[Check]) -> Exported:
    from kinedraft.formats.rotary_files import rotary_file
    from kinedraft.shop.rotary_path import rotary_path

    groove = roller_path_of(design)
    if errors and not options.force:
        raise _refusal(errors)
    path = rotary_path(groove, design, options.tolerance, force=options.force)
    content, notes = rotary_file(as_found(design), path, options.title, errors)
    write_whole(target, content)
    moves = sum(len(cut.moves) for cut in path.toolpath.cuts)
    return Exported("groove", moves, path.error, options.tolerance, tuple(notes), (target,), rotary=True)


def _export_layout(design: Design, target: Path, options: "Options") -> Exported:
    from kinedraft.document.file_sets import numbered_set

    layout, report = lay_out(design, target.suffix.lower(), options)
    files = numbered_set(target, [layout.content(sheet) for sheet in layout.sheets])
    file_notes = files.write()
    sheet_notes = layout.sheet_notes(path.name for path in files.contents)
    return replace(report, notes=(*sheet_notes, *file_notes, *report.notes), files=tuple(files.contents))


def lay_out(
    design: Design, suffix: str, options: "Options", progress: Callable[[float], None] = lambda _share: None
) -> tuple["Layout", Exported]:
    """Return all the flat parts on sheets of stock, in their quantities, with a report of them all."""
    from kinedraft.formats.stock_files import Layout

    parts, notes = wanted_parts(design, options.tolerance, PART_FORMATS[suffix], force=options.force)
    flat = {name: part for name, part in parts.items() if not part.blank}
    for name, part in parts.items():
        if part.blank:
            notes.append(
                f"{name} is left out, since a {part.blank.body} is not cut from a sheet. Export it as a solid."
            )
    if not flat:
        raise DesignError(" ".join(["There is no part to lay out.", *notes]))
    layout = Layout(design, flat, suffix, options, progress)
    arcs = sum(_arc_count(part) * part.quantity for part in flat.values())
    deviation = max(part.deviation for part in flat.values())
    return layout, Exported(", ".join(flat), arcs, deviation, options.tolerance, (*notes, *layout.notes()))


def wanted_parts(design: Design, tolerance: float, share: float, *, force: bool) -> tuple[dict[str, Part], list[str]]:
    """Return every part of which some are wanted, by its name, and a note of those of which none are."""
    parts = {}
    notes = []
    names = list(parts_of(design))
    if not names:
        raise DesignError(kind_of(design).no_parts)
    errors = solve(design, measure=False).errors
    for name in names:
        order = machining_of(design).parts.get(name)
        if order and order.quantity == 0:  # it is not made at all, so it may be one that cannot be
            notes.append(f"{name} is left out, since its quantity is 0.")
            continue
        try:
            part, report = _sound_part(design, name, tolerance, share, errors, force=force)
        except CheckError:
            raise  # which is about the whole design
        except DesignError as error:
            error.reason = f"The part {quoted(name)}: {error.reason} To leave it out, give it a quantity of 0."
            raise
        parts[name] = part._replace(notes=(*part.notes, *report.notes))
    return parts, notes


def _sound_part(
    design: Design,
    name: str | None,
    tolerance: float | str | None,
    share: float,
    errors: Sequence[Check],
    *,
    force: bool,
) -> tuple[Part, Exported]:
    """Return what `make_part` does. Unless `force` is set, raise `DesignError` if the part would not work."""
    refusal = _refusal(errors)
    try:
        made, report = make_part(design, name, tolerance, share)
    except NoEdgeError:
        if force:
            raise
        raise refusal from None  # which says where the edge fails
    if errors and not force:
        raise refusal
    if report.deviation > report.tolerance and not force:
        raise DesignError(f"The arcs stray {report.deviation:.2g} {design.units}. Allow that much.", ("tolerance",))
    return made.failing(errors), report


def _refusal(errors: Sequence[Check]) -> CheckError:
    return CheckError(f"No part was written. {' '.join(check.message for check in errors)}")


def make_part(
    design: Design, name: str | None, tolerance: float | str | None, share: float = 1.0
) -> tuple[Part, Exported]:
    """Return the named part, or else the first, with its report. Its arcs may use that `share` of the tolerance.

    The report's notes name any of the user's marks that are left out of the part.
    """
    makers = parts_of(design)
    if not makers:
        raise DesignError(kind_of(design).no_parts)
    if name is None:
        name = next(iter(makers))
    if name not in makers:
        raise DesignError(f"This design has no part {quoted(name)}. {suggest(name, makers)}")
    allowed = tolerance_of(design, tolerance)
    refuse_part_of_any_size(design, name, allowed * share)
    part = makers[name](allowed * share)
    return part, Exported(name, _arc_count(part), part.deviation, allowed, left_out_of(design, name, part))


def _arc_count(part: Part) -> int:
    return 0 if part.blank else sum(len(contour) for contour in part.working)


def _whole_steps(steps: int) -> int:
    """Return the number of steps, which may be one of numpy's integers, or raise `DesignError`."""
    if isinstance(steps, bool) or not hasattr(steps, "__index__") or not 1 <= steps <= MOST_STEPS:
        raise DesignError(f"{quoted(steps)} will not do. Use a whole number from 1 to {MOST_STEPS:,}.", ("steps",))
    return operator.index(steps)
