# PyInstaller's recipe. bundle.py runs it, and says where the resources are.
import os
import sys

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

given = {name: os.environ[f"KINEDRAFT_{name}"] for name in ("ICON", "SVG", "EXAMPLES", "MANUAL")}
found = Analysis(
    [os.path.join(SPECPATH, "..", "app", "kinedraft_app", "__main__.py")],
    # The kinds are imported by name, on first use.
    hiddenimports=[*collect_submodules("kinedraft"), *collect_submodules("kinedraft_app")],
    datas=[
        (given["EXAMPLES"], "kinedraft_resources/examples"),
        (given["MANUAL"], "kinedraft_resources/manual"),
        (given["SVG"], "kinedraft_resources"),
        *collect_data_files("kinedraft_app", includes=["handouts/*.html"]),
        *copy_metadata("kinedraft"),
    ],
    # What the dependencies use if they find it, and Kinedraft never does. OpenCascade is too large to carry.
    excludes="OCP tkinter matplotlib pandas numba setuptools pytest hypothesis mypy lxml readline PySide6.QtNetwork".split(),
)
# An install's record of where it came from names the builder's own folder.
found.datas = [entry for entry in found.datas if not entry[0].endswith(("direct_url.json", "RECORD"))]
program = EXE(
    PYZ(found.pure),
    found.scripts,
    exclude_binaries=True,
    name="kinedraft",
    icon=None if sys.platform == "linux" else given["ICON"],
    console=sys.platform != "darwin",
    hide_console="hide-early" if sys.platform == "win32" else None,
)
folder = COLLECT(program, found.binaries, found.datas, name="kinedraft")
if sys.platform == "darwin":
    design = {"CFBundleTypeName": "Kinedraft design", "CFBundleTypeExtensions": ["kine", "kinelecture"], "CFBundleTypeRole": "Editor"}
    BUNDLE(folder, name="Kinedraft.app", icon=given["ICON"], info_plist={"CFBundleDocumentTypes": [design]})
