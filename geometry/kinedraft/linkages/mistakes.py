"""The usual mistakes in a linkage's polygons. Each is made in the real construction, which then runs on to its end."""

import cmath
from collections.abc import Collection, Iterator
from functools import partial

from kinedraft.linkages.analysis.engine import engine_of
from kinedraft.linkages.analysis.klein_points import klein_points
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.polygon_moves import Arm, Image, Slip
from kinedraft.linkages.analysis.polygon_plan import plan_for
from kinedraft.linkages.analysis.polygons import (
    AccelerationPolygon,
    Component,
    Makers,
    Polygon,
    Polygons,
    construct_polygons,
)
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.linkages.construction.polygon_layout import POLYGON_VIEWS
from kinedraft.linkages.solver.figure import Figure
from kinedraft.mechanism.mistakes import Misplaced, Mistake
from kinedraft.mechanism.results import Value
from kinedraft.plane.figures import Line

CORIOLIS_REVERSED = Mistake(
    "coriolis-reversed",
    "Coriolis reversed",
    "This is what you get with the Coriolis component reversed. To find its direction, turn the sliding velocity "
    "through 90° in the sense in which the guide turns.",
)
CORIOLIS_LEFT_OUT = Mistake(
    "coriolis-left-out",
    "Coriolis left out",
    "This is what you get with the Coriolis component left out. A point that slides on a turning link always has one.",
)
CORIOLIS_HALVED = Mistake(
    "coriolis-halved",
    "Coriolis without its 2",
    "This is what you get with ω v for the Coriolis component. It is 2 ω v.",
)
NORMAL_OUTWARD = Mistake(
    "normal-outward",
    "Normal pointing outward",
    "This is what you get with a normal component pointing outward. It points along the link, toward the point that "
    "the motion is taken about.",
)
NORMAL_LEFT_OUT = Mistake(
    "normal-left-out",
    "Normal left out",
    "This is what you get with the normal components left out. Each link that turns has one, of v² / r.",
)
IMAGE_TURNED_OVER = Mistake(
    "image-turned-over",
    "Image turned over",
    "This is what you get with a link's image turned over. Its letters must go round in the same sense as the link's.",
)
OMEGA_NOT_SQUARED = Mistake(
    "omega-not-squared",
    "ω for ω²",
    "This is what you get with ω in place of ω². The crank pin's acceleration is ω² r, so the scale has ω² in it too.",
)

CORIOLIS_SHARES = ((CORIOLIS_REVERSED, -1.0), (CORIOLIS_LEFT_OUT, 0.0), (CORIOLIS_HALVED, 0.5))
MOST_LINKS_TRIED_SINGLY = 4  # with more, one of so many wrong answers might fit any guess


class _WrongCoriolis(AccelerationPolygon):
    """Each Coriolis component is drawn as a `share` of the true one."""

    def __init__(self, velocities: Polygon, given: float, seconds: float | None, *, share: float) -> None:
        self.share = share
        super().__init__(velocities, given, seconds)

    def coriolis(self, slip: Slip) -> complex:
        return self.share * super().coriolis(slip)


class _WrongNormals(AccelerationPolygon):
    """The normal components of some links are drawn as a `share` of the true ones."""

    def __init__(
        self, velocities: Polygon, given: float, seconds: float | None, *, share: float, links: Collection[str]
    ) -> None:
        self.share = share
        self.links = links
        super().__init__(velocities, given, seconds)

    def _normal(self, arm: Arm) -> complex:
        return super()._normal(arm) * (self.share if arm.link in self.links else 1.0)


class _TurnedVelocities(Polygon):
    """Each image that is found by similar figures is put on the wrong side of its base."""

    def _similar_image(self, move: Image) -> complex:
        return _turned_over(self, move, super()._similar_image(move))


class _TurnedAccelerations(_TurnedVelocities, AccelerationPolygon):
    """The same, in the acceleration polygon."""


def mistakes(model: LinkageModel) -> Iterator[Mistake]:
    """Yield the mistakes that can be made in the stated position. They serve for any method of construction."""
    if model.fault:
        return
    if model.design.has_loads:
        from kinedraft.linkages.forces.mistakes import force_mistakes

        yield from force_mistakes(model)
    figure = model.figure_at(0.0)
    plan = plan_for(figure)
    right = construct_polygons(figure, plan) if plan else None
    if right is None:
        return
    working = _Working(figure, right)
    yield from working.with_wrong_coriolis()
    yield from working.with_wrong_normals()
    yield from working.with_images_turned_over()
    yield from working.with_omega_not_squared()


class _Working:
    """Draws one position's polygons again, with each mistake in turn."""

    def __init__(self, figure: Figure, right: Polygons) -> None:
        self.figure = figure
        self.right = right
        self.plan = right.velocity.plan
        self.right_readings = self._readings(right)

    def with_wrong_coriolis(self) -> Iterator[Mistake]:
        for mistake, share in CORIOLIS_SHARES:
            makers = Makers(acceleration=partial(_WrongCoriolis, share=share))
            yield from self._worked(mistake, makers, self._one_stroke_wrong(Component.CORIOLIS, share))

    def with_wrong_normals(self) -> Iterator[Mistake]:
        """A student may turn every normal outward, or all but the crank's, or only one."""
        strokes = self.right.acceleration.all_strokes()
        links = tuple(dict.fromkeys(stroke.leg.link for stroke in strokes if isinstance(stroke.leg, Arm)))
        driven = tuple(link for link in links if link != self.figure.chain.crank)
        singly = [(link,) for link in links] if len(links) <= MOST_LINKS_TRIED_SINGLY else []
        one_stroke = [*self._one_stroke_wrong(Component.NORMAL, -1.0), *self._kleins_normal_outward()]
        for wrong_links in dict.fromkeys([links, driven, *singly]):
            makers = Makers(acceleration=partial(_WrongNormals, share=-1.0, links=wrong_links))
            for mistake in self._worked(NORMAL_OUTWARD, makers, one_stroke):
                yield mistake.giving(self._without_bare_reversals(mistake), mistake.misplaced)
        yield from self._worked(NORMAL_LEFT_OUT, Makers(acceleration=partial(_WrongNormals, share=0.0, links=driven)))

    def with_images_turned_over(self) -> Iterator[Mistake]:
        images = [move for move in self.plan.moves if isinstance(move, Image)]
        both_makers = (Makers(velocity=_TurnedVelocities), Makers(acceleration=_TurnedAccelerations))
        for view, polygon, makers in zip(POLYGON_VIEWS, self.right, both_makers, strict=True):
            one_image = []
            for move in images:
                image = polygon.images[move.point]
                one_image.append(Misplaced(view, (image,), (_turned_over(polygon, move, image),)))
            yield from self._worked(IMAGE_TURNED_OVER, makers, one_image)

    def with_omega_not_squared(self) -> Iterator[Mistake]:
        """At a uniform speed every acceleration is in proportion to ω², as Klein's construction supposes."""
        omega = abs(self.figure.velocity)
        if self.figure.chain.crank and omega and not self.figure.acceleration:
            readings = self.right_readings.items()
            wrong = {name: value / omega for name, value in readings if name.endswith(("acceleration", "coriolis"))}
            yield OMEGA_NOT_SQUARED.giving({name: _as_value(value) for name, value in wrong.items()})

    def _worked(self, mistake: Mistake, makers: Makers, alone: Collection[Misplaced] = ()) -> Iterator[Mistake]:
        """Yield the mistake with its results. Its drawing has it carried through, and also made `alone` in one step."""
        wrong = construct_polygons(self.figure, self.plan, makers=makers)
        if wrong is not None:
            results = {name: _as_value(value) for name, value in self._readings(wrong).items()}
            yield mistake.giving(results, [*alone, *self._all_misplaced(wrong)])

    def _readings(self, polygons: Polygons) -> dict[str, complex]:
        chain = self.figure.chain
        readings = dict(polygons.relative_readings(chain))
        for polygon in polygons:
            readings.update(polygon.readings(chain))
        return readings

    def _without_bare_reversals(self, mistake: Mistake) -> dict[str, Value]:
        """An answer that is only reversed is more likely a slip of sense, unless it is a normal component itself."""
        kept = {}
        for name, value in mistake.results.items():
            wrong = complex(*value) if isinstance(value, tuple) else value
            if "normal_" in name or not cmath.isclose(wrong, -self.right_readings[name]):
                kept[name] = value
        return kept

    def _one_stroke_wrong(self, component: Component, share: float) -> list[Misplaced]:
        """Return the tip of each such stroke, drawn wrongly from the right place."""
        view = POLYGON_VIEWS[1]
        misplaced = []
        for stroke in self.right.acceleration.all_strokes():
            if stroke.component is component:
                tip = stroke.start + share * stroke.vector
                misplaced.append(Misplaced(view, (stroke.end,), (tip,)))
        return misplaced

    def _kleins_normal_outward(self) -> list[Misplaced]:
        """Return Klein's P and H, and the line through them, if AP is laid off on the far side of the crank pin."""
        figure = self.figure
        engine = engine_of(figure.chain)
        found = klein_points(figure, engine) if engine else None
        if engine is None or found is None:
            return []
        pin = figure.at[engine.pin]
        rod = Line.through(pin, figure.at[engine.slider.point])
        p = 2 * pin - found.p
        h = rod.perpendicular(p).meet(figure.guide(engine.slider).parallel(figure.at[engine.center]))
        pairs = (((found.p,), (p,)), ((found.h,), (h,)), ((found.p, found.h), (p, h)))
        return [Misplaced(SPACE, right, wrong) for right, wrong in pairs]

    def _all_misplaced(self, wrong_polygons: Polygons) -> Iterator[Misplaced]:
        for view, right, wrong in zip(POLYGON_VIEWS, self.right, wrong_polygons, strict=True):
            for point, image in right.images.items():
                yield Misplaced(view, (image,), (wrong.images[point],))
            for stroke, wrong_stroke in zip(right.all_strokes(), wrong.all_strokes(), strict=True):
                yield Misplaced(view, (stroke.end,), (wrong_stroke.end,))
                yield Misplaced(view, (stroke.start, stroke.end), (wrong_stroke.start, wrong_stroke.end))


def _turned_over(polygon: Polygon, move: Image, image: complex) -> complex:
    """Return an image mirrored in the line through the two that it was found from."""
    start = polygon.images[move.arm.start]
    base = polygon.images[move.arm.end] - start
    return start + base * ((image - start) / base).conjugate() if base else image


def _as_value(reading: float | complex) -> Value:
    return (reading.real, reading.imag) if isinstance(reading, complex) else reading
