"""The elevation of the setting-out sheet: dimensions, numbered points and ordinates."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.dimensions import Dimensions, Opening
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
from output.sheets.setting_out import centres
from output.sheets.setting_out.text import ORDINATES_STEP, POINTS_STEP
from output.tables.site_figures import Rule
from output.text import lettering
from output.text.language import say

_BAND_ROW_MM = 4.2
_DIMENSION_SPACING_MM = 6.5


@dataclass(frozen=True, eq=False)
class Elevation:
    """The dimensioned arch, over a band that lists x and the height of its ordinates.

    A `compact` elevation omits that band, and any centres that lie outside the arch.
    """

    job: Job
    compact: bool = False

    @property
    def _dimensions(self) -> Dimensions:
        return self.job.site.dimensions

    @cached_property
    def _rule(self) -> Rule:
        return Rule.coarse(self.job.notation, self.job.site.precision)

    @cached_property
    def _covers(self) -> Box:
        body = elevation.covered(self.job.analysis.arch)
        # The lower centres of a low pointed arch are what it is set out from, so they get room.
        is_pointed = len(self._dimensions.corners) == 1
        share = 1e-6 if self.compact else 0.7 if is_pointed else 0.16
        reach = body.grown(min(share, 0.16) * float(body.size.max()))
        reach = replace(reach, bottom=body.bottom - share * float(body.size.max()))
        points = centres.points(self._dimensions.centres)
        points = points[reach.holds(points)]
        centre = self._dimensions.joint_centre
        if centre is not None and not self.compact and body.grown(1.25 * body.width).holds(centre):
            points = np.vstack([points, centre])
        return Box.around(body.corners, points)

    @cached_property
    def _below_mm(self) -> float:
        """From the lowest point to the first dimension line, past the supports and any radius."""
        if self.compact:
            return 9.0
        opening = self._dimensions.axis_opening
        is_flat_arc = self._dimensions.centres and opening.rise < 0.12 * opening.span
        return 22.0 if is_flat_arc else 14.0

    @property
    def _beside_mm(self) -> float:
        """From the arch to the dimension line of a rise, past the label of any post."""
        return 18.0 if len(self._dimensions.members) and not self.compact else 11.0

    @cached_property
    def figure(self) -> Figure:
        """The elevation, before it has a scale."""
        below = self._below_mm
        if self.job.analysis.arch.ring.has_depth:
            below += _DIMENSION_SPACING_MM
        if self.compact:
            side = self._beside_mm + 3.0
            margins = (side, below + 1.5, side, 8.0)
        else:
            side = self._beside_mm + (22.0 if len(self._dimensions.members) else 9.0)
            band = 5.0 + 3 * _BAND_ROW_MM
            margins = (side, below + band, side, 11.0)
        return elevation.figure(say("Elevation"), self._covers, self.job.lengths, margins)

    def draw(self, cell: Box, scale: Scale) -> Canvas:
        """Draw the elevation in `cell`."""
        arch = self.job.analysis.arch
        canvas = self.figure.canvas(cell, scale)
        window = Box.around(canvas.at(self._covers.corners))
        elevation.draw_arch(canvas, arch, numbered=True)
        level = self._draw_spans_and_rises(canvas, window)
        self._draw_level_difference(canvas, window)
        if arch.ring.has_depth:
            self._draw_depths(canvas)
        canvas.step = POINTS_STEP
        centres.draw(canvas, self._dimensions.centres, self._rule, window)
        if self._dimensions.joint_centre is not None and self.job.stonework:
            centres.draw_joints(canvas, self._dimensions.joint_centre, self.job.stonework, window)
        self._draw_points(canvas)
        canvas.step = ORDINATES_STEP
        self._draw_ordinates(canvas, window, level - 4.0)
        return canvas

    def _draw_spans_and_rises(self, canvas: Canvas, window: Box) -> float:
        """Dimension the clear opening and the axis, and return y of the lowest dimension line."""

        def draw(opening: Opening, index: str, level: float, side: Array, beside: float) -> None:
            points = np.array([opening.left, opening.right, opening.top, opening.foot])
            left, right, top, foot = canvas.at(points)
            span = f"$l{index}$ = {self._rule(opening.span)}"
            rise = f"$f{index}$ = {self._rule(opening.rise)}"
            symbols.dimension(canvas, left, right, span, -UP, -level)
            if abs(left[1] - right[1]) > 0.05:
                canvas.line(left, right, style.EXTENSION)
            if abs(opening.rise) > self.job.site.precision / 2:
                symbols.dimension(canvas, foot, top, rise, side, beside)

        level = window.bottom - self._below_mm
        if clear := self._dimensions.clear_opening:
            draw(clear, "_0", level, RIGHT, window.right + self._beside_mm)
            level -= _DIMENSION_SPACING_MM
        draw(self._dimensions.axis_opening, "", level, -RIGHT, self._beside_mm - window.left)
        return level

    def _draw_level_difference(self, canvas: Canvas, window: Box) -> None:
        """Dimension the height of one springing above the other, unless they are level."""
        opening = self._dimensions.axis_opening
        if abs(opening.level) <= self.job.site.precision / 2:
            return
        left, right = canvas.at(np.array([opening.left, opening.right]))
        low, high = (left, right) if opening.level > 0 else (right, left)
        inwards = vec(np.sign(low[0] - high[0]), 0)
        past_support = self._dimensions.depths.max() / canvas.per_mm / 2 + 12.0
        offset = float(high @ inwards) + min(past_support, window.width / 3)
        text = f"Δ = {self._rule(abs(opening.level))}"
        symbols.dimension(canvas, low, high, text, inwards, offset)

    def _draw_depths(self, canvas: Canvas) -> None:
        """Dimension the depth of the ring at the crown and at both springings."""
        arch, dimensions = self.job.analysis.arch, self._dimensions
        left, crown, right = range(3)
        s = np.array([0.0, arch.axis.crown, arch.axis.length])
        inner, outer = canvas.at(dimensions.inner.at(s)), canvas.at(dimensions.outer.at(s))
        outwards = unit(outer - inner)
        texts = [f"$d$ = {self._rule(depth)}" for depth in dimensions.depths]

        # At a pointed crown the faces lie farther apart than the depth, so arrows would mislead.
        between_faces = norm(outer - inner)[crown] * canvas.per_mm
        if abs(between_faces / dimensions.depths[crown] - 1) < 1e-3:
            arrow = 4.0 * outwards[crown]
            symbols.arrow(canvas, outer[crown] + arrow, outer[crown], style.DIMENSION)
            symbols.arrow(canvas, inner[crown] - arrow, inner[crown], style.DIMENSION)
        canvas.label(outer[crown] + 4.5 * outwards[crown], texts[crown], outwards[crown])

        for end, sign in ((left, 1), (right, -1)):
            behind = sign * turned(outwards[end])
            if arch.tie or self.compact:
                at = outer[end] - 9.0 * behind
                canvas.label(at, texts[end], outwards[end], size_mm=style.BODY_MM)
                continue
            corners = np.array([inner[end], outer[end]])
            feet = corners + (9.0 if arch.hinges else 6.0) * behind
            for corner, foot in zip(corners, feet, strict=True):
                canvas.line(corner, foot + 1.3 * behind, style.EXTENSION)
            symbols.measure(canvas, feet[0], feet[1], texts[end], behind)

    def _draw_points(self, canvas: Canvas) -> None:
        """Draw the sections of the table of coordinates, and the lengths of a frame's members."""
        dimensions, axis = self._dimensions, self.job.analysis.arch.axis
        s = dimensions.sections
        middle, inner, outer = canvas.at(dimensions.section_points)
        normals = unit(axis.at(s).normal + axis.at(s, after=True).normal)
        for i, at in enumerate(middle):
            if dimensions.ring.has_depth and 0 < i < len(middle) - 1:
                canvas.line(inner[i], outer[i], style.HATCH)
            symbols.check_point(canvas, at)
        for i in spaced((outer, 7.0)):
            at = outer[i] + 0.4 * normals[i]
            canvas.label(at, f"P{i}", normals[i], size_mm=style.SMALL_MM, optional=True)
        if not len(dimensions.members):
            return
        ends, lengths, _ = dimensions.member_sizes
        for first, last, length in zip(ends, ends[1:], lengths, strict=False):
            anchors = outer[first] + np.outer([0.5, 0.35, 0.65], outer[last] - outer[first])
            away = turned(unit(middle[last] - middle[first]))
            canvas.label(anchors, self._rule(length), away, size_mm=style.BODY_MM, optional=True)

    def labelled_stations(self, per_mm: float) -> list[int]:
        """The indices of the ordinates whose numbers have room in the band at this scale.

        Evenly spaced ones are chosen first, and then the ends and the crown if they fit between.
        """
        site = self.job.site
        x = site.centering.points[:, 0]
        gap = (self._cell_width_mm + 1.6) * per_mm
        stride = round_up(max(gap / site.step, 1.0), (1.0, 2.0, 4.0, 5.0))
        in_strides = x / (site.step * stride)
        is_even = np.abs(in_strides - np.round(in_strides)) * site.step < site.precision / 10
        labelled = np.flatnonzero(is_even).tolist()
        for i in (0, len(x) - 1, int(site.centering.heights.argmax())):
            if np.abs(x[labelled] - x[i]).min(initial=np.inf) >= gap:
                labelled.append(i)
        return sorted(labelled)

    @cached_property
    def _cell_width_mm(self) -> float:
        """The width of the widest number in the band."""
        centering = self.job.site.centering
        extremes = self._rule.cells([*centering.points[[0, -1], 0], centering.heights.max()])
        return max(lettering.width(text, style.SMALL_MM) for text in extremes)

    def _draw_ordinates(self, canvas: Canvas, window: Box, band_top: float) -> None:
        site = self.job.site
        heads = canvas.at(site.centering.points)
        labelled = self.labelled_stations(canvas.per_mm)
        datum = float(canvas.at(vec(0.0, site.datum))[1])
        feet = vec(heads[:, 0], datum)
        datum_line = vec(np.array([window.left - 6.0, window.right + 6.0]), datum)
        canvas.path(datum_line, style.RESULT_FINE)

        # Among hangers, the ordinates keep in the background.
        pen = style.PROJECTION if site.hangers else style.RESULT_FINE
        is_crowded = site.step / canvas.per_mm < 1.5
        for i in labelled if is_crowded else range(len(heads)):
            canvas.line(feet[i], heads[i], pen)
            canvas.circle(heads[i], 0.35, None, Ink.RESULT)

        label_x = window.left + window.width * np.array([0.3, 0.7, 0.22, 0.78, 0.4, 0.6])
        label_y = window.bottom - 4.0 if site.hangers else datum
        text = say("Datum, $y$ = {level}", level=self._rule(site.datum))
        canvas.label(vec(label_x, label_y), text, -UP, Ink.RESULT, style.BODY_MM)

        if self.compact:
            for i in labelled:
                canvas.label(feet[i], str(i), -UP, Ink.RESULT, style.SMALL_MM, optional=True)
            return
        for i in labelled:
            canvas.line(feet[i], vec(feet[i, 0], band_top), style.PROJECTION)
        self._draw_band(canvas, feet[:, 0], labelled, band_top)

    def _draw_band(self, canvas: Canvas, paper_x: Array, labelled: list[int], top: float) -> None:
        centering = self.job.site.centering
        rows = [
            (say("No."), [str(i) for i in labelled], Ink.RESULT),
            ("$x$", self._rule.cells(centering.points[labelled, 0]), Ink.BLACK),
            ("$h$", self._rule.cells(centering.heights[labelled]), Ink.BLACK),
        ]
        assert canvas.room
        left = max(paper_x[0] - self._cell_width_mm / 2 - 7.5, canvas.room.left)
        right = paper_x[-1] + self._cell_width_mm / 2 + 1.0
        for row in range(len(rows) + 1):
            line = vec(np.array([left, right]), top - row * _BAND_ROW_MM)
            canvas.path(line, style.HAIRLINE if row else style.RULE)
        for row, (name, cells, ink) in enumerate(rows, 1):
            y = top - row * _BAND_ROW_MM + 1.2
            canvas.text(vec(left + 0.5, y), name, style.SMALL_MM, ink=Ink.GREY)
            for i, cell in zip(labelled, cells, strict=True):
                canvas.text(vec(paper_x[i], y), cell, style.SMALL_MM, "middle", ink)
