"""The path of stable equilibrium as the load grows, for displacements of any size.

Let q be the unknowns, K their stiffness, f the work of the first-order forces on them, and P = (N +
iQ)·ds. Among the q that satisfy the skeleton's conditions, an equilibrium minimises

    ½ qKq − fq + Re Σ conj(P)·(z − ε − iθ).

The last term is all that first-order theory leaves out. The path ends where that minimum ceases to
exist, by buckling or by snap-through.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.plane import Array
from graphic.stability.actions import Actions
from graphic.stability.member import Vectors
from graphic.stability.skeleton import Skeleton

_SHORTEST_STEP = 1e-3
"""The end of the path is found to within this share of the load."""
_ROUNDING = 1e-11
"""A rotation or a strain below this is rounding error."""


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """A state of the skeleton under some `actions`.

    `unloaded` is z of the imperfect shape, in which nothing is stressed. `multipliers` are the
    Lagrange multipliers of the skeleton's conditions.
    """

    skeleton: Skeleton
    unloaded: Vectors
    actions: Actions
    unknowns: Array
    multipliers: Array

    @classmethod
    def at_rest(cls, skeleton: Skeleton, unloaded: Vectors) -> "Equilibrium":
        """The state without any load."""
        unknowns = np.zeros(len(skeleton.stiffness))
        multipliers = np.zeros(len(skeleton.gaps))
        no_load = Actions(0 * unloaded, unknowns, multipliers)
        return cls(skeleton, unloaded, no_load, unknowns, multipliers)

    def closed(self, skeleton: Skeleton) -> "Equilibrium":
        """The same state on a `skeleton` whose temporary hinges are locked as they now stand."""
        state = replace(self, skeleton=skeleton, multipliers=np.zeros(len(skeleton.gaps)))
        state.multipliers[: len(self.multipliers)] = self.multipliers
        return replace(state, actions=replace(self.actions, gaps=state._gaps))

    @cached_property
    def _turned(self) -> Vectors:
        return self.unloaded * np.exp(1j * (self.skeleton.turn @ self.unknowns))

    @cached_property
    def z(self) -> Vectors:
        """The factor (1 + ε)·e^{iθ} on the ideal tangent at each sample, with the imperfection."""
        return self._turned * (1 + self.skeleton.stretch @ self.unknowns)

    @cached_property
    def added(self) -> Vectors:
        """The thrust across each sample that first-order theory misses: (right + i·up) / E."""
        return self.multipliers @ self.skeleton.conditions.direction

    @cached_property
    def thrust(self) -> Vectors:
        """The whole thrust times ds, along and across the undisplaced axis."""
        return self.actions.thrust + self.added * self.skeleton.runs.conj()

    @property
    def _gaps(self) -> Array:
        """The value of each condition in this state."""
        of_samples = (self.skeleton.gaps @ (self.z - self.unloaded)).real
        return of_samples + self.skeleton.conditions.held @ self.unknowns

    def _gradient(self, forces: Vectors) -> Array:
        """The derivative of Re Σ forces·z by each unknown."""
        by_rotation = -(forces * self.z).imag @ self.skeleton.turn
        by_strain = (forces * self._turned).real @ self.skeleton.stretch
        return by_rotation + by_strain

    def unbalanced(self, actions: Actions) -> Array:
        """The force that `actions` put on each unknown in this shape."""
        thrust = actions.thrust
        first_order = thrust.imag @ self.skeleton.turn + thrust.real @ self.skeleton.stretch
        return actions.work + first_order - self._gradient(thrust.conj())

    @cached_property
    def _tangent(self) -> tuple[Array, Array, Array, Array] | None:
        """The tangent system in scaled unknowns, or None if the state is not stable.

        It consists of the stiffness, its projection onto the motions that the conditions leave
        free, and the QR factors of the conditions.
        """
        skeleton = self.skeleton
        scale = skeleton.scale
        thrust = self.thrust.conj()
        by_rotation = (thrust * self.z).real[:, None] / 2 * skeleton.turn
        by_strain = (thrust * self._turned).imag[:, None] * skeleton.stretch
        geometric = skeleton.turn.T @ (by_rotation + by_strain)
        stiffness = (skeleton.stiffness - geometric - geometric.T) * scale * scale[:, None]
        conditions = (self._gradient(skeleton.gaps) + skeleton.conditions.held) * scale
        held, triangle = np.linalg.qr(conditions.T)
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
        """The linear response to further `forces` and `gaps`: of unknowns, and of multipliers."""
        assert self._tangent
        stiffness, free, held, triangle = self._tangent
        scale = self.skeleton.scale
        change = held @ np.linalg.solve(triangle.T, gaps)
        rest = scale * forces - stiffness @ change
        change += np.linalg.solve(free, rest - held @ (held.T @ rest))
        multipliers = np.linalg.solve(triangle, held.T @ (scale * forces - stiffness @ change))
        return scale * change, multipliers

    def corrected(self) -> "Equilibrium":
        """One step of Newton's method."""
        forces = self.unbalanced(self.actions) - self.skeleton.stiffness @ self.unknowns
        change, multipliers = self.response(forces, self.actions.gaps - self._gaps)
        return replace(self, unknowns=self.unknowns + change, multipliers=multipliers)

    def growth(self, change: Array) -> Vectors:
        """The change of z for a small `change` of the unknowns."""
        rotation = self.skeleton.turn @ change
        strain = self.skeleton.stretch @ change
        return 1j * self.z * rotation + self._turned * strain


def follow_path(start: Equilibrium, goal: Actions) -> tuple[Equilibrium, float]:
    """The last stable state on the way to the `goal`, and the share of the way that it reached."""
    increment = goal + start.actions * -1
    state = start
    reached = 0.0
    step = 1.0
    while reached < 1 and step > _SHORTEST_STEP and state.is_stable:
        step = min(step, 1 - reached)
        if found := _stepped(state, increment * step):
            state = found
            reached = 1.0 if step == 1 - reached else reached + step
            step *= 1.5
        else:
            step /= 2
    return state, reached


def _stepped(state: Equilibrium, more: Actions) -> Equilibrium | None:
    """The equilibrium under `more` load, or None unless the tangents at both ends predict it.

    That rejects a step which snaps through to a distant branch.
    """

    def size(change: Array) -> float:
        return float(np.abs(state.skeleton.linear_change(change)).max())

    predicted, multipliers = state.response(state.unbalanced(more), more.gaps)
    found = Equilibrium(
        state.skeleton,
        state.unloaded,
        state.actions + more,
        state.unknowns + predicted,
        state.multipliers + multipliers,
    )
    reach = size(predicted) + _ROUNDING
    for _ in range(12):
        deviation = size(found.unknowns - state.unknowns - predicted)
        if reach > 0.3 or deviation > 0.7 * reach or not found.is_stable:
            return None
        last, found = found, found.corrected()
        # Convergence is quadratic, so the error is far smaller than the last correction.
        if size(found.unknowns - last.unknowns) < 1e-4 * reach + _ROUNDING:
            backwards = size(last.response(last.unbalanced(more), more.gaps)[0]) + _ROUNDING
            return found if size(found.unknowns - state.unknowns) < 2 * backwards else None
    return None
