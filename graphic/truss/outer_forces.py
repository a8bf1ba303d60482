"""The side of its node on which each load and each support stands.

Bow's notation counts the external forces in their order round the truss, so each needs a place in a
corner of the outside.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from geometry.plane import RIGHT, UP, Array, bearing, dot, polar, unit
from graphic.truss.plane_map import PlaneMap
from graphic.truss.structure import Truss

_ARROW_ROOM = math.radians(12)
_SUPPORT_ROOM = math.radians(40)


@dataclass(frozen=True)
class Corner:
    """A gap between two bars at a node. It opens clockwise from the direction `start` by `sweep`.

    On the outside of the truss it comes just before the side at `place` in the walk round it.
    """

    start: float
    sweep: float
    place: int | None = None

    @classmethod
    def between(cls, start: float, end: float, place: int | None = None) -> "Corner":
        return cls(start, (start - end) % math.tau or math.tau, place)

    def turn(self, direction: Array) -> float:
        """The clockwise angle from its start to `direction`."""
        return (self.start - bearing(direction)) % math.tau

    def room(self, direction: Array) -> float:
        """The angle from `direction` to the nearer bar. It is negative outside the gap."""
        turn = self.turn(direction)
        if turn > self.sweep:
            return -min(turn - self.sweep, math.tau - turn)
        return min(turn, self.sweep - turn)


@dataclass(frozen=True, eq=False)
class OuterForce:
    """The load or the reaction at a `node`. It is drawn in `corner`, towards the vector `side`."""

    node: int
    is_reaction: bool
    side: Array
    corner: Corner


def outer_forces(truss: Truss, plane: PlaneMap | None) -> list[OuterForce]:
    """The reactions, and then the loads. Without a map, any gap between the bars will do."""
    outside: dict[int, list[Corner]] = {}
    if plane:
        walk = plane.areas[0]
        for place, side in enumerate(walk):
            corner = Corner.between(plane.angles[walk[place - 1] ^ 1], plane.angles[side], place)
            outside.setdefault(int(plane.starts[side]), []).append(corner)

    def corners(node: int) -> list[Corner]:
        angles = sorted(bearing(truss.leaving(node, bar)) for bar, _ in truss.neighbours[node])
        gaps = [Corner.between(end, start) for start, end in pairwise([*angles, angles[0]])]
        return outside.get(node, gaps)

    reactions = {node: _support(truss, node, corners(node)) for node in truss.supports}
    loads = [
        _load(node, unit(truss.loads[node]), corners(node), reactions.get(node))
        for node in truss.loaded.tolist()
    ]
    return [*reactions.values(), *loads]


def _roomiest(corners: Sequence[Corner], side: Array) -> Corner:
    return max(corners, key=lambda corner: corner.room(side))


def _support(truss: Truss, node: int, corners: Sequence[Corner]) -> OuterForce:
    """The ground is below if there is room, and at the side where supports are above each other."""
    outwards = RIGHT if truss.points[node, 0] > truss.points[:, 0].mean() else -RIGHT
    width, height = np.ptp(truss.points[list(truss.supports)], axis=0)
    sides = [outwards, -UP, UP, -outwards] if width < 0.2 * height else [-UP, outwards, UP]
    if (direction := truss.supports[node]) is not None:
        sides = sorted([-direction, direction], key=lambda side: -dot(side, outwards - 2 * UP))
    side = max(sides, key=lambda side: min(_roomiest(corners, side).room(side), _SUPPORT_ROOM))
    return OuterForce(node, True, side, _roomiest(corners, side))


def _load(
    node: int, direction: Array, corners: Sequence[Corner], support: OuterForce | None
) -> OuterForce:
    """A load pushes its node or else pulls it. If bars are in the way, it stands beside it."""

    def room(side: Array) -> float:
        to_bars = _roomiest(corners, side).room(side)
        if support is None:
            return to_bars
        return min(to_bars, math.acos(np.clip(dot(side, support.side), -1, 1)) - _SUPPORT_ROOM)

    side = next((each for each in (-direction, direction) if room(each) > _ARROW_ROOM), None)
    if side is None:
        shares = (0.5, 0.25, 0.75)
        side = max((polar(c.start - s * c.sweep) for c in corners for s in shares), key=room)
    return OuterForce(node, False, side, _roomiest(corners, side))
