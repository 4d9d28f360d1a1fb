"""All that the command search can find in a window, and the order in which it lists what matches."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtGui import QAction, QKeySequence

from kinedraft.catalog import CATALOG
from kinedraft.drafting.instruments.table import TOOLS as INSTRUMENTS
from kinedraft.drafting.instruments.tool import Tool
from kinedraft.linkages.sketcher.tools import TOOLS as SKETCHER_TOOLS
from kinedraft_app.window.board.tool_palette import LOCK_KEY, SELECT_KEY
from kinedraft_app.window.lesson.names import LESSON_COMMANDS
from kinedraft_app.window.loads.names import LOAD_COMMANDS
from kinedraft_app.window.main_window import MainWindow
from kinedraft_app.window.search.examples import phrases_for
from kinedraft_app.window.search.fields import field_offers
from kinedraft_app.window.search.offer import Offer
from kinedraft_app.window.search.words import begins_words_of, plain, plain_words

NO_DESIGN = "Open a design first."
# Other words for commands, by their names.
COMMAND_ALIASES = {
    "export": "dxf svg pdf png stl step stp solid 3d csv g-code gcode cnc rotary laser cut parts shop drawing",
    "import": "table csv dxf spreadsheet",
    "lay underlay": "trace tracing background photo scan image",
    "draw cam": "profile shape sketch trace copy",
    "make cam": "drawn profile shape axis convert",
    "standard laws": "segments fit nearest convert redesign reverse engineer copy lobe",
    "draw path": "coupler curve generation synthesis freehand trace linkage",
    "import path": "coupler curve generation synthesis dxf csv points linkage",
    "fit path": "coupler curve generation synthesis trace linkage",
    "balance part": "unbalance imbalance drill lightening vibration static center of mass gravity gear",
    "cognates": "roberts chebyshev cayley same coupler curve",
    "find field": "goal seek solve for unknown input backward inverse hold condition least greatest smallest "
    "minimum maximum optimize",
    "release fields": "stop finding keep values remove conditions",
    "comb": "fair porcupine smoothness",
    "graph": "plot chart curve versus vs vary sensitivity parametric study trend what if",
    "gallery": "examples home",
    "quit": "exit",
    "fit": "zoom extents all",
    "theme": "colors night",
    "play": "animate run stop motion",
    "on": "forward advance",
    "draft": "instruments tools draw cad",
    "present": "full screen slides projector",
    "start lecture": "class course slides several designs",
    "practice": "exercise quiz",
    "worksheets": "problems versions quiz paper moodle xml",
    "homework": "assignment students class list versions set",
    "mark homework": "grade grading score marks csv key",
    "controls": "shortcuts keyboard",
    "flip": "branch crossed",
    **{name: command.other_names for name, command in LESSON_COMMANDS.items()},
    **{name: command.other_names for name, command in LOAD_COMMANDS.items()},
}


def offers_in(window: MainWindow) -> list[Offer]:
    """Return every command, tool, kind of new design and field, as things stand in the window."""
    desk = window.desk
    offers = [*_commands(window), *_instruments(window), *_sketcher_tools(window), *_kinds(window)]
    if desk and "panels" not in desk.unwanted_commands:
        offers += field_offers(desk, partial(window.exporter.export, desk))
    return offers


def matching(offers: list[Offer], text: str) -> list[Offer]:
    """Return the offers that have all the words, the usable ones and the closest names first."""
    typed = plain_words(text)
    if text.strip() and not typed:
        return [offer for offer in offers if offer.key == text.strip()]

    def order(offer: Offer) -> tuple[bool, bool, bool]:
        is_named = begins_words_of(typed, offer.title)
        is_exact = plain(offer.title) == " ".join(typed)
        return bool(offer.why_not), not is_exact, not is_named

    found = [offer for offer in offers if begins_words_of(typed, f"{offer.title} {offer.place} {offer.aliases}")]
    return sorted(found, key=order)


def _commands(window: MainWindow) -> Iterator[Offer]:
    commands = window.commands
    for name, action in commands.actions.items():
        if name == "search" or name.startswith("new"):  # the kinds are listed whether or not their menu has been opened
            continue
        why_not = ""
        if not action.isEnabled():
            why_not = "It cannot be used just now." if window.desk else NO_DESIGN
        aliases = f"{name} {COMMAND_ALIASES.get(name, '')}"
        yield Offer(
            _shown(action.text()), _shown(commands.menu_titles[name]), action.trigger, _key_of(action), aliases, why_not
        )


def _kinds(window: MainWindow) -> Iterator[Offer]:
    for kind, listing in CATALOG.items():
        key = _key_of(window.commands.actions["new"]) if kind == "plate-cam" else ""
        start = partial(window.opener.new, kind)
        yield Offer(f"New {listing.noun}", listing.topic, start, key, f"{kind} {phrases_for(kind)}")


def _instruments(window: MainWindow) -> Iterator[Offer]:
    def take(tool: Tool | None) -> None:
        assert window.desk
        window.instruments_of(window.desk).take(tool)

    def lock() -> None:
        assert window.desk
        window.instruments_of(window.desk).axis_lock.trigger()

    offer = partial(Offer, place="Instruments", why_not="" if window.desk else NO_DESIGN)
    yield offer("Select", act=partial(take, None), key=SELECT_KEY, aliases="tool pointer")
    for tool in INSTRUMENTS:
        first_prompt = f"First {tool.prompts[0]}"
        yield offer(
            tool.name, act=partial(take, tool), key=tool.key, aliases=f"tool {tool.other_names}", help=first_prompt
        )
    yield offer("Lock to the axes", act=lock, key=LOCK_KEY, aliases="ortho horizontal vertical axis")


def _sketcher_tools(window: MainWindow) -> Iterator[Offer]:
    desk = window.desk
    why_not = ""
    if desk is None or desk.sketcher is None or "sketch" in desk.unwanted_commands:
        why_not = "It needs a linkage. Start a new one, or open a four-bar or a slider-crank in the sketcher."
    for tool in SKETCHER_TOOLS:
        yield Offer(tool.name, "Sketcher", partial(_sketch_with, window, tool.name), tool.key, "tool", why_not)


def _sketch_with(window: MainWindow, tool_name: str) -> None:
    desk = window.desk
    assert desk and desk.sketcher
    window.set_drafting(desk, False)
    desk.sketcher.tools[tool_name].trigger()


def _key_of(action: QAction) -> str:
    return action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)


def _shown(menu_text: str) -> str:
    """Return a menu's words without the ampersand that marks their key."""
    return "&".join(part.replace("&", "") for part in menu_text.split("&&"))
