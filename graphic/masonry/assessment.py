"""The assessment of a masonry arch: thrust limits, factors of safety and abutments."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from geometry.axis import Side
from geometry.plane import Array
from graphic.elastic.loads import LoadCase
from graphic.elastic.stress_check import minimum_factor
from graphic.masonry.bases import BasePlacing, Bases, Bearing
from graphic.masonry.joints import Contact, LineOfThrust
from graphic.masonry.limits import THRUST, Collapse, Limits, magnitude
from graphic.masonry.margin import GeometricFactorSolver, Nearest
from graphic.masonry.own_line import Chosen, springing_thrust
from graphic.masonry.programme import Unbounded
from graphic.masonry.structure import Structure
from graphic.masonry.sweep import Sweep
from graphic.rounding import denoised
from graphic.traffic.envelopes import Traffic

Fault = Literal["no line", "too thin", "slides", "crushes", "abutments"]
ON_THE_AXIS = 1e-7
"""A line that needs less than this share of each joint has an infinite geometric factor."""


@dataclass(frozen=True, eq=False)
class Masonry:
    """What is to be assessed: the structure, a named `live` case, traffic and the user's lines.

    It passes if it stands with at least the two required factors, and its abutments hold.
    """

    structure: Structure
    live: tuple[str, LoadCase] | None = None
    traffic: Mapping[str, Traffic] = field(default_factory=dict)
    chosen: Mapping[str, Chosen] = field(default_factory=dict)
    least_geometric_factor: float = 1.0
    least_collapse_factor: float = 1.0


@dataclass(frozen=True, eq=False)
class Assessment:
    """The results of the limit analysis, each computed when first asked for.

    The geometric factor of safety and the minimum depth are those of the ring alone. All else
    includes the abutments. `like` is an assessment of the same stones with other joints, whose
    traffic positions are reused.
    """

    masonry: Masonry
    like: "Assessment | None" = None
    _factor_solver: GeometricFactorSolver = field(
        default_factory=GeometricFactorSolver, init=False, repr=False
    )

    @property
    def structure(self) -> Structure:
        return self.masonry.structure

    @cached_property
    def limits(self) -> Limits:
        return Limits(self.structure.joints, self.structure.standing)

    @cached_property
    def least(self) -> LineOfThrust | None:
        """The line of minimum thrust under the dead load, or None if no line fits."""
        return self.limits.minimum_thrust()

    @property
    def stands(self) -> bool:
        """Whether any line of thrust fits under the dead load."""
        return self.least is not None

    @cached_property
    def greatest(self) -> LineOfThrust | None:
        """The line of maximum thrust, or None if no line fits or the thrust is unbounded."""
        with suppress(Unbounded):
            return self.limits.maximise(THRUST) if self.stands else None
        return None

    def _through_abutments(self, ring: LineOfThrust) -> LineOfThrust:
        """A line of the ring under the dead load, continued down to the abutments' bases."""
        return LineOfThrust(self.structure.joints, ring.thrust[0] + self.structure.standing)

    @cached_property
    def nearest(self) -> Nearest | None:
        """The line closest to the middle of the ring's joints, if any compresses them all."""
        structure = self.structure
        return self._factor_solver.nearest(
            structure.ring_joints, structure.standing[structure.in_ring]
        )

    @property
    def geometric_factor(self) -> float:
        """The geometric factor of safety. It may be infinite, and is 0 without a `nearest` line."""
        if self.nearest is None:
            return 0.0
        return 1 / self.nearest.share if self.nearest.share > ON_THE_AXIS else math.inf

    @property
    def in_middle_third(self) -> bool:
        """Whether some line stays in the middle third of every joint of the ring."""
        return self.geometric_factor >= 3 * (1 - 1e-9)

    @cached_property
    def geometric_line(self) -> LineOfThrust | None:
        """The line that gives the geometric factor of safety, continued through the abutments."""
        return self._through_abutments(self.nearest.line) if self.nearest else None

    @property
    def geometric_contacts(self) -> list[Contact]:
        """Where that line touches the shortened joints."""
        if self.nearest is None or self.nearest.share <= ON_THE_AXIS:
            return []
        first = self.structure.in_ring.start
        return [
            replace(each, joint=each.joint + first)
            for each in self.nearest.line.contacts(self.nearest.share)
        ]

    def thrust(self, line: LineOfThrust) -> float:
        """H at the left springing, positive where the support pushes to the right."""
        H = line.thrust[self.structure.in_ring.start, 0]
        return float(denoised(H, 100 * magnitude(self.structure.standing)))

    @cached_property
    def _ring_alone(self) -> LineOfThrust | None:
        structure = self.structure
        return Limits(structure.ring_joints, structure.standing[structure.in_ring]).minimum_thrust()

    @cached_property
    def fault(self) -> Fault | None:
        """Why the structure does not stand, or None if it does."""
        if self.stands:
            return None
        if self.structure.footings and self._ring_alone is not None:
            return "abutments"
        if self.geometric_factor < 1 + 1e-7:
            return "too thin" if self.nearest else "no line"
        unbreakable = replace(self.structure, strength=math.inf, abutments=())
        line = Limits(unbreakable.joints, unbreakable.standing).minimum_thrust()
        return "slides" if line is None else "crushes"

    @cached_property
    def best(self) -> LineOfThrust | None:
        """The line to show: that of minimum thrust or, if none fits, the one nearest to fitting."""
        if self.least is not None:
            return self.least
        if self.fault == "abutments" and self._ring_alone is not None:
            return self._through_abutments(self._ring_alone)
        return self.geometric_line

    @cached_property
    def least_depth(self) -> float | None:
        """The minimum depth at the crown for which a line fits the ring.

        All depths are scaled in proportion, and the weights change with them. It is zero if any
        depth is enough, and None if none is.
        """
        if self.nearest is None:
            return None
        structure = self.structure
        share = self.nearest.share
        if share <= ON_THE_AXIS:
            return 0.0
        weights = self.nearest.line.N / magnitude(structure.standing)

        def excess(factor: float) -> float:
            ring = structure.ring.deepened(share * factor)
            tried = replace(structure, ring=ring, abutments=())
            # In too deep a ring the intrados runs backwards, against the extrados.
            steps = np.diff(tried.stonework.inner, axis=0) * np.diff(tried.stonework.outer, axis=0)
            if steps.sum(axis=1).min() < -1e-18 * ring.axis.length**2:
                return math.nan
            return self._factor_solver.step(tried.joints, tried.standing, 1.0, weights)[0]

        factor = minimum_factor(excess, 1.25, 1000)
        if not factor:
            return factor
        _, at_crown = structure.ring.at(np.array([structure.ring.axis.crown]))
        return factor * share * float(at_crown.depth[0])

    @cached_property
    def live(self) -> Array | None:
        """The live case in cumulative form, if there is one."""
        return self.structure.live(self.masonry.live[1]) if self.masonry.live else None

    @cached_property
    def collapse(self) -> Collapse | None:
        """The collapse under the live case, if the structure stands and a mechanism forms."""
        return self.limits.collapse(self.live) if self.stands and self.live is not None else None

    @cached_property
    def tilt(self) -> Collapse | None:
        """The collapse under a horizontal acceleration, whose factor is in units of g.

        It is that of the weaker direction, or to the right if both are equal.
        """
        if not self.stands:
            return None
        both = [self.limits.collapse(sign * self.structure.sideways) for sign in (1, -1)]
        return min(filter(None, both), key=lambda each: float(f"{each.factor:.7g}"), default=None)

    @property
    def tilt_direction(self) -> Side:
        """The direction of the horizontal forces in `tilt`."""
        return "left" if self.tilt and self.tilt.live[-1, 0] < self.tilt.live[0, 0] else "right"

    @cached_property
    def sweeps(self) -> Mapping[str, Sweep]:
        """The sweep of each traffic, by name. There are none unless the structure stands."""
        traffic = self.masonry.traffic if self.stands else {}
        like = self.like.sweeps if self.like else {}
        return {
            name: Sweep(self.structure, self.limits, each, like=like.get(name))
            for name, each in traffic.items()
        }

    @cached_property
    def own_lines(self) -> Mapping[str, tuple[LineOfThrust, Array]]:
        """The lines that the user chose, each with its live load in cumulative form."""
        structure = self.structure
        found = {}
        for name, chosen in self.masonry.chosen.items():
            live = structure.live(chosen.live)
            on_ring = (structure.standing + live)[structure.in_ring]
            start = springing_thrust(structure.ring_joints, on_ring, chosen)
            found[name] = LineOfThrust(structure.joints, start + structure.standing + live), live
        return found

    @cached_property
    def bearings(self) -> list[Bearing]:
        """The abutments' results by side and then by load, omitting loads that fail the ring."""
        if not self.structure.footings or self.best is None:
            return []
        bases = Bases(self.structure, self.limits, min(self.masonry.least_collapse_factor, 1.0))
        if not self.stands:
            return bases.bearings(None, [BasePlacing(bases.of([self.best]))])
        found = bases.standing(None, 0 * self.structure.standing)
        if self.masonry.live and self.live is not None:
            found += bases.standing(self.masonry.live[0], self.live)
        for name, sweep in self.sweeps.items():
            found += bases.moving(name, sweep)
        return sorted(found, key=lambda bearing: not bearing.footing.is_left)

    @property
    def collapses(self) -> dict[str, Collapse | None]:
        """The collapse under the live case, and under each traffic at its worst, by name."""
        live = {self.masonry.live[0]: self.collapse} if self.masonry.live and self.stands else {}
        return live | {name: sweep.worst.collapse for name, sweep in self.sweeps.items()}

    def collapse_factor(self, name: str) -> float:
        """The factor on that load: infinite if no mechanism forms, 0 if the arch cannot stand."""
        if collapse := self.collapses.get(name):
            return collapse.factor
        return math.inf if self.stands else 0.0

    @property
    def utilisation(self) -> float:
        """The maximum ratio of a required factor to the actual one. Over 1, the arch fails."""
        if not self.stands:
            return math.inf
        masonry = self.masonry
        margins = [self.geometric_factor / max(masonry.least_geometric_factor, 1.0)]
        for name in self.collapses:
            margins.append(self.collapse_factor(name) / masonry.least_collapse_factor)
        return 1 / min(margins) if min(margins) else math.inf

    @property
    def has_margin(self) -> bool:
        """Whether the geometric factor of safety is at least the required one."""
        return self.geometric_factor >= max(self.masonry.least_geometric_factor, 1.0) * (1 - 1e-7)

    @property
    def too_heavy(self) -> list[str]:
        """The names of the live case and traffic whose collapse factor is less than required."""
        least = self.masonry.least_collapse_factor * (1 - 1e-9)
        return [name for name, each in self.collapses.items() if each and each.factor < least]

    @property
    def holds(self) -> bool:
        """Whether the structure stands, with both required factors."""
        return self.stands and self.has_margin and not self.too_heavy

    @property
    def holds_with_its_abutments(self) -> bool:
        """Whether it `holds`, and every abutment passes its checks too."""
        return self.holds and all(each.base.passes for each in self.bearings)

    def varied(self, structure: Structure) -> "Assessment":
        """The assessment of a `structure` with the same stones and loads, but other joints."""
        return Assessment(replace(self.masonry, structure=structure), self)

    def failed_self_checks(self) -> Iterator[str]:
        """The names of the results that fail an independent check.

        Each line is checked against the joints, and each collapse factor by virtual work.
        """
        lines = {"the minimum thrust": self.least, "the maximum thrust": self.greatest}
        yield from (name for name, line in lines.items() if line is not None and not line.fits)
        collapses = {"the collapse under horizontal acceleration": self.tilt}
        collapses |= {f"the collapse under {name}": each for name, each in self.collapses.items()}
        for name, found in collapses.items():
            if found is None:
                continue
            by_work = found.mechanism.factor(self.structure.standing, found.live)
            if not (found.line.fits and math.isclose(by_work, found.factor, rel_tol=1e-4)):
                yield name
