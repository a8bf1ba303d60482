"""The thrust line for a pole that the user chooses.

A pole fixes the direction of every string, and so H and V. One more condition places the polygon:
the point at which it cuts the left springing joint.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, norm, turned, unit, vec
from graphic.blocks.assembly import magnitude
from graphic.blocks.joints import Joints, LineOfThrust
from graphic.blocks.limits import Limits
from graphic.blocks.margin import GeometricFactorSolver, Nearest
from graphic.blocks.programme import Infeasible
from graphic.elastic.loads import LoadCase
from graphic.elastic.section_forces import at_sections
from graphic.elastic.solution import Solution
from graphic.masonry.own_line import line_from
from graphic.masonry.structure import Structure
from graphic.plane.forces import force

_SLACK = 0.005
"""How far a rough corner may exceed the bound of crushing, as a share of the best line's margin."""


@dataclass(frozen=True)
class Trial:
    """The user's choice of a line. Either part may be left open.

    `pole` lies in the force plan, at (−H, −V) of the left springing. `start` is the eccentricity on
    that springing's joint, positive towards the extrados.
    """

    pole: tuple[float, float] | None = None
    start: float | None = None

    def __bool__(self) -> bool:
        return self.pole is not None or self.start is not None


def tried(true: Solution, trial: Trial) -> Solution:
    """The loads of the `true` solution, held in equilibrium by the trial's left reaction.

    What the trial leaves open is taken from the true solution. The displacements of the result have
    no meaning.
    """
    if not trial:
        return true
    springing = at_sections(true, np.zeros(1))
    start = trial.start
    if start is None:
        # A true line that runs along the joint never cuts it, and the trial starts from the axis.
        start = float(springing.e[0]) if abs(springing.e[0]) < true.arch.axis.length else 0.0
    vector = true.left[:2] if trial.pole is None else -np.array(trial.pole)
    point = springing.places.point[0] + start * springing.places.normal[0]
    return replace(true, left=force(vector, point))


def best_placed(joints: Joints, thrust: Array) -> LineOfThrust:
    """The line with these forces that is best centred in the joints. It fits if any such line does.

    Moving the line adds one moment m at every joint and leaves N alone. With the moment capacity
    c = N · room, the minimum t in |M + m| ≤ t·c is the maximum (Mᵢ − Mⱼ)/(cᵢ + cⱼ) of any two
    joints. Dinkelbach's method finds that in a few steps.
    """
    line = LineOfThrust(joints, thrust)
    moments = (joints.measures[2] * thrust).sum(axis=1)
    capacity = joints.half
    holds = (line.N > 0) & (line.room > 0)
    if holds.any():
        moments = moments[holds]
        capacity = (line.N * line.room)[holds]
    share = 0.0
    while True:
        i = np.argmax(moments - share * capacity)
        j = np.argmin(moments + share * capacity)
        needed = (moments[i] - moments[j]) / (capacity[i] + capacity[j])
        if not needed > share:
            return LineOfThrust(joints, thrust - np.array([0, 0, moments[i] - share * capacity[i]]))
        share = needed


@dataclass(frozen=True, eq=False)
class MasonryLines:
    """The thrust lines of a single masonry ring under its dead load and a `live` one.

    A pole fixes a line only if all loads are known. So the region and the trial lines count on no
    passive resistance and no backing.

    If `rough` is set, the region of admissible (H, V) is only an octagon, which is quicker. Its
    corners lie on the true boundary or just outside, and it has the true minimum and maximum H.
    """

    structure: Structure
    live: LoadCase = ()
    rough: bool = False

    @cached_property
    def _live(self) -> Array:
        return self.structure.live(self.live)

    @cached_property
    def _loads(self) -> Array:
        return self.structure.standing + self._live

    @cached_property
    def nearest(self) -> Nearest | None:
        """The line closest to the middle of the ring's joints, if any compresses them all."""
        ring = self.structure.rings_alone(*self.structure.barrels).assembly.unaided
        return GeometricFactorSolver(np.arange(len(ring.joints))).nearest(ring, self._loads)

    @cached_property
    def _from_nothing(self) -> Array:
        """The thrust across every joint if the left springing takes no force."""
        return line_from(self.structure, self._live, np.zeros(3)).thrust

    @cached_property
    def _central(self) -> LineOfThrust | None:
        """The nearest line, continued through any abutments."""
        return self._starting(self.nearest.line.thrust[0]) if self.nearest else None

    def _starting(self, springing: Array) -> LineOfThrust:
        return LineOfThrust(self.structure.joints, springing + self._from_nothing)

    @cached_property
    def _weight(self) -> float:
        return magnitude(self._loads[self.structure.barrels[0].stones])

    @cached_property
    def _region_and_reach(self) -> tuple[Array, float] | None:
        """The corners of the region, and the force at which it is cut off."""
        structure = self.structure
        limits = Limits(structure.assembly.unaided, self._loads, structure.springings)
        if self.rough and self._central and self._central.fits:
            limits.expect(self._central)
        with suppress(Infeasible):
            minimum = self._furthest(limits, -RIGHT, 1e6 * self._weight)
            # A pole much farther off than this would squeeze the load line to nothing.
            reach = 2.5 * max(self._weight, float(norm(minimum)))
            corners = self._octagon(limits, minimum, reach) if self.rough else limits.poles(reach)
            return corners, reach
        return None

    @cached_property
    def aided(self) -> LineOfThrust | None:
        """If lines fit only with passive resistance or backing, the one that needs least of it."""
        structure = self.structure
        if self._region_and_reach or not len(structure.assembly.resistances):
            return None
        return Limits(structure.assembly, self._loads, structure.springings).minimum_thrust()

    def _furthest(self, limits: Limits, way: Array, reach: float, slack: float = 0.0) -> Array:
        """The admissible (H, V) that lies furthest in the direction `way`."""
        line = limits.maximise(np.append(way, 0.0), reach=reach, slack=slack)
        return self.left_reaction(line)[:2]

    def _octagon(self, limits: Limits, minimum: Array, reach: float) -> Array:
        maximum = self._furthest(limits, RIGHT, reach)
        # Where the favoured line has to come from the region, its corners must be exact.
        slack = 0.0
        if self.nearest and self._central and self._central.fits:
            slack = _SLACK * (1 - self.nearest.share)

        def corner(way: Array) -> Array:
            H, V = self._furthest(limits, way, reach, slack)
            return vec(min(max(H, minimum[0]), maximum[0]), V)

        across = turned(unit(maximum - minimum)) if norm(maximum - minimum) else UP
        four = np.array([maximum, corner(across), minimum, corner(-across)])
        between = [corner(-turned(unit(side))) for side in np.roll(four, -1, axis=0) - four]
        return np.stack([four, between], axis=1).reshape(-1, 2)

    @property
    def region(self) -> Array | None:
        """The corners of all admissible (H, V), if there are any."""
        return self._region_and_reach[0] if self._region_and_reach else None

    @property
    def is_cut_off(self) -> bool:
        """Whether the region goes on towards greater H."""
        if self._region_and_reach is None:
            return False
        corners, reach = self._region_and_reach
        return bool(corners[:, 0].max() >= reach * (1 - 1e-6))

    @cached_property
    def favoured(self) -> LineOfThrust:
        """The line nearest the middle of the joints or, if only others fit, the region's centre."""
        line = self._central
        if self._region_and_reach:
            corners, reach = self._region_and_reach
            if not (line and line.fits and self.left_reaction(line)[0] <= reach):
                return self._placed(corners.mean(axis=0))
        return self.aided or line or self._placed(vec(self._weight, self._weight) / 2)

    def left_reaction(self, line: LineOfThrust) -> Array:
        """The force on the left springing: (right, up, clockwise moment about the origin)."""
        return line.thrust[self.structure.springings[0]]

    def _placed(self, vector: Array) -> LineOfThrust:
        joints = self.structure.joints
        return best_placed(joints, force(vector, joints.middle[0]) + self._from_nothing)

    def tried(self, trial: Trial) -> LineOfThrust:
        """The line of a trial. If that gives no start, the line has the best one for its pole."""
        if not trial:
            return self.favoured
        if trial.pole is None:
            vector = self.left_reaction(self.favoured)[:2]
        else:
            vector = -np.array(trial.pole)
        if trial.start is None:
            return self._placed(vector)
        joints, first = self.structure.joints, self.structure.springings[0]
        point = joints.middle[first] + trial.start * joints.outwards[first]
        return self._starting(force(vector, point))
