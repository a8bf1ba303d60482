"""From the assessment of a dome to its public results."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from geometry.plane import Array
from graphic.blocks.assembly import Assembly
from graphic.blocks.joints import Contact, LineOfThrust
from graphic.blocks.proof import residual
from graphic.dome.assessment import DomeAssessment
from graphic.dome.lune import Lune
from graphic.plane.forces import moment_about
from graphic.rounding import denoised
from output.sheets.dome.words import DomeWords
from output.text.figures import Notation
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.masonry import proof
from thrustline.kinds.arch.masonry.results import finite, joint_thrusts
from thrustline.kinds.arch.results.dome import DomeResult
from thrustline.kinds.arch.results.masonry import (
    AbutmentCheck,
    Hinge,
    Joint,
    MasonryResult,
    ThrustLine,
    Voussoir,
)

_CANNOT_STAND = "the dome cannot stand under its dead load"


def dome_result(assessment: DomeAssessment, n: Notation, passes: bool) -> MasonryResult:
    """The public form of the analysis. `passes` says whether the whole verdict does."""
    lune, collapse, live = assessment.structure, assessment.collapse, assessment.live_case
    lines = dict(_lines(assessment))
    governing = lines.get("collapse") or lines.get("geometric")
    ends = denoised(lune.ends[: lune.courses].reshape(-1, 4), lune.size)
    return MasonryResult(
        passes=passes,
        stands=assessment.stands,
        geometric_factor=finite(assessment.geometric_factor) or None,
        middle_third=assessment.geometric_factor >= 3 * (1 - 1e-9),
        least_depth=assessment.least_depth or None,
        H_min=assessment.thrust,
        H_max=None,
        tilt=None,
        tilt_direction=None,
        collapse_factor=collapse.factor if collapse else None,
        sliding_governs=bool(collapse and collapse.mechanism.slides),
        hinges=governing.hinges if governing else (),
        assumptions=tuple(DomeWords(assessment, n).assumptions()),
        abutments=tuple(_bases(assessment)),
        traffic=FrozenMap({}),
        lines=FrozenMap(lines),
        own_lines=FrozenMap({}),
        joints=tuple(Joint(*row) for row in ends.tolist()),
        voussoirs=tuple(_courses(assessment)),
        reasons=FrozenMap(_reasons(assessment, n)),
        non_dilating_factor=assessment.non_dilating.get(live[0]) if live else None,
        blocks=proof.blocks(lune),
        contacts=proof.contacts(lune),
        states=FrozenMap(proof.states(assessment)),
        dome=_whole(assessment),
    )


def _whole(assessment: DomeAssessment) -> DomeResult:
    lune, H, membrane = assessment.structure, assessment.thrust, assessment.membrane
    crack = membrane.crack if membrane else None
    reasons: dict[str, str] = {}
    if H is None:
        reasons |= dict.fromkeys(("thrust", "tie"), "no line of thrust fits the dome without a tie")
    if assessment.least_tie is None:
        reasons |= dict.fromkeys(("needs_tie", "least_tie"), "no tie at that level is enough")
    elif lune.drum is None:
        reasons["needs_tie"] = "that depends on its supports, and the file gives no drum"
    if crack is None:
        why = "its hoops are in compression at the springing"
        why = why if membrane else "the profile does not fall all the way from its top"
        reasons |= dict.fromkeys(("crack_angle", "crack_level"), why)
    return DomeResult(
        weight=lune.weight,
        thrust=None if H is None else lune.lunes * H,
        tie=None if H is None else lune.lunes * H / math.tau,
        lunes=lune.lunes,
        needs_tie=assessment.needs_tie,
        least_tie=assessment.least_tie,
        crack_angle=crack.angle if crack else None,
        crack_level=float(crack.point[1]) if crack else None,
        reasons=FrozenMap(reasons),
    )


def _reasons(assessment: DomeAssessment, n: Notation) -> dict[str, str]:
    """Why each field of the result that is None has no value."""
    reasons = dict.fromkeys(
        ("tilt", "tilt_direction"), "a horizontal acceleration is not symmetric about the axis"
    )
    reasons["H_max"] = "the hoops of a dome can add any amount to its thrust"
    if assessment.thrust is None:
        reasons["H_min"] = "no line of thrust fits the dome without a tie"
    if not assessment.stands:
        reasons["stands"] = DomeWords(assessment, n).standing().replace("\u00a0", " ")
        reasons["collapse_factor"] = _CANNOT_STAND
    elif not assessment.live_case:
        reasons["collapse_factor"] = "[masonry] names no live case"
    elif assessment.collapse is None:
        reasons["collapse_factor"] = "the live load cannot form a mechanism"
    if not assessment.geometric_factor:
        reasons["geometric_factor"] = "no line of thrust compresses every joint"
    elif math.isinf(assessment.geometric_factor):
        reasons["geometric_factor"] = "a thrust line runs through the middle of every joint"
    if assessment.least_depth is None:
        reasons["least_depth"] = "no depth is enough"
    elif assessment.least_depth == 0:
        reasons["least_depth"] = "a thrust line fits a far thinner dome too"
    return reasons


def _courses(assessment: DomeAssessment) -> Iterator[Voussoir]:
    lune = assessment.structure
    areas, centroids = lune.areas_and_centroids
    loads = lune.standing
    rows = np.c_[areas, centroids, -loads[:, 1], loads[:, 0], moment_about(loads, centroids)]
    return (Voussoir(*row) for row in (rows[: lune.courses] + 0.0).tolist())


def _bases(assessment: DomeAssessment) -> Iterator[AbutmentCheck]:
    for load, base in assessment.bases.items():
        figures = map(finite, (base.e, base.overturning, base.sliding, base.pressure))
        live = (load,) if load else ()
        yield AbutmentCheck("right", live, base.passes, base.N, base.T, *figures)


def _hinge(lune: Lune, contact: Contact) -> Hinge:
    x, y = denoised(contact.point, lune.size).tolist()
    part = "dome" if contact.joint < lune.courses else "drum"
    return Hinge(contact.joint, contact.kind, contact.edge, x, y, part)


def _lines(assessment: DomeAssessment) -> Iterator[tuple[str, ThrustLine]]:
    lune = assessment.structure

    def public(
        line: LineOfThrust, contacts: Iterable[Contact], assembly: Assembly, loads: Array
    ) -> ThrustLine:
        hinges = tuple(_hinge(lune, each) for each in contacts)
        H, up, _ = line.thrust[lune.springing].tolist()
        joints = joint_thrusts(line[: lune.courses], lune.size)
        return ThrustLine(H, -up, line.fits, hinges, joints, residual(assembly, line, loads))

    if least := assessment.least:
        yield "least_thrust", public(least, least.contacts(), lune.assembly, lune.standing)
    if (line := assessment.geometric_line) and (nearest := assessment.nearest):
        touching = (
            [] if math.isinf(assessment.geometric_factor) else nearest.line.contacts(nearest.share)
        )
        assembly = assessment.narrowed.assembly
        yield "geometric", public(line, touching, assembly, lune.standing)
    if found := assessment.collapse:
        loads = lune.standing + found.factor * found.live
        yield "collapse", public(found.line, found.mechanism.contacts, lune.assembly, loads)
