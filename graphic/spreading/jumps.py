"""Where the hinges go: the programme of minimum thrust, solved on the displaced stones.

For any movement of the supports, it is the line on which that movement does the least work. The
duals of the programme are the hinges.
"""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from geometry.plane import Array, norm, turned
from graphic.blocks.assembly import Assembly
from graphic.blocks.joints import Contact, LineOfThrust
from graphic.blocks.limits import THRUST, Limits
from graphic.blocks.programme import Infeasible
from graphic.plane.forces import moment_measure
from graphic.spreading.movement import Movement
from graphic.spreading.state import State
from graphic.spreading.stones import Burden, Hinges, Placement, Stones

Cause = Literal["mechanism", "snap-through", "sliding", "abutment", "slips", "locks"]
"""The first four are ways to collapse. With the others the ring may well stand, but not on three
hinges: it "slips" if it follows its supports by sliding, and otherwise "locks"."""

_REACH = 1e6
"""A thrust of this many times the load stands for an infinite one."""
_JUMPS = 40


@dataclass(frozen=True)
class End:
    """Why the ring has no state on three hinges, and the `contacts` that give way in the end."""

    cause: Cause
    contacts: tuple[Contact, ...] = ()

    @property
    def falls(self) -> bool:
        return self.cause not in ("slips", "locks")


class _Yielding(Limits):
    """The limits of a ring whose right support moves against its left one."""

    def under(self, motion: Array) -> tuple[LineOfThrust, tuple[Contact, ...]]:
        """The line that does the least work on a motion, and its contacts. Raises Infeasible."""
        middles = self.assembly.joints.middle
        fastest = norm(motion[:2] - motion[2] * turned(middles)).max()
        # A trace of spreading decides where the motion itself needs fewer than three hinges.
        cost = self._cost(-motion / (fastest or 1.0) - 1e-6 * THRUST, self.springings)
        ranges = self._ranges(1.0, 1.0, _REACH * self._equations.total)
        found, line = self._solve(cost, 0 * self._equations.dead, ranges)
        assert line is not None
        return line, self._mechanism(line, self._bounds, found).contacts


def _hinges(assembly: Assembly, loads: Array, motion: Array) -> tuple[Hinges, Array] | End | None:
    """The hinges that allow a motion, and the normal force on each joint. None if no line fits."""
    try:
        line, contacts = _Yielding(assembly, loads, np.zeros(1, np.intp)).under(motion)
    except Infeasible:
        return None
    except ArithmeticError:
        return End("locks")
    if slides := tuple(each for each in contacts if each.kind == "slide"):
        return End("slips", slides)
    joints = tuple(each.joint for each in contacts)
    if len(joints) != 3 or len(set(joints)) != 3:
        return End("locks")
    return Hinges(joints, tuple(1 if each.edge == "extrados" else -1 for each in contacts)), line.N


def first_state(stones: Stones, movement: Movement) -> State | End:
    """The ring in its given shape, with the hinges that the movement opens."""
    found = _hinges(stones.ring.assembly, stones.dead.total, movement.motion)
    if not isinstance(found, tuple):
        return found or End("mechanism")
    hinges, normal = found
    state = State.on(hinges, stones, movement, 0.0, stones.dead, normal)
    if state and movement.is_included:
        left, right = movement.poses(-1.0)
        closing = Placement.between(left, right, hinges, state.placement.pivots)
        if closing is None:
            return End("locks")
        stones = replace(stones, closing=closing)
        movement = replace(movement, springings=movement.springings - movement.shifts[:, :2])
        state = State.on(hinges, stones, movement, 1.0, stones.dead, normal)
    return _at_rest(state)


def settled(start: State, amount: float | None = None, burden: Burden | None = None) -> State | End:
    """Where the ring comes to rest from a state nearby, at another amount or under another load."""
    return _at_rest(start.changed(amount, burden))


def _at_rest(state: State | None) -> State | End:
    tried: set[Hinges] = set()
    while state and not state.is_possible:
        if state.hinges in tried or len(tried) > _JUMPS:
            return End("locks")
        tried.add(state.hinges)
        # The motion that the present hinges have made is shared out afresh.
        motion = -state.placement.kinks @ moment_measure(state.placement.points)
        found = _hinges(state.assembly, state.loads, motion)
        if not isinstance(found, tuple):
            return found or _mechanism(state.line)
        state = state.changed(hinges=found[0])
    return state or End("snap-through")


def _mechanism(line: LineOfThrust) -> End:
    """The end at a line that does not fit, with the joints that it misses by most."""
    slides = not (line.leaves | line.crushes).any()
    if slides:
        excess, side = np.abs(line.Q) / line.joints.friction - line.N, line.Q
    else:
        excess, side = np.nan_to_num(np.abs(line.e) - line.room), line.e
    worst = np.flatnonzero(excess >= excess.max() - 0.01 * abs(excess.max())).tolist()
    contacts = (line.contact(j, "slide" if slides else "hinge", side[j] > 0) for j in worst)
    return End("sliding" if slides else "mechanism", tuple(contacts))
