"""The entities of a drawing as straight and smoothly curved pieces, with points that lie exactly on them."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
from ezdxf.math import OCS, Vec3

from geometry.plane import Array, cross, dot, norm

CURVES = ("LINE", "ARC", "LWPOLYLINE", "POLYLINE", "ELLIPSE", "SPLINE")
LEAST_POINTS = 24
_SPLINE_FRAME = 16


@dataclass(frozen=True, eq=False)
class Piece:
    """`points[i, xyz]`, and for a curve the `tangents[end, xyz]`. A straight piece has just its two ends."""

    points: Array
    place: str
    tangents: Array | None = None
    layer: str = ""

    @property
    def is_straight(self) -> bool:
        return self.tangents is None

    def heading(self, end: int) -> Array:
        return (self.points[1] - self.points[0] if self.tangents is None else self.tangents[end])[
            :2
        ]

    def reversed(self) -> "Piece":
        return replace(
            self,
            points=self.points[::-1],
            tangents=None if self.tangents is None else -self.tangents[::-1],
        )

    def moved(self, matrix: Array) -> "Piece":
        """By a 4 × 4 matrix for row vectors."""
        tangents = None if self.tangents is None else self.tangents @ matrix[:3, :3]
        return replace(self, points=self.points @ matrix[:3, :3] + matrix[3, :3], tangents=tangents)


def is_curve(entity: Any) -> bool:
    kind = entity.dxftype()
    return kind in CURVES and (kind != "POLYLINE" or entity.is_2d_polyline or entity.is_3d_polyline)


def pieces(entity: Any, place: str) -> Iterator[Piece]:
    dxf, kind = entity.dxf, entity.dxftype()
    if kind == "LINE":
        yield Piece(np.array([dxf.start.xyz, dxf.end.xyz]), place)
    elif kind == "ARC":
        ocs = entity.ocs()
        start, sweep = (
            math.radians(dxf.start_angle),
            math.radians((dxf.end_angle - dxf.start_angle) % 360),
        )
        sweep = sweep or (math.tau if dxf.end_angle != dxf.start_angle else 0.0)
        yield _conic(
            ocs.to_wcs(dxf.center), ocs.ux * dxf.radius, ocs.uy * dxf.radius, start, sweep, place
        )
    elif kind == "ELLIPSE":
        sweep = (dxf.end_param - dxf.start_param) % math.tau
        sweep = sweep if sweep > 1e-9 else math.tau
        yield _conic(dxf.center, dxf.major_axis, entity.minor_axis, dxf.start_param, sweep, place)
    elif kind == "SPLINE":
        yield from _spline(entity.construction_tool(), place)
    else:
        yield from _polyline(entity, place)


def _polyline(entity: Any, place: str) -> Iterator[Piece]:
    ocs = entity.ocs()
    if entity.dxftype() == "LWPOLYLINE":
        corners = [
            (Vec3(x, y, entity.dxf.elevation), float(bulge))
            for x, y, bulge in entity.get_points("xyb")
        ]
    else:
        vertices = [
            vertex.dxf for vertex in entity.vertices if not vertex.dxf.flags & _SPLINE_FRAME
        ]
        if entity.is_2d_polyline:
            corners = [
                (each.location.replace(z=Vec3(entity.dxf.elevation).z), each.bulge)
                for each in vertices
            ]
        else:
            ocs, corners = OCS(), [(each.location, 0.0) for each in vertices]
    corners = [
        (ocs.to_wcs(point), bulge)
        for point, bulge in corners + (corners[:1] if entity.is_closed else [])
    ]
    if len(corners) < 2:
        yield Piece(np.array([corners[0][0].xyz if corners else (0.0, 0.0, 0.0)] * 2), place)
    for i, ((start, bulge), (end, _)) in enumerate(pairwise(corners), 1):
        where = f"{place}, segment {i}" if len(corners) > 2 else place
        if abs(bulge) < 1e-7 or start == end:
            yield Piece(np.array([start.xyz, end.xyz]), where)
        else:
            radius = (start - end) / 2 - ocs.uz.cross(end - start) * (1 - bulge**2) / (4 * bulge)
            across = ocs.uz.cross(radius) * math.copysign(1, bulge)
            yield _conic(start - radius, radius, across, 0, 4 * math.atan(abs(bulge)), where)


def _conic(centre: Vec3, major: Vec3, minor: Vec3, start: float, sweep: float, place: str) -> Piece:
    axes, middle = np.array([major.xyz, minor.xyz]), np.array(centre.xyz)

    def radius(angles: Array) -> Array:
        return np.column_stack([np.cos(angles), np.sin(angles)]) @ axes

    angles: Array = np.linspace(
        start, start + sweep, max(LEAST_POINTS, math.ceil(math.degrees(sweep) - 1e-6)) + 1
    )
    if not math.isclose(major.magnitude, minor.magnitude):
        angles = _spread(radius, np.linspace(start, start + sweep, 2000), LEAST_POINTS)
    return Piece(middle + radius(angles), place, radius(angles[[0, -1]] + math.pi / 2))


def _spline(spline: Any, place: str) -> Iterator[Piece]:
    """One piece between each two knots at which the spline may kink."""
    from scipy.interpolate import BSpline

    degree, knots = spline.degree, np.array(spline.knots())
    controls = np.array([point.xyz for point in spline.control_points])
    weights = np.array(spline.weights() or np.ones(len(controls)))[:, None]
    if degree > 25 or weights.min() <= 0:
        raise ValueError("no CAD program draws such a spline")
    weighted = BSpline(knots, np.hstack([(controls - controls[0]) * weights, weights]), degree)

    def at(t: Array) -> Array:
        found = weighted(t)
        return found[:, :3] / found[:, 3:]

    values, counts = np.unique(knots, return_counts=True)
    first, last = knots[degree], knots[-degree - 1]
    for start, end in pairwise(
        [first, *values[(counts >= degree) & (values > first) & (values < last)], last]
    ):
        if degree == 1:
            yield Piece(controls[0] + at(np.array([start, end])), place)
            continue
        spans = values[np.searchsorted(values, start) : np.searchsorted(values, end) + 1]
        fine = np.interp(
            np.linspace(0, 1, 500 + 16 * len(spans)), np.linspace(0, 1, len(spans)), spans
        )
        # A short chord gives the tangent even where doubled control points make the derivative vanish.
        near = at(
            np.array([start, start + 1e-3 * (fine[1] - start), end - 1e-3 * (end - fine[-2]), end])
        )
        yield Piece(
            controls[0] + at(_spread(at, fine, max(LEAST_POINTS, 4 * len(spans)))),
            place,
            near[1::2] - near[::2],
        )


def _spread(at: Callable[[Array], Array], fine: Array, least: int) -> Array:
    """Parameters evenly along a curve, and closer where it would turn more than about a degree between them."""
    chords = np.diff(at(fine), axis=0)
    turns = np.degrees(
        np.abs(np.arctan2(cross(chords[:-1], chords[1:]), dot(chords[:-1], chords[1:])))
    )
    lengths = norm(chords)
    if not lengths.any():
        return fine[[0, len(fine) // 2, -1]]
    shares = np.hypot(
        lengths / lengths.sum() * max(least, turns.sum() / 2), np.append(turns, turns[-1])
    )
    along = np.concatenate([[0], np.cumsum(shares)])
    return np.interp(np.linspace(0, along[-1], math.ceil(along[-1]) + 1), along, fine)
