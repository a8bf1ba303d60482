"""The bases of the abutments under the minimum thrust, to which an arch falls when they give a little."""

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
"""A uniform load is put on or taken off so many equal strips. Where it should end, it adds next to nothing."""


@dataclass(frozen=True, eq=False)
class BasePlacing:
    """The `bases` of all abutments under one load, with x of any `axles` and the lengths that are `loaded`."""

    bases: Sequence[Base]
    axles: Array = field(default_factory=lambda: np.zeros(0))
    loaded: Lengths = ()
    heading: Heading | None = None


@dataclass(frozen=True, eq=False)
class Bearing:
    """An abutment under the dead load, with the live load or traffic that `load` names.

    `base` has each measure at its own worst, and `worst` the placing that gives it.
    """

    footing: Footing
    load: str | None
    base: Base
    worst: dict[Measure, BasePlacing]


class _Collapses(Exception):
    """The ring alone cannot carry the load, so it has no thrust to give."""


@dataclass(frozen=True, eq=False)
class Bases:
    """`limits` are those of the whole `structure`. Live loads count with the `factor`."""

    structure: Structure
    limits: Limits
    factor: float = 1.0

    @cached_property
    def _ring(self) -> Limits:
        return Limits(self.structure.ring_joints, self.structure.standing[self.structure.in_ring])

    @cached_property
    def _ideal(self) -> Limits | None:
        """Friction and strength are given on the safe side. More of them allow less thrust, which loads the heel."""
        joints, limited = (
            self.structure.joints,
            any(each.abutment.bearing < math.inf for each in self.structure.footings),
        )
        if not (limited and np.isfinite([joints.friction, joints.crushing]).any()):
            return None
        endless = np.full(len(joints), np.inf)
        return Limits(replace(joints, friction=endless, crushing=endless), self.structure.standing)

    def _lines(self, live: Array) -> list[LineOfThrust]:
        """Where friction sets the minimum thrust, many lines have it. Those that lie farthest apart are all tried."""
        structure, ring = self.structure, self.structure.in_ring
        if (line := self.limits.least_thrust(live)) is None:
            if (alone := self._ring.least_thrust(live[ring])) is None:
                raise _Collapses
            return [LineOfThrust(structure.joints, alone.thrust[0] + structure.standing + live)]
        if not line.slips.any():
            return [line]
        about = (
            moment_measure(each.corners[:2].mean(axis=0)) / structure.ring.axis.span
            for each in structure.footings
        )
        lines = (
            self.limits.least_thrust(live, way * turning) for turning in about for way in (1, -1)
        )
        return [line, *(each for each in lines if each is not None)]

    def of(self, lines: Sequence[LineOfThrust]) -> list[Base]:
        """For each abutment, the worst that any of some lines through the whole structure gives."""
        return [
            Base.worst([footing.base(line) for line in lines])
            for footing in self.structure.footings
        ]

    def _under(self, live: Array) -> list[Base]:
        found = self.of(self._lines(self.factor * live))
        if self._ideal is None or (line := self._ideal.least_thrust(self.factor * live)) is None:
            return found
        for i, (footing, ideal) in enumerate(
            zip(self.structure.footings, self.of([line]), strict=True)
        ):
            if found[i].fault in (None, "pressure") and ideal.pressure > footing.abutment.bearing:
                # Only the pressure is in question: its joints are not asked to be rough or strong enough.
                fault = "pressure" if math.isfinite(ideal.pressure) else ideal.fault
                pressed = replace(
                    ideal, sliding=found[i].sliding, crushing=found[i].crushing, fault=fault
                )
                found[i] = Base.worst([found[i], pressed])
        return found

    def bearings(self, name: str | None, placings: Sequence[BasePlacing]) -> list[Bearing]:
        found = []
        for i, footing in enumerate(self.structure.footings):
            worst = {
                measure: max(placings, key=partial(_severity, i, measure))
                for measure in get_args(Measure)
            }
            found.append(
                Bearing(footing, name, Base.worst([each.bases[i] for each in placings]), worst)
            )
        return found

    def standing(self, name: str | None, live: Array) -> list[Bearing]:
        """Under a load that stands still. There are none if the ring cannot carry it."""
        try:
            return self.bearings(name, [BasePlacing(self._under(live))])
        except _Collapses:
            return []

    def moving(self, name: str, sweep: Sweep) -> list[Bearing]:
        """The same under a traffic."""
        stops = [stop for stops in sweep.stops.values() for stop in stops]
        try:
            placings = [
                BasePlacing(self._under(stop.live), stop.axles, stop.loaded, stop.heading)
                for stop in stops
            ]
            if sweep.traffic.uniform:
                lanes = _Lanes(sweep, stops if sweep.traffic.axles else stops[:1], self._under)
                for i, measure in product(range(len(self.structure.footings)), get_args(Measure)):
                    lanes.climb(partial(_severity, i, measure), placings)
                placings += lanes.tried.values()
        except _Collapses:
            return []
        return self.bearings(name, placings)


def _severity(footing: int, measure: Measure, placed: BasePlacing) -> float:
    """Rounded, so that the first of equal ones is taken."""
    return float(f"{getattr(placed.bases[footing], measure):.7g}") * (
        1 if measure == "pressure" else -1
    )


@dataclass(frozen=True, eq=False)
class _Lanes:
    """The search for the worst lengths of a uniform load, together with the axles of one of `stops`."""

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
        if (key := (stop, on.tobytes())) not in self.tried:
            axles = self.stops[stop].axles
            live = self._strips[on].sum(axis=0) + (
                self.sweep.axle_loads(axles) if len(axles) else 0.0
            )
            ends = self._edges[np.flatnonzero(np.diff(on, prepend=False, append=False))].reshape(
                -1, 2
            )
            loaded = tuple((start, end) for start, end in ends.tolist())
            self.tried[key] = BasePlacing(self.under(live), axles, loaded, self.stops[stop].heading)
        return self.tried[key]

    def climb(
        self, severity: Callable[[BasePlacing], float], at_stops: Sequence[BasePlacing]
    ) -> None:
        """From the worst stop and the worst length that starts at a springing: strip by strip, and then the axles."""
        stop = int(np.argmax([severity(each) for each in at_stops[: len(self.stops)]]))
        halves = [np.arange(_STRIPS) < end for end in range(0, _STRIPS + 1, 6)]
        on = max(
            [*halves, *(~each for each in halves)],
            key=lambda each: severity(self._placed(stop, each)),
        )
        for _ in range(6):
            before = severity(self._placed(stop, on))
            for strip in np.eye(_STRIPS, dtype=bool):
                on = max(on, on ^ strip, key=lambda each: severity(self._placed(stop, each)))
            for reach, step in ((len(self.stops), 8), (8, 1)):
                others = range(max(stop - reach, 0), min(stop + reach + 1, len(self.stops)), step)
                stop = max([stop, *others], key=lambda other: severity(self._placed(other, on)))
            if not severity(self._placed(stop, on)) > before + 1e-6 * abs(before):
                return
