"""The states that a ring passes through as its supports move, up to its collapse."""

import math
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from graphic.plane.forces import moment_measure
from graphic.spreading.jumps import End, settled
from graphic.spreading.state import State

_STEP = 0.02
"""In one step, no hinge turns by much more than this many radians."""
_MAX_STEPS = 600
_MAX_TURN = math.pi / 2
_PRECISION = 1e-6
"""A jump or a collapse is located to this share of the amount."""
_MANY_JOINTS = 250
"""In a ring with more, the jumps within one step are made together."""
_LISTED = 40
_NEARLY = 0.99
"""Where the thrust grows without bound, the last listed state is at this share of the way."""


@dataclass(frozen=True, eq=False)
class Path:
    """The `states` by rising amount, with those just before and after each jump, and the `end`."""

    states: list[State]
    end: End

    @classmethod
    def of(cls, first: State) -> "Path":
        """Follow the ring from a state for as long as it stands on three hinges."""
        states = [first]
        follow = _on_any_hinges if len(first.line.joints) > _MANY_JOINTS else _on_the_same_hinges
        while len(states) < _MAX_STEPS and np.abs(states[-1].placement.turns).max() < _MAX_TURN:
            last = states[-1]
            step = _step(last)
            if further := follow(last, last.amount + step):
                states.append(further)
                continue
            before, beyond = _last_that(follow, last, last.amount + step)
            if before is not last:
                states.append(before)
            after = settled(before, beyond)
            if isinstance(after, End):
                return cls(states, after)
            states.append(after)
        return cls(states, End("locks"))

    @property
    def last(self) -> State:
        return self.states[-1]

    @cached_property
    def is_unbounded(self) -> bool:
        """Whether the hinges come into a straight line, so that the thrust grows without bound."""
        last = self.last
        can_crush = np.isfinite(last.line.joints.crushing).all()
        straightens = last.changed(last.amount * (1 + 10 * _PRECISION)) is None
        return self.end.cause == "snap-through" and straightens and not can_crush

    def at(self, amount: float) -> State | None:
        """The state at an amount, or None if the path ends before it."""
        if amount > self.last.amount:
            return None
        before = self.states[bisect_right(self.states, amount, key=lambda each: each.amount) - 1]
        return before if amount == before.amount else _on_any_hinges(before, amount)

    @cached_property
    def steps(self) -> list[State]:
        """States at equal intervals, and those on both sides of each jump."""
        states = self.states
        start, end = states[0].amount, self.last.amount
        if self.is_unbounded:
            end = start + _NEARLY * (end - start)
        even = filter(None, map(self.at, np.linspace(start, end, _LISTED + 1).tolist()))
        pairs = pairwise(states)
        jumps = [each for pair in pairs if pair[0].hinges != pair[1].hinges for each in pair]
        by_amount = {each.amount: each for each in (*even, *jumps) if each.amount <= end}
        return [by_amount[amount] for amount in sorted(by_amount)]

    @cached_property
    def on_its_abutments(self) -> "Path":
        """The same path, cut short where an abutment gives way under the growing thrust."""
        if not self.last.footings:
            return self
        fallen = next((i for i, each in enumerate(self.states) if not each.abutments_stand), None)
        if fallen is None:
            return self

        def standing(_: State, amount: float) -> State | None:
            state = self.at(amount)
            return state if state and state.abutments_stand else None

        kept = self.states[: max(fallen, 1)]
        last, _ = _last_that(standing, kept[-1], self.states[fallen].amount)
        return Path(list(dict.fromkeys([*kept, last])), End("abutment"))


def _step(state: State) -> float:
    """The amount in which a hinge or a support turns by `_STEP`, at its present rate."""
    movement = state.movement
    rates = np.linalg.solve(moment_measure(state.placement.points).T, movement.motion)
    return _STEP / float(np.abs([*rates, *movement.shifts[:, 2]]).max())


def _on_the_same_hinges(state: State, amount: float) -> State | None:
    found = state.changed(amount)
    return found if found and found.is_possible else None


def _on_any_hinges(state: State, amount: float) -> State | None:
    found = settled(state, amount)
    return found if isinstance(found, State) else None


def _last_that(
    exists: Callable[[State, float], State | None], last: State, beyond: float
) -> tuple[State, float]:
    """By bisection, the last state that `exists` before an amount, and an amount just beyond it."""
    least = 1e-3 * (beyond - last.amount)
    while beyond - last.amount > _PRECISION * max(beyond, least):
        middle = (last.amount + beyond) / 2
        if found := exists(last, middle):
            last = found
        else:
            beyond = middle
    return last, beyond
