"""The stones, joints and lines of thrust as a checker adds them up by hand.

All places are measured from the left springing of the axis, and all moments are taken about it. So
the figures stay short for an arch that was surveyed on a national grid.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geometry.plane import Array
from graphic.blocks.assembly import magnitude
from graphic.blocks.joints import Contact, LineOfThrust
from graphic.blocks.limits import Collapse
from graphic.masonry.assessment import Assessment
from graphic.masonry.structure import Structure
from graphic.plane.forces import moment_about
from graphic.rounding import denoised
from graphic.working import Table
from output.report.calculation import Calculation, Column, numbers, table
from output.text.figures import Notation
from output.text.language import say

_MAX_ROWS = 100
"""Of a ring with more stones, the tables list only some joints, and sum the loads between them."""


def _middle_maximum(values: Array) -> int:
    """The index of the maximum. Of equal ones it is the middle one, whatever the rounding error."""
    values = np.nan_to_num(values)
    highest = np.flatnonzero(values >= values.max() * (1 - 1e-6))
    return int(highest[len(highest) // 2])


@dataclass(frozen=True, eq=False)
class Ledger:
    """The tables of an assessment. A `line` runs through the whole structure."""

    assessment: Assessment
    notation: Notation

    @property
    def structure(self) -> Structure:
        return self.assessment.structure

    @property
    def origin(self) -> Array:
        return self.structure.ring.axis.left

    def places(self, points: Array) -> Array:
        """Points as measured from the origin."""
        return denoised(points - self.origin, self.structure.ring.axis.length)

    def forces(self, forces: Array) -> Array:
        """Forces as their parts to the right and upwards, and their moments about the origin."""
        moved = np.c_[forces[:, :2], moment_about(forces, self.origin)]
        lever = self.structure.ring.axis.length
        return denoised(moved, 10 * magnitude(self.structure.standing) * np.array([1, 1, lever]))

    def outermost_joint(self, line: LineOfThrust) -> int:
        """The joint of the ring at which a line is farthest from the middle, for its length."""
        return _middle_maximum(np.abs(line[self.structure.in_ring].shares))

    def weakest_joint(self, line: LineOfThrust) -> int:
        """The joint of the ring at which a line comes nearest its limit, or exceeds it most."""
        ring = line[self.structure.in_ring]
        return _middle_maximum(1 + (np.abs(ring.e) - ring.room) / ring.joints.half)

    @cached_property
    def listed(self) -> NDArray[np.intp]:
        """The joints that the tables list: all, or an even choice and every one that matters."""
        assessment, structure = self.assessment, self.structure
        stride = math.ceil(structure.count / _MAX_ROWS)
        joints = {*range(0, structure.count, stride), structure.count}
        for line in filter(None, (assessment.best, assessment.geometric_line)):
            joints |= {self.outermost_joint(line), self.weakest_joint(line)}
        for collapse in filter(None, assessment.collapses.values()):
            joints |= {structure.numbered(each.joint) for each in collapse.mechanism.contacts}
        return np.array(sorted(joints - {-1, structure.count + 1}))

    def joint_name(self, contact: Contact) -> str:
        """The number of a contact's joint, or the abutment in which it lies."""
        number = self.structure.numbered(contact.joint)
        if number < 0:
            return say("left abutment")
        return say("right abutment") if number > self.structure.count else str(number)

    @cached_property
    def _slopes(self) -> Array:
        """The angle in degrees from the horizontal to the normal of each joint of the ring."""
        right, up = denoised(self.structure.ring_joints.outwards, 1.0).T
        return np.degrees(np.arctan2(0.0 - right, up))

    def _joint_column(self) -> Column:
        return Column(say("Joint"), [str(joint) for joint in self.listed], "r")

    def _load_columns(self, carried: Array) -> Iterator[Column]:
        """The load between each listed joint and the one before it."""
        n = self.notation
        at_joints = carried[self.structure.in_ring][self.listed]
        right, up, moment = np.vstack(
            [np.full(3, np.nan), np.diff(self.forces(at_joints), axis=0)]
        ).T
        yield numbers("$G$", n.force, -up)
        if right[1:].any():
            yield numbers("$P$", n.force, right)
        yield numbers("$m$", n.moment, moment)

    def stones(self) -> Table:
        """The place of each joint, and the dead load on the stone before it."""
        n, joints = self.notation, self.structure.ring_joints
        span = self.structure.ring.axis.span
        x, y = self.places(joints.middle[self.listed]).T
        return table(
            say("The joints, and the dead load on the stone left of each"),
            self._joint_column(),
            numbers("$x$", n.length, x, like=span / 10),
            numbers("$y$", n.length, y, like=span / 10),
            numbers("$φ$", "°", self._slopes[self.listed], like=10.0),
            numbers("$d$", n.length, 2 * joints.half[self.listed], like=span / 10),
            *self._load_columns(self.structure.standing),
        )

    def line(self, caption: str, line: LineOfThrust, collapse: Collapse | None = None) -> Table:
        """The force across each joint. With a `collapse`, the table starts with its live load."""
        n, ring, listed = self.notation, line[self.structure.in_ring], self.listed
        H, V, K = self.forces(ring.thrust[listed]).T
        force = float(np.hypot(H, V).max())
        length = 10 * float(ring.joints.half.max())
        states = {
            "inside": "",
            "outside": say("outside"),
            "crushes": say("crushes # a joint"),
            "slides": say("slides"),
        }
        remarks = [states[state] for state in ring.states]
        for contact in ring.contacts():
            at_limit = say("hinge") if contact.kind == "hinge" else say("slides")
            remarks[contact.joint] = remarks[contact.joint] or at_limit
        columns = [
            self._joint_column(),
            *(self._load_columns(collapse.live) if collapse else ()),
            numbers("$H$", n.force, H, like=force),
            numbers("$V$", n.force, V, like=force),
            numbers("$K$", n.moment, K, like=float(np.abs(K).max()) / 10),
            numbers("$N$", n.force, ring.N[listed], like=force),
            numbers("$Q$", n.force, ring.Q[listed], like=force),
            numbers("$e$", n.length, ring.e[listed], like=length),
            numbers("$e_{max}$", n.length, ring.room[listed], like=length),
        ]
        if any(remarks):
            columns.append(Column("", [remarks[joint] for joint in listed]))
        return table(caption, *columns)

    def eccentricity(self, working: Calculation, line: LineOfThrust, joint: int) -> None:
        """Work out N and e of a dead-load line at one joint, from the tables."""
        n = self.notation
        ring = line[self.structure.in_ring]
        start, here = self.forces(ring.thrust[[0, joint]])
        right, up, moment = here - start
        x, y = self.places(ring.joints.middle[joint])
        working.add(say("The line comes nearest to failing at joint {joint}.", joint=joint))
        with working.finely():
            working.given(say("Horizontal force at joint 0"), "H_0", start[0], n.force)
            working.given(say("Vertical force at joint 0"), "V_0", start[1], n.force)
            working.given(say("Their moment about the origin"), "K_0", start[2], n.moment)
            working.given(say("Loads up to the joint, downwards"), "ΣG", 0.0 - up, n.force)
            if right:
                working.given(say("Loads up to the joint, to the right"), "ΣP", right, n.force)
            working.given(say("Their moment about the origin"), "Σm", moment, n.moment)
            working.given(say("Middle of the joint"), "x", x, n.length)
            working.given("", "y", y, n.length)
            working.given(say("Slope of its normal"), "φ", self._slopes[joint], "°")
            working.given(say("Length of the joint"), "d", 2 * ring.joints.half[joint], n.length)
            if right:
                working.derive(say("Horizontal force at the joint"), "H = H_0 + ΣP", n.force)
            working.derive(say("Vertical force at the joint"), "V = V_0 - ΣG", n.force)
        H = "H" if right else "H_0"
        working.derive(say("Normal force"), f"N = {H} * cos(φ) + V * sin(φ)", n.force)
        bending = f"M = K_0 + Σm + V * x - {H} * y"
        working.derive(say("Moment about the middle"), bending, n.moment)
        working.derive(say("Eccentricity"), "e = M / N", n.length)
