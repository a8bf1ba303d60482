"""The path of stable equilibrium as the load grows, for displacements of any size.

With q the unknowns, K their stiffness, f the work of the first-order forces on them, and P = (N + iQ)·ds, it makes

    ½ qKq − fq + Re Σ conj(P)·(z − ε − iθ)

least among the q that keep the skeleton's conditions. The last term is all that first-order theory leaves out. The path
ends where that least value ceases to exist, be it by buckling or by snapping through.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array
from graphic.stability.actions import Actions
from graphic.stability.member import Vectors
from graphic.stability.skeleton import Skeleton

_SHORTEST_STEP = 1e-3
"""As a share of the load. The end of the path is found to within this."""
_ROUNDING = 1e-11
"""A turn or a stretch that is rounding error."""


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """`unloaded` is z of the imperfect shape, in which nothing is stressed. `multipliers` go with the conditions."""

    skeleton: Skeleton
    unloaded: Vectors
    actions: Actions
    unknowns: Array
    multipliers: Array

    @classmethod
    def at_rest(cls, skeleton: Skeleton, unloaded: Vectors) -> "Equilibrium":
        unknowns, multipliers = np.zeros(len(skeleton.stiffness)), np.zeros(len(skeleton.gaps))
        return cls(
            skeleton, unloaded, Actions(0 * unloaded, unknowns, multipliers), unknowns, multipliers
        )

    def closed(self, skeleton: Skeleton) -> "Equilibrium":
        """The same state under further conditions, which hold it just as it stands."""
        state = replace(self, skeleton=skeleton, multipliers=np.zeros(len(skeleton.gaps)))
        state.multipliers[: len(self.multipliers)] = self.multipliers
        return replace(state, actions=replace(self.actions, gaps=state._gaps))

    @cached_property
    def _turned(self) -> Vectors:
        return self.unloaded * np.exp(1j * (self.skeleton.turn @ self.unknowns))

    @cached_property
    def z(self) -> Vectors:
        return self._turned * (1 + self.skeleton.stretch @ self.unknowns)

    @cached_property
    def added(self) -> Vectors:
        """The thrust across each sample that first-order theory misses, as right + i·up, over E."""
        return self.multipliers @ self.skeleton.conditions.direction

    @cached_property
    def thrust(self) -> Vectors:
        """All of it, times ds, along and across the undisplaced axis."""
        return self.actions.thrust + self.added * self.skeleton.runs.conj()

    @property
    def _gaps(self) -> Array:
        return (
            self.skeleton.gaps @ (self.z - self.unloaded)
        ).real + self.skeleton.conditions.held @ self.unknowns

    def _rates(self, forces: Vectors) -> Array:
        """How Re Σ forces·z grows with each unknown."""
        return (
            -(forces * self.z).imag @ self.skeleton.turn
            + (forces * self._turned).real @ self.skeleton.stretch
        )

    def unbalanced(self, actions: Actions) -> Array:
        """The force that `actions` put on each unknown in this shape."""
        first_order = (
            actions.thrust.imag @ self.skeleton.turn + actions.thrust.real @ self.skeleton.stretch
        )
        return actions.work + first_order - self._rates(actions.thrust.conj())

    @cached_property
    def _tangent(self) -> tuple[Array, Array, Array, Array] | None:
        """In scaled unknowns: the stiffness, the same among the free ones, and Q and R of the conditions.

        None if the state is not stable.
        """
        skeleton, scale, thrust = self.skeleton, self.skeleton.scale, self.thrust.conj()
        bent = (thrust * self.z).real[:, None] / 2 * skeleton.turn
        softening = skeleton.turn.T @ (
            bent + (thrust * self._turned).imag[:, None] * skeleton.stretch
        )
        stiffness = (skeleton.stiffness - softening - softening.T) * scale * scale[:, None]
        held, triangle = np.linalg.qr(
            ((self._rates(skeleton.gaps) + skeleton.conditions.held) * scale).T
        )
        free = stiffness - held @ (held.T @ stiffness)
        free -= (free @ held - held) @ held.T
        try:
            np.linalg.cholesky(free)
        except np.linalg.LinAlgError:
            return None
        return stiffness, free, held, triangle

    @property
    def is_stable(self) -> bool:
        return self._tangent is not None

    def response(self, forces: Array, gaps: Array) -> tuple[Array, Array]:
        """The small change of the unknowns under further `forces` and `gaps`, and the multipliers that hold it."""
        assert self._tangent
        (stiffness, free, held, triangle), scale = self._tangent, self.skeleton.scale
        change = held @ np.linalg.solve(triangle.T, gaps)
        rest = scale * forces - stiffness @ change
        change += np.linalg.solve(free, rest - held @ (held.T @ rest))
        return scale * change, np.linalg.solve(
            triangle, held.T @ (scale * forces - stiffness @ change)
        )

    def corrected(self) -> "Equilibrium":
        """One step of Newton's method."""
        forces = self.unbalanced(self.actions) - self.skeleton.stiffness @ self.unknowns
        change, multipliers = self.response(forces, self.actions.gaps - self._gaps)
        return replace(self, unknowns=self.unknowns + change, multipliers=multipliers)

    def growth(self, change: Array) -> Vectors:
        """Of z, for a small `change` of the unknowns."""
        return 1j * self.z * (self.skeleton.turn @ change) + self._turned * (
            self.skeleton.stretch @ change
        )


def follow_path(start: Equilibrium, goal: Actions) -> tuple[Equilibrium, float]:
    """The last stable state on the way to the `goal`, and its share of that way: 1 if it gets there."""
    way, state, reached, step = goal + start.actions * -1, start, 0.0, 1.0
    while reached < 1 and step > _SHORTEST_STEP and state.is_stable:
        step = min(step, 1 - reached)
        if found := _stepped(state, way * step):
            state, reached, step = found, 1.0 if step == 1 - reached else reached + step, 1.5 * step
        else:
            step /= 2
    return state, reached


def _stepped(state: Equilibrium, more: Actions) -> Equilibrium | None:
    """None unless the tangents at both ends foretell the step. One that snapped through to a far branch would not."""

    def size(change: Array) -> float:
        return float(np.abs(state.skeleton.linear_change(change)).max())

    foretold, multipliers = state.response(state.unbalanced(more), more.gaps)
    found = Equilibrium(
        state.skeleton,
        state.unloaded,
        state.actions + more,
        state.unknowns + foretold,
        state.multipliers + multipliers,
    )
    reach = size(foretold) + _ROUNDING
    for _ in range(12):
        if (
            reach > 0.3
            or size(found.unknowns - state.unknowns - foretold) > 0.7 * reach
            or not found.is_stable
        ):
            return None
        last, found = found, found.corrected()
        # The error falls with its square, so the last correction leaves next to none.
        if size(found.unknowns - last.unknowns) < 1e-4 * reach + _ROUNDING:
            backwards = size(last.response(last.unbalanced(more), more.gaps)[0]) + _ROUNDING
            return found if size(found.unknowns - state.unknowns) < 2 * backwards else None
    return None
