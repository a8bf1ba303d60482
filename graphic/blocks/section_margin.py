"""The geometric factor of safety of any blocks: by how much their sections could shrink.

For a share α of each section, a linear programme minimises t ≥ 0 in |M|/(h/2) − α·N ≤ t·N'. The
share sought is the least for which t is zero. Some joints of a bonded wall may carry nothing, so t
cannot fall below zero as it does in a ring. The share is therefore approached from below, by
Newton's method, whose slope the dual values give. Sliding and crushing are neglected.
"""

from dataclasses import dataclass, replace

import numpy as np

from geometry.plane import Array, Indices, Mask
from graphic.blocks.assembly import Assembly
from graphic.blocks.bounds import Bounds
from graphic.blocks.equations import Equations
from graphic.blocks.interior import InteriorProgramme, programme_for
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.programme import Infeasible, Programme
from graphic.blocks.sections import Sections

_BOX = {False: 1e4, True: 10.0}
"""The bound on each force, as a multiple of the whole load. In a bonded wall it must be tight."""
_MAX_SHARE = 1e3
_CLOSE = 1e-6
_ROUGHLY = {False: 1e-4, True: 0.03}
"""How closely a bonded wall's share is found. Near a share above 1 its solver breaks down."""
_FITS = 1e-8
_AT_A_BUTT = 0.8
_FRICTION = 5.0
"""No real joint has so much. With no limit at all, stones could clamp each other without bound."""


@dataclass(frozen=True, eq=False)
class Margin:
    """A `line` that needs the least `share` of the sections, and those `critical` for that."""

    share: float
    line: LineOfThrust
    critical: Indices


class _Search:
    def __init__(self, assembly: Assembly, dead: Array, sections: Sections, is_butt: Mask) -> None:
        self.equations = Equations(assembly, dead, sections)
        self.sections = sections
        self.weights = np.ones(len(sections))
        joints = assembly.joints
        friction = np.where(is_butt, np.minimum(joints.friction, _AT_A_BUTT), _FRICTION)
        rough = replace(joints, friction=friction)
        in_sections = np.flatnonzero(sections.of_joint >= 0)
        self.sliding = Bounds.sliding(rough, in_sections)
        self.programme: Programme | InteriorProgramme | None = None

    def step(self, share: float) -> tuple[float, Margin]:
        """The share at which t would vanish, and the line found, with t in place of its share."""
        equations, sections, t = self.equations, self.sections, self.equations.width
        every = np.arange(len(sections))
        shrunk = Bounds.hinging(sections.joints, every, 0.0 * every, share)
        joints = np.arange(len(equations.assembly.joints))
        whole = Bounds.hinging(equations.assembly.joints, joints, 0.0 * joints, max(share, 1.0))
        weights = np.append(
            np.tile(self.weights, 2), np.full(len(whole) + len(self.sliding), self.weights.mean())
        )
        bounds = equations.on_sections(shrunk) + whole + self.sliding
        rows = equations.rows + equations.bounding(bounds).with_column(t, -weights)
        if self.programme:
            self.programme.replace(rows)
        else:
            self.programme = programme_for(equations.assembly, rows, t + 1, equations.equalities)
        box = _BOX[equations.assembly.is_bonded]
        low, high = np.full(t + 1, -box), np.full(t + 1, box)
        low[equations.pushes], low[t], high[t] = 0.0, 0.0, np.inf
        low[equations.mu] = high[equations.mu] = 1.0
        cost = (np.arange(t + 1) == t) + 0.0
        found = self.programme.minimise(cost, np.zeros(len(rows)), low, high)

        line = equations.line(found.x)
        normal = sections.across(line).N / equations.total
        duals = found.duals[len(equations.rows) :]
        of_sections = duals[: len(shrunk)].reshape(2, -1).sum(axis=0)
        slope = of_sections @ normal
        if share >= 1:
            slope += duals[len(shrunk) :][: len(whole)] @ np.tile(line.N, 2) / equations.total
        self.weights = np.clip(normal, 1e-2, 1.0)
        active = duals > 1e-6 * duals.max()
        critical = np.append(shrunk.joint, sections.of_joint[bounds.joint[len(shrunk) :]])[active]
        root = share + found.x[t] / slope if slope > 0 else np.inf
        return float(root), Margin(float(found.x[t]), line, np.unique(critical[critical >= 0]))


def margin(assembly: Assembly, dead: Array, sections: Sections, is_butt: Mask) -> Margin | None:
    """The margin under the `dead` load. Its share is infinite if no share is enough.

    It is None if not even a thrust outside the joints could hold the blocks. A joint that
    `is_butt` keeps a real friction, or a pier could hang its neighbour's weight on its side.
    """
    search = _Search(assembly, dead, sections, is_butt)
    low, high, share, root = 0.0, np.inf, 0.0, np.inf
    line, critical = None, np.zeros(0, np.intp)
    for _ in range(100):
        try:
            estimate, found = search.step(share)
        except Infeasible:
            return None
        if found.share > _FITS:
            low, root, critical = share, estimate, found.critical
            if root - low < _CLOSE * _CLOSE * low + _CLOSE * low / 10:
                return Margin(root, found.line, critical)
        else:
            high, line = share, found.line
        close = _ROUGHLY[low >= 1] if assembly.is_bonded else _CLOSE
        if line is not None and high - low <= close * high + _FITS:
            break
        if low >= _MAX_SHARE:
            return Margin(np.inf, found.line, critical)
        if root < high:
            share = min(root, 10 * max(low, 0.1))
        elif root == high and high - low > 10 * _CLOSE * high:
            # Newton's step has landed on the far side, most likely by a hair.
            share, root = high * (1 - _CLOSE / 2), np.inf
        else:
            share = (low + high) / 2 if np.isfinite(high) else 10 * max(low, 0.1)
    return None if line is None else Margin(high, line, critical)
