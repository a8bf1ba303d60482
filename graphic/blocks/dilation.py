"""The collapse factor of joints that slide without opening.

In a linear programme a sliding joint also opens, by friction times its slip. That lifts the blocks
above it, and can overrate the structure. After Gilbert, Casapulla and Ahmed (2006), each joint that
slides is given the fixed shear strength friction × N of the last solution, which lets it slide
without opening. That is repeated until the strengths agree with the normal forces.
"""

import numpy as np

from geometry.plane import Array, Indices
from graphic.blocks.assembly import Assembly
from graphic.blocks.limits import Limits
from graphic.blocks.programme import Infeasible

_ROUNDS = 40
_RELAXATION = 0.5
_AGREEMENT = 1e-4


def non_dilating_factor(assembly: Assembly, dead: Array, live: Array, springings: Indices) -> float:
    """The factor on the `live` load, which is never above that of the plain programme.

    It is infinite if no mechanism forms, and zero if the dead load alone makes the joints slide.
    If the rounds do not settle, it is the lowest of the later half.
    """
    limits = Limits(assembly, dead, springings)
    collapse = limits.collapse(live)
    if collapse is None:
        return np.inf
    factors = [collapse.factor]
    strength = np.full(len(assembly.joints), np.nan)
    friction = np.nan_to_num(assembly.joints.friction, posinf=0.0)
    for _ in range(_ROUNDS):
        line = collapse.line
        available = friction * np.maximum(line.N, 0.0)
        tolerance = _AGREEMENT * available.max()
        sliding = [each.joint for each in collapse.mechanism.contacts if each.kind == "slide"]
        within_friction = (np.abs(line.Q) <= available + tolerance)[~np.isnan(strength)].all()
        if within_friction and (np.abs(strength - available)[sliding] <= tolerance).all():
            return min(collapse.factor, factors[0])
        strength[sliding] = np.where(np.isnan(strength), available, strength)[sliding]
        strength += _RELAXATION * (available - strength)
        limits.fix_shear(strength)
        try:
            collapse = limits.collapse(live)
        except Infeasible:
            return 0.0
        if collapse is None:
            break
        factors.append(collapse.factor)
    return min(factors[0], *factors[len(factors) // 2 :])
