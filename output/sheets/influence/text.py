"""What is written on an influence-lines sheet."""

from collections.abc import Sequence

import numpy as np

from graphic.elastic.arch import Arch
from output.diagrams import traffic_marks
from output.diagrams.comparison import compared, compared_in_parts
from output.drawing import style, symbols
from output.drawing.style import Ink
from output.job import Job
from output.page.blocks import (
    NOTES,
    Column,
    Note,
    Sample,
    Task,
    TextBlock,
    arrow_sample,
    legend,
    notes,
    prose,
    tables,
)
from output.sheets.influence import lesson as influence_lesson
from output.sheets.influence.panels import InfluenceTrace, Panel
from output.text.figures import percent
from output.text.language import say, sentences


def subject(panels: Sequence[Panel]) -> str:
    names = [panel.name for panel in panels if panel.name]
    if len(names) > 1:
        return say("{first} to {last}", first=names[0], last=names[-1])
    return say("section {name}", name=names[0]) if names else say("reactions")


def blocks(job: Job, task: Task, panels: Sequence[Panel], has_locus: bool) -> list[TextBlock]:
    loaded = {
        name for panel in panels for trace in panel.traces for name, _ in trace.worst.values()
    }
    return [
        job.given_block(traffic=[name for name in job.analysis.envelopes if name in loaded]),
        _notes(job, task, panels, has_locus, bool(loaded)),
        _legend(job, panels, loaded),
        *_divides(job, panels),
        _results(job, panels),
    ]


def _notes(
    job: Job, task: Task, panels: Sequence[Panel], has_locus: bool, loaded: bool
) -> TextBlock:
    arch, at_sections = job.analysis.arch, any(panel.s is not None for panel in panels)
    moments = say("The section has no depth and so no kern. The moment is taken about the axis.")
    divide = say("A reaction through a section’s axis meets the locus at a load divide $D$.")
    if arch.ring.has_depth:
        moments = say(
            "The kern moments are those of the thrust about the lower and upper kern point. They give the"
            " edge stresses $σ_e$ = $M_l$/$W$ and $σ_i$ = −$M_u$/$W$."
        )
        divide = say("A reaction through a kern point meets the locus at a load divide $D$.")
    locus = say("The two reactions to a load meet it on the reaction locus.")
    if not has_locus:
        locus = say(
            "The two reactions to a load meet it on the reaction locus, which is off the drawing."
        )
    steps = [
        _reactions_note(arch),
        moments if at_sections else say("The lines of the sections follow on the next sheet."),
        sentences(locus, divide * at_sections),
    ]
    steps += [
        say(
            "The traffic stands where it gives the greatest and the least value: converged, and with no other load."
        )
    ] * loaded
    source = say("Method: E. Mörsch, Schweizerische Bauzeitung 47 (1906).")
    if len(arch.hinges) == 3:
        source = say("Method: classical graphic statics.")
    return notes(
        [Note(*each) for each in zip(steps, influence_lesson.numbers(job, panels), strict=False)],
        sentences(source, say("The temporary hinges are closed.") * bool(arch.temporary)),
        task=(influence_lesson.with_divides(task) if at_sections else task) if has_locus else None,
        aim=influence_lesson.aim(),
    )


def _reactions_note(arch: Arch) -> str:
    allowance = say(", with Σ$s$/$A$ added for axial strain") * arch.axial
    return {
        "fixed": say(
            "Under a load, the ordinates of the string polygons V, III and I give $H$, $V$ and $M_O$ at "
            "the elastic centre{allowance}. These resolve into the reactions.",
            allowance=allowance,
        ),
        "two-hinged": say(
            "Under a load, the ordinate of the string polygon V gives $H$ along the chord{allowance}. The"
            " reactions add those of a simple beam.",
            allowance=allowance,
        ),
        "three-hinged": say(
            "The hinge $C$ is the only elastic weight, and its string polygon, a triangle, gives $H$ "
            "along the chord. The reactions add those of a simple beam."
        ),
    }[arch.supports]


def _legend(job: Job, panels: Sequence[Panel], loaded: set[str]) -> TextBlock:
    named: dict[style.Pen, list[str]] = {style.RESULT_CURVE: [], style.RESULT_DASHED: []}
    for trace in (trace for panel in panels for trace in panel.traces):
        named[trace.pen] += [trace.symbol] * (trace.symbol not in named[trace.pen])
    named[style.RESULT_CURVE].append(say("locus"))
    entries: list[tuple[Sample, str]] = [
        (pen, ", ".join(names)) for pen, names in named.items() if names
    ]
    entries.append((symbols.check_point, say("Converged")))
    traffic = [job.analysis.traffic[name] for name in loaded]
    entries += [(arrow_sample(style.LOAD), say("Axles"))] * any(each.axles for each in traffic)
    entries += [(traffic_marks.band_sample, say("Uniform load"))] * any(
        each.uniform for each in traffic
    )
    return legend(entries + [(Ink.KERN, say("Kern"))] * job.analysis.arch.ring.has_depth)


def _symbol(panel: Panel, trace: InfluenceTrace) -> str:
    return (
        say("{symbol} at {section}", symbol=trace.symbol, section=panel.name)
        if panel.name
        else trace.symbol
    )


def _divides(job: Job, panels: Sequence[Panel]) -> list[TextBlock]:
    rows = [
        (name, _symbol(p, t), divide)
        for p in panels
        for t in p.traces
        for name, divide in t.divides.items()
    ]
    if not rows:
        return []
    span, unit = job.analysis.arch.axis.span, job.notation.length
    drawn, true = np.array([(divide.x, divide.converged) for *_, divide in rows]).T
    columns = [
        Column(("", ""), [name for name, *_ in rows], left=True),
        Column(("", say("of # which line")), [symbol for _, symbol, _ in rows], left=True),
        Column.lengths(say("$x$ drawn"), unit, drawn, span),
        Column.lengths(say("converged"), unit, true, span),
        Column(
            tuple(say("difference,\n% of span").splitlines()),
            [percent(each, span) for each in drawn - true],
        ),
    ]
    return tables(say("Load divides"), columns, gives_way=NOTES)


def _results(job: Job, panels: Sequence[Panel]) -> TextBlock:
    arch = job.analysis.arch
    rows = [
        (_symbol(p, t), p.unit, *t.line.peak)
        for p in panels
        for t in p.traces
        if not t.symbol.startswith("$V")
    ]
    split = arch.axial and len(arch.hinges) < 3
    part = compared_in_parts(rows) if split else compared([row[:4] for row in rows])
    return TextBlock(
        say("Results"),
        [part, prose(say("The greatest ordinate of each line, for a unit load."), Ink.GREY)],
    )
