"""A linear analysis of a chain of straight members by the stiffness method.

It shares no code and no method with thrustline.
"""

import numpy as np

BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])


def solve_frame(nodes, area, inertia, modulus, hinges, loads, stretch, curvature, moved):
    """Solve a chain of members that is supported at its first and last node.

    `loads` has a row (right, up, anticlockwise) for each node, and `moved` has one with the
    settlement of each support. `hinges` are node numbers. `stretch` is an axial strain imposed on
    all members, and `curvature` has an imposed sagging curvature for each.

    Returns the displacements of the nodes, the forces (axial, transverse, anticlockwise) on the
    start of each member, and the reactions (right, up, anticlockwise) of both supports.
    """
    count = len(nodes) - 1
    dofs = [np.arange(3 * i, 3 * i + 6) for i in range(count)]
    size = 3 * len(nodes)
    for node in set(hinges) - {0, count}:
        # The member after an inner hinge has a rotation of its own there.
        dofs[node][2] = size
        size += 1

    stiffness = np.zeros((size, size))
    forces = np.zeros(size)
    forces[: loads.size] = loads.ravel()
    members = []
    for i, (dx, dy) in enumerate(np.diff(nodes, axis=0)):
        h = np.hypot(dx, dy)
        ea, ei = modulus * area[i], modulus * inertia[i]
        local = np.zeros((6, 6))
        local[np.ix_([0, 3], [0, 3])] = ea / h * np.array([[1, -1], [-1, 1]])
        lengths = np.outer([1, h, 1, h], [1, h, 1, h])
        local[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = ei / h**3 * BENDING * lengths
        rotation = np.kron(np.eye(2), np.array([[dx, dy, 0], [-dy, dx, 0], [0, 0, h]]) / h)
        fixed_end = np.outer([1, -1], [ea * stretch, 0, ei * curvature[i]]).ravel()
        stiffness[np.ix_(dofs[i], dofs[i])] += rotation.T @ local @ rotation
        forces[dofs[i]] -= rotation.T @ fixed_end
        members.append((local @ rotation, fixed_end))

    per_support = 2 if 0 in hinges else 3
    restrained = [*range(per_support), *range(3 * count, 3 * count + per_support)]
    free = np.setdiff1d(np.arange(size), restrained)
    displacements = np.zeros(size)
    displacements[restrained] = moved[:, :per_support].ravel()
    unbalanced = forces - stiffness @ displacements
    displacements[free] = np.linalg.solve(stiffness[np.ix_(free, free)], unbalanced[free])

    start_forces = [
        (matrix @ displacements[at] + fixed_end)[:3]
        for (matrix, fixed_end), at in zip(members, dofs, strict=True)
    ]
    at_nodes = slice(3 * len(nodes))
    reactions = (stiffness @ displacements - forces)[at_nodes].reshape(-1, 3)[[0, -1]]
    return displacements[at_nodes].reshape(-1, 3), np.array(start_forces), reactions
