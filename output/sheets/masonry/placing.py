"""Sharing a sheet's cells between an elevation, its force polygon and its mechanism."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from output.drawing.paper import Box
from output.drawing.scales import Figure, Scale
from output.page import balance, layout
from output.page.layout import Placed

_MECHANISM_SHARES = 0.24, 0.48
"""The least and the most of the frame's width or height that a mechanism spans."""
_MECHANISM_WEIGHT = 0.35


@dataclass(frozen=True)
class Places:
    """The cell and the scale of each diagram that a sheet has, and the score of that layout."""

    score: float
    elevation: Placed
    forces: Placed | None = None
    mechanism: Placed | None = None


@dataclass(frozen=True, eq=False)
class Figures:
    """The diagrams of a sheet with this `frame`, before they have scales.

    The size of the force polygon counts `forces_weight` times that of the elevation.
    """

    frame: Box
    elevation: Figure
    forces: Figure | None
    mechanism: Figure | None
    forces_weight: float

    def places(self, cells: Sequence[Box]) -> Iterator[Places]:
        """Each way to fit the diagrams into `cells`."""
        if self.mechanism is None:
            yield from _fit(self.elevation, self.forces, cells, self.forces_weight)
            return
        for scale, ways in self._ways:
            score = _MECHANISM_WEIGHT * balance.size_score(self.mechanism, scale)
            for way in ways:
                for places in _fit(way.elevation, way.forces, cells, self.forces_weight):
                    if found := way.split(places, scale):
                        yield replace(found, score=found.score + score)

    @cached_property
    def _ways(self) -> list[tuple[Scale, list["_Hosted"]]]:
        """The largest and the smallest scale of the mechanism, with the places for it at each."""
        assert self.mechanism
        least, most = _MECHANISM_SHARES
        spanning = float((self.mechanism.covers.size / self.frame.size).max())
        scales = self.mechanism.ladder.within(spanning / most, 4)
        scales = [scale for scale in scales if spanning / scale.per_mm >= least]
        hosts = [(False, True), (True, True), (True, False)]
        if not self.forces:
            hosts = [(False, True), (False, False)]
        return [
            (scale, [_Hosted(self, self.mechanism.size(scale), *host) for host in hosts])
            for scale in dict.fromkeys([scales[0], scales[-1]])
        ]


def _fit(
    elevation: Figure, forces: Figure | None, cells: Sequence[Box], weight: float
) -> Iterator[Places]:
    if forces is None:
        return (Places(*fit) for fit in layout.fit_one(elevation, cells))
    return (Places(*fit) for fit in layout.fit_two(elevation, forces, cells, weight))


@dataclass(frozen=True, eq=False)
class _Hosted:
    """A mechanism of `size` in the cell of the force polygon or of the elevation.

    That diagram claims the room for it, either below or on its right.
    """

    figures: Figures
    size: tuple[float, float]
    by_forces: bool
    is_below: bool

    @cached_property
    def _host(self) -> Figure:
        host = self.figures.forces if self.by_forces else self.figures.elevation
        assert host
        return host

    @cached_property
    def _grown(self) -> Figure:
        host, (width, height) = self._host, self.size
        if self.is_below:
            min_width = max(host.min_width_mm, width)
            return replace(host, caption_mm=host.caption_mm + height, min_width_mm=min_width)
        left, below, right, above = host.margins
        margins = left, below, right + width, above
        return replace(host, margins=margins, min_width_mm=host.min_width_mm + width)

    @property
    def elevation(self) -> Figure:
        return self.figures.elevation if self.by_forces else self._grown

    @property
    def forces(self) -> Figure | None:
        return self._grown if self.by_forces else self.figures.forces

    def split(self, places: Places, scale: Scale) -> Places | None:
        """Cut the mechanism's cell from that of its host, unless that is too low for it."""
        placed = places.forces if self.by_forces else places.elevation
        assert placed
        cell, host_scale = placed
        (width, height), (host_width, host_height) = self.size, self._host.size(host_scale)
        if cell.height < height:
            return None
        if self.is_below:
            host_cell, own_cell = cell.rows(host_height, height)
        else:
            host_cell, own_cell = cell.columns(host_width, width)
        host, own = (host_cell, host_scale), (own_cell, scale)
        if self.by_forces:
            return Places(places.score, places.elevation, host, own)
        return Places(places.score, host, places.forces, own)
