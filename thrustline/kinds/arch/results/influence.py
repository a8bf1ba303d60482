"""Influence lines, as read-only arrays in the file's units."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import partial
from typing import Any

import numpy as np

from geometry.axis import Places
from geometry.plane import Array
from graphic.analysis import Analysis
from graphic.elastic.arch import Arch
from graphic.elastic.influence import REACTIONS, Effects, kern_moments
from graphic.rounding import denoised
from graphic.tied.analysis import TiedAnalysis
from thrustline.common.errors import at_most
from thrustline.common.limits import ORDINATES

POSITIONS = 101
"""The number of load positions in results.json."""


class _LazyArray:
    """A field that may be given a function, which computes its value when it is first read."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, lines: "InfluenceLines | None", owner: type) -> Array | None:
        if lines is None:
            raise AttributeError("the field has no default")
        value = vars(lines)[self.name]
        if callable(value):
            value = value()
            value.setflags(write=False)
            vars(lines)[self.name] = value
        return value

    def __set__(self, lines: "InfluenceLines", value: Array | Callable[[], Array] | None) -> None:
        vars(lines)[self.name] = value


@dataclass(frozen=True, eq=False)
class InfluenceLines:
    """The effects of a unit downward load at each of a row of positions, as read-only arrays.

    The ordinates of a force are pure numbers, and those of a moment are lengths in the file's
    unit. The signs are those of `Reaction` and `SectionResult`. A load exactly on a section counts
    as right of it.

    Attributes:
        x: The positions of the load.
        H, V_left, V_right, M_left, M_right: The reactions, indexed `[position]`. On a tied arch
            `H` is the thrust that the girder holds.
        section_x, section_y: The point of the axis at each section.
        N, Q, M: The section forces, indexed `[position, section]`.
        M_kern_upper, M_kern_lower: The moments about the kern point on the side of the extrados
            and of the intrados, indexed like `M`. None for a section without a depth.
        tie: The tie force, tension positive, indexed `[position]`. None unless the arch is tied.
        hangers, girder_M: The hanger forces, tension positive, and the girder's moment at each
            hanger, sagging positive, indexed `[position, hanger]`. None unless the arch is tied.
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
    M_kern_upper: _LazyArray = _LazyArray()
    M_kern_lower: _LazyArray = _LazyArray()
    tie: Array | None = None
    hangers: Array | None = None
    girder_M: Array | None = None

    @classmethod
    def none(cls) -> "InfluenceLines":
        """Those of a structure without an elastic analysis: no positions and no sections."""
        empty, table = np.zeros(0), np.zeros((0, 0))
        return cls(
            empty, empty, empty, empty, empty, empty, empty, empty, table, table, table, None, None
        )

    def __post_init__(self) -> None:
        for values in vars(self).values():
            if isinstance(values, np.ndarray):
                values.setflags(write=False)

    def __reduce__(self) -> tuple[type["InfluenceLines"], tuple[Array | None, ...]]:
        """The kern moments are worked out now, so that the copy holds only read-only arrays."""
        return InfluenceLines, tuple(getattr(self, each.name) for each in fields(self))


def influence_lines(analysis: Analysis, x: Array, s: Array) -> InfluenceLines:
    """The lines for a unit load at each `x`, at the sections with the arc lengths `s`.

    Raises InputError if that would be too many ordinates.
    """
    fix = "Ask for fewer at a time"
    at_most("positions", len(x) * len(s), ORDINATES, "positions times sections", fix)
    carrier, arch = analysis.carrier, analysis.arch
    effects = carrier.effects(("N", "Q", "M"), s)
    sections = effects.places
    assert sections
    if _loads_land_on_sections(arch, x, sections):
        load_places = sections
    else:
        load_places = arch.road.at(arch.road.under(x))
    unknowns = carrier.response(load_places)

    def lines(effects: Effects) -> Array:
        return effects.lines(load_places, unknowns, effects.noise)

    ordinates = lines(effects.followed_by(carrier.reactions()))
    normal, shear, moment, reactions = np.split(ordinates, len(s) * np.arange(1, 4), axis=1)
    others: dict[str, Any] = dict(zip(REACTIONS, reactions.T.copy(), strict=True))
    for name, side in ("M_kern_upper", 1), ("M_kern_lower", -1):
        compute = partial(kern_moments, arch.ring, s, side, normal, moment)
        others[name] = compute if arch.ring.has_depth else None
    if isinstance(analysis, TiedAnalysis):
        frame = analysis.frame
        others["tie"] = lines(frame.tie_force)[:, 0]
        others["hangers"] = lines(frame.hanger_forces)
        others["girder_M"] = lines(frame.effects("girder", "M", frame.nodes["girder"][1:-1]))
    section_x, section_y = denoised(sections.point, arch.axis.length).T.copy()
    return InfluenceLines(
        x=denoised(x, arch.axis.length),
        section_x=section_x,
        section_y=section_y,
        N=normal,
        Q=shear,
        M=moment,
        **others,
    )


def _loads_land_on_sections(arch: Arch, x: Array, sections: Places) -> bool:
    """Whether the loads at `x` land on the sections, as they do when both are equal counts."""
    axis = arch.axis
    if arch.road is not axis or len(x) != len(sections.s) or axis.roof != (0.0, axis.length):
        return False
    return not (axis.is_frame or (np.abs(sections.x - x) > 1e-2 * axis.tolerance).any())


def evenly(arch: Arch, count: int) -> Array:
    """The x of `count` equally spaced load positions, from end to end of the road."""
    low, high = arch.road.reach
    # Rounded, so that 0.3 does not read 0.2999…
    return np.linspace(low, high, count).round(11 - int(math.log10(high - low)))
