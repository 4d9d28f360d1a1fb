"""What the commands for loads do."""

from functools import partial

import kinedraft
from kinedraft.document.design import Design
from kinedraft.linkages.design.options import Construction
from kinedraft.linkages.sketcher.load_tools import LOAD_TOOLS, LoadTool, usual_gravity
from kinedraft_app.window.converting.balancing import offer_counterweights
from kinedraft_app.window.desk import Desk
from kinedraft_app.window.loads.placer import LoadPlacer
from kinedraft_app.window.main_window import MainWindow

TOOLS = {f"add {tool.name.lower()}": tool for tool in LOAD_TOOLS}


def run(name: str, window: MainWindow, desk: Desk) -> None:
    """Carry out one of the commands."""
    if desk.sketcher and name != "gravity":
        desk.sketcher.put_down_tool()
    if name in TOOLS:
        desk.when_up_to_date(partial(_take_tool, desk, TOOLS[name]))
    elif name == "gravity":
        desk.document.change("Gravity", _with_gravity_switched)
    elif name == "motor torque":
        desk.document.edit("Change construction", {("construction",): Construction.TORQUE})
    elif name == "counterweights":
        desk.when_up_to_date(partial(offer_counterweights, window, desk.document))
    else:
        desk.when_up_to_date(partial(_open_flywheel, window, desk))


def _take_tool(desk: Desk, tool: LoadTool) -> None:
    LoadPlacer(desk.canvas, tool, desk.show_field).take_up()


def _with_gravity_switched(design: Design) -> Design:
    return design.changed({("gravity",): None if design.find(("gravity",)) else usual_gravity(design)})


def _open_flywheel(window: MainWindow, desk: Desk) -> None:
    make = partial(kinedraft.flywheel_of, desk.document.design)
    window.opener.open_design("the flywheel", make, window.opener.add_unsaved)
