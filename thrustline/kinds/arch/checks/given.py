"""What the file leaves open or in doubt, and what is never checked."""

from collections.abc import Iterator

from graphic.verdict import Check, not_checked
from output.text.language import say
from thrustline.common.errors import SafetyWarning
from thrustline.kinds.arch.checks.hooks import CheckHooks
from thrustline.kinds.arch.checks.inspection import Inspection


def checks(inspection: Inspection) -> Iterator[Check]:
    model, arch = inspection.model, inspection.analysis.arch
    doubts = dict.fromkeys(
        warning for warning in model.warnings if isinstance(warning, SafetyWarning)
    )
    for number, warning in enumerate(doubts, 1):
        yield not_checked(say("input") + f" {number}" * (len(doubts) > 1), str(warning), True)
    if not inspection.checks_stresses and (model.allowable or not model.masonry):
        if model.allowable is None:
            reason = say("[material] gives no allowable stress. Add it.")
        elif not arch.ring.has_depth:
            reason = say("[section] gives no depth, which the edge stresses need. Add it.")
        else:
            reason = say("The arch carries nothing. Add a [[load]].")
        yield not_checked(say("stress"), reason, True)
    for part in model.parts_with(CheckHooks):
        yield from part.missing_input(inspection)


def never_checked(inspection: Inspection) -> Iterator[Check]:
    """What the program does not check for any arch."""
    yield not_checked(
        say("buckling out of the plane"), say("The arch is taken to be held sideways.")
    )
    yield not_checked(say("shear"), say("No shear stress in the material is checked."))
    remark = say("They are taken to hold the reactions, and to move only as the file says.")
    for part in inspection.model.parts_with(CheckHooks):
        remark = part.remark_on_supports(inspection, remark)
    if remark:
        yield not_checked(say("supports"), remark)
