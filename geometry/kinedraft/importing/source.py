"""A file to import. It is read once, and can then be made a design under any choices."""

from pathlib import Path
from typing import Any

import numpy as np

from kinedraft.document.design import Design
from kinedraft.document.errors import DesignError
from kinedraft.document.fields import LEAST_LENGTH, MOST_LENGTH, MOST_LETTERS
from kinedraft.document.files import read_bytes
from kinedraft.document.machining import length_of
from kinedraft.document.quantities import MM_PER_INCH, Units
from kinedraft.drawing.numbers import amount, figure
from kinedraft.importing.choices import Choices, Holds, Imported, Notes
from kinedraft.importing.drawings.entities import is_dxf, read_figure
from kinedraft.importing.drawings.joining import Joined, join
from kinedraft.importing.outlines import outline_cam, pick
from kinedraft.importing.tables.cells import Table, read_table
from kinedraft.importing.tables.columns import read_columns
from kinedraft.importing.tables.lifts import lift_cam
from kinedraft.importing.tables.rows import in_order, once_round, without_strays
from kinedraft.plane.arcs import flatten
from kinedraft.plane.points import Points, headings

MOST_BYTES = 60_000_000
LARGEST = 3000.0  # millimeters: a unit that would make a cam larger was declared in error
_NAMES = {
    1.0: "mm",
    10.0: "cm",
    1000.0: "meters",
    0.001: "microns",
    25.4: "inches",
    304.8: "feet",
    0.0254: "thousandths of an inch",
}


class Source:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.table: Table | None = None
        self.joined: Joined | None = None
        self._declared: float | None = None
        self._guides = 0
        try:
            raw = read_bytes(path, MOST_BYTES)
            if raw.startswith(b"AC10"):
                raise DesignError("This is a DWG file. Save it as DXF from its CAD program.")
            if is_dxf(raw):
                chains, self._declared, self._guides = read_figure(raw)
                self.joined = join(chains) if chains else Joined([], 0.0, [], 0.0)
            else:
                self.table = read_table(raw)
        except DesignError as error:
            error.file = str(path)
            raise

    def imported(self, choices: Choices) -> Imported:
        notes = Notes()
        try:
            design = self._design(choices, notes)
        except DesignError as error:
            error.file = str(self.path)
            raise
        if not choices.rotation:
            notes.assumed["rotation"] = "The cam turns clockwise."
        others = ("axis", "contour") if design.kind == "plate-cam" else ("base_radius", "lift")
        for name in (name for name in others if getattr(choices, name)):
            sort = "A table of lifts" if design.kind == "plate-cam" else "An outline"
            notes.found.append(f"{sort} has no use for the {name.replace('_', ' ')} that was given.")
        return Imported(design, notes)

    def _design(self, choices: Choices, notes: Notes) -> Design:
        if self.joined:
            outline, holes = pick(self.joined, choices, notes)
            fields, factor = self._units(self._declared, _across(flatten(outline)), choices, notes)
            if self.joined.bridged:
                notes.found.append(
                    f"Gaps of up to {amount(self.joined.bridged * factor, fields['units'], 2)} were closed."
                )
            if self._guides:
                notes.found.append(f"Center, hidden and construction lines were left out: {self._guides:,} of them.")
            return outline_cam(outline, holes, _axis(choices, fields, factor), factor, fields, choices, notes)
        assert self.table
        holds, first, second, declared = read_columns(self.table, choices, notes)
        if holds is Holds.LIFT:
            stroke = float(np.ptp(second))
            fields, factor = self._units(declared, stroke, choices, notes)
            if choices.lift:
                factor = length_of(choices.lift, fields["units"], ("lift",)) / stroke
                if not LEAST_LENGTH <= factor * stroke <= MOST_LENGTH:
                    raise DesignError("Give the follower's whole stroke, as a length over zero.", ("lift",))
            elif declared is None and second.min() == 0 and second.max() in (1, 100):
                notes.assumed["lift"] = (
                    f"The lifts run from 0 to just {figure(stroke)}. They are taken as lengths, and not as shares."
                )
            return lift_cam(first, second, factor, fields, choices, notes)
        points, axis = first + 1j * second, None
        if holds is Holds.RADIUS:
            angles, radii = without_strays(*in_order(first, second), notes)
            if radii.min() <= 0:
                raise DesignError(
                    "A radius is not over zero. If these are lifts, say that the table holds those.", ("holds",)
                )
            way = -1 if choices.rotation == "ccw" else 1
            points, axis = 1j * radii * headings(way * np.radians(angles)), 0j
        else:
            points = once_round(points, notes)
        fields, factor = self._units(declared, _across(points), choices, notes)
        return outline_cam(
            points, [], _axis(choices, fields, factor) if axis is None else axis, factor, fields, choices, notes
        )

    def _units(
        self, declared: float | None, size: float, choices: Choices, notes: Notes
    ) -> tuple[dict[str, Any], float]:
        """The fields that every design gets, and what takes the file's lengths to its units."""
        mm = choices.units.mm if choices.units else declared or 1.0
        name = next(name for each, name in _NAMES.items() if abs(each / mm - 1) < 1e-9)
        if not choices.units:
            words = (
                f"The file says that its lengths are in {name}."
                if declared
                else "The lengths are in mm: the file does not say."
            )
            if size * mm > LARGEST and mm > 1:
                words, mm = (
                    f"The lengths are in mm. The file says {name}, which would make it "
                    f"{amount(size * mm / 1000, 'm', 3)}.",
                    1.0,
                )
            elif not declared and size < (1.5 if self.table and "degrees" in notes.assumed else 8):
                words += " It is small enough to be in inches."
            notes.assumed["units"] = words
        units = Units.IN if any(abs(mm / MM_PER_INCH / each - 1) < 1e-9 for each in (0.001, 1, 12)) else Units.MM
        if not 10 * LEAST_LENGTH <= size * mm / units.mm <= MOST_LENGTH / 4:
            raise DesignError(
                f"This would be {amount(size * mm / units.mm, units, 3)}, which is out of range. Check its units and "
                "columns."
            )
        return {"title": self.path.stem[:MOST_LETTERS], "units": units, "rotation": choices.rotation}, mm / units.mm


def _across(points: Points) -> float:
    return float(max(np.ptp(points.real), np.ptp(points.imag)))


def _axis(choices: Choices, fields: dict[str, Any], factor: float) -> complex | None:
    if choices.axis is None:
        return None
    x, y = (
        length_of(part, fields["units"], ("axis",)) / (factor if part.strip()[-1:].isalpha() else 1)
        for part in choices.axis
    )
    return complex(x, y)
