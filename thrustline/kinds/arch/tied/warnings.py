"""Warnings about the girder and the hangers."""

from collections.abc import Iterator, Sequence

import numpy as np

from graphic.elastic.arch import Tie
from graphic.tied.analysis import TiedAnalysis
from output.text.figures import numbered
from thrustline.common.errors import SafetyWarning
from thrustline.common.units import Units
from thrustline.inputs.usual import unusual_value
from thrustline.kinds.arch.build import schema

_THINNEST_TUBE = 20
"""I/A² of a tube whose diameter is 500 times its wall."""


def tie_warnings(
    file: schema.ArchFile, girder: schema.GirderTable, tie: Tie, units: Units
) -> Iterator[str]:
    """Warnings about input that is allowed, but probably not what was meant."""
    gyration = np.sqrt(girder.inertia / girder.area)
    if gyration > 0.1 * tie.girder.axis.length:
        yield (
            f"[girder]: its radius of gyration, {gyration:.4g} {units.length}, is too large. "
            "Check the units."
        )
    hangers = file.hangers
    if hangers and hangers.area and (hangers.inertia or 0) > _THINNEST_TUBE * hangers.area**2:
        yield SafetyWarning(
            f"[hangers] inertia: {hangers.inertia:g} is too large for a bar of this area. "
            "Check the units."
        )
    if girder.depth and not tie.is_stiff:
        yield "[girder] inertia: none is given, so this is a plain tie and its depth is not used."
    yield from unusual_value("[girder]", "allowable", girder.allowable, units)
    if hangers:
        yield from unusual_value("[hangers]", "allowable", hangers.allowable, units)
    if file.material.allowable:
        yield from _left_out_of_stress_check(tie)


def _left_out_of_stress_check(tie: Tie) -> Iterator[str]:
    if not tie.girder.has_depth:
        if tie.is_stiff:
            yield "[girder]: without inertia and depth, the stress check leaves it out."
        elif tie.hangers:
            yield (
                "[girder]: without inertia and depth, "
                "the stress check leaves out its bending between the hangers."
            )
    if tie.hangers and not tie.hanger_area:
        yield "[hangers] area: none is given, so the stress check leaves the hangers out."


def slack_and_uplift(analysis: TiedAnalysis, checked: Sequence[str], units: Units) -> Iterator[str]:
    """Hangers in compression, and side spans that lift off their supports."""
    for name in (*analysis.loads, *analysis.traffic):
        _, (min_in_hangers, _) = analysis.tensions(name)
        compressed = min_in_hangers < 0
        if compressed.any():
            yield (
                f'"{name}" puts {numbered("hanger", compressed, 1)} in compression. '
                "A rod or rope would go slack, which is not modelled."
            )
    for name in checked:
        if (force := uplift(analysis, name)) > 0:
            yield (
                f'"{name}" lifts the end of a side span: '
                f"its support must hold {force:.4g} {units.force} down."
            )


def uplift(analysis: TiedAnalysis, name: str) -> float:
    """The maximum force with which a case or traffic lifts the end of a side span, or zero."""
    min_reactions, _ = analysis.side_supports(name)
    return -min_reactions.min(initial=0)
