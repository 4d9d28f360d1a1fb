"""Writing what a task has found as the design of an ordinary linkage."""

import math
from collections.abc import Mapping
from typing import Any, TypeVar

from kinedraft.document.fields import LEAST_LENGTH, MOST_LENGTH
from kinedraft.document.table import slots
from kinedraft.errors import DesignError
from kinedraft.linkages.design.linkage import Linkage
from kinedraft.linkages.design.short_forms import AnyLinkage
from kinedraft.numerics.tolerances import ROUNDING_ERROR
from kinedraft.plane.figures import Line
from kinedraft.synthesis.design import Synthesis
from kinedraft.synthesis.fields import LinkageFields

L = TypeVar("L", bound=AnyLinkage)

_PASSED_ON = ("units", "default_units", "transmission_limit", "pin_diameter", "link_width", "frame_plate", "machining")


def linkage_of(design: Synthesis, linkage_class: type[L], **fields: Any) -> L:
    """Return a `FourBar`, a `SliderCrank` or a `Linkage` with these fields, and the synthesis's units and options."""
    stated = design.data()
    options = {name: stated[name] for name in _PASSED_ON if name in stated}
    if linkage_class is Linkage:
        fields["driver"] = {"speed": design.speed, **fields["driver"]}
    else:
        options["speed"] = design.speed
    try:
        return linkage_class(**options | fields)
    except DesignError as error:
        if error.field and error.field[0] in slots(LinkageFields):
            raise
        # The field that the error names is not in the user's design.
        raise DesignError(f"The linkage that is found cannot be built. {error.reason}") from None


def sketch_of(places: Mapping[str, complex]) -> dict[str, tuple[float, float]]:
    """Return a linkage's table of `points`, or raise `DesignError` if one is too far off to be stated."""
    for name, place in places.items():
        if not max(abs(place.real), abs(place.imag)) <= MOST_LENGTH or math.isnan(abs(place)):
            raise DesignError(f"{name} would be more than {MOST_LENGTH:,.0f} from the origin, which is too far off.")
    return {name: (place.real, place.imag) for name, place in places.items()}


def link_of(places: Mapping[str, complex], first: str, second: str, *further: str) -> dict[str, Any]:
    """Return the table of the link that holds these points, with its sizes as they are in `places`."""
    base = places[second] - places[first]
    if abs(base) < LEAST_LENGTH:
        raise DesignError(f"{first} and {second} fall at one place, so there is no link between them.")
    link: dict[str, Any] = {"points": [first, second, *further], "lengths": {f"{first}-{second}": abs(base)}}
    if further:
        line = Line.through(places[first], places[second])
        link["places"] = sketch_of({point: _place_along(line, places[point]) for point in further})
    return link


def _place_along(line: Line, point: complex) -> complex:
    """A point that is on the line is stated so, without the error of rounding."""
    along, across = line.along(point), line.across(point)
    return complex(along, across if abs(across) > ROUNDING_ERROR * abs(along) else 0.0)


def four_bar(design: Synthesis, places: Mapping[str, complex], **fields: Any) -> Linkage:
    """Return the four-bar that has O, A, B and Q at these `places`. Any other place is of a point of the coupler.

    The `fields` are any more of a linkage's. Those of a `driver` table are added to the crank's.
    """
    carried = [point for point in places if point not in ("O", "A", "B", "Q")]
    points = sketch_of(places)
    links = {
        "crank": link_of(places, "O", "A"),
        "coupler": link_of(places, "A", "B", *carried),
        "rocker": link_of(places, "Q", "B"),
    }
    fields["driver"] = {"link": "crank", **fields.get("driver", {})}
    return linkage_of(design, Linkage, ground=["O", "Q"], points=points, links=links, **fields)
