"""The parts of a tied arch besides the arch itself, as the checks see them."""

from dataclasses import dataclass

import numpy as np

from geometry.plane import Array
from graphic.elastic.section_forces import Quantity, SectionExtreme
from graphic.elastic.stress_check import Stressed
from graphic.rounding import denoised, first_maximum
from graphic.tied.frame import Frame

Tensions = tuple[Array, Array]
"""The minimum and the maximum tension at some places."""


@dataclass(frozen=True, eq=False)
class Bars:
    """Hangers, or places along a plain tie, each with its tension `tensions` and its free length.

    Rigid hangers have no `area`, and so no stress.
    """

    points: Array
    tensions: Tensions
    area: float | None
    lengths: Array

    def extremes(self, quantity: Quantity) -> tuple[SectionExtreme, SectionExtreme]:
        """The minimum and maximum stress, positive in compression. It is the same at both edges."""
        assert self.area
        highest, lowest = (-each / self.area for each in self.tensions)
        at_lowest = self.points[first_maximum(-lowest, 1e-9)].tolist()
        at_highest = self.points[first_maximum(highest, 1e-9)].tolist()
        return (
            SectionExtreme(float(lowest.min()), 0.0, *at_lowest),
            SectionExtreme(float(highest.max()), 0.0, *at_highest),
        )


def other_parts(
    frame: Frame, girder: Stressed, in_tie: tuple[Array, Tensions], in_hangers: Tensions
) -> dict[str, Stressed]:
    """The "tie" or "girder", and the "hangers". A stiff girder without a depth is left out.

    `in_tie` holds s of some places on the tie, with their tensions.
    """
    tie = frame.tie
    nodes = frame.nodes["girder"]

    def points(s: Array) -> Array:
        return denoised(tie.girder.axis.at(s).point, frame.arch.axis.length)

    found: dict[str, Stressed] = {}
    if not tie.is_stiff:
        s, tensions = in_tie
        panels = np.diff(nodes)[np.searchsorted(nodes[1:-1], s)]
        found["tie"] = Bars(points(s), tensions, float(tie.sizes.area[0]), panels)
    elif tie.girder.has_depth:
        found["girder"] = girder
    if tie.hangers:
        found["hangers"] = Bars(points(nodes[1:-1]), in_hangers, tie.hanger_area, frame.heights)
    return found
