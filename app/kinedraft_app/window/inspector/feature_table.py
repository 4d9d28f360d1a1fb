"""The editor of a design's parts: a line for each feature, which opens to show its fields, and each part's order."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtWidgets import QGridLayout, QMenu, QPushButton, QSizePolicy, QWidget

from kinedraft.document.design import Design
from kinedraft.document.features import FeatureType, StatedFeature
from kinedraft.document.machining import PartOrder
from kinedraft.document.table import Field, Table, slots
from kinedraft.errors import DesignError, quoted
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.kinds import finished_parts_of, parts_of
from kinedraft_app.window.inspector.editors import empty_field, finish_typing
from kinedraft_app.window.inspector.entry import Entry
from kinedraft_app.window.inspector.field_row import FieldRow
from kinedraft_app.window.inspector.table_editor import CELL_GAP, DETAIL_MARGINS, TableEditor
from kinedraft_app.window.widgets.basic import Picker, column, label, no_mnemonic, push_button, row, tip

ORDERS: FieldPath = ("machining", "parts")
NOT_EDITED = ("type", "part")  # a row is added with both
HINTS = {
    FeatureType.HOLE: "One round hole.",
    FeatureType.DOWEL: "A reamed hole for a locating pin.",
    FeatureType.BOLT_CIRCLE: "Holes that are evenly spaced on a circle.",
    FeatureType.SLOT: "A straight slot with round ends.",
    FeatureType.CURVED_SLOTS: "Slots on a circle, by which the timing can be set.",
    FeatureType.LIGHTENING_HOLES: "Large holes on a circle, which save weight.",
    FeatureType.SPOKES: "Openings that leave a hub, spokes and a rim.",
    FeatureType.HUB: "A round boss on one face.",
    FeatureType.BORE: "A bore with one flat or two, a square or a hexagon.",
    FeatureType.TIMING_MARK: "An engraved line near the edge.",
    FeatureType.LABEL: "Engraved letters.",
}


class FeatureTable(TableEditor[Design]):
    """It shows one part at a time, and is built anew whenever a line comes, goes or is opened."""

    folds_fields = True

    def __init__(self, entry: Entry) -> None:
        super().__init__(entry)
        self._built_for: object = None
        self._names: list[str] = []
        self._part = ""  # the one on show
        self._opened: FieldPath = ()  # the row or the order whose fields are shown
        self._row_count = len(self.design.features)
        self._rows: dict[FieldPath, FieldRow] = {}
        self._stops: list[QWidget] = []

    @property
    def is_empty(self) -> bool:
        """Whether the design has no parts."""
        return not self._names

    def tab_stops(self) -> list[QWidget]:
        """Return the widgets from the top down."""
        return self._stops

    def refresh(self, fields: Mapping[FieldPath, Field]) -> bool:
        """Show the part's features, and return whether the table was built anew."""
        design = self.design
        own_names = list(parts_of(design.featureless()))
        self._names = list(dict.fromkeys([*own_names, *(self._part_of(each, own_names) for each in design.features)]))
        if len(design.features) > self._row_count:
            self._open(("features", len(design.features) - 1))
        elif len(design.features) < self._row_count:
            self._opened = ()
        self._row_count = len(design.features)
        if self._part not in self._names:
            self._part = next(iter(self._names), "")
        lines = [(each.type, each.part) for each in design.features]
        rebuilt = self._built_for != (self._names, self._part, self._opened, lines)
        if rebuilt:
            self._built_for = (self._names, self._part, self._opened, lines)
            self._rebuild()
        # A part of which nothing is asked has no table in the design, and shows the defaults.
        defaults = {field.path: field for field in PartOrder().walk((*ORDERS, self._part))}
        for path, field_row in self._rows.items():
            field = fields.get(path) or defaults.get(path)
            if field and path[-1] == "across" and (*path[:-1], "shape") in self.entry.waiting:
                field = field._replace(applies=True)  # the shape that was refused is waiting for this size
            field_row.show(field)
        self.show_reason_for(())
        return rebuilt

    def unfold(self, path: FieldPath) -> FieldPath:
        """Open the row that has this field."""
        if path[1:] and path not in self._rows:
            self._open(path[:2])
            self.entry.judged.emit()
            self.body.show()  # at once, since a hidden field cannot take the focus
        return path

    def _part_of(self, feature: StatedFeature, names: list[str]) -> str:
        return feature.part or next(iter(names), "")

    def _open(self, path: FieldPath) -> None:
        self._opened = path
        self._part = self._part_of(self.design.find(path), self._names)

    def _rebuild(self) -> None:
        self._rows = {}
        self._stops = []
        body = column(gap=CELL_GAP)
        if len(self._names) > 1:
            body.addLayout(row(label("Part"), self._part_picker()))
        for number, feature in enumerate(self.design.features):
            if self._part_of(feature, self._names) == self._part:
                path = ("features", number)
                body.addWidget(self._opener(path, f"{number + 1}. {feature.type.words.capitalize()}"))
                if path == self._opened:
                    body.addLayout(self._details(StatedFeature, path))
        if self._names:
            order = (*ORDERS, self._part)
            body.addWidget(self._adder())
            body.addWidget(self._opener(order, "This part's quantity and material"))
            if order == self._opened:
                body.addLayout(self._details(PartOrder, order))
        self.set_body(body)

    def _part_picker(self) -> Picker:
        picker = Picker()
        picker.setObjectName("part on show")
        picker.setAccessibleName("Part")
        picker.setSizeAdjustPolicy(picker.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        picker.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        picker.addItems(self._names)
        picker.setCurrentIndex(self._names.index(self._part))
        picker.activated.connect(self._show_part)
        self._stops.append(picker)
        return picker

    def _opener(self, path: FieldPath, words: str) -> QPushButton:
        arrow = "▾" if path == self._opened else "▸"
        opener = push_button(f"{arrow} {no_mnemonic(words)}", partial(self._open_or_close, path))
        opener.setObjectName(_opener_name(path))
        opener.setProperty("part", "opener")
        self._stops.append(opener)
        return opener

    def _adder(self) -> QPushButton:
        adder = QPushButton("Add a feature")
        adder.setObjectName(adder.text())
        adder.setToolTip(tip("Add holes, spokes, a hub, a shaped bore or an engraving to this part."))
        menu = QMenu(adder)
        menu.setToolTipsVisible(True)
        for sort in FeatureType:
            action = menu.addAction("Shaped bore" if sort is FeatureType.BORE else sort.words.capitalize())
            action.setToolTip(HINTS[sort])
            action.triggered.connect(partial(self._add, sort))
        menu.addSeparator()
        balancer = menu.addAction("Holes that balance it…", self._balance)
        balancer.setToolTip("Holes that bring the center of mass of a turning part to its axis.")
        adder.setMenu(menu)
        self._stops.append(adder)
        return adder

    def _details(self, table: type[Table], path: FieldPath) -> QGridLayout:
        grid = QGridLayout()
        grid.setContentsMargins(*DETAIL_MARGINS)
        grid.setColumnStretch(1, 1)
        for key, slot in slots(table).items():
            if key not in NOT_EDITED:
                field = empty_field((*path, key), slot.spec)
                self._rows[field.path] = FieldRow(grid, self.entry, field)
                self._stops.append(self._rows[field.path].editor)
        if table is StatedFeature:
            remove = partial(self.edit, "Remove a feature", partial(_without, int(path[1])))
            remover = push_button("Remove it", remove)
            grid.addWidget(remover, grid.rowCount(), 1)
            self._stops.append(remover)
        return grid

    def _add(self, sort: FeatureType) -> None:
        self.edit(f"Add {sort.words}", partial(_with, self._part, sort))

    def _balance(self) -> None:
        from kinedraft_app.window.converting.balancing import offer_balance_holes  # the launch does not wait for it

        finish_typing(self)
        offer_balance_holes(self, self.entry.document, self._part)

    def _show_part(self, index: int) -> None:
        self._part = self._names[index]
        self._opened = (*ORDERS, self._part) if self._opened[:2] == ORDERS else ()
        self._show_again("part on show")

    def _open_or_close(self, path: FieldPath) -> None:
        self._opened = () if path == self._opened else path
        self._show_again(_opener_name(path))

    def _show_again(self, focused: str) -> None:
        self.entry.judged.emit()
        if widget := self.body.findChild(QWidget, focused):
            widget.setFocus()


def _opener_name(path: FieldPath) -> str:
    return f"more of {'.'.join(map(str, path))}"


def _with(name: str, sort: FeatureType, design: Design) -> Changes:
    from kinedraft.shop.feature_edits import with_feature  # the shop is not loaded at launch

    finished = finished_parts_of(design)
    if name not in finished.makers:
        raise DesignError(f"The design has no part {quoted(name)} now.")
    return with_feature(design, name, finished.make(name, finished.usual_tolerance), sort)


def _without(number: int, design: Design) -> Changes:
    from kinedraft.shop.feature_edits import without_feature

    return without_feature(design, number)
