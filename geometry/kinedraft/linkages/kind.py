"""The linkages, as the window and the command line know them."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from kinedraft.document.kind import Aid, Kind
from kinedraft.drawing.handles import FieldPath
from kinedraft.linkages.linkage import Linkage
from kinedraft.linkages.short_forms import FourBar, SliderCrank
from kinedraft.linkages.study import Study


def _later(module: str, name: str) -> Callable[..., Any]:
    """Imported on first use, so that opening a cam does not wait for the linkages."""
    return lambda *arguments: getattr(import_module(f"kinedraft.linkages.{module}"), name)(*arguments)


def _kind(design: type[Study], title: str, starter: Mapping[str, Any], flip_under: FieldPath) -> Kind[Any]:
    flip = Aid("Flip the assembly", "The same links, put together another way.", _later("flipping", "flip"))
    return Kind(
        design,
        title,
        "Linkages",
        starter,
        solve=_later("results", "solve"),
        sweep=_later("results", "sweep"),
        draw=_later("drawing", "draw"),
        parts=_later("parts", "parts"),
        aids={flip_under: flip},
        full_size=False,
        solve_at=_later("results", "solve"),
        restate=_later("drawing", "restate"),
        spell_out=None if design is Linkage else design.as_linkage,
    )


FOUR_BAR = _kind(
    FourBar, "Four-bar", {"ground": 100, "crank": 40, "coupler": 100, "rocker": 90, "speed": 120}, ("assembly",)
)
SLIDER_CRANK = _kind(SliderCrank, "Slider-crank", {"crank": 50, "rod": 200, "speed": 300}, ("side",))
LINKAGE = _kind(Linkage, "Linkage", {"driver": {"speed": 60}}, ("driver", "travel"))
