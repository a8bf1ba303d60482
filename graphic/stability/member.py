"""One member in Ritz's method, with the rotation θ of its axis as the unknown.

θ is a cubic on each of a few elements, and jumps at hinges. The axial strain ε is constant on each.
Displacements are their integrals along the true axis, so curves and corners need no further
elements. Vectors are complex numbers, right + i·up.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre, polynomial
from numpy.typing import NDArray

from geometry.calculus import Panels, Piecewise, merged
from geometry.plane import Array
from geometry.ring import Ring

Vectors = NDArray[np.complex128]

SAMPLES = legendre.leggauss(7)[0]
"""Seven Gauss points in an element: enough to determine the square of a cubic."""
_TO_SERIES = np.linalg.inv(legendre.legvander(SAMPLES, len(SAMPLES) - 1))
_TO_POWERS = np.linalg.inv(polynomial.polyvander(SAMPLES, len(SAMPLES) - 1))


def vectors(pairs: Array) -> Vectors:
    """Pairs (right, up) as complex numbers."""
    return pairs[..., 0] + 1j * pairs[..., 1]


@dataclass(frozen=True, eq=False)
class BeamColumn:
    """A member whose elements lie between `joints`.

    Its unknowns are a rotation at the start and at each of `hinges`, three curvatures for each
    element if it `bends`, and an axial strain for each element.
    """

    ring: Ring
    joints: Array
    hinges: Array
    bends: bool = True

    def shapes(self, s: Array) -> tuple[Array, Array, Array]:
        """The shape functions θ, θ′ and ε at each `s`, with a column for each unknown."""
        length = np.diff(self.joints)
        along = (s[:, None] - self.joints[:-1]) / length
        t = np.clip(along, 0, 1)
        within = (along > 0) & (along <= 1)
        kinks = s[:, None] > np.append(-np.inf, self.hinges)
        cubics, slopes = [], []
        if self.bends:
            cubics = [t, t * (t - 1), t * (t - 1) * (2 * t - 1)]
            slopes = [within / length * each for each in (1, 2 * t - 1, 6 * t * (t - 1) + 1)]
        zeros = 0 * t
        rotation = np.hstack([kinks, *cubics, zeros])
        curvature = np.hstack([0 * kinks, *slopes, zeros])
        strain = np.hstack([0 * kinks, *[zeros] * len(cubics), within])
        return rotation, curvature, strain

    @cached_property
    def samples(self) -> Array:
        """s of the `SAMPLES` of every element."""
        return (self.joints[:-1, None] + np.outer(np.diff(self.joints), (SAMPLES + 1) / 2)).ravel()

    @cached_property
    def sampled(self) -> tuple[Array, Array, Array]:
        """`shapes` at the samples."""
        return self.shapes(self.samples)

    def panels(self, knots: Array) -> Panels:
        """Integration panels that break at `knots` and at the ends of the elements."""
        return Panels(merged(knots, self.joints, tolerance=self.ring.axis.tolerance))

    def element(self, s: Array) -> NDArray[np.intp]:
        """The index of the element at each `s`."""
        return np.searchsorted(self.joints[1:-1], s)

    def weights(self, panels: Panels, *values: Array) -> list[Array]:
        """Quadrature weights at the samples, for each of `values` at the nodes of `panels`.

        They integrate that function, however rough, times any product of two shape functions.
        """
        element = self.element(panels.nodes)
        local = 2 * (panels.nodes - self.joints[element]) / np.diff(self.joints)[element] - 1
        moments = legendre.legvander(local, len(SAMPLES) - 1) * panels.weights[:, None]
        starts = np.flatnonzero(np.diff(element, prepend=-1))
        return [
            (np.add.reduceat(moments * each[:, None], starts) @ _TO_SERIES).ravel()
            for each in values
        ]

    @cached_property
    def _nodes(self) -> tuple[Panels, Vectors, Array, Array]:
        """Panels of the bare ring, with its tangent, inertia and area at their nodes."""
        panels = self.panels(self.ring.knots)
        places, sizes = self.ring.at(panels.nodes)
        return panels, vectors(places.tangent), sizes.inertia, sizes.area

    @cached_property
    def _weighted(self) -> list[Array]:
        panels, tangent, inertia, area = self._nodes
        return self.weights(panels, inertia, area, tangent.real, tangent.imag)

    @property
    def inertia(self) -> Array:
        """I·ds at each sample."""
        return self._weighted[0]

    @property
    def runs(self) -> Vectors:
        """The piece of the axis that each sample stands for."""
        return self._weighted[2] + 1j * self._weighted[3]

    @cached_property
    def stiffness(self) -> Array:
        """The stiffness matrix, divided by E."""
        _, bend, stretch = self.sampled
        return (bend.T * self.inertia) @ bend + (stretch.T * self._weighted[1]) @ stretch

    def between(self, values: Vectors, s: Array, side: Array | None = None) -> Vectors:
        """Interpolate `values` at the samples to each `s`. `side` picks the element at a joint."""
        parts = np.stack([values.real, values.imag], axis=-1).reshape(-1, len(SAMPLES), 2)
        return vectors(Piecewise(self.joints, _TO_POWERS @ parts)(s, side))

    def moved(self, change: Vectors) -> Piecewise:
        """The displacement (right, up) relative to the member's start, as a function of s.

        The tangent at each sample grows by `change` times itself.
        """
        panels, tangent, *_ = self._nodes
        step = tangent * self.between(change, panels.nodes)
        return panels.running(np.c_[step.real, step.imag])
