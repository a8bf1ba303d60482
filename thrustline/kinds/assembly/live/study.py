"""A bridge of spans under one case, or under a traffic in one position, ready to be drawn."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphic.masonry.one_position import OnePosition, Train
from graphic.traffic.envelopes import Heading, Traffic
from graphic.trial_line import Trial
from output.live.drawing import Live
from output.live.masonry import BridgeSubject
from output.text.figures import Notation
from output.text.language import speaking
from thrustline.common.units import notation_for
from thrustline.kinds.arch.live.cases import captions, load_factors, reused
from thrustline.kinds.arch.live.handles import Handles
from thrustline.kinds.assembly.live.handles import bridge_handles
from thrustline.kinds.assembly.model import AssemblyModel


class Run(NamedTuple):
    """A traffic in one direction, with its caption."""

    caption: str
    traffic: Traffic
    heading: Heading


@dataclass(frozen=True, eq=False)
class BridgeStudy:
    """The calculations for the `wanted` case or run, or else for the default one.

    `x` is that of a traffic's first axle. `before` is a model of the same stones.
    """

    model: AssemblyModel
    wanted: str | None = None
    x: float | None = None
    before: AssemblyModel | None = None

    @cached_property
    def runs(self) -> dict[str, Run]:
        """Each traffic in each of its directions. Its first direction has the traffic's name."""
        dead, runs = self.model.file.masonry.dead, {}
        for name, traffic in self.model.masonry.traffic.items():
            for heading in traffic.headings:
                way = f", heading {heading}" * (len(traffic.headings) > 1)
                key = name if heading == "right" else name + way
                runs[key] = Run(f"{dead} + {name}{way}", traffic, heading)
        return runs

    @cached_property
    def choices(self) -> dict[str, str]:
        """The caption of each case and run that can be shown."""
        return captions(self.model.file) | {key: run.caption for key, run in self.runs.items()}

    @property
    def case(self) -> str:
        """The case or run that is shown."""
        table = self.model.file.masonry
        if self.wanted is not None and self.wanted in self.choices:
            return self.wanted
        return table.live or next(iter(self.runs), table.dead)

    @property
    def notation(self) -> Notation:
        return notation_for(self.model.units)

    @cached_property
    def train(self) -> Train | None:
        """It stays on the bridge, and starts with its centroid at a quarter of the longest span."""
        run = self.runs.get(self.case)
        if run is None:
            return None
        traffic, structure = run.traffic.variants[0], self.model.masonry.structure
        ahead = np.array(traffic.behind or (0.0,)) * (1 if run.heading == "right" else -1)
        x = self.x
        if x is None:
            longest = max(structure.bridge.spans, key=lambda span: span.ring.axis.span)
            quarter = longest.springings[0, 0] + longest.ring.axis.span / 4
            x = quarter + np.average(ahead, weights=traffic.axles or None)
        start, end = structure.deck.reach
        return Train(
            traffic, run.heading, float(np.clip(x, start + ahead.min(), end + ahead.max()))
        )

    @cached_property
    def subject(self) -> BridgeSubject:
        model = self.model
        is_live = not self.train and self.case != model.file.masonry.dead
        structure = reused(model.masonry.structure, self.before.masonry if self.before else None)
        live = model.loads[self.case] if is_live else ()
        return BridgeSubject(None, OnePosition(structure, live, self.train))

    @cached_property
    def handles(self) -> Handles:
        factors = load_factors(self.model.file, None if self.train else self.case)
        with speaking(self.model.file.sheet.language):
            return bridge_handles(self.model, self.subject, factors)

    @property
    def drawing(self) -> Live:
        return Live(self.subject, Trial(), self.notation, self.handles.grips, self.handles.bands)
