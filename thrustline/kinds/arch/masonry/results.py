"""From the limit analysis of a masonry arch to its public results."""

import math
from collections.abc import Iterable

import numpy as np

from geometry.plane import Array
from graphic.balance import stones_residual
from graphic.masonry.assessment import Assessment
from graphic.masonry.bases import Bearing
from graphic.blocks.joints import Contact, LineOfThrust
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


def masonry_result(assessment: Assessment, passes: bool) -> MasonryResult:
    """The public form of a limit analysis. `passes` says whether the whole verdict does."""
    structure, collapse, tilt = assessment.structure, assessment.collapse, assessment.tilt
    lines = _limit_lines(assessment)
    governing = lines.get("collapse") or lines.get("geometric")
    traffic = {name: _moving(assessment, sweep) for name, sweep in assessment.sweeps.items()}
    own_lines = {
        name: _line(assessment, line, (), live)
        for name, (line, live) in assessment.own_lines.items()
    }
    joints = structure.ring_joints
    joint_ends = _denoised_lengths(assessment, np.c_[joints.inner, joints.outer])
    return MasonryResult(
        passes=passes,
        stands=assessment.stands,
        geometric_factor=_finite(assessment.geometric_factor) or None,
        middle_third=assessment.in_middle_third,
        least_depth=assessment.least_depth or None,
        H_min=None if assessment.least is None else assessment.thrust(assessment.least),
        H_max=None if assessment.greatest is None else assessment.thrust(assessment.greatest),
        tilt=tilt.factor if tilt else None,
        tilt_direction=assessment.tilt_direction if tilt else None,
        collapse_factor=collapse.factor if collapse else None,
        sliding_governs=bool(collapse and collapse.mechanism.slides),
        hinges=governing.hinges if governing else (),
        assumptions=tuple(assumptions(assessment)),
        abutments=tuple(map(_abutment, assessment.bearings)),
        traffic=FrozenMap(traffic),
        lines=FrozenMap(lines),
        own_lines=FrozenMap(own_lines),
        joints=tuple(Joint(*row) for row in joint_ends.tolist()),
        voussoirs=tuple(Voussoir(*row) for row in structure.voussoirs().tolist()),
        reasons=FrozenMap(_reasons(assessment)),
    )


def _limit_lines(assessment: Assessment) -> dict[str, ThrustLine]:
    lines = {}
    for name, line in ("least_thrust", assessment.least), ("greatest_thrust", assessment.greatest):
        if line is not None:
            lines[name] = _line(assessment, line, line.contacts())
    if (line := assessment.geometric_line) is not None:
        lines["geometric"] = _line(assessment, line, assessment.geometric_contacts)
    for name, collapse in ("collapse", assessment.collapse), ("tilt", assessment.tilt):
        if collapse:
            live = collapse.factor * collapse.live
            lines[name] = _line(assessment, collapse.line, collapse.mechanism.contacts, live)
    return lines


def _reasons(assessment: Assessment) -> dict[str, str]:
    """Why each field of the result that is None has no value."""
    reasons = {}
    if assessment.fault:
        for key in ("H_min", "H_max", "tilt", "tilt_direction", "collapse_factor"):
            reasons[key] = _CANNOT_STAND
        reasons["stands"] = FAULTS[assessment.fault]
    else:
        if assessment.greatest is None:
            reasons["H_max"] = NO_UPPER_BOUND
        if assessment.tilt is None:
            for key in ("tilt", "tilt_direction"):
                reasons[key] = "no horizontal acceleration forms a mechanism"
        if not assessment.masonry.live:
            reasons["collapse_factor"] = "[masonry] names no live case"
        elif assessment.collapse is None:
            reasons["collapse_factor"] = "the live load cannot form a mechanism"
    if not assessment.nearest:
        reasons["geometric_factor"] = FAULTS["no line"]
    elif not 0 < assessment.geometric_factor < math.inf:
        reasons["geometric_factor"] = "a thrust line runs through the middle of every joint"
    if assessment.least_depth is None:
        reasons["least_depth"] = "no depth is enough"
    elif assessment.least_depth == 0:
        reasons["least_depth"] = "a thrust line fits a far thinner ring too"
    return reasons


def _denoised_lengths(assessment: Assessment, lengths: Array) -> Array:
    """The lengths with rounding noise set to zero. NaN stays NaN."""
    scale = assessment.structure.ring.axis.length
    return np.where(np.isnan(lengths), np.nan, denoised(lengths, scale))


def _line(
    assessment: Assessment,
    line: LineOfThrust,
    contacts: Iterable[Contact],
    live: Array | None = None,
) -> ThrustLine:
    """`live` is what the line carries besides the dead load, summed up to each joint."""
    structure = assessment.structure
    in_ring = line[structure.in_ring]
    hinges = []
    for contact in contacts:
        x, y = _denoised_lengths(assessment, contact.point).tolist()
        hinges.append(Hinge(structure.numbered(contact.joint), contact.kind, contact.edge, x, y))
    live_on_stones = 0.0 if live is None else np.diff(live[structure.in_ring], axis=0)
    loads = structure.dead_loads[0] + live_on_stones
    return ThrustLine(
        H=assessment.thrust(line),
        V=float(in_ring.thrust[0, 1]),
        fits=line.fits,
        hinges=tuple(hinges),
        joints=_joint_thrusts(assessment, in_ring),
        residual=stones_residual(in_ring, loads, structure.ring.axis.lever),
    )


def _joint_thrusts(assessment: Assessment, line: LineOfThrust) -> tuple[JointThrust, ...]:
    places = _denoised_lengths(assessment, np.c_[line.points, line.e]).tolist()
    largest_force = float(np.abs(line.thrust[:, :2]).max())
    forces = denoised(np.c_[line.N, line.Q], largest_force).tolist()
    return tuple(
        JointThrust(_finite(x), _finite(y), _finite(e), normal, shear, state)
        for (x, y, e), (normal, shear), state in zip(places, forces, line.states, strict=True)
    )


def _moving(assessment: Assessment, sweep: Sweep) -> MovingCollapse:
    worst = sweep.worst
    collapse = worst.collapse
    line = None
    if collapse:
        live = worst.factor * collapse.live
        line = _line(assessment, collapse.line, collapse.mechanism.contacts, live)
    positions = [
        TrainPosition(stop.x, stop.heading, _finite(stop.factor))
        for stops in sweep.stops.values()
        for stop in stops
    ]
    return MovingCollapse(
        collapse_factor=_finite(worst.factor),
        sliding_governs=bool(collapse and collapse.mechanism.slides),
        axles=tuple(worst.axles.tolist()),
        heading=worst.heading,
        loaded=worst.loaded,
        line=line,
        positions=tuple(positions),
    )


def _abutment(bearing: Bearing) -> AbutmentCheck:
    base = bearing.base
    return AbutmentCheck(
        side=bearing.footing.abutment.block.side,
        live=(bearing.load,) if bearing.load else (),
        passes=base.passes,
        N=base.N,
        T=base.T,
        e=_finite(base.e),
        overturning=_finite(base.overturning),
        sliding=_finite(base.sliding),
        pressure=_finite(base.pressure),
    )
