"""Influence lines from the funicular polygons, with their load divides and the reaction locus."""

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
from graphic.rounding import first_maximum

_SLIGHT = 0.02
"""A lobe gets no load divide if it is below this share of the peak ordinate, or of the span."""


@dataclass(frozen=True, eq=False)
class Divide:
    """A load divide: a load at `x` has no effect on the section.

    The `thrust` across the section then passes through the centre of moments. `locus` is where that
    thrust meets the load. `converged` is x of the nearest divide of the converged line.
    """

    x: float
    converged: float
    thrust: Array
    locus: Array


@dataclass(frozen=True, eq=False)
class DrawnInfluenceLine:
    """A drawn influence line. `points` are the (x, ordinate) of its corners.

    `peak` holds four values at the ordinate of maximum magnitude: drawn and converged, and both
    again in bending alone.
    """

    effect: Effects
    points: Array
    peak: tuple[float, float, float, float]
    divides: tuple[Divide, ...]


@dataclass(frozen=True, eq=False)
class DrawnInfluence:
    """The influence lines of an arch, as read from its elastic-weight polygons."""

    analysis: Analysis

    def _left(self, places: Places) -> Array:
        """The drawn left reaction for a unit load at each of `places`."""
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
        """The influence line of a single effect, for a unit load down."""
        axis = effect.axis
        hair = self.analysis.carrier.road.hair
        beside_section = np.clip(effect.s + hair * np.array([-1, 1]), *axis.roof)
        places = axis.at(merged(self.corners, beside_section))
        ordinates = effect.lines(places, self._left(places))[:, 0]
        ordinates *= np.abs(ordinates) > 1e3 * effect.noise
        points = vec(places.x, ordinates)

        i = first_maximum(np.abs(ordinates), 1e-6)
        at_peak = axis.at(places.s[[i]])
        drawn = float(ordinates[i])

        def ordinate(left: Array) -> float:
            return float(effect.lines(at_peak, left)[0, 0]) if drawn else 0.0

        peak = (
            drawn,
            ordinate(self.analysis.carrier.response(at_peak)),
            ordinate(self.analysis.polygons.unit_loads(at_peak, axial=False)),
            ordinate(self._bending_only(at_peak)),
        )
        return DrawnInfluenceLine(effect, points, peak, self._divides(effect, points))

    def _divides(self, effect: Effects, points: Array) -> tuple[Divide, ...]:
        """Where the line crosses its base; not where it jumps across at its own section."""
        axis = effect.axis
        road = self.analysis.carrier.road
        x, ordinates = points[points[:, 1] != 0].T
        changes = np.flatnonzero(np.diff(np.sign(ordinates)))
        if not len(changes):
            return ()
        lobes = np.array([np.abs(lobe).max() for lobe in np.split(ordinates, changes + 1)])
        marked = np.minimum(lobes[:-1], lobes[1:]) > _SLIGHT * lobes.max()
        i = changes[marked & (np.diff(x)[changes] > 3 * road.hair)]
        found = x[i] + (x[i + 1] - x[i]) * ordinates[i] / (ordinates[i] - ordinates[i + 1])
        from_ends = np.abs(found[:, None] - road.x[[0, -1]]).min(axis=1)
        found = found[from_ends > _SLIGHT * axis.span]
        places = axis.at(axis.under(found))
        left = self._left(places)
        thrusts = left + (places.s < effect.s)[:, None] * unit_loads(places)
        _, exact, _ = road.divides(effect)
        divides = []
        for at, thrust, locus in zip(found, thrusts, self._meets(places, left), strict=True):
            nearest = float(exact[np.argmin(np.abs(exact - at))]) if len(exact) else np.nan
            divides.append(Divide(float(at), nearest, thrust, locus))
        return tuple(divides)

    def reactions(self, x: float) -> tuple[Array, Array]:
        """For a unit load at `x`: its point of the locus, and the thrusts left and right of it."""
        axis = self.analysis.arch.axis
        place = axis.at(axis.under(np.array([x])))
        left = self._left(place)
        return self._meets(place, left)[0], np.vstack([left, left + unit_loads(place)])

    def _meets(self, places: Places, left: Array) -> Array:
        """Where the `left` reactions meet their loads. NaN where H is too small to be read."""
        is_readable = left[:, :1] > self._smallest_readable_thrust + 1e-9
        return np.where(is_readable, crossing(left, places.point, UP), np.nan)

    @cached_property
    def _smallest_readable_thrust(self) -> float:
        arch = self.analysis.arch
        if len(arch.hinges) == 3:
            return 0.0
        H = self._left(arch.axis.at(self.corners))[:, 0]
        return 0.08 * np.abs(H).max()

    @cached_property
    def locus(self) -> Array:
        """The reaction locus: where the two reactions to a load meet it, from left to right."""
        axis = self.analysis.arch.axis
        margin = 1e-5 * axis.length
        places = axis.at(np.clip(self.corners, self.corners[0] + margin, self.corners[-1] - margin))
        return self._meets(places, self._left(places))


def usual_sections(arch: Arch) -> Array:
    """s of the sections that govern most arches: the springing, the quarter point and the crown.

    Hinges are left out. In a frame, the first corner replaces the quarter point.
    """
    axis = arch.axis
    quarter = float(axis.under(axis.left[:1] + axis.span / 4)[0])
    haunch = axis.roof[0] if axis.roof[0] in axis.corners else quarter
    s = merged(np.array([0.0, haunch, axis.crown]), tolerance=axis.tolerance)
    is_hinge = (np.abs(s[:, None] - np.array(arch.hinges)) <= axis.tolerance).any(axis=1)
    return np.array([quarter]) if is_hinge.all() else s[~is_hinge]
