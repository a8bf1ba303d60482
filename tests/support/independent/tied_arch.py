"""Reference forces of a tied parabolic arch under a unit load at hanger 6, by the stiffness method.

    python -m tests.support.independent.tied_arch

The arch and the girder are joined rigidly at the springings, and by 15 pin-ended hangers. Each
panel is one element. Its stiffness is the inverse of its flexibility as a cantilever, integrated
along the true curve with bending and axial strain, so no finer mesh is needed.

Lengths are in metres. All parts have the same modulus, which therefore cancels. A node's degrees
of freedom are right, up and anticlockwise.
"""

import numpy as np
from scipy.integrate import quad_vec

SPAN, RISE, PANELS, LOADED = 147.2, 21.0, 16, 6
ARCH_AREA, ARCH_INERTIA, GIRDER_AREA = 0.12, 0.03, 0.15
X = np.linspace(0, SPAN, PANELS + 1)

# The node numbers from left to right. The arch shares its end nodes with the girder.
GIRDER = np.arange(PANELS + 1)
ARCH = np.r_[0, PANELS + np.arange(1, PANELS), PANELS]
SIZE = 3 * 2 * PANELS


def height(x, rise):
    return 4 * rise * x * (SPAN - x) / SPAN**2


def panel_stiffness(panel, rise, area, inertia):
    """The 6 × 6 stiffness matrix of one panel of a parabola. With no rise it is straight."""
    start, end = X[panel], X[panel + 1]

    def unit_moments(x):
        """The moments at x of unit forces on the right end of the panel."""
        return np.array([height(x, rise) - height(end, rise), end - x, 1.0])

    def flexibility(x):
        slope = np.arctan(4 * rise * (SPAN - 2 * x) / SPAN**2)
        m = unit_moments(x)
        n = np.array([np.cos(slope), np.sin(slope), 0.0])
        return (np.outer(m, m) / inertia + np.outer(n, n) / area) / np.cos(slope)

    cantilever = np.linalg.inv(quad_vec(flexibility, start, end)[0])
    # The forces on both ends that are in equilibrium with unit forces on the right end.
    equilibrium = np.vstack([-np.eye(3)[:2], -unit_moments(start), np.eye(3)])
    return equilibrium @ cantilever @ equilibrium.T


def dofs(nodes, panel):
    return (3 * nodes[panel : panel + 2, None] + np.arange(3)).ravel()


def results(girder_inertia, hanger_area=None):
    """The tension in the tie and in hangers 5 to 7, then the girder's and arch's M at hanger 6.

    Hangers without an area are rigid. Moments are positive when sagging.
    """
    arch = [panel_stiffness(i, RISE, ARCH_AREA, ARCH_INERTIA) for i in range(PANELS)]
    girder = [panel_stiffness(i, 0.0, GIRDER_AREA, girder_inertia) for i in range(PANELS)]
    stiffness = np.zeros((SIZE, SIZE))
    for nodes, panels in ((ARCH, arch), (GIRDER, girder)):
        for i, panel in enumerate(panels):
            stiffness[np.ix_(dofs(nodes, i), dofs(nodes, i))] += panel

    # The hanger forces are further unknowns, so that a rigid hanger needs no infinite stiffness.
    # Each adds one equation: its elongation equals its force times its flexibility.
    elongation = np.eye(SIZE)[3 * ARCH[1:-1] + 1] - np.eye(SIZE)[3 * GIRDER[1:-1] + 1]
    flexibility = np.diag(height(X[1:-1], RISE) / (hanger_area or np.inf))
    matrix = np.block([[stiffness, elongation.T], [elongation, -flexibility]])
    loads = np.zeros(len(matrix))
    loads[3 * GIRDER[LOADED] + 1] = -1.0

    # The left springing is pinned, and the right one is on rollers.
    free = np.setdiff1d(np.arange(len(matrix)), [0, 1, 3 * GIRDER[-1] + 1])
    unknowns = np.zeros(len(matrix))
    unknowns[free] = np.linalg.solve(matrix[np.ix_(free, free)], loads[free])

    hangers = unknowns[SIZE:]
    before = LOADED - 1  # The panel that ends at the loaded hanger.
    *_, tie, _, girder_moment = girder[before] @ unknowns[dofs(GIRDER, before)]
    *_, arch_moment = arch[before] @ unknowns[dofs(ARCH, before)]
    return tie, *hangers[LOADED - 2 : LOADED + 1], girder_moment, arch_moment


if __name__ == "__main__":
    headings = ["girder I", "hanger A", "tie", "hanger 5", "hanger 6", "hanger 7"]
    print(*(f"{heading:>9}" for heading in [*headings, "girder M", "arch M"]))
    for inertia in (0.03, 0.27, 1.5):
        for area in (None, 0.008):
            cells = (f"{value:9.4f}" for value in results(inertia, area))
            print(f"{inertia:9} {area or 'rigid':>9}", *cells)
