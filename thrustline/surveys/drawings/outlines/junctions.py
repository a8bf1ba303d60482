"""Cutting pieces where others end on them, so that neighbours share their points."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from scipy.interpolate import CubicSpline

from geometry.plane import Array, Indices, cross, distances_along, dot, norm
from thrustline.common.errors import refuse
from thrustline.common.limits import MEETINGS
from thrustline.surveys.drawings.chains import clusters, halfway
from thrustline.surveys.drawings.pieces import Piece

_STEP = math.radians(2)
"""The turn of a curve from one point of an outline to the next. It loses 0.02 % of a circle."""


def lines_of(runs: Sequence[Array]) -> Array:
    """A shapely line through the x and y of each run of points."""
    owners = np.repeat(np.arange(len(runs)), [len(run) for run in runs])
    return np.asarray(shapely.linestrings(np.concatenate(runs)[:, :2], indices=owners))


def near_pairs(these: Any, those: Any, reach: float, name: str) -> Indices:
    """The indices `[2, pair]` of the geometries within reach of each other, up to a limit."""
    tree = shapely.STRtree(those)
    pairs = [np.zeros((2, 0), dtype=np.intp)]
    count = 0
    for start in range(0, len(these), 100):
        found = tree.query(these[start : start + 100], "dwithin", reach)
        pairs.append(found + np.array([[start], [0]]))
        count += found.shape[1]
        if count > MEETINGS:
            fix = "Keep only the outlines on the layer, each drawn once and without hatching"
            raise refuse(name, f"its lines meet in more than {MEETINGS:,} places. {fix}")
    return np.hstack(pairs)


def with_shared_curves(parts: Sequence[Piece], reach: float, name: str) -> list[Piece]:
    """The pieces in x and y, with few points on each curve, and the same ones where curves overlap.

    Each curve is cut wherever a piece ends on it. The first curve between two such junctions gives
    its points to all others that run there.
    """
    flat = [replace(piece, points=piece.points[:, :2]) for piece in parts]
    curved = [i for i, piece in enumerate(flat) if not piece.is_straight]
    if not curved:
        return flat
    ends = np.concatenate([piece.points[[0, -1]] for piece in flat])
    nodes = clusters(ends, reach / 2)
    junctions = ends[np.unique(nodes, return_index=True)[1]]
    lines = lines_of([flat[i].points for i in curved])
    # The samples of a curve are joined by chords, which pass up to one reach inside it.
    owners, found = near_pairs(lines, shapely.points(junctions), 2 * reach, name)
    places = shapely.line_locate_point(lines[owners], shapely.points(junctions[found]))
    cuts: dict[int, list[tuple[float, int]]] = {}
    for owner, place, node in zip(owners.tolist(), places.tolist(), found.tolist(), strict=True):
        cuts.setdefault(curved[owner], []).append((place, node))
    known: dict[tuple[int, int], list[Array]] = {}
    for i in curved:
        points = flat[i].points
        along = distances_along(points)
        first, last = nodes[2 * i : 2 * i + 2].tolist()
        inner = sorted(cut for cut in cuts.get(i, []) if cut[1] not in (first, last))
        inner = [cut for cut in inner if 0 < cut[0] < along[-1]]
        stops = [(0.0, first), *inner, (along[-1], last)]
        runs = []
        for (start, a), (end, b) in pairwise(stops):
            between = _between(points, along, start, end)
            runs += [_shared(between, a, b, known, 4 * reach), junctions[[b]]]
        flat[i] = replace(flat[i], points=np.vstack([points[:1], *runs[:-1], points[-1:]]))
    return flat


def _between(points: Array, along: Array, start: float, end: float) -> Array:
    """An odd number of points of a sampled curve, strictly between two distances along it."""
    steps = np.diff(points, axis=0)
    turns = np.abs(np.arctan2(cross(steps[:-1], steps[1:]), dot(steps[:-1], steps[1:])))
    samples = np.arange(len(points))
    first, last = np.interp([start, end], along, samples)
    turn = turns[max(int(first) - 1, 0) : int(last) + 1].max(initial=0) * (last - first)
    count = 2 * max(math.ceil(turn / _STEP / 2 - 1e-6), 1)
    places = np.linspace(first, last, count + 1)[1:-1]
    if np.abs(places - places.round()).max() < 1e-9:
        return points[places.round().astype(int)]
    return CubicSpline(samples, points)(places)


def _shared(
    points: Array, a: int, b: int, known: dict[tuple[int, int], list[Array]], reach: float
) -> Array:
    """The points of an earlier curve with the same course from node a to b, or else these."""
    way = 1 if a <= b else -1
    others = known.setdefault((min(a, b), max(a, b)), [])
    for other in others[:8]:
        if a != b and norm(halfway(other) - halfway(points)) < _slack(other, points, reach):
            return other[::way]
    others.append(points[::way])
    return points


def _slack(a: Array, b: Array, reach: float) -> float:
    """The middles of one curve, sampled twice, differ along it by a small share of a step."""
    steps = [norm(np.diff(points, axis=0)).max(initial=0) for points in (a, b)]
    return max(reach, 0.02 * max(steps))


def noded(runs: Sequence[Array], movable: int, reach: float, name: str) -> list[Array]:
    """Lines that meet exactly where they nearly met. Only the first `movable` ones give way.

    An end moves to the nearest corner within reach, or else onto the line that it nearly touches,
    which gains a point there.
    """
    ends = np.concatenate([run[[0, -1]] for run in runs])
    shortest = min(distances_along(run)[-1] for run in runs)
    nodes = clusters(ends, float(np.clip(0.2 * shortest, reach / 100, reach)))
    # The lines that do not give way come last, so each junction is taken from the end.
    junctions = ends[::-1][np.unique(nodes[::-1], return_index=True)[1]]
    is_fixed = np.isin(np.arange(len(junctions)), nodes[2 * movable :])
    lines = lines_of(runs)
    owners, found = near_pairs(lines, shapely.points(junctions), reach, name)
    places = shapely.line_locate_point(lines[owners], shapely.points(junctions[found]))
    is_inner = (places > reach) & (places < shapely.length(lines[owners]) - reach)
    is_inner &= (nodes.reshape(-1, 2)[owners] != found[:, None]).all(axis=1)
    owners, found, places = owners[is_inner], found[is_inner], places[is_inner]
    feet = shapely.get_coordinates(shapely.line_interpolate_point(lines[owners], places))
    junctions[found[~is_fixed[found]]] = feet[~is_fixed[found]]
    cuts: dict[int, list[int]] = {}
    for k, owner in enumerate(owners.tolist()):
        cuts.setdefault(owner, []).append(k)
    joined = []
    for i, run in enumerate(runs):
        points = np.vstack([junctions[nodes[2 * i]], run[1:-1], junctions[nodes[2 * i + 1]]])
        if own := cuts.get(i):
            along = distances_along(run)
            kept = np.abs(along[:, None] - places[own]).min(axis=1) > 1e-3 * reach
            order = np.argsort(np.append(along[kept], places[own]))
            points = np.vstack([points[kept], junctions[found[own]]])[order]
        joined.append(points)
    return joined
