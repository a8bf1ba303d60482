"""Reference limits of a semicircular masonry ring, by statics and a linear programme.

    python -m tests.support.independent.semicircle

The voussoirs are equal sectors that neither slide nor crush. The ring stands if the thrust crosses
every joint between the intrados and the extrados. Units are kN and m, the ring is 1 m wide, and
the origin is the centre of the circle.

The unknowns are H, V and the anticlockwise moment about the origin of the left reaction, and a
downward point load P.
"""

import numpy as np
from scipy.optimize import linprog

UNIT_WEIGHT = 20.0


def constraints(radius, depth, voussoirs, load_x=0.0):
    """A and b of A·(H, V, moment, P) ≤ b. `radius` is that of the axis."""
    inner, outer = radius - depth / 2, radius + depth / 2
    angles = np.linspace(0, np.pi, voussoirs + 1)  # Of the joints, from the left springing.
    # The weight of the sector to the left of each joint, and its first moment, ∫x dW.
    weight = UNIT_WEIGHT * (outer**2 - inner**2) / 2 * angles
    first_moment = -UNIT_WEIGHT * (outer**3 - inner**3) / 3 * np.sin(angles)
    # P acts on the extrados, so it is to the left of a joint whose outer end is to its right.
    carries_load = -outer * np.cos(angles) > load_x

    def moment_about(edge):
        """The moment of all forces left of each joint about one end of it, as A·unknowns + c."""
        x, y = -edge * np.cos(angles), edge * np.sin(angles)
        return np.c_[y, -x, np.ones_like(x), carries_load * (x - load_x)], weight * x - first_moment

    # A thrust within the joint turns clockwise about the inner end, anticlockwise about the outer.
    a_inner, c_inner = moment_about(inner)
    a_outer, c_outer = moment_about(outer)
    return np.vstack([a_inner, -a_outer]), np.r_[-c_inner, c_outer]


def minimise(objective, a, b, load_bounds):
    solution = linprog(objective, a, b, bounds=[(None, None)] * 3 + [load_bounds])
    assert solution.success, solution.message
    return solution.x


def thrust_range(radius, depth, voussoirs):
    """The minimum and maximum H under self-weight, as fractions of the whole weight."""
    a, b = constraints(radius, depth, voussoirs)
    weight = UNIT_WEIGHT * np.pi * radius * depth
    return tuple(minimise([sign, 0, 0, 0], a, b, (0, 0))[0] / weight for sign in (1, -1))


def collapse_load(radius, depth, voussoirs, load_x):
    """The maximum point load at `load_x` that the ring can carry with its own weight."""
    a, b = constraints(radius, depth, voussoirs, load_x)
    return minimise([0, 0, 0, -1], a, b, (0, None))[3]


if __name__ == "__main__":
    minimum, maximum = thrust_range(1.0, 0.18, 400)
    print(f"t/R = 0.18, 400 voussoirs: H/W from {minimum:.4f} to {maximum:.4f}")
    load = collapse_load(2.5, 0.3, 20, -1.175)
    print(f"R = 2.5 m, t = 0.3 m, 20 voussoirs, load at x = -1.175 m: collapse at {load:.4f} kN")
