"""The checks of what the limit analysis assumes: no sliding, crushing or breaking, and firm fill.

Each assumption is replaced by a generous real value, and the analysis is repeated. If the arch
would fail even so, the verdict is incomplete until the file gives the value. A flat arch has
no other margin, so it is tried with low values.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from geometry.stones.bridge import Span
from geometry.stones.jointed import JointedRing
from graphic.masonry.assessment import Assessment
from graphic.verdict import Check, not_checked
from output.text.figures import short
from output.text.language import say, sentences
from thrustline.common.units import Dimension, size_of
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.masonry.checks.appraisal import Appraisal

HIGH_FRICTION, LOW_FRICTION = 0.8, 0.5
HIGH_STRENGTH_PA, LOW_STRENGTH_PA = 20e6, 2e6
_FEW_VOUSSOIRS = 8
_ENOUGH_VOUSSOIRS = 40
DEPTH_ALLOWANCE = 0.05
"""The share by which a trial lengthens the joints: any strength or extra joint costs some depth."""


def checks(appraisal: Appraisal) -> Iterator[Check]:
    """One check for each assumption that the file leaves standing."""
    assessment = appraisal.assessment
    structure = assessment.structure
    if math.isinf(structure.friction):
        yield _sliding(assessment)
    if math.isinf(structure.strength):
        yield _crushing(appraisal)
    if any(map(has_long_stones, structure.bridge.spans)):
        yield _long_stones(assessment)
    if structure.soil.passive and structure.bridge.piers:
        yield _fill_over_piers(assessment)
    if structure.bridge.merged_heads:
        yield _merged_heads(appraisal)


def _compared(
    assessment: Assessment, trial: Assessment, name: str, assumption: str, value: str, fix: str
) -> Check:
    """The check is required if the arch holds as given, but not in the `trial` with `value`."""
    if not assessment.holds or trial.holds:
        return not_checked(name, assumption)
    reason = sentences(assumption, say("The arch would fail with {value}.", value=value), fix)
    return not_checked(name, reason, required=True, utilisation=trial.utilisation)


def _has_flat_span(assessment: Assessment) -> bool:
    return any(span.stonework.holds_a_straight_line for span in assessment.structure.bridge.spans)


def _sliding(assessment: Assessment) -> Check:
    friction = LOW_FRICTION if _has_flat_span(assessment) else HIGH_FRICTION
    supports = tuple(
        replace(each, friction=friction) if math.isinf(each.friction) else each
        for each in assessment.structure.supports
    )
    structure = replace(assessment.structure, friction=friction, supports=supports)
    return _compared(
        assessment,
        assessment.varied(structure),
        name=say("sliding"),
        assumption=say("[masonry] gives no friction, so the joints are assumed not to slide."),
        value=say("a friction coefficient of {value}", value=short(friction)),
        fix=say("Add friction."),
    )


def _crushing(appraisal: Appraisal) -> Check:
    assessment = appraisal.assessment
    pascals = LOW_STRENGTH_PA if _has_flat_span(assessment) else HIGH_STRENGTH_PA
    strength = pascals / size_of(Dimension.STRESS, appraisal.file.bare_units)
    structure = replace(assessment.structure, strength=strength, longer=DEPTH_ALLOWANCE)
    return _compared(
        assessment,
        assessment.varied(structure),
        name=say("crushing"),
        assumption=say("[masonry] gives no strength, so the stone is assumed not to crush."),
        value=phrases.round_stress(strength, appraisal.notation),
        fix=say("Add strength."),
    )


def has_long_stones(span: Span) -> bool:
    """Whether it has so few voussoirs that they may hide a hinge."""
    return span.count < _FEW_VOUSSOIRS and not isinstance(span.ring, JointedRing)


def finer(span: Span) -> Span:
    """A multiple of the given count keeps the given joints."""
    if not has_long_stones(span):
        return span
    return replace(span, count=span.count * math.ceil(_ENOUGH_VOUSSOIRS / span.count))


def _long_stones(assessment: Assessment) -> Check:
    coarsest = min(
        filter(has_long_stones, assessment.structure.bridge.spans), key=lambda span: span.count
    )
    given, count = coarsest.count, finer(coarsest).count
    structure = replace(assessment.structure.with_spans(finer), longer=DEPTH_ALLOWANCE)
    return _compared(
        assessment,
        replace(assessment, masonry=replace(assessment.masonry, structure=structure)),
        name=say("bending of long stones"),
        assumption=say(
            "The {count} voussoirs are assumed not to break between their joints.", count=given
        ),
        value=say("{count} voussoirs", count=count),
        fix=say("Give more voussoirs."),
    )


def _fill_over_piers(assessment: Assessment) -> Check:
    """The fill over a pier moves with it, and so may not resist a mechanism in which it sways."""
    structure = assessment.structure
    on_piers = replace(structure, soil=replace(structure.soil, on_piers=True))
    return _compared(
        assessment,
        assessment.varied(on_piers),
        name=say("fill over the piers"),
        assumption=say("The fill over a pier is assumed to resist without pushing on that pier."),
        value=say("that push"),
        fix=say("Reduce passive, or show that the spandrel walls take the push."),
    )


def _merged_heads(appraisal: Appraisal) -> Check:
    """A rigid head shortens both rings. If it can crack, they keep their joints, but cut short."""
    assessment = appraisal.assessment
    bridge = assessment.structure.bridge
    name = say("heads of the piers")
    assumption = say(
        "Where the rings overlap, their stones are assumed to form one rigid block, "
        "as they do over pier {numbers}.",
        numbers=phrases.name_list(str(i + 1) for i in bridge.merged_heads),
    )
    doubtful = [i for i in bridge.merged_heads if not appraisal.file.piers[i][1].solid_head]
    if not doubtful:
        return not_checked(name, assumption)
    piers = tuple(replace(pier, cracked=i in doubtful) for i, pier in enumerate(bridge.piers))
    structure = replace(assessment.structure, bridge=replace(bridge, piers=piers))
    return _compared(
        assessment,
        replace(assessment, masonry=replace(assessment.masonry, structure=structure)),
        name,
        assumption,
        value=say("joints and a crack through that block"),
        fix=say("If it is known to be solid, write solid_head = true in [[pier]]."),
    )
