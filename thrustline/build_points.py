"""shape = "points": one or two surveyed curves, put in order and smoothed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import NDArray

from geometry import mid_curve
from geometry.course import Course, Part, Smoothed
from geometry.errors import ShapeError
from geometry.least_squares import turns
from geometry.plane import Array, norm
from geometry.ring import Ring
from geometry.smoothing import ROUNDING, Scatter, smooth
from geometry.spline import Spline
from geometry.surveyed import axis_along, parted_at_crown, section_along
from graphic.rounding import round_figures_up
from thrustline import schema, surveys
from thrustline.build_survey import SectionOf, width_alone
from thrustline.errors import refuse
from thrustline.surveys.found import Source, Trace


def smoothed(table: schema.Points, sources: Sequence[Source]) -> "_Points":
    if table.tolerance is not None and table.tolerance < 0:
        raise refuse("[arch] tolerance", "it is how far the curve may pass from a point. Give 0 or more")
    named, warnings = _traces(table, sources)
    named = [(name, _in_order(trace, name)) for name, trace in named]
    parts: list[Part] = ["intrados" if table.measured == "intrados" else "axis"]
    if len(named) == 2:
        if table.measured == "intrados" or any(trace.depth is not None for _, trace in named):
            place = "[arch] measured" if table.measured == "intrados" else named[0][0]
            raise refuse(place, "both faces are given, and they fix the ring. Remove the depth or this key")
        named.sort(key=lambda each: shapely.MultiPoint(each[1].points).convex_hull.area)
        parts = ["intrados", "extrados"]
    curves = tuple(_smoothed(part, *each, table) for part, each in zip(parts, named, strict=True))
    for (name, trace), curve in zip(named, curves, strict=True):
        warnings += _doubts(name, trace, curve)
    return _Points(curves, tuple(warnings), "file" if sources else "points")


def _traces(table: schema.Points, sources: Sequence[Source]) -> tuple[list[tuple[str, Trace]], list[str]]:
    """Each with the name of its file."""
    if (table.points is None) == (not sources):
        raise refuse("[arch] points", 'shape = "points" needs either points = [[x, y], ...] or file = "...". Give one')
    if table.points is not None:
        for key in sorted(table.model_fields_set & {"unit", "layer", "worksheet", "columns", "decimal"}):
            raise refuse(f"[arch] {key}", "it says how to read a file, and there is none. Remove this key")
        rows = np.array(table.points)
        depth = rows[:, 2] if rows.shape[1] == 3 else None
        return [("[arch] points", Trace(rows[:, :2], [f"point {i + 1}" for i in range(len(rows))], depth))], []
    if len(sources) > 2:
        raise refuse("[arch] file", f"{len(sources)} files are named. Give one, or two for the two faces")
    read = [(source.name, surveys.read_curves(source)) for source in sources]
    named = [(name, trace) for name, curves in read for trace in curves.traces]
    if len(named) > 2:
        raise refuse("[arch] file", f"the files hold {len(named)} curves. Give the axis alone, or the two faces")
    return named, [warning for _, curves in read for warning in curves.warnings]


def _picked(trace: Trace, kept: NDArray[np.intp]) -> Trace:
    corners = norm(trace.points[kept] - trace.points[list(trace.corners)][:, None]).argmin(axis=1)
    return replace(
        trace,
        points=trace.points[kept],
        places=[trace.places[i] for i in kept],
        depth=None if trace.depth is None else trace.depth[kept],
        names=[trace.names[i] if trace.names else str(i + 1) for i in kept],
        corners=tuple(corners.tolist()),
    )


def _in_order(trace: Trace, name: str) -> Trace:
    """From left to right, with every point once."""
    kept = np.sort(np.unique(trace.points, axis=0, return_index=True)[1])
    kept = kept[:: 1 if trace.points[kept[0], 0] <= trace.points[kept[-1], 0] else -1]
    if len(kept) >= 3 and not trace.drawn:
        # A point that was measured twice is all but the same.
        steps = norm(np.diff(trace.points[kept], axis=0))
        kept = kept[np.append(True, steps > 0.01 * np.quantile(steps, 0.75))]
    if len(kept) < 3:
        raise refuse(name, f"a curve has {len(kept)} different points. Give at least 3")
    trace = _picked(trace, kept)
    if trace.depth is not None:
        for i in np.flatnonzero(trace.depth <= 0)[:1]:
            raise refuse(f"{name}: {trace.places[i]}", "the depth is not above zero. Correct it")
    steps = np.diff(trace.points, axis=0)
    length, turn = norm(steps), np.degrees(np.abs(turns(steps)))
    # Close points may zigzag with their noise.
    turn *= np.minimum(length[1:], length[:-1]) > np.ptp(trace.points, axis=0).max() / 100
    for i in np.flatnonzero((turn > 160) | (np.minimum(turn, np.append(turn[1:], 0)) > 110))[:1]:
        raise refuse(
            f"{name}: {trace.places[i + 1]}",
            "the curve doubles back here. Check this point and the next, and list all in order along the arch",
        )
    return trace


def _smoothed(part: Part, name: str, trace: Trace, table: schema.Points) -> Smoothed:
    corners = trace.corners if trace.drawn or trace.corners else None
    if table.corners is not None:
        corners = tuple(_corner(trace.points, x) for x in table.corners)
    rows = trace.points if trace.depth is None else np.c_[trace.points, trace.depth]
    try:
        return Smoothed(part, smooth(rows, table.tolerance, corners), trace.names, table.tolerance)
    except Scatter as error:
        raise refuse(
            f"{name}: {trace.places[error.index]}",
            f"this point lies {error.miss:.3g} off a fair curve through the others, and tolerance is "
            f"{table.tolerance:g}. Correct it, name its x in corners, or give "
            f"tolerance = {round_figures_up(error.miss, 2):.2g}",
        ) from None


def _corner(points: Array, x: float) -> int:
    """The nearest point; on a post, its head."""
    gaps, size = np.abs(points[:, 0] - x), np.ptp(points[:, 0])
    if gaps.min() > 0.1 * size:
        raise refuse("[arch] corners", f"no point lies near x = {x:.12g}. Give the x of a surveyed point")
    near = np.flatnonzero(gaps <= gaps.min() + 1e-3 * size)
    is_post = np.ptp(points[near, 1]) > 0.02 * size
    return int(near[points[near, 1].argmax()] if is_post else gaps.argmin())


def _doubts(name: str, trace: Trace, curve: Smoothed) -> Iterator[str]:
    course, size = curve.course, np.ptp(trace.points, axis=0).max()
    if curve.tolerance is None and course.greatest > 2 * ROUNDING * size:
        yield (
            f"{name}: the points scatter, so the {curve.part} was smoothed. It passes {course.greatest:.3g} from "
            f"{trace.places[course.worst]}. To say how far it may pass, give tolerance in [arch]."
        )
    elif not trace.drawn and (dent := _dent(course)) is not None:
        place = trace.places[int(norm(trace.points - dent).argmin())]
        yield f"{name}: near {place} the {curve.part} bends the wrong way. Unless the arch does, check the points."
    steps = np.diff(trace.points, axis=0)
    # A cubic between two points may be wrong by about the step times the cube of the turn, over a hundred.
    doubt = np.abs(turns(steps)) ** 3 * np.maximum(norm(steps[1:]), norm(steps[:-1])) / 100
    for corner in course.splines[1:]:
        doubt[np.clip(norm(trace.points - corner.ends[0]).argmin() - 1, 0, len(doubt) - 1)] = 0
    if not trace.drawn and doubt.max() > 2e-4 * size and len(steps) < 60 and course.splines[0].shape.k > 2:
        yield (
            f"{name}: at {trace.places[int(doubt.argmax()) + 1]} the points are far apart for so tight a bend, so the "
            "curve between them is a guess. Add points, or give its x in corners if the arch has a corner there."
        )
    elif not trace.drawn and (i := _gap(course)) is not None:
        yield (
            f"{name}: between {trace.places[i]} and {trace.places[i + 1]} a long stretch has no point, so the curve "
            "there is a guess. Add points."
        )


def _dent(course: Course) -> Array | None:
    """Where the curve turns most against an arch's sense, if it does so by more than 3° in all."""
    close = np.vstack([spline.at(np.linspace(0, 1, 200, endpoint=False))[0] for spline in course.splines])
    against = np.maximum(-turns(np.diff(close, axis=0)), 0)
    return close[against.argmax() + 1] if against.sum() > np.radians(3) else None


def _gap(course: Course) -> int | None:
    """The point before a step that is far longer than the others, and which the curve does not take straight."""
    lengths = norm(np.diff(course.points, axis=0))
    i = int(lengths.argmax())
    is_long = lengths[i] > max(0.3 * lengths.sum(), 5 * float(np.median(lengths)))
    return i if is_long and any(spline.shape.k > 1 for spline in course.splines) else None


@dataclass(frozen=True, eq=False)
class _Points:
    """`key` is the one of [arch] that gave the points."""

    curves: tuple[Smoothed, ...]
    warnings: tuple[str, ...]
    key: str

    def ring(self, table: schema.SectionTable, section_of: SectionOf) -> Ring:
        try:
            splines = parted_at_crown(self._axis(table, section_of))
            slack = 2 * max(each.course.greatest for each in self.curves)
            axis = axis_along(splines, slack)
            if len(self.curves) == 2 or self.curves[0].course.splines[0].has_depth:
                return Ring(axis, section_along(axis, splines, width_alone(table)))
            return Ring(axis, section_of(table))
        except ShapeError as error:
            raise ShapeError(self.key if error.key in ("points", "file") else error.key, str(error)) from None

    def _axis(self, table: schema.SectionTable, section_of: SectionOf) -> Sequence[Spline]:
        given = self.curves[0].course.splines
        if len(self.curves) == 2:
            return mid_curve.between(given, self.curves[1].course.splines)
        if self.curves[0].part == "axis":
            return given
        if given[0].has_depth:
            return mid_curve.around(given, lambda i, t: given[i].depth(t))
        if table.depth is None:
            raise ShapeError("depth", 'measured = "intrados" needs the depth to find the axis. Add it')
        # The section is laid along the intrados, which has all but the proportions of the axis.
        ring, grid = Ring(axis_along(parted_at_crown(given), 1e-300), section_of(table)), np.linspace(0, 1, 401)
        lengths = [np.append(0.0, np.cumsum(norm(np.diff(each.at(grid)[0], axis=0)))) for each in given]
        starts = np.cumsum([0.0, *(each[-1] for each in lengths)])
        stretch = ring.axis.length / starts[-1]
        return mid_curve.around(
            given, lambda i, t: ring.at(stretch * (starts[i] + np.interp(t, grid, lengths[i])))[1].depth
        )
