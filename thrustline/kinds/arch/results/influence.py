"""Influence lines, as read-only arrays in the file's units."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import partial
from typing import Any

import numpy as np

from geometry.axis import Places
from geometry.plane import Array
from graphic.analysis import Analysis, is_tied
from graphic.elastic.arch import Arch
from graphic.elastic.influence import REACTIONS, Effects, kern_moments
from graphic.rounding import denoised
from thrustline.common.errors import at_most
from thrustline.common.limits import ORDINATES

POSITIONS = 101
"""How many results.json has."""


class _WhenAsked:
    """A field that may be given a function, which finds its value when it is first read."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, lines: "InfluenceLines | None", owner: type) -> Array | None:
        if lines is None:
            raise AttributeError("the field has no default")
        if callable(found := vars(lines)[self.name]):
            found = vars(lines)[self.name] = found()
            found.setflags(write=False)
        return found

    def __set__(self, lines: "InfluenceLines", value: Array | Callable[[], Array] | None) -> None:
        vars(lines)[self.name] = value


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
    M_kern_upper: _WhenAsked = _WhenAsked()
    M_kern_lower: _WhenAsked = _WhenAsked()
    tie: Array | None = None
    hangers: Array | None = None
    girder_M: Array | None = None

    def __post_init__(self) -> None:
        for values in vars(self).values():
            if isinstance(values, np.ndarray):
                values.setflags(write=False)

    def __reduce__(self) -> tuple[type["InfluenceLines"], tuple[Array | None, ...]]:
        """The kern moments are worked out now, so that the copy holds only read-only arrays."""
        return InfluenceLines, tuple(getattr(self, each.name) for each in fields(self))


def influence_lines(analysis: Analysis, x: Array, s: Array) -> InfluenceLines:
    at_most(
        "positions",
        len(x) * len(s),
        ORDINATES,
        "positions times sections",
        "Ask for fewer at a time",
    )
    carrier, arch, axis = analysis.carrier, analysis.arch, analysis.arch.axis
    effects = carrier.effects(("N", "Q", "M"), s)
    sections = effects.places
    assert sections
    places = sections if _stand_on(arch, x, sections) else arch.road.at(arch.road.under(x))
    unknowns = carrier.response(places)

    def lines(effects: Effects) -> Array:
        return effects.lines(places, unknowns, effects.noise)

    tied = {}
    if is_tied(analysis):
        frame = analysis.frame
        tied = {"tie": lines(frame.tie_force)[:, 0], "hangers": lines(frame.hanger_forces)}
        tied["girder_M"] = lines(frame.effects("girder", "M", frame.nodes["girder"][1:-1]))
    section_x, section_y = denoised(sections.point, axis.length).T.copy()
    found = lines(effects.followed_by(carrier.reactions()))
    n, q, m = (found[:, i * len(s) : (i + 1) * len(s)] for i in range(3))
    named: dict[str, Any] = (
        dict(zip(REACTIONS, found[:, 3 * len(s) :].T.copy(), strict=True)) | tied
    )
    for name, side in ("M_kern_upper", 1), ("M_kern_lower", -1):
        named[name] = (
            partial(kern_moments, arch.ring, s, side, n, m) if arch.ring.has_depth else None
        )
    return InfluenceLines(
        denoised(x, axis.length), section_x=section_x, section_y=section_y, N=n, Q=q, M=m, **named
    )


def _stand_on(arch: Arch, x: Array, sections: Places) -> bool:
    """Whether the loads at `x` land on the sections, as they do when both are equal counts."""
    axis = arch.axis
    if arch.road is not axis or len(x) != len(sections.s) or axis.roof != (0.0, axis.length):
        return False
    return not (axis.is_frame or (np.abs(sections.x - x) > 1e-2 * axis.tolerance).any())


def evenly(arch: Arch, count: int) -> Array:
    """x of `count` positions over all that a load can stand on, rounded so that 0.3 does not read 0.2999…"""
    low, high = arch.road.reach
    return np.linspace(low, high, count).round(11 - int(math.log10(high - low)))
