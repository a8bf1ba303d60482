"""Points and vectors of the plane, as arrays whose last axis is (x, y)."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.floating[Any]]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]


def vec(x: float | Array, y: float | Array) -> Array:
    """Points or vectors from their x and y, which are broadcast against each other."""
    found = np.empty((*np.broadcast(x, y).shape, 2))
    found[..., 0], found[..., 1] = x, y
    return found


RIGHT = vec(1, 0)
UP = vec(0, 1)


def dot(a: Array, b: Array) -> Array:
    """The scalar product, vector by vector."""
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def cross(a: Array, b: Array) -> Array:
    """The cross product, which is positive when `b` points anticlockwise of `a`."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def norm(a: Array) -> Array:
    """The length of each vector. Of a force, whose third number is ignored, the magnitude."""
    return np.hypot(a[..., 0], a[..., 1])


def unit(a: Array) -> Array:
    """The unit vector along `a`. A zero vector stays zero."""
    length = norm(a)[..., None]
    return a / np.where(length > 0, length, 1.0)


def turned(a: Array) -> Array:
    """`a` rotated 90° anticlockwise."""
    return a[..., ::-1] * np.array([-1.0, 1.0])


def across_from(line: Array, side: Array) -> Array:
    """The unit vector perpendicular to `line`, on the side that `side` points to."""
    across = turned(unit(line))
    return across if dot(across, side) >= 0 else -across


def polar(angle: float | Array) -> Array:
    """The unit vector at `angle` radians anticlockwise from the x axis."""
    return vec(np.cos(angle), np.sin(angle))


def bearing(a: Array) -> float:
    """The direction of `a` in radians, anticlockwise from the x axis."""
    return float(np.arctan2(a[1], a[0]))


def distances_along(points: Array) -> Array:
    """The length of a polyline from its first point to each of its points."""
    return np.append(0.0, np.cumsum(norm(np.diff(points, axis=0))))


def meet(p: Array, along_p: Array, q: Array, along_q: Array) -> Array:
    """The intersection of two lines, each given by a point and a direction. Not for parallels."""
    return p + along_p * (cross(q - p, along_q) / cross(along_p, along_q))[..., None]


def in_ranges(first: Indices, past: Indices) -> tuple[Indices, Indices]:
    """For each index from one of `first` up to its `past`: the number of that range, and itself."""
    counts = np.maximum(past - first, 0)
    which = np.repeat(np.arange(len(counts)), counts)
    return which, np.arange(len(which)) + (past - np.cumsum(counts))[which]
