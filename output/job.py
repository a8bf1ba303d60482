"""What the sheets of an arch are drawn from."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from geometry.plane import Array
from geometry.ring import Ring
from graphic.analysis import Analysis
from graphic.elastic.stress_check import Allowable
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
class Job(Setting):
    """Everything that the sheets of an arch need to know, in the model's units.

    `given` describes the arch, and `given_loads` each case and the base of each traffic, in markup.
    `sections` holds s of the sections to report, and `influence_sections` of those whose influence
    lines are drawn. `checked` names the cases and traffic that are held against `allowable`, and
    `buckles` those under which the arch buckles. `checks` is the verdict in the language of the
    sheets. `displaced` holds the worst second-order state of each case or traffic that has one.
    `cracks` says whether the material can crack, and `shaping_case` gave a funicular axis.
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
    def site(self) -> SettingOut:
        """The numbers from which the arch is set out on site."""
        case, step = self.options.camber, self.options.stations
        return SettingOut(
            self.analysis, self.notation.length_mm, case, step, self.unit_weight, self.stonework
        )

    def allowable_of(self, ring: Ring) -> Allowable | None:
        """The allowable stresses of the arch, or of its girder."""
        return self.allowable if ring is self.analysis.arch.ring else self.girder_allowable

    def stress_limits(self, ring: Ring) -> tuple[float, ...]:
        """The allowable compression and the (negative) allowable tension, in the sheets' unit."""
        allowable = self.allowable_of(ring)
        limits = (allowable.compression, -allowable.tension) if allowable else ()
        return tuple(self.notation.stress_factor * limit for limit in limits)

    def sections_of(self, ring: Ring) -> Array:
        """s of the sections to list for the arch, or for its girder."""
        return (
            self.sections
            if ring is self.analysis.arch.ring
            else np.linspace(0, ring.axis.length, 21)
        )

    def given_block(self, case: str | None = None, traffic: Sequence[str] = ()) -> TextBlock:
        """The block "Given": the arch, with the loads of a case and of some traffic."""
        loads = [] if case is None else [(say("Loads"), self.given_loads[case])]
        loads += [(say("Traffic"), self.given_traffic[name]) for name in traffic]
        return TextBlock(
            say("Given"), [facts([*self.given, *loads])], gives_way=GIVEN, kind="given"
        )
