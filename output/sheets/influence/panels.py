"""Which influence lines the sheets show, and how they are named and paired into graphs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from graphic.drawn_influence import Divide, DrawnInfluence, DrawnInfluenceLine
from graphic.elastic.influence import REACTIONS, Effects, Measure
from graphic.traffic.envelopes import Position
from output.diagrams import traffic_marks
from output.diagrams.comparison import REACTION_SYMBOLS
from output.drawing import style
from output.drawing.style import Pen
from output.job import Job
from output.text.figures import listed
from output.text.language import say


@dataclass(frozen=True, eq=False)
class InfluenceTrace:
    """One influence line of a graph."""

    symbol: str
    line: DrawnInfluenceLine
    pen: Pen
    marked: Sequence[tuple[float, float]]
    """The (x, ordinate) of its minimum and maximum. An ordinate of zero gets no label."""
    divides: Mapping[str, Divide]
    """Its load divides, by their labels."""
    worst: Mapping[int, tuple[str, Position]]
    """The name and position of the traffic that gives the maximum (1) or minimum (−1) effect."""


@dataclass(frozen=True, eq=False)
class Panel:
    """One graph, of reactions or of the moments at the section `name`, at arc length `s`."""

    title: str
    remark: str
    unit: str
    traces: Sequence[InfluenceTrace]
    s: float | None = None
    name: str = ""

    @property
    def is_section(self) -> bool:
        return self.s is not None

    @property
    def traffic_signs(self) -> set[int]:
        """The signs of the effects for which a position of the traffic is shown."""
        return {sign for trace in self.traces for sign in trace.worst}


def panels(job: Job, drawn: DrawnInfluence) -> list[Panel]:
    """All the graphs: first those of the reactions, and then one for each section."""
    divide_numbers = count(1)
    sections = [
        _section_panel(job, drawn, float(s), f"$S_{{{number}}}$", divide_numbers)
        for number, s in enumerate(job.influence_sections, 1)
    ]
    return _reaction_panels(job, drawn) + sections


def _reaction_panels(job: Job, drawn: DrawnInfluence) -> list[Panel]:
    arch = job.analysis.arch
    effects = Effects.reactions(arch.axis)

    def trace(name: str, signs: tuple[int, ...] = (-1, 1)) -> InfluenceTrace:
        line = drawn.line(effects[[REACTIONS.index(name)]])
        pen = style.RESULT_DASHED if name.endswith("right") else style.RESULT_CURVE
        return InfluenceTrace(REACTION_SYMBOLS[name], line, pen, _extremes(line, signs), {}, {})

    ratio = f"{job.notation.force}/{job.notation.force}"
    verticals = [trace("V_left", signs=(1,)), trace("V_right", signs=(1,))]
    found = [
        Panel(say("Thrust $H$"), say("for a unit load down"), ratio, [trace("H")]),
        Panel(say("Reactions $V_A$, $V_B$"), "", ratio, verticals),
    ]
    if not arch.hinges:
        moments = [trace("M_left"), trace("M_right")]
        found.append(Panel(say("Springing moments $M_A$, $M_B$"), "", job.notation.length, moments))
    return found


def _section_panel(
    job: Job, drawn: DrawnInfluence, s: float, name: str, divide_numbers: Iterator[int]
) -> Panel:
    """Graph both kern moments of a section, or its bending moment if it has no depth."""
    ring = job.analysis.arch.ring

    def trace(measure: Measure, symbol: str, pen: Pen, signs: tuple[int, ...]) -> InfluenceTrace:
        line = drawn.line(Effects.at(ring, measure, np.array([s])))
        divides = {f"$D_{{{next(divide_numbers)}}}$": divide for divide in line.divides}
        worst = _worst_positions(job, line.effect, signs)
        return InfluenceTrace(symbol, line, pen, _extremes(line, signs), divides, worst)

    if ring.has_depth:
        title = say("Kern moments at {section}", section=name)
        # Each kern moment is loaded for the sign that compresses the opposite edge.
        traces = [
            trace("M_kern_lower", "$M_l$", style.RESULT_CURVE, signs=(1,)),
            trace("M_kern_upper", "$M_u$", style.RESULT_DASHED, signs=(-1,)),
        ]
    else:
        title = say("Moment at {section}", section=name)
        traces = [trace("M", "$M$", style.RESULT_CURVE, signs=(-1, 1))]
    unit = job.notation.length
    x, y = (traffic_marks.length(value, ring.axis.span) for value in ring.axis.point(s))
    return Panel(title, listed([f"$x$ = {x}", f"$y$ = {y} {unit}"]), unit, traces, s, name)


def _worst_positions(
    job: Job, effect: Effects, signs: tuple[int, ...]
) -> dict[int, tuple[str, Position]]:
    """For each sign, the traffic that adds most to the effect, if any adds to it at all."""
    worst = {}
    for sign in signs:
        positions = [
            (name, envelope.position(effect, sign))
            for name, envelope in job.analysis.envelopes.items()
        ]
        if any(position.share for _, position in positions):
            worst[sign] = max(positions, key=lambda named: abs(named[1].share))
    return worst


def _extremes(line: DrawnInfluenceLine, signs: tuple[int, ...]) -> list[tuple[float, float]]:
    """The (x, ordinate) of the minimum and the maximum.

    The ordinate is given as zero, and so gets no label, if its sign is not among `signs` or if it
    is under 1 % of the line's peak.
    """
    x, ordinates = line.points.T
    noise = 1e-6 * np.abs(ordinates).max()
    extremes = []
    for sign in (-1, 1):
        signed = sign * ordinates
        # Of equal peaks the first is taken, whatever the numerical noise.
        i = int(np.argmax(signed >= signed.max() - noise))
        is_labelled = sign in signs and signed[i] > 1e4 * noise
        extremes.append((float(x[i]), float(ordinates[i]) if is_labelled else 0.0))
    return extremes
