"""Rigid bodies that are linked at points, moved by a finite amount without coming apart.

Velocities alone would stretch a body that turns, and pull its hinges apart. A motion is (right, up,
clockwise) at the origin.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices, Mask, cross, norm, turned, unit

_AT_REST = 1e-4
"""The share of the fastest motion below which a link counts as not slipping, or as not turning."""


@dataclass(frozen=True, eq=False)
class Pose:
    """A body's position: turned anticlockwise by `turn` radians about `centre`, then shifted.

    With a row in each array for each of several bodies, it moves one point of each.
    """

    centre: Array
    shift: Array
    turn: float | Array

    def rotated(self, vectors: Array) -> Array:
        """Directions that are fixed in the body."""
        return np.cos(self.turn) * vectors + np.sin(self.turn) * turned(vectors)

    def moved(self, points: Array) -> Array:
        """Where the body's `points` come to lie."""
        return self.centre + self.shift + self.rotated(points - self.centre)


@dataclass(frozen=True, eq=False)
class Link:
    """The bodies with the indices `first` and `second` stay in touch at `point`."""

    first: int
    second: int
    point: Array


@dataclass(frozen=True, eq=False)
class Linkage:
    """Bodies with their `motions[body]` as they start to move. One without motion stays at rest.

    The motions say what each link is: a hinge if its point does not slip, and else a straight
    slide. The bodies may form a chain, or branch.
    """

    motions: Array
    links: Sequence[Link]

    @cached_property
    def _points(self) -> Array:
        return np.array([link.point for link in self.links])

    @cached_property
    def _size(self) -> float:
        return float(np.ptp(self._points, axis=0).max()) or 1.0

    @cached_property
    def _centre(self) -> Array:
        return self._points.mean(axis=0)

    def velocity(self, body: int, points: Array) -> Array:
        """The velocity (right, up) of `points` that move with a body."""
        motion = self.motions[body]
        return motion[:2] - motion[2] * turned(points)

    def slip(self, link: Link) -> Array:
        """The velocity of a link's second body against its first, at its point."""
        return self.velocity(link.second, link.point) - self.velocity(link.first, link.point)

    @cached_property
    def _rates(self) -> Array:
        """Each body's velocity at the centre, and its spin times the size: three speeds."""
        bodies = range(len(self.motions))
        at_centre = [self.velocity(body, self._centre) for body in bodies]
        return np.c_[at_centre, -self._size * self.motions[:, 2]]

    def _poses(self, state: Array) -> list[Pose]:
        return [Pose(self._centre, row[:2], float(row[2]) / self._size) for row in state]

    @cached_property
    def _ends(self) -> tuple[Indices, Indices]:
        first, second = np.array([(link.first, link.second) for link in self.links]).T
        return first, second

    @cached_property
    def _kinds(self) -> tuple[Array, Mask, Mask]:
        """For each link, the direction of its slip, whether it slips, and whether it turns."""
        negligible = _AT_REST * np.abs(self._rates).max()
        slips = np.array([self.slip(link) for link in self.links])
        turns = np.abs(self._openings(self._rates)) > negligible
        return unit(slips), norm(slips) > negligible, turns

    def _gaps(self, state: Array) -> Array:
        """The lengths by which the links are broken, for each `state[..., body, :]`."""
        one, other = (state[..., end, :] for end in self._ends)
        arms = self._points - self._centre

        def rotated(body: Array, vectors: Array) -> Array:
            turn = body[..., 2:] / self._size
            return np.cos(turn) * vectors + np.sin(turn) * turned(vectors)

        gaps = other[..., :2] + rotated(other, arms) - one[..., :2] - rotated(one, arms)
        ways, slips, turns = self._kinds
        off_the_bed = cross(rotated(one, ways), gaps)[..., slips]
        parted = gaps[..., ~slips, 0], gaps[..., ~slips, 1]
        return np.concatenate([off_the_bed, *parted, self._openings(state)[..., ~turns]], axis=-1)

    def _closed(self, time: float) -> Array:
        """The state after `time`, corrected by Newton's method at right angles to the motion."""
        state = time * self._rates
        is_moving = np.abs(self._rates).max(axis=1) > 1e-3 * _AT_REST * np.abs(self._rates).max()
        state[~is_moving] = 0.0
        along = state.ravel() / np.linalg.norm(state)
        free = np.eye(state.size)[np.repeat(is_moving, 3)]
        ways = (free - np.outer(free @ along, along)).reshape(-1, *state.shape)
        step = 1e-6 * self._size
        for _ in range(5):
            gaps = self._gaps(state)
            slopes = (self._gaps(state + step * ways) - gaps) / step
            amounts = np.linalg.lstsq(slopes.T, -gaps, rcond=1e-4)[0]
            state = state + np.tensordot(amounts, ways, 1)
        return state

    def _openings(self, state: Array) -> Array:
        """How far each link has turned."""
        first, second = self._ends
        return state[..., second, 2] - state[..., first, 2]

    def drifted(self, time: float, middles: Array) -> list[Pose]:
        """Each body's pose if it keeps its velocity and its spin about its point in `middles`."""
        return [
            Pose(middle, time * self.velocity(body, middle), -time * float(self.motions[body, 2]))
            for body, middle in enumerate(middles)
        ]

    def poses(self, time: float, tolerance: float) -> list[Pose]:
        """Each body's pose after about `time`, with no link broken by more than `tolerance`.

        The time is shortened if the linkage would lock before it, or a hinge would turn back.
        """
        senses = np.sign(self._openings(self._rates))
        for _ in range(20):
            state = self._closed(time)
            holds = np.abs(self._gaps(state)).max() <= tolerance
            if holds and (senses * self._openings(state)).min() >= -tolerance:
                break
            time *= 0.75
        return self._poses(state)
