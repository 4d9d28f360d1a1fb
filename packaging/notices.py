"""The license notices of all that a bundle carries."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib.metadata import Distribution, PackageNotFoundError, distribution
from pathlib import Path

QT = """Qt and PySide6 are used under the GNU LGPL, version 3; see common/LGPL-3 and common/GPL-3. They are
unchanged, and are separate libraries in this bundle, so you may replace them with your own builds. Their source, with
the notices of the code that Qt itself includes, is at https://code.qt.io.
"""


def needed(name: str, found: dict[str, Distribution]) -> dict[str, Distribution]:
    """It, and all that it needs on this system."""
    try:
        own = distribution(name)
    except PackageNotFoundError:  # a requirement for another system
        return found
    if found.setdefault(own.name, own) is own:
        for requirement in own.requires or ():
            if "extra" not in requirement.partition(";")[2]:
                needed(re.split(r"[^\w.-]", requirement)[0], found)
    return found


def _debian_package(library: Path) -> str | None:
    if shutil.which("dpkg-query"):
        for path in (library, library.resolve(), Path(str(library.resolve()).removeprefix("/usr"))):
            answer = subprocess.run(["dpkg-query", "--search", path], capture_output=True, text=True, check=False)
            if not answer.returncode:
                return answer.stdout.splitlines()[-1].partition(":")[0]
    return None


def python_license() -> Path:
    for home in (sysconfig.get_path("stdlib"), sys.base_prefix):
        for name in ("LICENSE.txt", "LICENSE_PYTHON.txt"):  # the second is conda's, on Windows
            if (text := Path(home, name)).exists():
                return text
    sys.exit(f"The Python in {sys.base_prefix} has no LICENSE.txt, and a bundle must carry it. Build with another.")


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)


def write_notices(folder: Path, libraries: Iterable[Path], texts: Path) -> None:
    shutil.copytree(texts, folder / "common")
    _copy(python_license(), folder / "Python/LICENSE.txt")
    lines = [f"Python {sys.version.split()[0]}"]
    packages = needed("kinedraft", {}) | {"PyInstaller": distribution("pyinstaller")}
    for name, package in sorted(packages.items()):
        if name != "kinedraft":
            lines.append(f"{name} {package.version}")
            for file in package.files or ():
                if file.parts[0].endswith(".dist-info") and re.search("(?i)licen[cs]e|copying|notice", str(file)):
                    _copy(Path(file.locate()), folder.joinpath(name, *file.parts[1:]))
    prefixes = [
        Path(sys.prefix),
        Path(sys.base_prefix, "DLLs"),
        *(Path(str(package.locate_file(""))) for package in packages.values()),
    ]
    for library in sorted(set(libraries)):
        if any(map(library.is_relative_to, prefixes)) or library.name.startswith(("libpython", "python3")):
            continue
        if owner := _debian_package(library):
            _copy(Path("/usr/share/doc", owner, "copyright"), folder / "system" / f"{owner}.txt")
            lines.append(f"{library.name}, from the system's package {owner}")
        else:
            print(f"No notice was found for {library}. Add it before you pass the bundle on.", file=sys.stderr)
    heading = "Kinedraft's bundle carries the following. Each one's notice is in this folder.\n\n"
    (folder / "README.txt").write_text(heading + "\n".join(lines) + "\n\n" + QT, encoding="utf-8")
