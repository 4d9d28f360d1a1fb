"""The sketcher's changes to a linkage. Each starts from the pose on the board, so that nothing else moves."""

import itertools
from collections import Counter
from collections.abc import Container, Iterable
from typing import Any

from kinedraft.document.fields import LEAST_LENGTH
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes
from kinedraft.linkages.design.linkage import GROUND, Linkage
from kinedraft.linkages.design.members import ends_of
from kinedraft.linkages.design.short_forms import AnyLinkage
from kinedraft.linkages.sketcher.carried_loads import drop_loose_loads, restate_on_new_base
from kinedraft.linkages.solver.figure import Figure
from kinedraft.numerics.rounding import snap
from kinedraft.plane.figures import Line
from kinedraft.plane.points import unit

SKETCH_GRAIN = 1e-6  # to which the sketch is rounded
KEPT_LENGTH_GRAIN = 1e-9  # to which a length is rounded that was only sketched before, and is not meant to change
MOST_NAME_LETTERS = 44  # of a new link's name, which leaves room for a number
SPOKE = 0.75  # of a wheel's radius: where its second point goes
ON_THE_BASE = 4  # grains within which a dragged point of a link is put in line with its base

# The letters for new points. I and K are kept for centers and contacts.
JOINT_LETTERS = "ABCDEFGHJLMNW"
PIVOT_LETTERS = "OQPRSTUV"
GUIDE_LETTERS = "XYZ"


def as_pair(place: complex) -> list[float]:
    """Return a place as a design states it."""
    return [snap(place.real, SKETCH_GRAIN), snap(place.imag, SKETCH_GRAIN)]


def restated(design: AnyLinkage, figure: Figure, position: float) -> Changes:
    """Return the changes that sketch a design as `figure` has it, and put its driver at `position`."""
    if not isinstance(design, Linkage):
        return {design.position_field(): snap(design.position_as_stated(position), SKETCH_GRAIN)}
    edit = SketchEdit(design, figure)
    edit.driver[design.position_field()[-1]] = position
    return edit.changes()


def _unused_name(wished: Iterable[str], stem: str, taken: Container[str]) -> str:
    numbered = (f"{stem}{number}" for number in itertools.count(2))
    return next(name for name in itertools.chain(wished, numbered) if name not in taken)


class SketchEdit:
    """A design's plain data, with its sketch brought to `figure`. Its methods alter that, and `changes` reports how."""

    def __init__(self, design: Linkage, figure: Figure) -> None:
        self.figure = figure
        self.chain = figure.chain
        self.before = design.data()
        self.data: dict[str, Any] = design.data()
        self.ground: list[str] = self.data.setdefault("ground", [])
        self.slides: list[dict[str, Any]] = self.data.setdefault("slides", [])
        self.wheels: list[dict[str, Any]] = self.data.setdefault("wheels", [])
        self.points: dict[str, list[float]] = self.data.setdefault("points", {})
        self.links: dict[str, dict[str, Any]] = self.data.setdefault("links", {})
        self.driver: dict[Any, Any] = self.data.setdefault("driver", {})
        self.at = design.sketch
        for name, link in design.links.items():
            base_key = link.key(*self.chain.base_points(name))
            lengths = self.links[name].setdefault("lengths", {})
            lengths.setdefault(base_key, snap(self.chain.base_length(name), KEPT_LENGTH_GRAIN))
        if figure.closes:
            self.at |= figure.at
            self.points |= {point: as_pair(place) for point, place in figure.at.items() if point not in self.ground}
            if self.chain.driven:
                self.driver[design.position_field()[-1]] = snap(figure.position, SKETCH_GRAIN)

    def changes(self) -> Changes:
        """Return each top-level field that differs from the design's. One that is empty is left out."""
        after = {name: value for name, value in self.data.items() if value not in ([], {})}
        return {(name,): after.get(name) for name in (*self.before, *after) if after.get(name) != self.before.get(name)}

    @property
    def sliding_points(self) -> list[str]:
        """The point of each slide."""
        return [slide["point"] for slide in self.slides]

    # Adding.

    def _add_point(self, place: complex, letters: str) -> str:
        name = _unused_name(letters, letters[0], self.points)
        self.points[name] = as_pair(place)
        self.at[name] = place
        return name

    def add_pivot(self, place: complex) -> None:
        """Add a fixed point."""
        self.ground.append(self._add_point(place, PIVOT_LETTERS))

    def add_joint(self, place: complex, link: str | None = None) -> str:
        """Add a point, which is a further point of `link` if that is given, and return its name."""
        name = self._add_point(place, JOINT_LETTERS)
        if link:
            self.attach(name, link)
        return name

    def attach(self, point: str, link: str) -> None:
        """Make a point a further point of a link, where it lies now."""
        if point in self.links[link]["points"]:
            raise DesignError(f"{point} is on the {link} already.")
        self.links[link]["points"].append(point)
        self._place_on_link(link, point, self._in_frame_of(link, self.at[point]))

    def add_link(self, start: str, end: str, noun: str = "link", length: float | None = None) -> str:
        """Add a link, and return its name. The first one from a pivot becomes the driver.

        It is as long as the way between its ends, unless it is given a `length` that the chain must move to suit.
        """
        apart = abs(self.at[end] - self.at[start])
        if apart < LEAST_LENGTH:
            raise DesignError("A link needs two different points.")
        if self._body_holding([start, end]) is not None:
            raise DesignError(f"{start} and {end} are rigidly joined already.")
        first, second = (end, start) if end in self.ground else (start, end)
        has_driver = self.driver.get("link") or self.driver.get("point")
        drives = first in self.ground and not has_driver
        wished = "crank" if drives and noun == "link" else f"{noun} {first}{second}"[:MOST_NAME_LETTERS]
        name = _unused_name([wished], f"{wished}-", self.links)
        self.links[name] = _bar([first, second], length or apart)
        if drives:
            self.driver["link"] = name
        return name

    def add_slide(self, point: str, along: tuple[str, str]) -> None:
        """Make a point slide along a guide. A guide that is on a free link comes over to it, without turning."""
        slide = {"point": point, "along": list(along)}
        if any(slide.items() <= other.items() for other in self.slides):
            raise DesignError(f"{point} slides there already.")
        guide = self.chain.design.carrier(along)
        joined_points = {*self.chain.pins, *self.sliding_points}
        if guide and guide != GROUND and joined_points.isdisjoint(self.chain.shapes[guide]):
            line = Line.through(self.at[along[0]], self.at[along[1]])
            shift = self.at[point] - line.foot(self.at[point])
            for carried in self.chain.shapes[guide]:
                self.points[carried] = as_pair(self.at[carried] + shift)
        self.slides.append(slide)

    def add_guide(self, through: complex, direction: complex) -> tuple[str, str]:
        """Add a fixed line, and return its two points. The first is a pivot that lies on it, if there is one."""
        line = Line(through, unit(direction))
        on_line = [point for point in self.ground if abs(line.across(self.at[point])) < SKETCH_GRAIN]
        start = on_line[0] if on_line else self._add_point(through, GUIDE_LETTERS)
        round_length = float(f"{max(self.chain.size, abs(direction)):.1g}")
        end = self._add_point(self.at[start] + round_length * line.direction, GUIDE_LETTERS)
        self.ground += [point for point in (start, end) if point not in self.ground]
        return start, end

    def add_wheel(self, center: str, contact: complex) -> None:
        """Add a wheel, on a fixed, straight track that touches it at `contact`."""
        radius = contact - self.at[center]
        link = self.add_link(center, self.add_joint(self.at[center] - SPOKE * radius), "wheel")
        along = self.add_guide(contact, 1j * radius)
        self.wheels.append({"link": link, "radius": snap(abs(radius), SKETCH_GRAIN), "along": list(along)})

    # Altering.

    def toggle_fixed(self, point: str) -> None:
        """Fix a moving point, or free a fixed one."""
        if point in self.ground:
            self.ground.remove(point)
        else:
            self.ground.append(point)
        self._prune()

    def set_driver(self, *, link: str | None = None, point: str | None = None) -> None:
        """Name the link or the sliding point that drives, or neither. Its motion is kept if it is of the same sort."""
        is_same_sort = bool(point) == bool(self.driver.get("point"))
        kept = ("rotation", "speed", "acceleration") if is_same_sort else ()
        fields = {"link": link, "point": point} | {name: self.driver.get(name) for name in kept}
        self.driver.clear()
        self.driver |= {name: value for name, value in fields.items() if value is not None}

    def move_point(self, point: str, place: complex, grain: float) -> None:
        """Move a pivot, which takes its links with it, or another point, which changes them by multiples of `grain`."""
        if point in self.ground:
            self.points[point] = as_pair(complex(snap(place.real, grain), snap(place.imag, grain)))
            return
        self.points[point] = as_pair(place)
        for name, link in self.chain.design.links.items():
            first, second, *further = link.points
            if point in further:
                on_link = self._in_frame_of(name, place)
                across = snap(on_link.imag, grain) if abs(on_link.imag) > ON_THE_BASE * grain else 0.0
                self._place_on_link(name, point, complex(snap(on_link.real, grain), across))
            elif point in (first, second):
                other = second if point == first else first
                length = max(snap(abs(place - self.at[other]), grain), grain)
                self.links[name]["lengths"][link.key(point, other)] = length
                for carried in further:  # their lengths from the base would not fit its new length
                    self._place_on_link(name, carried, self.chain.shapes[name][carried])

    def _in_frame_of(self, link: str, place: complex) -> complex:
        first, second = self.links[link]["points"][:2]
        return (place - self.at[first]) / unit(self.at[second] - self.at[first])

    def _place_on_link(self, link: str, point: str, place: complex) -> None:
        """State a further point by its place, and not by any lengths."""
        table = self.links[link]
        table["lengths"] = {key: length for key, length in table["lengths"].items() if point not in ends_of(key)}
        table.setdefault("places", {})[point] = as_pair(place)

    # Removing.

    def remove_link(self, link: str) -> None:
        """Remove a link, with whatever needed it."""
        del self.links[link]
        self._prune()

    def remove_slide(self, point: str) -> None:
        """Remove the last slide that was put at `point`."""
        slides_there = [slide for slide in self.slides if slide["point"] == point]
        self.slides.remove(slides_there[-1])
        self._prune()

    def remove_point(self, point: str) -> None:
        """Remove a point. Each of its links keeps its shape if it has two points left, and else goes too."""
        if point in self.ground:
            self.ground.remove(point)
        for name, link in list(self.links.items()):
            rest = [other for other in link["points"] if other != point]
            if len(rest) < 2:
                del self.links[name]
            elif rest != link["points"]:
                origin, end = (self._in_frame_of(name, self.at[other]) for other in rest[:2])
                restate_on_new_base(self.data, name, origin, unit(end - origin))
                kept = {key: value for key, value in link.items() if key not in ("points", "lengths", "places")}
                self.links[name] = _bar(rest, abs(self.at[rest[1]] - self.at[rest[0]])) | kept
                for further in rest[2:]:
                    self._place_on_link(name, further, self._in_frame_of(name, self.at[further]))
        self.slides[:] = [slide for slide in self.slides if slide["point"] != point]
        self._prune()

    def _prune(self) -> None:
        """Drop whatever named something that has gone."""
        self.slides[:] = filter(self._can_slide, self.slides)
        self.wheels[:] = filter(self._can_roll, self.wheels)
        used_ends = {end for row in self.slides + self.wheels for end in row.get("along", ())}
        used_ends |= {row.get(end) for row in self.data.get("springs", ()) for end in ("point", "to")}
        self.ground[:] = [point for point in self.ground if point in used_ends or point not in self.chain.guide_ends]
        kept = set(self.sliding_points).union(*self._bodies().values())
        for table in (self.points, self.data.get("pins", {}), self.data.get("pin_frictions", {})):
            for point in table.keys() - kept:
                del table[point]
        drop_loose_loads(self.data, self._bodies(), self.sliding_points)
        if "trace" in self.data:
            self.data["trace"] = [point for point in self.data["trace"] if point in kept]
        if "graphed_pins" in self.data:
            held = Counter(itertools.chain(self.sliding_points, *self._bodies().values()))
            self.data["graphed_pins"] = [pin for pin in self.data["graphed_pins"] if held[pin] > 1]
        for field in ("output", "centrodes"):
            if self.data.get(field) not in kept | self.links.keys():
                self.data.pop(field, None)
        if self.driver.get("link") not in self.links and self.driver.get("point") not in self.sliding_points:
            self.set_driver()

    def _bodies(self) -> dict[str, list[str]]:
        return {GROUND: self.ground} | {name: link["points"] for name, link in self.links.items()}

    def _body_holding(self, points: Iterable[str]) -> list[str] | None:
        """Return all the points of the first body that has these."""
        wanted = set(points)
        return next((body for body in self._bodies().values() if wanted.issubset(body)), None)

    def _is_guided(self, point: str, along: list[str]) -> bool:
        guide = self._body_holding(along)
        return guide is not None and point not in guide

    def _can_slide(self, slide: dict[str, Any]) -> bool:
        point = slide["point"]
        has_lost_its_links = self.chain.holders.get(point) and self._body_holding([point]) is None
        return not has_lost_its_links and self._is_guided(point, slide["along"])

    def _can_roll(self, wheel: dict[str, Any]) -> bool:
        if wheel["link"] not in self.links:
            return False
        if "along" in wheel:
            center = self.links[wheel["link"]]["points"][0]
            return self._is_guided(center, wheel["along"])
        return wheel["around"] in self._bodies().get(wheel.get("track", GROUND), ())


def _bar(points: list[str], base: float) -> dict[str, Any]:
    """Return the table of a link that states only the length of its base."""
    return {"points": points, "lengths": {f"{points[0]}-{points[1]}": snap(base, SKETCH_GRAIN)}}
