"""What is assumed of a wall on the arch, and whether the verdict depends on it.

With its whole weight, each upright strip of the wall stands on the stone under it. That state is in
equilibrium, so by the safe theorem it proves the arch, but only while the wall is there to steady
it. The relieving triangle leaves out the rest of the wall, and the thrust by which that arches.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from graphic.elastic.loads import Load, WallWeight
from graphic.verdict import Check, not_checked
from output.text.language import say, sentences
from thrustline.kinds.arch.masonry.checks.appraisal import Appraisal
from thrustline.kinds.arch.masonry.checks.flat import snaps_through


def checks(appraisal: Appraisal) -> Iterator[Check]:
    """One entry for the weight of any walls, and one for any relieving triangle."""
    assessment = appraisal.assessment
    loads = [*assessment.structure.dead, *(assessment.masonry.live or ("", ()))[1]]
    if assessment.structure.walls:
        yield _steadying(appraisal)
    if any(k and isinstance(load, WallWeight) and load.relieving for k, load in loads):
        yield _relieving(appraisal)


def _holds_with(appraisal: Appraisal, change: Callable[[Load], Load]) -> bool:
    """Whether the arch and its supports hold with each load changed."""
    masonry = appraisal.assessment.masonry
    dead = tuple((k, change(load)) for k, load in masonry.structure.dead)
    structure = replace(masonry.structure, dead=dead)
    if not all(structure.standing[each.stones].any() for each in structure.barrels):
        return False
    if masonry.live:
        name, case = masonry.live
        masonry = replace(masonry, live=(name, tuple((k, change(load)) for k, load in case)))
    trial = replace(appraisal.assessment, masonry=replace(masonry, structure=structure, chosen={}))
    return trial.holds_with_its_abutments and not snaps_through(
        replace(appraisal, assessment=trial)
    )


def _weightless(load: Load) -> Load:
    if not isinstance(load, WallWeight):
        return load
    return replace(load, whole=replace(load.whole, weight=0.0))


def _whole(load: Load) -> Load:
    return replace(load, relieving=None) if isinstance(load, WallWeight) else load


def _steadying(appraisal: Appraisal) -> Check:
    texts = [say("The wall is taken to have no openings, and to act only as weight.")]
    if appraisal.assessment.holds_with_its_abutments:
        if _holds_with(appraisal, _weightless):
            texts.append(say("The arch would also hold without it."))
        else:
            texts.append(
                say(
                    "That weight steadies the arch, which would fail without it. "
                    "Do not overrate it, and prop the arch before the wall is taken down."
                )
            )
    return not_checked(say("weight of the wall"), sentences(*texts))


def _relieving(appraisal: Appraisal) -> Check:
    """Supports that the file gives would pass without the wall's thrust, so they need the trial."""
    assessment = appraisal.assessment
    texts = [
        say(
            "The wall is assumed to arch over the triangle. It must be bonded, have no opening or "
            "load in or near the triangle, and continue far enough on both sides to take its own "
            "thrust. That thrust and the weight beside the triangle are left out."
        )
    ]
    is_required = False
    if assessment.holds_with_its_abutments:
        if _holds_with(appraisal, _whole):
            texts.append(say("The arch would also hold under the whole wall."))
        else:
            texts.append(say("Under the whole wall the arch or a support would fail."))
            is_required = bool(assessment.structure.footings)
    if is_required:
        texts.append(say("The supports must carry it all: remove relieving_angle to check them."))
    return not_checked(say("relieving triangle"), sentences(*texts), required=is_required)
