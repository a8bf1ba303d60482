"""The checks of missing or suspect input, and the list of what is never checked."""

from collections.abc import Iterable, Iterator

from graphic.verdict import Check, not_checked
from output.text.language import say
from thrustline.common.errors import SafetyWarning
from thrustline.kinds.arch.checks.hooks import CheckHooks
from thrustline.kinds.arch.checks.inspection import Inspection


def checks(inspection: Inspection) -> Iterator[Check]:
    """One for each warning that bears on safety, and for each key that a check lacks."""
    model = inspection.model
    yield from suspect_input(model.warnings)
    expects_stresses = model.allowable or not model.masonry
    if expects_stresses and not inspection.checks_stresses:
        yield not_checked(say("stress"), _why_no_stress_check(inspection), required=True)
    for part in model.parts_with(CheckHooks):
        yield from part.missing_input(inspection)


def suspect_input(every: Iterable[str]) -> Iterator[Check]:
    """One check for each of those warnings that bears on safety."""
    warnings = dict.fromkeys(each for each in every if isinstance(each, SafetyWarning))
    for number, warning in enumerate(warnings, 1):
        name = say("input")
        if len(warnings) > 1:
            name += f" {number}"
        yield not_checked(name, str(warning), required=True)


def _why_no_stress_check(inspection: Inspection) -> str:
    if inspection.model.allowable is None:
        return say("[material] gives no allowable stress. Add it.")
    if not inspection.analysis.arch.ring.has_depth:
        return say("[section] gives no depth, which the edge stresses need. Add it.")
    return say("The arch carries nothing. Add a [[load]].")


def never_in_the_plane() -> Iterator[Check]:
    """What no plane analysis of the program checks."""
    reason = say("The arch is assumed to be laterally restrained.")
    yield not_checked(say("buckling out of the plane"), reason)
    yield not_checked(say("shear"), say("No shear stress in the material is checked."))


def never_checked(inspection: Inspection) -> Iterator[Check]:
    """What the program does not check for any arch."""
    yield from never_in_the_plane()
    remark = say("They are assumed to resist the reactions, and to move only as the file says.")
    for part in inspection.model.parts_with(CheckHooks):
        remark = part.remark_on_supports(inspection, remark)
    if remark:
        yield not_checked(say("supports"), remark)
