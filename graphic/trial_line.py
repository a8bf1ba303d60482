"""The thrust line for a pole of one's own choice.

A pole fixes the direction of every string, and so H and V. One more condition places the polygon: the point at which
it cuts the left springing joint.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import RIGHT, UP, Array, norm, turned, unit, vec
from graphic.elastic.loads import LoadCase
from graphic.elastic.section_forces import at_sections
from graphic.elastic.solution import Solution
from graphic.masonry.joints import Joints, LineOfThrust
from graphic.masonry.limits import Limits, magnitude
from graphic.masonry.margin import GeometricFactorSolver, Nearest
from graphic.masonry.programme import Infeasible
from graphic.masonry.structure import Structure
from graphic.plane.forces import force

_SLACK = 0.005
"""How far a rough corner's line may pass the bound of crushing, as a share of the room that the best line leaves."""


@dataclass(frozen=True)
class Trial:
    """`pole` lies in the force plan, at (−H, −V) of the left springing. `start` is e on that springing's joint."""

    pole: tuple[float, float] | None = None
    start: float | None = None

    def __bool__(self) -> bool:
        return self.pole is not None or self.start is not None


def tried(true: Solution, trial: Trial) -> Solution:
    """The same loads held in equilibrium by another left reaction. What the trial leaves open is as in the `true` one.

    Its displacements mean nothing.
    """
    if not trial:
        return true
    springing, start = at_sections(true, np.zeros(1)), trial.start
    if start is None:
        # A true line that runs along the joint never cuts it, and the trial starts from the axis.
        start = float(springing.e[0]) if abs(springing.e[0]) < true.arch.axis.length else 0.0
    vector = true.left[:2] if trial.pole is None else -np.array(trial.pole)
    return replace(
        true, left=force(vector, springing.places.point[0] + start * springing.places.normal[0])
    )


def best_placed(joints: Joints, thrust: Array) -> LineOfThrust:
    """The line with these forces that uses the least share of any joint's room. It fits if any line with them does.

    Moving the line adds one moment m at every joint and leaves N alone. With c = N · room, the least t in
    |M + m| ≤ t·c is the greatest (Mᵢ − Mⱼ)/(cᵢ + cⱼ) of any two joints, which Dinkelbach's method finds in a few steps.
    """
    line = LineOfThrust(joints, thrust)
    holds = (line.N > 0) & (line.room > 0)
    moments = (joints.measures[2] * thrust).sum(axis=1)
    moments, bears = (
        (moments[holds], (line.N * line.room)[holds]) if holds.any() else (moments, joints.half)
    )
    share = 0.0
    while True:
        i, j = np.argmax(moments - share * bears), np.argmin(moments + share * bears)
        needed = (moments[i] - moments[j]) / (bears[i] + bears[j])
        if not needed > share:
            return LineOfThrust(joints, thrust - np.array([0, 0, moments[i] - share * bears[i]]))
        share = needed


@dataclass(frozen=True, eq=False)
class MasonryLines:
    """The lines of a masonry arch under its dead load and a `live` one.

    A `rough` region has eight corners, on the true boundary or a hair outside, and the true least and greatest H.
    """

    structure: Structure
    live: LoadCase = ()
    rough: bool = False

    @cached_property
    def carried(self) -> Array:
        return self.structure.standing + self.structure.live(self.live)

    @cached_property
    def nearest(self) -> Nearest | None:
        return GeometricFactorSolver().nearest(self.structure.ring_joints, self.carried[self.structure.in_ring])

    @cached_property
    def _central(self) -> LineOfThrust | None:
        """The nearest line, through any abutments too."""
        return (
            LineOfThrust(self.structure.joints, self.nearest.line.thrust[0] + self.carried)
            if self.nearest
            else None
        )

    @cached_property
    def _weight(self) -> float:
        return magnitude(self.carried[self.structure.in_ring])

    @cached_property
    def _bounded(self) -> tuple[Array, float] | None:
        limits = Limits(self.structure.joints, self.carried)
        with suppress(Infeasible):
            least = self.left_reaction(
                limits.maximise(np.append(-RIGHT, 0.0), reach=1e6 * self._weight)
            )[:2]
            # A pole much farther off than this would squeeze the load line to nothing.
            reach = 2.5 * max(self._weight, float(norm(least)))
            return self._octagon(limits, least, reach) if self.rough else limits.poles(reach), reach
        return None

    def _octagon(self, limits: Limits, least: Array, reach: float) -> Array:
        most = self.left_reaction(limits.maximise(np.append(RIGHT, 0.0), reach=reach))[:2]
        # Where the favoured line has to come from the region, its corners are exact.
        slack = (
            _SLACK * (1 - self.nearest.share)
            if self.nearest and self._central and self._central.fits
            else 0.0
        )

        def corner(way: Array) -> Array:
            H, V = self.left_reaction(limits.maximise(np.append(way, 0.0), reach=reach, slack=slack))[:2]
            return vec(min(max(H, least[0]), most[0]), V)

        across = turned(unit(most - least)) if norm(most - least) else UP
        four = np.array([most, corner(across), least, corner(-across)])
        between = [corner(-turned(unit(side))) for side in np.roll(four, -1, axis=0) - four]
        return np.stack([four, between], axis=1).reshape(-1, 2)

    @property
    def region(self) -> Array | None:
        """The corners of all admissible (H, V), if there are any."""
        return self._bounded[0] if self._bounded else None

    @property
    def is_cut_off(self) -> bool:
        """Whether the region goes on towards greater H."""
        return self._bounded is not None and bool(
            self._bounded[0][:, 0].max() >= self._bounded[1] * (1 - 1e-6)
        )

    @cached_property
    def favoured(self) -> LineOfThrust:
        """The line nearest the middle of the joints. Where only others fit, that from the middle of the region."""
        line = self._central
        if self._bounded and not (
            line and line.fits and self.left_reaction(line)[0] <= self._bounded[1]
        ):
            return self._placed(self._bounded[0].mean(axis=0))
        return line or self._placed(vec(self._weight, self._weight) / 2)

    def left_reaction(self, line: LineOfThrust) -> Array:
        """The left reaction."""
        return line.thrust[self.structure.in_ring.start]

    def _placed(self, vector: Array) -> LineOfThrust:
        joints = self.structure.joints
        return best_placed(joints, force(vector, joints.middle[0]) + self.carried)

    def tried(self, trial: Trial) -> LineOfThrust:
        """Without a start of its own, the line has the best one for its pole."""
        if not trial:
            return self.favoured
        vector = self.left_reaction(self.favoured)[:2] if trial.pole is None else -np.array(trial.pole)
        if trial.start is None:
            return self._placed(vector)
        ring = self.structure.ring_joints
        return LineOfThrust(
            self.structure.joints,
            force(vector, ring.middle[0] + trial.start * ring.outwards[0]) + self.carried,
        )
