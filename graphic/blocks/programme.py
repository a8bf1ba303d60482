"""A sparse linear programme on HiGHS, which starts from its last solution."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from geometry.plane import Array, Indices, Mask

_TOLERANCE = 1e-10
# The rows come scaled, and from the last basis the simplex method needs few steps. So presolving,
# scaling and the like cost more time than they save.
_OPTIONS: dict[str, Any] = {
    "output_flag": False,
    "presolve": "off",
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 0,
    "dual_simplex_cost_perturbation_multiplier": 0.0,
    "primal_feasibility_tolerance": _TOLERANCE,
    "dual_feasibility_tolerance": _TOLERANCE,
    "simplex_iteration_limit": 2000,
}
_CAREFUL: dict[str, Any] = {
    "simplex_scale_strategy": 2,
    "simplex_dual_edge_weight_strategy": -1,
    "dual_simplex_cost_perturbation_multiplier": 1.0,
    "simplex_iteration_limit": 200_000,
}
_FALLBACKS: tuple[dict[str, Any], ...] = (
    {},
    _CAREFUL,
    _CAREFUL | {"primal_feasibility_tolerance": 1e-7, "dual_feasibility_tolerance": 1e-7},
)
"""What is changed in each attempt, of which the later ones start from cold.

A basis left from another load can be singular for this one, and without perturbation the simplex
method can stall among the many equal vertices of the parts at rest.
"""
FEW_COLUMNS = 5
"""A single ring has no more. Its pivots are then tried here before HiGHS is called."""


class Infeasible(Exception):
    """No values of the unknowns satisfy all the rows."""


class Unbounded(ArithmeticError):
    """The cost has no lower bound."""


@dataclass(frozen=True, eq=False)
class Rows:
    """`count` rows of a sparse matrix, as the row, the column and the value of each entry."""

    row: Indices
    column: Indices
    value: Array
    count: int

    @classmethod
    def of(cls, columns: Indices, values: Array) -> "Rows":
        """Rows with equally many entries, from two arrays of one shape."""
        count, each = values.shape
        return cls(np.repeat(np.arange(count), each), columns.ravel(), values.ravel(), count)

    def __len__(self) -> int:
        return self.count

    def __add__(self, below: "Rows") -> "Rows":
        return Rows(
            np.append(self.row, below.row + self.count),
            np.append(self.column, below.column),
            np.append(self.value, below.value),
            self.count + below.count,
        )

    def with_column(self, column: int | Indices, values: Array) -> "Rows":
        """The same rows with one more entry each."""
        return Rows(
            np.append(self.row, np.arange(self.count)),
            np.append(self.column, np.broadcast_to(column, self.count)),
            np.append(self.value, values),
            self.count,
        )

    def dense(self, width: int) -> Array:
        """The full matrix."""
        cells = np.bincount(self.row * width + self.column, self.value, self.count * width)
        return cells.reshape(-1, width).astype(float)

    def compressed(self, width: int) -> tuple[Indices, Indices, Array]:
        """The start of each row, and the column and value of each entry, with repeats summed."""
        cells, which = np.unique(self.row * width + self.column, return_inverse=True)
        starts = np.searchsorted(cells, width * np.arange(self.count))
        return starts, cells % width, np.bincount(which, self.value).astype(float)


@dataclass(frozen=True, eq=False)
class Optimum:
    """The unknowns `x`."""

    x: Array
    _read_duals: Callable[[], Array]

    @cached_property
    def duals(self) -> Array:
        """The dual value of each row. That of an inequality is never negative."""
        return self._read_duals()


def _spread(rows: Indices, values: Array, count: int) -> Array:
    return np.bincount(rows, values, count).astype(float)


def _duals(solution: Any) -> Array:
    return -np.array(solution.row_dual)


class Programme:
    """Minimise cost · x over `width` unknowns, with `rows` @ x ≤ limits.

    The first `equalities` rows must equal their limits.
    """

    def __init__(self, rows: Rows, width: int, equalities: int = 0) -> None:
        # Imported here because it is slow to load, and only masonry needs it.
        import highspy

        self._status = highspy.HighsModelStatus
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self._set(_OPTIONS)
        self._width = width
        self._equalities = equalities
        self._load(rows)

    def _set(self, options: dict[str, Any]) -> None:
        for name, value in options.items():
            self._highs.setOptionValue(name, value)

    def _load(self, rows: Rows) -> None:
        free = np.full(self._width, np.inf)
        self._highs.addVars(self._width, -free, free)
        is_small = self._width <= FEW_COLUMNS and not self._equalities
        self._dense: Array | None = np.zeros((0, self._width)) if is_small else None
        self._active: dict[bytes, Indices] = {}
        self._problem = b""
        self._limits: Array = np.zeros(0)
        self.add(rows)

    def add(self, rows: Rows) -> None:
        """Append further inequalities, and keep the basis."""
        starts, columns, values = rows.compressed(self._width)
        free = np.full(len(rows), np.inf)
        self._highs.addRows(len(rows), -free, free, len(values), starts, columns, values)
        self._limits = np.append(self._limits, free)
        if self._dense is not None:
            self._dense = np.vstack([self._dense, rows.dense(self._width)])

    def replace(self, rows: Rows) -> None:
        """Replace all rows by as many similar ones, and keep the basis."""
        basis = self._highs.getBasis()
        self._highs.clearModel()
        self._load(rows)
        if basis.valid:
            self._highs.setBasis(basis)

    def minimise(self, cost: Array, limits: Array, low: Array, high: Array) -> Optimum:
        """`low` and `high` bound the unknowns themselves. Raises Infeasible or Unbounded."""
        if self._dense is None:
            return self._by_highs(cost, limits, low, high)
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
        self, active: Indices, cost: Array, limits: Array, low: Array, free: Mask
    ) -> Optimum | None:
        """Try a few steps of the dual simplex method from the `active` rows of the last optimum.

        Returns None if they do not reach the new optimum. When a load moves on, only one or two
        hinges move with it, and calling the solver costs more than those steps.
        """
        rows = self._dense
        assert rows is not None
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
                return Optimum(x + step, partial(_spread, active, duals, len(rows)))
            rates = rows[worst, free] @ inverse
            if rates.max() <= 1e-9:
                return None
            ratios = np.where(rates > 1e-9, duals / np.maximum(rates, 1e-9), np.inf)
            active[ratios.argmin()] = worst
        return None

    def _pass_on(self, cost: Array, limits: Array, low: Array, high: Array) -> None:
        """Tell HiGHS what has changed since its last run."""
        problem = cost.tobytes() + low.tobytes() + high.tobytes()
        if problem != self._problem:
            columns = np.arange(self._width, dtype=np.int32)
            self._highs.changeColsCost(self._width, columns, cost)
            self._highs.changeColsBounds(self._width, columns, low, high)
        rows = np.flatnonzero(limits != self._limits).astype(np.int32)
        upper = limits[rows]
        lower = np.where(rows < self._equalities, upper, -np.inf)
        self._highs.changeRowsBounds(len(rows), rows, lower, upper)
        self._problem, self._limits = problem, limits

    def _by_highs(self, cost: Array, limits: Array, low: Array, high: Array) -> Optimum:
        highs, status = self._highs, self._status
        self._pass_on(cost, limits, low, high)
        for options in _FALLBACKS:
            self._set(options)
            highs.run()
            found = highs.getModelStatus()
            self._set({name: _OPTIONS[name] for name in options})
            if found == status.kOptimal:
                solution = highs.getSolution()
                return Optimum(np.array(solution.col_value), partial(_duals, solution))
            if found == status.kInfeasible:
                raise Infeasible
            if found == status.kUnbounded:
                raise Unbounded
            highs.clearSolver()
        raise ArithmeticError(f"the linear programme failed: {highs.modelStatusToString(found)}")
