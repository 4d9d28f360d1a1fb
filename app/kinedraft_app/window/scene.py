"""A sheet at one step, painted so that what did not change since the last frame is only copied."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QSize
from PySide6.QtGui import QColor, QImage, QPainter

from kinedraft.drawing.lettering import uncovered
from kinedraft.drawing.marks import Mark, Polyline, Role
from kinedraft.drawing.sheet import Pose, Sheet, View
from kinedraft_app.painting.batches import Batch, Emphasis, gather, in_order
from kinedraft_app.painting.painter import Finish, Placement, paint
from kinedraft_app.painting.themes import Theme

ON_TOP = (Role.POINT, Role.FORCE, Role.FAULT)  # in the main view, where a moving part would hide them


class _Layer(NamedTuple):
    """What one view holds."""

    view: View
    finished: bool
    earlier: list[Mark]
    fresh: list[Mark]
    under: list[Batch]
    over: list[Batch]


def _same_curve(one: Polyline, other: Polyline) -> bool:
    return one.role is other.role and one.hole is other.hole and np.array_equal(one.points, other.points)


def _same(these: list[Mark], those: list[Mark]) -> bool:
    return len(these) == len(those) and all(
        type(a) is type(b) and (_same_curve(a, b) if type(a) is Polyline and type(b) is Polyline else a == b)
        for a, b in zip(these, those, strict=True)
    )


class Scene:
    def __init__(self) -> None:
        self._shown: tuple[Sheet, int] | None = None
        self._layers: dict[str, _Layer] = {}
        self._changed: set[str] = set()
        self._backdrop: QImage | None = None
        self._kept: tuple[object, list[_Layer]] = None, []  # how the backdrop was painted, and with what

    def show(self, sheet: Sheet, step: int) -> None:
        if self._shown == (sheet, step):
            return
        self._shown = sheet, step
        finished = step == len(sheet.steps) - 1
        marks: defaultdict[str, tuple[list[Mark], list[Mark]]] = defaultdict(lambda: ([], []))
        for number, each in enumerate(sheet.steps[: step + 1]):
            for mark in each.marks:
                if number == step or mark.role is not Role.ASIDE:
                    marks[mark.view][number == step].append(mark)
        before, self._layers = self._layers, {}
        for name, (earlier, fresh) in marks.items():
            view, layer = sheet.views[name], before.get(name)
            if not (
                layer and layer[:2] == (view, finished) and _same(layer.fresh, fresh) and _same(layer.earlier, earlier)
            ):
                batches = gather(sheet.views, earlier, Emphasis.PLAIN if finished else Emphasis.RECEDED)
                batches += gather(sheet.views, fresh, Emphasis.FRESH if len(sheet.steps) > 1 else Emphasis.PLAIN)
                top = ON_TOP if view.box == sheet.main.box else ()
                under, over = [b for b in batches if b.role not in top], [b for b in batches if b.role in top]
                layer = _Layer(view, finished, earlier, fresh, under, over)
                self._changed.add(name)
            self._layers[name] = layer

    def paint(self, painter: QPainter, size: QSize, pose: Pose, at: Placement, theme: Theme, finish: Finish) -> None:
        assert self._shown
        sheet, step = self._shown
        views = {**sheet.views, **pose.views}
        if finish is Finish.FINE:
            self._changed.clear()  # in a drag, a view that has changed once is likely to again
        live = self._changed | pose.views.keys()
        self._paint_still(painter, size, [layer for name, layer in self._layers.items() if name not in live], at, theme)

        under = in_order(batch for name, layer in self._layers.items() if name in live for batch in layer.under)
        over = [batch for layer in self._layers.values() for batch in layer.over]
        if pose.views:
            covered = self._covered(pose, views)
            under, over = ([batch.without(covered) for batch in group] for group in (under, over))
        moving = gather(views, (mark for first, mark in pose.marks if first <= step))
        paint(painter, [*under, *moving, *over], views, at, theme, finish)

    def forget_picture(self) -> None:
        self._backdrop, self._kept = None, (None, [])

    def _covered(self, pose: Pose, views: dict[str, View]) -> set[int]:
        """The texts of turned views that now lie on another."""
        places = [view.box for view in pose.views.values()]
        near = [layer for layer in self._layers.values() if layer.view.box in places]
        texts = [text for layer in near for batch in (*layer.over, *layer.under) for text in batch.texts]
        turned = [text for text in texts if text.view in pose.views]
        clear = uncovered(turned, (text for text in texts if text.view not in pose.views), views)
        return set(map(id, turned)) - set(map(id, clear))

    def _paint_still(self, painter: QPainter, size: QSize, layers: list[_Layer], at: Placement, theme: Theme) -> None:
        ratio = painter.device().devicePixelRatioF()
        if self._backdrop is None or self._backdrop.size() != size * ratio:
            self._backdrop = QImage(size * ratio, QImage.Format.Format_RGB32)
        how, kept = self._kept
        if how != (size, ratio, at, theme) or list(map(id, kept)) != list(map(id, layers)):
            self._kept = (size, ratio, at, theme), layers
            self._backdrop.setDevicePixelRatio(ratio)
            self._backdrop.fill(QColor(theme.paper))
            with QPainter(self._backdrop) as keeper:
                batches = in_order(batch for layer in layers for batch in layer.under)
                paint(keeper, batches, {layer.view.name: layer.view for layer in layers}, at, theme)
        painter.drawImage(0, 0, self._backdrop)
