"""The rules of balance: how large a structure and its force polygon should be on the paper.

The structure spans at least half the width or the height of the frame. A force polygon is large
enough to be measured, and no larger than the structure. Lengths are in paper millimetres.
"""

import math

from output.drawing.paper import Box
from output.drawing.scales import Figure, Scale

MEASURABLE_MM = 50.0
"""The least size of a force polygon, along its longer side."""
_BROKEN = 0.35
"""A broken rule leaves at most this legibility."""
_FLAT = 0.25
"""A structure is flat if its height is less than this fraction of its width."""
_FLAT_SHARE = 0.6
"""The fraction of the frame's width that a flat structure should span."""
ADEQUATE = 0.75
"""The least legibility that counts as balanced. A flat structure that spans only half has it."""
_FORCES_SHARES = (0.5, 0.8, 0.5)
"""The most that a force polygon takes, in width, height and area, relative to its structure."""
_UNUSUAL_SCALE_COST = 0.25
"""In the score, so that 1:500 wins over 1:400, but 1:200 loses to 1:125."""


def legibility(
    frame: Box,
    structure: Figure,
    scale: Scale,
    forces: Figure | None = None,
    force_scale: Scale | None = None,
) -> float:
    """1 if the diagrams keep the rules in `frame`, and under a half if they break one.

    A scale that the user has fixed is never too small.
    """
    width, height = structure.extent_mm(scale)
    result = 1.0
    if not structure.ladder.fixed:
        result = kept(2 * max(width / frame.width, height / frame.height))
        is_flat = structure.covers.height < _FLAT * structure.covers.width
        if is_flat and width < _FLAT_SHARE * frame.width:
            result = min(result, ADEQUATE)
    if forces and force_scale:
        result *= _forces_legibility(width * height, forces, force_scale)
    return result


def kept(ratio: float) -> float:
    """The legibility under one rule, given the `ratio` of a size to the least that it may be.

    It falls steeply, so that text also gives way where that only brings a size nearer to the rule.
    """
    return 1.0 if ratio >= 1 - 1e-9 else _BROKEN * ratio**3


def _forces_legibility(structure_area: float, forces: Figure, scale: Scale) -> float:
    size = forces.drawn_mm(scale)
    if forces.role != "forces" or forces.ladder.fixed or not size:
        return 1.0
    if size < MEASURABLE_MM:
        return kept(size / MEASURABLE_MM)
    area = forces.covers.area / scale.per_mm**2
    return kept(structure_area / area) if area else 1.0


def is_measurable(figure: Figure, scale: Scale) -> bool:
    """Whether a diagram is large enough for forces to be scaled off it."""
    return figure.drawn_mm(scale) >= MEASURABLE_MM


def size_score(figure: Figure, scale: Scale) -> float:
    """The logarithm of a diagram's size, less something for a scale that is awkward to read."""
    cost = 0.0 if scale.is_usual else _UNUSUAL_SCALE_COST
    return math.log(max(figure.drawn_mm(scale), 1.0)) - cost


def second_scale(structure: Figure, scale: Scale, second: Figure, cell: Box) -> Scale | None:
    """The scale of the diagram that goes with a structure, or None if it does not fit in `cell`.

    Any other diagram takes the room that it has. A force polygon stays well below the size of the
    structure, unless it could then not be measured.
    """
    least_per_mm = second.least_per_mm(cell)
    if second.role != "forces" or second.ladder.fixed:
        scales = second.ladder.within(least_per_mm, 2)
        return max(scales, key=lambda each: size_score(second, each), default=None)

    width, height = structure.extent_mm(scale)
    wide, high, area = (1.2, 1.0, 1.0) if second.is_result else _FORCES_SHARES
    modest_per_mm = max(
        second.covers.width / (wide * max(width, height)),
        second.covers.height / (high * max(width, height)),
        math.sqrt(second.covers.area / (area * max(width * height, 1.0))),
    )
    scales = second.ladder.within(max(least_per_mm, modest_per_mm), 2)
    measurable = [each for each in scales if is_measurable(second, each)]
    if measurable or not scales:
        return max(measurable, key=lambda each: size_score(second, each), default=None)
    larger = second.ladder.within(least_per_mm, 8)
    measurable = [each for each in larger if is_measurable(second, each)]
    return measurable[-1] if measurable else larger[0]
