"""A plane frame of straight members by the stiffness method. It shares no code and no method with the product."""

import numpy as np


def solve_frame(nodes, area, inertia, modulus, hinges, loads, stretch, curvature, moved):
    """`loads[node]` is (right, up, anticlockwise), and so is `moved` for each support. `hinges` are node numbers.

    Returns the displacements of the nodes, and the forces (along, across, anticlockwise) on the start of each member.
    """
    count = len(nodes) - 1
    freedoms = [np.arange(3 * i, 3 * i + 6) for i in range(count)]
    size = 3 * len(nodes)
    for node in set(hinges) - {0, count}:
        freedoms[node][2] = size
        size += 1
    stiffness, forces, members = np.zeros((size, size)), np.zeros(size), []
    forces[: loads.size] = loads.ravel()
    for i, (dx, dy) in enumerate(np.diff(nodes, axis=0)):
        h = np.hypot(dx, dy)
        ea, ei = modulus * area[i], modulus * inertia[i]
        local = np.zeros((6, 6))
        local[np.ix_([0, 3], [0, 3])] = ea / h * np.array([[1, -1], [-1, 1]])
        bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        local[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = (
            ei / h**3 * bending * np.outer([1, h, 1, h], [1, h, 1, h])
        )
        turn = np.kron(np.eye(2), np.array([[dx, dy, 0], [-dy, dx, 0], [0, 0, h]]) / h)
        held = np.outer([1, -1], [ea * stretch, 0, ei * curvature[i]]).ravel()
        stiffness[np.ix_(freedoms[i], freedoms[i])] += turn.T @ local @ turn
        forces[freedoms[i]] -= turn.T @ held
        members.append((local @ turn, held))

    shift, kept = np.zeros(size), 2 if 0 in hinges else 3
    fixed = [*range(kept), *range(3 * count, 3 * count + kept)]
    shift[fixed] = moved[:, :kept].ravel()
    free = np.setdiff1d(np.arange(size), fixed)
    shift[free] = np.linalg.solve(stiffness[np.ix_(free, free)], (forces - stiffness @ shift)[free])
    starts = np.array(
        [
            (matrix @ shift[at] + held)[:3]
            for (matrix, held), at in zip(members, freedoms, strict=True)
        ]
    )
    supports = (stiffness @ shift - forces)[
        [0, 1, 2, 3 * count, 3 * count + 1, 3 * count + 2]
    ].reshape(2, 3)
    return shift[: 3 * len(nodes)].reshape(-1, 3), starts, supports
