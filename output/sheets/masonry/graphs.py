"""The graph under a masonry elevation: the eccentricity, or the collapse factor of a train."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array, dot, vec
from graphic.blocks.joints import LineOfThrust
from graphic.masonry.sweep import Sweep
from graphic.rounding import round_up
from output.diagrams import elevation
from output.diagrams.graphs import Graph, GraphCurve, Plot
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.style import Ink, Pen
from output.sheets.masonry.stretch import Stretch
from output.text.figures import coordinate, short, trimmed
from output.text.language import say


@dataclass(frozen=True, eq=False)
class StripGraph:
    """A graph along x, `projected` from the elevation, or else along the unrolled ring.

    `stations` gives the labels on its baseline, by distance in model units. Unless it is
    `required`, it is drawn only if there is room.
    """

    graph: Graph
    stations: dict[float, str]
    projected: bool = True
    required: bool = False

    @cached_property
    def reach(self) -> tuple[float, float]:
        """The least and the greatest distance along it."""
        along = np.concatenate([curve.points[:, 0] for curve in self.graph.curves])
        return float(along.min()), float(along.max())


def thrust_graph(
    stretch: Stretch, lines: Sequence[tuple[LineOfThrust, Pen]], step: int
) -> StripGraph:
    """The eccentricity of each line at the joints, in the ring with its depth enlarged.

    The line of each separate ring is measured from the middle of the whole depth.
    """
    structure, first_ring = stretch.structure, stretch.barrels[0].span.ring
    projected = stretch.has_piers or elevation.is_shallow_ring(first_ring)
    bands: list[tuple[Array, Ink, Pen | None]] = []
    stations: dict[float, str] = {}
    curves = []
    for barrel in stretch.barrels:
        joints = structure.across(lines[0][0], barrel).joints
        along = joints.middle[:, 0] if projected else first_ring.joints(barrel.whole.count)

        for ring in barrel.joints:
            own = structure.joints[ring]
            middle = dot(own.middle - joints.middle, joints.outwards)
            bands.append((_band(along, middle, own.half), Ink.STONE, style.RULE))
            for line, pen in lines:
                # A point far outside the ring would flatten the rest of the graph.
                e = np.where(np.abs(line.e[ring]) < 12 * joints.half.max(), line.e[ring], np.nan)
                curves.append(GraphCurve("", vec(along, middle + e), pen, ()))
        if len(barrel.layers) == 1:
            bands.append((_band(along, 0 * along, joints.half / 3), Ink.KERN, None))

        first = structure.locate(int(barrel.joints[0, 0])).number
        apart = float(np.ptp(along)) / max(11 // len(stretch.spans), 3)
        labelled = spaced((vec(along, 0.0), apart), first=first)
        stations |= {float(along[i]): str(first + i) for i in labelled}
    graph = Graph(
        say("Eccentricity at the joints, $e$"),
        say("under the middle of each joint") if projected else say("the ring unrolled"),
        stretch.job.notation.length,
        curves,
        step,
        bands=bands,
    )
    return StripGraph(graph, stations, projected)


def _band(along: Array, middle: Array, half: Array) -> Array:
    return np.vstack([vec(along, middle + half), vec(along, middle - half)[::-1]])


def factor_graph(stretch: Stretch, sweep: Sweep, step: int) -> StripGraph:
    """The collapse factor against x of one axle, so that its minimum lies under that axle's arrow.

    It is the heaviest axle on the ring at collapse. The required factor gets a line.
    """
    job = stretch.job
    required = job.assessment.masonry.least_collapse_factor
    worst, (start, end) = sweep.worst, sweep.reach
    is_on_ring = (worst.axles >= start) & (worst.axles <= end)
    axle = int(np.argmax(is_on_ring * np.array(sweep.traffic.axles)))
    covers = stretch.covers
    worst_x = float(worst.axles[axle])
    start, end = covers.left, covers.right
    if stretch.is_whole:
        start, end = min(start, worst_x), max(end, worst_x)

    curves = []
    pens = (style.RESULT_CURVE, style.RESULT_DASHED)
    for stops, pen in zip(sweep.stops.values(), pens, strict=False):
        points = np.array([(stop.axles[axle], stop.factor) for stop in stops])
        points = points[(points[:, 0] >= start) & (points[:, 0] <= end)]
        # The factor grows without bound as the train leaves the ring.
        points[points[:, 1] > 4 * worst.factor, 1] = np.nan
        minimum, no_maximum = (worst_x, worst.factor), (0.0, 0.0)
        is_marked = stops[0].heading == worst.heading and start <= worst_x <= end
        marked = [minimum, no_maximum] if is_marked else []
        if len(points):
            curves.append(GraphCurve("", points, pen, marked))

    def draw_required(canvas: Canvas, plot: Plot) -> None:
        ends = vec(plot.box.corners[:2, 0], plot.at(vec(0.0, required))[1])
        canvas.path(ends, style.LIMIT)
        text = say("required: {factor}", factor=short(required))
        anchors = ends[1] + np.outer([0.06, 0.94, 0.5], ends[0] - ends[1])
        canvas.label(anchors, text, UP, Ink.WARNING, style.SMALL_MM, optional=True)

    unit = job.notation.length
    if len(worst.axles) == 1:
        subtitle = say("with the axle at $x$, in {unit}", unit=unit)
    else:
        subtitle = say("with axle {number} at $x$, in {unit}", number=axle + 1, unit=unit)
    shows_required = required < 8 * worst.factor
    graph = Graph(
        say("Collapse factor"),
        subtitle,
        "",
        curves,
        step,
        overlay=draw_required if shows_required else None,
        hatched=False,
        reach=[required] if shows_required else [],
    )
    return StripGraph(graph, _round_stations(*StripGraph(graph, {}).reach), required=True)


def _round_stations(start: float, end: float) -> dict[float, str]:
    length = end - start
    if not length:
        return {}
    # Coordinates on a national grid are long numbers, so fewer of them fit.
    intervals = 9 if abs(end) < 1e3 * length else 4
    step = round_up(length / intervals)
    places = step * np.arange(np.ceil(start / step), np.floor(end / step) + 1)
    return {float(x): trimmed(coordinate(x, length, 6)) for x in places}
