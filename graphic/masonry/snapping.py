"""A cautious estimate of the load at which a flat arch snaps through.

The ring is cracked at its middle and at both ends, and acts as two struts. As they shorten and the
springings give way the crown sinks, and the thrust loses its lever arm z. With the span l, the
stiffness k between the springings and their give g, the greatest moment that it can resist is

    M = 4/(3√3) · k · (z² − g l/2)^(3/2) / l
"""

import math
from dataclasses import dataclass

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
    """A flat ring under the `moment` of a simple beam.

    `length` is that of its chord, and its `depth` and `rise` are measured square to that.
    """

    length: float
    depth: float
    rise: float
    width: float
    modulus: float
    moment: float

    @property
    def lever(self) -> float:
        """The lever arm of the thrust before the crown sinks."""
        return max(self.depth * (1 - 2 * (1 - _OPEN) / 3) + self.rise, 0.0)

    @property
    def stiffness(self) -> float:
        """The thrust that shortens the span by one unit of length."""
        return self.modulus * self.width * self.depth / (_MEAN_STRESS * self.length)

    @property
    def resistance(self) -> float:
        """The moment of a simple beam that the ring can carry."""
        squared = max(self.lever**2 - GIVE * self.length**2 / 2, 0.0)
        return 4 / math.sqrt(27) * self.stiffness * squared**1.5 / self.length

    @property
    def factor(self) -> float:
        """The multiple of its loads at which it snaps through."""
        return self.resistance / self.moment if self.moment > 0 else math.inf


def beam_moment(left_of: Array, middles: Array) -> float:
    """The maximum moment in a simple beam through the `middles` of some joints.

    `left_of` is the resultant of the loads between the first joint and each.
    """
    moments = moment_about(left_of, middles)
    along = (middles - middles[0]) @ (middles[-1] - middles[0])
    return float((moments - moments[-1] * along / along[-1]).max())


def snapping_of(assessment: Assessment, barrel: Barrel, modulus: float) -> Snapping:
    """A span of a bridge that stands, with the worst live load times its required factor."""
    axis, whole = barrel.span.ring.axis, barrel.whole
    chord, bond = axis.right - axis.left, assessment.structure.bond
    length = float(norm(chord))
    depth = float(cross(unit(chord), (bond.outer - bond.inner)[barrel.joints]).min())
    rise = float(axis.above_chord(axis.point(axis.length / 2))) * axis.span / length

    dead = assessment.structure.standing
    lives = [0 * dead] if assessment.live is None else [0 * dead, assessment.live]
    for sweep in assessment.sweeps.values():
        left, right = whole.roof[[0, -1], 0]
        uniform = sweep.uniform_loads(((left, right),))
        lives.append(uniform)
        if sweep.traffic.axles:
            lives += [uniform + sweep.axle_loads(stop.axles) for stop in sweep.every_stop]
    middles = (whole.inner + whole.outer)[whole.joints] / 2
    on_stones = ((dead + assessment.required_factor * live)[barrel.stones] for live in lives)
    sums = (np.cumsum(np.vstack([np.zeros(3), each.sum(axis=0)]), axis=0) for each in on_stones)
    moment = max(beam_moment(each, middles) for each in sums)
    width = float(whole.widths.min()) * barrel.span.rings
    return Snapping(length, depth, rise, width, modulus, moment)
