"""The ring on three hinges at one amount of the movement: its shape, its cracks and its forces."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array, Indices, cross, dot, norm, unit
from geometry.ring import Edge
from graphic.blocks.assembly import Assembly
from graphic.blocks.joints import Contact, Joints, LineOfThrust
from graphic.blocks.margin import GeometricFactorSolver
from graphic.masonry.footings import Base, Footing
from graphic.plane.forces import force, moment_about, moment_measure
from graphic.spreading.movement import Movement
from graphic.spreading.stones import Burden, Hinges, Placement, Stones

_ROUNDS = 20
"""The crushed lengths and the thrust raise each other. Beyond this, they do so without end."""


@dataclass(frozen=True)
class Crack:
    """An open `joint`, whose `mouth` holds the corners of its two stones on the `face` that gapes.

    `angle` is in radians.
    """

    joint: int
    face: Edge
    angle: float
    mouth: Array

    @property
    def width(self) -> float:
        return float(norm(self.mouth[1] - self.mouth[0]))


@dataclass(frozen=True, eq=False)
class State:
    """The `stones` under a `burden`, when their supports have made an `amount` of the `movement`.

    `loads` is that burden on the displaced blocks, and `line` runs through the ring's hinges.
    """

    stones: Stones
    movement: Movement
    amount: float
    burden: Burden
    placement: Placement
    loads: Array
    line: LineOfThrust

    @classmethod
    def on(
        cls,
        hinges: Hinges,
        stones: Stones,
        movement: Movement,
        amount: float,
        burden: Burden,
        normal: Array,
    ) -> "State | None":
        """The state on some hinges, whether its line fits or not. None if they snap through.

        `normal` is about the normal force on each joint. Stone of finite strength crushes over a
        length at each hinge. The thrust passes through its middle, and the joint turns at its end.
        """
        at, edges = np.array(hinges.joints), np.array(hinges.edges)
        built, (left, right) = stones.ring_joints[at], movement.poses(amount)
        numbers = np.arange(len(stones.ring_joints))
        crushed = np.maximum(normal[at], 0) / built.crushing
        tried: list[tuple[Array, Array]] = []
        for _ in range(_ROUNDS):
            pivots = _across(built, edges, crushed)
            placement = Placement.between(left, right, hinges, pivots)
            if placement is None or (crushed > 2 * built.half).any():
                return None
            joints = placement.joints(stones.ring_joints, numbers)
            loads = burden.moved(placement.of_stones(stones.block_numbers)).total
            carried = np.cumsum(np.vstack([np.zeros(3), loads[stones.barrel.stones[0]]]), axis=0)
            through = _across(joints[at], edges, crushed / 2)
            first = np.linalg.solve(moment_measure(through), -moment_about(carried[at], through))
            line = LineOfThrust(joints, first + carried)
            needed = np.maximum(line.N[at], 0) / built.crushing
            if (np.abs(needed - crushed) <= 2e-7 * built.half).all():
                return cls(stones, movement, amount, burden, placement, loads, line)
            tried.append((crushed, needed))
            crushed = _secant(*tried[-2], *tried[-1]) if len(tried) > 1 else needed
        return None

    def changed(
        self,
        amount: float | None = None,
        burden: Burden | None = None,
        hinges: Hinges | None = None,
    ) -> "State | None":
        """The state that differs from this in what is given. See `on`."""
        amount = self.amount if amount is None else amount
        hinges, burden = hinges or self.hinges, burden or self.burden
        return State.on(hinges, self.stones, self.movement, amount, burden, self.line.N)

    @property
    def hinges(self) -> Hinges:
        return self.placement.hinges

    @property
    def is_possible(self) -> bool:
        """Whether the line fits every joint, and no stones overlap."""
        return self.line.fits and not self._overlaps

    @property
    def _overlaps(self) -> bool:
        """Whether a hinge has turned back by more than the crushing at the others makes up for.

        As one hinge closes, the other two may carry on alone for as long as they crush further.
        """
        openings, points = self.placement.openings, self.placement.points
        shut = int(openings.argmin())
        if openings[shut] >= -1e-5 * openings.max() - 1e-12:
            return False
        at = list(self.hinges.joints)
        crushing = np.maximum(openings, 0) @ (self.line.N[at] / self.line.joints.crushing[at])
        arm = cross(unit(points[shut - 1] - points[shut - 2]), points[shut] - points[shut - 1])
        return bool(abs(openings[shut] * arm) >= crushing)

    @property
    def H(self) -> float:
        """The horizontal thrust at the left springing."""
        return float(self.line.thrust[0, 0])

    @property
    def live(self) -> Burden | None:
        """Any load beyond the dead load, in its displaced place."""
        forces, points = self.burden.forces, self.burden.points
        dead = len(self.stones.dead.forces)
        if len(forces) == dead:
            return None
        pose = self.placement.of_stones(self.stones.block_numbers)
        return Burden(forces[dead:], points[dead:]).moved(pose)

    @property
    def assembly(self) -> Assembly:
        """The displaced ring alone."""
        return replace(self.stones.ring.assembly, joints=self.line.joints)

    @property
    def contacts(self) -> list[Contact]:
        """The hinges in their places."""
        return [
            Contact(joint, "hinge", "extrados" if edge > 0 else "intrados", point)
            for joint, edge, point in zip(*self.hinges, self.placement.points, strict=True)
        ]

    def moved(self, stones: Indices | int, points: Array) -> Array:
        """Where `points` of the given shape lie, each of which belongs to one of `stones`."""
        return self.placement.of_stones(stones).moved(self.stones.as_built(stones, points))

    @property
    def cracks(self) -> list[Crack]:
        """The open joints, from the left."""
        whole, placement = self.stones.barrel.whole, self.placement
        given, built = self.stones.ring.assembly.joints, self.stones.ring_joints
        found = []
        for body, (joint, edge) in enumerate(zip(*self.hinges, strict=True)):
            corner = (whole.inner if edge > 0 else whole.outer)[whole.joints[joint]]
            # Where mortar is lost, the face lies beyond the end of the joint.
            offset = dot(corner - given.middle[joint], given.outwards[joint])
            on_face = built.middle[joint] + offset * built.outwards[joint]
            mouth = placement.of_bodies(body + np.arange(2)).moved(on_face)
            angle = max(float(placement.openings[body]), 0.0)
            found.append(Crack(joint, "intrados" if edge > 0 else "extrados", angle, mouth))
        return found

    @property
    def sinking(self) -> float:
        """How far the top of the extrados has sunk, beyond the mean of the two springings."""
        whole = self.stones.barrel.whole
        owners = np.append(whole.owners, whole.count - 1)
        y = self.stones.as_built(owners, whole.outer)[:, 1]
        highest = np.flatnonzero(y >= y.max() - 1e-9 * self.stones.structure.size)
        middle = highest[[(len(highest) - 1) // 2, len(highest) // 2]]
        sunk = (y[middle] - self.moved(owners[middle], whole.outer[middle])[:, 1]).mean()
        return float(sunk + self.amount * self.movement.shifts[:, 1].mean())

    @cached_property
    def geometric_factor(self) -> float:
        """The geometric factor of safety of the displaced ring, whose line must fit."""
        solver = GeometricFactorSolver(np.arange(len(self.line.joints)))
        nearest = solver.nearest(self.assembly, self.loads)
        share = min(nearest.share, 1.0) if nearest else 1.0
        return 1 / share if share > 1e-9 else math.inf

    @cached_property
    def footings(self) -> list[Footing]:
        """The abutments, each of which has moved with its springing as one body."""
        found = []
        for footing in self.stones.structure.footings:
            outline, stone = footing.outline, self.stones.block_numbers[footing.support.blocks[0]]
            corners, beds, top = (
                self.moved(stone, each) for each in (outline.corners, outline.beds, outline.top)
            )
            outline, earth = replace(outline, corners=corners, beds=beds, top=top), footing.earth
            earth = force(earth[:2], corners[0] - footing.outline.corners[0], earth[2])
            support = replace(footing.support, outline=outline)
            found.append(replace(footing, support=support, earth=earth))
        return found

    @cached_property
    def whole_line(self) -> LineOfThrust:
        """The line, continued down the abutments to their bases."""
        stones, structure = self.stones, self.stones.structure
        line = structure.continued([(stones.ring, self.line)], self.loads - structure.standing)
        return replace(line, joints=self.placement.joints(stones.joints, stones.joint_numbers))

    @cached_property
    def bases(self) -> list[Base]:
        """The forces and checks at the base of each abutment."""
        return [footing.base(self.whole_line) for footing in self.footings]

    @property
    def abutments_stand(self) -> bool:
        """Whether no abutment overturns, slides or crushes."""
        return all(base.fault in (None, "pressure") for base in self.bases)


def _across(joints: Joints, edges: Array, depths: Array) -> Array:
    """The point of each joint that lies a depth inside one of its edges."""
    return joints.middle + (edges * (joints.half - depths))[:, None] * joints.outwards


def _secant(first: Array, after_first: Array, second: Array, after_second: Array) -> Array:
    """The next guess at a fixed point, from two guesses and what followed from each.

    It is extrapolated only where the iteration contracts, so it finds no unstable state.
    """
    step, response = second - first, after_second - after_first
    if step @ response >= step @ step:
        return after_second
    change = response - step
    return np.maximum(
        after_second - (after_second - second) @ change / (change @ change) * response, 0
    )
