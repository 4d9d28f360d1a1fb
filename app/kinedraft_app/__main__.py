"""The kinedraft command: settings that must come before the imports, and then the command line."""

import gc
import io
import os
import sys
from pathlib import Path

GC_THRESHOLD = 50_000  # imports and frames make many objects and few cycles


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the arrays are small, and idle threads spin
    gc.set_threshold(GC_THRESHOLD)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write a pipe or a file in a code page, which has no φ and no minus sign.
            encoding = "utf-8" if os.name == "nt" and "PYTHONIOENCODING" not in os.environ else None
            stream.reconfigure(encoding=encoding, errors="replace")  # a console that lacks ° must not stop the command
    if all(name.endswith(".kine") and name[0] != "-" and Path(name).is_file() for name in sys.argv[1:]):
        _open_window()
    from kinedraft_app.cli import cli

    cli(prog_name="kinedraft")


def _open_window() -> None:
    """The usual call need not wait for the command line to load. If Qt cannot start, that will say why."""
    from kinedraft_app.qt import SetupError, prepare_window

    try:
        prepare_window()
    except SetupError:
        return
    gc.disable()  # until the window is up: all that is loaded by then stays
    from kinedraft_app.window.start import run

    sys.exit(run([Path(name) for name in sys.argv[1:]]))


if __name__ == "__main__":
    main()
