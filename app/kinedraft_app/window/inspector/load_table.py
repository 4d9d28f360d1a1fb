"""The editor of a linkage's loads: a line for each, which opens to show its fields."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QGridLayout, QLabel, QMenu, QPushButton, QSizePolicy, QWidget

from kinedraft.document.fields import Spec
from kinedraft.document.table import Field, Table, slots
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.kinds import model_of
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.loads import AMOUNTS, LOADS, Force, LinkMass, Spring, friction_of
from kinedraft.linkages.design.short_forms import AnyLinkage
from kinedraft.linkages.sketcher.load_list import (
    ROW_TABLES,
    ListedLoad,
    link_mass_name,
    loads_of,
    other_end_name,
    slide_field,
    slider_mass_name,
    without_load,
)
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_quantity
from kinedraft_app.window.inspector.editors import empty_field
from kinedraft_app.window.inspector.entry import Entry
from kinedraft_app.window.inspector.field_row import COLUMNS, FieldRow
from kinedraft_app.window.inspector.table_editor import CELL_GAP, DETAIL_MARGINS, TableEditor
from kinedraft_app.window.widgets.basic import (
    Picker,
    column,
    label,
    no_mnemonic,
    push_button,
    show_text,
    text_width,
    tip,
)

FRICTION: FieldPath = ("pin_friction",)  # stands for the line of all the frictions
SETTINGS = (("gravity",), ("masses_from_parts",), ("balance_factor",))
AMOUNT_WORDS = {
    "size": "size and direction",
    "force": "x and y",
    "pressure": "a pressure",
    "torque": "a steady torque",
    "force_table": "a table, by the driver",
    "torque_table": "a table, by the driver",
    "pressure_table": "pressures, by the driver",
    "force_by_travel": "a table, by travel",
    "pressure_by_travel": "pressures, by travel",
}


class _Line(NamedTuple):
    """A field's line in the details of a load."""

    path: FieldPath
    spec: Spec
    words: str = ""  # in place of its label


class LoadTable(TableEditor[AnyLinkage]):
    """With no loads it is one button. It is built anew whenever a line comes, goes or is opened."""

    folds_fields = True
    title = LOADS

    def __init__(self, entry: Entry) -> None:
        super().__init__(entry)
        self._built_for: object = None
        self._opened: FieldPath = ()
        self._is_unfolded = False  # the settings show, although there is no load
        self._listed = [load.path for load in loads_of(self.design)]
        self._rows: dict[FieldPath, FieldRow] = {}
        self._specs: dict[FieldPath, Spec] = {}
        self._openers: dict[FieldPath, QPushButton] = {}
        self._stops: list[QWidget] = []
        self._last_detail: QWidget | None = None
        self._weighed: QLabel | None = None  # says what the part of the link that is open weighs

    def holds(self, path: FieldPath) -> bool:
        """Tell whether a field is one of the loads'."""
        slot = slots(type(self.design)).get(str(path[0]))
        if path[0] in (*ROW_TABLES, "pin_frictions") or (slot and slot.spec.section == LOADS):
            return True
        return path[0] in ("links", "slides") and len(path) == 3 and path[2] in (*slots(LinkMass), "friction")

    def tab_stops(self) -> list[QWidget]:
        """Return the widgets from the top down."""
        return self._stops

    def refresh(self, fields: Mapping[FieldPath, Field]) -> bool:
        """Show the loads, with any new one open. Return whether the table was built anew."""
        design = self.design
        loads = loads_of(design)
        new = [load.path for load in loads if load.path not in self._listed]
        if len(new) == 1 and len(loads) > len(self._listed):
            self._opened = new[0]
        elif len(loads) < len(self._listed):
            self._opened = ()
        self._listed = [load.path for load in loads]
        lines = list(self._lines_of(self._opened))
        shows_settings = bool(loads or design.gravity or self._has_friction(fields) or self._is_unfolded)
        layout = (self._listed, self._opened, lines, shows_settings)
        rebuilt = self._built_for != layout
        if rebuilt:
            self._built_for = layout
            self._rebuild(loads, lines, shows_settings=shows_settings)
        for load in loads:
            self._write(load.path, f"{load.name}: {load.summary}")
        if FRICTION in self._openers:
            self._write(FRICTION, "Friction" if self._has_friction(fields) else "Friction: none")
        for path, row in self._rows.items():
            row.show(fields.get(path) or empty_field(path, self._specs[path]))
        if self._weighed:
            show_text(self._weighed, self._weight_of_part())
        self.show_reason_for(())
        return rebuilt

    def unfold(self, path: FieldPath) -> FieldPath:
        """Open the line that has this field."""
        self._is_unfolded = True
        if path not in SETTINGS:
            is_friction = "friction" in str(path[0]) or path[-1] == "friction"
            self._opened = FRICTION if is_friction else path if path[0] in ("slides", "slider_mass") else path[:2]
        self.entry.judged.emit()
        self.body.show()  # at once, since a hidden field cannot take the focus
        row = self.design.find(self._opened) if self._opened else None
        return (*self._opened, row.amount) if isinstance(row, Force) and path[-1] in AMOUNTS else path

    def open_named(self, name: str) -> bool:
        """Open the line of the load that has a handle of this name, and tell whether there is one."""
        for load in loads_of(self.design):
            if name in (load.name, other_end_name(load.name)):
                self._opened = load.path
                self.entry.judged.emit()
                return True
        return False

    @property
    def opened_ends(self) -> list[QWidget]:
        """The last and the first widget of the line that is open, if one is."""
        return [self._last_detail, self._openers[self._opened]] if self._last_detail else []

    # What is shown.

    def _has_friction(self, fields: Mapping[FieldPath, Field]) -> bool:
        return any(line.path in fields and fields[line.path].value for line in self._lines_of(FRICTION))

    def _lines_of(self, path: FieldPath) -> Iterator[_Line]:
        design = self.design
        linkage = design.as_linkage()
        if path == FRICTION:
            yield _Line(FRICTION, slots(type(design))["pin_friction"].spec, "At every pin")
            for pin in _model(design).chain.pins:
                yield _Line(("pin_frictions", pin), _AT_ONE_PIN, f"Or at {pin}")
            for number, slide in enumerate(linkage.slides):
                spec = slots(type(slide))["friction"].spec
                yield _Line(slide_field(design, number, "friction"), spec, f"Slider {slide.point}")
        elif path[:1] == ("links",) and path[-1] in linkage.links:
            has_mass = linkage.links[str(path[1])].mass is not None
            keys = slots(LinkMass) if has_mass else ("mass", "inertia")
            yield from (_Line((*path, key), slots(LinkMass)[key].spec) for key in keys)
        elif path[:1] in (("slides",), ("slider_mass",)):
            if spec_of_mass := design.spec_of(path):
                yield _Line(path, spec_of_mass, "Mass")
        elif path[1:] and isinstance(row := design.find(path), Table):
            for key in _keys_of(row):
                spec = slots(type(row))[key].spec
                yield _Line((*path, key), spec, "Size" if key == "size" else "")

    def _weight_of_part(self) -> str:
        """Return what the part of the link that is open weighs, if it is taken from that."""
        design = self.design
        link = design.as_linkage().links.get(str(self._opened[1])) if self._opened[:1] == ("links",) else None
        if link is None or link.mass is not None or not design.masses_from_parts or _model(design).fault:
            return ""
        from kinedraft.linkages.forces.masses import own_mass

        mass, _, inertia = own_mass(_model(design), str(self._opened[1]))
        if not mass:
            return "Its part cannot be weighed yet. See the checks, or type a mass."
        amounts = [
            format_quantity(*each, design.units) for each in ((mass, Dimension.MASS), (inertia, Dimension.INERTIA))
        ]
        return f"Its part has {' and '.join(amounts)}. Type a mass to use that instead."

    def _write(self, path: FieldPath, words: str) -> None:
        self._openers[path].setText(f"{'▾' if path == self._opened else '▸'} {no_mnemonic(words)}")

    # Building.

    def _rebuild(self, loads: list[ListedLoad], lines: list[_Line], *, shows_settings: bool) -> None:
        self._rows = {}
        self._openers = {}
        self._stops = []
        self._last_detail = None
        self._weighed = None
        body = column(gap=CELL_GAP)
        paths = [load.path for load in loads]
        if shows_settings:
            own = slots(type(self.design))
            body.addLayout(self._grid([_Line(path, own[path[0]].spec) for path in SETTINGS]))
            paths.append(FRICTION)
        if lines and self._opened not in paths:  # the search has asked for the mass of a link that has none
            paths.insert(0, self._opened)
        for path in paths:
            body.addWidget(self._opener(path))
            if path == self._opened:
                body.addLayout(self._details(lines))
                self._last_detail = self._stops[-1]
        body.addWidget(self._adder())
        focused = self.body.focusWidget()
        name = focused.objectName() if focused and focused.hasFocus() else ""
        self.set_body(body)
        if name and (namesake := self.body.findChild(QWidget, name)):  # the keys stay where they were
            self.body.show()
            namesake.setFocus()

    def _opener(self, path: FieldPath) -> QPushButton:
        opener = push_button("", partial(self._open_or_close, path))
        opener.setObjectName(_opener_name(path))
        opener.setProperty("part", "opener")
        opener.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._openers[path] = opener
        self._stops.append(opener)
        self._write(path, link_mass_name(str(path[1])) if path[0] == "links" else "Mass of the slider")
        return opener

    def _grid(self, lines: list[_Line], grid: QGridLayout | None = None) -> QGridLayout:
        grid = QGridLayout() if grid is None else grid
        grid.setColumnStretch(1, 1)
        grid.setColumnMinimumWidth(0, text_width(self, "Center of mass"))
        grid.setVerticalSpacing(CELL_GAP)
        for line in lines:
            row = FieldRow(grid, self.entry, empty_field(line.path, line.spec))
            if line.words:
                row.name.setText(line.words)
                row.editor.setAccessibleName(line.words)
            self._rows[line.path] = row
            self._specs[line.path] = line.spec
            self._stops.append(row.editor)
        return grid

    def _details(self, lines: list[_Line]) -> QGridLayout:
        path = self._opened
        grid = QGridLayout()
        grid.setContentsMargins(*DETAIL_MARGINS)
        if isinstance(row := self.design.find(path), Force):
            grid.addWidget(label("Given as"), 0, 0)
            grid.addWidget(self._amount_picker(int(path[1]), row), 0, 1, 1, 2)
        self._grid(lines, grid)
        self._weighed = label(part="muted", wrap=True)
        grid.addWidget(self._weighed, grid.rowCount(), 0, 1, COLUMNS)
        if path != FRICTION:
            remover = push_button("Remove it", partial(self.edit, "Remove a load", partial(without_load, path=path)))
            grid.addWidget(remover, grid.rowCount(), 1)
            self._stops.append(remover)
        return grid

    def _amount_picker(self, number: int, row: Force) -> Picker:
        from kinedraft.linkages.sketcher.load_tools import amounts_for, with_amount

        picker = Picker()
        picker.setObjectName("given as")
        picker.setAccessibleName("Given as")
        picker.setSizeAdjustPolicy(picker.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        offered = amounts_for(self.design, row)
        for amount in AMOUNT_WORDS:
            if amount in offered:
                picker.addItem(AMOUNT_WORDS[amount], amount)
        picker.setCurrentIndex(picker.findData(row.amount))

        def restate() -> None:
            amount = picker.currentData()
            if amount != row.amount:
                self.edit("Restate a load", lambda design: with_amount(_model(design), number, amount))

        picker.activated.connect(restate)
        self._stops.append(picker)
        return picker

    def _adder(self) -> QPushButton:
        adder = QPushButton("Add a load")
        adder.setObjectName(adder.text())
        adder.setToolTip(tip("Add a mass, a force, a torque, a spring or a damper. Drag it on the drawing afterward."))
        menu = QMenu(adder)
        menu.aboutToShow.connect(partial(self._list_new_loads, menu))
        adder.setMenu(menu)
        self._stops.append(adder)
        return adder

    def _list_new_loads(self, menu: QMenu) -> None:
        """The tools are loaded only now, so that a linkage with no loads opens as quickly as ever."""
        from kinedraft.linkages.counterweights.loop import loop_of
        from kinedraft.linkages.sketcher.load_tools import LOAD_TOOLS, POINT_MASS, LoadTool, first_size
        from kinedraft_app.window.converting.balancing import offer_counterweights

        def add(words: str, changes_for: Callable[[AnyLinkage], Changes]) -> None:
            menu.addAction(no_mnemonic(words), partial(self.edit, f"Add {words[0].lower()}{words[1:]}", changes_for))

        def usual(tool: LoadTool, design: AnyLinkage) -> Changes:
            return tool.usual_load(_model(design)).changes

        def a_mass(field: FieldPath, design: AnyLinkage) -> Changes:
            return {field: first_size(design, Dimension.MASS)}

        menu.clear()
        linkage = self.design.as_linkage()
        for tool in (*(tool for tool in LOAD_TOOLS if tool.name != "Mass"), POINT_MASS):
            add(tool.name, partial(usual, tool))
        menu.addSeparator()
        for name, link in linkage.links.items():
            if link.mass is None:
                add(link_mass_name(name), partial(a_mass, ("links", name, "mass")))
        for number, slide in enumerate(linkage.slides):
            if slide.mass is None:
                add(slider_mass_name(slide.point), partial(a_mass, slide_field(self.design, number, "mass")))
        if not self.design.masses_from_parts:
            add("Masses from the parts", lambda _design: {("masses_from_parts",): True})
        if loop_of(_model(self.design).chain):
            menu.addSeparator()
            menu.addAction("Counterweights…", partial(offer_counterweights, self, self.entry.document))

    def _open_or_close(self, path: FieldPath) -> None:
        self._opened = () if path == self._opened else path
        self.entry.judged.emit()
        if opener := self._openers.get(path):
            opener.setFocus()


_AT_ONE_PIN = friction_of("Friction", "The coefficient at this pin alone.", blank="the same")


def _keys_of(row: Table) -> list[str]:
    """Return the fields of a row that are shown, with its size first. One of the other sort would only be refused."""
    site = ["point", "link", "at"]
    if isinstance(row, Force):
        aim = [] if row.is_torque else ["bore", "direction", "turns"]
        return [row.amount, *aim, *(["link"] if row.is_torque else site), "stroke", "opposes"]
    if isinstance(row, Spring) and row.is_torsion:
        return ["torsion_rate", "free_angle", "torsion_damping", "link", "against"]
    if isinstance(row, Spring):
        return ["rate", "free_length", "push", "damping", *site, "to", "anchor"]
    return ["mass", "inertia", *site, "counterweight"]


def _opener_name(path: FieldPath) -> str:
    return f"more of {'.'.join(map(str, path))}"


def _model(design: AnyLinkage) -> LinkageModel:
    model = model_of(design)
    assert isinstance(model, LinkageModel)
    return model
