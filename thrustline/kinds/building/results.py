"""The public results of a section of blocks."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from geometry.plane import Array
from graphic.blocks.joints import Contact, LineOfThrust
from graphic.blocks.limits import Collapse
from graphic.blocks.proof import residual
from graphic.building.assessment import BuildingAssessment
from graphic.building.bases import Reaction
from graphic.rounding import denoised
from output.diagrams.masonry.building_words import (
    BuildingWords,
    arch_names,
    fault_words,
    part_name,
    tie_names,
)
from output.text.figures import Notation
from output.text.language import speaking
from thrustline.common.frozen_map import FrozenMap
from thrustline.kinds.arch.masonry import proof
from thrustline.kinds.arch.masonry.results import finite, joint_thrusts, moving_collapse
from thrustline.kinds.arch.results.masonry import Hinge, Joint, MasonryResult, ThrustLine
from thrustline.kinds.building.loads import deck_width

_CANNOT_STAND = "the structure cannot stand under its dead load"
_UNBOUNDED = "the thrust has no bound, because a straight line fits"


@dataclass(frozen=True)
class ArchThrust:
    """One arch among blocks under the dead load, in the file's units.

    Attributes:
        name: That of its [[span]], or its number among the arches that the blocks form.
        left, right: x and y of the middles of its two outermost joints.
        H_min, H_max: The limits of its thrust, as far as the rest of the structure allows.
        reasons: For each field that is None, the reason why.
    """

    name: str
    left: tuple[float, float]
    right: tuple[float, float]
    H_min: float | None
    H_max: float | None
    reasons: Mapping[str, str]


@dataclass(frozen=True)
class BaseCheck:
    """A straight face on which blocks bear on the ground, in the file's units.

    Attributes:
        part: The name of the part that stands on it.
        live: The live case or traffic that acts with the dead load. Empty for dead load alone.
        passes: Whether the pressure is within any limit.
        x, y: The point at which the force crosses it.
        right, down: The force on the ground.
        N, T, e: Its magnitude across and along the face, and its distance from the middle.
        pressure: The maximum bearing pressure. None if the force acts at the edge.
    """

    part: str
    live: tuple[str, ...]
    passes: bool
    x: float
    y: float
    right: float
    down: float
    N: float
    T: float
    e: float
    pressure: float | None


@dataclass(frozen=True)
class TieForce:
    """A tie, with the least force that is needed of it, in the file's unit.

    Attributes:
        name: Its name or its number.
        strength: The force that it can take.
        dead: The force under the dead load.
        live: The force with each live load that is carried, by name.
    """

    name: str
    strength: float
    dead: float
    live: Mapping[str, float]


@dataclass(frozen=True)
class Crack:
    """The crack in a `part`, which runs from its toe `from_` up `to` its other face."""

    part: str
    from_: tuple[float, float]
    to: tuple[float, float]


@dataclass(frozen=True)
class BuildingResult(MasonryResult):
    """The limit analysis of a section of blocks.

    Its `joints`, and those of its lines, are the sections: the straight cuts along the contacts. A
    hinge's `joint` is the index of its contact. `H_min` and `H_max` are those of the first arch.

    Attributes:
        tolerance: How far apart two edges may be and still touch.
        arches: Each [[span]], and then each arch that the blocks form.
        bases: Each base under the dead load, and under each live load.
        ties: Each tie. There are none unless the structure stands.
        cracks: Those that part a buttress from its wedge.
    """

    tolerance: float = 0.0
    arches: tuple[ArchThrust, ...] = ()
    bases: tuple[BaseCheck, ...] = ()
    ties: tuple[TieForce, ...] = ()
    cracks: tuple[Crack, ...] = ()


def building_result(assessment: BuildingAssessment, n: Notation, passes: bool) -> BuildingResult:
    """The public form of an assessment. `passes` says whether the whole verdict does."""
    with speaking("en"):
        return _result(assessment, n, passes)


def _result(assessment: BuildingAssessment, n: Notation, passes: bool) -> BuildingResult:
    building, collapse, tilt = assessment.structure, assessment.collapse, assessment.tilt
    lines = dict(_lines(assessment))
    arches = tuple(_arches(assessment))
    first = arches[0] if arches else None
    sections = building.bodies.sections.joints
    live = assessment.live_case
    traffic = {
        name: moving_collapse(
            assessment,
            name,
            _at_collapse(assessment, sweep.collapse) if sweep.collapse else None,
            deck_width(building),
        )
        for name, sweep in assessment.sweeps.items()
    }
    governing = lines.get("collapse") or lines.get("geometric")
    return BuildingResult(
        passes=passes,
        stands=assessment.stands,
        geometric_factor=finite(assessment.geometric_factor) or None,
        middle_third=assessment.geometric_factor >= 3 * (1 - 1e-6),
        least_depth=None,
        H_min=first.H_min if first else None,
        H_max=first.H_max if first else None,
        tilt=tilt.factor if tilt else None,
        tilt_direction=assessment.tilt_direction if tilt else None,
        collapse_factor=collapse.factor if collapse else None,
        sliding_governs=bool(collapse and collapse.mechanism.slides),
        hinges=governing.hinges if governing else (),
        assumptions=tuple(BuildingWords(assessment, n).assumptions()),
        abutments=(),
        traffic=FrozenMap(traffic),
        lines=FrozenMap(lines),
        own_lines=FrozenMap({}),
        joints=tuple(
            Joint(*row) for row in _points(assessment, np.c_[sections.inner, sections.outer])
        ),
        voussoirs=(),
        reasons=FrozenMap(_reasons(assessment, first)),
        non_dilating_factor=assessment.non_dilating.get(live[0]) if live else None,
        non_dilating_tilt=assessment.non_dilating_tilt,
        blocks=proof.blocks(building),
        contacts=proof.contacts(building),
        states=FrozenMap(proof.states(assessment)),
        tolerance=building.layout.tolerance,
        arches=arches,
        bases=tuple(_base(assessment, each) for each in assessment.reactions),
        ties=tuple(_ties(assessment)),
        cracks=tuple(
            Crack(part_name(building, part), (x0, y0), (x1, y1))
            for part, cracks in building.layout.cracks.items()
            for (x0, y0), (x1, y1) in (_points(assessment, ends) for ends in cracks)
        ),
    )


def _points(assessment: BuildingAssessment, points: Array) -> list[list[float]]:
    return denoised(points, assessment.structure.size).tolist()


def _arches(assessment: BuildingAssessment) -> Iterator[ArchThrust]:
    building = assessment.structure
    ranges = assessment.thrust_ranges or [(math.nan, math.nan)] * len(building.arches)
    why = _UNBOUNDED if assessment.stands else _CANNOT_STAND
    for arch, name, limits in zip(building.arches, arch_names(building), ranges, strict=True):
        (x0, y0), (x1, y1) = _points(assessment, arch.ends)
        least, greatest = map(finite, limits)
        missing = [key for key, each in (("H_min", least), ("H_max", greatest)) if each is None]
        reasons = FrozenMap(dict.fromkeys(missing, why))
        yield ArchThrust(name, (x0, y0), (x1, y1), least, greatest, reasons)


def _base(assessment: BuildingAssessment, found: Reaction) -> BaseCheck:
    (x, y), (right, up) = _points(assessment, found.point[None])[0], found.force.tolist()
    right, T = denoised(np.array([right, found.T]), found.N).tolist()
    return BaseCheck(
        part_name(assessment.structure, found.base.above),
        (found.load,) if found.load else (),
        found.utilisation <= 1,
        *(x, y, right, 0.0 - up, found.N, T),
        float(denoised(np.array(found.e), assessment.structure.size)),
        finite(found.pressure),
    )


def _ties(assessment: BuildingAssessment) -> Iterator[TieForce]:
    building, forces = assessment.structure, assessment.tie_forces
    for i, name in enumerate(tie_names(building) if forces else ()):
        live = {load: float(each[i]) for load, each in forces.items() if load is not None}
        yield TieForce(name, building.ties[i].strength, float(forces[None][i]), FrozenMap(live))


def _lines(assessment: BuildingAssessment) -> Iterator[tuple[str, ThrustLine]]:
    if assessment.stands and assessment.best:
        yield "dead", _line(assessment, assessment.best, ())
    if assessment.structure.arches:
        for name, line in (
            ("least_thrust", assessment.least),
            ("greatest_thrust", assessment.greatest),
        ):
            if line is not None:
                yield name, _line(assessment, line, line.contacts())
    if assessment.margin:
        yield "geometric", _line(assessment, assessment.margin.line, assessment.critical_contacts)
    for name, collapse in ("collapse", assessment.collapse), ("tilt", assessment.tilt):
        if collapse:
            yield name, _at_collapse(assessment, collapse)


def _at_collapse(assessment: BuildingAssessment, collapse: Collapse) -> ThrustLine:
    live = collapse.factor * collapse.live
    return _line(assessment, collapse.line, collapse.mechanism.contacts, live)


def _line(
    assessment: BuildingAssessment,
    line: LineOfThrust,
    contacts: Iterable[Contact],
    live: Array | float = 0.0,
) -> ThrustLine:
    """H and V are those at the left springing of the first arch, or else zero."""
    building = assessment.structure
    joints = building.arches[0].joints if building.arches else building.springings

    def hinge(contact: Contact) -> Hinge:
        block = building.assembly.between[contact.joint].max()
        x, y = _points(assessment, contact.point[None])[0]
        name = part_name(building, building.layout.part_of[block])
        return Hinge(contact.joint, contact.kind, contact.edge, x, y, name)

    return ThrustLine(
        H=assessment.thrust_across(line, joints),
        V=float(line.thrust[joints, 1] @ building.assembly.senses(joints)),
        fits=line.fits,
        hinges=tuple(hinge(each) for each in contacts if each.bears),
        joints=joint_thrusts(building.bodies.sections.across(line), building.size),
        residual=residual(building.assembly, line, building.standing + live),
    )


def _reasons(assessment: BuildingAssessment, first: ArchThrust | None) -> dict[str, str]:
    """Why each field of the result that is None has no value."""
    reasons = {"least_depth": "it is found only for a single ring"}
    reasons |= first.reasons if first else dict.fromkeys(("H_min", "H_max"), "there is no arch")
    if assessment.fault:
        reasons |= dict.fromkeys(("tilt", "tilt_direction", "collapse_factor"), _CANNOT_STAND)
        reasons["stands"] = fault_words(assessment.fault)
    else:
        if assessment.tilt is None:
            why = "no horizontal acceleration forms a mechanism"
            reasons |= dict.fromkeys(("tilt", "tilt_direction"), why)
        if not assessment.live_case:
            reasons["collapse_factor"] = "[masonry] names no live case"
        elif assessment.collapse is None:
            reasons["collapse_factor"] = "the live load cannot form a mechanism"
    if not assessment.geometric_factor:
        reasons["geometric_factor"] = fault_words("no line")
    elif math.isinf(assessment.geometric_factor):
        reasons["geometric_factor"] = "a thrust line runs through the middle of every joint"
    return reasons
