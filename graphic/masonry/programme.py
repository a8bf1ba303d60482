"""A linear programme with few unknowns and many rows, warm-started from its last solution."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geometry.plane import Array, Mask

_TOLERANCE = 1e-10
# The rows come scaled, and with four columns the simplex method needs few steps. So presolving,
# scaling and the like cost more time than they save.
_OPTIONS: dict[str, Any] = {
    "output_flag": False,
    "presolve": "off",
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 0,
    "dual_simplex_cost_perturbation_multiplier": 0.0,
    "primal_feasibility_tolerance": _TOLERANCE,
    "dual_feasibility_tolerance": _TOLERANCE,
}


class Infeasible(Exception):
    """No values of the unknowns satisfy all the rows."""


class Unbounded(ArithmeticError):
    """The cost has no lower bound."""


@dataclass(frozen=True, eq=False)
class Optimum:
    """The unknowns `x`, and the dual value of each row, which is never negative."""

    x: Array
    duals: Array


class Programme:
    """Minimise cost · x, with `rows` @ x ≤ limits."""

    def __init__(self, rows: Array) -> None:
        # Imported here because it is slow to load, and only masonry needs it.
        import highspy

        self._status = highspy.HighsModelStatus
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            self._highs.setOptionValue(name, value)
        self._columns = np.arange(rows.shape[1], dtype=np.int32)
        self._load(rows)

    def _load(self, rows: Array) -> None:
        free = np.full(len(self._columns), np.inf)
        self._highs.addVars(len(free), -free, free)
        self._rows = rows[:0]
        self._active: dict[bytes, NDArray[np.intp]] = {}
        self.add(rows)

    def add(self, rows: Array) -> None:
        """Append further rows, and keep the basis."""
        count, width = rows.shape
        starts = np.arange(count, dtype=np.int32) * width
        columns = np.tile(self._columns, count)
        self._highs.addRows(
            count,
            np.full(count, -np.inf),
            np.zeros(count),
            rows.size,
            starts,
            columns,
            rows.ravel(),
        )
        self._rows = np.vstack([self._rows, rows])

    def replace(self, rows: Array) -> None:
        """Replace all rows by as many similar ones, and keep the basis."""
        basis = self._highs.getBasis()
        self._highs.clearModel()
        self._load(rows)
        if basis.valid:
            self._highs.setBasis(basis)

    def minimise(self, cost: Array, limits: Array, low: Array, high: Array) -> Optimum:
        """`low` and `high` bound the unknowns themselves. Raises Infeasible or Unbounded."""
        free = low < high
        key = cost.tobytes() + free.tobytes()
        found = None
        if key in self._active:
            found = self._pivoted(self._active[key], cost, limits, low, free)
        if found is None or (found.x < low).any() or (found.x > high).any():
            found = self._by_highs(cost, limits, low, high)
        active = np.flatnonzero(found.duals > 0)
        if len(active) == free.sum():
            self._active[key] = active
        return found

    def _pivoted(
        self, active: NDArray[np.intp], cost: Array, limits: Array, low: Array, free: Mask
    ) -> Optimum | None:
        """Try a few steps of the dual simplex method from the `active` rows of the last optimum.

        Returns None if they do not reach the new optimum. When a load moves on, only one or two
        hinges move with it, and calling the solver costs more than those steps.
        """
        rows = self._rows
        active = active.copy()
        x = np.where(free, 0.0, low)
        limits = limits - rows @ x
        for _ in range(8):
            try:
                inverse = np.linalg.inv(rows[active][:, free])
            except np.linalg.LinAlgError:
                return None
            duals = -cost[free] @ inverse
            step = np.zeros(len(x))
            step[free] = inverse @ limits[active]
            excess = rows @ step - limits
            worst = excess.argmax()
            if duals.min() < 0 or np.abs(inverse).max() > 1e7:
                return None
            if excess[worst] <= _TOLERANCE:
                return Optimum(x + step, np.bincount(active, duals, len(rows)).astype(float))
            rates = rows[worst, free] @ inverse
            if rates.max() <= 1e-9:
                return None
            ratios = np.where(rates > 1e-9, duals / np.maximum(rates, 1e-9), np.inf)
            active[ratios.argmin()] = worst
        return None

    def _by_highs(self, cost: Array, limits: Array, low: Array, high: Array) -> Optimum:
        highs, status = self._highs, self._status
        count, width = self._rows.shape
        highs.changeColsCost(width, self._columns, cost)
        highs.changeColsBounds(width, self._columns, low, high)
        highs.changeRowsBounds(
            count, np.arange(count, dtype=np.int32), np.full(count, -np.inf), limits
        )
        for attempt in range(3):
            highs.run()
            found = highs.getModelStatus()
            if found == status.kOptimal:
                solution = highs.getSolution()
                return Optimum(np.array(solution.col_value), -np.array(solution.row_dual))
            if found == status.kInfeasible:
                raise Infeasible
            if found == status.kUnbounded:
                raise Unbounded
            # A basis left from another load can be singular for this one. Retry without it, and
            # then once more with HiGHS's default options.
            highs.clearSolver()
            if attempt:
                highs.resetOptions()
                highs.setOptionValue("output_flag", False)
                highs.setOptionValue("presolve", "off")
        raise ArithmeticError(f"the linear programme failed: {highs.modelStatusToString(found)}")
