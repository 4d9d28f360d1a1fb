"""Making a synthesis of another design: a path of a drawn curve, and the cognates of a four-bar."""

import cmath
import math
from collections.abc import Collection
from typing import Any

from kinedraft.converting.carried_marks import located_on_sheet
from kinedraft.document.design import Design
from kinedraft.drafting.cuts.joining import join
from kinedraft.drafting.cuts.pieces import CUT_SHAPES, ROUGH, joining_reach, piece_of
from kinedraft.errors import DesignError, listed
from kinedraft.kinds import model_of
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.linkage import GROUND, Linkage
from kinedraft.linkages.solver.chain import Chain
from kinedraft.plane.figures import Line
from kinedraft.synthesis.cognates.model import COGNATES, CognatesModel
from kinedraft.synthesis.design import Synthesis
from kinedraft.synthesis.model import SynthesisModel
from kinedraft.synthesis.path.sampling import Sampled, along_arcs
from kinedraft.units.dimensions import Units

DECIMALS = 9  # that are kept of a length or an angle that is read off a linkage
NO_FOUR_BAR = "Only a four-bar has these cognates: three moving links, joined by pins to one another and the frame."


def drawn_path(design: Design, chosen: Collection[int] = ()) -> Sampled:
    """Return points along the one curve that the `chosen` marks make, or else all of the marks in the main view."""
    located = located_on_sheet(design)
    frame = located.frame()
    assert frame
    rows = {number: row for number, row in located.rows.items() if row.shape in CUT_SHAPES and not row.view}
    numbers = [number for number in rows if not chosen or number in chosen]
    pieces = [piece for number in numbers if (piece := piece_of(located, number, frame, ROUGH))]
    joined = join(pieces, joining_reach(design.units))
    curves = [chain.outline.arcs for chain in (*joined.closed, *joined.open)]
    if not curves:
        raise DesignError("Draw the path first (F4): a smooth curve, or lines and arcs that join end to end.")
    if len(curves) > 1:
        raise DesignError(f"These marks make {len(curves)} curves. Select just the marks of the path, and try again.")
    return along_arcs(curves[0])


def path_synthesis(sampled: Sampled, units: Units, title: str = "") -> Synthesis:
    """Return a new design that seeks four-bars for a path."""
    return Synthesis(task="path", title=title, units=units, points=sampled.points, ends=sampled.ends)


def cognates_of(design: Design, phase: float = 0.0) -> Synthesis:
    """Return the design that constructs the cognates of a four-bar, which is taken as it is at a phase."""
    design.refuse_homework()
    model = model_of(design)
    linkage = model.linkage if isinstance(model, SynthesisModel) else model
    if not isinstance(linkage, LinkageModel):
        raise DesignError(NO_FOUR_BAR)
    letters = _letters_of_four_bar(linkage.chain)
    if linkage.fault:
        raise DesignError("This four-bar does not run. Put that right first.")
    at = linkage.figure_at(phase).at
    o, a, b, q, e = (at[letter] for letter in letters)
    base = Line.through(a, b)
    fields: dict[str, Any] = {
        "ground": _rounded(abs(q - o)),
        "crank": _rounded(abs(a - o)),
        "coupler": _rounded(abs(b - a)),
        "rocker": _rounded(abs(b - q)),
        "point": [_rounded(base.along(e)), _rounded(base.across(e))],
        "crank_angle": _rounded(math.degrees(cmath.phase(a - o))),
        "ground_angle": _rounded(math.degrees(cmath.phase(q - o))),
        "assembly": "open" if Line.through(a, q).across(b) > 0 else "crossed",
    }
    if o:
        fields["origin"] = [_rounded(o.real), _rounded(o.imag)]
    stated = linkage.chain.design
    return Synthesis(
        task="cognates",
        units=design.units,
        speed=stated.driver.speed,
        transmission_limit=stated.transmission_limit,
        **fields,
    )


def cognate_linkage(design: Design, number: int) -> Linkage:
    """Return the first or the second cognate of a design whose task is "cognates", as an ordinary linkage."""
    design.refuse_homework()
    model = model_of(design)
    assert isinstance(model, CognatesModel)
    return model.cognate_linkage(COGNATES[number - 1])


def _rounded(value: float) -> float:
    return round(value, DECIMALS)


def _letters_of_four_bar(chain: Chain) -> tuple[str, str, str, str, str]:
    """Return the chain's own names for O, A, B, Q and E. The driver is taken for the crank, if it has a pivot."""
    pins = {link: [point for point in shape if point in chain.pins] for link, shape in chain.shapes.items()}
    pivoted = sorted((link for link in chain.moving_links if chain.pivot(link)), key=lambda link: link != chain.crank)
    floating = [link for link in chain.moving_links if link not in pivoted]
    is_a_loop = all(len(each) == 2 for each in pins.values())
    if chain.sliders or chain.rollers or len(pivoted) != 2 or len(floating) != 1 or not is_a_loop:
        raise DesignError(NO_FOUR_BAR)
    (o, a), (q, b) = (sorted(pins[link], key=lambda pin: pin not in pins[GROUND]) for link in pivoted)
    carried = [point for point in chain.shapes[floating[0]] if point not in (a, b)]
    traced = [point for point in carried if point in chain.traced] or carried
    if not traced:
        raise DesignError("Cognates share the curve of a point on the coupler. Give this four-bar such a point first.")
    if len(traced) > 1:
        raise DesignError(f"The coupler carries {listed(traced)}, and each has its own cognates. Trace just one.")
    return o, a, b, q, traced[0]
