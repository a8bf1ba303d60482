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
from graphic.rounding import denoised, first_greatest

Quantity = Literal["N", "Q", "M", "stress_extrados", "stress_intrados"]


def quantities(ring: Ring) -> tuple[Quantity, ...]:
    """Those that can be given: the stresses need a depth."""
    return get_args(Quantity)[: 5 if ring.has_depth else 3]


@dataclass(frozen=True, eq=False)
class SectionForces:
    """N and stresses are positive in compression, M with the intrados in tension, and Q = dM/ds."""

    places: Places
    sizes: Sizes
    N: Array
    Q: Array
    M: Array

    @property
    def e(self) -> Array:
        """How far the thrust passes from the axis, towards the extrados. NaN where N is zero."""
        return self.M / np.where(self.N == 0, np.nan, self.N)

    @property
    def stress_extrados(self) -> Array:
        return self.N / self.sizes.area + self._bending_stress

    @property
    def stress_intrados(self) -> Array:
        return self.N / self.sizes.area - self._bending_stress

    @property
    def _bending_stress(self) -> Array:
        """Linear over the depth. NaN for a section without one."""
        return (
            self.M
            * np.where(self.sizes.depth > 0, self.sizes.depth, np.nan)
            / (2 * self.sizes.inertia)
        )


def inside(axis: Axis, s: Array, after: Mask | bool = False) -> Mask:
    """`after` for each section, except that one at a springing always lies inside the arch."""
    return (after | (s <= axis.tolerance)) & (s < axis.length - axis.tolerance)


def at_sections(solution: Solution, s: Array, after: Mask | bool = False) -> SectionForces:
    """On a point load or corner a section lies just before it, or just `after`."""
    axis = solution.arch.axis
    after = inside(axis, s, after)
    places, sizes = solution.arch.ring.at(s, after)
    thrust, size = solution.thrust(s, after), solution.magnitude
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
    s = np.append(
        merged(jumps, np.linspace(0, axis.length, count), tolerance=axis.tolerance), jumps
    )
    after = np.arange(len(s)) >= len(s) - len(jumps)
    order = np.argsort(s + after * 2 * axis.tolerance)
    return s[order], after[order]


def along(solution: Solution) -> SectionForces:
    """The whole arch, closely enough to draw."""
    return at_sections(solution, *close_sections(solution.arch.axis, solution.loading.panels.knots))


@dataclass(frozen=True)
class SectionExtreme:
    value: float
    s: float
    x: float
    y: float


def extremes(
    solution: Solution, whole: SectionForces, quantity: Quantity
) -> tuple[SectionExtreme, SectionExtreme]:
    """The least and greatest value anywhere on the arch. `whole` is `along(solution)`."""

    def greatest(sign: int) -> SectionExtreme:
        values = sign * getattr(whole, quantity)
        # Of equal peaks take the first, so that rounding error cannot choose between them.
        level = 1e-9 * np.abs(values).max()
        best, i = whole, int(np.argmax(values >= values.max() - level))
        s = whole.places.s
        closer = at_sections(
            solution, np.linspace(s[max(i - 2, 0)], s[min(i + 2, len(s) - 1)], 201)
        )
        finer = sign * getattr(closer, quantity)
        if finer.max() > values[i] + level:
            best, i = closer, int(finer.argmax())
        x, y = denoised(best.places.point[i], s[-1]).tolist()
        return SectionExtreme(float(getattr(best, quantity)[i]), float(best.places.s[i]), x, y)

    return greatest(-1), greatest(1)


@dataclass(frozen=True, eq=False)
class Sampled:
    """Extremes among some 400 sections and both sides of every jump, with no search between them."""

    whole: SectionForces

    def extremes(self, quantity: Quantity) -> tuple[SectionExtreme, SectionExtreme]:
        values, places = getattr(self.whole, quantity), self.whole.places
        least, greatest = (
            SectionExtreme(
                float(values[i]),
                float(places.s[i]),
                *denoised(places.point[i], places.s[-1]).tolist(),
            )
            for i in (first_greatest(-values, 1e-7), first_greatest(values, 1e-7))
        )
        return least, greatest


class Containment(IntEnum):
    """Where the thrust passes a section, from best to worst."""

    IN_KERN = 0
    IN_RING = 1
    OUTSIDE = 2
    PULL = 3


def stretches(whole: SectionForces) -> list[tuple[Containment, float, float]]:
    """The axis from left to right as (containment, first s, last s). The section must have a depth."""
    moment, s = np.abs(whole.M), whole.places.s
    state = np.select(
        [
            whole.N < 0,
            moment > whole.N * whole.sizes.depth / 2,
            moment > whole.N * whole.sizes.kern,
        ],
        [Containment.PULL, Containment.OUTSIDE, Containment.IN_RING],
        Containment.IN_KERN,
    )
    changes = np.flatnonzero(np.diff(state))
    ends = np.concatenate([s[:1], (s[changes] + s[changes + 1]) / 2, s[-1:]])
    runs = zip(state[np.append(changes, -1)], ends[:-1], ends[1:], strict=True)
    return [(Containment(kind), float(a), float(b)) for kind, a, b in runs if b - a > 1e-6 * s[-1]]


def greatest_movement(solution: Solution, whole: SectionForces) -> SectionExtreme | None:
    """The longest displacement of the axis, if the modulus is known."""
    moved = solution.displacement(whole.places.s)
    if moved is None:
        return None
    lengths = norm(moved)
    i = first_greatest(lengths, 1e-9)
    x, y = denoised(whole.places.point[i], whole.places.s[-1]).tolist()
    return SectionExtreme(float(lengths[i]), float(whole.places.s[i]), x, y)
