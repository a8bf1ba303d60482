"""V. Haviár's method for the arch with a stiffening girder, IABSE Congress 3 (1948).

With k = I_girder / (I_arch cos φ), arch and girder bend as one substitute arch of inertia I_arch + I_girder / cos φ, on
two hinges with a tie. Its elastic weights give H, and the girder takes k/(k + 1) of its moment M₀ − H·y. A hanger holds
what the girder's moments leave of its load, which for an even k is k/(k + 1)·S_L + P/(k + 1).

Stretching hangers lower the line of H by ε. They also spread P/(k + 1), as springs under a continuous beam of inertia
I_girder/(k + 1) do. A side span adds the moment over its springing as one more unknown.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.axis import Axis, Places
from geometry.calculus import Panels
from geometry.plane import UP, Array, vec
from geometry.ring import Ring
from geometry.sections import Section, Sizes
from graphic.constructions.elastic_weights import ElasticWeights, construct
from graphic.elastic.arch import Arch
from graphic.elastic.loading import Loading
from graphic.elastic.loads import Part
from graphic.plane.forces import force, moment_about
from graphic.tied.frame import Frame


@dataclass(frozen=True, eq=False)
class _Substitute:
    """The arch's own section, with `girder`/cos φ added to that `share` of its inertia. It has no depth."""

    section: Section
    share: float
    girder: float

    def at(self, axis: Axis, places: Places) -> Sizes:
        sizes, none = self.section.at(axis, places), np.zeros(len(places.s))
        return Sizes(
            sizes.area, self.share * sizes.inertia + self.girder / _cosine(places), none, none
        )


def _cosine(places: Places) -> Array:
    """A post shares nothing with the girder, and is taken as all but rigid."""
    return np.maximum(places.tangent[:, 0], 0.02)


@dataclass(frozen=True, eq=False)
class _Beam:
    """The part of a member from s = `start` to `end` as a simple beam, held sideways at its start."""

    loading: Loading
    start: float
    end: float

    @cached_property
    def _before(self) -> Array:
        return self.loading.left_of(np.array([self.start]))[0]

    @cached_property
    def reactions(self) -> tuple[Array, float]:
        """The force at its start, and the lift at its end."""
        axis = self.loading.ring.axis
        first, last = axis.point(self.start), axis.point(self.end)
        total = (
            self.loading.left_of(np.array([self.end]), self.end >= axis.length - axis.tolerance)[0]
            - self._before
        )
        held = force(vec(-total[0], 0), first)
        lift = -float(moment_about(total + held, last)) / (last[0] - first[0])
        return held + force(lift * UP, first), float(-total[1] - lift)

    def moments(self, s: Array) -> Array:
        thrust = self.reactions[0] + self.loading.left_of(s, s <= self.start) - self._before
        return moment_about(thrust, self.loading.ring.axis.at(s).point)


@dataclass(frozen=True, eq=False)
class Shared:
    """Haviár's answer to one case.

    `over` holds the moments over the springings, and `local` what stretching hangers and a gradient move from the arch
    to the girder at each node. `langer`, `rigid` and `hangers` are the hanger forces: S_L, those without stretching,
    and the final ones.
    """

    method: "Haviar"
    beams: Mapping[Part, _Beam]
    H: float
    over: Array
    local: Array
    langer: Array
    rigid: Array
    hangers: Array
    lifts: tuple[float, float]

    @property
    def tie(self) -> float:
        """At midspan, with the sideways loads that the girder takes past it to the left support."""
        beam = self.beams["girder"]
        beyond = (
            beam.loading.total - beam.loading.left_of(np.array([(beam.start + beam.end) / 2]))[0]
        )
        return float(self.H + beyond[0]) / self.method.chord_cosine

    def moments(self, s: Array) -> tuple[Array, Array]:
        """In the arch at each `s`, and in the girder under it."""
        method = self.method
        places = method.frame.arch.axis.at(s)
        total, share = method.total(self.beams, self.H, self.over, places), method.share(places)
        moved = (1 - share) * self.H * method.lowering(places.x) + np.interp(
            places.x, method.x, self.local
        )
        return (1 - share) * total - moved, share * total + moved


@dataclass(frozen=True, eq=False)
class Haviar:
    frame: Frame
    joints: Array

    @cached_property
    def _girder_inertia(self) -> float:
        """Without hangers it shares no bending, and counts as a plain tie."""
        tie = self.frame.tie
        return float(tie.sizes.inertia[0]) * (tie.is_stiff and bool(tie.hangers))

    @cached_property
    def substitute(self) -> Arch:
        arch = self.frame.arch
        section = _Substitute(
            arch.ring.section, float(not self.frame.tie.langer), self._girder_inertia
        )
        return Arch(Ring(arch.axis, section), (0.0, arch.axis.length), arch.modulus, axial=False)

    @cached_property
    def weights(self) -> ElasticWeights:
        return construct(self.substitute, self.joints)

    @cached_property
    def _segments(self) -> Places:
        return self.frame.arch.axis.at(self.weights.weights.s)

    @cached_property
    def nodes(self) -> Places:
        """The springings and the heads of the hangers."""
        return self.frame.arch.axis.at(self.frame.nodes["arch"])

    @property
    def x(self) -> Array:
        return self.nodes.x

    @property
    def chord_cosine(self) -> float:
        return float(self.weights.direction[0])

    def share(self, places: Places) -> Array:
        """The girder's, k/(k + 1)."""
        return (
            self._girder_inertia
            / _cosine(places)
            / self.substitute.ring.section.at(self.frame.arch.axis, places).inertia
        )

    @cached_property
    def _kinks(self) -> Array:
        """The matrix that takes moments at the nodes to the loads at the hangers that give them."""
        return -np.diff(np.diff(np.eye(len(self.x)), axis=0) / np.diff(self.x)[:, None], axis=0)

    @cached_property
    def langer(self) -> Array:
        """S_L for H = 1: 8fa/l² on a parabola with even panels."""
        return self._kinks @ np.pad(self.frame.heights, 1)

    @cached_property
    def epsilon(self) -> Array:
        """At each hanger: I_girder times the second difference of the stretch that H = 1 gives the hangers."""
        stretch = self.share(self.nodes)[1:-1] * self.langer * self.frame.hanger_softness
        return (
            self._girder_inertia
            * self._kinks
            @ np.pad(stretch, 1)
            / ((self.x[2:] - self.x[:-2]) / 2)
        )

    def lowering(self, x: Array) -> Array:
        return np.interp(x, self.x[1:-1], self.epsilon) if len(self.epsilon) else 0 * x

    def _under(self, places: Places) -> Array:
        """s on the girder."""
        return np.interp(places.x, self.x[[0, -1]], self.frame.nodes["girder"][[0, -1]])

    def _levers(self, places: Places) -> Array:
        """The substitute arch's moment for a unit of H, and of the moment over each springing."""
        along = (places.x - self.x[0]) / (self.x[-1] - self.x[0])
        return np.array([-self.frame.arch.axis.above_chord(places.point), 1 - along, along])

    def total(
        self, beams: Mapping[Part, _Beam], thrust: float, over: Array, places: Places
    ) -> Array:
        """M₀ − H·y."""
        free = beams["arch"].moments(places.s) + beams["girder"].moments(self._under(places))
        return free + np.append(thrust, over) @ self._levers(places)

    @cached_property
    def sums(self) -> tuple[float, float, float, float]:
        """The terms under H: Σwy², Σwyε, the arch's Σ s cos φ/A, and the girder's l/A."""
        weights, arch, cos = self.weights, self.frame.arch, self.chord_cosine
        lowered = weights.polygons["V"].weights / cos @ self.lowering(self._segments.x)
        squeezed = weights.weights.squeeze @ self._segments.tangent[:, 0]
        pulled = arch.axis.span / cos**3 / float(self.frame.tie.sizes.area[0])
        return (
            weights.sum_eta / cos**2,
            float(lowered),
            arch.axial * float(squeezed),
            arch.axial * pulled,
        )

    @cached_property
    def _side_spans(self) -> list[tuple[int, float, float]]:
        """For each: 1 at the left or 2 at the right, and s of its far end and of its springing."""
        left, right = self.frame.nodes["girder"][[0, -1]].tolist()
        return [
            (1, 0.0, left) if end == 0 else (2, end, right) for end in self.frame.side_ends.tolist()
        ]

    def _unknowns(
        self, loadings: Mapping[Part, Loading], beams: Mapping[Part, _Beam], stretch: float
    ) -> Array:
        """H and the two moments over the springings. `stretch` is that imposed on the hangers."""
        weights, arch, segments = self.weights.weights, self.frame.arch, self._segments
        modulus, span, levers = arch.modulus or 0.0, arch.axis.span, self._levers(segments)
        # The products w·y are the intercepts of the first string polygon.
        weighted = np.vstack(
            [-self.weights.polygons["V"].weights / self.chord_cosine, levers[1:] * weights.w]
        )
        matrix, gap = weighted @ levers.T, -weighted @ self.total(beams, 0.0, np.zeros(2), segments)
        matrix[0, 0] = sum(self.sums)
        of_arch = loadings["arch"].strains(arch.ring.at(segments.s)[1])
        of_girder = loadings["girder"].strains(self.frame.tie.girder.at(self._under(segments))[1])
        share = self.share(segments)
        curvature = (1 - share) * of_arch[:, 1] + share * of_girder[:, 1] * segments.tangent[:, 0]
        gap -= modulus * levers @ (curvature * weights.lengths)
        hung = (self.share(self.nodes)[1:-1] * self.langer) @ self.frame.heights
        gap[0] += modulus * (
            (of_arch[0, 0] - of_girder[0, 0]) * span / self.chord_cosine**2
            + (of_arch[0, 0] - stretch) * hung
        )
        lifted = loadings["arch"].movements[:, 1]
        for i, far, near in self._side_spans:
            panels = Panels(np.linspace(min(far, near), max(far, near), 9))
            lever, length = (panels.nodes - far) / (near - far), abs(near - far)
            bent = (
                _Beam(loadings["girder"], *sorted((far, near))).moments(panels.nodes)
                / self._girder_inertia
            )
            matrix[i, i] += length / 3 / self._girder_inertia
            gap[i] -= panels.weights @ (lever * (bent + modulus * of_girder[0, 1]))
            gap[i] += modulus * (
                (lifted[2 - i] - lifted[i - 1]) / span
                - lifted[i - 1] / (length * self.chord_cosine)
            )
        used, found = [0, *(i for i, *_ in self._side_spans)], np.zeros(3)
        found[used] = np.linalg.solve(matrix[np.ix_(used, used)], gap[used])
        return found

    @cached_property
    def _spreading(self) -> Array:
        """The matrix that takes loads on the hangers to the moments of the beam on springs, clamped at both ends."""
        softness, count = self.frame.hanger_softness, len(self.x)
        inertia = self._girder_inertia * (1 - self.share(self.nodes))
        if not (softness.any() and inertia.min() > 1e-12 * self._girder_inertia):
            return np.zeros((count, count - 2))
        panels = np.diff(self.x) / ((inertia[1:] + inertia[:-1]) / 2)
        bending = (
            np.diag(np.pad(panels, (0, 1)) + np.pad(panels, (1, 0))) / 3
            + (np.diag(panels, 1) + np.diag(panels, -1)) / 6
        )
        springs = self._kinks.T * softness
        return np.linalg.solve(bending + springs @ self._kinks, springs)

    def solve(self, loadings: Mapping[Part, Loading], hanger_stretch: float = 0.0) -> Shared:
        beams = {
            member: _Beam(loading, *self.frame.nodes[member][[0, -1]])
            for member, loading in loadings.items()
        }
        unknowns = self._unknowns(loadings, beams, hanger_stretch)
        thrust, over, share = float(unknowns[0]), unknowns[1:], self.share(self.nodes)
        free = beams["girder"].moments(self.frame.nodes["girder"])
        rigid = self._kinks @ (free - share * self.total(beams, thrust, over, self.nodes))
        local = self._spreading @ (rigid - share[1:-1] * self.langer * thrust)
        # Where one member would curve more than the other under a gradient, each holds the other back.
        of_arch = loadings["arch"].strains(self.frame.arch.ring.at(self.nodes.s)[1])[
            :, 1
        ] / _cosine(self.nodes)
        of_girder = loadings["girder"].strains(
            self.frame.tie.girder.at(self.frame.nodes["girder"])[1]
        )[:, 1]
        local += (
            (self.frame.arch.modulus or 0.0)
            * self._girder_inertia
            * (1 - share)
            * (of_arch - of_girder)
        )
        hangers = rigid - self._kinks @ (local + (1 - share) * thrust * self.lowering(self.x))
        lifts = np.sum(
            [(beam.reactions[0][1], beam.reactions[1]) for beam in beams.values()], axis=0
        )
        lifts += (over[1] - over[0]) / self.frame.arch.axis.span * np.array([1, -1])
        for i, far, near in self._side_spans:
            start, lift = _Beam(loadings["girder"], *sorted((far, near))).reactions
            lifts[i - 1] += (lift if i == 1 else start[1]) - over[i - 1] / (
                abs(near - far) * self.chord_cosine
            )
        return Shared(
            self,
            beams,
            thrust,
            over,
            local,
            self.langer * thrust,
            rigid,
            hangers,
            tuple(lifts.tolist()),
        )
