"""Which influence lines a sheet shows, and how they are named and paired into graphs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import TYPE_CHECKING

import numpy as np

from graphic.drawn_influence import Divide, DrawnInfluence, DrawnInfluenceLine
from graphic.elastic.influence import REACTIONS, Effects, Measure
from output.diagrams.comparison import REACTION_SYMBOLS
from output.diagrams.traffic_marks import length
from output.drawing import style
from output.drawing.style import Pen
from output.job import Job
from output.text.figures import listed
from output.text.language import say

if TYPE_CHECKING:
    from graphic.traffic.envelopes import Position


@dataclass(frozen=True, eq=False)
class InfluenceTrace:
    """One line of a graph. `worst` holds the traffic and its position for the greatest (1) or least (−1) effect."""

    symbol: str
    line: DrawnInfluenceLine
    pen: Pen
    marked: Sequence[tuple[float, float]]
    divides: Mapping[str, Divide]
    worst: Mapping[int, tuple[str, Position]]


@dataclass(frozen=True, eq=False)
class Panel:
    """One graph: of reactions, or of the section at `s` that is called `name`."""

    title: str
    remark: str
    unit: str
    traces: Sequence[InfluenceTrace]
    s: float | None = None
    name: str = ""

    @property
    def loaded(self) -> set[int]:
        """The signs for which it shows the traffic."""
        return {sign for trace in self.traces for sign in trace.worst}


def _marked(
    line: DrawnInfluenceLine, sides: tuple[int, ...] = (-1, 1)
) -> list[tuple[float, float]]:
    """The least and the greatest ordinate. One of zero is not written, which is how a side is left out."""
    x, ordinates = line.points.T
    slight = 1e-6 * np.abs(ordinates).max()
    found = [
        int(np.argmax(side * ordinates >= (side * ordinates).max() - slight)) for side in (-1, 1)
    ]
    return [
        (float(x[i]), float(ordinates[i]) * (side in sides and side * ordinates[i] > 1e4 * slight))
        for side, i in zip((-1, 1), found, strict=True)
    ]


def panels(job: Job, drawn: DrawnInfluence) -> list[Panel]:
    arch, n = job.analysis.arch, job.notation
    effects, ratio = Effects.reactions(arch.axis), f"{n.force}/{n.force}"

    def reaction(name: str, sides: tuple[int, ...] = (-1, 1)) -> InfluenceTrace:
        line = drawn.line(effects[[REACTIONS.index(name)]])
        pen = style.RESULT_DASHED if name.endswith("right") else style.RESULT_CURVE
        return InfluenceTrace(REACTION_SYMBOLS[name], line, pen, _marked(line, sides), {}, {})

    found = [
        Panel(say("Thrust $H$"), say("for a unit load down"), ratio, [reaction("H")]),
        Panel(
            say("Reactions $V_A$, $V_B$"),
            "",
            ratio,
            [reaction("V_left", (1,)), reaction("V_right", (1,))],
        ),
    ]
    if not arch.hinges:
        moments = [reaction("M_left"), reaction("M_right")]
        found.append(Panel(say("Springing moments $M_A$, $M_B$"), "", n.length, moments))
    numbers = count(1)
    return found + [
        _section(job, drawn, float(s), i, numbers) for i, s in enumerate(job.influence_sections, 1)
    ]


def _section(
    job: Job, drawn: DrawnInfluence, s: float, number: int, numbers: Iterator[int]
) -> Panel:
    """Each kern moment is loaded for the compression that it gives at the far edge."""
    ring, unit = job.analysis.arch.ring, job.notation.length

    def trace(measure: Measure, symbol: str, pen: Pen, signs: tuple[int, ...]) -> InfluenceTrace:
        line, worst = drawn.line(Effects.at(ring, measure, np.array([s]))), {}
        for sign in signs:
            positions = [
                (name, each.position(line.effect, sign))
                for name, each in job.analysis.envelopes.items()
            ]
            if any(position.share for _, position in positions):
                worst[sign] = max(positions, key=lambda each: abs(each[1].share))
        divides = {f"$D_{{{next(numbers)}}}$": divide for divide in line.divides}
        return InfluenceTrace(symbol, line, pen, _marked(line, signs), divides, worst)

    if ring.has_depth:
        traces = [
            trace("M_kern_lower", "$M_l$", style.RESULT_CURVE, (1,)),
            trace("M_kern_upper", "$M_u$", style.RESULT_DASHED, (-1,)),
        ]
    else:
        traces = [trace("M", "$M$", style.RESULT_CURVE, (-1, 1))]
    x, y = (length(value, ring.axis.span) for value in ring.axis.point(s))
    name = f"$S_{{{number}}}$"
    title = (
        say("Kern moments at {section}", section=name)
        if ring.has_depth
        else say("Moment at {section}", section=name)
    )
    return Panel(title, listed([f"$x$ = {x}", f"$y$ = {y} {unit}"]), unit, traces, s, name)
