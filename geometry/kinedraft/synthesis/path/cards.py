"""The four-bars that the search has found, each as a small picture with its figures. A click chooses one."""

import math
from functools import partial

import numpy as np

from kinedraft.drawing.framing import HEADING
from kinedraft.drawing.handles import Handle
from kinedraft.drawing.layout.panels import Block
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box, bounds
from kinedraft.field_paths import Changes
from kinedraft.synthesis.path.fields import MOST_CANDIDATES
from kinedraft.synthesis.path.fitting.search import Fit
from kinedraft.synthesis.path.model import PathModel
from kinedraft.units.showing import format_amount, format_number

CARDS = "candidates"
TITLE = "Four-bars found"

# These are millimeters of paper.
PICTURE = 28 + 18j
WORDS = 39 + 16j
GAP = 0.8  # round each card, and again inside it
PICTURE_MARGIN = 1.2
LINE = 4.5
PIVOT_RADIUS = 0.7
POINT_RADIUS = 0.3

MOST_DOTS = 24
FINEST_MISS = 1e-5  # of the path's size. A smaller miss is written as none
_WIDE_CARD = complex(PICTURE.real + WORDS.real, PICTURE.imag)
_TALL_CARD = complex(WORDS.real, PICTURE.imag + WORDS.imag)
_GRIDS = ((_WIDE_CARD, 1), (_WIDE_CARD, 2), (_TALL_CARD, MOST_CANDIDATES))  # a card's size, and how many are abreast


def cards_panel() -> Block:
    """Return the panel. It has room for the most that a search finds, so that a drag never changes it."""
    return Block(CARDS, TITLE, [_size_of_grid(card, abreast) for card, abreast in _GRIDS])


def miss_in_figures(model: PathModel, miss: float) -> str:
    """Return a miss to two figures, without its unit."""
    return format_number(miss, 2) if miss >= FINEST_MISS * model.size else "0"


def draw_cards(pen: Pen, model: PathModel) -> list[Handle]:
    """Draw a card for each four-bar, and return the handles that choose those that are not chosen."""
    pen.title(TITLE, "not to scale")
    handles = []
    for number, (fit, box) in enumerate(zip(model.fits, _boxes(pen.view.box), strict=False), 1):
        is_chosen = number == model.design.candidate
        pen.curve(box.corners, Role.OUTLINE if is_chosen else Role.CONSTRUCTION, closed=True)
        if box.width > _TALL_CARD.real:
            picture, words = box.columns(PICTURE.real, WORDS.real)
        else:
            picture, words = box.rows(PICTURE.imag, WORDS.imag)
        _draw_picture(pen, model, fit, picture.grown(-PICTURE_MARGIN))
        _write_figures(pen, model, fit, number, words)
        if not is_chosen:
            corner = complex(box.left + 2 * GAP, box.top - 2 * GAP)
            choose = partial(_choose, number)
            handles.append(Handle(f"Four-bar {number}", CARDS, corner, choose, area=tuple(box.corners)))
    return handles


def _choose(number: int, _pointer: complex, _pixel: float) -> Changes:
    return {("candidate",): number}


def _size_of_grid(card: complex, abreast: int) -> complex:
    return complex(abreast * card.real, HEADING + math.ceil(MOST_CANDIDATES / abreast) * card.imag)


def _boxes(room: Box) -> list[Box]:
    """Return the place of each card, in the grid that best fits the room."""

    def fit_of(grid: tuple[complex, int]) -> float:
        size = _size_of_grid(*grid)
        return min(room.width / size.real, room.height / size.imag)

    card, abreast = max(_GRIDS, key=fit_of)
    boxes = []
    for number in range(MOST_CANDIDATES):
        row, column = divmod(number, abreast)
        left = room.left + column * card.real
        top = room.top - HEADING - row * card.imag
        boxes.append(Box(left, top - card.imag, left + card.real, top).grown(-GAP))
    return boxes


def _draw_picture(pen: Pen, model: PathModel, fit: Fit, box: Box) -> None:
    points = np.array(model.points[:: math.ceil(len(model.points) / MOST_DOTS)])
    joints = np.array(fit.pose.joints)
    curve = fit.curve
    extent = bounds(np.concatenate((points, joints, curve)))
    scale = 1 / max(extent.width / box.width, extent.height / box.height)
    points, joints, curve = (box.center + scale * (places - extent.center) for places in (points, joints, curve))
    o, q, a, b, e = joints.tolist()
    pen.shape([a, b, e], Role.BODY)
    pen.curve([o, a, e, b, a, b, q], Role.EDGE)
    pen.curve(curve, Role.PATH, closed=True)
    for pivot in (o, q):
        pen.circle(pivot, PIVOT_RADIUS, Role.EDGE)
    for point in points.tolist():
        pen.circle(point, POINT_RADIUS, Role.POINT, filled=True)


def _write_figures(pen: Pen, model: PathModel, fit: Fit, number: int, box: Box) -> None:
    lines = (
        f"{number}: miss {miss_in_figures(model, max(fit.misses))} {model.units}",
        f"Transmission {math.floor(round(fit.least_transmission, 2))}°",
        f"Longest {format_amount(fit.longest_link, model.units, 3)}",
    )
    for row, words in enumerate(lines):
        at = complex(box.left + GAP, box.center.imag + (1 - row) * LINE)
        pen.cell(words, at, align=-1, bold=row == 0)
