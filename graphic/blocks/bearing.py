"""The state of an assembly that is kindest to the ground under it.

A pier between two spans cannot tilt without raising the thrust of the span that it leans on. So by
the safe theorem its base holds if any one admissible state keeps all bases within their limits.

The peak of a linear pressure without tension is a convex function of N and M. It is bounded from
below by its tangents, and the programme minimises the greatest of them.
"""

from dataclasses import replace

import numpy as np

from geometry.plane import Array, Indices
from graphic.blocks.assembly import Assembly
from graphic.blocks.bounds import Bounds
from graphic.blocks.joints import Joints
from graphic.blocks.limits import Limits
from graphic.blocks.programme import Rows
from graphic.blocks.sections import Sections

_BEARING_SHARES = 1.3 ** -np.arange(14.0)
"""The tangents touch where these shares of a base bear. Between two, they lie under 1 % low."""
_OTHER_BASES = 1e-2
_PUSHES = 2e-3
_THRUST = 1e-4
"""The weights, beside the greatest utilisation, of each base's pressure, the pushes and H."""


class BearingLimits(Limits):
    """Limits in which the pressure in the joints `bases` is made small before the thrust is.

    `capacities` is the force that each base bears under a uniform allowable pressure. The highest
    utilisation is minimised among the bases whose capacity is finite. `usual` is about the normal
    force on each, and weighs the pressures against each other. With `sections`, the bases are some
    of those.
    """

    def __init__(
        self,
        assembly: Assembly,
        dead: Array,
        springings: Indices,
        bases: Indices,
        capacities: Array,
        usual: Array,
        sections: Sections | None = None,
        thrust_cost: float = _THRUST,
    ) -> None:
        super().__init__(assembly, dead, springings, sections)
        self._capacities = capacities
        self._usual = usual
        self._thrust_cost = thrust_cost
        # The further unknowns are the peak pressure of each base times its area, and then the
        # highest utilisation.
        self._first_peak = self._width
        self._width += len(bases) + 1
        self._tangents = _pressure_tangents((sections or assembly).joints, bases)
        if sections:
            self._tangents = self._equations.on_sections(self._tangents)
        # The rows that tie the utilisation to the peaks are bounds with a measure of zero.
        limited = bases[np.isfinite(capacities)]
        ties = Bounds(0 * limited, 0 * limited, np.zeros((len(limited), 3)), np.zeros(len(limited)))
        self._bounds = self._tangents + ties + self._bounds
        self._first_tangent = len(self._bounds)

    def _rows(self) -> Rows:
        rows = super()._rows()
        count = len(self._capacities)
        peaks = self._first_peak + np.arange(count)
        limited = np.flatnonzero(np.isfinite(self._capacities))
        tangents = len(self._equations.rows) + np.arange(len(self._tangents))
        ties = tangents[-1] + 1 + np.arange(len(limited))
        per_peak = self._equations.total / self._capacities[limited]
        entries = [
            (rows.row, rows.column, rows.value),
            (tangents, np.resize(peaks, len(tangents)), -np.ones(len(tangents))),
            (ties, peaks[limited], per_peak),
            (ties, np.full(len(ties), self._width - 1), -np.ones(len(ties))),
        ]
        row, column, value = map(np.concatenate, zip(*entries, strict=True))
        return replace(rows, row=row, column=column, value=value)

    def _cost(self, measure: Array, joints: Indices) -> Array:
        cost = super()._cost(self._thrust_cost * len(self._usual) * measure, joints)
        cost[self._equations.pushes] = _PUSHES
        for_peaks = _OTHER_BASES * self._equations.total / self._usual
        return np.concatenate([cost, for_peaks, [1.0]])


def _pressure_tangents(joints: Joints, bases: Indices) -> Bounds:
    """Measures whose greatest is the peak pressure times the area, for each base in turn.

    If the share c of a base bears, that is 2N/c, and c = 3/2 × (1 − |M|/(N·h/2)).
    """
    normal, _, moment = (measure[bases] for measure in joints.measures)
    bending = moment / joints.half[bases, None]
    measures = [
        (4 / share - 3 / share**2) * normal + side * 3 / share**2 * bending
        for share in _BEARING_SHARES
        for side in (1, -1)
    ]
    joint = np.tile(bases, len(measures))
    return Bounds(joint, 0 * joint, np.vstack(measures), np.zeros(len(joint)))
