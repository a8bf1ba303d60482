"""What the sheets of an arch or a masonry bridge are drawn from."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from geometry.curves import Arc
from geometry.plane import Array
from geometry.ring import Ring
from graphic.analysis import Analysis
from graphic.elastic.stress_check import Allowable
from graphic.masonry.assessment import Assessment
from graphic.setting_out import SettingOut
from graphic.verdict import Check
from output.page.blocks import GIVEN, TextBlock, facts
from output.page.setting import Setting
from output.text.language import say

if TYPE_CHECKING:
    from geometry.stones.stonework import Stonework
    from geometry.survey.fitted_curve import Smoothed
    from graphic.stability.displaced import Displaced


@dataclass(frozen=True, eq=False)
class MasonryJob(Setting):
    """Everything that the masonry sheets need to know. The attributes are as in `Job`."""

    assessment: Assessment
    given: Sequence[tuple[str, str]]
    given_loads: Mapping[str, str]
    given_traffic: Mapping[str, str]
    checks: Sequence[Check]


@dataclass(frozen=True, eq=False)
class Job(Setting):
    """Everything that the sheets of an arch need to know, in the model's units.

    Attributes:
        given: The description of the arch, as (heading, markup).
        given_loads: The description of each load case, and of the base of each traffic.
        given_traffic: The description of each traffic.
        sections: The arc length s of each section to report.
        influence_sections: The s of each section whose influence lines are drawn.
        checked: The cases and traffic whose stresses are checked against `allowable`.
        buckles: The cases and traffic under which the arch buckles.
        checks: The checks of the verdict, in the language of the sheets.
        displaced: The worst second-order state of each case or traffic that has one.
        cracks: Whether the material can crack in tension.
        shaping_case: The load case to which a funicular axis was fitted.
    """

    analysis: Analysis
    given: Sequence[tuple[str, str]]
    given_loads: Mapping[str, str]
    given_traffic: Mapping[str, str]
    sections: Array
    influence_sections: Array
    allowable: Allowable | None = None
    girder_allowable: Allowable | None = None
    checked: Sequence[str] = ()
    buckles: Sequence[str] = ()
    checks: Sequence[Check] = ()
    displaced: Mapping[str, Displaced] = field(default_factory=dict)
    cracks: bool = False
    shaping_case: str | None = None
    shown_hanger: int | None = None
    given_masonry: Sequence[tuple[str, str]] = ()
    stonework: Stonework | None = None
    unit_weight: float | None = None
    survey: Sequence[Smoothed] = ()

    @cached_property
    def masonry(self) -> MasonryJob | None:
        """The job of the masonry sheets, if the arch is assessed as masonry."""
        if self.analysis.assessment is None:
            return None
        return MasonryJob(
            self.title,
            self.notation,
            self.options,
            self.analysis.assessment,
            [*self.given, *self.given_masonry],
            self.given_loads,
            self.given_traffic,
            self.checks,
        )

    @cached_property
    def site(self) -> SettingOut:
        """The numbers from which the arch is set out on site."""
        return SettingOut(
            self.analysis,
            self.notation.length_mm,
            self.options.camber,
            self.options.stations,
            self.unit_weight,
            self.stonework,
        )

    @property
    def has_residuals(self) -> bool:
        """Whether a fitted curve misses its surveyed points. The true arcs of a drawing do not."""
        has_arcs = any(isinstance(curve, Arc) for curve in self.analysis.arch.axis.curves)
        return not has_arcs and not all(curve.passes_through for curve in self.survey)

    def allowable_of(self, ring: Ring) -> Allowable | None:
        """The allowable stresses of the arch, or of its girder."""
        return self.allowable if ring is self.analysis.arch.ring else self.girder_allowable

    def stress_limits(self, ring: Ring) -> tuple[float, ...]:
        """The allowable compression and the (negative) allowable tension, in the sheets' unit."""
        allowable = self.allowable_of(ring)
        limits = (allowable.compression, -allowable.tension) if allowable else ()
        return tuple(self.notation.stress_factor * limit for limit in limits)

    def sections_of(self, ring: Ring) -> Array:
        """The arc length s of each section to list for the arch, or for its girder."""
        if ring is self.analysis.arch.ring:
            return self.sections
        return np.linspace(0, ring.axis.length, 21)

    def given_block(self, case: str | None = None, traffic: Sequence[str] = ()) -> TextBlock:
        """The block "Given": the arch, with the loads of a case and of some traffic."""
        loads = [] if case is None else [(say("Loads"), self.given_loads[case])]
        loads += [(say("Traffic"), self.given_traffic[name]) for name in traffic]
        part = facts([*self.given, *loads])
        return TextBlock(say("Given"), [part], gives_way=GIVEN, kind="given")
