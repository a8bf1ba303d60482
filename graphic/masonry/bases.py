"""Checks of the abutments' bases under the minimum thrust.

That is the thrust which an arch takes up when its abutments yield a little.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import pairwise, product
from typing import Literal, get_args

import numpy as np

from geometry.plane import Array, Mask
from graphic.masonry.abutments import Base, Footing
from graphic.masonry.joints import LineOfThrust
from graphic.masonry.limits import Limits
from graphic.masonry.structure import Structure
from graphic.masonry.sweep import Lengths, Stop, Sweep
from graphic.plane.forces import moment_measure
from graphic.traffic.envelopes import Heading

Measure = Literal["pressure", "sliding", "overturning"]
_STRIPS = 48
"""A uniform load is switched on or off in this many equal strips.

That is fine enough, because near the ideal end of a loaded length the load has almost no effect.
"""


@dataclass(frozen=True, eq=False)
class BasePlacing:
    """The `bases` of all abutments under one load: x of any `axles`, and the lengths `loaded`."""

    bases: Sequence[Base]
    axles: Array = field(default_factory=lambda: np.zeros(0))
    loaded: Lengths = ()
    heading: Heading | None = None


@dataclass(frozen=True, eq=False)
class Bearing:
    """The result for one abutment under the dead load, with the live load or traffic `load`.

    `base` has each measure at its own worst, and `worst` holds the load position that gives it.
    """

    footing: Footing
    load: str | None
    base: Base
    worst: dict[Measure, BasePlacing]


class _Collapses(Exception):
    """The ring alone cannot carry the load, so it has no thrust to give."""


@dataclass(frozen=True, eq=False)
class Bases:
    """Checks the abutments of a `structure` with these `limits`, at `factor` times live loads."""

    structure: Structure
    limits: Limits
    factor: float = 1.0

    @cached_property
    def _ring(self) -> Limits:
        return Limits(self.structure.ring_joints, self.structure.standing[self.structure.in_ring])

    @cached_property
    def _ideal(self) -> Limits | None:
        """The limits with infinite friction and strength, if they matter to a bearing pressure.

        Users give both on the safe side. Higher values allow less thrust, which loads the heel.
        """
        joints = self.structure.joints
        checks_pressure = any(each.abutment.bearing < math.inf for each in self.structure.footings)
        if not (checks_pressure and np.isfinite([joints.friction, joints.crushing]).any()):
            return None
        infinite = np.full(len(joints), np.inf)
        ideal = replace(joints, friction=infinite, crushing=infinite)
        return Limits(ideal, self.structure.standing)

    def _lines(self, live: Array) -> list[LineOfThrust]:
        """The lines of minimum thrust: of the structure, or of the ring if the abutments fail.

        Where friction sets the minimum thrust, many lines have it. Those with the extreme moments
        about each base are then included.
        """
        structure = self.structure
        line = self.limits.minimum_thrust(live)
        if line is None:
            alone = self._ring.minimum_thrust(live[structure.in_ring])
            if alone is None:
                raise _Collapses
            return [LineOfThrust(structure.joints, alone.thrust[0] + structure.standing + live)]
        if not line.at_friction_limit.any():
            return [line]
        lines = [line]
        for footing in structure.footings:
            about_base = moment_measure(footing.corners[:2].mean(axis=0)) / structure.ring.axis.span
            for sign in (1, -1):
                if (other := self.limits.minimum_thrust(live, sign * about_base)) is not None:
                    lines.append(other)
        return lines

    def of(self, lines: Sequence[LineOfThrust]) -> list[Base]:
        """For each abutment, the worst that any of some lines through the whole structure gives."""
        return [
            Base.worst([footing.base(line) for line in lines])
            for footing in self.structure.footings
        ]

    def _under(self, live: Array) -> list[Base]:
        """The base of each abutment under one live load."""
        factored = self.factor * live
        found = self.of(self._lines(factored))
        ideal_line = self._ideal.minimum_thrust(factored) if self._ideal else None
        if ideal_line is None:
            return found
        for i, ideal in enumerate(self.of([ideal_line])):
            base = found[i]
            allowable = self.structure.footings[i].abutment.bearing
            if base.fault in (None, "pressure") and ideal.pressure > allowable:
                # The ideal line is checked for pressure only, not for friction or strength.
                fault = "pressure" if math.isfinite(ideal.pressure) else ideal.fault
                pressed = replace(ideal, sliding=base.sliding, crushing=base.crushing, fault=fault)
                found[i] = Base.worst([base, pressed])
        return found

    def bearings(self, name: str | None, placings: Sequence[BasePlacing]) -> list[Bearing]:
        """For each abutment, the worst of some positions of the load called `name`."""
        found = []
        for i, footing in enumerate(self.structure.footings):
            worst = {
                measure: max(placings, key=partial(_severity, i, measure))
                for measure in get_args(Measure)
            }
            base = Base.worst([each.bases[i] for each in placings])
            found.append(Bearing(footing, name, base, worst))
        return found

    def standing(self, name: str | None, live: Array) -> list[Bearing]:
        """The results under a fixed live load. There are none if the ring cannot carry it."""
        try:
            return self.bearings(name, [BasePlacing(self._under(live))])
        except _Collapses:
            return []

    def moving(self, name: str, sweep: Sweep) -> list[Bearing]:
        """The results under a traffic. There are none if the ring cannot carry it."""
        stops = [stop for stops in sweep.stops.values() for stop in stops]
        try:
            placings = [
                BasePlacing(self._under(stop.live), stop.axles, stop.loaded, stop.heading)
                for stop in stops
            ]
            if sweep.traffic.uniform:
                axle_stops = stops if sweep.traffic.axles else stops[:1]
                search = _LoadedLengthSearch(sweep, axle_stops, self._under)
                for i, measure in product(range(len(self.structure.footings)), get_args(Measure)):
                    search.climb(partial(_severity, i, measure), placings)
                placings += search.tried.values()
        except _Collapses:
            return []
        return self.bearings(name, placings)


def _severity(footing: int, measure: Measure, placed: BasePlacing) -> float:
    """Higher is worse. It is rounded, so that the first of equal positions is taken."""
    value = float(f"{getattr(placed.bases[footing], measure):.7g}")
    return value if measure == "pressure" else -value


@dataclass(frozen=True, eq=False)
class _LoadedLengthSearch:
    """The search for the worst lengths of a uniform load, with the axles of one of `stops`."""

    sweep: Sweep
    stops: Sequence[Stop]
    under: Callable[[Array], list[Base]]
    tried: dict[tuple[int, bytes], BasePlacing] = field(
        default_factory=dict, init=False, repr=False
    )

    @cached_property
    def _edges(self) -> Array:
        return np.linspace(self.sweep.reach[0], self.sweep.reach[1], _STRIPS + 1)

    @cached_property
    def _strips(self) -> Array:
        return np.array([self.sweep.uniform_loads((strip,)) for strip in pairwise(self._edges)])

    def _placed(self, stop: int, on: Mask) -> BasePlacing:
        """The result for the axles of one stop, with the strips `on` loaded."""
        key = stop, on.tobytes()
        if key not in self.tried:
            axles = self.stops[stop].axles
            axle_loads = self.sweep.axle_loads(axles) if len(axles) else 0.0
            live = self._strips[on].sum(axis=0) + axle_loads
            switches = np.flatnonzero(np.diff(on, prepend=False, append=False))
            ends = self._edges[switches].reshape(-1, 2)
            loaded = tuple((start, end) for start, end in ends.tolist())
            self.tried[key] = BasePlacing(self.under(live), axles, loaded, self.stops[stop].heading)
        return self.tried[key]

    def climb(
        self, severity: Callable[[BasePlacing], float], at_stops: Sequence[BasePlacing]
    ) -> None:
        """Maximise `severity` by hill climbing, and record every position in `tried`.

        It starts from the worst stop and the worst length that begins at a springing. Each round
        switches the strips one by one, and then moves the axles.
        """

        def score(stop: int, on: Mask) -> float:
            return severity(self._placed(stop, on))

        count = len(self.stops)
        stop = int(np.argmax([severity(each) for each in at_stops[:count]]))
        from_left = [np.arange(_STRIPS) < end for end in range(0, _STRIPS + 1, 6)]
        from_right = [~each for each in from_left]
        on = max(from_left + from_right, key=partial(score, stop))
        for _ in range(6):
            before = score(stop, on)
            for strip in np.eye(_STRIPS, dtype=bool):
                on = max(on, on ^ strip, key=partial(score, stop))
            for reach, step in ((count, 8), (8, 1)):
                others = range(max(stop - reach, 0), min(stop + reach + 1, count), step)
                stop = max([stop, *others], key=partial(score, on=on))
            if not score(stop, on) > before + 1e-6 * abs(before):
                return
