"""The parts of a tied arch besides the arch itself, as the checks see them."""

from dataclasses import dataclass

import numpy as np

from geometry.plane import Array
from graphic.elastic.section_forces import Quantity, SectionExtreme
from graphic.elastic.stress_check import Stressed
from graphic.rounding import denoised, first_greatest
from graphic.tied.frame import Frame

Pulls = tuple[Array, Array]
"""The least and the greatest tension at some places."""


@dataclass(frozen=True, eq=False)
class Bars:
    """Hangers, or places along a plain tie, each with its free length. Rigid hangers have no `area`, and no stress."""

    points: Array
    pulls: Pulls
    area: float | None
    lengths: Array

    def extremes(self, quantity: Quantity) -> tuple[SectionExtreme, SectionExtreme]:
        assert self.area
        most, least = (-each / self.area for each in self.pulls)
        found = (
            (least.min(), first_greatest(-least, 1e-9)),
            (most.max(), first_greatest(most, 1e-9)),
        )
        low, high = (
            SectionExtreme(float(value), 0.0, *self.points[i].tolist()) for value, i in found
        )
        return low, high


def other_parts(
    frame: Frame, girder: Stressed, in_tie: tuple[Array, Pulls], in_hangers: Pulls
) -> dict[str, Stressed]:
    """`in_tie` holds s of some places with their pulls. A stiff girder without a depth is left out."""
    tie, nodes = frame.tie, frame.nodes["girder"]

    def points(s: Array) -> Array:
        return denoised(tie.girder.axis.at(s).point, frame.arch.axis.length)

    found: dict[str, Stressed] = {}
    if not tie.is_stiff:
        s, pulls = in_tie
        panels = np.diff(nodes)[np.searchsorted(nodes[1:-1], s)]
        found["tie"] = Bars(points(s), pulls, float(tie.sizes.area[0]), panels)
    elif tie.girder.has_depth:
        found["girder"] = girder
    if tie.hangers:
        found["hangers"] = Bars(points(nodes[1:-1]), in_hangers, tie.hanger_area, frame.heights)
    return found
