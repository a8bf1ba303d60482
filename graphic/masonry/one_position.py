"""A bridge under a live load in one position, which is quick enough to follow a drag."""

import math
from dataclasses import dataclass
from functools import cached_property

from geometry.plane import Array
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.limits import Collapse
from graphic.elastic.loads import LoadCase
from graphic.masonry.assessment import Assessment, Masonry
from graphic.masonry.structure import Structure
from graphic.masonry.sweep import Stop, Sweep
from graphic.traffic.envelopes import Heading, Traffic


@dataclass(frozen=True)
class Train:
    """A `traffic` of fixed spacing, with its first axle at `x`."""

    traffic: Traffic
    heading: Heading
    x: float


@dataclass(frozen=True, eq=False)
class OnePosition:
    """A `structure` under its dead load, and either a `live` case or a `train`, or neither."""

    structure: Structure
    live: LoadCase = ()
    train: Train | None = None

    @cached_property
    def dead(self) -> Assessment:
        """The assessment under the dead load alone."""
        return Assessment(Masonry(self.structure))

    @cached_property
    def stop(self) -> Stop | None:
        """The train's axles, with any uniform load where it does most harm beside them."""
        train = self.train
        if train is None or not self.dead.stands:
            return None
        return Sweep(self.structure, self.dead.limits, train.traffic).stop(train.x, train.heading)

    @cached_property
    def load(self) -> Array:
        """The live load on each block."""
        return self.stop.live if self.stop else self.structure.live(self.live)

    @cached_property
    def collapse(self) -> Collapse | None:
        """The collapse under a growing live load, if the bridge stands and a mechanism forms."""
        limits = self.dead.limits
        found = limits.collapse(self.load) if self.dead.stands else None
        return limits.settled(found) if found else None

    @property
    def factor(self) -> float:
        """The collapse factor: infinite if no mechanism forms, and 0 if the bridge cannot stand."""
        if self.collapse:
            return self.collapse.factor
        return math.inf if self.dead.stands else 0.0

    @property
    def line(self) -> LineOfThrust | None:
        """The line at collapse or, if there is none, the best line of the dead load."""
        return self.collapse.line if self.collapse else self.dead.best
