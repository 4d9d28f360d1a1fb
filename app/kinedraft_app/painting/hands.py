"""The compass and the pencil that are seen to draw a step."""

import math

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPen

from kinedraft.classroom.revealing import Hand
from kinedraft.drawing.marks import Role
from kinedraft.plane.points import heading, unit
from kinedraft_app.painting.batches import qpoint
from kinedraft_app.painting.painter import Placement, ink
from kinedraft_app.painting.themes import Theme

LEAD = 0.11  # of the device's height: the length of a pencil


def paint_hand(painter: QPainter, hand: Hand, at: Placement, theme: Theme) -> None:
    tip, size = at.to_device(hand.pen), LEAD * painter.device().height()
    way = heading(-1.0)
    if hand.needle is not None:
        needle = at.to_device(hand.needle)
        # The legs stand up off the paper, and are seen a little from the front.
        leg = max(0.62 * abs(tip - needle), 1.6 * size)
        hinge = (tip + needle) / 2 + (0.25 - 0.75j) * math.sqrt(leg**2 - abs(tip - needle) ** 2 / 4)
        way = unit(hinge - tip)
        painter.setPen(QPen(QColor(theme.muted), size / 14, c=Qt.PenCapStyle.RoundCap))
        for foot in (needle + 0.2 * size * unit(hinge - needle), tip + 0.5 * size * way, hinge - 0.35j * size):
            painter.drawLine(qpoint(hinge), qpoint(foot))
        painter.setPen(QPen(QColor(theme.text), size / 45))
        painter.drawLine(qpoint(needle), qpoint(needle + 0.2 * size * unit(hinge - needle)))
        painter.setBrush(QColor(theme.panel))
        painter.drawEllipse(qpoint(hinge), size / 10, size / 10)
        size *= 0.65
    painter.setPen(QPen(QColor(theme.text), 1))
    outline = (0, 0.2 + 0.06j, 1 + 0.06j, 1 - 0.06j, 0.2 - 0.06j)
    for corners, color in (
        (outline, ink(theme, Role.CAUTION)),
        ((0, 0.09 + 0.027j, 0.09 - 0.027j), QColor(theme.text)),
    ):
        painter.setBrush(color)
        painter.drawPolygon([qpoint(tip + size * way * corner) for corner in corners])
