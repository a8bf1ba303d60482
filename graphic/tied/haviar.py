"""V. Haviár's method for the arch with a stiffening girder, IABSE Congress 3 (1948).

With k = I_girder / (I_arch cos φ), arch and girder bend as one substitute arch of inertia I_arch +
I_girder / cos φ, on two hinges with a tie. Its elastic weights give H, and the girder takes k/(k +
1) of its moment M₀ − H·y. A hanger carries the part of its load P that the girder's moments leave.
For a constant k that is k/(k + 1)·S_L + P/(k + 1), with S_L its force in a Langer beam.

Stretching hangers lower the line of H by ε. They also spread P/(k + 1), as springs under a
continuous beam of inertia I_girder/(k + 1) do. A side span adds the moment over its springing as
one more unknown.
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
class _SubstituteSection(Section):
    """That `share` of the arch's inertia, plus `girder`/cos φ. It has no depth."""

    section: Section
    share: float
    girder: float

    def at(self, axis: Axis, places: Places) -> Sizes:
        sizes = self.section.at(axis, places)
        inertia = self.share * sizes.inertia + self.girder / _cosine(places)
        zeros = np.zeros(len(places.s))
        return Sizes(sizes.area, inertia, zeros, zeros)

    def kinks(self, axis: Axis) -> Array:
        return self.section.kinks(axis)


def _cosine(places: Places) -> Array:
    """cos φ, with a lower bound that makes a vertical leg nearly rigid."""
    return np.maximum(places.tangent[:, 0], 0.02)


@dataclass(frozen=True, eq=False)
class _SimpleBeam:
    """The part of a member from s = `start` to `end` as a simple beam, pinned at its start."""

    loading: Loading
    start: float
    end: float

    @cached_property
    def _before(self) -> Array:
        return self.loading.left_of(np.array([self.start]))[0]

    @cached_property
    def reactions(self) -> tuple[Array, float]:
        """The force at its start, and the upward reaction at its end."""
        axis = self.loading.ring.axis
        first, last = axis.point(self.start), axis.point(self.end)
        ends_member = self.end >= axis.length - axis.tolerance
        total = self.loading.left_of(np.array([self.end]), ends_member)[0] - self._before
        held = force(vec(-total[0], 0), first)
        lift = -float(moment_about(total + held, last)) / (last[0] - first[0])
        return held + force(lift * UP, first), float(-total[1] - lift)

    def moments(self, s: Array) -> Array:
        thrust = self.reactions[0] + self.loading.left_of(s, s <= self.start) - self._before
        return moment_about(thrust, self.loading.ring.axis.at(s).point)


@dataclass(frozen=True)
class _SideSpan:
    """`side` is 0 at the left and 1 at the right. `far` and `springing` are s of its ends."""

    side: int
    far: float
    springing: float

    @property
    def length(self) -> float:
        return abs(self.springing - self.far)

    def beam(self, loading: Loading) -> _SimpleBeam:
        return _SimpleBeam(loading, *sorted((self.far, self.springing)))


@dataclass(frozen=True, eq=False)
class HaviarSolution:
    """One case, solved by Haviár's method.

    `over` holds the moments over the springings, and `lifts` the upward reactions there. `local` is
    the moment that stretching hangers and a temperature gradient move from the arch to the girder
    at each node. `langer`, `rigid` and `hangers` are the hanger tensions: S_L, those without
    stretching, and the final ones.
    """

    method: "Haviar"
    beams: Mapping[Part, _SimpleBeam]
    H: float
    over: Array
    local: Array
    langer: Array
    rigid: Array
    hangers: Array
    lifts: tuple[float, float]

    @property
    def tie(self) -> float:
        """The tension at midspan, with the horizontal loads that pass it to the left support."""
        beam = self.beams["girder"]
        midspan = np.array([(beam.start + beam.end) / 2])
        beyond = beam.loading.total - beam.loading.left_of(midspan)[0]
        return float(self.H + beyond[0]) / self.method.chord_cosine

    def moments(self, s: Array) -> tuple[Array, Array]:
        """The moments in the arch at each `s`, and in the girder under it. Sagging is positive."""
        method = self.method
        places = method.frame.arch.axis.at(s)
        total = method.total(self.beams, self.H, self.over, places)
        share = method.share(places)
        of_lowering = (1 - share) * self.H * method.lowering(places.x)
        to_girder = of_lowering + np.interp(places.x, method.x, self.local)
        return (1 - share) * total - to_girder, share * total + to_girder


@dataclass(frozen=True, eq=False)
class Haviar:
    """Haviár's method for a `frame`, whose arch is divided into segments at `joints`."""

    frame: Frame
    joints: Array

    @cached_property
    def _girder_inertia(self) -> float:
        """A girder without hangers shares no bending, and counts as a plain tie."""
        tie = self.frame.tie
        return float(tie.sizes.inertia[0]) if tie.is_stiff and tie.hangers else 0.0

    @cached_property
    def substitute(self) -> Arch:
        """The two-hinged arch that has the bending stiffness of arch and girder together."""
        arch = self.frame.arch
        of_arch = 0.0 if self.frame.tie.langer else 1.0
        section = _SubstituteSection(arch.ring.section, of_arch, self._girder_inertia)
        return Arch(Ring(arch.axis, section), (0.0, arch.axis.length), arch.modulus, axial=False)

    @cached_property
    def weights(self) -> ElasticWeights:
        """The elastic weights of the substitute arch."""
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
        """x of the `nodes`."""
        return self.nodes.x

    @property
    def chord_cosine(self) -> float:
        """The cosine of the tie's slope."""
        return float(self.weights.direction[0])

    def share(self, places: Places) -> Array:
        """The girder's share of the moment, k/(k + 1)."""
        inertia = self.substitute.ring.section.at(self.frame.arch.axis, places).inertia
        return self._girder_inertia / _cosine(places) / inertia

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
        """ε at each hanger: I_girder times the second difference of their stretch under H = 1."""
        stretch = self.share(self.nodes)[1:-1] * self.langer * self.frame.hanger_softness
        spacing = (self.x[2:] - self.x[:-2]) / 2
        return self._girder_inertia * self._kinks @ np.pad(stretch, 1) / spacing

    def lowering(self, x: Array) -> Array:
        """ε at each `x`: how far stretching hangers lower the line of H."""
        return np.interp(x, self.x[1:-1], self.epsilon) if len(self.epsilon) else 0 * x

    def _under(self, places: Places) -> Array:
        """s on the girder under some places of the arch."""
        return np.interp(places.x, self.x[[0, -1]], self.frame.nodes["girder"][[0, -1]])

    def _levers(self, places: Places) -> Array:
        """The substitute arch's moment for a unit of H, and of the moment over each springing."""
        along = (places.x - self.x[0]) / (self.x[-1] - self.x[0])
        return np.array([-self.frame.arch.axis.above_chord(places.point), 1 - along, along])

    def total(
        self, beams: Mapping[Part, _SimpleBeam], thrust: float, over: Array, places: Places
    ) -> Array:
        """The substitute arch's moment M₀ − H·y, with the moments `over` the springings."""
        free = beams["arch"].moments(places.s) + beams["girder"].moments(self._under(places))
        return free + np.append(thrust, over) @ self._levers(places)

    @cached_property
    def sums(self) -> tuple[float, float, float, float]:
        """The terms of H's denominator: Σwy², Σwyε, the arch's Σ s cos φ/A, the girder's l/A."""
        weights = self.weights
        arch = self.frame.arch
        cos = self.chord_cosine
        bending = weights.sum_eta / cos**2
        lowering = float(weights.polygons["V"].weights / cos @ self.lowering(self._segments.x))
        if not arch.axial:
            return bending, lowering, 0.0, 0.0
        shortening = float(weights.weights.axial_weights @ self._segments.tangent[:, 0])
        extension = arch.axis.span / cos**3 / float(self.frame.tie.sizes.area[0])
        return bending, lowering, shortening, extension

    @cached_property
    def _side_spans(self) -> list[_SideSpan]:
        left, right = self.frame.nodes["girder"][[0, -1]].tolist()
        return [
            _SideSpan(0, end, left) if end == 0 else _SideSpan(1, end, right)
            for end in self.frame.side_ends.tolist()
        ]

    def _unknowns(
        self, loadings: Mapping[Part, Loading], beams: Mapping[Part, _SimpleBeam], stretch: float
    ) -> Array:
        """H and the two moments over the springings. `stretch` is that imposed on the hangers."""
        weights = self.weights.weights
        arch = self.frame.arch
        segments = self._segments
        modulus = arch.modulus or 0.0
        span = arch.axis.span
        cos = self.chord_cosine

        # The loads. The products w·y are the intercepts of the first funicular polygon.
        levers = self._levers(segments)
        weighted = np.vstack([-self.weights.polygons["V"].weights / cos, levers[1:] * weights.w])
        flexibility = weighted @ levers.T
        flexibility[0, 0] = sum(self.sums)
        gap = -weighted @ self.total(beams, 0.0, np.zeros(2), segments)

        # The imposed strains, each as rows of (stretch, curvature).
        of_arch = loadings["arch"].strains(arch.ring.at(segments.s)[1])
        of_girder = loadings["girder"].strains(self.frame.tie.girder.at(self._under(segments))[1])
        share = self.share(segments)
        curvature = (1 - share) * of_arch[:, 1] + share * of_girder[:, 1] * segments.tangent[:, 0]
        gap -= modulus * levers @ (curvature * weights.lengths)
        hung = (self.share(self.nodes)[1:-1] * self.langer) @ self.frame.heights
        against_tie = (of_arch[0, 0] - of_girder[0, 0]) * span / cos**2
        against_hangers = (of_arch[0, 0] - stretch) * hung
        gap[0] += modulus * (against_tie + against_hangers)

        # The side spans, with their own loads and the settlement of the springings.
        lifted = loadings["arch"].movements[:, 1]
        used = [0]
        for each in self._side_spans:
            i = 1 + each.side
            used.append(i)
            beam = each.beam(loadings["girder"])
            panels = Panels(np.linspace(beam.start, beam.end, 9))
            lever = (panels.nodes - each.far) / (each.springing - each.far)
            bent = beam.moments(panels.nodes) / self._girder_inertia
            flexibility[i, i] += each.length / 3 / self._girder_inertia
            gap[i] -= panels.weights @ (lever * (bent + modulus * of_girder[0, 1]))
            own, other = lifted[each.side], lifted[1 - each.side]
            gap[i] += modulus * ((other - own) / span - own / (each.length * cos))

        found = np.zeros(3)
        found[used] = np.linalg.solve(flexibility[np.ix_(used, used)], gap[used])
        return found

    @cached_property
    def _spreading(self) -> Array:
        """The matrix from loads on the hangers to the moments of the clamped beam on springs."""
        softness = self.frame.hanger_softness
        inertia = self._girder_inertia * (1 - self.share(self.nodes))
        if not (softness.any() and inertia.min() > 1e-12 * self._girder_inertia):
            return np.zeros((len(self.x), len(self.x) - 2))
        # The three-moment equations, with l/I of each panel.
        panels = np.diff(self.x) / ((inertia[1:] + inertia[:-1]) / 2)
        diagonal = np.diag(np.pad(panels, (0, 1)) + np.pad(panels, (1, 0))) / 3
        neighbours = (np.diag(panels, 1) + np.diag(panels, -1)) / 6
        springs = self._kinks.T * softness
        return np.linalg.solve(diagonal + neighbours + springs @ self._kinks, springs)

    def _restraint_moments(self, loadings: Mapping[Part, Loading]) -> Array:
        """The moment at each node where a gradient would curve one member more than the other."""
        frame = self.frame
        _, arch_sizes = frame.arch.ring.at(self.nodes.s)
        _, girder_sizes = frame.tie.girder.at(frame.nodes["girder"])
        of_arch = loadings["arch"].strains(arch_sizes)[:, 1] / _cosine(self.nodes)
        of_girder = loadings["girder"].strains(girder_sizes)[:, 1]
        modulus = frame.arch.modulus or 0.0
        return modulus * self._girder_inertia * (1 - self.share(self.nodes)) * (of_arch - of_girder)

    def _lifts(self, beams: Mapping[Part, _SimpleBeam], over: Array) -> tuple[float, float]:
        """The upward reactions at both springings."""
        simple = [(beam.reactions[0][1], beam.reactions[1]) for beam in beams.values()]
        lifts = np.sum(simple, axis=0)
        lifts += (over[1] - over[0]) / self.frame.arch.axis.span * np.array([1, -1])
        for each in self._side_spans:
            at_start, at_end = each.beam(beams["girder"].loading).reactions
            of_loads = at_end if each.side == 0 else at_start[1]
            lifts[each.side] += of_loads - over[each.side] / (each.length * self.chord_cosine)
        left, right = lifts.tolist()
        return left, right

    def solve(
        self, loadings: Mapping[Part, Loading], hanger_stretch: float = 0.0
    ) -> HaviarSolution:
        """Solve for the `loadings` of both members, and a strain imposed on the hangers."""
        beams = {
            member: _SimpleBeam(loading, *self.frame.nodes[member][[0, -1]])
            for member, loading in loadings.items()
        }
        unknowns = self._unknowns(loadings, beams, hanger_stretch)
        H, over = float(unknowns[0]), unknowns[1:]
        share = self.share(self.nodes)
        free = beams["girder"].moments(self.frame.nodes["girder"])
        rigid = self._kinks @ (free - share * self.total(beams, H, over, self.nodes))
        local = self._spreading @ (rigid - share[1:-1] * self.langer * H)
        local += self._restraint_moments(loadings)
        hangers = rigid - self._kinks @ (local + (1 - share) * H * self.lowering(self.x))
        lifts = self._lifts(beams, over)
        return HaviarSolution(self, beams, H, over, local, self.langer * H, rigid, hangers, lifts)
