"""Sorting points that a file lists in no order into one curve, or into the two faces."""

from dataclasses import replace

import numpy as np
import shapely

from geometry.plane import Indices
from thrustline.common.errors import refuse
from thrustline.surveys.joints import along_arch
from thrustline.surveys.limits import SCAN_POINTS
from thrustline.surveys.order.course import detour, flaw, is_in_order, jump
from thrustline.surveys.order.scan import condensed
from thrustline.surveys.records import Curves, Source, Trace


def arranged(curves: Curves, source: Source) -> Curves:
    """The curves with their points in order. Those that already are stay as they are."""
    warnings, notes = list(curves.warnings), list(curves.notes)
    traces: list[Trace] = []
    for trace in curves.traces:
        points = trace.points
        is_scan = len(points) >= SCAN_POINTS and trace.depth is None
        if trace.drawn or trace.traced or is_in_order(points, 1.5 if is_scan else 1.1):
            traces.append(trace)
        elif is_scan:
            traces += condensed(trace, source, warnings, notes)
        else:
            traces += _sorted(trace, source.name, notes)
    return replace(curves, traces=tuple(traces), warnings=tuple(warnings), notes=tuple(notes))


def _sorted(trace: Trace, name: str, notes: list[str]) -> list[Trace]:
    """Sorting must not hide a mistyped point, so its result has to be a plain arch."""
    points = trace.points
    if faces := _two_faces(trace):
        counts = " and ".join(str(len(face)) for face in faces)
        notes.append(
            f"{name}: the points lie on two curves, of {counts} points. They were sorted along "
            "the arch, and taken as its two faces."
        )
        return [trace.taken(face) for face in faces]
    order = np.array(along_arch(points))
    wrong = flaw(points[order])
    # Two halves that are each measured from their own springing lie on top of each other.
    is_half = points[order[[0, -1]], 1].max() > points[:, 1].max() - 0.05 * np.ptp(points[:, 1])
    if wrong is None and not (is_half and jump(points) is not None):
        notes.append(f"{name}: the points are not in order, and were sorted along the arch.")
        return [trace.taken(order)]
    if wrong is not None and detour(points) > 3:
        raise refuse(
            f"{name}: {trace.places[order[wrong]]}",
            "the points are in no order, and when they are sorted, this one does not lie on one "
            "arch with the others. Correct it, or remove the points that are not on the ring. If "
            "the arch has this shape, list its points in order",
        )
    return [trace]


def _two_faces(trace: Trace) -> list[Indices]:
    """The inner and the outer points in order, if a clear space divides them into two arches."""
    points = trace.points - trace.points[0]
    if len(points) < 10 or trace.depth is not None:
        return []
    size = np.ptp(points, axis=0).max()
    # With a copy far below them, the hull of the points is open at the springing line.
    hull = shapely.MultiPoint(np.vstack([points, points - (0, 10 * size)])).convex_hull
    if not isinstance(hull, shapely.Polygon):
        return []
    corners = shapely.get_coordinates(hull.exterior)
    top = corners[corners[:, 1] >= points[:, 1].min()]
    depths = shapely.distance(shapely.points(points), shapely.LineString(top[top[:, 0].argsort()]))
    ranked = np.sort(depths)
    gaps = np.flatnonzero((ranked[1:] > 3 * ranked[:-1]) & (ranked[1:] > 0.01 * size))
    if not len(gaps):
        return []
    is_inner = depths > ranked[gaps[-1]]
    faces = [np.flatnonzero(is_inner), np.flatnonzero(~is_inner)]
    if any(len(face) < 5 or np.ptp(points[face, 0]) < 0.6 * np.ptp(points[:, 0]) for face in faces):
        return []
    faces = [face[along_arch(points[face])] for face in faces]
    return faces if all(flaw(points[face]) is None for face in faces) else []
