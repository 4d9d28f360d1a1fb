"""The table of kinds. A kind's code is loaded when it is first wanted, so that a cam opens without the rest.

This is the only place where a module is named in a string.
"""

from functools import cache
from pkgutil import resolve_name
from typing import Any, NamedTuple

from kinedraft.document.design import Design
from kinedraft.document.fields import bare
from kinedraft.errors import DesignError, quoted, suggest
from kinedraft.kind import Kind


class Listing(NamedTuple):
    """What the menus and the gallery need to know of a kind before it is loaded."""

    title: str
    topic: str
    defined_at: str  # its module in this package, and the name of its `Kind` there
    keeps_capital: bool = False  # in the middle of a sentence, as "Geneva drive" does

    @property
    def noun(self) -> str:
        """The title as it is written in the middle of a sentence."""
        return self.title if self.keeps_capital else self.title.lower()


CATALOG = {
    "plate-cam": Listing("Plate cam", "Cams", "cams.plate.kind:PLATE_CAM"),
    "cylindrical-cam": Listing("Cylindrical cam", "Cams", "cams.linear.kind:CYLINDRICAL_CAM"),
    "translating-cam": Listing("Translating cam", "Cams", "cams.linear.kind:TRANSLATING_CAM"),
    "rocking-cam": Listing("Rocking cam", "Cams", "cams.rocking.kind:ROCKING_CAM"),
    "cam-outline": Listing("Cam outline", "Cams", "cams.given.kind:CAM_OUTLINE"),
    "four-bar": Listing("Four-bar", "Linkages", "linkages.kind:FOUR_BAR"),
    "slider-crank": Listing("Slider-crank", "Linkages", "linkages.kind:SLIDER_CRANK"),
    "linkage": Listing("Linkage", "Linkages", "linkages.kind:LINKAGE"),
    "synthesis": Listing("Synthesis", "Linkages", "synthesis.kind:SYNTHESIS"),
    "hooke-joint": Listing("Hooke's joint", "Linkages", "linkages.hooke.kind:HOOKE_JOINT", keeps_capital=True),
    "gear-pair": Listing("Gear pair", "Gears", "gears.involute.kind:GEAR_PAIR"),
    "gear": Listing("Single gear", "Gears", "gears.single.kind:GEAR"),
    "cycloidal-pair": Listing("Cycloidal pair", "Gears", "gears.cycloidal.kind:CYCLOIDAL_PAIR"),
    "conjugate-profile": Listing("Conjugate profile", "Gears", "gears.conjugate.kind:CONJUGATE_PROFILE"),
    "rolling-pair": Listing("Rolling pair", "Gears", "gears.rolling.kind:ROLLING_PAIR"),
    "bevel-pair": Listing("Bevel pair", "Gears", "gears.bevel.kind:BEVEL_PAIR"),
    "crossed-helical": Listing("Crossed helical", "Gears", "gears.crossed.kind:CROSSED_HELICAL"),
    "curve": Listing("Curve", "Gears", "gears.curves.kind:CURVE"),
    "governor": Listing("Governor", "Regulators", "regulators.governor.kind:GOVERNOR"),
    "flywheel": Listing("Flywheel", "Regulators", "regulators.flywheel.kind:FLYWHEEL"),
    "brake": Listing("Brake", "Regulators", "regulators.brake.kind:BRAKE"),
    "balancing": Listing("Balancing", "Balancing", "balancing.kind:BALANCING"),
    "gear-train": Listing("Gear train", "Drives", "drives.train.kind:GEAR_TRAIN"),
    "belt-drive": Listing("Belt", "Drives", "drives.belt.kind:BELT_DRIVE"),
    "stepped-pulleys": Listing("Stepped pulleys", "Drives", "drives.stepped.kind:STEPPED_PULLEYS"),
    "chain-drive": Listing("Chain", "Drives", "drives.chain.kind:CHAIN_DRIVE"),
    "friction-drive": Listing("Friction drive", "Drives", "drives.friction.kind:FRICTION_DRIVE"),
    "screw": Listing("Screw", "Drives", "drives.screw.kind:SCREW"),
    "tackle": Listing("Tackle", "Drives", "drives.tackle.kind:TACKLE"),
    "geneva": Listing("Geneva drive", "Intermittent motion", "intermittent.geneva.kind:GENEVA", keeps_capital=True),
    "ratchet": Listing("Ratchet", "Intermittent motion", "intermittent.ratchet.kind:RATCHET"),
    "escapement": Listing("Escapement", "Intermittent motion", "intermittent.escapement.kind:ESCAPEMENT"),
    "vectors": Listing("Vectors", "Basics", "basics.vectors.kind:VECTORS"),
    "motion-diagram": Listing("Motion diagram", "Basics", "basics.motion.kind:MOTION_DIAGRAM"),
    "blank": Listing("Blank sheet", "Basics", "basics.blank.kind:BLANK"),
}


@cache
def kind_named(name: str) -> Kind[Any]:
    """Return the kind that has this name in the catalog, and load it if need be."""
    kind: Kind[Any] = resolve_name(f"kinedraft.{CATALOG[name].defined_at}")
    return kind


def kind_of(design: Design) -> Kind[Any]:
    """Return the kind of a design."""
    if not isinstance(design, Design):
        raise TypeError(f"Expected a design, such as kinedraft.load() returns, and not {type(design).__name__}.")
    return kind_named(design.kind)


def new_design(name: str) -> Design:
    """Return the design that a kind starts with."""
    kind = kind_named(name)
    return kind.design(**kind.starter)


def title_of(design: Design) -> str:
    """Return the design's own title, or else its kind's."""
    return design.title or CATALOG[design.kind].title


def design_class(name: object) -> type[Design]:
    """Return the class of design that a file's `kind` names, however that is spaced or capitalized."""
    for known in CATALOG:
        if bare(str(name)) == bare(known):
            return kind_named(known).design
    raise DesignError(f"{quoted(name)} is not a kind of design here. {suggest(str(name), CATALOG)}", ("kind",))
