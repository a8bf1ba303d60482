"""One string polygon of parallel weights as a shape to be drawn, in model units."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from geometry.plane import UP, Array, dot, turned
from graphic.constructions.weight_polygon import WeightPolygon
from graphic.plane.funicular import Funicular
from output.diagrams import polygons
from output.drawing.paper import Box

_SLICES = 7


@dataclass(frozen=True, eq=False)
class Carrier:
    """What carries the weights, such as an arch or a cross-section, in model units.

    The polygons' axes pass through `origin`, which is the weights' centre if it `has_centre`. Those
    under it reach from the vertical through `left` to that through `right`. An arch has its caption
    over its `outline`, and may have its heights exaggerated. Without one, the caption is near it.
    """

    title: str
    covers: Box
    origin: Array
    has_centre: bool
    left: Array
    right: Array
    outline: Array | None = None


class Steps(NamedTuple):
    """The numbers of the notes that lay off a polygon's weights, draw it, and read it."""

    weights: int
    strings: int
    reading: int


@dataclass(frozen=True, eq=False)
class StringPolygon:
    """The `polygon` with the numeral `title`, whose axis passes through the carrier's origin.

    `symbol` names its weights, whose `unit` it is. It `gives` a second moment between its end
    strings, or an influence line, or the weights of a later polygon, which `moments` then names.
    """

    carrier: Carrier
    title: str
    polygon: WeightPolygon
    symbol: str
    unit: str
    steps: Steps
    gives: Literal["weights", "sum", "influence"]
    moments: str = ""
    _by_distance: dict[float, "StringPolygon"] = field(default_factory=dict, repr=False)

    def fitted(self, room: float) -> "StringPolygon":
        """The same polygon with the shortest round pole distance that keeps it within `room`.

        That is its height if it stands under the arch, and its width if beside it.
        """
        polygon = self.polygon.redrawn(self._depth, room)
        # A sloping polygon can be wider than it is deep, so it may need a larger pole distance.
        for _ in range(8):
            fitted = self._by_distance.setdefault(polygon.distance, replace(self, polygon=polygon))
            if self.is_under or fitted.covers.width <= room:
                break
            polygon = polygon.redrawn(1.05, 1.0)
        return fitted

    @cached_property
    def _depth(self) -> float:
        """Its extent along its weights.

        A nearly flat polygon counts as deeper, since stretching it would put its pole on the load
        line.
        """
        return max(float(np.ptp(dot(self.points, self.polygon.direction))), 0.05 * self.breadth)

    @cached_property
    def breadth(self) -> float:
        """Its extent across its weights, which the arch gives and no pole distance changes."""
        return float(np.ptp(dot(self.points, turned(self.polygon.direction))))

    @property
    def funicular(self) -> Funicular:
        """Its pole, load line and strings."""
        return self.polygon.polygon

    @property
    def is_under(self) -> bool:
        """Whether its weights act vertically, so that it stands under the arch, not beside it."""
        return bool(self.polygon.direction[0] == 0)

    @property
    def gives_weights(self) -> bool:
        """Whether its strings' intercepts on the axis are the weights of a later polygon."""
        return self.gives == "weights"

    @property
    def gives_sum(self) -> bool:
        """Whether its end strings' intercept on the axis measures a second moment."""
        return self.gives == "sum"

    @cached_property
    def cuts(self) -> Array:
        """Where each string cuts the axis."""
        return self.funicular.cut(slice(None), self.carrier.origin, self.polygon.direction)

    @cached_property
    def ends(self) -> Array:
        """Both ends of each string, as `ends[string, end]`.

        The end strings of a polygon under the arch run out to the verticals through the springings.
        Those of any other polygon run to the axis.
        """
        if self.is_under:
            first = self.funicular.cut(0, self.carrier.left, UP)
            last = self.funicular.cut(-1, self.carrier.right, UP)
        else:
            first, last = self.cuts[[0, -1]]
        return polygons.string_ends(self.funicular, self.polygon.points, first, last)

    @cached_property
    def points(self) -> Array:
        """The ends of the strings and of their extensions to the axis."""
        ends = self.ends.reshape(-1, 2)
        if self.gives_weights:
            return np.vstack([ends, self.cuts])
        return np.vstack([ends, self.cuts[[0, -1]]]) if self.gives_sum else ends

    @cached_property
    def covers(self) -> Box:
        return Box.around(self.points)

    @cached_property
    def underside(self) -> list[Box]:
        """Upright slices of `covers`, each reaching down only as far as the lines in it do."""
        lines = self.ends
        if self.gives_weights or self.gives_sum:
            extended = np.stack([self.ends[[0, -1], [1, 0]], self.cuts[[0, -1]]], axis=1)
            lines = np.vstack([lines, extended])
        x, y = np.linspace(lines[:, 0], lines[:, 1], 4 * _SLICES).reshape(-1, 2).T
        slices = self.covers.columns(*[1] * _SLICES)
        return [
            replace(
                box, bottom=float(y.min(initial=box.top, where=(box.left <= x) & (x <= box.right)))
            )
            for box in slices
        ]

    @cached_property
    def forces_cover(self) -> Box:
        """The extent of its force polygon, in the unit of its weights."""
        return Box.around(self.funicular.load_line, self.funicular.pole)
