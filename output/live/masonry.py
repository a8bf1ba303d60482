"""Masonry under one load, as the live drawing sees it. See `Subject` for the methods."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from geometry.plane import UP, Array, norm, unit, vec
from geometry.ring import Ring
from graphic.blocks.joints import LineOfThrust
from graphic.elastic.arch import Arch
from graphic.elastic.loads import LoadCase, PointLoad, Wind
from graphic.masonry.loads import DeckLoad
from graphic.masonry.one_position import OnePosition
from graphic.masonry.structure import Structure
from graphic.plane.funicular import Funicular
from graphic.trial_line import MasonryLines, Trial
from output.diagrams import elevation, mechanism
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.live.subjects import MISFIT, Thrust, on_face
from output.sheets.masonry import elevation as masonry_elevation
from output.sheets.masonry import soil
from output.text.figures import Notation, amount
from output.text.language import say

_ARROW_MM = 13.0


@lru_cache(maxsize=2)
def _stones(structure: Structure, per_mm: float, *origin: float) -> Canvas:
    """The drawn stones, which stay as they are while a pole or a live load is dragged."""
    canvas = Canvas("", per_mm=per_mm, origin=np.array(origin))
    masonry_elevation.draw_stones(canvas, structure)
    return canvas


@dataclass(frozen=True, eq=False)
class _Stonework(ABC):
    """What all masonry shares. A bridge of spans has no `arch`."""

    arch: Arch | None

    @property
    @abstractmethod
    def structure(self) -> Structure:
        """The stones, with their dead load."""

    @cached_property
    def covers(self) -> Box:
        return masonry_elevation.covered(self.structure)

    def on_top(self, x: Array, on_fill: bool = True) -> Array:
        """The points of the road at each `x`, or those of the masonry."""
        deck = self.structure.deck
        level = deck.level(x)
        return vec(x, np.maximum(level, deck.surface(x)) if deck.surface and on_fill else level)

    def foot(self, ring: Ring, load: PointLoad | DeckLoad) -> Array:
        """The point where a load's arrow ends. A vertical load from above stands on the fill."""
        if isinstance(load, DeckLoad):
            return self.on_top(np.array([load.x]), not load.right)[0]
        if load.side:
            return on_face(ring, load)
        return self.on_top(ring.axis.point(load.s)[:1], not load.right)[0]

    def dimension(self, canvas: Canvas, notation: Notation, level: float) -> None:
        if self.arch:
            elevation.draw_dimensions(canvas, self.arch, notation, level)
            return
        for span in self.structure.bridge.spans:
            left, right = canvas.at(span.springings)
            if right[0] - left[0] > 16.0:
                text = amount(span.ring.axis.span, notation.length)
                symbols.dimension(canvas, left, right, text, -UP, -level)

    def _draw_loaded(self, canvas: Canvas, live: LoadCase, notation: Notation) -> None:
        stones = _stones(self.structure, canvas.per_mm, *canvas.origin.tolist())
        canvas.marks += stones.marks
        canvas.labels += stones.labels
        self._draw_loads(canvas, self.structure.dead, notation, spread=False)
        self._draw_loads(canvas, live, notation, spread=True)

    def _draw_loads(self, canvas: Canvas, loads: LoadCase, n: Notation, spread: bool) -> None:
        structure = self.structure
        points = [(factor, load) for factor, load in loads if type(load) in (PointLoad, DeckLoad)]
        for factor, load in points:
            assert isinstance(load, PointLoad | DeckLoad)
            foot = self.foot(structure.bridge.spans[0].ring, load)
            vector = factor * vec(load.right, -load.down)
            if load.clockwise:
                symbols.couple(canvas, canvas.at(foot), factor * load.clockwise > 0, style.LOAD)
            if vector.any():
                tail = canvas.at(foot) - _ARROW_MM * unit(vector)
                symbols.arrow(canvas, tail, canvas.at(foot), style.LOAD)
                magnitude = amount(float(norm(vector)), n.force)
                canvas.label(tail, magnitude, -unit(vector), Ink.LOAD, optional=len(points) > 6)
            if spread and load.down and not (isinstance(load, PointLoad) and load.side):
                masonry_elevation.draw_spread(canvas, structure, foot[:1])
        wind = tuple(term for term in loads if isinstance(term[1], Wind))
        if wind:
            masonry_elevation.draw_live(canvas, structure, structure.live(wind), say("wind # load"))

    def _draw_line(self, canvas: Canvas, line: LineOfThrust, notation: Notation) -> None:
        """Draw a line with its earth pressures, and mark each joint at which it fails."""
        assert canvas.room
        structure, joints = self.structure, line.joints
        soil.draw_earth_pressures(canvas, structure, line, notation, self.covers)
        masonry_elevation.draw_line(canvas, structure, line, style.RESULT, canvas.room)
        faults = {"leaves": line.leaves, "crushes": line.crushes, "slides": line.slides}
        for fault, failing in faults.items():
            for j in np.flatnonzero(failing).tolist():
                ends = canvas.at(np.array([joints.inner[j], joints.outer[j]]))
                canvas.path(
                    ends, MISFIT, role="misfit", fault=fault, joint=structure.locate(j).number
                )
                if fault == "slides":
                    mechanism.slide(canvas, ends.mean(axis=0))


@dataclass(frozen=True, eq=False)
class MasonrySubject(_Stonework):
    """A single ring, whose pole the user may choose."""

    lines: MasonryLines
    takes_trials = True

    @property
    def structure(self) -> Structure:
        return self.lines.structure

    @property
    def region(self) -> Array | None:
        return None if self.lines.region is None else -self.lines.region

    def thrust(self, trial: Trial) -> Thrust:
        ring = self.lines.tried(trial)[self.structure.ring_joints]
        cuts = masonry_elevation.group_joints(len(ring.joints) - 1)
        forces = ring.thrust[cuts]
        polygon = Funicular(np.diff(forces, axis=0), forces[0])
        middles = ring.joints.middle[cuts]
        near = (middles[1:] + middles[:-1]) / 2
        return Thrust.between(polygon, near, middles[[0, -1]], ring.joints.outwards[[0, -1]])

    def draw(self, canvas: Canvas, trial: Trial, notation: Notation) -> None:
        self._draw_loaded(canvas, self.lines.live, notation)
        self.thrust(trial).draw(canvas, "thrust", style.RESULT_FINE)
        self._draw_line(canvas, self.lines.tried(trial), notation)


@dataclass(frozen=True, eq=False)
class BridgeSubject(_Stonework):
    """Several spans or rings. No one pole fixes their line, so that at collapse is drawn."""

    position: OnePosition
    takes_trials = False
    region = None

    @property
    def structure(self) -> Structure:
        return self.position.structure

    def thrust(self, trial: Trial) -> None:
        return None

    def draw(self, canvas: Canvas, trial: Trial, notation: Notation) -> None:
        position = self.position
        self._draw_loaded(canvas, position.live, notation)
        self._draw_train(canvas)
        if position.line:
            self._draw_line(canvas, position.line, notation)
        if position.collapse:
            collars = set(self.structure.bond.collars.tolist())
            contacts = position.collapse.mechanism.contacts
            across = [each for each in contacts if each.joint not in collars]
            masonry_elevation.draw_contacts(
                canvas, self.structure, across, False, mechanism.open_hinge
            )

    def _draw_train(self, canvas: Canvas) -> None:
        """Draw the axles that stand on the masonry, and the lengths under any uniform load."""
        stop, train = self.position.stop, self.position.train
        if stop is None or train is None:
            return
        for start, end in stop.loaded:
            road = canvas.at(self.on_top(np.linspace(start, end, 25)))
            band = np.vstack([road, road[::-1] + 2.0 * UP])
            canvas.area(band, Ink.LOAD_BAND, "Loads", style.LOAD_FINE)
        start, end = self.structure.deck.reach
        is_on = (stop.axles > start) & (stop.axles < end)
        loads = np.array(train.traffic.axles)
        for foot, load in zip(canvas.at(self.on_top(stop.axles[is_on])), loads[is_on], strict=True):
            tail = foot + _ARROW_MM * (0.6 + 0.4 * load / loads.max()) * UP
            symbols.arrow(canvas, tail, foot, style.LOAD)
        masonry_elevation.draw_spread(canvas, self.structure, stop.axles[is_on])
