"""The checks of what the limit analysis assumes: no sliding, crushing, breaking or built hinges.

Each assumption is replaced by a generous real value, and the analysis is repeated. If the arch
would fail even so, the verdict is incomplete until the file gives the value.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geometry.stones.jointed import JointedRing
from graphic.masonry.assessment import Assessment
from graphic.verdict import Check, checked, not_checked
from output.text.figures import short
from output.text.language import say, sentences
from thrustline.common.units import Dimension, size_of
from thrustline.kinds.arch.checks import phrases
from thrustline.kinds.arch.checks.inspection import Inspection

_HIGH_FRICTION = 0.8
_HIGH_STRENGTH_PA = 20e6
_FEW_VOUSSOIRS = 8
_ENOUGH_VOUSSOIRS = 40
_DEPTH_ALLOWANCE = 0.05
"""The share by which a trial lengthens the joints: any strength or extra joint costs some depth."""
_AT_A_JOINT = 0.002
"""A hinge within this share of the axis's length from a joint is taken to lie in it."""


def checks(inspection: Inspection, assessment: Assessment) -> Iterator[Check]:
    """One check for each assumption that the file leaves standing."""
    structure, arch = assessment.structure, inspection.analysis.arch
    if math.isinf(structure.friction):
        yield _sliding(assessment)
    if math.isinf(structure.strength):
        yield _crushing(inspection, assessment)
    if structure.count < _FEW_VOUSSOIRS and not isinstance(arch.ring, JointedRing):
        yield _long_stones(assessment)
    if arch.hinges and assessment.holds:
        yield _built_hinges(inspection, assessment)


def _compared(
    assessment: Assessment, trial: Assessment, name: str, assumption: str, value: str, fix: str
) -> Check:
    """The check is required if the arch holds as given, but not in the `trial` with `value`."""
    if not assessment.holds or trial.holds:
        return not_checked(name, assumption)
    reason = sentences(assumption, say("The arch would fail with {value}.", value=value), fix)
    return not_checked(name, reason, required=True, utilisation=trial.utilisation)


def _sliding(assessment: Assessment) -> Check:
    abutments = tuple(
        replace(each, friction=_HIGH_FRICTION) if math.isinf(each.friction) else each
        for each in assessment.structure.abutments
    )
    structure = replace(assessment.structure, friction=_HIGH_FRICTION, abutments=abutments)
    return _compared(
        assessment,
        assessment.varied(structure),
        name=say("sliding"),
        assumption=say("[masonry] gives no friction, so the joints are assumed not to slide."),
        value=say("a friction coefficient of {value}", value=short(_HIGH_FRICTION)),
        fix=say("Add friction."),
    )


def _crushing(inspection: Inspection, assessment: Assessment) -> Check:
    strength = _HIGH_STRENGTH_PA / size_of(Dimension.STRESS, inspection.model.units)
    structure = replace(assessment.structure, strength=strength, longer=_DEPTH_ALLOWANCE)
    return _compared(
        assessment,
        assessment.varied(structure),
        name=say("crushing"),
        assumption=say("[masonry] gives no strength, so the stone is assumed not to crush."),
        value=phrases.round_stress(strength, inspection.notation),
        fix=say("Add strength."),
    )


def _long_stones(assessment: Assessment) -> Check:
    given = assessment.structure.count
    # A multiple of the given count keeps the given joints.
    count = given * math.ceil(_ENOUGH_VOUSSOIRS / given)
    structure = replace(assessment.structure, count=count, longer=_DEPTH_ALLOWANCE)
    return _compared(
        assessment,
        Assessment(replace(assessment.masonry, structure=structure)),
        name=say("bending of long stones"),
        assumption=say(
            "The {count} voussoirs are assumed not to break between their joints.", count=given
        ),
        value=say("{count} voussoirs", count=count),
        fix=say("Give more voussoirs."),
    )


def _built_hinges(inspection: Inspection, assessment: Assessment) -> Check:
    """The limit analysis again, with the thrust line through the middle of each hinged joint."""
    name = say("hinges built into the ring")
    structure, arch = assessment.structure, inspection.analysis.arch
    distances = np.abs(np.subtract.outer(arch.hinges, arch.ring.joints(structure.count)))
    if distances.min(axis=1).max() > _AT_A_JOINT * arch.axis.length:
        reason = say(
            "The third hinge lies inside a voussoir. "
            "Change voussoirs or hinge_x to put a joint there."
        )
        return not_checked(name, reason, required=True)
    hinged_joints = tuple(distances.argmin(axis=1).tolist())
    hinged = assessment.varied(replace(structure, hinges=hinged_joints))
    if hinged.holds_with_its_abutments:
        reason = say("The arch also holds with its line of thrust through the hinges.")
        return checked(name, True, reason)
    reason = say(
        "The figures are for joints of full depth. "
        "With its line of thrust through the hinges the arch would fail. "
        "If it was built without hinges, remove supports from [arch]."
    )
    utilisation = None if hinged.holds else hinged.utilisation
    return not_checked(name, reason, required=True, utilisation=utilisation)
