"""Reference reactions of a tapered circular arch with its springings at two levels.

    python -m tests.support.independent.unsymmetric_arch

The differential equations of a curved beam, with bending and axial strain, are integrated from the
left springing to the right. The unknown starting values follow from the support conditions (the
shooting method). The arch and its loads are those of `unsymmetric` in arches.py.

Units are kN and m, with x to the right and y upwards from the left springing. H is positive
inwards, V upwards, and M when the intrados is in tension.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.integrate import quad_vec, solve_ivp

SPAN, RISE, RIGHT_LEVEL = 32.0, 6.5, 3.0  # The rise is measured from the chord, at midspan.
DEPTHS = (1.3, 0.7, 1.0)  # At the left springing, the crown and the right. The width is 1.
MODULUS, EXPANSION = 3e7, 1e-5


@dataclass(frozen=True)
class Loads:
    unit_weight: float = 0.0
    point: tuple[float, float] = (0.0, 0.0)  # Right and up, at POINT_X.
    line: float = 0.0  # Downwards per horizontal metre, from LINE_FROM to the right springing.
    warming: float = 0.0
    gradient: float = 0.0  # The temperature of the intrados minus that of the extrados.
    settlement: tuple[float, float] = (0.0, 0.0)  # Right and up, of the right support.


POINT_X, LINE_FROM = 9.0, 16.0
CASES = {
    "own": Loads(unit_weight=24.0),
    "lorry": Loads(point=(20.0, -150.0)),
    "crowd": Loads(line=12.0),
    "summer": Loads(warming=15.0, gradient=-5.0),
    "slip": Loads(settlement=(0.005, -0.01)),
}

# The circle passes through the origin and these two points, each of which has 2·p·centre = |p|².
POINTS = np.array([[SPAN / 2, RIGHT_LEVEL / 2 + RISE], [SPAN, RIGHT_LEVEL]])
CENTRE = np.linalg.solve(2 * POINTS, (POINTS**2).sum(axis=1))
RADIUS = np.hypot(*CENTRE)


def angle_at(x):
    """The position on the axis, as the angle clockwise from the top of the circle."""
    return np.arcsin((x - CENTRE[0]) / RADIUS)


LEFT, RIGHT = angle_at(0.0), angle_at(SPAN)
CROWN = (LEFT + RIGHT) / 2  # The point farthest from the chord.


def depth_at(angle):
    return np.interp(angle, [LEFT, CROWN, RIGHT], DEPTHS)


def derivatives(angle, state, loads, line):
    """The rate of change of the state with the angle.

    The state is the force (right, up) that the left part exerts on the right part, the bending
    moment, the displacement (right, up), and the anticlockwise rotation.
    """
    right, up, moment, _, _, rotation = state
    dx, dy = np.cos(angle), -np.sin(angle)
    depth = depth_at(angle)
    weight = loads.unit_weight * depth
    # The centroid of a slice of a curved ring lies d²/(12R) outside the axis.
    weight_offset = depth**2 / (12 * RADIUS) * np.sin(angle)
    compression = right * dx + up * dy
    strain = EXPANSION * loads.warming - compression / (MODULUS * depth)
    curvature = EXPANSION * loads.gradient / depth + moment / (MODULUS * depth**3 / 12)
    per_length = [
        0.0,
        -weight - line * dx,
        up * dx - right * dy + weight * weight_offset,
        strain * dx - rotation * dy,
        strain * dy + rotation * dx,
        curvature,
    ]
    return RADIUS * np.array(per_length)


def shoot(unknowns, loads):
    """The moment at the crown, and the state at the right springing.

    The unknowns are H, V, M and the rotation at the left, and the rotation in a crown hinge.
    """
    h, v, m, rotation, hinge_rotation = unknowns
    state = np.array([h, v, m, 0.0, 0.0, rotation])
    point, line_from = angle_at(POINT_X), angle_at(LINE_FROM)
    for start, end in pairwise(sorted([LEFT, point, line_from, CROWN, RIGHT])):
        line = loads.line if start >= line_from else 0.0
        solution = solve_ivp(
            derivatives, (start, end), state, "DOP853", args=(loads, line), rtol=1e-12, atol=1e-15
        )
        state = solution.y[:, -1]
        if end == point:
            state[:2] += loads.point
        if end == CROWN:
            crown_moment = state[2]
            state[5] += hinge_rotation
    return crown_moment, state


def residuals(unknowns, supports, loads):
    """The five quantities that the supports and hinges require to be zero."""
    _, _, left_moment, left_rotation, hinge_rotation = unknowns
    crown_moment, state = shoot(unknowns, loads)
    _, _, right_moment, *displacement, right_rotation = state
    conditions = {
        "fixed": [left_rotation, hinge_rotation, right_rotation],
        "two-hinged": [left_moment, hinge_rotation, right_moment],
        "three-hinged": [left_moment, crown_moment, right_moment],
    }
    return np.r_[np.subtract(displacement, loads.settlement), conditions[supports]]


def reactions(supports):
    """For each load case, H, V and M at the left springing and then at the right."""
    # The residuals are linear in the unknowns, so one shot for each unknown gives their matrix.
    matrix = np.transpose([residuals(unit, supports, Loads()) for unit in np.eye(5)])
    results = {}
    for name, loads in CASES.items():
        unknowns = np.linalg.solve(matrix, -residuals(np.zeros(5), supports, loads))
        _, (right, up, moment, *_) = shoot(unknowns, loads)
        results[name] = np.r_[unknowns[:3], right, -up, moment]
    return results


def elastic_centre():
    """The centroid (x, y) of the weights ds/I, and the slope β of the oblique axis in degrees."""

    def integrands(angle):
        x, y = CENTRE + RADIUS * np.array([np.sin(angle), np.cos(angle)])
        return np.array([1, x, y, x * x, x * y]) / depth_at(angle) ** 3

    total, *moments = quad_vec(integrands, LEFT, RIGHT, points=[CROWN])[0]
    x, y, xx, xy = np.divide(moments, total)
    return x, y, np.degrees(np.arctan((xy - x * y) / (xx - x * x)))


if __name__ == "__main__":
    headings = ["H left", "V left", "M left", "H right", "V right", "M right"]
    print(" " * 20, *(f"{heading:>9}" for heading in headings))
    for supports in ("fixed", "two-hinged", "three-hinged"):
        for name, values in reactions(supports).items():
            print(f"{supports:<13}{name:<7}", *(f"{value:z9.3f}" for value in values))
    print("Elastic centre: x = {:.4f}, y = {:.4f}, beta = {:.4f} degrees".format(*elastic_centre()))
