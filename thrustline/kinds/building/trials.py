"""The checks of what the analysis of blocks assumes or leaves out.

Each assumption is replaced by a generous real value, and the analysis is repeated. If the structure
would fail even so, the verdict is incomplete until the file gives the value.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from geometry.blocks.layout import Mass, Vault
from graphic.building.assessment import Brief, BuildingAssessment, assess
from graphic.building.slenderness import buckling_factor, snappings
from graphic.building.structure import Building
from graphic.stability.buckling import FIRST_ORDER
from graphic.verdict import Check, not_checked
from output.diagrams.building_words import BuildingWords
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
"""An upright block that is taller is taken to be masonry, and not one stone."""
_LONG_STONE = "3 m"
"""A block that is longer may break where it spans or overhangs."""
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
        yield from flat.checks_of(
            model.file, list(snappings(assessment, flat.modulus_of(model.file)))
        )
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


def _undecided(building: Building, fits: Callable[[float, float], bool]) -> list[int]:
    """The free masses whose `cracks` is not given, and whose length and height are such."""
    found = []
    for i, (part, fabric) in enumerate(zip(building.layout.parts, building.fabrics, strict=True)):
        if isinstance(part, Mass) and not part.fixed and fabric.cracks is None:
            left, bottom, right, top = part.outline.bounds
            found += [i] * fits(right - left, top - bottom)
    return found


def _wedges(model: BuildingModel, words: BuildingWords) -> Iterator[Check]:
    assessment, building = words.assessment, words.assessment.structure
    least = quantity(_BUTTRESS_HEIGHT, Dimension.LENGTH, model.units)
    parts = _undecided(building, lambda length, height: height > max(least, length / 2))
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


def _long_blocks(model: BuildingModel, words: BuildingWords) -> Iterator[Check]:
    """A rigid block spans any opening. An arch of few stones hides its hinges in the same way."""
    assessment, building = words.assessment, words.assessment.structure
    longest = quantity(_LONG_STONE, Dimension.LENGTH, model.units)
    parts = list(building.layout.parts)
    changed = []
    for i, part in enumerate(parts):
        if isinstance(part, Vault) and usual.has_long_stones(part.span):
            parts[i] = replace(part, span=usual.finer(part.span))
            changed.append(i)
    for i in _undecided(building, lambda length, _: length > longest):
        part = parts[i]
        left, right = building.layout.unsupported(i)
        if isinstance(part, Mass) and right - left > longest:
            parts[i] = replace(part, breaks=tuple(np.linspace(left, right, _PIECES + 1)))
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
        fix=say(
            "Draw the joints, give more voussoirs, or write cracks = false for a sound lintel."
        ),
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
