"""Arches on moving supports, by closed forms and by trying every set of hinges.

It shares no code with thrustline, and uses no linear programme. Points are complex numbers.
"""

import cmath
import math
from itertools import combinations, product

import numpy as np


def semicircle(radius, depth, weight, haunch, spread):
    """The thrust, the sinking of the crown, and the turn of each half of the crown piece.

    The hinges are at the top of the crown, and on the intrados at the angle `haunch` above each
    springing. `weight` is per unit area of the elevation.
    """
    inner, outer, angle = radius - depth / 2, radius + depth / 2, math.pi / 2 - haunch
    hinge = cmath.rect(inner, haunch)
    arm = 2 / 3 * (outer**3 - inner**3) / (outer**2 - inner**2) * math.sin(angle / 2) / (angle / 2)
    centroid, chord = cmath.rect(arm, haunch + angle / 2) - hinge, outer * 1j - hinge
    across = hinge.real + spread / 2
    rise = math.sqrt(abs(chord) ** 2 - across**2)
    turn = complex(-across, rise) / chord
    thrust = -weight * angle * radius * depth * (centroid * turn).real / rise
    return thrust, chord.imag - rise, cmath.phase(turn)


class Ring:
    """Stones between joints from `inner` to `outer`, with `loads` of (stone, point, weight)."""

    def __init__(self, inner, outer, loads):
        self.ends = np.array([inner, outer])
        self.stones, self.points, self.weights = map(np.array, zip(*loads, strict=True))

    def on(self, joints, edges, shift):
        """H on three hinges if the right support is shifted, or None if that state is impossible.

        An edge is 0 for the intrados and 1 for the extrados.
        """
        a, b, c = self.ends[edges, joints]
        reach = abs(c + shift - a)
        cosine = (abs(b - a) ** 2 + reach**2 - abs(c - b) ** 2) / (2 * abs(b - a) * reach)
        if abs(cosine) >= 1:
            return None
        corner = math.copysign(math.acos(cosine), ((b - a) / (c - a)).imag)
        apex = a + (c + shift - a) / reach * cmath.rect(abs(b - a), corner)
        turns = np.array([1, (apex - a) / (b - a), (apex - c - shift) / (b - c), 1])
        if (np.angle(turns[1:] / turns[:-1]) * (2 * np.array(edges) - 1)).min() < -1e-12:
            return None
        offsets = np.array([0, a - turns[1] * a, c + shift - turns[2] * c, shift])
        every = np.arange(self.ends.shape[1])
        of_loads, of_joints = (
            np.searchsorted(joints, self.stones, "right"),
            np.searchsorted(joints, every),
        )
        x = (turns[of_loads] * self.points + offsets[of_loads]).real
        ends = turns[of_joints] * self.ends + offsets[of_joints]
        is_left = self.stones < every[:, None]
        # The sagging moment about a point of a joint is M + V x − H y, less that of the loads.
        of_weights = (is_left * self.weights * (ends.real[..., None] - x)).sum(axis=-1)
        hinges = ends[edges, joints]
        matrix = np.c_[np.ones(3), hinges.real, -hinges.imag]
        M, V, H = np.linalg.solve(matrix, of_weights[edges, joints])
        moments = (M + V * ends.real - H * ends.imag - of_weights) / self.weights.sum()
        return H if moments[0].min() > -1e-9 and moments[1].max() < 1e-9 else None

    def thrusts(self, shift):
        """H in each possible state, by its hinges."""
        sets = product(combinations(range(self.ends.shape[1]), 3), product((0, 1), repeat=3))
        found = {(joints, edges): self.on(joints, edges, shift) for joints, edges in sets}
        return {hinges: H for hinges, H in found.items() if H is not None}
