"""The sizes of the two cognates."""

from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.synthesis.cognates.model import COGNATES, CognatesModel
from kinedraft.synthesis.results import LINKAGE_GROUP
from kinedraft.units.dimensions import Dimension


def results(model: CognatesModel) -> NamedResults:
    """Yield the third pivot, and each cognate's links and the arms that carry E."""
    places = model.places
    pivot = places["S"]
    yield "S.position", Result((pivot.real, pivot.imag), Dimension.LENGTH, "Third pivot S", LINKAGE_GROUP)
    for cognate in COGNATES:
        group = f"The {cognate.name} cognate"
        for link, (one, other) in cognate.links.items():
            label = f"{link.capitalize()}, {one}{other}"
            yield f"{cognate.name}.{link}", Result(abs(places[other] - places[one]), Dimension.LENGTH, label, group)
        one, other = cognate.links["coupler"]
        base = places[other] - places[one]
        place = (places["E"] - places[one]) * abs(base) / base
        label = f"Point E, from {one}"
        yield f"{cognate.name}.point", Result((place.real, place.imag), Dimension.LENGTH, label, group)
