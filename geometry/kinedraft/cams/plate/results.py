"""A plate cam's results."""

import math

from kinedraft.cams.analysis.results import common_results, length_result, station_points, station_results
from kinedraft.cams.analysis.surface import CONJUGATE
from kinedraft.cams.plate.model import PlateCamModel
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.units.dimensions import Dimension


def results(model: PlateCamModel) -> NamedResults:
    """Yield the results of any cam, with those of a slide and of a second roller."""
    yield from common_results(model)
    if not model.design.groove:  # a groove's is among the common results
        yield "outside_radius", length_result(model.outside_radius, "Outside radius")
    if gearing := model.seat.gearing:
        swing = math.degrees(model.seat.lift_at(model.motion.stroke))
        yield "base_radius", length_result(model.nominal_size, "Base radius", "Rocker")
        yield "arm_swing", Result(swing, Dimension.ANGLE, "Swing", "Rocker")
        yield "slide_lowest", length_result(gearing.start.imag, "The slide starts at y", "Rocker")
    yield from station_results(model)
    if model.design.conjugate:
        for station, center in station_points(model, model.other_seats[CONJUGATE]):
            result = length_result((center.real, center.imag), f"{station.spoken}′", "Second roller")
            yield f"conjugate.{station.name}.position", result
