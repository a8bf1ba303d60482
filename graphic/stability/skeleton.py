"""The members of an arch, and the conditions by which its supports and joints hold them together.

A displaced state multiplies the tangent at each sample by z = (1 + ε)·e^{iθ}. Every condition is
linear in z or in θ, so the same ones serve linear buckling and large displacements. A hanger is a
straight member with one sample.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geometry.calculus import merged
from geometry.division import divide
from geometry.plane import Array
from graphic.elastic.arch import Arch
from graphic.stability.member import BeamColumn, Vectors
from graphic.tied.frame import Frame

_ELEMENTS = 16
_LEFT_X, _LEFT_Y, _LEFT_TURN, _RIGHT_X, _RIGHT_Y, _RIGHT_TURN, _HANGERS = np.eye(7)
"""What can be imposed: (right, up, clockwise) of both supports, and the stretch of the hangers."""
_NOTHING = np.zeros(7)


def _slices(counts: Sequence[int]) -> list[slice]:
    """Consecutive slices of those lengths."""
    return [slice(start, end) for start, end in pairwise(np.cumsum([0, *counts]))]


def _block_diagonal(blocks: Sequence[Array]) -> Array:
    rows = _slices([block.shape[0] for block in blocks])
    columns = _slices([block.shape[1] for block in blocks])
    whole = np.zeros((rows[-1].stop, columns[-1].stop))
    for block, down, across in zip(blocks, rows, columns, strict=True):
        whole[down, across] = block
    return whole


@dataclass(frozen=True, eq=False)
class Conditions:
    """Each row requires Re Σ conj(direction)·run·(z − 1) + held·unknowns = imposed·movements.

    So its multiplier is a further thrust, which has that `direction` at each sample.
    """

    direction: Vectors
    held: Array
    imposed: Array

    @classmethod
    def of(
        cls, gaps: Sequence[tuple[Vectors, Array]], held: Sequence[tuple[Array, Array]], size: int
    ) -> Conditions:
        """Join rows on the samples and rows on the `size` unknowns, each with its imposed row."""
        direction = np.array([row for row, _ in gaps], dtype=complex)
        return cls(
            np.pad(direction, ((0, len(held)), (0, 0))),
            np.vstack([np.zeros((len(gaps), size)), *(row for row, _ in held)]),
            np.array([imposed for _, imposed in (*gaps, *held)]),
        )


@dataclass(frozen=True, eq=False)
class Skeleton:
    """The structure as the stability analysis models it.

    `members` are the arch and any girder, and each has its left springing at the s in `origins`.
    The samples and the unknowns are those of the members in turn, and then those of the hangers.
    """

    members: tuple[BeamColumn, ...]
    origins: tuple[float, ...] = (0.0,)
    frame: Frame | None = None
    arch: Arch | None = None

    @classmethod
    def of_arch(cls, arch: Arch) -> Skeleton:
        """The skeleton of an ordinary arch. Locking temporary hinges leaves its unknowns alone."""
        joints = divide(arch.axis, _ELEMENTS, arch.all_hinges)
        return cls((BeamColumn(arch.ring, joints, np.array(arch.all_hinges[1:-1])),), arch=arch)

    @classmethod
    def of_tied(cls, frame: Frame) -> Skeleton:
        """The skeleton of a tied arch, with its girder and hangers."""
        tie = frame.tie
        above, below = frame.nodes["arch"], frame.nodes["girder"]
        stops = merged(below, frame.side_ends, tolerance=tie.girder.axis.tolerance)
        arch = BeamColumn(frame.arch.ring, _subdivided(above), frame.hinges("arch")[1:-1])
        joints = _subdivided(stops) if tie.is_stiff else stops
        girder = BeamColumn(tie.girder, joints, frame.hinges("girder")[1:-1], tie.is_stiff)
        return cls((arch, girder), (0.0, float(below[0])), frame)

    @property
    def heights(self) -> Array:
        """The length of each hanger."""
        return self.frame.heights if self.frame else np.zeros(0)

    @property
    def hanger_area(self) -> float:
        """The area of a hanger. It is zero for rigid ones, whose length a condition holds."""
        return (self.frame.tie.hanger_area or 0.0) if self.frame else 0.0

    @cached_property
    def samples(self) -> list[slice]:
        """The samples of each member, and last those of the hangers."""
        counts = [*(len(member.samples) for member in self.members), len(self.heights)]
        return _slices(counts)

    @cached_property
    def unknowns(self) -> list[slice]:
        """The same for the unknowns. The hangers' rotations all come before their strains."""
        counts = [*(len(member.stiffness) for member in self.members), 2 * len(self.heights)]
        return _slices(counts)

    @cached_property
    def turn(self) -> Array:
        """The rotation θ, as `turn[sample, unknown]`."""
        count = len(self.heights)
        hangers = np.eye(count, 2 * count)
        return _block_diagonal([*(member.sampled[0] for member in self.members), hangers])

    @cached_property
    def stretch(self) -> Array:
        """The axial strain ε, as `stretch[sample, unknown]`."""
        count = len(self.heights)
        hangers = np.eye(count, 2 * count, count)
        return _block_diagonal([*(member.sampled[2] for member in self.members), hangers])

    @cached_property
    def runs(self) -> Vectors:
        """The piece of the axis that each sample stands for."""
        return np.concatenate([*(member.runs for member in self.members), 1j * self.heights])

    @cached_property
    def stiffness(self) -> Array:
        """The stiffness matrix, divided by E."""
        hangers = np.diag(np.append(0 * self.heights, self.hanger_area * self.heights))
        return _block_diagonal([*(member.stiffness for member in self.members), hangers])

    @cached_property
    def scale(self) -> Array:
        """Factors that give each unknown unit stiffness, as axial stiffness dwarfs bending."""
        own = np.diag(self.stiffness)
        return 1 / np.sqrt(np.where(own > 0, own, own[own > 0].min()))

    def spread(self, member: int, values: Array) -> Array:
        """Values for the unknowns of one member, among zeros for the others."""
        whole = np.zeros((*values.shape[:-1], len(self.stiffness)))
        whole[..., self.unknowns[member]] = values
        return whole

    def _way(self, member: int, s: Array) -> Vectors:
        """For each `s`: ±1 at the samples on the way from the left springing to it, else 0."""
        own = self.members[member].samples
        whole = np.zeros((len(s), len(self.runs)), complex)
        whole[:, self.samples[member]] = 1.0 * (own < s[:, None]) - (own < self.origins[member])
        return whole

    def _turns(self, member: int, s: Array) -> Array:
        return self.spread(member, self.members[member].shapes(s)[0])

    @cached_property
    def conditions(self) -> Conditions:
        """The conditions that the supports and the joints between members impose."""
        if self.frame:
            return self._tied(self.frame)
        assert self.arch
        size = len(self.stiffness)
        ends = np.array([0.0, self.arch.axis.length])
        across = self._way(0, ends)[1]
        gaps = [(across, _RIGHT_X - _LEFT_X), (1j * across, _RIGHT_Y - _LEFT_Y)]
        held = []
        if not self.arch.hinges:
            left, right = self._turns(0, ends)
            held += [(left, -_LEFT_TURN), (right, -_RIGHT_TURN)]
        if self.arch.temporary:
            # The second unknown is the rotation of the third hinge, which is now locked.
            held.append((np.eye(size)[1], _NOTHING))
        return Conditions.of(gaps, held, size)

    def _tied(self, frame: Frame) -> Conditions:
        above, below = frame.nodes["arch"], frame.nodes["girder"]
        # Arch and girder form a closed loop with each hanger, and with the right springing.
        loops = (self._way(0, above) - self._way(1, below))[1:]
        loops[:-1, self.samples[-1]] = -np.eye(len(self.heights))
        gaps = [(direction * loop, _NOTHING) for loop in loops for direction in (1, 1j)]
        gaps.append((1j * self._way(1, below[-1:])[0], _RIGHT_Y - _LEFT_Y))
        gaps += [(1j * way, -_LEFT_Y) for way in self._way(1, frame.side_ends)]
        held = []
        if not self.hanger_area:
            held += [(row, _HANGERS) for row in self.stretch[self.samples[-1]]]
        if frame.tie.is_stiff and not frame.tie.langer:
            # Arch and girder rotate together at both springings.
            kinks = self._turns(0, above[[0, -1]]) - self._turns(1, below[[0, -1]])
            held += [(row, _NOTHING) for row in kinks]
        return Conditions.of(gaps, held, len(self.stiffness))

    @cached_property
    def gaps(self) -> Vectors:
        """The real part of this, times z − 1, is what each condition sums."""
        return self.conditions.direction.conj() * self.runs

    @cached_property
    def shapes(self) -> Array:
        """The small displacements that the conditions allow, as columns of unit stiffness."""
        rows = self.gaps.real @ self.stretch - self.gaps.imag @ self.turn + self.conditions.held
        rows = rows * self.scale
        rows = rows / np.linalg.norm(rows, axis=1, keepdims=True)
        basis, _ = np.linalg.qr(rows.T, "complete")
        free = self.scale[:, None] * basis[:, len(rows) :]
        values, vectors = np.linalg.eigh(free.T @ self.stiffness @ free)
        return free @ vectors / np.sqrt(np.maximum(values, 1e-16))

    @cached_property
    def shape_turns(self) -> Array:
        """The rotation at each sample in each of `shapes`."""
        return self.turn @ self.shapes

    def linear_change(self, unknowns: Array) -> Vectors:
        """z − 1 for small displacements."""
        return self.stretch @ unknowns + 1j * (self.turn @ unknowns)

    def moved(self, change: Vectors, member: int, s: Array) -> Array:
        """The displacement (right, up) of a member at each `s`, if z grows by `change`.

        It is relative to the left springing.
        """
        displacement = self.members[member].moved(change[self.samples[member]])
        found = displacement(np.append(s, self.origins[member]))
        return found[:-1] - found[-1]


def _subdivided(stops: Array) -> Array:
    """Joints at the `stops`, and between those that lie far apart."""
    counts = np.ceil(np.diff(stops) / np.ptp(stops) * 10 - 1e-6)
    return np.interp(np.arange(counts.sum() + 1), np.append(0, np.cumsum(counts)), stops)
