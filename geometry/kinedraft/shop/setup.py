"""The settings of a milling job: those that the design states, and the usual ones for the rest."""

import math
from typing import NamedTuple

from kinedraft.document.errors import CheckError, DesignError
from kinedraft.document.machining import Machining, Milling
from kinedraft.document.parts import Part
from kinedraft.document.quantities import Units
from kinedraft.drawing.numbers import amount, round_up, snap
from kinedraft.shop.profiles import profiles_of
from kinedraft.shop.reaching import largest_tool

MOST_PASSES = 500
_TOOLS = {
    Units.MM: (6, 5, 4, 3, 2.5, 2, 1.5, 1, 0.8, 0.5, 0.3),
    Units.IN: (1 / 4, 3 / 16, 1 / 8, 3 / 32, 1 / 16, 1 / 32, 1 / 64),
}
_USUAL: dict[Units, dict[str, float]] = {
    Units.MM: {"depth": 6, "feed": 300, "plunge_feed": 100, "spindle_speed": 8000, "safe_height": 5, "tab_width": 4},
    Units.IN: {
        "depth": 0.25,
        "feed": 12,
        "plunge_feed": 4,
        "spindle_speed": 8000,
        "safe_height": 0.2,
        "tab_width": 0.16,
    },
}


class ToolError(CheckError):
    """The cutter cannot reach all of the part."""

    largest = 0.0


class Setup(NamedTuple):
    tool_diameter: float
    depth: float
    step_down: float
    feed: float
    plunge_feed: float
    spindle_speed: float
    safe_height: float
    lead_in: float
    tab_width: float
    tab_height: float
    tabs: int
    climb: bool
    dogbones: bool
    assumed: tuple[str, ...]  # the settings that were left to their defaults

    def passes(self, depth: float) -> int:
        return math.ceil(depth / self.step_down - 1e-9)


def thickness_of(part: Part, machining: Machining, units: Units) -> float:
    pocket = part.pocket.depth if part.pocket else 0.0
    if machining.depth and machining.depth <= pocket:
        reason = f"The groove is {amount(pocket, units)} deep, and would cut the part in two. Use thicker stock."
        raise DesignError(reason, ("machining", "depth"))
    return machining.depth or max(_USUAL[units]["depth"], 2 * pocket)


def set_up(part: Part, machining: Machining, units: Units, slack: float, *, force: bool = False) -> Setup:
    """Raises `ToolError` if the stated cutter would leave more than `slack` on a working surface."""
    tool = machining.tool_diameter
    largest = largest_tool(profiles_of(part), slack, tool or _TOOLS[units][0])
    grain = round_up(max(largest, 1e-6) / 1000, (1,))
    fits = snap(math.floor(largest / grain + 1e-6) * grain, grain)
    tool = tool or next((each for each in _TOOLS[units] if each <= largest), fits)
    if (tool > largest * (1 + 1e-9) and not force) or not tool:
        reason = f"A tool of {amount(tool, units)} is too large for a hollow or a hole in this part."
        error = ToolError(f"{reason} The largest that fits is {amount(fits, units)}.", ("machining", "tool_diameter"))
        error.largest = fits
        raise error
    depth = thickness_of(part, machining, units)
    usual = {
        **_USUAL[units],
        "tool_diameter": tool,
        "depth": depth,
        "step_down": tool / 2,
        "lead_in": tool / 2,
        "tab_height": depth / 4,
    }
    stated = {name: value for name in usual if (value := getattr(machining, name)) is not None}
    sizes = {name: float(value) for name, value in (usual | stated).items()}
    assumed = tuple(
        name for name in Setup._fields if name in usual.keys() - stated and (machining.tabs or "tab_" not in name)
    )
    if depth / sizes["step_down"] > MOST_PASSES:
        raise DesignError(f"This takes over {MOST_PASSES} passes. Use more.", ("machining", "step_down"))
    if machining.tabs and sizes["tab_height"] >= depth:
        raise DesignError(f"A tab must be thinner than the stock, {amount(depth, units)}.", ("machining", "tab_height"))
    return Setup(
        **sizes,
        tabs=machining.tabs,
        climb=machining.milling is Milling.CLIMB,
        dogbones=machining.dogbones,
        assumed=assumed,
    )
