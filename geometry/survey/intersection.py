"""Where two curves cross at a corner, when they are extended or cut back to it."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import root

from geometry.curves import Curve
from geometry.plane import Array, cross, norm, unit


@dataclass(frozen=True, eq=False)
class Approach:
    """A `point` of one curve at `t_left`, and the `gap` from it to another curve at `t_right`.

    `sine` is the magnitude of the sine of the angle between their tangents.
    """

    t_left: float
    t_right: float
    point: Array
    gap: float
    sine: float


def approach(left: Curve, right: Curve, t_left: float = 1.0, t_right: float = 0.0) -> Approach:
    """How two curves stand to each other: by default, the end of `left` to the start of `right`."""
    (p,), (along_p,), _ = left.at(np.array([t_left]))
    (q,), (along_q,), _ = right.at(np.array([t_right]))
    sine = abs(cross(unit(along_p), unit(along_q)))
    return Approach(t_left, t_right, p, float(norm(q - p)), float(sine))


def intersection(left: Curve, right: Curve, min_sine: float, max_gap: float) -> Approach | None:
    """The crossing near the end of `left` and the start of `right`.

    None if they do not come within `max_gap`, or are so nearly parallel, at their ends or at the
    crossing, that the sine of their angle is below `min_sine`.
    """
    if approach(left, right).sine < min_sine:
        return None

    def gap_and_jacobian(t: Array) -> tuple[Array, Array]:
        (p,), (along_p,), _ = left.at(t[:1])
        (q,), (along_q,), _ = right.at(t[1:])
        return p - q, np.column_stack([along_p, -along_q])

    t = root(gap_and_jacobian, np.array([1.0, 0.0]), jac=True, tol=1e-14).x
    found = approach(left, right, *t.tolist())
    return found if found.gap < max_gap and found.sine >= min_sine else None
