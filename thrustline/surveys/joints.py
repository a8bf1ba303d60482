"""Putting joints in order along the arch, each once and with its intrados end first."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geometry.plane import Array, cross, dot, norm, turned, unit
from thrustline.common.errors import refuse
from thrustline.surveys.found import JointLines
from thrustline.surveys.tables.grid import listed


def outwards(ends: Array) -> Array:
    """For joints in order: positive where end 0 is on the intrados, negative where it is on the extrados."""
    middles = ends.mean(axis=1)
    if len(ends) < 2:
        return np.zeros(len(ends))
    rightwards = 1 if middles[-1, 0] >= middles[0, 0] else -1
    return np.sign(rightwards * cross(np.gradient(middles, axis=0), ends[:, 1] - ends[:, 0]))


def without_repeats(joints: JointLines, name: str) -> JointLines:
    ends = joints.ends - joints.ends[0, 0]
    steps = np.round(ends / (1e-7 * (np.abs(ends).max() or 1.0))).astype(int).tolist()
    first: dict[frozenset[tuple[int, ...]], int] = {}
    for i, joint in enumerate(steps):
        first.setdefault(frozenset(map(tuple, joint)), i)
    kept = list(first.values())
    repeats = [joints.places[i] for i in sorted(set(range(len(ends))) - set(kept))]
    said = (f"{name}: repeated joints were left out: {listed(repeats, 3)}.",) if repeats else ()
    return replace(
        joints,
        ends=joints.ends[kept],
        places=[joints.places[i] for i in kept],
        warnings=joints.warnings + said,
    )


def in_order(joints: JointLines, name: str) -> JointLines:
    """Joints from left to right, however they were drawn."""
    ends = joints.ends
    order = along_arch(ends.mean(axis=1))
    ends, places = ends[order], [joints.places[i] for i in order]
    ends = np.where(outwards(ends)[:, None, None] < 0, ends[:, ::-1], ends)
    _check_stones(ends, places, name)
    return replace(joints, ends=ends, places=places)


def along_arch(points: Array) -> list[int]:
    """By the bearing from the middle of the springing line, which holds for a horseshoe too, or else by x."""
    middles = points - points[0]
    low, high = middles.min(axis=0), middles.max(axis=0)
    from_below = middles - [(low[0] + high[0]) / 2, low[1] - 0.01 * (high[0] - low[0])]
    ways = [
        np.argsort(np.arctan2(from_below[:, 0], from_below[:, 1])),
        np.argsort(middles[:, 0], kind="stable"),
    ]
    return min(ways, key=lambda way: norm(np.diff(middles[way], axis=0)).sum()).tolist()


def _check_stones(ends: Array, places: Sequence[str], name: str) -> None:
    """Each joint must lie wholly beyond the one before it, and across the ring rather than along it."""
    forwards = -turned(unit(ends[:, 1] - ends[:, 0]))
    steps = unit(np.diff(ends, axis=0))
    ahead = np.minimum(dot(steps, forwards[:-1, None]), dot(steps, forwards[1:, None])).min(axis=1)
    for i in np.flatnonzero(ahead < 0.05)[:1]:
        mend = "Keep only the joints on the layer, each as one line from intrados to extrados, and check `layer`"
        raise refuse(
            f"{name}, {places[i]}",
            f"it bounds no voussoir with the next line, {places[i + 1]}. {mend}",
        )
