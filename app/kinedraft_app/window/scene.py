"""A sheet at one step, split into what stands still and is kept as a picture, and what moves."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QColor, QImage, QPainter

from kinedraft.drawing.lettering import uncovered
from kinedraft.drawing.marks import Mark, Role
from kinedraft.drawing.sheet import Pose, Sheet
from kinedraft_app.painting.batches import Batch, gather
from kinedraft_app.painting.painter import Placement, paint
from kinedraft_app.painting.themes import Theme

ON_TOP = (Role.POINT, Role.FORCE, Role.FAULT)  # in the main view, where a moving part would hide them


class Scene:
    def __init__(self, sheet: Sheet, step: int) -> None:
        self.sheet, self.step = sheet, step
        finished = step == len(sheet.steps) - 1
        self.box = sheet.box if finished else sheet.used_by(step)
        fresh_from = 0 if finished else step
        earlier = [mark for each in sheet.steps[:fresh_from] for mark in each.marks]
        fresh = [*sheet.frame, *(mark for each in sheet.steps[fresh_from : step + 1] for mark in each.marks)]
        batches, main = gather(sheet.views, fresh, earlier), sheet.main.box
        self._points = [b for b in batches if b.role in ON_TOP and sheet.views[b.view].box == main]
        self._batches = [b for b in batches if b.role not in ON_TOP or sheet.views[b.view].box != main]
        self._backdrop: tuple[object, QImage] | None = None
        self._painted: object = None

    def paint(self, painter: QPainter, size: QSize, pose: Pose, at: Placement, theme: Theme) -> None:
        views = {**self.sheet.views, **pose.views}
        still = [batch for batch in self._batches if batch.view not in pose.views]
        key = size, at, theme, tuple(pose.views), painter.device().devicePixelRatioF()
        if self._backdrop and self._backdrop[0] == key:
            painter.drawImage(0, 0, self._backdrop[1])
        elif self._painted == key:
            # Only a second frame of the same picture shows that it is worth keeping.
            image = QImage(size * key[-1], QImage.Format.Format_RGB32)
            image.setDevicePixelRatio(key[-1])
            with QPainter(image) as keeper:
                self._paint_still(keeper, size, still, at, theme)
            self._backdrop = key, image
            painter.drawImage(0, 0, image)
        else:
            self._paint_still(painter, size, still, at, theme)
        self._painted = key

        moving, points = [batch for batch in self._batches if batch.view in pose.views], self._points
        if pose.views:
            turned = [text for batch in (*points, *moving) if batch.view in pose.views for text in batch.texts]
            near = [
                b for b in (*points, *still) if b.view not in pose.views and views[b.view].box == self.sheet.main.box
            ]
            clear = uncovered(turned, [text for batch in near for text in batch.texts], views)
            covered = set(map(id, turned)) - set(map(id, clear))
            moving, points = ([batch.without(covered) for batch in group] for group in (moving, points))
        shown: list[Mark] = [mark for step, mark in pose.marks if step <= self.step]
        paint(painter, [*moving, *gather(views, shown), *points], views, at, theme)

    def forget_picture(self) -> None:
        self._backdrop = None

    def _paint_still(self, painter: QPainter, size: QSize, still: list[Batch], at: Placement, theme: Theme) -> None:
        painter.fillRect(0, 0, size.width(), size.height(), QColor(theme.paper))
        paint(painter, still, self.sheet.views, at, theme)
