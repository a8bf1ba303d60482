"""The forces that a building puts on the ground.

By the safe theorem the ground holds if any one admissible state keeps every base within its limit.
The state chosen makes the highest utilisation least, and then keeps the line of thrust central.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices, Mask, norm
from graphic.blocks.assembly import GROUND, Assembly, magnitude
from graphic.blocks.bearing import BearingLimits
from graphic.blocks.joints import LineOfThrust
from graphic.blocks.sections import Sections
from graphic.building.structure import Building
from graphic.masonry.footings import peak_pressure

_CENTRED = {False: 120, True: 8}
"""The line is drawn towards the middle of so many sections besides the bases.

Those of a bonded wall run through many joints, which slows the solver.
"""


@dataclass(frozen=True, eq=False)
class Base:
    """A `section` of the bodies that bears on the ground, on these `pads` of the foundations.

    The part `above` stands on the fixed part `below`, which is −1 behind a loose springing.
    """

    section: int
    pads: Indices
    above: int
    below: int
    bearing: float


@dataclass(frozen=True, eq=False)
class Pad:
    """The face between two `ends` on which one part bears on the ground, `breadth` across.

    The force `N` acts `e` from its middle, towards the first end.
    """

    ends: Array
    breadth: float
    N: float
    e: float

    @property
    def length(self) -> float:
        return float(norm(self.ends[1] - self.ends[0]))

    @property
    def pressure(self) -> float:
        """The maximum. A line that touches the edge comes out a hair to either side of it."""
        at_edge = self.e > self.length / 2 * (1 - 1e-6)
        return math.inf if at_edge else peak_pressure(self.N, self.e, self.length, self.breadth)


@dataclass(frozen=True, eq=False)
class Reaction:
    """The forces on a `base` under the dead load and any live `load`, in a `line` of thrust.

    `force` is what the ground bears, as (right, up), and it acts at `point`. `N` and `T` are its
    parts across and along the base, and `e` is the distance of that point from the middle.
    """

    base: Base
    load: str | None
    line: LineOfThrust
    force: Array
    point: Array
    N: float
    T: float
    e: float
    pads: Sequence[Pad]

    @property
    def pressure(self) -> float:
        """The maximum under any of its pads."""
        return max(each.pressure for each in self.pads)

    @property
    def utilisation(self) -> float:
        return self.pressure / self.base.bearing if math.isfinite(self.base.bearing) else 0.0


@dataclass(frozen=True, eq=False)
class Foundations:
    """The bases of a `building` that stands, with a `line` of its dead load."""

    building: Building
    line: LineOfThrust

    @cached_property
    def _on_ground(self) -> Mask:
        return self.building.assembly.between.min(axis=1) == GROUND

    @cached_property
    def _parts(self) -> Indices:
        """For each contact, the part of its block and then that of its ground."""
        parts, between = self.building.layout.contact_parts, self.building.assembly.between
        return np.where(between[:, :1] == GROUND, parts[:, ::-1], parts)

    @cached_property
    def _cuts(self) -> Sections:
        """The sections of the bodies, with each base divided into a pad for each part on it."""
        building = self.building
        of_joint = building.bodies.sections.of_joint
        kinds = of_joint + len(of_joint) * (self._parts[:, 0] + 1) * self._on_ground
        return Sections.of(building.joints, kinds, building.layout.tolerance)

    @cached_property
    def _breadths(self) -> Array:
        return self._cuts.least(self.building.solids.joint_widths)

    @cached_property
    def bases(self) -> list[Base]:
        """From the left."""
        building, sections = self.building, self.building.bodies.sections
        found = []
        for section in np.unique(sections.of_joint[self._on_ground]).tolist():
            joints = np.flatnonzero(sections.of_joint == section)
            above, below = self._parts[joints[0]].tolist()
            bearing = building.fabrics[below].bearing if below >= 0 else math.inf
            found.append(
                Base(section, np.unique(self._cuts.of_joint[joints]), above, below, bearing)
            )
        return sorted(found, key=lambda each: tuple(sections.joints.middle[each.section]))

    def _limits_of(self, assembly: Assembly) -> BearingLimits:
        """Ground without a limit is given the highest, so that no load is shed onto it."""
        building, cuts = self.building, self._cuts
        pads = np.concatenate([each.pads for each in self.bases])
        bearings = np.concatenate([np.full(len(each.pads), each.bearing) for each in self.bases])
        areas = 2 * cuts.joints.half[pads] * self._breadths[pads]
        total = magnitude(building.standing)
        highest = bearings[np.isfinite(bearings)].max(initial=0.0) or 10 * total / areas.sum()
        others: Indices = np.setdiff1d(np.arange(len(cuts)), pads)
        others = others[:: max(math.ceil(len(others) / _CENTRED[assembly.is_bonded]), 1)]
        usual = np.maximum(cuts.across(self.line).N[others], 1e-3 * total)
        return BearingLimits(
            assembly,
            building.standing,
            building.springings,
            np.append(pads, others),
            np.append(areas * np.minimum(bearings, highest), np.full(len(others), np.inf)),
            np.append(np.full(len(pads), total / 2), usual * len(others) / 4),
            cuts,
            thrust_cost=0.0,
        )

    @cached_property
    def _limits(self) -> list[BearingLimits]:
        """Without the ties and then with any; and the same again if steep ground may grip.

        Fixed ground could clamp a footing with any force, and so carry it by friction alone.
        """
        whole, grips = self.building.assembly, self._on_ground & self.building.is_butt
        smooth = replace(whole.joints, friction=np.where(grips, 0.0, whole.joints.friction))
        gripped = [replace(whole, joints=smooth), whole] if grips.any() else [whole]
        ties = 1 + bool(self.building.ties)
        return [self._limits_of(one) for each in gripped for one in (each.unaided, each)[:ties]]

    def admissible(self, live: Array | None = None) -> LineOfThrust | None:
        """The line in which the bases are checked, or None if no line fits.

        The ties pull only if the bases would not hold without them. Steep ground has friction only
        if the structure would not stand without it.
        """
        ties = len(self.building.ties)
        for limits in self._limits:
            if found := limits.minimum_thrust(live):
                pushes = found.pushes if len(found.pushes) else np.zeros(ties)
                line = LineOfThrust(self.building.joints, found.thrust, pushes)
                is_last = len(found.pushes) == ties
                if is_last or all(each.utilisation <= 1 for each in self.reactions(line)):
                    return line
        return None

    def _pad(self, across: LineOfThrust, i: int) -> Pad:
        ends = np.array([across.joints.outer[i], across.joints.inner[i]])
        N, e = (0.0, 0.0) if math.isnan(across.e[i]) else (float(across.N[i]), float(across.e[i]))
        return Pad(ends if e > 0 else ends[::-1], float(self._breadths[i]), N, abs(e))

    def reactions(self, line: LineOfThrust, load: str | None = None) -> list[Reaction]:
        """One for each base."""
        bodies = self.building.bodies
        across, on_pads = bodies.sections.across(line), self._cuts.across(line)
        found = []
        for base in self.bases:
            i, joints = base.section, across.joints
            bears = not math.isnan(across.e[i])
            N, T, e = (float(each[i]) if bears else 0.0 for each in (across.N, across.Q, across.e))
            force = across.thrust[i, :2] * (1 if bodies.between[i, 1] == GROUND else -1)
            point = joints.middle[i] + e * joints.outwards[i]
            pads = [self._pad(on_pads, each) for each in base.pads]
            found.append(Reaction(base, load, line, force, point, N, abs(T), abs(e), pads))
        return found
