"""What a solution means for each cross-section: N, Q, M, eccentricity and edge stresses."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Literal, get_args

import numpy as np

from geometry.axis import Axis, Places
from geometry.calculus import merged
from geometry.plane import Array, Mask, dot, norm
from geometry.ring import Ring
from geometry.sections import Sizes
from graphic.elastic.solution import Solution
from graphic.plane.forces import moment_about
from graphic.rounding import denoised, first_maximum

Quantity = Literal["N", "Q", "M", "stress_extrados", "stress_intrados"]


def quantities(ring: Ring) -> tuple[Quantity, ...]:
    """The quantities that `ring` has. Stresses need a depth."""
    return get_args(Quantity)[: 5 if ring.has_depth else 3]


@dataclass(frozen=True, eq=False)
class SectionForces:
    """The normal force N, shear force Q and bending moment M at some sections.

    N and stresses are positive in compression, M with the intrados in tension, and Q = dM/ds.
    """

    places: Places
    sizes: Sizes
    N: Array
    Q: Array
    M: Array

    @property
    def e(self) -> Array:
        """The eccentricity of the thrust, positive towards the extrados. NaN where N is zero."""
        return self.M / np.where(self.N == 0, np.nan, self.N)

    @property
    def stress_extrados(self) -> Array:
        """N/A + M/W, compression positive. NaN for a section without a depth."""
        return self.N / self.sizes.area + self._bending_stress(1)

    @property
    def stress_intrados(self) -> Array:
        """N/A − M/W, compression positive. NaN for a section without a depth."""
        return self.N / self.sizes.area - self._bending_stress(-1)

    @property
    def kern(self) -> Array:
        """The distance to the kern point on the side on which the thrust passes."""
        return np.where(self.e < 0, self.sizes.kern(-1), self.sizes.kern(1))

    def _bending_stress(self, side: int) -> Array:
        edge = np.where(self.sizes.depth > 0, self.sizes.edge(side), np.nan)
        return self.M * edge / self.sizes.inertia


def inside(axis: Axis, s: Array, after: Mask | bool = False) -> Mask:
    """`after` for each section, except that one at a springing always lies inside the arch."""
    return (after | (s <= axis.tolerance)) & (s < axis.length - axis.tolerance)


def at_sections(solution: Solution, s: Array, after: Mask | bool = False) -> SectionForces:
    """The section forces at each `s`: just before a point load or corner, or just `after` it."""
    axis = solution.arch.axis
    after = inside(axis, s, after)
    places, sizes = solution.arch.ring.at(s, after)
    thrust = solution.thrust(s, after)
    size = solution.magnitude
    return SectionForces(
        places,
        sizes,
        N=denoised(dot(thrust, places.tangent), size),
        Q=denoised(dot(thrust, places.normal), size),
        M=denoised(moment_about(thrust, places.point), size * axis.lever),
    )


def close_sections(axis: Axis, jumps: Array, count: int = 401) -> tuple[Array, Mask]:
    """s and `after` of sections along the whole arch, with both sides of each of `jumps`."""
    jumps = jumps[(jumps > axis.tolerance) & (jumps < axis.length - axis.tolerance)]
    distinct = merged(jumps, np.linspace(0, axis.length, count), tolerance=axis.tolerance)
    s = np.append(distinct, jumps)
    after = np.arange(len(s)) >= len(s) - len(jumps)
    order = np.argsort(s + after * 2 * axis.tolerance)
    return s[order], after[order]


def along(solution: Solution) -> SectionForces:
    """The section forces along the whole arch, at sections close enough to draw."""
    s, after = close_sections(solution.arch.axis, solution.loading.panels.knots)
    return at_sections(solution, s, after)


@dataclass(frozen=True)
class SectionExtreme:
    """A minimum or maximum `value`, and the place on the axis where it occurs."""

    value: float
    s: float
    x: float
    y: float


def _extreme_at(i: int, values: Array, places: Places, length: float) -> SectionExtreme:
    """The value and the place with index `i`, on an axis of that `length`."""
    x, y = denoised(places.point[i], length).tolist()
    return SectionExtreme(float(values[i]), float(places.s[i]), x, y)


def extremes(
    solution: Solution, whole: SectionForces, quantity: Quantity
) -> tuple[SectionExtreme, SectionExtreme]:
    """The minimum and maximum anywhere on the arch. `whole` is `along(solution)`."""
    s = whole.places.s
    values = getattr(whole, quantity)

    def peak(sign: int) -> SectionExtreme:
        i = first_maximum(sign * values, 1e-9)
        around = np.linspace(s[max(i - 2, 0)], s[min(i + 2, len(s) - 1)], 201)
        closer = at_sections(solution, around)
        finer = getattr(closer, quantity)
        j = int((sign * finer).argmax())
        if sign * finer[j] > sign * values[i] + 1e-9 * np.abs(values).max():
            return _extreme_at(j, finer, closer.places, s[-1])
        return _extreme_at(i, values, whole.places, s[-1])

    return peak(-1), peak(1)


@dataclass(frozen=True, eq=False)
class Sampled:
    """Extremes among the sections of `whole` alone, with no search between them."""

    whole: SectionForces

    def extremes(self, quantity: Quantity) -> tuple[SectionExtreme, SectionExtreme]:
        """The minimum and the maximum of `quantity`."""
        values = getattr(self.whole, quantity)
        places = self.whole.places
        minimum = _extreme_at(first_maximum(-values, 1e-7), values, places, places.s[-1])
        maximum = _extreme_at(first_maximum(values, 1e-7), values, places, places.s[-1])
        return minimum, maximum


class Containment(IntEnum):
    """Where the thrust passes a section, from best to worst."""

    IN_KERN = 0
    IN_RING = 1
    OUTSIDE = 2
    TENSION = 3


def stretches(whole: SectionForces) -> list[tuple[Containment, float, float]]:
    """The axis from left to right as (containment, first s, last s). It needs a depth."""
    s = whole.places.s
    moment = np.abs(whole.M)
    edge = np.where(whole.M < 0, whole.sizes.edge(-1), whole.sizes.edge(1))
    state = np.select(
        [
            whole.N < 0,
            moment > whole.N * edge,
            moment > whole.N * whole.kern,
        ],
        [Containment.TENSION, Containment.OUTSIDE, Containment.IN_RING],
        Containment.IN_KERN,
    )
    changes = np.flatnonzero(np.diff(state))
    ends = np.concatenate([s[:1], (s[changes] + s[changes + 1]) / 2, s[-1:]])
    runs = zip(state[np.append(changes, -1)], ends[:-1], ends[1:], strict=True)
    return [(Containment(kind), float(a), float(b)) for kind, a, b in runs if b - a > 1e-6 * s[-1]]


def max_displacement(solution: Solution, whole: SectionForces) -> SectionExtreme | None:
    """The maximum magnitude of the displacement of the axis. None without a modulus."""
    moved = solution.displacement(whole.places.s)
    if moved is None:
        return None
    lengths = norm(moved)
    return _extreme_at(first_maximum(lengths, 1e-9), lengths, whole.places, whole.places.s[-1])
