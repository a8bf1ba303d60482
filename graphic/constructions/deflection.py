"""The deflection of a beam by Mohr's analogy: a second string polygon, of the elastic weights.

The moment diagram over EI is cut into segments, whose areas w act as loads at their centroids.
Their string polygon touches the elastic line at the ends of the segments. The closing line joins
its points under the supports and runs on under any overhang, and the deflection is the pole
distance times the intercept. Deflections are positive downwards, and slopes clockwise.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from geometry.calculus import Panels, Piecewise, merged, refined, solve_between
from geometry.plane import UP, Array, Mask, vec
from graphic.constructions.weight_polygon import WeightPolygon
from graphic.plane.beam import Beam, Stiffness
from graphic.rounding import denoised, first_maximum

_DEPTH = 0.2
"""The most that the string polygon's depth may be, as a fraction of the beam's length."""


@dataclass(frozen=True, eq=False)
class Deflection:
    """The drawn and the converged elastic line of a `beam` with that `stiffness`."""

    beam: Beam
    stiffness: Stiffness

    @property
    def length(self) -> float:
        return float(np.ptp(self.beam.stations))

    def _breaks(self, *groups: Array) -> Array:
        """Those places, the ends, the supports and the stiffness's own, within the beam."""
        first, last = ends = self.beam.stations[[0, -1]]
        x = np.concatenate([*groups, ends, self.beam.supports, self.stiffness.x])
        return merged(np.clip(x, first, last), tolerance=1e-9 * self.length)

    # The converged line.

    def _true_curvature(self, x: Array) -> Array:
        moments = self.beam.applied.beam_moments(x, self.beam.supports)
        return moments / (self.stiffness.modulus * self.stiffness.inertia(x))

    def _panels(self, knots: Array) -> Panels:
        """Quadrature between the `knots`, with more of them where the inertia changes fast."""

        def too_coarse(starts: Array, ends: Array) -> Mask:
            inside = 1e-6 * (ends - starts)
            ratio = self.stiffness.inertia(starts + inside) / self.stiffness.inertia(ends - inside)
            return np.abs(np.log(ratio)) > 0.25

        return Panels(refined(knots, too_coarse))

    @cached_property
    def _integrals(self) -> tuple[Panels, Piecewise, Piecewise]:
        """The curvature, integrated once and twice from the left end."""
        panels = self._panels(self._breaks(self.beam.stations))
        turn = panels.running(self._true_curvature(panels.nodes))
        return panels, turn, panels.running(turn(panels.nodes))

    @cached_property
    def _chord(self) -> tuple[float, float, float]:
        """The double integral at the left support, its slope to the right one, and its size."""
        panels, _, rise = self._integrals
        left, right = rise(np.array(self.beam.supports))
        span = self.beam.supports[1] - self.beam.supports[0]
        return left, (right - left) / span, float(np.abs(rise(panels.nodes)).max())

    def down(self, x: Array) -> Array:
        """The converged deflection at each `x`."""
        start, slope, size = self._chord
        return denoised(start + slope * (x - self.beam.supports[0]) - self._integrals[2](x), size)

    def slope(self, x: Array) -> Array:
        """The converged slope at each `x`, in radians."""
        _, slope, size = self._chord
        return denoised(slope - self._integrals[1](x), 1e3 * size / self.length)

    @cached_property
    def peaks(self) -> Array:
        """The x of the converged line's highest and of its lowest point."""
        panels = self._integrals[0]
        grid = merged(panels.knots, panels.nodes)
        slopes = self.slope(grid)
        turns = slopes[:-1] * slopes[1:] < 0
        level = solve_between(self.slope, grid[:-1][turns], grid[1:][turns])
        x = np.sort(np.concatenate([level, grid[slopes == 0], self.beam.stations]))
        return x[[first_maximum(sign * self.down(x), 1e-12) for sign in (-1, 1)]]

    def true_weights(self, cuts: Array) -> tuple[Array, Array]:
        """The converged weight between each two `cuts`, and the x of its centroid or NaN."""
        return self._weigh(cuts, self._true_curvature)

    def _weigh(self, cuts: Array, curvature: Callable[[Array], Array]) -> tuple[Array, Array]:
        panels = self._panels(self._breaks(cuts))
        areas = panels.weights * curvature(panels.nodes)
        which = np.searchsorted(cuts, panels.nodes) - 1
        weights = denoised(np.bincount(which, areas).astype(float), np.abs(areas).sum())
        moments = np.bincount(which, areas * (panels.nodes - cuts[which]))
        return weights, cuts[:-1] + moments / np.where(weights == 0, np.nan, weights)

    # The construction, which starts from the drawn moments.

    def curvature(self, x: Array) -> Array:
        """M/EI at each `x`, with M read from the first polygon."""
        return self.beam.moments(x) / (self.stiffness.modulus * self.stiffness.inertia(x))

    @cached_property
    def cuts(self) -> Array:
        """The x of the ends of the segments. None holds a kink, a step or a change of sign."""
        beam = self.beam
        x = self._breaks(beam.applied.points[:, 0])
        start, end = (
            beam.moments(x[:-1] + 2e-9 * self.length),
            beam.moments(x[1:] - 2e-9 * self.length),
        )
        crosses = (start * end < 0) & (
            np.abs([start, end]).min(axis=0) > 1e-5 * np.abs(start - end)
        )
        zeros = x[:-1][crosses] + np.diff(x)[crosses] * start[crosses] / (start - end)[crosses]
        x = self._breaks(x, zeros)
        parts = np.maximum(np.round(np.diff(x) * self.stiffness.segments / self.length), 1)
        runs = [
            np.linspace(*ends, int(n) + 1)[1:] for ends, n in zip(pairwise(x), parts, strict=True)
        ]
        return np.concatenate([x[:1], *runs])

    @cached_property
    def polygon(self) -> WeightPolygon:
        """The polygon of the elastic weights, in radians. The beam must have some moment.

        A trial polygon gives the level of the pole at which the closing line is horizontal.
        """
        weights, x = self._weigh(self.cuts, self.curvature)
        is_bent = weights != 0
        first = WeightPolygon.of(weights[is_bent], vec(x[is_bent], 0.0), -UP)
        left, right = _on_polygon(first, np.array(self.beam.supports))
        first = replace(first, offset=-first.distance * (left[1] - right[1]) / (right[0] - left[0]))
        x = np.concatenate([self.cuts, first.points[:, 0]])
        depth = np.ptp(
            np.append(_on_polygon(first, x)[:, 1], _on_closing(first, self.beam, x)[:, 1])
        )
        return first.redrawn(float(depth), _DEPTH * self.length)

    def intercepts(self, x: Array) -> Array:
        """At each `x`, the point on the polygon and the point on the closing line."""
        return np.stack([_on_polygon(self.polygon, x), _on_closing(self.polygon, self.beam, x)], 1)

    def drawn(self, x: Array) -> Array:
        """The drawn deflection at each `x`: the intercept times the pole distance."""
        ends = self.intercepts(x)
        return self.polygon.distance * denoised(ends[:, 1, 1] - ends[:, 0, 1], self.length)

    @property
    def drawn_peaks(self) -> Array:
        """The cuts at which the drawn line is highest and lowest."""
        return self.cuts[[first_maximum(sign * self.drawn(self.cuts), 1e-9) for sign in (-1, 1)]]


def _on_polygon(weights: WeightPolygon, x: Array) -> Array:
    return weights.polygon.cut(np.searchsorted(weights.points[:, 0], x), vec(x, 0.0), UP)


def _on_closing(weights: WeightPolygon, beam: Beam, x: Array) -> Array:
    left, right = _on_polygon(weights, np.array(beam.supports))
    return left + np.outer((x - left[0]) / (right[0] - left[0]), right - left)
