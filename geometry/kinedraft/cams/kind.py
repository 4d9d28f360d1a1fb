"""The plate cam, as the window and the command line know it."""

from functools import partial

from kinedraft.cams import results
from kinedraft.cams.drawing import draw
from kinedraft.cams.plate import PlateCam
from kinedraft.cams.sizing import size_it
from kinedraft.document.kind import Aid, Kind

PLATE_CAM = Kind(
    PlateCam,
    title="Plate cam",
    topic="Cams",
    starter={
        "base_radius": 40,
        "follower": {"tip": "roller", "radius": 10},
        "segments": [
            {"action": "rise", "law": "cycloidal", "lift": 25, "angle": 120},
            {"action": "dwell", "angle": 60},
            {"action": "return", "law": "cycloidal", "lift": 25, "angle": 120},
            {"action": "dwell"},
        ],
    },
    solve=results.solve,
    sweep=results.sweep,
    draw=draw,
    parts=lambda design: {"cam": partial(results.cam_part, design)},
    aids={("base_radius",): Aid("Size it for me", "The smallest base circle that passes the checks of size.", size_it)},
)
