"""The kinedraft command: settings that must come before the imports, and then the command line."""

import gc
import io
import os
import sys

GC_THRESHOLD = 50_000  # imports and frames make many objects and few cycles


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the arrays are small, and idle threads spin
    gc.set_threshold(GC_THRESHOLD)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console that lacks ° or ² must not stop the command
    from kinedraft_app.cli import cli

    cli(prog_name="kinedraft")


if __name__ == "__main__":
    main()
