"""The edges of some outlines that are seen from above."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geometry.blocks.contacts import edges_of
from geometry.plane import Array, Indices, in_ranges, vec


@dataclass(frozen=True, eq=False)
class Skyline:
    """Straight pieces between ascending `x`, with the `levels` of both ends and their `owners`.

    The owner is −1 where the ground is seen. The first and the last piece belong to blocks.
    """

    x: Array
    levels: Array
    owners: Indices

    @classmethod
    def of(cls, outlines: Sequence[Array], owners: Indices, hair: float) -> "Skyline":
        """That of anticlockwise outlines which do not overlap. No piece is under a `hair` wide."""
        starts, ends, of_edge = edges_of(outlines)
        faces_up = starts[:, 0] > ends[:, 0]
        right, left, of_edge = starts[faces_up], ends[faces_up], of_edge[faces_up]
        x = np.union1d(left[:, 0], right[:, 0])
        x = x[np.diff(x, prepend=-np.inf) > hair]
        middles = (x[1:] + x[:-1]) / 2
        # `edge` and `piece` list every edge with each piece that it covers.
        first, past = np.searchsorted(middles, [left[:, 0], right[:, 0]])
        edge, piece = in_ranges(first, past)
        run, rise = (right - left)[edge].T
        shares = (vec(x[piece], x[piece + 1]) - left[edge, :1]) / run[:, None]
        heights = left[edge, 1:] + np.clip(shares, 0, 1) * rise[:, None]
        order = np.lexsort((heights.sum(axis=1), piece))
        highest = order[np.diff(piece[order], append=-1) != 0]

        levels = np.full((len(middles), 2), starts[:, 1].min())
        seen = np.full(len(middles), -1)
        levels[piece[highest]], seen[piece[highest]] = (
            heights[highest],
            owners[of_edge[edge[highest]]],
        )
        on_blocks = np.flatnonzero(seen >= 0)
        low, high = (on_blocks[0], on_blocks[-1] + 1) if len(on_blocks) else (0, 0)
        return cls(x[low : high + 1], levels[low:high], seen[low:high])

    @property
    def points(self) -> Array:
        """Both ends of each piece, in turn."""
        return vec(np.repeat(self.x, 2)[1:-1], self.levels.ravel())

    def cut_at(self, places: Array) -> "Skyline":
        """The same line, with further ends of pieces at those of the `places` that lie on it."""
        x = np.union1d(self.x, places[(places > self.x[0]) & (places < self.x[-1])])
        old = np.searchsorted(self.x, (x[1:] + x[:-1]) / 2) - 1
        shares = (vec(x[:-1], x[1:]) - self.x[old, None]) / np.diff(self.x)[old, None]
        levels = self.levels[old, :1] + shares * np.diff(self.levels)[old]
        return Skyline(x, levels, self.owners[old])
