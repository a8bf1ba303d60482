"""Everything that is asked of a masonry arch, and the verdict."""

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
from graphic.elastic.stress_check import least_factor
from graphic.masonry.bases import BasePlacing, Bases, Bearing
from graphic.masonry.joints import Contact, LineOfThrust
from graphic.masonry.limits import THRUST, Collapse, Limits, magnitude
from graphic.masonry.margin import Margin, Nearest
from graphic.masonry.own_line import Chosen, springing_thrust
from graphic.masonry.programme import Unbounded
from graphic.masonry.structure import Structure
from graphic.masonry.sweep import Sweep
from graphic.rounding import denoised
from graphic.traffic.envelopes import Traffic

Fault = Literal["no line", "too thin", "slides", "crushes", "abutments"]
ON_THE_AXIS = 1e-7
"""A line that needs less of each joint than this lies on their middles, and the geometric factor has no bound."""


@dataclass(frozen=True, eq=False)
class Masonry:
    """The question. It passes if it stands with at least these two factors, and its abutments hold."""

    structure: Structure
    live: tuple[str, LoadCase] | None = None
    traffic: Mapping[str, Traffic] = field(default_factory=dict)
    chosen: Mapping[str, Chosen] = field(default_factory=dict)
    least_geometric_factor: float = 1.0
    least_collapse_factor: float = 1.0


@dataclass(frozen=True, eq=False)
class Assessment:
    """The geometric factor and the least depth are the ring's own. All else takes in the abutments."""

    masonry: Masonry
    like: "Assessment | None" = None
    _margin: Margin = field(default_factory=Margin, init=False, repr=False)

    @property
    def structure(self) -> Structure:
        return self.masonry.structure

    @cached_property
    def limits(self) -> Limits:
        return Limits(self.structure.joints, self.structure.standing)

    @cached_property
    def least(self) -> LineOfThrust | None:
        """The line of least thrust, if it stands."""
        return self.limits.least_thrust()

    @property
    def stands(self) -> bool:
        return self.least is not None

    @cached_property
    def greatest(self) -> LineOfThrust | None:
        """None also where the thrust has no bound."""
        with suppress(Unbounded):
            return self.limits.farthest(THRUST) if self.stands else None
        return None

    def _carried_on(self, ring: LineOfThrust) -> LineOfThrust:
        """A line of the ring under the dead load, with the abutments' bases."""
        return LineOfThrust(self.structure.joints, ring.thrust[0] + self.structure.standing)

    @cached_property
    def nearest(self) -> Nearest | None:
        structure = self.structure
        return self._margin.nearest(structure.ring_joints, structure.standing[structure.in_ring])

    @property
    def geometric_factor(self) -> float:
        """Infinite without a bound, and zero if no line presses on every joint."""
        if self.nearest is None:
            return 0.0
        return 1 / self.nearest.share if self.nearest.share > ON_THE_AXIS else math.inf

    @property
    def in_middle_third(self) -> bool:
        return self.geometric_factor >= 3 * (1 - 1e-9)

    @cached_property
    def geometric_line(self) -> LineOfThrust | None:
        return self._carried_on(self.nearest.line) if self.nearest else None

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
        """H at the left springing."""
        return float(
            denoised(
                line.thrust[self.structure.in_ring.start, 0],
                100 * magnitude(self.structure.standing),
            )
        )

    @cached_property
    def _ring_alone(self) -> LineOfThrust | None:
        structure = self.structure
        return Limits(structure.ring_joints, structure.standing[structure.in_ring]).least_thrust()

    @cached_property
    def fault(self) -> Fault | None:
        """Why it does not stand."""
        if self.stands:
            return None
        if self.structure.footings and self._ring_alone is not None:
            return "abutments"
        if self.geometric_factor < 1 + 1e-7:
            return "too thin" if self.nearest else "no line"
        unbreakable = replace(self.structure, strength=math.inf, abutments=())
        return (
            "slides"
            if Limits(unbreakable.joints, unbreakable.standing).least_thrust() is None
            else "crushes"
        )

    @cached_property
    def best(self) -> LineOfThrust | None:
        """The line that speaks most for the arch: that of least thrust, or where none stands the nearest."""
        if self.least is not None:
            return self.least
        if self.fault == "abutments" and self._ring_alone is not None:
            return self._carried_on(self._ring_alone)
        return self.geometric_line

    @cached_property
    def least_depth(self) -> float | None:
        """At the crown, for a line to fit the ring with all its depths in proportion, and the weights that it then has.

        Zero if there is no least one, and None if none is enough.
        """
        if self.nearest is None or self.nearest.share <= ON_THE_AXIS:
            return None if self.nearest is None else 0.0
        structure, share, weights = self.structure, self.nearest.share, self.nearest.line.N

        def excess(factor: float) -> float:
            ring = structure.ring.deepened(share * factor)
            tried = replace(structure, ring=ring, abutments=())
            steps = np.diff(tried.stonework.inner, axis=0) * np.diff(tried.stonework.outer, axis=0)
            if steps.sum(axis=1).min() < -1e-18 * ring.axis.length**2:
                return math.nan
            return self._margin.step(
                tried.joints, tried.standing, 1.0, weights / magnitude(structure.standing)
            )[0]

        found = least_factor(excess, 1.25, 1000)
        return found and found * share * float(
            structure.ring.at(np.array([structure.ring.axis.crown]))[1].depth[0]
        )

    @cached_property
    def live(self) -> Array | None:
        return self.structure.live(self.masonry.live[1]) if self.masonry.live else None

    @cached_property
    def collapse(self) -> Collapse | None:
        return self.limits.collapse(self.live) if self.stands and self.live is not None else None

    @cached_property
    def tilt(self) -> Collapse | None:
        """Under a sideways acceleration, in the weaker direction; to the right if they are alike."""
        found = (
            [self.limits.collapse(way * self.structure.sideways) for way in (1, -1)]
            if self.stands
            else []
        )
        return min(filter(None, found), key=lambda each: float(f"{each.factor:.7g}"), default=None)

    @property
    def tilt_direction(self) -> Side:
        return "left" if self.tilt and self.tilt.live[-1, 0] < self.tilt.live[0, 0] else "right"

    @cached_property
    def sweeps(self) -> Mapping[str, Sweep]:
        traffic = self.masonry.traffic if self.stands else {}
        like = self.like.sweeps if self.like else {}
        return {
            name: Sweep(self.structure, self.limits, each, like=like.get(name))
            for name, each in traffic.items()
        }

    @cached_property
    def own_lines(self) -> Mapping[str, tuple[LineOfThrust, Array]]:
        """Each with the live load that it carries."""
        structure, found = self.structure, {}
        for name, chosen in self.masonry.chosen.items():
            live, ring = structure.live(chosen.live), structure.in_ring
            start = springing_thrust(
                structure.joints[ring], (structure.standing + live)[ring], chosen
            )
            found[name] = LineOfThrust(structure.joints, start + structure.standing + live), live
        return found

    @cached_property
    def bearings(self) -> list[Bearing]:
        """By side, and then by load. A load that the ring cannot carry is left out."""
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
        """Under the live case, and each traffic at its worst."""
        live = {self.masonry.live[0]: self.collapse} if self.masonry.live and self.stands else {}
        return live | {name: sweep.worst.collapse for name, sweep in self.sweeps.items()}

    def collapse_factor(self, name: str) -> float:
        """Infinite if no mechanism forms, and zero if the arch does not stand."""
        collapse = self.collapses.get(name)
        return collapse.factor if collapse else math.inf if self.stands else 0.0

    @property
    def utilisation(self) -> float:
        """The greatest of the required factors over those that it has."""
        asked, factors = self.masonry, map(self.collapse_factor, self.collapses)
        margins = [self.geometric_factor / max(asked.least_geometric_factor, 1.0) * self.stands]
        margins += [factor / asked.least_collapse_factor for factor in factors]
        return 1 / min(margins) if min(margins) else math.inf

    @property
    def has_margin(self) -> bool:
        return self.geometric_factor >= max(self.masonry.least_geometric_factor, 1.0) * (1 - 1e-7)

    @property
    def too_heavy(self) -> list[str]:
        """The live case and traffic whose collapse factor is less than is asked."""
        least = self.masonry.least_collapse_factor * (1 - 1e-9)
        return [name for name, each in self.collapses.items() if each and each.factor < least]

    @property
    def holds(self) -> bool:
        """Whether it stands with both factors that are asked."""
        return self.stands and self.has_margin and not self.too_heavy

    @property
    def holds_with_its_abutments(self) -> bool:
        return self.holds and all(each.base.passes for each in self.bearings)

    def varied(self, structure: Structure) -> "Assessment":
        """For the same stones and loads, with other joints."""
        return Assessment(replace(self.masonry, structure=structure), self)

    def doubts(self) -> Iterator[str]:
        """Check each line against the joints, and each collapse by virtual work. Names those that disagree."""
        limit = {"the least thrust": self.least, "the greatest thrust": self.greatest}
        yield from (name for name, line in limit.items() if line is not None and not line.fits)
        for name, found in {
            "the tilt": self.tilt,
            **{f"the collapse under {k}": v for k, v in self.collapses.items()},
        }.items():
            if found is not None:
                by_work = found.mechanism.factor(self.structure.standing, found.live)
                if not (found.line.fits and math.isclose(by_work, found.factor, rel_tol=1e-4)):
                    yield name
