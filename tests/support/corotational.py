"""A plane frame of short straight members that may turn by any angle. It shares no code and no method with the product.

Each member is linear in a frame that follows its chord. Nodes carry the loads, and the load rises in equal steps.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.linalg import LinAlgError, cho_factor, cho_solve, eigh


def chain(names, area, inertia, hinges=()):
    """Members from node to node: (start, end, area, inertia, the names of the turns at its ends). A bar has none."""
    return [
        (
            a,
            b,
            area,
            inertia,
            ((a, "after" if a in hinges else "turn"), (b, "turn")) if inertia else (None, None),
        )
        for a, b in pairwise(names)
    ]


def pins(*names):
    return {(name, way) for name in names for way in "xy"}


@dataclass
class Frame:
    """`held` names the freedoms that supports hold. `stretch` is imposed on every member, or on each."""

    nodes: dict
    members: list
    held: set
    modulus: float
    stretch: float | np.ndarray = 0.0

    def __post_init__(self):
        self.numbers = {}
        keys = [
            [(a, "x"), (a, "y"), turns[0], (b, "x"), (b, "y"), turns[1]]
            for a, b, _, _, turns in self.members
        ]
        self.at = np.array(
            [[self.numbers.setdefault(key, len(self.numbers)) for key in each] for each in keys]
        )
        self.free = [
            i for key, i in self.numbers.items() if key not in self.held and key is not None
        ]
        self.chords = np.array(
            [np.subtract(self.nodes[b], self.nodes[a]) for a, b, *_ in self.members]
        )
        self.area, self.inertia = np.array([member[2:4] for member in self.members]).T

    def vector(self, values):
        found = np.zeros(len(self.numbers))
        found[[self.numbers[key] for key in values]] = list(values.values())
        return found

    def state(self, moved, share=1.0):
        """The members' compression and sagging end moments, the nodal forces, and both parts of the stiffness."""
        u, first = moved[self.at], np.hypot(*self.chords.T)
        step = u[:, 3:5] - u[:, :2]
        chords = self.chords + step
        length = np.hypot(*chords.T)
        (x0, y0), (c, s), zero = self.chords.T, chords.T / length, 0 * length
        turn = np.arctan2(x0 * s - y0 * c, x0 * c + y0 * s)
        longer = ((2 * self.chords + step) * step).sum(axis=1) / (length + first)
        along, across = (
            np.stack([-c, -s, zero, c, s, zero], 1),
            np.stack([s, -c, zero, -s, c, zero], 1),
        )
        rates = np.stack(
            [
                along,
                np.eye(6)[2] - across / length[:, None],
                np.eye(6)[5] - across / length[:, None],
            ],
            1,
        )
        local = np.zeros((len(length), 3, 3))
        local[:, 0, 0] = self.modulus * self.area / first
        local[:, 1:, 1:] = (self.modulus * self.inertia / first)[:, None, None] * np.array(
            [[4, 2], [2, 4]]
        )
        strains = np.stack(
            [longer - share * self.stretch * first, u[:, 2] - turn, u[:, 5] - turn], 1
        )
        own = np.einsum("mij,mj->mi", local, strains)
        mixed = (
            along[:, :, None]
            * across[:, None]
            * ((own[:, 1] + own[:, 2]) / length**2)[:, None, None]
        )
        geometric = across[:, :, None] * across[:, None] * (own[:, 0] / length)[:, None, None]
        forces, matrices = np.zeros(len(moved)), np.zeros((2, len(moved), len(moved)))
        np.add.at(forces, self.at, np.einsum("mij,mi->mj", rates, own))
        for whole, part in zip(
            matrices, (rates.mT @ local @ rates, geometric + mixed + mixed.mT), strict=True
        ):
            np.add.at(whole, (self.at[:, :, None], self.at[:, None]), part)
        return own * [-1, -1, 1], forces, *matrices

    def buckling(self, loads):
        """The factor, and the mode as a displacement of each node, the greatest being 1."""
        free, moved = np.ix_(self.free, self.free), np.zeros(len(self.numbers))
        _, _, stiffness, _ = self.state(moved, 0.0)
        moved[self.free] = np.linalg.solve(stiffness[free], self.vector(loads)[self.free])
        small = 1e-6 / np.abs(moved).max()
        values, vectors = eigh(-self.state(small * moved, 0.0)[3][free] / small, stiffness[free])
        moved[self.free] = vectors[:, -1]
        used = [name for name in self.nodes if (name, "x") in self.numbers]
        mode = {name: moved[[self.numbers[name, "x"], self.numbers[name, "y"]]] for name in used}
        size = max(np.hypot(*each) for each in mode.values())
        return 1 / values[-1], {name: each / size for name, each in mode.items()}

    def bowed(self, mode, amplitude):
        return replace(
            self, nodes={name: self.nodes[name] + amplitude * mode[name] for name in mode}
        )

    def solve(self, loads, settled=None, steps=6):
        """The share of the load that it carries, and then for each member its N and both end moments."""
        moved, loads, settled = (
            np.zeros(len(self.numbers)),
            self.vector(loads),
            self.vector(settled or {}),
        )
        for step in range(1, steps + 1):
            before = moved.copy()
            moved += settled / steps
            balances = self._balance(moved, loads * step / steps, step / steps)
            # A step far longer than all before it has snapped through.
            if not balances or (
                step > 2 and np.abs(moved - before).max() > 2 * np.abs(before).max()
            ):
                return (step - 1) / steps, None
        return 1.0, self.state(moved)[0]

    def _balance(self, moved, loads, share):
        free = np.ix_(self.free, self.free)
        for _ in range(40):
            _, forces, elastic, geometric = self.state(moved, share)
            change = np.linalg.solve((elastic + geometric)[free], (loads - forces)[self.free])
            moved[self.free] += change
            if np.abs(change).max() < 1e-7 * np.abs(moved).max():
                try:
                    return cho_solve(cho_factor((elastic + geometric)[free]), change) is not None
                except LinAlgError:
                    return False
        return False
