"""Warnings about the girder and the hangers."""

from collections.abc import Iterator, Sequence

import numpy as np

from graphic.elastic.arch import Tie
from graphic.tied.analysis import TiedAnalysis
from output.text.figures import numbered
from thrustline.common.errors import SafetyWarning
from thrustline.common.units import Units
from thrustline.kinds.arch.build import schema
from thrustline.kinds.arch.build.input_warnings import unusual_value

_THINNEST_TUBE = 20
"""I/A² of a tube whose diameter is 500 times its wall."""


def tie_warnings(
    file: schema.ArchFile, girder: schema.GirderTable, tie: Tie, units: Units
) -> Iterator[str]:
    if (gyration := np.sqrt(girder.inertia / girder.area)) > 0.1 * tie.girder.axis.length:
        yield f"[girder]: its radius of gyration, {gyration:.4g} {units.length}, is too large. Check the units."
    hangers = file.hangers
    if (
        hangers
        and hangers.inertia
        and hangers.area
        and hangers.inertia > _THINNEST_TUBE * hangers.area**2
    ):
        yield SafetyWarning(
            f"[hangers] inertia: no bar of this area has {hangers.inertia:g}. Check the units."
        )
    if girder.depth and not tie.is_stiff:
        yield "[girder] inertia: none is given, so this is a plain tie and its depth is not used."
    for place, table in (("[girder]", girder), ("[hangers]", file.hangers)):
        yield from unusual_value(place, "allowable", table.allowable if table else None, units)
    if file.material.allowable:
        if not tie.girder.has_depth:
            what = "it out" if tie.is_stiff else "out its bending between the hangers"
            if tie.is_stiff or tie.hangers:
                yield f"[girder]: without inertia and depth, the stress check leaves {what}."
        if tie.hangers and not tie.hanger_area:
            yield "[hangers] area: none is given, so the stress check leaves the hangers out."


def slack_and_uplift(analysis: TiedAnalysis, checked: Sequence[str], units: Units) -> Iterator[str]:
    """Hangers in compression, and side spans that lift off their supports."""
    for name in (*analysis.loads, *analysis.traffic):
        compressed = analysis.pulls(name)[1][0] < 0
        if compressed.any():
            yield (
                f'"{name}" puts {numbered("hanger", compressed, 1)} in compression. '
                "A rod or rope would go slack, which is not followed here."
            )
    for name in checked:
        reaction = analysis.side_supports(name)[0].min(initial=0)
        if reaction < 0:
            yield (
                f'"{name}" lifts the end of a side span: '
                f"its support must hold {-reaction:.4g} {units.force} down."
            )
