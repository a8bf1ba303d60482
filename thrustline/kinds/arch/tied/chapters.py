"""A tied arch in its report."""

from collections.abc import Iterator

import numpy as np

from graphic.tied.analysis import TiedAnalysis
from graphic.working import Block, Heading
from output.report.account import Chapter
from output.report.calculation import Column, numbers, table
from output.text.figures import Notation
from output.text.language import say
from output.text.lettering import plain


def tied_method() -> Iterator[Block]:
    """How arch, girder and hangers are solved together."""
    yield Heading(say("Girder and hangers"))
    yield say(
        "The girder joins the springings and takes the thrust. It has a pinned bearing at the left "
        "springing, and rollers elsewhere. The hangers are vertical and pinned at both ends, and "
        "the force in each is a further unknown of the force method."
    )
    yield say(
        "The sheets compare this full solution with the method of V. Haviár, “Der mit "
        "Versteifungsträger verbundene Bogen”, IABSE Congress 3 (1948)."
    )


def tied_chapter(analysis: TiedAnalysis, n: Notation) -> Chapter:
    """The extreme forces in the girder and the hangers under each load."""
    names = [*analysis.cases, *analysis.traffic]
    if not names:
        return Chapter(say("Girder and hangers"), ())
    moments = [case.girder.extremes("M") for case in analysis.cases.values()]
    moments += [envelope.extremes("M") for envelope in analysis.girder_envelopes.values()]
    ties, hangers = zip(*map(analysis.tensions, names), strict=True)
    columns = [
        Column(say("Load"), [plain(name) for name in names]),
        numbers("$T_{max}$", n.force, map(np.max, ties)),
        numbers("$T_{min}$", n.force, map(np.min, ties)),
        numbers("$M_{max}$", n.moment, [greatest.value for _, greatest in moments]),
        numbers("$M_{min}$", n.moment, [least.value for least, _ in moments]),
    ]
    if analysis.frame.tie.hangers:
        columns.append(numbers("$Z_{max}$", n.force, map(np.max, hangers)))
        columns.append(numbers("$Z_{min}$", n.force, map(np.min, hangers)))
    legend = say(
        "$T$ is the tension in the girder at midspan, $M$ the bending moment anywhere in the "
        "girder, and $Z$ the tension in any hanger."
    )
    caption = say("Extremes by first-order theory")
    return Chapter(say("Forces in the girder and the hangers"), [legend, table(caption, *columns)])
