"""The sketcher's tools, and what each makes of its clicks."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.sketcher.editing import SketchEdit
from kinedraft.linkages.sketcher.flipping import flip
from kinedraft.linkages.sketcher.picking import Pick
from kinedraft.linkages.solver.figure import Figure


class Tool(NamedTuple):
    """One button of the sketcher."""

    name: str
    key: str
    prompts: tuple[str, ...]  # one for each click
    act: Callable[[SketchEdit, Sequence[Pick]], Changes | None]  # it alters the edit, or gives changes of its own
    on_link: bool = False  # its first click must be on a link

    def changes(self, figure: Figure, picks: Sequence[Pick]) -> Changes | None:
        """Return what the clicks change, or None while it wants another. Raise `DesignError` if they will not do."""
        if self.on_link and not picks[0].moving_link:
            raise DesignError("Click a link first, between its joints.")
        if len(picks) < len(self.prompts):
            return None
        edit = SketchEdit(figure.chain.design, figure)
        return self.act(edit, picks) or edit.changes()


def _joint_at(edit: SketchEdit, pick: Pick) -> str:
    """Return the point picked, or a new one there: on the link, or in a block on the fixed guide."""
    if pick.point:
        return pick.point
    point = edit.add_joint(pick.at, pick.moving_link)
    if pick.link == GROUND and pick.along:
        edit.add_slide(point, pick.along)
    return point


def _place_pivot(edit: SketchEdit, picks: Sequence[Pick]) -> None:
    pick = picks[0]
    if pick.point or pick.moving_link:
        edit.toggle_fixed(_joint_at(edit, pick))
    else:
        edit.add_pivot(pick.at)


def _draw_link(edit: SketchEdit, picks: Sequence[Pick]) -> None:
    start, end = picks
    edit.add_link(_joint_at(edit, start), _joint_at(edit, end), length=end.length)


def _place_slider(edit: SketchEdit, picks: Sequence[Pick]) -> None:
    joint, guide = picks
    point = _joint_at(edit, joint)
    holders = [name for name, link in edit.links.items() if point in link["points"]]
    if guide.along and guide.link not in holders:
        edit.add_slide(point, guide.along)
    elif point in edit.ground:
        raise DesignError(f"{point} is fixed, so only a link can slide through it. Click that link.")
    elif guide.at == joint.at:
        raise DesignError("Click a second place, to give the guide its direction.")
    else:
        edit.add_slide(point, edit.add_guide(joint.at, guide.at - joint.at))


def _place_further_point(edit: SketchEdit, picks: Sequence[Pick]) -> None:
    carrier, place = picks
    if place.point:
        edit.attach(place.point, carrier.link or "")
    else:
        edit.add_joint(place.at, carrier.link)


def _place_wheel(edit: SketchEdit, picks: Sequence[Pick]) -> None:
    center, contact = picks
    edit.add_wheel(_joint_at(edit, center), contact.at)


def _choose_driver(edit: SketchEdit, picks: Sequence[Pick]) -> None:
    pick = picks[0]
    point = pick.point or pick.block
    if point in edit.sliding_points:
        edit.set_driver(point=point)
    elif pick.moving_link:
        edit.set_driver(link=pick.moving_link)
    else:
        raise DesignError("Click a link between its joints, or a block.")


def _flip_joint(edit: SketchEdit, picks: Sequence[Pick]) -> Changes:
    if not picks[0].point:
        raise DesignError("Click the joint that is to go to its other place.")
    return flip(LinkageModel(edit.chain.design), picks[0].point).changes


def _delete(edit: SketchEdit, picks: Sequence[Pick]) -> None:
    """Delete a slide before its point. A click on a fixed guide deletes a slide that is on it."""
    pick = picks[0]
    point = pick.point or pick.block
    on_guide = [slide["point"] for slide in edit.slides if tuple(slide["along"]) == pick.along]
    if pick.link == GROUND and on_guide:
        edit.remove_slide(point or on_guide[-1])
    elif pick.link != GROUND and point and point in edit.sliding_points:
        edit.remove_slide(point)
    elif pick.point:
        edit.remove_point(pick.point)
    elif pick.moving_link:
        edit.remove_link(pick.moving_link)
    else:
        raise DesignError("There is nothing here to delete.")


TOOLS = (
    Tool(
        "Pivot", "G", ("Click where a fixed pivot goes, or type x, y. Click a joint to fix or free it.",), _place_pivot
    ),
    Tool(
        "Link",
        "L",
        ("Click where the link starts.", "Click where it ends, or type its length, length < angle, or x, y."),
        _draw_link,
    ),
    Tool(
        "Slider",
        "S",
        ("Click the joint that is to slide.", "Click the link that it slides on, or the way that a fixed guide runs."),
        _place_slider,
    ),
    Tool(
        "Point",
        "T",
        (
            "Click the link that is to carry a further point.",
            "Click where the point is, or type length < angle from the link's base.",
        ),
        _place_further_point,
        on_link=True,
    ),
    Tool(
        "Wheel",
        "W",
        ("Click the wheel's center.", "Click where it touches its track, or type its radius."),
        _place_wheel,
    ),
    Tool("Driver", "D", ("Click the link or the block that drives.",), _choose_driver),
    Tool("Flip", "X", ("Click a joint to put it in its other place.",), _flip_joint),
    Tool("Delete", "Del", ("Click a joint, a link, a block or a load to delete it.",), _delete),
)
