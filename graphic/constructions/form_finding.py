"""The axis that is the thrust line of its own dead load, found by trials (E. Mörsch, 1906).

Assume an axis, weigh the arch on it, and take the thrust line through both springings and the crown
as the next axis. That line lies M/H above the trial, with M and H those of a three-hinged arch.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from geometry import shapes
from geometry.axis import Axis
from geometry.calculus import Panels, merged
from geometry.clear import clear_dimensions, ring_around
from geometry.fitting import fitted
from geometry.plane import Array, Mask, vec
from geometry.ring import Ring
from geometry.sections import Section
from graphic.elastic import solution as elastic
from graphic.elastic.arch import Arch
from graphic.elastic.loading import Loading
from graphic.elastic.loads import LoadCase
from graphic.elastic.section_forces import along, inside
from graphic.elastic.solution import Solution
from graphic.plane.forces import moment_about

GOAL = 0.002
"""The acceptable eccentricity of the thrust on the axis found, as a fraction of the depth."""
_MAX_TRIALS = 80
_MAX_BREAKS = 24
_MAX_SPLITS = 3
_COMPARED_POINTS = 41


class NoForm(ValueError):
    """The trials lead to no axis. The message says why."""


@dataclass(frozen=True, eq=False)
class TrialAxis:
    """An assumed `axis`, the thrust `H` on it, and the maximum `departure` of its thrust line.

    It lies the fraction `share` of the way from the previous trial to that one's thrust line.
    """

    axis: Axis
    H: float
    departure: float
    share: float


@dataclass(frozen=True, eq=False)
class Form:
    """The result of form finding: the `ring` on the last of the `trials`.

    `start` names the shape of the first trial. `loads` are those that shaped the ring.
    """

    ring: Ring
    start: str
    trials: tuple[TrialAxis, ...]
    loads: LoadCase


def through_midspan(ring: Ring) -> Arch:
    """The three-hinged arch whose thrust line is the mean one."""
    return Arch(ring, (0.0, ring.axis.midspan, ring.axis.length))


def max_eccentricity(solution: Solution) -> float:
    """The maximum distance of the thrust from the axis, as a fraction of the depth there.

    A profile without a depth counts as the rectangle with the same area and inertia.
    """
    whole = along(solution)
    sizes = whole.sizes
    depth = np.where(sizes.depth > 0, sizes.depth, np.sqrt(12 * sizes.inertia / sizes.area))
    return float(np.nan_to_num(np.abs(whole.e) / depth).max())


def find(
    section: Section, loads_on: Callable[[Ring], LoadCase], wanted: Array, clear: bool = False
) -> Form:
    """Find the axis that follows the thrust line of `loads_on(ring)`. Raises NoForm.

    `wanted` holds the span, the rise and the level of the right springing. They are those of the
    intrados if `clear` is set, and otherwise those of the axis.
    """
    # Mörsch starts from a circle, but one with nearly vertical ends cannot be fitted as y(x).
    start = "circle" if shapes.circle(*wanted).least_cosine > 0.3 else "parabola"
    shape = shapes.circle if start == "circle" else shapes.parabola
    ring = ring_around(shape, section, *wanted) if clear else Ring(shape(*wanted), section)
    trials: list[TrialAxis] = []
    splits: list[float] = []
    relaxation = _Relaxation()
    previous_y = np.full(_COMPARED_POINTS, np.inf)
    while len(trials) < _MAX_TRIALS:
        axis = ring.axis
        arch = through_midspan(ring)
        loads = loads_on(ring)
        solution = elastic.solve(arch, Loading.on(arch, loads))
        points, departure = _departure(solution, np.linspace(0, axis.length, _COMPARED_POINTS))
        max_departure = float(np.abs(departure).max())
        trials.append(TrialAxis(axis, solution.reactions[0].H, max_departure, relaxation.factor))
        has_settled = np.abs(points[:, 1] - previous_y).max() < 1e-8 * axis.length
        if has_settled:
            if len(splits) == _MAX_SPLITS or max_eccentricity(solution) < GOAL / 2:
                return Form(ring, start, tuple(trials), loads)
            splits.append(_split(solution, splits))
        dimensions = _dimensions(axis) + wanted - clear_dimensions(ring) if clear else wanted
        if not (dimensions[:2] > 0).all() or max_departure > 100 * np.abs(wanted).max():
            break
        relaxation = relaxation.next(departure, len(trials))
        ring = Ring(_next_axis(solution, splits, relaxation.factor, dimensions), section)
        previous_y = points[:, 1]
    raise NoForm(
        f"the trial axes do not converge: after {len(trials)} trials "
        "the thrust line still departs from the axis"
    )


@dataclass(frozen=True, eq=False)
class _Relaxation:
    """The `factor` on its departure by which an axis is moved.

    Under a heavy fill and a light crown the thrust line overshoots, and whole steps would oscillate
    for ever. Aitken's method shortens them, from the change between two departures.
    """

    factor: float = 1.0
    departure: Array | None = None

    def next(self, departure: Array, count: int) -> "_Relaxation":
        """The relaxation after `count` trials, of which the last had this `departure`."""
        if self.departure is None or count < 3:
            return _Relaxation(1.0, departure)
        change = departure - self.departure
        # A departure that no longer changes is the error of the fit, and says nothing of the steps.
        if np.abs(change).max() < 0.05 * np.abs(departure).max():
            return _Relaxation(self.factor, departure)
        squared = max(float(change @ change), 1e-300)
        factor = -self.factor * float(self.departure @ change) / squared
        return _Relaxation(float(np.clip(factor, 0.2, 1.0)), departure)


def _dimensions(axis: Axis) -> Array:
    """The span, the rise at midspan, and the level of the right springing."""
    rise = axis.above_chord(axis.point(axis.midspan))
    return np.array([axis.span, rise, axis.right[1] - axis.left[1]])


def _departure(solution: Solution, s: Array) -> tuple[Array, Array]:
    """The points of the axis at `s`, and how far the thrust line lies above each."""
    axis = solution.arch.axis
    points = axis.at(s).point
    thrust = solution.thrust(s, inside(axis, s))
    if thrust[:, 0].min() <= 1e-6 * solution.magnitude:
        raise NoForm("its loads do not give a compressive thrust from one springing to the other")
    return points, moment_about(thrust, points) / thrust[:, 0]


def _samples(solution: Solution, breaks: Array) -> tuple[Array, Array]:
    """`_departure` at twenty places between each two `breaks`."""
    halves = np.sort(np.append(breaks, (breaks[1:] + breaks[:-1]) / 2))
    return _departure(solution, Panels(solution.arch.axis.under(halves)).nodes)


def _next_axis(solution: Solution, splits: list[float], factor: float, dimensions: Array) -> Axis:
    """The axis moved by `factor` times its departure, and scaled to the `dimensions`."""
    axis = solution.arch.axis
    span, rise, level = dimensions
    _, trial_rise, _ = _dimensions(axis)
    breaks, is_corner = _breaks(solution, splits)
    points, departure = _samples(solution, breaks)
    above_chord = axis.above_chord(points) + factor * departure
    x = points[:, 0] * span / axis.span
    y = above_chord * rise / trial_rise + level * x / span
    through = np.array([[0, 0], [span / 2, rise + level / 2], [span, level]])
    return fitted(vec(x, y), np.append(breaks[:-1], span), is_corner, through)


def _split(solution: Solution, splits: list[float]) -> float:
    """x in the middle of the piece that fits worst, where a further break will help most."""
    breaks, _ = _breaks(solution, splits)
    points, departure = _samples(solution, breaks)
    worst = np.searchsorted(breaks, points[np.argmax(np.abs(departure)), 0])
    return float(breaks[worst - 1 : worst + 1].mean())


def _breaks(solution: Solution, splits: list[float]) -> tuple[Array, Mask]:
    """x where the pieces of the next axis meet, and which of those are corners.

    There is a corner under every point load, and a smooth break where a distributed load changes.
    """
    loading, axis = solution.loading, solution.arch.axis
    point_loads, _ = loading.couples
    corners = axis.at(point_loads).x
    corners = corners[(corners > 1e-6 * axis.span) & (corners < (1 - 1e-6) * axis.span)]
    breaks = merged(np.array([0.0, axis.span]), corners, tolerance=1e-6 * axis.span)
    is_corner = np.ones(len(breaks), bool)
    load_breaks = [load.breaks(loading.ring) for _, load in loading.case]
    smooth = np.sort(axis.at(np.concatenate([np.zeros(0), *load_breaks])).x)
    if len(smooth) > _MAX_BREAKS:
        smooth = np.zeros(0)
    for x in [*smooth, *splits, axis.span / 2]:
        if np.abs(breaks - x).min() > 0.004 * axis.span:
            i = np.searchsorted(breaks, x)
            breaks = np.insert(breaks, i, x)
            is_corner = np.insert(is_corner, i, False)
    return breaks, is_corner
