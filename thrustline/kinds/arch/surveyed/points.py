"""shape = "points": one or two surveyed curves, put in order and smoothed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from geometry.errors import ShapeError
from geometry.plane import Array, norm
from geometry.ring import Ring
from geometry.sections import Tapered
from geometry.spline import Spline
from geometry.survey import mid_curve
from geometry.survey.fitted_curve import Part, Smoothed
from geometry.survey.least_squares import turns
from geometry.survey.smoothing import smooth
from geometry.survey.spline_choice import Scatter
from geometry.survey.struck import struck, struck_between
from geometry.survey.surveyed import axis_along, parted_at_crown, section_along
from graphic.rounding import round_figures_up
from thrustline.common.errors import InputError, at_most, explained, refuse
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.survey import SectionOf
from thrustline.kinds.arch.surveyed.width import width_alone
from thrustline.surveys import read_curves
from thrustline.surveys.faces import inner_first, lone_part, not_a_ring
from thrustline.surveys.fit_warnings import doubts, rounded_polygon, stray_point, unmeasured_corners
from thrustline.surveys.found import Curves, Source, Trace
from thrustline.surveys.size_warnings import doubtful_size

_MOST_CORNERS = 200


def smoothed(table: schema.PointsTable, sources: Sequence[Source]) -> "_Points":
    if table.tolerance is not None and table.tolerance < 0:
        raise refuse(
            "[arch] tolerance", "it is how far the curve may pass from a point. Give 0 or more"
        )
    named, warnings, notes = _traces(table, sources)
    with explained(warnings):
        named = [(name, _in_order(trace, name)) for name, trace in named]
        parts: list[Part] = ["intrados", "extrados"]
        if len(named) == 1:
            [(name, trace)] = named
            parts = [lone_part(trace, name, table.measured_if_given, warnings)]
        else:
            named = inner_first(named, warnings)
            doubt = not_a_ring(named, sources[0].into)
            is_confirmed = doubt is not None and table.measured == "extrados"
            warnings += [doubt] if doubt and not is_confirmed else []
            is_misplaced = table.measured != "axis" and not is_confirmed
            if is_misplaced or any(trace.depth is not None for _, trace in named):
                place = "[arch] measured" if is_misplaced else named[0][0]
                raise refuse(
                    place,
                    "both faces are given, and they fix the ring. Remove the depth or this key",
                )
        fitted = [
            _smoothed(part, *each, table, warnings) for part, each in zip(parts, named, strict=True)
        ]
    curves, blunder = (
        tuple(curve for curve, _ in fitted),
        next((wrong for _, wrong in fitted if wrong), None),
    )
    strokes = [
        trace.strokes
        for _, trace in named
        if trace.strokes is not None and table.corners in (None, "all")
    ]
    return _Points(
        curves,
        tuple(warnings),
        tuple(notes),
        "file" if sources else "points",
        *named[0],
        strokes,
        blunder,
    )


def _traces(
    table: schema.PointsTable, sources: Sequence[Source]
) -> tuple[list[tuple[str, Trace]], list[str], list[str]]:
    """Each with the name of its file, and then the warnings and the notes."""
    if (table.points is None) == (not sources):
        raise refuse(
            "[arch] points",
            'shape = "points" needs either points = [[x, y], ...] or file = "...". Give one',
        )
    if table.points is not None:
        for key in sorted(
            table.model_fields_set & {"unit", "layer", "worksheet", "columns", "decimal"}
        ):
            raise refuse(
                f"[arch] {key}", "it says how to read a file, and there is none. Remove this key"
            )
        rows = np.array(table.points)
        depth = rows[:, 2] if rows.shape[1] == 3 else None
        return (
            [
                (
                    "[arch] points",
                    Trace(rows[:, :2], [f"point {i + 1}" for i in range(len(rows))], depth),
                )
            ],
            [],
            [],
        )
    if len(sources) > 2:
        raise refuse(
            "[arch] file", f"{len(sources)} files are named. Give one, or two for the two faces"
        )
    read = list(zip(sources, _in_one_plane(sources), strict=True))
    named = [(source.name, trace) for source, curves in read for trace in curves.traces]
    if len(named) > 2:
        raise refuse(
            "[arch] file",
            f"the files hold {len(named)} curves. Give the axis alone, or the two faces",
        )
    warnings: list[str] = []
    for source, curves in read:
        warnings += curves.warnings
        warnings += doubtful_size(
            np.vstack([trace.points for trace in curves.traces]), source, curves.drawing_unit
        )
    return named, warnings, [note for _, curves in read for note in curves.notes]


def _in_one_plane(sources: Sequence[Source]) -> list[Curves]:
    """Faces that lie askew must measure x from one origin, so the second file takes the plane of the first."""
    first = read_curves(sources[0])
    read = [
        first,
        *(read_curves(replace(source, plane=first.plane)) for source in sources[1:]),
    ]
    if read[-1].plane is not first.plane:
        askew, other = sources if first.plane else sources[::-1]
        cause = f"its arch lies askew to the axes of the survey, and that of {other.name} does not"
        raise refuse(askew.name, f"{cause}. Give both faces in the same coordinates")
    return read


def _picked(trace: Trace, kept: NDArray[np.intp]) -> Trace:
    corners = norm(trace.points[kept] - trace.points[list(trace.corners)][:, None]).argmin(axis=1)
    return replace(
        trace,
        points=trace.points[kept],
        places=[trace.places[i] for i in kept],
        depth=None if trace.depth is None else trace.depth[kept],
        names=[trace.names[i] if trace.names else str(i + 1) for i in kept],
        corners=tuple(corners.tolist()),
        strokes=trace.strokes
        if trace.strokes is None or kept[0] < kept[-1]
        else trace.strokes[::-1, ::-1],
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
    if (i := _leap(trace.points)) is not None:
        raise refuse(
            f"{name}: {trace.places[i]}",
            "the points leap here, as if a second part of the arch began. List them all in one direction, from one "
            "springing to the other, and measure x from one origin",
        )
    for i in np.flatnonzero((turn > 160) | (np.minimum(turn, np.append(turn[1:], 0)) > 110))[:1]:
        raise refuse(
            f"{name}: {trace.places[i + 1]}",
            "the curve doubles back here. Check this point and the next, and list all in order along the arch",
        )
    return trace


def _leap(points: Array) -> int | None:
    """The point after a long step, beyond which the points run back the way that they came, or over the same x."""
    steps = np.diff(points, axis=0)
    i = int(norm(steps).argmax()) + 1
    if not 3 <= i <= len(points) - 3 or norm(steps[i - 1]) < 3 * np.median(norm(steps)):
        return None
    before, leap, after = (
        points[i - 1, 0] - points[0, 0],
        steps[i - 1, 0],
        points[-1, 0] - points[i, 0],
    )
    return i if min(before, leap, after) < -0.3 * np.ptp(points[:, 0]) else None


def _smoothed(
    part: Part, name: str, trace: Trace, table: schema.PointsTable, warnings: list[str]
) -> tuple[Smoothed, str | None]:
    """The curve, and what is to be said of a wrong point."""
    corners, near = _corners(trace, table)
    rows = trace.points if trace.depth is None else np.c_[trace.points, trace.depth]
    is_exact = trace.drawn or table.corners == "all"
    wrong = (
        None
        if is_exact
        else stray_point(name, trace, [*corners, *(near or ())], near is None, table.tolerance)
    )
    try:
        curve = Smoothed(
            part, smooth(rows, table.tolerance, corners, near), trace.names, table.tolerance
        )
    except Scatter as error:
        if wrong:
            raise InputError(wrong) from None
        raise refuse(
            f"{name}: {trace.places[error.index]}",
            f"this point lies {error.miss:.3g} off a fair curve through the others, and tolerance is "
            f"{table.tolerance:g}. Correct it, or name its x in corners. If all the points scatter so much, give "
            f"tolerance = {round_figures_up(error.miss, 2):.2g}",
        ) from None
    if table.corners is None:
        warnings += [*rounded_polygon(name, trace, curve), *unmeasured_corners(name, trace, curve)]
    if table.corners != "all":
        warnings += [wrong] if wrong else doubts(name, trace, curve, table.corners is not None)
    return curve, wrong


def _corners(trace: Trace, table: schema.PointsTable) -> tuple[Sequence[int], Sequence[int] | None]:
    """The points that are corners, and those that lie near one. None leaves the latter to be found."""
    points = trace.points
    if table.corners is None:
        return trace.corners, () if trace.drawn else None
    if table.corners == "all":
        kinks = 1 + np.flatnonzero(np.abs(turns(np.diff(points, axis=0))) > 1e-9)
        corners = trace.corners if trace.drawn else kinks.tolist()
        at_most(
            "[arch] corners",
            len(corners),
            _MOST_CORNERS,
            "corners",
            "Remove this key, for a smooth curve",
        )
        return corners, ()
    named = {_corner(points, x): x for x in table.corners}
    slight = np.inf if trace.drawn else 1e-3 * np.ptp(points[:, 0])
    near = tuple(i for i, x in named.items() if abs(points[i, 0] - x) > slight)
    return [i for i in named if i not in near], near


def _corner(points: Array, x: float) -> int:
    """The nearest point; on a post, its head."""
    gaps, size = np.abs(points[:, 0] - x), np.ptp(points[:, 0])
    if gaps.min() > 0.1 * size:
        raise refuse(
            "[arch] corners", f"no point lies near x = {x:.12g}. Give the x of a surveyed point"
        )
    near = np.flatnonzero(gaps <= gaps.min() + 1e-3 * size)
    is_post = np.ptp(points[near, 1]) > 0.02 * size
    return int(near[points[near, 1].argmax()] if is_post else gaps.argmin())


@dataclass(frozen=True, eq=False)
class _Points:
    """`key` is the one of [arch] that gave the points. `trace` is that of the first curve, from the file `name`."""

    curves: tuple[Smoothed, ...]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    key: str
    name: str
    trace: Trace
    strokes: Sequence[Array]
    blunder: str | None

    def ring(self, table: schema.SectionTable, section_of: SectionOf) -> Ring:
        try:
            splines = parted_at_crown(self._axis(table, section_of))
            slack = 2 * max(each.course.greatest for each in self.curves)
            axis = axis_along(splines, slack)
            has_depth = len(self.curves) == 2 or self.curves[0].course.splines[0].has_depth
            ring = Ring(
                axis,
                section_along(axis, splines, width_alone(table))
                if has_depth
                else section_of(table),
            )
        except ShapeError as error:
            if self.blunder and error.key in ("points", "file"):
                raise InputError(self.blunder) from None
            raise ShapeError(
                self.key if error.key in ("points", "file") else error.key, str(error)
            ) from None
        ring = self._struck(ring, table)
        if not table.law:
            self._check(ring)
        return ring

    def _struck(self, ring: Ring, table: schema.SectionTable) -> Ring:
        """The same ring with the true arcs of its drawing, so that it can be set out from their centres."""
        if len(self.strokes) < len(self.curves):
            return ring
        if len(self.curves) == 2:
            found = struck_between(self.strokes[0], self.strokes[1], ring.axis)
            return (
                Ring(found[0], Tapered(width_alone(table), found[1], found[1], found[1]))
                if found
                else ring
            )
        depths, side = (
            ring.nodes[1].depth,
            {"axis": 0, "intrados": 1, "extrados": -1}[self.curves[0].part],
        )
        is_even = np.ptp(depths) <= ring.axis.tolerance
        axis = (
            struck(self.strokes[0], side * depths[0] / 2, ring.axis)
            if is_even or not side
            else None
        )
        return Ring(axis, ring.section) if axis else ring

    def _check(self, ring: Ring) -> None:
        """A surveyed ring that crosses itself has more often wrong points than a wrong depth."""
        try:
            ring.check()
        except ShapeError:
            if self.blunder:
                raise InputError(self.blunder) from None
            places, sizes = ring.nodes
            tightest = int(np.argmax(np.abs(places.curvature) * sizes.depth))
            depth, span, place = sizes.depth[tightest], ring.axis.span, self.name
            if depth < span / 2 and abs(places.curvature[tightest]) * depth > 1:
                place += f": {self.trace.places[int(norm(self.trace.points - places.point[tightest]).argmin())]}"
            mend = "Check the points and their order, and give `tolerance` if they scatter"
            raise refuse(
                place,
                f"the curve bends too tightly for a ring {depth:.4g} deep, which crosses itself. Its span is "
                f"{span:.4g}. {mend if depth < span / 2 else 'Check the unit of the points, and the depth'}",
            ) from None

    def _axis(self, table: schema.SectionTable, section_of: SectionOf) -> Sequence[Spline]:
        given = self.curves[0].course.splines
        if len(self.curves) == 2:
            return mid_curve.between(given, self.curves[1].course.splines)
        part = self.curves[0].part
        if part == "axis":
            return given
        side = 1 if part == "intrados" else -1
        if given[0].has_depth:
            return mid_curve.around(given, lambda i, t: given[i].depth(t), side)
        if table.depth is None:
            raise ShapeError(
                "depth", f"the points are those of the {part}, so the axis needs the depth. Add it"
            )
        # The section is laid along the face, which has all but the proportions of the axis.
        ring, grid = (
            Ring(axis_along(parted_at_crown(given), 1e-300), section_of(table)),
            np.linspace(0, 1, 401),
        )
        lengths = [
            np.append(0.0, np.cumsum(norm(np.diff(each.at(grid)[0], axis=0)))) for each in given
        ]
        starts = np.cumsum([0.0, *(each[-1] for each in lengths)])
        stretch = ring.axis.length / starts[-1]
        return mid_curve.around(
            given,
            lambda i, t: ring.at(stretch * (starts[i] + np.interp(t, grid, lengths[i])))[1].depth,
            side,
        )
