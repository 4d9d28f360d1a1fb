"""The construction "torque": what the drive must give, and what the pins and the frame must bear, over the cycle."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.sheet import Motion
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.construction.draft import LinkageDraft
from kinedraft.linkages.construction.over_cycle import curves, graphs, polars
from kinedraft.linkages.construction.over_cycle.curves import Plot, Polar
from kinedraft.linkages.design.short_forms import Datum, SliderCrank
from kinedraft.linkages.forces.equilibrium import Forces, forces_at
from kinedraft.linkages.forces.over_cycle import force_cycle
from kinedraft.linkages.forces.results import driver_at_phase
from kinedraft.units.dimensions import Dimension

SPACE_WEIGHT = 1.5


class TorqueDraft(LinkageDraft):
    """Graphs and polar diagrams of the computed forces, with one cursor. None of them is measured."""

    has_solid_links = True
    numbers_links = False

    def method_panels(self) -> Sequence[Panel]:
        """Return the space diagram, the driver's graph, the polar diagrams, and the other graphs."""
        model = self.model
        driver, *lesser = curves.plots_of(model)
        return [
            self.space_panel(self.extent(), weight=SPACE_WEIGHT),
            graphs.panel_of(model, [driver]),
            polars.panel_of(model),
            graphs.panel_of(model, lesser),
        ]

    def spare_views(self) -> Sequence[str]:
        """Return the graphs that the others, and the polar diagrams, come nearest to saying."""
        return [curves.POWER, curves.PINS, curves.MOMENT]

    def draw_method(self) -> None:
        """Draw a step for each graph and each diagram, with the cursor at the draft's phase."""
        model = self.model
        now = forces_at(model, self.phase)
        driver, power, pins, thrusts, moment = curves.plots_of(model)
        *pin_polars, shaking = curves.polars_of(model)
        self._draw_graph(driver, self._driver_caption(), now)
        if self._shows(driver.view):
            with self.step("Mean, peak and root mean square", self._ratings_caption(driver)):
                self.draw_once(driver.view, "ratings", partial(graphs.mark_ratings, model, driver))
        self._draw_graph(power, self._power_caption(), now)
        self._draw_graph(pins, self._pins_caption(), now)
        for polar in pin_polars:
            caption = (
                f"From one pole, draw the force {polar.note} in each position, and join the tips. The pin and its "
                "bearing are loaded only in the directions that the curve covers."
            )
            self._draw_polar(polar, caption, now)
        caption = "Plot the force of each guide on its slider, perpendicular to the guide. Where it changes sign, the "
        self._draw_graph(thrusts, f"{caption}slider crosses to the guide's other face.", now)
        caption = "Add the inertia forces of all the bodies, and draw their sum from one pole. The frame is shaken by "
        self._draw_polar(shaking, f"{caption}this force.", now)
        about = f" about {Letter.of(self.chain.crank_pivot)}" if self.chain.crank_pivot else ""
        caption = f"Plot the moment of the inertia forces and couples{about}. It tends to rock the frame."
        self._draw_graph(moment, caption, now)

    def measure_the_rest(self) -> None:
        """Measure nothing, since no polygon is drawn."""

    def _shows(self, view: str) -> bool:
        """A drag keeps the views that it began with."""
        return view in self.board.views and self.board.shows(view)

    def _draw_graph(self, plot: Plot, caption: str, now: Forces) -> None:
        if not self._shows(plot.view):
            return
        has_base_line = plot.view not in self.view_plan.sharing_a_base
        with self.step(plot.title, caption):
            draw = partial(graphs.draw_graph, self.model, plot, has_base_line=has_base_line)
            self.draw_once(plot.view, plot.view, draw)
            graphs.draw_cursor(self.model, plot, self.pen(plot.view), curves.abscissa_at(self.model, self.phase), now)

    def _draw_polar(self, polar: Polar, caption: str, now: Forces) -> None:
        if self._shows(polar.view):
            with self.step(f"Polar diagram: {polar.title[0].lower()}{polar.title[1:]}", caption):
                self.draw_once(polar.view, polar.view, partial(polars.draw_polar, self.model, polar))
                polars.draw_cursor(self.model, polar, self.pen(polar.view), now)

    # The words.

    def _driver_caption(self) -> str:
        chain = self.chain
        if chain.driving_slider:
            what = "the force that the drive puts on the slider. Forward is positive."
        else:
            what = f"the torque that the drive puts on the {chain.crank}. Counterclockwise is positive."
        sentences = [f"Put each link in equilibrium in each position, and plot {what}"]
        if not chain.has_speed:
            sentences.append("No speed is stated, so there are no inertia forces.")
        elif not self.model.cycle.goes_round:
            sentences.append("The driver goes to and fro at a steady speed; starting and stopping it are not counted.")
        sentences.append("Drag along a graph to move the mechanism.")
        return " ".join(sentences)

    def _ratings_caption(self, plot: Plot) -> str:
        cycle = force_cycle(self.model)
        peak = curves.driver_peak(self.model)
        if np.isnan(cycle.forces.driver).any():
            return "Where the graph is hatched, equilibrium does not settle the forces, so the drive cannot be rated."
        if not math.isfinite(peak.size):
            return "Where the graph is hatched, no drive is strong enough. So there is no peak, and no rating."
        where = words.driver_at(self.chain, round(curves.abscissa_at(self.model, peak.phase), 1))
        design = self.model.design
        if isinstance(design, SliderCrank) and design.angle_from is not Datum.X_AXIS:
            stated = driver_at_phase(self.model, peak.phase)
            where += f" from +x on the graph, which is {stated} past the {design.angle_from} dead center"
        return (
            "The drive must be able to give the peak. The root mean square sets how hot a motor runs, and a flywheel "
            "would leave it only the mean.\n"
            f"Peak = {self.quantity(peak.size, plot.dimension)}, at {where}\n"
            f"Root mean square = {self.quantity(cycle.rms_driver, plot.dimension)}\n"
            f"Mean = {self.quantity(cycle.mean_driver, plot.dimension)}"
        )

    def _power_caption(self) -> str:
        noun = "force" if self.chain.driving_slider else "torque"
        caption = f"Multiply the {noun} by the driver's speed. Below the zero line, the linkage drives its motor."
        mean = force_cycle(self.model).mean_power
        return f"{caption}\nMean power = {self.quantity(mean, Dimension.POWER)}" if math.isfinite(mean) else caption

    def _pins_caption(self) -> str:
        pins = words.listed(Letter.of(pin) for pin in curves.graphed_pins(self.model))
        chosen = "" if self.model.design.graphed_pins else " The results have the peak at every pin."
        return f"Plot the size of the force at {pins}.{chosen}"

    def closing_remark(self) -> str:
        """Return the last caption, which says so if the shaking is left off."""
        is_shaken = not curves.is_nothing(self.model, force_cycle(self.model).forces.shaking_moment, Dimension.TORQUE)
        if is_shaken and curves.shakes_slightly(self.model):
            slight = f"The shaking is under {curves.SLIGHT:.0%} of the greatest force on a pin, so it is not graphed."
            return f"{super().closing_remark()} {slight}"
        return super().closing_remark()

    def answer(self) -> str:
        """Return what a motor is chosen by."""
        cycle = force_cycle(self.model)
        dimension = curves.driver_dimension(self.model)
        noun = "Force" if self.chain.driving_slider else "Torque"
        peak = curves.driver_peak(self.model).size
        if not math.isfinite(peak):
            return f"{noun}: {'undetermined' if math.isnan(peak) else 'no bound'} where it is hatched"
        return f"{noun}: peak {self.quantity(peak, dimension)}, rms {self.quantity(cycle.rms_driver, dimension)}"

    def motion(self) -> Motion:
        """Return a motion as long as the cycle of the loads, which for a four-stroke engine is two turns."""
        motion = super().motion()
        return motion._replace(
            axis=motion.axis._replace(high=force_cycle(self.model).length),
            reading=partial(curves.abscissa_at, self.model),
            phase_at=partial(curves.phase_at, self.model),
        )
