"""A cautious estimate of the load at which a flat arch snaps through.

The ring is cracked at its middle and at both ends, and acts as two struts. As they shorten and the
springings give way the crown sinks, and the thrust loses its lever arm z. With the span l, the
stiffness k between the springings and their give g, the greatest moment that it can resist is

    M = 4/(3√3) · k · (z² − g l/2)^(3/2) / l
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.plane import Array, cross, norm, unit
from geometry.stones.bridge import Barrel
from graphic.masonry.assessment import Assessment
from graphic.plane.forces import moment_about

GIVE = 1e-3
"""The share of the span by which the springings are taken to move apart."""
_OPEN = 0.25
"""The share of a hinge's depth that is open. The stress on the rest is a triangle."""
_MEAN_STRESS = (2 / 3 + 1 - _OPEN) / 3 * 2 / (1 - _OPEN)
"""The mean stress along the line of thrust, over H/(b d)."""


@dataclass(frozen=True, eq=False)
class Snapping:
    """The span `barrel` of an `assessment` that stands, with this `modulus`."""

    assessment: Assessment
    barrel: Barrel
    modulus: float

    @cached_property
    def _chord(self) -> Array:
        left, right = self.barrel.span.springings
        return right - left

    @property
    def length(self) -> float:
        """That of the chord."""
        return float(norm(self._chord))

    @cached_property
    def depth(self) -> float:
        """The least depth of a ring, square to the chord and after any loss."""
        bond, joints = self.assessment.structure.bond, self.barrel.joints
        return float(cross(unit(self._chord), bond.outer[joints] - bond.inner[joints]).min())

    @cached_property
    def lever(self) -> float:
        """The lever arm of the thrust before the crown sinks."""
        axis = self.barrel.span.ring.axis
        rise = float(axis.above_chord(axis.point(axis.length / 2))) * axis.span / self.length
        return max(self.depth * (1 - 2 * (1 - _OPEN) / 3) + rise, 0.0)

    @property
    def stiffness(self) -> float:
        """The thrust that shortens the span by one unit of length."""
        area = float(self.barrel.whole.widths.min()) * self.depth * self.barrel.span.rings
        return self.modulus * area / (_MEAN_STRESS * self.length)

    @property
    def resistance(self) -> float:
        """The moment of a simple beam that the ring can carry."""
        squared = max(self.lever**2 - GIVE * self.length**2 / 2, 0.0)
        return 4 / math.sqrt(27) * self.stiffness * squared**1.5 / self.length

    def _beam_moment(self, loads: Array) -> float:
        """The maximum moment that some loads on the blocks cause in a simple beam of this span."""
        left_of = np.cumsum(np.vstack([np.zeros(3), loads[self.barrel.stones].sum(axis=0)]), axis=0)
        whole = self.barrel.whole
        middles = (whole.inner + whole.outer)[whole.joints] / 2
        moments = moment_about(left_of, middles)
        along = (middles - middles[0]) @ self._chord
        return float((moments - moments[-1] * along / along[-1]).max())

    @cached_property
    def moment(self) -> float:
        """That under the dead load, with the worst live load times its required factor."""
        assessment = self.assessment
        dead = assessment.structure.standing
        lives = [0 * dead] if assessment.live is None else [0 * dead, assessment.live]
        for sweep in assessment.sweeps.values():
            left, right = self.barrel.whole.roof[[0, -1], 0]
            uniform = sweep.uniform_loads(((left, right),))
            lives.append(uniform)
            if sweep.traffic.axles:
                stops = (stop for stops in sweep.stops.values() for stop in stops)
                lives += [uniform + sweep.axle_loads(stop.axles) for stop in stops]
        factor = assessment.masonry.least_collapse_factor
        return max(self._beam_moment(dead + factor * live) for live in lives)

    @property
    def factor(self) -> float:
        """The multiple of those loads at which it snaps through."""
        return self.resistance / self.moment if self.moment > 0 else math.inf
