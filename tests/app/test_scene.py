"""What the canvas keeps from one frame to the next never shows."""

import numpy as np
import pytest
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage, QPainter

import kinedraft
from kinedraft.drawing.paper import SCREEN
from kinedraft.kinds import sheet_of
from kinedraft_app.painting.painter import Finish, Placement
from kinedraft_app.painting.themes import LIGHT
from kinedraft_app.window.scene import Scene
from kinedraft_resources import examples

SIZE = QSize(900, 640)


def picture(scene, sheet, step, finish):
    image = QImage(SIZE, QImage.Format.Format_RGB32)
    scene.show(sheet, step % len(sheet.steps))
    with QPainter(image) as painter:
        scene.paint(painter, SIZE, sheet.motion.pose(0.0, 0), Placement.fitting(sheet.box, 900, 640), LIGHT, finish)
    return np.frombuffer(image.constBits(), np.uint8).astype(int)


@pytest.mark.parametrize("step", [3, -1])
@pytest.mark.parametrize("name", ["1-roller", "10-shaper", "06-spur-gears", "04-porter", "12-open-belt"])
def test_each_frame_of_a_drag_is_what_a_new_canvas_would_show(qapp, name, step):
    design = kinedraft.load(next(path for path in examples() if path.stem == name))
    first, scene = sheet_of(design, SCREEN), Scene()
    picture(scene, first, step, Finish.FINE)
    handle = first.motion.pose(0.0, 0).handles[0][1]
    mm = 1 / first.views[handle.view].scale
    for by in (2 - 2j, -3 + 3j):
        sheet = sheet_of(design.changed(handle.drag(handle.at + by * mm, 0.1 * mm)), SCREEN, first)
        # Marks may lie in another order, and wide curves are painted roughly, so a few pixels differ.
        fresh = picture(Scene(), sheet, step, Finish.QUICK)
        kept, stale = picture(scene, sheet, step, Finish.QUICK), picture(Scene(), first, step, Finish.QUICK)
        assert (abs(kept - fresh) > 110).sum() < 0.05 * (abs(stale - fresh) > 110).sum()
    assert (picture(scene, sheet, step, Finish.FINE) == picture(Scene(), sheet, step, Finish.FINE)).all()
