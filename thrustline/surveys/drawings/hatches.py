"""The boundary of a HATCH, as loops of pieces."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from ezdxf.entities import factory
from ezdxf.entities.boundary_paths import ArcEdge, LineEdge, PolylinePath, SplineEdge
from ezdxf.math import Vec3

from thrustline.surveys.drawings.pieces import Piece, conic, pieces, spline_pieces

_ROUND_TEXT = 8
"""The DXF flag of a loop that only keeps the hatching clear of a text."""


def hatch_loops(hatch: Any, place: str) -> Iterator[list[Piece]]:
    """Each loop of the boundary, in the coordinates of the drawing."""
    ocs = hatch.ocs()
    matrix = np.eye(4)
    origin = ocs.uz * Vec3(hatch.dxf.elevation).z
    matrix[:, :3] = [ocs.ux.xyz, ocs.uy.xyz, ocs.uz.xyz, origin.xyz]
    for path in hatch.paths:
        if path.path_type_flags & _ROUND_TEXT:
            continue
        if isinstance(path, PolylinePath):
            polyline: Any = factory.new("LWPOLYLINE")
            polyline.set_points(path.vertices, "xyb")
            polyline.closed = True
            loop = list(pieces(polyline, place))
        else:
            loop = [piece for edge in path.edges for piece in _edge(edge, place)]
        yield [piece.moved(matrix) for piece in loop]


def _edge(edge: Any, place: str) -> list[Piece]:
    if isinstance(edge, LineEdge):
        return [Piece(np.array([Vec3(edge.start).xyz, Vec3(edge.end).xyz]), place)]
    if isinstance(edge, SplineEdge):
        return list(spline_pieces(edge.construction_tool(), place))
    if isinstance(edge, ArcEdge):
        major, ratio = Vec3(edge.radius, 0), 1.0
        start, end = math.radians(edge.start_angle), math.radians(edge.end_angle)
    else:
        major, ratio = Vec3(edge.major_axis), edge.ratio
        start, end = edge.start_param, edge.end_param
    sweep = (end - start) % math.tau or math.tau
    arc = conic(Vec3(edge.center), major, major.orthogonal() * ratio, start, sweep, place)
    return [arc if edge.ccw else arc.reversed()]
