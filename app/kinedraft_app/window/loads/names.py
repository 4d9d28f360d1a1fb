"""The commands for loads. The menus list them at launch, so this imports nothing of the linkages."""

from typing import NamedTuple

LINKAGE_KINDS = ("linkage", "four-bar", "slider-crank")


class LoadCommand(NamedTuple):
    """One line of the menu of loads."""

    words: str
    keys: str
    other_names: str  # for the search
    button: str  # its words on the bar
    starts_a_group: bool = False


LOAD_COMMANDS = {
    "add force": LoadCommand("Add a &force", "Alt+Shift+F", "load push pull pressure resistance tool", "Force"),
    "add torque": LoadCommand("Add a &torque", "Alt+Shift+T", "load couple moment resistance tool", "Torque"),
    "add mass": LoadCommand("Add a &mass", "Alt+Shift+M", "load weight inertia center of gravity tool", "Mass"),
    "add spring": LoadCommand("Add a &spring", "Alt+Shift+S", "load torsion gas strut counterbalance tool", "Spring"),
    "add damper": LoadCommand("Add a &damper", "Alt+Shift+D", "load dashpot shock absorber viscous tool", "Damper"),
    "gravity": LoadCommand("Switch &gravity on or off", "Alt+Shift+G", "load weight", "Gravity"),
    "motor torque": LoadCommand(
        "Graph the motor's tor&que over the cycle",
        "Alt+Shift+Q",
        "size drive driver input power rms peak pin bearing forces polar shaking actuator",
        "Motor torque",
        starts_a_group=True,
    ),
    "flywheel": LoadCommand(
        "Send the torque to a fly&wheel", "", "turning moment fluctuation energy smooth speed", "Flywheel"
    ),
    "counterweights": LoadCommand(
        "Balance with &counterweights…", "", "four-bar crank shaking force vibration unbalance bob weight", "Balance"
    ),
}
NEED_LOADS = ("motor torque", "flywheel", "counterweights")
