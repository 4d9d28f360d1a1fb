"""The body and the place that a row of loads names."""

from typing import NamedTuple

from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.loads import Force, Sited
from kinedraft.linkages.design.members import Slide
from kinedraft.linkages.solver.chain import Body, Chain, Slider


class Site(NamedTuple):
    """A place in a body's own frame. A block's frame is at its pin, and along its guide."""

    body: Body
    place: complex = 0j


def site_of(chain: Chain, row: Sited) -> Site:
    """Return where a row acts. One that has only a link, as a torque does, is put at the link's first point."""
    if row.point is None:
        return Site(row.link or GROUND, complex(*(row.at or (0, 0))))
    if row.link:
        return Site(row.link, chain.shapes[row.link][row.point])
    return site_at(chain, row.point)


def site_at(chain: Chain, point: str) -> Site:
    """Return a point as the frame has it, or else the block there, or else the last link that holds it."""
    if point in chain.shapes[GROUND]:
        return Site(GROUND, chain.shapes[GROUND][point])
    slider = slider_at(chain, point)
    if slider:
        return site_of_slider(chain, slider)
    link = chain.holders[point][-1]
    return Site(link, chain.shapes[link][point])


def site_of_slider(chain: Chain, slider: Slider) -> Site:
    """Return a sliding point on what slides there, which is a block or a whole link."""
    return Site(slider.rider, chain.shapes[slider.rider][slider.point]) if slider.rider else Site(slider)


def slider_at(chain: Chain, point: str | None) -> Slider | None:
    """Return the slider at a point. Of several, it is the one on the frame."""
    sliders = [slider for slider in chain.sliders if slider.point == point]
    return min(sliders, key=lambda slider: slider.guide != GROUND, default=None)


def slider_under(chain: Chain, row: Sited) -> Slider | None:
    """Return the slider that carries a row: the one at its point, or one of a link that slides as a whole."""
    body = site_of(chain, row).body
    if isinstance(body, Slider):
        return body
    return next((slider for slider in chain.sliders if slider.rider == body), None) or slider_at(chain, row.point)


def stroke_member(model: LinkageModel, row: Force) -> Body:
    """Return whose strokes are a load's forward and backward ones: its slider's, its link's, or else the output's."""
    body = site_of(model.chain, row).body
    if row.is_torque:
        return body
    if slider := slider_under(model.chain, row):
        return slider
    if body in model.chain.pivoted_links or not model.output.is_scalar:
        return body
    return model.output.slider or model.output.name


def slides_of(chain: Chain, slider: Slider) -> list[Slide]:
    """Return the rows of the design that state a slider."""
    return [slide for slide in chain.design.slides if (slide.point, slide.along) == (slider.point, slider.along)]


def body_name(chain: Chain, body: Body) -> str:
    """Return a body's name in a result: a link's own, or such as "block", or "lever_block" where two share a pin."""
    if not isinstance(body, Slider):
        return body
    is_alone = sum(block.point == body.point for block in chain.blocks) == 1
    return "block" if is_alone and "block" not in chain.shapes else f"{body.guide}_block"


def body_words(chain: Chain, body: Body) -> str:
    """Return a body as a sentence has it, such as "the rod" or "the block at B"."""
    if isinstance(body, Slider):
        return f"the block at {body.point}"
    return "the frame" if body == GROUND else f"the {chain.called(body)}"
