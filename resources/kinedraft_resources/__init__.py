"""The examples, the manual and the icon that come with Kinedraft."""

import re
from pathlib import Path

_HERE = Path(__file__).parent
_INSTALLED_MANUAL = _HERE / "manual"
_CHECKOUT_MANUAL = _HERE.parents[1] / "docs"

EXAMPLES = _HERE / "examples"
ICON = _HERE / "kinedraft.svg"
MANUAL = _INSTALLED_MANUAL if _INSTALLED_MANUAL.is_dir() else _CHECKOUT_MANUAL
CONTENTS = "README.md"
TOPICS = ("cams", "linkages", "gears", "regulators", "balancing", "drives", "intermittent", "basics")

# These kinds have a whole page each. Every other kind has a section whose heading starts with its name.
_WHOLE_PAGES = {
    "synthesis": "synthesis.md",
    "balancing": "balancing.md",
    "plate-cam": "plate-cams.md",
    "gear-pair": "gears.md",
    "gear-train": "trains.md",
    "blank": "drafting.md",
}


def examples() -> list[Path]:
    """Return the files of the examples, topic by topic, in teaching order within each topic."""
    files: list[Path] = []
    for topic in TOPICS:
        files += sorted((EXAMPLES / topic).glob("*.kine"), key=_teaching_order)
    return files


def lectures() -> list[Path]:
    """Return the files of the lectures, in teaching order."""
    return sorted((EXAMPLES / "lectures").glob("*.kinelecture"), key=_teaching_order)


def anchor_of(heading: str) -> str:
    """Return a heading's anchor as GitHub makes it, so that one link works both there and in the window."""
    words = re.sub(r"[^\w -]", "", heading)
    return words.strip().lower().replace(" ", "-")


def page_of(kind: str) -> str:
    """Return the link to a kind's help, such as "drives.md#screw". A kind that has no help gets the contents."""
    if kind in _WHOLE_PAGES:
        return _WHOLE_PAGES[kind]
    for page in sorted(MANUAL.glob("*.md")):
        text = page.read_text(encoding="utf-8")
        heading = re.search(rf"^## (`{kind}`.*)", text, re.MULTILINE)
        if heading:
            return f"{page.name}#{anchor_of(heading[1])}"
    return CONTENTS


def _teaching_order(example: Path) -> int:
    """Return the number that starts an example's file name."""
    return int(example.name.partition("-")[0])
