"""The graph under a masonry elevation: the eccentricity, or the collapse factor of a train."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import UP, Array, vec
from graphic.masonry.joints import LineOfThrust
from graphic.masonry.structure import Structure
from graphic.masonry.sweep import Sweep
from graphic.rounding import round_up
from output.diagrams import elevation
from output.diagrams.graphs import Graph, GraphCurve, Plot
from output.drawing import style
from output.drawing.canvas import Canvas
from output.drawing.labels import spaced
from output.drawing.style import Ink, Pen
from output.job import Job
from output.sheets.masonry.elevation import covered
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
    job: Job, structure: Structure, lines: Sequence[tuple[LineOfThrust, Pen]], step: int
) -> StripGraph:
    """The eccentricity of each line at the joints, in the ring with its depth enlarged."""
    joints = structure.ring_joints
    projected = elevation.is_shallow(job.analysis.arch)
    along = joints.middle[:, 0] if projected else structure.ring.joints(structure.count)

    def band(half: Array) -> Array:
        return np.vstack([vec(along, half), vec(along, -half)[::-1]])

    curves = []
    for line, pen in lines:
        e = line.e[structure.in_ring]
        # A point far outside the ring would flatten the rest of the graph.
        e = np.where(np.abs(e) < 12 * joints.half.max(), e, np.nan)
        curves.append(GraphCurve("", vec(along, e), pen, ()))
    ring = (band(joints.half), Ink.STONE, style.RULE)
    middle_third = (band(joints.half / 3), Ink.KERN, None)
    graph = Graph(
        say("Eccentricity at the joints, $e$"),
        say("under the middle of each joint") if projected else say("the ring unrolled"),
        job.notation.length,
        curves,
        step,
        bands=[ring, middle_third],
    )
    labelled = spaced((vec(along, 0.0), float(np.ptp(along)) / 11))
    return StripGraph(graph, {float(along[i]): str(i) for i in labelled}, projected)


def factor_graph(job: Job, sweep: Sweep, required: float, step: int) -> StripGraph:
    """The collapse factor against x of one axle, so that its minimum lies under that axle's arrow.

    It is the heaviest axle on the ring at collapse. The `required` factor gets a line.
    """
    worst, (start, end) = sweep.worst, sweep.reach
    is_on_ring = (worst.axles >= start) & (worst.axles <= end)
    axle = int(np.argmax(is_on_ring * np.array(sweep.traffic.axles)))
    covers = covered(sweep.structure)
    worst_x = float(worst.axles[axle])
    start, end = min(covers.left, worst_x), max(covers.right, worst_x)

    curves = []
    pens = (style.RESULT_CURVE, style.RESULT_DASHED)
    for stops, pen in zip(sweep.stops.values(), pens, strict=False):
        points = np.array([(stop.axles[axle], stop.factor) for stop in stops])
        points = points[(points[:, 0] >= start) & (points[:, 0] <= end)]
        # The factor grows without bound as the train leaves the ring.
        points[points[:, 1] > 4 * worst.factor, 1] = np.nan
        minimum, no_maximum = (worst_x, worst.factor), (0.0, 0.0)
        marked = [minimum, no_maximum] if stops[0].heading == worst.heading else []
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
