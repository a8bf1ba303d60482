"""A geometrically nonlinear plane frame of short straight members, by the corotational method.

It shares no code and no method with thrustline. Each member is linear in axes that follow its
chord. The loads act at the nodes and rise in equal steps.

A degree of freedom is named (node, "x"), (node, "y") or (node, "turn"), and is positive to the
right, upwards or anticlockwise. A hinge gives its node a second rotation, with another name.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.linalg import LinAlgError, cho_factor, eigh


def chain(names, area, inertia, hinges=()):
    """Members that join the named nodes in order. Without inertia they are pin-ended bars.

    A member is (start, end, area, inertia, the names of the rotations at its two ends).
    """
    members = []
    for start, end in pairwise(names):
        first = (start, "after" if start in hinges else "turn")
        rotations = (first, (end, "turn")) if inertia else (None, None)
        members.append((start, end, area, inertia, rotations))
    return members


def pins(*names):
    """The degrees of freedom that pinned supports at these nodes restrain."""
    return {(name, direction) for name in names for direction in "xy"}


def outer(a, b):
    """The outer product of each row of `a` with the same row of `b`."""
    return a[:, :, None] * b[:, None]


@dataclass
class Frame:
    """A frame whose `nodes` map names to coordinates.

    `held` names the restrained degrees of freedom. `stretch` is an imposed axial strain, either
    one for all members or one for each.
    """

    nodes: dict
    members: list
    held: set
    modulus: float
    stretch: float | np.ndarray = 0.0

    def __post_init__(self):
        self.numbers = {}
        dofs = []
        for a, b, _, _, rotations in self.members:
            keys = [(a, "x"), (a, "y"), rotations[0], (b, "x"), (b, "y"), rotations[1]]
            dofs.append([self.numbers.setdefault(key, len(self.numbers)) for key in keys])
        self.dofs = np.array(dofs)
        self.free = [
            i for key, i in self.numbers.items() if key not in self.held and key is not None
        ]
        self.chords = np.array(
            [np.subtract(self.nodes[b], self.nodes[a]) for a, b, *_ in self.members]
        )
        self.area, self.inertia = np.array([member[2:4] for member in self.members]).T

    def vector(self, values):
        """A dict of values by degree of freedom, as a global vector."""
        vector = np.zeros(len(self.numbers))
        vector[[self.numbers[key] for key in values]] = list(values.values())
        return vector

    def state(self, displacements, load_factor=1.0):
        """The member forces, the nodal forces, and the elastic and geometric stiffness matrices.

        A member's forces are its compression and its two end moments, positive when sagging.
        """
        u = displacements[self.dofs]
        relative = u[:, 3:5] - u[:, :2]
        chords = self.chords + relative
        initial = np.hypot(*self.chords.T)
        length = np.hypot(*chords.T)
        x0, y0 = self.chords.T
        cos, sin = chords.T / length
        rotation = np.arctan2(x0 * sin - y0 * cos, x0 * cos + y0 * sin)
        # This is length − initial, in a form that does not lose digits by cancellation.
        elongation = ((2 * self.chords + relative) * relative).sum(axis=1) / (length + initial)
        elastic_elongation = elongation - load_factor * self.stretch * initial
        deformations = np.stack([elastic_elongation, u[:, 2] - rotation, u[:, 5] - rotation], 1)

        local = np.zeros((len(length), 3, 3))
        local[:, 0, 0] = self.modulus * self.area / initial
        bending = self.modulus * self.inertia / initial
        local[:, 1:, 1:] = bending[:, None, None] * np.array([[4, 2], [2, 4]])
        member_forces = np.einsum("mij,mj->mi", local, deformations)

        # The derivatives of the three deformations with respect to the six end displacements.
        zero = np.zeros_like(length)
        along = np.stack([-cos, -sin, zero, cos, sin, zero], 1)
        across = np.stack([sin, -cos, zero, -sin, cos, zero], 1)
        sway = across / length[:, None]
        jacobian = np.stack([along, np.eye(6)[2] - sway, np.eye(6)[5] - sway], 1)

        tension, start_moment, end_moment = member_forces.T
        of_tension = outer(across, across) * (tension / length)[:, None, None]
        of_shear = outer(along, across) * ((start_moment + end_moment) / length**2)[:, None, None]

        size = len(displacements)
        nodal_forces = np.zeros(size)
        elastic, geometric = np.zeros((2, size, size))
        entries = self.dofs[:, :, None], self.dofs[:, None]
        np.add.at(nodal_forces, self.dofs, np.einsum("mij,mi->mj", jacobian, member_forces))
        np.add.at(elastic, entries, jacobian.mT @ local @ jacobian)
        np.add.at(geometric, entries, of_tension + of_shear + of_shear.mT)
        return member_forces * [-1, -1, 1], nodal_forces, elastic, geometric

    def buckling(self, loads):
        """The linear buckling factor, and the mode as nodal displacements with a maximum of 1."""
        free = np.ix_(self.free, self.free)
        u = np.zeros(len(self.numbers))
        _, _, elastic, _ = self.state(u, 0.0)
        u[self.free] = np.linalg.solve(elastic[free], self.vector(loads)[self.free])
        small = 1e-6 / np.abs(u).max()
        _, _, _, geometric = self.state(small * u, 0.0)
        values, vectors = eigh(-geometric[free] / small, elastic[free])
        u[self.free] = vectors[:, -1]
        used = [name for name in self.nodes if (name, "x") in self.numbers]
        mode = {name: u[[self.numbers[name, "x"], self.numbers[name, "y"]]] for name in used}
        maximum = max(np.hypot(*each) for each in mode.values())
        return 1 / values[-1], {name: each / maximum for name, each in mode.items()}

    def bowed(self, mode, amplitude):
        """The same frame with an initial imperfection in the shape of `mode`."""
        nodes = {name: self.nodes[name] + amplitude * mode[name] for name in mode}
        return replace(self, nodes=nodes)

    def solve(self, loads, settled=None, steps=6):
        """The fraction of the load that the frame carries, and the member forces if that is 1."""
        loads = self.vector(loads)
        settled = self.vector(settled or {})
        u = np.zeros(len(self.numbers))
        for step in range(1, steps + 1):
            before = u.copy()
            u += settled / steps
            is_stable = self._iterate(u, loads * step / steps, step / steps)
            # A step far longer than all before it has snapped through.
            has_snapped = step > 2 and np.abs(u - before).max() > 2 * np.abs(before).max()
            if has_snapped or not is_stable:
                return (step - 1) / steps, None
        return 1.0, self.state(u)[0]

    def _iterate(self, u, loads, load_factor):
        """Update `u` in place by Newton's method. True if it reaches a stable equilibrium."""
        free = np.ix_(self.free, self.free)
        for _ in range(40):
            _, forces, elastic, geometric = self.state(u, load_factor)
            tangent = (elastic + geometric)[free]
            change = np.linalg.solve(tangent, (loads - forces)[self.free])
            u[self.free] += change
            if np.abs(change).max() < 1e-7 * np.abs(u).max():
                return is_positive_definite(tangent)
        return False


def is_positive_definite(matrix):
    try:
        cho_factor(matrix)
    except LinAlgError:
        return False
    return True
