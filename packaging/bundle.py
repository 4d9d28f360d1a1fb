"""Build a desktop bundle that needs no Python, in dist/. Run it on the system that the bundle is for.

pip install --constraint packaging/constraints.txt ".[bundle]"
python packaging/bundle.py
"""

import argparse
import ast
import importlib.metadata
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from kinedraft_app.qt import prepare_painting
from kinedraft_resources import EXAMPLES, ICON, MANUAL
from notices import python_license, write_notices

HERE = Path(__file__).resolve().parent


def draw_icon(file: Path) -> None:
    """PyInstaller turns it into each system's own format."""
    prepare_painting()
    picture = QImage(512, 512, QImage.Format.Format_ARGB32_Premultiplied)
    picture.fill(0)
    with QPainter(picture) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    picture.save(str(file))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--to", type=Path, default=HERE.parent / "dist", help="the folder to build in")
    parser.add_argument(
        "--license-texts",
        type=Path,
        default=Path("/usr/share/common-licenses"),
        help="a folder with the files LGPL-3 and GPL-3, which Qt's wheels do not carry",
    )
    options = parser.parse_args()
    if not all((options.license_texts / name).is_file() for name in ("LGPL-3", "GPL-3")):
        parser.error(f"{options.license_texts} lacks LGPL-3 or GPL-3. Get both from gnu.org, and name their folder.")
    python_license()  # before the long part
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        draw_icon(work / "kinedraft.png")
        given = {"ICON": work / "kinedraft.png", "SVG": ICON, "EXAMPLES": EXAMPLES, "MANUAL": MANUAL}
        command = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level", "WARN", "--workpath", scratch]
        subprocess.run(
            [*command, "--distpath", str(options.to), str(HERE / "kinedraft.spec")],
            check=True,
            env=os.environ | {f"KINEDRAFT_{name}": str(path) for name, path in given.items()},
        )
        (held,) = ast.literal_eval((work / "kinedraft" / "COLLECT-00.toc").read_text(encoding="utf-8"))
    folder = options.to / "kinedraft"
    write_notices(
        folder / "licenses", [Path(source) for _, source, sort in held if sort == "BINARY"], options.license_texts
    )
    if sys.platform == "darwin":
        shutil.copytree(folder / "licenses", options.to / "licenses", dirs_exist_ok=True)
    print(f"Kinedraft {importlib.metadata.version('kinedraft')} is in {folder}")


if __name__ == "__main__":
    main()
