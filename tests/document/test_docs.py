"""The manual's examples run, and its table of fields is the code's. Run this file to renew that table."""

import re
from pathlib import Path

import kinedraft
from kinedraft.cams import PlateCam
from kinedraft.document.fields import Choice
from kinedraft.document.table import REQUIRED, slots

DOCS = Path(__file__).parents[2] / "docs"
FIELDS = DOCS / "design-files.md"
MARK = "<!-- fields -->\n"


def rows(table, prefix=""):
    for name, (spec, default, inner, _) in slots(table).items():
        if inner:
            yield from rows(inner, f"{name}.")
            continue
        choices = f" One of {', '.join(f'`{o}`' for o in spec.options)}." if isinstance(spec, Choice) else ""
        shown = "required" if default is REQUIRED else f"{default:g}" if isinstance(default, float) else default
        yield f"| `{prefix}{name}` | {shown or ''} | {spec.help}{choices if name != 'law' else ''} |\n"


def renewed():
    start = FIELDS.read_text(encoding="utf-8").partition(MARK)[0]
    return f"{start}{MARK}\n| Field | Default | Meaning |\n|---|---|---|\n{''.join(rows(PlateCam))}"


def block(page, language):
    return re.search(f"```{language}\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)[1]


def test_the_table_of_fields_is_current():
    assert FIELDS.read_text(encoding="utf-8") == renewed()


def test_the_examples_in_the_manual_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(block("programs.md", "python"), {})
    Path("typed.kine").write_text(block("design-files.md", "toml"), encoding="utf-8")
    assert kinedraft.load("typed.kine").follower.radius == 9.525


if __name__ == "__main__":
    FIELDS.write_text(renewed(), encoding="utf-8")
