"""Values plotted along the arch, several graphs one under another, each to its own round scale."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array, vec
from graphic.rounding import round_up
from output.drawing import style, symbols
from output.drawing.canvas import Canvas
from output.drawing.paper import Box
from output.drawing.scales import Ladder, Scale
from output.drawing.style import Ink, Pen
from output.text import lettering
from output.text.figures import amount, number, short
from output.text.language import say

MARGIN_MM = 17.0
"""Needed on each side, for the axis of values."""
LEAST_MM = 27.0
"""The least height of one graph with its heading."""
_HEADING_MM, _CLEAR_MM = 5.0, 4.6
_NARROW_MM, _LOW_MM = 60.0, 13.0
_AROUND_MM = _HEADING_MM + 2 * _CLEAR_MM


@dataclass(frozen=True, eq=False)
class GraphCurve:
    """`points` and `marked` are (distance along, value). A value of NaN breaks the curve.

    `marked` holds the least and the greatest, to be written beside it, or nothing.
    """

    symbol: str
    points: Array
    pen: Pen
    marked: Sequence[tuple[float, float]]


@dataclass(frozen=True, eq=False)
class Plot:
    """Where a graph lies on the paper: its `origin`, its units to the millimetre both ways, and its curves' `box`."""

    origin: Array
    per_mm: Array
    box: Box

    def at(self, points: Array) -> Array:
        return self.origin + points / self.per_mm

    def across(self, distances: Array) -> Array:
        return self.origin[0] + distances / self.per_mm[0]


@dataclass(frozen=True, eq=False)
class Graph:
    """`bands` are tinted areas behind the curves. A lone curve without them may be `hatched` down to the base line.

    `limits` are the allowable values, the upper first. An `overlay` draws more on the finished graph, and may use
    `extra_mm` below and above it, or values that `reach` beyond the curves.
    Graphs of one `family` share a scale, and `weight` is a graph's share of
    the height.
    """

    title: str
    signs: str
    unit: str
    curves: Sequence[GraphCurve]
    step: int
    limits: Sequence[float] = ()
    bands: Sequence[tuple[Array, Ink, Pen | None]] = ()
    overlay: Callable[[Canvas, Plot], None] | None = None
    extra_mm: tuple[float, float] = (0.0, 0.0)
    family: str = ""
    hatched: bool = True
    weight: float = 1.0
    reach: Sequence[float] = ()

    @property
    def least_mm(self) -> float:
        return LEAST_MM + sum(self.extra_mm)

    @cached_property
    def _values(self) -> Array:
        points = np.vstack(
            [
                np.zeros(2),
                *(curve.points for curve in self.curves),
                *(band for band, *_ in self.bands),
            ]
        )
        return np.append(points[np.isfinite(points[:, 1]), 1], self.reach)

    @cached_property
    def shown_limits(self) -> list[float]:
        """A limit far beyond the curves would flatten them, and is only written."""
        low, high = self._values.min(), self._values.max()
        return [
            limit
            for limit in self.limits
            if limit and min(2.5 * low, low - 0.3 * high) < limit < 2.5 * high
        ]

    @cached_property
    def range(self) -> tuple[float, float]:
        values = np.append(self._values, self.shown_limits)
        return float(values.min()), float(values.max())


def graph_ranges(graphs: Sequence[Graph]) -> str:
    """For a lesson: the least and the greatest value that are marked on the graphs, as a sentence."""
    spans = [
        say(
            "{name} from {least} to {greatest}",
            name=curve.symbol or graph.title,
            least=number(curve.marked[0][1]),
            greatest=amount(curve.marked[1][1], graph.unit),
        )
        for graph in graphs
        for curve in graph.curves
        if curve.marked
    ]
    return say("Along the graphs: {ranges}.", ranges="; ".join(spans)) * bool(spans)


def _tallest_mm(width_mm: float) -> float:
    """A graph gains nothing by being higher than this."""
    return max(75.0, 0.35 * width_mm)


def useful_mm(graphs: Sequence[Graph], width_mm: float) -> float:
    """The height that some graphs of this width can make use of."""
    return sum(
        graph.weight * _tallest_mm(width_mm) + _AROUND_MM + sum(graph.extra_mm) for graph in graphs
    )


def draw(
    graphs: Sequence[Graph],
    cell: Box,
    origin_mm: float,
    along: Scale,
    stations: Mapping[float, str],
) -> list[Canvas]:
    """Distance 0 lies at `origin_mm` across the paper. Each of `stations` gets a named line through the graphs."""
    spans = np.array([high - low for low, high in (graph.range for graph in graphs)])
    around = np.array([_AROUND_MM + sum(graph.extra_mm) for graph in graphs])
    room = cell.height - around.sum()
    weights = np.array([graph.weight for graph in graphs])
    width = (
        max(float(np.ptp(curve.points[:, 0])) for graph in graphs for curve in graph.curves)
        / along.per_mm
    )
    share = min(room / max(weights[spans > 0].sum(), 1), _tallest_mm(width))
    families = np.array([graph.family or f"graph {i}" for i, graph in enumerate(graphs)])
    scales = [
        Ladder(g.unit).within((spans / weights)[families == name].max() / share)[0]
        for g, name in zip(graphs, families, strict=True)
    ]
    # Round scales leave height over. The flattest graphs take it, one step up each.
    heights = spans / [scale.per_mm for scale in scales]
    for name in dict.fromkeys(families[np.argsort(heights / weights)]):
        members = np.flatnonzero(families == name)
        now = scales[members[0]]
        larger = [
            each for each in Ladder(now.unit).within(now.per_mm / 2, 3) if each.per_mm < now.per_mm
        ][-1]
        grown = np.where(families == name, spans / larger.per_mm, heights)
        if spans[members].any() and grown.sum() <= min(room, share * weights.sum()):
            heights, scales = (
                grown,
                [larger if i in members else scale for i, scale in enumerate(scales)],
            )
    strips = cell.rows(*(heights + around + (room - heights.sum()) / len(graphs)))
    canvases = [
        _graph(
            graph, strip, origin_mm, along, scale, stations, named=graph in (graphs[0], graphs[-1])
        )
        for graph, strip, scale in zip(graphs, strips, scales, strict=True)
    ]
    # The labels of a crowded graph may use the gaps to its neighbours.
    for canvas, strip in zip(canvases, strips, strict=True):
        canvas.room = replace(
            strip, bottom=max(strip.bottom - 4.0, cell.bottom), top=min(strip.top + 2.0, cell.top)
        )
    return canvases


def _graph(
    graph: Graph,
    strip: Box,
    origin_mm: float,
    along: Scale,
    scale: Scale,
    stations: Mapping[float, str],
    named: bool,
) -> Canvas:
    low, high = (value / scale.per_mm for value in graph.range)
    if low == high:
        high = min((strip.height - _AROUND_MM - sum(graph.extra_mm)) / 2, 12.0)
        low = -high
    below, above = graph.extra_mm
    zero = strip.centre[1] - (_HEADING_MM + above - below + low + high) / 2
    canvas = Canvas(graph.title, strip, graph.unit, scale.per_mm, vec(origin_mm, zero), graph.step)
    distances = np.concatenate([curve.points[:, 0] for curve in graph.curves])
    left, right = origin_mm + np.array([distances.min(), distances.max()]) / along.per_mm
    plot = Plot(
        canvas.origin, vec(along.per_mm, scale.per_mm), Box(left, zero + low, right, zero + high)
    )
    at, heading = plot.at, plot.box.top + above + _CLEAR_MM + 1.2
    _heading(canvas, graph, scale, Box(left - MARGIN_MM + 3, 0, right + MARGIN_MM - 3, heading))
    canvas.line(vec(left - 2.5, zero), vec(right, zero), style.RULE)
    for distance, name in stations.items():
        x = at(vec(distance, 0))[0]
        canvas.line(vec(x, zero + low - 1), vec(x, zero + high + 1), style.PROJECTION)
        if named and name and not below:
            canvas.label(
                vec(x, zero + low - 0.5), name, -UP, Ink.GREY, style.SMALL_MM, optional=True
            )
    if graph.range == (0, 0):
        canvas.label(vec((left + right) / 2, zero), say("zero throughout"), UP, Ink.RESULT)
    else:
        _value_axis(canvas, graph, scale, left - 2.5)
    for limit in graph.shown_limits:
        canvas.path(vec(np.array([left, right]), zero + limit / scale.per_mm), style.LIMIT)
    for band, ink, pen in graph.bands:
        canvas.area(at(band), ink, pen=pen)
    for curve in graph.curves:
        points = at(curve.points)
        if len(graph.curves) == 1 and graph.hatched and not graph.bands:
            canvas.area(np.vstack([vec(left, zero), points, vec(right, zero)]), Ink.RESULT_TINT)
            xs = np.linspace(left, right, 41)
            for ordinate in np.stack([vec(xs, zero), vec(xs, np.interp(xs, *points.T))], axis=1):
                canvas.path(ordinate, style.PROJECTION)
        for run in np.split(points, np.flatnonzero(np.isnan(points[:, 1]))):
            if len(run := run[np.isfinite(run[:, 1])]) > 1:
                canvas.path(run, curve.pen)
        _mark(canvas, graph, curve, plot)
    if graph.overlay:
        graph.overlay(canvas, plot)
    return canvas


def _mark(canvas: Canvas, graph: Graph, curve: GraphCurve, plot: Plot) -> None:
    """Write its extremes. A narrow graph has the unit in its heading alone, and a cramped one may omit lesser peaks."""
    box, several = plot.box, len(graph.curves) > 1
    values = [value for each in graph.curves for _, value in each.marked if value]
    cramped = len(values) > 2 and (box.width < _NARROW_MM or box.height < _LOW_MM)
    for side, (distance, value) in zip((-1, 1), curve.marked, strict=False):
        if value and (side > 0 or abs(curve.marked[1][1] - value) > 1e-4 * abs(value)):
            spot = plot.at(vec(distance, value))
            symbols.point(canvas, spot, Ink.RESULT)
            text = f"{curve.symbol} = " * bool(curve.symbol and several)
            text += amount(value, graph.unit if box.width >= _NARROW_MM else "")
            inwards = 1.2 * (int(spot[0] < box.left + 5) - int(spot[0] > box.right - 5))
            away = vec(inwards, side if several else np.sign(value))
            optional = bool(cramped and min(values) < value < max(values))
            canvas.label(spot, text, away, Ink.RESULT, style.BODY_MM, optional)


def _heading(canvas: Canvas, graph: Graph, scale: Scale, line: Box) -> None:
    """The name at the left, the scale at the right, and between them the signs if there is room."""
    canvas.text(vec(line.left, line.top), graph.title, style.LABEL_MM, bold=True)
    start = line.left + lettering.width(graph.title, style.LABEL_MM, bold=True) + 2.5
    written = str(scale) * (graph.range[0] != graph.range[1])
    room = line.right - start - lettering.width(written, style.SMALL_MM) - 2
    if room > 0:
        canvas.text(vec(line.right, line.top), written, style.SMALL_MM, "end")
    limits = [f"{short(size, 4)} {graph.unit}" for size in dict.fromkeys(map(abs, graph.limits))]
    remark = graph.signs
    if len(limits) > 1:
        remark += "; " + say(
            "allowable {limit}, in tension {tension}", limit=limits[0], tension=limits[1]
        )
    elif limits:
        remark += "; " + say("allowable {limit}", limit=limits[0])
    if lettering.width(remark, style.SMALL_MM) < room:
        canvas.text(vec(start, line.top), remark, style.SMALL_MM, ink=Ink.GREY)


def _value_axis(canvas: Canvas, graph: Graph, scale: Scale, x: float) -> None:
    """An upright scale bar, with zero on the base line."""
    (low, high), zero = graph.range, canvas.origin[1]
    canvas.line(
        vec(x, zero + low / scale.per_mm), vec(x, zero + high / scale.per_mm), style.DIMENSION
    )
    step = round_up(max(4.0 * scale.per_mm, (high - low) / 6))
    for tick in step * np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1):
        y = zero + tick / scale.per_mm
        canvas.line(vec(x - 1.0, y), vec(x, y), style.DIMENSION)
        canvas.text(vec(x - 1.6, y - 0.9), short(tick), style.SMALL_MM, "end", Ink.GREY)
