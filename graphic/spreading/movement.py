"""How the two supports of a ring move."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from geometry.plane import Array
from geometry.stones.linkage import Pose
from graphic.plane.forces import moment_measure

Component = Literal["spread", "settlement", "rotation"]


@dataclass(frozen=True, eq=False)
class Movement:
    """A movement of the supports, which grows in proportion to an *amount*.

    `shifts` has a row of (right, up, clockwise) for each of the `springings`, at the amount 1. If
    it `is_measured`, the arch has reached that amount; otherwise it only gives a direction. If it
    `is_included`, the given shape is that at the amount 1, and not the shape as built.
    """

    springings: Array
    shifts: Array
    is_measured: bool = True
    is_included: bool = False

    def poses(self, amount: float) -> list[Pose]:
        """Those of the left and the right support."""
        return [
            Pose(springing, amount * shift[:2], -amount * float(shift[2]))
            for springing, shift in zip(self.springings, self.shifts, strict=True)
        ]

    @property
    def motion(self) -> Array:
        """The motion of the right support against the left, as in `graphic.blocks.mechanism`."""
        motions = self.shifts * [1, 1, 0] + self.shifts[:, 2:] * moment_measure(self.springings)
        return motions[1] - motions[0]

    @property
    def components(self) -> dict[Component, float]:
        """The increase of span, how far the right support sinks below the left, and the greater of
        the two clockwise rotations, in radians.
        """
        right, up, _ = (self.shifts[1] - self.shifts[0]).tolist()
        rotation = max(self.shifts[:, 2].tolist(), key=abs)
        return {"spread": right + 0.0, "settlement": 0.0 - up, "rotation": rotation + 0.0}

    @property
    def leading(self) -> Component:
        """The component by which the movement is best described."""
        sizes = {name: abs(value) for name, value in self.components.items()}
        if max(sizes["spread"], sizes["settlement"]):
            return "spread" if 2 * sizes["spread"] >= sizes["settlement"] else "settlement"
        return "rotation"

    def exceeds(self, share: float) -> bool:
        """Whether any component is more than that share of the span, or that many radians."""
        span = self.springings[1, 0] - self.springings[0, 0]
        return bool((np.abs([*self.components.values()]) > share * np.array([span, span, 1])).any())
