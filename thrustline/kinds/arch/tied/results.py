"""What a tied arch adds to the results, as frozen values. Forces in the tie and the hangers are positive in tension."""

from dataclasses import dataclass

import numpy as np

from graphic.elastic.section_forces import at_sections
from graphic.rounding import denoised
from graphic.tied.analysis import MemberCase


@dataclass(frozen=True)
class HangerForce:
    x: float
    force: float
    in_compression: bool


@dataclass(frozen=True)
class GirderSection:
    """At a hanger, and just left of it. M is positive with the underside in tension."""

    x: float
    M: float
    Q: float
    move_down: float | None


@dataclass(frozen=True)
class HaviarResult:
    """The values of Haviár's method. The lists go with the hangers; `epsilon` is how far the line of H is lowered."""

    tie: float
    hangers: tuple[float, ...]
    girder_M: tuple[float, ...]
    arch_M: tuple[float, ...]
    girder_share: tuple[float, ...]
    epsilon: tuple[float, ...]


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
