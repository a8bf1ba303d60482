"""Numbering every ray and every string, even where they crowd together.

The numbers stand on a track beside the lines, pushed apart along it as little as they need, and a
fine leader joins a displaced number to its line. All lengths are in paper millimetres.
"""

from collections.abc import Sequence

import numpy as np
import shapely

from geometry.plane import Array, dot, norm, unit, vec
from graphic.rounding import round_up
from output.drawing import style
from output.drawing.canvas import Canvas

_DIGIT_MM = 1.6
_HEIGHT_MM = 2.3
_SPACE_MM = (1.2, 0.7)
_LEADER_MM = 3.6
_MOST_NUMBERS = 32
_TRACK = 0.8
"""The distance of a string's number from the string, in units of the number's size."""


def numbered(last: int) -> list[int]:
    """Which of the rays 0 to `last` get a number: all, unless the division is very fine."""
    stride = 1 if last <= _MOST_NUMBERS else int(round_up(last / 20, (1.0, 2.0, 5.0)))
    return [*range(0, last - stride // 2, stride), last]


def _size(index: int) -> Array:
    """The width and height that a number takes, with the space to the next."""
    return vec(_DIGIT_MM * len(str(index)), _HEIGHT_MM) + _SPACE_MM


def spread(wanted: Array, sizes: Array) -> Array:
    """Move things of `sizes` from the ascending positions `wanted` until none overlaps another.

    The largest move is as small as it can be.
    """
    packed = np.cumsum(sizes) - sizes / 2
    slack = wanted - packed
    return packed + (np.maximum.accumulate(slack) + np.minimum.accumulate(slack[::-1])[::-1]) / 2


RayNumber = tuple[int, Array, Array]
"""A ray's index, the points of its leader, and the centre of its number."""


def along_load_line(points: Array, along: Array, away: Array) -> list[RayNumber]:
    """Lay out the numbers of the rays that end in `points`, on the side `away` of the load line.

    The load line runs along the unit vector `along`. Where it doubles back and rays coincide,
    their numbers stand one behind the other. Numbers that need much more than its length alternate
    between two rows.
    """
    positions = dot(points, along)
    groups: list[list[int]] = []
    for index in sorted(numbered(len(points) - 1), key=lambda i: positions[i]):
        if groups and len(groups[-1]) < 3 and positions[index] - positions[groups[-1][0]] < 1e-3:
            groups[-1] = sorted([*groups[-1], index])
        else:
            groups.append([index])
    sizes = np.array([_pitch(_size(group[-1]), along) for group in groups])
    is_staggered = abs(along[0]) > 0.5 and sizes.sum() > 1.05 * np.ptp(positions) + 4.0
    if is_staggered:
        groups = [[index] for group in groups for index in group]
        sizes = np.full(len(groups), sizes.max() / 2 + 0.1)
    wanted = positions[[group[0] for group in groups]]
    shifts = spread(wanted, sizes) - wanted
    leader_mm = max(_LEADER_MM, 0.5 * np.abs(shifts).max())
    # Staggered numbers along a sloping line need more room to pass their neighbours.
    slant_mm = abs(along[1]) * sizes.max() if is_staggered else 0.0
    row = (_pitch(_size(len(points) - 1), away) + slant_mm) * away

    numbers = []
    for i, (group, shift) in enumerate(zip(groups, shifts, strict=True)):
        foot = points[group[0]]
        leader = [foot + 0.7 * away, foot + shift * along + leader_mm * away]
        if is_staggered and i % 2:
            leader.append(leader[-1] + row)
        for rank, index in enumerate(group):
            numbers.append((index, np.array(leader), leader[-1] + (rank + 0.5) * row))
    return numbers


def _pitch(size: Array, direction: Array) -> float:
    """How far apart two boxes of `size` must stand along the unit vector `direction`."""
    return float(1 / (np.abs(direction) / size).max())


def number_rays(canvas: Canvas, name: str, numbers: Sequence[RayNumber]) -> None:
    """Write the numbers of the rays of the polygon `name`, which are laid out about the origin."""
    for index, leader, centre in numbers:
        with canvas.marking("number", polygon=name, index=index):
            canvas.path(canvas.origin + leader, style.EXTENSION)
            baseline = canvas.origin + centre - vec(0, 0.36 * style.SMALL_MM)
            canvas.text(baseline, str(index), style.SMALL_MM, "middle")


def number_strings(
    canvas: Canvas, name: str, ends: Array, sides: Array, heavy: Sequence[Array]
) -> None:
    """Number the strings of the polygon `name`, whose `ends[string, end]` are on the paper.

    Each number prefers the side that its unit vector in `sides` points to. The track runs right
    round the strings and the `heavy` lines that go with them.
    """
    indices = np.array(numbered(len(ends) - 1))
    middles = ends[indices].mean(axis=1)
    size = _size(len(ends) - 1) + vec(0.0, 0.3)
    # In units of a number's size, the numbers are about as far apart in every direction.
    lines = shapely.MultiLineString([line / size for line in (*ends, *heavy)])
    track = lines.buffer(_TRACK, quad_segs=4)
    ring = max(shapely.get_parts(track), key=lambda part: part.area).exterior
    across = _TRACK * unit(sides[indices] * size)
    own, other = (shapely.points(middles / size + way * across) for way in (1, -1))
    is_hemmed_in = shapely.distance(own, ring) > shapely.distance(other, ring) + 0.15
    wanted = shapely.line_locate_point(ring, np.where(is_hemmed_in, other, own))

    # The ring is cut open in the widest gap between two numbers.
    order = np.argsort(wanted, kind="stable")
    gaps = np.diff(wanted[order], append=wanted[order[0]] + ring.length)
    order = np.roll(order, -1 - int(np.argmax(gaps.round(6))))
    unrolled = (wanted[order] - wanted[order[0]]) % ring.length + wanted[order[0]]
    pitches = np.full(len(order), 1.05)
    # Where the track bends or slopes, neighbours need more of its length to clear each other.
    for _ in range(12):
        places = spread(unrolled, pitches) % ring.length
        centres = shapely.get_coordinates(shapely.line_interpolate_point(ring, places))
        is_tight = np.abs(np.diff(centres, axis=0)).max(axis=1) < 0.98
        if not is_tight.any():
            break
        pitches += 0.1 * np.convolve(is_tight, [1, 1])
    centres *= size

    # A number needs no leader if it stands by the middle of its string, and clear of all others.
    strings = shapely.linestrings(ends)
    for i, centre in zip(order, centres, strict=True):
        index = indices[i]
        distance = np.asarray(shapely.distance(shapely.Point(centre), strings))
        string = ends[index, 1] - ends[index, 0]
        off_middle = abs(dot(centre - middles[i], unit(string)))
        is_clear = distance[index] < np.delete(distance, index).min() - 0.05
        with canvas.marking("number", polygon=name, index=index):
            if not is_clear or off_middle > 0.35 * norm(string):
                towards = unit(middles[i] - centre)
                edge = centre + towards * _pitch(_size(index), towards) / 2
                canvas.line(middles[i], edge, style.EXTENSION)
            canvas.label(centre, str(index), None, size_mm=style.SMALL_MM)
