"""What a tied arch adds to the results, as frozen values. Forces in the tie and the hangers are positive in tension."""

import numpy as np

from graphic.elastic.section_forces import at_sections
from graphic.rounding import denoised
from graphic.tied.analysis import MemberCase, TiedAnalysis
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.results.tied import GirderSection, HangerForce, HaviarResult
from thrustline.kinds.arch.results.traffic import (
    Bounds,
    HangerEnvelope,
    TiedEnvelopes,
    envelope_parts,
)


def hanger_forces(case: MemberCase) -> tuple[HangerForce, ...]:
    both = zip(case.tied.frame.tie.hangers, case.tied.hangers.tolist(), strict=True)
    return tuple(HangerForce(x, force, force < 0) for x, force in both)


def girder_sections(case: MemberCase) -> tuple[GirderSection, ...]:
    frame, girder = case.tied.frame, case.girder.solution
    s = frame.nodes["girder"][1:-1]
    forces, moved = at_sections(girder, s), girder.displacement(s)
    down = [None] * len(s) if moved is None else (0.0 - moved[:, 1]).tolist()
    return tuple(map(GirderSection, frame.tie.hangers, forces.M.tolist(), forces.Q.tolist(), down))


def haviar_result(case: MemberCase) -> HaviarResult:
    shared, size, method = case.shared, case.tied.magnitude, case.shared.method
    in_arch, in_girder = denoised(
        np.array(shared.moments(method.nodes.s[1:-1])), size * case.arch.axis.length
    )
    lists = (
        denoised(shared.hangers, size),
        in_girder,
        in_arch,
        method.share(method.nodes)[1:-1],
        method.epsilon,
    )
    return HaviarResult(
        float(denoised(np.array(shared.tie), size)),
        *(tuple((each + 0.0).tolist()) for each in lists),
    )


def tied_envelopes(analysis: TiedAnalysis, name: str) -> TiedEnvelopes:
    (tie, hangers), frame = analysis.pulls(name), analysis.frame
    sections, extremes = envelope_parts(analysis.girder_envelopes[name], frame.nodes["girder"])
    rows = zip(frame.tie.hangers, *(each.tolist() for each in hangers), strict=True)
    far = tuple(map(Bounds, *(each.tolist() for each in analysis.side_supports(name))))
    each_hanger = tuple(
        HangerEnvelope(x, Bounds(least, most), least < 0) for x, least, most in rows
    )
    return TiedEnvelopes(
        Bounds(float(tie[0][0]), float(tie[1][0])),
        each_hanger,
        sections,
        FrozenMap(extremes),
        far,
    )
