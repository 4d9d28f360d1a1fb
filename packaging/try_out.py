"""Install Kinedraft as a user would, and run its main job from outside the checkout.

python packaging/try_out.py             from a wheel, and then from a git URL of the last commit
python packaging/try_out.py PROGRAM     a bundle, or any other kinedraft that is already there
"""

import json
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from launch import CONSTRAINTS, ROOT, interpreter

FIND_MANUAL = (
    "from kinedraft_resources import *; assert all(f.is_file() for f in (MANUAL / CONTENTS, ICON)) and "
    "'site-packages' in str(MANUAL)"
)
SOLVED = ("1-roller", "10-shaper", "06-spur-gears", "03-planetary")
LEAST_BYTES = 500  # of an exported file
# How a file of each format starts.
STARTS = {"dxf": b"  0", "nc": b"", "pdf": b"%PDF", "png": b"\x89PNG", "gif": b"GIF8", "csv": b"", "html": b"<!"}


def run(*command: str | Path, folder: Path) -> str:
    """Run a command with no display and no sight of the checkout. Return what it prints, or exit if it fails."""
    clean = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "DISPLAY")}
    done = subprocess.run(command, cwd=folder, env=clean, capture_output=True, check=False)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{(done.stdout + done.stderr).decode(errors='replace')}")
    return done.stdout.decode()  # which must be UTF-8 on every system


def main_job(program: Path) -> None:
    """Have the program solve, export, import and balance some of its examples, and exit if anything is amiss."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        run(program, "--version", folder=folder)
        run(program, "examples", "--to", ".", folder=folder)  # which opens one of every kind
        for name in SOLVED:
            solution = json.loads(run(program, "solve", f"{name}.kine", "--json", folder=folder))
            if not solution["results"]:
                sys.exit(f"{name} has no results.")
        for suffix, start in STARTS.items():
            run(program, "export", "1-roller.kine", "-o", f"cam.{suffix}", folder=folder)
            content = (folder / f"cam.{suffix}").read_bytes()
            if not content.startswith(start) or len(content) < LEAST_BYTES:
                sys.exit(f"cam.{suffix} is not what it should be.")
        run(program, "import", "cam.dxf", "-o", "again.kine", "--radius", "10", folder=folder)
        run(program, "balance", "1-roller.kine", folder=folder)  # only a search for several holes loads scipy
        run(program, "examples", "--lectures", "--to", ".", folder=folder)
        run(program, "export", "4-involute.kinelecture", "-o", "lecture.html", folder=folder)
        if b'id="cards"' not in (folder / "lecture.html").read_bytes():
            sys.exit("lecture.html has no contents.")


def try_installs() -> None:
    """Install the checkout in a new environment, first from a wheel and then from git, and try each."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        venv.create(folder / "venv", with_pip=True)
        python = interpreter(folder / "venv")
        pip: list[str | Path] = [python, "-m", "pip", "--disable-pip-version-check"]
        run(*pip, "wheel", "--no-deps", ROOT, folder=folder)
        sources = {"a wheel": str(next(folder.glob("*.whl"))), "git": f"git+{ROOT.as_uri()}"}
        for how, source in sources.items():
            run(*pip, "install", "--no-compile", "--constraint", CONSTRAINTS, source, folder=folder)
            run(python, "-c", FIND_MANUAL, folder=folder)
            main_job(python.with_name("kinedraft"))
            run(*pip, "uninstall", "--yes", "kinedraft", folder=folder)
            print(f"Installed from {how}, it works.")


if __name__ == "__main__":
    if sys.argv[1:]:
        main_job(Path(sys.argv[1]).resolve())
        print("It works.")
    else:
        try_installs()
