"""The base of every design: immutable, validated data, and the one way to change it."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Self

from kinedraft.document.drawn_edge import DrawnEdge
from kinedraft.document.entries import Entries
from kinedraft.document.features import MOST_FEATURES, StatedFeature
from kinedraft.document.fields import Choice, Each, Quantity, Spec, Words
from kinedraft.document.find_rows import FindRow
from kinedraft.document.homework import Homework
from kinedraft.document.lesson import Lesson
from kinedraft.document.mark_order import order_of
from kinedraft.document.part_cuts import PartCuts
from kinedraft.document.samples import Rows, Samples
from kinedraft.document.sheet_options import SheetOptions
from kinedraft.document.table import SCALARS, Field, Table, plain, slots, unchecked
from kinedraft.document.underlay import Underlay
from kinedraft.document.user_marks import MOST_MARKS, UserMark
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.numerics.rounding import roughly, tidy
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.reading import Stated

CONVERSION_ERROR = 1e-13  # relative: what `tidy` may cost a number on its way to other units and back
_UNIT_WORDS = {"mm": "millimeter, millimeters, millimetre, millimetres, metric", "in": "inch, inches, imperial"}


class BaseDesign(Table):
    """The fields that every design has, and all that is done with any field. A kind derives its own from `Design`.

    Making a design checks only its fields, and is cheap. Whether they make a mechanism is for its model to find.
    """

    kind: ClassVar[str]
    source = ""  # the file's text, from which saving takes the comments and spelling; no part of the design's value
    found_edge: DrawnEdge | None = None  # of its `drawn_part`, in place of the marks. See `kinds.machine_of`
    part_cuts: PartCuts | None = None  # if it `weighs_parts`, in place of the features and the marks. Likewise
    typed_guesses: tuple[tuple[FieldPath, object], ...] = ()  # of the fields that hold stand-ins. See `guesses.py`
    any_fields: tuple[tuple[FieldPath, str | None], ...] = ()  # each is "any", or left out. See `any_values.py`

    title: Annotated[str, Words("Title", "Shown on the tab and in the title block.")] = ""
    units: Annotated[
        Units,
        Choice(
            "Units",
            "The unit of every bare length.",
            Units,
            _UNIT_WORDS,
            hint='Use "mm" or "in". A length can carry any unit of its own, like "0.15 m".',
        ),
    ] = Units.MM
    default_units: Annotated[
        Units | None,
        Choice(
            "Defaults in",
            "A size that is left out, such as a pin's or a cutter's, is a round number in these units. A change of "
            "units sets this, so that nothing is resized.",
            Units,
            _UNIT_WORDS,
            when=lambda design: design.default_units is not None,
        ),
    ] = None
    finds: Annotated[
        tuple[FindRow, ...],
        Spec("Find", "Each [[find]] table has a field to find, and a result that is known.", hidden=True, key="find"),
    ] = ()
    sheet: Annotated[
        SheetOptions, Spec("Sheet", "A [sheet] table chooses the drawing's views and their scales.", hidden=True)
    ] = SheetOptions()
    lesson: Annotated[
        Lesson | None, Spec("Lesson", "A [lesson] table has a teacher's own words, letters and steps.", hidden=True)
    ] = None
    homework: Annotated[
        Homework | None, Spec("Homework", "A [homework] table has one student's questions and answers.", hidden=True)
    ] = None
    features: Annotated[
        tuple[StatedFeature, ...],
        Spec("Features", "Each [[features]] table adds a hole, spokes or the like to a part.", hidden=True),
    ] = ()
    marks: Annotated[
        tuple[UserMark, ...], Spec("Your marks", "One [[marks]] table for each thing drawn by hand.", hidden=True)
    ] = ()
    underlay: Annotated[Underlay | None, Spec("Underlay", "A picture or a drawing to trace.", hidden=True)] = None

    def __init__(self, /, **data: Any) -> None:
        super().__init__(**data)
        self.__dict__.update(self._settled(self, ()))
        if len(self.marks) > MOST_MARKS:
            raise DesignError(f"There are {len(self.marks):,} of these. Use at most {MOST_MARKS:,}.", ("marks",))
        order_of(self.marks)
        if len(self.features) > MOST_FEATURES:
            raise DesignError(f"There are {len(self.features):,} of these. Use at most {MOST_FEATURES}.", ("features",))
        for row, feature in enumerate(self.features):
            feature.verify(("features", row))
        self.verify()

    @property
    def usual_units(self) -> Units:
        """The units in which a size that is left out is a round number."""
        return self.default_units or self.units

    @property
    def usual_length(self) -> float:
        """One of the `usual_units`, measured in the design's units."""
        return self.usual_units.mm / self.units.mm

    @property
    def drawn_part(self) -> str:
        """The name of the part whose edge is the user's marks, if the machine's own motion depends on one."""
        return ""

    @property
    def weighs_parts(self) -> bool:
        """Whether the machine's own results depend on the masses of its parts."""
        return False

    def in_usual_units(self, length: float) -> float:
        """Return `length` in the `usual_units`, without the error of a conversion, which could tip a rounding."""
        if self.usual_units is self.units:
            return length
        return _shortened(length / self.usual_length)

    def round_size(self, length: float) -> float:
        """Return a size near `length` that is a round number in the `usual_units`."""
        return roughly(self.in_usual_units(length)) * self.usual_length

    def judged_precisions(self) -> Changes:
        """Return the precisions that are judged from a table's digits, which a change of units would lose."""
        return {}

    def verify(self) -> None:
        """Raise `DesignError` if fields that are each valid contradict one another."""

    def require(self, *names: str) -> None:
        """Raise `DesignError` if any of these fields is missing where it has an effect."""
        for name in names:
            spec = slots(type(self))[name].spec
            if spec.when(self) and getattr(self, name) is None:
                raise DesignError(f"This is missing, so add it. {spec.help}", (name,))

    def dimension_of(self, spec: Quantity) -> Dimension:
        """Return what a field measures. A kind that has `Dimension.TRAVEL` fields says here what they are."""
        return spec.dimension

    def has_effect(self, path: FieldPath) -> bool:
        """Tell whether a field has an effect, where the `when` of its own table cannot tell."""
        return True

    def walk(self, path: FieldPath = ()) -> Iterator[Field]:
        """Yield the machine's own fields, and not those of the marks or of the `[[find]]` rows."""
        fields = Table.walk(self.unmarked().without_finds(), path)
        return (field if self.has_effect(field.path) else field._replace(applies=False) for field in fields)

    def unmarked(self) -> Self:
        """Return the design without the user's marks, and without any underlay."""
        return unchecked(self, marks=(), underlay=None) if self.marks or self.underlay else self

    def featureless(self) -> Self:
        """Return the design without the features of its parts, on which its mechanism does not depend."""
        return unchecked(self, features=()) if self.features else self

    def without_finds(self) -> Self:
        """Return the design as it is guessed, with no `[[find]]` rows. For it as found, see `kinds.as_found`."""
        return unchecked(self, finds=(), typed_guesses=()) if self.finds else self

    def without_any(self) -> Self:
        """Return the design as if the stand-in of each "any" were stated. See too `kinds.with_stand_ins`."""
        return unchecked(self, any_fields=()) if self.any_fields else self

    def is_any_at(self, path: FieldPath) -> bool:
        """Tell whether the number at this path is only a stand-in for "any"."""
        return any(path == own for own, _ in self.any_fields)

    def refuse_any(self) -> None:
        """Raise `DesignError` if a field is "any". Call it before a stand-in could pass for another design's datum."""
        for path, _ in self.any_fields:
            raise DesignError("This may have any value, and the new design needs one. Give it a value.", path)

    def untaught(self) -> Self:
        """Return the design without its lesson, on which its mechanism does not depend."""
        return unchecked(self, lesson=None) if self.lesson else self

    def assigned(self, homework: Homework) -> Self:
        """Return the same design as this homework."""
        return unchecked(self, homework=homework)

    def unassigned(self) -> Self:
        """Return the design without its homework table, so that it can be solved."""
        return unchecked(self, homework=None) if self.homework else self

    def refuse_homework(self) -> None:
        """Raise `DesignError` if this is a student's homework. Call it before any of a solution is given out."""
        if self.homework:
            advice = "Open it in the window to work it, or to print your own work."
            raise DesignError(f"This is homework, so its solution is not shown. {advice}")

    def with_edge(self, edge: DrawnEdge | None) -> Self:
        """Return the same design with the edge that has been found for its `drawn_part`."""
        return unchecked(self, found_edge=edge) if edge else self

    def with_cuts(self, cuts: PartCuts | None) -> Self:
        """Return the same design with what has been found to be cut out of its parts."""
        return self if cuts is None else unchecked(self, part_cuts=cuts)

    def underlaid(self, underlay: Underlay | None) -> Self:
        """Return the same design with another underlay, or with none."""
        return unchecked(self, underlay=underlay)

    def marked(self, marks: Iterable[UserMark]) -> Self:
        """Return the same machine with other marks. Only they are checked again."""
        rows = tuple(marks)
        if len(rows) > MOST_MARKS:
            raise DesignError(f"A design holds at most {MOST_MARKS:,} marks. Delete some.")
        order_of(rows)
        return unchecked(self, marks=rows)

    def data(self) -> dict[str, Any]:
        """Return the design as its file states it. What is added to the mechanism comes last, out of a reader's way."""
        data = super().data()
        if self.typed_guesses or self.any_fields:
            apply_changes(data, dict((*self.typed_guesses, *self.any_fields)))
        for name in ("find", "sheet", "lesson", "homework", "features", "marks", "underlay"):
            if name in data:
                data[name] = data.pop(name)
        return data

    def bare_value(self, value: Stated, spec: Quantity) -> float:
        """Return a value that named its unit, as the number that would stand in its field."""
        return value.to(self.dimension_of(spec), self.units)

    def with_source(self, text: str) -> Self:
        """Return the same design, as if it had been read from this text."""
        return unchecked(self, source=text)

    def changed(self, changes: Changes) -> Self:
        """Return a new design with the field at each path set, or left out where the value is None."""
        if any(path[0] in ("marks", "underlay") for path in changes):
            design = type(self)(**apply_changes(self.data(), changes))
        else:  # there may be thousands of marks, which need not be read again
            machine = type(self)(**apply_changes(self.unmarked().data(), changes))
            design = machine.marked(self.marks).underlaid(self.underlay)
        return design.with_source(self.source).with_edge(self.found_edge).with_cuts(self.part_cuts)

    def in_units(self, units: str) -> Self:
        """Return the same machine, at the same size, stated in other units."""
        units = Units(units)
        if units is self.units:
            return self
        changes: dict[FieldPath, object] = {
            ("units",): units,
            ("default_units",): None if self.usual_units is units else self.usual_units,
        }
        precisions = self.judged_precisions()

        def factor(spec: Quantity) -> float:
            return self.dimension_of(spec).size(self.units) / self.dimension_of(spec).size(units)

        for path, spec, stated_value, *_ in self.walk():
            value = precisions.get(path, stated_value)
            # A length that is left at its default is converted too, or it would be read in the new units.
            if isinstance(spec, Quantity) and value is not None and factor(spec) != 1:
                changes[path] = scaled(value, factor(spec))
            elif isinstance(spec, Rows) and isinstance(value, Samples):
                columns = [Quantity("", "", dimension) for dimension in spec.dimensions]
                changes[path] = value.scaled(*map(factor, columns))
        changes |= {**dict(self.any_fields), **self._further_conversions(units)}
        # What a mark's numbers measure depends on its view, so they are converted when it is drawn.
        marks = [unchecked(mark, units=mark.units or self.units) for mark in self.marks]
        underlay = self.underlay and unchecked(self.underlay, units=self.underlay.units or self.units)
        return self.changed(changes).marked(marks).underlaid(underlay)

    def _further_conversions(self, units: Units) -> Changes:
        """Return what else must change when the design is stated in other units."""
        return {}

    def _values(self) -> tuple[object, ...]:
        return *super()._values(), self.found_edge, self.part_cuts, self.typed_guesses, self.any_fields

    def _settled(self, table: Table, path: FieldPath) -> dict[str, Any]:
        """Return new values for the fields of `table` that named their units, as bare numbers."""
        settled = {}
        for name, slot in slots(type(table)).items():
            value = getattr(table, slot.attribute)
            if type(value) not in SCALARS:
                settled[slot.attribute] = self._settle(value, slot.spec, (*path, name))
        return settled

    def _converted(self, value: Stated, spec: Quantity) -> float:
        try:
            return self.bare_value(value, spec)
        except DesignError as error:
            raise DesignError(f"{error.reason} {spec.hint}".rstrip()) from None

    def _settle(self, value: object, spec: Spec, path: FieldPath) -> object:
        if type(value) in SCALARS:
            return value
        if isinstance(value, Table):
            update = self._settled(value, path)
            return unchecked(value, **update) if update else value
        if isinstance(value, tuple):
            return tuple(self._settle(part, spec, (*path, index)) for index, part in enumerate(value))
        if isinstance(value, Entries):
            each = spec.of if isinstance(spec, Each) else spec
            return Entries((key, self._settle(part, each, (*path, key))) for key, part in value.items())
        if isinstance(value, Stated) and isinstance(spec, Quantity):
            try:
                number = self._converted(value, spec)
                # The range is told in the unit that the field has in this design.
                return replace(spec, dimension=self.dimension_of(spec)).within_range(number)
            except DesignError as error:
                raise DesignError(error.reason, path) from None
        return value


def scaled(value: Any, factor: float) -> object:
    """Convert a number or a tuple of them, so that 40 mm comes back from inches as 40 and not 39.999999999999."""
    if isinstance(value, tuple):
        return [scaled(part, factor) for part in value]
    exact = value * factor
    short = _shortened(exact)
    return short if math.isclose(short, exact, rel_tol=CONVERSION_ERROR) else tidy(exact)


def _shortened(number: float) -> float:
    """Drop the digits that a conversion may have disturbed."""
    return float(f"{number:.12g}")


def apply_changes(data: dict[str, Any], changes: Changes) -> dict[str, Any]:
    """Make `changes` in a design's plain data, in place, and return that data."""
    for path, value in changes.items():
        node: Any = data
        for part in path[:-1]:
            node = node[part] if isinstance(part, int) else node.setdefault(part, {})
        if value is None and isinstance(node, dict):
            node.pop(path[-1], None)
        else:
            node[path[-1]] = plain(value)
    return data
