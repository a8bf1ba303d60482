"""From the analysis of a tied arch to its public results."""

import numpy as np

from geometry.plane import Array
from graphic.elastic.section_forces import at_sections
from graphic.rounding import denoised
from graphic.tied.analysis import MemberCase, TiedAnalysis
from thrustline.kinds.arch.results.tied import GirderSection, HangerForce, HaviarResult
from thrustline.kinds.arch.results.traffic import (
    Bounds,
    HangerEnvelope,
    TiedEnvelopes,
    envelope_extremes,
    section_envelopes,
)


def hanger_forces(case: MemberCase) -> tuple[HangerForce, ...]:
    """The force in each hanger from the left, tension positive."""
    both = zip(case.tied.frame.tie.hangers, case.tied.hangers.tolist(), strict=True)
    return tuple(HangerForce(x, force, force < 0) for x, force in both)


def girder_sections(case: MemberCase) -> tuple[GirderSection, ...]:
    """The girder's section just left of each hanger."""
    frame = case.tied.frame
    s = frame.nodes["girder"][1:-1]
    forces = at_sections(case.girder.solution, s)
    moved = case.girder.solution.displacement(s)
    # Subtracting from zero, unlike negating, never gives −0.0.
    down = [None] * len(s) if moved is None else (0.0 - moved[:, 1]).tolist()
    return tuple(map(GirderSection, frame.tie.hangers, forces.M.tolist(), forces.Q.tolist(), down))


def haviar_result(case: MemberCase) -> HaviarResult:
    """The forces of a case by Haviár's method."""
    haviar_solution = case.haviar_solution
    method = haviar_solution.method
    force_scale = case.tied.magnitude
    moments = np.array(haviar_solution.moments(method.nodes.s[1:-1]))
    in_arch, in_girder = denoised(moments, force_scale * case.arch.axis.length)
    return HaviarResult(
        tie=float(denoised(np.array(haviar_solution.tie), force_scale)),
        hangers=_floats(denoised(haviar_solution.hangers, force_scale)),
        girder_M=_floats(in_girder),
        arch_M=_floats(in_arch),
        girder_share=_floats(method.share(method.nodes)[1:-1]),
        epsilon=_floats(method.epsilon),
    )


def _floats(values: Array) -> tuple[float, ...]:
    # Adding zero turns −0.0 into 0.0.
    return tuple((values + 0.0).tolist())


def _bounds(minima: Array, maxima: Array) -> tuple[Bounds, ...]:
    return tuple(map(Bounds, minima.tolist(), maxima.tolist()))


def tied_envelopes(analysis: TiedAnalysis, name: str) -> TiedEnvelopes:
    """The envelopes of the tie, the hangers and the girder under one traffic."""
    frame = analysis.frame
    girder = analysis.girder_envelopes[name]
    in_tie, in_hangers = analysis.tensions(name)
    hangers = [
        HangerEnvelope(x, force, in_compression=force.least < 0)
        for x, force in zip(frame.tie.hangers, _bounds(*in_hangers), strict=True)
    ]
    return TiedEnvelopes(
        tie=_bounds(*in_tie)[0],
        hangers=tuple(hangers),
        girder=section_envelopes(girder, frame.nodes["girder"]),
        girder_extremes=envelope_extremes(girder),
        side_supports=_bounds(*analysis.side_supports(name)),
    )
