"""The elevation of the setting-out sheet: dimensions, numbered points, and the ordinates over their band of figures."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.dimensions import Opening
from geometry.plane import RIGHT, UP, Array, norm, turned, unit, vec
from graphic.rounding import round_up
from output.diagrams import elevation
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.paper import Box
from output.drawing.scales import Figure, Scale
from output.drawing.style import Ink
from output.job import Job
from output.sheets.setting_out import centres as setting_out_centres
from output.sheets.setting_out.text import ORDINATES, POINTS
from output.tables.site_figures import Rule
from output.text import lettering
from output.text.language import say

_ROW_MM, _BETWEEN_MM = 4.2, 6.5


@dataclass(frozen=True, eq=False)
class Elevation:
    """A `tight` one does without the band of figures, and without centres that lie outside the arch."""

    job: Job
    tight: bool = False

    @cached_property
    def rule(self) -> Rule:
        return Rule.coarse(self.job.notation, self.job.site.precision)

    @cached_property
    def _covers(self) -> Box:
        body = elevation.covered(self.job.analysis.arch)
        reach = body.grown((1e-6 if self.tight else 0.16) * float(body.size.max()))
        points = setting_out_centres.points(self.job.site.dimensions.centres)
        return Box.around(body.corners, points[reach.holds(points)])

    @cached_property
    def _clear_mm(self) -> float:
        """From the lowest point to the first dimension line, past the supports and any broken radius."""
        sizes = self.job.site.dimensions
        flat = bool(sizes.centres) and sizes.axis_opening.rise < 0.12 * sizes.axis_opening.span
        return 9.0 if self.tight else 14.0 + 8.0 * flat

    @property
    def _aside_mm(self) -> float:
        """From the arch to the dimension line of a rise, past the length of any post."""
        return 18.0 if len(self.job.site.dimensions.members) and not self.tight else 11.0

    @cached_property
    def figure(self) -> Figure:
        arch = self.job.analysis.arch
        below = (
            self._clear_mm
            + _BETWEEN_MM * arch.ring.has_depth
            + (1.5 if self.tight else 5.0 + 3 * _ROW_MM)
        )
        side = self._aside_mm + (
            3.0 if self.tight else 22.0 if len(self.job.site.dimensions.members) else 9.0
        )
        return Figure(
            say("Elevation"),
            self._covers,
            self.job.lengths,
            (side, below, side, 8.0 if self.tight else 11.0),
        )

    def draw(self, cell: Box, scale: Scale) -> Canvas:
        canvas, arch, sizes = (
            self.figure.canvas(cell, scale),
            self.job.analysis.arch,
            self.job.site.dimensions,
        )
        window = Box.around(canvas.at(self._covers.corners))
        elevation.draw_arch(canvas, arch, numbered=True)
        level = self._spans_and_rises(canvas, window)
        if arch.ring.has_depth:
            self._depths(canvas)
        canvas.step = POINTS
        setting_out_centres.draw(canvas, sizes, self.rule, window)
        self._points(canvas)
        canvas.step = ORDINATES
        self._ordinates(canvas, window, level - 4.0)
        return canvas

    def _spans_and_rises(self, canvas: Canvas, window: Box) -> float:
        """Returns the level of the lowest dimension line."""
        sizes, level = self.job.site.dimensions, window.bottom - self._clear_mm
        axis, clear = sizes.axis_opening, sizes.clear_opening
        if clear:
            self._opening(
                canvas, clear, ("$l_0$", "$f_0$"), level, RIGHT, window.right + self._aside_mm
            )
            level -= _BETWEEN_MM
        self._opening(canvas, axis, ("$l$", "$f$"), level, -RIGHT, self._aside_mm - window.left)
        if abs(axis.level) > self.job.site.precision / 2:
            low, high = canvas.at(np.array([axis.left, axis.right]))[:: 1 if axis.level > 0 else -1]
            inwards = vec(np.sign(low[0] - high[0]), 0)
            past_support = float(high @ inwards) + min(
                sizes.depths.max() / canvas.per_mm / 2 + 12.0, window.width / 3
            )
            symbols.dimension(
                canvas, low, high, f"Δ = {self.rule(abs(axis.level))}", inwards, past_support
            )
        return level

    def _opening(
        self,
        canvas: Canvas,
        opening: Opening,
        names: tuple[str, str],
        level: float,
        side: Array,
        beside: float,
    ) -> None:
        left, right, top, foot = canvas.at(
            np.array([opening.left, opening.right, opening.top, opening.foot])
        )
        symbols.dimension(
            canvas, left, right, f"{names[0]} = {self.rule(opening.span)}", -UP, -level
        )
        if abs(left[1] - right[1]) > 0.05:
            canvas.line(left, right, style.EXTENSION)
        symbols.dimension(
            canvas, foot, top, f"{names[1]} = {self.rule(opening.rise)}", side, beside
        )

    def _depths(self, canvas: Canvas) -> None:
        arch, sizes = self.job.analysis.arch, self.job.site.dimensions
        s = np.array([0.0, arch.axis.crown, arch.axis.length])
        inner, outer = canvas.at(sizes.inner.at(s)), canvas.at(sizes.outer.at(s))
        texts = [f"$d$ = {self.rule(depth)}" for depth in sizes.depths]
        across = unit(outer - inner)
        if abs(norm(outer - inner)[1] * canvas.per_mm / sizes.depths[1] - 1) < 1e-3:
            for tip, way in ((outer[1], 1), (inner[1], -1)):
                symbols.arrow(canvas, tip + way * 4.0 * across[1], tip, style.DIMENSION)
        canvas.label(outer[1] + 4.5 * across[1], texts[1], across[1])
        for end, way in ((0, 1), (2, -1)):
            if arch.tie or self.tight:
                at = outer[end] + 9.0 * way * -turned(across[end])
                canvas.label(at, texts[end], across[end], size_mm=style.BODY_MM)
                continue
            behind = way * turned(across[end])
            feet = np.array([inner[end], outer[end]]) + (9.0 if arch.hinges else 6.0) * behind
            for start, foot in zip((inner[end], outer[end]), feet, strict=True):
                canvas.line(start, foot + 1.3 * behind, style.EXTENSION)
            symbols.measure(canvas, feet[0], feet[1], texts[end], behind)

    def _points(self, canvas: Canvas) -> None:
        """The sections of the table of coordinates, and the lengths of a frame's members."""
        sizes, axis = self.job.site.dimensions, self.job.analysis.arch.axis
        middle, inner, outer = canvas.at(sizes.section_points)
        normals = unit(axis.at(sizes.sections).normal + axis.at(sizes.sections, after=True).normal)
        for i, at in enumerate(middle):
            if sizes.ring.has_depth and 0 < i < len(middle) - 1:
                canvas.line(inner[i], outer[i], style.HATCH)
            symbols.check_point(canvas, at)
        for i in spaced((outer, 7.0)):
            canvas.label(
                outer[i] + 0.4 * normals[i],
                f"P{i}",
                normals[i],
                size_mm=style.SMALL_MM,
                optional=True,
            )
        if len(sizes.members):
            ends, lengths, _ = sizes.member_sizes
            for first, last, length in zip(ends, ends[1:], lengths, strict=False):
                anchors = outer[first] + np.outer([0.5, 0.35, 0.65], outer[last] - outer[first])
                away = turned(unit(middle[last] - middle[first]))
                canvas.label(anchors, self.rule(length), away, size_mm=style.BODY_MM, optional=True)

    def named_stations(self, per_mm: float) -> list[int]:
        """Those whose figures have room in the band: evenly spaced ones first, and then any that fit between."""
        site = self.job.site
        x = site.centering.points[:, 0]
        gap = (self._widest + 1.6) * per_mm
        steps = x / (site.step * round_up(max(gap / site.step, 1.0), (1.0, 2.0, 4.0, 5.0)))
        even = np.abs(steps - np.round(steps)) * site.step < site.precision / 10
        named = np.flatnonzero(even).tolist()
        for i in (0, len(x) - 1, int(site.centering.heights.argmax())):
            if np.abs(x[named] - x[i]).min(initial=np.inf) >= gap:
                named.append(i)
        return sorted(named)

    @cached_property
    def _widest(self) -> float:
        centering = self.job.site.centering
        extremes = self.rule.cells([*centering.points[[0, -1], 0], centering.heights.max()])
        return max(lettering.width(text, style.SMALL_MM) for text in extremes)

    def _ordinates(self, canvas: Canvas, window: Box, band_top: float) -> None:
        site = self.job.site
        heads, named = canvas.at(site.centering.points), self.named_stations(canvas.per_mm)
        datum = float(canvas.at(vec(0.0, site.datum))[1])
        ends = vec(np.array([window.left - 6.0, window.right + 6.0]), datum)
        canvas.path(ends, style.RESULT_FINE)
        close = site.step / canvas.per_mm < 1.5
        for head in heads[named] if close else heads:
            # Among hangers, the ordinates keep in the background.
            canvas.line(
                vec(head[0], datum), head, style.PROJECTION if site.hangers else style.RESULT_FINE
            )
            canvas.circle(head, 0.35, None, Ink.RESULT)
        below = window.bottom - 4.0 if site.hangers else datum
        spots = vec(window.left + window.width * np.array([0.3, 0.7, 0.22, 0.78, 0.4, 0.6]), below)
        text = say("Datum, $y$ = {level}", level=self.rule(site.datum))
        canvas.label(spots, text, -UP, Ink.RESULT, style.BODY_MM)
        if self.tight:
            for i in named:
                canvas.label(
                    vec(heads[i, 0], datum), str(i), -UP, Ink.RESULT, style.SMALL_MM, optional=True
                )
            return
        for i in named:
            canvas.line(vec(heads[i, 0], datum), vec(heads[i, 0], band_top), style.PROJECTION)
        self._band(canvas, heads[:, 0], named, band_top)

    def _band(self, canvas: Canvas, across: Array, named: list[int], top: float) -> None:
        centering = self.job.site.centering
        rows = {
            say("No."): [str(i) for i in named],
            "$x$": self.rule.cells(centering.points[named, 0]),
            "$h$": self.rule.cells(centering.heights[named]),
        }
        assert canvas.room
        left = max(across[0] - self._widest / 2 - 7.5, canvas.room.left)
        right = across[-1] + self._widest / 2 + 1.0
        for row in range(len(rows) + 1):
            canvas.path(
                vec(np.array([left, right]), top - row * _ROW_MM),
                style.HAIRLINE if row else style.RULE,
            )
        for row, (name, cells) in enumerate(rows.items(), 1):
            y = top - row * _ROW_MM + 1.2
            canvas.text(vec(left + 0.5, y), name, style.SMALL_MM, ink=Ink.GREY)
            for i, cell in zip(named, cells, strict=True):
                canvas.text(
                    vec(across[i], y),
                    cell,
                    style.SMALL_MM,
                    "middle",
                    Ink.RESULT if row == 1 else Ink.BLACK,
                )
