"""The entities of a drawing as straight and smoothly curved pieces, sampled exactly."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
from ezdxf.math import OCS, Vec3
from scipy.interpolate import BSpline

from geometry.plane import Array

CURVES = ("LINE", "ARC", "LWPOLYLINE", "POLYLINE", "ELLIPSE", "SPLINE")
MIN_STEPS = 24
"""The minimum number of steps in which a piece is sampled."""
_SPLINE_FRAME = 16
"""The DXF flag of a vertex that is a spline's control point, and so not on the polyline."""


@dataclass(frozen=True, eq=False)
class Piece:
    """A straight or smoothly curved piece, as `points[i, xyz]` in the drawing's unit.

    A curve has `tangents[end, xyz]`. A straight piece has none, and just its two ends as points.
    Pieces that were drawn as one polyline or path have the same `stroke`.
    """

    points: Array
    place: str
    tangents: Array | None = None
    layer: str = ""
    stroke: object = None

    @property
    def is_straight(self) -> bool:
        return self.tangents is None

    def direction(self, end: int) -> Array:
        """The direction in x and y at end 0 or 1. For a straight piece it has the full length."""
        if self.tangents is None:
            return (self.points[1] - self.points[0])[:2]
        return self.tangents[end][:2]

    def reversed(self) -> "Piece":
        return replace(
            self,
            points=self.points[::-1],
            tangents=None if self.tangents is None else -self.tangents[::-1],
        )

    def moved(self, matrix: Array) -> "Piece":
        """The piece transformed by a 4 × 4 matrix for row vectors."""
        tangents = None if self.tangents is None else self.tangents @ matrix[:3, :3]
        return replace(self, points=self.points @ matrix[:3, :3] + matrix[3, :3], tangents=tangents)


def is_curve(entity: Any) -> bool:
    """Whether an entity is a line or curve that can be read. A POLYLINE may be a mesh instead."""
    kind = entity.dxftype()
    return kind in CURVES and (kind != "POLYLINE" or entity.is_2d_polyline or entity.is_3d_polyline)


def pieces(entity: Any, place: str) -> Iterator[Piece]:
    """Split a curve entity into pieces. `place` names the entity in messages."""
    dxf, kind = entity.dxf, entity.dxftype()
    if kind == "LINE":
        yield Piece(np.array([dxf.start.xyz, dxf.end.xyz]), place)
    elif kind == "ARC":
        ocs = entity.ocs()
        start = math.radians(dxf.start_angle)
        sweep = math.radians((dxf.end_angle - dxf.start_angle) % 360)
        if not sweep and dxf.end_angle != dxf.start_angle:
            sweep = math.tau
        yield conic(
            ocs.to_wcs(dxf.center), ocs.ux * dxf.radius, ocs.uy * dxf.radius, start, sweep, place
        )
    elif kind == "CIRCLE":
        ocs = entity.ocs()
        yield conic(
            ocs.to_wcs(dxf.center), ocs.ux * dxf.radius, ocs.uy * dxf.radius, 0, math.tau, place
        )
    elif kind == "ELLIPSE":
        sweep = (dxf.end_param - dxf.start_param) % math.tau
        sweep = sweep if sweep > 1e-9 else math.tau
        yield conic(dxf.center, dxf.major_axis, entity.minor_axis, dxf.start_param, sweep, place)
    elif kind == "SPLINE":
        yield from spline_pieces(entity.construction_tool(), place)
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
                (vertex.location.replace(z=Vec3(entity.dxf.elevation).z), vertex.bulge)
                for vertex in vertices
            ]
        else:
            ocs = OCS()
            corners = [(vertex.location, 0.0) for vertex in vertices]
    if entity.is_closed:
        corners += corners[:1]
    corners = [(ocs.to_wcs(point), bulge) for point, bulge in corners]
    if len(corners) < 2:
        point = corners[0][0].xyz if corners else (0.0, 0.0, 0.0)
        yield Piece(np.array([point, point]), place)
    for i, ((start, bulge), (end, _)) in enumerate(pairwise(corners), 1):
        where = f"{place}, segment {i}" if len(corners) > 2 else place
        if abs(bulge) < 1e-7 or start == end:
            yield Piece(np.array([start.xyz, end.xyz]), where)
        else:
            radius = (start - end) / 2 - ocs.uz.cross(end - start) * (1 - bulge**2) / (4 * bulge)
            across = ocs.uz.cross(radius) * math.copysign(1, bulge)
            yield conic(start - radius, radius, across, 0, 4 * math.atan(abs(bulge)), where)


def conic(centre: Vec3, major: Vec3, minor: Vec3, start: float, sweep: float, place: str) -> Piece:
    """An arc of a circle or an ellipse. `start` and `sweep` are in radians from `major`."""
    axes = np.array([major.xyz, minor.xyz])
    middle = np.array(centre.xyz)

    def radius(angles: Array) -> Array:
        return np.column_stack([np.cos(angles), np.sin(angles)]) @ axes

    steps = max(MIN_STEPS, math.ceil(math.degrees(sweep) - 1e-6))
    angles: Array = np.linspace(start, start + sweep, steps + 1)
    if not math.isclose(major.magnitude, minor.magnitude):
        angles = _sample_parameters(radius, np.linspace(start, start + sweep, 2000), MIN_STEPS)
    tangents = radius(angles[[0, -1]] + math.pi / 2)
    return Piece(middle + radius(angles), place, tangents)


def spline_pieces(spline: Any, place: str) -> Iterator[Piece]:
    """One piece between each two knots at which the spline may kink."""
    degree = spline.degree
    knots = np.array(spline.knots())
    controls = np.array([point.xyz for point in spline.control_points])
    weights = np.array(spline.weights() or np.ones(len(controls)))[:, None]
    if degree > 25 or weights.min() <= 0:
        raise ValueError("no CAD program draws such a spline")
    weighted = BSpline(knots, np.hstack([(controls - controls[0]) * weights, weights]), degree)

    def at(t: Array) -> Array:
        homogeneous = weighted(t)
        return homogeneous[:, :3] / homogeneous[:, 3:]

    values, counts = np.unique(knots, return_counts=True)
    first, last = knots[degree], knots[-degree - 1]
    kinks = values[(counts >= degree) & (values > first) & (values < last)]
    for start, end in pairwise([first, *kinks, last]):
        if degree == 1:
            yield Piece(controls[0] + at(np.array([start, end])), place)
            continue
        spans = values[np.searchsorted(values, start) : np.searchsorted(values, end) + 1]
        fine = np.interp(
            np.linspace(0, 1, 500 + 16 * len(spans)), np.linspace(0, 1, len(spans)), spans
        )
        # A short chord gives the tangent even where doubled control points zero the derivative.
        after_start = start + 1e-3 * (fine[1] - start)
        before_end = end - 1e-3 * (end - fine[-2])
        near = at(np.array([start, after_start, before_end, end]))
        tangents = near[1::2] - near[::2]
        parameters = _sample_parameters(at, fine, max(MIN_STEPS, 4 * len(spans)))
        yield Piece(controls[0] + at(parameters), place, tangents)


def _sample_parameters(at: Callable[[Array], Array], fine: Array, min_steps: int) -> Array:
    """Parameters spread evenly along a curve, and closer where it turns over about 1° a step."""
    chords = np.diff(at(fine), axis=0)
    before, after = chords[:-1], chords[1:]
    sines = np.linalg.norm(np.cross(before, after), axis=1)
    turns = np.degrees(np.arctan2(sines, (before * after).sum(axis=1)))
    lengths = np.linalg.norm(chords, axis=1)
    if not lengths.any():
        return fine[[0, len(fine) // 2, -1]]
    steps_by_length = lengths / lengths.sum() * max(min_steps, turns.sum() / 2)
    steps_by_turn = np.append(turns, turns[-1])
    shares = np.hypot(steps_by_length, steps_by_turn)
    along = np.concatenate([[0], np.cumsum(shares)])
    return np.interp(np.linspace(0, along[-1], math.ceil(along[-1]) + 1), along, fine)
