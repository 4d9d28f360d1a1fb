"""The bar over the drawing of a linkage that has loads."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QMenu, QToolBar, QToolButton

from kinedraft.kinds import model_of
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.options import CONSTRUCTION_TITLES, MOST_GRAPHED_PINS, OF_FORCES, Construction
from kinedraft_app.window.document.document import Document
from kinedraft_app.window.loads.names import LOAD_COMMANDS
from kinedraft_app.window.widgets.basic import ICON_SIZE, no_mnemonic
from kinedraft_app.window.widgets.icons import icon

# In pixels: on a narrower bar, the button has its icon and no words.
WIDTHS_FOR_WORDS = {
    **dict.fromkeys(("add force", "add torque", "add mass"), 820),
    **dict.fromkeys(("add spring", "add damper", "gravity"), 980),
}


class LoadBar(QToolBar):
    """Its buttons ask the window for its commands. Its two menus choose what is drawn."""

    command_wanted = Signal(str)  # its name

    def __init__(self, document: Document) -> None:
        super().__init__(iconSize=ICON_SIZE, toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setAccessibleName("Loads")
        self._document = document
        self.buttons: dict[str, QAction] = {}
        for name, command in LOAD_COMMANDS.items():
            if command.starts_a_group:
                self.addSeparator()
            action = self.addAction(icon(name), command.button)
            words = command.words.replace("&", "")
            action.setToolTip(f"{words} ({command.keys})" if command.keys else words)
            action.setCheckable(name in ("gravity", "motor torque"))
            action.triggered.connect(partial(self._ask, name))
            self.buttons[name] = action
        self.pins = self._add_menu("Pins", "Choose the pins whose forces are graphed")
        self.pins.aboutToShow.connect(self._list_pins)
        self.methods = self._add_menu("Methods", "Construct the forces in this position")
        self.methods.aboutToShow.connect(self._list_methods)

    def refresh(self) -> None:
        """Show which of its switches are on."""
        design = self._document.design
        self.buttons["gravity"].setChecked(bool(design.find(("gravity",))))
        self.buttons["motor torque"].setChecked(design.find(("construction",)) is Construction.TORQUE)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Drop the words of the tools if there is no room for them."""
        super().resizeEvent(event)
        styles = Qt.ToolButtonStyle
        for name, width in WIDTHS_FOR_WORDS.items():
            style = styles.ToolButtonTextBesideIcon if self.width() >= width else styles.ToolButtonIconOnly
            button = self.widgetForAction(self.buttons[name])
            assert isinstance(button, QToolButton)
            button.setToolButtonStyle(style)

    def _ask(self, name: str) -> None:
        self.refresh()  # a switch shows the design, and not the click
        if name == "motor torque" and self.buttons[name].isChecked():
            self._draw(Construction.POLYGONS)
        else:
            self.command_wanted.emit(name)

    def _add_menu(self, words: str, hint: str) -> QMenu:
        button = QToolButton(autoRaise=True)
        button.setText(f"{words} ▾")
        button.setToolTip(hint)
        button.setStyleSheet("QToolButton::menu-indicator { image: none; }")
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        menu = QMenu(button)
        button.setMenu(menu)
        self.addWidget(button)
        return menu

    def _list_methods(self) -> None:
        self.methods.clear()
        for construction in (*OF_FORCES, Construction.POLYGONS):
            title = (
                "velocities and accelerations" if construction not in OF_FORCES else CONSTRUCTION_TITLES[construction]
            )
            action = self.methods.addAction(title[0].upper() + title[1:], partial(self._draw, construction))
            action.setCheckable(True)
            action.setChecked(self._document.design.find(("construction",)) is construction)

    def _draw(self, construction: Construction) -> None:
        self._document.edit("Change construction", {("construction",): construction})

    def _list_pins(self) -> None:
        from kinedraft.linkages.construction.over_cycle.curves import graphed_pins

        self.pins.clear()
        model = model_of(self._document.design)
        assert isinstance(model, LinkageModel)
        if model.fault:
            self.pins.addAction("The linkage does not run").setEnabled(False)
            return
        graphed = graphed_pins(model)
        for pin in model.chain.pins:
            others = [each for each in model.chain.pins if (each in graphed) != (each == pin)]
            action = self.pins.addAction(no_mnemonic(f"Pin {pin}"), partial(self._graph_pins, others))
            action.setCheckable(True)
            action.setChecked(pin in graphed)
            action.setEnabled(len(others) <= MOST_GRAPHED_PINS)
        self.pins.addSeparator()
        self.pins.addAction("The most heavily loaded", partial(self._graph_pins, None))

    def _graph_pins(self, pins: list[str] | None) -> None:
        self._document.edit("Choose pins", {("graphed_pins",): pins, ("construction",): Construction.TORQUE})
