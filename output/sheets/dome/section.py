"""A dome in section: its masonry, drum, fill, lantern and tie. Points are in model units."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from geometry.plane import RIGHT, UP, Array, across_from, norm, polar, vec
from graphic.dome.loads import HaunchFill, RingLoad
from graphic.dome.lune import Lune
from output.diagrams import materials
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.style import Ink
from output.text.figures import Notation, amount
from output.text.language import say

_MIN_COURSE_MM = 1.2
"""Joints that would lie closer together are drawn only at every so many."""
_MAX_MERIDIANS = 72
_Side = Callable[[Array], Array]


def tie_symbol(canvas: Canvas, at: Array) -> None:
    """Draw a tie ring where it is cut, at a point of the paper."""
    canvas.area(at + Box(-0.9, -0.9, 0.9, 0.9).corners, Ink.BLACK, "Symbols")


@dataclass(frozen=True, eq=False)
class Section:
    """The section through a `lune` and the one opposite."""

    lune: Lune
    notation: Notation

    @property
    def sides(self) -> tuple[_Side, _Side]:
        """The functions that put points on the right and on the left of the axis."""
        return np.asarray, self.lune.meridian.mirrored

    @cached_property
    def lantern_weight(self) -> float:
        rings = ((k, load) for k, load in self.lune.dead if isinstance(load, RingLoad))
        return sum(k * load.weight for k, load in rings if load.radius is None)

    @cached_property
    def lantern(self) -> list[Array]:
        """The right half of a sketch of a lantern, whose true shape the file does not give."""
        meridian = self.lune.meridian
        span = 2 * meridian.radial(meridian.middle)[:, 0].max()
        foot = meridian.radial(meridian.stones.outer)[0]
        radius = foot[0]
        if not self.lantern_weight or not 0.02 * span < radius < 0.15 * span:
            return []
        height = min(radius, 0.085 * span)
        turn = polar(np.linspace(0, 0.47 * math.pi, 12))
        cap = vec(0.88 * turn[:, 0], 1.62 + 0.62 * turn[:, 1])
        ball = vec(0.0, 2.42) + 0.09 * polar(np.linspace(-math.pi / 2, math.pi / 2, 9))
        strokes: list[ArrayLike] = [
            [(1, 0), (1, 0.25), (0, 0.25)],
            [(0.92, 0.25), (0.92, 1.42)],
            [(0, 1.42), (1, 1.42), (1.06, 1.62), (0, 1.62)],
            [*cap, (0.03, 2.34)],
            ball,
        ]
        arc = polar(np.linspace(0, math.pi / 2, 7))
        strokes.append([(0.17, 0.25), *(vec(0.0, 1.08) + 0.17 * arc)])
        arc = polar(np.linspace(0, math.pi, 11))
        strokes.append([(0.72, 0.25), *(vec(0.58, 1.08) + vec(0.14, 0.17) * arc), (0.44, 0.25)])
        origin = vec(meridian.centre, foot[1])
        return [origin + np.asarray(each, float) * vec(radius, height) for each in strokes]

    @cached_property
    def fill(self) -> Array | None:
        """The outline of the highest fill."""
        lune = self.lune
        levels = [load.level for k, load in lune.dead if k and isinstance(load, HaunchFill)]
        if not levels:
            return None
        face = lune.meridian.stones.outer
        face = face[: face[:, 0].argmax() + 1]
        if lune.wall:
            face = np.vstack([face, lune.wall.top])
        level = max(levels)
        under = vec(face[:, 0], np.minimum(face[:, 1], level))
        under = under[max(int(np.argmax(face[:, 1] < level)) - 1, 0) :]
        return np.vstack([under, vec(under[[-1, 0], 0], level)])

    def extent(self, with_lantern: bool = True) -> Iterator[Array]:
        """Points that the right half covers."""
        lune = self.lune
        yield lune.meridian.stones.outline(0, lune.courses)
        yield vec(lune.meridian.centre, lune.meridian.middle[:1, 1])
        if self.fill is not None:
            yield self.fill
        if lune.wall:
            yield lune.wall.corners
        if with_lantern:
            yield from self.lantern

    def _thinned(self, canvas: Canvas, joints: Array) -> Array:
        """Every so many joints, counted from the last, so that they stay apart on the paper."""
        if len(joints) < 2:
            return joints
        gap_mm = norm(np.diff(joints.mean(axis=1), axis=0)).mean() / canvas.per_mm
        return joints[:: -math.ceil(_MIN_COURSE_MM / gap_mm)]

    def draw_dome(self, canvas: Canvas, side: _Side, joints: Array | None = None) -> None:
        """Draw the stones and the fill on one side, with these joints or those of the courses."""
        lune = self.lune
        if self.fill is not None:
            materials.earth(canvas, [canvas.at(side(self.fill))])
            canvas.path(canvas.at(side(self.fill[-3:])), style.EARTH_SURFACE)
        if joints is None:
            joints = self._thinned(canvas, lune.ends[: lune.courses])
        outline = lune.meridian.stones.outline(0, lune.courses)
        materials.stones(canvas, canvas.at(side(outline)), canvas.at(side(joints)))

    def draw_support(self, canvas: Canvas, side: _Side) -> None:
        """Draw the drum on its ground, or else the springing, and any tie."""
        lune = self.lune
        if lune.drum and lune.wall:
            corners = canvas.at(side(lune.wall.corners))
            if lune.drum.shape.courses:
                beds = self._thinned(canvas, lune.wall.beds)
                materials.stones(canvas, corners, canvas.at(side(beds)))
            else:
                materials.backing(canvas, corners)
        self.draw_ground(canvas, side, -1)
        if lune.tie:
            tie_symbol(canvas, canvas.at(side(self.tie_point + 1.2 * canvas.per_mm * RIGHT)))

    def draw_ground(self, canvas: Canvas, side: _Side, joint: int) -> None:
        """Draw a firm support under a joint."""
        inner, outer = canvas.at(side(self.lune.ends[joint]))
        inwards = across_from(outer - inner, UP)
        symbols.ground(canvas, (inner + outer) / 2, inwards, float(norm(outer - inner)) / 2 + 3.0)

    @property
    def tie_point(self) -> Array:
        """Where the tie is drawn: against the outer face, at its level."""
        lune = self.lune
        face = lune.meridian.stones.outer
        if lune.wall:
            face = np.vstack([face, lune.wall.corners[[2, 1]]])
        level = lune.tie_place[1]
        falling = np.minimum.accumulate(face[:, 1]) - 1e-9 * lune.size * np.arange(len(face))
        x = np.interp(-level, -falling, face[:, 0])
        if lune.wall and lune.tie_place[0] >= lune.courses:
            x = np.interp(level, *lune.wall.corners[1:3, ::-1].T)
        return vec(x, level)

    def draw_lantern(self, canvas: Canvas) -> None:
        """Draw the lantern as a sketch, or else as an arrow, with its weight."""
        if not self.lantern_weight:
            return
        meridian = self.lune.meridian
        text = say("Lantern, {weight}", weight=amount(self.lantern_weight, self.notation.force))
        if self.lantern:
            for side in self.sides:
                for stroke in self.lantern:
                    canvas.path(canvas.at(side(stroke)), style.HAIRLINE)
            cornice = canvas.at(meridian.mirrored(self.lantern[2][2]))
            canvas.label(cornice, text, -RIGHT, Ink.LOAD)
            return
        tip = vec(meridian.middle[0, 0], meridian.stones.outer[0, 1])
        for side in self.sides:
            at = canvas.at(side(tip))
            symbols.arrow(canvas, at + 10.0 * UP, at, style.LOAD)
        canvas.label(at + 8.0 * UP, text, -RIGHT, Ink.LOAD)

    def draw_interior(self, canvas: Canvas) -> None:
        """Draw the far side of the intrados, with the meridians between the lunes."""
        lune, meridian = self.lune, self.lune.meridian
        r, y = meridian.radial(meridian.stones.inner).T
        stride = math.ceil(lune.lunes / _MAX_MERIDIANS)
        for angle in lune.angle * np.arange(0.5, lune.lunes / 2 - 0.25, stride):
            points = canvas.at(vec(meridian.centre + r * math.cos(angle), y))
            canvas.path(materials.simplified(points), style.PROJECTION)
        edges = [meridian.stones.inner[0], meridian.stones.outer[0], meridian.stones.inner[-1]]
        for point in edges:
            if point[0] > meridian.centre + 1e-6 * lune.size:
                ends = canvas.at(np.array([point, meridian.mirrored(point)]))
                canvas.path(ends, style.HAIRLINE)
