"""Condensing a slice of a laser scan into one or two curves of averaged points.

The slice is cut into narrow sectors about a point under the crown. A surface shows in each sector
as a cluster of points at one distance from there.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.polynomial import Polynomial

from geometry.plane import Array, Indices, cross, distances_along, dot, norm, turned, unit
from thrustline.common.errors import InputError, SafetyWarning, adding_warnings, refuse
from thrustline.surveys.messages import point_text
from thrustline.surveys.order.course import flaw
from thrustline.surveys.records import Source, Trace

_SECTORS = 120
_SPREAD = 4.0
"""How far a point may lie from its surface, in standard deviations of the scatter."""
_ROUGH = 0.003
_FILLED = 0.012
"""The scatter, as a share of the size, that prevents a pass, and that shows no surface at all."""
_WALL = 0.015
"""The lowest wall under a round arch that is noticed, as a share of the span."""
_CROP = "Crop the slice to the intrados, or to both faces of the ring, between the springings"


@dataclass(frozen=True, eq=False)
class _Slice:
    """The `points` from the centre of the sectors, the sector of each, and a sector's width."""

    points: Array
    centre: Array
    sectors: Indices
    width: float
    name: str

    def refusal(self, cause: str, near: Array) -> InputError:
        return refuse(self.name, f"{cause} near {point_text(near + self.centre)}. {_CROP}")


@dataclass(frozen=True, eq=False)
class _Cluster:
    """The points of one sector that lie close together, and their median distance."""

    sector: int
    radius: float
    members: Indices


def condensed(trace: Trace, source: Source, warnings: list[str], notes: list[str]) -> list[Trace]:
    """The one or two surfaces in a cloud of points, the inner first. Raises InputError."""
    name, into = source.name, source.into
    with adding_warnings(warnings):
        cloud = _sliced(trace.points, name)
        surfaces = [_averaged(cloud, track) for track in _tracks(cloud, list(_clusters(cloud)))]
    curves: list[Array] = [points + cloud.centre for points, _, _ in surfaces]
    scatter = max(scatter for _, _, scatter in surfaces)
    used = np.unique(np.concatenate([members for _, members, _ in surfaces]))
    count = len(trace.points)
    notes.append(
        f"{name}: its {count:,} points were read as a scan of "
        f"{'one surface' if len(curves) == 1 else 'both faces'}, from {point_text(curves[0][0])} "
        f"to {point_text(curves[0][-1])}. They were sorted along the arch and averaged into "
        f"{sum(map(len, curves))} points, about which they scatter by {scatter:.2g} {into} "
        "(standard deviation)."
    )
    others = np.delete(trace.points, used, axis=0)
    distances = shapely.distance(shapely.points(others), shapely.MultiLineString(curves))
    strays = others[distances > max(_SPREAD * scatter, 0.25 * cloud.width)]
    warnings += _strays(strays, count, curves, cloud)
    if scatter > _ROUGH * np.ptp(curves[0], axis=0).max() and source.tolerance < 2 * scatter:
        warnings.append(
            SafetyWarning(
                f"{name}: the points scatter by {scatter:.2g} {into}, so the slice may be too "
                "thick, askew, or hold two surfaces. Cut a thinner one, or give a `tolerance` of "
                f"{2.1 * scatter:.2g} or more."
            )
        )
    warnings += _beyond_the_ring(curves[0], name)
    return [
        Trace(
            points,
            [f"the scan at {point_text(at)}" for at in points],
            labels=trace.labels,
            scatter=scatter,
            precision=scatter * min(1, 8 * np.sqrt(len(points) / len(members))),
        )
        for points, (_, members, _) in zip(curves, surfaces, strict=True)
    ]


def _sliced(points: Array, name: str) -> _Slice:
    (left, low), (right, top) = np.quantile(points, [0.005, 0.995], axis=0)
    half, rise = (right - left) / 2, top - low
    if not (half > 0 and rise > 0.01 * half):
        raise refuse(name, "its points lie on a straight line, and form no arch. Check `columns`")
    # The centre of a flat segment, or a point low inside a tall arch.
    radius = (half**2 + rise**2) / (2 * rise) if rise < half else (half + 3 * rise) / 4
    centre = np.array([left + half, top - radius])
    points = points - centre
    angles = np.arctan2(points[:, 0], points[:, 1])
    first, last = np.quantile(angles, [0.005, 0.995])
    step = (last - first) / min(_SECTORS, len(points) // 25)
    sectors = np.floor(angles / step).astype(np.intp)
    return _Slice(points, centre, sectors, step * float(np.median(norm(points))), name)


def _clusters(cloud: _Slice) -> Iterator[_Cluster]:
    """The clusters, sector by sector and from the inside. Thinly strewn points form none."""
    radii = norm(cloud.points)
    order = np.argsort(cloud.sectors, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(cloud.sectors[order])) + 1)
    usual = np.median([len(group) for group in groups])
    for group in groups:
        cells = np.floor(radii[group] / cloud.width * 2)
        levels, counts = np.unique(cells, return_counts=True)
        dense = levels[counts >= max(0.04 * counts.max(), 0.008 * usual)]
        for run in np.split(dense, np.flatnonzero(np.diff(dense) > 1) + 1):
            members = group[np.isin(cells, run)]
            if len(members) >= max(3, 0.02 * usual, 0.06 * len(group)):
                yield _Cluster(cloud.sectors[group[0]], float(np.median(radii[members])), members)


def _tracks(cloud: _Slice, clusters: list[_Cluster]) -> list[list[_Cluster]]:
    """The clusters of each surface, from left to right."""
    by_sector: dict[int, list[_Cluster]] = {}
    for cluster in clusters:
        by_sector.setdefault(cluster.sector, []).append(cluster)
    groups = list(by_sector.values())
    if len(groups) < 15:
        raise refuse(cloud.name, f"its points show no continuous surface. {_CROP}")
    counts = np.array([len(group) for group in groups])
    faces = 2 if (counts >= 2).mean() > 0.6 else 1
    if (counts > faces).mean() > 0.15:
        crowded = [group for group in groups if len(group) > faces]
        near = cloud.points[crowded[len(crowded) // 2][-1].members[0]]
        what = "a second surface along part of the arch" if faces == 1 else "over two surfaces"
        raise cloud.refusal(f"its points show {what},", near)
    clear = [group for group in groups if len(group) == faces]
    at = [group[0].sector for group in clear]
    radii = np.array([[cluster.radius for cluster in group] for group in clear])
    # A running median is not misled where something else stands in for a hidden face.
    windows = np.lib.stride_tricks.sliding_window_view(
        np.pad(radii, [(3, 3), (0, 0)], "edge"), 7, 0
    )
    guides = np.median(windows, axis=-1).T
    tracks: list[list[_Cluster]] = [[] for _ in guides]
    for group in groups:
        expected = np.array([np.interp(group[0].sector, at, guide) for guide in guides])
        misses = np.abs(np.array([[cluster.radius] for cluster in group]) - expected)
        reach = 3 * cloud.width if faces == 1 else 0.4 * np.ptp(expected)
        for track, miss in zip(tracks, misses.T, strict=True):
            if miss.min() < reach:
                track.append(group[miss.argmin()])
    return [_unbroken(cloud, track) for track in tracks]


def _unbroken(cloud: _Slice, track: list[_Cluster]) -> list[_Cluster]:
    """The track without short pieces that stand apart. It must not leap from surface to surface."""

    def runs(clusters: list[_Cluster], by_gaps: bool) -> list[Indices]:
        steps = np.diff([cluster.sector for cluster in clusters])
        rises = np.abs(np.diff([cluster.radius for cluster in clusters]))
        breaks = (rises > 3 * cloud.width * steps) | (by_gaps & (steps > 3))
        return np.split(np.arange(len(clusters)), np.flatnonzero(breaks) + 1)

    kept = [track[i] for run in runs(track, True) if len(run) > 3 for i in run]
    if len(kept) < 15:
        raise refuse(cloud.name, f"its points show no continuous surface. {_CROP}")
    if len(parts := runs(kept, False)) > 1:
        near = cloud.points[kept[parts[1][0]].members[0]]
        raise cloud.refusal("its points leap from one surface to another", near)
    return kept


def _averaged(cloud: _Slice, track: list[_Cluster]) -> tuple[Array, Indices, float]:
    """A curve through the clusters to the two ends, the points on it, and their scatter."""
    rough = np.array([np.median(cloud.points[cluster.members], axis=0) for cluster in track])
    # The cluster at an end may hold only a few points, which give no direction.
    tangents = unit(np.gradient(rough[1:-1], axis=0))
    tangents = np.vstack([tangents[0], tangents, tangents[-1]])
    offsets = [
        cross(tangent, cloud.points[cluster.members] - middle)
        for cluster, middle, tangent in zip(track, rough, tangents, strict=True)
    ]
    shifts = np.array([np.median(each) for each in offsets])
    deviations = np.concatenate([each - shift for each, shift in zip(offsets, shifts, strict=True)])
    # A standard deviation that a few strays do not raise, though a second surface does.
    scatter = float(np.quantile(np.abs(deviations), 0.8)) / 1.2816
    size = np.ptp(rough, axis=0).max()
    if scatter > _FILLED * size:
        raise cloud.refusal("its points fill an area, and show no surface,", rough[len(rough) // 2])
    reach = max(_SPREAD * scatter, 0.25 * cloud.width)
    kept = [
        cluster.members[np.abs(each - shift) <= reach]
        for cluster, each, shift in zip(track, offsets, shifts, strict=True)
    ]
    kept = [members for members in kept if len(members)]
    middles = np.array([cloud.points[members].mean(axis=0) for members in kept])[1:-1]
    first, before = _end(cloud, middles[:4][::-1], reach, scatter)
    last, after = _end(cloud, middles[-4:], reach, scatter)
    curve = np.vstack([first, middles[1:-1], last])
    return curve, np.concatenate([before, *kept, after]), scatter


def _end(cloud: _Slice, last: Array, reach: float, scatter: float) -> tuple[Array, Indices]:
    """Where the points stop beyond the `last` few of a curve, and the points that lead there."""
    direction = unit(last[-1] - last[-3])
    along, across = (dot(cloud.points - last[-1], way) for way in (direction, turned(direction)))
    step = norm(last[-1] - last[0]) / 3
    members = np.flatnonzero((along > -step) & (along < 3 * step) & (np.abs(across) < 2 * reach))
    members = members[np.argsort(along[members])]
    density = max((along[members] < step).sum() / (2 * step), 1 / step)
    # Stray points further on are far thinner than the surface.
    gaps = np.flatnonzero((np.diff(along[members]) > 12 / density) & (along[members[:-1]] > 0))
    members = members[: gaps[0] + 1] if len(gaps) else members
    # So many points lie beyond the true end by their scatter alone.
    overrun = min(round(0.4 * float(density) * scatter), len(members) // 2)
    length = along[members[-1 - overrun]]
    end = last[-1] + length * direction
    # The end lies on a parabola through the last stretch, since its own points are few.
    near = (along > -4 * step) & (along <= length)
    guide = Polynomial.fit(dot(last - last[-1], direction), cross(direction, last - last[-1]), 2)
    near &= np.abs(across - guide(along)) < reach
    if near.sum() > 8:
        guide = Polynomial.fit(along[near], across[near], 2)
    return end + guide(length) * turned(direction), members


def _strays(strays: Array, count: int, curves: list[Array], cloud: _Slice) -> Iterator[str]:
    """Warn of the points that were left out. Many, or a row beyond an end, may be the ring."""
    if not len(strays):
        return
    warning = f"{cloud.name}: {len(strays):,} stray points of the scan were left out"
    for curve in curves:
        for end, inner in ((curve[0], curve[4]), (curve[-1], curve[-5])):
            direction = unit(end - inner)
            along = dot(strays - end, direction)
            across = np.abs(cross(direction, strays - end))
            is_near = (along > cloud.width) & (along < 0.15 * distances_along(curve)[-1])
            in_line = (is_near & (across < 0.2 * along)).sum()
            beside = (is_near & (across >= 0.2 * along) & (across < 0.8 * along)).sum()
            if in_line > 10 + 1.5 * beside:
                yield SafetyWarning(
                    f"{warning}. Some continue the curve beyond {point_text(end)}, but are too "
                    "thin to follow. If they are part of the ring, thin the scan to an even "
                    "spacing. If not, remove them."
                )
                return
    if len(strays) > 0.1 * count:
        yield SafetyWarning(f"{warning}, which is {len(strays) / count:.0%} of all. {_CROP}.")
    else:
        yield f"{warning}."


def _beyond_the_ring(curve: Array, name: str) -> Iterator[SafetyWarning]:
    """Warn if the curve seems to go on down the abutments or along the ground."""
    fix = f"{_CROP}. If the ring has this shape, give it as a few points in order"
    if (wrong := flaw(curve)) is not None:
        yield SafetyWarning(
            f"{name}: near {point_text(curve[wrong])} the scanned surface does not curve as an "
            f"arch does, and may be the ground or a wall. It was read as part of the ring. {fix}."
        )
        return
    size = np.ptp(curve[:, 0])
    for end in (curve, curve[::-1]):
        wall = end[: np.argmax(np.abs(end[:, 0] - end[1, 0]) > 0.004 * size)]
        height = np.ptp(wall[:, 1]) if len(wall) > 1 else 0
        # A round arch starts upright too, but leaves the vertical gradually.
        onwards = np.abs(end[min(2 * len(wall), len(end) - 1)] - end[len(wall)])
        if height <= (0.04 if onwards[0] > 0.5 * onwards[1] else 0.12) * size:
            wall = _wall_under_round_arch(end, float(size))
        if len(wall):
            yield SafetyWarning(
                f"{name}: from {point_text(wall[0])} to {point_text(wall[-1])} the scanned surface "
                f"is upright, and may be an abutment. It was read as part of the ring. {fix}."
            )
            return


def _wall_under_round_arch(curve: Array, size: float) -> Array:
    """The first points of a curve, if an upright line that runs into an arc fits them best."""
    x, y = ((curve - curve[0]) / size).T
    count = int(np.argmax(np.abs(x) > 0.07))
    x, y = x[:count], y[:count]
    if count < 10 or abs(x[count // 4]) > 0.1 * y[count // 4]:
        return curve[:0]

    def misfit(*terms: Array) -> float:
        matrix = np.column_stack([np.ones(count), *terms])
        return float(np.sum((matrix @ np.linalg.lstsq(matrix, x, rcond=None)[0] - x) ** 2))

    heights = np.linspace(0, 0.6 * y[-1], 60)
    arcs = np.maximum(y - heights[:, None], 0)
    misfits = np.array([misfit(arc**2, arc**4) for arc in arcs])
    height = heights[misfits.argmin()]
    # Neither an arc from the very end, nor one that leans there as a horseshoe does, is as good.
    is_wall = (
        height > _WALL
        and misfits.min() < 0.7 * misfit(y, y**2, y**4)
        and misfits.min() < 0.3 * misfits[0]
    )
    return curve[: np.searchsorted(y, height) + 1 if is_wall else 0]
