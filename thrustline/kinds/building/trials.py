"""The checks of what the analysis of blocks assumes or leaves out.

Each assumption is replaced by a generous real value, and the analysis is repeated. If the structure
would fail even so, the verdict is incomplete until the file gives the value.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from geometry.blocks.bonding import stacks
from geometry.blocks.layout import Layout
from geometry.blocks.outlines import bed_levels, step_levels
from geometry.blocks.parts import Mass, Vault
from graphic.building.assessment import Brief, BuildingAssessment
from graphic.building.cracking import assess
from graphic.building.slenderness import buckling_factor, snappings
from graphic.building.structure import Building
from graphic.stability.buckling import FIRST_ORDER
from graphic.verdict import Check, not_checked
from output.diagrams.masonry.building_words import BuildingWords, arch_names
from output.text.figures import amount, number, short
from output.text.language import say, sentences
from thrustline.common.units import Dimension, quantity, size_of
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.masonry.checks import assumptions as usual
from thrustline.kinds.arch.masonry.checks import flat
from thrustline.kinds.arch.masonry.checks.loads import Role, other_loads
from thrustline.kinds.building.model import BuildingModel
from thrustline.pictures.tracing import Tracing
from thrustline.pictures.words import better_clicks, clicking_error

_BUTTRESS_HEIGHT = "2 m"
"""An upright block or stack that is taller is taken to be masonry, and not one stone."""
_LONG_STONE = "3 m"
"""A block that is longer may break where it spans, overhangs or stands."""
_PIECES = 8


def checks(model: BuildingModel, words: BuildingWords) -> Iterator[Check]:
    """One check for each assumption that the file leaves standing."""
    assessment = words.assessment
    joints = assessment.structure.joints
    if not assessment.structure.can_slide_everywhere:
        yield _sliding(assessment)
    if np.isinf(joints.crushing).any():
        yield _crushing(model, words)
    yield from _wedges(model, words)
    yield from _long_blocks(model, words)
    yield from _survey_tolerance(model, words)
    yield _buckling(model, words)
    if assessment.stands:
        estimates = dict(snappings(assessment, flat.modulus_of(model.file)))
        names = phrases.name_list(arch_names(assessment.structure)[i] for i in estimates)
        which = say("It concerns {parts}.", parts=names)
        yield from flat.checks_of(model.file, list(estimates.values()), which)
    yield from other_loads(model.file, assessment.holds, partial(_fails_as, model))


def _compared(
    assessment: BuildingAssessment,
    trial: Callable[[], BuildingAssessment],
    name: str,
    assumption: str,
    value: str,
    fix: str,
) -> Check:
    """The check is required if the structure holds as given, but not in the `trial`."""
    if not assessment.holds or trial().holds:
        return not_checked(name, assumption)
    finding = say("The structure would fail with {value}.", value=value)
    return not_checked(name, sentences(assumption, finding, fix), required=True)


def _sliding(assessment: BuildingAssessment) -> Check:
    return _compared(
        assessment,
        partial(assessment.varied, replace(assessment.structure, friction=usual.HIGH_FRICTION)),
        name=say("sliding"),
        assumption=say("[masonry] gives no friction, so the joints are assumed not to slide."),
        value=say("a friction coefficient of {value}", value=short(usual.HIGH_FRICTION)),
        fix=say("Add friction."),
    )


def _crushing(model: BuildingModel, words: BuildingWords) -> Check:
    building = words.assessment.structure
    strength = usual.HIGH_STRENGTH_PA / size_of(Dimension.STRESS, model.units)
    fabrics = tuple(
        replace(each, strength=strength) if math.isinf(each.strength) else each
        for each in building.fabrics
    )
    weak = replace(building, fabrics=fabrics, longer=usual.DEPTH_ALLOWANCE)
    return _compared(
        words.assessment,
        partial(words.assessment.varied, weak),
        name=say("crushing"),
        assumption=say("[masonry] gives no strength, so the stone is assumed not to crush."),
        value=phrases.round_stress(strength, words.notation),
        fix=say("Add strength."),
    )


def _of_masonry(building: Building) -> dict[int, Mass]:
    """The free masses that are not declared to be one sound stone."""
    pairs = enumerate(zip(building.layout.parts, building.fabrics, strict=True))
    return {
        i: part
        for i, (part, fabric) in pairs
        if isinstance(part, Mass) and not part.fixed and fabric.cracks is not False
    }


def _sides(shape: BaseGeometry) -> tuple[float, float]:
    left, bottom, right, top = shape.bounds
    return right - left, top - bottom


def _wedges(model: BuildingModel, words: BuildingWords) -> Iterator[Check]:
    assessment, building = words.assessment, words.assessment.structure
    least = quantity(_BUTTRESS_HEIGHT, Dimension.LENGTH, model.units)
    masses = _of_masonry(building)
    parts = []
    for stack in stacks(building.layout, masses):
        length, height = _sides(shapely.GeometryCollection([masses[i].outline for i in stack]))
        if height > max(least, length / 2):
            parts += [i for i in stack if building.fabrics[i].cracks is None]
    if not parts:
        return
    fabrics = tuple(
        replace(each, cracks=True) if i in parts else each
        for i, each in enumerate(building.fabrics)
    )
    yield _compared(
        assessment,
        partial(assess, replace(assessment.brief, building=replace(building, fabrics=fabrics))),
        name=say("cracking of the buttresses"),
        assumption=say(
            "No wedge is taken to crack away from {parts}, so the factors may be too high.",
            parts=words.parts(parts),
        ),
        value=say("such a wedge lost"),
        fix=say("Write cracks = true in that [[block]], or false if it is one stone."),
    )


def _jointed(layout: Layout, part: int, mass: Mass, longest: float) -> Mass:
    """A mass with further joints at its steps, and where a piece is too tall or spans too far."""
    length, height = _sides(mass.outline)
    if height > longest * (len(mass.beds) + 1):
        mass = replace(mass, beds=bed_levels(mass.outline, _PIECES * (len(mass.beds) + 1)))
    steps = np.setdiff1d(step_levels(mass.outline), [*mass.beds, *mass.outline.bounds[1::2]])
    if len(steps) and max(length, height) > longest / 3:
        mass = replace(mass, beds=(*mass.beds, *steps.tolist()))
    left, right = layout.unsupported(part) if length > longest else (0.0, 0.0)
    if right - left > longest:
        mass = replace(mass, breaks=tuple(np.linspace(left, right, _PIECES + 1)))
    return mass


def _long_blocks(model: BuildingModel, words: BuildingWords) -> Iterator[Check]:
    """A rigid block takes any bending. An arch of few stones hides its hinges in the same way."""
    assessment, building = words.assessment, words.assessment.structure
    longest = quantity(_LONG_STONE, Dimension.LENGTH, model.units)
    parts = list(building.layout.parts)
    changed = []
    for i, part in enumerate(parts):
        if isinstance(part, Vault) and usual.has_long_stones(part.span):
            parts[i] = replace(part, span=usual.finer(part.span))
            changed.append(i)
    for i, mass in _of_masonry(building).items():
        jointed = _jointed(building.layout, i, mass, longest)
        if jointed is not mass:
            parts[i] = jointed
            changed.append(i)
    if not changed:
        return
    cut = replace(building, layout=replace(building.layout, parts=tuple(parts)))
    yield _compared(
        assessment,
        partial(BuildingAssessment, replace(assessment.brief, building=cut)),
        name=say("bending of long stones"),
        assumption=say(
            "The long stones of {parts} are assumed not to break.", parts=words.parts(changed)
        ),
        value=say("more joints in them"),
        fix=say("Give more courses, joints or voussoirs, or cracks = false for one sound stone."),
    )


def _survey_tolerance(model: BuildingModel, words: BuildingWords) -> Iterator[Check]:
    """The joints are shortened at both ends by the most that a surveyed face may be out."""
    curves = [curve for survey in filter(None, model.surveys) for curve in survey.curves]
    most = max((max(each.tolerance or 0, each.course.greatest) for each in curves), default=0.0)
    assessment = words.assessment
    if model.tracing and model.tracing.lines:
        yield _tracing_error(model.tracing, most, words)
    elif most > assessment.structure.layout.tolerance:
        yield _compared(
            assessment,
            partial(assessment.varied, replace(assessment.structure, trim=most)),
            name=say("survey tolerance"),
            assumption=say(
                "The surveyed faces may be out by {length}.",
                length=amount(most, words.notation.length, 2),
            ),
            value=say("the joints of the arches that much shorter at each end"),
            fix=say("Survey them more closely."),
        )


def _tracing_error(tracing: Tracing, scatter: float, words: BuildingWords) -> Check:
    """The same for all contacts, by the most that a point traced on the picture may be out."""
    assessment, most = words.assessment, tracing.uncertainty(scatter)
    return _compared(
        assessment,
        partial(assessment.varied, replace(assessment.structure, trim=most, block_trim=most)),
        name=say("survey tolerance"),
        assumption=clicking_error(tracing, words.notation, scatter),
        value=say("every contact that much shorter at each end"),
        fix=better_clicks(),
    )


def _buckling(model: BuildingModel, words: BuildingWords) -> Check:
    name, modulus = say("buckling in the plane"), model.file.material.modulus
    reason = say("The stones are taken as rigid.")
    if modulus is None or not words.assessment.stands:
        return not_checked(name, reason)
    factor = buckling_factor(words.assessment, modulus)
    if factor >= FIRST_ORDER:
        return not_checked(name, reason, value=factor)
    finding = say(
        "But a slender part might buckle at about {factor} times its load. "
        "Check that by other means, and then remove the modulus.",
        factor=number(factor, 3),
    )
    return not_checked(name, sentences(reason, finding), True, factor, FIRST_ORDER)


def _fails_as(model: BuildingModel, case: str, role: Role) -> bool:
    """Whether the structure fails with `case` as its dead or its only live load."""
    brief = model.brief
    if role == "live":
        return not assess(replace(brief, live=(case, model.loads[case]), traffic={})).holds
    building = replace(brief.building, dead=model.loads[case])
    if building.weight_factor <= 0:
        return False
    return not assess(Brief(building, least_geometric_factor=brief.least_geometric_factor)).holds
