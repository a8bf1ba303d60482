"""The members of an arch, and the conditions by which its supports and joints hold them together.

A displaced state multiplies the tangent at each sample by z = (1 + ε)·e^{iθ}. Every condition is linear in z or in θ,
so the same ones serve linear buckling and large displacements. A hanger is a straight member with one sample.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from geometry.calculus import merged
from geometry.division import divide
from geometry.plane import Array
from graphic.elastic.arch import Arch
from graphic.stability.member import BeamColumn, Vectors

if TYPE_CHECKING:
    from graphic.tied.frame import Frame

_ELEMENTS = 16
_LEFT_X, _LEFT_Y, _LEFT_TURN, _RIGHT_X, _RIGHT_Y, _RIGHT_TURN, _HANGERS = np.eye(7)
"""What can be imposed: (right, up, clockwise) of both supports, and the stretch of the hangers."""


def _blocks(blocks: Sequence[Array]) -> Array:
    rows, columns = (np.cumsum([0, *(block.shape[axis] for block in blocks)]) for axis in (0, 1))
    whole = np.zeros((rows[-1], columns[-1]))
    for block, down, across in zip(blocks, pairwise(rows), pairwise(columns), strict=True):
        whole[slice(*down), slice(*across)] = block
    return whole


@dataclass(frozen=True, eq=False)
class Conditions:
    """Each row asks that Re Σ conj(direction)·run·(z − 1) + held·unknowns = imposed·movements.

    So its multiplier is a further thrust, which has that `direction` at each sample.
    """

    direction: Vectors
    held: Array
    imposed: Array

    @classmethod
    def of(
        cls, gaps: Sequence[tuple[Vectors, Array]], held: Sequence[tuple[Array, Array]], size: int
    ) -> Conditions:
        """From rows on the samples and rows on the `size` unknowns, each with what is imposed on it."""
        direction = np.array([row for row, _ in gaps], dtype=complex)
        return cls(
            np.pad(direction, ((0, len(held)), (0, 0))),
            np.vstack([np.zeros((len(gaps), size)), *(row for row, _ in held)]),
            np.array([imposed for _, imposed in (*gaps, *held)]),
        )


@dataclass(frozen=True, eq=False)
class Skeleton:
    """`members` are the arch and any girder, and each has its left springing at the s in `origins`.

    The samples and the unknowns are those of the members in turn, and then those of the hangers.
    """

    members: tuple[BeamColumn, ...]
    origins: tuple[float, ...] = (0.0,)
    frame: Frame | None = None
    arch: Arch | None = None

    @classmethod
    def of_arch(cls, arch: Arch) -> Skeleton:
        """On its temporary hinges and closed, an arch has the same unknowns."""
        joints = divide(arch.axis, _ELEMENTS, arch.all_hinges)
        return cls((BeamColumn(arch.ring, joints, np.array(arch.all_hinges[1:-1])),), arch=arch)

    @classmethod
    def of_tied(cls, frame: Frame) -> Skeleton:
        tie, above, below = frame.tie, frame.nodes["arch"], frame.nodes["girder"]
        stops = merged(below, frame.side_ends, tolerance=tie.girder.axis.tolerance)
        arch = BeamColumn(frame.arch.ring, _parted(above), frame.hinges("arch")[1:-1])
        joints = _parted(stops) if tie.is_stiff else stops
        girder = BeamColumn(tie.girder, joints, frame.hinges("girder")[1:-1], tie.is_stiff)
        return cls((arch, girder), (0.0, float(below[0])), frame)

    @property
    def heights(self) -> Array:
        """The length of each hanger."""
        return self.frame.heights if self.frame else np.zeros(0)

    @property
    def hanger_area(self) -> float:
        """Zero for rigid hangers, whose length a condition holds."""
        return (self.frame.tie.hanger_area or 0.0) if self.frame else 0.0

    @cached_property
    def samples(self) -> list[slice]:
        """Those of each member, and last those of the hangers."""
        counts = [*(len(member.samples) for member in self.members), len(self.heights)]
        return [slice(*ends) for ends in pairwise(np.cumsum([0, *counts]))]

    @cached_property
    def unknowns(self) -> list[slice]:
        """The same for the unknowns. The hangers have all their turns first, and then their stretches."""
        counts = [*(len(member.stiffness) for member in self.members), 2 * len(self.heights)]
        return [slice(*ends) for ends in pairwise(np.cumsum([0, *counts]))]

    @cached_property
    def turn(self) -> Array:
        """θ as `turn[sample, unknown]`."""
        count = len(self.heights)
        return _blocks([*(member.sampled[0] for member in self.members), np.eye(count, 2 * count)])

    @cached_property
    def stretch(self) -> Array:
        count = len(self.heights)
        return _blocks(
            [*(member.sampled[2] for member in self.members), np.eye(count, 2 * count, count)]
        )

    @cached_property
    def runs(self) -> Vectors:
        return np.concatenate([*(member.runs for member in self.members), 1j * self.heights])

    @cached_property
    def stiffness(self) -> Array:
        """Over E."""
        hangers = np.diag(np.append(0 * self.heights, self.hanger_area * self.heights))
        return _blocks([*(member.stiffness for member in self.members), hangers])

    @cached_property
    def scale(self) -> Array:
        """The size of each unknown that has unit stiffness. Stretching is stiffer than bending by many orders."""
        own = np.diag(self.stiffness)
        return 1 / np.sqrt(np.where(own > 0, own, own[own > 0].min()))

    def spread(self, member: int, values: Array) -> Array:
        """Values for the unknowns of one member, among zeros for the others."""
        whole = np.zeros((*values.shape[:-1], len(self.stiffness)))
        whole[..., self.unknowns[member]] = values
        return whole

    def _way(self, member: int, s: Array) -> Vectors:
        """For each joint at `s`, which samples lie between it and the left springing, and in which sense."""
        own, whole = self.members[member].samples, np.zeros((len(s), len(self.runs)), complex)
        whole[:, self.samples[member]] = 1.0 * (own < s[:, None]) - (own < self.origins[member])
        return whole

    def _turns(self, member: int, s: Array) -> Array:
        return self.spread(member, self.members[member].shapes(s)[0])

    @cached_property
    def conditions(self) -> Conditions:
        if self.frame:
            return self._tied(self.frame)
        assert self.arch
        ends = np.array([0.0, self.arch.axis.length])
        across, size = self._way(0, ends)[1], len(self.stiffness)
        gaps = [(across, _RIGHT_X - _LEFT_X), (1j * across, _RIGHT_Y - _LEFT_Y)]
        held = (
            []
            if self.arch.hinges
            else list(zip(self._turns(0, ends), (-_LEFT_TURN, -_RIGHT_TURN), strict=True))
        )
        # The second unknown is the turn of the third hinge, which closing it locks.
        held += [(np.eye(size)[1], 0 * _HANGERS)] * bool(self.arch.temporary)
        return Conditions.of(gaps, held, size)

    def _tied(self, frame: Frame) -> Conditions:
        above, below, size = frame.nodes["arch"], frame.nodes["girder"], len(self.stiffness)
        nothing, count = 0 * _HANGERS, len(self.heights)
        loops = (self._way(0, above) - self._way(1, below))[1:]
        loops[:-1, self.samples[-1]] = -np.eye(count)
        gaps = [(way * loop, nothing) for loop in loops for way in (1, 1j)]
        gaps.append((1j * self._way(1, below[-1:])[0], _RIGHT_Y - _LEFT_Y))
        gaps += [(1j * way, -_LEFT_Y) for way in self._way(1, frame.side_ends)]
        held = (
            [] if self.hanger_area else [(row, _HANGERS) for row in self.stretch[self.samples[-1]]]
        )
        if frame.tie.is_stiff and not frame.tie.langer:
            held += [
                (row, nothing)
                for row in self._turns(0, above[[0, -1]]) - self._turns(1, below[[0, -1]])
            ]
        return Conditions.of(gaps, held, size)

    @cached_property
    def gaps(self) -> Vectors:
        """The real part of this, times z − 1, is what each condition sums."""
        return self.conditions.direction.conj() * self.runs

    @cached_property
    def shapes(self) -> Array:
        """The small displacements that the conditions allow, as columns of unit stiffness."""
        rows = (
            self.gaps.real @ self.stretch - self.gaps.imag @ self.turn + self.conditions.held
        ) * self.scale
        free = np.linalg.qr((rows / np.linalg.norm(rows, axis=1, keepdims=True)).T, "complete")[0][
            :, len(rows) :
        ]
        free = self.scale[:, None] * free
        values, vectors = np.linalg.eigh(free.T @ self.stiffness @ free)
        return free @ vectors / np.sqrt(np.maximum(values, 1e-16))

    @cached_property
    def shape_turns(self) -> Array:
        return self.turn @ self.shapes

    def linear_change(self, unknowns: Array) -> Vectors:
        """z − 1 for small displacements."""
        return self.stretch @ unknowns + 1j * (self.turn @ unknowns)

    def moved(self, change: Vectors, member: int, s: Array) -> Array:
        """(right, up) of a member at each `s`, from the left springing, where z has grown by `change`."""
        found = self.members[member].moved(change[self.samples[member]])(
            np.append(s, self.origins[member])
        )
        return found[:-1] - found[-1]


def _parted(stops: Array) -> Array:
    """Joints at the `stops`, and between those that lie far apart."""
    counts = np.ceil(np.diff(stops) / np.ptp(stops) * 10 - 1e-6)
    return np.interp(np.arange(counts.sum() + 1), np.append(0, np.cumsum(counts)), stops)
