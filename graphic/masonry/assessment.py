"""The assessment of a masonry bridge: thrust limits, factors of safety, collapse and supports."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from geometry.axis import Side
from geometry.plane import Array
from geometry.stones.bridge import Barrel
from graphic.blocks import proof
from graphic.blocks.assembly import magnitude
from graphic.blocks.dilation import non_dilating_factor
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.limits import THRUST, Collapse, Limits
from graphic.blocks.programme import Unbounded
from graphic.elastic.loads import LoadCase
from graphic.masonry.bases import BasePlacing, Bases, Bearing
from graphic.masonry.own_line import Chosen, line_through
from graphic.masonry.ring_margin import RingMargin
from graphic.masonry.structure import Structure
from graphic.masonry.sweep import Sweep, local_minima, sweeps_of
from graphic.rounding import denoised
from graphic.traffic.envelopes import Traffic

Fault = Literal["no line", "too thin", "slides", "crushes", "abutments"]
"""Why a structure does not stand. With "abutments", the rings would but a support does not."""

_SLIDING_POSITIONS = 3
_NEAR_THE_WORST = 1.25
"""The non-dilating factor is found at that many local minima, up to this multiple of the lowest."""


@dataclass(frozen=True, eq=False)
class Masonry:
    """What is to be assessed: the structure, a named `live` case, traffic and the user's lines.

    It passes if it stands with at least the two required factors, and its supports hold.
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

    The geometric factor of safety and the minimum depth are those of the rings alone. All else
    includes the supports. `like` is an assessment of the same stones with other joints, whose
    traffic positions are reused.
    """

    masonry: Masonry
    like: "Assessment | None" = None

    @property
    def structure(self) -> Structure:
        return self.masonry.structure

    @cached_property
    def limits(self) -> Limits:
        """Those of the whole structure, with any passive resistance."""
        structure = self.structure
        return Limits(structure.assembly, structure.standing, structure.springings)

    @cached_property
    def unaided(self) -> "Assessment | None":
        """The assessment without passive resistance and backing, or None if there is neither."""
        structure = self.structure
        if not len(structure.assembly.resistances):
            return None
        without = replace(structure, soil=structure.soil.unaided)
        return Assessment(replace(self.masonry, structure=without, chosen={}))

    @property
    def needs_passive(self) -> bool:
        """Whether it stands under its dead load only with passive resistance or backing."""
        return self.unaided is not None and not self.unaided.stands and self.stands

    @property
    def at_rest(self) -> Limits:
        """The limits under the dead load, in which passive resistance acts only if it is needed."""
        return self.unaided.limits if self.unaided and self.unaided.stands else self.limits

    @cached_property
    def least(self) -> LineOfThrust | None:
        """The line of minimum thrust under the dead load, or None if no line fits.

        Of several spans, it has the minimum sum of their thrusts.
        """
        return self.at_rest.minimum_thrust()

    @property
    def stands(self) -> bool:
        """Whether any line of thrust fits under the dead load."""
        return self.least is not None

    @cached_property
    def greatest(self) -> LineOfThrust | None:
        """The line of maximum thrust, or None if no line fits or the thrust is unbounded."""
        with suppress(Unbounded):
            return self.at_rest.maximise(THRUST) if self.stands else None
        return None

    def thrust(self, line: LineOfThrust, barrel: Barrel | None = None) -> float:
        """H at the left springing of a span, or of the first. It is positive to the right."""
        joints = (barrel or self.structure.barrels[0]).joints[:, 0]
        H = line.thrust[joints, 0].sum()
        return float(denoised(H, 100 * magnitude(self.structure.standing)))

    @cached_property
    def thrust_ranges(self) -> list[tuple[float, float]]:
        """If the bridge stands, the minimum and maximum H of each span, which may be infinite."""
        if self.least is None:
            return []
        barrels = self.structure.barrels
        if len(barrels) == 1:
            return [
                (self.thrust(self.least), self.thrust(self.greatest) if self.greatest else math.inf)
            ]

        def extreme(barrel: Barrel, sign: int) -> float:
            with suppress(Unbounded):
                line = self.at_rest.maximise(sign * THRUST, joints=barrel.joints[:, 0])
                return self.thrust(line, barrel)
            return sign * math.inf

        return [(extreme(barrel, -1), extreme(barrel, 1)) for barrel in barrels]

    @cached_property
    def margins(self) -> list[RingMargin]:
        """The margin of each span."""
        structure = self.structure
        if not (structure.bridge.losses or len(structure.bond.collars)):
            return [RingMargin(structure, barrel) for barrel in structure.barrels]
        bonded = structure.with_spans(lambda span: replace(span, rings=1))
        sound = replace(bonded, bridge=replace(bonded.bridge, losses=()))
        return [
            RingMargin(structure, barrel, RingMargin(sound, whole))
            for barrel, whole in zip(structure.barrels, sound.barrels, strict=True)
        ]

    @cached_property
    def thinnest(self) -> RingMargin:
        """The margin with the lowest geometric factor. Of equal ones it is the first."""
        return min(self.margins, key=lambda each: float(f"{each.factor:.7g}"))

    @property
    def geometric_factor(self) -> float:
        """The geometric factor of safety. It may be infinite, and is 0 if no line compresses."""
        return self.thinnest.factor

    @property
    def in_middle_third(self) -> bool:
        """Whether some line stays in the middle third of every joint of every ring."""
        return self.geometric_factor >= 3 * (1 - 1e-9)

    @cached_property
    def geometric_line(self) -> LineOfThrust | None:
        """The line that gives each span's geometric factor, continued through the supports."""
        parts = [(each.part, each.nearest.line) for each in self.margins if each.nearest]
        return self.structure.continued(parts) if len(parts) == len(self.margins) else None

    @property
    def is_one_sound_ring(self) -> bool:
        """Whether the bridge is a single ring without losses, which has a minimum depth."""
        bridge = self.structure.bridge
        return len(bridge.spans) == 1 and bridge.spans[0].rings == 1 and not bridge.losses

    @cached_property
    def least_depth(self) -> float | None:
        """See `RingMargin.least_depth`. It is None unless the bridge `is_one_sound_ring`."""
        return self.thinnest.least_depth() if self.is_one_sound_ring else None

    @cached_property
    def _bases(self) -> Bases:
        return Bases(self.structure, min(self.masonry.least_collapse_factor, 1.0))

    @cached_property
    def _rings_alone(self) -> LineOfThrust | None:
        return self._bases.of_rings_alone()

    @cached_property
    def fault(self) -> Fault | None:
        """Why the structure does not stand, or None if it does."""
        if self.stands:
            return None
        structure = self.structure
        if structure.footings and self._rings_alone is not None:
            return "abutments"
        if self.geometric_factor < 1 + 1e-7:
            return "too thin" if self.geometric_factor else "no line"
        unbreakable = Bases(replace(structure, strength=math.inf))
        return "slides" if unbreakable.of_rings_alone() is None else "crushes"

    @cached_property
    def best(self) -> LineOfThrust | None:
        """The line to show: that in which the supports are checked, or the nearest to fitting."""
        if self.stands:
            return self.least if len(self.structure.barrels) == 1 else self._bases.admissible()
        return self._rings_alone if self.fault == "abutments" else self.geometric_line

    @cached_property
    def live(self) -> Array | None:
        """The load of the live case, if there is one."""
        return self.structure.live(self.masonry.live[1]) if self.masonry.live else None

    @cached_property
    def collapse(self) -> Collapse | None:
        """The collapse under the live case, if the structure stands and a mechanism forms."""
        found = self.limits.collapse(self.live) if self.stands and self.live is not None else None
        return self.limits.settled(found) if found else None

    @cached_property
    def tilt(self) -> Collapse | None:
        """The collapse under a horizontal acceleration, whose factor is in units of g.

        It is that of the weaker direction, or to the right if both are equal.
        """
        if not self.stands:
            return None
        both = [self.limits.collapse(sign * self.structure.sideways) for sign in (1, -1)]
        found = min(filter(None, both), key=lambda each: float(f"{each.factor:.7g}"), default=None)
        return self.limits.settled(found) if found else None

    @property
    def tilt_direction(self) -> Side:
        """The direction of the horizontal forces in `tilt`."""
        return "left" if self.tilt and self.tilt.live[:, 0].sum() < 0 else "right"

    @cached_property
    def _all_sweeps(self) -> Mapping[str, list[Sweep]]:
        """For each traffic, a sweep for each spacing of its axles."""
        structure, limits = self.structure, self.limits
        like = self.like.sweeps if self.like else {}
        return {
            name: [Sweep(structure, limits, like[name].traffic, like[name])]
            if name in like
            else sweeps_of(structure, limits, traffic)
            for name, traffic in (self.masonry.traffic.items() if self.stands else ())
        }

    @cached_property
    def sweeps(self) -> Mapping[str, Sweep]:
        """The sweep of each traffic at its worst spacing. There are none unless it stands."""
        return {
            name: min(sweeps, key=lambda sweep: float(f"{sweep.worst.factor:.7g}"))
            for name, sweeps in self._all_sweeps.items()
        }

    @cached_property
    def own_lines(self) -> Mapping[str, tuple[LineOfThrust, Array]]:
        """The lines that the user chose, each with its live load."""
        lines = {}
        for name, chosen in self.masonry.chosen.items():
            live = self.structure.live(chosen.live)
            lines[name] = line_through(self.structure, live, chosen), live
        return lines

    @cached_property
    def bearings(self) -> list[Bearing]:
        """The supports' results from the left and then by load, without loads that fail a ring."""
        footings, bases = self.structure.footings, self._bases
        if not footings or self.best is None:
            return []
        if not self.stands:
            return bases.bearings(None, [BasePlacing(bases.of([self.best]))])
        found = bases.standing(None, 0 * self.structure.standing)
        if self.masonry.live and self.live is not None:
            found += bases.standing(self.masonry.live[0], self.live)
        for name, sweeps in self._all_sweeps.items():
            found += bases.moving(name, sweeps)
        return sorted(found, key=lambda bearing: footings.index(bearing.footing))

    @property
    def collapses(self) -> dict[str, Collapse | None]:
        """The collapse under the live case, and under each traffic at its worst, by name."""
        live = {self.masonry.live[0]: self.collapse} if self.masonry.live and self.stands else {}
        return live | {name: sweep.collapse for name, sweep in self.sweeps.items()}

    def collapse_factor(self, name: str) -> float:
        """The factor on that load: infinite if no mechanism forms, 0 if the bridge cannot stand."""
        if collapse := self.collapses.get(name):
            return collapse.factor
        return math.inf if self.stands else 0.0

    def _without_dilation(self, collapse: Collapse | None) -> float | None:
        if collapse is None or not collapse.mechanism.slides:
            return None
        structure = self.structure
        found = non_dilating_factor(
            structure.assembly, structure.standing, collapse.live, structure.springings
        )
        return min(found, collapse.factor)

    @cached_property
    def non_dilating(self) -> Mapping[str, float]:
        """For each load whose collapse slides, the factor if the joints do not open as they do so.

        A traffic is also tried at other positions that are nearly as bad.
        """
        found = {}
        for name, worst in ({} if self.like else self.collapses).items():
            others = []
            if sweep := self.sweeps.get(name):
                minima = [each for stops in sweep.stops.values() for each in local_minima(stops)]
                limit = _NEAR_THE_WORST * sweep.worst.factor
                near = sorted(
                    (each for each in minima if each.factor < limit), key=lambda each: each.factor
                )
                others = [self.limits.collapse(each.live) for each in near[1:_SLIDING_POSITIONS]]
            factors = [
                each for each in map(self._without_dilation, (worst, *others)) if each is not None
            ]
            if (
                worst
                and factors
                and (worst.mechanism.slides or min(factors) < worst.factor * (1 - 1e-4))
            ):
                found[name] = min(factors)
        return found

    @cached_property
    def non_dilating_tilt(self) -> float | None:
        """The same for the horizontal acceleration."""
        return self._without_dilation(self.tilt)

    def safe_factor(self, name: str) -> float:
        """The factor that the verdict uses: the lower of the collapse and the non-dilating one."""
        return min(self.collapse_factor(name), self.non_dilating.get(name, math.inf))

    def rating(self, name: str) -> float:
        """The weight of the vehicle `name` that leaves the required factor. NaN without axles."""
        weight = self.masonry.traffic[name].weight or math.nan
        return weight * self.safe_factor(name) / self.masonry.least_collapse_factor

    def passive_share(self, name: str) -> float:
        """The share of a load's collapse factor that is owed to passive resistance and backing."""
        factor = self.collapse_factor(name)
        without = self.unaided.collapse_factor(name) if self.unaided else factor
        return 1 - without / factor if without < factor * (1 - 1e-6) else 0.0

    @property
    def utilisation(self) -> float:
        """The maximum ratio of a required factor to the actual one. Over 1, the bridge fails."""
        if not self.stands:
            return math.inf
        masonry = self.masonry
        geometric = self.geometric_factor / max(masonry.least_geometric_factor, 1.0)
        margins = [max(geometric, 1.0) if self.has_margin else geometric]
        margins += [
            self.safe_factor(name) / masonry.least_collapse_factor for name in self.collapses
        ]
        return 1 / min(margins) if min(margins) else math.inf

    @property
    def has_margin(self) -> bool:
        """Whether the geometric factor of safety is at least the required one.

        If no more than 1 is required, it is enough that the rings stand with the fill's help.
        """
        required = self.masonry.least_geometric_factor
        if required <= 1 and self.needs_passive:
            return True
        return self.geometric_factor >= max(required, 1.0) * (1 - 1e-7)

    @property
    def too_heavy(self) -> list[str]:
        """The names of the live case and traffic whose factor is less than required."""
        least = self.masonry.least_collapse_factor * (1 - 1e-9)
        return [name for name in self.collapses if self.safe_factor(name) < least]

    @property
    def holds(self) -> bool:
        """Whether the structure stands, with both required factors."""
        return self.stands and self.has_margin and not self.too_heavy

    @property
    def holds_with_its_abutments(self) -> bool:
        """Whether it `holds`, and every abutment and pier passes its checks too."""
        return self.holds and all(each.base.passes for each in self.bearings)

    def varied(self, structure: Structure) -> "Assessment":
        """The assessment of a `structure` with the same stones and loads, but other joints."""
        return Assessment(replace(self.masonry, structure=structure), self)

    def failed_self_checks(self) -> Iterator[str]:
        """The names of the results that fail their check by plain statics or by virtual work."""
        assembly, dead = self.structure.assembly, self.structure.standing
        lines = {"the minimum thrust": self.least, "the maximum thrust": self.greatest}
        if self.stands and self.best is not self.least:
            lines["the line of the dead load"] = self.best
        for name, line in lines.items():
            if line is not None and not proof.is_admissible(assembly, line, dead):
                yield name
        collapses = {"the collapse under horizontal acceleration": self.tilt}
        collapses |= {f"the collapse under {name}": each for name, each in self.collapses.items()}
        for name, found in collapses.items():
            if found and not proof.is_collapse(assembly, found, dead):
                yield name
