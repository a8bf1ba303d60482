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
"""The room needed on each side of a graph, for the axis of values."""
MIN_HEIGHT_MM = 27.0
"""The minimum height of one graph with its heading."""
_HEADING_MM = 5.0
_CLEAR_MM = 4.6
"""The room above and below the curves, for their labels."""
_AROUND_MM = _HEADING_MM + 2 * _CLEAR_MM
# A graph that is narrower or lower than this has little room for labels.
_NARROW_MM = 60.0
_LOW_MM = 13.0


@dataclass(frozen=True, eq=False)
class GraphCurve:
    """A curve through `points`, each (distance along, value). A value of NaN breaks the curve.

    `marked` holds the points of its minimum and its maximum, which get labels, or is empty.
    """

    symbol: str
    points: Array
    pen: Pen
    marked: Sequence[tuple[float, float]]


@dataclass(frozen=True, eq=False)
class Plot:
    """Where a graph lies on the paper. Its `origin` and its curves' `box` are in millimetres.

    `per_mm` holds the distance and the value that one millimetre represents.
    """

    origin: Array
    per_mm: Array
    box: Box

    def at(self, points: Array) -> Array:
        """Convert points (distance along, value) to paper millimetres."""
        return self.origin + points / self.per_mm

    def across(self, distances: Array) -> Array:
        """Convert distances along the graph to x in paper millimetres."""
        return self.origin[0] + distances / self.per_mm[0]


@dataclass(frozen=True, eq=False)
class Graph:
    """One graph, with all its values in `unit` and positive upwards.

    Attributes:
        signs: The sign convention in words, for the heading.
        step: The step of the construction in which the graph appears.
        limits: The allowable values, the upper first.
        bands: Tinted areas behind the curves, as (outline, fill, pen).
        overlay: A function that draws more on the finished graph.
        extra_mm: The room that the overlay needs below and above the graph.
        family: Graphs with the same name here share a scale.
        hatched: Whether a lone curve without bands is hatched down to the base line.
        weight: The graph's share of the height, relative to the other graphs.
        reach: Further values that the graph must have room for.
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
    def min_height_mm(self) -> float:
        """The minimum height of the graph with its heading and its overlay."""
        return MIN_HEIGHT_MM + sum(self.extra_mm)

    @cached_property
    def _values(self) -> Array:
        """All values that must show, including zero."""
        curves = [curve.points for curve in self.curves]
        bands = [outline for outline, *_ in self.bands]
        values = np.vstack([np.zeros(2), *curves, *bands])[:, 1]
        return np.append(values[np.isfinite(values)], self.reach)

    @cached_property
    def shown_limits(self) -> list[float]:
        """The limits that get a line. One far beyond the curves would flatten them."""
        low, high = self._values.min(), self._values.max()
        lowest = min(2.5 * low, low - 0.3 * high)
        highest = 2.5 * high
        return [limit for limit in self.limits if limit and lowest < limit < highest]

    @cached_property
    def range(self) -> tuple[float, float]:
        """The minimum and the maximum value that the graph shows."""
        values = np.append(self._values, self.shown_limits)
        return float(values.min()), float(values.max())


def graph_ranges(graphs: Sequence[Graph]) -> str:
    """A sentence for a lesson that gives the extremes marked on the graphs, or "" without any."""
    ranges = [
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
    return say("Range of values: {ranges}.", ranges="; ".join(ranges)) if ranges else ""


def _tallest_mm(width_mm: float) -> float:
    """The height beyond which a graph of this width gains nothing."""
    return max(75.0, 0.35 * width_mm)


def useful_mm(graphs: Sequence[Graph], width_mm: float) -> float:
    """The height that some graphs of this width can make use of."""
    tallest = _tallest_mm(width_mm)
    return sum(graph.weight * tallest + _AROUND_MM + sum(graph.extra_mm) for graph in graphs)


def draw(
    graphs: Sequence[Graph],
    cell: Box,
    origin_mm: float,
    along: Scale,
    stations: Mapping[float, str],
) -> list[Canvas]:
    """Draw the graphs one under another in `cell`, each on a canvas of its own.

    Distances are drawn to the scale `along`, with zero at x = `origin_mm` on the paper. Each
    distance in `stations` gets a line through the graphs, labelled on the first and the last.
    """
    around = np.array([_AROUND_MM + sum(graph.extra_mm) for graph in graphs])
    room = cell.height - around.sum()
    length = max(float(np.ptp(np.vstack([c.points for c in each.curves])[:, 0])) for each in graphs)
    scales, heights = _choose_scales(graphs, room, length / along.per_mm)
    spare = (room - heights.sum()) / len(graphs)
    strips = cell.rows(*(heights + around + spare))

    canvases = []
    for graph, strip, scale in zip(graphs, strips, scales, strict=True):
        labelled = graph in (graphs[0], graphs[-1])
        canvas = _draw_graph(graph, strip, origin_mm, along, scale, stations, labelled)
        # The labels of a crowded graph may use the gaps to its neighbours.
        bottom = max(strip.bottom - 4.0, cell.bottom)
        top = min(strip.top + 2.0, cell.top)
        canvas.room = replace(strip, bottom=bottom, top=top)
        canvases.append(canvas)
    return canvases


def _choose_scales(
    graphs: Sequence[Graph], room_mm: float, width_mm: float
) -> tuple[list[Scale], Array]:
    """A round scale for each graph, and the heights of their curves, which share `room_mm`."""
    ranges = np.array([high - low for low, high in (graph.range for graph in graphs)])
    weights = np.array([graph.weight for graph in graphs])
    families = np.array([graph.family or f"graph {i}" for i, graph in enumerate(graphs)])
    mm_per_weight = min(room_mm / max(weights[ranges > 0].sum(), 1), _tallest_mm(width_mm))
    scales = []
    for graph, family in zip(graphs, families, strict=True):
        min_per_mm = (ranges / weights)[families == family].max() / mm_per_weight
        scales.append(Ladder(graph.unit).within(min_per_mm)[0])
    heights = ranges / [scale.per_mm for scale in scales]

    # Round scales leave height over. The flattest graphs take it, by one step of scale each.
    available = min(room_mm, mm_per_weight * weights.sum())
    for family in dict.fromkeys(families[np.argsort(heights / weights)]):
        members = np.flatnonzero(families == family)
        larger = _next_larger(scales[members[0]])
        grown = np.where(families == family, ranges / larger.per_mm, heights)
        if ranges[members].any() and grown.sum() <= available:
            heights = grown
            for i in members:
                scales[i] = larger
    return scales, heights


def _next_larger(scale: Scale) -> Scale:
    candidates = Ladder(scale.unit).within(scale.per_mm / 2, 3)
    return [candidate for candidate in candidates if candidate.per_mm < scale.per_mm][-1]


def _place(graph: Graph, strip: Box, origin_mm: float, along: Scale, scale: Scale) -> Plot:
    """Centre the graph, with its heading and its overlay, in the height of `strip`."""
    low, high = (value / scale.per_mm for value in graph.range)
    if low == high:
        high = min((strip.height - _AROUND_MM - sum(graph.extra_mm)) / 2, 12.0)
        low = -high
    below, above = graph.extra_mm
    zero = strip.centre[1] - (_HEADING_MM + above - below + low + high) / 2
    distances = np.concatenate([curve.points[:, 0] for curve in graph.curves])
    left = origin_mm + distances.min() / along.per_mm
    right = origin_mm + distances.max() / along.per_mm
    box = Box(left, zero + low, right, zero + high)
    return Plot(vec(origin_mm, zero), vec(along.per_mm, scale.per_mm), box)


def _draw_graph(
    graph: Graph,
    strip: Box,
    origin_mm: float,
    along: Scale,
    scale: Scale,
    stations: Mapping[float, str],
    labelled: bool,
) -> Canvas:
    plot = _place(graph, strip, origin_mm, along, scale)
    box = plot.box
    zero = plot.origin[1]
    below, _ = graph.extra_mm
    canvas = Canvas(graph.title, strip, graph.unit, scale.per_mm, plot.origin, graph.step)
    _draw_heading(canvas, graph, scale, box)
    canvas.line(vec(box.left - 2.5, zero), vec(box.right, zero), style.RULE)
    for distance, name in stations.items():
        x = plot.at(vec(distance, 0))[0]
        canvas.line(vec(x, box.bottom - 1), vec(x, box.top + 1), style.PROJECTION)
        if labelled and name and not below:
            foot = vec(x, box.bottom - 0.5)
            canvas.label(foot, name, -UP, Ink.GREY, style.SMALL_MM, optional=True)
    if graph.range == (0, 0):
        middle = vec((box.left + box.right) / 2, zero)
        canvas.label(middle, say("zero throughout"), UP, Ink.RESULT)
    else:
        _draw_value_axis(canvas, graph, scale, box.left - 2.5)
    for limit in graph.shown_limits:
        y = zero + limit / scale.per_mm
        canvas.line(vec(box.left, y), vec(box.right, y), style.LIMIT)
    for outline, ink, pen in graph.bands:
        canvas.area(plot.at(outline), ink, pen=pen)
    for curve in graph.curves:
        points = plot.at(curve.points)
        if len(graph.curves) == 1 and graph.hatched and not graph.bands:
            _hatch(canvas, plot, points)
        _draw_curve(canvas, points, curve.pen)
        _mark_extremes(canvas, graph, curve, plot)
    if graph.overlay:
        graph.overlay(canvas, plot)
    return canvas


def _hatch(canvas: Canvas, plot: Plot, points: Array) -> None:
    """Tint the area between the base line and a curve on the paper, and rule it with ordinates."""
    left, right = plot.box.left, plot.box.right
    zero = plot.origin[1]
    canvas.area(np.vstack([vec(left, zero), points, vec(right, zero)]), Ink.RESULT_TINT)
    x = np.linspace(left, right, 41)
    y = np.interp(x, *points.T)
    for ordinate in np.stack([vec(x, zero), vec(x, y)], axis=1):
        canvas.path(ordinate, style.PROJECTION)


def _draw_curve(canvas: Canvas, points: Array, pen: Pen) -> None:
    """Draw a curve on the paper, with a gap at each NaN."""
    for run in np.split(points, np.flatnonzero(np.isnan(points[:, 1]))):
        finite = run[np.isfinite(run[:, 1])]
        if len(finite) > 1:
            canvas.path(finite, pen)


def _mark_extremes(canvas: Canvas, graph: Graph, curve: GraphCurve, plot: Plot) -> None:
    """Label a curve's extremes. A narrow graph omits the unit, a cramped one its lesser peaks."""
    box = plot.box
    several = len(graph.curves) > 1
    narrow = box.width < _NARROW_MM
    peaks = [value for each in graph.curves for _, value in each.marked if value]
    cramped = len(peaks) > 2 and (narrow or box.height < _LOW_MM)
    for side, (distance, value) in zip((-1, 1), curve.marked, strict=False):
        _, maximum = curve.marked[1]
        repeats_maximum = side < 0 and abs(maximum - value) <= 1e-4 * abs(value)
        if not value or repeats_maximum:
            continue
        spot = plot.at(vec(distance, value))
        symbols.point(canvas, spot, Ink.RESULT)
        text = amount(value, "" if narrow else graph.unit)
        if curve.symbol and several:
            text = f"{curve.symbol} = {text}"
        at_left_end = spot[0] < box.left + 5
        at_right_end = spot[0] > box.right - 5
        inwards = 1.2 * (int(at_left_end) - int(at_right_end))
        away = vec(inwards, side if several else np.sign(value))
        optional = bool(cramped and min(peaks) < value < max(peaks))
        canvas.label(spot, text, away, Ink.RESULT, style.BODY_MM, optional)


def _draw_heading(canvas: Canvas, graph: Graph, scale: Scale, box: Box) -> None:
    """Write the title over the curves' `box` and, if there is room, the signs and the scale."""
    _, above = graph.extra_mm
    baseline = box.top + above + _CLEAR_MM + 1.2
    left = box.left - MARGIN_MM + 3
    right = box.right + MARGIN_MM - 3
    canvas.text(vec(left, baseline), graph.title, style.LABEL_MM, bold=True)
    after_title = left + lettering.width(graph.title, style.LABEL_MM, bold=True) + 2.5
    scale_text = "" if graph.range == (0, 0) else str(scale)
    room = right - after_title - lettering.width(scale_text, style.SMALL_MM) - 2
    if room > 0:
        canvas.text(vec(right, baseline), scale_text, style.SMALL_MM, "end")
    remark = _signs_and_limits(graph)
    if lettering.width(remark, style.SMALL_MM) < room:
        canvas.text(vec(after_title, baseline), remark, style.SMALL_MM, ink=Ink.GREY)


def _signs_and_limits(graph: Graph) -> str:
    magnitudes = dict.fromkeys(map(abs, graph.limits))
    limits = [f"{short(magnitude, 4)} {graph.unit}" for magnitude in magnitudes]
    if not limits:
        return graph.signs
    if len(limits) == 1:
        text = say("allowable {limit}", limit=limits[0])
    else:
        text = say("allowable {limit}, in tension {tension}", limit=limits[0], tension=limits[1])
    return f"{graph.signs}; {text}"


def _draw_value_axis(canvas: Canvas, graph: Graph, scale: Scale, x: float) -> None:
    """Draw the upright axis with round ticks, at `x` on the paper."""
    low, high = graph.range
    zero = canvas.origin[1]
    bottom = zero + low / scale.per_mm
    top = zero + high / scale.per_mm
    canvas.line(vec(x, bottom), vec(x, top), style.DIMENSION)
    step = round_up(max(4.0 * scale.per_mm, (high - low) / 6))
    first = np.ceil(low / step - 1e-9)
    last = np.floor(high / step + 1e-9)
    for tick in step * np.arange(first, last + 1):
        y = zero + tick / scale.per_mm
        canvas.line(vec(x - 1.0, y), vec(x, y), style.DIMENSION)
        canvas.text(vec(x - 1.6, y - 0.9), short(tick), style.SMALL_MM, "end", Ink.GREY)
