"""Buckling in the plane: the factor on a case's first-order forces at which the structure loses its stiffness.

By Ritz's method, with the turn θ of the axis as the unknown. It is a cubic on each of a few elements, and jumps at
hinges. Displacements are its integrals along the true axis, so curves and corners cost no further elements. With ε the
stretch, and u the sway between the ends of a hanger of length h that pulls with T, the factor is the least value of

    (∫ EI θ′² ds + ∫ EA ε² ds + the same for the hangers) / (∫ N θ² ds − Σ T u²/h).

Loads keep their direction, and act at the axis.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import field
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from numpy.polynomial import legendre

from geometry.axis import Places
from geometry.calculus import Panels, merged
from geometry.division import divide
from geometry.plane import Array, dot, norm
from geometry.ring import Ring
from geometry.values import comparable, frozen
from graphic.analysis import is_member
from graphic.arch import Arch
from graphic.case import Case
from graphic.elastic import Solution, denoised

if TYPE_CHECKING:
    from graphic.tied.frame import Frame

_ELEMENTS = 16
_SAMPLES = legendre.leggauss(7)[0]
"""Places in an element whose values fix the square of a cubic."""
_TO_SERIES = np.linalg.inv(legendre.legvander(_SAMPLES, len(_SAMPLES) - 1))


@frozen
class _Member:
    """Its unknowns: a turn at the start and at each of `hinges`; three curvatures for each element if it `bends`;
    and a stretch for each. The elements lie between `joints`."""

    ring: Ring
    joints: Array
    hinges: Array
    bends: bool = True

    def _shapes(self, s: Array) -> tuple[Array, Array, Array]:
        """θ, θ′ and ε at each `s`, with a column for each unknown."""
        length = np.diff(self.joints)
        along = (s[:, None] - self.joints[:-1]) / length
        t, within = np.clip(along, 0, 1), (along > 0) & (along <= 1)
        kinks = s[:, None] > np.append(-np.inf, self.hinges)
        turns = [t, t * (t - 1), t * (t - 1) * (2 * t - 1)] * self.bends
        rates = [within / length * each for each in (1, 2 * t - 1, 6 * t * (t - 1) + 1)] * self.bends
        none = 0 * t
        stretches = [0 * kinks, *[none] * len(turns), within]
        return np.hstack([kinks, *turns, none]), np.hstack([0 * kinks, *rates, none]), np.hstack(stretches)

    def turns(self, s: Array) -> Array:
        return self._shapes(s)[0]

    @cached_property
    def _samples(self) -> tuple[Array, Array, Array]:
        return self._shapes((self.joints[:-1, None] + np.outer(np.diff(self.joints), (_SAMPLES + 1) / 2)).ravel())

    def _panels(self, knots: Array) -> Panels:
        return Panels(merged(knots, self.joints, tolerance=self.ring.axis.tolerance))

    def _weights(self, panels: Panels, values: Array) -> Array:
        """Those at the samples that integrate `values` times any product of two shapes, however rough the values."""
        element = np.searchsorted(self.joints[1:-1], panels.nodes)
        local = 2 * (panels.nodes - self.joints[element]) / np.diff(self.joints)[element] - 1
        moments = legendre.legvander(local, len(_SAMPLES) - 1) * (values * panels.weights)[:, None]
        return (np.add.reduceat(moments, np.flatnonzero(np.diff(element, prepend=-1))) @ _TO_SERIES).ravel()

    @cached_property
    def _integrals(self) -> tuple[Array, Array]:
        """The stiffness over E, and the displacement of each joint from the start."""
        panels, (turn, bend, stretch) = self._panels(self.ring.knots), self._samples
        places, sizes = self.ring.at(panels.nodes)
        inertia, area, cos, sin = (self._weights(panels, of) for of in (sizes.inertia, sizes.area, *places.tangent.T))
        steps = np.array([stretch.T * cos - turn.T * sin, stretch.T * sin + turn.T * cos]).transpose(2, 0, 1)
        moved = np.cumsum(np.insert(steps, 0, 0.0, axis=0), axis=0)[:: len(_SAMPLES)]
        return (bend.T * inertia) @ bend + (stretch.T * area) @ stretch, moved

    @property
    def stiffness(self) -> Array:
        return self._integrals[0]

    def moves(self, s: Array) -> Array:
        """`moves[joint, right or up, unknown]` of the joints at `s`."""
        return self._integrals[1][np.abs(self.joints - s[:, None]).argmin(axis=1)]

    def softening(self, solution: Solution) -> Array:
        """∫ N θ² ds, as a matrix."""
        panels, turn = self._panels(solution.loading.panels.knots), self._samples[0]
        return (turn.T * self._weights(panels, _normal_force(solution, self.ring.axis.at(panels.nodes)))) @ turn


def _normal_force(solution: Solution, places: Places) -> Array:
    return denoised(dot(solution.thrust(places.s), places.tangent), 10 * solution.magnitude)


def _blocks(blocks: Sequence[Array]) -> Array:
    ends = np.cumsum([0, *map(len, blocks)])
    whole = np.zeros((ends[-1], ends[-1]))
    for block, (start, end) in zip(blocks, pairwise(ends), strict=True):
        whole[start:end, start:end] = block
    return whole


@frozen
class _Modes:
    """The `shapes` that the supports allow, as columns of unit stiffness. `sways` holds u/√h of each hanger."""

    members: tuple[_Member, ...]
    shapes: Array
    sways: Array

    @classmethod
    def of(cls, members: tuple[_Member, ...], stiffness: Array, conditions: Array, sways: Array) -> _Modes:
        # Stretching is stiffer than bending by many orders, so every unknown is first brought to one size.
        own = np.diag(stiffness)
        scale = 1 / np.sqrt(np.where(own > 0, own, own[own > 0].min()))
        rows = conditions * scale
        free = np.linalg.qr((rows / np.linalg.norm(rows, axis=1, keepdims=True)).T, "complete")[0][:, len(rows) :]
        free = scale[:, None] * free
        values, vectors = np.linalg.eigh(free.T @ stiffness @ free)
        shapes = free @ vectors / np.sqrt(np.maximum(values, 1e-16))
        return cls(members, shapes, sways @ shapes)

    def factor(self, solutions: Sequence[Solution], pulls: Array) -> float:
        """For a modulus of one."""
        softening = _blocks([member.softening(each) for member, each in zip(self.members, solutions, strict=True)])
        shapes = self.shapes[: len(softening)]
        values = np.linalg.eigvalsh(shapes.T @ softening @ shapes - (self.sways.T * pulls) @ self.sways)
        return float(1 / values[-1]) if values[-1] > 1e-9 * abs(values[0]) else np.inf


def _of_arch(arch: Arch) -> _Modes:
    ends = np.array([0.0, arch.axis.length])
    member = _Member(arch.ring, divide(arch.axis, _ELEMENTS, arch.hinges), np.array(arch.hinges[1:-1]))
    conditions = np.vstack([member.moves(ends)[1], member.turns(ends[: 0 if arch.hinges else 2])])
    return _Modes.of((member,), member.stiffness, conditions, conditions[:0])


def _of_tied(frame: Frame) -> _Modes:
    """The unknowns are those of the arch, those of the girder, and the stretch of each hanger that has an area."""
    tie, above, below = frame.tie, frame.nodes["arch"], frame.nodes["girder"]
    stops = merged(below, frame.side_ends, tolerance=tie.girder.axis.tolerance)
    arch = _Member(frame.arch.ring, _parted(above), frame.hinges("arch")[1:-1])
    girder = _Member(tie.girder, _parted(stops) if tie.is_stiff else stops, frame.hinges("girder")[1:-1], tie.is_stiff)
    stretches = np.eye(len(frame.heights))[:, : len(frame.heights) if tie.hanger_area else 0]
    stiffness = _blocks([arch.stiffness, girder.stiffness, stretches.T / frame.heights @ stretches])
    first, last = len(arch.stiffness), len(arch.stiffness) + len(girder.stiffness)
    stiffness[last:] *= tie.hanger_area or 0.0
    of_arch, of_girder, of_hangers = np.split(np.eye(len(stiffness)), [first, last])
    moved = (girder.moves(np.append(below, frame.side_ends)) - girder.moves(below[:1])) @ of_girder
    apart = arch.moves(above) @ of_arch - moved[: len(below)]
    conditions = [apart[-1], apart[1:-1, 1] - stretches @ of_hangers, moved[len(below) - 1 :, 1]]
    if tie.is_stiff and not tie.langer:
        conditions.append(arch.turns(above[[0, -1]]) @ of_arch - girder.turns(below[[0, -1]]) @ of_girder)
    sways = apart[1:-1, 0] / np.sqrt(frame.heights)[:, None]
    return _Modes.of((arch, girder), stiffness, np.vstack(conditions), sways)


def _parted(stops: Array) -> Array:
    """Joints at the `stops`, and between those that lie far apart."""
    counts = np.ceil(np.diff(stops) / np.ptp(stops) * 10 - 1e-6)
    return np.interp(np.arange(counts.sum() + 1), np.append(0, np.cumsum(counts)), stops)


@comparable
class Stability:
    """Two factors on a case's forces, each infinite where it has no bound: linear `buckling`, and `snapping`."""

    buckling: float
    snapping: float


@frozen
class Buckling:
    """For the cases of one arch. It keeps the modes of the arch on each set of hinges."""

    modulus: float
    _modes: dict[tuple[float, ...], _Modes] = field(default_factory=dict, init=False, repr=False)

    def of(self, case: Case) -> Stability:
        """Early loads must be borne on the temporary hinges, and then all loads on the closed arch."""
        states = [case, *case.stages[:-1]]
        return Stability(self.modulus * min(map(self._linear, states)), self.modulus * min(map(_snapping, states)))

    def _linear(self, case: Case) -> float:
        arch, tied = case.arch, case.tied if is_member(case) else None
        if arch.hinges not in self._modes:
            self._modes[arch.hinges] = _of_tied(tied.frame) if tied else _of_arch(arch)
        pulls = tied.hangers if tied else np.zeros(0)
        return self._modes[arch.hinges].factor([each.solution for each in case.members], pulls)


def _snapping(case: Case) -> float:
    """An estimate for a flat arch, from the two-bar truss, and for a modulus of one.

    That truss snaps through when its first-order shortening is 2/√27 of what its bars are longer than the span. A
    three-hinged arch counts as the truss through its hinges, and the stretch of a tie as further shortening.
    """
    axis, hinges = case.arch.axis, np.array(case.arch.hinges)
    length = norm(np.diff(axis.at(hinges).point, axis=0)).sum() if len(hinges) == 3 else axis.length
    shortening = 0.0
    for sign, member in zip((1, -1), case.members, strict=False):
        (places, sizes), ds = member.solution.loading.nodes, member.solution.loading.panels.weights
        shortening += sign * float(ds @ (_normal_force(member.solution, places) / sizes.area))
    return float(2 / np.sqrt(27) * (length - norm(axis.right - axis.left)) / shortening) if shortening > 0 else np.inf
