"""From the limit analysis of a masonry arch to its public results."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from geometry.plane import Array
from graphic.blocks.joints import Contact, LineOfThrust
from graphic.blocks.proof import residual
from graphic.masonry.assessment import Assessment
from graphic.masonry.bases import Bearing
from graphic.masonry.structure import Structure
from graphic.masonry.trafficked import TrafficAnalysis
from graphic.plane.forces import moment_about
from graphic.rounding import denoised
from output.diagrams.masonry.assumptions import assumptions
from output.diagrams.masonry.words import FAULTS, NO_UPPER_BOUND, part_name
from output.text.figures import Notation
from output.text.language import speaking
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.masonry import proof
from thrustline.kinds.arch.results.masonry import (
    AbutmentCheck,
    Hinge,
    Joint,
    JointThrust,
    MasonryResult,
    MovingCollapse,
    PassiveResistance,
    PierCheck,
    SpanResult,
    ThrustLine,
    TrainPosition,
    Voussoir,
)

_CANNOT_STAND = "the arch cannot stand under its dead load"
_ON_THE_AXIS = "a thrust line runs through the middle of every joint"


def finite(value: float) -> float | None:
    """A number as a result gives it: None if it is infinite or NaN."""
    return value + 0.0 if math.isfinite(value) else None


def masonry_result(assessment: Assessment, n: Notation, passes: bool) -> MasonryResult:
    """The public form of a limit analysis. `passes` says whether the whole verdict does."""
    structure, collapse, tilt = assessment.structure, assessment.collapse, assessment.tilt
    lines = _limit_lines(assessment)
    governing = lines.get("collapse") or lines.get("geometric")
    traffic = {name: _moving(assessment, name) for name in assessment.sweeps}
    own_lines = {
        name: _line(assessment, line, (), live)
        for name, (line, live) in assessment.own_lines.items()
    }
    joints = structure.joints
    ends = [np.c_[joints.inner[b.joints[0]], joints.outer[b.joints[-1]]] for b in structure.barrels]
    joint_ends = _denoised_lengths(assessment, np.vstack(ends))
    spans = tuple(_spans(assessment))
    live = assessment.masonry.live
    bases = list(map(base_result, assessment.bearings))
    return MasonryResult(
        passes=passes,
        stands=assessment.stands,
        geometric_factor=finite(assessment.geometric_factor) or None,
        middle_third=assessment.in_middle_third,
        least_depth=assessment.least_depth or None,
        H_min=spans[0].H_min,
        H_max=spans[0].H_max,
        tilt=tilt.factor if tilt else None,
        tilt_direction=assessment.tilt_direction if tilt else None,
        collapse_factor=collapse.factor if collapse else None,
        sliding_governs=bool(collapse and collapse.mechanism.slides),
        hinges=governing.hinges if governing else (),
        assumptions=tuple(assumptions(assessment, n)),
        abutments=tuple(each for each in bases if isinstance(each, AbutmentCheck)),
        traffic=FrozenMap(traffic),
        lines=FrozenMap(lines),
        own_lines=FrozenMap(own_lines),
        joints=tuple(Joint(*row) for row in joint_ends.tolist()),
        voussoirs=tuple(Voussoir(*row) for row in _voussoirs(structure).tolist()),
        reasons=FrozenMap(_reasons(assessment)),
        spans=spans,
        piers=tuple(each for each in bases if isinstance(each, PierCheck)),
        passive=_passive(assessment),
        non_dilating_factor=assessment.non_dilating.get(live[0]) if live else None,
        non_dilating_tilt=assessment.non_dilating_tilt,
        blocks=proof.blocks(structure),
        contacts=proof.contacts(structure),
        states=FrozenMap(proof.states(assessment)),
    )


def _voussoirs(structure: Structure) -> Array:
    """A row for each voussoir of the whole depth, in the order of the fields of `Voussoir`."""
    areas, centroids = structure.bond.areas_and_centroids
    of_blocks = np.c_[areas, areas[:, None] * centroids, structure.standing]
    sums = np.vstack([of_blocks[barrel.stones].sum(axis=0) for barrel in structure.barrels])
    areas, centroids, loads = sums[:, 0], sums[:, 1:3] / sums[:, :1], sums[:, 3:]
    size = structure.size
    couples = denoised(moment_about(loads, centroids), np.abs(loads[:, :2]).max() * size)
    return np.c_[areas, denoised(centroids, size), -loads[:, 1], loads[:, 0], couples] + 0.0


def _spans(assessment: Assessment) -> Iterator[SpanResult]:
    structure = assessment.structure
    ranges = assessment.thrust_ranges or [(math.nan, math.nan)] * len(structure.barrels)
    for margin, (least, greatest) in zip(assessment.margins, ranges, strict=True):
        barrel = margin.barrel
        left, right = _denoised_lengths(assessment, barrel.span.springings).tolist()
        first, last = (structure.locate(joint).number for joint in barrel.joints[0, [0, -1]])
        values = {
            "geometric_factor": finite(margin.factor) or None,
            "H_min": finite(least),
            "H_max": finite(greatest),
        }
        reasons = dict.fromkeys(
            ("H_min", "H_max"), NO_UPPER_BOUND if assessment.stands else _CANNOT_STAND
        )
        reasons["geometric_factor"] = _ON_THE_AXIS if margin.factor else FAULTS["no line"]
        missing = FrozenMap({key: reasons[key] for key, value in values.items() if value is None})
        yield SpanResult(tuple(left), tuple(right), first, last, **values, reasons=missing)


def _passive(assessment: Assessment) -> PassiveResistance | None:
    unaided = assessment.unaided
    if unaided is None:
        return None
    factors = {name: finite(unaided.collapse_factor(name)) for name in assessment.collapses}
    return PassiveResistance(
        needed=assessment.needs_passive,
        geometric_factor=finite(unaided.geometric_factor) or None,
        collapse_factors=FrozenMap(factors),
        shares=FrozenMap({name: assessment.passive_share(name) for name in factors}),
    )


def _limit_lines(assessment: Assessment) -> dict[str, ThrustLine]:
    lines = {}
    for name, line in ("least_thrust", assessment.least), ("greatest_thrust", assessment.greatest):
        if line is not None:
            lines[name] = _line(assessment, line, line.contacts())
    if (line := assessment.geometric_line) is not None:
        lines["geometric"] = _line(assessment, line, assessment.thinnest.contacts)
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
        if math.isinf(assessment.thrust_ranges[0][1]):
            reasons["H_max"] = NO_UPPER_BOUND
        if assessment.tilt is None:
            for key in ("tilt", "tilt_direction"):
                reasons[key] = "no horizontal acceleration forms a mechanism"
        if not assessment.masonry.live:
            reasons["collapse_factor"] = "[masonry] names no live case"
        elif assessment.collapse is None:
            reasons["collapse_factor"] = "the live load cannot form a mechanism"
    if not assessment.geometric_factor:
        reasons["geometric_factor"] = FAULTS["no line"]
    elif not 0 < assessment.geometric_factor < math.inf:
        reasons["geometric_factor"] = _ON_THE_AXIS
    if not assessment.is_one_sound_ring:
        reasons["least_depth"] = "it is found only for one ring, without losses or loads at points"
    elif assessment.least_depth is None:
        reasons["least_depth"] = "no depth is enough"
    elif assessment.least_depth == 0:
        reasons["least_depth"] = "a thrust line fits a far thinner ring too"
    return reasons


def _denoised_lengths(assessment: Assessment, lengths: Array) -> Array:
    """The lengths with rounding noise set to zero."""
    return denoised(lengths, assessment.structure.size)


def _line(
    assessment: Assessment,
    line: LineOfThrust,
    contacts: Iterable[Contact],
    live: Array | None = None,
) -> ThrustLine:
    """`live` is what the line carries besides the dead load."""
    structure = assessment.structure
    in_spans = [structure.across(line, barrel) for barrel in structure.barrels]
    loads = structure.standing if live is None else structure.standing + live
    return ThrustLine(
        H=assessment.thrust(line),
        V=float(in_spans[0].thrust[0, 1]),
        fits=line.fits,
        hinges=tuple(hinge_result(assessment, contact) for contact in contacts),
        joints=tuple(joint for each in in_spans for joint in joint_thrusts(each, structure.size)),
        residual=residual(structure.assembly, line, loads),
    )


def hinge_result(assessment: Assessment, contact: Contact) -> Hinge:
    where = assessment.structure.locate(contact.joint)
    x, y = _denoised_lengths(assessment, contact.point).tolist()
    with speaking("en"):
        return Hinge(where.number, contact.kind, contact.edge, x, y, part_name(where))


def joint_thrusts(line: LineOfThrust, size: float) -> tuple[JointThrust, ...]:
    """The force across each joint of a structure of that size."""
    lengths = np.c_[line.points, line.e]
    places = np.where(np.isnan(lengths), np.nan, denoised(lengths, size)).tolist()
    largest_force = float(np.abs(line.thrust[:, :2]).max())
    forces = denoised(np.c_[line.N, line.Q], largest_force).tolist()
    return tuple(
        JointThrust(finite(x), finite(y), finite(e), normal, shear, state)
        for (x, y, e), (normal, shear), state in zip(places, forces, line.states, strict=True)
    )


def _moving(assessment: Assessment, name: str) -> MovingCollapse:
    line = None
    if collapse := assessment.sweeps[name].collapse:
        live = collapse.factor * collapse.live
        line = _line(assessment, collapse.line, collapse.mechanism.contacts, live)
    return moving_collapse(assessment, name, line, assessment.structure.width)


def moving_collapse(
    assessment: TrafficAnalysis, name: str, line: ThrustLine | None, width: float
) -> MovingCollapse:
    """The result for a traffic, with its `line` at collapse, on a structure of that `width`."""
    sweep = assessment.sweeps[name]
    worst, collapse = sweep.worst, sweep.collapse
    positions = [
        TrainPosition(stop.x, stop.heading, finite(stop.factor))
        for stops in sweep.stops.values()
        for stop in stops
    ]
    return MovingCollapse(
        collapse_factor=collapse.factor if collapse else None,
        sliding_governs=bool(collapse and collapse.mechanism.slides),
        axles=tuple(worst.axles.tolist()),
        heading=worst.heading,
        loaded=worst.loaded,
        line=line,
        positions=tuple(positions),
        rating=finite(assessment.rating(name)),
        effective_width=sweep.traffic.effective_width or width,
        non_dilating_factor=assessment.non_dilating.get(name),
    )


def base_result(bearing: Bearing) -> AbutmentCheck | PierCheck:
    base, footing = bearing.base, bearing.footing
    values = (
        (bearing.load,) if bearing.load else (),
        base.passes,
        base.N,
        base.T,
        finite(base.e),
        finite(base.overturning),
        finite(base.sliding),
        finite(base.pressure),
    )
    if footing.place == "pier":
        return PierCheck(footing.number, *values)
    return AbutmentCheck(footing.place, *values)
