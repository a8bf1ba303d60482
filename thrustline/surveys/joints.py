"""Putting joints in order along the arch, each once and with its intrados end first."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geometry.plane import Array, cross, dot, norm, turned, unit
from thrustline.common.errors import refuse
from thrustline.surveys.messages import listed
from thrustline.surveys.records import JointLines


def outwards(ends: Array) -> Array:
    """For joints in order, +1 where end 0 is on the intrados and −1 where it is on the extrados."""
    middles = ends.mean(axis=1)
    if len(ends) < 2:
        return np.zeros(len(ends))
    rightwards = 1 if middles[-1, 0] >= middles[0, 0] else -1
    return np.sign(rightwards * cross(np.gradient(middles, axis=0), ends[:, 1] - ends[:, 0]))


def without_repeats(joints: JointLines, name: str) -> JointLines:
    """Remove every joint that repeats an earlier one in either direction, and warn of it."""
    ends = joints.ends - joints.ends[0, 0]
    resolution = 1e-7 * (np.abs(ends).max() or 1.0)
    rounded = np.round(ends / resolution).astype(int).tolist()
    first: dict[frozenset[tuple[int, ...]], int] = {}
    for i, joint in enumerate(rounded):
        first.setdefault(frozenset(map(tuple, joint)), i)
    kept = list(first.values())
    repeats = [joints.places[i] for i in sorted(set(range(len(ends))) - set(kept))]
    warnings = joints.warnings
    if repeats:
        warnings += (f"{name}: repeated joints were left out: {listed(repeats, 3)}.",)
    places = [joints.places[i] for i in kept]
    return replace(joints, ends=joints.ends[kept], places=places, warnings=warnings)


def in_order(joints: JointLines, name: str) -> JointLines:
    """Sort joints from left to right with the intrados end first, however they were drawn."""
    order = along_arch(joints.ends.mean(axis=1))
    ends = joints.ends[order]
    places = [joints.places[i] for i in order]
    ends = np.where(outwards(ends)[:, None, None] < 0, ends[:, ::-1], ends)
    _check_voussoirs(ends, places, name)
    return replace(joints, ends=ends, places=places)


def along_arch(points: Array) -> list[int]:
    """The indices that sort points along the arch, from left to right.

    They are sorted by their bearing from the middle of the springing line, which suits a horseshoe
    too, or by x if that gives a shorter path.
    """
    relative = points - points[0]
    low, high = relative.min(axis=0), relative.max(axis=0)
    from_below = relative - [(low[0] + high[0]) / 2, low[1] - 0.01 * (high[0] - low[0])]
    orders = [
        np.argsort(np.arctan2(from_below[:, 0], from_below[:, 1])),
        np.argsort(relative[:, 0], kind="stable"),
    ]
    return min(orders, key=lambda order: norm(np.diff(relative[order], axis=0)).sum()).tolist()


def _check_voussoirs(ends: Array, places: Sequence[str], name: str) -> None:
    """Each joint must lie wholly beyond the one before, and run across the ring, not along it."""
    forwards = -turned(unit(ends[:, 1] - ends[:, 0]))
    steps = unit(np.diff(ends, axis=0))
    ahead = np.minimum(dot(steps, forwards[:-1, None]), dot(steps, forwards[1:, None])).min(axis=1)
    misplaced = np.flatnonzero(ahead < 0.05)
    if len(misplaced):
        i = misplaced[0]
        fix = (
            "Keep only the joints on the layer, each as one line from intrados to extrados, and "
            "check `layer`"
        )
        raise refuse(
            f"{name}, {places[i]}",
            f"there is no voussoir between this line and the next, {places[i + 1]}. {fix}",
        )
