"""Checks of the bases of abutments and piers under the working loads.

A single arch is taken at its minimum thrust, which it reaches when its abutments yield a little. A
bridge of several spans is taken in the state of `BearingLimits`. The fill's passive resistance
needs large movements, so it acts only if the supports do not hold without it.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import pairwise, product
from typing import Literal, get_args

import numpy as np

from geometry.plane import Array, Mask
from graphic import progress
from graphic.blocks.assembly import Assembly, Part, magnitude
from graphic.blocks.bearing import BearingLimits
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.limits import Limits
from graphic.masonry.footings import Base, Footing
from graphic.masonry.structure import Structure
from graphic.masonry.sweep import Lengths, Stop, Sweep
from graphic.plane.forces import moment_measure
from graphic.traffic.envelopes import Heading

Measure = Literal["pressure", "sliding", "overturning", "crushing"]
_STRESSES = ("pressure", "crushing")
"""The measures that are worse the higher they are. The others are factors of safety."""
_STRIPS = 48
"""A uniform load on a single span is switched on or off in this many equal strips.

That is fine enough, because near the ideal end of a loaded length the load has almost no effect.
"""
_STRIPS_BESIDE_A_PIER = 8
"""The same for each of the spans beside a support, in a bridge of several."""
_STRIDE = 4
_TOP_BED_LENIENCE = 10.0
_NEAR_ITS_LIMIT = 0.9


@dataclass(frozen=True, eq=False)
class BasePlacing:
    """The `bases` of all supports under one load: x of any `axles`, and the lengths `loaded`."""

    bases: Sequence[Base]
    axles: Array = field(default_factory=lambda: np.zeros(0))
    loaded: Lengths = ()
    heading: Heading | None = None


@dataclass(frozen=True, eq=False)
class Bearing:
    """The result for one support under the dead load, with the live load or traffic `load`.

    `base` has each measure at its own worst, and `worst` holds the load position that gives it.
    """

    footing: Footing
    load: str | None
    base: Base
    worst: dict[Measure, BasePlacing]


class _Collapses(Exception):
    """The rings alone cannot carry the load, so they have no thrust to give."""


@dataclass(frozen=True, eq=False)
class Bases:
    """Checks the supports of a `structure`, at `factor` times the live loads."""

    structure: Structure
    factor: float = 1.0

    @cached_property
    def _has_piers(self) -> bool:
        return len(self.structure.barrels) > 1

    def _limits_of(self, assembly: Assembly) -> Limits:
        structure = self.structure
        if not self._has_piers:
            return Limits(assembly, structure.standing, structure.springings)
        footings = structure.footings
        per_span = magnitude(structure.standing) / len(structure.barrels)
        # The top bed joints are kept from their limits too, as far as that costs the bases little.
        beds = [footing.support.beds[end] for end in (-1, 0) for footing in footings]
        return BearingLimits(
            assembly,
            structure.standing,
            structure.springings,
            bases=np.array(beds),
            capacities=np.array([each.capacity for each in footings] + [np.inf] * len(footings)),
            usual=per_span * np.repeat([1.0, _TOP_BED_LENIENCE], len(footings)),
        )

    @cached_property
    def _limits(self) -> list[Limits]:
        """Without passive resistance, and then with any. Between piers, backing always acts."""
        assembly = self.structure.assembly
        first = assembly.unaided
        if self._has_piers:
            first = replace(assembly, resistances=self.structure.earth.backing)
        aided = [assembly] if len(assembly.resistances) > len(first.resistances) else []
        return [self._limits_of(each) for each in (first, *aided)]

    def _overloads_a_base(self, line: LineOfThrust) -> bool:
        limited = (each for each in self.structure.footings if math.isfinite(each.capacity))
        return any(each.base(line).pressure > each.properties.bearing for each in limited)

    @cached_property
    def _rings(self) -> tuple[Part, Limits]:
        structure = self.structure
        part = structure.rings_alone(*structure.barrels)
        return part, Limits(part.assembly, structure.standing, part.own(structure.springings))

    @cached_property
    def _ideal(self) -> Limits | None:
        """The limits with infinite friction and strength, if they matter to a bearing pressure.

        Users give both on the safe side. Higher values allow less thrust, which loads the heel.
        """
        structure, joints = self.structure, self.structure.joints
        checks_pressure = any(math.isfinite(each.capacity) for each in structure.footings)
        is_ideal = not np.isfinite([joints.friction, joints.crushing]).any()
        if self._has_piers or is_ideal or not checks_pressure:
            return None
        friction, crushing = np.full((2, len(joints)), np.inf)
        friction[structure.bond.collars] = structure.ring_friction
        ideal = replace(joints, friction=friction, crushing=crushing)
        return self._limits_of(replace(structure.assembly.unaided, joints=ideal))

    def admissible(self, live: Array | None = None) -> LineOfThrust | None:
        """The line in which the supports are checked, or None if no line fits."""
        first, *aided = self._limits
        line = first.minimum_thrust(live)
        if aided and (line is None or (self._has_piers and self._overloads_a_base(line))):
            return aided[0].minimum_thrust(live)
        if line is None or not len(line.pushes):
            return line
        # The backing comes first among the resistances.
        of_fill = len(self.structure.assembly.resistances) - len(line.pushes)
        return replace(line, pushes=np.pad(line.pushes, (0, of_fill)))

    def of_rings_alone(self, live: Array | None = None) -> LineOfThrust | None:
        """The minimum thrust of the rings, continued down the supports whether they hold or not."""
        part, limits = self._rings
        line = limits.minimum_thrust(live)
        if line is None:
            return None
        return self.structure.continued([(part, line)], 0.0 if live is None else live)

    def _lines(self, live: Array) -> list[LineOfThrust]:
        """The admissible line, or that of the rings alone if the supports fail.

        Where friction sets the minimum thrust of a single arch, many lines have it. Those with the
        extreme moments about each base are then included.
        """
        line = self.admissible(live)
        if line is None:
            if (alone := self.of_rings_alone(live)) is None:
                raise _Collapses
            return [alone]
        if self._has_piers or not line.at_friction_limit.any():
            return [line]
        lines = [line]
        limits = self._limits[bool(len(line.pushes))]
        for footing in self.structure.footings:
            about_base = moment_measure(footing.outline.corners[:2].mean(axis=0))
            for sign in (1, -1):
                other = limits.minimum_thrust(live, sign * about_base / self.structure.size)
                lines += [other] if other else []
        return lines

    def of(self, lines: Sequence[LineOfThrust]) -> list[Base]:
        """For each support, the worst that any of some lines through the whole structure gives."""
        return [
            Base.worst([footing.base(line) for line in lines])
            for footing in self.structure.footings
        ]

    def _under(self, live: Array) -> list[Base]:
        """The base of each support under one live load."""
        factored = self.factor * live
        found = self.of(self._lines(factored))
        ideal_line = self._ideal.minimum_thrust(factored) if self._ideal else None
        if ideal_line is None:
            return found
        for i, ideal in enumerate(self.of([ideal_line])):
            base = found[i]
            allowable = self.structure.footings[i].properties.bearing
            if base.fault in (None, "pressure") and ideal.pressure > allowable:
                # The ideal line is checked for pressure only, not for friction or strength.
                fault = "pressure" if math.isfinite(ideal.pressure) else ideal.fault
                pressed = replace(ideal, sliding=base.sliding, crushing=base.crushing, fault=fault)
                found[i] = Base.worst([base, pressed])
        return found

    def bearings(self, name: str | None, placings: Sequence[BasePlacing]) -> list[Bearing]:
        """For each support, the worst of some positions of the load called `name`."""
        found = []
        for i, footing in enumerate(self.structure.footings):
            worst = {measure: _worst(i, measure, placings) for measure in get_args(Measure)}
            base = Base.worst([each.bases[i] for each in placings])
            found.append(Bearing(footing, name, base, worst))
        return found

    def standing(self, name: str | None, live: Array) -> list[Bearing]:
        """The results under a fixed live load. There are none if the rings cannot carry it."""
        try:
            return self.bearings(name, [BasePlacing(self._under(live))])
        except _Collapses:
            return []

    def moving(self, name: str, sweeps: Sequence[Sweep]) -> list[Bearing]:
        """The results under a traffic, from its sweep for each spacing.

        There are none if the rings cannot carry it.
        """
        try:
            return self.bearings(name, [each for sweep in sweeps for each in self._placings(sweep)])
        except _Collapses:
            return []

    def _at_stops(self, stops: Sequence[Stop]) -> dict[int, BasePlacing]:
        """The results at the stops that matter, by their index.

        Between piers, every few stops are tried first, and then the neighbours of those that are
        worst for some base. If a pressure comes near its limit, all are tried.
        """
        found: dict[int, BasePlacing] = {}

        def solve(indices: Iterable[int]) -> None:
            untried = sorted(set(indices).intersection(range(len(stops))).difference(found))
            for i in progress.steps("Checking the supports", untried):
                stop = stops[i]
                found[i] = BasePlacing(
                    self._under(stop.live), stop.axles, stop.loaded, stop.heading
                )

        if not self._has_piers:
            solve(range(len(stops)))
            return found
        solve(range(0, len(stops), _STRIDE))
        peaks = set()
        for i, footing in enumerate(self.structure.footings):
            for measure in get_args(Measure):
                severities = {stop: _severity(i, measure, each) for stop, each in found.items()}
                peaks.add(max(severities, key=severities.__getitem__))
            pressure = max(each.bases[i].pressure for each in found.values())
            if _NEAR_ITS_LIMIT < pressure / footing.properties.bearing <= 1:
                solve(range(len(stops)))
        solve(peak + step for peak in peaks for step in range(1 - _STRIDE, _STRIDE))
        return dict(sorted(found.items()))

    def _placings(self, sweep: Sweep) -> list[BasePlacing]:
        stops = sweep.every_stop
        at_stops = self._at_stops(stops)
        placings = list(at_stops.values())
        if not sweep.traffic.uniform:
            return placings
        axle_stops = stops if sweep.traffic.axles else stops[:1]
        searches: dict[bytes, _LoadedLengthSearch] = {}
        # Between piers, a base holds against sliding and overturning whenever the bridge does.
        measures: tuple[Measure, ...] = (
            ("pressure",) if self._has_piers else ("pressure", "sliding", "overturning")
        )
        aims = list(product(enumerate(self.structure.footings), measures))
        for (i, footing), measure in progress.steps("Loading the supports", aims):
            edges = self._strip_edges(footing)
            fresh = _LoadedLengthSearch(sweep, axle_stops, edges, self._under)
            searches.setdefault(edges.tobytes(), fresh).climb(
                partial(_severity, i, measure), at_stops
            )
        return placings + [each for search in searches.values() for each in search.tried.values()]

    def _strip_edges(self, footing: Footing) -> Array:
        """The spans beside a support in strips, and the rest of the deck on either side."""
        start, end = self.structure.deck.reach
        if not self._has_piers:
            return np.linspace(start, end, _STRIPS + 1)
        beside = [
            np.linspace(
                barrel.whole.roof[0, 0], barrel.whole.roof[-1, 0], _STRIPS_BESIDE_A_PIER + 1
            )
            for barrel in self.structure.barrels
            if np.isin(barrel.joints, footing.support.springings).any()
        ]
        return np.unique([start, *np.concatenate(beside), end])


def _severity(footing: int, measure: Measure, placed: BasePlacing) -> float:
    """Higher is worse. It is rounded, so that the first of equal positions is taken."""
    value = float(f"{getattr(placed.bases[footing], measure):.7g}")
    return value if measure in _STRESSES else -value


def _worst(footing: int, measure: Measure, placings: Sequence[BasePlacing]) -> BasePlacing:
    """The position of the highest `_severity`."""
    values = np.array([getattr(each.bases[footing], measure) for each in placings])
    extreme = values.max() if measure in _STRESSES else values.min()
    near = np.flatnonzero(np.isclose(values, extreme, rtol=1e-5, atol=0)).tolist()
    return max((placings[i] for i in near), key=partial(_severity, footing, measure))


@dataclass(frozen=True, eq=False)
class _LoadedLengthSearch:
    """The search for the worst strips of a uniform load, with the axles of one of `stops`."""

    sweep: Sweep
    stops: Sequence[Stop]
    edges: Array
    under: Callable[[Array], list[Base]]
    tried: dict[tuple[int, bytes], BasePlacing] = field(
        default_factory=dict, init=False, repr=False
    )

    @cached_property
    def _strips(self) -> Array:
        return np.array([self.sweep.uniform_loads((strip,)) for strip in pairwise(self.edges)])

    def _placed(self, stop: int, on: Mask) -> BasePlacing:
        """The result for the axles of one stop, with the strips `on` loaded."""
        key = stop, on.tobytes()
        if key not in self.tried:
            sweep, axles = self.sweep, self.stops[stop].axles
            switches = np.flatnonzero(np.diff(on, prepend=False, append=False))
            whole = tuple(
                (start, end) for start, end in self.edges[switches].reshape(-1, 2).tolist()
            )
            loaded = sweep.clear_of(axles, whole)
            live = self._strips[on].sum(axis=0) if loaded == whole else sweep.uniform_loads(loaded)
            if len(axles):
                live += sweep.axle_loads(axles)
            self.tried[key] = BasePlacing(self.under(live), axles, loaded, self.stops[stop].heading)
        return self.tried[key]

    def climb(
        self, severity: Callable[[BasePlacing], float], at_stops: Mapping[int, BasePlacing]
    ) -> None:
        """Maximise `severity` by hill climbing, and record every position in `tried`.

        It starts from the worst stop and the worst length that begins at an end. Each round
        switches the strips one by one, and then moves the axles over the spans that they cover.
        """

        def score(stop: int, on: Mask) -> float:
            return severity(self._placed(stop, on))

        count, strips = len(self.stops), len(self.edges) - 1
        stop = max((i for i in at_stops if i < count), key=lambda i: severity(at_stops[i]))
        ends = np.unique(np.linspace(0, strips, 9).round())
        from_left = [np.arange(strips) < end for end in ends]
        on = max(from_left + [~each for each in from_left], key=partial(score, stop))
        far = 8 * math.ceil(count / len(self.sweep.bays) / 8)
        for _ in range(6):
            before = score(stop, on)
            for strip in np.eye(strips, dtype=bool):
                on = max(on, on ^ strip, key=partial(score, stop))
            for reach, step in ((far, 8), (8, 1)):
                others = range(max(stop - reach, 0), min(stop + reach + 1, count), step)
                stop = max([stop, *others], key=partial(score, on=on))
            if not score(stop, on) > before + 1e-6 * abs(before):
                return
