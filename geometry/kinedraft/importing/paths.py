"""Reading the path of a point from a DXF or from a table of x and y."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from kinedraft.document.fields import MOST_ENTRIES
from kinedraft.document.files import read_bytes
from kinedraft.errors import DesignError, quoted
from kinedraft.importing.choices import Notes
from kinedraft.importing.drawings.dxf_file import is_dxf
from kinedraft.importing.drawings.entities import read_figure
from kinedraft.importing.drawings.joining import join
from kinedraft.importing.source import MOST_BYTES
from kinedraft.importing.tables.headings import axis_letter
from kinedraft.importing.tables.lift_units import length_evidence
from kinedraft.importing.tables.reading import read_sheets
from kinedraft.importing.tables.table import Table
from kinedraft.importing.units import Measure
from kinedraft.importing.wording import counted
from kinedraft.numerics.rounding import tidy
from kinedraft.plane.arcs import carried
from kinedraft.synthesis.path.fields import Ends
from kinedraft.synthesis.path.sampling import Sampled, along_arcs, evenly_along, length_of
from kinedraft.units.dimensions import Units


class ImportedPath(NamedTuple):
    """A path, with all that was assumed or left out in reading it."""

    sampled: Sampled
    news: str


def read_path(file: Path, units: Units) -> ImportedPath:
    """Return the path that a file holds, in these units. If the file names no unit, it is taken to be in them."""
    notes = Notes()
    try:
        raw = read_bytes(file, MOST_BYTES)
        sampled = _from_drawing(raw, units, notes) if is_dxf(raw) else _from_table(raw, units, notes)
    except DesignError as error:
        error.file = str(file)
        raise
    return ImportedPath(sampled, " ".join([f"The path has {len(sampled.points)} points.", *notes.found]))


def _factor(stated: Measure | None, units: Units, notes: Notes) -> float:
    if stated is None:
        notes.found.append(f"The file names no unit, so it is read in {units}.")
        return 1.0
    notes.found.append(f"The file is in {stated.name}.")
    return stated.mm / units.mm


def _from_drawing(raw: bytes, units: Units, notes: Notes) -> Sampled:
    figure = read_figure(raw)
    joined = join(figure.chains)
    curves = [*joined.contours, *joined.open_runs]
    if not curves:
        raise DesignError("There is no line, arc or curve in this drawing's model space.")
    if len(curves) > 1:
        notes.found.append(f"They are on the longest of the drawing's {counted(len(curves), 'curve')}.")
    if figure.scales:
        notes.found.append(f"It is taken as it is drawn, though the drawing speaks of a scale of {figure.scales[0]}.")
    return along_arcs(carried(max(curves, key=length_of), _factor(figure.declared, units, notes)))


def _from_table(raw: bytes, units: Units, notes: Notes) -> Sampled:
    sheets = [sheet for sheet in read_sheets(raw) if not sheet.hidden]
    if not sheets:
        raise DesignError("Every sheet of this workbook is hidden.")
    if len(sheets) > 1:
        notes.found.append(f"They are from the first sheet, {quoted(sheets[0].name)}.")
    table = sheets[0].table
    columns = _x_and_y(table)
    x, y, _ = table.pair(*columns, notes)
    evidence = length_evidence([table.headings[column] for column in columns], table.titles)
    points = np.asarray((x + 1j * y) * _factor(evidence.stated, units, notes), np.complex128)
    if points.size > MOST_ENTRIES:
        notes.found.append(f"They are evenly spaced along the file's {points.size:,}.")
        return evenly_along(points, is_closed=bool(points[0] == points[-1]))._replace(ends=Ends.AUTO)
    return Sampled([[tidy(point.real), tidy(point.imag)] for point in points.tolist()], Ends.AUTO)


def _x_and_y(table: Table) -> tuple[int, int]:
    letters = [axis_letter(table.headings[column]) for column in table.filled]
    if letters.count("x") == letters.count("y") == 1:
        return table.filled[letters.index("x")], table.filled[letters.index("y")]
    if len(table.filled) != 2:
        count = counted(len(table.filled), "column")
        raise DesignError(f"This table has {count} of numbers. Head one of them x and another y, or keep just two.")
    return table.filled[0], table.filled[1]
