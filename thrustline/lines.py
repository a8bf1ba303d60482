"""Influence lines, as read-only arrays in the file's units."""

import math
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from geometry.plane import Array
from graphic.analysis import Analysis, is_tied
from graphic.arch import Arch
from graphic.elastic import denoised
from graphic.influence import REACTIONS, Effects, Measure
from thrustline.errors import at_most
from thrustline.limits import ORDINATES

POSITIONS = 101
"""How many results.json has."""

_MEASURES: tuple[Measure, ...] = ("N", "Q", "M", "M_kern_upper", "M_kern_lower")


@dataclass(frozen=True, eq=False)
class InfluenceLines:
    """What a unit load down at each `x` gives: a reaction as `H[position]`, a section force as `M[position, section]`.

    A load exactly on a section counts as right of it. The kern moments turn about the kern point on the side of the
    extrados (upper) and of the intrados (lower); they are None for a section without a depth.

    On a tied arch `H` is the thrust that the girder holds, and `hangers` and `girder_M` are `[position, hanger]`.
    """

    x: Array
    H: Array
    V_left: Array
    V_right: Array
    M_left: Array
    M_right: Array
    section_x: Array
    section_y: Array
    N: Array
    Q: Array
    M: Array
    M_kern_upper: Array | None
    M_kern_lower: Array | None
    tie: Array | None = None
    hangers: Array | None = None
    girder_M: Array | None = None

    def __post_init__(self) -> None:
        for each in fields(self):
            if (values := getattr(self, each.name)) is not None:
                values.setflags(write=False)


def influence_lines(analysis: Analysis, x: Array, s: Array) -> InfluenceLines:
    at_most("positions", len(x) * len(s), ORDINATES, "positions times sections", "Ask for fewer at a time")
    carrier, arch, axis = analysis.carrier, analysis.arch, analysis.arch.axis
    places = arch.road.at(arch.road.under(x))
    unknowns = carrier.response(places)

    def lines(effects: Effects) -> Array:
        return effects.lines(places, unknowns, effects.noise)

    tied = {}
    if is_tied(analysis):
        frame = analysis.frame
        tied = {"tie": lines(frame.tie_force)[:, 0], "hangers": lines(frame.hanger_forces)}
        tied["girder_M"] = lines(frame.effects("girder", "M", frame.nodes["girder"][1:-1]))
    reactions: dict[str, Any] = dict(zip(REACTIONS, lines(carrier.reactions()).T.copy(), strict=True))
    known = _MEASURES[: 5 if arch.ring.has_depth else 3]
    effects = carrier.effects(known, s)
    section_x, section_y = denoised(effects.pivots[2 * len(s) : 3 * len(s)], axis.length).T.copy()
    found = lines(effects).reshape(len(x), len(known), len(s))
    forces: dict[str, Any] = dict.fromkeys(_MEASURES) | dict(zip(known, found.swapaxes(0, 1), strict=True))
    return InfluenceLines(
        denoised(x, axis.length), section_x=section_x, section_y=section_y, **reactions, **forces, **tied
    )


def evenly(arch: Arch, count: int) -> Array:
    """x of `count` positions over all that a load can stand on, rounded so that 0.3 does not read 0.2999…"""
    low, high = arch.road.reach
    return np.linspace(low, high, count).round(11 - int(math.log10(high - low)))
