"""The fields that parts share: how closely to cut them, and the bore and keyway."""

from enum import StrEnum
from typing import Annotated

from kinedraft.document.design import Design
from kinedraft.document.drawing_entries import DrawingEntries
from kinedraft.document.entries import Entries
from kinedraft.document.fields import LEAST_LENGTH, Choice, Count, Flag, Quantity, Spec, Words
from kinedraft.document.materials import Density, Finish, Grade, MadeOf, Material
from kinedraft.document.stock import Size, StatedSize
from kinedraft.document.table import Table
from kinedraft.errors import DesignError
from kinedraft.field_paths import FieldPath
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.reading import Stated, read_quantity

DEFAULT_TOLERANCE_MM = 0.005
TOLERANCES_MM = (0.0001, 5.0)  # the least and the most
LARGEST_SETTING = 1_000_000
USUAL_GAP = {Units.MM: 3.0, Units.IN: 0.125}


class Milling(StrEnum):
    """Which way a cutter goes round a part."""

    CLIMB = "climb"
    CONVENTIONAL = "conventional"


class Controller(StrEnum):
    """The controllers that G-code is written for."""

    GRBL = "grbl"
    LINUXCNC = "linuxcnc"
    FANUC = "fanuc"
    HAAS = "haas"
    MARLIN = "marlin"


class EngravingTool(StrEnum):
    """What cuts a part's engravings."""

    V_POINT = "v-point"
    END_MILL = "end-mill"


def _cutting(label: str, help: str, dimension: Dimension = Dimension.LENGTH, least: float = LEAST_LENGTH) -> Quantity:
    """Return a field that is set where a part is exported, and not in the inspector."""
    return Quantity(label, help, dimension, least, LARGEST_SETTING, hidden=True, blank="usual")


class PartOrder(Table):
    """What is asked of one part, where that differs from the others."""

    quantity: Annotated[
        int | None,
        Count("Quantity", "So many are made. By default it is the number in one mechanism.", 0, blank="as needed"),
    ] = None
    thickness: Annotated[
        float | None, Quantity("Thickness", "This takes the place of `machining.depth`.", blank="as the others")
    ] = None
    material: MadeOf = None
    grade: Grade = ""
    density: Density = None
    finish: Finish = ""
    number: Annotated[str, Words("Drawing number", "Its shop drawing has this number.")] = ""
    balanced: Annotated[
        bool,
        Flag("Check its balance", "Give the unbalance of a flat part that turns, and warn of it.", aliases="balance"),
    ] = False
    wall: Annotated[
        float | None,
        Quantity("Balance wall", "A hole that is found for balance leaves so much metal round it.", blank="to suit"),
    ] = None


class Machining(Table):
    """What the parts are made of, and how closely and with what settings they are to be cut."""

    tolerance: Annotated[
        float | None,
        Quantity(
            "Tolerance",
            "How far the exported outline, or a cam's follower on it, may stray.",
            least=1e-6,
            blank="default, 5 µm",
        ),
    ] = None
    controller: Annotated[
        Controller,
        Choice(
            "Controller",
            "The G-code is written for this. LinuxCNC runs GRBL's too.",
            Controller,
            wording={"grbl": "GRBL", "linuxcnc": "LinuxCNC", "fanuc": "Fanuc", "haas": "Haas", "marlin": "Marlin"},
            hidden=True,
        ),
    ] = Controller.GRBL
    tool_diameter: Annotated[float | None, _cutting("Tool diameter", "Of the milling cutter.")] = None
    depth: Annotated[
        float | None,
        Quantity(
            "Thickness",
            "The stock is so thick, and is cut so deep. A gear's `face_width` takes its place.",
            most=LARGEST_SETTING,
            blank="usual",
        ),
    ] = None
    material: MadeOf = None
    grade: Grade = ""
    density: Density = None
    finish: Finish = ""
    drawing: Annotated[
        DrawingEntries | None,
        Spec(
            "Shop drawing", "A [machining.drawing] table gives the tolerances for making, and fills in the title block."
        ),
    ] = None
    step_down: Annotated[float | None, _cutting("Step down", "The depth of one pass.")] = None
    feed: Annotated[float | None, _cutting("Feed", "Along the cut, per minute.", Dimension.FEED)] = None
    plunge_feed: Annotated[float | None, _cutting("Plunge feed", "Downward, per minute.", Dimension.FEED)] = None
    ramp_angle: Annotated[
        float | None,
        Quantity(
            "Ramp angle",
            "The end mill goes down on a ramp no steeper than this. With none, it plunges.",
            Dimension.ANGLE,
            least=0.5,
            most=45,
            hidden=True,
            blank="plunge",
        ),
    ] = None
    spindle_speed: Annotated[float | None, _cutting("Spindle speed", "Of the cutter.", Dimension.SPEED)] = None
    safe_height: Annotated[float | None, _cutting("Safe height", "For moves between cuts.")] = None
    milling: Annotated[
        Milling,
        Choice(
            "Milling",
            "The way round, for a spindle that turns clockwise.",
            Milling,
            {"conventional": "up"},
            hidden=True,
        ),
    ] = Milling.CLIMB
    lead_in: Annotated[
        float | None, _cutting("Lead-in", "The radius of the arc onto each cut; 0 for none.", least=0)
    ] = None
    tabs: Annotated[int, Count("Tabs", "That hold the part to the stock.", 0, 50, hidden=True)] = 0
    tab_width: Annotated[float | None, _cutting("Tab width", "Along the outline.")] = None
    tab_height: Annotated[float | None, _cutting("Tab height", "From the bottom of the stock.")] = None
    dogbones: Annotated[bool, Flag("Dogbones", "Overcut the inside corners of a keyway.", hidden=True)] = False
    mill_hub: Annotated[
        bool, Flag("Mill the hub", "The stock is thicker by the hub's length, and is cut down round it.", hidden=True)
    ] = False
    engraving_tool: Annotated[
        EngravingTool | None,
        Choice(
            "Engrave with",
            "By default it is a V-point if the part has a label or a timing mark, and else the end mill.",
            EngravingTool,
            {"v-point": "v-bit, engraver"},
            {"v-point": "V-point", "end-mill": "End mill"},
            hidden=True,
            blank="usual",
        ),
    ] = None
    engraving_angle: Annotated[
        float | None,
        Quantity(
            "V-point angle",
            "The engraver's point has this angle from side to side. By default it is 60°.",
            Dimension.ANGLE,
            least=10,
            most=150,
            when=lambda machining: machining.engraving_tool is not EngravingTool.END_MILL,
            hidden=True,
            blank="usual",
        ),
    ] = None
    kerf: Annotated[
        float,
        Quantity("Kerf", "The width of a beam's or a wire's cut. A DXF or an SVG allows for it.", least=0, hidden=True),
    ] = 0.0
    stock: Annotated[
        tuple[float, float] | None,
        Size("Stock", "All the parts are laid out on sheets of this width and height.", hidden=True, blank="as needed"),
    ] = None
    gap: Annotated[
        float | None,
        Quantity(
            "Gap",
            "So much of a sheet is left standing between the cuts of two parts, and at its edges.",
            least=0,
            hidden=True,
            blank="usual",
        ),
    ] = None
    parts: Annotated[
        Entries[PartOrder], Spec("Parts", "A table like [machining.parts.wheel] is for that part alone.", hidden=True)
    ] = Entries()

    @property
    def orders_parts(self) -> bool:
        """Whether it says what the parts are made of, or asks anything of one of them."""
        return bool(self.material or self.grade or self.density or self.finish or self.parts)

    def material_of(self, part: str) -> Material | None:
        """Return what the part with this name is made of, if that is stated."""
        order = self.parts.get(part)
        return (order and order.material) or self.material


Cutting = Annotated[Machining, Spec("Machining", "A [machining] table says how to cut the parts.")]


def machining_of(design: Design) -> Machining:
    """Return the design's `[machining]` table, or the default one for a kind that has none."""
    return getattr(design, "machining", Machining())


def length_of(given: float | str, units: Units, field: FieldPath) -> float:
    """Return a length from outside the design, such as a flag's, in the design's units."""
    try:
        value = read_quantity(given, Dimension.LENGTH)
        return value.to(Dimension.LENGTH, units) if isinstance(value, Stated) else value
    except DesignError as error:
        raise DesignError(error.reason, field) from None


def stock_size_of(design: Design, given: StatedSize | None = None) -> complex | None:
    """Return the width and the height of the stock as x and y: those given, or else the design's own, if it has any."""
    size = _with_setting(design, "stock", given).stock
    return complex(*size) if size else None


def gap_of(design: Design, given: float | str | None = None) -> float:
    """Return the gap between parts in the design's units: the one given, or else the design's own, or the usual one."""
    gap = _with_setting(design, "gap", given).gap
    return USUAL_GAP[design.usual_units] * design.usual_length if gap is None else gap


def _with_setting(design: Design, name: str, given: object) -> Machining:
    """A value from outside the design is read as its field is, so it may have any unit."""
    try:
        return machining_of(design if given is None else design.changed({("machining", name): given}))
    except DesignError as error:
        raise DesignError(error.reason, (name,)) from None


def tolerance_of(design: Design, given: float | str | None = None) -> float:
    """Return the tolerance in the design's units: the one given, or else the design's own, or else the default."""
    units = design.units
    field: FieldPath = ("tolerance",)
    if given is None:
        field = ("machining", "tolerance")
        given = machining_of(design).tolerance
    if given is None:
        return DEFAULT_TOLERANCE_MM / units.mm
    value = length_of(given, units, field)
    least, most = TOLERANCES_MM
    if not least * (1 - COINCIDENT) <= value * units.mm <= most * (1 + COINCIDENT):
        raise DesignError(f"{value:g} {units} is out of range. Use from {least:g} to {most:g} {Units.MM}.", field)
    return value
