"""The ways in which string polygons can stand in projection with an arch or a cross-section.

A polygon of vertical weights hangs under the arch, and any other stands beside it. If the arch is
flat, a sideways polygon is drawn to a larger scale, which exaggerates the heights of the weights.
It may then also stand under the arch, inside a copy of the weights at those heights.

Boxes are in paper millimetres, from the point where the model's origin lies in the arch's view.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from geometry.plane import UP, Array, cross, vec
from output.drawing.paper import Box
from output.drawing.scales import CAPTION_MM, Ladder, Scale
from output.sheets.weights import heading
from output.sheets.weights.packing import Room, around
from output.sheets.weights.string_polygon import Carrier, StringPolygon

ARCH_MARGINS_MM = (12.0, 9.0, 8.0, 8.0)
"""To the left, below, to the right and above."""
NUMBERS_MM = 6.0
"""The margin of a string polygon, which holds the numbers of its strings."""
_FAN_MM = 14.0
"""The width in which the levels of the weights spread out to their exaggerated heights."""
_CAPTION_WIDTH_MM = 62.0
_LEAST_MM = 20.0
"""No string polygon is squeezed into less than this."""


@dataclass(frozen=True, eq=False)
class PlacedStrings:
    """A string polygon at `scale`, with the model's origin at `origin`. `box` has its margins.

    `copies` are the weights at their exaggerated heights, if a sideways polygon is under the arch.
    """

    strings: StringPolygon
    scale: Scale
    origin: Array
    box: Box
    copies: Array | None = None

    @property
    def size_mm(self) -> tuple[float, float]:
        """The width and the height of the polygon itself."""
        covers = self.strings.covers
        return covers.width / self.scale.per_mm, covers.height / self.scale.per_mm


@dataclass(frozen=True, eq=False)
class Projected:
    """The arch at `scale` with its `caption` and string `polygons`. `taken` covers them all."""

    scale: Scale
    caption: Box
    polygons: Sequence[PlacedStrings]
    taken: Sequence[Box]


def levels(strings: StringPolygon, points: Array, x: float | Array) -> Array:
    """The y at which the lines of action through the paper `points` cross the vertical at `x`."""
    direction = strings.polygon.direction
    return cross(direction, points - vec(x, 0)) / direction[0]


@dataclass(frozen=True, eq=False)
class Projector:
    """Sets string polygons by the arch at one `scale` of the ladder `lengths`.

    A polygon is exaggerated to a height of at most `tallest_mm`.
    """

    carrier: Carrier
    scale: Scale
    lengths: Ladder
    tallest_mm: float

    def layouts(self, polygons: Sequence[StringPolygon], room: Room) -> Iterator[Projected]:
        """The layouts worth trying in `room`. Some of them may not fit."""
        under = [each for each in polygons if each.is_under]
        beside = [each for each in polygons if not each.is_under]
        if not beside:
            yield from self._with_under(under, room, self._arch, [], [])
            return
        for own in self._side_scales(beside[0], 1.0 if under else 1.2):
            fan_mm = _FAN_MM if own != self.scale else 0.0
            free_mm = room.width - self._arch.width - fan_mm
            widest_mm = max(1.5 * beside[0].breadth / own.per_mm, 60.0)
            for width_mm in _shares(free_mm, len(beside), widest_mm):
                row = self._row(beside, own, self._arch.right + fan_mm, width_mm)
                # The lines of action run on from the arch to the first polygon.
                leaving = _crossed(beside[0], self.scale, vec(0, 0), self._arch.right)
                fan = around([leaving, replace(row[0].box, right=row[0].box.left)])
                yield from self._with_under(under, room, around([self._arch, leaving]), row, [fan])
            if len(polygons) == 1 and self.carrier.outline is not None:
                placed = self._in_copy(beside[0], own)
                taken = [self._arch, self._caption, placed.box]
                yield Projected(self.scale, self._caption, [placed], taken)

    @cached_property
    def _arch(self) -> Box:
        """The arch with its margins."""
        left, below, right, above = ARCH_MARGINS_MM
        ring = Box.around(self.carrier.covers.corners / self.scale.per_mm)
        return Box(ring.left - left, ring.bottom - below, ring.right + right, ring.top + above)

    @cached_property
    def _caption(self) -> Box:
        """The caption's place: low over an arch's left haunch, or to the left of a section."""
        if self.carrier.outline is None:
            left, top = self._arch.left, self._arch.top
            return Box(left - _CAPTION_WIDTH_MM, top - CAPTION_MM, left, top)
        x, y = self.carrier.outline.T / self.scale.per_mm
        right = self._arch.left + _CAPTION_WIDTH_MM
        haunch = float(y.max(initial=y.max() - CAPTION_MM, where=x <= right + 4.0))
        bottom = haunch + ARCH_MARGINS_MM[3]
        return Box(self._arch.left, bottom, right, bottom + CAPTION_MM)

    @property
    def _span_mm(self) -> float:
        return float(self.carrier.right[0] - self.carrier.left[0]) / self.scale.per_mm

    def _side_scales(self, strings: StringPolygon, stretch: float) -> list[Scale]:
        """The arch's own scale and, if the arch is flat, some that are round multiples of it."""
        if self.carrier.outline is None:
            return [self.scale]
        tallest_mm = stretch * self.tallest_mm
        larger = []
        for each in replace(self.lengths, fixed=None).within(strings.breadth / tallest_mm, count=6):
            halves = 2 * self.scale.per_mm / each.per_mm
            if halves > 2.99 and (math.isclose(halves, round(halves)) or self.lengths.fixed):
                larger.append(each)
        is_flat = strings.breadth / self.scale.per_mm < 0.55 * tallest_mm
        return [self.scale, *larger[:4]] if is_flat else [self.scale]

    def _row(
        self, beside: list[StringPolygon], own: Scale, left: float, width_mm: float
    ) -> list[PlacedStrings]:
        """Set polygons at their `own` scale in a row from `left`, on the axis of the arch."""
        centre = self.carrier.origin
        row = []
        for each in beside:
            strings = each.fitted(width_mm * own.per_mm)
            covers, direction = strings.covers, strings.polygon.direction
            width = covers.width / own.per_mm + 2 * NUMBERS_MM
            if own != self.scale:
                text = heading.exaggerated(self.scale.per_mm / own.per_mm)
                width = max(width, heading.width(strings.title, text, own) + 3.0)
            origin = centre / self.scale.per_mm - centre / own.per_mm
            shift = left + width / 2 - origin[0] - covers.centre[0] / own.per_mm
            origin = origin + direction * shift / direction[0]
            bottom = origin[1] + covers.bottom / own.per_mm - NUMBERS_MM
            top = origin[1] + covers.top / own.per_mm + NUMBERS_MM + heading.HEIGHT_MM
            box = around(
                [Box(left, bottom, left + width, top), _crossed(strings, own, origin, left)]
            )
            row.append(PlacedStrings(strings, own, origin, box))
            left += width
        return row

    def _in_copy(self, sideways: StringPolygon, own: Scale) -> PlacedStrings:
        """Set a polygon at its `own` scale under the arch, inside a copy of the weights."""
        strings = sideways.fitted(min(0.55 * self._span_mm * own.per_mm, 2 * sideways.breadth))
        points = strings.polygon.points
        x = points[:, 0] / self.scale.per_mm
        origin = vec((x.min() + x.max()) / 2 - strings.covers.centre[0] / own.per_mm, 0)
        copies = vec(x, levels(strings, origin + points / own.per_mm, x))
        drawn = Box.around(copies, origin + strings.covers.corners / own.per_mm).grown(NUMBERS_MM)
        drop = drawn.top - self._arch.bottom
        bottom = drawn.bottom - drop - heading.HEIGHT_MM
        box = Box(drawn.left, bottom, drawn.right, self._arch.bottom)
        return PlacedStrings(strings, own, origin - drop * UP, box, copies - drop * UP)

    def _with_under(
        self,
        under: list[StringPolygon],
        room: Room,
        arch: Box,
        row: list[PlacedStrings],
        fans: list[Box],
    ) -> Iterator[Projected]:
        """Add the polygons `under` the `arch` to the `row` beside it."""
        caption = self._caption
        if self.carrier.outline is None and not under:
            middle, top = arch.centre[0], arch.bottom - NUMBERS_MM
            half = _CAPTION_WIDTH_MM / 2
            caption = Box(middle - half, top - CAPTION_MM, middle + half, top)
        above = [arch, caption, *fans, *(placed.box for placed in row)]
        free_mm = room.height - (max(box.top for box in above) - arch.bottom)
        for depth_mm in _shares(free_mm, len(under), max(0.38 * self._span_mm, 60.0)):
            column = self._column(under, arch, depth_mm)
            taken = [*above, *(placed.box for placed in column[:-1])]
            # No lines of action run on below the last polygon, so its lower corners are free.
            taken += _outline(column[-1]) if column else []
            yield Projected(self.scale, caption, [*column, *row], taken)

    def _column(
        self, under: list[StringPolygon], arch: Box, depth_mm: float
    ) -> list[PlacedStrings]:
        """Hang polygons under the `arch`, one below the other."""
        per_mm = self.scale.per_mm
        column = []
        top = arch.bottom
        for each in under:
            strings = each.fitted(depth_mm * per_mm)
            origin = vec(0, top - NUMBERS_MM - strings.covers.top / per_mm)
            bottom = top - strings.covers.height / per_mm - 2 * NUMBERS_MM
            right = min(arch.right, strings.covers.right / per_mm + NUMBERS_MM)
            box = Box(arch.left, bottom, right, top)
            column.append(PlacedStrings(strings, self.scale, origin, box))
            top = bottom
        return column


def _crossed(strings: StringPolygon, scale: Scale, origin: Array, x: float) -> Box:
    """The stretch of the vertical at `x` that the lines of action cross, in a view at `scale`."""
    y = levels(strings, origin + strings.polygon.points / scale.per_mm, x)
    return Box(x, float(y.min()), x, float(y.max()))


def _outline(placed: PlacedStrings) -> list[Box]:
    """The box of a polygon under the arch, as slices that follow its underside."""
    per_mm, box = placed.scale.per_mm, placed.box
    level = float(placed.origin[1]) - NUMBERS_MM
    slices = [
        Box(part.left / per_mm, level + part.bottom / per_mm, part.right / per_mm, box.top)
        for part in placed.strings.underside
    ]
    return [replace(slices[0], left=box.left), *slices[1:-1], replace(slices[-1], right=box.right)]


def _shares(free_mm: float, count: int, most_mm: float) -> list[float]:
    """The sizes to try for each of `count` string polygons that share `free_mm`, without margins.

    The smaller ones leave room for force polygons in the same row or column.
    """
    if not count:
        return [0.0]
    sizes = [
        min((free_mm - kept) / count - 2 * NUMBERS_MM, most_mm) for kept in (0.0, 20.0, 50.0, 80.0)
    ]
    return [size for size in dict.fromkeys(sizes) if size >= _LEAST_MM]
