"""The examples that come with Kinedraft."""

from pathlib import Path

EXAMPLES = Path(__file__).parent / "examples"


def examples() -> list[Path]:
    """By topic, and in teaching order within each."""
    return sorted(EXAMPLES.glob("*/*.kine"))
