"""Dividing the axis into segments for a drawn construction, and choosing sections to report."""

from collections.abc import Sequence

import numpy as np

from geometry.axis import Axis
from geometry.calculus import merged
from geometry.plane import Array

_SHARP = np.radians(12)


def _spread(stops: Array, shares: Array, count: int) -> Array:
    """The ends of `count` steps from the first stop to the last, with an end on every stop.

    The steps between two stops are equal. Each interval gets one at least, and otherwise a number
    in proportion to its entry in `shares`.
    """
    rank = np.arange(len(stops))
    exact = np.append(0.0, np.cumsum(shares)) / shares.sum() * count
    # Halves are rounded towards the ends, so that a symmetric arch is divided symmetrically.
    index = np.round(exact + 1e-6 * np.sign(exact - count / 2 - 1e-6))
    # The steps before each stop, beyond the one that every interval must have.
    spare = np.maximum.accumulate(np.clip(index - rank, 0, count - rank[-1]))
    spare[0] = 0
    spare[-1] = count - rank[-1]
    return np.interp(np.arange(count + 1), spare + rank, stops)


def _stops(axis: Axis, fixed: Sequence[float], count: int) -> Array:
    """s of the springings, the `fixed` places and, if `count` steps suffice, the sharp corners."""
    always = np.array([0.0, *fixed, axis.length])
    stops = merged(always, axis.junctions[np.abs(axis.kinks) > _SHARP], tolerance=axis.tolerance)
    return stops if len(stops) <= count + 1 else merged(always, tolerance=axis.tolerance)


def divide(axis: Axis, count: int, hinges: Sequence[float] = ()) -> Array:
    """s at the ends of `count` segments, with a joint on every hinge and sharp corner.

    `hinges` holds their s. Segments are equal between two such joints. Steep members get more
    segments than their length alone would give them, because the thrust depends on sums over the
    height.
    """
    stops = _stops(axis, hinges, count)
    shares = np.diff(stops) / axis.length
    if len(axis.corners):
        climb = np.abs(np.diff(axis.at(stops).y))
        shares = shares + 0.5 * climb / max(climb.sum(), 0.05 * axis.length)
    return _spread(stops, shares, count)


def sections(axis: Axis, count: int) -> Array:
    """s of `count` sections, with both springings and the crown among them.

    They are equally spaced in x, and the one nearest to the crown is moved onto it. Where vertical
    members or overhangs make x ambiguous, they are equally spaced along the axis between corners.
    """
    if axis.roof != (0.0, axis.length) or (len(axis.corners) and _has_vertical_member(axis)):
        stops = _stops(axis, [axis.crown], count - 1)
        return _spread(stops, np.diff(stops), count - 1)
    s = axis.under(np.linspace(*axis.reach, count))
    nearest_to_crown = 1 + np.abs(s[1:-1] - axis.crown).argmin()
    s[nearest_to_crown] = axis.crown
    return s


def _has_vertical_member(axis: Axis) -> bool:
    return bool((np.diff(axis.turns.x) <= axis.tolerance).any())
