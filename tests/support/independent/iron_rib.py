"""Reference values for the two-hinged parabolic rib of the example iron-rib, by virtual work.

    python -m tests.support.independent.iron_rib

Units are kg (force) and mm. The rib and its loads are symmetric, so only the left half is
integrated. N and stresses are positive in compression, and M when the intrados is in tension.
"""

import numpy as np
from scipy.integrate import simpson

SPAN, RISE, WIDTH, DEPTH = 5000.0, 1000.0, 23.2, 300.0
MODULUS, EXPANSION, ALLOWABLE = 10_000.0, 12e-6, 6.0
CROWN_LOAD, LINE_LOAD, WARMING = 5000.0, 0.5, 30.0
AREA, INERTIA = WIDTH * DEPTH, WIDTH * DEPTH**3 / 12

X = np.linspace(0, SPAN / 2, 2001)
Y = 4 * RISE * X * (SPAN - X) / SPAN**2
SLOPE = np.arctan(4 * RISE * (SPAN - 2 * X) / SPAN**2)
UNIT_THRUST = np.array([np.cos(SLOPE), -Y])  # N and M under H = 1.


def released(crown_load, line_load=0.0):
    """N and M along the rib with one support on rollers."""
    reaction = (crown_load + line_load * SPAN) / 2
    shear = reaction - line_load * X
    return np.array([shear * np.sin(SLOPE), reaction * X - line_load * X**2 / 2])


def work(virtual, real, axial=True):
    """∫(M M'/EI + N N'/EA) ds over the whole rib, or the first term alone."""
    normal, moment = virtual * real
    per_length = moment / (MODULUS * INERTIA)
    if axial:
        per_length += normal / (MODULUS * AREA)
    return 2 * simpson(per_length / np.cos(SLOPE), x=X)


def thrust(forces, axial=True):
    """The H that restores the span of the released rib under these N and M."""
    return -work(UNIT_THRUST, forces, axial) / work(UNIT_THRUST, UNIT_THRUST, axial)


def stresses(forces):
    """The stress along the extrados and along the intrados."""
    normal, moment = forces
    bending = moment * DEPTH / 2 / INERTIA
    return np.array([normal / AREA + bending, normal / AREA - bending])


def results():
    """The reference values by name."""
    loaded = released(CROWN_LOAD, LINE_LOAD)
    loaded += thrust(loaded) * UNIT_THRUST
    warmed = EXPANSION * WARMING * SPAN / work(UNIT_THRUST, UNIT_THRUST) * UNIT_THRUST
    of_loads, of_warming = stresses(loaded), stresses(warmed)
    # The stress from the loads varies as 1/width. That from temperature has either sign, and does
    # not depend on the width.
    width_factors = np.abs(of_loads) / (ALLOWABLE - np.abs(of_warming))
    return {
        "thrust of the crown load": thrust(released(CROWN_LOAD)),
        "thrust without axial strain": thrust(released(CROWN_LOAD), axial=False),
        "crown stress from the loads": of_loads[0, -1],
        "crown stress from warming": of_warming[1, -1],
        "crown deflection": work(released(1.0), loaded),
        "width needed": WIDTH * width_factors.max(),
    }


if __name__ == "__main__":
    for name, value in results().items():
        print(f"{name:<28}{value:10.4f}")
