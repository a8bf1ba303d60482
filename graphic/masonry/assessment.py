"""The assessment of a masonry bridge: thrust limits, factors of safety, collapse and supports."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from geometry.plane import Array
from geometry.stones.bridge import Barrel
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.limits import Limits
from graphic.elastic.loads import LoadCase
from graphic.masonry.bases import BasePlacing, Bases, Bearing
from graphic.masonry.loads import ForceAt
from graphic.masonry.own_line import Chosen, line_through
from graphic.masonry.ring_margin import RingMargin
from graphic.masonry.structure import Structure
from graphic.masonry.trafficked import TrafficAnalysis
from graphic.traffic.envelopes import Traffic

Fault = Literal["no line", "too thin", "slides", "crushes", "abutments"]
"""Why a structure does not stand. With "abutments", the rings would but a support does not."""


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
class Assessment(TrafficAnalysis):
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

    @property
    def traffic(self) -> Mapping[str, Traffic]:
        return self.masonry.traffic

    @property
    def required_factor(self) -> float:
        return self.masonry.least_collapse_factor

    @cached_property
    def live_case(self) -> tuple[str, Array] | None:
        live = self.masonry.live
        return (live[0], self.structure.live(live[1])) if live else None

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

    def thrust(self, line: LineOfThrust, barrel: Barrel | None = None) -> float:
        """H at the left springing of a span, or of the first. It is positive to the right."""
        return self.thrust_across(line, (barrel or self.structure.barrels[0]).joints[:, 0])

    @cached_property
    def thrust_ranges(self) -> list[tuple[float, float]]:
        """If the bridge stands, the minimum and maximum H of each span, which may be infinite."""
        barrels = self.structure.barrels if self.stands else []
        return [self.thrust_range(barrel.joints[:, 0]) for barrel in barrels]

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
        parts = [(each.part, each.line) for each in self.margins if each.line]
        return self.structure.continued(parts) if len(parts) == len(self.margins) else None

    @property
    def is_one_sound_ring(self) -> bool:
        """Whether the bridge has a minimum depth: it is a single ring without losses.

        A load at a given point might miss a thinner ring, so there must be none.
        """
        bridge = self.structure.bridge
        if any(isinstance(load, ForceAt) for _, load in self.structure.dead):
            return False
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
        for name, sweeps in self.all_sweeps.items():
            found += bases.moving(name, sweeps)
        return sorted(found, key=lambda bearing: footings.index(bearing.footing))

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
