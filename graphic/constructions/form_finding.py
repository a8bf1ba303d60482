"""The axis that is the thrust line of its own dead load, found by trials (E. Mörsch, 1906).

Assume an axis, weigh the arch on it, and take the thrust line through both springings and the crown for the next
axis. That line lies M/H above the trial, with M and H those of a three-hinged arch.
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
"""How far the thrust may lie from the axis that is found, in depths."""
_MOST_TRIALS, _MOST_BREAKS, _MOST_SPLITS = 80, 24, 3


class NoForm(ValueError):
    """The trials lead to no axis. The message says why."""


@dataclass(frozen=True, eq=False)
class TrialAxis:
    """An assumed axis, the thrust `H` of the loads on it, and how far their thrust line departs from it at most.

    It lies that `share` of the way from the trial before to that one's thrust line.
    """

    axis: Axis
    H: float
    departure: float
    share: float


@dataclass(frozen=True, eq=False)
class Form:
    """`ring` stands on the last of `trials`, of which the first is a `start`. `loads` are those that shaped it."""

    ring: Ring
    start: str
    trials: tuple[TrialAxis, ...]
    loads: LoadCase


def through_midspan(ring: Ring) -> Arch:
    """The three-hinged arch whose thrust line is the mean one."""
    return Arch(ring, (0.0, ring.axis.midspan, ring.axis.length))


def straying(solution: Solution) -> float:
    """The greatest distance of the thrust from the axis, in depths. A profile without one counts as a rectangle."""
    whole = along(solution)
    depth = np.where(
        whole.sizes.depth > 0,
        whole.sizes.depth,
        np.sqrt(12 * whole.sizes.inertia / whole.sizes.area),
    )
    return float(np.nan_to_num(np.abs(whole.e) / depth).max())


def find(
    section: Section, loads_on: Callable[[Ring], LoadCase], wanted: Array, clear: bool = False
) -> Form:
    """`wanted` holds the span, rise and level: of the axis, or of the intrados if they are `clear`. Raises NoForm."""
    # Mörsch starts from a circle, but one that comes near the upright is no function of x.
    start = "circle" if shapes.circle(*wanted).least_cosine > 0.3 else "parabola"
    shape = shapes.circle if start == "circle" else shapes.parabola
    ring = ring_around(shape, section, *wanted) if clear else Ring(shape(*wanted), section)
    trials: list[TrialAxis] = []
    splits: list[float] = []
    pace, last = _Pace(), np.full(41, np.inf)
    while len(trials) < _MOST_TRIALS:
        axis, arch, loads = ring.axis, through_midspan(ring), loads_on(ring)
        solution = elastic.solve(arch, Loading.on(arch, loads))
        points, departure = _departure(solution, np.linspace(0, axis.length, len(last)))
        trials.append(
            TrialAxis(axis, solution.reactions[0].H, float(np.abs(departure).max()), pace.share)
        )
        if np.abs(points[:, 1] - last).max() < 1e-8 * axis.length:
            if len(splits) == _MOST_SPLITS or straying(solution) < GOAL / 2:
                return Form(ring, start, tuple(trials), loads)
            splits.append(_split(solution, splits))
        dimensions = _dimensions(axis) + wanted - clear_dimensions(ring) if clear else wanted
        if not (dimensions[:2] > 0).all() or trials[-1].departure > 100 * np.abs(wanted).max():
            break
        pace = pace.next(departure, len(trials))
        ring, last = (
            Ring(_next_axis(solution, splits, pace.share, dimensions), section),
            points[:, 1],
        )
    raise NoForm(
        f"the trial axes do not converge, and after {len(trials)} the thrust line still leaves them"
    )


@dataclass(frozen=True, eq=False)
class _Pace:
    """The `share` of its departure by which an axis is moved.

    Under a heavy fill and a light crown the thrust line overshoots, and whole steps would swing for ever. Aitken's
    rule shortens them, from the change between two departures.
    """

    share: float = 1.0
    departure: Array | None = None

    def next(self, departure: Array, count: int) -> "_Pace":
        if self.departure is None or count < 3:
            return _Pace(1.0, departure)
        change = departure - self.departure
        # Departures that no longer change are what the fit cannot follow, and say nothing of the steps.
        if np.abs(change).max() < 0.05 * np.abs(departure).max():
            return _Pace(self.share, departure)
        share = -self.share * float(self.departure @ change) / max(float(change @ change), 1e-300)
        return _Pace(float(np.clip(share, 0.2, 1.0)), departure)


def _dimensions(axis: Axis) -> Array:
    return np.array(
        [axis.span, axis.above_chord(axis.point(axis.midspan)), axis.right[1] - axis.left[1]]
    )


def _departure(solution: Solution, s: Array) -> tuple[Array, Array]:
    """The points of the axis at `s`, and how far the thrust line lies above each."""
    after = inside(solution.arch.axis, s)
    points, thrust = solution.arch.axis.at(s).point, solution.thrust(s, after)
    if thrust[:, 0].min() <= 1e-6 * solution.magnitude:
        raise NoForm(
            "its loads do not press the arch together from one springing to the other, so no thrust line fits"
        )
    return points, moment_about(thrust, points) / thrust[:, 0]


def _samples(solution: Solution, breaks: Array) -> tuple[Array, Array]:
    """`_departure` at twenty places between each two `breaks`."""
    halves = np.sort(np.append(breaks, (breaks[1:] + breaks[:-1]) / 2))
    return _departure(solution, Panels(solution.arch.axis.under(halves)).nodes)


def _next_axis(solution: Solution, splits: list[float], share: float, dimensions: Array) -> Axis:
    axis, (span, rise, level) = solution.arch.axis, dimensions
    breaks, is_corner = _breaks(solution, splits)
    points, departure = _samples(solution, breaks)
    x = points[:, 0] * span / axis.span
    y = (axis.above_chord(points) + share * departure) * rise / _dimensions(axis)[
        1
    ] + level * x / span
    through = np.array([[0, 0], [span / 2, rise + level / 2], [span, level]])
    return fitted(vec(x, y), np.append(breaks[:-1], span), is_corner, through)


def _split(solution: Solution, splits: list[float]) -> float:
    """The middle of the stretch that fits worst, to give it more freedom."""
    breaks, _ = _breaks(solution, splits)
    points, departure = _samples(solution, breaks)
    worst = np.searchsorted(breaks, points[np.argmax(np.abs(departure)), 0])
    return float(breaks[worst - 1 : worst + 1].mean())


def _breaks(solution: Solution, splits: list[float]) -> tuple[Array, Mask]:
    """x where the next axis changes its formula, and whether it has a corner there: under every point load."""
    loading, axis = solution.loading, solution.arch.axis
    corners = axis.at(loading.couples[0]).x
    corners = corners[(corners > 1e-6 * axis.span) & (corners < (1 - 1e-6) * axis.span)]
    breaks = merged(np.array([0.0, axis.span]), corners, tolerance=1e-6 * axis.span)
    is_corner = np.ones(len(breaks), bool)
    smooth = axis.at(
        np.concatenate([np.zeros(0), *(load.breaks(loading.ring) for _, load in loading.case)])
    ).x
    for x in [*(np.sort(smooth) if len(smooth) <= _MOST_BREAKS else []), *splits, axis.span / 2]:
        if np.abs(breaks - x).min() > 0.004 * axis.span:
            i = np.searchsorted(breaks, x)
            breaks, is_corner = np.insert(breaks, i, x), np.insert(is_corner, i, False)
    return breaks, is_corner
