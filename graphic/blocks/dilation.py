"""The collapse factor of joints that slide without opening.

In a linear programme a sliding joint also opens, by friction times its slip. That lifts the blocks
above it, and can overrate the structure. After Gilbert, Casapulla and Ahmed (2006), each joint that
slides is given the fixed shear strength friction × N of the last solution, which lets it slide
without opening. That is repeated until the factor settles.
"""

import numpy as np

from geometry.plane import Array, Indices
from graphic.blocks.assembly import Assembly
from graphic.blocks.limits import Limits
from graphic.blocks.programme import Infeasible

_ROUNDS = 40
_COLD_ROUNDS = 6
"""Each round of a bonded wall starts afresh. Its factor swings, and is lowest early on."""
_RELAXATION = 0.5
_SETTLED = 3e-4
_MEMORY = 4
"""A joint that has not slid for this many rounds has its friction again.

The forces in a part at rest are not unique, so its strengths would only drift.
"""
_SLACK = 1e-4
_ROOM = 1e-6


def non_dilating_factor(assembly: Assembly, dead: Array, live: Array, springings: Indices) -> float:
    """The factor on the `live` load, which is never above that of the plain programme.

    It is infinite if no mechanism forms. If the rounds do not settle, it is the lowest of their
    later half.
    """
    limits = Limits(assembly, dead, springings)
    collapse = limits.collapse(live, _SLACK)
    if collapse is None:
        return np.inf
    factors = [collapse.factor]
    strength = np.full(len(assembly.joints), np.nan)
    rounds_at_rest = np.full(len(assembly.joints), _MEMORY)
    friction = np.nan_to_num(assembly.joints.friction, posinf=0.0)
    # An interior-point method needs a little room between the two bounds on the shear.
    least = _ROOM * float(collapse.line.N.max()) * assembly.is_bonded
    for _ in range(_COLD_ROUNDS if assembly.is_bonded else _ROUNDS):
        available = friction * np.maximum(collapse.line.N, least)
        sliding = [each.joint for each in collapse.mechanism.contacts if each.kind == "slide"]
        rounds_at_rest += 1
        rounds_at_rest[sliding] = 0
        strength = np.where(np.isnan(strength), available, strength)
        strength += _RELAXATION * (available - strength)
        strength[rounds_at_rest >= _MEMORY] = np.nan
        limits.fix_shear(strength)
        try:
            collapse = limits.collapse(live, _SLACK)
        except Infeasible:
            # With these strengths, the dead load alone makes the joints slide.
            return 0.0
        if collapse is None:
            break
        factors.append(collapse.factor)
        if len(factors) > _MEMORY and np.ptp(factors[-_MEMORY:]) <= _SETTLED * factors[-1]:
            return min(factors[0], factors[-1])
    return min(factors[0], *factors[len(factors) // 2 :])
