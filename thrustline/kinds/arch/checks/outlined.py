"""What beam theory leaves out for a section that is given by its outline."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geometry.profile.outline import Outline
from geometry.profile.walls import Wall, unit_shear_stress, walls_of
from graphic.verdict import Check, blocks_pass, leading, not_checked
from output.text.figures import number
from output.text.language import say, sentences
from thrustline.kinds.arch.checks import elastic, phrases
from thrustline.kinds.arch.checks.inspection import Inspection, MemberState

_PLATE = math.pi**2 / (12 * (1 - 0.3**2))
"""A long plate buckles at k times this times E·(t/b)², with Poisson's ratio 0.3."""
_WALLS = {
    "outstand": (0.43 * _PLATE, 2, 0.25),
    "internal": (4.0 * _PLATE, 2, 0.4),
    "tube": (0.2 * 1.21, 1, 0.0),  # A dented cylinder may reach only a fifth of the theory.
}
"""The factor and the power of t/b in the buckling stress over E, and how far in from either edge
the stress is taken. Held uniform, that stress is about as severe as the linear one."""
_MIN_PLATE_FACTOR = 1.5
"""An imperfect wall may give way before its elastic buckling stress."""


def checks(inspection: Inspection) -> Iterator[Check]:
    """Each is listed as not checked, and is required if the arch might fail because of it."""
    if outline := inspection.analysis.arch.ring.profile:
        yield from _unsymmetric(inspection, outline)
        yield from _thin_walls(inspection, outline)
        yield from _web_shear(inspection, outline)


def _unsymmetric(inspection: Inspection, outline: Outline) -> Iterator[Check]:
    """A section that is not symmetric about the plane of the arch bends sideways and twists."""
    if outline.is_symmetric:
        return
    name = say("skew bending and torsion")
    cause = say(
        "The section is not symmetric about the plane of the arch. The analysis leaves out its "
        "sideways bending and its twisting, and the forces in any bracing."
    )
    if inspection.model.file.section.braced:
        yield not_checked(name, sentences(cause, say("The file says that it is braced all along.")))
        return
    held = np.array(outline.edges) / outline.moments.Ixx
    outer, inner = np.maximum(outline.free_bending - held, 0.0)

    def added_stress(judged: MemberState) -> tuple[elastic.Band, elastic.Band]:
        _, (least, greatest) = elastic.band(judged, "M")
        return (outer * least, outer * greatest), (-inner * greatest, -inner * least)

    utilisation, passes = elastic.utilisation_with(inspection, added_stress)
    if passes and outline.moments.Ixy:
        softer = _free_to_bend(inspection, outline)
        passes = not blocks_pass(leading(list(elastic.strength(softer))))
        passes = passes and elastic.utilisation_with(softer, added_stress)[1]
    findings = []
    if (gain := float(np.max([outer, inner] / held))) > 1e-4:
        share = number(100 * gain, 2)
        findings.append(
            say("Free to bend, it has up to {share} % more bending stress.", share=share)
        )
        if passes:
            findings.append(say("It would still pass."))
    if not passes and findings:
        findings.append(
            say("It might then fail. If it is held all along, add braced = true to [section].")
        )
    is_required = bool(findings) and not passes
    yield not_checked(
        name, sentences(cause, *findings), required=is_required, utilisation=utilisation
    )


def _free_to_bend(inspection: Inspection, outline: Outline) -> Inspection:
    """The trial with the stiffness that is left in the plane, E·(Ixx − Ixy²/Iyy)."""
    analysis, moments = inspection.analysis, outline.moments
    share = 1 - moments.Ixy**2 / (moments.Ixx * moments.Iyy)
    trial = inspection.trial(analysis.loads, analysis.traffic)
    arch = replace(analysis.arch, modulus=share * inspection.buckling.modulus)
    return replace(trial, analysis=replace(trial.analysis, arch=arch), checked=inspection.checked)


def _states_of_arch(inspection: Inspection) -> list[MemberState]:
    return [each for each in inspection.reported_states if each.where.part == "arch"]


def _thin_walls(inspection: Inspection, outline: Outline) -> Iterator[Check]:
    """Each wall is tried as a long plate that is hinged where it meets another, or as a tube."""
    if outline.polygon.area > (1 - 1e-6) * outline.polygon.convex_hull.area:
        return
    name = say("local buckling")
    cause = say("The walls of the section are assumed neither to buckle nor to bend across.")
    walls = walls_of(outline)
    if not walls:
        yield not_checked(name, cause)
        return
    _, bottom, _, top = outline.polygon.bounds
    outer, inner = (
        np.concatenate([elastic.band(each, edge)[1][1] for each in _states_of_arch(inspection)])
        for edge in ("stress_extrados", "stress_intrados")
    )

    def critical(wall: Wall) -> float:
        factor, power, _ = _WALLS[wall.kind]
        return factor * inspection.buckling.modulus * (wall.thickness / wall.width) ** power

    def acting(wall: Wall) -> float:
        *_, share = _WALLS[wall.kind]
        levels = np.interp([share, 1 - share], [0, 1], [wall.start[1], wall.end[1]])
        levels = np.clip(levels, bottom, top)
        return float((inner + np.outer((levels - bottom) / (top - bottom), outer - inner)).max())

    worst = max(walls, key=lambda wall: acting(wall) / critical(wall))
    utilisation = _MIN_PLATE_FACTOR * max(acting(worst), 0.0) / critical(worst)
    if utilisation <= 1:
        yield not_checked(name, cause, utilisation=utilisation)
        return
    finding = say(
        "A wall that is {ratio} times as wide as it is thick carries {stress}, and would buckle "
        "at about {critical}. Thicken it, or draw its stiffeners in the outline.",
        ratio=number(worst.width / worst.thickness, 3),
        stress=phrases.stress(acting(worst), inspection.notation),
        critical=phrases.round_stress(critical(worst), inspection.notation),
    )
    if inspection.analysis.arch.modulus is None:
        finding = sentences(finding, say("That is with a low modulus. Add the real one."))
    yield not_checked(name, finding, required=True, utilisation=utilisation)


def _web_shear(inspection: Inspection, outline: Outline) -> Iterator[Check]:
    """Listed only beyond von Mises's limit, which even a ductile material cannot exceed."""
    force = max(np.abs(elastic.band(each, "Q")[1]).max() for each in _states_of_arch(inspection))
    stress = float(force) * unit_shear_stress(outline)
    limit = inspection.allowable_of("arch").compression / math.sqrt(3)
    if stress > limit:
        reason = say(
            "The shear stress reaches about {stress}, which is more than the allowable stress "
            "divided by √3. Thicken the web.",
            stress=phrases.stress(stress, inspection.notation),
        )
        name = say("shear in the web")
        yield not_checked(name, reason, required=True, utilisation=stress / limit)
