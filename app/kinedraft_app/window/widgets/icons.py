"""Line icons on a 24-unit square, drawn in the theme's colors at whatever size is asked."""

from functools import lru_cache

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QIcon, QIconEngine, QImage, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from kinedraft_app.window.widgets import style

_PATHS = {
    "gallery": "M4 4h7v7H4zM13 4h7v7h-7zM4 13h7v7H4zM13 13h7v7h-7z",
    "new": "M6 3h8l5 5v13H6zM14 3v5h5M12.5 11.5v6M9.5 14.5h6",
    "open": "M3 19V5h6l2 2h8v3M3 19l3-9h16l-3 9z",
    "save": "M4 4h13l3 3v13H4zM8 4v5h7V4M7 20v-7h10v7",
    "undo": "M8 5L4 9l4 4M4 9h10a5 5 0 0 1 0 10h-4",
    "redo": "M16 5l4 4-4 4M20 9H10a5 5 0 0 0 0 10h4",
    "fit": "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
    "export": "M12 15V3M8 7l4-4 4 4M5 12v8h14v-8",
    "theme": "M19 14.5A8 8 0 0 1 9.5 5 8 8 0 1 0 19 14.5z",
    "search": "M4 10.5a6.5 6.5 0 1 0 13 0 6.5 6.5 0 1 0-13 0M15.5 15.5L21 21",
    "found": "M6 12a6 6 0 1 0 12 0 6 6 0 1 0-12 0M12 2v6M12 16v6M2 12h6M16 12h6",
    "first": "M7 6v12M17 6l-6 6 6 6",
    "back": "M15 6l-6 6 6 6",
    "next": "M9 6l6 6-6 6",
    "last": "M17 6v12M7 6l6 6-6 6",
    "play": "M8 5v14l11-7z",
    "pause": "M9 5v14M15 5v14",
    "more": "M12 5.5v1M12 11.5v1M12 17.5v1",
    "close": "M7 7l10 10M17 7L7 17",
    "unsaved": "M8 12a4 4 0 1 0 8 0 4 4 0 1 0-8 0M9.5 12a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0M11.5 12h1",
    "drag": "M6 3v16l4-4 3 6 2.5-1.2-3-6H18z",
    "pivot": "M10 7a2 2 0 1 0 4 0 2 2 0 1 0-4 0M11 9l-5 8M13 9l5 8M3 17h18M7 17l-2 3M12 17l-2 3M17 17l-2 3",
    "link": "M3 18a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0M16 6a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0M7.5 16l9-8",
    "slider": "M7 7h10v8H7zM2 17h20M6 17l-2 3M12 17l-2 3M18 17l-2 3M11.5 11h1",
    "point": "M3 19h18L13 8zM11 6a2 2 0 1 0 4 0 2 2 0 1 0-4 0",
    "wheel": "M4 11a8 8 0 1 0 16 0 8 8 0 1 0-16 0M2 20h20M12 11l4-4",
    "driver": "M19 12a7 7 0 1 1-2.5-5.4M17 2.5v4.5h-4.5M11.5 12h1",
    "flip": "M3 12l9-8 9 8M3 12l3 2.7M9 17.3l3 2.7 3-2.7M18 14.7l3-2.7",
    "add force": "M4 20L18 6M11 6h7v7",
    "add torque": "M5 14a7.5 7.5 0 1 1 13 2.5M22 14.5l-4.5 2.5-1.5-5M11.5 11.5h1",
    "add mass": "M4 12a8 8 0 1 0 16 0 8 8 0 1 0-16 0M4 12h16M12 4v16M14 9.5l3-2M7 16.5l3-2",
    "add spring": "M1 12h3l2-5 3 10 3-10 3 10 3-10 2 5h3",
    "add damper": "M2 12h5M17 7H7v10h10M13 9.5v5M13 12h9",
    "gravity": "M12 3v13M7 11l5 5 5-5M4 21h16",
    "motor torque": "M3 3v18h18M6 15q3-14 6-4t8-2",
    "flywheel": "M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M6 12a6 6 0 1 0 12 0 6 6 0 1 0-12 0M12 6v12M6 12h12",
    "counterweights": "M12 12l6-7M17 4a1.5 1.5 0 1 0 3 0 1.5 1.5 0 1 0-3 0M12 12L3 11a9 9 0 0 0 10 10z",
    "delete": "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13M10 11v5M14 11v5",
    "draft": "M12 2v3M10 7a2 2 0 1 0 4 0 2 2 0 1 0-4 0M11 9L6 21M13 9l5 12M6 15q6 3 12 0",
    "practice": "M4 20l1-4L16 5l3 3L8 19zM14 7l3 3M14 18l2.5 2.5L21 15",
    "present": "M3 4h18M5 4v11h14V4M12 15v3M8 21l4-3 4 3",
    "add step": "M12 5v14M5 12h14",
    "reword step": "M4 20l1-4L16 5l3 3L8 19zM14 7l3 3",
    "snaps": "M6 4v8a6 6 0 0 0 12 0V4h-4v8a2 2 0 0 1-4 0V4zM6 8h4M14 8h4",
    "draft point": "M10.5 12a1.5 1.5 0 1 0 3.0 0 1.5 1.5 0 1 0-3.0 0M12 4v3M12 17v3M4 12h3M17 12h3",
    "draft line": "M4 20L20 4",
    "draft circle": "M4 12a8 8 0 1 0 16 0 8 8 0 1 0-16 0M11.5 12h1",
    "draft arc": "M4 8a14 14 0 0 1 14 12M4.5 20h1",
    "draft parallel": "M3 16L15 4M9 20L21 8",
    "draft perpendicular": "M3 20h18M11 20V4M11 15h5v5",
    "draft tangent": "M6 14a6 6 0 1 0 12 0 6 6 0 1 0-12 0M2 8h20",
    "draft divide": "M3 12h18M3 8v8M9 9v6M15 9v6M21 8v8",
    "draft divide an arc": "M5 12a7 7 0 1 0 14 0 7 7 0 1 0-14 0M12 2v5M12 17v5M2 12h5M17 12h5",
    "draft carry": "M12 3L5 20M12 3l7 17M8 13h8",
    "draft curve": "M3 18C7 2 11 6 12 12s5 10 9-6",
    "draft note": "M5 7V4h14v3M12 4v16M9 20h6",
    "draft length": "M3 6v12M21 6v12M3 12h18M7 9l-4 3 4 3M17 9l4 3-4 3",
    "draft radius": "M4 4a16 16 0 0 1 16 16M4 20L15 9M10 9h5v5",
    "draft angle": "M16 4L3 20h18M14 20a11 11 0 0 0-4-8.5",
    "axis lock": "M5 3v16h16M5 13h6v6",
    "draft arc through three points": "M4 18C5 3 19 3 20 18M2.5 17h3v3h-3zM10.5 5.5h3v3h-3zM18.5 17h3v3h-3z",
    "draft rectangle": "M3 6h18v12H3z",
    "draft polygon": "M3 12l4.5-8h9l4.5 8-4.5 8h-9z",
    "draft slot": "M7 7h10a5 5 0 0 1 0 10H7A5 5 0 0 1 7 7z",
    "draft letter": "M10 16l5-13 5 13M12 12h6M3.5 19a1.5 1.5 0 1 0 3 0 1.5 1.5 0 1 0-3 0",
    "draft trim": "M12 3v18M3 12h9M16 9l5 6M21 9l-5 6",
    "draft extend": "M21 3v18M3 12h14M13 8l4 4-4 4",
    "draft fillet": "M4 21v-7A10 10 0 0 1 14 4h7",
    "draft chamfer": "M4 21v-9l8-8h9",
    "draft offset": "M3 21V3h18M10 21V10h11",
    "draft mirror": "M12 2v20M8 7v11H2zM16 7v11h6z",
    "draft move": "M12 3v18M3 12h18M9 6l3-3 3 3M9 18l3 3 3-3M6 9l-3 3 3 3M18 9l3 3-3 3",
    "draft copy": "M9 9h11v11H9zM5 15H4V4h11v1",
    "draft rotate": "M19 12a7 7 0 1 1-2.5-5.4M17 2.5v4.5h-4.5M11.5 12h1",
    "draft scale": "M3 13h8v8H3zM3 9V3h18v18h-6M13 11l5-5M14 6h4v4",
    "draft polar array": "M10 2h4v4h-4zM10 18h4v4h-4zM2 10h4v4H2zM18 10h4v4h-4zM11.5 12h1",
    "draft rectangular array": "M3 6h4v4H3zM10 6h4v4h-4zM17 6h4v4h-4zM3 14h4v4H3zM10 14h4v4h-4zM17 14h4v4h-4z",
    "draft measure": "M2 16L16 2l6 6L8 22zM7 11l2 2M11 7l2 2",
}
_UNDER_POINTER = {"unsaved": "close"}
DISABLED_OPACITY = 0.3


def icon(name: str) -> QIcon:
    """Return the named icon. It follows the theme, and is sharp at any size."""
    return QIcon(_Engine(name))


class _Engine(QIconEngine):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.name = name

    def clone(self) -> QIconEngine:
        return _Engine(self.name)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        size = rect.size() * painter.device().devicePixelRatioF()
        painter.drawPixmap(rect, self.pixmap(size, mode, state))

    def pixmap(self, size: QSize, mode: QIcon.Mode, _state: QIcon.State) -> QPixmap:
        opacity = DISABLED_OPACITY if mode == QIcon.Mode.Disabled else 1.0
        name = _UNDER_POINTER.get(self.name, self.name) if mode == QIcon.Mode.Active else self.name
        return QPixmap(_image(name, size.width(), style.theme().text, opacity))


@lru_cache(maxsize=256)  # Qt asks for an icon each time that it paints its button
def _image(name: str, side: int, color: str, opacity: float) -> QImage:
    svg = (
        f'<svg viewBox="0 0 24 24"><path d="{_PATHS[name]}" fill="none" stroke="{color}" stroke-width="1.8" '
        f'opacity="{opacity}" stroke-linecap="round" stroke-linejoin="round"/></svg>'
    )
    picture = QImage(side, side, QImage.Format.Format_ARGB32_Premultiplied)
    picture.fill(0)
    with QPainter(picture) as painter:
        QSvgRenderer(svg.encode()).render(painter)
    return picture
