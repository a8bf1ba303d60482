"""What the file leaves open or in doubt, and what is never checked."""

from collections.abc import Iterator

from graphic.analysis import is_tied
from graphic.verdict import Check, not_checked
from output.text.figures import amount
from output.text.language import say, sentences
from thrustline.common.errors import SafetyWarning
from thrustline.kinds.arch.checks.inspection import Inspection


def checks(inspection: Inspection) -> Iterator[Check]:
    model, arch = inspection.model, inspection.analysis.arch
    doubts = dict.fromkeys(
        warning for warning in model.warnings if isinstance(warning, SafetyWarning)
    )
    for number, warning in enumerate(doubts, 1):
        yield not_checked(say("input") + f" {number}" * (len(doubts) > 1), str(warning), True)
    if not inspection.checks_stresses and (model._allowable or not model._masonry):
        if model._allowable is None:
            reason = say("[material] gives no allowable stress. Add it.")
        elif not arch.ring.has_depth:
            reason = say("[section] gives no depth, which the edge stresses need. Add it.")
        else:
            reason = say("The arch carries nothing. Add a [[load]].")
        yield not_checked(say("stress"), reason, True)
    elif arch.tie:
        yield from _tied(inspection)
    if keys := list(_unused_keys(inspection)):
        yield not_checked(say("unused keys"), sentences(*keys))


def _unused_keys(inspection: Inspection) -> Iterator[str]:
    file = inspection.model._file
    if not file.masonry:
        return
    lacking = []
    if not inspection.checks_stresses:
        lacking += [("[analysis] check", "[material] allowable")] * (
            file.analysis.check is not None
        )
        if file.analysis.imperfection and not file.material.modulus:
            lacking.append(("[analysis] imperfection", "[material] modulus"))
    if not (file.masonry.live or file.traffic):
        given = sorted({"least_collapse_factor", "spread"} & file.masonry.model_fields_set)
        lacking += [(f"[masonry] {key}", say("a live load # after without")) for key in given]
    yield from (
        say("{key} has no effect without {other}.", key=key, other=other) for key, other in lacking
    )


def _tied(inspection: Inspection) -> Iterator[Check]:
    tie, table = inspection.analysis.arch.tie, inspection.model._file.hangers
    assert tie
    if tie.is_stiff and not tie.girder.has_depth:
        yield not_checked(
            say("stress in the girder"), say("[girder] gives no depth. Add it."), True
        )
    if not tie.is_stiff and tie.hangers:
        yield not_checked(
            say("bending of the tie"),
            say("Without an inertia it only passes its loads to the hangers."),
        )
    if table and tie.hangers and not tie.hanger_area:
        reason = say("[hangers] gives no area. Add it to check them.")
        yield not_checked(say("stress in the hangers"), reason, table.allowable is not None)


def never_checked(inspection: Inspection) -> Iterator[Check]:
    analysis = inspection.analysis
    yield not_checked(
        say("buckling out of the plane"), say("The arch is taken to be held sideways.")
    )
    yield not_checked(say("shear"), say("No shear stress in the material is checked."))
    if analysis.masonry:
        return
    reason = say("They are taken to hold the reactions, and to move only as the file says.")
    if (
        is_tied(analysis)
        and (
            lift := min(
                (analysis.side_supports(name)[0].min(initial=0) for name in inspection.checked),
                default=0,
            )
        )
        < 0
    ):
        force = amount(-lift, inspection.notation.force)
        reason = sentences(
            reason, say("The end of a side span must be held down with {force}.", force=force)
        )
    yield not_checked(say("supports"), reason)
