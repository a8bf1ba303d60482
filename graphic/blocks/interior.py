"""A large linear programme, solved by PIQP's interior-point method.

A bonded wall has thousands of redundant forces, among which the simplex method takes tens of
thousands of steps. An interior-point method takes about fifty, though it always starts afresh.
"""

from functools import partial
from typing import Any

import numpy as np

from geometry.plane import Array
from graphic.blocks.assembly import Assembly
from graphic.blocks.programme import Infeasible, Optimum, Programme, Rows, Unbounded

_SETTINGS = {"eps_abs": 1e-10, "eps_rel": 1e-10, "eps_duality_gap_abs": 1e-11, "max_iter": 90}
_CAREFUL = {"iterative_refinement_always_enabled": True, "eps_abs": 1e-8, "max_iter": 200}
_ATTEMPTS: tuple[dict[str, Any], ...] = ({}, _CAREFUL, _CAREFUL | {"reg_lower_limit": 1e-8})
"""What is changed in each attempt. Rounding error can throw the method off near its end."""
_MISSES = 1e-9
"""Rows that cannot all be met within this are infeasible."""
_FAR = 1e3
"""A bound on an unknown beyond this stands for infinity, and would only slow the method."""


def _is_solved(info: Any) -> bool:
    """Bounds that leave no room between them keep the method a little short of its aim."""
    gap = max(1e-5 * abs(info.primal_obj), 1e-7)
    is_near = max(info.primal_res, info.dual_res) < 1e-7 and info.duality_gap < gap
    return bool(info.status.name == "PIQP_SOLVED" or is_near)


class InteriorProgramme:
    """The same as a `Programme`. If the method breaks down, the simplex method takes over."""

    def __init__(self, rows: Rows, width: int, equalities: int = 0) -> None:
        self._rows, self._width, self._equalities = rows, width, equalities

    def add(self, rows: Rows) -> None:
        self._rows += rows

    def replace(self, rows: Rows) -> None:
        self._rows = rows

    def _run(
        self, rows: Rows, cost: Array, limits: Array, low: Array, high: Array, **changed: Any
    ) -> Any:
        # Imported here because they are slow to load, and only large walls need them.
        import piqp
        from scipy import sparse

        count, width = self._equalities, len(cost)
        matrix = sparse.csr_matrix((rows.value, (rows.row, rows.column)), (len(rows), width))
        matrix.data[np.abs(matrix.data) < 1e-15] = 0.0
        matrix.eliminate_zeros()
        # An unknown with a fixed value has no interior, so it gets an equation instead.
        is_fixed = low == high
        fixing = sparse.identity(width, format="csr")[is_fixed]
        solver = piqp.SparseSolver()
        for name, value in (_SETTINGS | changed).items():
            setattr(solver.settings, name, value)
        solver.setup(
            sparse.csc_matrix((width, width)),
            cost,
            sparse.vstack([matrix[:count], fixing], format="csc"),
            np.append(limits[:count], low[is_fixed]),
            matrix[count:].tocsc(),
            np.full(len(rows) - count, -np.inf),
            limits[count:],
            np.where(is_fixed | (low < -_FAR), -np.inf, low),
            np.where(is_fixed | (high > _FAR), np.inf, high),
        )
        solver.solve()
        return solver

    def _is_infeasible(self, limits: Array, low: Array, high: Array) -> bool:
        """Whether the inequalities must be eased, which is a programme that has a solution."""
        eased = -1.0 * (np.arange(len(self._rows)) >= self._equalities)
        cost = (np.arange(self._width + 1) == self._width) + 0.0
        rows = self._rows.with_column(self._width, eased)
        found = self._run(rows, cost, limits, np.append(low, 0.0), np.append(high, np.inf)).result
        return _is_solved(found.info) and found.x[-1] > _MISSES

    def minimise(self, cost: Array, limits: Array, low: Array, high: Array) -> Optimum:
        """Raises Infeasible or Unbounded."""
        for changed in _ATTEMPTS:
            found = self._run(self._rows, cost, limits, low, high, **changed).result
            x = np.array(found.x)
            if _is_solved(found.info) and np.abs(x - np.clip(x, low, high)).max() < _MISSES:
                # Of a row's slack and its dual value, the smaller is zero at the true optimum.
                of_bounds = np.where(found.z_u > found.s_u, found.z_u, 0.0)
                duals = np.append(found.y[: self._equalities], of_bounds)
                return Optimum(np.clip(x, low, high), partial(np.copy, duals))
            if not changed and self._is_infeasible(limits, low, high):
                raise Infeasible
            is_free = np.isinf(high).all(where=low < high)
            if found.info.status.name == "PIQP_DUAL_INFEASIBLE" and is_free:
                raise Unbounded
        simplex = Programme(self._rows, self._width, self._equalities)
        return simplex.minimise(cost, limits, low, high)


def programme_for(
    assembly: Assembly, rows: Rows, width: int, equalities: int
) -> Programme | InteriorProgramme:
    """A programme of the kind that suits an assembly."""
    return (InteriorProgramme if assembly.is_bonded else Programme)(rows, width, equalities)
