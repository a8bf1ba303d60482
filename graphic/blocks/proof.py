"""The check of a solution by plain statics, which uses nothing of the linear programme."""

import math

import numpy as np

from geometry.plane import Array, norm
from graphic.blocks.assembly import Assembly, magnitude
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.limits import Collapse
from graphic.plane.forces import moment_about

_BALANCE = 1e-6
_WORK = 1e-4


def residual(assembly: Assembly, line: LineOfThrust, loads: Array) -> float:
    """How far the worst block is from equilibrium, as a share of the loads and the thrust.

    Moments are taken about each block, and divided by the size of the assembly.
    """
    passive = assembly.resistances.loads(line.pushes, assembly.count)
    unbalanced = loads + passive + assembly.from_joints(line.thrust)
    size = np.ptp(np.vstack([assembly.joints.inner, assembly.joints.outer]), axis=0).max()
    moments = np.abs(moment_about(unbalanced, assembly.centres)) / size
    worst = np.maximum(norm(unbalanced), moments).max()
    return float(worst / (magnitude(loads) + norm(line.thrust).max()))


def is_admissible(assembly: Assembly, line: LineOfThrust, loads: Array) -> bool:
    """Whether every block is in equilibrium, and every joint and resistance within its bounds."""
    pushes, limits = line.pushes, assembly.resistances.limits
    is_within_limits = not len(pushes) or bool(((pushes >= 0) & (pushes <= limits)).all())
    return is_within_limits and line.fits and residual(assembly, line, loads) <= _BALANCE


def is_collapse(assembly: Assembly, collapse: Collapse, dead: Array) -> bool:
    """Whether the line is admissible, and virtual work on the mechanism gives the same factor."""
    if not is_admissible(assembly, collapse.line, dead + collapse.factor * collapse.live):
        return False
    by_work = collapse.mechanism.factor(dead, collapse.live)
    return math.isclose(by_work, collapse.factor, rel_tol=_WORK, abs_tol=1e-9)
