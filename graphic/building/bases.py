"""The forces that a building puts on the ground.

By the safe theorem the ground holds if any one admissible state keeps every base within its limit.
The state chosen makes the highest utilisation least, and then keeps the line of thrust central.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices
from graphic.blocks.assembly import GROUND, Assembly, magnitude
from graphic.blocks.bearing import BearingLimits
from graphic.blocks.joints import LineOfThrust
from graphic.building.structure import Building
from graphic.masonry.footings import peak_pressure

_CENTRED = {False: 120, True: 8}
"""The line is drawn towards the middle of so many sections besides the bases.

Those of a bonded wall run through many joints, which slows the solver.
"""


@dataclass(frozen=True, eq=False)
class Base:
    """A `section` of the bodies that bears on the ground, and is `breadth` across.

    The part `above` stands on the fixed part `below`, which is −1 behind a loose springing.
    """

    section: int
    above: int
    below: int
    breadth: float
    bearing: float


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
    pressure: float

    @property
    def utilisation(self) -> float:
        return self.pressure / self.base.bearing if math.isfinite(self.base.bearing) else 0.0


@dataclass(frozen=True, eq=False)
class Foundations:
    """The bases of a `building` that stands, with a `line` of its dead load."""

    building: Building
    line: LineOfThrust

    @cached_property
    def bases(self) -> list[Base]:
        """From the left."""
        building, bodies = self.building, self.building.bodies
        found = []
        for section in np.flatnonzero(bodies.between.min(axis=1) == GROUND).tolist():
            joints = np.flatnonzero(bodies.sections.of_joint == section)
            side = int(building.assembly.between[joints[0], 0] == GROUND)
            above, below = building.layout.contact_parts[joints[0], [side, 1 - side]].tolist()
            breadth = float(building.solids.joint_widths[joints].min())
            bearing = building.fabrics[below].bearing if below >= 0 else math.inf
            found.append(Base(section, above, below, breadth, bearing))
        return sorted(found, key=lambda each: tuple(bodies.sections.joints.middle[each.section]))

    def _limits_of(self, assembly: Assembly) -> BearingLimits:
        building, sections = self.building, self.building.bodies.sections
        bases = np.array([each.section for each in self.bases])
        others: Indices = np.setdiff1d(np.arange(len(sections)), bases)
        most = _CENTRED[building.assembly.is_bonded]
        others = others[:: max(math.ceil(len(others) / most), 1)]
        areas = 2 * sections.joints.half[bases] * [each.breadth for each in self.bases]
        capacities = areas * [each.bearing for each in self.bases]
        usual = np.maximum(sections.across(self.line).N, 1e-3 * magnitude(building.standing))
        return BearingLimits(
            assembly,
            building.standing,
            building.springings,
            np.append(bases, others),
            np.append(capacities, np.full(len(others), np.inf)),
            np.append(usual[bases], usual[others] * len(others) / 4),
            sections,
            thrust_cost=0.0,
        )

    @cached_property
    def _limits(self) -> list[BearingLimits]:
        """Without the ties, and then with any."""
        assembly = self.building.assembly
        return list(
            map(self._limits_of, [assembly.unaided, assembly][: 1 + bool(self.building.ties)])
        )

    def admissible(self, live: Array | None = None) -> LineOfThrust | None:
        """The line in which the bases are checked, or None if no line fits.

        The ties pull only if the bases would not hold without them.
        """
        untied, *tied = self._limits
        line = untied.minimum_thrust(live)
        if tied and (line is None or any(each.utilisation > 1 for each in self.reactions(line))):
            return tied[0].minimum_thrust(live)
        return line and replace(line, pushes=np.zeros(len(self.building.ties)))

    def reactions(self, line: LineOfThrust, load: str | None = None) -> list[Reaction]:
        """One for each base."""
        bodies = self.building.bodies
        across = bodies.sections.across(line)
        found = []
        for base in self.bases:
            i, joints = base.section, across.joints
            bears = not math.isnan(across.e[i])
            N, T, e = (float(each[i]) if bears else 0.0 for each in (across.N, across.Q, across.e))
            force = across.thrust[i, :2] * (1 if bodies.between[i, 1] == GROUND else -1)
            point = joints.middle[i] + e * joints.outwards[i]
            length = 2 * float(joints.half[i])
            # A line that touches the edge comes out a hair to either side of it.
            at_edge = abs(e) > length / 2 * (1 - 1e-6)
            pressure = math.inf if at_edge else peak_pressure(N, e, length, base.breadth)
            found.append(Reaction(base, load, line, force, point, N, abs(T), abs(e), pressure))
        return found
