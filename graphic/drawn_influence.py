"""Influence lines as the string polygons give them, with their load divides and the reaction locus."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.axis import Places
from geometry.calculus import merged
from geometry.plane import UP, Array, vec
from graphic.analysis import Analysis
from graphic.elastic.arch import Arch
from graphic.elastic.influence import Effects, Response, converged, unit_loads
from graphic.plane.forces import crossing
from graphic.rounding import first_greatest

_SLIGHT = 0.02
"""A lobe lower than this share of the greatest ordinate, or as short beside the span, gets no load divide."""


@dataclass(frozen=True, eq=False)
class Divide:
    """A load at `x` has no effect, because the `thrust` across the section then passes through its moment's centre.

    `locus` is where that thrust meets the load. `converged` is the nearest divide of the converged line.
    """

    x: float
    converged: float
    thrust: Array
    locus: Array


@dataclass(frozen=True, eq=False)
class DrawnInfluenceLine:
    """`points` are the (x, ordinate) of its corners.

    `peak` is the greatest in size, with the four values that it has there: drawn and converged, and both again in
    bending alone.
    """

    effect: Effects
    points: Array
    peak: tuple[float, float, float, float]
    divides: tuple[Divide, ...]


@dataclass(frozen=True, eq=False)
class DrawnInfluence:
    analysis: Analysis

    def _left(self, places: Places) -> Array:
        return self.analysis.polygons.unit_loads(places, self.analysis.arch.axial)

    @cached_property
    def _bending_only(self) -> Response:
        return converged(replace(self.analysis.arch, axial=False))

    @cached_property
    def corners(self) -> Array:
        """s of the weights that a load can stand over, and of both ends of the road."""
        axis = self.analysis.arch.axis
        s = np.clip(np.append(self.analysis.polygons.weights.s, axis.roof), *axis.roof)
        return merged(s, tolerance=axis.tolerance)

    def converged(self, effect: Effects, s: Array) -> Array:
        """(x, ordinate) of the converged line for a load at each `s`."""
        places = effect.axis.at(s)
        return vec(places.x, effect.lines(places, self.analysis.carrier.response(places))[:, 0])

    def line(self, effect: Effects) -> DrawnInfluenceLine:
        """That of a single effect."""
        axis, analysis = effect.axis, self.analysis
        beside = np.clip(effect.s + analysis.carrier.road.hair * np.array([-1, 1]), *axis.roof)
        places = axis.at(merged(self.corners, beside))
        ordinates = effect.lines(places, self._left(places))[:, 0]
        ordinates *= np.abs(ordinates) > 1e3 * effect.noise
        i = first_greatest(np.abs(ordinates), 1e-6)
        at = axis.at(places.s[[i]])
        others = (
            analysis.carrier.response(at),
            analysis.polygons.unit_loads(at, axial=False),
            self._bending_only(at),
        )
        true, drawn_bending, bending = (
            float(effect.lines(at, left)[0, 0]) * bool(ordinates[i]) for left in others
        )
        points, peak = vec(places.x, ordinates), (float(ordinates[i]), true, drawn_bending, bending)
        return DrawnInfluenceLine(effect, points, peak, self._divides(effect, points))

    def _divides(self, effect: Effects, points: Array) -> tuple[Divide, ...]:
        """Where the line crosses its base; not where it jumps across at its own section."""
        axis, road = effect.axis, self.analysis.carrier.road
        x, ordinates = points[points[:, 1] != 0].T
        changes = np.flatnonzero(np.diff(np.sign(ordinates)))
        if not len(changes):
            return ()
        lobes = np.array([np.abs(lobe).max() for lobe in np.split(ordinates, changes + 1)])
        marked = np.minimum(lobes[:-1], lobes[1:]) > _SLIGHT * lobes.max()
        i = changes[marked & (np.diff(x)[changes] > 3 * road.hair)]
        found = x[i] + (x[i + 1] - x[i]) * ordinates[i] / (ordinates[i] - ordinates[i + 1])
        found = found[np.abs(found[:, None] - road.x[[0, -1]]).min(axis=1) > _SLIGHT * axis.span]
        places, true = axis.at(axis.under(found)), road.divides(effect)[1]
        left = self._left(places)
        thrusts = left + (places.s < effect.s)[:, None] * unit_loads(places)
        return tuple(
            Divide(
                float(at),
                float(true[np.argmin(np.abs(true - at))]) if len(true) else np.nan,
                thrust,
                meets,
            )
            for at, thrust, meets in zip(found, thrusts, self._meets(places, left), strict=True)
        )

    def reactions(self, x: float) -> tuple[Array, Array]:
        """For a load at `x`: its point of the locus, and the thrust to the left of it and to the right."""
        axis = self.analysis.arch.axis
        place = axis.at(axis.under(np.array([x])))
        left = self._left(place)
        return self._meets(place, left)[0], np.vstack([left, left + unit_loads(place)])

    def _meets(self, places: Places, left: Array) -> Array:
        """Where the `left` reactions meet their loads. With little thrust the polygons are too coarse to say: NaN."""
        return np.where(
            left[:, :1] > self._least_thrust + 1e-9, crossing(left, places.point, UP), np.nan
        )

    @cached_property
    def _least_thrust(self) -> float:
        arch = self.analysis.arch
        return (
            0.0
            if len(arch.hinges) == 3
            else 0.08 * np.abs(self._left(arch.axis.at(self.corners))[:, 0]).max()
        )

    @cached_property
    def locus(self) -> Array:
        """Where the two reactions to a load meet it, from left to right."""
        axis, corners = self.analysis.arch.axis, self.corners
        places = axis.at(
            np.clip(corners, corners[0] + 1e-5 * axis.length, corners[-1] - 1e-5 * axis.length)
        )
        return self._meets(places, self._left(places))


def usual_sections(arch: Arch) -> Array:
    """s of the sections that govern most arches: the springing, the quarter point and the crown, but for hinges.

    A frame has its first corner for the quarter point.
    """
    axis = arch.axis
    quarter = float(axis.under(axis.left[:1] + axis.span / 4)[0])
    s = np.array([0.0, axis.roof[0] if axis.roof[0] in axis.corners else quarter, axis.crown])
    s = merged(s, tolerance=axis.tolerance)
    s = s[[not any(abs(each - hinge) <= axis.tolerance for hinge in arch.hinges) for each in s]]
    return s if len(s) else np.array([quarter])
