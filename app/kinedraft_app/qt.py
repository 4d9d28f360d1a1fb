"""Starting Qt, or saying what must be installed first."""

import builtins
import ctypes
import os
import sys

_DEBIAN = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_DEBIAN_X11 = {
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
}
_ELSEWHERE = "On Fedora: sudo dnf install qt6-qtbase-gui xcb-util-cursor"


class SetupError(RuntimeError):
    """The machine lacks something that Qt needs."""


def _require(libraries: dict[str, str]) -> None:
    missing = {}
    for library, package in libraries.items():
        try:
            ctypes.CDLL(library)
        except OSError:
            missing[library] = package
    if missing:
        raise SetupError(
            f"Qt needs these system libraries: {', '.join(missing)}.\n"
            f"On Debian or Ubuntu: sudo apt install {' '.join(missing.values())}\n{_ELSEWHERE}"
        )


def _import_qt() -> None:
    try:
        import PySide6.QtWidgets  # noqa: F401
    except ImportError as error:
        if sys.platform == "linux":
            _require(_DEBIAN)
        raise SetupError(f"Qt cannot be loaded ({error}). Reinstall it: pip install PySide6-Essentials") from None
    # PySide reads the source of every module that is imported after it, for a `__feature__` that we never ask for.
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)


def _x_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    failed = xcb.xcb_connection_has_error(connection)
    xcb.xcb_disconnect(connection)
    return not failed


def prepare_window() -> None:
    """Qt aborts the process where it finds no display, so that is tried first."""
    _import_qt()
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    if sys.platform != "linux" or platform not in ("", "xcb") or (os.environ.get("WAYLAND_DISPLAY") and not platform):
        return
    if os.environ.get("DISPLAY"):
        _require(_DEBIAN_X11)
        if _x_answers():
            return
    raise SetupError(
        "There is no display to open the window on. Run this in a desktop session, over ssh -X, or under xvfb-run "
        "(sudo apt install xvfb). The commands solve, export, worksheets and examples need no display."
    )


def prepare_painting() -> None:
    """Enough of Qt to paint into a file, with or without a display."""
    _import_qt()
    from PySide6.QtGui import QFontDatabase, QGuiApplication

    if not QGuiApplication.instance():
        # Elsewhere the off-screen platform has no fonts, and the usual one needs no display.
        QGuiApplication(["kinedraft", *(["-platform", "offscreen"] if sys.platform == "linux" else [])])
    if not QFontDatabase.families():
        how = ": sudo apt install fonts-liberation" if sys.platform == "linux" else ", and leave QT_QPA_PLATFORM unset."
        raise SetupError(f"There is no font to letter the drawing with. Install one{how}")
