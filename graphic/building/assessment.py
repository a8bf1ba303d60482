"""The assessment of a building: whether its thrust reaches the ground, and with what margin."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from geometry.plane import Array, Indices, norm
from graphic import progress
from graphic.blocks.joints import Contact, LineOfThrust
from graphic.blocks.limits import Limits
from graphic.blocks.section_margin import Margin, margin
from graphic.building.bases import Foundations, Reaction
from graphic.building.loads import Forces
from graphic.building.structure import Building
from graphic.elastic.loads import LoadCase
from graphic.masonry.sweep import Sweep
from graphic.masonry.trafficked import TrafficAnalysis
from graphic.traffic.envelopes import Traffic

Fault = Literal["no line", "too thin", "slides", "crushes"]

_ON_THE_AXIS = 1e-7


@dataclass(frozen=True, eq=False)
class Brief:
    """What is to be assessed: a `building`, a named `live` case, traffic, and the two factors."""

    building: Building
    live: tuple[str, LoadCase] | None = None
    traffic: Mapping[str, Traffic] = field(default_factory=dict)
    least_geometric_factor: float = 1.0
    least_collapse_factor: float = 1.0


@dataclass(frozen=True, eq=False)
class BuildingAssessment(TrafficAnalysis):
    """The results for a `brief`, with the building as it is cut. See `cracking.assess`."""

    brief: Brief
    like: "BuildingAssessment | None" = None

    @property
    def structure(self) -> Building:
        return self.brief.building

    @property
    def traffic(self) -> Mapping[str, Traffic]:
        return self.brief.traffic

    @property
    def required_factor(self) -> float:
        return self.brief.least_collapse_factor

    @cached_property
    def live_forces(self) -> Forces:
        """Those of the live case, without a factor."""
        return self.structure.applied(self.brief.live[1] if self.brief.live else (), live=True)

    @cached_property
    def live_case(self) -> tuple[str, Array] | None:
        live = self.brief.live
        return (live[0], self.live_forces.on_blocks(self.structure.count)) if live else None

    @cached_property
    def at_rest(self) -> Limits:
        """A tie may pull with any force up to its strength."""
        building = self.structure
        if not building.ties:
            return self.limits
        return Limits(building.assembly, building.standing, building.springings, free=True)

    @cached_property
    def least(self) -> LineOfThrust | None:
        """The line with the least pull in the ties, and then the minimum sum of the thrusts."""
        return self.limits.minimum_thrust()

    @cached_property
    def greatest(self) -> LineOfThrust | None:
        """The line of the maximum sum of the arches' thrusts, if that exists."""
        return super().greatest if self.structure.arches else None

    @cached_property
    def thrust_ranges(self) -> list[tuple[float, float]]:
        """If the building stands, the minimum and maximum H of each arch, which may be infinite."""
        arches = self.structure.arches if self.stands else []
        return [self.thrust_range(each.joints) for each in arches]

    @cached_property
    def _nearest(self) -> Margin | None:
        building = self.structure
        return margin(building.assembly, building.standing, building.sections, building.is_butt)

    @property
    def margin(self) -> Margin | None:
        """The line that keeps nearest to the middle of the sections, if any compresses them."""
        return self._nearest if self._nearest and math.isfinite(self._nearest.share) else None

    @property
    def critical_sections(self) -> Indices:
        """Those in which the geometric factor of safety is reached, or which need tension."""
        return self._nearest.critical if self._nearest else np.zeros(0, np.intp)

    @property
    def geometric_factor(self) -> float:
        """The geometric factor of safety. It may be infinite, and is 0 if no line compresses."""
        if self.margin is None:
            return 0.0
        return 1 / self.margin.share if self.margin.share > _ON_THE_AXIS else math.inf

    @property
    def critical_contacts(self) -> list[Contact]:
        """The hinges at which the geometric factor of safety is reached."""
        if self.margin is None or math.isinf(self.geometric_factor):
            return []
        sections, line = self.structure.sections, self.margin.line
        across = sections.across(line)
        found = []
        for i in (each for each in self.margin.critical if not math.isnan(across.e[each])):
            hinge = across.contact(i, "hinge", across.e[i] > 0)
            joints = np.flatnonzero(sections.of_joint == i)
            nearest = joints[norm(line.joints.middle[joints] - hinge.point).argmin()]
            found.append(replace(hinge, joint=int(nearest)))
        return found

    @property
    def critical_parts(self) -> list[int]:
        """The parts that those sections lie in."""
        building = self.structure
        joints = np.isin(building.sections.of_joint, self.critical_sections)
        blocks = building.assembly.between[joints]
        return np.unique(building.layout.part_of[blocks[blocks >= 0]]).tolist()

    @cached_property
    def fault(self) -> Fault | None:
        """Why the building does not stand, or None if it does."""
        if self.stands:
            return None
        if self.geometric_factor < 1 + 1e-6:
            return "too thin" if self.geometric_factor else "no line"
        building = self.structure
        joints = replace(building.joints, crushing=np.full(len(building.joints), np.inf))
        unbreakable = replace(building.assembly, joints=joints)
        line = Limits(unbreakable, building.standing, building.springings).minimum_thrust()
        return "slides" if line is None else "crushes"

    @cached_property
    def foundations(self) -> Foundations | None:
        """None unless it stands."""
        return Foundations(self.structure, self.least) if self.least else None

    @cached_property
    def best(self) -> LineOfThrust | None:
        """The line in which the bases are checked, or else the nearest to fitting."""
        if self.foundations:
            return self.foundations.admissible() or self.least
        return self.margin.line if self.margin else None

    @property
    def working_factor(self) -> float:
        """The factor on a live load under which the bases and the ties are checked."""
        return min(self.required_factor, 1.0)

    def _positions(self, sweep: Sweep) -> Iterator[Array]:
        """The loads of a traffic: as they collapse it soonest, and with the whole deck loaded."""
        for stop in sweep.every_stop:
            yield stop.live
            if sweep.traffic.uniform:
                whole = sweep.clear_of(stop.axles, (tuple(sweep.reach),))
                axles = sweep.axle_loads(stop.axles) if len(stop.axles) else 0.0
                yield axles + sweep.uniform_loads(whole)

    @cached_property
    def reactions(self) -> list[Reaction]:
        """Those of each base under the dead load, and under each live load that it carries.

        A traffic counts only where a base has a limit, each in its position of highest pressure.
        """
        foundations = self.foundations
        if foundations is None or self.best is None:
            return []
        loads = {self.live_case[0]: [self.live_case[1]]} if self.live_case else {}
        if any(math.isfinite(each.bearing) for each in foundations.bases):
            for name, sweeps in self.all_sweeps.items():
                loads[name] = [live for sweep in sweeps for live in self._positions(sweep)]
        found = foundations.reactions(self.best)
        for name, positions in loads.items():
            steps = progress.steps("Checking the bases", positions)
            lines = [foundations.admissible(self.working_factor * live) for live in steps]
            tried = [foundations.reactions(line, name) for line in lines if line]
            if len(tried) == len(lines):
                by_base = zip(*tried, strict=True)
                found += [max(each, key=lambda one: one.pressure) for each in by_base]
        return found

    @property
    def live_loads(self) -> dict[str, Array]:
        """The live case, and each traffic where it causes collapse soonest, by name."""
        loads = dict([self.live_case]) if self.live_case else {}
        return loads | {name: sweep.worst.live for name, sweep in self.sweeps.items()}

    @cached_property
    def tie_forces(self) -> dict[str | None, Array]:
        """The least pull that is needed of each tie: under the dead load, and each live load.

        A load that is not carried is left out.
        """
        if not self.structure.ties or self.least is None:
            return {}
        found: dict[str | None, Array] = {None: self.least.pushes}
        for name, live in self.live_loads.items():
            if line := self.limits.minimum_thrust(self.working_factor * live):
                found[name] = line.pushes
        return found

    @property
    def has_margin(self) -> bool:
        """Whether the geometric factor of safety is at least the required one."""
        required = self.brief.least_geometric_factor
        return (required <= 1 and self.stands) or self.geometric_factor >= max(required, 1.0) * (
            1 - 1e-6
        )

    @property
    def holds(self) -> bool:
        """Whether it stands with both required factors, and within every bearing pressure."""
        if not (self.stands and self.has_margin) or self.too_heavy:
            return False
        has_limit = any(math.isfinite(each.bearing) for each in self.structure.fabrics)
        return not has_limit or all(each.utilisation <= 1 for each in self.reactions)

    def varied(self, building: Building) -> "BuildingAssessment":
        """The assessment of a `building` with the same stones and loads, but other joints."""
        return BuildingAssessment(replace(self.brief, building=building), self)
