"""The findings on a masonry arch, as frozen values. Joints count from 0 at the left springing."""

import math
from collections.abc import Iterable

import numpy as np

from geometry.plane import Array
from graphic.balance import stones_residual
from graphic.masonry.assessment import Assessment
from graphic.masonry.bases import Bearing
from graphic.masonry.joints import Contact, LineOfThrust
from graphic.masonry.sweep import Sweep
from graphic.rounding import denoised
from output.diagrams.masonry_words import FAULTS, NO_UPPER_BOUND, assumptions
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.results.masonry import (
    AbutmentCheck,
    Hinge,
    Joint,
    JointThrust,
    MasonryResult,
    MovingCollapse,
    ThrustLine,
    TrainPosition,
    Voussoir,
)

_CANNOT_STAND = "the arch cannot stand under its dead load"


def _finite(value: float) -> float | None:
    return value + 0.0 if math.isfinite(value) else None


def masonry_result(found: Assessment, passes: bool) -> MasonryResult:
    """`passes` is the whole verdict."""
    structure, collapse, tilt = found.structure, found.collapse, found.tilt
    lines = {
        name: _line(found, line, line.contacts())
        for name, line in (("least_thrust", found.least), ("greatest_thrust", found.greatest))
        if line is not None
    }
    if found.geometric_line is not None:
        lines["geometric"] = _line(found, found.geometric_line, found.geometric_contacts)
    for name, each in (("collapse", collapse), ("tilt", tilt)):
        if each:
            lines[name] = _line(found, each.line, each.mechanism.contacts, each.factor * each.live)
    joints = structure.ring_joints
    return MasonryResult(
        passes=passes,
        stands=found.stands,
        geometric_factor=_finite(found.geometric_factor) or None,
        middle_third=found.in_middle_third,
        least_depth=found.least_depth or None,
        H_min=None if found.least is None else found.thrust(found.least),
        H_max=None if found.greatest is None else found.thrust(found.greatest),
        tilt=tilt.factor if tilt else None,
        tilt_direction=found.tilt_direction if tilt else None,
        collapse_factor=collapse.factor if collapse else None,
        sliding_governs=bool(collapse and collapse.mechanism.slides),
        hinges=next(
            (lines[name].hinges for name in ("collapse", "geometric") if name in lines), ()
        ),
        assumptions=tuple(assumptions(found)),
        abutments=tuple(map(_abutment, found.bearings)),
        traffic=FrozenMap({name: _moving(found, sweep) for name, sweep in found.sweeps.items()}),
        lines=FrozenMap(lines),
        own_lines=FrozenMap(
            {name: _line(found, line, (), live) for name, (line, live) in found.own_lines.items()}
        ),
        joints=tuple(
            Joint(*row) for row in _tidy(found, np.c_[joints.inner, joints.outer]).tolist()
        ),
        voussoirs=tuple(Voussoir(*row) for row in structure.voussoirs().tolist()),
        reasons=FrozenMap(_reasons(found)),
    )


def _reasons(found: Assessment) -> dict[str, str]:
    reasons = {}
    if found.fault:
        reasons = dict.fromkeys(
            ["H_min", "H_max", "tilt", "tilt_direction", "collapse_factor"], _CANNOT_STAND
        )
        reasons["stands"] = FAULTS[found.fault]
    else:
        if found.greatest is None:
            reasons["H_max"] = NO_UPPER_BOUND
        if found.tilt is None:
            reasons |= dict.fromkeys(
                ["tilt", "tilt_direction"], "no sideways acceleration forms a mechanism"
            )
        if found.collapse is None:
            reasons["collapse_factor"] = (
                "the live load cannot form a mechanism"
                if found.masonry.live
                else "[masonry] names no live case"
            )
    if not 0 < found.geometric_factor < math.inf:
        reasons["geometric_factor"] = (
            "a line runs through the middle of every joint" if found.nearest else FAULTS["no line"]
        )
    if not found.least_depth:
        reasons["least_depth"] = (
            "no depth is enough"
            if found.least_depth is None
            else "a far thinner ring holds a line too"
        )
    return reasons


def _tidy(found: Assessment, lengths: Array) -> Array:
    return np.where(np.isnan(lengths), np.nan, denoised(lengths, found.structure.ring.axis.length))


def _line(
    found: Assessment, line: LineOfThrust, contacts: Iterable[Contact], live: Array | None = None
) -> ThrustLine:
    """`live` is what the line carries besides the dead load, summed up to each joint."""
    ring, numbered = line[found.structure.in_ring], found.structure.numbered
    places = _tidy(found, np.c_[ring.points, ring.e]).tolist()
    forces = denoised(np.c_[ring.N, ring.Q], float(np.abs(ring.thrust[:, :2]).max())).tolist()
    joints = (
        JointThrust(_finite(x), _finite(y), _finite(e), normal, shear, state)
        for (x, y, e), (normal, shear), state in zip(places, forces, ring.states, strict=True)
    )
    hinges = (
        Hinge(numbered(each.joint), each.kind, each.edge, *_tidy(found, each.point).tolist())
        for each in contacts
    )
    loads = found.structure.dead_loads[0] + (
        0.0 if live is None else np.diff(live[found.structure.in_ring], axis=0)
    )
    residual = stones_residual(ring, loads, found.structure.ring.axis.lever)
    return ThrustLine(
        found.thrust(line),
        float(ring.thrust[0, 1]),
        line.fits,
        tuple(hinges),
        tuple(joints),
        residual,
    )


def _moving(found: Assessment, sweep: Sweep) -> MovingCollapse:
    worst, collapse = sweep.worst, sweep.worst.collapse
    stops = (stop for stops in sweep.stops.values() for stop in stops)
    return MovingCollapse(
        collapse_factor=_finite(worst.factor),
        sliding_governs=bool(collapse and collapse.mechanism.slides),
        axles=tuple(worst.axles.tolist()),
        heading=worst.heading,
        loaded=worst.loaded,
        line=_line(found, collapse.line, collapse.mechanism.contacts, worst.factor * collapse.live)
        if collapse
        else None,
        positions=tuple(
            TrainPosition(stop.x, stop.heading, _finite(stop.factor)) for stop in stops
        ),
    )


def _abutment(bearing: Bearing) -> AbutmentCheck:
    base, live = bearing.base, (bearing.load,) if bearing.load else ()
    values = map(_finite, (base.e, base.overturning, base.sliding, base.pressure))
    return AbutmentCheck(
        bearing.footing.abutment.block.side, live, base.passes, base.N, base.T, *values
    )
