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

MANUAL = (
    "from kinedraft_resources import *; assert all(f.is_file() for f in (MANUAL / CONTENTS, ICON)) and "
    "'site-packages' in str(MANUAL)"
)
STARTS = {"dxf": b"  0", "nc": b"", "pdf": b"%PDF", "png": b"\x89PNG", "gif": b"GIF8", "csv": b""}


def run(*command: str | Path, folder: Path) -> str:
    clean = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "DISPLAY")}
    done = subprocess.run(command, cwd=folder, env=clean, capture_output=True, check=False)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{(done.stdout + done.stderr).decode(errors='replace')}")
    return done.stdout.decode()  # which must be UTF-8 on every system


def main_job(program: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        run(program, "--version", folder=folder)
        run(program, "examples", "--to", ".", folder=folder)  # which opens one of every kind
        for name in ("1-roller", "10-shaper", "06-spur-gears", "03-planetary"):
            if not json.loads(run(program, "solve", f"{name}.kine", "--json", folder=folder))["results"]:
                sys.exit(f"{name} has no results.")
        for suffix, start in STARTS.items():
            run(program, "export", "1-roller.kine", "-o", f"cam.{suffix}", folder=folder)
            if not (made := (folder / f"cam.{suffix}").read_bytes()).startswith(start) or len(made) < 500:
                sys.exit(f"cam.{suffix} is not what it should be.")
        run(program, "import", "cam.dxf", "-o", "again.kine", "--radius", "10", folder=folder)


def installs() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        venv.create(folder / "venv", with_pip=True)
        python = interpreter(folder / "venv")
        pip = python, "-m", "pip", "--disable-pip-version-check"
        run(*pip, "wheel", "--no-deps", ROOT, folder=folder)
        for how, source in (("a wheel", next(folder.glob("*.whl"))), ("git", f"git+{ROOT.as_uri()}")):
            run(*pip, "install", "--no-compile", "--constraint", CONSTRAINTS, source, folder=folder)
            run(python, "-c", MANUAL, folder=folder)
            main_job(python.with_name("kinedraft"))
            run(*pip, "uninstall", "--yes", "kinedraft", folder=folder)
            print(f"Installed from {how}, it works.")


if __name__ == "__main__":
    if sys.argv[1:]:
        main_job(Path(sys.argv[1]).resolve())
        print("It works.")
    else:
        installs()
